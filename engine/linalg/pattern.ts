import { InputError } from "../core/errors.ts";

/**
 * Which pairs of nodes are coupled: the lower triangle, by rows. What a solver learns about a
 * pattern is kept with it, so matrices that share one are analysed once.
 */
export interface BlockPattern {
  /** The number of block rows. */
  readonly nodeCount: number;
  /** Row `i` holds the blocks from `starts[i]` up to `starts[i + 1]`. */
  readonly starts: Uint32Array;
  /** The column of each block. They ascend in a row, and the diagonal, always there, is last. */
  readonly columns: Uint32Array;
  /** x, y, z of each node. They guide the ordering and give the rigid-body modes. */
  readonly positions: Float64Array;
}

/**
 * The pattern of a mesh. `elements` lists `nodesPerElement` nodes for each element, all coupled to
 * each other. An element may name a node twice, and two elements may join the same nodes.
 *
 * @example
 * ```ts
 * import { blockPattern } from "@lat/lat";
 * const springs = [0, 1, 1, 2];
 * const nodes = Float64Array.of(0, 0, 0, 1, 0, 0, 2, 0, 0);
 * console.log(blockPattern(nodes, springs, 2).columns);
 * ```
 */
export function blockPattern(
  positions: Float64Array,
  elements: ArrayLike<number>,
  nodesPerElement = 2,
): BlockPattern {
  const nodeCount = positions.length / 3;
  for (let at = 0; at < elements.length; at++) {
    if (elements[at] < nodeCount) continue;
    throw new InputError(`an element names node ${elements[at]}, but there are ${nodeCount} nodes`);
  }
  const ends = new Uint32Array(nodeCount + 1);
  placePairs(elements, nodesPerElement, ends.subarray(1));
  for (let row = 0; row < nodeCount; row++) ends[row + 1] += ends[row] + 1;
  const columns = new Uint32Array(ends[nodeCount]);
  placePairs(elements, nodesPerElement, ends, columns);

  const starts = new Uint32Array(nodeCount + 1);
  let count = 0;
  for (let row = 0, first = 0; row < nodeCount; first = ends[row++] + 1) {
    sortRange(columns, first, ends[row]);
    for (let at = first, previous = -1; at < ends[row]; at++) {
      if (columns[at] !== previous) previous = columns[count++] = columns[at];
    }
    columns[count++] = row;
    starts[row + 1] = count;
  }
  const kept = count < columns.length ? columns.slice(0, count) : columns;
  return { nodeCount, starts, columns: kept, positions };
}

/** Moves on the cursor of each pair's row, after writing its column there if `columns` is given. */
function placePairs(
  elements: ArrayLike<number>,
  nodesPerElement: number,
  cursors: Uint32Array,
  columns?: Uint32Array,
): void {
  for (let first = 0; first < elements.length; first += nodesPerElement) {
    for (let i = first + 1; i < first + nodesPerElement; i++) {
      for (let j = first; j < i; j++) {
        const a = elements[i], b = elements[j];
        if (a === b) continue;
        const at = cursors[a > b ? a : b]++;
        if (columns) columns[at] = a > b ? b : a;
      }
    }
  }
}

/** Sorts part of an array in place; short parts without the cost of a view. */
function sortRange(values: Uint32Array, first: number, end: number): void {
  if (end - first > 32) return void values.subarray(first, end).sort();
  for (let next = first + 1; next < end; next++) {
    const value = values[next];
    let at = next;
    for (; at > first && values[at - 1] > value; at--) values[at] = values[at - 1];
    values[at] = value;
  }
}

/** The place of the block at `row` and `column <= row` among the blocks of a pattern. */
export function blockIndex({ starts, columns }: BlockPattern, row: number, column: number): number {
  let low = starts[row], high = starts[row + 1] - 1;
  if (column === row) return high;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (columns[middle] < column) low = middle + 1;
    else high = middle;
  }
  if (columns[low] !== column) throw new RangeError(`no block joins nodes ${row} and ${column}`);
  return low;
}
