import type { BooleanOperation } from "../../core/envelope.ts";
import type { Manifold } from "npm:manifold-3d@3.5.4";
import { reverseMesh } from "../../mesh/transform.ts";
import { requireClosed } from "../../mesh/closed.ts";
import { checkFitsInMemory, ManifoldScope } from "../../mesh/manifold.ts";
import { type Mesh, meshVolume, triangleCount } from "../../mesh/mesh.ts";
import { shellsOf, withShellsApart } from "../../mesh/shells.ts";

/**
 * The union, difference or intersection of closed meshes. It is closed too, and may be empty.
 *
 * @example
 * ```ts
 * import { boxMesh, combineMeshes, meshVolume, sphereMesh } from "@lat/lat";
 * const block = boxMesh({ low: [0, 0, 0], high: [4, 4, 2] });
 * const ball = sphereMesh(3, [0, 0, 4], 24);
 * console.log(meshVolume(await combineMeshes("difference", [block, ball])));
 * ```
 */
export async function combineMeshes(
  operation: BooleanOperation,
  meshes: readonly Mesh[],
): Promise<Mesh> {
  const parts = await Promise.all(
    meshes.map((mesh, at) => solidPart(mesh, `part ${at + 1} of the ${operation}`)),
  );
  checkSize(parts);
  using scope = await ManifoldScope.open();
  const solids = parts.map((part) => scope.solid(part));
  return scope.mesh(scope.own(scope.library.Manifold[operation](solids)));
}

const merged = new WeakMap<Mesh, Mesh>();

/**
 * A part with no faces inside its material: shells that overlap are merged, and cavities stay. One
 * with holes is refused, as `requireClosed` does it.
 */
export async function solidPart(mesh: Mesh, purpose: string, parameter?: string): Promise<Mesh> {
  requireClosed(mesh, purpose, parameter);
  const part = merged.get(mesh) ?? await mergeShells(mesh);
  merged.set(mesh, part).set(part, part);
  return part;
}

async function mergeShells(mesh: Mesh): Promise<Mesh> {
  const shells = shellsOf(withShellsApart(mesh))
    .map((shell) => ({ shell, volume: meshVolume(shell) }))
    .filter(({ volume }) => volume !== 0);
  if (shells.filter(({ volume }) => volume > 0).length <= 1) return mesh;
  checkSize([mesh]);
  using scope = await ManifoldScope.open();
  const { Manifold } = scope.library;
  let solids: Manifold[] = [];
  // Whatever holds a shell is larger than it, so this order carves a cavity before filling its island.
  for (const { shell, volume } of shells.sort((a, b) => Math.abs(b.volume) - Math.abs(a.volume))) {
    if (volume > 0) solids.push(scope.solid(shell));
    else {solids = [
        scope.own(scope.own(Manifold.union(solids)).subtract(scope.solid(reverseMesh(shell)))),
      ];}
  }
  return scope.mesh(scope.own(Manifold.union(solids)));
}

function checkSize(meshes: readonly Mesh[]): void {
  const triangles = meshes.reduce((sum, mesh) => sum + triangleCount(mesh), 0);
  checkFitsInMemory(triangles, "export the parts with fewer triangles");
}
