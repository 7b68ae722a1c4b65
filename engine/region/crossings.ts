import { sortedByKey, withRoom } from "../core/buffers.ts";
import type { Region } from "./region.ts";

/** Bounds the rounding error of a cross product, relative to the sizes of its factors. */
const ROUNDING = 2e-15;

/** A list of runs for each level strip of the plane. */
class Strips {
  lists: Uint32Array[] = [];
  sizes: Int32Array = new Int32Array(1);

  clear(count: number): void {
    this.sizes = withRoom(this.sizes, count).fill(0, 0, count);
    while (this.lists.length < count) this.lists.push(new Uint32Array(16));
  }

  add(strip: number, run: number): void {
    const size = this.sizes[strip]++;
    if (size === this.lists[strip].length) {
      this.lists[strip] = withRoom(this.lists[strip], size + 1);
    }
    this.lists[strip][size] = run;
  }
}

/**
 * Finds where loops cross, and how they are nested, by a sweep along x over runs of edges that are
 * monotone in x and y. It answers only when no vertex touches another edge.
 */
export class Crossings {
  /** The loops, each from its leftmost point and back to it. Edge n runs from point n to n + 1. */
  points: Float64Array = new Float64Array(256);
  /** Where each loop starts in `points`. */
  loopStarts: Uint32Array = new Uint32Array(16);
  /** The number of loops. */
  loopCount = 0;
  /** For each loop, the winding number just to the right of its start. */
  windings: Int32Array = new Int32Array(16);
  /** The number of passes. Passes 2n and 2n + 1 are the two ways through crossing n. */
  passCount = 0;
  /** For each pass, its edge plus the fraction of the edge that lies before it. */
  places: Float64Array = new Float64Array(16);
  /** For each pass, the change in the winding number beside the loop: 1 or -1. */
  steps: Int32Array = new Int32Array(16);

  #runCount = 0;
  /** First point, last point, loop and heading of each run. Heading: 1 if right, plus 2 if up. */
  #runs: Uint32Array = new Uint32Array(48);
  #runLefts: Float64Array = new Float64Array(16);
  #order: Uint32Array = new Uint32Array(16);
  /** Right, bottom and top of each run. */
  #runBoxes: Float64Array = new Float64Array(48);
  #loopTops: Float64Array = new Float64Array(16);
  /** For each level strip of the plane, the runs in it that the sweep may not have passed. */
  #within = new Strips();
  /** The same for the runs that lie below a strip which their loop reaches. */
  #below = new Strips();
  #lastStart = 0.5;
  #isClear = true;

  /** Examines the loops from `first` up to `end`. Gives `false` if it cannot be sure. */
  find(region: Region, first: number, end: number): boolean {
    const size = region.loopStarts[end] - region.loopStarts[first] + end - first;
    this.points = withRoom(this.points, 2 * size);
    this.loopStarts = withRoom(this.loopStarts, end - first + 1);
    this.windings = withRoom(this.windings, end - first);
    this.#runs = withRoom(this.#runs, 4 * size);
    this.#runLefts = withRoom(this.#runLefts, size);
    this.#runBoxes = withRoom(this.#runBoxes, 3 * size);
    this.#loopTops = withRoom(this.#loopTops, end - first);
    this.loopCount = this.passCount = this.#runCount = 0;
    this.#isClear = true;
    this.#lastStart = -Infinity;
    for (let loop = first; loop < end; loop++) this.#addLoop(region, loop);
    this.#sweep();
    return this.#isClear;
  }

