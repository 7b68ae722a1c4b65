import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { analyse } from "../../engine/linalg/analysis.ts";
import {
  createSolver,
  multiplyBlocks,
  NotConvergedError,
  NotPositiveDefiniteError,
} from "../../engine/linalg/mod.ts";
import { preferredAnalysis } from "../../engine/linalg/choice.ts";
import { dot } from "../../engine/linalg/vectors.ts";
import { solverCanHold, Workspace } from "../../engine/linalg/workspace.ts";
import { setJobCount } from "../../engine/core/threads/jobs.ts";
import { seededRandom } from "../../engine/core/random.ts";
import { beamModel } from "../../engine/mechanics/build-model.ts";
import { assembleStiffness, frameStiffness } from "../../engine/mechanics/stiffness.ts";
import { block, CELLS } from "../support/lattices.ts";
import { bracedGrid, cantilever, largestDifference, randomSystem, springGrid } from "./systems.ts";

const METHODS = ["direct", "iterative"];

const systems = (largestBlock) =>
  fc.record({
    seed: fc.nat(),
    nodes: fc.oneof(fc.integer({ min: 1, max: 12 }), fc.integer({ min: 100, max: 220 })),
    blockSize: fc.integer({ min: 1, max: largestBlock }),
    elementCount: fc.integer({ min: 0, max: 300 }),
    nodesPerElement: fc.integer({ min: 2, max: 4 }),
  });

for (const method of METHODS) {
  test(`${method}: satisfies the dense equations of random systems`, async () => {
    const property = fc.property(systems(method === "direct" ? 7 : 6), (shape) => {
      const { matrix, dense, fixed, vector } = randomSystem(shape);
      using solver = createSolver(matrix, { fixed, method, tolerance: 1e-12 });
      const loads = vector(), imposed = vector();
      const { x, reactions, residual } = solver.solve(loads, imposed);
      assert.ok(residual < 1e-11);
      dense.forEach((row, i) => {
        const excess = dot(row, x) - loads[i];
        assert.ok(Math.abs(reactions[i] - excess) < 1e-9);
        assert.ok(fixed[i] ? x[i] === imposed[i] : Math.abs(excess) < 1e-8);
      });

      const size = dense.length, many = vector(method === "direct" ? 1 + shape.seed % 14 : 2);
      const solved = many.slice();
      solver.solveInto(solved, solved);
      for (let first = 0; first < many.length; first += size) {
        const single = solver.solve(many.subarray(first, first + size)).x;
        assert.ok(largestDifference(single, solved.subarray(first)) < 1e-9);
      }
    });
    await fc.assert(property, { seed: 3, numRuns: 50 });
  });

  test(`${method}: names a node without stiffness, unless it is fixed`, () => {
    const { matrix, fixed, loads } = cantilever(block(CELLS.bcc, [4, 2, 2]));
    const node = Math.floor(fixed.lastIndexOf(0) / 6);
    matrix.values[36 * (matrix.pattern.starts[node + 1] - 1) + 7 * 4] = 0;
    assert.throws(
      () => createSolver(matrix, { fixed, method }),
      (error) =>
        error instanceof NotPositiveDefiniteError && error.node === node && error.unknown === 4,
    );
    fixed[6 * node + 4] = 1;
    using solver = createSolver(matrix, { fixed, method });
    assert.ok(solver.solve(loads).residual < 1e-8);
  });

  test(`${method}: refuses a frame with no supports`, () => {
    const { matrix, loads } = cantilever(block(CELLS.octet, [4, 3, 3]));
    assert.throws(() => createSolver(matrix, { method }).solve(loads), NotPositiveDefiniteError);
  });

  test(`${method}: refuses loads that are not finite, and solves on afterwards`, () => {
    const { matrix, fixed, loads } = cantilever(block(CELLS.bcc, 2));
    using solver = createSolver(matrix, { fixed, method });
    assert.throws(() => solver.solve(loads.map(() => NaN)), /too large to compute/);
    assert.ok(solver.solve(loads).residual < 1e-8);
    assert.ok(solver.solve(loads.map(() => 0)).x.every((value) => value === 0));
  });
}

test("the two methods agree on each kind of lattice", () => {
  for (const cell of Object.values(CELLS)) {
    const { matrix, fixed, loads } = cantilever(block(cell, [10, 3, 3], { radius: 0.03 }));
    const [direct, iterative] = METHODS.map((method) => {
      using solver = createSolver(matrix, { fixed, method });
      return solver.solve(loads);
    });
    const largest = largestDifference(direct.x, direct.x.map(() => 0));
    assert.ok(largestDifference(direct.x, iterative.x) < 1e-7 * largest);
    assert.deepEqual(direct.history, []);
    assert.ok(iterative.history.at(-1) <= 1e-8);
  }
});

