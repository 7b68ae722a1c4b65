/** 3MF's toolpath extension: a file for each layer, and a model that lists them and their settings. */

import { createHash } from "node:crypto";
import { consoleMonitor, type Monitor } from "../../core/monitor.ts";
import { InputError } from "../../core/errors.ts";
import { addScaled, type Box } from "../../core/vector.ts";
import { type Build, topOf } from "../../toolpaths/build.ts";
import { HATCHES, type Layer, type Pass, TRACK } from "../../toolpaths/layer.ts";
import { effectiveSpeed } from "../../toolpaths/style.ts";
import { type BuildTask, prepareBatches, streamBuild } from "../../toolpaths/survey.ts";
import { ALTERNATIVES, CORE, OURS, PRODUCTION, TOOLPATH } from "../3mf/names.ts";
import { boxMeshText, MODEL, openingParts } from "../3mf/writer.ts";
import { relationshipsPart, xmlPart } from "../encodings/package-parts.ts";
import { escapeXml } from "../encodings/xml.ts";
import { writeZip, type ZipEntry } from "../encodings/zip.ts";
import { ByteBuffer } from "./cli-bytes.ts";
import { coordinatesOf } from "./cli-writer.ts";
import { type MachineFileOptions, warnOfLostSettings } from "./lost-settings.ts";

/** Coordinates are whole numbers of tenths of a micrometre. */
const UNITS_PER_MM = 10_000;
const LAYER_TYPE = "application/vnd.ms-package.3dmanufacturing-toolpath+xml";
const HATCH_KEYS = ['<hatch x1="', '" y1="', '" x2="', '" y2="'],
  POINT_KEYS = ['<point x="', '" y="'];

/**
 * A build as 3MF toolpaths. The mesh of each part is only the box round it.
 *
 * @example
 * ```ts
 * import * as lat from "@lat/lat";
 * const block = lat.boxMesh({ low: [0, 0, 0], high: [4, 4, 2] });
 * const hot = lat.createRecipe({ hatchStyle: lat.createStyle({ power: 200, speed: 800 }) });
 * const job = lat.createBuild([{ kind: "solid", name: "block", solid: lat.solidOf(block), recipe: hot }], 0.5);
 * await Deno.writeFile("job.3mf", await lat.collectChunks(lat.write3mfToolpaths(job)));
 * ```
 */
export function write3mfToolpaths(
  build: Build,
  options: MachineFileOptions = {},
  monitor: Monitor = consoleMonitor,
): AsyncGenerator<Uint8Array> {
  const held = ["power", "speed", "focus", "jumpSpeed", "laser"] as const;
  warnOfLostSettings(build, "a 3MF toolpath", held, options, monitor);
  const { low, high } = build.bounds,
    farthest = Math.max(-low[0], -low[1], high[0], high[1], topOf(build));
  if (build.kind === "recorded" && low[2] < 0 || farthest * UNITS_PER_MM >= 2 ** 31) {
    throw new InputError("a 3MF toolpath lies above z = 0, and within 200 m of the origin", {
      hint: "`drop` or `translate` the build",
    });
  }
  return writeZip(entriesOf(build, monitor));
}

/** The same build always gets the same identifiers, and another build gets others. */
function identifiers({ partNames, passes, bounds, layerCount }: Build): (name: string) => string {
  const seed = createHash("sha1").update(JSON.stringify([partNames, passes, bounds, layerCount]))
    .digest("hex");
  return (name) =>
    createHash("sha1").update(seed + name).digest("hex")
      .replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, "$1-$2-5$3-8$4-$5");
}

async function* entriesOf(build: Build, monitor: Monitor): AsyncGenerator<ZipEntry> {
  const layers: { top: number; path: string }[] = [];
  yield* openingParts([`<Default Extension="xml" ContentType="${LAYER_TYPE}"/>`]);
  for await (const batch of streamBuild(toolpathTask, { build }, monitor)) {
    for (const { z, bytes } of batch) {
      const path = `Toolpath/layer${layers.length + 1}.xml`;
      layers.push({ top: Math.round(z * UNITS_PER_MM), path: `/${path}` });
      yield [path, [bytes]];
    }
  }
  yield relationshipsPart(
    MODEL.replace("/", "/_rels/") + ".rels",
    layers.map(({ path }) => [`${TOOLPATH}/layer`, path]),
  );
  yield xmlPart(MODEL, modelText(build, layers));
}

