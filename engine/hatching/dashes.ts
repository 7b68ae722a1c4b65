import { DashCycle } from "./cycle.ts";
import { type Band, firstLine, type Hatching } from "./hatching.ts";
import type { Family } from "./pattern.ts";
import { Scanline } from "./scanline.ts";

/** How much a hatching draws. Each dash, clipped dash, dot or unbroken span counts once. */
export interface DashTotals {
  /** Dashes, whole or clipped, dots and unbroken pieces. */
  readonly count: number;
  /** Of them all. */
  readonly length: number;
}

/** A chunk of this many dashes stays in the processor's cache. */
const CHUNK_DASHES = 1024;
const LINES_AT_ONCE = 2048;

/** Buffers that no maker is using. Allocating them costs more than hatching a small shape. */
let idle: [Scanline, Float64Array] | undefined;

/** Makes the dashes of a hatching, a band of lines at a time. */
export class DashMaker {
  #hatching: Hatching;
  #scanline: Scanline;
  #placed = -1;
  #cycle: DashCycle | undefined;
  #shift = 0;
  #chunk: Float64Array;
  /** Where filling stopped: the span, and how many of its marks have been made. */
  #span = 0;
  #made = 0;

  /** Nothing is computed until it is asked for. */
  constructor(hatching: Hatching) {
    this.#hatching = hatching;
    [this.#scanline, this.#chunk] = idle ?? [new Scanline(), new Float64Array(4 * CHUNK_DASHES)];
    idle = undefined;
  }

  /** Leaves the buffers to the next maker. */
  [Symbol.dispose](): void {
    idle = [this.#scanline, this.#chunk];
  }

  /** Counts and measures a band's dashes span by span, without making them. */
  measure(band: Band): DashTotals {
    let count = 0, length = 0;
    for (const spanCount of this.#cuts(band)) {
      const { lines, starts, ends } = this.#scanline, cycle = this.#cycle;
      for (let span = 0; span < spanCount; span++) {
        const phase = lines[span] * this.#shift;
        const from = starts[span] - phase, to = ends[span] - phase;
        count += cycle
          ? Math.max(0, cycle.firstStartingFrom(to) - cycle.firstEndingAfter(from))
          : 1;
        length += cycle ? cycle.drawnBetween(from, to) : to - from;
      }
    }
    return { count, length };
  }

  /** A band's dashes as x1, y1, x2, y2 each. A chunk is overwritten by the next. */
  *chunks(band: Band): Generator<Float64Array> {
    for (const spanCount of this.#cuts(band)) {
      for (this.#span = this.#made = 0; this.#span < spanCount;) {
        const size = this.#cycle ? this.#fill(this.#cycle) : this.#fillUnbroken();
        if (size > 0) yield size < this.#chunk.length ? this.#chunk.subarray(0, size) : this.#chunk;
      }
    }
  }

  /** Cuts a band's lines, some at a time, and yields the number of spans after each cut. */
  *#cuts({ family, first, end }: Band): Generator<number> {
    const scanline = this.#scanline;
    if (family !== this.#placed) this.#place(this.#hatching.families[this.#placed = family]);
    end = Math.min(end, scanline.highest);
    first = Math.max(first, firstLine(this.#hatching, scanline));
    for (; first < end; first += LINES_AT_ONCE) {
      const stop = Math.min(first + LINES_AT_ONCE, Math.ceil(end));
      yield scanline.cutLines(first, stop, this.#hatching.rule);
    }
  }

  #place(family: Family): void {
    this.#scanline.place(this.#hatching.region, family);
    this.#cycle = family.dashes.length > 0 ? new DashCycle(family.dashes) : undefined;
    this.#shift = family.shift;
  }

  #fillUnbroken(): number {
    const first = this.#span;
    this.#span = Math.min(this.#scanline.count, first + CHUNK_DASHES);
    this.#scanline.writeSegments(first, this.#span, this.#chunk);
    return 4 * (this.#span - first);
  }

  /** Goes on until the chunk is full or the spans run out. Gives the size filled. */
  #fill(cycle: DashCycle): number {
    const scanline = this.#scanline, chunk = this.#chunk, { cos, sin } = scanline;
    let size = 0;
    while (this.#span < scanline.count && size < chunk.length) {
      const line = scanline.lines[this.#span], phase = line * this.#shift;
      const from = scanline.starts[this.#span] - phase, to = scanline.ends[this.#span] - phase;
      const first = cycle.firstEndingAfter(from) + this.#made;
      const left = cycle.firstStartingFrom(to) - first;
      const count = Math.min(left, (chunk.length - size) >> 2) | 0;
      if (count > 0) {
        const x = scanline.x(line, phase), y = scanline.y(line, phase), start = size;
        size = writeMarks(cycle, first, count, x, y, cos, sin, chunk, size);
        // Only a span's first and last marks can stick out of it.
        if (cycle.startOf(first) < from) {
          chunk[start] = x + from * cos;
          chunk[start + 1] = y + from * sin;
        }
        if (cycle.endOf(first + count - 1) > to) {
          chunk[size - 2] = x + to * cos;
          chunk[size - 1] = y + to * sin;
        }
      }
      if (count < left) this.#made += count;
      else {
        this.#made = 0;
        this.#span++;
      }
    }
    return size;
  }
}

/** Writes whole marks of a line whose cycle starts at x, y. Gives the size filled. */
function writeMarks(
  { starts, ends, period }: DashCycle,
  first: number,
  count: number,
  x: number,
  y: number,
  cos: number,
  sin: number,
  chunk: Float64Array,
  size: number,
): number {
  const perCycle = starts.length, end = size + 4 * count;
  const stepX = period * cos, stepY = period * sin;
  // One mark of the cycle at a time, so that the inner loop only adds and stores.
  for (let lane = 0; lane < perCycle && lane < count; lane++) {
    const cycle = Math.floor((first + lane) / perCycle);
    const mark = (first + lane - cycle * perCycle) | 0;
    const along = cycle * period + starts[mark], length = ends[mark] - starts[mark];
    const dashX = length * cos, dashY = length * sin;
    let startX = x + along * cos, startY = y + along * sin;
    for (let at = size + 4 * lane; at < end; at += 4 * perCycle) {
      chunk[at] = startX;
      chunk[at + 1] = startY;
      chunk[at + 2] = startX + dashX;
      chunk[at + 3] = startY + dashY;
      startX += stepX;
      startY += stepY;
    }
  }
  return end;
}

/** All the lines of one family, as a band. */
function wholeFamily(family: number): Band {
  return { family, first: -Infinity, end: Infinity };
}

/**
 * Streams a hatching's dashes as x1, y1, x2, y2 each: family by family, line by line, and in order
 * along each line. A dot has both ends at one place. A chunk holds only until the next
 * is asked for, so copy what you keep.
 *
 * @example
 * ```ts
 * import { dashChunks, hachureRegion, regionFromLoops } from "@lat/lat";
 * const square = regionFromLoops([[0, 0, 4, 0, 4, 4, 0, 4]]);
 * const lines = hachureRegion(square, 0.5, 0, "odd");
 * for (const chunk of dashChunks(lines)) console.log(chunk.length / 4);
 * ```
 */
export function* dashChunks(hatching: Hatching): Generator<Float64Array> {
  using maker = new DashMaker(hatching);
  for (const family of hatching.families.keys()) yield* maker.chunks(wholeFamily(family));
}

/**
 * The number and length of a hatching's dashes.
 *
 * @example
 * ```ts
 * import { hachureRegion, measureDashes, regionFromLoops } from "@lat/lat";
 * const square = regionFromLoops([[0, 0, 4, 0, 4, 4, 0, 4]]);
 * const lines = hachureRegion(square, 0.5, 0, "odd");
 * console.log(measureDashes(lines).length);
 * ```
 */
export function measureDashes(hatching: Hatching): DashTotals {
  using maker = new DashMaker(hatching);
  return hatching.families.map((_, family) => maker.measure(wholeFamily(family))).reduce(
    (sum, { count, length }) => ({ count: sum.count + count, length: sum.length + length }),
    { count: 0, length: 0 },
  );
}
