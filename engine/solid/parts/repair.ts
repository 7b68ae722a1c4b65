import { InputError } from "../../core/errors.ts";
import { concatenate, gather } from "../../core/arrays.ts";
import {
  boundsOf,
  describePoint,
  longestSide,
  norm,
  perAxis,
  subtract,
  type Vector3,
} from "../../core/vector.ts";
import { consoleMonitor, type Monitor } from "../../core/monitor.ts";
import { significant } from "../../core/numbers.ts";
import { Partition } from "../../core/partition.ts";
import { meshEdges, openSides, sideEnd } from "../../mesh/edges.ts";
import { type Mesh, meshBounds, triangleCount } from "../../mesh/mesh.ts";
import { orientMesh } from "./orient.ts";
import { type Mending, mendPieces } from "../../mesh/mend.ts";
import { closeSeams } from "../../mesh/seams.ts";
import type { Flaw } from "../../mesh/untangle.ts";
import { weldMesh } from "../../mesh/weld.ts";

/** A connected run of open edges. */
export interface MeshHole {
  /** The middle of the box round it. */
  readonly centre: Vector3;
  /** That box's diagonal. */
  readonly size: number;
}

/** Cracks up to this fraction of the part's size are rounding in the file, and go unmentioned. */
const ROUNDING = 2e-6;
/** The widest crack that is welded: a fraction of the part's size, and millimetres at most. */
const WIDEST_CRACK = { fraction: 0.005, most: 0.1 };
const HOLES_NAMED = 3;

/**
 * Makes a solid of triangles as a file has them, and says what that took:
 * 1. Weld vertices, then cracks, and stitch T-junctions.
 * 2. Close small holes, and drop repeated triangles, stray sheets and inner walls.
 * 3. Turn each shell to face out of the material.
 * Holes that are left are named with their place.
 *
 * @example
 * ```ts
 * import { boxMesh, meshVolume, repairMesh } from "@lat/lat";
 * const block = boxMesh({ low: [0, 0, 0], high: [4, 4, 2] });
 * console.log(meshVolume(repairMesh({ ...block, triangles: block.triangles.toReversed() })));
 * ```
 */
export function repairMesh(raw: Mesh, monitor: Monitor = consoleMonitor): Mesh {
  let mesh = weldMesh(raw), edges = meshEdges(mesh);
  const repairs: string[] = [], wasClosed = openSides(mesh, edges).length === 0;
  if (!wasClosed) {
    const size = longestSide(meshBounds(mesh)), { fraction, most } = WIDEST_CRACK;
    const seamed = closeSeams(mesh, ROUNDING * size, Math.min(fraction * size, most));
    if (seamed.crack) repairs.push(`welded cracks under ${significant(seamed.crack, 2)} mm`);
    if (seamed.stitches) repairs.push(`stitched ${counted(seamed.stitches, "T-junction")}`);
    mesh = seamed.mesh, edges = meshEdges(mesh);
  }
  if (triangleCount(mesh) === 0) throw new InputError("the mesh has no triangle with an area");
  const mended = mendPieces(mesh, edges), isSame = mended.mesh === mesh;
  repairs.push(...describeMending(mended));
  if (repairs.length > 0) monitor.warn(`repaired the mesh: ${repairs.join("; ")}`);
  const oriented = orientMesh(mended.mesh, isSame ? edges : undefined);
  const turned = Math.max(oriented.turned, mended.turned), count = triangleCount(oriented.mesh);
  if (turned > 0) monitor.warn(`turned ${turned} of ${count} triangles, which faced inwards`);
  if (!wasClosed || !isSame) warnOfHoles(meshHoles(oriented.mesh), monitor);
  return oriented.mesh;
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

function describeMending({ holes, sheets, walls, backs }: Mending): string[] {
  const describe = (verb: string, noun: string, flaws: readonly Flaw[]) => {
    if (flaws.length === 0) return [];
    const { area, at } = flaws.reduce((most, flaw) => flaw.area > most.area ? flaw : most);
    const size = `${flaws.length > 1 ? "the largest " : ""}${significant(area, 3)} mm^2`;
    return [`${verb} ${counted(flaws.length, noun)} (${size} at ${describePoint(at)})`];
  };
  return [
    ...describe("closed", "small hole", holes),
    ...describe("dropped", "stray sheet", sheets),
    ...describe("dropped", "inner wall", walls),
    ...backs > 0 ? [`dropped the backs of ${counted(backs, "two-sided triangle")}`] : [],
  ];
}

/** The open sides of a mesh, hole by hole. */
function rimsOf(mesh: Mesh): number[][] {
  const { positions, triangles } = mesh, open = openSides(mesh);
  const rims = new Partition(positions.length / 3);
  for (const side of open) rims.join(triangles[side], sideEnd(triangles, side));
  return [...Map.groupBy(open, (side) => rims.rootOf(triangles[side])).values()];
}

/** The holes of a mesh, largest first. */
function meshHoles(mesh: Mesh): MeshHole[] {
  const { positions, triangles } = mesh;
  return rimsOf(mesh).map((sides) => {
    const vertices = sides.flatMap((side) => [triangles[side], sideEnd(triangles, side)]);
    const { low, high } = boundsOf(gather(positions, vertices, 3));
    const centre = perAxis((axis) => (low[axis] + high[axis]) / 2);
    return { centre, size: norm(subtract(high, low)) };
  }).sort((a, b) => b.size - a.size);
}

/** The mesh with a fan of triangles over each hole. That is the missing face, if the hole is flat. */
export function withHolesCovered(mesh: Mesh): Mesh {
  const { positions, triangles } = mesh;
  const fans = rimsOf(mesh).flatMap((sides) =>
    sides.flatMap((side) => [sideEnd(triangles, side), triangles[side], triangles[sides[0]]])
  );
  return { positions, triangles: concatenate([triangles, Uint32Array.from(fans)]) };
}

function warnOfHoles(holes: readonly MeshHole[], monitor: Monitor): void {
  if (holes.length === 0) return;
  const places = holes.slice(0, HOLES_NAMED).map(({ centre, size }) =>
    `${significant(size, 3)} mm across at ${describePoint(centre)}`
  );
  if (holes.length > HOLES_NAMED) places.push(`and ${holes.length - HOLES_NAMED} smaller`);
  monitor.warn(
    `the mesh has ${holes.length === 1 ? "a hole" : `${holes.length} holes`}: ${places.join(", ")}`,
    "its volume is only approximate, and slicing closes only gaps under 1% of a section",
  );
}
