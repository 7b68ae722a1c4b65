import { Buffer } from "node:buffer";
import { after, before, test } from "node:test";
import assert from "node:assert/strict";
import { globSync } from "node:fs";
import { dirname } from "node:path";
import { Client } from "../../editor/client.ts";
import { runProgram } from "../../support/external.ts";
import { inView } from "../../support/pages.ts";
import { inFolder, lat, projectPath } from "../../support/script.ts";
import { SLOW_STUDY, storedRows, until } from "../../support/studies.ts";

const home = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "lat install é-" }));
const [repository, project] = [`${home}/repository`, `${home}/project`];
const ROUTES = { tarball: `${home}/global/bin/lat`, git: `${project}/node_modules/.bin/lat` };
const read = (path) => Deno.readTextFileSync(path);

/** A repository of the checkout as it stands, whether committed or not. */
async function snapshot() {
  const listing = ["ls-files", "-z", "--cached", "--others", "--exclude-standard"];
  const list = (args) => runProgram("git", args, { cwd: projectPath("") });
  const deleted = (await list(["ls-files", "-z", "--deleted"])).split("\0");
  for (const file of (await list(listing)).split("\0").filter((each) => !deleted.includes(each))) {
    Deno.mkdirSync(dirname(`${repository}/${file}`), { recursive: true });
    Deno.copyFileSync(projectPath(file), `${repository}/${file}`);
  }
  const author = ["-c", "user.name=test", "-c", "user.email=test@example.org"];
  for (const args of [["init"], ["add", "."], [...author, "commit", "-m", "Snapshot"]]) {
    await runProgram("git", args, { cwd: repository });
  }
}

/** A folder of shell scripts, to put on the PATH. */
function programs(name, scripts) {
  Deno.mkdirSync(`${home}/${name}`);
  for (const [program, text] of Object.entries(scripts)) {
    Deno.writeTextFileSync(`${home}/${name}/${program}`, `#!/bin/sh\n${text}\n`, { mode: 0o755 });
  }
  return `${home}/${name}:${Deno.env.get("PATH")}`;
}

function start(args, { route = "tarball", env, ...options } = {}) {
  const streams = { stdout: "piped", stderr: "piped" };
  return new Deno.Command(ROUTES[route], {
    args,
    ...streams,
    ...options,
    env: { NO_COLOR: "1", ...env },
  })
    .spawn();
}

async function finished(child) {
  const { code, signal, stdout, stderr } = await child.output();
  const text = (bytes) => new TextDecoder().decode(bytes);
  return { code, signal, stdout: text(stdout), stderr: text(stderr) };
}

async function succeeds(args, options) {
  const result = await finished(start(args, options));
  assert.equal(result.code, 0, result.stderr);
  return result;
}

before(async () => {
  await snapshot();
  const npm = (cwd, ...args) => runProgram("npm", [...args, "--prefer-offline"], { cwd });
  const tarball = (await npm(repository, "pack", "--silent", "--pack-destination", home)).trim();
  await npm(home, "install", "--global", "--prefix", `${home}/global`, `./${tarball}`);
  Deno.mkdirSync(project);
  Deno.writeTextFileSync(`${project}/package.json`, '{ "type": "module" }');
  // npm does not decode a git URL's path, so this one has a plain name.
  await inFolder({}, async (clone) => {
    await runProgram("git", ["clone", "--quiet", repository, clone]);
    await npm(project, "install", `git+file://${clone}`);
  });
  Deno.removeSync(repository, { recursive: true });
});

after(() => Deno.removeSync(home, { recursive: true }));

for (const route of Object.keys(ROUTES)) {
  test(`installed by ${route}, it starts a study and runs it on workers`, () =>
    // Neither the user's own Deno project nor an empty cache may matter.
    inFolder({ "deno.json": '{ "imports": { "chevrotain": "./no.js" } }' }, async (cwd) => {
      const options = { route, cwd, env: { DENO_DIR: `${cwd}/cache` } };
      await succeeds(["init", "first"], options);
      await succeeds(["run", "first/study.lat", "--jobs", "2"], options);
      assert.equal(storedRows(`${cwd}/out/study`), 12);
      assert.match(read(`${cwd}/out/study/sweep.svg`), /kelvin/);
      assert.deepEqual(globSync("cache/npm/*", { cwd }), [], "no package was fetched");
    }));

  test(`installed by ${route}, it gives the checkout's results for an example with Wasm`, () =>
    inFolder({}, async (cwd) => {
      const args = ["run", projectPath("examples/filled-lug.lat"), "--json"];
      const { stdout } = await succeeds(args, { route, cwd });
      assert.deepEqual(JSON.parse(stdout), JSON.parse((await lat(args, { cwd })).stdout));
    }));
}

