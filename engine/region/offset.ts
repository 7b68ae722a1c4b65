import { withRoom } from "../core/buffers.ts";
import type { LoopBuffer } from "./loops.ts";
import { loopArea, type Region } from "./region.ts";
import { scatter } from "./scatter.ts";
import { NUDGE, type Source, Wavefront } from "./wavefront.ts";

/**
 * Moves loops sideways, with round joins. The moved loops may cross themselves; the offset region
 * is the points that they wind round a positive number of times.
 */
export class LoopMover {
  /** After `move`: whether every corner was closed, so that only distant parts can cross. */
  isClean = true;
  /** After `move`: how much farther than the distance a corner is from the moved loop, at most. */
  stray = 0.5;

  /** The loop in hand. */
  #source: Source = {
    points: new Float64Array(0),
    first: 0,
    count: 0,
    edges: new Float64Array(192),
  };
  #front: Wavefront;
  /** The shorter side of the rectangle round it. */
  #narrowest = 0.5;
  #tolerance: number;

  /** Arcs are drawn within `tolerance`. */
  constructor(tolerance: number) {
    this.#tolerance = tolerance;
    this.#front = new Wavefront(this.#source, tolerance);
  }

  /**
   * Adds to `out` one loop moved to its left, which is into the material, by `distance`. Gives
   * `false`, adding nothing, for one that closes up: moved, each edge would cross every other.
   */
  move(region: Region, loop: number, distance: number, out: LoopBuffer): boolean {
    this.#measureEdges(region, loop);
    this.stray = 0;
    if (this.#narrowest <= 2 * Math.abs(distance) && loopArea(region, loop) * distance > 0) {
      return false;
    }
    this.#addCorners(distance, out);
    return out.close();
  }

  /** Mitres each convex corner whose edges are long enough, and leaves the others to `Wavefront`. */
  #addCorners(distance: number, out: LoopBuffer): void {
    const { points, first, count, edges } = this.#source, front = this.#front;
    const reach = Math.abs(distance), step = arcStep(reach, this.#tolerance);
    const flatCos = flatCosine(reach, this.#tolerance), chordCos = Math.cos(step);
    front.reserve(2 * count);
    let { points: target, corners } = front, size = 0, openingCount = 0, sharpest = 1;
    let inX = edges[3 * count - 3], inY = edges[3 * count - 2];
    let free = edges[3 * count - 1], firstTrim = 0;
    for (let corner = 0; corner < count; corner++) {
      const x = points[2 * (first + corner)], y = points[2 * (first + corner) + 1];
      const outX = edges[3 * corner], outY = edges[3 * corner + 1];
      const length = edges[3 * corner + 2] - (corner === count - 1 ? firstTrim : 0);
      const sin = inX * outY - inY * outX, cos = inX * outX + inY * outY;
      const overlap = sin * distance, room = (1 + cos) * (free < length ? free : length);
      if (overlap > 0 ? overlap < room && cos > -0.999 : cos > flatCos && cos > 0) {
        const scale = (overlap < 0 ? distance + NUDGE * scatter(corner) : distance) / (1 + cos);
        target[2 * size] = x - (inY + outY) * scale;
        target[2 * size + 1] = y + (inX + outX) * scale;
        corners[size++] = corner;
        if (corner === 0) firstTrim = sin * scale;
        if (cos < sharpest) sharpest = cos;
        free = length - sin * scale;
      } else {
        const shift = overlap > 0 ? distance + NUDGE * scatter(corner) : distance;
        let dx = -inY * shift, dy = inX * shift;
        if (overlap > 0) front.openings[openingCount++] = size;
        target[2 * size] = x + dx, target[2 * size + 1] = y + dy, corners[size++] = corner;
        if (!(overlap > 0) && cos < chordCos) {
          const angle = Math.abs(Math.atan2(sin, cos)), steps = Math.ceil(angle / step);
          const turn = -Math.sign(distance) * angle / steps;
          const stepCos = Math.cos(turn), stepSin = Math.sin(turn);
          front.reserve(size + steps + 2 * (count - corner));
          target = front.points, corners = front.corners;
          for (let done = 1; done < steps; done++) {
            const turnedX = dx * stepCos - dy * stepSin;
            dy = dx * stepSin + dy * stepCos, dx = turnedX;
            target[2 * size] = x + dx, target[2 * size + 1] = y + dy, corners[size++] = corner;
          }
        }
        target[2 * size] = x - outY * shift, target[2 * size + 1] = y + outX * shift;
        corners[size++] = corner;
        free = length;
      }
      inX = outX, inY = outY;
    }
    const left = openingCount > 0 ? front.close(size, openingCount, distance) : 0;
    if (openingCount > 0) front.write(size, openingCount, distance, out);
    else out.addRun(target, 0, size);
    this.isClean = left === 0;
    const mitre = reach * (Math.sqrt(2 / (1 + sharpest)) - 1);
    this.stray = Math.max(mitre, openingCount > 0 ? front.stray : 0);
  }

  #measureEdges({ points, loopStarts }: Region, loop: number): void {
    const first = 2 * loopStarts[loop], end = 2 * loopStarts[loop + 1];
    const source = this.#source, edges = source.edges = withRoom(source.edges, 1.5 * (end - first));
    source.points = points, source.first = first >> 1, source.count = end - first >> 1;
    let left = Infinity, right = -Infinity, bottom = Infinity, top = -Infinity;
    for (let at = first, edge = 0; at < end; at += 2, edge += 3) {
      const next = at + 2 < end ? at + 2 : first;
      const dx = points[next] - points[at], dy = points[next + 1] - points[at + 1];
      const length = Math.sqrt(dx * dx + dy * dy), inverse = 1 / length;
      edges[edge] = dx * inverse;
      edges[edge + 1] = dy * inverse;
      edges[edge + 2] = length;
      if (points[at] < left) left = points[at];
      if (points[at] > right) right = points[at];
      if (points[at + 1] < bottom) bottom = points[at + 1];
      if (points[at + 1] > top) top = points[at + 1];
    }
    this.#narrowest = Math.min(right - left, top - bottom);
  }
}

/** A blunter turn needs no arc: its mitre sticks out by reach * (1 / cos(turn / 2) - 1). */
function flatCosine(reach: number, tolerance: number): number {
  const ratio = 1 + tolerance / (4 * reach);
  return 2 / (ratio * ratio) - 1;
}

/** An angle whose chord lies within `tolerance` of a circle; at most an eighth of a turn. */
export function arcStep(radius: number, tolerance: number): number {
  return Math.min(Math.sqrt(8 * tolerance / radius), Math.PI / 4);
}
