import { gather } from "../core/arrays.ts";
import type { BeamModel } from "../mechanics/model.ts";
import { jointsOfStruts } from "../mechanics/solid-joints/subset.ts";

/** The frame of some struts alone. Its nodes are `nodes`, and `ends` counts among those. */
export function subModel(
  model: BeamModel,
  struts: ArrayLike<number>,
  nodes: Uint32Array,
  ends: Uint32Array,
): BeamModel {
  const { lattice, zones, weights, solidJoints } = model;
  return {
    ...model,
    lattice: {
      positions: gather(lattice.positions, nodes, 3),
      ends,
      radii: gather(lattice.radii, struts),
      ballRadii: new Float64Array(nodes.length),
      materials: lattice.materials && gather(lattice.materials, struts),
    },
    zones: zones && gather(zones, struts, 2),
    weights: weights && gather(weights, struts),
    solidJoints: solidJoints && jointsOfStruts(solidJoints, struts),
  };
}

/** The place of each of `wanted` in `nodes`. */
export function placesAmong(wanted: Uint32Array, nodes: ArrayLike<number>): Uint32Array {
  const places = new Map(Array.from(nodes, (node, place) => [node, place]));
  return wanted.map((node) => places.get(node)!);
}

/**
 * The faces of box `box` of `boxes` that a node lies in, as bits from the lowest: xmin, xmax, ymin,
 * ymax, zmin, zmax.
 */
export function facesAt(
  points: Float64Array,
  node: number,
  boxes: Float64Array,
  box: number,
  tolerance: number,
): number {
  let faces = 0;
  for (let axis = 0; axis < 3; axis++) {
    const at = points[3 * node + axis];
    if (Math.abs(at - boxes[6 * box + axis]) <= tolerance) faces |= 1 << 2 * axis;
    if (Math.abs(at - boxes[6 * box + 3 + axis]) <= tolerance) faces |= 2 << 2 * axis;
  }
  return faces;
}

/** Stands for the faces of a node that is in none, but belongs to the boundary all the same. */
export const OFF_FACE = 64;

/**
 * Sorts nodes into the order of a cell's matrix: by the first face that each lies in, then by x, y
 * and z. Nodes in no face come last.
 */
export function sortByFace(
  nodes: Uint32Array,
  points: Float64Array,
  facesOf: (node: number) => number,
  tolerance: number,
): Uint32Array {
  const firstFace = (node: number) => (facesOf(node) & -facesOf(node)) || 2 * OFF_FACE;
  const along = (a: number, b: number, axis: number) => {
    const gap = points[3 * a + axis] - points[3 * b + axis];
    return Math.abs(gap) > tolerance ? gap : 0;
  };
  return nodes.sort((a, b) =>
    firstFace(a) - firstFace(b) || along(a, b, 0) || along(a, b, 1) || along(a, b, 2)
  );
}
