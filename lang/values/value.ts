import { withArticle } from "../wording.ts";
import { describeDimension, type Dimension, PLAIN } from "./dimension.ts";
import type { Formula } from "./formula.ts";

/**
 * What is known of a value before it is computed. Every `Value` is a `Shape` with nothing left
 * unknown, so one set of operators and type tests serves both the checker and the evaluator.
 */
export type Shape =
  | UnknownShape
  | NumberShape
  | { readonly kind: "boolean"; readonly value?: boolean }
  | { readonly kind: "text"; readonly value?: string; readonly folder?: string }
  | FieldShape
  | ListShape
  | { readonly kind: "record"; readonly entries: ReadonlyMap<string, Shape> }
  | ObjectShape
  | FunctionValue;

export interface UnknownShape {
  readonly kind: "unknown";
  /** It has no entries but the dynamic members of this, as a row has a table's columns. */
  readonly rowOf?: ObjectShape;
}

export interface NumberShape {
  readonly kind: "number";
  readonly dimension: Dimension;
  /** In millimetres, newtons, seconds and radians. */
  readonly value?: number;
  /** The unit to show it in, where its dimension does not tell: joules are also newton metres. */
  readonly shownIn?: string;
  /** The unit that the script wrote it in, which workbooks and plots keep. */
  readonly writtenIn?: string;
  /** An empty cell of a table. Its value is NaN. */
  readonly empty?: true;
  /** Written with `%`, which makes a tolerance relative. */
  readonly percent?: boolean;
}

export interface FieldShape {
  readonly kind: "field";
  readonly dimension: Dimension | "boolean";
  readonly field?: Formula;
}

/** A list knows either its items or, with its length unknown, what each is like. */
export interface ListShape {
  readonly kind: "list";
  readonly items?: readonly Shape[];
  readonly each?: Shape;
}

export interface ObjectShape {
  readonly kind: "object";
  readonly type: ObjectKind;
  /** All the dynamic members that it can have, if those are known without computing it. */
  readonly names?: readonly string[];
  /** Besides `names`, it can have any that starts with one of these and `_`. */
  readonly stems?: readonly string[];
}

/** The identity of a library's type of object, such as a lattice. */
export interface ObjectKind {
  readonly noun: string;
  readonly help: string;
  /** Members that depend on the object, such as a table's columns. */
  readonly dynamic?: DynamicMembers<unknown>;
}

export interface DynamicMembers<Data> {
  names(data: Data): readonly string[];
  get(data: Data, name: string): Value | undefined;
  /** The declared member that is a list of records of these. */
  readonly rows?: string;
}

/** A computed value. */
export type Value =
  | NumberValue
  | { readonly kind: "boolean"; readonly value: boolean }
  | TextValue
  | FieldShape & { readonly field: Formula }
  | ListValue
  | RecordValue
  | ObjectValue
  | FunctionValue;

export type NumberValue = NumberShape & { readonly value: number };

export interface TextValue {
  readonly kind: "text";
  readonly value: string;
  /** The folder of the file that wrote it, which it is relative to if it is a path. */
  readonly folder?: string;
}

export interface ListValue {
  readonly kind: "list";
  readonly items: readonly Value[];
}

export interface RecordValue {
  readonly kind: "record";
  readonly entries: ReadonlyMap<string, Value>;
}

export interface ObjectValue {
  readonly kind: "object";
  readonly type: ObjectKind;
  readonly data: unknown;
  /** The first name that a script gave it, for reports. */
  readonly label?: string;
  /** Its members, each computed once. */
  readonly members: Map<string, Promise<Value | undefined>>;
}

/** A builtin or a script's function. Only the phase that made it looks inside `target`. */
export interface FunctionValue {
  readonly kind: "function";
  readonly name: string;
  readonly target: unknown;
}

export const UNKNOWN: Shape = { kind: "unknown" };

export function numberValue(value: number, dimension: Dimension = PLAIN): NumberValue {
  return { kind: "number", dimension, value };
}

export function listValue(items: readonly Value[]): ListValue {
  return { kind: "list", items };
}

export function recordValue(entries: Iterable<readonly [string, Value]>): RecordValue {
  return { kind: "record", entries: new Map(entries) };
}

/** An empty cell of a column of this dimension. */
export function emptyValue(dimension: Dimension = PLAIN): NumberValue {
  return { kind: "number", dimension, value: NaN, empty: true };
}

export function isEmptyValue(shape: Shape): boolean {
  return shape.kind === "number" && shape.empty === true;
}

/** Whether an object can have this dynamic member. `name` also stands for `name_0`, `name_1`, ... */
export function mayHave({ names, stems = [] }: ObjectShape, name: string): boolean {
  return !names || names.includes(name) || names.includes(`${name}_0`) ||
    stems.some((stem) => name.startsWith(`${stem}_`));
}

/** A bare zero, which stands for zero of any dimension. */
export function isBareZero(shape: Shape): boolean {
  return shape.kind === "number" && shape.dimension === PLAIN && shape.value === 0;
}

/** What any item of a list is like. */
export function itemShape({ items, each }: ListShape): Shape {
  return each ?? (items?.length ? items.reduce(commonShape) : UNKNOWN);
}

/** What is known of a value that is one of two. */
export function commonShape(a: Shape, b: Shape): Shape {
  if (a === b) return a;
  if (a.kind === "number" && b.kind === "number" || a.kind === "field" && b.kind === "field") {
    if (a.dimension !== b.dimension) return UNKNOWN;
    return { kind: a.kind, dimension: a.dimension } as Shape;
  }
  if (a.kind === "list" && b.kind === "list") {
    return { kind: "list", each: commonShape(itemShape(a), itemShape(b)) };
  }
  if (a.kind === "object" && b.kind === "object") {
    if (a.type !== b.type) return UNKNOWN;
    return a.names === b.names && a.stems === b.stems ? a : { kind: "object", type: a.type };
  }
  return a.kind === b.kind && (a.kind === "text" || a.kind === "boolean")
    ? { kind: a.kind }
    : UNKNOWN;
}

/** A shape in words, to follow "this is". */
export function describeShape(shape: Shape): string {
  switch (shape.kind) {
    case "unknown":
      return "a value";
    case "number":
      return describeDimension(shape.dimension);
    case "boolean":
      return "true or false";
    case "text":
      return "text";
    case "field":
      if (shape.dimension === "boolean") return "a selector";
      return `${describeDimension(shape.dimension)} that varies in space`;
    case "list":
      return shape.items ? `a list of ${shape.items.length}` : "a list";
    case "object":
      return withArticle(shape.type.noun);
    default:
      return `a ${shape.kind}`;
  }
}
