import { requireChoice } from "../core/settings.ts";
import { InputError } from "../core/errors.ts";
import { type Lattice, strutCount, strutLength, strutMidpoint } from "../lattice/lattice.ts";
import { consoleMonitor, type Monitor } from "../core/monitor.ts";
import { describePoint } from "../core/vector.ts";
import { warnIfStocky, warnOfFlaws } from "./frame-warnings.ts";
import { type JointNeighbours, jointZones } from "./joints.ts";
import { checkMaterial, type Material } from "./material.ts";
import { withSolidJoints } from "./solid-joints/find.ts";
import { matchJoints } from "./solid-joints/match.ts";
import { warnIfNotJoints } from "./solid-joints/warnings.ts";
import { type BeamModel, DEFAULT_SHEAR_COEFFICIENT } from "./model.ts";

/** The ways to model a joint: as a point, with thicker zones where its struts overlap, or as its real shape. */
export const JOINT_MODELS = ["plain", "stiffened", "solid"] as const;

/** How a lattice becomes a frame of beams. */
export interface ModelOptions {
  /** One material, or one for each of the lattice's material indices. */
  readonly material: Material | readonly Material[];
  /** "stiffened" thickens struts where they overlap. Default "plain", with a warning if struts are stocky. */
  readonly joints?: typeof JOINT_MODELS[number];
  /** Which struts stiffen a joint; by default those at its node. */
  readonly jointNeighbours?: JointNeighbours;
  /** The shear area of a strut over its area. Default 0.9. */
  readonly shearCoefficient?: number;
  /** How far behind the outermost node a node is still on a face; by default found from the struts. */
  readonly faceTolerance?: number;
  /** Hears warnings and progress. */
  readonly monitor?: Monitor;
}

/**
 * Checks a lattice and its materials, and finds its joint zones.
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
 * console.log(lat.solveStatic(model, [hold, push]).compliance);
 * ```
 */
export function beamModel(given: Lattice, options: ModelOptions): BeamModel {
  if (options.joints !== undefined) requireChoice("joints", options.joints, JOINT_MODELS);
  const { faceTolerance } = options;
  const lattice = faceTolerance === undefined ? given : { ...given, faceTolerance };
  const { shearCoefficient = DEFAULT_SHEAR_COEFFICIENT, monitor = consoleMonitor } = options;
  const materials = [options.material].flat().map(checkMaterial);
  if (!(shearCoefficient > 0 && shearCoefficient < Infinity)) {
    throw new InputError(
      `the shear coefficient must be above zero, but it is ${shearCoefficient}`,
      {
        parameter: "shear_coefficient",
      },
    );
  }
  checkStruts(lattice);
  checkMaterialIndices(lattice, materials.length);
  if (options.joints === "solid") {
    return solidlyJointed({ lattice, materials, shearCoefficient }, options);
  }
  warnOfFlaws(lattice, monitor);
  if (!options.joints && options.jointNeighbours !== "block") warnIfStocky(lattice, monitor);
  if (options.joints !== "stiffened") return { lattice, materials, shearCoefficient };
  const zones = jointZones(lattice, options.jointNeighbours ?? "node", monitor);
  return { lattice, materials, shearCoefficient, zones };
}

function solidlyJointed(plain: BeamModel, options: ModelOptions): BeamModel {
  const { jointNeighbours, monitor = consoleMonitor } = options;
  refusePeriodicCells(jointNeighbours);
  const matched = matchJoints(plain, jointNeighbours === "block");
  const model = withSolidJoints(plain, matched, monitor);
  warnOfFlaws(plain.lattice, monitor);
  warnIfNotJoints(plain.lattice, matched, monitor);
  return model;
}

/** Refuses, for solid joints, to take each cell as its own neighbour. */
export function refusePeriodicCells(jointNeighbours?: JointNeighbours): void {
  if (jointNeighbours === "cell") {
    throw new InputError("a solid joint has the struts that meet at it, and no copies of a cell", {
      parameter: "periodic_joints",
      hint: 'leave `periodic_joints` out, or use `joints: "stiffened"`',
    });
  }
}

function checkStruts(lattice: Lattice): void {
  if (strutCount(lattice) === 0) {
    throw new InputError("this lattice has no struts to analyse", { parameter: "of" });
  }
  for (let strut = 0; strut < strutCount(lattice); strut++) {
    const radius = lattice.radii[strut], length = strutLength(lattice, strut);
    if (radius > 0 && length > 1e-9 * radius && length < Infinity) continue;
    throw new InputError(
      `the strut at ${describePoint(strutMidpoint(lattice, strut))} has no ` +
        `${radius > 0 ? "length" : "thickness"}, so it has no stiffness`,
      { parameter: "of", hint: "`clean` merges nodes that coincide" },
    );
  }
}

function checkMaterialIndices(lattice: Lattice, count: number): void {
  if (count === 1) return;
  if (count === 0 || !lattice.materials) {
    throw new InputError(`this lattice is of one material, but ${count} were given`, {
      parameter: "material",
      hint: "say which strut takes which with the lattice's `material_index`",
    });
  }
  const strut = lattice.materials.findIndex((index) => index >= count);
  if (strut < 0) return;
  throw new InputError(
    `the strut at ${describePoint(strutMidpoint(lattice, strut))} has material index ` +
      `${lattice.materials[strut]}, but only ${count} materials were given`,
    { parameter: "material", hint: "material indices count from 0" },
  );
}
