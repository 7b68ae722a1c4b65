/**
 * The material of a sheet before its box cuts it. It lies between two faces, s = -extent and
 * s = extent, where s is the equation or the distance to its surface; a network has only the second.
 * Each face is smooth however thin the wall is, so lines and grids look for them one at a time, and
 * their steps follow the size of a cell and not the thickness.
 */

import { flatBox } from "../../core/boxes.ts";
import { linearFormOf } from "../../core/fields/linear.ts";
import type { EvenCells } from "./cell-map.ts";
import { FootFinder, MOST_STEPS as MOST_FOOT_STEPS } from "./foot.ts";
import { JET_LENGTH, type JetFunction } from "./jet.ts";
import {
  placedEquation,
  type PointFunction,
  samplerOf,
  steepestOf,
  wavelengthOf,
} from "./placed-equation.ts";
import { PlaneDistances } from "./plane-distances.ts";
import type { SheetLeaf } from "./sheet.ts";

/** Where a point lies: in the pores on the side f < 0, in the material, or in the other pores. */
export const BELOW = 0, WITHIN = 1, ABOVE = 2;

/** -1 for the face between `BELOW` and `WITHIN`, and 1 for the other. */
export type Face = -1 | 1;

const MOST_ROOT_STEPS = 40;
/** A foot's error is the cube of its last step, so that may be this much longer than a root's. */
const SLACK = 3;
/** Towards the faces and corners of a cube. */
const DIRECTIONS = Array.from(
  { length: 27 },
  (_, n) => [n % 3 - 1, (n / 3 | 0) % 3 - 1, (n / 9 | 0) - 1],
)
  .filter((steps) => steps.filter(Boolean).length % 2 === 1)
  .flatMap((steps) => steps.map((step) => step / Math.hypot(...steps)));

/** What fixes the walls. */
export type WallsData = Omit<SheetLeaf, "finest" | "maySeal" | "envelope">;

/** Answers for points and segments. Results beyond the first are left in its fields. */
export class Walls {
  /** The length of the equation's shortest waves. */
  readonly wavelength: number;
  readonly isNetwork: boolean;
  /** From which another thread can make the same walls. */
  readonly data: WallsData;
  /** After `phaseAt`: about s, and on the right side of both faces. */
  rough = 0.5;
  /** After `phaseAt` or `excessAt`: the extent there. */
  extent = 0.5;
  /** After `phaseAt`: no face is nearer than this. */
  clearance = 0.5;
  /** After `phaseAt`: the equation there, but only until a foot is sought. */
  readonly jet = new Float64Array(JET_LENGTH);
  /** After `excessAt` or `root`: the gradient of the excess. */
  readonly gradient = new Float64Array(3);
  /** For `root`: the start of a segment, then the step to its end. */
  readonly segment = new Float64Array(6);
  /** While it is set, every point lies in its plane, and `clearance` is not kept. */
  inPlane: PlaneDistances | undefined = undefined;
  #excess = 0.5;
  /** The cells, if distances to the surface are needed and repeat with them. */
  readonly #repeating?: EvenCells;
  /** Of an extent that is linear: its value at the origin and its slopes, then the sheet's box. */
  readonly #linear?: Float64Array;
  /** The gradient of the extent. */
  readonly #rise = new Float64Array(3);
  readonly #isTrueWall: boolean;
  readonly #evaluate: JetFunction;
  readonly #feet: FootFinder;
  readonly #extentAt?: PointFunction;
  /** The greatest slope of the extent. */
  readonly #grade: number = 0;
  /** A field may be anything outside the part that it was meant for. */
  readonly #leastExtent: number;

  constructor(leaf: WallsData) {
    const { kind, surface, blend, cells, form, isTrueWall, extent, bounds } = leaf;
    this.data = { kind, surface, blend, cells, form, isTrueWall, extent, bounds };
    const wavelength = this.wavelength = wavelengthOf(leaf),
      extentAt = samplerOf(leaf.extent, leaf);
    this.isNetwork = leaf.form === "network", this.#isTrueWall = leaf.isTrueWall;
    this.#evaluate = placedEquation(leaf, this.jet);
    this.#feet = new FootFinder(this.#evaluate, this.jet, wavelength);
    this.#leastExtent = 1e-5 * wavelength * (leaf.isTrueWall ? 1 : this.jet[13]);
    if (this.isNetwork) this.#leastExtent *= -1e5;
    if (leaf.isTrueWall && leaf.cells.kind === "even" && !leaf.blend) this.#repeating = leaf.cells;
    if (leaf.extent.reads) {
      const linear = linearFormOf(leaf.extent);
      this.#linear = linear && Float64Array.of(...linear, ...flatBox(leaf.bounds));
      this.#extentAt = extentAt;
      this.#grade = 1.2 * steepestOf(extentAt, leaf.bounds, wavelength / 4);
    } else this.extent = extentAt(0, 0, 0);
  }

