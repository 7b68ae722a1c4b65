/**
 * The direct stiffness method (Hughes, The Finite Element Method, 1987, chapters 1 and 2). For each
 * element in turn, so that sums round alike on every run:
 * 1. Gather its nodes' displacements.
 * 2. Ask it for its forces, or for its tangent.
 * 3. Add those in at its nodes.
 *
 * @module
 */
import { addBlock, type BlockMatrix } from "../linalg/matrix.ts";
import { type BlockPattern, blockPattern } from "../linalg/pattern.ts";
import { type Elements, pairCount } from "./elements.ts";

/** Which nodes the elements couple. `positions` holds x, y, z of each node. */
export function patternOf(elements: Elements, positions: Float64Array): BlockPattern {
  return blockPattern(positions, elements.nodes, elements.nodesPerElement);
}

/** Adds to `matrix` the tangent stiffness at these displacements, or undeformed if none. */
export function assemble(
  elements: Elements,
  matrix: BlockMatrix,
  displacements?: Float64Array,
): BlockMatrix {
  if (displacements && elements.addAllTangents) {
    elements.addAllTangents(displacements, matrix);
    return matrix;
  }
  const { blockSize: size, nodesPerElement: count, nodes } = elements, area = size * size;
  const u = new Float64Array(count * size), blocks = new Float64Array(pairCount(count) * area);
  for (let element = 0, known = -1; element * count < nodes.length; element++) {
    if (!displacements && elements.addStiffness) {
      elements.addStiffness(element, matrix);
      continue;
    }
    const first = element * count;
    if (displacements) gatherAtNodes(elements, element, displacements, u);
    if (displacements || known < 0 || !elements.areAlike?.(element, known)) {
      elements.tangent(known = element, u, blocks.fill(0));
    }
    for (let a = first, from = 0; a < first + count; a++) {
      for (let b = first; b <= a; b++, from += area) {
        addBlock(matrix, nodes[a], nodes[b], blocks, from, size, 1);
        // Where two of its nodes are one, the mirror image falls on the same diagonal block.
        if (b < a && nodes[a] === nodes[b]) {
          addBlock(matrix, nodes[a], nodes[a], blocks, from, 1, size);
        }
      }
    }
  }
  return matrix;
}

/**
 * Sets the forces that hold every node at `displacements`: for linear elements, K u without a
 * matrix. Gives false if an element cannot take its shape.
 */
export function assembleForces(
  elements: Elements,
  displacements: Float64Array,
  forces: Float64Array,
): boolean {
  const { blockSize: size, nodesPerElement: count, nodes } = elements;
  const u = new Float64Array(count * size), local = new Float64Array(count * size);
  const moves = elements.isLinear ? movingNodes(displacements, size) : undefined;
  forces.fill(0);
  if (elements.addAllForces) return elements.addAllForces(displacements, forces);
  for (let element = 0; element * count < nodes.length; element++) {
    if (moves && isStill(elements, element, moves)) continue;
    gatherAtNodes(elements, element, displacements, u);
    if (!elements.forces(element, u, local)) return false;
    addAtNodes(elements, element, local, forces);
  }
  return true;
}

/** Adds an element's local vector to a global one. */
export function addAtNodes(
  { blockSize: size, nodesPerElement: count, nodes }: Elements,
  element: number,
  local: Float64Array,
  global: Float64Array,
): void {
  for (let n = element * count, end = n + count, from = 0; n < end; n++) {
    let to = size * nodes[n];
    // Two and six are written out, as loops that short would cost more than their sums.
    global[to++] += local[from++];
    if (size > 1) global[to++] += local[from++];
    if (size === 6) {
      global[to] += local[from++], global[to + 1] += local[from++];
      global[to + 2] += local[from++], global[to + 3] += local[from++];
    } else for (let i = 2; i < size; i++) global[to++] += local[from++];
  }
}

function gatherAtNodes(
  { blockSize: size, nodesPerElement: count, nodes }: Elements,
  element: number,
  global: Float64Array,
  local: Float64Array,
): void {
  for (let n = element * count, end = n + count, to = 0; n < end; n++) {
    let from = size * nodes[n];
    local[to++] = global[from++];
    if (size > 1) local[to++] = global[from++];
    if (size === 6) {
      local[to++] = global[from], local[to++] = global[from + 1];
      local[to++] = global[from + 2], local[to++] = global[from + 3];
    } else for (let i = 2; i < size; i++) local[to++] = global[from++];
  }
}

function movingNodes(displacements: Float64Array, size: number): Uint8Array {
  const moves = new Uint8Array(displacements.length / size);
  for (let node = 0, at = 0; node < moves.length; node++) {
    for (let i = 0; i < size; i++) if (displacements[at++] !== 0) moves[node] = 1;
  }
  return moves;
}

function isStill(
  { nodesPerElement: count, nodes }: Elements,
  element: number,
  moves: Uint8Array,
): boolean {
  for (let n = element * count, end = n + count; n < end; n++) if (moves[nodes[n]]) return false;
  return true;
}
