import { radiusNames } from "../../engine/condensation/condense.ts";
import { densityModel } from "../../engine/condensation/density.ts";
import { InputError } from "../../engine/core/errors.ts";
import { scaledField } from "../../engine/core/field.ts";
import { tabulate } from "../../engine/core/arrays.ts";
import { splitVectors } from "../../engine/linalg/vectors.ts";
import { cellAt, headerOf, rowCount, type Table } from "../../engine/core/table.ts";
import type { Regression } from "../../engine/study/linear-models.ts";
import { modelField } from "../../engine/surrogates/field.ts";
import { type HeldOutError, heldOutError } from "../../engine/surrogates/held-out.ts";
import { FIT_METHODS, type FitOptions, FittedModel } from "../../engine/surrogates/model.ts";
import { sampleCount } from "../../engine/surrogates/samples.ts";
import { combine } from "../../lang/values/dimension.ts";
import { fromUnit, parseUnit } from "../../lang/values/units.ts";
import * as kit from "../kit/mod.ts";
import { predictions, regressionType } from "../study/predictions.ts";
import { numberColumn } from "../study/tables.ts";
import { EXAMPLE_UNIT } from "./cells.ts";
import { readFieldPoint, readPoints, readPointTable } from "./points.ts";
import {
  matrixType,
  modelType,
  type NamedModel,
  rowsOf,
  surrogateType,
  type Variable,
} from "./types.ts";

const EXAMPLE_FIT = "let spans = linspace(10 mm, 30 mm, 9)\n" +
  "let tests = table({ span: spans, load: [s * s * 2 MPa for s in spans] })\n" +
  'let curve = fit(tests, "span", "load", method: "kriging")\n';

const useParameters = {
  of: {
    type: kit.either({ model: modelType, surrogate: surrogateType }),
    help: "A fitted model, or a cell's surrogate.",
  },
  at: {
    type: kit.anything,
    help:
      "The inputs, as a list in order or a record. A list of such points, or a table, gives a list.",
  },
} as const;

function radiusVariables(count: number): Variable[] {
  return radiusNames(count).map((name) => ({ name, unit: "mm" }));
}

function fitTable(
  table: Table,
  names: readonly string[],
  result: string,
  options: FitOptions,
): NamedModel {
  const repeated = [...names, result].find((name, n, all) => all.indexOf(name) < n);
  if (repeated) {
    throw new InputError(`the column \`${repeated}\` is named twice`, { parameter: "inputs" });
  }
  const inputs = names.map((name) => numberColumn(table, name, "inputs"));
  const output = numberColumn(table, result, "output"), inputCount = inputs.length;
  const model = new FittedModel({
    inputCount,
    outputCount: 1,
    inputs: tabulate(
      rowCount(table) * inputCount,
      (at) => Number(cellAt(inputs[at % inputCount], Math.floor(at / inputCount))),
    ),
    outputs: tabulate(rowCount(table), (row) => Number(cellAt(output, row))),
  }, { ...options, names: inputs.map(headerOf) });
  return { model, inputs, output };
}

/** An amount of one variable's unit, or of that for each unit of another's. */
function measured(amount: number, { unit = "" }: Variable, per?: Variable): kit.Value {
  const [above, below] = [unit, per?.unit ?? ""].map(parseUnit);
  const value = fromUnit(amount, above) / fromUnit(1, below);
  return kit.numberValue(value, combine(above.dimension, below.dimension, -1));
}

/** The values of a model or a surrogate at some points, or its derivatives by each input. */
function evaluate(
  { of, at }: kit.Arguments<typeof useParameters>,
  context: kit.Context,
  wanted: "values" | "derivatives",
): kit.Value {
  const { model } = of.value, { inputCount } = model.samples;
  const inputs = of.kind === "model" ? of.value.inputs : radiusVariables(inputCount);
  const fields = wanted === "values" && of.kind === "model" && readFieldPoint(at, inputs);
  if (fields) {
    const unit = parseUnit(of.value.output.unit ?? "");
    const field = scaledField(modelField(model, fields, context), fromUnit(1, unit));
    return { kind: "field", dimension: unit.dimension, field };
  }
  const { numbers, isBatch } = readPoints(at, inputs);
  model.checkRange(numbers, context);
  const results = splitVectors(numbers, inputCount, numbers.length / inputCount).map((point) => {
    const values = of.kind === "surrogate"
      ? of.value[wanted === "values" ? "matrices" : "derivatives"](point)
        .map((matrix) => matrixType.wrap(rowsOf(matrix)))
      : wanted === "values"
      ? [measured(model.predict(point)[0], of.value.output)]
      : Array.from(
        model.gradient(point),
        (slope, n) => measured(slope, of.value.output, inputs[n]),
      );
    return wanted === "values" ? values[0] : kit.listValue(values);
  });
  return isBatch ? kit.listValue(results) : results[0];
}

