import { InputError } from "../core/errors.ts";
import { gather, indicesWhere, renumberNodes, tabulate } from "../core/arrays.ts";
import { faceTolerance } from "../lattice/cell-struts.ts";
import { designPositionsOf, type Lattice, nodeCount, strutCount } from "../lattice/lattice.ts";
import { connectedPieces } from "../lattice/topology.ts";
import { beamModel, type ModelOptions } from "../mechanics/build-model.ts";
import { addAtNodes } from "../fem/mod.ts";
import { BeamElements } from "../mechanics/element.ts";
import { uprightBox } from "../mechanics/periodic.ts";
import { dot } from "../linalg/vectors.ts";
import type { Monitor } from "../core/monitor.ts";
import { rowOf } from "../surrogates/samples.ts";
import { describePoint, pointAt } from "../core/vector.ts";
import { ElementRate } from "./element-rate.ts";
import { facesAt, placesAmong, sortByFace, subModel } from "./frame.ts";
import { type CellFrame, mirrorLower, schurComplement, Substructure } from "./substructure.ts";

/** How a cell is modelled. Stiffened joints take copies of the cell as neighbours unless told. */
export interface CondenseOptions extends ModelOptions {
  /** Whether the struts that lie in a face of the cell are included. They are unless told. */
  readonly faceStruts?: boolean;
}

/** A cell reduced to the nodes on its box. */
export interface CondensedCell {
  /** The cell that was condensed. */
  readonly lattice: Lattice;
  /** The settings that it was condensed with. */
  readonly options: CondenseOptions;
  /** x, y, z of each boundary node, in the order of the matrix. */
  readonly boundary: Float64Array;
  /** The Schur complement, by rows. Row 6 n + f is freedom f of boundary node n. */
  readonly matrix: Float64Array;
}

/** For a cell that is modelled again, and whose warnings have been given. */
export const silentMonitor: Monitor = { warn: () => {}, progress: () => {} };

/** Zones are piecewise linear in the radii, so differences over this share of one are exact. */
const ZONE_STEP = 1e-6;
/** This share of a radius is well past the rounding of a joint's shape. */
const JOINT_STEP = 0.025;

/**
 * Eliminates the interior of a cell, or of a block taken as one cell.
 *
 * @example
 * ```ts
 * import { cells, condenseCell, lattice, toEngine } from "@lat/lat";
 * const unit = await toEngine(lattice(cells.cubic, { size: 4, count: 1, diameter: 0.5 }));
 * const steel = { young: 200e3, poisson: 0.3, density: 7.8e-9, yieldStrength: 400 };
 * console.log(condenseCell(unit, { material: steel }).matrix.length);
 * ```
 */
export function condenseCell(lattice: Lattice, options: CondenseOptions): CondensedCell {
  const { frame } = cellFrame(lattice, options);
  checkAttached(frame);
  const boundary = frame.model.lattice.positions.slice(0, 3 * frame.boundaryCount);
  return { lattice, options, boundary, matrix: schurComplement(frame) };
}

/** For each strut, its geometry's place among those that the lattice has; and their number. */
export function geometriesOf(lattice: Lattice): { places: Uint8Array; count: number } {
  const labels = lattice.cells?.strutGeometries ?? new Uint8Array(strutCount(lattice));
  const present = [...new Set(labels)].sort((a, b) => a - b);
  return { places: labels.map((label) => present.indexOf(label)), count: present.length };
}

/** What tables and warnings call the radii of so many geometries. */
export function radiusNames(count: number): string[] {
  return Array.from({ length: count }, (_, n) => count > 1 ? `radius_${n}` : "radius");
}

/** The lattice with one radius for each of its geometries. */
export function withGeometryRadii(lattice: Lattice, radii: ArrayLike<number>): Lattice {
  const { places } = geometriesOf(lattice);
  return { ...lattice, radii: tabulate(places.length, (strut) => radii[places[strut]]) };
}

/**
 * For each geometry, the derivative of the matrix by the radius of its struts: T' K' T, where T takes
 * the boundary's displacements to the whole cell's. Joint zones grow with the radii.
 */
