import { withRoom } from "../core/buffers.ts";
import type { Region } from "./region.ts";

/** The finest detail that booleans and offsets keep, in millimetres. */
export const RESOLUTION = 1e-5;

/** Collects loops point by point, in buffers that are used again after `clear`. */
export class LoopBuffer {
  /** As in `Region`, with spare room at the end. */
  points: Float64Array = new Float64Array(256);
  /** As in `Region`, with spare room at the end. */
  loopStarts: Uint32Array = new Uint32Array(16);
  /** The number of points, those of the open loop included. */
  pointCount = 0;
  /** The number of closed loops. */
  loopCount = 0;

  /** Forgets every loop. */
  clear(): void {
    this.pointCount = this.loopCount = 0;
  }

  /** Adds a point to the open loop. */
  add(x: number, y: number): void {
    const at = 2 * this.pointCount++;
    if (at >= this.points.length) this.points = withRoom(this.points, at + 2);
    this.points[at] = x;
    this.points[at + 1] = y;
  }

  /** Makes room for `count` more points, and gives the array to write them in. */
  reserve(count: number): Float64Array {
    const size = 2 * (this.pointCount + count);
    return size <= this.points.length ? this.points : this.points = withRoom(this.points, size);
  }

  /** Adds the points of a flat x, y array from point `first` up to point `end`. */
  addRun(source: Float64Array, first: number, end: number): void {
    const points = this.reserve(end - first);
    let at = 2 * this.pointCount;
    this.pointCount += end - first;
    for (let from = 2 * first; from < 2 * end; from += 2, at += 2) {
      points[at] = source[from], points[at + 1] = source[from + 1];
    }
  }

  /** Ends the open loop. One of fewer than three points is dropped, and gives `false`. */
  close(): boolean {
    if (this.pointCount - this.loopStarts[this.loopCount] < 3) {
      this.abandon();
      return false;
    }
    if (this.loopCount + 2 > this.loopStarts.length) {
      this.loopStarts = withRoom(this.loopStarts, this.loopCount + 2);
    }
    this.loopStarts[++this.loopCount] = this.pointCount;
    return true;
  }

  /** Like `close`, but first drops points that move the loop by less than `RESOLUTION`. */
  closeTidily(): boolean {
    const end = this.pointCount;
    this.abandon();
    return this.#addTidily(this.points, 2 * this.pointCount, 2 * end);
  }

  /** `addRun` and `closeTidily` in one pass, for a whole loop. */
  addTidyRun(source: Float64Array, first: number, end: number): boolean {
    this.reserve(end - first);
    return this.#addTidily(source, 2 * first, 2 * end);
  }

  #addTidily(source: Float64Array, from: number, end: number): boolean {
    if (end - from < 6) return false;
    const points = this.points, first = 2 * this.pointCount;
    let kept = first, x = source[end - 2], y = source[end - 1], sliver = 0;
    let nextX = source[from], nextY = source[from + 1];
    points[first] = nextX, points[first + 1] = nextY;
    for (let at = from + 2; at <= end; at += 2) {
      const ownX = nextX, ownY = nextY;
      // The last point is judged against the first that was kept.
      if (at < end) nextX = source[at], nextY = source[at + 1];
      else nextX = points[first], nextY = points[first + 1];
      const chordX = nextX - x, chordY = nextY - y;
      sliver += Math.abs((ownX - x) * chordY - (ownY - y) * chordX);
      if (sliver * sliver <= RESOLUTION * RESOLUTION * (chordX * chordX + chordY * chordY)) {
        continue;
      }
      points[kept++] = x = ownX;
      points[kept++] = y = ownY;
      sliver = 0;
    }
    this.pointCount = kept >> 1;
    return this.close();
  }

  /** Drops the open loop. */
  abandon(): void {
    this.pointCount = this.loopStarts[this.loopCount];
  }

  /** Keeps only the first `count` loops. */
  truncate(count: number): void {
    this.pointCount = this.loopStarts[this.loopCount = count];
  }

  /** Adds a region's loops from `first` up to `end`. */
  addLoops({ points, loopStarts }: Region, first = 0, end: number = loopStarts.length - 1): void {
    for (let loop = first; loop < end; loop++) {
      this.addRun(points, loopStarts[loop], loopStarts[loop + 1]);
      this.close();
    }
  }

  /** The closed loops, as views that hold until the buffer changes. */
  view(): Region {
    return {
      points: this.points.subarray(0, 2 * this.loopStarts[this.loopCount]),
      loopStarts: this.loopStarts.subarray(0, this.loopCount + 1),
    };
  }

  /** A copy of the closed loops. */
  toRegion(): Region {
    const { points, loopStarts } = this.view();
    return { points: points.slice(), loopStarts: loopStarts.slice() };
  }
}
