/** Where each part of a build lies and how it is scanned, for a plan and for a file alike. */

import { boundsOf, type Box } from "../core/vector.ts";
import { rectangleOf } from "../region/region.ts";
import { type PlannedBuild, type RecordedBuild, usualStep } from "./build.ts";
import { pathsOf } from "./paths.ts";
import type { Recipe } from "./recipe.ts";
import { createStyle, type Style } from "./style.ts";

/** What a file does not say is NaN or empty. */
export interface PartFacts {
  /** Heights are above the plate. */
  readonly bounds: Box;
  readonly thickness: number;
  readonly pattern: string;
  readonly spacing: number;
  /** Of its core hatches, or else of its first paths. */
  readonly style: Style;
}

/** What a recipe's pattern is called. */
export function patternName({ pattern }: Recipe): string {
  return typeof pattern === "string" ? pattern : pattern.name;
}

export function plannedParts({ parts, bounds: { low: [, , base] } }: PlannedBuild): PartFacts[] {
  return parts.map(({ item, bounds: { low, high }, thickness }) => ({
    bounds: { low: [low[0], low[1], low[2] - base], high: [high[0], high[1], high[2] - base] },
    thickness,
    ...item.kind === "solid"
      ? {
        pattern: patternName(item.recipe),
        spacing: item.recipe.spacing,
        style: item.recipe.hatchStyle,
      }
      : { pattern: "walls", spacing: NaN, style: item.style },
  }));
}

/** The boxes are round the paths, which lie a little inside the parts. */
export function recordedParts({ layers, passes, partNames }: RecordedBuild): PartFacts[] {
  const found = partNames.map(() => ({ corners: [] as number[], heights: new Set<number>() }));
  for (const layer of layers) {
    for (const { pass, points } of pathsOf(layer)) {
      if (points.length === 0) continue;
      const own = found[passes[pass].part], { low, high } = rectangleOf(points);
      const box = boundsOf([...own.corners, ...low, layer.z, ...high, layer.z]);
      own.corners = [...box.low, ...box.high], own.heights.add(layer.z);
    }
  }
  const step = usualStep(layers.map(({ z }) => z)) ?? layers[0].z;
  return found.map(({ corners, heights }, part) => {
    const own = passes.filter((pass) => pass.part === part);
    const [x = NaN, y = NaN, z = NaN, right = NaN, back = NaN, top = NaN] = corners;
    const thickness = usualStep([...heights]) ?? step;
    return {
      bounds: { low: [x, y, +(z - thickness).toFixed(6)], high: [right, back, top] },
      thickness: +thickness.toFixed(6),
      pattern: "",
      spacing: NaN,
      style: (own.find(({ role }) => role === "hatch") ?? own[0])?.style ?? createStyle(),
    };
  });
}