const NEWER = `
  let sheet = tpms(gyroid, 4 mm, 1, thickness: 0.6 mm)
  lattice core { cell: bcc, size: 4 mm, count: 1, diameter: 0.6 mm }
  let squeezed = crush(core, ti64, 5%)
  let job = build(sheet, strut_recipe(style(200 W, 1000 mm/s)), 0.5 mm)
  print solid: compression_test(sheet, ti64, voxel: 0.4 mm).modulus
  print joints: homogenize(core, ti64, joints: "solid").young
  print foam: voronoi(box(10 mm), 30, 0.3 mm).length
  print peak: squeezed.peak_force
  export plot(squeezed) to "curve.png"
  export plot(squeezed) to "curve.xlsx"
  export sheet to "sheet.stl"
  export job to "job.ovf"`;

for (const route of Object.keys(ROUTES)) {
  test(`installed by ${route}, sheets, solids, crushes and plots are the checkout's`, () =>
    inFolder({ "a.lat": NEWER }, async (cwd) => {
      const args = ["run", "a.lat", "--json", "--out"];
      const { stdout } = await succeeds([...args, "installed"], { route, cwd });
      const own = await lat([...args, "checkout"], { cwd });
      assert.deepEqual(JSON.parse(stdout).values, JSON.parse(own.stdout).values);
      for (const file of ["curve.png", "sheet.stl", "job.ovf"]) {
        const [a, b] = ["installed", "checkout"].map((at) =>
          Deno.readFileSync(`${cwd}/${at}/${file}`)
        );
        assert.ok(Buffer.from(a).equals(b), file);
      }
    }));
}

test("the packages that are loaded on first use work under the launcher's permissions", () =>
  inFolder({
    "write.lat": `
      lattice core { cell: bcc, size: 4 mm, count: 1, diameter: 1 mm }
      export core to "core.3mf"
      export core to "core.png"
      export core to "core.html"
      export table({ a: [1, 2] }) to "a.xlsx"`,
    "read.lat": `
      expect read_table("out/write/a.xlsx").a == [1, 2]
      expect read_lattice("out/write/core.3mf").strut_count == 8
      expect offset(region([[0, 0], [4, 0], [4, 4], [0, 4]]), -1 mm).area == 4 mm^2 within 0.1%`,
  }, async (cwd) => {
    await succeeds(["run", "write.lat"], { cwd });
    await succeeds(["run", "read.lat"], { cwd });
    await lat(["run", "write.lat", "--out", "checkout"], { cwd });
    assert.ok(read(`${cwd}/out/write/core.html`) === read(`${cwd}/checkout/core.html`));
  }));

test("fmt, doc, check and lsp work, and exit codes come through", () =>
  inFolder({ "a, b/fails.lat": "expect 1==2", "faulty.lat": "print a: b" }, async (folder) => {
    const cwd = `${folder}/a, b`;
    const code = async (...args) => (await finished(start(args, { cwd }))).code;
    assert.equal(await code("fmt", "--check"), 1);
    await succeeds(["fmt", "fails.lat"], { cwd });
    assert.equal(read(`${cwd}/fails.lat`), "expect 1 == 2\n");
    assert.equal(await code("run", "fails.lat"), 1);
    assert.equal(await code("check", "../faulty.lat"), 2);
    assert.match((await succeeds(["doc", "lattice"])).stdout, /diameter/);
    assert.match((await succeeds(["--help"])).stdout, /lsp/);

    const client = new Client(cwd, [ROUTES.tarball, "lsp"]);
    await client.start();
    assert.match((await client.ask("hover", "print a: b‸cc")).contents.value, /Body-centred/);
    assert.equal(await client.stop(), 0);
  }));

