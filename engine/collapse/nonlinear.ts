/**
 * Static analysis with large rotations and plasticity. Loads keep their direction, and rise in
 * proportion with the imposed displacements. The path is followed until their factor reaches 1.
 *
 * @module
 */
import { InputError } from "../core/errors.ts";
import type { Field } from "../core/field.ts";
import { consoleMonitor, type Monitor } from "../core/monitor.ts";
import { significant } from "../core/numbers.ts";
import { numberColumn, type Table } from "../core/table.ts";
import { norm, type Vector3 } from "../core/vector.ts";
import { followPath } from "../fem/mod.ts";
import { strutCount } from "../lattice/lattice.ts";
import { selectNodes } from "../lattice/sample.ts";
import { applyBoundary, type BoundaryCondition, type Loading } from "../mechanics/boundary.ts";
import { nodeVectors } from "../mechanics/deformation.ts";
import { type BeamModel, FREEDOMS, LOADS } from "../mechanics/model.ts";
import { checkSupported } from "../mechanics/rigid-motion.ts";
import type { NodalState } from "../mechanics/static-result.ts";
import { solveLoadings } from "../mechanics/static.ts";
import { chainsOf, checkDivisions, type Imperfections } from "./chains.ts";
import type { Film, Playback } from "./film.ts";
import { ChainFrame } from "./implicit/chain-frame.ts";
import { PathLog, type PathStep } from "./implicit/path-log.ts";
import { pinnedLoading } from "./implicit/pins.ts";
import { SILENT, warnIfStocky } from "./validity.ts";
import { zoneSoftness } from "./zones.ts";

/** Settings of a nonlinear analysis. */
export interface NonlinearOptions extends Imperfections {
  /** The links in a strut, an even number; by default from 8 for a lattice to 96 for a few struts. */
  readonly divisions?: number;
  /** Makes every joint a ball joint. One link a strut is then a bar that cannot buckle. */
  readonly pinned?: boolean;
  /** Hears warnings and progress. */
  readonly monitor?: Monitor;
}

/** A lattice followed from rest. */
export interface NonlinearResult {
  /** What was solved. */
  readonly model: BeamModel;
  /** Its supports and loads. */
  readonly loading: Loading;
  /** The first is at rest. */
  readonly steps: readonly PathStep[];
  /** Why the last is short of the full load; undefined if it is not. */
  readonly stopped?: string;
  /** The links in each strut. */
  readonly divisions: number;
  /** Its shapes on the way. */
  readonly film: Film;
}

/** Struts share about this many links, within the bounds for each. */
const LINKS = 800, LEAST_DIVISIONS = 8, MOST_DIVISIONS = 96;
/** A path that moves a point by this many times the lattice's size will not come back. */
const FURTHEST = 3;
/** Nor will one with this plastic strain, as a mean over a diameter's length. */
const MOST_STRAIN = 5;

/**
 * Follows a frame from rest to its full loads, or as far as it can.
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
 * console.log(lat.solveNonlinear(model, [hold, push]).steps.length);
 * ```
 */
export function solveNonlinear(
  model: BeamModel,
  conditions: readonly BoundaryCondition[],
  options: NonlinearOptions = {},
): NonlinearResult {
  const { lattice } = model, { monitor = consoleMonitor, pinned = false } = options;
  if (pinned && model.zones) {
    throw new InputError("pins need a model with plain joints", { parameter: "joints" });
  }
  if (!pinned || options.divisions !== 1 || options.bow) checkDivisions(options.divisions);
  warnIfStocky(model, monitor);
  const share = 2 * Math.round(LINKS / strutCount(lattice) / 2);
  const divisions = options.divisions ?? Math.max(LEAST_DIVISIONS, Math.min(MOST_DIVISIONS, share));
  const given = {
    ...applyBoundary(model, conditions.filter(({ kind }) => kind !== "weight"), monitor),
    gravity: applyBoundary(model, conditions.filter(({ kind }) => kind === "weight")).gravity,
  };
  const loading = pinned ? pinnedLoading(lattice, given) : given;
  checkSupported(lattice, loading.held);
  if (![loading.forces, loading.imposed, loading.gravity ?? []].some((all) => all.some(Boolean))) {
    throw new InputError("this boundary neither loads nor moves anything", {
      parameter: "boundary",
      hint: "add a `force`, or a `displace` that is not zero",
    });
  }
  const softness = model.solidJoints &&
    zoneSoftness(solveLoadings(model, [applyBoundary(model, conditions, SILENT)], { monitor })[0]);
  const chains = chainsOf(model, () => divisions, options, { softness });
  const frame = new ChainFrame(chains, loading, pinned);
  const log = new PathLog(frame, loading), reach = FURTHEST * frame.size + norm(extremes(loading));
  const { stopped, bifurcation } = followPath(frame, (factor) => {
    const { maxDisplacement, plasticStrain } = log.add(factor);
    monitor.progress("following the load", Math.max(0, Math.floor(1000 * factor)), 1000);
    if (maxDisplacement > reach) return "it collapses without carrying the load";
    const limp = plasticStrain > MOST_STRAIN &&
      log.overstrained((section) => section.plasticStrain, () => MOST_STRAIN);
    if (limp) return `the strut at ${limp} flows to a plastic strain of over ${MOST_STRAIN}`;
  });
  const result = { model, loading, steps: log.steps, stopped, divisions, film: log.film() };
  // Dead moments do not conserve energy, so the tangent says nothing of their stability.
  const hasMoments = loading.forces.some((load, at) => at % 6 >= 3 && load !== 0);
  if (bifurcation !== undefined && !hasMoments) {
    monitor.warn(
      `the path is unstable from a load factor of about ${
        significant(bifurcation, 3)
      }, where a real ` +
        "lattice would buckle away from it",
      "give the struts a `bow`, or add a small load across",
    );
  }
  if (stopped) {
    monitor.warn(
      whereStopped(result),
      "`history` holds the path so far; impose a displacement to pass a peak, or use `crush`",
    );
  }
  log.warnOfFracture(monitor);
  return result;
}

