import { requireChoice, requireSetting } from "../core/settings.ts";
import { InputError } from "../core/errors.ts";
import { checkLimit } from "../core/limits.ts";
import { seededRandom } from "../core/random.ts";
import { rectangleOf, type Region, regionArea } from "../region/region.ts";
import { WINDING_RULES, type WindingRule } from "../region/winding.ts";
import { DashCycle } from "./cycle.ts";
import { type Family, type Pattern, placePattern } from "./pattern.ts";
import { checkSpacing, Scanline } from "./scanline.ts";

/** A pattern laid over a region. It holds no dashes: they are made when they are asked for. */
export interface Hatching {
  /** What is filled. */
  readonly region: Region;
  /** The lines, already scaled and turned. */
  readonly families: readonly Family[];
  /** Which winding numbers are filled. */
  readonly rule: WindingRule;
  /** Whether a line along the region's first extreme edge is drawn. The last never is. */
  readonly drawsFirstEdge: boolean;
}

/** Settings of `hatchRegion`. */
export interface HatchOptions {
  /** Multiplies every length of the pattern. Default 1. */
  readonly scale?: number;
  /** Turns the pattern anticlockwise about the origin, in radians. Default 0. */
  readonly angle?: number;
  /** Default `"odd"`. */
  readonly rule?: WindingRule;
  /** Moves each coordinate of the boundary at random, by up to half of this. Default 0. */
  readonly jitter?: number;
  /** The seed of the jitter. Default 0. */
  readonly seed?: number;
}

/** Some neighbouring lines of one family: a share of the work that is small enough to hold. */
export interface Band {
  readonly family: number;
  readonly first: number;
  readonly end: number;
}

const MOST_DASHES_ON_A_LINE = 2_000_000;
const MOST_LINES_IN_A_BAND = 1024;

/**
 * Lays a pattern over a region. The pattern is anchored to the origin, not to the region.
 *
 * @example
 * ```ts
 * import { hatchRegion, measureDashes, readPatterns, regionFromLoops } from "@lat/lat";
 * const square = regionFromLoops([[0, 0, 4, 0, 4, 4, 0, 4]]);
 * const [stitch] = readPatterns(await Deno.readFile("marks.pat"));
 * console.log(measureDashes(hatchRegion(square, stitch, { scale: 0.5 })).count);
 * ```
 */
export function hatchRegion(
  region: Region,
  pattern: Pattern,
  options: HatchOptions = {},
): Hatching {
  if (typeof options.rule === "string") {
    requireChoice("rule", options.rule, Object.keys(WINDING_RULES));
  }
  const { scale = 1, angle = 0, rule = "odd", jitter = 0, seed = 0 } = options;
  const random = seededRandom(seed);
  const points = region.points.map((value) => value + jitter * (random.uniform() - 0.5));
  const { families } = placePattern(pattern, scale, angle);
  return checked({ region: { ...region, points }, families, rule, drawsFirstEdge: false }, "scale");
}

/**
 * Fills a region with unbroken lines at `angle` radians, anticlockwise from +x. They are anchored
 * to the region: the first passes through its rightmost vertex as seen along them.
 *
 * @example
 * ```ts
 * import { hachureRegion, measureDashes, regionFromLoops } from "@lat/lat";
 * const square = regionFromLoops([[0, 0, 4, 0, 4, 4, 0, 4]]);
 * const lines = hachureRegion(square, 0.5, 0, "odd");
 * console.log(measureDashes(lines).count);
 * ```
 */
export function hachureRegion(
  region: Region,
  spacing: number,
  angle: number,
  rule: WindingRule = "odd",
): Hatching {
  requireSetting(true, "angle", "finite", angle);
  if (typeof rule === "string") requireChoice("rule", rule, Object.keys(WINDING_RULES));
  checkSpacing(spacing);
  const { points } = region, cos = Math.cos(angle), sin = Math.sin(angle);
  let first = 0;
  for (let at = 2; at < points.length; at += 2) {
    if ((points[at + 1] - points[first + 1]) * cos < (points[at] - points[first]) * sin) first = at;
  }
  const originX = points[first] ?? 0, originY = points[first + 1] ?? 0;
  const families = [{ angle, spacing, originX, originY, shift: 0, dashes: [] }];
  return checked({ region, families, rule, drawsFirstEdge: true }, "spacing");
}

/** Divides a hatching's lines into bands, in order, each of `dashes` dashes or so at most. */
export function* bandsOf(hatching: Hatching, dashes = Infinity): Generator<Band> {
  const scanline = new Scanline(), width = diagonalOf(hatching.region);
  for (const [family, lines] of hatching.families.entries()) {
    scanline.place(hatching.region, lines);
    const size = Math.min(MOST_LINES_IN_A_BAND, Math.ceil(dashes / dashesAlong(lines, width)));
    for (let first = firstLine(hatching, scanline); first < scanline.highest; first += size) {
      yield { family, first, end: first + size };
    }
  }
}

/** The first line to draw of a family that has been placed. */
export function firstLine({ drawsFirstEdge }: Hatching, { lowest }: Scanline): number {
  return drawsFirstEdge ? Math.ceil(lowest) : Math.floor(lowest) + 1;
}

/** About how many dashes there are, from the area alone. */
export function guessDashes({ region, families }: Hatching): number {
  const area = Math.abs(regionArea(region));
  return families.reduce((sum, family) => sum + dashesAlong(family, area / family.spacing), 0);
}

function checked(hatching: Hatching, parameter: string): Hatching {
  const width = diagonalOf(hatching.region);
  const lineCount = hatching.families.reduce((sum, { spacing }) => sum + width / spacing, 0);
  checkLimit("vectors", lineCount, "hatch lines");
  checkLimit("layer_points", 2 * lineCount, "ends of hatch lines");
  const { points } = hatching.region, place = Math.abs(points[0]) + Math.abs(points[1]);
  for (const [index, family] of hatching.families.entries()) {
    const origin = Math.abs(family.originX) + Math.abs(family.originY);
    if ((origin + place + width) / family.spacing > 1e13) {
      throw new InputError(
        `the lines of family ${index + 1} are too close to be told apart so far from its origin`,
        { parameter },
      );
    }
    if (dashesAlong(family, width) <= MOST_DASHES_ON_A_LINE) continue;
    throw new InputError(
      `the dashes of family ${index + 1} are so short that a line across the region would have ` +
        `more than ${MOST_DASHES_ON_A_LINE.toLocaleString("en-US")}`,
      { parameter, hint: "use a larger scale" },
    );
  }
  return hatching;
}

function diagonalOf({ points }: Region): number {
  const { low, high } = rectangleOf(points);
  return points.length > 0 ? Math.hypot(high[0] - low[0], high[1] - low[1]) : 0;
}

function dashesAlong({ dashes }: Family, length: number): number {
  if (dashes.length === 0) return 1;
  const { starts, period } = new DashCycle(dashes);
  return 1 + starts.length * length / period;
}
