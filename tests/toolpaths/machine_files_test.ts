import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { unzipSync } from "fflate";
import { collectChunks } from "../../engine/core/chunks.ts";
import { coverageOf } from "../../engine/formats/drawings/coverage.ts";
import { write3mfContours } from "../../engine/formats/machines/3mf-slice-writer.ts";
import { write3mfToolpaths } from "../../engine/formats/machines/3mf-toolpath-writer.ts";
import { readBuild } from "../../engine/formats/machines/build-reader.ts";
import { writeCli } from "../../engine/formats/machines/cli-writer.ts";
import { writeIlt } from "../../engine/formats/machines/ilt.ts";
import { writeOvf } from "../../engine/formats/machines/ovf-writer.ts";
import { regionArea, regionFromLoops } from "../../engine/region/region.ts";
import { HATCHES, HOLE, OUTLINE, TRACK } from "../../engine/toolpaths/layer.ts";
import { pathsOf } from "../../engine/toolpaths/paths.ts";
import { Recorder } from "../../engine/toolpaths/recorder.ts";
import { assertClose } from "../support/close.ts";
import { listener, zipText } from "../support/files.ts";
import { assertRefused, runScript } from "../support/script.ts";

const steps = (min, max, size) => fc.integer({ min, max }).map((count) => count / size);
const place = steps(-80_000, 80_000, 1000), side = steps(1, 9000, 1000);
const settings = fc.record({
  power: steps(1, 4000, 10),
  speed: steps(1, 5000, 1),
  focus: steps(-20, 20, 10),
  laser: steps(1, 3, 1),
  jumpSpeed: steps(1, 9000, 1),
  jumpDelay: steps(0, 500, 1e6),
  markDelay: steps(1, 500, 1e6),
  skywriting: steps(1, 3, 1),
});
const path = fc.tuple(fc.nat(3), fc.nat(1), fc.nat(1), place, place, side, side);
const builds = fc.tuple(
  fc.tuple(settings, settings),
  fc.array(fc.array(path, { maxLength: 5 }), { minLength: 1, maxLength: 4 }),
).map(([styles, layers]) => {
  const recorder = new Recorder({});
  ["lug", "core"].forEach((name, part) => recorder.part(part, name));
  layers.forEach((paths, index) => {
    recorder.startLayer((index + 1) * 0.03);
    for (const [kind, part, style, x, y, wide, deep] of [[OUTLINE, 0, 0, 0, 0, 1, 1], ...paths]) {
      const corners = [[x, y], [x + wide, y], [x + wide, y + deep], [x, y + deep]];
      const points = kind < TRACK ? [...corners, corners[0]] : corners;
      const role = kind === HATCHES ? "hatch" : kind === TRACK ? "wall" : "contour";
      const pass = recorder.pass(part, role, styles[style]);
      recorder.addPoints(kind, pass, (kind === HOLE ? points.reverse() : points).flat());
    }
  });
  return recorder.finish();
});

/** A line for each path, with the settings named. */
function listing({ layers, passes, partNames }, keys, hasParts) {
  return layers.flatMap((layer) =>
    pathsOf(layer).map(({ kind, pass, points }) => {
      const { part, role, style } = passes[pass];
      const values = keys.map((key) => +style[key].toPrecision(6));
      const numbers = [layer.z, ...points].map((mm) => Math.round(1000 * mm) + 0);
      return [kind, role, hasParts && partNames[part], values, numbers].join(" ");
    })
  );
}

const BASICS = ["power", "speed", "focus"],
  SCANNER = ["laser", "jumpSpeed", "jumpDelay", "markDelay"];
/** A writer, the settings that must come back, and those that it must warn of. */
const FORMATS = {
  "CLI+": [
    (b, m) => writeCli(b, { laserSettings: true }, m),
    [...BASICS, ...SCANNER],
    /for `skywriting`,/,
  ],
  ".ovf": [(b, m) => writeOvf(b, {}, m), [...BASICS, ...SCANNER, "skywriting"], /^$/],
  "3MF toolpaths": [
    (b, m) => write3mfToolpaths(b, {}, m),
    [...BASICS, "laser", "jumpSpeed"],
    /`mark_delay`, `skywriting`/,
  ],
  ".ilt": [(b, m) => writeIlt(b, {}, m), BASICS, /`jump_speed`.*`skywriting`/],
  ".ilt with no room to wait": [
    (b, m) => writeIlt(b, { waitingBytes: 0 }, m),
    BASICS,
    /`jump_speed`/,
  ],
  "3MF slices": [(b, m) => write3mfContours(b, {}, m), [], /`power`/],
};

