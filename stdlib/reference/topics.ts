import type { Library } from "../../lang/library/library.ts";
import { resultSignatureOf } from "../../lang/library/type.ts";
import { textOf } from "../../lang/source.ts";
import { parseScript } from "../../lang/syntax/parse.ts";
import { type Definition, isDefinition } from "../../lang/syntax/tree.ts";
import type { ObjectKind } from "../../lang/values/value.ts";
import { withArticle } from "../../lang/wording.ts";
import type {
  Builtin,
  Declaration,
  Exporter,
  LibraryScript,
  Parameter,
  Signature,
} from "../kit/mod.ts";

/** One entry of the reference, as Markdown that also reads well as plain text. */
export interface Topic {
  /** What `lat doc` finds it by. Several topics may share a name. */
  readonly names: readonly string[];
  /** A heading for a long entry; a short one is a line of a list. */
  readonly heading?: string;
  readonly body: string;
  /** It holds for any value, so it comes before the others of its name. */
  readonly isGeneral?: boolean;
}

/** The topics of each chapter. A type is described in the first chapter that gives it fields. */
export function topicsOf(library: Library): { title: string; topics: Topic[] }[] {
  const described = new Set<ObjectKind>();
  const topicsFor = (declaration: Declaration): Topic[] => {
    switch (declaration.kind) {
      case "builtin":
        return [builtinTopic(declaration)];
      case "constant":
        return [{
          names: [declaration.name],
          body: `- \`${declaration.name}\`: ${declaration.help}`,
        }];
      case "script":
        return scriptTopics(declaration);
      case "operator": {
        const { left, symbol, right, returns, help } = declaration;
        const form = `${left.signature} ${symbol} ${right.signature}`;
        return [{ names: [symbol], body: `- \`${form}\` gives ${returns.description}. ${help}` }];
      }
      case "exporter":
        return [exporterTopic(declaration)];
      case "members":
        if (described.has(declaration.of)) return [];
        described.add(declaration.of);
        return [typeTopic(declaration.of, library)];
    }
  };
  return library.chapters.map(({ title, declarations }) => ({
    title,
    topics: declarations.flatMap(topicsFor),
  }));
}

/** `name(a, b?)`. */
export function callForm({ name, parameters }: Builtin): string {
  const mark = ({ rest, optional, default: fallback }: Parameter) =>
    rest ? "..." : optional || fallback !== undefined ? "?" : "";
  const entries = Object.entries(parameters).toSorted(([, a], [, b]) =>
    Number(!!a.named) - Number(!!b.named)
  );
  return `${name}(${entries.map(([each, parameter]) => each + mark(parameter)).join(", ")})`;
}

/** A parameter's type, default and help. */
export function parameterLine(
  name: string,
  { type, help, named, default: fallback }: Parameter,
): string {
  const notes = [type.signature, fallback && `default \`${fallback}\``, named && "by name only"];
  return `\`${name}\` (${notes.filter(Boolean).join("; ")}): ${help}`;
}

function parameterLines({ parameters, exactlyOne = [] }: Signature): string {
  return [
    ...Object.entries(parameters).map(([name, parameter]) => `- ${parameterLine(name, parameter)}`),
    ...exactlyOne.map((group) => `- Give exactly one of \`${group.join("`, `")}\`.`),
  ].join("\n");
}

function paragraphs(...parts: (string | false)[]): string {
  return parts.filter(Boolean).join("\n\n");
}

/** A builtin's form, help, parameters and example. */
export function builtinTopic(builtin: Builtin): Topic {
  const { name, help, returns, example } = builtin;
  const gives = returns.signature === "any value" ? "" : ` Result: ${resultSignatureOf(returns)}.`;
  const body = paragraphs(
    `\`${callForm(builtin)}\``,
    help + gives,
    parameterLines(builtin),
    `\`\`\`lat\n${dedent(example)}\n\`\`\``,
  );
  return { names: [name], heading: name, body };
}

/** A format's help and options. */
export function exporterTopic(exporter: Exporter): Topic {
  const { extensions, of, help, fallback } = exporter;
  return {
    names: extensions.flatMap((extension) => [extension, extension.slice(1)]),
    heading: `Export of ${of.description} to ${extensions.join(", ")}`,
    body: paragraphs(help, parameterLines(exporter)),
    isGeneral: fallback,
  };
}

function typeTopic(type: ObjectKind, library: Library): Topic {
  const fields = Array.from(
    library.membersOf(type),
    ([name, member]) => `- \`.${name}\` (${resultSignatureOf(member.type)}): ${member.help}`,
  );
  return {
    names: [type.noun, ...type.noun.split(" ").slice(0, -1)],
    heading: `Fields of ${withArticle(type.noun)}`,
    body: paragraphs(type.help, fields.join("\n")),
  };
}

function scriptTopics({ name, text }: LibraryScript): Topic[] {
  const definitions = parseScript({ name, text, folder: "" }, []).filter(isDefinition);
  return definitions.filter((each) => !each.name.name.startsWith("_")).map((definition) => ({
    names: [definition.name.name],
    body: `- \`${definitionForm(definition)}\`: ${commentAbove(definition)}`,
  }));
}

/** `name`, or `name(a, b = 1)` for a function. */
export function definitionForm({ kind, name, parameters }: Definition): string {
  const list = parameters.map((each) =>
    each.name.name + (each.fallback ? ` = ${textOf(each.fallback.span)}` : "")
  );
  return kind === "fn" ? `${name.name}(${list.join(", ")})` : name.name;
}

/** The comment lines directly above a definition, as one line. */
export function commentAbove({ span }: Definition): string {
  const lines = span.source.text.slice(0, span.start).split("\n").slice(0, -1);
  const first = lines.findLastIndex((line) => !line.trimStart().startsWith("#")) + 1;
  return lines.slice(first).map((line) => line.trim().replace(/^#\s*/, "")).join(" ");
}

function dedent(text: string): string {
  const lines = text.replace(/^\n/, "").trimEnd().split("\n");
  const margin = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/\S/)));
  return lines.map((line) => line.slice(margin)).join("\n");
}
