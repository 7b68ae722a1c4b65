import { withRoom } from "../core/buffers.ts";
import type { LoopBuffer } from "./loops.ts";
import { loopArea, type Region } from "./region.ts";
import { scatter } from "./scatter.ts";
import { NUDGE, type Source, Wavefront } from "./wavefront.ts";

/** The cosine of a turn of 45 degrees, and how far its mitre reaches, in distances. */
const BLUNT = 0.7, BLUNT_MITRE = 1.09;
/** The paths through more old corners than this, or a share of all, would cross each other too often. */
const FEW_OPENINGS = 4;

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
  #source: Source = { points: new Float64Array(0), first: 0, count: 0, edges: new Float64Array(192) };
  #front: Wavefront;
  /** The sides of the rectangle round it. */
  #narrowest = 0.5;
  #widest = 0.5;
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
    if (this.#addWavefront(distance, out)) return out.close();
    this.isClean = false;
    if (!this.#addCorners(region, loop, distance, true, out)) {
      out.abandon();
      this.#addCorners(region, loop, distance, false, out);
    }
    return out.close();
  }

  /**
   * Mitres each convex corner whose edges are long enough, and leaves the others to `Wavefront`.
   * Gives `false`, adding nothing, if that leaves many open.
   */
  #addWavefront(distance: number, out: LoopBuffer): boolean {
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
    if (left > FEW_OPENINGS + count / 16) return false;
    if (openingCount > 0) front.write(size, out);
    else out.addRun(target, 0, size);
    this.isClean = left === 0;
    const mitre = reach * (Math.sqrt(2 / (1 + sharpest)) - 1);
    this.stray = Math.max(mitre, openingCount > 0 ? front.stray : 0);
    return true;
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
    this.#widest = Math.max(right - left, top - bottom);
  }

  /**
   * Where moved edges overlap, the path through the old corner is always right, but makes a
   * crossing. A mitre makes none, and is right if what it cuts off is swept by both edges. That
   * fails only when a loop of nothing but mitres turns inside out, and then this gives `false`.
   *
   * On a curve tighter than the distance, those paths would all cross each other. So a loop that
   * is too large to fit in the circle goes straight back instead. That is its convolution with the
   * circle, which winds positively only round what is left. There a blunt mitre is right as long as
   * it trims neither edge by more than its length, and the curve goes on to sweep what it cuts off.
   */
  #addCorners(
    { points, loopStarts }: Region,
    loop: number,
    distance: number,
    mayMitre: boolean,
    out: LoopBuffer,
  ): boolean {
    const { edges } = this.#source, first = loopStarts[loop], count = loopStarts[loop + 1] - first;
    const reach = Math.abs(distance);
    const flatCos = flatCosine(reach, this.#tolerance);
    const isRoomy = this.#widest > 2 * BLUNT_MITRE * reach && reach > 4 * this.#tolerance;
    // The way back must stay within the chords that stand for arcs, or it leaves slivers beyond them.
    const back = distance * (1 - 1.1 * this.#tolerance / reach);
    const chordCos = Math.cos(arcStep(reach, this.#tolerance));
    let mitres = 0, trimBefore = 0, isFlipped = false;
    let target = out.reserve(4 * count), size = 2 * out.pointCount;
    for (let corner = 0, before = 3 * count - 3; corner < count; before = 3 * corner++) {
      const x = points[2 * (first + corner)], y = points[2 * (first + corner) + 1];
      const inX = edges[before], inY = edges[before + 1], inLength = edges[before + 2];
      const outX = edges[3 * corner], outY = edges[3 * corner + 1];
      const sin = inX * outY - inY * outX, cos = inX * outX + inY * outY;
      const overlap = sin * distance, shorter = Math.min(inLength, edges[3 * corner + 2]);
      const fits = overlap <= shorter || isRoomy && cos > BLUNT && overlap <= (1 + cos) * shorter &&
          overlap <= this.#sweptRound(corner, count, distance);
      if (overlap > 0 ? mayMitre && cos > -1e-6 && fits : cos > flatCos && cos > 0) {
        const shift = overlap < 0 ? distance + NUDGE * scatter(corner) : distance;
        const scale = shift / (1 + cos), trim = sin * scale;
        target[size++] = x - (inY + outY) * scale;
        target[size++] = y + (inX + outX) * scale;
        if (overlap >= 0) mitres++;
        if (trim + trimBefore > inLength) isFlipped = true;
        trimBefore = trim;
        continue;
      }
      const shift = overlap > 0 ? distance + NUDGE * scatter(corner) : distance;
      target[size++] = x - inY * shift;
      target[size++] = y + inX * shift;
      if (overlap > 0 && !isRoomy) {
        // At a right angle, the way to the old corner would run through the one before.
        target[size++] = x + NUDGE * scatter(corner + 1);
        target[size++] = y + NUDGE * scatter(corner + 2);
      } else if (overlap > 0) {
        target[size++] = x - inY * back;
        target[size++] = y + inX * back;
        target[size++] = x - outY * back;
        target[size++] = y + outX * back;
      } else if (cos < chordCos) {
        out.pointCount = size >> 1;
        this.#addArc(x, y, -inY, inX, Math.abs(Math.atan2(sin, cos)), distance, out);
        target = out.reserve(4 * (count - corner));
        size = 2 * out.pointCount;
      }
      target[size++] = x - outY * shift;
      target[size++] = y + outX * shift;
    }
    out.pointCount = size >> 1;
    return isRoomy || !(mitres === count && isFlipped);
  }

  /** The lesser length, on a corner's two sides, of its edge and the next if that turns the same way. */
  #sweptRound(corner: number, count: number, distance: number): number {
    const { edges } = this.#source;
    const along = (near: number, far: number, way: number) => {
      const a = 3 * ((near + count) % count), b = 3 * ((far + count) % count);
      const turn = way * distance * (edges[a] * edges[b + 1] - edges[a + 1] * edges[b]);
      return edges[a + 2] + (turn > 0 ? edges[b + 2] : 0);
    };
    return Math.min(along(corner - 1, corner - 2, -1), along(corner, corner + 1, 1));
  }

  /** The inner points of an arc about x, y that starts `distance` along the direction dx, dy. */
  #addArc(
    x: number,
    y: number,
    dx: number,
    dy: number,
    angle: number,
    distance: number,
    out: LoopBuffer,
  ): void {
    const steps = Math.ceil(angle / arcStep(Math.abs(distance), this.#tolerance));
    const step = -Math.sign(distance) * angle / steps, cos = Math.cos(step), sin = Math.sin(step);
    for (let done = 1; done < steps; done++) {
      const turnedX = dx * cos - dy * sin;
      dy = dx * sin + dy * cos;
      dx = turnedX;
      out.add(x + dx * distance, y + dy * distance);
    }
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
