/**
 * Elements share nodes only through faces that material crosses. So nothing is hinged on an edge,
 * walls that pass close by are not welded, and an island is a piece of its own.
 */

import { gather, groupByKey, indicesWhere } from "../core/arrays.ts";
import { Partition } from "../core/partition.ts";
import type { Vector3 } from "../core/vector.ts";
import { MOMENTS, nodeAt, nodePoint, NODES, PLACES, shapesAt } from "./basis.ts";
import { type Closely, type CutBricks, cutBricks } from "./cutter.ts";
import { brickCount, brickIndices, type Grid, pointInBrick } from "./grid.ts";
import type { Rays } from "./rays.ts";

/** The nodes of some linked elements. */
export interface Numbering {
  /** The `NODES` nodes of each element. */
  readonly nodes: Uint32Array;
  readonly nodeCount: number;
}

/** A solid as elements. A field on it has three coefficients for each node. */
export interface CutMesh extends CutBricks, Numbering {
  readonly grid: Grid;
}

/** For each axis, the nodes of the high face, each followed by its twin on the low face. */
const TWINS = [0, 1, 2].map((axis) =>
  PLACES.flatMap((place, node) => place[axis] === 1 ? [node, nodeAt(place.with(axis, 0))] : [])
);

/** Numbers the nodes in the order in which elements first use them. */
export function numberNodes(elementCount: number, links: Uint32Array): Numbering {
  const same = new Partition(NODES * elementCount);
  for (let at = 0; at < links.length; at += 3) {
    const twins = TWINS[links[at + 2]], before = NODES * links[at], after = NODES * links[at + 1];
    for (let n = 0; n < twins.length; n += 2) same.join(before + twins[n], after + twins[n + 1]);
  }
  const { count, sets } = same.numbered();
  return { nodes: sets, nodeCount: count };
}

/** The elements of the solid that some lines were cast through. */
export function cutMesh(rays: Rays, closely?: Closely): CutMesh {
  const cut = cutBricks(rays, closely);
  return { ...cut, grid: rays.grid, ...numberNodes(cut.bricks.length, cut.links) };
}

/** The share of its brick that an element fills, with one phase or with all. */
export function filledShare(
  { kinds, moments }: CutBricks,
  element: number,
  phase?: number,
): number {
  const own = moments[kinds[element]];
  if (phase !== undefined) return own[phase * MOMENTS];
  let share = 0;
  for (let at = 0; at < own.length; at += MOMENTS) share += own[at];
  return share;
}

/** A point among an element's material. */
export function elementCentre({ grid, bricks, extents }: CutMesh, element: number): Vector3 {
  const middle = [0, 1, 2].map((n) =>
    (extents[6 * element + n] + extents[6 * element + 3 + n]) / 2
  );
  return pointInBrick(grid, bricks[element], middle);
}

/** The separate bodies of a mesh: how many, and which each element is in. */
export function bodiesOf({ bricks, links }: CutBricks): { count: number; sets: Uint32Array } {
  const joined = new Partition(bricks.length);
  for (let at = 0; at < links.length; at += 3) joined.join(links[at], links[at + 1]);
  return joined.numbered();
}

/** The mesh of the elements that pass a test, in their old order. */
export function keepElements(mesh: CutMesh, test: (element: number) => boolean): CutMesh {
  const kept = indicesWhere(mesh.bricks.length, test), old = mesh.links;
  if (kept.length === mesh.bricks.length) return mesh;
  const numbers = new Int32Array(mesh.bricks.length).fill(-1);
  kept.forEach((element, at) => numbers[element] = at);
  const whole = indicesWhere(
    old.length / 3,
    (n) => (numbers[old[3 * n]] | numbers[old[3 * n + 1]]) >= 0,
  );
  const links = gather(old, whole, 3).map((value, at) => at % 3 < 2 ? numbers[value] : value);
  return {
    ...mesh,
    bricks: gather(mesh.bricks, kept),
    kinds: gather(mesh.kinds, kept),
    extents: gather(mesh.extents, kept, 6),
    films: mesh.films.filter((element) => numbers[element] >= 0).map((element) => numbers[element]),
    links,
    ...numberNodes(kept.length, links),
  };
}

/** x, y, z of each node. One that a periodic grid has on several faces is on any of them. */
export function nodePositions(
  { grid, bricks, nodes, nodeCount }: Pick<CutMesh, "grid" | "bricks" | keyof Numbering>,
): Float64Array {
  const positions = new Float64Array(3 * nodeCount), points = PLACES.map((_, n) => nodePoint(n));
  for (let at = 0, next = 0; at < nodes.length; at++) {
    if (nodes[at] !== next) continue;
    positions.set(
      pointInBrick(grid, bricks[Math.floor(at / NODES)], points[at % NODES]),
      3 * next++,
    );
  }
  return positions;
}

/** Reads fields at points of a mesh. Move it with `find` or `enter`. */
export class Probe {
  element = 0;
  /** The point, in the element's unit cube. */
  readonly local: Float64Array = new Float64Array(3);
  /** The value of each of the element's shape functions there. */
  readonly shapes: Float64Array = new Float64Array(NODES);
  readonly #gradients = new Float64Array(3 * NODES);
  #firsts?: Uint32Array;

