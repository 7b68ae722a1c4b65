/** Fields from values at points. */

import { gather, indicesWhere, renumberNodes } from "../core/arrays.ts";
import { InputError } from "../core/errors.ts";
import { type Expression, fieldOf, leafOf, type Sampler } from "../core/field.ts";
import { type Alarm, newAlarm, ring } from "../core/fields/alarms.ts";
import { consoleMonitor, type Monitor } from "../core/monitor.ts";
import { significant } from "../core/numbers.ts";
import {
  boundsOf,
  type Box,
  describeBox,
  describePoint,
  longestSide,
  pointAt,
} from "../core/vector.ts";
import { weldPoints } from "../core/weld.ts";
import { dimensionsOf, type ElementMesh } from "../mesh/elements.ts";
import { ElementInterpolant, type ElementValues, inElements } from "./elements.ts";
import { GridInterpolant, gridPoints, gridSpacing, gridThrough, type GridValues } from "./grid.ts";
import type { Interpolant } from "./interpolant.ts";
import { type PointValues, rankOf } from "./planes.ts";
import {
  ownPoints,
  ScatteredInterpolant,
  type ScatteredValues,
  triangulated,
} from "./scattered.ts";
import { FINEST_SMOOTHING, meansOf, SmoothedInterpolant } from "./smoothing.ts";

/** Settings of a field from data. */
export interface DataFieldOptions {
  /** The radius to smooth over. By default the field passes through the data. */
  readonly smooth?: number;
  /** Keep the field between the least and the greatest value of the data. */
  readonly clamp?: boolean;
  /** The axes that the field varies along: `"xyz"` unless given. The points are 0 along the others. */
  readonly axes?: string;
  /** The size of the elements or struts that the points come from. It lets holes be seen. */
  readonly gap?: number;
  /** Hears when the field is first sampled far outside its data. */
  readonly monitor?: Pick<Monitor, "warn">;
}

interface FieldData {
  readonly source: GridValues | ScatteredValues | ElementValues;
  readonly smooth: number;
  /** How far outside the data their slope is followed. */
  readonly reach: number;
  /** How far outside the data the alarm rings. */
  readonly margin: number;
  readonly range: readonly [number, number];
  readonly alarm: Alarm;
}

/** Data reach this share of their size beyond themselves, or as far as their spacing if that is more. */
const MARGIN = 0.05;
/** Random points leave about two spacings empty at a corner of their box. */
const SPACINGS = 2.5, WIDEST_MARGIN = 0.5;
/** Points are nearly flat across a direction that has less than this share of their variance. */
const NEARLY_FLAT = 1e-4;

export const dataSampler: Sampler<FieldData> = {
  module: import.meta.url,
  name: "dataSampler",
  prepare({ source, smooth, reach, margin, range: [least, most], alarm }) {
    let field: Interpolant = source.kind === "grid"
      ? new GridInterpolant(source)
      : source.kind === "elements"
      ? new ElementInterpolant(source)
      : new ScatteredInterpolant(source);
    if (smooth > 0) {
      const data = source.kind === "grid"
        ? { points: gridPoints(source), values: source.values }
        : source.kind === "elements"
        ? source
        : ownPoints(source);
      field = new SmoothedInterpolant(field, data, smooth);
    }
    return (x, y, z) => {
      if (!Number.isFinite(x + y + z)) return NaN;
      const value = field.valueAt(x, y, z, reach);
      if (field.outside > margin) ring(alarm, [field.outside, x, y, z]);
      return Math.max(least, Math.min(most, value));
    };
  },
};

/**
 * The field through values at points: trilinear if they are a whole grid, and otherwise linear in
 * their Delaunay tetrahedra. Values at one place are averaged.
 *
 * @example
 * ```ts
 * import { cells, gradedByDensity, lattice, pointsField, toEngine } from "@lat/lat";
 * const core = await toEngine(lattice(cells.bcc, { size: 4, count: 2, diameter: 0.5 }));
 * const points = Float64Array.of(-1, -1, -1, 40, 0, 0, 0, 40, 0, 0, 0, 40);
 * const density = await pointsField({ points, values: Float64Array.of(0.1, 0.1, 0.1, 0.3) });
 * console.log(gradedByDensity(core, density).radii[0]);
 * ```
 */
export async function pointsField(
  given: PointValues,
  options: DataFieldOptions = {},
): Promise<Expression> {
  const { points, values } = given, { gap, monitor = consoleMonitor } = options;
  if (values.length === 0 || points.length !== 3 * values.length) {
    throw new InputError("a field needs a value at each of one or more points", {
      parameter: "of",
    });
  }
  if (!points.every(Number.isFinite) || !values.every(Number.isFinite)) {
    throw new InputError("a field's points and values must be finite", { parameter: "of" });
  }
  const box = boundsOf(points), size = longestSide(box), whole = gridThrough(given);
  const data = whole ? given : withoutRepeats(given, 1e-9 * size, gap ? undefined : monitor);
  const source = whole ?? gridThrough(data) ?? await triangulated(data, gap ?? Infinity);
  const spacing = source.kind === "grid" ? gridSpacing(source) : size *
    Math.min(WIDEST_MARGIN, SPACINGS * data.values.length ** (-1 / rankOf(data, NEARLY_FLAT)));
  const margin = Math.max(MARGIN * size, gap ?? Math.min(spacing, WIDEST_MARGIN * size));
  return fieldFrom(source, box, margin, options);
}

