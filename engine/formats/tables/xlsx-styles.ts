/** How the cells of a workbook look. No style changes a value. */

import { OPEN_XML } from "../encodings/package-parts.ts";

export const SPREADSHEET = `${OPEN_XML}/spreadsheetml/2006/main`;

const MOST_DECIMALS = 7;
const FIRST_OWN_FORMAT = 164;
const FORMATS = [
  ...Array.from({ length: MOST_DECIMALS + 1 }, (_, count) => (0).toFixed(count)),
  "0.000E+00",
];

const font = (extra: string, size = 11, name = "Calibri") => {
  const [weight, colour] = [/<b\/>/.exec(extra)?.[0] ?? "", extra.replace("<b/>", "")];
  return `<font>${weight}<sz val="${size}"/>${colour}<name val="${name}"/></font>`;
};
const ink = (rgb: string) => `<color rgb="FF${rgb}"/>`;
const FONTS = [
  font(""),
  font(`<b/>${ink("FFFFFF")}`),
  font(`<b/>${ink("2F4B66")}`, 16),
  font(`<b/>${ink("2F4B66")}`, 12),
  font("", 9, "Courier New"),
  font(`<b/>${ink("1B7A3D")}`),
  font(`<b/>${ink("C01818")}`),
];

const aligned = (how: string) => `><alignment vertical="top" ${how}/></xf>`;
const TEXT = 'quotePrefix="1" applyAlignment="1"';
/** The font, the fill and the rest of each look. `quotePrefix` keeps edited text from being a formula. */
const LOOKS = {
  plain: [0, 0, "/>"],
  header: [1, 2, "/>"],
  quoted: [0, 0, 'quotePrefix="1"/>'],
  title: [2, 0, 'quotePrefix="1"/>'],
  heading: [3, 0, "/>"],
  code: [4, 0, TEXT + aligned('wrapText="1"')],
  met: [5, 0, TEXT + aligned("")],
  failed: [6, 0, TEXT + aligned("")],
  wrapped: [0, 0, TEXT + aligned('horizontal="left" wrapText="1"')],
  indented: [0, 0, `${TEXT}><alignment horizontal="left" indent="1"/></xf>`],
  /** Over numbers, and clear of the filter button. */
  rightHeader: [1, 2, 'applyAlignment="1"><alignment horizontal="right" indent="1"/></xf>'],
} as const;

export type Look = keyof typeof LOOKS;

const NAMES = Object.keys(LOOKS);

/** The number of a look's style. */
export function styleOf(look: Look): number {
  return NAMES.indexOf(look);
}

const DIGITS = 4;
/** Numbers within this factor of a column's largest share their decimals, and so line up. */
const ALIGNED = 100;
/** From here up, and for what needs more than the most decimals, a number has an exponent. */
const LARGEST_PLAIN = 1e11;
const WITH_EXPONENT = NAMES.length + FORMATS.length - 1;

/** How the numbers of a column are shown. */
export interface NumberLook {
  styleOf(value: number): number;
  /** The characters that the longest takes. */
  readonly width: number;
}

/** The decimals, from `least` up, that show a number to four digits or in full. */
function decimalsOf(value: number, least = 0): number {
  const size = Math.abs(value);
  let decimals = least, scaled = size * 10 ** least;
  while (decimals <= MOST_DECIMALS && scaled < 10 ** (DIGITS - 1) && !isWhole(scaled)) {
    decimals++, scaled *= 10;
  }
  return decimals;
}

/** The style of a number that stands alone. Whole numbers need none. */
export function numberStyle(value: number): number {
  const decimals = decimalsOf(value);
  if (decimals > MOST_DECIMALS || Math.abs(value) >= LARGEST_PLAIN) return WITH_EXPONENT;
  return Number.isInteger(value) ? 0 : NAMES.length + decimals;
}

