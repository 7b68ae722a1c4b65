/**
 * A solid with flat faces is integrated exactly:
 * 1. Clip each triangle of its surface to the bricks. The pieces are *facets*.
 * 2. By the divergence theorem, a brick's moments are integrals over its facets, and over the
 *    material in its high x face (Mirtich 1996).
 * 3. That face has what the low one has, less what the facets between them close off.
 */

import {
  addScaled,
  cross,
  norm,
  normalize,
  perAxis,
  pointAt,
  subtract,
  type Vector3,
} from "../core/vector.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { gaussRule, MOMENTS } from "./basis.ts";
import { brickIndices, type Grid } from "./grid.ts";

/** The corners of a flat, convex polygon, anticlockwise from outside. */
export type Facet = readonly Vector3[];

/** The parts of a facet below and above a plane across an axis. */
export function splitFacet(facet: Facet, axis: number, plane: number): [Facet, Facet] {
  const below: Vector3[] = [], above: Vector3[] = [];
  facet.forEach((corner, at) => {
    const next = facet[(at + 1) % facet.length], a = corner[axis] - plane, b = next[axis] - plane;
    if (a <= 0) below.push(corner);
    if (a >= 0) above.push(corner);
    if (a * b >= 0) return;
    const crossing = perAxis((n) =>
      n === axis ? plane : corner[n] + a / (a - b) * (next[n] - corner[n])
    );
    below.push(crossing), above.push(crossing);
  });
  return [below, above];
}

/** The least and the greatest coordinate of a facet on an axis. */
export function rangeOf(facet: Facet, axis: number): [number, number] {
  let low = Infinity, high = -Infinity;
  for (const corner of facet) {
    low = Math.min(low, corner[axis]), high = Math.max(high, corner[axis]);
  }
  return [low, high];
}

/** A vertex this near to a plane of the grid, in bricks, is on it. */
const SNAP = 1e-7;

/**
 * Visits each facet, measured in bricks from the grid's origin, with its brick's indices and its
 * outward normal. What lies before the grid along x has the index -1. The rest outside is left out.
 */
export function visitFacets(
  { positions, triangles }: Mesh,
  { origin, spacing, counts }: Grid,
  visit: (facet: Facet, indices: Vector3, normal: Vector3) => void,
): void {
  const places = positions.map((value, at) => {
    const place = (value - origin[at % 3]) / spacing[at % 3];
    return Math.abs(place - Math.round(place)) < SNAP ? Math.round(place) : place;
  });
  const indices = [0, 0, 0];
  const slice = (facet: Facet, axis: number, normal: Vector3): void => {
    if (axis < 0) return visit(facet, pointAt(indices, 0), normal);
    const [low, high] = rangeOf(facet, axis);
    // A facet in a plane of the grid belongs to the brick that has its material.
    const first = low === high && normal[axis] > 0 ? Math.ceil(low) - 1 : Math.floor(low);
    for (let index = Math.max(-1, first), rest = facet; index < counts[axis]; index++) {
      const isLast = high <= index + 1;
      const [own, above] = isLast ? [rest, rest] : splitFacet(rest, axis, index + 1);
      indices[axis] = index, rest = above;
      if (own.length > 2 && (index >= 0 || axis === 0)) slice(own, axis - 1, normal);
      if (isLast) break;
    }
  };
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = perAxis((n) => triangles[at + n]).map((corner) => pointAt(positions, corner));
    const area = cross(subtract(b, a), subtract(c, a));
    if (norm(area) === 0) continue;
    slice([0, 1, 2].map((n) => pointAt(places, triangles[at + n])), 2, normalize(area));
  }
}

const RULES = [0, 1, 2, 3, 4, 5].map(gaussRule);

/**
 * Visits points that integrate a polynomial of degree `2 count - 2` over a facet, with the area
 * vector that each stands for.
 */
