import { InputError } from "../../engine/core/errors.ts";
import { cellAt, type Column, isNumbers, rowCount, type Table } from "../../engine/core/table.ts";
import {
  allRows,
  groupedRows,
  isEmptyCell,
  sortedRows,
  takeRows,
} from "../../engine/study/rows.ts";
import { paretoFront } from "../../engine/study/statistics.ts";
import { compare, type Comparison } from "../../lang/values/logic.ts";
import { parseUnit } from "../../lang/values/units.ts";
import { emptyValue, itemShape } from "../../lang/values/value.ts";
import { warnOfSpellings, warnOfTotal } from "../files/doubtful-rows.ts";
import * as kit from "../kit/mod.ts";
import { builtin, columnNamed, tableType } from "../kit/mod.ts";
import { cellsOf, columnsOf } from "./cells.ts";

/** The first line of the examples of this chapter. */
export const SAMPLE =
  'let t = table({ cell: ["a", "b", "a"], mass: [3 g, 1 g, 2 g], force: [9 N, 1 N, 4 N] })';

export const OF_TABLE = { type: tableType, help: "The table." } as const;
export const columnNames: kit.Type<readonly string[]> = kit.oneOrMore(kit.text);

export function columnsNamed(
  table: Table,
  names: readonly string[] = [],
  parameter?: string,
): Column[] {
  return names.map((name) => columnNamed(table, name, parameter));
}

/** The column called `name`, which must hold numbers. */
export function numberColumn(table: Table, name: string, parameter?: string): Column {
  const column = columnNamed(table, name, parameter);
  if (isNumbers(column.values)) return column;
  throw new InputError(`the column \`${name}\` holds text, not numbers`, { parameter });
}

/** The columns that sort a table's rows for a statistic, with a warning of rows that would spoil it. */
export function factorsNamed(
  table: Table,
  names: readonly string[] | undefined,
  parameter: string,
  context: kit.Context,
): Column[] {
  const factors = columnsNamed(table, names, parameter);
  warnOfTotal(table.columns, context);
  warnOfSpellings(factors, context);
  return factors;
}

function condition(help: string) {
  return {
    type: kit.anything,
    optional: true,
    named: true,
    help: `Keep rows whose cell ${help}.`,
  } as const;
}

const COMPARISONS = {
  equals: "==",
  above: ">",
  at_least: ">=",
  below: "<",
  at_most: "<=",
} as const;

