/**
 * The union of many convex loops. Most of their crossings are buried, and this never finds those:
 * 1. Start with each loop as one *arc*. Take from its arcs what each neighbour covers, clipping an
 *    edge only against the sides that face it as seen from the neighbour's centre.
 * 2. Loops that covered some of each other are one piece.
 * 3. An arc ends on a side of another loop, where one of that loop's arcs starts. Follow them round.
 */

import type { Groups } from "../core/arrays.ts";
import { withRoom } from "../core/buffers.ts";
import { Partition } from "../core/partition.ts";
import type { LoopBuffer } from "./loops.ts";
import { Neighbours } from "./neighbours.ts";

/**
 * The numbers of an arc. Its two places count edges from its loop's first point. At each it meets
 * a side of another loop, known by its first point in the region.
 */
const FROM = 0, TO = 1, FROM_SIDE = 2, TO_SIDE = 3, TO_LOOP = 4, ARC = 5;
/** In place of a side: the arc starts or ends at its loop's first point, or nowhere that makes sense. */
const SEAM = -1, LOST = -2;

/** Unites one set of anticlockwise convex loops at a time: `measure`, `cover`, then `trace`. */
export class ConvexUnion {
  /** After `measure`: left, bottom, right and top of each loop. */
  boxes: Float64Array = new Float64Array(64);

  #points: Float64Array = new Float64Array(0);
  #loopStarts: Uint32Array = new Uint32Array(1);
  #count = 0;
  #centres: Float64Array = new Float64Array(32);
  #neighbours = new Neighbours();
  #arcs: Float64Array = new Float64Array(256);
  /** Where the arcs of each loop start in `#arcs`. */
  #arcStarts: Int32Array = new Int32Array(16);
  #isTraced: Uint8Array = new Uint8Array(256);
  /** Whether the last call of `#subtract` took anything. */
  #isCut = false;

  /** Takes the loops, which must stay as they are until the last `trace`. */
  measure({ points, loopStarts, loopCount }: LoopBuffer): void {
    this.#points = points, this.#loopStarts = loopStarts, this.#count = loopCount;
    const boxes = this.boxes = withRoom(this.boxes, 4 * loopCount);
    const centres = this.#centres = withRoom(this.#centres, 2 * loopCount);
    for (let loop = 0; loop < loopCount; loop++) {
      const first = 2 * loopStarts[loop], end = 2 * loopStarts[loop + 1];
      let left = Infinity,
        right = -Infinity,
        bottom = Infinity,
        top = -Infinity,
        sumX = 0,
        sumY = 0;
      for (let at = first; at < end; at += 2) {
        const x = points[at], y = points[at + 1];
        if (x < left) left = x;
        if (x > right) right = x;
        if (y < bottom) bottom = y;
        if (y > top) top = y;
        sumX += x, sumY += y;
      }
      boxes[4 * loop] = left, boxes[4 * loop + 1] = bottom;
      boxes[4 * loop + 2] = right, boxes[4 * loop + 3] = top;
      centres[2 * loop] = 2 * sumX / (end - first),
        centres[2 * loop + 1] = 2 * sumY / (end - first);
    }
  }

  /** Leaves a loop out of the union and of its pieces. */
  drop(loop: number): void {
    this.boxes[4 * loop] = Infinity;
  }