test("view serves its page, and leaves no temporary folder", () =>
  inFolder({ "a.lat": SLOW_STUDY.replace("20000", "2"), "tmp/kept": "" }, async (cwd) => {
    const child = start(["view", "a.lat"], { cwd, env: { TMPDIR: `${cwd}/tmp` } });
    try {
      const reader = child.stdout.getReader();
      const [address] = /http\S+/.exec(new TextDecoder().decode((await reader.read()).value));
      reader.releaseLock();
      assert.match(await (await fetch(address)).text(), /<title>a\.lat/);
      await until(() => storedRows(`${cwd}/tmp`) === 12, 60);
    } finally {
      child.kill("SIGINT");
    }
    assert.equal((await finished(child)).code, 0);
    assert.deepEqual(Array.from(Deno.readDirSync(`${cwd}/tmp`), ({ name }) => name), ["kept"]);
  }));

test("view draws lattices and plots under the launcher's permissions, and follows a save", () => {
  const script = `
    lattice core { cell: bcc, size: 4 mm, count: 1, diameter: 1 mm }
    build job { of: core, recipe: recipe(), layer: 1 mm }
    let chart = plot(job.layers, "z", "hatch_length")`;
  const installed = (args, options) => ({ spawn: () => start(args, options) });
  return inView({ "a.lat": script }, ["a.lat"], async (view) => {
    const { messages, exhibits } = await view.nextPage();
    assert.deepEqual([messages, exhibits.map(({ kind }) => kind)], [[], ["space", "plan", "plot"]]);
    view.save("a.lat", script.replace("count: 1", "count: 2"));
    assert.equal((await view.nextPage()).exhibits[0].rods.radii.length, 64);
  }, installed);
});

for (const signal of ["SIGINT", "SIGTERM"]) {
  test(`${signal} reaches the run, and the launcher dies of it too`, () =>
    inFolder({ "a.lat": SLOW_STUDY.replace("20000", "200000") }, async (cwd) => {
      const child = start(["run", "a.lat"], { cwd });
      await until(() => storedRows(`${cwd}/out`) > 0);
      child.kill(signal);
      const result = await finished(child);
      assert.match(result.stderr, /Interrupted/);
      assert.equal(result.signal, signal);
    }));
}

test("the job script for Slurm runs the installed package", async () => {
  const PATH = programs("slurm", {
    sbatch:
      `[ "$1" = --version ] && exit; for last; do :; done; SLURM_ARRAY_TASK_ID=0 sh "$last" && echo 7`,
    scontrol: "echo MaxArraySize = 1",
    squeue: "",
    scancel: "",
  });
  for (const loader of [{}, { LD_LIBRARY_PATH: home }]) {
    await inFolder({ "a.lat": SLOW_STUDY.replace("20000", "2") }, async (cwd) => {
      const env = { PATH, ...loader };
      const { stderr } = await succeeds(["run", "a.lat", "--on", "slurm"], { cwd, env });
      assert.match(stderr, /submitted 12 rows as job 7/);
      assert.equal(storedRows(`${cwd}/out`), 12);
    });
  }
});

test("a Deno that is too old or broken gives way to the pinned one", async () => {
  for (const [name, deno] of Object.entries({ old: "echo deno 1.46.3", broken: "exit 127" })) {
    const { stdout } = await succeeds(["--version"], { env: { PATH: programs(name, { deno }) } });
    assert.match(stdout, /^lat \d/);
  }
  const PATH = programs("offline", { deno: "echo deno 2.9.5", npx: "exit 1" });
  const { code, stderr } = await finished(start(["--version"], { env: { PATH } }));
  assert.equal(code, 2);
  assert.match(stderr, /needs Deno 2\.9\.6 or later; the one on the PATH is 2\.9\.5/);
});

test("a second project imports the module, with types", async () => {
  const program = `
    import { box, run, type RunResult } from "@lat/lat";
    const result: RunResult = await run(${
    JSON.stringify(SLOW_STUDY.replace("20000", "2"))
  }, { jobs: 2 });
    const { named } = await run("let depth = 3 mm", { named: true });
    const volume: number = await box([1, 2, named.depth]).volume;
    console.log(result.exitCode, result.files.length, volume);`;
  const deno = (...args) =>
    runProgram(Deno.execPath(), args, { cwd: project, env: { NO_COLOR: "1" } });
  Deno.writeTextFileSync(`${project}/main.ts`, program);
  assert.equal(
    await deno("run", "--check", "--allow-read", "--allow-write=out", "--allow-env", "main.ts"),
    "0 1 6\n",
  );
  Deno.writeTextFileSync(`${project}/wrong.ts`, program.replace("jobs: 2", 'jobs: "two"'));
  await assert.rejects(deno("check", "wrong.ts"), /'string' is not assignable to type 'number'/);
});
