/**
 * Turns exact points of a section, with their tangents, into few chords:
 * 1. Join each to the next by a cubic. Where that may stray, find a true point between, and repeat.
 * 2. A chord of length L on a curvature κ strays by κL²/8, so the count of chords that a stretch needs
 *    is the integral of √(κ / 8 tolerance). Put vertices at equal steps of that integral.
 */

import { withRoom } from "../../core/buffers.ts";
import type { Box } from "../../core/vector.ts";
import type { LoopBuffer } from "../../region/loops.ts";
import { KNOT, UNWANTED, type WallsInPlane } from "./plane.ts";
import type { Face } from "./walls.ts";

const DEEPEST = 9;
/** The shares of the tolerance that go to the cubics and to the chords. */
const FOR_CUBICS = 0.15, FOR_CHORDS = 0.75;
/** An arc: its start, its chord, the slopes of its ends over the chord, and the chords it needs. */
const ARC = 7;

/** Collects the stretches of one loop after another. */
export class CurveFitter {
  /** The ends of the stretch in hand, then a middle for each depth. */
  readonly #knots = new Float64Array(KNOT * (DEEPEST + 3));
  #arcs = new Float64Array(256 * ARC);
  #count = 0;
  /** Where the arcs that end at a corner stop. */
  readonly #corners: number[] = [];
  readonly #perWave: number;

  constructor(
    readonly plane: WallsInPlane,
    readonly box: Box,
    wavelength: number,
    readonly tolerance: number,
  ) {
    this.#perWave = 2 * Math.PI / wavelength;
  }

  /** Adds the face between two knots. */
  addCurve(knots: Float64Array, from: number, to: number): void {
    const own = this.#knots;
    for (let n = 0; n < KNOT; n++) {
      own[n] = knots[KNOT * from + n], own[KNOT + n] = knots[KNOT * to + n];
    }
    this.#fit(0, KNOT, 0);
  }

  /** Adds a straight line from a knot to whatever comes next. */
  addLine(knots: Float64Array, from: number, out: LoopBuffer): void {
    this.#flush(out);
    out.add(knots[KNOT * from], knots[KNOT * from + 1]);
  }

  /** Ends the loop. */
  close(out: LoopBuffer): void {
    this.#flush(out);
    out.closeTidily();
  }

