/** Fills a part with a periodic surface. */

import { InputError } from "../../core/errors.ts";
import { consoleMonitor } from "../../core/monitor.ts";
import { perAxis } from "../../core/vector.ts";
import { type Mesh, meshBounds, triangleCount } from "../../mesh/mesh.ts";
import { solidPart } from "../parts/booleans.ts";
import { coreOf } from "../parts/skin.ts";
import { meshSolid, type Solid } from "../solid.ts";
import { solidVolume } from "../volume/solid-volume.ts";
import { cellsOfSize } from "./cell-map.ts";
import { crumbsOf } from "./crumbs.ts";
import { sheetIn, type SheetOptions, sizeFields } from "./tpms.ts";

/** Settings of `fillWithSurface`. By default the equation's origin is the middle of the part's box. */
export interface SurfaceFillOptions extends SheetOptions {
  /** The thickness of a skin inside the part's surface; 0 for none. */
  readonly skin?: number;
  /** Keep the crumbs that the part's surface cuts off. A skin holds them all. */
  readonly keepLoose?: boolean;
}

/** Dropping more than this share of the material earns a warning. */
const NOTABLE_LOSS = 0.05;

/**
 * A sheet or a network cut flush at a closed part, which is its envelope.
 *
 * @example
 * ```ts
 * import * as lat from "@lat/lat";
 * const block = lat.boxMesh({ low: [0, 0, 0], high: [4, 4, 2] });
 * const [x, y, z] = (["x", "y", "z"] as const).map((u) => lat.fieldOf(["cos", ["*", 2 * Math.PI, u]]));
 * const waves = lat.periodicSurface(lat.fieldOf(["+", x, ["+", y, z]]));
 * const wall = { by: "thickness", value: lat.constantField(0.6) } as const;
 * console.log(lat.solidBounds(await lat.fillWithSurface(block, { surface: waves, size: [4, 4, 4], measure: wall })));
 * ```
 * @throws InputError if the part is open or empty, or no material lies in it.
 */
export async function fillWithSurface(given: Mesh, options: SurfaceFillOptions): Promise<Solid> {
  const { skin = 0, keepLoose, monitor = consoleMonitor } = options;
  const part = await solidPart(given, "filling", "of"),
    whole = meshSolid(part),
    box = meshBounds(part);
  if (triangleCount(part) === 0) throw new InputError("the part is empty", { parameter: "of" });
  const { origin = perAxis((axis) => (box.low[axis] + box.high[axis]) / 2) } = options;
  const sheet = sheetIn(part, cellsOfSize(sizeFields(options), origin, box), options);
  if (skin > 0) {
    const core = await coreOf(part, skin, { monitor });
    // Taking the pores out of the part leaves no two faces in one place, as a union would.
    return core
      ? { kind: "difference", of: [whole, { kind: "difference", of: [meshSolid(core), sheet] }] }
      : whole;
  }
  const filled: Solid = { kind: "intersection", of: [sheet, whole] };
  if (keepLoose) return filled;
  const { mask, volume } = crumbsOf(sheet, part, monitor);
  if (triangleCount(mask) === 0) return filled;
  const lost = volume > Math.min(...sheet.cells.size) ** 3 / 100
    ? volume / await solidVolume(filled)
    : 0;
  if (lost > NOTABLE_LOSS) {
    monitor.warn(
      `${
        Math.round(100 * lost)
      }% of the ${sheet.form} is not joined to its largest piece, and is dropped`,
      "use smaller cells where the part is thin, or `keep_loose: true`",
    );
  }
  // With an envelope of its own, the mask takes away material and no space.
  const cleared: Solid = {
    kind: "difference",
    of: [whole, meshSolid({ ...mask, envelope: { space: whole } })],
  };
  return { kind: "intersection", of: [sheet, cleared] };
}
