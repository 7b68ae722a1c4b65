import { type LinearAnalysis, solveCase, solveCases } from "../fem/mod.ts";
import type { BlockMatrix, LinearSolver, SolverMethod } from "../linalg/mod.ts";
import { consoleMonitor, type Monitor } from "../core/monitor.ts";
import { applyBoundary, type BoundaryCondition, type Loading } from "./boundary.ts";
import { BeamElements } from "./element.ts";
import type { BeamModel } from "./model.ts";
import { type StaticResult, staticResult } from "./static-result.ts";
import { checkBalanced, frameSolver, frameStiffness } from "./stiffness.ts";
import { warnIfNotLinear } from "./result-warnings.ts";
import { checkSupported } from "./rigid-motion.ts";

/** How to solve a frame. */
export interface StaticOptions {
  /** Default "auto". */
  readonly solver?: SolverMethod;
  /** The relative residual at which the iterative method stops: 1e-8 unless given. */
  readonly tolerance?: number;
  /** The iterations after which it gives up: 5,000 unless given. */
  readonly maxIterations?: number;
  /** Hears warnings and progress. */
  readonly monitor?: Monitor;
}

/**
 * Solves a frame under its supports and loads.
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
 * console.log(lat.solveStatic(model, [hold, push]).maxDisplacement);
 * ```
 */
export function solveStatic(
  model: BeamModel,
  conditions: readonly BoundaryCondition[],
  options: StaticOptions = {},
): StaticResult {
  return solveLoadCases(model, [conditions], options)[0];
}

/**
 * Solves a frame under each of several boundaries.
 *
 * @example
 * ```ts
 * import * as lat from "@lat/lat";
 * const top = lat.fieldOf(["==", "z", "highZ"]);
 * const push = { kind: "force", on: top, totals: [0, 0, -10, 0, 0, 0] } as const;
 * const unit = await lat.toEngine(lat.lattice(lat.cells.cubic, { size: 4, count: 1, diameter: 0.5 }));
 * const steel = { young: 200e3, poisson: 0.3, density: 7.8e-9, yieldStrength: 400 };
 * const model = lat.beamModel(unit, { material: steel });
 * const base = lat.fieldOf(["==", "z", "lowZ"]);
 * const hold = { kind: "displace", on: base, values: Array(6).fill(lat.constantField(0)) } as const;
 * const shear = { ...push, totals: [10, 0, 0, 0, 0, 0] };
 * console.log(lat.solveLoadCases(model, [[hold, push], [hold, shear]]).map(({ compliance }) => compliance));
 * ```
 */
export function solveLoadCases(
  model: BeamModel,
  cases: readonly (readonly BoundaryCondition[])[],
  options: StaticOptions = {},
): StaticResult[] {
  const { monitor = consoleMonitor } = options;
  const loadings = cases.map((conditions) => applyBoundary(model, conditions, monitor));
  const results = solveLoadings(model, loadings, options);
  warnIfNotLinear(results, monitor);
  return results;
}

/** Solves for each loading. Those that hold the same freedoms share one factorization. */
export function solveLoadings(
  model: BeamModel,
  loadings: readonly Loading[],
  { solver: method, tolerance, maxIterations, monitor }: StaticOptions = {},
): StaticResult[] {
  let stiffness: BlockMatrix | undefined;
  const solverFor = (held: Uint8Array, rightHandSides: number) => {
    checkSupported(model.lattice, held);
    stiffness ??= frameStiffness(model);
    return frameSolver(stiffness, {
      fixed: held,
      method,
      rightHandSides,
      tolerance,
      maxIterations,
      monitor,
    });
  };
  return solveCases(frameAnalysis(model, tolerance), loadings, solverFor, monitor);
}

/** Solves for one loading, with a solver made for its model and its held freedoms. */
export function solveLoading(
  model: BeamModel,
  loading: Loading,
  solver: LinearSolver,
): StaticResult {
  return solveCase(frameAnalysis(model), loading, solver);
}

function frameAnalysis(model: BeamModel, tolerance = 0): LinearAnalysis<Loading, StaticResult> {
  return {
    elements: new BeamElements(model),
    result: (loading, displacements, summary) =>
      staticResult(model, loading, displacements, summary),
    check({ residual, balance }) {
      // What a loose tolerance leaves unbalanced is no sign of round-off.
      const isAsAsked = tolerance > 1e-8 && residual <= 2 * tolerance;
      if (!isAsAsked) checkBalanced(Math.max(residual, balance));
    },
  };
}
