import assert from "node:assert/strict";
import { test } from "node:test";
import { readCli } from "../../engine/formats/machines/cli-reader.ts";
import { writeCli } from "../../engine/formats/machines/cli-writer.ts";
import { measureLayer, measureScan } from "../../engine/toolpaths/figures.ts";
import { forEachStroke } from "../../engine/toolpaths/layer.ts";
import { createMachine } from "../../engine/toolpaths/machine.ts";
import { onMachine } from "../../engine/toolpaths/on-machine.ts";
import { createPlate } from "../../engine/toolpaths/plate.ts";
import { recordBuild } from "../../engine/toolpaths/recorded.ts";
import { layerOf } from "../../engine/toolpaths/source.ts";
import { createStyle } from "../../engine/toolpaths/style.ts";
import { surveyBuild } from "../../engine/toolpaths/survey.ts";
import { openTimeline } from "../../engine/toolpaths/timeline.ts";
import { rectangle } from "../slicing/shapes.ts";
import { listener } from "../solid/shapes.ts";
import { assertClose } from "../support/close.ts";
import { assertRefused, runScript } from "../support/script.ts";
import { BARE, boxBuild, scanOf } from "./paths.ts";

const slab = (settings = {}) => boxBuild([[[0, 0, 0], [40, 20, 0.4]]], settings, 0.1);

function strokesOf({ layer, passes }) {
  const strokes = [];
  forEachStroke(layer, (x1, y1, x2, y2, group) => {
    const { role, style: { laser } } = passes[layer.passes[group]];
    strokes.push({ x1, y1, x2, y2, role, laser });
  });
  return strokes;
}

test("delays, acceleration and skywriting cost what the scanner's rules say", async () => {
  const base = { speed: 1000, jumpDelay: 100e-6, markDelay: 50e-6, polygonDelay: 30e-6 };
  const sky = { runIn: 150e-6, runOut: 100e-6 };
  // Microseconds for each hatch vector, and for the three corners within a square contour.
  for (
    const [settings, vector, corner] of [
      [{}, 150, 30],
      [{ scalesCorners: true, laserOnDelay: 1e-4, laserOffDelay: 1e-4 }, 150, 30],
      [{ acceleration: 1e7 }, 350, 30 + 100 * Math.SQRT2],
      [{ ...sky, skywriting: 1 }, 600, 500],
      [{ ...sky, skywriting: 2 }, 250, 250],
      [{ ...sky, skywriting: 3, skywritingLimit: 0.5 }, 250, 250],
      [{ ...sky, skywriting: 3, skywritingLimit: -0.5 }, 250, 30],
      [{ acceleration: 5e6, skywriting: 2 }, 400, 400],
    ]
  ) {
    const hatchStyle = createStyle({ ...base, ...settings });
    const recipe = { ...BARE, outerContours: 1, angle: 0, spacing: 1, hatchStyle };
    const { jumpTime, jumpLength } = measureScan(await scanOf(rectangle(0, 0.5, 10, 3.5), recipe));
    assertClose(1e6 * (jumpTime - jumpLength / 5000), 4 * vector + 3 * corner, 1e-9);
  }
});

test("zones are balanced, stay in their fields, and overlap at a seam that moves", async () => {
  const fields = [{ low: [-5, -5], high: [25, 30] }, { low: [15, -5], high: [45, 30] }];
  const alone = slab({ angle: 0 }), shared = onMachine(alone, createMachine({ fields }));
  const seams = [];
  for (let index = 0; index < 4; index++) {
    const scan = await layerOf(shared, index), one = measureScan(await layerOf(alone, index));
    const [left, right] = [1, 2].map((n) =>
      strokesOf(scan).filter(({ laser }) => laser === n).flatMap(({ x1, x2 }) => [x1, x2])
    );
    assertClose(Math.max(...left) - Math.min(...right), 0.2, 1e-9);
    seams.push(Math.max(...left) - 0.1);
    const { total, time } = measureLayer(scan);
    assertClose(total.hatchLength, one.hatchLength + 0.2 * one.vectorCount, 1e-9);
    assertClose(total.contourLength, one.contourLength + 4 * 0.2, 1e-9);
    assertClose(time, (one.scanTime + one.jumpTime) / 2, 0.05);
  }
  assert.ok(seams.every((x, n) => Math.abs(x - 20) < 0.6 && !(Math.abs(x - seams[n - 1]) < 0.3)));
});

