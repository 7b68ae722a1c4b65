/**
 * Strain jumps where materials meet, which a brick's own shapes cannot do. So in a brick that has
 * several, each gets an extra gradient across their interface, as the layers of a laminate do
 * (Kabel, Merkert and Schneider 2015; as enhanced strains, Simo and Rifai 1990):
 * 1. The extra gradient is a vector, linear in each material, times the interface's normal.
 * 2. Over the brick it has no mean and no first moment, so that neighbours need not know of it.
 * 3. The energy is least when all the materials have one linear traction on the interface. That is
 *    solved for within the brick, along the normal and two tangents in turn.
 */

import { tabulate } from "../core/arrays.ts";
import { cross, normalize, perAxis, type Vector3 } from "../core/vector.ts";
import { dot } from "../linalg/vectors.ts";
import { FREEDOMS, type Law, MOMENTS, NODES, PLACES } from "./basis.ts";
import { brickVolume } from "./grid.ts";
import type { CutMesh, Probe } from "./mesh.ts";
import { packedPlace } from "./tables.ts";

type Bricks = Pick<CutMesh, "grid" | "moments" | "interfaces">;

/** Where the moments of 1, x, y and z are. */
const LINEAR = [0, 1, 5, 25];
/** A shape function's factors, and their slopes, as polynomials. */
const FACTORS = [[1, -1], [0, 1], [0, 4, -4]], SLOPES = [[-1], [1], [4, -8]];
/** A material with less than this share of a brick has no strain of its own. */
const LEAST_SHARE = 1e-7;
/** A film's moments are all but singular, so their diagonal is raised by this share of its volume. */
const SHIFT = 1e-8;

/** The integral of each shape function's slope along each axis, times 1, x, y and z. */
function slopeMoments(moments: Float64Array, spacing: Vector3): Float64Array[] {
  return LINEAR.map((shift) =>
    tabulate(FREEDOMS, (at) => {
      const [x, y, z] = PLACES[Math.floor(at / 3)]
        .map((place, axis) => (axis === at % 3 ? SLOPES : FACTORS)[place]);
      let sum = 0;
      for (let r = 0; r < z.length; r++) {
        for (let q = 0; q < y.length; q++) {
          for (let p = 0; p < x.length; p++) {
            sum += x[p] * y[q] * z[r] * moments[shift + p + 5 * q + 25 * r];
          }
        }
      }
      return sum / spacing[at % 3];
    })
  );
}

/** Solves a positive definite 4 x 4 system whose right side is four rows. */
function solved(matrix: Float64Array, given: readonly Float64Array[]): Float64Array[] {
  const a = matrix.slice(), rows = given.map((row) => row.slice());
  for (let k = 0; k < 4; k++) {
    for (let i = 0; i < 4; i++) {
      if (i === k) continue;
      const factor = a[4 * i + k] / a[5 * k];
      for (let j = 0; j < 4; j++) a[4 * i + j] -= factor * a[4 * k + j];
      for (let j = 0; j < FREEDOMS; j++) rows[i][j] -= factor * rows[k][j];
    }
  }
  return rows.map((row, k) => row.map((value) => value / a[5 * k]));
}

/** One part of the extra gradient. Each list has a row for 1, x, y and z, by the element's freedoms. */
interface Jump {
  readonly phase: number;
  readonly direction: Vector3;
  /** The moments of the phase's traction, without the extra gradient. */
  readonly tractions: readonly Float64Array[];
  /** The extra gradient's coefficients. */
  readonly extras: readonly Float64Array[];
}

