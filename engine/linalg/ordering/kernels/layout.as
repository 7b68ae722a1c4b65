// Cuts supernodes into the panels that ../../panels.ts describes.

import { Graph } from "./graph";
import { filled, List, list, sumCounts } from "./lists";
import { Supernodes } from "./supernodes";

@unmanaged class Panel {
  firstColumn: i32;
  width: i32;
  strips: i32;
  values: i32;
  rows: i32;
  firstUpdate: i32;
  endUpdate: i32;
  parent: i32;
}
const RECORD_LENGTH = 8;

/** Each list, and then its length. */
@unmanaged export class Layout {
  ranks: List; nodeCount: i32;
  records: List; recordsLength: i32;
  rows: List; rowsLength: i32;
  updates: List; updatesLength: i32;
  blockStarts: List; blockStartsLength: i32;
  blocks: List; blocksLength: i32;

  @inline panel(index: i32): Panel { return changetype<Panel>(this.records.from(RECORD_LENGTH * index)); }
}

@inline function stripsFor(rows: i32): i32 { return (rows + 5) / 6; }

/** For a lower triangle whose nodes take `size` columns each, an even number. */
export function layOut(lower: Graph, all: Supernodes, size: i32, mostColumns: i32): Layout {
  const layout = changetype<Layout>(list(12)), nodes = lower.count, pairs = size / 2;
  const step = (mostColumns + size - 1) / size, panelOfRank = list(nodes);
  layout.ranks = all.ranks; layout.nodeCount = nodes; layout.records = list(RECORD_LENGTH * nodes);
  let count = 0, slots = 0, values = 0;
  for (let supernode = 0; supernode < all.count; supernode++) {
    for (let first = all.firsts[supernode], last = all.firsts[supernode + 1]; first < last; first += step) {
      const end = min(first + step, last), width = (end - first) * size, panel = layout.panel(count);
      const strips = stripsFor(width) + stripsFor((last - end + all.heights[supernode]) * size);
      panel.firstColumn = first * size; panel.width = width; panel.strips = strips;
      panel.values = values; panel.rows = slots; panel.parent = 0;
      for (let rank = first; rank < end; rank++) panelOfRank[rank] = count;
      count++; slots += 3 * strips; values += 6 * strips * width;
    }
  }
  layout.recordsLength = RECORD_LENGTH * count;
  layout.rows = filled(slots, nodes * pairs); layout.rowsLength = slots;
  for (let index = 0, supernode = 0; index < count; index++) {
    const panel = layout.panel(index);
    if (panel.firstColumn == all.firsts[supernode + 1] * size) supernode++;
    listRows(panel, layout.rows.from(panel.rows), all, supernode, pairs);
  }
  listUpdates(layout, count, panelOfRank, pairs);
  listBlocks(layout, lower);
  return layout;
}

function listRows(panel: Panel, rows: List, all: Supernodes, supernode: i32, pairs: i32): void {
  let pair = panel.firstColumn / 2, slot = 0;
  while (2 * slot < panel.width) rows[slot++] = pair++;
  slot = 3 * stripsFor(panel.width);
  for (const last = all.firsts[supernode + 1] * pairs; pair < last;) rows[slot++] = pair++;
  for (let at = 0, below = all.rowsOf(supernode), end = all.heights[supernode]; at < end; at++) {
    for (let own = 0; own < pairs; own++) rows[slot++] = below[at] * pairs + own;
  }
}

/** Lists the updates by target and then by source: once to count them, and once to place them. */
function listUpdates(layout: Layout, count: i32, panelOfRank: List, pairs: i32): void {
  const starts = filled(count + 2, 0);
  for (let index = 0; index < count; index++) noteUpdates(layout, index, panelOfRank, pairs, starts, false);
  sumCounts(starts, count);
  layout.updatesLength = 3 * starts[count + 1]; layout.updates = list(layout.updatesLength);
  for (let index = 0; index < count; index++) noteUpdates(layout, index, panelOfRank, pairs, starts, true);
  for (let index = 0; index < count; index++) {
    layout.panel(index).firstUpdate = starts[index]; layout.panel(index).endUpdate = starts[index + 1];
  }
}

function noteUpdates(
  layout: Layout, index: i32, panelOfRank: List, pairs: i32, starts: List, isPlacing: bool,
): void {
  const panel = layout.panel(index), rows = layout.rows.from(panel.rows), end = 3 * panel.strips;
  for (let slot = 3 * stripsFor(panel.width); slot < end && rows[slot] < layout.nodeCount * pairs;) {
    const first = slot, target = panelOfRank[rows[slot] / pairs];
    const limit = (layout.panel(target).firstColumn + layout.panel(target).width) / 2;
    while (slot < end && rows[slot] < limit) slot += pairs;
    if (panel.parent == 0) panel.parent = target;
    if (isPlacing) {
      const update = layout.updates.from(3 * starts.add(target + 1, 1));
      update[0] = index; update[1] = first; update[2] = slot;
    } else starts.add(target + 2, 1);
  }
}

/** Sorts the matrix's blocks by the earlier of their two ranks. */
function listBlocks(layout: Layout, lower: Graph): void {
  const count = lower.count, rows = lower.starts, columns = lower.neighbours, ranks = layout.ranks;
  const starts = filled(count + 2, 0), blocks = list(2 * rows[count]);
  for (let node = 0, block = 0; node < count; node++) {
    for (; block < rows[node + 1]; block++) starts.add(min(ranks[node], ranks[columns[block]]) + 2, 1);
  }
  sumCounts(starts, count);
  for (let node = 0, block = 0; node < count; node++) {
    for (; block < rows[node + 1]; block++) {
      const row = ranks[node], column = ranks[columns[block]], at = 2 * starts.add(min(row, column) + 1, 1);
      blocks[at] = 2 * block + <i32> (row < column); blocks[at + 1] = max(row, column);
    }
  }
  layout.blockStarts = starts; layout.blockStartsLength = count + 1;
  layout.blocks = blocks; layout.blocksLength = 2 * rows[count];
}