export const tableOperations = [
  builtin({
    name: "table",
    help: "A table from a record of columns, or from a list of records, one a row.",
    example:
      `${SAMPLE}\nlet specific = table([{ ratio: r.force / r.mass } for r in t.rows])\nexpect specific.ratio[0] == 3 N/g`,
    parameters: {
      of: {
        type: kit.either({
          columns: kit.dictionary(kit.list(kit.anything)),
          rows: kit.list(kit.dictionary(kit.anything)),
        }),
        help: "The columns or the rows.",
      },
    },
    returns: tableType,
    infer({ of }) {
      if (of?.kind === "list") {
        return of.items?.length === 0
          ? tableType.shape
          : kit.tableOfRecords(...of.items ?? [of.each]);
      }
      if (of?.kind !== "record") return tableType.shape;
      const entries = Array.from(
        of.entries,
        ([name, list]) => [name, list.kind === "list" ? itemShape(list) : list] as const,
      );
      return kit.tableOfRecords({ kind: "record", entries: new Map(entries) });
    },
    run({ of }) {
      if (of.kind === "rows") {
        return { columns: columnsOf(of.value.map((row) => cellsOf("", kit.recordValue(row)))) };
      }
      if (new Set(Array.from(of.value.values(), ({ length }) => length)).size > 1) {
        const found = Array.from(of.value, ([name, { length }]) => `\`${name}\` has ${length}`);
        throw new InputError(`columns must be of one length, but ${kit.listed(found, "and")}`, {
          parameter: "of",
        });
      }
      return {
        columns: [...of.value].flatMap(([name, items]) =>
          columnsOf(items.map((item) => cellsOf(name, item)))
        ),
      };
    },
  }),
  kit.members(tableType, {
    row_count: { type: kit.count, help: "The number of rows.", get: rowCount },
    columns: {
      type: kit.list(kit.text),
      help: "The columns' names.",
      get: ({ columns }) => columns.map(({ name }) => name),
    },
    rows: {
      type: kit.list(kit.dictionary(kit.anything)),
      help: "A record for each row. `is_empty` tells an empty cell.",
      get: (table) =>
        allRows(table).map((row) =>
          new Map(table.columns.map((column) => [
            column.name,
            kit.cellValue(column, row) ?? emptyValue(parseUnit(column.unit ?? "").dimension),
          ]))
        ),
    },
  }),
  builtin({
    name: "select",
    help: "Some columns of a table, in the order given.",
    example: `${SAMPLE}\nexpect select(t, "force", "cell").columns == ["force", "cell"]`,
    parameters: { of: OF_TABLE, columns: { type: kit.text, rest: true, help: "Their names." } },
    returns: tableType,
    infer: kit.namingColumns(["columns"], "of"),
    run: ({ of, columns }) => ({ columns: columnsNamed(of, columns) }),
  }),
  builtin({
    name: "filter",
    help: "The rows of a table that meet every condition given. Rows in which `column` is empty, " +
      "such as failed rows of a study, are always left out.",
    example:
      `${SAMPLE}\nexpect filter(t, "force", above: 2 N).mass == [3 g, 2 g]\nexpect filter(t, where: [r.cell == "b" for r in t.rows]).row_count == 1`,
    parameters: {
      of: OF_TABLE,
      column: { type: kit.text, optional: true, help: "The column that the conditions are on." },
      where: {
        type: kit.list(kit.boolean),
        optional: true,
        named: true,
        help: "True for each row to keep.",
      },
      equals: condition("equals this"),
      above: condition("is above this"),
      at_least: condition("is at least this"),
      below: condition("is below this"),
      at_most: condition("is at most this"),
    },
    returns: tableType,
    infer: kit.namingColumns(["column"], "of"),
    run({ of, column: name, where, ...bounds }) {
      if (where && where.length !== rowCount(of)) {
        throw new InputError(`\`where\` has ${where.length} items for ${rowCount(of)} rows`, {
          parameter: "where",
        });
      }
      const tests = Object.entries(COMPARISONS).flatMap(
        ([key, operator]): [Comparison, kit.Value][] => {
          const bound = bounds[key as keyof typeof COMPARISONS];
          return bound ? [[operator, bound]] : [];
        },
      );
      if (name === undefined && (tests.length > 0 || !where)) {
        throw new InputError("`filter` needs a `column` to look at");
      }
      const column = name === undefined ? undefined : columnNamed(of, name, "column");
      const passes = (row: number): boolean => {
        if (!column) return true;
        const cell = isEmptyCell(cellAt(column, row)) ? undefined : kit.cellValue(column, row);
        return !!cell &&
          tests.every(([operator, bound]) =>
            kit.readAs(kit.boolean, compare(operator, cell, bound) as kit.Value, "filter")
          );
      };
      return takeRows(of, allRows(of).filter((row) => (where?.[row] ?? true) && passes(row)));
    },
  }),
  builtin({
    name: "sort",
    help:
      "A table's rows, or a list of numbers or texts, in ascending order. Ties keep their order.",
    example:
      `${SAMPLE}\nexpect sort(t, "mass").force == [1 N, 4 N, 9 N]\nexpect sort([2, 3, 1], descending: true) == [3, 2, 1]`,
    parameters: {
      of: {
        type: kit.either({ table: tableType, list: kit.list(kit.anything) }),
        help: "The table or the list.",
      },
      by: {
        type: columnNames,
        optional: true,
        help: "A table's columns, the weightiest first; all if left out.",
      },
      descending: { type: kit.boolean, default: "false", help: "Put the greatest first." },
    },
    returns: kit.either({ table: tableType, list: kit.list(kit.anything) }),
    infer: (shapes) =>
      shapes.of?.kind === "object" ? kit.namingColumns(["by"], "of")(shapes) : kit.UNKNOWN,
    run({ of, by, descending }) {
      const table = of.kind === "table" ? of.value : {
        columns: columnsOf(
          of.value.map((item) => cellsOf(item.kind === "record" ? "" : "item", item)),
        ),
      };
      const rows = sortedRows(
        table,
        by ? columnsNamed(table, by, "by") : table.columns,
        descending,
      );
      if (of.kind === "table") return { kind: "table", value: takeRows(table, rows) } as const;
      return { kind: "list", value: rows.map((row) => of.value[row]) } as const;
    },
  }),
  builtin({
    name: "group",
    help: "A table for each distinct value of some columns, in order of first appearance.",
    example: `${SAMPLE}\nexpect [sum(part.force) for part in group(t, "cell")] == [13 N, 1 N]`,
    parameters: { of: OF_TABLE, by: { type: columnNames, help: "The columns." } },
    returns: kit.list(tableType),
    infer: (shapes) => ({ kind: "list", each: kit.namingColumns(["by"], "of")(shapes) }),
    run: ({ of, by }, context) =>
      groupedRows(of, factorsNamed(of, by, "by", context)).map((rows) => takeRows(of, rows)),
  }),
  builtin({
    name: "pareto",
    help: "The Pareto front: the rows that no other matches in every goal and beats in one.",
    example: `${SAMPLE}\nexpect pareto(t, minimize: "mass", maximize: "force").row_count == 3`,
    parameters: {
      of: OF_TABLE,
      minimize: { type: columnNames, optional: true, help: "Columns in which less is better." },
      maximize: { type: columnNames, optional: true, help: "Columns in which more is better." },
    },
    returns: tableType,
    infer: kit.namingColumns(["minimize", "maximize"], "of"),
    run({ of, minimize = [], maximize = [] }) {
      const cost = (parameter: string, sign: number) => (name: string) =>
        Float64Array.from(
          numberColumn(of, name, parameter).values as ArrayLike<number>,
          (value) => sign * value,
        );
      const costs = [...minimize.map(cost("minimize", 1)), ...maximize.map(cost("maximize", -1))];
      if (costs.length === 0) {
        throw new InputError("`pareto` needs a column to `minimize` or to `maximize`");
      }
      return takeRows(of, paretoFront(costs));
    },
  }),
];
