/**
 * Checks that what each layer melts is held by what was melted below it.
 * 1. An area *floats* if it touches nothing in the layers just below, and is not on the plate.
 * 2. Of the other areas, what lies too far from all that is just below *overhangs*.
 * 3. A flat slope passes that test in small steps. So every 2 mm, at a *storey*, a layer is also
 *    compared with the storey below, with 2 mm more allowed.
 */

import type { Point2 } from "../region/region.ts";
import { type Build, type PlannedBuild, type RecordedBuild, usualStep } from "./build.ts";
import { type CellGrid, type Footprint, footprintOfRuns } from "./footprint.ts";
import { DEFAULT_MAX_OVERHANG } from "./recipe.ts";

/** Scanned material that would lie on loose powder. */
export interface UnheldArea {
  /** Whether nothing holds it at all, or it reaches too far from what does. */
  readonly kind: "floating" | "overhang";
  /** A point of it, near its middle. */
  readonly at: Point2;
  /** The lowest corner of the rectangle round it. */
  readonly low: Point2;
  /** The highest corner. */
  readonly high: Point2;
  /** In square millimetres, to within a cell along its edge. */
  readonly area: number;
}

/** How a build is checked. */
export interface HoldRules extends CellGrid {
  /** The z of the plate. */
  readonly plate: number;
  /** Of the thickest layers. */
  readonly thickness: number;
  readonly maxOverhang: number;
}

/** Paths this near, in millimetres, melt into each other. */
const PITCH = 0.15;
/** A melt pool goes through less powder than this, in millimetres, below its own layer. */
const WELD_DEPTH = 0.1;
const STOREY = 2;
const MOST_CELLS_A_SIDE = 8192;
/** Heights in files are 32-bit floats. */
const ROUNDING = 1e-4;

/** The rules for a build. A recipe that spaces its contours widely means a wide melt pool. */
export function holdRulesOf(build: Build): HoldRules {
  const { low, high } = build.bounds, parts = build.kind === "planned" ? build.parts : [];
  const recipes = parts.flatMap(({ item }) => item.kind === "solid" ? [item.recipe] : []);
  const pitch = recipes.reduce(
    (most, { spot, contourSpacing, hatchOffset }) =>
      Math.max(most, spot, contourSpacing, hatchOffset),
    Math.max(PITCH, Math.max(high[0] - low[0], high[1] - low[1]) / MOST_CELLS_A_SIDE),
  );
  const widestSpacing = recipes.reduce(
    (most, { spacing, upskinSpacing = 0, downskinSpacing = 0 }) =>
      Math.max(most, 1.01 * Math.max(spacing, upskinSpacing, downskinSpacing)),
    2 * pitch,
  );
  const plate = build.kind === "planned" ? 0 : Math.min(0, build.layers[0]?.z ?? 0);
  // Cells lie alike for a build and for its file, and no round coordinate is on their edges.
  const cornerBelow = (value: number) => (Math.floor(value / pitch) - 0.382) * pitch;
  return {
    origin: [cornerBelow(low[0]), cornerBelow(low[1])],
    pitch,
    widestSpacing,
    shortcuts: build.kind === "planned" ? shortcutsOf(build) : undefined,
    plate,
    thickness: build.kind === "planned"
      ? parts.reduce((most, { thickness }) => Math.max(most, thickness), 0)
      : recordedThickness(build) || (build.layers.at(-1)?.z ?? 0) - plate,
    maxOverhang: strictestOverhang(build.kind === "planned" ? recipes : [build]),
  };
}

/** The least `maxOverhang` of some recipes or builds. */
export function strictestOverhang(all: readonly { maxOverhang?: number }[]): number {
  const limits = new Set(all.map(({ maxOverhang = DEFAULT_MAX_OVERHANG }) => maxOverhang));
  return limits.size > 0 ? Math.min(...limits) : DEFAULT_MAX_OVERHANG;
}

/** A seam between lasers opens contours, and a second outer contour would undo the first's fill. */
function shortcutsOf({ parts, passes, machine }: PlannedBuild): CellGrid["shortcuts"] {
  if (machine?.share === "zone" && machine.fields.length > 1) return undefined;
  return passes.map(({ part, role }) => {
    const { item } = parts[part];
    if (item.kind !== "solid") return undefined;
    const { pattern, outerContours } = item.recipe;
    if (typeof pattern !== "string" || pattern === "none" || outerContours !== 1) return undefined;
    return role === "contour" ? "encloses" : "enclosed";
  });
}

