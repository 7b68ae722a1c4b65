/** What a solid with no supports needs to vibrate. mechanics/free-flight.ts gives the method. */

import type { Monitor } from "../core/monitor.ts";
import { cross, norm, perAxis, pointAt, subtract, type Vector3 } from "../core/vector.ts";
import {
  bodiesOf,
  CORNERS,
  type CutMesh,
  elementCentre,
  filledShare,
  nodePositions,
  NODES,
} from "../cutcells/mod.ts";
import type { Material } from "../mechanics/material.ts";
import type { CutSpecimen } from "./refinement.ts";
import { type Hold, withoutCrumbs } from "./supports.ts";

function greatest<Item>(items: readonly Item[], of: (item: Item) => number): Item {
  return items.reduce((best, item) => of(item) > of(best) ? item : best);
}

/** Six holds, far apart on the largest body, that stop its rigid motions and nothing else. */
function anchorsOf({ mesh }: CutSpecimen, materials: readonly Material[]): Hold[] {
  const { count, sets } = bodiesOf(mesh), volumes = new Float64Array(count);
  sets.forEach((body, element) => volumes[body] += filledShare(mesh, element));
  const main = greatest([...volumes.keys()], (body) => volumes[body]);
  const own = [...sets.keys()].filter((element) => sets[element] === main);
  const fair = volumes[main] / own.length / 2, { spacing } = mesh.grid;
  // Each element offers three places, so that a row of them is no line.
  const places = own.filter((element) => filledShare(mesh, element) >= fair).flatMap((element) => {
    const centre = elementCentre(mesh, element);
    return [0, 1, 2].map((step) => ({
      element,
      point: perAxis((axis) => centre[axis] + (axis === step ? 0.1 * spacing[axis] : 0)),
    }));
  });
  const a = greatest(places, ({ point }) => norm(subtract(point, places[0].point)));
  const b = greatest(places, ({ point }) => norm(subtract(point, a.point)));
  const along = subtract(b.point, a.point);
  const normalOf = ({ point }: typeof a) => cross(along, subtract(point, a.point));
  const c = greatest(places, (place) => norm(normalOf(place)));
  const mainAxis = (vector: Vector3) => greatest([0, 1, 2], (axis) => Math.abs(vector[axis]));
  const stiffness = Math.min(...materials.map(({ young }) => young)) * Math.min(...spacing);
  const mark = { axis: 0, side: 1, phase: 0, dimension: 0, seen: 1, measure: 1 };
  const hold = (place: typeof a) => (axis: number): Hold => (
    { at: { ...place, ...mark, isOnGrid: false, isSquare: false }, axis, value: 0, stiffness }
  );
  return [
    ...[0, 1, 2].map(hold(a)),
    ...[0, 1, 2].filter((axis) => axis !== mainAxis(along)).map(hold(b)),
    hold(c)(mainAxis(normalOf(c))),
  ];
}

/** A specimen less its crumbs, and its anchors. A second large piece is an error. */
export function anchored(
  given: CutSpecimen,
  materials: readonly Material[],
  monitor: Monitor,
): { cut: CutSpecimen; holdSets: Hold[][] } {
  const cut = withoutCrumbs(given, [anchorsOf(given, materials)], false, monitor);
  return { cut, holdSets: [anchorsOf(cut, materials)] };
}

/** The fields of three slides and three turns. */
export function rigidFields(mesh: CutMesh): Float64Array[] {
  const positions = nodePositions(mesh), first = pointAt(positions, 0);
  return Array.from({ length: 6 }, (_, freedom) => {
    const field = new Float64Array(positions.length), unit = perAxis((n) => +(n === freedom % 3));
    mesh.nodes.forEach((node, at) => {
      if (at % NODES >= CORNERS) return;
      field.set(
        freedom < 3 ? unit : cross(unit, subtract(pointAt(positions, node), first)),
        3 * node,
      );
    });
    return field;
  });
}
