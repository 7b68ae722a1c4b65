import { boundsOf, longestSide } from "./vector.ts";
import { scramble } from "./scramble.ts";

/**
 * For each point, the point that stands for it: the earliest kept one within `tolerance` on every
 * axis, or itself. Kept points are hashed by grid square, so the time is linear.
 */
export function weldPoints(positions: Float64Array, tolerance: number): Uint32Array {
  if (tolerance === 0) return weldEqualPoints(positions);
  const count = positions.length / 3;
  const bounds = boundsOf(positions);
  const pitch = Math.max(8 * tolerance, 1e-8 * longestSide(bounds)) || 1;
  // An odd offset keeps the points of a regular grid off the squares' borders.
  const [x0, y0, z0] = bounds.low.map((low) => low - 0.37 * pitch);
  const mask = 2 ** Math.ceil(Math.log2(count + 1)) - 1;
  const heads = new Int32Array(mask + 1).fill(-1), next = new Int32Array(count);
  const square = (offset: number) => Math.floor(offset / pitch);
  // Each block of 8 x 8 x 8 squares has a run of buckets, so neighbours stay close in memory.
  const bucket = (a: number, b: number, c: number) =>
    (scramble(a >> 3, b >> 3, c >> 3) + ((a & 7) << 6 | (b & 7) << 3 | c & 7)) & mask;

  const keepers = new Uint32Array(count);
  for (let point = 0; point < count; point++) {
    const x = positions[3 * point], y = positions[3 * point + 1], z = positions[3 * point + 2];
    let keeper = point;
    for (let a = square(x - x0 - tolerance); a <= square(x - x0 + tolerance); a++) {
      for (let b = square(y - y0 - tolerance); b <= square(y - y0 + tolerance); b++) {
        for (let c = square(z - z0 - tolerance); c <= square(z - z0 + tolerance); c++) {
          for (let other = heads[bucket(a, b, c)]; other >= 0; other = next[other]) {
            if (
              other < keeper && Math.abs(positions[3 * other] - x) <= tolerance &&
              Math.abs(positions[3 * other + 1] - y) <= tolerance &&
              Math.abs(positions[3 * other + 2] - z) <= tolerance
            ) keeper = other;
          }
        }
      }
    }
    keepers[point] = keeper;
    if (keeper !== point) continue;
    const home = bucket(square(x - x0), square(y - y0), square(z - z0));
    next[point] = heads[home];
    heads[home] = point;
  }
  return keepers;
}

/** Points that are exactly equal need no grid: their bits are hashed. */
function weldEqualPoints(positions: Float64Array): Uint32Array {
  const keepers = new Uint32Array(positions.length / 3), point = new Float64Array(3);
  const bits = new Int32Array(point.buffer),
    mask = 2 ** Math.ceil(Math.log2(2 * keepers.length + 1)) - 1;
  const table = new Uint32Array(mask + 1);
  for (let own = 0; own < keepers.length; own++) {
    // Adding 0 turns -0 into 0.
    const x = point[0] = positions[3 * own] + 0, y = point[1] = positions[3 * own + 1] + 0;
    const z = point[2] = positions[3 * own + 2] + 0;
    const hash = scramble(bits[1], bits[3], bits[5]) ^
      scramble(bits[0] ^ bits[0] >>> 16, bits[2] ^ bits[2] >>> 16, bits[4] ^ bits[4] >>> 16);
    let slot = hash & mask;
    for (; table[slot] !== 0; slot = slot + 1 & mask) {
      const at = 3 * table[slot] - 3;
      if (positions[at] === x && positions[at + 1] === y && positions[at + 2] === z) break;
    }
    // A point that is not a number equals nothing, and would only clog the table.
    keepers[own] = Number.isNaN(x + y + z) && table[slot] === 0
      ? own
      : (table[slot] ||= own + 1) - 1;
  }
  return keepers;
}
