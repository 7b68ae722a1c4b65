import { test } from "node:test";
import assert from "node:assert/strict";
import { interpolated } from "../../collapse/frames.ts";
import { guidedForce } from "./guided-strut.ts";
import { assertClose } from "../../support/close.ts";
import { sharedJson } from "../../support/external.ts";
import { runScript } from "../../support/script.ts";

const expected = sharedJson("reference/collapse/expected.json");
const STEEL =
  "material steel { young: 193 GPa, poisson: 0.3, yield_strength: 450 MPa, tangent_modulus: 995 MPa }\n";
/** Stiff enough to collapse before its shape changes, as limit analysis assumes. */
const RIGID = "material rigid { young: 4500 GPa, poisson: 0.3, yield_strength: 450 MPa }\n";

test("blocks reach their limit loads", async () => {
  for (const { cell, count, platens, force_N: [force] } of expected.block_limit_loads.values) {
    await runScript(
      `${RIGID}crush t { of: lattice(${cell}, 5 mm, ${count}, 0.6 mm), material: rigid, strain: 0.5%, platens: "${platens}" }
      expect t.peak_force == ${force} N within 3%`,
    );
  }
});

test("cells reach the endless lattice's collapse stress", async () => {
  // A strut on a face is shared by two cells: it has half the area where struts stretch, and half the
  // plastic moment where they bend. Where side nodes would turn, they are held, as symmetry holds them.
  const { values } = await runScript(`${RIGID}
    let on_face = max(abs(x), abs(y), abs(z)) > 2.49 mm
    fn one(of, share) = lattice(of, 5 mm, 1, if on_face then share * 0.5 mm else 0.5 mm, origin: [-2.5, -2.5, -2.5])
    fn guided(of, strain) = crush(of, rigid, strain, "guided", bow: 0).peak_force
    fn unturned(of, anchor) = -reaction(nonlinear(of, rigid, boundary(
      displace(z < 3 mm, rx: 0, ry: 0, rz: 0), displace(zmin, uz: 0), displace(zmax, uz: -0.005 mm),
      displace(zmin and anchor, ux: 0, uy: 0)), divisions: 2), zmax)[2]
    print bcc: guided(one(bcc, 1), 0.4%)
    print octet: guided(one(octet, 2^(-1/2)), 0.1%)
    print diamond: unturned(one(diamond, 1), x < -2 mm and y < -2 mm)
    print kelvin: unturned(one(kelvin, 2^(-1/3)), x < -1 mm)`);
  for (const [cell, share] of Object.entries(expected.lattice_closed_forms.at_d_over_a_0p1)) {
    assertClose(values[cell], 25 * 450 * share, 0.03, 0, cell);
  }
});

test("guided bcc follows the exact rod, which the peer's block of 8 elements a strut misses", async () => {
  const [fine, coarse] = expected.peer_curves.curves, strains = [0.01, 0.026, 0.03, 0.2];
  const { values } = await runScript(`${STEEL}
    crush t { of: lattice(bcc, 5 mm, 2, 0.6 mm), material: steel, strain: 20%, platens: "guided" }
    print forces: [stress_at(t, strain) * t.area for strain in [${strains}]]`);
  const cell = { size: 5, radius: 0.3, young: 193e3, tangent: 995, strength: 450 };
  strains.forEach((strain, n) => {
    const exact = 4 * guidedForce({ ...cell, shear: 0.9 * 193e3 / 2.6 }, strain);
    assertClose(values.forces[n], exact, 0.015, 0, `at ${strain}`);
  });
  // The peer has no shear. Its two curves are of one lattice, and only the finer is within 3%.
  const exact = guidedForce({ ...cell, shear: Infinity }, 0.026), at = fine.strain.indexOf(0.026);
  assertClose(fine.force_N[at], exact, 0.011);
  assert.ok(exact < 0.97 * coarse.force_N[at] / 4);
});

test("curves follow OpenSees's", async () => {
  const { curves } = expected.peer_curves;
  for (const peer of curves) {
    const { values } = await runScript(`${STEEL}crush t {
      of: lattice(${peer.cell}, 5 mm, ${JSON.stringify(peer.count)}, 0.6 mm), material: steel
      strain: ${
      peer.strain.at(-1)
    }, platens: "${peer.platens}", bow: ${peer.bow_over_length}, bow_towards: [1, 2, 3] }
      print strains: t.curve.strain\nprint forces: t.curve.force`);
    const [first, second] = peer.tolerance.match(/0\.\d+\b(?! on)/g).map(Number);
    const top = peer.force_N.indexOf(Math.max(...peer.force_N));
    peer.strain.forEach((strain, n) => {
      const force = interpolated(
        [...values.strains.keys()],
        (k) => values.strains[k],
        (k) => values.forces[k],
        strain,
      );
      const label = `${peer.cell} ${peer.count} at ${strain}`;
      if (peer.platens === "guided") {
        // Both are the endless lattice. Where the block's 8 elements a strut are over 1% above the
        // cell's 32, as the test above shows them to be wrong, the cell's curve serves for both.
        const finer = peer.count[0] ** 2 * curves[0].force_N[n];
        assertClose(
          force,
          peer.force_N[n] > 1.01 * finer ? finer : peer.force_N[n],
          strain < 0.02 ? second : first,
          0,
          label,
        );
      } else if (n <= top || second) {
        assertClose(force, peer.force_N[n], n <= top ? first : second, 0, label);
      } else assert.ok(force < peer.force_N[n], label);
    });
  }
});

