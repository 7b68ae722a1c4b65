/** Several tests together: their mean curve, and their curves on one chart. */
import { tabulate } from "../../core/arrays.ts";
import type { Chart, ChartSeries } from "../../core/chart.ts";
import { meanOf } from "../../core/numbers.ts";
import type { Table } from "../../core/table.ts";
import { type Curve, risingPart, stressAt } from "./figures.ts";

/** The stress of several tests at even steps of strain. */
export interface MeanCurve extends Curve {
  /** The sample's standard deviation; NaN for one test. */
  readonly deviations: Float64Array;
  /** The least stress at each strain. */
  readonly lows: Float64Array;
  /** The greatest. */
  readonly highs: Float64Array;
}

const STEPS = 500;

/**
 * It runs as far as the shortest record, so that every point is a mean of all.
 *
 * @example
 * ```ts
 * import { meanCurve } from "@lat/lat";
 * const curve = { strains: Float64Array.of(0, 0.01, 0.6), stresses: Float64Array.of(0, 10, 10) };
 * console.log(meanCurve([curve, { ...curve, stresses: Float64Array.of(0, 12, 12) }]).stresses.at(-1));
 * ```
 */
export function meanCurve(tests: readonly Curve[]): MeanCurve {
  const curves = tests.map(risingPart);
  const start = Math.max(...curves.map(({ strains }) => strains[0]));
  const end = Math.min(...curves.map(({ strains }) => strains[strains.length - 1]));
  const strains = tabulate(STEPS + 1, (step) => start + (end - start) * step / STEPS);
  const samples = Array.from(
    strains,
    (strain) => curves.map((curve) => stressAt(curve, strain) ?? NaN),
  );
  return {
    strains,
    stresses: Float64Array.from(samples, meanOf),
    deviations: Float64Array.from(samples, deviationOf),
    lows: Float64Array.from(samples, (sample) => Math.min(...sample)),
    highs: Float64Array.from(samples, (sample) => Math.max(...sample)),
  };
}

export function deviationOf(sample: readonly number[]): number {
  const mean = meanOf(sample);
  return Math.sqrt(
    meanOf(sample.map((each) => (each - mean) ** 2)) * sample.length / (sample.length - 1),
  );
}

export function meanCurveTable(curve: MeanCurve): Table {
  const { strains, stresses, deviations, lows, highs } = curve;
  return {
    columns: [
      { name: "strain", values: strains },
      ...Object.entries({ stress: stresses, deviation: deviations, low: lows, high: highs })
        .map(([name, values]) => ({ name, unit: "MPa", values })),
    ],
  };
}

/** A line for each group: its one curve, or its mean between dashes a deviation away. */
export function curvesChart(groups: ReadonlyMap<string, readonly Curve[]>, title?: string): Chart {
  const series = [...groups].flatMap(([name, tests]): ChartSeries[] => {
    if (tests.length === 1) {
      // The crosshead may go back far beyond the specimen's face.
      const [{ strains, stresses }] = tests;
      const end = strains.findLastIndex((strain) => strain >= 0) + 1;
      return [{ name: name || undefined, x: strains.slice(0, end), y: stresses.slice(0, end) }];
    }
    const { strains, stresses, deviations } = meanCurve(tests);
    const side = (sign: number) => stresses.map((stress, n) => stress + sign * deviations[n]);
    return [
      { name: `${name}, mean of ${tests.length}`, x: strains, y: stresses },
      {
        name: `${name} ± deviation`,
        style: "dashed",
        follows: true,
        x: [...strains, NaN, ...strains],
        y: [...side(-1), NaN, ...side(1)],
      },
    ];
  });
  return { kind: "line", title, x: { label: "strain" }, y: { label: "stress (MPa)" }, series };
}

/** The root mean square of the difference in stress between two curves, over their shared strains. */
export function misfitOf(a: Curve, b: Curve, upTo = Infinity): number {
  const { strains, lows, highs } = meanCurve([a, b]);
  return Math.sqrt(
    meanOf(highs.map((high, n) => (high - lows[n]) ** 2).filter((_, n) => strains[n] <= upTo)),
  );
}