  constructor(readonly mesh: CutMesh) {}

  /**
   * The element whose material is nearest to a point; -1 if there is none. "own" looks only in the
   * point's brick, and "near" also in the next. With "steady", a fuller element a little further
   * off goes before a sliver, whose stress is rough.
   */
  find(x: number, y: number, z: number, search: "own" | "near" | "steady" = "near"): number {
    const shunSlivers = search === "steady", furthest = search === "own" ? 0.1 : 1;
    const { grid, bricks, extents } = this.mesh, { origin, spacing, counts: [nx, ny, nz] } = grid;
    const firsts = this.#firsts ??= groupByKey(bricks, brickCount(grid)).starts;
    const u = (x - origin[0]) / spacing[0], v = (y - origin[1]) / spacing[1];
    const w = (z - origin[2]) / spacing[2];
    let best = -1, least = Infinity;
    for (let reach = shunSlivers ? 0.3 : 1e-7; best < 0 && reach < furthest; reach += 0.5) {
      for (let k = Math.max(0, Math.floor(w - reach)); k <= w + reach && k < nz; k++) {
        for (let j = Math.max(0, Math.floor(v - reach)); j <= v + reach && j < ny; j++) {
          for (let i = Math.max(0, Math.floor(u - reach)); i <= u + reach && i < nx; i++) {
            const brick = i + nx * (j + ny * k);
            for (let element = firsts[brick]; element < firsts[brick + 1]; element++) {
              const at = 6 * element;
              let gap = outside(extents, at, u - i) + outside(extents, at + 1, v - j) +
                outside(extents, at + 2, w - k);
              if (shunSlivers) gap += 0.4 * Math.max(0, 1 - filledShare(this.mesh, element) / 0.15);
              if (gap < least) least = gap, best = element;
            }
          }
        }
      }
    }
    return best;
  }

  /** Goes to the middle of the nearest element, within two bricks of a point, that passes a test. */
  enterNearest(point: Vector3, test: (element: number) => boolean): this | undefined {
    const { grid, bricks, extents } = this.mesh, { origin, spacing, counts: [nx, ny, nz] } = grid;
    const firsts = this.#firsts ??= groupByKey(bricks, brickCount(grid)).starts;
    const [u, v, w] = point.map((value, axis) => (value - origin[axis]) / spacing[axis]);
    let best = -1, least = Infinity;
    for (let reach = 1; reach <= 2 && least > (reach - 1) ** 2; reach++) {
      for (let k = Math.max(0, Math.floor(w - reach)); k <= w + reach && k < nz; k++) {
        for (let j = Math.max(0, Math.floor(v - reach)); j <= v + reach && j < ny; j++) {
          for (let i = Math.max(0, Math.floor(u - reach)); i <= u + reach && i < nx; i++) {
            const brick = i + nx * (j + ny * k);
            for (let element = firsts[brick]; element < firsts[brick + 1]; element++) {
              const at = 6 * element;
              const gap = outside(extents, at, u - i) ** 2 + outside(extents, at + 1, v - j) ** 2 +
                outside(extents, at + 2, w - k) ** 2;
              if (gap < least && test(element)) least = gap, best = element;
            }
          }
        }
      }
    }
    return best < 0 ? undefined : this.enter(best, ...elementCentre(this.mesh, best));
  }

  /** Goes to a point of an element. */
  enter(element: number, x: number, y: number, z: number): this {
    const { grid, bricks } = this.mesh, { origin, spacing } = grid, { local } = this;
    const [i, j, k] = brickIndices(grid, bricks[element]);
    local[0] = (x - origin[0]) / spacing[0] - i, local[1] = (y - origin[1]) / spacing[1] - j;
    local[2] = (z - origin[2]) / spacing[2] - k;
    this.element = element;
    shapesAt(local, this.shapes, this.#gradients);
    return this;
  }

  /** One component of a field here. */
  value(field: Float64Array, component: number): number {
    const { nodes } = this.mesh, first = NODES * this.element;
    let sum = 0;
    for (let n = 0; n < NODES; n++) sum += this.shapes[n] * field[3 * nodes[first + n] + component];
    return sum;
  }

  /** The slope of one component along an axis. */
  slope(field: Float64Array, component: number, axis: number): number {
    const { nodes, grid } = this.mesh, first = NODES * this.element;
    let sum = 0;
    for (let n = 0; n < NODES; n++) {
      sum += this.#gradients[3 * n + axis] * field[3 * nodes[first + n] + component];
    }
    return sum / grid.spacing[axis];
  }

  /** Adds a force that acts here to the loads on the nodes. */
  push(loads: Float64Array, component: number, force: number): void {
    const { nodes } = this.mesh, first = NODES * this.element;
    for (let n = 0; n < NODES; n++) {
      loads[3 * nodes[first + n] + component] += force * this.shapes[n];
    }
  }
}

function outside(extents: Float32Array, at: number, value: number): number {
  return Math.max(0, extents[at] - value, value - extents[at + 3]);
}
