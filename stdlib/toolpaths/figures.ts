import { estimateBuildTime } from "../../engine/toolpaths/estimate.ts";
import { measureLayer, measureScan, type ScanFigures } from "../../engine/toolpaths/figures.ts";
import type { Scan } from "../../engine/toolpaths/layer.ts";
import { surveyBuild } from "../../engine/toolpaths/survey.ts";
import {
  groupTable,
  hasPower,
  laserTable,
  layerTable,
  partTable,
  unheldCount,
  unheldTable,
} from "../../engine/toolpaths/tables.ts";
import * as kit from "../kit/mod.ts";
import { buildType, energy, scanType } from "./types.ts";

const FIGURE_COLUMNS = "contour_count vector_count contour_length hatch_length track_length " +
  "jump_length energy scan_time jump_time";

/** The fields that a scan and a build share. */
function figureMembers<Data extends Pick<Scan, "passes">>(
  figuresOf: (data: Data, context: kit.Context) => ScanFigures | Promise<ScanFigures>,
) {
  const member = (key: keyof ScanFigures, type: kit.Type<number>, help: string) => ({
    type,
    help,
    get: async (data: Data, context: kit.Context) => (await figuresOf(data, context))[key],
  });
  return {
    contour_count: member("contourCount", kit.count, "The number of closed contours."),
    vector_count: member("vectorCount", kit.count, "The number of hatch vectors."),
    contour_length: member("contourLength", kit.length, "The length of the contours."),
    hatch_length: member("hatchLength", kit.length, "The length of the hatch vectors."),
    track_length: member("trackLength", kit.length, "The length of open tracks, such as walls."),
    jump_length: member("jumpLength", kit.length, "From each path's end to the next in its layer."),
    energy: {
      type: energy,
      help: "What the laser gives out. It is absent if no style has a power.",
      async get(data: Data, context: kit.Context) {
        if (!hasPower(data)) return undefined;
        const powered = new Set(
          data.passes.filter(({ style }) => style.power).map(({ part }) => part),
        );
        const dark = data.passes.find(({ part }) => !powered.has(part));
        if (dark) context.warn(`part ${dark.part + 1} has no power, so the energy leaves it out`);
        return (await figuresOf(data, context)).energy;
      },
    },
    scan_time: member("scanTime", kit.duration, "The time spent on contours, hatches and tracks."),
    jump_time: member("jumpTime", kit.duration, "The dark time: jumps, delays and skywriting."),
  };
}

const THIN_COUNT = "How many features are too thin for the spot, and so are not scanned.";

const ofScans = kit.members(scanType, {
  ...figureMembers(measureScan),
  layer_time: {
    type: kit.duration,
    help: "Scanning and jumps, of the slowest laser.",
    get: (scan) => measureLayer(scan).time,
  },
  thin_count: {
    type: kit.count,
    help: THIN_COUNT,
    get: ({ layer }) => layer.thinFeatures.length / 3,
  },
  z: {
    type: kit.length,
    help: "For a layer of a build, the height of its top above the plate.",
    get: ({ layer }) => layer.z,
  },
  groups: {
    type: kit.tableWith("group part role kind style power speed", FIGURE_COLUMNS, "laser"),
    help: "A row for each contour, track and set of hatches, in scan order, with its figures.",
    get: groupTable,
  },
});

const ofBuilds = kit.members(buildType, {
  layer_count: { type: kit.count, help: "The number of layers.", get: (of) => of.layerCount },
  ...figureMembers(async (of: kit.DataOf<typeof buildType>, context) =>
    (await surveyBuild(of, context)).total
  ),
  build_time: {
    type: kit.duration,
    help: "Scanning, jumps and recoating. Each layer takes as long as its slowest laser.",
    get: async (of, context) => (await surveyBuild(of, context)).buildTime,
  },
  estimated_time: {
    type: kit.duration,
    help: "A quick guess at `build_time` from a sample of 64 layers.",
    get: (of) => of.kind === "planned" ? estimateBuildTime(of) : undefined,
  },
  thin_count: {
    type: kit.count,
    help: THIN_COUNT,
    get: async (of, context) =>
      (await surveyBuild(of, context)).layers.reduce((sum, { thin }) => sum + thin.count, 0),
  },
  floating_count: {
    type: kit.count,
    help: "How many scanned areas nothing below holds: no part, no support and no plate.",
    get: async (of, context) => unheldCount((await surveyBuild(of, context)).layers, "floating"),
  },
  overhang_count: {
    type: kit.count,
    help: "How many scanned areas lie more than the recipe's `max_overhang` from what holds them.",
    get: async (of, context) => unheldCount((await surveyBuild(of, context)).layers, "overhang"),
  },
  unheld: {
    type: kit.tableWith("layer kind x y z area"),
    help: 'A row for each of those areas. Its `kind` is `"floating"` or `"overhang"`.',
    get: async (of, context) => unheldTable(await surveyBuild(of, context)),
  },
  bounds: { type: kit.box, help: "The box round all its parts.", get: (of) => of.bounds },
  layers: {
    type: kit.tableWith(
      "layer z",
      FIGURE_COLUMNS,
      "end_time thin_count thin_area thin_x thin_y",
      "floating_count overhang_count",
    ),
    help: "A row for each layer: `z`, its figures, `end_time`, and what is thin or unheld.",
    get: async (of, context) => layerTable(of, await surveyBuild(of, context)),
  },
  lasers: {
    type: kit.tableWith("laser", FIGURE_COLUMNS),
    help: "A row for each laser that scans anything, with its figures.",
    get: async (of, context) => laserTable(of, await surveyBuild(of, context)),
  },
  parts: {
    type: kit.tableWith(
      "part name x y bottom width depth height layer pattern spacing power speed",
      "energy_density",
      FIGURE_COLUMNS,
    ),
    help: "A row for each part: its id in a `.cli` file, its middle, size, settings and figures.",
    get: async (of, context) => partTable(of, await surveyBuild(of, context)),
  },
});

export const figures: kit.Declaration[] = [ofScans, ofBuilds];
