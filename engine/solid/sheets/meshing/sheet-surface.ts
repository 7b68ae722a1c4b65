/**
 * The closed surface of a sheet after booleans with other meshes. One boolean over all of it would
 * not fit in memory, so:
 * 1. Sort the blocks of the grid. Those near another surface are the *crust*; in each of the rest the
 *    booleans keep the sheet, turn it inside out, or leave nothing of it.
 * 2. Put the crust through the booleans, a tile at a time.
 * 3. March the rest whenever it is asked for. It meets the crust in the very same vertices.
 */

import {
  type Affine,
  IDENTITY_AFFINE,
  transformPoint,
  transformPositions,
} from "../../../core/affine.ts";
import { boxCorners, flatBox } from "../../../core/boxes.ts";
import { InputError } from "../../../core/errors.ts";
import { checkLimit } from "../../../core/limits.ts";
import { boundsOf, describeBox, norm, perAxis } from "../../../core/vector.ts";
import { joinMeshes } from "../../../mesh/join.ts";
import { type Mesh, triangleCount } from "../../../mesh/mesh.ts";
import { meshIndex } from "../../../mesh/mesh-index.ts";
import { weldMesh } from "../../../mesh/weld.ts";
import type { MeshStream } from "../../tessellate.ts";
import type { Step } from "../../union/crust.ts";
import { floatStep } from "../../union/floats.ts";
import type { SheetLeaf } from "../sheet.ts";
import type { Walls } from "../walls.ts";
import { crustAfter } from "./crust.ts";
import { allBlocks, BLOCK, CRUST, DROPPED, type Grid, KEPT, REVERSED } from "./grid.ts";
import { Marcher } from "./marcher.ts";
import { MARGIN } from "./nodes.ts";
import { type Fidelity, samplerFor } from "./pitch.ts";

/** A sheet, and where it has been moved to. */
export interface PlacedSheet {
  readonly leaf: SheetLeaf;
  readonly walls: Walls;
  readonly map?: Affine;
  /** The most by which the map stretches a length. */
  readonly stretch: number;
}

/** One closed surface whose positions are distinct 32-bit floats. */
export interface SheetSurface {
  /** In open pieces, which close up only by their positions. */
  stream(): MeshStream;
  /** On shared vertices. */
  whole(): Mesh;
}

/** Prepares the surface of what some booleans make of a sheet. */
export async function sheetSurface(
  { leaf, walls, map, stretch }: PlacedSheet,
  steps: readonly Step[],
  fidelity: Fidelity,
): Promise<SheetSurface> {
  const sampler = samplerFor(leaf, walls, fidelity, stretch), { grid } = sampler;
  const cubes = grid.counts[0] * grid.counts[1] * grid.counts[2], pitch = Math.min(...grid.pitch);
  checkLimit("triangles", 4 * cubes * pitch / walls.wavelength, "or more triangles");
  const box = boundsOf(transformPositions(map ?? IDENTITY_AFFINE, boxCorners(flatBox(grid.box))));
  const step = floatStep(box);
  if (step > MARGIN * pitch * stretch / 2) {
    throw new InputError(
      `32-bit floats cannot hold this sheet's triangles as far from the origin as ${
        describeBox(box)
      }`,
      { hint: "`translate` it nearer, or give a wider `tolerance`" },
    );
  }
  const roles = steps.length > 0 ? sortBlocks(grid, steps, map, stretch) : allBlocks(grid, KEPT);
  const marcher = () => new Marcher(sampler, { roles, map });
  const crust = steps.length > 0
    ? await crustAfter(sampler, steps, { ...fidelity, roles, map, step })
    : [];
  const countAll = () =>
    crust.reduce((sum, piece) => sum + triangleCount(piece), marcher().count());
  return {
    stream() {
      const count = countAll();
      checkLimit("triangles", count, "triangles");
      return {
        triangleCount: count,
        *pieces() {
          let done = 0;
          for (const layer of marcher().layers()) {
            fidelity.monitor.progress("meshing", ++done, grid.counts[2]);
            yield { ...layer, isOpen: true };
          }
          for (const piece of crust) yield { ...piece, isOpen: true };
        },
      };
    },
    whole() {
      checkLimit("union_triangles", countAll(), "triangles in one mesh");
      const rest = marcher().whole();
      return steps.length > 0 ? weldMesh(joinMeshes([rest, ...crust])) : rest;
    },
  };
}

function sortBlocks(grid: Grid, steps: readonly Step[], map: Affine | undefined, stretch: number) {
  const { blocks, pitch, box: { low } } = grid, roles = allBlocks(grid, DROPPED);
  const indexes = steps.map(({ mesh }) => meshIndex(mesh));
  // A cube more than the block, so that no triangle that a boolean cuts has a corner on the seam.
  const reach = stretch * (BLOCK / 2 + 1.05) * norm(pitch),
    strides = [1, blocks[0], blocks[0] * blocks[1]];
  const placeOf = (block: number, axis: number) => Math.floor(block / strides[axis]) % blocks[axis];
  for (let block = 0; block < roles.length; block++) {
    const own = perAxis((axis) => low[axis] + (placeOf(block, axis) + 0.5) * BLOCK * pitch[axis]);
    const centre = map ? transformPoint(map, own) : own;
    const gaps = indexes.map((index) => index.signedDistance(...centre, reach));
    const outcome = (isInSheet: boolean) =>
      steps.reduce((isIn, { operation }, at) => {
        const isInOther = gaps[at] < 0;
        if (operation === "taken from") return isInOther && !isIn;
        return operation === "union"
          ? isIn || isInOther
          : isIn && isInOther === (operation === "intersection");
      }, isInSheet);
    if (gaps.some((gap) => Math.abs(gap) < reach)) roles[block] = CRUST;
    else if (outcome(true) !== outcome(false)) roles[block] = outcome(true) ? KEPT : REVERSED;
  }
  // Blocks of crust that met only along an edge would put four triangles on it.
  for (let isMended = true; isMended;) {
    isMended = false;
    for (let block = 0; block < roles.length; block++) {
      for (let u = 0; u < 3; u++) {
        const v = (u + 1) % 3, isCrust = roles[block] === CRUST;
        if (placeOf(block, u) === blocks[u] - 1 || placeOf(block, v) === blocks[v] - 1) continue;
        const isLike = (step: number) => (roles[block + step] === CRUST) === isCrust;
        if (isLike(strides[u]) || isLike(strides[v]) || !isLike(strides[u] + strides[v])) continue;
        roles[isCrust ? block + strides[u] : block] = CRUST, isMended = true;
      }
    }
  }
  return roles;
}
