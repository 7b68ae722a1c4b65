import { InputError } from "../../engine/core/errors.ts";
import { significant } from "../../engine/core/numbers.ts";
import { centredRanks } from "../../engine/core/ranks.ts";
import { type Column, isNumbers, type Table } from "../../engine/core/table.ts";
import { allRows, completeCases, groupedRows, takeRows } from "../../engine/study/rows.ts";
import { fitLine, summarizeSample } from "../../engine/study/statistics.ts";
import { warnOfTotal } from "../files/doubtful-rows.ts";
import * as kit from "../kit/mod.ts";
import { builtin, tableType } from "../kit/mod.ts";
import { columnNames, factorsNamed, numberColumn, OF_TABLE, SAMPLE } from "./tables.ts";

const BY = {
  type: columnNames,
  optional: true,
  named: true,
  help:
    "Columns to group by. With them the result is a table with a row for each group; without, a record.",
} as const;

type Figure = readonly [name: string, value: number, unit?: string];

/** A row of figures for each group, after the group's own values. */
function perGroup(
  table: Table,
  by: readonly string[] | undefined,
  context: kit.Context,
  figures: (rows: number[]) => Figure[],
): Table {
  const keys = factorsNamed(table, by, "by", context);
  const groups = by ? groupedRows(table, keys) : [allRows(table)];
  const rows = groups.map(figures);
  const columns = (rows[0] ?? []).map(([name, , unit], n) => ({
    name,
    unit,
    values: Float64Array.from(rows, (row) => row[n][1]),
  }));
  return {
    columns: [...takeRows({ columns: keys }, groups.map(([first]) => first)).columns, ...columns],
  };
}

/** The table, or its one row as a record where nothing was grouped. */
function tableOrRecord(table: Table, grouped: unknown): kit.Value {
  if (grouped) return tableType.wrap(table);
  return kit.recordValue(table.columns.flatMap((column) => {
    const value = kit.cellValue(column, 0);
    return value ? [[column.name, value] as const] : [];
  }));
}

function numberColumns({ columns }: Table, except: readonly string[] = []): Column[] {
  return columns.filter(({ name, values }) => isNumbers(values) && !except.includes(name));
}

/** Tables of like columns, one under another, each after the name and unit of what it describes. */
function stacked(described: readonly Column[], tables: readonly Table[]): Table {
  const repeated = (text: (column: Column) => string) =>
    tables.flatMap((table, n) => allRows(table).map(() => text(described[n])));
  const cells = (n: number) =>
    tables.flatMap((table) => allRows(table).map((row) => kit.cellValue(table.columns[n], row)));
  const columns = (tables[0]?.columns ?? []).map(({ name }, n) => kit.columnOf(name, cells(n)));
  return {
    columns: [{ name: "column", values: repeated(({ name }) => name) }, {
      name: "unit",
      values: repeated(({ unit }) => unit ?? ""),
    }, ...columns],
  };
}

