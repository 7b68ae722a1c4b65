/**
 * A device's loads are much alike, so most need no factorization of their own:
 * 1. Follow the mean load to equilibrium, and factorize the tangent there.
 * 2. Put the loads in batches by class. Move on to a batch's own mean, and factorize there.
 * 3. Iterate the batch's loads on that one tangent, from that state.
 * 4. Finish any load that is slow to converge on its own tangent, from where it has got to.
 * 5. Follow alone, from nothing, any load that still does not converge or ends unstable.
 *
 * @module
 */
import { concatenate, groupByKey } from "../core/arrays.ts";
import { InputError } from "../core/errors.ts";
import type { Monitor } from "../core/monitor.ts";
import { significant } from "../core/numbers.ts";
import { mapOrdered } from "../core/threads/pool.ts";
import type { Task } from "../core/threads/task.ts";
import { followLoad, iterate, Trial } from "../fem/mod.ts";
import { newton, TOLERANCE } from "../fem/newton.ts";
import type { LinearSolver } from "../linalg/mod.ts";
import { describeLoad, foldSamples, type Loads, meanSamples, samplesOf } from "./loads.ts";
import { nodalLoader, type PlaneProblem, readSensors, structureOf } from "./plane-model.ts";

/** The loads that share a tangent. It is fixed, so results do not depend on the workers. */
const LEAST_BATCH = 8, MOST_BATCH = 24;
/** A pass over a factor solves this many at once. */
const TOGETHER = 6;
/** A batch's mean is only a place to start from. */
const MEAN_TOLERANCE = 1e-3;
/** A load that needs more iterations than this is far from the mean, and gets its own tangent. */
const SHARED_ITERATIONS = 24;
/** The mean and the heaviest load only guide the work, so they are given up early. */
const LEAST_TRIAL_STEP = 0.05;

/** What each sensor reads, load after load: positive upward, and to the right. */
interface Reactions {
  readonly vertical: Float64Array;
  readonly horizontal: Float64Array;
}

/** Solves a batch of loads, given by their numbers. */
export const nonlinearBatch: Task<PlaneProblem, readonly number[], Reactions> = {
  module: import.meta.url,
  name: "nonlinearBatch",
  prepare(problem) {
    const { model, loads, loadFactor } = problem;
    const loader = nodalLoader(model.mesh, loads.sampleCount, loadFactor);
    const structure = structureOf(model), guide = new Trial(structure);
    const trials = Array.from({ length: TOGETHER }, () => new Trial(structure));
    const carries = (samples: Float64Array): boolean => {
      loader(samples, guide.load);
      return followLoad(guide, { leastStep: LEAST_TRIAL_STEP }) === 1;
    };
    const tangentUnder = (samples: Float64Array) =>
      carries(samples) ? structure.factorize(guide.displacements) : undefined;
    // Iterating on a shared tangent can end in a balance that would buckle. A device that carries
    // the heaviest of the loads everywhere at once is far from that; any other has each checked.
    const isSturdy = carries(foldSamples(loads, Math.min));
    const common = tangentUnder(meanSamples(loads));
    const commonStart = guide.displacements.slice();
    const solve = (
      some: readonly number[],
      tangent: LinearSolver | undefined,
      start: Float64Array,
    ) => {
      const used = trials.slice(0, some.length);
      used.forEach((trial, at) => {
        loader(samplesOf(loads, some[at]), trial.load);
        trial.displacements.set(start);
      });
      if (tangent) iterate(tangent, used, SHARED_ITERATIONS);
      return used.map((trial, at) => {
        const isSolved = tangent &&
          (trial.state === "converged"
            ? isSturdy || structure.isStable(trial.displacements)
            : finishes(trial));
        if (!isSolved) settle(trial, problem, some[at]);
        return [0, 1].map((axis) => readSensors(model.mesh, trial.imbalance, axis));
      });
    };
    return (batch) => {
      const samples = concatenate(batch.map((load) => samplesOf(loads, load)));
      const mean = foldSamples({ ...loads, samples }, (sum, value) => sum + value / batch.length);
      loader(mean, guide.load);
      guide.displacements.set(commonStart);
      using own = (common && newton(common, guide, MEAN_TOLERANCE)) ?? tangentUnder(mean);
      const read: number[][][] = [], start = own ? guide.displacements : commonStart;
      for (let at = 0; at < batch.length; at += TOGETHER) {
        read.push(...solve(batch.slice(at, at + TOGETHER), own ?? common, start));
      }
      return {
        horizontal: new Float64Array(read.flatMap(([x]) => x)),
        vertical: new Float64Array(read.flatMap(([, y]) => y)),
      };
    };
  },
};

/** The reactions at finite strain, from tangents that like loads share wherever that converges. */
export async function nonlinearReactions(
  problem: PlaneProblem,
  monitor: Monitor,
): Promise<Reactions> {
  const count = problem.loads.classes.length, batches = batchesOf(problem.loads);
  const sensorCount = problem.model.mesh.sensors.length, order = batches.flat();
  const [horizontal, vertical] = [0, 1].map(() => new Float64Array(count * sensorCount));
  const inlineFor = batches.length > 1 ? 0 : Infinity;
  let done = 0;
  // Batches differ much in cost and their results are tiny, so a worker may run far ahead.
  for await (
    const found of mapOrdered(nonlinearBatch, problem, batches, { inlineFor, ahead: 64 })
  ) {
    for (let at = 0; at < found.vertical.length; at += sensorCount, done++) {
      horizontal.set(found.horizontal.subarray(at, at + sensorCount), order[done] * sensorCount);
      vertical.set(found.vertical.subarray(at, at + sensorCount), order[done] * sensorCount);
    }
    monitor.progress("loads", done, count);
  }
  return { horizontal, vertical };
}

/** The loads' numbers by class. Large classes are divided, and small ones share a batch. */
function batchesOf({ classes, classNames }: Loads): number[][] {
  const batches: number[][] = [[]], { items } = groupByKey(classes, classNames.length);
  items.forEach((load, at) => {
    const last = batches[batches.length - 1], isNewClass = classes[load] !== classes[items[at - 1]];
    if (last.length >= (isNewClass ? LEAST_BATCH : MOST_BATCH)) batches.push([load]);
    else last.push(load);
  });
  return batches;
}

/** The displacement of every node under one load, at finite strain. */
export function nonlinearDisplacements(problem: PlaneProblem, load: number): Float64Array {
  const { model, loads, loadFactor } = problem;
  const trial = new Trial(structureOf(model));
  nodalLoader(model.mesh, loads.sampleCount, loadFactor)(samplesOf(loads, load), trial.load);
  settle(trial, problem, load);
  return trial.displacements;
}

/** Whether Newton's method takes a trial on from a stable state to a stable equilibrium. */
function finishes(trial: Trial): boolean {
  using first = trial.measure() ? trial.structure.factorize(trial.displacements) : undefined;
  using last = first && newton(first, trial, TOLERANCE);
  return last !== undefined;
}

function settle(
  trial: Trial,
  { loads, loadFactor }: PlaneProblem,
  load: number,
): void {
  const reached = followLoad(trial);
  if (reached === 1) return;
  throw new InputError(
    `${describeLoad(loads, load)} does not converge: the device buckles or collapses at a load ` +
      `factor of about ${significant(reached * loadFactor, 2)}, short of ${loadFactor}`,
    {
      parameter: "load_factor",
      hint: "lower `load_factor`, stiffen the device, or use `nonlinear: false`",
    },
  );
}
