import { InputError } from "../../engine/core/errors.ts";
import { significant } from "../../engine/core/numbers.ts";
import type { Chart, ChartAxis, ChartSeries } from "../../engine/core/chart.ts";
import { cellAt, type Column, headerOf, isNumbers, type Table } from "../../engine/core/table.ts";
import { allRows, completeCases, groupedRows, sortedRows } from "../../engine/study/rows.ts";
import { type Trend, trendCurve } from "../../engine/study/least-squares.ts";
import { summarizeSample } from "../../engine/study/statistics.ts";
import { parseUnit } from "../../lang/values/units.ts";
import { chartOfTests, testsType } from "../collapse/chart.ts";
import { chartType } from "../files/types.ts";
import * as kit from "../kit/mod.ts";
import { columnNames, columnsNamed, numberColumn, SAMPLE } from "./tables.ts";

/** No script can give a column this name. */
const SOURCE = " table";

const namedTable: kit.Type<{ readonly table: Table; readonly name?: string }> = {
  ...kit.tableType,
  read: (value) => ({ table: kit.tableType.read(value), name: (value as kit.ObjectValue).label }),
  wrap: ({ table }) => kit.tableType.wrap(table),
};

function option<Data>(type: kit.Type<Data>, help: string) {
  return { type, optional: true, named: true, help } as const;
}

const PARAMETERS = {
  of: {
    type: kit.either({
      list: kit.oneOrMore(namedTable),
      record: kit.dictionary(kit.tableType),
      tests: testsType,
    }),
    help: "The table, or a list or a record of several, to draw on one pair of axes. Tests and " +
      "crushes give their curves, and a list of them within a record its mean and scatter.",
  },
  x: { type: kit.text, optional: true, help: "The column across. Tests need none." },
  y: {
    type: columnNames,
    optional: true,
    help: "The column up, or several of one unit. A histogram has none.",
  },
  kind: {
    type: kit.choice("line", "scatter", "histogram", "heat_map", "bar", "box"),
    optional: true,
    help:
      "If left out: a heat map with `colour`, a histogram without `y`, scatter with `trend`, and otherwise lines.",
  },
  by: {
    type: columnNames,
    optional: true,
    named: true,
    help: "Draw a series for each value of these columns.",
  },
  colour: {
    type: kit.text,
    optional: true,
    named: true,
    help: "The column that colours a heat map.",
  },
  log: {
    type: kit.choice("x", "y", "xy"),
    optional: true,
    named: true,
    help: "The axes of lines or scatter that are logarithmic.",
  },
  bins: {
    type: kit.integer({ atLeast: 1, atMost: 10_000 }),
    optional: true,
    named: true,
    help: "The number of a histogram's bars.",
  },
  title: { type: kit.text, optional: true, named: true, help: "Shown above the plot." },
  error: option(
    columnNames,
    "For each of `y`, the column of how far its error bars reach each way.",
  ),
  low: option(columnNames, "In place of `error`, the column of the bars' lower ends."),
  high: option(columnNames, "The column of their upper ends."),
  band: option(kit.boolean, "Shade between those ends, in place of error bars."),
  trend: option(
    kit.choice("line", "quadratic", "power"),
    "Add a least-squares curve to each series, with its 95% confidence band.",
  ),
  x_label: option(kit.text, "The name of the axis across. Its unit is added."),
  y_label: option(kit.text, "The name of the axis up."),
} as const;

type Asked = kit.Arguments<typeof PARAMETERS>;
type Given = Asked & { readonly x: string };
type Request = Omit<Given, "of"> & { readonly of: Table };

/** The optional parameters that each kind of plot has a use for. */
const USES = {
  line: ["y", "by", "log", "error", "low", "high", "band", "trend"],
  scatter: ["y", "by", "log", "error", "low", "high", "band", "trend"],
  bar: ["y", "by", "error", "low", "high"],
  box: ["y", "by"],
  histogram: ["bins"],
  heat_map: ["y", "colour"],
};

function label(column: Column, row: number): string {
  const cell = cellAt(column, row);
  return typeof cell === "string" ? cell : String(significant(cell, 6));
}

/** A column's distinct values as an axis, numbers ascending, and each row's place on it. */
function categoryAxis(table: Table, column: Column): [ChartAxis, number[]] {
  const order = isNumbers(column.values) ? sortedRows(table, [column]) : allRows(table);
  const firstRows = new Map(order.toReversed().map((row) => [cellAt(column, row), row]));
  const cells = [...new Set(order.map((row) => cellAt(column, row)))];
  const places = new Map(cells.map((cell, place) => [cell, place]));
  const categories = cells.map((cell) => label(column, firstRows.get(cell) ?? 0));
  const levels = isNumbers(column.values) ? cells.map(Number) : undefined;
  return [
    { label: headerOf(column), categories, levels },
    allRows(table).map((row) => places.get(cellAt(column, row)) ?? 0),
  ];
}

