import { PointCloud } from "../core/point-cloud.ts";
import { dot, perAxis, pointAt, type Vector3 } from "../core/vector.ts";

/** Values at points. */
export interface PointValues {
  /** x, y, z of each point. */
  readonly points: Float64Array;
  /** One for each point. */
  readonly values: Float64Array;
}

/** The linear function that fits some values best, about a place. */
export interface Plane {
  readonly value: number;
  /** It is level in any direction in which the points do not spread. */
  readonly slope: Vector3;
  readonly count: number;
  /** In how many directions the points spread. */
  readonly rank: number;
  /** How far the place is from the points' middle, squared, in their own standard deviations. */
  readonly leverage: number;
  /** The same for any step. */
  leverageOf(step: Vector3): number;
  /** The share of the values' variance that it does not account for. */
  readonly unexplained: number;
}

/** A rise is followed in full while its standard error, squared, is under this share of the variance. */
const MOST_DOUBT = 0.1;

/** How much a plane rises over a step, as far as its fit can tell. Noise across thin data is no slope. */
export function riseAlong({ slope, unexplained, count, leverageOf }: Plane, step: Vector3): number {
  const doubt = unexplained * leverageOf(step) / count;
  return dot(slope, step) * (doubt > MOST_DOUBT ? MOST_DOUBT / doubt : 1);
}

/** Points do not spread in a direction that has less than this share of their variance. */
const FLAT = 1e-9;

/** Weighted least squares. `each` must visit the points with their weights. */
export function planeThrough(
  { points, values }: PointValues,
  place: Vector3,
  each: (visit: (point: number, weight: number) => void) => void,
  flat = FLAT,
): Plane {
  // The moments of 1, x, y, z and the value.
  const row = new Float64Array(5).fill(1), sums = new Float64Array(25);
  let count = 0, level = 0;
  each((point, weight) => {
    for (let axis = 0; axis < 3; axis++) row[axis + 1] = points[3 * point + axis] - place[axis];
    if (count++ === 0) level = values[point];
    row[4] = values[point] - level;
    for (let a = 0; a < 5; a++) {
      for (let b = 0; b < 5; b++) sums[5 * a + b] += weight * row[a] * row[b];
    }
  });
  const mean = (n: number) => sums[n] / sums[0];
  const covariance = (a: number, b: number) => sums[5 * a + b] / sums[0] - mean(a) * mean(b);
  const rows = [1, 2, 3].map((
    a,
  ) => [...[1, 2, 3, 4].map((b) => covariance(a, b)), ...[1, 2, 3].map((b) => a === b ? 1 : 0)]);
  const least = flat * (sums[6] + sums[12] + sums[18]) / sums[0], left = [0, 1, 2];
  // Gauss and Jordan's elimination, widest direction first.
  while (left.length > 0) {
    const pivot = left.sort((a, b) => rows[a][a] - rows[b][b]).at(-1)!, size = rows[pivot][pivot];
    if (!(size > least)) break;
    const unit = rows[left.pop()!].map((value) => value / size);
    rows.forEach((own, n) => {
      rows[n] = n === pivot ? unit : own.map((value, at) => value - own[pivot] * unit[at]);
    });
  }
  const solved = (column: number) =>
    perAxis((axis) => left.includes(axis) ? 0 : rows[axis][column]);
  const slope = solved(3), middle = perAxis((axis) => mean(axis + 1));
  const inverse = [4, 5, 6].map(solved), variance = covariance(4, 4);
  const leverageOf = (step: Vector3) => dot(step, perAxis((axis) => dot(inverse[axis], step)));
  const explained = dot(slope, perAxis((axis) => covariance(axis + 1, 4)));
  return {
    value: level + mean(4) - dot(slope, middle),
    slope,
    count,
    rank: 3 - left.length,
    leverage: leverageOf(middle),
    leverageOf,
    unexplained: variance > 0 ? Math.max(0, 1 - explained / variance) : 0,
  };
}

/** In how many directions all the points spread, by more than `flat` of their variance. */
export function rankOf(data: PointValues, flat = FLAT): number {
  const first = pointAt(data.points, 0);
  return planeThrough(data, first, (visit) => data.values.forEach((_, n) => visit(n, 1)), flat)
    .rank;
}

/** Fits planes to the points near a place. */
export class LocalPlanes {
  readonly cloud: PointCloud;
  #rank?: number;

  constructor(readonly data: PointValues) {
    this.cloud = new PointCloud(data.points);
  }

  within(place: Vector3, reach: number): Plane {
    return planeThrough(this.data, place, (visit) => this.cloud.weigh(...place, reach, visit));
  }

  /** Over the least ball whose points spread as all do. */
  round(place: Vector3): Plane {
    const { length } = this.data.values;
    for (let reach = 1.2 * this.cloud.reachOf(...place, Math.min(16, length));; reach *= 1.5) {
      const plane = this.within(place, reach || 1);
      if (
        plane.rank === 3 || plane.rank >= (this.#rank ??= rankOf(this.data)) ||
        plane.count === length
      ) return plane;
    }
  }
}
