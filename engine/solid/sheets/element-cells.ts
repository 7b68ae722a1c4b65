/**
 * A cell in each hexahedron of a mesh. The trilinear maps kink where elements meet, which would crease
 * the surface. So each map is carried a little past its element, and near a face the equations of both
 * sides are averaged with weights that fade smoothly (a partition of unity, as in Shepard 1968).
 */

import { gather, groupByKey } from "../../core/arrays.ts";
import type { Sampler } from "../../core/field.ts";
import {
  boundsOf,
  cross,
  dot,
  norm,
  perAxis,
  pointAt,
  subtract,
  type Vector3,
} from "../../core/vector.ts";

/** One cell to an element. */
export interface ElementCells {
  /** Tells the kinds of map apart. */
  readonly kind: "elements";
  /** x, y, z of each element's eight corners. Bit n of a corner's number is its place along axis n. */
  readonly corners: Float64Array;
  /** For each element, a bit for each face that has no neighbour: low i, j, k, then high. */
  readonly outerFaces: Uint8Array;
  /** i, j, k of each element. */
  readonly indices: Int32Array;
  /** The least widths of a cell. */
  readonly size: Vector3;
}

/** In cells: how far a map reaches past a shared face, and past an outer one. */
const INNER = 0.12, OUTER = 0.5;
/** Past an outer face: where the cover starts to fall, and where the weight has halved. */
const FULL_COVER = 0.1, HALF_WEIGHT = 0.04;
const MOST_STEPS = 12, LAST_STEP = 1e-4;

/** An element's centre, inverse axes, four twists in those axes, box in those axes, and least width. */
const AXES = 3, TWISTS = 12, BOX = 24, WIDTH = 30, FRAME = 31;

/** What a hit holds: three coordinates and their gradients; then two numbers, each with its gradient. */
export const WEIGHT = 12, COVER = 16, HIT = 20;

/** The terms of an element's map about its centre: the one at `n` goes with the axes in the bits of n. */
function termsOf(corners: Float64Array, element: number): Vector3[] {
  return Array.from({ length: 8 }, (_, term) =>
    perAxis((axis) => {
      let sum = 0;
      for (let corner = 0; corner < 8; corner++) {
        let weight = 1;
        for (let n = 0; n < 3; n++) weight *= term >> n & 1 ? corner >> n & 1 ? 1 : -1 : 0.5;
        sum += weight * corners[24 * element + 3 * corner + axis];
      }
      return sum;
    }));
}

/** The gradients of the three coordinates at an element's centre. */
function inverseAxes([, a, b, , c]: readonly Vector3[]): Vector3[] {
  const volume = dot(a, cross(b, c));
  return [cross(b, c), cross(c, a), cross(a, b)].map((row) => perAxis((n) => row[n] / volume));
}

/** The widths of an element at its centre, between each two opposite faces. */
export function widthsOf(corners: Float64Array, element: number): Vector3 {
  return pointAt(inverseAxes(termsOf(corners, element)).map((row) => 1 / norm(row)), 0);
}

const layouts = new WeakMap<ElementCells, ReturnType<typeof laidOut>>();

function laidOut({ corners, outerFaces }: ElementCells) {
  const frames = new Float64Array(FRAME * outerFaces.length);
  const boxes = new Float64Array(6 * outerFaces.length).map((_, at) =>
    at % 6 < 3 ? Infinity : -Infinity
  );
  outerFaces.forEach((outer, element) => {
    const terms = termsOf(corners, element), rows = inverseAxes(terms), at = FRAME * element;
    const inAxes = (vector: Vector3) => rows.map((row) => dot(row, vector));
    frames.set([...terms[0], ...rows.flat(), ...[3, 5, 6, 7].flatMap((n) => inAxes(terms[n]))], at);
    frames[at + WIDTH] = 1 / Math.max(...rows.map(norm));
    // All that the map reaches lies between the corners of its reach.
    for (let corner = 0; corner < 8; corner++) {
      const place = perAxis((n) => {
        const isHigh = corner >> n & 1;
        return (isHigh ? 1 : -1) * (0.5 + (outer >> n + 3 * isHigh & 1 ? OUTER : INNER));
      });
      const step = perAxis((axis) =>
        terms.reduce(
          (sum, term, n) =>
            n === 0
              ? 0
              : sum + place.reduce((all, along, a) => n >> a & 1 ? all * along : all, term[axis]),
          0,
        )
      );
      inAxes(step).forEach((along, n) => {
        frames[at + BOX + n] = Math.min(frames[at + BOX + n], along);
        frames[at + BOX + 3 + n] = Math.max(frames[at + BOX + 3 + n], along);
        boxes[6 * element + n] = Math.min(boxes[6 * element + n], terms[0][n] + step[n]);
        boxes[6 * element + 3 + n] = Math.max(boxes[6 * element + 3 + n], terms[0][n] + step[n]);
      });
    }
  });
  return { frames, ...filed(frames, boxes) };
}

