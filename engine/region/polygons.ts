import type * as Clipper from "npm:clipper2-ts@2.0.1";
import { InputError } from "../core/errors.ts";
import { LoopBuffer, RESOLUTION } from "./loops.ts";
import { LoopMover } from "./offset.ts";
import { Outliner } from "./outline.ts";
import {
  emptyRegion,
  isStarShaped,
  joinRegions,
  loopCount,
  loopsOf,
  rectangleOf,
  type Region,
  regionFromLoops,
} from "./region.ts";

/** How far a chord may lie from the curve that it stands for, in millimetres, unless told. */
export const CHORD_TOLERANCE = 0.002;

/** The winding rules that can be turned into an outline. */
export type FillRule = "odd" | "nonzero" | "positive" | "negative";

const GRID = Math.round(1 / RESOLUTION);
/** Beyond this, a coordinate on the grid is no longer a whole number with digits to spare. */
const FARTHEST = 1e9;

/**
 * Booleans and offsets of regions. All but `fill` take loops that do not cross, anticlockwise
 * round material, and all give such loops. Get one from `loadPolygons`.
 */
export class Polygons {
  /** @internal After `addInset`: whether the moved loops were the result, crossing nothing. */
  stayedApart = false;

  #clipper: typeof Clipper;
  #outliner = new Outliner();
  #moved = new LoopBuffer();
  #result = new LoopBuffer();

  /** Takes the loaded polygon library. */
  constructor(clipper: typeof Clipper) {
    this.#clipper = clipper;
  }

