import { test } from "node:test";
import assert from "node:assert/strict";
import { followPath } from "../../engine/fem/mod.ts";
import { assertClose } from "../support/close.ts";
import { assertRefused, runScript, tryScript } from "../support/script.ts";
import { frameOf, held, loaded, pathOf } from "./frames.ts";

const O = [0, 0, 0], _ = undefined;
const POST =
  "lattice post { cell: cell([[0.5, 0.5, 0, 0.5, 0.5, 1]]), size: 20 mm, count: 1, diameter: 1 mm }\n";

test("a shallow truss is followed through both its limit points", () => {
  // The load on von Mises's truss is a cubic in its deflection.
  const load = (u) => u * (u - 1) * (u - 2), slope = (u) => 3 * u * u - 6 * u + 2;
  let [u, factor, kept] = [0, 0, [0, 0]];
  const factors = [];
  const end = followPath({
    scales: Float64Array.of(1),
    move: (motion, rise) => (u += motion[0], factor += rise),
    trust: () => Infinity,
    keep: () => kept = [u, factor],
    revert: () => [u, factor] = kept,
    linearize: () => ({
      imbalance: Float64Array.of(factor - load(u)),
      load: Float64Array.of(1),
      isStable: slope(u) > 0,
      multiply: (motion) => Float64Array.of(slope(u) * motion[0]),
      precondition: (forces) => Float64Array.of(forces[0] / 2),
      [Symbol.dispose]() {},
    }),
  }, (reached) => void factors.push(reached));
  assert.deepEqual(end, { bifurcation: undefined });
  assertClose(load(u), 1, 1e-6);
  assertClose(Math.min(...factors), -2 / Math.sqrt(27), 1e-3);
});

test("the error falls with the square of the links' length", () => {
  const tip = [10, 0, 0], model = frameOf([O, tip], 0.1, { young: 1e5, poisson: 0.3 });
  const moment = Math.PI * 1e5 * Math.PI * 1e-4 / 4 / 10;
  const errors = [8, 16, 32].map((divisions) =>
    pathOf(model, [held(O), loaded(tip, [0, 0, 0, 0, -moment])], 1, { divisions }).at(-1).u[2] -
    20 / Math.PI
  );
  assertClose([errors[0] / errors[1], errors[1] / errors[2]], [4, 4], 0.15);
});

test("tension and torsion share one yield surface", () => {
  const tip = [2, 0, 0],
    model = frameOf([O, tip], 1, { young: 2e6, poisson: 0.3, yieldStrength: 100 });
  const end = (values) => pathOf(model, [held(O), held(tip, values)], 1, { divisions: 2 }).at(-1).r;
  const [Np, Tp] = [100 * Math.PI, 200 * Math.PI / Math.sqrt(27)];
  assertClose(end([_, _, _, 0.02])[3], Tp, 0.002);
  // With a stretch equal to the shear at the surface over the root of 3, each ring's share is known.
  const both = end([0.02 / Math.sqrt(3), _, _, 0.02]);
  assertClose(both[0], Np * 2 * (Math.SQRT2 - 1), 0.005);
  assertClose(both[3], Tp * (2 - Math.SQRT2), 0.005);
});

test("under a small load it is the linear analysis, with each joint model", async () => {
  const { values } = await runScript(`
    lattice block { cell: bcc, size: 4 mm, count: 1, diameter: 0.5 mm }
    boundary push { fix(zmin), force(zmax, fx: 1e-3 N, mz: 1e-3 N*mm) }
    fn both(joints) = [
      displacement(nonlinear(block, ti64, push, joints, divisions: 4), zmax)[0],
      displacement(static(block, ti64, push, joints), zmax)[0]]
    print plain: both("plain")
    print stiffened: both("stiffened")`);
  assertClose(values.plain[0], values.plain[1], 1e-4);
  assertClose(values.stiffened[0], values.stiffened[1], 0.005);
});

test("a bar hardens by its tangent modulus, its pairs or its tensile test", async () => {
  const strains = [0, 0.0005, 0.001, 0.002, 0.005, 0.02, 0.05, 0.1, 0.12];
  const rows = strains.map((e, n) =>
    `${100 * e},${n === 8 ? 100 : Math.min(2e5 * e, 400 + 1000 * e)}`
  );
  const { values } = await runScript(
    `${POST}
    fn pull(of) = reaction(nonlinear(post, of, boundary(fix(zmin), displace(zmax, uz: 1 mm)), divisions: 2), zmax)[2] / (pi / 4)
    print slope: pull(material(200 GPa, 0.3, yield_strength: 400 MPa, tangent_modulus: 1 GPa))
    print pairs: pull(material(200 GPa, 0.3, hardening: [[400 MPa, 0], [500 MPa, 0.01]]))
    print curve: material(200 GPa, 0.3, hardening: read_table("t.csv")).hardening`,
    { files: { "t.csv": `Strain (%),Stress (MPa)\n${rows.join("\n")}\n` } },
  );
  assertClose([values.slope, values.pairs], [400 + 1000 * 0.048, 500], 1e-5);
  assert.match(JSON.stringify(values.curve), /550/);
});

