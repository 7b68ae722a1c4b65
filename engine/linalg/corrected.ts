/** Solves with a matrix plus a modest correction, by conjugate gradients that the matrix preconditions. */

import { conjugateGradients } from "./conjugate-gradients.ts";
import { NotConvergedError } from "./errors.ts";
import { checkedSolution, type Method } from "./solution.ts";
import type { ModeSolver, SolverOptions } from "./solver.ts";
import { ARRAY_SPACE, splitVectors } from "./vectors.ts";

/** Overwrites `product` with the corrected matrix times `x`. */
export type Correction = (x: Float64Array, product: Float64Array) => void;

const MOST_ITERATIONS = 200;
/** Each further digit costs a whole iterative solve, and a correction is never that accurate. */
const TOLERANCE = 1e-6;

/** A solver for the sum. It takes over `plain`, which solves for the matrix alone. */
export function correctedSolver(
  plain: Pick<ModeSolver, "method" | "estimateInto"> & Disposable,
  multiply: Correction,
  size: number,
  { fixed, tolerance = TOLERANCE, monitor }: SolverOptions,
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
        tolerance: plain.method === "direct" ? Math.min(tolerance, 1e-10) : tolerance,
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
  const core = {
    solve,
    multiply,
    weighTerms: (_: Float64Array, terms: Float64Array) => void terms.fill(0),
  };
  return {
    get method() {
      return plain.method;
    },
    solve: (loads, imposed) => checkedSolution({ fixed, tolerance, core }, loads, imposed),
    solveInto: (loads, x) => solve(loads, x),
    estimateInto: (loads, x) =>
      plain.method === "direct" ? solve(loads, x) : plain.estimateInto(loads, x),
    multiply,
    [Symbol.dispose]: () => plain[Symbol.dispose](),
  };
}
