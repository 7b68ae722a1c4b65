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
  /** What each node adds to its struts as whole cylinders: less their overlap, and more its round end. */
  readonly jointVolumes?: Float32Array;
}

/** Joints that couple the ends of their struts. Each is a known shape, turned and scaled. */
export interface SolidJoints {
  /** Joint n has the entries from `starts[n]` up to `starts[n + 1]` of the next two. Each strut end is one. */
  readonly starts: Uint32Array;
  /** Indices into `lattice.ends`. */
  readonly ends: Uint32Array;
  /** Which of the shape's struts each is. */
  readonly ports: Uint16Array;
  /** For each joint, its place in `turns`. */
  readonly turnOf: Uint32Array;
  /** The 3 x 3 turns or mirrorings from the world to a shape. */
  readonly turns: Float64Array;
  /** For each joint, its place in `tables`. */
  readonly tableOf: Uint32Array;
  /**
   * Matrices from the six forces on each strut to the six motions by which its end gives way, for unit
   * radius and modulus. The first look at them waits until the shapes are solved.
   */
  readonly tables: readonly Float64Array[];
  /** The struts of each table. */
  readonly portCounts: readonly number[];
  /** Where a periodic block has copies of a strut: the share of each one's forces that its joints take. */
  readonly loadShares?: Float64Array;
  /** The share of their give that it takes, if not all. */
  readonly giveShares?: Float64Array;
  /** How often the give is found. After the first time, it allows for that of the struts' far ends. */
  readonly sweeps: number;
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
