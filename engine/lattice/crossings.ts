import { sumOf } from "../core/numbers.ts";
import { squaredSegmentGap } from "../core/segments.ts";
import { checkLimit } from "../core/limits.ts";
import { groupByKey } from "../core/arrays.ts";
import { boxSearch, setBoxAround } from "../core/box-grid.ts";
import { checkTolerance, cleanLattice, roundOffOf, shortestSpan } from "./clean.ts";
import { designPositionsOf, type Lattice, nodeCount, strutCount, strutLength } from "./lattice.ts";
import { totalStrutLength } from "./measure.ts";
import { appendNodes, takeStruts } from "./subset.ts";

/** Struts whose angle has a squared sine below this are parallel. */
const PARALLEL = 1e-12;

/** Where struts are to be cut: three lists with an entry for each cut. */
export interface Cuts {
  readonly struts: number[];
  /** The fraction of the way along the strut. */
  readonly fractions: number[];
  readonly nodes: number[];
}

/**
 * Joins struts that pass within `tolerance` of each other, at a new node midway between them or at
 * the end of one that butts against the other. Parallel struts are left alone. The default tolerance
 * is a tenth of the shortest strut's |dx| + |dy| + |dz|.
 *
 * @example
 * ```ts
 * import { cells, lattice, splitCrossings, strutCount, toEngine, uniteLattices } from "@lat/lat";
 * const core = await toEngine(lattice(cells.bcc, { size: 4, count: 2, diameter: 0.5 }));
 * const unit = await toEngine(lattice(cells.cubic, { size: 4, count: 1, diameter: 0.5 }));
 * console.log(strutCount(splitCrossings(uniteLattices([core, unit]), 0.01)));
 * ```
 */
export function splitCrossings(
  given: Lattice,
  tolerance: number = shortestSpan(given) / 10,
): Lattice {
  checkTolerance(tolerance);
  const reach = Math.max(tolerance, roundOffOf(given));
  const lattice = cleanLattice(given, reach), { ends, positions } = lattice;
  const cuts: Cuts = { struts: [], fractions: [], nodes: [] };
  const added: number[] = [], designed: number[] = [], design = designPositionsOf(lattice);
  forEachCrossing(lattice, reach, (a, s, b, t) => {
    const [endOfA, endOfB] = [endNear(lattice, a, s, reach), endNear(lattice, b, t, reach)];
    const node = endOfA ?? endOfB ?? nodeCount(lattice) + added.length / 3;
    const midway = (points: Float64Array, axis: number) =>
      (along(points, ends, a, s, axis) + along(points, ends, b, t, axis)) / 2;
    for (let axis = 0; node >= nodeCount(lattice) && axis < 3; axis++) {
      added.push(midway(positions, axis));
      designed.push(midway(design, axis));
    }
    if (endOfA === undefined) addCut(cuts, a, s, node);
    if (endOfB === undefined) addCut(cuts, b, t, node);
  });
  if (cuts.struts.length === 0) return lattice;
  const withNodes = appendNodes(lattice, new Float64Array(added), 0, new Float64Array(designed));
  return cleanLattice(cutStruts(withNodes, cuts), reach);
}

/**
 * Cuts each strut at the nodes that lie along it, so that struts that overlap in line become one.
 *
 * @example
 * ```ts
 * import * as lat from "@lat/lat";
 * const unit = await lat.toEngine(lat.lattice(lat.cells.cubic, { size: 4, count: 1, diameter: 0.5 }));
 * console.log(lat.strutCount(lat.splitOverlaps(lat.uniteLattices([unit, lat.transformLattice(unit, lat.scaling([2, 2, 2]))]))));
 * ```
 */
export function splitOverlaps(
  given: Lattice,
  tolerance: number = shortestSpan(given) / 10,
): Lattice {
  const reach = Math.max(tolerance, roundOffOf(given)), lattice = cleanLattice(given, reach);
  const cuts = nodesOnStruts(lattice, reach, reach);
  return cuts.struts.length === 0 ? lattice : cleanLattice(cutStruts(lattice, cuts), reach);
}

/** The nodes within `reach` of a strut's axis and more than `clearance` from its ends. */
export function nodesOnStruts(lattice: Lattice, reach: number, clearance: number): Cuts {
  const points = designPositionsOf(lattice), { ends } = lattice;
  const { boxes, owners } = coverStruts({ ...lattice, positions: points }, reach);
  const search = boxSearch(boxes), query = new Float64Array(6), closest = new Float64Array(3);
  const lastTriedWith = new Int32Array(strutCount(lattice)).fill(-1);
  const cuts: Cuts = { struts: [], fractions: [], nodes: [] };
  let node = 0;
  const tryStrut = (box: number) => {
    const strut = owners[box], a = ends[2 * strut], b = ends[2 * strut + 1];
    if (a === node || b === node || lastTriedWith[strut] === node) return;
    lastTriedWith[strut] = node;
    if (squaredSegmentGap(points, 3 * a, 3 * b, 3 * node, 3 * node, closest) > reach ** 2) return;
    if (endNear(lattice, strut, closest[0], clearance) === undefined) {
      addCut(cuts, strut, closest[0], node);
    }
  };
  for (; node < nodeCount(lattice); node++) {
    setBoxAround(query, 0, points, node, node);
    search(query, 0, 0, tryStrut);
  }
  return cuts;
}

