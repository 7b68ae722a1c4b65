import { concatenate } from "../core/arrays.ts";

/**
 * Closed loops in the plane, in millimetres. Slices, booleans and offsets give loops that do not
 * cross, anticlockwise round material and clockwise round holes. Loops that a user gave may cross.
 */
export interface Region {
  /** x, y of each point, loop after loop. A loop does not repeat its first point. */
  readonly points: Float64Array;
  /** Loop n has the points from `loopStarts[n]` up to `loopStarts[n + 1]`. */
  readonly loopStarts: Uint32Array;
}

/** A point in the plane. */
export type Point2 = readonly [number, number];

/** An axis-aligned rectangle. */
export interface Rectangle {
  /** The corner of least x and y. */
  readonly low: Point2;
  /** The opposite corner. */
  readonly high: Point2;
}

/** A region with no loops. */
export function emptyRegion(): Region {
  return { points: new Float64Array(0), loopStarts: new Uint32Array(1) };
}

/** The number of loops. */
export function loopCount(region: Region): number {
  return region.loopStarts.length - 1;
}

/** The x, y of each point of one loop, as a view. */
export function loopPoints({ points, loopStarts }: Region, loop: number): Float64Array {
  return points.subarray(2 * loopStarts[loop], 2 * loopStarts[loop + 1]);
}

/** A region from loops that are each a flat x, y list. Nothing is checked. */
export function regionFromLoops(loops: readonly ArrayLike<number>[]): Region {
  const loopStarts = new Uint32Array(loops.length + 1);
  loops.forEach((loop, index) => loopStarts[index + 1] = loopStarts[index] + loop.length / 2);
  const points = new Float64Array(2 * loopStarts[loops.length]);
  loops.forEach((loop, index) => points.set(loop, 2 * loopStarts[index]));
  return { points, loopStarts };
}

/**
 * Each loop's x, y list, as views.
 *
 * @example
 * ```ts
 * import { loopsOf, regionFromLoops } from "@lat/lat";
 * const square = regionFromLoops([[0, 0, 4, 0, 4, 4, 0, 4]]);
 * console.log(loopsOf(square)[0]);
 * ```
 */
export function loopsOf(region: Region): Float64Array[] {
  return Array.from({ length: loopCount(region) }, (_, loop) => loopPoints(region, loop));
}

/** The loops of several regions in one, as they are. */
export function joinRegions(regions: readonly Region[]): Region {
  if (regions.length === 1) return regions[0];
  const spans = regions.map(({ points, loopStarts }) =>
    points.subarray(2 * loopStarts[0], 2 * loopStarts[loopStarts.length - 1])
  );
  const loopStarts = new Uint32Array(regions.reduce((sum, region) => sum + loopCount(region), 1));
  let at = 0;
  for (const { loopStarts: own } of regions) {
    for (let loop = 1; loop < own.length; loop++, at++) {
      loopStarts[at + 1] = loopStarts[at] + own[loop] - own[loop - 1];
    }
  }
  return { points: concatenate([new Float64Array(0), ...spans]), loopStarts };
}

/** The area inside one loop: positive if it runs anticlockwise. */
export function loopArea({ points, loopStarts }: Region, loop: number): number {
  const first = 2 * loopStarts[loop], end = 2 * loopStarts[loop + 1];
  const x = points[first], y = points[first + 1];
  let twice = 0;
  for (let at = first + 2; at < end - 2; at += 2) {
    twice += (points[at] - x) * (points[at + 3] - y) - (points[at + 2] - x) * (points[at + 1] - y);
  }
  return twice / 2;
}

/** Whether a loop goes once anticlockwise round the mean of its points, and never back. */
export function isStarShaped({ points, loopStarts }: Region, loop: number): boolean {
  const first = 2 * loopStarts[loop], end = 2 * loopStarts[loop + 1];
  let x = 0, y = 0, turns = 0;
  for (let at = first; at < end; at += 2) x += points[at], y += points[at + 1];
  x *= 2 / (end - first), y *= 2 / (end - first);
  let fromX = points[end - 2] - x, fromY = points[end - 1] - y;
  for (let at = first; at < end; at += 2) {
    const toX = points[at] - x, toY = points[at + 1] - y;
    if (!(fromX * toY > fromY * toX)) return false;
    if (fromY < 0 && toY >= 0) turns++;
    fromX = toX, fromY = toY;
  }
  return turns === 1;
}

/** The length of one loop. */
function loopLength({ points, loopStarts }: Region, loop: number): number {
  const first = 2 * loopStarts[loop], end = 2 * loopStarts[loop + 1];
  let length = 0;
  for (let at = first, before = end - 2; at < end; before = at, at += 2) {
    const dx = points[at] - points[before], dy = points[at + 1] - points[before + 1];
    length += Math.sqrt(dx * dx + dy * dy);
  }
  return length;
}

function sumOverLoops(region: Region, term: (region: Region, loop: number) => number): number {
  let sum = 0;
  for (let loop = 0; loop < loopCount(region); loop++) sum += term(region, loop);
  return sum;
}

/**
 * The area of material, for loops that do not cross.
 *
 * @example
 * ```ts
 * import { regionArea, regionFromLoops } from "@lat/lat";
 * const square = regionFromLoops([[0, 0, 4, 0, 4, 4, 0, 4]]);
 * console.log(regionArea(square));
 * ```
 */
export function regionArea(region: Region): number {
  return sumOverLoops(region, loopArea);
}

/**
 * The length of all loops, holes included.
 *
 * @example
 * ```ts
 * import { regionFromLoops, regionPerimeter } from "@lat/lat";
 * const square = regionFromLoops([[0, 0, 4, 0, 4, 4, 0, 4]]);
 * console.log(regionPerimeter(square));
 * ```
 */
export function regionPerimeter(region: Region): number {
  return sumOverLoops(region, loopLength);
}

/** The number of anticlockwise loops, which is the number of separate pieces. */
export function outerCount(region: Region): number {
  return sumOverLoops(region, (_, loop) => loopArea(region, loop) > 0 ? 1 : 0);
}

/** The number of clockwise loops. */
export function holeCount(region: Region): number {
  return loopCount(region) - outerCount(region);
}

/** The rectangle round a flat x, y array. With no points, `low` is above `high`. */
export function rectangleOf(points: ArrayLike<number>): Rectangle {
  let lowX = Infinity, lowY = Infinity, highX = -Infinity, highY = -Infinity;
  for (let at = 0; at < points.length; at += 2) {
    const x = points[at], y = points[at + 1];
    if (x < lowX) lowX = x;
    if (x > highX) highX = x;
    if (y < lowY) lowY = y;
    if (y > highY) highY = y;
  }
  return { low: [lowX, lowY], high: [highX, highY] };
}

/** How many times the loops go anticlockwise round a point. */
export function windingAt({ points, loopStarts }: Region, x: number, y: number): number {
  let winding = 0;
  for (let loop = 0; loop + 1 < loopStarts.length; loop++) {
    const end = 2 * loopStarts[loop + 1];
    for (let to = 2 * loopStarts[loop], from = end - 2; to < end; from = to, to += 2) {
      const fromY = points[from + 1] - y, toY = points[to + 1] - y;
      if (fromY > 0 === toY > 0) continue;
      const isLeft = (points[from] - x) * toY - (points[to] - x) * fromY > 0;
      if (isLeft === toY > 0) winding += isLeft ? 1 : -1;
    }
  }
  return winding;
}
