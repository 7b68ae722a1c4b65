/** Solves shapes on the workers while this thread goes on, and keeps them for later models. */

import type { Monitor } from "../../core/monitor.ts";
import { jobCount } from "../../core/threads/jobs.ts";
import { startTeam, type Team, type TeamTask } from "../../core/threads/team.ts";
import { excessFlexibility } from "./flexibility.ts";
import type { JointShape } from "./shape.ts";

interface Job {
  readonly shapes: readonly JointShape[];
  /** In shared memory. */
  readonly excesses: readonly Float64Array[];
}

const known = new Map<string, Float64Array>();
const MOST_KEPT = 1000;

function solveShapes({ shapes, excesses }: Job, team: Team, monitor?: Monitor): void {
  for (let step = team.claim(); step < shapes.length; step = team.claim()) {
    monitor?.progress("solid joints", step, shapes.length);
    excesses[step].set(excessFlexibility(shapes[step]));
    team.finish(step);
  }
}

export const shapeTask: TeamTask<Job> = {
  module: import.meta.url,
  name: "shapeTask",
  run: (job, team) => solveShapes(job, team),
};

/** The function that gives each shape's excess flexibility, after doing what the workers have not. */
export function startSolving(all: readonly JointShape[], monitor?: Monitor): () => Float64Array[] {
  if (known.size >= MOST_KEPT) known.clear();
  const keys = all.map((shape) => JSON.stringify(shape));
  const shapes = all.filter((_, n) => !known.has(keys[n]));
  const found = keys.map((key, n) =>
    known.get(key) ?? new Float64Array(new SharedArrayBuffer(8 * (6 * all[n].radii.length) ** 2))
  );
  if (shapes.length === 0) return () => found;
  const finish = startTeam(
    { ...shapeTask, run: (job, team) => solveShapes(job, team, monitor) },
    { shapes, excesses: shapes.map((shape) => found[all.indexOf(shape)]) },
    shapes.length,
    Math.min(jobCount(), shapes.length),
  );
  let outcome: { error?: unknown } | undefined;
  const settle = () => {
    try {
      if (outcome) return outcome;
      finish();
      keys.forEach((key, n) => known.set(key, found[n].slice()));
      return outcome = {};
    } catch (error) {
      return outcome = { error };
    }
  };
  // No team may outlast the work in hand, even if that fails before it needs the joints.
  queueMicrotask(settle);
  return () => {
    const { error } = settle();
    if (error) throw error;
    return found;
  };
}