  /** What can stand as `inPlane`, if anything can. */
  planeDistances(tolerance: number): PlaneDistances | undefined {
    const cells = this.#repeating;
    return cells && new PlaneDistances(this.#feet, cells, this.wavelength, tolerance);
  }

  /** Finds the extent at the finder's point. */
  #findExtent(): void {
    if (!this.#extentAt) return;
    const { point } = this.#feet, linear = this.#linear;
    let extent: number;
    if (linear) {
      extent = linear[0];
      for (let n = 0; n < 3; n++) {
        const at = point[n], low = linear[4 + n], high = linear[7 + n];
        extent += linear[1 + n] * (at < low ? low : at > high ? high : at);
      }
    } else extent = this.#extentAt(point[0], point[1], point[2]);
    this.extent = extent > this.#leastExtent ? extent : this.#leastExtent;
  }

  /** The least way in which the equation can change by `gap`, given its slope here and its bounds. */
  #leastWay(gap: number, slope: number, grade: number): number {
    const { jet } = this, here = slope + grade;
    const curved = 2 * gap / (here + Math.sqrt(here * here + 2 * jet[14] * gap));
    const straight = gap / (jet[13] + grade);
    return curved > straight ? curved : straight;
  }

  /** `BELOW`, `WITHIN` or `ABOVE`. Bounds on the distance settle all but points close to a face. */
  phaseAt(x: number, y: number, z: number): number {
    const { point } = this.#feet;
    point[0] = x, point[1] = y, point[2] = z;
    return this.phase();
  }

  /** The point of `phase`. A caller that writes it here spares V8 an allocation for each number. */
  get point(): Float64Array {
    return this.#feet.point;
  }

