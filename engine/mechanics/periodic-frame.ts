import { InputError } from "../core/errors.ts";
import { groupByKey, renumberNodes } from "../core/arrays.ts";
import { designPositionsOf, type Lattice } from "../lattice/lattice.ts";
import { translation } from "../core/affine.ts";
import { overlappingStruts } from "../lattice/crossings.ts";
import { transformLattice } from "../lattice/transform.ts";
import { uniteLattices } from "../lattice/unite.ts";
import type { Monitor } from "../core/monitor.ts";
import { addScaled, type Box, cross, describePoint, dot, norm, pointAt } from "../core/vector.ts";
import { significant } from "../core/numbers.ts";
import { normalize, perAxis, subtract, type Vector3 } from "../core/vector.ts";
import { matchPeriodic, PERIODIC_TOLERANCE, periodOf } from "./periodic.ts";

/** A block of lattice joined to its own copies on all sides. */
export interface PeriodicFrame {
  /** The block. Copies of one node carry the same noise, so that the copies fit together. */
  readonly lattice: Lattice;
  /** The volume of the space that repeats. */
  readonly volume: number;
  /** The first node of each joint, and the joint of each node. */
  readonly jointNodes: Uint32Array;
  readonly nodeJoints: Uint32Array;
  /** The two joints of each strut. Nodes that are copies of each other are one joint. */
  readonly ends: Uint32Array;
  /** One over the number of copies that each strut has in the block. */
  readonly weights: Float64Array;
  /** One joint of each connected piece. */
  readonly anchors: readonly number[];
  /** Of a flat lattice, which joins its copies only within a plane: the unit normal of that plane. */
  readonly normal?: Vector3;
}

/** Joins a block to its copies. Its pieces must all run through space, or all through one plane. */
export function periodicFrame(given: Lattice, monitor: Monitor): PeriodicFrame {
  const { box, points, volume, edges, isAssumed } = periodOf(given),
    design = designPositionsOf(given);
  const { firsts, shifts } = matchPeriodic(points, box);
  const positions = design.map((value, at) => {
    const first = 3 * firsts[Math.floor(at / 3)] + at % 3;
    return value + (given.positions[first] - design[first]);
  });
  const lattice = { ...given, positions };
  const { ends, nodes } = renumberNodes(given.ends.map((node) => firsts[node]), firsts.length);
  // How many boxes each strut crosses, from one end to the other.
  const crossing = (end: number) =>
    subtract(pointAt(shifts, given.ends[end ^ 1]), pointAt(shifts, given.ends[end]));
  const weights = copyWeights(ends, crossing), { starts, items } = groupByKey(ends, nodes.length);
  const endsAt = (joint: number) => items.subarray(starts[joint], starts[joint + 1]);
  const { anchors, plane } = anchorsOfPieces(
    ends,
    nodes.length,
    endsAt,
    crossing,
    (joint) => describePoint(pointAt(design, nodes[joint])),
  );
  const inWorld = (shift: Vector3) =>
    perAxis((axis) => dot(shift, perAxis((edge) => edges[edge][axis])));
  const normal = plane && normalize(cross(inWorld(plane[0]), inWorld(plane[1])));
  if (normal) warnIfNotFlat(given, normal, monitor);
  // A sheet that has no cells is as thick as its struts.
  const thickness = 2 * given.radii.reduce((most, radius) => Math.max(most, radius), 0);
  const sheetVolume = plane && thickness * norm(cross(inWorld(plane[0]), inWorld(plane[1])));
  const loose = nodes.filter((node, joint) =>
    endsAt(joint).length === 1 && isOnFace(pointAt(points, node), box)
  );
  if (loose.length > 0) {
    monitor.warn(
      `${loose.length} strut ends on the block's faces meet nothing on the opposite face, and ` +
        `carry no load; the first is at ${describePoint(pointAt(design, loose[0]))}`,
      "the nodes of opposite faces must match for the block to repeat",
    );
  }
  if (reachesOut(points, box)) warnIfCopiesCross(given, edges, monitor);
  if (isAssumed) {
    monitor.warn(
      `this lattice has ${given.cells ? "bent" : "no"} cells, so it is taken to repeat with the ` +
        `box round its nodes, of ${describePoint(subtract(box.high, box.low))} mm` +
        (volume > 0 ? "" : `, and to be ${significant(thickness, 6)} mm thick`),
      "that is wrong for one that was tilted or bent: homogenize it as tiled, and use `young_along`",
    );
  }
  const nodeJoints = new Uint32Array(firsts.length);
  given.ends.forEach((node, end) => nodeJoints[node] = ends[end]);
  const frame = { lattice, jointNodes: nodes, nodeJoints, ends, weights, anchors, normal };
  return { ...frame, volume: volume || (sheetVolume ?? 0) };
}

/** Whether a point lies over a quarter of the box beyond it. */
function reachesOut(points: Float64Array, { low, high }: Box): boolean {
  return points.some((value, at) => {
    const [from, to] = [low[at % 3], high[at % 3]], slack = (to - from) / 4;
    return to > from && (value < from - slack || value > to + slack);
  });
}

