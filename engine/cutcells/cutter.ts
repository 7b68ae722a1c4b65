/**
 * From lines to elements, one brick at a time:
 * 1. Clip the lines to the brick. Those of the three axes meet at its Gauss points.
 * 2. Stretches that share such a point are one *piece*, and each piece is an element. So a gap that
 *    runs through a brick stays open. A stretch too short to hold a point joins the nearest piece.
 * 3. Integrate each piece's moments: exactly along the lines, and by Gauss's rule across them. The
 *    lines that meet its surface most squarely count most (after Saye 2015, height functions).
 *    For stress, the first piece of each kind is integrated again, more closely.
 * 4. Where a line runs on through a face, the pieces on both sides are *linked*.
 */

import type { Monitor } from "../core/monitor.ts";
import { Partition } from "../core/partition.ts";
import { normalize, perAxis, subtract, type Vector3 } from "../core/vector.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { open } from "../solid/geometry/open.ts";
import { adaptiveMoments } from "./adaptive.ts";
import { MOMENTS, WHOLE } from "./basis.ts";
import { adoptTips, facetMoments } from "./facets.ts";
import { brickCount, pointInBrick } from "./grid.ts";
import { type Rays, ruleOf, stretchesAlong } from "./rays.ts";

/** Where phases meet in a brick. */
export interface Interface {
  /** The direction that it mostly faces. */
  readonly normal: Vector3;
  /** Whether it is all at right angles to one axis. Only then can the brick's strain follow it. */
  readonly isLevel: boolean;
}

/** Elements, in the order of their bricks. */
export interface CutBricks {
  /** The brick of each element. */
  readonly bricks: Uint32Array;
  /** Elements of one kind are cut alike, and share their integrals. */
  readonly kinds: Uint32Array;
  /** For each kind, the `MOMENTS` of each phase in turn, over the unit cube. */
  readonly moments: readonly Float64Array[];
  /** For each kind in which phases meet, their interface. */
  readonly interfaces: ReadonlyMap<number, Interface>;
  /** The box round each element's material, in the unit cube. */
  readonly extents: Float32Array;
  /** Three numbers for each link: an element, the one after it, and the axis. */
  readonly links: Uint32Array;
  /** The elements whose material slips between the lines, and touches no face. */
  readonly films: Uint32Array;
}

/** Moments that agree this well are of one kind. */
const ALIKE = 2e-8;
/** Lines that count for less than this are not integrated. */
const LEAST_SAY = 0.03;
/** A share of a brick under this is round-off. */
const LEAST_SHARE = 1e-12;
/** An interface's normal is taken at so many places. */
const NORMALS = 7;
const LEVEL = 1 - 1e-6;
const UNIT_BOX = [0, 0, 0, 1, 1, 1];

/** A line's stretch within one brick. `p` and `q` count the lines on the next two axes. */
class Stretch {
  axis = 0;
  p = 0;
  q = 0;
  ray = 0;
  start = 0.5;
  end = 0.5;
  phase = 0;
  piece = 0;
}

/** How to integrate more closely than the lines do. They should hug the bricks' edges. */
export interface Closely {
  /** The surface of each phase, if all have flat faces. They must not overlap. */
  readonly surfaces?: readonly Mesh[];
  readonly monitor?: Monitor;
}

/** Cuts every brick of the grid. */
export function cutBricks(rays: Rays, closely?: Closely): CutBricks {
  return new Cutter(rays, closely).cutAll();
}

