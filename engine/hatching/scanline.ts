import { InputError } from "../core/errors.ts";
import { withRoom } from "../core/buffers.ts";
import type { Region } from "../region/region.ts";
import { windingPredicate, type WindingRule } from "../region/winding.ts";

/** Endless parallel lines. Line k passes `k * spacing` to the left of the origin. */
export interface LineGrid {
  /** The lines' direction in radians, anticlockwise from +x. */
  readonly angle: number;
  /** From one line to the next. */
  readonly spacing: number;
  /** A point of line 0, and where distances along the lines are counted from. Default 0, 0. */
  readonly originX?: number;
  /** The y of that point. */
  readonly originY?: number;
}

/** One cut is held whole in memory. Longer work is cut a band of lines at a time. */
const MOST_SPANS = 50_000_000;
const LONGEST_INSERTION_SORT = 24;
/** A vertex within this fraction of the spacing from a line lies on it. */
const ON_THE_LINE = 1e-10;

/**
 * Cuts parallel lines with a region. After `cut`, span n lies on line `lines[n]`, from `starts[n]`
 * to `ends[n]` along it; spans are ordered by line, then along the line. The buffers are used
 * again by the next cut, so keep one `Scanline` for many.
 *
 * A line that runs along an edge counts as lying just to its own left. Spans of no length are
 * left out, and spans that touch are not joined.
 */
export class Scanline {
  /** The number of spans. */
  count = 0;
  /** The line of each span. */
  lines: Float64Array = new Float64Array(64);
  /** Where each span starts, along its line. */
  starts: Float64Array = new Float64Array(64);
  /** Where each span ends. */
  ends: Float64Array = new Float64Array(64);
  /** The cosine of the lines' angle; exact at right angles. */
  cos = 1;
  /** The sine of the lines' angle. */
  sin = 0;
  /** The least and greatest line number, whole or not, that touches the region. */
  lowest = 0;
  /** See `lowest`. */
  highest = 0;

  #angle = NaN;
  #spacing = 1;
  #originX = 0;
  #originY = 0;
  #loopStarts: Uint32Array = new Uint32Array(1);
  /** For each point, its distance along the lines and its line number. */
  #turned: Float64Array = new Float64Array(64);
  /** Each edge that crosses a line: where its ends are in `#turned`, then the slot of each. */
  #crossers: Int32Array = new Int32Array(64);
  #crosserEnd = 0;
  /** Where each line's crossings start in `#rises` and `#falls`; it has as many of each. */
  #offsets: Int32Array = new Int32Array(64);
  #riseCursors: Int32Array = new Int32Array(64);
  #fallCursors: Int32Array = new Int32Array(64);
  /** Where the winding number goes up by one, and where down. */
  #rises: Float64Array = new Float64Array(64);
  #falls: Float64Array = new Float64Array(64);

  /** Finds the filled spans of every line, and gives their number. */
  cut(region: Region, grid: LineGrid, rule: WindingRule = "nonzero"): number {
    this.place(region, grid);
    return this.cutLines(-Infinity, Infinity, rule);
  }

  /** The first half of `cut`: lays the grid over the region, for any number of `cutLines`. */
  place({ points, loopStarts }: Region, grid: LineGrid): void {
    const { angle, spacing, originX = 0, originY = 0 } = grid;
    checkSpacing(spacing);
    if (angle !== this.#angle) {
      this.#angle = angle, this.cos = snapped(Math.cos(angle)), this.sin = snapped(Math.sin(angle));
    }
    const { cos, sin } = this;
    this.#spacing = spacing;
    this.#originX = originX;
    this.#originY = originY;
    this.#loopStarts = loopStarts;
    const turned = this.#turned = withRoom(this.#turned, points.length);
    let lowest = Infinity, highest = -Infinity;
    for (let at = 0; at < points.length; at += 2) {
      const x = points[at] - originX, y = points[at + 1] - originY;
      const exact = (y * cos - x * sin) / spacing, nearest = Math.floor(exact + 0.5);
      // Rounding must not decide on which side of a line an edge that runs along it lies.
      const line = Math.abs(exact - nearest) < ON_THE_LINE ? nearest : exact;
      turned[at] = x * cos + y * sin;
      turned[at + 1] = line;
      if (line < lowest) lowest = line;
      if (line > highest) highest = line;
    }
    this.lowest = lowest;
    this.highest = highest;
  }

  /** The second half of `cut`, for the lines from `first` up to `end` alone. */
  cutLines(first: number, end: number, rule: WindingRule = "nonzero"): number {
    first = Math.max(first, Math.ceil(this.lowest));
    const lineCount = Math.min(end, Math.ceil(this.highest)) - first;
    this.count = 0;
    if (!(lineCount > 0)) return 0;
    this.#countCrossings(first, lineCount);
    this.#findCrossings(first, lineCount);
    this.#pairCrossings(first, lineCount, rule);
    return this.count;
  }

  /** The x of the point at `along` on a line. */
  x(line: number, along: number): number {
    return this.#originX + along * this.cos - line * this.#spacing * this.sin;
  }

  /** The y of the point at `along` on a line. */
  y(line: number, along: number): number {
    return this.#originY + along * this.sin + line * this.#spacing * this.cos;
  }

  /** Writes x1, y1, x2, y2 of the spans from `first` up to `end` at the start of `out`. */
  writeSegments(first: number, end: number, out: Float64Array): void {
    for (let span = first, at = 0; span < end; span++, at += 4) {
      const line = this.lines[span], from = this.starts[span], to = this.ends[span];
      out[at] = this.x(line, from);
      out[at + 1] = this.y(line, from);
      out[at + 2] = this.x(line, to);
      out[at + 3] = this.y(line, to);
    }
  }

