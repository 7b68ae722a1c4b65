/** Closes the seams of a mesh: cracks between triangles, and corners that lie on another's side. */

import { setBoxAround } from "../core/box-grid.ts";
import { BoxTree } from "../core/box-tree.ts";
import { addScaled, dot, norm, pointAt, subtract } from "../core/vector.ts";
import { type MeshEdges, meshEdges, sideEnd } from "./edges.ts";
import { type Mesh, triangleCount } from "./mesh.ts";
import { weldCracks } from "./weld.ts";

/** A mesh with its seams closed, and what that took. */
export interface Seamed {
  readonly mesh: Mesh;
  /** The tolerance of the last weld that was wider than rounding; 0 if none was needed. */
  readonly crack: number;
  /** The number of corners that were stitched into a side. */
  readonly stitches: number;
}

/** Each try is this many times as wide as the last. */
const WIDENING = 4;

/** The sides that no other triangle shares. */
export function loneSides({ sides, starts }: MeshEdges): number[] {
  const lone: number[] = [];
  for (let edge = 0; edge + 1 < starts.length; edge++) {
    if (starts[edge + 1] - starts[edge] === 1) lone.push(sides[starts[edge]]);
  }
  return lone;
}

/**
 * Welds and stitches within `rounding`, then ever wider up to `widest`, as long as sides are left
 * alone. A try counts only if it joins sides, so the rim of a true hole is not worn down.
 */
export function closeSeams(given: Mesh, rounding: number, widest: number): Seamed {
  let mesh = weldCracks(given, rounding), lone = loneSides(meshEdges(mesh));
  let crack = 0, stitches = 0;
  const adopt = (tried: Mesh): boolean => {
    if (tried === mesh) return false;
    const left = loneSides(meshEdges(tried));
    const collapsed = Math.max(0, triangleCount(mesh) - triangleCount(tried));
    if (lone.length - left.length <= collapsed || triangleCount(tried) === 0) return false;
    mesh = tried, lone = left;
    return true;
  };
  const stitch = (tolerance: number) => {
    const before = triangleCount(mesh);
    if (lone.length > 0 && adopt(stitched(mesh, lone, tolerance))) {
      stitches += triangleCount(mesh) - before;
    }
  };
  const widths: number[] = [];
  for (let width = widest; width > rounding; width /= WIDENING) widths.unshift(width);
  stitch(rounding);
  for (const width of widths) {
    if (lone.length > 0 && adopt(weldCracks(mesh, width, lone))) crack = width;
  }
  widths.forEach(stitch);
  return { mesh, crack, stitches };
}

/** Splits each lone side at the ends of other lone sides that lie on it. */
export function stitched(mesh: Mesh, lone: readonly number[], tolerance: number): Mesh {
  const { positions, triangles } = mesh;
  const rim = [...new Set(lone.flatMap((side) => [triangles[side], sideEnd(triangles, side)]))];
  const boxes = new Float64Array(6 * rim.length), query = new Float64Array(6);
  rim.forEach((vertex, at) => setBoxAround(boxes, at, positions, vertex, vertex));
  const tree = new BoxTree(boxes.map((value, at) => value + (at % 6 < 3 ? -tolerance : tolerance)));
  const splits = new Map<number, number[]>();
  for (const side of lone) {
    const from = triangles[side], to = sideEnd(triangles, side), first = side - side % 3;
    const start = pointAt(positions, from), step = subtract(pointAt(positions, to), start);
    const found: [along: number, vertex: number][] = [];
    setBoxAround(query, 0, positions, from, to);
    tree.overlapping(query, 0, (item) => {
      const offset = subtract(pointAt(positions, rim[item]), start);
      const along = dot(offset, step) / dot(step, step);
      if (!(along > 0 && along < 1) || norm(addScaled(offset, step, -along)) > tolerance) return;
      if (!triangles.subarray(first, first + 3).includes(rim[item])) found.push([along, rim[item]]);
    });
    if (found.length > 0) splits.set(side, found.sort((a, b) => a[0] - b[0]).map(([, v]) => v));
  }
  if (splits.size === 0) return mesh;
  const corners: number[] = [];
  const split = (
    a: number,
    b: number,
    c: number,
    onAB: number[],
    onBC: number[],
    onCA: number[],
  ) => {
    if (onAB.length > 0) {
      const chain = [a, ...onAB, b], last = onAB.length;
      for (let at = 0; at <= last; at++) {
        split(chain[at], chain[at + 1], c, [], at === last ? onBC : [], at === 0 ? onCA : []);
      }
    } else if (onBC.length + onCA.length > 0) split(b, c, a, onBC, onCA, []);
    else if (a !== b && b !== c && c !== a) corners.push(a, b, c);
  };
  const on = (side: number) => splits.get(side) ?? [];
  for (let at = 0; at < triangles.length; at += 3) {
    split(triangles[at], triangles[at + 1], triangles[at + 2], on(at), on(at + 1), on(at + 2));
  }
  return { positions, triangles: Uint32Array.from(corners) };
}
