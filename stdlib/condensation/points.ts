import { InputError } from "../../engine/core/errors.ts";
import type { Term } from "../../engine/core/field.ts";
import { type Column, isNumbers, rowCount, type Table } from "../../engine/core/table.ts";
import { ANGLE, describeDimension, everydayUnit, PLAIN } from "../../lang/values/dimension.ts";
import { parseUnit, toUnit } from "../../lang/values/units.ts";
import { describeShape } from "../../lang/values/value.ts";
import * as kit from "../kit/mod.ts";
import type { Variable } from "./types.ts";

/** Where a model is asked for its value. */
export interface Points {
  /** The inputs of each point in turn, in their own units. */
  readonly numbers: Float64Array;
  /** Whether the script gave several, and so gets a list. */
  readonly isBatch: boolean;
}

/** Reads one point, a list of them or a table. With one input, a list of numbers is a batch. */
export function readPoints(at: kit.Value, inputs: readonly Variable[]): Points {
  const batch = batchOf(at, inputs);
  const numbers = Float64Array.from((batch ?? [at]).flatMap((point) => readPoint(point, inputs)));
  return { numbers, isBatch: batch !== undefined };
}

/** The same as a table, for a model that takes texts too. Its numbers are in the inputs' units. */
export function readPointTable(
  at: kit.Value,
  inputs: readonly Column[],
): { table: Table; isBatch: boolean } {
  const batch = batchOf(at, inputs), points = (batch ?? [at]).map((it) => inputsOf(it, inputs));
  const columns = inputs.map((input, n): Column => {
    const own = points.map((point) => point[n]), { name, unit } = input;
    if (!isNumbers(input.values)) return kit.columnOf(name, own);
    const { dimension } = parseUnit(unit ?? "");
    const isBare = own.some((value) => value.kind === "number" && value.dimension === PLAIN);
    if (isBare && dimension !== PLAIN && unit !== everydayUnit(dimension)) {
      throw new InputError(`\`${name}\` was fitted in ${unit}, so a plain number is unclear`, {
        parameter: "at",
        hint: "give its unit",
      });
    }
    return { name, unit, values: Float64Array.from(own, (value) => amountOf(value, input)) };
  });
  return { table: { columns }, isBatch: batch !== undefined };
}

function batchOf(at: kit.Value, inputs: readonly Variable[]): readonly kit.Value[] | undefined {
  if (!kit.tableType.mismatch(at)) return tableRows(at, inputs);
  const isPoint = ({ kind }: kit.Value) => kind === "list" || kind === "record";
  return at.kind === "list" && (inputs.length === 1 || at.items.some(isPoint))
    ? at.items
    : undefined;
}

function tableRows(at: kit.Value, inputs: readonly Variable[]): kit.Value[] {
  const table = (at as kit.ObjectValue).data as Table;
  const columns = inputs.map(({ name }) => kit.columnValues(kit.columnNamed(table, name, "at")));
  return Array.from(
    { length: rowCount(table) },
    (_, row) => kit.listValue(columns.map((column) => column[row])),
  );
}

/** One point of which some input is a field, as terms in the inputs' own units; else undefined. */
export function readFieldPoint(at: kit.Value, inputs: readonly Variable[]): Term[] | undefined {
  const parts = at.kind === "list"
    ? at.items
    : at.kind === "record"
    ? [...at.entries.values()]
    : [at];
  if (!parts.some(({ kind }) => kind === "field")) return undefined;
  return inputsOf(at, inputs).map((value, n): Term => {
    if (value.kind !== "field" || value.dimension === "boolean") return amountOf(value, inputs[n]);
    return [
      "*",
      amountOf(kit.numberValue(1, value.dimension), inputs[n]),
      kit.fieldFrom(value.field),
    ];
  });
}

function readPoint(point: kit.Value, inputs: readonly Variable[]): number[] {
  return inputsOf(point, inputs).map((value, n) => amountOf(value, inputs[n]));
}

function inputsOf(point: kit.Value, inputs: readonly Variable[]): readonly kit.Value[] {
  const names = inputs.map(({ name }) => name);
  const given: readonly (kit.Value | undefined)[] = point.kind === "list"
    ? point.items
    : point.kind === "record"
    ? [...point.entries.keys()].map((_, n) => point.entries.get(names[n]))
    : [point];
  if (given.length !== inputs.length || given.includes(undefined)) {
    throw new InputError(`a point needs exactly ${kit.listedNames(names, "and")}`, {
      parameter: "at",
      hint: "give a list in that order, a record with those names, or a table with those columns",
    });
  }
  return given as readonly kit.Value[];
}

function amountOf(value: kit.Value, { name, unit = "" }: Variable): number {
  const parsed = parseUnit(unit);
  if (value.kind === "number" && value.dimension === parsed.dimension) {
    return toUnit(value.value, parsed);
  }
  const isBare = value.kind === "number" && value.dimension === PLAIN;
  if (isBare && (parsed.dimension !== ANGLE || value.value === 0)) return value.value;
  throw new InputError(
    `\`${name}\` needs ${describeDimension(parsed.dimension)}, but this is ${describeShape(value)}`,
    { parameter: "at" },
  );
}
