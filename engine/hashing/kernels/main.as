// The nine-node neo-Hookean element of ../neo-hookean.ts. A pair holds a vector's x and y.
// `nodes` has nine 32-bit numbers an element, `sizes` its width and height, and `u` a pair a node.

/** The Gauss points lie at 0 and at plus and minus this. */
const GAUSS: f64 = 0.7745966692414834;
/** In the tangent's room, the bytes of a node's nine pairs, and where each table starts. */
const NINE: usize = 144, PUSHED: usize = 1296, MODULI: usize = 2592;

@inline function all(value: f64): v128 { return f64x2.splat(value); }
@inline function add(a: v128, b: v128): v128 { return f64x2.add(a, b); }
@inline function mul(a: v128, b: v128): v128 { return f64x2.mul(a, b); }
@inline function madd(a: v128, b: v128, sum: v128): v128 { return f64x2.relaxed_madd(a, b, sum); }
@inline function msub(a: v128, b: v128, sum: v128): v128 { return f64x2.relaxed_nmadd(a, b, sum); }
@inline function xOf(pair: v128): f64 { return f64x2.extract_lane(pair, 0); }
@inline function yOf(pair: v128): f64 { return f64x2.extract_lane(pair, 1); }
@inline function firsts(a: v128, b: v128): v128 { return v128.shuffle<f64>(a, b, 0, 2); }
@inline function seconds(a: v128, b: v128): v128 { return v128.shuffle<f64>(a, b, 1, 3); }
@inline function bump(at: usize, by: v128): void { v128.store(at, add(v128.load(at), by)); }
@inline function pairAt(nodes: usize, node: usize): usize { return load<u32>(nodes + 4 * node) << 4; }

/** A vector turned a quarter clockwise. */
@inline function turned(pair: v128): v128 {
  return mul(v128.shuffle<f64>(pair, pair, 1, 0), f64x2(1, -1));
}

@inline function weightAt(s: f64): f64 { return s == 0 ? 8.0 / 9.0 : 5.0 / 9.0; }

/** The value at `s` of the parabola through three values at -1, 0 and 1; then its slope. */
@inline function valueAt(s: f64, a: v128, b: v128, c: v128): v128 {
  return madd(all(s * (s - 1) * 0.5), a, madd(all(1 - s * s), b, mul(all(s * (s + 1) * 0.5), c)));
}
@inline function slopeAt(s: f64, a: v128, b: v128, c: v128): v128 {
  return madd(all(s - 0.5), a, madd(all(-2 * s), b, mul(all(s + 0.5), c)));
}

/** J - 1, from the displacement's slopes along x and y. */
@inline function swellOf(alongX: v128, alongY: v128): f64 {
  return xOf(alongX) + yOf(alongY) + (xOf(alongX) * yOf(alongY) - xOf(alongY) * yOf(alongX));
}

/** ln(1 + swell) by the series of 2 atanh, after as many square roots as make that exact. */
@inline function logsOf(swell: v128): v128 {
  let factor: f64 = 1;
  for (; v128.any_true(f64x2.gt(f64x2.abs(swell), all(0.048))) && factor < 1e6; factor *= 2) {
    swell = f64x2.div(swell, add(all(1), f64x2.sqrt(add(all(1), swell))));
  }
  const z = f64x2.div(swell, add(all(2), swell)), zz = mul(z, z);
  const tail = madd(zz, madd(zz, all(2.0 / 9), all(2.0 / 7)), all(2.0 / 5));
  return mul(mul(all(factor), z), madd(zz, madd(zz, tail, all(2.0 / 3)), all(2)));
}

