import { concatenate, gather, renumberNodes } from "../../core/arrays.ts";
import { weldPoints } from "../../core/weld.ts";
import type { Vector3 } from "../../core/vector.ts";
import type { Mesh } from "../../mesh/mesh.ts";

/** A surface that is open at rings. Its triangles number the rings' corners, then its own vertices. */
export interface Patch {
  /** x, y, z of its own vertices. */
  readonly positions: Float64Array;
  readonly triangles: Uint32Array;
}

/** A patch at its place in the lattice. */
export interface PlacedPatch {
  readonly patch: Patch;
  readonly origin: Vector3;
  /** The lattice's number for each of its rings. */
  readonly rings: readonly number[];
}

/** Opens a closed mesh at rings, by taking out their caps. Corners are matched as 32-bit floats. */
export function openAtRings(mesh: Mesh, corners: Float64Array, sides: number): Patch {
  const cornerCount = corners.length / 3, vertexCount = mesh.positions.length / 3;
  const keepers = weldPoints(concatenate([corners.map(Math.fround), mesh.positions]), 0);
  const numbers = new Uint32Array(vertexCount), own: number[] = [];
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const corner = keepers[cornerCount + vertex];
    numbers[vertex] = corner < cornerCount ? corner : cornerCount + own.push(vertex) - 1;
  }
  const triangles = gather(numbers, mesh.triangles);
  const ringOf = (at: number) =>
    triangles[at] < cornerCount ? Math.floor(triangles[at] / sides) : NaN;
  const removed = new Uint32Array(cornerCount / sides);
  let size = 0;
  for (let at = 0; at < triangles.length; at += 3) {
    if (ringOf(at) === ringOf(at + 1) && ringOf(at) === ringOf(at + 2)) removed[ringOf(at)]++;
    else {
      triangles.copyWithin(size, at, at + 3);
      size += 3;
    }
  }
  // A ring is whole, or else a part has swallowed it.
  if (removed.some((count) => count > 0 && count !== sides - 2)) {
    throw new Error("a union damaged a ring, so the mesh would not close");
  }
  return { positions: gather(mesh.positions, own, 3), triangles: triangles.slice(0, size) };
}

/** Sews patches together at their rings, whose corners are `corners`. */
export function sew(patches: readonly PlacedPatch[], corners: Float64Array, sides: number): Mesh {
  const total = (key: keyof Patch) =>
    patches.reduce((sum, { patch }) => sum + patch[key].length, 0);
  const positions = new Float64Array(corners.length + total("positions"));
  const triangles = new Uint32Array(total("triangles"));
  positions.set(corners);
  let nextNumber = corners.length, nextCorner = 0;
  for (const { patch, origin, rings } of patches) {
    placeVertices(patch.positions, origin, positions.subarray(nextNumber));
    renumberCorners(patch.triangles, rings, sides, nextNumber / 3, triangles.subarray(nextCorner));
    nextNumber += patch.positions.length, nextCorner += patch.triangles.length;
  }
  const { ends, nodes } = renumberNodes(triangles, positions.length / 3);
  return {
    positions: ends === triangles ? positions : gather(positions, nodes, 3),
    triangles: ends,
  };
}

function placeVertices(own: Float64Array, [x, y, z]: Vector3, out: Float64Array): void {
  for (let at = 0; at < own.length; at += 3) {
    out[at] = own[at] + x, out[at + 1] = own[at + 1] + y, out[at + 2] = own[at + 2] + z;
  }
}

function renumberCorners(
  own: Uint32Array,
  rings: readonly number[],
  sides: number,
  firstVertex: number,
  out: Uint32Array,
): void {
  const cornerCount = rings.length * sides;
  for (let at = 0; at < own.length; at++) {
    const vertex = own[at];
    out[at] = vertex < cornerCount
      ? rings[vertex / sides | 0] * sides + vertex % sides
      : vertex - cornerCount + firstVertex;
  }
}

/** The flat cap that closes a ring at the start of a rod, or at its end. */
export function capPatch(sides: number, isAtEnd: boolean): Patch {
  const triangles: number[] = [];
  for (let side = 1; side + 1 < sides; side++) {
    triangles.push(0, ...isAtEnd ? [side, side + 1] : [side + 1, side]);
  }
  return { positions: new Float64Array(), triangles: Uint32Array.from(triangles) };
}
