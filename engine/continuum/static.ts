import { InputError } from "../core/errors.ts";
import { constantField, type Field, fieldOf } from "../core/field.ts";
import { consoleMonitor, type Monitor } from "../core/monitor.ts";
import { significant, toDegrees } from "../core/numbers.ts";
import { addScaled, type Box, cross, perAxis, subtract, type Vector3 } from "../core/vector.ts";
import { CutSystem, elasticLaw, Probe } from "../cutcells/mod.ts";
import { dot } from "../linalg/vectors.ts";
import type { BoundaryCondition } from "../mechanics/boundary.ts";
import { crossSection, tiltOfEnds } from "../mechanics/cross-section.ts";
import type { Material } from "../mechanics/material.ts";
import { envelopeOf } from "../solid/envelope.ts";
import { open } from "../solid/geometry/open.ts";
import { loadsOf, turnFor } from "./loads.ts";
import { type CutSpecimen, refine, type Refined, type SolidGridOptions } from "./refinement.ts";
import {
  facesOf,
  materialsOf,
  moduliOf,
  phasesOf,
  type Solids,
  specimenOf,
  wholeOf,
} from "./specimen.ts";
import { addPulls, type Hold, holdsOf, reactionsOf, springsOf, withoutCrumbs } from "./supports.ts";
import { centroidOf, largestOf, sampleOn, selectSurface } from "./surface.ts";

/** Settings of a solid model. */
export interface SolidAnalysisOptions extends SolidGridOptions {
  /** One material, or one for each solid of a list, or for each `material_index` of a lattice. */
  readonly material: Material | readonly Material[];
  /** The width over which the peak stress is averaged. By default, half of the thinnest wall. */
  readonly stressLength?: number;
}

/** A displaced solid. */
export interface SolidState {
  /** The solid and its elements. */
  readonly cut: CutSpecimen;
  /** The material of each phase. */
  readonly materials: readonly Material[];
  /** Three coefficients for each node. */
  readonly field: Float64Array;
  /** The width over which the peak stress is averaged, if one was given. */
  readonly stressLength?: number;
}

/** A solid in equilibrium, on one grid. */
export interface SolidEquilibrium extends SolidState {
  /** Its supports. */
  readonly holds: readonly Hold[];
  /** The force of each. */
  readonly reactions: Float64Array;
  /** The applied loads on the nodes. */
  readonly loads: Float64Array;
  /** The applied loads times their displacements. */
  readonly compliance: number;
  /** The elastic energy. */
  readonly strainEnergy: number;
  /** How many iterations the solver took. */
  readonly iterations: number;
}

/** A solid in equilibrium under its loads. */
export type SolidStatic = SolidEquilibrium & Refined;

/** The error at which the refinement of a whole specimen stops. */
export const SPECIMEN_ACCURACY = 0.05;

/** A draft needs only the energy, whose error is about the square of this. */
const DRAFT_TOLERANCE = 4e-3;

/** With fewer elements than this, more digits cost next to nothing. */
const FEW_ELEMENTS = 2000;

/** The holds of each boundary, on the specimen less its loose crumbs. */
export function supported(
  given: CutSpecimen,
  materials: readonly Material[],
  boundaries: readonly (readonly BoundaryCondition[])[],
  mayDrift: boolean,
  monitor: Monitor,
): { cut: CutSpecimen; holdSets: Hold[][] } {
  const holdSets = boundaries.map((each) => holdsOf(given, materials, each, monitor));
  const cut = withoutCrumbs(given, holdSets, mayDrift, monitor), quiet = { ...monitor, warn() {} };
  if (cut === given) return { cut, holdSets };
  return { cut, holdSets: boundaries.map((each) => holdsOf(cut, materials, each, quiet)) };
}

function holdAlike(a: readonly Hold[], b: readonly Hold[]): boolean {
  return a.length === b.length &&
    a.every(({ at, axis }, n) =>
      axis === b[n].axis && at.point.every((x, k) => x === b[n].at.point[k])
    );
}

