import { InputError } from "../core/errors.ts";
import { cellStruts, requireCells } from "../lattice/cell-struts.ts";
import { type Lattice, nodeCount, strutCount, strutLength } from "../lattice/lattice.ts";
import { appendNodes, keepCells, keepStruts, takeStruts } from "../lattice/subset.ts";
import { consoleMonitor, type Monitor } from "../core/monitor.ts";
import { boundsOf, describeBox, norm, perAxis, pointAt } from "../core/vector.ts";
import { combineEnvelopes } from "../core/envelope.ts";
import { cellCentre, pointInCell } from "../lattice/cell-shapes.ts";
import { keepCellsAndSpace, latticeEnvelope } from "../lattice/envelope.ts";
import type { Geometry } from "./geometry/geometry.ts";
import { open } from "./geometry/open.ts";
import { gapTo } from "./nearest.ts";
import { requireClosedSolid } from "./parts/merged.ts";
import type { Solid } from "./solid.ts";
import { complementOf, type Spans, spansClearOf, spansWhere } from "./spans.ts";

/** What a trim keeps: struts cut at the surface, or struts or cells that are wholly or partly in. */
export const TRIM_RULES = [
  "cut",
  "whole_struts",
  "touched_struts",
  "whole_cells",
  "touched_cells",
] as const;

/** Settings of `trimLattice`. */
export interface TrimOptions {
  /** Cut the struts (the default), or keep whole those that lie in or touch the part. */
  readonly keep?: typeof TRIM_RULES[number];
  /** Keep the outside of the part instead. A cut gives struts in the surface to the inside. */
  readonly outside?: boolean;
  /** How far the axis of each strut must stay from the surface. */
  readonly margin?: (strut: number) => number;
  /** Cut struts shorter than this go. */
  readonly shortest?: number;
  /** Hears warnings and progress. */
  readonly monitor?: Monitor;
}

/** The side of a part's surface that is kept. */
interface Side {
  holds(x: number, y: number, z: number): boolean;
  spansOf(strut: number): Spans;
}

/**
 * Keeps what is inside a solid. Nodes made by a cut have no ball. The envelope is cut too, unless
 * whole cells are kept.
 */
export function trimLattice(lattice: Lattice, part: Solid, options: TrimOptions = {}): Lattice {
  const { keep = "cut", outside = false, shortest = 0, monitor = consoleMonitor } = options;
  requireClosedSolid(part, "trimming", "to");
  if (keep.endsWith("cells")) requireCells(lattice, "keeping whole cells");
  const solid = open(part);
  // What lies against the surface is still whole, but has not reached across it.
  const surfaceIsInside = keep.startsWith("touched") ? outside : keep === "cut" || !outside;
  const side = sideOf(lattice, solid, options, surfaceIsInside);
  const trimmed = keep === "cut"
    ? withoutEmptyCells(cutStruts(lattice, side, shortest, solid.tolerance), side)
    : keep.endsWith("struts")
    ? withoutEmptyCells(keepStruts(lattice, strutTest(side, keep === "whole_struts")), side)
    : keepCellsAndSpace(lattice, cellTest(lattice, side, keep === "whole_cells"));
  const boxes = `the lattice spans ${describeBox(boundsOf(lattice.positions))}, ` +
    `and the part ${describeBox(solid.box)}`;
  if (strutCount(trimmed) === 0) throw nothingLeft(boxes, options);
  if (outside && !keep.startsWith("touched") && isUnchanged(lattice, trimmed)) {
    monitor.warn(`the part misses the lattice, so nothing is cut away: ${boxes}`, MOVE_HINT);
  }
  if (keep.endsWith("cells")) return trimmed;
  const before = latticeEnvelope(lattice), cutter = { space: part };
  const envelope = combineEnvelopes(outside ? "difference" : "intersection", [before, cutter]);
  return { ...trimmed, envelope };
}

const MOVE_HINT =
  "move one onto the other with `translate`, and check the units of the part's file";

function nothingLeft(boxes: string, { keep = "cut", outside, margin }: TrimOptions): InputError {
  const isStrict = keep.startsWith("whole") || margin;
  const what = keep === "whole_cells"
    ? "whole cell"
    : keep === "whole_struts"
    ? "whole strut"
    : "strut";
  const cause = outside || isStrict
    ? `no ${what} lies ${margin ? "far enough " : ""}${outside ? "outside" : "inside"} the part`
    : "the part misses the lattice";
  const hint = isStrict ? `use smaller cells, or ${MOVE_HINT}` : MOVE_HINT;
  return new InputError(`${cause}: ${boxes}`, { parameter: "to", hint });
}

function isUnchanged(before: Lattice, after: Lattice): boolean {
  return strutCount(before) === strutCount(after) &&
    after.positions.every((value, at) => value === before.positions[at]);
}

