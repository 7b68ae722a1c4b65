/** Faults of a recording that would pass for the specimen's own behaviour. */
import type { Curve } from "./figures.ts";

/** A stray reading is off by this many of the steps around it, and by this share of the span. */
const STRAY_STEPS = 10, STRAY_SHARE = 0.01;

/** The places of single readings that lie far from both their neighbours, which agree. */
export function strayReadings(values: readonly number[]): number[] {
  const sorted = Float64Array.from(values).sort(), span = sorted.at(-2)! - sorted[1];
  return [...values.keys()].slice(2, -2).filter((n) => {
    const [before, low, own, high, after] = [-2, -1, 0, 1, 2].map((step) => values[n + step]);
    const off = Math.min(Math.abs(own - low), Math.abs(own - high));
    if (off <= STRAY_SHARE * span) return false;
    const step = Math.max(Math.abs(low - before), Math.abs(high - low), Math.abs(after - high));
    return off > STRAY_STEPS * Math.max(step, roughnessAround(values, n));
  });
}

/** The median step among the nearest points. */
function roughnessAround(values: readonly number[], place: number): number {
  const near = values.slice(Math.max(0, place - 15), place + 16);
  const steps = Float64Array.from(near.slice(1), (value, n) => Math.abs(value - near[n])).sort();
  return steps[steps.length >> 1];
}

/**
 * Where the travel was set back, as for a second stage: it jumps back under load, or goes back and
 * then bears much more than it did on the way out.
 */
export function restartOf({ strains, stresses }: Curve): number | undefined {
  for (let n = 1, top = 0, borne = 0; n < strains.length; n++) {
    if (strains[n] > strains[top]) top = n;
    if (n === top) borne = Math.max(borne, stresses[n]);
    const far = 0.01 + 0.2 * strains[top];
    if (strains[top] - strains[n] < far || !(borne > 0)) continue;
    const jumps = strains[n - 1] - strains[n] > far && stresses[n] > borne / 4;
    if (jumps || strains[top] > 0.05 && stresses[n] > 1.1 * borne && stresses[n] > stresses[top]) {
      return top + 1;
    }
  }
}
