import { nodeCount } from "../lattice/lattice.ts";
import { checkLimit } from "../core/limits.ts";
import {
  type BlockMatrix,
  type BlockPattern,
  blockPattern,
  type LinearSolver,
} from "../linalg/mod.ts";
import type { BeamModel } from "../mechanics/model.ts";
import { assembleStiffness, frameSolver, frameStiffness } from "../mechanics/stiffness.ts";

/** A small frame whose first nodes are its boundary and whose other nodes are its interior. */
export interface CellFrame {
  readonly model: BeamModel;
  readonly boundaryCount: number;
  /** Frames of one shape share a pattern, so that it is analysed once. */
  readonly pattern?: BlockPattern;
}

/** A cell with its interior factorized. Vectors hold six numbers for each node of its frame. */
export class Substructure implements Disposable {
  /** The length of a vector. */
  readonly size: number;
  /** How much of it belongs to the boundary. */
  readonly boundarySize: number;
  readonly #stiffness: BlockMatrix;
  readonly #solver: LinearSolver | undefined;
  /** The blocks that join an interior node, their row, to a boundary node, their column. */
  readonly #couplings: { block: number; inner: number; outer: number }[] = [];

  constructor({ model, boundaryCount, pattern }: CellFrame) {
    const { lattice } = model;
    this.size = 6 * nodeCount(lattice);
    this.boundarySize = 6 * boundaryCount;
    pattern ??= blockPattern(lattice.positions, lattice.ends);
    this.#stiffness = assembleStiffness(model, pattern);
    const { starts, columns } = pattern;
    for (let row = boundaryCount; row < pattern.nodeCount; row++) {
      for (let block = starts[row]; columns[block] < boundaryCount; block++) {
        this.#couplings.push({ block: 36 * block, inner: 6 * row, outer: 6 * columns[block] });
      }
    }
    if (this.size === this.boundarySize) return;
    const fixed = new Uint8Array(this.size).fill(1, 0, this.boundarySize);
    this.#solver = frameSolver(this.#stiffness, { fixed, method: "direct" });
  }

  /**
   * Takes vectors, end to end, that hold the boundary's displacements and the interior's loads, and
   * puts the interior's displacements in place of its loads.
   */
  relax(vectors: Float64Array): Float64Array {
    const { size, boundarySize } = this, { values } = this.#stiffness;
    if (!this.#solver) return vectors;
    const inside = vectors.slice();
    for (let first = 0; first < vectors.length; first += size) {
      for (const { block, inner, outer } of this.#couplings) {
        for (let j = 0; j < 6; j++) {
          const moved = vectors[first + outer + j];
          if (moved === 0) continue;
          for (let i = 0; i < 6; i++) {
            inside[first + inner + i] -= values[block + 6 * i + j] * moved;
          }
        }
      }
    }
    this.#solver.solveInto(inside, inside);
    for (let first = 0; first < vectors.length; first += size) {
      for (let at = first + boundarySize; at < first + size; at++) vectors[at] = inside[at];
    }
    return vectors;
  }

  /** For each freedom of the boundary, the whole cell's displacements when it alone moves by 1. */
  shapes(): Float64Array {
    checkLimit("cell_entries", this.boundarySize * this.size, "numbers in a cell's matrices");
    const shapes = new Float64Array(this.boundarySize * this.size);
    for (let freedom = 0; freedom < this.boundarySize; freedom++) {
      shapes[freedom * this.size + freedom] = 1;
    }
    return this.relax(shapes);
  }

  /** The Schur complement K_BB - K_BI K_II^-1 K_IB, by rows. */
  matrix(): Float64Array {
    const { size, boundarySize } = this, { values, pattern: { starts, columns } } = this.#stiffness;
    const shapes = this.shapes(), matrix = new Float64Array(boundarySize * boundarySize);
    for (let row = 0; 6 * row < boundarySize; row++) {
      for (let block = starts[row]; block < starts[row + 1]; block++) {
        for (let i = 0, at = 36 * block; i < 6; i++) {
          const to = (6 * row + i) * boundarySize + 6 * columns[block];
          for (let j = 0; j < 6; j++) matrix[to + j] = values[at++];
        }
      }
    }
    for (const { block, inner, outer } of this.#couplings) {
      for (let row = outer; row < boundarySize; row++) {
        const from = row * size + inner, to = row * boundarySize + outer;
        for (let j = 0; j < 6; j++) {
          let sum = 0;
          for (let i = 0; i < 6; i++) sum += values[block + 6 * i + j] * shapes[from + i];
          matrix[to + j] += sum;
        }
      }
    }
    return mirrorLower(matrix, boundarySize);
  }

  [Symbol.dispose](): void {
    this.#solver?.[Symbol.dispose]();
  }
}

/** Copies the lower triangle of a square matrix over the upper. */
export function mirrorLower(matrix: Float64Array, size: number): Float64Array {
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < i; j++) matrix[j * size + i] = matrix[i * size + j];
  }
  return matrix;
}

/** A frame's Schur complement on its boundary. */
export function schurComplement(frame: CellFrame): Float64Array {
  if (frame.model.solidJoints) return jointedComplement(frame);
  using cell = new Substructure(frame);
  return cell.matrix();
}

/** Solid joints couple nodes that no strut joins, so the boundary's freedoms are moved one at a time. */
function jointedComplement({ model, boundaryCount }: CellFrame): Float64Array {
  const size = 6 * nodeCount(model.lattice), outer = 6 * boundaryCount;
  checkLimit("cell_entries", outer * size, "numbers in a cell's matrices");
  const fixed = new Uint8Array(size).fill(1, 0, outer), matrix = new Float64Array(outer * outer);
  using solver = frameSolver(frameStiffness(model), { fixed, method: "direct" });
  const unloaded = new Float64Array(size);
  for (let freedom = 0; freedom < outer; freedom++) {
    const { reactions } = solver.solve(unloaded, unloaded.with(freedom, 1));
    matrix.set(reactions.subarray(0, outer), freedom * outer);
  }
  return mirrorLower(matrix, outer);
}
