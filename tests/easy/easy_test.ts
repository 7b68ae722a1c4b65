import { test } from "node:test";
import assert from "node:assert/strict";
import { join } from "node:path";
import * as lat from "../../mod.ts";
import { library } from "../../stdlib/library.ts";
import { easyFiles, exportedName, LEFT_OUT } from "../project/easy.ts";
import { inFolder, projectPath } from "../support/script.ts";

const { cells, materials, lattice, expr } = lat;
const near = (found, wanted, share = 1e-9) =>
  assert.ok(Math.abs(found - wanted) <= share * Math.abs(wanted), `${found} is not ${wanted}`);
const refused = (work, message) =>
  assert.rejects(async () => await work, (error) => {
    assert.ok(error instanceof lat.InputError, String(error));
    assert.match(error.message, message);
    return true;
  });
const cube = (diameter) => lattice(cells.bcc, { size: 4, count: 1, diameter });
/** Eight struts, each half a body diagonal. */
const cubeVolume = (diameter) => 8 * 2 * Math.sqrt(3) * Math.PI * diameter ** 2 / 4;

test("the declarations are up to date; `deno task reference` writes them", async () => {
  for (const [path, text] of Object.entries(await easyFiles())) {
    assert.ok(Deno.readTextFileSync(projectPath(path)) === text, path);
  }
});

test("every builtin but arithmetic is in the easy level", () => {
  for (const { kind, name } of library.names.values()) {
    if (kind !== "builtin" || LEFT_OUT.has(name)) continue;
    assert.equal(typeof lat.easy[exportedName(name)], "function", name);
  }
});

test("a function is a field, and the answer is the script's", async () => {
  const core = lattice(cells.bcc, { size: 4, count: 2, diameter: ({ z }) => 0.2 + 0.01 * z });
  const loads = [lat.fix("zmin"), lat.force(({ z }) => z > 7.9, { fz: "-0.002 kN" })];
  const press = lat.solve(core, materials.ti64, loads);
  const { values } = await lat.run(`
    lattice core { cell: bcc, size: 4 mm, count: 2, diameter: 0.2 mm + 0.01 * z }
    print work: static(core, ti64, boundary(fix(zmin), force(zmax, fz: -2 N))).compliance`);
  near(await press.compliance, values.work);
  near(await lat.reaction(press, "zmin")[2], 2);
});

test("a function may read the cell's index, but not on the sly", async () => {
  const row = (diameter) => lattice(cells.bcc, { size: 4, count: [2, 1, 1], diameter });
  near(await row(({ i }) => 0.3 + 0.2 * i).strutVolume, cubeVolume(0.3) + cubeVolume(0.5));
  await refused(row((at) => at.x > 4 ? 0.3 + at.i : 0.3), /must always do so/);
});

test("plain numbers are in the reference's units, in and out", async () => {
  const turned = lat.rotate(lat.box([2, 1, 1]), [0, 0, 90]);
  near(await turned.size[1], 2);
  near(await lat.style({ power: 200 }).power, 200);
  near(await lat.inUnit(lat.material({ young: "2 GPa", poisson: 0.3 }).young, "MPa"), 2000);
  const density = await lat.inUnit(materials.ti64.density, "g/cm^3");
  near(await lat.mass(lat.box(10), materials.ti64), density);
  const [easy, written] = [cells.reentrant({ angle: 15 }), expr`reentrant(angle: 15 deg)`];
  const lengthOf = (cell) => lattice(cell, { size: 1, count: 1, diameter: 0.1 }).length;
  near(await lengthOf(easy), await lengthOf(written));
});

test("arguments are taken as they were at the call", async () => {
  const size = [1, 2, 3], block = lat.box(size);
  size[0] = 9;
  near(await block.volume, 6);
});

