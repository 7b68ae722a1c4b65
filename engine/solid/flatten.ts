/** Any solid as the lattices and meshes that files, pictures, supports and beam models need. */

import { consoleMonitor, type Monitor } from "../core/monitor.ts";
import { pointAt } from "../core/vector.ts";
import { type Lattice, strutCount } from "../lattice/lattice.ts";
import { keepStruts } from "../lattice/subset.ts";
import { uniteLattices } from "../lattice/unite.ts";
import { joinMeshes } from "../mesh/join.ts";
import { type Mesh, meshVolume } from "../mesh/mesh.ts";
import { meshIndex } from "../mesh/mesh-index.ts";
import { shellsOf } from "../mesh/shells.ts";
import { reverseMesh } from "../mesh/transform.ts";
import type { Body } from "./body.ts";
import { sphereRadii } from "./bounds.ts";
import {
  combineSolids,
  EMPTY_SOLID,
  hasSheet,
  isOfMeshes,
  membersOf,
  meshSolid,
  type Solid,
} from "./solid.ts";
import { spansClearOf } from "./spans.ts";
import { trimLattice } from "./trim.ts";
import { exactMesh } from "./volume/solid-volume.ts";
import { type MeshOptions, watertightMesh } from "./watertight.ts";

/** How finely struts are meshed, where they must be. */
export type Meshing = Omit<MeshOptions, "cut">;

/**
 * A solid as a lattice and meshes. Only the members of its union that are neither are meshed.
 *
 * @example
 * ```ts
 * import { bodyOf, boxMesh, cells, combineSolids, lattice, solidOf, toEngine } from "@lat/lat";
 * const core = await toEngine(lattice(cells.bcc, { size: 4, count: 2, diameter: 0.5 }));
 * const block = boxMesh({ low: [0, 0, 0], high: [4, 4, 2] });
 * console.log((await bodyOf(combineSolids("union", [solidOf(core), solidOf(block)]))).meshes.length);
 * ```
 */
export async function bodyOf(solid: Solid, options: Meshing = {}): Promise<Body> {
  const meshes: Mesh[] = [];
  let lattice: Lattice | undefined;
  for (const member of membersOf(combineSolids("union", [solid]))) {
    if (member.kind === "struts") lattice = member.lattice;
    else meshes.push(await surfaceOf(member, options));
  }
  return { ...lattice && { lattice }, meshes };
}

/** The whole surface of a solid. A part is its own, open or not. */
export async function surfaceOf(solid: Solid, options: Meshing = {}): Promise<Mesh> {
  if (solid.kind === "mesh") return solid.mesh;
  return await (isOfMeshes(solid) ? exactMesh(solid) : watertightMesh(solid, options));
}

/** The surface that can be reached from outside. Struts that a skin hides are never meshed. */
export async function outerSurfaceOf(solid: Solid, options: Meshing = {}): Promise<Mesh> {
  if (solid.kind === "mesh") return solid.mesh;
  const members = membersOf(solid)
    .map((each) => each.kind === "mesh" ? meshSolid(withoutCavities(each.mesh)) : each);
  const covers = members.flatMap((each) => each.kind === "mesh" ? [each.mesh] : []);
  const seen = members.filter((each) =>
    each.kind !== "struts" || covers.every((cover) => standsOutOf(each.lattice, cover))
  );
  return withoutCavities(await surfaceOf(combineSolids("union", seen), options));
}

/** A closed mesh without its cavities, and without what lies in them. */
export function withoutCavities(mesh: Mesh): Mesh {
  const shells = shellsOf(mesh), cavities = shells.filter((shell) => meshVolume(shell) < 0);
  if (cavities.length === 0) return mesh;
  const hollow = meshIndex(reverseMesh(joinMeshes(cavities)));
  return joinMeshes(
    shells.filter((shell) =>
      meshVolume(shell) > 0 && !hollow.contains(...pointAt(shell.positions, 0))
    ),
  );
}

