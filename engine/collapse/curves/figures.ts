/**
 * The figures of ISO 13314 (compression of porous metals), for any stress-strain curve:
 * 1. Fit the gradient between 30% and 70% of the greatest stress up to 15% strain, which a
 *    long approach does not count towards.
 * 2. Count strain from where that line meets zero stress, and drop the toe before it.
 * 3. Leave out loops of unloading, and take means and energies by the trapezoidal rule.
 * A figure that needs more of the curve than there is has no value.
 *
 * @module
 */
import { meanOf } from "../../core/numbers.ts";

/** Stress against strain, in the order of the test. */
export interface Curve {
  /** Shortening over the height. */
  readonly strains: Float64Array;
  /** Compression, in MPa. */
  readonly stresses: Float64Array;
}

/** The straight part of first loading. */
export interface LoadingLine {
  /** The quasi-elastic gradient, in MPa. */
  readonly gradient: number;
  /** The stresses between which it was fitted. */
  readonly window: readonly [number, number];
  /** The strain that was taken off the record as its toe. */
  readonly toe: number;
  /** The strain at which the line meets zero stress, once that is off. */
  readonly intercept: number;
}

/** Stresses are in MPa, and so are energies, which are for a unit of the specimen's volume. */
export interface CurveFigures extends Partial<LoadingLine> {
  /** The secant of the first loop of unloading. */
  readonly elasticGradient?: number;
  /** The highest point before the first fall of 2%, if that comes before densification. */
  readonly firstMaximum?: number;
  /** The strain at that point. */
  readonly firstMaximumStrain?: number;
  /** Where the curve meets the loading line moved on by 0.2% of strain. */
  readonly offsetStress?: number;
  /** The same for 1%. */
  readonly proofStress?: number;
  /** The mean stress from 20% to 40% of strain. */
  readonly plateauStress?: number;
  /** The same from 20% to 30%. */
  readonly earlyPlateauStress?: number;
  /** The strain, past 40%, at which the stress rises through 1.3 times the plateau's. */
  readonly plateauEnd?: number;
  /** The area under the curve to 50% of strain. */
  readonly energy?: number;
  /** The same to the plateau's end. */
  readonly energyToPlateauEnd?: number;
  /** The energy to 50%, over 50% of the greatest stress up to there. */
  readonly efficiency?: number;
  /** The peak of energy over stress, past 20% of strain. */
  readonly maxEfficiency?: number;
  /** The strain at that peak. */
  readonly densificationStrain?: number;
  /** The energy up to that peak. */
  readonly energyToDensification?: number;
  /** Whether that peak comes of a loss of load, or lies so near the end that it may not be one. */
  readonly isDensificationDoubtful?: boolean;
}

/** The strain to which `energy` is taken. */
export const ENERGY_STRAIN = 0.5;
const REFERENCE_STRAIN = 0.15, WINDOW = [0.3, 0.7], FALL = 0.02, PLATEAU_RISE = 1.3;
/** From the highest of some thousands of noisy points to the lowest, in standard deviations. */
const NOISE_REACH = 8;
const ROUND_OFF = 1e-9;
/** Travel with no load, beyond this strain, is an approach. Load is this share of a high stress. */
const BEDDING = 0.02, TOUCH = 0.02;
/** Travel that stands for more rows than this is being held. */
const HOLD = 20;

/** Fits the loading line. Unless `hasToe`, or if there is no line, the curve stays as it is. */
export function removeToe(raw: Curve, hasToe: boolean): { curve: Curve; line?: LoadingLine } {
  const { strains, stresses } = raw;
  let top = 0;
  const reference = REFERENCE_STRAIN + approachOf(raw);
  for (let n = 0; n < strains.length && strains[n] <= reference; n++) {
    if (stresses[n] > stresses[top]) top = n;
  }
  const low = WINDOW[0] * stresses[top], high = WINDOW[1] * stresses[top], fitted: number[] = [];
  for (let n = 0, furthest = -Infinity, reached = 0, stood = 0; n < top; n++) {
    stood = strains[n] > furthest || stresses[n] > reached ? 0 : stood + 1;
    // Points after a first peak, in a loop or in a hold are not of first loading.
    const isFirst = reached <= high / WINDOW[1] * 0.85 && strains[n] > furthest - 1e-4 &&
      stood <= HOLD;
    if (isFirst && stresses[n] >= low && stresses[n] <= high) fitted.push(n);
    furthest = Math.max(furthest, strains[n]);
    reached = Math.max(reached, stresses[n]);
  }
  const [xs, ys] = [strains, stresses].map((values) => fitted.map((n) => values[n]));
  const x = meanOf(xs), y = meanOf(ys);
  const gradient = meanOf(xs.map((each, n) => (each - x) * (ys[n] - y))) /
    meanOf(xs.map((each) => (each - x) ** 2));
  if (!(gradient > 0 && gradient < Infinity)) return { curve: raw };
  const zero = x - y / gradient, toe = hasToe ? zero : 0;
  const line = { gradient, window: [low, high] as const, toe, intercept: zero - toe };
  if (!hasToe) return { curve: raw, line };
  const curve = {
    strains: Float64Array.from([toe, ...strains.subarray(fitted[0])], (strain) => strain - toe),
    stresses: Float64Array.from([0, ...stresses.subarray(fitted[0])]),
  };
  return { curve, line };
}

