/** Supports, as stiff springs on points of the surface (the penalty method, Babuška 1973). */

import { InputError } from "../core/errors.ts";
import { constantValue, type Field } from "../core/field.ts";
import type { Monitor } from "../core/monitor.ts";
import { significant } from "../core/numbers.ts";
import { describePoint, type Vector3 } from "../core/vector.ts";
import {
  bodiesOf,
  CORNERS,
  type CutMesh,
  type CutSystem,
  elementCentre,
  filledShare,
  keepElements,
  NODES,
  Probe,
  type Springs,
} from "../cutcells/mod.ts";
import { looseness } from "../fem/mod.ts";
import type { BoundaryCondition, ImposedDisplacement } from "../mechanics/boundary.ts";
import type { Material } from "../mechanics/material.ts";
import { facePatches } from "./faces.ts";
import type { CutSpecimen } from "./refinement.ts";
import {
  largestOf,
  sampleOn,
  selectSurface,
  SQUARE,
  type SurfacePoint,
  wholeFaces,
} from "./surface.ts";

/**
 * One freedom of one point, held at a value.
 * @internal
 */
export interface Hold {
  readonly at: SurfacePoint;
  readonly axis: number;
  readonly value: number;
  readonly stiffness: number;
}

/**
 * A spring's stiffness over that of the brick under it. An element cannot stay still all over a
 * curved face without locking, so there it may give a little.
 */
const ON_GRID = 1e6, ON_SQUARE = 1e3, ON_CURVED = 100;

/** The same key for the same freedom of the same point. */
export function freedomKey({ point, axis: line }: SurfacePoint, axis: number): string {
  return `${point} ${line} ${axis}`;
}

/** Holds one freedom of a point. */
export function holdAt(
  { mesh }: CutSpecimen,
  materials: readonly Material[],
  at: SurfacePoint,
  axis: number,
  value: number,
): Hold {
  const factor = at.isOnGrid && at.dimension === 2 ? ON_GRID : at.isSquare ? ON_SQUARE : ON_CURVED;
  const length = at.measure * Math.min(...mesh.grid.spacing) ** (1 - at.dimension);
  return { at, axis, value, stiffness: factor * materials[at.phase].young * length };
}

/** The holds of a boundary. To hold a freedom at two values is an error. */
export function holdsOf(
  cut: CutSpecimen,
  materials: readonly Material[],
  conditions: readonly BoundaryCondition[],
  monitor: Monitor,
): Hold[] {
  const holds = new Map<string, Hold>();
  for (const condition of conditions) {
    if (condition.kind !== "displace") continue;
    checkRotations(condition, monitor);
    const selected = selectSurface(cut, condition.on, "boundary");
    const isSelected = (face: SurfacePoint[]) =>
      sampleOn(cut, condition.on, face, "boundary").every(Boolean);
    const points = withCloserTilts(cut, condition.on, selected)
      .concat(wholeFaces(cut, selected).filter(isSelected).flat());
    condition.values.slice(0, 3).forEach((field, axis) => {
      if (!field) return;
      sampleOn(cut, field, points, "boundary").forEach((value, n) => {
        const at = points[n], key = freedomKey(at, axis), before = holds.get(key)?.value ?? value;
        if (!(Math.abs(before - value) <= 1e-12 * (1 + Math.abs(value)))) {
          const name = `\`u${"xyz"[axis]}\``, place = describePoint(at.point);
          throw new InputError(
            Number.isFinite(value)
              ? `two conditions contradict each other: ${name} is held at ${
                significant(before, 6)
              } mm ` +
                `and at ${significant(value, 6)} mm at ${place}`
              : `${name} is ${value} at ${place}`,
            { parameter: "boundary" },
          );
        }
        holds.set(key, holdAt(cut, materials, at, axis, value));
      });
    });
  }
  return [...holds.values()];
}

/** The share of its stiffness that a point keeps when patches take over. It still marks its place. */
const TOKEN = 1e-6;

/** Springs on a tilted face give a little, and would give unevenly unless their areas are true. */
function withCloserTilts(cut: CutSpecimen, on: Field, points: SurfacePoint[]): SurfacePoint[] {
  const isTilted = ({ isSquare, dimension }: SurfacePoint) => !isSquare && dimension === 2;
  const tilted = points.filter(isTilted), inElement = new Map(tilted.map((at) => [at.element, at]));
  const patches = (tilted.length > 0 ? facePatches(cut, on, largestOf(points)) : [])
    .filter(({ normal }) => !normal.some((part) => Math.abs(part) > SQUARE));
  if (patches.length === 0) return points;
  return [
    ...points.map((at) => isTilted(at) ? { ...at, measure: TOKEN * at.measure } : at),
    ...patches.map(({ point, element, measure }) => (
      { ...inElement.get(element) ?? tilted[0], point, element, measure }
    )),
  ];
}

function checkRotations({ values }: ImposedDisplacement, monitor: Monitor): void {
  const turns = values.slice(3).flatMap((field) => field ?? []),
    slides = values.slice(0, 3).filter(Boolean);
  const hint = "turn a face by moving its points, like `uz: 0.01 * x`";
  if (turns.some((field) => field.reads || constantValue(field) !== 0) || slides.length === 0) {
    throw new InputError("the points of a solid have no rotation to hold", {
      parameter: "boundary",
      hint,
    });
  }
  if (turns.length > 0 && slides.length < 3) {
    monitor.warn("the points of a solid have no rotation, so `rx`, `ry` and `rz` do nothing", hint);
  }
}

