/**
 * The grid's own lines are too few to tell where a loaded face ends. So flat faces are cut out:
 * 1. Take the facets of the bricks near those where the lines found the selection. If the solid is
 *    not all meshes, they are those of the planes that the selection lies in.
 * 2. Halve each until its corners agree on the selector, or it is tiny. Cut a tiny one along the rim.
 * 3. Put Gauss's points on what is selected.
 */

import type { Field } from "../core/field.ts";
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
import {
  type Facet,
  longestOf,
  SMALL_FACET,
  splitFacet,
  visitFacetPoints,
  visitFacets,
} from "../cutcells/facets.ts";
import { brickIndices } from "../cutcells/grid.ts";
import { Probe } from "../cutcells/mod.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { open } from "../solid/geometry/open.ts";
import type { CutSpecimen } from "./refinement.ts";
import { wholeOf } from "./specimen.ts";
import {
  centroidOf,
  type Patch,
  samplerOn,
  Settler,
  SQUARE,
  type SurfacePoint,
} from "./surface.ts";

/** The bricks along a short rim and a long one. */
const SHORT_RIM = 12, LONG_RIM = 300;
/** A rim is straight over this share of the distance at which corners that agree are trusted. */
const STRAIGHT = 1 / 4;
/** A corner is tested this far in, in bricks. A selector's slack takes in a hair of the next face. */
const INSET = 2e-3;
const BISECTIONS = 6;

function middleOf(facet: Facet): Vector3 {
  return facet.reduce((sum, corner) => addScaled(sum, corner, 1 / facet.length), [0, 0, 0]);
}

const between = (a: Vector3, b: Vector3, share: number) => addScaled(a, subtract(b, a), share);

/** The parts of a facet that pass a test. It is given back itself if all of it does. */
function partsOf(facet: Facet, trusted: number, test: (point: Vector3) => boolean): Facet[] {
  if (facet.length < 3) return [facet];
  const { size, axis, middle } = longestOf(facet);
  if (size <= 1.01 * trusted) {
    const centre = middleOf(facet);
    const passes = facet.map((corner) =>
      test(between(corner, centre, Math.min(1, INSET / norm(subtract(centre, corner)))))
    );
    if (!passes.includes(!passes[0])) return passes[0] ? [facet] : [];
    if (size <= 1.01 * STRAIGHT * trusted) {
      return [facet.flatMap((corner, at) => {
        const next = (at + 1) % facet.length, own = passes[at] ? [corner] : [];
        if (passes[at] === passes[next]) return own;
        let share = 0.5;
        for (let round = 0, step = 0.25; round < BISECTIONS; round++, step /= 2) {
          const point = between(between(corner, facet[next], share), centre, INSET);
          share += test(point) === passes[at] ? step : -step;
        }
        return [...own, between(corner, facet[next], share)];
      })];
    }
  }
  const halves = splitFacet(facet, axis, middle);
  const [below, above] = halves.map((half) => partsOf(half, trusted, test));
  return below[0] === halves[0] && above[0] === halves[1] ? [facet] : [...below, ...above];
}

/** In bricks: a point this near to a plane is in it, and material is sought this far beneath. */
const IN_PLANE = 3e-4, DEPTH = 3e-4;
/** A surface is flat if its normal is the same this far to the side, in bricks. */
const BESIDE = 0.01;
/** A selection with more planes than this is curved. Under this share of it may be in none. */
const MOST_PLANES = 24, STRAY_SHARE = 1e-3;

/** A triangle, larger than the grid, in each plane that some points lie in; none if they are curved. */
function planesOf(cut: CutSpecimen, points: readonly SurfacePoint[]): Mesh | undefined {
  const { spacing, counts } = cut.mesh.grid, settler = new Settler(cut), corners: Vector3[] = [];
  const reach = 4 * norm(perAxis((axis) => spacing[axis] * counts[axis]));
  const least = STRAY_SHARE * centroidOf(points).total, near = IN_PLANE * Math.min(...spacing);
  const normalAt = (at: SurfacePoint) =>
    at.isSquare ? perAxis((axis) => axis === at.axis ? at.side : 0) : settler.normalAt(at);
  // The points that stand for most are furthest from an edge, where a normal is unsure.
  let left = points.toSorted((a, b) => b.measure - a.measure);
  for (let planes = 0; centroidOf(left).total > least; planes++) {
    const [{ point }] = left, normal = normalAt(left[0]);
    const u = normalize(cross(normal, Math.abs(normal[0]) < 0.7 ? [1, 0, 0] : [0, 1, 0]));
    const v = cross(normal, u), first = addScaled(point, addScaled(u, v), -reach);
    const isFlatAlong = (tangent: Vector3) =>
      [-1, 1].some((side) => {
        const beside = addScaled(point, tangent, side * BESIDE * Math.min(...spacing));
        return dot(settler.normalAt({ ...left[0], point: beside }), normal) > 1 - 1e-12;
      });
    if (planes === MOST_PLANES || !isFlatAlong(u) || !isFlatAlong(v)) return undefined;
    corners.push(first, addScaled(first, u, 4 * reach), addScaled(first, v, 4 * reach));
    left = left.filter((at) =>
      Math.abs(dot(subtract(at.point, point), normal)) > near || at.side * normal[at.axis] < 0
    );
  }
  return {
    positions: Float64Array.from(corners.flat()),
    triangles: Uint32Array.from(corners.keys()),
  };
}

