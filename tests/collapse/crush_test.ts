import { test } from "node:test";
import assert from "node:assert/strict";
import { assertClose } from "../support/close.ts";
import { assertRefused, runScript } from "../support/script.ts";

const STEEL =
  "material steel { young: 200 GPa, poisson: 0.3, yield_strength: 400 MPa, density: 8 }\n";
const CELL = "lattice(bcc, 5 mm, 1, 0.6 mm)";

test("a bcc cell follows its hinge mechanism, and its energies add up", async () => {
  const { values, diagnostics, written } = await runScript(`${STEEL}
    crush test { of: ${CELL}, material: steel, strain: 4%, platens: "guided", joints: "plain", frames: 3 }
    print stresses: [stress_at(test, 2%), stress_at(test, 4%)]
    print shares: [test.balance, test.inertia_share, test.damping_share]
    export test to "crush.pvd"
    export test to "crush.png" { frames: true, size: [200, 150] }`);
  // Eight struts each turn two hinges; the lever grows as they flatten.
  const mechanism = (strain) =>
    4 * Math.SQRT2 / 3 * 0.12 ** 3 * 400 * Math.sqrt(2 / (3 - (1 - strain) ** 2));
  assertClose(values.stresses[0], mechanism(0.02), 0.02);
  assertClose(values.stresses[1], mechanism(0.04), 0.02);
  assert.ok(values.shares.every((share) => share < 0.02), `${values.shares}`);
  assert.deepEqual(diagnostics, []);
  assert.equal(Object.keys(written).length, 10);
  assert.match(
    new TextDecoder().decode(written["crush.pvd"]),
    /timestep="0.04" part="0" file="crush-003.vtu"/,
  );
});

test("its first slope is the linear one, along any axis and with each joint model", async () => {
  const { values } = await runScript(`${STEEL}
    lattice block { cell: bcc, size: [4 mm, 5 mm, 6 mm], count: 1, diameter: 0.6 mm }
    fn ratio(axis, joints) = crush(block, steel, 0.05%, joints: joints, axis: axis, bow: 0).force /
      compression_test(block, steel, 0.05%, axis, joints: joints).force
    print ratios: [ratio("x", "plain"), ratio("y", "stiffened"), ratio("z", "plain")]`);
  for (const ratio of values.ratios) assertClose(ratio, 1, 0.015);
});

test("a stiff block on sliding platens bears what it does on frictionless ones", async () => {
  const { values } = await runScript(`${STEEL}
    fn press(platens) = crush(lattice(bcc, 2 mm, 1, 0.7 mm), steel, 0.1%, platens, "stiffened", friction: 0)
    print ratio: press("sliding").force / press("frictionless").force`);
  assertClose(values.ratio, 1, 0.005);
});

test("explicit steps and arc length agree past a peak", async () => {
  const { values } = await runScript(`
    let still = displace(zmax, ux: 0, uy: 0, uz: -0.15 mm, rx: 0, ry: 0, rz: 0)
    let path = nonlinear(${CELL}, veroclear, boundary(fix(zmin), still), bow: 0.01, divisions: 4)
    let steel = nonlinear(${CELL}, ss316l, boundary(fix(zmin), still), bow: 0.01, divisions: 4)
    print ratios: [-reaction(each[0], zmax)[2] / crush(${CELL}, each[1], 3%, bow: 0.01, divisions: 4, speed: 0.1).force
      for each in [[path, veroclear], [steel, ss316l]]]`);
  for (const ratio of values.ratios) assertClose(ratio, 1, 0.02);
});

test("unloading is elastic, and reloading rejoins the curve", async () => {
  const { values } = await runScript(`${STEEL}
    let looped = crush(${CELL}, steel, 3%, "guided", unload_at: 2%)
    print gradients: [looped.elastic_gradient, looped.gradient]
    print forces: [looped.force, crush(${CELL}, steel, 3%, "guided").force]`);
  assertClose(values.gradients[0], values.gradients[1], 0.06);
  assertClose(values.forces[0], values.forces[1], 0.01);
});

