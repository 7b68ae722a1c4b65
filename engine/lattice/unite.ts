import { IDENTITY_AFFINE } from "../core/affine.ts";
import { concatenate } from "../core/arrays.ts";
import { combineEnvelopes } from "../core/envelope.ts";
import { InputError } from "../core/errors.ts";
import { checkLimit } from "../core/limits.ts";
import { inCellAxes, type UprightCells, uprightCells } from "./cell-axes.ts";
import { renumberCells } from "./cell-order.ts";
import { cleanLattice } from "./clean.ts";
import { latticeEnvelope } from "./envelope.ts";
import { cellCount, designPositionsOf, type Lattice, nodeCount, strutCount } from "./lattice.ts";
import { mapCells } from "./transform.ts";

/**
 * One cleaned lattice with the struts of all; the earliest wins where they coincide. It has cells if
 * all have them, with edges that run the same ways, and no two partly overlap. Its envelope is the
 * union of theirs.
 *
 * @example
 * ```ts
 * import * as lat from "@lat/lat";
 * const core = await lat.toEngine(lat.lattice(lat.cells.bcc, { size: 4, count: 2, diameter: 0.5 }));
 * console.log(lat.strutCount(lat.uniteLattices([core, lat.transformLattice(core, lat.translation([8, 0, 0]))])));
 * ```
 */
export function uniteLattices(parts: readonly Lattice[], tolerance?: number): Lattice {
  if (parts.length === 0) throw new InputError("a union needs at least one lattice");
  checkLimit("struts", parts.reduce((sum, part) => sum + strutCount(part), 0), "struts");
  const hasAny = (key: keyof Lattice) => parts.some((part) => part[key]);
  const joined: Lattice = {
    positions: concatenate(parts.map((part) => part.positions)),
    ends: joinIndices(parts.map((part) => part.ends), parts.map(nodeCount)),
    radii: concatenate(parts.map((part) => part.radii)),
    ballRadii: concatenate(parts.map((part) => part.ballRadii)),
    ...hasAny("materials") && {
      materials: concatenate(parts.map((p) => p.materials ?? new Uint16Array(strutCount(p)))),
    },
    ...hasAny("pins") && {
      pins: concatenate(parts.map((part) => part.pins ?? new Uint8Array(strutCount(part)))),
    },
    ...hasAny("skinJoined") && {
      skinJoined: concatenate(parts.map((p) => p.skinJoined ?? new Uint8Array(strutCount(p)))),
    },
    ...hasAny("designPositions") && { designPositions: concatenate(parts.map(designPositionsOf)) },
    ...hasAny("flatBase") && { flatBase: true },
    ...parts.length > 1 && { isUnion: true },
    ...hasAny("isPartOfSolid") && { isPartOfSolid: true },
  };
  const upright = joinCells(parts);
  const { cells, ...cleaned } = cleanLattice({ ...joined, cells: upright?.cells }, tolerance);
  const united = upright && cells && withJoinedCells(cleaned, { ...upright, cells });
  if (!hasAny("envelope") && (united || !hasAny("cells"))) return united ?? cleaned;
  return { ...united ?? cleaned, envelope: combineEnvelopes("union", parts.map(latticeEnvelope)) };
}

/** A lattice with these cells, numbered afresh in their own axes. Undefined if two partly overlap. */
function withJoinedCells(lattice: Lattice, upright: UprightCells): Lattice | undefined {
  const { cells, toWorld } = upright;
  if (toWorld === IDENTITY_AFFINE) return renumberCells(lattice, cells);
  const designPositions = inCellAxes(upright, designPositionsOf(lattice));
  const local = renumberCells({ ...lattice, designPositions }, cells);
  return local?.cells && { ...lattice, cells: mapCells(local, local.cells, toWorld) };
}

/** Index arrays end to end, each shifted past the `sizes` of what the earlier ones index. */
function joinIndices(parts: readonly Uint32Array[], sizes: readonly number[]): Uint32Array {
  const joined = concatenate(parts);
  for (let part = 0, at = 0, shift = 0; part < parts.length; shift += sizes[part++]) {
    for (const end = at + parts[part].length; at < end; at++) joined[at] += shift;
  }
  return joined;
}

/** The cells of all the parts, in the axes of the first. Undefined if some have none or stand askew. */
function joinCells(parts: readonly Lattice[]): UprightCells | undefined {
  const toWorld = parts[0].cells && uprightCells(parts[0].cells)?.toWorld;
  const layouts = parts.flatMap(({ cells }) =>
    toWorld && cells && uprightCells(cells, toWorld)?.cells || []
  );
  if (!toWorld || layouts.length < parts.length) return undefined;
  const cells = {
    indices: concatenate(layouts.map(({ indices }) => indices)),
    boxes: concatenate(layouts.map(({ boxes }) => boxes)),
    strutCells: joinIndices(layouts.map(({ strutCells }) => strutCells), parts.map(cellCount)),
    strutGeometries: concatenate(layouts.map(({ strutGeometries }) => strutGeometries)),
    ...layouts.some(({ isLopsided }) => isLopsided) && { isLopsided: true },
  };
  return { cells, toWorld };
}
