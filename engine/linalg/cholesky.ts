import type { Monitor } from "../core/monitor.ts";
import { jobCount } from "../core/threads/jobs.ts";
import { alertTeam, runTeam, type Team } from "../core/threads/team.ts";
import { idleWorkerCount } from "../core/threads/workers.ts";
import { type Analysis, factorBytes } from "./analysis.ts";
import {
  eliminate,
  type Elimination,
  eliminationTask,
  planJobs,
  scratchBytes,
} from "./elimination.ts";
import { NotPositiveDefiniteError } from "./errors.ts";
import { type BlockMatrix, multiplyBlocks } from "./matrix.ts";
import { Field, paddedSize, panelOperations, RECORD_LENGTH } from "./panels.ts";
import { Workspace } from "./workspace.ts";

/** A worker starts in about the time that this many operations take. */
const WORKER_START_OPERATIONS = 7e8;
/** The least share that is worth waking a worker that has already started. */
const LEAST_SHARE_OPERATIONS = 1e8;

/** The Cholesky factor of a matrix, with the rows and columns of fixed unknowns left out. */
export class Cholesky implements Disposable {
  readonly #workspace: Workspace;
  readonly #analysis: Analysis;
  /** The column of each unknown. Fixed ones go to a spare column that nothing reads. */
  readonly #columns: Int32Array;
  readonly #columnCount: number;
  readonly #records: number;
  /** Room for six interleaved vectors, each with a pair for padding and a spare pair. */
  readonly #vectors: number;
  readonly #matrix: BlockMatrix;
  /** The addresses of copies of the matrix's starts, columns and values. */
  #copy: readonly [number, number, number] = [0, 0, 0];