test("iterations stay nearly flat as a bending-dominated beam grows tenfold", () => {
  const [short, long] = [12, 120].map((length) => {
    const { matrix, fixed, loads } = cantilever(block(CELLS.bcc, [length, 5, 5]));
    using solver = createSolver(matrix, { fixed, method: "iterative" });
    return solver.solve(loads).history.length;
  });
  assert.ok(long < 1.6 * short, `${short} iterations grew to ${long}`);
});

test("slender lattices that bend take few iterations, though graded and turned", () => {
  for (
    const [cell, count] of [[CELLS.bcc, [10, 5, 5]], [CELLS.cubic, 9], [CELLS.kelvin, [5, 3, 3]]]
  ) {
    const lattice = block(cell, count, { size: [1, 1.1, 0.9] });
    lattice.radii.forEach((_, at, radii) => radii[at] = 0.008 + 0.002 * at / radii.length);
    const { positions } = lattice, designPositions = positions.slice();
    for (let at = 0; at < positions.length; at += 3) {
      const [x, y] = designPositions.subarray(at);
      positions.set([0.8 * x + 0.6 * y, 0.8 * y - 0.6 * x], at);
    }
    const { matrix, fixed, loads } = cantilever({ ...lattice, designPositions }, frameStiffness);
    const [direct, iterative] = METHODS.map((method) => {
      using solver = createSolver(matrix, { fixed, method });
      return solver.solve(loads);
    });
    assert.ok(
      iterative.history.length < (cell === CELLS.kelvin ? 150 : 70),
      iterative.history.length,
    );
    assert.ok(Math.abs(dot(iterative.x, loads) / dot(direct.x, loads) - 1) < 1e-8);
  }
});

test("blocks of 1, 2 and 3 take few iterations, on a truss or a grid of springs", () => {
  for (const [blockSize, counts] of [[1, [18, 17, 16]], [2, [80, 31, 1]], [3, [25, 9, 9]]]) {
    const { matrix, fixed, loads } = bracedGrid(counts, blockSize);
    using solver = createSolver(matrix, { fixed, method: "iterative" });
    const { x, history } = solver.solve(loads);
    assert.ok(history.length < 25, `${blockSize}: ${history.length}`);
    const excess = multiplyBlocks(matrix, x).map((force, at) => fixed[at] ? 0 : force - loads[at]);
    assert.ok(dot(excess, excess) < 1e-15 * dot(loads, loads));
  }
});

test("an iteration that stops short is an error", () => {
  const { matrix, fixed, loads } = cantilever(block(CELLS.kelvin, [6, 2, 2]));
  using solver = createSolver(matrix, { fixed, method: "iterative", maxIterations: 3 });
  assert.throws(() => solver.solve(loads), NotConvergedError);
});

test("the factor is the same to the last bit on any number of threads", () => {
  const { matrix, fixed, loads } = cantilever(block(CELLS.octet, 9));
  assert.ok(analyse(matrix).operations > 6.3e9);
  const [one, three] = [1, 3].map((jobs) => {
    setJobCount(jobs);
    using solver = createSolver(matrix, { fixed, method: "direct" });
    return solver.solve(loads).x;
  });
  setJobCount(undefined);
  assert.deepEqual(one, three);
});

test("two factors of one pattern live side by side, and a disposed one refuses", () => {
  const { matrix, fixed, loads } = cantilever(block(CELLS.bcc, 3));
  const soft = createSolver(matrix, { fixed });
  using stiff = createSolver({ ...matrix, values: matrix.values.map((value) => 4 * value) }, {
    fixed,
  });
  assert.deepEqual(soft.solve(loads).x, stiff.solve(loads).x.map((value) => 4 * value));
  soft[Symbol.dispose]();
  assert.throws(() => soft.solve(loads), /disposed/);
});

test("the ordering stays good with wrap-around, and without useful positions", () => {
  const operations = (matrix) => analyse(matrix).operations;
  const plain = operations(springGrid([16, 16, 16]));
  const blind = springGrid([16, 16, 16]);
  blind.pattern.positions.fill(0);
  assert.ok(operations(blind) < 1.5 * plain);
  // Wrapping round doubles each of the first separators.
  assert.ok(operations(springGrid([16, 16, 16], true)) < 8 * plain);
  const band = 2 * 16 ** 2;
  assert.ok(plain < 2 * 16 ** 3 * band ** 2 / 4);
});

test("a factor that cannot fit is refused before it is made", () => {
  const { pattern } = springGrid([64, 64, 64]);
  const matrix = { pattern, blockSize: 6, values: new Float64Array(0) };
  assert.throws(
    () => createSolver(matrix, { method: "direct" }),
    /direct solver needs more than the [\d.]+ GB/,
  );
});

