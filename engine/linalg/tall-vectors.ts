import type { Chunks } from "../core/threads/crew.ts";
import { jobCount } from "../core/threads/jobs.ts";
import { MIXED_ROWS } from "./kernels/constants.ts";
import { SIX } from "./level.ts";
import { Passes } from "./passes.ts";
import { outOfRoom, solverCanHold, Workspace } from "./workspace.ts";

const CHUNKS = 8;
/** Shorter vectors are not worth a second thread. */
const ROWS_A_THREAD = 4000;

/** Long vectors of one size in shared memory, with the products of many of them at once. */
export class TallVectors implements Disposable {
  readonly #workspace: Workspace;
  readonly #passes: Passes;
  readonly #rows: number;
  readonly #chunks: Chunks;
  /** Zeros, and a vector that nothing reads, to make lists up to a multiple of three. */
  readonly #zeros: number;
  readonly #waste: number;

  /** Makes room for about `count` vectors. */
  constructor(readonly size: number, count: number) {
    const rows = this.#rows = Math.ceil(size / 6), bytes = SIX * rows * (count + 2);
    if (!solverCanHold(bytes)) throw outOfRoom("the eigensolver", "ask for fewer modes");
    this.#workspace = Workspace.takeAnySize(bytes, true);
    this.#passes = new Passes(this.#workspace);
    this.#chunks = {
      bounds: Array.from({ length: CHUNKS + 1 }, (_, chunk) => Math.floor(rows * chunk / CHUNKS)),
    };
    this.#zeros = this.create().byteOffset;
    this.#waste = this.create().byteOffset;
  }

  /** A new vector of zeros. */
  create(): Float64Array {
    return this.#workspace.doubles(this.#workspace.allocate(SIX * this.#rows), this.size);
  }

  dot(a: Float64Array, b: Float64Array): number {
    return this.#passes.each("dot", this.#chunks, a.byteOffset, b.byteOffset);
  }

  /** y = keep y + factor x. */
  combine(keep: number, y: Float64Array, factor: number, x: Float64Array): void {
    this.#passes.each("combine", this.#chunks, keep, y.byteOffset, factor, x.byteOffset);
  }

  /** The lower triangle of the products of `left` with as many of `right`, from row `from` on. */
  products(left: Float64Array[], right: Float64Array[], from = 0): Float64Array[] {
    const workspace = this.#workspace, count = inThrees(left.length), area = count * count;
    const sums = workspace.allocate(8 * area * CHUNKS),
      parts = workspace.doubles(sums, area * CHUNKS);
    const lists = [left, right].map((vectors) => this.#list(vectors, this.#zeros));
    this.#together(() =>
      this.#passes.each("innerProducts", this.#chunks, ...lists, from - from % 3, count, sums)
    );
    const rows = left.map((_, i) => new Float64Array(i + 1)).slice(from);
    for (const row of rows) {
      for (let at = (row.length - 1) * count; at < parts.length; at += area) {
        for (let j = 0; j < row.length; j++) row[j] += parts[at + j];
      }
    }
    workspace.freeFrom(sums);
    return rows;
  }

  /** Overwrites each of `targets` with the mix of `sources` that its `weights` give. */
  mix(targets: Float64Array[], sources: Float64Array[], weights: ArrayLike<number>[]): void {
    const workspace = this.#workspace, width = inThrees(targets.length), { length } = sources;
    const table = workspace.allocate(8 * width * length),
      room = workspace.allocate(SIX * MIXED_ROWS * length * CHUNKS);
    workspace.doubles(table, width * length).forEach((_, at, entries) =>
      entries[at] = weights[at % width]?.[Math.floor(at / width)] ?? 0
    );
    const from = this.#list(sources, this.#zeros), to = this.#list(targets, this.#waste);
    this.#together(() =>
      this.#passes.each("mixVectors", this.#chunks, from, length, to, width, table, room)
    );
    workspace.freeFrom(table);
  }

  [Symbol.dispose](): void {
    this.#workspace[Symbol.dispose]();
  }

  #list(vectors: Float64Array[], filler: number): number {
    return this.#workspace.record(vectors, [filler, filler]);
  }

  #together(body: () => void): void {
    const threads = Math.min(jobCount(), CHUNKS, Math.floor(this.#rows / ROWS_A_THREAD));
    this.#passes.gathered(threads, body);
  }
}

function inThrees(count: number): number {
  return 3 * Math.ceil(count / 3);
}
