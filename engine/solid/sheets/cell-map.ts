/** Where a surface's cells lie: a map from a position to three coordinates that count cells. */

import { InputError } from "../../core/errors.ts";
import { compileField, type Field, newSite, Reads } from "../../core/field.ts";
import { significant } from "../../core/numbers.ts";
import { type Box, describePoint, perAxis, type Vector3 } from "../../core/vector.ts";
import { type ElementCells, elementLocator } from "./element-cells.ts";

/** Equal boxes. */
export interface EvenCells {
  /** Tells the kinds of map apart. */
  readonly kind: "even";
  /** A corner of one cell. */
  readonly origin: Vector3;
  /** A cell's sides. */
  readonly size: Vector3;
}

/** Cells whose size varies. The coordinates are quadratic B-splines over a box. */
export interface GradedCells {
  /** Tells the kinds of map apart. */
  readonly kind: "graded";
  /** Where the splines hold. */
  readonly box: Box;
  /** The number of intervals along each axis. There are two more coefficients than that. */
  readonly intervals: Vector3;
  /** Three for each knot, x fastest. */
  readonly coefficients: Float64Array;
  /** The least sides of a cell. */
  readonly size: Vector3;
}

/** Rings round the upright axis through `origin`, or shells round that point. */
export interface RoundCells {
  /** Tells the kinds of map apart. */
  readonly kind: "cylinder" | "sphere";
  /** A point of the axis, or the centre. */
  readonly origin: Vector3;
  /** The radius at which the first ring or shell starts. */
  readonly innerRadius: number;
  /** The number of cells round the axis. It is whole, which closes the seam. */
  readonly around: number;
  /** The number of a sphere's cells from pole to pole. */
  readonly poleToPole: number;
  /** The sides of a cell: along the radius, round the axis where that is least, and the third. */
  readonly size: Vector3;
  /** If they are graded: the cells over the radius, the angle round the axis, and z or the polar angle. */
  readonly warp?: GradedCells;
}

/** Any layout of cells. */
export type CellMap = EvenCells | GradedCells | RoundCells | ElementCells;

/** Writes the three coordinates of the point at places 0 to 2, then the gradient of each. */
export type Locator = (point: Float64Array, out: Float64Array) => void;

/** The map as a function. */
export function locatorOf(cells: CellMap): Locator {
  switch (cells.kind) {
    case "even":
      return (point, out) => {
        out.fill(0);
        for (let axis = 0; axis < 3; axis++) {
          out[axis] = (point[axis] - cells.origin[axis]) / cells.size[axis];
          out[3 + 4 * axis] = 1 / cells.size[axis];
        }
      };
    case "graded":
      return splineLocator(cells);
    case "cylinder":
    case "sphere":
      return cells.warp ? warpedLocator(cells, cells.warp) : roundLocator(cells);
    case "elements":
      return elementLocator(cells);
  }
}

function warpedLocator(cells: RoundCells, warp: GradedCells): Locator {
  const plain = {
    innerRadius: 0,
    around: 2 * Math.PI,
    poleToPole: Math.PI,
    size: [1, 1, 1],
  } as const;
  const first = roundLocator({ ...cells, ...plain }), second = splineLocator(warp);
  const round = new Float64Array(12);
  return (point, out) => {
    first(point, round);
    if (round[1] < 0) round[1] += 2 * Math.PI;
    second(round, out);
    for (let row = 3; row < 12; row += 3) {
      const u = out[row], v = out[row + 1], w = out[row + 2];
      for (let n = 0; n < 3; n++) {
        out[row + n] = u * round[3 + n] + v * round[6 + n] + w * round[9 + n];
      }
    }
  };
}

