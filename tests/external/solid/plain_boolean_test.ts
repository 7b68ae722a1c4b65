import assert from "node:assert/strict";
import { test } from "node:test";
import { seededRandom } from "../../../engine/core/random.ts";
import { plainBoolean } from "../../../engine/mesh/boolean/plain-boolean.ts";
import { isWatertight } from "../../../engine/mesh/edges.ts";
import { joinMeshes } from "../../../engine/mesh/join.ts";
import { meshArea, meshVolume } from "../../../engine/mesh/mesh.ts";
import { boxMesh } from "../../../engine/mesh/primitives.ts";
import { reverseMesh } from "../../../engine/mesh/transform.ts";
import { combineMeshes } from "../../../engine/solid/parts/booleans.ts";
import { ballMesh } from "../../../engine/solid/union/facets.ts";

const cube = (low, high) => boxMesh({ low: [low, low, low], high: [high, high, high] });
const outside = (mesh) => ({ mesh, keepsInside: false });

test("plain booleans agree with manifold-3d, with holes in faces and shells that are not cut", async () => {
  const { uniform } = seededRandom(5);
  for (let trial = 0; trial < 12; trial++) {
    const balls = joinMeshes(Array.from({ length: 64 }, (_, n) => {
      const centre = [n & 3, n >> 2 & 3, n >> 4].map((at) => at + 0.2 * uniform());
      return ballMesh(centre, 0.1 + 0.29 * uniform(), 8);
    }));
    const outer = trial % 2 ? cube(0.1, 3.1) : ballMesh([1.6, 1.6, 1.6], 1.8 + uniform(), 12);
    const part = joinMeshes([outer, reverseMesh(trial % 3 ? cube(1, 2.2) : cube(1.59, 1.61))]);
    for (
      const [operation, a, b, keeps] of [
        ["union", balls, part, [false, false]],
        ["intersection", balls, part, [true, true]],
        ["difference", balls, part, [false, true]],
        ["difference", part, balls, [true, false]],
      ]
    ) {
      const found = await plainBoolean({ mesh: balls, keepsInside: keeps[0] }, {
        mesh: part,
        keepsInside: keeps[1],
      }, 1e-6);
      const expected = await combineMeshes(operation, [a, b]), where = `${operation} ${trial}`;
      assert.ok(found && isWatertight(found), where);
      assert.ok(Math.abs(meshVolume(found) - meshVolume(expected)) < 1e-5, where);
      assert.ok(Math.abs(meshArea(found) - meshArea(expected)) < 1e-4, where);
    }
  }
});

test("a plain boolean declines faces that lie along each other", async () => {
  const beside = boxMesh({ low: [1, 0.2, 0.2], high: [2, 0.7, 0.7] });
  assert.equal(await plainBoolean(outside(cube(0, 1)), outside(beside), 1e-6), undefined);
});
