import assert from "node:assert/strict";
import { test } from "node:test";
import { runProgram, runPython } from "../../support/external.ts";
import { inFolder, runScript } from "../../support/script.ts";

/** Writes an unbalanced design, and prints what SciPy and NumPy make of it. */
const SCIPY = `
import json, sys, numpy as np
from scipy import stats
rng = np.random.default_rng(3)
g, x = rng.integers(0, 3, 40), rng.choice([0.4, 0.6, 0.8, 1.0], 40)
y = 2 + 3 * x * x + 0.3 * g + rng.normal(0, 0.2, 40)
open(sys.argv[1], "w").write("g,x,y\\n" + "".join(f"{'abc'[a]},{b!r},{c!r}\\n" for a, b, c in zip(g, x.tolist(), y.tolist())))
def fit(*columns):
    A = np.column_stack([np.ones(40), *columns])
    b = np.linalg.lstsq(A, y, rcond=None)[0]
    return A, b, ((y - A @ b) ** 2).sum(), 40 - np.linalg.matrix_rank(A)
line = stats.linregress(x, y)
A, b, rss, df = fit(x, x * x)
cov = rss / df * np.linalg.inv(A.T @ A)
se, at, t = np.sqrt(np.diag(cov)), np.array([1, 0.5, 0.25]), stats.t.ppf(0.95, df)
G, X = [1.0 * (g == k) for k in (1, 2)], [1.0 * (x == k) for k in (0.6, 0.8, 1.0)]
both, full = fit(*G, *X), fit(*G, *X, *[p * q for p in G for q in X])
def p(less, more):
    d = less[3] - more[3]
    return stats.f.sf((less[2] - more[2]) / d / (full[2] / full[3]), d, full[3])
print(json.dumps({
  "line": [line.slope, line.intercept, line.rvalue ** 2, line.pvalue, line.slope + stats.t.ppf(0.975, 38) * line.stderr],
  "low": list(b - t * se), "p": list(2 * stats.t.sf(abs(b / se), df)),
  "bands": [at @ b + t * np.sqrt(at @ cov @ at), at @ b + t * np.sqrt(at @ cov @ at + rss / df)],
  "one_way": list(stats.f_oneway(*[y[g == k] for k in range(3)])),
  "two_way": [p(fit(*X), both), p(fit(*G), both), p(both, full)]}))`;

test("regression and analysis of variance agree with SciPy", async () => {
  await inFolder({}, async (folder) => {
    const expected = JSON.parse(await runPython(SCIPY, `${folder}/t.csv`));
    const { values } = await runScript(
      `let t = read_table("t.csv")
let line = regression(t, "x", "y")
let curve = regression(t, ["x", "x^2"], "y", confidence: 90%)
let at = intervals(curve, table({ x: [0.5] })).rows[0]
print line: [line.slope, line.intercept, line.r_squared, line.p, line.slope_high]
print low: curve.coefficients.low
print p: curve.coefficients.p
print bands: [at.mean_high, at.single_high]
print one_way: [anova(t, "g", "y").rows[0].f, anova(t, "g", "y").rows[0].p]
print two_way: filter(anova(t, ["g", "x"], "y", interactions: 2), "p").p`,
      { folder },
    );
    for (const [name, figures] of Object.entries(expected)) {
      assert.equal(values[name].length, figures.length);
      figures.forEach((figure, n) =>
        assert.ok(
          Math.abs(values[name][n] / figure - 1) < 1e-7,
          `${name}: ${values[name]} ${figures}`,
        )
      );
    }
  });
});

/** The kind of each native chart, the values of the cells of its first series, and the pictures. */
const OPENPYXL = `
import json, sys, openpyxl
book, found = openpyxl.load_workbook(sys.argv[1]), {}
for sheet in book:
    for chart in sheet._charts:
        series = chart.series[0]
        name, cells = (series.yVal or series.val).numRef.f.split("!")
        values = [cell.value for cell, in book[name.strip("'")][cells.replace("$", "")]]
        found[sheet.title] = [type(chart).__name__, values, series.errBars is not None]
    if sheet._images: found[sheet.title] = "picture"
print(json.dumps(found))`;

test("charts are native and tied to cells, and survive LibreOffice", async () => {
  const { written } = await runScript(
    `let t = table({ g: ["a", "a", "b", "b"], x: [1, 2, 1, 2], y: [1 kN, 2 kN, 3 kN, 5 kN], s: [1 N, 2 N, 3 N, 4 N] })
export {
  lines: plot([t, t], "x", "y", trend: "line")
  bars: plot(t, "x", "y", by: "g", kind: "bar", error: "s")
  boxes: plot(t, "g", "y", kind: "box")
  heat: plot(t, "x", "g", colour: "y")
  data: t
} to "a.xlsx"
expect true`,
  );
  await inFolder(written, async (folder) => {
    await runProgram("soffice", [
      `-env:UserInstallation=file://${folder}/profile`,
      ...["--headless", "--convert-to", "xlsx", "--outdir", `${folder}/saved`, `${folder}/a.xlsx`],
    ]);
    for (const file of ["a.xlsx", "saved/a.xlsx"]) {
      assert.deepEqual(JSON.parse(await runPython(OPENPYXL, `${folder}/${file}`)), {
        lines: ["ScatterChart", [1, 3, 2, 5], false],
        bars: ["BarChart", [1, 2], true],
        boxes: ["BarChart", [1.25, 3.5], true],
        heat: "picture",
      });
      await runScript(`expect read_table("${file}").y[3] == 5 kN`, { folder });
    }
  });
});
