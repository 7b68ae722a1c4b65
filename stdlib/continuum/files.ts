import type { SolidModes } from "../../engine/continuum/modal.ts";
import type { CutSpecimen } from "../../engine/continuum/refinement.ts";
import type { SolidState, SolidStatic } from "../../engine/continuum/static.ts";
import { InputError } from "../../engine/core/errors.ts";
import { significant } from "../../engine/core/numbers.ts";
import type { SolidDeck } from "../../engine/formats/analysis/solid-deck.ts";
import { modulusGrid } from "../../engine/formats/analysis/result-grids.ts";
import { writeVtu } from "../../engine/formats/analysis/vtu.ts";
import type { Scene } from "../../engine/view/scene.ts";
import { modulusScene } from "../../engine/view/scenes/mechanics.ts";
import { pictureFile, pictureOptions } from "../files/picture-options.ts";
import * as kit from "../kit/mod.ts";
import { continuum } from "./analyses.ts";
import {
  conductionType,
  solidCompressionType,
  solidHomogenizationType,
  solidModalType,
  solidStaticType,
} from "./types.ts";

const scenes = () => import("../../engine/view/scenes/continuum.ts");
const grids = () => import("../../engine/formats/analysis/solid-grids.ts");

/** A loaded solid, coloured by stress. */
export async function stressPicture(result: SolidStatic, scale?: number): Promise<Scene> {
  return (await scenes()).stressedScene(result, scale);
}

/** One mode of a solid, from 0. */
export async function modePicture(result: SolidModes, mode: number): Promise<Scene> {
  const name = `Mode ${mode + 1}: ${significant(result.frequencies[mode], 4)} Hz`;
  return (await scenes()).vibratingScene({ ...result, field: result.shapes[mode] }, name);
}

const loaded = kit.converted(
  kit.either({ state: solidStaticType, test: solidCompressionType }),
  (given) => given.kind === "state" ? given.value : given.value.static,
  (value) => ({ kind: "state" as const, value }),
);

const PICTURES = [".png", ".svg"];

const grid = {
  type: kit.boolean,
  default: "false",
  help: "Writes the grid's bricks instead, with the share of each that is filled.",
} as const;

async function fieldsFile(
  state: Omit<SolidState, "field">,
  fields: Map<string, Float64Array>,
  isGrid: boolean,
  withStresses: boolean,
) {
  const { brickGrid, surfaceGrid } = await grids();
  return writeVtu(isGrid ? brickGrid(state.cut, fields) : surfaceGrid(state, fields, withStresses));
}

/** With more of its bricks cut than this, a deck is plainly not the solid. */
const FEW_CUT = 0.2;

function warnOfCutBricks({ mesh, specimen }: CutSpecimen, context: kit.Context): void {
  const share = mesh.kinds.filter((kind) => kind >= specimen.phases.length).length /
    mesh.kinds.length;
  if (share <= FEW_CUT || Math.max(...mesh.grid.spacing) <= specimen.thickness / 3) return;
  context.warn(
    `${
      significant(100 * share, 2)
    }% of these bricks are cut by the surface; the deck has them whole and ` +
      "softened, which can be several percent off",
    `analyse with a \`voxel\` of ${
      significant(specimen.thickness / 3.3, 2)
    } mm or less for a deck that comes closer`,
  );
}

function deckExporter<Result>(
  of: kit.Type<Result>,
  help: string,
  deckOf: (result: Result, context: kit.Context) => SolidDeck | Promise<SolidDeck>,
): kit.Declaration {
  return kit.exporter({
    extensions: [".inp"],
    of,
    help: `The grid as a CalculiX or Abaqus deck of C3D20 bricks, ${help}.`,
    parameters: {},
    async write(result, _, context) {
      const deck = await deckOf(result, context);
      warnOfCutBricks(deck.cut, context);
      return (await import("../../engine/formats/analysis/solid-deck.ts")).writeSolidDeck(deck);
    },
  });
}

export const files: kit.Declaration[] = [
  kit.exporter({
    extensions: PICTURES,
    of: loaded,
    help: "A picture of the deformed solid.",
    parameters: {
      colour: {
        type: kit.choice(
          ...["stress", "max_principal", "min_principal", "displacement", "ux", "uy", "uz"],
          ...["xx", "yy", "zz", "yz", "xz", "xy"].map((part) => `stress_${part}`),
        ),
        default: '"stress"',
        help: "What colours show; `stress` is von Mises'.",
      },
      scale: {
        type: kit.number,
        optional: true,
        help: "The factor on the displacements; if left out, one that makes them plain to see.",
      },
      ...pictureOptions,
    },
    write: async (result, { scale, ...options }, context) =>
      pictureFile(await stressPicture(result, scale), options, context),
  }),
  kit.exporter({
    extensions: PICTURES,
    of: solidModalType,
    help: "A picture of one mode of a solid, coloured by how far each part moves.",
    parameters: {
      mode: { type: kit.positiveCount, default: "1", help: "Which mode, from 1." },
      ...pictureOptions,
    },
    async write(result, { mode, ...options }, context) {
      if (mode <= result.shapes.length) {
        return pictureFile(await modePicture(result, mode - 1), options, context);
      }
      throw new InputError(`\`mode\` is ${mode}, but only ${result.shapes.length} were found`, {
        parameter: "mode",
      });
    },
  }),
  kit.exporter({
    extensions: PICTURES,
    of: solidHomogenizationType,
    help: "A picture of Young's modulus by direction.",
    parameters: pictureOptions,
    write: (solid, options, context) => pictureFile(modulusScene(solid), options, context),
  }),
  kit.exporter({
    extensions: [".vtu"],
    of: loaded,
    help: "For ParaView: the solid's surface, with its displacement and stresses.",
    parameters: { grid },
    async write(result, { grid }, context) {
      if (!grid) (await continuum()).warnIfStressIsRough(result, context);
      return fieldsFile(result, new Map([["displacement (mm)", result.field]]), grid, true);
    },
  }),
  kit.exporter({
    extensions: [".vtu"],
    of: solidModalType,
    help: "For ParaView: the solid's surface with a field for each mode, `mode_1` and so on.",
    parameters: { grid },
    write: (result, { grid }) =>
      fieldsFile(
        result,
        new Map(result.shapes.map((shape, mode) => [`mode_${mode + 1}`, shape])),
        grid,
        false,
      ),
  }),
  kit.exporter({
    extensions: [".vtu"],
    of: solidHomogenizationType,
    help: "For ParaView: the surface of Young's modulus by direction.",
    parameters: { grid },
    write: async (solid, { grid }, context) =>
      writeVtu(
        grid
          ? (await grids()).brickGrid(await (await continuum()).wholePeriod(solid, context))
          : modulusGrid(solid),
      ),
  }),
  kit.exporter({
    extensions: [".vtu"],
    of: conductionType,
    help: "For ParaView: the grid's bricks, with each node's periodic twin.",
    parameters: {},
    write: async ({ cut }) => writeVtu((await grids()).brickGrid(cut)),
  }),
  deckExporter(loaded, "with its supports and loads", (result) => result),
  deckExporter(solidModalType, "with its supports and a frequency step", (result) => result),
  deckExporter(
    solidHomogenizationType,
    "with the equations that make it periodic, under a strain xx",
    async (solid, context) => ({
      ...solid,
      cut: await (await continuum()).wholePeriod(solid, context),
    }),
  ),
];