function approachOf({ strains, stresses }: Curve): number {
  const touch = TOUCH * stresses.toSorted()[Math.floor(0.8 * stresses.length)];
  return Math.max(0, strains[stresses.findIndex((stress) => stress > touch)] - BEDDING || 0);
}

/** The points whose strain exceeds all before them. */
export function risingPart({ strains, stresses }: Curve): Curve {
  let furthest = -Infinity;
  const kept = [...strains.keys()].filter((n) => strains[n] > furthest && [furthest = strains[n]]);
  return pointsOf({ strains, stresses }, kept);
}

/**
 * The rising part, less the dip that a loop leaves in it: the stress relaxes before the travel turns,
 * and is regained only past the turn. Each side is bridged over at most half the loop's width.
 */
function bridgingLoops({ strains, stresses }: Curve): Curve {
  const kept = [0];
  for (let n = 1, top = 0, back = 0, regainedBy = -Infinity; n <= strains.length; n++) {
    if (strains[n] <= strains[top]) {
      if (stresses[n] < stresses[back]) back = n;
      continue;
    }
    if (stresses[back] < stresses[top] / 2) {
      // Past zero load, the platen travels without the specimen.
      while (stresses[back - 1] < 0.02 * stresses[top] && back > top) back--;
      const reach = (strains[top] - strains[back]) / 2;
      const isRelaxing = (before: number) =>
        stresses[before] > stresses[kept.at(-1)!] && strains[before] > strains[top] - reach;
      while (isRelaxing(kept[kept.length - 2])) kept.pop();
      regainedBy = strains[top] + reach;
    }
    if (strains[n] > regainedBy || stresses[n] >= stresses[kept.at(-1)!]) {
      kept.push(n);
      regainedBy = -Infinity;
    }
    top = back = n;
  }
  return pointsOf({ strains, stresses }, kept);
}

function pointsOf({ strains, stresses }: Curve, kept: readonly number[]): Curve {
  return {
    strains: Float64Array.from(kept, (n) => strains[n]),
    stresses: Float64Array.from(kept, (n) => stresses[n]),
  };
}

/** The stress at a strain of a rising curve; undefined beyond its ends. */
export function stressAt(curve: Curve, strain: number): number | undefined {
  const { strains, stresses } = curve;
  const next = strains.findIndex((each) => each >= strain - ROUND_OFF);
  if (next <= 0) return next === 0 && strain >= strains[0] - ROUND_OFF ? stresses[0] : undefined;
  const share = (strain - strains[next - 1]) / (strains[next] - strains[next - 1]);
  return stresses[next - 1] + share * (stresses[next] - stresses[next - 1]);
}

/** The area under a rising curve up to a strain; undefined beyond its end. */
export function energyTo(curve: Curve, strain: number): number | undefined {
  const { strains, stresses } = curve, last = stressAt(curve, strain);
  if (last === undefined) return undefined;
  let energy = 0, n = 1;
  for (; strains[n] < strain - ROUND_OFF; n++) energy += stripAt(curve, n);
  return energy + (stresses[n - 1] + last) / 2 * (strain - strains[n - 1]);
}

/** The figures of a curve whose toe is off. */
export function figuresOf(whole: Curve, line?: LoadingLine): CurveFigures {
  const curve = risingPart(whole), { strains, stresses } = curve;
  const meanFrom20 = (to: number) => {
    const [before, energy] = [energyTo(curve, 0.2), energyTo(curve, to)];
    return before === undefined || energy === undefined
      ? undefined
      : (energy - before) / (to - 0.2);
  };
  const unbroken = bridgingLoops(whole), peak = firstMaximum(unbroken, line?.window[0] ?? 0);
  const offset = (strain: number) =>
    line && crossing(
      unbroken,
      line.intercept + strain + line.window[0] / line.gradient,
      (n) => line.gradient * (unbroken.strains[n] - line.intercept - strain) - unbroken.stresses[n],
    )?.stress;
  const plateauStress = meanFrom20(0.4), energy = energyTo(curve, ENERGY_STRAIN);
  const plateauEnd = plateauStress &&
    crossing(curve, 0.4, (n) => stresses[n] - PLATEAU_RISE * plateauStress)?.strain;
  const highest = (to: number) =>
    stresses.reduce((most, each, n) => strains[n] <= to ? Math.max(most, each) : most, 0);
  const hasRisen = plateauStress !== undefined &&
    strains.some((strain, n) => strain > 0.4 && stresses[n] > PLATEAU_RISE * plateauStress);
  const dense = hasRisen ? densification(curve) : {};
  return {
    ...line,
    elasticGradient: loopSecant(whole),
    ...peak.firstMaximumStrain! > dense.densificationStrain! ? {} : peak,
    offsetStress: offset(0.002),
    proofStress: offset(0.01),
    plateauStress,
    earlyPlateauStress: meanFrom20(0.3),
    plateauEnd,
    energy,
    energyToPlateauEnd: plateauEnd && energyTo(curve, plateauEnd),
    efficiency: energy &&
      energy / (ENERGY_STRAIN * Math.max(highest(ENERGY_STRAIN), stressAt(curve, ENERGY_STRAIN)!)),
    ...dense,
  };
}

