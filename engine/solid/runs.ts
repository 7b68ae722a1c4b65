/**
 * The connected pieces of any space, from its runs along a grid of parallel lines:
 * 1. Find the stretches of each line that lie in the space.
 * 2. Join two runs of neighbouring lines if a short line between them lies in the space too. So no
 *    wall is too thin to part two pieces, but an opening narrower than the grid may be missed.
 */

import { withRoom } from "../core/buffers.ts";
import { checkLimit } from "../core/limits.ts";
import type { Monitor } from "../core/monitor.ts";
import { Partition } from "../core/partition.ts";
import type { Box, Vector3 } from "../core/vector.ts";
import type { Spans } from "./spans.ts";

/** Some of the points of a box. */
export interface Space {
  readonly box: Box;
  spans(segment: Float64Array): Spans;
  /** Whether a segment surely meets no surface, if that is quicker to find than its spans. */
  isUncrossed?(segment: Float64Array): boolean;
}

/** A connected part of a space. */
export interface Piece {
  /** In mm³. */
  readonly volume: number;
  /** The middle of its longest run. */
  readonly point: Vector3;
}

/** A space's runs, and the pieces that they make up. The lines stand clear of its box all round. */
export class Runs {
  /** Lines along x and y. */
  readonly columns: number;
  readonly rows: number;
  /** Where the first line starts. */
  readonly origin: Vector3;
  /** The first run of each line, x fastest. */
  readonly starts: Uint32Array;
  /** The heights above the origin at which each run starts and ends. */
  readonly heights: Float64Array;
  /** The piece of each run. Pieces are numbered in the order of their first runs. */
  readonly pieceOf: Uint32Array;
  readonly pieces: Piece[];

  /** Lines drift along x and y by `slant` for each unit that they rise. */
  constructor(
    readonly space: Space,
    readonly pitch: number,
    monitor: Monitor,
    readonly slant: readonly [number, number] = [0, 0],
  ) {
    const { low, high } = space.box, height = high[2] - low[2] + 2 * pitch;
    // Odd offsets keep the lines off flat faces.
    const origin = this.origin = [
      low[0] - slant[0] * height - 0.5137 * pitch,
      low[1] - slant[1] * height - 0.4729 * pitch,
      low[2] - pitch,
    ];
    const columns = this.columns = Math.ceil((high[0] - origin[0]) / pitch) + 2;
    const rows = this.rows = Math.ceil((high[1] - origin[1]) / pitch) + 2;
    checkLimit("layer_points", columns * rows, "lines through the solid");
    const starts = this.starts = new Uint32Array(columns * rows + 1);
    const segment = Float64Array.of(0, 0, 0, slant[0] * height, slant[1] * height, height);
    let heights = new Float64Array(1024), size = 0;
    for (let line = 0; line < columns * rows; line++) {
      segment.set(this.pointOf(line, 0));
      const spans = space.spans(segment);
      heights = withRoom(heights, size + spans.length);
      for (let at = 0; at < spans.length; at += 2) {
        if ((spans[at + 1] - spans[at]) * height < FILM * pitch) continue;
        heights[size++] = spans[at] * height, heights[size++] = spans[at + 1] * height;
      }
      starts[line + 1] = size / 2;
      if (line % columns === 0) monitor.progress("finding pieces", line / columns + 1, rows);
    }
    this.heights = heights.subarray(0, size);
    const joined = new Partition(size / 2);
    for (let line = 0; line < columns * rows; line++) {
      if (line % columns > 0) this.#join(line - 1, line, joined);
      if (line >= columns) this.#join(line - columns, line, joined);
    }
    const { count, sets } = joined.numbered();
    this.pieceOf = sets;
    this.pieces = this.#measure(count);
  }

  /** The point of a line at a height above the origin. */
  pointOf(line: number, height: number): Vector3 {
    const { origin, pitch, columns, slant } = this;
    return [
      origin[0] + line % columns * pitch + slant[0] * height,
      origin[1] + Math.floor(line / columns) * pitch + slant[1] * height,
      origin[2] + height,
    ];
  }

  #join(first: number, second: number, joined: Partition): void {
    const { starts, heights, pitch } = this;
    for (
      let a = starts[first], b = starts[second];
      a < starts[first + 1] && b < starts[second + 1];
    ) {
      const low = Math.max(heights[2 * a], heights[2 * b]);
      const high = Math.min(heights[2 * a + 1], heights[2 * b + 1]);
      if (high > low && joined.rootOf(a) !== joined.rootOf(b)) {
        const tries = Math.ceil((high - low) / pitch);
        for (let n = 0; n < tries; n++) {
          const height = low + (high - low) * ((n + (tries >> 1)) % tries + 0.5) / tries;
          LINK.set(this.pointOf(first, height));
          LINK[3] = second === first + 1 ? pitch : 0, LINK[4] = pitch - LINK[3];
          const spans = this.space.isUncrossed?.(LINK) ? [0, 1] : this.space.spans(LINK);
          if (!(spans[0] < FILM && spans[1] > 1 - FILM)) continue;
          joined.join(a, b);
          break;
        }
      }
      if (heights[2 * a + 1] < heights[2 * b + 1]) a++;
      else b++;
    }
  }

  #measure(count: number): Piece[] {
    const { starts, heights, pieceOf, pitch } = this;
    const pieces = Array.from(
      { length: count },
      () => ({ length: 0, longest: 0, line: 0, middle: 0 }),
    );
    for (let line = 0; line + 1 < starts.length; line++) {
      for (let run = starts[line]; run < starts[line + 1]; run++) {
        const piece = pieces[pieceOf[run]], length = heights[2 * run + 1] - heights[2 * run];
        piece.length += length;
        if (length <= piece.longest) continue;
        piece.longest = length, piece.line = line, piece.middle = heights[2 * run] + length / 2;
      }
    }
    return pieces.map(({ length, line, middle }) => (
      { volume: length * pitch * pitch, point: this.pointOf(line, middle) }
    ));
  }

  /** The piece of the run that meets a stretch of a line, or -1. Pieces that `skips` are passed over. */
  pieceBetween(
    line: number,
    low: number,
    high: number,
    skips?: (piece: number) => boolean,
  ): number {
    const { starts, heights, pieceOf } = this;
    for (let run = starts[line]; run < starts[line + 1] && heights[2 * run] <= high; run++) {
      if (heights[2 * run + 1] >= low && !skips?.(pieceOf[run])) return pieceOf[run];
    }
    return -1;
  }
}

/** Faces that cancel leave films of round-off, thinner than this share of the pitch. */
const FILM = 1e-4;
const LINK = new Float64Array(6);
