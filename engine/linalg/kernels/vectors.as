// Vectors from `first` to `end`, which count in sixes of doubles unless they count nodes.

import { softness } from "./inverses";
import { formatOf, inverseBytes, inversesOf, sizeIn } from "./level";
import { clearSix, item, madd, SIX, storeSix, total } from "./simd";

export function dot(first: usize, end: usize, x: usize, y: usize): f64 {
  let a = f64x2.splat(0), b = a, c = a;
  for (let at = first * SIX; at != end * SIX; at += SIX) {
    a = madd(v128.load(x + at), v128.load(y + at), a);
    b = madd(v128.load(x + at, 16), v128.load(y + at, 16), b);
    c = madd(v128.load(x + at, 32), v128.load(y + at, 32), c);
  }
  return total(f64x2.add(f64x2.add(a, b), c));
}

/** y = keep y + factor x. */
export function combine(first: usize, end: usize, keep: f64, y: usize, factor: f64, x: usize): void {
  const kept = f64x2.splat(keep), added = f64x2.splat(factor);
  for (let at = first * SIX; at != end * SIX; at += 16) {
    v128.store(y + at, madd(v128.load(x + at), added, f64x2.mul(v128.load(y + at), kept)));
  }
}

export function clear(first: usize, end: usize, x: usize): void {
  for (let at = first * SIX; at != end * SIX; at += SIX) clearSix(x + at);
}

/** Copies the `size` values of each node of x to its row in y, or if `isBack` the other way. */
export function permute(
  first: usize, end: usize, rows: usize, size: usize, x: usize, y: usize, isBack: i32,
): void {
  for (; first < end; first++) {
    const row = item(rows, first);
    const from = x + 8 * size * (isBack ? row : first), to = y + 8 * size * (isBack ? first : row);
    if (size == 6) storeSix(to, v128.load(from), v128.load(from, 16), v128.load(from, 32));
    else for (let at: usize = 0; at < 8 * size; at += 8) store<f64>(to + at, load<f64>(from + at));
  }
}

/** Writes loads on nodes with no pattern, each of about unit energy against a level's diagonal. */
export function randomize(first: usize, end: usize, level: usize, x: usize): void {
  for (const size = sizeIn(formatOf(level)); first < end; first++) {
    const inverse = inversesOf(level) + first * inverseBytes(size);
    for (let i: usize = 0; i < size; i++) {
      let bits = <u32> (size * first + i + 1) * 0x9e3779b1;
      bits = (bits ^ bits >> 15) * 0x85ebca6b;
      bits = (bits ^ bits >> 13) * 0xc2b2ae35;
      const give = size == 6 ? softness(inverse, i) : load<f64>(inverse + 8 * (size + 1) * i);
      const force = give > 0 ? <f64> <i32> bits / 4294967296.0 / Math.sqrt(give) : 0;
      store<f64>(x + 8 * (size * first + i), force);
    }
  }
}
