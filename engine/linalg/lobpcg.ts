/**
 * The smallest positive λ of K x = λ B x where K can only be solved roughly, by the locally optimal
 * block preconditioned conjugate gradient method (Knyazev 2001), on μ = 1 / λ:
 * 1. Find each vector's residual B x - μ K x, and solve K for it roughly. That is a new direction.
 * 2. Project K and B onto the vectors, those directions, and the last steps of the vectors.
 * 3. The best of that small problem are the new vectors. One that has converged seeks no direction.
 *
 * @module
 */
import { seededRandom } from "../core/random.ts";
import {
  type EigenOptions,
  type Eigenpairs,
  MOST_STEPS,
  type RitzPair,
  ritzPairs,
  SEARCH_STEPS,
  tooFewConverged,
  ZERO_SHARE,
} from "./eigen.ts";
import type { Eigenproblem } from "./krylov.ts";
import { TallVectors } from "./tall-vectors.ts";
import { addScaled, dot, scale } from "./vectors.ts";

/** Vectors beyond those wanted, so that the last of those need not be parted from a close one. */
const GUARDS = 2;
/** A direction is dropped if all but this share of its energy repeats the others. */
const LEAST_PIVOT = 1e-11;

/** A vector, and K and B times it. */
type Triple = readonly [Float64Array, Float64Array, Float64Array];
const PARTS = [0, 1, 2] as const;

/**
 * `problem.solve` may be rough. `tolerance` bounds each relative residual in the energy norm, and
 * an eigenvalue's error is near its square. Also gives the largest residual.
 */
export async function lowestEigenpairsByDescent(
  problem: Eigenproblem,
  count: number,
  { tolerance = 1e-4, monitor }: EigenOptions = {},
): Promise<Eigenpairs & { residual: number }> {
  const width = Math.min(count + Math.max(GUARDS, Math.ceil(count / 5)), problem.size);
  using tall = new TallVectors(problem.size, 9 * width + 1);
  const triples = () =>
    Array.from({ length: width }, (): Triple => [tall.create(), tall.create(), tall.create()]);
  const vectors = triples(), directions = triples(), steps = triples(), loads = tall.create();
  const complete = ([x, kx, bx]: Triple) => (problem.applyK(x, kx), problem.applyB(x, bx));

  const random = seededRandom(1);
  for (const triple of vectors) {
    for (let at = 0; at < loads.length; at++) triple[0][at] = random.uniform() - 0.5;
    problem.applyB(triple[0], loads);
    problem.solve(loads, triple[0]);
    complete(triple);
  }
  let known = width, stepCount = 0, found = 0, radius = 0, sought: number[] = [];
  const residuals = new Array<number>(width).fill(Infinity);
  let values: number[] = [];
  for (let step = 1; step <= MOST_STEPS; step++) {
    const added = [...directions.slice(0, sought.length), ...steps.slice(0, stepCount)];
    const basis = [...vectors.slice(0, known), ...added];
    const all = await bestWithin(tall, basis, values), pairs = all.slice(0, width);
    if (pairs.length === 0) return { values: [], vectors: [], residual: 0 };
    radius = Math.max(radius, all[0].value, -all[all.length - 1].value);
    const moved = sought.filter((at) => at < pairs.length);
    const weights = [
      ...pairs.map(({ weights }) => weights),
      ...moved.map((at) => pairs[at].weights.slice().fill(0, 0, known)),
    ];
    const targets = [...vectors.slice(0, pairs.length), ...steps.slice(0, moved.length)];
    for (const part of PARTS) tall.mix(partOf(targets, part), partOf(basis, part), weights);
    // A vector that has converged stays so, unless a better one has taken its place.
    pairs.forEach(({ value }, at) => {
      if (!(Math.abs(value - values[at]) <= 10 * tolerance ** 2 * value)) residuals[at] = Infinity;
    });
    values = pairs.map(({ value }) => value), known = pairs.length, stepCount = moved.length;

    const wanted = values.slice(0, count).filter((value) => value > ZERO_SHARE * radius);
    const isDone = () => {
      found = wanted.filter((_, at) => residuals[at] <= tolerance).length;
      return found === count || found === wanted.length && (step >= SEARCH_STEPS || known < width);
    };
    sought = [];
    for (let at = 0; at < known && !isDone(); at++) {
      if (residuals[at] <= tolerance) continue;
      const direction = directions[sought.length], [, kx, bx] = vectors[at];
      loads.set(bx);
      tall.combine(1, loads, -values[at], kx);
      problem.solve(loads, direction[0]);
      residuals[at] = Math.sqrt(Math.abs(tall.dot(loads, direction[0]))) / Math.abs(values[at]);
      sought.push(at);
    }
    monitor?.progress("finding modes", found, count);
    if (isDone()) {
      return {
        values: wanted.map((value) => 1 / value),
        vectors: wanted.map((_, at) => vectors[at][0].slice()),
        residual: Math.max(0, ...residuals.slice(0, wanted.length)),
      };
    }
    directions.slice(0, sought.length).forEach(complete);
  }
  throw tooFewConverged(found, count);
}

function partOf(triples: readonly Triple[], part: typeof PARTS[number]): Float64Array[] {
  return triples.map((triple) => triple[part]);
}

/**
 * The eigenpairs within a basis, largest first. Its first vectors are already orthonormal, with
 * these `values`.
 */
async function bestWithin(
  tall: TallVectors,
  basis: Triple[],
  values: number[],
): Promise<RitzPair[]> {
  const [k, b] = ([1, 2] as const).map((part) => [
    ...values.map((value, row) => new Float64Array(row + 1).fill(part === 1 ? 1 : value, row)),
    ...tall.products(partOf(basis, 0), partOf(basis, part), values.length),
  ]);
  const units = orthonormalMixes(k);
  if (units.length === 0) return [];
  const images = units.map((unit) => timesSymmetric(b, unit));
  const projection = images.map((image, row) =>
    Float64Array.from(units.slice(0, row + 1), (unit) => dot(unit, image))
  );
  return (await ritzPairs(projection)).map(({ value, weights }) => {
    const mixed = new Float64Array(basis.length);
    units.forEach((unit, at) => addScaled(mixed, weights[at], unit));
    return { value, weights: mixed };
  });
}

/** By Gram-Schmidt done twice, in the product whose lower triangle is given. */
function orthonormalMixes(lower: readonly Float64Array[]): Float64Array[] {
  const units: Float64Array[] = [], images: Float64Array[] = [];
  lower.forEach((row, at) => {
    const unit = new Float64Array(lower.length).fill(1, at, at + 1);
    for (let pass = 0; pass < 2; pass++) {
      units.forEach((other, n) => addScaled(unit, -dot(unit, images[n]), other));
    }
    const image = timesSymmetric(lower, unit), energy = dot(unit, image);
    if (!(energy > LEAST_PIVOT * row[at])) return;
    for (const each of [unit, image]) scale(each, 1 / Math.sqrt(energy));
    units.push(unit), images.push(image);
  });
  return units;
}

function timesSymmetric(lower: readonly Float64Array[], x: Float64Array): Float64Array {
  const product = new Float64Array(x.length);
  lower.forEach((row, i) => {
    product[i] += dot(row, x);
    for (let j = 0; j < i; j++) product[j] += row[j] * x[i];
  });
  return product;
}
