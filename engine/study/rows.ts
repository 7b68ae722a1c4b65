import { significant } from "../core/numbers.ts";
import { cellAt, type Column, isNumbers, rowCount, type Table } from "../core/table.ts";

/** The table of these rows, in this order. Row -1 is empty. */
export function takeRows({ columns }: Table, rows: readonly number[]): Table {
  const take = ({ values }: Column): Column["values"] => {
    if (isNumbers(values)) return Float64Array.from(rows, (row) => values[row] ?? NaN);
    if (!("codes" in values)) return rows.map((row) => values[row] ?? "");
    const needsBlank = rows.includes(-1) && !values.labels.includes("");
    const labels = needsBlank ? [...values.labels, ""] : values.labels, blank = labels.indexOf("");
    return {
      ...values,
      labels,
      codes: Uint32Array.from(rows, (row) => values.codes[row] ?? blank),
    };
  };
  return { columns: columns.map((column) => ({ ...column, values: take(column) })) };
}

/** 0, 1, ... for each row of a table. */
export function allRows(table: Table): number[] {
  return Array.from({ length: rowCount(table) }, (_, row) => row);
}

/** Whether a cell holds nothing. */
export function isEmptyCell(cell: number | string): boolean {
  return cell === "" || Number.isNaN(cell);
}

/** The rows in order of `keys`. Ties keep their order, and empty cells go last. */
export function sortedRows(table: Table, keys: readonly Column[], descending = false): number[] {
  const byKey = (key: Column, a: number, b: number): number => {
    const [p, q] = [cellAt(key, a), cellAt(key, b)];
    const order = p < q ? -1 : p > q ? 1 : 0;
    return Number(isEmptyCell(p)) - Number(isEmptyCell(q)) || (descending ? -order : order);
  };
  return allRows(table).sort((a, b) => keys.reduce((sign, key) => sign || byKey(key, a, b), 0));
}

/** Numbers that differ only by rounding are one level. */
export function levelOf(cell: number | string): number | string {
  return typeof cell === "string" ? cell : significant(cell, 12);
}

/** The rows of each distinct combination of `keys`, in order of first appearance. */
export function groupedRows(table: Table, keys: readonly Column[]): number[][] {
  return [
    ...Map.groupBy(
      allRows(table),
      (row) => JSON.stringify(keys.map((key) => levelOf(cellAt(key, row)))),
    )
      .values(),
  ];
}

/** These rows of some columns of numbers, without the rows in which any of them is empty. */
export function completeCases(columns: readonly Column[], rows: readonly number[]): Float64Array[] {
  const kept = rows.filter((row) => !columns.some((column) => isEmptyCell(cellAt(column, row))));
  return columns.map((column) => Float64Array.from(kept, (row) => cellAt(column, row) as number));
}
