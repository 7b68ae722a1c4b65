import { suitsCellSolver } from "../../engine/condensation/choice.ts";
import { type BoundaryCondition, conditionTable } from "../../engine/mechanics/boundary.ts";
import { beamModel } from "../../engine/mechanics/build-model.ts";
import {
  cellResultTable,
  eulerFactors,
  nodeResultTable,
  strutResultTable,
  strutStresses,
  yieldFactors,
} from "../../engine/mechanics/result-tables.ts";
import { warnIfNotLinear } from "../../engine/mechanics/result-warnings.ts";
import { movementOf, reactionOn, type StaticResult } from "../../engine/mechanics/static-result.ts";
import { checkSolvable } from "../../engine/mechanics/stiffness.ts";
import { probedType } from "../collapse/probes.ts";
import {
  cellSolverParameters,
  solveAsAsked,
  staticSolverParameter,
} from "../condensation/solving.ts";
import {
  angle,
  type Arguments,
  builtin,
  type Context,
  count,
  type Declaration,
  force,
  length,
  list,
  members,
  number,
  point,
  selector,
  stress,
  tableWith,
  text,
  vector,
} from "../kit/mod.ts";
import {
  beamParameters,
  boundaryParameter,
  EXAMPLE_BLOCK,
  jointsParameter,
  modelOptions,
  subjectParameters,
} from "./model-parameters.ts";
import { boundaryType, moment, staticType } from "./types.ts";

const solveParameters = {
  joints: jointsParameter,
  solver: staticSolverParameter,
  ...beamParameters,
  ...cellSolverParameters,
} as const;

const probeParameters = {
  result: { type: probedType, help: "The result of `static` or of `nonlinear`." },
  on: { type: selector, help: "The nodes." },
} as const;

const EXAMPLE_PRESS = `${EXAMPLE_BLOCK}boundary push { fix(zmin), force(zmax, fx: 50 N) }\n` +
  "static press { of: block, material: ti64, boundary: push }\n";

function smallest(values: Float64Array | undefined): number | undefined {
  return values?.reduce((least, value) => Math.min(least, value));
}

function solveFrame(
  args: Arguments<typeof subjectParameters & typeof solveParameters>,
  boundaries: readonly (readonly BoundaryCondition[])[],
  context: Context,
): StaticResult[] {
  const { of, solver } = args;
  if (solver !== "cells" && !(solver === "auto" && suitsCellSolver(of))) checkSolvable(of, context);
  const model = beamModel(of, modelOptions(args, context));
  const results = solveAsAsked(model, boundaries, args, context);
  warnIfNotLinear(results, context);
  return results;
}

