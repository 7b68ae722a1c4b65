import { test } from "node:test";
import assert from "node:assert/strict";
import { basename, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { checkProgram } from "../../../lang/analysis/check.ts";
import { Library } from "../../../lang/library/library.ts";
import { library } from "../../../stdlib/library.ts";
import { loadProgram } from "../../../stdlib/runtime/loading.ts";
import { Outputs } from "../../../stdlib/runtime/outputs.ts";
import { Performance } from "../../../stdlib/runtime/performance.ts";
import { Session } from "../../../stdlib/runtime/session.ts";
import { codeBlocks, projectFiles, savedScripts, wordsOf } from "../../support/project.ts";
import { inFolder, lat, projectPath, runScript } from "../../support/script.ts";

const pages = ["README.md", ...projectFiles("docs", ".md")];
const textOf = (page) => Deno.readTextFileSync(projectPath(page));

// The reference's examples are run from their declarations, by reference_test.ts.
const blocks = pages.filter((page) => page !== "docs/reference.md").flatMap((page) =>
  codeBlocks(page).map((block) => ({ ...block, page, place: `${page}:${block.line}` }))
);
const blocksIn = (wanted) => blocks.filter(({ language }) => language === wanted);

/** What a reader has at hand: the examples' inputs, the tutorial's scripts and the page's own. */
function filesFor(page) {
  const inputs = projectFiles("tests/fixtures/examples", "").map((
    path,
  ) => [basename(path), Deno.readFileSync(projectPath(path))]);
  return {
    ...Object.fromEntries(inputs),
    ...savedScripts("docs/tutorial.md"),
    ...savedScripts(page),
  };
}

test("no block escapes these tests by naming another language", () => {
  const known = ["lat", "ts", "sh", "text", "json", "lua", ""];
  assert.deepEqual(blocks.filter(({ language }) => !known.includes(language)), []);
});

for (const block of blocksIn("lat")) {
  test(`the script at ${block.place} runs`, async () => {
    let output = "";
    const printed = (label, text) => output += `${label}:${text[0] === "\n" ? "" : " "}${text}\n`;
    await runScript(block.code, { files: filesFor(block.page), listener: { printed } });
    // A `text` block shows what the script before it prints.
    const next = blocks.slice(blocks.indexOf(block) + 1).find(({ language }) => language !== "sh");
    if (next?.page === block.page && next.language === "text") assert.equal(output, next.code);
  });
}

/** Commands that never end, or need a cluster. documented_test.ts checks their flags. */
const NOT_RUN = /^lat (view|lsp)\b|--on slurm/;

for (const { code, page, place } of blocksIn("sh")) {
  const lines = code.split("\n").filter((line) => line.startsWith("lat ") && !NOT_RUN.test(line));
  if (lines.length === 0) continue;
  test(`the commands at ${place} run`, () =>
    inFolder(filesFor(page), async (cwd) => {
      for (const line of lines) {
        const { code, stdout, stderr } = await lat(wordsOf(line), { cwd });
        assert.equal(code, 0, `${line}\n${stderr}`);
        const target = /> (\S+)/.exec(line)?.[1];
        if (target) Deno.writeTextFileSync(join(cwd, target), stdout);
      }
    }));
}

async function deno(command, args, cwd) {
  const { success, stderr } = await new Deno.Command(Deno.execPath(), {
    args: [command, "--quiet", "--config", projectPath("deno.json"), ...args],
    cwd,
  }).output();
  assert.ok(success, new TextDecoder().decode(stderr));
}

/** A program as it would stand in a folder of stdlib/, where it can also import the package. */
function placed(code) {
  const base = pathToFileURL(projectPath("stdlib/example/"));
  return code.replaceAll('"@lat/lat"', '"../../mod.ts"')
    .replace(/(?<=from ")\.[^"]*/g, (path) => new URL(path, base).href);
}

for (const { code, place } of blocksIn("ts")) {
  test(`the program at ${place} runs`, () =>
    inFolder({ "main.ts": placed(code) }, (cwd) => deno("run", ["-A", "main.ts"], cwd)));
}

test("the programs are well typed", () => {
  const files = Object.fromEntries(
    blocksIn("ts").map(({ code, page, line }) => [`${basename(page)}-${line}.ts`, placed(code)]),
  );
  return inFolder(files, (cwd) => deno("check", Object.keys(files), cwd));
});

test("the builtin that docs/architecture.md declares runs its example", () => {
  const { code } = blocksIn("ts").find(({ page }) => page === "docs/architecture.md");
  return inFolder({ "gauging.ts": placed(code) }, async (folder) => {
    const { gauging } = await import(pathToFileURL(join(folder, "gauging.ts")).href);
    const extended = new Library([...library.chapters, { title: "", declarations: gauging }]);
    const session = new Session();
    const program = await loadProgram({ text: gauging[0].example }, extended, session);
    assert.deepEqual(checkProgram(program), []);
    const performance = new Performance(program, session, new Outputs(folder, new Set()), {});
    await performance.perform();
    assert.deepEqual(performance.expectations.map(({ passed }) => passed), [true]);
    assert.match(Deno.readTextFileSync(join(folder, "thin.txt")), /^1\n2\n[^]*\n64\n$/);
  });
});

/** The anchors that GitHub gives a page's headings. */
function anchorsOf(page) {
  const headings = textOf(page).replace(/^```[^]*?^```/gm, "").matchAll(/^#+ (.*)/gm);
  return Array.from(
    headings,
    ([, title]) => title.toLowerCase().replace(/[^\p{L}\p{N} _-]/gu, "").replaceAll(" ", "-"),
  );
}

function linksOf(page) {
  return Array.from(
    textOf(page).matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)\s]+))?\)/g),
    ([, path, anchor]) => ({ file: path ? join(dirname(page), path) : page, anchor }),
  );
}

test("every link leads to a file, and to a heading if it names one", () => {
  for (const page of pages) {
    for (const { file, anchor } of linksOf(page)) {
      assert.doesNotThrow(() => Deno.statSync(projectPath(file)), `${page} links to ${file}`);
      assert.ok(!anchor || anchorsOf(file).includes(anchor), `${page} links to ${file}#${anchor}`);
    }
  }
});

test("the README links to every page", () => {
  const linked = linksOf("README.md").map(({ file }) => file);
  assert.deepEqual(pages.slice(1).filter((page) => !linked.includes(page)), []);
});
