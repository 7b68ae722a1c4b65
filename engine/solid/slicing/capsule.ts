import { tabulate } from "../../core/arrays.ts";
import { withRoom } from "../../core/buffers.ts";
import { type LoopBuffer, RESOLUTION } from "../../region/loops.ts";
import { arcStep } from "../../region/offset.ts";

/** An ellipse this many tolerances wide has no points that lie too near each other. */
const LEAST_PLAIN = 10;
const MOST_POLYGONS = 512;

/** A strut as a plane meets it. Lengths are measured from its lower end. */
export interface StrutAtPlane {
  x: number;
  y: number;
  /** How far the plane lies above the lower end. */
  depth: number;
  dx: number;
  dy: number;
  /** Not below 0. */
  rise: number;
  radius: number;
  /** Whether an end is round. If not it is flat, and the caller draws a sphere there. */
  isBottomRound: boolean;
  isTopRound: boolean;
}

/**
 * Draws the sections of balls and struts as anticlockwise convex loops.
 *
 * A strut's section is symmetric about the strut's shadow on the plane. In coordinates u along
 * the shadow and w across it, one half is an arc of the upper cap's circle, an arc of the
 * cylinder's ellipse, and an arc of the lower cap's circle; either cap may be missing.
 */
export class CapsuleCutter {
  #tolerance: number;
  /** u, w of the half with w >= 0, from the tip under the upper end to the other tip. */
  #half: Float64Array = new Float64Array(256);
  #size = 0;
  /** By their number of points, regular polygons on the unit circle. */
  #polygons = new Map<number, Float64Array>();

  /** No chord lies farther than `tolerance` from its curve. */
  constructor(tolerance: number) {
    this.#tolerance = tolerance;
  }

