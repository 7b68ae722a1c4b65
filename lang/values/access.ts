import { Complaint } from "../diagnostics.ts";
import { didYouMean, listedNames } from "../wording.ts";
import { PLAIN } from "./dimension.ts";
import { callHint } from "./lift.ts";
import { describeShape, itemShape, mayHave, type Shape, UNKNOWN } from "./value.ts";

/** `target[index]`. */
export function itemAt(target: Shape, index: Shape): Shape {
  if (target.kind === "unknown") return UNKNOWN;
  if (target.kind !== "list") {
    throw new Complaint(`only a list has items, but this is ${describeShape(target)}`);
  }
  if (index.kind === "unknown") return itemShape(target);
  if (index.kind !== "number" || index.dimension !== PLAIN) {
    throw new Complaint(`an index must be a whole number, but this is ${describeShape(index)}`);
  }
  if (!target.items || index.value === undefined) return itemShape(target);
  const item = target.items[index.value];
  if (item) return item;
  const { length } = target.items;
  throw new Complaint(`a list of ${length} has no item ${index.value}`, {
    aboutValue: true,
    hint: length > 0 ? `its items are numbered 0 to ${length - 1}` : undefined,
  });
}

/** `target.name` on anything but an object. */
export function entryOf(target: Shape, name: string): Shape {
  if (target.kind === "unknown") {
    if (!target.rowOf || mayHave(target.rowOf, name)) return UNKNOWN;
    throw noSuchMember({ kind: "record", entries: new Map() }, name, target.rowOf.names ?? []);
  }
  const entries = target.kind === "record" ? target.entries : undefined;
  const entry = entries?.get(name);
  if (entry) return entry;
  throw noSuchMember(target, name, [...entries?.keys() ?? []]);
}

export function noSuchMember(target: Shape, name: string, names: readonly string[]): Complaint {
  const all = names.length > 0 ? `it has ${listedNames(names)}` : undefined;
  const forList = target.kind === "list" ? `take it from each item: [v.${name} for v in ...]` : all;
  return new Complaint(`${describeShape(target)} has no \`${name}\``, {
    hint: didYouMean(name, names) ?? callHint(target) ?? forList,
  });
}
