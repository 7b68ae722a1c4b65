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
@inline function logOf(swell: f64): f64 {
  let factor: f64 = 1;
  for (; abs(swell) > 0.048 && factor < 1e6; factor *= 2) swell /= 1 + sqrt(1 + swell);
  const z = swell / (2 + swell), zz = z * z;
  return factor * z * (2 + zz * (2.0 / 3 + zz * (2.0 / 5 + zz * (2.0 / 7 + zz * (2.0 / 9)))));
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
      // The stress that works on each of those.
      let p0 = zero, p1 = zero, p2 = zero, q0 = zero, q1 = zero, q2 = zero;
      for (let s = -GAUSS; s < 1; s += GAUSS) {
        const hx = mul(slopeAt(s, v0, v1, v2), perX), hy = mul(valueAt(s, d0, d1, d2), perY);
        const swell = swellOf(hx, hy);
        if (!(swell > -1)) return false;
        // J P = mu (J F - cof F) + lambda ln J cof F, arranged so that small strains do not cancel.
        const scale = weightAt(t) * weightAt(s) * area / (1 + swell);
        const shear = scale * mu, ofF = shear * swell, ofCofactor = scale * lambda * logOf(swell);
        const own = all(shear + ofF), other = all(ofCofactor - shear), mean = all(ofF + ofCofactor);
        const px = mul(madd(own, hx, madd(other, turned(hy), firsts(mean, zero))), perX);
        const py = mul(madd(own, hy, madd(other, f64x2.neg(turned(hx)), firsts(zero, mean))), perY);
        p0 = madd(all(s - 0.5), px, p0);
        p1 = madd(all(-2 * s), px, p1);
        p2 = madd(all(s + 0.5), px, p2);
        q0 = madd(all(s * (s - 1) * 0.5), py, q0);
        q1 = madd(all(1 - s * s), py, q1);
        q2 = madd(all(s * (s + 1) * 0.5), py, q2);
      }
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
  store<f64>(at, area * (mu - lambda * logOf(swell)), MODULI + 8);
}

/** Stores, after the moduli, a node's g at each point times each of them. */
@inline function weighGradients(room: usize, node: usize): void {
  for (let at: usize = 0; at < NINE; at += 16) {
    const g = v128.load(room + PUSHED + NINE * node + at), moduli = v128.load(room + MODULI + at);
    v128.store(room + 2 * at, mul(g, firsts(moduli, moduli)), MODULI + NINE);
    v128.store(room + 2 * at, mul(g, seconds(moduli, moduli)), MODULI + NINE + 16);
  }
}
