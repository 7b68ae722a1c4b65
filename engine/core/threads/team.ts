import { dismiss, stateLength, Team, type TeamTask } from "./member.ts";
import { holdWorkers, takeWorkers } from "./workers.ts";

export { Team, type TeamTask };

/** Starts the workers of a team to come, and has them load its task while this thread prepares. */
export function alertTeam({ module }: { readonly module: string }, size: number): void {
  if (size <= 1) return;
  const release = holdWorkers();
  for (const worker of takeWorkers(size - 1)) worker.send({ kind: "load", module });
  release();
}

/**
 * Runs a task on this thread and up to `size - 1` workers, and returns when its steps are finished.
 * 1. Call the least busy workers. Nothing waits for one to come: if it is starting, or has the
 *    pool's work in hand, it finds less to do. So a task must be able to finish on one member.
 * 2. Work as member 0, then wait for the steps that others claimed.
 * 3. Shut out the workers that have not come, and see the rest leave. From then on none touches
 *    `shared`, whose memory may be used again.
 */
export function runTeam<Shared>(
  task: TeamTask<Shared>,
  shared: Shared,
  steps: number,
  size: number,
): void {
  startTeam(task, shared, steps, size)();
}

/** Calls the workers now, and gives the function that does the rest of `runTeam`. It must be called, once. */
export function startTeam<Shared>(
  task: TeamTask<Shared>,
  shared: Shared,
  steps: number,
  size: number,
): () => void {
  const bytes = 4 * (size + stateLength(steps));
  const buffer = size > 1 ? new SharedArrayBuffer(bytes) : new ArrayBuffer(bytes);
  const attendance = new Int32Array(buffer, 0, size), state = new Int32Array(buffer, 4 * size);
  const team = new Team(state), { module, name } = task;
  const workers = takeWorkers(size - 1), release = size > 1 ? holdWorkers() : undefined;
  const attempt = (part: () => void, isLast: boolean) => {
    try {
      part();
    } catch (error) {
      team.fail(), isLast = true;
      throw error;
    } finally {
      if (isLast) {
        workers.forEach((worker, n) =>
          dismiss(attendance, n + 1) || worker.stop("it does not answer")
        );
        release?.();
      }
    }
  };
  const order = { kind: "join", module, name, shared, state, attendance } as const;
  attempt(() => workers.forEach((worker, n) => worker.send({ ...order, member: n + 1 })), false);
  return () =>
    attempt(() => {
      task.run(shared, team, 0);
      for (let step = 0; step < steps; step++) team.waitFor(step);
    }, true);
}
