import { write3mf } from "../../engine/formats/3mf/writer.ts";
import { writeObj } from "../../engine/formats/meshes/obj.ts";
import { writeStl } from "../../engine/formats/meshes/stl-writer.ts";
import { vtuArrays, writeStreamVtu, writeVtu } from "../../engine/formats/analysis/vtu.ts";
import type { Lattice } from "../../engine/lattice/lattice.ts";
import { classifiedStrutTable } from "../../engine/lattice/statistics.ts";
import { nodeTable, strutTable } from "../../engine/lattice/tables.ts";
import type { Table } from "../../engine/core/table.ts";
import type { Body } from "../../engine/solid/body.ts";
import { bodyOf, surfaceOf } from "../../engine/solid/flatten.ts";
import type { Solid } from "../../engine/solid/solid.ts";
import { sheetsAndRest, streamSheets } from "../../engine/solid/stream.ts";
import { DEFAULT_SIDES, tessellateBody } from "../../engine/solid/tessellate.ts";
import * as kit from "../kit/mod.ts";
import { statisticsType } from "../lattice/types.ts";
import { unionOptions, unitedMesh } from "../solid/exporting.ts";
import { anySolid } from "../solid/types.ts";

const sides = kit.integer({ atLeast: 3, atMost: 256 });

const meshOptions = {
  sides: {
    type: sides,
    default: String(DEFAULT_SIDES),
    help: "The number of sides of a strut. The polygon has the area of the circle.",
  },
  ball_sides: {
    type: sides,
    optional: true,
    help: "The number of sides of a ball or a round end, unless united. If left out, `sides`.",
  },
  ...unionOptions,
} as const;

type MeshOptions = kit.Arguments<typeof meshOptions>;

async function bodyToWrite(of: Solid, options: MeshOptions, context: kit.Context): Promise<Body> {
  const united = await unitedMesh(of, options, context);
  const { sides, tolerance } = options;
  return united ? { meshes: [united] } : bodyOf(of, { sides, tolerance, monitor: context });
}

function resolutionOf({ sides, ball_sides }: MeshOptions) {
  return { sides, ballSides: ball_sides };
}

function streamingOf(options: MeshOptions, monitor: kit.Context) {
  return { ...options, ...resolutionOf(options), cut: options.cut?.value, monitor };
}

async function shellsOf(of: Solid, options: MeshOptions, context: kit.Context) {
  return await streamSheets(of, streamingOf(options, context)) ??
    tessellateBody(await bodyToWrite(of, options, context), resolutionOf(options));
}

function latticeVtu(lattice: Lattice, struts: Table): kit.Bytes {
  const nodes = nodeTable(lattice).columns.filter(({ name }) => !["x", "y", "z"].includes(name));
  return writeVtu({
    positions: lattice.positions,
    kind: "line",
    cells: lattice.ends,
    pointData: vtuArrays(nodes),
    cellData: vtuArrays(struts.columns),
  });
}

export const meshFiles: kit.Declaration[] = [
  kit.exporter({
    extensions: [".stl"],
    of: anySolid,
    help:
      "Triangles in millimetres. Struts and balls are overlapping closed shells, unless united.",
    parameters: {
      binary: { type: kit.boolean, default: "true", help: "False writes ASCII." },
      ...meshOptions,
    },
    write: async (of, options, context) => writeStl(await shellsOf(of, options, context), options),
  }),
  kit.exporter({
    extensions: [".3mf"],
    of: anySolid,
    help: "A lattice as exact beams and balls, and parts as triangles.",
    parameters: {
      beams: {
        type: kit.boolean,
        default: "true",
        help: "False writes a lattice as triangles, for programs that cannot read beams.",
      },
      balls: {
        type: kit.choice("current", "older"),
        optional: true,
        help: "The form of balls: that of the current specification, or the older one that " +
          "lib3mf 2.4 reads. If left out, the current one, with a warning.",
      },
      ...meshOptions,
    },
    async write(of, options, context) {
      const sheets = await sheetsAndRest(of, streamingOf(options, context));
      const body = sheets?.rest ?? await bodyToWrite(of, options, context),
        { beams, balls } = options;
      if (beams && !balls && body.lattice?.ballRadii.some((radius) => radius > 0)) {
        context.warn(
          "programs built on lib3mf 2.4 or older will refuse this file, or read it without its balls",
          'add `{ balls: "older" }` for them, or `{ balls: "current" }` to keep this form',
        );
      }
      return write3mf(body, { beams, balls, streams: sheets?.streams, ...resolutionOf(options) });
    },
  }),
  kit.exporter({
    extensions: [".obj"],
    of: anySolid,
    help: "The triangles of an STL file on shared vertices, at full precision.",
    parameters: meshOptions,
    write: async (of, options, context) => writeObj(await shellsOf(of, options, context)),
  }),
  kit.exporter({
    extensions: [".vtu"],
    of: kit.latticeType,
    help: "A line for each strut, with the columns of the node and strut tables, for ParaView.",
    parameters: {},
    write: (lattice) => latticeVtu(lattice, strutTable(lattice)),
  }),
  kit.exporter({
    extensions: [".vtu"],
    of: statisticsType,
    help: "The lattice, with `manufacturability` from 0 (failed) to 3 (over-robust).",
    parameters: {},
    write: (statistics) => latticeVtu(statistics.lattice, classifiedStrutTable(statistics)),
  }),
  kit.exporter({
    extensions: [".vtu"],
    of: kit.partType,
    help: "Its triangles, for ParaView.",
    parameters: {},
    write: ({ positions, triangles }) =>
      writeVtu({ positions, kind: "triangle", cells: triangles }),
  }),
  kit.exporter({
    extensions: [".vtu"],
    of: kit.solidType,
    help: "Its watertight surface, for ParaView.",
    parameters: {},
    async write(of, _, monitor) {
      const stream = await streamSheets(of, { union: true, monitor });
      if (stream) return writeStreamVtu(stream);
      const { positions, triangles } = await surfaceOf(of, { monitor });
      return writeVtu({ positions, kind: "triangle", cells: triangles });
    },
  }),
];