/** The columns that a request draws. */
function drawnColumns({ x, y = [], by = [], error = [], low = [], high = [], colour }: Given) {
  return { x: [x], y, by, error, low, high, colour: colour === undefined ? [] : [colour] };
}

/** Several tables as one, in the first one's units. The column `SOURCE` says whose each row is. */
function stacked(tables: ReadonlyMap<string, Table>, request: Given): Table {
  const parts = [...tables.values()].map(kit.asWritten);
  const wanted = new Map(
    Object.entries(drawnColumns(request)).flatMap(([key, names]) => names.map((it) => [it, key])),
  );
  const columns = Array.from(wanted, ([name, parameter]): Column => {
    // A prediction has no error bars to go with the measurements'.
    const isSpread = ["error", "low", "high"].includes(parameter);
    const find = ({ columns }: Table) => columns.find((column) => column.name === name);
    const first = kit.columnNamed(parts.find(find) ?? parts[0], name, parameter);
    const cells = parts.flatMap((part) => {
      if (isSpread && !find(part)) return allRows(part).map(() => NaN);
      const own = kit.columnNamed(part, name, parameter);
      const column = isNumbers(first.values) ? kit.inUnit(own, first.unit, parameter) : own;
      return allRows(part).map((row) => cellAt(column, row));
    });
    const values = isNumbers(first.values) ? Float64Array.from(cells, Number) : cells.map(String);
    return { name, unit: first.unit, values };
  });
  const sources = [...tables].flatMap(([name, table]) => allRows(table).map(() => name));
  return { columns: [...columns, { name: SOURCE, values: sources }] };
}

/** One table, or several stacked with a series for each. */
function withOneTable(request: Given): Request {
  const { of, by = [] } = request;
  const tables = new Map(of.kind === "record" ? of.value : []);
  if (of.kind === "list") {
    for (const [n, { table, name }] of of.value.entries()) {
      tables.set(name && !tables.has(name) ? name : `table ${n + 1}`, table);
    }
  }
  if (tables.size === 0) throw new InputError("there is no table to plot", { parameter: "of" });
  if (tables.size === 1) return { ...request, of: kit.asWritten([...tables.values()][0]) };
  return { ...request, of: stacked(tables, request), by: [SOURCE, ...by] };
}

function keyText(key: Column, row: number): string {
  if (isNumbers(key.values)) return `${key.name} = ${label(key, row)} ${key.unit ?? ""}`.trim();
  const isTruth = kit.cellValue(key, row)?.kind === "boolean";
  return isTruth ? `${key.name} = ${label(key, row)}` : label(key, row);
}

/** The columns of `y`, in the unit of the first. */
function upColumns({ of, y = [] }: Request): Column[] {
  const ups = y.map((name) => numberColumn(of, name, "y"));
  const dimensions = new Set(ups.map(({ unit }) => parseUnit(unit ?? "").dimension));
  if (dimensions.size === 1) return ups.map((up) => kit.inUnit(up, ups[0].unit));
  throw new InputError("the columns of `y` must have one unit", {
    parameter: "y",
    hint: "draw them in separate plots",
  });
}

function checkPositive(columns: readonly Column[], what: string, parameter: string): void {
  const misfit = columns.find(({ values }) => !isNumbers(values) || values.some((it) => it <= 0));
  if (!misfit) return;
  throw new InputError(`${what} needs numbers above zero, but \`${misfit.name}\` has others`, {
    parameter,
  });
}

/** The lower and upper ends of the error bars of each column of `y`, by row. */
function spreadsOf(request: Request, ups: readonly Column[]): number[][][] {
  const { of, error, low, high, band, trend } = request;
  if (error ? low || high : !low !== !high) {
    throw new InputError("give either `error`, or both `low` and `high`");
  }
  if (!error && !low) {
    if (!band || trend) return [];
    throw new InputError("a band needs `error`, or `low` and `high`", { parameter: "band" });
  }
  const cells = (parameter: "error" | "low" | "high", n: number) => {
    const names = request[parameter] ?? [];
    if (names.length !== ups.length) {
      throw new InputError(`\`${parameter}\` needs a column for each of \`y\``, { parameter });
    }
    const column = kit.inUnit(numberColumn(of, names[n], parameter), ups[n].unit, parameter);
    return Array.from(column.values as ArrayLike<number>);
  };
  return ups.map((up, n) => {
    const [lows, highs] = error
      ? [-1, 1].map((sign) => cells("error", n).map((it, row) => +cellAt(up, row) + sign * it))
      : [cells("low", n), cells("high", n)];
    const row = lows.findIndex((value, row) => value > highs[row]);
    if (row < 0) return [lows, highs];
    throw new InputError(
      `in row ${row + 1}, ${error ? "`error` is negative" : "`low` is above `high`"}`,
      { parameter: error ? "error" : "low" },
    );
  });
}

