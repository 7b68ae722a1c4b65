/**
 * Iterative substructuring (Smith, Bjørstad and Gropp, Domain Decomposition, 1996, chapter 4):
 * 1. Condense each kind of cell onto its boundary, and add the cells up on the interface.
 * 2. Carry the interiors' loads to the interface.
 * 3. Solve the interface by conjugate gradients.
 * 4. Recover each interior from its boundary.
 *
 * @module
 */
import { InputError } from "../core/errors.ts";
import { gather } from "../core/arrays.ts";
import {
  type BlockMatrix,
  createSolver,
  type LinearSolver,
  multiplyBlocks,
  NotConvergedError,
  NotPositiveDefiniteError,
} from "../linalg/mod.ts";
import { conjugateGradients, type IteratedSystem } from "../linalg/conjugate-gradients.ts";
import { correctedSolver, type Correction } from "../linalg/corrected.ts";
import { addScaled, ARRAY_SPACE } from "../linalg/vectors.ts";
import { internalForces } from "../mechanics/internal-forces.ts";
import { type BeamModel, refuseSolidJoints } from "../mechanics/model.ts";
import { assembleStiffness, illConditioned } from "../mechanics/stiffness.ts";
import { consoleMonitor, type Monitor } from "../core/monitor.ts";
import { type CellKind, CellPartition } from "./partition.ts";
import { meanCells, nearestCells, nearestSamples, type Sharing } from "./references.ts";
import { addCell } from "./shape.ts";
import { schurComplement, Substructure } from "./substructure.ts";
import type { CellSurrogate } from "./surrogate.ts";
import { surrogateRadii } from "./surrogate-cells.ts";

/** What is assembled and solved to precondition the interface; "none" uses nothing. */
export const PRECONDITIONERS = ["exact", "mean", "nearest_reference", "none"] as const;

/** Settings of the cell solver. */
export interface CellSolverOptions {
  /** "exact" unless given. "on_demand" solves each cell at every product, and keeps no matrices. */
  readonly matrices?: "exact" | "on_demand" | CellSurrogate;
  /** "exact" unless given. */
  readonly preconditioner?: typeof PRECONDITIONERS[number];
  /** The relative residual of the interface at which to stop: 1e-10 unless given. */
  readonly tolerance?: number;
  /** 5,000 unless given. */
  readonly maxIterations?: number;
  /** About how many loads will be solved for. */
  readonly rightHandSides?: number;
  /** That of an earlier solver for the same geometry and supports, to save finding it again. */
  readonly partition?: CellPartition;
  readonly monitor?: Monitor;
}

/** A surrogate fits the cells, but is too inexact to solve with at their radii. */
export class IndefiniteSurrogateError extends InputError {}

const DEFAULT_TOLERANCE = 1e-10, DEFAULT_ITERATIONS = 5000;
/** The interiors of this many equal cells are solved together. */
const BATCH = 96;

/** Solves a supported lattice through the interface between its cells. Declare it with `using`. */
export class CellSolver implements Disposable {
  readonly partition: CellPartition;
  /** The sets of equal cells. */
  readonly kinds: readonly CellKind[];
  readonly #monitor: Monitor;
  readonly #surrogate?: { of: CellSurrogate; radii: Map<CellKind, Float64Array> };
  /** The model without what its solid joints add, which couples the cells. */
  readonly #beams: BeamModel;
  readonly #allHeld: Uint8Array;
  readonly #held: Uint8Array;
  readonly #matrix?: BlockMatrix;
  readonly #preconditioner?: LinearSolver;

