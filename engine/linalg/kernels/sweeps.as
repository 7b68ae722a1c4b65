// Passes over the rows from `first` to `end` of a level. It holds the blocks below its diagonal,
// so a row gathers from earlier nodes and scatters to them. Vectors have six doubles a node.

import { BLOCK, entry, pairOf, SINGLE_BLOCK } from "./blocks";
import { applyInverse, INVERSE } from "./inverses";
import {
  blocksOf, columnsOf, diagonalBlock, diagonalsOf, formatOf, inversesOf, startsOf, STRUTS,
} from "./level";
import { addPair, clearSix, item, madd, SIX, storeSix, totals } from "./simd";
import { applyStruts, gatherStruts, scatterStruts } from "./struts";

/** Adds to the six at `to` `sign` times the product of some 6 x 6 blocks of a row with x. */
@inline function gatherBlocks(
  blocks: usize, columns: usize, first: usize, end: usize, x: usize, sign: f64, to: usize,
  isBackward: bool, isSingle: bool,
): void {
  const zero = f64x2.splat(0);
  let s0 = zero, s1 = zero, s2 = zero, s3 = zero, s4 = zero, s5 = zero;
  while (first != end) {
    // Memory is fetched ahead only if it is read in one direction.
    const link = isBackward ? --end : first++;
    const at = blocks + link * (isSingle ? SINGLE_BLOCK : BLOCK);
    const from = x + SIX * item(columns, link);
    const a = v128.load(from), b = v128.load(from, 16), c = v128.load(from, 32);
    if (isBackward) {
      s5 = addRow(s5, at, 5, a, b, c, isSingle); s4 = addRow(s4, at, 4, a, b, c, isSingle);
      s3 = addRow(s3, at, 3, a, b, c, isSingle); s2 = addRow(s2, at, 2, a, b, c, isSingle);
      s1 = addRow(s1, at, 1, a, b, c, isSingle); s0 = addRow(s0, at, 0, a, b, c, isSingle);
    } else {
      s0 = addRow(s0, at, 0, a, b, c, isSingle); s1 = addRow(s1, at, 1, a, b, c, isSingle);
      s2 = addRow(s2, at, 2, a, b, c, isSingle); s3 = addRow(s3, at, 3, a, b, c, isSingle);
      s4 = addRow(s4, at, 4, a, b, c, isSingle); s5 = addRow(s5, at, 5, a, b, c, isSingle);
    }
  }
  const factor = f64x2.splat(sign);
  storeSix(
    to,
    madd(totals(s0, s1), factor, v128.load(to)),
    madd(totals(s2, s3), factor, v128.load(to, 16)),
    madd(totals(s4, s5), factor, v128.load(to, 32)),
  );
}

@inline function addRow(
  sum: v128, block: usize, row: usize, a: v128, b: v128, c: v128, isSingle: bool,
): v128 {
  sum = madd(pairOf(block, 3 * row + 1, isSingle), b, madd(pairOf(block, 3 * row, isSingle), a, sum));
  return madd(pairOf(block, 3 * row + 2, isSingle), c, sum);
}

/** Adds to y `sign` times the transposes of some 6 x 6 blocks of a row, times the six at `from`. */
@inline function scatterBlocks(
  blocks: usize, columns: usize, first: usize, end: usize, from: usize, sign: f64, y: usize,
  isSingle: bool,
): void {
  const x0 = f64x2.splat(sign * load<f64>(from)), x1 = f64x2.splat(sign * load<f64>(from, 8));
  const x2 = f64x2.splat(sign * load<f64>(from, 16)), x3 = f64x2.splat(sign * load<f64>(from, 24));
  const x4 = f64x2.splat(sign * load<f64>(from, 32)), x5 = f64x2.splat(sign * load<f64>(from, 40));
  const bytes = isSingle ? SINGLE_BLOCK : BLOCK;
  for (let at = blocks + first * bytes; first != end; first++, at += bytes) {
    const to = y + SIX * item(columns, first);
    addPair(to, weighRows(at, 0, x0, x1, x2, x3, x4, x5, isSingle));
    addPair(to + 16, weighRows(at, 1, x0, x1, x2, x3, x4, x5, isSingle));
    addPair(to + 32, weighRows(at, 2, x0, x1, x2, x3, x4, x5, isSingle));
  }
}

