/**
 * Preconditioned conjugate gradients (Hestenes and Stiefel 1952; Saad, Iterative Methods for Sparse
 * Linear Systems, 2003, algorithm 9.1). From x = 0, until the residual is small:
 * 1. Precondition the residual.
 * 2. Make that conjugate to the last direction. It is the new direction.
 * 3. Move x along it to the least energy, and update the residual.
 *
 * It never looks inside a vector, so one may be an array or an address in a kernel's memory, and
 * the operator need not be a matrix.
 *
 * @module
 */
import { NotConvergedError } from "./errors.ts";

/** The arithmetic of one kind of vector. */
export interface VectorSpace<Vector> {
  dot(a: Vector, b: Vector): number;
  /** y = keep y + factor x. */
  combine(keep: number, y: Vector, factor: number, x: Vector): void;
}

/** A positive definite system, known only by what it does. A result is read before the next call. */
export interface IteratedSystem<Vector> {
  readonly space: VectorSpace<Vector>;
  multiply(x: Vector): Vector;
  precondition(residual: Vector): Vector;
  /**
   * Whether the preconditioner varies, as a rough solve does. Each direction is then made conjugate to the
   * last one's product (Notay 2000), which must outlast the call to `precondition`.
   */
  readonly isFlexible?: boolean;
  /** The error for a motion that meets no resistance. */
  indefinite(motion: Vector): Error;
}

/** How far an iteration has come. Residuals are relative to the loads. */
export interface Convergence {
  readonly iterations: number;
  readonly residual: number;
  readonly lowestResidual: number;
}

/** When to stop, and whom to tell. */
export interface IterationControl {
  readonly tolerance: number;
  readonly maxIterations: number;
  /** Whether to stop as soon as most of the solution's energy is found, whatever the residual. */
  readonly isRough?: boolean;
  /** Asked before each iteration. */
  givesUp?(state: Convergence): boolean;
  /** A further test for stopping, on the residual times its preconditioned self. */
  isDone?(energy: number): boolean;
  /** The error for stopping short. */
  notConverged(state: Convergence): Error;
  /** Hears the residual after each iteration, and the percentage of the digits won so far. */
  report(residual: number, percent: number): void;
}

/** A rough solution is done when its last third of steps added less than this share of its energy. */
const ROUGH_SHARE = 0.1;

/** Solves for the loads in `residual`, which it overwrites. `x` and `direction` start as zeros. */
export function conjugateGradients<Vector>(
  system: IteratedSystem<Vector>,
  { x, residual, direction }: { x: Vector; residual: Vector; direction: Vector },
  control: IterationControl,
): void {
  const { space } = system, { tolerance, maxIterations } = control;
  const initial = Math.sqrt(space.dot(residual, residual));
  if (initial === 0) return;
  if (!Number.isFinite(initial)) {
    throw new NotConvergedError("a load, displacement or stiffness is too large to compute with");
  }
  const energies = [0];
  let relative = 1, lowestResidual = 1, previous = Infinity;
  let last: { product: Vector; curvature: number } | undefined;
  for (let iterations = 0; !(relative <= tolerance); iterations++) {
    const state = { iterations, residual: relative, lowestResidual };
    if (iterations >= maxIterations || !Number.isFinite(relative) || control.givesUp?.(state)) {
      throw control.notConverged(state);
    }
    const smoothed = system.precondition(residual), energy = space.dot(residual, smoothed);
    if (energy <= 0) throw system.indefinite(smoothed);
    if (control.isDone?.(energy)) return;
    const keep = last ? -space.dot(smoothed, last.product) / last.curvature : energy / previous;
    space.combine(keep, direction, 1, smoothed);
    previous = energy;
    const product = system.multiply(direction), curvature = space.dot(direction, product);
    if (curvature <= 0) throw system.indefinite(direction);
    if (system.isFlexible) last = { product, curvature };
    space.combine(1, x, energy / curvature, direction);
    space.combine(1, residual, -energy / curvature, product);
    relative = Math.sqrt(space.dot(residual, residual)) / initial;
    if (relative < lowestResidual) lowestResidual = relative;
    const share = Math.min(1, Math.log(lowestResidual) / Math.log(tolerance));
    control.report(relative, Math.floor(100 * share));
    if (!control.isRough) continue;
    const found = energies[iterations + 1] = energies[iterations] + energy * energy / curvature;
    if (energies[Math.floor(2 * (iterations + 1) / 3)] > (1 - ROUGH_SHARE) * found) return;
  }
}
