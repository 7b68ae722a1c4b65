/** What can be done to builds whose layers are held: they are moved, given styles and joined. */

import { type Affine, translation } from "../core/affine.ts";
import { InputError } from "../core/errors.ts";
import { consoleMonitor, type Monitor } from "../core/monitor.ts";
import { significant } from "../core/numbers.ts";
import {
  type Build,
  buildOfParts,
  hasZeroLayer,
  movedPart,
  type RecordedBuild,
  usualStep,
} from "./build.ts";
import { holdRulesOf, strictestOverhang } from "./holding.ts";
import { copyLayer, type Layer, type PassRole } from "./layer.ts";
import { lasersAtWork, offMachine, onMachine, sharedMachine } from "./on-machine.ts";
import { layerOfPaths, pathsOf } from "./paths.ts";
import { isHatching, recordedBuild } from "./recorder.ts";
import { openLayers } from "./source.ts";
import { overlaid, type Style } from "./style.ts";
import { transformLayer } from "./transform.ts";

/** Heights that files round to 32-bit floats are one layer if they are this near, in millimetres. */
const SAME_HEIGHT = 2e-4;

/**
 * A build with every layer computed and held. Its plate is at z = 0.
 *
 * @example
 * ```ts
 * import { boxMesh, createBuild, createRecipe, createStyle, recordBuild, solidOf } from "@lat/lat";
 * const block = boxMesh({ low: [0, 0, 0], high: [4, 4, 2] });
 * const hot = createRecipe({ hatchStyle: createStyle({ power: 200, speed: 800 }) });
 * const job = createBuild([{ kind: "solid", name: "block", solid: solidOf(block), recipe: hot }], 0.5);
 * console.log((await recordBuild(job)).layers.length);
 * ```
 */
export async function recordBuild(
  build: Build,
  monitor: Monitor = consoleMonitor,
): Promise<RecordedBuild> {
  if (build.kind === "recorded") return build;
  const source = await openLayers(build), { layerCount, partNames, passes, recoat } = build;
  const layers = Array.from({ length: layerCount }, (_, index) => {
    monitor.progress("layers", index + 1, layerCount);
    return copyLayer(source.layer(index));
  });
  const { maxOverhang } = holdRulesOf(build);
  return recordedBuild(layers, { partNames, passes, recoat, maxOverhang });
}

/**
 * Builds as files would hold them, each at its own height. A file's plate is at z = 0, and planned
 * builds that reach below that are raised together.
 */
export async function recordTogether(
  builds: readonly Build[],
  monitor: Monitor,
): Promise<RecordedBuild[]> {
  const lowOf = (build: Build) => build.kind === "planned" ? build.bounds.low[2] : 0;
  const base = Math.min(0, ...builds.map(lowOf)), recorded: RecordedBuild[] = [];
  for (const build of builds) {
    if (build.kind === "recorded") recorded.push(build);
    else {
      const resting = await recordBuild(offMachine(build), monitor);
      const raised = transformBuild(resting, translation([0, 0, lowOf(build) - base]));
      const own = await recordBuild(raised);
      recorded.push(build.machine ? onMachine(own, build.machine, monitor) : own);
    }
  }
  return recorded;
}

/**
 * A build somewhere else. One from a file may also be turned about z or mirrored; its layers stay level.
 *
 * @example
 * ```ts
 * import { readCli, rotation, transformBuild } from "@lat/lat";
 * const file = readCli(await Deno.readFile("square.cli"));
 * console.log(transformBuild(file, rotation([0, 0, Math.PI / 2])).bounds);
 * ```
 */
