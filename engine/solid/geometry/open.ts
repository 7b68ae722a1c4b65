import type { Box } from "../../core/vector.ts";
import type { ConesLeaf } from "../cones.ts";
import type { Solid } from "../solid.ts";
import { transformSolid } from "../transform.ts";
import { CombinedGeometry } from "./combined-geometry.ts";
import { ConesGeometry } from "./cones-geometry.ts";
import type { Geometry } from "./geometry.ts";
import { ImplicitGeometry } from "./implicit-geometry.ts";
import { MeshGeometry } from "./mesh-geometry.ts";
import { MovedGeometry } from "./moved-geometry.ts";
import { SheetGeometry } from "./sheet-geometry.ts";
import { StrutsGeometry } from "./struts-geometry.ts";

const opened = new WeakMap<Solid, Geometry>();

/** A solid, ready for questions. Its indexes are built on first use, and last as long as it does. */
export function open(solid: Solid): Geometry {
  const geometry = opened.get(solid) ?? geometryOf(solid);
  opened.set(solid, geometry);
  return geometry;
}

function geometryOf(solid: Solid): Geometry {
  switch (solid.kind) {
    case "struts":
      return new StrutsGeometry(solid.lattice);
    case "mesh":
      return new MeshGeometry(solid.mesh);
    case "sheet":
      return new SheetGeometry(solid);
    case "implicit":
      return "cones" in solid ? new ConesGeometry(solid as ConesLeaf) : new ImplicitGeometry(solid);
    case "transform": {
      const moved = transformSolid(solid.of, solid.map);
      return moved.kind === "transform"
        ? new MovedGeometry(open(moved.of), moved.map)
        : open(moved);
    }
    case "union":
    case "difference":
    case "intersection":
      return new CombinedGeometry(solid.kind, solid.of.map(open));
  }
}

/**
 * The least box round a solid's material. If it has none, `low` is above `high`.
 *
 * @example
 * ```ts
 * import { cells, lattice, solidBounds, solidOf, toEngine } from "@lat/lat";
 * const core = await toEngine(lattice(cells.bcc, { size: 4, count: 2, diameter: 0.5 }));
 * console.log(solidBounds(solidOf(core)));
 * ```
 */
export function solidBounds(solid: Solid): Box {
  return open(solid).bounds;
}