  #fit(a: number, b: number, depth: number): void {
    const knots = this.#knots, dx = knots[b] - knots[a], dy = knots[b + 1] - knots[a + 1];
    const length = Math.sqrt(dx * dx + dy * dy), { tolerance } = this;
    if (knots[a + 5] === UNWANTED || knots[b + 5] === UNWANTED) return this.#addChord(a, b);
    if (length < 0.2 * tolerance) return this.#addArc(a, b, 0, 0, 0);
    const aheadA = dx * knots[a + 2] + dy * knots[a + 3],
      aheadB = dx * knots[b + 2] + dy * knots[b + 3];
    const start = (dx * knots[a + 3] - dy * knots[a + 2]) / aheadA;
    const end = (dx * knots[b + 3] - dy * knots[b + 2]) / aheadB;
    const isGentle = aheadA > 0.85 * length && aheadB > 0.85 * length;
    if (isGentle) {
      // What a cubic misses: of an arc, of a changing curvature, and of waves that its ends hide.
      const turn = Math.abs(start) + Math.abs(end), waves = length * this.#perWave;
      const hidden = waves * waves * waves / (400 * Math.min(knots[a + 5], knots[b + 5]));
      const stray = length *
        (turn * turn * turn / 100 + turn * Math.abs(start + end) / 16 + hidden);
      if (stray <= FOR_CUBICS * tolerance) {
        const bend = Math.max(Math.abs(4 * start + 2 * end), Math.abs(2 * start + 4 * end));
        const mean = (bend + Math.abs(start - end)) / 2;
        return this.#addArc(
          a,
          b,
          start,
          end,
          Math.sqrt(mean * length / (8 * FOR_CHORDS * tolerance)),
        );
      }
    }
    const middle = KNOT * (2 + depth);
    if (depth < DEEPEST && this.#findMiddle(a, b, isGentle ? (start - end) / 8 : 0, middle)) {
      this.#fit(a, middle, depth + 1);
      return this.#fit(middle, b, depth + 1);
    }
    this.#addChord(a, b);
  }

  #addChord(a: number, b: number): void {
    this.#corners.push(this.#count, this.#count + 1);
    this.#addArc(a, b, 0, 0, 0);
  }

  /** Finds the face on the line that halves a chord, from a first guess in lengths of the chord. */
  #findMiddle(a: number, b: number, aside: number, middle: number): boolean {
    const knots = this.#knots,
      { plane } = this,
      face = knots[a + 4] as Face,
      { low, high } = this.box;
    const dx = knots[b] - knots[a],
      dy = knots[b + 1] - knots[a + 1],
      length = Math.sqrt(dx * dx + dy * dy);
    const x = knots[a] + dx / 2, y = knots[a + 1] + dy / 2;
    const close = 0.1 * Math.sqrt(this.tolerance / length);
    // Material lies to the left, so the side that a point is on tells which way the face is.
    let right = -Infinity, left = Infinity;
    for (let step = 0; step < 24; step++) {
      const excess = plane.excessAt(x - aside * dy, y + aside * dx, face);
      const slope = dx * plane.slope(1) - dy * plane.slope(0), move = -excess / slope;
      if (
        face * slope < 0 && Math.abs(move) < Math.min(close, 0.02) || (left - right) < 1e-3 * close
      ) {
        if (Math.abs(move) < close) aside += move;
        const u = x - aside * dy, v = y + aside * dx;
        plane.writeKnot(u, v, face, knots, middle / KNOT);
        // A face that leaves the box between two nodes of its rim is cut flush.
        knots[middle] = Math.max(low[0], Math.min(high[0], u));
        knots[middle + 1] = Math.max(low[1], Math.min(high[1], v));
        return true;
      }
      if (face * excess < 0) left = aside;
      else right = aside;
      const next = aside + Math.max(-0.25, Math.min(0.25, move));
      if (next > right && next < left) aside = next;
      else {aside = left === Infinity
          ? right + 0.2
          : right === -Infinity
          ? left - 0.2
          : (left + right) / 2;}
      if (Math.abs(aside) > 3) break;
    }
    return false;
  }

  #addArc(a: number, b: number, start: number, end: number, chords: number): void {
    const at = ARC * this.#count++, knots = this.#knots;
    if (at + ARC > this.#arcs.length) this.#arcs = withRoom(this.#arcs, at + ARC);
    const arcs = this.#arcs;
    arcs[at] = knots[a], arcs[at + 1] = knots[a + 1];
    const dx = arcs[at + 2] = knots[b] - knots[a], dy = arcs[at + 3] = knots[b + 1] - knots[a + 1];
    arcs[at + 4] = start, arcs[at + 5] = end;
    // Nearly straight stretches count for a little, or a chord would run on into the next bend.
    const waves = Math.sqrt((dx * dx + dy * dy) / (this.#perWave * this.tolerance)) * this.#perWave;
    arcs[at + 6] = Math.sqrt(chords * chords + 0.006 * waves * waves);
  }

  /** Writes the vertices of the arcs so far, all but the very end. */
  #flush(out: LoopBuffer): void {
    const arcs = this.#arcs, { low, high } = this.box;
    let first = 0;
    this.#corners.push(this.#count);
    for (const stop of this.#corners) {
      if (stop <= first) continue;
      let total = 0;
      for (let arc = first; arc < stop; arc++) total += arcs[ARC * arc + 6];
      const count = Math.max(stop - first > 2 ? 3 : 1, Math.ceil(total)), each = total / count;
      for (let vertex = 0, at = ARC * first, ahead = 0; vertex < count; vertex++, ahead += each) {
        for (; ahead > arcs[at + 6] && at < ARC * (stop - 1); at += ARC) ahead -= arcs[at + 6];
        const t = ahead / arcs[at + 6] || 0, dx = arcs[at + 2], dy = arcs[at + 3];
        const aside = t * (1 - t) * (arcs[at + 4] * (1 - t) - arcs[at + 5] * t);
        out.add(
          Math.max(low[0], Math.min(high[0], arcs[at] + t * dx - aside * dy)),
          Math.max(low[1], Math.min(high[1], arcs[at + 1] + t * dy + aside * dx)),
        );
      }
      first = stop;
    }
    this.#count = this.#corners.length = 0;
  }
}
