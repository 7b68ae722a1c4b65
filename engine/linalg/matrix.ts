import { requireCount } from "../core/settings.ts";
import { blockIndex, type BlockPattern } from "./pattern.ts";

/** A symmetric sparse matrix with `blockSize` unknowns a node, numbered node by node. */
export interface BlockMatrix {
  /** Which blocks there are. */
  readonly pattern: BlockPattern;
  /** The unknowns of a node. */
  readonly blockSize: number;
  /** Each block of the pattern in turn, by rows. Diagonal blocks hold both their triangles. */
  readonly values: Float64Array;
  /**
   * The struts that the matrix is the sum of, if it is nothing else. The iterative method then
   * works from them and never reads `values`, which may be assembled on demand.
   */
  readonly struts?: Struts;
}

/** Straight beams of round section, between different nodes with six unknowns each. */
export interface Struts {
  /** The two nodes of each, a and b. */
  readonly ends: Uint32Array;
  /** The answer may be overwritten by the next call. */
  stiffnessOf(strut: number): {
    readonly length: number;
    /** Axial force for unit stretch, and torque for unit twist. */
    readonly axial: number;
    readonly torsion: number;
    /** End moments for unit end rotations from the chord: [[bendA, bendAB], [bendAB, bendB]]. */
    readonly bendA: number;
    readonly bendAB: number;
    readonly bendB: number;
  };
}

/**
 * A matrix of zeros.
 *
 * @example
 * ```ts
 * import { blockMatrix, blockPattern } from "@lat/lat";
 * const springs = [0, 1, 1, 2];
 * const nodes = Float64Array.of(0, 0, 0, 1, 0, 0, 2, 0, 0);
 * console.log(blockMatrix(blockPattern(nodes, springs, 2), 3).values.length);
 * ```
 */
export function blockMatrix(pattern: BlockPattern, blockSize: number): BlockMatrix {
  requireCount("blockSize", blockSize, 1);
  return { pattern, blockSize, values: new Float64Array(pattern.columns.length * blockSize ** 2) };
}

/** The number of rows, counted in unknowns. */
export function unknownCount({ pattern, blockSize }: BlockMatrix): number {
  return pattern.nodeCount * blockSize;
}

/**
 * Adds the symmetric matrix `dense`, whole and by rows, of element number `element` in the list
 * that made the pattern.
 *
 * @example
 * ```ts
 * import { addElement, blockMatrix, blockPattern } from "@lat/lat";
 * const springs = [0, 1, 1, 2];
 * const nodes = Float64Array.of(0, 0, 0, 1, 0, 0, 2, 0, 0);
 * const matrix = blockMatrix(blockPattern(nodes, springs, 2), 1);
 * for (const spring of [0, 1]) addElement(matrix, springs, 2, spring, Float64Array.of(1, -1, -1, 1));
 * console.log(matrix.values);
 * ```
 */
export function addElement(
  matrix: BlockMatrix,
  elements: ArrayLike<number>,
  nodesPerElement: number,
  element: number,
  dense: Float64Array,
): void {
  const { blockSize } = matrix,
    first = element * nodesPerElement,
    stride = nodesPerElement * blockSize;
  for (let i = 0; i < nodesPerElement; i++) {
    const row = elements[first + i];
    for (let j = 0; j < nodesPerElement; j++) {
      const column = elements[first + j];
      if (column > row) continue;
      addBlock(matrix, row, column, dense, (i * stride + j) * blockSize, stride, 1);
    }
  }
}

/**
 * Adds the block that couples node `row` to node `column`, on either side of the diagonal. Its
 * entry (r, c) is `source[from + r * down + c * across]`.
 */
export function addBlock(
  { pattern, blockSize: size, values }: BlockMatrix,
  row: number,
  column: number,
  source: Float64Array,
  from: number,
  down: number,
  across: number,
): void {
  const isStored = column <= row;
  const outer = isStored ? down : across, inner = isStored ? across : down;
  let to = size * size * blockIndex(pattern, isStored ? row : column, isStored ? column : row);
  if (size === 2) {
    // Loops this short would cost more than their sums.
    values[to] += source[from], values[to + 1] += source[from + inner];
    values[to + 2] += source[from + outer], values[to + 3] += source[from + outer + inner];
    return;
  }
  if (size === 6) {
    for (const end = to + 36; to < end; to += 6, from += outer) {
      values[to] += source[from], values[to + 1] += source[from + inner];
      values[to + 2] += source[from + 2 * inner], values[to + 3] += source[from + 3 * inner];
      values[to + 4] += source[from + 4 * inner], values[to + 5] += source[from + 5 * inner];
    }
    return;
  }
  for (let r = 0; r < size; r++, from += outer) {
    for (let at = from, end = to + size; to < end; to++, at += inner) values[to] += source[at];
  }
}

/** The product of the matrix and `x`, written into `product`, which must not be `x`. */
export function multiplyBlocks(
  matrix: BlockMatrix,
  x: Float64Array,
  product: Float64Array = new Float64Array(x.length),
): Float64Array {
  product.fill(0);
  const { pattern: { nodeCount, starts, columns }, blockSize: size, values } = matrix;
  for (let row = 0; row < nodeCount; row++) {
    const i = row * size, diagonal = starts[row + 1] - 1;
    for (let block = starts[row]; block <= diagonal; block++) {
      const j = columns[block] * size;
      if (size === 6 && block < diagonal) {
        addBeamBlock(values, 36 * block, i, j, x, product);
        continue;
      }
      for (let r = 0, at = block * size * size; r < size; r++) {
        const mirrored = block < diagonal ? x[i + r] : 0;
        let sum = 0;
        for (let c = 0; c < size; c++, at++) {
          sum += values[at] * x[j + c];
          product[j + c] += values[at] * mirrored;
        }
        product[i + r] += sum;
      }
    }
  }
  return product;
}

/** The same for a 6 x 6 block off the diagonal, with its sums held in registers. */
function addBeamBlock(
  values: Float64Array,
  at: number,
  i: number,
  j: number,
  x: Float64Array,
  product: Float64Array,
): void {
  const x0 = x[j], x1 = x[j + 1], x2 = x[j + 2], x3 = x[j + 3], x4 = x[j + 4], x5 = x[j + 5];
  let s0 = 0, s1 = 0, s2 = 0, s3 = 0, s4 = 0, s5 = 0;
  for (const end = i + 6; i < end; i++, at += 6) {
    const a = values[at], b = values[at + 1], c = values[at + 2], own = x[i];
    const d = values[at + 3], e = values[at + 4], f = values[at + 5];
    product[i] += a * x0 + b * x1 + c * x2 + (d * x3 + e * x4 + f * x5);
    s0 += a * own, s1 += b * own, s2 += c * own, s3 += d * own, s4 += e * own, s5 += f * own;
  }
  product[j] += s0, product[j + 1] += s1, product[j + 2] += s2;
  product[j + 3] += s3, product[j + 4] += s4, product[j + 5] += s5;
}

/** Writes the size of the terms of the matrix times x, judged by the diagonal blocks. */
export function weighTerms(
  { pattern, blockSize: size, values }: BlockMatrix,
  x: Float64Array,
  terms: Float64Array,
): void {
  terms.fill(0);
  for (let node = 0, first = 0; node < pattern.nodeCount; node++, first += size) {
    let at = (pattern.starts[node + 1] - 1) * size * size;
    for (let j = first; j < first + size; j++, at += size) {
      if (x[j] === 0) continue;
      for (let i = 0; i < size; i++) terms[first + i] += Math.abs(values[at + i] * x[j]);
    }
  }
}
