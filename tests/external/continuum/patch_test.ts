import assert from "node:assert/strict";
import { test } from "node:test";
import { assertClose } from "../../support/close.ts";
import { runScript } from "../../support/script.ts";

const STRUT = "lattice(cell([[0, 0.5, 0.5, 1, 0.5, 0.5]]), 10 mm, 1, 2 mm, origin: [-2, -5, -5])";
const SLAB = "box([6, 4, 4], origin: [0, -2, -2])";
const ROD = "rotate(cylinder(2 mm, 6 mm, sides: 24), [0, 90 deg, 0])";

/** Each bar runs from 0 to 6 mm along x before it is turned, and has this area. */
const BARS = {
  "a faceted rod": [`turned(${ROD})`, 12 * Math.sin(Math.PI / 12), 2e-3],
  "a square tube": [
    "turned(box([6, 2, 2])) - turned(box([8, 1, 1], origin: [-1, 0.5, 0.5]))",
    3,
    2e-3,
  ],
  "a round strut": [`intersection(turned(${STRUT}), turned(${SLAB}))`, Math.PI, 5e-3],
};

for (const [name, [bar, area, within]] of Object.entries(BARS)) {
  test(`patch test: ${name}, tilted about all axes, holds a uniform stress`, async () => {
    const { values, diagnostics } = await runScript(`
      fn turned(s) = rotate(s, [17 deg, -24 deg, 31 deg])
      let u = (x * cos(31 deg) + y * sin(31 deg)) * cos(24 deg) + z * sin(24 deg)
      let load = boundary(fix(u < 0.0001 mm), pressure(u > 5.9999 mm, 100 MPa))
      let s = static(${bar}, material(100 GPa, 0), load, voxel: 0.8 mm)
      print stresses: [stress_percentile(s, 1%), s.max_stress]
      print total: norm(reaction(s, u < 1 mm))`);
    assert.deepEqual(diagnostics.map(({ rendered }) => rendered), []);
    assertClose(values.stresses, [100, 100], within);
    assertClose(values.total, 100 * area, 5e-4);
  });
}

test("a pressure on the round end of an upright strut has its true total", async () => {
  await runScript(`
    let load = boundary(fix(xmin), pressure(xmax, 1 MPa))
    let s = static(intersection(${STRUT}, ${SLAB}), material(100 GPa, 0), load)
    expect reaction(s, xmin)[0] == pi * 1 N within 0.05%
    expect s.max_stress == 1 MPa within 0.2%`);
});

test("materials that overlap, and a pocket off the grid's planes, are integrated exactly", async () => {
  await runScript(`
    let layers = [box([1, 1, 0.37]), box([1, 1, 0.9], origin: [0, 0, 0.1]) - box([0.31, 0.43, 2], origin: [0.2, 0.3, 0.55])]
    let h = homogenize(layers, [material(1, 0.3), material(0.1, 0.3)], voxel: 0.25 mm, accuracy: 50%)
    expect h.relative_density == 1 - 0.31 * 0.43 * 0.45 within 0.0001%`);
});

test("a pressure on a small curved patch has its true total", async () => {
  for (const half of [0.3, 0.45]) {
    await runScript(`
      let load = boundary(fix(xmin), pressure(y > 0.9 mm and abs(x - 3.1 mm) < ${half} mm, 1 MPa))
      let s = static(intersection(${STRUT}, ${SLAB}), ti64, load, voxel: 1 mm, accuracy: 50%)
      expect reaction(s, xmin)[1] == ${4 * half} * sqrt(0.19) * 1 N within 0.5%`);
  }
});

test("a pressure on a loose crumb is not passed to its neighbour, and is warned of", async () => {
  const { diagnostics } = await runScript(`
    let crumbled = box([4, 4, 2]) + box(0.3 mm, origin: [4.2, 1, 1.7])
    let s = static(crumbled, ti64, boundary(fix(zmin), pressure(zmax, 1 MPa)), voxel: 0.8 mm)
    expect reaction(s, zmin)[2] == 16 N within 0.01%`);
  assert.match(diagnostics.map(({ message }) => message).join(), /area is on small loose pieces/);
});
