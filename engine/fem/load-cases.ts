/**
 * Linear statics under many loadings:
 * 1. Group the loadings that hold the same freedoms. A group shares one solver.
 * 2. With a factor, solve a batch of them in each pass over it.
 * 3. Take each residual from the elements themselves, and solve again alone where it is poor.
 *
 * @module
 */
import { concatenate } from "../core/arrays.ts";
import { release } from "../core/buffers.ts";
import type { Monitor } from "../core/monitor.ts";
import type { LinearSolver } from "../linalg/mod.ts";
import { assembleForces } from "./assembly.ts";
import { groupBySupports, type NodalLoading } from "./boundary.ts";
import type { Elements } from "./elements.ts";

/** A pass over a factor solves this many cases at about the cost of one. */
const BATCH = 6;

/** A batched solution with a larger residual is found again alone, with refinement. */
const BATCH_RESIDUAL = 1e-9;

/** Linear elements, and what is made of their displacements. */
export interface LinearAnalysis<Loading, Result> {
  readonly elements: Elements;
  result(
    loading: Loading,
    displacements: Float64Array,
    summary: { solver: string; history: readonly number[] },
  ): Result;
  /** Throws if a result that was solved with every care is still not good enough. */
  check(result: Result): void;
}

/** Solves for each loading, with a solver from `solverFor` for each set of held freedoms. */
export function solveCases<Loading extends NodalLoading, Result extends { residual: number }>(
  analysis: LinearAnalysis<Loading, Result>,
  loadings: readonly Loading[],
  solverFor: (held: Uint8Array, rightHandSides: number) => LinearSolver,
  monitor?: Monitor,
): Result[] {
  const results = new Array<Result>(loadings.length);
  for (const alike of groupBySupports(loadings)) {
    using solver = solverFor(loadings[alike[0]].held, alike.length);
    for (let from = 0; from < alike.length; from += BATCH) {
      const batch = alike.slice(from, from + BATCH);
      solveBatch(analysis, batch.map((index) => loadings[index]), solver)
        .forEach((result, n) => results[batch[n]] = result);
      if (alike.length > BATCH) monitor?.progress("load cases", from + batch.length, alike.length);
    }
  }
  return results;
}

/** Solves for one loading, with a solver made for its held freedoms. */
export function solveCase<Loading extends NodalLoading, Result>(
  analysis: LinearAnalysis<Loading, Result>,
  loading: Loading,
  solver: LinearSolver,
): Result {
  const { x, history } = solver.solve(loading.forces, loading.imposed);
  const result = analysis.result(loading, x, { solver: solver.method, history });
  analysis.check(result);
  return result;
}

function solveBatch<Loading extends NodalLoading, Result extends { residual: number }>(
  analysis: LinearAnalysis<Loading, Result>,
  loadings: Loading[],
  solver: LinearSolver,
): Result[] {
  if (loadings.length === 1 || solver.method !== "direct") {
    return loadings.map((loading) => solveCase(analysis, loading, solver));
  }
  const free = concatenate(loadings.map((loading) => freeLoads(analysis.elements, loading)));
  solver.solveInto(free, free);
  return loadings.map((loading, n) => {
    const displacements = loading.imposed.map((value, at, { length }) =>
      value + free[n * length + at]
    );
    const result = analysis.result(loading, displacements, { solver: "direct", history: [] });
    return result.residual <= BATCH_RESIDUAL ? result : solveCase(analysis, loading, solver);
  });
}

/** The right-hand side for the free freedoms: f - K u with only the held ones moved; else 0. */
function freeLoads(elements: Elements, { held, imposed, forces }: NodalLoading): Float64Array {
  const loads = new Float64Array(forces.length);
  assembleForces(elements, imposed, loads);
  for (let at = 0; at < loads.length; at++) loads[at] = held[at] ? 0 : forces[at] - loads[at];
  return loads;
}

/** How linear elements balance a loading. */
export interface Balance {
  /** What the supports exert; 0 on free freedoms. */
  readonly reactions: Float64Array;
  /** f . u. */
  readonly work: number;
  /** |K u - f| on the free freedoms before they move. */
  readonly loadScale: number;
  /** The same once they have, over `loadScale` unless that is 0. */
  readonly residual: number;
}

/** The balance at `displacements`, whose `internal` forces it turns into the reactions. */
export function balanceOf(
  elements: Elements,
  loading: NodalLoading,
  displacements: Float64Array,
  internal: Float64Array,
): Balance {
  const { held, forces } = loading, before = freeLoads(elements, loading);
  let work = 0, unbalanced = 0, loaded = 0;
  for (let at = 0; at < forces.length; at++) {
    const excess = internal[at] - forces[at];
    internal[at] = held[at] ? excess : 0;
    if (!held[at]) unbalanced += excess * excess;
    loaded += before[at] * before[at];
    work += forces[at] * displacements[at];
  }
  release(before);
  const residual = Math.sqrt(loaded > 0 ? unbalanced / loaded : unbalanced);
  return { reactions: internal, work, loadScale: Math.sqrt(loaded), residual };
}
