import type * as Earcut from "npm:earcut@3.2.5";
import { scramble } from "../../core/scramble.ts";
import { areaVector, type Mesh } from "../mesh.ts";
import type { Cuts } from "./cuts.ts";

/** What becomes of a vertex. */
export const UNKNOWN = 0, KEPT = 1, LOST = 2;
/** Points on an edge are drawn in by this share, so that no triangle is laid along the edge. */
const BOW = 1e-9;
/** The others move by up to 2^31 times this, as earcut passes over points that are exactly in line. */
const STIR = 1e-21;

/** Makes triangles of what is kept of the triangles that are cut. Piercings are the last vertices. */
export class Remnants {
  /** The corners of the triangles so far. */
  readonly triangles: number[] = [];
  /** The fate of each old vertex, where an edge from it is pierced. */
  readonly fates: Uint8Array;

  /** For the triangle in hand, the vertex that follows each round what is kept; else -1. */
  readonly #next: Int32Array;
  readonly #oldCount: number;

  constructor(readonly mesh: Mesh, readonly cuts: Cuts, readonly earcut: typeof Earcut) {
    this.#next = new Int32Array(mesh.positions.length / 3).fill(-1);
    this.#oldCount = this.#next.length - cuts.shares.length;
    this.fates = new Uint8Array(this.#oldCount);
  }

  /** Whether any edge of a triangle is pierced. `places` are its places in `cuts.triangles`. */
  isEdgePierced(triangle: number, places: Uint32Array): boolean {
    const { ends, piercings } = this.cuts;
    return places.some((at) =>
      piercings[3 * ends[at] + 2] !== triangle || piercings[3 * ends[at ^ 1] + 2] !== triangle
    );
  }

  /**
   * Adds what lies to the left of a triangle's cuts, or to their right if `isBackwards`. Unless an
   * edge is pierced, the fate of its corners must be known. Gives `false` if its cuts make no sense.
   */
  add(triangle: number, places: Uint32Array, isBackwards: boolean): boolean {
    const { ends, piercings } = this.cuts, next = this.#next, old = this.#oldCount;
    const onEdges: number[] = [], starts: number[] = [];
    for (const place of places) {
      const at = place & ~1 | Number(isBackwards), from = ends[at], to = ends[at ^ 1];
      next[old + from] = old + to;
      starts.push(old + from);
      if (piercings[3 * from + 2] !== triangle) onEdges.push(from);
      if (piercings[3 * to + 2] !== triangle) onEdges.push(to);
    }
    if (!this.#linkRim(triangle, onEdges, starts)) return false;
    const loops: number[][] = [];
    for (const start of starts) {
      if (next[start] < 0) continue;
      const loop: number[] = [];
      let vertex = start;
      for (let after = next[start]; after >= 0; vertex = after, after = next[vertex]) {
        loop.push(vertex);
        next[vertex] = -1;
      }
      if (vertex !== start || loop.length < 3) return false;
      loops.push(loop);
    }
    if (loops.length === 1 && loops[0].length === 3) this.triangles.push(...loops[0]);
    else return this.#addLoops(triangle, loops);
    return true;
  }

  /** Links the stretches of a triangle's own edges that are kept. */
  #linkRim(triangle: number, onEdges: number[], starts: number[]): boolean {
    const { piercings, shares } = this.cuts,
      { fates } = this,
      next = this.#next,
      old = this.#oldCount;
    const corners = this.mesh.triangles, rim: number[] = [];
    for (let side = 0; side < 3; side++) {
      const from = corners[3 * triangle + side], to = corners[3 * triangle + (side + 1) % 3];
      const low = Math.min(from, to), high = Math.max(from, to), way = from < to ? 1 : -1;
      const own = onEdges.filter((at) =>
        piercings[3 * at] === low && piercings[3 * at + 1] === high
      );
      if (own.length > 1) own.sort((a, b) => way * (shares[a] - shares[b] || a - b));
      rim.push(from);
      for (const piercing of own) rim.push(old + piercing);
    }
    const firstPiercing = rim.find((vertex) => vertex >= old);
    let isKept = firstPiercing === undefined ? fates[rim[0]] === KEPT : next[firstPiercing] >= 0;
    if (isKept) starts.push(rim[0]);
    return onEdges.length % 2 === 0 && rim.every((vertex, at) => {
      // A stretch that is kept ends where a cut starts.
      const isSound = vertex >= old
        ? next[vertex] >= 0 === isKept
        : fates[vertex] !== (isKept ? LOST : KEPT);
      if (vertex >= old) isKept = !isKept;
      else fates[vertex] = isKept ? KEPT : LOST;
      if (isKept) next[vertex] = rim[(at + 1) % rim.length];
      return isSound;
    });
  }

  #addLoops(triangle: number, loops: number[][]): boolean {
    const flats = this.#flattened(triangle, loops);
    if (loops.length === 1) return this.#addPolygon(loops, flats);
    const areas = flats.map(twiceArea), all = [...loops.keys()];
    const polygons = all.filter((loop) => areas[loop] > 0).sort((a, b) => areas[a] - areas[b]).map((
      loop,
    ) => [loop]);
    for (const hole of all.filter((loop) => !(areas[loop] > 0))) {
      const holder = polygons.find(([outer], at) =>
        at === polygons.length - 1 ||
        areas[outer] > -areas[hole] && encloses(flats[outer], flats[hole])
      );
      if (!holder) return false;
      holder.push(hole);
    }
    return polygons.every((own) =>
      this.#addPolygon(own.map((at) => loops[at]), own.map((at) => flats[at]))
    );
  }

