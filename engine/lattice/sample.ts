import { InputError } from "../core/errors.ts";
import {
  compileField,
  constantValue,
  type Field,
  newSite,
  Reads,
  type Site,
} from "../core/field.ts";
import {
  boundsOf,
  type Box,
  describePoint,
  longestSide,
  perAxis,
  type Vector3,
} from "../core/vector.ts";
import { indicesWhere, tabulate } from "../core/arrays.ts";
import { cellCentre } from "./cell-shapes.ts";
import { cellStruts } from "./cell-struts.ts";
import { FACE_ROUND_OFF, faceOf } from "./faces.ts";
import { type CellLayout, designPositionsOf, type Lattice, nodeCount } from "./lattice.ts";

/** Moves a site to the middle of points `a` and `b` of a flat x, y, z array. */
function placeBetween(site: Site, points: Float64Array, a: number, b: number): void {
  site.x = (points[3 * a] + points[3 * b]) / 2;
  site.y = (points[3 * a + 1] + points[3 * b + 1]) / 2;
  site.z = (points[3 * a + 2] + points[3 * b + 2]) / 2;
}

function placeInCell(site: Site, indices: Int32Array, cell: number): void {
  site.i = indices[3 * cell];
  site.j = indices[3 * cell + 1];
  site.k = indices[3 * cell + 2];
}

/** Sheds round-off, so that `z <= 0.3 mm` holds at 3 * 0.1 mm. */
function tidy(value: number): number {
  return Math.round(value * 1e9) / 1e9;
}

/**
 * The same field, but blind to round-off and with near misses of a face counted as on it.
 * `facesHere` gives the faces that the site is on besides, as `faceBits` numbers them.
 */
function forgiving(field: Field, bounds: Box, facesHere?: () => number): Field {
  const tolerance = field.reads & Reads.faces ? FACE_ROUND_OFF * longestSide(bounds) : 0;
  const [low, high] = [bounds.low, bounds.high].map(([x, y, z]) =>
    [tidy(x), tidy(y), tidy(z)] as const
  );
  const snap = (value: number, axis: number) =>
    Math.abs(value - low[axis]) <= tolerance
      ? low[axis]
      : Math.abs(value - high[axis]) <= tolerance
      ? high[axis]
      : tidy(value);
  const snapped = newSite({ low, high }), box = snapped.bounds, exact = compileField(field);
  const at = ({ x, y, z, i, j, k }: Site) => {
    snapped.x = snap(x, 0), snapped.y = snap(y, 1), snapped.z = snap(z, 2);
    snapped.i = i, snapped.j = j, snapped.k = k;
    const faces = facesHere?.();
    snapped.bounds = faces ? drawnIn(box, faces, snapped) : box;
    return exact(snapped);
  };
  return { at, reads: field.reads };
}

/** A box with some of its faces moved to a site. */
function drawnIn({ low, high }: Box, faces: number, { x, y, z }: Site): Box {
  const moved = (corner: Vector3, from: number) =>
    perAxis((axis) => faces >> (from + axis) & 1 ? [x, y, z][axis] : corner[axis]);
  return { low: moved(low, 0), high: moved(high, 3) };
}

/** For each node, a bit for each face that it is on: low x, y, z, then high x, y, z. */
function faceBits(lattice: Lattice, which: "nodes" | "nearby"): Uint8Array {
  const bits = new Uint8Array(nodeCount(lattice));
  for (let face = 0; face < 6; face++) {
    for (const node of faceOf(lattice, face % 3, face < 3 ? "low" : "high")[which]) {
      bits[node] |= 1 << face;
    }
  }
  return bits;
}

function awareOfFaces(field: Field, bounds: Box): Field {
  return field.reads & Reads.faces ? forgiving(field, bounds) : field;
}

