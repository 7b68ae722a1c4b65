import assert from "node:assert/strict";
import { test } from "node:test";
import { check } from "../../mod.ts";
import { referenceEntry } from "../../stdlib/reference/pages.ts";
import { assertRefused, inFolder, runScript } from "../support/script.ts";

const TABLES =
  `let a = table({ cell: ["bcc", "bcc", "fcc"], d: [0.1 mm + 0.2 mm, 0.5 mm, 0.5 mm], e: [1, 2, 3] })
let b = table({ cell: ["fcc", "bcc", "bcc"], d: [500 um, 300 um, 300 um], e: [30, 10, 11] })
let gaps = table([{ n: 1, f: 2 N, ok: true }, { n: 2 }])
`;

test("join pairs rows across units and rounding, and can keep the rest", async () => {
  const { diagnostics } = await runScript(`${TABLES}
let both = join(a, with_units(b, { d: "um" }), ["cell", "d"], keep: "matched")
expect both.columns == ["cell", "d", "e_a", "e_b"]
expect both.e_a == [1, 1, 3] and both.e_b == [10, 11, 30]
expect [is_empty(r.e_b) for r in join(a, b, ["cell", "d"], keep: "a").rows] == [false, false, true, false]`);
  assert.deepEqual(diagnostics, []);
});

test("a join says when nothing agrees, or something nearly does", async () => {
  const joined = (cells) => `${TABLES}print j: join(a, table({ cell: ${cells} }), "cell")`;
  await assertRefused(joined('["BCC"]'), /no rows[^]*cell = "bcc" is not cell = "BCC"/);
  const { diagnostics } = await runScript(joined('["BCC", "fcc"]'));
  assert.match(diagnostics[0].message, /nearly agree/);
  await assertRefused(`${TABLES}print j: join(a, table({ d: [0.5] }), "d")`, /where a length is/);
});

test("columns are renamed and computed, and an empty cell stays in its row", async () => {
  const { values } = await runScript(`${TABLES}
let more = with_columns(rename(gaps, { f: "force" }), { twice: [2 * r.f for r in gaps.rows], n: 7 })
print more: more
print rows: gaps.rows`);
  assert.deepEqual(Object.keys(values.more), ["n", "force", "ok", "twice"]);
  assert.equal(JSON.stringify([values.more.n, values.more.twice]), "[[7,7],[4,null]]");
  assert.deepEqual(Object.keys(values.rows[1]), ["n", "f", "ok"]);
  await assertRefused(`${TABLES}expect gaps.rows[1].f != 1 N`, /empty cell/);
  await assertRefused(`${TABLES}print b: box(gaps.rows[1].f * 1 mm/N)`, /empty cell/);
  await assertRefused(`${TABLES}print t: rename(a, { d: "e" })`, /two columns/);
});

test("a regression and an analysis of variance agree with sums worked by hand", async () => {
  await runScript(
    `let t = table({ x: [0 mm, 1 mm, 2 mm, 3 mm], y: [1 N, 3 N, 2 N, 6 N], g: ["a", "a", "b", "b"] })
let fit = regression(t, "x", "y")
expect fit.slope == 1.4 N/mm and fit.intercept == 0.9 N and fit.r_squared == 0.7
# Student's t with two freedoms has a closed form.
expect fit.slope_high == (1.4 + 0.95 * sqrt(2 / (1 - 0.95^2)) * sqrt(0.42)) * 1 N/mm within 1e-9%
expect predict(fit, 2000 um) == 3.7 N within 1e-9%
expect predict(fit, [{ x: 2 }, { x: 2.5 mm }])[1] == 4.4 N within 1e-9%
expect fit.p == 1 - sqrt(0.7) within 1e-9%
expect anova(t, "g", "y").sum_of_squares == [4 N^2, 10 N^2, 14 N^2]`,
  );
  await assertRefused(
    `print r: regression(table({ a: [1, 2, 3, 4], b: [2, 4, 6, 8], y: [1, 0, 2, 5] }), ["a", "b"], "y")`,
    /`b` follows from the terms before it/,
  );
});

