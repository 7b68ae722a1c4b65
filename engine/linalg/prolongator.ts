import { withRoom } from "../core/buffers.ts";
import type { Chunks } from "../core/threads/crew.ts";
import type { Aggregates } from "./aggregates.ts";
import { largestEigenvalue, type Level, STRUTS, withBlocks } from "./level.ts";
import type { Passes } from "./passes.ts";
import { type Rows, withConflicts } from "./slabs.ts";

/** The Jacobi step, times the largest eigenvalue. */
const DAMPING = 4 / 3;
/** To a node with more neighbours than this, one link to an aggregate is not worth a block. */
const FEW_NEIGHBOURS = 8;
/** To one with so many struts, two are not: that costs a tenth more iterations, and saves more. */
const MANY_STRUTS = 12;

/**
 * The blocks that carry a motion of the aggregates to the nodes: a row a node, its own aggregate
 * first. They are held in single precision, and the coarse level is exact for them as rounded.
 */
export interface Prolongator extends Rows {
  readonly record: number;
  /** The unknowns of an aggregate. */
  readonly width: number;
  /** The fine level's slabs, which conflict where they share an aggregate. */
  readonly chunks: Chunks;
}

/**
 * The rigid motions T of the aggregates, eased by one damped Jacobi step so that they do not tear
 * at the edges: (1 - ω) T - ω D⁻¹(A - D) T.
 */
export function smoothedProlongator(
  passes: Passes,
  level: Level,
  aggregates: Aggregates,
  width: number,
): Prolongator {
  const { workspace } = passes, damping = DAMPING / largestEigenvalue(passes, level);
  const { longest, ...rows } = rowsOf(level, aggregates);
  const [starts, columns] = [rows.starts, rows.columns].map((list) =>
    workspace.integers(workspace.store(list), list.length)
  );
  const record = workspace.record([
    starts,
    columns,
    workspace.allocate(4 * level.size * width * columns.length),
    level.size,
    width,
  ]);
  withBlocks(workspace, level, longest + 3, (room) => {
    const groups = [workspace.store(aggregates.ofNode), workspace.storeDoubles(aggregates.centres)];
    const { chunks } = level;
    passes.each("smoothRows", chunks, level.record, record, ...groups, damping, room, longest + 3);
  });
  const chunks = withConflicts(level.chunks.bounds, rows, aggregates.count);
  return { starts, columns, record, width, chunks };
}

/** For each node, its own aggregate and then those of its neighbours. */
function rowsOf(
  { nodeCount, format, graph, omitted }: Level,
  { ofNode, count, strong }: Aggregates,
) {
  const seen = new Int32Array(count).fill(-1), links = new Int32Array(count);
  const starts = new Uint32Array(nodeCount + 1), { starts: around, neighbours } = strong ?? graph;
  let columns = new Uint32Array(4 * nodeCount), size = 0, longest = 0;
  for (let node = 0; node < nodeCount; starts[++node] = size) {
    const first = around[node], end = around[node + 1], own = ofNode[node];
    if (own < 0) continue;
    columns = withRoom(columns, size + end - first + 1);
    columns[size++] = own;
    // An aggregate with held unknowns may lack some rigid motions, so it stands in for no other.
    const isBraced = format === STRUTS && end - first >= MANY_STRUTS;
    const least = strong || omitted[node] > 0 || end - first <= FEW_NEIGHBOURS
      ? 1
      : isBraced
      ? 3
      : 2;
    for (let at = first; at < end; at++) {
      const other = ofNode[neighbours[at]];
      if (other < 0 || other === own) continue;
      if (seen[other] !== node) seen[other] = node, links[other] = 0;
      if (++links[other] === least) columns[size++] = other;
    }
    longest = Math.max(longest, size - starts[node]);
  }
  return { starts, columns: columns.subarray(0, size), longest };
}