/** Beams pass through each other where the metal of two copies would be one. */
function warnIfCopiesCross(lattice: Lattice, edges: readonly Vector3[], monitor: Monitor): void {
  const copies = [lattice, ...edges.map((edge) => transformLattice(lattice, translation(edge)))];
  const together = overlappingStruts(uniteLattices(copies)).length;
  if (together <= copies.length * overlappingStruts(lattice).length) return;
  monitor.warn(
    "the struts reach out of the block and run into those of its copies, which beams leave out, " +
      "so the result is too soft",
    'use `model: "solid"`, or a cell that stays within its box',
  );
}

/** Layers that were meant to join, and do not, look like a flat lattice to the solver. */
function warnIfNotFlat(lattice: Lattice, normal: Vector3, monitor: Monitor): void {
  const points = designPositionsOf(lattice), { ends } = lattice;
  const leaves = ends.findIndex((node, end) => {
    const span = subtract(pointAt(points, node), pointAt(points, ends[end ^ 1]));
    return Math.abs(dot(span, normal)) > 1e-6 * norm(span);
  });
  if (leaves < 0) return;
  monitor.warn(
    `when the lattice repeats, its layers do not join along ${describePoint(normal)}, so it has ` +
      `stiffness only in their plane; see the strut from ${
        describePoint(pointAt(points, ends[leaves]))
      }`,
    "for a solid that is stiff every way, join the cell to its copies in three directions",
  );
}

function copyWeights(ends: Uint32Array, crossing: (end: number) => Vector3): Float64Array {
  const keyFrom = (end: number) => `${ends[end]} ${ends[end ^ 1]} ${crossing(end)}`;
  const keys = Array.from({ length: ends.length / 2 }, (_, strut) => {
    const forwards = keyFrom(2 * strut), backwards = keyFrom(2 * strut + 1);
    return forwards < backwards ? forwards : backwards;
  });
  const copies = new Map<string, number>();
  for (const key of keys) copies.set(key, (copies.get(key) ?? 0) + 1);
  return Float64Array.from(keys, (key) => 1 / copies.get(key)!);
}

/** Walks each piece. A loop that ends in another box than it began in is a way that it repeats. */
function anchorsOfPieces(
  ends: Uint32Array,
  jointCount: number,
  endsAt: (joint: number) => Uint32Array,
  crossing: (end: number) => Vector3,
  describe: (joint: number) => string,
): { anchors: number[]; plane?: readonly Vector3[] } {
  let first: readonly Vector3[] | undefined, firstAnchor = 0;
  const boxes = new Array<Vector3 | undefined>(jointCount), anchors: number[] = [];
  for (let anchor = 0; anchor < jointCount; anchor++) {
    if (boxes[anchor]) continue;
    const queue = [anchor], repeats: Vector3[] = [];
    boxes[anchor] = [0, 0, 0];
    for (const joint of queue) {
      for (const end of endsAt(joint)) {
        const other = ends[end ^ 1], reached = addScaled(boxes[joint]!, crossing(end));
        if (!boxes[other]) queue.push(other);
        const loop = subtract(reached, boxes[other] ??= reached);
        if (isIndependent(loop, repeats)) repeats.push(loop);
      }
    }
    if (!first) first = repeats, firstAnchor = anchor;
    if (repeats.length < first.length || repeats.length < 2) {
      throw notSpanning(describe(anchor), repeats);
    }
    const plane = first;
    if (repeats.some((repeat) => isIndependent(repeat, plane))) {
      throw notSpanning(describe(firstAnchor), plane);
    }
    anchors.push(anchor);
  }
  return { anchors, plane: first?.length === 2 ? first : undefined };
}

function isIndependent(vector: Vector3, known: readonly Vector3[]): boolean {
  if (known.length === 0) return norm(vector) > 0;
  if (known.length === 1) return norm(cross(known[0], vector)) > 0;
  return known.length === 2 && dot(cross(known[0], known[1]), vector) !== 0;
}

function notSpanning(place: string, repeats: readonly Vector3[]): InputError {
  const [first, second] = repeats.map((repeat) => describePoint(repeat));
  const joined = !first
    ? "joins none of its copies"
    : `joins its copies only along ${second ? `${first} and ${second}` : first}`;
  return new InputError(
    `when the lattice repeats, the piece at ${place} ${joined}, so it can move freely`,
    {
      parameter: "of",
      hint:
        "every piece must join its copies in three directions, or for a flat lattice all in the same two",
    },
  );
}

function isOnFace(point: Vector3, { low, high }: Box): boolean {
  return point.some((value, axis) =>
    high[axis] > low[axis] &&
    Math.min(Math.abs(value - low[axis]), Math.abs(value - high[axis])) <=
      PERIODIC_TOLERANCE * (high[axis] - low[axis])
  );
}
