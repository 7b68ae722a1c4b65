/** Names for the results that a report knows only by their type, from the `export` that lists them. */

import { isDefinitionMeaning } from "../../lang/analysis/dependencies.ts";
import type { Expression } from "../../lang/syntax/tree.ts";
import type * as kit from "../kit/mod.ts";
import { Performance } from "../runtime/performance.ts";
import { chartType } from "./types.ts";

/** What an expression is about: `core.nodes` gives "core nodes", `summarize(t, "e")` "t summarize". */
export function wordsOf(node: Expression | undefined): string {
  switch (node?.kind) {
    case "name":
      return node.span.source.builtIn ? "" : node.name;
    case "member":
      return `${wordsOf(node.target)} ${node.member.name}`.trim();
    case "index":
      return wordsOf(node.target);
    case "comprehension":
      return wordsOf(node.list);
    case "call": {
      const verb = wordsOf(node.callee), subject = wordsOf(node.entries[0]?.value);
      const keepsSubject = /^(select|sort|rename|table|with_\w+)$/.test(verb);
      return keepsSubject ? subject : `${subject} ${verb}`.trim();
    }
    default:
      return "";
  }
}

/** The expression that each exported value came from. A row of a study has none. */
export function sourcesOf(value: kit.Value, context: kit.Context): Map<kit.Value, Expression> {
  const sources = new Map<kit.Value, Expression>(), program = Performance.of(context)?.program;
  const itemsOf = (node: Expression): readonly Expression[] | undefined => {
    const meaning = node.kind === "name" ? program.meanings.get(node) : undefined;
    if (meaning && isDefinitionMeaning(meaning)) return itemsOf(program.valueOf(meaning));
    return node.kind === "list" ? node.items : undefined;
  };
  const visit = (item: kit.Value, node: Expression) => {
    sources.set(item, node);
    if (item.kind !== "list" || item.items.every(({ kind }) => kind === "number")) return;
    const nodes = itemsOf(node);
    item.items.forEach((each, n) => visit(each, nodes?.[n] ?? node));
  };
  const statement = program?.actions.find(({ span }) => span === context.span);
  if (statement) visit(value, statement.value);
  return sources;
}

/** A better name, and a unique one, for each result that the script's own name did not reach. */
export function resultNames(
  { results }: kit.Report,
  sources: ReadonlyMap<kit.Value, Expression>,
): Map<string, string> {
  const names = new Map<string, string>(), taken = new Set(results.keys());
  for (const [result, item] of results) {
    const kind = item.kind === "object" ? item.type.noun : "values";
    if (result.replace(/ \d+$/, "") !== kind || item.kind === "object" && item.label) continue;
    let wanted = wordsOf(sources.get(item));
    if (item.kind === "object" && item.type === chartType) {
      const { title, x, y } = chartType.read(item);
      wanted = title ?? `${y.label} by ${x.label}`.replace(/ \([^)]*\)/g, "");
    }
    if (!wanted || wanted === result) continue;
    let name = wanted;
    for (let n = 2; taken.has(name); n++) name = `${wanted} ${n}`;
    taken.add(name);
    names.set(result, name);
  }
  return names;
}

/** Figures under those names. A lone number is called after its result, so that changes too. */
export function renamed(
  rows: readonly kit.SummaryRow[],
  names: ReadonlyMap<string, string>,
): kit.SummaryRow[] {
  return rows.map((row) => {
    const result = names.get(row.result) ?? row.result;
    return { ...row, result, name: row.name === row.result ? result : row.name };
  });
}

/** A report's summary, with names in place of `values`, `values 2`, ... if there are several of those. */
export function summaryToldApart(
  report: kit.Report,
  value: kit.Value,
  context: kit.Context,
): kit.SummaryRow[] {
  if (!report.results.has("values 2")) return report.summary;
  const names = [...resultNames(report, sourcesOf(value, context))];
  return renamed(report.summary, new Map(names.filter(([old]) => /^values\b/.test(old))));
}
