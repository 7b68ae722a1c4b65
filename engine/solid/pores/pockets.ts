/** The void of a solid as connected pieces: pockets that nothing can leave, and separate channels. */

import { isEmptyBox } from "../../core/boxes.ts";
import { evenPoint } from "../../core/even-points.ts";
import type { Monitor } from "../../core/monitor.ts";
import { significant } from "../../core/numbers.ts";
import {
  addScaled,
  type Box,
  describePoint,
  longestSide,
  normalize,
  perAxis,
  pointAt,
  subtract,
  type Vector3,
} from "../../core/vector.ts";
import { type Lattice, strutLength } from "../../lattice/lattice.ts";
import { nodeDegrees } from "../../lattice/topology.ts";
import { isWatertight } from "../../mesh/edges.ts";
import { type Mesh, meshBounds, meshVolume } from "../../mesh/mesh.ts";
import { meshIndex } from "../../mesh/mesh-index.ts";
import { shellsOf } from "../../mesh/shells.ts";
import { reverseMesh } from "../../mesh/transform.ts";
import type { Geometry } from "../geometry/geometry.ts";
import { open } from "../geometry/open.ts";
import { type Piece, Runs } from "../runs.ts";
import { isOfMeshes, leavesOf, type Solid } from "../solid.ts";
import { combineSpans, complementOf } from "../spans.ts";
import { exactMesh } from "../volume/solid-volume.ts";

/** Lines on a slant meet upright walls evenly, so their lengths add up to a truer volume. */
const SLANT = [0.0731, 0.0529] as const;
const FEWEST_LINES = 96, MOST_LINES = 700;
/** A piece of fewer cubes of the grid than this is a crevice that the lines fail to follow. */
const LEAST_CUBES = 2;
const RAYS = 48, RAY_REACH = 6;
/** The points that weigh the struts in a cavity, and how many in its box may be tried for each. */
const SAMPLES = 4000, MOST_TRIES = 50;

/** The width of the narrowest opening that is sure to be found, about. */
export function resolutionFor(solid: Solid, fewestLines = FEWEST_LINES): number {
  const { box, finest } = open(solid), [x, y] = subtract(box.high, box.low);
  return Math.max(
    Math.sqrt(x * y) / MOST_LINES,
    Math.min(0.75 * finest, longestSide(box) / fewestLines),
  );
}

/** The closed pockets of a solid, largest first. Those of meshes are exact. */
export async function pocketsOf(solid: Solid, pitch: number, monitor: Monitor): Promise<Piece[]> {
  const geometry = open(solid);
  if (isEmptyBox(geometry.box)) return [];
  if (isOfMeshes(solid)) {
    return largestFirst(
      cavitiesOf(await exactMesh(solid)).map(({ volume, point }) => ({ volume, point })),
    );
  }
  const spans = (segment: Float64Array) => complementOf(geometry.spans(segment));
  const isUncrossed = (segment: Float64Array) => {
    let crossings = 0;
    geometry.crossings(segment, 0, 1, () => void crossings++);
    return crossings === 0;
  };
  const runs = new Runs({ box: geometry.box, spans, isUncrossed }, pitch, monitor, SLANT);
  // The first line runs outside the solid.
  return largestFirst(
    runs.pieces.filter(({ volume, point }, piece) =>
      piece > 0 && volume > LEAST_CUBES * pitch ** 3 && !seesOutside(geometry, runs, point)
    ),
  );
}

const largestFirst = (pieces: Piece[]) => pieces.sort((a, b) => b.volume - a.volume);

/** Whether a ray from a point reaches the runs that lead outside, by a way between the lines. */
function seesOutside(geometry: Geometry, runs: Runs, from: Vector3): boolean {
  const { pitch, origin, columns, rows, slant } = runs, segment = new Float64Array(6);
  const isClear = (start: Vector3, step: Vector3) => {
    segment.set(start), segment.set(step, 3);
    return geometry.spans(segment)[0] ?? 1;
  };
  for (let ray = 0; ray < RAYS; ray++) {
    const way = normalize(subtract(evenPoint(ray), [0.5, 0.5, 0.5]));
    const step = addScaled([0, 0, 0], way, RAY_REACH * pitch);
    const end = addScaled(from, step, 0.8 * isClear(from, step)), height = end[2] - origin[2];
    const [i, j] = [0, 1].map((n) => Math.round((end[n] - origin[n] - slant[n] * height) / pitch));
    if (i < 0 || j < 0 || i >= columns || j >= rows || height < 0) return true;
    if (runs.pieceBetween(i + j * columns, height, height) !== 0) continue;
    if (isClear(end, subtract(runs.pointOf(i + j * columns, height), end)) === 1) return true;
  }
  return false;
}

/** Each shell that faces inwards, less the islands in it. */
function cavitiesOf(mesh: Mesh): (Piece & { box: Box; holds(point: Vector3): boolean })[] {
  const shells = shellsOf(mesh).map((shell) => ({ shell, volume: meshVolume(shell) }));
  const cavities = shells.filter(({ volume }) => volume < 0).sort((a, b) => b.volume - a.volume)
    .map(({ shell, volume }) => ({ index: meshIndex(reverseMesh(shell)), shell, volume: -volume }));
  for (const { shell, volume } of cavities.length > 0 ? shells : []) {
    const holder = volume > 0 &&
      cavities.find(({ index }) => index.contains(...pointAt(shell.positions, 0)));
    if (holder) holder.volume -= volume;
  }
  return cavities.map(({ shell, index, volume }) => {
    const box = meshBounds(shell), middle = perAxis((axis) => (box.low[axis] + box.high[axis]) / 2);
    const isIn = (point: Vector3) =>
      index.contains(...point) && !meshIndex(mesh).contains(...point);
    let point = middle;
    for (let n = 0; n < 1000 && !isIn(point); n++) point = evenPoint(n, box);
    return { volume, point: isIn(point) ? point : pointAt(shell.positions, 0), box, holds: isIn };
  });
}

