import { InputError } from "../core/errors.ts";
import { capacity } from "../core/memory.ts";
import { significant } from "../core/numbers.ts";
import { retireTeamWorkers } from "../core/threads/workers.ts";
import { type Kernels, kernelsOn, wideKernelsOn } from "./kernels/binary.ts";

export type { Kernels };

const PAGE = 65536;
const MOST_PAGES = 65536, MOST_WIDE_PAGES = 262144;
/** What a workspace with 32-bit addresses can hold: all that they reach, but for a page. */
export const WORKSPACE_BYTES = (MOST_PAGES - 1) * PAGE;
/** What one with 64-bit addresses can hold: the most that V8 gives one memory. */
const WIDE_BYTES = MOST_WIDE_PAGES * PAGE;
const ALIGNMENT = 64;

/** Whether a solver can have so many bytes on this machine. */
export function solverCanHold(bytes: number): boolean {
  // The system is not asked about what every machine has.
  return bytes <= MOST_BYTES_KEPT || bytes <= solverBytes();
}

function solverBytes(): number {
  return Math.min(WIDE_BYTES, capacity("arrays"));
}

/** The error for work that needs more than a solver, or the `most` of a workspace, can hold. */
export function outOfRoom(
  what = "the solver",
  hint = "use a smaller model, or half of a symmetric one",
  most = solverBytes(),
): InputError {
  const held = significant(most / 1e9, 2);
  return new InputError(`${what} needs more than the ${held} GB that it can hold`, { hint });
}

/** A workspace's memory, as it crosses to another thread. */
export interface Space {
  readonly memory: WebAssembly.Memory;
  /** Whether its addresses have 64 bits. */
  readonly isWide: boolean;
}

export function kernelsIn({ memory, isWide }: Space): Kernels {
  return isWide ? wideKernelsOn(memory) : kernelsOn(memory);
}

/**
 * WebAssembly memory cannot shrink, and the collector is slow to free it. So a released workspace
 * serves the next solver, unless the collector comes first.
 */
let released: WeakRef<Workspace>[] = [];
/** Fresh pages cost as much as a small solve, so the last modest one is kept from the collector. */
const kept: { workspace?: Workspace } = {};
const MOST_BYTES_KEPT = 200e6;
/** Shared memory is freed only when every thread that has seen it lets go. */
const sharedWorkspaces = new FinalizationRegistry<void>(retireTeamWorkers);

/** WebAssembly memory, handed out from the bottom up, with the kernels that work on it. */
export class Workspace implements Disposable {
  readonly memory: WebAssembly.Memory;
  readonly space: Space;
  readonly kernels: Kernels;
  #top = 0;
  /** Memory above this has never been handed out, so it holds zeros and takes no room. */
  #used = 0;

  private constructor(readonly isShared: boolean, isWide: boolean) {
    const limits = isWide
      ? { address: "i64", initial: 1n, maximum: BigInt(MOST_WIDE_PAGES) }
      : { initial: 1, maximum: MOST_PAGES };
    this.memory = new WebAssembly.Memory(
      { ...limits, shared: isShared } as WebAssembly.MemoryDescriptor,
    );
    this.space = { memory: this.memory, isWide };
    this.kernels = kernelsIn(this.space);
    if (isShared) sharedWorkspaces.register(this);
  }

  /** An empty workspace for about `bytes`: the released one nearest in size, or else a new one. */
  static take(bytes: number, isShared = false, isWide = false): Workspace {
    released = released.filter((reference) => reference.deref());
    const misfit = (workspace: Workspace) => Math.abs(workspace.#used - bytes);
    const [best] = released.flatMap((reference) => reference.deref() ?? [])
      .filter((workspace) => (workspace.isShared || !isShared) && workspace.space.isWide === isWide)
      .sort((a, b) => misfit(a) - misfit(b));
    released = released.filter((reference) => reference.deref() !== best);
    return best ?? new Workspace(isShared, isWide);
  }

  /** The same for this folder's own kernels, which can go past 4 GB. `bytes` may be half the truth. */
  static takeAnySize(bytes: number, isShared: boolean): Workspace {
    const isWide = 2 * bytes > WORKSPACE_BYTES;
    return Workspace.take(bytes, isShared || isWide, isWide);
  }

  /** The address of `bytes` of zeros. Unless it is shared, earlier views may no longer be valid. */
  allocate(bytes: number): number {
    const used = this.#used, address = this.reserve(bytes);
    const dirty = Math.min(this.#top, used) - address;
    if (dirty > 0) this.doubles(address, dirty / 8).fill(0);
    return address;
  }

  /** The same for bytes that may hold anything. */
  reserve(bytes: number): number {
    const address = this.#top, end = address + ALIGNMENT * Math.ceil(bytes / ALIGNMENT);
    const most = this.space.isWide ? solverBytes() : WORKSPACE_BYTES;
    if (end > most) throw outOfRoom(undefined, undefined, most);
    const missing = Math.ceil((end - this.memory.buffer.byteLength) / PAGE);
    if (missing > 0) this.#grow(missing);
    this.#top = end;
    this.#used = Math.max(this.#used, end);
    return address;
  }

  /** Takes back what was allocated at `address` and after it. */
  freeFrom(address: number): void {
    this.#top = address;
  }

  /** The address of a copy of `values`. */
  store(values: ArrayLike<number>): number {
    const address = this.allocate(4 * values.length);
    this.integers(address, values.length).set(values);
    return address;
  }

  /** The address of a list of numbers for kernels to read. An array stands for its address. */
  record(...groups: readonly (number | ArrayBufferView)[][]): number {
    const fields = groups.flat().map((part) => typeof part === "number" ? part : part.byteOffset);
    return this.storeDoubles(fields);
  }

  storeDoubles(values: ArrayLike<number>): number {
    const address = this.reserve(8 * values.length);
    this.doubles(address, values.length).set(values);
    return address;
  }

  doubles(address: number, count: number): Float64Array {
    return new Float64Array(this.memory.buffer, address, count);
  }

  integers(address: number, count: number): Uint32Array {
    return new Uint32Array(this.memory.buffer, address, count);
  }

  [Symbol.dispose](): void {
    this.#top = 0;
    released.push(new WeakRef(this));
    if (this.#used <= MOST_BYTES_KEPT) kept.workspace = this;
  }

  #grow(pages: number): void {
    try {
      this.memory.grow(this.space.isWide ? BigInt(pages) as unknown as number : pages);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      const megabytes = Math.ceil(pages * PAGE / 1e6);
      throw new InputError(`the solver needs ${megabytes} MB more than the system will give`);
    }
  }
}