/** Adds the forces of `count` elements to `f`. Gives false if one is inside out. */
export function addForces(
  count: usize, nodes: usize, sizes: usize, mu: f64, lambda: f64, u: usize, f: usize,
): bool {
  for (; count > 0; count--, nodes += 36, sizes += 16) {
    const width = load<f64>(sizes), height = load<f64>(sizes, 8), area = width * height * 0.25;
    const perX = all(2 / width), perY = all(2 / height), zero = all(0);
    const u0 = v128.load(u + pairAt(nodes, 0)), u1 = v128.load(u + pairAt(nodes, 1));
    const u2 = v128.load(u + pairAt(nodes, 2)), u3 = v128.load(u + pairAt(nodes, 3));
    const u4 = v128.load(u + pairAt(nodes, 4)), u5 = v128.load(u + pairAt(nodes, 5));
    const u6 = v128.load(u + pairAt(nodes, 6)), u7 = v128.load(u + pairAt(nodes, 7));
    const u8 = v128.load(u + pairAt(nodes, 8));
    let f0 = zero, f1 = zero, f2 = zero, f3 = zero, f4 = zero;
    let f5 = zero, f6 = zero, f7 = zero, f8 = zero;
    for (let t = -GAUSS; t < 1; t += GAUSS) {
      // The displacement and its vertical slope on the three columns of nodes.
      const v0 = valueAt(t, u0, u3, u6), v1 = valueAt(t, u1, u4, u7), v2 = valueAt(t, u2, u5, u8);
      const d0 = slopeAt(t, u0, u3, u6), d1 = slopeAt(t, u1, u4, u7), d2 = slopeAt(t, u2, u5, u8);
      // The displacement's slopes at the row's three points, which are written out to run side by side.
      const x0 = mul(slopeAt(-GAUSS, v0, v1, v2), perX), y0 = mul(valueAt(-GAUSS, d0, d1, d2), perY);
      const x1 = mul(f64x2.sub(v2, v0), mul(perX, all(0.5))), y1 = mul(d1, perY);
      const x2 = mul(slopeAt(GAUSS, v0, v1, v2), perX), y2 = mul(valueAt(GAUSS, d0, d1, d2), perY);
      const ends = f64x2(swellOf(x0, y0), swellOf(x2, y2)), middle = all(swellOf(x1, y1));
      if (!i64x2.all_true(v128.and(f64x2.gt(ends, all(-1)), f64x2.gt(middle, all(-1))))) return false;
      const weight = weightAt(t) * area, ofEnds = f64x2.div(all(weight * (5.0 / 9)), add(ends, all(1)));
      const ofMiddle = f64x2.div(all(weight * (8.0 / 9)), add(middle, all(1)));
      // J P = mu (J F - cof F) + lambda ln J cof F, arranged so that small strains do not cancel.
      const own = all(weight * mu * (5.0 / 9)), ownMiddle = all(weight * mu * (8.0 / 9));
      const bulk = mul(logsOf(ends), all(lambda)), bulkMiddle = mul(logsOf(middle), all(lambda));
      const other = mul(ofEnds, f64x2.sub(bulk, all(mu))), mean = mul(ofEnds, madd(all(mu), ends, bulk));
      const other0 = firsts(other, other), other2 = seconds(other, other);
      const other1 = mul(ofMiddle, f64x2.sub(bulkMiddle, all(mu)));
      const mean1 = mul(ofMiddle, madd(all(mu), middle, bulkMiddle));
      const a0 = mul(madd(own, x0, madd(other0, turned(y0), firsts(mean, zero))), perX);
      const a1 = mul(madd(ownMiddle, x1, madd(other1, turned(y1), firsts(mean1, zero))), perX);
      const a2 = mul(madd(own, x2, madd(other2, turned(y2), seconds(mean, zero))), perX);
      const b0 = mul(madd(own, y0, msub(other0, turned(x0), firsts(zero, mean))), perY);
      const b1 = mul(madd(ownMiddle, y1, msub(other1, turned(x1), firsts(zero, mean1))), perY);
      const b2 = mul(madd(own, y2, msub(other2, turned(x2), seconds(zero, mean))), perY);
      // The stress that works on each column's displacement, and on its slope.
      const odd = mul(f64x2.sub(a2, a0), all(GAUSS)), even = mul(add(add(a0, a2), a1), all(0.5));
      const p0 = f64x2.sub(odd, even), p1 = mul(odd, all(-2)), p2 = add(odd, even);
      const bend = mul(add(b0, b2), all(0.3)), tilt = mul(f64x2.sub(b2, b0), all(0.5 * GAUSS));
      const q0 = f64x2.sub(bend, tilt), q1 = madd(add(b0, b2), all(0.4), b1), q2 = add(bend, tilt);
      let n = all(t * (t - 1) * 0.5), d = all(t - 0.5);
      f0 = madd(n, p0, madd(d, q0, f0)); f1 = madd(n, p1, madd(d, q1, f1)); f2 = madd(n, p2, madd(d, q2, f2));
      n = all(1 - t * t); d = all(-2 * t);
      f3 = madd(n, p0, madd(d, q0, f3)); f4 = madd(n, p1, madd(d, q1, f4)); f5 = madd(n, p2, madd(d, q2, f5));
      n = all(t * (t + 1) * 0.5); d = all(t + 0.5);
      f6 = madd(n, p0, madd(d, q0, f6)); f7 = madd(n, p1, madd(d, q1, f7)); f8 = madd(n, p2, madd(d, q2, f8));
    }
    bump(f + pairAt(nodes, 0), f0); bump(f + pairAt(nodes, 1), f1); bump(f + pairAt(nodes, 2), f2);
    bump(f + pairAt(nodes, 3), f3); bump(f + pairAt(nodes, 4), f4); bump(f + pairAt(nodes, 5), f5);
    bump(f + pairAt(nodes, 6), f6); bump(f + pairAt(nodes, 7), f7); bump(f + pairAt(nodes, 8), f8);
  }
  return true;
}

