import { InputError } from "../core/errors.ts";
import { describePoint, pointAt } from "../core/vector.ts";
import type { BlockMatrix } from "./matrix.ts";

/**
 * The matrix is singular or indefinite: the structure is a mechanism, or it has buckled.
 *
 * @example
 * ```ts
 * import * as lat from "@lat/lat";
 * const springs = [0, 1, 1, 2];
 * const nodes = Float64Array.of(0, 0, 0, 1, 0, 0, 2, 0, 0);
 * const matrix = lat.blockMatrix(lat.blockPattern(nodes, springs, 2), 1);
 * for (const spring of [0, 1]) lat.addElement(matrix, springs, 2, spring, Float64Array.of(1, -1, -1, 1));
 * try {
 *   lat.createSolver(matrix).solve(Float64Array.of(0, 0, 1)); // nothing holds the springs
 * } catch (error) {
 *   if (error instanceof lat.NotPositiveDefiniteError) console.log(error.node);
 * }
 * ```
 */
export class NotPositiveDefiniteError extends InputError {
  /** `node` and its `unknown`, both from 0, take part in a motion that nothing resists. */
  constructor({ pattern }: BlockMatrix, readonly node: number, readonly unknown: number) {
    const place = describePoint(pointAt(pattern.positions, node));
    super(`nothing resists a motion of the node at ${place} mm`, {
      hint: "check that every part is supported and has stiffness",
    });
  }
}

/**
 * An iteration stopped short of its tolerance.
 *
 * @example
 * ```ts
 * import * as lat from "@lat/lat";
 * const unit = await lat.toEngine(lat.lattice(lat.cells.cubic, { size: 4, count: 1, diameter: 0.5 }));
 * const steel = { young: 200e3, poisson: 0.3, density: 7.8e-9, yieldStrength: 400 };
 * const model = lat.beamModel(unit, { material: steel });
 * const base = lat.fieldOf(["==", "z", "lowZ"]);
 * const hold = { kind: "displace", on: base, values: Array(6).fill(lat.constantField(0)) } as const;
 * const top = lat.fieldOf(["==", "z", "highZ"]);
 * const push = { kind: "force", on: top, totals: [0, 0, -10, 0, 0, 0] } as const;
 * try {
 *   lat.solveStatic(model, [hold, push], { solver: "iterative", maxIterations: 50 });
 * } catch (error) {
 *   if (!(error instanceof lat.NotConvergedError)) throw error;
 * }
 * ```
 */
export class NotConvergedError extends InputError {}
