/** Fraunhofer ILT's archive: a `.cli` file for each part and class of vector, and a text of settings. */

import { InputError } from "../../core/errors.ts";
import { consoleMonitor, type Monitor } from "../../core/monitor.ts";
import type { Build, RecordedBuild } from "../../toolpaths/build.ts";
import type { PassRole } from "../../toolpaths/layer.ts";
import { joinBuilds } from "../../toolpaths/recorded.ts";
import type { BuildReadOptions } from "../../toolpaths/recorder.ts";
import { createStyle, effectiveSpeed, type Style } from "../../toolpaths/style.ts";
import { type BuildTask, prepareBatches, streamBuild } from "../../toolpaths/survey.ts";
import { readNumber } from "../encodings/numbers.ts";
import { decodeText, linesOf, quote } from "../encodings/text.ts";
import { inMember, writeZip, type ZipEntry } from "../encodings/zip.ts";
import { ByteBuffer } from "./cli-bytes.ts";
import { readCli } from "./cli-reader.ts";
import { cliHeader, realText, writeBinaryGroup, writeBinaryHeight } from "./cli-writer.ts";
import { type MachineFileOptions, warnOfLostSettings, warnOfNoPower } from "./lost-settings.ts";

const CLASSES: Record<PassRole, string> = {
  contour: "s1_vk",
  inner_contour: "s1_kv",
  hatch: "s1_vs",
  upskin: "s1_skin",
  downskin: "s1_us",
  wall: "st_sx",
};
const ROLES = new Map<string, PassRole>([
  ...Object.entries(CLASSES).map(([role, name]) => [name.slice(3), role as PassRole] as const),
  ["uk", "contour"],
]);

/** Each line of the settings: its name, its unit, our setting, and how many units make one of ours. */
const LINES = [
  ["LaserSpeed", "mm/s", "speed", 1],
  ["LaserPower", "watt", "power", 1],
  ["FocusShift", "mm", "focus", 1],
  ["PointDistance", "µm", "pointDistance", 1e3],
  ["ExposureTime", "µs", "exposure", 1e6],
] as const;

/** An archive holds one file after another, so those whose turn has not come wait in memory. */
const MOST_WAITING_BYTES = 128e6;

/** One `.cli` file of the archive. */
interface Member {
  readonly name: string;
  readonly part: number;
  readonly settings: string;
}

/** Settings of `writeIlt`. */
export interface IltOptions extends MachineFileOptions {
  /** How much may wait in memory. Past it, the build is computed again for the rest. Default 128 MB. */
  readonly waitingBytes?: number;
}

/**
 * A build as an `.ilt` file. The order of paths holds only within each part and class.
 *
 * @example
 * ```ts
 * import * as lat from "@lat/lat";
 * const block = lat.boxMesh({ low: [0, 0, 0], high: [4, 4, 2] });
 * const hot = lat.createRecipe({ hatchStyle: lat.createStyle({ power: 200, speed: 800 }) });
 * const job = lat.createBuild([{ kind: "solid", name: "block", solid: lat.solidOf(block), recipe: hot }], 0.5);
 * await Deno.writeFile("job.ilt", await lat.collectChunks(lat.writeIlt(job)));
 * ```
 */
export function writeIlt(
  build: Build,
  options: IltOptions = {},
  monitor: Monitor = consoleMonitor,
): AsyncGenerator<Uint8Array> {
  warnOfLostSettings(build, "an .ilt file", LINES.map((line) => line[2]), options, monitor);
  warnOfNoPower(build, monitor);
  return writeZip(entriesOf(build, options.waitingBytes ?? MOST_WAITING_BYTES, monitor));
}