function sideOf(
  { positions, ends }: Lattice,
  solid: Geometry,
  { outside = false, margin }: TrimOptions,
  surfaceIsInside: boolean,
): Side {
  const isInside = surfaceIsInside
    ? (x: number, y: number, z: number) => solid.contains(x, y, z) || solid.touches(x, y, z)
    : (x: number, y: number, z: number) => solid.contains(x, y, z) && !solid.touches(x, y, z);
  const segment = new Float64Array(6), gapAt = gapTo(solid);
  // No more than each node's distance from the surface. Its struts share it.
  const gaps = new Float64Array(margin ? positions.length / 3 : 0).fill(-1);
  const gapOf = (node: number, reach: number) =>
    gaps[node] < 0 ? gaps[node] = gapAt(...pointAt(positions, node), reach) : gaps[node];
  return {
    holds: (x, y, z) => isInside(x, y, z) !== outside,
    spansOf(strut) {
      for (let axis = 0; axis < 3; axis++) {
        segment[axis] = positions[3 * ends[2 * strut] + axis];
        segment[3 + axis] = positions[3 * ends[2 * strut + 1] + axis] - segment[axis];
      }
      const inside = spansWhere(solid, segment, isInside);
      const spans = outside ? complementOf(inside) : inside;
      if (!margin || spans.length === 0) return spans;
      const least = margin(strut), length = norm(pointAt(segment, 1)), reach = least + length;
      const bothEnds = gapOf(ends[2 * strut], reach) + gapOf(ends[2 * strut + 1], reach);
      if (bothEnds > length + 2 * least) return spans;
      return spansClearOf(gapAt, solid.tolerance, segment, spans, least);
    },
  };
}

function strutTest(side: Side, whole: boolean): (strut: number) => boolean {
  return (strut) => {
    const spans = side.spansOf(strut);
    return whole ? spans[0] === 0 && spans[1] === 1 : spans.length > 0;
  };
}

/** A cell is judged by its eight corners and its struts. */
function cellTest(lattice: Lattice, side: Side, whole: boolean): (cell: number) => boolean {
  const cells = requireCells(lattice, "keeping whole cells");
  const { starts, struts } = cellStruts(lattice), passes = strutTest(side, whole);
  return (cell) => {
    for (let corner = 0; corner < 8; corner++) {
      const point = pointInCell(cells, cell, perAxis((axis) => corner >> axis & 1));
      if (side.holds(...point) !== whole) return !whole;
    }
    const held = struts.subarray(starts[cell], starts[cell + 1]);
    return whole ? held.every(passes) : held.some(passes);
  };
}

function cutStruts(lattice: Lattice, side: Side, shortest: number, tolerance: number): Lattice {
  const { positions, ends } = lattice;
  const sources: number[] = [], newEnds: number[] = [], newPoints: number[] = [];
  const nodeAt = (strut: number, along: number) => {
    if (along === 0 || along === 1) return ends[2 * strut + along];
    const a = 3 * ends[2 * strut], b = 3 * ends[2 * strut + 1];
    for (let axis = 0; axis < 3; axis++) {
      newPoints.push(positions[a + axis] + along * (positions[b + axis] - positions[a + axis]));
    }
    return nodeCount(lattice) + newPoints.length / 3 - 1;
  };
  // A node on the surface would otherwise keep a speck of each strut that leaves it.
  const least = Math.max(shortest, 10 * tolerance);
  for (let strut = 0; strut < strutCount(lattice); strut++) {
    const spans = side.spansOf(strut);
    for (let at = 0; at < spans.length; at += 2) {
      const fraction = spans[at + 1] - spans[at];
      if (fraction < 1 && fraction * strutLength(lattice, strut) < least) continue;
      sources.push(strut);
      newEnds.push(nodeAt(strut, spans[at]), nodeAt(strut, spans[at + 1]));
    }
  }
  const extended = appendNodes(lattice, Float64Array.from(newPoints));
  return takeStruts(extended, sources, new Uint32Array(newEnds));
}

/** Keeps the cells whose centre is on the kept side, and those that a strut still needs. */
function withoutEmptyCells(lattice: Lattice, side: Side): Lattice {
  if (!lattice.cells || strutCount(lattice) === 0) return lattice;
  const { cells } = lattice, { strutCells } = cells, { starts, struts } = cellStruts(lattice);
  const stays = new Uint8Array(starts.length - 1), isHeld = new Uint8Array(strutCells.length);
  for (let cell = 0; cell < stays.length; cell++) {
    if (starts[cell] === starts[cell + 1] || !side.holds(...cellCentre(cells, cell))) continue;
    stays[cell] = 1;
    for (let at = starts[cell]; at < starts[cell + 1]; at++) isHeld[struts[at]] = 1;
  }
  strutCells.forEach((cell, strut) => stays[cell] |= 1 - isHeld[strut]);
  return stays.includes(0) ? keepCells(lattice, (cell) => stays[cell] === 1) : lattice;
}
