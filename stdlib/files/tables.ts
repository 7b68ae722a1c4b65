import { readTable, type TableChoice } from "../../engine/formats/tables/table-reader.ts";
import type { Column, Table } from "../../engine/core/table.ts";
import * as kit from "../kit/mod.ts";
import { warnOfTotal } from "./doubtful-rows.ts";
import { isUnit, withKnownUnit } from "./column-units.ts";

const LARGE_FILE = 1 << 24;

/** The parameters that say where in a file its table is. */
export const tableChoice = {
  sheet: { type: kit.text, optional: true, help: "The sheet, if several hold data." },
  header: {
    type: kit.integer({ atLeast: 1 }),
    optional: true,
    named: true,
    help: "The line of the column names, from 1, if it is not found by itself.",
  },
  block: {
    type: kit.converted(
      kit.either({ number: kit.integer({ atLeast: 1 }), all: kit.choice("all") }),
      ({ value }) => value,
      (value) =>
        value === "all" ? { kind: "all" as const, value } : { kind: "number" as const, value },
    ),
    optional: true,
    named: true,
    help:
      'Which block of data, from 1, if there are several; `"all"` joins those with one heading.',
  },
  encoding: {
    type: kit.text,
    optional: true,
    named: true,
    help: 'The code page of text that is not Unicode or Windows-1252, such as `"shift_jis"`.',
  },
} as const;

/** The table in a file's bytes, with its units as scripts know them. `wanted` picks the columns. */
export async function tableInFile(
  bytes: Uint8Array,
  choice: TableChoice,
  context: kit.Context,
  wanted: (columns: readonly Column[]) => readonly Column[] = (all) => all,
): Promise<Table> {
  const read = await readTable(bytes, { ...choice, isUnit, monitor: context }),
    columns: Column[] = [];
  warnOfTotal(read.columns, context);
  for (const column of wanted(read.columns)) columns.push(await withKnownUnit(column, context));
  return { columns };
}

export const tableFiles: kit.Declaration[] = [
  kit.builtin({
    name: "read_table",
    help:
      "Reads a table from CSV or a workbook, under any preamble. A header `Peak force (kN)` gives the column " +
      "`peak_force`, in that unit.",
    example: `let tests = read_table("compression-tests.csv")
expect tests.peak_force[0] == 1200 N`,
    parameters: {
      path: { type: kit.inputPath, help: "The file." },
      ...tableChoice,
    },
    returns: kit.tableType,
    run: ({ path, ...choice }, context) =>
      context.read(path, async (bytes) => {
        const table = await tableInFile(bytes, choice, context);
        // The file can be larger than its table, and the collector would free it much later.
        if (bytes.length > LARGE_FILE) (bytes.buffer as ArrayBuffer).transfer(0);
        return table;
      }),
  }),
];
