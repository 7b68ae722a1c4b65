import { PRECONDITIONERS } from "../../engine/condensation/cell-solver.ts";
import { favouredPartition } from "../../engine/condensation/choice.ts";
import { type CellResult, solveByCells } from "../../engine/condensation/static.ts";
import { InputError } from "../../engine/core/errors.ts";
import { applyBoundary, type BoundaryCondition } from "../../engine/mechanics/boundary.ts";
import type { BeamModel } from "../../engine/mechanics/model.ts";
import type { StaticResult } from "../../engine/mechanics/static-result.ts";
import { solveLoadings } from "../../engine/mechanics/static.ts";
import * as kit from "../kit/mod.ts";
import { solverParameter } from "../mechanics/model-parameters.ts";
import { staticType } from "../mechanics/types.ts";
import { surrogateType } from "./types.ts";

/** The `solver` of a static analysis, which may go cell by cell. */
export const staticSolverParameter = {
  ...solverParameter,
  type: kit.choice("auto", "direct", "iterative", "cells"),
} as const;

/** The settings of `solver: "cells"`. */
export const cellSolverParameters = {
  cell_matrices: {
    type: kit.either({ mode: kit.choice("exact", "on_demand"), surrogate: surrogateType }),
    optional: true,
    named: true,
    help: 'For the cell solver: "exact" (the default) condenses each different cell once, ' +
      '"on_demand" solves the cells at every product, and a surrogate approximates them.',
  },
  preconditioner: {
    type: kit.choice(...PRECONDITIONERS),
    optional: true,
    named: true,
    help: 'For the cell solver: which matrices stand for the cells; by default "exact", their own.',
  },
  tolerance: {
    type: kit.quantity("", { above: 0, below: 1 }),
    optional: true,
    named: true,
    help: "The relative residual at which the cell solver or the iterative one stops; by default " +
      "1e-10 and 1e-8.",
  },
  max_iterations: {
    type: kit.positiveCount,
    optional: true,
    named: true,
    help: "The iterations after which either gives up; 5,000 by default.",
  },
} as const;

type SolverArguments = kit.Arguments<
  typeof cellSolverParameters & { solver: typeof staticSolverParameter }
>;

/** Solves a model under each boundary, with the solver that the arguments ask for. */
export function solveAsAsked(
  model: BeamModel,
  boundaries: readonly (readonly BoundaryCondition[])[],
  args: SolverArguments,
  monitor: kit.Context,
): StaticResult[] {
  const { solver } = args, names = Object.keys(cellSolverParameters) as (keyof SolverArguments)[];
  const isOfBoth = (name: string) => name === "tolerance" || name === "max_iterations";
  const setting = names.find((name) =>
    args[name] !== undefined && !(solver === "iterative" && isOfBoth(name))
  );
  if (setting && solver !== "cells") {
    const owners = isOfBoth(setting) ? "the cell solver and the iterative one" : "the cell solver";
    throw new InputError(`\`${setting}\` is a setting of ${owners}, not of "${solver}"`, {
      parameter: setting,
      hint: `add \`solver: "cells"\`${isOfBoth(setting) ? ', or `solver: "iterative"`' : ""}`,
    });
  }
  const loadings = boundaries.map((conditions) => applyBoundary(model, conditions, monitor));
  const partition = solver === "auto" ? favouredPartition(model, loadings) : undefined;
  if (solver !== "cells" && !partition) {
    return solveLoadings(model, loadings, {
      solver,
      monitor,
      tolerance: args.tolerance,
      maxIterations: args.max_iterations,
    });
  }
  return solveByCells(model, loadings, {
    partition,
    matrices: args.cell_matrices?.value,
    preconditioner: args.preconditioner,
    tolerance: args.tolerance,
    maxIterations: args.max_iterations,
    monitor,
  });
}

export const solving: kit.Declaration[] = [
  kit.members(staticType, {
    distinct_cell_count: {
      type: kit.count,
      help: "How many different cells the cell solver found, if it ran.",
      get: (result: Partial<CellResult>) => result.distinctCells,
    },
    interface_dof_count: {
      type: kit.count,
      help: "The number of freedoms between the cells, if the cell solver ran.",
      get: (result: Partial<CellResult>) => result.interfaceSize,
    },
  }),
];
