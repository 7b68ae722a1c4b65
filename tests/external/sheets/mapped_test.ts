/** Sheets in the elements of a mesh, and in graded round maps. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { evenPoint } from "../../../engine/core/even-points.ts";
import { constantField, fieldOf } from "../../../engine/core/field.ts";
import { conformalSheet } from "../../../engine/foams/conformal-sheet.ts";
import { gridSurface, meshAlong } from "../../../engine/foams/layers.ts";
import { open } from "../../../engine/solid/geometry/open.ts";
import { locatorOf } from "../../../engine/solid/sheets/cell-map.ts";
import { block, GYROID } from "../../sheets/surfaces.ts";
import { assertClose } from "../../support/close.ts";
import { assertRefused, runScript } from "../../support/script.ts";

const rows = (across, along, place) =>
  Array.from(
    { length: across + 1 },
    (_, i) => Array.from({ length: along + 1 }, (_, j) => place(i, j)),
  );
const walled = (surface, depth, wall) =>
  conformalSheet(meshAlong(gridSurface(surface), { thickness: constantField(depth), layers: 1 }), {
    surface: GYROID,
    measure: { by: "thickness", value: constantField(wall) },
  });

test("in a mesh of cubes, a surface is the plain block", () => {
  const mapped = open(walled(rows(2, 2, (i, j) => [4 * i, 4 * j, 0]), 4, 0.4));
  const plain = open(block(GYROID, [2, 2, 1], "thickness", 0.4));
  for (let n = 0; n < 50; n++) {
    const line = Float64Array.of(-1, ...evenPoint(n, plain.box).slice(1), 10, 0.3, 0.2);
    assertClose(mapped.spans(line), plain.spans(line), 0, 1e-5);
  }
});

test("in bent and tapered elements the wall is true, across their faces too", () => {
  const dome = rows(
    3,
    3,
    (i, j) => [4 * i + 0.3 * i * j, 4 * j, -0.4 * (i - 1.5) ** 2 - 0.25 * (j - 1) ** 2],
  );
  const [sheet, part] = walled(dome, 5, 0.3).of.map(open),
    normal = new Float64Array(3),
    widths = [];
  for (let n = 0; widths.length < 300; n++) {
    const point = evenPoint(n, part.box);
    if (!part.contains(...point) || !sheet.contains(...point)) continue;
    const depth = sheet.walls.distance(...point, Infinity, normal);
    const middle = point.map((at, a) => at - (0.15 + depth) * normal[a]);
    const spans = sheet.spans(
      Float64Array.of(
        ...middle.map((at, a) => at - 0.2 * normal[a]),
        ...normal.map((a) => 0.4 * a),
      ),
    );
    if (part.distance(...middle) < -0.15) widths.push(0.4 * (spans[1] - spans[0]));
  }
  assertClose([Math.min(...widths), Math.max(...widths)], [0.3, 0.3], 2e-3);
});

test("a surface that cannot be mapped is refused with the place", async () => {
  const inShell = (cell) => `conform(mesh_along(box(12 mm), 3 mm), ${cell})`;
  await assertRefused(
    `print v: ${inShell("gyroid, thickness: 0.3 mm")}.volume`,
    /element \d+ at .*cannot join[^]*schwarz_p/,
  );
  await assertRefused(`print v: ${inShell("gyroid, 0.3 mm")}.volume`, /sized by `thickness`/);
  await assertRefused(`print v: ${inShell("bcc, thickness: 0.3 mm")}.volume`, /is for a surface/);
  const fan = "[[[r * cos(a), r * sin(a), 0 mm] for r in [0 mm, 4 mm]] for a in [0 deg, 40 deg]]";
  await assertRefused(
    `print v: conform(mesh_along(${fan}, 4 mm), gyroid, density: 0.3).volume`,
    /element 1 at .*closed up/,
  );
  const { values } = await runScript(
    `print area: slice(${inShell("schwarz_p, level: 0.5")}, 5 mm).area`,
  );
  assert.ok(values.area > 0);
});

test("graded rings have the period that their size says, and close their seam", () => {
  const radius = ["sqrt", ["+", ["^", "x", 2], ["^", "y", 2]]], out = new Float64Array(12);
  const size = [fieldOf(["*", 0.4, radius]), 3, fieldOf(["+", 2, ["*", 0.2, "z"]])];
  const [tube, space] =
    block(GYROID, [2, 12, 2], "thickness", 0.3, { map: "cylinder", innerRadius: 5, size }).of;
  assertClose(open(space).box.high, [
    5 * Math.exp(0.8),
    5 * Math.exp(0.8),
    10 * (Math.exp(0.4) - 1),
  ], 1e-7);
  for (const [r, turn, z] of [[5.5, 1, 0.5], [10, 4, 4]]) {
    locatorOf(tube.cells)(Float64Array.of(r * Math.cos(turn), r * Math.sin(turn), z), out);
    assertClose([...out.subarray(0, 3)], [
      Math.log(r / 5) / 0.4,
      6 * turn / Math.PI,
      5 * Math.log(1 + 0.1 * z),
    ], 1e-3);
    assertClose([Math.hypot(out[3], out[4]), out[11]], [1 / (0.4 * r), 1 / (2 + 0.2 * z)], 1e-3);
  }
  const uneven = fieldOf(["+", 3, ["*", 0.05, ["+", "y", "z"]]]);
  for (const map of ["cylinder", "sphere"]) {
    const [leaf] = block(GYROID, [1, 9, 3], "thickness", 0.3, {
      map,
      innerRadius: 5,
      size: [uneven, uneven, uneven],
    }).of;
    for (const x of [5.5, 6.5, 7]) {
      assertClose(open(leaf).distance(x, 1e-9, 1.3), open(leaf).distance(x, -1e-9, 1.3), 0, 1e-5);
    }
    const widthAt = (
      y,
    ) => (locatorOf(leaf.cells)(Float64Array.of(0, y, 1), out), 1 / Math.abs(out[6]));
    assertClose(widthAt(6) / widthAt(-6), 3.35 / 2.75, 3e-3);
  }
});
