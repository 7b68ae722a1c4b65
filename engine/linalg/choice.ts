import { analyse, analyseIfPromising, type Analysis, factorBytes, guessCost } from "./analysis.ts";
import { expectFactorization } from "./cholesky.ts";
import type { BlockMatrix } from "./matrix.ts";
import { outOfRoom, solverCanHold, WORKSPACE_BYTES } from "./workspace.ts";

// Costs are counted in the operations of a factorization, and not in time or threads, so that one
// model takes the same method, and gives the same bits, on every run.

/** A factorization this cheap is always taken, as it is the surer method. */
const CHEAP_OPERATIONS = 5e9;
/** What it costs to store an entry of a factor, and to use it for one right-hand side. */
const ENTRY_COST = { stored: 500, used: 20 };
/** What an iteration costs for each strut or block, and each node of the matrix. */
const ITERATION_COST = { strut: 500, block: 1100, node: 4000 };
/** The multilevel set-up costs this many iterations, and a usual solve takes this many. */
const SETUP_ITERATIONS = 30, USUAL_ITERATIONS = 50;

/** The analysis for a direct solve that was asked for. Refuses a factor that cannot fit. */
export function requiredAnalysis(matrix: BlockMatrix): Analysis {
  expectFactorization(guessCost(matrix)?.operations ?? 0);
  const analysis = analyse(matrix, (cost) => solverCanHold(factorBytes(matrix, cost)));
  if (analysis) return analysis;
  throw outOfRoom("the direct solver", 'use `solver: "iterative"`');
}

/** The analysis, if the direct method promises to be the quicker. */
export function preferredAnalysis(
  matrix: BlockMatrix,
  rightHandSides: number,
  iterationsEach = USUAL_ITERATIONS,
): Analysis | undefined {
  return analysisWithin(
    matrix,
    SETUP_ITERATIONS + iterationsEach * rightHandSides,
    rightHandSides,
  );
}

/** The analysis, if the factor is under 4.3 GB and solving with it costs less than so many iterations. */
export function analysisWithin(
  matrix: BlockMatrix,
  iterations: number,
  rightHandSides: number,
): Analysis | undefined {
  const { nodeCount, columns } = matrix.pattern;
  const budget = iterations *
    (ITERATION_COST[matrix.struts ? "strut" : "block"] * columns.length +
      ITERATION_COST.node * nodeCount);
  const entryCost = ENTRY_COST.stored + ENTRY_COST.used * rightHandSides;
  return analyseIfPromising(
    matrix,
    ({ operations, entries }) =>
      operations <= CHEAP_OPERATIONS || operations + entries * entryCost <= budget,
    (cost) => factorBytes(matrix, cost) <= WORKSPACE_BYTES,
  );
}
