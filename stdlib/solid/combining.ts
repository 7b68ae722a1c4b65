import { InputError } from "../../engine/core/errors.ts";
import { isEmptyBox } from "../../engine/core/boxes.ts";
import type { BooleanOperation } from "../../engine/core/envelope.ts";
import { envelopeOf, isDense } from "../../engine/solid/envelope.ts";
import {
  latticeOf,
  surfaceOf,
  withoutLattices,
  withoutStruts,
} from "../../engine/solid/flatten.ts";
import { open, solidBounds } from "../../engine/solid/geometry/open.ts";
import { combineMeshes } from "../../engine/solid/parts/booleans.ts";
import { requireClosedSolid } from "../../engine/solid/parts/merged.ts";
import { combineSolids, EMPTY_SOLID, meshSolid, type Solid } from "../../engine/solid/solid.ts";
import { type Mesh, triangleCount } from "../../engine/mesh/mesh.ts";
import { itemShape } from "../../lang/values/value.ts";
import * as kit from "../kit/mod.ts";
import { combineRegions } from "../slicing/regions.ts";
import { bodyType, type GivenSolid, solidOf } from "./types.ts";

const { latticeType: lattice, partType: part, regionType: region, solidType: solid } = kit;
const operand = kit.either({ part, region, lattice, solid });
type Operand = kit.DataOf<typeof operand>;

function combined(operation: BooleanOperation, of: readonly Solid[], context: kit.Context): Solid {
  if (operation !== "union") {
    of.forEach((each, at) => requireClosedSolid(each, `operand ${at + 1} of the ${operation}`));
  }
  const result = combineSolids(operation, of);
  if (operation === "intersection" && isEmptyBox(open(result).box)) {
    context.warn("the intersection of these solids is empty");
  }
  return result;
}

async function combineParts(
  operation: BooleanOperation,
  parts: readonly Mesh[],
  context: kit.Context,
) {
  const result = await combineMeshes(operation, parts);
  if (triangleCount(result) === 0) context.warn(`the ${operation} of these parts is empty`);
  const whole = combineSolids(operation, parts.map(meshSolid));
  return isDense(whole) ? result : { ...result, envelope: envelopeOf(whole) };
}

/** Parts give a part, a union of lattices a lattice, regions a region, and all else a solid. */
export async function combine(
  operation: BooleanOperation,
  operands: readonly Operand[],
  context: kit.Context,
): Promise<Operand> {
  if (operands.length === 0) throw new InputError(`\`${operation}\` needs something to combine`);
  const regions = operands.flatMap(({ kind, value }) => kind === "region" ? [value] : []);
  const solids = operands.flatMap((each) => each.kind === "region" ? [] : [solidOf(each)]);
  if (solids.length === 0) {
    return { kind: "region", value: await combineRegions(operation, regions) };
  }
  if (regions.length > 0) {
    throw new InputError("a region is flat, so it combines only with other regions", {
      hint: "`extrude` makes a part of it",
    });
  }
  if (operands.every(({ kind }) => kind === "part")) {
    const parts = operands.flatMap(({ kind, value }) => kind === "part" ? [value] : []);
    return { kind: "part", value: await combineParts(operation, parts, context) };
  }
  const result = combined(operation, solids, context);
  return result.kind === "struts" && operands.every(({ kind }) => kind === "lattice")
    ? { kind: "lattice", value: result.lattice }
    : { kind: "solid", value: result };
}

/** What `combine` will give, where the checker can tell. */
function shapeOfResult(operation: BooleanOperation, item: kit.Shape): kit.Shape {
  const isCut = operation !== "union" && item.kind === "object" && item.type === lattice;
  return isCut ? kit.UNKNOWN : item;
}

function booleanBuiltin(name: BooleanOperation, help: string, example: string): kit.Declaration {
  return kit.builtin({
    name,
    help,
    example,
    parameters: { of: { type: operand, rest: true, help: "What to combine." } },
    returns: operand,
    infer: ({ of }) => of?.kind === "list" ? shapeOfResult(name, itemShape(of)) : kit.UNKNOWN,
    run: ({ of }, context) => combine(name, of, context),
  });
}

function giving(symbol: "+" | "-", operation: BooleanOperation, help: string) {
  const run = (a: GivenSolid, b: GivenSolid, context: kit.Context) =>
    combined(operation, [solidOf(a), solidOf(b)], context);
  return { symbol, returns: solid, help, run };
}

const plus = giving("+", "union", "A solid made of both.");
const minus = giving("-", "difference", "The first solid, less what is in the second.");

const operators = [
  kit.operator({ ...plus, left: kit.either({ lattice }), right: kit.either({ part, solid }) }),
  kit.operator({ ...plus, left: kit.either({ part }), right: kit.either({ lattice, solid }) }),
  kit.operator({ ...plus, left: kit.either({ solid }), right: bodyType }),
  kit.operator({ ...minus, left: kit.either({ lattice, solid }), right: bodyType }),
  kit.operator({ ...minus, left: kit.either({ part }), right: kit.either({ lattice, solid }) }),
  ...([["+", "union"], ["-", "difference"]] as const).map(([symbol, operation]) =>
    kit.operator({
      symbol,
      left: part,
      right: part,
      returns: part,
      help: `The \`${operation}\` of two parts.`,
      run: (a, b, context) => combineParts(operation, [a, b], context),
    })
  ),
];

const solidMembers = kit.members(solid, {
  lattice: {
    type: lattice,
    help: "Its struts, for analysis as beams. Where a boolean cuts them, they are trimmed.",
    get(of, monitor) {
      const struts = latticeOf(of, monitor);
      return struts && withoutStruts(of) !== EMPTY_SOLID
        ? { ...struts, isPartOfSolid: true }
        : struts;
    },
  },
  skin: {
    type: part,
    help:
      "All of it that is neither struts nor sheet, as one part: the skin of a fill, or the parts added.",
    costly: true,
    get(of, monitor) {
      const rest = withoutLattices(of);
      return rest === EMPTY_SOLID ? undefined : surfaceOf(rest, { monitor });
    },
  },
  bounds: {
    type: kit.box,
    help: "`[low, high]` of its material, with the thickness of the struts.",
    get(of) {
      const bounds = solidBounds(of);
      if (isEmptyBox(bounds)) throw new InputError("this solid is empty, so it has no bounds");
      return bounds;
    },
  },
});

export const combining: kit.Declaration[] = [
  booleanBuiltin(
    "union",
    "What is in any of several lattices, parts or solids, or of several regions. Mixed kinds give a solid.",
    "expect union(box(2 mm), box(2 mm, origin: 1 mm)).volume == 15 mm^3",
  ),
  booleanBuiltin(
    "difference",
    "What is in the first lattice, part, solid or region, and in none of the others.",
    "expect difference(box(2 mm), box(2 mm, origin: 1 mm)).volume == 7 mm^3",
  ),
  booleanBuiltin(
    "intersection",
    "What is in all of several lattices, parts or solids, or of several regions.",
    "expect intersection(box(2 mm), box(2 mm, origin: 1 mm)).volume == 1 mm^3",
  ),
  ...operators,
  solidMembers,
];
