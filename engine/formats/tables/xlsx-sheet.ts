/** What a sheet of a written workbook holds: lines of text, then a figure, then a grid. */

import type { Grid } from "./grid.ts";
import type { Look } from "./xlsx-styles.ts";

/** The defined name of the rows that are not data, which readers of tables pass over. */
export const ASIDE_NAME = "lat_aside";
/** The defined name that holds what release 0.1.0 called a sheet. */
export const FORMER_NAME = "lat_former_name";

/** A row of text. The last cell runs to the sheet's edge. */
export interface Line {
  readonly cells: readonly string[];
  /** One for each cell, or one for all. */
  readonly looks?: Look | readonly Look[];
}

/** A series of a native chart. Its numbers are columns of the sheet's grid. */
export interface NativeSeries {
  readonly shape: "line" | "dashed" | "thin" | "curve" | "points" | "bar" | "box" | "gap";
  readonly x: number;
  readonly y: number;
  readonly rowCount: number;
  /** 0xRRGGBB. */
  readonly colour: number;
  /** The colour of each box, if they differ. */
  readonly colours?: readonly number[];
  /** What the legend calls it, if not by the header of `y`. */
  readonly name?: string;
  readonly isMarked?: boolean;
  readonly inLegend?: boolean;
  /** The columns of how far the error bars reach down and up. */
  readonly minus?: number;
  readonly plus?: number;
}

/** An axis of a native chart. */
export interface NativeAxis {
  readonly label: string;
  readonly log?: boolean;
  readonly range?: readonly [number, number];
  /** From one tick to the next. */
  readonly step?: number;
}

/** A chart that a spreadsheet draws from the sheet's cells. */
export interface NativeChart {
  readonly kind: "chart";
  readonly title?: string;
  /** Whether `x` holds names, not numbers. */
  readonly hasCategories: boolean;
  /** The space between groups of bars, in per cent of a bar. */
  readonly barGap?: number;
  readonly x: NativeAxis;
  readonly y: NativeAxis;
  readonly series: readonly NativeSeries[];
}

/** A PNG file, shown at `size` pixels. */
export interface SheetPicture {
  readonly kind: "picture";
  readonly png: Uint8Array;
  readonly size: readonly [number, number];
}

/** What goes on one sheet, or on several if it is too long for one. */
export interface Sheet extends Grid {
  /** Shortened and made unique as Excel requires. */
  readonly name: string;
  /** Another name that readers know it by. */
  readonly formerName?: string;
  readonly lines?: readonly Line[];
  readonly figure?: NativeChart | SheetPicture;
  /** Of each column, in characters. Such a sheet is a page to read, and has no filters. */
  readonly widths?: readonly number[];
  /** Its grid is not one of the workbook's tables, and is read only by its name. */
  readonly isAside?: boolean;
  /** Colours the grid, but for its first column, from its least value to its greatest. */
  readonly shades?: readonly [number, number, number];
}

/** The height of a row, in pixels. */
export const ROW_PIXELS = 20;

/** The width and height of a sheet's figure, in pixels. */
export function figureSize({ figure }: Sheet): readonly [number, number] {
  return !figure ? [0, 0] : figure.kind === "picture" ? figure.size : [720, 460];
}

/** The number of rows above the grid's header. */
export function rowsAbove(sheet: Sheet): number {
  const { lines = [], figure } = sheet;
  return lines.length + (figure ? Math.ceil(figureSize(sheet)[1] / ROW_PIXELS) + 1 : 0);
}

/** A, B, ..., Z, AA, ... */
export function columnLetters(column: number): string {
  const last = String.fromCharCode(65 + column % 26);
  return column < 26 ? last : columnLetters(Math.floor(column / 26) - 1) + last;
}

/** A formula for some cells. Columns and rows count from 0, and both ends are included. */
export function rangeOf(
  { name }: Sheet,
  columns: readonly number[],
  rows: readonly number[],
): string {
  const corner = (end: number) =>
    `$${columnLetters(columns.at(end) ?? 0)}$${(rows.at(end) ?? 0) + 1}`;
  return `'${name}'!${[...new Set([corner(0), corner(-1)])].join(":")}`;
}
