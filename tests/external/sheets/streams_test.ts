/** A trimmed sheet goes through its booleans in tiles, and to its file in pieces. Neither may show. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { rotation } from "../../../engine/core/affine.ts";
import { collectChunks } from "../../../engine/core/chunks.ts";
import { fieldOf } from "../../../engine/core/field.ts";
import { readVtu } from "../../../engine/formats/elements/vtu.ts";
import { readObj } from "../../../engine/formats/meshes/obj.ts";
import { writeStl } from "../../../engine/formats/meshes/stl-writer.ts";
import { placementsOf } from "../../../engine/formats/3mf/package.ts";
import { isWatertight } from "../../../engine/mesh/edges.ts";
import { meshVolume } from "../../../engine/mesh/mesh.ts";
import { boxMesh, cylinderMesh, sphereMesh } from "../../../engine/mesh/primitives.ts";
import { open } from "../../../engine/solid/geometry/open.ts";
import { fillWithSurface } from "../../../engine/solid/sheets/fill-surface.ts";
import { combineSolids, meshSolid } from "../../../engine/solid/solid.ts";
import { transformSolid } from "../../../engine/solid/transform.ts";
import { meshingOf } from "../../../engine/solid/watertight.ts";
import { block, GYROID, PRIMITIVE } from "../../sheets/surfaces.ts";
import { assertSound } from "../../support/admesh.ts";
import { assertClose } from "../../support/close.ts";
import { runScript } from "../../support/script.ts";

const filled = (part, options) =>
  fillWithSurface(part, {
    surface: GYROID,
    size: [4, 4, 4],
    measure: { by: "thickness", value: fieldOf(0.4) },
    ...options,
  });

const SOLIDS = {
  "a turned fill": async () =>
    transformSolid(await filled(sphereMesh(5, [0, 0, 0], 24)), rotation([0.3, 0.5, 1])),
  "a fill with a skin": () => filled(cylinderMesh(4.5, 6, [0, 0, 0], 32), { skin: 0.7 }),
  "a block flush with a wide plate": () =>
    combineSolids("union", [
      block(PRIMITIVE, [2, 2, 1], "thickness", 0.4),
      meshSolid(boxMesh({ low: [-20, 0, -1], high: [30, 8, 0] })),
    ]),
};

for (const [name, make] of Object.entries(SOLIDS)) {
  test(`tiles leave no seam in ${name}`, async () => {
    const { whole, settings } = await meshingOf(await make(), {}), figures = [];
    for (const tileTriangles of [1e7, 6000]) {
      const surface = await open(whole).sheetSurface({ ...settings, tileTriangles });
      const figure = await assertSound(await collectChunks(writeStl(surface.stream())), name);
      figures.push([meshVolume(surface.whole()), figure("Number of parts")]);
    }
    assertClose(figures[1], figures[0], 1e-6);
  });
}

test("every mesh format holds the closed surface of the STL file, each vertex once", async () => {
  const { written } = await runScript(`
    let s = fill(sphere(11 mm), gyroid, 5 mm, density: 0.3)
    ${["stl", "obj", "3mf", "vtu"].map((type) => `export s to "s.${type}"`).join("\n")}`);
  const figure = await assertSound(written["s.stl"], "the STL file");
  const [{ object }] = await placementsOf(written["s.3mf"]), grid = await readVtu(written["s.vtu"]);
  const meshes = [
    await readObj(written["s.obj"]),
    {
      positions: Float64Array.from(object.positions),
      triangles: Uint32Array.from(object.triangles),
    },
    { positions: grid.positions, triangles: grid.blocks[0].nodes },
  ];
  for (const mesh of meshes) {
    assert.ok(isWatertight(mesh));
    assert.equal(mesh.triangles.length / 3, figure("Number of facets"));
    assert.equal(new Set(mesh.triangles).size, mesh.positions.length / 3);
    assertClose(meshVolume(mesh), figure("Volume"), 1e-4);
  }
});
