/** What one cell of a table is: a number, a duration, a mark for a missing value, or a word. */

import { looksNumeric } from "./rows.ts";

const MISSING = /^(?:#?n\/?a|n\.a\.?|#nv|[-+]?nan|null|none|nil|[-–—]+|\?)$/i;
const SUMMARY =
  /^(grand total|totals?|sum|mean|average|avg|median|min(imum)?|max(imum)?|s\.?d\.?|std?\.? ?dev\.?|(standard )?deviation|mittelwert):?$/i;
const CLOCK = /^(\d+):([0-5]\d):([0-5]\d(?:\.\d+)?)$/;

/** Whether a cell among numbers stands for none. */
export function isMissing(cell: string | undefined): boolean {
  return !cell || MISSING.test(cell);
}

/** Whether a cell is a number, or one with a percent sign. */
export function isFigure(cell: string | undefined): boolean {
  return looksNumeric(cell?.endsWith("%") ? cell.slice(0, -1).trim() : cell);
}

/** Whether a cell could not stand in a column of numbers. */
export function isWord(cell: string | undefined): boolean {
  return !isMissing(cell) && !/^[-+−]?[.,]?\d/.test(cell ?? "");
}

/** Whether numbers fill more than half of a row. */
export function isMostlyFigures(cells: readonly string[]): boolean {
  return 2 * cells.filter(isFigure).length > cells.filter(Boolean).length;
}

/** The seconds in `h:mm:ss`; undefined for any other text. */
export function secondsOf(cell: string): number | undefined {
  const parts = CLOCK.exec(cell);
  return parts ? 3600 * +parts[1] + 60 * +parts[2] + +parts[3] : undefined;
}

/** Whether a cell labels a row that sums up the others. */
export function isSummaryLabel(cell: string): boolean {
  return SUMMARY.test(cell);
}