/**
 * Adds K_ab = mu (G_a . G_b) I + lambda g_a g_b^T + twist g_b g_a^T, with g = F^-T G, for `count`
 * elements. `slots` has for each pair of an element's nodes twice the number of its block in
 * `values`, plus 1 if that is stored transposed. `room` starts with each node's G at each point of
 * the unit element, and `overlaps` has each pair's integral of the products of their x, and of their y.
 */
export function addTangents(
  count: usize, nodes: usize, sizes: usize, mu: f64, lambda: f64, u: usize,
  slots: usize, values: usize, room: usize, overlaps: usize,
): void {
  for (; count > 0; count--, nodes += 36, sizes += 16) {
    const width = load<f64>(sizes), height = load<f64>(sizes, 8), zero = all(0);
    for (let point: usize = 0; point < 9; point++) {
      const weight = (point % 3 == 1 ? 8.0 : 5.0) * (point / 3 == 1 ? 8.0 : 5.0) / 81;
      pushGradients(nodes, u, room + 16 * point, width, height, mu, lambda, weight);
    }
    const ofX = mu * height / width, ofY = mu * width / height;
    for (let a: usize = 0, pair = overlaps; a < 9; a++) {
      weighGradients(room, a);
      for (let b: usize = 0; b <= a; b++, pair += 16, slots += 4) {
        let l0 = zero, l1 = zero, t0 = zero, t1 = zero;
        let by = room + MODULI + NINE, at = room + PUSHED + NINE * b;
        for (const end = at + NINE; at != end; at += 16, by += 32) {
          const g = v128.load(at), l = v128.load(by), t = v128.load(by, 16);
          const swapped = v128.shuffle<f64>(g, g, 1, 0);
          l0 = madd(l, g, l0); l1 = madd(l, swapped, l1);
          t0 = madd(t, g, t0); t1 = madd(t, swapped, t1);
        }
        // The two entries on the block's diagonal, and the two off it.
        const on = add(add(l0, t0), all(ofX * load<f64>(pair) + ofY * load<f64>(pair, 8)));
        let off = add(l1, v128.shuffle<f64>(t1, t1, 1, 0));
        const slot = load<u32>(slots), to = values + 32 * (slot >> 1);
        off = v128.bitselect(v128.shuffle<f64>(off, off, 1, 0), off, i32x4.splat(-(slot & 1)));
        bump(to, firsts(on, off));
        bump(to + 16, seconds(off, on));
      }
    }
  }
}

/** Stores each node's g at one point, and the point's weighted lambda and twist. */
function pushGradients(
  nodes: usize, u: usize, at: usize, width: f64, height: f64, mu: f64, lambda: f64, weight: f64,
): void {
  let hx = all(0), hy = all(0);
  for (let node: usize = 0; node < 9; node++) {
    const own = v128.load(u + pairAt(nodes, node)), unit = v128.load(at + NINE * node);
    hx = madd(firsts(unit, unit), own, hx);
    hy = madd(seconds(unit, unit), own, hy);
  }
  const perX = 2 / width, perY = 2 / height;
  hx = mul(hx, all(perX)); hy = mul(hy, all(perY));
  const swell = swellOf(hx, hy), inverse = 1 / (1 + swell), area = weight * width * height * 0.25;
  const ofX = mul(add(turned(hy), f64x2(1, 0)), all(inverse * perX));
  const ofY = mul(f64x2.sub(f64x2(0, 1), turned(hx)), all(inverse * perY));
  for (let node: usize = 0; node < 9; node++) {
    const unit = v128.load(at + NINE * node);
    v128.store(at + NINE * node, madd(firsts(unit, unit), ofX, mul(seconds(unit, unit), ofY)), PUSHED);
  }
  store<f64>(at, area * lambda, MODULI);
  store<f64>(at, area * (mu - lambda * xOf(logsOf(all(swell)))), MODULI + 8);
}

/** Stores, after the moduli, a node's g at each point times each of them. */
@inline function weighGradients(room: usize, node: usize): void {
  for (let at: usize = 0; at < NINE; at += 16) {
    const g = v128.load(room + PUSHED + NINE * node + at), moduli = v128.load(room + MODULI + at);
    v128.store(room + 2 * at, mul(g, firsts(moduli, moduli)), MODULI + NINE);
    v128.store(room + 2 * at, mul(g, seconds(moduli, moduli)), MODULI + NINE + 16);
  }
}
