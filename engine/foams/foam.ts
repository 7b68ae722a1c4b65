/**
 * Voronoi and Delaunay lattices in a solid:
 * 1. Scatter seeds, and find their Delaunay tetrahedra. A stretch squeezes the seeds first.
 * 2. Take the tetrahedra's edges, or those of their dual.
 * 3. Keep what is in the solid, and add its surface if asked.
 * 4. Merge short struts, and drop crumbs.
 */

import { concatenate, gather, indicesWhere } from "../core/arrays.ts";
import { boxVolume, flatBox, grownBox, isEmptyBox } from "../core/boxes.ts";
import { InputError } from "../core/errors.ts";
import { checkLimit } from "../core/limits.ts";
import { consoleMonitor, type Monitor } from "../core/monitor.ts";
import { significant } from "../core/numbers.ts";
import { Partition } from "../core/partition.ts";
import {
  addScaled,
  boundsOf,
  type Box,
  describeBox,
  longestSide,
  perAxis,
  pointAt,
  subtract,
  type Vector3,
} from "../core/vector.ts";
import type { Lattice } from "../lattice/lattice.ts";
import {
  delaunayEdges,
  delaunayOfHull,
  delaunayWithin,
  FAR_CORNERS,
  type Tetrahedra,
} from "../mesh/delaunay.ts";
import { type Mesh, meshVolume } from "../mesh/mesh.ts";
import { shellsOf } from "../mesh/shells.ts";
import { surfaceOf } from "../solid/flatten.ts";
import type { Geometry } from "../solid/geometry/geometry.ts";
import { open } from "../solid/geometry/open.ts";
import { withMergedShells } from "../solid/parts/merged.ts";
import { meshSolid, type Solid } from "../solid/solid.ts";
import { spannedShare, spansWhere } from "../solid/spans.ts";
import { solidVolume } from "../solid/volume/solid-volume.ts";
import { cutToSolid, deepEdges, diagramEdges, spheresOf, stretched } from "./diagram.ts";
import type { SeedSpace } from "./seed-grid.ts";
import { type SeedOptions, seedsIn, wrapped } from "./seeds.ts";
import { seedsOn } from "./surface-seeds.ts";
import { wallsOn } from "./walls.ts";
import {
  dropCrumbs,
  gapBetween,
  joined,
  meanLength,
  mergeShort,
  thickened,
  type Thickness,
  tidied,
  weldSurfaceNodes,
  type Wires,
} from "./wires.ts";

/** Settings of `voronoiLattice` and `delaunayLattice`. */
export interface FoamOptions extends SeedOptions, Thickness {
  /** Close the foam with struts on the solid's surface. */
  readonly walls?: boolean;
  /** Struts under this length are merged. By default it is a tenth of the mean strut. */
  readonly shortest?: number;
  /** How long the cells are along each axis. Only the ratios count. */
  readonly stretch?: Vector3;
  /** Make the foam repeat with the solid, which must be an upright box. */
  readonly periodic?: boolean;
  /** Keep the crumbs that the surface cuts off. By default only a `shortest` of 0 does. */
  readonly keepLoose?: boolean;
  /** Hears warnings and progress. */
  readonly monitor?: Monitor;
}

/** What both kinds of foam start from. */
interface Ground extends SeedSpace {
  readonly solid: Geometry;
  readonly seeds: Float64Array;
  /** Present if the foam has walls. */
  readonly surface?: Mesh;
}

type Kind = "voronoi" | "delaunay";

const SHORT_SHARE = 0.1;
/** The mean strut of a Poisson foam, in spacings. */
const MEAN_STRUT = { voronoi: 0.431, delaunay: 1.29 };
/** Lengths below this share of the solid's size are round-off. */
const ROUND_OFF = 1e-9;
/** A Delaunay strut between two seeds on a hollow surface may leave it by this share of itself. */
const CHORD_SAG = 0.1;
const MANY_CRUMBS = 0.1;

