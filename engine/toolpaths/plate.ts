import { InputError } from "../core/errors.ts";
import { consoleMonitor, type Monitor } from "../core/monitor.ts";
import { significant } from "../core/numbers.ts";
import type { Point2 } from "../region/region.ts";
import { type Box, describePoint, subtract, type Vector3 } from "../core/vector.ts";
import {
  type Build,
  buildOfParts,
  movedPart,
  type PlannedBuild,
  type RecordedBuild,
} from "./build.ts";
import { offMachine, onMachine, sharedMachine } from "./on-machine.ts";
import { dropBuild, joinBuilds, recordTogether, transformBuild } from "./recorded.ts";
import { translation } from "../core/affine.ts";
import { requireSetting } from "../core/settings.ts";

/** Settings of `createPlate`. Lengths are in millimetres. */
export interface PlateOptions {
  /** Its width and depth. Without a size the plate is endless. */
  readonly size?: Point2;
  /** Its lowest corner. Default 0, 0. */
  readonly origin?: Point2;
  /** Whether to drop each build to the plate and set them out in rows, in order. */
  readonly arrange?: boolean;
  /** Between arranged builds, and from them to the plate's edge. Default 5. */
  readonly gap?: number;
  /** The wait after each layer, in seconds. Default: the longest of the builds'. */
  readonly recoat?: number;
}

/** How many parts a warning names. */
const MOST_NAMED = 5;

/**
 * Merges builds by layer into one. Each keeps its recipes and its layer thickness.
 *
 * @example
 * ```ts
 * import { boxMesh, createBuild, createPlate, createRecipe, createStyle, solidOf } from "@lat/lat";
 * const block = boxMesh({ low: [0, 0, 0], high: [4, 4, 2] });
 * const hot = createRecipe({ hatchStyle: createStyle({ power: 200, speed: 800 }) });
 * const job = createBuild([{ kind: "solid", name: "block", solid: solidOf(block), recipe: hot }], 0.5);
 * console.log(createPlate([job, job], { size: [50, 50], arrange: true }).partNames);
 * ```
 */
export function createPlate(
  builds: readonly PlannedBuild[],
  options: PlateOptions = {},
  monitor: Monitor = consoleMonitor,
): PlannedBuild {
  const recoat = options.recoat ??
    builds.reduce((most, build) => Math.max(most, offMachine(build).recoat), 0);
  const moves = options.arrange ? arrangement(builds, options) : undefined;
  const parts = builds.flatMap(({ parts }, at) =>
    moves ? parts.map((part) => movedPart(part, moves[at])) : parts
  );
  const plate = buildOfParts(parts, recoat);
  warnOfStrays(
    plate.parts.map(({ item, bounds }) => ({ name: item.name, bounds })),
    options,
    monitor,
  );
  if (!moves) warnOfFloating(builds, plate, monitor);
  const machine = sharedMachine(builds);
  return machine ? onMachine(plate, machine, monitor) : plate;
}

/**
 * As `createPlate`, for builds of which some came from files. The others are computed now, and the
 * whole is held in memory.
 *
 * @example
 * ```ts
 * import { createRecordedPlate, readCli } from "@lat/lat";
 * const file = readCli(await Deno.readFile("square.cli"));
 * console.log((await createRecordedPlate([file, file], { size: [50, 50], arrange: true })).partNames);
 * ```
 */
