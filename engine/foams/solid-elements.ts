/** The solid elements of a mesh, checked, and how they meet. */

import { concatenate, gather, renumberNodes } from "../core/arrays.ts";
import { InputError } from "../core/errors.ts";
import {
  boundsOf,
  cross,
  describePoint,
  dot,
  longestSide,
  norm,
  perAxis,
  pointAt,
  subtract,
  type Vector3,
} from "../core/vector.ts";
import { weldPoints } from "../core/weld.ts";
import {
  describeElements,
  type ElementMesh,
  type ElementShape,
  elementsOf,
  type MeshElement,
} from "../mesh/elements.ts";
import type { Mesh } from "../mesh/mesh.ts";

type Lists = Partial<Record<ElementShape, readonly (readonly number[])[]>>;

const lists = (text: string) => text.split(" ").map((digits) => Array.from(digits, Number));

/** The corners of each face, anticlockwise from outside. */
const FACES: Lists = {
  tetrahedron: lists("021 013 123 203"),
  pyramid: lists("0321 014 124 234 304"),
  wedge: lists("021 345 0143 1254 2035"),
  hexahedron: lists("0473 0154 0321 1265 3762 4567"),
};
/** A corner, then three next to it that make right-handed axes. */
const TRIPODS: Lists = {
  tetrahedron: lists("0123"),
  pyramid: lists("0134 1204 2314 3024"),
  wedge: lists("0123 1204 2015 3540 4351 5432"),
  hexahedron: lists("0134 1205 2316 3027 4750 5461 6572 7643"),
};
const ROUND_OFF = 1e-9;
/** A face that is warped by less than this share of its size is flat. */
const FLAT = 1e-6;

/** Elements whose corners are one node wherever they are at one place. */
export interface SolidElements {
  readonly positions: Float64Array;
  readonly elements: readonly MeshElement[];
  /** The one or two elements on each face, by its `faceKey`. */
  readonly holders: ReadonlyMap<string, readonly number[]>;
}

/** The same text for the same face. Empty if it has closed up into a line. */
export function faceKey(nodes: readonly number[]): string {
  const distinct = [...new Set(nodes)];
  return distinct.length < 3 ? "" : distinct.sort((a, b) => a - b).join();
}

/** The nodes round each face of an element. */
export function facesOf({ shape, corners }: MeshElement): number[][] {
  return FACES[shape]!.map((face) => face.map((corner) => corners[corner]));
}

/** The mean of some nodes. */
export function meanOf(positions: Float64Array, nodes: ArrayLike<number>): Vector3 {
  return perAxis((axis) => {
    let sum = 0;
    for (let n = 0; n < nodes.length; n++) sum += positions[3 * nodes[n] + axis];
    return sum / nodes.length;
  });
}

/** An element as messages show it. */
export function describeElement(positions: Float64Array, { id, corners }: MeshElement): string {
  return `element ${id} at ${describePoint(meanOf(positions, corners))}`;
}

/** At each corner, the volume of its three edges over the product of their lengths; 0 if one is 0. */
export function scaledJacobians(
  positions: Float64Array,
  { shape, corners }: MeshElement,
): number[] {
  return TRIPODS[shape]!.map(([own, ...next]) => {
    const from = pointAt(positions, corners[own]);
    const [a, b, c] = next.map((corner) => subtract(pointAt(positions, corners[corner]), from));
    return dot(a, cross(b, c)) / (norm(a) * norm(b) * norm(c)) || 0;
  });
}

/** Each node's stand-in: the first node at its place. */
export function weldedNodes(positions: Float64Array): Uint32Array {
  return weldPoints(positions, ROUND_OFF * longestSide(boundsOf(positions)));
}

/** Refuses a mesh with no solid elements, an inverted one, or overlaps. `parameter` is blamed. */
export function solidElements(mesh: ElementMesh, parameter: string, hint?: string): SolidElements {
  const { positions, isLeftHanded } = mesh, keepers = weldedNodes(positions);
  const elements = elementsOf(mesh, 3)
    .map((element) => ({ ...element, corners: gather(keepers, element.corners) }));
  if (elements.length === 0) {
    throw new InputError(`this needs solid elements, but the mesh has ${describeElements(mesh)}`, {
      parameter,
      hint: "give a surface depth with `mesh_along` or `mesh_between`",
    });
  }
  const inverted = elements.filter((element) => {
    const values = scaledJacobians(positions, element).map((value) =>
      isLeftHanded ? -value : value
    );
    return Math.min(...values) < -ROUND_OFF || Math.max(...values) <= ROUND_OFF;
  });
  if (inverted.length > 0) {
    const others = inverted.length > 1 ? `, as are ${inverted.length - 1} more` : "";
    throw new InputError(
      `${describeElement(positions, inverted[0])} is inverted or flat${others}`,
      {
        parameter,
        hint: hint ??
          "an element lists its bottom ring, anticlockwise seen from above, then its top",
      },
    );
  }
  const holders = new Map<string, number[]>();
  elements.forEach((element, index) => {
    for (const key of facesOf(element).map(faceKey).filter(Boolean)) {
      const all = holders.get(key) ?? [];
      holders.set(key, all);
      if (all.push(index) <= 2) continue;
      throw new InputError(
        `${describeElement(positions, element)} overlaps another: three elements share a face`,
        { parameter, hint },
      );
    }
  });
  return { positions, elements, holders };
}

/** The faces that no two elements share. Four triangles round its middle keep a warped face's volume. */
export function outerFaces(
  { positions, elements, holders }: SolidElements,
  isLeftHanded = false,
): Mesh {
  const middles: number[] = [], count = positions.length / 3;
  const corners = elements.flatMap(facesOf)
    .filter((face) => holders.get(faceKey(face))?.length === 1)
    .map((face) => [...new Set(face)])
    .flatMap((face) => {
      const [a, b, c, d] = face;
      if (d === undefined) return face;
      const [u, v, w] = [b, c, d].map((node) =>
        subtract(pointAt(positions, node), pointAt(positions, a))
      );
      if (Math.abs(dot(u, cross(v, w))) <= FLAT * norm(u) * norm(v) * norm(w)) {
        return [a, b, c, a, c, d];
      }
      const middle = count + middles.push(...meanOf(positions, face)) / 3 - 1;
      return face.flatMap((node, n) => [node, face[(n + 1) % 4], middle]);
    });
  const triangles = Uint32Array.from(isLeftHanded ? corners.reverse() : corners);
  const { ends, nodes } = renumberNodes(triangles, count + middles.length / 3);
  return {
    positions: gather(concatenate([positions, Float64Array.from(middles)]), nodes, 3),
    triangles: ends,
  };
}
