import { aggregate } from "./aggregates.ts";
import { analyseIfPromising, type Analysis } from "./analysis.ts";
import { Cholesky } from "./cholesky.ts";
import { PIVOT_FLOOR } from "./elimination.ts";
import { NotPositiveDefiniteError } from "./errors.ts";
import { coarseLevel } from "./galerkin.ts";
import { invertDiagonal, type Level, omittedUnknowns, vectorBytes } from "./level.ts";
import { blockMatrix } from "./matrix.ts";
import type { Passes } from "./passes.ts";
import { type Prolongator, smoothedProlongator } from "./prolongator.ts";

/** A rigid motion of an aggregate is dropped if all but this share of it repeats the others. */
const COARSE_PIVOT_FLOOR = 1e-10;
/** Coarsening stops at a level whose factor takes this many operations a 6 x 6 block of the finest. */
const COARSEST_OPERATIONS = 700;
/** An aggregate's unknowns, by those of a node: one value, or a plane or a solid body's motions. */
const AGGREGATE_SIZES: Record<number, number> = { 1: 1, 2: 3, 3: 6, 6: 6 };

/** The error for an unknown of a row of the finest level that nothing holds. */
export type Blame = (row: number, unknown: number) => Error;

/** More work on the finest level of a cycle. It takes the addresses of vectors. */
export interface Aid extends Partial<Disposable> {
  /** Follows the forward sweep, which has left its `residual`. */
  descend(residual: number, solution: number): void;
  /** Follows the backward sweep, if symmetry needs that. */
  ascend?(loads: number, solution: number): void;
}

/** A second sweep each way. */
export function secondSweeps(passes: Passes, level: Level): Aid {
  const { chunks, sixes, record, spare } = level,
    step = passes.workspace.allocate(vectorBytes(level));
  return {
    descend(residual, solution) {
      passes.inTurn("sweepForward", chunks, record, residual, step, residual);
      passes.each("combine", sixes, 1, solution, 1, step);
    },
    ascend(loads, solution) {
      passes.each("clear", sixes, spare);
      passes.inTurn("sweepBackward", chunks, record, loads, solution, spare);
    },
  };
}

/**
 * A preconditioner by smoothed aggregation on rigid-body modes (Vaněk, Mandel and Brezina 1996):
 * 1. Group strongly coupled nodes. Each group's rigid motions, smoothed, are a coarser level's node.
 * 2. Project the matrix onto those, and repeat until a level is cheap to factorize.
 * 3. A cycle sweeps forward, corrects from the coarser level, and sweeps back.
 */
export class Multilevel implements Disposable {
  readonly levels: Level[];
  readonly #prolongators: Prolongator[] = [];
  readonly #passes: Passes;
  readonly #coarsest: Cholesky | undefined;

  constructor(passes: Passes, level: Level, blame: Blame) {
    this.#passes = passes;
    this.levels = [level];
    const given = level.omitted.slice(), { omitted, rowOf } = level;
    invertDiagonal(passes, level, PIVOT_FLOOR);
    const limp = rowOf.find((row) => omitted[row] !== given[row]);
    if (limp !== undefined) throw blame(limp, 31 - Math.clz32(omitted[limp] ^ given[limp]));
    const blocks = (level.columns.length + level.nodeCount) * (level.size / 6) ** 2;
    const budget = COARSEST_OPERATIONS * blocks, width = AGGREGATE_SIZES[level.size];
    let analysis: Analysis | undefined;
    while (!analysis) {
      const aggregates = aggregate(passes, level);
      if (aggregates.count === 0) return;
      const prolongator = smoothedProlongator(passes, level, aggregates, width);
      const coarse = coarseLevel(passes, level, prolongator, aggregates);
      invertDiagonal(passes, level = coarse.level, COARSE_PIVOT_FLOOR);
      this.#prolongators.push(prolongator);
      this.levels.push(level);
      analysis = analyseIfPromising(
        { pattern: coarse.pattern, blockSize: width },
        ({ operations }) => operations <= budget,
      );
    }
    this.#coarsest = this.#factorize(level, analysis, blame);
  }

  /** Writes to the vector at `solution` the result of one cycle on that at `loads`. */
  cycle(loads: number, solution: number, aid?: Aid, depth = 0): void {
    const passes = this.#passes, { record, chunks, spare, nodeCount, size } = this.levels[depth];
    if (depth === this.levels.length - 1 && this.#coarsest) {
      const [b, x] = [loads, solution].map((at) => passes.workspace.doubles(at, size * nodeCount));
      return this.#coarsest.solve(b, x);
    }
    passes.inTurn("sweepForward", chunks, record, loads, solution, spare);
    aid?.descend(spare, solution);
    this.correctFromBelow(solution, depth);
    passes.inTurn("sweepBackward", chunks, record, loads, solution, spare);
    aid?.ascend?.(loads, solution);
  }

  /** Adds to `solution` what the coarser levels make of a level's `spare`, and clears that. */
  correctFromBelow(solution: number, depth = 0): void {
    const passes = this.#passes, { chunks, sixes, spare } = this.levels[depth];
    const coarse = this.levels[depth + 1], p = this.#prolongators[depth];
    if (!coarse) return void passes.each("clear", sixes, spare);
    passes.workspace.doubles(coarse.loads, coarse.size * coarse.nodeCount).fill(0);
    passes.inTurn("restrict", p.chunks, p.record, spare, coarse.loads);
    this.cycle(coarse.loads, coarse.solution, undefined, depth + 1);
    passes.each("prolong", chunks, p.record, coarse.solution, solution);
  }

  [Symbol.dispose](): void {
    this.#coarsest?.[Symbol.dispose]();
  }

  #factorize(level: Level, analysis: Analysis, blame: Blame): Cholesky {
    const { nodeCount, starts, blocks, diagonals, size } = level, area = size * size;
    const matrix = blockMatrix(analysis.pattern, size), fixed = new Uint8Array(size * nodeCount);
    for (let row = 0; row < nodeCount; row++) {
      const first = area * starts[row], end = area * starts[row + 1];
      matrix.values.set(blocks.subarray(first, end), first + area * row);
      matrix.values.set(diagonals.subarray(area * row, area * row + area), end + area * row);
    }
    for (const unknown of omittedUnknowns(level)) fixed[unknown] = 1;
    try {
      return new Cholesky(matrix, analysis, fixed);
    } catch (error) {
      if (!(error instanceof NotPositiveDefiniteError)) throw error;
      // A node's own aggregate comes first in its row of a prolongator.
      const row = this.#prolongators.reduceRight(
        (own, { starts, columns }) =>
          starts.findIndex((at, i) => columns[at] === own && starts[i + 1] > at),
        error.node,
      );
      throw blame(row, error.unknown);
    }
  }
}
