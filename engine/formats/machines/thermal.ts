/** A build's moves in time, for the codes that simulate its heat. Each file follows one laser. */

import { textChunks } from "../../core/chunks.ts";
import { InputError } from "../../core/errors.ts";
import { consoleMonitor, type Monitor } from "../../core/monitor.ts";
import { significant } from "../../core/numbers.ts";
import { type Build, hasZeroLayer } from "../../toolpaths/build.ts";
import { checkLayerIndex } from "../../toolpaths/source.ts";
import { effectiveSpeed, type Style } from "../../toolpaths/style.ts";
import { surveyBuild } from "../../toolpaths/survey.ts";
import { openTimeline } from "../../toolpaths/timeline.ts";
import {
  type MachineFileOptions,
  SETTINGS,
  warnOfLostSettings,
  warnOfNoPower,
} from "./lost-settings.ts";

/** What part of a build a thermal file holds. */
export interface ThermalOptions extends MachineFileOptions {
  /** The first and the last layer, from 0. Default: all. */
  readonly layers?: readonly [number, number];
  /** Whose moves. It must be given if several lasers scan. */
  readonly laser?: number;
}

/** Settings of `writeScanPath`. */
export interface ScanPathOptions extends ThermalOptions {
  /** Which of Oak Ridge's codes will read it. */
  readonly code: "3dthesis" | "additivefoam" | "adamantine";
  /** The watts that a multiplier of 1 stands for. Default: the build's greatest power. */
  readonly power?: number;
}

/** A straight move or a wait. Times count from the start of the first layer that is written. */
interface Stretch {
  readonly start: number;
  readonly end: number;
  readonly from: readonly number[];
  readonly to: readonly number[];
  /** The style of the beam, if it is on. */
  readonly lit?: Style;
}

/** Times are written to a nanosecond. */
const TICK = 1e-9, TIME_DECIMALS = 9;
/** Abaqus needs some time to lay the first layer, even if the build allows none. */
const LEAST_RECOAT = 1e-6;
const MILLIWATTS = 1000;

async function openMoves(build: Build, options: ThermalOptions, monitor: Monitor) {
  const [first, last] = options.layers ?? [0, build.layerCount - 1];
  for (const layer of [first, last]) checkLayerIndex(build, layer, "layers");
  if (last < first) {
    throw new InputError("the first layer lies above the last", { parameter: "layers" });
  }
  const { layers, lasers } = await surveyBuild(build, monitor), [only = 1] = lasers.keys();
  const { laser = only } = options, timeline = await openTimeline(build, monitor);
  if (options.laser === undefined ? lasers.size > 1 : !lasers.has(laser)) {
    throw new InputError(
      `this file follows one laser: choose among ${[...lasers.keys()].join(", ")}`,
      {
        parameter: "laser",
      },
    );
  }
  const startOf = (layer: number) =>
    (layer < build.layerCount ? timeline.startOf(layer) : timeline.duration) -
    timeline.startOf(first);
  function* stretches(): Generator<Stretch> {
    const zero = timeline.startOf(first);
    for (
      const { layer, style, startTime, endTime, from, to, isLaserOn } of timeline.moves({
        layer: first,
      })
    ) {
      if (layer > last) return;
      if (style.laser !== laser) continue;
      const { z } = layers[layer], lit = isLaserOn ? style : undefined;
      yield {
        start: startTime - zero,
        end: endTime - zero,
        from: [...from, z],
        to: [...to, z],
        lit,
      };
      monitor.progress("writing moves", layer - first, last - first + 1);
    }
  }
  return { stretches, startOf, first, heights: layers.slice(first, last + 1).map(({ z }) => z) };
}