/** A file does not say it, so this is the usual step from one layer of a part to its next. */
function recordedThickness({ layers, passes, partNames }: RecordedBuild): number {
  const heights = partNames.map((): number[] => []);
  for (const layer of layers) {
    for (const pass of new Set(layer.passes)) {
      const own = heights[passes[pass].part];
      if (own.at(-1) !== layer.z) own.push(layer.z);
    }
  }
  return heights.reduce((most, own) => Math.max(most, usualStep(own) ?? 0), 0) ||
    (usualStep(layers.map(({ z }) => z)) ?? 0);
}

/** Takes the footprints of a build's layers in order, and keeps the few that it still needs. */
export class HoldCheck {
  #recent: { z: number; footprint: Footprint }[] = [];
  /** By storey: its layers, and what was found on the way to the next, which counts only once. */
  #storeys = new Map<number, Footprint[]>();
  readonly #depth: number;

  constructor(readonly rules: HoldRules) {
    this.#depth = rules.thickness + WELD_DEPTH - ROUNDING;
  }

  /** The findings at height `z` depend on no layer at or below the height that this gives. */
  lowestNeeded(z: number): number {
    const { storey, isOnIt } = this.#storeyAbove(z), { plate, thickness } = this.rules;
    return (isOnIt ? plate + (storey - 1) * STOREY - thickness : z) - this.#depth;
  }

