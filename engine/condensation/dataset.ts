import { InputError } from "../core/errors.ts";
import { tabulate } from "../core/arrays.ts";
import type { Lattice } from "../lattice/lattice.ts";
import { checkLimit } from "../core/limits.ts";
import { DEFAULT_SHEAR_COEFFICIENT, refuseSolidJoints } from "../mechanics/model.ts";
import { uprightBox } from "../mechanics/periodic.ts";
import { consoleMonitor } from "../core/monitor.ts";
import { rowOf } from "../surrogates/samples.ts";
import { subtract, type Vector3 } from "../core/vector.ts";
import {
  condenseCell,
  type CondensedCell,
  type CondenseOptions,
  geometriesOf,
  withGeometryRadii,
} from "./condense.ts";

/** What a set of matrices was made for. */
export interface CellOrigin {
  /** The sides of the cell's box. */
  readonly cellSize: Vector3;
  /** x, y, z of each boundary node from the box's lowest corner, in the order of the matrices. */
  readonly boundary: Float64Array;
  /** Young's modulus and Poisson's ratio of each material. */
  readonly elasticity: Float64Array;
  readonly shearCoefficient: number;
  readonly stiffened: boolean;
}

/** What a dataset and its reduced basis share. */
export interface CellSamples {
  /** The number of radii in a sample: one for each geometry of the cell. */
  readonly radiusCount: number;
  /** The radii of each sample in turn. */
  readonly radii: Float64Array;
  /** The number of rows of a matrix. */
  readonly size: number;
  /** Absent for a file from another program, which does not say. */
  readonly origin?: CellOrigin;
}

/** One cell's matrix at many radii. */
export interface CellDataset extends CellSamples {
  /** The matrix of each sample in turn, by rows. */
  readonly matrices: Float64Array;
}

/**
 * Condenses a cell at every combination of radii, the last geometry's changing fastest. `grid` has a
 * list for each geometry, or one for all. Struts in the faces are left out unless asked for.
 */
export function cellDataset(
  cell: Lattice,
  grid: readonly ArrayLike<number>[],
  options: CondenseOptions,
): CellDataset {
  const { monitor = consoleMonitor, faceStruts = false } = options;
  refuseSolidJoints(options.joints === "solid", "a dataset of cells");
  const axes = gridAxes(grid, geometriesOf(cell).count), radiusCount = axes.length;
  const count = axes.reduce((all, { length }) => all * length, 1);
  const warnings: [string, string?][] = [];
  const warn = (message: string, hint?: string) => void warnings.push([message, hint]);
  const condenseAt = (radii: ArrayLike<number>) =>
    condenseCell(withGeometryRadii(cell, radii), {
      ...options,
      faceStruts,
      monitor: { warn, progress: () => {} },
    });
  const first = condenseAt(axes.map((axis) => axis[0])), { length } = first.matrix;
  checkLimit("cell_entries", count * length, "numbers in a cell's matrices");
  const radii = tabulate(count * radiusCount, (at) => {
    const geometry = at % radiusCount;
    const stride = axes.slice(geometry + 1).reduce((all, axis) => all * axis.length, 1);
    return axes[geometry][Math.floor(at / radiusCount / stride) % axes[geometry].length];
  });
  const matrices = new Float64Array(count * length);
  for (let sample = 0; sample < count; sample++) {
    const { matrix } = sample === 0 ? first : condenseAt(rowOf(radii, sample, radiusCount));
    matrices.set(matrix, sample * length);
    monitor.progress("condensing", sample + 1, count);
  }
  if (warnings.length > 0) {
    const [[message, hint]] = warnings;
    monitor.warn(`in ${warnings.length} of ${count} samples, like this one, ${message}`, hint);
  }
  return { radiusCount, radii, size: 2 * first.boundary.length, matrices, origin: originOf(first) };
}

/** The record of what a condensed cell was made for. */
export function originOf({ lattice, options, boundary }: CondensedCell): CellOrigin {
  const { low, high } = uprightBox(lattice);
  return {
    cellSize: subtract(high, low),
    boundary: boundary.map((value, at) => value - low[at % 3]),
    elasticity: Float64Array.from(
      [options.material].flat().flatMap(({ young, poisson }) => [young, poisson]),
    ),
    shearCoefficient: options.shearCoefficient ?? DEFAULT_SHEAR_COEFFICIENT,
    stiffened: options.joints === "stiffened",
  };
}

function gridAxes(grid: readonly ArrayLike<number>[], count: number): number[][] {
  const refuse = (message: string) => new InputError(message, { parameter: "radii" });
  if (grid.length !== 1 && grid.length !== count) {
    throw refuse(`${grid.length} lists of radii came, but the cell's geometries number ${count}`);
  }
  return Array.from({ length: count }, (_, geometry) => {
    const axis = Array.from(grid[geometry] ?? grid[0]);
    if (axis.length === 0 || !axis.every((radius) => radius > 0 && radius < Infinity)) {
      throw refuse("each geometry needs one radius or more, all above zero");
    }
    if (new Set(axis).size < axis.length) throw refuse("a list of radii holds one of them twice");
    return axis;
  });
}
