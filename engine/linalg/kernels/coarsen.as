// The arithmetic that makes one level from another, for the rows from `first` to `end`. Each chunk
// has its own part of `room`, of as many blocks as the function says.

import {
  addAnyProduct, clearAny, invertSmall, narrowAny, scaleAny, setMotion, smallStrength, widenAny,
} from "./any-size";
import {
  addProduct, addScaled, BLOCK, clearBlock, couplingStrength, invertBlock, setRigidMotion, SINGLE_BLOCK,
} from "./blocks";
import { pack, unpack } from "./inverses";
import {
  blocksOf, breadthOf, columnsOf, diagonalBlock, diagonalsOf, formatOf, graphStartsOf, heightOf,
  inverseBytes, inversesOf, linkBlock, linksOf, neighboursOf, omittedOf, positionsOf, sizeIn,
  startsOf, STRUTS,
} from "./level";
import { item } from "./simd";
import { sumStrutDiagonal } from "./struts";

/** Writes the inverses, and omits each unknown with a pivot under `floor`. Four blocks of room. */
export function invertDiagonal(
  first: usize, end: usize, level: usize, floor: f64, room: usize, chunk: usize,
): void {
  const size = sizeIn(formatOf(level));
  room += 4 * BLOCK * chunk;
  for (const omitted = omittedOf(level), inverses = inversesOf(level); first < end; first++) {
    const block = diagonalBlock(level, first, room), given = load<u8>(omitted + first);
    const inverse = inverses + first * inverseBytes(size);
    if (size == 6) {
      store<u8>(omitted + first, invertBlock(room + BLOCK, block, given, floor, room + 2 * BLOCK));
      pack(inverse, room + BLOCK);
    } else store<u8>(omitted + first, invertSmall(inverse, block, size, given, floor, room));
  }
}

/** Writes the strength of each link, as a single. One block of room. */
export function weighLinks(
  first: usize, end: usize, level: usize, strengths: usize, room: usize, chunk: usize,
): void {
  const starts = startsOf(level), columns = columnsOf(level), inverses = inversesOf(level);
  const size = sizeIn(formatOf(level)), bytes = inverseBytes(size);
  for (; first < end; first++) {
    for (let link = item(starts, first); link < item(starts, first + 1); link++) {
      const block = linkBlock(level, link, room + BLOCK * chunk);
      const own = inverses + bytes * first, other = inverses + bytes * item(columns, link);
      const strength = size == 6 ? couplingStrength(block, own, other) : smallStrength(block, size, own, other);
      store<f32>(strengths + 4 * link, <f32> strength);
    }
  }
}

/** The last place after `first` and before `end` that holds `value`, or else `first`. */
@inline function placeOf(list: usize, first: usize, end: usize, value: usize): usize {
  let place = first;
  for (let at = first + 1; at < end; at++) place = select<usize>(at, place, item(list, at) == value);
  return place;
}

/**
 * Writes the rows of (1 - damping) T - damping D⁻¹(A - D) T, for the rigid motions T of the
 * aggregates. `blocks` of room: three more than the longest row.
 */