function stripAt({ strains, stresses }: Curve, n: number): number {
  return (stresses[n - 1] + stresses[n]) / 2 * (strains[n] - strains[n - 1]);
}

/** Where `excess` first rises through zero, past a strain. */
function crossing({ strains, stresses }: Curve, after: number, excess: (point: number) => number) {
  for (let n = 1; n < strains.length; n++) {
    if (strains[n] <= after || !(excess(n - 1) < 0 && excess(n) >= 0)) continue;
    const share = excess(n - 1) / (excess(n - 1) - excess(n));
    const between = (values: Float64Array) => values[n - 1] + share * (values[n] - values[n - 1]);
    return { strain: between(strains), stress: between(stresses) };
  }
}

/**
 * Falls among stresses below `least` are passed over. A noisy record is averaged over as many points
 * as keep its noise from making such a fall, up to a hundredth of them.
 */
function firstMaximum({ strains, stresses }: Curve, least: number): CurveFigures {
  const reach = NOISE_REACH * noiseOf(stresses), most = Math.floor(stresses.length / 200);
  const half = reach && Math.min(most, Math.floor((reach / (FALL * least / WINDOW[0])) ** 2 / 2));
  const noiseFall = reach / Math.sqrt(2 * half + 1);
  for (let n = half, top = half, highest = -Infinity; n + half < strains.length; n++) {
    const stress = meanOf(stresses.subarray(n - half, n + half + 1));
    if (stress > highest) [top, highest] = [n, stress];
    if (highest > least && highest - stress > Math.max(FALL * highest, noiseFall)) {
      return { firstMaximum: highest, firstMaximumStrain: strains[top] };
    }
  }
  return {};
}

/** The standard deviation of a record's noise. Among few points, noise cannot be told from bends. */
function noiseOf(values: Float64Array): number {
  if (values.length < 100) return 0;
  const bends = values.subarray(2).map((each, n) => Math.abs(each - 2 * values[n + 1] + values[n]));
  return bends.sort()[bends.length >> 1] / (0.6745 * Math.sqrt(6));
}

function densification(curve: Curve): CurveFigures {
  const { strains, stresses } = curve, last = strains.length - 1;
  let [energy, best, peak, absorbed, highest, isFalling] = [0, -Infinity, last, 0, 0, false];
  for (let n = 1; n <= last; n++) {
    energy += stripAt(curve, n);
    if (strains[n] <= 0.2) continue;
    highest = Math.max(highest, stresses[n]);
    if (!(stresses[n] > 0 && energy / stresses[n] > best)) continue;
    [best, peak, absorbed] = [energy / stresses[n], n, energy];
    isFalling = stresses[n] < highest / 2;
  }
  return peak === last ? {} : {
    maxEfficiency: best,
    densificationStrain: strains[peak],
    energyToDensification: absorbed,
    isDensificationDoubtful: isFalling || energy / stresses[last] > 0.95 * best,
  };
}

/** From where the strain turns back to where it turns again, if the stress falls by half between. */
function loopSecant({ strains, stresses }: Curve): number | undefined {
  const least = 0.05 *
    stresses.reduce((most, each, n) => strains[n] < 0.4 ? Math.max(most, each) : most, 0);
  for (let n = 1, top = 0, bottom = 0; n <= strains.length; n++) {
    if (n < strains.length && strains[n] < strains[top]) {
      if (strains[n] < strains[bottom]) bottom = n;
      continue;
    }
    const fall = stresses[top] - stresses[bottom];
    if (fall > least && fall > stresses[top] / 2) {
      // Past zero load, the platen travels without the specimen.
      while (stresses[bottom - 1] < 0.02 * stresses[top]) bottom--;
      return (stresses[top] - stresses[bottom]) / (strains[top] - strains[bottom]);
    }
    top = bottom = n;
  }
}
