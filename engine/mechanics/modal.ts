import { requireCount } from "../core/settings.ts";
import { tabulate } from "../core/arrays.ts";
import { strutCount, strutLength } from "../lattice/lattice.ts";
import { sumOver } from "../lattice/measure.ts";
import type { Table } from "../core/table.ts";
import { applyBoundary, type BoundaryCondition } from "./boundary.ts";
import { type EnrichedFrame, formOver, type FrameForm } from "./enriched-frame.ts";
import { type BeamModel, materialOf } from "./model.ts";
import { ModeFinder, type ModeOptions, type Modes } from "./modes.ts";
import { massPerLength } from "./self-weight.ts";

/** A lattice's lowest modes of free vibration. */
export interface ModalResult extends Modes {
  /** In Hz, ascending. */
  readonly frequencies: Float64Array;
  /** The mass of all struts. */
  readonly mass: number;
  /** For each mode, its effective mass along x, y and z as a share of `mass`. */
  readonly effectiveMasses: Float64Array;
}

/** The lowest modes of a lattice with more struts than this seldom bend single struts much. */
const MANY_STRUTS = 2000;

/**
 * Finds the lowest natural frequencies. Held freedoms stay still, and loads play no part. With no
 * supports, the six rigid motions at 0 Hz are left out.
 *
 * @example
 * ```ts
 * import * as lat from "@lat/lat";
 * const unit = await lat.toEngine(lat.lattice(lat.cells.cubic, { size: 4, count: 1, diameter: 0.5 }));
 * const steel = { young: 200e3, poisson: 0.3, density: 7.8e-9, yieldStrength: 400 };
 * const model = lat.beamModel(unit, { material: steel });
 * const base = lat.fieldOf(["==", "z", "lowZ"]);
 * const hold = { kind: "displace", on: base, values: Array(6).fill(lat.constantField(0)) } as const;
 * console.log((await lat.solveModal(model, [hold], { count: 3 })).frequencies);
 * ```
 */
export async function solveModal(
  model: BeamModel,
  conditions: readonly BoundaryCondition[],
  options: ModeOptions,
): Promise<ModalResult> {
  if (options.count !== undefined) requireCount("count", options.count, 1);
  const { lattice } = model;
  const masses = tabulate(strutCount(lattice), (strut) => massPerLength(model, strut, "vibration"));
  const mass = sumOver(masses.length, (strut) => masses[strut] * strutLength(lattice, strut));
  const loading = applyBoundary(
    model,
    conditions.filter(({ kind }) => kind === "displace"),
    options.monitor,
  );
  using finder = new ModeFinder(model, loading.held, options, "vibration");
  const { values, shapes, residual, frame, forms, vectors } = await finder.find({
    hasRotaryInertia: true,
    order: {
      rotary: 0,
      ...masses.length > MANY_STRUTS ? { bending: 1, bar: 0 } : { bending: 3, bar: 1 },
    },
    forms: (frame) => [massForm(frame, masses)],
    waveNumbers(element, strut, squared) {
      const inertia = squared * masses[strut], gyration = lattice.radii[strut] ** 2 / 2;
      // Shear and rotary inertia shorten a bending wave, by this much at most.
      const slender = inertia / element.bendingRigidity;
      const stubby = (inertia / element.shearRigidity + slender * gyration / 2) / 2;
      return {
        bending: Math.sqrt(stubby + Math.sqrt(stubby ** 2 + slender)),
        bar: Math.sqrt(inertia * gyration / element.torsionalRigidity),
      };
    },
  });
  const modes = vectors.map((vector, n) => {
    const { modalMass, effective } = massesOf(frame, forms, vector);
    const squared = values[n] * modalMass / withJointMasses(model, vector, modalMass);
    return { frequency: Math.sqrt(squared) / (2 * Math.PI), shape: shapes[n], effective };
  }).sort((a, b) => a.frequency - b.frequency);
  return {
    model,
    loading,
    shapes: modes.map(({ shape }) => shape),
    residual,
    frequencies: Float64Array.from(modes, ({ frequency }) => frequency),
    mass,
    effectiveMasses: Float64Array.from(
      modes.flatMap(({ effective }) => effective),
      (effective) => effective / mass,
    ),
  };
}

/** A row for each mode. */
export function modalTable({ frequencies, effectiveMasses }: ModalResult): Table {
  return {
    columns: [
      { name: "mode", values: frequencies.map((_, mode) => mode + 1) },
      { name: "frequency", unit: "Hz", values: frequencies },
      ...[..."xyz"].map((name, axis) => ({
        name: `effective_mass_${name}`,
        values: effectiveMasses.filter((_, at) => at % 3 === axis),
      })),
    ],
  };
}

/** The consistent mass, with the rotary inertia of the sections. */
function massForm(frame: EnrichedFrame, masses: Float64Array): FrameForm {
  const kinds = frame.mapKinds(({ pieces, bending, stretch, twist }, radius) => {
    const gyration = radius ** 2 / 4;
    return [
      formOver(
        bending,
        (a, b) =>
          pieces.inner(a.deflection, b.deflection) +
          gyration * pieces.inner(a.rotation, b.rotation),
      ),
      formOver(stretch, (a, b) => pieces.inner(a, b)),
      formOver(twist, (a, b) => 2 * gyration * pieces.inner(a, b)),
    ];
  });
  return { kinds, factors: masses };
}

/**
 * The solve spreads the overlaps evenly over the struts. This is a mode's mass with each at its own
 * joint, which by Rayleigh's quotient corrects the frequency to first order.
 */
function withJointMasses(model: BeamModel, vector: Float64Array, modalMass: number): number {
  const { jointVolumes, volumeShare = 1, lattice: { ends } } = model;
  if (!jointVolumes) return modalMass;
  const densities = new Float64Array(jointVolumes.length);
  ends.forEach((node, end) => densities[node] = materialOf(model, end >> 1).density ?? 0);
  const atJoints = sumOver(
    jointVolumes.length,
    (node) =>
      densities[node] * jointVolumes[node] * sumOver(3, (axis) => vector[6 * node + axis] ** 2),
  );
  // Joints that run into each other have their overlaps taken off twice.
  return Math.max(modalMass / 2, (modalMass + atJoints) / volumeShare);
}

function massesOf(frame: EnrichedFrame, forms: readonly FrameForm[], vector: Float64Array) {
  const momentum = new Float64Array(frame.size);
  frame.apply(forms, vector, momentum);
  const modalMass = sumOver(frame.size, (at) => momentum[at] * vector[at]);
  const effective = [0, 1, 2].map((axis) =>
    sumOver(frame.nodal / 6, (node) => momentum[6 * node + axis]) ** 2 / modalMass
  );
  return { modalMass, effective };
}
