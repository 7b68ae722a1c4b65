import assert from "node:assert/strict";
import { test } from "node:test";
import { rotation } from "../../engine/core/affine.ts";
import { evenPoint } from "../../engine/core/even-points.ts";
import { fieldOf } from "../../engine/core/field.ts";
import { isWatertight } from "../../engine/mesh/edges.ts";
import { meshVolume } from "../../engine/mesh/mesh.ts";
import { loopsOf, regionArea } from "../../engine/region/region.ts";
import { open } from "../../engine/solid/geometry/open.ts";
import { createSlicer } from "../../engine/solid/sections.ts";
import { locatorOf } from "../../engine/solid/sheets/cell-map.ts";
import { cubeTriangles } from "../../engine/solid/sheets/meshing/cubes.ts";
import { streamSheets } from "../../engine/solid/stream.ts";
import { transformSolid } from "../../engine/solid/transform.ts";
import { solidVolume } from "../../engine/solid/volume/solid-volume.ts";
import { watertightMesh } from "../../engine/solid/watertight.ts";
import { assertClose } from "../support/close.ts";
import { block, cos, GYROID, IWP, PRIMITIVE, sin, surfaceOf } from "./surfaces.ts";

const ONE = [1, 1, 1];

test("a true wall has the volume of Weyl's tube formula", async () => {
  // Area 3.0916 and Euler number -8, for a wall of a tenth of the cell.
  const volume = 64 * (3.0916 * 0.1 - 8 * Math.PI * 0.1 ** 3 / 6);
  assertClose(await solidVolume(block(GYROID, ONE, "thickness", 0.4)), volume, 1e-3);
});

test("an equation that is no sum of waves has a true wall too", () => {
  // The planes z = 0 and z = 2, by an equation whose slope changes fast across them.
  const planes = surfaceOf(["-", ["exp", ["*", 3, sin("z")]], 1]);
  assert.equal(planes.waves, undefined);
  const quiet = { warn() {}, progress() {} };
  const sheet = open(block(planes, ONE, "thickness", 0.5, { monitor: quiet }));
  const spans = sheet.spans(Float64Array.of(1, 1, 0, 1, 0.5, 4));
  assertClose(spans.map((along) => 4 * along), [0, 0.25, 1.75, 2.25, 3.75, 4], 1e-5);
});

test("a blend keeps its wall, and a round map closes its seam", () => {
  const blend = { surface: PRIMITIVE, weight: fieldOf(["/", "x", 8]) };
  const blended = open(block(GYROID, [2, 1, 1], "thickness", 0.2, { blend }));
  const normal = new Float64Array(3), widths = [];
  for (let n = 0; widths.length < 100; n++) {
    const point = evenPoint(n, { low: [2, 0.5, 0.5], high: [6, 3.5, 3.5] });
    if (blended.distance(...point, Infinity, normal) > -0.05) continue;
    const spans = blended.spans(
      Float64Array.of(...point.map((at, a) => at - 0.2 * normal[a]), ...normal.map((a) => 0.4 * a)),
    );
    widths.push(0.4 * (spans[1] - spans[0]));
  }
  assert.ok(Math.min(...widths) > 0.199, `the thinnest is ${Math.min(...widths)}`);
  assertClose(widths.sort()[50], 0.2, 1e-3);
  for (const map of ["cylinder", "sphere"]) {
    const ring = open(block(GYROID, [1, 7, 3], "thickness", 0.4, { map }).of[0]);
    for (const x of [-5, -6, -7]) {
      assertClose(ring.distance(x, 1e-9, 1.3), ring.distance(x, -1e-9, 1.3), 0, 1e-5);
    }
  }
});

test("a graded cell has the period that its size says", () => {
  const size = fieldOf(["+", 1, ["*", 0.1, "x"]]);
  const { cells, bounds } = block(PRIMITIVE, [7, 1, 1], "level", 0.4, { size: [size, 2, 2] });
  assertClose(bounds.high[0], 10 * (Math.exp(0.7) - 1), 1e-8);
  const out = new Float64Array(12);
  for (const x of [0, 3, 10]) {
    locatorOf(cells)(Float64Array.of(x, 1, 1), out);
    assertClose([out[0], 1 / out[3]], [10 * Math.log(1 + 0.1 * x), 1 + 0.1 * x], 2e-3);
  }
});

