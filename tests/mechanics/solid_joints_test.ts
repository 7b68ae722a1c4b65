import { test } from "node:test";
import assert from "node:assert/strict";
import { assertClose } from "../support/close.ts";
import { assertRefused, runScript } from "../support/script.ts";

const SOLID = 'joints: "solid"';

test("a cubic cell at 20% has the constants of a solid model, in any size, turn and count", async () => {
  const { values, diagnostics } = await runScript(`let unit = material(1 MPa, 0.3)
    print one: homogenize(lattice(cubic, 1 mm, 1, 0.3247 mm), unit, ${SOLID}).stiffness
    let turned = rotate(lattice(cubic, 3 mm, 2, 3 * 0.3247 mm), [0, 0, 90 deg])
    print many: homogenize(turned, unit, ${SOLID}).stiffness`);
  // Quadratic tetrahedra on the true union, good to 1%. Plain joints are 49% too soft in shear.
  const [[c11, c12]] = values.one;
  assertClose([c11, (c11 + 2 * c12) / 3, values.one[3][3]], [0.09204, 0.03636, 0.005185], 0.05);
  assertClose(values.many.flat(), values.one.flat(), 1e-6, 1e-9);
  assert.deepEqual(diagnostics, []);
});

test("a straight strut has no joints, however it is divided", async () => {
  const { values } = await runScript(
    `let rod = lattice(cell([[0, 0, 0, 0, 0, 1]]), 5 mm, [1, 1, 4], 1 mm)
    boundary tip { fix(zmin), force(zmax, fx: 1 N) }
    print both: [static(rod, ti64, tip, joints: j).compliance for j in ["plain", "solid"]]`,
  );
  assertClose(values.both[1], values.both[0], 1e-9);
});

test("solvers agree, and the struts' forces and energies balance the load", async () => {
  const { values } = await runScript(`let block = lattice(cubic, 2 mm, 2, 0.5 mm + 0.01 * z)
    boundary side { fix(zmin), force(zmax, fx: 9 N, fz: -18 N) }
    let a = static(block, ti64, side, ${SOLID}, solver: "direct")
    let b = static(block, ti64, side, ${SOLID}, solver: "iterative")
    print energies: [b.strain_energy, a.compliance / 2, sum(a.struts.strain_energy)] / a.strain_energy
    print held: reaction(a, zmin)`);
  assertClose(values.energies, [1, 1, 1], 1e-6);
  assertClose(values.held, [-9, 0, 18], 1e-7, 1e-7);
});

test("joints that run into each other are warned of, and what cannot hold them refuses", async () => {
  const { diagnostics } = await runScript(
    `print e: homogenize(lattice(cubic, 1 mm, 1, 0.5 mm, ball: 1.2 mm), ti64, ${SOLID}).young`,
  );
  assert.ok(
    diagnostics.some(({ message, hint }) =>
      /run into each other/.test(message) && /model: "solid"/.test(hint)
    ),
  );
  await assertRefused(
    `export lattice(cubic, 2 mm, 1, 0.4 mm) to "a.inp" { material: ti64, ${SOLID} }`,
    /cannot hold solid joints/,
  );
});

test("a free bar one cell wide vibrates as its solid does, whose mass is far from even", async () => {
  const { values } = await runScript(`
    let metal = material(110 GPa, 0.3, 4.43 g/cm^3)
    print f: modal(lattice(bcc, 4 mm, [3, 1, 1], 0.9 mm), metal, count: 6, joints: "solid").frequencies`);
  // CalculiX, on 11,185 quadratic tetrahedra that Gmsh made of the struts and their round ends.
  [23028, 23072, 23305, 40309, 44456, 44633].forEach((hertz, n) =>
    assertClose(values.f[n], hertz, 0.03)
  );
});

test("a specimen so short that its ends rule it is warned of", async () => {
  const said = async (count, platens) =>
    (await runScript(
      `print e: compression_test(lattice(bcc, 4 mm, [1, 1, ${count}], 0.6 mm), ti64, platens: "${platens}", joints: "solid").modulus`,
    )).diagnostics.map(({ message }) => message).join();
  assert.match(await said(1, "bonded"), /^100% of the struts end aslant/);
  assert.match(await said(3, "frictionless"), /^33% of the struts end aslant/);
  assert.equal(await said(3, "bonded"), "");
});
