import { concatenate } from "../core/arrays.ts";
import { mapOrdered } from "../core/threads/pool.ts";
import type { Task } from "../core/threads/task.ts";
import { DashMaker } from "./dashes.ts";
import { type Band, bandsOf, type Hatching } from "./hatching.ts";

const DASHES_IN_A_BAND = 20_000;

/** Runs a task on each band of a hatching, on workers, and yields the results in order. */
export function mapBands<Shared extends { hatching: Hatching }, Output>(
  task: Task<Shared, Band, Output>,
  shared: Shared,
): AsyncGenerator<Output> {
  // A predicate cannot be sent to a worker.
  const options = typeof shared.hatching.rule === "string" ? {} : { inlineFor: Infinity };
  return mapOrdered(task, shared, bandsOf(shared.hatching, DASHES_IN_A_BAND), options);
}

/**
 * Like `dashChunks`, but workers make the dashes and each chunk is the caller's to keep.
 *
 * @example
 * ```ts
 * import { dashChunksOnWorkers, hachureRegion, regionFromLoops } from "@lat/lat";
 * const square = regionFromLoops([[0, 0, 4, 0, 4, 4, 0, 4]]);
 * const lines = hachureRegion(square, 0.5, 0, "odd");
 * for await (const chunk of dashChunksOnWorkers(lines)) console.log(chunk.length / 4);
 * ```
 */
export function dashChunksOnWorkers(hatching: Hatching): AsyncGenerator<Float64Array> {
  return mapBands(dashTask, { hatching });
}

/** Makes the dashes of one band of lines. */
export const dashTask: Task<{ hatching: Hatching }, Band, Float64Array> = {
  module: import.meta.url,
  name: "dashTask",
  prepare({ hatching }) {
    const maker = new DashMaker(hatching);
    return (band) =>
      concatenate([new Float64Array(0), ...maker.chunks(band).map((chunk) => chunk.slice())]);
  },
};
