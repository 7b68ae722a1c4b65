/**
 * Further corrections for a slender lattice in which sheets or chains of nodes can slide. Such a
 * motion is soft, yet differs wholly between neighbours, so neither a sweep nor an aggregate finds
 * it. This is an auxiliary space (Xu 1996):
 * 1. Let each node move only along one direction. That leaves a matrix of single numbers, whose
 *    strong links lie within the sheets.
 * 2. Stack those of all the directions, and coarsen that as any other. Aggregates keep to the sheets.
 * 3. Resolve a residual along the directions, run one cycle on it, and add up the slides.
 *
 * @module
 */
import type { Vector3 } from "../core/vector.ts";
import { createLevel, type Level, levelBytes } from "./level.ts";
import { type Aid, type Blame, Multilevel } from "./multilevel.ts";
import type { Passes } from "./passes.ts";

/** About what the slides' coarse levels take, for each row of their finest. */
const COARSE_BYTES = 200;
/** The slides overlap each other and the aggregates' motions, so only this share of them is added. */
const WEIGHT = 0.6;

/** About the memory that so many slides take. */
export function slideBytes(nodes: number, struts: number, count: number): number {
  return (count + count % 2) * (levelBytes(1, nodes, struts) + 8 * struts + COARSE_BYTES * nodes);
}

export class Slides implements Aid {
  readonly #multilevel: Multilevel;
  /** The address that kernels/slides.as takes. */
  readonly #record: number;

  /** `fine` is a level of struts. */
  constructor(
    readonly passes: Passes,
    readonly fine: Level,
    given: readonly Vector3[],
    blame: Blame,
  ) {
    const { workspace } = passes, slides = [...given];
    // The kernels take them in pairs.
    if (slides.length % 2) slides.push([0, 0, 0]);
    const count = slides.length, stack = stackedLevel(passes, fine, slides);
    const directions = Array.from(
      { length: 3 * count },
      (_, at) => slides[2 * Math.floor(at / 6) + at % 2][at % 6 >> 1],
    );
    this.#record = workspace.record(
      [
        stack.record,
        workspace.storeDoubles(directions),
        workspace.allocate(8 * stack.columns.length),
      ],
      [stack.loads, stack.solution, stack.spare, count],
    );
    passes.each("weighSlides", fine.chunks, fine.record, this.#record);
    this.#multilevel = new Multilevel(passes, stack, (row) => blame(Math.floor(row / count), 0));
  }

  descend(residual: number, solution: number): void {
    const { passes, fine: { chunks, record } } = this, multilevel = this.#multilevel;
    passes.inTurn("slideForward", chunks, record, this.#record, residual);
    multilevel.correctFromBelow(multilevel.levels[0].solution);
    passes.inTurn("slideBackward", chunks, record, this.#record, solution, WEIGHT);
  }

  [Symbol.dispose](): void {
    this.#multilevel[Symbol.dispose]();
  }
}

/** A level of zeros, in which each row of `fine` becomes a row for each slide. */
function stackedLevel({ workspace }: Passes, fine: Level, slides: readonly Vector3[]): Level {
  const { nodeCount, starts, columns, rowOf, positions } = fine, count = slides.length;
  const ends = new Uint32Array(2 * count * columns.length),
    rows = new Uint32Array(count * nodeCount);
  for (let row = 0, at = 0; row < nodeCount; row++) {
    for (let slide = 0; slide < count; slide++) {
      rows[count * row + slide] = count * rowOf[row] + slide;
      for (let link = starts[row]; link < starts[row + 1]; link++) {
        ends[at++] = count * row + slide, ends[at++] = count * columns[link] + slide;
      }
    }
  }
  const bounds = Uint32Array.from(fine.chunks.bounds, (row) => count * row);
  const level = createLevel(workspace, 1, { rowOf: rows, bounds }, ends);
  slides.forEach((direction, slide) => {
    const held = direction.reduce((bits, part, axis) => part === 0 ? bits : bits | 1 << axis, 0);
    for (let node = 0; node < nodeCount; node++) {
      const row = rowOf[node], own = count * row + slide;
      if (held === 0 || fine.omitted[row] & held) level.omitted[own] = 1;
      for (let axis = 0; axis < 3; axis++) {
        level.positions[3 * own + axis] = positions[3 * row + axis];
      }
    }
  });
  return level;
}
