import { test } from "node:test";
import { frameOf, held, interpolated, loaded, pathOf } from "../../collapse/frames.ts";
import { assertClose } from "../../support/close.ts";
import { sharedJson } from "../../support/external.ts";

const expected = sharedJson("reference/collapse/expected.json");
const O = [0, 0, 0], _ = undefined, steel = { young: 200e3, poisson: 0.3 };
const rigidity = (young, radius) => young * Math.PI * radius ** 4 / 4;

test("an end moment rolls a cantilever up, about any axis and through two turns", () => {
  for (
    const [along, about, across] of [
      [[1, 0, 0], [0, -1, 0], [0, 0, 1]],
      [[1 / 3, 2 / 3, 2 / 3], [2 / 3, 1 / 3, -2 / 3], [2 / 3, -2 / 3, 1 / 3]],
    ]
  ) {
    const tip = along.map((part) => 100 * part), model = frameOf([O, tip], 0.5, steel);
    for (const [turns, x, z] of expected.rollup.values) {
      const moment = turns * Math.PI * rigidity(200e3, 0.5) / 100;
      const { u } = pathOf(model, [
        held(O),
        loaded(tip, [...O, ...about.map((part) => moment * part)]),
      ], 1).at(-1);
      assertClose(
        tip.map((part, n) => part + u[n]),
        along.map((part, n) => 100 * (x * part + z * across[n])),
        0,
        0.2,
      );
      assertClose(u.slice(3), about.map((part) => turns * Math.PI * part), 1e-3);
    }
  }
});

test("the elastica", () => {
  const model = frameOf([O, [100, 0, 0]], 0.2, steel);
  for (const [load, ...values] of expected.elastica.values) {
    const { u } = pathOf(model, [
      held(O),
      loaded([100, 0, 0], [0, 0, load * rigidity(200e3, 0.2) / 1e4]),
    ], 1).at(-1);
    [u[2] / 100, -u[0] / 100, -u[4]].forEach((got, n) => assertClose(got, values[n], 0.002));
  }
});

test("a column after buckling", () => {
  const top = [0, 0, 100], model = frameOf([O, top], 0.2, steel);
  for (const [, ratio, sideways, height] of expected.column_after_buckling.values.slice(1)) {
    const load = ratio * Math.PI ** 2 * rigidity(200e3, 0.2) / 4e4;
    const { u } = pathOf(model, [held(O), loaded(top, [1e-4 * load, 0, -load])], 1).at(-1);
    assertClose(u[0] / 100, sideways, 0.005);
    assertClose(1 + u[2] / 100, height, 0.005);
  }
});

test("the 45 degree bend", () => {
  const points = Array.from(
    { length: 17 },
    (_, n) => [100 - 100 * Math.cos(n * Math.PI / 64), 100 * Math.sin(n * Math.PI / 64), 0],
  );
  const { round, unit_square, unit_square_with_J_0p1406, tolerance } = expected.bend_45;
  // A round section with a square's rigidities. Poisson's ratio sets the one in torsion.
  const square = (torsion) => ({
    ...frameOf(points, Math.sqrt(1 / 3), { young: 3e7 / Math.PI, poisson: 1 / (6 * torsion) - 1 }),
    shearCoefficient: 5 / 6 / (6 * torsion),
  });
  for (
    const [model, values] of [
      [frameOf(points, 0.57, { young: 1e7, poisson: 0 }), round.values],
      [square(1 / 6), unit_square.values],
      [square(0.1406), unit_square_with_J_0p1406],
    ]
  ) {
    for (const [load, { displacement }] of Object.entries(values)) {
      const conditions = [held(O), loaded(points[16], [0, 0, Number(load)])];
      const { u } = pathOf(model, conditions, 16, { divisions: 4 }).at(-1);
      displacement.forEach((value, n) => assertClose(u[n], value, tolerance));
    }
  }
});

test("Lee's frame snaps back", () => {
  const points = [O, [0, 120, 0], [24, 120, 0], [120, 120, 0]];
  const model = frameOf(points, 1.154701, { young: 1031.324, poisson: 0.3 });
  const pin = [0, 0, 0, 0, 0], plane = [_, _, 0, 0, 0];
  const conditions = points.map((point, n) => held(point, n % 3 ? plane : pin));
  const path = pathOf(model, [...conditions, loaded(points[2], [0, -2, 0])], 2)
    .map(({ factor, u }) => [2 * factor, u[0], -u[1]]);
  const turning = (part, sign) =>
    path.find((point, n) =>
      n > 0 && sign * (point[part] - path[n - 1][part]) > 0 &&
      sign * (point[part] - path[n + 1][part]) > 0
    );
  const { load_max, load_min, down_max, down_min } = expected.lee_frame.turning_points;
  assertClose(turning(0, 1)[0], load_max[0], 0.005);
  assertClose(turning(2, 1)[2], down_max[2], 0.005);
  assertClose(turning(0, -1)[0], load_min[0], 0.02);
  assertClose(turning(2, -1)[2], down_min[2], 0.02);
});