test("auto goes by the cost of the factor and the number of right-hand sides", () => {
  const { matrix } = cantilever(block(CELLS.octet, 11));
  assert.equal(preferredAnalysis(matrix, 1), undefined);
  assert.ok(preferredAnalysis(matrix, 100));
  assert.ok(preferredAnalysis(cantilever(block(CELLS.octet, [300, 2, 2])).matrix, 1));
});

test("auto turns to the direct method when hair-thin struts stall the iteration", () => {
  const { matrix, fixed, loads } = cantilever(block(CELLS.bcc, 14, { radius: 0.004 }));
  using solver = createSolver(matrix, { fixed });
  assert.equal(solver.method, "iterative");
  const { residual, history } = solver.solve(loads);
  assert.equal(solver.method, "direct");
  assert.deepEqual(history, []);
  assert.ok(residual < 1e-8);
});

test("the iteration gives the same bits on any number of threads, from struts or blocks", () => {
  const lattice = block(CELLS.octet, [14, 13, 12]), { matrix, fixed, loads } = cantilever(lattice);
  const before = matrix.values.slice();
  const [dense, struts] = [matrix, cantilever(lattice, frameStiffness).matrix].map((each) => {
    const [one, two] = [1, 2].map((jobs) => {
      setJobCount(jobs);
      using solver = createSolver(each, { fixed, method: "iterative" });
      return solver.solve(loads);
    });
    setJobCount(undefined);
    assert.equal(largestDifference(one.x, two.x), 0);
    assert.deepEqual(one.history, two.history);
    return one.x;
  });
  assert.ok(largestDifference(dense, struts) < 1e-8 * largestDifference(dense, loads));
  assert.equal(largestDifference(before, matrix.values), 0);
});

test("struts that are never assembled act as their matrix does, in any order of nodes", () => {
  const random = seededRandom(2), regular = block(CELLS.bcc, [12, 7, 6]);
  const nodes = regular.positions.length / 3, shuffled = (node) => node * 7919 % nodes;
  const positions = new Float64Array(3 * nodes);
  regular.positions.forEach((value, at) =>
    positions[3 * shuffled(Math.floor(at / 3)) + at % 3] = value + 0.1 * random.uniform()
  );
  const radii = regular.radii.map(() => 0.04 + 0.06 * random.uniform());
  const model = beamModel({ ...regular, positions, radii, ends: regular.ends.map(shuffled) }, {
    material: { young: 1013, poisson: 0.3 },
    joints: "stiffened",
    monitor: { warn() {}, progress() {} },
  });
  const { pattern, struts } = frameStiffness(model), dense = assembleStiffness(model);
  const fixed = Uint8Array.from({ length: 6 * nodes }, () => random.uniform() < 0.01 ? 1 : 0);
  const [loads, imposed] = [0, 1].map(() => Float64Array.from(fixed, random.normal));
  using solver = createSolver({ pattern, blockSize: 6, struts }, { fixed, method: "iterative" });
  const { x, reactions, history } = solver.solve(loads, imposed);
  const excess = multiplyBlocks(dense, x).map((force, at) => force - loads[at]);
  assert.ok(largestDifference(excess, reactions) < 1e-10);
  assert.ok(excess.every((force, at) => fixed[at] || Math.abs(force) < 1e-5));
  assert.ok(history.length < 60, `${history.length} iterations`);
});

test("the iterative method copes with aggregates that are almost wholly fixed", () => {
  const { matrix, fixed, loads } = cantilever(block(CELLS.octet, [6, 3, 3]));
  for (let seed = 0; seed < 10; seed++) {
    const random = seededRandom(seed), held = fixed.map(() => random.uniform() < 0.95 ? 1 : 0);
    using solver = createSolver(matrix, { fixed: held, method: "iterative" });
    assert.ok(solver.solve(loads.map(random.normal)).residual < 1e-8);
  }
});

test("both methods give the same bits at addresses past 4 GB", (context) => {
  const { matrix, fixed, loads } = cantilever(block(CELLS.octet, [6, 4, 4]), frameStiffness);
  const solutions = () =>
    METHODS.map((method) => {
      using solver = createSolver(matrix, { fixed, method });
      return solver.solve(loads).x;
    });
  const narrow = solutions();
  // Pages that are never touched take no memory. A factor's indices stay below the gap.
  const { reserve } = Workspace.prototype, skipped = [];
  context.mock.method(Workspace, "takeAnySize", () => {
    const workspace = Workspace.take(0, true, true);
    workspace[Symbol.dispose] = () => {};
    workspace.reserve = (bytes) => {
      if (bytes > 1e5 && bytes !== 48 * (loads.length + 4) && !skipped.includes(workspace)) {
        skipped.push(workspace);
        reserve.call(workspace, 2 ** 32);
      }
      return reserve.call(workspace, bytes);
    };
    return workspace;
  });
  if (!solverCanHold(5e9)) return context.skip("this machine has too little memory");
  assert.deepEqual(solutions(), narrow);
  assert.ok(skipped.length >= 2);
});
