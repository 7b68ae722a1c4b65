// A panel of the factor, as ../panels.ts lays it out, and the product that updates it.

import { addPair, blend, msub, SIX, swapped } from "./simd";

export const PANEL_BYTES: usize = 32;
/** Marks a column of a product that is not wanted. */
export const SKIP: usize = 1;

@inline export function firstColumn(panel: usize): usize { return load<u32>(panel); }
@inline export function widthOf(panel: usize): usize { return load<u32>(panel, 4); }
@inline export function stripCount(panel: usize): usize { return load<u32>(panel, 8); }
@inline export function valuesOf(panel: usize): usize { return <usize> load<u32>(panel, 12) << 4; }
@inline export function rowsOf(panel: usize): usize { return load<u32>(panel, 16); }

/**
 * Subtracts a 6 x 3 product over `depth` columns: the strip `a` times the transpose of three rows
 * of the strip `b`. Row pair i of column j is taken off the address `row_i + column_j`. Nine sums,
 * three loads and a broadcast are as much as sixteen registers hold.
 */
@inline export function subtractProduct(
  a: usize, b: usize, depth: usize,
  row0: usize, row1: usize, row2: usize,
  column0: usize, column1: usize, column2: usize,
): void {
  let w = f64x2.splat(0), p = w, q = w, r = w;
  let p0 = w, q0 = w, r0 = w, p1 = w, q1 = w, r1 = w, p2 = w, q2 = w, r2 = w;
  // Each load costs a bounds check, so one pair of b serves two columns, as it is and swapped. Six
  // steps share the loop's own cost. The tests keep them from mixing, which would spill registers.
  for (const end = a + depth * SIX; a != end; a += SIX, b += SIX) {
    p = v128.load(a); q = v128.load(a, 16); r = v128.load(a, 32); w = v128.load(b);
    p0 = msub(p, w, p0); q0 = msub(q, w, q0); r0 = msub(r, w, r0); w = swapped(w);
    p1 = msub(p, w, p1); q1 = msub(q, w, q1); r1 = msub(r, w, r1); w = v128.load64_splat(b, 16);
    p2 = msub(p, w, p2); q2 = msub(q, w, q2); r2 = msub(r, w, r2);
    b += SIX; if ((a += SIX) == end) break;
    p = v128.load(a); q = v128.load(a, 16); r = v128.load(a, 32); w = v128.load(b);
    p0 = msub(p, w, p0); q0 = msub(q, w, q0); r0 = msub(r, w, r0); w = swapped(w);
    p1 = msub(p, w, p1); q1 = msub(q, w, q1); r1 = msub(r, w, r1); w = v128.load64_splat(b, 16);
    p2 = msub(p, w, p2); q2 = msub(q, w, q2); r2 = msub(r, w, r2);
    b += SIX; if ((a += SIX) == end) break;
    p = v128.load(a); q = v128.load(a, 16); r = v128.load(a, 32); w = v128.load(b);
    p0 = msub(p, w, p0); q0 = msub(q, w, q0); r0 = msub(r, w, r0); w = swapped(w);
    p1 = msub(p, w, p1); q1 = msub(q, w, q1); r1 = msub(r, w, r1); w = v128.load64_splat(b, 16);
    p2 = msub(p, w, p2); q2 = msub(q, w, q2); r2 = msub(r, w, r2);
    b += SIX; if ((a += SIX) == end) break;
    p = v128.load(a); q = v128.load(a, 16); r = v128.load(a, 32); w = v128.load(b);
    p0 = msub(p, w, p0); q0 = msub(q, w, q0); r0 = msub(r, w, r0); w = swapped(w);
    p1 = msub(p, w, p1); q1 = msub(q, w, q1); r1 = msub(r, w, r1); w = v128.load64_splat(b, 16);
    p2 = msub(p, w, p2); q2 = msub(q, w, q2); r2 = msub(r, w, r2);
    b += SIX; if ((a += SIX) == end) break;
    p = v128.load(a); q = v128.load(a, 16); r = v128.load(a, 32); w = v128.load(b);
    p0 = msub(p, w, p0); q0 = msub(q, w, q0); r0 = msub(r, w, r0); w = swapped(w);
    p1 = msub(p, w, p1); q1 = msub(q, w, q1); r1 = msub(r, w, r1); w = v128.load64_splat(b, 16);
    p2 = msub(p, w, p2); q2 = msub(q, w, q2); r2 = msub(r, w, r2);
    b += SIX; if ((a += SIX) == end) break;
    p = v128.load(a); q = v128.load(a, 16); r = v128.load(a, 32); w = v128.load(b);
    p0 = msub(p, w, p0); q0 = msub(q, w, q0); r0 = msub(r, w, r0); w = swapped(w);
    p1 = msub(p, w, p1); q1 = msub(q, w, q1); r1 = msub(r, w, r1); w = v128.load64_splat(b, 16);
    p2 = msub(p, w, p2); q2 = msub(q, w, q2); r2 = msub(r, w, r2);
  }
  if (column0 != SKIP) {
    addPair(row0 + column0, blend(p0, p1));
    addPair(row1 + column0, blend(q0, q1));
    addPair(row2 + column0, blend(r0, r1));
  }
  if (column1 != SKIP) {
    addPair(row0 + column1, blend(p1, p0));
    addPair(row1 + column1, blend(q1, q0));
    addPair(row2 + column1, blend(r1, r0));
  }
  if (column2 != SKIP) {
    addPair(row0 + column2, p2); addPair(row1 + column2, q2); addPair(row2 + column2, r2);
  }
}

/** The same for a whole 6 x 6 product, whose columns are placed in pairs. */
export function subtractTile(
  a: usize, b: usize, depth: usize,
  row0: usize, row1: usize, row2: usize,
  pair0: usize, pair1: usize, pair2: usize,
): void {
  if (pair0 != SKIP || pair1 != SKIP) {
    subtractProduct(a, b, depth, row0, row1, row2, pair0, secondOf(pair0), pair1);
  }
  if (pair1 != SKIP || pair2 != SKIP) {
    subtractProduct(a, b + 24, depth, row0, row1, row2, secondOf(pair1), pair2, secondOf(pair2));
  }
}

@inline function secondOf(pair: usize): usize {
  return pair == SKIP ? SKIP : pair + SIX;
}
