// Nested dissection (George 1973), a part at a time. The largest parts come first.

import { Graph, subgraph } from "./graph";
import { filled, freeFrom, List, list } from "./lists";
import { orderByMinimumDegree } from "./minimum-degree";
import { separate, SEPARATOR } from "./separator";

/** Parts of up to this many nodes are ordered by minimum degree. */
const LEAF_NODES = 64;

@unmanaged export class Dissection {
  /** What the separators so far would store and cost, in whole blocks. */
  entries: f64;
  operations: f64;
  graph: Graph;
  positions: usize;
  /** The nodes, in the order of elimination once no part is left. */
  order: List;
  local: List;
  /** A queue of the places in `order` at which parts start and end. */
  parts: List;
  head: i32;
  tail: i32;
}

export function startDissection(graph: Graph, positions: usize, isHeld: List): Dissection {
  const count = graph.count, state = changetype<Dissection>(filled(offsetof<Dissection>() / 4, 0));
  state.graph = graph; state.positions = positions;
  state.order = list(count); state.local = filled(count, -1); state.parts = list(4 * count + 2);
  let free = 0;
  for (let node = 0, last = count; node < count; node++) {
    const place = isHeld[node] ? --last : free++;
    state.order[place] = node;
  }
  addPart(state, 0, free);
  return state;
}

function addPart(state: Dissection, first: i32, end: i32): void {
  if (end - first <= LEAF_NODES) {
    orderByMinimumDegree(state.graph, state.order.from(first), end - first, state.local);
  } else {
    state.parts[state.tail] = first; state.parts[state.tail + 1] = end;
    state.tail += 2;
  }
}

/** Cuts the next part, if there is one. A part that has no cut is all but dense: any order serves. */
export function cutPart(state: Dissection): bool {
  if (state.head == state.tail) return false;
  const first = state.parts[state.head], count = state.parts[state.head + 1] - first;
  const nodes = state.order.from(first), sides = list(count);
  const part = subgraph(state.graph, nodes, count, state.local);
  state.head += 2;
  if (separate(part, nodes, state.positions, sides)) {
    const unsorted = list(count), next = filled(SEPARATOR + 2, 0);
    for (let i = 0; i < count; i++) { unsorted[i] = nodes[i]; next.add(sides[i] + 1, 1); }
    const second = next[1], separator = second + next.add(SEPARATOR, second);
    for (let i = 0; i < count; i++) nodes[next.add(sides[i], 1)] = unsorted[i];
    const width = <f64> (count - separator), border = <f64> part.border;
    state.entries += width * (width / 2 + border);
    state.operations += width * (width * width / 3 + width * border + border * border);
    addPart(state, first, first + second);
    addPart(state, first + second, first + separator);
  }
  freeFrom(sides);
  return true;
}
