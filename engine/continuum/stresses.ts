/**
 * Stress on the surface, and between materials, where it is highest. At a sharp crease it has no
 * finite peak, so the figures are percentiles by area, and peaks of its mean over a stated width.
 */

import { BoxTree } from "../core/box-tree.ts";
import { tabulate } from "../core/arrays.ts";
import type { Monitor } from "../core/monitor.ts";
import { significant } from "../core/numbers.ts";
import { seededRandom } from "../core/random.ts";
import { describePoint, longestSide, pointAt, type Vector3 } from "../core/vector.ts";
import {
  elasticLaw,
  elementCentre,
  filledShare,
  Kinks,
  pointInBrick,
  Probe,
} from "../cutcells/mod.ts";
import { STRAIN_AXES } from "../mechanics/elasticity.ts";
import type { SolidState } from "./static.ts";
import { Settler, visitSurface } from "./surface.ts";

/** Gives the stress of a phase where a probe stands, in the order xx, yy, zz, yz, xz, xy. */
export type StressReader = (probe: Probe, phase: number) => Float64Array;

/** An element with less of a material than this does not speak for its neighbours. */
const FAIR_SHARE = 0.15;

/** The reader of a displaced solid. What it gives holds until it is next called. */
export function stressReader({ cut, materials, field }: SolidState): StressReader {
  const laws = materials.map(elasticLaw), kinks = new Kinks(cut.mesh, laws, field);
  const out = new Float64Array(6);
  const { mesh } = cut, aside = new Probe(mesh);
  const isSound = (element: number) => mesh.interfaces.get(mesh.kinds[element])?.isLevel ?? true;
  return (given, phase) => {
    // Across a tilted interface the stiffer material takes on the other's strain, many times its own.
    const probe = isSound(given.element) ? given : aside.enterNearest(
      pointInBrick(mesh.grid, mesh.bricks[given.element], given.local),
      (element) => isSound(element) && filledShare(mesh, element, phase) > FAIR_SHARE,
    ) ?? given;
    const [lambda, shear] = laws[phase], kink = kinks.at(probe, phase);
    const slope = (a: number, b: number) =>
      probe.slope(field, a, b) + (kink ? kink[0][a] * kink[1][b] : 0);
    for (let n = 0; n < 6; n++) {
      const a = STRAIN_AXES[n][0], b = STRAIN_AXES[n][1];
      out[n] = n < 3 ? slope(a, a) : shear * (slope(a, b) + slope(b, a));
    }
    const swelling = lambda * (out[0] + out[1] + out[2]);
    for (let n = 0; n < 3; n++) out[n] = swelling + 2 * shear * out[n];
    return out;
  };
}

/** The von Mises stress, then the greatest and the least principal stress (Smith 1961). */
export function invariantsOf(s: Float64Array): Vector3 {
  const mean = (s[0] + s[1] + s[2]) / 3, a = s[0] - mean, b = s[1] - mean, c = s[2] - mean;
  const mises = Math.sqrt(1.5 * (a * a + b * b + c * c) + 3 * (s[3] ** 2 + s[4] ** 2 + s[5] ** 2));
  const third = a * b * c + 2 * s[3] * s[4] * s[5] - a * s[3] ** 2 - b * s[4] ** 2 - c * s[5] ** 2;
  const angle = Math.acos(Math.max(-1, Math.min(1, 13.5 * third / mises ** 3 || 0))) / 3;
  return [
    mises,
    mean + mises / 1.5 * Math.cos(angle),
    mean + mises / 1.5 * Math.cos(angle + 2 * Math.PI / 3),
  ];
}

/** The highest mean of something over a patch of the surface. */
export interface Peak {
  /** The mean. */
  readonly value: number;
  /** The middle of the patch. */
  readonly place: Vector3;
}

/** The stresses of a displaced solid, in MPa. */
export interface SurfaceStresses {
  /** The width of the patches over which peaks are averaged. */
  readonly length: number;
  /** The peak of the von Mises stress. */
  readonly mises: Peak;
  /** The greatest principal stress at its peak. */
  readonly tension: number;
  /** The least, which is negative in compression. */
  readonly compression: number;
  /** The peak of the von Mises stress over the yield strength, if every material has one. */
  readonly yielding?: Peak;
  /** The furthest that a point of the surface moves. */
  readonly maxDisplacement: number;
  /** The von Mises stress that this share of the surface stays under. */
  percentile(share: number): number;
}

/** A larger surface is sampled at about this many of its crossings. */
const MOST_POINTS = 600_000;
/** Patches are tried round this many of the most stressed points, from within this share of all. */
const CANDIDATES = 1500, CANDIDATE_SHARE = 0.02;

const known = new WeakMap<Float64Array, SurfaceStresses>();

/**
 * The stresses of a displaced solid. They are computed once.
 *
 * @example
 * ```ts
 * import { boxMesh, constantField, fieldOf, solidOf, solveSolid, surfaceStresses } from "@lat/lat";
 * const block = boxMesh({ low: [0, 0, 0], high: [4, 4, 2] });
 * const base = fieldOf(["==", "z", "lowZ"]);
 * const hold = { kind: "displace", on: base, values: Array(6).fill(constantField(0)) } as const;
 * const top = fieldOf(["==", "z", "highZ"]);
 * const push = { kind: "force", on: top, totals: [0, 0, -10, 0, 0, 0] } as const;
 * const steel = { young: 200e3, poisson: 0.3, density: 7.8e-9, yieldStrength: 400 };
 * const pressed = await solveSolid(solidOf(block), [hold, push], { material: steel, voxel: 0.5 });
 * console.log(surfaceStresses(pressed).percentile(0.99));
 * ```
 */
