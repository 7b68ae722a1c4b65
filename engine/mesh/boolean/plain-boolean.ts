/**
 * A boolean of two closed meshes that cross plainly, with no faces or edges along each other. It
 * touches only the triangles that are cut, where manifold-3d sorts and copies all several times.
 * 1. Move the second mesh's vertices by far less than a float's rounding, so that no sign is 0.
 * 2. Find the cuts, and make triangles of what is kept beside them.
 * 3. Spread each vertex's fate along the edges that are not pierced. A ray settles a whole shell.
 * 4. Collapse the new edges that floats could not hold.
 */

import { gather, groupByKey, renumberNodes } from "../../core/arrays.ts";
import { Partition } from "../../core/partition.ts";
import { seededRandom } from "../../core/random.ts";
import { pointAt } from "../../core/vector.ts";
import { joinMeshes } from "../join.ts";
import { meshIndex } from "../mesh-index.ts";
import { type Mesh, meshArea, triangleCount } from "../mesh.ts";
import { windingAbove } from "../triangle.ts";
import { Cuts } from "./cuts.ts";
import { withSmallTriangles } from "./halving.ts";
import { KEPT, LOST, Remnants, UNKNOWN } from "./remnants.ts";
import { withoutShortEdges } from "./short-edges.ts";

/** The second mesh's vertices move by up to this share of the tolerance. */
const NUDGE = 1e-3;
/** For this many rays, a pass over all triangles each costs less than their index. */
const FEW_RAYS = 8;
/** Holes in one face take the square of their number, so none has more of the first mesh's triangles to itself. */
const FACING_ONE = 4000;

/** One operand, and which side of the other its surface is kept on. */
export interface Operand {
  readonly mesh: Mesh;
  readonly keepsInside: boolean;
}

/**
 * What is kept of two surfaces, as one closed mesh: a union keeps the outside of both, and an
 * intersection the inside. A difference turns round the one whose inside is kept. Undefined if they
 * do not cross plainly. `tolerance` is the shortest edge worth having.
 */
export async function plainBoolean(
  first: Operand,
  second: Operand,
  tolerance: number,
): Promise<Mesh | undefined> {
  const largest = meshArea(second.mesh) * FACING_ONE / triangleCount(first.mesh);
  second = { ...second, mesh: withSmallTriangles(second.mesh, largest) };
  const earcut = await import("npm:earcut@3.2.5"), operands = [first, second];
  const both = joinMeshes([first.mesh, nudged(second.mesh, NUDGE * tolerance)]),
    split = triangleCount(first.mesh);
  const cuts = new Cuts(both, split, tolerance);
  if (!cuts.find()) return undefined;
  const mesh = { positions: withPiercings(both.positions, cuts), triangles: both.triangles };
  const remnants = new Remnants(mesh, cuts, earcut), { fates } = remnants;
  const { starts, items } = groupByKey(cuts.triangles, triangleCount(both));
  const isTurned = operands.map(({ keepsInside }) =>
    keepsInside && first.keepsInside !== second.keepsInside
  );
  const addRemnant = (triangle: number) => {
    const side = Number(triangle >= split), made = remnants.triangles, from = made.length;
    const places = items.subarray(starts[triangle], starts[triangle + 1]);
    if (!remnants.add(triangle, places, operands[side].keepsInside !== (side === 1))) return false;
    if (isTurned[side]) turnRound(made, from, made.length);
    return true;
  };
  const isPierced = new Uint8Array(triangleCount(both)), holed: number[] = [];
  for (let triangle = 0; triangle < isPierced.length; triangle++) {
    if (starts[triangle] === starts[triangle + 1]) continue;
    const places = items.subarray(starts[triangle], starts[triangle + 1]);
    if (!remnants.isEdgePierced(triangle, places)) holed.push(triangle);
    else if (addRemnant(triangle)) isPierced[triangle] = 1;
    else return undefined;
  }
  let rays = 0;
  const isKept = (vertex: number) => {
    const side = Number(3 * vertex >= first.mesh.positions.length), other = operands[1 - side].mesh;
    const point = pointAt(both.positions, vertex);
    const isInside = side === 1 && rays++ < FEW_RAYS
      ? windsRound(other, ...point)
      : meshIndex(other).contains(...point);
    return isInside === operands[side].keepsInside;
  };
  if (!spreadFates(both.triangles, isPierced, fates, isKept) || !holed.every(addRemnant)) {
    return undefined;
  }

  const corners = new Uint32Array(both.triangles.length + remnants.triangles.length);
  let size = 0;
  for (const [side, [from, to]] of [[0, split], [split, isPierced.length]].entries()) {
    const start = size;
    for (let triangle = from, at = 3 * from; triangle < to; triangle++, at += 3) {
      if (starts[triangle] < starts[triangle + 1] || fates[both.triangles[at]] !== KEPT) continue;
      for (let corner = 0; corner < 3; corner++) corners[size++] = both.triangles[at + corner];
    }
    if (isTurned[side]) turnRound(corners, start, size);
  }
  corners.set(remnants.triangles, size);
  mesh.triangles = corners.subarray(0, size + remnants.triangles.length);
  const { ends, nodes } = renumberNodes(
    withoutShortEdges(mesh, size, tolerance),
    mesh.positions.length / 3,
  );
  mesh.positions.set(second.mesh.positions, first.mesh.positions.length);
  return { positions: gather(mesh.positions, nodes, 3), triangles: ends };
}

