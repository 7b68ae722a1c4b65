import { clusterLoops } from "../../region/clusters.ts";
import { LoopBuffer } from "../../region/loops.ts";
import type { Polygons } from "../../region/polygons.ts";
import { type Region, regionPerimeter } from "../../region/region.ts";
import { type Group, Section, type SectionTools, sectionTools } from "../../region/section.ts";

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
    const loops = this.#loops, cluster = this.#cluster, out = this.#tools.buffer;
    loops.clear();
    out.clear();
    for (const cutter of this.#others) cutter.cut(z, loops);
    if (loops.loopCount > 0) {
      const mayAbut = loops.loopCount > 1 &&
        (this.#others.length > 1 || this.#others[0].gives === "shells");
      // Where the chords of a traced outline cross, the sliver that they wind backwards is no material.
      const rule = this.#others.some(({ gives }) => gives === "shells") ? "nonzero" : "positive";
      const outline = this.polygons.fill(loops.view(), rule);
      const body = mayAbut ? this.#sealed(outline) : outline;
      loops.clear();
      loops.addLoops(body);
    }
    const meshLoops = loops.loopCount;
    for (const cutter of this.#convex) cutter.cut(z, loops);
    const { starts, items } = clusterLoops(loops.view(), meshLoops), groups: Group[] = [];
    for (let group = 0; group + 1 < starts.length; group++) {
      const from = starts[group], to = starts[group + 1], first = out.loopCount;
      const isConvex = to - from === 1 && items[from] >= meshLoops;
      const isOutline = isConvex || items[to - 1] < meshLoops;
      cluster.clear();
      for (let at = from; at < to; at++) {
        (isOutline ? out : cluster).addLoops(loops, items[at], items[at] + 1);
      }
      if (!isOutline) this.polygons.addOutline(cluster, 0, cluster.loopCount, "nonzero", out);
      groups.push({ first, end: out.loopCount, isConvex });
    }
    return new Section(out.toRegion(), groups, this.#tools);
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
