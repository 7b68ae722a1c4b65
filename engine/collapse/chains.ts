/**
 * A strut as a chain of rigid *links*, joined by *sections* that stretch, shear, bend and twist
 * (a rigid-body-spring model, after Kawai). Each section stands for a length of strut, its weight.
 * 1. There is a section at each end and one in the middle. So hinges form where
 *    the moment peaks, and limit loads do not depend on the number of links.
 * 2. The weights are the trapezoidal rule's, corrected to integrate a parabola. So the
 *    elastic stiffness does not depend on it either.
 * 3. A joint zone is one more section, in the middle of the zone.
 *
 * @module
 */
import { InputError } from "../core/errors.ts";
import { seededRandom } from "../core/random.ts";
import {
  addScaled,
  cross,
  dot,
  norm,
  normalize,
  perAxis,
  pointAt,
  subtract,
  type Vector3,
} from "../core/vector.ts";
import { strutCount, strutLength } from "../lattice/lattice.ts";
import type { Deformation } from "../mechanics/deformation.ts";
import { CURVE_SPANS } from "../mechanics/enriched-frame.ts";
import type { BeamModel } from "../mechanics/model.ts";
import { type Zone, zonesOf } from "./zones.ts";

/** Links are this much shorter than their mean at a strut's ends, where hinges are short. */
const GRADING = 0.7;

/** How struts depart from their design before they are loaded. */
export interface Imperfections {
  /** The height of a half sine wave along each strut, as a share of its length. */
  readonly bow?: number;
  /** The side to which struts bow. If left out, each takes its own at random. */
  readonly bowTowards?: Vector3;
  /** Of those random sides. Default 0. */
  readonly seed?: number;
}

/** The sections of every strut in turn. A link lies between each section of a strut and the next. */
export interface Chains {
  readonly model: BeamModel;
  /** x, y, z of each of the lattice's nodes. */
  readonly joints: Float64Array;
  /** Strut s has the sections from `starts[s]` up to `starts[s + 1]`. */
  readonly starts: Uint32Array;
  /** x, y, z of each section. */
  readonly points: Float64Array;
  /** Of each section. */
  readonly radii: Float64Array;
  /** The length of strut that each section stands for. */
  readonly weights: Float64Array;
}

/** A shape to add to the lattice, and the factor on it. */
export interface AddedShape {
  readonly shape: Deformation;
  readonly scale: number;
}

/**
 * Divides the struts. `linksOf` gives an even count for the length between a strut's zones, and
 * `softness` is a factor on the zones' flexibility.
 */
export function chainsOf(
  model: BeamModel,
  linksOf: (length: number, radius: number) => number,
  imperfections: Imperfections,
  { added, softness = 1 }: { readonly added?: AddedShape; readonly softness?: number } = {},
): Chains {
  const { lattice } = model, starts = new Uint32Array(strutCount(lattice) + 1);
  const points: number[] = [], radii: number[] = [], weights: number[] = [];
  const rules = new Map<number, ReturnType<typeof sectionRule>>();
  for (let strut = 0; strut < strutCount(lattice); strut++) {
    const length = strutLength(lattice, strut), radius = lattice.radii[strut];
    const from = pointAt(lattice.positions, lattice.ends[2 * strut]);
    const span = subtract(pointAt(lattice.positions, lattice.ends[2 * strut + 1]), from);
    const side = bowSide(normalize(span), strut, imperfections);
    const add = (distance: number, weight: number, thickness: number) => {
      const share = distance / length;
      const bow = (imperfections.bow ?? 0) * length * Math.sin(Math.PI * share);
      const point = addScaled(addScaled(from, span, share), side, bow);
      points.push(
        ...added ? addScaled(point, shapeAt(model, added.shape, strut, share), added.scale) : point,
      );
      radii.push(thickness);
      weights.push(weight);
    };
    const addZone = (zone: Zone, middle: number) => {
      if (zone.length > 0) add(middle, softness * zone.length, zone.radius);
    };
    const [first, last] = zonesOf(model, strut), free = length - first.length - last.length;
    const links = linksOf(free, radius);
    if (!rules.has(links)) rules.set(links, sectionRule(links));
    addZone(first, first.length / 2);
    for (const { place, weight } of rules.get(links)!) {
      add(first.length + place * free, weight * free, radius);
    }
    addZone(last, length - last.length / 2);
    starts[strut + 1] = radii.length;
  }
  const joints = lattice.positions.map((value, at) =>
    value + (added ? added.scale * added.shape.displacements[2 * at - at % 3] : 0)
  );
  return {
    model,
    joints,
    starts,
    points: Float64Array.from(points),
    radii: Float64Array.from(radii),
    weights: Float64Array.from(weights),
  };
}

