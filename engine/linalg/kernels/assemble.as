// Copies a matrix into the panels of its factor. The matrix's record holds the addresses of its
// values, of the `blockStarts` and `blocks` of ../panels.ts, and of a byte for each column that is 1
// if it holds a free unknown; then its block size.

import { firstColumn, stripCount, valuesOf, widthOf } from "./panel";
import { clearSix, field, item, SIX } from "./simd";

/**
 * Writes a panel whose rows lie at `places`, with 1 on the diagonal of a column that is not free,
 * and writes `share` of each diagonal entry to `floors`.
 */
export function assemblePanel(
  panel: usize, matrix: usize, places: usize, floors: usize, share: f64,
): void {
  const values = field(matrix, 0), starts = field(matrix, 1), blocks = field(matrix, 2);
  const isFree = field(matrix, 3), size = field(matrix, 4), padded = size + size % 2;
  const first = firstColumn(panel), end = first + widthOf(panel), own = valuesOf(panel);
  // This also brings in fresh pages, each at half the cost of one that is read first.
  for (let at = own, last = own + stripCount(panel) * widthOf(panel) * SIX; at != last; at += SIX) {
    clearSix(at);
  }
  for (let column = first; column < end; column += padded) {
    for (let at = item(starts, column / padded); at < item(starts, column / padded + 1); at++) {
      const code = item(blocks, 2 * at), row = item(blocks, 2 * at + 1) * padded;
      const block = values + (code >> 1) * size * size * 8;
      const down = code & 1 ? 8 : 8 * size, across = code & 1 ? 8 * size : 8;
      for (let i: usize = 0; i < size; i++) {
        if (!load<bool>(isFree + row + i)) continue;
        const to = rowAt(places, row + i) + (column - first) * SIX, from = block + i * down;
        for (let j: usize = 0; j < size; j++) {
          if (load<bool>(isFree + column + j)) store<f64>(to + j * SIX, load<f64>(from + j * across));
        }
      }
    }
  }
  for (let column = first; column < end; column++) {
    const diagonal = rowAt(places, column) + (column - first) * SIX;
    if (!load<bool>(isFree + column)) store<f64>(diagonal, 1);
    store<f64>(floors + 8 * column, share * abs(load<f64>(diagonal)));
  }
}

@inline function rowAt(places: usize, row: usize): usize {
  return (item(places, row >> 1) << 4) + 8 * (row & 1);
}
