/** Text from a short list of labels, stored as one code a row. */
export interface Categories {
  /** The distinct texts. */
  readonly labels: readonly string[];
  /** Each row's index into `labels`. */
  readonly codes: Uint8Array | Uint16Array | Uint32Array;
}

/** Numbers, one a row. NaN is an empty cell. */
export type Numbers = Float64Array | Int32Array | Uint32Array | Uint16Array | Uint8Array;

/** One named column. Its header is `name (unit)`. */
export interface Column {
  /** In snake_case, because scripts reach a column by this name. */
  readonly name: string;
  /** The unit of the values as a script writes it: `mm`, `MPa`, `deg`, `N*mm`. */
  readonly unit?: string;
  /** The unit that the script wrote them in, if that is another. Workbooks and plots show it. */
  readonly writtenIn?: string;
  /** One for each row. */
  readonly values: Numbers | Categories | readonly string[];
}

/** Columns of equal length. Every report format is written from this. */
export interface Table {
  /** All of one length. */
  readonly columns: readonly Column[];
}

/** A column with one number for each item of a list. */
export function numberColumn<Row>(
  rows: readonly Row[],
  name: string,
  unit: string | undefined,
  value: (row: Row, index: number) => number,
): Column {
  return { name, unit, values: Float64Array.from(rows, value) };
}

/** Whether a column's values are numbers. */
export function isNumbers(values: Column["values"]): values is Numbers {
  return ArrayBuffer.isView(values);
}

/** The number of rows. */
export function rowCount(table: Table): number {
  const values = table.columns[0]?.values ?? [];
  return "codes" in values ? values.codes.length : values.length;
}

/** One cell of a column. */
export function cellAt({ values }: Column, row: number): number | string {
  return "codes" in values ? values.labels[values.codes[row]] : values[row];
}

/** A column's header: `name (unit)`, or the name alone. */
export function headerOf({ name, unit }: Pick<Column, "name" | "unit">): string {
  return unit ? `${name} (${unit})` : name;
}

/** The name and the unit in a header. */
export function partsOfHeader(header: string): Pick<Column, "name" | "unit"> {
  const [, name = header, unit] = /^(.*) \((.*)\)$/.exec(header) ?? [];
  return { name, unit };
}
