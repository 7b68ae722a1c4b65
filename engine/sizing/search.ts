import { InputError } from "../core/errors.ts";
import type { Monitor } from "../core/monitor.ts";
import { MovingAsymptotes, type Slope } from "./asymptotes.ts";
import type { Density } from "./density.ts";
import type { Design } from "./design.ts";
import { type DensityLimit, isAllowed } from "./limit.ts";

/** When a search stops, and which way it goes. */
export interface SearchOptions extends DensityLimit {
  /** Makes the objective greatest, not least. */
  readonly maximize?: boolean;
  /** `DEFAULT_ITERATIONS` unless given. */
  readonly maxIterations?: number;
  /** The share of the objective that an iteration must gain; `DEFAULT_TOLERANCE` unless given. */
  readonly tolerance?: number;
}

/** One design on the way. */
export interface Iterate {
  /** Its objective. */
  readonly objective: number;
  /** Its density: estimated, except at the start and the end. */
  readonly density: number;
  /** The most that a radius moved to get here. */
  readonly change: number;
}

/** Where a search ended. */
export interface Found {
  readonly x: Float64Array;
  /** Each design before that one. */
  readonly history: Iterate[];
  readonly change: number;
  readonly converged: boolean;
  /** The limit on density that held the last step back, if one did. */
  readonly holding?: number;
}

export const DEFAULT_ITERATIONS = 200, DEFAULT_TOLERANCE = 1e-4;

/** So many iterations in a row must gain less than the tolerance. */
const QUIET_ITERATIONS = 3;
/** The density's slopes, and its value, are found again when these shares of the material move. */
const SLOPE_DRIFT = 0.04, VALUE_DRIFT = 0.4;
/** A search may stop if no more than this share has moved since the density was measured. */
const LAST_DRIFT = 0.01;
/** A search may stop with its estimated density this share outside the limit. */
const NEAR = 1e-3;
/** The rough stage takes at most so many iterations, and this share of all; and has this tolerance. */
const ROUGH = { iterations: 20, share: 1 / 3, tolerance: 1e-3 };
/** At most this share of the iterations goes to a response that is still to be sharpened. */
const BEFORE_SHARPENING = 0.6;

/**
 * Improves a design until its steps gain next to nothing. Overlaps make thick struts cheap to thicken,
 * which would lock in the first load paths to appear; so an even start is first shaped without them.
 * `sharpen` is called near the end, to make `respond` more exact around the radii then reached.
 */
export function search(
  design: Design,
  respond: (radii: Float64Array) => Slope,
  density: Density,
  options: SearchOptions,
  monitor: Monitor,
  sharpen?: (radii: Float64Array) => void,
): Found {
  const { maxIterations = DEFAULT_ITERATIONS, tolerance = DEFAULT_TOLERANCE } = options;
  const stage = (from: Found, guide: Density, stop: Stop) =>
    descend(design, from, guide, { ...options, ...stop }, (radii, iteration) => {
      monitor.progress("sizing", iteration, maxIterations);
      return respond(radii);
    });
  let found: Found = { x: design.start, history: [], change: 0, converged: false };
  density.anchor(design.radii(design.start));
  if (density.rough && design.startsEven && !design.polynomial && design.start.length > 1) {
    found = stage(found, density.rough, {
      maxIterations: Math.min(ROUGH.iterations, Math.floor(ROUGH.share * maxIterations)),
      tolerance: Math.max(ROUGH.tolerance, tolerance),
    });
  }
  if (sharpen) {
    found = stage(found, density, {
      maxIterations: Math.floor(BEFORE_SHARPENING * maxIterations),
      tolerance,
    });
    sharpen(design.radii(found.x));
  }
  return stage(found, density, { maxIterations, tolerance });
}

type Stop = Required<Pick<SearchOptions, "maxIterations" | "tolerance">>;

function descend(
  design: Design,
  from: Found,
  density: Density,
  options: SearchOptions & Stop,
  respond: (radii: Float64Array, iteration: number) => Slope,
): Found {
  const { minDensity, maxDensity, maximize, maxIterations, tolerance } = options;
  const method = new MovingAsymptotes(design), history = [...from.history];
  // Two convex approximations that face each other leave no room to move, so one acts at a time.
  const sides = [{ edge: maxDensity, sign: 1 }, { edge: minDensity, sign: -1 }]
    .flatMap(({ edge, sign }) => edge ? [{ edge, sign }] : []);
  let { x, change } = from, radii = design.radii(x), quiet = 0, holding: number | undefined;
  let followed = radii, anchored = radii, travel = 0;
  density.follow(radii);
  density.anchor(radii);
  for (;;) {
    const isQuiet = quiet >= QUIET_ITERATIONS;
    const converged = isQuiet && density.drift(anchored, radii) <= LAST_DRIFT;
    if (converged || history.length >= maxIterations) {
      return { x, history, change, converged, holding };
    }
    const moved = density.drift(followed, radii);
    if (isQuiet || moved > SLOPE_DRIFT) density.follow(followed = radii), travel += moved;
    if (isQuiet || travel > VALUE_DRIFT) density.anchor(anchored = radii), travel = 0;
    if (isQuiet) quiet = 0;
    const objective = respond(radii, history.length);
    const filled = density.estimate(radii), sizes = design.sizes(x);
    history.push({ objective: objective.value, density: filled.value, change });
    const slopes = design.pull(x, objective.gradient), costs = design.pull(x, filled.gradient);
    const size = sizeOf(objective, radii, history.length === 1);
    const aim = { value: 0, gradient: slopes.map((slope) => (maximize ? -slope : slope) / size) };
    const propose = ({ edge, sign }: typeof sides[number]) =>
      method.propose(x, sizes, aim, {
        value: sign * (filled.value / edge - 1),
        gradient: costs.map((cost) => sign * cost / edge),
      });
    let step = propose(sides[0]);
    if (!step.isLimited && sides.length > 1) {
      const other = propose(sides[1]);
      if (other.isLimited) step = other, sides.reverse();
    }
    holding = step.isLimited ? sides[0].edge : undefined;
    method.accept(x, step.x, sizes);
    const before = radii;
    radii = design.radii(x = step.x);
    change = radii.reduce((most, to, n) => Math.max(most, Math.abs(to - before[n])), 0);
    quiet = step.gain < tolerance && isAllowed(filled.value, options, NEAR) ? quiet + 1 : 0;
  }
}

/** The objective's size. One that passes through zero takes its size from its slopes. */
function sizeOf({ value, gradient }: Slope, radii: Float64Array, isStart: boolean): number {
  const swing = gradient.reduce((sum, slope, strut) => sum + Math.abs(slope) * radii[strut], 0);
  if (swing > 0 || !isStart) return Math.max(Math.abs(value), swing / 4) || 1;
  throw new InputError("no radius changes the objective, so there is nothing to improve", {
    parameter: "boundary",
    hint: "load the lattice, and measure freedoms that are not held",
  });
}
