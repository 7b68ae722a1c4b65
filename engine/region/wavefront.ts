/**
 * A moved loop whose convex corners are still open, closed as a wavefront would close them:
 * 1. At each opening, walk back along one side and on along the other until two segments cross.
 * 2. Check that the loop's edges between them stay clear of the crossing and do not turn back. Then
 *    nothing of the offset lies between, and that stretch is cut out.
 * 3. Lead an opening that this does not close back to its other side.
 * What is left crosses itself only where distant parts of the loop come near each other.
 */

import { withRoom } from "../core/buffers.ts";
import type { LoopBuffer } from "./loops.ts";
import { scatter } from "./scatter.ts";

/** Edges in line would overlap once moved. Up to this, in millimetres, makes them cross instead. */
export const NUDGE = 1e-7;
/** Segments that turn by less than this sine do not cross in any place that can be trusted. */
const PARALLEL = 1e-7;
/** Each point allows this many steps of walking, so that the time stays linear. */
const STEPS_A_POINT = 24;

/** The loop that was moved. */
export interface Source {
  /** x, y of its corners, from number `first` on. */
  points: Float64Array;
  first: number;
  count: number;
  /** The unit direction x, y and the length of each edge. */
  edges: Float64Array;
}

/** Holds one moved loop at a time. Segment n runs from point n to the next that is left. */
export class Wavefront {
  /** x, y of each point. */
  points: Float64Array = new Float64Array(256);
  /** The corner that each point comes from; the first, if it stands for several. */
  corners: Int32Array = new Int32Array(128);
  /** The points after which the loop is open. */
  openings: Int32Array = new Int32Array(128);
  /** After `close`: how much farther than the distance a corner that was cut out is, at most. */
  stray = 0.5;

  #lastCorners: Int32Array = new Int32Array(128);
  #next: Int32Array = new Int32Array(128);
  #previous: Int32Array = new Int32Array(128);
  #isOpen: Uint8Array = new Uint8Array(128);
  #start = 0;
  #steps = 0;

  /** Arcs are drawn within `tolerance`. */
  constructor(readonly source: Source, readonly tolerance: number) {}

  /** Makes room for `count` points in all. */
  reserve(count: number): void {
    if (count <= this.corners.length) return;
    const { length } = this.corners = withRoom(this.corners, count);
    this.points = withRoom(this.points, 2 * length);
    this.openings = withRoom(this.openings, length);
    this.#lastCorners = new Int32Array(length);
    this.#next = new Int32Array(length);
    this.#previous = new Int32Array(length);
    this.#isOpen = new Uint8Array(length);
  }

  /** Closes what it can of a loop of `size` points, and gives how many openings are left. */
  close(size: number, openingCount: number, distance: number): number {
    const { openings, corners } = this, next = this.#next, previous = this.#previous;
    const isOpen = this.#isOpen, lastCorners = this.#lastCorners;
    for (let at = 0; at < size; at++) {
      next[at] = at + 1, previous[at] = at - 1, isOpen[at] = 0, lastCorners[at] = corners[at];
    }
    next[size - 1] = 0, previous[0] = size - 1;
    for (let at = 0; at < openingCount; at++) isOpen[openings[at]] = 1;
    this.#start = this.stray = 0;
    this.#steps = STEPS_A_POINT * size;
    let left = 0;
    for (let at = 0; at < openingCount; at++) {
      if (isOpen[openings[at]]) this.#closeAt(openings[at], distance);
    }
    for (let at = 0; at < openingCount; at++) left += isOpen[openings[at]];
    return left;
  }

  /**
   * After `close`: adds what is left to the open loop of `out`. The path through an opening's old
   * corner is always right, but on a tight curve those paths would all cross each other. So a loop
   * that is too large to fit in the circle goes straight back instead. That is its convolution with
   * the circle, which winds positively only round what is left.
   */
  write(size: number, openingCount: number, distance: number, out: LoopBuffer): void {
    const { points, corners, source, tolerance } = this, next = this.#next, isOpen = this.#isOpen;
    const target = out.reserve(size + 2 * openingCount),
      start = this.#start,
      reach = Math.abs(distance);
    const isRoomy = reach > 4 * tolerance && this.#isWiderThan(reach);
    // The way back must stay within the chords that stand for arcs, or it leaves slivers beyond them.
    const back = 1 - 1.1 * tolerance / reach;
    let to = 2 * out.pointCount, at = start;
    do {
      target[to++] = points[2 * at];
      target[to++] = points[2 * at + 1];
      if (isOpen[at]) {
        const corner = 2 * (source.first + corners[at]);
        const x = source.points[corner], y = source.points[corner + 1];
        // At a right angle, the way to the old corner would run through the one before.
        target[to++] = x + (isRoomy ? back * (points[2 * at] - x) : NUDGE * scatter(at + 1));
        target[to++] = y + (isRoomy ? back * (points[2 * at + 1] - y) : NUDGE * scatter(at + 2));
        if (isRoomy) {
          target[to++] = x + back * (points[2 * next[at]] - x);
          target[to++] = y + back * (points[2 * next[at] + 1] - y);
        }
      }
      at = next[at];
    } while (at !== start);
    out.pointCount = to >> 1;
  }

