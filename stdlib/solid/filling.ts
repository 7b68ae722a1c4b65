import { distanceField, insideSelector, surfaceSelector } from "../../engine/solid/distance.ts";
import { InputError } from "../../engine/core/errors.ts";
import { surfaceOf } from "../../engine/solid/flatten.ts";
import { fillPart } from "../../engine/solid/fill.ts";
import { meshBounds } from "../../engine/mesh/mesh.ts";
import { fillWithSurface } from "../../engine/solid/sheets/fill-surface.ts";
import { latticesOf } from "../../engine/solid/solid.ts";
import { TRIM_RULES, trimLattice } from "../../engine/solid/trim.ts";
import * as kit from "../kit/mod.ts";
import { strutParameters, withGeometries } from "../lattice/thickness.ts";
import { warnOfHugeCell, warnOfHugeStruts } from "../lattice/unit-slips.ts";
import {
  cellOrSurface,
  refuseSurfaceParameters,
  sheetOptionsOf,
  surfaceParameters,
} from "../sheets/parameters.ts";
import { combine } from "./combining.ts";
import { anySolid, bodyType, type GivenSolid, ofSolid, solidOf } from "./types.ts";

const closedPart = { type: anySolid, help: "A closed part, or any other solid." } as const;

const trim = kit.builtin({
  name: "trim",
  help: "Cuts a lattice's struts where their axes leave a part, whose surface counts as inside. " +
    "A part or a solid is cut flush.",
  example: `let block = lattice(bcc, 2 mm, 5, 0.4 mm, origin: -5 mm)
expect trim(block, sphere(10 mm)).length < 0.6 * block.length
expect trim(block, box(6 mm, origin: -3 mm), keep: "whole_cells").cell_count == 27`,
  parameters: {
    of: { type: bodyType, help: "What to cut." },
    to: { ...closedPart, type: bodyType },
    keep: {
      type: kit.choice(...TRIM_RULES),
      default: '"cut"',
      help: "Cut the struts, or keep uncut the struts or cells that are wholly in, or partly in.",
    },
    outside: { type: kit.boolean, default: "false", help: "Keep the outside of the part instead." },
    margin: {
      type: kit.nonNegativeLength,
      default: "0 mm",
      help: "How far the struts' axes must stay from the surface.",
    },
    shortest: {
      type: kit.nonNegativeLength,
      default: "0 mm",
      help: "Drop the stubs that a cut leaves shorter than this.",
    },
  },
  returns: bodyType,
  infer: ({ of }) =>
    of?.kind === "object" && of.type !== kit.partType
      ? { kind: "object", type: of.type }
      : kit.UNKNOWN,
  async run({ of, to, margin, ...options }, monitor): Promise<GivenSolid> {
    if (of.kind === "lattice") {
      const settings = { ...options, margin: margin > 0 ? () => margin : undefined, monitor };
      return { kind: "lattice", value: trimLattice(of.value, solidOf(to), settings) };
    }
    const asked = { keep: options.keep !== "cut", margin, shortest: options.shortest };
    const parameter = Object.entries(asked).find(([, isAsked]) => isAsked)?.[0];
    if (parameter) {
      throw new InputError(
        `a ${of.kind} is cut flush, and \`${parameter}\` is only for a lattice`,
        {
          parameter,
          hint: "trim its `.lattice`, and add its `.skin` again",
        },
      );
    }
    const operation = options.outside ? "difference" : "intersection";
    return await combine(operation, [of, to], monitor) as GivenSolid;
  },
});

const { diameter, radius, ball } = strutParameters;