  /** `held` has a 1 for each freedom of each node that is held. */
  constructor(
    readonly model: BeamModel,
    held: Uint8Array,
    readonly options: CellSolverOptions = {},
  ) {
    const { matrices = "exact", preconditioner = "exact" } = options;
    refuseSolidJoints(model.solidJoints && typeof matrices === "object", "a surrogate of cells");
    this.#beams = model.solidJoints ? { ...model, solidJoints: undefined } : model;
    this.#allHeld = held;
    const monitor = this.#monitor = options.monitor ?? consoleMonitor;
    const partition = this.partition = options.partition ?? new CellPartition(model.lattice, held);
    this.kinds = partition.kindsOf(this.#beams);
    this.#held = gather(held, partition.interfaceNodes, 6);
    if (typeof matrices === "object") {
      const radii = surrogateRadii(matrices, partition, model, this.kinds, monitor);
      this.#surrogate = { of: matrices, radii };
    }
    if (matrices !== "on_demand") this.#matrix = this.#assemble(this.#ownMatrices());
    if (preconditioner !== "none") this.#preconditioner = this.#prepare(preconditioner);
  }

  /** The displacements of every node. `imposed` is 0 at free freedoms, and everywhere if absent. */
  solve(
    forces: Float64Array,
    imposed?: Float64Array,
  ): { x: Float64Array; history: readonly number[] } {
    if (!this.model.solidJoints) return this.#solveBeams(forces, imposed);
    const { model, options: { tolerance = DEFAULT_TOLERANCE } } = this;
    const beams = {
      method: "iterative" as const,
      estimateInto: (loads: Float64Array, x: Float64Array) => x.set(this.#solveBeams(loads).x),
      [Symbol.dispose]() {},
    };
    const multiply: Correction = (x, product) => product.set(internalForces(model, x).forces);
    return correctedSolver(beams, multiply, forces.length, { fixed: this.#allHeld, tolerance })
      .solve(forces, imposed);
  }

  #solveBeams(
    forces: Float64Array,
    imposed?: Float64Array,
  ): { x: Float64Array; history: number[] } {
    const { interfaceNodes } = this.partition;
    const loads = gather(forces, interfaceNodes, 6);
    const inside = this.#withInterface(forces, new Float64Array(loads.length));
    if (inside.some((force) => force !== 0)) addScaled(loads, -1, this.#interfaceForces(inside));
    const moved = imposed && gather(imposed, interfaceNodes, 6);
    if (moved?.some((value) => value !== 0)) addScaled(loads, -1, this.#multiply(moved));
    const { x, history } = this.#solveInterface(this.#free(loads));
    if (moved) addScaled(x, 1, moved);
    return { x: this.#relax(this.#withInterface(forces, x)), history };
  }

  /** Frees the preconditioner. */
  [Symbol.dispose](): void {
    this.#preconditioner?.[Symbol.dispose]();
  }

  #solveInterface(residual: Float64Array): { x: Float64Array; history: number[] } {
    const { tolerance = DEFAULT_TOLERANCE, maxIterations = DEFAULT_ITERATIONS } = this.options;
    const x = new Float64Array(residual.length), history: number[] = [];
    const system: IteratedSystem<Float64Array> = {
      space: ARRAY_SPACE,
      multiply: (direction) => this.#free(this.#multiply(direction)),
      precondition: (loads) => {
        const smoothed = loads.slice();
        this.#definite(() => this.#preconditioner?.solveInto(loads, smoothed));
        return smoothed;
      },
      indefinite: () => this.#indefinite(),
    };
    conjugateGradients(system, { x, residual, direction: x.slice() }, {
      tolerance,
      maxIterations,
      notConverged: (state) =>
        new NotConvergedError(
          `the cell solver did not converge: after ${state.iterations} iterations its residual is ` +
            `${state.residual.toExponential(1)}, and the tolerance is ${tolerance.toExponential()}`,
          { hint: 'raise `max_iterations`, or use `preconditioner: "exact"`' },
        ),
      report: (relative, percent) => {
        history.push(relative);
        this.#monitor.progress("solving the interface", percent, 100);
      },
    });
    return { x, history };
  }

  #ownMatrices(): Sharing[] {
    const surrogate = this.#surrogate;
    return this.kinds.map((kind) => ({
      ...kind,
      matrix: () =>
        surrogate?.of.matrices(surrogate.radii.get(kind)!)[0] ??
          schurComplement(this.partition.frameOf(this.#beams, kind)),
    }));
  }

  #assemble(sharings: readonly Sharing[]): BlockMatrix {
    const { partition } = this;
    const matrix = assembleStiffness(partition.faceModel(this.#beams), partition.pattern);
    sharings.forEach((sharing, done) => {
      const { shape, cells } = sharing, dense = sharing.matrix();
      for (const cell of cells) {
        addCell(matrix, shape, partition.placesOf(cell, shape), dense);
      }
      this.#monitor.progress("condensing", done + 1, sharings.length);
    });
    return matrix;
  }

  #prepare(preconditioner: CellSolverOptions["preconditioner"]): LinearSolver {
    const { partition } = this, model = this.#beams, surrogate = this.#surrogate;
    const { tolerance = DEFAULT_TOLERANCE, rightHandSides } = this.options, monitor = this.#monitor;
    const matrix = preconditioner === "exact"
      ? this.#matrix ?? this.#assemble(this.#ownMatrices())
      : this.#assemble(
        preconditioner === "mean"
          ? meanCells(partition, model)
          : surrogate
          ? nearestSamples(surrogate.of.basis, surrogate.radii)
          : nearestCells(partition, model, this.kinds),
      );
    // The exact matrix is used about once, so it may be solved by iterating instead of factorising.
    const method = preconditioner === "exact" ? "auto" : "direct";
    return this.#definite(() =>
      createSolver(matrix, { fixed: this.#held, method, tolerance, rightHandSides, monitor })
    );
  }

  #multiply(moved: Float64Array): Float64Array {
    if (this.#matrix) return multiplyBlocks(this.#matrix, moved);
    const unloaded = new Float64Array(2 * this.#beams.lattice.positions.length);
    return this.#interfaceForces(this.#withInterface(unloaded, moved));
  }

  /** The forces that hold the interface, given its displacements and the interiors' loads. */
  #interfaceForces(vector: Float64Array): Float64Array {
    const { forces } = internalForces(this.#beams, this.#relax(vector));
    return gather(forces, this.partition.interfaceNodes, 6);
  }

  /** Puts the displacements of every cell's interior in place of its loads. */
  #relax(vector: Float64Array): Float64Array {
    for (const kind of this.kinds) {
      const { shape: { boundaryCount, order }, cells } = kind;
      if (boundaryCount === order.length) continue;
      using cell = new Substructure(this.partition.frameOf(this.#beams, kind));
      for (let from = 0; from < cells.length; from += BATCH) {
        const batch = cells.slice(from, from + BATCH);
        const nodes = new Uint32Array(batch.length * order.length);
        batch.forEach((each, n) => nodes.set(this.partition.nodesOf(each), n * order.length));
        scatter(cell.relax(gather(vector, nodes, 6)), nodes, vector);
      }
    }
    return vector;
  }

  /** A copy of a vector of the whole lattice, with other values on the interface. */
  #withInterface(vector: Float64Array, values: Float64Array): Float64Array {
    return scatter(values, this.partition.interfaceNodes, vector.slice());
  }

  #free(vector: Float64Array): Float64Array {
    for (let at = 0; at < vector.length; at++) if (this.#held[at]) vector[at] = 0;
    return vector;
  }

  #definite<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      throw error instanceof NotPositiveDefiniteError ? this.#indefinite() : error;
    }
  }

  #indefinite(): InputError {
    if (!this.#surrogate) return illConditioned("round-off swamps the stiffness between the cells");
    return new IndefiniteSurrogateError(
      "the surrogate's matrices are too inexact at these radii: a motion has negative stiffness",
      {
        parameter: "cell_matrices",
        hint: 'sample thin radii more closely, tighten the basis, or use `method: "linear"`',
      },
    );
  }
}

/** Writes six values for each of `nodes` into a vector of the whole lattice. */
function scatter(values: Float64Array, nodes: Uint32Array, vector: Float64Array): Float64Array {
  for (let n = 0; n < nodes.length; n++) {
    for (let i = 0; i < 6; i++) vector[6 * nodes[n] + i] = values[6 * n + i];
  }
  return vector;
}
