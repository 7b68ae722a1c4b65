import { degreeSum, Graph } from "./graph";
import { filled, freeFrom, List, list } from "./lists";

/**
 * Reorders a few `nodes` in place, so that each has the fewest neighbours when it is eliminated.
 * Neighbours outside the set count, as they fill the factor too. `local` is as for `subgraph`.
 */
export function orderByMinimumDegree(graph: Graph, nodes: List, count: i32, local: List): void {
  const starts = graph.starts, neighbours = graph.neighbours;
  const members = list(count + degreeSum(graph, nodes, count)), degrees = list(count);
  let size = count;
  for (let i = 0; i < count; i++) { members[i] = nodes[i]; local[nodes[i]] = i; }
  for (let i = 0; i < count; i++) {
    for (let at = starts[nodes[i]], end = starts[nodes[i] + 1]; at < end; at++) {
      const other = neighbours[at];
      if (local[other] < 0) { local[other] = size; members[size++] = other; }
    }
  }
  // Row i has a bit for node i and for each of its neighbours.
  const words = (size + 31) >> 5, rows = filled(count * words, 0);
  for (let i = 0; i < count; i++) {
    flip(rows.from(i * words), i);
    for (let at = starts[nodes[i]], end = starts[nodes[i] + 1]; at < end; at++) {
      flip(rows.from(i * words), local[neighbours[at]]);
    }
    degrees[i] = starts[nodes[i] + 1] - starts[nodes[i]] + 1;
  }
  for (let i = 0; i < size; i++) local[members[i]] = -1;

  for (let step = 0; step < count; step++) {
    let pivot = 0;
    for (let i = 1, least = degrees[0]; i < count; i++) {
      if (degrees[i] < least) { least = degrees[i]; pivot = i; }
    }
    nodes[step] = members[pivot];
    degrees[pivot] = size + 1;
    eliminate(rows, words, degrees, count, pivot);
  }
  freeFrom(members);
}

@inline function flip(row: List, bit: i32): void {
  row[bit >> 5] = row[bit >> 5] ^ 1 << bit;
}

/** Joins the neighbours of `pivot` to each other. */
function eliminate(rows: List, words: i32, degrees: List, count: i32, pivot: i32): void {
  const from = rows.from(pivot * words);
  flip(from, pivot);
  for (let word = 0; 32 * word < count; word++) {
    for (let bits = from[word]; bits != 0; bits &= bits - 1) {
      const node = 32 * word + ctz(bits), to = rows.from(node * words);
      if (node >= count) return;
      flip(to, pivot);
      let degree = 0;
      for (let at = 0; at < words; at++) {
        const joined = to[at] | from[at];
        to[at] = joined;
        degree += popcnt(joined);
      }
      degrees[node] = degree;
    }
  }
}
