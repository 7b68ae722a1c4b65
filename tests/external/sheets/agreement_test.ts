/** Lines, sections and triangles are three separate codes, so their volumes check each other. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { seededRandom } from "../../../engine/core/random.ts";
import { assertSound } from "../../support/admesh.ts";
import { assertClose } from "../../support/close.ts";
import { runScript } from "../../support/script.ts";

const SURFACES = ["gyroid", "schwarz_p", "schwarz_d", "iwp", "neovius", "frd", "split_p"];

/** Each makes a solid from a surface and a source of numbers in a range. */
const KINDS = {
  "a graded wall": (s, n) =>
    `tpms(${s}, 4 mm, [${n(1, 2)}, 1, 1], ${n(0.1, 0.2)} mm + ${n(0, 0.02)} * (x + z))`,
  "a graded size": (s, n) =>
    `tpms(${s}, 3 mm + ${n(0.05, 0.2)} * z, [1, 1, 2], density: ${n(0.15, 0.3)})`,
  "a graded network": (s, n) =>
    `tpms(${s}, 4 mm, [2, 1, 1], density: 0.36 + ${n(0, 0.02)} * x / (1 mm), form: "network")`,
  "a blend": (s, n) =>
    `tpms(${s}, 4 mm, [2, 1, 1], ${n(0.15, 0.3)} mm, into: gyroid, blend: (x - 1 mm) / (6 mm))`,
  "a turned, trimmed sheet": (s, n) =>
    `trim(rotate(tpms(${s}, 4 mm, 2, density: 0.25, origin: -4 mm), [${n(0, 90)} deg, ${
      n(0, 90)
    } deg, 0]), sphere(7 mm))`,
  "a fill with a skin": (s, n) =>
    `fill(cylinder(7 mm, 5 mm), ${s}, ${n(3.5, 5)} mm, density: 0.2, skin: 0.6 mm)`,
  "a tube": (_, n) => `tpms(gyroid, 3 mm, [1, 6, 1], ${n(0.2, 0.4)} mm, map: "cylinder")`,
  "a graded tube": (_, n) =>
    `tpms(gyroid, [2 mm + ${
      n(0.1, 0.2)
    } * sqrt(x^2 + y^2), 3 mm, 3 mm + 0.2 * z], [1, 6, 1], density: 0.3, map: "cylinder")`,
  "a conformal sheet": (s, n) =>
    `conform(mesh_along([[[4 * a, 4 * b, ${
      n(0.2, 0.5)
    } * a * (a - b)] for b in range(2)] for a in range(3)], 4 mm), ${s}, thickness: 0.25 mm)`,
  "struts and a plate": (s, n) =>
    `tpms(${s}, 4 mm, 1, density: 0.25) + lattice(bcc, 4 mm, 1, 0.6 mm, origin: [3.7, 0, 0]) + box([8, 4, ${
      n(0.5, 1)
    }])`,
};

const SEED = Number(Deno.env.get("LAT_TEST_SEED") ?? 1);

Object.entries(KINDS).forEach(([kind, make], stream) =>
  test(`volume, sections and mesh agree on ${kind}`, async () => {
    const random = seededRandom(SEED, stream), surface = SURFACES[random.integer(SURFACES.length)];
    const solid = make(surface, (low, high) => (low + (high - low) * random.uniform()).toFixed(3));
    const { values, written } = await runScript(`
      let s = ${solid}
      let low = s.bounds[0][2]
      let step = (s.bounds[1][2] - low) / 120
      print volume: s.volume
      print summed: step * sum([slice(s, low + step * (n + 0.5)).area for n in range(120)])
      export s to "s.stl" { union: true }`);
    const figure = await assertSound(written["s.stl"], solid);
    // A level face between two sections costs up to half a step of its area.
    const hasLevelFaces = /skin|box/.test(solid);
    assertClose(values.summed, values.volume, hasLevelFaces ? 0.015 : 0.003, 0, solid);
    assertClose(figure("Volume"), values.volume, 0.005, 0, solid);
  })
);

test("a fill drops the crumbs that its part cuts off, and little else", async () => {
  const filled = (keep) =>
    `fill(box([7, 6, 5]), gyroid, 4 mm, thickness: 0.3 mm, origin: 0.3 mm, keep_loose: ${keep})`;
  const { written } = await runScript(
    `export ${filled(true)} to "all.stl"\nexport ${filled(false)} to "one.stl"`,
  );
  const [all, one] = [
    await assertSound(written["all.stl"], "all"),
    await assertSound(written["one.stl"], "one"),
  ];
  assert.ok(all("Number of parts") > 1);
  assert.equal(one("Number of parts"), 1);
  assertClose(one("Volume"), all("Volume"), 0.02);
});

test("a sealed sheet traps what a count of voxels says", async () => {
  // Schwarz P seals at a level of 1. In 2 x 2 x 2 cells, 8 + 1 pockets lie wholly inside.
  const { values } = await runScript(`
    let found = pores(tpms(schwarz_p, 1 mm, 2, level: 1.3))
    print count: found.pocket_count
    print volume: found.trapped_volume`);
  const side = 100,
    waves = Array.from({ length: side }, (_, n) => Math.cos(2 * Math.PI * (n + 0.5) / side));
  let voxels = 0;
  for (const a of waves) for (const b of waves) for (const c of waves) voxels += +(a + b + c > 1.3);
  assert.equal(values.count, 9);
  assertClose(values.volume, 9 * voxels / side ** 3, 0.01);
});
