/**
 * OpenVectorFormat: protobuf messages, found through tables of their positions. Workers encode the
 * blocks of each layer, and this thread adds the tables, since only it knows where they land.
 */

import { consoleMonitor, type Monitor } from "../../core/monitor.ts";
import type { Build } from "../../toolpaths/build.ts";
import { skywritingRuns } from "../../toolpaths/delays.ts";
import { HATCHES, type Layer, type Pass, POINTS } from "../../toolpaths/layer.ts";
import { effectiveSpeed, type Style } from "../../toolpaths/style.ts";
import { type BuildTask, prepareBatches, streamBuild } from "../../toolpaths/survey.ts";
import {
  delimited,
  floatField,
  messageField,
  textField,
  varint,
  wholeField,
} from "../encodings/protobuf.ts";
import { ByteBuffer } from "./cli-bytes.ts";
import { type MachineFileOptions, warnOfLostSettings, warnOfNoPower } from "./lost-settings.ts";
import * as ovf from "./ovf-fields.ts";

/** Settings of `writeOvf`. */
export interface OvfOptions extends MachineFileOptions {
  /** The job's name. Default: that of the first part. */
  readonly name?: string;
  /**
   * The file starts with a position that is known only at its end. Give this to write over those
   * bytes then. Without it, the build is computed twice.
   */
  readonly rewrite?: (at: number, bytes: Uint8Array) => void;
}

/** The blocks of a layer, each after its length. */
interface Plane {
  readonly z: number;
  readonly bytes: Uint8Array;
  readonly starts: Uint32Array;
}

const HEAD_BYTES = 12, POSITION_BYTES = 8;
/** The key of field 1, packed. */
const COORDINATES = 10;

/**
 * A build as an OpenVectorFormat file, with its laser settings. It is never whole in memory.
 *
 * @example
 * ```ts
 * import * as lat from "@lat/lat";
 * const block = lat.boxMesh({ low: [0, 0, 0], high: [4, 4, 2] });
 * const hot = lat.createRecipe({ hatchStyle: lat.createStyle({ power: 200, speed: 800 }) });
 * const job = lat.createBuild([{ kind: "solid", name: "block", solid: lat.solidOf(block), recipe: hot }], 0.5);
 * await Deno.writeFile("job.ovf", await lat.collectChunks(lat.writeOvf(job)));
 * ```
 */
export async function* writeOvf(
  build: Build,
  options: OvfOptions = {},
  monitor: Monitor = consoleMonitor,
): AsyncGenerator<Uint8Array> {
  const { name = build.partNames[0] ?? "", rewrite } = options;
  const held = [
    ...ovf.FLOAT_SETTINGS.map(([, setting]) => setting),
    "skywriting",
    "laser",
  ] as const;
  warnOfLostSettings(build, "an .ovf file", held, options, monitor, "set it on the machine");
  if (build.passes.some(({ style }) => style.power > 0)) warnOfNoPower(build, monitor);
  const trial = rewrite ? undefined : body(build, name, monitor);
  let step = await trial?.next();
  while (step && !step.done) step = await trial?.next();
  yield Uint8Array.of(...ovf.MAGIC, ...position(step?.value ?? 0));
  const table = yield* body(build, name, monitor);
  rewrite?.(ovf.MAGIC.length, position(table));
}

function position(at: number): Uint8Array {
  const view = new DataView(new ArrayBuffer(POSITION_BYTES));
  view.setBigInt64(0, BigInt(at), true);
  return new Uint8Array(view.buffer);
}

/** All that follows the head. It returns the position of the job's table. */
async function* body(
  build: Build,
  name: string,
  monitor: Monitor,
): AsyncGenerator<Uint8Array, number> {
  const planes: number[] = [], out = new ByteBuffer(), packed = new ByteBuffer();
  const addTable = (shell: number, positions: Iterable<number>, offset: number) => {
    for (const each of positions) packed.varint(offset + each);
    const list = packed.take();
    const head = [
      ...wholeField(ovf.TABLE.shell, shell),
      8 * ovf.TABLE.positions + 2,
      ...varint(list.length),
    ];
    out.varint(head.length + list.length), out.bytes(head), out.bytes(list);
  };
  let at = HEAD_BYTES;
  for await (const batch of streamBuild(ovfTask, { build }, monitor)) {
    for (const { z, bytes, starts } of batch) {
      const shellAt = at + POSITION_BYTES + bytes.length;
      const shell = delimited(
        floatField(ovf.PLANE.z, z),
        wholeField(ovf.PLANE.blockCount, starts.length),
        wholeField(ovf.PLANE.index, planes.push(at) - 1),
      );
      yield* [position(shellAt + shell.length), bytes];
      out.bytes(shell);
      addTable(shellAt, starts, at + POSITION_BYTES);
      at = shellAt + out.size;
      yield out.take();
    }
  }
  const job = delimited(
    messageField(ovf.JOB.metadata, textField(ovf.JOB_NAME, name)),
    ...settingsOf(build.passes).messages.map((each, key) => entry(ovf.JOB.settings, key, each)),
    ...build.partNames.map((each, key) =>
      entry(ovf.JOB.parts, key, textField(ovf.PART_NAME, each))
    ),
    wholeField(ovf.JOB.planeCount, planes.length),
  );
  out.bytes(job);
  addTable(at, planes, 0);
  yield out.take();
  return at + job.length;
}