/** The curve fitted to a series, with its confidence band. */
function fittedSeries(trend: Trend, { name, x, y }: ChartSeries, column: string): ChartSeries {
  const kept = Array.from(x, (_, at) => at).filter((at) => Number.isFinite(x[at] + y[at]));
  const [across, up] = [x, y].map((values) => Float64Array.from(kept, (at) => values[at]));
  const curve = trendCurve(trend, across, up);
  if (!curve) {
    throw new InputError(
      `${name ? `\`${name}\`` : "the table"} has too few values of \`${column}\` to fit`,
      {
        parameter: "trend",
        hint: `a "${trend}" trend needs ${trend === "quadratic" ? 3 : 2} different ones`,
      },
    );
  }
  const own = name ? `${name}, fit` : `${trend} fit${curve.low ? " with 95% band" : ""}`;
  return { ...curve, name: own, style: "curve", band: true, follows: true };
}

function seriesChart(kind: "line" | "scatter" | "bar", request: Request): Chart {
  const { of, x, y = [], by, log, title, band, trend } = request;
  const across = kit.columnNamed(of, x, "x"), ups = upColumns(request);
  if (log?.includes("x")) checkPositive([across], "a logarithmic axis", "log");
  if (log?.includes("y")) checkPositive(ups, "a logarithmic axis", "log");
  if (trend) numberColumn(of, x, "x");
  if (trend === "power") checkPositive([across, ...ups], "a power law", "trend");
  const [xAxis, places] = isNumbers(across.values) && kind !== "bar"
    ? [{ label: headerOf(across), log: log?.includes("x") }, across.values]
    : categoryAxis(of, across);
  const keys = columnsNamed(of, by, "by"), spreads = spreadsOf(request, ups);
  if (kind === "bar" && groupedRows(of, [across, ...keys]).some(({ length }) => length > 1)) {
    throw new InputError(`several rows would share the bar of one \`${x}\``, {
      hint: '`summarize` the table first, or use `kind: "box"`',
    });
  }
  const series = groupedRows(of, keys).flatMap((group) => {
    const rows = group.toSorted((a, b) => places[a] - places[b]);
    return ups.flatMap((up, n) => {
      const [low, high] = (spreads[n] ?? []).map((ends) => rows.map((row) => ends[row]));
      const points: ChartSeries = {
        name: [
          ...ups.length > 1 ? [up.name] : [],
          ...keys.map((key) => keyText(key, rows[0])),
        ].join(", ") || undefined,
        x: rows.map((row) => places[row]),
        y: rows.map((row) => cellAt(up, row) as number),
        ...low?.some(Number.isFinite) && { low, high, band },
      };
      return trend ? [points, fittedSeries(trend, points, x)] : [points];
    });
  });
  const yAxis = {
    label: headerOf({ name: y.join(", "), unit: ups[0].unit }),
    log: log?.includes("y"),
  };
  return { kind, title, x: xAxis, y: yAxis, series };
}

/** Whiskers reach the furthest values within 1.5 box heights of the box, as Tukey drew them. */
function boxChart(request: Request): Chart {
  const { of, x, by, title } = request, [up, other] = upColumns(request);
  if (other) throw new InputError("a box plot needs one `y`", { parameter: "y" });
  const across = kit.columnNamed(of, x, "x"), keys = columnsNamed(of, by, "by");
  const [xAxis, places] = categoryAxis(of, across);
  const groups = groupedRows(of, [across, ...keys]).sort(([a], [b]) => places[a] - places[b]);
  const boxes = groups.map((rows) => {
    const [values] = completeCases([up], rows);
    const quartiles = [0.25, 0.5, 0.75].map(summarizeSample(values).quantile);
    const [lower, , upper] = quartiles, reach = 1.5 * (upper - lower);
    const isNear = (value: number) => value >= lower - reach && value <= upper + reach;
    const near = values.filter(isNear).sort();
    return {
      place: places[rows[0]],
      name: keys.map((key) => keyText(key, rows[0])).join(", ") || undefined,
      marks: [Math.min(near[0], lower), ...quartiles, Math.max(near[near.length - 1], upper)],
      outliers: [...values.filter((value) => !isNear(value))],
    };
  });
  return { kind: "box", title, x: xAxis, y: { label: headerOf(up) }, boxes };
}

