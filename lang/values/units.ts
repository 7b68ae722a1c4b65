import { Complaint } from "../diagnostics.ts";
import { didYouMean } from "../wording.ts";
import { ANGLE, combine, type Dimension, dimension, PLAIN } from "./dimension.ts";

/** A unit: its dimension, and its size in millimetres, newtons, seconds and radians. */
export interface Unit {
  readonly dimension: Dimension;
  readonly size: number;
}

const PREFIXES: Record<string, number> = {
  n: -9,
  u: -6,
  "\u00b5": -6,
  "\u03bc": -6,
  m: -3,
  c: -2,
  d: -1,
  "": 0,
  k: 3,
  M: 6,
  G: 9,
  T: 12,
};
const POUND_FORCE = 4.4482216152605;
const PSI = POUND_FORCE / 25.4 ** 2;

/** A dimension, its SI unit with that unit's size as a power of ten, and its other units. */
const FAMILIES: [Dimension, string, number, Record<string, number>][] = [
  [dimension(1), "m", 3, { in: 25.4, inch: 25.4, ft: 304.8, mil: 0.0254, micron: 1e-3 }],
  [dimension(3), "L", 6, { ml: 1e3, cc: 1e3 }],
  [dimension(0, 1), "N", 0, { lbf: POUND_FORCE, kip: 1e3 * POUND_FORCE, kgf: 9.80665 }],
  [dimension(0, 0, 1), "s", 0, { min: 60, h: 3600, hour: 3600, day: 86400 }],
  [dimension(0, 0, -1), "Hz", 0, {}],
  [dimension(-2, 1), "Pa", -6, { bar: 0.1, atm: 0.101325, psi: PSI, ksi: 1e3 * PSI }],
  [dimension(1, 1), "J", 3, { Nm: 1e3, Nmm: 1, Wh: 3.6e6, kWh: 3.6e9 }],
  [dimension(1, 1, -1), "W", 3, {}],
  [dimension(-1, 1, 2), "g", -6, { tonne: 1, t: 1, lb: 0.45359237e-3, oz: 0.028349523125e-3 }],
  [ANGLE, "rad", 0, { deg: Math.PI / 180, "°": Math.PI / 180, turn: 2 * Math.PI }],
];

const UNITS = new Map<string, Unit>([["%", { dimension: PLAIN, size: 0.01 }]]);
for (const [dimension, base, exponent, others] of FAMILIES) {
  for (const [prefix, shift] of Object.entries(PREFIXES)) {
    UNITS.set(prefix + base, { dimension, size: Number(`1e${exponent + shift}`) });
  }
  for (const [name, size] of Object.entries(others)) UNITS.set(name, { dimension, size });
}

const COMMON = "mm um cm m in N kN MPa GPa Pa deg rad s ms us min h Hz W J g kg".split(" ");
const FACTOR = /([*/·]?)([\p{L}°%]+)(?:\^(-?\d+(?:\.\d+)?)|([²³⁴]))?/uy;
/** Eight names and what lies between them; a longer text is a remark, not a unit. */
const MOST_PIECES = 17;
const parsed = new Map<string, Unit>([["", { dimension: PLAIN, size: 1 }]]);

export function isUnitName(name: string): boolean {
  return UNITS.has(name);
}

/** The units worth offering to someone who is typing one. */
export function commonUnits(): readonly string[] {
  return COMMON;
}

/** Reads a unit such as `g/cm^3` or `1/s`. The empty text is the unit of plain numbers. */
export function parseUnit(text: string): Unit {
  const known = parsed.get(text);
  if (known) return known;
  let unit: Unit = { dimension: PLAIN, size: 1 };
  for (FACTOR.lastIndex = text.startsWith("1/") ? 1 : 0; FACTOR.lastIndex < text.length;) {
    const [, operator, name = text, written, raised] = FACTOR.exec(text) ?? [];
    const factor = UNITS.get(name);
    if (!factor) {
      const hint = didYouMean(name, [...COMMON, ...UNITS.keys()]);
      throw new Complaint(`\`${name}\` is not a unit`, { hint });
    }
    const power = powerOf(operator, written, raised);
    unit = {
      dimension: combine(unit.dimension, factor.dimension, power),
      size: unit.size * factor.size ** power,
    };
  }
  parsed.set(text, unit);
  return unit;
}

/** The names in a unit, each with its power: `g/cm^3` has g to 1 and cm to -3. */
export function factorsOf(unit: string): [name: string, power: number][] {
  return Array.from(
    unit.matchAll(new RegExp(FACTOR.source, "gu")),
    ([, operator, name, written, raised]) => [name, powerOf(operator, written, raised)],
  );
}

function powerOf(operator?: string, written?: string, raised?: string): number {
  return (raised ? "²³⁴".indexOf(raised) + 2 : Number(written ?? 1)) * (operator === "/" ? -1 : 1);
}

/** The unit of a product of units, each to a power. Like names are gathered, and none is converted. */
export function productUnit(powers: readonly (readonly [unit: string, power: number])[]): string {
  const sums = new Map<string, number>();
  for (const [unit, power] of powers) {
    for (const [name, own] of factorsOf(unit)) sums.set(name, (sums.get(name) ?? 0) + own * power);
  }
  const side = (sign: number) =>
    [...sums].filter(([, power]) => sign * power > 0)
      .map(([name, power]) => sign * power === 1 ? name : `${name}^${sign * power}`);
  const [above, below] = [side(1).join("*"), side(-1)];
  return below.length > 0 ? [above || "1", ...below].join("/") : above;
}

/**
 * The units that text in any letter case may mean. `MM` and `Mm` are millimetres, since nobody
 * means megametres, but `MN` is as written and `mn` could be `mN` or `MN`.
 */
export function spellingsOfUnit(text: string): string[] {
  const spell = (word: string): string[] => {
    if (UNITS.has(word) && !["Mm", "Ms"].includes(word)) return [word];
    const alike = [...UNITS.keys()].filter((name) => name.toLowerCase() === word.toLowerCase());
    const common = COMMON.filter((name) => alike.includes(name));
    return common.length > 0 ? common : alike;
  };
  const pieces = text.replace(/\s*([*/·^])\s*/g, "$1").split(/([\p{L}°%]+)/u);
  if (pieces.length > MOST_PIECES) return [];
  const spellings = pieces.reduce(
    (starts, piece, at) =>
      starts.flatMap((start) => (at % 2 ? spell(piece) : [piece]).map((next) => start + next)),
    [""],
  );
  return spellings.filter((spelling) => {
    try {
      return parseUnit(spelling);
    } catch {
      return false;
    }
  });
}

/** A number of units in the internal system. Dividing keeps `80 um` exactly `0.08 mm`. */
export function fromUnit(amount: number, { size }: Unit): number {
  const inverse = Math.round(1 / size);
  return size < 1 && Math.abs(inverse * size - 1) < 1e-15 ? amount / inverse : amount * size;
}

/** An internal value as a number of units, without the conversion's last-digit noise. */
export function toUnit(value: number, { size }: Unit): number {
  return size === 1 ? value : Number((value / size).toPrecision(15));
}
