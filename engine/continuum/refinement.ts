/**
 * Refinement, and the error that it reveals (Richardson 1911; Roache 1994):
 * 1. Solve on a grid whose bricks are about twice the thinnest wall, then on finer ones.
 * 2. Take the error to fall as the size of a brick, as it does at a crease. For a smooth sheet it
 *    falls at least as the square. Each of the last two grids then implies an error for the finest.
 * 3. The estimate is the larger, since two grids can agree by chance. Stop when it is small enough,
 *    or when the next grid would take too much memory or work.
 */

import { InputError } from "../core/errors.ts";
import { checkMemory } from "../core/memory.ts";
import { consoleMonitor, type Monitor } from "../core/monitor.ts";
import { significant } from "../core/numbers.ts";
import { describePoint, longestSide, perAxis, subtract, type Vector3 } from "../core/vector.ts";
import {
  brickCount,
  brickVolume,
  castRaysInParallel,
  type CutMesh,
  cutMesh,
  elementCentre,
  filledShare,
  type Grid,
  gridOver,
  grownOver,
  type Rays,
  systemBytes,
} from "../cutcells/mod.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { polyhedraOf } from "./polyhedra.ts";
import type { Specimen } from "./specimen.ts";

/** How finely a solid is analysed. */
export interface SolidGridOptions {
  /** The longest side of a brick. If left out, the grid is refined until `accuracy` is reached. */
  readonly voxel?: number;
  /** The error estimate at which refinement stops, as a fraction. */
  readonly accuracy?: number;
  /** Hears warnings and progress. */
  readonly monitor?: Monitor;
}

/** One grid of a refinement. */
export interface RefinementStep {
  /** The side of a cube as large as a brick. */
  readonly voxel: number;
  /** The number of elements. */
  readonly elements: number;
  /** The figures that were watched. */
  readonly figures: readonly number[];
}

/** What every result of a solid model tells of its accuracy. */
export interface Refined {
  /** The estimated error of its stiffness, as a fraction. */
  readonly errorEstimate: number;
  /** The grids, from the coarsest to the one that gave the result. */
  readonly steps: readonly RefinementStep[];
}

/**
 * A specimen, cut by one grid.
 * @internal
 */
export interface CutSpecimen {
  readonly specimen: Specimen;
  readonly rays: Rays;
  readonly mesh: CutMesh;
  /** Its surface, if that has flat faces only. */
  readonly surface?: Mesh;
  /** Whether its cut bricks are integrated closely enough for stress. */
  readonly isClose: boolean;
  /** If loose crumbs were left out: the specimen with them, and whether a point is on one. */
  readonly crumbs?: { readonly whole: CutSpecimen; has(point: Vector3): boolean };
}

/** Something that is there, but that the lines of this grid do not meet. A finer one may. */
export class MissedByGrid extends InputError {}

/** What an analysis found on one grid. */
interface Outcome<Result> {
  readonly result: Result;
  /** Those whose relative change tells the error. */
  readonly figures: number[];
  /** Those of all its solves. */
  readonly iterations: number;
}

/** An analysis on one grid. Of a draft, only the figures are used. */
export type Analysis<Result> = (
  cut: CutSpecimen,
  monitor: Monitor,
  isDraft: boolean,
) => Promise<Outcome<Result>> | Outcome<Result>;

/** What an analysis wants of its grids. */
export interface Aims {
  /** The error at which to stop, unless the options give one. */
  readonly accuracy: number;
  /** The stiffness or the conductivity of each phase. */
  readonly moduli: readonly number[];
  /** Whether cut bricks are integrated closely enough for stress. */
  readonly stress?: "always" | "if cheap";
}

/** In thicknesses: the side of the first bricks, and the longest that lines can still sample. */
const FIRST_SIZE = 2.4, LARGEST_SAMPLED = 6;
/** Each grid is finer than the last by a factor within these. */
const LEAST_STEP = 1.3, LARGEST_STEP = 1.8;
/** Refinement stops short of more elements than this, or of more bytes. */
const MOST_ELEMENTS = 260_000, MOST_BYTES = 2.6e9;
/** Or of more elements times iterations on one grid: some three minutes of one core. */
const MOST_WORK = 3e7;
/** A grid whose estimate is likely to be so many times the aim is only a draft. */
const FAR_OFF = 2;
/** So many kinds of cut brick are integrated closely in a few seconds. */
const CHEAP_KINDS = 20_000;
const MOST_BYTES_ASKED = 4e9, MOST_BRICKS = 4e8;
/**
 * Where materials meet aslant, the error falls unsteadily. So the estimate is raised by a factor,
 * and such bricks are taken to err by at least a share, as they do in tilted bars and round fibres.
 */
