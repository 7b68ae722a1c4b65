import { withDefaults } from "../core/settings.ts";
import { InputError } from "../core/errors.ts";
import { checkLimit } from "../core/limits.ts";
import { consoleMonitor, type Monitor } from "../core/monitor.ts";
import { significant } from "../core/numbers.ts";
import { loadPolygons } from "../region/polygons.ts";
import { type Region, regionArea, regionPerimeter } from "../region/region.ts";
import { solidPart } from "../solid/parts/booleans.ts";
import { joinMeshes } from "../mesh/join.ts";
import { meshIndex } from "../mesh/mesh-index.ts";
import { areaVector, type Mesh, meshBounds, meshVolume, triangleCount } from "../mesh/mesh.ts";
import { repeatedVolume } from "../solid/parts/overlap.ts";
import { floatStep, roundToFloats } from "../solid/union/floats.ts";
import { describePoint, pointAt } from "../core/vector.ts";
import { blockMesh, footprintsUnder } from "./blocks.ts";
import type { Landing } from "./landings.ts";
import { lateStartsOf } from "./late-starts.ts";
import { type LowPlace, lowPlacesOf } from "./low-places.ts";
import { landingsOfPlace, type Standing } from "./low-supports.ts";
import { overhangPoints } from "./low-features.ts";
import {
  faceCentroid,
  findOverhang,
  isOnPlate,
  type Overhang,
  patchesOf,
  trueArea,
} from "./overhang.ts";
import {
  checkSupportSettings,
  DEFAULT_SUPPORTS,
  type SupportOptions,
  type SupportSettings,
} from "./settings.ts";
import { ribWalls, wallsOf } from "./walls.ts";

/** The support between one piece of an overhang and one surface below it. */
export interface SupportBlock {
  /** Whether it holds an area, a low edge or a low point. */
  readonly shape: "area" | "line" | "point";
  /** Whether it lands on the part, and not on the plate. */
  readonly isOnPart: boolean;
  /** Its outline from above. */
  readonly footprint: Region;
  /** The closed solid that it takes up. */
  readonly solid: Mesh;
  /** What is built: the solid, or open walls of no thickness within it. */
  readonly mesh: Mesh;
}

/** The supports of a part. */
export interface Supports {
  /** What they hold up. */
  readonly overhang: Overhang;
  /** Tells it from the other kinds. */
  readonly kind: SupportSettings["kind"];
  /** Each joins one patch to one surface below it. */
  readonly blocks: readonly SupportBlock[];
  /** The meshes of all blocks. */
  readonly mesh: Mesh;
}

/** A surface that wraps less than this fraction of the volume twice only touches itself. */
const NOTABLE_OVERLAP = 1e-4;

/**
 * Puts supports under the overhangs and low places of a closed part, down to the part or the plate.
 *
 * @example
 * ```ts
 * import { createSupports, sphereMesh } from "@lat/lat";
 * const ball = sphereMesh(3, [0, 0, 4], 24);
 * console.log((await createSupports(ball, { plate: 0 })).blocks.length);
 * ```
 */
export async function createSupports(given: Mesh, options: SupportOptions = {}): Promise<Supports> {
  const settings = withDefaults<SupportSettings & SupportOptions>(DEFAULT_SUPPORTS, options);
  const { kind, penetration, where, monitor = consoleMonitor } = settings;
  checkSupportSettings(settings);
  const part = await withoutBuriedFaces(given);
  const overhang = findOverhang(part, options), { plate } = overhang;
  const patches = patchesOf(part, overhang.faces.filter((face) => needsSupport(overhang, face)))
    .filter((faces) => trueArea(part, faces) >= settings.minArea);
  const walls = { ...settings, plate, truss: kind === "truss" ? settings.truss : undefined };
  const polygons = await loadPolygons(), blocks: SupportBlock[] = [];
  const standing: Standing[] = [];
  let isAnySelected = false, triangles = 0;
  const add = async (
    shape: SupportBlock["shape"],
    landing: Landing,
    wallsIn: () => Promise<Mesh>,
  ) => {
    const solid = await blockMesh(landing, plate, penetration);
    if (triangleCount(solid) === 0) return;
    triangles += guessTriangles(landing.region, solid, settings);
    checkLimit("support_triangles", triangles, "triangles in the supports");
    const mesh = kind === "block" ? solid : await wallsIn();
    blocks.push({ shape, isOnPart: !!landing.floor, footprint: landing.region, solid, mesh });
    standing.push({ landing, mesh });
  };
  for (const [patch, faces] of patches.entries()) {
    monitor.progress("supports", patch, patches.length);
    const footprints = footprintsUnder(part, faces, settings, polygons);
    isAnySelected ||= footprints !== "unselected";
    if (footprints === "narrow") {
      const place = describePoint(faceCentroid(part, faces[0]));
      monitor.warn(`the overhang at ${place} mm is too narrow to support`);
    }
    if (typeof footprints === "string") continue;
    for (const footprint of footprints) {
      await add("area", footprint, () => wallsOf(footprint, walls, polygons));
    }
  }
  const hold = async (places: readonly LowPlace[]) => {
    for (const place of places) {
      for (const { landing, ribs } of landingsOfPlace(part, place, standing, settings, polygons)) {
        isAnySelected = true;
        await add(place.shape, landing, () => ribWalls(ribs, landing, walls));
      }
    }
  };
  if (settings.lowPoints !== false) {
    await hold(lowPlacesOf(part, plate));
    await hold(await lateStartsOf(part, plate, joinMeshes(blocks.map(({ mesh }) => mesh))));
  }
  monitor.progress("supports", patches.length, patches.length);
  if (where && patches.length > 0 && !isAnySelected) {
    throw new InputError("the selector is true on no overhang that needs support", {
      parameter: "where",
    });
  }
  const supports = { overhang, kind, blocks, mesh: joinMeshes(blocks.map(({ mesh }) => mesh)) };
  warnOfLoosePoints(supports, settings, monitor);
  return supports;
}