/** The lattice's cells if the field looks at them. It is an error if there are none. */
function cellsFor(lattice: Lattice, reads: number, parameter?: string): CellLayout | undefined {
  if (!(reads & Reads.cell)) return undefined;
  if (lattice.cells) return lattice.cells;
  throw new InputError("`i`, `j` and `k` count cells, but this lattice has none", {
    parameter,
    hint: "use `x`, `y` and `z`: a lattice has no cells once it is read from a file or given pins",
  });
}

/**
 * A field's value at the midpoint of each strut, in the first cell that holds it. A list has one
 * field for each geometry of a hybrid. `parameter` is blamed for a fault.
 */
export function sampleStruts(
  lattice: Lattice,
  field: Field | readonly Field[],
  parameter?: string,
): Float64Array {
  const { ends } = lattice, points = designPositionsOf(lattice);
  const values = new Float64Array(ends.length / 2), site = newSite(boundsOf(points));
  const fields = [field].flat().map((each) => awareOfFaces(each, site.bounds));
  if (fields.length === 1 && !fields[0].reads) return values.fill(constantValue(fields[0]));
  const cells = cellsFor(lattice, fields.reduce((all, { reads }) => all | reads, 0), parameter);
  const geometries = fields.length > 1 ? lattice.cells?.strutGeometries : undefined;
  const compiled = fields.map(compileField);
  for (let strut = 0; strut < values.length; strut++) {
    placeBetween(site, points, ends[2 * strut], ends[2 * strut + 1]);
    if (cells) placeInCell(site, cells.indices, cells.strutCells[strut]);
    values[strut] = compiled[geometries ? geometries[strut] : 0](site);
  }
  return values;
}

/** A field's value at each node, in the first cell that holds it. `bounds` gives other faces. */
export function sampleNodes(
  lattice: Lattice,
  field: Field,
  parameter?: string,
  bounds?: Box,
): Float64Array {
  const points = designPositionsOf(lattice), site = newSite(bounds ?? boundsOf(points));
  const cells = cellsFor(lattice, field.reads, parameter);
  const nodeCells = cells && firstCellOfNodes(lattice, cells);
  const valueAt = compileField(awareOfFaces(field, site.bounds));
  const values = new Float64Array(nodeCount(lattice));
  for (let node = 0; node < values.length; node++) {
    placeBetween(site, points, node, node);
    if (nodeCells) placeInCell(site, cells.indices, nodeCells[node]);
    values[node] = valueAt(site);
  }
  return values;
}

/** A field's value at any points. With `indices`, each cell has an equal run of the points. */
export function samplePoints(
  points: Float64Array,
  field: Field,
  bounds: Box,
  indices?: Int32Array,
): Float64Array {
  const site = newSite(bounds), valueAt = compileField(awareOfFaces(field, bounds));
  return tabulate(points.length / 3, (point) => {
    placeBetween(site, points, point, point);
    if (indices) placeInCell(site, indices, Math.floor(point * indices.length / points.length));
    return valueAt(site);
  });
}

/** The same for one point at a time. */
export function pointSampler(field: Field, bounds: Box): (point: Float64Array) => number {
  const site = newSite(bounds), valueAt = compileField(awareOfFaces(field, bounds));
  return (point) => (placeBetween(site, point, 0, 0), valueAt(site));
}

function firstCellOfNodes(lattice: Lattice, { strutCells, indices }: CellLayout): Uint32Array {
  const first = new Uint32Array(nodeCount(lattice)).fill(indices.length / 3 - 1);
  lattice.ends.forEach((node, at) => first[node] = Math.min(first[node], strutCells[at >> 1]));
  return first;
}

function nothingSelected(what: string, { low, high }: Box, parameter?: string): InputError {
  return new InputError(`this selects no ${what}`, {
    parameter,
    hint: `the lattice spans ${describePoint(low)} to ${describePoint(high)} mm`,
  });
}

/**
 * The nodes where a selector is true, ascending; none is an error. A node that cells share is
 * selected if the selector is true in any of them, so `k == 0` takes all of the first layer. A face
 * has the nodes that a platen would touch.
 *
 * @example
 * ```ts
 * import { cells, fieldOf, lattice, selectNodes, toEngine } from "@lat/lat";
 * const core = await toEngine(lattice(cells.bcc, { size: 4, count: 2, diameter: 0.5 }));
 * const top = fieldOf(["==", "z", "highZ"]);
 * console.log(selectNodes(core, top));
 * ```
 */