/** The places of the sections along a unit length, and their weights. */
function sectionRule(links: number): { place: number; weight: number }[] {
  if (links === 1) return [0, 1].map((place) => ({ place, weight: 1 / 2 }));
  const rough = Array.from({ length: links + 1 }, (_, n) => {
    const angle = 2 * Math.PI * n / links;
    const place = (angle - GRADING * Math.sin(angle)) / (2 * Math.PI);
    const weight = (1 - GRADING * Math.cos(angle)) / (n % links === 0 ? 2 : 1);
    return { place, weight, square: (2 * place - 1) ** 2 };
  });
  const [m0, m1, m2] = [0, 1, 2].map((power) =>
    rough.reduce((sum, { weight, square }) => sum + weight * square ** power, 0)
  );
  const [even, rising] = [m2 - m1 / 3, m0 / 3 - m1].map((part) => part / (m0 * m2 - m1 * m1));
  return rough.map(({ place, weight, square }) => (
    { place, weight: weight * (even + rising * square) }
  ));
}

/** Refuses a number of links that leaves no section in the middle of a strut. */
export function checkDivisions(divisions: number | undefined): void {
  if (divisions === undefined || divisions >= 2 && divisions % 2 === 0) return;
  throw new InputError(`a strut is divided into an even number of links, not ${divisions}`, {
    parameter: "divisions",
    hint: divisions === 1
      ? 'one link is a straight bar, which needs `nonlinear` with `joints: "pinned"` and no `bow`'
      : undefined,
  });
}

/** The number of links. Strut s has those from `starts[s] - s`. */
export function linkCount({ starts, radii }: Chains): number {
  return radii.length - (starts.length - 1);
}

/** The strut of each link. */
export function linkStruts(chains: Chains): Uint32Array {
  const { starts } = chains, struts = new Uint32Array(linkCount(chains));
  for (let strut = 0; strut + 1 < starts.length; strut++) {
    struts.fill(strut, starts[strut] - strut, starts[strut + 1] - strut - 1);
  }
  return struts;
}

/**
 * The mean of a strain over one diameter's length at a section, which unlike its peak does not
 * depend on how long the links are. The gauge grows towards whichever side is strained more.
 */
export function gaugedStrain(
  { starts, weights, model }: Chains,
  strut: number,
  section: number,
  strainOf: (section: number) => number,
): number {
  const strain = (n: number) => n >= starts[strut] && n < starts[strut + 1] ? strainOf(n) : -1;
  const gauge = 2 * model.lattice.radii[strut];
  let [low, high, length, sum] = [section, section, 0, 0];
  for (let next = section; length < gauge && strain(next) >= 0;) {
    const part = Math.min(weights[next], gauge - length);
    sum += part * strain(next);
    length += part;
    next = strain(low - 1) > strain(high + 1) ? --low : ++high;
  }
  // Several sections may share one gauge, and the most strained of them should come first.
  return Math.min(sum / length + 1e-6 * strain(section), strain(section));
}

/** The direction of a strut at one of its sections. */
export function tangentAt({ starts, points }: Chains, strut: number, section: number): Vector3 {
  const before = Math.max(section - 1, starts[strut]);
  const after = Math.min(section + 1, starts[strut + 1] - 1);
  return normalize(subtract(pointAt(points, after), pointAt(points, before)));
}

/** The unit quaternion (x, y, z, w) of a turn that takes the x axis to `tangent`. */
export function frameAlong([x, y, z]: Vector3): number[] {
  // Near -x the shortest turn is ill defined, so go there by a half turn about z.
  const turn = x > -0.5 ? [0, -z, y, 1 + x] : [z, 0, 1 - x, y], size = Math.hypot(...turn);
  return turn.map((part) => part / size);
}

function bowSide(axis: Vector3, strut: number, { bowTowards, seed = 0 }: Imperfections): Vector3 {
  const across = bowTowards && addScaled(bowTowards, axis, -dot(bowTowards, axis));
  if (across && norm(across) > 1e-6 * norm(bowTowards)) return normalize(across);
  const random = seededRandom(seed, strut);
  return normalize(cross(axis, perAxis(() => random.normal())));
}

/** The movement at a share of a strut's length, by a cubic through the nearest points of a shape. */
function shapeAt(
  { lattice }: BeamModel,
  shape: Deformation,
  strut: number,
  share: number,
): Vector3 {
  const at = (point: number) =>
    point % CURVE_SPANS === 0
      ? pointAt(shape.displacements, 2 * lattice.ends[2 * strut + point / CURVE_SPANS])
      : pointAt(shape.curves, (CURVE_SPANS - 1) * strut + point - 1);
  const place = share * CURVE_SPANS;
  const first = Math.max(0, Math.min(CURVE_SPANS - 3, Math.floor(place) - 1));
  const near = [first, first + 1, first + 2, first + 3];
  return near.reduce((sum: Vector3, point) => {
    const weight = near.reduce((all, n) => n === point ? all : all * (place - n) / (point - n), 1);
    return addScaled(sum, at(point), weight);
  }, [0, 0, 0]);
}
