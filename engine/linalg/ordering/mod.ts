/**
 * Orders a pattern's nodes so that its factor stays sparse, and lays that factor out:
 * 1. Cut the graph by nested dissection, and order the small parts by minimum degree.
 * 2. Find the supernodes, and join those that differ little.
 * 3. Cut them into panels, and list what each is made from.
 *
 * The work is in kernels, as most of it would be over before JavaScript had been optimized.
 *
 * @module
 */
import {
  type FactorCost,
  MOST_COLUMNS,
  paddedSize,
  type Panels,
  RECORD_LENGTH,
} from "../panels.ts";
import type { BlockPattern } from "../pattern.ts";
import { outOfRoom } from "../workspace.ts";
import { type Kernels, kernelsOn } from "./kernels/binary.ts";

interface Room {
  readonly memory: WebAssembly.Memory;
  readonly kernels: Kernels;
}

/** A memory cannot shrink, so only a small one serves again. */
const MOST_BYTES_KEPT = 32e6;
let kept: Room | undefined;

/**
 * The layout of a pattern's factor. Gives up once the separators so far cost too much. The largest
 * come first, so a large model is judged in a few cuts. A node that `isHeld` must have every
 * unknown fixed, and takes no part.
 */
export function layOutFactor(
  pattern: BlockPattern,
  blockSize: number,
  isAffordable: (cost: FactorCost) => boolean,
  isHeld: ArrayLike<number> = [],
): Panels | undefined {
  const memory = kept?.memory ?? new WebAssembly.Memory({ initial: 1, maximum: 65536 });
  const room = kept ?? { memory, kernels: kernelsOn(memory) };
  try {
    return layOutIn(room, pattern, blockSize, isAffordable, isHeld);
  } catch (error) {
    const isFull = error instanceof WebAssembly.RuntimeError && error.message === "unreachable";
    throw isFull ? outOfRoom("ordering the model", undefined, memory.buffer.byteLength) : error;
  } finally {
    kept = memory.buffer.byteLength <= MOST_BYTES_KEPT ? room : undefined;
  }
}

function layOutIn(
  { memory, kernels }: Room,
  { nodeCount, starts, columns, positions }: BlockPattern,
  blockSize: number,
  isAffordable: (cost: FactorCost) => boolean,
  isHeld: ArrayLike<number>,
): Panels | undefined {
  const size = paddedSize(blockSize), input = kernels.roomFor(nodeCount, columns.length);
  const integers = (at: number, count: number) => new Uint32Array(memory.buffer, at >>> 0, count);
  new Float64Array(memory.buffer, input).set(positions);
  integers(input + 24 * nodeCount, nodeCount + 1).set(starts);
  integers(input + 28 * nodeCount + 4, columns.length).set(columns);
  integers(input + 28 * nodeCount + 4 + 4 * columns.length, nodeCount).fill(0).set(isHeld);
  kernels.begin(nodeCount);
  while (kernels.cut()) {
    const entries = kernels.entriesSoFar() * size ** 2;
    if (!isAffordable({ entries, operations: kernels.operationsSoFar() * size ** 3 })) return;
  }
  const table = integers(kernels.finish(blockSize, size, MOST_COLUMNS), 12);
  const [ranks, records, rows, updates, blockStarts, blocks] = [0, 2, 4, 6, 8, 10]
    .map((at) => integers(table[at], table[at + 1]).slice());
  return {
    count: records.length / RECORD_LENGTH,
    ranks,
    records,
    rows,
    updates,
    blockStarts,
    blocks,
  };
}