const INTERFACE_SAFETY = 1.5, INTERFACE_ERROR = 0.2;
/** What sampling a curved surface by lines adds to any error. */
const SAMPLING_ERROR = 2e-3;
/**
 * Coarse grids all fill a joint's creases alike, so they agree better than they should. Bricks as
 * long as a strut is thick are taken to err by at least this, as they do in an octet cell.
 */
const JOINT_ERROR = 0.06;

/** Runs an analysis on finer and finer grids. Only the last one's warnings are passed on. */
export async function refine<Result>(
  specimen: Specimen,
  { voxel, accuracy, monitor = consoleMonitor }: SolidGridOptions,
  aims: Aims,
  analyse: Analysis<Result>,
): Promise<Result & Refined> {
  const target = accuracy ?? aims.accuracy, order = specimen.isSmooth ? 2 : 1;
  const steps: RefinementStep[] = [],
    planned = voxel === undefined ? [] : askedCounts(specimen, voxel);
  const first = Math.min(FIRST_SIZE * specimen.thickness, longestSide(specimen.faces) / 3);
  let counts = planned.shift() ?? alignedCounts(specimen, first, [0, 0, 0]);
  const leastGrids = specimen.isSmooth ? 2 : 3;
  let repeats = specimen.mayRepeat ? 0 : 1, iterations = 0, isLast = false;
  if (voxel === undefined) requireRoom(specimen, gridFor(specimen, counts), LEAST_STEP);
  for (;;) {
    const grid = gridFor(specimen, counts), size = sizeOf(grid);
    const least = JOINT_ERROR * size / specimen.strutDiameter;
    const isDraft = voxel !== undefined
      ? planned.length > 0
      : !isLast && (steps.length + 1 < leastGrids || least > target ||
        likelyEstimate(steps, size, order) > FAR_OFF * target);
    const hugsEdges = aims.stress === "always" ||
      aims.stress === "if cheap" && repeats * expectedElements(specimen, grid) <= CHEAP_KINDS;
    const cut = await cutBy(specimen, counts, monitor, {
      hugsEdges,
      isClose: hugsEdges && !isDraft,
    });
    const { mesh } = cut, film = thinWall(mesh), warnings: [string, string?][] = [];
    repeats = mesh.moments.length / mesh.bricks.length;
    const finer = (step: number) => {
      for (; step >= 1.15; step *= 0.97) {
        const next = alignedCounts(specimen, size / step, counts);
        const elements = expectedElements(specimen, gridFor(specimen, next));
        const isQuick = steps.length < leastGrids || elements * iterations <= MOST_WORK;
        const bytes = systemBytes(elements, repeats * elements);
        if (elements <= MOST_ELEMENTS && bytes <= MOST_BYTES && isQuick) return next;
      }
    };
    if (film) {
      const next = voxel === undefined ? finer(LARGEST_STEP) : planned.shift();
      if (!next) throw tooThin(`the wall at ${describePoint(film)} mm is thinner`, size);
      counts = next;
      continue;
    }
    let outcome: Outcome<Result>;
    try {
      outcome = await analyse(cut, {
        warn: (message, hint) => void warnings.push([message, hint]),
        progress: (label, done, total) =>
          monitor.progress(`${label} on ${significant(size, 2)} mm voxels`, done, total),
      }, isDraft);
    } catch (error) {
      const next = error instanceof MissedByGrid &&
        (voxel === undefined ? finer(LARGEST_STEP) : planned.shift());
      if (!next) throw error;
      counts = next;
      continue;
    }
    const { result, figures } = outcome;
    iterations = outcome.iterations;
    steps.push({ voxel: size, elements: mesh.bricks.length, figures });
    const isCut = mesh.kinds.some((kind) => kind >= specimen.phases.length);
    const mixed = mixedShare(mesh), safety = mixed > 0 ? INTERFACE_SAFETY : 1;
    const floor = Math.max(least, INTERFACE_ERROR * mixed * mismatchOf(aims.moduli));
    const errorEstimate = Math.max(floor, safety * estimateOf(steps, order)) +
      (isCut ? SAMPLING_ERROR : 0);
    const wanted = steps.length < leastGrids ? openingStep(specimen, mesh) : 1.15 *
      (Math.max(floor, safety * estimateOf(steps.slice(-2), order)) /
          Math.max(target / 2, target - SAMPLING_ERROR)) ** (1 / order);
    const next = voxel !== undefined
      ? planned.shift()
      : isLast || steps.length >= leastGrids && errorEstimate <= target
      ? undefined
      : finer(Math.min(LARGEST_STEP, Math.max(LEAST_STEP, wanted)));
    if (next) {
      counts = next;
      continue;
    }
    if (isDraft && aims.stress) {
      // It is the last after all, so it is done again in full.
      steps.pop(), isLast = true;
      continue;
    }
    for (const warning of warnings) monitor.warn(...warning);
    if (!(errorEstimate <= target)) {
      warnOfError(errorEstimate, target, size, voxel !== undefined, monitor);
    }
    return { ...result, errorEstimate, steps };
  }
}

