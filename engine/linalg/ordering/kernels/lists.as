// Lists of 32-bit whole numbers, handed out from the bottom of a memory that grows.

let top: usize = 0;

@unmanaged export class List {
  @inline @operator("[]") get(at: i32): i32 { return load<i32>(changetype<usize>(this) + (at << 2)); }
  @inline @operator("[]=") set(at: i32, value: i32): void {
    store<i32>(changetype<usize>(this) + (at << 2), value);
  }
  /** Adds to an item, and gives what it was. */
  @inline add(at: i32, step: i32): i32 {
    const before = this[at];
    this[at] = before + step;
    return before;
  }
  @inline from(at: i32): List { return changetype<List>(changetype<usize>(this) + (at << 2)); }
}

/** So many items, which hold anything. It traps if the memory cannot grow. */
export function list(count: i32): List {
  const start = top, end = <i64> start + (<i64> count * 4 + 7 & ~7);
  const missing = <i32> (end >> 16) + 1 - memory.size();
  if (count < 0 || missing > 0 && memory.grow(missing + 16) < 0) unreachable();
  top = <usize> end;
  return changetype<List>(start);
}

export function filled(count: i32, value: i32): List {
  const items = list(count);
  for (let at = 0; at < count; at++) items[at] = value;
  return items;
}

/** Takes back `items` and every later list. */
export function freeFrom(items: List): void {
  top = changetype<usize>(items);
}

/** Turns the counts of some groups, from item 2 on, into cursors from item 1 on. Once each group's
 * cursor has passed its members, group i runs from item i up to item i + 1. */
export function sumCounts(starts: List, groups: i32): void {
  for (let at = 2; at < groups + 2; at++) starts.add(at, starts[at - 1]);
}

/** Shell's sort. */
export function sort(items: List, count: i32): void {
  let gap = 1;
  while (3 * gap < count) gap = 3 * gap + 1;
  for (; gap > 0; gap /= 3) {
    for (let next = gap; next < count; next++) {
      const value = items[next];
      let at = next;
      for (; at >= gap && items[at - gap] > value; at -= gap) items[at] = items[at - gap];
      items[at] = value;
    }
  }
}
