import { test } from "node:test";
import assert from "node:assert/strict";
import { moduliOf, storedSolids } from "../../../bench/joints/moduli.ts";
import { Response } from "../../../engine/sizing/response.ts";
import { dot } from "../../../engine/linalg/vectors.ts";
import { at, hold, push, scattered, slopeAlong } from "../../sizing/support.ts";
import { block, CELLS } from "../../support/lattices.ts";
import { run } from "../../../mod.ts";
import { assertClose } from "../../support/close.ts";
import { sharedJson } from "../../support/external.ts";
import { runScript } from "../../support/script.ts";

const { cases } = sharedJson("reference/solids/expected.json");

for (const { id, given, expect } of cases.filter(({ id }) => /^elastic.*struts/.test(id))) {
  test(`solid joints are within 5% of ${id}`, async () => {
    const cell = `lattice(${given.cell}, 1 mm, 1, ${given.diameter} mm)`;
    const { values: { c } } = await runScript(
      `print c: homogenize(${cell}, material(1 MPa, 0.3), joints: "solid").stiffness`,
    );
    const [[a, b]] = c, young = (a - b) * (a + 2 * b) / (a + b);
    assertClose([young, c[3][3], (a + 2 * b) / 3], [expect.E, expect.C44, expect.K], 0.05);
  });
}

const SOLID = 'joints: "solid"';

for (const cell of ["kelvin", "diamond", "auxetic", "tall bcc", "bcc with balls", "mirrored 2"]) {
  test(`solid joints are within 5% of the solid model of ${cell} at 30%`, async () => {
    const solid = storedSolids().find((each) => each.cell === cell && each.density === 0.3);
    const { moduli, warnings } = await moduliOf(cell, solid.diameter, SOLID);
    assertClose(moduli.map((value, n) => value / solid.moduli[n]), moduli.map(() => 1), 0.05);
    assert.deepEqual(warnings, []);
  });
}

test("graded balls and cells count, whichever way up the specimen stands", async () => {
  const { values: { balls, cells } } = await runScript(`
    fn modulus(of) = compression_test(of, ti64, ${SOLID}).modulus
    fn balled(low, high) = lattice(cubic, 4 mm, [1, 1, 3], 0.9 mm, ball: if z < 6 mm then low else high)
    print balls: [modulus(balled(a, b)) for a in [1 mm, 1.1 mm] for b in [1 mm, 1.1 mm]]
    let column = lattice(bcc, [4 mm, 4 mm, 4 mm + 0.15 * z], [1, 1, 2], 0.8 mm)
    print cells: [modulus(column), modulus(rotate(column, [180 deg, 0, 0]))]`);
  assertClose(balls[1], balls[2], 1e-4);
  assert.ok(1.002 * balls[0] < balls[1] && 1.002 * balls[1] < balls[3], String(balls));
  assertClose(cells[0], cells[1], 2e-3);
});

test("the cell solver gives what the whole lattice does", async () => {
  const { values: { all } } = await runScript(`let arm = lattice(bcc, 2 mm, [3, 2, 2], 0.5 mm)
    boundary tip { fix(xmin), force(xmax, fz: -9 N), displace(ymax and x > 3 mm, uy: 2 um) }
    print all: [static(arm, ti64, tip, ${SOLID}, solver: s).strain_energy for s in ["direct", "cells"]]`);
  assertClose(all[1], all[0], 1e-8);
});

test("a condensed cell has the homogenized energy under a uniform strain, and none when it turns", async () => {
  const { values: { matrix, nodes, c } } = await runScript(
    `let unit = lattice(bcc, 1 mm, 1, 0.25 mm)
    let reduced = condense(unit, ti64, ${SOLID})
    print matrix: reduced.matrix
    print nodes: reduced.boundary_nodes
    print c: homogenize(unit, ti64, ${SOLID}).stiffness`,
  );
  const work = (motion) => {
    const u = nodes.flatMap(motion);
    return matrix.reduce((sum, row, i) => sum + u[i] * row.reduce((f, k, j) => f + k * u[j], 0), 0);
  };
  assertClose(work(([x]) => [x, 0, 0, 0, 0, 0]), c[0][0], 1e-7);
  assertClose(work(([x, y]) => [y / 2, x / 2, 0, 0, 0, 0]), c[5][5], 1e-7);
  assertClose(work(([x, y]) => [-y, x, 0, 0, 0, 1]), 0, 0, 1e-7 * c[0][0]);
});

test("struts that run through each other are warned of", async () => {
  const { diagnostics } = await runScript(
    `let posts = cell([[0, 0.5, 0, 1, 0.5, 1], [1, 0.55, 0, 0, 0.55, 1]])
    print e: compression_test(lattice(posts, 4 mm, 1, 0.4 mm), ti64, ${SOLID}).modulus`,
  );
  assert.ok(diagnostics.some(({ message }) => /2 of 2 struts checked run into/.test(message)));
});

test("threads do not change a bit", async () => {
  const script = `let block = lattice(bcc, 1 mm, 12, 0.15 mm + 0.004 * z)
    print e: compression_test(block, ti64, ${SOLID}).modulus`;
  const [one, three] = [await run(script, { jobs: 1 }), await run(script, { jobs: 3 })];
  assert.ok(one.values.e > 0);
  assert.equal(three.values.e, one.values.e);
});

test("sizing's slopes through solid joints match differences", () => {
  const lattice = block(CELLS.bcc, [2, 1, 1], { radius: 0.11 }), { length } = lattice.radii;
  const cases = [[hold(at("x", 0)), push(at("x", 2), 0.02, 0, -0.1, 0.01)]];
  const radii = scattered(length, 0.1, 0.12), direction = scattered(length, 0, 1, 7);
  const output = { on: at("x", 1), freedoms: [0, 2] }, material = { young: 1013, poisson: 0.3 };
  for (const objective of [{ kind: "compliance" }, { kind: "displacement", output }]) {
    const response = new Response(lattice, { material, cases, objective, joints: "solid" });
    response.useSolidJoints(lattice.radii);
    const expected = slopeAlong((x) => response.at(x).value, radii, direction);
    assertClose(dot(response.at(radii).gradient, direction), expected, 0.01);
  }
});

test("a sized lattice's figures are those that `static` gives with solid joints", async () => {
  const { values: { ratios } } = await runScript(`let arm = lattice(cubic, 4 mm, [3, 1, 1], 1 mm)
    boundary tip { fix(xmin), force(xmax, fz: -9 N) }
    sizing best { of: arm, material: ti64, boundary: tip, radius: [0.35 mm, 0.7 mm]
      max_density: arm.nominal_density, density: "nominal", tolerance: 0.1%, ${SOLID} }
    fn sag(of) = static(of, ti64, tip, ${SOLID}).compliance
    print ratios: [best.compliance / sag(best.lattice), best.history.objective[0] / sag(arm),
      best.compliance / sag(arm)]`);
  assertClose(ratios.slice(0, 2), [1, 1], 1e-5);
  assert.ok(ratios[2] < 0.99, String(ratios));
});