test("a crush with contact and fracture is the same on any number of threads", async () => {
  const script =
    `crush t { of: lattice(bcc, 4 mm, [4, 4, 3], 0.7 mm), material: ti64, strain: 50%, platens: "sliding", speed: 6 }
    print forces: t.curve.force\nprint energies: t.energies.energy\nprint broken: t.broken_count`;
  const [one, two] = [await runScript(script, { jobs: 1 }), await runScript(script, { jobs: 2 })];
  assert.ok(one.values.broken > 0);
  assert.deepEqual(two.values, one.values);
});

test("with solid joints, both solvers start at the linear stiffness", async () => {
  const { values } = await runScript(`
    lattice block { cell: bcc, size: 4 mm, count: 1, diameter: 0.7 mm }
    boundary push { fix(zmin), force(zmax, fx: 1e-3 N) }
    print ratios: [
      displacement(nonlinear(block, ti64, push, "solid", divisions: 4), zmax)[0] /
        displacement(static(block, ti64, push, "solid"), zmax)[0],
      crush(block, ti64, 0.01%, "frictionless", "solid", 0).force /
        compression_test(block, ti64, 0.01%, platens: "frictionless", joints: "solid").force]`);
  for (const ratio of values.ratios) assertClose(ratio, 1, 0.02);
});

test("spinning fragments make no energy", async () => {
  await runScript(
    `crush t { of: lattice(bcc, 12 mm, [1, 2, 4], 0.5 mm), material: ti64, strain: 70%, platens: "sliding", speed: 5 }
    expect t.complete and t.broken_count > 10 and t.balance < 1%`,
  );
});

test("a slender lattice peaks at its buckling load, and quietly", async () => {
  for (
    const [cell, strain] of [["cubic, 5 mm, [1, 1, 2], 0.3 mm", 0.015], [
      "bcc, 12 mm, 1, 0.5 mm",
      0.015,
    ]]
  ) {
    const { values, diagnostics } = await runScript(`
      material glassy { young: 2 GPa, poisson: 0.3, yield_strength: 200 MPa }
      let block = lattice(${cell})
      boundary push { fix(zmin), displace(zmax, ux: 0, uy: 0, uz: -1 mm, rx: 0, ry: 0, rz: 0) }
      print critical: -buckling(block, glassy, push, 1).factors[0] *
        reaction(static(block, glassy, push, "plain"), zmax)[2]
      print peak: crush(block, glassy, ${strain}).peak_force`);
    assertClose(values.peak, values.critical, 0.04, 0, cell);
    assert.deepEqual(diagnostics.filter(({ message }) => /not static/.test(message)), []);
  }
});

test("what breaks set free is not damping's, but a hasty platen is still warned of", async () => {
  const crushed = (speed) =>
    runScript(
      `crush t { of: lattice(octet, 5 mm, 2, 0.5 mm), material: ti64, strain: 5%, speed: ${speed} }
      expect t.broken_count > 0 and t.balance < 1%`,
    );
  assert.deepEqual((await crushed(1)).diagnostics, []);
  assert.match(
    (await crushed(6)).diagnostics.map(({ message }) => message).join(),
    /inertia.*damping/,
  );
});

test("a tilted block on sliding platens has a level one's figures, past its toe", async () => {
  const { values } = await runScript(`${STEEL}
    let block = lattice(bcc, 4 mm, [1, 2, 2], 0.5 mm)
    fn figures(t) = [t.offset_stress / (1 MPa), t.proof_stress / (1 MPa), t.strain, t.toe]
    print level: figures(crush(block, steel, 6%, "sliding", friction: 0.1))
    print tilted: figures(crush(rotate(block, [1 deg, 0, 0]), steel, 6%, "sliding", friction: 0.1))`);
  assertClose(values.tilted.slice(0, 3), values.level.slice(0, 3), 0.03);
  assertClose([values.level[3], values.tilted[3]], [0, Math.PI / 180], 0.1);
});

test("specific energy is for the metal's own mass, with any joints", async () => {
  await runScript(`lattice block { cell: bcc, size: 4 mm, count: 1, diameter: 0.8 mm }
    fn mass(t) = t.energy * t.area * t.height / t.specific_energy
    let weighed = block.volume * ss316l.density
    expect mass(crush(block, ss316l, 50%, speed: 2)) == weighed within 0.5%
    expect mass(crush(block, ss316l, 50%, joints: "solid", speed: 2)) == weighed within 0.5%`);
});
