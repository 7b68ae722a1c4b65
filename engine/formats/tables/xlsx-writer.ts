import { InputError } from "../../core/errors.ts";
import type { Chunks } from "../../core/chunks.ts";
import {
  contentTypesPart,
  OPEN_XML,
  relationshipsPart,
  xmlPart,
} from "../encodings/package-parts.ts";
import { chartText, drawingText } from "./xlsx-drawing.ts";
import {
  ASIDE_NAME,
  figureSize,
  FORMER_NAME,
  rangeOf,
  rowsAbove,
  type Sheet,
} from "./xlsx-sheet.ts";
import { SPREADSHEET, STYLES } from "./xlsx-styles.ts";
import { isPlainTable, SharedStrings, sheetText, widthsOf } from "./xlsx-worksheet.ts";
import { escapeXml } from "../encodings/xml.ts";
import { writeZip, type ZipEntry } from "../encodings/zip.ts";

/** Excel's limits. One row is the header. */
const MOST_ROWS = 1_048_575;
const MOST_COLUMNS = 16_384;
const LONGEST_NAME = 31;
const MOST_PRINTED_POINTS = 20;

const RELATIONSHIPS = `${OPEN_XML}/officeDocument/2006/relationships`;

/** An Excel workbook, streamed. A grid longer than `rowsPerWorksheet` continues on further sheets. */
export function writeXlsx(grids: readonly Sheet[], rowsPerWorksheet = MOST_ROWS): Chunks {
  const pages = grids.flatMap((grid) => pagesOf(grid, rowsPerWorksheet));
  const sheets = worksheetNames(pages).map((name, at) => ({ ...pages[at], name }));
  if (sheets.length === 0) throw new InputError("there is nothing to put in the workbook");
  const strings = new SharedStrings();
  const parts = [
    ...sheets.map((sheet, at) => ({
      kind: "worksheet",
      file: `worksheets/sheet${at + 1}.xml`,
      text: sheetText(sheet, strings),
    })),
    { kind: "styles", file: "styles.xml", text: [STYLES] },
    { kind: "sharedStrings", file: "sharedStrings.xml", text: strings.text() },
  ];
  const figures = sheets.flatMap((sheet, at) => figureParts(sheet, at + 1));
  return writeZip([
    contentTypesPart([
      '<Default Extension="xml" ContentType="application/xml"/>',
      '<Default Extension="png" ContentType="image/png"/>',
      ...figures.filter(({ type }) => type).map(({ entry: [name], type }) =>
        `<Override PartName="/${name}" ` +
        `ContentType="application/vnd.openxmlformats-officedocument.${type}+xml"/>`
      ),
      ...[{ kind: "sheet.main", file: "workbook.xml" }, ...parts].map(({ kind, file }) =>
        `<Override PartName="/xl/${file}" ` +
        `ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${kind}+xml"/>`
      ),
    ]),
    relationshipsPart("_rels/.rels", [[`${RELATIONSHIPS}/officeDocument`, "xl/workbook.xml"]]),
    xmlPart("xl/workbook.xml", workbookText(sheets)),
    relationshipsPart(
      "xl/_rels/workbook.xml.rels",
      parts.map(({ kind, file }) => [`${RELATIONSHIPS}/${kind}`, file]),
    ),
    ...parts.map(({ file, text }) => xmlPart(`xl/${file}`, text)),
    ...figures.map(({ entry }) => entry),
  ]);
}

function pagesOf(grid: Sheet, most: number): Sheet[] {
  const { name, headers, rowCount, cell, isAside } = grid, rows = most - rowsAbove(grid);
  if (headers.length > MOST_COLUMNS) {
    throw new InputError(
      `\`${name}\` has ${headers.length} columns, but a sheet holds ${MOST_COLUMNS}`,
      {
        hint: "export to .csv",
      },
    );
  }
  if (rowCount <= rows) return headers.length > 0 || rows < most ? [grid] : [];
  return Array.from({ length: Math.ceil(rowCount / rows) }, (_, page) => ({
    ...page === 0 && grid,
    name,
    headers,
    isAside,
    rowCount: Math.min(rows, rowCount - page * rows),
    cell: (row, column) => cell(page * rows + row, column),
  }));
}

