import { test } from "node:test";
import assert from "node:assert/strict";
import { projectPath } from "../../support/script.ts";

test("a program that uses fields as 0.1.0 had them type-checks and runs", async () => {
  const args = ["run", "-A", "--check", projectPath("tests/fixtures/released-fields.ts")];
  const { code, stderr } = await new Deno.Command(Deno.execPath(), { args }).output();
  assert.equal(code, 0, new TextDecoder().decode(stderr));
});
