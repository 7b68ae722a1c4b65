/**
 * Values in a mesh, by the shape functions of its elements, so that nothing passes across a gap:
 * 1. Find the element that holds a place, and the place's coordinates in it by Newton's method.
 * 2. Values on elements are first carried to the nodes, by a plane through those round each node
 *    (Zienkiewicz and Zhu 1992). A bubble in each element gives back its own value at its centre.
 * 3. Outside, take the value at the nearest point of the mesh, plus the slope of the data there.
 */

import { concatenate, gather, groupByKey, type Groups } from "../core/arrays.ts";
import { BoxTree } from "../core/box-tree.ts";
import { boundsOf, longestSide, pointAt, subtract } from "../core/vector.ts";
import { weldPoints } from "../core/weld.ts";
import { dimensionsOf, ELEMENT_SHAPES, type ElementMesh } from "../mesh/elements.ts";
import { nearestOnTriangle } from "../mesh/triangle.ts";
import { type Interpolant, shared } from "./interpolant.ts";
import { type Plane, planeThrough, type PointValues, riseAlong } from "./planes.ts";
import { weightsIn } from "./scattered.ts";
import { type Basis, basisOf } from "./shape-functions.ts";

/** Values at the nodes of a mesh, or at the centres of its elements. */
export interface ElementValues extends PointValues {
  readonly kind: "elements";
  readonly on: "nodes" | "elements";
  readonly positions: Float64Array;
  readonly dimensions: number;
  readonly bases: readonly Basis[];
  /** For each element: its basis, and where its nodes start. */
  readonly kinds: Int32Array;
  readonly starts: Int32Array;
  readonly nodes: Int32Array;
}

/** A coordinate this far out of an element is round-off. */
const SLACK = 1e-9;
const MOST_STEPS = 20, MOST_RINGS = 3;
/** A curved element may bulge past its nodes by this share of its size. */
const BULGE = 0.15;
/** A plane that leaves this share of the variance unexplained may not pass the values that it fits. */
const ROUGH_FIT = 0.1;

/** The elements with the most dimensions. `values` has one for each node, or each element of any kind. */
export async function inElements(
  mesh: ElementMesh,
  on: ElementValues["on"],
  values: Float64Array,
): Promise<ElementValues> {
  const dimensions = dimensionsOf(mesh), { positions } = mesh, bases: Basis[] = [];
  const kinds: number[] = [], starts = [0], rows: number[] = [], centres: number[] = [];
  const lists: Int32Array[] = [], known = new Map<string, number>();
  let row = 0;
  for (const { shape, width, nodes: all, ids } of mesh.blocks) {
    const { corners, dimensions: own } = ELEMENT_SHAPES[shape], first = row;
    row += ids.length;
    if (own < dimensions) continue;
    const used = on === "nodes" ? width : corners, name = `${shape} ${used}`;
    if (!known.has(name)) known.set(name, bases.push(await basisOf(shape, used)) - 1);
    const kind = known.get(name)!, order = bases[kind].nodes, size = order.length;
    lists.push(
      new Int32Array(size * ids.length).map((_, at) =>
        all[width * Math.floor(at / size) + order[at % size]]
      ),
    );
    for (let element = 0; element < ids.length; element++) {
      kinds.push(kind), starts.push(starts.at(-1)! + size);
      if (on === "nodes") continue;
      rows.push(first + element);
      for (let axis = 0; axis < 3; axis++) {
        let sum = 0;
        for (let n = 0; n < corners; n++) sum += positions[3 * all[width * element + n] + axis];
        centres.push(sum / corners);
      }
    }
  }
  let nodes = concatenate(lists);
  // Some programs give each element nodes of its own, which would leave it no neighbours.
  if (on === "elements" && nodes.length <= positions.length / 3) {
    const keepers = weldPoints(positions, SLACK * longestSide(boundsOf(positions)));
    nodes = nodes.map((node) => keepers[node]);
  }
  const places = shared(positions);
  return {
    kind: "elements",
    on,
    positions: places,
    points: on === "nodes" ? places : shared(Float64Array.from(centres)),
    values: shared(on === "nodes" ? values : gather(values, rows)),
    dimensions,
    bases,
    kinds: shared(Int32Array.from(kinds)),
    starts: shared(Int32Array.from(starts)),
    nodes: shared(nodes),
  };
}

export class ElementInterpolant implements Interpolant {
  outside = 0;
  readonly #tree: BoxTree;
  readonly #query = new Float64Array(6);
  /** Of the element in hand: the factors of each term in x, y, z and the value, less its first node's place. */
  readonly #factors = new Float64Array(4 * 27);
  /** The coordinates in it; then x, y, z and the value there, and their slopes along each coordinate. */
  readonly #place = new Float64Array(3);
  readonly #sums = new Float64Array(16);
  readonly #powers = new Float64Array(9).fill(1);
  readonly #planes = new Map<number, Plane>();
  /** How far the last coordinates fall from the place that was sought, as a share of the element. */
  #miss = 0;
  #madeHolders?: Groups;