export const tableStatistics = [
  builtin({
    name: "summarize",
    help:
      "The `count`, `mean`, sample `deviation`, `min`, `median`, `max`, quantiles (`q25`, ...) and " +
      "the confidence interval of the mean (`mean_low`, `mean_high`, by Student's t). Empty cells are left out.",
    example:
      `${SAMPLE}\nexpect summarize(t, "mass").deviation == 1 g\nexpect summarize(t, "force", by: "cell").mean == [6.5 N, 1 N]`,
    parameters: {
      of: OF_TABLE,
      column: {
        type: kit.text,
        optional: true,
        help: "The column. If left out, the result is a table of every column of numbers.",
      },
      by: BY,
      quantiles: {
        type: kit.list(kit.quantity("", { atLeast: 0, atMost: 1 })),
        default: "[25%, 75%]",
        named: true,
        help: "Interpolated as by Excel's PERCENTILE.",
      },
      confidence: {
        type: kit.quantity("", { above: 0, below: 1 }),
        default: "95%",
        named: true,
        help: "The interval's level.",
      },
    },
    returns: kit.anything,
    infer: kit.namingColumns(["column", "by"], kit.UNKNOWN),
    run({ of, column, by, quantiles, confidence }, context) {
      const summary = (measured: Column, unit?: string) =>
        perGroup(of, by, context, (rows) => {
          const { count, mean, deviation, interval, quantile } = summarizeSample(
            completeCases([measured], rows)[0],
            confidence,
          );
          const named = quantiles.map((share) =>
            [`q${significant(100 * share, 9)}`.replace(".", "_"), quantile(share)] as const
          );
          const figures = {
            mean,
            deviation,
            min: quantile(0),
            median: quantile(0.5),
            max: quantile(1),
            ...Object.fromEntries(named),
            mean_low: interval[0],
            mean_high: interval[1],
          };
          return [
            ["count", count],
            ...Object.entries(figures).map(([name, value]) => [name, value, unit] as const),
          ];
        });
      if (column !== undefined) {
        const measured = numberColumn(of, column, "column");
        const { unit, writtenIn } = measured, figures = summary(measured, unit).columns;
        const isMeasure = ({ name }: Column) => name !== "count" && !by?.includes(name);
        const columns = figures.map((it) => writtenIn && isMeasure(it) ? { ...it, writtenIn } : it);
        return tableOrRecord({ columns }, by);
      }
      const columns = numberColumns(of, by);
      return tableType.wrap(stacked(columns, columns.map((each) => summary(each))));
    },
  }),
  builtin({
    name: "correlation",
    help: "The correlation of two columns; with no columns named, a table of it for every pair.",
    example: `${SAMPLE}\nexpect correlation(t, "mass", "force", method: "spearman") == 1`,
    parameters: {
      of: OF_TABLE,
      x: { type: kit.text, optional: true, help: "One column." },
      y: { type: kit.text, optional: true, help: "The other." },
      method: {
        type: kit.choice("pearson", "spearman"),
        default: '"pearson"',
        help: "On the values, or on their ranks.",
      },
    },
    returns: kit.anything,
    infer: kit.namingColumns(["x", "y"], kit.UNKNOWN),
    run({ of, x, y, method }, context) {
      warnOfTotal(of.columns, context);
      const between = (a: Column, b: Column): number => {
        const [first, second] = completeCases([a, b], allRows(of)).map((values) =>
          method === "spearman" ? centredRanks(values) : values
        );
        return fitLine(first, second).correlation;
      };
      if (x === undefined && y === undefined) {
        const all = numberColumns(of);
        const columns = all.map((a) => ({
          name: a.name,
          values: Float64Array.from(all, (b) => between(a, b)),
        }));
        return tableType.wrap({
          columns: [{ name: "column", values: all.map(({ name }) => name) }, ...columns],
        });
      }
      if (x === undefined || y === undefined) {
        throw new InputError("give both `x` and `y`, or neither");
      }
      const value = between(numberColumn(of, x, "x"), numberColumn(of, y, "y"));
      if (Number.isNaN(value)) {
        throw new InputError(
          `\`${x}\` and \`${y}\` have no correlation, because one does not vary`,
        );
      }
      return kit.numberValue(value);
    },
  }),
  builtin({
    name: "power_law",
    help:
      "Fits y = `coefficient` * (x / `x_unit`)^`exponent` by least squares on the logarithms, as for Gibson-Ashby " +
      "laws. It also gives the exponent's standard error `exponent_error`, `r_squared` and `count`. " +
      "`x_unit` is one of x's column's unit, if it has one.",
    example: `${SAMPLE}\nexpect power_law(t, "mass", "force").exponent == 2`,
    parameters: {
      of: OF_TABLE,
      x: { type: kit.text, help: "The column of x, such as relative density." },
      y: { type: kit.text, help: "The column of y, such as a modulus." },
      by: BY,
    },
    returns: kit.anything,
    infer: kit.namingColumns(["x", "y", "by"], kit.UNKNOWN),
    run({ of, x, y, by }, context) {
      const columns = [numberColumn(of, x, "x"), numberColumn(of, y, "y")];
      if (columns[0].unit === "%") {
        context.warn(
          `\`${x}\` is in %, so the coefficient is \`${y}\` at 1%`,
          `for its value at 100%, as in a Gibson-Ashby law, use \`with_units(t, { ${x}: "" })\``,
        );
      }
      const fits = perGroup(of, by, context, (rows) => {
        const [logX, logY] = completeCases(columns, rows).map((values, n) => {
          if (values.every((value) => value > 0)) return values.map(Math.log);
          throw new InputError(
            `a power law needs values above zero, but \`${columns[n].name}\` has others`,
            { parameter: "xy"[n] },
          );
        });
        if (new Set(logX).size < 2) {
          throw new InputError(`a fit needs at least two values of \`${x}\``, { parameter: "x" });
        }
        const { slope, intercept, slopeError, correlation } = fitLine(logX, logY);
        return [
          ["coefficient", Math.exp(intercept), columns[1].unit],
          ["exponent", slope],
          ["exponent_error", slopeError],
          ["r_squared", correlation ** 2],
          ["count", logX.length],
          ...columns[0].unit ? [["x_unit", 1, columns[0].unit] as const] : [],
        ];
      });
      return tableOrRecord(fits, by);
    },
  }),
];
