/** Boxes of blocks, each with as much crust as one boolean should take. */

import {
  type Affine,
  IDENTITY_AFFINE,
  inverseAffine,
  transformPositions,
} from "../../../core/affine.ts";
import { type Box, perAxis, type Vector3 } from "../../../core/vector.ts";
import type { Mesh } from "../../../mesh/mesh.ts";
import { splitAtLevel } from "../../../mesh/split.ts";
import { BLOCK, CRUST, type Grid } from "./grid.ts";

/** In cubes: how far past its blocks a tile ends, clear of round places, and how roughly. */
const OVERHANG = 0.37, SLACK = 0.05;

/** Equal tiles over a grid. The outer ones reach on for ever. */
export interface Tiling {
  readonly grid: Grid;
  /** Where the grid has been moved to. */
  readonly map?: Affine;
  /** Tiles along each axis. */
  readonly counts: Vector3;
  /** Blocks along each side of a tile. */
  readonly sides: Vector3;
}

/** The fewest tiles of which none has more than `most` blocks of crust, and how many each has. */
export function tilesOver(grid: Grid, map: Affine | undefined, roles: Uint8Array, most: number) {
  const { blocks } = grid;
  for (let side = Math.max(...blocks);; side = Math.floor(0.85 * side)) {
    const sides = perAxis((axis) => Math.ceil(blocks[axis] / Math.ceil(blocks[axis] / side)));
    const counts = perAxis((axis) => Math.ceil(blocks[axis] / sides[axis]));
    const crust = new Uint32Array(counts[0] * counts[1] * counts[2]);
    for (let k = 0, block = 0; k < blocks[2]; k++) {
      for (let j = 0; j < blocks[1]; j++) {
        const row = counts[0] * ((j / sides[1] | 0) + counts[1] * (k / sides[2] | 0));
        for (let i = 0; i < blocks[0]; i++) {
          if (roles[block++] === CRUST) crust[row + (i / sides[0] | 0)]++;
        }
      }
    }
    if (side <= 2 || crust.every((count) => count <= most)) {
      return { tiling: { grid, map, counts, sides } as Tiling, crust };
    }
  }
}

/** The blocks of a tile and one more all round, which hold all that its triangles can touch. */
export function blocksRound({ grid, counts, sides }: Tiling, tile: number): Box {
  const place = [tile, tile / counts[0], tile / (counts[0] * counts[1])]
    .map((along, axis) => Math.floor(along) % counts[axis]);
  return {
    low: perAxis((axis) => Math.max(0, place[axis] * sides[axis] - 1)),
    high: perAxis((axis) => Math.min(grid.blocks[axis], (place[axis] + 1) * sides[axis] + 1)),
  };
}

/** Positions counted in the grid's cubes. */
export function placesOf({ grid, map = IDENTITY_AFFINE }: Tiling, positions: Float64Array) {
  return transformPositions(inverseAffine(map), positions)
    .map((value, at) => (value - grid.box.low[at % 3]) / grid.pitch[at % 3]);
}

/** The tile that holds the middle of each triangle. */
export function tilesOf({ counts, sides }: Tiling, places: Float64Array, triangles: Uint32Array) {
  const tiles = new Uint32Array(triangles.length / 3);
  for (let at = 0; at < triangles.length; at += 3) {
    for (let axis = 2; axis >= 0; axis--) {
      const sum = places[3 * triangles[at] + axis] + places[3 * triangles[at + 1] + axis] +
        places[3 * triangles[at + 2] + axis];
      const along = Math.floor((sum / 3 - OVERHANG) / (BLOCK * sides[axis]));
      tiles[at / 3] = tiles[at / 3] * counts[axis] + Math.max(0, Math.min(counts[axis] - 1, along));
    }
  }
  return tiles;
}

/** The same surface, with no triangle in two tiles. */
export function splitAtTiles(tiling: Tiling, { positions, triangles }: Mesh): Mesh {
  let mesh = { positions, triangles };
  const { grid, map = IDENTITY_AFFINE } = tiling, { rows, shift } = inverseAffine(map);
  for (let axis = 0; axis < 3; axis++) {
    for (let tile = 1; tile < tiling.counts[axis]; tile++) {
      const pitch = grid.pitch[axis], cubes = BLOCK * tiling.sides[axis] * tile + OVERHANG;
      const level = grid.box.low[axis] + cubes * pitch - shift[axis];
      mesh = splitAtLevel(mesh, rows[axis], level, SLACK * pitch);
    }
  }
  return mesh;
}