/** What a workbook calls each of its sheets. */
export function worksheetNames(sheets: readonly Pick<Sheet, "name" | "isAside">[]): string[] {
  // Excel keeps the name History for itself.
  const taken = new Set(["history"]);
  // The tables choose first, so that no other sheet takes a name that a script reads one by.
  const order = sheets.toSorted((a, b) => Number(!!a.isAside) - Number(!!b.isAside));
  const names = new Map(order.map((sheet) => {
    const wanted = sheet.name.replace(/[[\]:*?/\\'\s]+/g, " ").trim() || "table";
    let name = wanted.slice(0, LONGEST_NAME);
    for (let copy = 2; taken.has(name.toLowerCase()); copy++) {
      const suffix = name.toLowerCase() === "history" ? " table" : ` ${copy}`;
      name = wanted.slice(0, LONGEST_NAME - suffix.length) + suffix;
    }
    taken.add(name.toLowerCase());
    return [sheet, name];
  }));
  return sheets.map((sheet) => names.get(sheet) ?? sheet.name);
}

/** The parts that hold the figure of the sheet of this number, each with its type if it needs one. */
function figureParts(sheet: Sheet, number: number): { entry: ZipEntry; type?: string }[] {
  const { figure } = sheet, drawing = `drawings/drawing${number}.xml`;
  if (!figure) return [];
  const file = figure.kind === "chart" ? `charts/chart${number}.xml` : `media/image${number}.png`;
  const link = (from: string, kind: string, to: string) => ({
    entry: relationshipsPart(`xl/${from.replace("/", "/_rels/")}.rels`, [
      [`${RELATIONSHIPS}/${kind}`, `../${to}`],
    ]),
  });
  return [
    link(`worksheets/sheet${number}.xml`, "drawing", drawing),
    { entry: xmlPart(`xl/${drawing}`, [drawingText(sheet)]), type: "drawing" },
    link(drawing, figure.kind === "chart" ? "chart" : "image", file),
    figure.kind === "chart"
      ? { entry: xmlPart(`xl/${file}`, [chartText(sheet, figure)]), type: "drawingml.chart" }
      : { entry: [`xl/${file}`, [figure.png]] },
  ];
}

/** A sheet's filter and its printed parts, and what tells readers where its data is. */
function namesOf(sheet: Sheet): Record<string, string | false | undefined> {
  const { rowCount, isAside, figure, formerName, name } = sheet, widths = widthsOf(sheet);
  const top = rowsAbove(sheet), rows = (last: number) => `'${name}'!$1:$${last}`;
  const isTable = isPlainTable(sheet), [across] = figureSize(sheet);
  let covered = 0;
  for (let pixels = 0; pixels < across; covered++) pixels += 7 * (widths[covered] ?? 9);
  return {
    "_xlnm._FilterDatabase": isTable && rangeOf(sheet, [0, widths.length - 1], [0, rowCount]),
    "_xlnm.Print_Titles": isTable && rows(1),
    // Pages of a curve's points, or a figure shrunk to their width, help no reader.
    "_xlnm.Print_Area": figure && (rowCount > MOST_PRINTED_POINTS || widths.length > 2 * covered) &&
      rangeOf(sheet, [0, covered], [0, top - 1]),
    [ASIDE_NAME]: isAside ? rows(MOST_ROWS + 1) : top > 0 && rows(top),
    [FORMER_NAME]: formerName !== undefined && formerName !== name &&
      `"${formerName.replaceAll('"', '""')}"`,
  };
}

function workbookText(sheets: readonly Sheet[]): string[] {
  return [
    `<workbook xmlns="${SPREADSHEET}" xmlns:r="${RELATIONSHIPS}">`,
    "<bookViews><workbookView/></bookViews><sheets>",
    ...sheets.map(({ name }, at) =>
      `<sheet name="${escapeXml(name)}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`
    ),
    "</sheets><definedNames>",
    ...sheets.flatMap((sheet, at) =>
      Object.entries(namesOf(sheet)).map(([name, formula]) =>
        formula
          ? `<definedName name="${name}" localSheetId="${at}" hidden="${+!name.includes(
            "Print",
          )}">` +
            `${escapeXml(formula)}</definedName>`
          : ""
      )
    ),
    "</definedNames></workbook>",
  ];
}
