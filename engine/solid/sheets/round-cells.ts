/** The cells of a tube or a shell, even or graded. */

import { InputError } from "../../core/errors.ts";
import { evenPoint } from "../../core/even-points.ts";
import { constantValue, type Field } from "../../core/field.ts";
import { boundsOf, type Box, perAxis, type Vector3 } from "../../core/vector.ts";
import {
  advanced,
  type GradedCells,
  integratedCells,
  intervalsFor,
  type RoundCells,
  type Side,
  sideOf,
} from "./cell-map.ts";

/** The cells, and the radius and the height at which they end. */
export interface RoundLayout {
  readonly cells: RoundCells;
  readonly outer: number;
  readonly height: number;
}

/**
 * Lays `count` cells outwards, round the axis, and up or from pole to pole. Round the axis and between
 * the poles the count fixes the mean size, and a field only shares that out.
 */
export function roundCells(
  kind: RoundCells["kind"],
  sizes: readonly Field[],
  [rings, around, third]: Vector3,
  origin: Vector3,
  givenRadius?: number,
): RoundLayout {
  if (!Number.isInteger(around)) {
    throw new InputError(`${around} cells round the axis would leave the seam open`, {
      parameter: "count",
      hint: `use ${Math.max(1, Math.floor(around))} or ${Math.floor(around) + 1}`,
    });
  }
  if (sizes.some((size) => !size.reads && !(constantValue(size) > 0))) {
    throw new InputError("a cell's size must be above 0", { parameter: "size" });
  }
  if (givenRadius === undefined && sizes[1].reads) {
    throw new InputError("a size that varies round the axis does not fix the radius of the hole", {
      parameter: "size",
      hint: "give `inner_radius`",
    });
  }
  const innerRadius = givenRadius ?? around * constantValue(sizes[1]) / (2 * Math.PI);
  const isSphere = kind === "sphere", level = isSphere ? Math.PI / 2 : 0;
  // Of the radius, the angle round the axis, and the height or the angle from the lower pole.
  const sides = sizes.map((size): Side => {
    const side = sideOf(size, boundsOf(origin));
    return ([radius, turn, up]) => {
      const flat = isSphere ? radius * Math.sin(up) : radius,
        z = isSphere ? -radius * Math.cos(up) : up;
      return side([
        origin[0] + flat * Math.cos(turn),
        origin[1] + flat * Math.sin(turn),
        origin[2] + z,
      ]);
    };
  });
  const end = (axis: number, count: number) => {
    const start = [innerRadius, 0, level];
    if (!sizes[axis].reads) return start[axis] + count * sides[axis](start);
    return advanced((at) => sides[axis](start.with(axis, at)), start[axis], count);
  };
  const outer = end(0, rings), height = isSphere ? Math.PI : end(2, third);
  const box: Box = { low: [innerRadius, 0, 0], high: [outer, 2 * Math.PI, height] };
  const warp = sizes.some(({ reads }) => reads)
    ? warpOver(box, sides, [0, around, isSphere ? third : 0])
    : undefined;
  const least = warp?.size ??
    [
      constantValue(sizes[0]),
      2 * Math.PI / around,
      isSphere ? Math.PI / third : constantValue(sizes[2]),
    ];
  const radius = Math.max(innerRadius, outer / 4);
  const size: Vector3 = [least[0], radius * least[1], isSphere ? radius * least[2] : least[2]];
  const cells = { kind, origin, innerRadius, around, poleToPole: third, size, ...warp && { warp } };
  return { cells, outer, height };
}

/** Intervals past each end of the turn, so that the splines on both sides of the seam are alike. */
const OVERLAP = 2;

/** The graded map from round coordinates to cells. Along an axis with a `total`, that many cells fit. */
function warpOver(box: Box, sides: readonly Side[], totals: Vector3): GradedCells {
  const intervals = intervalsFor(
    [0, 1, 2].map((axis) =>
      Array.from({ length: 200 }, (_, n) => n).some((n) => {
        const here = evenPoint(n, box), there = here.with(axis, evenPoint(n + 1, box)[axis]);
        return sides.some((side) => Math.abs(side(there) / side(here) - 1) > 1e-9);
      })
    ),
  );
  const overlaps = [0, intervals[1] > 2 * OVERLAP ? OVERLAP : 0, 0];
  const margin = 2 * Math.PI * overlaps[1] / (intervals[1] - 2 * overlaps[1]);
  const wide: Box = {
    low: [box.low[0], -margin, box.low[2]],
    high: [box.high[0], box.high[1] + margin, box.high[2]],
  };
  const graded = integratedCells(sides, intervals, box.low, wide), { coefficients } = graded;
  const counts = intervals.map((n) => n + 2),
    strides = [3, 3 * counts[0], 3 * counts[0] * counts[1]];
  const size = perAxis((axis) => {
    if (totals[axis] === 0) return graded.size[axis];
    const stride = strides[axis];
    let steepest = 0;
    for (let first = axis; first < coefficients.length; first += 3) {
      if (Math.floor(first / stride) % counts[axis] > 0) continue;
      const [start, end] = [overlaps[axis], intervals[axis] - overlaps[axis]]
        .map((n) =>
          (coefficients[first + n * stride] + coefficients[first + (n + 1) * stride]) / 2
        );
      for (let n = 0, at = first; n < counts[axis]; n++, at += stride) {
        coefficients[at] = totals[axis] * (coefficients[at] - start) / (end - start);
        if (n > 0) steepest = Math.max(steepest, coefficients[at] - coefficients[at - stride]);
      }
    }
    return (wide.high[axis] - wide.low[axis]) / intervals[axis] / steepest;
  });
  return { ...graded, size };
}
