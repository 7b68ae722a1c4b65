/**
 * A jet is a function's value at a point with its first and second derivatives. They pass through one
 * array, since V8 would allocate for each number that is handed to a function it does not inline.
 */

import { evenPoint } from "../../core/even-points.ts";
import { literal } from "../../core/fields/operations.ts";
import type { Vector3 } from "../../core/vector.ts";
import { equationOf, type PeriodicSurface, type Wave } from "./surface.ts";

/**
 * Reads x, y, z from places 0 to 2. Writes the value to 3, the gradient to 4 to 6, and the second
 * derivatives xx, yy, zz, xy, xz, yz to 7 to 12.
 */
export type JetFunction = (jet: Float64Array) => void;

/** The length of a jet. Places 13 and 14 hold bounds on the first and second derivatives nearby. */
export const JET_LENGTH = 16;

/** This place holds 1 where the equation only fades out, well outside all that is kept of the sheet. */
export const IS_FADING = 15;

/** The axes along which each of places 3 to 12 is differentiated. */
export const DERIVATIVES = [[], [0], [1], [2], [0, 0], [1, 1], [2, 2], [0, 1], [0, 2], [1, 2]];

const TABLE_STEPS = 1024;
const SINES = Float64Array.from(
  { length: 1.25 * TABLE_STEPS },
  (_, step) => Math.sin(2 * Math.PI * step / TABLE_STEPS),
);

/** The jet of a surface whose cells have this size, with a corner at `origin`. */
export function jetOf(
  surface: PeriodicSurface,
  size: Vector3 = [1, 1, 1],
  origin: Vector3 = [0, 0, 0],
): JetFunction {
  return surface.waves ? waveJet(surface.waves, size, origin) : sampledJet(surface, size, origin);
}

/** Straight-line code. Sines come from a table and a short series: exact to round-off, and quick. */
function waveJet(waves: readonly Wave[], size: Vector3, origin: Vector3): JetFunction {
  const lines = [0, 1, 2].map((a) => {
    let code = `const t${a} = (jet[${a}] - ${literal(origin[a])}) * ${TABLE_STEPS / size[a]};
      const n${a} = Math.floor(t${a} + 0.5), d${a} = (t${a} - n${a}) * ${2 * Math.PI / TABLE_STEPS};
      const i${a} = n${a} & ${TABLE_STEPS - 1}, q${a} = d${a} * d${a};
      const S${a} = sines[i${a}], C${a} = sines[i${a} + ${TABLE_STEPS / 4}];
      const u${a} = d${a} * (1 - q${a} * ${1 / 6}), v${a} = 1 - q${a} * (0.5 - q${a} * ${1 / 24});
      const s${a}_1 = S${a} * v${a} + C${a} * u${a}, c${a}_1 = C${a} * v${a} - S${a} * u${a};`;
    const highest = Math.max(...waves.map((wave) => Math.abs(wave[1 + a])));
    for (let n = 2; n <= highest; n++) {
      code += `const s${a}_${n} = s${a}_${n - 1} * c${a}_1 + c${a}_${n - 1} * s${a}_1;
        const c${a}_${n} = c${a}_${n - 1} * c${a}_1 - s${a}_${n - 1} * s${a}_1;`;
    }
    return code;
  });
  DERIVATIVES.forEach((axes, place) => {
    const byFactor = new Map<number, string[]>();
    for (let [factor, ...orders] of waves) {
      for (const a of axes) factor *= -2 * Math.PI * orders[a] / size[a], orders[a] *= -1;
      if (factor === 0) continue;
      const names = orders.flatMap((n, a) =>
        n === 0 ? [] : `${n < 0 ? "s" : "c"}${a}_${Math.abs(n)}`
      );
      const products = byFactor.get(Math.abs(factor)) ?? [];
      products.push(`${factor < 0 ? "-" : "+"} ${names.join(" * ") || 1}`);
      byFactor.set(Math.abs(factor), products);
    }
    const terms = Array.from(
      byFactor,
      ([factor, products]) => `${factor} * (${products.join(" ")})`,
    );
    lines.push(`jet[${3 + place}] = ${terms.join(" + ") || 0};`);
  });
  return new Function("sines", `"use strict"; return (jet) => {${lines.join("\n")}};`)(SINES);
}

/** The step of a difference, in cells. */
const STEP = 1e-4;

