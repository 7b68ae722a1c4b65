/**
 * The distance to a surface repeats with its even cells, however the wall is graded. So a level plane
 * through many cells needs the feet of only one:
 * 1. Cut the cell's rectangle into patches. Find the feet of a patch's corners when it is first met.
 * 2. Span the patch with the cubic that has their distances and normals (Adini and Clough 1960).
 * 3. Keep it if it gives the distance at its middle too. Across a crease it will not.
 */

import type { EvenCells } from "./cell-map.ts";
import type { FootFinder } from "./foot.ts";

const UNKNOWN = 0, SMOOTH = 1, ROUGH = 2;
/** A patch's twelve coefficients, and the side to which its normal leans along z. */
const PATCH = 13;
/** A cubic may miss by this share of the tolerance. */
const OF_TOLERANCE = 0.02;
/** A foot that takes more steps than this is far off, or near a crease. */
const MOST_STEPS = 6;

/** The distances to f = 0 in one level plane after another. */
export class PlaneDistances {
  /** The number of patches in a cell. */
  readonly size: number;
  readonly #columns: number;
  readonly #rows: number;
  /** Along x and y: a corner of the cell, a patch's sides, and their inverses. Then z, the corner of the cell at hand, and its sides. */
  readonly #frame = new Float64Array(11);
  readonly #states: Uint8Array;
  readonly #patches: Float64Array;
  /** For each corner: its distance, its slopes across a patch, and 1 once those are known. */
  readonly #corners: Float64Array;
  readonly #allowed: number;