export function transformBuild(
  build: Build,
  map: Affine,
  monitor: Monitor = consoleMonitor,
): Build {
  if (build.machine) {
    return onMachine(transformBuild(offMachine(build), map, monitor), build.machine, monitor);
  }
  const { rows, shift: [dx, dy, dz] } = map;
  const keeps = (row: number, column: number) =>
    Math.abs(rows[row][column] - +(row === column)) < 1e-12;
  if (build.kind === "planned") {
    if (![0, 1, 2].every((row) => [0, 1, 2].every((column) => keeps(row, column)))) {
      throw new InputError("only a build from a file can be turned or mirrored", {
        hint: "turn the part, and then `build` it",
      });
    }
    return buildOfParts(build.parts.map((part) => movedPart(part, map.shift)), build.recoat);
  }
  if (![0, 1, 2].every((axis) => keeps(2, axis) && keeps(axis, 2))) {
    throw new InputError("a build's layers stay level, so it can be turned only about z");
  }
  const level: Affine = {
    rows: [[rows[0][0], rows[0][1], 0], [rows[1][0], rows[1][1], 0], [0, 0, 1]],
    shift: [dx, dy, 0],
  };
  const layers = build.layers
    .map((layer) => ({ ...transformLayer(layer, level), z: +(layer.z + dz).toFixed(9) }))
    .filter(({ z, kinds }) => dz >= 0 || z > 0 || kinds.length > 0);
  if (layers.length > 0 && (dz >= 0 || layers[0].z >= 0)) return recordedBuild(layers, build);
  throw new InputError("this would move the build's first layer below the plate", {
    hint: "`drop` rests a build on the plate",
  });
}

/**
 * A build that rests on the plate: its first scanned layer is one thickness above z = 0.
 *
 * @example
 * ```ts
 * import { dropBuild, readCli, transformBuild, translation } from "@lat/lat";
 * const file = readCli(await Deno.readFile("square.cli"));
 * console.log(dropBuild(transformBuild(file, translation([0, 0, 5]))).bounds);
 * ```
 */
export function dropBuild(build: Build, monitor: Monitor = consoleMonitor): Build {
  const first = build.kind === "recorded" && build.layers.find(({ kinds }) => kinds.length > 0);
  const gap = build.kind === "planned" ? build.bounds.low[2] : first
    ? first.z - Math.min(
      usualStep(build.layers.map(({ z }) => z)) ?? Infinity,
      first.z > 0 ? first.z : Infinity,
    )
    : 0;
  return transformBuild(build, translation([0, 0, Number.isFinite(gap) ? -gap : 0]), monitor);
}

/**
 * Builds as one, where they stand, merged by the heights of their layers and scanned in their order.
 * With `sharesParts`, parts of one name become one; otherwise namesakes are numbered.
 *
 * @example
 * ```ts
 * import { joinBuilds, readCli, recordBuild, transformBuild, translation } from "@lat/lat";
 * const file = readCli(await Deno.readFile("square.cli"));
 * console.log(joinBuilds([file, await recordBuild(transformBuild(file, translation([20, 0, 0])))]).partNames);
 * ```
 */
