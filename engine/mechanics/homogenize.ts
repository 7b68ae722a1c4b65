import { concatenate, gather } from "../core/arrays.ts";
import { type Lattice, nodeCount, strutCount } from "../lattice/lattice.ts";
import { strutVolume, sumOver } from "../lattice/measure.ts";
import { blockMatrix, blockPattern } from "../linalg/mod.ts";
import type { Correction } from "../linalg/corrected.ts";
import { dot } from "../linalg/vectors.ts";
import { consoleMonitor } from "../core/monitor.ts";
import { perAxis, type Vector3 } from "../core/vector.ts";
import { beamModel, type ModelOptions } from "./build-model.ts";
import { type Elasticity, STRAIN_AXES, youngAlong } from "./elasticity.ts";
import { warnIfStocky } from "./frame-warnings.ts";
import { warnIfStifferThanSolid } from "./result-warnings.ts";
import { internalForces } from "./internal-forces.ts";
import type { BeamModel } from "./model.ts";
import { type PeriodicFrame, periodicFrame } from "./periodic-frame.ts";
import { type StaticResult, staticResult } from "./static-result.ts";
import { assembleStiffness, checkBalanced, checkSolvable, frameSolver } from "./stiffness.ts";

/** The elastic solid that a repeating lattice acts as. */
export interface Homogenization extends Elasticity {
  /** The block's beams. */
  readonly model: BeamModel;
  /** |C - C'| / |C| before the stiffness was made symmetric. */
  readonly symmetryError: number;
  /** The forces left unbalanced at the joints, relative to those on the block's faces. */
  readonly residual: number;
  /** The struts' volume over the block's, each strut by its share. */
  readonly nominalDensity: number;
  /** The six displacements of each node, under each unit strain in turn. */
  readonly strainCases: readonly Float64Array[];
}

/** A coupling below this share of the whole stiffness is round-off, and is reported as 0. */
const ROUND_OFF = 1e-15;

/** The axes, and the face and body diagonals: where the moduli of most cells are greatest. */
const PROBES = Array.from(
  { length: 13 },
  (_, n) => perAxis((axis) => Math.floor(n / 3 ** axis) % 3 - 1),
);

/**
 * Homogenizes a block of cells. Each displacement is a uniform strain plus a periodic part.
 *
 * @example
 * ```ts
 * import { cells, homogenize, lattice, toEngine } from "@lat/lat";
 * const core = await toEngine(lattice(cells.bcc, { size: 4, count: 2, diameter: 0.5 }));
 * const steel = { young: 200e3, poisson: 0.3, density: 7.8e-9, yieldStrength: 400 };
 * console.log(homogenize(core, { material: steel }).stiffness[0]);
 * ```
 */
export function homogenize(given: Lattice, options: ModelOptions): Homogenization {
  checkSolvable(given, options.monitor);
  const { monitor = consoleMonitor } = options, frame = periodicFrame(given, monitor);
  const { lattice, weights, volume, normal } = frame;
  const model = beamModel(lattice, { ...options, jointNeighbours: "block" });
  if (!options.joints) warnIfStocky(lattice, monitor, frame.ends);
  const shared = { ...model, weights };
  const uniform = STRAIN_AXES.map(([a, b]) => uniformStrain(lattice, a, b));
  const strainCases = relax(shared, frame, uniform, options);
  const forces = strainCases.map((displacements) => internalForces(shared, displacements).forces);
  const residual = jointImbalance(frame, forces);
  checkBalanced(residual);
  // The mean stress is the work of the nodal forces on each uniform strain.
  const stresses = forces.map((each) => uniform.map((strain) => dot(each, strain) / volume));
  const { stiffness, symmetryError } = symmetrized(stresses);
  const filled = sumOver(strutCount(lattice), (n) => weights[n] * strutVolume(lattice, n));
  const solid = normal
    ? flatSolid(stiffness, normal)
    : { stiffness, compliance: inverseOf(stiffness) };
  const stiffest = Math.max(...PROBES.map((direction) => youngAlong(solid, direction)));
  warnIfStifferThanSolid(model, stiffest, monitor);
  return {
    model,
    ...solid,
    symmetryError,
    residual,
    nominalDensity: filled / volume,
    strainCases,
  };
}

/** The block under `strain` in one of the six cases. Its neighbours' forces are the reactions. */
export function strainCase(solid: Homogenization, index: number, strain: number): StaticResult {
  const imposed = solid.strainCases[index].map((value) => strain * value);
  const held = new Uint8Array(imposed.length).fill(1), forces = new Float64Array(imposed.length);
  return staticResult(solid.model, { held, imposed, forces }, imposed, {
    solver: "direct",
    history: [],
  });
}

