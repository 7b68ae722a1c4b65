import { boundsOf, pointAt } from "../../engine/core/vector.ts";
import { conformalLattice } from "../../engine/foams/conformal.ts";
import { conformalSheet } from "../../engine/foams/conformal-sheet.ts";
import {
  gridSurface,
  meshAlong,
  meshBetween,
  type QuadSurface,
  quadSurface,
} from "../../engine/foams/layers.ts";
import { dualLattice, edgeLattice } from "../../engine/foams/mesh-lattices.ts";
import { outerFaces, solidElements } from "../../engine/foams/solid-elements.ts";
import { readElementMesh } from "../../engine/formats/elements/mesh-file.ts";
import { dimensionsOf, elementsOf } from "../../engine/mesh/elements.ts";
import { surfaceOf } from "../../engine/solid/flatten.ts";
import * as kit from "../kit/mod.ts";
import { strutParameters, withGeometries } from "../lattice/thickness.ts";
import { warnOfHugeStruts } from "../lattice/unit-slips.ts";
import {
  cellOrSurface,
  refuseSurfaceParameters,
  sheetOptionsOf,
  surfaceParameters,
} from "../sheets/parameters.ts";
import { surfaceType as periodicType } from "../sheets/surfaces.ts";
import { inMillimetres, unitParameter } from "../slicing/part-units.ts";
import { anySolid } from "../solid/types.ts";
import { elementTable, nodeTable } from "./mesh-tables.ts";
import { thicknessParameters, withThickness } from "./thickness.ts";
import { elementMeshType } from "./types.ts";

const surfaceType = kit.either({
  rows: kit.list(kit.list(kit.list(kit.length, { length: 3 }))),
  mesh: elementMeshType,
  solid: anySolid,
});
const SURFACE_HELP = "Rows of points, a mesh of shell elements, or a part's surface.";

async function surfaceFrom(
  { kind, value }: kit.DataOf<typeof surfaceType>,
  parameter: string,
  monitor: kit.Context,
): Promise<QuadSurface> {
  if (kind === "mesh") return quadSurface(value, parameter);
  if (kind === "solid") return quadSurface(await surfaceOf(value, { monitor }), parameter);
  return gridSurface(value.map((row) => row.map((point) => pointAt(point, 0))), parameter);
}

const layers = {
  type: kit.positiveCount,
  default: "1",
  help: "How many layers there are.",
} as const;
const ofMesh = { type: elementMeshType, help: "A mesh of solid elements of any shape." } as const;

const RING = `fn wall(r) = [
  [[r * cos(a), r * sin(a), h] for h in linspace(0 mm, 6 mm, 4)]
  for a in linspace(0 deg, 360 deg, 13)
]\n`;

