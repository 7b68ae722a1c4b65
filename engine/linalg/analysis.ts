import type { BlockMatrix } from "./matrix.ts";
import { layOutFactor } from "./ordering/mod.ts";
import { type FactorCost, factorCost, paddedSize, type Panels } from "./panels.ts";
import type { BlockPattern } from "./pattern.ts";

/** What a factorization needs that depends on the pattern alone. */
export interface Analysis extends FactorCost {
  readonly pattern: BlockPattern;
  readonly blockSize: number;
  readonly panels: Panels;
}

/** About the memory that a factor takes, with its indices, a copy of the matrix and room to solve. */
export function factorBytes(
  { pattern, blockSize }: Pick<BlockMatrix, "pattern" | "blockSize">,
  { entries }: FactorCost,
): number {
  return 8.1 * entries + 80 * pattern.nodeCount * paddedSize(blockSize) +
    8 * (blockSize ** 2 + 2) * pattern.columns.length;
}

const analyses = new WeakMap<BlockPattern, Analysis>();

/** The analysis of a matrix's pattern, or nothing if its factor costs too much. */
export function analyse(
  { pattern, blockSize }: Pick<BlockMatrix, "pattern" | "blockSize">,
  isAffordable: (cost: FactorCost) => boolean = () => true,
): Analysis | undefined {
  let analysis = analyses.get(pattern);
  if (analysis?.blockSize !== blockSize) {
    const panels = layOutFactor(pattern, blockSize, isAffordable);
    if (!panels) return undefined;
    analysis = { pattern, blockSize, panels, ...factorCost(panels) };
    analyses.set(pattern, analysis);
  }
  return isAffordable(analysis) ? analysis : undefined;
}

/** With this many operations a block, a second analysis costs a few parts in a hundred of a factor. */
const DEAR_OPERATIONS = 2e5;
/** Holding a smaller share of the nodes saves too little. */
const LEAST_HELD = 0.01;

/** An analysis that leaves out the wholly fixed nodes, if the factor is dear enough for that to pay. */
export function withoutFixed(analysis: Analysis, fixed?: Uint8Array): Analysis {
  const { pattern, blockSize, operations } = analysis;
  if (!fixed || operations < DEAR_OPERATIONS * pattern.columns.length) return analysis;
  const isHeld = new Uint8Array(pattern.nodeCount).fill(1);
  for (let at = 0; at < fixed.length; at++) if (!fixed[at]) isHeld[Math.floor(at / blockSize)] = 0;
  if (isHeld.reduce((sum, flag) => sum + flag, 0) < LEAST_HELD * isHeld.length) return analysis;
  const panels = layOutFactor(pattern, blockSize, () => true, isHeld);
  const leaner = panels && { pattern, blockSize, panels, ...factorCost(panels) };
  return leaner && leaner.entries < analysis.entries ? leaner : analysis;
}

/** A factor costs about this many times its first cut for each cube of a model, to a factor of 3. */
const CUTS_A_CUBE = 18;

/**
 * A quick guess at the cost, from planes through the middle; nothing once the pattern is analysed.
 * A model is as many cubes long as the second of those cuts is larger than the first.
 */
export function guessCost(
  { pattern, blockSize }: Pick<BlockMatrix, "pattern" | "blockSize">,
): FactorCost | undefined {
  const [least, second = least] = analyses.has(pattern) ? [] : middleCuts(pattern);
  if (!least) return undefined;
  const width = least * paddedSize(blockSize), cuts = CUTS_A_CUBE * second / least;
  return { entries: cuts * width ** 2 / 2, operations: cuts * width ** 3 / 3 };
}

/** The analysis for a choice between methods: it gives up at once if the guess is not quick enough. */
export function analyseIfPromising(
  matrix: Pick<BlockMatrix, "pattern" | "blockSize">,
  isQuick: (cost: FactorCost) => boolean,
  fits: (cost: FactorCost) => boolean = () => true,
): Analysis | undefined {
  const guess = guessCost(matrix);
  if (guess && !isQuick(guess)) return undefined;
  return analyse(matrix, (cost) => isQuick(cost) && fits(cost));
}

/** How many nodes part the rest at their mean, along each axis that has such a cut. Ascending. */
function middleCuts({ nodeCount, starts, columns, positions }: BlockPattern): number[] {
  const sides = new Uint8Array(nodeCount), crossings = new Uint8Array(nodeCount);
  for (let axis = 0; axis < 3; axis++) {
    let sum = 0;
    for (let at = axis; at < positions.length; at += 3) sum += positions[at];
    for (let node = 0; node < nodeCount; node++) {
      if (positions[3 * node + axis] * nodeCount > sum) sides[node] |= 1 << axis;
    }
  }
  for (let node = 0; node < nodeCount; node++) {
    for (let block = starts[node], end = starts[node + 1]; block < end; block++) {
      const crossed = sides[node] ^ sides[columns[block]];
      if (crossed) crossings[node] |= crossed, crossings[columns[block]] |= crossed;
    }
  }
  const counts = [0, 0, 0, 0, 0, 0];
  for (let node = 0; node < nodeCount; node++) {
    for (let axis = 0; crossings[node] >> axis; axis++) {
      counts[2 * axis + (sides[node] >> axis & 1)] += crossings[node] >> axis & 1;
    }
  }
  return [0, 2, 4].map((at) => Math.min(counts[at], counts[at + 1])).filter((count) => count > 0)
    .sort((a, b) => a - b);
}