test("check finds a missing file, and a misspelt column or colour", async () => {
  await inFolder({ "tests.csv": "Peak force (kN),d (mm)\n1,2\n" }, async (folder) => {
    const faults = async (text) =>
      (await check({ text, folder })).map(({ message, hint }) => `${message}; ${hint}`).join("\n");
    const sweep =
      "param d = 1\nstudy s { vary: { d: [1, 2] }, measure: { area: d^2, at: [d, d] } }\n";
    assert.match(await faults('print p: read_part("test.csv").volume'), /cannot read.*`tests.csv`/);
    assert.match(await faults('print p: read_table("tests.csv").peak_forse'), /`peak_force`/);
    assert.match(await faults(`${sweep}print p: plot(sort(s), "d", "aera")`), /no column.*`area`/);
    assert.match(
      await faults('export lattice(bcc, 4 mm, 1, 1 mm) to "a.png" { colour: "incine" }'),
      /`incline`/,
    );
    assert.equal(await faults(`${sweep}print p: [s.at_1, s.at, read_table("tests.csv").d]`), "");
  });
});

test("the reference is searched for a word that names nothing", () => {
  assert.match(referenceEntry("variance"), /- anova: Analysis of variance/);
  assert.match(referenceEntry("max_stress"), /Fields of a static result: `.max_stress`/);
  assert.throws(() => referenceEntry("qqqq"), /nothing called/);
});

test("rows that would spoil a statistic are grouped as one, refused or warned of", async () => {
  const said = async (script, options) =>
    (await runScript(script, options)).diagnostics.map(({ message }) => message).join("\n");
  const rounded =
    `let t = table({ d: [0.3, 0.4, 0.6, 0.7], size: [3, 4, 6, 7], e: [10, 11, 14, 15] })
    expect summarize(with_columns(t, { ratio: t.d / t.size }), "e", by: "ratio").mean == [12.5]`;
  assert.equal(await said(rounded), "");
  await assertRefused(
    'print r: regression(table({ x: [1, 2, 3], y: [5, 5, 5] }), "x", "y").p',
    /`y` has one value in every row/,
  );
  const cased =
    `let t = table({ c: ["bcc", "BCC", "bcc", "oct", "Oct", "oct"], e: [10, 12, 11, 100, 90, 95] })\n`;
  assert.match(
    await said(`${cased}print a: anova(t, "c", "e")`),
    /"bcc" and "BCC" count as different/,
  );
  // SciPy's f_oneway gives 814.15.
  const mended =
    'expect anova(with_columns(t, { c: lower_case(t.c) }), "c", "e").rows[0].f == 814.15 within 0.01%';
  assert.equal(await said(cased + mended), "");
  assert.match(
    await said(
      'print s: summarize(table({ n: ["a", "b", "mean", "deviation"], e: [1, 3, 2, 1.4] }), "e")',
    ),
    /`mean`, `deviation`, are read as data/,
  );
  const joining = (keep) =>
    `print j: join(table({ d: [1, 2] }), table({ d: [1, 2, 30], e: [5, 6, 7] }), "d"${keep})`;
  assert.equal(
    await said(joining("")),
    "no partner is found for 1 of the 3 rows of `b`, first for d = 30",
  );
  assert.equal(await said(joining(', keep: "matched"')), "");
  const files = { "t.csv": "id,density (%),e\n1,10,1\n2,20,4\n3b,40,16\n" };
  const law = `let t = read_table("t.csv")
    let law = power_law(t, "density", "e")
    expect t.id[2] == "3b" and law.coefficient * (20% / law.x_unit)^law.exponent == 4`;
  assert.match(await said(law, { files }), /the coefficient is `e` at 1%/);
});
