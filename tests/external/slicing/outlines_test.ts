import assert from "node:assert/strict";
import { test } from "node:test";
import { seededRandom } from "../../../engine/core/random.ts";
import { ConvexUnion } from "../../../engine/region/convex-union.ts";
import { LoopBuffer } from "../../../engine/region/loops.ts";
import { loadPolygons } from "../../../engine/region/polygons.ts";
import {
  loopCount,
  regionArea,
  regionFromLoops,
  regionPerimeter,
  windingAt,
} from "../../../engine/region/region.ts";
import { sectionOfRegion } from "../../../engine/region/section.ts";
import { gapTo } from "../../slicing/shapes.ts";

const TRIALS = 300;

function ellipse(uniform, spread, sides) {
  const [x, y, turn] = [spread * uniform(), spread * uniform(), 7 * uniform()];
  const b = 0.03 + 0.3 * uniform(), a = b + uniform() ** 3;
  return Array.from({ length: sides }, (_, n) => {
    const u = a * Math.cos(2 * n * Math.PI / sides), v = b * Math.sin(2 * n * Math.PI / sides);
    return [
      x + u * Math.cos(turn) - v * Math.sin(turn),
      y + u * Math.sin(turn) + v * Math.cos(turn),
    ];
  }).flat();
}

const ellipses = (uniform, count, spread) =>
  regionFromLoops(
    Array.from(
      { length: count },
      () => ellipse(uniform, spread, 3 + Math.floor(40 * uniform() ** 2)),
    ),
  );

test("the union of convex loops is that of the polygon library", async () => {
  const polygons = await loadPolygons(), { uniform } = seededRandom(3), union = new ConvexUnion();
  for (let trial = 0; trial < TRIALS; trial++) {
    const region = ellipses(uniform, 1 + trial % 60, 0.01 + 4 * uniform());
    const loops = new LoopBuffer(), out = new LoopBuffer();
    loops.addLoops(region);
    union.measure(loops);
    const { starts, items } = union.cover();
    for (let piece = 0; piece + 1 < starts.length; piece++) {
      assert.ok(union.trace(items, starts[piece], starts[piece + 1], out), `trial ${trial}`);
    }
    // Only the library takes the negative rule.
    const mirrored = {
      ...region,
      points: region.points.map((value, at) => at % 2 ? value : -value),
    };
    const expected = polygons.fill(mirrored, "negative"), found = out.toRegion();
    assert.ok(
      Math.abs(regionArea(found) - regionArea(expected)) < 1e-5 * regionPerimeter(expected),
      `trial ${trial}`,
    );
    assert.ok(
      Math.abs(regionPerimeter(found) / regionPerimeter(expected) - 1) < 1e-3,
      `trial ${trial}`,
    );
  }
});

const SHAPES = {
  blobs: (uniform) => ellipses(uniform, 1 + Math.floor(12 * uniform()), 1.5),
  jagged(uniform) {
    const count = 4 + Math.floor(80 * uniform()), depth = uniform() ** 2, size = 0.2 + uniform();
    return regionFromLoops([
      Array.from({ length: count }, (_, n) => {
        const angle = 2 * Math.PI * (n + uniform()) / count,
          radius = size * (1 - depth * uniform());
        return [0.7 + radius * Math.cos(angle), 0.7 + radius * Math.sin(angle)];
      }).flat(),
    ]);
  },
  wavy(uniform) {
    const waves = [2, 3, 7, 15].map((order) => [order, 0.7 * uniform() / order, 7 * uniform()]);
    return regionFromLoops([
      Array.from({ length: 200 }, (_, n) => {
        const angle = n * Math.PI / 100;
        const radius = waves.reduce(
          (sum, [order, size, phase]) => sum + size * Math.cos(order * angle + phase),
          0.8,
        );
        return [0.7 + radius * Math.cos(angle), 0.7 + radius * Math.sin(angle)];
      }).flat(),
    ]);
  },
  blocks: (uniform) =>
    regionFromLoops(Array.from({ length: 8 }, () => {
      const [x, y, width, depth] = [0, 0, 1, 1].map((least) =>
        (least + Math.floor(10 * uniform())) / 10
      );
      return [x, y, x + width, y, x + width, y + depth, x, y + depth];
    })),
};

for (const [name, make] of Object.entries(SHAPES)) {
  test(`offsets of ${name} shapes keep their distance, and lose nothing`, async () => {
    const polygons = await loadPolygons(), { uniform } = seededRandom(11);
    for (let trial = 0; trial < TRIALS; trial++) {
      const region = polygons.fill(make(uniform), "nonzero");
      if (loopCount(region) === 0) continue;
      const section = sectionOfRegion(region, polygons, 0.002);
      for (
        const distance of [0.2 + 0.5 * uniform(), 0.2 * uniform(), 0.1, 0.02, -0.5 * uniform()]
      ) {
        const inset = section.inset(distance), where = `trial ${trial} at ${distance}`;
        for (let at = 0; at < inset.points.length; at += 2) {
          const gap = gapTo(region, inset.points[at], inset.points[at + 1]);
          assert.ok(Math.abs(gap - Math.abs(distance)) < 0.0023, `${where}: ${gap}`);
        }
        for (let sample = 0; sample < 60; sample++) {
          const x = 2.4 * uniform() - 0.5, y = 2.4 * uniform() - 0.5;
          const spare = gapTo(region, x, y) * (2 * windingAt(region, x, y) - 1) - distance;
          if (Math.abs(spare) > 0.003) {
            assert.equal(windingAt(inset, x, y), Number(spare > 0), where);
          }
        }
      }
    }
  });
}
