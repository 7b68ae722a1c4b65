import { type Chunks, Crew, crewTask, type Work } from "../core/threads/crew.ts";
import { type Kernels, kernelsIn, type Space, type Workspace } from "./workspace.ts";

/** The kernels that take a range of rows, then their own arguments, then perhaps a chunk's number. */
const NAMES = [
  "applyInverses",
  "clear",
  "combine",
  "dot",
  "innerProducts",
  "invertDiagonal",
  "mixVectors",
  "multiply",
  "permute",
  "projectRows",
  "prolong",
  "randomize",
  "restrict",
  "slideBackward",
  "slideForward",
  "smoothRows",
  "sweepBackward",
  "sweepForward",
  "weighLinks",
  "weighSlides",
  "weighTerms",
] as const;

const IS_BACKWARD = NAMES.map((name) => name.endsWith("Backward"));
/** A kernel's optimized code takes over only between calls, so no call is long. */
const ROWS_A_CALL = 256;

function workOf(kernels: Kernels): Work {
  const list: ((...given: number[]) => number | void)[] = NAMES.map((name) => kernels[name]);
  return (kind, first, end, given) => {
    let sum = 0;
    for (let done = 0; done < end - first; done += ROWS_A_CALL) {
      const count = Math.min(ROWS_A_CALL, end - first - done);
      const from = IS_BACKWARD[kind] ? end - done - count : first + done;
      sum += list[kind](from, from + count, ...given) ?? 0;
    }
    return sum;
  };
}

export const passTask: ReturnType<typeof crewTask<Space>> = crewTask(
  import.meta.url,
  "passTask",
  (space: Space) => workOf(kernelsIn(space)),
);

/** Runs kernels over a shared workspace, chunk by chunk, on the threads that are `gathered`. */
export class Passes extends Crew<Space> {
  constructor(readonly workspace: Workspace) {
    super(passTask, workspace.space, workOf(workspace.kernels));
  }

  /** A pass that writes only to its own rows, so that no chunk waits for another. */
  each(name: typeof NAMES[number], { bounds }: Chunks, ...given: number[]): number {
    return this.pass(NAMES.indexOf(name), { bounds }, given);
  }

  /** A pass whose chunks wait for those that they conflict with. */
  inTurn(name: typeof NAMES[number], chunks: Chunks, ...given: number[]): void {
    const kind = NAMES.indexOf(name);
    this.pass(kind, chunks, given, IS_BACKWARD[kind]);
  }
}
