/** 3MF's slice extension: outlines, with a box standing in for the mesh. */

import type { Chunks } from "../../core/chunks.ts";
import { consoleMonitor, type Monitor } from "../../core/monitor.ts";
import { significant } from "../../core/numbers.ts";
import { InputError } from "../../core/errors.ts";
import type { Box } from "../../core/vector.ts";
import { loopsOf } from "../../region/region.ts";
import type { Stack } from "../../solid/slicing/layers.ts";
import type { Build } from "../../toolpaths/build.ts";
import { TRACK } from "../../toolpaths/layer.ts";
import { pathsOf } from "../../toolpaths/paths.ts";
import { joinBuilds } from "../../toolpaths/recorded.ts";
import { openLayers } from "../../toolpaths/source.ts";
import { CORE, SLICE } from "../3mf/names.ts";
import { boxMeshText, MODEL, openingParts } from "../3mf/writer.ts";
import { xmlPart } from "../encodings/package-parts.ts";
import { escapeXml } from "../encodings/xml.ts";
import { writeZip } from "../encodings/zip.ts";
import { boxOf } from "./3mf-toolpath-writer.ts";
import { type MachineFileOptions, warnOfLostSettings } from "./lost-settings.ts";

/** The top of a slice, and its loops, whose first points are not repeated. */
type Outlines = readonly [top: number, loops: readonly Float64Array[]];

/**
 * The sections of a solid as a 3MF slice stack, where the solid stands.
 *
 * @example
 * ```ts
 * import * as lat from "@lat/lat";
 * const block = lat.boxMesh({ low: [0, 0, 0], high: [4, 4, 2] });
 * const slicer = await lat.createSlicer(lat.solidOf(block));
 * const stack = { slicer, bounds: lat.meshBounds(block), heights: Float64Array.of(0.5, 1.5) };
 * await Deno.writeFile("slices.3mf", await lat.collectChunks(lat.write3mfSlices(stack, "block")));
 * ```
 */
export function write3mfSlices(
  { slicer, bounds, heights }: Stack,
  name = "part",
  monitor: Monitor = consoleMonitor,
): Chunks {
  const half = heights[0] - bounds.low[2];
  function* slices(): Generator<Outlines> {
    for (const [layer, z] of heights.entries()) {
      yield [z + half, loopsOf(slicer.section(z).region)];
      monitor.progress("slicing", layer + 1, heights.length);
    }
  }
  return packaged(name, bounds, slices());
}

/**
 * The outer contours of a build as a 3MF slice stack. Its other paths have no place there.
 *
 * @example
 * ```ts
 * import * as lat from "@lat/lat";
 * const block = lat.boxMesh({ low: [0, 0, 0], high: [4, 4, 2] });
 * const hot = lat.createRecipe({ hatchStyle: lat.createStyle({ power: 200, speed: 800 }) });
 * const job = lat.createBuild([{ kind: "solid", name: "block", solid: lat.solidOf(block), recipe: hot }], 0.5);
 * await Deno.writeFile("contours.3mf", await lat.collectChunks(lat.write3mfContours(job, { dropSettings: true })));
 * ```
 */
export async function* write3mfContours(
  given: Build,
  options: MachineFileOptions = {},
  monitor: Monitor = consoleMonitor,
): AsyncGenerator<Uint8Array> {
  warnOfLostSettings(given, "a 3MF slice stack", [], options, monitor);
  // Slices must rise, so layers at one height become one.
  const build = given.kind === "recorded" ? joinBuilds([given], {}, monitor) : given;
  const source = await openLayers(build), box = boxOf(build);
  let kept = 0, dropped = 0;
  function* slices(): Generator<Outlines> {
    for (let index = 0; index < build.layerCount; index++) {
      const layer = source.layer(index), paths = pathsOf(layer);
      const loops = paths.filter(({ kind, pass, points }) =>
        kind < TRACK && build.passes[pass].role === "contour" && points.length > 6 &&
        layer.z > box.low[2]
      ).map(({ points }) =>
        points[0] === points.at(-2) && points[1] === points.at(-1) ? points.subarray(0, -2) : points
      );
      kept += loops.length, dropped += paths.length - loops.length;
      if (layer.z > box.low[2]) yield [layer.z, loops];
      monitor.progress("layers", index + 1, build.layerCount);
    }
  }
  yield* packaged(build.partNames.join(", "), box, slices());
  const hint = "export `slices` of the part for its true outlines, or toolpaths for every path";
  if (kept === 0) {
    throw new InputError("the build has no closed contours to make slices of", { hint });
  }
  if (dropped > 0 && options.dropSettings !== true) {
    monitor.warn(
      `a 3MF slice stack holds only outer contours: ${dropped} other paths are left out`,
      hint,
    );
  }
}

function packaged(name: string, box: Box, slices: Iterable<Outlines>): Chunks {
  function* text(): Generator<string> {
    yield `<model unit="millimeter" xmlns="${CORE}" xmlns:s="${SLICE}" requiredextensions="s">\n`;
    yield '<metadata name="Application">lat</metadata>\n<resources>\n';
    yield `<s:slicestack id="1" zbottom="${significant(box.low[2], 12)}">\n`;
    for (const slice of slices) yield* sliceText(slice);
    yield `</s:slicestack>\n<object id="2" type="model" name="${escapeXml(name)}" `;
    yield 's:slicestackid="1" s:meshresolution="lowres">\n';
    yield* boxMeshText(box);
    yield '</object>\n</resources>\n<build><item objectid="2"/></build>\n</model>\n';
  }
  return writeZip([...openingParts(), xmlPart(MODEL, text())]);
}

function* sliceText([top, loops]: Outlines): Generator<string> {
  yield `<s:slice ztop="${significant(top, 12)}"${loops.length > 0 ? ">\n<s:vertices>" : "/>"}\n`;
  if (loops.length === 0) return;
  for (const loop of loops) {
    for (let at = 0; at < loop.length; at += 2) {
      yield `<s:vertex x="${+loop[at].toFixed(6)}" y="${+loop[at + 1].toFixed(6)}"/>\n`;
    }
  }
  yield "</s:vertices>\n";
  let first = 0;
  for (const { length } of loops) {
    yield `<s:polygon startv="${first}">`;
    for (let at = 1; at <= length / 2; at++) yield `<s:segment v2="${first + at % (length / 2)}"/>`;
    yield "</s:polygon>\n";
    first += length / 2;
  }
  yield "</s:slice>\n";
}
