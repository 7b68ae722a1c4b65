import { type Build, topOf } from "../../toolpaths/build.ts";
import { HATCHES, type Layer, type Pass, POINTS } from "../../toolpaths/layer.ts";
import { effectiveSpeed, jumpSpeedOf } from "../../toolpaths/style.ts";
import { type BuildTask, prepareBatches, streamBuild } from "../../toolpaths/survey.ts";
import { InputError } from "../../core/errors.ts";
import { consoleMonitor, type Monitor } from "../../core/monitor.ts";
import { ByteBuffer } from "./cli-bytes.ts";
import { RECORD } from "./cli-codes.ts";
import { CLI_PARAMS } from "./cli-params.ts";
import {
  isSetIn,
  type MachineFileOptions,
  scannedPasses,
  warnOfLostSettings,
  warnOfNoPower,
} from "./lost-settings.ts";

/** Settings of `writeCli`. */
export interface CliOptions extends MachineFileOptions {
  /** Default: `true`, unless there are laser settings. */
  readonly binary?: boolean;
  /** Whether to write CLI+: ASCII with `$$POWER`, `$$SPEED`, `$$FOCUS` and `$$PARAM`. Default `false`. */
  readonly laserSettings?: boolean;
}

/** The file counts in micrometres, so that layer heights are exact as 32-bit floats. */
const UNITS_PER_MM = 1000;

/**
 * A build as a Common Layer Interface file. Workers compute and encode the layers, and the file is
 * never whole in memory. It has no date, so the same build always gives the same bytes.
 *
 * @example
 * ```ts
 * import * as lat from "@lat/lat";
 * const block = lat.boxMesh({ low: [0, 0, 0], high: [4, 4, 2] });
 * const hot = lat.createRecipe({ hatchStyle: lat.createStyle({ power: 200, speed: 800 }) });
 * const job = lat.createBuild([{ kind: "solid", name: "block", solid: lat.solidOf(block), recipe: hot }], 0.5);
 * await Deno.writeFile("job.cli", await lat.collectChunks(lat.writeCli(job, { laserSettings: true })));
 * ```
 */
export async function* writeCli(
  build: Build,
  options: CliOptions = {},
  monitor: Monitor = consoleMonitor,
): AsyncGenerator<Uint8Array> {
  const { laserSettings = false, binary = !laserSettings } = options;
  if (laserSettings) checkLaserSettings(build, options, monitor);
  else if (needsSettings(build)) {
    warnOfLostSettings(
      build,
      "a plain .cli file",
      [],
      options,
      monitor,
      "use `laser_settings: true`, .ilt or .ovf",
    );
  }
  const encoder = new TextEncoder();
  yield encoder.encode(cliHeader(build, binary, UNITS_PER_MM));
  yield* streamBuild(cliTask, { build, binary, laserSettings }, monitor);
  if (!binary) yield encoder.encode("$$GEOMETRYEND\n");
}

/** Encodes a batch of layers. */
export const cliTask: BuildTask<
  { build: Build; binary: boolean; laserSettings: boolean },
  Uint8Array
> = {
  module: import.meta.url,
  name: "cliTask",
  movable: ({ product }) => [product.buffer as ArrayBuffer],
  prepare({ build, binary, laserSettings }) {
    const out = new ByteBuffer(), settings = laserSettings ? settingsTexts(build) : undefined;
    return prepareBatches(build, {
      add: (layer) =>
        binary
          ? writeBinaryLayer(layer, build.passes, out)
          : writeAsciiLayer(layer, build.passes, settings, out),
      take: () => out.take(),
    });
  },
};

function checkLaserSettings(build: Build, options: CliOptions, monitor: Monitor): void {
  if (options.binary) {
    throw new InputError("a binary .cli file has no place for laser settings", {
      parameter: "binary",
      hint: "use `binary: false`, or leave `laser_settings` out",
    });
  }
  const params = Array.from(CLI_PARAMS.values(), ([setting]) => setting);
  warnOfNoPower(build, monitor);
  warnOfLostSettings(build, "CLI+", ["power", "speed", "focus", ...params], options, monitor);
}

/** One style for all is chosen on the machine. Several cannot be, and a file's own would be forgotten. */
function needsSettings(build: Build): boolean {
  const styles = scannedPasses(build).map(({ style }) =>
    JSON.stringify(
      Object.entries({ ...style, name: "", description: "", isSpeedAssumed: false }).filter((
        [, value],
      ) => value).sort(),
    )
  );
  return new Set(styles).size > 1 || build.kind === "recorded" && Boolean(build.statesSettings);
}

