import { type Affine, affineDeterminant, transformPositions } from "../core/affine.ts";
import { movedEnvelope } from "../core/envelope.ts";
import type { Mesh } from "./mesh.ts";

/** The mesh turned inside out. */
export function reverseMesh(mesh: Mesh): Mesh {
  const triangles = mesh.triangles.slice();
  for (let at = 0; at < triangles.length; at += 3) {
    triangles[at + 1] = mesh.triangles[at + 2];
    triangles[at + 2] = mesh.triangles[at + 1];
  }
  return { ...mesh, triangles };
}

/**
 * Moves the vertices. A mirror image is rewound, so that it still faces outwards.
 *
 * @example
 * ```ts
 * import { boxMesh, meshBounds, transformMesh, translation } from "@lat/lat";
 * const block = boxMesh({ low: [0, 0, 0], high: [4, 4, 2] });
 * console.log(meshBounds(transformMesh(block, translation([0, 0, 5]))));
 * ```
 */
export function transformMesh(mesh: Mesh, map: Affine): Mesh {
  const moved = {
    ...mesh,
    positions: transformPositions(map, mesh.positions),
    ...mesh.envelope && { envelope: movedEnvelope(mesh.envelope, map) },
  };
  return affineDeterminant(map) < 0 ? reverseMesh(moved) : moved;
}
