import { IndefiniteSurrogateError } from "../condensation/cell-solver.ts";
import { solveByCells } from "../condensation/static.ts";
import { InputError } from "../core/errors.ts";
import type { Lattice } from "../lattice/lattice.ts";
import { applyBoundary } from "../mechanics/boundary.ts";
import { beamModel } from "../mechanics/build-model.ts";
import type { StaticResult } from "../mechanics/static-result.ts";
import { solveLoadings } from "../mechanics/static.ts";
import { consoleMonitor, type Monitor } from "../core/monitor.ts";
import type { Table } from "../core/table.ts";
import { densityOf, type DensityOptions } from "./density.ts";
import { designOf, type DesignOptions } from "./design.ts";
import { checkReachable, meetLimit } from "./limit.ts";
import { objectiveUnit } from "./objective.ts";
import { Response, type ResponseOptions } from "./response.ts";
import { type Iterate, search, type SearchOptions } from "./search.ts";
import { variableTable } from "./tables.ts";

/** Everything that `sizeLattice` takes. */
export interface SizingOptions
  extends DesignOptions, ResponseOptions, DensityOptions, SearchOptions {}

/** A sized lattice. Its figures come from an exact analysis of it, whatever guided the search. */
export interface SizingResult {
  /** The lattice with its new radii. */
  readonly lattice: Lattice;
  /** Its solution in each load case. */
  readonly results: readonly StaticResult[];
  /** The weighted sum of their compliances. */
  readonly compliance: number;
  /** The weighted sum of the objective. */
  readonly objective: number;
  /** The objective's unit. */
  readonly unit: string;
  /** Solid or nominal, as asked. */
  readonly density: number;
  /** Whether the search stopped because it gained no more. */
  readonly converged: boolean;
  /** The start, then the design after each iteration. The last is `lattice`. */
  readonly history: readonly Iterate[];
  /** The value of each variable. */
  readonly variables: Table;
}

/** A surrogate whose objective ends further than this from the exact one brings a warning. */
const WORST_SURROGATE_GAP = 0.05;
/** The search makes do with this share of the shapes of solid joints that its result has. */
const SEARCH_EFFORT = 0.2;

/**
 * Finds the radii that make an objective least within a limit on density.
 *
 * @example
 * ```ts
 * import { cells, constantField, fieldOf, lattice, sizeLattice, toEngine } from "@lat/lat";
 * const unit = await toEngine(lattice(cells.cubic, { size: 4, count: 1, diameter: 0.5 }));
 * const steel = { young: 200e3, poisson: 0.3, density: 7.8e-9, yieldStrength: 400 };
 * const base = fieldOf(["==", "z", "lowZ"]);
 * const hold = { kind: "displace", on: base, values: Array(6).fill(constantField(0)) } as const;
 * const top = fieldOf(["==", "z", "highZ"]);
 * const push = { kind: "force", on: top, totals: [0, 0, -10, 0, 0, 0] } as const;
 * const limits = { radius: [0.1, 0.5], maxDensity: 0.05, per: "strut" } as const;
 * console.log(sizeLattice(unit, { material: steel, cases: [[hold, push]], ...limits }).compliance);
 * ```
 */
export function sizeLattice(given: Lattice, options: SizingOptions): SizingResult {
  const { monitor = consoleMonitor } = options, design = designOf(given, options, monitor);
  let { surrogate } = options, response = new Response(given, options);
  const respond = (radii: Float64Array) => {
    try {
      return response.at(radii);
    } catch (error) {
      if (!(error instanceof IndefiniteSurrogateError)) throw error;
      monitor.warn(`${error.message}; sizing went on with exact cells`, error.details.hint);
      surrogate = undefined;
      response = new Response(given, { ...options, surrogate });
      return response.at(radii);
    }
  };
  if (surrogate) checkSurrogate(options, monitor);
  const density = densityOf(given, options, monitor);
  checkReachable(design, density, options);
  const isSolid = options.joints === "solid";
  const sharpen = isSolid
    ? (radii: Float64Array) => response.useSolidJoints(radii, SEARCH_EFFORT)
    : undefined;
  const found = search(design, respond, density, options, monitor, sharpen);
  if (isSolid && found.history.length > 0) {
    // The gain over the start must not include that of one model over another.
    const start = design.radii(design.start);
    response.useSolidJoints(start);
    found.history[0] = { ...found.history[0], objective: response.at(start).value };
  }
  const x = meetLimit(design, density, options, found.x, found.holding);
  const lattice = { ...given, radii: design.radii(x) }, results = reanalyse(lattice, options);
  monitor.progress("sizing", 1, 1);
  const total = (part: (result: StaticResult) => number) =>
    results.reduce((sum, result, n) => sum + response.weights[n] * part(result), 0);
  const last = {
    objective: total((result) => response.measure(result).value),
    density: density.measure(lattice.radii),
    change: found.change,
  };
  if (surrogate) checkGap(respond(lattice.radii).value, last.objective, monitor);
  if (!found.converged) {
    monitor.warn(
      `sizing had not converged by iteration ${found.history.length}; the result meets its limits, ` +
        "but may not be the best",
      "raise `max_iterations`, or size its `.lattice` again",
    );
  }
  return {
    lattice,
    results,
    compliance: total((result) => result.compliance),
    objective: last.objective,
    unit: objectiveUnit(options.objective ?? { kind: "compliance" }),
    density: last.density,
    converged: found.converged,
    history: [...found.history, last],
    variables: variableTable(lattice, design, x),
  };
}

/** As `static` would solve it, with nothing kept from the search. */
function reanalyse(lattice: Lattice, options: SizingOptions): StaticResult[] {
  const { cases, solver, monitor } = options, model = beamModel(lattice, options);
  const loadings = cases.map((conditions) => applyBoundary(model, conditions, monitor));
  return solver === "cells"
    ? solveByCells(model, loadings, { monitor })
    : solveLoadings(model, loadings, { solver, monitor });
}

function checkSurrogate(options: SizingOptions, monitor: Monitor): void {
  const { per, solver = "auto", radius } = options, { model } = options.surrogate!;
  if (per === "strut") {
    throw new InputError("a surrogate has one radius for each geometry, not for each strut", {
      parameter: "cell_matrices",
      hint: "leave it out: the struts themselves are solved by default",
    });
  }
  if (solver !== "auto" && solver !== "cells") {
    throw new InputError(`\`cell_matrices\` is a setting of the cell solver, not of "${solver}"`, {
      parameter: "cell_matrices",
    });
  }
  const width = model.samples.inputCount;
  const corners = Float64Array.from({ length: 2 * width }, (_, at) => radius[Number(at >= width)]);
  model.checkRange(corners, monitor);
}

function checkGap(approximate: number, exact: number, monitor: Monitor): void {
  const gap = Math.abs(approximate / exact - 1);
  if (!(gap > WORST_SURROGATE_GAP)) return;
  monitor.warn(
    `the surrogate is ${
      Math.round(100 * gap)
    }% off at the radii found, so they may not be the best`,
    "sample the radii more closely, or size the result again without `cell_matrices`",
  );
}
