import { InputError } from "../core/errors.ts";
import type { Field } from "../core/field.ts";
import type { Monitor } from "../core/monitor.ts";
import { significant } from "../core/numbers.ts";
import {
  addScaled,
  cross,
  describePoint,
  dot,
  norm,
  perAxis,
  pointAt,
  subtract,
  type Vector3,
} from "../core/vector.ts";
import { Arena } from "../cutcells/arena.ts";
import { CORNERS, type CutMesh, FREEDOMS, massLaw, Probe } from "../cutcells/mod.ts";
import { finestLevel, Operator } from "../cutcells/operator.ts";
import type { AppliedForce, BoundaryCondition } from "../mechanics/boundary.ts";
import { type Material, requireDensity } from "../mechanics/material.ts";
import { facePatches } from "./faces.ts";
import { patchesOf } from "./patches.ts";
import { balancePressure } from "./pressure.ts";
import type { CutSpecimen } from "./refinement.ts";
import { freedomKey, type Hold } from "./supports.ts";
import {
  centroidOf,
  largestOf,
  type Measured,
  type Patch,
  requireNoArea,
  sampleOn,
  selectSurface,
  type SurfacePoint,
} from "./surface.ts";

/** The mass matrix, in memory of its own. */
export function massOperator(
  arena: Arena,
  mesh: CutMesh,
  materials: readonly Material[],
  purpose: string,
): Operator {
  const laws = materials.map((material) => massLaw(requireDensity(material, purpose)));
  return new Operator(arena, finestLevel(arena, mesh, laws, {}));
}

/** The coefficients of an element that moves as a whole. */
export function translation(by: Vector3): Float64Array {
  return new Float64Array(FREEDOMS).map((_, at) => at < 3 * CORNERS ? by[at % 3] : 0);
}

/** The loads on the nodes from a boundary's forces, pressures and weight. */
export function loadsOf(
  cut: CutSpecimen,
  materials: readonly Material[],
  conditions: readonly BoundaryCondition[],
  holds: readonly Hold[],
  monitor: Monitor,
): Float64Array {
  const { mesh } = cut, loads = new Float64Array(3 * mesh.nodeCount), probe = new Probe(mesh);
  const push = ({ element, point }: Measured, axis: number, force: number) => {
    if (!Number.isFinite(force)) throw fault(`a load is ${force} at ${describePoint(point)}`);
    probe.enter(element, ...point).push(loads, axis, force);
  };
  for (const condition of conditions) {
    if (condition.kind === "weight") {
      using arena = new Arena(mesh.bricks.length, 0);
      const { forces } = massOperator(arena, mesh, materials, "self-weight").forcesOfAll(
        translation(condition.gravity),
      );
      forces.forEach((force, at) => loads[at] += force);
    } else if (condition.kind === "force") {
      const points = largestOf(selectSurface(cut, condition.on, "boundary"));
      if (condition.pressure) warnIfOnCrumbs(cut, condition.on, points, monitor);
      let patches = facePatches(cut, condition.on, points);
      if (patches.length === 0 && condition.pressure) {
        patches = patchesIfRough(cut, condition.on, condition.pressure, points);
      }
      if (!condition.pressure) {
        spread(condition, points, patches.length > 0 ? patches : points, holds, push);
      } else if (patches.length > 0) {
        sampleOn(cut, condition.pressure, patches, "boundary").forEach((pressure, n) => {
          const at = patches[n];
          at.normal.forEach((part, axis) => push(at, axis, -pressure * part * at.measure));
        });
      } else if (points[0].dimension < 2) {
        requireNoArea(cut, condition.on, "boundary");
        throw fault("a pressure needs an area, but this selects a line or a point");
      } else {
        const pressures = sampleOn(cut, condition.pressure, points, "boundary");
        points.forEach((at, n) => push(at, at.axis, -pressures[n] * at.side * at.seen));
        balancePressure(cut, points, pressures, loads);
      }
    }
  }
  return loads;
}

/** So much of a pressure may be lost with loose crumbs, without a warning. */
const LOST = 0.002;