/** About how many cubes of the index an element's box is wide, and the most cubes for each element. */
const CUBES_ACROSS = 6, MOST_CUBES = 400;

/** Lists under each cube of a grid the elements that may reach it. A search runs for every sample. */
function filed(frames: Float64Array, boxes: Float64Array) {
  const count = boxes.length / 6, { low, high } = boundsOf(boxes), sides = subtract(high, low);
  let volumes = 0;
  for (let at = 0; at < boxes.length; at += 6) {
    volumes += (boxes[at + 3] - boxes[at]) * (boxes[at + 4] - boxes[at + 1]) *
      (boxes[at + 5] - boxes[at + 2]);
  }
  const across = Math.min(CUBES_ACROSS, Math.max(2, Math.cbrt(4e6 / count)));
  const pitch = Math.max(
    Math.cbrt(volumes / count) / across,
    Math.cbrt(sides[0] * sides[1] * sides[2] / Math.min(MOST_CUBES * count, 2e7)),
  );
  const counts = perAxis((n) => Math.floor(sides[n] / pitch) + 1),
    cubes: number[] = [],
    owners: number[] = [];
  for (let element = 0; element < count; element++) {
    const f = frames.subarray(FRAME * element);
    const [from, to] = [0, 3].map((end) =>
      perAxis((n) => Math.floor((boxes[6 * element + end + n] - low[n]) / pitch))
    );
    const meets = (n: number, x: number, y: number, z: number) => {
      const a = f[AXES + 3 * n], b = f[AXES + 3 * n + 1], c = f[AXES + 3 * n + 2];
      const along = a * x + b * y + c * z,
        half = (Math.abs(a) + Math.abs(b) + Math.abs(c)) * pitch / 2;
      return along + half >= f[BOX + n] && along - half <= f[BOX + 3 + n];
    };
    for (let k = from[2]; k <= to[2]; k++) {
      for (let j = from[1]; j <= to[1]; j++) {
        for (let i = from[0]; i <= to[0]; i++) {
          const x = low[0] + (i + 0.5) * pitch - f[0], y = low[1] + (j + 0.5) * pitch - f[1];
          const z = low[2] + (k + 0.5) * pitch - f[2];
          if (!meets(0, x, y, z) || !meets(1, x, y, z) || !meets(2, x, y, z)) continue;
          cubes.push(i + counts[0] * (j + counts[1] * k)), owners.push(element);
        }
      }
    }
  }
  const { starts, items } = groupByKey(cubes, counts[0] * counts[1] * counts[2]);
  return {
    grid: Float64Array.of(...low, ...counts, 1 / pitch),
    starts,
    nearby: gather(Uint32Array.from(owners), items),
  };
}

/** Finds the elements whose maps reach a point. */
export class ElementFinder {
  /** The number of hits at the last point. */
  count = 0;
  /** `HIT` numbers for each. Coordinates run from 0 to 1 across the element. */
  hits = new Float64Array(16 * HIT);
  /** The element of each. */
  readonly elements: number[] = [];
  readonly #frames: Float64Array;
  /** The index: its corner, its cubes along each axis and in a millimetre; and the elements near each. */
  readonly #grid: Float64Array;
  readonly #starts: Uint32Array;
  readonly #nearby: Uint32Array;
  /** Along each axis: the weight, its slope, the cover and its slope. */
  readonly #windows = new Float64Array(12);

