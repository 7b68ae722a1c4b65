/** Handles one input. */
export type Handler<Input, Output> = (input: Input) => Output | Promise<Output>;

/**
 * Work that can run on a worker. A worker finds it by importing `module` and taking the export
 * called `name`. `Shared`, `Input` and `Output` must survive `structuredClone`.
 */
export interface Task<Shared, Input, Output> {
  /** The `import.meta.url` of the module that exports the task. */
  readonly module: string;
  /** The name it is exported under. */
  readonly name: string;
  /** Runs once on each thread that takes part. */
  prepare(shared: Shared): Handler<Input, Output> | Promise<Handler<Input, Output>>;
  /** The memory of an output that its worker has no more use for. It is moved, not copied. */
  movable?(output: Output): ArrayBuffer[];
}
