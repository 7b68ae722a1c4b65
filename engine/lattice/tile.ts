import { affineDeterminant, transformPositions } from "../core/affine.ts";
import { InputError } from "../core/errors.ts";
import { constantValue, type Field } from "../core/field.ts";
import { checkLimit } from "../core/limits.ts";
import { boundsOf, describePoint, type Vector3 } from "../core/vector.ts";
import { gather } from "../core/arrays.ts";
import type { UnitCell } from "./cell.ts";
import { coordinateAt, type Grid, type GridOptions, layOutGrid } from "./grid.ts";
import type { CellLayout, Lattice } from "./lattice.ts";
import { isLopsided, type Motif, motifOf, type Repeats } from "./motif.ts";
import { axesAlong } from "./cell-axes.ts";
import { selectCells } from "./sample.ts";
import { keepCells } from "./subset.ts";
import { mapCells } from "./transform.ts";
import { withBalls, withMaterials, withRadii } from "./thickness.ts";

/** One of the cells that a lattice repeats. */
export interface TileGeometry {
  /** The beams to repeat. */
  readonly cell: UnitCell;
  /** The radius of its struts. A constant 0 leaves the geometry out. */
  readonly radius: Field;
}

/** What to repeat, and where. */
export interface TileOptions extends GridOptions {
  /** More than one makes a hybrid. */
  readonly geometries: readonly TileGeometry[];
  /** The radius of the ball at each node. */
  readonly ballRadius?: Field;
  /** The material index of each strut. */
  readonly material?: Field;
  /** For skewed cells, the directions of their three edges. `size` is then along those. */
  readonly axes?: readonly [Vector3, Vector3, Vector3];
}

const MAX_GEOMETRIES = 256;
/** How many cells beyond its own a cell's beams may reach. */
const MAX_REACH = 2;
/** The least volume of a cell whose edges have length 1. */
const FLATTEST_CELL = 1e-6;

/**
 * Repeats cells over a block. Shared nodes and struts are made once, by the first cell that holds
 * them, so nothing has to be merged afterwards.
 *
 * @example
 * ```ts
 * import { cellFromBeams, constantField, strutCount, tileLattice } from "@lat/lat";
 * const struts = { radius: constantField(0.2) };
 * const geometries = [{ cell: cellFromBeams([0, 0, 0, 0.5, 0.5, 0.5], ["cubic"]), ...struts }];
 * const four = constantField(4);
 * console.log(strutCount(tileLattice({ geometries, size: [four, four, four], count: [2, 2, 2] })));
 * ```
 */
export function tileLattice(options: TileOptions): Lattice {
  const { geometries, count, ballRadius, material } = options;
  checkCount(count);
  const used = usedGeometries(geometries);
  const motif = motifOf(used.map((index) => geometries[index].cell));
  checkLimit("struts", count[0] * count[1] * count[2] * motif.struts.classCount, "struts");
  const labelled = { ...motif, geometries: motif.geometries.map((index) => used[index]) };
  let lattice = options.axes
    ? skewedBlock(labelled, options, options.axes)
    : repeatMotif(labelled, layOutGrid(options), count);
  lattice = withRadii(lattice, geometries.map(({ radius }) => radius));
  if (ballRadius) lattice = withBalls(lattice, ballRadius);
  return material ? withMaterials(lattice, material) : lattice;
}

/** Tiles in the cells' own axes, then maps those to the world, where `origin` and `erase` belong. */
function skewedBlock(motif: Motif, options: GridOptions, axes: readonly Vector3[]): Lattice {
  const { size, count, erase, origin = [0, 0, 0] } = options;
  const map = { ...axesAlong(axes), shift: origin };
  if (!(Math.abs(affineDeterminant(map)) > FLATTEST_CELL)) {
    throw new InputError("the three edges lie in one plane, so the cell has no volume", {
      parameter: "edges",
    });
  }
  const upright = repeatMotif(motif, layOutGrid({ size, count }), count);
  const cells = mapCells(upright, upright.cells, map);
  const block = { ...upright, positions: transformPositions(map, upright.positions), cells };
  if (!erase) return block;
  const erased = selectCells(cells, erase, "erase");
  if (!erased.includes(0)) throw new InputError("every cell is erased", { parameter: "erase" });
  return keepCells(block, (cell) => !erased[cell]);
}

function checkCount(count: Vector3): void {
  if (count.every((cells) => Number.isInteger(cells) && cells >= 1)) return;
  throw new InputError(`\`count\` needs whole numbers from 1, but is ${describePoint(count)}`, {
    parameter: "count",
  });
}

