import { InputError } from "../core/errors.ts";
import { indicesWhere, tabulate } from "../core/arrays.ts";
import { significant, toDegrees } from "../core/numbers.ts";
import { Partition } from "../core/partition.ts";
import { meshEdges } from "../mesh/edges.ts";
import { meshIndex } from "../mesh/mesh-index.ts";
import { areaVector, type Mesh, meshBounds, triangleCount } from "../mesh/mesh.ts";
import { norm, perAxis, type Vector3 } from "../core/vector.ts";

/** Settings of `findOverhang`. */
export interface OverhangOptions {
  /** Faces whose normals are nearer than this to straight down overhang. Default 45 degrees. */
  readonly angle?: number;
  /** Average each face's angle with those of the faces across its edges. */
  readonly smooth?: boolean;
  /** The height of the plate. If left out, 0, or the part's lowest point if that is lower. */
  readonly plate?: number;
}

/** The faces of a part that look down too squarely to be built on powder. */
export interface Overhang {
  /** The mesh whose faces these are. */
  readonly part: Mesh;
  /** A face overhangs if its normal is less than this from straight down. */
  readonly angle: number;
  /** The z of the plate. */
  readonly plate: number;
  /** For each of the part's faces, the angle from its normal to straight down. */
  readonly angles: Float64Array;
  /** The faces that overhang, ascending. Those that lie on the plate are among them. */
  readonly faces: Uint32Array;
}

/** The angle below which a face overhangs, unless told. */
export const OVERHANG_ANGLE = Math.PI / 4;
/** A face drawn at the limit must not pass it through the rounding of an STL file. */
export const ANGLE_ROUNDING = 1e-5;

/**
 * Finds the faces that overhang.
 *
 * @example
 * ```ts
 * import { findOverhang, sphereMesh } from "@lat/lat";
 * const ball = sphereMesh(3, [0, 0, 4], 24);
 * console.log(findOverhang(ball, { angle: Math.PI / 4 }).faces.length);
 * ```
 */
export function findOverhang(part: Mesh, options: OverhangOptions = {}): Overhang {
  const { angle = OVERHANG_ANGLE, smooth = false } = options;
  checkOverhangInput(part, angle);
  const own = tabulate(triangleCount(part), (face) => {
    const [x, y, z] = areaVector(part, face);
    return x || y || z ? Math.atan2(Math.hypot(x, y), -z) : Math.PI / 2;
  });
  const angles = smooth ? averaged(own, faceNeighbours(part)) : own;
  const faces = indicesWhere(angles.length, (face) => angles[face] < angle - ANGLE_ROUNDING);
  return { part, angle, plate: plateUnder(part, options.plate), angles, faces };
}

/** Refuses an empty part, and a limit that would count upright faces or none. */
export function checkOverhangInput(part: Mesh, angle: number): void {
  if (triangleCount(part) === 0) throw new InputError("the part is empty", { parameter: "of" });
  if (angle > 0 && angle <= Math.PI / 2) return;
  const degrees = significant(toDegrees(angle), 6);
  throw new InputError(
    `an overhang angle must be above 0 and at most 90 deg, but this is ${degrees} deg`,
    { parameter: "angle" },
  );
}

function plateUnder(part: Mesh, plate: number | undefined): number {
  const lowest = meshBounds(part).low[2];
  if (plate === undefined || plate <= lowest + meshIndex(part).tolerance) {
    return Math.min(plate ?? 0, lowest);
  }
  throw new InputError(
    `the part reaches down to z = ${significant(lowest, 6)} mm, ` +
      `below the plate at ${plate} mm`,
    { parameter: "plate", hint: "raise it with `drop` or `translate`" },
  );
}

function averaged(angles: Float64Array, neighbours: Int32Array): Float64Array {
  return angles.map((own, face) => {
    const others = neighbours.subarray(3 * face, 3 * face + 3).filter((other) => other >= 0);
    return others.reduce((sum, other) => sum + angles[other], own) / (others.length + 1);
  });
}

