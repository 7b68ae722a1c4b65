import assert from "node:assert/strict";
import { test } from "node:test";
import { assertClose } from "../support/close.ts";
import { assertRefused, runScript, tryScript } from "../support/script.ts";

const BLOCK = "lattice block { cell: cubic, size: 5 mm, count: [2, 2, 3], radius: 0.25 mm }\n";
const SWAY = "boundary(fix(zmin), force(zmax, fx: 1 N))";
const ROD_AREA = Math.PI * 0.25 ** 2;

function solving(conditions, of = "block", material = "ti64") {
  return `${BLOCK}print u: static(${of}, ${material}, boundary(${conditions})).max_displacement`;
}

test("a compression test of upright rods gives their stiffness, modulus and yield force", async () => {
  for (const platens of ["bonded", "frictionless"]) {
    const { values } = await runScript(`${BLOCK}
      compression_test t { of: block, material: ti64, strain: 0.2%, platens: "${platens}" }
      print found: [t.modulus, t.stiffness, t.force, t.yield_force, t.curve.force[5], t.area]
      print across: compression_test(block, ti64, axis: "x", area: 75 mm^2).modulus`);
    const rigidity = 9 * ROD_AREA * 110_000;
    [rigidity / 100, rigidity / 15, rigidity / 500, 9 * ROD_AREA * 940, rigidity / 1000, 100]
      .forEach((value, index) => assertClose(values.found[index], value, 1e-10));
    assertClose(values.across, 12 * ROD_AREA * 110_000 / 75, 1e-10);
  }
});

test("frictionless platens push only along their axis, and are softer than bonded ones", async () => {
  await runScript(`lattice block { cell: bcc, size: 4 mm, count: 3, diameter: 0.5 mm }
    let free = compression_test(block, ti64, platens: "frictionless")
    expect free.modulus < 0.9 * compression_test(block, ti64).modulus
    expect max([abs(f) for f in free.static.nodes.reaction_fx]) < 1e-8 * free.force
    expect max([abs(m) for m in free.static.nodes.reaction_mz]) < 1e-8 mm * free.force`);
});

test("several materials act in series", async () => {
  const { values } = await runScript(`
    lattice rods { cell: cubic, size: 5 mm, count: [1, 1, 2], radius: 0.25 mm, material_index: k }
    static pull { of: rods, material: [ti64, pa12], boundary: boundary(fix(zmin), force(zmax, fz: 4 N)) }
    print u: displacement(pull, zmax)[2]
    print factor: pull.yield_factor`);
  assertClose(values.u, 5 / ROD_AREA * (1 / 110_000 + 1 / 1700));
  assertClose(values.factor, 44 * ROD_AREA);
});

test("the order of sides matters on an L", async () => {
  const { values } = await runScript(`
    lattice ell { cell: bcc, size: 1 mm, count: [4, 1, 4], radius: 0.1 mm, erase: x > 2 mm and z > 2 mm }
    static place { of: ell, material: ti64, boundary: displace(true, ux: x, uy: y, uz: z) }
    print step: displacement(place, extreme_cells(ell, ["xmax", "zmax"]))
    print top: displacement(place, extreme_cells(ell, ["zmax", "xmax"]))
    print inner: displacement(place, extreme_cells(ell, ["xmin", "zmin"], faces: "xmax"))`);
  assertClose([values.step, values.top, values.inner], [[4, 0.5, 2], [2, 0.5, 4], [1, 0.5, 0.5]]);
});

test("an imposed turn is read in degrees and given back in them", async () => {
  await runScript(
    `${BLOCK}let twist = static(block, ti64, boundary(fix(zmin), displace(zmax, rz: 2 deg)))
    expect rotation(twist, zmax)[2] == 2 deg within 1e-9%
    expect max(twist.nodes.rz) == 2 deg within 1e-9%`,
  );
});

test("joint zones that do not fit are shortened, with a warning", async () => {
  const { values, diagnostics } = await runScript(`
    lattice stubby { cell: cubic, size: 1 mm, count: 1, radius: 0.6 mm }
    fn modulus(joints) = compression_test(stubby, ti64, joints: joints).modulus
    print gain: modulus("stiffened") / modulus("plain")`);
  assertClose(values.gain, 1.5 ** 2);
  assert.match(diagnostics[0].rendered, /joint zones of 12 of 12 struts/);
});

