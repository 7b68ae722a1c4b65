import assert from "node:assert/strict";
import { test } from "node:test";
import { setJobCount } from "../../../engine/core/threads/jobs.ts";
import { createSolver } from "../../../engine/linalg/mod.ts";
import { frameStiffness } from "../../../engine/mechanics/stiffness.ts";
import { cantilever } from "../../linalg/systems.ts";
import { block, CELLS } from "../../support/lattices.ts";

test("slides take under 80 iterations, with the same bits on any number of threads", () => {
  const lattice = block(CELLS.bcc, [24, 15, 15], { radius: 0.01 });
  const { matrix, fixed, loads } = cantilever(lattice, frameStiffness);
  const [one, two] = [1, 2].map((jobs) => {
    setJobCount(jobs);
    using solver = createSolver(matrix, { fixed, method: "iterative" });
    return solver.solve(loads);
  });
  setJobCount(undefined);
  assert.ok(one.history.length < 80, `${one.history.length} iterations`);
  assert.deepEqual(one.x, two.x);
});
