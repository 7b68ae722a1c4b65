// A cut of a graph by few nodes. Planes suit regular meshes, and fronts of equal distance suit those
// that are bent or tangled. The best of them all is then improved node by node.

import { Graph, measureFrom } from "./graph";
import { filled, freeFrom, List, list } from "./lists";

/** The side of a node that lies in the separator. The two parts are 0 and 1. */
export const SEPARATOR = 2;
/** Smaller graphs are cut along the axes alone, as little rests on them. */
const NODES_FOR_DIAGONALS = 1000;
/** A node that would draw so many others into the separator stays in it. */
const MOST_DRAWN = 4;

/** Small separators are good, and so are parts of even weight. */
@inline function costOf(separator: i32, first: i32, second: i32): f64 {
  return first > 0 && second > 0 ? (<f64> separator + 0.5) * (1 / <f64> first + 1 / <f64> second) : Infinity;
}

/** Writes the side of each node, if there is a cut. `nodes` gives each one's place in `positions`. */
export function separate(graph: Graph, nodes: List, positions: usize, sides: List): bool {
  const count = graph.count, ranks = list(count);
  const farthest = measureFrom(graph, measureFrom(graph, 0, ranks), ranks);
  let least = cutIfBetter(graph, ranks, ranks[farthest] + 1, Infinity, sides);
  // The axes, and the diagonals of the faces and of the cube, along which lattices often part.
  for (let leaning = 1, levelAxes = 0; leaning <= (count < NODES_FOR_DIAGONALS ? 1 : 3); leaning++) {
    for (let digits = 14; digits < 27; digits++) {
      const x = digits / 9 - 1, y = digits / 3 % 3 - 1, z = digits % 3 - 1;
      const axes = abs(x) | abs(y) << 1 | abs(z) << 2;
      if (popcnt(axes) != leaning || axes & levelAxes) continue;
      const steps = rankHeights(nodes, count, positions, x, y, z, ranks);
      if (steps > 0) least = cutIfBetter(graph, ranks, steps, least, sides);
      else if (leaning == 1) levelAxes |= axes;
    }
  }
  freeFrom(ranks);
  if (least == Infinity) return false;
  while (improve(graph, sides, 0) + improve(graph, sides, 1) > 0);
  return true;
}

@inline function heightOf(positions: usize, node: i32, x: f64, y: f64, z: f64): f64 {
  const at = positions + 24 * node;
  return x * load<f64>(at) + y * load<f64>(at, 8) + z * load<f64>(at, 16);
}

/** Sorts the heights along a direction into even steps, and gives their number, or 0 if all are one. */
function rankHeights(nodes: List, count: i32, positions: usize, x: f64, y: f64, z: f64, ranks: List): i32 {
  let low: f64 = Infinity, high: f64 = -Infinity;
  for (let i = 0; i < count; i++) {
    const height = heightOf(positions, nodes[i], x, y, z);
    if (height < low) low = height;
    if (height > high) high = height;
  }
  const steps = min(count, 1021), scale = <f64> steps / (high - low);
  if (!(scale > 0 && scale < Infinity)) return 0;
  // The odd offset keeps a plane of nodes off the edge of a step, where rounding would split it.
  for (let i = 0; i < count; i++) {
    ranks[i] = <i32> ((heightOf(positions, nodes[i], x, y, z) - low) * scale + 0.3183);
  }
  return steps + 1;
}

/**
 * Weighs the cut at every rank, and writes the sides of the best if it costs under `least`. Gives
 * the lower cost. Edges that wrap round a periodic model count like any other.
 */
