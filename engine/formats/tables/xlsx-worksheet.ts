import { InputError } from "../../core/errors.ts";
import { partsOfHeader } from "../../core/table.ts";
import { type Grid, looksLikeFormula } from "./grid.ts";
import { OPEN_XML } from "../encodings/package-parts.ts";
import { quote } from "../encodings/text.ts";
import { escapeXml } from "../encodings/xml.ts";
import { columnLetters, type Line, rowsAbove, type Sheet } from "./xlsx-sheet.ts";
import {
  type Look,
  type NumberLook,
  numberLook,
  numberStyle,
  SPREADSHEET,
  styleOf,
} from "./xlsx-styles.ts";

const LONGEST_TEXT = 32_767;
const MEASURED_ROWS = 200;
/** In characters. A header leaves room for its filter button. */
const WIDTHS = { most: 60, margin: 2, button: 3, excel: 255, page: 115 };

/** The texts of a workbook, which its cells refer to by number. */
export class SharedStrings {
  readonly #places = new Map<string, number>();

  cell(
    reference: string,
    text: string,
    style = looksLikeFormula(text) ? styleOf("quoted") : 0,
  ): string {
    let place = this.#places.get(text);
    if (place === undefined) {
      if (text.length > LONGEST_TEXT) {
        throw new InputError(`the text ${quote(text)} is too long for a cell of a workbook`, {
          hint: "export to .csv or .json",
        });
      }
      this.#places.set(text, place = this.#places.size);
    }
    return `<c r="${reference}"${style ? ` s="${style}"` : ""} t="s"><v>${place}</v></c>`;
  }

  /** Asked for after every sheet has been written. */
  *text(): Generator<string> {
    yield `<sst xmlns="${SPREADSHEET}" uniqueCount="${this.#places.size}">`;
    for (const text of this.#places.keys()) {
      // Excel reads `_x0041_` as the character of that code, unless its first `_` is so written.
      const escaped = escapeXml(text).replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_");
      yield `<si><t xml:space="preserve">${escaped}</t></si>`;
    }
    yield "</sst>";
  }
}

const knownLooks = new WeakMap<Grid, NumberLook[]>();

/** Kept, since it reads every cell twice, and both the widths and the rows need it. */
function looksOf(grid: Grid): NumberLook[] {
  const { headers, rowCount, cell } = grid;
  const looks = knownLooks.get(grid) ??
    headers.map((header, at) =>
      numberLook(rowCount, (row) => cell(row, at), !!partsOfHeader(header).unit)
    );
  knownLooks.set(grid, looks);
  return looks;
}

function widthOf(grid: Grid, column: number): number {
  const { headers, rowCount, cell } = grid;
  let width = Math.max(headers[column].length + WIDTHS.button, looksOf(grid)[column].width);
  const count = Math.min(rowCount, MEASURED_ROWS);
  for (let sample = 0; sample < count; sample++) {
    const value = cell(Math.ceil((sample + 1) * rowCount / count) - 1, column);
    if (!Number.isFinite(value)) width = Math.max(width, Math.min(`${value}`.length, WIDTHS.most));
  }
  return Math.min(width + WIDTHS.margin, WIDTHS.excel);
}

/** The width of each column, in characters. */
export function widthsOf(sheet: Sheet): readonly number[] {
  return sheet.widths ?? sheet.headers.map((_, column) => widthOf(sheet, column));
}

/** A page's row of text. No program fits a row to merged cells, so its height is estimated here. */
function lineText(
  { cells, looks }: Line,
  row: number,
  widths: readonly number[],
  strings: SharedStrings,
) {
  const lookAt = (at: number): Look =>
    (typeof looks === "string" ? looks : looks?.[at]) ?? "wrapped";
  const depths = cells.map((text, at) => {
    const room = widths.slice(at, at === cells.length - 1 ? undefined : at + 1)
      .reduce((sum, width) => sum + width, 0);
    return text.split("\n").reduce(
      (sum, part) => sum + Math.ceil((part.length + 1) / (0.97 * room)),
      0,
    );
  });
  const pitch = lookAt(0) === "title"
    ? 24
    : lookAt(0) === "code"
    ? 12.5
    : lookAt(0) === "heading"
    ? 17
    : 15;
  const height = Math.min(409, pitch * Math.max(1, ...depths));
  const texts = cells.map((text, at) =>
    strings.cell(columnLetters(at) + row, text, styleOf(lookAt(at)))
  );
  return `<row r="${row}" ht="${height}" customHeight="1">${texts.join("")}</row>`;
}

