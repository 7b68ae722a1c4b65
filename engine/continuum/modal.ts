import { perAxis } from "../core/vector.ts";
import { Arena } from "../cutcells/arena.ts";
import { CutSystem, elasticLaw } from "../cutcells/mod.ts";
import { lowestEigenpairs } from "../linalg/mod.ts";
import { dot } from "../linalg/vectors.ts";
import type { BoundaryCondition } from "../mechanics/boundary.ts";
import { RigidMotions } from "../mechanics/free-flight.ts";
import { requireDensity } from "../mechanics/material.ts";
import { anchored, rigidFields } from "./free-flight.ts";
import { massOperator, translation } from "./loads.ts";
import { refine, type Refined } from "./refinement.ts";
import { facesOf, materialsOf, moduliOf, phasesOf, type Solids, specimenOf } from "./specimen.ts";
import {
  type SolidAnalysisOptions,
  type SolidState,
  SPECIMEN_ACCURACY,
  supported,
} from "./static.ts";
import { type Hold, springsOf } from "./supports.ts";

/** A solid's lowest modes of vibration. The error is that of the worst frequency. */
export interface SolidModes extends Refined, Omit<SolidState, "field"> {
  /** In Hz, ascending. */
  readonly frequencies: number[];
  /** The field of each mode, at no particular scale. */
  readonly shapes: readonly Float64Array[];
  /** Its supports. */
  readonly holds: readonly Hold[];
  /** In tonnes. */
  readonly mass: number;
  /** For each mode, the share of the mass that it moves along x, y and z. */
  readonly effectiveMasses: Float64Array;
}

/**
 * The lowest natural frequencies of a solid, with its consistent mass. With no supports, the six
 * rigid motions at 0 Hz are left out.
 *
 * @example
 * ```ts
 * import { boxMesh, constantField, fieldOf, solidOf, vibrateSolid } from "@lat/lat";
 * const steel = { young: 200e3, poisson: 0.3, density: 7.8e-9, yieldStrength: 400 };
 * const block = boxMesh({ low: [0, 0, 0], high: [4, 4, 2] });
 * const base = fieldOf(["==", "z", "lowZ"]);
 * const hold = { kind: "displace", on: base, values: Array(6).fill(constantField(0)) } as const;
 * const options = { material: steel, voxel: 0.5, count: 1 };
 * console.log((await vibrateSolid(solidOf(block), [hold], options)).frequencies);
 * ```
 */
export function vibrateSolid(
  of: Solids,
  boundary: readonly BoundaryCondition[],
  options: SolidAnalysisOptions & { readonly count: number },
): Promise<SolidModes> {
  const materials = materialsOf(options.material), { count } = options;
  for (const material of materials) requireDensity(material, "vibration");
  const specimen = specimenOf(phasesOf(of, materials.length), facesOf(of));
  const isFree = !boundary.some(({ kind }) => kind === "displace");
  const aims = { accuracy: SPECIMEN_ACCURACY, moduli: moduliOf(materials) };
  return refine(specimen, options, aims, async (given, monitor) => {
    const { cut, holdSets } = isFree
        ? anchored(given, materials, monitor)
        : supported(given, materials, [boundary], false, monitor),
      { mesh } = cut;
    using arena = new Arena(mesh.bricks.length, 0);
    const inertia = massOperator(arena, mesh, materials, "vibration"),
      [x, y] = [inertia.vector(), inertia.vector()];
    const momentumOf = (
      field: Float64Array,
    ) => (inertia.view(x).set(field), inertia.multiply(x, y), inertia.view(y));
    const rigid = isFree
      ? new RigidMotions(rigidFields(mesh), (field, product) => product.set(momentumOf(field)))
      : undefined;
    using system = new CutSystem(mesh, materials.map(elasticLaw), {
      springs: springsOf(holdSets[0]),
      solves: 10 * Math.max(6, count),
    });
    const { values, vectors: shapes } = await lowestEigenpairs(
      {
        size: inertia.size,
        solve: (loads, into) => system.solveInto(loads, into, 1e-5),
        applyK: (field, product) => product.set(system.multiply(field)),
        applyB(field, product) {
          product.set(momentumOf(field));
          rigid?.relieve(field, product);
        },
      },
      count,
      { tolerance: 5e-3, monitor },
    );
    for (const shape of shapes) rigid?.removeFrom(shape);
    const holds = isFree ? [] : holdSets[0];
    const slides = [0, 1, 2].map((axis) => translation(perAxis((n) => +(n === axis))));
    const momenta = slides.map((slide) => inertia.forcesOfAll(slide)),
      mass = dot(slides[0], momenta[0].total);
    const effectiveMasses = Float64Array.from(shapes.flatMap((shape) => {
      const modalMass = dot(shape, momentumOf(shape));
      return momenta.map(({ forces }) => dot(forces, shape) ** 2 / modalMass / mass);
    }));
    const frequencies = values.map((squared) => Math.sqrt(squared) / (2 * Math.PI));
    return {
      result: { cut, materials, holds, frequencies, shapes, mass, effectiveMasses },
      figures: frequencies,
      iterations: system.iterations,
    };
  });
}
