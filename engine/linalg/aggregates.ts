import { type Graph, type Level, withBlocks } from "./level.ts";
import type { Passes } from "./passes.ts";
import { cutIntoSlabs, type Slabs } from "./slabs.ts";

/** Small groups of nodes, each of which moves as one rigid body. They are the next level's rows. */
export interface Aggregates {
  readonly count: number;
  /** The aggregate of each node, or -1 for a node that is coupled to no other. */
  readonly ofNode: Int32Array;
  /** x, y, z of the middle of each. */
  readonly centres: Float64Array;
  readonly slabs: Slabs;
  /** With one unknown a node, the strong links: aggregates need to blend along no others. */
  readonly strong?: Graph;
}

/** A coupling is weak below this share of the strongest at each of its nodes. */
const WEAK_SHARE = 0.45;

/** Groups nodes with their strongly coupled neighbours. */
export function aggregate(passes: Passes, level: Level): Aggregates {
  const { workspace } = passes, start = workspace.allocate(0);
  const { strengths, ...graph } = strongGraph(passes, level),
    { nodeCount, starts, neighbours } = graph;
  const seeded = new Int32Array(nodeCount).fill(-1), { rowOf, positions } = level;
  let count = 0;
  // Taken in their first order, the nodes of a regular lattice make regular groups across slabs.
  for (let turn = 0; turn < nodeCount; turn++) {
    const node = rowOf[turn], end = starts[node + 1];
    let at = starts[node];
    if (seeded[node] >= 0 || at === end) continue;
    while (at < end && seeded[neighbours[at]] < 0) at++;
    if (at < end) continue;
    for (at = starts[node]; at < end; at++) seeded[neighbours[at]] = count;
    seeded[node] = count++;
  }
  const ofNode = seeded.slice();
  for (let node = 0; node < nodeCount; node++) {
    if (seeded[node] < 0) ofNode[node] = commonestAround(graph, seeded, node);
    if (ofNode[node] < 0 && level.size === 1) {
      ofNode[node] = strongestAround(level, strengths, seeded, node);
    }
  }
  const strong = level.size === 1
    ? { nodeCount, starts, neighbours: neighbours.slice(0, starts[nodeCount]) }
    : undefined;
  workspace.freeFrom(start);
  const slabs = cutIntoSlabs(centresOf(positions, ofNode, count));
  for (let node = 0; node < nodeCount; node++) {
    if (ofNode[node] >= 0) ofNode[node] = slabs.rowOf[ofNode[node]];
  }
  return { count, ofNode, centres: centresOf(positions, ofNode, count), slabs, strong };
}

/**
 * It lies at the top of the workspace. With one unknown a node, a link must be strong at both its
 * ends, so that a loosely held node does not tie together two neighbours that move apart freely.
 */
function strongGraph(passes: Passes, level: Level): Graph & { strengths: Float32Array } {
  const { workspace } = passes, { nodeCount, graph, columns: { length } } = level;
  const address = workspace.allocate(4 * length), list = workspace.allocate(8 * length);
  const strengths = new Float32Array(workspace.memory.buffer, address, length);
  const neighbours = new Int32Array(workspace.memory.buffer, list, 2 * length);
  withBlocks(workspace, level, 1, (room) => {
    passes.each("weighLinks", level.chunks, level.record, address, room);
  });
  const { starts: around, neighbours: all, links } = graph, floors = new Float32Array(nodeCount);
  for (let node = 0; node < nodeCount; node++) {
    let strongest = 0;
    for (let at = around[node], end = around[node + 1]; at < end; at++) {
      if (strengths[links[at]] > strongest) strongest = strengths[links[at]];
    }
    floors[node] = WEAK_SHARE * strongest;
  }
  const starts = new Int32Array(nodeCount + 1), needsBoth = level.size === 1;
  for (let node = 0, size = 0; node < nodeCount; starts[++node] = size) {
    for (let at = around[node], end = around[node + 1]; at < end; at++) {
      const here = strengths[links[at]] > floors[node],
        there = strengths[links[at]] > floors[all[at]];
      if (needsBoth ? here && there : here || there) neighbours[size++] = all[at];
    }
  }
  return { nodeCount, starts, neighbours, strengths };
}

/** The aggregate to which a node has its strongest link, or -1. */
function strongestAround(
  { graph }: Level,
  strengths: Float32Array,
  ofNode: Int32Array,
  node: number,
): number {
  let best = -1, most = 0;
  for (let at = graph.starts[node]; at < graph.starts[node + 1]; at++) {
    const candidate = ofNode[graph.neighbours[at]], strength = strengths[graph.links[at]];
    if (candidate >= 0 && strength > most) most = strength, best = candidate;
  }
  return best;
}

/** The aggregate that holds most of a node's neighbours. */
function commonestAround({ starts, neighbours }: Graph, ofNode: Int32Array, node: number): number {
  let best = -1, most = 0;
  for (let at = starts[node], end = starts[node + 1]; at < end; at++) {
    const candidate = ofNode[neighbours[at]];
    if (candidate < 0 || candidate === best) continue;
    let votes = 0;
    for (let other = at; other < end; other++) if (ofNode[neighbours[other]] === candidate) votes++;
    if (votes > most) most = votes, best = candidate;
  }
  return best;
}

function centresOf(positions: Float64Array, ofNode: Int32Array, count: number): Float64Array {
  const sums = new Float64Array(3 * count), sizes = new Uint32Array(count);
  for (let node = 0; node < ofNode.length; node++) {
    const own = ofNode[node];
    if (own < 0) continue;
    sizes[own]++;
    for (let axis = 0; axis < 3; axis++) sums[3 * own + axis] += positions[3 * node + axis];
  }
  return sums.map((sum, at) => sum / sizes[Math.floor(at / 3)]);
}