export function radiusDerivatives({ lattice, options }: CondensedCell): Float64Array[] {
  const quiet = { ...options, monitor: silentMonitor }, { places, count } = geometriesOf(lattice);
  if (options.joints === "solid") return jointedDerivatives(lattice, quiet);
  const { frame, struts } = cellFrame(lattice, quiet);
  using cell = new Substructure(frame);
  const beams = new BeamElements(frame.model);
  const shapes = cell.shapes(), step = ZONE_STEP * lattice.radii.reduce((a, b) => Math.min(a, b));
  return Array.from({ length: count }, (_, geometry) => {
    const rates = tabulate(places.length, (strut) => Number(places[strut] === geometry));
    const [above, below] = [step, -step].map((change) => {
      const radii = lattice.radii.map((radius, strut) => radius + change * rates[strut]);
      return cellFrame({ ...lattice, radii }, quiet).frame.model.zones;
    });
    const zoneRate = (end: number) => above && below ? (above[end] - below[end]) / (2 * step) : 0;
    const element = new ElementRate(frame.model), ends = new Float64Array(12);
    const forces = new Float64Array(shapes.length), { size, boundarySize } = cell;
    struts.forEach((source, strut) => {
      element.loadRate(strut, rates[source], zoneRate(2 * strut), zoneRate(2 * strut + 1));
      for (let row = 0; row < boundarySize; row++) {
        element.endForces(rowOf(shapes, row, size), ends);
        addAtNodes(beams, strut, ends, rowOf(forces, row, size));
      }
    });
    return projectOnShapes(shapes, forces, cell);
  });
}

/** Solid joints change their shape with the radii, so these are central differences. */
function jointedDerivatives(lattice: Lattice, options: CondenseOptions): Float64Array[] {
  const { places, count } = geometriesOf(lattice);
  return Array.from({ length: count }, (_, geometry) => {
    const step = JOINT_STEP * lattice.radii[places.indexOf(geometry)];
    const [above, below] = [step, -step].map((change) => {
      const radii = lattice.radii.map((radius, n) =>
        places[n] === geometry ? radius + change : radius
      );
      return condenseCell({ ...lattice, radii }, options).matrix;
    });
    return above.map((value, at) => (value - below[at]) / (2 * step));
  });
}

/** T' F. The boundary's part of T is the identity. */
function projectOnShapes(shapes: Float64Array, forces: Float64Array, cell: Substructure) {
  const { size, boundarySize } = cell, matrix = new Float64Array(boundarySize ** 2);
  const interiors = (all: Float64Array) =>
    Array.from({ length: boundarySize }, (_, row) => rowOf(all, row, size).subarray(boundarySize));
  const moved = interiors(shapes), pushed = interiors(forces);
  for (let i = 0; i < boundarySize; i++) {
    for (let j = 0; j <= i; j++) {
      matrix[i * boundarySize + j] = forces[i * size + j] + dot(pushed[i], moved[j]);
    }
  }
  return mirrorLower(matrix, boundarySize);
}

/** The cell's frame with its nodes in the order of the matrix, and the struts that it has. */
export function cellFrame(
  lattice: Lattice,
  options: CondenseOptions,
): { frame: CellFrame; struts: Uint32Array } {
  const model = beamModel(lattice, {
    ...options,
    jointNeighbours: options.jointNeighbours ?? "block",
  });
  const { low, high } = uprightBox(lattice), box = Float64Array.of(...low, ...high);
  const points = designPositionsOf(lattice), tolerance = faceTolerance(box), { ends } = lattice;
  const facesOf = (node: number) => facesAt(points, node, box, 0, tolerance);
  const struts = indicesWhere(
    strutCount(lattice),
    (strut) =>
      options.faceStruts !== false || !(facesOf(ends[2 * strut]) & facesOf(ends[2 * strut + 1])),
  );
  const { nodes } = renumberNodes(gather(ends, struts, 2), nodeCount(lattice));
  sortByFace(nodes, points, facesOf, tolerance);
  const boundaryCount = nodes.filter(facesOf).length;
  if (boundaryCount === 0) {
    const lack = struts.length > 0 ? "no node on its box" : "no struts but those in its faces";
    throw new InputError(`this cell has ${lack}, so there is nothing to condense`, {
      parameter: "of",
    });
  }
  const local = placesAmong(gather(ends, struts, 2), nodes);
  return { frame: { model: subModel(model, struts, nodes, local), boundaryCount }, struts };
}

function checkAttached({ model: { lattice }, boundaryCount }: CellFrame): void {
  const { nodePieces } = connectedPieces(lattice);
  const attached = new Set(nodePieces.subarray(0, boundaryCount));
  const loose = nodePieces.findIndex((piece) => !attached.has(piece));
  if (loose < 0) return;
  throw new InputError(
    `no struts join the node at ${describePoint(pointAt(lattice.positions, loose))} to the ` +
      "cell's boundary",
    { parameter: "of", hint: "join struts that cross with `split_crossings`" },
  );
}