/** The displacements of a unit engineering strain, measured from the first node. */
function uniformStrain(lattice: Lattice, a: number, b: number): Float64Array {
  const { positions } = lattice, displacements = new Float64Array(6 * nodeCount(lattice));
  for (let node = 0; node < nodeCount(lattice); node++) {
    displacements[6 * node + a] += (positions[3 * node + b] - positions[b]) / 2;
    displacements[6 * node + b] += (positions[3 * node + a] - positions[a]) / 2;
  }
  return displacements;
}

/** Adds to each field of displacements the periodic part that balances every joint. */
function relax(
  model: BeamModel,
  frame: PeriodicFrame,
  fields: readonly Float64Array[],
  { monitor }: ModelOptions,
): Float64Array[] {
  const { ends, jointNodes, nodeJoints, anchors } = frame;
  const size = 6 * jointNodes.length, fixed = new Uint8Array(size);
  for (const joint of anchors) fixed.fill(1, 6 * joint, 6 * joint + 3);
  const pattern = blockPattern(gather(model.lattice.positions, jointNodes, 3), ends);
  const stiffness = assembleStiffness(model, pattern, ends);
  const correction: Correction | undefined = model.solidJoints &&
    ((x, product) =>
      product.set(sumAtJoints(frame, internalForces(model, gather(x, nodeJoints, 6)).forces)));
  using solver = frameSolver(Object.assign(stiffness, { correction }), {
    fixed,
    rightHandSides: fields.length,
    monitor,
  });
  const excess = concatenate(
    fields.map((field) => sumAtJoints(frame, internalForces(model, field).forces)),
  );
  solver.solveInto(excess, excess);
  return fields.map((field, n) => {
    const moved = gather(excess.subarray(n * size), nodeJoints, 6);
    return field.map((value, at) => value - moved[at]);
  });
}

function sumAtJoints({ jointNodes, nodeJoints }: PeriodicFrame, forces: Float64Array) {
  const sums = new Float64Array(6 * jointNodes.length);
  forces.forEach((force, at) => sums[6 * nodeJoints[Math.floor(at / 6)] + at % 6] += force);
  return sums;
}

/** The forces left at the joints over those that cross the block's faces, in all the cases. */
function jointImbalance(frame: PeriodicFrame, cases: readonly Float64Array[]): number {
  const left = concatenate(cases.map((forces) => sumAtJoints(frame, forces)));
  const all = concatenate(cases);
  return Math.sqrt(dot(left, left) / dot(all, all));
}

function symmetrized(rows: number[][]): { stiffness: Float64Array; symmetryError: number } {
  const combined = (sign: number) =>
    Float64Array.from(rows.flatMap((row, i) => row.map((c, j) => c + sign * rows[j][i])));
  const twice = combined(1), size = Math.hypot(...twice);
  return {
    stiffness: twice.map((c, at) => at % 7 !== 0 && Math.abs(c) < ROUND_OFF * size ? 0 : c / 2),
    symmetryError: 2 * Math.hypot(...combined(-1)) / size,
  };
}

/**
 * A flat lattice does not resist the three strains that leave its plane. With P the projection on
 * those, its compliance within the plane is the pseudo-inverse (C + s P)^-1 - P / s, for any s > 0.
 */
function flatSolid(computed: Float64Array, normal: Vector3): Elasticity {
  const free: number[][] = [];
  for (let axis = 0; axis < 3; axis++) {
    const strain = STRAIN_AXES.map(([a, b]) =>
      (a === axis ? normal[b] : 0) + (b === axis && a !== b ? normal[a] : 0)
    );
    for (const known of free) {
      const overlap = known.reduce((sum, value, at) => sum + value * strain[at], 0);
      known.forEach((value, at) => strain[at] -= overlap * value);
    }
    free.push(strain.map((value) => value / Math.hypot(...strain)));
  }
  const projection = computed.map((_, at) =>
    free.reduce((sum, strain) => sum + strain[Math.floor(at / 6)] * strain[at % 6], 0)
  );
  const isFree = (strain: number) => projection[7 * strain] > 1 - 1e-12;
  const inPlane = (value: number, at: number) =>
    isFree(Math.floor(at / 6)) || isFree(at % 6) ? 0 : value;
  const stiffness = computed.map(inPlane), scale = Math.hypot(...stiffness);
  const inverse = inverseOf(stiffness.map((value, at) => value + scale * projection[at]));
  const compliance = inverse.map((value, at) => inPlane(value - projection[at] / scale, at));
  return { stiffness, compliance, normal };
}

/** The inverse of a positive definite 6 x 6 matrix, as a system of one block. */
export function inverseOf(matrix: Float64Array): Float64Array {
  const system = blockMatrix(blockPattern(new Float64Array(3), []), 6);
  system.values.set(matrix);
  using solver = frameSolver(system, { method: "direct" });
  const inverse = matrix.map((_, at) => Number(at % 7 === 0));
  solver.solveInto(inverse, inverse);
  return inverse;
}
