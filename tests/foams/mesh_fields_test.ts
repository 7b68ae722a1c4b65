import assert from "node:assert/strict";
import { test } from "node:test";
import { evenPoint } from "../../engine/core/even-points.ts";
import { compileField, newSite } from "../../engine/core/field.ts";
import { seededRandom } from "../../engine/core/random.ts";
import { meshField, pointsField } from "../../engine/interpolation/data-field.ts";
import { assertClose } from "../support/close.ts";

const monitor = { warn() {} };
function sampler(field) {
  const at = compileField(field), site = newSite({ low: [0, 0, 0], high: [1, 1, 1] });
  return ([x, y, z]) => at(Object.assign(site, { x, y, z }));
}
const numbers = (text) => text.split(" ").map((digits) => Array.from(digits, Number));
const CUBE = numbers("000 100 110 010 001 101 111 011");

/** Elements of one shape from the places of their nodes. Those with the same `tag` share them. */
function meshOf(shape, elements, tag = () => 0) {
  const known = new Map(), points = [];
  const nodes = elements.flatMap((places, element) =>
    places.map((place) => {
      const key = `${tag(element)} ${place}`;
      if (!known.has(key)) known.set(key, points.push(place) - 1);
      return known.get(key);
    })
  );
  const block = {
    shape,
    width: elements[0].length,
    nodes: Uint32Array.from(nodes),
    ids: Uint32Array.from(elements.keys()),
  };
  return { points, mesh: { positions: Float64Array.from(points.flat()), blocks: [block] } };
}
const cubeAt = (...low) => CUBE.map((corner) => corner.map((along, n) => along + low[n]));
const linear = ([x, y, z]) => 3 + 2 * x - y + 0.5 * z;

test("a field does not pass across a crack, nor a gap", async () => {
  for (const gap of [0, 0.2]) {
    const cubes = [0, 1, 2 + gap, 3 + gap].map((x) => cubeAt(x, 0, 0));
    const { mesh, points } = meshOf("hexahedron", cubes, (element) => element >> 1);
    const onNodes = Float64Array.from(points, (_, node) => node < 12 ? 1 : 9);
    for (const [on, values] of [["nodes", onNodes], ["elements", Float64Array.of(1, 1, 9, 9)]]) {
      const at = sampler(await meshField(mesh, on, values, { monitor }));
      const places = [1.99, 1.999 + 0.4 * gap, 2.001 + 0.6 * gap, 2.01 + gap];
      assertClose(places.map((x) => at([x, 0.3, 0.6])), [1, 1, 9, 9], 1e-9);
    }
  }
});

test("each kind of element gives its own polynomials back, and linear data just outside", async () => {
  const sheared = ([x, y, z]) => [2 * x + 0.3 * y + 5, y + 0.2 * z, 1.5 * z];
  const kinds = [
    ["triangle", "000 100 010", "01 12 20"],
    ["quadrilateral", "000 100 110 010", "01 12 23 30"],
    ["tetrahedron", "000 100 010 001", "01 12 20 03 13 23"],
    ["pyramid", "000 100 110 010 001"],
    ["wedge", "000 100 010 001 101 011", "01 12 20 34 45 53 03 14 25"],
    ["hexahedron", "000 100 110 010 001 101 111 011", "01 12 23 30 45 56 67 74 04 15 26 37"],
  ];
  const square = ([x, y, z]) => x * x - 2 * x * y + y * z + 3 * z * z;
  for (const [shape, text, edges] of kinds) {
    const corners = numbers(text).map(sheared), isFlat = !text.includes("001");
    const middles = numbers(edges ?? "00").map(([a, b]) =>
      corners[a].map((at, n) => (at + corners[b][n]) / 2)
    );
    for (
      const [places, f] of [[corners, linear], ...edges ? [[[...corners, ...middles], square]] : []]
    ) {
      const at = sampler(
        await meshField(meshOf(shape, [places]).mesh, "nodes", Float64Array.from(places, f), {
          monitor,
        }),
      );
      for (const own of [[0.2, 0.3, 0.25], ...f === linear ? [[-0.03, 0.4, 0.1], [0, 0, 1]] : []]) {
        const place = sheared(isFlat ? own.with(2, 0) : own);
        assertClose(at(place), f(place), 1e-9, 0, shape);
      }
    }
  }
});

test("values on bent elements are met at their centres, and linear ones everywhere", async () => {
  const bent = ([x, y, z]) => [x + 0.05 * y * z, y + 0.08 * x * x, z + 0.04 * x * y];
  const cubes = Array.from(
    { length: 27 },
    (_, n) => cubeAt(n % 3, (n / 3 | 0) % 3, n / 9 | 0).map(bent),
  );
  const centres = cubes.map((cube) =>
    [0, 1, 2].map((n) => cube.reduce((sum, p) => sum + p[n] / 8, 0))
  );
  const { mesh } = meshOf("hexahedron", cubes), step = ([x]) => x > 2 ? 1 : 0;
  const [even, stepped] = await Promise.all(
    [linear, step].map(async (f) =>
      sampler(await meshField(mesh, "elements", Float64Array.from(centres, f), { monitor }))
    ),
  );
  assertClose(centres.map(stepped), centres.map(step), 0, 1e-9);
  for (let n = 0; n < 100; n++) {
    const place = bent(evenPoint(n, { low: [0, 0, 0], high: [3, 3, 3] }));
    assertClose(even(place), linear(place), 1e-9);
    assert.ok(Math.abs(stepped(place) - 0.5) < 0.6);
  }
});

test("noise across nearly flat data is not taken for a slope", async () => {
  const random = seededRandom(3), noise = (size) => size * (random.uniform() - 0.5);
  const points = Array.from(
    { length: 80 },
    (_, n) => evenPoint(n, { low: [0, 0, 5], high: [10, 10, 5.02] }),
  );
  const values = Float64Array.from(points, ([x]) => 0.3 + 0.02 * x + noise(0.05));
  const at = sampler(
    await pointsField({ points: Float64Array.from(points.flat()), values }, { monitor }),
  );
  for (let n = 0; n < 60; n++) {
    const [x, y] = evenPoint(n, { low: [1, 1, 0], high: [9, 9, 0] });
    assertClose(at([x, y, [5.2, 4.4, 0][n % 3]]), 0.3 + 0.02 * x, 0, 0.05);
  }
});