function equilibria(
  given: CutSpecimen,
  boundaries: readonly (readonly BoundaryCondition[])[],
  options: SolidAnalysisOptions & { mayDrift?: boolean; tolerance: number },
  monitor: Monitor,
): SolidEquilibrium[] {
  const tolerance = given.mesh.bricks.length < FEW_ELEMENTS ? 1e-6 : options.tolerance;
  const { mayDrift = false, stressLength } = options,
    materials = materialsOf(options.material);
  const { cut, holdSets } = supported(given, materials, boundaries, mayDrift, monitor),
    { mesh } = cut;
  const applied = boundaries.map((each, n) => loadsOf(cut, materials, each, holdSets[n], monitor));
  const groups = Map.groupBy(
    holdSets.keys(),
    (n) => holdSets.findIndex((other) => holdAlike(other, holdSets[n])),
  );
  const results: SolidEquilibrium[] = [];
  for (const [first, cases] of groups) {
    const settings = {
      springs: springsOf(holdSets[first]),
      isFloating: mayDrift,
      solves: cases.length,
      monitor,
    };
    using system = new CutSystem(mesh, materials.map(elasticLaw), settings);
    for (const n of cases) {
      const holds = holdSets[n],
        loads = applied[n],
        all = loads.slice(),
        before = system.iterations;
      const field = system.solve(all, { ...addPulls(mesh, holds, all), tolerance });
      const reactions = reactionsOf(system, holds, all, field), compliance = dot(loads, field);
      const imposedWork = holds.reduce((sum, { value }, at) => sum + value * reactions[at], 0);
      const strainEnergy = Math.max(0, compliance + imposedWork) / 2,
        iterations = system.iterations - before;
      results[n] = {
        cut,
        materials,
        field,
        stressLength,
        holds,
        reactions,
        loads,
        compliance,
        strainEnergy,
        iterations,
      };
    }
  }
  return results;
}

/**
 * Solves a solid under each boundary. All get the same grid, and the error of the worst.
 *
 * @example
 * ```ts
 * import { boxMesh, constantField, fieldOf, solidOf, solveSolidCases } from "@lat/lat";
 * const base = fieldOf(["==", "z", "lowZ"]);
 * const hold = { kind: "displace", on: base, values: Array(6).fill(constantField(0)) } as const;
 * const top = fieldOf(["==", "z", "highZ"]);
 * const push = { kind: "force", on: top, totals: [0, 0, -10, 0, 0, 0] } as const;
 * const block = boxMesh({ low: [0, 0, 0], high: [4, 4, 2] });
 * const steel = { young: 200e3, poisson: 0.3, density: 7.8e-9, yieldStrength: 400 };
 * const cases = [[hold, push], [hold, { ...push, totals: [10, 0, 0, 0, 0, 0] }]];
 * console.log((await solveSolidCases(solidOf(block), cases, { material: steel, voxel: 0.5 })).length);
 * ```
 */
export async function solveSolidCases(
  of: Solids,
  boundaries: readonly (readonly BoundaryCondition[])[],
  options: SolidAnalysisOptions,
): Promise<SolidStatic[]> {
  const specimen = specimenOf(phasesOf(of, materialsOf(options.material).length), facesOf(of));
  const { cases, ...refined } = await refine(
    specimen,
    options,
    { accuracy: SPECIMEN_ACCURACY, stress: "always", moduli: moduliOf(options.material) },
    (cut, monitor, isDraft) => {
      const tolerance = isDraft ? DRAFT_TOLERANCE : 2e-4;
      const cases = equilibria(cut, boundaries, { ...options, tolerance }, monitor);
      const iterations = cases.reduce((sum, each) => sum + each.iterations, 0);
      return { result: { cases }, figures: cases.map(watchedEnergy), iterations };
    },
  );
  return cases.map((each) => ({ ...each, ...refined }));
}

/** The energy, or 0 if it is only the round-off of a rigid movement. */
function watchedEnergy({ strainEnergy, holds }: SolidEquilibrium): number {
  const inSprings = holds.reduce((sum, { stiffness, value }) => sum + stiffness * value * value, 0);
  return strainEnergy > 1e-17 * inSprings ? strainEnergy : 0;
}

/**
 * Solves a solid under its supports and loads.
 *
 * @example
 * ```ts
 * import { boxMesh, constantField, fieldOf, solidOf, solveSolid } from "@lat/lat";
 * const block = boxMesh({ low: [0, 0, 0], high: [4, 4, 2] });
 * const base = fieldOf(["==", "z", "lowZ"]);
 * const hold = { kind: "displace", on: base, values: Array(6).fill(constantField(0)) } as const;
 * const top = fieldOf(["==", "z", "highZ"]);
 * const push = { kind: "force", on: top, totals: [0, 0, -10, 0, 0, 0] } as const;
 * const steel = { young: 200e3, poisson: 0.3, density: 7.8e-9, yieldStrength: 400 };
 * const pressed = await solveSolid(solidOf(block), [hold, push], { material: steel, voxel: 0.5 });
 * console.log(pressed.errorEstimate);
 * ```
 */
