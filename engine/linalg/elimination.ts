import type { Team, TeamTask } from "../core/threads/team.ts";
import { Field, MOST_COLUMNS, panelOperations, type Panels, RECORD_LENGTH } from "./panels.ts";
import { type Kernels, kernelsIn, type Space } from "./workspace.ts";

/** A pivot below this share of its diagonal entry is what rounding left of zero. */
export const PIVOT_FLOOR = 1e-13;

/** A matrix to factorize. The numbers are addresses unless they say. */
export interface Elimination {
  readonly space: Space;
  readonly records: number;
  readonly updates: number;
  /** The record of the matrix that kernels/assemble.as reads. */
  readonly matrix: number;
  /** The least pivot accepted in each column. */
  readonly floors: number;
  /** A whole number a panel: one more than its first column that failed, or 0. */
  readonly failures: number;
  /** For each member of the team, `scratchBytes` of room. */
  readonly scratch: readonly number[];
  /** The number of pairs of rows. */
  readonly pairCount: number;
  readonly blockSize: number;
  /** The first and end panel of each job, in an order that never waits on a later job. */
  readonly jobs: readonly number[];
}

/** Room for a strip that takes unwanted rows, then for the place of each pair of rows. */
export function scratchBytes(pairCount: number, blockSize: number): number {
  return 4 * (pairCount + 1) + 48 * (MOST_COLUMNS + blockSize + 1);
}

/**
 * Left-looking supernodal Cholesky (Ng and Peyton, 1993). For each panel of a job that it claims:
 * 1. Note where each of the panel's rows lies, and copy its columns of the matrix there.
 * 2. Subtract the update of each earlier panel that reaches it, once that one is finished.
 * 3. Factorize the panel, and publish it.
 *
 * One thread does all the work on a panel, and takes its updates in a fixed order, so the factor
 * is the same to the last bit for any number of threads.
 */
export function eliminate(
  shared: Elimination,
  kernels: Kernels,
  team: Team,
  member: number,
  onPanel?: (panel: number) => void,
): void {
  const { records, updates, floors, failures, scratch, pairCount, blockSize, jobs } = shared;
  const words = new Uint32Array(shared.space.memory.buffer);
  const spare = scratch[member], places = spare + 48 * (MOST_COLUMNS + blockSize + 1);
  const recordOf = (panel: number) => records + 4 * RECORD_LENGTH * panel;
  for (let job = 2 * team.claim(); job < jobs.length; job = 2 * team.claim()) {
    for (let panel = jobs[job]; panel < jobs[job + 1]; panel++) {
      const target = recordOf(panel), fields = target >>> 2;
      kernels.mapRows(target, places, pairCount, spare);
      kernels.assemblePanel(target, shared.matrix, places, floors, PIVOT_FLOOR);
      const end = (updates >>> 2) + 3 * words[fields + Field.endUpdate];
      for (let at = (updates >>> 2) + 3 * words[fields + Field.firstUpdate]; at < end; at += 3) {
        if (words[at] < jobs[job]) team.waitFor(words[at]);
        kernels.updatePanel(
          target,
          recordOf(words[at]),
          words[at + 1],
          words[at + 2],
          places,
          spare,
        );
      }
      words[(failures >>> 2) + panel] = kernels.factorPanel(target, floors) + 1;
      team.finish(panel);
      onPanel?.(panel);
    }
  }
}

export const eliminationTask: TeamTask<Elimination> = {
  module: import.meta.url,
  name: "eliminationTask",
  run: (shared, team, member) => eliminate(shared, kernelsIn(shared.space), team, member),
};

/**
 * Small subtrees come first, whole, as they wait for nothing. The panels above them follow singly:
 * while one thread finishes a panel, the others take the earlier updates of the next ones.
 */
export function planJobs(
  { count, records }: Panels,
  operations: number,
  threads: number,
): number[] {
  if (threads === 1) return [0, count];
  const work = new Float64Array(count), firsts = new Uint32Array(count).map((_, panel) => panel);
  const parentOf = (panel: number) => records[panel * RECORD_LENGTH + Field.parent];
  for (let panel = 0, at = 0; panel < count; panel++, at += RECORD_LENGTH) {
    work[panel] += panelOperations(records[at + Field.width], records[at + Field.strips]);
    const parent = parentOf(panel);
    if (parent === 0) continue;
    work[parent] += work[panel];
    firsts[parent] = Math.min(firsts[parent], firsts[panel]);
  }
  const subtrees: number[] = [], singles: number[] = [];
  for (let end = count; end > 0;) {
    const isSmall = work[end - 1] < operations / (16 * threads);
    const first = isSmall ? firsts[end - 1] : end - 1;
    (isSmall ? subtrees : singles).push(end, first);
    end = first;
  }
  return [...subtrees.reverse(), ...singles.reverse()];
}
