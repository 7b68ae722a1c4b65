/**
 * The uniform material that a solid acts as when it repeats without end. Each field is a uniform
 * gradient plus a periodic part that makes the energy least, and the constants are its energies.
 */

import { boxVolume, flatBox } from "../core/boxes.ts";
import { InputError } from "../core/errors.ts";
import { consoleMonitor, type Monitor } from "../core/monitor.ts";
import { significant } from "../core/numbers.ts";
import { perAxis } from "../core/vector.ts";
import { gather, tabulate } from "../core/arrays.ts";
import {
  brickCount,
  brickVolume,
  conductionLaw,
  CORNERS,
  type CutMesh,
  CutSystem,
  elasticLaw,
  filledShare,
  FREEDOMS,
  nodePoint,
} from "../cutcells/mod.ts";
import { surrounded } from "../lattice/surroundings.ts";
import { dot } from "../linalg/vectors.ts";
import { type Elasticity, engineeringConstants, STRAIN_AXES } from "../mechanics/elasticity.ts";
import { inverseOf } from "../mechanics/homogenize.ts";
import type { Material } from "../mechanics/material.ts";
import { envelopeOf, isDense, spaceOf, spaceVolume, warnIfAssumed } from "../solid/envelope.ts";
import { open } from "../solid/geometry/open.ts";
import { mapLeaves, type Solid, strutsSolid } from "../solid/solid.ts";
import { eighthOf, mirroredStiffness } from "./mirror.ts";
import {
  cutBy,
  type CutSpecimen,
  refine,
  type Refined,
  type SolidGridOptions,
} from "./refinement.ts";
import {
  materialsOf,
  moduliOf,
  phasesOf,
  type Solids,
  type Specimen,
  specimenOf,
  wholeOf,
} from "./specimen.ts";
import type { SolidAnalysisOptions } from "./static.ts";

/** The elastic material that a repeating solid acts as. */
export interface SolidHomogenization extends Elasticity, Refined {
  /** What was solved: the period, or an eighth of one that has mirrors. */
  readonly cut: CutSpecimen;
  /** The whole period. */
  readonly period: Specimen;
  /** The material of each phase. */
  readonly materials: readonly Material[];
  /** The share of its period that it fills, with what its neighbours push in. */
  readonly density: number;
}

/** How a repeating solid conducts. */
export interface Conduction extends Refined {
  /** The solid and its elements. */
  readonly cut: CutSpecimen;
  /** The flux for a unit gradient, 3 x 3 by rows, in the unit of the given conductivities. */
  readonly conductivity: Float64Array;
}

const CELL_ACCURACY = 0.02;
/** A stiffness below this share of the softest material's is only that of the solver's faint springs. */
const NOTHING = 3e-7;

function withNeighbours(solid: Solid): Solid {
  return mapLeaves(solid, (leaf) => {
    const found = leaf.kind === "struts" ? surrounded(leaf.lattice) : undefined;
    if (leaf.kind !== "struts" || !found) return leaf;
    const { materials } = leaf.lattice;
    return strutsSolid({
      ...found.lattice,
      materials: materials && gather(materials, found.sources),
    });
  });
}

/** One period of a solid: its envelope, or the box round a plain part. */
function periodOf(of: Solids, count: number, parameter: string, monitor: Monitor): Specimen {
  const whole = wholeOf(of),
    envelope = envelopeOf(whole),
    space = spaceOf(envelope),
    box = open(space).bounds;
  const phases = phasesOf([of].flat().map(withNeighbours), count, parameter),
    volume = boxVolume(flatBox(box));
  if (!(volume > 0) || !isDense(whole) && spaceVolume(space) < 0.995 * volume) {
    throw new InputError(
      "a solid model repeats an upright box, but this solid's envelope is not one",
      {
        parameter: "of",
        hint: "homogenize whole, upright cells, before they are trimmed, turned or bent",
      },
    );
  }
  warnIfAssumed(envelope, "its period", monitor);
  return specimenOf(phases, box, box, true, whole);
}

/** Opposite faces that differ by more than this share of their material do not repeat. */
const MISMATCH = 0.03;

function warnIfFacesDiffer({ rays: { bundles, grid } }: CutSpecimen, monitor: Monitor): void {
  bundles.forEach(({ starts, stretches }, axis) => {
    let either = 0, both = 0;
    for (let ray = 0; ray + 1 < starts.length; ray++) {
      if (starts[ray] === starts[ray + 1]) continue;
      const atLow = stretches[starts[ray]] === 0,
        atHigh = stretches[starts[ray + 1] - 2] === grid.counts[axis];
      either += +(atLow || atHigh), both += +(atLow && atHigh);
    }
    if (either - both <= MISMATCH * either) return;
    monitor.warn(
      `the solid does not repeat along ${"xyz"[axis]}: ${
        significant(100 * (1 - both / either), 2)
      }% of ` +
        "the material on those two faces meets none on the other",
      "the copies are joined only where they meet; `compression_test` suits a graded or random specimen",
    );
  });
}