  constructor(readonly cells: ElementCells) {
    if (!layouts.has(cells)) layouts.set(cells, laidOut(cells));
    const { frames, grid, starts, nearby } = layouts.get(cells)!;
    this.#frames = frames, this.#grid = grid, this.#starts = starts, this.#nearby = nearby;
  }

  /** Looks at the point in places 0 to 2. */
  find(point: Float64Array): void {
    const grid = this.#grid, starts = this.#starts;
    let cube = this.count = 0;
    for (let n = 2; n >= 0; n--) {
      const along = (point[n] - grid[n]) * grid[6];
      if (!(along >= 0 && along < grid[3 + n])) return;
      cube = cube * grid[3 + n] + (along | 0) | 0;
    }
    for (let at = starts[cube]; at < starts[cube + 1]; at++) this.#invert(this.#nearby[at], point);
  }

  /** The least width of the cells at the last point. It varies smoothly. */
  get width(): number {
    let sum = 0, weights = 0;
    for (let hit = 0; hit < this.count; hit++) {
      const weight = this.hits[HIT * hit + WEIGHT];
      sum += weight * this.#frames[FRAME * this.elements[hit] + WIDTH], weights += weight;
    }
    return weights > 0 ? sum / weights : Math.min(...this.cells.size);
  }

  /** Newton's method, in the axes of the element's centre, where the map is nearly the identity. */
  #invert(element: number, query: Float64Array): void {
    const f = this.#frames, at = FRAME * element, t = at + TWISTS, a = at + AXES;
    const x = query[0] - f[at], y = query[1] - f[at + 1], z = query[2] - f[at + 2];
    const p = f[a] * x + f[a + 1] * y + f[a + 2] * z,
      q = f[a + 3] * x + f[a + 4] * y + f[a + 5] * z;
    const r = f[a + 6] * x + f[a + 7] * y + f[a + 8] * z, box = at + BOX;
    if (p < f[box] || q < f[box + 1] || r < f[box + 2]) return;
    if (p > f[box + 3] || q > f[box + 4] || r > f[box + 5]) return;
    for (let step = 0, u = p, v = q, w = r; step < MOST_STEPS; step++) {
      const uv = u * v, uw = u * w, vw = v * w;
      const xu = 1 + f[t] * v + f[t + 3] * w + f[t + 9] * vw,
        xv = f[t] * u + f[t + 6] * w + f[t + 9] * uw;
      const xw = f[t + 3] * u + f[t + 6] * v + f[t + 9] * uv;
      const yu = f[t + 1] * v + f[t + 4] * w + f[t + 10] * vw;
      const yv = 1 + f[t + 1] * u + f[t + 7] * w + f[t + 10] * uw;
      const yw = f[t + 4] * u + f[t + 7] * v + f[t + 10] * uv;
      const zu = f[t + 2] * v + f[t + 5] * w + f[t + 11] * vw,
        zv = f[t + 2] * u + f[t + 8] * w + f[t + 11] * uw;
      const zw = 1 + f[t + 5] * u + f[t + 8] * v + f[t + 11] * uv;
      const ex = p - u * xu - f[t + 6] * vw,
        ey = q - v * yv - f[t + 4] * uw,
        ez = r - w * zw - f[t + 2] * uv;
      const ux = yv * zw - yw * zv, vx = yw * zu - yu * zw, wx = yu * zv - yv * zu;
      const uy = xw * zv - xv * zw, vy = xu * zw - xw * zu, wy = xv * zu - xu * zv;
      const uz = xv * yw - xw * yv, vz = xw * yu - xu * yw, wz = xu * yv - xv * yu;
      const per = 1 / (xu * ux + xv * vx + xw * wx);
      const du = per * (ux * ex + uy * ey + uz * ez), dv = per * (vx * ex + vy * ey + vz * ez);
      const dw = per * (wx * ex + wy * ey + wz * ez);
      u += du, v += dv, w += dw;
      if (!(Math.abs(du) + Math.abs(dv) + Math.abs(dw) < LAST_STEP)) continue;
      if (!(per > 0)) return;
      const hit = HIT * this.count;
      if (hit === this.hits.length) this.hits = Float64Array.of(...this.hits, ...this.hits);
      const { hits } = this;
      hits[hit] = u + 0.5, hits[hit + 1] = v + 0.5, hits[hit + 2] = w + 0.5;
      for (let n = 0; n < 3; n++) {
        const alongX = per * f[a + n], alongY = per * f[a + 3 + n], alongZ = per * f[a + 6 + n];
        hits[hit + 3 + n] = ux * alongX + uy * alongY + uz * alongZ;
        hits[hit + 6 + n] = vx * alongX + vy * alongY + vz * alongZ;
        hits[hit + 9 + n] = wx * alongX + wy * alongY + wz * alongZ;
      }
      if (this.#weigh(element, hit)) this.elements[this.count++] = element;
      return;
    }
  }