  /** Adds to `out` a circle's loop, which lies just inside the circle or just outside it. */
  addCircle(x: number, y: number, radius: number, isOutside: boolean, out: LoopBuffer): void {
    const step = arcStep(radius, isOutside ? this.#tolerance / 1.1 : this.#tolerance);
    if (!(radius > RESOLUTION)) return;
    const count = 2 * Math.ceil(Math.PI / step), unit = this.#polygon(count);
    const reach = isOutside ? radius / Math.cos(Math.PI / count) : radius;
    const points = out.reserve(count), next = 2 * out.pointCount;
    for (let at = 0; at < unit.length; at += 2) {
      points[next + at] = x + reach * unit[at];
      points[next + at + 1] = y + reach * unit[at + 1];
    }
    out.pointCount += count;
    out.close();
  }

  /**
   * Adds to `out` a strut's section, with every vertex on the exact curve. Gives `false` if the
   * plane misses its cylinder; it may still cut one end's sphere.
   */
  addStrut(strut: Readonly<StrutAtPlane>, out: LoopBuffer): boolean {
    const { x, y, depth, dx, dy, rise, radius } = strut;
    const run = Math.sqrt(dx * dx + dy * dy), length = Math.sqrt(run * run + rise * rise);
    const cos = run / length, sin = rise / length, rim = radius * cos, height = rise - depth;
    if (!(depth > -rim && height > -rim)) return false;
    // The ellipse is u = centre + semiAxis * cos(t), w = radius * sin(t); the ends cut t's range.
    const cutsTop = height < rim, cutsBottom = depth < rim;
    const alongX = run > 0 ? dx / run : 1, alongY = run > 0 ? dy / run : 0;
    if (!cutsTop && !cutsBottom && sin > 1e-7 && radius > LEAST_PLAIN * this.#tolerance) {
      const centre = depth * cos / sin, semiAxis = radius / sin;
      const unit = this.#polygon(2 * Math.ceil(Math.PI / arcStep(semiAxis, this.#tolerance)));
      const points = out.reserve(unit.length >> 1), next = 2 * out.pointCount;
      for (let at = 0; at < unit.length; at += 2) {
        const u = centre + semiAxis * unit[at], w = radius * unit[at + 1];
        points[next + at] = x + u * alongX - w * alongY;
        points[next + at + 1] = y + u * alongY + w * alongX;
      }
      out.pointCount += unit.length >> 1;
      return out.close();
    }
    const from = cutsTop ? Math.acos(height / rim) : 0;
    const to = cutsBottom ? Math.acos(-depth / rim) : Math.PI;
    this.#size = 0;
    if (cutsTop) {
      const u = height * sin / cos, w = radius * Math.sin(from), size = Math.sqrt(u * u + w * w);
      if (strut.isTopRound) this.#addArc(run, size, size, 0, Math.atan2(w, u));
      this.#addPoint(run + u, w);
    }
    if (sin > 1e-7) this.#addArc(depth * cos / sin, radius / sin, radius, from, to);
    if (cutsBottom) {
      const u = -depth * sin / cos, w = radius * Math.sin(to), size = Math.sqrt(u * u + w * w);
      if (strut.isBottomRound) {
        this.#addArc(0, size, size, Math.atan2(w, u), Math.PI);
        this.#addPoint(-size, 0);
      } else this.#addPoint(u, w);
    } else this.#addPoint((depth * cos - radius) / sin, 0);
    return this.#mirror(x, y, alongX, alongY, out);
  }

  #polygon(count: number): Float64Array {
    let unit = this.#polygons.get(count);
    if (unit) return unit;
    if (this.#polygons.size > MOST_POLYGONS) this.#polygons.clear();
    unit = tabulate(
      2 * count,
      (at) => (at & 1 ? Math.sin : Math.cos)(2 * Math.PI * (at >> 1) / count),
    );
    this.#polygons.set(count, unit);
    return unit;
  }

  /** An arc of u = centre + a cos(t), w = b sin(t) with a >= b, without its last point. */
  #addArc(centre: number, a: number, b: number, from: number, to: number): void {
    let cos = Math.cos(from), sin = Math.sin(from);
    // A chord over a step in t strays as it would on a circle of radius a b / speed.
    const leastSin = Math.min(sin, Math.sin(to));
    const leastSpeed = Math.sqrt(b * b + (a * a - b * b) * leastSin * leastSin);
    const steps = Math.ceil((to - from) / arcStep(a * b / leastSpeed, this.#tolerance));
    const stepCos = Math.cos((to - from) / steps), stepSin = Math.sin((to - from) / steps);
    // The points that `addStrut` adds singly need room too.
    const half = this.#half = withRoom(this.#half, this.#size + 2 * steps + 8);
    let size = this.#size, lastU = size > 0 ? half[size - 2] : Infinity;
    let lastW = size > 0 ? half[size - 1] : 0;
    for (let step = 0; step < steps; step++) {
      const u = centre + a * cos, w = b * sin;
      if (Math.abs(u - lastU) + Math.abs(w - lastW) > RESOLUTION) {
        half[size++] = lastU = u;
        half[size++] = lastW = w;
      }
      const turned = cos * stepCos - sin * stepSin;
      sin = sin * stepCos + cos * stepSin;
      cos = turned;
    }
    this.#size = size;
  }

  #addPoint(u: number, w: number): void {
    const half = this.#half, size = this.#size;
    const isApart = size === 0 ||
      Math.abs(u - half[size - 2]) + Math.abs(w - half[size - 1]) > RESOLUTION;
    if (!isApart) return;
    half[size] = u;
    half[size + 1] = w;
    this.#size = size + 2;
  }

  #mirror(x: number, y: number, alongX: number, alongY: number, out: LoopBuffer): boolean {
    const half = this.#half, size = this.#size, points = out.reserve(size);
    let next = 2 * out.pointCount;
    for (let at = 0; at < size; at += 2) {
      const u = half[at], w = half[at + 1];
      points[next++] = x + u * alongX - w * alongY;
      points[next++] = y + u * alongY + w * alongX;
    }
    for (let at = size - 2; at >= 0; at -= 2) {
      const u = half[at], w = half[at + 1];
      if (!(w > RESOLUTION)) continue;
      points[next++] = x + u * alongX + w * alongY;
      points[next++] = y + u * alongY - w * alongX;
    }
    out.pointCount = next >> 1;
    return out.close();
  }
}
