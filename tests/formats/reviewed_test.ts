/** A workbook as its reader sees it: names, units, digits and the reach of its charts. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { read, utils } from "@e965/xlsx";
import { unzipSync } from "fflate";
import { check } from "../../mod.ts";
import { referenceEntry } from "../../stdlib/reference/pages.ts";
import { runScript } from "../support/script.ts";

const decode = (bytes) => new TextDecoder().decode(bytes);

async function workbookOf(script) {
  const { written } = await runScript(script);
  const { Sheets } = read(written["a.xlsx"], { cellStyles: true });
  const rows = (name, raw = true) => utils.sheet_to_json(Sheets[name], { header: 1, raw });
  return { written, Sheets, rows };
}

const TESTS =
  `let t = table({ d: [300 um, 400 um, 500 um], e: [1 GPa, 4 GPa, 7 GPa], m: [1 g, 2 g, 4 g] })
`;

test("records keep their names, and a print says where its value is", async () => {
  const { written, rows } = await workbookOf(`${TESTS}let stiff = summarize(t, "e")
let heavy = summarize(t, "m")
let fit = regression(t, "d", "e")
print whole: t
print record: heavy
print terms: fit.coefficients
print other: sort(t, "m")
let all = [t, stiff, heavy, fit]
export all to "a.xlsx"
export [t, stiff, heavy] to "a.csv"
export [t, stiff] to "lone.csv"
export [stiff, summarize(t, "e", confidence: 90%)] to "b.xlsx"`);
  const means = rows("summary").filter(([, name]) => name === "mean");
  assert.deepEqual([means[0][0], means[0][2], means[1][0]], ["stiff", 4, "heavy"]);
  assert.ok(Math.abs(means[1][2] - 7 / 3) < 1e-12);
  assert.match(decode(written["a.csv"]), /\nstiff,count,3,[^]*\nheavy,count,3,/);
  assert.match(decode(written["lone.csv"]), /\nvalues,count,3,/);
  const [, records] = Object.values(read(written["b.xlsx"]).Sheets);
  assert.deepEqual([records.A2.v, records.A3.v], ["stiff", "t summarize"]);
  const printed = Object.fromEntries(rows("summary"));
  assert.equal(printed.whole, 'See the sheet "t".');
  assert.equal(printed.record, 'See "heavy" under Figures.');
  assert.equal(printed.terms, 'See the sheet "fit coefficients".');
  assert.match(printed.other, /export it/);
});

test("the units asked for reach coefficients, summaries and categories", async () => {
  const { rows } = await workbookOf(`${TESTS}let fit = regression(t, "d", "e")
let per_mass = with_columns(t, { specific: t.e / t.m })
export {
  fit: fit, all: summarize(per_mass), per_mass: per_mass
  doubled: with_columns(fit.coefficients, { twice: 2 * fit.coefficients.estimate })
  bars: plot(t, "d", "e", kind: "bar", by: "m")
} to "a.xlsx" { units: ["cm", "kPa"] }`);
  const near = (actual, wanted) => assert.ok(Math.abs(actual / wanted - 1) < 1e-9, `${actual}`);
  // 3 GPa in each 0.01 cm.
  const [, , slope, unit] = rows("summary").find(([, name]) => name === "slope");
  const [, termUnit, estimate] = rows("fit coefficients")[2];
  assert.deepEqual([unit, termUnit, rows("doubled")[2][1]], ["kPa/cm", "kPa/cm", "GPa/um"]);
  near(slope, 3e8), near(estimate, 3e8);
  const [, d, e, , specific] = rows("all");
  assert.deepEqual([d[1], e[1], specific[1]], ["cm", "kPa", "GPa/g"]);
  near(d[3], 0.04), near(e[3], 4e6), near(specific[3], (1 + 2 + 1.75) / 3);
  assert.deepEqual([rows("per_mass")[0][3], rows("per_mass")[3][3]], ["specific (GPa/g)", 1.75]);
  const [header, first] = rows("bars").filter(({ length }) => length > 0);
  assert.deepEqual([header[0], header[1], ...first], ["d (cm)", "m = 1 g (kPa)", "0.03", 1e6]);
});

test("each cell shows four digits, and fits its column", async () => {
  const { Sheets, rows } = await workbookOf(`export { t: table({
  p: [2.3e-19, 0.0105263, 0.5], e: [12.491739, 712.0888, 5279.0878]
  mixed: [0.6, 1013043478.26, -0.00012345678], x: [1e-16 mm, 0.5 mm, 4 mm]
}) } to "a.xlsx"`);
  const shown = rows("t", false).slice(1);
  assert.deepEqual(shown, [
    ["2.300E-19", "12.49", "0.6", "0.0"],
    ["0.01053", "712.1", "1013043478", "0.5"],
    ["0.50000", "5279.1", "-0.0001235", "4.0"],
  ]);
  for (const row of shown) {
    row.forEach((text, at) => assert.ok(text.length < Sheets.t["!cols"][at].width));
  }
});

test("a chart's axis holds its error bars and whiskers", async () => {
  const { written, rows } = await workbookOf(
    `let t = table({ g: ["a", "b", "c"], x: [1, 2, 3], y: [-3, 2, 1], up: [1.5, 5, 9], sd: [2, 1.5, 3] })
export {
  bars: plot(t, "g", "y", kind: "bar", error: "sd")
  log: plot(t, "x", "up", error: "sd", log: "y")
  boxes: plot(table({ g: ["a", "a", "a"], y: [86, 88, 92] }), "g", "y", kind: "box")
} to "a.xlsx"`,
  );
  const [bars, log, boxes] = Object.entries(unzipSync(written["a.xlsx"]))
    .filter(([name]) => /charts\/chart/.test(name)).map(([, bytes]) =>
      [...decode(bytes).matchAll(/<c:max val="(.*?)"\/><c:min val="(.*?)"/g)].at(-1).slice(1)
        .map(Number)
    );
  assert.ok(bars[0] > 4 && bars[1] < -5 && boxes[0] > 92 && boxes[1] < 86 && boxes[1] > 80);
  assert.deepEqual(log, [100, 0.1]);
  assert.deepEqual(rows("log").at(-3), [1, 1.5, 2, 2, 1.4]);
});

test("a lattice's summary is in a reader's words", async () => {
  const { rows } = await workbookOf(`let core = lattice(bcc, [4 mm, 5 mm, 6 mm], 1, 0.5 mm)
export [core, statistics(core)] to "a.xlsx" { pictures: false }`);
  const figure = (result, name) => rows("summary").find(([a, b]) => a === result && b === name)[2];
  assert.equal(figure("core", "bounds_high_y"), 5);
  assert.equal(figure("core statistics", "envelope"), "its one cell");
});

test("check finds a fault in a workbook's units, and in the column of a row", async () => {
  const faults = async (line) =>
    (await check({ text: `${TESTS}let core = lattice(bcc, 4 mm, 1, 0.5 mm)\n${line}` }))
      .map(({ message, hint }) => `${message}; ${hint}`).join("\n");
  const units = (text, of = "[core, t]") => faults(`export ${of} to "a.xlsx" { units: ${text} }`);
  assert.match(await units('["Gpa"]'), /`Gpa`.*`GPa`/);
  assert.match(await units('["mm", "um"]'), /of one kind/);
  assert.match(await units('{ porosty: "%" }'), /`porosty`.*`porosity`/);
  assert.match(await units('{ porosity: "mm" }'), /a plain number, where a length/);
  assert.equal(await units('{ porosity: "%", bounds: "um", bounds_0_1: "m", e: "MPa" }'), "");
  assert.equal(await units('{ size: "mm" }', 'plot(t, "d", "e", x_label: "size")'), "");
  assert.match(await faults("print p: [r.ee for r in t.rows]"), /no `ee`.*`e`/);
  assert.equal(await faults("print p: [r.e / t.rows[0].m for r in t.rows]"), "");
});

test("the reference takes American spellings, and starts a format with its general use", () => {
  assert.match(referenceEntry("color"), /^Nothing is called `color`\. [^]*`colour`/);
  assert.match(referenceEntry("csv"), /^### Export of a value to .csv/);
});