/** An element's coefficients when each component `a` grows at unit rate along its axis `b`. */
function uniformField({ grid }: CutMesh, pairs: readonly (readonly number[])[]): Float64Array {
  const local = new Float64Array(FREEDOMS);
  for (const [a, b] of pairs) {
    for (let corner = 0; corner < CORNERS; corner++) {
      local[3 * corner + a] += nodePoint(corner)[b] * grid.spacing[b];
    }
  }
  return local;
}

function uniformLoad(system: CutSystem, mesh: CutMesh, pairs: readonly (readonly number[])[]) {
  const local = uniformField(mesh, pairs);
  return { local, ...system.operator.forcesOfAll(local) };
}

function periodVolume({ grid }: CutMesh): number {
  return brickCount(grid) * brickVolume(grid);
}

/** The energies of the six strains in pairs. Their error is the square of the solver's. */
function anyStiffness(system: CutSystem, mesh: CutMesh): Float64Array {
  const cases = STRAIN_AXES.map((pair) => {
    const load = uniformLoad(system, mesh, [pair]);
    const relief = system.solve(load.forces, {
      prestress: dot(load.local, load.total),
      tolerance: 5e-4,
    });
    return { ...load, relief, product: system.multiply(relief) };
  });
  return tabulate(36, (at) => {
    const [i, j] = [Math.floor(at / 6), at % 6].sort().map((n) => cases[n]);
    return (dot(i.local, j.total) - dot(i.forces, j.relief) - dot(j.forces, i.relief) +
      dot(i.relief, j.product)) / periodVolume(mesh);
  });
}

/** With cubic symmetry, the mean stress under one load, xx with yz, has all three constants. */
function cubicStiffness(system: CutSystem, mesh: CutMesh): Float64Array {
  const { local, forces, total } = uniformLoad(system, mesh, [STRAIN_AXES[0], STRAIN_AXES[3]]);
  const relief = system.solve(forces, { prestress: dot(local, total), tolerance: 3e-5 });
  const [xx, yy, zz, yz] = STRAIN_AXES.slice(0, 4).map((pair) => {
    const probe = uniformLoad(system, mesh, [pair]);
    return (dot(probe.local, total) - dot(probe.forces, relief)) / periodVolume(mesh);
  });
  return cubic(xx, (yy + zz) / 2, yz);
}

function cubic(direct: number, lateral: number, shear: number): Float64Array {
  return tabulate(
    36,
    (at) => at % 7 === 0 ? (at < 18 ? direct : shear) : at < 18 && at % 6 < 3 ? lateral : 0,
  );
}

/** A stiffness that strays from a cubic one by less than this, in any direction, is cubic. */
const CUBIC_WITHIN = 1e-3;

function isCubic({ stiffness: c, compliance }: Elasticity): boolean {
  const nearest = cubic(
    (c[0] + c[7] + c[14]) / 3,
    (c[1] + c[2] + c[8]) / 3,
    (c[21] + c[28] + c[35]) / 3,
  );
  const strays = tabulate(36, (at) =>
    compliance.subarray(at - at % 6, at - at % 6 + 6)
      .reduce((sum, value, n) => sum + value * (c[6 * n + at % 6] - nearest[6 * n + at % 6]), 0));
  const squared = strays.reduce(
    (sum, value, at) => sum + value * strays[6 * (at % 6) + Math.floor(at / 6)],
    0,
  );
  return squared < CUBIC_WITHIN ** 2;
}

function elasticityOf(stiffness: Float64Array, softest: number): Elasticity {
  const apart = [..."xyz"].filter((_, axis) => !(stiffness[7 * axis] > NOTHING * softest));
  const compliance = apart.length > 0
    ? undefined
    : inverseOf(stiffness.map((value, at) => value + (at % 7 ? 0 : 1e-12 * softest)));
  if (compliance?.every((value) => Math.abs(value) * softest * NOTHING < 1)) {
    return { stiffness, compliance };
  }
  throw new InputError(
    apart.length > 0
      ? `the copies of this solid are not joined along ${
        apart.join(" and ")
      }, so it has no stiffness there`
      : "the copies of this solid can slide past each other, so it has no stiffness in some direction",
    {
      parameter: "of",
      hint: "its material must run from each face of its box to the opposite one, in one piece",
    },
  );
}

