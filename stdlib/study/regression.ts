import { cellAt, type Column } from "../../engine/core/table.ts";
import { fisherTail } from "../../engine/study/distributions.ts";
import {
  coefficientsOf,
  regress,
  type Regression,
  type Term,
  varianceTable,
} from "../../engine/study/linear-models.ts";
import { allRows } from "../../engine/study/rows.ts";
import { Complaint } from "../../lang/diagnostics.ts";
import { productUnit } from "../../lang/values/units.ts";
import * as kit from "../kit/mod.ts";
import { predictions, regressionType } from "./predictions.ts";
import { columnNames, factorsNamed, numberColumn, OF_TABLE } from "./tables.ts";

const TRIALS = `let t = table({
  cell: ["a", "a", "a", "b", "b", "b"]
  d: [1 mm, 2 mm, 3 mm, 1 mm, 2 mm, 3 mm]
  force: [2.1 N, 3.9 N, 6.0 N, 3.0 N, 5.1 N, 6.9 N]
})`;

/** The columns that a term such as `a * b^2` multiplies. */
function namesIn(term: string): string[] {
  return term.split("*").flatMap((factor) => {
    const [, name = factor, power = 1] = /^(.*)\^\s*([1-9])\s*$/.exec(factor) ?? [];
    if (name.includes("^")) {
      throw new Complaint(`a term's power must be a whole number from 1 to 9, not \`${factor}\``, {
        hint: "for another, add the column with `with_columns`",
        parameter: "x",
      });
    }
    return Array(Number(power)).fill(name.trim());
  });
}

/** The unit of a product of columns, each to a power. */
function unitOf(powers: readonly (readonly [Column, number])[]): string | undefined {
  return productUnit(powers.map(([{ unit = "" }, power]) => [unit, power])) || undefined;
}

function coefficientUnit({ response, predictors }: Regression, n: number): string | undefined {
  return unitOf([[response, 1], ...predictors[n].factors.map((each) => [each, -1] as const)]);
}

function quantity(value: number, unit: string | undefined): kit.Value | undefined {
  return kit.cellValue({ name: "", unit, values: Float64Array.of(value) }, 0);
}

/** `intercept` or `slope`, and the ends of its interval. Only a straight line has a slope. */
function coefficientMembers(name: string, n: number, help: string) {
  const member = (figure: "estimate" | "low" | "high", help: string) => ({
    type: kit.anything,
    help,
    get(of: Regression) {
      const isLine = of.predictors.length === 2 && of.predictors[1].factors.length === 1;
      if (n > 0 && !isLine) return undefined;
      return quantity(coefficientsOf(of)[n][figure], coefficientUnit(of, n));
    },
  });
  return {
    [name]: member("estimate", help),
    [`${name}_low`]: member("low", "The lower end of its confidence interval."),
    [`${name}_high`]: member("high", "The upper end."),
  };
}

function figure(help: string, get: (of: Regression) => number) {
  return {
    type: kit.number,
    help,
    get: (of: Regression) => [get(of)].find(Number.isFinite),
  };
}

function ratioOf({ fit, totalSquares, predictors }: Regression): number {
  return Math.max(0, totalSquares - fit.residualSquares) / (predictors.length - 1) /
    fit.deviation ** 2;
}

/** Every choice of up to `most` of the columns, the single ones first. */
function crossings(factors: readonly Column[], most: number): Term[] {
  return factors.reduce<Term[]>(
    (terms, factor) => [
      ...terms,
      ...terms.filter(({ length }) => length < most).map((term) => [...term, factor]),
    ],
    [[]],
  ).slice(1).sort((a, b) => a.length - b.length);
}

const RESPONSE = { type: kit.text, help: "The column of the response." } as const;
const VARIANCES = kit.tableWith("source freedom sum_of_squares mean_square f p share");

