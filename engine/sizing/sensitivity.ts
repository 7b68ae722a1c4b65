import { ElementRate } from "../condensation/element-rate.ts";
import { Element } from "../mechanics/element.ts";
import type { BeamModel } from "../mechanics/model.ts";
import { equivalentLoads, weightPerLength } from "../mechanics/self-weight.ts";
import type { StaticResult } from "../mechanics/static-result.ts";
import { perAxis, type Vector3 } from "../core/vector.ts";
import { addFlexibilityRates, strutMotions } from "./solid-joints.ts";
import type { JointZones } from "./zones.ts";

/** A load case in equilibrium, and the adjoint displacements of an objective other than compliance. */
export interface SolvedCase {
  readonly result: StaticResult;
  readonly adjoint?: Float64Array;
}

/** One strut's weight is smooth in its radius and zones, so steps of this share lose nothing. */
const WEIGHT_STEP = 1e-5;

/**
 * The derivative of an objective by each strut's radius: a . (f' - K' u) for the adjoint a, and for
 * compliance 2 u . f' - u . K' u. Only the stiffness and weight of `struts` count, if given.
 */
export function strutSensitivities(
  { result, adjoint }: SolvedCase,
  zones?: Pick<JointZones, "passOn">,
  struts?: Uint32Array,
): Float64Array {
  const { model, displacements, loading: { gravity } } = result, { radii } = model.lattice;
  const element = new ElementRate(model), forces = new Float64Array(12);
  const left = adjoint ?? displacements, byStrut = new Float64Array(radii.length);
  const weightRate = gravity && weightRates(model, gravity, left, !adjoint);
  const moved = model.solidJoints && strutMotions(model, displacements);
  const other = moved && adjoint ? strutMotions(model, adjoint) : moved;
  if (moved) addFlexibilityRates(model, [[displacements, moved], [left, other!]], byStrut);
  const rate = (strut: number, radius: number, zoneA: number, zoneB: number) => {
    const weight = weightRate?.(strut, radius, zoneA, zoneB) ?? 0,
      { a, b } = element.loadRate(strut, radius, zoneA, zoneB);
    const ends = moved ? { a: 2 * strut, b: 2 * strut + 1 } : { a, b };
    element.endForces(moved ?? displacements, forces, 6 * ends.a, 6 * ends.b);
    return weight - workOf(forces, ends, other ?? left);
  };
  for (let n = 0; n < (struts ?? radii).length; n++) {
    const strut = struts ? struts[n] : n;
    byStrut[strut] += rate(strut, 1, 0, 0);
    // Zones that fill their strut can grow no further.
    if (!zones || element.clearTo - element.clearFrom < 1e-9) continue;
    zones.passOn(radii, 2 * strut, rate(strut, 0, 1, 0), byStrut);
    zones.passOn(radii, 2 * strut + 1, rate(strut, 0, 0, 1), byStrut);
  }
  return byStrut;
}

function workOf(
  forces: Float64Array,
  { a, b }: Pick<Element, "a" | "b">,
  moved: Float64Array,
): number {
  let work = 0;
  for (let i = 0; i < 6; i++) {
    work += forces[i] * moved[6 * a + i] + forces[6 + i] * moved[6 * b + i];
  }
  return work;
}

/** How the work of a strut's weight changes as its radius and zones grow at given rates. */
function weightRates(
  model: BeamModel,
  gravity: Vector3,
  moved: Float64Array,
  isCompliance: boolean,
) {
  const zones = model.zones?.slice(), element = new Element({ ...model, zones });
  const loads = new Float64Array(12);
  return (strut: number, radiusRate: number, zoneRateA: number, zoneRateB: number) => {
    const radius = model.lattice.radii[strut], weight = weightPerLength(model, strut, gravity);
    const workAfter = (step: number) => {
      if (zones) {
        zones[2 * strut] = model.zones![2 * strut] + step * zoneRateA;
        zones[2 * strut + 1] = model.zones![2 * strut + 1] + step * zoneRateB;
      }
      const grown = radius + step * radiusRate;
      const load = perAxis((axis) => weight[axis] * (grown / radius) ** 2);
      const clamped = equivalentLoads(element.load(strut, grown), load, loads);
      const work = workOf(loads, element, moved);
      return isCompliance ? 2 * (work + clamped) : work;
    };
    const step = WEIGHT_STEP * radius;
    return (workAfter(step) - workAfter(-step)) / (2 * step);
  };
}