/**
 * The field of a grid, such as an image's pixels. It is level beyond its outer planes.
 *
 * @example
 * ```ts
 * import { cells, gradedByDensity, gridField, lattice, toEngine } from "@lat/lat";
 * const core = await toEngine(lattice(cells.bcc, { size: 4, count: 2, diameter: 0.5 }));
 * const planes = [[0, 8], [0, 8], [0, 8]].map((each) => Float64Array.from(each));
 * const values = Float64Array.of(0.1, 0.1, 0.1, 0.1, 0.2, 0.2, 0.2, 0.2);
 * const density = gridField({ kind: "grid", planes, values });
 * console.log(gradedByDensity(core, density).radii[0]);
 * ```
 */
export function gridField(grid: GridValues, options: DataFieldOptions = {}): Expression {
  const box = boundsOf([0, -1].flatMap((end) => grid.planes.map((planes) => planes.at(end)!)));
  const margin = Math.max(MARGIN * longestSide(box), gridSpacing(grid));
  return fieldFrom(grid, box, margin, { ...options, clamp: true }, 0);
}

/**
 * The field of values on a mesh's nodes, or on all its elements in their order. It follows the shape
 * functions of shells and solids, and so passes across no gap.
 *
 * @example
 * ```ts
 * import { constantField, gridSurface, meshAlong, meshField } from "@lat/lat";
 * const floor = gridSurface([[[0, 0, 0], [0, 4, 0]], [[4, 0, 0], [4, 4, 0]]]);
 * const mesh = meshAlong(floor, { thickness: constantField(4), layers: 2 });
 * console.log((await meshField(mesh, "elements", Float64Array.of(0.3, 0.5))).reads);
 * ```
 */
export async function meshField(
  mesh: ElementMesh,
  on: "nodes" | "elements",
  values: Float64Array,
  options: DataFieldOptions = {},
): Promise<Expression> {
  const count = on === "nodes"
    ? mesh.positions.length / 3
    : mesh.blocks.reduce((sum, { ids }) => sum + ids.length, 0);
  if (dimensionsOf(mesh) < 2 || values.length !== count || !values.every(Number.isFinite)) {
    throw new InputError(
      `a field needs shells or solids, and a finite value for each of the ${on}`,
      {
        parameter: "of",
      },
    );
  }
  const box = boundsOf(mesh.positions),
    margin = Math.max(MARGIN * longestSide(box), options.gap ?? 0);
  return fieldFrom(await inElements(mesh, on, values), box, margin, options);
}

function fieldFrom(
  source: FieldData["source"],
  box: Box,
  margin: number,
  { smooth = 0, clamp, axes = "xyz", monitor = consoleMonitor }: DataFieldOptions,
  reach = margin,
): Expression {
  const finest = FINEST_SMOOTHING * longestSide(box);
  if (smooth !== 0 && !(smooth >= finest && smooth < Infinity)) {
    throw new InputError(`\`smooth\` must be 0, or at least ${significant(finest, 3)} mm`, {
      parameter: "smooth",
    });
  }
  const { values } = source.kind === "scattered" ? ownPoints(source) : source;
  const range = clamp
    ? [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))] as const
    : [-Infinity, Infinity] as const;
  const wide = [..."xyz"].filter((_, n) => box.high[n] - box.low[n] > MARGIN * longestSide(box))
    .join("");
  const remedy = wide && wide.length < axes.length
    ? `\`along: "${wide}"\` repeats flat data across their plane`
    : "check their units and their place";
  const alarm = newAlarm(4, ([distance, ...place]) =>
    monitor.warn(
      `this field is sampled far outside its data: ${describePoint(place)} is ` +
        `${significant(distance, 3)} mm from them, and they span ${describeBox(box)}`,
      `its value there is about that of the nearest data; ${remedy}`,
    ));
  const leaf = leafOf(dataSampler, { source, smooth, reach, margin, range, alarm });
  return fieldOf([
    leaf,
    ...(["x", "y", "z"] as const).map((axis) => axes.includes(axis) ? axis : 0),
  ]);
}

/** A monitor is told if points at one place disagree. */
function withoutRepeats(
  data: PointValues,
  tolerance: number,
  monitor?: Pick<Monitor, "warn">,
): PointValues {
  const { points, values } = data, keepers = weldPoints(points, tolerance);
  const { ends: groups, nodes } = renumberNodes(keepers, keepers.length);
  if (nodes.length === values.length) return data;
  const [odd] = indicesWhere(values.length, (point) => {
    const first = values[keepers[point]];
    return Math.abs(values[point] - first) > 1e-6 * Math.abs(first);
  });
  if (odd !== undefined) {
    monitor?.warn(
      `rows ${keepers[odd] + 1} and ${odd + 1} give different values at ` +
        `${describePoint(pointAt(points, odd))}; such values are averaged`,
      "if the table holds several steps or cases, keep one with `filter`",
    );
  }
  return { ...meansOf(data, groups, nodes.length), points: gather(points, nodes, 3) };
}