/** The mesh to write. Solid blocks keep their joins and normals as 32-bit floats. */
export function meshForFiles({ kind, mesh }: Supports): Mesh {
  if (kind !== "block") return mesh;
  const copy = { positions: mesh.positions.slice(), triangles: mesh.triangles.slice() };
  return roundToFloats(copy, floatStep(meshBounds(mesh)));
}

/** A face that is buried in the part would get supports inside it. */
async function withoutBuriedFaces(given: Mesh): Promise<Mesh> {
  const part = await solidPart(given, "supporting", "of");
  if (await repeatedVolume(part) <= NOTABLE_OVERLAP * meshVolume(part)) return part;
  throw new InputError(
    "the part's surface passes through itself, so some of its faces lie inside it",
    {
      parameter: "of",
      hint: "mend it in a CAD or mesh program",
    },
  );
}

/** Smoothing can count an upright face as an overhang, but nothing fits under it. */
function needsSupport(overhang: Overhang, face: number): boolean {
  return !isOnPlate(overhang, face) && areaVector(overhang.part, face)[2] < 0;
}

/** Four for each tooth and six for each hole, over walls of the block's full height. */
function guessTriangles(footprint: Region, solid: Mesh, settings: SupportSettings): number {
  const { kind, spacing: [x, y], teeth, truss } = settings, { low, high } = meshBounds(solid);
  if (kind === "block") return triangleCount(solid);
  const length = regionArea(footprint) * (1 / x + 1 / y) + regionPerimeter(footprint);
  const holes = kind === "truss" ? 2 * (high[2] - low[2]) / (x * x * Math.tan(truss.angle)) : 0;
  return length * (4 / (teeth.base + teeth.gap) + 6 * holes);
}

/** A low point that neither the plate nor a support holds would start in loose powder. */
function warnOfLoosePoints(
  { overhang: { part, plate }, blocks }: Supports,
  { gap, spacing, where }: SupportSettings & SupportOptions,
  monitor: Monitor,
): void {
  const { bounds, tolerance } = meshIndex(part), reach = gap + Math.max(...spacing);
  if (bounds.low[2] > plate + tolerance && blocks.every(({ isOnPart }) => isOnPart)) {
    const height = significant(bounds.low[2] - plate, 6);
    return monitor.warn(
      `the part is ${height} mm above the plate, and no support joins them`,
      "turn the part, raise `angle` or lower `min_area`",
    );
  }
  if (where) return;
  const solids = meshIndex(joinMeshes(blocks.map(({ solid }) => solid)));
  const loose = [...overhangPoints(part, tolerance)].filter((vertex) => !isResting(part, vertex))
    .map((vertex) => pointAt(part.positions, vertex))
    .filter(([x, y, z]) => z > plate + tolerance && solids.distance(x, y, z, reach) >= reach);
  if (loose.length === 0) return;
  monitor.warn(
    `no support is within ${reach} mm of ${loose.length} of the part's low points, ` +
      `the first at ${describePoint(loose[0])} mm`,
    "each would start in loose powder: turn the part, raise `angle` or lower `min_area`",
  );
}

/** Whether a vertex lies on a face of another shell that looks up. */
function isResting(part: Mesh, vertex: number): boolean {
  const index = meshIndex(part),
    line = Float64Array.of(...pointAt(part.positions, vertex), 0, 0, 1);
  let isResting = false;
  index.crossings(line, -index.tolerance, index.tolerance, (_, face) => {
    isResting ||= areaVector(part, face)[2] > 0 &&
      !part.triangles.subarray(3 * face, 3 * face + 3).includes(vertex);
  });
  return isResting;
}
