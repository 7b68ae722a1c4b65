/**
 * The radii that give a lattice a density that varies in space:
 * 1. Find the length of strut in a unit of volume round each strut. That is its *crowding*. A radius
 *    then gives it a nominal density of π r² times that.
 * 2. Measure the true density of the whole lattice at a few even nominal densities.
 * 3. Give each strut the nominal density that, by those measurements, makes the true one asked for.
 */

import { tabulate } from "../core/arrays.ts";
import { InputError } from "../core/errors.ts";
import type { Field } from "../core/field.ts";
import { significant } from "../core/numbers.ts";
import { PointCloud } from "../core/point-cloud.ts";
import { describePoint, pointAt } from "../core/vector.ts";
import { cellVolume } from "../lattice/cell-shapes.ts";
import { cellStruts } from "../lattice/cell-struts.ts";
import { latticeEnvelope } from "../lattice/envelope.ts";
import { type Lattice, strutCount, strutLength, strutMidpoint } from "../lattice/lattice.ts";
import { cellDensities, totalStrutLength } from "../lattice/measure.ts";
import { sampleStruts } from "../lattice/sample.ts";
import { spaceOf } from "../solid/envelope.ts";
import { open } from "../solid/geometry/open.ts";
import { densitySpace, latticeDensity } from "../solid/volume/density.ts";
import { evenPoints } from "./seeds.ts";

/** Past this the struts have closed the pores, and a radius tells next to nothing. */
const DENSEST = 0.95;
/** The measured densities lie at most this far apart in their square roots. */
const LEVEL_STEP = 0.12;
const TOLERANCE = 0.002, MOST_TRIALS = 12;
/** Without cells, crowding is taken over a ball that holds this many struts. */
const NEIGHBOURS = 100, PROBES_A_STRUT = 2, LEAST_PROBES = 30;
const PASSES = 3;

/**
 * The lattice with the radii that give it, place by place, this true relative density.
 *
 * @example
 * ```ts
 * import { cells, fieldOf, gradedByDensity, lattice, toEngine } from "@lat/lat";
 * const core = await toEngine(lattice(cells.bcc, { size: 4, count: 2, diameter: 0.5 }));
 * console.log(gradedByDensity(core, fieldOf(["+", 0.1, ["*", 0.01, "z"]])).radii[0]);
 * ```
 */
export function gradedByDensity(lattice: Lattice, density: Field): Lattice {
  const wanted = sampleStruts(lattice, density, "density");
  const fault = wanted.findIndex((value) => !(value > 0 && value <= DENSEST));
  if (fault >= 0) {
    throw new InputError(
      `the density at ${describePoint(strutMidpoint(lattice, fault))} is ` +
        `${significant(wanted[fault], 4)}, but must be above 0 and at most ${DENSEST}`,
      { parameter: "density", hint: "bound it, like `max(0.05, min(0.5, ...))`" },
    );
  }
  const crowding = crowdingOf(lattice), roots = wanted.map(Math.sqrt);
  const radiiFor = (nominalRoot: (strut: number) => number) =>
    crowding.map((value, strut) => nominalRoot(strut) / Math.sqrt(Math.PI * value));
  const measure = (root: number) => latticeDensity({ ...lattice, radii: radiiFor(() => root) });
  const low = roots.reduce((a, b) => Math.min(a, b)), high = roots.reduce((a, b) => Math.max(a, b));
  const steps = Math.ceil((high - low) / LEVEL_STEP), step = (high - low) / steps || 1;
  // At each level: the nominal root over the true one.
  const ratios: number[] = [];
  for (let level = 0; level <= steps; level++) {
    const guess = level > 1 ? 2 * ratios[level - 1] - ratios[level - 2] : ratios[0] ?? 1;
    ratios.push(ratioFor(low + level * step, guess, measure));
  }
  const radii = radiiFor((strut) => {
    const place = (roots[strut] - low) / step, level = Math.floor(place), share = place - level;
    return roots[strut] *
      ((1 - share) * ratios[level] + share * (ratios[level + 1] ?? ratios[level]));
  });
  return { ...lattice, radii };
}