test("four lasers share a layer in quadrants, in a row, or over one field", async () => {
  const field = (x, y, X, Y) => ({ low: [x, y], high: [X, Y] });
  const quadrants = [0, 18].flatMap((x) => [0, 8].map((y) => field(x, y, x + 22, y + 12)));
  const row = [0, 8, 18, 28].map((x) => field(x, 0, x + 14, 20));
  const alone = (await surveyBuild(slab(), listener())).buildTime;
  for (const settings of [{ fields: quadrants }, { fields: row }, { lasers: 4, gasFlow: 1 }]) {
    const build = onMachine(slab(), createMachine(settings));
    const { buildTime, lasers } = await surveyBuild(build, listener());
    assert.equal(lasers.size, 4);
    assert.ok(buildTime > alone / 4 && buildTime < alone / 3.4, `${alone / buildTime}`);
  }
});

test("whole parts go to the least loaded laser, and the timeline keeps a clock for each", async () => {
  const boxes = [[0, 6], [10, 13], [20, 23]].map(([a, b]) => [[a, 0, 0], [b, 5, 0.2]]);
  const machine = createMachine({ lasers: 2, share: "part", scanner: { markDelay: 1e-4 } });
  const build = createPlate(boxes.map((box) => onMachine(boxBuild([box], {}, 0.1), machine)));
  const timeline = await openTimeline(build, listener()), groups = [...timeline.groups()];
  assert.deepEqual(
    [...new Set(groups.map(({ part, style }) => `${part} ${style.laser}`))],
    ["0 1", "1 2", "2 2"],
  );
  assertClose(Math.max(...timeline.moves().map(({ endTime }) => endTime)), timeline.duration);
  assert.deepEqual([1, 2].map((laser) => timeline.at(0.01, laser).pass.part), [0, 1]);
});

test("the scan advances against the gas", async () => {
  const boxes = [[[0, 0, 0], [10, 5, 0.1]], [[0, 10, 0], [10, 15, 0.1]]];
  const alone = boxBuild(boxes, { angle: 0 }, 0.1);
  for (const sign of [1, -1]) {
    const scan = await layerOf(onMachine(alone, createMachine({ gasFlow: sign * Math.PI / 2 })), 0);
    const ys = strokesOf(scan).filter(({ role }) => role === "hatch").map(({ y1 }) => sign * y1);
    assert.ok(ys.every((y, at) => !(y > ys[at - 1])));
    assertClose(measureScan(scan).hatchLength, measureScan(await layerOf(alone, 0)).hatchLength);
  }
});

test("a machine's settings yield to a style's, and what it cannot reach is refused", async () => {
  const start = "let slab = box([20, 10, 0.1])\nlet plain = recipe()\n";
  await runScript(`${start}
    machine slow { jump_delay: 1 ms, recoat: 5 s }
    let own = recipe(hatch_style: style(jump_delay: 100 us))
    expect build(slab, own, 0.1, machine: slow).build_time == build(slab, own, 0.1, 5 s).build_time`);
  await assertRefused(
    `${start}print t: build(slab, plain, 0.1, machine: machine(scan_fields: [[[0, 0], [9, 20]]])).build_time`,
    /layer 0 has a path at .* outside the field of laser 1/,
  );
  await assertRefused(
    `${start}machine twin { scan_fields: [[[0, 0], [12, 20]], [[8, 0], [20, 20]]], share: "part" }
    print t: build(slab, plain, 0.1, machine: twin).build_time`,
    /no one laser reaches all of slab/,
  );
});

