import type { Monitor } from "../core/monitor.ts";
import { NotConvergedError } from "./errors.ts";
import { type Eigenproblem, KrylovSpace } from "./krylov.ts";

/** Settings of `lowestEigenpairs`. */
export interface EigenOptions {
  /** A bound on the relative error of each eigenvalue. The usual error is near its square. */
  readonly tolerance?: number;
  /** Hears warnings and progress. */
  readonly monitor?: Monitor;
}

/** Eigenvalues, ascending, and their vectors, which are orthonormal: xᵀK x = 1. */
export interface Eigenpairs {
  /** Ascending. */
  readonly values: number[];
  /** One for each value. */
  readonly vectors: Float64Array[];
}

/** An estimate of 1/λ from the Krylov space, with its vector as weights on the basis. */
export interface RitzPair {
  readonly value: number;
  readonly weights: Float64Array;
}

export const MOST_STEPS = 1000;
/** The direct solver takes right-hand sides in sixes. */
const BATCH = 6;
/** A 1/λ below this share of the largest in size cannot be told from zero. */
export const ZERO_SHARE = 1e-10;
/** Steps to search on for a positive eigenvalue that the negative ones may hide. */
export const SEARCH_STEPS = 150;

/**
 * The `count` smallest positive λ of K x = λ B x, or all of them if there are fewer, by block
 * Lanczos with thick restarts. The block is at least `count` wide, so no copy of a repeated
 * eigenvalue is missed.
 *
 * @example
 * ```ts
 * import { lowestEigenpairs } from "@lat/lat";
 * const k = (n: number) => n + 1; // a diagonal stiffness
 * const { values } = await lowestEigenpairs({
 *   size: 20,
 *   solve: (forces, x) => x.set(forces.map((force, n) => force / k(n))),
 *   applyK: (x, product) => product.set(x.map((move, n) => move * k(n))),
 *   applyB: (x, product) => product.set(x),
 * }, 2);
 * console.log(values);
 * ```
 */
export async function lowestEigenpairs(
  problem: Eigenproblem,
  count: number,
  { tolerance = 1e-6, monitor }: EigenOptions = {},
): Promise<Eigenpairs> {
  const width = Math.min(BATCH * Math.ceil(count / BATCH), problem.size);
  const keep = 2 * width + 12, largestBasis = keep + Math.max(3 * width, 48);
  const space = new KrylovSpace(problem, width);
  if (space.isExhausted) return { values: [], vectors: [] };
  let radius = 0, found = 0;
  for (let step = 1; step <= MOST_STEPS; step++) {
    space.grow();
    const pairs = await ritzPairs(space.projection);
    radius = Math.max(radius, pairs[0].value, -pairs[pairs.length - 1].value);
    const wanted = pairs.slice(0, count).filter(({ value }) => value > ZERO_SHARE * radius);
    found = wanted.filter(({ value, weights }) => space.residualOf(weights) <= tolerance * value)
      .length;
    monitor?.progress("finding modes", found, count);
    if (found === count || space.isExhausted || found === wanted.length && step >= SEARCH_STEPS) {
      return {
        values: wanted.map(({ value }) => 1 / value),
        vectors: space.combine(wanted.map(({ weights }) => weights)),
      };
    }
    if (pairs.length + width > largestBasis) {
      const kept = pairs.slice(0, keep);
      space.restart(kept.map(({ value }) => value), kept.map(({ weights }) => weights));
    }
  }
  throw tooFewConverged(found, count);
}

export function tooFewConverged(found: number, count: number): NotConvergedError {
  return new NotConvergedError(
    `only ${found} of ${count} modes converged in ${MOST_STEPS} steps of the eigensolver`,
    { hint: "ask for more modes, which parts close ones sooner" },
  );
}

/** The eigenpairs of a small symmetric matrix given by its lower triangle, largest first. */
export async function ritzPairs(lower: readonly Float64Array[]): Promise<RitzPair[]> {
  const { EigenvalueDecomposition } = await import("npm:ml-matrix@6.15.1");
  const whole = lower.map((row, i) => lower.map((other, j) => j <= i ? row[j] : other[i]));
  if (!whole.every((row) => row.every(Number.isFinite))) {
    throw new NotConvergedError("the eigenproblem holds numbers too large or small to compute");
  }
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(whole, {
    assumeSymmetric: true,
  });
  return realEigenvalues
    .map((value, at) => ({ value, weights: Float64Array.from(eigenvectorMatrix.getColumn(at)) }))
    .sort((a, b) => b.value - a.value);
}
