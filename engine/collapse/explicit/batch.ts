/**
 * A batch of central-difference steps, on a team of threads. Each step has two phases:
 * 1. Groups of struts strain their sections and move their links.
 * 2. Joints move, and contacts find their loads.
 * Within a phase no two items write to one place, and each sum has a fixed order, so the result is
 * the same for any number of threads.
 *
 * @module
 */
import { runTeam, type TeamTask } from "../../core/threads/team.ts";
import { type Kernels, kernelsOn } from "./kernels/binary.ts";
import * as at from "./layout.ts";
import { type Rig, runsOf } from "./rig.ts";

/** What happened in a batch. Impulses are positive in compression. */
export interface BatchSums {
  readonly lowImpulse: number;
  readonly highImpulse: number;
  /** The work taken by damping, and by contacts. */
  readonly damped: number;
  readonly rubbed: number;
  /** At its end. */
  readonly kinetic: number;
  readonly elastic: number;
}

interface Batch extends Pick<Rig, "memory" | "groups" | "joints" | "jointCount" | "tallies"> {
  readonly contacts: number;
  readonly contactCount: number;
  readonly steps: number;
  /** How many pieces each phase is cut into. */
  readonly parts: number;
}

const PARTS_A_THREAD = 3;
const instances = new WeakMap<WebAssembly.Memory, Kernels>();

export const batchTask: TeamTask<Batch> = {
  module: import.meta.url,
  name: "batchTask",
  run(batch, team) {
    const { memory, parts, steps } = batch, kernels = instances.get(memory) ?? kernelsOn(memory);
    instances.set(memory, kernels);
    for (let ticket, ready = 0; (ticket = team.claim()) < 2 * steps * parts;) {
      const phase = Math.floor(ticket / parts), part = ticket % parts;
      for (ready = Math.max(ready, (phase - 1) * parts); ready < phase * parts; ready++) {
        team.waitFor(ready);
      }
      if (phase % 2 === 0) moveStruts(batch, kernels, part, phase === 2 * steps - 2);
      else moveRuns(batch, kernels, part, phase >> 1);
      team.finish(ticket);
    }
  },
};

function moveStruts({ groups, parts }: Batch, kernels: Kernels, part: number, isLast: boolean) {
  const end = Math.floor(groups.length * (part + 1) / parts);
  for (let group = Math.floor(groups.length * part / parts); group < end; group++) {
    kernels.moveGroup(groups[group]);
    if (isLast) kernels.surveyGroup(groups[group]);
  }
}

function moveRuns(batch: Batch, kernels: Kernels, part: number, step: number): void {
  const { joints, jointCount, contacts, contactCount, tallies, parts } = batch;
  const jointRuns = runsOf(jointCount);
  for (let run = part; run < jointRuns + runsOf(contactCount); run += parts) {
    const sums = tallies + at.TALLY * run;
    if (run < jointRuns) {
      const last = Math.min(jointCount, at.RUN * (run + 1));
      kernels.moveJoints(joints + at.JOINT * at.RUN * run, joints + at.JOINT * last, sums, step);
    } else {
      const first = at.RUN * (run - jointRuns), last = Math.min(contactCount, first + at.RUN);
      kernels.pressContacts(contacts + at.CONTACT * first, contacts + at.CONTACT * last, sums);
    }
  }
}

/** Takes some steps while the high platen closes at a steady `speed`. */
export function runBatch(rig: Rig, contactCount: number, steps: number, speed: number): BatchSums {
  const { memory, groups, joints, jointCount, tallies, contacts, threads, f32, f64 } = rig;
  const parts = threads > 1 ? PARTS_A_THREAD * threads : 1;
  f64[at.PLATEN_SPEED >> 3] = f32[rig.platens + at.BODY + at.VELOCITY + 32 >> 2] = -speed;
  const batch = { memory, groups, joints, jointCount, tallies, contacts, contactCount };
  runTeam(batchTask, { ...batch, steps, parts }, 2 * steps * parts, threads);
  f64[at.HIGH_PLATEN >> 3] -= steps * speed;

  const sums = { lowImpulse: 0, highImpulse: 0, damped: 0, rubbed: 0, kinetic: 0, elastic: 0 };
  const end = tallies + at.TALLY * (runsOf(jointCount) + runsOf(contactCount));
  for (let run = tallies; run < end; run += at.TALLY) {
    sums.lowImpulse += f64[run + at.LOW_IMPULSE >> 3];
    sums.highImpulse += f64[run + at.HIGH_IMPULSE >> 3];
    sums.damped += f64[run + at.DAMPED >> 3];
    sums.rubbed += f64[run + at.RUBBED >> 3];
    sums.kinetic += f64[run + at.KINETIC >> 3];
  }
  f64.fill(0, tallies >> 3, end >> 3);
  for (const group of groups) {
    sums.damped += f64[group + at.GROUP_DAMPED >> 3];
    sums.kinetic += f64[group + at.GROUP_KINETIC >> 3];
    sums.elastic += f64[group + at.GROUP_ELASTIC >> 3];
    f64[group + at.GROUP_DAMPED >> 3] = 0;
  }
  return sums;
}
