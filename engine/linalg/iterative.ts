import type { Monitor } from "../core/monitor.ts";
import { jobCount } from "../core/threads/jobs.ts";
import { idleWorkerCount } from "../core/threads/workers.ts";
import { conjugateGradients, type IteratedSystem } from "./conjugate-gradients.ts";
import { NotConvergedError, NotPositiveDefiniteError } from "./errors.ts";
import { finestLevel, formatOf } from "./finest.ts";
import {
  type Level,
  levelBytes,
  omittedUnknowns,
  sizeIn,
  STRUTS,
  vectorBytes,
  withBlocks,
} from "./level.ts";
import { type BlockMatrix, unknownCount } from "./matrix.ts";
import { type Aid, Multilevel, secondSweeps } from "./multilevel.ts";
import { Passes } from "./passes.ts";
import { slabCount } from "./slabs.ts";
import { findSlides, isSlender } from "./slide-directions.ts";
import { slideBytes, Slides } from "./slides.ts";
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
/** About what the prolongators and coarse levels take, for each unknown of the finest. */
const COARSE_BYTES = 150;

/** With this many blocks a node, a lattice with no slides is stiff however slender, like an octet. */
const STIFF_BLOCKS = 5.5;

/** About the memory that the iterative method takes. */
export function iterationBytes(nodes: number, links: number, format = STRUTS): number {
  return levelBytes(format, nodes, links) + (16 + COARSE_BYTES) * sizeIn(format) * nodes;
}

/** Conjugate gradients with a multilevel preconditioner, for up to six unknowns a node. */
export class IterativeSolver implements Method, Disposable {
  readonly #workspace: Workspace;
  readonly #passes: Passes;
  readonly #multilevel: Multilevel;
  readonly #finest: Level;
  readonly #aid: Aid | undefined;
  readonly #x: number;
  readonly #direction: number;
  readonly #omitted: Uint32Array;

  constructor(readonly matrix: BlockMatrix, readonly options: IterationOptions) {
    if (matrix.blockSize > 6) {
      throw new RangeError(
        `the iterative method takes up to 6 unknowns a node, not ${matrix.blockSize}`,
      );
    }
    const { nodeCount, columns, positions } = matrix.pattern;
    let bytes = iterationBytes(nodeCount, columns.length, formatOf(matrix));
    if (!solverCanHold(bytes)) throw outOfRoom();
    const slender = matrix.struts && isSlender(matrix.struts) ? matrix.struts : undefined;
    const slides = slender ? findSlides(slender, positions) : [];
    const extra = slideBytes(nodeCount, columns.length, slides.length);
    if (solverCanHold(bytes + extra)) bytes += extra;
    else slides.length = 0;
    const workspace = this.#workspace = Workspace.takeAnySize(bytes, true);
    const passes = this.#passes = new Passes(workspace);
    try {
      [this.#multilevel, this.#aid] = this.#together(() => {
        const finest = finestLevel(workspace, matrix, options.fixed);
        const blame = (row: number, unknown: number) =>
          new NotPositiveDefiniteError(
            matrix,
            finest.rowOf.indexOf(row),
            unknown % matrix.blockSize,
          );
        const multilevel = new Multilevel(passes, finest, blame);
        if (slides.length > 0) return [multilevel, new Slides(passes, finest, slides, blame)];
        const needsSweeps = slender && columns.length < STIFF_BLOCKS * nodeCount;
        return [multilevel, needsSweeps ? secondSweeps(passes, finest) : undefined];
      });
      this.#finest = this.#multilevel.levels[0];
      this.#x = workspace.allocate(vectorBytes(this.#finest));
      this.#direction = workspace.allocate(vectorBytes(this.#finest));
    } catch (error) {
      workspace[Symbol.dispose]();
      throw error;
    }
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
    this.#aid?.[Symbol.dispose]?.();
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
    const { chunks, rowOf, spare, size } = this.#finest, { blockSize } = this.matrix;
    const copy = this.#workspace.doubles(spare, size * rowOf.length);
    if (size === blockSize) copy.set(values);
    else {
      copy.fill(0);
      values.forEach((value, at) =>
        copy[size * Math.floor(at / blockSize) + at % blockSize] = value
      );
    }
    // An iteration that overflowed may have spoiled the zeros at its end.
    this.#workspace.doubles(vector, vectorBytes(this.#finest) / 8).fill(0, copy.length);
    this.#passes.each("permute", chunks, rowOf.byteOffset, size, spare, vector, 0);
  }

  /** The reverse of `#read`. */
  #write(vector: number, values: Float64Array): void {
    const { chunks, rowOf, spare, size } = this.#finest, { blockSize } = this.matrix;
    const copy = this.#workspace.doubles(spare, size * rowOf.length);
    this.#passes.each("permute", chunks, rowOf.byteOffset, size, vector, spare, 1);
    if (size === blockSize) values.set(copy);
    else {values.forEach((_, at) =>
        values[at] = copy[size * Math.floor(at / blockSize) + at % blockSize]
      );}
  }

  #iterate(history: number[], enough: Enough): void {
    const { maxIterations, monitor } = this.options, { sixes, loads } = this.#finest;
    const isRough = enough === "rough";
    const tolerance = Math.max(this.options.tolerance, isRough ? 0 : enough);
    const residual = this.#withoutOmitted(loads);
    for (const vector of [this.#x, this.#direction]) this.#passes.each("clear", sixes, vector);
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
    const passes = this.#passes, { record, chunks, sixes, solution, spare } = this.#finest;
    return {
      space: {
        dot: (a, b) => passes.each("dot", sixes, a, b),
        combine: (keep, y, factor, x) => void passes.each("combine", sixes, keep, y, factor, x),
      },
      multiply: (x) => {
        passes.inTurn("multiply", chunks, record, x, spare);
        return this.#withoutOmitted(spare);
      },
      precondition: (residual) => {
        this.#multilevel.cycle(residual, solution, this.#aid);
        return solution;
      },
      indefinite: (motion) => this.#aid ? swamped() : this.#notDefinite(motion),
    };
  }

  #withoutOmitted(address: number): number {
    const values = this.#workspace.doubles(address, this.#finest.size * this.#finest.nodeCount);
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
    const { size, nodeCount } = this.#finest,
      motion = this.#workspace.doubles(address, size * nodeCount);
    const most = motion.reduce(
      (best, value, at) => Math.abs(value) > Math.abs(motion[best]) ? at : best,
      0,
    );
    const node = this.#finest.rowOf.indexOf(Math.floor(most / size));
    return new NotPositiveDefiniteError(this.matrix, node, most % size);
  }
}

/** Struts store no negative energy, so among slender ones that is round-off. */
function swamped(): NotConvergedError {
  return new NotConvergedError(
    "the iterative solver did not converge: round-off swamps the bending of struts this slender",
    { hint: 'look for struts as thin as a hair, or try `solver: "direct"`' },
  );
}