export async function createRecordedPlate(
  given: readonly Build[],
  options: PlateOptions = {},
  monitor: Monitor = consoleMonitor,
): Promise<RecordedBuild> {
  const moves = options.arrange ? arrangement(given, options) : undefined;
  // A machine is not asked to reach a build before it has its place.
  const placed = given.map((build, at) => {
    if (!moves) return build;
    const resting = dropBuild(offMachine(build), monitor), [x, y] = moves[at];
    const moved = transformBuild(resting, translation([x, y, 0]), monitor);
    return build.machine ? onMachine(moved, build.machine, monitor) : moved;
  });
  const builds = await recordTogether(placed, monitor), plate = joinBuilds(builds, {}, monitor);
  let partCount = 0;
  const named = builds.map(({ partNames, bounds }) => {
    const name = plate.partNames[partCount] ?? "a build";
    partCount += partNames.length;
    return { name, bounds };
  });
  warnOfStrays(named, options, monitor);
  const meetings = named.flatMap((a, at) =>
    named.slice(at + 1).filter(({ bounds: b }) =>
      [0, 1].every((axis) => a.bounds.low[axis] < b.high[axis] && b.low[axis] < a.bounds.high[axis])
    ).map((b) => `${a.name} and ${b.name}`)
  );
  for (const pair of meetings.slice(0, MOST_NAMED)) {
    monitor.warn(
      `${pair} may overlap: the rectangles round them do`,
      "`translate` one or use `arrange: true`; join the files of one part with `+`",
    );
  }
  const { recoat } = options;
  if (recoat === undefined) return plate;
  return { ...plate, recoat, unshared: plate.unshared && { ...plate.unshared, recoat } };
}

/** Rows run along x. Without a size, there are about as many rows as columns. */
function arrangement(builds: readonly Build[], options: PlateOptions): Vector3[] {
  const { size, origin = [0, 0], gap = 5 } = options;
  requireSetting(gap >= 0, "gap", "at least 0", gap, "mm");
  const [width, depth] = size ?? [Infinity, Infinity];
  const perRow = size ? Infinity : Math.ceil(Math.sqrt(builds.length));
  let x = gap, y = gap, rowDepth = 0, inRow = 0;
  return builds.map(({ bounds, partNames }, at) => {
    const [across, deep] = subtract(bounds.high, bounds.low);
    if (inRow > 0 && (inRow === perRow || x + across + gap > width + 1e-9)) {
      [x, y, rowDepth, inRow] = [gap, y + rowDepth + gap, 0, 0];
    }
    if (x + across + gap > width + 1e-9 || y + deep + gap > depth + 1e-9) {
      const needed = [across, deep].map((side) => significant(side, 6)).join(" by ");
      throw new InputError(
        `only ${at} of ${builds.length} builds fit on a plate of ${width} by ${depth} mm with gaps ` +
          `of ${gap} mm: there is no room for ${partNames[0]}, which is ${needed} mm`,
        { parameter: "size", hint: "use a smaller `gap`, or share them between two plates" },
      );
    }
    const move = subtract([origin[0] + x, origin[1] + y, 0], bounds.low);
    [x, rowDepth, inRow] = [x + across + gap, Math.max(rowDepth, deep), inRow + 1];
    return move;
  });
}

function warnOfStrays(
  parts: readonly { name: string; bounds: Box }[],
  options: PlateOptions,
  monitor: Monitor,
): void {
  const { size, origin = [0, 0] } = options;
  if (!size) return;
  const far = [origin[0] + size[0], origin[1] + size[1]];
  const leaves = ({ low, high }: Box) =>
    [0, 1].some((axis) => low[axis] < origin[axis] - 1e-9 || high[axis] > far[axis] + 1e-9);
  for (
    const { name, bounds } of parts.filter(({ bounds }) => leaves(bounds)).slice(0, MOST_NAMED)
  ) {
    const [from, to] = [bounds.low, bounds.high].map((corner) => describePoint(corner.slice(0, 2)));
    monitor.warn(
      `${name} leaves the plate: it reaches from ${from} to ${to} mm, and the plate from ` +
        `${describePoint(origin)} to ${describePoint(far)} mm`,
      "move it with `translate`, set the plate's `origin`, or use `arrange: true`",
    );
  }
}

function warnOfFloating(
  builds: readonly PlannedBuild[],
  plate: PlannedBuild,
  monitor: Monitor,
): void {
  const heightOf = ({ bounds }: PlannedBuild) => bounds.low[2] - plate.bounds.low[2];
  const floating = builds.filter((build) => heightOf(build) > build.thickness / 2);
  for (const build of floating.slice(0, MOST_NAMED)) {
    monitor.warn(
      `${build.partNames[0]} starts ${significant(heightOf(build), 4)} mm above the plate`,
      "unless it stands on another part, `drop` each part first, or use `arrange: true`",
    );
  }
}