  constructor(readonly feet: FootFinder, cells: EvenCells, wavelength: number, tolerance: number) {
    const { origin, size } = cells, pitch = 0.25 * wavelength * (tolerance / wavelength) ** 0.25;
    this.#columns = Math.ceil(size[0] / pitch), this.#rows = Math.ceil(size[1] / pitch);
    const sides = [size[0] / this.#columns, size[1] / this.#rows];
    this.#frame.set([origin[0], origin[1], ...sides, 1 / sides[0], 1 / sides[1]]);
    this.#frame[9] = size[0], this.#frame[10] = size[1];
    this.size = this.#columns * this.#rows, this.#allowed = OF_TOLERANCE * tolerance;
    this.#states = new Uint8Array(this.size), this.#patches = new Float64Array(PATCH * this.size);
    this.#corners = new Float64Array(4 * this.size);
  }

  /** Starts on the plane at a height. */
  moveTo(z: number): void {
    this.#frame.set([z, NaN, NaN], 6);
    this.#states.fill(UNKNOWN), this.#corners.fill(0);
  }

  /** Gives the finder the distance of its point, and the normal if wanted, unless that needs a search. */
  lookUp(wantsNormal: boolean): boolean {
    const { feet } = this, { point, normal } = feet, frame = this.#frame;
    const columns = this.#columns, rows = this.#rows;
    // From a corner of the cell at hand, in patches.
    let x = (point[0] - frame[7]) * frame[4], y = (point[1] - frame[8]) * frame[5];
    if (!(x >= 0 && x < columns && y >= 0 && y < rows)) {
      frame[7] = frame[0] + Math.floor((point[0] - frame[0]) / frame[9]) * frame[9];
      frame[8] = frame[1] + Math.floor((point[1] - frame[1]) / frame[10]) * frame[10];
      x = (point[0] - frame[7]) * frame[4], y = (point[1] - frame[8]) * frame[5];
      if (!(x >= 0 && x < columns && y >= 0 && y < rows)) return false;
    }
    const column = x | 0, row = y | 0, u = x - column, v = y - row;
    const patch = column + row * columns;
    if (this.#states[patch] === UNKNOWN) this.#states[patch] = this.#span(column, row);
    if (this.#states[patch] === ROUGH) return false;
    const c = this.#patches, at = PATCH * patch;
    const first = c[at + 1] + v * (c[at + 5] + v * (c[at + 9] + v * c[at + 11]));
    const second = c[at + 2] + v * c[at + 6], third = c[at + 3] + v * c[at + 7];
    feet.distance = c[at] + v * (c[at + 4] + v * (c[at + 8] + v * c[at + 10])) +
      u * (first + u * (second + u * third));
    if (!wantsNormal) return true;
    const alongX = normal[0] = (first + u * (2 * second + 3 * u * third)) * frame[4];
    const alongY = normal[1] = (c[at + 4] + u * (c[at + 5] + u * (c[at + 6] + u * c[at + 7])) +
      v * (2 * (c[at + 8] + u * c[at + 9]) + 3 * v * (c[at + 10] + u * c[at + 11]))) * frame[5];
    const rest = 1 - alongX * alongX - alongY * alongY;
    normal[2] = rest > 0 ? c[at + 12] * Math.sqrt(rest) : 0;
    feet.isFound = true;
    return true;
  }

  /** Fits a patch, and gives its state. The finder keeps its point, its start and its slack. */
  #span(column: number, row: number): number {
    const { feet } = this, { point, jet, slack } = feet, x = point[0], y = point[1], z = point[2];
    const u = jet[0], v = jet[1], w = jet[2];
    feet.slack = 0;
    const state = this.#fit(column, row) ? SMOOTH : ROUGH;
    point[0] = x, point[1] = y, point[2] = z, feet.slack = slack;
    jet[0] = u, jet[1] = v, jet[2] = w;
    return state;
  }

  #fit(column: number, row: number): boolean {
    if (!this.#findFoot(column + 0.5, row + 0.5)) return false;
    const { distance, normal } = this.feet, lean = normal[2] < 0 ? -1 : 1;
    const a = this.#corner(column, row), b = this.#corner(column + 1, row);
    const d = this.#corner(column, row + 1), e = this.#corner(column + 1, row + 1);
    const s = this.#corners, c = this.#patches, at = PATCH * (column + row * this.#columns);
    // The second and third coefficients of the cubic along a side.
    const second = (from: number, to: number, slope: number) =>
      3 * (s[to] - s[from]) - 2 * s[from + slope] - s[to + slope];
    const third = (from: number, to: number, slope: number) =>
      2 * (s[from] - s[to]) + s[from + slope] + s[to + slope];
    c[at] = s[a], c[at + 1] = s[a + 1], c[at + 2] = second(a, b, 1), c[at + 3] = third(a, b, 1);
    c[at + 4] = s[a + 2], c[at + 8] = second(a, d, 2), c[at + 10] = third(a, d, 2);
    c[at + 5] = s[d + 1] - s[a + 1] + s[b + 2] - s[a + 2] - (s[a] - s[b] - s[d] + s[e]);
    c[at + 6] = second(d, e, 1) - c[at + 2], c[at + 7] = third(d, e, 1) - c[at + 3];
    c[at + 9] = second(b, e, 2) - c[at + 8], c[at + 11] = third(b, e, 2) - c[at + 10];
    c[at + 12] = lean;
    const middle = (s[a] + s[b] + s[d] + s[e]) / 4 + (s[a + 1] - s[b + 1] + s[d + 1] - s[e + 1] +
          s[a + 2] - s[d + 2] + s[b + 2] - s[e + 2]) / 16;
    return Math.abs(middle - distance) <= this.#allowed;
  }

  /** Where a corner's numbers are. Its distance is NaN if its foot was not found. */
  #corner(column: number, row: number): number {
    column %= this.#columns, row %= this.#rows;
    const at = 4 * (column + row * this.#columns), corners = this.#corners, { feet } = this;
    if (corners[at + 3] === 1) return at;
    corners[at] = this.#findFoot(column, row) ? feet.distance : NaN, corners[at + 3] = 1;
    corners[at + 1] = feet.normal[0] * this.#frame[2];
    corners[at + 2] = feet.normal[1] * this.#frame[3];
    return at;
  }

  #findFoot(column: number, row: number): boolean {
    const { feet } = this, { jet, point } = feet, frame = this.#frame;
    point[0] = jet[0] = frame[0] + column * frame[2], point[1] = jet[1] = frame[1] + row * frame[3];
    point[2] = jet[2] = frame[6];
    feet.evaluate(jet);
    feet.find(0, MOST_STEPS);
    return feet.isFound;
  }
}
