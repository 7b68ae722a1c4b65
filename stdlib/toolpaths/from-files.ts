import { InputError } from "../../engine/core/errors.ts";
import { readBuild } from "../../engine/formats/machines/build-reader.ts";
import { readCli } from "../../engine/formats/machines/cli-reader.ts";
import type { RecordedBuild } from "../../engine/toolpaths/build.ts";
import { joinBuilds, recordTogether, restyleBuild } from "../../engine/toolpaths/recorded.ts";
import type { BuildReadOptions } from "../../engine/toolpaths/recorder.ts";
import * as kit from "../kit/mod.ts";
import { buildType, maxOverhang, namedStyle, styleType, wait } from "./types.ts";

/** What a file may not say. */
const unstated = {
  hatch_style: { type: styleType, optional: true, help: "For hatches. If left out, `style()`." },
  contour_style: {
    type: styleType,
    optional: true,
    help: "For polylines. If left out, `hatch_style`.",
  },
  recoat: { type: wait, default: "0 s", help: "The wait after each layer." },
  max_overhang: maxOverhang,
} as const;

function readOptions(given: kit.Arguments<typeof unstated>): BuildReadOptions {
  const { hatch_style: hatchStyle, contour_style: contourStyle, recoat } = given;
  return { hatchStyle, contourStyle, recoat, maxOverhang: given.max_overhang };
}

const readAny = kit.builtin({
  name: "read_build",
  help:
    "Reads a .cli (with CLI+), .ilt or .ovf file, or 3MF toolpaths or slices, to measure, draw, " +
    "move or convert it. Laser settings in the file take the place of the styles' own.",
  example: `let job = read_build("square.cli", style(200 W, 500 mm/s))
expect job.layer_count == 2
export job to "square.ovf"`,
  parameters: {
    path: {
      type: kit.oneOrMore(kit.inputPath),
      help: "The file, or several to join, such as a part's contours, hatches and supports.",
    },
    ...unstated,
  },
  returns: buildType,
  async run({ path, ...given }, context) {
    const builds: RecordedBuild[] = [], options = readOptions(given);
    for (const each of path) {
      builds.push(await context.read(each, (bytes) => readBuild(bytes, options, context)));
    }
    if (builds.length === 0) {
      throw new InputError("expected at least one file", { parameter: "path" });
    }
    return builds.length > 1 ? joinBuilds(builds, {}, context) : builds[0];
  },
});

const readOnlyCli = kit.builtin({
  name: "read_cli",
  help: "Reads a Common Layer Interface file, binary or ASCII, as `read_build` does.",
  example: `let job = read_cli("square.cli", hatch_style: style(speed: 500 mm/s))
expect job.layer_count == 2
print scan_time: job.scan_time`,
  parameters: { path: { type: kit.inputPath, help: "The file." }, ...unstated },
  returns: buildType,
  run: ({ path, ...given }, context) =>
    context.read(path, (bytes) => readCli(bytes, readOptions(given), context)),
});

const restyle = kit.builtin({
  name: "restyle",
  help:
    "A build from a file with other laser settings, in place of the file's own. What a new style leaves out stays.",
  example: `let job = restyle(read_build("square.cli"), style(200 W, 500 mm/s), style(100 W))
export job to "square.ilt"`,
  parameters: {
    of: { type: buildType, help: "The build." },
    hatch_style: { type: namedStyle, optional: true, help: "For hatches and skins." },
    contour_style: { type: namedStyle, optional: true, help: "For contours." },
    wall_style: { type: namedStyle, optional: true, help: "For open polylines, such as supports." },
    part: {
      type: kit.positiveCount,
      optional: true,
      named: true,
      help: "Only this row of `.parts`, from 1. If left out, every part.",
    },
  },
  returns: buildType,
  run({ of, hatch_style: hatchStyle, contour_style: contourStyle, wall_style: wallStyle, part }) {
    if (of.kind === "planned") {
      throw new InputError("only a build from a file can be restyled", {
        parameter: "of",
        hint: "give the styles to its recipe",
      });
    }
    if (part && part > of.partNames.length) {
      throw new InputError(`the build has the parts 1 to ${of.partNames.length}`, {
        parameter: "part",
      });
    }
    return restyleBuild(of, { hatchStyle, contourStyle, wallStyle, part: part && part - 1 });
  },
});

const joining = kit.operator({
  symbol: "+",
  left: buildType,
  right: buildType,
  returns: buildType,
  help:
    "Joins builds from files where they stand, by the heights of their layers. The left one is " +
    "scanned first.",
  async run(left, right, context) {
    if (left.kind === "planned" && right.kind === "planned") {
      throw new InputError("`+` joins builds from files", { hint: "put these on a `plate`" });
    }
    return joinBuilds(await recordTogether([left, right], context), {}, context);
  },
});

export const buildsFromFiles: kit.Declaration[] = [readAny, readOnlyCli, restyle, joining];
