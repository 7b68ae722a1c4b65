/** Results as a workbook: a summary, a sheet for each table, chart and picture, and the provenance. */

import { basename, extname } from "node:path";
import type { Chunks } from "../../engine/core/chunks.ts";
import { InputError } from "../../engine/core/errors.ts";
import type { Column, Table } from "../../engine/core/table.ts";
import { gridOf } from "../../engine/formats/tables/grid.ts";
import type { Sheet } from "../../engine/formats/tables/xlsx-sheet.ts";
import { worksheetNames, writeXlsx } from "../../engine/formats/tables/xlsx-writer.ts";
import { chartSheet } from "../../engine/view/charts/chart-sheet.ts";
import { textOf } from "../../lang/source.ts";
import type { Expression } from "../../lang/syntax/tree.ts";
import { describeShape } from "../../lang/values/value.ts";
import { chartPng } from "../files/chart-png.ts";
import { renamed, resultNames, sourcesOf, wordsOf } from "../files/result-names.ts";
import { chartType } from "../files/types.ts";
import { importLater } from "../import-later.ts";
import * as kit from "../kit/mod.ts";
import { Performance } from "../runtime/performance.ts";
import { type PlaceFinder, provenanceSheet, summarySheet } from "./pages.ts";
import { ShownUnits, type UnitRequest } from "./units.ts";

interface Options {
  readonly title?: string;
  readonly units?: UnitRequest;
  readonly pictures?: boolean;
}

/** Unless asked for, no picture is made of more struts or layers than this, or of more results. */
const MOST_DRAWN = { strut_count: 50_000, layer_count: 500 }, MOST_PICTURES = 12;
const PICTURE_PIXELS = [1080, 810] as const, SHOWN_WIDTH = 720;

/** `bounds_1_0` is `bounds_high_x` to a reader. */
function withCornersNamed(row: kit.SummaryRow): kit.SummaryRow {
  const name = row.name.replace(
    /(?<=(?:^|_)bounds)_([01])_([012])$/,
    (_, corner, axis) => `_${["low", "high"][corner]}_${"xyz"[axis]}`,
  );
  return { ...row, name };
}

/** A list of records is a table. If the script named each, a first column says which row is which. */
function namesColumn(
  item: kit.Value | undefined,
  { columns }: Table,
  sources: ReadonlyMap<kit.Value, Expression>,
): Column[] {
  if (item?.kind !== "list" || item.items.some(({ kind }) => kind !== "record")) return [];
  const values = item.items.map((each) => wordsOf(sources.get(each)));
  const isTold = values.length > 1 && new Set(values).size === values.length &&
    !values.includes("");
  return isTold && !columns.some(({ name }) => name === "result")
    ? [{ name: "result", values }]
    : [];
}

/** Says where the workbook shows what a `print` showed, if it does. `sheets` are the tables' names. */
function placeFinder(
  { results, summary, tables }: kit.Report,
  sources: ReadonlyMap<kit.Value, Expression>,
  nameOf: (result: string) => string,
  sheets: readonly string[],
): PlaceFinder {
  const contentOf = (value: kit.Value) => value.kind === "object" ? value.data : value;
  return (printed, expression) => {
    const [result] = results.entries().find(([, item]) => {
      const source = sources.get(item);
      return contentOf(item) === contentOf(printed) ||
        source && textOf(source.span) === textOf(expression.span);
    }) ?? [];
    const own = tables.flatMap((each, n) =>
      each.result === result || each.table === contentOf(printed) ? `"${sheets[n]}"` : []
    );
    const places = [
      ...result && summary.some((row) => row.result === result)
        ? [`"${nameOf(result)}" under Figures`]
        : [],
      ...own.length > 0 ? [`the sheet${own.length > 1 ? "s" : ""} ${kit.listed(own, "and")}`] : [],
    ];
    return places.length > 0 ? `See ${places.join(", and ")}.` : undefined;
  };
}

function tableSheets(
  { summary, tables, results }: kit.Report,
  sources: ReadonlyMap<kit.Value, Expression>,
  nameOf: (result: string) => string,
  units: ShownUnits,
): Sheet[] {
  const isOne = new Set([...summary, ...tables].map(({ result }) => result)).size === 1;
  return tables.map(({ result, name, table }) => {
    const titled = (whole: string) => isOne ? name || whole : `${whole} ${name}`.trim();
    const first = name ? [] : namesColumn(results.get(result), table, sources);
    return {
      name: titled(nameOf(result)),
      formerName: titled(result),
      ...gridOf({ columns: [...first, ...units.table(table).columns] }),
    };
  });
}

