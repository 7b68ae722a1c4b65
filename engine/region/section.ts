import { ConvexInsetter } from "./convex.ts";
import { LoopBuffer } from "./loops.ts";
import { LoopMover } from "./offset.ts";
import { regionPieces } from "./pieces.ts";
import type { Polygons } from "./polygons.ts";
import { loopCount, type Point2, rectangleOf, type Region, regionArea } from "./region.ts";

/** Material that an inset leaves unscanned. */
export interface ThinFeature {
  /** The middle of its rectangle. */
  readonly at: Point2;
  /** In square millimetres. */
  readonly area: number;
}

/** Says something of a place in a section's plane. */
export type PlaceTest = (x: number, y: number) => boolean;

/** A run of a section's loops that no other material touches. */
export interface Group {
  readonly first: number;
  readonly end: number;
  /** Whether it is one convex loop. */
  readonly isConvex: boolean;
}

/** What the sections of one slicer share. */
export interface SectionTools {
  readonly polygons: Polygons;
  readonly mover: LoopMover;
  readonly insetter: ConvexInsetter;
  readonly buffer: LoopBuffer;
  readonly tolerance: number;
  /** The memory of sections that are done with. New memory would cost more than filling it. */
  readonly spare: ArrayBufferLike[];
}

interface Inset {
  readonly region: Region;
  /** The groups that may have lost a feature. */
  readonly suspects: readonly Group[];
}

/**
 * Material is lost if it lies farther from an inset than this many times the inset's distance.
 * Every corner lies somewhat beyond one distance; this lets pass those blunter than 39 degrees.
 */
const REACH = 3;
/** The cosine of the turn at such a corner. */
const SHARPEST = 2 / REACH ** 2 - 1;

/**
 * A solid's cross-section at one height, with its insets.
 *
 * @example
 * ```ts
 * import { boxMesh, createSlicer, regionArea, solidOf } from "@lat/lat";
 * const block = boxMesh({ low: [0, 0, 0], high: [4, 4, 2] });
 * console.log(regionArea((await createSlicer(solidOf(block))).section(1).inset(0.5)));
 * ```
 */
export class Section {
  #groups: readonly Group[];
  #tools: SectionTools;
  #insets = new Map<number, Inset>();
  /** For each group, a distance by which its loops move without crossing, as they do by any less. */
  #clearances: Float64Array;

  /** Sections come from `Slicer.section`. */
  constructor(readonly region: Region, groups: readonly Group[], tools: SectionTools) {
    this.#groups = groups;
    this.#tools = tools;
    this.#clearances = new Float64Array(groups.length);
  }

  /** The section shrunk by `distance` with round joins, or grown if that is negative. */
  inset(distance: number): Region {
    if (distance > 0) return this.#inset(distance).region;
    return this.#tools.polygons.offset(this.region, -distance, this.#tools.tolerance);
  }

  /**
   * What an inset loses: each separate piece that it erases, and each wall or spike that reaches
   * more than three times `distance` beyond what is left of its piece. A feature is
   * left out if `isExcused` holds all along it.
   */
  thinFeatures(distance: number, isExcused: PlaceTest = () => false): ThinFeature[] {
    if (!(distance > 0)) return [];
    const { polygons, tolerance, mover, buffer } = this.#tools,
      { points, loopStarts } = this.region;
    return this.#inset(distance).suspects
      .flatMap(({ first, end }) =>
        regionPieces({ points, loopStarts: loopStarts.subarray(first, end + 1) })
      )
      .flatMap((piece) => {
        buffer.clear();
        const stray = polygons.addInset(piece, 0, loopCount(piece), distance, mover, buffer);
        const left = buffer.toRegion();
        if (loopCount(left) === 0) return [piece];
        if (stray <= (REACH - 1) * distance) return [];
        const reached = polygons.offset(left, REACH * distance, tolerance);
        return regionPieces(polygons.difference(piece, reached));
      })
      .filter(({ points }) => !holdsAlong(points, isExcused))
      .map((feature) => {
        const { low, high } = rectangleOf(feature.points);
        return { at: [(low[0] + high[0]) / 2, (low[1] + high[1]) / 2], area: regionArea(feature) };
      });
  }

  /** @internal Gives its memory to later sections. None of its regions may be used afterwards. */
  recycle(): void {
    this.#tools.spare.push(this.region.points.buffer);
    for (const { region } of this.#insets.values()) this.#tools.spare.push(region.points.buffer);
    this.#insets.clear();
  }

  #inset(distance: number): Inset {
    const known = this.#insets.get(distance);
    if (known) return known;
    const { polygons, mover, insetter, buffer } = this.#tools;
    const suspects: Group[] = [];
    buffer.clear();
    for (let at = 0; at < this.#groups.length; at++) {
      const group = this.#groups[at];
      if (group.isConvex) {
        insetter.inset(this.region, group.first, distance, buffer);
        if (insetter.sharpest < SHARPEST) suspects.push(group);
        continue;
      }
      const { first, end } = group, isApart = distance < this.#clearances[at];
      const stray = polygons.addInset(this.region, first, end, distance, mover, buffer, isApart);
      if (stray > (REACH - 1) * distance) suspects.push(group);
      if (polygons.stayedApart && !isApart) this.#clearances[at] = distance;
    }
    const inset = { region: keptRegion(this.#tools), suspects };
    this.#insets.set(distance, inset);
    return inset;
  }
}

/** Whether a test holds at a few corners of a loop, and halfway to the corner after each. */
function holdsAlong(loop: Float64Array, test: PlaceTest): boolean {
  for (let at = 0; at < loop.length; at += 2 * Math.ceil(loop.length / 8)) {
    const next = (at + 2) % loop.length, x = loop[at], y = loop[at + 1];
    if (!test(x, y) || !test((x + loop[next]) / 2, (y + loop[next + 1]) / 2)) return false;
  }
  return true;
}

/** The tools for any number of sections. */
export function sectionTools(polygons: Polygons, tolerance: number): SectionTools {
  const mover = new LoopMover(tolerance);
  const insetter = new ConvexInsetter();
  return { polygons, tolerance, mover, insetter, buffer: new LoopBuffer(), spare: [] };
}

/** Takes the loops from the tools' buffer. Where there is spare memory, the buffer goes on in that. */
export function keptRegion({ buffer, spare }: SectionTools): Region {
  const memory = spare.pop();
  if (!memory) return buffer.toRegion();
  const { points, loopStarts } = buffer.view();
  buffer.points = new Float64Array(memory);
  buffer.clear();
  return { points, loopStarts: loopStarts.slice() };
}

/** A region whose loops do not cross, as a section. */
export function sectionOfRegion(region: Region, polygons: Polygons, tolerance: number): Section {
  const whole = { first: 0, end: loopCount(region), isConvex: false };
  return new Section(region, [whole], sectionTools(polygons, tolerance));
}