/** Holds as the solver takes them. */
export function springsOf(holds: readonly Hold[]): Springs {
  return {
    elements: holds.map(({ at }) => at.element),
    points: holds.flatMap(({ at }) => at.point),
    axes: holds.map(({ axis }) => axis),
    stiffnesses: holds.map(({ stiffness }) => stiffness),
  };
}

/** Shares of the material: loose pieces under the first are left out, and under the second, quietly. */
const CRUMB = 0.01, DUST = 0.002;

/**
 * The specimen less the crumbs that trimming leaves, which some set of holds does not hold. A larger
 * piece that is loose is an error. With `mayDrift`, any hold on a piece is enough.
 */
export function withoutCrumbs(
  cut: CutSpecimen,
  holdSets: readonly (readonly Hold[])[],
  mayDrift: boolean,
  monitor: Monitor,
): CutSpecimen {
  const { mesh } = cut, { count, sets } = bodiesOf(mesh), volumes = new Float64Array(count);
  sets.forEach((body, element) => volumes[body] += filledShare(mesh, element));
  const total = volumes.reduce((a, b) => a + b), isLoose = new Uint8Array(count);
  const placeOf = (body: number) =>
    `${describePoint(elementCentre(mesh, sets.indexOf(body)).map((x) => significant(x, 3)))} mm`;
  for (const holds of holdSets) {
    const byBody = Map.groupBy(holds, ({ at }) => sets[at.element]);
    volumes.forEach((volume, body) => {
      const own = byBody.get(body) ?? [], held = new Uint8Array(3 * own.length);
      own.forEach(({ axis }, at) => held[3 * at + axis] = 1);
      const points = Float64Array.from(own.flatMap(({ at }) => at.point));
      const how = mayDrift && own.length > 0 ? undefined : looseness(points, held);
      if (how && volume < CRUMB * total) isLoose[body] = 1;
      else if (how) {
        throw new InputError(
          `${
            volume > 0.99 * total ? "the solid" : `the piece of the solid at ${placeOf(body)}`
          } ${how}`,
          {
            parameter: "boundary",
            hint: volume > 0.99 * total
              ? "hold it with `fix` or `displace`"
              : "join it to the rest, or hold it too",
          },
        );
      }
    });
  }
  const lost = volumes.reduce((sum, volume, body) => sum + isLoose[body] * volume, 0) / total;
  const largest = volumes.reduce(
    (best, volume, body) =>
      isLoose[body] && !(isLoose[best] && volumes[best] > volume) ? body : best,
    0,
  );
  const what = `${
    significant(100 * lost, 2)
  }% of the solid is in small pieces that nothing holds, such as the one at ${placeOf(largest)}`;
  if (lost > 5 * CRUMB) {
    throw new InputError(what, { parameter: "of", hint: "join them to the rest" });
  }
  if (lost > DUST) monitor.warn(`${what}; they are left out`);
  if (lost === 0) return cut;
  const probe = new Probe(mesh), has = (point: Vector3) => !!isLoose[sets[probe.find(...point)]];
  const kept = keepElements(mesh, (element) => !isLoose[sets[element]]);
  return { ...cut, mesh: kept, crumbs: { whole: cut, has } };
}

/** Adds the pull of the springs to some loads. Gives twice their energy at rest, and a guess that eases it. */
export function addPulls(
  mesh: CutMesh,
  holds: readonly Hold[],
  loads: Float64Array,
): { prestress: number; guess: Float64Array } {
  const probe = new Probe(mesh), guess = new Float64Array(loads.length), weights = guess.slice();
  let prestress = 0;
  for (const { at, axis, value, stiffness } of holds) {
    probe.enter(at.element, ...at.point).push(loads, axis, stiffness * value);
    prestress += stiffness * value * value;
    for (let corner = 0; corner < CORNERS; corner++) {
      const freedom = 3 * mesh.nodes[NODES * at.element + corner] + axis;
      const weight = stiffness * (Math.abs(probe.shapes[corner]) + 1e-9);
      guess[freedom] += weight * value, weights[freedom] += weight;
    }
  }
  return { prestress, guess: guess.map((sum, at) => sum && sum / weights[at]) };
}

/**
 * The force of each hold. A stiff spring makes much of a small error, so what the solver left
 * unbalanced at each held corner is taken off the springs round it.
 */
export function reactionsOf(
  system: CutSystem,
  holds: readonly Hold[],
  loads: Float64Array,
  field: Float64Array,
): Float64Array {
  const { mesh } = system, residual = system.multiply(field).map((force, at) => loads[at] - force);
  const probe = new Probe(mesh), totals = new Float64Array(field.length);
  for (const { at, axis, stiffness } of holds) {
    probe.enter(at.element, ...at.point).push(totals, axis, stiffness);
  }
  return Float64Array.from(holds, ({ at, axis, value, stiffness }) => {
    let stretch = value - probe.enter(at.element, ...at.point).value(field, axis);
    for (let corner = 0; corner < CORNERS; corner++) {
      const freedom = 3 * mesh.nodes[NODES * at.element + corner] + axis;
      if (probe.shapes[corner] > 1e-9) {
        stretch -= probe.shapes[corner] * residual[freedom] / totals[freedom];
      }
    }
    return stiffness * stretch;
  });
}