  /** The outline of what any loops fill by a winding rule. */
  fill(region: Region, rule: FillRule): Region {
    const { points } = region;
    for (let at = 0; at < points.length; at++) {
      if (!(Math.abs(points[at]) <= FARTHEST)) checkReach(points[at]);
    }
    this.#result.clear();
    this.addOutline(region, 0, loopCount(region), rule, this.#result);
    return this.#result.toRegion();
  }

  /** What lies in any of the regions. */
  union(regions: readonly Region[]): Region {
    return this.fill(joinRegions(regions), "nonzero");
  }

  /** What lies in `region` and not in `cut`. */
  difference(region: Region, cut: Region): Region {
    return this.fill(joinRegions([region, reversedLoops(cut)]), "positive");
  }

  /** What lies in both. */
  intersection(region: Region, other: Region): Region {
    if (loopCount(region) === 0 || loopCount(other) === 0) return emptyRegion();
    // A clockwise frame takes one from every winding number, so only what both cover stays above 0.
    const { low, high } = rectangleOf(joinRegions([region, other]).points);
    const [left, bottom, right, top] = [low[0] - 1, low[1] - 1, high[0] + 1, high[1] + 1];
    const frame = regionFromLoops([[left, bottom, left, top, right, top, right, bottom]]);
    return this.fill(joinRegions([region, other, frame]), "positive");
  }

  /** The region grown by `distance` with round corners, or shrunk if that is negative. */
  offset(region: Region, distance: number, tolerance: number = CHORD_TOLERANCE): Region {
    checkTolerance(tolerance);
    if (distance === 0) return region;
    checkReach(distance);
    this.#result.clear();
    const mover = new LoopMover(tolerance);
    this.addInset(region, 0, loopCount(region), -distance, mover, this.#result);
    return this.#result.toRegion();
  }

  /**
   * `offset` inwards, for the loops from `first` up to `end`, into a buffer. Gives a bound on how
   * much farther than `distance` the loops are from the result. Loops that are `knownApart` have
   * been moved farther without crossing.
   */
  addInset(
    region: Region,
    first: number,
    end: number,
    distance: number,
    mover: LoopMover,
    out: LoopBuffer,
    knownApart = false,
  ): number {
    const moved = this.#moved;
    let isClean = true, stray = 0;
    moved.clear();
    for (let loop = first; loop < end; loop++) {
      if (!mover.move(region, loop, distance, moved)) isClean = false, stray = Infinity;
      isClean &&= mover.isClean;
      stray = Math.max(stray, mover.stray);
    }
    this.stayedApart = isClean && (knownApart || end - first === 1 && isStarShaped(moved, 0));
    if (this.stayedApart) {
      for (let loop = 0; loop < moved.loopCount; loop++) {
        out.addTidyRun(moved.points, moved.loopStarts[loop], moved.loopStarts[loop + 1]);
      }
      return stray;
    }
    if (!this.addOutline(moved, 0, moved.loopCount, "positive", out)) return Infinity;
    this.stayedApart = isClean && this.#outliner.stray === 0;
    return stray + this.#outliner.stray;
  }

  /**
   * `fill` for the loops from `first` up to `end`, into a buffer. Gives `false` if that took the
   * polygon library.
   */
  addOutline(region: Region, first: number, end: number, rule: FillRule, out: LoopBuffer): boolean {
    const isSimple = rule === "positive" || rule === "nonzero";
    if (isSimple && this.#outliner.trace(region, first, end, rule, out)) return true;
    const { ClipType, FillRule: { EvenOdd, NonZero, Positive, Negative } } = this.#clipper;
    const fillRule = { odd: EvenOdd, nonzero: NonZero, positive: Positive, negative: Negative };
    const loops = { points: region.points, loopStarts: region.loopStarts.subarray(first, end + 1) };
    const paths = toPaths(rule === "odd" ? withoutPairs(loops) : loops);
    addPaths(this.#clipper.booleanOp(ClipType.Union, paths, null, fillRule[rule]), out);
    return false;
  }
}

/** Loads the polygon library. The operations of the result need no further waiting. */
export async function loadPolygons(): Promise<Polygons> {
  return new Polygons(await import("npm:clipper2-ts@2.0.1"));
}

/** Refuses a chord tolerance finer than regions can hold. */
export function checkTolerance(tolerance: number): void {
  if (tolerance >= RESOLUTION && tolerance < Infinity) return;
  throw new InputError(`a tolerance must be at least 0.01 um, but this is ${tolerance} mm`, {
    parameter: "tolerance",
  });
}

/** Refuses a coordinate or a distance that regions cannot hold. */
export function checkReach(length: number): void {
  if (Math.abs(length) <= FARTHEST) return;
  throw new InputError(`a region must lie within 1,000 km of the origin, but reaches ${length} mm`);
}

function reversedLoops({ points, loopStarts }: Region): Region {
  const reversed = new Float64Array(points.length);
  for (let loop = 0; loop + 1 < loopStarts.length; loop++) {
    const first = 2 * loopStarts[loop], end = 2 * loopStarts[loop + 1];
    for (let from = first, to = end - 2; from < end; from += 2, to -= 2) {
      reversed[to] = points[from], reversed[to + 1] = points[from + 1];
    }
  }
  return { points: reversed, loopStarts };
}

/** By the odd rule two equal loops cancel. The polygon library takes n^3 steps over n of them. */
function withoutPairs(region: Region): Region {
  const unpaired = new Map<string, ArrayLike<number>>();
  for (const loop of loopsOf(region)) {
    const key = loop.join();
    if (!unpaired.delete(key)) unpaired.set(key, loop);
  }
  return regionFromLoops([...unpaired.values()]);
}

function toPaths(region: Region): Clipper.Paths64 {
  return loopsOf(region).map((loop) => {
    const path: Clipper.Path64 = [];
    for (let at = 0; at < loop.length; at += 2) {
      checkReach(Math.max(Math.abs(loop[at]), Math.abs(loop[at + 1])));
      path.push({ x: Math.round(loop[at] * GRID), y: Math.round(loop[at + 1] * GRID) });
    }
    return path;
  });
}

function addPaths(paths: Clipper.Paths64, out: LoopBuffer): void {
  for (const path of paths) {
    for (const { x, y } of path) out.add(x / GRID, y / GRID);
    out.closeTidily();
  }
}