@inline function weighRows(
  at: usize, pair: usize, x0: v128, x1: v128, x2: v128, x3: v128, x4: v128, x5: v128,
  isSingle: bool,
): v128 {
  let sum = madd(pairOf(at, pair + 3, isSingle), x1, f64x2.mul(pairOf(at, pair, isSingle), x0));
  sum = madd(pairOf(at, pair + 9, isSingle), x3, madd(pairOf(at, pair + 6, isSingle), x2, sum));
  return madd(pairOf(at, pair + 15, isSingle), x5, madd(pairOf(at, pair + 12, isSingle), x4, sum));
}

/** Writes a symmetric 6 x 6 block times the six at `from`. */
@inline function setProduct(to: usize, block: usize, from: usize): void {
  const x0 = v128.load64_splat(from), x1 = v128.load64_splat(from, 8);
  const x2 = v128.load64_splat(from, 16), x3 = v128.load64_splat(from, 24);
  const x4 = v128.load64_splat(from, 32), x5 = v128.load64_splat(from, 40);
  storeSix(
    to,
    weighRows(block, 0, x0, x1, x2, x3, x4, x5, false),
    weighRows(block, 1, x0, x1, x2, x3, x4, x5, false),
    weighRows(block, 2, x0, x1, x2, x3, x4, x5, false),
  );
}

/** Adds `sign` times a smaller block times a node's values. Its rows lie `down` bytes apart. */
function addSmallProduct(
  to: usize, sign: f64, block: usize, size: usize, down: usize, across: usize, from: usize,
): void {
  for (let i: usize = 0; i < size; i++, block += down) {
    let sum: f64 = 0;
    for (let j: usize = 0; j < size; j++) sum += load<f64>(block + j * across) * load<f64>(from + 8 * j);
    store<f64>(to + 8 * i, load<f64>(to + 8 * i) + sign * sum);
  }
}

/** Adds to the six at `to` `sign` times a row's links times x. Struts take only -1. */
@inline function gather(
  size: usize, blocks: usize, columns: usize, first: usize, end: usize, x: usize, sign: f64,
  to: usize, isBackward: bool,
): void {
  if (size == STRUTS) gatherStruts(blocks, columns, first, end, x, to, isBackward);
  else if (size == 6) gatherBlocks(blocks, columns, first, end, x, sign, to, isBackward, false);
  else {
    for (; first != end; first++) {
      const from = x + SIX * item(columns, first);
      addSmallProduct(to, sign, blocks + 8 * size * size * first, size, 8 * size, 8, from);
    }
  }
}

/** Adds to y `sign` times the transposes of a row's links, times the six at `from`. */
@inline function scatter(
  size: usize, blocks: usize, columns: usize, first: usize, end: usize, from: usize, sign: f64,
  y: usize,
): void {
  if (size == STRUTS) scatterStruts(blocks, columns, first, end, from, y);
  else if (size == 6) scatterBlocks(blocks, columns, first, end, from, sign, y, false);
  else {
    for (; first != end; first++) {
      const to = y + SIX * item(columns, first);
      addSmallProduct(to, sign, blocks + 8 * size * size * first, size, 8, 8 * size, from);
    }
  }
}

/** y = A x. */
export function multiply(first: usize, end: usize, level: usize, x: usize, y: usize): void {
  const size = formatOf(level), starts = startsOf(level), columns = columnsOf(level);
  const blocks = blocksOf(level), diagonals = diagonalsOf(level);
  for (let row = first; row < end; row++) {
    const from = item(starts, row), to = item(starts, row + 1), own = row * SIX;
    if (size == STRUTS) {
      applyStruts(blocks, columns, from, to, x, own, y);
      continue;
    }
    if (size == 6) setProduct(y + own, diagonals + row * BLOCK, x + own);
    else {
      clearSix(y + own);
      addSmallProduct(y + own, 1, diagonals + 8 * size * size * row, size, 8 * size, 8, x + own);
    }
    gather(size, blocks, columns, from, to, x, 1, y + own, false);
    scatter(size, blocks, columns, from, to, x + own, 1, y);
  }
}

