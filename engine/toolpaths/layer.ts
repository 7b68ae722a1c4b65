import type { Style } from "./style.ts";

/** What a group's points stand for. The first three are the directions of a `.cli` polyline. */
export const GROUP_KINDS = ["hole", "outline", "track", "hatches", "points"] as const;

/** A closed polyline round a hole, clockwise. Its last point repeats its first. */
export const HOLE = 0;
/** A closed polyline round material, anticlockwise. Its last point repeats its first. */
export const OUTLINE = 1;
/** A polyline that encloses nothing, such as a support wall. */
export const TRACK = 2;
/** Separate vectors, two points each. */
export const HATCHES = 3;
/** Single exposures. */
export const POINTS = 4;

/** What a pass can be for. A `.cli` file knows only `"contour"`, `"hatch"` and `"wall"`. */
export const PASS_ROLES = [
  "contour",
  "inner_contour",
  "hatch",
  "upskin",
  "downskin",
  "wall",
] as const;

/** What a pass is for. */
export type PassRole = typeof PASS_ROLES[number];

/** One job of the laser on one part, which recurs from layer to layer. */
export interface Pass {
  /** The part's place in the build, from 0. */
  readonly part: number;
  /** What its paths are for. */
  readonly role: PassRole;
  /** The laser's settings. */
  readonly style: Style;
}

/** The laser's paths in one layer: groups of points, in scan order. Lengths are in millimetres. */
export interface Layer {
  /** Counted from 0. */
  readonly index: number;
  /** The height of its top above the plate. */
  readonly z: number;
  /** x, y of each point, group after group. */
  readonly points: Float64Array;
  /** Group n has the points from `groupStarts[n]` up to `groupStarts[n + 1]`. */
  readonly groupStarts: Uint32Array;
  /** Each group's index in `GROUP_KINDS`. */
  readonly kinds: Uint8Array;
  /** Each group's index among the passes of its build. */
  readonly passes: Uint32Array;
  /** x, y and area of each feature that is too thin to be scanned. */
  readonly thinFeatures: Float64Array;
}

/** A layer with the passes that its groups refer to. */
export interface Scan {
  /** The paths. */
  readonly layer: Layer;
  /** What the layer's groups refer to by index. */
  readonly passes: readonly Pass[];
}

/** The number of points from the start of one vector to the start of the next. */
function strideOf(kind: number): number {
  return kind === HATCHES ? 2 : 1;
}

/**
 * Calls `visit` with each straight stretch that is scanned, in order. A single exposure is a
 * stretch of no length.
 *
 * @example
 * ```ts
 * import { createRecipe, forEachStroke, regionFromLoops, scanRegion } from "@lat/lat";
 * const square = regionFromLoops([[0, 0, 4, 0, 4, 4, 0, 4]]);
 * const paths = await scanRegion(square, createRecipe({ spacing: 0.5 }));
 * forEachStroke(paths.layer, (x1, y1, x2, y2) => console.log(Math.hypot(x2 - x1, y2 - y1)));
 * ```
 */
export function forEachStroke(
  { points, groupStarts, kinds }: Layer,
  visit: (x1: number, y1: number, x2: number, y2: number, group: number) => void,
  firstGroup = 0,
  endGroup: number = kinds.length,
): void {
  for (let group = firstGroup; group < endGroup; group++) {
    const step = 2 * strideOf(kinds[group]), reach = kinds[group] === POINTS ? 0 : 2;
    const end = 2 * groupStarts[group + 1] - reach;
    for (let at = 2 * groupStarts[group]; at < end; at += step) {
      visit(points[at], points[at + 1], points[at + reach], points[at + reach + 1], group);
    }
  }
}

/** A layer that shares no memory with the original. */
export function copyLayer(layer: Layer): Layer {
  const { points, groupStarts, kinds, passes } = layer;
  return {
    ...layer,
    points: points.slice(),
    groupStarts: groupStarts.slice(),
    kinds: kinds.slice(),
    passes: passes.slice(),
  };
}