export const conformal: kit.Declaration[] = [
  kit.builtin({
    name: "read_mesh",
    help: "Reads finite elements from an .inp, .msh or .vtu file, and a .vtu file's results.",
    example: 'expect read_mesh("bricks.inp").element_count == 2',
    parameters: {
      path: { type: kit.inputPath, help: "The file." },
      unit: unitParameter,
    },
    returns: elementMeshType,
    run: ({ path, unit }, context) =>
      context.read(
        path,
        async (bytes, { extension }) =>
          inMillimetres(await readElementMesh(bytes, extension), extension, unit, context),
      ),
  }),
  kit.builtin({
    name: "mesh_between",
    help: "Layers of hexahedra between two surfaces with the same grid. Seams close by themselves.",
    example: `${RING}expect mesh_between(wall(10 mm), wall(14 mm), 2).element_count == 72`,
    parameters: {
      bottom: { type: surfaceType, help: SURFACE_HELP },
      top: { type: surfaceType, help: "The surface where the last layer ends." },
      layers,
    },
    returns: elementMeshType,
    run: async ({ bottom, top, layers }, context) =>
      meshBetween(
        await surfaceFrom(bottom, "bottom", context),
        await surfaceFrom(top, "top", context),
        layers,
      ),
  }),
  kit.builtin({
    name: "mesh_along",
    help: "Layers of hexahedra along a surface's normals. A triangle becomes three quadrilaterals.",
    example: `${RING}expect mesh_along(wall(10 mm), 4 mm, 2).bounds[1][0] > 14 mm`,
    parameters: {
      of: { type: surfaceType, help: SURFACE_HELP },
      thickness: {
        type: kit.field("mm"),
        help: "The depth of all layers together. A negative one goes against the normals.",
      },
      layers,
      behind: {
        type: kit.quantity("", { atLeast: 0, atMost: 1 }),
        default: "0",
        help: "The share of the depth that lies behind the surface: 50% makes that its middle.",
      },
      offset: {
        type: kit.length,
        default: "0 mm",
        help: "How far the surface is first moved along its normals.",
      },
    },
    returns: elementMeshType,
    run: async ({ of, ...options }, context) =>
      meshAlong(await surfaceFrom(of, "of", context), options),
  }),
  kit.builtin({
    name: "conform",
    help:
      "Maps a cell into each element of a mesh of hexahedra. Struts give a lattice whose cells " +
      "are the elements, and a surface gives a solid.",
    example: `${RING}let mesh = mesh_between(wall(10 mm), wall(14 mm), 2)
expect conform(mesh, bcc, 0.4 mm + k * 0.1 mm).node_count == 216
expect slice(conform(mesh, gyroid, thickness: 0.3 mm), 1 mm).area < 100 mm^2`,
    parameters: {
      of: { type: elementMeshType, help: "A mesh of hexahedra." },
      ...strutParameters,
      cell: cellOrSurface,
      align: {
        type: kit.boolean,
        default: "false",
        named: true,
        help: "Turn every element to the axes of the first, as far as the mesh allows.",
      },
      ...surfaceParameters,
    },
    exactlyOne: [["diameter", "radius", "thickness", "level", "density"]],
    returns: kit.either({ lattice: kit.latticeType, solid: kit.solidType }),
    infer: ({ cell }) =>
      cell?.kind === "object" || cell?.kind === "list"
        ? {
          kind: "object",
          type: "type" in cell && cell.type === periodicType ? kit.solidType : kit.latticeType,
        }
        : kit.UNKNOWN,
    async run({ of, cell, align, ...rest }, monitor) {
      if (cell.kind === "surface") {
        const options = { surface: cell.value, ...sheetOptionsOf(rest), align, monitor };
        return { kind: "solid", value: conformalSheet(of, options) } as const;
      }
      refuseSurfaceParameters(rest);
      const value = await withGeometries(
        { ...rest, cell: cell.value },
        (given) => conformalLattice(of, { ...given, align, monitor }),
      );
      warnOfHugeStruts(value, monitor);
      return { kind: "lattice", value } as const;
    },
  }),
  kit.builtin({
    name: "mesh_edges",
    help: "A strut along each edge of a mesh's solid elements.",
    example: 'expect mesh_edges(read_mesh("tetrahedra.msh"), 0.4 mm).strut_count == 9',
    parameters: { of: ofMesh, ...thicknessParameters },
    exactlyOne: [["diameter", "radius"]],
    returns: kit.latticeType,
    run: ({ of, ...struts }) => withThickness(struts, (thickness) => edgeLattice(of, thickness)),
  }),
  kit.builtin({
    name: "mesh_dual",
    help: "A strut between the centres of each two solid elements that share a face.",
    example:
      'expect mesh_dual(read_mesh("tetrahedra.msh"), 0.4 mm, to_surface: true).strut_count == 7',
    parameters: {
      of: ofMesh,
      ...thicknessParameters,
      to_surface: {
        type: kit.boolean,
        default: "false",
        named: true,
        help: "Also join each element to the middles of its faces on the mesh's surface.",
      },
    },
    exactlyOne: [["diameter", "radius"]],
    returns: kit.latticeType,
    run: ({ of, to_surface: toSurface, ...struts }) =>
      withThickness(struts, (thickness) => dualLattice(of, { ...thickness, toSurface })),
  }),
  kit.members(elementMeshType, {
    node_count: {
      type: kit.count,
      help: "The number of nodes.",
      get: ({ positions }) => positions.length / 3,
    },
    element_count: {
      type: kit.count,
      help: "The number of elements, without the faces and lines that a file lists beside solids.",
      get: (mesh) => elementsOf(mesh, dimensionsOf(mesh)).length,
    },
    bounds: {
      type: kit.box,
      help: "`[low, high]` of the nodes.",
      get: ({ positions }) => boundsOf(positions),
    },
    part: {
      type: kit.partType,
      help: "The solid that its elements fill. A face that is not flat becomes four triangles.",
      costly: true,
      get: (mesh) => outerFaces(solidElements(mesh, "of"), mesh.isLeftHanded),
    },
    nodes: {
      type: kit.tableType,
      help: "A row for each node: `x`, `y`, `z` and the file's results there.",
      get: nodeTable,
    },
    elements: {
      type: kit.tableType,
      help: "A row for each element: its number, `x`, `y`, `z` of its centre and its results.",
      get: elementTable,
    },
  }),
];