function entry(field: number, key: number, value: number[]): number[] {
  return messageField(field, wholeField(1, key), messageField(2, value));
}

/** The distinct `MarkingParams`, and the key of each pass among them. */
function settingsOf(passes: readonly Pass[]): { messages: number[][]; keys: number[] } {
  const messages: number[][] = [], known = new Map<string, number>();
  const keys = passes.map(({ style }) => {
    const message = markingParams(style), text = message.join();
    if (!known.has(text)) known.set(text, messages.push(message) - 1);
    return known.get(text)!;
  });
  return { messages, keys };
}

function markingParams(style: Style): number[] {
  const [runIn, runOut] = style.skywriting ? skywritingRuns(style) : [style.runIn, style.runOut];
  const stated = { ...style, speed: effectiveSpeed(style), runIn, runOut };
  return [
    ...ovf.FLOAT_SETTINGS.map(([field, key, scale]) =>
      floatField(field, Number(stated[key] ?? 0) * scale)
    ),
    wholeField(ovf.SKYWRITING, style.skywriting ?? 0),
    textField(ovf.SETTINGS_NAME, style.name),
  ].flat();
}

/** What follows the points in every block of a pass. */
function blockTail({ part, role, style }: Pass, key: number): Uint8Array {
  const skin = role === "downskin" ? ovf.DOWNSKIN : role === "upskin" ? ovf.UPSKIN : 0;
  return Uint8Array.from([
    wholeField(ovf.BLOCK.settings, key),
    wholeField(ovf.BLOCK.laser, style.laser - 1),
    messageField(ovf.BLOCK.metadata, wholeField(ovf.PART_KEY, part)),
    messageField(
      ovf.BLOCK.process,
      wholeField(ovf.PROCESS.isContour, +(role === "contour" || role === "inner_contour")),
      wholeField(ovf.PROCESS.skin, skin),
      wholeField(ovf.PROCESS.structure, role === "wall" ? ovf.SUPPORT : 0),
    ),
  ].flat());
}

function varintSize(value: number): number {
  return value < 128 ? 1 : Math.ceil((32 - Math.clz32(value)) / 7);
}

function encodePlane(layer: Layer, tails: readonly Uint8Array[], out: ByteBuffer): Plane {
  const { z, points, groupStarts, kinds, passes } = layer, starts = new Uint32Array(kinds.length);
  for (let group = 0; group < kinds.length; group++) {
    const first = 2 * groupStarts[group],
      end = 2 * groupStarts[group + 1],
      tail = tails[passes[group]];
    const floats = 4 * (end - first), path = 1 + varintSize(floats) + floats, kind = kinds[group];
    const { polyline, hatches, points: dots } = ovf.BLOCK;
    starts[group] = out.size;
    out.varint(1 + varintSize(path) + path + tail.length);
    out.varint(8 * (kind === HATCHES ? hatches : kind === POINTS ? dots : polyline) + 2);
    out.varint(path), out.varint(COORDINATES), out.varint(floats);
    out.float32s(points, first, end, 1);
    out.bytes(tail);
  }
  return { z, bytes: out.take(), starts };
}

/** Encodes a batch of layers. */
export const ovfTask: BuildTask<{ build: Build }, Plane[]> = {
  module: import.meta.url,
  name: "ovfTask",
  prepare({ build }) {
    const out = new ByteBuffer(), planes: Plane[] = [], { keys } = settingsOf(build.passes);
    const tails = build.passes.map((pass, at) => blockTail(pass, keys[at]));
    return prepareBatches(build, {
      add: (layer) => void planes.push(encodePlane(layer, tails, out)),
      take: () => planes.splice(0),
    });
  },
};
