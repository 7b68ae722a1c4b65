import assert from "node:assert/strict";
import { test } from "node:test";
import { assertClose } from "../../support/close.ts";
import { runProgram, runPython } from "../../support/external.ts";
import { inFolder, runScript } from "../../support/script.ts";

const ELL = `
  let ell = [box([8 mm, 2 mm, 2 mm]), box([2 mm, 2 mm, 4 mm], origin: [6 mm, 0, 2 mm])]
  let both = [material(2000 MPa, 0.3, 1 g/cm^3), material(500 MPa, 0.4, 2 g/cm^3)]\n`;

/** Runs a script that exports job.inp, then CalculiX, which also prints `request`. Gives its first rows of numbers. */
async function solveBoth(script, request = "") {
  const { values, written } = await runScript(ELL + script);
  const deck = new TextDecoder().decode(written["job.inp"]).replace(
    "*END STEP",
    `${request}*END STEP`,
  );
  const text = await inFolder({ "job.inp": deck }, async (cwd) => {
    assert.doesNotMatch(await runProgram("ccx", ["job"], { cwd }), /\*ERROR/);
    return Deno.readTextFileSync(`${cwd}/job.dat`);
  });
  const [block] = text.match(/(^ +(\d+ +)?(\S+E[-+]\d+ *)+\n)+/m);
  return {
    values,
    rows: block.trim().split("\n").map((row) => row.trim().split(/ +/).map(Number)),
  };
}

test("CalculiX finds the same energy on the exported bricks", async () => {
  const { values, rows } = await solveBoth(
    `boundary load { fix(xmin), force(zmax, fy: 1 N, mz: 2 N*mm), pressure(zmin, 0.1 MPa), self_weight([0, 1e7 mm/s^2, 0]) }
    let s = static(ell, both, load, voxel: 1 mm)
    print energy: s.strain_energy
    export s to "job.inp"`,
    "*EL PRINT,ELSET=EALL,TOTALS=ONLY\nELSE\n",
  );
  assertClose(rows[0][0], values.energy, 2e-5);
});

test("CalculiX finds the same frequencies", async () => {
  const { values, rows } = await solveBoth(
    'let m = modal(ell, both, fix(xmin), 4, voxel: 1 mm)\nprint hertz: m.frequencies\nexport m to "job.inp"',
  );
  assertClose(rows.map((row) => row[3]), values.hertz, 1e-4);
});

test("CalculiX finds the same frequencies with no supports", async () => {
  const { values, rows } = await solveBoth(
    'let m = modal(ell, both, count: 4, voxel: 1 mm)\nprint hertz: m.frequencies\nexport m to "job.inp"',
  );
  assertClose(rows.slice(6).map((row) => row[3]), values.hertz, 1e-4);
});

test("CalculiX finds the same stiffness from the periodic equations", async () => {
  const { values, rows } = await solveBoth(`
    let h = homogenize([box([2, 1, 3], origin: [1, 0, 0]), box(4 mm)], both, voxel: 1 mm)
    print direct: h.stiffness[0][0]
    export h to "job.inp"`);
  assertClose(2 * rows[0][0] / 64 / 0.01 ** 2, values.direct, 1e-5);
});

test("a deck of cut bricks is a little stiffer than the solid", async () => {
  const { values, rows } = await solveBoth(`
    let h = homogenize(tpms(schwarz_p, 1 mm, 1, level: 0, form: "network"), both[0], voxel: 0.125 mm)
    print direct: h.stiffness[0][0]
    export h to "job.inp"`);
  const excess = 2 * rows[0][0] / 0.01 ** 2 / values.direct - 1;
  assert.ok(excess > 0 && excess < 0.1, `${excess}`);
});

test("meshio reads the surface and the bricks", async () => {
  const { written } = await runScript(`${ELL}
    let t = compression_test(box(4 mm), both[0], platens: "frictionless")
    export t to "surface.vtu"
    export t to "grid.vtu" { grid: true }`);
  const text = await inFolder(written, (folder) =>
    runPython(
      `import sys, json, meshio
surface, grid = [meshio.read(sys.argv[1] + name) for name in ("/surface.vtu", "/grid.vtu")]
stress = surface.point_data["stress_zz (MPa)"]
misfit = abs(grid.point_data["displacement (mm)"][:, 2] + 0.01 * grid.points[:, 2]).max()
print(json.dumps([grid.cells[0].type, stress.min(), stress.max(), misfit]))`,
      folder,
    ));
  const [kind, least, most, misfit] = JSON.parse(text);
  assert.equal(kind, "hexahedron20");
  assertClose([least, most, misfit], [-20, -20, 0], 2e-3);
});
