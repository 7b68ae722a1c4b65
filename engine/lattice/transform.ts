import { type Affine, keepsBoxes, transformPositions } from "../core/affine.ts";
import { setBoxAround } from "../core/box-grid.ts";
import { movedEnvelope } from "../core/envelope.ts";
import { renumberCells } from "./cell-order.ts";
import { reshapeCells, shapesOf } from "./cell-shapes.ts";
import type { CellLayout, Lattice } from "./lattice.ts";

/**
 * Moves the nodes, the cells and the envelope. Radii stay as they are. Upright cells that stay so
 * count along x, y and z afresh; all others keep their i, j and k.
 *
 * @example
 * ```ts
 * import { cells, lattice, toEngine, transformLattice, translation } from "@lat/lat";
 * const core = await toEngine(lattice(cells.bcc, { size: 4, count: 2, diameter: 0.5 }));
 * console.log(transformLattice(core, translation([0, 0, 5])).positions[2]);
 * ```
 */
export function transformLattice(lattice: Lattice, map: Affine): Lattice {
  const { cells, designPositions, envelope } = lattice;
  const moved = {
    ...lattice,
    positions: transformPositions(map, lattice.positions),
    ...designPositions && { designPositions: transformPositions(map, designPositions) },
    ...envelope && { envelope: movedEnvelope(envelope, map) },
  };
  if (!cells) return moved;
  if (cells.shapes || !keepsBoxes(map)) return { ...moved, cells: mapCells(lattice, cells, map) };
  const corners = transformPositions(map, cells.boxes), boxes = new Float64Array(corners.length);
  for (let cell = 0; cell < boxes.length / 6; cell++) {
    setBoxAround(boxes, cell, corners, 2 * cell, 2 * cell + 1);
  }
  const boxed = { ...moved, cells: { ...cells, boxes } };
  if (map.rows.every((row, axis) => row[axis] > 0)) return boxed;
  return renumberCells(boxed, boxed.cells) ?? boxed;
}

/** The images of a lattice's cells, with the i, j and k that they had. */
export function mapCells(lattice: Lattice, cells: CellLayout, map: Affine): CellLayout {
  const shapes = shapesOf(lattice, cells);
  return reshapeCells(cells, { ...shapes, points: transformPositions(map, shapes.points) });
}