test("a load that cannot be carried keeps its path, and gives no end state", async () => {
  const script = `${POST}material soft { young: 200 GPa, poisson: 0.3, yield_strength: 100 MPa }
    nonlinear pulled { of: post, material: soft, boundary: boundary(fix(zmin), force(zmax, fz: 100 N)), divisions: 2 }\n`;
  const { values, diagnostics } = await runScript(
    `${script}print most: max(pulled.history.load_factor)`,
  );
  assertClose(values.most, Math.PI / 4, 1e-3);
  assert.match(diagnostics[0].message, /stopped at a load factor of 0.785/);
  await assertRefused(`${script}print u: displacement(pulled, zmax)`, /no end state/);
});

test("a perfect column past Euler's load is warned of", async () => {
  const { diagnostics } = await tryScript(`${POST}
    print end: nonlinear(post, tpu, boundary(fix(zmin), force(zmax, fz: -0.04 N)), divisions: 16).complete`);
  const [, factor] = /unstable from a load factor of about ([\d.]+)/.exec(diagnostics[0].message);
  assertClose(0.04 * Number(factor), Math.PI ** 3 * 60 / 64 / 1600, 0.02);
});

test("a material that cannot harden so is refused", async () => {
  await assertRefused("print m: material(1 GPa, 0.3, tangent_modulus: 1 MPa)", /no yield strength/);
  await assertRefused(
    "print m: material(1 GPa, 0.3, yield_strength: 9, tangent_modulus: 2 GPa)",
    /below Young's/,
  );
  await assertRefused(
    "print m: material(1 GPa, 0.3, hardening: [[0, 9 MPa]])",
    /each point has a stress/,
  );
  await assertRefused("print m: material(1 GPa, 0.3, hardening: [[9, 0], [10, 0]])", /must rise/);
});

test("a pinned tripod carries its load along its legs, and a mechanism is refused", async () => {
  const feet = [[3, 0, 0], [-1.5, 1.5 * Math.sqrt(3), 0], [-1.5, -1.5 * Math.sqrt(3), 0]];
  const top = [0, 0, 4], material = { young: 1e3, poisson: 0.3 };
  const model = frameOf([top, ...feet], 0.5, material, [0, 1, 2, 0, 0, 3]);
  const conditions = [...feet.map((foot) => held(foot, O)), held(top, [_, _, -1])];
  const { r } = pathOf(model, conditions, 0, { pinned: true, divisions: 1 }).at(-1);
  assertClose(-r[2], 3 * 250 * Math.PI * (1 - Math.sqrt(18) / 5) * Math.SQRT1_2, 1e-6);
  const pinned = (load) =>
    `${POST}print u: nonlinear(post, ti64, boundary(fix(zmin), force(zmax, ${load})), "pinned")`;
  await assertRefused(pinned("fx: 1 N"), /mechanism.*\(10, 10, 20\)/);
  await assertRefused(pinned("mx: 1 N*mm"), /no moment/);
});

test("a hinge with no hardening turns until it carries the load", () => {
  const top = [0, 0, 20],
    model = frameOf([O, top], 0.5, { young: 2e7, poisson: 0.3, yieldStrength: 400 });
  const { u } = pathOf(model, [held(O), loaded(top, [5, 0, 0])], 1, { divisions: 2 }).at(-1);
  assertClose(u[0], 20 * Math.sqrt(5) / 3, 0.02);
});

test("a toe in a tensile test leaves its yield strength as it is", async () => {
  const rows = Array.from({ length: 200 }, (_, n) => [n / 1e4, Math.min(20 * n, 380 + n)]);
  const table = (toe) => `strain,stress (MPa)\n${rows.map(([e, s]) => [e + toe, s]).join("\n")}\n`;
  const { values } = await runScript(
    `print strengths: [material(200 GPa, 0.3, hardening: read_table(name)).yield_strength
      for name in ["a.csv", "b.csv"]]`,
    { files: { "a.csv": table(0), "b.csv": table(0.004) } },
  );
  assertClose(values.strengths[1], values.strengths[0], 1e-6);
});