function* modelText(
  build: Build,
  layers: readonly { top: number; path: string }[],
): Generator<string> {
  const uuid = identifiers(build), { passes, partNames } = build;
  const laserCount = passes.reduce((most, { style }) => Math.max(most, style.laser), 1);
  yield `<model unit="millimeter" xmlns="${CORE}" xmlns:p="${PRODUCTION}" xmlns:pa="${ALTERNATIVES}" `;
  yield `xmlns:tp="${TOOLPATH}" xmlns:lat="${OURS}" requiredextensions="p tp">\n`;
  yield '<metadata name="Application">lat</metadata>\n<resources>\n';
  for (const [part, name] of partNames.entries()) {
    yield `<object id="${part + 2}" type="model" name="${escapeXml(name)}" `;
    yield `p:UUID="${uuid(`object ${part}`)}" pa:modelresolution="obfuscated">\n`;
    yield* boxMeshText(boxOf(build, part));
    yield "</object>\n";
  }
  yield `<tp:toolpathresource id="1" uuid="${uuid("toolpath")}" unitfactor="${
    1 / UNITS_PER_MM
  }">\n`;
  if (laserCount > 1) {
    yield "<tp:lasersources>\n";
    for (
      const laser of [...new Set([1, ...passes.map(({ style }) => style.laser)])].sort((a, b) =>
        a - b
      )
    ) {
      yield `<tp:lasersource index="${laser - 1}" name="laser ${laser}"/>\n`;
    }
    yield "</tp:lasersources>\n";
  }
  yield "<tp:toolpathprofiles>\n";
  for (const [at, { role, style }] of passes.entries()) {
    yield `<tp:toolpathprofile uuid="${uuid(`pass ${at}`)}" name="${
      escapeXml(style.name || role)
    }" `;
    yield `lat:role="${role}" laserspeed="${effectiveSpeed(style)}" laserfocus="${style.focus}"`;
    if (passes.some(({ style }) => style.power > 0)) yield ` laserpower="${style.power}"`;
    if (style.jumpSpeed) yield ` jumpspeed="${style.jumpSpeed}"`;
    yield laserCount > 1 ? ` laserindex="${style.laser - 1}"/>\n` : "/>\n";
  }
  yield '</tp:toolpathprofiles>\n<tp:toolpathlayers zbottom="0">\n';
  for (const { top, path } of layers) yield `<tp:toolpathlayer ztop="${top}" path="${path}"/>\n`;
  yield "</tp:toolpathlayers>\n</tp:toolpathresource>\n</resources>\n";
  yield `<build p:UUID="${uuid("build")}" tp:toolpathid="1">\n`;
  for (const part of partNames.keys()) {
    yield `<item objectid="${part + 2}" p:UUID="${uuid(`part ${part}`)}"/>\n`;
  }
  yield "</build>\n</model>\n";
}

/** The box round a part, or round all of a file's parts, with the plate at z = 0. */
export function boxOf(build: Build, part?: number): Box {
  if (build.kind === "recorded") return build.bounds;
  const { low, high } = part === undefined ? build.bounds : build.parts[part].bounds;
  const lowered = (corner: Box["low"]) => addScaled(corner, [0, 0, build.bounds.low[2]], -1);
  return { low: lowered(low), high: lowered(high) };
}

/** Encodes a batch of layers. */
export const toolpathTask: BuildTask<{ build: Build }, { z: number; bytes: Uint8Array }[]> = {
  module: import.meta.url,
  name: "toolpathTask",
  prepare({ build }) {
    const out = new ByteBuffer(),
      done: { z: number; bytes: Uint8Array }[] = [],
      uuid = identifiers(build);
    const partTags = build.partNames.map((_, at) =>
      `<part id="${at + 1}" uuid="${uuid(`part ${at}`)}"/>`
    );
    // Parts and profiles share one run of numbers.
    const first = partTags.length + 1;
    const profileTags = build.passes.map((_, at) =>
      `<profile id="${first + at}" uuid="${uuid(`pass ${at}`)}"/>`
    );
    return prepareBatches(build, {
      add(layer) {
        const used = [...new Set(layer.passes)],
          parts = new Set(used.map((at) => build.passes[at].part));
        out.text(`<?xml version="1.0" encoding="UTF-8"?>\n<layer xmlns="${TOOLPATH}">\n`);
        out.text(`<parts>${[...parts].map((at) => partTags[at]).join("")}</parts>\n`);
        out.text(
          `<profiles>${used.map((at) => profileTags[at]).join("")}</profiles>\n<segments>\n`,
        );
        writeSegments(layer, build.passes, first, out);
        out.text("</segments>\n</layer>\n");
        done.push({ z: layer.z, bytes: out.take() });
      },
      take: () => done.splice(0),
    });
  },
};

function writeSegments(
  layer: Layer,
  passes: readonly Pass[],
  firstId: number,
  out: ByteBuffer,
): void {
  for (let group = 0; group < layer.kinds.length; group++) {
    const [values, first, end] = coordinatesOf(layer, group), pass = layer.passes[group];
    const kind = layer.kinds[group], keys = kind >= HATCHES ? HATCH_KEYS : POINT_KEYS;
    const isLoop = kind < TRACK && end - first > 6 && values[first] === values[end - 2] &&
      values[first + 1] === values[end - 1];
    const type = kind >= HATCHES ? "hatch" : isLoop ? "loop" : "polyline";
    out.text(
      `<segment type="${type}" profileid="${firstId + pass}" partid="${passes[pass].part + 1}">\n`,
    );
    for (let at = first; at < (isLoop ? end - 2 : end);) {
      for (const key of keys) out.text(key), out.integer(Math.round(values[at++] * UNITS_PER_MM));
      out.text('"/>\n');
    }
    out.text("</segment>\n");
  }
}