export const statics: Declaration[] = [
  builtin({
    name: "static",
    help: "Solves a lattice under its supports and loads, as a linear frame of Timoshenko beams.",
    parameters: { ...subjectParameters, boundary: boundaryParameter, ...solveParameters },
    returns: staticType,
    example: `${EXAMPLE_PRESS}expect press.max_stress < ti64.yield_strength`,
    run: (args, context) => solveFrame(args, [args.boundary], context)[0],
  }),
  builtin({
    name: "load_cases",
    help: "A static result for each boundary. Those that hold the same freedoms share one " +
      "factorization, so a further case costs little.",
    parameters: {
      ...subjectParameters,
      boundaries: { type: list(boundaryType, { atLeast: 1 }), help: "One for each case." },
      ...solveParameters,
    },
    returns: list(staticType),
    example: `${EXAMPLE_BLOCK}let pulls = [force(zmax, fx: 50 N), force(zmax, fz: 50 N)]\n` +
      "let cases = load_cases(block, ti64, [boundary(fix(zmin), pull) for pull in pulls])\n" +
      "print stresses: [each.max_stress for each in cases]",
    run: (args, context) => solveFrame(args, args.boundaries, context),
  }),
  builtin({
    name: "reaction",
    help: "The summed force `[fx, fy, fz]` that the supports exert on some nodes.",
    parameters: probeParameters,
    returns: vector(force),
    example: `${EXAMPLE_PRESS}expect reaction(press, zmin)[0] == -50 N within 0.001%`,
    run: ({ result, on }) => reactionOn(result, on).force,
  }),
  builtin({
    name: "reaction_moment",
    help: "The summed moment `[mx, my, mz]` that the supports exert on some nodes, with that of " +
      "their forces.",
    parameters: {
      ...probeParameters,
      about: { type: point, optional: true, help: "The pivot; by default the nodes' centroid." },
    },
    returns: vector(moment),
    example: `${EXAMPLE_PRESS}expect reaction_moment(press, zmin)[1] == -400 N*mm within 0.001%`,
    run: ({ result, on, about }) => reactionOn(result, on, about).moment,
  }),
  builtin({
    name: "displacement",
    help: "The mean movement `[ux, uy, uz]` of some nodes.",
    parameters: probeParameters,
    returns: vector(length),
    example: `${EXAMPLE_PRESS}print sway: displacement(press, zmax)[0]`,
    run: ({ result, on }) => movementOf(result, on).translation,
  }),
  builtin({
    name: "rotation",
    help: "The mean turn `[rx, ry, rz]` of some nodes, each about itself.",
    parameters: probeParameters,
    returns: vector(angle),
    example: `${EXAMPLE_PRESS}print tilt: rotation(press, zmax)[1]`,
    run: ({ result, on }) => movementOf(result, on).rotation,
  }),
  members(staticType, {
    compliance: {
      type: moment,
      help: "The applied loads times their displacements; 0 if only displacements are imposed.",
      get: (result) => result.compliance,
    },
    strain_energy: {
      type: moment,
      help: "The elastic energy.",
      get: (result) => result.strainEnergy,
    },
    max_displacement: {
      type: length,
      help: "The furthest that a node moves.",
      get: (result) => result.maxDisplacement,
    },
    max_stress: {
      type: stress,
      help: "The highest von Mises stress in any strut.",
      get: (result) => strutStresses(result).reduce((most, value) => Math.max(most, value)),
    },
    yield_factor: {
      type: number,
      help: "The factor on the loads at which a strut first yields, if the material can.",
      get: (result) => smallest(yieldFactors(result)),
    },
    euler_factor: {
      type: number,
      help: "The factor on the loads at which a strut first reaches Euler's load for pinned ends.",
      get: (result) => smallest(eulerFactors(result)),
    },
    dof_count: {
      type: count,
      help: "The number of freedoms, held or not: six for each node.",
      get: (result) => result.displacements.length,
    },
    solver: { type: text, help: "The solver that ran.", get: (result) => result.solver },
    iterations: {
      type: count,
      help: "How many iterations it took; 0 for the direct solver.",
      get: (result) => result.history.length,
    },
    residual: {
      type: number,
      help: "The forces left unbalanced at the free nodes, relative to the loads.",
      get: (result) => result.residual,
    },
    balance: {
      type: number,
      help: "The resultant of all loads and reactions, relative to their size.",
      get: (result) => result.balance,
    },
    history: {
      type: tableWith("iteration residual"),
      help: "The residual after each iteration, if the solver iterated.",
      get: ({ history }) =>
        history.length === 0 ? undefined : {
          columns: [
            { name: "iteration", values: Uint32Array.from(history, (_, index) => index + 1) },
            { name: "residual", values: Float64Array.from(history) },
          ],
        },
    },
    conditions: {
      type: tableWith("condition kind node_count"),
      help: "How many nodes each support and force of the boundary took.",
      get: ({ loading }) => conditionTable(loading),
    },
    nodes: {
      type: tableWith(
        "node x y z ux uy uz rx ry rz reaction_fx reaction_fy reaction_fz reaction_mx",
        "reaction_my reaction_mz",
      ),
      help: "Each node's displacement, rotation and reaction.",
      get: nodeResultTable,
    },
    struts: {
      type: tableWith(
        "strut node_1 node_2 diameter length material_index axial shear_y shear_z torque",
        "moment_y_1 moment_z_1 moment_y_2 moment_z_2 stress strain_energy yield_factor",
        "euler_factor x_axis_x x_axis_y x_axis_z y_axis_x y_axis_y y_axis_z z_axis_x z_axis_y",
        "z_axis_z",
      ),
      help: "Each strut's section forces, peak stress, energy, safety factors and local axes.",
      get: strutResultTable,
    },
    cells: {
      type: tableWith("cell i j k x y z strain_energy"),
      help: "The strain energy in each cell, if the lattice has cells.",
      get: (result) => result.model.lattice.cells && cellResultTable(result),
    },
  }),
];
