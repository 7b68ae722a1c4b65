import type { Program } from "../../lang/analysis/program.ts";
import { type Diagnostic, errorAt } from "../../lang/diagnostics.ts";
import { Evaluator } from "../../lang/evaluation/evaluator.ts";
import { judge } from "../../lang/evaluation/expectation.ts";
import { extensionOf } from "../../lang/library/library.ts";
import { locate, type Span, textOf } from "../../lang/source.ts";
import {
  type Action,
  type ActionOf,
  descendantsOf,
  type Expression,
} from "../../lang/syntax/tree.ts";
import { KEYS } from "../../lang/library/shelf.ts";
import { display } from "../../lang/values/display.ts";
import type { Context, Exporter, Value } from "../kit/mod.ts";
import { planExport, type PlannedExport, writeExport } from "./exporting.ts";
import type { Outputs } from "./outputs.ts";
import { printedText } from "./printing.ts";
import { type Expectation, plain, type PlainUnit, type PlainValue, spelledOut } from "./results.ts";
import type { Session } from "./session.ts";
import { studiesWantedBy, type StudySettings, Unfinished } from "./studies.ts";

/** How the message of a requirement that is not met starts. */
export const FAILED_EXPECT = "an `expect` failed";

const performances = new WeakMap<Session, Performance>();

/** One run of a checked program's `print`, `expect` and `export` statements. */
export class Performance {
  readonly evaluator: Evaluator;
  readonly printed: { label: string; text: string; value: PlainValue; unit: PlainUnit }[] = [];
  /** By label, what each `print` was given, for a report that also holds it. */
  readonly printedFrom = new Map<string, [Value, Expression]>();
  readonly expectations: Expectation[] = [];
  /** Whether a statement could not be carried out. */
  faulted = false;
  readonly #closingSteps: (() => Promise<void>)[] = [];

  constructor(
    readonly program: Program,
    readonly session: Session,
    readonly outputs: Outputs,
    readonly studies: StudySettings,
  ) {
    this.evaluator = Evaluator.of(program, session);
    performances.set(session, this);
  }

  /** The run that a builtin or an exporter is part of. */
  static of(context: Context): Performance {
    return performances.get(context.host as Session) as Performance;
  }

  /** Reports an error that does not end its statement. The run then exits with 2. */
  fail(diagnostic: Diagnostic): void {
    this.session.report(diagnostic);
    this.faulted = true;
  }

  /** A fault ends its own statement only, so that the other results are not lost with it. */
  async perform(actions: readonly Action[] = this.program.actions): Promise<void> {
    if (this.studies.shard || this.studies.scheduler) await this.#startStudies();
    if (this.studies.shard) return;
    const early: Action[] = [];
    for (const action of actions) if (await this.#mayGoFirst(action)) early.push(action);
    const last: PlannedExport[] = [];
    try {
      for (const action of [...early, ...actions.filter((each) => !early.includes(each))]) {
        await this.#attempt(action.span, async () => {
          if (action.kind === "print") return await this.#print(action);
          if (action.kind === "expect") return await this.#expect(action);
          const planned = await planExport(this.evaluator, action);
          if (planned.exporter.stage === "last" && !this.#isReadBack(planned)) last.push(planned);
          else await this.#export(planned);
        });
      }
      for (const planned of last) {
        await this.#attempt(planned.span, () => this.#export(planned));
      }
    } finally {
      for (const step of this.#closingSteps) await this.#attempt(undefined, step);
    }
  }

  /** Reaches every study, though each may be left unfinished and so stop the statement it is in. */
  async #startStudies(): Promise<void> {
    for (const wanted of studiesWantedBy(this.program)) {
      const { evaluator } = this;
      await this.#attempt(
        wanted.span,
        () => "parameters" in wanted ? evaluator.valueOf(wanted) : evaluator.evaluate(wanted),
      );
    }
  }

  /** Judged by the end of the file name, so that nothing is computed to find out. */
  async #mayGoFirst(action: Action): Promise<boolean> {
    if (action.kind !== "export") return false;
    const ending = action.path.kind === "text" ? action.path.parts.at(-1) : undefined;
    await this.program.library.require([
      KEYS.streamed(typeof ending === "string" ? extensionOf(ending) : undefined),
    ]);
    const goesFirst = ({ stage, extensions }: Exporter) =>
      stage === "first" && (typeof ending !== "string" || extensions.includes(extensionOf(ending)));
    return this.program.library.exporters.some(goesFirst);
  }

  /** Whether the script names the file elsewhere too, and so may read it before it ends. */
  #isReadBack({ name, span }: PlannedExport): boolean {
    const file = name.replace(/.*[\\/]/, "");
    return this.program.modules.filter(({ source }) => !source.builtIn)
      .flatMap(({ statements }) => statements.filter((statement) => statement.span !== span))
      .flatMap((each) => descendantsOf(each.kind === "export" ? each.value : each))
      .some((node) => {
        const ending = node.kind === "text" ? node.parts.at(-1) : undefined;
        return typeof ending === "string" && ending.replace(/.*[\\/]/, "") === file;
      });
  }

  async #attempt(span: Span | undefined, step: () => Promise<unknown>): Promise<void> {
    try {
      await step();
    } catch (error) {
      if (!(error instanceof Unfinished)) this.fail(this.session.diagnose(error, span));
    }
  }

  #export(planned: PlannedExport): Promise<void> {
    return writeExport(
      this.evaluator.calls,
      planned,
      this.outputs,
      (step) => this.#closingSteps.push(step),
    );
  }

  async #print({ label: { name: label }, value: expression }: ActionOf<"print">): Promise<void> {
    const context = this.evaluator.calls.contextAt(expression.span);
    const given = await this.evaluator.evaluate(expression);
    const result = await spelledOut(given, context);
    this.printedFrom.set(label, [given, expression]);
    const [value, unit] = plain(result);
    const text = printedText(result);
    this.printed.push({ label, text, value, unit });
    this.session.listener.printed?.(label, text);
  }

  async #expect(action: ActionOf<"expect">): Promise<void> {
    const { passed, sides } = await judge(this.evaluator, action);
    const { span } = action;
    const show = (digits: number) =>
      sides?.map((side) => display(side, { digits, maxItems: 12 })) ?? [];
    // Two sides that differ must not look the same.
    const [left, right] = !passed && new Set(show(7)).size === 1 ? show(15) : show(7);
    const source = textOf(span).replace(/^expect\s*/, "");
    this.expectations.push({
      source,
      passed,
      file: span.source.name,
      line: locate(span).line,
      left,
      right,
    });
    if (passed) return;
    const detail = sides ? `: the left side is ${left}, and the right side is ${right}` : "";
    this.session.report(errorAt(span, FAILED_EXPECT + detail));
  }
}
