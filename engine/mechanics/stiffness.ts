import { InputError } from "../core/errors.ts";
import {
  type BlockMatrix,
  blockMatrix,
  type BlockPattern,
  NotPositiveDefiniteError,
  type SolverOptions,
} from "../linalg/mod.ts";
import { iterationBytes } from "../linalg/iterative.ts";
import { createModeSolver, type ModeSolver } from "../linalg/solver.ts";
import { outOfRoom, solverCanHold } from "../linalg/workspace.ts";
import { type Lattice, nodeCount, strutCount } from "../lattice/lattice.ts";
import { checkMemory, writtenCount } from "../core/memory.ts";
import type { Monitor } from "../core/monitor.ts";
import { significant } from "../core/numbers.ts";
import { describePoint, pointAt } from "../core/vector.ts";
import { assemble, patternOf } from "../fem/mod.ts";
import { BeamElements, Element } from "./element.ts";
import type { BeamModel } from "./model.ts";
import { jointedFrame } from "./solid-joints/frame.ts";
import { correctedSolver, type Correction } from "../linalg/corrected.ts";
import { unknownCount } from "../linalg/matrix.ts";

/** What the lattice, its loads and its results take while it is solved. */
const BYTES_BESIDE = { node: 450, strut: 40 };

const LARGEST_IMBALANCE = 1e-4;
/** With solid joints, one case costs about this many solves. */
const CORRECTED_COST = 3;

/** The struts' stiffness, and the product with the whole where solid joints change it. */
export interface FrameMatrix extends BlockMatrix {
  readonly correction?: Correction;
}

/**
 * The stiffness matrix, with no supports. Pass the same `pattern` again to keep its analysis.
 * `ends` gives the two block rows of each strut, where they are not its nodes.
 */
export function assembleStiffness(
  model: BeamModel,
  pattern?: BlockPattern,
  ends?: Uint32Array,
): BlockMatrix {
  const beams = new BeamElements(model, ends);
  pattern ??= patternOf(beams, model.lattice.positions);
  return assemble(beams, blockMatrix(pattern, beams.blockSize));
}

/** The same, to solve with and not to change. It is assembled only if the solver needs that. */
export function frameStiffness(
  model: BeamModel,
  pattern: BlockPattern = patternOf(new BeamElements(model), model.lattice.positions),
): FrameMatrix {
  const element = new Element(model), { solidJoints } = model;
  let values: Float64Array | undefined;
  return {
    pattern,
    blockSize: 6,
    struts: { ends: model.lattice.ends, stiffnessOf: (strut) => element.load(strut) },
    correction: solidJoints && ((x, product) => void jointedFrame(model).multiply(x, product)),
    get values() {
      return values ??= assembleStiffness(model, pattern).values;
    },
  };
}

/** Whether the iterative method, which needs least, has room for a lattice on this machine. */
export function fitsOneSolver(lattice: Lattice): boolean {
  const nodes = nodeCount(lattice), struts = strutCount(lattice);
  return solverCanHold(iterationBytes(nodes, struts));
}

/** A solve that needs more bytes than this is more often a slip in a count than meant. */
const HUGE_SOLVE = 6e9;

/** Refuses a lattice that no solver could hold, or warns of a huge one, before any matrix is built. */
export function checkSolvable(lattice: Lattice, monitor?: Monitor): void {
  const nodes = nodeCount(lattice), struts = strutCount(lattice);
  const hint = "use fewer cells or half of a symmetric model, or `homogenize` one cell";
  if (!fitsOneSolver(lattice)) {
    throw outOfRoom(`with ${writtenCount(struts)} struts, the solver`, hint);
  }
  const besides = BYTES_BESIDE.node * nodes + BYTES_BESIDE.strut * struts;
  const bytes = iterationBytes(nodes, struts) + besides;
  checkMemory(struts, "struts", bytes / (struts || 1));
  if (bytes <= HUGE_SOLVE) return;
  monitor?.warn(
    `solving ${writtenCount(struts)} struts takes minutes, and about ${
      significant(bytes / 1e9, 2)
    } GB of memory`,
    `if that is not meant, ${hint}`,
  );
}

/** A solver for a frame that is known to be supported, so that only round-off can defeat it. */
export function frameSolver(
  stiffness: FrameMatrix,
  options: SolverOptions,
  iterationsEach?: number,
): ModeSolver {
  try {
    const { correction } = stiffness, cases = options.rightHandSides ?? 1;
    if (!correction) return createModeSolver(stiffness, options, iterationsEach);
    const plain = createModeSolver(stiffness, {
      ...options,
      rightHandSides: CORRECTED_COST * cases,
    }, iterationsEach);
    return correctedSolver(plain, correction, unknownCount(stiffness), options);
  } catch (error) {
    if (!(error instanceof NotPositiveDefiniteError)) throw error;
    const place = describePoint(
      pointAt(stiffness.pattern.positions, error.node),
    );
    throw illConditioned(
      `round-off swamps the stiffness of the node at ${place}`,
    );
  }
}

/** Refuses a solution that leaves this share of its load unbalanced, if that is too much. */
export function checkBalanced(imbalance: number): void {
  if (imbalance <= LARGEST_IMBALANCE) return;
  throw illConditioned(
    `the solution leaves ${imbalance.toExponential(1)} of the load unbalanced`,
  );
}

/** The error for a frame that double precision cannot solve. */
export function illConditioned(symptom: string): InputError {
  return new InputError(
    `${symptom}: the stiffnesses in this lattice differ too much for double precision`,
    {
      parameter: "of",
      hint:
        "look for struts as thin as a hair or a very long beam, or merge very short struts with `clean`",
    },
  );
}