function nudged({ positions, triangles }: Mesh, by: number): Mesh {
  const random = seededRandom(1);
  return {
    positions: positions.map((value) => value + by * (2 * random.uniform() - 1)),
    triangles,
  };
}

function withPiercings(old: Float64Array, { piercings, shares }: Cuts): Float64Array {
  const positions = new Float64Array(old.length + piercings.length);
  positions.set(old);
  for (let at = 0; at < piercings.length; at += 3) {
    for (let axis = 0; axis < 3; axis++) {
      const from = old[3 * piercings[at] + axis], to = old[3 * piercings[at + 1] + axis];
      positions[old.length + at + axis] = from + shares[at / 3] * (to - from);
    }
  }
  return positions;
}

function turnRound(corners: number[] | Uint32Array, first: number, end: number): void {
  for (let at = first; at < end; at += 3) {
    const corner = corners[at];
    corners[at] = corners[at + 1], corners[at + 1] = corner;
  }
}

/** Gives every vertex that is in use a fate, or `false` if two that are joined differ. */
function spreadFates(
  corners: Uint32Array,
  isPierced: Uint8Array,
  fates: Uint8Array,
  isKept: (vertex: number) => boolean,
): boolean {
  const joined = new Partition(fates.length), isUsed = new Uint8Array(fates.length);
  for (let at = 0; at < corners.length; at += 3) {
    if (isPierced[at / 3]) continue;
    joined.join(corners[at], corners[at + 1]);
    joined.join(corners[at], corners[at + 2]);
    isUsed[corners[at]] = 1;
  }
  const { count, sets } = joined.numbered(), shared = new Uint8Array(count);
  for (let vertex = 0; vertex < fates.length; vertex++) shared[sets[vertex]] |= fates[vertex];
  for (let vertex = 0; vertex < fates.length; vertex++) {
    if (isUsed[vertex] && shared[sets[vertex]] === UNKNOWN) {
      shared[sets[vertex]] = isKept(vertex) ? KEPT : LOST;
    }
  }
  fates.set(gather(shared, sets));
  return !shared.includes(KEPT | LOST);
}

function windsRound({ positions, triangles }: Mesh, x: number, y: number, z: number): boolean {
  const corners = new Float64Array(9);
  let winding = 0;
  for (let at = 0; at < triangles.length; at += 3) {
    const isBeyond = positions[3 * triangles[at]] > x;
    if (
      isBeyond === positions[3 * triangles[at + 1]] > x &&
      isBeyond === positions[3 * triangles[at + 2]] > x
    ) continue;
    for (let n = 0; n < 9; n++) corners[n] = positions[3 * triangles[at + (n / 3 | 0)] + n % 3];
    winding += windingAbove(corners, 0, x, y, z);
  }
  return winding !== 0;
}