  /** Finds the arcs, and gives the loops of each separate piece. A dropped loop is in none. */
  cover(): Groups {
    const count = this.#count, loopStarts = this.#loopStarts, { boxes } = this;
    this.#neighbours.find(boxes, count);
    const { heads, links } = this.#neighbours, pieces = new Partition(count);
    const arcStarts = this.#arcStarts = withRoom(this.#arcStarts, count + 1);
    for (let loop = 0; loop < count; loop++) {
      const first = arcStarts[loop];
      let end = first + ARC;
      const arcs = this.#arcs = withRoom(this.#arcs, end);
      arcs[first + FROM] = 0, arcs[first + TO] = loopStarts[loop + 1] - loopStarts[loop];
      arcs[first + FROM_SIDE] = arcs[first + TO_SIDE] = SEAM, arcs[first + TO_LOOP] = loop;
      for (let link = heads[loop]; link >= 0 && end > first; link = links[link + 1]) {
        end = this.#subtract(loop, links[link], first, end);
        if (this.#isCut) pieces.join(loop, links[link]);
      }
      arcStarts[loop + 1] = end;
    }
    this.#isTraced = withRoom(this.#isTraced, arcStarts[count]).fill(0, 0, arcStarts[count]);
    return this.#grouped(pieces);
  }

  #grouped(pieces: Partition): Groups {
    const count = this.#count, { boxes } = this, items = new Uint32Array(count);
    // By a piece's least loop: first its size, then where its next loop goes.
    const cursors = new Uint32Array(count), starts = new Uint32Array(count + 1);
    for (let loop = 0; loop < count; loop++) {
      if (boxes[4 * loop] < Infinity) cursors[pieces.rootOf(loop)]++;
    }
    let pieceCount = 0;
    for (let loop = 0; loop < count; loop++) {
      if (boxes[4 * loop] === Infinity) continue;
      const root = pieces.rootOf(loop);
      if (root === loop) {
        starts[pieceCount + 1] = starts[pieceCount] + cursors[loop];
        cursors[loop] = starts[pieceCount++];
      }
      items[cursors[root]++] = loop;
    }
    return { starts: starts.subarray(0, pieceCount + 1), items };
  }

  /**
   * Adds to `out` the outline of the piece whose loops are `loops[from]` up to `loops[to]`. Gives
   * `false`, having added nothing, if rounding has left its arcs at odds.
   */
  trace(loops: Uint32Array, from: number, to: number, out: LoopBuffer): boolean {
    const arcs = this.#arcs, arcStarts = this.#arcStarts, isTraced = this.#isTraced;
    const before = out.loopCount;
    for (let at = from; at < to; at++) {
      for (let start = arcStarts[loops[at]]; start < arcStarts[loops[at] + 1]; start += ARC) {
        if (isTraced[start]) continue;
        let arc = start, loop = loops[at];
        do {
          if (arc < 0 || isTraced[arc]) {
            out.truncate(before);
            return false;
          }
          isTraced[arc] = 1;
          this.#addArc(loop, arc, out);
          const next = this.#arcAfter(loop, arc);
          loop = arcs[arc + TO_LOOP] | 0, arc = next;
        } while (arc !== start);
        out.closeTidily();
      }
    }
    return true;
  }

