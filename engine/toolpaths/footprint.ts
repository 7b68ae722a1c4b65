/**
 * What a layer's paths melt, as runs of square cells. It needs only the paths, so a file's layers
 * serve as well as ours.
 * 1. Set the cells along each contour, track and short vector in a bitmap.
 * 2. Long vectors that lie side by side form a *band*. Fill its outline, which costs far less than
 *    following each vector.
 * 3. Read the bitmap as runs, and number the areas that the runs form.
 * Where a recipe is known to hatch all that its outer contours enclose, filling those is enough.
 */

import { withRoom } from "../core/buffers.ts";
import { Partition } from "../core/partition.ts";
import type { Point2, Rectangle } from "../region/region.ts";
import { HATCHES, type Layer, POINTS } from "./layer.ts";

/** The cells that all the footprints of a build share. */
export interface CellGrid {
  /** The lowest corner of cell 0 of row 0. */
  readonly origin: Point2;
  /** The side of a cell. */
  readonly pitch: number;
  /** Vectors this near to each other melt what lies between them. */
  readonly widestSpacing: number;
  /** By pass: whether its loops enclose only melted material, or it lies within such loops. */
  readonly shortcuts?: readonly ("encloses" | "enclosed" | undefined)[];
}

/** Cells, row by row from the lowest. */
export interface Footprint {
  readonly firstRow: number;
  /** Row `firstRow + n` has the runs from `rowStarts[n]` up to `rowStarts[n + 1]`. */
  readonly rowStarts: Int32Array;
  /** The first cell of each run, and the one after its last. Runs ascend within a row. */
  readonly runs: Int32Array;
  /** The area of each run. Cells that share a side or a corner are in one. */
  readonly areas: Uint32Array;
  readonly areaCount: number;
}

/** A vector that spans fewer cells than this is quicker to follow than to put in a band. */
const SHORT = 5;

/** Numbers the areas that some runs form. */
export function footprintOfRuns(
  firstRow: number,
  rowStarts: Int32Array,
  runs: Int32Array,
): Footprint {
  const joined = new Partition(runs.length / 2);
  for (let row = 1; row + 1 < rowStarts.length; row++) {
    const start = rowStarts[row], end = rowStarts[row + 1];
    for (let below = rowStarts[row - 1], run = start; below < start && run < end;) {
      const belowEnd = runs[2 * below + 1], runEnd = runs[2 * run + 1];
      if (runs[2 * below] <= runEnd && runs[2 * run] <= belowEnd) joined.join(below, run);
      if (belowEnd < runEnd) below++;
      else run++;
    }
  }
  const { count, sets } = joined.numbered();
  return { firstRow, rowStarts, runs, areas: sets, areaCount: count };
}

function rectangleOfGroups(
  { points, groupStarts, passes }: Layer,
  shortcuts: NonNullable<CellGrid["shortcuts"]>,
): Rectangle {
  const box = Float64Array.of(Infinity, Infinity, -Infinity, -Infinity);
  for (let group = 0; group < passes.length; group++) {
    if (shortcuts[passes[group]] === "enclosed") continue;
    widen(box, points, 2 * groupStarts[group], 2 * groupStarts[group + 1]);
  }
  return { low: [box[0], box[1]], high: [box[2], box[3]] };
}

function widen(box: Float64Array, points: Float64Array, first: number, end: number): void {
  for (let at = first; at < end; at += 2) {
    const x = points[at], y = points[at + 1];
    if (x < box[0]) box[0] = x;
    if (y < box[1]) box[1] = y;
    if (x > box[2]) box[2] = x;
    if (y > box[3]) box[3] = y;
  }
}

/** Makes the footprints of layers, in bitmaps that are used again. Lengths within are in cells. */
export class FootprintMaker {
  /** Both are all 0 between layers. A band's outline toggles `#edges` where it crosses each row. */
  #cells: Int32Array = new Int32Array(0);
  #edges: Int32Array = new Int32Array(0);
  #runs: Int32Array = new Int32Array(1024);
  #wordsARow = 0;
  /** Where 0, 0 lies in the bitmap. */
  #shiftU = 0.5;
  #shiftV = 0.5;
  readonly #scale: number;

  constructor(readonly grid: CellGrid) {
    this.#scale = 1 / grid.pitch;
  }

