import type { Envelope } from "../core/envelope.ts";
import { perAxis, type Vector3 } from "../core/vector.ts";

/** Struts between shared nodes. Lengths are in millimetres. */
export interface Lattice {
  /** x, y, z of each node. */
  readonly positions: Float64Array;
  /** The two node indices of each strut. */
  readonly ends: Uint32Array;
  /** The radius of each strut. */
  readonly radii: Float64Array;
  /** The radius of each node's ball; 0 for none. */
  readonly ballRadii: Float64Array;
  /** The material index of each strut, from 0. Absent: all are 0. */
  readonly materials?: Uint16Array;
  /** For each strut, 1 if it is a support pin. Absent: none is. */
  readonly pins?: Uint8Array;
  /** For each strut of a fill, 1 if only the skin joins it to the rest. Absent: none is. */
  readonly skinJoined?: Uint8Array;
  /** The cells that the lattice was tiled from. Absent if some strut lies in no one cell. */
  readonly cells?: CellLayout;
  /** The space that it is meant to fill, where that is not simply its cells. */
  readonly envelope?: Envelope;
  /** Whether the lowest balls get a flat foot in a mesh. */
  readonly flatBase?: boolean;
  /** Whether it is a union of lattices, whose struts may overlap where no one tiling's would. */
  readonly isUnion?: boolean;
  /** Whether it was taken from a solid that has more, such as a skin, which beams would leave out. */
  readonly isPartOfSolid?: boolean;
  /** Where each node was before noise moved it. Selectors and cells go by these. */
  readonly designPositions?: Float64Array;
  /** How far behind the outermost node a node is still on a face. Absent: found from the struts. */
  readonly faceTolerance?: number;
}

/** The cells of a tiled lattice, z fastest, then y, then x. Erased cells are left out. */
export interface CellLayout {
  /** i, j, k of each cell. */
  readonly indices: Int32Array;
  /** Low x, y, z, then high x, y, z of each cell, or with `shapes`, of the box round it. */
  readonly boxes: Float64Array;
  /** For each strut, the first cell that holds it. */
  readonly strutCells: Uint32Array;
  /** For each strut, which of a hybrid's geometries it came from. */
  readonly strutGeometries: Uint8Array;
  /** Present once the cells are turned, skewed or bent. */
  readonly shapes?: CellShapes;
  /** Whether the cell differs from its mirror images, so that its neighbours add to its density. */
  readonly isLopsided?: boolean;
}

/** A strut along an edge is held by its first cell and this many more. */
export const OTHER_HOLDERS = 3;

/** Cells that are not upright boxes: where they lie, and the membership that boxes would tell. */
export interface CellShapes {
  /** 2 if every cell is a parallelepiped; 3 if they are bent. */
  readonly pointsASide: 2 | 3;
  /** x, y, z of each cell's 8 or 27 points, evenly spread over it, i fastest. */
  readonly points: Float64Array;
  /** For each strut, three more cells that hold it; -1 for none. */
  readonly otherHolders: Int32Array;
  /** For each strut, 1/2 if it lies in a face of its cell, 1/4 along an edge, else 1. */
  readonly periodicShares: Float32Array;
}

/**
 * The number of nodes.
 *
 * @example
 * ```ts
 * import { cells, lattice, nodeCount, toEngine } from "@lat/lat";
 * const core = await toEngine(lattice(cells.bcc, { size: 4, count: 2, diameter: 0.5 }));
 * console.log(nodeCount(core));
 * ```
 */
export function nodeCount(lattice: Lattice): number {
  return lattice.positions.length / 3;
}

/**
 * The number of struts.
 *
 * @example
 * ```ts
 * import { cells, lattice, strutCount, toEngine } from "@lat/lat";
 * const core = await toEngine(lattice(cells.bcc, { size: 4, count: 2, diameter: 0.5 }));
 * console.log(strutCount(core));
 * ```
 */
export function strutCount(lattice: Lattice): number {
  return lattice.radii.length;
}

/** The distance between a strut's nodes. */
export function strutLength({ positions, ends }: Lattice, strut: number): number {
  const a = 3 * ends[2 * strut], b = 3 * ends[2 * strut + 1];
  const dx = positions[b] - positions[a];
  const dy = positions[b + 1] - positions[a + 1];
  const dz = positions[b + 2] - positions[a + 2];
  return Math.sqrt(dx * dx + dy * dy + dz * dz);
}

/** The nodes as designed: their positions without any noise. */
export function designPositionsOf({ positions, designPositions }: Lattice): Float64Array {
  return designPositions?.length === positions.length ? designPositions : positions;
}

/** The number of cells; 0 for a lattice without them. */
export function cellCount({ cells }: Lattice): number {
  return cells ? cells.indices.length / 3 : 0;
}

/** The point halfway along a strut. */
export function strutMidpoint({ positions, ends }: Lattice, strut: number): Vector3 {
  const a = 3 * ends[2 * strut], b = 3 * ends[2 * strut + 1];
  return perAxis((axis) => (positions[a + axis] + positions[b + axis]) / 2);
}
