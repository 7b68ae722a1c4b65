import { InputError } from "../../engine/core/errors.ts";
import type { SheetOptions } from "../../engine/solid/sheets/tpms.ts";
import * as kit from "../kit/mod.ts";
import { strutParameters } from "../lattice/thickness.ts";
import { surfaceType } from "./surfaces.ts";

/** How much material a periodic surface gets. Exactly one is given. */
export const measureParameters = {
  thickness: {
    type: kit.field("mm"),
    optional: true,
    help: "A sheet's true wall, or the width of a network's necks.",
  },
  level: {
    type: kit.field(""),
    optional: true,
    named: true,
    help: "A sheet is |f| < level, and a network is f < level.",
  },
  density: {
    type: kit.field(""),
    optional: true,
    named: true,
    help: "The share of a cell that the surface's material fills. It picks the level.",
  },
} as const;

export const form = {
  type: kit.choice("sheet", "network"),
  optional: true,
  help: "A sheet, the default, lies on both sides of the surface. A network fills one side.",
} as const;

export const blendParameters = {
  into: { type: surfaceType, optional: true, named: true, help: "A second surface to turn into." },
  blend: {
    type: kit.field(""),
    optional: true,
    named: true,
    help: "Up to 0 the first surface stands, and from 1 that of `into`.",
  },
} as const;

/** The `cell` of a builtin that takes struts or a surface. */
export const cellOrSurface = {
  type: kit.either({ struts: strutParameters.cell.type, surface: surfaceType }),
  help: "The cell, the cells of a hybrid, or a surface such as `gyroid`.",
} as const;

/** What such a builtin takes for a surface alone. */
export const surfaceParameters = {
  ...measureParameters,
  thickness: { ...measureParameters.thickness, named: true },
  form: { ...form, named: true },
  ...blendParameters,
} as const;

/** Refuses those for a cell of struts. */
export function refuseSurfaceParameters(given: Given): void {
  const parameter = Object.keys(surfaceParameters).find((name) => given[name as keyof Given]);
  if (!parameter) return;
  throw new InputError(
    `\`${parameter}\` is for a surface such as \`gyroid\`, and this is a cell of struts`,
    { parameter, hint: "size struts by `diameter`, or by `with_density`" },
  );
}

type Given = kit.Arguments<
  typeof measureParameters & typeof blendParameters & { form: typeof form }
>;

/** Those parameters as the engine takes them. */
export function sheetOptionsOf(
  given: Given & { readonly ball?: unknown },
): Pick<SheetOptions, "measure" | "form" | "blend"> {
  const { form, into, blend } = given;
  if (given.ball) throw new InputError("a surface has no nodes for balls", { parameter: "ball" });
  const by = given.thickness ? "thickness" : given.level ? "level" : "density", value = given[by];
  if (!value) {
    throw new InputError("a surface is sized by `thickness`, `level` or `density`", {
      hint: "`diameter` and `radius` are for cells of struts",
    });
  }
  if (!into !== !blend) {
    throw new InputError("a blend needs both `into` and `blend`", {
      parameter: into ? "into" : "blend",
      hint: "such as `into: schwarz_p, blend: (x - 10 mm) / (8 mm)`",
    });
  }
  return { measure: { by, value }, form, blend: into && blend && { surface: into, weight: blend } };
}