/** The files, and the one that each pass goes to. A class with two styles takes a section more. */
function membersOf({ passes, partNames }: Build): { members: Member[]; memberOf: number[] } {
  const members: Member[] = [], known = new Map<string, number>(), taken = new Set<string>();
  let sections = partNames.length;
  const memberOf = passes.map(({ part, role, style }) => {
    const stated = { ...style, speed: effectiveSpeed(style) }, job = `${part} ${role}`;
    const settings = LINES.map(([name, unit, key, scale]) =>
      `${name} = ${realText((stated[key] ?? 0) * scale).replace(/\.0$/, "")} ${unit}\r\n`
    ).join("");
    if (!known.has(job + settings)) {
      const section = String(taken.has(job) ? ++sections : part + 1).padStart(3, "0");
      const name = `modelsection_${section}_${CLASSES[role]}.cli`;
      known.set(job + settings, members.push({ name, part, settings }) - 1), taken.add(job);
    }
    return known.get(job + settings)!;
  });
  return { members, memberOf };
}

async function* entriesOf(build: Build, room: number, monitor: Monitor): AsyncGenerator<ZipEntry> {
  const { members, memberOf } = membersOf(build), written = new Set<Member>();
  const head = ({ part }: Member): Uint8Array =>
    new TextEncoder().encode(cliHeader(build, true, 1, [build.partNames[part]]));
  // Hatches are the bulk, so they are the ones that need not wait.
  const isBulk = (at: number) => +members[at].name.endsWith("vs.cli");
  const left = new Set([...members.keys()].sort((a, b) => isBulk(b) - isBulk(a)));
  const used = new Set<number>();
  while (left.size > 0) {
    const [first, ...others] = left,
      waiting = new Map(others.map((at) => [at, [head(members[at])]]));
    const pass = async function* () {
      let size = 0;
      yield head(members[first]);
      const shared = { build, memberOf, wanted: [...left] };
      for await (const batch of streamBuild(iltTask, shared, monitor)) {
        for (const { member, bytes, hasPaths } of batch) {
          if (hasPaths) used.add(member);
          if (member === first) yield bytes;
          else if (waiting.get(member)?.push(bytes)) size += bytes.length;
        }
        for (const [member, chunks] of size > room ? [...waiting].reverse() : []) {
          if (size <= room) break;
          for (const chunk of chunks.slice(1)) size -= chunk.length;
          waiting.delete(member);
        }
      }
    };
    yield [members[first].name, pass()];
    written.add(members[first]), left.delete(first);
    for (const member of others) {
      const chunks = waiting.get(member);
      if (used.has(member) && !chunks) continue;
      left.delete(member);
      if (!used.has(member) || !chunks) continue;
      written.add(members[member]);
      yield [members[member].name, chunks];
    }
  }
  const sections = members.filter((member) => written.has(member))
    .map(({ name, settings }) => `[${name}]\r\n${settings}\r\n`);
  const text = `; Build Parameter File\r\n\r\n${sections.join("")}`;
  yield ["modelsection_param.txt", [Uint8Array.from(text, (letter) => letter.charCodeAt(0))]];
}

/** Encodes a batch of layers, apart for each wanted file. */
export const iltTask: BuildTask<
  { build: Build; memberOf: number[]; wanted: number[] },
  { member: number; bytes: Uint8Array; hasPaths: boolean }[]
> = {
  module: import.meta.url,
  name: "iltTask",
  prepare({ build, memberOf, wanted }) {
    const outs = new Map(wanted.map((member) => [member, new ByteBuffer()])),
      used = new Set<number>();
    return prepareBatches(build, {
      add(layer) {
        for (const out of outs.values()) writeBinaryHeight(layer, 1, out);
        layer.passes.forEach((pass, group) => {
          const out = outs.get(memberOf[pass]);
          if (out) writeBinaryGroup(layer, group, 1, 1, out), used.add(memberOf[pass]);
        });
      },
      take: () =>
        Array.from(
          outs,
          ([member, out]) => ({ member, bytes: out.take(), hasPaths: used.has(member) }),
        ),
    });
  },
};

