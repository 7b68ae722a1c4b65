/**
 * The crust of a sheet after its booleans. One boolean over all of it would not fit in memory, so:
 * 1. Cut space into tiles, and split the other meshes between them. Every triangle has one tile.
 * 2. For each tile, mesh its crust and a little more, capped all round, and do the booleans.
 * 3. Keep what comes of the tile's own triangles. Neighbours then meet along whole edges, and each has
 *    found the same points where surfaces cross those edges.
 * 4. Weld the triangles along those *seams*.
 */

import type { Affine } from "../../../core/affine.ts";
import { concatenate, gather, indicesWhere, renumberNodes } from "../../../core/arrays.ts";
import { InputError } from "../../../core/errors.ts";
import { canCrossThreads, loadSamplers } from "../../../core/field.ts";
import { checkLimit } from "../../../core/limits.ts";
import type { Monitor } from "../../../core/monitor.ts";
import { mapOrdered } from "../../../core/threads/pool.ts";
import type { Task } from "../../../core/threads/task.ts";
import { describePoint, perAxis, pointAt } from "../../../core/vector.ts";
import { weldPoints } from "../../../core/weld.ts";
import { openSides, sideEnd } from "../../../mesh/edges.ts";
import { joinMeshes } from "../../../mesh/join.ts";
import { checkFitsInMemory, ManifoldScope } from "../../../mesh/manifold.ts";
import { type Mesh, meshBounds, triangleCount } from "../../../mesh/mesh.ts";
import { stitched } from "../../../mesh/seams.ts";
import { afterSteps, type Step } from "../../union/crust.ts";
import { floatStep, roundToFloats, specksOf } from "../../union/floats.ts";
import { Walls, type WallsData } from "../walls.ts";
import { BLOCK, blockOf, CRUST, DROPPED, type Grid } from "./grid.ts";
import { Marcher } from "./marcher.ts";
import { GridSampler, MARGIN } from "./nodes.ts";
import { blocksRound, placesOf, splitAtTiles, tilesOf, tilesOver, type Tiling } from "./tiles.ts";

/** About the triangles of a sheet in one boolean. Larger ones are no quicker for each triangle. */
const TILE_TRIANGLES = 150_000;

/** Where a triangle comes from: the tile, another tile, or the caps that close the crust. */
const OWN = 0, FOREIGN = 1, CAP = 2;
/** What a vertex touches, as bits. A tile's inner triangles and the rest of the sheet hold it fast. */
const ON_SEAM = 1 << FOREIGN, ON_REST = 1 << CAP, ON_INNER = 1 << OWN;

interface CrustJob {
  readonly walls: WallsData;
  readonly tiling: Tiling;
  readonly roles: Uint8Array;
  /** Each with the tile of each triangle. */
  readonly steps: readonly (Step & { readonly tiles: Uint32Array })[];
  /** The widest gap between floats. */
  readonly step: number;
}

/** Some triangles, and what each of their vertices touches. */
interface MarkedMesh extends Mesh {
  readonly marks: Uint8Array;
}

/** A tile's triangles that touch no seam, and those that do. */
interface TileMesh {
  readonly inner: Mesh;
  readonly rim: MarkedMesh;
}

/** Settings of `crustAfter`. */
export interface CrustSettings {
  readonly roles: Uint8Array;
  readonly map?: Affine;
  /** The widest gap between floats within the sheet. */
  readonly step: number;
  readonly tileTriangles?: number;
  readonly monitor: Monitor;
}

