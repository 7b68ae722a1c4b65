import { indicesWhere } from "../core/arrays.ts";
import { significant } from "../core/numbers.ts";
import { type Column, numberColumn, type Table } from "../core/table.ts";
import { type Build, recoatAfter } from "./build.ts";
import { exposurePoints } from "./exposure.ts";
import { measureGroup, type ScanFigures } from "./figures.ts";
import type { LaserHeatMap, PixelMap } from "./heat-map.ts";
import type { UnheldArea } from "./holding.ts";
import { GROUP_KINDS, type Scan } from "./layer.ts";
import { type PartFacts, plannedParts, recordedParts } from "./parts.ts";
import { effectiveSpeed } from "./style.ts";
import type { Survey } from "./survey.ts";

/** For values that were typed, which should not come back as 3.9000000000000004. */
const tidyColumn: typeof numberColumn = (rows, name, unit, value) =>
  numberColumn(rows, name, unit, (row, index) => significant(value(row, index), 12));

/** Whether any pass has a power. If none has, energy is unknown, not 0. */
export function hasPower({ passes }: Pick<Scan, "passes">): boolean {
  return passes.some(({ style }) => style.power > 0);
}

function figureColumns(rows: readonly ScanFigures[], isPowered: boolean): Column[] {
  return [
    numberColumn(rows, "contour_count", undefined, (row) => row.contourCount),
    numberColumn(rows, "vector_count", undefined, (row) => row.vectorCount),
    numberColumn(rows, "contour_length", "mm", (row) => row.contourLength),
    numberColumn(rows, "hatch_length", "mm", (row) => row.hatchLength),
    numberColumn(rows, "track_length", "mm", (row) => row.trackLength),
    numberColumn(rows, "jump_length", "mm", (row) => row.jumpLength),
    numberColumn(rows, "energy", "J", (row) => isPowered ? row.energy : NaN),
    numberColumn(rows, "scan_time", "s", (row) => row.scanTime),
    numberColumn(rows, "jump_time", "s", (row) => row.jumpTime),
  ];
}

/** A row for each layer. `thin_x` and `thin_y` place its largest thin feature. */
export function layerTable(build: Build, { layers }: Survey): Table {
  const figures = layers.map((layer) => layer.figures);
  let clock = 0;
  return {
    columns: [
      numberColumn(layers, "layer", undefined, (_, index) => index),
      numberColumn(layers, "z", "mm", ({ z }) => z),
      ...figureColumns(figures, hasPower(build)),
      numberColumn(
        layers,
        "end_time",
        "s",
        ({ time }, index) => clock += time + recoatAfter(build, index),
      ),
      numberColumn(layers, "thin_count", undefined, ({ thin }) => thin.count),
      numberColumn(layers, "thin_area", "mm^2", ({ thin }) => thin.area),
      numberColumn(layers, "thin_x", "mm", ({ thin }) => thin.largest[0]),
      numberColumn(layers, "thin_y", "mm", ({ thin }) => thin.largest[1]),
      numberColumn(
        layers,
        "floating_count",
        undefined,
        (layer) => unheldCount([layer], "floating"),
      ),
      numberColumn(
        layers,
        "overhang_count",
        undefined,
        (layer) => unheldCount([layer], "overhang"),
      ),
    ],
  };
}

/** How many areas of some layers float, or overhang. */
export function unheldCount(layers: Survey["layers"], kind: UnheldArea["kind"]): number {
  return layers.reduce(
    (sum, { unheld }) => sum + unheld.filter((each) => each.kind === kind).length,
    0,
  );
}

/** A row for each area that floats or overhangs too far, from the bottom up. */
export function unheldTable({ layers }: Survey): Table {
  const rows = layers.flatMap(({ z, unheld }, layer) =>
    unheld.map((each) => ({ ...each, z, layer }))
  );
  return {
    columns: [
      numberColumn(rows, "layer", undefined, ({ layer }) => layer),
      { name: "kind", values: rows.map(({ kind }) => kind) },
      tidyColumn(rows, "x", "mm", ({ at }) => at[0]),
      tidyColumn(rows, "y", "mm", ({ at }) => at[1]),
      numberColumn(rows, "z", "mm", ({ z }) => z),
      tidyColumn(rows, "area", "mm^2", ({ area }) => area),
    ],
  };
}

