import { gather } from "../core/arrays.ts";
import { type Box, longestSide, type Vector3 } from "../core/vector.ts";
import { BoxTree } from "../core/box-tree.ts";
import { type Mesh, meshBounds, triangleCount } from "./mesh.ts";
import { nearestOnTriangle, planeCrossing, windingAbove } from "./triangle.ts";

/** Where a ray meets a mesh. */
export interface RayHit {
  /** In multiples of the ray's direction. */
  readonly distance: number;
  readonly triangle: number;
}

const indices = new WeakMap<Mesh, MeshIndex>();

/** The index of a mesh, built on first use. */
export function meshIndex(mesh: Mesh): MeshIndex {
  const index = indices.get(mesh) ?? new MeshIndex(mesh);
  indices.set(mesh, index);
  return index;
}

/** Answers questions about points and lines near a mesh, each in logarithmic time. */
export class MeshIndex {
  readonly bounds: Box;
  /** A point this close is on the surface. It covers the rounding of an STL file. */
  readonly tolerance: number;
  /** The triangles' boxes. */
  readonly tree: BoxTree;
  /** The point of the surface that `distance` found last. */
  readonly nearest: Float64Array = new Float64Array(3);
  readonly #corners: Float64Array;
  readonly #point = new Float64Array(3);
  readonly #query = new Float64Array(6);
  #lastNearest = -1;

  /** Prefer `meshIndex`, which builds it once. */
  constructor(mesh: Mesh) {
    const corners = this.#corners = gather(mesh.positions, mesh.triangles, 3);
    const { low, high } = this.bounds = meshBounds(mesh);
    const farthest = corners.length > 0 ? Math.max(...[...low, ...high].map(Math.abs)) : 0;
    this.tolerance = Math.max(1e-6 * longestSide(this.bounds), 2e-7 * farthest);
    const boxes = new Float64Array(6 * triangleCount(mesh));
    for (let box = 0, at = 0; box < boxes.length; box += 3, at += 6) {
      for (const end = box + 3; box < end; box++, at++) {
        boxes[box] = Math.min(corners[at], corners[at + 3], corners[at + 6]) - this.tolerance;
        boxes[box + 3] = Math.max(corners[at], corners[at + 3], corners[at + 6]) + this.tolerance;
      }
    }
    this.tree = new BoxTree(boxes);
  }

  /** Whether a point is inside a closed mesh. One on the surface may go either way. */
  contains(x: number, y: number, z: number): boolean {
    const column = this.#query;
    column[0] = column[3] = x, column[1] = column[4] = y, column[2] = z, column[5] = Infinity;
    let winding = 0;
    this.tree.overlapping(column, 0, (triangle) => {
      winding += windingAbove(this.#corners, 9 * triangle, x, y, z);
    });
    return winding !== 0;
  }

  /** Whether a point is on the surface, to within the tolerance. */
  touches(x: number, y: number, z: number): boolean {
    return this.distance(x, y, z, this.tolerance) < this.tolerance;
  }

  /** The distance to the surface, or `reach` if that is less. A short reach is quicker. */
  distance(x: number, y: number, z: number, reach = Infinity): number {
    const point = this.#point, { nearest } = this;
    let least = reach * reach, best = -1;
    const visit = (triangle: number) => {
      const squared = nearestOnTriangle(this.#corners, 9 * triangle, x, y, z, point);
      // A tie goes to the first triangle, whatever the order of the search.
      if (!(squared < least || squared === least && triangle < best)) return reach;
      nearest[0] = point[0], nearest[1] = point[1], nearest[2] = point[2];
      least = squared, best = triangle;
      return reach = Math.sqrt(squared);
    };
    // One point mostly lies near the last, whose triangle then rules out most of the tree.
    if (this.#lastNearest >= 0) visit(this.#lastNearest);
    this.tree.near(x, y, z, reach, visit);
    if (best >= 0) this.#lastNearest = best;
    return reach;
  }

  /** The same as `distance`, but negative inside. */
  signedDistance(x: number, y: number, z: number, reach = Infinity): number {
    const distance = this.distance(x, y, z, reach);
    return distance > 0 && this.contains(x, y, z) ? -distance : distance;
  }

  /** The first triangle that a ray meets from `from` to `to` times its direction. */
  cast(origin: Vector3, direction: Vector3, from = 0, to = Infinity): RayHit | undefined {
    const ray = this.#query;
    ray.set(origin), ray.set(direction, 3);
    let first: RayHit | undefined;
    this.crossings(ray, from, to, (distance, triangle) => {
      first = { distance, triangle };
      return distance;
    });
    return first;
  }

  /**
   * Visits, in no order, each place where a line (origin, then direction) meets a triangle from
   * `from` to `to` times its direction. A line through an edge meets both of its triangles. `visit`
   * may return a smaller `to`.
   */
  crossings(
    line: Float64Array,
    from: number,
    to: number,
    visit: (along: number, triangle: number) => number | void,
  ): void {
    this.tree.alongLine(line, from, to, (triangle) => {
      const along = planeCrossing(this.#corners, 9 * triangle, line);
      if (along >= from && along <= to && this.#holds(triangle, line, along)) {
        to = visit(along, triangle) ?? to;
      }
      return to;
    });
  }

  #holds(triangle: number, line: Float64Array, along: number): boolean {
    const x = line[0] + along * line[3], y = line[1] + along * line[4];
    const z = line[2] + along * line[5];
    const squared = nearestOnTriangle(this.#corners, 9 * triangle, x, y, z, this.#point);
    return squared <= this.tolerance * this.tolerance;
  }
}
