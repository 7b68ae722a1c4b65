import { release } from "../core/buffers.ts";
import { NotConvergedError } from "./errors.ts";
import { addScaled } from "./vectors.ts";

/** The answer for one right-hand side. */
export interface LinearSolution {
  /** Every unknown, the fixed ones at their imposed values. */
  readonly x: Float64Array;
  /** The matrix times `x`, less the loads: reactions where fixed, what is unbalanced elsewhere. */
  readonly reactions: Float64Array;
  /** The true residual over the free unknowns, relative to their right-hand side. */
  readonly residual: number;
  /** The relative residual after each iteration; empty for the direct method. */
  readonly history: readonly number[];
}

/** A system, and an unchecked way to solve it that leaves the fixed unknowns at 0. */
interface System {
  readonly fixed?: Uint8Array;
  readonly tolerance: number;
  readonly core: Method;
}

/** A way to solve with a matrix, and to check the answer. */
export interface Method {
  /**
   * Solves for vectors laid end to end. Adds each iteration's relative residual to `history`. An
   * iteration may stop at the relative residual `enough`, though its tolerance be lower.
   */
  solve(loads: Float64Array, x: Float64Array, history?: number[], enough?: number): void;
  /** Overwrites `product` with the matrix times `x`, fixed unknowns and all. */
  multiply(x: Float64Array, product: Float64Array): void;
  /** The same for the sizes of that product's terms, judged by the diagonal blocks. */
  weighTerms(x: Float64Array, terms: Float64Array): void;
}

/** Rounding alone leaves residuals above any tolerance in slender models. This one is too much. */
const WORST_RESIDUAL = 1e-3;
/** Rounding leaves a residual of about this share of the size of the terms that cancel in it. */
const ROUNDING = 4 * Number.EPSILON;
/**
 * The forces of imposed values may cancel to rounding error, so this share of them always counts.
 */
const CANCELLED_SHARE = 1e-6;

/** A correction aims for this share of the tolerance. */
const CORRECTION_MARGIN = 0.3;

/** Solves one case, and corrects it once if its true residual is more than rounding explains. */
export function checkedSolution(
  system: System,
  loads: Float64Array,
  imposed?: Float64Array,
): LinearSolution {
  const { core, fixed, tolerance } = system, x = new Float64Array(loads.length);
  let isMoved = false;
  for (let i = 0; fixed && imposed && i < x.length; i++) {
    if (fixed[i] && imposed[i] !== 0) x[i] = imposed[i], isMoved = true;
  }
  const reactions = new Float64Array(x.length), step = new Float64Array(x.length);
  const terms = () => (core.weighTerms(x, step), step);
  if (isMoved) core.multiply(x, reactions);
  addScaled(reactions, -1, loads);
  const initial = freeLength(reactions, fixed), history: number[] = [];
  const scale = Math.max(initial, isMoved ? CANCELLED_SHARE * freeLength(terms()) : 0);
  if (!Number.isFinite(scale)) {
    throw new NotConvergedError("a load, displacement or stiffness is too large to compute with");
  }
  let residual = initial > 0 ? initial / scale : 0;
  for (let round = 0; round < 2 && residual > tolerance; round++) {
    if (round > 0 && residual * scale <= ROUNDING * freeLength(terms(), fixed)) break;
    const part: number[] = [];
    core.solve(reactions, step, part, round > 0 ? CORRECTION_MARGIN * tolerance / residual : 0);
    for (const relative of part) history.push(relative * residual);
    addScaled(x, -1, step);
    core.multiply(x, reactions);
    addScaled(reactions, -1, loads);
    residual = freeLength(reactions, fixed) / scale;
  }
  release(step);
  if (residual <= Math.max(tolerance, WORST_RESIDUAL)) return { x, reactions, residual, history };
  throw new NotConvergedError(
    `the solution is out of balance by ${residual.toExponential(1)} of its loads`,
    { hint: "the structure is a mechanism, or too close to one to compute" },
  );
}

function freeLength(vector: Float64Array, fixed?: Uint8Array): number {
  let squares = 0;
  for (let i = 0; i < vector.length; i++) if (!fixed?.[i]) squares += vector[i] * vector[i];
  return Math.sqrt(squares);
}