/** The pieces of the void within a space, were that sealed at its surface. The largest come first. */
export function channelsOf(solid: Solid, space: Solid, pitch: number, monitor: Monitor): Piece[] {
  const material = open(solid), room = open(space);
  const spans = (segment: Float64Array) => {
    const inside = room.spans(segment);
    return inside.length > 0 ? combineSpans("difference", inside, material.spans(segment)) : inside;
  };
  const { pieces } = new Runs({ box: room.box, spans }, pitch, monitor, SLANT);
  return largestFirst(pieces.filter(({ volume }) => volume > LEAST_CUBES * pitch ** 3));
}

/** Whether a solid could have a closed pocket. It is quick, and spares most solids the search. */
function mayHavePockets(solid: Solid): boolean {
  switch (solid.kind) {
    case "struts":
      return hasStubbyStruts(solid.lattice);
    case "mesh":
      return shellsOf(solid.mesh).some((shell) => meshVolume(shell) < 0);
    case "sheet":
      return solid.maySeal;
    case "transform":
      return mayHavePockets(solid.of);
    case "intersection":
      return solid.of.some(mayHavePockets);
    case "implicit":
    case "union":
    case "difference":
      return true;
  }
}

/**
 * The tightest window, a triangle of struts, closes when their radius passes 0.29 of their length.
 * Given the nodes' degrees, the stubs that a trim leaves do not count.
 */
function hasStubbyStruts(lattice: Lattice, degrees?: Uint32Array): boolean {
  const { radii, ends, ballRadii } = lattice;
  let stubby = 0, all = 0;
  for (let strut = 0; strut < radii.length; strut++) {
    const length = strutLength(lattice, strut);
    const radius = Math.max(
      radii[strut],
      ballRadii[ends[2 * strut]] / 2,
      ballRadii[ends[2 * strut + 1]] / 2,
    );
    all += length;
    const isStub = degrees &&
      Math.min(degrees[ends[2 * strut]], degrees[ends[2 * strut + 1]]) === 1;
    if (radius > 0.24 * length && !isStub) stubby += length;
  }
  return stubby > 0.05 * all;
}

/**
 * Slender struts divide no space, so where they fill the cavities of a sealed skin, those are the
 * pockets. Points spread through each give the share of it that is void. Undefined for other solids.
 */
async function filledCavitiesOf(solid: Solid): Promise<Piece[] | undefined> {
  if (solid.kind !== "union") return undefined;
  const [skin, ...others] = solid.of.filter((each) =>
    each.kind !== "struts" || hasStubbyStruts(each.lattice, nodeDegrees(each.lattice))
  );
  if (skin?.kind !== "mesh" || others.length > 0 || !mayHavePockets(skin)) return undefined;
  const geometry = open(solid), pockets: Piece[] = [];
  const cavities = cavitiesOf(await exactMesh(skin));
  for (const { volume, holds, box } of cavities) {
    let inside = 0, empty = 0, point: Vector3 | undefined;
    for (
      let n = 0;
      n < MOST_TRIES * SAMPLES && inside < SAMPLES / Math.sqrt(cavities.length);
      n++
    ) {
      const sample = evenPoint(n, box);
      if (!holds(sample)) continue;
      inside++;
      if (!geometry.contains(...sample)) empty++, point ??= sample;
    }
    if (!point || inside < SAMPLES / Math.sqrt(cavities.length)) return undefined;
    pockets.push({ volume: volume * empty / inside, point });
  }
  return pockets.length > 0 ? largestFirst(pockets) : undefined;
}

/** Warns if a solid that is to be built would hold powder that cannot be poured out. */
export async function warnOfTrappedPowder(
  solid: Solid,
  name: string,
  monitor: Monitor,
): Promise<void> {
  if (!mayHavePockets(solid) || !isClosedSolid(solid)) return;
  const pockets = await filledCavitiesOf(solid) ?? await confirmedPockets(solid, monitor);
  if (pockets.length === 0) return;
  const volume = significant(pockets.reduce((sum, { volume }) => sum + volume, 0), 2);
  const place = describePoint(pockets[0].point.map((at) => Math.round(100 * at) / 100));
  monitor.warn(
    `${name} traps about ${volume} mm^3 of powder in ` +
      (pockets.length > 1
        ? `${pockets.length} closed pockets; the largest is`
        : "a closed pocket") +
      ` at ${place} mm`,
    "cut a drain into each; `pores(...).pockets` lists them",
  );
}

/** A coarse search clears most solids. What it finds may be a crevice, so the search of `pores` decides. */
async function confirmedPockets(solid: Solid, monitor: Monitor): Promise<Piece[]> {
  const coarse = resolutionFor(solid, FEWEST_LINES / 2), fine = resolutionFor(solid);
  const found = await pocketsOf(solid, coarse, monitor);
  return found.length > 0 && fine < coarse && !isOfMeshes(solid)
    ? pocketsOf(solid, fine, monitor)
    : found;
}

function isClosedSolid(solid: Solid): boolean {
  return leavesOf(solid).every(({ leaf }) => leaf.kind !== "mesh" || isWatertight(leaf.mesh));
}
