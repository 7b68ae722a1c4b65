import type { Monitor } from "../core/monitor.ts";
import { jobCount } from "../core/threads/jobs.ts";
import { idleWorkerCount } from "../core/threads/workers.ts";
import { conjugateGradients, type IteratedSystem } from "./conjugate-gradients.ts";
import { NotConvergedError, NotPositiveDefiniteError } from "./errors.ts";
import { type Level, levelBytes, omittedUnknowns, SIX, STRUTS, withBlocks } from "./level.ts";
import { type BlockMatrix, unknownCount } from "./matrix.ts";
import { Multilevel } from "./multilevel.ts";
import { Passes } from "./passes.ts";
import { slabCount } from "./slabs.ts";
import type { Method } from "./solution.ts";
import { outOfRoom, solverCanHold, Workspace } from "./workspace.ts";

/** Settings of `IterativeSolver`. */
export interface IterationOptions {
  readonly fixed?: Uint8Array;
  readonly tolerance: number;
  readonly maxIterations: number;
  readonly monitor?: Monitor;
  /** Asked now and then whether to give up, with about so many iterations still to come. */
  directWouldBeFaster(iterations: number): boolean;
}

/** A relative residual at which a solve may stop, or "rough" for once it has most of the energy. */
export type Enough = number | "rough";

const ITERATIONS_BETWEEN_REVIEWS = 100;
/** The blocks of a matrix that make a thread worth starting, and worth waking once started. */
const BLOCKS_A_THREAD = { started: 25_000, woken: 6_000 };
/** About what the prolongators and coarse levels take, for each node of the finest. */
const COARSE_BYTES = 900;

/** About the memory that the iterative method takes. */
export function iterationBytes(nodes: number, links: number, format = STRUTS): number {
  return levelBytes(format, nodes, links) + (2 * SIX + COARSE_BYTES) * nodes;
}

/** Conjugate gradients with a multilevel preconditioner, for up to six unknowns a node. */
export class IterativeSolver implements Method, Disposable {
  readonly #workspace: Workspace;
  readonly #passes: Passes;
  readonly #multilevel: Multilevel;
  readonly #finest: Level;
  readonly #x: number;
  readonly #direction: number;
  readonly #omitted: Uint32Array;

  constructor(readonly matrix: BlockMatrix, readonly options: IterationOptions) {
    if (matrix.blockSize > 6) {
      throw new RangeError(
        `the iterative method takes up to 6 unknowns a node, not ${matrix.blockSize}`,
      );
    }
    const { nodeCount, columns } = matrix.pattern;
    const bytes = iterationBytes(
      nodeCount,
      columns.length,
      matrix.struts ? STRUTS : matrix.blockSize,
    );
    if (!solverCanHold(bytes)) throw outOfRoom();
    const workspace = this.#workspace = Workspace.takeAnySize(bytes, true);
    const passes = this.#passes = new Passes(workspace);
    try {
      this.#multilevel = this.#together(() => new Multilevel(passes, matrix, options.fixed));
      this.#x = workspace.allocate(SIX * nodeCount);
      this.#direction = workspace.allocate(SIX * nodeCount);
    } catch (error) {
      workspace[Symbol.dispose]();
      throw error;
    }
    this.#finest = this.#multilevel.levels[0];
    this.#omitted = omittedUnknowns(this.#finest);
  }