  /** What is not held in the next layer, whose top is at `z`. */
  add(footprint: Footprint, z: number): UnheldArea[] {
    const { plate, maxOverhang, pitch } = this.rules, { storey, isOnIt } = this.#storeyAbove(z);
    const recent = this.#recent = this.#recent.filter((layer) => layer.z > z - this.#depth);
    const below = recent.map((layer) => layer.footprint), found: UnheldArea[] = [];
    recent.unshift({ z, footprint });
    if (isOnIt) this.#storey(storey).push(footprint);
    this.#storeys.delete(storey - 2);
    if (plate > z - this.#depth) return found;
    const note = (kind: UnheldArea["kind"], cells: Footprint | undefined): Footprint[] => {
      if (!cells) return [];
      for (const area of areasOf(cells, this.rules)) found.push({ kind, ...area });
      this.#storey(storey - 1).push(cells);
      return [cells];
    };
    const floating = note("floating", untouched(footprint, below));
    note("overhang", beyondReach(footprint, [...below, ...floating], maxOverhang / pitch));
    if (isOnIt && storey > 1) {
      const reach = (maxOverhang + STOREY) / pitch;
      note("overhang", beyondReach(footprint, this.#storey(storey - 1), reach));
    }
    return found;
  }

  #storeyAbove(z: number): { storey: number; isOnIt: boolean } {
    const { plate, thickness } = this.rules, storey = Math.ceil((z - plate - ROUNDING) / STOREY);
    const isOnIt = thickness <= STOREY / 2 && plate + storey * STOREY - z < thickness - ROUNDING;
    return { storey, isOnIt };
  }

  #storey(storey: number): Footprint[] {
    const kept = this.#storeys.get(storey) ?? [];
    this.#storeys.set(storey, kept);
    return kept;
  }
}

/** The first run of a row that ends beyond a column; -1 if there is none. */
function runAfter({ firstRow, rowStarts, runs }: Footprint, row: number, column: number): number {
  if (row < firstRow || row - firstRow + 1 >= rowStarts.length) return -1;
  const end = rowStarts[row - firstRow + 1];
  let low = rowStarts[row - firstRow], high = end;
  while (low < high) {
    const middle = low + high >> 1;
    if (runs[2 * middle + 1] > column) high = middle;
    else low = middle + 1;
  }
  return low < end ? low : -1;
}

/** The areas that have no cell on or beside one of the layers below. */
function untouched(footprint: Footprint, below: readonly Footprint[]): Footprint | undefined {
  const { firstRow, rowStarts, runs, areas } = footprint;
  const isHeld = new Uint8Array(footprint.areaCount);
  let left = isHeld.length;
  for (const lower of below) {
    for (let row = 0; left > 0 && row + 1 < rowStarts.length; row++) {
      for (let run = rowStarts[row]; run < rowStarts[row + 1]; run++) {
        for (let step = -1; step <= 1 && !isHeld[areas[run]]; step++) {
          const other = runAfter(lower, firstRow + row + step, runs[2 * run] - 1);
          if (other >= 0 && lower.runs[2 * other] <= runs[2 * run + 1]) {
            isHeld[areas[run]] = 1, left--;
          }
        }
      }
    }
  }
  if (left === 0) return undefined;
  const kept: number[] = [], starts = new Int32Array(rowStarts.length);
  for (let row = 0; row + 1 < rowStarts.length; row++) {
    for (let run = rowStarts[row]; run < rowStarts[row + 1]; run++) {
      if (!isHeld[areas[run]]) kept.push(runs[2 * run], runs[2 * run + 1]);
    }
    starts[row + 1] = kept.length / 2;
  }
  return footprintOfRuns(firstRow, starts, Int32Array.from(kept));
}

/** The cells that lie more than `reach` cells from all of `below`, the likeliest of which is first. */
function beyondReach(
  { firstRow, rowStarts, runs }: Footprint,
  below: readonly Footprint[],
  reach: number,
): Footprint | undefined {
  reach = Math.min(reach, 2 * MOST_CELLS_A_SIDE);
  const widths = Int32Array.from({ length: reach + 1 }, (_, up) => Math.sqrt(reach ** 2 - up ** 2));
  const kept: number[] = [], starts = new Int32Array(rowStarts.length), widest = widths[0];
  const [nearest = footprintOfRuns(0, new Int32Array(1), new Int32Array(0))] = below;
  const lowerRuns = nearest.runs;
  for (let row = 0; row + 1 < rowStarts.length; row++) {
    const lowerRow = firstRow + row - nearest.firstRow;
    const hasRow = lowerRow >= 0 && lowerRow + 1 < nearest.rowStarts.length;
    const lowerEnd = hasRow ? nearest.rowStarts[lowerRow + 1] : 0;
    let lower = hasRow ? nearest.rowStarts[lowerRow] : 0;
    for (let run = rowStarts[row]; run < rowStarts[row + 1]; run++) {
      const end = runs[2 * run + 1];
      for (let column = runs[2 * run]; column < end;) {
        // Nearly every run is settled by the same row of the layer below.
        while (lower < lowerEnd && lowerRuns[2 * lower + 1] + widest <= column) lower++;
        const next = lower < lowerEnd && lowerRuns[2 * lower] - widest <= column
          ? lowerRuns[2 * lower + 1] + widest
          : heldUntil(below, widths, firstRow + row, column, end);
        if (next < column) kept.push(column, 2 * column - next);
        column += Math.abs(next - column);
      }
    }
    starts[row + 1] = kept.length / 2;
  }
  return kept.length > 0 ? footprintOfRuns(firstRow, starts, Int32Array.from(kept)) : undefined;
}

/**
 * A column up to which a row is within reach from `column` on. If that cell is out of reach, it
 * gives `column` less the number of cells that are, counted up to `end`.
 */
function heldUntil(
  below: readonly Footprint[],
  widths: Int32Array,
  row: number,
  column: number,
  end: number,
): number {
  for (let turn = 1; turn < 2 * widths.length; turn++) {
    const up = turn >> 1, width = widths[up];
    for (const lower of below) {
      const run = runAfter(lower, turn & 1 ? row + up : row - up, column - width);
      if (run < 0) continue;
      if (lower.runs[2 * run] - width <= column) return lower.runs[2 * run + 1] + width;
      end = Math.min(end, lower.runs[2 * run] - width);
    }
  }
  return 2 * column - end;
}

function areasOf(cells: Footprint, { origin, pitch }: CellGrid): Omit<UnheldArea, "kind">[] {
  const { firstRow, rowStarts, runs, areas } = cells;
  const rows = Array.from({ length: cells.areaCount }, (): [number, number, number][] => []);
  for (let row = 0; row + 1 < rowStarts.length; row++) {
    for (let run = rowStarts[row]; run < rowStarts[row + 1]; run++) {
      rows[areas[run]].push([firstRow + row, runs[2 * run], runs[2 * run + 1]]);
    }
  }
  const place = (u: number, v: number): Point2 => [origin[0] + u * pitch, origin[1] + v * pitch];
  return rows.map((own) => {
    const [row, from, to] = own[own.length >> 1];
    return {
      at: place((from + to) / 2, row + 0.5),
      low: place(own.reduce((least, run) => Math.min(least, run[1]), from), own[0][0]),
      high: place(
        own.reduce((most, run) => Math.max(most, run[2]), to),
        own[own.length - 1][0] + 1,
      ),
      area: own.reduce((sum, run) => sum + run[2] - run[1], 0) * pitch * pitch,
    };
  });
}
