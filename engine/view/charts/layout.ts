/** What a chart looks like wherever it is drawn: its series' colours and a histogram's bars. */

import type { ChartBox, ChartSeries, Histogram } from "../../core/chart.ts";
import { type Colour, finiteRange, PALETTE } from "../canvas/colours.ts";
import { roundStep, shortNumber } from "../canvas/ticks.ts";

const MOST_BINS = 40;
/** A line of more points than this does not mark them. */
export const MOST_MARKED_POINTS = 40;

/** The series that a legend names. A fitted curve among several needs no entry: its colour tells. */
export function legendSeries(series: readonly ChartSeries[]): ChartSeries[] {
  if (series.length < 2) return [];
  return series.filter(({ name, follows }) => name && (!follows || series.length === 2));
}

/** The colour of each series. */
export function seriesColours(series: readonly ChartSeries[]): Colour[] {
  let place = -1;
  return series.map(({ follows }) =>
    PALETTE[(follows ? Math.max(place, 0) : ++place) % PALETTE.length]
  );
}

/** The names of some boxes, each once, with their colours. */
export function boxColours(boxes: readonly ChartBox[]): Map<string | undefined, Colour> {
  const names = [...new Set(boxes.map(({ name }) => name))];
  return new Map(names.map((name, n) => [name, PALETTE[n % PALETTE.length]]));
}

/** Equal bins, from the lower edge `low`. Unless the chart sets them, their middles are round. */
function binsOf(chart: Histogram, values: Float64Array) {
  const [low, high] = chart.x.range ?? finiteRange(values);
  if (high - low <= 1e-9 * Math.abs(high)) return { low: low - 0.5, step: 1, count: 1 };
  const count = chart.bins ?? Math.min(MOST_BINS, Math.ceil(Math.sqrt(values.length)) || 1);
  if (chart.bins ?? chart.x.range) return { low, step: (high - low) / count, count };
  const step = roundStep((high - low) / count), first = Math.round(low / step);
  return { low: (first - 0.5) * step, step, count: Math.round(high / step) - first + 1 };
}

/** The middle of each bar as text, and how many values it holds. */
export function histogramBars(chart: Histogram): { categories: string[]; counts: number[] } {
  const [least, most] = chart.x.range ?? [-Number.MAX_VALUE, Number.MAX_VALUE];
  const values = Float64Array.from(chart.values).filter((value) => value >= least && value <= most);
  const { low, step, count } = binsOf(chart, values), counts = new Array<number>(count).fill(0);
  for (const value of values) {
    counts[Math.max(0, Math.min(count - 1, Math.floor((value - low) / step)))]++;
  }
  const categories = counts.map((_, bin) => {
    const middle = low + (bin + 0.5) * step;
    return shortNumber(
      Math.abs(middle) < 1e-9 * step && count > 1 ? 0 : middle,
      chart.bins ? 4 : 8,
    );
  });
  return { categories, counts };
}
