import { test } from "node:test";
import assert from "node:assert/strict";
import { dirname } from "node:path";
import { check } from "../../../mod.ts";
import { projectFiles } from "../../support/project.ts";
import { projectPath, runScript } from "../../support/script.ts";

for (const file of projectFiles("examples", ".lat")) {
  const path = projectPath(file);
  if (file.includes("/long/")) {
    test(`${file} has no faults`, async () => assert.deepEqual(await check(path), []));
    continue;
  }
  test(`${file} runs and meets its requirements`, async () => {
    const { expectations } = await runScript(Deno.readTextFileSync(path), {
      folder: dirname(path),
    });
    assert.ok(expectations.length > 0, "it expects nothing");
  });
}
