/** Where a solution has left the range in which a linear elastic frame holds. */

import type { Monitor } from "../core/monitor.ts";
import { significant } from "../core/numbers.ts";
import { describePoint } from "../core/vector.ts";
import { strutCount, strutMidpoint } from "../lattice/lattice.ts";
import { type BeamModel, materialOf } from "./model.ts";
import { yieldFactors } from "./result-tables.ts";
import type { StaticResult } from "./static-result.ts";

/** One end of a strut may move this share of its length from the other, for a linear solve. */
const LARGEST_DISTORTION = 0.1;

/** A load scaled to first yield must not count as past it. */
export const YIELD_ROUND_OFF = 1e-9;

/** Warns of large displacements and of stress past yield, once each, for the worst of the results. */
export function warnIfNotLinear(results: readonly StaticResult[], monitor: Monitor): void {
  const inCase = (index: number) => results.length > 1 ? `in case ${index + 1}, ` : "";
  const distortions = results.map(largestDistortion), far = indexOfMost(distortions, "share");
  if (distortions[far]?.share > LARGEST_DISTORTION) {
    monitor.warn(
      inCase(far) + describeDistortion(results[far], distortions[far]),
      "check the units of the loads, or follow the movement with `nonlinear`",
    );
  }
  const yields = results.map(firstYield), worst = indexOfMost(yields, "excess");
  if (yields[worst]?.excess > 1 + YIELD_ROUND_OFF) {
    const { model } = results[worst], { strut, excess, count } = yields[worst];
    const strength = materialOf(model, strut).yieldStrength!;
    monitor.warn(
      `${inCase(worst)}${count} of ${strutCount(model.lattice)} struts are past yield, where ` +
        `this elastic result no longer holds; the worst, at ${placeOf(model, strut)}, has ` +
        `${significant(excess * strength, 3)} MPa against ${significant(strength, 3)} MPa`,
      `the first yields at ${
        significant(1 / excess, 3)
      } times these loads; \`nonlinear\` goes on ` +
        "from there",
    );
  }
}

/** What is too large about a result's displacements, in words; undefined if they are small. */
export function excessiveMovement(result: StaticResult): string | undefined {
  const found = largestDistortion(result);
  return found.share > LARGEST_DISTORTION ? describeDistortion(result, found) : undefined;
}

/** The most stressed strut, its stress over its strength, and how many struts are past theirs. */
export function firstYield(result: StaticResult): { strut: number; excess: number; count: number } {
  let strut = 0, least = Infinity, count = 0;
  yieldFactors(result)?.forEach((factor, each) => {
    if (factor < least) strut = each, least = factor;
    if (factor < 1 - YIELD_ROUND_OFF) count++;
  });
  return { strut, excess: 1 / least, count };
}

/** Warns if a strut yields before the load reaches `factor` times that of `result`. */
export function warnIfYieldsFirst(result: StaticResult, factor: number, monitor: Monitor): void {
  const { strut, excess } = firstYield(result);
  if (!(factor * excess > 1)) return;
  monitor.warn(
    `the strut at ${placeOf(result.model, strut)} yields at ${significant(1 / excess, 3)} times ` +
      `the loads, before the lattice buckles elastically at ${significant(factor, 3)}`,
    "it collapses below that factor: `nonlinear` and `crush` follow yield and buckling together",
  );
}

/** Warns of a modulus above that of the stiffest material, which no real lattice has. */
export function warnIfStifferThanSolid(model: BeamModel, modulus: number, monitor: Monitor): void {
  const solid = Math.max(...model.materials.map(({ young }) => young));
  if (!(modulus > solid * (1 + 1e-6))) return;
  monitor.warn(
    `a modulus of ${significant(modulus, 3)} MPa is stiffer than the solid material, ` +
      `${significant(solid, 3)} MPa: the struts overlap too much to be beams`,
    'check the units of the diameter and of any `area`, or use `model: "solid"`',
  );
}

function largestDistortion({ model: { lattice }, displacements }: StaticResult) {
  const { ends, positions } = lattice;
  let strut = 0, most = 0;
  for (let each = 0; 2 * each < ends.length; each++) {
    const a = ends[2 * each], b = ends[2 * each + 1];
    const own = gapSquared(displacements, 6 * a, 6 * b) / gapSquared(positions, 3 * a, 3 * b);
    if (own > most) strut = each, most = own;
  }
  return { strut, share: Math.sqrt(most) };
}

function gapSquared(values: Float64Array, a: number, b: number): number {
  const x = values[b] - values[a],
    y = values[b + 1] - values[a + 1],
    z = values[b + 2] - values[a + 2];
  return x * x + y * y + z * z;
}

function describeDistortion(
  { model, maxDisplacement }: StaticResult,
  { strut, share }: { strut: number; share: number },
): string {
  return `the displacements, up to ${significant(maxDisplacement, 3)} mm, are too large for a ` +
    `linear solve: the ends of the strut at ${placeOf(model, strut)} shift by ` +
    `${significant(100 * share, 2)}% of its length`;
}

function placeOf({ lattice }: BeamModel, strut: number): string {
  return describePoint(strutMidpoint(lattice, strut));
}

function indexOfMost<Key extends string>(all: readonly Record<Key, number>[], key: Key): number {
  return all.reduce((best, each, index) => each[key] > all[best][key] ? index : best, 0);
}
