/**
 * The nearest point of a level surface, by Newton's method on the conditions that it lies on the
 * surface and that the way to it is normal. Each step:
 * 1. Goes along the gradient to the root of a parabola.
 * 2. Goes along the surface by what is left of the way to the point, corrected for curvature.
 */

import { IS_FADING, type JetFunction } from "./jet.ts";

/** A search that has not settled by then gives the distance to where it is. */
export const MOST_STEPS = 40;
/** As shares of a wavelength: the longest step, and one whose cube is too small to matter. */
const LONGEST_STEP = 0.15, LAST_STEP = 2e-3;
/** Near a centre of curvature the distance is flat, and a step along the surface is held back. */
const LEAST_STIFFNESS = 0.2;
/** A foot where the equation fades out need only be rough. */
const FADING_STEPS = 3;

/** Finds feet on the level surfaces of one equation. */
export class FootFinder {
  /** The point whose foot is wanted. */
  readonly point = new Float64Array(3);
  /** The unit gradient at the last foot. */
  readonly normal = new Float64Array(3);
  /** The distance to the last foot, negative below the level. */
  distance = 0.5;
  /** A caller that needs fewer digits lets a search end with a step this long. */
  slack = 0.5;
  /** Whether the search had settled. One step alone is right to second order. */
  isFound = true;
  /** Whether it ended in a hollow of the equation, off the surface. The distance is then a wavelength. */
  isLost = false;
  readonly #longest: number;
  readonly #last: number;
  readonly #steep: number;

  constructor(readonly evaluate: JetFunction, readonly jet: Float64Array, wavelength: number) {
    this.#longest = LONGEST_STEP * wavelength, this.#last = LAST_STEP * wavelength, this.slack = 0;
    this.#steep = 2 * jet[13];
  }

  /** Searches from where the jet was last evaluated, and leaves the foot in its first three places. */
  find(level: number, mostSteps = MOST_STEPS): void {
    const { jet, point, normal } = this;
    for (let step = 1, damping = 1;; step++) {
      // Towards the axis of a round map the cells shrink, the slope grows, and steps must be shorter.
      const isTight = jet[13] > this.#steep;
      const longest = damping * (isTight ? this.#longest * this.#steep / jet[13] : this.#longest);
      const slope = Math.sqrt(jet[4] * jet[4] + jet[5] * jet[5] + jet[6] * jet[6]);
      if (!(slope > 1e-9 * jet[13]) && step < MOST_STEPS) {
        jet[0] += 0.031 * longest, jet[1] += 0.057 * longest, jet[2] += 0.076 * longest;
        this.evaluate(jet);
        continue;
      }
      const per = 1 / slope, nx = jet[4] * per, ny = jet[5] * per, nz = jet[6] * per;
      const xx = jet[7] * per, yy = jet[8] * per, zz = jet[9] * per;
      const xy = jet[10] * per, xz = jet[11] * per, yz = jet[12] * per;
      const hx = xx * nx + xy * ny + xz * nz, hy = xy * nx + yy * ny + yz * nz;
      const hz = xz * nx + yz * ny + zz * nz, bend = hx * nx + hy * ny + hz * nz;
      const excess = (jet[3] - level) * per, root = 1 - 2 * bend * excess;
      let rise = -2 * excess / (1 + Math.sqrt(root > 0.1 ? root : 0.1));
      const ex = point[0] - jet[0], ey = point[1] - jet[1], ez = point[2] - jet[2];
      const along = ex * nx + ey * ny + ez * nz, far = along - rise, drift = far * rise;
      const vx = ex - along * nx - drift * (hx - bend * nx);
      const vy = ey - along * ny - drift * (hy - bend * ny);
      const vz = ez - along * nz - drift * (hz - bend * nz);
      // Solves (1 + far × curvature) t = v in the tangent plane, by the theorem of Cayley and Hamilton.
      const trace = far * (xx + yy + zz - bend);
      const determinant = far * far * (
        nx * (nx * (yy * zz - yz * yz) + 2 * ny * (xz * yz - xy * zz)) +
        ny * (ny * (xx * zz - xz * xz) + 2 * nz * (xy * xz - xx * yz)) +
        nz * (nz * (xx * yy - xy * xy) + 2 * nx * (xy * yz - yy * xz))
      );
      const softest = trace / 2 - Math.sqrt(Math.abs(trace * trace / 4 - determinant));
      const shift = softest < LEAST_STIFFNESS - 1 ? LEAST_STIFFNESS - softest : 1;
      const scale = 1 / (shift * (shift + trace) + determinant),
        across = hx * vx + hy * vy + hz * vz;
      const own = (shift + trace) * scale, bent = far * scale;
      let tx = own * vx - bent * (xx * vx + xy * vy + xz * vz - across * nx);
      let ty = own * vy - bent * (xy * vx + yy * vy + yz * vz - across * ny);
      let tz = own * vz - bent * (xz * vx + yz * vy + zz * vz - across * nz);
      const aside = Math.sqrt(tx * tx + ty * ty + tz * tz);
      if (aside > longest) tx *= longest / aside, ty *= longest / aside, tz *= longest / aside;
      const kx = xx * tx + xy * ty + xz * tz, ky = xy * tx + yy * ty + yz * tz;
      const kz = xz * tx + yz * ty + zz * tz;
      if (rise < longest && rise > -longest) {
        rise -= (kx * tx + ky * ty + kz * tz) / 2 + rise * (hx * tx + hy * ty + hz * tz);
      }
      const isFound = aside + Math.abs(rise) < this.#last + this.slack ||
        step >= FADING_STEPS && jet[IS_FADING] === 1 && Math.abs(rise) < longest;
      rise = rise > longest ? longest : rise < -longest ? -longest : rise;
      jet[0] += tx + rise * nx, jet[1] += ty + rise * ny, jet[2] += tz + rise * nz;
      if (isFound || step >= mostSteps) {
        const gx = nx + kx + rise * hx, gy = ny + ky + rise * hy, gz = nz + kz + rise * hz;
        const unit = 1 / Math.sqrt(gx * gx + gy * gy + gz * gz);
        const dx = point[0] - jet[0], dy = point[1] - jet[1], dz = point[2] - jet[2];
        const distance = (dx * gx + dy * gy + dz * gz) * unit;
        normal[0] = gx * unit, normal[1] = gy * unit, normal[2] = gz * unit;
        this.isFound = isFound;
        this.isLost = step >= MOST_STEPS && !(Math.abs(excess) < this.#longest / 4);
        if (step < MOST_STEPS) this.distance = distance;
        else if (this.isLost) this.distance = Math.sign(excess) * this.#longest / LONGEST_STEP;
        else this.distance = Math.sign(distance) * Math.sqrt(dx * dx + dy * dy + dz * dz);
        return;
      }
      // Shorter steps end a search that hops across a crease.
      if (step > 8) damping *= 0.85;
      this.evaluate(jet);
    }
  }
}