/** A row for each part, under the id that it has in a `.cli` file: place, settings and totals. */
export function partTable(build: Build, survey: Survey): Table {
  return {
    columns: [
      numberColumn(build.partNames, "part", undefined, (_, index) => index + 1),
      { name: "name", values: build.partNames },
      ...settingColumns(build.kind === "planned" ? plannedParts(build) : recordedParts(build)),
      ...figureColumns(survey.parts, hasPower(build)),
    ],
  };
}

/** A row for each laser that scans anything, with its totals. */
export function laserTable(build: Build, { lasers }: Survey): Table {
  const rows = [...lasers].sort(([a], [b]) => a - b);
  return {
    columns: [
      numberColumn(rows, "laser", undefined, ([laser]) => laser),
      ...figureColumns(rows.map(([, figures]) => figures), hasPower(build)),
    ],
  };
}

/** The place of each part's middle, its size, and the settings of its core hatches or its walls. */
function settingColumns(parts: readonly PartFacts[]): Column[] {
  const boxes = parts.map(({ bounds }) => bounds), styles = parts.map(({ style }) => style);
  const spacings = parts.map(({ spacing }) => spacing);
  return [
    ...["x", "y"].map((name, axis) =>
      tidyColumn(boxes, name, "mm", ({ low, high }) => (low[axis] + high[axis]) / 2)
    ),
    tidyColumn(boxes, "bottom", "mm", ({ low }) => low[2]),
    ...["width", "depth", "height"].map((name, axis) =>
      tidyColumn(boxes, name, "mm", ({ low, high }) => high[axis] - low[axis])
    ),
    tidyColumn(parts, "layer", "mm", ({ thickness }) => thickness),
    { name: "pattern", values: parts.map(({ pattern }) => pattern) },
    tidyColumn(spacings, "spacing", "mm", (spacing) => spacing),
    tidyColumn(styles, "power", "W", ({ power }) => power),
    tidyColumn(styles, "speed", "mm/s", effectiveSpeed),
    tidyColumn(
      styles,
      "energy_density",
      "J/mm^3",
      (style, n) =>
        (style.power || NaN) / (effectiveSpeed(style) * spacings[n] * parts[n].thickness),
    ),
  ];
}

/** A row for each group of a layer, in scan order. A group's jumps include the one to it. */
export function groupTable(scan: Scan): Table {
  const passes = Array.from(scan.layer.passes, (pass) => scan.passes[pass]);
  return {
    columns: [
      numberColumn(passes, "group", undefined, (_, index) => index),
      numberColumn(passes, "part", undefined, ({ part }) => part + 1),
      { name: "role", values: passes.map(({ role }) => role) },
      { name: "kind", values: { labels: GROUP_KINDS, codes: scan.layer.kinds } },
      { name: "style", values: passes.map(({ style }) => style.name) },
      numberColumn(passes, "power", "W", ({ style }) => style.power),
      numberColumn(passes, "speed", "mm/s", ({ style }) => effectiveSpeed(style)),
      ...figureColumns(passes.map((_, group) => measureGroup(scan, group)), hasPower(scan)),
      numberColumn(passes, "laser", undefined, ({ style }) => style.laser),
    ],
  };
}

/** A row for each exposure point of a layer, in order. */
export function exposureTable(scan: Scan, distance?: number): Table {
  const points = exposurePoints(scan, distance), length = points.length / 3;
  return {
    columns: [["x", "mm"], ["y", "mm"], ["energy", "J"]].map(([name, unit], at) => (
      { name, unit, values: Float64Array.from({ length }, (_, n) => points[3 * n + at]) }
    )),
  };
}

/** A row for each pixel of a heat map that gets any energy, with the place of its middle. */
export function heatTable(map: LaserHeatMap): Table {
  return pixelTable(map, { name: "energy_density", unit: "J/mm^2" }, (energy) => energy > 0);
}

/** A row for each pixel whose value passes a test. */
export function pixelTable(
  { origin, pixel, columns, values }: PixelMap,
  { name, unit }: Omit<Column, "values">,
  isShown: (value: number) => boolean,
): Table {
  const lit = Array.from(indicesWhere(values.length, (at) => isShown(values[at])));
  return {
    columns: [
      numberColumn(lit, "x", "mm", (at) => origin[0] + (at % columns + 0.5) * pixel),
      numberColumn(lit, "y", "mm", (at) => origin[1] + (Math.floor(at / columns) + 0.5) * pixel),
      numberColumn(lit, name, unit, (at) => values[at]),
    ],
  };
}