/**
 * The edges of the Voronoi cells of seeds, within a solid.
 *
 * @example
 * ```ts
 * import { boxMesh, constantField, solidOf, strutCount, voronoiLattice } from "@lat/lat";
 * const block = boxMesh({ low: [0, 0, 0], high: [4, 4, 2] });
 * const struts = { radius: constantField(0.2) };
 * console.log(strutCount(await voronoiLattice(solidOf(block), { seeds: 20, walls: true, ...struts })));
 * ```
 */
export function voronoiLattice(solid: Solid, options: FoamOptions): Promise<Lattice> {
  return foam("voronoi", solid, options);
}

/**
 * The edges of the Delaunay tetrahedra of seeds that lie within a solid.
 *
 * @example
 * ```ts
 * import { boxMesh, constantField, delaunayLattice, solidOf, strutCount } from "@lat/lat";
 * const block = boxMesh({ low: [0, 0, 0], high: [4, 4, 2] });
 * const struts = { radius: constantField(0.2) };
 * console.log(strutCount(await delaunayLattice(solidOf(block), { seeds: 20, ...struts })));
 * ```
 */
export function delaunayLattice(solid: Solid, options: FoamOptions): Promise<Lattice> {
  return foam("delaunay", solid, options);
}

async function foam(kind: Kind, solid: Solid, options: FoamOptions): Promise<Lattice> {
  const { shortest, keepLoose = shortest === 0, monitor = consoleMonitor } = options;
  const ground = await groundOf(solid, options), { box, periodic } = ground;
  const roundOff = ROUND_OFF * longestSide(box);
  const wires = periodic
    ? await periodicWires(kind, ground, shortest)
    : await (kind === "voronoi" ? voronoiWires(ground) : delaunayWires(ground, options.seed));
  if (wires.ends.length === 0) {
    throw new InputError(
      `no strut of this foam lies in the part: the seeds span ${
        describeBox(boundsOf(ground.seeds))
      }, and the part ${describeBox(box)}`,
      { parameter: "seeds", hint: "use more seeds, or `walls: true`" },
    );
  }
  const least = periodic ? 0 : shortest ?? SHORT_SHARE * meanLength(wires);
  mergeShort(wires, Math.max(least, roundOff));
  const dropped = keepLoose || periodic ? 0 : dropCrumbs(wires);
  if (dropped > MANY_CRUMBS) {
    monitor.warn(
      `${significant(100 * dropped, 2)}% of the struts were in loose crumbs, and are left out`,
      "the cells are too large for the part: use more seeds, or `walls: true`",
    );
  }
  const finished = tidied(wires);
  if (finished.ends.length === 0) {
    throw new InputError(`every strut collapses at ${shortest} mm`, { parameter: "shortest" });
  }
  if (!keepLoose && !periodic) await warnIfInPieces(finished, solid, monitor);
  const lattice = thickened(finished, options, { space: solid });
  return periodic ? asOneCell(lattice, box) : lattice;
}

/** A part in several bodies has as many foams, but one body should have one. */
async function warnIfInPieces(
  { positions, ends }: Pick<Wires, "positions" | "ends">,
  solid: Solid,
  monitor: Monitor,
): Promise<void> {
  const pieces = new Partition(positions.length / 3);
  for (let at = 0; at < ends.length; at += 2) pieces.join(ends[at], ends[at + 1]);
  const { count } = pieces.numbered();
  if (count === 1) return;
  const part = await surfaceOf(await withMergedShells(solid, "a foam", "of"), { monitor });
  if (count <= shellsOf(part).filter((shell) => meshVolume(shell) > 0).length) return;
  monitor.warn(
    `this foam falls into ${count} pieces that no strut joins`,
    "a cell spans the part where it is thin: use more seeds, or another `seed`",
  );
}

