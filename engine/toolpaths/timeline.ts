import { InputError } from "../core/errors.ts";
import { consoleMonitor, type Monitor } from "../core/monitor.ts";
import type { Point2 } from "../region/region.ts";
import { type Build, recoatAfter } from "./build.ts";
import { turnCosine, waitsOf } from "./delays.ts";
import { measureGroup, pointBefore } from "./figures.ts";
import { copyLayer, GROUP_KINDS, type Pass } from "./layer.ts";
import { requireSetting } from "../core/settings.ts";
import { type LayerSource, openLayers } from "./source.ts";
import { effectiveSpeed, jumpSpeedOf } from "./style.ts";
import { surveyBuild } from "./survey.ts";

/** A stretch of a build's time. Times are in seconds from the start of the build. */
export interface Timed extends Pass {
  /** From 0. */
  readonly layer: number;
  /** Within the layer, from 0. */
  readonly group: number;
  /** When it begins. */
  readonly startTime: number;
  /** When it ends. */
  readonly endTime: number;
}

/** One group. Its time starts with the jump to it. */
export interface TimedGroup extends Timed {
  /** How its points are joined. */
  readonly kind: typeof GROUP_KINDS[number];
  /** x, y of each point. */
  readonly points: Float64Array;
  /** Where its laser's group before it in the layer ended; for the first, its own start. */
  readonly cameFrom: Point2;
}

/** One straight move, or a wait if `from` is `to`. */
export interface TimedMove extends Timed {
  /** Where it starts. */
  readonly from: Point2;
  /** Where it ends. */
  readonly to: Point2;
  /** False for a jump or a delay. */
  readonly isLaserOn: boolean;
}

/** Where the laser is at one time. While recoating it is off, and has no place or pass. */
export interface LaserSample {
  /** In seconds from the start of the build. */
  readonly time: number;
  /** From 0. */
  readonly layer: number;
  /** False in jumps, delays and recoating. */
  readonly isLaserOn: boolean;
  /** Where it points. */
  readonly at?: Point2;
  /** What it is scanning, or jumping to. */
  readonly pass?: Pass;
}

/** Where to start: at what is going on at a time, or at a layer and a group within it. */
export type Seek = { readonly time: number } | { readonly layer: number; readonly group?: number };

/**
 * Walks a build in the order and at the pace of the machine. Layers are computed as they come.
 * Several lasers start a layer together, so their times overlap; samples follow one at a time.
 *
 * @example
 * ```ts
 * import * as lat from "@lat/lat";
 * const block = lat.boxMesh({ low: [0, 0, 0], high: [4, 4, 2] });
 * const hot = lat.createRecipe({ hatchStyle: lat.createStyle({ power: 200, speed: 800 }) });
 * const job = lat.createBuild([{ kind: "solid", name: "block", solid: lat.solidOf(block), recipe: hot }], 0.5);
 * for (const { time, at } of (await lat.openTimeline(job)).samples(0.1)) console.log(time, at);
 * ```
 */
export class Timeline {
  #build: Build;
  #source: LayerSource;
  #starts: Float64Array;

  /** Timelines come from `openTimeline`. */
  constructor(build: Build, source: LayerSource, layerStarts: Float64Array) {
    this.#build = build;
    this.#source = source;
    this.#starts = layerStarts;
  }

  /** The build time. */
  get duration(): number {
    return this.#starts[this.#build.layerCount];
  }

