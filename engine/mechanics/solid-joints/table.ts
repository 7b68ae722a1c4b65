/** The matrix by which the ends of a joint's struts give way. */

import { tabulate } from "../../core/arrays.ts";
import { dot } from "../../linalg/vectors.ts";
import { between, inverseIfDefinite, symmetricFunction } from "../../linalg/symmetric-function.ts";
import { Element } from "../element.ts";
import type { JointShape } from "./shape.ts";

/** The struts round a joint, each measured in its own radius. */
export interface Setting {
  readonly lengths: readonly number[];
  /** Two for each: the zone at the joint, and that at the far end. */
  readonly zones: readonly number[];
}

/**
 * A joint may at most so far stiffen a strut's end, or the sweeps would not settle; and so far soften it,
 * or the frame would not be positive definite. An even number of sweeps errs on the safe side.
 */
const STIFFEST = -0.45, SOFTEST = { inOneSweep: 0.9, inMore: 4 };

/** C - C (F + C)^-1 C, for forces and motions that are scaled to struts of unit radius and modulus. */
export function giveTable(
  shape: JointShape,
  excess: Float64Array,
  setting: Setting,
  { shearCoefficient, sweeps }: { shearCoefficient: number; sweeps: number },
): Float64Array {
  const size = 6 * shape.radii.length, ends = endFlexibility(shape, setting, shearCoefficient);
  const scales = Array.from(
    { length: size },
    (_, at) => shape.radii[Math.floor(at / 6)] ** (at % 6 < 3 ? 0.5 : 1.5),
  );
  const scaled = excess.map((value, at) =>
    value * scales[Math.floor(at / size)] * scales[at % size]
  );
  const own = bounded(
    balanced(scaled, ends, scales),
    ends,
    sweeps > 1 ? SOFTEST.inMore : SOFTEST.inOneSweep,
  );
  const taken = between(own, inverseIfDefinite(own.map((value, at) => value + ends[at]))!);
  return own.map((value, at) => value - taken[at]);
}

/** The flexibility of each strut's near end when its far end is held, down a diagonal. */
function endFlexibility(shape: JointShape, { lengths, zones }: Setting, shearCoefficient: number) {
  const { directions, poisson } = shape, size = 6 * directions.length;
  const tips = directions.flatMap((along, strut) => along.map((part) => part * lengths[strut]));
  const element = new Element({
    lattice: {
      positions: Float64Array.of(0, 0, 0, ...tips),
      ends: Uint32Array.from(lengths.flatMap((_, strut) => [0, strut + 1])),
      radii: new Float64Array(lengths.length).fill(1),
      ballRadii: new Float64Array(lengths.length + 1),
    },
    zones: Float64Array.from(zones),
    materials: [{ young: 1, poisson }],
    shearCoefficient,
  });
  const whole = new Float64Array(size * size);
  lengths.forEach((_, strut) => {
    const block = new Float64Array(36);
    element.load(strut).addBlock(0, 0, block, 0);
    inverseIfDefinite(block)?.forEach((value, at) => {
      whole[(6 * strut + Math.floor(at / 6)) * size + 6 * strut + at % 6] = value;
    });
  });
  return whole;
}

/**
 * P' C P, where P takes off some forces their resultant, shared among the struts by their stiffness. Forces
 * that balance meet the same flexibility as before. The node's motion becomes that mean of its struts' ends,
 * so a support holds the whole joint and not a spot within it, and the beams precondition far better.
 */
function balanced(
  excess: Float64Array,
  ends: Float64Array,
  scales: readonly number[],
): Float64Array {
  const size = scales.length, columns = [0, 1, 2, 3, 4, 5];
  const times = (matrix: Float64Array, vector: Float64Array) =>
    tabulate(
      vector.length,
      (n) => dot(matrix.subarray(n * vector.length, (n + 1) * vector.length), vector),
    );
  const squareOf = (left: Float64Array[], right: Float64Array[]) =>
    tabulate(36, (at) => dot(left[Math.floor(at / 6)], right[at % 6]));
  const sums = columns.map((n) => tabulate(size, (at) => at % 6 === n ? scales[at] : 0));
  const stiffness = inverseIfDefinite(ends)!, pushes = sums.map((sum) => times(stiffness, sum));
  const inverse = inverseIfDefinite(squareOf(sums, pushes))!;
  const shares = columns.map((n) =>
    tabulate(size, (at) => columns.reduce((sum, k) => sum + pushes[k][at] * inverse[6 * k + n], 0))
  );
  const gives = shares.map((share) => times(excess, share)), works = squareOf(shares, gives);
  return excess.map((value, at) => {
    const i = Math.floor(at / size), j = at % size;
    return value - scales[i] * gives[i % 6][j] - scales[j] * gives[j % 6][i] +
      scales[i] * scales[j] * works[6 * (i % 6) + j % 6];
  });
}

/** The excess, with no mode beyond the bounds on its share of the struts' flexibility. */
function bounded(excess: Float64Array, ends: Float64Array, softest: number): Float64Array {
  const isWithin = (bound: number) =>
    inverseIfDefinite(ends.map((value, at) => value - excess[at] / bound));
  if (isWithin(softest) && isWithin(STIFFEST)) return excess;
  const [root, inverseRoot] = [0.5, -0.5].map((power) =>
    symmetricFunction(ends, (v) => v ** power)
  );
  const shares = symmetricFunction(
    between(inverseRoot, excess),
    (value) => Math.max(STIFFEST, Math.min(softest, value)),
  );
  return between(root, shares);
}
