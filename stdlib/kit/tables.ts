import { InputError } from "../../engine/core/errors.ts";
import { checkLimit } from "../../engine/core/limits.ts";
import { cellAt, type Column, isNumbers, rowCount, type Table } from "../../engine/core/table.ts";
import { type ObjectType, objectType } from "../../lang/library/objects.ts";
import type { Type } from "../../lang/library/type.ts";
import { describeDimension, everydayUnit } from "../../lang/values/dimension.ts";
import { display } from "../../lang/values/display.ts";
import { fromUnit, parseUnit, toUnit } from "../../lang/values/units.ts";
import {
  isBareZero,
  isEmptyValue,
  listValue,
  numberValue,
  type Value,
} from "../../lang/values/value.ts";
import { didYouMean, listedNames } from "../../lang/wording.ts";

/** The labels of a column of truth values; the last is for an empty cell. */
const TRUTH_LABELS = ["false", "true", ""];

export const tableType: ObjectType<Table> = objectType<Table>(
  "table",
  "Named columns of equal length. `t.name` is the column called `name`, as a list.",
  {
    names: ({ columns }) => columns.map(({ name }) => name),
    get: columnOrVectors,
    rows: "rows",
  },
);

/**
 * A result's table that has no columns but these, given as names between spaces. The checker then
 * finds a misspelt one before anything is computed, and the reference lists them.
 */
export function tableWith(...columns: string[]): Type<Table> {
  const names = columns.join(" ").split(" ");
  const shape = { kind: "object", type: tableType, names } as const;
  return { ...tableType, shape, signature: `table of ${names.join(", ")}` };
}

/** The column called `name`. `parameter` is the builtin's parameter that named it. */
export function columnNamed({ columns }: Table, name: string, parameter?: string): Column {
  const column = columns.find((each) => each.name === name);
  if (column) return column;
  const names = columns.map((each) => each.name);
  const hint = didYouMean(name, names) ?? `its columns are ${listedNames(names)}`;
  throw new InputError(`the table has no column \`${name}\``, { hint, parameter });
}

/** The column called `name`, or else the columns `name_0`, `name_1`, ... as a list for each row. */
function columnOrVectors(table: Table, name: string): Value | undefined {
  const find = (wanted: string) => table.columns.find((column) => column.name === wanted);
  const whole = find(name);
  if (whole) return listValue(columnValues(whole));
  const parts: Value[][] = [];
  for (let part; (part = find(`${name}_${parts.length}`));) parts.push(columnValues(part));
  if (parts.length === 0) return undefined;
  return listValue(parts[0].map((_, row) => listValue(parts.map((part) => part[row]))));
}

/** One cell as a script value; undefined for an empty cell among numbers or truth values. */
export function cellValue(column: Column, row: number): Value | undefined {
  const cell = cellAt(column, row);
  if ("labels" in column.values && column.values.labels === TRUTH_LABELS) {
    return cell ? { kind: "boolean", value: cell === "true" } : undefined;
  }
  if (typeof cell === "string") return { kind: "text", value: cell };
  const unit = parseUnit(column.unit ?? "");
  if (Number.isNaN(cell)) return undefined;
  const { unit: shownIn, writtenIn } = column;
  return { ...numberValue(fromUnit(cell, unit), unit.dimension), shownIn, writtenIn };
}

/** A column as script values. An empty cell is refused, for it has no value. */
export function columnValues(column: Column): Value[] {
  const length = rowCount({ columns: [column] });
  checkLimit("list_length", length, `items of the column \`${column.name}\``);
  const { values, unit: shownIn } = column, unit = parseUnit(isNumbers(values) && shownIn || "");
  if (isNumbers(values) && !values.includes(NaN)) {
    const items = new Array<Value>(length), { dimension } = unit, { writtenIn } = column;
    for (let row = 0; row < length; row++) {
      const value = fromUnit(values[row], unit);
      items[row] = { kind: "number", value, dimension, shownIn, writtenIn };
    }
    return items;
  }
  return Array.from({ length }, (_, row): Value => {
    const value = cellValue(column, row);
    if (value) return value;
    throw new InputError(`row ${row + 1} of the column \`${column.name}\` is empty`, {
      hint: `\`[r.${column.name} for r in table.rows]\` keeps empty cells, and ` +
        `\`filter(table, "${column.name}")\` leaves their rows out`,
    });
  });
}

/** Script values as a column: numbers in their everyday unit, anything else as text. */
export function columnOf(name: string, given: readonly (Value | undefined)[]): Column {
  const isFilled = given.some((value) => value && !isEmptyValue(value));
  const values = given.map((value) => isFilled && value && isEmptyValue(value) ? undefined : value);
  const present = values.filter((value) => value !== undefined);
  if (present.length > 0 && present.every((value) => value.kind === "boolean")) {
    const codes = Uint8Array.from(
      values,
      (value) => value?.kind === "boolean" ? Number(value.value) : 2,
    );
    return { name, values: { labels: TRUTH_LABELS, codes } };
  }
  if (!present.every((value) => value.kind === "number")) {
    return { name, values: values.map((value) => value ? display(value, { digits: 15 }) : "") };
  }
  const [dimension = parseUnit("").dimension, other] = new Set(
    present.filter((value) => !isBareZero(value)).map((value) => value.dimension),
  );
  if (other) {
    const [a, b] = [dimension, other].map(describeDimension);
    throw new InputError(`the column \`${name}\` would hold both ${a} and ${b}`);
  }
  const unit = present[0]?.shownIn ?? everydayUnit(dimension);
  const parsed = parseUnit(unit);
  const numbers = Float64Array.from(
    values,
    (value) => value?.kind === "number" ? toUnit(value.value, parsed) : NaN,
  );
  // Where they were written in several units, none is the column's.
  const [writtenIn = unit, rival] = new Set(
    present.flatMap((value) => value.dimension === dimension && value.writtenIn || []),
  );
  const column = { name, unit: unit || undefined, values: numbers };
  return rival || writtenIn === unit ? column : { ...column, writtenIn };
}
