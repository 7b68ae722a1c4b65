import { requireChoice, requireSetting, withDefaults } from "../core/settings.ts";
import { InputError } from "../core/errors.ts";
import type { Pattern } from "../hatching/pattern.ts";
import { significant } from "../core/numbers.ts";
import type { Pass, PassRole } from "./layer.ts";
import type { HatchSort } from "./sorts.ts";
import { createStyle, type Style } from "./style.ts";
import type { SubRegionPattern } from "./sub-regions.ts";

/** The patterns that need no file. */
export const HATCH_PATTERNS = ["plain", "stripes", "islands", "hexagons", "sinusoidal"] as const;

/** How a section becomes paths. Lengths are in millimetres and angles in radians. */
export interface Recipe {
  /** A name, the pattern of a `.pat` file, or a function. `"none"` leaves only the contours. */
  readonly pattern: typeof HATCH_PATTERNS[number] | "none" | Pattern | SubRegionPattern;
  /** From one hatch line to the next. */
  readonly spacing: number;
  /** The direction of the first layer's vectors, anticlockwise from +x. */
  readonly angle: number;
  /** Added to the angle at each layer. */
  readonly rotation: number;
  /** From the section's edge to the first contour. */
  readonly spot: number;
  /** How many contours come first. */
  readonly outerContours: number;
  /** How many more lie within them. */
  readonly innerContours: number;
  /** From one contour to the next. */
  readonly contourSpacing: number;
  /** From the last contour to the edge of the hatches. It may be negative. */
  readonly hatchOffset: number;
  /** Whether contours are scanned before hatches. */
  readonly contoursFirst: boolean;
  /** Of a stripe or an island; across the flats of a hexagon. */
  readonly width: number;
  /** How far stripes, islands or hexagons reach into each other. */
  readonly overlap: number;
  /** Moves the lines of every second stripe or square island by this fraction of the spacing. */
  readonly shift: number;
  /** Of sinusoidal hatches, from the centre line to a crest. */
  readonly amplitude: number;
  /** Of sinusoidal hatches. */
  readonly wavelength: number;
  /** Multiplies the lengths of a `.pat` pattern. */
  readonly scale: number;
  /** Applied in turn. */
  readonly sort: readonly HatchSort[];
  /** The direction in which the linear and greedy sorts advance. */
  readonly sortAngle: number;
  /** The greedy sort keeps together vectors whose midpoints are nearer than this. */
  readonly sortTolerance: number;
  /** For the hatches. */
  readonly hatchStyle: Style;
  /** For the outer contours. */
  readonly contourStyle: Style;
  /** For the inner contours. */
  readonly innerContourStyle: Style;
  /** Hatches with powder above them. There is such a zone if it has a style or a spacing. */
  readonly upskinStyle?: Style;
  /** The spacing of the up-skin. */
  readonly upskinSpacing?: number;
  /** Hatches with powder below them, likewise. */
  readonly downskinStyle?: Style;
  /** The spacing of the down-skin. */
  readonly downskinSpacing?: number;
  /** How many layers deep a skin is. */
  readonly skinLayers: number;
  /** Shorter hatch vectors are dropped, and shorter segments of contours joined. Default 0. */
  readonly minLength?: number;
  /** How far scanned material may lie from all that holds it, without a warning. Default 2. */
  readonly maxOverhang?: number;
}

/** A recipe's `maxOverhang` unless told, and that of a build from a file. */
export const DEFAULT_MAX_OVERHANG = 2;

/** The roles of a recipe's passes, in the order that `passesOf` gives them. */
export const RECIPE_ROLES = ["contour", "inner_contour", "hatch", "upskin", "downskin"] as const;

/** Far below any laser's spot: a smaller length is a slip of the unit. */
const FINEST = 1e-4;
const MOST_REPEATS = 10_000;

/**
 * A checked recipe. A style that is left out is that of the outer contours or of the hatches.
 *
 * @example
 * ```ts
 * import { createRecipe } from "@lat/lat";
 * console.log(createRecipe({ pattern: "stripes", width: 2, spacing: 0.08 }).outerContours);
 * ```
 */
export function createRecipe(settings: Partial<Recipe> = {}): Recipe {
  if (typeof settings.pattern === "string") {
    requireChoice("pattern", settings.pattern, [...HATCH_PATTERNS, "none"]);
  }
  const hatchStyle = settings.hatchStyle ?? createStyle();
  const contourStyle = settings.contourStyle ?? hatchStyle;
  const recipe = withDefaults<Recipe>({
    pattern: "plain",
    spacing: 0.08,
    angle: Math.PI / 4,
    rotation: 0,
    spot: 0.08,
    outerContours: 1,
    innerContours: 1,
    contourSpacing: 0.08,
    hatchOffset: 0.08,
    contoursFirst: false,
    width: 5,
    overlap: 0.1,
    shift: 0.5,
    amplitude: 0.1,
    wavelength: 2,
    scale: 1,
    sort: ["meander"],
    sortAngle: 0,
    sortTolerance: 0.5,
    hatchStyle,
    contourStyle,
    innerContourStyle: contourStyle,
    skinLayers: 1,
  }, settings);
  checkRanges(recipe);
  checkSense(recipe);
  checkStyleIds(passesOf(recipe, 0));
  return recipe;
}

