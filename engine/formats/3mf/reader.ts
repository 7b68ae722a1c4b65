import { type Affine, affineDeterminant } from "../../core/affine.ts";
import { InputError } from "../../core/errors.ts";
import { concatenate, gather, indicesWhere } from "../../core/arrays.ts";
import { type Lattice, nodeCount, strutCount } from "../../lattice/lattice.ts";
import { takeStruts } from "../../lattice/subset.ts";
import { transformLattice } from "../../lattice/transform.ts";
import { transformMesh } from "../../mesh/transform.ts";
import { CAPS, type Cones, conesSolid } from "../../solid/cones.ts";
import { repairMesh } from "../../solid/parts/repair.ts";
import { combineSolids, meshSolid, type Solid, strutsSolid } from "../../solid/solid.ts";
import { transformSolid } from "../../solid/transform.ts";
import { consoleMonitor, type Monitor } from "../../core/monitor.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { trimLattice } from "../../solid/trim.ts";
import { dot, norm, pointAt, subtract } from "../../core/vector.ts";
import { hasSurface, meshOf, printedOf } from "./parts.ts";
import { type Placement, placementsOf } from "./package.ts";

/** Settings of `read3mfLattice`. */
export interface Lattice3mfOptions {
  /** Takes the nearest round-ended struts, with a warning, for beams that would be refused. */
  readonly approximate?: boolean;
  /** Hears what was approximated or left out. */
  readonly monitor?: Monitor;
}

/** What 3MF beams can be and struts cannot, with what is read instead. */
const INEXACT = {
  "tapered beams": "each is a strut of the same volume",
  "flat beam ends (cap `butt`)": "they are round",
  "a clipping mesh": "struts are cut where their axes meet it, and end round",
  "beams stretched unevenly by a transform": "their radii take the mean scale",
} as const;

type Feature = keyof typeof INEXACT;

/** Radii and scales this close, relatively, differ only by the digits that a file keeps. */
const ROUNDING = 1e-4;

/** The beams and balls that a 3MF file builds, in millimetres, not cleaned. */
export async function read3mfLattice(
  bytes: Uint8Array,
  { approximate = false, monitor = consoleMonitor }: Lattice3mfOptions = {},
): Promise<Lattice> {
  const placed = printedBeams(await placementsOf(bytes), monitor);
  const features = new Set(placed.flatMap(inexactFeatures));
  if (features.size > 0 && !approximate) {
    throw new InputError(`the file has ${[...features].join(" and ")}, which struts cannot match`, {
      hint: "`read3mfBeams` reads them as a solid, and `approximate: true` as the nearest struts",
    });
  }
  for (const feature of features) monitor.warn(`the file has ${feature}: ${INEXACT[feature]}`);
  const lattice = sideBySide(placed.map((each) => latticeOf(each, true, monitor)));
  if (strutCount(lattice) > 0) return lattice;
  throw new InputError("the 3MF file builds no beams: its clipping mesh leaves none");
}

/**
 * The beams and balls that a 3MF file builds, exactly. They are one leaf of struts if a lattice can
 * hold them, and any other solid if they taper, end flat, are clipped or are stretched unevenly.
 *
 * @example
 * ```ts
 * import * as lat from "@lat/lat";
 * const core = await lat.toEngine(lat.lattice(lat.cells.bcc, { size: 4, count: 2, diameter: 0.5 }));
 * const bytes = await lat.collectChunks(lat.write3mf({ lattice: core, meshes: [] }));
 * console.log(lat.solidBounds(await lat.read3mfBeams(bytes)));
 * ```
 */
export async function read3mfBeams(
  bytes: Uint8Array,
  monitor: Monitor = consoleMonitor,
): Promise<Solid> {
  return beamsOfPlacements(await placementsOf(bytes), monitor);
}

/** As `read3mfBeams`, for a package that is open. */
export function beamsOfPlacements(placements: readonly Placement[], monitor: Monitor): Solid {
  const placed = printedBeams(placements, monitor);
  const plain = placed.filter((each) => inexactFeatures(each).length === 0);
  const others = placed.filter((each) => inexactFeatures(each).length > 0);
  const lattices = plain.map((each) => latticeOf(each, false, monitor));
  return combineSolids("union", [
    ...lattices.length > 0 ? [strutsSolid(sideBySide(lattices))] : [],
    ...others.map((each) => exactSolid(each, monitor)),
  ]);
}

function printedBeams(placements: readonly Placement[], monitor: Monitor): Placement[] {
  const placed = printedOf(placements.filter(({ object }) => object.beams?.ends.length), monitor)
    .filter((each) => conesOf(each).ends.length > 0);
  const hint = placements.some(hasSurface) ? "`read_part` reads its triangles" : undefined;
  if (placed.length === 0) throw new InputError("the 3MF file builds no beams", { hint });
  if (hint) monitor.warn("the file's triangles are left out of the lattice", hint);
  const flat = placed.find(({ map }) => meanScale(map) === 0);
  if (flat) throw new InputError(`a transform flattens object ${flat.object.id}`);
  return placed;
}

