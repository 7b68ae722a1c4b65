/** A chart as a sheet of a workbook: its numbers in cells, and a native chart that reads them. */

import type { BoxChart, Chart, ChartAxis, HeatMap, SeriesChart } from "../../core/chart.ts";
import { significant } from "../../core/numbers.ts";
import { headerOf, partsOfHeader } from "../../core/table.ts";
import type { Grid } from "../../formats/tables/grid.ts";
import type {
  NativeAxis,
  NativeChart,
  NativeSeries,
  Sheet,
} from "../../formats/tables/xlsx-sheet.ts";
import { colourAt, finiteRange, INK, PALETTE } from "../canvas/colours.ts";
import { roundStep } from "../canvas/ticks.ts";
import {
  boxColours,
  histogramBars,
  legendSeries,
  MOST_MARKED_POINTS,
  seriesColours,
} from "./layout.ts";

/** Excel's limit of series, and as many points as it draws without stalling. */
const MOST_SERIES = 255, MOST_POINTS = 200_000;

/** Columns of any lengths, added one by one. */
class Columns {
  readonly #headers: string[] = [];
  readonly #cells: ArrayLike<number | string>[] = [];

  /** Gives its place. */
  add(header: string, cells: ArrayLike<number | string>): number {
    this.#headers.push(header);
    return this.#cells.push(cells) - 1;
  }

  get grid(): Grid {
    return {
      headers: this.#headers,
      rowCount: this.#cells.reduce((most, { length }) => Math.max(most, length), 0),
      cell: (row, column) => this.#cells[column][row] ?? "",
    };
  }
}

/** `foot` is where a logarithmic `y` starts. */
function seriesOf(chart: SeriesChart, columns: Columns, foot = 0): NativeSeries[] {
  const { name: quantity, unit } = partsOfHeader(chart.y.label);
  const { categories } = chart.x, colours = seriesColours(chart.series);
  const names = categories && columns.add(chart.x.label, categories);
  const legend = new Set(legendSeries(chart.series));
  let last: { x: ArrayLike<number>; place: number } | undefined;
  return chart.series.flatMap((series, n) => {
    const { name = quantity, x, y, low, high, band, style = chart.kind } = series;
    const isAsLast = last?.x.length === x.length &&
      Array.from(x).every((it, at) => it === last?.x[at]);
    if (!last || !isAsLast) last = { x, place: names ?? columns.add(chart.x.label, x) };
    const across = last.place;
    // A native series has one point in each category, so further ones go in further series.
    const byPlace = Map.groupBy(Array.from(x).keys(), (at) => x[at]);
    const depth = categories
      ? byPlace.values().reduce((most, it) => Math.max(most, it.length), 0)
      : 1;
    return Array.from({ length: depth }, (_, layer) => {
      const points = categories?.map((_, place) => byPlace.get(place)?.[layer] ?? -1) ??
        Array.from(x, (_, at) => at);
      const add = (header: string, value: (at: number) => number) =>
        columns.add(headerOf({ name: header, unit }), points.map((at) => at < 0 ? NaN : value(at)));
      const shown = (value: number) => chart.y.log && !(value > 0) ? NaN : value;
      const shared = { x: across, rowCount: points.length, colour: colours[n] };
      const own: NativeSeries = {
        ...shared,
        shape: style === "scatter" ? "points" : style,
        name,
        y: add(name, (at) => y[at]),
        isMarked: style === "scatter" || style === "line" && x.length <= MOST_MARKED_POINTS,
        inLegend: layer === 0 && legend.has(series),
      };
      if (!low || !high) return [own];
      if (!band) {
        const below = add(`${name}, error below`, (at) => y[at] - low[at]);
        const plus = add(`${name}, error above`, (at) => high[at] - y[at]);
        // A spreadsheet drops a bar that reaches zero on a logarithmic axis.
        const minus = chart.y.log && points.some((at) => low[at] <= 0)
          ? add(`${name}, drawn below`, (at) => y[at] - Math.max(low[at], foot))
          : below;
        return [{ ...own, minus, plus }];
      }
      const edge = (side: string, values: ArrayLike<number>): NativeSeries => (
        { ...shared, shape: "thin", y: add(`${name}, ${side}`, (at) => shown(values[at])) }
      );
      return [own, edge("low", low), edge("high", high)];
    }).flat();
  });
}

/** Stacked bars, the lowest unseen, with error bars for whiskers. They stand on zero. */
function boxesOf({ x, y, boxes }: BoxChart, columns: Columns): NativeSeries[] {
  const { unit } = partsOfHeader(y.label), byName = boxColours(boxes);
  const names = boxes.map(({ place, name }, n) =>
    [x.categories?.[place ?? n], name].filter(Boolean).join(", ")
  );
  const shared = {
    x: columns.add(x.label, names),
    rowCount: boxes.length,
    colour: byName.size > 1 ? INK : PALETTE[0],
  };
  const colours = byName.size > 1 ? boxes.map(({ name }) => byName.get(name) ?? INK) : undefined;
  const box = { ...shared, shape: "box", colours } as const;
  const add = (name: string, cells: number[]) => columns.add(headerOf({ name, unit }), cells);
  const mark = (name: string, n: number, from?: number) =>
    add(name, boxes.map(({ marks }) => marks[n] - (from === undefined ? 0 : marks[from])));
  const [, base] = ["lower whisker", "q25", "median", "q75", "upper whisker"].map((it, n) =>
    mark(it, n)
  );
  const depth = boxes.reduce((most, { outliers }) => Math.max(most, outliers.length), 0);
  return [
    { ...shared, shape: "gap", y: base, minus: mark("whisker to q25", 1, 0) },
    { ...box, y: mark("q25 to median", 2, 1) },
    { ...box, y: mark("median to q75", 3, 2), plus: mark("q75 to whisker", 4, 3) },
    ...Array.from({ length: depth }, (_, n): NativeSeries => ({
      ...shared,
      shape: "points",
      isMarked: true,
      y: add(`outlier ${n + 1}`, boxes.map(({ outliers }) => outliers[n] ?? NaN)),
    })),
  ];
}

