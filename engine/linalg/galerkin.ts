import { release, withRoom } from "../core/buffers.ts";
import type { Aggregates } from "./aggregates.ts";
import { createLevel, type Level, withBlocks } from "./level.ts";
import type { Passes } from "./passes.ts";
import { type BlockPattern, blockPattern } from "./pattern.ts";
import type { Prolongator } from "./prolongator.ts";
import { type Rows, withConflicts } from "./slabs.ts";

/**
 * The level PᵀA P, and its pattern. With L for the lower triangle of A and half its diagonal, that
 * is S + Sᵀ for S = PᵀL P. So one pass over the stored half serves, making L P a row at a time.
 */
export function coarseLevel(
  passes: Passes,
  fine: Level,
  p: Prolongator,
  { count, centres, slabs }: Aggregates,
): { level: Level; pattern: BlockPattern } {
  const { workspace } = passes, products = productRows(fine, p, count);
  const pattern = blockPattern(centres, coupledPairs(p, products, count));
  const ends = new Uint32Array(2 * (pattern.columns.length - count));
  for (let row = 0, at = 0; row < count; row++) {
    for (let block = pattern.starts[row]; block < pattern.starts[row + 1] - 1; block++) {
      ends[at++] = row, ends[at++] = pattern.columns[block];
    }
  }
  const level = createLevel(workspace, p.width, slabs, ends), blocks = products.longest + 2;
  level.positions.set(centres);
  withBlocks(workspace, fine, blocks, (room) => {
    const rows = workspace.record(
      [products.starts, products.columns].map((list) => workspace.store(list)),
    );
    const chunks = withConflicts(fine.chunks.bounds, products, count);
    passes.inTurn("projectRows", chunks, fine.record, p.record, rows, level.record, room, blocks);
  });
  release(products.columns, ends);
  return { level, pattern };
}

/** Where L P has blocks. */
function productRows(fine: Level, p: Rows, aggregateCount: number) {
  const starts = new Uint32Array(fine.nodeCount + 1), { starts: rows, columns: links } = fine;
  const seen = new Int32Array(aggregateCount).fill(-1), { starts: firsts, columns: groups } = p;
  let columns = new Uint32Array(3 * groups.length), size = 0, longest = 0;
  for (let node = 0; node < fine.nodeCount; starts[++node] = size) {
    columns = withRoom(columns, size + aggregateCount);
    for (let link = rows[node], last = rows[node + 1]; link <= last; link++) {
      const other = link < last ? links[link] : node;
      for (let at = firsts[other], end = firsts[other + 1]; at < end; at++) {
        const group = groups[at];
        if (seen[group] !== node) seen[columns[size++] = group] = node;
      }
    }
    longest = Math.max(longest, size - starts[node]);
  }
  return { starts, columns: columns.subarray(0, size), longest };
}

/** Where S has blocks, as pairs of aggregates. */
function coupledPairs(p: Rows, { starts, columns }: Rows, count: number): Uint32Array {
  const ends = new Uint32Array(count + 2), nodes = new Uint32Array(p.columns.length);
  for (let at = 0; at < nodes.length; at++) ends[p.columns[at] + 2]++;
  for (let i = 2; i < ends.length; i++) ends[i] += ends[i - 1];
  for (let node = 0, at = 0; at < nodes.length; node++) {
    for (const end = p.starts[node + 1]; at < end; at++) nodes[ends[p.columns[at] + 1]++] = node;
  }
  const seen = new Int32Array(count).fill(-1);
  let pairs = new Uint32Array(64 * count), size = 0;
  for (let i = 0; i < count; i++) {
    pairs = withRoom(pairs, size + 2 * count);
    for (let item = ends[i]; item < ends[i + 1]; item++) {
      for (let at = starts[nodes[item]], end = starts[nodes[item] + 1]; at < end; at++) {
        const j = columns[at];
        if (seen[j] !== i) seen[j] = i, pairs[size++] = i, pairs[size++] = j;
      }
    }
  }
  return pairs.subarray(0, size);
}
