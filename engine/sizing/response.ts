import { CellSolver } from "../condensation/cell-solver.ts";
import { silentMonitor } from "../condensation/condense.ts";
import { type CellPartition, partitionFor } from "../condensation/partition.ts";
import type { CellSurrogate } from "../condensation/surrogate.ts";
import { InputError } from "../core/errors.ts";
import type { Lattice } from "../lattice/lattice.ts";
import { type BlockPattern, blockPattern, type SolverMethod } from "../linalg/mod.ts";
import { addScaled } from "../linalg/vectors.ts";
import { applyBoundary, type BoundaryCondition, type Loading } from "../mechanics/boundary.ts";
import { beamModel, type ModelOptions, refusePeriodicCells } from "../mechanics/build-model.ts";
import { type BeamModel, refuseSolidJoints } from "../mechanics/model.ts";
import { type StaticResult, staticResult } from "../mechanics/static-result.ts";
import { groupBySupports } from "../fem/mod.ts";
import { frameSolver, frameStiffness } from "../mechanics/stiffness.ts";
import { checkSupported } from "../mechanics/rigid-motion.ts";
import type { Slope } from "./asymptotes.ts";
import { type Measured, type Objective, objectiveMeasure } from "./objective.ts";
import { type SolvedCase, strutSensitivities } from "./sensitivity.ts";
import { withSolidJoints } from "../mechanics/solid-joints/find.ts";
import { matchJoints } from "../mechanics/solid-joints/match.ts";
import { SolidZones } from "./solid-joints.ts";
import { addSurrogateRates, isOnInterface } from "./surrogate-rates.ts";
import { JointZones } from "./zones.ts";

/** How a lattice is loaded, solved and judged. */
export interface ResponseOptions extends ModelOptions {
  /** The supports and loads of each case. */
  readonly cases: readonly (readonly BoundaryCondition[])[];
  /** What each case counts for in the sum; 1 unless given. */
  readonly weights?: readonly number[];
  /** Compliance unless given. */
  readonly objective?: Objective;
  /** "auto" unless given. */
  readonly solver?: SolverMethod | "cells";
  /**
   * Stands for the cells, which are then solved by the cell solver.
   * @internal
   */
  readonly surrogate?: CellSurrogate;
}

/** Enough for a gradient, and compliance is good to about the square of it. */
const TOLERANCE = 1e-6;

interface FrameSolver extends Disposable {
  solve(forces: Float64Array, imposed?: Float64Array): { x: Float64Array };
}

/** The objective as a function of the struts' radii. What the radii do not change is found once. */
export class Response {
  readonly weights: readonly number[];
  readonly measure: (result: StaticResult) => Measured;
  readonly #model: BeamModel;
  readonly #zones?: JointZones;
  readonly #loadings: readonly Loading[];
  readonly #alike: number[][];
  readonly #partition?: CellPartition;
  #solid?: SolidZones;
  #pattern?: BlockPattern;

  constructor(lattice: Lattice, private readonly options: ResponseOptions) {
    const { cases, joints, jointNeighbours = "node", solver, surrogate } = options;
    this.weights = options.weights ?? cases.map(() => 1);
    if (this.weights.length !== cases.length) {
      throw new InputError(
        `there are ${cases.length} load cases, but ${this.weights.length} weights`,
        { parameter: "weights" },
      );
    }
    refuseSolidJoints(joints === "solid" && surrogate, "a surrogate of cells");
    if (joints === "solid") refusePeriodicCells(jointNeighbours);
    this.#model = beamModel(lattice, { ...options, joints: "plain" });
    if (joints === "stiffened" || joints === "solid") {
      this.#zones = new JointZones(lattice, jointNeighbours);
    }
    this.#loadings = cases.map((conditions) => applyBoundary(this.#model, conditions));
    this.#alike = groupBySupports(this.#loadings);
    for (const [first] of this.#alike) checkSupported(lattice, this.#loadings[first].held);
    if (solver === "cells" || surrogate) this.#partition = partitionFor(lattice, this.#loadings);
    this.measure = objectiveMeasure(lattice, options.objective ?? { kind: "compliance" });
  }

  /** Finds the shapes of the joints at these radii. Until then, stiffened joints stand for solid ones. */
  useSolidJoints(radii: Float64Array, effort?: number): void {
    const lattice = { ...this.#model.lattice, radii };
    this.#solid = new SolidZones(matchJoints({ ...this.#model, lattice }, false, effort));
  }

  /** The objective and its derivative by each radius, with one factorization for each support. */
  at(radii: Float64Array): Slope {
    const lattice = { ...this.#model.lattice, radii };
    const model = this.#solid
      ? withSolidJoints({ ...this.#model, lattice }, this.#solid.matched)
      : { ...this.#model, lattice, zones: this.#zones?.at(radii) };
    const gradient = new Float64Array(radii.length);
    let value = 0;
    for (const alike of this.#alike) {
      using solver = this.#solver(model, this.#loadings[alike[0]].held, alike.length);
      for (const index of alike) {
        const fixed = this.#loadings[index];
        const loading = fixed.gravity ? applyBoundary(model, this.options.cases[index]) : fixed;
        const { x } = solver.solve(loading.forces, loading.imposed);
        const result = staticResult(model, loading, x, { solver: "", history: [] });
        const { value: own, adjointLoads } = this.measure(result);
        const free = adjointLoads?.map((load, at) => loading.held[at] ? 0 : load);
        const solved = { result, adjoint: free && solver.solve(free).x };
        value += this.weights[index] * own;
        addScaled(gradient, this.weights[index], this.#sensitivities(solved, free));
      }
    }
    return { value, gradient };
  }

  #solver(model: BeamModel, held: Uint8Array, cases: number): FrameSolver {
    const { solver, surrogate, objective } = this.options, partition = this.#partition;
    const rightHandSides = objective && objective.kind !== "compliance" ? 2 * cases : cases;
    if (partition || solver === "cells") {
      const settings = { partition, rightHandSides, monitor: silentMonitor };
      return new CellSolver(model, held, { ...settings, matrices: surrogate });
    }
    this.#pattern ??= blockPattern(model.lattice.positions, model.lattice.ends);
    const stiffness = frameStiffness(model, this.#pattern);
    return frameSolver(stiffness, {
      fixed: held,
      method: solver,
      rightHandSides,
      tolerance: TOLERANCE,
    });
  }

  /** A surrogate's own slopes serve if it has any, and if its matrices alone decide the objective. */
  #sensitivities(solved: SolvedCase, adjointLoads?: Float64Array): Float64Array {
    const { surrogate } = this.options, partition = this.#partition;
    const { forces, gravity } = solved.result.loading;
    const isOwn = surrogate && partition && surrogate.method !== "nearest" && !gravity &&
      [forces, adjointLoads ?? forces].every((loads) => isOnInterface(partition, loads));
    if (!isOwn) return strutSensitivities(solved, this.#solid ?? this.#zones);
    const byStrut = strutSensitivities(solved, this.#zones, partition.faceStruts);
    addSurrogateRates(solved, surrogate, partition, byStrut);
    return byStrut;
  }
}