/** The charts and pictures of a report's objects. `notes` is told of each that is not drawn. */
async function figureSheets(
  report: kit.Report,
  nameOf: (result: string) => string,
  units: ShownUnits,
  { pictures }: Options,
  notes: string[],
  context: kit.Context,
): Promise<Sheet[]> {
  const sheets: Sheet[] = [], others: kit.Report["objects"] = [];
  const large = new Set(
    report.summary.filter(({ name, value }) =>
      Object.entries(MOST_DRAWN).some(([count, most]) => name.endsWith(count) && +value > most)
    ).map(({ result }) => result),
  );
  for (const each of report.objects) {
    const { result, name, object } = each;
    if (object.type === chartType) {
      sheets.push(
        await chartSheet(
          `${nameOf(result)} ${name}`,
          units.chart(chartType.read(object)),
          chartPng,
        ),
      );
    } else if (pictures ?? !large.has(result)) others.push(each);
  }
  const skipped = pictures === undefined ? large : new Set<string>();
  if (others.length > 0) {
    const [{ ADAPTERS }, { drawnObjects }, { writePicture }] = await Promise.all([
      importLater<typeof import("../page/adapters.ts")>("../page/adapters.ts", import.meta),
      importLater<typeof import("../page/findings.ts")>("../page/findings.ts", import.meta),
      import("../../engine/view/pictures/picture.ts"),
    ]);
    for (
      const [n, { result, name: field, object }] of (await drawnObjects(others, context)).entries()
    ) {
      if (!pictures && n >= MOST_PICTURES) {
        skipped.add(result);
        continue;
      }
      const name = `${nameOf(result)} ${field}`.trim();
      try {
        for (const drawing of await ADAPTERS.get(object.type)?.(object) ?? []) {
          if (drawing.kind === "chart") {
            sheets.push(
              await chartSheet(`${name} ${drawing.name}`, units.chart(drawing.chart), chartPng),
            );
            continue;
          }
          const [width, height] = drawing.kind === "diagram" ? drawing.size : PICTURE_PIXELS;
          const png = await writePicture(drawing, { format: "png", size: [width, height] });
          const figure = {
            kind: "picture",
            png,
            size: [SHOWN_WIDTH, SHOWN_WIDTH * height / width],
          } as const;
          sheets.push({
            name: `${name} picture`,
            headers: [],
            rowCount: 0,
            cell: () => "",
            isAside: true,
            figure,
          });
        }
      } catch (error) {
        // The figures are worth having without their picture.
        if (!(error instanceof InputError)) throw error;
        context.warn(`the workbook has no picture of \`${name}\`: ${error.message}`);
      }
    }
  }
  if (skipped.size > 0) {
    notes.push(
      `To save time there is no picture of ${
        kit.listed([...skipped].map(nameOf))
      }; the option pictures: true draws it.`,
    );
  }
  return sheets;
}

/** The workbook of some results of the run that `context` is part of. */
export async function writeWorkbook(
  value: kit.Value,
  options: Options,
  context: kit.ExportContext,
): Promise<Chunks> {
  const whole = await kit.gatherReport(value, context);
  const report = { ...whole, tables: whole.tables.filter(({ table }) => table.columns.length > 0) };
  const units = new ShownUnits(options.units, report.tables.map(({ table }) => table));
  const performance: Performance | undefined = Performance.of(context);
  // A file of a study's row has no statement, and nothing of the run may get into it.
  const statement = performance?.program.actions.find(({ span }) => span === context.span);
  const run = statement && performance, sources = sourcesOf(value, context);
  const names = resultNames(report, sources), notes: string[] = [];
  const nameOf = (result: string) => names.get(result) ?? result;
  const figures = renamed(report.summary.map((row) => units.figure(row)), names)
    .map(withCornersNamed);
  const tables = tableSheets(report, sources, nameOf, units);
  const drawn = await figureSheets(report, nameOf, units, options, notes, context);
  if (figures.length + tables.length + drawn.length === 0) {
    throw new InputError(`there are no figures or tables to write in ${describeShape(value)}`);
  }
  units.checkAllUsed();
  for (const [result, item] of report.results) {
    const isShown = [...report.summary, ...report.tables].some((it) => it.result === result) ||
      item.kind === "object" && item.type === chartType || drawn.some(({ name }) =>
        name.startsWith(`${nameOf(result)} `)
      );
    if (isShown || item.kind !== "object") continue;
    context.warn(
      `the workbook leaves out \`${nameOf(result)}\`, for ${
        describeShape(item)
      } has no figures or tables`,
    );
  }
  const script = run?.program.main.source.name;
  const title = options.title ?? (script ? basename(script, extname(script)) : context.stem);
  const sheets = worksheetNames([{ name: "summary", isAside: figures.length === 0 }, ...tables]);
  const placeOf = placeFinder(report, sources, nameOf, sheets.slice(1));
  const summary = summarySheet(title, figures, notes, run, placeOf, options.title !== undefined);
  const { charts = [], pictures = [] } = Object.groupBy(
    drawn,
    ({ headers }) => headers.length > 0 ? "charts" : "pictures",
  );
  const provenance = await provenanceSheet(run);
  return writeXlsx([...summary ? [summary] : [], ...charts, ...tables, ...pictures, provenance]);
}
