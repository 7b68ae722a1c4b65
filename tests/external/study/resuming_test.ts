import assert from "node:assert/strict";
import { test } from "node:test";
import { inFolder, lat, latCommand } from "../../support/script.ts";
import { SLOW_STUDY, storedRows, until } from "../../support/studies.ts";

test("one worker, two, shards, and a kill and resume all give the same bytes", () =>
  inFolder({ "sweep.lat": SLOW_STUDY }, async (cwd) => {
    const finish = async (out, ...flags) => {
      const { code, stderr } = await lat(["run", "sweep.lat", "--out", out, ...flags], { cwd });
      assert.equal(code, 0, stderr);
      return { stderr, csv: Deno.readTextFileSync(`${cwd}/${out}/sweep.csv`) };
    };
    const { csv } = await finish("one", "--jobs", "1");
    assert.match(csv, /^\ufeff?d \(mm\),volume \(mm\^3\)/);
    assert.equal((await finish("two", "--jobs", "2")).csv, csv);

    for (const share of ["1/2", "2/2"]) {
      await lat(["run", "sweep.lat", "--out", "shards", "--shard", share], { cwd });
    }
    assert.throws(() => Deno.statSync(`${cwd}/shards/sweep.csv`));
    const gathered = await finish("shards");
    assert.match(gathered.stderr, /12 of 12 rows were in the store/);
    assert.equal(gathered.csv, csv);

    const child = latCommand(["run", "sweep.lat", "--out", "killed", "--jobs", "1"], { cwd })
      .spawn();
    await until(() => storedRows(`${cwd}/killed`) >= 2);
    child.kill("SIGKILL");
    await child.output();
    const stored = storedRows(`${cwd}/killed`);
    const resumed = await finish("killed");
    assert.match(resumed.stderr, new RegExp(`${stored} of 12 rows were in the store`));
    assert.equal(storedRows(`${cwd}/killed`), 12);
    assert.equal(resumed.csv, csv);
  }));
