import { filled, freeFrom, List, list, sumCounts } from "./lists";

/** The neighbours of node `i` run from `starts[i]` up to `starts[i + 1]`. */
@unmanaged export class Graph {
  count: i32;
  starts: List;
  neighbours: List;
  /** How many nodes outside it border on it. */
  border: i32;
  /** What each node counts for, in a part that is to be halved. */
  weights: List;
}

export function graphFrom(count: i32, starts: List, neighbours: List): Graph {
  const graph = changetype<Graph>(filled(5, 0));
  graph.count = count; graph.starts = starts; graph.neighbours = neighbours;
  return graph;
}

/** The graph of a lower triangle, whose rows end with their diagonals. A held node has no edges. */
export function mirrored(lower: Graph, isHeld: List): Graph {
  const count = lower.count, rows = lower.starts, columns = lower.neighbours;
  const starts = filled(count + 2, 0), neighbours = list(2 * (rows[count] - count));
  for (let row = 0; row < count; row++) {
    for (let at = rows[row], end = rows[row + 1] - 1; at < end; at++) {
      if (isHeld[row] | isHeld[columns[at]]) continue;
      starts.add(row + 2, 1); starts.add(columns[at] + 2, 1);
    }
  }
  sumCounts(starts, count);
  for (let row = 0; row < count; row++) {
    for (let at = rows[row], end = rows[row + 1] - 1; at < end; at++) {
      if (isHeld[row] | isHeld[columns[at]]) continue;
      neighbours[starts.add(row + 1, 1)] = columns[at];
      neighbours[starts.add(columns[at] + 1, 1)] = row;
    }
  }
  return graphFrom(count, starts, neighbours);
}

/** How many neighbours some nodes have, each counted as often as it is met. */
export function degreeSum(graph: Graph, nodes: List, count: i32): i32 {
  let sum = 0;
  for (let i = 0; i < count; i++) sum += graph.starts[nodes[i] + 1] - graph.starts[nodes[i]];
  return sum;
}

/**
 * The graph among `nodes`, numbered in that order. `local` has an item for each node of the whole,
 * and holds -1 throughout, before and after.
 */
export function subgraph(whole: Graph, nodes: List, count: i32, local: List): Graph {
  const room = degreeSum(whole, nodes, count), starts = list(count + 1), neighbours = list(room);
  const part = graphFrom(count, starts, neighbours), weights = list(count), outside = list(room);
  // The side with more of the border has the larger fronts, so it should get fewer nodes.
  const borderWeight = 1 + <i32> Math.sqrt(Math.sqrt(<f64> count));
  const around = whole.starts, others = whole.neighbours;
  let size = 0, border = 0;
  for (let i = 0; i < count; i++) local[nodes[i]] = i;
  for (let i = 0; i < count; i++) {
    starts[i] = size;
    for (let at = around[nodes[i]], end = around[nodes[i] + 1]; at < end; at++) {
      const other = others[at], place = local[other];
      if (place >= 0) neighbours[size++] = place;
      else if (place == -1) { local[other] = -2; outside[border++] = other; }
    }
    weights[i] = size - starts[i] < around[nodes[i] + 1] - around[nodes[i]] ? borderWeight : 1;
  }
  starts[count] = size;
  for (let i = 0; i < count; i++) local[nodes[i]] = -1;
  for (let i = 0; i < border; i++) local[outside[i]] = -1;
  freeFrom(outside);
  part.border = border; part.weights = weights;
  return part;
}

/** Writes each node's distance in edges from `source`, and gives the farthest. Other pieces follow. */
export function measureFrom(graph: Graph, source: i32, distances: List): i32 {
  const count = graph.count, starts = graph.starts, neighbours = graph.neighbours;
  const queue = list(count);
  for (let node = 0; node < count; node++) distances[node] = -1;
  queue[0] = source; distances[source] = 0;
  for (let head = 0, tail = 1, unseen = 0; head < count; head++) {
    if (head == tail) {
      while (distances[unseen] >= 0) unseen++;
      queue[tail++] = unseen; distances[unseen] = distances[queue[head - 1]] + 1;
    }
    const node = queue[head], next = distances[node] + 1;
    for (let at = starts[node], end = starts[node + 1]; at < end; at++) {
      const other = neighbours[at];
      if (distances[other] < 0) { queue[tail++] = other; distances[other] = next; }
    }
  }
  let farthest = 0;
  while (distances[farthest] < distances[queue[count - 1]]) farthest++;
  freeFrom(queue);
  return farthest;
}