export async function solveSolid(
  of: Solids,
  boundary: readonly BoundaryCondition[],
  options: SolidAnalysisOptions,
): Promise<SolidStatic> {
  return (await solveSolidCases(of, [boundary], options))[0];
}

/** The set-up of a solid's compression test. */
export interface SolidCompressionOptions extends SolidAnalysisOptions {
  /** How far the platens close, as a share of the height. */
  readonly strain: number;
  /** 0, 1 or 2; z by default. */
  readonly axis?: number;
  /** "bonded" by default. */
  readonly platens?: "bonded" | "frictionless";
  /** The cross-section; by default the mean section of the envelope. */
  readonly area?: number;
}

/** A solid at full strain. Compression counts as positive. */
export interface SolidCompression extends Refined {
  /** The state at full strain. */
  readonly static: SolidStatic;
  /** As it was given. */
  readonly strain: number;
  /** Between the platens. */
  readonly height: number;
  /** The cross-section. */
  readonly area: number;
  /** On a platen. */
  readonly force: number;
  /** Force over area, over strain. */
  readonly modulus: number;
}

/**
 * Squeezes a solid between rigid platens. Struts that stand out of their cells are cut flush there.
 *
 * @example
 * ```ts
 * import { compressSolid, surfaces, toEngine, tpms } from "@lat/lat";
 * const sheet = await toEngine(tpms(surfaces.gyroid, { size: 4, count: 1, thickness: 0.6 }));
 * const steel = { young: 200e3, poisson: 0.3, density: 7.8e-9, yieldStrength: 400 };
 * console.log((await compressSolid(sheet, { material: steel, strain: 0.001, voxel: 0.4 })).modulus);
 * ```
 */
export async function compressSolid(
  of: Solids,
  options: SolidCompressionOptions,
): Promise<SolidCompression> {
  const { strain, axis = 2, platens = "bonded", monitor = consoleMonitor } = options;
  const envelope = envelopeOf(wholeOf(of)), { bounds } = open(wholeOf(of));
  const faces = squaredOff(facesOf(of), axis, tiltOfEnds(envelope, axis));
  const height = faces.high[axis] - faces.low[axis];
  const [low, high] = (["low", "high"] as const).map((side) =>
    perAxis((n) => (n === axis ? faces : bounds)[side][n])
  );
  const specimen = specimenOf(phasesOf(of, materialsOf(options.material).length), faces, {
    low,
    high,
  });
  const area = options.area ?? crossSection(envelope, axis, monitor);
  if (!(area > 0)) {
    throw new InputError("this solid's envelope has no cross-section", {
      parameter: "of",
      hint: "give one with `area`",
    });
  }
  const mayDrift = platens === "frictionless";
  const boundary = [low, high].map((corner, side): BoundaryCondition => ({
    kind: "displace",
    on: fieldOf([
      "<=",
      ["abs", ["-", (["x", "y", "z"] as const)[axis], corner[axis]]],
      1e-6 * height,
    ]),
    values: [0, 1, 2].map((n) =>
      n === axis ? constantField(-side * strain * height) : mayDrift ? undefined : constantField(0)
    ),
  }));
  const stress = options.stressLength === undefined ? "if cheap" : "always";
  const aims = { accuracy: SPECIMEN_ACCURACY, stress, moduli: moduliOf(options.material) } as const;
  const state = await refine(specimen, options, aims, (cut, monitor) => {
    const [result] = onPlatens(() =>
      equilibria(cut, [boundary], { ...options, mayDrift, tolerance: 1e-3 }, monitor)
    );
    const modulus = 2 * result.strainEnergy / (strain * height) / (area * strain);
    if (modulus > 1e-7 * Math.min(...result.materials.map(({ young }) => young))) {
      return { result, figures: [modulus], iterations: result.iterations };
    }
    throw new InputError("no piece of the solid reaches from one platen to the other", {
      parameter: "of",
    });
  });
  const { errorEstimate, steps } = state, force = 2 * state.strainEnergy / (strain * height);
  return {
    static: state,
    strain,
    height,
    area,
    force,
    modulus: force / (area * strain),
    errorEstimate,
    steps,
  };
}

/** Tilted ends are cut square if each loses no more than this share of the height. */
const MOST_SHAVED = 0.01;

