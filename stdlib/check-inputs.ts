/**
 * What `lat check` learns by looking at a script's input files: which are missing, and what columns
 * its tables have. A run leaves both until it needs the file, and a workbook's `units` until it is
 * written.
 */

import { basename, resolve } from "node:path";
import { InputError } from "../engine/core/errors.ts";
import { checkProgram } from "../lang/analysis/check.ts";
import type { Program } from "../lang/analysis/program.ts";
import { errorAt } from "../lang/diagnostics.ts";
import { calleeOfSignature, matchArguments } from "../lang/library/arguments.ts";
import type { Expression } from "../lang/syntax/tree.ts";
import { tableInFile } from "./files/tables.ts";
import { importLater } from "./import-later.ts";
import * as kit from "./kit/mod.ts";
import { nearName, shownPath } from "./runtime/inputs.ts";
import type { Session } from "./runtime/session.ts";
import { systemError } from "./runtime/system-errors.ts";

/** A larger table would make a check slow. */
const LARGEST_TABLE = 4 << 20;

export async function checkInputs(program: Program, session: Session): Promise<void> {
  const shapes = new Map<Expression, kit.Shape>(), tables = new Map<Expression, kit.Shape>();
  checkProgram(program, (node, shape) => shapes.set(node, shape));
  const exported = program.actions.flatMap((action) =>
    action.kind === "export"
      ? kit.knownTexts(shapes.get(action.path)).map((it) => basename(it))
      : []
  );
  for (const node of shapes.keys()) {
    if (node.kind !== "call" || node.callee.kind !== "name") continue;
    const builtin = program.meanings.get(node.callee);
    if (builtin?.kind !== "builtin") continue;
    const callee = calleeOfSignature("", builtin);
    const { given } = matchArguments(callee, node.entries, node.span, !!node.locals);
    for (const [name, [argument]] of given) {
      const { signature } = builtin.parameters[name].type;
      if (!/^path\b/.test(signature)) continue;
      const shape = shapes.get(argument) ?? kit.UNKNOWN;
      for (
        const item of shape.kind === "list" && signature.includes("one or a list")
          ? shape.items ?? []
          : [shape]
      ) {
        if (item.kind !== "text" || item.value === undefined) continue;
        // The script may read what it has just written.
        if (exported.includes(basename(item.value))) continue;
        const path = resolve(item.folder ?? node.span.source.folder, item.value);
        let size: number;
        try {
          size = Deno.statSync(path).size;
        } catch (error) {
          const fault = systemError(`cannot read ${shownPath(path)}`, error, nearName(path));
          session.report(session.diagnose(fault, argument.span));
          continue;
        }
        if (builtin.name !== "read_table" || size > LARGEST_TABLE) continue;
        const choice = [...given].map(([key, [value]]) => [key, plainValue(shapes.get(value))]);
        if (choice.some(([, value]) => value === undefined)) continue;
        try {
          const quiet = { warn() {} } as unknown as kit.Context;
          const { columns } = await tableInFile(
            session.inputs.bytes(path),
            Object.fromEntries(choice),
            quiet,
          );
          tables.set(node, kit.tableShape(columns.map(({ name }) => name)));
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          const place = [shownPath(path), error.details.line].filter(Boolean).join(":");
          session.report(errorAt(argument.span, `${place}: ${error.message}`, error.details.hint));
        }
      }
    }
  }
  const workbooks = program.actions.flatMap(({ value, ...action }) =>
    action.kind === "export" && /\.xlsx$/i.test(kit.knownTexts(shapes.get(action.path)).join())
      ? action.options.filter(({ label }) => label?.name === "units")
        .map((option) => ({ value, units: option.value }))
      : []
  );
  if (tables.size + workbooks.length === 0) return;
  await program.library.requireAll();
  const faults = checkProgram(program, (node, shape) => shapes.set(node, shape), tables);
  for (const diagnostic of faults) session.report(diagnostic);
  if (workbooks.length === 0) return;
  const { checkUnits } = await importLater<typeof import("./workbook/check.ts")>(
    "./workbook/check.ts",
    import.meta,
  );
  for (const { value, units } of workbooks) {
    if (faults.some(({ span }) => span === units.span)) continue;
    const [exported, asked] = [value, units].map((node) => shapes.get(node) ?? kit.UNKNOWN);
    try {
      checkUnits(exported, asked, program.library);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      session.report(errorAt(units.span, error.message, error.details.hint));
    }
  }
}

function plainValue(shape: kit.Shape | undefined): string | number | undefined {
  return shape?.kind === "text" || shape?.kind === "number" ? shape.value : undefined;
}