  /** x, y of each loop's points, as seen along the axis that is nearest to the triangle's normal. */
  #flattened(triangle: number, loops: number[][]): number[][] {
    const { positions, triangles } = this.mesh, { piercings, shares } = this.cuts;
    const normal = areaVector(this.mesh, triangle),
      x = Math.abs(normal[0]),
      y = Math.abs(normal[1]);
    const axis = Math.abs(normal[2]) >= Math.max(x, y) ? 2 : x > y ? 0 : 1;
    const u = (axis + (normal[axis] > 0 ? 1 : 2)) % 3, v = 3 - axis - u;
    const origin = triangles[3 * triangle],
      sum = origin + triangles[3 * triangle + 1] + triangles[3 * triangle + 2];
    return loops.map((loop) => {
      const flat: number[] = [];
      for (const vertex of loop) {
        const at = vertex - this.#oldCount,
          isOnEdge = at >= 0 && piercings[3 * at + 2] !== triangle;
        const facing = isOnEdge
          ? sum - piercings[3 * at] - piercings[3 * at + 1]
          : triangles[3 * triangle + vertex % 3];
        const bow = isOnEdge ? BOW * shares[at] * (1 - shares[at]) : STIR * scramble(vertex, 0, 0);
        const ownU = positions[3 * vertex + u], ownV = positions[3 * vertex + v];
        flat.push(
          ownU - positions[3 * origin + u] + bow * (positions[3 * facing + u] - ownU),
          ownV - positions[3 * origin + v] + bow * (positions[3 * facing + v] - ownV),
        );
      }
      return flat;
    });
  }

  /** An outer loop and its holes. */
  #addPolygon(loops: number[][], flats: number[][]): boolean {
    const isPlain = loops.length === 1, vertices = isPlain ? loops[0] : loops.flat();
    const points = isPlain ? flats[0] : flats.flat();
    if (vertices.length === 4) {
      const turnAt = (a: number, b: number, c: number) =>
        (points[b] - points[a]) * (points[c + 1] - points[a + 1]) -
        (points[b + 1] - points[a + 1]) * (points[c] - points[a]);
      const [a, b, c, d] = vertices;
      if (Math.min(turnAt(0, 2, 4), turnAt(0, 4, 6)) > Math.min(turnAt(2, 4, 6), turnAt(2, 6, 0))) {
        this.triangles.push(a, b, c, a, c, d);
      } else this.triangles.push(b, c, d, b, d, a);
      return true;
    }
    let start = 0;
    const corners = this.earcut.default(
      points,
      loops.slice(0, -1).map(({ length }) => start += length),
    );
    // Earcut passes over points that are in line, and turns round a loop that runs backwards.
    if (
      corners.length !== 3 * (vertices.length + 2 * loops.length - 4) || !(twiceArea(flats[0]) > 0)
    ) return false;
    this.earcut.refine(corners, points);
    for (const corner of corners) this.triangles.push(vertices[corner]);
    return true;
  }
}

function twiceArea(flat: readonly number[]): number {
  let sum = 0;
  for (let at = 2; at + 2 < flat.length; at += 2) {
    sum += (flat[at] - flat[0]) * (flat[at + 3] - flat[1]) -
      (flat[at + 2] - flat[0]) * (flat[at + 1] - flat[1]);
  }
  return sum;
}

function encloses(loop: readonly number[], [x, y]: readonly number[]): boolean {
  let isInside = false;
  for (let to = 0, from = loop.length - 2; to < loop.length; from = to, to += 2) {
    if (loop[from + 1] > y === loop[to + 1] > y) continue;
    const share = (y - loop[from + 1]) / (loop[to + 1] - loop[from + 1]);
    if (loop[from] + share * (loop[to] - loop[from]) > x) isInside = !isInside;
  }
  return isInside;
}