/** Whether any strut or ball reaches out of a closed mesh. */
export function standsOutOf(lattice: Lattice, cover: Mesh): boolean {
  const index = meshIndex(cover), { positions, ends, radii } = lattice, { tolerance } = index;
  const isOut = (radius: number, node: number) =>
    radius > 0 && index.signedDistance(...pointAt(positions, node), radius) > tolerance - radius;
  if (sphereRadii(lattice).some(isOut)) return true;
  const gapAt = index.distance.bind(index), segment = new Float64Array(6);
  for (let strut = 0; strut < strutCount(lattice); strut++) {
    for (let axis = 0; axis < 3; axis++) {
      segment[axis] = positions[3 * ends[2 * strut] + axis];
      segment[3 + axis] = positions[3 * ends[2 * strut + 1] + axis] - segment[axis];
    }
    // The march of a trim is as coarse as this one, and may have left a strut a little shallower.
    const clear = spansClearOf(gapAt, tolerance, segment, [0, 1], 0.99 * radii[strut]);
    if (clear[0] !== 0 || clear[1] !== 1) return true;
  }
  return false;
}

const beamModels = new WeakMap<Lattice, Lattice>();

/** Beams cannot analyse the pieces that only a skin holds. */
function withoutSkinJoined(whole: Lattice): Lattice {
  const { skinJoined, ...lattice } = whole;
  if (!skinJoined) return whole;
  const rest = beamModels.get(whole) ?? keepStruts(lattice, (strut) => !skinJoined[strut]);
  beamModels.set(whole, rest);
  return rest;
}

/**
 * The struts of a solid, cut at their axes where the solid was cut, without those that only a fill's
 * skin joins. Undefined if it has none.
 */
export function latticeOf(solid: Solid, monitor: Monitor = consoleMonitor): Lattice | undefined {
  const quiet = { progress: monitor.progress.bind(monitor), warn() {} };
  switch (solid.kind) {
    case "struts":
      return withoutSkinJoined(solid.lattice);
    case "mesh":
    case "sheet":
    case "implicit":
    case "transform":
      return undefined;
    case "union": {
      const lattices = solid.of.flatMap((operand) => latticeOf(operand, monitor) ?? []);
      return lattices.length > 1 ? uniteLattices(lattices) : lattices[0];
    }
    case "difference":
    case "intersection": {
      const outside = solid.kind === "difference";
      for (const [at, operand] of solid.of.slice(0, outside ? 1 : undefined).entries()) {
        const lattice = latticeOf(operand, monitor), cutters = solid.of.toSpliced(at, 1);
        if (!lattice) continue;
        return cutters.reduce(
          (cut, to) => trimLattice(cut, to, { outside, monitor: quiet }),
          lattice,
        );
      }
    }
  }
}

/** What is left of a solid without the struts that `latticeOf` gives. */
export function withoutStruts(solid: Solid): Solid {
  switch (solid.kind) {
    case "struts":
      return EMPTY_SOLID;
    case "mesh":
    case "sheet":
    case "implicit":
    case "transform":
      return solid;
    case "union":
      return combineSolids("union", solid.of.map(withoutStruts));
    case "difference":
    case "intersection": {
      const of = solid.of.map((operand, at) =>
        at > 0 && solid.kind === "difference" ? operand : withoutStruts(operand)
      );
      return of.includes(EMPTY_SOLID) ? EMPTY_SOLID : { ...solid, of };
    }
  }
}

/** What is left of a solid without its struts and sheets: the skin of a fill, or the parts added. */
export function withoutLattices(solid: Solid): Solid {
  return withoutSheets(withoutStruts(solid), false);
}

/** A sheet that is cut out of something stays, but one that is cut out of the pores is material. */
function withoutSheets(solid: Solid, isCutAway: boolean): Solid {
  if (!hasSheet(solid)) return solid;
  if (solid.kind !== "union" && solid.kind !== "difference" && solid.kind !== "intersection") {
    return isCutAway ? solid : EMPTY_SOLID;
  }
  const of = solid.of.map((operand, at) =>
    withoutSheets(operand, isCutAway !== (solid.kind === "difference" && at > 0))
  );
  const isLost = solid.kind === "intersection"
    ? of.includes(EMPTY_SOLID)
    : solid.kind === "difference" && of[0] === EMPTY_SOLID;
  return isLost
    ? EMPTY_SOLID
    : combineSolids(solid.kind, of.filter((each) => each !== EMPTY_SOLID));
}