/** Open pieces, which meet each other and the rest of the sheet in the very same 32-bit floats. */
export async function crustAfter(
  { grid, walls }: GridSampler,
  given: readonly Step[],
  { roles, map, step: ownStep, tileTriangles, monitor }: CrustSettings,
): Promise<Mesh[]> {
  const others = given.reduce((sum, { mesh }) => sum + triangleCount(mesh), 0);
  const each = 14 * BLOCK ** 3 * Math.min(...grid.pitch) / walls.wavelength;
  // Each boolean takes the other meshes whole, so beside large ones it pays to have fewer.
  const most = tileTriangles ?? Math.max(TILE_TRIANGLES, Math.min(others, 4 * TILE_TRIANGLES));
  const { tiling, crust } = tilesOver(grid, map, roles, most / each);
  const total = each * crust.reduce((sum, blocks) => sum + blocks, 0);
  checkLimit("union_triangles", Math.round(total / 2), "or more triangles near another surface");
  checkFitsInMemory(
    others + Math.min(most, total),
    "give a wider `tolerance`; slicing needs no mesh",
  );
  const isBusy = Uint8Array.from(crust, (blocks) => blocks > 0 ? 1 : 0);
  const steps = given.map(({ operation, mesh: whole }) => {
    const mesh = splitAtTiles(tiling, whole);
    const tiles = tilesOf(tiling, placesOf(tiling, mesh.positions), mesh.triangles);
    for (const tile of tiles) isBusy[tile] = 1;
    return { operation, mesh, tiles };
  });
  const step = Math.max(ownStep, ...given.map(({ mesh }) => floatStep(meshBounds(mesh)) || 0));
  const { data } = walls, job = { walls: data, tiling, roles, steps, step };
  // A tile's last triangles lie in the first blocks of the next.
  const wanted = indicesWhere(crust.length, (tile) => isBusy[tile] === 1 || hasCrust(job, tile));
  const canShare = wanted.length > 1 &&
    [data.extent, data.surface.equation, data.blend?.weight, data.blend?.surface.equation]
      .every((field) => !field || canCrossThreads(field));
  const tiles: TileMesh[] = [];
  for await (
    const tile of mapOrdered(crustTask, job, wanted, { inlineFor: canShare ? 0 : Infinity })
  ) {
    monitor.progress("trimming", tiles.push(tile), wanted.length);
  }
  return [...tiles.map(({ inner }) => inner), welded(tiles.map(({ rim }) => rim), step)];
}

/** Does the booleans of one tile. */
export const crustTask: Task<CrustJob, number, TileMesh> = {
  module: import.meta.url,
  name: "crustTask",
  async prepare(job) {
    await loadSamplers(job.walls);
    const { tiling, steps, step } = job, { grid, map } = tiling;
    const sampler = new GridSampler(new Walls(job.walls), grid);
    return async (tile) => {
      const roles = new Uint8Array(job.roles.length).fill(DROPPED);
      eachBlock(tiling, tile, (block) => roles[block] = job.roles[block]);
      const within = blocksRound(tiling, tile);
      const sheet = new Marcher(sampler, { roles, map, isCrust: true, within }).whole();
      const places = placesOf(tiling, sheet.positions);
      const sourcesIn = (tiles: Uint32Array) =>
        new Uint8Array(tiles.length).map((_, at) => tiles[at] === tile ? OWN : FOREIGN);
      const sources = sourcesIn(tilesOf(tiling, places, sheet.triangles));
      markCaps(grid, roles, places, sheet.triangles, sources);
      using scope = await ManifoldScope.open();
      const combined = afterSteps(
        scope,
        scope.labelled(sheet, sources),
        steps,
        (_, at) => scope.labelled(steps[at].mesh, sourcesIn(steps[at].tiles)),
      );
      const { mesh, labels } = scope.labelledMesh(combined);
      return ownPart(mesh, labels, step);
    };
  },
};

function eachBlock(tiling: Tiling, tile: number, visit: (block: number) => void): void {
  const { low, high } = blocksRound(tiling, tile), { blocks } = tiling.grid;
  for (let k = low[2]; k < high[2]; k++) {
    for (let j = low[1]; j < high[1]; j++) {
      for (let i = low[0]; i < high[0]; i++) visit(i + blocks[0] * (j + blocks[1] * k));
    }
  }
}

function hasCrust({ tiling, roles }: CrustJob, tile: number): boolean {
  let isFound = false;
  eachBlock(tiling, tile, (block) => isFound ||= roles[block] === CRUST);
  return isFound;
}

/** Marks the triangles that lie between the crust and another block. */
function markCaps(
  grid: Grid,
  roles: Uint8Array,
  places: Float64Array,
  triangles: Uint32Array,
  sources: Uint8Array,
): void {
  const isCap = (a: number, b: number, c: number, axis: number) => {
    const plane = BLOCK * Math.round(places[a + axis] / BLOCK);
    const isOff = (vertex: number) => Math.abs(places[vertex + axis] - plane) > MARGIN / 2;
    if (isOff(a) || isOff(b) || isOff(c)) return false;
    const [before, after] = [plane - 1, plane].map((place) =>
      blockOf(
        grid,
        ...perAxis((n) =>
          n === axis ? place : Math.floor((places[a + n] + places[b + n] + places[c + n]) / 3)
        ),
      )
    );
    return before >= 0 && after >= 0 && (roles[before] === CRUST) !== (roles[after] === CRUST);
  };
  for (let at = 0; at < triangles.length; at += 3) {
    const a = 3 * triangles[at], b = 3 * triangles[at + 1], c = 3 * triangles[at + 2];
    if (isCap(a, b, c, 0) || isCap(a, b, c, 1) || isCap(a, b, c, 2)) sources[at / 3] = CAP;
  }
}

