import { requireChoice } from "../core/settings.ts";
import {
  aboutPoint,
  type Affine,
  composeAffine,
  rotation,
  scaling,
  transformPositions,
} from "../core/affine.ts";
import { InputError } from "../core/errors.ts";
import { checkLimit } from "../core/limits.ts";
import { concatenate, gather, renumberNodes } from "../core/arrays.ts";
import { weldPoints } from "../core/weld.ts";
import { distinctStruts } from "./distinct-struts.ts";

/** Beams between shared nodes, in the unit cube from 0 to 1. They may reach beyond it. */
export interface UnitCell {
  /** x, y, z of each node. */
  readonly positions: Float64Array;
  /** The two node indices of each beam. */
  readonly ends: Uint32Array;
}

/** Points of a cell that are this close are one node. */
export const CELL_TOLERANCE = 1e-7;

/** Farther out, round-off keeps a point's images from meeting, and a symmetry would never close. */
const FARTHEST = 1e6;

/** The symmetries that can complete a cell. All are about the cube's centre. */
export const CELL_SYMMETRIES = [
  "cubic",
  "tetrahedral",
  "tetragonal",
  "orthorhombic",
  "mirror_x",
  "mirror_y",
  "mirror_z",
  "turn_x",
  "turn_y",
  "turn_z",
  "inversion",
] as const;

/** One of `CELL_SYMMETRIES`. */
export type CellSymmetry = typeof CELL_SYMMETRIES[number];

/** Maps about the origin whose products make up a symmetry. */
function generatorsOf(symmetry: CellSymmetry): Affine[] {
  const quarter = Math.PI / 2;
  const [mirrorX, mirrorY, mirrorZ] = [[-1, 1, 1], [1, -1, 1], [1, 1, -1]]
    .map(([x, y, z]) => scaling([x, y, z]));
  const [turnX, turnY, turnZ] = [[quarter, 0, 0], [0, quarter, 0], [0, 0, quarter]]
    .map(([x, y, z]) => rotation([x, y, z]));
  return {
    cubic: [mirrorZ, turnZ, turnX],
    tetrahedral: [composeAffine(turnZ, mirrorZ), composeAffine(turnX, mirrorX)],
    tetragonal: [mirrorX, mirrorZ, turnZ],
    orthorhombic: [mirrorX, mirrorY, mirrorZ],
    mirror_x: [mirrorX],
    mirror_y: [mirrorY],
    mirror_z: [mirrorZ],
    turn_x: [turnX],
    turn_y: [turnY],
    turn_z: [turnZ],
    inversion: [scaling([-1, -1, -1])],
  }[symmetry];
}

/**
 * The cell of these beams, six numbers each, and of all their images under the symmetries. Equal
 * nodes and repeated beams are merged.
 *
 * @example
 * ```ts
 * import { cellFromBeams } from "@lat/lat";
 * console.log(cellFromBeams([0, 0, 0, 0.5, 0.5, 0.5], ["cubic"]));
 * ```
 */
export function cellFromBeams(
  beams: ArrayLike<number>,
  symmetries: readonly CellSymmetry[] = [],
): UnitCell {
  for (const symmetry of symmetries) requireChoice("symmetries", symmetry, CELL_SYMMETRIES);
  checkBeams(beams);
  const maps = symmetries.flatMap(generatorsOf).map((map) => aboutPoint(map, [0.5, 0.5, 0.5]));
  let cell = mergeBeams(Float64Array.from(beams));
  for (let size = 0; maps.length > 0 && size < cell.ends.length;) {
    size = cell.ends.length;
    const known = beamsOf(cell);
    cell = mergeBeams(concatenate([known, ...maps.map((map) => transformPositions(map, known))]));
  }
  return cell;
}

function checkBeams(beams: ArrayLike<number>): void {
  const fault = (message: string) => new InputError(message, { parameter: "beams" });
  if (beams.length === 0) throw fault("a cell needs at least one beam");
  if (beams.length % 6 !== 0) throw fault("each beam needs six numbers: x1, y1, z1, x2, y2, z2");
  checkLimit("struts", beams.length / 6, "beams");
  for (let at = 0; at < beams.length; at += 6) {
    const gap = Math.max(
      ...[0, 1, 2].map((axis) => Math.abs(beams[at + axis] - beams[at + 3 + axis])),
    );
    if (!Number.isFinite(gap)) {
      throw fault(`beam ${at / 6 + 1} has a coordinate that is not finite`);
    }
    for (let n = at; n < at + 6; n++) {
      if (Math.abs(beams[n]) <= FARTHEST) continue;
      throw fault(`beam ${at / 6 + 1} reaches ${beams[n]}, but a cell runs from 0 to 1`);
    }
    if (gap <= CELL_TOLERANCE) throw fault(`beam ${at / 6 + 1} starts and ends at the same point`);
  }
}

function mergeBeams(points: Float64Array): UnitCell {
  const count = points.length / 3;
  const welded = weldPoints(points, CELL_TOLERANCE);
  const { ends, nodes } = renumberNodes(gather(welded, distinctStruts(welded, count), 2), count);
  return { positions: gather(points, nodes, 3), ends };
}

/** x1, y1, z1, x2, y2, z2 of each beam. */
export function beamsOf({ positions, ends }: UnitCell): Float64Array {
  return gather(positions, ends, 3);
}

/** One cell with the beams of all. */
export function overlayCells(cells: readonly UnitCell[]): UnitCell {
  return mergeBeams(concatenate(cells.map(beamsOf)));
}
