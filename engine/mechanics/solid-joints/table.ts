/** The matrix by which the ends of a joint's struts give way. */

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
  const own = bounded(
    excess.map((value, at) => value * scales[Math.floor(at / size)] * scales[at % size]),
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

/** The excess, with no mode beyond the bounds on its share of the struts' flexibility. */
function bounded(excess: Float64Array, ends: Float64Array, softest: number): Float64Array {
  const isWithin = (bound: number) =>
    inverseIfDefinite(ends.map((value, at) => value - excess[at] / bound));
  if (isWithin(softest) && isWithin(STIFFEST)) return excess;
  const [root, inverseRoot] = [0.5, -0.5].map((power) => symmetricFunction(ends, (v) => v ** power));
  const shares = symmetricFunction(
    between(inverseRoot, excess),
    (value) => Math.max(STIFFEST, Math.min(softest, value)),
  );
  return between(root, shares);
}