class Cutter {
  readonly #points: Float64Array;
  readonly #weights: Float64Array;
  /** Each Gauss point's weight times its powers from 0 to 4. */
  readonly #powers: Float64Array;
  /** For each line, its first stretch that has not been passed. */
  readonly #cursors: Uint32Array[];
  /** For each line, the element by which it left the last brick, and that by which it came in. */
  readonly #leaving: Int32Array[];
  readonly #entering: Int32Array[];
  readonly #stretches: Stretch[] = [];
  #count = 0;
  readonly #owners: Int32Array;
  readonly #sums: Float64Array;
  readonly #row = new Float64Array(25);
  readonly #known = new Map<number, number[]>();
  readonly #bricks: number[] = [];
  readonly #kinds: number[] = [];
  readonly #moments: Float64Array[] = [];
  readonly #interfaces = new Map<number, Interface>();
  readonly #extents: number[] = [];
  readonly #links: number[] = [];
  /** For each element, a bit for each face that it touches, and whether it holds no Gauss point. */
  readonly #faces: number[] = [];
  readonly #isSliver: boolean[] = [];
  readonly #wholeKinds: number[];
  /** The root stretch of each piece of the brick in hand, and the sets that they stand for. */
  #roots: number[] = [];
  #sets = new Partition(0);
  readonly #exact?: Map<number, Float64Array>[];
  /** The moments of each kind, integrated closely. */
  readonly #closer: Float64Array[] = [];