  #countCrossings(first: number, lineCount: number): void {
    this.#checkSize(lineCount);
    const offsets = this.#offsets = withRoom(this.#offsets, lineCount + 1);
    const rises = this.#riseCursors = withRoom(this.#riseCursors, lineCount);
    const falls = this.#fallCursors = withRoom(this.#fallCursors, lineCount);
    const turned = this.#turned, loopStarts = this.#loopStarts;
    // First the change in the number of rises from one line to the next, then its double sum.
    for (let line = 0; line <= lineCount; line++) offsets[line] = 0;
    const crossers = this.#crossers = withRoom(
      this.#crossers,
      4 * loopStarts[loopStarts.length - 1],
    );
    let size = 0;
    for (let loop = 0; loop + 1 < loopStarts.length; loop++) {
      const end = 2 * loopStarts[loop + 1];
      let from = slot(turned[end - 1], first, lineCount);
      for (let at = 2 * loopStarts[loop], before = end - 2; at < end; before = at, at += 2) {
        const to = slot(turned[at + 1], first, lineCount), rising = to - from >>> 31;
        offsets[to] += rising;
        offsets[from] -= rising;
        // Whether an edge crosses a line is too hard for the processor to guess, so nothing branches.
        crossers[size] = before, crossers[size + 1] = at;
        crossers[size + 2] = from, crossers[size + 3] = to;
        size += ((to - from | from - to) >>> 31) << 2;
        from = to;
      }
    }
    this.#crosserEnd = size;
    let total = 0;
    for (let line = 0, onLine = 0; line < lineCount; line++) {
      onLine += offsets[line];
      offsets[line] = rises[line] = falls[line] = total;
      total += onLine;
    }
    this.#checkSize(total);
    offsets[lineCount] = total;
  }

  #findCrossings(first: number, lineCount: number): void {
    const total = this.#offsets[lineCount], turned = this.#turned, crossers = this.#crossers;
    this.#rises = withRoom(this.#rises, total);
    this.#falls = withRoom(this.#falls, total);
    for (let at = 0, end = this.#crosserEnd; at < end; at += 4) {
      const from = crossers[at + 2], to = crossers[at + 3], rising = to < from;
      const crossings = rising ? this.#rises : this.#falls;
      const cursors = rising ? this.#riseCursors : this.#fallCursors;
      // Measured from the lower end, two edges that meet on a line cross it at the same number.
      const low = crossers[rising ? at + 1 : at], high = crossers[rising ? at : at + 1];
      const along = turned[low], level = turned[low + 1];
      const slope = (turned[high] - along) / (turned[high + 1] - level);
      for (let line = rising ? to : from, stop = rising ? from : to; line < stop; line++) {
        crossings[cursors[line]++] = along + (first + line - level) * slope;
      }
    }
  }

  #pairCrossings(first: number, lineCount: number, rule: WindingRule): void {
    const offsets = this.#offsets, rises = this.#rises, falls = this.#falls;
    const isFilled = windingPredicate(rule);
    const fillsPlusOne = isFilled(1), fillsMinusOne = isFilled(-1);
    const room = 2 * offsets[lineCount];
    const lines = this.lines = withRoom(this.lines, room);
    const starts = this.starts = withRoom(this.starts, room);
    const ends = this.ends = withRoom(this.ends, room);
    let count = 0;
    for (let line = 0; line < lineCount; line++) {
      let rise = offsets[line], fall = rise, winding = 0, previous = 0;
      const stop = offsets[line + 1];
      if (stop - rise > 1) {
        sortRange(rises, rise, stop);
        sortRange(falls, rise, stop);
      }
      while (rise < stop || fall < stop) {
        const rising = fall === stop || (rise < stop && rises[rise] < falls[fall]);
        const along = rising ? rises[rise++] : falls[fall++];
        const filled = winding !== 0 &&
          (winding === 1 ? fillsPlusOne : winding === -1 ? fillsMinusOne : isFilled(winding));
        if (filled && along > previous) {
          lines[count] = first + line;
          starts[count] = previous;
          ends[count++] = along;
        }
        winding += rising ? 1 : -1;
        previous = along;
      }
    }
    this.count = count;
  }

  #checkSize(spans: number): void {
    if (spans <= MOST_SPANS) return;
    throw new InputError(
      `lines ${this.#spacing} mm apart cut this region into more than ` +
        `${MOST_SPANS.toLocaleString("en-US")} pieces`,
      { hint: "check the unit of the spacing", parameter: "spacing" },
    );
  }
}

/** Refuses a distance between lines that is not above zero. */
export function checkSpacing(spacing: number): void {
  if (spacing > 0 && spacing < Infinity) return;
  throw new InputError(`the spacing of hatch lines must be above zero, but it is ${spacing} mm`, {
    parameter: "spacing",
  });
}

/** The first line at or beyond a line number, counted from `first` and kept within the band. */
function slot(level: number, first: number, lineCount: number): number {
  const line = Math.ceil(level) - first;
  return line < 0 ? 0 : line > lineCount ? lineCount : line | 0;
}

/** Rounding leaves cos(90°) at 6e-17, which would tilt a line across an edge that it runs along. */
function snapped(value: number): number {
  return Math.abs(value) < 1e-14 ? 0 : value;
}

function sortRange(values: Float64Array, first: number, end: number): void {
  if (end - first > LONGEST_INSERTION_SORT) {
    values.subarray(first, end).sort();
    return;
  }
  for (let next = first + 1; next < end; next++) {
    const value = values[next];
    let at = next;
    for (; at > first && values[at - 1] > value; at--) values[at] = values[at - 1];
    values[at] = value;
  }
}
