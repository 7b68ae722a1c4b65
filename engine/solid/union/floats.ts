import { weldPoints } from "../../core/weld.ts";
import { seededRandom } from "../../core/random.ts";
import {
  addScaled,
  type Box,
  cross,
  norm,
  normalize,
  pointAt,
  subtract,
  type Vector3,
} from "../../core/vector.ts";
import { joinMeshes } from "../../mesh/join.ts";
import { areaVector, type Mesh, meshArea, meshVolume } from "../../mesh/mesh.ts";
import { shellsOf } from "../../mesh/shells.ts";

/** Flatter or smaller triangles than these get a wrong normal from a reader that works in floats. */
const LEAST_SINE = 2e-4, LEAST_AREA = 1e-12;
/** Lifting one sliver can flatten another, so it is repeated, up to this many times. */
const MOST_LIFTS = 32;

/** Drops the shells, solid or hollow, that are thinner than `tolerance`. */
export function withoutSpecks(mesh: Mesh, tolerance: number): Mesh {
  const shells = shellsOf(mesh);
  if (shells.length === 1) return mesh;
  return joinMeshes(
    shells.filter((shell) => Math.abs(meshVolume(shell)) > tolerance * meshArea(shell)),
  );
}

/** The widest gap between 32-bit floats within a box. */
export function floatStep({ low, high }: Box): number {
  return 2 ** (Math.floor(Math.log2(Math.max(...[...low, ...high].map(Math.abs)))) - 23);
}

/**
 * Rounds a mesh, in place, to 32-bit floats from which a reader gets the same joins and normals. A
 * vertex that lands on another moves by about `step`, and one that flattens a triangle is lifted.
 */
export function roundToFloats(mesh: Mesh, step: number): Mesh {
  const { positions } = mesh, random = seededRandom(0);
  for (let at = 0; at < positions.length; at++) positions[at] = Math.fround(positions[at]);
  // The last round in which each vertex moved, counted from 1. Only its triangles can have changed.
  const movedIn = new Uint16Array(positions.length / 3), { triangles } = mesh;
  for (let round = 0, moved = true; moved; round++) {
    moved = false;
    const move = (vertex: number, by: Vector3) => {
      for (let axis = 0, at = 3 * vertex; axis < 3; axis++, at++) {
        positions[at] = Math.fround(positions[at] + by[axis] + step * (random.integer(3) - 1));
      }
      moved = true, movedIn[vertex] = round + 1;
    };
    const keepers = weldPoints(positions, 0);
    for (let at = 0; at < keepers.length; at++) if (keepers[at] !== at) move(at, [0, 0, 0]);
    for (let first = 0; round < MOST_LIFTS && first < triangles.length; first += 3) {
      const last = Math.max(
        movedIn[triangles[first]],
        movedIn[triangles[first + 1]],
        movedIn[triangles[first + 2]],
      );
      const lift = last >= round && liftOfSliver(mesh, first, step);
      if (lift) move(triangles[first], lift);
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
