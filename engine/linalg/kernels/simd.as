// Shorthands for pairs of doubles. Addresses and offsets are in bytes.

/** The bytes of six doubles: a node's unknowns, or one column of a strip. */
export const SIX: usize = 48;

@inline export function madd(a: v128, b: v128, sum: v128): v128 {
  return f64x2.relaxed_madd(a, b, sum);
}

@inline export function msub(a: v128, b: v128, sum: v128): v128 {
  return f64x2.relaxed_nmadd(a, b, sum);
}

@inline export function total(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** The totals of two pairs, as a pair. */
@inline export function totals(a: v128, b: v128): v128 {
  return f64x2.add(v128.shuffle<f64>(a, b, 0, 2), v128.shuffle<f64>(a, b, 1, 3));
}

/** Item `index` of a list of 32-bit whole numbers. */
@inline export function item(list: usize, index: usize): usize {
  return load<u32>(list + (index << 2));
}

/** Number `index` of a record of doubles that stand for addresses and counts. */
@inline export function field(record: usize, index: usize): usize {
  return <usize> load<f64>(record + 8 * index);
}

@inline export function storeSix(at: usize, a: v128, b: v128, c: v128): void {
  v128.store(at, a);
  v128.store(at, b, 16);
  v128.store(at, c, 32);
}

@inline export function addPair(at: usize, pair: v128): void {
  v128.store(at, f64x2.add(v128.load(at), pair));
}

/** Multiplies six doubles by `factor`. */
@inline export function scaleSix(at: usize, factor: v128): void {
  storeSix(
    at,
    f64x2.mul(v128.load(at), factor),
    f64x2.mul(v128.load(at, 16), factor),
    f64x2.mul(v128.load(at, 32), factor),
  );
}

/** Takes `factor` times the six doubles at `from` off the six at `at`. */
@inline export function subtractScaledSix(at: usize, factor: v128, from: usize): void {
  storeSix(
    at,
    msub(v128.load(from), factor, v128.load(at)),
    msub(v128.load(from, 16), factor, v128.load(at, 16)),
    msub(v128.load(from, 32), factor, v128.load(at, 32)),
  );
}

@inline export function clearSix(at: usize): void {
  const zero = f64x2.splat(0);
  storeSix(at, zero, zero, zero);
}

@inline export function swapped(pair: v128): v128 {
  return v128.shuffle<f64>(pair, pair, 1, 0);
}

/** The first of `a` and the second of `b`. */
@inline export function blend(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 0, 3);
}

/** The first of a pair twice, and its second twice. */
@inline export function firsts(pair: v128): v128 {
  return v128.shuffle<f64>(pair, pair, 0, 0);
}
@inline export function seconds(pair: v128): v128 {
  return v128.shuffle<f64>(pair, pair, 1, 1);
}