async function groundOf(given: Solid, options: FoamOptions): Promise<Ground> {
  const { walls, periodic = false, stretch: asked = [1, 1, 1], monitor } = options;
  if (!asked.every((factor) => factor > 0 && factor < Infinity)) {
    throw new InputError("`stretch` needs three numbers above zero", { parameter: "stretch" });
  }
  const merged = await withMergedShells(given, "a foam", "of");
  const surface = walls ? await surfaceOf(merged, { monitor }) : undefined;
  const solid = open(surface ? meshSolid(surface) : merged), box = solid.bounds;
  if (isEmptyBox(box)) throw new InputError("the part is empty", { parameter: "of" });
  if (periodic && walls) {
    throw new InputError("a periodic foam has no surface for `walls`", { parameter: "walls" });
  }
  if (periodic && await solidVolume(merged) < (1 - 1e-6) * boxVolume(flatBox(box))) {
    throw new InputError("a periodic foam needs an upright box to repeat with", {
      parameter: "of",
    });
  }
  const mean = Math.cbrt(asked[0] * asked[1] * asked[2]);
  const space = { box, periodic, stretch: perAxis((axis) => asked[axis] / mean) };
  return { ...space, solid, surface, seeds: seedsIn(solid, space, options) };
}

function squeezedBox(box: Box, stretch: Vector3): Box {
  return boundsOf(stretched(flatBox(box), stretch, -1));
}

async function voronoiWires({ solid, surface, seeds, box, stretch }: Ground): Promise<Wires> {
  const tetrahedra = await delaunayWithin(stretched(seeds, stretch, -1), squeezedBox(box, stretch));
  const spheres = spheresOf(tetrahedra), isDeep = deepEdges(tetrahedra, spheres, solid, stretch);
  const edges = diagramEdges(tetrahedra, stretched(spheres.centres, stretch));
  const inner = cutToSolid(edges, solid, isDeep);
  const wires = surface
    ? joined(wallsOn(surface, tetrahedra, stretch, 1e-3 * solid.tolerance), inner)
    : inner;
  weldSurfaceNodes(wires, (surface ? 3 : 0.01) * solid.tolerance);
  return wires;
}

function tetrahedraEdges(tetrahedra: Tetrahedra, stretch: Vector3): Wires {
  const positions = stretched(tetrahedra.points, stretch);
  return {
    positions,
    ends: delaunayEdges(tetrahedra),
    ranks: new Uint8Array(positions.length / 3),
  };
}

async function delaunayWires(ground: Ground, seed = 0): Promise<Wires> {
  const { solid, surface, seeds, stretch } = ground;
  const outer = surface && seedsOn(surface, ground, seeds, seed);
  const all = outer ? concatenate([outer.points, seeds]) : seeds;
  const tetrahedra = await delaunayOfHull(stretched(all, stretch, -1));
  const { positions, ends, ranks } = tetrahedraEdges(tetrahedra, stretch);
  tetrahedra.order.forEach((given, n) => ranks[FAR_CORNERS + n] = outer?.ranks[given] ?? 0);
  const reachOf = (node: number) => outer!.reaches[tetrahedra.order[node - FAR_CORNERS]];
  const segment = new Float64Array(6);
  const isInside = (x: number, y: number, z: number) =>
    solid.contains(x, y, z) || solid.touches(x, y, z);
  const kept = indicesWhere(ends.length / 2, (edge) => {
    const a = ends[2 * edge], b = ends[2 * edge + 1];
    // The hull also joins far seeds of a surface, with struts that graze it.
    const isChord = ranks[a] > 0 && ranks[b] > 0;
    if (isChord && gapBetween(tetrahedra.points, a, b) > Math.max(reachOf(a), reachOf(b))) {
      return false;
    }
    const from = pointAt(positions, a), step = subtract(pointAt(positions, b), from);
    segment.set(from), segment.set(step, 3);
    if (spannedShare(spansWhere(solid, segment, isInside)) === 1) return true;
    const sag = CHORD_SAG * gapBetween(positions, a, b);
    return isChord &&
      [0.25, 0.5, 0.75].every((along) => solid.distance(...addScaled(from, step, along)) < sag);
  });
  return { positions, ends: gather(ends, kept, 2), ranks };
}