export function visitFacetPoints(
  facet: Facet,
  count: number,
  visit: (point: Vector3, weight: number, area: Vector3) => void,
): void {
  const { points, weights } = RULES[count], [apex] = facet;
  for (let at = 2; at < facet.length; at++) {
    const out = subtract(facet[at - 1], apex), across = subtract(facet[at], facet[at - 1]);
    const area = cross(out, across);
    for (let p = 0; p < count; p++) {
      const base = addScaled(apex, out, points[p]), weight = weights[p] * points[p];
      for (let q = 0; q < count; q++) {
        visit(addScaled(base, across, points[p] * points[q]), weight * weights[q], area);
      }
    }
  }
}

/** The longest side of the box round a facet, and its axis. */
export function longestOf(facet: Facet): { size: number; axis: number; middle: number } {
  const ranges = [0, 1, 2].map((axis) => rangeOf(facet, axis));
  const sizes = ranges.map(([low, high]) => high - low), size = Math.max(...sizes);
  const axis = sizes.indexOf(size);
  return { size, axis, middle: ranges[axis][0] + size / 2 };
}

/** A facet under this size, in bricks, needs fewer points. */
export const SMALL_FACET = 0.1;

/** The `MOMENTS` of a closed mesh in each brick that its surface meets. */
export function facetMoments(mesh: Mesh, grid: Grid): Map<number, Float64Array> {
  // The integrals of x^p y^q z^r, with p up to 5, over each brick's facets as seen along x.
  const fluxes = new Map<number, Float64Array>(), [nx, ny] = grid.counts;
  visitFacets(mesh, grid, (facet, [i, j, k], normal) => {
    const key = i + 1 + (nx + 1) * (j + ny * k), sums = fluxes.get(key) ?? new Float64Array(150);
    fluxes.set(key, sums);
    if (normal[0] === 0) return;
    visitFacetPoints(facet, longestOf(facet).size < SMALL_FACET ? 3 : 5, (point, weight, area) => {
      const x = point[0] - i, y = point[1] - j, z = point[2] - k;
      for (let r = 0, at = 0, inZ = weight * area[0]; r < 5; r++, inZ *= z) {
        for (let q = 0, inY = inZ; q < 5; q++, inY *= y) {
          for (let p = 0, inX = inY; p < 6; p++, inX *= x) sums[at++] += inX;
        }
      }
    });
  });
  const moments = new Map<number, Float64Array>(), face = new Float64Array(25);
  let row = -1;
  for (const [key, sums] of [...fluxes].sort(([a], [b]) => a - b)) {
    const i = key % (nx + 1) - 1, own = Math.floor(key / (nx + 1));
    if (own !== row) face.fill(0), row = own;
    for (let at = 0; at < 25; at++) face[at] -= sums[6 * at];
    if (i < 0) continue;
    moments.set(
      i + nx * row,
      new Float64Array(MOMENTS).map((_, at) => {
        const p = at % 5, across = (at - p) / 5;
        return (sums[6 * across + p + 1] + face[across]) / (p + 1);
      }),
    );
  }
  return moments;
}

/** A tip that pokes into a brick between its lines has no element there. It joins the one it is on. */
export function adoptTips(moments: Map<number, Float64Array>, grid: Grid, met: Uint8Array): void {
  const [nx, ny] = grid.counts, steps = [1, nx, nx * ny];
  for (const [brick, own] of moments) {
    if (met[brick] || !(own[0] > 0)) continue;
    const centre = perAxis((axis) => own[5 ** axis] / own[0] - 0.5);
    const axis = [0, 1, 2].reduce((a, b) => Math.abs(centre[b]) > Math.abs(centre[a]) ? b : a);
    const side = Math.sign(centre[axis]), index = brickIndices(grid, brick)[axis] + side;
    const next = brick + side * steps[axis], host = moments.get(next), stride = 5 ** axis;
    if (!host || !met[next] || index < 0 || index >= grid.counts[axis]) continue;
    // The moments about the host's corner, by Taylor's shift.
    for (let least = 1; least < 5; least++) {
      for (let at = MOMENTS - 1; at >= 0; at--) {
        if (Math.floor(at / stride) % 5 >= least) own[at] -= side * own[at - stride];
      }
    }
    own.forEach((value, at) => host[at] += value);
  }
}
