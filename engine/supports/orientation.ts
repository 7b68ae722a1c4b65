import { composeAffine, rotation, translation } from "../core/affine.ts";
import { requireSetting } from "../core/settings.ts";
import { tabulate } from "../core/arrays.ts";
import { transformMesh } from "../mesh/transform.ts";
import {
  addScaled,
  cross,
  dot,
  longestSide,
  norm,
  normalize,
  perAxis,
  type Vector3,
} from "../core/vector.ts";
import { checkLimit } from "../core/limits.ts";
import { consoleMonitor, type Monitor } from "../core/monitor.ts";
import { meshIndex } from "../mesh/mesh-index.ts";
import { areaVector, type Mesh, meshBounds, triangleCount } from "../mesh/mesh.ts";
import { type OrientationCost, type OrientationTrial, trialOf } from "./orientation-trial.ts";
import { checkOverhangInput, OVERHANG_ANGLE } from "./overhang.ts";

/** Settings of `findOrientation`. */
export interface OrientationOptions {
  /** The overhang angle. Default 45 degrees. */
  readonly angle?: number;
  /** Default `"projection_cost"`. */
  readonly minimize?: OrientationCost;
  /** How many evenly spread directions to try first. Default 200. */
  readonly count?: number;
  /** The height of the part's lowest point above the plate. Default 0. */
  readonly lift?: number;
  /** Hears warnings and progress. */
  readonly monitor?: Monitor;
}

/** The best way up that a search found. */
export interface Orientation {
  /** Turns about x, then y, then z. */
  readonly rotation: Vector3;
  /** Turned, and moved along z to its height above a plate at z = 0. */
  readonly part: Mesh;
  /** The overhang angle that the costs are for. */
  readonly angle: number;
  /** Every direction tried, the best first. */
  readonly trials: readonly OrientationTrial[];
}

const AXES: Vector3[] = [[0, 0, -1], [0, 0, 1], [1, 0, 0], [-1, 0, 0], [0, 1, 0], [0, -1, 0]];
/** How many of the largest flat areas are tried face down. */
const FLATS = 24;
/** How many of the best directions are refined, and down to what step in radians. */
const REFINED = 3;
const FINEST_STEP = 0.002;
const MOST_MOVES = 40;
const COMPASS_POINTS = 6;

/**
 * Searches for the way up that needs least support. It tries the axes, the largest flat faces and
 * evenly spread directions, then refines the best by a compass search.
 *
 * @example
 * ```ts
 * import { boxMesh, findOrientation, rotation, transformMesh } from "@lat/lat";
 * const block = boxMesh({ low: [0, 0, 0], high: [4, 4, 2] });
 * console.log(findOrientation(transformMesh(block, rotation([0.3, 0, 0])), { count: 20 }).rotation);
 * ```
 */
export function findOrientation(part: Mesh, options: OrientationOptions = {}): Orientation {
  const { angle = OVERHANG_ANGLE, minimize = "projection_cost", count = 200, lift = 0 } = options;
  const { monitor = consoleMonitor } = options;
  checkOverhangInput(part, angle);
  requireSetting(lift >= 0, "lift", "at least 0", lift, "mm");
  checkLimit("study_rows", count, "directions");
  const measure = trialOf(part, angle, lift), compare = ranking(part, minimize);
  const directions = [...AXES, ...flatNormals(part), ...spreadDirections(count)];
  const trials = directions.map((down, at) => {
    monitor.progress("orientation", at + 1, directions.length);
    return measure(down);
  }).sort(compare);
  for (let best of trials.slice(0, REFINED)) {
    let step = Math.sqrt(Math.PI / Math.max(count, 1));
    for (let move = 0; move < MOST_MOVES && step > FINEST_STEP && best[minimize] > 0; move++) {
      const [next] = directionsRound(best.down, step).map(measure).sort(compare);
      if (compare(next, best) < 0) trials.push(best = next);
      else step /= 2;
    }
  }
  const turns = rotationFor(trials.sort(compare)[0].down), turn = rotation(turns);
  const rise = lift - meshBounds(transformMesh(part, turn)).low[2];
  const placed = transformMesh(part, composeAffine(turn, translation([0, 0, rise])));
  return { rotation: turns, part: placed, angle, trials };
}

/** The turns about x, then y, that point a direction straight down. */
export function rotationFor([x, y, z]: Vector3): Vector3 {
  const across = Math.hypot(y, z);
  return [across > 0 ? Math.atan2(0 - y, -z) : 0, Math.atan2(x, across), 0];
}

/** Of two that cost the same but for rounding, the one with more on the plate wins, then the lower. */
function ranking(part: Mesh, minimize: OrientationCost) {
  const size = longestSide(meshIndex(part).bounds);
  const steps = (value: number, power: number) => Math.round(1e6 * value / size ** power);
  const power = minimize === "area" ? 2 : 3;
  return (a: OrientationTrial, b: OrientationTrial): number =>
    steps(a[minimize], power) - steps(b[minimize], power) ||
    steps(b.plateArea, 2) - steps(a.plateArea, 2) || steps(a.height, 1) - steps(b.height, 1);
}

/** The normals that the most area shares. */
function flatNormals(part: Mesh): Vector3[] {
  const sums = new Map<number, Vector3>();
  tabulate(triangleCount(part), (face) => norm(areaVector(part, face))).forEach((area, face) => {
    if (area === 0) return;
    const vector = areaVector(part, face);
    const key = dot(perAxis((axis) => Math.round(1e3 * vector[axis] / area)), [1, 2048, 2048 ** 2]);
    sums.set(key, addScaled(sums.get(key) ?? [0, 0, 0], vector));
  });
  return [...sums.values()].sort((a, b) => dot(b, b) - dot(a, a)).slice(0, FLATS).map(normalize)
    .filter((normal) => AXES.every((axis) => dot(axis, normal) < 1 - 1e-12));
}

/** A spiral that turns by the golden angle covers a sphere evenly. */
function spreadDirections(count: number): Vector3[] {
  return Array.from({ length: count }, (_, n) => {
    const z = 1 - (2 * n + 1) / count, radius = Math.sqrt(1 - z * z);
    const turn = n * Math.PI * (3 - Math.sqrt(5));
    return [radius * Math.cos(turn), radius * Math.sin(turn), z];
  });
}

function directionsRound(down: Vector3, step: number): Vector3[] {
  const first = normalize(cross(down, Math.abs(down[0]) < 0.5 ? [1, 0, 0] : [0, 1, 0]));
  const second = cross(down, first);
  return Array.from({ length: COMPASS_POINTS }, (_, n) => {
    const turn = 2 * Math.PI * n / COMPASS_POINTS;
    return normalize(
      addScaled(addScaled(down, first, step * Math.cos(turn)), second, step * Math.sin(turn)),
    );
  });
}
