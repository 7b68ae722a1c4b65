/**
 * Meshes a sheet a layer of cubes at a time. Each of its two faces is marched by itself, with its
 * vertices at true roots, so the grid follows curvature and a wall may be thinner than a cube. Where
 * the marched blocks end, the material between the faces is capped in the plane of the grid.
 */

import { type Affine, affineDeterminant } from "../../../core/affine.ts";
import { withRoom } from "../../../core/buffers.ts";
import type { Box } from "../../../core/vector.ts";
import type { Mesh } from "../../../mesh/mesh.ts";
import { ABOVE, WITHIN } from "../walls.ts";
import { cubeTriangles, edgeBetween, FACE_CORNERS } from "./cubes.ts";
import { BLOCK, blockOf, CRUST, DROPPED, REVERSED } from "./grid.ts";
import type { GridSampler, NodePlane } from "./nodes.ts";

/** A node's vertices: the lower and the upper face's on its edges along x, y and z, and itself. */
const SLOTS = 7, ITSELF = 6;

interface Plane extends NodePlane {
  /** One more than each vertex's number. Numbers below `firstVertex` are left from an earlier plane. */
  readonly vertices: Uint32Array;
  firstVertex: number;
}

/** What to march. */
export interface MarchSettings {
  /** For each block. */
  readonly roles: Uint8Array;
  /** March the crust and close it all round, or else the other blocks, closed only at the box. */
  readonly isCrust?: boolean;
  /** Where the vertices go. They are then rounded to 32-bit floats. */
  readonly map?: Affine;
  /** In blocks: a box that holds all the marched ones, for `whole`. */
  readonly within?: Box;
  /** Leave the faces open at the box. */
  readonly isOpen?: boolean;
}

/** One pass over a grid. Call just one of its methods, once. */
export class Marcher {
  #positions = new Float64Array(3 << 12);
  #triangles = new Uint32Array(3 << 12);
  /** The vertices made so far, and how many of those have been let go. */
  #vertexCount = 0;
  #forgotten = 0;
  #cornerCount = 0;
  #isCounting = false;
  #below: Plane;
  #above: Plane;
  /** The cube in hand, and whether its triangles are turned over. */
  #i = 0;
  #j = 0;
  #k = 0;
  #isTurned = false;
  readonly #width: number;
  /** The rows and layers of cubes that are marched: the first and the end of each. */
  readonly #range: readonly number[];
  readonly #isMirrored: boolean;
  readonly #table = cubeTriangles();
  readonly #roots = new Float32Array(2);