const fill = kit.builtin({
  name: "fill",
  help:
    "Fills a part with a cell or a surface, cuts that at the part, drops loose pieces and adds a " +
    "skin if wanted. Analyse struts as its `.lattice`; slice or export the whole.",
  example: `let plug = cylinder(12 mm, 9 mm)
fill filled { of: plug, cell: bcc, size: 3 mm, diameter: 0.5 mm, skin: 0.6 mm }
expect filled.volume < 0.5 * plug.volume
expect filled.lattice.piece_count == 1`,
  parameters: {
    of: closedPart,
    cell: cellOrSurface,
    size: {
      type: kit.either({
        even: kit.vector(kit.positiveLength),
        graded: kit.vector(kit.field("mm")),
      }),
      help: "A cell's size. That of a surface may be a field.",
    },
    diameter,
    radius,
    ball,
    skin: {
      type: kit.nonNegativeLength,
      default: "0 mm",
      help: "The thickness of a skin inside the surface. Struts end in it, and none stands out.",
    },
    origin: {
      type: kit.point,
      optional: true,
      help: "A corner of any one cell. By default the cells are centred on the part.",
    },
    keep_loose: {
      type: kit.boolean,
      default: "false",
      help:
        "Keep every piece, in `.lattice` too. Otherwise that is the largest, and the solid has those that the skin holds besides.",
    },
    ...surfaceParameters,
  },
  exactlyOne: [["diameter", "radius", "thickness", "level", "density"]],
  returns: kit.solidType,
  async run(
    { of, cell, size: { kind, value }, skin, origin, keep_loose: keepLoose, ...rest },
    monitor,
  ) {
    const part = await surfaceOf(of, { monitor }), common = { skin, origin, keepLoose, monitor };
    if (kind === "even") warnOfHugeCell(value, meshBounds(part), monitor);
    if (cell.kind === "surface") {
      return await fillWithSurface(part, {
        surface: cell.value,
        size: value,
        ...sheetOptionsOf(rest),
        ...common,
      });
    }
    if (kind === "graded") {
      throw new InputError(
        "a graded `size` is for a surface such as `gyroid`, and this is a cell of struts",
        { parameter: "size", hint: "`trim` a graded `lattice` to the part" },
      );
    }
    refuseSurfaceParameters(rest);
    return await withGeometries({ ...rest, cell: cell.value }, async (given) => {
      const filled = await fillPart(part, { ...given, size: value, ...common });
      for (const lattice of latticesOf(filled)) warnOfHugeStruts(lattice, monitor);
      return filled;
    });
  },
});

const distance = kit.builtin({
  name: "distance",
  help: "The distance to a solid's surface, as a field.",
  example: `let shape = sphere(12 mm)
let graded = fill(shape, bcc, 2 mm, max(0.3 mm, 0.6 mm - 0.1 * distance(shape))).lattice
expect max(graded.struts.diameter) > 0.55 mm`,
  parameters: {
    of: ofSolid,
    signed: { type: kit.boolean, default: "false", help: "Make it negative inside." },
  },
  returns: kit.field("mm"),
  run: ({ of, signed }) => distanceField(of, signed),
});

const onSurface = kit.builtin({
  name: "on_surface",
  help: "A selector that is true on a solid's surface, where `trim` and `fill` leave nodes.",
  example: `let shape = sphere(8 mm)
let cut = fill(shape, bcc, 2 mm, 0.4 mm).lattice
expect remove_dangling(cut, keep: on_surface(shape)).strut_count > remove_dangling(cut).strut_count`,
  parameters: {
    of: ofSolid,
    tolerance: {
      type: kit.nonNegativeLength,
      default: "0 mm",
      help: "How far from the surface still counts. Under a skin, give its thickness.",
    },
  },
  returns: kit.selector,
  run: ({ of, tolerance }) => surfaceSelector(of, tolerance),
});

const inside = kit.builtin({
  name: "inside",
  help: "A selector that is true inside a solid and on its surface.",
  example: `let holed = lattice(bcc, 2 mm, 3, 0.4 mm, erase: inside(sphere(2 mm, centre: 3 mm)))
expect holed.cell_count == 26`,
  parameters: { of: closedPart },
  returns: kit.selector,
  run: ({ of }) => insideSelector(of),
});

export const filling: kit.Declaration[] = [trim, fill, distance, onSurface, inside];
