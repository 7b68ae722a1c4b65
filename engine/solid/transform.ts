import { type Affine, composeAffine } from "../core/affine.ts";
import { transformLattice } from "../lattice/transform.ts";
import { transformMesh } from "../mesh/transform.ts";
import { meshSolid, type Solid, strutsSolid } from "./solid.ts";

/**
 * Moves a solid. Struts and meshes move at once, and struts keep their diameters.
 *
 * @example
 * ```ts
 * import { solidBounds, surfaces, toEngine, tpms, transformSolid, translation } from "@lat/lat";
 * const sheet = await toEngine(tpms(surfaces.gyroid, { size: 4, count: 1, thickness: 0.6 }));
 * console.log(solidBounds(transformSolid(sheet, translation([0, 0, 5]))));
 * ```
 */
export function transformSolid(solid: Solid, map: Affine): Solid {
  switch (solid.kind) {
    case "struts":
      return strutsSolid(transformLattice(solid.lattice, map));
    case "mesh":
      return meshSolid(transformMesh(solid.mesh, map));
    case "sheet":
    case "implicit":
      return { kind: "transform", of: solid, map };
    case "transform":
      return transformSolid(solid.of, composeAffine(solid.map, map));
    case "union":
    case "difference":
    case "intersection":
      return { ...solid, of: solid.of.map((operand) => transformSolid(operand, map)) };
  }
}
