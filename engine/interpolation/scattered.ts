/**
 * Values at scattered points, linear in each of their Delaunay tetrahedra. Outside those, the value
 * is that of the nearest point of their hull, plus the slope of the data there. Points in a plane or
 * on a line have no tetrahedra, and their hull is their own triangles or segments.
 */

import { gather } from "../core/arrays.ts";
import { BoxTree } from "../core/box-tree.ts";
import {
  boundsOf,
  type Box,
  cross,
  longestSide,
  norm,
  perAxis,
  pointAt,
  subtract,
  type Vector3,
} from "../core/vector.ts";
import { delaunayOfHull, faceCorner, FAR_CORNERS } from "../mesh/delaunay.ts";
import { nearestOnTriangle } from "../mesh/triangle.ts";
import { type Interpolant, shared } from "./interpolant.ts";
import { LocalPlanes, type Plane, type PointValues, riseAlong } from "./planes.ts";

/** Values with the `Tetrahedra` of their points, whose far corners come first. */
export interface ScatteredValues extends PointValues {
  readonly kind: "scattered";
  readonly corners: Int32Array;
  readonly twins: Int32Array;
  readonly box: Box;
  /** For each of `side`³ parts of the box, a tetrahedron to start a walk from. */
  readonly starts: Int32Array;
  readonly side: number;
  /** A place in the hull that is farther than this from every point is in a hole of the data. */
  readonly gap: number;
}

/** A weight this far below 0 is round-off. */
const SLACK = 1e-10;
/** A tetrahedron with less than this share of the volume that its edges allow gives no weights. */
const FLAT = 1e-9;
/** A walk this long is going round among flat tetrahedra. */
const LONGEST_WALK = 20_000;

function partAt(
  { box: { low, high }, side }: Pick<ScatteredValues, "box" | "side">,
  x: number,
  y: number,
  z: number,
) {
  const on = (at: number, axis: number) =>
    Math.max(0, Math.min(side - 1, side * (at - low[axis]) / (high[axis] - low[axis]) | 0));
  return on(x, 0) + side * (on(y, 1) + side * on(z, 2));
}

/** Triangulates points, of which no two are at one place. */
export async function triangulated(given: PointValues, gap: number): Promise<ScatteredValues> {
  const { points, order, corners, twins } = await delaunayOfHull(given.points);
  const values = new Float64Array(FAR_CORNERS + order.length);
  values.set(gather(given.values, order), FAR_CORNERS);
  const parts = { box: boundsOf(given.points), side: Math.ceil(Math.cbrt(order.length / 2)) };
  const homes = new Int32Array(values.length), starts = new Int32Array(parts.side ** 3).fill(-1);
  for (let at = 0; at < corners.length; at++) homes[corners[at]] = at >> 2;
  for (let point = FAR_CORNERS, at = 3 * point; point < homes.length; point++, at += 3) {
    starts[partAt(parts, points[at], points[at + 1], points[at + 2])] = homes[point];
  }
  starts.forEach((start, part) => starts[part] = start < 0 ? starts[part - 1] ?? 0 : start);
  return {
    kind: "scattered",
    points: shared(points),
    values: shared(values),
    corners: shared(corners),
    twins: shared(twins),
    starts: shared(starts),
    ...parts,
    gap,
  };
}

/** The values without the far corners. */
export function ownPoints({ points, values }: ScatteredValues): PointValues {
  return { points: points.subarray(3 * FAR_CORNERS), values: values.subarray(FAR_CORNERS) };
}

export class ScatteredInterpolant implements Interpolant {
  outside = 0;
  readonly #weights = new Float64Array(4);
  readonly #fits = new Map<number, Plane>();
  #last = 0;
  #madePlanes?: LocalPlanes;
  #madeHull?: { points: Int32Array; corners: Float64Array; tree: BoxTree };

  constructor(readonly data: ScatteredValues) {}