function warnIfOnCrumbs(
  { crumbs }: CutSpecimen,
  on: Field,
  points: readonly SurfacePoint[],
  monitor: Monitor,
): void {
  if (!crumbs) return;
  const all = largestOf(selectSurface(crumbs.whole, on, "boundary"));
  const lost = 1 - centroidOf(points).total / centroidOf(all).total;
  if (!(lost > LOST)) return;
  monitor.warn(
    `${
      significant(100 * lost, 2)
    }% of a pressure's area is on small loose pieces, which are left out`,
    "give the total with `force`",
  );
}

/** The lines serve for a curved area unless their resultant is off by this share of all the push. */
const ROUGH = 0.005;
/** With more points than this, a second look is too dear for a draft. */
const MANY_POINTS = 20_000;

/** Patches for a pressure on a curved area, if the grid's lines find its rim too roughly. */
function patchesIfRough(
  cut: CutSpecimen,
  on: Field,
  pressure: Field,
  points: readonly SurfacePoint[],
): Patch[] {
  if (points[0].dimension < 2 || points.length > MANY_POINTS && !cut.isClose) return [];
  const patches = patchesOf(cut, on, points), gap = [0, 0, 0];
  let whole = 0;
  sampleOn(cut, pressure, patches, "boundary").forEach((value, n) => {
    const { normal, measure } = patches[n];
    normal.forEach((part, axis) => gap[axis] += value * part * measure);
    whole += Math.abs(value) * measure;
  });
  sampleOn(cut, pressure, points, "boundary").forEach((value, n) =>
    gap[points[n].axis] -= value * points[n].side * points[n].seen
  );
  return Math.hypot(...gap) > ROUGH * whole ? patches : [];
}

/**
 * A force is spread evenly over what is free to follow it, and a moment as in a bent or twisted bar.
 * `points` are those that supports know, and `finer` the same surface, as well as it is sampled.
 */
function spread(
  { totals }: AppliedForce,
  points: readonly SurfacePoint[],
  finer: readonly Measured[],
  holds: readonly Hold[],
  push: (at: Measured, axis: number, force: number) => void,
): void {
  const held = new Set(holds.map(({ at, axis }) => freedomKey(at, axis)));
  for (let axis = 0; axis < 3; axis++) {
    if (totals[axis] === 0) continue;
    const free = points.filter((at) => !held.has(freedomKey(at, axis)));
    if (free.length === 0) {
      throw fault(
        `\`f${"xyz"[axis]}\` acts only where \`u${"xyz"[axis]}\` is held, as at ${
          describePoint(points[0].point)
        }`,
        "give a freedom either a force or a displacement, not both",
      );
    }
    const loaded = free.length === points.length ? finer : free, { total } = centroidOf(loaded);
    for (const at of loaded) push(at, axis, totals[axis] * at.measure / total);
  }
  const moment = pointAt(totals, 1);
  if (norm(moment) === 0) return;
  const { centre } = centroidOf(finer), turn = turnFor(finer, moment);
  if (!turn) {
    throw fault(
      "a moment needs an area to act on, but this selects a point or a line along its axis",
    );
  }
  for (const at of finer) {
    cross(turn, subtract(at.point, centre)).forEach((part, axis) =>
      push(at, axis, part * at.measure)
    );
  }
}

/** The turn about some points' centroid whose movements, weighted, have a moment; undefined if none has. */
export function turnFor(points: readonly Measured[], moment: Vector3): Vector3 | undefined {
  const { centre } = centroidOf(points), arms = points.map(({ point }) => subtract(point, centre));
  const inertia = [0, 1, 2].map((axis) => {
    const unit = perAxis((n) => +(n === axis));
    return arms.reduce(
      (sum, arm, at) => addScaled(sum, cross(arm, cross(unit, arm)), points[at].measure),
      [0, 0, 0],
    );
  });
  // A line has no inertia about itself, so a little is added, and the answer is checked.
  const little = 1e-9 * (inertia[0][0] + inertia[1][1] + inertia[2][2]);
  const [a, b, c] = inertia.map((row, axis) => perAxis((n) => row[n] + (n === axis ? little : 0)));
  const adjugate = [cross(b, c), cross(c, a), cross(a, b)];
  const turn = perAxis((axis) => dot(adjugate[axis], moment) / dot(a, adjugate[0]));
  return little * norm(turn) <= 1e-3 * norm(moment) ? turn : undefined;
}

function fault(message: string, hint?: string): InputError {
  return new InputError(message, { parameter: "boundary", hint });
}
