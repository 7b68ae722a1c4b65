import { test } from "node:test";
import assert from "node:assert/strict";
import { dirname } from "node:path";
import { run } from "../../mod.ts";
import { digestOfSources } from "../../stdlib/program-digest.ts";
import { inFolder, lat } from "../support/script.ts";
import { journalsIn, SLOW_STUDY, storedRows } from "../support/studies.ts";

const rod = (length) => `2\n1\n0,0,0\n0,0,${length}\n1,2,1\n`;
const script = (values = "1, 2, 3", factor = 1) => `
  param a = 1
  param b = 0
  let rod = read_lattice("rod.lattice")
  study s { vary: { a: [${values}] }, measure: { v: abs(${factor} * a * rod.length + b * 1 mm) } }
  print v: s.v`;

/** Gives the measured values and how many rows were computed. */
async function runIn(folder, text, options = {}) {
  let computed = 0;
  const listener = { timed: (name) => computed += Number(name === "abs") };
  const { values } = await run({ text, folder }, {
    out: `${folder}/out`,
    jobs: 1,
    listener,
    ...options,
  });
  return [values.v, computed];
}

test("stored rows are reused until the script, a setting or an input changes", () =>
  inFolder({ "rod.lattice": rod(5) }, async (folder) => {
    assert.deepEqual(await runIn(folder, script()), [[5, 10, 15], 3]);
    assert.deepEqual(await runIn(folder, `# a note\n${script()}\nprint more: 1`), [[5, 10, 15], 0]);
    assert.deepEqual(await runIn(folder, script("4, 3, 1")), [[20, 15, 5], 1]);
    assert.deepEqual(await runIn(folder, script(), { fresh: true }), [[5, 10, 15], 3]);
    assert.deepEqual(await runIn(folder, script("1, 2, 3", 2)), [[10, 20, 30], 3]);
    assert.deepEqual(await runIn(folder, script(), { set: { b: 1 } }), [[6, 11, 16], 3]);
    Deno.writeTextFileSync(`${folder}/rod.lattice`, rod(7));
    assert.deepEqual(await runIn(folder, script()), [[7, 14, 21], 3]);
  }));

test("a damaged or torn entry is computed again", () =>
  inFolder({ "rod.lattice": rod(5) }, async (folder) => {
    await runIn(folder, script());
    const [journal] = journalsIn(`${folder}/out`);
    const whole = Deno.readTextFileSync(journal);
    assert.match(whole, /"v",10,/);
    Deno.writeTextFileSync(journal, whole.replace('"v",10,', '"v",11,').slice(0, -9));
    assert.deepEqual(await runIn(folder, script()), [[5, 10, 15], 2]);
  }));

test("rows are not trusted once the entry that named their input is damaged", () =>
  inFolder({ "rod.lattice": rod(5) }, async (folder) => {
    await runIn(folder, script());
    const [journal] = journalsIn(`${folder}/out`);
    Deno.writeTextFileSync(journal, `x${Deno.readTextFileSync(journal)}`);
    Deno.writeTextFileSync(`${folder}/rod.lattice`, rod(7));
    assert.deepEqual(await runIn(folder, script()), [[7, 14, 21], 3]);
  }));

test("a row whose file has gone is computed again", () =>
  inFolder({ "rod.lattice": rod(5) }, async (folder) => {
    const text = script().replace("measure:", 'files: file(rod, "rod-{a}.lattice"), measure:');
    await runIn(folder, text);
    Deno.removeSync(`${folder}/out/rod-2.lattice`);
    assert.deepEqual(await runIn(folder, text), [[5, 10, 15], 1]);
  }));

test("without sbatch, --on slurm says so", () =>
  inFolder({ "sweep.lat": SLOW_STUDY }, async (cwd) => {
    const { code, stderr } = await lat(["run", "sweep.lat", "--on", "slurm"], {
      cwd,
      env: { PATH: cwd },
    });
    assert.match(stderr, /needs `sbatch`, which is not on the PATH/);
    assert.equal(code, 2);
  }));

