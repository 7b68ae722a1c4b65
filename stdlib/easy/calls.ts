/** Calls of builtins and of the libraries' names. The declarations in builtins.ts are made of these. */

import { Complaint } from "../../lang/diagnostics.ts";
import type { Builtin, Parameter, Parameters } from "../../lang/library/declarations.ts";
import { deferredType, resultSignatureOf } from "../../lang/library/type.ts";
import { didYouMean, listedNames } from "../../lang/wording.ts";
import { fitted, isEntries, takesCells, valueFrom, withAmounts, withUnit } from "./arguments.ts";
import { lazy, stepOf } from "./lazy.ts";
import { camelCase } from "./names.ts";
import { Snippet } from "./snippet.ts";
import { measureText, rowText } from "./studies.ts";
import type { Entries, Untyped } from "./types.ts";

type Slots = Readonly<Record<string, Partial<Parameter>>>;

/** Whether a record in this place is the argument itself, and not the options. */
function takesRecord({ type }: Partial<Parameter>): boolean {
  return /record|\{|any value/.test(type?.signature ?? "");
}

/** A call's arguments by the script's names for them. A last record holds those given by name. */
export function byName(slots: Slots, given: readonly unknown[]): Map<string, unknown> {
  const names = new Map(Object.keys(slots).map((name) => [camelCase(name), name]));
  const positional = Object.keys(slots).filter((name) => !slots[name].named);
  const args = given.slice(0, given.findLastIndex((each) => each !== undefined) + 1);
  const last = args.at(-1), slot = slots[positional[args.length - 1]];
  const isOptions = isEntries(last) &&
    (!slot || !takesRecord(slot) || Object.keys(last).some((key) => names.has(key)));
  const options = isOptions ? args.pop() as Entries : {};
  const found = new Map<string, unknown>();
  for (const name of positional) {
    const argument = slots[name].rest && args.length > 0 ? args.splice(0) : args.shift();
    if (argument !== undefined) found.set(name, argument);
  }
  if (args.length > 0) throw new Complaint("it takes no more arguments");
  for (const [key, argument] of Object.entries(options)) {
    const name = names.get(key), known = [...names.keys()];
    if (!name) {
      const hint = didYouMean(key, known) ?? `it takes ${listedNames(known) || "none"}`;
      throw new Complaint(`it has no parameter \`${key}\``, { hint });
    }
    if (argument === undefined) continue;
    if (found.has(name)) throw new Complaint(`\`${key}\` is given twice`);
    found.set(name, argument);
  }
  return found;
}

/** The entries of a call or an export, as script text. */
export async function entriesText(
  parameters: Parameters,
  args: ReadonlyMap<string, unknown>,
  snippet: Snippet,
): Promise<string> {
  const entries: string[] = [];
  let row = "{}";
  for (const [name, parameter] of Object.entries(parameters)) {
    if (!args.has(name)) continue;
    if (deferredType(parameter.type) && !parameter.varies) {
      entries.push(`${name}: ${measureText(args.get(name), camelCase(name), row, snippet)}`);
      continue;
    }
    const value = await valueFrom(
      args.get(name),
      camelCase(name),
      snippet.trail,
      takesCells(parameter),
    );
    if (parameter.varies) row = rowText(value, snippet);
    const read = parameter.varies ? withAmounts(value) : fitted(value, parameter);
    const isConditions = parameter.type.signature === "boundary" && read.kind === "list";
    const text = snippet.nameFor(read);
    entries.push(`${name}: ${isConditions && !parameter.rest ? `boundary(${text})` : text}`);
  }
  return entries.join(", ");
}

/** Arguments are read later, so what the caller may yet change is copied now. */
export function copied<Given>(given: Given): Given {
  if (Array.isArray(given)) return given.map(copied) as Given;
  if (given instanceof Float64Array) return given.slice() as Given;
  if (!isEntries(given)) return given;
  return Object.fromEntries(Object.entries(given).map(([key, v]) => [key, copied(v)])) as Given;
}

/** The function that calls the builtin of this name. */
export function builtin(name: string, title: string = camelCase(name)): Untyped {
  return (...given: unknown[]) => {
    const args = copied(given);
    return lazy(title, async (trail) => {
      const snippet = new Snippet(title, trail);
      await snippet.library.require([name]);
      const { parameters, returns } = snippet.library.names.get(name) as Builtin;
      const entries = await entriesText(parameters, byName(parameters, args), snippet);
      const value = await snippet.evaluate(`${name}(${entries})`);
      return { value, signature: resultSignatureOf(returns) };
    });
  };
}

/** A library's `let`. */
export function libraryValue(name: string): Untyped {
  return lazy(name, async (trail) => ({ value: await new Snippet(name, trail).evaluate(name) }));
}

/** A library's `fn`. `units` has the unit that a plain number takes, for each parameter. */
export function libraryFunction(name: string, units: Readonly<Record<string, string>>): Untyped {
  const title = camelCase(name);
  const slots = Object.fromEntries(Object.keys(units).map((parameter) => [parameter, {}]));
  return (...given: unknown[]) => {
    const args = copied(given);
    return lazy(title, async (trail) => {
      const snippet = new Snippet(title, trail), entries: string[] = [];
      for (const [key, argument] of byName(slots, args)) {
        const value = withAmounts(await valueFrom(argument, camelCase(key), trail));
        entries.push(`${key}: ${snippet.nameFor(withUnit(value, units[key]))}`);
      }
      return { value: await snippet.evaluate(`${name}(${entries.join(", ")})`) };
    });
  };
}

function holdsHandle(given: unknown, depth: number): boolean {
  if (stepOf(given)) return true;
  return depth > 0 && (Array.isArray(given) || isEntries(given)) &&
    Object.values(given).some((each) => holdsHandle(each, depth - 1));
}

/** No engine function starts with a handle, a path, a function or a list of lists or texts. */
function isEasy(first: unknown): boolean {
  const path = isEntries(first) ? first.path : first;
  return typeof path === "string" || path instanceof URL || typeof first === "function" ||
    Array.isArray(first) && (Array.isArray(first[0]) || typeof first[0] === "string") ||
    holdsHandle(first, 2);
}

/** One name for a builtin and an engine function, told apart by the first argument. */
export function overloaded(easy: Untyped, engine: Untyped): Untyped {
  return (...given: unknown[]) => (isEasy(given[0]) ? easy : engine)(...given);
}
