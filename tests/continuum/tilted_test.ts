import assert from "node:assert/strict";
import { test } from "node:test";
import { assertClose } from "../support/close.ts";
import { assertRefused, runScript } from "../support/script.ts";

const BAR = "box([20 mm, 2 mm, 2 mm])";
const TILTS = {
  "one axis": [`rotate(${BAR}, [0, 0, 30 deg])`, "[cos(30 deg), sin(30 deg), 0]"],
  "all axes": [
    `rotate(rotate(rotate(${BAR}, [17 deg, 0, 0]), [0, -24 deg, 0]), [0, 0, 31 deg])`,
    "[cos(24 deg) * cos(31 deg), cos(24 deg) * sin(31 deg), sin(24 deg)]",
  ],
};

// With no Poisson effect, 100 N on the end gives 25 MPa everywhere, and stores 0.25 N*mm.
for (const [name, [bar, along]] of Object.entries(TILTS)) {
  test(`a load on the end of a bar tilted about ${name} is whole and even`, async () => {
    const { values, diagnostics } = await runScript(`
      let n = ${along}
      let u = x * n[0] + y * n[1] + z * n[2]
      let root = u < 0.0001 mm
      let end = u > 19.9999 mm
      let f = -100 N * n
      let loads = [pressure(end, 25 MPa), force(end, fx: f[0], fy: f[1], fz: f[2])]
      let boundaries = [boundary(fix(root), load) for load in loads]
      let cases = load_cases(${bar}, material(100 GPa, 0), boundaries, voxel: 1.5 mm)
      print unbalanced: [norm(reaction(s, root) + f) / (1 N) for s in cases]
      print energies: [s.strain_energy / (1 N*mm) for s in cases]
      print stresses: [s.max_stress / (1 MPa) for s in cases]`);
    assert.deepEqual(diagnostics.map(({ rendered }) => rendered), []);
    assert.ok(Math.max(...values.unbalanced) < 0.02, `${values.unbalanced} N`);
    assertClose(values.energies, [0.25, 0.25], 1e-3);
    assertClose(values.stresses, [25, 25], 5e-3);
  });
}

test("a pressure on a small round patch of a flat face has its true total", async () => {
  await runScript(`
    let load = boundary(fix(zmin), pressure(zmax and (x - 1.9 mm)^2 + (y - 2.2 mm)^2 < (0.7 mm)^2, 1 MPa))
    let s = static(box(4 mm), ti64, load, voxel: 2 mm)
    expect reaction(s, zmin)[2] == pi * 0.49 N within 0.1%`);
});

test("a loaded patch that slips between the lines of a grid is not taken for no patch", async () => {
  const solved = (grid) => `
    let load = boundary(fix(zmin), pressure(zmax and (x - 3 mm)^2 + (y - 3 mm)^2 < (0.2 mm)^2, 1 MPa))
    let s = static(box([6, 6, 1]), ti64, load, ${grid})
    expect reaction(s, zmin)[2] == pi * 0.04 N within 0.2%`;
  await assertRefused(solved("voxel: 2 mm"), /too small for voxels of/);
});

test("a solid with tilted ends is not pressed on its edge, and can be cut square", async () => {
  const tilted = "rotate(box(10 mm), [1 deg, 0, 0])";
  const modulus = (of) =>
    `compression_test(${of}, ti64, platens: "frictionless", voxel: 1 mm).modulus`;
  await assertRefused(`print e: ${modulus(tilted)}`, /ends are tilted by 1 deg/);
  const squared = `intersection(${tilted}, box([20, 20, 9], origin: [-5, -5, 0.5]))`;
  await runScript(`expect ${modulus(squared)} == ti64.young within 1%`);
});
