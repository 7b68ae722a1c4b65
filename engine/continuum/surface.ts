/**
 * The surface of a cut specimen, as the points where its lines enter and leave it. A selector can
 * also name a line or a point of the surface, as `zmin and x == 10 mm` does. So more lines are cast,
 * in each plane that the selector compares a coordinate with.
 */

import { tabulate } from "../core/arrays.ts";
import { InputError } from "../core/errors.ts";
import { type Field, Reads } from "../core/field.ts";
import { isExpression } from "../core/fields/expression.ts";
import { significant } from "../core/numbers.ts";
import { seededRandom } from "../core/random.ts";
import {
  type Box,
  describeBox,
  describePoint,
  perAxis,
  pointAt,
  type Vector3,
} from "../core/vector.ts";
import { gaussRule } from "../cutcells/basis.ts";
import { pointInBrick, Probe } from "../cutcells/mod.ts";
import { castRay, rayPositions, ruleOf } from "../cutcells/rays.ts";
import { pointSampler } from "../lattice/sample.ts";
import { open } from "../solid/geometry/open.ts";
import { type CutSpecimen, MissedByGrid } from "./refinement.ts";
import { wholeOf } from "./specimen.ts";

/** Where a line crosses the surface. */
export interface Crossing {
  readonly point: Vector3;
  /** The axis of its line. */
  readonly axis: number;
  /** 1 if the line leaves the material there, and -1 if it enters. */
  readonly side: number;
  readonly phase: number;
  /** 2 if it stands for an area, 1 for a length, and 0 for a point. */
  readonly dimension: number;
  /** That area or length, as seen along its line. */
  readonly seen: number;
  /** Whether it lies on a plane of the grid. */
  readonly isOnGrid: boolean;
}

/** A crossing in its element. */
export interface SurfacePoint extends Crossing {
  readonly element: number;
  /** The area or the length that it stands for. */
  readonly measure: number;
  /** Whether the surface there is at right angles to an axis. */
  readonly isSquare: boolean;
}

/** A point of an element, with what it stands for. */
export type Measured = Pick<SurfacePoint, "point" | "element" | "measure">;

/** A point that stands for a small flat area. */
export interface Patch extends Measured {
  /** Outwards. */
  readonly normal: Vector3;
}

/** A surface is at right angles to an axis if its normal has more than this along it. */
export const SQUARE = 1 - 1e-9;

/** Lines in a face of the box are drawn this far in, in bricks. Points move as far to be located. */
const INSET = 1e-3;

/** Visits the ends of one line's stretches. */
export function visitLine(
  { origin, spacing }: CutSpecimen["mesh"]["grid"],
  line: { axis: number; u: number; v: number; dimension: number; seen: number },
  stretches: ArrayLike<number>,
  [from, to]: readonly [number, number],
  withInterfaces: boolean,
  visit: (crossing: Crossing) => void,
): void {
  const { axis, u, v, dimension, seen } = line;
  for (let at = from; at < to; at += 3) {
    for (let end = 0; end < 2; end++) {
      const along = stretches[at + end], neighbour = end ? at + 3 : at - 2;
      if (!withInterfaces && neighbour > from && neighbour < to && stretches[neighbour] === along) {
        continue;
      }
      const w = origin[axis] + along * spacing[axis];
      const point: Vector3 = axis === 0 ? [w, u, v] : axis === 1 ? [v, w, u] : [u, v, w];
      const isOnGrid = Number.isInteger(along);
      visit({
        point,
        axis,
        side: 2 * end - 1,
        phase: stretches[at + 2],
        dimension,
        seen,
        isOnGrid,
      });
    }
  }
}

/** Visits the crossings of the grid's own lines, and if asked those between two materials. */
export function visitSurface(
  { rays }: CutSpecimen,
  withInterfaces: boolean,
  visit: (crossing: Crossing) => void,
): void {
  const { grid, density } = rays, { weights } = ruleOf(rays);
  rays.bundles.forEach(({ starts, stretches }, axis) => {
    const [us, vs] = [1, 2].map((step) => rayPositions(rays, (axis + step) % 3));
    const face = grid.spacing[(axis + 1) % 3] * grid.spacing[(axis + 2) % 3];
    for (let ray = 0; ray + 1 < starts.length; ray++) {
      if (starts[ray] === starts[ray + 1]) continue;
      const p = ray % us.length, q = Math.floor(ray / us.length);
      const line = {
        axis,
        u: us[p],
        v: vs[q],
        dimension: 2,
        seen: face * weights[p % density] * weights[q % density],
      };
      visitLine(grid, line, stretches, [starts[ray], starts[ray + 1]], withInterfaces, visit);
    }
  });
}

