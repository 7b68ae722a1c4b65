// Products of tall blocks of vectors. A list is the addresses of some vectors, as doubles, and its
// length is a multiple of three. Rows count in sixes of doubles.

import { MIXED_ROWS } from "./constants";
import { blend, madd, SIX, storeSix, swapped, total } from "./simd";

/** So many rows of every vector stay in the cache while all their products are taken. */
const STRETCH: usize = 32;

@inline function vectorOf(list: usize, index: usize): usize {
  return <usize> load<f64>(list + 8 * index);
}

@inline function addTotals(at: usize, a: v128, b: v128, c: v128): void {
  store<f64>(at, load<f64>(at) + total(a));
  store<f64>(at, load<f64>(at, 8) + total(b), 8);
  store<f64>(at, load<f64>(at, 16) + total(c), 16);
}

/**
 * Adds the product of `left` i with `right` j to entry (i, j) of the chunk's own square in `sums`,
 * for i from `from`, and for j up to i at least.
 */
export function innerProducts(
  first: usize, end: usize, left: usize, right: usize, from: usize, count: usize, sums: usize,
  chunk: usize,
): void {
  sums += 8 * count * count * chunk;
  for (; first < end; first += STRETCH) {
    const low = first * SIX, high = min(first + STRETCH, end) * SIX;
    for (let i = from; i < count; i += 3) {
      for (let j: usize = 0; j <= i; j += 3) {
        addNine(left + 8 * i, right + 8 * j, low, high, sums + 8 * (i * count + j), 8 * count);
      }
    }
  }
}

function addNine(left: usize, right: usize, at: usize, end: usize, sums: usize, stride: usize): void {
  const a = vectorOf(left, 0), b = vectorOf(left, 1), c = vectorOf(left, 2);
  const x = vectorOf(right, 0), y = vectorOf(right, 1), z = vectorOf(right, 2);
  let ax = f64x2.splat(0), ay = ax, az = ax, bx = ax, by = ax, bz = ax, cx = ax, cy = ax, cz = ax;
  for (; at != end; at += 16) {
    const p = v128.load(x + at), q = v128.load(y + at), r = v128.load(z + at);
    let pair = v128.load(a + at);
    ax = madd(pair, p, ax); ay = madd(pair, q, ay); az = madd(pair, r, az);
    pair = v128.load(b + at);
    bx = madd(pair, p, bx); by = madd(pair, q, by); bz = madd(pair, r, bz);
    pair = v128.load(c + at);
    cx = madd(pair, p, cx); cy = madd(pair, q, cy); cz = madd(pair, r, cz);
  }
  addTotals(sums, ax, ay, az);
  addTotals(sums + stride, bx, by, bz);
  addTotals(sums + 2 * stride, cx, cy, cz);
}

/**
 * Overwrites each of `targets` with a mix of `sources`, among which it may be. `weights` has a row
 * of `targetCount` for each source. Each chunk has `MIXED_ROWS` rows of `room` for each source.
 */
export function mixVectors(
  first: usize, end: usize, sources: usize, sourceCount: usize, targets: usize, targetCount: usize,
  weights: usize, room: usize, chunk: usize,
): void {
  const stride = SIX * sourceCount;
  room += stride * MIXED_ROWS * chunk;
  for (; first < end; first += MIXED_ROWS) {
    const low = first * SIX, high = min<usize>(first + MIXED_ROWS, end) * SIX;
    // Memory is fetched ahead only for a few vectors at a time, so each is read in runs.
    for (let i: usize = 0; i < sourceCount; i++) {
      const source = vectorOf(sources, i);
      for (let from = source + low, to = room + SIX * i; from != source + high; from += SIX, to += stride) {
        storeSix(to, v128.load(from), v128.load(from, 16), v128.load(from, 32));
      }
    }
    for (let j: usize = 0; j < targetCount; j += 3) {
      let skipped: usize = 0, weight = weights + 8 * j;
      for (; skipped < stride && isUnused(weight); skipped += SIX) weight += 8 * targetCount;
      for (let row = low, at = room; row != high; row += SIX, at += stride) {
        mixThree(at + skipped, at + stride, weight, 8 * targetCount, targets + 8 * j, row);
      }
    }
  }
}

@inline function isUnused(weights: usize): bool {
  return load<f64>(weights) == 0 && load<f64>(weights, 8) == 0 && load<f64>(weights, 16) == 0;
}

@inline function mixThree(at: usize, end: usize, weight: usize, step: usize, targets: usize, row: usize): void {
  let a0 = f64x2.splat(0), a1 = a0, a2 = a0, b0 = a0, b1 = a0, b2 = a0, c0 = a0, c1 = a0, c2 = a0;
  for (; at != end; at += SIX, weight += step) {
    const p = v128.load(at), q = v128.load(at, 16), r = v128.load(at, 32);
    let factor = v128.load(weight);
    a0 = madd(p, factor, a0); a1 = madd(q, factor, a1); a2 = madd(r, factor, a2);
    factor = swapped(factor);
    b0 = madd(p, factor, b0); b1 = madd(q, factor, b1); b2 = madd(r, factor, b2);
    factor = v128.load64_splat(weight, 16);
    c0 = madd(p, factor, c0); c1 = madd(q, factor, c1); c2 = madd(r, factor, c2);
  }
  storeSix(vectorOf(targets, 0) + row, blend(a0, b0), blend(a1, b1), blend(a2, b2));
  storeSix(vectorOf(targets, 1) + row, blend(b0, a0), blend(b1, a1), blend(b2, a2));
  storeSix(vectorOf(targets, 2) + row, c0, c1, c2);
}
