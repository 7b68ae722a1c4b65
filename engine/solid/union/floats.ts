import { gather, indicesWhere, renumberNodes } from "../../core/arrays.ts";
import { Partition } from "../../core/partition.ts";
import { weldPoints } from "../../core/weld.ts";
import { seededRandom } from "../../core/random.ts";
import {
  addScaled,
  type Box,
  cross,
  dot,
  norm,
  normalize,
  pointAt,
  subtract,
  type Vector3,
} from "../../core/vector.ts";
import { areaVector, type Mesh } from "../../mesh/mesh.ts";

/** Flatter or smaller triangles than these get a wrong normal from a reader that works in floats. */
const LEAST_SINE = 2e-4, LEAST_AREA = 1e-12;
/** Lifting one sliver can flatten another, so it is repeated, up to this many times. */
const MOST_LIFTS = 32;

/** For each triangle, 1 if its shell, solid or hollow, is thinner than `tolerance`. */
export function specksOf(mesh: Mesh, tolerance: number): Uint8Array {
  const { positions, triangles } = mesh, joined = new Partition(positions.length / 3);
  for (let at = 0; at < triangles.length; at++) joined.join(triangles[at], triangles[at - at % 3]);
  const { count, sets } = joined.numbered(), isSpeck = new Uint8Array(triangles.length / 3);
  if (count === 1) return isSpeck;
  const volumes = new Float64Array(count), areas = new Float64Array(count), origins: Vector3[] = [];
  for (let triangle = 0; triangle < isSpeck.length; triangle++) {
    const shell = sets[triangles[3 * triangle]], area = areaVector(mesh, triangle);
    const corner = pointAt(positions, triangles[3 * triangle]);
    volumes[shell] += dot(area, subtract(corner, origins[shell] ??= corner)) / 3;
    areas[shell] += norm(area);
  }
  return isSpeck.map((_, triangle) => {
    const shell = sets[triangles[3 * triangle]];
    return Math.abs(volumes[shell]) > tolerance * areas[shell] ? 0 : 1;
  });
}

/** Drops those shells. */
export function withoutSpecks(mesh: Mesh, tolerance: number): Mesh {
  const isSpeck = specksOf(mesh, tolerance);
  if (!isSpeck.includes(1)) return mesh;
  const kept = gather(mesh.triangles, indicesWhere(isSpeck.length, (at) => !isSpeck[at]), 3);
  const { ends, nodes } = renumberNodes(kept, mesh.positions.length / 3);
  return { positions: gather(mesh.positions, nodes, 3), triangles: ends };
}

/** The widest gap between 32-bit floats within a box. */
export function floatStep({ low, high }: Box): number {
  return 2 ** (Math.floor(Math.log2(Math.max(...[...low, ...high].map(Math.abs)))) - 23);
}

/**
 * Rounds a mesh, in place, to 32-bit floats from which a reader gets the same joins and normals. A
 * vertex that lands on another moves by about `step`, and one that flattens a triangle is lifted.
 * Those marked in `isFixed` stay where they are.
 */
export function roundToFloats(mesh: Mesh, step: number, isFixed?: Uint8Array): Mesh {
  const { positions, triangles } = mesh, random = seededRandom(0);
  for (let at = 0; at < positions.length; at++) positions[at] = Math.fround(positions[at]);
  // The last round in which each vertex moved, counted from 1. Only its triangles can have changed.
  const movedIn = new Uint16Array(positions.length / 3);
  for (let round = 0, moved = true; moved; round++) {
    moved = false;
    const move = (vertex: number, by: Vector3) => {
      if (isFixed?.[vertex]) return;
      for (let axis = 0, at = 3 * vertex; axis < 3; axis++, at++) {
        positions[at] = Math.fround(positions[at] + by[axis] + step * (random.integer(3) - 1));
      }
      moved = true, movedIn[vertex] = round + 1;
    };
    const keepers = weldPoints(positions, 0);
    for (let at = 0; at < keepers.length; at++) {
      if (keepers[at] !== at) move(isFixed?.[at] ? keepers[at] : at, [0, 0, 0]);
    }
    for (let first = 0; round < MOST_LIFTS && first < triangles.length; first += 3) {
      const latest = Math.max(
        movedIn[triangles[first]],
        movedIn[triangles[first + 1]],
        movedIn[triangles[first + 2]],
      );
      const lift = latest >= round && liftOfSliver(mesh, first, step);
      if (!lift) continue;
      const [widest, next, last] = triangles.subarray(first, first + 3);
      if (!isFixed?.[widest]) move(widest, lift);
      else {
        const isNext =
          squaredDistance(positions, widest, next) < squaredDistance(positions, widest, last);
        move(isNext ? next : last, addScaled([0, 0, 0], lift, -1));
      }
    }
  }
  return mesh;
}

/**
 * Turns a triangle to start at its widest corner, from which its normal is best computed. If that is
 * still too flat, gives the move of that corner that would mend it.
 */
function liftOfSliver(
  { positions, triangles }: Mesh,
  first: number,
  step: number,
): Vector3 | undefined {
  const a = triangles[first], b = triangles[first + 1], c = triangles[first + 2];
  const facingA = squaredDistance(positions, b, c), facingB = squaredDistance(positions, c, a);
  const facingC = squaredDistance(positions, a, b), longest = Math.max(facingA, facingB, facingC);
  if (longest > facingA) {
    const isB = longest === facingB;
    triangles[first] = isB ? b : c,
      triangles[first + 1] = isB ? c : a,
      triangles[first + 2] = isB ? a : b;
  }
  const base = Math.sqrt(longest), area = areaVector({ positions, triangles }, first / 3);
  const least = Math.max(
    LEAST_SINE * Math.sqrt(Math.min(facingA, facingB, facingC)),
    Math.min(2 * LEAST_AREA / base, 16 * step),
  );
  if (2 * norm(area) > least * base) return undefined;
  if (norm(area) === 0) return [0, 0, 0];
  const [from, to] = [1, 2].map((corner) => pointAt(positions, triangles[first + corner]));
  return addScaled([0, 0, 0], normalize(cross(area, subtract(to, from))), least);
}

function squaredDistance(positions: Float64Array, a: number, b: number): number {
  const x = positions[3 * a] - positions[3 * b], y = positions[3 * a + 1] - positions[3 * b + 1];
  const z = positions[3 * a + 2] - positions[3 * b + 2];
  return x * x + y * y + z * z;
}
