import { InputError } from "../../engine/core/errors.ts";
import { Reads } from "../../engine/core/field.ts";
import type { Table } from "../../engine/core/table.ts";
import { boundsOf, describePoint, longestSide } from "../../engine/core/vector.ts";
import { gapBetween } from "../../engine/foams/wires.ts";
import { imageGrid, readGreyImage } from "../../engine/formats/drawings/grey-image.ts";
import type { MeshWithData } from "../../engine/formats/elements/vtu.ts";
import { gridField, meshField, pointsField } from "../../engine/interpolation/data-field.ts";
import { samplePoints } from "../../engine/lattice/sample.ts";
import { dimensionsOf } from "../../engine/mesh/elements.ts";
import { describeShape } from "../../lang/values/value.ts";
import * as kit from "../kit/mod.ts";
import { amountsOf, pointsOf } from "./columns.ts";
import { columnHead } from "./mesh-tables.ts";
import { elementMeshType } from "./types.ts";

/** Where a column of values was found. */
interface Source {
  readonly table: Table;
  readonly points: Float64Array;
  /** The longest strut or element that the points come from. */
  readonly gap?: number;
  /** What of a mesh the rows stand for. */
  readonly on?: "nodes" | "elements";
}

/** The members of a result in which a column is looked for, in this order. */
const TABLES = ["nodes", "struts", "elements", "cells", "samples"];

const has = ({ columns }: Table, name: string) => columns.some((column) => column.name === name);

/** The widest span between two nodes of one element; undefined for a mesh of bare points. */
function longestElement(mesh: MeshWithData): number | undefined {
  let longest = 0;
  for (const { nodes, width } of dimensionsOf(mesh) > 0 ? mesh.blocks : []) {
    for (let at = 0; at < nodes.length; at++) {
      longest = Math.max(longest, gapBetween(mesh.positions, nodes[at], nodes[at - at % width]));
    }
  }
  return longest || undefined;
}

/** A mesh of shells or solids with the other axes left out, if it is flat across those. */
function flattened(mesh: MeshWithData, axes: string): MeshWithData | undefined {
  const box = boundsOf(mesh.positions), size = longestSide(box);
  const isLost = (name: string, n: number) =>
    !axes.includes(name) && box.high[n] - box.low[n] > 1e-6 * size;
  if (dimensionsOf(mesh) < 2 || [..."xyz"].some(isLost)) return undefined;
  return {
    ...mesh,
    positions: mesh.positions.map((at, n) => axes.includes("xyz"[n % 3]) ? at : 0),
  };
}

function midpointsOf(struts: Table, nodes: Float64Array): Float64Array {
  const ends = ["node_1", "node_2"].map((name) =>
    amountsOf(kit.columnNamed(struts, name), "of").values
  );
  return new Float64Array(3 * ends[0].length).map((_, at) =>
    ends.reduce((sum, end) => sum + nodes[3 * (end[Math.floor(at / 3)] - 1) + at % 3] / 2, 0)
  );
}

/** Finds a column among the tables of a mesh, a lattice or a result. */
async function sourceIn(
  of: kit.Value,
  name: string,
  axes: string,
  context: kit.Context,
): Promise<Source> {
  const tables = new Map<string, Table>();
  const own = of.kind === "object"
    ? (await context.membersOf(of)).map((member) => member.name)
    : [];
  for (const member of TABLES.filter((each) => own.includes(each))) {
    const value = await context.member(of as kit.ObjectValue, member);
    if (!value || kit.tableType.mismatch(value)) continue;
    const table = kit.tableType.read(value);
    tables.set(member, table);
    if (!has(table, name)) continue;
    const points = has(table, "x") || !tables.has("nodes")
      ? pointsOf(table, "of", axes)
      : midpointsOf(table, pointsOf(tables.get("nodes")!, "of", axes));
    if (!elementMeshType.mismatch(of)) {
      const on = member === "nodes" ? member : "elements";
      return { table, points, gap: longestElement(elementMeshType.read(of)), on };
    }
    const struts = own.includes("struts") && await context.member(of as kit.ObjectValue, "struts");
    const lengths = struts && !kit.tableType.mismatch(struts) &&
      kit.tableType.read(struts).columns.find((column) => column.name === "length");
    const longest = lengths && amountsOf(lengths, "of").values.reduce((a, b) => Math.max(a, b));
    return { table, points, gap: longest ? 2 * longest : undefined };
  }
  if (tables.size === 0) {
    throw new InputError(
      `\`of\` needs a table, a mesh, a lattice or a static result, but this is ${
        describeShape(of)
      }`,
      { parameter: "of" },
    );
  }
  const names = [...new Set(tables.values().flatMap(({ columns }) => columns.map((c) => c.name)))];
  const parts = names.filter((each) => each.startsWith(`${name}_`));
  throw new InputError(`this ${(of as kit.ObjectValue).type.noun} has no column \`${name}\``, {
    parameter: "column",
    hint: parts.length > 0
      ? `take one of ${kit.listedNames(parts)}`
      : kit.didYouMean(name, names) ?? `it has ${kit.listedNames(names)}`,
  });
}

