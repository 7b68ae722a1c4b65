// The analysis of one pattern at a time. ../mod.ts calls these in order.

import { cutPart, Dissection, startDissection } from "./dissection";
import { Graph, graphFrom, mirrored } from "./graph";
import { layOut } from "./layout";
import { freeFrom, List, list } from "./lists";
import { findSupernodes } from "./supernodes";

/** The first address that the compiler does not take for null. */
const BOTTOM = 8;

let lower = changetype<Graph>(0), state = changetype<Dissection>(0);

/** Forgets the last pattern. Gives room for the positions, starts, columns and held flags of the next. */
export function roomFor(nodes: i32, blocks: i32): usize {
  freeFrom(changetype<List>(BOTTOM));
  return changetype<usize>(list(8 * nodes + 1 + blocks));
}

export function begin(nodes: i32): void {
  const starts = changetype<List>(BOTTOM + 24 * nodes);
  lower = graphFrom(nodes, starts, starts.from(nodes + 1));
  const isHeld = lower.neighbours.from(starts[nodes]);
  state = startDissection(mirrored(lower, isHeld), BOTTOM, isHeld);
}

/** Makes one more cut, unless the order is complete. */
export function cut(): bool { return cutPart(state); }
export function entriesSoFar(): f64 { return state.entries; }
export function operationsSoFar(): f64 { return state.operations; }

/** Gives the address of a `Layout`. */
export function finish(blockSize: i32, paddedSize: i32, mostColumns: i32): usize {
  const supernodes = findSupernodes(state.graph, state.order, blockSize);
  return changetype<usize>(layOut(lower, supernodes, paddedSize, mostColumns));
}
