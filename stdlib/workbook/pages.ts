/** The first and the last sheet of a workbook: what the run found, and how it came about. */

import { basename, relative, resolve } from "node:path";
import type { Line, Sheet } from "../../engine/formats/tables/xlsx-sheet.ts";
import {
  dependencyOrder,
  isDefinitionMeaning,
  meaningsIn,
} from "../../lang/analysis/dependencies.ts";
import type { Program } from "../../lang/analysis/program.ts";
import type { Diagnostic } from "../../lang/diagnostics.ts";
import { calleeOfSignature, matchArguments } from "../../lang/library/arguments.ts";
import { locate, type Span, textOf } from "../../lang/source.ts";
import { descendantsOf, type Expression } from "../../lang/syntax/tree.ts";
import type * as kit from "../kit/mod.ts";
import { sha256 } from "../runtime/digest.ts";
import { FAILED_EXPECT, type Performance } from "../runtime/performance.ts";
import { VERSION } from "../version.ts";

/** A builtin with one of these parameters is a model of how something behaves. */
const MODELLING = ["material", "young", "joints", "model", "process_map", "recipe", "nonlinear"];
const LONGEST_TEXT = 2000;

const clipped = (text: string) =>
  text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}... (cut short)` : text;
const line = (...cells: string[]): Line => ({ cells: cells.map(clipped) });

function section(heading: string, lines: readonly Line[], ...header: string[]): Line[] {
  if (lines.length === 0) return [];
  const top: Line[] = header.length > 0 ? [{ cells: header, looks: "header" }] : [];
  return [line(), { cells: [heading], looks: "heading" }, ...top, ...lines];
}

function remarksOf({ session }: Performance): Diagnostic[] {
  return session.diagnostics.filter(({ message }) => !message.startsWith(FAILED_EXPECT));
}

/** Every `expect`. One that a fault stopped, or that comes after the workbook, is "not judged". */
function requirementsOf({ program, expectations }: Performance): Line[] {
  return program.actions.filter(({ kind }) => kind === "expect").map(({ span }) => {
    const source = textOf(span).replace(/^expect\s*/, "");
    const found = expectations.find((it) => it.source === source && it.line === locate(span).line);
    const verdict = !found ? "not judged" : found.passed ? "met" : "FAILED";
    return {
      ...line(verdict, source, found?.left ?? "", found?.right ?? ""),
      looks: [found?.passed ? "met" : "failed"],
    };
  });
}

/** Says where a workbook shows a printed value, if it does. */
export type PlaceFinder = (printed: kit.Value, expression: Expression) => string | undefined;

/** Undefined if it would say nothing. `run` is undefined in a row of a study. */
export function summarySheet(
  title: string,
  figures: readonly kit.SummaryRow[],
  notes: readonly string[],
  run: Performance | undefined,
  placeOf: PlaceFinder,
  isWanted: boolean,
): Sheet | undefined {
  const requirements = run ? requirementsOf(run) : [], remarks = run ? remarksOf(run) : [];
  const counts = Array.from(
    Map.groupBy(remarks, ({ severity }) => severity),
    ([severity, { length }]) => `${length} ${severity}${length > 1 ? "s" : ""}`,
  );
  const met = requirements.filter(({ cells }) => cells[0] === "met").length;
  const printed = (run?.printed ?? []).map(({ label, text }) => {
    if (!text.includes("\n")) return line(label, text);
    const origin = run?.printedFrom.get(label);
    return line(label, origin && placeOf(...origin) || "(several lines; export it to see it here)");
  });
  const body = [
    ...counts.length > 0
      ? [
        {
          cells: [`The run gave ${counts.join(" and ")}: see the last sheet.`],
          looks: "failed",
        } as const,
      ]
      : [],
    ...section(
      `Requirements: ${met} of ${requirements.length} met`,
      requirements,
      ...["verdict", "requirement", "left side", "right side"],
    ),
    ...section("Printed", printed),
    ...section("Notes", notes.map((note) => line(note))),
  ];
  if (body.length === 0 && figures.length === 0 && !isWanted) return undefined;
  const headers = ["result", "name", "value", "unit"] as const;
  return {
    name: "summary",
    lines: [
      { cells: [title], looks: "title" },
      ...body,
      ...figures.length > 0 ? section("Figures", [line()]).slice(0, -1) : [],
    ],
    widths: [18, 44, 20, 16],
    headers: figures.length > 0 ? headers : [],
    rowCount: figures.length,
    cell: (row, column) => figures[row][headers[column]] ?? "",
    isAside: figures.length === 0,
  };
}

/** Each modelling call that the script's statements depend on, with its settings, defaults included. */
function modelsOf(program: Program, placeOf: (span: Span) => string): Line[] {
  const own = program.actions.map(({ value }) => value);
  const roots = [...meaningsIn(program, own)].filter(isDefinitionMeaning);
  const expressions = [...dependencyOrder(program, roots).map((it) => program.valueOf(it)), ...own];
  return [...new Set(expressions.flatMap(descendantsOf))].flatMap((node) => {
    if (node.kind !== "call" || node.callee.kind !== "name") return [];
    const builtin = program.meanings.get(node.callee);
    if (builtin?.kind !== "builtin" || !MODELLING.some((it) => it in builtin.parameters)) return [];
    const callee = calleeOfSignature("", builtin);
    const { given } = matchArguments(callee, node.entries, node.span, !!node.locals);
    const settings = Object.entries(builtin.parameters).flatMap(([name, parameter]) => {
      const written = given.get(name)?.map(({ span }) => textOf(span).replace(/\s+/g, " "));
      if (written) return `${name}: ${written.join(", ")}`;
      return parameter.default ? `${name}: ${parameter.default} (default)` : [];
    });
    const definition = program.modules.flatMap(({ names }) => [...names.values()])
      .find((each) => program.valueOf(each) === node);
    const name = [definition?.name.name, builtin.name].filter(Boolean).join(" = ");
    const place = node.span.source.builtIn ? "library" : placeOf(node.span);
    return [
      line(`${name}\n${place}`, `${builtin.help}\n${settings.join("; ")}`),
    ];
  });
}

/** All that is needed to compute the workbook again. It has no date, so that equal runs give equal files. */
export async function provenanceSheet(run: Performance | undefined): Promise<Sheet> {
  const sheet = {
    name: "provenance",
    widths: [26, 86],
    headers: [],
    rowCount: 0,
    cell: () => "",
    isAside: true,
  };
  const head: Line[] = [
    { cells: ["Provenance"], looks: "title" },
    line("program", `lat ${VERSION}`),
  ];
  if (!run) return { ...sheet, lines: [...head, line("written by", "one row of a study")] };
  const { program, session: { inputs } } = run, { folder } = program.main.source;
  const near = (path: string) => relative(folder, path).replaceAll("\\", "/");
  // A workbook is passed on, so it names files from the script's folder.
  const paths = [...inputs.scripts.keys(), ...inputs.allDigests.keys()].sort((a, b) =>
    b.length - a.length
  );
  const shorten = (text: string) =>
    paths.reduce((text, path) => text.replaceAll(path, () => near(path)), text);
  const nameOf = ({ name, folder }: Span["source"]) => near(resolve(folder, basename(name)));
  const placeOf = (span: Span) => `${nameOf(span.source)}:${locate(span).line}`;
  const scripts = program.modules.map(({ source }) => source).filter((it) => !it.builtIn).reverse();
  const params = Array.from(program.params, ([name, param]) => {
    const written = textOf(param.value.span);
    const set = program.settings.findLast((each) => each.name === name)?.source.text.trim();
    return line(
      name,
      set === undefined ? written : `${set} (set for this run; the script has ${written})`,
    );
  });
  const digests = [
    ...await Promise.all(scripts.map(async (it) => line(nameOf(it), await sha256(it.text)))),
    ...[...inputs.allDigests].sort().map(([path, digest]) => line(near(path), digest)),
  ];
  const remarks = remarksOf(run).map(({ severity, message, hint, span }) =>
    line(
      `${severity}${span && !span.source.builtIn ? `\n${placeOf(span)}` : ""}`,
      shorten(hint ? `${message}\n${hint}` : message),
    )
  );
  return {
    ...sheet,
    lines: [
      ...head,
      program.main.source.builtIn
        ? line("written by", "a program, through the module")
        : line("script", nameOf(program.main.source)),
      ...section("Params", params),
      ...section("Inputs", digests, "file", "SHA-256"),
      ...section("Models", modelsOf(program, placeOf)),
      ...section("Warnings", remarks.length > 0 ? remarks : [line("none")]),
      ...scripts.flatMap((source) =>
        section(
          `Script ${nameOf(source)}`,
          source.text.trimEnd().split(/\r?\n/).flatMap((text) => text.match(/.{1,2000}/gu) ?? [""])
            .map((text) => ({ cells: [text], looks: "code" })),
        )
      ),
    ],
  };
}