/** From a section's edge to the edge of its hatches. */
export function hatchInset(recipe: Recipe): number {
  const { spot, outerContours, innerContours, contourSpacing, hatchOffset } = recipe;
  const count = outerContours + innerContours;
  return count === 0 ? spot : spot + (count - 1) * contourSpacing + hatchOffset;
}

/** A pass for each of `RECIPE_ROLES`. */
export function passesOf(recipe: Recipe, part: number): Pass[] {
  const styles: Partial<Record<PassRole, Style>> = {
    contour: recipe.contourStyle,
    inner_contour: recipe.innerContourStyle,
    upskin: recipe.upskinStyle,
    downskin: recipe.downskinStyle,
  };
  return RECIPE_ROLES.map((role) => ({ part, role, style: styles[role] ?? recipe.hatchStyle }));
}

function checkRanges(recipe: Recipe): void {
  const lengths = {
    spacing: recipe.spacing,
    contour_spacing: recipe.contourSpacing,
    upskin_spacing: recipe.upskinSpacing,
    downskin_spacing: recipe.downskinSpacing,
    width: recipe.width,
    wavelength: recipe.wavelength,
    sort_tolerance: recipe.sortTolerance,
    max_overhang: recipe.maxOverhang,
  };
  for (const [name, value = FINEST] of Object.entries(lengths)) {
    requireSetting(value >= FINEST, name, "at least 0.1 um", value, "mm");
  }
  for (const name of ["spot", "overlap", "amplitude"] as const) {
    requireSetting(recipe[name] >= 0, name, "at least 0", recipe[name], "mm");
  }
  const counts = [
    ["outer_contours", recipe.outerContours, 0],
    ["inner_contours", recipe.innerContours, 0],
    ["skin_layers", recipe.skinLayers, 1],
  ] as const;
  for (const [name, count, least] of counts) {
    const holds = Number.isInteger(count) && count >= least && count <= MOST_REPEATS;
    requireSetting(holds, name, `a whole number from ${least} to ${MOST_REPEATS}`, count);
  }
  requireSetting(recipe.shift >= 0 && recipe.shift <= 1, "shift", "from 0 to 1", recipe.shift);
  const { minLength = 0 } = recipe;
  requireSetting(minLength >= 0 && minLength <= 1, "min_length", "from 0 to 1 mm", minLength, "mm");
  requireSetting(recipe.scale > 0, "scale", "above 0", recipe.scale);
  requireSetting(true, "angle", "finite", recipe.angle);
  requireSetting(true, "rotation", "finite", recipe.rotation);
  requireSetting(true, "sort_angle", "finite", recipe.sortAngle);
}

function checkSense(recipe: Recipe): void {
  const { pattern, width, overlap, spacing, hatchOffset } = recipe;
  if (pattern === "stripes" || pattern === "islands" || pattern === "hexagons") {
    requireSetting(width >= spacing, "width", `at least the spacing, ${spacing} mm`, width, "mm");
    requireSetting(overlap < width, "overlap", `below the width, ${width} mm`, overlap, "mm");
  }
  const least = significant(hatchOffset - hatchInset(recipe), 10);
  const demand = `at least ${least} mm, or the hatches would leave the part`;
  requireSetting(hatchInset(recipe) > -1e-12, "hatch_offset", demand, hatchOffset, "mm");
  if (pattern === "none" && recipe.outerContours + recipe.innerContours === 0) {
    throw new InputError("a recipe with no hatches and no contours would scan nothing", {
      parameter: "pattern",
    });
  }
  if (recipe.sort.lastIndexOf("meander") > 0) {
    throw new InputError('"meander" lays the vectors out afresh, so it must be the first sort', {
      parameter: "sort",
    });
  }
}

function checkStyleIds(passes: readonly Pass[]): void {
  for (const { role, style } of passes) {
    const other = passes.find((pass) =>
      pass.style.id === style.id && JSON.stringify(pass.style) !== JSON.stringify(style)
    );
    if (style.id === undefined || !other) continue;
    throw new InputError(
      `the ${role} style and the ${other.role} style differ, but both have the id ${style.id}`,
      { parameter: `${role}_style` },
    );
  }
}