/** The secant method, on logarithms, in which density is nearly straight. */
function ratioFor(root: number, guess: number, measure: (root: number) => number): number {
  let ratio = guess, slope = 2 - root, before: { ratio: number; miss: number } | undefined;
  for (let trial = 0; trial < MOST_TRIALS; trial++) {
    const miss = Math.log(measure(ratio * root) / root ** 2);
    if (before) slope = Math.max(0.1, (miss - before.miss) / Math.log(ratio / before.ratio) || 0);
    before = { ratio, miss };
    ratio *= Math.exp(-Math.max(-1, Math.min(1, miss / slope)));
    if (Math.abs(miss) < TOLERANCE) return ratio;
  }
  const reached = significant(root ** 2 * Math.exp(before!.miss), 3);
  throw new InputError(
    `no diameter gives a density of ${significant(root ** 2, 3)}: the nearest was ${reached}`,
    { parameter: "density", hint: "balls keep their size, and count" },
  );
}

function crowdingOf(lattice: Lattice): Float64Array {
  const { cells } = lattice, count = strutCount(lattice);
  if (!cells) return crowdingWithoutCells(lattice);
  const thin = { ...lattice, radii: new Float64Array(count).fill(Math.PI ** -0.5) };
  let byCell = cellDensities(thin, "periodic");
  if (lattice.envelope) {
    // A cell that is cut lacks struts, but is no roomier: it is taken to be like the fullest.
    const scales = byCell.map((_, cell) => cellVolume(cells, cell) ** (-2 / 3));
    const fullest = byCell.reduce((most, value, cell) => Math.max(most, value / scales[cell]), 0);
    byCell = scales.map((scale) => fullest * scale);
  }
  const { starts, struts, shares } = cellStruts(lattice), crowding = new Float64Array(count);
  byCell.forEach((value, cell) => {
    for (let at = starts[cell]; at < starts[cell + 1]; at++) {
      crowding[struts[at]] += shares[at] * value;
    }
  });
  return crowding;
}

/**
 * The struts' length over the envelope's volume, both weighted by nearness. That mean flattens a
 * grading, so later passes compare the room that the struts claim with the room that there is.
 */
function crowdingWithoutCells(lattice: Lattice): Float64Array {
  const count = strutCount(lattice), volume = densitySpace(lattice, {});
  const mean = totalStrutLength(lattice) / volume, middles = new Float64Array(3 * count);
  if (count <= 2 * NEIGHBOURS) return new Float64Array(count).fill(mean);
  for (let strut = 0; strut < count; strut++) middles.set(strutMidpoint(lattice, strut), 3 * strut);
  const lengths = tabulate(count, (strut) => strutLength(lattice, strut));
  const probeCount = PROBES_A_STRUT * count, struts = new PointCloud(middles);
  const probes = new PointCloud(
    evenPoints(open(spaceOf(latticeEnvelope(lattice))), probeCount).points,
  );
  const reaches = tabulate(count, (strut) => {
    const middle = pointAt(middles, strut);
    // Where struts are far denser than probes, the ball must grow to hold enough of those.
    return Math.max(struts.reachOf(...middle, NEIGHBOURS), probes.reachOf(...middle, LEAST_PROBES));
  });
  const sumRound = (cloud: PointCloud, strut: number, value: (point: number) => number) => {
    let sum = 0;
    cloud.weigh(
      ...pointAt(middles, strut),
      reaches[strut],
      (n, weight) => sum += weight * value(n),
    );
    return sum;
  };
  const rooms = tabulate(count, (strut) => sumRound(probes, strut, () => volume / probeCount));
  let crowding = new Float64Array(count).fill(mean);
  for (let pass = 0; pass < PASSES; pass++) {
    const claims = lengths.map((length, strut) => length / crowding[strut]);
    crowding = crowding.map((value, strut) =>
      value * sumRound(struts, strut, (other) => claims[other]) / rooms[strut]
    );
  }
  return crowding;
}
