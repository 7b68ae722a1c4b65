// Blocks of up to three rows and six columns, stored by rows with no padding. A sweep inlines these
// with constant sizes, which leaves no loop or test within a block.

import { item } from "./simd";

@inline function numberAt(block: usize, index: usize, isSingle: bool): f64 {
  return isSingle ? <f64> load<f32>(block + 4 * index) : load<f64>(block + 8 * index);
}

@inline function rowTimes(block: usize, row: usize, width: usize, x: usize, isSingle: bool): f64 {
  let sum = numberAt(block, row * width, isSingle) * load<f64>(x);
  if (width > 1) sum += numberAt(block, row * width + 1, isSingle) * load<f64>(x, 8);
  if (width > 2) sum += numberAt(block, row * width + 2, isSingle) * load<f64>(x, 16);
  if (width > 3) {
    sum += numberAt(block, row * width + 3, isSingle) * load<f64>(x, 24) +
      numberAt(block, row * width + 4, isSingle) * load<f64>(x, 32) +
      numberAt(block, row * width + 5, isSingle) * load<f64>(x, 40);
  }
  return sum;
}

@inline export function addTo(at: usize, value: f64): void {
  store<f64>(at, load<f64>(at) + value);
}

/** Writes a square block times the values at `from`, which is not `to`. */
@inline export function setSmallProduct(size: usize, to: usize, block: usize, from: usize): void {
  store<f64>(to, rowTimes(block, 0, size, from, false));
  if (size > 1) store<f64>(to, rowTimes(block, 1, size, from, false), 8);
  if (size > 2) store<f64>(to, rowTimes(block, 2, size, from, false), 16);
}

/** Adds at `to` `sign` times the product of some blocks of a row with x. */
@inline export function gatherSmall(
  size: usize, width: usize, blocks: usize, columns: usize, first: usize, end: usize, x: usize,
  sign: f64, to: usize, isSingle: bool,
): void {
  let a: f64 = 0, b: f64 = 0, c: f64 = 0;
  for (; first != end; first++) {
    const block = blocks + first * size * width * (isSingle ? 4 : 8);
    const from = x + 8 * width * item(columns, first);
    a += rowTimes(block, 0, width, from, isSingle);
    if (size > 1) b += rowTimes(block, 1, width, from, isSingle);
    if (size > 2) c += rowTimes(block, 2, width, from, isSingle);
  }
  addTo(to, sign * a);
  if (size > 1) addTo(to + 8, sign * b);
  if (size > 2) addTo(to + 16, sign * c);
}

@inline function addColumn(
  to: usize, block: usize, column: usize, size: usize, width: usize, a: f64, b: f64, c: f64,
  isSingle: bool,
): void {
  let sum = a * numberAt(block, column, isSingle);
  if (size > 1) sum += b * numberAt(block, width + column, isSingle);
  if (size > 2) sum += c * numberAt(block, 2 * width + column, isSingle);
  addTo(to + 8 * column, sum);
}

/** Adds to y `sign` times the transposes of some blocks of a row, times the values at `from`. */
@inline export function scatterSmall(
  size: usize, width: usize, blocks: usize, columns: usize, first: usize, end: usize, from: usize,
  sign: f64, y: usize, isSingle: bool,
): void {
  const a = sign * load<f64>(from), b = size > 1 ? sign * load<f64>(from, 8) : 0;
  const c = size > 2 ? sign * load<f64>(from, 16) : 0;
  for (; first != end; first++) {
    const block = blocks + first * size * width * (isSingle ? 4 : 8);
    const to = y + 8 * width * item(columns, first);
    addColumn(to, block, 0, size, width, a, b, c, isSingle);
    if (width > 1) addColumn(to, block, 1, size, width, a, b, c, isSingle);
    if (width > 2) addColumn(to, block, 2, size, width, a, b, c, isSingle);
    if (width > 3) {
      addColumn(to, block, 3, size, width, a, b, c, isSingle);
      addColumn(to, block, 4, size, width, a, b, c, isSingle);
      addColumn(to, block, 5, size, width, a, b, c, isSingle);
    }
  }
}

/** Adds A B to `sum`, for an A of `rows` by `depth`, stored transposed if `isTransposed`. */
export function addSmallProduct(
  sum: usize, a: usize, b: usize, rows: usize, depth: usize, width: usize, isTransposed: bool,
  isSingle: bool,
): void {
  for (let i: usize = 0; i < rows; i++, sum += 8 * width) {
    for (let k: usize = 0; k < depth; k++) {
      const factor = numberAt(a, isTransposed ? k * rows + i : i * depth + k, false);
      for (let j: usize = 0; j < width; j++) addTo(sum + 8 * j, factor * numberAt(b, k * width + j, isSingle));
    }
  }
}
