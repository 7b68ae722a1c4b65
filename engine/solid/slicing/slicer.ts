import { ConvexUnion } from "../../region/convex-union.ts";
import { LoopBuffer } from "../../region/loops.ts";
import type { Polygons } from "../../region/polygons.ts";
import {
  emptyRegion,
  loopCount,
  loopPoints,
  rectangleOf,
  type Region,
  regionPerimeter,
} from "../../region/region.ts";
import { RegionGrid } from "../../region/region-grid.ts";
import {
  type Group,
  keptRegion,
  Section,
  type SectionTools,
  sectionTools,
} from "../../region/section.ts";

/** Cuts one part of a solid. */
export interface Cutter {
  /** Convex loops that may overlap; loops of shells that may overlap or abut; or a clean outline. */
  readonly gives: "convex" | "shells" | "outline";
  /** Adds to `out` the loops at height `z`, with material on their left. */
  cut(z: number, out: LoopBuffer): void;
}

/** Rounding in a file leaves gaps up to this, in millimetres, between shells that should abut. */
const HAIRLINE = 5e-4;

/**
 * Cuts one solid at any height. It is quickest when heights rise, and a section does not depend on
 * those cut before it.
 *
 * @example
 * ```ts
 * import { createSlicer, regionArea, solidOf, sphereMesh } from "@lat/lat";
 * const ball = sphereMesh(3, [0, 0, 4], 24);
 * const slicer = await createSlicer(solidOf(ball));
 * console.log([2, 3, 4].map((z) => regionArea(slicer.section(z).region)));
 * ```
 */
export class Slicer {
  #convex: readonly Cutter[];
  #others: readonly Cutter[];
  #tools: SectionTools;
  #loops = new LoopBuffer();
  #cluster = new LoopBuffer();
  #joined = new LoopBuffer();
  #union = new ConvexUnion();

  /** Slicers come from `createSlicer`. */
  constructor(
    cutters: readonly Cutter[],
    /** @internal */ readonly polygons: Polygons,
    tolerance: number,
  ) {
    this.#convex = cutters.filter(({ gives }) => gives === "convex");
    this.#others = cutters.filter(({ gives }) => gives !== "convex");
    this.#tools = sectionTools(polygons, tolerance);
  }

  /** The section at height `z`; empty outside the solid. */
  section(z: number): Section {
    const body = this.#bodyAt(z),
      loops = this.#loops,
      union = this.#union,
      out = this.#tools.buffer;
    loops.clear();
    out.clear();
    for (const cutter of this.#convex) cutter.cut(z, loops);
    union.measure(loops);
    const grid = loopCount(body) > 0 && loops.loopCount > 0 ? new RegionGrid(body) : undefined;
    const isOnEdge = new Uint8Array(loops.loopCount), { boxes } = union;
    for (let loop = 0, at = 0; grid && loop < loops.loopCount; loop++, at += 4) {
      const side = grid.sideOf(boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3]);
      if (side === "in") union.drop(loop);
      if (side === "edge") isOnEdge[loop] = 1;
    }
    const { starts, items } = union.cover(), joined = this.#joined, apart: number[] = [];
    joined.clear();
    for (let piece = 0; piece + 1 < starts.length; piece++) {
      let meetsBody = 0;
      for (let at = starts[piece]; at < starts[piece + 1]; at++) meetsBody |= isOnEdge[items[at]];
      if (meetsBody) this.#addPiece(items, starts[piece], starts[piece + 1], joined);
      else apart.push(piece);
    }
    if (grid && joined.loopCount > 0) this.#addJoined(body, grid, out);
    else out.addLoops(body);
    const groups: Group[] = [];
    if (out.loopCount > 0) groups.push({ first: 0, end: out.loopCount, isConvex: false });
    for (const piece of apart) {
      const from = starts[piece], to = starts[piece + 1], first = out.loopCount;
      this.#addPiece(items, from, to, out);
      groups.push({ first, end: out.loopCount, isConvex: to - from === 1 });
    }
    return new Section(keptRegion(this.#tools), groups, this.#tools);
  }

  /** The outline of all but the convex loops. */
  #bodyAt(z: number): Region {
    const loops = this.#loops;
    loops.clear();
    for (const cutter of this.#others) cutter.cut(z, loops);
    if (loops.loopCount === 0) return emptyRegion();
    const hasShells = this.#others.some(({ gives }) => gives === "shells");
    // Where the chords of a traced outline cross, the sliver that they wind backwards is no material.
    const outline = this.polygons.fill(loops.view(), hasShells ? "nonzero" : "positive");
    const mayAbut = loops.loopCount > 1 && (this.#others.length > 1 || hasShells);
    return mayAbut ? this.#sealed(outline) : outline;
  }

  /** Adds the outline of the convex loops `items[from]` up to `items[to]`. */
  #addPiece(items: Uint32Array, from: number, to: number, out: LoopBuffer): void {
    const loops = this.#loops, cluster = this.#cluster;
    if (to - from === 1) return out.addLoops(loops, items[from], items[from] + 1);
    if (this.#union.trace(items, from, to, out)) return;
    cluster.clear();
    for (let at = from; at < to; at++) cluster.addLoops(loops, items[at], items[at] + 1);
    this.polygons.addOutline(cluster, 0, cluster.loopCount, "nonzero", out);
  }

  /** Adds the body with the pieces on its edge. Their loops that are clear of it need no tracing. */
  #addJoined(body: Region, grid: RegionGrid, out: LoopBuffer): void {
    const joined = this.#joined, cluster = this.#cluster;
    cluster.clear();
    cluster.addLoops(body);
    for (let loop = 0; loop < joined.loopCount; loop++) {
      const { low, high } = rectangleOf(loopPoints(joined, loop));
      const side = grid.sideOf(low[0], low[1], high[0], high[1]);
      if (side !== "in") (side === "out" ? out : cluster).addLoops(joined, loop, loop + 1);
    }
    this.polygons.addOutline(cluster, 0, cluster.loopCount, "nonzero", out);
  }

  /** An outline with any hairline between its loops closed. */
  #sealed(outline: Region): Region {
    const grown = this.polygons.offset(outline, HAIRLINE / 2);
    const hadHairline = regionPerimeter(grown) < regionPerimeter(outline) - 20 * HAIRLINE;
    return hadHairline ? this.polygons.offset(grown, -HAIRLINE / 2) : outline;
  }
}

/** Cuts the difference or intersection of solids, each given by its own cutters. */
export function combinedCutter(
  operation: "difference" | "intersection",
  operands: readonly (readonly Cutter[])[],
  polygons: Polygons,
  tolerance: number,
): Cutter {
  const [first, ...others] = operands.map((cutters) => new Slicer(cutters, polygons, tolerance));
  return {
    gives: "outline",
    cut: (z, out) =>
      out.addLoops(others.reduce(
        (region, other) => polygons[operation](region, other.section(z).region),
        first.section(z).region,
      )),
  };
}