const REFUSALS = [
  [solving("force(zmax, fz: 1 N)"), /the lattice has no support/],
  [solving("displace(zmin, uz: 0)"), /can slide along x and y/],
  [
    solving("displace(xmax and zmin, ux: 0, uy: 0, uz: 0)"),
    /can turn about the line along \(0, -?1, 0\) through \(10, 5, 0\)/,
  ],
  [
    solving("fix(xmin)", "block + translate(block, [20 mm, 0, 0])"),
    /piece of 36 nodes from \(20, 0, 0\) to \(30, 10, 15\) has no support/,
  ],
  [
    solving("fix(zmin), displace(xmax, ux: 0.1 mm)"),
    /`ux` is held at 0 mm and at 0.1 mm on the node at \(10, 0, 0\)/,
  ],
  [solving("fix(zmin), force(zmin, fz: 1 N)"), /`fz` acts only on nodes whose `uz` is held/],
  [solving("fix(zmin), force(z > 1 m, fz: 1 N)"), /in a force, this selects no node/],
  [solving("fix(zmin), displace(zmax)"), /`displace` needs at least one of/],
  [solving("fix(zmin), displace(zmax, uz: 1 mm^2 / x)"), /`uz` is Infinity at \(0, \d+, 15\)/],
  [solving("fix(zmin), force(zmax, fz: 1e300 N)"), /too large/],
  [solving('fix(extreme_cells(block, ["xmin", "xmax"]))'), /no node lies on both xmin and xmax/],
  [solving("fix(zmin)", "block", "material(-1 GPa, 0.3)"), /Young's modulus must be a positive/],
  [solving("fix(zmin)", "block", "material(1 GPa, 0.6)"), /Poisson's ratio must be above -1/],
  [solving("fix(zmin)", "block", "material(1 GPa, 0.3, 4430)"), /density of 4430 g\/cm\^3/],
  [solving("fix(zmin)", "block", "material(110, 0.3, 4, 900)"), /must be below Young's modulus/],
  [solving("fix(zmin)", "block", "[ti64, pa12]"), /of one material, but 2 were given/],
  [solving("fix(zmin), self_weight()", "block", "material(1, 0.3)"), /self-weight needs a density/],
  [
    `${BLOCK}print f: modal(block, material(1, 0.3), fix(zmin)).strut_mass`,
    /vibration needs a density/,
  ],
  [
    `${BLOCK}print f: buckling(block, ti64, boundary(fix(zmin), force(zmax, fz: 1 N))).factors`,
    /compress no strut/,
  ],
  [
    `${BLOCK}print f: buckling(block, ti64, displace(zmin, 1 mm, 0, 0, 0, 0, 0)).factors`,
    /nothing can buckle/,
  ],
  [
    `print e: homogenize(lattice(bcc, 1 mm, 1, radius: 1e-9 mm), ti64).young`,
    /round-off swamps/,
  ],
  [
    `lattice hair { cell: bcc, size: 1 mm, count: [20, 1, 1], radius: 1e-9 mm }
    print u: static(hair, ti64, boundary(fix(xmin), force(xmax, fz: 1 N))).max_displacement`,
    /differ too much for double precision/,
  ],
  [
    `let uneven = lattice(kelvin, 2 mm, 3, 0.3 mm * 10^(-5 * random_field("point")))
    export static(uneven, ti64, ${SWAY}, solver: "iterative") to "report.csv"`,
    /out of balance by .* of its loads|of the load unbalanced|iterative solver did not converge/,
  ],
];

for (const [script, pattern] of REFUSALS) {
  test(`refused: ${pattern.source}`, async () => void await assertRefused(script, pattern));
}

const WARNINGS = [
  ["material(110e9, 0.3)", /no material has a modulus of 1.10e\+11 MPa/],
  ["material(110 GPa, 0.3, 4.43e-9)", /as light as 4.43e-9 g\/cm\^3/],
  ["mass(box(1 mm), 4.43e-9)", /as light as/],
  [
    `static(read_lattice("twice.lattice"), ti64, ${SWAY})`,
    /1 of 2 struts repeat another.*at \(0, 0, 2.5\)/,
  ],
  [
    "homogenize(lattice(cubic, 2 mm, 1, 0.2 mm) + lattice(bcc, 1 mm, 2, 0.2 mm), ti64)",
    /no cells.*\(2, 2, 2\) mm/,
  ],
];

for (const [expression, pattern] of WARNINGS) {
  test(`warned: ${pattern.source}`, async () => {
    const files = { "twice.lattice": "2\n2\n0,0,0,0\n0,0,5,0\n1,2,0.5\n2,1,0.5\n" };
    const { diagnostics } = await runScript(`print result: ${expression}`, { files });
    assert.match(diagnostics.map(({ message }) => message).join("\n"), pattern);
  });
}

for (const solver of ["direct", "iterative", "cells"]) {
  test(`the ${solver} solver's unbalanced answer reaches no report`, async () => {
    const { exitCode, files, diagnostics } = await tryScript(
      `let hairs = lattice(bcc, 2 mm, 4, 1e-6 mm)
       export static(hairs, ti64, ${SWAY}, solver: "${solver}") to "report.xlsx"`,
    );
    assert.deepEqual([exitCode, files], [2, []]);
    assert.match(diagnostics[0].message, /out of balance|of the load unbalanced|round-off swamps/);
  });
}

test("the iterative solver stops at the tolerance that a script gives it", async () => {
  const solve = (settings) =>
    `static(arm, ti64, bend, joints: "plain", solver: "iterative"${settings})`;
  const model = `
    lattice arm { cell: bcc, size: 1 mm, count: [8, 3, 3], radius: 0.04 mm }
    boundary bend { fix(xmin), force(xmax, fz: -0.001 N) }`;
  await runScript(`${model}
    let loose = ${solve(", tolerance: 0.01")}
    let tight = ${solve(", tolerance: 1e-10")}
    expect loose.residual > 0.001 and loose.residual <= 0.01
    expect tight.residual < 2e-10
    expect loose.compliance == tight.compliance within 1%
  `);
  await assertRefused(
    `${model}\nprint c: ${solve(", max_iterations: 2")}.compliance`,
    /in 2 iterations/,
  );
});
