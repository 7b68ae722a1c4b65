import { type Expression, fieldOf, leafOf, type Sampler, type Term } from "../core/field.ts";
import { type Alarm, newAlarm, ring } from "../core/fields/alarms.ts";
import type { Monitor } from "../core/monitor.ts";
import { type FitOptions, FittedModel } from "./model.ts";
import type { Samples } from "./samples.ts";

interface ModelData {
  readonly samples: Samples;
  readonly options: FitOptions;
  readonly alarm: Alarm;
}

/** The thread that has a model already does not fit it again. */
const fitted = new WeakMap<ModelData, FittedModel>();

export const modelSampler: Sampler<ModelData> = {
  module: import.meta.url,
  name: "modelSampler",
  prepare(data) {
    const model = fitted.get(data) ?? new FittedModel(data.samples, data.options);
    const point = new Float64Array(data.samples.inputCount);
    const monitor = { warn: () => ring(data.alarm, [...point]) };
    return (...inputs) => {
      point.set(inputs);
      if (point.some((value, n) => value < model.low[n] || value > model.high[n])) {
        if (!Atomics.load(data.alarm.state, 0)) model.checkRange(point, monitor);
      }
      return model.predict(point)[0];
    };
  },
};

/**
 * A model's first output, with a field for each input. The monitor hears if it leaves its range.
 *
 * @example
 * ```ts
 * import { cells, FittedModel, gradedByDensity, lattice, modelField, toEngine } from "@lat/lat";
 * const core = await toEngine(lattice(cells.bcc, { size: 4, count: 2, diameter: 0.5 }));
 * const [inputs, outputs] = [Float64Array.of(0, 1, 2, 3), Float64Array.of(0, 1, 4, 9)];
 * const fitted = new FittedModel({ inputCount: 1, outputCount: 1, inputs, outputs }, {});
 * console.log(gradedByDensity(core, modelField(fitted, [["+", 0.3, ["*", 0.01, "z"]]], console)).radii[0]);
 * ```
 */
export function modelField(
  model: FittedModel,
  inputs: readonly Term[],
  monitor: Pick<Monitor, "warn">,
): Expression {
  const alarm = newAlarm(inputs.length, (at) => model.checkRange(Float64Array.from(at), monitor));
  const data = { samples: model.samples, options: model.options, alarm };
  fitted.set(data, model);
  return fieldOf([leafOf(modelSampler, data), ...inputs]);
}
