/**
 * A periodic equation. Nearly all that are in use are short sums of waves, which are quick to
 * evaluate and to differentiate, so:
 * 1. Sample the equation on a grid, and take its Fourier coefficients.
 * 2. Keep them if they give the equation back between the samples.
 */

import { InputError } from "../../core/errors.ts";
import { compileField, type Field, newSite, Reads } from "../../core/field.ts";
import { significant } from "../../core/numbers.ts";
import { evenPoint } from "../../core/even-points.ts";
import { describePoint } from "../../core/vector.ts";

/** The surface f = 0 of an equation that repeats with the unit cube. */
export interface PeriodicSurface {
  /** f, of a position in cells. */
  readonly equation: Field;
  /** f as a sum, if it is a short one. */
  readonly waves?: readonly Wave[];
}

/** A factor times a wave along x, y and z. Order n stands for cos 2πnx, and -n for sin 2πnx. */
export type Wave = readonly [factor: number, x: number, y: number, z: number];

const SAMPLES = 15, HIGHEST_ORDER = 7, MOST_WAVES = 120, TRIALS = 200;

/** The equation of a surface as a function of a position in cells. */
export function equationOf({ equation }: PeriodicSurface): (...point: number[]) => number {
  const at = compileField(equation), site = newSite({ low: [0, 0, 0], high: [1, 1, 1] });
  return (x, y, z) => (site.x = x, site.y = y, site.z = z, at(site));
}

/**
 * The surface on which an equation is 0. One cell runs from 0 to 1 along x, y and z.
 *
 * @example
 * ```ts
 * import { fieldOf, periodicSurface } from "@lat/lat";
 * const [x, y, z] = (["x", "y", "z"] as const).map((u) => fieldOf(["cos", ["*", 2 * Math.PI, u]]));
 * const waves = periodicSurface(fieldOf(["+", x, ["+", y, z]]));
 * console.log(waves);
 * ```
 * @throws InputError if the equation does not repeat from cell to cell, or is nowhere 0.
 */
export function periodicSurface(equation: Field): PeriodicSurface {
  const fault = (message: string, hint?: string) =>
    new InputError(message, { parameter: "equation", hint });
  if (equation.reads & ~Reads.position) throw fault("an equation can depend on position alone");
  const f = equationOf({ equation });
  const points = Array.from({ length: TRIALS }, (_, n) => evenPoint(n));
  const values = points.map((point) => f(...point));
  const grid = Float64Array.from({ length: SAMPLES ** 3 }, (_, n) => f(...gridPoint(n)));
  const lost = grid.findIndex((value) => !Number.isFinite(value));
  if (lost >= 0) {
    throw fault(`the equation has no value at ${describePoint(gridPoint(lost))} of its cell`);
  }
  const low = Math.min(...grid, ...values), high = Math.max(...grid, ...values);
  const isSame = (a: number, b: number, share: number) => Math.abs(a - b) <= share * (high - low);
  for (let axis = 0; axis < 3; axis++) {
    const repeats = (point: readonly number[], n: number) =>
      [1, -2].every((by) => isSame(f(...point.with(axis, point[axis] + by)), values[n], 1e-6));
    if (points.every(repeats)) continue;
    const name = "xyz"[axis];
    throw fault(
      `the equation is not periodic: it does not repeat from one cell to the next along ${name}`,
      `write it in sines and cosines of whole multiples of \`phase_${name}\``,
    );
  }
  if (!(low < 0 && high > 0)) {
    throw fault(
      `the equation never changes sign: it runs from ${significant(low, 3)} to ${
        significant(high, 3)
      }`,
      "take away a number between those",
    );
  }
  const waves = wavesOf(grid, 1e-11 * (high - low));
  const sumAt = (point: readonly number[]) =>
    waves.reduce(
      (sum, [factor, ...orders]) =>
        sum + orders.reduce((product, order, axis) => product * wave(order, point[axis]), factor),
      0,
    );
  const isExact = waves.length <= MOST_WAVES &&
    points.every((point, n) => isSame(sumAt(point), values[n], 1e-9));
  return isExact ? { equation, waves } : { equation };
}

const digits = (n: number) =>
  [n, n / SAMPLES, n / SAMPLES ** 2].map((a) => Math.floor(a) % SAMPLES);
const gridPoint = (n: number) => digits(n).map((digit) => digit / SAMPLES);

function wave(order: number, at: number): number {
  return order < 0 ? Math.sin(-2 * Math.PI * order * at) : Math.cos(2 * Math.PI * order * at);
}

/** The discrete Fourier transform, one axis at a time. */
function wavesOf(grid: Float64Array, negligible: number): Wave[] {
  const weights = Float64Array.from({ length: SAMPLES ** 2 }, (_, n) => {
    const [sample, place] = digits(n), order = place - HIGHEST_ORDER;
    return wave(order, sample / SAMPLES) * (order === 0 ? 1 : 2) / SAMPLES;
  });
  for (const stride of [1, SAMPLES, SAMPLES ** 2]) {
    grid = grid.map((_, n, before) => {
      const place = Math.floor(n / stride) % SAMPLES;
      let sum = 0;
      for (let sample = 0; sample < SAMPLES; sample++) {
        sum += weights[SAMPLES * place + sample] * before[n + (sample - place) * stride];
      }
      return sum;
    });
  }
  return Array.from(grid.keys().filter((n) => Math.abs(grid[n]) > negligible), (n) => {
    const [x, y, z] = digits(n).map((place) => place - HIGHEST_ORDER);
    return [significant(grid[n], 13), x, y, z];
  });
}
