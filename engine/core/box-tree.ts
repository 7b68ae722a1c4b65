import { groupByKey } from "./arrays.ts";
import { boundsOf, longestSide } from "./vector.ts";

const LEAF_SIZE = 4;
/** Bits on each axis of a place on the Z-order curve. */
const BITS = 10;
/** Deeper than any tree: 30 splits by place, then at most 32 by halving. */
export const TREE_DEPTH = 72;

/** A hierarchy of bounding boxes. Boxes are six numbers each: low x, y, z, then high x, y, z. */
export class BoxTree {
  /** The box of each node. Node 0 is the root. */
  readonly bounds: Float64Array;
  /** The first child of each node, whose sibling follows it; 0 for a leaf. */
  readonly children: Uint32Array;
  /** Leaf n holds `items[ranges[2 n]]` up to `items[ranges[2 n + 1]]`. */
  readonly ranges: Uint32Array;
  readonly items: Uint32Array;
  readonly #stack = new Uint32Array(TREE_DEPTH);
  /** In `near`, the squared distance to each node on the stack. */
  readonly #gaps = new Float64Array(TREE_DEPTH);

  /** Builds the tree in time linear in the number of boxes. */
  constructor(readonly boxes: Float64Array) {
    const codes = zOrderCodes(boxes);
    this.items = sortedByCode(codes);
    ({ children: this.children, ranges: this.ranges } = splitRanges(codes, this.items));
    this.bounds = new Float64Array(6 * this.children.length);
    for (let node = this.children.length - 1; node >= 0; node--) this.#enclose(node);
  }

  /** Calls `visit` with each box that meets box `index` of `queries`. It must not search again. */
  overlapping(queries: Float64Array, index: number, visit: (item: number) => void): void {
    const { bounds, children, ranges, items, boxes } = this, stack = this.#stack, at = 6 * index;
    const x0 = queries[at], y0 = queries[at + 1], z0 = queries[at + 2];
    const x1 = queries[at + 3], y1 = queries[at + 4], z1 = queries[at + 5];
    stack[0] = 0;
    for (let depth = 1; depth > 0;) {
      const node = stack[--depth], n = 6 * node;
      if (
        bounds[n] > x1 || bounds[n + 3] < x0 || bounds[n + 1] > y1 || bounds[n + 4] < y0 ||
        bounds[n + 2] > z1 || bounds[n + 5] < z0
      ) continue;
      if (children[node] > 0) {
        stack[depth++] = children[node] + 1;
        stack[depth++] = children[node];
        continue;
      }
      for (let place = ranges[2 * node]; place < ranges[2 * node + 1]; place++) {
        const b = 6 * items[place];
        if (
          boxes[b] <= x1 && boxes[b + 3] >= x0 && boxes[b + 1] <= y1 && boxes[b + 4] >= y0 &&
          boxes[b + 2] <= z1 && boxes[b + 5] >= z0
        ) visit(items[place]);
      }
    }
  }

  /**
   * Calls `visit` with the boxes within `reach` of a point, roughly nearest first. It returns the
   * reach that is still wanted, and must not search again.
   */
  near(x: number, y: number, z: number, reach: number, visit: (item: number) => number): void {
    const { bounds, children, ranges, items, boxes } = this, stack = this.#stack;
    const gaps = this.#gaps;
    stack[0] = 0, gaps[0] = squaredGap(bounds, 0, x, y, z);
    for (let depth = 1; depth > 0;) {
      const node = stack[--depth], child = children[node];
      if (gaps[depth] > reach * reach) continue;
      if (child > 0) {
        const first = squaredGap(bounds, child, x, y, z),
          second = squaredGap(bounds, child + 1, x, y, z);
        const swap = Number(second < first);
        stack[depth + 1 - swap] = child, gaps[depth + 1 - swap] = first;
        stack[depth + swap] = child + 1, gaps[depth + swap] = second;
        depth += 2;
        continue;
      }
      for (let place = ranges[2 * node]; place < ranges[2 * node + 1]; place++) {
        if (squaredGap(boxes, items[place], x, y, z) <= reach * reach) reach = visit(items[place]);
      }
    }
  }

