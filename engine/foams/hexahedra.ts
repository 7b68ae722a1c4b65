/** Hexahedra in the axes of their cells. Corner `c` lies at i, j, k = its bits, lowest first. */

import { InputError } from "../core/errors.ts";
import { boundsOf, perAxis, type Vector3 } from "../core/vector.ts";
import { describeElements, type ElementMesh } from "../mesh/elements.ts";
import { faceKey, type SolidElements, solidElements } from "./solid-elements.ts";

/** A hexahedron's nodes in the order of corners. */
export type Corners = readonly number[];

const ALL = [0, 1, 2, 3, 4, 5, 6, 7];
/** Where each corner stands in the two rings that files list. */
const IN_RINGS = [0, 1, 3, 2, 4, 5, 7, 6];
/** The corners of each face: 0 to 2 are the low faces along i, j and k, and 3 to 5 the high. */
const FACE_CORNERS = [0, 1, 2, 3, 4, 5]
  .map((face) => ALL.filter((corner) => (corner >> face % 3 & 1) === +(face > 2)));

/** The 24 ways to turn a cube, as orders of its corners, starting with no turn. */
const TURNS = (() => {
  const quarters = [[1, 3, 0, 2, 5, 7, 4, 6], [2, 3, 6, 7, 0, 1, 4, 5]];
  const found = new Map([[ALL.join(), ALL]]);
  for (const turn of found.values()) {
    for (const quarter of quarters) {
      const next = quarter.map((corner) => turn[corner]);
      if (!found.has(next.join())) found.set(next.join(), next);
    }
  }
  return [...found.values()];
})();

/** The elements of a mesh, which must all be sound hexahedra. */
export function hexahedraOf(mesh: ElementMesh): SolidElements {
  const solid = solidElements(mesh, "of");
  if (solid.elements.every(({ shape }) => shape === "hexahedron")) return solid;
  throw new InputError(`a cell needs hexahedra, but the mesh has ${describeElements(mesh)}`, {
    parameter: "of",
    hint: "`mesh_edges` and `mesh_dual` take other elements",
  });
}

/** The corners of each element, as its file turns it. */
export function cornersOf({ elements }: SolidElements): Corners[] {
  return elements.map(({ corners }) => IN_RINGS.map((at) => corners[at]));
}

/** The nodes of one face. */
export function faceNodes(corners: Corners, face: number): number[] {
  return FACE_CORNERS[face].map((corner) => corners[corner]);
}

/** The element across a face of another, if there is one. */
export function across(
  { holders }: SolidElements,
  cell: number,
  nodes: number[],
): number | undefined {
  return holders.get(faceKey(nodes))?.find((other) => other !== cell);
}

/** Whether a hexahedron lies across a face of another with the same axes, as in a tiled block. */
export function followsOn(from: Corners, face: number, next: Corners): boolean {
  return FACE_CORNERS[face].every((corner) => from[corner] === next[corner ^ 1 << face % 3]);
}

/** Each face across which a hexahedron has a neighbour with other axes. */
export function* turnedFaces(solid: SolidElements, all: readonly Corners[]) {
  for (const [cell, own] of all.entries()) {
    for (let face = 0; face < 6; face++) {
      const other = across(solid, cell, faceNodes(own, face));
      if (other !== undefined && !followsOn(own, face, all[other])) yield { cell, other, face };
    }
  }
}

/**
 * Turns each hexahedron to the axes of the neighbour from which it is reached, and counts i, j and k
 * on the way. Steps forward go first, so that a ring is counted all the way round.
 */
export function aligned(solid: SolidElements): { corners: Corners[]; indices: Int32Array } {
  const corners = cornersOf(solid), places = new Array<Vector3 | undefined>(corners.length);
  const reached: number[] = [];
  const step = (cell: number, face: number) => {
    const next = across(solid, cell, faceNodes(corners[cell], face));
    if (next === undefined || places[next]) return;
    const own = corners[next], turned = (turn: number[]) => turn.map((corner) => own[corner]);
    corners[next] = turned(
      TURNS.find((turn) => followsOn(corners[cell], face, turned(turn))) ?? ALL,
    );
    places[next] = perAxis((axis) =>
      places[cell]![axis] + (axis !== face % 3 ? 0 : face > 2 ? 1 : -1)
    );
    reached.push(next);
  };
  for (let first = 0, ahead = 0, behind = 0; first < corners.length; first++) {
    if (!places[first]) places[first] = [0, 0, 0], reached.push(first);
    while (behind < reached.length) {
      const isAhead = ahead < reached.length, cell = reached[isAhead ? ahead++ : behind++];
      for (let axis = 0; axis < 3; axis++) step(cell, isAhead ? axis + 3 : axis);
    }
  }
  const indices = Int32Array.from(places.flatMap((place) => place!)), { low } = boundsOf(indices);
  return { corners, indices: indices.map((index, at) => index - low[at % 3]) };
}

/** The weight of each corner at each of some places in the unit cube, eight numbers a place. */
export function trilinearWeights(places: ArrayLike<number>): Float64Array {
  return new Float64Array(8 * places.length / 3).map((_, at) =>
    [0, 1, 2].reduce((weight, axis) => {
      const along = places[3 * (at >> 3) + axis];
      return weight * (at >> axis & 1 ? along : 1 - along);
    }, 1)
  );
}

/** x, y, z of those places in each hexahedron in turn. */
export function mapIntoAll(
  weights: Float64Array,
  positions: Float64Array,
  all: readonly Corners[],
): Float64Array {
  const count = weights.length / 8, points = new Float64Array(3 * count * all.length);
  all.forEach((corners, cell) => {
    for (let at = 0; at < weights.length; at++) {
      const to = 3 * (count * cell + (at >> 3)), from = 3 * corners[at & 7];
      for (let axis = 0; axis < 3; axis++) {
        points[to + axis] += weights[at] * positions[from + axis];
      }
    }
  });
  return points;
}