/** The struts whose material runs into that of one with which they share no node, in order. */
export function overlappingStruts(lattice: Lattice): number[] {
  const { positions, ends, radii } = lattice, found = new Set<number>();
  const thickest = radii.reduce((most, radius) => Math.max(most, radius), 0);
  forEachCrossing(lattice, 2 * thickest, (a, s, b, t) => {
    const apart = (axis: number) =>
      along(positions, ends, a, s, axis) - along(positions, ends, b, t, axis);
    // Struts that come nearest at two ends meet in those joints, if at all.
    if (s % 1 === 0 && t % 1 === 0) return;
    if (Math.hypot(apart(0), apart(1), apart(2)) < radii[a] + radii[b]) found.add(a).add(b);
  });
  return [...found].sort((a, b) => a - b);
}

function addCut({ struts, fractions, nodes }: Cuts, strut: number, at: number, node: number): void {
  checkLimit("struts", struts.push(strut), "cuts");
  fractions.push(at);
  nodes.push(node);
}

/** One coordinate of the point at a fraction of the way along a strut. */
function along(
  points: Float64Array,
  ends: Uint32Array,
  strut: number,
  fraction: number,
  axis: number,
): number {
  const start = points[3 * ends[2 * strut] + axis];
  return start + fraction * (points[3 * ends[2 * strut + 1] + axis] - start);
}

/** The node of a strut that is within `reach` of the point at `fraction`, if there is one. */
function endNear(lattice: Lattice, strut: number, fraction: number, reach: number) {
  const isNear = Math.min(fraction, 1 - fraction) * strutLength(lattice, strut) <= reach;
  return isNear ? lattice.ends[2 * strut + Math.round(fraction)] : undefined;
}

/** Boxes round the struts. A long strut gets several, so that a diagonal does not fill space. */
function coverStruts(
  lattice: Lattice,
  margin: number,
): { boxes: Float64Array; owners: Uint32Array } {
  const { positions, ends } = lattice, count = strutCount(lattice);
  const longest = 1.5 * totalStrutLength(lattice) / count;
  const pieces = new Uint32Array(count).map((_, at) =>
    Math.ceil(strutLength(lattice, at) / longest)
  );
  const owners = new Uint32Array(sumOf(pieces));
  const boxes = new Float64Array(6 * owners.length);
  for (let strut = 0, box = 0; strut < count; strut++) {
    for (let piece = 0; piece < pieces[strut]; piece++, box++) {
      owners[box] = strut;
      for (let axis = 0; axis < 3; axis++) {
        const from = along(positions, ends, strut, piece / pieces[strut], axis);
        const to = along(positions, ends, strut, (piece + 1) / pieces[strut], axis);
        boxes[6 * box + axis] = Math.min(from, to) - margin;
        boxes[6 * box + 3 + axis] = Math.max(from, to) + margin;
      }
    }
  }
  return { boxes, owners };
}

/** Visits each pair of struts that pass within `reach`, with the fractions where they are closest. */
function forEachCrossing(
  lattice: Lattice,
  reach: number,
  visit: (a: number, s: number, b: number, t: number) => void,
): void {
  const { ends } = lattice,
    { boxes, owners } = coverStruts(lattice, reach / 2),
    search = boxSearch(boxes);
  const lastTriedWith = new Int32Array(strutCount(lattice)).fill(-1);
  const closest = new Float64Array(3);
  let a = 0;
  const tryPair = (box: number) => {
    const b = owners[box];
    if (b <= a || lastTriedWith[b] === a) return;
    lastTriedWith[b] = a;
    const p = ends[2 * a], q = ends[2 * a + 1], u = ends[2 * b], v = ends[2 * b + 1];
    if (p === u || p === v || q === u || q === v) return;
    const gap = squaredSegmentGap(lattice.positions, 3 * p, 3 * q, 3 * u, 3 * v, closest);
    if (gap <= reach * reach && closest[2] > PARALLEL) visit(a, closest[0], b, closest[1]);
  };
  for (let box = 0; box < owners.length; box++) {
    a = owners[box];
    search(boxes, box, 0, tryPair);
  }
}

function cutStruts(lattice: Lattice, { struts, fractions, nodes }: Cuts): Lattice {
  const count = strutCount(lattice), { starts, items } = groupByKey(struts, count);
  const sources = new Uint32Array(count + struts.length),
    ends = new Uint32Array(2 * sources.length);
  for (let strut = 0, piece = 0; strut < count; strut++) {
    const first = starts[strut], last = starts[strut + 1];
    if (last - first > 1) items.subarray(first, last).sort((a, b) => fractions[a] - fractions[b]);
    for (let at = first; at <= last; at++, piece++) {
      sources[piece] = strut;
      ends[2 * piece] = at === first ? lattice.ends[2 * strut] : nodes[items[at - 1]];
      ends[2 * piece + 1] = at === last ? lattice.ends[2 * strut + 1] : nodes[items[at]];
    }
  }
  return takeStruts(lattice, sources, ends);
}