const smooth = {
  type: kit.nonNegativeLength,
  default: "0 mm",
  help: "A radius to smooth over. With 0 the field passes through the data.",
} as const;

export const dataFields: kit.Declaration[] = [
  kit.builtin({
    name: "interpolate",
    help:
      "A field from values at points, in the unit of their column. It is exact for linear data, " +
      "and warns when it is sampled far outside them.",
    example: `let heat = interpolate(read_mesh("heat.vtu"), "temperature")
expect max(lattice(bcc, 2 mm, 2, 0.002 mm * heat).struts.diameter) < 0.8 mm`,
    parameters: {
      of: {
        type: kit.anything,
        help: "A table with `x`, `y` and `z`, a mesh from a .vtu file, or a result or a lattice.",
      },
      column: { type: kit.text, help: "The column of values, such as a result's `stress`." },
      smooth,
      clamp: {
        type: kit.boolean,
        optional: true,
        help:
          "Stay between the least and the greatest value. By default only a result's field does.",
      },
      along: {
        type: kit.choice("xyz", "xy", "xz", "yz", "x", "y", "z"),
        default: '"xyz"',
        help: "The axes that it varies along. A table needs no columns for the others.",
      },
    },
    returns: kit.anything,
    async run({ of, column, smooth, clamp, along: axes }, context) {
      const given = kit.tableType.mismatch(of) ? undefined : kit.tableType.read(of);
      const isMesh = !elementMeshType.mismatch(of);
      const name = given && has(given, column) ? column : columnHead(column).name;
      const { table, points, gap, on }: Source = given
        ? { table: given, points: pointsOf(given, "of", axes) }
        : await sourceIn(of, name, axes, context);
      const { values, dimension } = amountsOf(kit.columnNamed(table, name, "column"), "column");
      const options = { smooth, axes, gap, clamp: clamp ?? !(given || isMesh), monitor: context };
      const mesh = on && flattened(elementMeshType.read(of), axes);
      return {
        kind: "field",
        dimension,
        field: await (on && mesh
          ? meshField(mesh, on, values, options)
          : pointsField({ points, values }, options)),
      } as const;
    },
  }),
  kit.builtin({
    name: "read_image",
    help:
      "A field from a PNG image: 0 where it is black and 1 where it is white. It does not vary " +
      "along the third axis.",
    example: `let shade = read_image("portal.png", [8 mm, 8 mm])
expect max(lattice(bcc, 2 mm, 4, 0.8 mm - 0.4 mm * shade).struts.diameter) > 0.5 mm`,
    parameters: {
      path: { type: kit.inputPath, help: "The file." },
      size: {
        type: kit.pair(kit.positiveLength),
        help: "The image's width and height. One length makes it square.",
      },
      origin: { type: kit.point, default: "0 mm", help: "Its lower left corner." },
      plane: {
        type: kit.choice("xy", "xz", "yz"),
        default: '"xy"',
        help: "The axes that run rightward and upward in it.",
      },
      smooth,
    },
    returns: kit.field(""),
    async run({ path, size, origin, plane, smooth }, context) {
      const grid = imageGrid(await context.read(path, readGreyImage), size, origin, plane);
      return gridField(grid, { smooth, axes: plane, monitor: context });
    },
  }),
  kit.builtin({
    name: "value_at",
    help: "A field's value at a point.",
    example: "expect value_at(x + 2 * z, [1 mm, 0 mm, 3 mm]) == 7 mm",
    parameters: {
      of: { type: kit.anything, help: "A field of `x`, `y` and `z`." },
      at: { type: kit.point, help: "The point." },
    },
    returns: kit.anything,
    infer: ({ of }) =>
      of?.kind === "field" && of.dimension !== "boolean"
        ? { kind: "number", dimension: of.dimension }
        : kit.UNKNOWN,
    run({ of, at }) {
      if (of.kind === "number" || of.kind === "boolean") return of;
      const field = of.kind === "field" ? kit.fieldFrom(of.field) : undefined;
      if (of.kind !== "field" || !field || field.reads & ~Reads.position) {
        throw new InputError("`of` needs a field of `x`, `y` and `z` alone", { parameter: "of" });
      }
      const [value] = samplePoints(Float64Array.from(at), field, boundsOf(at));
      if (!Number.isFinite(value)) {
        throw new InputError(`the field is ${value} at ${describePoint(at)}`, { parameter: "at" });
      }
      return of.dimension === "boolean"
        ? kit.boolean.wrap(value !== 0)
        : kit.numberValue(value, of.dimension);
    },
  }),
];
