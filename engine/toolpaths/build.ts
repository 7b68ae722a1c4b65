import { InputError } from "../core/errors.ts";
import { checkLimit } from "../core/limits.ts";
import { significant } from "../core/numbers.ts";
import { checkTolerance, CHORD_TOLERANCE } from "../region/polygons.ts";
import { solidBounds } from "../solid/geometry/open.ts";
import type { Solid } from "../solid/solid.ts";
import { type Mesh, meshBounds } from "../mesh/mesh.ts";
import { addScaled, boundsOf, type Box, type Vector3 } from "../core/vector.ts";
import type { Layer, Pass } from "./layer.ts";
import type { Machine } from "./machine.ts";
import { passesOf, type Recipe } from "./recipe.ts";
import { requireSetting } from "../core/settings.ts";
import type { Style } from "./style.ts";

/** A solid and how to scan it. */
export interface SolidItem {
  /** Tells it from the other kinds. */
  readonly kind: "solid";
  /** What files and tables call it. */
  readonly name: string;
  /** What is built. */
  readonly solid: Solid;
  /** How it is scanned. */
  readonly recipe: Recipe;
  /** For solid supports, the solids that they hold, which they may overlap without a warning. */
  readonly holds?: readonly Solid[];
}

/** Walls of no thickness, such as supports: an open mesh, scanned as single tracks. */
export interface WallsItem {
  /** Tells it from the other kinds. */
  readonly kind: "walls";
  /** What files and tables call it. */
  readonly name: string;
  /** The walls' triangles. */
  readonly mesh: Mesh;
  /** The laser's settings for every track. */
  readonly style: Style;
  /** Shorter segments are joined, and shorter tracks dropped. Default 0. */
  readonly minLength?: number;
}

/** What a build can hold. */
export type BuildItem = SolidItem | WallsItem;

/** An item at its place in a build. */
export interface BuildPart {
  /** What is built there. */
  readonly item: BuildItem;
  /** From the item's own coordinates to the build's. */
  readonly offset: Vector3;
  /** Round its material, in the build's coordinates. */
  readonly bounds: Box;
  /** Of its own layers: a whole multiple of the build's. */
  readonly thickness: number;
  /** The chord tolerance of its curves. */
  readonly tolerance: number;
}

/** What every build has. */
export interface Layered {
  /** The number of layers. */
  readonly layerCount: number;
  /** The name of each part. */
  readonly partNames: readonly string[];
  /** What the groups of every layer refer to by index. */
  readonly passes: readonly Pass[];
  /** Its lowest point is the plate, from which the heights of layers are counted. */
  readonly bounds: Box;
  /** The wait after each layer, in seconds. */
  readonly recoat: number;
  /** What shares out and orders its layers. Its delays are in the styles of the passes. */
  readonly machine?: Machine;
}

/** A description of a build. It holds no paths: layers are computed when they are asked for. */
export interface PlannedBuild extends Layered {
  /** Tells it from the other kinds. */
  readonly kind: "planned";
  /** In the order that they are scanned. */
  readonly parts: readonly BuildPart[];
  /** Of a layer. */
  readonly thickness: number;
  /** On a machine, the wait that it had before. */
  readonly ownRecoat?: number;
}

/** The layers of a machine file. */
export interface RecordedBuild extends Layered {
  /** Tells it from the other kinds. */
  readonly kind: "recorded";
  /** From the bottom up. */
  readonly layers: readonly Layer[];
  /** Whether its laser settings came from its file, or were given to be written to one. */
  readonly statesSettings?: boolean;
  /** As a recipe's. Default 2 mm. */
  readonly maxOverhang?: number;
  /** On a machine, what it was before. Moves and new styles start from that. */
  readonly unshared?: RecordedBuild;
}

/** Layers of laser paths. */
export type Build = PlannedBuild | RecordedBuild;

/** Settings of `createBuild`. */
export interface BuildOptions {
  /** The wait after each layer, in seconds. Default 0. */
  readonly recoat?: number;
  /** How far a chord may lie from a curve. Default 0.002. */
  readonly tolerance?: number;
  /** The height of the plate, if it lies below every item. */
  readonly plate?: number;
}

/** Describes a build. Layer n is cut n + 0.5 thicknesses above the plate or the lowest point. */
export function createBuild(
  items: readonly BuildItem[],
  thickness: number,
  { recoat = 0, tolerance = CHORD_TOLERANCE, plate = Infinity }: BuildOptions = {},
): PlannedBuild {
  requireSetting(thickness > 0, "layer", "above 0", thickness, "mm");
  checkTolerance(tolerance);
  const parts = items.map((item): BuildPart => {
    const bounds = item.kind === "solid" ? solidBounds(item.solid) : meshBounds(item.mesh);
    if (bounds.low[2] <= bounds.high[2]) {
      return { item, offset: [0, 0, 0], bounds, thickness, tolerance };
    }
    throw new InputError(`${item.name} is empty, so there is nothing to build`, {
      parameter: "of",
    });
  });
  const isRaised = parts.every(({ bounds }) => bounds.low[2] > plate);
  return buildOfParts(parts.map((part) => isRaised ? reachingDown(part, plate) : part), recoat);
}