  constructor(readonly data: ElementValues) {
    const { positions, kinds, starts, nodes, bases } = data,
      boxes = new Float64Array(6 * kinds.length);
    for (let element = 0; element < kinds.length; element++) {
      const isCurved = bases[kinds[element]].powers.includes(2), box = 6 * element;
      let size = 0;
      for (let axis = 0; axis < 3; axis++) {
        let low = Infinity, high = -Infinity;
        for (let at = starts[element]; at < starts[element + 1]; at++) {
          const along = positions[3 * nodes[at] + axis];
          low = Math.min(low, along), high = Math.max(high, along);
        }
        boxes[box + axis] = low, boxes[box + 3 + axis] = high, size = Math.max(size, high - low);
      }
      for (let n = 0; n < 6; n++) {
        boxes[box + n] += (n < 3 ? -size : size) * (isCurved ? BULGE : SLACK);
      }
    }
    this.#tree = new BoxTree(boxes);
  }

  valueAt(x: number, y: number, z: number, reach: number): number {
    const query = this.#query;
    query[0] = query[3] = x, query[1] = query[4] = y, query[2] = query[5] = z;
    let home = -1;
    this.#tree.overlapping(query, 0, (element) => {
      if (home >= 0) return;
      this.#locate(element, x, y, z);
      if (this.#miss < 1e3 * SLACK && this.#depthIn(element) >= -SLACK) home = element;
    });
    this.outside = 0;
    return home < 0 ? this.#beyond(x, y, z, reach) : this.#valueIn(home);
  }

  /** Finds one column of the factors from a number at each node of an element. */
  #fit(element: number, column: number, at: (node: number) => number): void {
    const { bases, kinds, starts, nodes } = this.data, { weights } = bases[kinds[element]];
    const first = starts[element], size = starts[element + 1] - first, factors = this.#factors;
    for (let term = 0; term < size; term++) factors[4 * term + column] = 0;
    for (let n = 0; n < size; n++) {
      const value = at(nodes[first + n]);
      for (let term = 0; term < size; term++) {
        factors[4 * term + column] += weights[size * term + n] * value;
      }
    }
  }

  #evaluate({ powers }: Basis, place: ArrayLike<number>): void {
    const sums = this.#sums.fill(0), factors = this.#factors, p = this.#powers;
    for (let n = 0; n < 3; n++) p[3 * n + 1] = place[n], p[3 * n + 2] = place[n] * place[n];
    for (let term = 0; 3 * term < powers.length; term++) {
      const a = powers[3 * term], b = powers[3 * term + 1], c = powers[3 * term + 2];
      const u = p[a], v = p[3 + b], w = p[6 + c];
      const du = a && a * p[a - 1] * v * w,
        dv = b && b * p[2 + b] * u * w,
        dw = c && c * p[5 + c] * u * v;
      for (let n = 0; n < 4; n++) {
        const factor = factors[4 * term + n];
        sums[n] += factor * u * v * w, sums[4 + n] += factor * du;
        sums[8 + n] += factor * dv, sums[12 + n] += factor * dw;
      }
    }
  }

  /** Finds the coordinates of a place, or on a shell those of its foot. */
  #locate(element: number, x: number, y: number, z: number): void {
    const { bases, kinds, starts, nodes, positions, dimensions } = this.data,
      basis = bases[kinds[element]];
    const origin = 3 * nodes[starts[element]], place = this.#place, s = this.#sums;
    for (let axis = 0; axis < 3; axis++) {
      this.#fit(element, axis, (node) => positions[3 * node + axis] - positions[origin + axis]);
      place[axis] = basis.centre[axis];
    }
    for (let step = 0; step < MOST_STEPS; step++) {
      this.#evaluate(basis, place);
      const ex = x - positions[origin] - s[0], ey = y - positions[origin + 1] - s[1];
      const ez = z - positions[origin + 2] - s[2];
      if (dimensions === 2) {
        s[12] = s[5] * s[10] - s[6] * s[9],
          s[13] = s[6] * s[8] - s[4] * s[10],
          s[14] = s[4] * s[9] - s[5] * s[8];
      }
      const size = s[4] * s[4] + s[5] * s[5] + s[6] * s[6] + s[8] * s[8] + s[9] * s[9] +
        s[10] * s[10];
      this.#miss = Math.sqrt((ex * ex + ey * ey + ez * ez) / size);
      if (this.#miss < 1e-13) return;
      // Cramer's rule.
      let moved = 0;
      for (let n = 0; n < dimensions; n++) {
        const a = 4 + 4 * n, b = 4 + 4 * ((n + 1) % 3), c = 4 + 4 * ((n + 2) % 3);
        const u = s[b + 1] * s[c + 2] - s[b + 2] * s[c + 1], v = s[b + 2] * s[c] - s[b] * s[c + 2];
        const w = s[b] * s[c + 1] - s[b + 1] * s[c];
        const move = (u * ex + v * ey + w * ez) / (u * s[a] + v * s[a + 1] + w * s[a + 2]);
        if (Number.isFinite(move)) place[n] += move, moved += Math.abs(move);
      }
      if (moved < 1e-12 || moved > 100) return;
    }
  }

  #depthAt({ faces }: Basis, face: number, place: ArrayLike<number>): number {
    return faces[face] + faces[face + 1] * place[0] + faces[face + 2] * place[1] +
      faces[face + 3] * place[2];
  }

  /** How far the last coordinates lie within the nearest face. */
  #depthIn(element: number): number {
    const basis = this.data.bases[this.data.kinds[element]];
    let least = Infinity;
    for (let face = 0; face < basis.faces.length; face += 4) {
      least = Math.min(least, this.#depthAt(basis, face, this.#place));
    }
    return least;
  }

  /** The value at the last coordinates. */
  #valueIn(element: number): number {
    const { on, values, bases, kinds } = this.data,
      basis = bases[kinds[element]],
      place = this.#place;
    this.#fit(element, 3, (node) => on === "nodes" ? values[node] : this.#planeAt(node).value);
    this.#evaluate(basis, place);
    const value = this.#sums[3];
    if (on === "nodes") return value;
    let bubble = 1;
    for (let face = 0; face < basis.faces.length; face += 4) {
      bubble *= Math.max(0, this.#depthAt(basis, face, place)) /
        this.#depthAt(basis, face, basis.centre);
    }
    this.#evaluate(basis, basis.centre);
    return value + bubble * (values[element] - this.#sums[3]);
  }

  /** The elements at each node. */
  get #holders(): Groups {
    if (this.#madeHolders) return this.#madeHolders;
    const { nodes, starts, positions } = this.data, owners = new Uint32Array(nodes.length);
    for (let element = 0; element + 1 < starts.length; element++) {
      owners.fill(element, starts[element], starts[element + 1]);
    }
    const groups = groupByKey(nodes, positions.length / 3);
    return this.#madeHolders = { starts: groups.starts, items: gather(owners, groups.items) };
  }

  /** The plane through the data round a node, from as many rings of elements as it takes. */
  #planeAt(node: number): Plane {
    let plane = this.#planes.get(node);
    if (plane) return plane;
    const { data } = this, { starts, items } = this.#holders;
    const elements = new Set<number>(), reached = new Set([node]);
    const used = data.on === "nodes" ? reached : elements;
    let held = NaN;
    // Two layers fit a plane even across a jump, so a value beyond their range asks for a third.
    const isSure = ({ rank, count, value }: Plane) =>
      rank >= data.dimensions && count >= 8 && (value === held || data.on === "nodes");
    for (let ring = 0; !plane || ring < MOST_RINGS && !isSure(plane); ring++) {
      for (const each of [...reached]) {
        for (const element of items.subarray(starts[each], starts[each + 1])) elements.add(element);
      }
      for (const element of elements) {
        for (let at = data.starts[element]; at < data.starts[element + 1]; at++) {
          reached.add(data.nodes[at]);
        }
      }
      plane = planeThrough(
        data,
        pointAt(data.positions, node),
        (visit) => used.forEach((point) => visit(point, 1)),
      );
      const values = Array.from(used, (point) => data.values[point]);
      held = Math.max(Math.min(...values), Math.min(Math.max(...values), plane.value));
    }
    const trust = Math.max(0, 1 - (plane.unexplained / ROUGH_FIT) ** 2);
    this.#planes.set(node, plane = { ...plane, value: held + trust * (plane.value - held) });
    return plane;
  }

  #beyond(x: number, y: number, z: number, reach: number): number {
    const { bases, kinds, starts, nodes, positions } = this.data;
    const corners = new Float64Array(9), found = new Float64Array(3);
    let least = Infinity, home = 0, foot = pointAt(found, 0), own = [0, 0, 0];
    this.#tree.near(x, y, z, Infinity, (element) => {
      const { surface } = bases[kinds[element]], first = starts[element];
      for (let at = 0; at < surface.length; at += 3) {
        for (let n = 0; n < 9; n++) {
          corners[n] = positions[3 * nodes[first + surface[at + (n / 3 | 0)]] + n % 3];
        }
        const squared = nearestOnTriangle(corners, 0, x, y, z, found);
        if (!(squared < least)) continue;
        least = squared, home = element, foot = pointAt(found, 0);
        own = surface.slice(at, at + 3).map((corner) => nodes[first + corner]);
      }
      return Math.sqrt(least);
    });
    const distance = this.outside = Math.sqrt(least), share = Math.min(1, reach / distance) || 0;
    const step = pointAt(subtract([x, y, z], foot).map((along) => share * along), 0);
    const weights = weightsIn(own.map((node) => pointAt(positions, node)), foot);
    this.#locate(home, ...foot);
    return own.reduce(
      (sum, node, n) => sum + weights[n] * riseAlong(this.#planeAt(node), step),
      this.#valueIn(home),
    );
  }
}
