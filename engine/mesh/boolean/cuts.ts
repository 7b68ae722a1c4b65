/**
 * Where two closed surfaces cross. Two triangles that cross share a *cut*, and each of its ends is
 * a *piercing*: an edge of one surface through a triangle of the other. Every sign is computed the
 * same way by the triangles that share it, so their cuts join up.
 */

import { BoxTree } from "../../core/box-tree.ts";
import { scramble } from "../../core/scramble.ts";
import type { Mesh } from "../mesh.ts";

/** Triangles that follow each other mostly lie together, so this many share a search. */
const BUNCH = 32, MOST_SHARED = 48;
/** With more than this share of vertices on the other's planes, the surfaces were made to meet. */
const MOST_GRAZING = 0.01;

/** The cuts between the first triangles of a mesh and the rest. */
export class Cuts {
  /** For each cut, its triangle of each surface. */
  readonly triangles: number[] = [];
  /** For each cut, its two piercings. On the first surface, what is outside the second lies to its left. */
  readonly ends: number[] = [];
  /** For each piercing, its edge's lesser and greater vertex, and the triangle. */
  readonly piercings: number[] = [];
  /** How far along that edge each lies. */
  readonly shares: number[] = [];

  readonly #positions: Float64Array;
  readonly #corners: Uint32Array;
  /** The unit normal of each triangle of the second surface. */
  readonly #normals: Float64Array;
  /** Piercings by their hash, counted from 1. */
  #table = new Int32Array(1024);
  /** How far each corner of the two triangles in hand lies outside the other's plane. */
  readonly #heights = new Float64Array(6);
  #grazing = 0;
  #isClear = true;

  /** The second surface starts at triangle `split`. */
  constructor({ positions, triangles }: Mesh, readonly split: number, readonly tolerance: number) {
    this.#positions = positions, this.#corners = triangles;
    this.#normals = new Float64Array(triangles.length - 3 * split + 3);
  }

  /** Finds them. Gives `false` if the surfaces touch or lie along each other. */
  find(): boolean {
    const { split } = this, count = this.#corners.length / 3 - split;
    const boxes = new Float64Array(6 * count), own = new Float64Array(6 * (BUNCH + 1));
    for (let other = 0; other < count; other++) {
      this.#setBox(boxes, other, split + other, split + other + 1);
      this.#setNormal(other + 1, split + other);
    }
    const tree = new BoxTree(boxes), near: number[] = [];
    for (let first = 0; first < split && this.#isClear; first += BUNCH) {
      const end = Math.min(split, first + BUNCH);
      this.#setBox(own, 1, first, end);
      near.length = 0;
      tree.overlapping(
        own,
        1,
        (other) => void (this.#isPlaneIn(other, own, 6) && near.push(other)),
      );
      for (let triangle = first; triangle < end && near.length > 0; triangle++) {
        this.#setBox(own, 0, triangle, triangle + 1);
        if (near.length > MOST_SHARED) {
          tree.overlapping(own, 0, (other) => this.#cross(triangle, other));
        } else this.#crossEach(triangle, own, near, boxes);
      }
    }
    return this.#isClear && this.#grazing <= MOST_GRAZING * this.ends.length;
  }

  #crossEach(triangle: number, own: Float64Array, near: number[], boxes: Float64Array): void {
    for (const other of near) {
      const at = 6 * other;
      if (
        boxes[at] <= own[3] && boxes[at + 1] <= own[4] && boxes[at + 2] <= own[5] &&
        boxes[at + 3] >= own[0] && boxes[at + 4] >= own[1] && boxes[at + 5] >= own[2]
      ) this.#cross(triangle, other);
    }
  }

  #setBox(boxes: Float64Array, box: number, first: number, end: number): void {
    const positions = this.#positions, corners = this.#corners;
    for (let axis = 0; axis < 3; axis++) {
      let low = Infinity, high = -Infinity;
      for (let at = 3 * first; at < 3 * end; at++) {
        const value = positions[3 * corners[at] + axis];
        low = Math.min(low, value), high = Math.max(high, value);
      }
      boxes[6 * box + axis] = low - this.tolerance,
        boxes[6 * box + 3 + axis] = high + this.tolerance;
    }
  }

