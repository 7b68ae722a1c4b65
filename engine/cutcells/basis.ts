/**
 * The 20 shape functions of a brick, on the unit cube. They span the serendipity space, and each is
 * a product of three of 1 - t, t and 4 t (1 - t). So a corner's coefficient is its displacement,
 * and an edge's is how far its middle moves beyond the mean of its ends.
 */

import { tabulate } from "../core/arrays.ts";

export const NODES = 20, CORNERS = 8, FREEDOMS = 3 * NODES;
/** The integrals of x^p y^q z^r, each power up to 4, x fastest. They give every product's. */
export const MOMENTS = 125;
export const MIDDLE = 2;

/**
 * A phase's energy density, doubled, for a field u of three components: the factors of (div u)^2,
 * of u_i,j u_j,i, of u_i,j u_i,j and of u_i u_i.
 */
export type Law = readonly [number, number, number, number];

/** Where each node is along x, y and z: 0, 1 or `MIDDLE`. The order is Abaqus's and VTK's. */
export const PLACES: readonly (readonly number[])[] =
  "000 100 110 010 001 101 111 011 200 120 210 020 201 121 211 021 002 102 112 012"
    .split(" ").map((digits) => [...digits].map(Number));

/** The two corners at the ends of each node's edge. A corner has itself twice. */
export const EDGE_ENDS: readonly (readonly number[])[] = PLACES.map((place) =>
  [0, 1].map((end) => nodeAt(place.map((at) => at === MIDDLE ? end : at)))
);

/** The node at a place. */
export function nodeAt(place: readonly number[]): number {
  return PLACES.findIndex((other) => other.every((at, axis) => at === place[axis]));
}

/** A node's coordinates in the unit cube. */
export function nodePoint(node: number): number[] {
  return PLACES[node].map((at) => at === MIDDLE ? 0.5 : at);
}

const FLAT_PLACES = Uint8Array.from(PLACES.flatMap(([x, y, z]) => [x, 3 + y, 6 + z]));
const factors = new Float64Array(9), slopes = new Float64Array(9);

function setFactors(at: number, t: number): void {
  factors[at] = 1 - t, factors[at + 1] = t, factors[at + 2] = 4 * t * (1 - t);
  slopes[at] = -1, slopes[at + 1] = 1, slopes[at + 2] = 4 - 8 * t;
}

/** Writes each function's value at a point, and if asked its three slopes. */
export function shapesAt(
  point: ArrayLike<number>,
  values: Float64Array,
  gradients?: Float64Array,
): Float64Array {
  setFactors(0, point[0]), setFactors(3, point[1]), setFactors(6, point[2]);
  for (let node = 0, at = 0; node < NODES; node++, at += 3) {
    const x = FLAT_PLACES[at], y = FLAT_PLACES[at + 1], z = FLAT_PLACES[at + 2];
    values[node] = factors[x] * factors[y] * factors[z];
    if (!gradients) continue;
    gradients[at] = slopes[x] * factors[y] * factors[z];
    gradients[at + 1] = factors[x] * slopes[y] * factors[z];
    gradients[at + 2] = factors[x] * factors[y] * slopes[z];
  }
  return values;
}

/** The moments of the whole cube. */
export const WHOLE: Float64Array = tabulate(
  MOMENTS,
  (at) => 1 / ((at % 5 + 1) * (Math.floor(at / 5) % 5 + 1) * (Math.floor(at / 25) + 1)),
);

/** Gauss's points on 0 to 1, ascending, and their weights, by Newton's method. */
export function gaussRule(count: number): { points: Float64Array; weights: Float64Array } {
  const points = new Float64Array(count), weights = new Float64Array(count);
  for (let n = 0; n < count; n++) {
    let x = -Math.cos(Math.PI * (n + 0.75) / (count + 0.5)), slope = 1;
    for (let step = 0; step < 8; step++) {
      let before = 1, value = x;
      for (let k = 2; k <= count; k++) {
        [before, value] = [value, ((2 * k - 1) * x * value - (k - 1) * before) / k];
      }
      slope = count * (x * value - before) / (x * x - 1);
      x -= value / slope;
    }
    points[n] = (1 + x) / 2, weights[n] = 1 / ((1 - x * x) * slope * slope);
  }
  return { points, weights };
}

/** The outer points of `edgeRule` lie this far from the ends. */
const EDGE = 0.0097;

/** A rule whose outer points all but touch the ends: Chebyshev's extremes, weighted to suit. */
export function edgeRule(count: number): ReturnType<typeof gaussRule> {
  const points = tabulate(count, (n) => 0.5 - (0.5 - EDGE) * Math.cos(Math.PI * n / (count - 1)));
  const gauss = gaussRule(count);
  const through = (own: number, t: number) =>
    points.reduce((value, other) => other === own ? value : value * (t - other) / (own - other), 1);
  const weights = points.map((own) =>
    gauss.points.reduce((sum, t, at) => sum + gauss.weights[at] * through(own, t), 0)
  );
  return { points, weights };
}