/** The triangles that pass a test of their number, on the vertices that they use. */
function subset(
  { positions, triangles, marks }: MarkedMesh,
  test: (triangle: number) => boolean,
): MarkedMesh {
  const chosen = gather(triangles, indicesWhere(triangles.length / 3, test), 3);
  const { ends, nodes } = renumberNodes(chosen, marks.length);
  return { positions: gather(positions, nodes, 3), triangles: ends, marks: gather(marks, nodes) };
}

function ownPart(whole: Mesh, sources: Uint8Array, step: number): TileMesh {
  const touched = new Uint8Array(whole.positions.length / 3), isSpeck = specksOf(whole, 4 * step);
  for (let at = 0; at < whole.triangles.length; at++) {
    const source = sources[at / 3 | 0];
    if (source !== OWN) touched[whole.triangles[at]] |= 1 << source;
  }
  const own = subset({ ...whole, marks: touched }, (n) => sources[n] === OWN && !isSpeck[n]);
  const { triangles, marks } = own;
  roundToFloats(own, step, marks);
  const isRim = (n: number) =>
    ((marks[triangles[3 * n]] | marks[triangles[3 * n + 1]] | marks[triangles[3 * n + 2]]) &
      ON_SEAM) > 0;
  for (let at = 0; at < triangles.length; at++) {
    if (!isRim(at / 3 | 0)) marks[triangles[at]] |= ON_INNER;
  }
  const { marks: _, ...inner } = subset(own, (n) => !isRim(n));
  return { inner, rim: subset(own, isRim) };
}

/** Where a boolean has merged two points or flipped a sliver on one side only, seams are mended. */
const WIDEST_MEND = 256;

function welded(rims: readonly MarkedMesh[], step: number): Mesh {
  let mesh = joinMeshes(rims);
  const marks = concatenate([new Uint8Array(), ...rims.map((rim) => rim.marks)]),
    { positions } = mesh;
  const weld = (vertices: Uint32Array, tolerance: number) => {
    const keepers = new Uint32Array(marks.length).map((_, vertex) => vertex);
    weldPoints(gather(positions, vertices, 3), tolerance).forEach((keeper, at) => {
      keepers[vertices[at]] = vertices[keeper], marks[vertices[keeper]] |= marks[vertices[at]];
    });
    const t = gather(keepers, mesh.triangles);
    const isWhole = (n: number) =>
      t[3 * n] !== t[3 * n + 1] && t[3 * n + 1] !== t[3 * n + 2] && t[3 * n + 2] !== t[3 * n];
    mesh = { positions, triangles: gather(t, indicesWhere(t.length / 3, isWhole), 3) };
  };
  const endsOf = (side: number) => [mesh.triangles[side], sideEnd(mesh.triangles, side)];
  const findCracks = () =>
    openSides(mesh).filter((side) => {
      const [a, b] = endsOf(side);
      return (marks[a] & marks[b] & (ON_SEAM | ON_REST)) === ON_SEAM;
    });
  weld(indicesWhere(marks.length, (vertex) => (marks[vertex] & ON_SEAM) > 0), 0);
  for (let width = 1, cracks = findCracks(); cracks.length > 0; width *= 4, cracks = findCracks()) {
    if (width > WIDEST_MEND) {
      const place = describePoint(pointAt(positions, mesh.triangles[cracks[0]]));
      throw new InputError(
        `this sheet's mesh cannot be closed where a surface grazes it at ${place}`,
        {
          hint: "change the `tolerance` a little, which moves the grid",
        },
      );
    }
    weld(Uint32Array.from(new Set(cracks.flatMap(endsOf))), width * step);
    const left = findCracks();
    if (left.length > 0) mesh = stitched(mesh, left, width * step);
  }
  const { marks: kept, ...rim } = subset({ ...mesh, marks }, () => true);
  return roundToFloats(rim, step, kept.map((mark) => mark & (ON_REST | ON_INNER)));
}
