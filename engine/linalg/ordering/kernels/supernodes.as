import { Graph } from "./graph";
import { filled, freeFrom, List, list, sort } from "./lists";

/** Runs of nodes whose columns of the factor share their rows. Nodes are given by rank. */
@unmanaged export class Supernodes {
  count: i32;
  /** The rank of each node in the order of elimination. */
  ranks: List;
  /** Supernode `s` holds the ranks from `firsts[s]` up to `firsts[s + 1]`. */
  firsts: List;
  /** The address of the later ranks that each is coupled to in the factor, ascending; and how many. */
  rows: List;
  heights: List;

  @inline rowsOf(supernode: i32): List { return changetype<List>(this.rows[supernode]); }
}

/** Finds the supernodes for an order of elimination, which it rearranges without changing the fill. */
export function findSupernodes(graph: Graph, order: List, blockSize: i32): Supernodes {
  const count = graph.count, starts = graph.starts, neighbours = graph.neighbours;
  const all = changetype<Supernodes>(list(5)), ranks = list(count);
  const firsts = list(count + 1), rows = list(count), heights = list(count);
  all.ranks = ranks; all.firsts = firsts; all.rows = rows; all.heights = heights;
  postorder(graph, order, ranks);
  // The supernodes whose parent is still to come. In a postorder, children lie on top.
  const waiting = list(count), seen = filled(count, -1), found = list(count);
  let last = -1, depth = 0;
  for (let rank = 0; rank < count; rank++) {
    const before = depth;
    let size = 0;
    for (; depth > 0 && all.rowsOf(waiting[depth - 1])[0] == rank; depth--) {
      const below = all.rowsOf(waiting[depth - 1]);
      for (let at = 1, end = heights[waiting[depth - 1]]; at < end; at++) {
        const row = below[at];
        if (seen[row] != rank) { seen[row] = rank; found[size++] = row; }
      }
    }
    for (let at = starts[order[rank]], end = starts[order[rank] + 1]; at < end; at++) {
      const row = ranks[neighbours[at]];
      if (row > rank && seen[row] != rank) { seen[row] = rank; found[size++] = row; }
    }
    if (depth < before && size == heights[last] - 1) rows.add(last, 4);
    else {
      const own = list(size);
      for (let at = 0; at < size; at++) own[at] = found[at];
      sort(own, size);
      last++;
      firsts[last] = rank; rows[last] = changetype<i32>(own);
    }
    heights[last] = size;
    if (size > 0) waiting[depth++] = last;
  }
  all.count = last + 1;
  firsts[last + 1] = count;
  amalgamate(all, blockSize);
  return all;
}

/** A child joins its parent if that stores few zeros, since wide panels run faster. */
function amalgamate(all: Supernodes, blockSize: i32): void {
  const firsts = all.firsts, heights = all.heights, zeros = list(all.count);
  let kept = 0;
  for (let supernode = 0; supernode < all.count; supernode++) {
    const end = firsts[supernode + 1], height = heights[supernode];
    let stored: f64 = 0;
    for (; kept > 0 && heights[kept - 1] > 0 && all.rowsOf(kept - 1)[0] < end; kept--) {
      const first = firsts[kept - 1], middle = firsts[kept], width = <f64> (end - first);
      const added = <f64> (middle - first) * <f64> (end - middle + height - heights[kept - 1]);
      const sum = stored + <f64> zeros[kept - 1] + added;
      if (sum > width * ((width + 1) / 2 + <f64> height) * zeroShare(width * <f64> blockSize)) break;
      stored = sum;
    }
    all.rows[kept] = all.rows[supernode]; heights[kept] = height; zeros[kept] = <i32> stored;
    firsts[++kept] = end;
  }
  all.count = kept;
  freeFrom(zeros);
}

/** The share of zeros that is worth storing, to have a supernode of this many columns. */
function zeroShare(columns: f64): f64 {
  return columns <= 6 ? 0.5 : columns <= 12 ? 0.25 : columns <= 48 ? 0.08 : 0.02;
}

/** Rearranges `order` so that every subtree of the elimination is a run that ends with its root. */
function postorder(graph: Graph, order: List, ranks: List): void {
  const count = graph.count, starts = graph.starts, neighbours = graph.neighbours;
  // The parent of a rank is the first later one in its column of the factor.
  const parents = filled(count, -1), ancestors = filled(count, -1), sizes = filled(count, 1);
  for (let rank = 0; rank < count; rank++) ranks[order[rank]] = rank;
  for (let rank = 0; rank < count; rank++) {
    for (let at = starts[order[rank]], end = starts[order[rank] + 1]; at < end; at++) {
      for (let below = ranks[neighbours[at]]; below >= 0 && below < rank;) {
        const next = ancestors[below];
        ancestors[below] = rank;
        if (next < 0) { parents[below] = rank; sizes.add(rank, sizes[below]); }
        below = next;
      }
    }
  }
  const ends = ancestors;
  for (let rank = count - 1, rootsEnd = count; rank >= 0; rank--) {
    const parent = parents[rank], end = parent < 0 ? rootsEnd : ends.add(parent, -sizes[rank]);
    if (parent < 0) rootsEnd -= sizes[rank];
    ends[rank] = end - 1; ranks[order[rank]] = end - 1;
  }
  for (let node = 0; node < count; node++) order[ranks[node]] = node;
  freeFrom(parents);
}
