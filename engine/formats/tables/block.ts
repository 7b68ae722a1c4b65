/**
 * The rows under one heading, gathered as they stream by. The first are kept as text; once they show
 * which columns are numbers, those are held as numbers alone, and plain lines skip being split.
 */

import { withRoom } from "../../core/buffers.ts";
import { InputError } from "../../core/errors.ts";
import type { Column } from "../../core/table.ts";
import { ONE_GROUP, parseNumber } from "../encodings/numbers.ts";
import { quote } from "../encodings/text.ts";
import {
  isFigure,
  isMissing,
  isMostlyFigures,
  isSummaryLabel,
  isWord,
  secondsOf,
} from "./cells.ts";
import type { Cursor, Row } from "./delimited.ts";
import { type ColumnTitle, type Heading, titlesOf, type UnitTest } from "./heading.ts";
import { NumberStore } from "./number-store.ts";
import { readPlainLines } from "./plain-lines.ts";
import type { Worksheet } from "./workbook-reader.ts";

/** The rows from which a column's kind is told. */
const SAMPLE_ROWS = 500;

/** A heading and the rows under it. */
export class Block {
  rowCount = 0;
  /** How many of its rows are mostly numbers. */
  figureRows = 0;
  /** The rows at which the same heading came again. */
  readonly breaks: number[] = [];
  #lines: Uint32Array = new Uint32Array(16);
  readonly #cells: (string[] | NumberStore)[];
  /** Faults wait until the block is chosen, since most of a preamble makes no table. */
  #faults: { row: number; error: InputError }[] = [];
  #titles?: ColumnTitle[];
  #first?: Row;
  #isPointSure: boolean;

  constructor(readonly heading: Heading, readonly sheet: Worksheet, readonly isUnit?: UnitTest) {
    this.#cells = heading.names.cells.map(() => []);
    this.#isPointSure = !sheet.separator || sheet.separator === ",";
  }

  get lines(): Uint32Array {
    return this.#lines.subarray(0, this.rowCount);
  }

  get titles(): ColumnTitle[] {
    return this.#titles ??= titlesOf(this.heading, this.isUnit);
  }