for (const [name, [write, keys, warning]] of Object.entries(FORMATS)) {
  test(`${name}: what is written comes back, and what cannot is warned of`, async () => {
    const holds = async (build) => {
      const monitor = listener(), bytes = await collectChunks(write(build, monitor));
      const isOrdered = !/ilt|slices/.test(name), read = await readBuild(bytes, {}, monitor);
      const [found, wanted] = [read, build].map((each) => listing(each, keys, isOrdered))
        .map((lines) =>
          name.includes("slices") ? lines.filter((line) => /contour/.test(line)) : lines
        )
        .map((lines) => isOrdered ? lines : lines.sort());
      assert.deepEqual([read.layerCount, found], [build.layerCount, wanted]);
      assert.match(monitor.warnings.filter((text) => /no place/.test(text)).join(), warning);
    };
    await fc.assert(fc.asyncProperty(builds, holds), { seed: 4, numRuns: 12 });
  });
}

const JOB = `let hot = style(200 W, 800 mm/s)
let fine = recipe(hatch_style: hot, contour_style: style(100 W, 400 mm/s))
let job = build(box([2, 1, 0.3]), fine, 0.1 mm, recoat: 2 s)\n`;
const RECOATED = '{ drop_settings: "recoat" }';
const said = ({ diagnostics }) => diagnostics.map(({ message }) => message).join("\n");
const text = (bytes) => new TextDecoder().decode(bytes);
const made = await runScript(
  `${JOB}print job: [job.scan_time / (1 s), job.build_time / (1 s), job.energy / (1 J)]
${
    ["ovf", "ilt", "3mf", "inp", "sl1"].map((end) =>
      `export job to "a.${end}" ${end === "sl1" ? "" : RECOATED}`
    ).join("\n")
  }
${
    ["3dthesis", "additivefoam", "adamantine"].map((code) =>
      `export job to "${code}.txt" { code: "${code}" }`
    ).join("\n")
  }
export slices(box([2, 1, 0.3]) - box([1, 0.5, 1], [0.5, 0.25, -0.5]), 0.1 mm) to "slices.3mf"`,
);
const files = made.written, [scanTime, buildTime, energy] = made.values.job;

test("a script reads back what it wrote, and neither says a word", async () => {
  const read = await runScript(
    `print energies: [read_build(path).energy / (1 J) for path in ["a.ovf", "a.ilt", "a.3mf"]]
    expect read_part("slices.3mf").volume == 0.45 mm^3 within 1e-4%
    expect read_build("slices.3mf").contour_length == 27 mm within 1e-4%`,
    { files },
  );
  assertClose(read.values.energies, [energy, energy, energy], 1e-4);
  assert.deepEqual([said(made), said(read)], ["", ""]);
  await assertRefused('print it: read_part("a.3mf")', /only stands in/, { files });
});

test("a plain .cli warns of several styles, and of those that a file gave", async () => {
  const { diagnostics } = await runScript(
    `${JOB}export job to "several.cli"
    export job to "accepted.cli" { drop_settings: true }
    export build(box(1 mm), recipe(hatch_style: hot, contour_style: hot), 0.1 mm) to "one.cli"
    export build(box(1 mm), recipe("none", contour_style: hot), 0.1 mm) to "outline.cli"
    export read_build("a.ovf") to "again.cli"`,
    { files },
  );
  assert.deepEqual(diagnostics.map(({ rendered }) => /`power`[^]*"(\w+).cli/.exec(rendered)[1]), [
    "several",
    "again",
  ]);
});

test("a recoat time that a file cannot hold is warned of, and accepting it hides no other loss", async () => {
  const result = await runScript(`${JOB}export job to "a.ovf"
    export on_machine(job, machine(jump_delay: 1 ms)) to "a.ilt" ${RECOATED}`);
  assert.deepEqual(said(result).split("\n").sort(), [
    "an .ilt file has no place for `jump_delay`, which is left out",
    "an .ovf file has no place for `recoat`, which is left out",
  ]);
});

test("a build from a file is checked with the overhang that it is given", async () => {
  const { written } = await runScript(
    `export build(box([2, 2, 1]) + box([3.5, 2, 0.5], [0, 0, 1]), recipe(), 0.25 mm) to "a.cli"`,
  );
  await runScript(
    `expect read_build("a.cli").overhang_count == 0
    expect read_build("a.cli", max_overhang: 1 mm).overhang_count == 1
    expect translate(read_build(["a.cli"], max_overhang: 1 mm), [1, 0, 0]).overhang_count == 1`,
    { files: written },
  );
});

