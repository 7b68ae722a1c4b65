import { requireCount } from "../settings.ts";

let jobs: number | undefined;

/** How many threads may compute at once. It is 1 on a worker, so nested work stays on it. */
export function jobCount(): number {
  return jobs ?? navigator.hardwareConcurrency;
}

/**
 * Sets the number of threads; `undefined` means one a core. Results do not depend on it.
 *
 * @example
 * ```ts
 * import { setJobCount } from "@lat/lat";
 * setJobCount(2);
 * ```
 */
export function setJobCount(count: number | undefined): void {
  if (count !== undefined) requireCount("jobs", count, 1);
  jobs = count;
}
