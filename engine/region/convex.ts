import { withRoom } from "../core/buffers.ts";
import type { LoopBuffer } from "./loops.ts";
import type { Region } from "./region.ts";

/** Edges that turn by less than this sine are taken as parallel. */
const PARALLEL = 1e-9;

/** Insets convex loops directly: moves each edge's line in, and drops those that are overtaken. */
export class ConvexInsetter {
  /** After `inset`: no more than the cosine of the result's sharpest turn; -1 if nothing is left. */
  sharpest = 1;

  /** A point and the unit direction of each moved line. */
  #lines: Float64Array = new Float64Array(256);
  #next: Uint32Array = new Uint32Array(64);
  #previous: Uint32Array = new Uint32Array(64);
  /** Where along itself each line meets the next. */
  #ends: Float64Array = new Float64Array(64);

  /** Adds to `out` what is left of an anticlockwise convex loop, if anything is. */
  inset(region: Region, loop: number, distance: number, out: LoopBuffer): void {
    if (this.#addMitres(region, loop, distance, out)) return;
    const count = this.#moveLines(region, loop, distance);
    const first = count < 3 ? -1 : this.#dropOvertaken(count);
    this.sharpest = -1;
    if (first < 0) return;
    const lines = this.#lines, next = this.#next, ends = this.#ends;
    let line = first, sharpest = 1;
    do {
      const at = 4 * line, dx = lines[at + 2], dy = lines[at + 3];
      out.add(lines[at] + ends[line] * dx, lines[at + 1] + ends[line] * dy);
      line = next[line];
      sharpest = Math.min(sharpest, dx * lines[4 * line + 2] + dy * lines[4 * line + 3]);
    } while (line !== first);
    if (out.close()) this.sharpest = sharpest;
  }

  /** The usual case, in one pass: every corner is blunt and no edge is overtaken. Else `false`. */
  #addMitres(
    { points, loopStarts }: Region,
    loop: number,
    distance: number,
    out: LoopBuffer,
  ): boolean {
    const first = 2 * loopStarts[loop], end = 2 * loopStarts[loop + 1];
    const target = out.reserve((end - first) / 2);
    let x = points[end - 2], y = points[end - 1], size = 2 * out.pointCount;
    let inX = x - points[end - 4], inY = y - points[end - 3];
    let inLength = Math.sqrt(inX * inX + inY * inY), free = Infinity, firstTrim = 0;
    for (let at = first; at < end; at += 2) {
      const outX = points[at] - x, outY = points[at + 1] - y;
      const length = Math.sqrt(outX * outX + outY * outY), both = inLength * length;
      // The sine and cosine are left times both lengths, which saves a division.
      const sin = inX * outY - inY * outX, cos = inX * outX + inY * outY;
      const scale = distance / (both + cos), trim = sin * scale;
      if (!(sin > PARALLEL * both && cos > 0 && free - trim > 1e-9)) return false;
      target[size++] = x - (inY * length + outY * inLength) * scale;
      target[size++] = y + (inX * length + outX * inLength) * scale;
      if (at === first) firstTrim = trim;
      free = length - trim, inLength = length;
      inX = outX, inY = outY, x = points[at], y = points[at + 1];
    }
    if (!(free - firstTrim > 1e-9)) return false;
    out.pointCount = size >> 1;
    this.sharpest = 0;
    return out.close();
  }

  #moveLines({ points, loopStarts }: Region, loop: number, distance: number): number {
    const first = 2 * loopStarts[loop], end = 2 * loopStarts[loop + 1], size = (end - first) / 2;
    if (size > this.#ends.length) {
      this.#lines = withRoom(this.#lines, 4 * size);
      this.#next = withRoom(this.#next, size);
      this.#previous = withRoom(this.#previous, size);
      this.#ends = withRoom(this.#ends, size);
    }
    const lines = this.#lines;
    let count = 0;
    for (let to = first, from = end - 2; to < end; from = to, to += 2) {
      let dx = points[to] - points[from], dy = points[to + 1] - points[from + 1];
      const inverse = 1 / Math.sqrt(dx * dx + dy * dy), at = 4 * count;
      lines[at + 2] = dx *= inverse;
      lines[at + 3] = dy *= inverse;
      lines[at] = points[from] - dy * distance;
      lines[at + 1] = points[from + 1] + dx * distance;
      if (count === 0 || this.#turn(count - 1, count) > PARALLEL) count++;
    }
    return this.#turn(count - 1, 0) > PARALLEL ? count : count - 1;
  }

  /** Gives a line that remains, or -1 if the lines enclose nothing. */
  #dropOvertaken(count: number): number {
    const next = this.#next, previous = this.#previous, ends = this.#ends, lines = this.#lines;
    for (let line = 0, before = count - 1; line < count; before = line++) {
      previous[line] = before;
      next[before] = line;
      ends[before] = this.#meeting(before, line);
    }
    let line = 0;
    for (let sound = 0; sound < count;) {
      const before = previous[line], after = next[line], at = 4 * line, from = 4 * before;
      const start = (lines[from] + ends[before] * lines[from + 2] - lines[at]) * lines[at + 2] +
        (lines[from + 1] + ends[before] * lines[from + 3] - lines[at + 1]) * lines[at + 3];
      if (ends[line] > start + 1e-9) {
        sound++;
        line = after;
        continue;
      }
      if (--count < 3 || this.#turn(before, after) <= PARALLEL) return -1;
      next[before] = after;
      previous[after] = before;
      ends[before] = this.#meeting(before, after);
      sound = 0;
      line = before;
    }
    return line;
  }

  #turn(a: number, b: number): number {
    const lines = this.#lines;
    return lines[4 * a + 2] * lines[4 * b + 3] - lines[4 * a + 3] * lines[4 * b + 2];
  }

  #meeting(a: number, b: number): number {
    const lines = this.#lines;
    const gapX = lines[4 * b] - lines[4 * a], gapY = lines[4 * b + 1] - lines[4 * a + 1];
    return (gapX * lines[4 * b + 3] - gapY * lines[4 * b + 2]) / this.#turn(a, b);
  }
}