  /** When a layer, or a group within it, starts. */
  startOf(layer: number, group = 0): number {
    this.#checkLayer(layer);
    if (group === 0) return this.#starts[layer];
    for (const each of this.#groupsOf(layer)) if (each.group === group) return each.startTime;
    throw new InputError(`layer ${layer} has no group ${group}`);
  }

  /** The groups, from the one at `from` on. */
  *groups(from: Seek = { layer: 0 }): Generator<TimedGroup> {
    const first = "time" in from ? this.#layerAt(from.time) : this.#checkLayer(from.layer);
    for (let layer = first; layer < this.#build.layerCount; layer++) {
      for (const each of this.#groupsOf(layer)) {
        const isPast = "time" in from ? each.endTime <= from.time : each.group < (from.group ?? 0);
        if (layer > first || !isPast) yield each;
      }
    }
  }

  /** Every move from the one at `from` on: vectors, contours segment by segment, jumps and delays. */
  *moves(from: Seek = { layer: 0 }): Generator<TimedMove> {
    const time = "time" in from ? from.time : -Infinity;
    for (const group of this.groups(from)) {
      for (const move of movesOf(group)) if (move.endTime > time) yield move;
    }
  }

  /** The moves with the laser on. */
  *vectors(from: Seek = { layer: 0 }): Generator<TimedMove> {
    for (const move of this.moves(from)) if (move.isLaserOn) yield move;
  }

  /** One laser every `step` seconds, to the end of the build; by default the lowest in number. */
  *samples(step = 0.001, from: Seek = { layer: 0 }, laser?: number): Generator<LaserSample> {
    laser ??= this.#build.passes.reduce(
      (least, { style }) => Math.min(least, style.laser),
      Infinity,
    );
    requireSetting(step > 0, "step", "above 0", step, "s");
    const start = "time" in from ? from.time : this.startOf(from.layer, from.group);
    const moves = this.moves(from).filter(({ style }) => style.laser === laser);
    let move = moves.next().value as TimedMove | undefined;
    for (let n = 0, time = start; time < this.duration; time = start + ++n * step) {
      while (move && move.endTime <= time) move = moves.next().value;
      if (move && move.startTime <= time) yield sampleOf(move, time);
      else yield { time, layer: this.#layerAt(time), isLaserOn: false };
    }
  }

  /** The laser at one time; undefined after the end. */
  at(time: number, laser?: number): LaserSample | undefined {
    return this.samples(1, { time }, laser).next().value;
  }

  *#groupsOf(index: number): Generator<TimedGroup> {
    // Walks may be interleaved, so each has its own copy.
    const layer = copyLayer(this.#source.layer(index)), { passes } = this.#build;
    const clocks = new Map<number, number>();
    for (let group = 0; group < layer.kinds.length; group++) {
      const { scanTime, jumpTime } = measureGroup({ layer, passes }, group);
      const first = 2 * layer.groupStarts[group], before = pointBefore(layer, passes, group);
      const { laser } = passes[layer.passes[group]].style;
      const startTime = clocks.get(laser) ?? this.#starts[index];
      const endTime = startTime + (scanTime + jumpTime);
      clocks.set(laser, endTime);
      yield {
        ...passes[layer.passes[group]],
        layer: index,
        group,
        startTime,
        endTime,
        kind: GROUP_KINDS[layer.kinds[group]],
        points: layer.points.subarray(first, 2 * layer.groupStarts[group + 1]),
        cameFrom: [layer.points[before], layer.points[before + 1]],
      };
    }
  }

  #checkLayer(layer: number): number {
    const last = this.#build.layerCount - 1;
    const holds = Number.isInteger(layer) && layer >= 0 && layer <= last;
    requireSetting(holds, "layer", `a whole number from 0 to ${last}`, layer);
    return layer;
  }

  #layerAt(time: number): number {
    requireSetting(time >= 0, "time", "at least 0", time, "s");
    let low = 0, high = this.#build.layerCount;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.#starts[middle] <= time) low = middle;
      else high = middle;
    }
    return low;
  }
}

/**
 * Measures a build once, so that any time in it can be found. Recoating follows each layer.
 *
 * @example
 * ```ts
 * import * as lat from "@lat/lat";
 * const block = lat.boxMesh({ low: [0, 0, 0], high: [4, 4, 2] });
 * const hot = lat.createRecipe({ hatchStyle: lat.createStyle({ power: 200, speed: 800 }) });
 * const job = lat.createBuild([{ kind: "solid", name: "block", solid: lat.solidOf(block), recipe: hot }], 0.5);
 * console.log((await lat.openTimeline(job)).duration);
 * ```
 */
export async function openTimeline(
  build: Build,
  monitor: Monitor = consoleMonitor,
): Promise<Timeline> {
  const { layers } = await surveyBuild(build, monitor);
  const starts = new Float64Array(layers.length + 1);
  layers.forEach(({ time }, n) => starts[n + 1] = starts[n] + time + recoatAfter(build, n));
  return new Timeline(build, await openLayers(build), starts);
}

/** A jump's delay is waited out at its end. Run-ins and run-outs count as waits. */
function* movesOf({ kind, points, cameFrom, ...timed }: TimedGroup): Generator<TimedMove> {
  const { style } = timed, { before, after, atCorner } = waitsOf(style);
  let from = cameFrom, startTime = timed.startTime;
  function* go(to: Point2, isLaserOn: boolean, wait = 0): Generator<TimedMove> {
    const speed = isLaserOn ? effectiveSpeed(style) : jumpSpeedOf(style);
    const endTime = startTime + Math.hypot(to[0] - from[0], to[1] - from[1]) / speed + wait;
    if (endTime > startTime) yield { ...timed, startTime, endTime, from, to, isLaserOn };
    [from, startTime] = [to, endTime];
  }
  for (let at = 0; at < points.length; at += 2) {
    const point: Point2 = [points[at], points[at + 1]];
    const startsPath = at === 0 || kind === "hatches" && at % 4 === 0;
    yield* go(point, !startsPath && kind !== "points");
    if (startsPath) yield* go(point, false, kind === "points" ? style.jumpDelay : before);
    if (kind === "points") yield* go(point, true, style.exposure);
    else if (kind === "hatches" ? !startsPath : at + 2 === points.length) {
      yield* go(point, false, after);
    } else if (!startsPath && atCorner) yield* go(point, false, atCorner(turnCosine(points, at)));
  }
}

function sampleOf(move: TimedMove, time: number): LaserSample {
  const { from, to, layer, isLaserOn, part, role, style } = move;
  const fraction = (time - move.startTime) / (move.endTime - move.startTime);
  const at = [
    from[0] + fraction * (to[0] - from[0]),
    from[1] + fraction * (to[1] - from[1]),
  ] as const;
  return { time, layer, isLaserOn, at, pass: { part, role, style } };
}