function roundLocator(
  { kind, origin, innerRadius, around, poleToPole, size }: RoundCells,
): Locator {
  const perTurn = around / (2 * Math.PI), perTilt = poleToPole / Math.PI, tiny = 1e-9 * size[0];
  return (point, out) => {
    const x = point[0] - origin[0] || tiny, y = point[1] - origin[1], z = point[2] - origin[2];
    const flat = Math.sqrt(x * x + y * y), rise = kind === "sphere" ? z : 0;
    const radius = Math.sqrt(flat * flat + rise * rise), outwards = 1 / (radius * size[0]);
    out[0] = (radius - innerRadius) / size[0], out[1] = perTurn * Math.atan2(y, x);
    out[3] = x * outwards, out[4] = y * outwards, out[5] = rise * outwards;
    out[6] = -y * perTurn / (flat * flat), out[7] = x * perTurn / (flat * flat), out[8] = 0;
    if (kind === "cylinder") {
      out[2] = z / size[2], out[9] = out[10] = 0, out[11] = 1 / size[2];
      return;
    }
    const upwards = perTilt / (radius * radius);
    out[2] = perTilt * Math.atan2(flat, -z);
    out[9] = -upwards * x * z / flat, out[10] = -upwards * y * z / flat, out[11] = upwards * flat;
  };
}

function splineLocator({ box: { low, high }, intervals, coefficients }: GradedCells): Locator {
  const weights = new Float64Array(9), slopes = new Float64Array(9);
  const strides = [3, 3 * (intervals[0] + 2), 3 * (intervals[0] + 2) * (intervals[1] + 2)];
  const scales = perAxis((axis) => intervals[axis] / (high[axis] - low[axis]));
  return (point, out) => {
    let first = 0;
    for (let axis = 0; axis < 3; axis++) {
      const scale = scales[axis], place = (point[axis] - low[axis]) * scale, at = 3 * axis;
      const interval = Math.max(0, Math.min(intervals[axis] - 1, Math.floor(place))) | 0;
      const t = Math.max(0, Math.min(1, place - interval)), past = place - interval - t;
      first += interval * strides[axis];
      // Past the box, the spline goes straight on.
      weights[at] = (1 - t) * (1 - t) / 2 + past * (t - 1), weights[at + 2] = t * t / 2 + past * t;
      weights[at + 1] = 1 - weights[at] - weights[at + 2];
      slopes[at] = (t - 1) * scale,
        slopes[at + 1] = (1 - 2 * t) * scale,
        slopes[at + 2] = t * scale;
    }
    for (let n = 0; n < 3; n++) {
      let value = 0, x = 0, y = 0, z = 0;
      for (let k = 0; k < 3; k++) {
        for (let j = 0; j < 3; j++) {
          const at = first + n + j * strides[1] + k * strides[2];
          const a = coefficients[at], b = coefficients[at + 3], c = coefficients[at + 6];
          const row = a * weights[0] + b * weights[1] + c * weights[2];
          const both = weights[3 + j] * weights[6 + k];
          value += row * both, x += (a * slopes[0] + b * slopes[1] + c * slopes[2]) * both;
          y += row * slopes[3 + j] * weights[6 + k], z += row * weights[3 + j] * slopes[6 + k];
        }
      }
      out[n] = value, out[3 + 3 * n] = x, out[4 + 3 * n] = y, out[5 + 3 * n] = z;
    }
  };
}

/** A cell's side along one axis, at a point. */
export type Side = (point: readonly number[]) => number;

/** A field as a side, checked wherever it is sampled. */
export function sideOf(size: Field, bounds: Box): Side {
  if (size.reads & ~Reads.position) {
    throw new InputError("the size of a surface's cells can depend on position alone", {
      parameter: "size",
      hint: "use `x`, `y` and `z`",
    });
  }
  const at = compileField(size), site = newSite(bounds);
  return (point) => {
    site.x = point[0], site.y = point[1], site.z = point[2];
    const side = at(site);
    if (side > 0 && side < Infinity) return side;
    throw new InputError(
      `a cell's size must be above 0, but is ${significant(side, 4)} mm at ${describePoint(point)}`,
      { parameter: "size" },
    );
  };
}

/** The box that holds `count` cells along each of its three edges from `origin`. */
export function boxOfCells(sizes: readonly Field[], count: Vector3, origin: Vector3): Box {
  const high = perAxis((axis) => {
    const side = sideOf(sizes[axis], { low: origin, high: origin });
    if (!sizes[axis].reads) return origin[axis] + count[axis] * side(origin);
    return advanced((at) => side(origin.with(axis, at)), origin[axis], count[axis]);
  });
  return { low: origin, high };
}

