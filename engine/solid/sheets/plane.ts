import type { Affine } from "../../core/affine.ts";
import { IS_FADING } from "./jet.ts";
import type { PlaneDistances } from "./plane-distances.ts";
import type { Face, Walls } from "./walls.ts";

/** The numbers of a knot: x, y, its unit tangent with material on the left, its face, and the tilt. */
export const KNOT = 6;
/** Stands for the tilt of a knot that will be cut away, so that its curve need not be true. */
export const UNWANTED = -1;

/** The feet of one cell are found for all, if a plane has this many grid points for each patch. */
const POINTS_PER_PATCH = 1.5;

/** A sheet's walls as a level plane meets them, after any move. */
export class WallsInPlane {
  /** Where the plane's origin, and its steps along x and y, lie among the walls. */
  readonly #frame = new Float64Array(9);
  /** A step this short ends the search for a root. */
  readonly #last: number;
  readonly #distances?: PlaneDistances;

  /** `points` is the size of the grid that will be sampled in each plane. */
  constructor(
    readonly walls: Walls,
    readonly back: Affine,
    wavelength: number,
    tolerance: number,
    points: number,
  ) {
    back.rows.forEach((row, n) => (this.#frame[3 + n] = row[0], this.#frame[6 + n] = row[1]));
    this.#last = 0.1 * Math.sqrt(tolerance / wavelength) * walls.wavelength;
    const isLevel = Math.abs(this.#frame[5]) + Math.abs(this.#frame[8]) < 1e-12;
    const distances = walls.planeDistances(tolerance * walls.wavelength / wavelength);
    if (isLevel && distances && points > POINTS_PER_PATCH * distances.size) {
      this.#distances = distances;
    }
  }

  /** Does some work in the plane at a height. */
  at(z: number, work: () => void): void {
    this.back.rows.forEach((row, n) => this.#frame[n] = row[2] * z + this.back.shift[n]);
    this.#distances?.moveTo(this.#frame[2]);
    this.walls.inPlane = this.#distances;
    try {
      work();
    } finally {
      this.walls.inPlane = undefined;
    }
  }

  phaseAt(x: number, y: number): number {
    const f = this.#frame, { point } = this.walls;
    point[0] = f[0] + x * f[3] + y * f[6], point[1] = f[1] + x * f[4] + y * f[7];
    point[2] = f[2] + x * f[5] + y * f[8];
    return this.walls.phase();
  }

  excessAt(x: number, y: number, face: Face): number {
    const f = this.#frame;
    return this.walls.excessAt(
      f[0] + x * f[3] + y * f[6],
      f[1] + x * f[4] + y * f[7],
      f[2] + x * f[5] + y * f[8],
      face,
      this.#last,
    );
  }

  /** The slope of the last excess along x or y. */
  slope(axis: 0 | 1): number {
    const f = this.#frame, { gradient } = this.walls, at = 3 + 3 * axis;
    return gradient[0] * f[at] + gradient[1] * f[at + 1] + gradient[2] * f[at + 2];
  }

  /** Writes the knot where a face crosses between two nodes, each x, y and the two excesses. */
  cross(nodes: Float64Array, a: number, b: number, face: Face, knots: Float64Array, knot: number) {
    const f = this.#frame, { segment } = this.walls, excess = face < 0 ? 2 : 3;
    const x = nodes[4 * a], y = nodes[4 * a + 1], dx = nodes[4 * b] - x, dy = nodes[4 * b + 1] - y;
    for (let n = 0; n < 3; n++) {
      segment[n] = f[n] + x * f[3 + n] + y * f[6 + n];
      segment[3 + n] = dx * f[3 + n] + dy * f[6 + n];
    }
    const at = this.walls.root(face, nodes[4 * a + excess], nodes[4 * b + excess], this.#last);
    this.writeKnot(x + at * dx, y + at * dy, face, knots, knot);
  }

  /** Writes a knot from the last gradient. Its tilt is the sine of the face's angle to the plane. */
  writeKnot(x: number, y: number, face: Face, knots: Float64Array, knot: number): void {
    const u = this.slope(0), v = this.slope(1), slope = Math.sqrt(u * u + v * v), at = KNOT * knot;
    const { gradient: g } = this.walls, per = face / (slope || 1);
    knots[at] = x, knots[at + 1] = y, knots[at + 2] = -v * per, knots[at + 3] = u * per;
    knots[at + 4] = face,
      knots[at + 5] = slope / Math.sqrt(g[0] * g[0] + g[1] * g[1] + g[2] * g[2]);
    if (this.walls.jet[IS_FADING] === 1) knots[at + 5] = UNWANTED;
  }

  /** Moves a place to where the excess is level, if Newton's method finds that within reach. */
  findSummit(place: Float64Array, face: Face, reachX: number, reachY: number): boolean {
    const step = reachX / 16;
    let x = place[0], y = place[1];
    for (let round = 0; round < 3; round++) {
      this.excessAt(x, y, face);
      const u = this.slope(0), v = this.slope(1);
      this.excessAt(x + step, y, face);
      const xx = this.slope(0) - u, xy = this.slope(1) - v;
      this.excessAt(x, y + step, face);
      const yy = this.slope(1) - v, per = step / (xx * yy - xy * xy);
      x -= (yy * u - xy * v) * per, y -= (xx * v - xy * u) * per;
      const room = round < 2 ? 1.5 : 1.02;
      if (!(Math.abs(x - place[0]) <= room * reachX && Math.abs(y - place[1]) <= room * reachY)) {
        return false;
      }
    }
    place[0] = x, place[1] = y;
    return true;
  }
}
