// Passes over the rows from `first` to `end` of a level. It holds the blocks below its diagonal,
// so a row gathers from earlier nodes and scatters to them. A pass is written once, and inlined for each format.

import { BLOCK, pairOf, SINGLE_BLOCK } from "./blocks";
import { applyInverse } from "./inverses";
import {
  blocksOf, breadthOf, columnsOf, diagonalBlock, diagonalsOf, formatOf, heightOf, inverseBytes,
  inversesOf, sizeIn, startsOf, STRUTS,
} from "./level";
import { addPair, clearSix, item, madd, SIX, storeSix, totals } from "./simd";
import { addTo, gatherSmall, scatterSmall, setSmallProduct } from "./small";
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

@inline function clearNode(size: usize, at: usize): void {
  if (size == 6) clearSix(at);
  else {
    store<f64>(at, 0);
    if (size > 1) store<f64>(at, 0, 8);
    if (size > 2) store<f64>(at, 0, 16);
  }
}

/** Copies a node's values, or adds them. */
@inline function moveNode(size: usize, to: usize, from: usize, isAdded: bool): void {
  if (size > 1) movePair(to, from, isAdded);
  if (size == 6) { movePair(to + 16, from + 16, isAdded); movePair(to + 32, from + 32, isAdded); }
  if (size % 2 == 1) {
    const last = 8 * (size - 1);
    if (isAdded) addTo(to + last, load<f64>(from + last));
    else store<f64>(to + last, load<f64>(from + last));
  }
}

@inline function movePair(to: usize, from: usize, isAdded: bool): void {
  if (isAdded) addPair(to, v128.load(from));
  else v128.store(to, v128.load(from));
}

/** Writes the inverse of a row's diagonal block times the values at `from`. */
@inline function divide(size: usize, to: usize, inverses: usize, row: usize, from: usize): void {
  if (size == 6) applyInverse(to, inverses + row * inverseBytes(size), from);
  else setSmallProduct(size, to, inverses + row * inverseBytes(size), from);
}

/** Adds at `to` `sign` times a row's links times x. Struts take only -1. */
@inline function gather(
  format: usize, blocks: usize, columns: usize, first: usize, end: usize, x: usize, sign: f64,
  to: usize, isBackward: bool,
): void {
  if (format == STRUTS) gatherStruts(blocks, columns, first, end, x, to, isBackward);
  else if (format == 6) gatherBlocks(blocks, columns, first, end, x, sign, to, isBackward, false);
  else gatherSmall(format, format, blocks, columns, first, end, x, sign, to, false);
}

/** Adds to y `sign` times the transposes of a row's links, times the values at `from`. */
@inline function scatter(
  format: usize, blocks: usize, columns: usize, first: usize, end: usize, from: usize, sign: f64,
  y: usize,
): void {
  if (format == STRUTS) scatterStruts(blocks, columns, first, end, from, y);
  else if (format == 6) scatterBlocks(blocks, columns, first, end, from, sign, y, false);
  else scatterSmall(format, format, blocks, columns, first, end, from, sign, y, false);
}

/** y = A x. */
export function multiply(first: usize, end: usize, level: usize, x: usize, y: usize): void {
  const format = formatOf(level);
  if (format == STRUTS) multiplyIn(STRUTS, first, end, level, x, y);
  else if (format == 6) multiplyIn(6, first, end, level, x, y);
  else if (format == 1) multiplyIn(1, first, end, level, x, y);
  else if (format == 2) multiplyIn(2, first, end, level, x, y);
  else multiplyIn(3, first, end, level, x, y);
}

