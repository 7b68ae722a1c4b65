import { faceTolerance } from "../lattice/cell-struts.ts";
import { cellCount, type Lattice, nodeCount, strutCount } from "../lattice/lattice.ts";
import type { Loading } from "../mechanics/boundary.ts";
import type { BeamModel } from "../mechanics/model.ts";
import { facesAt } from "./frame.ts";
import { type CellPartition, partitionFor } from "./partition.ts";

// Costs are counted in 6 x 6 blocks of a matrix to be solved. bench/steps/cell-solver.ts gives them.

/** Below these sizes any solver is quick, and above this many cases one factorization pays. */
const LEAST_NODES = 5000, LEAST_CELLS = 50, MOST_CASES = 6;
/** With fewer of its nodes inside cells, a lattice's interface has more blocks than it has. */
const LEAST_INSIDE = 2 / 3;
/** What condensing a cell costs for each of its blocks: in any case, and for each boundary node. */
const CONDENSING = { base: 0.4, node: 0.04 };
/** The cell solver is taken if it promises to cost at most this share of the whole lattice. */
const MARGIN = 0.8;

/** The lattice's partition, if the cell solver promises to beat the whole-lattice solvers on it. */
export function favouredPartition(
  model: BeamModel,
  loadings: readonly Loading[],
): CellPartition | undefined {
  const { lattice } = model, nodes = nodeCount(lattice);
  if (model.solidJoints || loadings.length > MOST_CASES || !suitsCellSolver(lattice)) {
    return undefined;
  }
  const partition = partitionFor(lattice, loadings);
  let budget = MARGIN * (nodes + strutCount(lattice));
  for (const { shape: { pattern, boundaryCount } } of partition.kindsOf(model)) {
    budget -= pattern.columns.length * (CONDENSING.base + CONDENSING.node * boundaryCount);
  }
  // Neighbours share fewer than three in four of a cell's couplings, which may rule it out unseen.
  const isCheap = partition.couplingCount / 4 < budget && partition.pattern.columns.length < budget;
  return isCheap ? partition : undefined;
}

/** Whether a lattice has enough upright cells, and enough inside them, to be worth condensing. */
export function suitsCellSolver(lattice: Lattice): boolean {
  const nodes = nodeCount(lattice);
  return nodes >= LEAST_NODES && cellCount(lattice) >= LEAST_CELLS && !lattice.designPositions &&
    !lattice.cells?.shapes && insideCount(lattice) >= LEAST_INSIDE * nodes;
}

/** How many nodes lie in no face of their cell. */
function insideCount(lattice: Lattice): number {
  const { positions, ends } = lattice, { boxes, strutCells } = lattice.cells!;
  const cells = new Uint32Array(nodeCount(lattice)), tolerance = faceTolerance(boxes);
  for (let end = 0; end < ends.length; end++) cells[ends[end]] = strutCells[end >> 1];
  let count = 0;
  for (let node = 0; node < cells.length; node++) {
    if (facesAt(positions, node, boxes, cells[node], tolerance) === 0) count++;
  }
  return count;
}
