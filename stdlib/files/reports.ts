import { writeCsv } from "../../engine/formats/tables/csv-writer.ts";
import { writeJson } from "../../engine/formats/encodings/json-writer.ts";
import type { Sheet } from "../../engine/formats/tables/xlsx-sheet.ts";
import { InputError } from "../../engine/core/errors.ts";
import { gridOf } from "../../engine/formats/tables/grid.ts";
import { Complaint } from "../../lang/diagnostics.ts";
import { parseUnit } from "../../lang/values/units.ts";
import { describeShape } from "../../lang/values/value.ts";
import { importLater } from "../import-later.ts";
import * as kit from "../kit/mod.ts";
import { plain } from "../runtime/results.ts";
import { summaryToldApart } from "./result-names.ts";

function warnOfLoss(names: readonly string[], context: kit.Context): void {
  context.warn(
    `this file holds only figures and tables, so it leaves out ${kit.listedNames(names)}`,
    "plots and pictures go in `.xlsx` and `.html`",
  );
}

/** The summary, if there is one, then each table. Among several results, a table bears its own's name. */
async function gridsOf(value: kit.Value, context: kit.Context): Promise<Sheet[]> {
  const report = await kit.gatherReport(value, context), { summary, tables, results } = report;
  const shown = new Set([...summary, ...tables].map(({ result }) => result));
  const missing = [...results].filter(([name, { kind }]) => kind === "object" && !shown.has(name));
  if (shown.size > 0 && missing.length > 0) {
    warnOfLoss(missing.map(([name]) => name), context);
  }
  const isOne = shown.size === 1;
  const headers = ["result", "name", "value", "unit"] as const;
  const grids = tables.map(({ result, name, table }) => ({
    name: isOne ? name || result : `${result} ${name}`.trim(),
    ...gridOf(table),
  }));
  if (summary.length > 0) {
    const figures = summaryToldApart(report, value, context);
    const cell = (row: number, column: number) => figures[row][headers[column]] ?? "";
    grids.unshift({ name: "summary", headers, rowCount: summary.length, cell });
  }
  const filled = grids.filter(({ headers }) => headers.length > 0);
  if (filled.length > 0) return filled;
  throw new InputError(`there are no figures or tables to write in ${describeShape(value)}`);
}

/** Each result as the record of its figures and tables. */
async function withTables(value: kit.Value, context: kit.Context): Promise<kit.Value> {
  if (value.kind === "field" || value.kind === "function") {
    throw new InputError(`${describeShape(value)} cannot be put in a report`);
  }
  if (value.kind === "list") {
    return kit.listValue(await Array.fromAsync(value.items, (item) => withTables(item, context)));
  }
  const isResult = value.kind === "object" && value.type !== kit.tableType;
  const fields = isResult
    ? await kit.fieldsOf(value, context)
    : value.kind === "record" && value.entries;
  if (!fields) return value;
  if (isResult && fields.size === 0) warnOfLoss([value.label ?? value.type.noun], context);
  return kit.recordValue(
    await Array.fromAsync(
      fields,
      async (
        [name, field],
      ): Promise<[string, kit.Value]> => [name, await withTables(field, context)],
    ),
  );
}

const texts = kit.either({ list: kit.oneOrMore(kit.text), record: kit.dictionary(kit.text) });

/** A misspelt unit is found before anything is computed, not when the workbook is written at last. */
const unitRequest: typeof texts = {
  ...texts,
  mismatch(shape) {
    const fault = texts.mismatch(shape);
    if (fault) return fault;
    const items = shape.kind === "record" ? [...shape.entries.values()] : [shape];
    for (const unit of items.flatMap(kit.knownTexts)) {
      try {
        parseUnit(unit);
      } catch (error) {
        if (!(error instanceof Complaint)) throw error;
        const found = `has \`${unit}\`, which is not one`;
        return { needed: "known units", found, hint: error.details.hint };
      }
    }
  },
};

const anyResults = { of: kit.anything, fallback: true, parameters: {} } as const;

export const reportFiles: kit.Declaration[] = [
  kit.exporter({
    ...anyResults,
    extensions: [".xlsx"],
    stage: "last",
    help:
      "A workbook: a summary with the requirements, a sheet for each table, chart and picture, " +
      "and the run's provenance.",
    parameters: {
      title: { type: kit.text, optional: true, help: "The heading; by default the script's name." },
      units: {
        type: unitRequest,
        optional: true,
        help: 'Units for everything of their kind, as in `["GPa", "um"]`, or by the name of a ' +
          'column or a figure, as in `{ porosity: "%" }`.',
      },
      pictures: {
        type: kit.boolean,
        optional: true,
        help: "Whether to draw results. If left out, all but very large ones are drawn.",
      },
    },
    async write(value, options, context) {
      const { writeWorkbook } = await importLater<typeof import("../workbook/compose.ts")>(
        "../workbook/compose.ts",
        import.meta,
      );
      return writeWorkbook(value, options, context);
    },
  }),
  kit.exporter({
    ...anyResults,
    extensions: [".csv"],
    help: "A table; or the summary of results, with each table beside it as `NAME.TABLE.csv`.",
    async write(value, _, context) {
      const [first, ...rest] = await gridsOf(value, context);
      for (const grid of rest) {
        const name = grid.name.replace(/[^\p{L}\p{N}_-]+/gu, ".");
        await context.writeBeside(`${context.stem}.${name}${context.extension}`, writeCsv(grid));
      }
      return writeCsv(first);
    },
  }),
  kit.exporter({
    ...anyResults,
    extensions: [".json"],
    help: "`values` and their `units`, as `--json` gives them, with each result's tables.",
    async write(value, _, context) {
      const [values, units] = plain(await withTables(value, context));
      return writeJson({ values, units });
    },
  }),
];
