import { InputError } from "../core/errors.ts";
import { boxSearch } from "../core/box-grid.ts";
import { significant } from "../core/numbers.ts";
import { type Point2, rectangleOf, type Region, regionArea } from "../region/region.ts";
import { regionPieces } from "../region/pieces.ts";
import type { Section } from "../region/section.ts";
import { createSlicer } from "../solid/sections.ts";
import type { Slicer } from "../solid/slicing/slicer.ts";
import {
  type Build,
  type BuildPart,
  layerRange,
  type PlannedBuild,
  type SolidItem,
  topOf,
} from "./build.ts";
import { grazingTest } from "./grazing.ts";
import { arrangeLayer } from "./lasers.ts";
import { LayerBuffer } from "./layer-buffer.ts";
import { copyLayer, type Layer, type Scan } from "./layer.ts";
import { SectionScanner } from "./scanner.ts";
import { WallScanner } from "./walls.ts";

/** A place where two parts both have material. */
export interface Overlap {
  readonly parts: readonly [number, number];
  readonly layer: number;
  readonly at: Point2;
}

/** Gives any layer of a build. It is quickest when they are asked for in rising order. */
export interface LayerSource {
  /** Its arrays are overwritten by the next call. */
  layer(index: number): Layer;
  /** For each pair of parts, the first overlap met since the last call of this. */
  takeOverlaps(): Overlap[];
}

/** Parts that only touch overlap by less than this, in square millimetres. */
const TOUCHING = 1e-3;

/** Prepares to compute a build's layers on this thread. */
export async function openLayers(build: Build): Promise<LayerSource> {
  if (build.kind === "recorded") {
    return { layer: (index) => build.layers[index], takeOverlaps: () => [] };
  }
  const solids: (SolidLayers | undefined)[] = [], writers: PartWriter[] = [];
  const base = build.bounds.low[2];
  for (const [index, part] of build.parts.entries()) {
    const { item, tolerance } = part, pass = build.passes.findIndex(({ part }) => part === index);
    if (item.kind === "walls") {
      const walls = new WallScanner(item.mesh, pass, item.minLength);
      writers.push((layer, out) => walls.scan(cutHeight(part, base, layer), out));
      continue;
    }
    const slicer = await createSlicer(item.solid, { tolerance });
    const solid = solids[index] = new SolidLayers(part, base, slicer, item, pass);
    writers.push((layer, out) => solid.scan(layer, out));
  }
  return new PlannedLayers(build, writers, solids);
}

/** A layer that knows its build, so that a picture of it can look below. */
export interface BuildScan extends Scan {
  /** What it is a layer of. */
  readonly build: Build;
}

/**
 * One layer of a build, counted from 0.
 *
 * @example
 * ```ts
 * import * as lat from "@lat/lat";
 * const block = lat.boxMesh({ low: [0, 0, 0], high: [4, 4, 2] });
 * const hot = lat.createRecipe({ hatchStyle: lat.createStyle({ power: 200, speed: 800 }) });
 * const job = lat.createBuild([{ kind: "solid", name: "block", solid: lat.solidOf(block), recipe: hot }], 0.5);
 * console.log(lat.measureScan(await lat.layerOf(job, 0)).vectorCount);
 * ```
 */
export async function layerOf(build: Build, index: number): Promise<BuildScan> {
  checkLayerIndex(build, index, "index");
  return { layer: copyLayer((await openLayers(build)).layer(index)), passes: build.passes, build };
}

/** Refuses a layer that the build does not have. */
export function checkLayerIndex({ layerCount }: Build, index: number, parameter: string): void {
  if (Number.isInteger(index) && index >= 0 && index < layerCount) return;
  throw new InputError(
    `the build has the layers 0 to ${layerCount - 1}, but this asks for ${index}`,
    { parameter },
  );
}

/** The number of the layer that holds a height above the plate. A layer holds its own top. */
export function layerIndexAt(build: Build, z: number): number {
  const index = build.kind === "planned"
    ? Math.max(0, Math.ceil(z / build.thickness - 1e-9) - 1)
    : build.layers.findIndex((layer) => layer.z >= z - 1e-5);
  if (z >= 0 && index >= 0 && index < build.layerCount) return index;
  throw new InputError(
    `the build reaches from the plate to ${significant(topOf(build), 6)} mm, but this is ${z} mm`,
    { parameter: "z" },
  );
}

/** Adds one of a part's own layers. */
type PartWriter = (layer: number, out: LayerBuffer) => void;

/** Where a part's own layer is cut, in the coordinates of its item. */
function cutHeight({ offset, thickness }: BuildPart, base: number, layer: number): number {
  return base - offset[2] + (layer + 0.5) * thickness;
}

