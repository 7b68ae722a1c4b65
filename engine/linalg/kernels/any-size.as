// What the set-up does with a block of any shape: 6 x 6, or small. Each has `count` numbers.

import {
  addProduct, addProductWithSingles, addTransposedProduct, clearBlock, entry, invertBlock, narrow,
  setRigidMotion, setScaled, widen, BLOCK,
} from "./blocks";
import { addSmallProduct, addTo } from "./small";

/** Adds A B, or Aᵀ B, to a `sum` of `rows` by `width`. Only the first may have a B of singles. */
@inline export function addAnyProduct(
  sum: usize, a: usize, b: usize, rows: usize, depth: usize, width: usize, isTransposed: bool,
  isSingle: bool,
): void {
  if (width == 1) addTo(sum, load<f64>(a) * (isSingle ? <f64> load<f32>(b) : load<f64>(b)));
  else if (depth < 6) addSmallProduct(sum, a, b, rows, depth, width, isTransposed, isSingle);
  else if (isTransposed) addTransposedProduct(sum, a, b);
  else if (isSingle) addProductWithSingles(sum, a, b);
  else addProduct(sum, a, b);
}

@inline export function clearAny(block: usize, count: usize): void {
  if (count == 36) clearBlock(block);
  else for (let at: usize = 0; at < count; at++) store<f64>(block + 8 * at, 0);
}

@inline export function scaleAny(block: usize, factor: f64, from: usize, count: usize): void {
  if (count == 36) setScaled(block, factor, from);
  else for (let at: usize = 0; at < count; at++) store<f64>(block + 8 * at, factor * load<f64>(from + 8 * at));
}

@inline export function narrowAny(block: usize, from: usize, count: usize): void {
  if (count == 36) narrow(block, from);
  else for (let at: usize = 0; at < count; at++) store<f32>(block + 4 * at, <f32> load<f64>(from + 8 * at));
}

@inline export function widenAny(block: usize, from: usize, count: usize): void {
  if (count == 36) widen(block, from);
  else for (let at: usize = 0; at < count; at++) store<f64>(block + 8 * at, load<f32>(from + 4 * at));
}

/**
 * Writes how the node `at` moves with an aggregate of `width` unknowns: one value, the shifts and
 * the turn of a plane body, or those of a solid one. A node has the first of those rows.
 */
@inline export function setMotion(block: usize, at: usize, centre: usize, omitted: i32, width: usize): void {
  if (width == 1) store<f64>(block, <f64> (~omitted & 1));
  else {
    const x = load<f64>(at) - load<f64>(centre), y = load<f64>(at, 8) - load<f64>(centre, 8);
    if (width == 6) setRigidMotion(block, x, y, load<f64>(at, 16) - load<f64>(centre, 16), omitted);
    else setPlaneMotion(block, x, y, omitted);
  }
}

function setPlaneMotion(block: usize, x: f64, y: f64, omitted: i32): void {
  clearAny(block, 9);
  if (!(omitted & 1)) { store<f64>(block, 1); store<f64>(block, -y, 16); }
  if (!(omitted & 2)) { store<f64>(block, 1, 32); store<f64>(block, x, 40); }
  if (!(omitted & 4)) store<f64>(block, 1, 64);
}

/** As `invertBlock`, for a small block. Four blocks of room. */
export function invertSmall(
  inverse: usize, block: usize, size: usize, omitted: i32, floor: f64, room: usize,
): i32 {
  if (size == 1) {
    if (!(load<f64>(block) > 0)) omitted = 1;
    store<f64>(inverse, omitted ? 0 : 1 / load<f64>(block));
    return omitted;
  }
  const present = (1 << <i32> size) - 1;
  clearBlock(room);
  for (let i: usize = 0; i < size; i++) scaleAny(entry(room, i, 0), 1, block + 8 * size * i, size);
  omitted = invertBlock(room + BLOCK, room, omitted | ~present, floor, room + 2 * BLOCK);
  for (let i: usize = 0; i < size; i++) scaleAny(inverse + 8 * size * i, 1, entry(room + BLOCK, i, 0), size);
  return omitted & present;
}

/** As `couplingStrength`, for a small block. */
export function smallStrength(block: usize, size: usize, rowInverse: usize, columnInverse: usize): f64 {
  let sum: f64 = 0;
  for (let i: usize = 0; i < size; i++) {
    for (let j: usize = 0; j < size; j++, block += 8) {
      const give = load<f64>(rowInverse + 8 * (size + 1) * i) * load<f64>(columnInverse + 8 * (size + 1) * j);
      sum += load<f64>(block) * load<f64>(block) * give;
    }
  }
  return Math.sqrt(sum);
}
