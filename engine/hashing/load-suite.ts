import { checkLimit } from "../core/limits.ts";
import { type Random, seededRandom } from "../core/random.ts";
import { type Loads, makeLoads } from "./loads.ts";

/** A family of loads that differ only by noise. */
export interface LoadClass {
  /** Its label. */
  readonly name: string;
  /** The load without noise, at the fraction `t` of the span. Negative is downward. */
  base(t: number): number;
}

/** Settings of `loadSuite`. */
export interface LoadSuiteOptions {
  /** The same seed gives the same loads. Default 0. */
  readonly seed?: number;
  /** Loads in each class. */
  readonly examples?: number;
  /** The evenly spaced points that each load is sampled at. Default 1000. */
  readonly sampleCount?: number;
  /** The amplitude of the Perlin noise. */
  readonly noise?: number;
  /** Replaces the 20 standard classes. */
  readonly classes?: readonly LoadClass[];
}

/** Waves over the span and phase of classes 6 to 11. */
const SINES = [[0.5, 0], [1, 0], [1, 0.25], [1.5, 0], [1.5, 0.25], [2, 0]];
/** The number of bumps in classes 12 to 20. */
const BUMP_COUNTS = [2, 2, 2, 5, 5, 5, 25, 25, 25];
const [FEWEST_NOISE_CELLS, MOST_NOISE_CELLS] = [2, 10];

/** The 20 classes of mechHS, given the centres of the bumps of the last nine. */
export function standardLoadClasses(centres: readonly (readonly number[])[]): LoadClass[] {
  const bases: LoadClass["base"][] = [
    () => -0.1,
    (t) => -0.2 * Math.abs(2 * t - 1),
    (t) => -0.2 * (1 - Math.abs(2 * t - 1)),
    (t) => -0.2 * (1 - t),
    (t) => -0.2 * t,
    ...SINES.map(([waves, phase]) => (t: number) =>
      -Math.PI / 20 * Math.abs(Math.sin(2 * Math.PI * (waves * t - phase)))
    ),
    ...centres.map((bumps) => (t: number) =>
      -bumps.reduce((sum, centre) => sum + Math.exp(-((t - centre) ** 2) / 0.02), 0) /
      (bumps.length * Math.sqrt(2 * Math.PI))
    ),
  ];
  return bases.map((base, index) => ({ name: String(index + 1), base }));
}

/**
 * Noisy examples of each class. More examples extend a suite and leave its first loads alone.
 *
 * @example
 * ```ts
 * import { loadSuite } from "@lat/lat";
 * console.log(loadSuite({ examples: 2, seed: 7 }));
 * ```
 */
export function loadSuite(options: LoadSuiteOptions = {}): Loads {
  const { seed = 0, examples = 20, sampleCount = 1000, noise } = options;
  const random = seededRandom(seed);
  const classes = options.classes ??
    standardLoadClasses(BUMP_COUNTS.map((length) => Array.from({ length }, random.uniform)));
  const length = examples * classes.length;
  checkLimit("load_samples", length * sampleCount, "load samples");
  const gradients = Array.from(
    { length },
    (_, load) => drawGradients(seededRandom(seed, load + 1)),
  );
  return noisyLoads(classes, gradients, sampleCount, noise);
}

function drawGradients(random: Random): number[] {
  const cells = FEWEST_NOISE_CELLS + random.integer(MOST_NOISE_CELLS - FEWEST_NOISE_CELLS + 1);
  return Array.from({ length: cells + 1 }, () => 2 * random.uniform() - 1);
}

/** One load for each list of Perlin gradients, taking the classes in turn. */
export function noisyLoads(
  classes: readonly LoadClass[],
  gradients: readonly (readonly number[])[],
  sampleCount = 1000,
  noise = 0.25,
): Loads {
  const places = Float64Array.from({ length: sampleCount }, (_, at) => at / (sampleCount - 1));
  const bases = classes.map((loadClass) => places.map((t) => loadClass.base(t)));
  const samples = new Float64Array(gradients.length * sampleCount);
  gradients.forEach((slopes, load) => {
    const base = bases[load % classes.length];
    for (let at = 0; at < sampleCount; at++) {
      samples[load * sampleCount + at] = base[at] + noise * perlin(slopes, places[at]);
    }
  });
  return makeLoads(samples, gradients.map((_, load) => classes[load % classes.length].name));
}

function perlin(gradients: readonly number[], t: number): number {
  const cells = gradients.length - 1;
  const cell = Math.min(Math.floor(cells * t), cells - 1);
  const f = cells * t - cell;
  const fade = f * f * f * (10 + f * (6 * f - 15));
  return (1 - fade) * gradients[cell] * f + fade * gradients[cell + 1] * (f - 1);
}
