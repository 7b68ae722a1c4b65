/** Turns what TypeScript gives into the language's values. */

import { fileURLToPath } from "node:url";
import { InputError } from "../../engine/core/errors.ts";
import { type FunctionField, newSite, Reads, type Site } from "../../engine/core/field.ts";
import { Complaint } from "../../lang/diagnostics.ts";
import { spreadItems } from "../../lang/library/arguments.ts";
import type { Parameter } from "../../lang/library/declarations.ts";
import { mismatchOf } from "../../lang/library/type.ts";
import { apply } from "../../lang/values/formula.ts";
import { fromUnit, isUnitName, parseUnit } from "../../lang/values/units.ts";
import {
  emptyValue,
  listValue,
  numberValue,
  recordValue,
  type Value,
} from "../../lang/values/value.ts";
import { fields } from "../core/fields.ts";
import { stepOf } from "./lazy.ts";
import type { Trail } from "./trail.ts";
import type { Entries, Place } from "./types.ts";

const AMOUNT = /^([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)(?: +(\S+)|(%))$/i;

export function isEntries(given: unknown): given is Entries {
  if (typeof given !== "object" || given === null || stepOf(given)) return false;
  return [Object.prototype, null].includes(Object.getPrototypeOf(given));
}

/** Whether a parameter takes a table's cells, which may be amounts or empty. */
export function takesCells({ type }: Parameter): boolean {
  return type.signature.includes("any value");
}

/** `name` is what messages call it. With `mayBeEmpty`, NaN and null are empty cells. */
export async function valueFrom(
  given: unknown,
  name: string,
  trail: Trail,
  mayBeEmpty = false,
): Promise<Value> {
  if (mayBeEmpty && (given === null || Number.isNaN(given))) return emptyValue();
  const step = stepOf(given);
  if (step) return (await step.force(trail)).value;
  if (given instanceof Promise) return valueFrom(await given, name, trail, mayBeEmpty);
  if (given instanceof URL) return { kind: "text", value: fileURLToPath(given) };
  if (typeof given === "number" && Number.isFinite(given)) return numberValue(given);
  if (typeof given === "string") return { kind: "text", value: given };
  if (typeof given === "boolean") return { kind: "boolean", value: given };
  if (typeof given === "function") return functionValue(given as (place: Place) => unknown, name);
  if (Array.isArray(given) || ArrayBuffer.isView(given) && Symbol.iterator in given) {
    const items: Value[] = [];
    for (const item of given as Iterable<unknown>) {
      items.push(
        Number.isFinite(item)
          ? numberValue(item as number)
          : await valueFrom(item, name, trail, mayBeEmpty),
      );
    }
    return listValue(items);
  }
  if (!isEntries(given)) {
    const found = given && typeof given === "object"
      ? `a ${given.constructor?.name}`
      : typeof given === "bigint"
      ? "a bigint"
      : String(given);
    throw new Complaint(`\`${name}\` cannot be or hold ${found}`);
  }
  const entries: [string, Value][] = [];
  for (const [key, entry] of Object.entries(given)) {
    if (entry !== undefined) entries.push([key, await valueFrom(entry, key, trail, mayBeEmpty)]);
  }
  return recordValue(entries);
}

/**
 * A function of place as a field. One trial call shows whether it is a selector, and whether it
 * reads the cell's index, which not every body has.
 */
function functionValue(at: (place: Place) => unknown, name: string): Value {
  const touched = new Set<string | symbol>();
  const site = { ...newSite({ low: [0, 0, 0], high: [1, 1, 1] }), x: 0, y: 0, z: 0 };
  let isSelector = false;
  try {
    const spy = new Proxy(site, { get: (_, key) => (touched.add(key), site[key as keyof Site]) });
    isSelector = typeof at(spy) === "boolean";
  } catch {
    // The origin may lie outside the function's domain. A real fault comes again in earnest.
  }
  const readsCell = ["i", "j", "k"].some((key) => touched.has(key));
  const field: FunctionField = {
    reads: Reads.position | (touched.has("bounds") ? Reads.faces : 0) |
      (readsCell ? Reads.cell : 0),
    at(site) {
      const result = at(readsCell ? site : new PlaceInNoCell(site));
      if (isSelector ? typeof result === "boolean" : typeof result === "number") {
        return Number(result);
      }
      const found = result instanceof Promise || stepOf(result) ? "a promise" : String(result);
      const wanted = isSelector ? "true or false" : "a number";
      throw new InputError(`the function for \`${name}\` must give ${wanted}, but gave ${found}`);
    },
  };
  return { kind: "field", dimension: isSelector ? "boolean" : parseUnit("").dimension, field };
}

/** Refuses the index to a function that did not ask for it in its trial. */
class PlaceInNoCell implements Place {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly bounds: Place["bounds"];

  constructor({ x, y, z, bounds }: Site) {
    this.x = x, this.y = y, this.z = z, this.bounds = bounds;
  }

  get i(): never {
    throw new InputError(
      "a function that reads a cell's index must always do so: `({ i }) => ...`",
    );
  }
  get j(): never {
    return this.i;
  }
  get k(): never {
    return this.i;
  }
}

function mapLeaves(value: Value, change: (leaf: Value) => Value): Value {
  if (value.kind === "list") return listValue(value.items.map((item) => mapLeaves(item, change)));
  if (value.kind !== "record") return change(value);
  return recordValue(Array.from(value.entries, ([name, each]) => [name, mapLeaves(each, change)]));
}

/** Reads `"2 GPa"` as an amount. */
export function withAmounts(value: Value): Value {
  return mapLeaves(value, (leaf) => {
    const [, amount, name, percent] = leaf.kind === "text" && AMOUNT.exec(leaf.value) || [];
    const shownIn = name ?? percent;
    if (!amount || !isUnitName(/[\p{L}°%]+/u.exec(shownIn)?.[0] ?? "")) return leaf;
    const unit = parseUnit(shownIn);
    const number = numberValue(fromUnit(Number(amount), unit), unit.dimension);
    return shownIn === "%" ? { ...number, percent: true } : number;
  });
}

function withFaces(value: Value): Value {
  return mapLeaves(value, (leaf) => {
    const isFace = leaf.kind === "text" && /^[xyz](min|max)$/.test(leaf.value);
    return isFace ? fields.find(({ name }) => name === leaf.value)!.value : leaf;
  });
}

/** Gives plain numbers and fields a unit. */
export function withUnit(value: Value, name: string): Value {
  const unit = parseUnit(name), { dimension } = unit, plain = parseUnit("").dimension;
  return mapLeaves(value, (leaf) => {
    if (leaf.kind !== "number" && leaf.kind !== "field" || leaf.dimension !== plain) return leaf;
    if (leaf.kind === "field") {
      return { ...leaf, dimension, field: apply("*", unit.size, leaf.field) };
    }
    return leaf.percent ? leaf : numberValue(fromUnit(leaf.value, unit), dimension);
  });
}

/** The first reading that fits: as it is; with text as faces and amounts; with numbers as degrees. */
export function fitted(value: Value, parameter: Parameter): Value {
  if (takesCells(parameter)) return withAmounts(value);
  const { type, rest } = parameter;
  const fits = (reading: Value) =>
    (rest ? spreadItems(type, reading) : [reading]).every((item) => !mismatchOf(type, item));
  if (fits(value)) return value;
  const spelled = withFaces(withAmounts(value));
  if (fits(spelled)) return spelled;
  const inDegrees = withUnit(spelled, "deg");
  return fits(inDegrees) ? inDegrees : spelled;
}
