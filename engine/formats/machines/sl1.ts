/** Prusa's archive for resin printers: a grey picture of each layer, and two files of settings. */

import { textChunks } from "../../core/chunks.ts";
import { InputError } from "../../core/errors.ts";
import { checkLimit } from "../../core/limits.ts";
import { consoleMonitor, type Monitor } from "../../core/monitor.ts";
import { significant } from "../../core/numbers.ts";
import type { Box } from "../../core/vector.ts";
import { type Point2, regionArea } from "../../region/region.ts";
import type { Stack } from "../../solid/slicing/layers.ts";
import { coverageOf } from "../drawings/coverage.ts";
import { writeGreyPng } from "../encodings/png.ts";
import { writeZip, type ZipEntry } from "../encodings/zip.ts";

/** The display of each printer in millimetres and in pixels, its usual exposures and its tilt time. */
const PRINTERS = {
  SL1: { size: [120.96, 68.04], pixels: [2560, 1440], exposures: [10, 15], tilt: 5 },
  SL1S: { size: [128, 81], pixels: [2560, 1620], exposures: [2, 25], tilt: 2.5 },
} as const;

/** Settings of `writeSl1`. Times are in seconds. */
export interface Sl1Options {
  /** What the job and its pictures are called. Default `"job"`. */
  readonly name?: string;
  /** Default `"SL1"`. */
  readonly printer?: "SL1" | "SL1S";
  /** Of a layer. Default 10, or 2 on the SL1S. */
  readonly exposure?: number;
  /** Of the first layer. Default 15, or 25 on the SL1S. */
  readonly firstExposure?: number;
  /** The number of layers over which the one fades to the other. Default 10. */
  readonly fadeLayers?: number;
  /** Whether to move the part to the middle of the display. Default: only if it lies off it. */
  readonly centre?: boolean;
}

/**
 * The sections of a solid as an `.sl1` file, with its lowest point on the platform.
 *
 * @example
 * ```ts
 * import { boxMesh, collectChunks, createSlicer, meshBounds, solidOf, writeSl1 } from "@lat/lat";
 * const block = boxMesh({ low: [0, 0, 0], high: [4, 4, 2] });
 * const slicer = await createSlicer(solidOf(block));
 * const stack = { slicer, bounds: meshBounds(block), heights: Float64Array.of(0.5, 1.5) };
 * await Deno.writeFile("block.sl1", await collectChunks(writeSl1(stack, { exposure: 3 })));
 * ```
 */
export function writeSl1(
  stack: Stack,
  options: Sl1Options = {},
  monitor: Monitor = consoleMonitor,
): AsyncGenerator<Uint8Array> {
  const shift = shiftOnto(stack.bounds, PRINTERS[options.printer ?? "SL1"].size, options.centre);
  return writeZip(entriesOf(stack, shift, options, monitor));
}

function shiftOnto({ low, high }: Box, size: Point2, centre?: boolean): Point2 {
  const isOn = size.every((side, axis) => low[axis] > -1e-9 && high[axis] < side + 1e-9);
  if (isOn && !centre) return [0, 0];
  if (centre !== false && size.every((side, axis) => high[axis] - low[axis] < side + 1e-9)) {
    return [(size[0] - low[0] - high[0]) / 2, (size[1] - low[1] - high[1]) / 2];
  }
  const spans = [0, 1].map((axis) =>
    `${significant(low[axis], 5)} to ${significant(high[axis], 5)}`
  );
  throw new InputError(
    `the part reaches from ${spans[0]} mm in x and ${
      spans[1]
    } mm in y, which leaves the display of ` +
      `${size.join(" by ")} mm`,
    { hint: "`rotate`, `scale` or `translate` it" },
  );
}

async function* entriesOf(
  { slicer, bounds, heights }: Stack,
  shift: Point2,
  options: Sl1Options,
  monitor: Monitor,
): AsyncGenerator<ZipEntry> {
  const { printer = "SL1", fadeLayers = 10 } = options,
    { size, pixels, exposures, tilt } = PRINTERS[printer];
  const { exposure = exposures[0], firstExposure = exposures[1] } = options;
  const name = (options.name ?? "").replace(/[^\w-]/g, "_") || "job", [height, width] = pixels;
  const thickness = significant(2 * (heights[0] - bounds.low[2]), 9), pitch = size[0] / height;
  checkLimit("image_pixels", width * height, "pixels");
  let volume = 0, time = 0;
  for (const [layer, z] of heights.entries()) {
    const { region } = slicer.section(z), { points: p } = region;
    // The display stands upright and is seen in a mirror: columns run along y, and rows against x.
    const points = p.map((_, at) =>
      at % 2 ? height - (p[at - 1] + shift[0]) / pitch : (p[at + 1] + shift[1]) / pitch
    );
    const picture = await writeGreyPng(coverageOf({ ...region, points }, width, height));
    yield [`${name}${String(layer).padStart(5, "0")}.png`, [picture]];
    volume += regionArea(region) * thickness;
    time += tilt + exposure +
      (firstExposure - exposure) * Math.max(0, 1 - layer / (fadeLayers + 1));
    monitor.progress("drawing slices", layer + 1, heights.length);
  }
  yield ini("config.ini", {
    action: "print",
    expTime: exposure,
    expTimeFirst: firstExposure,
    expUserProfile: 0,
    // A fixed date makes the same part give the same bytes.
    fileCreationTimestamp: "2000-01-01 at 00:00:00 UTC",
    hollow: 0,
    jobDir: name,
    layerHeight: thickness,
    materialName: "",
    numFade: fadeLayers,
    numFast: heights.length,
    numSlow: 0,
    printProfile: "",
    printTime: time.toFixed(6),
    printerModel: printer,
    printerProfile: "",
    printerVariant: "",
    prusaSlicerVersion: "lat",
    usedMaterial: (volume / 1000).toFixed(6),
  });
  yield ini("prusaslicer.ini", {
    bed_shape: `0x0,${size[0]}x0,${size[0]}x${size[1]},0x${size[1]}`,
    display_height: size[1],
    display_mirror_x: 1,
    display_mirror_y: 0,
    display_orientation: "portrait",
    display_pixels_x: pixels[0],
    display_pixels_y: pixels[1],
    display_width: size[0],
    exposure_time: exposure,
    faded_layers: fadeLayers,
    initial_exposure_time: firstExposure,
    initial_layer_height: thickness,
    layer_height: thickness,
    printer_model: printer,
    printer_technology: "SLA",
  });
}

function ini(name: string, values: Record<string, string | number>): ZipEntry {
  return [name, textChunks(Object.entries(values).map(([key, value]) => `${key} = ${value}\n`))];
}
