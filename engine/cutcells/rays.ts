/**
 * All that the elements know of a solid is where lines run inside it. Along each axis, lines pass
 * through the Gauss points of every brick's face.
 */

import { concatenate } from "../core/arrays.ts";
import { loadSamplers } from "../core/field.ts";
import type { Monitor } from "../core/monitor.ts";
import { mapOrdered } from "../core/threads/pool.ts";
import type { Task } from "../core/threads/task.ts";
import type { Geometry } from "../solid/geometry/geometry.ts";
import { open } from "../solid/geometry/open.ts";
import type { Solid } from "../solid/solid.ts";
import { combineSpans, type Spans } from "../solid/spans.ts";
import { edgeRule, gaussRule } from "./basis.ts";
import type { Grid } from "./grid.ts";

/** What to cast lines through. */
export interface RayJob {
  /** A solid for each material. Where they overlap, the first has the place. */
  readonly phases: readonly Solid[];
  readonly grid: Grid;
  /** Lines across a brick, each way. They must lie closer than half of the thinnest wall. */
  readonly density: number;
  /** Whether the outer lines hug each brick's edges, so that no sliver of material is missed. */
  readonly hugsEdges?: boolean;
}

/** Where the lines lie across a brick, and the share of it that each stands for. */
export function ruleOf({ density, hugsEdges }: RayJob): ReturnType<typeof gaussRule> {
  return (hugsEdges ? edgeRule : gaussRule)(density);
}

/** The lines along one axis. The next axis runs fastest, then the one after it. */
export interface Bundle {
  /** Where each line's stretches start in `stretches`, and one more for the end. */
  readonly starts: Uint32Array;
  /** Start, end and phase of each stretch, in order along its line, measured in bricks. */
  readonly stretches: Float64Array;
}

/** The lines along x, y and z. */
export interface Rays extends RayJob {
  readonly bundles: readonly Bundle[];
}

/** An end this near to a brick's face, in bricks, is on it. */
const SNAP = 1e-4;
/** Lines start this far outside the grid, in bricks, so that none starts on a face. */
const RUN_UP = 0.0137;

/** Start, end and phase of each stretch of a segment, in order, from 0 to 1. */
export function stretchesAlong(phases: readonly Geometry[], segment: Float64Array): number[] {
  const found: number[] = [];
  let taken: Spans = [];
  for (let phase = 0; phase < phases.length; phase++) {
    const all = phases[phase].spans(segment);
    const own = phase > 0 ? combineSpans("difference", all, taken) : all;
    if (phase + 1 < phases.length) taken = combineSpans("union", taken, all);
    for (let at = 0, place = 0; at < own.length; at += 2) {
      while (place < found.length && found[place] < own[at]) place += 3;
      if (place < found.length) found.splice(place, 0, own[at], own[at + 1], phase);
      else found.push(own[at], own[at + 1], phase);
    }
  }
  return found;
}

/** Adds the stretches of one line. `u` and `v` are its coordinates on the next two axes. */
export function castRay(
  { phases, grid }: Omit<RayJob, "density">,
  axis: number,
  u: number,
  v: number,
  out: number[],
): void {
  const count = grid.counts[axis], step = grid.spacing[axis], length = count + 2 * RUN_UP;
  segment.fill(0);
  segment[axis] = grid.origin[axis] - RUN_UP * step, segment[3 + axis] = length * step;
  segment[(axis + 1) % 3] = u, segment[(axis + 2) % 3] = v;
  const found = stretchesAlong(phases.map(open), segment), first = out.length;
  for (let at = 0; at < found.length; at += 3) {
    const start = snapped(found[at] * length - RUN_UP, count);
    const end = snapped(found[at + 1] * length - RUN_UP, count), phase = found[at + 2];
    const last = out.length - 2, abuts = out.length > first && start - out[last] < SNAP;
    if (abuts && out[last + 1] === phase) out[last] = end;
    else if (end - start >= SNAP) out.push(abuts ? out[last] : start, end, phase);
  }
}

const segment = new Float64Array(6);

function snapped(along: number, count: number): number {
  const nearest = Math.round(along);
  return Math.max(0, Math.min(count, Math.abs(along - nearest) < SNAP ? nearest : along));
}

/** Where the lines lie on an axis across them. */
export function rayPositions(job: RayJob, axis: number): Float64Array {
  const { grid, density } = job, { points } = ruleOf(job);
  return new Float64Array(grid.counts[axis] * density).map((_, at) =>
    grid.origin[axis] + (Math.floor(at / density) + points[at % density]) * grid.spacing[axis]
  );
}

/** The lines along an axis through one layer of bricks. */
type Sheaf = readonly [axis: number, layer: number];
type CastSheaf = { readonly lengths: Uint32Array; readonly stretches: Float64Array };

function castSheaf(job: RayJob, [axis, layer]: Sheaf): CastSheaf {
  const { density } = job, across = rayPositions(job, (axis + 1) % 3);
  const rows = rayPositions(job, (axis + 2) % 3).subarray(layer * density, (layer + 1) * density);
  const lengths = new Uint32Array(across.length * density), out: number[] = [];
  for (let ray = 0; ray < lengths.length; ray++) {
    const before = out.length;
    castRay(job, axis, across[ray % across.length], rows[Math.floor(ray / across.length)], out);
    lengths[ray] = out.length - before;
  }
  return { lengths, stretches: Float64Array.from(out) };
}

export const rayTask: Task<RayJob, Sheaf, CastSheaf> = {
  module: import.meta.url,
  name: "rayTask",
  async prepare(job) {
    await loadSamplers(job);
    return (sheaf) => castSheaf(job, sheaf);
  },
};

function sheavesOf({ counts }: Grid): Sheaf[] {
  return [0, 1, 2].flatMap((axis) =>
    Array.from({ length: counts[(axis + 2) % 3] }, (_, layer): Sheaf => [axis, layer])
  );
}

function bundled(job: RayJob, cast: readonly CastSheaf[]): Rays {
  const sheaves = sheavesOf(job.grid);
  const bundles = [0, 1, 2].map((axis) => {
    const own = cast.filter((_, at) => sheaves[at][0] === axis);
    const starts = concatenate([new Uint32Array(1), ...own.map(({ lengths }) => lengths)]);
    for (let ray = 1; ray < starts.length; ray++) starts[ray] += starts[ray - 1];
    return { starts, stretches: concatenate(own.map(({ stretches }) => stretches)) };
  });
  return { ...job, bundles };
}

/** Casts the lines on this thread. */
export function castRays(job: RayJob): Rays {
  return bundled(job, sheavesOf(job.grid).map((sheaf) => castSheaf(job, sheaf)));
}

/** Casts the lines on all cores. */
export async function castRaysInParallel(job: RayJob, monitor?: Monitor): Promise<Rays> {
  const sheaves = sheavesOf(job.grid), cast: CastSheaf[] = [];
  for await (const sheaf of mapOrdered(rayTask, job, sheaves, { inlineFor: 400 })) {
    cast.push(sheaf);
    monitor?.progress("cutting the grid", cast.length, sheaves.length);
  }
  return bundled(job, cast);
}