test("builds from files are moved, restyled, joined and put on a plate", async () => {
  const result = await runScript(
    `${JOB}let a = read_build("a.ovf")
    let turned = rotate(translate(a, [10, 0, 0]), [0, 0, 90 deg])
    let tower = a + translate(read_build("a.ilt"), [0, 0, 0.3])
    expect tower.layer_count == 6 and read_build(["a.ovf", "a.3mf"]).layer_count == 3
    expect drop(translate(a, [0, 0, 5])).layers.z[0] == 0.1 mm within 1e-6 mm
    expect restyle(a, style(400 W, 800 mm/s), style(200 W, 400 mm/s)).energy == 2 * a.energy within 1e-6%
    let both = plate(a, turned, job, size: 50 mm, arrange: true)
    expect both.layer_count == 3
    expect both.energy == 3 * job.energy within 1e-3%
    export turned to "turned.csv"
    export plate(a, translate(job, [5, 0, 0])) to "plate.ovf" ${RECOATED}`,
    { files },
  );
  assert.equal(said(result), "");
  for (const row of text(result.written["turned.csv"]).trim().split("\n").slice(1)) {
    const [x, y] = row.split(",").slice(-2).map(Number);
    assert.ok(x >= -1 && x <= 0 && y >= 10 && y <= 12, row);
  }
  const warned = await runScript(
    'let a = read_build("a.ovf")\nprint n: plate(a, translate(a, [1, 0, 0.03])).layer_count',
    { files },
  );
  assert.match(said(warned), /out of step[^]*part 1 and part 2 may overlap/);
  await assertRefused('print it: rotate(read_build("a.ovf"), [9 deg, 0, 0])', /only about z/, {
    files,
  });
});

test("scan paths, run by their codes' rules, take the build's time and energy", () => {
  for (
    const [code, head, metres, watts] of [["3dthesis", 1, 1e-3, 200], ["additivefoam", 1, 1, 1], [
      "adamantine",
      3,
      1,
      200,
    ]]
  ) {
    const lines = text(files[`${code}.txt`]).trim().split("\n");
    const rows = lines.slice(head).map((line) => line.split(/\s+/).map(Number)), sums = [0, 0, 0];
    rows.forEach(([mode, x, y, , power, parameter], at) => {
      const time = mode
        ? parameter
        : metres * Math.hypot(x - rows[at - 1][1], y - rows[at - 1][2]) / parameter;
      sums[0] += power && time, sums[1] += time, sums[2] += time * power * watts;
    });
    assertClose(sums, [scanTime, buildTime, energy], 1e-5);
    assert.deepEqual([rows[0][0], rows.at(-1)[3]], [1, code === "3dthesis" ? 0 : 0.0003]);
    if (head > 1) assert.equal(+lines[1], rows.length);
  }
});

test("an event's power holds until the next, and each layer is laid before it is scanned", () => {
  const [beam, roller] = ["a.inp", "a.recoater.inp"]
    .map((name) => text(files[name]).trim().split("\n").map((line) => line.split(",").map(Number)));
  const spans = beam.slice(1).map(([time], at) => time - beam[at][0]);
  assert.ok(spans.every((span) => span > 0));
  const joules = spans.reduce((sum, span, at) => sum + span * beam[at][4] / 1000, 0);
  assertClose([joules, beam.at(-1)[0]], [energy, buildTime], 1e-4);
  assert.deepEqual(
    roller.map((row) => row.slice(3)),
    [0.1, 0.2, 0.3].flatMap((z) => [[z, 1], [z, 0]]),
  );
  for (const [time, , , z] of roller) {
    assert.ok(beam.every((row) => row[3] < z ? row[0] < time + 1e-8 : row[0] > time));
  }
});

test("an .sl1 has a picture of each layer, whose greys add up to the area", async () => {
  assert.deepEqual(Object.keys(unzipSync(files["a.sl1"])).slice(0, 4), [
    "a00000.png",
    "a00001.png",
    "a00002.png",
    "config.ini",
  ]);
  assert.match(
    zipText(files["a.sl1"], "config.ini"),
    /layerHeight = 0.1\n[^]*numFast = 3\n[^]*= 0.000600/,
  );
  const triangles = fc.array(steps(0, 400, 10), { minLength: 6, maxLength: 6 });
  await fc.assert(
    fc.property(triangles, (corners) => {
      const region = regionFromLoops([corners]), { data } = coverageOf(region, 40, 40);
      const area = data.reduce((sum, grey) => sum + grey / 255, 0);
      assert.ok(Math.abs(area - Math.abs(regionArea(region))) < 0.1);
    }),
    { seed: 1 },
  );
  await assertRefused('export box([200, 1, 1]) to "a.sl1"', /leaves the display/);
});

test("a damaged .ovf is refused with the byte, wherever it is cut", async () => {
  const whole = files["a.ovf"];
  for (let size = 4; size < whole.length; size += 37) {
    await assert.rejects(readBuild(whole.slice(0, size), {}, listener()), /at byte \d+/);
  }
  const huge = whole.slice();
  huge.set([0xff, 0xff, 0xff, 0x7f], 20);
  await assert.rejects(readBuild(huge, {}, listener()), /at byte 24: 268435455 more bytes/);
});