  /** Whether the loop is well wider than a circle, without the corners that have been cut out. */
  #isWiderThan(radius: number): boolean {
    const { points, corners, source } = this;
    let left = Infinity, right = -Infinity, bottom = Infinity, top = -Infinity, at = this.#start;
    do {
      // Some point of that loop lies within the radius of each moved point.
      const corner = 2 * (source.first + corners[at]), doubt = this.#isOpen[at] ? 0 : radius;
      const x = doubt ? points[2 * at] : source.points[corner];
      const y = doubt ? points[2 * at + 1] : source.points[corner + 1];
      left = Math.min(left, x + doubt), right = Math.max(right, x - doubt);
      bottom = Math.min(bottom, y + doubt), top = Math.max(top, y - doubt);
      at = this.#next[at];
    } while (at !== this.#start);
    return Math.max(right - left, top - bottom) > 2.2 * radius;
  }

  #closeAt(opening: number, distance: number): void {
    const { points, corners, tolerance } = this, next = this.#next, previous = this.#previous;
    const isOpen = this.#isOpen, side = distance > 0 ? 1 : -1;
    const firstA = previous[opening], firstB = next[opening];
    for (let a = firstA, b = firstB, returns = 0; returns < 4 && --this.#steps > 0;) {
      if (a === b || next[b] === a) return;
      const aEnd = next[a], bEnd = next[b];
      const ax = points[2 * aEnd] - points[2 * a], ay = points[2 * aEnd + 1] - points[2 * a + 1];
      const bx = points[2 * bEnd] - points[2 * b], by = points[2 * bEnd + 1] - points[2 * b + 1];
      const gapX = points[2 * b] - points[2 * a], gapY = points[2 * b + 1] - points[2 * a + 1];
      const turn = ax * by - ay * bx, aSize = ax * ax + ay * ay, bSize = bx * bx + by * by;
      let onA = 1, onB = 0, isOnA = true;
      if (side * turn > 0 && turn * turn > PARALLEL * PARALLEL * aSize * bSize) {
        onA = (gapX * by - gapY * bx) / turn;
        onB = (gapX * ay - gapY * ax) / turn;
      } else {
        // An arc may cross the other side by less than its chords miss it. Its nearest point will do.
        if (!(ax * bx + ay * by > 0)) return;
        isOnA = this.#lastCorners[b] === corners[bEnd];
        if (isOnA) onA = (gapX * ax + gapY * ay) / aSize;
        else onB = ((ax - gapX) * bx + (ay - gapY) * by) / bSize;
        if (onA >= 0 && onA <= 1 && onB >= 0 && onB <= 1) {
          const dx = onA * ax - gapX - onB * bx, dy = onA * ay - gapY - onB * by;
          if (dx * dx + dy * dy > tolerance * tolerance) return;
        }
      }
      if (onB >= 1 && (onA > 0 || onB - 1 > -onA)) b = isOpen[bEnd] ? next[bEnd] : bEnd;
      else if (onA <= 0) a = isOpen[previous[a]] ? previous[previous[a]] : previous[a];
      else if (onA > 1 && a !== firstA) returns++, a = isOpen[aEnd] ? next[aEnd] : aEnd;
      else if (onB < 0 && b !== firstB) {
        returns++, b = isOpen[previous[b]] ? previous[previous[b]] : previous[b];
      } else {
        if (!(onA <= 1 && onB >= 0)) return;
        const x = isOnA ? points[2 * a] + onA * ax : points[2 * b] + onB * bx;
        const y = isOnA ? points[2 * a + 1] + onA * ay : points[2 * b + 1] + onB * by;
        const ratio = Math.sqrt(aSize / bSize), wayX = ax + ratio * bx, wayY = ay + ratio * by;
        const from = corners[aEnd];
        if (!this.#isClear(from, this.#lastCorners[b], x, y, wayX, wayY, side * distance)) return;
        for (let at = aEnd; at !== b; at = next[at]) isOpen[at] = 0;
        points[2 * b] = x, points[2 * b + 1] = y, corners[b] = from;
        next[a] = this.#start = b, previous[b] = a;
        return;
      }
    }
  }

  /** Whether the edges between two corners all head one way, and keep `reach` from a point. */
  #isClear(
    from: number,
    to: number,
    x: number,
    y: number,
    wayX: number,
    wayY: number,
    reach: number,
  ): boolean {
    const { points, first, count, edges } = this.source;
    const least = Math.max(0, reach - 1.1 * this.tolerance) ** 2;
    let farthest = 0;
    for (let corner = from;; corner = corner + 1 < count ? corner + 1 : 0, this.#steps--) {
      const dx = x - points[2 * (first + corner)], dy = y - points[2 * (first + corner) + 1];
      const squared = dx * dx + dy * dy;
      if (squared > farthest) farthest = squared;
      if (squared < least) return false;
      if (corner === to) break;
      const cos = edges[3 * corner], sin = edges[3 * corner + 1], along = dx * cos + dy * sin;
      if (!(cos * wayX + sin * wayY > 0)) return false;
      if (along > 0 && along < edges[3 * corner + 2] && squared - along * along < least) {
        return false;
      }
    }
    this.stray = Math.max(this.stray, Math.sqrt(farthest) - reach);
    return true;
  }
}
