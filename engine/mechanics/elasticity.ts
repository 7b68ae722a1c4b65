import { InputError } from "../core/errors.ts";
import { dot, norm, normalize, perAxis, type Vector3 } from "../core/vector.ts";

/** The six strains in the order of every 6 x 6 matrix. The shears are engineering strains. */
export const STRAIN_NAMES = ["xx", "yy", "zz", "yz", "xz", "xy"] as const;

/** The two axes of each of `STRAIN_NAMES`. */
export const STRAIN_AXES = [[0, 0], [1, 1], [2, 2], [1, 2], [0, 2], [0, 1]] as const;

/** A linear elastic solid. The matrices are 6 x 6, row by row. */
export interface Elasticity {
  /** In MPa. */
  readonly stiffness: Float64Array;
  /** In 1/MPa. */
  readonly compliance: Float64Array;
  /** Of a flat lattice, the normal of its plane. Its compliance holds only for stress in the plane. */
  readonly normal?: Vector3;
}

/** What engineers quote of an elastic solid. */
export interface EngineeringConstants {
  /** Along x, y and z. */
  readonly young: Vector3;
  /** In yz, xz and xy. */
  readonly shear: Vector3;
  /** yz, xz and xy: the contraction along the second axis for a stretch along the first. */
  readonly poisson: Vector3;
  /** Under a uniform pressure. */
  readonly bulk: number;
  /**
   * 2 C44 / (C11 - C12), each a mean over the three axes. It is 1 for an isotropic solid. A flat
   * lattice has that of its plane, or NaN if the plane is slanted.
   */
  readonly zener: number;
}

/**
 * The engineering constants. Those that leave the plane of a flat lattice are 0.
 *
 * @example
 * ```ts
 * import { cells, engineeringConstants, homogenize, lattice, toEngine } from "@lat/lat";
 * const core = await toEngine(lattice(cells.bcc, { size: 4, count: 2, diameter: 0.5 }));
 * const steel = { young: 200e3, poisson: 0.3, density: 7.8e-9, yieldStrength: 400 };
 * console.log(engineeringConstants(homogenize(core, { material: steel })).young);
 * ```
 */
export function engineeringConstants(solid: Elasticity): EngineeringConstants {
  const { stiffness, compliance, normal } = solid, pairs = STRAIN_AXES.slice(3);
  const isStiff = (axes: readonly number[]) => axes.every((axis) => isInPlane(solid, AXES[axis]));
  const stiffPairs = pairs.filter(isStiff);
  const sumOver = (term: (a: number, b: number) => number) =>
    stiffPairs.reduce((sum, [a, b]) => sum + term(a, b), 0);
  const distortion = (a: number, b: number) =>
    (stiffness[7 * a] + stiffness[7 * b]) / 2 - stiffness[6 * a + b];
  const swelling = (a: number, b: number) =>
    (compliance[7 * a] + compliance[7 * b]) / 2 + 2 * compliance[6 * a + b];
  return {
    young: perAxis((n) => isStiff([n]) ? 1 / compliance[7 * n] : 0),
    shear: perAxis((n) => isStiff(pairs[n]) ? 1 / compliance[7 * (n + 3)] : 0),
    poisson: perAxis((n) => poissonRatio(solid, pairs[n][0], pairs[n][1])),
    bulk: normal ? 0 : 1 / sumOver(swelling),
    // The shear between axes a and b is strain 6 - a - b.
    zener: 2 * sumOver((a, b) => stiffness[7 * (6 - a - b)]) / sumOver(distortion),
  };
}

/**
 * The contraction along axis `across` for each unit of stretch under a pull along axis `pull`.
 *
 * @example
 * ```ts
 * import { cells, homogenize, lattice, poissonRatio, toEngine } from "@lat/lat";
 * const core = await toEngine(lattice(cells.bcc, { size: 4, count: 2, diameter: 0.5 }));
 * const steel = { young: 200e3, poisson: 0.3, density: 7.8e-9, yieldStrength: 400 };
 * console.log(poissonRatio(homogenize(core, { material: steel }), 2, 0));
 * ```
 */
export function poissonRatio(solid: Elasticity, pull: number, across: number): number {
  if (!isInPlane(solid, AXES[pull]) || !isInPlane(solid, AXES[across])) return 0;
  return -solid.compliance[6 * across + pull] / solid.compliance[7 * pull];
}

const AXES = [[1, 0, 0], [0, 1, 0], [0, 0, 1]] as const;

function isInPlane({ normal }: Elasticity, unit: Vector3): boolean {
  return !normal || Math.abs(dot(normal, unit)) < 1e-9;
}

/** Young's modulus under a pull along `direction`, of any length. */
export function youngAlong(solid: Elasticity, direction: Vector3): number {
  if (!(norm(direction) > 0)) {
    throw new InputError("a direction cannot be zero", { parameter: "direction" });
  }
  const unit = normalize(direction), stress = STRAIN_AXES.map(([a, b]) => unit[a] * unit[b]);
  if (!isInPlane(solid, unit)) return 0;
  const { compliance } = solid;
  let strain = 0;
  for (let at = 0; at < 36; at++) {
    strain += stress[Math.floor(at / 6)] * compliance[at] * stress[at % 6];
  }
  return 1 / strain;
}