/** Delays become dark waits, and pulses a steady beam of their mean power. */
function warnOfLosses(
  build: Build,
  format: string,
  options: ThermalOptions,
  monitor: Monitor,
): void {
  const lost = ["focus", "id", "pointDistance", "laserOnDelay", "laserOffDelay"];
  const held = SETTINGS.filter((setting) => !lost.includes(setting));
  warnOfLostSettings(
    build,
    format,
    [...held, "recoat"],
    options,
    monitor,
    "allow for it in the model of the beam",
  );
}

function meanPower(style: Style, isMoving: boolean): number {
  const { power, mode, exposure = 0, pointDistance = 1 } = style;
  if (mode !== "pulsed" || !isMoving) return power;
  return power * exposure * effectiveSpeed(style) / pointDistance;
}

const lengthOf = ({ from, to }: Stretch) => Math.hypot(to[0] - from[0], to[1] - from[1]);

/**
 * The scan path of 3DThesis, AdditiveFOAM or Adamantine. A row of mode 0 travels to its point, and
 * one of mode 1 appears there and stays. For 3DThesis the top of the last layer is z = 0.
 *
 * @example
 * ```ts
 * import * as lat from "@lat/lat";
 * const block = lat.boxMesh({ low: [0, 0, 0], high: [4, 4, 2] });
 * const hot = lat.createRecipe({ hatchStyle: lat.createStyle({ power: 200, speed: 800 }) });
 * const job = lat.createBuild([{ kind: "solid", name: "block", solid: lat.solidOf(block), recipe: hot }], 0.5);
 * await Deno.writeFile("path.txt", await lat.collectChunks(lat.writeScanPath(job, { code: "additivefoam" })));
 * ```
 */
export async function* writeScanPath(
  build: Build,
  options: ScanPathOptions,
  monitor: Monitor = consoleMonitor,
): AsyncGenerator<Uint8Array> {
  const { code } = options,
    { stretches, startOf, first, heights } = await openMoves(build, options, monitor);
  const greatest = build.passes.reduce((most, { style }) => Math.max(most, style.power), 0);
  warnOfLosses(build, "a scan path", options, monitor);
  if (code === "additivefoam" || greatest > 0) warnOfNoPower(build, monitor);
  const watts = code === "additivefoam" ? 1 : options.power ?? greatest;
  const [scale, top] = code === "3dthesis" ? [1, heights.at(-1)!] : [1e-3, 0];
  const short = (value: number) => significant(value, 10);
  const row = (mode: number, [x, y, z]: readonly number[], power: number, parameter: number) => {
    const place = [x, y, z - top].map((mm) => short(+mm.toFixed(7) * scale));
    return `${mode}\t${place.join("\t")}\t${short(power)}\t${short(parameter)}\n`;
  };
  function* rows(): Generator<string> {
    let last: Stretch | undefined;
    for (const stretch of stretches()) {
      const { start, end, from, to, lit } = stretch, length = lengthOf(stretch);
      const gap = Math.max(0, start - (last?.end ?? 0));
      if (gap > TICK || from.some((value, axis) => value !== last?.to[axis])) {
        yield row(1, from, 0, Math.max(gap, TICK));
      }
      const isUnknown = greatest === 0 && code !== "additivefoam";
      const power = !lit ? 0 : isUnknown ? 1 : meanPower(lit, length > 0) / watts;
      yield length > 1e-6
        ? row(0, to, power, length / (end - start) / 1000)
        : row(1, to, power, end - start);
      last = stretch;
    }
    const rest = startOf(first + heights.length) - (last?.end ?? 0);
    if (last && rest > TICK) yield row(1, last.to, 0, rest);
  }
  const unit = code === "3dthesis" ? "mm" : "m";
  const power = code === "additivefoam" ? "Power(W)" : watts ? `Pmod(x${short(watts)}W)` : "Pmod";
  const count = code === "adamantine" &&
    `Number of path segments\n${rows().reduce((sum) => sum + 1, 0)}\n`;
  yield* textChunks([count || "", `Mode\tX(${unit})\tY(${unit})\tZ(${unit})\t${power}\tParam\n`]);
  yield* textChunks(rows());
}