  /**
   * Writes a hit's weight and its cover, unless they are 0. The cover says whether there is a cell at
   * all. Outside the mesh the weight falls sooner, so that it cannot reach across a narrow gap.
   */
  #weigh(element: number, hit: number): boolean {
    const { hits } = this, windows = this.#windows, outer = this.cells.outerFaces[element];
    for (let n = 0; n < 3; n++) {
      const along = hits[hit + n] - 0.5, past = Math.abs(along) - 0.5, way = along < 0 ? -1 : 1;
      const isOuter = outer >> (along < 0 ? n : n + 3) & 1;
      const per = isOuter ? 1 / (OUTER - FULL_COVER) : 1 / (2 * INNER);
      const left = Math.min(1, ((isOuter ? OUTER : INNER) - past) * per);
      if (!(left > 0)) return false;
      const cover = left * left * (3 - 2 * left), slope = -6 * left * (1 - left) * per * way;
      const far = isOuter && past > 0 ? past / HALF_WEIGHT : 0,
        kept = 1 / (1 + far * far * far * far);
      windows[4 * n] = cover * kept, windows[4 * n + 2] = cover, windows[4 * n + 3] = slope;
      windows[4 * n + 1] = kept *
        (slope - cover * kept * way * far * far * far * (4 / HALF_WEIGHT));
    }
    for (let from = 0, to = hit + WEIGHT; from < 4; from += 2, to += COVER - WEIGHT) {
      const a = windows[from], b = windows[from + 4], c = windows[from + 8];
      const u = windows[from + 1] * b * c,
        v = a * windows[from + 5] * c,
        w = a * b * windows[from + 9];
      hits[to] = a * b * c;
      for (let n = 0; n < 3; n++) {
        hits[to + 1 + n] = u * hits[hit + 3 + n] + v * hits[hit + 6 + n] + w * hits[hit + 9 + n];
      }
    }
    return true;
  }
}

/** The coordinates in the element that weighs most at a point, counted on from its indices. */
export function elementLocator(
  cells: ElementCells,
): (point: Float64Array, out: Float64Array) => void {
  const finder = new ElementFinder(cells);
  return (point, out) => {
    finder.find(point);
    const { hits, count, elements } = finder;
    if (count === 0) return void out.fill(0);
    let best = 0;
    for (let hit = 1; hit < count; hit++) {
      if (hits[HIT * hit + WEIGHT] > hits[HIT * best + WEIGHT]) best = hit;
    }
    for (let n = 0; n < 12; n++) out[n] = hits[HIT * best + n];
    for (let n = 0; n < 3; n++) {
      out[n] = cells.indices[3 * elements[best] + n] + Math.max(0, Math.min(1 - 1e-9, out[n]));
    }
  };
}

/** The least width of the cells at x, y and z. */
export const widthSampler: Sampler<ElementCells> = {
  module: import.meta.url,
  name: "widthSampler",
  prepare(cells) {
    const finder = new ElementFinder(cells), point = new Float64Array(3);
    return (x, y, z) => {
      point[0] = x, point[1] = y, point[2] = z;
      finder.find(point);
      return finder.width;
    };
  },
};
