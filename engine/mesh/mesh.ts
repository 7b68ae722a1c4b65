import type { Envelope } from "../core/envelope.ts";
import { boundsOf, type Box, dot, norm, pointAt, subtract, type Vector3 } from "../core/vector.ts";

/** Triangles on shared vertices, anticlockwise seen from outside. Lengths are in millimetres. */
export interface Mesh {
  /** x, y, z of each vertex. */
  readonly positions: Float64Array;
  /** The three vertex indices of each triangle. */
  readonly triangles: Uint32Array;
  /** For a skin or the mesh of a lattice, the space that it fills in part. Otherwise that is itself. */
  readonly envelope?: Envelope;
}

/** The number of triangles. */
export function triangleCount(mesh: Mesh): number {
  return mesh.triangles.length / 3;
}

/**
 * The box round the vertices.
 *
 * @example
 * ```ts
 * import { boxMesh, meshBounds } from "@lat/lat";
 * const block = boxMesh({ low: [0, 0, 0], high: [4, 4, 2] });
 * console.log(meshBounds(block));
 * ```
 */
export function meshBounds(mesh: Mesh): Box {
  return boundsOf(mesh.positions);
}

/** A triangle's outward normal, as long as its area. */
export function areaVector({ positions, triangles }: Mesh, triangle: number): Vector3 {
  const a = 3 * triangles[3 * triangle];
  const b = 3 * triangles[3 * triangle + 1];
  const c = 3 * triangles[3 * triangle + 2];
  const x = positions[a], y = positions[a + 1], z = positions[a + 2];
  const ux = positions[b] - x, uy = positions[b + 1] - y, uz = positions[b + 2] - z;
  const vx = positions[c] - x, vy = positions[c + 1] - y, vz = positions[c + 2] - z;
  return [(uy * vz - uz * vy) / 2, (uz * vx - ux * vz) / 2, (ux * vy - uy * vx) / 2];
}

/** The signed volume of the tetrahedron between a triangle and a point. */
export function coneVolume(mesh: Mesh, triangle: number, apex: Vector3): number {
  const corner = pointAt(mesh.positions, mesh.triangles[3 * triangle]);
  return dot(subtract(corner, apex), areaVector(mesh, triangle)) / 3;
}

/**
 * The volume inside a closed mesh. Where shells overlap, each counts.
 *
 * @example
 * ```ts
 * import { boxMesh, meshVolume } from "@lat/lat";
 * const block = boxMesh({ low: [0, 0, 0], high: [4, 4, 2] });
 * console.log(meshVolume(block));
 * ```
 */
export function meshVolume(mesh: Mesh): number {
  // An apex on the mesh keeps the digits of a part that lies far from the origin.
  const apex = pointAt(mesh.positions, 0);
  let volume = 0;
  for (let triangle = 0; triangle < triangleCount(mesh); triangle++) {
    volume += coneVolume(mesh, triangle, apex);
  }
  return volume;
}

/** The area of all triangles. */
export function meshArea(mesh: Mesh): number {
  let area = 0;
  for (let triangle = 0; triangle < triangleCount(mesh); triangle++) {
    area += norm(areaVector(mesh, triangle));
  }
  return area;
}