test("a study and a search call functions of the row", async () => {
  const table = lat.study({ d: ["0.2 mm", "0.4 mm"], cell: [cells.bcc] }, ({ d, cell }) => ({
    volume: lattice(cell, { size: 4, count: 1, diameter: d }).strutVolume,
  }));
  near(await table.volume[1], cubeVolume(0.4));
  assert.deepEqual(await table.cell, ["bcc", "bcc"]);
  const { columns } = await lat.toEngine(table);
  assert.deepEqual(columns.map(({ unit }) => unit), ["mm", undefined, "mm^3"]);
  const thickest = lat.optimize({ d: [0.2, 1] }, {
    maximize: ({ d }) => d,
    subjectTo: [({ d }) => cube(d).strutVolume, "<=", cubeVolume(0.6)],
  });
  near(await thickest.best.d, 0.6, 1e-3);
});

test("`save` writes with options, and spares an input", () =>
  inFolder({}, async (folder) => {
    const path = join(folder, "parts", "block.stl");
    assert.deepEqual(await lat.save(path, lat.box([1, 2, 3])), [path]);
    near(lat.meshVolume(await lat.toEngine(lat.readPart(path))), 6);
    await refused(lat.save(path, lat.scale(lat.readPart(path), 2)), /is an input/);
    await lat.save(path, lat.box(2));
    near(await lat.readPart(path).volume, 8);
    await lat.save(join(folder, "a.html"), { block: lat.box(2) }, { title: "A block" });
    assert.match(Deno.readTextFileSync(join(folder, "a.html")), /A block/);
    await refused(lat.save(path, lat.box(2), { colour: 1 }), /no parameter `colour`/);
    await refused(lat.save(join(folder, "a.cli"), materials.ti64), /cannot be written as/);
  }));

test("a shared name calls the engine for the engine's data", async () => {
  assert.ok(Array.from(lat.rotation([0, 0, 1])).every(Number.isFinite));
  const data = await lat.toEngine(cube(0.2));
  assert.equal(lat.strutCount(lat.splitCrossings(data)), 8);
  assert.equal(await lat.splitCrossings(lat.fromEngine("lattice", data)).strutCount, 8);
});

test("`run` hands back what a script named", async () => {
  const script = "param d = 1 mm\nlattice core { cell: bcc, size: 4 mm, count: 1, diameter: d }";
  const { named } = await lat.run(script, { named: true, set: { d: "0.3 mm" } });
  assert.equal(await named.d, 0.3);
  near(await lat.scale(named.core, 1).strutVolume, cubeVolume(0.3));
  assert.ok(!("named" in await lat.run(script)));
});

test("bad arguments throw an InputError that names the call and its line", async () => {
  await refused(lattice(cells.bcc, { size: 4, cont: 1 }), /^lattice: .*`cont`[^]*`count`/);
  await refused(cube(NaN), /`diameter` cannot be or hold NaN/);
  await refused(cube("2 N"), /needs a length/);
  await refused(cube(() => undefined), /must give a number/);
  await refused(cube(0.2).strutCont, /has no `strut_cont`/);
  await refused(lat.solve(materials.ti64), /^solve: /);
  await refused(expr`1 mm + ${materials.ti64.young}`, /cannot mix/);
  await refused(lat.inUnit(cube(0.2).strutCount, "mm"), /cannot be given in mm/);
  await refused(lat.fromEngine("part", {}), /not the engine's data/);
  assert.throws(() => cube(0.2).length > 1, /`await` it/);
  assert.match(await cube(-1).catch(({ stack }) => stack), /easy_test\.ts/);
});

test("a table's cells may be amounts or empty, and a misspelt option of run is warned of", async () => {
  const t = lat.table({ d: ["300 um", "0.4 mm", "0.5 mm"], e: [1, NaN, 3] });
  assert.deepEqual(await lat.filter(t, "d", { above: "350 um" }).d, [0.4, 0.5]);
  assert.deepEqual(await lat.table(await t.rows).rows, await t.rows);
  const { diagnostics: [{ message, hint }] } = await lat.run("param d = 1", { sets: { d: "2" } });
  assert.match(`${message} ${hint}`, /no option `sets`.*did you mean `set`/);
});
