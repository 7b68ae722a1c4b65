/** `solver-run.ts METHOD SYSTEM [--json] [--one-thread]` times a solve of an assembled system. */

import { createSolver, type SolverMethod } from "../../engine/linalg/mod.ts";
import { analyse, withoutFixed } from "../../engine/linalg/analysis.ts";
import { dot } from "../../engine/linalg/vectors.ts";
import { setJobCount } from "../../engine/core/threads/jobs.ts";
import { cantileverSystem } from "./solver-systems.ts";

const [method, description, ...flags] = Deno.args;
if (flags.includes("--one-thread")) setJobCount(1);
const { matrix, fixed, loads } = cantileverSystem(description);
// The peers are given their matrix assembled too.
if (method === "direct") void matrix.values;
const start = performance.now();
using solver = createSolver(matrix, { fixed, method: method as SolverMethod });
const { x, history, residual } = solver.solve(loads);
const seconds = (performance.now() - start) / 1000;
const effort = history.length > 0
  ? `${history.length} iterations`
  : `${
    (withoutFixed(analyse(matrix)!, fixed).operations / 1e9 / seconds).toFixed(1)
  } GFLOP/s, all told`;
const note = `${effort}, residual ${residual.toExponential(0)}`;
console.log(
  flags.includes("--json")
    ? JSON.stringify({ seconds, work: dot(x, loads), note })
    : `${loads.length} unknowns in ${seconds.toFixed(2)} s, ${note}`,
);