  constructor(readonly rays: Rays, readonly closely?: Closely) {
    this.#exact = closely?.surfaces?.map((surface) => facetMoments(surface, rays.grid));
    const { density, bundles, phases } = rays, { points, weights } = ruleOf(rays);
    this.#points = points, this.#weights = weights;
    this.#powers = new Float64Array(5 * density)
      .map((_, at) => weights[Math.floor(at / 5)] * points[Math.floor(at / 5)] ** (at % 5));
    this.#cursors = bundles.map(({ starts }) => starts.slice());
    this.#leaving = bundles.map(({ starts }) => new Int32Array(starts.length).fill(-1));
    this.#entering = this.#leaving.map((each) => each.slice());
    this.#owners = new Int32Array(density ** 3);
    this.#sums = new Float64Array(phases.length * MOMENTS);
    this.#wholeKinds = phases.map((_, phase) => {
      this.#sums.fill(0).set(WHOLE, phase * MOMENTS);
      return this.#kindOfSums();
    });
  }

  cutAll(): CutBricks {
    const { grid } = this.rays, [nx, ny] = grid.counts, met = this.#bricksMet();
    for (const moments of this.#exact ?? []) adoptTips(moments, grid, met);
    for (let brick = 0; brick < met.length; brick++) {
      if (!met[brick]) continue;
      this.#cut(brick, [brick % nx, Math.floor(brick / nx) % ny, Math.floor(brick / (nx * ny))]);
      if (this.#bricks.length % 256 > 0) continue;
      this.closely?.monitor?.progress("integrating the cut bricks", brick, met.length);
    }
    for (let axis = 0; grid.isPeriodic && axis < 3; axis++) {
      const from = this.#links.length;
      this.#leaving[axis].forEach((last, ray) => {
        const first = this.#entering[axis][ray];
        if (last < 0 || first < 0) return;
        this.#link(last, first, axis, Math.max(from, this.#links.length - 12));
      });
    }
    this.#linkSlivers();
    return {
      bricks: Uint32Array.from(this.#bricks),
      kinds: Uint32Array.from(this.#kinds),
      moments: this.#moments.map((rough, kind) => this.#closer[kind] ?? rough),
      interfaces: this.#interfaces,
      extents: Float32Array.from(this.#extents),
      links: Uint32Array.from(this.#links),
      films: Uint32Array.from(this.#bricks.keys())
        .filter((element) => this.#isSliver[element] && !this.#faces[element]),
    };
  }

  #strides(): number[] {
    const [nx, ny] = this.rays.grid.counts;
    return [1, nx, nx * ny];
  }

  #bricksMet(): Uint8Array {
    const { grid, density, bundles } = this.rays, met = new Uint8Array(brickCount(grid));
    const strides = this.#strides();
    bundles.forEach(({ starts, stretches }, axis) => {
      const u = (axis + 1) % 3, v = (axis + 2) % 3, width = grid.counts[u] * density;
      for (let ray = 0; ray + 1 < starts.length; ray++) {
        const base = Math.floor(ray % width / density) * strides[u] +
          Math.floor(ray / width / density) * strides[v];
        for (let at = starts[ray]; at < starts[ray + 1]; at += 3) {
          for (let n = Math.floor(stretches[at]); n < stretches[at + 1]; n++) {
            met[base + n * strides[axis]] = 1;
          }
        }
      }
    });
    return met;
  }

  #cut(brick: number, indices: readonly number[]): void {
    const isWhole = this.#clip(indices), first = this.#bricks.length;
    if (isWhole) {
      this.#kinds.push(this.#wholeKinds[this.#stretches[0].phase]);
      this.#extents.push(...UNIT_BOX), this.#isSliver.push(false);
    } else {
      const pieces = this.#findPieces(brick), known = this.#moments.length;
      for (let piece = 0; piece < Math.max(1, pieces); piece++) {
        this.#integrate(piece);
        const kind = this.#kindOfSums();
        this.#kinds.push(kind), this.#isSliver.push(pieces === 0);
        if (kind >= known && this.rays.phases.length > 1) this.#findInterface(brick, piece, kind);
      }
      if (this.closely && this.#moments.length > known) this.#integrateClosely(brick, first, known);
    }
    while (this.#bricks.length < this.#kinds.length) this.#bricks.push(brick), this.#faces.push(0);
    const from = this.#links.length, strides = this.#strides(), { counts } = this.rays.grid;
    for (let n = 0; n < this.#count; n++) {
      const { axis, ray, start, end, piece } = this.#stretches[n], element = first + piece;
      const leaving = this.#leaving[axis], before = leaving[ray];
      if (start === 0) {
        this.#faces[element] |= 1 << axis;
        if (indices[axis] === 0) this.#entering[axis][ray] = element;
        else if (before >= 0 && this.#bricks[before] === brick - strides[axis]) {
          this.#link(before, element, axis, from);
        }
      }
      if (end === 1) this.#faces[element] |= 8 << axis;
      leaving[ray] = end === 1 ? element : -1;
      // A line that stops short of the grid's end leaves nothing for the opposite face.
      if (
        end === 1 && indices[axis] + 1 < counts[axis] && !this.#goesOn(axis, ray, indices[axis])
      ) {
        leaving[ray] = -1;
      }
    }
  }

  #goesOn(axis: number, ray: number, index: number): boolean {
    const { starts, stretches } = this.rays.bundles[axis], at = this.#cursors[axis][ray];
    return at < starts[ray + 1] && stretches[at] <= index + 1;
  }

  /** Adds a link, unless it is among those after `from`. */
  #link(before: number, after: number, axis: number, from: number): void {
    const links = this.#links;
    for (let at = links.length - 3; at >= from; at -= 3) {
      if (links[at] === before && links[at + 1] === after && links[at + 2] === axis) return;
    }
    links.push(before, after, axis);
  }

  /** No line runs along a skin that lies thinly on a layer of bricks, yet it is not cracked. */
  #linkSlivers(): void {
    const bricks = this.#bricks, faces = this.#faces, { counts } = this.rays.grid;
    this.#strides().forEach((stride, axis) => {
      for (let element = 0, next = 0; element < bricks.length; element++) {
        if (Math.floor(bricks[element] / stride) % counts[axis] === counts[axis] - 1) continue;
        const brick = bricks[element] + stride;
        while (bricks[next] < brick) next++;
        if (bricks[next] !== brick || bricks[next + 1] === brick) continue;
        if (bricks[element - 1] === bricks[element] || bricks[element + 1] === bricks[element]) {
          continue;
        }
        const lieOnOneFace = faces[element] & faces[next] & ~(9 << axis);
        if (lieOnOneFace && this.#isSliver[element] && this.#isSliver[next]) {
          this.#links.push(element, next, axis);
        }
      }
    });
  }

  /** Gathers a brick's stretches, and tells whether one phase fills it. */
  #clip(indices: readonly number[]): boolean {
    const { grid, density, bundles } = this.rays, list = this.#stretches;
    let count = 0, isWhole = true;
    for (let axis = 0; axis < 3; axis++) {
      const { starts, stretches } = bundles[axis], cursors = this.#cursors[axis];
      const u = (axis + 1) % 3, v = (axis + 2) % 3, width = grid.counts[u] * density;
      const low = indices[axis], corner = density * (indices[u] + width * indices[v]);
      for (let q = 0; q < density; q++) {
        for (let p = 0; p < density; p++) {
          const ray = corner + p + width * q, last = starts[ray + 1];
          for (let at = cursors[ray]; at < last && stretches[at] < low + 1; at += 3) {
            const own = list[count++] ??= new Stretch();
            own.axis = axis, own.p = p, own.q = q, own.ray = ray, own.piece = 0;
            own.start = Math.max(0, stretches[at] - low);
            own.end = Math.min(1, stretches[at + 1] - low), own.phase = stretches[at + 2] | 0;
            if (stretches[at + 1] <= low + 1) cursors[ray] = at + 3;
            if (own.end - own.start < 1 || own.phase !== list[0].phase) isWhole = false;
          }
        }
      }
    }
    this.#count = count;
    return isWhole && count === 3 * density * density;
  }

  /** Numbers the pieces, adds their extents, and counts those that hold a Gauss point. */
  #findPieces(brick: number): number {
    const { density } = this.rays, points = this.#points, list = this.#stretches;
    const count = this.#count, owners = this.#owners.fill(-1);
    const sets = this.#sets = new Partition(count);
    const strides = [1, density, density * density];
    for (let n = 0; n < count; n++) {
      const own = list[n], { axis, start, end } = own, before = list[Math.max(0, n - 1)];
      const base = own.p * strides[(axis + 1) % 3] + own.q * strides[(axis + 2) % 3];
      if (before.ray === own.ray && before.axis === axis && before.end === start) {
        sets.join(n, n - 1);
      }
      for (let k = 0; k < density && points[k] <= end; k++) {
        if (points[k] < start) continue;
        const site = base + k * strides[axis];
        if (owners[site] < 0) owners[site] = n;
        else sets.join(n, owners[site]);
      }
    }
    let roots = this.#findRoots();
    if (roots.length > 1 && this.rays.hugsEdges) this.#joinRidges(brick), roots = this.#findRoots();
    for (let n = 0; roots.length > 1 && n < count; n++) {
      const piece = roots.indexOf(sets.rootOf(n));
      list[n].piece = piece >= 0 ? piece : this.#pieceNear(this.#middleOf(list[n]));
    }
    const extents = this.#extents, first = extents.length;
    for (let piece = 0; piece < Math.max(1, roots.length); piece++) extents.push(1, 1, 1, 0, 0, 0);
    for (let n = 0; n < count; n++) {
      const { axis, p, q, start, end, piece } = list[n], at = first + 6 * piece;
      widen(extents, at + axis, start, end);
      widen(extents, at + (axis + 1) % 3, points[p], points[p]);
      widen(extents, at + (axis + 2) % 3, points[q], points[q]);
    }
    return roots.length;
  }

  #findRoots(): number[] {
    const owners = this.#owners, roots: number[] = this.#roots = [];
    for (let site = 0; site < owners.length; site++) {
      const root = owners[site] < 0 ? -1 : this.#sets.rootOf(owners[site]);
      if (root >= 0 && !roots.includes(root)) roots.push(root);
    }
    return roots;
  }

  /** A thin ridge that runs aslant holds points that no line joins. A line between them does. */
  #joinRidges(brick: number): void {
    const { density, grid, phases } = this.rays, roots = this.#roots, solids = phases.map(open);
    const sites = roots.map((): Vector3[] => []);
    this.#owners.forEach((owner, site) => {
      if (owner < 0) return;
      const local = perAxis((axis) => this.#points[Math.floor(site / density ** axis) % density]);
      sites[roots.indexOf(this.#sets.rootOf(owner))].push(local);
    });
    sites.forEach((own, a) =>
      sites.slice(0, a).forEach((others, b) => {
        const [from, to] = nearestPair(own, others).map((at) => pointInBrick(grid, brick, at));
        const [start, end] = stretchesAlong(
          solids,
          Float64Array.of(...from, ...subtract(to, from)),
        );
        if (end - start > 1 - 1e-6) this.#sets.join(roots[a], roots[b]);
      })
    );
  }

  #middleOf({ axis, p, q, start, end }: Stretch): number[] {
    const points = this.#points, at = [0, 0, 0];
    at[axis] = (start + end) / 2, at[(axis + 1) % 3] = points[p], at[(axis + 2) % 3] = points[q];
    return at;
  }

  #pieceNear(at: readonly number[]): number {
    const { density } = this.rays, points = this.#points, owners = this.#owners;
    let nearest = 0, least = Infinity;
    for (let k = 0, site = 0; k < density; k++) {
      for (let j = 0; j < density; j++) {
        for (let i = 0; i < density; i++, site++) {
          if (owners[site] < 0) continue;
          const gap = (points[i] - at[0]) ** 2 + (points[j] - at[1]) ** 2 +
            (points[k] - at[2]) ** 2;
          if (gap < least) least = gap, nearest = owners[site];
        }
      }
    }
    return this.#roots.indexOf(this.#sets.rootOf(nearest));
  }

  /** The area of a piece's surface, or of all the brick's, as seen along each axis. */
  #seen(piece?: number): number[] {
    const weights = this.#weights, seen = [0, 0, 0];
    for (let n = 0; n < this.#count; n++) {
      const own = this.#stretches[n], ends = +(own.start > 0) + +(own.end < 1) + 1e-6;
      if (own.piece === (piece ?? own.piece)) {
        seen[own.axis] += ends * weights[own.p] * weights[own.q];
      }
    }
    return seen;
  }

  /** How much the lines of each axis count in a piece. The three add up to 1. */
  #says(piece: number): number[] {
    const seen = this.#seen(piece), most = Math.max(seen[0], seen[1], seen[2]);
    const says = seen.map((area) => (area / most) ** 4).map((say) => say < LEAST_SAY ? 0 : say);
    return says.map((say) => say / (says[0] + says[1] + says[2]));
  }

  #integrate(piece: number): void {
    const sums = this.#sums.fill(0), row = this.#row, powers = this.#powers;
    const says = this.#says(piece), list = this.#stretches;
    for (let n = 0; n < this.#count; n++) {
      const { axis, p, q, start: a, end: b, phase } = list[n], say = says[axis];
      if (say === 0) continue;
      if (list[n].piece === piece) {
        const a2 = a * a, b2 = b * b, m0 = b - a, m1 = (b2 - a2) / 2, m2 = (b2 * b - a2 * a) / 3;
        const m3 = (b2 * b2 - a2 * a2) / 4, m4 = (b2 * b2 * b - a2 * a2 * a) / 5;
        for (let j = 0, at = 0; j < 5; j++, at += 5) {
          const power = powers[5 * p + j];
          row[at] += power * m0, row[at + 1] += power * m1, row[at + 2] += power * m2;
          row[at + 3] += power * m3, row[at + 4] += power * m4;
        }
      }
      const next = n + 1 < this.#count ? list[n + 1] : undefined;
      if (next && next.axis === axis && next.q === q && next.phase === phase) continue;
      const along = POWER_STRIDES[axis], u = POWER_STRIDES[axis + 1], v = POWER_STRIDES[axis + 2];
      for (let k = 0; k < 5; k++) {
        const power = say * powers[5 * q + k];
        for (let j = 0; j < 5; j++) {
          const to = phase * MOMENTS + k * v + j * u;
          for (let i = 0; i < 5; i++) sums[to + i * along] += power * row[5 * j + i];
        }
      }
      row.fill(0);
    }
  }

  #findInterface(brick: number, piece: number, kind: number): void {
    const { grid, phases } = this.rays, list = this.#stretches, normals: Vector3[] = [];
    const meetings = list.slice(0, this.#count).flatMap((own, n) => {
      const before = list[Math.max(0, n - 1)],
        isOnLine = before.ray === own.ray && before.axis === own.axis;
      return n > 0 && own.piece === piece && isOnLine && before.end === own.start
        ? [[before, own]]
        : [];
    });
    const outward = new Float64Array(3), stride = Math.max(1, meetings.length / NORMALS);
    for (let at = stride / 2; at < meetings.length; at += stride) {
      // The earlier phase has the place, so the interface is its surface.
      const [before, own] = meetings[Math.floor(at)], local = this.#middleOf(own);
      local[own.axis] = own.start + (before.phase < own.phase ? 1e-3 : -1e-3);
      open(phases[Math.min(before.phase, own.phase)])
        .distance(...pointInBrick(grid, brick, local), Infinity, outward);
      if (outward.some(Boolean)) normals.push(perAxis((axis) => outward[axis]));
    }
    if (normals.length === 0) return;
    const normal = mainDirection(normals), { axis } = meetings[0][0];
    const isLevel = Math.abs(normal[axis]) > LEVEL && meetings.every(([own]) => own.axis === axis);
    this.#interfaces.set(kind, { normal, isLevel });
  }

  /** Integrates a brick's elements, from `first`, again, for the kinds that are not `known`. */
  #integrateClosely(brick: number, first: number, known: number): void {
    const kinds = this.#kinds.slice(first), size = this.#sums.length;
    let sums: Float64Array = new Float64Array(size);
    if (this.#exact && kinds.length === 1) {
      this.#exact.forEach((own, phase) => sums.set(own.get(brick) ?? [], phase * MOMENTS));
    } else {
      const seen = this.#seen(), axes = [0, 1, 2].sort((a, b) => seen[b] - seen[a]);
      sums = adaptiveMoments(this.rays, brick, axes, kinds.length, (at) => this.#pieceNear(at));
    }
    kinds.forEach((kind, piece) => {
      const own = sums.slice(piece * size, (piece + 1) * size);
      const isFound = own.some((share, at) => at % MOMENTS === 0 && share > LEAST_SHARE);
      if (kind >= known && isFound) this.#closer[kind] = own;
    });
  }

  #kindOfSums(): number {
    const sums = this.#sums;
    let mark = 0;
    for (let at = 0; at < sums.length; at += MOMENTS) {
      mark = 1.3 * mark + sums[at] + 0.71 * sums[at + 1] + 0.43 * sums[at + 5] +
        0.19 * sums[at + 25];
    }
    const key = Math.round(mark * 1e6), candidates = this.#known.get(key) ?? [];
    const known = candidates.find((kind) =>
      this.#moments[kind].every((value, at) => Math.abs(value - sums[at]) < ALIKE)
    );
    if (known !== undefined) return known;
    this.#known.set(key, [...candidates, this.#moments.length]);
    return this.#moments.push(sums.slice()) - 1;
  }
}

const POWER_STRIDES = [1, 5, 25, 1, 5];

function nearestPair(first: readonly Vector3[], second: readonly Vector3[]): Vector3[] {
  let pair: Vector3[] = [], least = Infinity;
  for (const a of first) {
    for (const b of second) {
      const gap = (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2;
      if (gap < least) least = gap, pair = [a, b];
    }
  }
  return pair;
}

function widen(extents: number[], at: number, low: number, high: number): void {
  if (low < extents[at]) extents[at] = low;
  if (high > extents[at + 3]) extents[at + 3] = high;
}

/** The direction that some normals share most, whichever way each points. */
function mainDirection(normals: readonly Vector3[]): Vector3 {
  let main = normals[normals.length >> 1];
  for (let round = 0; round < 12; round++) {
    const shares = normals.map(([x, y, z]) => x * main[0] + y * main[1] + z * main[2]);
    main = normalize(
      perAxis((axis) => normals.reduce((sum, n, at) => sum + shares[at] * n[axis], 0)),
    );
  }
  return main;
}