  /** Slot 0 is for the first surface's triangle in hand. Gives twice the area. */
  #setNormal(slot: number, triangle: number): number {
    const p = this.#positions, corners = this.#corners, normals = this.#normals;
    const a = 3 * corners[3 * triangle],
      b = 3 * corners[3 * triangle + 1],
      c = 3 * corners[3 * triangle + 2];
    const ux = p[b] - p[a], uy = p[b + 1] - p[a + 1], uz = p[b + 2] - p[a + 2];
    const vx = p[c] - p[a], vy = p[c + 1] - p[a + 1], vz = p[c + 2] - p[a + 2];
    const x = uy * vz - uz * vy, y = uz * vx - ux * vz, z = ux * vy - uy * vx;
    const size = Math.sqrt(x * x + y * y + z * z), scale = 1 / (size || 1);
    normals[3 * slot] = x * scale,
      normals[3 * slot + 1] = y * scale,
      normals[3 * slot + 2] = z * scale;
    return size;
  }

  #isPlaneIn(other: number, boxes: Float64Array, at: number): boolean {
    const origin = 3 * this.#corners[3 * (this.split + other)];
    let height = 0, reach = 0;
    for (let axis = 0; axis < 3; axis++, at++) {
      const normal = this.#normals[3 * other + 3 + axis];
      height += normal * (boxes[at] + boxes[at + 3] - 2 * this.#positions[origin + axis]);
      reach += Math.abs(normal) * (boxes[at + 3] - boxes[at]);
    }
    return Math.abs(height) <= reach;
  }

  /** Sets three heights of a triangle's corners over a plane, and gives a bit for each above it. */
  #measure(triangle: number, plane: number, slot: number, first: number): number {
    const p = this.#positions, corners = this.#corners, origin = 3 * corners[3 * plane];
    const x = this.#normals[3 * slot],
      y = this.#normals[3 * slot + 1],
      z = this.#normals[3 * slot + 2];
    let above = 0;
    for (let corner = 0; corner < 3; corner++) {
      const at = 3 * corners[3 * triangle + corner];
      const height = x * (p[at] - p[origin]) + y * (p[at + 1] - p[origin + 1]) +
        z * (p[at + 2] - p[origin + 2]);
      this.#heights[first + corner] = height;
      if (height > 0) above |= 1 << corner;
    }
    return above;
  }

  #cross(own: number, index: number): void {
    const other = this.split + index, heights = this.#heights, { tolerance } = this;
    const ownAbove = this.#measure(own, other, index + 1, 0);
    const a = Math.abs(heights[0]), b = Math.abs(heights[1]), c = Math.abs(heights[2]);
    if (Math.max(a, b, c) < tolerance && this.#setNormal(0, own) > (100 * tolerance) ** 2) {
      this.#isClear = false;
    }
    if (ownAbove === 0 || ownAbove === 7) return;
    this.#setNormal(0, own);
    const otherAbove = this.#measure(other, own, 0, 3);
    if (otherAbove === 0 || otherAbove === 7) return;
    let from = -1, to = -1, found = 0;
    for (let side = 0; side < 6; side++) {
      const isOwn = side < 3, corner = side % 3, next = (side + 1) % 3;
      const above = isOwn ? ownAbove : otherAbove, enters = (above >> corner & 1) === 1;
      if (enters === ((above >> next & 1) === 1)) continue;
      const first = 3 * (isOwn ? own : other), pierced = isOwn ? other : own;
      const start = this.#corners[first + corner], end = this.#corners[first + next];
      if (!this.#passesThrough(start, end, pierced)) continue;
      const piercing = this.#piercing(
        start,
        end,
        pierced,
        heights[side],
        heights[side - corner + next],
      );
      found++;
      if (enters === isOwn) from = piercing;
      else to = piercing;
    }
    if (found === 0) return;
    if (found !== 2 || from < 0 || to < 0) this.#isClear = false;
    if (Math.min(a, b, c) < tolerance) this.#grazing++;
    this.triangles.push(own, other);
    this.ends.push(from, to);
  }

  #passesThrough(start: number, end: number, triangle: number): boolean {
    const a = this.#corners[3 * triangle], b = this.#corners[3 * triangle + 1];
    const c = this.#corners[3 * triangle + 2], hand = this.#isRightHanded(start, end, a, b);
    return hand === this.#isRightHanded(start, end, b, c) &&
      hand === this.#isRightHanded(start, end, c, a);
  }

  /** Which way two edges pass each other. Rounding does not depend on their order or direction. */
  #isRightHanded(from: number, to: number, otherFrom: number, otherTo: number): boolean {
    const isFirst = from < otherFrom, p = this.#positions;
    const low = 3 * Math.min(from, to), high = 3 * Math.max(from, to);
    const otherLow = 3 * Math.min(otherFrom, otherTo), otherHigh = 3 * Math.max(otherFrom, otherTo);
    const a = isFirst ? low : otherLow, b = isFirst ? high : otherHigh;
    const c = isFirst ? otherLow : low, d = isFirst ? otherHigh : high;
    const ux = p[b] - p[a], uy = p[b + 1] - p[a + 1], uz = p[b + 2] - p[a + 2];
    const vx = p[c] - p[a], vy = p[c + 1] - p[a + 1], vz = p[c + 2] - p[a + 2];
    const volume = (uy * vz - uz * vy) * (p[d] - p[c]) +
      (uz * vx - ux * vz) * (p[d + 1] - p[c + 1]) +
      (ux * vy - uy * vx) * (p[d + 2] - p[c + 2]);
    return volume > 0 === (from < to === otherFrom < otherTo);
  }

  #piercing(start: number, end: number, triangle: number, before: number, after: number): number {
    const { piercings, shares } = this, low = Math.min(start, end), high = Math.max(start, end);
    if (2 * shares.length > this.#table.length) {
      this.#table = new Int32Array(4 * this.#table.length);
      for (let at = 0; at < piercings.length; at += 3) {
        this.#table[this.#slotOf(piercings[at], piercings[at + 1], piercings[at + 2])] = at / 3 + 1;
      }
    }
    const slot = this.#slotOf(low, high, triangle);
    if (this.#table[slot] === 0) {
      piercings.push(low, high, triangle);
      this.#table[slot] = shares.push((start < end ? before : -after) / (before - after));
    }
    return this.#table[slot] - 1;
  }

  #slotOf(low: number, high: number, triangle: number): number {
    const { piercings } = this, table = this.#table, mask = table.length - 1;
    for (let slot = scramble(low, high, triangle) & mask;; slot = slot + 1 & mask) {
      const at = 3 * table[slot] - 3;
      if (
        at < 0 ||
        piercings[at] === low && piercings[at + 1] === high && piercings[at + 2] === triangle
      ) return slot;
    }
  }
}
