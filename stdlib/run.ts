import { resolve } from "node:path";
import { type Limits, setLimits } from "../engine/core/limits.ts";
import { setJobCount } from "../engine/core/threads/jobs.ts";
import { holdWorkers } from "../engine/core/threads/workers.ts";
import { didYouMean } from "../lang/wording.ts";
import type { Untyped } from "./easy/types.ts";
import { importLater } from "./import-later.ts";
import { loadChecked } from "./load-checked.ts";
import { rowTask } from "./row-task.ts";
import type { Script, Settings } from "./runtime/loading.ts";
import { defaultOutputFolder, Outputs, type WrittenFile } from "./runtime/outputs.ts";
import { Performance } from "./runtime/performance.ts";
import { type PlainDiagnostic, plainDiagnostic, type RunResult } from "./runtime/results.ts";
import { type Listener, Session } from "./runtime/session.ts";
import type { StudyOptions } from "./runtime/studies.ts";

/** How to check a script. */
export interface CheckOptions {
  /** New values for `param`s, each an expression as `--set` takes it. */
  readonly set?: Settings;
  /** Limits to raise or lower. They hold for the whole process. */
  readonly limits?: Partial<Limits>;
  /** Hears what happens on the way. */
  readonly listener?: Listener;
}

/** How to run a script. */
export interface RunOptions extends CheckOptions, StudyOptions {
  /** The folder for exports; `out/<script name>` if left out. */
  readonly out?: string;
  /** How many threads may compute at once; one a core if left out. It holds for the whole process. */
  readonly jobs?: number;
  /** Hears what happens on the way, and at the end of each file written. */
  readonly listener?: Listener & { written?(file: WrittenFile): void };
  /** Whether to hand back the script's named values too, as `named`. */
  readonly named?: boolean;
}

/** A run's result, with what the script named. */
export interface NamedResult extends RunResult {
  /** Each `param`, `let` and block, for the easy level. Empty if the script failed its check. */
  readonly named: Record<string, Untyped>;
}

/**
 * Finds every fault of a script that can be known without computing.
 *
 * ```ts
 * import { check } from "@lat/lat";
 * const [fault] = await check("print area: 2 mm + 3 N");
 * console.assert(fault.line === 1);
 * ```
 */
export async function check(
  script: Script,
  options: CheckOptions = {},
): Promise<PlainDiagnostic[]> {
  setLimits(options.limits ?? {});
  const session = sessionFor(options);
  const program = await loadChecked(script, session, options.set);
  if (program) {
    const { checkInputs } = await importLater<typeof import("./check-inputs.ts")>(
      "./check-inputs.ts",
      import.meta,
    );
    await checkInputs(program, session);
  }
  return session.diagnostics.map(plainDiagnostic);
}

/**
 * Checks a script and runs it. A fault in the script or an input is not thrown: it is in the
 * result's `diagnostics`.
 *
 * ```ts
 * import { run } from "@lat/lat";
 * const { values } = await run("param d = 1 mm\nprint area: d^2", { set: { d: "2 mm" } });
 * console.assert(values.area === 4);
 * ```
 */
export function run(script: Script, options: RunOptions & { named: true }): Promise<NamedResult>;
/** Checks a script and runs it. A fault is not thrown: it is in the result's `diagnostics`. */
export function run(script: Script, options?: RunOptions): Promise<RunResult>;
export async function run(
  script: Script,
  options: RunOptions = {},
): Promise<RunResult | NamedResult> {
  setLimits(options.limits ?? {});
  setJobCount(options.jobs);
  const session = sessionFor(options);
  const program = await loadChecked(script, session, options.set);
  if (!program) return { ...resultOf(session), ...options.named && { named: {} } };

  const out = resolve(options.out ?? defaultOutputFolder(program.main.source.name));
  const outputs = new Outputs(out, session.inputs.paths);
  const performance = new Performance(program, session, outputs, { ...options, rowTask });
  const release = holdWorkers();
  try {
    await performance.perform();
  } finally {
    release();
  }
  for (const file of performance.outputs.written) options.listener?.written?.(file);
  if (!options.named) return resultOf(session, performance);
  const { namedValues } = await importLater<{
    namedValues(run: Performance): NamedResult["named"];
  }>("./easy/named.ts", import.meta);
  return { ...resultOf(session, performance), named: namedValues(performance) };
}

const OPTIONS: readonly string[] = [
  ...["set", "limits", "listener", "out", "jobs", "named"] as const,
  ...["fresh", "earlierRows", "shard", "scheduler"] as const,
] satisfies (keyof RunOptions)[];

/** `deno run` checks no types, so a misspelt option would pass unseen. */
function sessionFor(options: CheckOptions): Session {
  const session = new Session(options.listener);
  for (const name of Object.keys(options).filter((name) => !OPTIONS.includes(name))) {
    const message = `there is no option \`${name}\`, so it is ignored`;
    session.report({ severity: "warning", message, hint: didYouMean(name, OPTIONS) });
  }
  return session;
}

function resultOf(session: Session, performance?: Performance): RunResult {
  const { printed = [], expectations = [], faulted = true } = performance ?? {};
  return {
    exitCode: faulted ? 2 : expectations.every(({ passed }) => passed) ? 0 : 1,
    values: Object.fromEntries(printed.map(({ label, value }) => [label, value])),
    units: Object.fromEntries(printed.map(({ label, unit }) => [label, unit])),
    files: performance?.outputs.written.map(({ path }) => path) ?? [],
    expectations,
    diagnostics: session.diagnostics.map(plainDiagnostic),
  };
}
