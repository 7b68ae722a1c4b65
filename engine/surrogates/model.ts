import { InputError } from "../core/errors.ts";
import { gather, indicesWhere, tabulate } from "../core/arrays.ts";
import { checkLimit } from "../core/limits.ts";
import type { Monitor } from "../core/monitor.ts";
import { significant } from "../core/numbers.ts";
import { krigingInterpolant } from "./kriging.ts";
import { linearInterpolant } from "./linear.ts";
import {
  type Interpolant,
  nearestInterpolant,
  rowOf,
  sampleCount,
  type Samples,
} from "./samples.ts";
import { thinPlateInterpolant } from "./thin-plate.ts";

/** The ways to fit a function to samples. */
export const FIT_METHODS = ["rbf", "kriging", "linear", "nearest"] as const;

/** Settings of a fit. */
export interface FitOptions {
  /** "rbf" unless given. */
  readonly method?: typeof FIT_METHODS[number];
  /** The inputs are of one kind, so distances between them are not scaled by each one's range. */
  readonly unscaled?: boolean;
  /** Decides the held-out samples and kriging's starting points. */
  readonly seed?: number;
  /** What warnings call each input. */
  readonly names?: readonly string[];
}

/** A point is outside the range if it is beyond an end by this share of the end. */
const RANGE_TOLERANCE = 1e-9;

/**
 * A function fitted to samples.
 *
 * @example
 * ```ts
 * import { FittedModel } from "@lat/lat";
 * const [inputs, outputs] = [Float64Array.of(0, 1, 2, 3), Float64Array.of(0, 1, 4, 9)];
 * const fitted = new FittedModel({ inputCount: 1, outputCount: 1, inputs, outputs }, {});
 * console.log(fitted.predict(Float64Array.of(1.5)));
 * ```
 */
export class FittedModel {
  /** The least value of each input among the samples. */
  readonly low: Float64Array;
  /** The greatest. */
  readonly high: Float64Array;
  /** The inputs that vary. The others have no effect. */
  readonly #varied: Uint32Array;
  readonly #spans: Float64Array;
  readonly #interpolant: Interpolant;

  /** Fits every sample. */
  constructor(readonly samples: Samples, readonly options: FitOptions = {}) {
    const { inputs, inputCount } = samples, count = sampleCount(samples);
    checkSamples(samples, options);
    const end = (pick: (a: number, b: number) => number) =>
      tabulate(
        inputCount,
        (i) => tabulate(count, (row) => inputs[row * inputCount + i]).reduce((a, b) => pick(a, b)),
      );
    const low = this.low = end(Math.min), high = this.high = end(Math.max);
    const spans = high.map((value, i) => value - low[i]);
    const varied = this.#varied = indicesWhere(inputCount, (i) => spans[i] > 0);
    if (varied.length === 0) {
      throw new InputError("a fit needs samples at two or more different inputs", {
        parameter: "of",
      });
    }
    this.#spans = gather(options.unscaled ? spans.fill(Math.max(...spans)) : spans, varied);
    const scaled = new Float64Array(count * varied.length);
    for (let row = 0; row < count; row++) {
      scaled.set(this.#scaled(rowOf(inputs, row, inputCount)), row * varied.length);
    }
    this.#interpolant = interpolantOf(
      { ...samples, inputs: scaled, inputCount: varied.length },
      options,
    );
  }

  /** The outputs at each of one or more points laid end to end. */
  predict(points: Float64Array): Float64Array {
    const { inputCount, outputCount } = this.samples, count = this.#pointCount(points);
    const values = new Float64Array(count * outputCount);
    for (let row = 0; row < count; row++) {
      const at = this.#scaled(rowOf(points, row, inputCount));
      this.#interpolant(at, rowOf(values, row, outputCount));
    }
    return values;
  }