/** Rows of time, x, y, z and a value that holds until the next row. Their times always rise. */
function eventWriter(): (time: number, place: readonly number[], value: number) => string {
  let latest = -1;
  return (time, place, value) => {
    latest = Math.max(latest + 1, Math.round(time / TICK));
    const numbers = [...place.map((mm) => +mm.toFixed(6)), significant(value, 10)];
    return `${(latest * TICK).toFixed(TIME_DECIMALS)}, ${numbers.join(", ")}\n`;
  };
}

/**
 * The beam as an Abaqus event series of type `ABQ_AM.PowerMagnitude`, in millimetres, seconds and
 * milliwatts. Each layer is recoated before it is scanned, and not after.
 *
 * @example
 * ```ts
 * import * as lat from "@lat/lat";
 * const block = lat.boxMesh({ low: [0, 0, 0], high: [4, 4, 2] });
 * const hot = lat.createRecipe({ hatchStyle: lat.createStyle({ power: 200, speed: 800 }) });
 * const job = lat.createBuild([{ kind: "solid", name: "block", solid: lat.solidOf(block), recipe: hot }], 0.5);
 * await Deno.writeFile("beam.inp", await lat.collectChunks(lat.writeBeamEvents(job)));
 * ```
 */
export async function* writeBeamEvents(
  build: Build,
  options: ThermalOptions = {},
  monitor: Monitor = consoleMonitor,
): AsyncGenerator<Uint8Array> {
  const { stretches } = await openMoves(build, options, monitor);
  warnOfLosses(build, "an event series", options, monitor);
  warnOfNoPower(build, monitor);
  const event = eventWriter(), lead = Math.max(build.recoat, LEAST_RECOAT);
  function* rows(): Generator<string> {
    let last: Stretch | undefined;
    for (const stretch of stretches()) {
      const { start, from, lit } = stretch;
      if (
        last && (start > last.end + TICK || from.some((value, axis) => value !== last!.to[axis]))
      ) {
        yield event(lead + last.end, last.to, 0);
      }
      yield event(lead + start, from, lit ? MILLIWATTS * meanPower(lit, lengthOf(stretch) > 0) : 0);
      last = stretch;
    }
    if (last) yield event(lead + last.end, last.to, 0);
  }
  yield* textChunks(rows());
}

/**
 * The recoater as a series of type `ABQ_AM.MaterialDeposition`. It crosses along x in half its wait.
 *
 * @example
 * ```ts
 * import * as lat from "@lat/lat";
 * const block = lat.boxMesh({ low: [0, 0, 0], high: [4, 4, 2] });
 * const hot = lat.createRecipe({ hatchStyle: lat.createStyle({ power: 200, speed: 800 }) });
 * const job = lat.createBuild([{ kind: "solid", name: "block", solid: lat.solidOf(block), recipe: hot }], 0.5);
 * await Deno.writeFile("recoater.inp", await lat.collectChunks(lat.writeRecoaterEvents({ ...job, recoat: 8 })));
 * ```
 */
export async function* writeRecoaterEvents(
  build: Build,
  options: ThermalOptions = {},
  monitor: Monitor = consoleMonitor,
): AsyncGenerator<Uint8Array> {
  const { startOf, first, heights } = await openMoves(build, options, monitor);
  const event = eventWriter(), lead = Math.max(build.recoat, LEAST_RECOAT);
  const { low, high } = build.bounds, y = (low[1] + high[1]) / 2;
  yield* textChunks(heights.flatMap((z, at) => {
    const time = startOf(first + at);
    const isZeroLayer = first + at === 0 && build.kind === "recorded" && hasZeroLayer(build);
    if (isZeroLayer || z === heights[at - 1]) return [];
    return [event(time, [low[0], y, z], 1), event(time + lead / 2, [high[0], y, z], 0)];
  }));
}