/** The box between platens that meet all of both ends. */
function squaredOff({ low, high }: Box, axis: number, tilt: number): Box {
  const sides = subtract(high, low), width = Math.hypot(...sides.filter((_, n) => n !== axis));
  const shaved = 1.05 * Math.tan(tilt) * width;
  if (shaved > MOST_SHAVED * sides[axis]) {
    const degrees = significant(toDegrees(tilt), 3);
    throw new InputError(
      `this solid's ends are tilted by ${degrees} deg, so a platen meets an edge`,
      {
        parameter: "of",
        hint: "level it with `rotate`, or cut its ends square by intersecting it with a box",
      },
    );
  }
  const step = perAxis((n) => n === axis ? shaved : 0);
  return { low: addScaled(low, step), high: subtract(high, step) };
}

/** A compression test has no `boundary` to blame. */
function onPlatens<Result>(solve: () => Result): Result {
  try {
    return solve();
  } catch (error) {
    if (!(error instanceof InputError) || error.details.parameter !== "boundary") throw error;
    const message = error.message.replace("this selects no", "a platen touches no flat");
    throw new InputError(message, {
      parameter: "of",
      hint: "each piece needs a flat face on a platen",
    });
  }
}

/**
 * The summed force of the supports on part of the surface, and its moment about a point or its centroid.
 *
 * @example
 * ```ts
 * import { boxMesh, constantField, fieldOf, solidOf, solidReaction, solveSolid } from "@lat/lat";
 * const block = boxMesh({ low: [0, 0, 0], high: [4, 4, 2] });
 * const base = fieldOf(["==", "z", "lowZ"]);
 * const hold = { kind: "displace", on: base, values: Array(6).fill(constantField(0)) } as const;
 * const top = fieldOf(["==", "z", "highZ"]);
 * const push = { kind: "force", on: top, totals: [0, 0, -10, 0, 0, 0] } as const;
 * const steel = { young: 200e3, poisson: 0.3, density: 7.8e-9, yieldStrength: 400 };
 * const pressed = await solveSolid(solidOf(block), [hold, push], { material: steel, voxel: 0.5 });
 * console.log(solidReaction(pressed, base).force);
 * ```
 */
export function solidReaction(
  { cut, holds, reactions }: SolidEquilibrium,
  on: Field,
  about?: Vector3,
): { force: Vector3; moment: Vector3 } {
  const { centre } = centroidOf(largestOf(selectSurface(cut, on, "on")));
  let force: Vector3 = [0, 0, 0], moment = force;
  sampleOn(cut, on, holds.map(({ at }) => at), "on").forEach((isSelected, n) => {
    if (!isSelected) return;
    const own = perAxis((axis) => axis === holds[n].axis ? reactions[n] : 0);
    force = addScaled(force, own);
    moment = addScaled(moment, cross(subtract(holds[n].at.point, about ?? centre), own));
  });
  return { force, moment };
}

/**
 * The mean movement of part of the surface, by area, and the turn that fits it best, if any does.
 *
 * @example
 * ```ts
 * import { boxMesh, constantField, fieldOf, solidMovement, solidOf, solveSolid } from "@lat/lat";
 * const block = boxMesh({ low: [0, 0, 0], high: [4, 4, 2] });
 * const base = fieldOf(["==", "z", "lowZ"]);
 * const hold = { kind: "displace", on: base, values: Array(6).fill(constantField(0)) } as const;
 * const top = fieldOf(["==", "z", "highZ"]);
 * const push = { kind: "force", on: top, totals: [0, 0, -10, 0, 0, 0] } as const;
 * const steel = { young: 200e3, poisson: 0.3, density: 7.8e-9, yieldStrength: 400 };
 * const pressed = await solveSolid(solidOf(block), [hold, push], { material: steel, voxel: 0.5 });
 * console.log(solidMovement(pressed, top).translation);
 * ```
 */
export function solidMovement(
  { cut, field }: SolidState,
  on: Field,
): { translation: Vector3; rotation?: Vector3 } {
  const points = largestOf(selectSurface(cut, on, "on")), { total, centre } = centroidOf(points);
  const probe = new Probe(cut.mesh);
  let translation: Vector3 = [0, 0, 0], moment = translation;
  for (const { element, point, measure } of points) {
    probe.enter(element, ...point);
    const moved = perAxis((axis) => probe.value(field, axis));
    translation = addScaled(translation, moved, measure / total);
    moment = addScaled(moment, cross(subtract(point, centre), moved), measure);
  }
  return { translation, rotation: turnFor(points, moment) };
}
