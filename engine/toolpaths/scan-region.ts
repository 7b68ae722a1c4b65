import { consoleMonitor, type Monitor } from "../core/monitor.ts";
import { checkTolerance, CHORD_TOLERANCE, loadPolygons } from "../region/polygons.ts";
import type { Region } from "../region/region.ts";
import { sectionOfRegion } from "../region/section.ts";
import { LayerBuffer } from "./layer-buffer.ts";
import type { Scan } from "./layer.ts";
import { passesOf, type Recipe } from "./recipe.ts";
import { SectionScanner } from "./scanner.ts";
import { warnOfThinFeatures } from "./warnings.ts";

/** Settings of `scanRegion`. */
export interface ScanOptions {
  /** The layer's number, which sets how far the hatches have turned. Default 0. */
  readonly index?: number;
  /** How far a chord may lie from a curve. Default 0.002. */
  readonly tolerance?: number;
}

/**
 * The paths of one region, whose loops must not cross. It has no neighbours, and so no skins.
 *
 * @example
 * ```ts
 * import { createRecipe, measureScan, regionFromLoops, scanRegion } from "@lat/lat";
 * const square = regionFromLoops([[0, 0, 4, 0, 4, 4, 0, 4]]);
 * const paths = await scanRegion(square, createRecipe({ spacing: 0.5 }));
 * console.log(measureScan(paths).vectorCount);
 * ```
 */
export async function scanRegion(
  region: Region,
  recipe: Recipe,
  { index = 0, tolerance = CHORD_TOLERANCE }: ScanOptions = {},
  monitor: Monitor = consoleMonitor,
): Promise<Scan> {
  checkTolerance(tolerance);
  const polygons = await loadPolygons(), out = new LayerBuffer();
  const section = sectionOfRegion(region, polygons, tolerance);
  new SectionScanner(recipe, 0, polygons, tolerance).scan(section, index, out);
  const layer = out.view(index, 0);
  warnOfThinFeatures(layer, monitor);
  return { layer, passes: passesOf(recipe, 0) };
}
