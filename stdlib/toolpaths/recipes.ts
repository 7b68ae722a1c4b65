import { createRecipe, HATCH_PATTERNS } from "../../engine/toolpaths/recipe.ts";
import { HATCH_SORTS } from "../../engine/toolpaths/sorts.ts";
import { patternName } from "../../engine/toolpaths/parts.ts";
import * as kit from "../kit/mod.ts";
import { patternType } from "../slicing/types.ts";
import library from "./recipes.lat" with { type: "text" };
import { maxOverhang, namedStyle, recipeType, styleType } from "./types.ts";
import { warnOfUnitSlips } from "./unit-slips.ts";

const length = (text: string, help: string) =>
  ({ type: kit.positiveLength, default: text, help }) as const;
const optionalStyle = (help: string) => ({ type: namedStyle, optional: true, help }) as const;
const skinSpacing = {
  type: kit.positiveLength,
  optional: true,
  help: "The spacing of that skin. If left out, `spacing`.",
} as const;

const recipe = kit.builtin({
  name: "recipe",
  help: "How a cross-section becomes contours and hatches. Patterns are anchored to the origin.",
  example: `recipe fine {
  pattern: "islands", width: 2 mm, spacing: 80 um, rotation: 66.7 deg
  hatch_style: style(power: 200 W, speed: 1000 mm/s)
}
print vectors: scan(region([[0, 0], [10, 0], [10, 10], [0, 10]]), fine).vector_count`,
  parameters: {
    pattern: {
      type: kit.either({ name: kit.choice(...HATCH_PATTERNS, "none"), file: patternType }),
      default: '"plain"',
      help:
        'The hatches: a name, or any pattern of lines and dashes. `"none"` leaves the contours.',
    },
    spacing: length("0.08 mm", "From one hatch line to the next."),
    angle: {
      type: kit.angle,
      default: "45 deg",
      help: "The direction of the first layer's vectors, anticlockwise from +x.",
    },
    rotation: { type: kit.angle, default: "0 deg", help: "Added to the angle at each layer." },
    spot: {
      type: kit.nonNegativeLength,
      default: "0.08 mm",
      help: "From the section's edge to the first contour: about the radius of the melt pool.",
    },
    outer_contours: { type: kit.count, default: "1", help: "How many contours come first." },
    inner_contours: { type: kit.count, default: "1", help: "How many more lie within them." },
    contour_spacing: length("0.08 mm", "From one contour to the next."),
    hatch_offset: {
      type: kit.length,
      default: "0.08 mm",
      help: "From the last contour to the hatches. If negative, they cross it.",
    },
    width: length("5 mm", "Of a stripe or an island; across the flats of a hexagon."),
    overlap: {
      type: kit.nonNegativeLength,
      default: "0.1 mm",
      help: "How far stripes, islands or hexagons reach into each other.",
    },
    shift: {
      type: kit.quantity("", { atLeast: 0, atMost: 1 }),
      default: "0.5",
      help: "Moves the lines of every second stripe or island by this fraction of the spacing.",
    },
    hatch_style: optionalStyle("For the hatches. If left out, `style()`."),
    contour_style: optionalStyle("For the contours. If left out, `hatch_style`."),
    inner_contour_style: optionalStyle("For the inner contours. If left out, `contour_style`."),
    contours_first: { type: kit.boolean, default: "false", help: "Scan them before the hatches." },
    upskin_style: optionalStyle("For hatches with powder above. This or a spacing makes a skin."),
    upskin_spacing: skinSpacing,
    downskin_style: optionalStyle("For hatches with powder or the plate below, likewise."),
    downskin_spacing: skinSpacing,
    skin_layers: { type: kit.positiveCount, default: "1", help: "How many layers deep a skin is." },
    amplitude: length("0.1 mm", "Of sinusoidal hatches, from the centre line to a crest."),
    wavelength: length("2 mm", "Of sinusoidal hatches."),
    scale: {
      type: kit.quantity("", { above: 0 }),
      default: "1",
      help: "Multiplies the lengths of a pattern of lines and dashes, which has its own spacing.",
    },
    sort: {
      type: kit.oneOrMore(kit.choice(...HATCH_SORTS)),
      default: '"meander"',
      help: "The order of the hatch vectors. A list is applied in turn.",
    },
    sort_angle: {
      type: kit.angle,
      default: "0 deg",
      help: "The direction in which the linear and greedy sorts advance.",
    },
    sort_tolerance: length("0.5 mm", "The greedy sort groups vectors with midpoints this near."),
    min_length: {
      type: kit.nonNegativeLength,
      default: "0 mm",
      named: true,
      help: "Shorter hatch vectors are dropped, and shorter segments of contours and walls joined.",
    },
    max_overhang: maxOverhang,
  },
  returns: recipeType,
  run({ pattern, ...settings }, context) {
    warnOfUnitSlips(settings, context);
    return createRecipe({ ...withCamelCaseKeys(settings), pattern: pattern.value });
  },
});

type CamelCase<Name> = Name extends `${infer Head}_${infer Tail}`
  ? `${Head}${Capitalize<CamelCase<Tail>>}`
  : Name;

function withCamelCaseKeys<Settings extends object>(settings: Settings) {
  const entries = Object.entries(settings).map(([name, value]) => [
    name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase()),
    value,
  ]);
  return Object.fromEntries(entries) as {
    [Name in keyof Settings as CamelCase<Name>]: Settings[Name];
  };
}

const settings = kit.members(recipeType, {
  pattern: { type: kit.text, help: "The name of the pattern.", get: patternName },
  spacing: { type: kit.length, help: "Between hatch lines.", get: (of) => of.spacing },
  angle: { type: kit.angle, help: "Of the first layer's vectors.", get: (of) => of.angle },
  rotation: { type: kit.angle, help: "Added at each layer.", get: (of) => of.rotation },
  spot: { type: kit.length, help: "The inset of the first contour.", get: (of) => of.spot },
  outer_contours: { type: kit.count, help: "Their number.", get: (of) => of.outerContours },
  inner_contours: { type: kit.count, help: "Their number.", get: (of) => of.innerContours },
  contour_spacing: { type: kit.length, help: "Between contours.", get: (of) => of.contourSpacing },
  hatch_offset: { type: kit.length, help: "From contour to hatches.", get: (of) => of.hatchOffset },
  hatch_style: { type: styleType, help: "For the hatches.", get: (of) => of.hatchStyle },
  contour_style: { type: styleType, help: "For the outer contours.", get: (of) => of.contourStyle },
});

export const recipes: kit.Declaration[] = [
  recipe,
  settings,
  kit.libraryScript("recipes.lat", library),
];