test("paths that are already shared among lasers are not cut and overlapped again", async () => {
  const twin = createMachine({ lasers: 2 }), plain = await recordBuild(slab());
  // A file knows its lasers, but not its machine.
  const shared = { ...onMachine(plain, twin), machine: undefined };
  const strokes = strokesOf(await layerOf(shared, 1));
  assert.deepEqual([...new Set(strokes.map(({ laser }) => laser))], [1, 2]);
  for (const [lasers, warning] of [[2, /^$/], [4, /stay idle/], [1, /are merged/]]) {
    const monitor = listener(), again = onMachine(shared, createMachine({ lasers }), monitor);
    assert.deepEqual(
      strokesOf(await layerOf(again, 1)),
      strokes.map((stroke) => ({ ...stroke, laser: Math.min(stroke.laser, lasers) })),
    );
    assert.match(monitor.warnings.join(), warning);
  }
});

test("seams in a file that names no lasers are warned of, and other overlaps are not", async () => {
  const twin = createMachine({ lasers: 2 });
  const warningsOf = async (build) => {
    const chunks = await Array.fromAsync(writeCli(build, { dropSettings: true }));
    const monitor = listener();
    onMachine(readCli(new Uint8Array(await new Blob(chunks).arrayBuffer())), twin, monitor);
    return monitor.warnings.join();
  };
  const tiles = { width: 3, overlap: 0.2, shift: 0, spacing: 0.2, rotation: 1.1 };
  for (const pattern of ["plain", "stripes", "islands", "hexagons"]) {
    for (const outerContours of [0, 1]) {
      const build = await recordBuild(slab({ ...tiles, pattern, outerContours, innerContours: 0 }));
      assert.equal(await warningsOf(build), "", pattern);
      assert.match(
        await warningsOf(onMachine(build, twin)),
        /already overlap along a seam/,
        pattern,
      );
    }
  }
});

const FILED = `let plain = recipe(hatch_style: style(200 W, 500 mm/s, jump_delay: 100 us, focus: 2))
  let block = build(box([4, 4, 0.3]), plain, 0.1 mm)\n`;
const filed = async (text) => {
  const { written: files } = await runScript(`${FILED}export block to "a.ovf"`);
  return [`${FILED}let file = read_build("a.ovf")\n${text}`, { files }];
};

test("a planned build keeps its height when it joins a file", async () => {
  const { values } = await runScript(
    ...await filed(`let top = translate(block, [0, 0, 0.3])
      expect (file + top).layer_count == 6 and plate(file, top).layer_count == 6
      expect (file + top).floating_count == 0
      expect (file + translate(top, [10, 0, 0])).floating_count == 1
      let parts = plate(file, top, file, size: 50 mm, arrange: true).parts
      print places: [parts.x, parts.bottom, parts.height, parts.power / (1 W)]`),
  );
  const [xs, ...rest] = values.places;
  xs.forEach((x, n) => assert.ok(Math.abs(x - (7 + 9 * n)) < 0.3, `${xs}`));
  assertClose(rest, [[0, 0, 0], [0.3, 0.3, 0.3], [200, 200, 200]], 1e-6);
});

test("a file stays on its machine when it is moved or restyled, and leaves it for another", async () => {
  await runScript(
    ...await filed(`machine twin { scan_fields: [[[0, 0], [12, 9]], [[10, 0], [22, 9]]] }
      machine slow { mark_delay: 1 ms, recoat: 5 s }
      machine fast { mark_delay: 10 us, recoat: 1 s }
      expect on_machine(file, twin).lasers.laser == [1]
      expect translate(on_machine(file, twin), [15, 0, 0]).lasers.laser == [2]
      fn changed(job) = on_machine(on_machine(job, slow), fast).build_time
      expect changed(file) == on_machine(file, fast).build_time
      expect changed(block) == on_machine(block, fast).build_time
      let hotter = restyle(on_machine(file, slow), style(400 W), style(400 W))
      expect hotter.build_time == on_machine(file, slow).build_time
      expect hotter.energy == 2 * file.energy within 1e-9%
      let pair = plate(on_machine(file, slow), translate(file, [10, 0, 0]))
      expect pair.jump_time > 2 * hotter.jump_time`),
  );
  const [moved, files] = await filed(
    `let near = on_machine(file, machine(scan_fields: [[[0, 0], [9, 9]]]))
    print n: translate(near, [20, 0, 0]).layer_count`,
  );
  await assertRefused(moved, /outside the field of laser 1/, files);
});