  of(layer: Layer): Footprint {
    const { points, groupStarts, kinds, passes } = layer, scale = this.#scale;
    const { origin, shortcuts = [] } = this.grid,
      { low, high } = rectangleOfGroups(layer, shortcuts);
    if (low[0] > high[0]) return footprintOfRuns(0, new Int32Array(1), new Int32Array(0));
    const cellOf = (at: Point2, axis: number) => Math.floor((at[axis] - origin[axis]) * scale);
    const firstColumn = cellOf(low, 0) - 1, firstRow = cellOf(low, 1) - 1;
    const rows = cellOf(high, 1) + 2 - firstRow;
    const words = this.#wordsARow = (cellOf(high, 0) + 3 - firstColumn >> 5) + 1;
    this.#cells = withRoom(this.#cells, rows * words);
    this.#edges = withRoom(this.#edges, rows * words);
    this.#shiftU = -origin[0] * scale - firstColumn;
    this.#shiftV = -origin[1] * scale - firstRow;
    for (let group = 0; group < kinds.length; group++) {
      const first = 2 * groupStarts[group], end = 2 * groupStarts[group + 1];
      const shortcut = shortcuts[passes[group]];
      if (shortcut === "enclosed") continue;
      if (shortcut === "encloses") group = this.#addEnclosed(layer, group) - 1;
      else if (kinds[group] === HATCHES) this.#addHatches(points, first, end);
      else if (kinds[group] !== POINTS) this.#addPolyline(points, first, end);
      else for (let at = first; at < end; at += 2) this.#addPolyline(points, at, at + 2);
    }
    return this.#takeRuns(firstColumn, firstRow, rows);
  }