  #arcAfter(loop: number, arc: number): number {
    const arcs = this.#arcs, other = arcs[arc + TO_LOOP] | 0, side = arcs[arc + TO_SIDE];
    const own = side === SEAM ? SEAM : this.#loopStarts[loop] + Math.ceil(arcs[arc + TO]) - 1;
    for (let next = this.#arcStarts[other]; next < this.#arcStarts[other + 1]; next += ARC) {
      if (arcs[next + FROM_SIDE] !== own) continue;
      if (side === SEAM || this.#loopStarts[other] + Math.floor(arcs[next + FROM]) === side) {
        return next;
      }
    }
    return -1;
  }

  /** Adds an arc without its last point. */
  #addArc(loop: number, arc: number, out: LoopBuffer): void {
    const points = this.#points, first = this.#loopStarts[loop], from = this.#arcs[arc + FROM];
    const edge = first + (from | 0), share = from - (from | 0);
    const next = edge + 1 < this.#loopStarts[loop + 1] ? edge + 1 : first;
    const x = points[2 * edge], y = points[2 * edge + 1];
    out.add(x + share * (points[2 * next] - x), y + share * (points[2 * next + 1] - y));
    out.addRun(points, edge + 1, first + (Math.ceil(this.#arcs[arc + TO]) | 0));
  }

  /** Takes what `other` covers from a loop's arcs, which are the last, and gives their new end. */
  #subtract(loop: number, other: number, firstArc: number, endArc: number): number {
    const points = this.#points,
      own = 2 * this.#loopStarts[loop],
      ownEnd = 2 * this.#loopStarts[loop + 1];
    const first = 2 * this.#loopStarts[other], last = 2 * this.#loopStarts[other + 1] - 2;
    const centreX = this.#centres[2 * other], centreY = this.#centres[2 * other + 1];
    // Each edge can part an arc once. The new arcs are gathered after the old.
    const room = 2 * endArc - firstArc + ARC * (endArc - firstArc + ownEnd - own);
    const arcs = room > this.#arcs.length ? this.#arcs = withRoom(this.#arcs, room) : this.#arcs;
    // The side that faces the point in hand runs from a to b. All are measured from the centre.
    let side = first, end = endArc, isCut = false;
    let ax = points[first] - centreX, ay = points[first + 1] - centreY;
    let bx = points[first + 2] - centreX, by = points[first + 3] - centreY;
    for (let arc = firstArc; arc < endArc; arc += ARC) {
      let from = arcs[arc + FROM], fromSide = arcs[arc + FROM_SIDE], isFacing = false;
      const to = arcs[arc + TO], stop = own + 2 * (Math.ceil(to) | 0);
      let at = own + 2 * (from | 0), px = points[at] - centreX, py = points[at + 1] - centreY;
      while (at < stop) {
        for (let left = last - first; !isFacing && left >= 0; left -= 2) {
          if (ax * py < ay * px) {
            side = side > first ? side - 2 : last;
            bx = ax, by = ay, ax = points[side] - centreX, ay = points[side + 1] - centreY;
          } else if (bx * py >= by * px) {
            side = side < last ? side + 2 : first;
            const ahead = side < last ? side + 2 : first;
            ax = bx, ay = by, bx = points[ahead] - centreX, by = points[ahead + 1] - centreY;
          } else break;
        }
        const edge = at - own >> 1, next = (at += 2) < ownEnd ? at : own;
        let qx = points[next] - centreX, qy = points[next + 1] - centreY;
        const isAnticlockwise = px * qy >= py * qx;
        let enters = 0, leaves = 1, entrance = LOST, exit = LOST;
        isFacing = true;
        for (let left = last - first; left >= 0; left -= 2) {
          const dx = bx - ax, dy = by - ay;
          const p = dx * (py - ay) - dy * (px - ax), q = dx * (qy - ay) - dy * (qx - ax);
          if (p < 0 && q < 0) {
            // So is every edge from here on that stays beyond this side.
            for (; at + 2 < ownEnd && at < stop; at += 2) {
              const x = points[at + 2] - centreX, y = points[at + 3] - centreY;
              if (!(dx * (y - ay) < dy * (x - ax))) break;
              qx = x, qy = y;
            }
            leaves = 0, isFacing = false;
            break;
          }
          if (p < 0 || q < 0) {
            const share = p / (p - q);
            if (p < 0 && share > enters) enters = share, entrance = side >> 1;
            if (q < 0 && share < leaves) leaves = share, exit = side >> 1;
          }
          if (isAnticlockwise) {
            if (bx * qy < by * qx) break;
            side = side < last ? side + 2 : first;
            const ahead = side < last ? side + 2 : first;
            ax = bx, ay = by, bx = points[ahead] - centreX, by = points[ahead + 1] - centreY;
          } else {
            if (ax * qy >= ay * qx) break;
            side = side > first ? side - 2 : last;
            bx = ax, by = ay, ax = points[side] - centreX, ay = points[side + 1] - centreY;
          }
        }
        px = qx, py = qy;
        if (!(enters < leaves && edge + leaves > from && edge + enters < to)) continue;
        if (edge + enters > from) {
          arcs[end + FROM] = from, arcs[end + TO] = edge + enters;
          arcs[end + FROM_SIDE] = fromSide,
            arcs[end + TO_SIDE] = entrance,
            arcs[end + TO_LOOP] = other;
          end += ARC;
        }
        from = edge + leaves, fromSide = exit, isCut = true;
      }
      if (from >= to) continue;
      arcs[end + FROM] = from, arcs[end + TO] = to, arcs[end + FROM_SIDE] = fromSide;
      arcs[end + TO_SIDE] = arcs[arc + TO_SIDE], arcs[end + TO_LOOP] = arcs[arc + TO_LOOP];
      end += ARC;
    }
    this.#isCut = isCut;
    if (!isCut) return endArc;
    for (let at = endArc; at < end; at++) arcs[firstArc++] = arcs[at];
    return firstArc;
  }
}