  /** For each point, and each of its inputs in turn, the exact derivatives of the outputs. */
  gradient(points: Float64Array): Float64Array {
    const { inputCount, outputCount } = this.samples, count = this.#pointCount(points);
    const all = new Float64Array(points.length * outputCount);
    const values = new Float64Array(outputCount);
    const slopes = new Float64Array(this.#varied.length * outputCount);
    for (let row = 0; row < count; row++) {
      this.#interpolant(this.#scaled(rowOf(points, row, inputCount)), values, slopes.fill(0));
      this.#varied.forEach((input, n) => {
        const unscaled = rowOf(slopes, n, outputCount).map((slope) => slope / this.#spans[n]);
        all.set(unscaled, (row * inputCount + input) * outputCount);
      });
    }
    return all;
  }

  /** Warns once if any of the points lies outside the range of the samples. */
  checkRange(points: Float64Array, monitor: Pick<Monitor, "warn">): void {
    const { low, high, samples: { inputCount } } = this;
    const outside = indicesWhere(points.length, (at) => {
      const i = at % inputCount, margin = RANGE_TOLERANCE * Math.max(-low[i], high[i]);
      return !(points[at] >= low[i] - margin && points[at] <= high[i] + margin);
    });
    if (outside.length === 0) return;
    const i = outside[0] % inputCount, count = this.#pointCount(points);
    const [value, from, to] = [points[outside[0]], low[i], high[i]]
      .map((number) => significant(number, 6));
    const rows = new Set(outside.map((at) => Math.floor(at / inputCount))).size;
    monitor.warn(
      `${this.options.names?.[i] ?? `input ${i + 1}`} is ${value}, outside the training range of ` +
        `${from} to ${to}${count > 1 ? `; ${rows} of ${count} points are outside` : ""}`,
      "the held-out error says nothing of such points; train over a wider range",
    );
  }

  #scaled(point: Float64Array): Float64Array {
    return this.#spans.map((span, n) =>
      (point[this.#varied[n]] - this.low[this.#varied[n]]) / span
    );
  }

  #pointCount({ length }: Float64Array): number {
    const { inputCount } = this.samples;
    if (length % inputCount === 0) return length / inputCount;
    throw new InputError(`each point needs ${inputCount} numbers, but ${length} came`, {
      parameter: "at",
    });
  }
}

function interpolantOf(samples: Samples, { method = "rbf", seed = 0 }: FitOptions): Interpolant {
  if (method === "nearest") return nearestInterpolant(samples);
  if (method === "linear") return linearInterpolant(samples);
  checkLimit("fit_samples", sampleCount(samples), "samples in a spline or a kriging model");
  if (method === "rbf") return thinPlateInterpolant(samples);
  if (samples.outputCount === 1) return krigingInterpolant(samples, seed);
  throw new InputError(`kriging fits one output, but there are ${samples.outputCount}`, {
    parameter: "method",
  });
}

function checkSamples(samples: Samples, { method }: FitOptions): void {
  const { inputs, inputCount, outputs, outputCount } = samples, count = sampleCount(samples);
  const refuse = (message: string, hint?: string) =>
    new InputError(message, { parameter: "of", hint });
  if (!(count >= 2)) throw refuse(`a fit needs two samples or more, but there are ${count || 0}`);
  if (outputs.length !== count * outputCount) {
    throw refuse(`${count} samples need ${count * outputCount} outputs, not ${outputs.length}`);
  }
  const firsts = new Map<string, number>();
  for (let row = 0; row < count; row++) {
    const at = rowOf(inputs, row, inputCount), key = at.join();
    if (!at.every(Number.isFinite) || !rowOf(outputs, row, outputCount).every(Number.isFinite)) {
      throw refuse(`row ${row + 1} lacks a number`, "leave such rows out with `filter`");
    }
    if (method !== "kriging" && firsts.has(key)) {
      throw refuse(
        `rows ${firsts.get(key)} and ${row + 1} have the same inputs`,
        'average them with `group`, or use `method: "kriging"`, which allows for noise',
      );
    }
    firsts.set(key, row + 1);
  }
}