test("sections keep to their tolerance, also when tilted", async () => {
  const upright = block(IWP, [1.3, 1.1, 1], "thickness", ["+", 0.3, ["*", 0.03, "x"]]);
  for (const solid of [upright, transformSolid(upright, rotation([0.4, 0.2, 1]))]) {
    const slicer = await createSlicer(solid, { tolerance: 0.002 });
    for (const z of [0.31, 1.07, 1.9, 2.66]) {
      const { region } = slicer.section(z);
      assert.ok(regionArea(region) > 0);
      for (const loop of loopsOf(region)) {
        for (let at = 2; at < loop.length; at += 2) {
          const gap = open(solid).distance(
            (loop[at] + loop[at - 2]) / 2,
            (loop[at + 1] + loop[at - 1]) / 2,
            z,
          );
          assert.ok(Math.abs(gap) < 0.002, `a chord strays by ${gap} at z = ${z}`);
        }
      }
    }
  }
});

test("a loop far smaller than the grid is found", async () => {
  // Just under the top of the pore round the origin, f = 1.5 is a circle of known radius.
  const equation = surfaceOf(["+", cos("x"), ["+", cos("y"), cos("z")]]);
  const quiet = { warn() {}, progress() {} };
  const network = block(equation, [2, 2, 1], "level", 1.5, { form: "network", monitor: quiet });
  const radius = 0.03, angle = 2 * Math.PI * radius / 4;
  const z = 4 * Math.acos(0.5 - Math.cos(angle)) / (2 * Math.PI);
  const { region } = (await createSlicer(network, { tolerance: 1e-4 })).section(z);
  const hole = loopsOf(region).find((loop) => Math.hypot(loop[0] - 4, loop[1] - 4) < 0.1);
  assertClose(Math.hypot(hole[0] - 4, hole[1] - 4), radius, 0, 1e-4);
});

test("a mesh is closed, keeps to its tolerance and its volume, and streams alike", async () => {
  assert.ok(cubeTriangles().every((edges, over) => over % 255 === 0 === (edges.length === 0)));
  const sheet = block(GYROID, ONE, "thickness", 0.05), tolerance = 0.02;
  const mesh = await watertightMesh(sheet, { tolerance }), { positions, triangles } = mesh;
  assert.ok(isWatertight(mesh));
  assertClose(meshVolume(mesh), 16 * 3.0916 * 0.05, 3e-3);
  for (let at = 0; at < triangles.length; at += 3) {
    const middle = [0, 1, 2].map((axis) =>
      (positions[3 * triangles[at] + axis] + positions[3 * triangles[at + 1] + axis]) / 2
    );
    assert.ok(Math.abs(open(sheet).distance(...middle)) < tolerance);
  }
  const stream = await streamSheets(sheet, { tolerance });
  let corners = 0;
  for (const piece of stream.pieces()) corners += piece.triangles.length;
  assert.deepEqual([corners, 3 * stream.triangleCount], [triangles.length, triangles.length]);
});

test("a section through many cells, which share their feet, keeps to its tolerance", async () => {
  const upright = block(IWP, [6.3, 6, 1], "thickness", ["+", 0.25, ["*", 0.1, sin("x", 0.05)]]);
  const solid = transformSolid(upright, rotation([0, 0, 0.4]));
  const slicer = await createSlicer(solid, { tolerance: 0.002 });
  for (const z of [0.31, 1.07]) {
    const loops = loopsOf(slicer.section(z).region);
    assert.ok(loops.length > 20);
    for (const loop of loops) {
      for (let at = 2; at < loop.length; at += 14) {
        const [x, y] = [0, 1].map((axis) => (loop[at + axis] + loop[at + axis - 2]) / 2);
        assert.ok(Math.abs(open(solid).distance(x, y, z)) < 0.002, `at ${[x, y, z]}`);
      }
    }
  }
});
