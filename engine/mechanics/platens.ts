import { gather } from "../core/arrays.ts";
import { InputError } from "../core/errors.ts";
import { consoleMonitor, type Monitor } from "../core/monitor.ts";
import { meanOf, significant } from "../core/numbers.ts";
import {
  addScaled,
  boundsOf,
  describeBox,
  dot,
  norm,
  normalize,
  perAxis,
  pointAt,
  subtract,
} from "../core/vector.ts";
import { faceOf, typicalRise } from "../lattice/faces.ts";
import { designPositionsOf, type Lattice } from "../lattice/lattice.ts";
import { connectedPieces } from "../lattice/topology.ts";

/** Holding less than this share of a face's nodes is likely a mistake. */
export const SMALL_SHARE = 0.5;

/** A platen that bears on less than this share of the specimen's outline does not load it evenly. */
const SMALL_FOOTPRINT = 0.4;

/** Where two rigid platens meet a lattice. */
export interface PlatenContact {
  /** The nodes on the low platen, ascending. */
  readonly still: Uint32Array;
  /** Those on the high one. */
  readonly moving: Uint32Array;
  /** From the mean of the first to the mean of the second, along the axis, or square to tilted faces. */
  readonly height: number;
}

/**
 * The nodes that platens across `axis` would hold. It warns if they are a small share of a face.
 *
 * @example
 * ```ts
 * import { cells, lattice, platenContact, toEngine } from "@lat/lat";
 * const core = await toEngine(lattice(cells.bcc, { size: 4, count: 2, diameter: 0.5 }));
 * console.log(platenContact(core, 2).moving.length);
 * ```
 */
export function platenContact(
  lattice: Lattice,
  axis: number,
  monitor: Monitor = consoleMonitor,
): PlatenContact {
  const points = designPositionsOf(lattice), name = "xyz"[axis];
  const under = faceOf(lattice, axis, "low"), over = faceOf(lattice, axis, "high");
  const still = under.nodes, moving = over.nodes;
  const centreOf = (nodes: Uint32Array) =>
    perAxis((along) => {
      const first = points[3 * nodes[0] + along];
      return first + meanOf(Float64Array.from(nodes, (node) => points[3 * node + along] - first));
    });
  const between = subtract(centreOf(moving), centreOf(still)), onLow = new Set(still);
  const height = under.normal && over.normal
    ? dot(between, normalize(addScaled(under.normal, over.normal)))
    : between[axis];
  if (!(height > 0) || moving.some((node) => onLow.has(node))) {
    const { low, high } = boundsOf(points);
    if (high[axis] > low[axis] && lattice.faceTolerance) {
      throw new InputError("at this tolerance, both platens hold the same nodes", {
        parameter: "face_tolerance",
      });
    }
    throw new InputError(`the lattice has no height along ${name}`, {
      parameter: "axis",
      hint: "test a flat lattice along an `axis` in its plane",
    });
  }
  if (!warnOfPoorContact(lattice, axis, "low", monitor)) {
    warnOfPoorContact(lattice, axis, "high", monitor);
  }
  return { still, moving, height };
}

function warnOfPoorContact(
  lattice: Lattice,
  axis: number,
  side: "low" | "high",
  monitor: Monitor,
): boolean {
  const { nodes, nearby, roughness } = faceOf(lattice, axis, side);
  const points = designPositionsOf(lattice), held = boundsOf(gather(points, nodes, 3));
  const platen = `the platen at ${"xyz"[axis]}${side === "low" ? "min" : "max"}`;
  if (nodes.length < SMALL_SHARE * nearby.length) {
    monitor.warn(
      `${platen} holds only ${nodes.length} of the ${nearby.length} nodes near that face, ` +
        `from ${describeBox(held)}`,
      `level the specimen, or take those with \`face_tolerance: ${
        significant(1.06 * roughness, 2)
      } mm\``,
    );
    return true;
  }
  // A node bears for the struts that spread from it.
  const whole = boundsOf(points);
  const footprint = [(axis + 1) % 3, (axis + 2) % 3].reduce((share, across) => {
    const reach = held.high[across] - held.low[across] + 2 * typicalRise(lattice, across);
    return share * Math.min(1, reach / (whole.high[across] - whole.low[across]) || 1);
  }, 1);
  if (footprint >= SMALL_FOOTPRINT) return false;
  monitor.warn(
    `${platen} bears on only ${Math.round(100 * footprint)}% of the specimen's outline, from ` +
      `${describeBox(held)}, so the modulus is not that of the lattice`,
    "level the specimen or `trim` its ends flat, or let the platens sink in with `face_tolerance`",
  );
  return true;
}

/** Stops each piece sliding, spinning and tipping, at its most central node on the platen, with no force. */
export function stopDrift(
  lattice: Lattice,
  platen: Uint32Array,
  axis: number,
  held: Uint8Array,
): void {
  const { low, high } = boundsOf(lattice.positions), { nodePieces } = connectedPieces(lattice);
  const centre = perAxis((each) => (low[each] + high[each]) / 2);
  const distance = (node: number) => norm(subtract(pointAt(lattice.positions, node), centre));
  const inwards = [...platen].sort((a, b) => distance(b) - distance(a));
  for (const node of new Map(inwards.map((node) => [nodePieces[node], node])).values()) {
    for (const freedom of [0, 1, 2, 3 + axis]) held[6 * node + freedom] = 1;
    const own = platen.filter((other) => nodePieces[other] === nodePieces[node]);
    for (const about of tippingAxes(lattice, own, axis)) held[6 * node + 3 + about] = 1;
  }
}

/** The axes that a piece can tip about, if it stands on one line, as a flat one does, or one point. */
function tippingAxes({ positions, radii }: Lattice, feet: Uint32Array, axis: number): number[] {
  const across = [(axis + 1) % 3, (axis + 2) % 3], narrow = meanOf(radii) / 2;
  const offsets = Array.from(
    feet,
    (node) => across.map((each) => positions[3 * node + each] - positions[3 * feet[0] + each]),
  );
  const [u, v] = offsets.reduce((far, each) =>
    Math.hypot(...each) > Math.hypot(...far) ? each : far
  );
  const length = Math.hypot(u, v);
  if (length === 0) return across;
  const width = offsets.reduce((most, [a, b]) => Math.max(most, Math.abs(a * v - b * u)), 0) /
    length;
  return width < Math.min(narrow, length / 100) ? [across[Math.abs(u) > Math.abs(v) ? 0 : 1]] : [];
}
