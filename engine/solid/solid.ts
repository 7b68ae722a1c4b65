/**
 * A solid is plain data: a tree whose leaves are struts, meshes, sheets and distance fields, and
 * whose branches combine and move them. `open`, in geometry/open.ts, answers questions about one.
 */

import type { BooleanOperation, Envelope, SolidTree } from "../core/envelope.ts";
import type { Field } from "../core/field.ts";
import type { Box } from "../core/vector.ts";
import type { Lattice } from "../lattice/lattice.ts";
import { uniteLattices } from "../lattice/unite.ts";
import type { Mesh } from "../mesh/mesh.ts";
import type { SheetLeaf } from "./sheets/sheet.ts";

/** The union of a lattice's round-ended struts and its balls. */
export interface StrutsLeaf {
  /** Tells it from the other kinds. */
  readonly kind: "struts";
  /** Its struts and balls. */
  readonly lattice: Lattice;
}

/** The inside of closed shells, which may overlap. */
export interface MeshLeaf {
  /** Tells it from the other kinds. */
  readonly kind: "mesh";
  /** Its shells. */
  readonly mesh: Mesh;
}

/** The part of a box where a field is negative. */
export interface ImplicitLeaf {
  /** Tells it from the other kinds. */
  readonly kind: "implicit";
  /** The signed distance to the surface, or a value nearer to 0 than that. */
  readonly distance: Field;
  /** The solid is cut flush at this box. */
  readonly bounds: Box;
  /** The thickness of its thinnest wall or gap. */
  readonly finest: number;
  /** The share to which its volume is wanted, if it is a small part of a solid. */
  readonly accuracy?: number;
  /** The space that it fills in part. Otherwise that is itself. */
  readonly envelope?: Envelope;
}

/** A solid that is not made of others. */
export type SolidLeaf = StrutsLeaf | MeshLeaf | SheetLeaf | ImplicitLeaf;

/** Anything that has material. */
export type Solid = SolidTree<SolidLeaf>;

/** The solid with no material. */
export const EMPTY_SOLID: Solid = { kind: "union", of: [] };

const leaves = new WeakMap<Lattice | Mesh, Solid>();

/** One lattice or mesh always gives the same leaf, so what is learnt about it is kept. */
function leafFor(data: Lattice | Mesh, leaf: SolidLeaf): Solid {
  if (!leaves.has(data)) leaves.set(data, leaf);
  return leaves.get(data) ?? leaf;
}

/** A lattice as a solid. */
export function strutsSolid(lattice: Lattice): Solid {
  return leafFor(lattice, { kind: "struts", lattice });
}

/** A closed mesh as a solid. */
export function meshSolid(mesh: Mesh): Solid {
  return leafFor(mesh, { kind: "mesh", mesh });
}

/**
 * The union, difference or intersection of any solids. Nothing is meshed. The lattices of a union
 * become one, whose struts share the nodes where they meet.
 *
 * @example
 * ```ts
 * import * as lat from "@lat/lat";
 * const block = lat.boxMesh({ low: [0, 0, 0], high: [4, 4, 2] });
 * const core = await lat.toEngine(lat.lattice(lat.cells.bcc, { size: 4, count: 2, diameter: 0.5 }));
 * console.log(await lat.solidVolume(lat.combineSolids("difference", [lat.solidOf(block), lat.solidOf(core)])));
 * ```
 */
export function combineSolids(operation: BooleanOperation, solids: readonly Solid[]): Solid {
  let of = solids;
  if (operation === "union") {
    const members = solids.flatMap(membersOf);
    const lattices = members.flatMap((each) => each.kind === "struts" ? [each.lattice] : []);
    of = lattices.length < 2
      ? members
      : [strutsSolid(uniteLattices(lattices)), ...members.filter(({ kind }) => kind !== "struts")];
  }
  return of.length === 1 ? of[0] : of.length === 0 ? EMPTY_SOLID : { kind: operation, of };
}

/** The solids of which this is the union; only itself if it is none. */
export function membersOf(solid: Solid): Solid[] {
  return solid.kind === "union" ? solid.of.flatMap(membersOf) : [solid];
}

/** The solids that a branch is made of; none for a leaf. */
export function operandsOf(solid: Solid): readonly Solid[] {
  switch (solid.kind) {
    case "struts":
    case "mesh":
    case "sheet":
    case "implicit":
      return [];
    case "transform":
      return [solid.of];
    case "union":
    case "difference":
    case "intersection":
      return solid.of;
  }
}

/** Whether a solid is not made of others. */
export function isLeaf(solid: Solid): solid is SolidLeaf {
  return !("of" in solid);
}

/** A leaf in its tree. */
export interface PlacedLeaf {
  readonly leaf: SolidLeaf;
  /** Whether more of it means less of the whole. */
  readonly isCutAway: boolean;
}

/** The leaves from left to right. A transform, which only sheets and fields lie under, is left out. */
export function leavesOf(solid: Solid, isCutAway = false): PlacedLeaf[] {
  if (isLeaf(solid)) return [{ leaf: solid, isCutAway }];
  return operandsOf(solid).flatMap((operand, at) =>
    leavesOf(operand, isCutAway !== (solid.kind === "difference" && at > 0))
  );
}

/** The lattices among the leaves. */
export function latticesOf(solid: Solid): Lattice[] {
  return leavesOf(solid).flatMap(({ leaf }) => leaf.kind === "struts" ? [leaf.lattice] : []);
}

/** Whether any leaf is a sheet. */
export function hasSheet(solid: Solid): boolean {
  return leavesOf(solid).some(({ leaf }) => leaf.kind === "sheet");
}

/** Whether every leaf is a mesh, so that booleans of meshes give it exactly. */
export function isOfMeshes(solid: Solid): boolean {
  return leavesOf(solid).every(({ leaf }) => leaf.kind === "mesh");
}

/** The same tree with other leaves. Branches in which nothing changes are kept. */
export function mapLeaves(solid: Solid, change: (leaf: SolidLeaf) => Solid): Solid {
  if (isLeaf(solid)) return change(solid);
  const before = operandsOf(solid), of = before.map((operand) => mapLeaves(operand, change));
  if (of.every((operand, at) => operand === before[at])) return solid;
  return solid.kind === "transform" ? { ...solid, of: of[0] } : { ...solid, of };
}
