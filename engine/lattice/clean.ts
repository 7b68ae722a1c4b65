import { InputError } from "../core/errors.ts";
import { boundsOf, longestSide } from "../core/vector.ts";
import { gather } from "../core/arrays.ts";
import { addHolder } from "./cell-shapes.ts";
import {
  designPositionsOf,
  type Lattice,
  nodeCount,
  OTHER_HOLDERS,
  strutCount,
} from "./lattice.ts";
import { takeStruts } from "./subset.ts";
import { weldPoints } from "../core/weld.ts";
import { distinctStruts } from "./distinct-struts.ts";

/** Points closer than this fraction of a lattice's longest side differ only by round-off. */
const ROUND_OFF = 1e-9;

/** The distance within which two points of this lattice differ only by round-off. */
export function roundOffOf({ positions }: Lattice): number {
  return ROUND_OFF * longestSide(boundsOf(positions));
}

/** The least |dx| + |dy| + |dz| of a strut that has not collapsed; 0 if all have. */
export function shortestSpan(lattice: Lattice): number {
  const { ends } = lattice, positions = designPositionsOf(lattice), collapsed = roundOffOf(lattice);
  let shortest = Infinity;
  for (let at = 0; at < ends.length; at += 2) {
    const a = 3 * ends[at], b = 3 * ends[at + 1];
    const span = Math.abs(positions[a] - positions[b]) +
      Math.abs(positions[a + 1] - positions[b + 1]) + Math.abs(positions[a + 2] - positions[b + 2]);
    if (span > collapsed && span < shortest) shortest = span;
  }
  return shortest === Infinity ? 0 : shortest;
}

/** Refuses a tolerance that is negative or not finite. */
export function checkTolerance(tolerance: number): void {
  if (tolerance >= 0 && tolerance < Infinity) return;
  throw new InputError(`the tolerance must be zero or more, but is ${tolerance} mm`, {
    parameter: "tolerance",
  });
}

/**
 * Merges nodes that are within `tolerance` on every axis, then drops repeated struts, collapsed
 * struts and unused nodes. The earliest node or strut is the one that stays, and order is kept. Noise on the
 * nodes is disregarded. The default tolerance is a twentieth of the shortest strut's |dx| + |dy| + |dz|.
 *
 * @example
 * ```ts
 * import { cells, cleanLattice, lattice, nodeCount, toEngine } from "@lat/lat";
 * const core = await toEngine(lattice(cells.bcc, { size: 4, count: 2, diameter: 0.5 }));
 * console.log(nodeCount(cleanLattice(core, 0.01)));
 * ```
 */
export function cleanLattice(
  lattice: Lattice,
  tolerance: number = shortestSpan(lattice) / 20,
): Lattice {
  checkTolerance(tolerance);
  const ends = gather(weldPoints(designPositionsOf(lattice), tolerance), lattice.ends);
  const kept = distinctStruts(ends, nodeCount(lattice));
  if (kept.length === 0 && strutCount(lattice) > 0) {
    throw new InputError(`every strut collapses at a tolerance of ${tolerance} mm`, {
      parameter: "tolerance",
    });
  }
  if (kept.length === strutCount(lattice)) return takeStruts(lattice, kept, ends);
  return takeStruts(withSharedSeams(lattice, ends), kept, gather(ends, kept, 2));
}

/** Where a bend closes a seam, the strut that stays is held by the cells on both sides. */
function withSharedSeams(lattice: Lattice, ends: Uint32Array): Lattice {
  const { cells } = lattice, shapes = cells?.shapes;
  if (!cells || !shapes) return lattice;
  const otherHolders = shapes.otherHolders.slice(), firsts = new Map<number, number>();
  cells.strutCells.forEach((cell, strut) => {
    if (shapes.periodicShares[strut] === 1) return;
    const [a, b] = [ends[2 * strut], ends[2 * strut + 1]];
    const key = Math.min(a, b) * nodeCount(lattice) + Math.max(a, b), first = firsts.get(key);
    if (first === undefined) return void firsts.set(key, strut);
    const others = otherHolders.subarray(OTHER_HOLDERS * strut, OTHER_HOLDERS * (strut + 1));
    for (const holder of [cell, ...others]) if (holder >= 0) addHolder(otherHolders, first, holder);
  });
  return { ...lattice, cells: { ...cells, shapes: { ...shapes, otherHolders } } };
}
