import { InputError } from "../core/errors.ts";

/** The length that loads are defined over, and the width of the standard devices, in mm. */
export const LOAD_SPAN = 10;

/** Distributed loads with their classes. A device of another width stretches them to fit. */
export interface Loads {
  /** How many evenly spaced samples each load has, ends included. It is linear between them. */
  readonly sampleCount: number;
  /** Force per length, negative downward, load after load. */
  readonly samples: Float64Array;
  /** The class of each load, as an index into `classNames`. */
  readonly classes: Uint32Array;
  /** The name of each class. */
  readonly classNames: readonly string[];
  /** The downward resultant of each load over `LOAD_SPAN`. */
  readonly areas: Float64Array;
}

/** A resultant this small beside the load itself is rounding, and cannot be divided by. */
const LEAST_NET_SHARE = 1e-9;

/**
 * Loads from their samples and one label each. Numeric labels are put in numeric order.
 *
 * @example
 * ```ts
 * import { makeLoads } from "@lat/lat";
 * console.log(makeLoads(Float64Array.of(1, 1, 1, 0, 1, 2), ["even", "ramp"]));
 * ```
 */
export function makeLoads(samples: Float64Array, labels: readonly string[]): Loads {
  const sampleCount = samples.length / labels.length;
  if (labels.length === 0) throw new InputError("expected at least one load, but there is none");
  if (!Number.isInteger(sampleCount) || sampleCount < 2) {
    throw new InputError(`each load needs the same 2 or more samples, but has ${sampleCount}`);
  }
  const classNames = [...new Set(labels)];
  if (classNames.every((name) => Number.isFinite(Number(name)))) {
    classNames.sort((a, b) => Number(a) - Number(b));
  }
  const codes = new Map(classNames.map((name, code) => [name, code]));
  const classes = Uint32Array.from(labels, (label) => codes.get(label) ?? 0);
  const loads = {
    sampleCount,
    samples,
    classes,
    classNames,
    areas: new Float64Array(labels.length),
  };
  for (let load = 0; load < labels.length; load++) loads.areas[load] = areaOf(loads, load);
  return loads;
}

function areaOf(loads: Loads, load: number): number {
  const samples = samplesOf(loads, load);
  let [sum, size] = [-(samples[0] + samples[samples.length - 1]) / 2, 0];
  for (let at = 0; at < samples.length; at++) {
    sum += samples[at];
    size += Math.abs(samples[at]);
  }
  if (!Number.isFinite(size)) {
    const at = samples.findIndex((value) => !Number.isFinite(value));
    throw new InputError(`sample ${at + 1} of ${describeLoad(loads, load)} is not a finite number`);
  }
  if (Math.abs(sum) <= LEAST_NET_SHARE * size) {
    throw new InputError(`${describeLoad(loads, load)} has no net force`, {
      hint: "a hash is the reactions divided by the net force, so it cannot be zero",
    });
  }
  return -sum * LOAD_SPAN / (samples.length - 1);
}

/** The samples of one load, as a view. */
export function samplesOf({ samples, sampleCount }: Loads, load: number): Float64Array {
  return samples.subarray(load * sampleCount, (load + 1) * sampleCount);
}

/** A load as messages name it: `load 23 (class 3, example 2)`, counting from 1. */
export function describeLoad({ classes, classNames }: Loads, load: number): string {
  return `load ${load + 1} (class ${classNames[classes[load]]}, example ${
    examplesOf(classes)[load]
  })`;
}

/** Each load's place among those of its class, from 1. */
export function examplesOf(classes: Uint32Array): Uint32Array {
  const seen: number[] = [];
  return classes.map((code) => seen[code] = (seen[code] ?? 0) + 1);
}

/** The loads that `keep` accepts, with the same classes. */
export function filterLoads(loads: Loads, keep: (load: number) => boolean): Loads {
  const kept = Uint32Array.from(loads.classes.keys()).filter(keep);
  const samples = new Float64Array(kept.length * loads.sampleCount);
  kept.forEach((load, at) => samples.set(samplesOf(loads, load), at * loads.sampleCount));
  return {
    ...loads,
    samples,
    classes: kept.map((load) => loads.classes[load]),
    areas: Float64Array.from(kept, (load) => loads.areas[load]),
  };
}

/** The samples of every load, scaled to a resultant of 1. */
export function unitAreaSamples({ samples, sampleCount, areas }: Loads): Float64Array {
  const scaled = new Float64Array(samples.length);
  for (let load = 0, at = 0; load < areas.length; load++) {
    for (const end = at + sampleCount; at < end; at++) scaled[at] = samples[at] / areas[load];
  }
  return scaled;
}

/** Combines the loads sample by sample, starting from no load. */
export function foldSamples(
  { samples, sampleCount }: Loads,
  combine: (soFar: number, value: number) => number,
): Float64Array {
  const folded = new Float64Array(sampleCount);
  for (let first = 0; first < samples.length; first += sampleCount) {
    for (let at = 0; at < sampleCount; at++) folded[at] = combine(folded[at], samples[first + at]);
  }
  return folded;
}

/** The samples of the mean load. */
export function meanSamples(loads: Loads): Float64Array {
  return foldSamples(loads, (sum, value) => sum + value / loads.classes.length);
}