function cutIfBetter(graph: Graph, ranks: List, steps: i32, least: f64, sides: List): f64 {
  const count = graph.count, starts = graph.starts, neighbours = graph.neighbours;
  const reaches = list(count), atRank = filled(steps, 0), atReach = filled(steps, 0);
  const joining = filled(steps, 0), weights = graph.weights;
  let all = 0;
  for (let node = 0, at = 0; node < count; node++) {
    let reach = ranks[node];
    atRank.add(reach, weights[node]); joining.add(reach, 1); all += weights[node];
    for (const end = starts[node + 1]; at < end; at++) reach = max(reach, ranks[neighbours[at]]);
    atReach.add(reach, weights[node]); joining.add(reach, -1);
    reaches[node] = reach;
  }
  let best = -1;
  for (let rank = 0, below = 0, clear = 0, between = 0; rank < steps; rank++) {
    below += atRank[rank];
    clear += atReach[rank];
    between += joining[rank];
    const cost = costOf(between, clear, all - below);
    if (cost < least) { least = cost; best = rank; }
  }
  for (let node = 0; best >= 0 && node < count; node++) {
    sides[node] = ranks[node] > best ? 1 : reaches[node] > best ? SEPARATOR : 0;
  }
  freeFrom(reaches);
  return least;
}

/** Stacks of nodes, one for each number drawn: their tops, the next free item, then linked pairs. */
function push(stacks: List, drawn: i32, node: i32): void {
  if (drawn >= MOST_DRAWN) return;
  const at = stacks.add(MOST_DRAWN, 2);
  stacks[at] = node; stacks[at + 1] = stacks[drawn]; stacks[drawn] = at;
}

/** A node from the first stack that has one, or -1. */
function pop(stacks: List): i32 {
  for (let drawn = 0; drawn < MOST_DRAWN; drawn++) {
    const at = stacks[drawn];
    if (at == 0) continue;
    stacks[drawn] = stacks[at + 1];
    return stacks[at];
  }
  return -1;
}

function countAround(graph: Graph, sides: List, node: i32, side: i32): i32 {
  let count = 0;
  for (let at = graph.starts[node], end = graph.starts[node + 1]; at < end; at++) {
    count += <i32> (sides[graph.neighbours[at]] == side);
  }
  return count;
}

/**
 * Moves separator nodes to `side`, which draws their neighbours on the other side into the
 * separator: those that draw fewest first, and on through some worse states. Keeps the best state
 * met, and returns the number of changes kept.
 */
function improve(graph: Graph, sides: List, side: i32): i32 {
  const count = graph.count, starts = graph.starts, neighbours = graph.neighbours, other = 1 - side;
  const draws = list(count), changed = list(2 * count), stacks = list(2 * MOST_DRAWN * (count + 1));
  for (let drawn = 0; drawn < MOST_DRAWN; drawn++) stacks[drawn] = 0;
  stacks[MOST_DRAWN] = MOST_DRAWN + 1;
  let between = 0, gaining = 0, losing = 0, changes = 0, kept = 0;
  for (let node = 0; node < count; node++) {
    if (sides[node] == side) gaining += graph.weights[node];
    if (sides[node] == other) losing += graph.weights[node];
    if (sides[node] != SEPARATOR) continue;
    between++;
    draws[node] = countAround(graph, sides, node, other);
    push(stacks, draws[node], node);
  }
  let least = costOf(between, gaining, losing);
  for (const patience = 40 + 2 * between; changes - kept < patience;) {
    const node = pop(stacks);
    if (node < 0) break;
    if (sides[node] != SEPARATOR) continue;
    sides[node] = side; changed[changes++] = node; between--; gaining += graph.weights[node];
    for (let at = starts[node]; at < starts[node + 1]; at++) {
      const drawn = neighbours[at];
      if (sides[drawn] != other) continue;
      sides[drawn] = SEPARATOR; changed[changes++] = drawn; between++; losing -= graph.weights[drawn];
      draws[drawn] = countAround(graph, sides, drawn, other);
      push(stacks, draws[drawn], drawn);
      for (let next = starts[drawn], end = starts[drawn + 1]; next < end; next++) {
        const eased = neighbours[next];
        if (sides[eased] == SEPARATOR) push(stacks, draws.add(eased, -1) - 1, eased);
      }
    }
    const cost = costOf(between, gaining, losing);
    if (cost < least) { least = cost; kept = changes; }
  }
  while (changes > kept) {
    const node = changed[--changes];
    sides[node] = sides[node] == side ? SEPARATOR : other;
  }
  freeFrom(draws);
  return kept;
}
