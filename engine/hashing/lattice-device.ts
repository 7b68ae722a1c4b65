import { InputError } from "../core/errors.ts";
import { type Field, Reads } from "../core/field.ts";
import { designPositionsOf, type Lattice, nodeCount } from "../lattice/lattice.ts";
import { selectNodes } from "../lattice/sample.ts";
import { beamModel } from "../mechanics/build-model.ts";
import type { Material } from "../mechanics/material.ts";
import { solveLoadings } from "../mechanics/static.ts";
import type { Monitor } from "../core/monitor.ts";
import { boundsOf, describePoint, pointAt } from "../core/vector.ts";
import { type Piece, straightPiece } from "./influence.ts";

/** A lattice clamped on its lowest nodes, with the load laid along x on its highest. */
export interface LatticeDevice {
  /** Tells it from the other kinds. */
  readonly kind: "lattice";
  /** The structure. */
  readonly lattice: Lattice;
  /** The distance in x between the outermost top nodes. */
  readonly width: number;
  /** The nodes that are held. */
  readonly clamped: Uint32Array;
  /** The clamped nodes whose reactions each sensor sums. */
  readonly sensors: readonly (readonly number[])[];
  /**
   * The top nodes, in lines of equal x from left to right.
   * @internal
   */
  readonly loaded: readonly NodeLine[];
}

interface NodeLine {
  readonly x: number;
  readonly nodes: number[];
}

/** Nodes whose x differs by less than this share of the lattice's length are in one line. */
const SAME_X = 1e-6;
const UZ = 2;

/**
 * By default there is a sensor under each line of lowest nodes that share an x.
 *
 * @example
 * ```ts
 * import * as lat from "@lat/lat";
 * const core = await lat.toEngine(lat.lattice(lat.cells.bcc, { size: 4, count: 2, diameter: 0.5 }));
 * const loads = lat.loadSuite({ examples: 2 });
 * console.log(new lat.HashScores(await lat.hashLoads(lat.latticeDevice(core), loads, { nonlinear: false })).accuracy);
 * ```
 */
export function latticeDevice(lattice: Lattice, selectors?: readonly Field[]): LatticeDevice {
  const face = (end: "low" | "high") =>
    selectNodes(lattice, {
      reads: Reads.position | Reads.faces,
      at: (site) => Number(site.z === site.bounds[end][2]),
    });
  const [clamped, top] = [face("low"), face("high")];
  if (clamped[0] === top[0]) throw new InputError("a lattice with no height cannot be a device");
  const loaded = linesOf(lattice, top);
  if (loaded.length < 2) {
    throw new InputError(
      `the load is spread along x on the highest nodes, but they are all at x = ${loaded[0].x} mm`,
      { hint: "`rotate` the lattice so that its top is level and runs along x" },
    );
  }
  const sensors = selectors?.map((selector, at) => sensedNodes(lattice, selector, at, clamped)) ??
    linesOf(lattice, clamped).map(({ nodes }) => nodes);
  const width = loaded[loaded.length - 1].x - loaded[0].x;
  return { kind: "lattice", lattice, width, clamped, sensors, loaded };
}

function sensedNodes(lattice: Lattice, selector: Field, sensor: number, clamped: Uint32Array) {
  const selected = selectNodes(lattice, selector, "sensors");
  const isSelected = new Set(selected);
  const nodes = Array.from(clamped).filter((node) => isSelected.has(node));
  if (nodes.length > 0) return nodes;
  throw new InputError(
    `sensor ${sensor + 1} selects none of the lowest nodes, only ones such as ` +
      describePoint(pointAt(designPositionsOf(lattice), selected[0])),
    { parameter: "sensors", hint: "a sensor reads the reactions of clamped nodes, on `zmin`" },
  );
}

function linesOf(lattice: Lattice, nodes: Uint32Array): NodeLine[] {
  const positions = designPositionsOf(lattice);
  const { low, high } = boundsOf(positions);
  const lines: NodeLine[] = [];
  for (const node of nodes.toSorted((a, b) => positions[3 * a] - positions[3 * b])) {
    const [x, last] = [positions[3 * node], lines.at(-1)];
    if (last && x - last.x <= SAME_X * (high[0] - low[0])) last.nodes.push(node);
    else lines.push({ x, nodes: [node] });
  }
  return lines;
}

/**
 * Each sensor's influence line, from one solve with that sensor lifted. The load reaches the lines
 * of top nodes by the lever rule, and the nodes of a line share it equally.
 */
export async function latticeLines(
  { lattice, clamped, sensors, loaded }: LatticeDevice,
  material: Material,
  monitor: Monitor,
): Promise<Piece[][]> {
  const held = new Uint8Array(6 * nodeCount(lattice));
  for (const node of clamped) held.fill(1, 6 * node, 6 * node + 6);
  const forces = new Float64Array(held.length);
  const loadings = sensors.map((nodes) => {
    const imposed = new Float64Array(held.length);
    for (const node of nodes) imposed[6 * node + UZ] = 1;
    return { held, imposed, forces };
  });
  const results = await solveLoadings(
    beamModel(lattice, { material, joints: "plain", monitor }),
    loadings,
    {
      monitor,
    },
  );
  return results.map(({ displacements }) => {
    const lifts = loaded.map(({ nodes }) =>
      nodes.reduce((sum, node) => sum + displacements[6 * node + UZ], 0) / nodes.length
    );
    return loaded.slice(1).map(({ x }, at) =>
      straightPiece(loaded[at].x - loaded[0].x, x - loaded[0].x, lifts[at], lifts[at + 1])
    );
  });
}