function regressionAt(of: Regression, at: kit.Value, context: kit.Context): kit.Value {
  const { table, isBatch } = readPointTable(at, [...new Set(of.terms.flat())]);
  const means = predictions(of, table, context.warn).columns.findLast(({ name }) =>
    name === "mean"
  )!;
  const values = kit.columnValues(means);
  return isBatch ? kit.listValue(values) : values[0];
}

const heldOutErrors = new WeakMap<FittedModel, HeldOutError | undefined>();

function heldOut({ model }: NamedModel): HeldOutError | undefined {
  if (!heldOutErrors.has(model)) heldOutErrors.set(model, heldOutError(model));
  return heldOutErrors.get(model);
}

function errorMember(which: "rms" | "worst", help: string): kit.Member<NamedModel, kit.Value> {
  return {
    type: kit.anything,
    help,
    get(named) {
      const error = heldOut(named);
      return error && measured(error[which], named.output);
    },
  };
}

export const models: kit.Declaration[] = [
  kit.builtin({
    name: "fit",
    help: "Fits one column of a table as a function of others.",
    parameters: {
      of: { type: kit.tableType, help: "The table, with a sample in each row." },
      inputs: {
        type: kit.oneOrMore(kit.text),
        help: "The column, or columns, that it depends on.",
      },
      output: { type: kit.text, help: "The column to predict." },
      method: {
        type: kit.choice(...FIT_METHODS),
        default: '"rbf"',
        help: "A thin-plate spline, a Gaussian process that allows for noise, linear within " +
          "Delaunay simplices, or the nearest sample.",
      },
      seed: kit.seedParameter,
    },
    returns: modelType,
    example: `${EXAMPLE_FIT}expect curve.held_out_error < 1 N`,
    run: ({ of, inputs, output, method, seed }) => fitTable(of, inputs, output, { method, seed }),
  }),
  kit.builtin({
    name: "density_model",
    help:
      "A kriging model of a cell's relative density, from the radius of each of its geometries.",
    parameters: {
      of: { type: kit.latticeType, help: "A lattice of one cell." },
      radius: {
        type: kit.list(kit.nonNegativeLength, { length: 2 }),
        help: "`[low, high]`: the range to train over.",
      },
      ends: { type: kit.choice("round", "flat"), default: '"round"', help: "How the struts end." },
      count: {
        type: kit.positiveCount,
        optional: true,
        help: "How many densities to measure; by default 20 times the geometries' number squared.",
      },
      seed: kit.seedParameter,
    },
    returns: modelType,
    example: `${EXAMPLE_UNIT}let solid = density_model(unit, [0.1 mm, 0.4 mm])\n` +
      "expect predict(solid, 0.25 mm) == unit.relative_density within 1%",
    run({ of, radius: [low, high], ...options }, monitor) {
      const model = densityModel(of, [low, high], { ...options, monitor });
      const inputs = radiusVariables(model.samples.inputCount);
      return { model, inputs, output: { name: "density" } };
    },
  }),
  kit.builtin({
    name: "predict",
    help:
      "A model's or a regression's value, or a surrogate's matrix. Outside the training range it warns. " +
      "Where a fitted model's input is a field, so is its value.",
    parameters: {
      ...useParameters,
      of: {
        type: kit.either({
          model: modelType,
          surrogate: surrogateType,
          regression: regressionType,
        }),
        help: "A fitted model, a cell's surrogate or a regression.",
      },
    },
    returns: kit.anything,
    example: `${EXAMPLE_FIT}expect predict(curve, 21 mm) == 882 N within 0.1%`,
    run: ({ of, at }, context) =>
      of.kind === "regression"
        ? regressionAt(of.value, at, context)
        : evaluate({ of, at }, context, "values"),
  }),
  kit.builtin({
    name: "predict_gradient",
    help: "The exact derivative of `predict` by each input, as a list.",
    parameters: useParameters,
    returns: kit.anything,
    example: `${EXAMPLE_FIT}expect predict_gradient(curve, 21 mm)[0] == 84 N/mm within 0.1%`,
    run: (args, context) => evaluate(args, context, "derivatives"),
  }),
  kit.members(modelType, {
    method: {
      type: kit.text,
      help: "How it was fitted.",
      get: ({ model }) => model.options.method,
    },
    count: {
      type: kit.count,
      help: "The number of samples.",
      get: ({ model }) => sampleCount(model.samples),
    },
    inputs: {
      type: kit.list(kit.text),
      help: "The names of its inputs, in order.",
      get: ({ inputs }) => inputs.map(({ name }) => name),
    },
    range: {
      type: kit.list(kit.list(kit.anything)),
      help: "`[low, high]` of each input in training.",
      get: ({ model: { low, high }, inputs }) =>
        inputs.map((input, n) => [measured(low[n], input), measured(high[n], input)]),
    },
    held_out_error: errorMember(
      "rms",
      "The root mean square of the errors at samples left out of a fit, in the output's unit.",
    ),
    worst_held_out_error: errorMember("worst", "The largest of those errors."),
    held_out_count: {
      type: kit.count,
      help: "How many samples were left out; with 0 there are no errors to give.",
      get: (named) => heldOut(named)?.count ?? 0,
    },
  }),
];