function sampledJet(surface: PeriodicSurface, size: Vector3, origin: Vector3): JetFunction {
  const f = equationOf(surface), [a, b, c] = size.map((side) => STEP * side);
  return (jet) => {
    const x = (jet[0] - origin[0]) / size[0], y = (jet[1] - origin[1]) / size[1];
    const z = (jet[2] - origin[2]) / size[2], here = jet[3] = f(x, y, z);
    const east = f(x + STEP, y, z), north = f(x, y + STEP, z), up = f(x, y, z + STEP);
    const west = f(x - STEP, y, z), south = f(x, y - STEP, z), down = f(x, y, z - STEP);
    jet[4] = (east - west) / (2 * a), jet[7] = (east + west - 2 * here) / (a * a);
    jet[5] = (north - south) / (2 * b), jet[8] = (north + south - 2 * here) / (b * b);
    jet[6] = (up - down) / (2 * c), jet[9] = (up + down - 2 * here) / (c * c);
    jet[10] = (f(x + STEP, y + STEP, z) - east - north + here) / (a * b);
    jet[11] = (f(x + STEP, y, z + STEP) - east - up + here) / (a * c);
    jet[12] = (f(x, y + STEP, z + STEP) - north - up + here) / (b * c);
  };
}

/** How an equation varies over the unit cell. */
export interface Variation {
  /** Its least and greatest values, as sampled. */
  readonly low: number;
  readonly high: number;
  /** Bounds on its first and second derivatives in any direction. The second may be infinite. */
  readonly slope: number;
  readonly bend: number;
  /** The root mean square of its gradient. */
  readonly meanSlope: number;
  /** The length of its typical wave, in cells. */
  readonly wavelength: number;
}

const variations = new WeakMap<PeriodicSurface, Variation>();
const unitJets = new WeakMap<PeriodicSurface, JetFunction>();

/** The jet of a surface in the unit cell. */
export function unitJetOf(surface: PeriodicSurface): JetFunction {
  if (!unitJets.has(surface)) unitJets.set(surface, jetOf(surface));
  return unitJets.get(surface)!;
}

/** Samples a cell. The bounds have a margin for what lies between the samples. */
export function variationOf(surface: PeriodicSurface): Variation {
  if (variations.has(surface)) return variations.get(surface)!;
  const evaluate = unitJetOf(surface), jet = new Float64Array(JET_LENGTH), count = 3000;
  let low = Infinity, high = -Infinity, slope = 0, bend = 0, slopes = 0, sum = 0, squares = 0;
  for (let n = 0; n < count; n++) {
    jet.set(evenPoint(n));
    evaluate(jet);
    const steepness = jet[4] ** 2 + jet[5] ** 2 + jet[6] ** 2;
    low = Math.min(low, jet[3]), high = Math.max(high, jet[3]);
    slope = Math.max(slope, steepness), bend = Math.max(bend, greatestBend(jet));
    slopes += steepness / count, sum += jet[3] / count, squares += jet[3] ** 2 / count;
  }
  const variation = {
    low,
    high,
    slope: (surface.waves ? 1.05 : 1.25) * Math.sqrt(slope),
    bend: surface.waves ? 1.08 * bend : Infinity,
    meanSlope: Math.sqrt(slopes),
    wavelength: 2 * Math.PI * Math.sqrt((squares - sum * sum) / slopes),
  };
  variations.set(surface, variation);
  return variation;
}

/** The largest eigenvalue in size of a jet's second derivatives (Smith 1961). */
function greatestBend(jet: Float64Array): number {
  const mean = (jet[7] + jet[8] + jet[9]) / 3, d = jet[10], e = jet[11], f = jet[12];
  const a = jet[7] - mean, b = jet[8] - mean, c = jet[9] - mean;
  const spread = Math.sqrt((a * a + b * b + c * c + 2 * (d * d + e * e + f * f)) / 6);
  const determinant = a * (b * c - f * f) - d * (d * c - f * e) + e * (d * f - b * e);
  const angle = Math.acos(Math.max(-1, Math.min(1, determinant / (2 * spread ** 3) || 0))) / 3;
  const eigenvalue = (turn: number) => Math.abs(mean + 2 * spread * Math.cos(angle + turn));
  return Math.max(eigenvalue(0), eigenvalue(2 * Math.PI / 3));
}
