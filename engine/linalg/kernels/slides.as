// The finest level of ../slides.ts. Its rows come in runs, one for each node of a level of struts,
// and the rows of a run have the same links. So it is swept a run at a time, with a pair of
// directions in each register. The record `slides` holds that level's record, the addresses of the
// directions, of each strut's couplings and of three vectors, and the number of directions: 2, 4 or 6.

import { blocksOf, columnsOf, diagonalsOf, graphStartsOf, inversesOf, linksOf, startsOf } from "./level";
import { field, item, madd, msub, SIX, total } from "./simd";
import { addTo } from "./small";
import { STRUT_BYTES } from "./struts";

@inline function stackOf(slides: usize): usize { return field(slides, 0); }
/** For each pair of directions, their two x, their two y and their two z. */
@inline function directionsOf(slides: usize): usize { return field(slides, 1); }
@inline function couplingsOf(slides: usize): usize { return field(slides, 2); }
@inline function loadsOf(slides: usize): usize { return field(slides, 3); }
@inline function lengthsOf(slides: usize): usize { return field(slides, 4); }
@inline function spareOf(slides: usize): usize { return field(slides, 5); }
@inline function countOf(slides: usize): usize { return field(slides, 6); }

/** The parts of a vector along a pair of directions. */
@inline function along(pair: usize, vector: usize): v128 {
  const part = madd(v128.load(pair, 16), v128.load64_splat(vector, 8), f64x2.mul(v128.load(pair), v128.load64_splat(vector)));
  return madd(v128.load(pair, 32), v128.load64_splat(vector, 16), part);
}

/** The force along a direction at one end of a strut, as the other end moves along it. */
@inline function coupling(strut: usize, pair: usize): v128 {
  const cosines = along(pair, strut);
  return madd(f64x2.mul(cosines, cosines), v128.load64_splat(strut, 32), v128.load64_splat(strut, 48));
}

/** Writes the struts' couplings, and the same as the links and the diagonal of the stack. */
export function weighSlides(first: usize, end: usize, level: usize, slides: usize): void {
  const struts = blocksOf(level), starts = startsOf(level), graph = graphStartsOf(level);
  const stack = stackOf(slides), count = countOf(slides);
  for (; first < end; first++) {
    const from = item(starts, first), links = item(starts, first + 1) - from;
    for (let slide: usize = 0; slide < count; slide += 2) {
      const pair = directionsOf(slides) + 24 * slide, row = first * count + slide;
      const own = blocksOf(stack) + 8 * item(startsOf(stack), row);
      for (let at: usize = 0; at < links; at++) {
        const both = coupling(struts + (from + at) * STRUT_BYTES, pair);
        v128.store(couplingsOf(slides) + 8 * (count * (from + at) + slide), both);
        v128.store64_lane(own + 8 * at, both, 0);
        v128.store64_lane(own + 8 * (links + at), both, 1);
      }
      let sum = f64x2.splat(0);
      for (let at = item(graph, first); at < item(graph, first + 1); at++) {
        sum = f64x2.sub(sum, coupling(struts + item(linksOf(level), at) * STRUT_BYTES, pair));
      }
      v128.store(diagonalsOf(stack) + 8 * row, sum);
    }
  }
}

/** Resolves `forces` along the directions, and does with those loads what `sweepForward` does. */
export function slideForward(first: usize, end: usize, level: usize, slides: usize, forces: usize): void {
  const count = countOf(slides);
  if (count == 6) sweep(48, false, first, end, level, slides, forces, 0);
  else if (count == 4) sweep(32, false, first, end, level, slides, forces, 0);
  else sweep(16, false, first, end, level, slides, forces, 0);
}

/** Does what `sweepBackward` does, and adds the slides times `weight` to `motion`. */
export function slideBackward(
  first: usize, end: usize, level: usize, slides: usize, motion: usize, weight: f64,
): void {
  const count = countOf(slides);
  if (count == 6) sweep(48, true, first, end, level, slides, motion, weight);
  else if (count == 4) sweep(32, true, first, end, level, slides, motion, weight);
  else sweep(16, true, first, end, level, slides, motion, weight);
}

/** What a pair of rows has to balance before its earlier neighbours count. */
@inline function startOf(isBackward: bool, loads: usize, spare: usize, pair: usize, force: usize): v128 {
  if (isBackward) return f64x2.add(v128.load(loads), v128.load(spare));
  const both = along(pair, force);
  v128.store(loads, both);
  v128.store(spare, f64x2.splat(0));
  return both;
}

@inline function settle(to: usize, inverse: usize, rest: v128): v128 {
  const both = f64x2.mul(rest, v128.load(inverse));
  v128.store(to, both);
  return both;
}

@inline function takeOff(at: usize, couplings: usize, lengths: v128): void {
  v128.store(at, msub(v128.load(couplings), lengths, v128.load(at)));
}

/** A run takes `run` bytes. */
@inline function sweep(
  run: usize, isBackward: bool, first: usize, end: usize, level: usize, slides: usize, vector: usize,
  weight: f64,
): void {
  const starts = startsOf(level), columns = columnsOf(level), couplings = couplingsOf(slides);
  const loads = loadsOf(slides), x = lengthsOf(slides), spare = spareOf(slides);
  const inverses = inversesOf(stackOf(slides)), pairs = directionsOf(slides);
  while (first != end) {
    const node = isBackward ? --end : first++, own = node * run, here = vector + node * SIX;
    const from = item(starts, node), to = item(starts, node + 1);
    let a = startOf(isBackward, loads + own, spare + own, pairs, here), b = a, c = a;
    if (run > 16) b = startOf(isBackward, loads + own + 16, spare + own + 16, pairs + 48, here);
    if (run > 32) c = startOf(isBackward, loads + own + 32, spare + own + 32, pairs + 96, here);
    for (let link = from; link != to; link++) {
      const at = couplings + link * run, other = x + run * item(columns, link);
      a = msub(v128.load(at), v128.load(other), a);
      if (run > 16) b = msub(v128.load(at, 16), v128.load(other, 16), b);
      if (run > 32) c = msub(v128.load(at, 32), v128.load(other, 32), c);
    }
    a = settle(x + own, inverses + own, a);
    if (run > 16) b = settle(x + own + 16, inverses + own + 16, b);
    if (run > 32) c = settle(x + own + 32, inverses + own + 32, c);
    for (let link = from; link != to; link++) {
      const at = couplings + link * run, other = spare + run * item(columns, link);
      takeOff(other, at, a);
      if (run > 16) takeOff(other + 16, at + 16, b);
      if (run > 32) takeOff(other + 32, at + 32, c);
    }
    for (let axis: usize = 0; isBackward && axis < 3; axis++) {
      let sum = f64x2.mul(a, v128.load(pairs + 16 * axis));
      if (run > 16) sum = madd(b, v128.load(pairs + 16 * axis, 48), sum);
      if (run > 32) sum = madd(c, v128.load(pairs + 16 * axis, 96), sum);
      addTo(here + 8 * axis, weight * total(sum));
    }
  }
}
