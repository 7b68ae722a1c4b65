import { test } from "node:test";
import assert from "node:assert/strict";
import { compileField, newSite } from "../../engine/core/field.ts";
import { seededRandom } from "../../engine/core/random.ts";
import { mapOrdered } from "../../engine/core/threads/pool.ts";
import { writePng } from "../../engine/formats/encodings/png.ts";
import { pointsField } from "../../engine/interpolation/data-field.ts";
import { sampleTask } from "../fixtures/data-field-task.ts";
import { assertClose } from "../support/close.ts";
import { assertRefused, runScript } from "../support/script.ts";

const linear = (x, y, z) => 3 + 2 * x - 5 * y + 0.5 * z;
const random = seededRandom(1), anywhere = () => [0, 0, 0].map(random.uniform);
const many = (count, make) => Array.from({ length: count }, (_, n) => make(n));
const GRID = many(125, (n) => [n % 5, Math.floor(n / 5) % 5, Math.floor(n / 25)].map((v) => v / 4));

async function fieldThrough(points, value, options = {}) {
  const warnings = [], monitor = { warn: (message) => warnings.push(message) };
  const values = Float64Array.from(points, (point) => value(...point));
  const field = await pointsField({ points: Float64Array.from(points.flat()), values }, {
    ...options,
    monitor,
  });
  const site = newSite({ low: [0, 0, 0], high: [1, 1, 1] }), compiled = compileField(field);
  return { field, warnings, at: (x, y, z) => compiled({ ...site, x, y, z }) };
}

test("linear data are met exactly, to the corners of their box, smoothed or not", async () => {
  const layouts = {
    scattered: many(400, anywhere),
    grid: GRID,
    holed: GRID.filter((_, n) => n % 7 !== 3),
    layers: many(600, (n) => [random.uniform(), random.uniform(), n % 3 / 2]),
    repeated: [...GRID, ...GRID],
  };
  for (const [name, points] of Object.entries(layouts)) {
    for (const smooth of [0, 0.02, 0.4]) {
      const { at, warnings } = await fieldThrough(points, linear, { smooth });
      for (const place of [...many(20, anywhere), ...GRID.filter((_, n) => n % 4 === 0)]) {
        assertClose(at(...place), linear(...place), 0, 1e-8, `${name} ${smooth} at ${place}`);
      }
      assert.deepEqual(warnings, [], name);
    }
  }
});

test("points on a tilted plane or a line give a field along it", async () => {
  const plane = ([u, v]) => [u, v, 0.3 * u + 0.7 * v], line = ([u]) => [u, 0.3 * u, 0.1];
  for (const onto of [plane, line]) {
    const { at } = await fieldThrough(many(200, () => onto(anywhere())), linear);
    for (const place of many(50, () => onto(anywhere()))) {
      assertClose(at(...place), linear(...place), 0, 1e-8);
    }
  }
});

test("a field passes through its data, and smoothing takes out their noise", async () => {
  const points = many(4000, anywhere), wave = (x, y) => Math.sin(2 * x) + y * y;
  const noisy = new Map(points.map(([x, y]) => [x, wave(x, y) + 0.2 * random.normal()]));
  const [rough, smooth] = await Promise.all(
    [0, 0.3].map((smooth) => fieldThrough(points, (x) => noisy.get(x), { smooth })),
  );
  const some = points.slice(0, 300);
  assertClose(some.map((point) => rough.at(...point)), some.map(([x]) => noisy.get(x)), 1e-9);
  assertClose(some.map((point) => smooth.at(...point)), some.map(([x, y]) => wave(x, y)), 0.03);
});

test("a field warns once when it is sampled far outside, here or on a worker", async () => {
  const here = await fieldThrough(GRID.slice(1), linear),
    there = await fieldThrough(GRID.slice(1), linear);
  assertClose(here.at(5, 0.5, 0.5), here.at(50, 0.5, 0.5), 2 * Number.EPSILON);
  assert.equal(here.warnings.length, 1);
  assert.match(here.warnings[0], /\(5, 0.5, 0.5\) is 4 mm from them/);
  const places = [[0.3, 0.4, 0.5], [5, 0.5, 0.5]];
  const values = await Array.fromAsync(
    mapOrdered(sampleTask, there.field, places, { inlineFor: 0 }),
  );
  assertClose(values, places.map((place) => here.at(...place)));
  assert.deepEqual(there.warnings, here.warnings);
});

test("tables, results, images and fitted models are fields with their units", async () => {
  const files = {
    "map.csv": "x (cm),y (cm),load (GPa)\n0,0,1\n1,0,2\n0,1,3\n1,1,4\n",
    "ramp.png": await writePng({ width: 2, height: 2, data: Uint8Array.of(255, 51, 0, 102) }),
  };
  const { values, diagnostics } = await runScript(
    `let load = interpolate(read_table("map.csv"), "load", along: "xy")
    let shade = read_image("ramp.png", [4 mm, 8 mm], origin: [10, 0, 0], plane: "xz")
    let tower = lattice(z_rods, 10 mm, [1, 1, 3], 1 mm - 0.2 mm * k)
    let pull = static(tower, ti64, boundary(fix(zmin), force(zmax, fz: 40 N)))
    let spans = linspace(1 cm, 3 cm, 5)
    let model = fit(table({ span: spans, load: spans * (2 N/mm) }), "span", "load")
    print load: value_at(load, [5, 2.5, 99]) / (1 MPa)
    print shades: [value_at(shade, p) for p in [[11, 7, 2], [11, 7, 6], [13, 0, 6], [12, 0, 4]]]
    print stress: [value_at(interpolate(pull, "stress"), [0, 0, h]) for h in [0, 5, 15, 30]]
    print model: value_at(predict(model, 10 mm + z), [0, 0, 7]) / (1 N)`,
    { files },
  );
  assert.deepEqual(diagnostics, []);
  assertClose(values.load, 2000);
  assertClose(values.shades, [0, 1, 0.2, 0.4]);
  assertClose(values.stress, [1, 1, 0.8, 0.6].map((d) => 40 / (Math.PI * d * d)), 1e-8);
  assertClose(values.model, 34, 1e-8);
  await assertRefused(
    'print f: value_at(interpolate(read_table("map.csv"), "load"), 0)',
    /no column `z`/,
    { files },
  );
});