export function selectNodes(lattice: Lattice, selector: Field, parameter?: string): Uint32Array {
  return selectOnFaces(lattice, selector, "nodes", parameter);
}

/** What a selector would take if each face had the nodes that just miss it too. */
export function selectNearbyNodes(lattice: Lattice, selector: Field): Uint32Array {
  return selectOnFaces(lattice, selector, "nearby");
}

function selectOnFaces(
  lattice: Lattice,
  selector: Field,
  which: "nodes" | "nearby",
  parameter?: string,
): Uint32Array {
  const points = designPositionsOf(lattice), site = newSite(boundsOf(points));
  const cells = cellsFor(lattice, selector.reads, parameter);
  const faces = selector.reads & Reads.faces ? faceBits(lattice, which) : undefined;
  let current = 0;
  const holds = compileField(forgiving(selector, site.bounds, faces && (() => faces[current])));
  const isSelected = new Uint8Array(nodeCount(lattice));
  const visit = (node: number) => {
    current = node;
    placeBetween(site, points, node, node);
    if (!isSelected[node] && holds(site)) isSelected[node] = 1;
  };
  if (cells) {
    const { starts, struts } = cellStruts(lattice);
    for (let cell = 0; cell + 1 < starts.length; cell++) {
      placeInCell(site, cells.indices, cell);
      for (let at = starts[cell]; at < starts[cell + 1]; at++) {
        visit(lattice.ends[2 * struts[at]]);
        visit(lattice.ends[2 * struts[at] + 1]);
      }
    }
  } else for (let node = 0; node < isSelected.length; node++) visit(node);
  const nodes = indicesWhere(isSelected.length, (node) => isSelected[node] === 1);
  if (nodes.length === 0 && which === "nodes") {
    throw nothingSelected("node", site.bounds, parameter);
  }
  return nodes;
}

/** For each strut, 1 if a selector is true at its midpoint. None is an error. */
export function selectStruts(lattice: Lattice, selector: Field, parameter?: string): Uint8Array {
  const bounds = boundsOf(designPositionsOf(lattice));
  const flags = new Uint8Array(sampleStruts(lattice, forgiving(selector, bounds), parameter));
  if (!flags.includes(1)) throw nothingSelected("strut", bounds, parameter);
  return flags;
}

/**
 * For each cell, 1 if a selector is true at its centre. A cell is on a face if it touches it. None
 * is an error, unless the selector is the constant false.
 */
export function selectCells(
  cells: Pick<CellLayout, "indices" | "boxes" | "shapes">,
  selector: Field,
  parameter?: string,
): Uint8Array {
  const { indices, boxes } = cells;
  const bounds = boundsOf(boxes), tolerance = FACE_ROUND_OFF * longestSide(bounds);
  const flags = new Uint8Array(indices.length / 3);
  const low: [number, number, number] = [0, 0, 0], high: [number, number, number] = [0, 0, 0];
  const site = newSite({ low, high }), holds = compileField(selector);
  for (let cell = 0; cell < flags.length; cell++) {
    placeInCell(site, indices, cell);
    [site.x, site.y, site.z] = cellCentre(cells, cell).map(tidy);
    // A face that the cell touches is drawn in to its centre, where the selector looks.
    [site.x, site.y, site.z].forEach((centre, axis) => {
      const [first, last] = [bounds.low[axis], bounds.high[axis]];
      low[axis] = boxes[6 * cell + axis] - first <= tolerance ? centre : first;
      high[axis] = last - boxes[6 * cell + 3 + axis] <= tolerance ? centre : last;
    });
    flags[cell] = holds(site) ? 1 : 0;
  }
  if (selector.reads && !flags.includes(1)) throw nothingSelected("cell", bounds, parameter);
  return flags;
}
