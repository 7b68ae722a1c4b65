/** Regression and analysis of variance on a table's columns. */

import { InputError } from "../core/errors.ts";
import { checkMemory } from "../core/memory.ts";
import { cellAt, type Column, isNumbers, numberColumn, type Table } from "../core/table.ts";
import { fisherTail } from "./distributions.ts";
import { type LeastSquares, leastSquares, reachOf } from "./least-squares.ts";
import { allRows, isEmptyCell, levelOf } from "./rows.ts";

/** A product of columns; one that comes twice is squared. */
export type Term = readonly Column[];

/** One number that a row gives a model: a term, or for a text one of its levels but the first. */
export interface Predictor {
  readonly name: string;
  /** The columns of numbers that it multiplies. */
  readonly factors: Term;
  of(cell: (column: Column) => number | string): number;
}

/** A response fitted to some terms and an intercept, which is the first predictor. */
export interface Regression {
  readonly response: Column;
  readonly terms: readonly Term[];
  readonly predictors: readonly Predictor[];
  /** Those with no empty cell, which were fitted. */
  readonly rows: readonly number[];
  readonly fit: LeastSquares;
  /** The sum of squares about the response's mean. */
  readonly totalSquares: number;
  readonly confidence: number;
}

const MOST_PREDICTORS = 500;
const INTERCEPT: Predictor = { name: "intercept", factors: [], of: () => 1 };

function predictorsOf(term: Term, rows: readonly number[], allLevels: boolean): Predictor[] {
  return [...Map.groupBy(term, (column) => column)].reduce((products, [column, { length }]) => {
    const own: Predictor[] = isNumbers(column.values) && !allLevels
      ? [{
        name: length > 1 ? `${column.name}^${length}` : column.name,
        factors: Array(length).fill(column),
        of: (cell) => (cell(column) as number) ** length,
      }]
      : [...new Set(rows.map((row) => levelOf(cellAt(column, row))))].slice(1).map((level) => ({
        name: `${column.name} = ${level}`,
        factors: [],
        of: (cell) => Number(levelOf(cell(column)) === level),
      }));
    if (own.length === 0) throw new InputError(`\`${column.name}\` has one value in every row`);
    if (products.length * own.length > MOST_PREDICTORS) {
      throw new InputError(`\`${column.name}\` has too many levels to compare`, {
        hint: "`regression` fits a column of numbers as a slope",
      });
    }
    return products.flatMap((a) =>
      own.map((b): Predictor =>
        a === INTERCEPT ? b : {
          name: `${a.name} * ${b.name}`,
          factors: [...a.factors, ...b.factors],
          of: (cell) => a.of(cell) * b.of(cell),
        }
      )
    );
  }, [INTERCEPT]);
}

function completeRows(response: Column, terms: readonly Term[]): number[] {
  const columns = [response, ...terms.flat()];
  const rows = allRows({ columns })
    .filter((row) => !columns.some((column) => isEmptyCell(cellAt(column, row))));
  if (rows.length > 1) return rows;
  throw new InputError(`a fit needs two rows with no empty cell, but there are ${rows.length}`);
}

function fitted(response: Column, predictors: readonly Predictor[], rows: readonly number[]) {
  checkMemory(2 * rows.length * predictors.length, "numbers of a fit", 8);
  return leastSquares(
    predictors.map(({ of }) => Float64Array.from(rows, (row) => of((each) => cellAt(each, row)))),
    Float64Array.from(rows, (row) => cellAt(response, row) as number),
  );
}

/** Fits by ordinary least squares. Rows with an empty cell are left out. */
export function regress(response: Column, terms: readonly Term[], confidence = 0.95): Regression {
  const rows = completeRows(response, terms);
  if (new Set(rows.map((row) => levelOf(cellAt(response, row)))).size === 1) {
    throw new InputError(`\`${response.name}\` has one value in every row, so nothing explains it`);
  }
  const predictors = [INTERCEPT, ...terms.flatMap((term) => predictorsOf(term, rows, false))];
  if (rows.length < predictors.length) {
    throw new InputError(`${rows.length} rows cannot fix ${predictors.length} coefficients`);
  }
  const fit = fitted(response, predictors, rows), idle = fit.estimates.findIndex(Number.isNaN);
  if (idle >= 0) {
    throw new InputError(
      `in these rows \`${predictors[idle].name}\` follows from the terms before it, or is constant`,
      { hint: "leave it out, or add rows that vary it alone" },
    );
  }
  const totalSquares = fitted(response, [INTERCEPT], rows).residualSquares;
  return { response, terms, predictors, rows, fit, totalSquares, confidence };
}

/** Each coefficient with its standard error, confidence interval and two-sided t test against 0. */
export function coefficientsOf({ predictors, fit, confidence }: Regression) {
  const reach = reachOf(fit, confidence);
  return predictors.map((_, n) => {
    const { value, error } = fit.at(predictors.map((_, k) => Number(k === n))), t = value / error;
    const [low, high] = [value - reach * error, value + reach * error];
    return { estimate: value, error, low, high, t, p: fisherTail(t * t, 1, fit.freedom) };
  });
}

/**
 * Analysis of variance, each value of a column being a level. A term's sum of squares is what it
 * adds to all the terms that do not contain it (type II), so their order does not matter.
 */
export function varianceTable(response: Column, terms: readonly Term[]): Table {
  const rows = completeRows(response, terms);
  const predictors = new Map(terms.map((term) => [term, predictorsOf(term, rows, true)]));
  const fitOf = (some: readonly Term[]) =>
    fitted(response, [INTERCEPT, ...some.flatMap((term) => predictors.get(term) ?? [])], rows);
  const [full, none] = [fitOf(terms), fitOf([])];
  const sources = terms.map((term) => {
    const name = term.map((column) => column.name).join(" * ");
    const others = terms.filter((other) => !term.every((column) => other.includes(column)));
    const [without, within] = [fitOf(others), fitOf([...others, term])];
    const freedom = without.freedom - within.freedom;
    if (freedom === 0) {
      throw new InputError(`these rows cannot tell the effect of \`${name}\` from the others'`, {
        hint: "leave a factor out, or vary them in a full grid",
      });
    }
    const squares = Math.max(0, without.residualSquares - within.residualSquares);
    return { name, freedom, squares, f: squares / freedom / full.deviation ** 2 };
  });
  const rest = (name: string, { freedom, residualSquares }: LeastSquares) => (
    { name, freedom, squares: freedom > 0 ? residualSquares : 0, f: NaN }
  );
  const all = [...sources, rest("residual", full), rest("total", none)];
  const figure = (name: string, of: (source: typeof all[number]) => number) =>
    numberColumn(all, name, undefined, of);
  return {
    columns: [
      { name: "source", values: all.map(({ name }) => name) },
      figure("freedom", ({ freedom }) => freedom),
      figure("sum_of_squares", ({ squares }) => squares),
      figure("mean_square", ({ squares, freedom }) => squares / freedom),
      figure("f", ({ f }) => f),
      figure("p", ({ f, freedom }) => fisherTail(f, freedom, full.freedom)),
      figure("share", ({ squares }) => squares / none.residualSquares),
    ],
  };
}