/** The text up to the first layer. */
export function cliHeader(
  build: Build,
  binary: boolean,
  unitsPerMm: number,
  names: readonly string[] = build.partNames,
): string {
  const { low, high } = build.bounds, top = topOf(build);
  const lines = [
    "HEADERSTART",
    binary ? "BINARY" : "ASCII",
    `UNITS/${realText(1 / unitsPerMm)}`,
    "VERSION/200",
    ...names.map((name, part) => `LABEL/${part + 1},${labelOf(name)}`),
    `DIMENSION/${[low[0], low[1], 0, high[0], high[1], top].map((mm) => mm.toFixed(6))}`,
    `LAYERS/${build.layerCount}`,
    "HEADEREND",
    ...binary ? [] : ["GEOMETRYSTART\n"],
  ];
  return lines.map((line) => `$$${line}`).join("\n");
}

/** Plain ASCII, with nothing that a reader could take for syntax. */
function labelOf(name: string): string {
  return name.normalize("NFKD").replace(/\p{M}/gu, "").replace(/[^\w .=+()-]/g, "_");
}

/** The format has no single exposures, so each becomes a vector of no length. */
export function coordinatesOf(layer: Layer, group: number): [Float64Array, number, number] {
  const first = 2 * layer.groupStarts[group], end = 2 * layer.groupStarts[group + 1];
  if (layer.kinds[group] !== POINTS) return [layer.points, first, end];
  const length = 2 * (end - first);
  const doubled = Float64Array.from(
    { length },
    (_, at) => layer.points[first + 2 * (at >> 2) + at % 2],
  );
  return [doubled, 0, length];
}

function writeBinaryLayer(layer: Layer, passes: readonly Pass[], out: ByteBuffer): void {
  writeBinaryHeight(layer, UNITS_PER_MM, out);
  for (let group = 0; group < layer.kinds.length; group++) {
    writeBinaryGroup(layer, group, passes[layer.passes[group]].part + 1, UNITS_PER_MM, out);
  }
}

/** The record that starts a layer. */
export function writeBinaryHeight({ z }: Layer, unitsPerMm: number, out: ByteBuffer): void {
  out.uint16(RECORD.longLayer);
  out.float32s(Float64Array.of(z), 0, 1, unitsPerMm);
}

/** The record of one group, for the part that the file knows as `id`. */
export function writeBinaryGroup(
  layer: Layer,
  group: number,
  id: number,
  unitsPerMm: number,
  out: ByteBuffer,
): void {
  const kind = layer.kinds[group], [values, first, end] = coordinatesOf(layer, group);
  const isPolyline = kind < HATCHES;
  out.uint16(isPolyline ? RECORD.longPolyline : RECORD.longHatches);
  out.int32(id);
  if (isPolyline) out.int32(kind);
  out.int32((end - first) / (isPolyline ? 2 : 4));
  out.float32s(values, first, end, unitsPerMm);
}

function writeAsciiLayer(
  layer: Layer,
  passes: readonly Pass[],
  settings: readonly string[] | undefined,
  out: ByteBuffer,
): void {
  out.text(`$$LAYER/${realText(layer.z * UNITS_PER_MM)}\n`);
  let stated: string | undefined;
  for (let group = 0; group < layer.kinds.length; group++) {
    const kind = layer.kinds[group], [values, first, end] = coordinatesOf(layer, group);
    const { part } = passes[layer.passes[group]], own = settings?.[layer.passes[group]];
    if (own && own !== stated) out.text(stated = own);
    out.text(
      kind < HATCHES
        ? `$$POLYLINE/${part + 1},${kind},${(end - first) / 2}`
        : `$$HATCHES/${part + 1},${(end - first) / 4}`,
    );
    for (let at = first; at < end; at++) out.field(values[at] * UNITS_PER_MM, 2);
    out.text("\n");
  }
}

/** The lines of each pass. A `$$PARAM` holds until it is changed, so if one pass sets it, all do. */
function settingsTexts(build: Build): string[] {
  const params = [...CLI_PARAMS].filter(([, [setting]]) => isSetIn(build, setting));
  return build.passes.map(({ style }) => {
    const [power, speed, focus] = [style.power, effectiveSpeed(style), style.focus].map(realText);
    const lines = params.map(([name, [setting, scale]]) => {
      const value = setting === "jumpSpeed"
        ? jumpSpeedOf(style)
        : Number(style[setting] ?? 0) * scale;
      return `$$PARAM/${name},${
        setting === "laser" ? `int,${value}` : `double,${realText(value)}`
      }\n`;
    });
    return `$$POWER/${power}\n$$SPEED/${speed}\n$$FOCUS/${focus}\n${lines.join("")}`;
  });
}

/** With a decimal point and no exponent, as every reader accepts. */
export function realText(value: number): string {
  return value.toFixed(6).replace(/0{1,5}$/, "");
}
