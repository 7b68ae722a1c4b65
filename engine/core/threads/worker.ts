import { setLimits } from "../limits.ts";
import { setJobCount } from "./jobs.ts";
import { attend, type Order, type TeamTask } from "./member.ts";
import { packError, type Reply, type Request } from "./protocol.ts";
import type { Task } from "./task.ts";

/** This module is imported for its address, so that packaging tools see and keep it. */
export const WORKER_URL: string = import.meta.url;
export const WORKER_NAME = "lat-worker";

interface WorkerScope {
  name?: string;
  onmessage: (event: MessageEvent<Request>) => void;
  postMessage(reply: Reply, moved?: ArrayBuffer[]): void;
}

function serve(scope: WorkerScope): void {
  setJobCount(1);
  const handlers = new Map<number, ReturnType<typeof prepare>>();

  async function prepare(request: Request & { kind: "prepare" }) {
    setLimits(request.limits);
    const task: Task<unknown, unknown, unknown> = (await import(request.module))[request.name];
    return { task, handle: await task.prepare(request.shared) };
  }

  async function run({ job, ticket, input }: Request & { kind: "run" }): Promise<void> {
    try {
      const prepared = await handlers.get(job), output = await prepared?.handle(input);
      scope.postMessage({ ticket, output }, prepared?.task.movable?.(output) ?? []);
    } catch (error) {
      scope.postMessage({ ticket, error: packError(error) });
    }
  }

  const teamModules = new Map<string, Record<string, TeamTask<unknown>>>();

  /** A worker that cannot load the task stays out, and the others do its share. */
  async function join(order: Order): Promise<void> {
    const module = teamModules.get(order.module) ?? await import(order.module).catch(() => {});
    if (!module?.[order.name]) return;
    teamModules.set(order.module, module);
    attend(module[order.name], order);
  }

  let queue = Promise.resolve();
  scope.onmessage = ({ data: request }) => {
    if (request.kind === "release") handlers.delete(request.job);
    else if (request.kind === "load") import(request.module).catch(() => {});
    else if (request.kind === "join") join(request);
    else if (request.kind === "run") queue = queue.then(() => run(request));
    else {
      const handler = prepare(request);
      // The job's first input reports a failure to prepare.
      handler.catch(() => {});
      handlers.set(request.job, handler);
    }
  };
}

const scope = globalThis as unknown as WorkerScope;
if (scope.name === WORKER_NAME) serve(scope);
