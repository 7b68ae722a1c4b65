/** The lattices that a mesh of any solid elements has by itself. */

import { envelopeWithin } from "../core/envelope.ts";
import { InputError } from "../core/errors.ts";
import type { Lattice } from "../lattice/lattice.ts";
import type { ElementMesh } from "../mesh/elements.ts";
import { faceKey, facesOf, meanOf, outerFaces, solidElements } from "./solid-elements.ts";
import { thickened, type Thickness, tidied } from "./wires.ts";

/**
 * A strut along each edge of the solid elements.
 *
 * @example
 * ```ts
 * import { constantField, edgeLattice, readElementMesh, strutCount } from "@lat/lat";
 * const bricks = await readElementMesh(await Deno.readFile("bricks.inp"), ".inp", 1);
 * const struts = { radius: constantField(0.2) };
 * console.log(strutCount(edgeLattice(bricks, struts)));
 * ```
 */
export function edgeLattice(mesh: ElementMesh, thickness: Thickness): Lattice {
  const solid = solidElements(mesh, "of"), { positions, elements } = solid, ends: number[] = [];
  for (const element of elements) {
    for (const face of facesOf(element)) {
      // The two faces on an edge run along it in opposite ways.
      face.forEach((node, n) => node < face.at(n - 1)! && ends.push(node, face.at(n - 1)!));
    }
  }
  const ranks = new Uint8Array(positions.length / 3);
  const wires = tidied({ positions, ends: Uint32Array.from(ends), ranks });
  return thickened(wires, thickness, envelopeWithin(outerFaces(solid, mesh.isLeftHanded)));
}

/** Settings of `dualLattice`. */
export interface DualOptions extends Thickness {
  /** Also join each element to the middles of its faces on the mesh's surface. */
  readonly toSurface?: boolean;
}

/**
 * A strut between the centres of each two solid elements that share a face.
 *
 * @example
 * ```ts
 * import { constantField, dualLattice, readElementMesh, strutCount } from "@lat/lat";
 * const bricks = await readElementMesh(await Deno.readFile("bricks.inp"), ".inp", 1);
 * const struts = { radius: constantField(0.2) };
 * console.log(strutCount(dualLattice(bricks, { ...struts, toSurface: true })));
 * ```
 */
export function dualLattice(mesh: ElementMesh, options: DualOptions): Lattice {
  const solid = solidElements(mesh, "of"), { positions, elements, holders } = solid;
  const points = elements.flatMap(({ corners }) => meanOf(positions, corners)), ends: number[] = [];
  elements.forEach((element, index) => {
    for (const face of facesOf(element)) {
      const [first, second] = holders.get(faceKey(face)) ?? [];
      if (first !== index) continue;
      if (second !== undefined) ends.push(first, second);
      else if (options.toSurface) ends.push(first, points.push(...meanOf(positions, face)) / 3 - 1);
    }
  });
  if (ends.length === 0) {
    throw new InputError("no two elements share a face, so the dual has no strut", {
      parameter: "of",
    });
  }
  const wires = tidied({
    positions: Float64Array.from(points),
    ends: Uint32Array.from(ends),
    ranks: new Uint8Array(points.length / 3),
  });
  return thickened(wires, options, envelopeWithin(outerFaces(solid, mesh.isLeftHanded)));
}