  get #planes(): LocalPlanes {
    return this.#madePlanes ??= new LocalPlanes(ownPoints(this.data));
  }

  valueAt(x: number, y: number, z: number, reach: number): number {
    const home = this.#locate(x, y, z), { corners, values, gap } = this.data;
    if (home < 0) return this.#beyond(x, y, z, reach);
    let sum = 0;
    for (let n = 0; n < 4; n++) sum += this.#weights[n] * values[corners[4 * home + n]];
    const isRemote = this.#squaredGap(home, x, y, z) > gap * gap;
    const distance = isRemote ? this.#planes.cloud.reachOf(x, y, z, 1) : 0;
    this.outside = distance > gap ? distance : 0;
    return sum;
  }

  /** The tetrahedron that holds a place, with its corners' weights; -1 outside the hull. */
  #locate(x: number, y: number, z: number): number {
    const { corners, twins, starts } = this.data, weights = this.#weights;
    const start = starts[partAt(this.data, x, y, z)];
    let at = this.#squaredGap(start, x, y, z) < this.#squaredGap(this.#last, x, y, z)
      ? start
      : this.#last;
    for (let step = 0; step < LONGEST_WALK; step++) {
      const first = 4 * at, isFlat = !this.#weigh(first, x, y, z);
      const isOuter =
        Math.min(corners[first], corners[first + 1], corners[first + 2], corners[first + 3]) <
          FAR_CORNERS;
      // The face to leave by changes with each step, so that the walk cannot cycle for long.
      const turn = Math.imul(step, 0x9e3779b1) >>> 30;
      let exit = isFlat ? turn : -1;
      for (let n = 0; n < 4; n++) {
        const face = n + turn & 3;
        if (weights[face] < (isOuter || isFlat ? 0 : -SLACK)) exit = face;
      }
      this.#last = at;
      if (exit < 0) return isOuter ? -1 : at;
      if ((at = twins[first + exit] >> 2) < 0) return -1;
    }
    return -1;
  }

  /** From a place to the nearest corner of a tetrahedron. */
  #squaredGap(tetrahedron: number, x: number, y: number, z: number): number {
    const { corners, points } = this.data;
    let least = Infinity;
    for (let n = 0; n < 4; n++) {
      const at = 3 * corners[4 * tetrahedron + n];
      const u = points[at] - x, v = points[at + 1] - y, w = points[at + 2] - z;
      least = Math.min(least, u * u + v * v + w * w);
    }
    return least;
  }

  /** Finds the corners' weights. False if the tetrahedron is flat; they are then only signs. */
  #weigh(first: number, x: number, y: number, z: number): boolean {
    const { points: p, corners } = this.data, weights = this.#weights;
    let volume = 0, bound = 0;
    for (let n = 0; n < 4; n++) {
      const a = 3 * faceCorner(corners, first + n, 0), b = 3 * faceCorner(corners, first + n, 1);
      const c = 3 * faceCorner(corners, first + n, 2);
      const ax = p[a] - x, ay = p[a + 1] - y, az = p[a + 2] - z;
      const bx = p[b] - x, by = p[b + 1] - y, bz = p[b + 2] - z;
      const cx = p[c] - x, cy = p[c + 1] - y, cz = p[c + 2] - z;
      const part = az * (bx * cy - cx * by) + bz * (cx * ay - ax * cy) + cz * (ax * by - bx * ay);
      const most = (ax * ax + ay * ay + az * az) * (bx * bx + by * by + bz * bz) *
        (cx * cx + cy * cy + cz * cz);
      volume += weights[n] = part * part > 1e-29 * most ? part : 0;
      if (Math.min(a, b, c) >= 3 * FAR_CORNERS) bound += most;
    }
    if (!(volume > FLAT * Math.sqrt(bound))) return false;
    for (let n = 0; n < 4; n++) weights[n] /= volume;
    return true;
  }

  #beyond(x: number, y: number, z: number, reach: number): number {
    const hull = this.#madeHull ??= hullOf(this.data), found = new Float64Array(3);
    let triangle = 0, least = Infinity;
    hull.tree.near(x, y, z, Infinity, (each) => {
      const squared = nearestOnTriangle(hull.corners, 9 * each, x, y, z, found);
      if (squared < least) least = squared, triangle = each;
      return Math.sqrt(least);
    });
    nearestOnTriangle(hull.corners, 9 * triangle, x, y, z, found);
    const foot = pointAt(found, 0), step = subtract([x, y, z], foot), distance = Math.sqrt(least);
    const share = distance > 1e-12 * longestSide(this.data.box) ? Math.min(1, reach / distance) : 0;
    const own = pointAt(hull.points, triangle);
    const weights = weightsIn(own.map((point) => pointAt(this.data.points, point)), foot);
    const { gap } = this.data;
    this.outside = Math.max(distance, gap < Infinity ? this.#planes.cloud.reachOf(x, y, z, 1) : 0);
    return own.reduce((sum, point, n) => {
      const rise = share && riseAlong(this.#fitAt(point), perAxis((axis) => share * step[axis]));
      return sum + weights[n] * (this.data.values[point] + rise);
    }, 0);
  }

  #fitAt(point: number): Plane {
    const plane = this.#fits.get(point) ?? this.#planes.round(pointAt(this.data.points, point));
    this.#fits.set(point, plane);
    return plane;
  }
}

/** What each tetrahedron with a far corner has of the data: a triangle, or else a segment or a point. */
function hullOf({ corners, points }: ScatteredValues) {
  const found: number[][] = [[], [], [], []];
  for (let first = 0; first < corners.length; first += 4) {
    if (
      Math.min(corners[first], corners[first + 1], corners[first + 2], corners[first + 3]) >=
        FAR_CORNERS
    ) continue;
    const own = corners.slice(first, first + 4).filter((point) => point >= FAR_CORNERS);
    found[own.length].push(own[0], own[1] ?? own[0], own.at(-1)!);
  }
  const chosen = Int32Array.from([...found[3], ...found[2], ...found[1]]);
  const places = gather(points, chosen, 3), boxes = new Float64Array(2 * chosen.length);
  for (let n = 0; n < chosen.length / 3; n++) {
    const { low, high } = boundsOf(places.subarray(9 * n, 9 * n + 9));
    boxes.set([...low, ...high], 6 * n);
  }
  return { points: chosen, corners: places, tree: new BoxTree(boxes) };
}

/** The weights of a triangle's corners at a point of it. It may have closed up into a line. */
export function weightsIn(corners: readonly Vector3[], point: Vector3): number[] {
  const arms = corners.map((corner) => subtract(corner, point));
  const areas = arms.map((_, n) => norm(cross(arms[(n + 1) % 3], arms[(n + 2) % 3])));
  const sides = arms.map((_, n) => norm(subtract(arms[(n + 1) % 3], arms[(n + 2) % 3])));
  const whole = areas[0] + areas[1] + areas[2], longest = Math.max(...sides);
  if (whole > FLAT * longest ** 2) return areas.map((area) => area / whole);
  const spare = sides.indexOf(longest), along = norm(arms[(spare + 1) % 3]) / longest || 0;
  return [0, 1, 2].map((n) => [0, 1 - along, along][(n - spare + 3) % 3]);
}