/**
 * The state under the full loads, or an error that says why there is none.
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
 * console.log(lat.movementOf(lat.endState(lat.solveNonlinear(model, [hold, push])), top).translation);
 * ```
 */
export function endState(result: NonlinearResult): PathStep & NodalState {
  const { model, stopped, steps } = result, last = steps[steps.length - 1];
  const movements = nodeVectors(last.displacements);
  const places = model.lattice.positions.map((place, at) => place + movements[at]);
  if (!stopped) return { ...last, model, places };
  throw new InputError(`there is no end state, since ${whereStopped(result)}`, {
    hint: "`history` and `load_path` give the path so far",
  });
}

/** The factor at the first peak of the path; undefined if it only rises. */
export function limitFactor({ steps }: NonlinearResult): number | undefined {
  return steps.find(({ factor }, n) => steps[n + 1]?.factor < factor)?.factor;
}

/** A row for each step. */
export function historyTable({ steps }: NonlinearResult): Table {
  return {
    columns: [
      numberColumn(steps, "step", undefined, (_, n) => n),
      numberColumn(steps, "load_factor", undefined, (step) => step.factor),
      numberColumn(steps, "max_displacement", "mm", (step) => step.maxDisplacement),
      numberColumn(steps, "work", "N*mm", (step) => step.work),
      numberColumn(steps, "plastic_strain", undefined, (step) => step.plasticStrain),
    ],
  };
}

/** For each step, the mean movement of some nodes, and the loads and reactions summed over them. */
export function pathTable({ model, loading, steps }: NonlinearResult, on: Field): Table {
  const nodes = selectNodes(model.lattice, on, "on");
  const sum = (values: Float64Array, axis: number) =>
    nodes.reduce((total, node) => total + values[6 * node + axis], 0);
  return {
    columns: [
      numberColumn(steps, "load_factor", undefined, (step) => step.factor),
      ...FREEDOMS.slice(0, 3).map((name, axis) =>
        numberColumn(steps, name, "mm", (step) => sum(step.displacements, axis) / nodes.length)
      ),
      ...LOADS.slice(0, 3).map((name, axis) =>
        numberColumn(
          steps,
          name,
          "N",
          (step) => sum(step.reactions, axis) + step.factor * sum(loading.forces, axis),
        )
      ),
    ],
  };
}

/** Its shapes, on the curve of load against displacement. */
export function pathPlayback({ model, film, steps }: NonlinearResult): Playback {
  const along = (name: "factor" | "maxDisplacement") =>
    Float64Array.from(steps, (step) => step[name]);
  return {
    ...film,
    lattice: model.lattice,
    across: { name: "displacement", unit: "mm", values: along("maxDisplacement") },
    up: { name: "load_factor", values: along("factor") },
    clock: "up",
  };
}

function whereStopped({ steps, stopped }: NonlinearResult): string {
  const peak = steps.reduce((most, { factor }) => Math.max(most, factor), 0);
  return `the path stopped at a load factor of ${significant(steps.at(-1)!.factor, 3)}, and ` +
    `reached at most ${significant(peak, 3)}: ${stopped}`;
}

function extremes({ imposed }: Loading): Vector3 {
  const most: [number, number, number] = [0, 0, 0];
  imposed.forEach((value, at) => {
    if (at % 6 < 3) most[at % 6] = Math.max(most[at % 6], Math.abs(value));
  });
  return most;
}