export function joinBuilds(
  builds: readonly RecordedBuild[],
  { sharesParts = false } = {},
  monitor: Monitor = consoleMonitor,
): RecordedBuild {
  const machine = sharedMachine(builds);
  if (machine) {
    // A file that is shared already keeps its lasers, so the others are shared out before they join it.
    const own = builds.map(offMachine),
      isShared = own.some((each) => lasersAtWork(each).length > 1);
    const members = own.map((each) =>
      isShared ? { ...onMachine(each, machine, monitor), machine: undefined } : each
    );
    return onMachine(joinBuilds(members, { sharesParts }, monitor), machine, monitor);
  }
  const names = builds.flatMap(({ partNames }) => partNames);
  const partNames = sharesParts
    ? [...new Set(names)]
    : names.map((name, at) =>
      names.indexOf(name) === names.lastIndexOf(name) ? name : `${name} ${at + 1}`
    );
  let partCount = 0, passCount = 0;
  const sources = builds.map((build, order) => {
    const firstPart = partCount, firstPass = passCount;
    partCount += build.partNames.length, passCount += build.passes.length;
    const partOf = (part: number) =>
      sharesParts ? partNames.indexOf(build.partNames[part]) : firstPart + part;
    // A layer that only says where its file starts is no layer of the whole, unless it is on the plate.
    const skipped = +(builds.length > 1 && build.layerCount > 1 && hasZeroLayer(build) &&
      build.layers[0].z > 0);
    return {
      passes: build.passes.map((pass) => ({ ...pass, part: partOf(pass.part) })),
      layers: build.layers.slice(skipped).map((layer) => (
        { order, layer: { ...layer, passes: layer.passes.map((pass) => firstPass + pass) } }
      )),
    };
  });
  const levels: { order: number; layer: Layer }[][] = [];
  for (
    const each of sources.flatMap(({ layers }) => layers).sort((a, b) => a.layer.z - b.layer.z)
  ) {
    const level = levels.at(-1);
    if (level && each.layer.z - level[0].layer.z <= SAME_HEIGHT) level.push(each);
    else levels.push([each]);
  }
  const layers = levels.map((level) => {
    const own = level.sort((a, b) => a.order - b.order).map(({ layer }) => layer);
    return own.length === 1 ? own[0] : layerOfPaths(own[0], own.flatMap(pathsOf));
  });
  const joined = recordedBuild(layers, {
    partNames,
    passes: sources.flatMap(({ passes }) => passes),
    recoat: builds.reduce((most, { recoat }) => Math.max(most, recoat), 0),
    maxOverhang: strictestOverhang(builds),
    ...builds.some(({ statesSettings }) => statesSettings) && { statesSettings: true },
  });
  warnIfOutOfStep(builds, joined, monitor);
  return joined;
}

function warnIfOutOfStep(builds: readonly RecordedBuild[], whole: RecordedBuild, monitor: Monitor) {
  const leastStep = ({ layers }: RecordedBuild) =>
    layers.reduce((least, { z }, at) => {
      const step = z - layers[at - 1]?.z;
      return step > SAME_HEIGHT ? Math.min(least, step) : least;
    }, Infinity);
  const own = Math.min(...builds.map(leastStep)), step = leastStep(whole);
  if (own === Infinity || step > own - 2 * SAME_HEIGHT) return;
  monitor.warn(
    `the builds' layers are out of step: together they have one ${
      significant(step, 3)
    } mm thick, ` +
      `but their own thinnest is ${significant(own, 3)} mm`,
    "slice them at whole multiples of one thickness, or `translate` one along z",
  );
}

/** New styles for a build from a file. What has none keeps its own. */
export interface Restyling {
  /** For hatches and skins. */
  readonly hatchStyle?: Style;
  /** For contours. */
  readonly contourStyle?: Style;
  /** For open polylines and supports of single tracks. */
  readonly wallStyle?: Style;
  /** Only this part, from 0. Default: all. */
  readonly part?: number;
}

/**
 * The same paths with other settings. What a new style leaves at its default, a path keeps.
 *
 * @example
 * ```ts
 * import { collectChunks, createStyle, readCli, restyleBuild, writeOvf } from "@lat/lat";
 * const file = readCli(await Deno.readFile("square.cli"));
 * const laser = createStyle({ power: 250 });
 * await Deno.writeFile("hot.ovf", await collectChunks(writeOvf(restyleBuild(file, { hatchStyle: laser, contourStyle: laser }))));
 * ```
 */
export function restyleBuild(build: RecordedBuild, styles: Restyling): RecordedBuild {
  if (build.machine) return onMachine(restyleBuild(offMachine(build), styles), build.machine);
  const { hatchStyle, contourStyle, wallStyle, part } = styles;
  const styleFor = (role: PassRole) =>
    isHatching(role) ? hatchStyle : role === "wall" ? wallStyle : contourStyle;
  const passes = build.passes.map((pass) => {
    const style = (part ?? pass.part) === pass.part && styleFor(pass.role);
    return style ? { ...pass, style: overlaid(pass.style, style) } : pass;
  });
  return { ...build, passes, statesSettings: true };
}