  constructor(matrix: BlockMatrix, analysis: Analysis, fixed?: Uint8Array, monitor?: Monitor) {
    const threads = threadsFor(analysis.operations);
    this.#analysis = analysis;
    this.#matrix = matrix;
    this.#columnCount = matrix.pattern.nodeCount * paddedSize(matrix.blockSize);
    this.#columns = columnsOf(analysis, this.#columnCount + 2, fixed);
    const workspace = this.#workspace = Workspace.takeAnySize(
      factorBytes(matrix, analysis),
      threads > 1,
    );
    this.#records = workspace.store(analysis.panels.records);
    this.#vectors = workspace.allocate(48 * (this.#columnCount + 4));
    const failed = this.#factorize(matrix, threads, monitor);
    if (failed === undefined) return;
    this[Symbol.dispose]();
    const unknown = this.#columns.indexOf(failed), size = matrix.blockSize;
    throw new NotPositiveDefiniteError(matrix, Math.floor(unknown / size), unknown % size);
  }

  /** Solves for vectors laid end to end. */
  solve(loads: Float64Array, x: Float64Array): void {
    const columns = this.#columns, size = columns.length, spare = this.#columnCount + 2;
    const { kernels } = this.#workspace;
    const room = this.#workspace.doubles(this.#vectors, 6 * (spare + 2));
    for (let first = 0; first < loads.length;) {
      const count = Math.min(6, (loads.length - first) / size), stride = count > 1 ? 6 : 1;
      room.fill(0, 0, stride * spare);
      for (let i = 0; i < size; i++) {
        const to = stride * columns[i], at = first + i;
        if (count === 6) {
          room[to] = loads[at], room[to + 1] = loads[at + size];
          room[to + 2] = loads[at + 2 * size], room[to + 3] = loads[at + 3 * size];
          room[to + 4] = loads[at + 4 * size], room[to + 5] = loads[at + 5 * size];
        } else if (count === 1) room[to] = loads[at];
        else for (let j = 0; j < count; j++) room[to + j] = loads[at + j * size];
      }
      room.fill(0, stride * spare, stride * (spare + 1));
      const substitute = count > 1 ? kernels.substituteSix : kernels.substituteOne;
      substitute(this.#records, this.#analysis.panels.count, this.#vectors);
      for (let i = 0; i < size; i++) {
        const from = stride * columns[i], at = first + i;
        if (count === 6) {
          x[at] = room[from], x[at + size] = room[from + 1];
          x[at + 2 * size] = room[from + 2], x[at + 3 * size] = room[from + 3];
          x[at + 4 * size] = room[from + 4], x[at + 5 * size] = room[from + 5];
        } else if (count === 1) x[at] = room[from];
        else for (let j = 0; j < count; j++) x[at + j * size] = room[from + j];
      }
      first += count * size;
    }
  }

  /** Overwrites `product` with the matrix times `x`, fixed unknowns and all. */
  multiply(x: Float64Array, product: Float64Array): void {
    if (this.#matrix.blockSize !== 6) return void multiplyBlocks(this.#matrix, x, product);
    const workspace = this.#workspace, from = this.#vectors, to = from + x.byteLength;
    workspace.doubles(from, x.length).set(x);
    workspace.kernels.multiplyRows(0, x.length / 6, ...this.#copy, from, to);
    product.set(workspace.doubles(to, x.length));
  }

  [Symbol.dispose](): void {
    this.#workspace[Symbol.dispose]();
  }

  /** Returns the first column that has no pivot, if there is one. */
  #factorize(matrix: BlockMatrix, threads: number, monitor?: Monitor): number | undefined {
    const workspace = this.#workspace, { panels, entries, operations } = this.#analysis;
    const pairCount = this.#columnCount / 2;
    const rows = workspace.store(panels.rows);
    const shared: Elimination = {
      space: workspace.space,
      records: this.#records,
      updates: workspace.store(panels.updates),
      floors: this.#vectors,
      failures: workspace.allocate(4 * panels.count),
      scratch: Array.from(
        { length: threads },
        () => workspace.allocate(scratchBytes(pairCount, matrix.blockSize)),
      ),
      pairCount,
      blockSize: matrix.blockSize,
      jobs: planJobs(panels, operations, threads),
      matrix: this.#storeMatrix(),
    };
    const values = workspace.reserve(8 * entries);
    const records = workspace.integers(this.#records, panels.records.length);
    for (let at = 0; at < records.length; at += RECORD_LENGTH) {
      records[at + Field.values] = values / 16 + records[at + Field.values] / 2;
      records[at + Field.rows] = rows + 4 * records[at + Field.rows];
    }
    const report = monitor && operations > WORKER_START_OPERATIONS
      ? progressReporter(this.#analysis, threads, monitor)
      : undefined;
    const run = (_: Elimination, team: Team) =>
      eliminate(shared, workspace.kernels, team, 0, report);
    runTeam({ ...eliminationTask, run }, shared, panels.count, threads);
    const failure = workspace.integers(shared.failures, panels.count).find((column) => column > 0);
    return failure && failure - 1;
  }

  /** Copies the matrix in, and gives the record that kernels/assemble.as reads. */
  #storeMatrix(): number {
    const workspace = this.#workspace, { blockStarts, blocks } = this.#analysis.panels;
    const columns = this.#columns, address = workspace.allocate(this.#columnCount + 3);
    const isFree = new Uint8Array(workspace.memory.buffer, address, this.#columnCount + 3);
    for (let at = 0; at < columns.length; at++) isFree[columns[at]] = 1;
    const lists = [blockStarts, blocks].map((list) => workspace.store(list));
    const { pattern, blockSize } = this.#matrix,
      values = workspace.storeDoubles(this.#matrix.values);
    this.#copy = [workspace.store(pattern.starts), workspace.store(pattern.columns), values];
    return workspace.record([values, ...lists, address, blockSize]);
  }
}

/** Starts workers for a factorization of about so many operations, while it is being analysed. */
export function expectFactorization(operations: number): void {
  const threads = Math.max(threadsFor(operations), operations > WORKER_START_OPERATIONS ? 2 : 1);
  alertTeam(eliminationTask, Math.min(jobCount(), threads));
}

function threadsFor(operations: number): number {
  // Workers start one after another, so past this count one more costs more than it saves.
  const worthStarting = Math.sqrt(operations / WORKER_START_OPERATIONS);
  const worthWaking = Math.min(1 + idleWorkerCount(), operations / LEAST_SHARE_OPERATIONS);
  return Math.min(jobCount(), Math.floor(Math.max(1, worthStarting, worthWaking)));
}

function columnsOf(
  { panels: { ranks }, blockSize }: Analysis,
  spare: number,
  fixed?: Uint8Array,
): Int32Array {
  const padded = paddedSize(blockSize);
  const columns = new Int32Array(ranks.length * blockSize);
  for (let node = 0, at = 0; node < ranks.length; node++) {
    for (let i = 0; i < blockSize; i++, at++) {
      columns[at] = fixed?.[at] ? spare : ranks[node] * padded + i;
    }
  }
  return columns;
}

/** Hears of this thread's panels only, and takes the other threads to keep pace. */
function progressReporter({ panels, operations }: Analysis, threads: number, monitor: Monitor) {
  let done = 0;
  return (panel: number): void => {
    const at = panel * RECORD_LENGTH;
    done += threads *
      panelOperations(panels.records[at + Field.width], panels.records[at + Field.strips]);
    monitor.progress("factorizing", Math.min(done, operations), operations);
  };
}