export function smoothRows(
  first: usize, end: usize, level: usize, p: usize, aggregates: usize, centres: usize,
  damping: f64, room: usize, blocks: usize, chunk: usize,
): void {
  const graph = graphStartsOf(level), neighbours = neighboursOf(level), links = linksOf(level);
  const positions = positionsOf(level), omitted = omittedOf(level);
  const starts = startsOf(p), columns = columnsOf(p);
  const size = heightOf(p), width = breadthOf(p), area = size * width;
  const unpacked = room + blocks * BLOCK * chunk, near = unpacked + BLOCK, far = near + BLOCK, sums = far + BLOCK;
  for (let row = first; row < end; row++) {
    const from = item(starts, row), to = item(starts, row + 1);
    if (from == to) continue;
    const stored = inversesOf(level) + inverseBytes(size) * row, inverse = size == 6 ? unpacked : stored;
    if (size == 6) unpack(inverse, stored);
    if (isAmongFreeStruts(level, row, aggregates)) {
      smoothStrutRow(level, row, p, aggregates, centres, damping, inverse, near);
      continue;
    }
    for (let at = from; at < to; at++) clearAny(sums + BLOCK * (at - from), area);
    for (let at = item(graph, row); at < item(graph, row + 1); at++) {
      const other = item(neighbours, at);
      if (load<i32>(aggregates + 4 * other) < 0) continue;
      // If the row has no block for that aggregate, its own stands in, so rigid motions stay exact.
      const place = placeOf(columns, from, to, item(aggregates, other));
      const centre = centres + 24 * item(columns, place), sum = sums + BLOCK * (place - from);
      setMotion(far, positions + 24 * other, centre, load<u8>(omitted + other), width);
      const block = linkBlock(level, item(links, at), near);
      addAnyProduct(sum, block, far, size, size, width, other > row, false);
    }
    for (let at = from; at < to; at++) {
      scaleAny(far, -damping, sums + BLOCK * (at - from), area);
      if (at == from) {
        setMotion(near, positions + 24 * row, centres + 24 * item(columns, at), load<u8>(omitted + row), width);
        scaleAny(near, 1 - damping, near, area);
      } else clearAny(near, area);
      addAnyProduct(near, inverse, far, size, size, width, false, false);
      narrowAny(blocksOf(p) + 4 * area * at, near, area);
    }
  }
}

/** So many links fit in a block of room. */
const MOST_LINKS: usize = 72;

@inline function isAmongFreeStruts(level: usize, row: usize, aggregates: usize): bool {
  const first = item(graphStartsOf(level), row), end = item(graphStartsOf(level), row + 1);
  if (formatOf(level) != STRUTS || end - first > MOST_LINKS) return false;
  const neighbours = neighboursOf(level), omitted = omittedOf(level);
  let held: i32 = load<u8>(omitted + row);
  for (let at = first; at < end; at++) {
    const other = item(neighbours, at);
    held |= load<u8>(omitted + other) | load<i32>(aggregates + 4 * other) >> 31;
  }
  return held == 0;
}

/**
 * The same row by a shorter way. A strut resists no rigid motion, so its link times its far end's
 * motion is minus its own block times the near end's. So a node follows each other aggregate by
 * W = damping D⁻¹(its own blocks in the struts that lead there), and its own by what is left.
 */
function smoothStrutRow(
  level: usize, row: usize, p: usize, aggregates: usize, centres: usize, damping: f64,
  inverse: usize, room: usize,
): void {
  const first = item(graphStartsOf(level), row), end = item(graphStartsOf(level), row + 1);
  const neighbours = neighboursOf(level), links = linksOf(level), columns = columnsOf(p);
  const own = item(startsOf(p), row), position = positionsOf(level) + 24 * row;
  const list = room, share = room + BLOCK, rest = share + BLOCK;
  setRigidMotion(rest, 0, 0, 0, 0);
  for (let place = item(startsOf(p), row + 1) - 1; place > own; place--) {
    const aggregate = item(columns, place);
    let count: usize = 0;
    for (let at = first; at < end; at++) {
      store<u32>(list + 4 * count, item(links, at));
      count += <usize> (item(aggregates, item(neighbours, at)) == aggregate);
    }
    sumStrutDiagonal(share, blocksOf(level), list, 0, count, item(startsOf(level), row + 1));
    clearBlock(list);
    addProduct(list, inverse, share);
    addScaled(rest, -damping, list);
    narrowWithMotion(blocksOf(p) + SINGLE_BLOCK * place, damping, list, position, centres + 24 * aggregate);
  }
  narrowWithMotion(blocksOf(p) + SINGLE_BLOCK * own, 1, rest, position, centres + 24 * item(columns, own));
}