/** A smooth solid needs only two grids, so they lie further apart. */
function openingStep({ isSmooth }: Specimen, { bricks }: CutMesh): number {
  return !isSmooth ? 1.4 : bricks.length < 2000 ? LARGEST_STEP : 1.55;
}

function estimateOf(steps: readonly RefinementStep[], order: number): number {
  if (steps.length < 2) return 1;
  const last = steps[steps.length - 1];
  const implied = steps.slice(-3, -1).flatMap(({ voxel, figures }) =>
    figures.map((value, at) =>
      value === last.figures[at]
        ? 0
        : Math.abs(value / last.figures[at] - 1) / ((voxel / last.voxel) ** order - 1)
    )
  );
  return Math.min(1, Math.max(0, ...implied));
}

/** The share of the material that is in bricks where phases meet aslant. */
function mixedShare(mesh: CutMesh): number {
  let mixed = 0, all = 0;
  mesh.kinds.forEach((kind, element) => {
    const share = filledShare(mesh, element);
    all += share;
    if (mesh.interfaces.get(kind)?.isLevel === false) mixed += share;
  });
  return mixed / all;
}

/** From 0 for phases that are alike to 1 for those far apart. */
function mismatchOf(moduli: readonly number[]): number {
  const least = Math.min(...moduli), most = Math.max(...moduli);
  return ((most - least) / (most + least)) ** 4;
}

/** What the estimate would be on a finer grid, if the last two have shown the trend. */
function likelyEstimate(steps: readonly RefinementStep[], size: number, order: number): number {
  if (steps.length < 2) return 0;
  return estimateOf(steps.slice(-2), order) * (size / steps[steps.length - 1].voxel) ** order;
}

function warnOfError(
  error: number,
  target: number,
  size: number,
  isAsked: boolean,
  monitor: Monitor,
): void {
  const [found, wanted] = [error, target].map((share) => `${significant(100 * share, 2)}%`);
  monitor.warn(
    `the solid model's error is estimated at ${found} with voxels of ${significant(size, 3)} mm, ` +
      (isAsked
        ? `which is over ${wanted}`
        : `and a grid fine enough for ${wanted} would be too large or too slow`),
    isAsked
      ? "a coarse grid is too stiff: use a smaller `voxel`, or leave it out"
      : "a coarse grid is too stiff: analyse a smaller piece, give a smaller `voxel`, or accept it with " +
        "`accuracy`; a sharp notch converges slowly, and a load or support on a point never",
  );
}

function sizeOf(grid: Grid): number {
  return Math.cbrt(brickVolume(grid));
}

function gridFor({ faces, box, isPeriodic }: Specimen, counts: Vector3): Grid {
  return grownOver(gridOver(faces, counts, isPeriodic), box);
}

/** The bricks along each side, if none is longer than `size`. */
export function countsFor({ faces }: Specimen, size: number): Vector3 {
  const sides = subtract(faces.high, faces.low);
  return perAxis((axis) => Math.max(1, Math.ceil(sides[axis] / size - 1e-3)));
}

/** Counts above `before` for about a size, raised a little if that puts planes where faces lie. */
function alignedCounts(specimen: Specimen, size: number, before: Vector3): Vector3 {
  const { faces: { low, high }, planes } = specimen, least = countsFor(specimen, size * 1.04);
  return perAxis((axis) => {
    const hits = (count: number) =>
      planes[axis].map((plane) => (plane - low[axis]) / (high[axis] - low[axis]) * count)
        .filter((place) => Math.abs(place - Math.round(place)) < 1e-5).length;
    const first = Math.max(least[axis], before[axis] + 1);
    let best = first;
    for (let count = first + 1; count <= 1.2 * first + 2; count++) {
      if (hits(count) > hits(best)) best = count;
    }
    return best;
  });
}

/** The grid that was asked for, after two coarser ones that tell its error. */
function askedCounts(specimen: Specimen, voxel: number): Vector3[] {
  const asked = countsFor(specimen, voxel),
    grid = gridFor(specimen, asked),
    { thickness } = specimen;
  if (Math.max(...grid.spacing) > specimen.largestVoxel * (1 + 1e-9)) {
    throw tooThin(
      `walls and struts of ${significant(thickness, 3)} mm are thinner`,
      voxel,
      thickness,
    );
  }
  requireRoom(specimen, grid, 1);
  const all = [asked];
  for (const step of [1.4, 2]) {
    const next = perAxis((axis) =>
      Math.max(1, Math.min(all[0][axis] - 1, Math.round(asked[axis] / step)))
    );
    const coarse = gridFor(specimen, next),
      isCoarser = sizeOf(coarse) > 1.1 * sizeOf(gridFor(specimen, all[0]));
    if (isCoarser && Math.max(...coarse.spacing) <= LARGEST_SAMPLED * thickness) all.unshift(next);
  }
  return all;
}