/** For each axis, the values that a selector compares that coordinate with. */
function namedPlanes(selector: Field, { low, high }: Box): number[][] {
  const planes = [0, 1, 2].map(() => new Set<number>()),
    steps = isExpression(selector) ? selector.steps : [];
  for (const step of steps) {
    if (step.kind !== "operation" || step.operation !== "-") continue;
    const pair = step.operands.map((operand) => steps[operand]);
    pair.forEach((own, at) => {
      const axis = own.kind === "input" ? ["x", "y", "z"].indexOf(own.input) : -1,
        other = pair[1 - at];
      if (axis < 0) return;
      if (other.kind === "constant") planes[axis].add(other.value);
      if (other.kind === "input" && other.input.startsWith("low")) planes[axis].add(low[axis]);
      if (other.kind === "input" && other.input.startsWith("high")) planes[axis].add(high[axis]);
    });
  }
  return planes.map((values) => [...values]);
}

function visitPlanes(
  { rays, specimen }: CutSpecimen,
  selector: Field,
  visit: (crossing: Crossing) => void,
): void {
  const { grid, density } = rays, { faces } = specimen, { weights } = ruleOf(rays);
  const choices = namedPlanes(selector, faces).map((planes, axis) => {
    const inset = INSET * grid.spacing[axis], [low, high] = [faces.low[axis], faces.high[axis]];
    return [
      ...planes.filter((plane) => plane > low - inset && plane < high + inset).map((plane) => (
        {
          place: plane,
          cast: Math.max(low + inset, Math.min(high - inset, plane)),
          length: 1,
          dimension: 0,
        }
      )),
      ...Array.from(rayPositions(rays, axis), (place, at) => (
        { place, cast: place, length: weights[at % density] * grid.spacing[axis], dimension: 1 }
      )),
    ];
  });
  for (let axis = 0; axis < 3; axis++) {
    for (const u of choices[(axis + 1) % 3]) {
      for (const v of choices[(axis + 2) % 3]) {
        const dimension = u.dimension + v.dimension, stretches: number[] = [];
        if (dimension === 2) break;
        castRay(rays, axis, u.cast, v.cast, stretches);
        const line = { axis, u: u.place, v: v.place, dimension, seen: u.length * v.length };
        visitLine(grid, line, stretches, [0, stretches.length], false, visit);
      }
    }
  }
}

/** Finds the element and the slope of crossings. */
export class Settler {
  readonly probe: Probe;
  readonly #normal = new Float64Array(3);

  constructor(readonly cut: CutSpecimen) {
    this.probe = new Probe(cut.mesh);
  }

  #stepped({ point, axis, side }: Crossing, outwards: number): Vector3 {
    const step = outwards * side * INSET * this.cut.mesh.grid.spacing[axis];
    return perAxis((n) => n === axis ? point[n] + step : point[n]);
  }

  /** The outward normal of the surface at a crossing. */
  normalAt(crossing: Crossing): Vector3 {
    const [x, y, z] = this.#stepped(crossing, 0.2), normal = this.#normal;
    open(this.cut.specimen.phases[crossing.phase]).distance(x, y, z, Infinity, normal);
    const sign = normal[crossing.axis] * crossing.side < 0 ? -1 : 1;
    return perAxis((axis) => sign * normal[axis]);
  }

  /** Undefined if it lies on an island that was left out. */
  settle(crossing: Crossing, shunSlivers = false): SurfacePoint | undefined {
    const inside = this.#stepped(crossing, -0.05), normal = this.#normal;
    const reach = shunSlivers ? "steady" : crossing.dimension === 2 ? "own" : "near";
    const element = this.probe.find(inside[0], inside[1], inside[2], reach);
    if (element < 0 || this.cut.crumbs?.has(inside)) return undefined;
    const { point, axis, side, phase, dimension, seen, isOnGrid } = crossing;
    const { box: { low, high } } = this.cut.specimen;
    const isInner = Math.min(point[axis] - low[axis], high[axis] - point[axis]) >
      INSET * this.cut.mesh.grid.spacing[axis];
    let slant = 1;
    // A line can meet a tilted face on a plane of the grid by chance, which a support must not trust.
    if (!isOnGrid || isInner && dimension === 2 && !shunSlivers) {
      const [x, y, z] = this.#stepped(crossing, 1);
      open(this.cut.specimen.phases[phase]).distance(x, y, z, Infinity, normal);
      slant = Math.max(0.02, Math.abs(normal[axis]));
    }
    // The squares of a normal's parts add up to 1, so the three sets of lines share each area.
    return {
      point,
      axis,
      side,
      phase,
      dimension,
      seen,
      isOnGrid: isOnGrid && slant > 0.999,
      element,
      measure: seen * slant,
      isSquare: slant > SQUARE,
    };
  }
}

/** A field's value at any point. What stands out of the specimen's faces counts as on them. */
export function samplerOn(
  { specimen: { faces } }: CutSpecimen,
  field: Field,
  parameter: string,
): (point: Vector3) => number {
  if (field.reads & Reads.cell) {
    throw new InputError("`i`, `j` and `k` count cells, which a solid model does not know", {
      parameter,
      hint: "use `x`, `y` and `z`",
    });
  }
  const within = new Float64Array(3), { low, high } = faces, valueAt = pointSampler(field, faces);
  return (point) => {
    for (let axis = 0; axis < 3; axis++) {
      within[axis] = Math.max(low[axis], Math.min(high[axis], point[axis]));
    }
    return valueAt(within);
  };
}

