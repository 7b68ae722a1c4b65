import { InputError } from "../core/errors.ts";
import type { Lattice } from "../lattice/lattice.ts";
import type { Material } from "./material.ts";

/** The shear area of a round section over its area, unless set. */
export const DEFAULT_SHEAR_COEFFICIENT = 0.9;

/** How many times thicker a strut is taken to be inside a joint zone. */
export const ZONE_RADIUS_FACTOR = 1.5;

/**
 * A lattice as a frame of beams with rigid joints. Each node has six freedoms in global axes:
 * ux, uy, uz, rx, ry, rz. Freedom f of node n is entry 6 n + f of every vector.
 */
export interface BeamModel {
  /** The geometry. */
  readonly lattice: Lattice;
  /** One material for every strut, or one for each of the lattice's material indices. */
  readonly materials: readonly Material[];
  /** The shear area of a strut over its area. */
  readonly shearCoefficient: number;
  /** The length of the stiffened zone at each strut end, laid out like `lattice.ends`. */
  readonly zones?: Float64Array;
  /** The share of each strut that counts, where a cell shares struts with its neighbours. */
  readonly weights?: Float64Array;
  /** What the real shapes of the joints add to the zones. */
  readonly solidJoints?: SolidJoints;
  /** The factor by which those have lowered the densities, so that overlaps count once. */
  readonly volumeShare?: number;
}

/** Joints that couple the ends of their struts. Each is a known shape, turned and scaled. */
export interface SolidJoints {
  /** Joint n has the entries from `starts[n]` up to `starts[n + 1]` of the next four. */
  readonly starts: Uint32Array;
  /** Indices into `lattice.ends`. */
  readonly ends: Uint32Array;
  /** Which of the shape's struts each is. */
  readonly ports: Uint16Array;
  /** One over the number of copies of that strut in a periodic block. */
  readonly shares: Float32Array;
  /** Two for each: the factors that take a force and a moment to the shape's size and modulus. */
  readonly scales: Float64Array;
  /** For each joint, the 3 x 3 turn or mirroring from the world to its shape. */
  readonly turns: Float64Array;
  /** For each joint, its place in `tables`. */
  readonly tableOf: Uint32Array;
  /** Matrices from the six forces on each strut to the six motions by which its end gives way. */
  readonly tables: readonly Float64Array[];
  /** Whether struts are so short that the joints at their two ends feel each other. */
  readonly isStubby: boolean;
}

/** The names of a node's six freedoms. */
export const FREEDOMS = ["ux", "uy", "uz", "rx", "ry", "rz"] as const;

/** The names of the loads that work on them. */
export const LOADS = ["fx", "fy", "fz", "mx", "my", "mz"] as const;

/** What a strut is made of. */
export function materialOf({ lattice, materials }: BeamModel, strut: number): Material {
  return materials[materials.length > 1 && lattice.materials ? lattice.materials[strut] : 0];
}

/** Refuses solid joints for `purpose`, a noun phrase, which takes each strut by itself. */
export function refuseSolidJoints(isSolid: unknown, purpose: string): void {
  if (!isSolid) return;
  throw new InputError(`${purpose} cannot hold solid joints, which couple the struts at a node`, {
    parameter: "joints",
    hint: 'use `joints: "stiffened"` here',
  });
}
