import { latticesOf } from "../solid/solid.ts";
import { checkLimit } from "../core/limits.ts";
import { consoleMonitor, type Monitor } from "../core/monitor.ts";
import { mapOrdered } from "../core/threads/pool.ts";
import type { Handler, Task } from "../core/threads/task.ts";
import { type Build, guessVectors, recoatAfter } from "./build.ts";
import { addFigures, addFiguresAt, measureLayer, noFigures, type ScanFigures } from "./figures.ts";
import { type Footprint, FootprintMaker } from "./footprint.ts";
import { HoldCheck, holdRulesOf, type UnheldArea } from "./holding.ts";
import type { Layer } from "./layer.ts";
import { openLayers, type Overlap } from "./source.ts";
import { warnOfUncutMaterial } from "./uncut.ts";
import {
  summarizeThin,
  type ThinSummary,
  warnOfFindings,
  warnOfIdleSkywriting,
  warnOfUnheld,
} from "./warnings.ts";

/** What is known of a layer once its paths are gone. */
export interface LayerSummary {
  /** The height of its top above the plate. */
  readonly z: number;
  /** Its lengths, times and energy. */
  readonly figures: ScanFigures;
  /** How long it takes, without recoating: as long as its slowest laser. */
  readonly time: number;
  /** What is too thin to scan. */
  readonly thin: ThinSummary;
  /** What floats, and what overhangs too far. */
  readonly unheld: readonly UnheldArea[];
}

/** What one pass over a build finds. */
export interface Survey {
  /** Of all layers. */
  readonly total: ScanFigures;
  /** The time of every layer, and recoating, in seconds. */
  readonly buildTime: number;
  /** From the bottom up. */
  readonly layers: readonly LayerSummary[];
  /** The total of each part, with the jumps that lead to it. */
  readonly parts: readonly ScanFigures[];
  /** The total of each laser that scans anything, by its number. */
  readonly lasers: ReadonlyMap<number, ScanFigures>;
}

/** The layers from the first number up to the second: one input of a worker. */
export type Batch = readonly [number, number];

/** What a worker gives for a batch. */
export interface BatchResult<Product> {
  readonly layers: readonly (Omit<LayerSummary, "unheld"> & { readonly footprint: Footprint })[];
  readonly parts: ReadonlyMap<number, ScanFigures>;
  readonly lasers: ReadonlyMap<number, ScanFigures>;
  readonly overlaps: readonly Overlap[];
  readonly product: Product;
}

/** Makes something of a batch of layers on the thread that computes them, such as a file's bytes. */
export interface LayerConsumer<Product> {
  add(layer: Layer): void;
  /** What was made since the last call. */
  take(): Product;
}

/** A task that `streamBuild` can run. Its `prepare` calls `prepareBatches`. */
export type BuildTask<Shared extends { build: Build }, Product> = Task<
  Shared,
  Batch,
  BatchResult<Product>
>;

const MOST_LAYERS_IN_A_BATCH = 4;
const VECTORS_IN_A_BATCH = 100_000;
/** Each worker compiles the slicer afresh, so it gains nothing on a build of fewer milliseconds. */
const WARM_UP = 600;
/** A build with more than this is sure to take longer. */
const LARGE = { struts: 1000, vectors: 5_000_000 };

/** Every pass over a build leaves its survey here, so none is made for the totals alone twice. */
const surveys = new WeakMap<Build, Survey>();

/**
 * The totals of a build. It is computed unless it has been already, by an export or otherwise.
 *
 * @example
 * ```ts
 * import { boxMesh, createBuild, createRecipe, createStyle, solidOf, surveyBuild } from "@lat/lat";
 * const block = boxMesh({ low: [0, 0, 0], high: [4, 4, 2] });
 * const hot = createRecipe({ hatchStyle: createStyle({ power: 200, speed: 800 }) });
 * const job = createBuild([{ kind: "solid", name: "block", solid: solidOf(block), recipe: hot }], 0.5);
 * console.log((await surveyBuild(job)).buildTime);
 * ```
 */
export async function surveyBuild(
  build: Build,
  monitor: Monitor = consoleMonitor,
): Promise<Survey> {
  if (!surveys.has(build)) await Array.fromAsync(streamBuild(surveyTask, { build }, monitor));
  return surveys.get(build) as Survey;
}

/** The survey of a build, if some pass over it has made one. */
export function knownSurvey(build: Build): Survey | undefined {
  return surveys.get(build);
}

/** What is not held in one layer. Unless the survey is known, some layers below are computed. */
export async function unheldIn(build: Build, index: number): Promise<readonly UnheldArea[]> {
  const known = surveys.get(build);
  if (known) return known.layers[index].unheld;
  const source = await openLayers(build), check = new HoldCheck(holdRulesOf(build));
  const heightOf = (n: number) =>
    build.kind === "planned" ? (n + 1) * build.thickness : build.layers[n].z;
  const footprints = new FootprintMaker(check.rules), lowest = check.lowestNeeded(heightOf(index));
  let first = index;
  while (first > 0 && heightOf(first - 1) > lowest) first--;
  let found: UnheldArea[] = [];
  for (let n = first; n <= index; n++) {
    found = check.add(footprints.of(source.layer(n)), heightOf(n));
  }
  return found;
}