/** Reads the unpacked files of an `.ilt`. They are merged by height, in the order of their settings. */
export async function readIltFiles(
  files: ReadonlyMap<string, Uint8Array>,
  options: BuildReadOptions,
  monitor: Monitor,
): Promise<RecordedBuild> {
  const settings = new Map<string, Partial<Style>>(),
    stem = (path: string) => path.replace(/.*\//, "");
  for (const [path, bytes] of files) {
    if (path.endsWith("param.txt")) {
      await inMember(path, () => readSettings(bytes, settings, monitor));
    }
  }
  const order = [...settings.keys()],
    paths = [...files.keys()].filter((path) => path.endsWith(".cli"));
  const missing = order.find((name) => !paths.some((path) => stem(path) === name));
  if (missing) throw new InputError(`the settings name ${quote(missing)}, which the archive lacks`);
  const sections = new Map<string, string>(), members: [section: string, RecordedBuild][] = [];
  for (const path of paths.sort((a, b) => order.indexOf(stem(a)) - order.indexOf(stem(b)))) {
    const name = stem(path),
      [, section = name, kind = ""] = /^(.*)_[^_]+_([a-z]+)\.cli$/.exec(name) ?? [];
    if (!settings.has(name)) {
      monitor.warn(`${quote(name)} has no settings, so the given styles stand in`);
    }
    const own = { ...options, role: ROLES.get(kind), settings: settings.get(name) };
    const build = await inMember(path, () => readCli(files.get(path)!, own, monitor));
    if (!sections.has(section)) sections.set(section, build.partNames[0] ?? section);
    members.push([section, build]);
  }
  const labels = [...sections.values()];
  const builds = members.map(([section, build]) => {
    const label = sections.get(section)!,
      isShared = labels.indexOf(label) < labels.lastIndexOf(label);
    const name = isShared ? `${label} ${section.replace(/^modelsection_0*/, "")}` : label;
    return {
      ...build,
      partNames: [name],
      passes: build.passes.map((pass) => ({ ...pass, part: 0 })),
    };
  });
  return joinBuilds(builds, { sharesParts: true }, monitor);
}

function readSettings(
  bytes: Uint8Array,
  into: Map<string, Partial<Style>>,
  monitor: Monitor,
): void {
  const sections = new Map<string, Record<string, number>>(), unknown = new Set<string>();
  const plain = (unit: string) =>
    unit.toLowerCase().replace(/^[µμ\ufffd]/, "u").replace("watt", "w");
  let section: Record<string, number> | undefined;
  for (const { text, line } of linesOf(decodeText(bytes))) {
    if (text.startsWith(";")) continue;
    const heading = /^\[(.*)\]$/.exec(text),
      [, name, number, unit] = /^(\w+)\s*=\s*(\S*)\s*(.*)$/.exec(text) ?? [];
    const known = LINES.find(([each]) => each.toLowerCase() === name?.toLowerCase());
    if (heading) sections.set(heading[1].trim().toLowerCase(), section = {});
    else if (!name) {
      throw new InputError(`expected \`name = value\`, but found ${quote(text)}`, { line });
    } else if (!known || !section) unknown.add(name);
    else if (unit && plain(unit) !== plain(known[1])) {
      throw new InputError(`expected ${name} in ${known[1]}, but found ${quote(unit)}`, { line });
    } else {
      const value = readNumber(number, `a number for ${name}`, line), [, , key, scale] = known;
      if (scale === 1 || value !== 0) section[key] = scale === 1 ? value : Math.ceil(value) / scale;
    }
  }
  for (const name of unknown) {
    monitor.warn(`the setting ${quote(name)} is not known, and is ignored`);
  }
  for (const [name, stated] of sections) {
    if (!name.endsWith(".cli")) continue;
    // Files state a point distance and an exposure even for a steady beam. Pulses set the speed.
    const isPulsed = Math.abs(stated.pointDistance / stated.exposure / stated.speed - 1) < 1e-6;
    const style = { ...stated, mode: isPulsed ? "pulsed" as const : "continuous" as const };
    createStyle({ speed: 1, ...style });
    into.set(name, style);
  }
}
