/** The powers of length, force, time and angle. Equal dimensions are the same object. */
export type Dimension = readonly [length: number, force: number, time: number, angle: number];

const interned = new Map<string, Dimension>();

export function dimension(length = 0, force = 0, time = 0, angle = 0): Dimension {
  const powers = [length, force, time, angle].map(snap) as unknown as Dimension;
  const key = powers.join();
  if (!interned.has(key)) interned.set(key, powers);
  return interned.get(key) ?? powers;
}

/** Rounds to a fraction, so that a cube root cubed is whole again. */
function snap(power: number): number {
  return Math.round(power * 720720) / 720720 + 0;
}

export const PLAIN: Dimension = dimension();
export const ANGLE: Dimension = dimension(0, 0, 0, 1);

/** The dimension of a * b^power. */
export function combine(a: Dimension, b: Dimension, power = 1): Dimension {
  if (b === PLAIN) return a;
  if (a === PLAIN && power === 1) return b;
  return dimension(...a.map((own, axis) => own + power * b[axis]));
}

interface KnownDimension {
  readonly noun: string;
  /** Its unit in the mm, N, s system; degrees for an angle. */
  readonly unit: string;
  /** The unit that people read it in, where that is another. */
  readonly everyday?: string;
}

const KNOWN = new Map<Dimension, KnownDimension>([
  [PLAIN, { noun: "a plain number", unit: "" }],
  [ANGLE, { noun: "an angle", unit: "deg" }],
  [dimension(1), { noun: "a length", unit: "mm" }],
  [dimension(2), { noun: "an area", unit: "mm^2" }],
  [dimension(3), { noun: "a volume", unit: "mm^3" }],
  [dimension(0, 1), { noun: "a force", unit: "N" }],
  [dimension(0, 0, 1), { noun: "a time", unit: "s" }],
  [dimension(0, 0, -1), { noun: "a frequency", unit: "Hz" }],
  [dimension(-2, 1), { noun: "a stress", unit: "MPa" }],
  [dimension(2, -1), { noun: "an inverse stress", unit: "MPa^-1" }],
  [dimension(1, 1), { noun: "a moment or an energy", unit: "N*mm" }],
  [dimension(-1, 1), { noun: "a force per length", unit: "N/mm" }],
  [dimension(1, 0, -1), { noun: "a speed", unit: "mm/s" }],
  [dimension(1, 0, -2), { noun: "an acceleration", unit: "mm/s^2" }],
  [dimension(1, 1, -1), { noun: "a power", unit: "mW", everyday: "W" }],
  [dimension(-1, 1, 2), { noun: "a mass", unit: "tonne", everyday: "g" }],
  [dimension(-4, 1, 2), { noun: "a density", unit: "tonne/mm^3", everyday: "g/cm^3" }],
]);

/** Whether a dimension has a name and a usual unit. */
export function isFamiliar(of: Dimension): boolean {
  return KNOWN.has(of);
}

/** "a length", "a stress", or "a quantity in mm^5". */
export function describeDimension(of: Dimension): string {
  return KNOWN.get(of)?.noun ?? `a quantity in ${systemUnit(of)}`;
}

/** The unit of a dimension in the mm, N, s system, with angles in degrees. */
export function systemUnit(of: Dimension): string {
  const known = KNOWN.get(of);
  if (known) return known.unit;
  const factors = [[of[1], "N"], [of[0], "mm"], [of[2], "s"], [of[3], "deg"]] as const;
  const write = (power: number, unit: string) =>
    power === 1 ? unit : `${unit}^${Number(power.toPrecision(8))}`;
  const above = factors.filter(([power]) => power > 0).map(([power, unit]) => write(power, unit));
  const below = factors.filter(([power]) => power < 0);
  if (above.length === 0) return below.map(([power, unit]) => write(power, unit)).join("*");
  return [above.join("*"), ...below.map(([power, unit]) => write(-power, unit))].join("/");
}

/** The unit in which the terminal and reports show a dimension. */
export function everydayUnit(of: Dimension): string {
  return KNOWN.get(of)?.everyday ?? systemUnit(of);
}
