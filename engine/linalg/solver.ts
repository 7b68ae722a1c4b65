import { InputError } from "../core/errors.ts";
import type { Monitor } from "../core/monitor.ts";
import { type Analysis, withoutFixed } from "./analysis.ts";
import { analysisWithin, preferredAnalysis, requiredAnalysis } from "./choice.ts";
import { Cholesky } from "./cholesky.ts";
import { NotConvergedError } from "./errors.ts";
import { type Enough, IterativeSolver } from "./iterative.ts";
import { type BlockMatrix, multiplyBlocks, unknownCount, weighTerms } from "./matrix.ts";
import { checkedSolution, type LinearSolution, type Method } from "./solution.ts";

/** How to solve. `"auto"` takes whichever the pattern promises to be the quicker. */
export type SolverMethod = "auto" | "direct" | "iterative";

/** Settings of `createSolver`. */
export interface SolverOptions {
  /** Not zero for each unknown whose value is given. Its equation is left out. */
  readonly fixed?: Uint8Array;
  /** Default "auto". */
  readonly method?: SolverMethod;
  /** About how many right-hand sides will be solved in all, for `"auto"`. */
  readonly rightHandSides?: number;
  /** The relative residual at which the iterative method stops: 1e-8 unless given. */
  readonly tolerance?: number;
  /** The iterations after which it gives up: 5,000 unless given. */
  readonly maxIterations?: number;
  /** Hears warnings and progress. */
  readonly monitor?: Monitor;
}

/** A matrix made ready for any number of solves. Declare it with `using`, to free its memory. */
export interface LinearSolver extends Disposable {
  /** The one now in use. */
  readonly method: "direct" | "iterative";
  /** Solves and checks one case. `imposed` is read at the fixed unknowns, which are else 0. */
  solve(loads: Float64Array, imposed?: Float64Array): LinearSolution;
  /**
   * Solves for one or more right-hand sides laid end to end, with the fixed unknowns at 0. It
   * computes no residual and allocates nothing. `x` may be `loads`.
   */
  solveInto(loads: Float64Array, x: Float64Array): void;
}

/** A solver that also serves an eigensolver. */
export interface ModeSolver extends LinearSolver {
  /** Like `solveInto`, but an iteration stops once it has most of each solution's energy. */
  estimateInto(loads: Float64Array, x: Float64Array): void;
  /** Overwrites `product` with the matrix times `x`. */
  multiply(x: Float64Array, product: Float64Array): void;
}

/**
 * Prepares to solve with a positive definite matrix, which must not change while in use.
 *
 * @example
 * ```ts
 * import { addElement, blockMatrix, blockPattern, createSolver } from "@lat/lat";
 * const springs = [0, 1, 1, 2];
 * const nodes = Float64Array.of(0, 0, 0, 1, 0, 0, 2, 0, 0);
 * const matrix = blockMatrix(blockPattern(nodes, springs, 2), 1);
 * for (const spring of [0, 1]) addElement(matrix, springs, 2, spring, Float64Array.of(1, -1, -1, 1));
 * using solver = createSolver(matrix, { fixed: Uint8Array.of(1, 0, 0) });
 * console.log(solver.solve(Float64Array.of(0, 0, 1)).x);
 * ```
 */
export function createSolver(matrix: BlockMatrix, options: SolverOptions = {}): LinearSolver {
  return createModeSolver(matrix, options);
}

/** `iterationsEach` is what one of the `rightHandSides` would cost the iterative method. */
export function createModeSolver(
  matrix: BlockMatrix,
  options: SolverOptions,
  iterationsEach?: number,
): ModeSolver {
  const { fixed, tolerance = 1e-8 } = options, size = unknownCount(matrix);
  if (fixed) checkLength("fixed", fixed, size);
  if (!(tolerance > 0 && tolerance < 1)) {
    throw new InputError(`a tolerance lies between 0 and 1, but this is ${tolerance}`, {
      parameter: "tolerance",
    });
  }
  const core = new Core(matrix, { ...options, tolerance }, iterationsEach);
  return {
    get method() {
      return core.method;
    },
    solve(loads, imposed) {
      checkLength("loads", loads, size);
      if (imposed) checkLength("imposed", imposed, size);
      return checkedSolution({ fixed, tolerance, core }, loads, imposed);
    },
    solveInto(loads, x) {
      checkLength("loads", loads, size && size * Math.ceil(loads.length / size));
      checkLength("x", x, loads.length);
      core.solve(loads, x);
    },
    estimateInto: (loads, x) => core.estimate(loads, x),
    multiply: (x, product) => core.multiply(x, product),
    [Symbol.dispose]: () => core[Symbol.dispose](),
  };
}

