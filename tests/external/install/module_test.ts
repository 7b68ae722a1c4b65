/** The module as a stranger's program meets it: by its path, with no configuration. */

import assert from "node:assert/strict";
import { basename } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { runProgram } from "../../support/external.ts";
import { projectFiles } from "../../support/project.ts";
import { inFolder, projectPath } from "../../support/script.ts";

const MODULE = pathToFileURL(projectPath("mod.ts")).href;
const textOf = (path) => Deno.readTextFileSync(projectPath(path));
const deno = (cwd, ...args) => runProgram(Deno.execPath(), args, { cwd });

test("a checkout is imported by its path, with workers and large packages", () => {
  const program = `
    import * as lat from "${MODULE}";
    const core = lat.lattice(lat.cells.bcc, { size: 4, count: 2, diameter: 0.5 });
    await lat.save("core.html", { core, plot: lat.plot(core.struts, "length", "length") });
    console.log((await lat.difference(lat.box(2), lat.box(1)).volume).toFixed(6));
    const { values } = await lat.run(\`param a = 1
      print b: study(vary: { a: [1, 2] }, measure: { b: 2 * a }).b\`, { jobs: 2 });
    console.log(String(values.b));`;
  return inFolder({ "main.ts": program }, async (folder) => {
    assert.equal(await deno(folder, "run", "-A", "main.ts"), "7.000000\n2,4\n");
  });
});

test("the examples in the module's documentation are well typed, and run", () => {
  const sources = [
    "mod.ts",
    "stdlib/run.ts",
    ...["stdlib/easy", "engine"].flatMap((at) => projectFiles(at, ".ts")),
  ]
    .filter((path) => path !== "stdlib/easy/mod.ts");
  const examples = new Set(
    sources.flatMap((path) =>
      Array.from(
        textOf(path).matchAll(/```ts\n([^]*?) \* ```/g),
        ([, code]) =>
          code.replace(/^ \* ?/gm, "").replace(/^import \* as lat .*/m, "").replace(
            /^import (.*) from "@lat\/lat";/m,
            "const $1 = lat;",
          ),
      )
    ),
  );
  assert.ok(examples.size > 300);
  const blocks = Array.from(examples, (code) => `try {\n${code}} catch (error) { fail(error); }`);
  const head = `import * as lat from "${MODULE}";
    const fail = (error: unknown) => (console.error(error), Deno.exitCode = 1);`;
  const inputs = projectFiles("tests/fixtures/examples", "")
    .map((path) => [basename(path), Deno.readFileSync(projectPath(path))]);
  const files = { ...Object.fromEntries(inputs), "main.ts": [head, ...blocks].join("\n") };
  return inFolder(files, async (folder) => {
    await deno(folder, "check", "main.ts");
    await deno(folder, "run", "-A", "main.ts");
  });
});

test("every function and class of the engine has an example", async () => {
  const { nodes } = JSON.parse(await deno(projectPath(""), "doc", "--json", "engine/mod.ts"));
  const bare = Object.values(nodes)[0].symbols.filter(({ declarations: [{ kind, jsDoc }] }) =>
    ["function", "class"].includes(kind) && !jsDoc.tags?.some((tag) => tag.kind === "example")
  );
  assert.deepEqual(bare.map(({ name }) => name), []);
});

test("the example notebook runs on Deno's kernel, and its values show themselves", () => {
  const kernel = {
    argv: [Deno.execPath(), "jupyter", "--kernel", "--conn", "{connection_file}"],
    display_name: "Deno",
    language: "typescript",
  };
  const files = {
    "tour.ipynb": textOf("examples/tour.ipynb").replace("../mod.ts", MODULE),
    "kernels/deno/kernel.json": JSON.stringify(kernel),
  };
  return inFolder(files, async (cwd) => {
    const args = ["-m", "nbconvert", "--to", "notebook", "--execute", "--stdout", "tour.ipynb"];
    const env = { JUPYTER_PATH: cwd, JUPYTER_RUNTIME_DIR: cwd };
    // Deno's kernel loses an output now and then, even that of `"abc"`, so gather over a few runs.
    const shown = [];
    for (let run = 0; run < 4 && shown.filter(Boolean).length < 4; run++) {
      const { cells } = JSON.parse(await runProgram("/usr/bin/python3", args, { cwd, env }));
      cells.forEach(({ outputs = [] }, at) => {
        shown[at] ||= outputs.flatMap(({ data }) => data?.["text/html"] ?? []).join("");
      });
    }
    const [core, result, table, plot] = shown.filter(Boolean);
    assert.match(core, /data:image\/png;base64,iVBOR[^]*strutCount<\/th><td>216</);
    assert.match(result, /data:image\/png[^]*maxStress<\/th><td>[\d.]+ MPa/);
    assert.match(table, /<th>d \(mm\)<\/th>/);
    assert.equal(table.match(/<tr>/g).length, 7);
    assert.match(atob(/svg\+xml;base64,([^"]*)/.exec(plot)[1]), /<svg[^]*octet/);
  });
});