function periodicStiffness(
  cut: CutSpecimen,
  materials: readonly Material[],
  isCubic: boolean,
  monitor: Monitor,
): { stiffness: Float64Array; iterations: number } {
  if (!cut.specimen.isPeriodic) {
    const { stiffness: c, iterations } = mirroredStiffness(cut, materials, isCubic, monitor);
    const stiffness = isCubic
      ? cubic(c[0], (c[6] + c[12]) / 2, c[21])
      : c.map((value, at) => (value + c[6 * (at % 6) + Math.floor(at / 6)]) / 2);
    return { stiffness, iterations };
  }
  warnIfFacesDiffer(cut, monitor);
  using system = new CutSystem(cut.mesh, materials.map(elasticLaw), {
    isFloating: true,
    solves: isCubic ? 1 : 6,
    monitor,
  });
  const stiffness = (isCubic ? cubicStiffness : anyStiffness)(system, cut.mesh);
  return { stiffness, iterations: system.iterations };
}

/** The whole period, on the grid that a homogenization ended with. */
export async function wholePeriod(
  { cut, period }: SolidHomogenization,
  monitor: Monitor = consoleMonitor,
): Promise<CutSpecimen> {
  if (cut.specimen.isPeriodic) return cut;
  return await cutBy(period, perAxis((axis) => 2 * cut.mesh.grid.counts[axis]), monitor);
}

/**
 * Homogenizes one period of a solid. The error is the worst among its Young's, shear and bulk moduli.
 *
 * @example
 * ```ts
 * import { homogenizeSolid, surfaces, toEngine, tpms } from "@lat/lat";
 * const sheet = await toEngine(tpms(surfaces.gyroid, { size: 4, count: 1, thickness: 0.6 }));
 * const steel = { young: 200e3, poisson: 0.3, density: 7.8e-9, yieldStrength: 400 };
 * console.log((await homogenizeSolid(sheet, { material: steel, voxel: 0.4 })).stiffness[0]);
 * ```
 */
export function homogenizeSolid(
  of: Solids,
  options: SolidAnalysisOptions,
): Promise<SolidHomogenization> {
  const materials = materialsOf(options.material),
    softest = Math.min(...materials.map(({ young }) => young));
  const period = periodOf(of, materials.length, "material", options.monitor ?? consoleMonitor);
  let isKnownCubic = false;
  const aims = { accuracy: CELL_ACCURACY, moduli: moduliOf(materials) };
  return refine(eighthOf(period) ?? period, options, aims, (cut, monitor) => {
    const { stiffness, iterations } = periodicStiffness(cut, materials, isKnownCubic, monitor);
    const { mesh } = cut, elasticity = elasticityOf(stiffness, softest);
    isKnownCubic = isCubic(elasticity);
    const { young, shear, bulk } = engineeringConstants(elasticity);
    const density = mesh.bricks.reduce((sum, _, element) => sum + filledShare(mesh, element), 0) /
      brickCount(mesh.grid);
    return {
      result: { ...elasticity, cut, period, materials, density },
      figures: [...young, ...shear, bulk],
      iterations,
    };
  });
}

/**
 * The effective conductivity of one period of a solid, whose pores conduct nothing.
 *
 * @example
 * ```ts
 * import { conductSolid, surfaces, toEngine, tpms } from "@lat/lat";
 * const sheet = await toEngine(tpms(surfaces.gyroid, { size: 4, count: 1, thickness: 0.6 }));
 * console.log((await conductSolid(sheet, 20, { voxel: 0.4 })).conductivity);
 * ```
 */
export function conductSolid(
  of: Solids,
  conductivity: number | readonly number[],
  options: SolidGridOptions = {},
): Promise<Conduction> {
  const values = [conductivity].flat(), least = NOTHING * Math.min(...values);
  const specimen = periodOf(of, values.length, "conductivity", options.monitor ?? consoleMonitor);
  return refine(specimen, options, { accuracy: CELL_ACCURACY, moduli: values }, (cut, monitor) => {
    const { mesh } = cut, axes = [0, 1, 2];
    warnIfFacesDiffer(cut, monitor);
    using system = new CutSystem(mesh, values.map(conductionLaw), { isFloating: true, monitor });
    // Component n is the temperature under a gradient along axis n.
    const { local, forces, total } = uniformLoad(system, mesh, axes.map((axis) => [axis, axis]));
    const relief = system.solve(forces, { prestress: dot(local, total), tolerance: 1e-5 });
    const fluxes = tabulate(9, (at) => {
      const probe = uniformLoad(system, mesh, [[Math.floor(at / 3), at % 3]]);
      return (dot(probe.local, total) - dot(probe.forces, relief)) / periodVolume(mesh);
    });
    const conductivity = fluxes.map((value, at) =>
      (value + fluxes[3 * (at % 3) + Math.floor(at / 3)]) / 2
    )
      .map((value) => Math.abs(value) < least ? 0 : value);
    return {
      result: { cut, conductivity },
      figures: axes.map((axis) => conductivity[4 * axis]),
      iterations: system.iterations,
    };
  });
}