/** Where `count` cells end along a line, by the rule of Runge and Kutta for dx/dn = side. */
export function advanced(sideAt: (at: number) => number, from: number, count: number): number {
  const steps = Math.ceil(64 * count), advance = (at: number) => sideAt(at) * count / steps;
  let at = from;
  for (let step = 0; step < steps; step++) {
    const a = advance(at), b = advance(at + a / 2), c = advance(at + b / 2);
    at += (a + 2 * b + 2 * c + advance(at + c)) / 6;
  }
  return at;
}

/** Intervals along an axis on which sizes depend, by the number of such axes. */
const INTERVALS = [1, 1024, 192, 56];

/** The splines' intervals along each axis, given along which of them sizes vary. */
export function intervalsFor(isRead: readonly (boolean | number)[]): Vector3 {
  return perAxis((axis) => isRead[axis] ? INTERVALS[isRead.filter(Boolean).length] : 2);
}

/**
 * Cells of the given sizes over a box. Each coordinate is the integral of 1 / size along its axis from
 * `origin`, so the period along that axis is the size everywhere. x / size would not have that period.
 */
export function cellsOfSize(sizes: readonly Field[], origin: Vector3, box: Box): CellMap {
  const sides = sizes.map((size) => sideOf(size, box));
  if (!sizes.some(({ reads }) => reads)) {
    return { kind: "even", origin, size: perAxis((axis) => sides[axis](origin)) };
  }
  const isRead = ["x", "y", "z"].map((name) =>
    sizes.some((size) =>
      "steps" in size
        ? size.steps.some((step) => step.kind === "input" && step.input === name)
        : size.reads
    )
  );
  return integratedCells(sides, intervalsFor(isRead), origin, box);
}

/** Those integrals as splines. */
export function integratedCells(
  sides: readonly Side[],
  intervals: Vector3,
  origin: Vector3,
  box: Box,
): GradedCells {
  const { low, high } = box;
  const counts = intervals.map((n) => n + 2), strides = [1, counts[0], counts[0] * counts[1]];
  const coefficients = new Float64Array(3 * counts[0] * counts[1] * counts[2]);
  const least = [Infinity, Infinity, Infinity];
  const knot = (axis: number, n: number) =>
    low[axis] + (n - 0.5) * (high[axis] - low[axis]) / intervals[axis];
  for (let axis = 0; axis < 3; axis++) {
    const u = (axis + 1) % 3, v = (axis + 2) % 3, point = [0, 0, 0];
    const rate = (at: number) => {
      point[axis] = Math.max(low[axis], Math.min(high[axis], at));
      const side = sides[axis](point);
      return least[axis] = Math.min(least[axis], side), 1 / side;
    };
    const integral = (from: number, to: number, steps: number) => {
      let sum = 0;
      for (let n = 0; n < steps; n++) sum += rate(from + (n + 0.5) * (to - from) / steps);
      return sum * (to - from) / steps;
    };
    for (let j = 1; j <= intervals[v]; j++) {
      for (let i = 1; i <= intervals[u]; i++) {
        point[u] = knot(u, i), point[v] = knot(v, j);
        const cells = Math.abs(origin[axis] - low[axis]) / (high[axis] - low[axis]);
        let sum = integral(origin[axis], knot(axis, 1), 2 + Math.ceil(2 * intervals[axis] * cells));
        for (let n = 1; n <= intervals[axis]; n++) {
          coefficients[3 * (n * strides[axis] + i * strides[u] + j * strides[v]) + axis] = sum;
          sum += integral(knot(axis, n), knot(axis, n + 1), 2);
        }
      }
    }
  }
  // The outermost knots lie outside the box, where a field need have no value.
  for (let axis = 0; axis < 3; axis++) {
    for (let at = 0; at < coefficients.length; at++) {
      const n = Math.floor(at / 3 / strides[axis]) % counts[axis];
      const inwards = n === 0 ? 3 * strides[axis] : n > intervals[axis] ? -3 * strides[axis] : 0;
      if (inwards) {
        coefficients[at] = 2 * coefficients[at + inwards] - coefficients[at + 2 * inwards];
      }
    }
  }
  return { kind: "graded", box, intervals, coefficients, size: perAxis((axis) => least[axis]) };
}