  /**
   * Calls `visit` with the boxes that a line (origin, then direction) may meet from `from` to `to`
   * times its direction. It returns the `to` that is still wanted, and must not search again.
   */
  alongLine(line: Float64Array, from: number, to: number, visit: (item: number) => number): void {
    const { bounds, children, ranges, items } = this, stack = this.#stack;
    const x = line[0], y = line[1], z = line[2];
    const perX = 1 / (line[3] || 1e-300), perY = 1 / (line[4] || 1e-300);
    const perZ = 1 / (line[5] || 1e-300);
    const nearX = perX < 0 ? 3 : 0, nearY = perY < 0 ? 4 : 1, nearZ = perZ < 0 ? 5 : 2;
    stack[0] = 0;
    for (let depth = 1; depth > 0;) {
      const node = stack[--depth], n = 6 * node;
      const enters = Math.max(
        from,
        (bounds[n + nearX] - x) * perX,
        (bounds[n + nearY] - y) * perY,
        (bounds[n + nearZ] - z) * perZ,
      );
      if (
        enters > to || enters > (bounds[n + 3 - nearX] - x) * perX ||
        enters > (bounds[n + 5 - nearY] - y) * perY || enters > (bounds[n + 7 - nearZ] - z) * perZ
      ) continue;
      if (children[node] > 0) {
        stack[depth++] = children[node] + 1;
        stack[depth++] = children[node];
        continue;
      }
      for (let place = ranges[2 * node]; place < ranges[2 * node + 1]; place++) {
        to = visit(items[place]);
      }
    }
  }

  #enclose(node: number): void {
    const { bounds, ranges, items, boxes } = this, child = this.children[node];
    const source = child > 0 ? bounds : boxes;
    const first = child > 0 ? child : ranges[2 * node];
    const end = child > 0 ? child + 2 : ranges[2 * node + 1];
    for (let axis = 0; axis < 3; axis++) {
      let low = Infinity, high = -Infinity;
      for (let place = first; place < end; place++) {
        const at = 6 * (child > 0 ? place : items[place]) + axis;
        if (source[at] < low) low = source[at];
        if (source[at + 3] > high) high = source[at + 3];
      }
      bounds[6 * node + axis] = low;
      bounds[6 * node + 3 + axis] = high;
    }
  }
}

function squaredGap(boxes: Float64Array, box: number, x: number, y: number, z: number): number {
  const at = 6 * box;
  const dx = gapOf(boxes[at] - x, x - boxes[at + 3]),
    dy = gapOf(boxes[at + 1] - y, y - boxes[at + 4]);
  const dz = gapOf(boxes[at + 2] - z, z - boxes[at + 5]);
  return dx * dx + dy * dy + dz * dz;
}

/** Whichever is above 0, or else 0. It has no branch, which the processor would guess wrongly. */
function gapOf(before: number, beyond: number): number {
  return 0.5 * (before + Math.abs(before) + (beyond + Math.abs(beyond)));
}

/** Puts two zero bits between each of ten bits. */
function spread(bits: number): number {
  bits = (bits | bits << 16) & 0x030000ff;
  bits = (bits | bits << 8) & 0x0300f00f;
  bits = (bits | bits << 4) & 0x030c30c3;
  return (bits | bits << 2) & 0x09249249;
}

function zOrderCodes(boxes: Float64Array): Uint32Array {
  const bounds = boundsOf(boxes), scale = (2 ** BITS - 1) / (longestSide(bounds) || 1);
  const codes = new Uint32Array(boxes.length / 6);
  for (let axis = 0; axis < 3; axis++) {
    const low = bounds.low[axis];
    for (let box = 0, at = axis; box < codes.length; box++, at += 6) {
      codes[box] |= spread(((boxes[at] + boxes[at + 3]) / 2 - low) * scale) << 2 - axis;
    }
  }
  return codes;
}

function sortedByCode(codes: Uint32Array): Uint32Array {
  let order: Uint32Array = codes.map((_, item) => item);
  const digits = new Uint16Array(codes.length);
  for (let shift = 0; shift < 3 * BITS; shift += BITS) {
    for (let at = 0; at < order.length; at++) {
      digits[at] = codes[order[at]] >> shift & 2 ** BITS - 1;
    }
    const { items } = groupByKey(digits, 2 ** BITS);
    for (let at = 0; at < order.length; at++) items[at] = order[items[at]];
    order = items;
  }
  return order;
}

/** Splits each range where its codes' highest differing bit changes. */
function splitRanges(codes: Uint32Array, items: Uint32Array) {
  const ranges = new Uint32Array(4 * items.length + 2),
    children = new Uint32Array(ranges.length / 2);
  const pending = [0];
  let count = 1;
  ranges[1] = items.length;
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    const first = ranges[2 * node], end = ranges[2 * node + 1];
    if (end - first <= LEAF_SIZE) continue;
    const differing = codes[items[first]] ^ codes[items[end - 1]];
    let split = (first + end) >>> 1;
    if (differing) {
      const bit = 1 << 31 - Math.clz32(differing);
      split = end - 1;
      for (let clear = first; split - clear > 1;) {
        const middle = (clear + split) >>> 1;
        if (codes[items[middle]] & bit) split = middle;
        else clear = middle;
      }
    }
    children[node] = count;
    ranges[2 * count] = first;
    ranges[2 * count + 1] = ranges[2 * count + 2] = split;
    ranges[2 * count + 3] = end;
    pending.push(count + 1, count);
    count += 2;
  }
  return { children: children.slice(0, count), ranges: ranges.slice(0, 2 * count) };
}