  #addLoop({ points: source, loopStarts }: Region, loop: number): void {
    const first = 2 * loopStarts[loop], end = 2 * loopStarts[loop + 1];
    let from = first;
    for (let at = first + 2; at < end; at += 2) {
      if (source[at] > source[from]) continue;
      if (source[at] < source[from] || source[at + 1] < source[from + 1]) from = at;
    }
    const points = this.points, start = this.loopStarts[this.loopCount];
    let last = start, runStart = start, heading = -1;
    let x = points[2 * last] = source[from], y = points[2 * last + 1] = source[from + 1];
    const runCount = this.#runCount;
    this.#loopTops[this.loopCount] = y;
    this.#lastStart = Math.max(this.#lastStart, x);
    for (let left = end - first; left > 0; left -= 2) {
      from = from + 2 === end ? first : from + 2;
      const nextX = source[from], nextY = source[from + 1];
      if (nextX === x && nextY === y) continue;
      const quadrant = (nextX > x ? 1 : 0) + (nextY > y ? 2 : 0);
      if (quadrant !== heading && last > start) {
        this.#addRun(runStart, last, heading);
        runStart = last;
      }
      heading = quadrant;
      points[2 * ++last] = x = nextX;
      points[2 * last + 1] = y = nextY;
    }
    if (last - start < 3) {
      this.#runCount = runCount;
      return;
    }
    this.#addRun(runStart, last, heading);
    this.windings[this.loopCount] = this.#startsAnticlockwise(start, last) ? 0 : -1;
    this.loopStarts[++this.loopCount] = last + 1;
  }

  #addRun(first: number, last: number, heading: number): void {
    const run = this.#runCount++;
    this.#runs[4 * run] = first;
    this.#runs[4 * run + 1] = last;
    this.#runs[4 * run + 2] = this.loopCount;
    this.#runs[4 * run + 3] = heading;
    const isRight = heading & 1, isUp = heading & 2, points = this.points;
    const top = points[2 * (isUp ? last : first) + 1];
    this.#runLefts[run] = points[2 * (isRight ? first : last)];
    this.#runBoxes[3 * run] = points[2 * (isRight ? last : first)];
    this.#runBoxes[3 * run + 1] = points[2 * (isUp ? first : last) + 1];
    this.#runBoxes[3 * run + 2] = top;
    this.#loopTops[this.loopCount] = Math.max(this.#loopTops[this.loopCount], top);
  }

  #startsAnticlockwise(start: number, last: number): boolean {
    const points = this.points, x = points[2 * start], y = points[2 * start + 1];
    const inX = x - points[2 * last - 2], inY = y - points[2 * last - 1];
    const outX = points[2 * start + 2] - x, outY = points[2 * start + 3] - y;
    if (inY * outY > 0) return outY < 0;
    const turn = inX * outY - inY * outX;
    if (Math.abs(turn) <= ROUNDING * Math.abs(inX * outY)) this.#isClear = false;
    return turn > 0;
  }

  /**
   * A run is filed in the strips from its bottom to the top of its loop. A point's strip then has
   * every run below it of the loops that reach its height; the other loops cannot go round it.
   */
  #sweep(): void {
    const count = this.#runCount,
      boxes = this.#runBoxes,
      within = this.#within,
      below = this.#below;
    const order = this.#order = sortedByKey(this.#runLefts, count, this.#order);
    const stripCount = Math.ceil(Math.sqrt(count) / 3);
    within.clear(stripCount), below.clear(stripCount);
    let low = Infinity, high = -Infinity;
    for (let run = 0; run < count; run++) {
      low = Math.min(low, boxes[3 * run + 1]);
      high = Math.max(high, boxes[3 * run + 2]);
    }
    const scale = (stripCount - 0.5) / (high - low || 1);
    for (let next = 0; next < count && this.#isClear; next++) {
      const run = order[next], first = this.#runs[4 * run], loop = this.#runs[4 * run + 2];
      const bottom = ((boxes[3 * run + 1] - low) * scale) | 0;
      const top = ((boxes[3 * run + 2] - low) * scale) | 0;
      for (let strip = bottom; strip <= top; strip++) this.#meetRuns(run, strip, low, scale);
      if (first === this.loopStarts[loop]) {
        const strip = ((this.points[2 * first + 1] - low) * scale) | 0;
        this.#windAround(loop, within, strip);
        this.#windAround(loop, below, strip);
      }
      const loopTop = ((this.#loopTops[loop] - low) * scale) | 0;
      for (let strip = bottom; strip <= top; strip++) within.add(strip, run);
      // No loop starts to the right of the last start.
      if (this.#runLefts[run] >= this.#lastStart) continue;
      for (let strip = top + 1; strip <= loopTop; strip++) below.add(strip, run);
    }
  }

  /** Crosses a run with those of a strip, and forgets those that the sweep has passed. */
  #meetRuns(run: number, strip: number, low: number, scale: number): void {
    const boxes = this.#runBoxes, others = this.#within.lists[strip];
    const left = this.#runLefts[run], bottom = boxes[3 * run + 1], top = boxes[3 * run + 2];
    let size = this.#within.sizes[strip];
    for (let slot = 0; slot < size; slot++) {
      const other = others[slot];
      if (boxes[3 * other] < left) others[slot--] = others[--size];
      else if (boxes[3 * other + 1] <= top && boxes[3 * other + 2] >= bottom) {
        const firstShared = ((Math.max(bottom, boxes[3 * other + 1]) - low) * scale) | 0;
        if (firstShared === strip && !this.#continueEachOther(run, other)) {
          this.#crossRuns(run, other);
        }
      }
    }
    this.#within.sizes[strip] = size;
  }

  /** Counts the other loops round a loop's start, which lies in `strip` where the sweep is. */
  #windAround(loop: number, { lists, sizes }: Strips, strip: number): void {
    const start = 2 * this.loopStarts[loop], x = this.points[start], y = this.points[start + 1];
    const others = lists[strip];
    for (let slot = 0; slot < sizes[strip]; slot++) {
      const other = others[slot];
      if (this.#runBoxes[3 * other] < x) {
        others[slot--] = others[--sizes[strip]];
        continue;
      }
      if (this.#runLefts[other] >= x || this.#runBoxes[3 * other + 1] > y) continue;
      const isBelow = this.#runBoxes[3 * other + 2] < y || this.#passesBelow(other, x, y);
      if (isBelow) this.windings[loop] += this.#runs[4 * other + 3] & 1 ? 1 : -1;
    }
  }

  /** Two runs that meet end to end cannot cross unless the second turns back on both axes. */
  #continueEachOther(a: number, b: number): boolean {
    const runs = this.#runs, loop = runs[4 * a + 2];
    if (loop !== runs[4 * b + 2] || (runs[4 * a + 3] ^ runs[4 * b + 3]) === 3) return false;
    const apart = runs[4 * Math.max(a, b) + 1] - runs[4 * Math.min(a, b)];
    return Math.abs(a - b) === 1 || apart === this.loopStarts[loop + 1] - this.loopStarts[loop] - 1;
  }

  /** The first edge of a run, from the left, that reaches `x`. */
  #edgeAt(run: number, x: number): number {
    const points = this.points, rightwards = (this.#runs[4 * run + 3] & 1) === 1;
    let low = this.#runs[4 * run], high = this.#runs[4 * run + 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (points[2 * middle] < x === rightwards) low = middle;
      else high = middle;
    }
    return low;
  }

  /** Whether a run that spans `x` passes below a point. */
  #passesBelow(run: number, x: number, y: number): boolean {
    const points = this.points, at = 2 * this.#edgeAt(run, x);
    const fromX = points[at], fromY = points[at + 1], toX = points[at + 2], toY = points[at + 3];
    return y > Math.max(fromY, toY) || (y >= Math.min(fromY, toY) &&
      (toX - fromX) * (y - fromY) > (toY - fromY) * (x - fromX) === toX > fromX);
  }

  /** Walks two runs from left to right, side by side, from where the later one starts. */
  #crossRuns(later: number, earlier: number): void {
    const points = this.points, runs = this.#runs, loop = runs[4 * later + 2];
    const aRight = runs[4 * later + 3] & 1, bRight = runs[4 * earlier + 3] & 1;
    const aLast = runs[4 * later + aRight] - aRight, bLast = runs[4 * earlier + bRight] - bRight;
    const loopFirst = this.loopStarts[loop], loopLast = this.loopStarts[loop + 1] - 2;
    let a = runs[4 * later + 1 - aRight] - 1 + aRight;
    let b = this.#edgeAt(earlier, this.#runLefts[later]);
    const aStep = 2 * aRight - 1, bStep = 2 * bRight - 1;
    // Whether each rises from left to right.
    const aRises = runs[4 * later + 3] >> 1 === aRight,
      bRises = runs[4 * earlier + 3] >> 1 === bRight;
    let aFrom = points[2 * (a + 1 - aRight) + 1], bFrom = points[2 * (b + 1 - bRight) + 1];
    let aTo = points[2 * (a + aRight) + 1], bTo = points[2 * (b + bRight) + 1];
    while (true) {
      if ((aRises ? aFrom : aTo) > (bRises ? bTo : bFrom)) {
        if (aRises && !bRises) return;
      } else if ((bRises ? bFrom : bTo) > (aRises ? aTo : aFrom)) {
        if (bRises && !aRises) return;
      } else if (a - b > 1 || b - a > 1) {
        const closesLoop = a === loopFirst && b === loopLast || b === loopFirst && a === loopLast;
        if (!closesLoop) this.#crossEdges(a, b);
      }
      const aEnd = points[2 * (a + aRight)], bEnd = points[2 * (b + bRight)];
      if (aEnd < bEnd || (aEnd === bEnd && a !== aLast)) {
        if (a === aLast) return;
        aFrom = aTo;
        aTo = points[2 * ((a += aStep) + aRight) + 1];
      } else {
        if (b === bLast) return;
        bFrom = bTo;
        bTo = points[2 * ((b += bStep) + bRight) + 1];
      }
    }
  }

  #crossEdges(a: number, b: number): void {
    const points = this.points;
    const ax = points[2 * a + 2] - points[2 * a], ay = points[2 * a + 3] - points[2 * a + 1];
    const bx = points[2 * b + 2] - points[2 * b], by = points[2 * b + 3] - points[2 * b + 1];
    const gapX = points[2 * b] - points[2 * a], gapY = points[2 * b + 1] - points[2 * a + 1];
    const turn = ax * by - ay * bx;
    // How far each edge's ends lie to the left of the other edge, times that edge's length.
    const b0 = ax * gapY - ay * gapX, b1 = b0 + turn;
    const a0 = by * gapX - bx * gapY, a1 = a0 - turn;
    const aSize = Math.abs(ax) + Math.abs(ay), bSize = Math.abs(bx) + Math.abs(by);
    const doubt = ROUNDING * (aSize + bSize + Math.abs(gapX) + Math.abs(gapY));
    const bIsClear = Math.min(Math.abs(b0), Math.abs(b1)) > doubt * aSize;
    const aIsClear = Math.min(Math.abs(a0), Math.abs(a1)) > doubt * bSize;
    if ((bIsClear && b0 * b1 > 0) || (aIsClear && a0 * a1 > 0)) return;
    if (!aIsClear || !bIsClear) {
      this.#isClear = false;
      return;
    }
    const pass = this.passCount;
    this.passCount += 2;
    if (pass + 2 > this.places.length) {
      this.places = withRoom(this.places, pass + 2);
      this.steps = withRoom(this.steps, pass + 2);
    }
    this.places[pass] = a + a0 / turn;
    this.places[pass + 1] = b - b0 / turn;
    this.steps[pass] = turn < 0 ? 1 : -1;
    this.steps[pass + 1] = -this.steps[pass];
  }
}
