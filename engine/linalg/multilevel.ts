import { aggregate } from "./aggregates.ts";
import { analyseIfPromising, type Analysis } from "./analysis.ts";
import { Cholesky } from "./cholesky.ts";
import { PIVOT_FLOOR } from "./elimination.ts";
import { NotPositiveDefiniteError } from "./errors.ts";
import { finestLevel } from "./finest.ts";
import { coarseLevel } from "./galerkin.ts";
import { invertDiagonal, type Level, omittedUnknowns } from "./level.ts";
import { type BlockMatrix, blockMatrix } from "./matrix.ts";
import type { Passes } from "./passes.ts";
import { type Prolongator, smoothedProlongator } from "./prolongator.ts";

/** A rigid motion of an aggregate is dropped if all but this share of it repeats the others. */
const COARSE_PIVOT_FLOOR = 1e-10;
/** Coarsening stops at a level whose factor takes this many operations a block of the finest. */
const COARSEST_OPERATIONS = 700;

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

  constructor(passes: Passes, matrix: BlockMatrix, fixed?: Uint8Array) {
    this.#passes = passes;
    let level = finestLevel(passes.workspace, matrix, fixed);
    this.levels = [level];
    const given = level.omitted.slice(), { omitted, rowOf } = level;
    invertDiagonal(passes, level, PIVOT_FLOOR);
    const limp = rowOf.findIndex((row) => omitted[row] !== given[row]);
    if (limp >= 0) {
      const unknown = 31 - Math.clz32(omitted[rowOf[limp]] ^ given[rowOf[limp]]);
      throw new NotPositiveDefiniteError(matrix, limp, unknown);
    }
    const budget = COARSEST_OPERATIONS * matrix.pattern.columns.length;
    let analysis: Analysis | undefined;
    while (!analysis) {
      const aggregates = aggregate(passes, level);
      if (aggregates.count === 0) return;
      const prolongator = smoothedProlongator(passes, level, aggregates);
      const coarse = coarseLevel(passes, level, prolongator, aggregates);
      invertDiagonal(passes, level = coarse.level, COARSE_PIVOT_FLOOR);
      this.#prolongators.push(prolongator);
      this.levels.push(level);
      analysis = analyseIfPromising(
        { pattern: coarse.pattern, blockSize: 6 },
        ({ operations }) => operations <= budget,
      );
    }
    this.#coarsest = this.#factorize(level, analysis, matrix);
  }

  /** Writes to the vector at `solution` the result of one cycle on that at `loads`. */
  cycle(loads: number, solution: number, depth = 0): void {
    const passes = this.#passes, { workspace } = passes;
    const { record, chunks, spare, nodeCount } = this.levels[depth],
      coarse = this.levels[depth + 1];
    if (!coarse && this.#coarsest) {
      const [b, x] = [loads, solution].map((vector) => workspace.doubles(vector, 6 * nodeCount));
      return this.#coarsest.solve(b, x);
    }
    passes.inTurn("sweepForward", chunks, record, loads, solution, spare);
    if (coarse) {
      const p = this.#prolongators[depth];
      workspace.doubles(coarse.loads, 6 * coarse.nodeCount).fill(0);
      passes.inTurn("restrict", p.chunks, p.record, spare, coarse.loads);
      this.cycle(coarse.loads, coarse.solution, depth + 1);
      passes.each("prolong", chunks, p.record, coarse.solution, solution);
    } else passes.each("clear", chunks, spare);
    passes.inTurn("sweepBackward", chunks, record, loads, solution, spare);
  }

  [Symbol.dispose](): void {
    this.#coarsest?.[Symbol.dispose]();
  }

  #factorize(level: Level, analysis: Analysis, finest: BlockMatrix): Cholesky {
    const { nodeCount, starts, blocks, diagonals } = level, fixed = new Uint8Array(6 * nodeCount);
    const matrix = blockMatrix(analysis.pattern, 6);
    for (let row = 0; row < nodeCount; row++) {
      const first = 36 * starts[row], end = 36 * starts[row + 1];
      matrix.values.set(blocks.subarray(first, end), first + 36 * row);
      matrix.values.set(diagonals.subarray(36 * row, 36 * row + 36), end + 36 * row);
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
      const node = this.levels[0].rowOf.indexOf(row);
      throw new NotPositiveDefiniteError(finest, node, error.unknown % finest.blockSize);
    }
  }
}
