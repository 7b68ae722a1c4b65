import { InputError } from "../core/errors.ts";
import type { Field } from "../core/field.ts";
import { designPositionsOf, nodeCount } from "../lattice/lattice.ts";
import { selectNodes } from "../lattice/sample.ts";
import {
  addScaled,
  boundsOf,
  cross,
  longestSide,
  norm,
  perAxis,
  pointAt,
  subtract,
  type Vector3,
} from "../core/vector.ts";
import { balanceOf } from "../fem/mod.ts";
import type { Loading } from "./boundary.ts";
import { BeamElements } from "./element.ts";
import { internalForces } from "./internal-forces.ts";
import { dotAt } from "./local-axes.ts";
import type { BeamModel } from "./model.ts";

/** How displacements were found. */
export interface SolveSummary {
  /** The solver that ran, never "auto". */
  readonly solver: string;
  /** The relative residual after each iteration; empty for a direct solve. */
  readonly history: readonly number[];
}

/** A lattice in equilibrium, as plain data. What each strut carries is found from it on demand. */
export interface StaticResult extends SolveSummary {
  /** What was solved. */
  readonly model: BeamModel;
  /** Its supports and loads. */
  readonly loading: Loading;
  /** ux, uy, uz, rx, ry, rz of each node. */
  readonly displacements: Float64Array;
  /** The force and moment that the supports exert on each node; 0 on free freedoms. */
  readonly reactions: Float64Array;
  /** The work of the applied loads over their full displacements, f . u. */
  readonly compliance: number;
  /** The elastic energy in all struts. */
  readonly strainEnergy: number;
  /** The longest translation of any node. */
  readonly maxDisplacement: number;
  /** |K u - f| on the free freedoms over its value before they move, from the struts themselves. */
  readonly residual: number;
  /** The resultant of all loads and reactions, over the sum of their sizes. */
  readonly balance: number;
}

/** The result that has these displacements, however they were found. */
export function staticResult(
  model: BeamModel,
  loading: Loading,
  displacements: Float64Array,
  summary: SolveSummary,
): StaticResult {
  const { forces, clampedEnergy = 0 } = loading;
  const { forces: internal, strainEnergy } = internalForces(model, displacements);
  const { reactions, work, loadScale, residual } = balanceOf(
    new BeamElements(model),
    loading,
    displacements,
    internal,
  );
  let farthest = 0;
  for (let at = 0; at < forces.length; at += 6) {
    farthest = Math.max(farthest, dotAt(displacements, at, displacements, at));
  }
  if (!Number.isFinite(work + residual + loadScale + strainEnergy + farthest)) {
    throw new InputError("the displacements and forces are too large to be numbers", {
      hint: "check the units of the loads, the sizes and Young's modulus",
    });
  }
  return {
    ...summary,
    model,
    loading,
    displacements,
    reactions,
    compliance: work + 2 * clampedEnergy,
    strainEnergy: strainEnergy + clampedEnergy,
    maxDisplacement: Math.sqrt(farthest),
    residual,
    balance: forceBalance(model, forces, reactions, loadScale),
  };
}

/** Moments count as forces at the lattice's size. */
function forceBalance(
  { lattice }: BeamModel,
  forces: Float64Array,
  reactions: Float64Array,
  loadScale: number,
): number {
  const box = boundsOf(lattice.positions), size = longestSide(box);
  const sum = new Resultant(perAxis((axis) => (box.low[axis] + box.high[axis]) / 2));
  let scale = 0;
  for (const loads of [forces, reactions]) {
    for (let node = 0, at = 0; node < nodeCount(lattice); node++, at += 6) {
      const force = dotAt(loads, at, loads, at), moment = dotAt(loads, at + 3, loads, at + 3);
      if (force + moment === 0) continue;
      sum.add(lattice.positions, loads, node);
      scale += Math.sqrt(force) + Math.sqrt(moment) / size;
    }
  }
  // Supports that move as one rigid body react with round-off alone.
  return (norm(sum.force) + norm(sum.moment) / size) / (Math.max(scale, loadScale) || 1);
}

/** A sum of nodal forces and of their moments about a point. */
class Resultant {
  force: Vector3 = [0, 0, 0];
  moment: Vector3 = [0, 0, 0];

  constructor(private readonly about: Vector3) {}

  add(positions: Float64Array, loads: Float64Array, node: number): void {
    const force = pointAt(loads, 2 * node), arm = subtract(pointAt(positions, node), this.about);
    this.force = addScaled(this.force, force);
    this.moment = addScaled(
      addScaled(this.moment, pointAt(loads, 2 * node + 1)),
      cross(arm, force),
    );
  }
}

/** What the nodes of a lattice in equilibrium bear and do. */
export interface NodalState extends Pick<StaticResult, "model" | "displacements" | "reactions"> {
  /** x, y, z of each node, where it has moved far enough to change the levers. */
  readonly places?: Float64Array;
}

/**
 * The summed reaction on the selected nodes, and its moment about a point or their centroid.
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
 * console.log(lat.reactionOn(lat.solveStatic(model, [hold, push]), base).force);
 * ```
 */
export function reactionOn(
  { model: { lattice }, reactions, places }: NodalState,
  on: Field,
  about?: Vector3,
): { force: Vector3; moment: Vector3 } {
  const nodes = selectNodes(lattice, on, "on");
  const sum = new Resultant(about ?? meanOver(nodes, places ?? designPositionsOf(lattice), 3, 0));
  for (const node of nodes) sum.add(places ?? lattice.positions, reactions, node);
  return { force: sum.force, moment: sum.moment };
}

/**
 * The mean translation and rotation of the selected nodes.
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
 * console.log(lat.movementOf(lat.solveStatic(model, [hold, push]), top).translation);
 * ```
 */
export function movementOf(
  { model: { lattice }, displacements }: NodalState,
  on: Field,
): { translation: Vector3; rotation: Vector3 } {
  const nodes = selectNodes(lattice, on, "on");
  return {
    translation: meanOver(nodes, displacements, 6, 0),
    rotation: meanOver(nodes, displacements, 6, 3),
  };
}

function meanOver(nodes: Uint32Array, values: Float64Array, width: number, from: number): Vector3 {
  return perAxis((axis) =>
    nodes.reduce((sum, node) => sum + values[width * node + from + axis], 0) / nodes.length
  );
}