@inline function multiplyIn(format: usize, first: usize, end: usize, level: usize, x: usize, y: usize): void {
  const starts = startsOf(level), columns = columnsOf(level);
  const blocks = blocksOf(level), diagonals = diagonalsOf(level);
  for (let row = first; row < end; row++) {
    const from = item(starts, row), to = item(starts, row + 1), own = row * 8 * sizeIn(format);
    if (format == STRUTS) {
      applyStruts(blocks, columns, from, to, x, own, y);
      continue;
    }
    if (format == 6) setProduct(y + own, diagonals + row * BLOCK, x + own);
    else setSmallProduct(format, y + own, diagonals + own * format, x + own);
    gather(format, blocks, columns, from, to, x, 1, y + own, false);
    scatter(format, blocks, columns, from, to, x + own, 1, y);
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
  const format = formatOf(level);
  if (format == STRUTS) forwardIn(STRUTS, first, end, level, b, x, residual);
  else if (format == 6) forwardIn(6, first, end, level, b, x, residual);
  else if (format == 1) forwardIn(1, first, end, level, b, x, residual);
  else if (format == 2) forwardIn(2, first, end, level, b, x, residual);
  else forwardIn(3, first, end, level, b, x, residual);
}

@inline function forwardIn(
  format: usize, first: usize, end: usize, level: usize, b: usize, x: usize, residual: usize,
): void {
  const size = sizeIn(format), starts = startsOf(level), columns = columnsOf(level);
  const blocks = blocksOf(level), inverses = inversesOf(level);
  for (let row = first; row < end; row++) {
    const from = item(starts, row), to = item(starts, row + 1), own = row * 8 * size;
    moveNode(size, residual + own, b + own, false);
    gather(format, blocks, columns, from, to, x, -1, residual + own, false);
    divide(size, x + own, inverses, row, residual + own);
    clearNode(size, residual + own);
    scatter(format, blocks, columns, from, to, x + own, -1, residual);
  }
}

/** A Gauss-Seidel sweep from the last node to the first. `spare` is a vector of zeros to use up. */
export function sweepBackward(
  first: usize, end: usize, level: usize, b: usize, x: usize, spare: usize,
): void {
  const format = formatOf(level);
  if (format == STRUTS) backwardIn(STRUTS, first, end, level, b, x, spare);
  else if (format == 6) backwardIn(6, first, end, level, b, x, spare);
  else if (format == 1) backwardIn(1, first, end, level, b, x, spare);
  else if (format == 2) backwardIn(2, first, end, level, b, x, spare);
  else backwardIn(3, first, end, level, b, x, spare);
}

@inline function backwardIn(
  format: usize, first: usize, end: usize, level: usize, b: usize, x: usize, spare: usize,
): void {
  const size = sizeIn(format), starts = startsOf(level), columns = columnsOf(level);
  const blocks = blocksOf(level), inverses = inversesOf(level);
  for (let row = end; row-- > first;) {
    const from = item(starts, row), to = item(starts, row + 1), own = row * 8 * size;
    moveNode(size, spare + own, b + own, true);
    gather(format, blocks, columns, from, to, x, -1, spare + own, true);
    divide(size, x + own, inverses, row, spare + own);
    scatter(format, blocks, columns, from, to, x + own, -1, spare);
  }
}

/** y = D⁻¹x, for the diagonal blocks D. */
export function applyInverses(first: usize, end: usize, level: usize, x: usize, y: usize): void {
  for (const size = sizeIn(formatOf(level)), inverses = inversesOf(level); first < end; first++) {
    divide(size, y + first * 8 * size, inverses, first, x + first * 8 * size);
  }
}

/** y = |D| |x|. Each chunk has a block of `room`. */
export function weighTerms(
  first: usize, end: usize, level: usize, x: usize, y: usize, room: usize, chunk: usize,
): void {
  for (const size = sizeIn(formatOf(level)); first < end; first++) {
    const own = first * 8 * size;
    let block: usize = 0;
    clearNode(size, y + own);
    for (let j: usize = 0; j < size; j++) {
      const value = load<f64>(x + own + 8 * j);
      if (value == 0) continue;
      if (block == 0) block = diagonalBlock(level, first, room + chunk * BLOCK);
      for (let i: usize = 0; i < size; i++) addTo(y + own + 8 * i, abs(load<f64>(block + 8 * (j * size + i)) * value));
    }
  }
}

/** Adds P times `coarse` to `fine`. */
export function prolong(first: usize, end: usize, p: usize, coarse: usize, fine: usize): void {
  const size = heightOf(p);
  if (size == 6) prolongIn(6, 6, first, end, p, coarse, fine);
  else if (size == 1) prolongIn(1, 1, first, end, p, coarse, fine);
  else if (size == 2) prolongIn(2, 3, first, end, p, coarse, fine);
  else if (breadthOf(p) == 3) prolongIn(3, 3, first, end, p, coarse, fine);
  else prolongIn(3, 6, first, end, p, coarse, fine);
}

@inline function prolongIn(
  size: usize, width: usize, first: usize, end: usize, p: usize, coarse: usize, fine: usize,
): void {
  const starts = startsOf(p), columns = columnsOf(p), blocks = blocksOf(p);
  for (; first < end; first++) {
    const from = item(starts, first), to = item(starts, first + 1), own = fine + first * 8 * size;
    if (size == 6) gatherBlocks(blocks, columns, from, to, coarse, 1, own, false, true);
    else gatherSmall(size, width, blocks, columns, from, to, coarse, 1, own, true);
  }
}

/** Adds Pᵀ times `fine` to `coarse`, and clears `fine`. */
export function restrict(first: usize, end: usize, p: usize, fine: usize, coarse: usize): void {
  const size = heightOf(p);
  if (size == 6) restrictIn(6, 6, first, end, p, fine, coarse);
  else if (size == 1) restrictIn(1, 1, first, end, p, fine, coarse);
  else if (size == 2) restrictIn(2, 3, first, end, p, fine, coarse);
  else if (breadthOf(p) == 3) restrictIn(3, 3, first, end, p, fine, coarse);
  else restrictIn(3, 6, first, end, p, fine, coarse);
}

@inline function restrictIn(
  size: usize, width: usize, first: usize, end: usize, p: usize, fine: usize, coarse: usize,
): void {
  const starts = startsOf(p), columns = columnsOf(p), blocks = blocksOf(p);
  for (; first < end; first++) {
    const from = item(starts, first), to = item(starts, first + 1), own = fine + first * 8 * size;
    if (size == 6) scatterBlocks(blocks, columns, from, to, own, 1, coarse, true);
    else scatterSmall(size, width, blocks, columns, from, to, own, 1, coarse, true);
    clearNode(size, own);
  }
}