/** Writes as singles `factor` times a block, times how the node `at` moves about `centre`. */
function narrowWithMotion(to: usize, factor: f64, block: usize, at: usize, centre: usize): void {
  const x = load<f64>(at) - load<f64>(centre), y = load<f64>(at, 8) - load<f64>(centre, 8);
  const z = load<f64>(at, 16) - load<f64>(centre, 16);
  for (const end = block + BLOCK; block != end; block += 48, to += 24) {
    const a = load<f64>(block), b = load<f64>(block, 8), c = load<f64>(block, 16);
    store<f32>(to, <f32> (factor * a));
    store<f32>(to, <f32> (factor * b), 4);
    store<f32>(to, <f32> (factor * c), 8);
    store<f32>(to, <f32> (factor * (load<f64>(block, 24) + y * c - z * b)), 12);
    store<f32>(to, <f32> (factor * (load<f64>(block, 32) + z * a - x * c)), 16);
    store<f32>(to, <f32> (factor * (load<f64>(block, 40) + x * b - y * a)), 20);
  }
}

/** The block of a level at `row` and an earlier `column`. Its columns ascend. */
@inline function findBlock(starts: usize, columns: usize, row: usize, column: usize): usize {
  let low = item(starts, row);
  for (let count = item(starts, row + 1) - low; count > 1; count -= count >> 1) {
    const middle = low + (count >> 1);
    low = select<usize>(middle, low, item(columns, middle) <= column);
  }
  return low;
}

/**
 * Adds these rows' share of S + Sᵀ to `coarse`, for S = PᵀL P. `products` says where L P has blocks.
 * `blocks` of room: two more than its longest row.
 */
export function projectRows(
  first: usize, end: usize, level: usize, p: usize, products: usize, coarse: usize, room: usize,
  blocks: usize, chunk: usize,
): void {
  const starts = startsOf(level), columns = columnsOf(level);
  const pStarts = startsOf(p), pColumns = columnsOf(p), pBlocks = blocksOf(p);
  const productStarts = startsOf(products), productColumns = columnsOf(products);
  const coarseStarts = startsOf(coarse), coarseColumns = columnsOf(coarse);
  const coarseBlocks = blocksOf(coarse), coarseDiagonals = diagonalsOf(coarse);
  const size = heightOf(p), width = breadthOf(p), area = size * width, square = 8 * width * width;
  const own = room + blocks * BLOCK * chunk, wide = own + BLOCK, sums = wide + BLOCK;
  for (let row = first; row < end; row++) {
    if (item(pStarts, row) == item(pStarts, row + 1)) continue;
    const from = item(productStarts, row), to = item(productStarts, row + 1);
    for (let at = from; at < to; at++) clearAny(sums + BLOCK * (at - from), area);
    for (let link = item(starts, row), last = item(starts, row + 1); link <= last; link++) {
      const other = link < last ? item(columns, link) : row;
      if (link == last) scaleAny(own, 0.5, diagonalBlock(level, row, own), size * size);
      const block = link < last ? linkBlock(level, link, own) : own;
      for (let at = item(pStarts, other); at < item(pStarts, other + 1); at++) {
        const place = placeOf(productColumns, from, to, item(pColumns, at));
        addAnyProduct(sums + BLOCK * (place - from), block, pBlocks + 4 * area * at, size, size, width, false, true);
      }
    }
    for (let at = item(pStarts, row); at < item(pStarts, row + 1); at++) {
      const i = item(pColumns, at);
      widenAny(wide, pBlocks + 4 * area * at, area);
      for (let next = from; next < to; next++) {
        const j = item(productColumns, next), right = sums + BLOCK * (next - from);
        const sum = i == j
          ? coarseDiagonals + square * i
          : coarseBlocks + square * findBlock(coarseStarts, coarseColumns, max(i, j), min(i, j));
        if (i >= j) addAnyProduct(sum, wide, right, width, size, width, true, false);
        if (i <= j) addAnyProduct(sum, right, wide, width, size, width, true, false);
      }
    }
  }
}
