/** Solves with a matrix plus a modest correction, by conjugate gradients that the matrix preconditions. */

import { conjugateGradients } from "./conjugate-gradients.ts";
import { NotConvergedError } from "./errors.ts";
import type { LinearSolution, Method } from "./solution.ts";
import type { ModeSolver, SolverOptions } from "./solver.ts";
import { addScaled, ARRAY_SPACE, splitVectors } from "./vectors.ts";

/** Overwrites `product` with the corrected matrix times `x`. */
export type Correction = (x: Float64Array, product: Float64Array) => void;

const MOST_ITERATIONS = 200;
/** Each further digit costs a whole iterative solve, and a correction is never that accurate. */
const TOLERANCE = { iterative: 5e-6, direct: 1e-10 };

/** A solver for the sum. It takes over `plain`, which solves for the matrix alone. */
export function correctedSolver(
  plain: Pick<ModeSolver, "method" | "estimateInto"> & Disposable,
  multiply: Correction,
  size: number,
  { fixed, tolerance, monitor }: SolverOptions,
): ModeSolver {
  const freed = (vector: Float64Array) => {
    for (let at = 0; fixed && at < size; at++) if (fixed[at]) vector[at] = 0;
    return vector;
  };
  const product = new Float64Array(size), smoothed = new Float64Array(size);
  const system = {
    space: ARRAY_SPACE,
    isFlexible: true,
    multiply: (x: Float64Array) => (multiply(x, product), freed(product)),
    precondition: (residual: Float64Array) => (plain.estimateInto(residual, smoothed), smoothed),
    indefinite: () => new NotConvergedError("the corrected matrix is not positive definite"),
  };
  const solve: Method["solve"] = (loads, x, history) => {
    const count = loads.length / size, solutions = splitVectors(x, size, count);
    splitVectors(loads, size, count).forEach((load, n) => {
      const residual = freed(load.slice());
      const vectors = { x: solutions[n].fill(0), residual, direction: new Float64Array(size) };
      conjugateGradients(system, vectors, {
        tolerance: tolerance ?? TOLERANCE[plain.method],
        maxIterations: MOST_ITERATIONS,
        notConverged: ({ residual }) =>
          new NotConvergedError(
            `the corrected solution stalls at a residual of ${residual.toExponential(1)}`,
          ),
        report(relative, percent) {
          history?.push(relative);
          if (history) monitor?.progress("solving", percent, 100);
        },
      });
    });
  };
  const unbalanced = (x: Float64Array, loads: Float64Array) => {
    const excess = new Float64Array(size);
    if (x.some((value) => value !== 0)) multiply(x, excess);
    addScaled(excess, -1, loads);
    return excess;
  };
  // The product is dear, so the iteration's own residual is trusted, and reactions wait to be asked for.
  const solveOne = (loads: Float64Array, imposed?: Float64Array): LinearSolution => {
    const x = new Float64Array(size), history: number[] = [];
    for (let at = 0; fixed && imposed && at < size; at++) if (fixed[at]) x[at] = imposed[at];
    const step = unbalanced(x, loads);
    solve(step, step, history);
    addScaled(x, -1, step);
    let reactions: Float64Array | undefined;
    return {
      x,
      history,
      residual: history.at(-1) ?? 0,
      get reactions() {
        return reactions ??= unbalanced(x, loads);
      },
    };
  };
  return {
    get method() {
      return plain.method;
    },
    solve: solveOne,
    solveInto: (loads, x) => solve(loads, x),
    estimateInto: (loads, x) =>
      plain.method === "direct" ? solve(loads, x) : plain.estimateInto(loads, x),
    multiply,
    [Symbol.dispose]: () => plain[Symbol.dispose](),
  };
}