/** The same for the 6 x 6 blocks of a `BlockMatrix`, whose rows end with their diagonals. */
export function multiplyRows(
  first: usize, end: usize, starts: usize, columns: usize, blocks: usize, x: usize, y: usize,
): void {
  for (; first < end; first++) {
    const from = item(starts, first), to = item(starts, first + 1), own = first * SIX;
    clearSix(y + own);
    gatherBlocks(blocks, columns, from, to, x, 1, y + own, false, false);
    scatterBlocks(blocks, columns, from, to - 1, x + own, 1, y, false);
  }
}

/** A Gauss-Seidel sweep from x = 0, which leaves b - A x in `residual` in the same pass. */
export function sweepForward(
  first: usize, end: usize, level: usize, b: usize, x: usize, residual: usize,
): void {
  const size = formatOf(level), starts = startsOf(level), columns = columnsOf(level);
  const blocks = blocksOf(level), inverses = inversesOf(level);
  for (let row = first; row < end; row++) {
    const from = item(starts, row), to = item(starts, row + 1), own = row * SIX;
    storeSix(residual + own, v128.load(b + own), v128.load(b + own, 16), v128.load(b + own, 32));
    gather(size, blocks, columns, from, to, x, -1, residual + own, false);
    applyInverse(x + own, inverses + row * INVERSE, residual + own);
    clearSix(residual + own);
    scatter(size, blocks, columns, from, to, x + own, -1, residual);
  }
}

/** A Gauss-Seidel sweep from the last node to the first. `spare` is a vector of zeros to use up. */
export function sweepBackward(
  first: usize, end: usize, level: usize, b: usize, x: usize, spare: usize,
): void {
  const size = formatOf(level), starts = startsOf(level), columns = columnsOf(level);
  const blocks = blocksOf(level), inverses = inversesOf(level);
  for (let row = end; row-- > first;) {
    const from = item(starts, row), to = item(starts, row + 1), own = row * SIX;
    addPair(spare + own, v128.load(b + own));
    addPair(spare + own + 16, v128.load(b + own, 16));
    addPair(spare + own + 32, v128.load(b + own, 32));
    gather(size, blocks, columns, from, to, x, -1, spare + own, true);
    applyInverse(x + own, inverses + row * INVERSE, spare + own);
    scatter(size, blocks, columns, from, to, x + own, -1, spare);
  }
}

/** y = D⁻¹x, for the diagonal blocks D. */
export function applyInverses(first: usize, end: usize, level: usize, x: usize, y: usize): void {
  for (const inverses = inversesOf(level); first < end; first++) {
    applyInverse(y + first * SIX, inverses + first * INVERSE, x + first * SIX);
  }
}

/** y = |D| |x|. Each chunk has a block of `room`. */
export function weighTerms(
  first: usize, end: usize, level: usize, x: usize, y: usize, room: usize, chunk: usize,
): void {
  for (; first < end; first++) {
    const own = first * SIX, any = v128.or(v128.load(x + own), v128.load(x + own, 16));
    clearSix(y + own);
    if (!v128.any_true(v128.or(any, v128.load(x + own, 32)))) continue;
    const block = diagonalBlock(level, first, room + chunk * BLOCK);
    for (let j: usize = 0; j < 6; j++) {
      const value = v128.load64_splat(x + own + 8 * j);
      for (let at: usize = 0; at < SIX; at += 16) {
        addPair(y + own + at, f64x2.abs(f64x2.mul(v128.load(entry(block, j, 0) + at), value)));
      }
    }
  }
}

/** Adds P times `coarse` to `fine`. */
export function prolong(first: usize, end: usize, p: usize, coarse: usize, fine: usize): void {
  const starts = startsOf(p), columns = columnsOf(p), blocks = blocksOf(p);
  for (; first < end; first++) {
    const from = item(starts, first), to = item(starts, first + 1);
    gatherBlocks(blocks, columns, from, to, coarse, 1, fine + first * SIX, false, true);
  }
}

/** Adds Pᵀ times `fine` to `coarse`, and clears `fine`. */
export function restrict(first: usize, end: usize, p: usize, fine: usize, coarse: usize): void {
  const starts = startsOf(p), columns = columnsOf(p), blocks = blocksOf(p);
  for (; first < end; first++) {
    const from = item(starts, first), to = item(starts, first + 1);
    scatterBlocks(blocks, columns, from, to, fine + first * SIX, 1, coarse, true);
    clearSix(fine + first * SIX);
  }
}
