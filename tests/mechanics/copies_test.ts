import assert from "node:assert/strict";
import { test } from "node:test";
import { runScript } from "../support/script.ts";

test("a cell that runs into its copies is warned of when it is homogenized", async () => {
  const said = async (cell) =>
    (await runScript(`print e: homogenize(lattice(${cell}, 1 mm, 1, 0.03 mm), ti64).young`))
      .diagnostics.map(({ message }) => message).join();
  assert.match(await said("general_corner"), /run into those of its copies/);
  assert.equal(await said("kelvin"), "");
});
