import assert from "node:assert/strict";
import { test } from "node:test";
import { setJobCount } from "../../../engine/core/threads/jobs.ts";
import { createSolver } from "../../../engine/linalg/mod.ts";
import { frameStiffness } from "../../../engine/mechanics/stiffness.ts";
import { cantilever } from "../../linalg/systems.ts";
import { runScript } from "../../support/script.ts";
import { block, CELLS } from "../../support/lattices.ts";

test("the short stubs of a trimmed lattice do not pin its slides", async () => {
  await runScript(`
    lattice block { cell: bcc, size: 1 mm, count: 10, radius: 0.008 mm + 0.0002 * x }
    let rod = trim(block, cylinder(9.4 mm, 10 mm, origin: [5 mm, 5 mm, 0 mm]))
    let push = boundary(fix(zmin), force(zmax, fx: 0.00001 N))
    expect static(rod, ti64, push, solver: "iterative", joints: "plain").iterations < 70
  `);
});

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

test("modes that round-off spoils draw a warning, and those of a shorter beam none", async () => {
  for (const [cells, warnings] of [[60, 0], [700, 1]]) {
    const { diagnostics } = await runScript(`
      let beam = lattice(bcc, 1 mm, [1, 1, ${cells}], 0.02 mm)
      print first: modal(beam, ti64, fix(zmin), count: 2, joints: "plain").frequencies[0]
    `);
    assert.equal(
      diagnostics.filter(({ message }) => /round-off leaves/.test(message)).length,
      warnings,
    );
  }
});