  solve(loads: Float64Array, x: Float64Array, history: number[] = [], enough: Enough = 0): void {
    const size = unknownCount(this.matrix);
    this.#together(() => {
      for (let first = 0; first < loads.length; first += size) {
        this.#read(loads.subarray(first, first + size), this.#finest.loads);
        this.#iterate(history, enough);
        this.#write(this.#x, x.subarray(first, first + size));
      }
    });
  }

  multiply(x: Float64Array, product: Float64Array): void {
    const { chunks, record, solution } = this.#finest;
    this.#together(() => {
      this.#read(x, this.#x);
      this.#passes.inTurn("multiply", chunks, record, this.#x, solution);
      this.#write(solution, product);
    });
  }

  weighTerms(x: Float64Array, terms: Float64Array): void {
    const { chunks, record, solution } = this.#finest;
    this.#read(x, this.#x);
    withBlocks(this.#workspace, this.#finest, 1, (room) => {
      this.#passes.each("weighTerms", chunks, record, this.#x, solution, room);
    });
    this.#write(solution, terms);
  }

  [Symbol.dispose](): void {
    this.#multilevel[Symbol.dispose]();
    this.#workspace[Symbol.dispose]();
  }

  #together<Result>(body: () => Result): Result {
    const { nodeCount, columns: { length } } = this.matrix.pattern;
    const worthWaking = Math.min(1 + idleWorkerCount(), length / BLOCKS_A_THREAD.woken);
    const worthwhile = Math.max(worthWaking, length / BLOCKS_A_THREAD.started);
    const threads = Math.floor(Math.min(jobCount(), slabCount(nodeCount) / 2, worthwhile));
    return this.#passes.gathered(threads, body);
  }

  /** Copies a caller's vector to one of the finest level's. */
  #read(values: Float64Array, vector: number): void {
    const { chunks, rowOf, spare } = this.#finest, { blockSize: size } = this.matrix;
    const padded = this.#workspace.doubles(spare, 6 * rowOf.length);
    if (size === 6) padded.set(values);
    else {
      padded.fill(0);
      values.forEach((value, at) => padded[6 * Math.floor(at / size) + at % size] = value);
    }
    this.#passes.each("permute", chunks, rowOf.byteOffset, spare, vector, 0);
  }

  /** The reverse of `#read`. */
  #write(vector: number, values: Float64Array): void {
    const { chunks, rowOf, spare } = this.#finest, { blockSize: size } = this.matrix;
    const padded = this.#workspace.doubles(spare, 6 * rowOf.length);
    this.#passes.each("permute", chunks, rowOf.byteOffset, vector, spare, 1);
    if (size === 6) values.set(padded);
    else values.forEach((_, at) => values[at] = padded[6 * Math.floor(at / size) + at % size]);
  }

  #iterate(history: number[], enough: Enough): void {
    const { maxIterations, monitor } = this.options, { chunks, loads } = this.#finest;
    const isRough = enough === "rough";
    const tolerance = Math.max(this.options.tolerance, isRough ? 0 : enough);
    const residual = this.#withoutOmitted(loads);
    for (const vector of [this.#x, this.#direction]) this.#passes.each("clear", chunks, vector);
    conjugateGradients(this.#system(), { x: this.#x, residual, direction: this.#direction }, {
      tolerance,
      maxIterations,
      isRough,
      // An iteration that is not yet half way tends to run on for twice as long.
      givesUp: ({ iterations, lowestResidual }) =>
        iterations > 0 && iterations % ITERATIONS_BETWEEN_REVIEWS === 0 &&
        lowestResidual > Math.sqrt(tolerance) && this.options.directWouldBeFaster(2 * iterations),
      notConverged: (state) => this.#notConverged(state.iterations, state.lowestResidual),
      report(relative, percent) {
        history.push(relative);
        if (!isRough) monitor?.progress("solving", percent, 100);
      },
    });
  }

  /** Vectors are addresses in the workspace, and the residual is the finest level's loads. */
  #system(): IteratedSystem<number> {
    const passes = this.#passes, { record, chunks, solution, spare } = this.#finest;
    return {
      space: {
        dot: (a, b) => passes.each("dot", chunks, a, b),
        combine: (keep, y, factor, x) => void passes.each("combine", chunks, keep, y, factor, x),
      },
      multiply: (x) => {
        passes.inTurn("multiply", chunks, record, x, spare);
        return this.#withoutOmitted(spare);
      },
      precondition: (residual) => {
        this.#multilevel.cycle(residual, solution);
        return solution;
      },
      indefinite: (motion) => this.#notDefinite(motion),
    };
  }

  #withoutOmitted(address: number): number {
    const values = this.#workspace.doubles(address, 6 * this.#finest.nodeCount);
    const omitted = this.#omitted;
    for (let at = 0; at < omitted.length; at++) values[omitted[at]] = 0;
    return address;
  }

  #notConverged(iterations: number, lowest: number): NotConvergedError {
    return new NotConvergedError(
      `the iterative solver did not converge: in ${iterations} iterations its residual fell to ` +
        `${
          lowest.toExponential(1)
        }, and the tolerance is ${this.options.tolerance.toExponential()}`,
      { hint: 'the structure may be close to a mechanism; try `solver: "direct"`' },
    );
  }

  /** Blames the unknown that moves most in a motion that meets no resistance. */
  #notDefinite(address: number): NotPositiveDefiniteError {
    const motion = this.#workspace.doubles(address, 6 * this.matrix.pattern.nodeCount);
    const most = motion.reduce(
      (best, value, at) => Math.abs(value) > Math.abs(motion[best]) ? at : best,
      0,
    );
    const node = this.#finest.rowOf.indexOf(Math.floor(most / 6));
    return new NotPositiveDefiniteError(this.matrix, node, most % 6);
  }
}
