import { sortedByKey, withRoom } from "../core/buffers.ts";
import { Crossings } from "./crossings.ts";
import type { LoopBuffer } from "./loops.ts";
import type { Region } from "./region.ts";

/** Two crossings whose places agree to this many digits are too near to put in order. That
 * matters only on the outline, where a wrong order also leaves an arc with no successor. */
const TOO_NEAR = 1e-14;

/**
 * Traces the outline of the points that loops wind round, in floating point and without
 * allocating. This is the common case of a union or an offset. It declines loops that touch or run
 * along each other, which need the polygon library's exact arithmetic.
 */
export class Outliner {
  /** After `trace`: how far any discarded stretch of a loop strays from the outline, at most. */
  stray = 0;

  #crossings = new Crossings();
  #order: Uint32Array = new Uint32Array(16);
  /** For each pass: the next one along its loop, the loop, and whether the arc between is kept. */
  #following: Uint32Array = new Uint32Array(16);
  #loops: Uint32Array = new Uint32Array(16);
  #isKept: Uint8Array = new Uint8Array(16);
  /** For each loop, whether it is kept whole. */
  #isWhole: Uint8Array = new Uint8Array(16);
  #lowestWinding = 0;

  /**
   * Adds to `out` the outline of the loops from `first` up to `end`. Gives `false`, having added
   * nothing, if it cannot be sure of it.
   */
  trace(
    region: Region,
    first: number,
    end: number,
    rule: "positive" | "nonzero",
    out: LoopBuffer,
  ): boolean {
    const crossings = this.#crossings;
    if (!crossings.find(region, first, end) || !this.#chooseArcs()) return false;
    if (rule === "nonzero" && this.#lowestWinding < 0) return false;
    const { points, loopStarts, loopCount, passCount } = crossings;
    for (let pass = 0; pass < passCount; pass++) {
      if (this.#isKept[pass] && !this.#isKept[this.#following[pass] ^ 1]) return false;
    }
    for (let loop = 0; loop < loopCount; loop++) {
      if (!this.#isWhole[loop]) continue;
      out.addTidyRun(points, loopStarts[loop], loopStarts[loop + 1] - 1);
    }
    for (let start = 0; start < passCount; start++) {
      if (!this.#isKept[start]) continue;
      for (let pass = start; this.#isKept[pass]; pass = this.#following[pass] ^ 1) {
        this.#isKept[pass] = 0;
        this.#addArc(pass, out);
      }
      out.closeTidily();
    }
    return true;
  }

  /** An arc is on the outline when the winding number to its right is 0. */
  #chooseArcs(): boolean {
    const { places, steps, passCount, loopStarts, loopCount, windings } = this.#crossings;
    const order = this.#order = sortedByKey(places, passCount, this.#order);
    this.#following = withRoom(this.#following, passCount);
    this.#loops = withRoom(this.#loops, passCount);
    this.#isKept = withRoom(this.#isKept, passCount);
    this.#isWhole = withRoom(this.#isWhole, loopCount);
    this.#lowestWinding = this.stray = 0;
    for (let loop = 0, end = 0; loop < loopCount; loop++) {
      const first = end;
      while (end < passCount && places[order[end]] < loopStarts[loop + 1]) end++;
      let winding = windings[loop], keepsAny = winding === 0;
      this.#isWhole[loop] = first === end && keepsAny ? 1 : 0;
      this.#lowestWinding = Math.min(this.#lowestWinding, winding);
      for (let at = first; at < end; at++) {
        const pass = order[at], next = order[at + 1 < end ? at + 1 : first];
        winding += steps[pass];
        const isTied = Math.abs(places[next] - places[pass]) < TOO_NEAR * (100 + places[pass]);
        if (isTied && winding === 0) return false;
        keepsAny ||= winding === 0;
        this.#lowestWinding = Math.min(this.#lowestWinding, winding);
        this.#following[pass] = next;
        this.#loops[pass] = loop;
        this.#isKept[pass] = winding === 0 ? 1 : 0;
      }
      if (winding !== windings[loop]) return false;
      if (!keepsAny) this.stray = Infinity;
      for (let at = first; at < end; at++) {
        if (this.#isKept[order[at]]) this.#measureStray(this.#following[order[at]]);
      }
    }
    return true;
  }

  /** Follows the discarded stretch that leaves the outline at a pass. */
  #measureStray(leaves: number): void {
    const { points, places, loopStarts } = this.#crossings;
    let returns = leaves;
    while (!this.#isKept[returns]) returns = this.#following[returns];
    const first = loopStarts[this.#loops[leaves]], last = loopStarts[this.#loops[leaves] + 1] - 1;
    const from = Math.floor(places[leaves]), to = Math.floor(places[returns]);
    const x = this.#coordinate(leaves, 0), y = this.#coordinate(leaves, 1);
    let farthest = (this.#coordinate(returns, 0) - x) ** 2 +
      (this.#coordinate(returns, 1) - y) ** 2;
    const count = to - from + (places[returns] < places[leaves] ? last - first : 0);
    for (let step = 0, point = from; step < count; step++) {
      if (++point === last) point = first;
      const dx = points[2 * point] - x, dy = points[2 * point + 1] - y;
      farthest = Math.max(farthest, dx * dx + dy * dy);
    }
    this.stray = Math.max(this.stray, Math.sqrt(farthest));
  }

  #addArc(pass: number, out: LoopBuffer): void {
    const { points, places, loopStarts } = this.#crossings;
    const next = this.#following[pass], loop = this.#loops[pass];
    const from = Math.floor(places[pass]) + 1, end = Math.floor(places[next]) + 1;
    out.add(this.#coordinate(pass, 0), this.#coordinate(pass, 1));
    if (places[next] > places[pass]) return out.addRun(points, from, end);
    out.addRun(points, from, loopStarts[loop + 1] - 1);
    out.addRun(points, loopStarts[loop], end);
  }

  #coordinate(pass: number, axis: number): number {
    const { points, places } = this.#crossings;
    const edge = Math.floor(places[pass]), start = points[2 * edge + axis];
    return start + (places[pass] - edge) * (points[2 * edge + 2 + axis] - start);
  }
}
