/**
 * The first buckling mode between the platens. Explicit steps pass a buckling load unless the mode
 * is both present in the shape and given time to grow, so a crush needs to know of it beforehand:
 * 1. Solve for it, unless Euler's loads of the struts and of the whole block are far off.
 * 2. Make up what the struts' bows hold of it to a least size. They hold next to none of a sway.
 * 3. Find its frequency in the rig's masses, by Rayleigh's quotient. That sets the pace.
 *
 * @module
 */
import { InputError } from "../core/errors.ts";
import { dot, norm, pointAt, subtract } from "../core/vector.ts";
import { strutCount } from "../lattice/lattice.ts";
import { totalStrutLength } from "../lattice/measure.ts";
import type { CompressionResult } from "../mechanics/compression.ts";
import type { Deformation } from "../mechanics/deformation.ts";
import type { PlatenContact } from "../mechanics/platens.ts";
import { eulerFactors, perStrut, yieldFactors } from "../mechanics/result-tables.ts";
import type { StaticResult } from "../mechanics/static-result.ts";
import { solveLoadings } from "../mechanics/static.ts";
import type { Chains } from "./chains.ts";
import { SILENT } from "./validity.ts";

/** A mode, with a greatest movement of 1 mm, and the factor on the linear test that brings it. */
export interface Buckle {
  readonly shape: Deformation;
  readonly factor: number;
}

/** The factors on a linear test at which a strut first yields, and first buckles between pins. */
export interface LinearLimits {
  readonly yielding: number;
  readonly euler: number;
}

/** A mode matters up to this many times first yield. Euler's load may be the second times a mode's. */
const NEAR = 4, MOST_SWAY = 3;

export function linearLimits(linear: StaticResult): LinearLimits {
  const least = (factors: Iterable<number> = []) =>
    [...factors].reduce((a, b) => Math.min(a, b), Infinity);
  return { yielding: least(yieldFactors(linear)), euler: least(eulerFactors(linear)) };
}

/**
 * A test between frictionless platens, solved again with more of their nodes' freedoms held, as a
 * mode finds them: guides stop their turns, and any friction stops them from starting to slide.
 */
export function heldOnPlatens(
  linear: StaticResult,
  { still, moving }: PlatenContact,
  freedoms: "turns" | "slides",
): StaticResult {
  const held = linear.loading.held.slice(), first = freedoms === "turns" ? 3 : 0;
  for (const node of [...still, ...moving]) held.fill(1, 6 * node + first, 6 * node + first + 3);
  return solveLoadings(linear.model, [{ ...linear.loading, held }], { monitor: SILENT })[0];
}

export async function firstBuckle({ model, loading }: StaticResult): Promise<Buckle> {
  const { solveBucklingUnder } = await import("../mechanics/buckling.ts");
  const { shapes, factors } = await solveBucklingUnder(model, loading, {
    count: 1,
    monitor: SILENT,
  });
  return { shape: shapes[0], factor: factors[0] };
}

/** The first mode, if it comes soon enough to shape the first peak. */
export async function nearBuckle(
  test: CompressionResult,
): Promise<Buckle & Pick<LinearLimits, "yielding"> | undefined> {
  const { yielding, euler } = linearLimits(test.static);
  const asColumn = Math.PI ** 2 * test.area / (12 * test.height ** 2) / test.strain;
  const reach = NEAR * Math.min(1, yielding);
  if (Math.min(euler, asColumn) > MOST_SWAY * reach) return undefined;
  try {
    const buckle = await firstBuckle(test.static);
    return buckle.factor < reach ? { ...buckle, yielding } : undefined;
  } catch (error) {
    if (error instanceof InputError && euler > reach) return undefined;
    throw error;
  }
}

/** The scale on the mode that brings the bowed chains to hold `bow` of a mean strut's length of it. */
export function missingScale(
  straight: Chains,
  bowed: Chains,
  mode: Float64Array,
  bow: number,
): number {
  const { points, weights, model: { lattice } } = straight;
  let [shared, whole] = [0, 0];
  mode.forEach((movement, at) => {
    const weighed = weights[Math.floor(at / 3)] * movement;
    shared += weighed * (bowed.points[at] - points[at]);
    whole += weighed * movement;
  });
  const held = shared / whole, least = bow * totalStrutLength(lattice) / strutCount(lattice);
  return (held < 0 ? -1 : 1) * Math.max(0, least - Math.abs(held));
}

/** At its load, a mode's strain energy is the work of the axial forces over its slopes. */
export function modeFrequency(
  linear: StaticResult,
  { factor }: Buckle,
  { starts, points }: Chains,
  mode: Float64Array,
  masses: Float64Array,
): number {
  const works = perStrut(linear, (state, strut) => {
    let shortening = 0;
    for (let section = starts[strut] + 1; section < starts[strut + 1]; section++) {
      const [span, slope] = [points, mode].map((all) =>
        subtract(pointAt(all, section), pointAt(all, section - 1))
      );
      shortening += (dot(slope, slope) - dot(slope, span) ** 2 / dot(span, span)) / norm(span);
    }
    return -state.cutAt(0.5)[0] * shortening;
  });
  const mass = mode.reduce((sum, part, at) => sum + masses[Math.floor(at / 3)] * part ** 2, 0);
  return Math.sqrt(Math.max(0, factor * works.reduce((sum, work) => sum + work)) / mass);
}
