import { test } from "node:test";
import assert from "node:assert/strict";
import { assertRefused, runScript } from "../support/script.ts";

const GRID = `let t = table([
  { d: d, shape: shape, force: d^2 * 1 MPa } for shape in ["bcc", "a<b"] for d in [3 mm, 1 mm, 2 mm]
])\n`;

test("each kind of plot is an SVG with its axes named and its series in the legend", async () => {
  const { written } = await runScript(`${GRID}
    export plot(t, "d", "force", by: "shape", log: "xy") to "line.svg"
    export plot(t, "shape", "force", kind: "scatter") to "scatter.svg"
    export plot(t, "force", bins: 3) to "histogram.svg"
    export plot(t, "d", "shape", colour: "force", title: "Map") to "heat.svg"`);
  const wanted = {
    "line.svg": ["d (mm)", "force (N)", "bcc", "a&lt;b"],
    "scatter.svg": ["shape", "force (N)", "bcc"],
    "histogram.svg": ["force (N)", "count"],
    "heat.svg": ["Map", "d (mm)", "a&lt;b"],
  };
  for (const [name, texts] of Object.entries(wanted)) {
    const svg = new TextDecoder().decode(written[name]);
    for (const text of texts) assert.ok(svg.includes(`>${text}<`), `${name} lacks ${text}`);
  }
});

test("a plot that would hide or mix data is refused", async () => {
  const refused = (call, pattern) =>
    assertRefused(`${GRID}export plot(t, ${call}) to "a.svg"`, pattern);
  await refused('"d", ["force", "d"]', /one unit/);
  await refused('"shape", "force", log: "x"', /needs numbers above zero/);
  await refused('"d", "force", colour: "force"', /several rows have the same/);
  await refused('"d", by: "shape"', /takes no `by`/);
});

const textsOf = (bytes) =>
  Array.from(new TextDecoder().decode(bytes).matchAll(/>([^<]+)<\/text>/g), ([, text]) => text);

test("every bar and box is named, or the axis says that it is not", async () => {
  const names = ["rhombic_dodecahedron", "truncated_cube", "octet", "kelvin", "diamond"];
  const { written } = await runScript(`${GRID}
fn bars(names) = plot(table([{ cell: name, y: 1 } for name in names]), "cell", "y", kind: "bar")
export bars(${JSON.stringify(names)}) to "wrapped.svg"
export bars(["specimen_{n}" for n in range(0, 30)]) to "turned.svg"
export bars(["S{n}" for n in range(0, 100)]) to "thinned.svg"
export plot(t, "d", "force", kind: "box", by: "shape") to "boxes.svg"`);
  assert.ok(textsOf(written["wrapped.svg"]).join("").includes(names.join("")));
  assert.equal(textsOf(written["turned.svg"]).filter((it) => /^specimen_\d+$/.test(it)).length, 30);
  assert.ok(textsOf(written["thinned.svg"]).includes("cell; one name in 2 is shown"));
  assert.deepEqual(textsOf(written["boxes.svg"]).slice(-2), ["bcc", "a&lt;b"]);
  const boxes = new TextDecoder().decode(written["boxes.svg"]).match(/"#\w+" fill-opacity="0.2"/g);
  assert.deepEqual([boxes.length, new Set(boxes).size], [6, 2]);
});

test("an error bar that reaches zero runs to the foot of a logarithmic axis", async () => {
  const { written } = await runScript(
    `let t = table({ x: [1, 2, 3], y: [1.5, 5, 20], sd: [2, 1, 3] })
export plot(t, "x", "y", error: "sd", log: "y") to "a.svg"`,
  );
  const bars = [
    ...new TextDecoder().decode(written["a.svg"]).matchAll(/<polyline points="\S+ (\S+)/g),
  ];
  assert.deepEqual(bars.map(([, foot]) => Number(foot) === 460 - 56), [true, false, false]);
});

test("a trend with too few values names their column", () =>
  assertRefused(
    `export plot(table({ d: [1, 1], e: [1, 2] }), "d", "e", trend: "line") to "a.svg"`,
    /too few values of `d`/,
  ));