/**
 * Shows each number of a column to at least four digits, or all that it has, with enough to tell the
 * greatest from the least. Among quantities, one that is 1e-12 of the largest is a rounded zero; among
 * plain numbers it may be a probability, and is shown.
 */
export function numberLook(
  count: number,
  at: (row: number) => number | string,
  hasUnit: boolean,
): NumberLook {
  let low = Infinity, high = -Infinity, exact = 0, scale = 1;
  for (let row = 0; row < count; row++) {
    const value = at(row) as number;
    if (!Number.isFinite(value)) continue;
    low = Math.min(low, value), high = Math.max(high, value);
    while (exact <= MOST_DECIMALS && !isWhole(value * scale)) exact++, scale *= 10;
  }
  const largest = Math.max(-low, high, 0), noise = 1e-12 * largest;
  const widthAt = (decimals: number) => largest.toFixed(decimals).length + Number(low < 0);
  if (exact === 0 && largest < LARGEST_PLAIN) return { styleOf: () => 0, width: widthAt(0) };
  const spread = high - low > noise ? 1 - Math.floor(Math.log10(high - low)) : 0;
  let decimals = Math.max(0, Math.min(spread, exact, MOST_DECIMALS)), least = largest;
  for (let row = 0; row < count; row++) {
    const size = Math.abs(at(row) as number);
    if (size * ALIGNED >= largest && size <= largest) decimals = decimalsOf(size, decimals);
    else if (size > 0 && size < least) least = size;
  }
  const exponentWidth = "-0.000E+000".length;
  if (decimals > MOST_DECIMALS && largest < 0.001) {
    return { styleOf: () => WITH_EXPONENT, width: exponentWidth };
  }
  if (largest >= LARGEST_PLAIN) {
    return { styleOf: numberStyle, width: String(LARGEST_PLAIN).length };
  }
  const isEven = decimals <= MOST_DECIMALS && least === largest;
  decimals = Math.min(decimals, MOST_DECIMALS);
  const shared = NAMES.length + decimals, zero = hasUnit ? noise : 0;
  const clear = 10 ** (DIGITS - 1 - decimals);
  return {
    width: Math.max(widthAt(decimals), isEven ? 0 : exponentWidth),
    styleOf(value) {
      const size = Math.abs(value);
      const fits = size >= clear || size <= zero || decimalsOf(size, decimals) === decimals;
      return fits ? shared : numberStyle(value);
    },
  };
}

function isWhole(value: number): boolean {
  return Math.abs(value - Math.round(value)) <= 1e-12 * Math.abs(value);
}

const counted = (tag: string, items: readonly string[]) =>
  `<${tag} count="${items.length}">${items.join("")}</${tag}>`;

export const STYLES: string = [
  `<styleSheet xmlns="${SPREADSHEET}">`,
  counted(
    "numFmts",
    FORMATS.map((code, n) => `<numFmt numFmtId="${FIRST_OWN_FORMAT + n}" formatCode="${code}"/>`),
  ),
  counted("fonts", FONTS),
  counted("fills", [
    '<fill><patternFill patternType="none"/></fill>',
    '<fill><patternFill patternType="gray125"/></fill>',
    '<fill><patternFill patternType="solid"><fgColor rgb="FF2F4B66"/></patternFill></fill>',
  ]),
  counted("borders", ["<border><left/><right/><top/><bottom/><diagonal/></border>"]),
  counted("cellStyleXfs", ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
  counted("cellXfs", [
    ...Object.values(LOOKS).map(([font, fill, rest]) =>
      `<xf numFmtId="0" fontId="${font}" fillId="${fill}" borderId="0" xfId="0" ` +
      `applyFont="1" applyFill="1" ${rest}`
    ),
    ...FORMATS.map((_, n) =>
      `<xf numFmtId="${FIRST_OWN_FORMAT + n}" fontId="0" fillId="0" borderId="0" xfId="0" ` +
      'applyNumberFormat="1"/>'
    ),
  ]),
  counted("cellStyles", ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
  "</styleSheet>",
].join("");