/** Computes a build on the workers and yields the product of each batch, in order. */
export async function* streamBuild<Shared extends { build: Build }, Product>(
  task: BuildTask<Shared, Product>,
  shared: Shared,
  monitor: Monitor,
): AsyncGenerator<Product> {
  const { build } = shared, total = noFigures(), parts = build.partNames.map(noFigures);
  const layers: LayerSummary[] = [], overlaps: Overlap[] = [];
  const lasers = new Map<number, ScanFigures>();
  const options = { inlineFor: timeOnThisThread(build) }, check = new HoldCheck(holdRulesOf(build));
  for await (const batch of mapOrdered(task, shared, batchesOf(build), options)) {
    for (const { footprint, ...summary } of batch.layers) {
      layers.push({ ...summary, unheld: check.add(footprint, summary.z) });
    }
    for (const overlap of batch.overlaps) overlaps.push(overlap);
    for (const { figures } of batch.layers) addFigures(total, figures);
    for (const [part, figures] of batch.parts) addFigures(parts[part], figures);
    for (const [laser, figures] of batch.lasers) addFiguresAt(lasers, laser, figures);
    checkLimit("vectors", total.vectorCount, "hatch vectors");
    monitor.progress("layers", layers.length, build.layerCount);
    yield batch.product;
  }
  if (surveys.has(build)) return;
  const buildTime = layers.reduce((sum, { time }, n) => sum + time + recoatAfter(build, n), 0);
  surveys.set(build, { total, buildTime, layers, parts, lasers });
  warnOfUnheld(layers, check.rules, monitor);
  warnOfIdleSkywriting(build, monitor);
  if (build.kind !== "planned") return;
  warnOfFindings(build, layers, overlaps, monitor);
  await warnOfUncutMaterial(build, monitor);
}

/** The handler of a `BuildTask`: it computes and measures layers, and shows each to `consumer`. */
export async function prepareBatches<Product>(
  build: Build,
  consumer: LayerConsumer<Product>,
): Promise<Handler<Batch, BatchResult<Product>>> {
  const source = await openLayers(build), footprints = new FootprintMaker(holdRulesOf(build));
  return ([first, end]) => {
    const layers: BatchResult<Product>["layers"][number][] = [],
      parts = new Map<number, ScanFigures>();
    const lasers = new Map<number, ScanFigures>();
    for (let index = first; index < end; index++) {
      const layer = source.layer(index), own = measureLayer({ layer, passes: build.passes });
      for (const [part, figures] of own.parts) addFiguresAt(parts, part, figures);
      for (const [laser, figures] of own.lasers) addFiguresAt(lasers, laser, figures);
      layers.push({
        z: layer.z,
        figures: own.total,
        time: own.time,
        thin: summarizeThin(layer),
        footprint: footprints.of(layer),
      });
      consumer.add(layer);
    }
    return { layers, parts, lasers, overlaps: source.takeOverlaps(), product: consumer.take() };
  };
}

/** Measures layers and makes nothing of them. */
export const surveyTask: BuildTask<{ build: Build }, void> = {
  module: import.meta.url,
  name: "surveyTask",
  prepare: ({ build }) => prepareBatches(build, { add() {}, take() {} }),
};

/** Batches do not depend on the number of workers, so neither does the rounding of their sums. */
function* batchesOf(build: Build): Generator<Batch> {
  const vectors = vectorsInALayer(build);
  const size = Math.min(MOST_LAYERS_IN_A_BATCH, Math.ceil(VECTORS_IN_A_BATCH / vectors));
  for (let first = 0; first < build.layerCount; first += size) {
    yield [first, Math.min(first + size, build.layerCount)];
  }
}

/** For how many milliseconds layers are computed here before workers take over. */
function timeOnThisThread(build: Build): number {
  // A file's layers cost more to send than to measure, and a function cannot be sent.
  if (build.kind === "recorded") return Infinity;
  const solids = build.parts.flatMap(({ item }) => item.kind === "solid" ? [item] : []);
  if (solids.some(({ recipe }) => typeof recipe.pattern === "function")) return Infinity;
  const struts = solids.flatMap(({ solid }) => latticesOf(solid)).reduce(
    (sum, { radii }) => sum + radii.length,
    0,
  );
  const isLarge = struts > LARGE.struts ||
    build.layerCount * vectorsInALayer(build) > LARGE.vectors;
  return isLarge ? 0 : WARM_UP;
}

function vectorsInALayer(build: Build): number {
  const parts = build.kind === "planned" ? build.parts : [];
  return parts.reduce((sum, part) => sum + guessVectors(part), 1);
}