function exactSolid(placement: Placement, monitor: Monitor): Solid {
  const { object, map } = placement, { clipping } = object.beams!;
  const whole = inexactFeatures(placement).every((feature) => feature === "a clipping mesh")
    ? strutsSolid(latticeOf(placement, false, monitor))
    : transformSolid(conesSolid(conesOf(placement)), map);
  const solid = whole.kind === "transform" && isIdentity(map) ? whole.of : whole;
  if (!clipping) return solid;
  const boundary = meshSolid(transformMesh(clippingMesh(placement, monitor), map));
  return combineSolids(clipping.keep === "inside" ? "intersection" : "difference", [
    solid,
    boundary,
  ]);
}

function isIdentity({ rows, shift }: Affine): boolean {
  return rows.every((row, i) => shift[i] === 0 && row.every((entry, j) => entry === +(i === j)));
}

function clippingMesh({ object, model }: Placement, monitor: Monitor): Mesh {
  const { id } = object.beams!.clipping!, boundary = model.objects.get(id);
  if (boundary?.triangles.length) return repairMesh(meshOf(boundary), monitor);
  throw new InputError(`the clipping mesh, object ${id}, is not defined or has no triangles`);
}

function meanScale(map: Affine): number {
  return Math.cbrt(Math.abs(affineDeterminant(map)));
}

function inexactFeatures({ object, map }: Placement): Feature[] {
  const { radii, caps, clipping } = object.beams!, squared = meanScale(map) ** 2;
  const found: Record<Feature, boolean> = {
    "tapered beams": radii.some((radius, end) =>
      Math.abs(radius - radii[end ^ 1]) > ROUNDING * radius
    ),
    "flat beam ends (cap `butt`)": caps.includes(CAPS.indexOf("butt")),
    "a clipping mesh": clipping !== undefined,
    "beams stretched unevenly by a transform": map.rows.some((a, i) =>
      map.rows.some((b, j) => Math.abs(dot(a, b) - (i === j ? squared : 0)) > ROUNDING * squared)
    ),
  };
  return (Object.keys(found) as Feature[]).filter((feature) => found[feature]);
}

/** The nearest struts, on the plate. */
function latticeOf(placement: Placement, isClipped: boolean, monitor: Monitor): Lattice {
  const { object, map } = placement, { clipping } = object.beams!, scale = meanScale(map);
  const { positions, ends, radii: atEnds, ballRadii } = conesOf(placement);
  const radii = new Float64Array(ends.length / 2).map((_, beam) => {
    const a = atEnds[2 * beam], b = atEnds[2 * beam + 1];
    return a === b ? a : Math.sqrt((a * a + a * b + b * b) / 3);
  });
  const all = indicesWhere(radii.length, () => true);
  let lattice = takeStruts({ positions, ends, radii, ballRadii }, all);
  if (clipping && isClipped) {
    const outside = clipping.keep === "outside";
    lattice = trimLattice(lattice, meshSolid(clippingMesh(placement, monitor)), {
      outside,
      monitor,
    });
  }
  return {
    ...transformLattice(lattice, map),
    radii: lattice.radii.map((radius) => scale * radius),
    ballRadii: lattice.ballRadii.map((radius) => scale * radius),
  };
}

/** An object's beams in its own coordinates, without those that are too short to count. */
function conesOf({ object }: Placement): Cones {
  const beams = object.beams!, positions = Float64Array.from(object.positions);
  const ballRadii = new Float64Array(positions.length / 3);
  if (beams.ballMode === "all") ballRadii.fill(beams.ballRadius);
  if (beams.ballMode !== "none") beams.balls.forEach((radius, node) => ballRadii[node] = radius);
  const endAt = (end: number) => pointAt(positions, beams.ends[end]);
  const kept = indicesWhere(beams.ends.length / 2, (beam) => {
    const length = norm(subtract(endAt(2 * beam), endAt(2 * beam + 1)));
    return length > 0 && length >= beams.minLength;
  });
  return {
    positions,
    ends: gather(Uint32Array.from(beams.ends), kept, 2),
    radii: gather(Float64Array.from(beams.radii), kept, 2),
    caps: gather(Uint8Array.from(beams.caps), kept, 2),
    ballRadii,
  };
}

function sideBySide(parts: readonly Lattice[]): Lattice {
  let nodes = 0;
  return {
    positions: concatenate(parts.map(({ positions }) => positions)),
    ends: concatenate(parts.map((part) => {
      const first = nodes;
      nodes += nodeCount(part);
      return part.ends.map((node) => first + node);
    })),
    radii: concatenate(parts.map(({ radii }) => radii)),
    ballRadii: concatenate(parts.map(({ ballRadii }) => ballRadii)),
  };
}