/** The area where a selector is true, given the points that lines found of it; none if it is curved. */
export function facePatches(
  cut: CutSpecimen,
  selector: Field,
  points: readonly SurfacePoint[],
): Patch[] {
  const surface = points[0].dimension < 2 ? undefined : cut.surface ?? planesOf(cut, points);
  if (!surface) return [];
  const { grid, bricks } = cut.mesh, { origin, spacing, counts: [nx, ny] } = grid;
  const keyOf = ([i, j, k]: Vector3) => i + (nx + 2) * (j + (ny + 2) * k), near = new Set<number>();
  const found = Map.groupBy(points, ({ element }) => bricks[element]);
  // For the bricks where every line along an axis meets one selected face, a point of it.
  const whole = new Map<number, SurfacePoint>();
  for (const [brick, own] of found) {
    const key = keyOf(brickIndices(grid, brick)), [{ axis, point }] = own;
    const isLevel = own.every((at) =>
      at.axis === axis && at.isSquare && isNear(at.point[axis], point[axis], spacing[axis])
    );
    if (cut.rays.hugsEdges && isLevel && own.length === cut.rays.density ** 2) {
      whole.set(key, own[0]);
    }
    for (let n = 0; n < 27; n++) {
      near.add(key + keyOf(perAxis((axis) => Math.floor(n / 3 ** axis) % 3 - 1)));
    }
  }
  const rim = found.size - whole.size, isLong = rim > LONG_RIM;
  const trusted = isLong ? 1 / 4 : rim > SHORT_RIM ? 1 / 8 : 1 / 16;
  // Along a long rim the lines' errors cancel, and show only in stress.
  if (isLong && !cut.isClose) return [];
  const inSpace = (place: Vector3) => perAxis((axis) => origin[axis] + place[axis] * spacing[axis]);
  const valueAt = samplerOn(cut, selector, "boundary"), probe = new Probe(cut.mesh);
  const solid = open(wholeOf(cut.specimen.phases)), depth = DEPTH * Math.min(...spacing);
  const outward = new Float64Array(3);
  const isOnSurface = (point: Vector3, normal: Vector3) => {
    if (cut.surface) return true;
    const above = addScaled(point, normal, depth);
    if (!solid.contains(...addScaled(point, normal, -depth)) || solid.contains(...above)) {
      return false;
    }
    if (surface.triangles.length === 3) return true;
    // Planes that meet at a slight angle lie within that depth of each other for some way.
    solid.distance(...above, Infinity, outward);
    return dot(pointAt(outward, 0), normal) > 1 - 1e-6;
  };
  const patches: Patch[] = [];
  visitFacets(surface, grid, (facet, indices, normal) => {
    if (!near.has(keyOf(indices))) return;
    const sure = whole.get(keyOf(indices));
    const isSure = sure && normal[sure.axis] * sure.side > SQUARE &&
      isNear(inSpace(facet[0])[sure.axis], sure.point[sure.axis], spacing[sure.axis]);
    const parts = isSure ? [facet] : partsOf(facet, trusted, (place) => {
      const point = inSpace(place);
      return !!valueAt(point) && isOnSurface(point, normal);
    });
    for (const part of parts) {
      if (part.length < 3) continue;
      const inside = inSpace(addScaled(middleOf(part), normal, -1e-6)),
        element = probe.find(...inside);
      if (element < 0 || cut.crumbs?.has(inside)) continue;
      const count = longestOf(part).size < SMALL_FACET ? 2 : 3;
      visitFacetPoints(part.map(inSpace), count, (point, weight, area) => {
        patches.push({ point, element, normal, measure: weight * norm(area) });
      });
    }
  });
  return patches;
}

function isNear(a: number, b: number, brick: number): boolean {
  return Math.abs(a - b) < IN_PLANE * brick;
}