/** Slices one solid, and keeps the sections that the skins of the next layers look at. */
class SolidLayers {
  #sections = new Map<number, Section>();
  #scanner: SectionScanner;

  constructor(
    readonly part: BuildPart,
    readonly base: number,
    readonly slicer: Slicer,
    readonly item: SolidItem,
    firstPass: number,
  ) {
    this.#scanner = new SectionScanner(item.recipe, firstPass, slicer.polygons, part.tolerance);
  }

  scan(layer: number, out: LayerBuffer): void {
    const { skinLayers, downskinStyle, downskinSpacing, spot } = this.item.recipe;
    const z = cutHeight(this.part, this.base, layer);
    const below = downskinStyle || downskinSpacing ? skinLayers : 0;
    for (const [kept, section] of this.#sections) {
      if (kept >= layer - below && kept <= layer + skinLayers) continue;
      this.#sections.delete(kept);
      section.recycle();
    }
    // The slicer sweeps upwards.
    for (let lower = layer - below; lower < layer; lower++) this.section(lower);
    this.#scanner.scan(
      this.section(layer),
      layer,
      out,
      (step) => this.section(layer + step).region,
      grazingTest(this.item.solid, spot, z),
    );
  }

  section(layer: number): Section {
    const section = this.#sections.get(layer) ??
      this.slicer.section(cutHeight(this.part, this.base, layer));
    this.#sections.set(layer, section);
    return section;
  }

  /** The section in the build's coordinates. */
  placedSection(layer: number): Region {
    const { points, loopStarts } = this.section(layer).region;
    return { points: points.map((value, at) => value + this.part.offset[at % 2]), loopStarts };
  }
}

class PlannedLayers implements LayerSource {
  #out = new LayerBuffer();
  #suspects: Set<[number, number]>;
  #overlaps: Overlap[] = [];

  constructor(
    readonly build: PlannedBuild,
    readonly writers: readonly PartWriter[],
    readonly solids: readonly (SolidLayers | undefined)[],
  ) {
    this.#suspects = new Set(pairsOfMeetingBoxes(build.parts));
  }

  layer(index: number): Layer {
    const { parts, thickness, machine } = this.build, out = this.#out;
    out.clear();
    for (const [at, { offset }] of parts.entries()) {
      const own = this.#ownLayer(at, index);
      if (own !== undefined) out.shifted(offset[0], offset[1], () => this.writers[at](own, out));
    }
    for (const pair of this.#suspects) this.#checkOverlap(pair, index);
    const layer = out.view(index, significant((index + 1) * thickness, 14));
    return machine ? arrangeLayer(layer, this.build, machine) : layer;
  }

  takeOverlaps(): Overlap[] {
    return this.#overlaps.splice(0);
  }

  /** The part's own layer that ends where a layer of the build does, if any. */
  #ownLayer(at: number, index: number): number | undefined {
    const { parts, thickness, bounds } = this.build;
    const own = (index + 1) / Math.round(parts[at].thickness / thickness) - 1;
    const [first, end] = layerRange(parts[at], bounds.low[2]);
    return Number.isInteger(own) && own >= first && own < end ? own : undefined;
  }

  #checkOverlap(pair: [number, number], layer: number): void {
    const [a, b] = pair.map((at) => this.solids[at]);
    const [ownA, ownB] = pair.map((at) => this.#ownLayer(at, layer));
    if (!a || !b || ownA === undefined || ownB === undefined) return;
    const shared = a.slicer.polygons.intersection(a.placedSection(ownA), b.placedSection(ownB));
    const piece = regionPieces(shared).find((each) => regionArea(each) > TOUCHING);
    if (!piece) return;
    const { low, high } = rectangleOf(piece.points);
    this.#overlaps.push({
      parts: pair,
      layer,
      at: [(low[0] + high[0]) / 2, (low[1] + high[1]) / 2],
    });
    this.#suspects.delete(pair);
  }
}

function pairsOfMeetingBoxes(parts: readonly BuildPart[]): [number, number][] {
  const boxes = Float64Array.from(parts.flatMap(({ bounds }) => [...bounds.low, ...bounds.high]));
  const search = boxSearch(boxes), pairs: [number, number][] = [];
  for (let part = 0; part < parts.length; part++) {
    search(boxes, part, 0, (other) => {
      if (other > part && !isSupportOf(parts[other], parts[part])) pairs.push([part, other]);
    });
  }
  return pairs;
}

function isSupportOf({ item: support }: BuildPart, { item }: BuildPart): boolean {
  return support.kind === "solid" && item.kind === "solid" && !!support.holds?.includes(item.solid);
}
