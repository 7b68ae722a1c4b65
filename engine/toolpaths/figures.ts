import { turnCosine, waitsOf } from "./delays.ts";
import { HATCHES, type Layer, type Pass, POINTS, type Scan, TRACK } from "./layer.ts";
import { effectiveSpeed, exposureCount, jumpSpeedOf, type Style } from "./style.ts";

/** Totals over some paths, in millimetres, seconds and joules. */
export interface ScanFigures {
  /** Of the closed contours. */
  contourLength: number;
  /** Of the hatch vectors. */
  hatchLength: number;
  /** Of open polylines, such as support walls. */
  trackLength: number;
  /** Inside groups and between them, from each end to the next start. */
  jumpLength: number;
  /** The number of closed contours. */
  contourCount: number;
  /** Hatch vectors only. */
  vectorCount: number;
  /** While the laser draws. */
  scanTime: number;
  /** While it is dark: jumps, delays, run-ins and run-outs. */
  jumpTime: number;
  /** What the laser gives out, in joules. */
  energy: number;
}

/** Figures that are all zero. */
export function noFigures(): ScanFigures {
  return {
    contourLength: 0,
    hatchLength: 0,
    trackLength: 0,
    jumpLength: 0,
    contourCount: 0,
    vectorCount: 0,
    scanTime: 0,
    jumpTime: 0,
    energy: 0,
  };
}

/** Adds `more` to `sum`, and gives `sum`. */
export function addFigures(sum: ScanFigures, more: ScanFigures): ScanFigures {
  for (const key of Object.keys(sum) as (keyof ScanFigures)[]) sum[key] += more[key];
  return sum;
}

/**
 * The totals of a layer.
 *
 * @example
 * ```ts
 * import { createRecipe, measureScan, regionFromLoops, scanRegion } from "@lat/lat";
 * const square = regionFromLoops([[0, 0, 4, 0, 4, 4, 0, 4]]);
 * const paths = await scanRegion(square, createRecipe({ spacing: 0.5 }));
 * console.log(measureScan(paths).scanTime);
 * ```
 */
export function measureScan({ layer, passes }: Scan): ScanFigures {
  const sum = noFigures();
  for (let group = 0; group < layer.kinds.length; group++) addGroup(sum, layer, passes, group);
  return sum;
}

/** The figures of one group, with the jump that leads to it from its laser's group before. */
export function measureGroup({ layer, passes }: Scan, group: number): ScanFigures {
  const figures = noFigures();
  addGroup(figures, layer, passes, group);
  return figures;
}

/** Adds the figures of `measureGroup` to `sum`. */
export function addGroup(
  sum: ScanFigures,
  layer: Layer,
  passes: readonly Pass[],
  group: number,
): void {
  const { points, groupStarts } = layer, kind = layer.kinds[group];
  const { style, role } = passes[layer.passes[group]], { before, after, atCorner } = waitsOf(style);
  const first = 2 * groupStarts[group], end = 2 * groupStarts[group + 1];
  const step = kind === HATCHES ? 4 : 2;
  const from = pointBefore(layer, passes, group);
  const dx = points[first] - points[from], dy = points[first + 1] - points[from + 1];
  let jump = Math.sqrt(dx * dx + dy * dy), waits = before + after;
  if (kind === POINTS) {
    waits = style.jumpDelay;
    const time = (end - first) / 2 * (style.exposure ?? 0);
    jump += lengthOf(points, first, end, 2);
    sum.scanTime += time;
    sum.energy += time * style.power;
  } else {
    const length = lengthOf(points, first, end, step), time = length / effectiveSpeed(style);
    sum.scanTime += time;
    sum.energy += style.power *
      (style.mode === "pulsed" ? pulsedTime(points, first, end, step, style) : time);
    if (kind === HATCHES) {
      jump += lengthOf(points, first + 2, end, 4);
      sum.hatchLength += length;
      sum.vectorCount += (end - first) / 4;
      waits *= (end - first) / 4;
    } else {
      // A contour that a seam has cut is open, but still a contour.
      const isContour = kind !== TRACK || role === "contour" || role === "inner_contour";
      if (isContour) sum.contourLength += length;
      else sum.trackLength += length;
      if (kind !== TRACK) sum.contourCount++;
      for (let at = first + 2; atCorner && at + 2 < end; at += 2) {
        waits += atCorner(turnCosine(points, at));
      }
    }
  }
  sum.jumpLength += jump;
  sum.jumpTime += jump / jumpSpeedOf(style) + waits;
}

/** Where in `points` a group's laser last stopped; for its first group, the group's own start. */
export function pointBefore(layer: Layer, passes: readonly Pass[], group: number): number {
  const { laser } = passes[layer.passes[group]].style;
  let before = group - 1;
  while (before >= 0 && passes[layer.passes[before]].style.laser !== laser) before--;
  return before < 0 ? 2 * layer.groupStarts[group] : 2 * layer.groupStarts[before + 1] - 2;
}

/** The totals of a layer, part by part and laser by laser. */
export interface LayerFigures {
  readonly total: ScanFigures;
  readonly parts: ReadonlyMap<number, ScanFigures>;
  /** By the laser's number, from 1. */
  readonly lasers: ReadonlyMap<number, ScanFigures>;
  /** How long the layer takes: as long as its slowest laser. */
  readonly time: number;
}

/** Measures each run of groups that share a part and a laser, and adds the runs up. */
export function measureLayer({ layer, passes }: Scan): LayerFigures {
  const total = noFigures(), count = layer.kinds.length;
  const parts = new Map<number, ScanFigures>(), lasers = new Map<number, ScanFigures>();
  for (let group = 0; group < count;) {
    const { part, style: { laser } } = passes[layer.passes[group]], run = noFigures();
    const isInRun = (pass: Pass) => pass.part === part && pass.style.laser === laser;
    do addGroup(run, layer, passes, group++); while (
      group < count && isInRun(passes[layer.passes[group]])
    );
    addFigures(total, run);
    addFiguresAt(parts, part, run);
    addFiguresAt(lasers, laser, run);
  }
  const time = Math.max(0, ...[...lasers.values()].map((own) => own.scanTime + own.jumpTime));
  return { total, parts, lasers, time };
}

/** Adds `more` to the figures under a key. */
export function addFiguresAt(sums: Map<number, ScanFigures>, key: number, more: ScanFigures): void {
  sums.set(key, addFigures(sums.get(key) ?? noFigures(), more));
}

/** The summed distance from every `step / 2`-th point to the point after it. */
function lengthOf(points: Float64Array, first: number, end: number, step: number): number {
  let length = 0;
  for (let at = first; at + 2 < end; at += step) {
    const dx = points[at + 2] - points[at], dy = points[at + 3] - points[at + 1];
    length += Math.sqrt(dx * dx + dy * dy);
  }
  return length;
}

function pulsedTime(
  points: Float64Array,
  first: number,
  end: number,
  step: number,
  { pointDistance = Infinity, exposure = 0 }: Style,
): number {
  let count = 0;
  for (let at = first; at + 2 < end; at += step) {
    count += exposureCount(lengthOf(points, at, at + 4, 2), pointDistance);
  }
  return count * exposure;
}