/** Plates place a part by its bounds, so bounds that reach the plate keep it at its height. */
function reachingDown(part: BuildPart, plate: number): BuildPart {
  const { low: [x, y], high } = part.bounds;
  return { ...part, bounds: { low: [x, y, plate], high } };
}

/** Merges parts by layer. */
export function buildOfParts(parts: readonly BuildPart[], recoat: number): PlannedBuild {
  requireSetting(recoat >= 0, "recoat", "at least 0", recoat, "s");
  if (parts.length === 0) throw new InputError("a build needs at least one part");
  parts = withDistinctNames(parts);
  const bounds = boundsOf(parts.flatMap(({ bounds }) => [...bounds.low, ...bounds.high]));
  const thickness = parts.reduce((least, part) => Math.min(least, part.thickness), Infinity);
  let layerCount = 0, vectorCount = 0;
  for (const part of parts) {
    const [first, end] = layerRange(part, bounds.low[2]);
    checkPart(part, end - first, thickness);
    layerCount = Math.max(layerCount, end * Math.round(part.thickness / thickness));
    vectorCount += (end - first) * guessVectors(part);
  }
  checkLimit("layers", layerCount, "layers");
  checkLimit("vectors", vectorCount, "hatch vectors");
  const partNames = parts.map(({ item }) => item.name);
  const passes = parts.flatMap(({ item }, part): Pass[] =>
    item.kind === "solid"
      ? passesOf(item.recipe, part)
      : [{ part, role: "wall", style: item.style }]
  );
  return { kind: "planned", parts, thickness, layerCount, partNames, passes, bounds, recoat };
}

/** The first of a part's own layers and the one after its last, with the plate at `base`. */
export function layerRange({ bounds, thickness }: BuildPart, base: number): [number, number] {
  const layersBelow = (z: number) => Math.max(0, Math.ceil((z - base) / thickness - 0.5 - 1e-9));
  return [layersBelow(bounds.low[2]), layersBelow(bounds.high[2])];
}

/** The height of the last layer's top above the plate. */
export function topOf(build: Build): number {
  if (build.kind === "planned") return build.layerCount * build.thickness;
  return build.layers.at(-1)?.z ?? 0;
}

/**
 * The wait after a layer. A file's empty first layer that only says where the build starts is given
 * no powder, and nor is a layer that another follows at the same height.
 */
export function recoatAfter(build: Build, index: number): number {
  if (build.kind === "planned") return build.recoat;
  const { z } = build.layers[index], isShared = build.layers[index + 1]?.z === z;
  return isShared || index === 0 && hasZeroLayer(build) ? 0 : build.recoat;
}

/** Whether the first layer is empty, and does not lie one thickness above the plate. */
export function hasZeroLayer({ layers: [first, second] }: RecordedBuild): boolean {
  return first.kinds.length === 0 && !(first.z > 0 && Math.abs(second?.z - 2 * first.z) < 1e-5);
}

/** The middle one of the steps between ascending heights, if they have any. */
export function usualStep(heights: readonly number[]): number | undefined {
  const steps = heights.slice(1).map((z, at) => z - heights[at]).filter((step) => step > 0);
  return steps.sort((a, b) => a - b)[steps.length - 1 >> 1];
}

/** A part somewhere else. */
export function movedPart(part: BuildPart, by: Vector3): BuildPart {
  const bounds = { low: addScaled(part.bounds.low, by), high: addScaled(part.bounds.high, by) };
  return { ...part, offset: addScaled(part.offset, by), bounds };
}

/** Parts that share a name get their numbers after it. */
function withDistinctNames(parts: readonly BuildPart[]): BuildPart[] {
  const namesakes = Map.groupBy(parts, ({ item }) => item.name);
  return parts.map((part, at) =>
    namesakes.get(part.item.name)?.length === 1
      ? part
      : { ...part, item: { ...part.item, name: `${part.item.name} ${at + 1}` } }
  );
}

function checkPart({ item, bounds, thickness }: BuildPart, layers: number, thinnest: number): void {
  const mm = (length: number) => `${significant(length, 6)} mm`;
  if (layers === 0) {
    const height = mm(bounds.high[2] - bounds.low[2]);
    throw new InputError(
      `${item.name} is ${height} high, so no layer of ${mm(thickness)} cuts it`,
      {
        parameter: "layer",
        hint: "check the unit, as in `layer: 40 um`",
      },
    );
  }
  if (Math.abs(thickness / thinnest - Math.round(thickness / thinnest)) > 1e-9) {
    throw new InputError(
      `the layers of ${item.name} are ${mm(thickness)} thick, which is not a whole multiple of ` +
        `the thinnest on the plate, ${mm(thinnest)}`,
    );
  }
}

/** A guess from a part's box at the vectors of one of its layers. */
export function guessVectors({ item, bounds: { low, high } }: BuildPart): number {
  if (item.kind === "walls") return 0;
  const { pattern, spacing, width, wavelength } = item.recipe;
  if (pattern === "none" || typeof pattern !== "string") return 0;
  const side = Math.min(high[0] - low[0], high[1] - low[1]);
  const vector = pattern === "plain" ? side : pattern === "sinusoidal" ? wavelength / 8 : width;
  return side / spacing * Math.max(1, side / vector || 1);
}
