import assert from "node:assert/strict";
import { test } from "node:test";
import { assertClose } from "../support/close.ts";
import { assertRefused, runScript } from "../support/script.ts";

async function warningsOf(script) {
  const { diagnostics } = await runScript(script);
  return diagnostics.map(({ rendered }) => rendered).join("\n");
}

test("what cannot be made is refused, with the usable range", async () => {
  const made = (entries) => `print bounds: tpms(gyroid, 4 mm, 1, ${entries}).bounds`;
  await assertRefused(made("thickness: 0.001 mm"), /thinner than[^]*between 0.002 mm and 1.\d+ mm/);
  await assertRefused(made("thickness: 3 mm"), /leaves no pores/);
  await assertRefused(made("thickness: 0.3 mm - 0.1 * x"), /at \(4, 0, 0\) leaves no material/);
  await assertRefused(made("density: 120%"), /120%[^]*keep the density between/);
  await assertRefused(made("level: 0.4, into: iwp, blend: x / (4 mm)"), /cannot size a blend/);
  await assertRefused(made("0.3 mm, into: iwp"), /both `into` and `blend`/);
  await assertRefused(
    'print v: tpms(gyroid, 4 mm, [1, 7.5, 1], 0.3 mm, map: "cylinder").volume',
    /seam/,
  );
  await assertRefused(
    "print a: periodic_surface(sin(phase_x / 2) + cos(phase_y)).area",
    /not periodic.*along x/,
  );
  await assertRefused("print a: periodic_surface(2 + cos(phase_y)).area", /never changes sign/);
  await assertRefused(
    "print v: fill(box(4 mm), gyroid, 2 mm, 0.3 mm).volume",
    /sized by `thickness`/,
  );
  await assertRefused(
    "print v: fill(box(4 mm), bcc, 2 mm, density: 0.3).volume",
    /is for a surface/,
  );
});

test("a network that falls apart and a sheet that seals are warned of", async () => {
  const apart = await warningsOf(
    'print b: tpms(schwarz_p, 4 mm, 1, level: -1.1, form: "network").envelope',
  );
  assert.match(apart, /falls apart[^]*between -1 and 1/);
  assert.match(
    await warningsOf("print b: tpms(schwarz_p, 4 mm, 1, density: 60%).envelope"),
    /closes its pores[^]*57\.\d%/,
  );
  assert.equal(await warningsOf("print b: tpms(schwarz_p, 4 mm, 1, density: 30%).envelope"), "");
});

test("the pores of shapes with known answers", async () => {
  await runScript(`
    let grid = statistics(lattice(cubic, 4 mm, 1, 1 mm))
    expect grid.largest == 4 mm within 0.2%
    expect grid.pores.mean_wall == 1 mm within 1%
    let hollow = pores(box(10 mm) - box([4, 4, 2], origin: 3 mm) + box(0.5 mm, origin: 3.2 mm))
    expect hollow.largest == 2 mm within 0.2%
    expect hollow.trapped_volume == 31.875 mm^3 within 0.01%
    expect hollow.porosity == 0.031875 within 0.01%`);
});

test("a build warns of trapped powder until there is a drain", async () => {
  // The cavity holds 195 mm^3, and the struts fill 12.8% of it.
  const script = (drain) => `
    let shell = box(6 mm) - box(5.8 mm, origin: 0.1 mm) ${drain}
    let both = shell + lattice(bcc, 3 mm, 2, 0.5 mm)
    print layers: build(both, recipe(), 1 mm).layer_count`;
  assert.match(
    await warningsOf(script("")),
    /both traps about 170 mm\^3 of powder in a closed pocket at/,
  );
  assert.equal(await warningsOf(script("- box([1, 0.4, 0.4], origin: [-0.5, 1.3, 2.5])")), "");
});

test("a fillet adds the area between a square corner and its arc", async () => {
  await runScript(`
    let wall = box([1, 4, 4])
    let base = box([4, 4, 1])
    let both = rotate(fillet([wall, base], 1 mm), [90 deg, 0, 0])
    expect slice(both, 2 mm).area - 7 mm^2 == (1 - pi / 4) * 1 mm^2 within 10%`);
});

test("the skin of a sheet fill is the skin alone", async () => {
  const { values } = await runScript(`
    let filled = fill(box(6 mm), gyroid, 3 mm, thickness: 0.3 mm, skin: 1 mm)
    print skin: filled.skin.volume
    print plate: (tpms(gyroid, 3 mm, 1, 0.3 mm) + box([3, 3, 0.5])).skin.volume`);
  assertClose([values.skin, values.plate], [6 ** 3 - 4 ** 3, 4.5], 1e-4);
});
