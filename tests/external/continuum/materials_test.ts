import assert from "node:assert/strict";
import { test } from "node:test";
import { assertClose } from "../../support/close.ts";
import { runScript } from "../../support/script.ts";

test("layers off the grid's planes follow Backus", async () => {
  const { values } = await runScript(`
    let layers = [box([1, 1, 0.137], origin: [0, 0, 0.41]), box(1 mm)]
    let c = homogenize(layers, [material(0.01, 0.3), material(1, 0.3)]).stiffness
    print c: [c[2][2], c[3][3], c[5][5]]`);
  const series = 1 / (13.7 + 0.863);
  assertClose(values.c, [series * 0.7 / (1.3 * 0.4), series / 2.6, 0.86437 / 2.6], 1e-4);
});

test("round fibres conduct as Rayleigh found, within the estimate", async () => {
  const { values: { k, estimate } } = await runScript(`
    let fibre = [cylinder(0.6 mm, 0.2 mm, origin: [0.5, 0.5, 0]), box([1, 1, 0.2])]
    let c = conduction(fibre, [100, 1], accuracy: 4%)
    print k: c.conductivity[0][0]
    print estimate: c.error_estimate`);
  const share = Math.PI * 0.09, contrast = 99 / 101;
  const exact = 1 +
    2 * contrast * share / (1 - contrast * share - 0.305827 * contrast ** 2 * share ** 4);
  assertClose(k, exact, estimate);
});

test("stress where materials meet aslant is warned of, and stiffness is within the estimate", async () => {
  const { values, diagnostics } = await runScript(`
    fn turned(s) = rotate(s, [0, 0, 31 deg])
    let u = x * cos(31 deg) + y * sin(31 deg)
    let bars = [turned(box([2.83, 2, 1])), turned(box([1.17, 2, 1], origin: [2.83, 0, 0]))]
    let load = boundary(fix(u < 0.0001 mm), pressure(u > 3.9999 mm, 10 MPa))
    let s = static(bars, [material(100 GPa, 0), material(1 GPa, 0)], load)
    print work: s.compliance
    print estimate: s.error_estimate
    print stress: s.max_stress`);
  assertClose(values.work, 200 * (2.83e-5 + 1.17e-3), values.estimate);
  assert.match(diagnostics.map(({ message }) => message).join(), /materials meet aslant/);
});

test("a free bar rings as beam theory says", async () => {
  const { values } = await runScript(
    "print hertz: modal(box([40, 2, 1]), material(1000 MPa, 0, 1 g/cm^3), count: 1).frequencies[0]",
  );
  assertClose(values.hertz, 4.73004 ** 2 / (2 * Math.PI * 1600) * Math.sqrt(1000 / 12e-9), 5e-3);
});

test("ends that are barely tilted are cut square", async () => {
  await runScript(`
    let t = compression_test(rotate(box(4 mm), [0.02 deg, 0, 0]), ti64, platens: "frictionless")
    expect t.modulus == ti64.young within 0.1%`);
});

test("a soft film in a round bar carries its true stress", async () => {
  await runScript(`
    let film = cylinder(2 mm, 0.3 mm, origin: [0, 0, 1.53], sides: 16)
    let both = [material(2 MPa, 0), material(100 GPa, 0)]
    let t = compression_test([film, cylinder(2 mm, 3 mm, sides: 16)], both)
    expect t.modulus == 3 / (0.3 / (2 MPa) + 2.7 / (100 GPa)) within 0.1%
    expect t.static.max_stress == 0.01 * t.modulus within 1%`);
});