function tooThin(what: string, size: number, thickness?: number): InputError {
  return new InputError(`${what} than voxels of ${significant(size, 3)} mm can hold`, {
    parameter: "voxel",
    hint: thickness
      ? `use a \`voxel\` of ${significant(2 * thickness, 2)} mm or less, or leave it out`
      : "a `voxel` may be at most three times the thinnest wall",
  });
}

function expectedElements({ volume, seenArea }: Specimen, grid: Grid): number {
  return Math.min(brickCount(grid), volume / brickVolume(grid) + seenArea / 2 / sizeOf(grid) ** 2);
}

/** Refuses a grid that cannot fit, if it is made finer by a factor. */
function requireRoom(specimen: Specimen, grid: Grid, factor: number): void {
  const bytesAt = (size: number) => {
    const scaled = gridFor(specimen, countsFor(specimen, size)),
      elements = expectedElements(specimen, scaled);
    const kinds = specimen.mayRepeat ? 0 : Math.min(elements, specimen.seenArea / size ** 2);
    return brickCount(scaled) > MOST_BRICKS ? Infinity : systemBytes(elements, kinds);
  };
  const size = Math.max(...grid.spacing) / factor;
  if (bytesAt(size) <= MOST_BYTES_ASKED) return;
  let fitting = size;
  while (bytesAt(fitting) > 0.9 * MOST_BYTES_ASKED) fitting *= 1.05;
  throw tooLarge(specimen, size, fitting);
}

function tooLarge(
  { thickness, largestVoxel }: Specimen,
  size: number,
  fitting: number,
): InputError {
  const canHold = fitting <= largestVoxel;
  return new InputError(
    `a solid model with voxels of ${
      significant(size, 3)
    } mm needs more than the 4 GB that the solver can hold`,
    {
      parameter: canHold ? "voxel" : "of",
      hint: canHold
        ? `a \`voxel\` of ${significant(fitting * 1.05, 2)} mm would fit`
        : `its walls of ${
          significant(thickness, 2)
        } mm allow none that would fit: take a piece about ` +
          `${Math.ceil((fitting / size) ** 3)} times smaller in volume, or \`homogenize\` one cell`,
    },
  );
}

/** Cuts a specimen by a grid of so many bricks between its faces. */
export async function cutBy(
  specimen: Specimen,
  counts: Vector3,
  monitor: Monitor,
  { hugsEdges = false, isClose = false } = {},
): Promise<CutSpecimen> {
  const { phases } = specimen, polyhedra = await polyhedraOf(phases);
  if (polyhedra) hugsEdges = isClose = true;
  const grid = gridFor(specimen, counts), elements = expectedElements(specimen, grid);
  // Gauss points lie up to 1.5 / density apart, and a wall must be two such gaps thick.
  const needed = Math.ceil(3 * Math.max(...grid.spacing) / specimen.thickness - 0.3);
  const least = Math.max(
    Math.max(4, needed) + +hugsEdges,
    elements < 600 ? 8 : elements < 3000 ? 6 : 4,
  );
  // An odd number would put lines in each brick's middle, where faces like to lie.
  const density = Math.min(16, least + least % 2);
  const rays = await castRaysInParallel({ phases, grid, density, hugsEdges }, monitor);
  const mesh = cutMesh(rays, isClose ? { surfaces: polyhedra?.phases, monitor } : undefined);
  const bytes = systemBytes(mesh.bricks.length, mesh.moments.length);
  if (bytes > MOST_BYTES_ASKED) {
    throw tooLarge(
      specimen,
      sizeOf(grid),
      sizeOf(grid) * Math.sqrt(bytes / MOST_BYTES_ASKED) * 1.05,
    );
  }
  checkMemory(mesh.bricks.length, "solid elements", bytes / mesh.bricks.length);
  return { specimen, rays, mesh, surface: polyhedra?.whole, isClose };
}

/** Films that hold this share of the material are a wall that the lines have missed. */
const FILM_SHARE = 2e-3;

function thinWall(mesh: CutMesh): Vector3 | undefined {
  const inFilms = mesh.films.reduce((sum, element) => sum + filledShare(mesh, element), 0);
  const inAll = mesh.bricks.reduce((sum, _, element) => sum + filledShare(mesh, element), 0);
  return inFilms > FILM_SHARE * inAll
    ? elementCentre(mesh, mesh.films[mesh.films.length >> 1])
    : undefined;
}
