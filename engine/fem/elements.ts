import type { BlockMatrix } from "../linalg/matrix.ts";

/**
 * All the elements of one kind in a mesh. Freedom f of node n is entry `blockSize` n + f of a
 * *global* vector. A *local* vector is laid out alike over one element's own nodes, in their order.
 *
 * `forces` and `tangent` are called at trial states that may be thrown away, so elements with a
 * history move it on only when `followLoad` reports a step.
 */
export interface Elements {
  /** The freedoms of a node. */
  readonly blockSize: number;
  readonly nodesPerElement: number;
  /** The nodes of each element in turn. An element may name a node twice, as a periodic one does. */
  readonly nodes: Uint32Array;
  /** Whether forces are in proportion to displacements, so that a still element has none. */
  readonly isLinear?: boolean;
  /**
   * Writes the local forces that hold an element at the local displacements `u`. Gives false if it
   * cannot take that shape.
   */
  forces(element: number, u: Float64Array, out: Float64Array): boolean;
  /**
   * Adds the derivative of those forces to `blocks`, which are zero: a square block, by rows, for
   * each pair of its nodes (a, b) with b <= a, in the order (0, 0), (1, 0), (1, 1), (2, 0)...
   */
  tangent(element: number, u: Float64Array, blocks: Float64Array): void;
  /** Adds every element's forces to a global vector, where that is much quicker than one by one. */
  addAllForces?(displacements: Float64Array, forces: Float64Array): boolean;
  /** The same for their tangents. */
  addAllTangents?(displacements: Float64Array, matrix: BlockMatrix): void;
  /** Adds the undeformed tangent straight to a matrix, where that is much quicker than `tangent`. */
  addStiffness?(element: number, matrix: BlockMatrix): void;
  /** Whether two elements are equally stiff when undeformed, so that one integration serves both. */
  areAlike?(element: number, other: number): boolean;
}

/** The number of blocks in an element's tangent. */
export function pairCount(nodesPerElement: number): number {
  return nodesPerElement * (nodesPerElement + 1) / 2;
}