function heatMap({ of, x, y = [], colour, title }: Request): Chart {
  if (y.length > 1 || colour === undefined) {
    throw new InputError("a heat map needs one `y` and a `colour`");
  }
  const shade = numberColumn(of, colour, "colour");
  const [across, up] = [kit.columnNamed(of, x, "x"), kit.columnNamed(of, y[0], "y")];
  if (groupedRows(of, [across, up]).some(({ length }) => length > 1)) {
    throw new InputError(`several rows have the same \`${x}\` and \`${y[0]}\``, {
      hint: "`filter` or `summarize` the table first",
    });
  }
  const [[xAxis, xPlaces], [yAxis, yPlaces]] = [categoryAxis(of, across), categoryAxis(of, up)];
  const rows = (yAxis.categories ?? []).map(() =>
    new Float64Array(xAxis.categories?.length ?? 0).fill(NaN)
  );
  for (const row of allRows(of)) rows[yPlaces[row]][xPlaces[row]] = cellAt(shade, row) as number;
  return { kind: "heat", title, x: xAxis, y: yAxis, rows, label: headerOf(shade) };
}

function histogram({ of, x, bins, title }: Request): Chart {
  const column = numberColumn(of, x, "x"), [values] = completeCases([column], allRows(of));
  const axes = { x: { label: headerOf(column) }, y: { label: "count" } };
  return { kind: "histogram", title, ...axes, values, bins };
}

/** An axis under another name. Its unit stays, so that the name cannot misstate it. */
function relabelled(axis: ChartAxis, name: string | undefined): ChartAxis {
  if (name === undefined) return axis;
  const unit = / \(.*\)$/.exec(axis.label)?.[0] ?? "";
  return { ...axis, label: name.endsWith(unit) ? name : name + unit };
}

function chartOfTables(given: Given): Chart {
  const { y, colour, trend } = given;
  const kind = given.kind ??
    (colour !== undefined ? "heat_map" : !y ? "histogram" : trend ? "scatter" : "line");
  const idle = Object.values(USES).flat().find((name) =>
    given[name as keyof Given] !== undefined && !USES[kind].includes(name)
  );
  if (idle) {
    throw new InputError(`a plot of kind "${kind}" takes no \`${idle}\``, { parameter: idle });
  }
  const request = withOneTable(given);
  if (request.by && !USES[kind].includes("by")) {
    throw new InputError(`a plot of kind "${kind}" takes one table`, { parameter: "of" });
  }
  if (allRows(request.of).length === 0) {
    throw new InputError("the table has no rows to plot", { parameter: "of" });
  }
  if (kind !== "histogram" && !y) throw new InputError(`a plot of kind "${kind}" needs \`y\``);
  return kind === "histogram"
    ? histogram(request)
    : kind === "heat_map"
    ? heatMap(request)
    : kind === "box"
    ? boxChart(request)
    : seriesChart(kind, request);
}

function chartOf(asked: Asked): Chart {
  const { of, x, title } = asked;
  if (of.kind !== "tests") {
    if (x !== undefined) return chartOfTables({ ...asked, x });
    throw new InputError("a plot of a table needs `x`, the column across");
  }
  const idle = ["x", "kind", ...Object.values(USES).flat()]
    .find((name) => asked[name as keyof Asked] !== undefined);
  if (!idle) return chartOfTests(of.value, title);
  throw new InputError(`a plot of tests takes no \`${idle}\``, {
    parameter: idle,
    hint: "plot their `.curve` tables to choose columns",
  });
}

export const plot: kit.Builtin = kit.builtin({
  name: "plot",
  help: "Lines, scatter, bars, boxes, a histogram or a heat map of the columns of tables, or the " +
    "curves of tests and crushes, to export as SVG or PNG, or in a workbook or a report.",
  example: `${SAMPLE}
export plot(t, "mass", "force", kind: "scatter", by: "cell") to "force.svg"
export plot(t, "mass", "force", trend: "line") to "trend.svg"`,
  parameters: PARAMETERS,
  returns: chartType,
  infer: kit.namingColumns(["x", "y", "by", "colour", "error", "low", "high"], chartType.shape),
  run(asked) {
    const chart = chartOf(asked);
    return {
      ...chart,
      x: relabelled(chart.x, asked.x_label),
      y: relabelled(chart.y, asked.y_label),
    };
  },
});