test("a strut lying across another stops it", async () => {
  // Each platen carries a hoop. They are one piece only by a thin wire, which bears next to nothing.
  const hoops =
    `lattice(cell([[0, 0.5, 0, 0, 0.5, 0.4], [0, 0.5, 0.4, 1, 0.5, 0.4], [1, 0.5, 0.4, 1, 0.5, 0],
    [0.5, 0, 1, 0.5, 0, 0.6], [0.5, 0, 0.6, 0.5, 1, 0.6], [0.5, 1, 0.6, 0.5, 1, 1]]), 10 mm, 1, 1 mm)`;
  const { values } = await runScript(`${STEEL}
    let wire = lattice(cell([[0, 0.5, 0, 0.5, 0, 1]]), 10 mm, 1, 0.3 mm)
    crush test { of: ${hoops} + wire, material: steel, strain: 15%, area: 1 mm^2, speed: 2 }
    print forces: [stress_at(test, 9%), stress_at(test, 14%)]`);
  // They meet at 10%, and each then collapses as a clamped beam, under 8 Mp / L.
  assert.ok(values.forces[0] < 5);
  assertClose(values.forces[1], 8 * 400 / 6 / 10, 0.15);
});

test("brittle struts break, and the load is lost", async () => {
  const { values } = await runScript(`
    material brittle { young: 100 GPa, poisson: 0.3, yield_strength: 900 MPa, fracture_strain: 2% }
    crush test { of: ${CELL}, material: brittle, strain: 25%, platens: "guided" }
    print after: [test.broken_count, test.force / test.peak_force, test.balance]`);
  assert.ok(
    values.after[0] >= 4 && values.after[1] < 0.1 && values.after[2] < 0.02,
    `${values.after}`,
  );
});

test("a crush that cannot go on keeps its curve, and gives no end force", async () => {
  const script =
    "crush test { of: lattice(bcc, 2 mm, [1, 1, 2], 0.6 mm), material: veroclear, strain: 99% }\n";
  const { values, diagnostics } = await runScript(
    `${script}print so_far: [test.strain, test.efficiency]`,
  );
  assert.ok(values.so_far[0] > 0.6 && values.so_far[0] < 0.98);
  assert.ok(diagnostics.some(({ message }) => /stopped at a strain of \d+%: the /.test(message)));
  await assertRefused(`${script}print force: test.force`, /`force`/);
});

test("a seed gives its own bows, and the same ones in a study", async () => {
  const { values } = await runScript(
    `${STEEL}param seed = 1
    crush test { of: ${CELL}, material: steel, strain: 3%, bow: 0.02, seed: seed }
    print alone: test.force
    print rows: study({ seed: [1, 2] }, { force: test.force }).force`,
    { jobs: 1 },
  );
  assert.equal(values.rows[0], values.alone);
  assert.notEqual(values.rows[1], values.alone);
});

test("what beams cannot stand for is said", async () => {
  const { values, diagnostics } = await runScript(
    "print elastic: crush(lattice(bcc, 2 mm, 1, 0.8 mm), tpu, 1%).elastic",
  );
  assert.equal(values.elastic, true);
  assert.match(diagnostics.map(({ message }) => message).join(), /crushed as elastic.*too stocky/);
  await assertRefused("print c: crush(tpms(gyroid, 4 mm, 1, 0.4 mm), ti64, 1%)", /holds a sheet/);
  await assertRefused(`print c: crush(${CELL} + box(5 mm), ti64, 1%)`, /holds a skin/);
  await assertRefused("print c: crush(lattice(x_rods, 4, 2, 0.4), ti64, 1%)", /no load along z/);
  await assertRefused(`print c: crush(${CELL}, ti64, 1%).plateau_stress`, /plateau_stress/);
  await assertRefused(`print c: crush(${CELL}, ti64, 1%, unload_at: 2%)`, /at most 0.01/);
});