/** Its values at some points. */
export function sampleOn(
  cut: CutSpecimen,
  field: Field,
  at: readonly Pick<Crossing, "point">[],
  parameter: string,
): Float64Array {
  const valueAt = samplerOn(cut, field, parameter);
  return tabulate(at.length, (n) => valueAt(at[n].point));
}

const BATCH = 20_000;

/**
 * The points of the surface where a selector is true. Lines and points count only in elements where
 * nothing larger is selected. None is an error.
 */
export function selectSurface(
  cut: CutSpecimen,
  selector: Field,
  parameter: string,
): SurfacePoint[] {
  const settler = new Settler(cut), batch: Crossing[] = [], selected: SurfacePoint[] = [];
  const largest = new Int8Array(cut.mesh.bricks.length);
  const flush = () => {
    sampleOn(cut, selector, batch, parameter).forEach((isTrue, at) => {
      const point = isTrue ? settler.settle(batch[at]) : undefined;
      if (!point) return;
      selected.push(point);
      largest[point.element] = Math.max(largest[point.element], point.dimension);
    });
    batch.length = 0;
  };
  const add = (crossing: Crossing) => batch.push(crossing) >= BATCH && flush();
  visitSurface(cut, false, add), visitPlanes(cut, selector, add), flush();
  if (selected.length > 0) {
    return selected.filter(({ element, dimension }) => dimension === largest[element]);
  }
  requireNoArea(cut, selector, parameter);
  throw new InputError("this selects no part of the solid's surface", {
    parameter,
    hint:
      `the solid spans ${describeBox(cut.specimen.faces)}; on a curved face, take a band such as ` +
      "`z < 0.5 mm`",
  });
}

const SAMPLES = 100_000;

/** Throws if a selector has an area after all, which the lines of the grid have missed. */
export function requireNoArea(cut: CutSpecimen, selector: Field, parameter: string): void {
  const valueAt = samplerOn(cut, selector, parameter), { phases, box } = cut.specimen;
  open(wholeOf(phases)).sampleSurface(SAMPLES, seededRandom(0), (sample) => {
    const point = pointAt(sample, 0);
    if (
      point.some((at, axis) => at < box.low[axis] - 1e-9 || at > box.high[axis] + 1e-9) ||
      !valueAt(point)
    ) return;
    const size = significant(Math.max(...cut.mesh.grid.spacing), 3);
    throw new MissedByGrid(
      `the area that this selects, at ${
        describePoint(point.map((at) => significant(at, 3)))
      } mm, is too small for voxels of ${size} mm`,
      { parameter, hint: "use a smaller `voxel`, or select a larger area" },
    );
  });
}

/** The areas among some points; or if there are none, the lines; or else the points. */
export function largestOf(points: readonly SurfacePoint[]): SurfacePoint[] {
  const most = points.reduce((found, { dimension }) => Math.max(found, dimension), 0);
  return points.filter(({ dimension }) => dimension === most);
}

/** The total measure of some points, and their centroid. */
export function centroidOf(points: readonly Measured[]): { total: number; centre: Vector3 } {
  const total = points.reduce((sum, { measure }) => sum + measure, 0);
  const moment = (axis: number) =>
    points.reduce((sum, { point, measure }) => sum + measure * point[axis], 0);
  return { total, centre: perAxis((axis) => moment(axis) / total) };
}

const { points: FACE_POINTS, weights: FACE_WEIGHTS } = gaussRule(3);

/**
 * For each face of an element that some points lie on, nine points over all of that face. What is
 * held on part of a face is held on all of it, and the solver does far better if it is told so.
 */
export function wholeFaces(
  { mesh: { grid, bricks } }: CutSpecimen,
  points: readonly SurfacePoint[],
): SurfacePoint[][] {
  const onFaces = points.filter(({ isOnGrid, dimension }) => isOnGrid && dimension === 2);
  const faces = new Map(onFaces.map((at) => [6 * at.element + 2 * at.axis + +(at.side > 0), at]));
  return Array.from(faces.values(), (at) => {
    const u = (at.axis + 1) % 3, v = (at.axis + 2) % 3, local = [0, 0, 0];
    return Array.from({ length: 9 }, (_, n) => {
      const p = n % 3, q = Math.floor(n / 3);
      local[u] = FACE_POINTS[p], local[v] = FACE_POINTS[q];
      const within = pointInBrick(grid, bricks[at.element], local);
      const measure = FACE_WEIGHTS[p] * FACE_WEIGHTS[q] * grid.spacing[u] * grid.spacing[v];
      return {
        ...at,
        point: perAxis((axis) => (axis === at.axis ? at.point : within)[axis]),
        measure,
      };
    });
  });
}
