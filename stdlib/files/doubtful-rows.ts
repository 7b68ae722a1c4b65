/** Rows that would spoil a statistic: sums among the data, and one name in two spellings. */

import { cellAt, type Column, isNumbers, rowCount } from "../../engine/core/table.ts";
import { isSummaryLabel } from "../../engine/formats/tables/cells.ts";
import type { Context } from "../kit/mod.ts";

/** Text without its letter case and the marks between its words. */
export function looseSpelling(text: string): string {
  return text.toLowerCase().replace(/[\s_-]/g, "");
}

export function warnOfTotal([first]: readonly Column[], context: Context): void {
  const labels: readonly string[] = Array.isArray(first?.values) ? first.values : [];
  const summaries = labels.slice(labels.findLastIndex((label) => !isSummaryLabel(label)) + 1);
  if (summaries.length === 0 || summaries.length === labels.length) return;
  const named = summaries.map((label) => `\`${label}\``).join(", ");
  context.warn(
    summaries.length > 1
      ? `the last rows, ${named}, are read as data`
      : `the last row, ${named}, is read as data`,
    "`filter` it out if it sums up the rest",
  );
}

/** Warns if columns that sort rows into groups spell a group in two ways. */
export function warnOfSpellings(columns: readonly Column[], context: Context): void {
  for (const column of columns.filter(({ values }) => !isNumbers(values))) {
    const length = rowCount({ columns: [column] });
    const texts = new Set(Array.from({ length }, (_, row) => String(cellAt(column, row))));
    const twins = Map.groupBy(texts, looseSpelling).values().find(({ length }) => length > 1);
    if (!twins) continue;
    context.warn(
      `"${twins[0]}" and "${twins[1]}" count as different values of \`${column.name}\``,
      `if they are one, use \`with_columns(t, { ${column.name}: lower_case(t.${column.name}) })\``,
    );
  }
}