function jumpsOf(
  { grid, moments, interfaces }: Bricks,
  laws: readonly Law[],
  kind: number,
): Jump[] {
  const normal = interfaces.get(kind)?.normal;
  const present = laws.flatMap((law, phase) => {
    const own = moments[kind].subarray(phase * MOMENTS, (phase + 1) * MOMENTS);
    if (!normal || !(own[0] > LEAST_SHARE && law[2] > 0)) return [];
    const products = tabulate(
      16,
      (at) => own[LINEAR[at >> 2] + LINEAR[at & 3]] + (at > 0 && at % 5 === 0 ? SHIFT * own[0] : 0),
    );
    return [{ phase, law, products, slopes: slopeMoments(own, grid.spacing) }];
  });
  if (!normal || present.length < 2) return [];
  const tangent = normalize(cross(normal, Math.abs(normal[0]) < 0.7 ? [1, 0, 0] : [0, 1, 0]));
  return [normal, tangent, cross(normal, tangent)].flatMap((direction, turn) => {
    const flexibility = new Float64Array(16),
      stretch = LINEAR.map(() => new Float64Array(FREEDOMS));
    const layers = present.map(({ phase, law: [lambda, crossed, direct], products, slopes }) => {
      const stiffness = turn === 0 ? lambda + crossed + direct : direct;
      const tractions = slopes.map((row) =>
        row.map((slope, at) => {
          const axis = at % 3, first = at - axis;
          const along = ([x, y, z]: Vector3) =>
            x * row[first] + y * row[first + 1] + z * row[first + 2];
          return (turn === 0 ? lambda * slope : 0) + crossed * normal[axis] * along(direction) +
            direct * direction[axis] * along(normal);
        })
      );
      products.forEach((value, at) => flexibility[at] += value / stiffness);
      tractions.forEach((row, n) =>
        row.forEach((value, at) => stretch[n][at] += value / stiffness)
      );
      return { phase, stiffness, tractions, own: solved(products, tractions) };
    });
    const shared = solved(flexibility, stretch);
    return layers.map(({ phase, stiffness, tractions, own }) => ({
      phase,
      direction,
      tractions,
      extras: own.map((row, n) => row.map((value, at) => (shared[n][at] - value) / stiffness)),
    }));
  });
}

/** Takes what the extra gradients relieve off the packed matrix of a kind. */
export function relieve(
  mesh: Bricks,
  laws: readonly Law[],
  kind: number,
  packed: Float64Array,
): void {
  const volume = brickVolume(mesh.grid);
  for (const { tractions, extras } of jumpsOf(mesh, laws, kind)) {
    tractions.forEach((traction, n) => {
      for (let row = 0, extra = extras[n]; row < FREEDOMS; row++) {
        const node = Math.floor(row / 3), first = packedPlace(node, row % 3, 0);
        for (let column = 0; column < 3 * node + 3; column++) {
          packed[first + 6 * (column >> 1) + (column & 1)] += volume * traction[row] *
            extra[column] * (column < 3 * node ? 1 : 0.5);
        }
      }
    });
  }
}

/** Reads the extra gradients of a field. */
export class Kinks {
  /** For each element, the three components of each phase's vector, by 1, x, y and z. */
  readonly #known = new Map<number, Float64Array>();

  constructor(
    readonly mesh: CutMesh,
    readonly laws: readonly Law[],
    readonly field: Float64Array,
  ) {}

  /** The extra gradient of a phase where a probe stands, as a vector times a normal, if it has one. */
  at({ element, local }: Probe, phase: number): [Vector3, Vector3] | undefined {
    const normal = this.mesh.interfaces.get(this.mesh.kinds[element])?.normal;
    if (!normal) return undefined;
    const all = this.#known.get(element) ?? this.#solve(element);
    const vector = perAxis((axis) => {
      const at = 12 * phase + 4 * axis;
      return all[at] + all[at + 1] * local[0] + all[at + 2] * local[1] + all[at + 3] * local[2];
    });
    return [vector, normal];
  }

  #solve(element: number): Float64Array {
    const { mesh, laws, field } = this, all = new Float64Array(12 * laws.length);
    const own = tabulate(
      FREEDOMS,
      (at) => field[3 * mesh.nodes[NODES * element + Math.floor(at / 3)] + at % 3],
    );
    for (const { phase, direction, extras } of jumpsOf(mesh, laws, mesh.kinds[element])) {
      extras.forEach((row, n) =>
        direction.forEach((part, axis) => all[12 * phase + 4 * axis + n] += part * dot(row, own))
      );
    }
    this.#known.set(element, all);
    return all;
  }
}
