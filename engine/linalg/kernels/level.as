// The records of a level and of a prolongator, as ../level.ts and ../prolongator.ts write them.

import { INVERSE } from "./inverses";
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

/** The unknowns of a node in a format, and the bytes of the inverse of its diagonal block. */
@inline export function sizeIn(format: usize): usize { return format == STRUTS ? 6 : format; }
@inline export function inverseBytes(size: usize): usize { return size == 6 ? INVERSE : 8 * size * size; }

/** The unknowns of a prolongator's nodes, and of its aggregates. */
@inline export function heightOf(p: usize): usize { return field(p, 3); }
@inline export function breadthOf(p: usize): usize { return field(p, 4); }

/** The address of a link's block: where it lies, or `room` if it had to be written out. */
export function linkBlock(level: usize, link: usize, room: usize): usize {
  const size = formatOf(level), blocks = blocksOf(level);
  if (size != STRUTS) return blocks + link * size * size * 8;
  expandStrut(room, blocks + link * STRUT_BYTES);
  return room;
}

/** The same for a node's diagonal block. Struts store none: it is the sum of their shares. */
export function diagonalBlock(level: usize, row: usize, room: usize): usize {
  const size = formatOf(level);
  if (size != STRUTS) return diagonalsOf(level) + row * size * size * 8;
  const starts = graphStartsOf(level);
  sumStrutDiagonal(
    room, blocksOf(level), linksOf(level), item(starts, row), item(starts, row + 1),
    item(startsOf(level), row + 1),
  );
  return room;
}