function addHeatCells({ x, y, rows, downwards }: HeatMap, columns: Columns): void {
  const order = downwards ? [...rows.keys()] : [...rows.keys()].reverse();
  columns.add(`${y.label} \\ ${x.label}`, order.map((row) => y.categories?.[row] ?? row));
  for (let at = 0; at < (rows[0]?.length ?? 0); at++) {
    columns.add(x.categories?.[at] ?? String(at), order.map((row) => rows[row][at]));
  }
}

/**
 * The ends of an axis that shows some `values`, and the `ends` of their error bars. Left to itself, a
 * spreadsheet cuts error bars off, and starts at zero, which crowds far values into a corner.
 */
function fittedAxis(
  axis: ChartAxis,
  values: readonly ArrayLike<number>[],
  ends: readonly (ArrayLike<number> | undefined)[] = [],
  fromZero = false,
): NativeAxis {
  if (axis.range || axis.categories) return axis;
  const all = [...values, ...ends].flatMap((list) => list ? Array.from(list) : []);
  const hasEnds = ends.some(Boolean);
  if (axis.log) {
    if (!hasEnds) return axis;
    const [low, high] = finiteRange(all.filter((value) => value > 0));
    // A bar that runs off the foot needs room to be seen.
    const foot = Math.floor(Math.log10(all.some((value) => value <= 0) ? low / 2 : low));
    const head = Math.max(foot + 1, Math.ceil(Math.log10(high)));
    return { ...axis, range: [Number(`1e${foot}`), Number(`1e${head}`)] };
  }
  const [least, most] = finiteRange(all);
  const isFar = !fromZero && (least > most / 2 || most < least / 2);
  const [low, high] = isFar ? [least, most] : [Math.min(least, 0), Math.max(most, 0)];
  if (!isFar && !hasEnds || !(high - low > 1e-9 * Math.abs(high))) return axis;
  const step = significant(roundStep((high - low) / 6), 12);
  const tick = (count: number) => significant(count * step, 15);
  const range = [
    low === 0 ? 0 : tick(Math.ceil(low / step - 1)),
    high === 0 ? 0 : tick(Math.floor(high / step + 1)),
  ] as const;
  return { ...axis, range, step };
}

/** The native chart, or else the reason that there can be none. */
function nativeChart(chart: Chart, columns: Columns): NativeChart | string {
  const { title, x, y } = chart,
    frame = { kind: "chart", title, x, y, hasCategories: true } as const;
  switch (chart.kind) {
    case "heat":
      addHeatCells(chart, columns);
      return "spreadsheets have no heat maps";
    case "histogram": {
      const { categories, counts } = histogramBars(chart);
      const bars = { x: columns.add(x.label, categories), y: columns.add(y.label, counts) };
      const series = [{
        ...bars,
        shape: "bar",
        rowCount: counts.length,
        colour: PALETTE[0],
      }] as const;
      return { ...frame, x: { label: x.label }, barGap: 6, series };
    }
    case "box": {
      const series = boxesOf(chart, columns);
      const isBelow = chart.boxes.some(({ marks }) => marks[1] < 0);
      if (isBelow) return "a spreadsheet's boxes cannot reach below zero";
      const ends = chart.boxes.flatMap(({ marks, outliers }) => [marks, outliers]);
      return { ...frame, y: fittedAxis(y, [], ends), series };
    }
    default: {
      const { series, kind } = chart, ends = series.flatMap(({ low, high }) => [low, high]);
      const up = fittedAxis(y, series.map((each) => each.y), ends, kind === "bar");
      return {
        ...frame,
        hasCategories: x.categories !== undefined,
        x: fittedAxis(x, series.map((each) => each.x)),
        y: up,
        series: seriesOf(chart, columns, up.range?.[0]),
      };
    }
  }
}

/** A chart above its numbers. One that a spreadsheet cannot draw is a picture, and the sheet says why. */
export async function chartSheet(
  name: string,
  chart: Chart,
  pngOf: (chart: Chart) => Promise<Uint8Array>,
): Promise<Sheet> {
  const columns = new Columns(), native = nativeChart(chart, columns);
  const sheet = { name, ...columns.grid, isAside: true };
  const isDrawable = typeof native !== "string" && native.series.length <= MOST_SERIES &&
    native.series.reduce((sum, { rowCount }) => sum + rowCount, 0) <= MOST_POINTS;
  if (isDrawable) return { ...sheet, figure: native };
  const reason = typeof native === "string"
    ? native
    : "it has too many series or points for a chart";
  const shown = chart.kind === "heat" && chart.label ? `values of ${chart.label}` : "numbers";
  const shade = (share: number) => colourAt("blues", share);
  return {
    ...sheet,
    lines: [{ cells: [`A picture, since ${reason}. Its ${shown} are below.`] }],
    figure: { kind: "picture", png: await pngOf(chart), size: [720, 460] },
    shades: chart.kind === "heat" ? [shade(0), shade(0.25), shade(0.5)] : undefined,
  };
}