export function surfaceStresses(state: SolidState): SurfaceStresses {
  const found = known.get(state.field) ?? measure(state);
  known.set(state.field, found);
  return found;
}

function measure(state: SolidState): SurfaceStresses {
  const { cut, materials, field, stressLength } = state;
  const settler = new Settler(cut), { probe } = settler, stressAt = stressReader(state);
  const crossings = cut.rays.bundles.reduce(
    (sum, { stretches }) => sum + stretches.length / 1.5,
    0,
  );
  const random = seededRandom(0),
    points: number[] = [],
    areas: number[] = [];
  const [mises, tension, compression, usage]: number[][] = [[], [], [], []];
  let maxDisplacement = 0;
  visitSurface(cut, true, (crossing) => {
    const at = random.uniform() * crossings < MOST_POINTS
      ? settler.settle(crossing, true)
      : undefined;
    if (!at) return;
    const [x, y, z] = at.point,
      own = invariantsOf(stressAt(probe.enter(at.element, x, y, z), at.phase));
    points.push(x, y, z), areas.push(at.measure);
    mises.push(own[0]), tension.push(own[1]), compression.push(-own[2]);
    usage.push(own[0] / (materials[at.phase].yieldStrength ?? NaN));
    maxDisplacement = Math.max(
      maxDisplacement,
      Math.hypot(probe.value(field, 0), probe.value(field, 1), probe.value(field, 2)),
    );
  });
  const length = stressLength ?? significant(cut.specimen.thickness / 2, 2);
  const tree = new BoxTree(
    tabulate(2 * points.length, (at) => points[3 * Math.floor(at / 6) + at % 3]),
  );
  const peakOf = (values: number[]): Peak => {
    const sorted = Float64Array.from(values).sort(),
      top = Math.ceil(CANDIDATE_SHARE * values.length);
    const [sure, fair] = [CANDIDATES / 2, top].map((rank) =>
      sorted[Math.max(0, values.length - rank)]
    );
    let peak: Peak = { value: -Infinity, place: [0, 0, 0] }, tries = 0;
    values.forEach((value, at) => {
      const isTried = value > sure || value >= fair && random.uniform() * top < CANDIDATES / 2;
      if (!isTried || tries++ > 2 * CANDIDATES) return;
      const place = pointAt(points, at);
      let sum = 0, area = 0;
      tree.near(
        ...place,
        length / 2,
        (other) => (sum += areas[other] * values[other], area += areas[other], length / 2),
      );
      if (sum / area > peak.value) peak = { value: sum / area, place };
    });
    return peak;
  };
  let order: Uint32Array | undefined;
  return {
    length,
    mises: peakOf(mises),
    tension: peakOf(tension).value,
    compression: -peakOf(compression).value,
    yielding: materials.every(({ yieldStrength }) => yieldStrength) ? peakOf(usage) : undefined,
    maxDisplacement,
    percentile(share) {
      order ??= Uint32Array.from(mises.keys()).sort((a, b) => mises[a] - mises[b]);
      let left = share * areas.reduce((a, b) => a + b);
      return mises[order.find((at) => (left -= areas[at]) <= 0) ?? order[order.length - 1]];
    },
  };
}

const toldOfRoughness = new WeakSet<Float64Array>();

/** Materials whose moduli lie within this factor strain about alike. */
const ALIKE = 1.2;

/** Warns, once, if the grid cannot give stress well: between materials, or in a hasty integration. */
export function warnIfStressIsRough({ cut, materials, field }: SolidState, monitor: Monitor): void {
  if (toldOfRoughness.has(field)) return;
  toldOfRoughness.add(field);
  const { mesh } = cut, moduli = materials.map(({ young }) => young);
  const mixed = mesh.kinds.findIndex((kind) => mesh.interfaces.get(kind)?.isLevel === false);
  if (mixed >= 0 && Math.max(...moduli) > ALIKE * Math.min(...moduli)) {
    const place = describePoint(elementCentre(mesh, mixed).map((x) => significant(x, 3)));
    monitor.warn(
      `materials meet aslant within bricks, as at ${place} mm; stress there is taken from the ` +
        "nearest brick of one material, and a peak there may be far off",
      "see where `.max_stress_at` lies, and compare it with that of a smaller `voxel`",
    );
  }
  if (cut.isClose) return;
  monitor.warn(
    "to save time, this large test integrates its cut bricks only well enough for stiffness, so " +
      "peak stresses may be 30% high",
    "give `stress_length` to have them integrated closely",
  );
}

/** A point may move this share of the solid's size, for a linear solve. */
const LARGEST_MOVEMENT = 0.1;

/** Warns of stress past yield, and of large displacements. */
export function warnIfSolidNotLinear(state: SolidState, monitor: Monitor): void {
  const { yielding, maxDisplacement, length } = surfaceStresses(state);
  if (maxDisplacement > LARGEST_MOVEMENT * longestSide(state.cut.specimen.faces)) {
    monitor.warn(
      `the displacements, up to ${
        significant(maxDisplacement, 3)
      } mm, are too large for a linear solve`,
      "check the units of the loads",
    );
  }
  if (!yielding || yielding.value <= 1 + 1e-6) return;
  monitor.warn(
    `the solid is past yield at ${
      describePoint(yielding.place.map((x) => significant(x, 3)))
    } mm, where this ` +
      `elastic result no longer holds: over ${length} mm, the stress is ${
        significant(yielding.value, 3)
      } times its strength`,
    `it first yields at ${significant(1 / yielding.value, 3)} times these loads`,
  );
}