test("a stored row keeps its warning, which names the first row that met it", () =>
  inFolder({}, async (folder) => {
    const warningsOf = async (values, jobs) => {
      const text = `param a = 1
        print s: study({ a: [${values}] }, offset(slice(box(4 mm), 1 mm), if a > 1 then -3 else -1).area)`;
      const { diagnostics } = await run({ text, folder }, { out: `${folder}/out`, jobs });
      return diagnostics.map(({ severity, hint }) => `${severity}: ${hint}`);
    };
    assert.deepEqual(await warningsOf("1, 2, 3", 1), [
      "warning: first met in row 2 (a = 2), and in 2 of 3 rows in all",
    ]);
    assert.deepEqual(await warningsOf("3", 1), ["warning: first met in row 1 (a = 3)"]);
    assert.deepEqual(await warningsOf("0, 4, 5", 2), [
      "warning: first met in row 2 (a = 4), and in 2 of 3 rows in all",
    ]);
  }));

test("moving the script's folder keeps the rows, and its inputs are still checked", () =>
  inFolder({ "a/rod.lattice": rod(5) }, async (folder) => {
    const text = script().replace("param b", 'param name = ""\nparam b')
      .replace("vary: {", 'vary: { name: ["rod.lattice"],').replace('("rod.lattice")', "(name)");
    const set = { b: 0 };
    assert.deepEqual(await runIn(`${folder}/a`, text, { set }), [[5, 10, 15], 3]);
    Deno.mkdirSync(`${folder}/deep`);
    Deno.renameSync(`${folder}/a`, `${folder}/deep/b`);
    assert.deepEqual(await runIn(`${folder}/deep/b`, text, { set }), [[5, 10, 15], 0]);
    Deno.writeTextFileSync(`${folder}/deep/b/rod.lattice`, rod(7));
    assert.deepEqual(await runIn(`${folder}/deep/b`, text, { set }), [[7, 14, 21], 3]);
  }));

test("an input named by an absolute path is checked where it stays", () =>
  inFolder({ "a/rod.lattice": rod(5) }, async (folder) => {
    const text = script().replace("rod.lattice", `${folder}/a/rod.lattice`);
    await runIn(`${folder}/a`, text);
    Deno.renameSync(`${folder}/a`, `${folder}/b`);
    Deno.mkdirSync(`${folder}/a`);
    Deno.writeTextFileSync(`${folder}/a/rod.lattice`, rod(7));
    assert.deepEqual(await runIn(`${folder}/b`, text), [[7, 14, 21], 3]);
  }));

test("another build's rows are announced, taken only when asked, and left whole", () =>
  inFolder({ "rod.lattice": rod(5) }, async (folder) => {
    await runIn(folder, script("1, 2"));
    const own = dirname(journalsIn(`${folder}/out`)[0]), other = `${dirname(own)}/0.1.9-abc`;
    Deno.renameSync(own, other);
    const contents = () => journalsIn(other).map((path) => Deno.readTextFileSync(path));
    const before = contents(), notices = [];
    assert.deepEqual(await runIn(folder, script(), { earlierRows: true }), [[5, 10, 15], 1]);
    await runIn(folder, script(), { listener: { notice: (text) => notices.push(text) } });
    assert.match(notices[1], /2 of 3 rows were stored by lat 0\.1\.9-abc.*--earlier-rows/);
    assert.equal(storedRows(own), 3);
    await runIn(folder, script(), { fresh: true });
    assert.deepEqual(contents(), before);
  }));

test("the program's digest follows its sources and pins, not its place", async () => {
  const files = { "imports.json": "{}", "engine/a/b.ts": "1", "lang/c.ts": "", "stdlib/d.lat": "" };
  const digestWith = (changes) => inFolder({ ...files, ...changes }, digestOfSources);
  const plain = await digestWith({});
  assert.equal(await digestWith({ "engine/a/b.ts~": "" }), plain);
  for (const name of Object.keys(files)) assert.notEqual(await digestWith({ [name]: "2" }), plain);
});
