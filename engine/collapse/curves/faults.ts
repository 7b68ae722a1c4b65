/** Faults of a recording that would pass for the specimen's own behaviour. */
import type { Curve } from "./figures.ts";

/** A stray reading is off by this many of the steps around it, and by this share of the span. */
const STRAY_STEPS = 6, STRAY_SHARE = 0.01, GROSS_SHARE = 0.05;

/**
 * The places of single readings that lie far from both their neighbours, which agree. Each comes
 * with whether it is too far to pass for noise.
 */
export function strayReadings(values: readonly number[]): { place: number; isGross: boolean }[] {
  const sorted = Float64Array.from(values).sort(), span = sorted.at(-2)! - sorted[1], strays = [];
  for (let place = 2; place + 2 < values.length; place++) {
    const low = values[place - 1], high = values[place + 1];
    const off = Math.min(Math.abs(values[place] - low), Math.abs(values[place] - high));
    if (off <= STRAY_SHARE * span) continue;
    const steps = [low - values[place - 2], (high - low) / 2, values[place + 2] - high];
    const step = Math.max(...steps.map(Math.abs), roughnessAround(values, place));
    if (off > STRAY_STEPS * step) strays.push({ place, isGross: off > GROSS_SHARE * span });
  }
  return strays;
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