const neighbourLists = new WeakMap<Mesh, Int32Array>();

/** The face across each side of each face; -1 where there is not exactly one. */
export function faceNeighbours(mesh: Mesh): Int32Array {
  const known = neighbourLists.get(mesh);
  if (known) return known;
  const { sides, starts } = meshEdges(mesh), neighbours = new Int32Array(sides.length).fill(-1);
  for (let edge = 0; edge + 1 < starts.length; edge++) {
    if (starts[edge + 1] - starts[edge] !== 2) continue;
    const a = sides[starts[edge]], b = sides[starts[edge] + 1];
    neighbours[a] = Math.floor(b / 3);
    neighbours[b] = Math.floor(a / 3);
  }
  neighbourLists.set(mesh, neighbours);
  return neighbours;
}

/** Some faces of a mesh, in groups that are joined by edges, the largest in area first. */
export function patchesOf(mesh: Mesh, faces: Uint32Array): Uint32Array[] {
  const neighbours = faceNeighbours(mesh), groups = new Partition(triangleCount(mesh));
  const chosen = new Set(faces);
  for (const face of faces) {
    for (const other of neighbours.subarray(3 * face, 3 * face + 3)) {
      if (chosen.has(other)) groups.join(face, other);
    }
  }
  return [...Map.groupBy(faces, (face) => groups.rootOf(face)).values()]
    .map((patch) => ({ patch: Uint32Array.from(patch), area: trueArea(mesh, patch) }))
    .sort((a, b) => b.area - a.area)
    .map(({ patch }) => patch);
}

/** The mean of a face's corners. */
export function faceCentroid({ positions, triangles }: Mesh, face: number): Vector3 {
  const a = 3 * triangles[3 * face], b = 3 * triangles[3 * face + 1];
  const c = 3 * triangles[3 * face + 2];
  return perAxis((axis) => (positions[a + axis] + positions[b + axis] + positions[c + axis]) / 3);
}

/** Whether a face lies flat on the plate, which then holds it. */
export function isOnPlate({ part, plate }: Overhang, face: number): boolean {
  return faceCentroid(part, face)[2] - plate <= meshIndex(part).tolerance;
}

/** The area of some faces. */
export function trueArea(mesh: Mesh, faces: Iterable<number>): number {
  let sum = 0;
  for (const face of faces) sum += norm(areaVector(mesh, face));
  return sum;
}

/** The area of some faces seen from below, each times its weight. */
export function projectedArea(
  mesh: Mesh,
  faces: Iterable<number>,
  weight: (face: number) => number = () => 1,
): number {
  let sum = 0;
  for (const face of faces) sum += Math.abs(areaVector(mesh, face)[2]) * weight(face);
  return sum;
}

/** The sum of each face's projected area times the height of its centroid above the plate. */
export function supportMoment({ part, plate, faces }: Overhang): number {
  return projectedArea(part, faces, (face) => faceCentroid(part, face)[2] - plate);
}

/**
 * The sum of each face's projected area times the drop from its centroid to the part or plate.
 *
 * @example
 * ```ts
 * import { findOverhang, projectionCost, sphereMesh } from "@lat/lat";
 * const ball = sphereMesh(3, [0, 0, 4], 24);
 * console.log(projectionCost(findOverhang(ball, { plate: 0 })));
 * ```
 */
export function projectionCost({ part, plate, faces }: Overhang): number {
  return projectedArea(part, faces, (face) => {
    const centroid = faceCentroid(part, face);
    return dropFrom(part, centroid, [0, 0, -1], centroid[2] - plate);
  });
}

/** How far a point of the surface can fall along `down` before it meets the part, up to `most`. */
export function dropFrom(part: Mesh, point: Vector3, down: Vector3, most: number): number {
  const index = meshIndex(part);
  return index.cast(point, down, 10 * index.tolerance, most)?.distance ?? most;
}