  /** `phaseAt` the `point`. */
  phase(): number {
    const { jet } = this, { point } = this.#feet;
    this.#findExtent();
    if (this.inPlane?.lookUp(false)) {
      const distance = this.rough = this.#feet.distance;
      return distance >= this.extent ? ABOVE : distance > -this.extent ? WITHIN : BELOW;
    }
    this.#feet.slack = 0;
    jet[0] = point[0], jet[1] = point[1], jet[2] = point[2];
    this.#evaluate(jet);
    const value = jet[3], size = Math.abs(value), { extent } = this;
    const slope = Math.sqrt(jet[4] * jet[4] + jet[5] * jet[5] + jet[6] * jet[6]);
    if (!this.#isTrueWall) {
      const excess = (this.isNetwork ? value : size) - extent;
      this.rough = value, this.clearance = this.#leastWay(Math.abs(excess), slope, this.#grade);
      return excess < 0 ? WITHIN : value > 0 || this.isNetwork ? ABOVE : BELOW;
    }
    let least = this.#leastWay(size, slope, 0), distance = size / slope;
    if (least < extent) {
      const room = slope * slope - 2 * jet[14] * size;
      const most = room > 0 ? 2 * size / (slope + Math.sqrt(room)) : Infinity;
      if (most < extent) least = most;
      else {
        this.#feet.find(0);
        const found = this.#feet.isLost ? 1.01 * extent : Math.abs(this.#feet.distance);
        distance = least = Math.max(least, Math.min(most, found));
      }
    } else distance = distance < least ? least : distance < 1.5 * least ? distance : 1.5 * least;
    this.rough = value < 0 ? -distance : distance;
    this.clearance = Math.abs(least - extent) / (1 + this.#grade);
    return least < extent ? WITHIN : value > 0 ? ABOVE : BELOW;
  }

  /** By how much s exceeds its value on a face. `last` is as for `root`. */
  excessAt(x: number, y: number, z: number, face: Face, last = 0): number {
    const { point } = this.#feet;
    this.#feet.slack = SLACK * last;
    point[0] = x, point[1] = y, point[2] = z;
    this.#measure(face, false, MOST_FOOT_STEPS);
    return this.#excess;
  }

  /** The excess and its gradient at the point. `isNear` says that the last point was close by. */
  #measure(face: Face, isNear: boolean, mostSteps: number): void {
    const { jet, gradient } = this, feet = this.#feet, { point, normal } = feet, rise = this.#rise;
    this.#findExtent();
    if (this.#extentAt && !isNear) this.#measureRise(this.#extentAt);
    const back = this.#isTrueWall && isNear ? feet.distance : 0;
    for (let n = 0; n < 3; n++) jet[n] = back === 0 ? point[n] : point[n] - back * normal[n];
    if (!this.inPlane?.lookUp(true)) {
      this.#evaluate(jet);
      if (this.#isTrueWall) feet.find(0, mostSteps);
    }
    this.#excess = (this.#isTrueWall ? feet.distance : jet[3]) - face * this.extent;
    for (let n = 0; n < 3; n++) {
      gradient[n] = (this.#isTrueWall ? normal[n] : jet[4 + n]) - face * rise[n];
    }
  }

  #measureRise(extentAt: PointFunction): void {
    const { point } = this.#feet, x = point[0], y = point[1], z = point[2], rise = this.#rise;
    const step = 1e-5 * this.wavelength, { extent } = this, linear = this.#linear;
    const per = extent > this.#leastExtent ? 1 / step : 0;
    if (linear) {
      for (let n = 0; n < 3; n++) rise[n] = per === 0 ? 0 : linear[1 + n];
      return;
    }
    rise[0] = per * (extentAt(x + step, y, z) - extent) || 0;
    rise[1] = per * (extentAt(x, y + step, z) - extent) || 0;
    rise[2] = per * (extentAt(x, y, z + step) - extent) || 0;
  }

  /**
   * Where a face crosses `segment`, from 0 to 1, given about the excess at its ends. Newton's method,
   * kept within a bracket, ends with a step shorter than `last`, so the error is about its square.
   * The first guess is poor, so its foot is found only roughly.
   */
  root(face: Face, atStart: number, atEnd: number, last: number): number {
    const { segment, gradient } = this, dx = segment[3], dy = segment[4], dz = segment[5];
    const close = last / Math.sqrt(dx * dx + dy * dy + dz * dz), isRising = atStart < atEnd;
    const feet = this.#feet, { point } = feet;
    feet.slack = SLACK * last;
    let low = 0, high = 1, at = atStart / (atStart - atEnd);
    if (!(at >= 0 && at <= 1)) at = 0.5;
    for (let step = 0, isNear = false; step < MOST_ROOT_STEPS; step++) {
      point[0] = segment[0] + at * dx,
        point[1] = segment[1] + at * dy,
        point[2] = segment[2] + at * dz;
      this.#measure(face, isNear, step === 0 ? 1 : MOST_FOOT_STEPS);
      const move = -this.#excess / (gradient[0] * dx + gradient[1] * dy + gradient[2] * dz);
      if (step > 0 || !this.#isTrueWall || feet.isFound) {
        if (this.#excess < 0 === isRising) low = at;
        else high = at;
        if (Math.abs(move) < close) return Math.max(low, Math.min(high, at + move));
        if (high - low < 1e-3 * close) break;
      }
      isNear = at + move > low && at + move < high && step < 8;
      at = isNear ? at + move : (low + high) / 2;
    }
    return at;
  }

  /** The distance to the nearest face, negative within; beyond `reach`, at least that much. */
  distance(x: number, y: number, z: number, reach: number, outward?: Float64Array): number {
    const phase = this.phaseAt(x, y, z), sign = phase === WITHIN ? -1 : 1;
    const { clearance, extent, rough } = this, face = this.isNetwork || rough > 0 ? 1 : -1;
    if (clearance >= reach) return sign * clearance;
    let distance: number;
    if (this.#isTrueWall) {
      const trusted = extent + 0.04 * this.wavelength;
      distance = Math.abs(this.#nearest(x, y, z, 0, trusted, face, outward) - extent);
    } else {
      const trusted = 0.08 * this.wavelength;
      distance = this.#nearest(x, y, z, face * extent, trusted, face, outward);
      if (phase === WITHIN && !this.isNetwork && distance > extent / this.jet[13]) {
        distance = this.#nearest(x, y, z, -face * extent, trusted, -face, outward, distance);
      }
    }
    if (this.#extentAt) distance = this.#graded(x, y, z, distance, face, outward);
    return sign * Math.max(clearance, distance);
  }

  /** A graded face leans on the level surface through it, and is nearer by the cosine. */
  #graded(x: number, y: number, z: number, distance: number, face: Face, outward?: Float64Array) {
    const { gradient } = this, excess = this.excessAt(x, y, z, face);
    const slope = Math.hypot(gradient[0], gradient[1], gradient[2]);
    const isClose = distance < 0.02 * this.wavelength;
    for (let n = 0; outward && isClose && n < 3; n++) outward[n] = face * gradient[n] / slope;
    if (this.#isTrueWall) return distance / Math.max(1, slope);
    if (isClose) return Math.min(distance, Math.abs(excess) / slope);
    return distance / (1 + 2 * this.#grade / this.jet[13]);
  }

  /** The distance to a level, if under `best`. A foot past `trusted` may not be the nearest. */
  #nearest(
    x: number,
    y: number,
    z: number,
    level: number,
    trusted: number,
    face: number,
    outward?: Float64Array,
    best = Infinity,
  ): number {
    const { jet } = this, feet = this.#feet;
    let side = 0;
    for (let at = -3; at < DIRECTIONS.length && (at < 0 || best > trusted); at += 3) {
      const way = at < 0 ? 0 : Math.min(best, 0.7 * this.wavelength), from = Math.max(0, at);
      jet[0] = x + way * DIRECTIONS[from], jet[1] = y + way * DIRECTIONS[from + 1];
      jet[2] = z + way * DIRECTIONS[from + 2];
      this.#evaluate(jet);
      side ||= Math.sign(jet[3] - level);
      const slope = Math.sqrt(jet[4] * jet[4] + jet[5] * jet[5] + jet[6] * jet[6]);
      if (at >= 0 && side * (jet[3] - level) > 0.15 * way * slope) continue;
      feet.find(level);
      if (!(Math.abs(feet.distance) < best)) continue;
      best = Math.abs(feet.distance);
      for (let n = 0; outward && n < 3; n++) outward[n] = face * feet.normal[n];
    }
    return best;
  }
}
