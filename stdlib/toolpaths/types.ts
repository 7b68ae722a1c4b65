import { DROPPABLE } from "../../engine/formats/machines/lost-settings.ts";
import type { Build } from "../../engine/toolpaths/build.ts";
import type { LaserHeatMap } from "../../engine/toolpaths/heat-map.ts";
import type { Scan } from "../../engine/toolpaths/layer.ts";
import type { Machine } from "../../engine/toolpaths/machine.ts";
import type { Recipe } from "../../engine/toolpaths/recipe.ts";
import type { Style } from "../../engine/toolpaths/style.ts";
import {
  boolean,
  choice,
  converted,
  countedIn,
  either,
  type ObjectType,
  objectType,
  type ObjectValue,
  oneOrMore,
  positiveLength,
  quantity,
  type Type,
} from "../kit/mod.ts";

export const styleType: ObjectType<Style> = objectType("style", "Laser settings.");
/** A style as a parameter: one with no `name` goes by its name in the script. */
export const namedStyle: Type<Style> = {
  ...styleType,
  read(value) {
    const style = styleType.read(value);
    return { ...style, name: style.name || ((value as ObjectValue).label ?? "") };
  },
};
export const recipeType: ObjectType<Recipe> = objectType(
  "recipe",
  "How a cross-section becomes contours and hatches.",
);
export const machineType: ObjectType<Machine> = objectType(
  "machine",
  "A plate, its lasers and their scanners.",
);
export const scanType: ObjectType<Scan> = objectType("scan", "The laser's paths in one layer.");
export const buildType: ObjectType<Build> = objectType(
  "build",
  "The laser's paths in every layer. They are computed when a total or a file is asked for.",
);
export const heatMapType: ObjectType<LaserHeatMap> = objectType(
  "heat map",
  "The energy that the laser puts on each pixel of the plate.",
);

export const power: Type<number> = countedIn("W", { atLeast: 0 });
export const energy: Type<number> = countedIn("J");
export const speed: Type<number> = quantity("mm/s", { above: 0 });
export const wait: Type<number> = quantity("s", { atLeast: 0 });

/** An option of every machine file. */
export const dropSettings = {
  type: converted(
    either({ all: boolean, some: oneOrMore(choice(...DROPPABLE)) }),
    ({ value }): boolean | readonly string[] => value,
    (value) =>
      typeof value === "boolean"
        ? { kind: "all" as const, value }
        : { kind: "some" as const, value },
  ),
  default: "false",
  help: "Leave out what the format cannot hold without a warning: all of it, or these settings.",
} as const;

/** An option of a recipe, and of a build from a file. */
export const maxOverhang = {
  type: positiveLength,
  default: "2 mm",
  named: true,
  help: "A build warns of material farther than this from all that holds it.",
} as const;
