import { relative } from "node:path";
import type { Diagnostic } from "../../lang/diagnostics.ts";
import { type Deferred, evaluateDeferred } from "../../lang/evaluation/deferred.ts";
import type { NumberShape } from "../../lang/values/value.ts";
import { oneOrMore, readAs } from "../kit/mod.ts";
import type { Performance } from "../runtime/performance.ts";
import { spelledOut } from "../runtime/results.ts";
import { cellsOf } from "./cells.ts";
import { type Design, type DesignSettings, paramsOf } from "./design.ts";
import { JournalWriter, type Outcome, type Remark } from "./journal.ts";
import { fileOrderType, writeRowFiles } from "./row-files.ts";

/** What each row of a study computes. */
export interface RowWork {
  readonly design: Design;
  readonly measure: Deferred;
  readonly files?: Deferred;
}

/** A study: the work of its rows, and what they were made from. */
export interface Study extends RowWork {
  readonly vary: Deferred;
  readonly settings: DesignSettings;
}

/** Where rows are stored, and how they are told apart there. */
export interface RowStore {
  readonly folder: string;
  /** The main script's folder. Paths are stored from there, so that it can be moved. */
  readonly base: string;
  /** Stands for the text behind `vary`, in the key of a value that cannot be written down. */
  readonly varyDigest: string;
}

/** What stored keys hold of a number. Any other field would hide the rows that users have stored. */
const KEYED: ReadonlySet<string> = new Set(
  ["kind", "dimension", "value", "shownIn", "percent", "empty"] satisfies (keyof NumberShape)[],
);

/** The row's values, as they name it in the store. With no `base`, folders stay absolute. */
export function rowKey(
  design: Design,
  row: number,
  { varyDigest, base }: { varyDigest: string; base?: string },
): string {
  const levels = Array.from(
    design.row(row),
    ([name, { value, index }]) => index === undefined ? [name, value] : [name, varyDigest, index],
  );
  return JSON.stringify(levels, (name, part) => {
    // Text knows the folder that it was written in, in case it is a path.
    if (name === "folder" && base && part) return relative(base, part);
    // 1 mm and 1000 um are one row.
    if (part?.kind === "number") {
      return Object.fromEntries(Object.entries(part).filter(([key]) => KEYED.has(key)));
    }
    return part instanceof Map ? [...part] : part;
  });
}

/** Computes one row. A fault in it is its outcome, not an exception. */
export async function computeRow(
  { design, measure, files }: RowWork,
  row: number,
  run: Performance,
): Promise<Omit<Outcome, "warnings">> {
  const { session, evaluator } = run;
  const { span } = measure.expression;
  try {
    const store = measure.store.vary(paramsOf(design.row(row)));
    const orders = files
      ? readAs(oneOrMore(fileOrderType), await evaluateDeferred(files, store), "files")
      : [];
    // Files go first, because a machine file finds its build's totals as it is written.
    const written = await writeRowFiles(orders, run);
    const measured = await spelledOut(
      await evaluateDeferred(measure, store),
      evaluator.calls.contextAt(span),
    );
    return {
      cells: cellsOf(measured.kind === "record" ? "" : "value", measured),
      files: written,
    };
  } catch (error) {
    return { cells: [], files: [], error: remarkOf(session.diagnose(error, span)) };
  }
}

/** The function that computes a row and stores it. `tag` goes in the journal's name. */
export function storingRows(
  work: RowWork,
  run: Performance,
  store: RowStore,
  tag: string,
): (row: number) => Promise<Outcome> {
  const journal = new JournalWriter(store.folder, store.base, tag, run.session.inputs);
  const { inputs } = run.session, { paths, digests } = inputs;
  return async (row) => {
    const known = paths.size, digested = digests.size;
    // A session says each thing once, but every row must keep its own warnings.
    const held: Diagnostic[] = run.session.heldWarnings = [];
    const result = await computeRow(work, row, run)
      .finally(() => run.session.heldWarnings = undefined);
    if (inputs.change) throw inputs.change;
    const warnings = new Map(held.map(remarkOf).map((each) => [JSON.stringify(each), each]));
    const outcome = { ...result, warnings: [...warnings.values()] };
    await journal.append(rowKey(work.design, row, store), outcome);
    if (paths.size === known && digests.size === digested) return outcome;
    return {
      ...outcome,
      newInputs: [...paths].slice(known),
      newDigests: [...digests].slice(digested),
    };
  };
}

function remarkOf({ message, hint, span }: Diagnostic): Remark {
  return {
    message,
    hint,
    place: span && { file: span.source.name, start: span.start, end: span.end },
  };
}