export const regressions: kit.Declaration[] = [
  kit.builtin({
    name: "regression",
    help: "Fits a column to some terms and an intercept by least squares, with confidence " +
      "intervals by Student's t. Rows with an empty cell are left out.",
    example: `${TRIALS}
expect regression(t, "d", "force").slope == 1.95 N/mm within 1e-6%
print terms: regression(t, ["d", "cell"], "force").coefficients`,
    parameters: {
      of: OF_TABLE,
      x: {
        type: columnNames,
        help: 'The terms: columns, powers such as `"d^2"` and products such as `"d * size"`. A ' +
          "column of text gets a coefficient for each of its values but the first.",
      },
      y: RESPONSE,
      confidence: {
        type: kit.quantity("", { above: 0, below: 1 }),
        default: "95%",
        named: true,
        help: "The intervals' level.",
      },
    },
    returns: regressionType,
    infer(shapes) {
      kit.checkColumns(shapes.of, kit.knownTexts(shapes.x).flatMap(namesIn), "x");
      return kit.namingColumns(["y"], regressionType.shape)(shapes);
    },
    run({ of: given, x, y, confidence }, context) {
      const of = kit.asWritten(given),
        terms = x.map((it) => factorsNamed(of, namesIn(it), "x", context));
      const result = regress(numberColumn(of, y, "y"), terms, confidence);
      if (result.fit.freedom === 0) {
        context.warn("there are as many coefficients as rows, so they have no intervals");
      }
      return result;
    },
  }),
  kit.members(regressionType, {
    ...coefficientMembers("intercept", 0, "The response where every term is zero."),
    ...coefficientMembers("slope", 1, "The slope, if the model is one straight line."),
    r_squared: figure(
      "The share of the response's variance that the model explains.",
      ({ fit, totalSquares }) => 1 - fit.residualSquares / totalSquares,
    ),
    adjusted_r_squared: figure(
      "That share, allowing for the number of coefficients.",
      ({ fit, totalSquares, rows }) => 1 - fit.deviation ** 2 * (rows.length - 1) / totalSquares,
    ),
    deviation: {
      type: kit.anything,
      help: "The standard deviation of the rows about the model.",
      get: ({ fit, response }) => quantity(fit.deviation, response.unit),
    },
    f: figure("Fisher's ratio of the model against a constant.", ratioOf),
    p: figure(
      "The chance of so large a ratio if no term mattered.",
      (of) => fisherTail(ratioOf(of), of.predictors.length - 1, of.fit.freedom),
    ),
    count: { type: kit.count, help: "The rows that were fitted.", get: (of) => of.rows.length },
    coefficients: {
      type: kit.tableWith("term unit estimate error low high t p"),
      help: "Each coefficient as a number of its `unit`, with its standard error, its confidence " +
        "interval and its two-sided test against zero.",
      get(of) {
        const rows = coefficientsOf(of);
        return {
          columns: [
            { name: "term", values: of.predictors.map(({ name }) => name) },
            { name: "unit", values: rows.map((_, n) => coefficientUnit(of, n) ?? "") },
            ...(["estimate", "error", "low", "high", "t", "p"] as const).map((name) => (
              { name, values: Float64Array.from(rows, (row) => row[name]) }
            )),
          ],
        };
      },
    },
  }),
  kit.builtin({
    name: "intervals",
    help: "A table with what a regression would `predict` for each row, `mean`; its confidence " +
      "interval, `mean_low` and `mean_high`; and the interval for one new test, `single_low` " +
      "and `single_high`.",
    example: `${TRIALS}
expect intervals(regression(t, "d", "force"), table({ d: [2 mm] })).mean[0] == 4.5 N within 1e-6%`,
    parameters: {
      of: { type: regressionType, help: "The regression." },
      at: { type: kit.tableType, help: "A table with the columns of its terms." },
    },
    returns: kit.tableType,
    run: ({ of, at }, context) => predictions(of, at, context.warn),
  }),
  kit.builtin({
    name: "anova",
    help:
      "Analysis of variance of a designed study: how much of a response each factor explains. " +
      "Each value of a factor is a level. Sums of squares are of type II, so the factors' order " +
      "does not matter; `share` is each over the total. The last rows, `residual` and `total`, have no `f` or `p`.",
    example: `${TRIALS}\nexpect anova(t, ["cell", "d"], "force").rows[0].p < 5%`,
    parameters: {
      of: OF_TABLE,
      x: { type: columnNames, help: "The columns of the factors." },
      y: RESPONSE,
      interactions: {
        type: kit.integer({ atLeast: 1, atMost: 4 }),
        default: "1",
        named: true,
        help: "The most factors in a term: 2 adds the interaction of each pair.",
      },
    },
    returns: VARIANCES,
    infer: kit.namingColumns(["x", "y"], VARIANCES.shape),
    run({ of: given, x, y, interactions }, context) {
      const of = kit.asWritten(given), response = numberColumn(of, y, "y");
      const factors = factorsNamed(of, [...new Set(x)], "x", context);
      const table = varianceTable(response, crossings(factors, interactions));
      if (cellAt(table.columns[1], allRows(table).length - 2) === 0) {
        context.warn(
          "these terms fit every row, so nothing is left to test them against: `f` and `p` are empty",
          "repeat some rows, or ask for fewer `interactions`",
        );
      }
      const unit = unitOf([[response, 2]]);
      return { columns: table.columns.map((it) => /square/.test(it.name) ? { ...it, unit } : it) };
    },
  }),
];