test("Williams's toggle snaps through under a force", () => {
  const points = [[-12.943, 0, 0], [0, 0.386, 0], [12.943, 0, 0]];
  const model = frameOf(points, 0.140296, { young: 30.4788e6, poisson: 0.3 });
  const path = pathOf(model, [held(points[0]), held(points[2]), loaded(points[1], [0, -60, 0])], 1);
  const { path: wanted, maximum, minimum } = expected.williams_toggle;
  for (const [down, load] of [...wanted, maximum, minimum]) {
    assertClose(
      interpolated(path, ({ u }) => -u[1], ({ factor }) => 60 * factor, down),
      load,
      0.01,
    );
  }
});

test("the star dome snaps through on pins, as bars and as struts that could buckle", () => {
  const ring = (radius, height, turn) =>
    [0, 1, 2, 3, 4, 5].map((n) => (n + turn) * Math.PI / 3)
      .map((angle) => [radius * Math.cos(angle), radius * Math.sin(angle), height]);
  const points = [[0, 0, 8.216], ...ring(25, 6.216, 0), ...ring(50, 0, 0.5)];
  const ends = [0, 1, 2, 3, 4, 5].flatMap((n) =>
    [0, 1 + (n + 1) % 6, 7 + n, 7 + (n + 5) % 6].flatMap((other) => [1 + n, other])
  );
  const model = frameOf(points, 1, { young: 1e4 / Math.PI, poisson: 0.3 }, ends);
  const conditions = [
    ...points.slice(7).map((point) => held(point, O)),
    loaded(points[0], [0, 0, -4]),
  ];
  const { path: wanted, maximum, minimum } = expected.star_dome;
  for (const divisions of [1, 4]) {
    const path = pathOf(model, conditions, 0, { pinned: true, divisions });
    const factors = path.map(({ factor }) => 4 * factor);
    assertClose(Math.min(...factors), minimum[1], 0, 0.005 * maximum[1]);
    assertClose(factors.find((each, n) => factors[n + 1] < each), maximum[1], 0.005);
    for (const [down, load] of [...wanted, maximum, minimum]) {
      const got = interpolated(path, ({ u }) => -u[2], ({ factor }) => 4 * factor, down);
      assertClose(got, load, 0, 0.005 * maximum[1], `${divisions} links at ${down}`);
    }
  }
});

test("a bowed strut between pins buckles at Euler's load", () => {
  const top = [0, 0, 100], model = frameOf([O, top], 0.2, steel);
  const euler = Math.PI ** 2 * rigidity(200e3, 0.2) / 1e4;
  const conditions = [held(O, O), held(top, [0, 0, -1])];
  const { r } = pathOf(model, conditions, 1, { pinned: true, bow: 1e-5, divisions: 32 }).at(-1);
  // Past that load, the elastica stiffens by half its shortening.
  assertClose(-r[2], euler * 1.005, 0.003);
});

const plastic = { ...steel, yieldStrength: 200 }, Mp = 4 * 200 / 3, Np = Math.PI * 200;

test("a round section's moment against curvature, and with axial force", () => {
  const tip = [2, 0, 0], model = frameOf([O, tip], 1, plastic), options = { divisions: 2 };
  for (const [curvature, moment] of expected.round_section.moment_curvature.values) {
    const { r } = pathOf(model, [held(O), held(tip, [_, _, _, _, 2e-3 * curvature])], 1, options)
      .at(-1);
    assertClose(r[4] / Mp, moment, 0, 0.01);
  }
  const rigid = frameOf([O, tip], 1, { ...plastic, young: 2e8 });
  for (const [force, moment] of expected.round_section.n_m.values) {
    const pull = force ? [loaded(tip, [force * Np, 0, 0])] : [];
    const { r } = pathOf(rigid, [held(O), held(tip, [_, _, _, _, 1e-4]), ...pull], 1, options).at(
      -1,
    );
    assertClose(r[4] / Mp, moment, 0, 0.01, `at ${force} Np`);
  }
});

test("beams collapse at their limit loads", () => {
  const points = [O, [20, 0, 0], [40, 0, 0]],
    model = frameOf(points, 1, { ...plastic, young: 2e7 });
  const { beam_collapse: wanted } = expected, roller = [_, 0, 0], clamp = [_, 0, 0, 0, 0, 0];
  for (
    const [supports, node, factor] of [
      [[held(O)], 2, wanted.cantilever_tip],
      [[held(O, [0, 0, 0, 0]), held(points[2], roller)], 1, wanted.pinned_both_ends_central],
      [[held(O), held(points[2], roller)], 1, wanted.propped_central],
      [[held(O), held(points[2], clamp)], 1, wanted.clamped_both_ends_central],
    ]
  ) {
    const { r } = pathOf(model, [...supports, held(points[node], [_, _, 0.1])], node).at(-1);
    assertClose(r[2] * 40 / Mp, factor, wanted.tolerance);
  }
});