function checkLength(name: string, { length }: ArrayLike<number>, expected: number): void {
  if (length !== expected) {
    throw new RangeError(`\`${name}\` holds ${length} numbers, not ${expected}`);
  }
}

/** Past this many iterations, estimates weigh the methods again each time that their cost doubles. */
const REVIEWED_ITERATIONS = 1000;

/**
 * The method in use. Under "auto", the direct one takes over from an iteration that proves slow.
 */
class Core implements Method, Disposable {
  method: LinearSolver["method"] = "iterative";
  #active: Cholesky | IterativeSolver | undefined;
  /** The iterations that estimates have taken. */
  #estimating = 0;

  constructor(
    readonly matrix: BlockMatrix,
    readonly options: SolverOptions & { tolerance: number },
    iterationsEach?: number,
  ) {
    const { method = "auto", rightHandSides = 1, maxIterations = 5000 } = options;
    const analysis = method === "iterative"
      ? undefined
      : method === "direct" || matrix.blockSize > 6
      ? requiredAnalysis(matrix)
      : preferredAnalysis(matrix, rightHandSides, iterationsEach);
    if (analysis) this.#factorize(analysis);
    else {
      const directWouldBeFaster = (iterations: number) => this.#takeover(iterations) !== undefined;
      this.#active = new IterativeSolver(matrix, {
        ...options,
        maxIterations,
        directWouldBeFaster,
      });
    }
  }

  solve(loads: Float64Array, x: Float64Array, history?: number[], enough?: Enough): void {
    if (!this.#active) throw new Error("the solver was used after it was disposed of");
    if (this.#active instanceof Cholesky) return this.#active.solve(loads, x);
    const kept = x.buffer === loads.buffer ? loads.slice() : loads;
    try {
      this.#active.solve(kept, x, history, enough);
    } catch (error) {
      const analysis = error instanceof NotConvergedError && this.#takeover(Infinity);
      if (!analysis) throw error;
      history?.splice(0);
      this.#factorize(analysis);
      this.solve(kept, x);
    }
  }

  /** Turns to the direct method once the estimates so far have cost as much as it would in all. */
  estimate(loads: Float64Array, x: Float64Array): void {
    const history: number[] = [], before = this.#estimating;
    this.solve(loads, x, history, "rough");
    this.#estimating += history.length;
    if (Math.clz32(before) === Math.clz32(this.#estimating) || before < REVIEWED_ITERATIONS) return;
    const analysis = this.#takeover(this.#estimating / (this.options.rightHandSides ?? 1));
    if (analysis) this.#factorize(analysis);
  }

  multiply(x: Float64Array, product: Float64Array): void {
    if (this.#active) this.#active.multiply(x, product);
    else multiplyBlocks(this.matrix, x, product);
  }

  weighTerms(x: Float64Array, terms: Float64Array): void {
    if (this.#active instanceof IterativeSolver) this.#active.weighTerms(x, terms);
    else weighTerms(this.matrix, x, terms);
  }

  [Symbol.dispose](): void {
    this.#active?.[Symbol.dispose]();
    this.#active = undefined;
  }

  /** The analysis, if "auto" would rather factorize than spend so many iterations on each solve. */
  #takeover(iterations: number): Analysis | undefined {
    const { method = "auto", rightHandSides = 1 } = this.options;
    if (method !== "auto") return undefined;
    return analysisWithin(this.matrix, iterations * rightHandSides, rightHandSides);
  }

  #factorize(analysis: Analysis): void {
    this[Symbol.dispose]();
    this.method = "direct";
    const { fixed, monitor } = this.options;
    this.#active = new Cholesky(this.matrix, withoutFixed(analysis, fixed), fixed, monitor);
  }
}