/**
 * Surrounds the seeds with their images, merges short struts among all of them alike, and cuts at
 * the box. A strut that crosses the box ends within two radii of it, so three are margin enough.
 */
async function periodicWires(kind: Kind, ground: Ground, shortest?: number): Promise<Wires> {
  const { solid, stretch } = ground, box = squeezedBox(ground.box, stretch);
  const seeds = wrapped(stretched(ground.seeds, stretch, -1), box), count = seeds.length / 3;
  const spacing = Math.cbrt(boxVolume(flatBox(box)) / count);
  for (let margin = 4.5 * spacing;; margin *= 1.5) {
    const points = withImages(seeds, box, margin);
    const tetrahedra =
      await (kind === "voronoi" ? delaunayWithin(points, box) : delaunayOfHull(points));
    const { centres, radii } = spheresOf(tetrahedra), { corners, order } = tetrahedra;
    const isTooWide = (point: number, at: number) =>
      order[point - FAR_CORNERS] < count && 3 * radii[at >> 2] > margin;
    if (corners.some(isTooWide)) continue;
    const edges = kind === "voronoi"
      ? diagramEdges(tetrahedra, stretched(centres, stretch))
      : tetrahedraEdges(tetrahedra, stretch);
    const least = shortest ?? SHORT_SHARE * MEAN_STRUT[kind] * spacing;
    mergeShort(edges, Math.max(least, ROUND_OFF * longestSide(box)));
    snapToFaces(edges.positions, ground.box, 10 * solid.tolerance);
    const wires = cutToSolid(tidied(edges), solid);
    weldSurfaceNodes(wires, 0.01 * solid.tolerance);
    return wires;
  }
}

/** The points, then their images within a margin round their box. */
function withImages(points: Float64Array, box: Box, margin: number): Float64Array {
  const { low, high } = grownBox(box, margin), sides = subtract(box.high, box.low);
  const share = boxVolume([...low, ...high]) / boxVolume(flatBox(box)), images: number[] = [];
  checkLimit("struts", Math.round(share * points.length), "struts in and round a periodic foam");
  for (let point = 0; point < points.length / 3; point++) {
    const [xs, ys, zs] = pointAt(points, point).map((value, axis) => {
      const all = [value], side = sides[axis];
      for (let n = 1; value - n * side >= low[axis]; n++) all.push(value - n * side);
      for (let n = 1; value + n * side <= high[axis]; n++) all.push(value + n * side);
      return all;
    });
    for (const x of xs) {
      for (const y of ys) {
        for (const z of zs) if (x !== xs[0] || y !== ys[0] || z !== zs[0]) images.push(x, y, z);
      }
    }
  }
  return concatenate([points, Float64Array.from(images)]);
}

/** A node all but on a face would leave a stub too short to match with its image. */
function snapToFaces(positions: Float64Array, { low, high }: Box, tolerance: number): void {
  positions.forEach((value, at) => {
    if (Math.abs(value - low[at % 3]) < tolerance) positions[at] = low[at % 3];
    if (Math.abs(value - high[at % 3]) < tolerance) positions[at] = high[at % 3];
  });
}

/** A periodic foam is the one cell of a lattice, which is what `homogenize` repeats. */
function asOneCell({ envelope: _, ...lattice }: Lattice, box: Box): Lattice {
  const count = lattice.radii.length;
  const cells = {
    indices: new Int32Array(3),
    boxes: flatBox(box),
    strutCells: new Uint32Array(count),
    strutGeometries: new Uint8Array(count),
    isLopsided: true,
  };
  return { ...lattice, cells };
}
