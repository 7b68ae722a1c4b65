/**
 * The matrix of each kind of element. A sliver would leave some of its shapes almost free, so the
 * empty part of a brick gets a little stiffness, against uneven strain only: a patch test still holds.
 */

import { tabulate } from "../core/arrays.ts";
import { Arena } from "./arena.ts";
import { FREEDOMS, type Law, MOMENTS } from "./basis.ts";
import { brickVolume } from "./grid.ts";
import { relieve } from "./interfaces.ts";
import type { CutMesh } from "./mesh.ts";
import { ENTRIES, packedPlace, tables } from "./tables.ts";

export type { Law };

/** Isotropic linear elasticity. */
export function elasticLaw({ young, poisson }: { young: number; poisson: number }): Law {
  const shear = young / (2 * (1 + poisson));
  return [2 * shear * poisson / (1 - 2 * poisson), shear, shear, 0];
}

/** Conduction, of three temperature fields at once. */
export function conductionLaw(conductivity: number): Law {
  return [0, 0, conductivity, 0];
}

/** Inertia. */
export function massLaw(density: number): Law {
  return [0, 0, 0, density];
}

/** The stiffness of a brick's empty part, as a share of its material's. */
const STEADYING = 1e-4;

/** Integrates the packed matrices of some kinds, and gives the address of the first. */
export function integrateKinds(
  arena: Arena,
  mesh: Pick<CutMesh, "grid" | "moments" | "interfaces">,
  laws: readonly Law[],
  kinds: ArrayLike<number>,
): number {
  const { grid, moments, interfaces } = mesh;
  const matrices = arena.allocate(8 * ENTRIES * kinds.length), stride = MOMENTS + 1;
  const recipes = arena.allocate(8 * stride * laws.length * kinds.length);
  const view = arena.doubles(recipes, stride * laws.length * kinds.length);
  for (let n = 0, at = 0; n < kinds.length; n++) {
    const own = moments[kinds[n]], filled = laws.reduce((sum, _, p) => sum + own[p * MOMENTS], 0);
    // Where phases meet, the brick's shapes strain as the softest does, so only that one steadies them.
    const stiffnessOf = (phase: number) => own[phase * MOMENTS] > 0 ? laws[phase][2] : Infinity;
    const softest = laws.reduce((best, _, p) => stiffnessOf(p) < stiffnessOf(best) ? p : best, 0);
    for (let from = 0; from < own.length; from += MOMENTS, at += stride) {
      view.set(own.subarray(from, from + MOMENTS), at);
      view[at + MOMENTS] = from === softest * MOMENTS ? STEADYING * Math.max(0, 1 - filled) : 0;
    }
  }
  const { spacing } = grid, { products, picks, steady } = tables();
  const scales = tabulate(
    10,
    (n) => brickVolume(grid) / (n < 9 ? spacing[Math.floor(n / 3)] * spacing[n % 3] : 1),
  );
  const constants = [Float64Array.from(laws.flat()), scales, products, picks, steady]
    .map((values) => arena.store(values));
  arena.sweep("integrate", kinds.length, recipes, laws.length, ...constants, matrices);
  arena.workspace.freeFrom(recipes);
  for (let n = 0; interfaces.size > 0 && n < kinds.length; n++) {
    if (!interfaces.has(kinds[n])) continue;
    relieve(mesh, laws, kinds[n], arena.doubles(matrices + 8 * ENTRIES * n, ENTRIES));
  }
  return matrices;
}

/** Writes a packed matrix whole, by rows. */
export function unpack(packed: Float64Array, whole: Float64Array): Float64Array {
  for (let row = 0; row < FREEDOMS; row++) {
    const node = Math.floor(row / 3), first = packedPlace(node, row % 3, 0);
    for (let column = 0; column <= row; column++) {
      const entry = packed[first + 6 * (column >> 1) + (column & 1)] * (column < 3 * node ? 1 : 2);
      whole[row * FREEDOMS + column] = whole[column * FREEDOMS + row] = entry;
    }
  }
  return whole;
}

/** The 60 x 60 matrix of an element, by rows, node by node. There is a law for each phase. */
export function elementStiffness(
  mesh: CutMesh,
  laws: readonly Law[],
  element: number,
): Float64Array {
  using arena = new Arena(1, 0);
  const address = integrateKinds(arena, mesh, laws, [mesh.kinds[element]]);
  return unpack(arena.doubles(address, ENTRIES), new Float64Array(FREEDOMS ** 2));
}
