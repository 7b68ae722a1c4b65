import { toDegrees } from "../core/numbers.ts";
import type { Column, Table } from "../core/table.ts";
import { tabulate } from "../core/arrays.ts";
import { cellNeighbours } from "./cell-neighbours.ts";
import { cellStruts, requireCells } from "./cell-struts.ts";
import { cellCount, type Lattice, nodeCount, strutCount, strutLength } from "./lattice.ts";
import { cellDensities, strutIncline } from "./measure.ts";
import { cellCentre, cellSide, cellVolume } from "./cell-shapes.ts";
import { nodeDegrees } from "./topology.ts";

/** Makes columns of `count` rows from a function of the row. */
function columnMaker(count: number) {
  return (name: string, value: (row: number) => number, unit?: string): Column => ({
    name,
    ...unit && { unit },
    values: tabulate(count, value),
  });
}

/** A row for each node, numbered from 1 as in a .lattice file. */
export function nodeTable(lattice: Lattice): Table {
  const column = columnMaker(nodeCount(lattice));
  return {
    columns: [
      column("node", (node) => node + 1),
      ...[..."xyz"].map((name, axis) => column(name, (n) => lattice.positions[3 * n + axis], "mm")),
      column("ball", (node) => 2 * lattice.ballRadii[node], "mm"),
      { name: "strut_count", values: nodeDegrees(lattice) },
    ],
  };
}

/**
 * A row for each strut. Struts and nodes are numbered from 1, as in a .lattice file.
 *
 * @example
 * ```ts
 * import { cells, lattice, strutTable, toEngine } from "@lat/lat";
 * const core = await toEngine(lattice(cells.bcc, { size: 4, count: 2, diameter: 0.5 }));
 * console.log(strutTable(core).columns.map(({ name }) => name));
 * ```
 */
export function strutTable(lattice: Lattice): Table {
  const { ends, radii, materials, pins } = lattice, column = columnMaker(strutCount(lattice));
  const geometries = lattice.cells?.strutGeometries;
  return {
    columns: [
      column("strut", (strut) => strut + 1),
      column("node_1", (strut) => ends[2 * strut] + 1),
      column("node_2", (strut) => ends[2 * strut + 1] + 1),
      column("diameter", (strut) => 2 * radii[strut], "mm"),
      column("length", (strut) => strutLength(lattice, strut), "mm"),
      column("incline", (strut) => toDegrees(strutIncline(lattice, strut)), "deg"),
      column("aspect_ratio", (strut) => strutLength(lattice, strut) / (2 * radii[strut])),
      ...materials ? [{ name: "material_index", values: materials }] : [],
      ...pins ? [{ name: "role", values: { labels: ["strut", "pin"], codes: pins } }] : [],
      ...geometries?.some(Boolean) ? [{ name: "geometry", values: geometries }] : [],
    ],
  };
}

/** A row for each cell, numbered from 1: its centre, size, nominal density and face neighbours. */
export function cellTable(lattice: Lattice): Table {
  const cells = requireCells(lattice, "a table of cells"), { indices } = cells;
  const column = columnMaker(cellCount(lattice));
  const held = cellStruts(lattice).starts, { starts, items } = cellNeighbours(lattice);
  const perAxis = (names: string[], value: (cell: number, axis: number) => number, unit?: string) =>
    names.map((name, axis) => column(name, (cell) => value(cell, axis), unit));
  const neighbours = Array.from(
    { length: cellCount(lattice) },
    (_, cell) => items.subarray(starts[cell], starts[cell + 1]).map((other) => other + 1).join(" "),
  );
  return {
    columns: [
      column("cell", (cell) => cell + 1),
      ...perAxis(["i", "j", "k"], (cell, axis) => indices[3 * cell + axis]),
      ...perAxis(["x", "y", "z"], (cell, axis) => cellCentre(cells, cell)[axis], "mm"),
      ...perAxis(["size_x", "size_y", "size_z"], (cell, axis) => cellSide(cells, cell, axis), "mm"),
      column("volume", (cell) => cellVolume(cells, cell), "mm^3"),
      column("strut_count", (cell) => held[cell + 1] - held[cell]),
      { name: "nominal_density", values: cellDensities(lattice, "shared") },
      column("neighbour_count", (cell) => starts[cell + 1] - starts[cell]),
      { name: "neighbours", values: neighbours },
    ],
  };
}
