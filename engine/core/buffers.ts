type Buffer = Float64Array | Int32Array | Uint32Array | Uint8Array;

/** `buffer` if it holds `size` values, or else a larger one that starts with the same values. */
export function withRoom<T extends Buffer>(buffer: T, size: number): T {
  if (size <= buffer.length) return buffer;
  const make = buffer.constructor as new (length: number) => T;
  const larger = new make(Math.max(size, 2 * buffer.length));
  larger.set(buffer);
  return larger;
}

/** Frees arrays that own their buffers now, as the collector would come too late to lower the peak. */
export function release(...arrays: Buffer[]): void {
  for (const { buffer, byteLength } of arrays) {
    if (byteLength > LARGE_BYTES) (buffer as ArrayBuffer).transfer(0);
  }
}

const LARGE_BYTES = 1 << 20;
const LONGEST_INSERTION_SORT = 16;

let spare: Uint32Array = new Uint32Array(0), cursors: Uint32Array = spare;

/**
 * The numbers 0 to `count - 1` in order of rising key, in `order` if that has room. A bucket sort,
 * because calls to a comparison would dominate a layer of many small clusters.
 */
export function sortedByKey(keys: Float64Array, count: number, order: Uint32Array): Uint32Array {
  order = withRoom(order, count);
  spare = withRoom(spare, count);
  cursors = withRoom(cursors, count + 1);
  // Each loop has a function of its own. Compiled in the middle of one long call, a function that
  // has more to do is thrown away again at every later call.
  countUp(order, count);
  spreadIntoBuckets(keys, order, 0, count);
  sortByInsertion(keys, order, count);
  return order;
}

function countUp(order: Uint32Array, count: number): void {
  for (let item = 0; item < count; item++) order[item] = item;
}

function sortByInsertion(keys: Float64Array, order: Uint32Array, count: number): void {
  for (let next = 1; next < count; next++) {
    const item = order[next], key = keys[item];
    let at = next;
    for (; at > 0 && keys[order[at - 1]] > key; at--) order[at] = order[at - 1];
    order[at] = item;
  }
}

/** Orders part of `order` so that no item is more than a few places from its own. */
function spreadIntoBuckets(
  keys: Float64Array,
  order: Uint32Array,
  first: number,
  end: number,
): void {
  const count = end - first;
  if (count <= LONGEST_INSERTION_SORT) return;
  const low = leastKey(keys, order, first, end, 1);
  const scale = (count - 1) / (-leastKey(keys, order, first, end, -1) - low);
  if (!(scale > 0 && scale < Infinity)) return;
  cursors.fill(0, 0, count + 1);
  countBuckets(keys, order, first, end, low, scale);
  const fullest = sumBuckets(count);
  fillBuckets(keys, order, first, end, low, scale);
  order.set(spare.subarray(0, count), first);
  if (fullest > LONGEST_INSERTION_SORT) spreadEachBucket(keys, order, first, end, low, scale);
}

function leastKey(
  keys: Float64Array,
  order: Uint32Array,
  first: number,
  end: number,
  sign: number,
): number {
  let least = Infinity;
  for (let at = first; at < end; at++) {
    if (sign * keys[order[at]] < least) least = sign * keys[order[at]];
  }
  return least;
}

function countBuckets(
  keys: Float64Array,
  order: Uint32Array,
  first: number,
  end: number,
  low: number,
  scale: number,
): void {
  const next = cursors;
  for (let at = first; at < end; at++) next[(((keys[order[at]] - low) * scale) | 0) + 1]++;
}

/** Turns the buckets' sizes into their starts, and gives the largest. */
function sumBuckets(count: number): number {
  const next = cursors;
  let fullest = 0;
  for (let bucket = 0; bucket < count; bucket++) {
    fullest = Math.max(fullest, next[bucket + 1]);
    next[bucket + 1] += next[bucket];
  }
  return fullest;
}

function fillBuckets(
  keys: Float64Array,
  order: Uint32Array,
  first: number,
  end: number,
  low: number,
  scale: number,
): void {
  const moved = spare, next = cursors;
  for (let at = first; at < end; at++) {
    moved[next[((keys[order[at]] - low) * scale) | 0]++] = order[at];
  }
}

function spreadEachBucket(
  keys: Float64Array,
  order: Uint32Array,
  first: number,
  end: number,
  low: number,
  scale: number,
): void {
  for (let start = first, stop = first; start < end; start = stop) {
    stop = endOfBucket(keys, order, start, end, low, scale);
    if (stop - start > LONGEST_INSERTION_SORT) spreadIntoBuckets(keys, order, start, stop);
  }
}

function endOfBucket(
  keys: Float64Array,
  order: Uint32Array,
  at: number,
  end: number,
  low: number,
  scale: number,
): number {
  const bucket = ((keys[order[at]] - low) * scale) | 0;
  while (at < end && (((keys[order[at]] - low) * scale) | 0) === bucket) at++;
  return at;
}