function* gridRows(sheet: Sheet, strings: SharedStrings): Generator<string> {
  const { headers, rowCount, cell, widths } = sheet, top = rowsAbove(sheet) + 1;
  const letters = headers.map((_, at) => columnLetters(at));
  const attribute = (style: number) => style ? ` s="${style}"` : "";
  const looks = looksOf(sheet);
  // Text is set off from the numbers on its left, which end at their cell's edge.
  const textStyles = letters.map((_, at) =>
    at > 0 && rowCount > 0 && typeof cell(0, at - 1) === "number" ? styleOf("indented") : undefined
  );
  yield `<row r="${top}">`;
  yield* headers.map((header, at) => {
    const isOfNumbers = rowCount > 0 && typeof cell(0, at) === "number";
    return strings.cell(letters[at] + top, header, styleOf(isOfNumbers ? "rightHeader" : "header"));
  });
  yield "</row>";
  for (let row = 0; row < rowCount; row++) {
    const number = String(top + row + 1);
    let text = `<row r="${number}">`;
    for (let column = 0; column < letters.length; column++) {
      const value = cell(row, column), reference = letters[column] + number;
      if (Number.isFinite(value)) {
        // The figures of a page are of all kinds, so each has its own format.
        const style = attribute((widths ? numberStyle : looks[column].styleOf)(value as number));
        text += `<c r="${reference}"${style}><v>${value}</v></c>`;
      } else if (value) text += strings.cell(reference, String(value), textStyles[column]);
    }
    yield `${text}</row>`;
  }
}

/** Whether a sheet is a table alone, with a frozen header and filters. */
export function isPlainTable(sheet: Sheet): boolean {
  return rowsAbove(sheet) === 0 && !sheet.widths;
}

/** One sheet, set to print on pages of its own width. */
export function* sheetText(sheet: Sheet, strings: SharedStrings): Generator<string> {
  const { headers, rowCount, lines = [], figure, shades } = sheet, widths = widthsOf(sheet);
  const top = rowsAbove(sheet), edge = columnLetters(Math.max(widths.length, 1) - 1);
  const end = edge + (top + rowCount + 1), isTable = isPlainTable(sheet);
  yield `<worksheet xmlns="${SPREADSHEET}" xmlns:r="${OPEN_XML}/officeDocument/2006/relationships">`;
  yield `<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr><dimension ref="A1:${end}"/><sheetViews>`;
  yield isTable
    ? '<sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" ' +
      'activePane="bottomLeft" state="frozen"/></sheetView>'
    : '<sheetView showGridLines="0" workbookViewId="0"/>';
  yield '</sheetViews><sheetFormatPr defaultRowHeight="15" customHeight="1"/>';
  const columns = widths.map((width, at) =>
    `<col min="${at + 1}" max="${at + 1}" width="${width}" customWidth="1"/>`
  );
  if (columns.length > 0) yield `<cols>${columns.join("")}</cols>`;
  yield "<sheetData>";
  for (const [at, line] of lines.entries()) {
    yield sheet.widths
      ? lineText(line, at + 1, widths, strings)
      : `<row r="${at + 1}">${strings.cell(`A${at + 1}`, line.cells.join(" "))}</row>`;
  }
  if (headers.length > 0) yield* gridRows(sheet, strings);
  yield "</sheetData>";
  if (isTable) yield `<autoFilter ref="A1:${end}"/>`;
  const merges = lines.flatMap(({ cells: { length } }, at) =>
    sheet.widths && length > 0 && length < widths.length
      ? `<mergeCell ref="${columnLetters(length - 1)}${at + 1}:${edge}${at + 1}"/>`
      : []
  );
  if (merges.length > 0) yield `<mergeCells>${merges.join("")}</mergeCells>`;
  if (shades) {
    yield `<conditionalFormatting sqref="B${
      top + 2
    }:${end}"><cfRule type="colorScale" priority="1">` +
      '<colorScale><cfvo type="min"/><cfvo type="percent" val="50"/><cfvo type="max"/>' +
      shades.map((rgb) => `<color rgb="FF${rgb.toString(16).padStart(6, "0")}"/>`).join("") +
      "</colorScale></cfRule></conditionalFormatting>";
  }
  const isWide = figure || widths.reduce((sum, width) => sum + width, 0) > WIDTHS.page;
  yield '<pageMargins left="0.6" right="0.6" top="0.8" bottom="0.8" header="0.4" footer="0.4"/>' +
    `<pageSetup paperSize="9" orientation="${
      isWide ? "landscape" : "portrait"
    }" fitToHeight="0"/>` +
    "<headerFooter><oddHeader>&amp;L&amp;A</oddHeader>" +
    "<oddFooter>&amp;L&amp;F&amp;R&amp;P / &amp;N</oddFooter></headerFooter>";
  yield `${figure ? '<drawing r:id="rId1"/>' : ""}</worksheet>`;
}
