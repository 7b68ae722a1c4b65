import assert from "node:assert/strict";
import { test } from "node:test";
import { seededRandom } from "../../engine/core/random.ts";
import { loadPolygons } from "../../engine/region/polygons.ts";
import { regionFromLoops, windingAt } from "../../engine/region/region.ts";
import { sectionOfRegion } from "../../engine/region/section.ts";
import { runScript } from "../support/script.ts";
import { gapTo } from "./shapes.ts";

test("offsets of curves tighter than the distance keep that distance, and lose nothing", async () => {
  const polygons = await loadPolygons(), { uniform } = seededRandom(7);
  for (let trial = 0; trial < 60; trial++) {
    const ellipses = Array.from({ length: 1 + trial % 6 }, () => {
      const [x, y, turn] = [uniform(), uniform(), 6 * uniform()], a = 0.25 + 0.3 * uniform();
      return Array.from({ length: 28 }, (_, n) => {
        const u = a * Math.cos(n * Math.PI / 14), v = 0.25 * Math.sin(n * Math.PI / 14);
        return [
          x + u * Math.cos(turn) - v * Math.sin(turn),
          y + u * Math.sin(turn) + v * Math.cos(turn),
        ];
      }).flat();
    });
    const region = polygons.fill(regionFromLoops(ellipses), "nonzero");
    const section = sectionOfRegion(region, polygons, 0.002);
    for (const distance of [0.2 + 0.15 * uniform(), 0.24, 0.1, 0.03, -0.3]) {
      const inset = section.inset(distance);
      for (let at = 0; at < inset.points.length; at += 2) {
        const gap = gapTo(region, inset.points[at], inset.points[at + 1]);
        assert.ok(
          Math.abs(gap - Math.abs(distance)) < 0.0021,
          `trial ${trial}: ${gap} for ${distance}`,
        );
      }
      for (let sample = 0; sample < 60; sample++) {
        const x = 2 * uniform() - 0.5, y = 2 * uniform() - 0.5;
        const spare = gapTo(region, x, y) * (2 * windingAt(region, x, y) - 1) - distance;
        if (Math.abs(spare) > 0.003) assert.equal(windingAt(inset, x, y), Number(spare > 0));
      }
    }
  }
});

test("struts that run through nodes, or lie in a part, have the section of any others", async () => {
  await runScript(`
    let even = rotate(lattice(octet, 2 mm, 2, 0.5 mm), [3 deg, 0, 0])
    let uneven = rotate(lattice(octet, 2 mm, 2, 0.5 mm + 1e-6 * (x + 0.3 * y + 0.1 * z)), [3 deg, 0, 0])
    let ring = box([3.6, 3.6, 5], origin: 0.2) - box([1.9, 1.9, 6], origin: [1.5, 1.5, 0])
    let heights = [0.9 mm + n * 0.13 mm for n in range(12)]
    expect [slice(even, h).area for h in heights] == [slice(uneven, h).area for h in heights] within 0.1%
    expect [slice(even + ring, h).area for h in heights] ==
      [union(slice(even, h), slice(ring, h)).area for h in heights] within 0.001%`);
});