  constructor(readonly sampler: GridSampler, readonly settings: MarchSettings) {
    const { counts } = sampler.grid, nodes = (this.#width = counts[0] + 1) * (counts[1] + 1);
    [this.#below, this.#above] = [0, 1].map(() => ({
      phases: new Uint8Array(nodes),
      excesses: new Float32Array(2 * nodes),
      vertices: new Uint32Array(SLOTS * nodes),
      firstVertex: 0,
    }));
    const { low, high } = settings.within ?? { low: [0, 0, 0], high: counts };
    this.#range = [1, 2].flatMap((n) => [BLOCK * low[n], Math.min(counts[n], BLOCK * high[n])]);
    this.#isMirrored = settings.map ? affineDeterminant(settings.map) < 0 : false;
  }

  /** The number of triangles. No root is sought. */
  count(): number {
    this.#isCounting = true;
    for (let k = 0; k < this.sampler.grid.counts[2]; k++) this.#marchLayer(k);
    return this.#cornerCount / 3;
  }

  /** All the triangles, on shared vertices. */
  whole(): Mesh {
    for (let k = this.#range[2]; k < this.#range[3]; k++) this.#marchLayer(k);
    return this.#view();
  }

  /** The triangles of each layer. A piece is overwritten by the next. */
  *layers(): Generator<Mesh> {
    for (let k = 0; k < this.sampler.grid.counts[2]; k++) {
      const first = this.#vertexCount;
      this.#marchLayer(k);
      yield this.#view();
      const from = 3 * (first - this.#forgotten);
      this.#positions.copyWithin(0, from, 3 * (this.#vertexCount - this.#forgotten));
      this.#forgotten = first, this.#cornerCount = 0;
    }
  }

  #view(): Mesh {
    return {
      positions: this.#positions.subarray(0, 3 * (this.#vertexCount - this.#forgotten)),
      triangles: this.#triangles.subarray(0, this.#cornerCount),
    };
  }

  #isMarched(role: number): boolean {
    return this.settings.isCrust ? role === CRUST : role !== CRUST && role !== DROPPED;
  }

  /** Samples plane `k` under the marched blocks of layer `layer`. */
  #sample(plane: Plane, k: number, layer: number): void {
    const { sampler } = this,
      { grid } = sampler,
      { counts, blocks } = grid,
      { roles } = this.settings;
    for (let j = this.#range[0]; j <= this.#range[1]; j++) {
      const front = blockOf(grid, 0, Math.max(0, j - 1), layer);
      const back = blockOf(grid, 0, Math.min(counts[1] - 1, j), layer);
      for (let block = 0, start = 0; block <= blocks[0]; block++) {
        const isWanted = block < blocks[0] &&
          (this.#isMarched(roles[front + block]) || this.#isMarched(roles[back + block]));
        if (isWanted) continue;
        if (block > start) {
          sampler.sampleRow(plane, BLOCK * start, Math.min(counts[0], BLOCK * block), j, k);
        }
        start = block + 1;
      }
    }
  }

  #marchLayer(k: number): void {
    [this.#below, this.#above] = [this.#above, this.#below];
    const { grid } = this.sampler, { counts } = grid, { roles } = this.settings;
    const isNewBlock = k === this.#range[2] || k % BLOCK === 0 && this.#hasNewBlocks(k);
    if (isNewBlock) this.#sample(this.#below, k, k);
    this.#sample(this.#above, k + 1, k);
    this.#above.firstVertex = this.#vertexCount, this.#k = k;
    for (let j = this.#range[0]; j < this.#range[1]; j++) {
      const row = blockOf(grid, 0, this.#j = j, k);
      for (let first = 0; first < counts[0]; first += BLOCK) {
        const role = roles[row + first / BLOCK];
        if (!this.#isMarched(role)) continue;
        const end = Math.min(counts[0], first + BLOCK);
        this.#isTurned = (role === REVERSED) !== this.#isMirrored;
        this.#marchCubes(first, end);
        if (!this.settings.isOpen) this.#capCubes(first, end);
      }
    }
  }

  #hasNewBlocks(k: number): boolean {
    const { blocks } = this.sampler.grid, size = blocks[0] * blocks[1], { roles } = this.settings;
    const first = size * k / BLOCK;
    return roles.subarray(first, first + size).some((role, at) =>
      role !== roles[first + at - size]
    );
  }

  #marchCubes(first: number, end: number): void {
    const low = this.#below.phases, high = this.#above.phases, width = this.#width;
    // Bit n says that corner n is over the lower face, and bit 8 + n over the upper.
    const overAt = (node: number) =>
      OVER[low[node]] | OVER[low[node + width]] << 2 | OVER[high[node]] << 4 |
      OVER[high[node + width]] << 6;
    let node = this.#j * width + first, left = overAt(node);
    for (let i = first; i < end; i++) {
      const right = overAt(++node), over = left | right << 1;
      left = right, this.#i = i;
      for (let upper = 0; upper < 2; upper++) {
        const corners = over >> 8 * upper & 255;
        if (corners === 0 || corners === 255) continue;
        const edges = this.#table[corners];
        if (this.#isCounting) this.#cornerCount += edges.length;
        else {
          for (let at = 0; at < edges.length; at += 3) {
            const a = this.#onEdge(edges[at], upper), b = this.#onEdge(edges[at + 1], upper);
            const c = this.#onEdge(edges[at + 2], upper);
            this.#add(a, upper ? b : c, upper ? c : b);
          }
        }
      }
    }
  }

  #add(a: number, b: number, c: number): void {
    const at = this.#cornerCount, gone = this.#forgotten;
    this.#cornerCount += 3;
    if (this.#isCounting) return;
    if (at + 3 > this.#triangles.length) this.#triangles = withRoom(this.#triangles, at + 3);
    const triangles = this.#triangles;
    triangles[at] = a - gone;
    triangles[at + 1] = (this.#isTurned ? c : b) - gone;
    triangles[at + 2] = (this.#isTurned ? b : c) - gone;
  }

  #onEdge(edge: number, upper: number): number {
    const corner = edge / 3 | 0;
    return this.#vertex(corner, 2 * (edge - 3 * corner) + upper);
  }

  #vertex(corner: number, slot: number): number {
    const plane = corner & 4 ? this.#above : this.#below;
    const at = SLOTS * (this.#i + (corner & 1) + (this.#j + (corner >> 1 & 1)) * this.#width) +
      slot;
    if (plane.vertices[at] <= plane.firstVertex) this.#place(corner, slot, plane, at);
    return plane.vertices[at] - 1;
  }

  #place(corner: number, slot: number, plane: Plane, index: number): void {
    const { sampler } = this, { box: { low }, pitch } = sampler.grid, axis = slot >> 1;
    const i = this.#i + (corner & 1), j = this.#j + (corner >> 1 & 1), k = this.#k + (corner >> 2);
    if (slot !== ITSELF) {
      sampler.cross(i, j, k, axis, plane, axis === 2 ? this.#above : plane, this.#roots);
    }
    const along = this.#roots[slot & 1], at = 3 * (this.#vertexCount - this.#forgotten);
    const x = low[0] + (axis === 0 ? i + along : i) * pitch[0];
    const y = low[1] + (axis === 1 ? j + along : j) * pitch[1];
    const z = low[2] + (axis === 2 ? k + along : k) * pitch[2];
    if (at + 3 > this.#positions.length) this.#positions = withRoom(this.#positions, at + 3);
    const positions = this.#positions, { map } = this.settings;
    if (map) {
      for (let n = 0; n < 3; n++) {
        const row = map.rows[n];
        positions[at + n] = Math.fround(row[0] * x + row[1] * y + row[2] * z + map.shift[n]);
      }
    } else {positions[at] = Math.fround(x),
        positions[at + 1] = Math.fround(y),
        positions[at + 2] = Math.fround(z);}
    plane.vertices[index] = ++this.#vertexCount;
  }

  /** Caps the cubes of one block's row on each side where marching stops. */
  #capCubes(first: number, end: number): void {
    const { grid } = this.sampler, { roles, isCrust } = this.settings, j = this.#j, k = this.#k;
    const { counts } = grid, isInner = j > 0 && k > 0 && j < counts[1] - 1 && k < counts[2] - 1;
    if (!isCrust && isInner && first > 0 && end < counts[0]) return;
    for (let face = 0; face < 6; face++) {
      const step = face < 3 ? -1 : 1, axis = face % 3, i = face === 3 ? end - 1 : first;
      const beyond = blockOf(
        grid,
        axis ? i : i + step,
        axis === 1 ? j + step : j,
        axis === 2 ? k + step : k,
      );
      if (beyond >= 0 && (!isCrust || roles[beyond] === CRUST)) continue;
      for (this.#i = i; this.#i < (axis ? end : i + 1); this.#i++) this.#cap(FACE_CORNERS[face]);
    }
  }

  #cap(corners: readonly number[]): void {
    let key = 0;
    for (let n = 3; n >= 0; n--) {
      const corner = corners[n], { phases } = corner & 4 ? this.#above : this.#below;
      key = 3 * key + phases[this.#i + (corner & 1) + (this.#j + (corner >> 1 & 1)) * this.#width];
    }
    for (const polygon of CAPS[key]) {
      const vertices = polygon.map(({ side, upper }) =>
        this.#isCounting
          ? 0
          : upper === undefined
          ? this.#vertex(corners[side], ITSELF)
          : this.#onEdge(edgeBetween(corners[side], corners[side + 1 & 3]), upper)
      );
      for (let n = 2; n < vertices.length; n++) {
        this.#add(vertices[0], vertices[n - 1], vertices[n]);
      }
    }
  }
}

const OVER = Uint16Array.of(0, 1, 0x101);

/** The corner at which a side of a square starts, or where the lower or the upper face crosses it. */
interface Stop {
  readonly side: number;
  readonly upper?: number;
  /** The phase just after it. */
  readonly phase: number;
}

/** The material of a square, as polygons, for the phases of its corners as digits in base 3. */
const CAPS = Array.from({ length: 81 }, (_, key): Stop[][] => {
  const phaseOf = (corner: number) => Math.floor(key / 3 ** (corner & 3)) % 3, stops: Stop[] = [];
  for (let side = 0; side < 4; side++) {
    if (phaseOf(side) === WITHIN) stops.push({ side, phase: WITHIN });
    for (let phase = phaseOf(side); phase !== phaseOf(side + 1);) {
      const before = phase;
      phase += Math.sign(phaseOf(side + 1) - phase);
      stops.push({ side, upper: Math.min(before, phase), phase });
    }
  }
  const left = new Set(stops.keys()), polygons: Stop[][] = [];
  for (const start of left) {
    const polygon: Stop[] = [];
    for (let at = start; left.delete(at);) {
      const { phase, upper } = stops[at];
      polygon.push(stops[at]);
      // As in the cubes, a face cuts off the corners that are over it: those ahead, or those behind.
      const step = phase === WITHIN || phase === ABOVE ? 1 : stops.length - 1;
      do at = (at + step) % stops.length; while (phase !== WITHIN && stops[at].upper !== upper);
    }
    polygons.push(polygon);
  }
  return polygons;
});