/** The geometries that have a thickness, by index. */
export function usedGeometries(geometries: readonly TileGeometry[]): number[] {
  if (geometries.length === 0 || geometries.length > MAX_GEOMETRIES) {
    throw new InputError(
      `a lattice needs from 1 to ${MAX_GEOMETRIES} cells, but has ${geometries.length}`,
      { parameter: "cell" },
    );
  }
  for (const { cell } of geometries) {
    const { low, high } = boundsOf(cell.positions);
    if (Math.min(...low) >= -MAX_REACH && Math.max(...high) <= 1 + MAX_REACH) continue;
    throw new InputError(
      `a cell belongs in the unit cube, but this spans ${describePoint(low)} to ${
        describePoint(high)
      }`,
      { parameter: "cell", hint: "write its beams as fractions of the cell; `size` scales them" },
    );
  }
  const isZero = (field: Field) => !field.reads && constantValue(field) === 0;
  const used = [...geometries.keys()].filter((index) => !isZero(geometries[index].radius));
  if (used.length > 0) return used;
  throw new InputError("the struts need a thickness above zero", { parameter: "radius" });
}

/** A table with one slot for each place where a node, or a strut, of the lattice can be. */
interface Slots {
  readonly size: number;
  /** Member `m` of the motif has slot `first(cell) + offsets[m]`. */
  readonly offsets: Float64Array;
  first(cell: number): number;
}

function slotsOf({ classCount, classes, shifts }: Repeats, grid: Grid, count: Vector3): Slots {
  const { low, high } = boundsOf(shifts);
  const [nx, ny, nz] = count.map((cells, axis) => cells + high[axis] - low[axis]);
  const slot = (i: number, j: number, k: number) => ((i * ny + j) * nz + k) * classCount;
  const slotAt = (points: Int32Array, at: number) =>
    slot(points[3 * at], points[3 * at + 1], points[3 * at + 2]);
  return {
    size: nx * ny * nz * classCount,
    offsets: Float64Array.from(classes, (id, member) => slotAt(shifts, member) - slot(...low) + id),
    first: (cell) => slotAt(grid.indices, cell),
  };
}

/** Marks with 1 the slots that some cell fills, and counts them. */
function markFilled(slots: Slots, cellCount: number, marks: Uint8Array): number {
  const { offsets } = slots;
  let filled = 0;
  for (let cell = 0; cell < cellCount; cell++) {
    const first = slots.first(cell);
    for (let member = 0; member < offsets.length; member++) {
      filled += 1 - marks[first + offsets[member]];
      marks[first + offsets[member]] = 1;
    }
  }
  return filled;
}

/** The nodes' positions, and the node in each slot. */
function placeNodes(motif: Motif, grid: Grid, slots: Slots) {
  const { indices, planes } = grid, { offsets } = slots, cellCount = indices.length / 3;
  const isPending = new Uint8Array(slots.size), nodeInSlot = new Uint32Array(slots.size);
  const positions = new Float64Array(3 * markFilled(slots, cellCount, isPending));
  for (let cell = 0, node = 0; cell < cellCount; cell++) {
    const first = slots.first(cell);
    for (let member = 0; member < offsets.length; member++) {
      const slot = first + offsets[member];
      if (!isPending[slot]) continue;
      isPending[slot] = 0;
      for (let axis = 0; axis < 3; axis++) {
        const fraction = motif.positions[3 * member + axis];
        positions[3 * node + axis] = coordinateAt(planes[axis], indices[3 * cell + axis], fraction);
      }
      nodeInSlot[slot] = node++;
    }
  }
  return { positions, nodeInSlot };
}

/** The lattice without its thicknesses. */
function repeatMotif(motif: Motif, grid: Grid, count: Vector3): Lattice & { cells: CellLayout } {
  const { indices, boxes } = grid, cellCount = indices.length / 3;
  const nodeSlots = slotsOf(motif.nodes, grid, count), slots = slotsOf(motif.struts, grid, count);
  const isPending = new Uint8Array(slots.size);
  const total = markFilled(slots, cellCount, isPending);
  checkLimit("struts", total, "struts");
  const { positions, nodeInSlot } = placeNodes(motif, grid, nodeSlots);
  const ends = new Uint32Array(2 * total);
  const strutCells = new Uint32Array(total), strutGeometries = new Uint8Array(total);
  const { offsets } = slots, endOffsets = gather(nodeSlots.offsets, motif.ends);
  for (let cell = 0, strut = 0; cell < cellCount; cell++) {
    const first = slots.first(cell), firstNode = nodeSlots.first(cell);
    for (let member = 0; member < offsets.length; member++) {
      if (!isPending[first + offsets[member]]) continue;
      isPending[first + offsets[member]] = 0;
      ends[2 * strut] = nodeInSlot[firstNode + endOffsets[2 * member]];
      ends[2 * strut + 1] = nodeInSlot[firstNode + endOffsets[2 * member + 1]];
      strutCells[strut] = cell;
      strutGeometries[strut++] = motif.geometries[member];
    }
  }
  return {
    positions,
    ends,
    radii: new Float64Array(total),
    ballRadii: new Float64Array(positions.length / 3),
    cells: {
      indices,
      boxes,
      strutCells,
      strutGeometries,
      ...isLopsided(motif) && { isLopsided: true },
    },
  };
}
