// The records of a level and of a prolongator, as ../level.ts and ../prolongator.ts write them.

import { BLOCK, clearBlock, entry } from "./blocks";
import { field, item } from "./simd";
import { sumStrutDiagonal, expandStrut, STRUT_BYTES } from "./struts";

/** The format of a level whose links are struts. Any other is the size of its dense blocks. */
export const STRUTS: usize = 0;

@inline export function startsOf(record: usize): usize { return field(record, 0); }
@inline export function columnsOf(record: usize): usize { return field(record, 1); }
@inline export function blocksOf(record: usize): usize { return field(record, 2); }

@inline export function formatOf(level: usize): usize { return field(level, 3); }
@inline export function diagonalsOf(level: usize): usize { return field(level, 4); }
@inline export function inversesOf(level: usize): usize { return field(level, 5); }
@inline export function omittedOf(level: usize): usize { return field(level, 6); }
@inline export function positionsOf(level: usize): usize { return field(level, 7); }
@inline export function graphStartsOf(level: usize): usize { return field(level, 8); }
@inline export function neighboursOf(level: usize): usize { return field(level, 9); }
@inline export function linksOf(level: usize): usize { return field(level, 10); }

/** The address of a link's 6 x 6 block: where it lies, or `room` if it had to be written out. */
export function linkBlock(level: usize, link: usize, room: usize): usize {
  const size = formatOf(level), blocks = blocksOf(level);
  if (size == 6) return blocks + link * BLOCK;
  if (size == STRUTS) expandStrut(room, blocks + link * STRUT_BYTES);
  else pad(room, blocks + link * size * size * 8, size);
  return room;
}

/** The same for a node's diagonal block. Struts store none: it is the sum of their shares. */
export function diagonalBlock(level: usize, row: usize, room: usize): usize {
  const size = formatOf(level);
  if (size == 6) return diagonalsOf(level) + row * BLOCK;
  if (size == STRUTS) {
    const starts = graphStartsOf(level);
    sumStrutDiagonal(
      room, blocksOf(level), linksOf(level), item(starts, row), item(starts, row + 1),
      item(startsOf(level), row + 1),
    );
  } else pad(room, diagonalsOf(level) + row * size * size * 8, size);
  return room;
}

function pad(block: usize, from: usize, size: usize): void {
  clearBlock(block);
  for (let i: usize = 0; i < size; i++) {
    for (let j: usize = 0; j < size; j++, from += 8) store<f64>(entry(block, i, j), load<f64>(from));
  }
}