  /** Whether the first row has a number in a column. */
  isFigureColumn(column: number): boolean {
    return isFigure(this.#first?.cells[column]);
  }

  /** Whether a row sums up the others: its label stands where they have a number, or nothing. */
  isSummary({ cells: [label] }: Row): boolean {
    const first = this.#first?.cells[0];
    return (first === "" || isFigure(first)) && isSummaryLabel(label);
  }

  /** Whether a row is too wide, or has a word where the first row has a number. */
  isMisfit({ cells }: Row): boolean {
    return cells.length > this.#cells.length ||
      cells.some((cell, at) => isWord(cell) && this.isFigureColumn(at));
  }

  add(row: Row): void {
    const { line, cells } = row, width = this.#cells.length, at = this.rowCount++;
    if (!this.#first?.cells.some(isFigure)) this.#first = row;
    this.#lines = withRoom(this.#lines, this.rowCount), this.#lines[at] = line;
    if (at < SAMPLE_ROWS ? isMostlyFigures(cells) : this.figureRows > 0) this.figureRows++;
    this.#guard(at, () => {
      if (
        this.sheet.separator === " " && cells.length < width && this.isFigureColumn(cells.length)
      ) {
        throw new InputError(
          `this row has ${cells.length} of ${width} cells, and spaces do not show which are missing`,
          { line, hint: "write NaN in an empty cell, or separate the cells by tabs or commas" },
        );
      }
      if (cells.length <= width) return;
      throw new InputError(`this row has ${cells.length} cells, but the header has ${width}`, {
        line,
        hint: this.sheet.separator
          ? "with decimal commas, separate the cells by semicolons, or put each in quotes"
          : "give each column a name, or move notes out of the table's rows",
      });
    });
    this.#cells.forEach((column, n) => {
      if (Array.isArray(column)) column[at] = cells[n] ?? "";
      else this.#guard(at, () => column.set(at, this.#numberOf(cells[n] ?? "", n, line)));
    });
    if (this.rowCount === SAMPLE_ROWS) this.#guard(0, () => this.#settle());
  }

  /** Takes plain lines straight from the text, once the columns' kinds are known. */
  addPlainLines(cursor: Cursor): void {
    const { separator, mark } = this.sheet, columns = this.#cells, firstLine = cursor.line;
    if (this.rowCount < SAMPLE_ROWS || !separator || columns.every(Array.isArray)) return;
    const layout = { separator, mark, isPointSure: this.#isPointSure };
    const count = readPlainLines(cursor, layout, columns, this.rowCount);
    this.#lines = withRoom(this.#lines, this.rowCount + count);
    for (let n = 0; n < count; n++) this.#lines[this.rowCount++] = firstLine + n;
    if (this.figureRows > 0) this.figureRows += count;
  }

  /** Forgets the rows from a line on, which turned out to lead up to the next heading. */
  dropFrom(line: number): void {
    while (this.rowCount > 0 && this.#lines[this.rowCount - 1] >= line) this.rowCount--;
    this.figureRows = Math.min(this.figureRows, this.rowCount);
    this.#faults = this.#faults.filter(({ row }) => row < this.rowCount);
  }

  /** The columns, or the first fault in them. A column with no name and no cells is left out. */
  finish(): Column[] {
    const { titles } = this, last = this.lines.at(-1) ?? 0, { names } = this.heading;
    const formula = this.sheet.uncomputed?.find(({ line }) => line >= names.line && line <= last);
    if (formula) {
      throw new InputError(`the formula ${formula.formula} has no stored value`, {
        line: formula.line,
        hint: "open the workbook in a spreadsheet program, and save it again",
      });
    }
    this.#settle();
    const [fault] = this.#faults.sort((a, b) => a.row - b.row);
    if (fault) throw fault.error;
    return this.#cells.flatMap((cells, at): Column[] => {
      if (!Array.isArray(cells)) return [{ ...titles[at], values: cells.take(this.rowCount) }];
      const values = cells.slice(0, this.rowCount).map((cell) => cell.replace(/^'(?=[=+\-@])/, ""));
      return names.cells[at] || values.some(Boolean) ? [{ ...titles[at], values }] : [];
    });
  }

  #guard(row: number, work: () => void): void {
    try {
      work();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (this.#faults.length < SAMPLE_ROWS) this.#faults.push({ row, error });
    }
  }

  /** A column is numbers if it has a unit or if most of its cells are; then all must be. */
  #settle(): void {
    const texts = this.#cells.map((cells) =>
      Array.isArray(cells) ? cells.slice(0, this.rowCount) : []
    );
    this.#isPointSure ||= texts.some((cells) => cells.some(showsDecimalPoint));
    texts.forEach((cells, at) => {
      if (!Array.isArray(this.#cells[at])) return;
      const filled = cells.filter((cell) => !isMissing(cell)), { name, unit } = this.titles[at];
      const isTimed = filled.length > 0 && (unit || this.sheet.name) &&
        filled.every((cell) => secondsOf(cell) !== undefined);
      if (isTimed) this.titles[at] = { name, unit: "s" }, this.#timed.add(at);
      const numeric = isTimed
        ? filled.length
        : filled.filter((cell) => isFigure(bare(cell, unit))).length;
      if (!unit && LABEL.test(name) && numeric < filled.length) return;
      if (
        unit ? numeric === 0 && filled.length > 0 : numeric === 0 || 2 * numeric < filled.length
      ) return;
      const numbers = this.#cells[at] = new NumberStore();
      if (!this.#isPointSure) this.#guard(0, () => this.#refuseGroups(cells, name));
      cells.forEach((cell, row) =>
        this.#guard(row, () => numbers.set(row, this.#numberOf(cell, at, this.#lines[row])))
      );
    });
  }

  /** The columns of durations, written `h:mm:ss`. */
  readonly #timed = new Set<number>();

  /** `1.250` beside `980` is either a thousands separator or a careless writer. */
  #refuseGroups(cells: readonly string[], name: string): void {
    const wholes = cells.filter((cell) => /^[-+]?[1-9]\d{0,2}$/.test(cell));
    const isLarge = wholes.some((cell) => Math.abs(+cell) >= 100);
    const row = cells.findIndex((cell) =>
      cell.includes(".") && ONE_GROUP.test(cell) && (isLarge || cell.endsWith("0"))
    );
    if (row < 0 || wholes.length === 0) return;
    const cell = cells[row];
    throw new InputError(
      `\`${cell}\` could be ${
        cell.replace(".", "")
      } or ${+cell}, since the column \`${name}\` also ` +
        `holds \`${wholes[0]}\` and nothing shows the decimal mark`,
      { line: this.#lines[row], hint: "save the file with no thousands separators" },
    );
  }

  #numberOf(cell: string, column: number, line: number): number {
    if (isMissing(cell)) return NaN;
    const { name, unit } = this.titles[column];
    const value = this.#timed.has(column)
      ? secondsOf(cell)
      : parseNumber(bare(cell, unit), this.sheet.mark, line);
    if (value !== undefined) return cell.endsWith("%") && unit !== "%" ? value / 100 : value;
    throw new InputError(`expected a number in the column \`${name}\`, but found ${quote(cell)}`, {
      line,
      hint: "write a number there, or leave the cell empty",
    });
  }
}

/** A column that names its rows, as 1, 2 and 3b do. */
const LABEL = /(^|_)(id|no|nr|name|label|specimen|sample|batch)$/;

function bare(cell: string, unit?: string): string {
  return (unit && cell.endsWith(unit) ? cell.slice(0, -unit.length) : cell.replace(/%$/, ""))
    .trim();
}

function showsDecimalPoint(cell: string): boolean {
  return /^[-+]?\d*\.\d+(?:[eE][-+]?\d+)?$/.test(cell) && !ONE_GROUP.test(cell);
}