  /** Fills the loops of one pass from a group on, and gives the group after them. */
  #addEnclosed({ points, groupStarts, passes }: Layer, group: number): number {
    const scale = this.#scale, shiftU = this.#shiftU, shiftV = this.#shiftV;
    let left = Infinity, right = 0, bottom = Infinity, top = 0;
    for (const pass = passes[group]; group < passes.length && passes[group] === pass; group++) {
      const first = 2 * groupStarts[group], end = 2 * groupStarts[group + 1];
      let lastU = points[first] * scale + shiftU, lastV = points[first + 1] * scale + shiftV;
      for (let at = first + 2; at < end; at += 2) {
        const u = points[at] * scale + shiftU, v = points[at + 1] * scale + shiftV;
        this.#addEdge(lastU, lastV, u, v);
        if (u < left) left = u;
        if (u > right) right = u;
        if (v < bottom) bottom = v;
        if (v > top) top = v;
        lastU = u, lastV = v;
      }
    }
    this.#fillEdges(left - 1 >> 5, right + 1 >> 5, bottom | 0, top | 0);
    return group;
  }

  #addPolyline(points: Float64Array, first: number, end: number): void {
    const cells = this.#cells, words = this.#wordsARow, scale = this.#scale;
    const shiftU = this.#shiftU, shiftV = this.#shiftV;
    let lastU = points[first] * scale + shiftU, lastV = points[first + 1] * scale + shiftV;
    for (let at = first; at < end; at += 2) {
      const u = points[at] * scale + shiftU, v = points[at + 1] * scale + shiftV;
      cells[(v | 0) * words + (u >> 5)] |= 1 << u;
      if (Math.abs(u - lastU) > 1 || Math.abs(v - lastV) > 1) this.#addLine(lastU, lastV, u, v);
      lastU = u, lastV = v;
    }
  }

  #addLine(u: number, v: number, toU: number, toV: number): void {
    const cells = this.#cells, words = this.#wordsARow;
    const steps = (Math.max(Math.abs(toU - u), Math.abs(toV - v)) | 0) + 1, share = 1 / steps;
    const du = (toU - u) * share, dv = (toV - v) * share;
    for (let step = 0; step <= steps; step++, u += du, v += dv) {
      cells[(v | 0) * words + (u >> 5)] |= 1 << u;
    }
  }

  #addHatches(points: Float64Array, first: number, end: number): void {
    const scale = this.#scale, shiftU = this.#shiftU, shiftV = this.#shiftV;
    const short = this.grid.widestSpacing > 2 * this.grid.pitch ? 0 : SHORT;
    for (let at = first; at < end;) {
      const u = points[at] * scale + shiftU, v = points[at + 1] * scale + shiftV;
      const toU = points[at + 2] * scale + shiftU, toV = points[at + 3] * scale + shiftV;
      this.#addLine(u, v, toU, toV);
      const isShort = Math.abs(toU - u) <= short && Math.abs(toV - v) <= short;
      at = isShort ? at + 4 : this.#addBand(points, at, end);
    }
  }

  /** Fills the band that starts with the vector at `first`, and gives where the next one starts. */
  #addBand(points: Float64Array, first: number, end: number): number {
    const scale = this.#scale, shiftU = this.#shiftU, shiftV = this.#shiftV;
    const widest = this.grid.widestSpacing * scale;
    // The rear and the front end of the last vector, as seen along the first.
    let rearU = points[first] * scale + shiftU, rearV = points[first + 1] * scale + shiftV;
    let frontU = points[first + 2] * scale + shiftU, frontV = points[first + 3] * scale + shiftV;
    const length = Math.sqrt((frontU - rearU) ** 2 + (frontV - rearV) ** 2);
    const cos = (frontU - rearU) / length, sin = (frontV - rearV) / length;
    let left = Math.min(rearU, frontU), right = Math.max(rearU, frontU);
    let bottom = Math.min(rearV, frontV), top = Math.max(rearV, frontV);
    let at = first + 4;
    for (let lastStep = 0; at < end; at += 4) {
      const flip = (points[at + 2] - points[at]) * cos + (points[at + 3] - points[at + 1]) * sin < 0
        ? 2
        : 0;
      const u = points[at + flip] * scale + shiftU, v = points[at + flip + 1] * scale + shiftV;
      const toU = points[at + 2 - flip] * scale + shiftU;
      const toV = points[at + 3 - flip] * scale + shiftV;
      const step = (v - rearV) * cos - (u - rearU) * sin;
      const frontStep = (toV - frontV) * cos - (toU - frontU) * sin;
      const isBeside = Math.abs(step) <= widest && Math.abs(frontStep) <= widest &&
        step * frontStep > 0 && step * lastStep >= 0 &&
        (u - frontU) * cos + (v - frontV) * sin < 0 &&
        (toU - rearU) * cos + (toV - rearV) * sin > 0;
      if (!isBeside) break;
      if (lastStep === 0) this.#addEdge(rearU, rearV, frontU, frontV);
      this.#addEdge(rearU, rearV, u, v);
      this.#addEdge(frontU, frontV, toU, toV);
      rearU = u, rearV = v, frontU = toU, frontV = toV, lastStep = step;
      left = Math.min(left, u, toU), right = Math.max(right, u, toU);
      bottom = Math.min(bottom, v, toV), top = Math.max(top, v, toV);
    }
    if (at === first + 4) return at;
    this.#addEdge(rearU, rearV, frontU, frontV);
    this.#fillEdges(left - 1 >> 5, right + 1 >> 5, bottom | 0, top | 0);
    return at;
  }

  /** One side of an outline that is to be filled. */
  #addEdge(u: number, v: number, toU: number, toV: number): void {
    const words = this.#wordsARow, from = v + 0.5 | 0, to = toV + 0.5 | 0;
    if (Math.abs(toU - u) > 1 || Math.abs(toV - v) > 1) this.#addLine(u, v, toU, toV);
    else this.#cells[(toV | 0) * words + (toU >> 5)] |= 1 << toU;
    if (from === to) return;
    const slope = (toU - u) / (toV - v), edges = this.#edges;
    for (let row = Math.min(from, to), end = Math.max(from, to); row < end; row++) {
      const column = u + (row + 0.5 - v) * slope | 0;
      edges[row * words + (column >> 5)] ^= 1 << column;
    }
  }

  /** Sets the cells that have an odd number of edges before them in their row. */
  #fillEdges(firstWord: number, lastWord: number, firstRow: number, lastRow: number): void {
    const cells = this.#cells, edges = this.#edges, words = this.#wordsARow;
    for (let row = firstRow; row <= lastRow; row++) {
      let carry = 0;
      for (let at = row * words + firstWord; at <= row * words + lastWord; at++) {
        let odd = edges[at];
        if (odd !== 0) {
          edges[at] = 0;
          odd ^= odd << 1, odd ^= odd << 2, odd ^= odd << 4, odd ^= odd << 8, odd ^= odd << 16;
        }
        cells[at] |= odd ^= carry;
        carry = odd >> 31;
      }
    }
  }

  #takeRuns(firstColumn: number, firstRow: number, rows: number): Footprint {
    const cells = this.#cells, words = this.#wordsARow, rowStarts = new Int32Array(rows + 1);
    let size = 0, runs = this.#runs;
    for (let row = 0, at = 0; row < rows; row++) {
      if (size + 32 * words > runs.length) runs = this.#runs = withRoom(runs, size + 32 * words);
      for (let word = 0, carry = 0; word < words; word++, at++) {
        const bits = cells[at];
        if ((bits | carry) === 0) continue;
        // A run starts or ends at each bit that differs from the one before it.
        for (let changes = bits ^ (bits << 1 | carry); changes !== 0; changes &= changes - 1) {
          runs[size++] = firstColumn + 32 * word + 31 - Math.clz32(changes & -changes);
        }
        carry = bits >>> 31;
        cells[at] = 0;
      }
      rowStarts[row + 1] = size >> 1;
    }
    return footprintOfRuns(firstRow, rowStarts, runs.slice(0, size));
  }
}
