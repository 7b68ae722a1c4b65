import { InputError } from "../core/errors.ts";
import type { Field } from "../core/field.ts";
import { indicesWhere } from "../core/arrays.ts";
import { requireCells } from "./cell-struts.ts";
import { keepCellsAndSpace } from "./envelope.ts";
import { type Lattice, nodeCount, strutCount } from "./lattice.ts";
import { strutVolume } from "./measure.ts";
import { selectCells, selectNodes, selectStruts } from "./sample.ts";
import { keepStruts } from "./subset.ts";
import { connectedPieces, nodeAdjacency, nodeDegrees } from "./topology.ts";

function unlessEmpty(lattice: Lattice, parameter: string, hint?: string): Lattice {
  if (strutCount(lattice) > 0) return lattice;
  throw new InputError("this would remove every strut", { parameter, hint });
}

/** Which struts to remove. A strut goes only if all that are given hold. */
export interface StrutFilter {
  /** A selector, tested at each strut's midpoint. */
  readonly where?: Field;
  /** A diameter that a strut must be thinner than. */
  readonly thinnerThan?: number;
  /** The struts' numbers, from 1 as in tables. */
  readonly numbers?: readonly number[];
}

/** For each strut, 1 if its number is listed. */
function listedStruts(lattice: Lattice, numbers: readonly number[]): Uint8Array {
  const isListed = new Uint8Array(strutCount(lattice));
  for (const number of numbers) {
    if (!(number - 1 in isListed)) {
      throw new InputError(`there is no strut ${number}: the struts are 1 to ${isListed.length}`, {
        parameter: "numbers",
      });
    }
    isListed[number - 1] = 1;
  }
  return isListed;
}

/**
 * The lattice without the struts that match, and without the nodes that only they used.
 *
 * @example
 * ```ts
 * import { cells, fieldOf, lattice, removeStruts, strutCount, toEngine } from "@lat/lat";
 * const core = await toEngine(lattice(cells.bcc, { size: 4, count: 2, diameter: 0.5 }));
 * console.log(strutCount(removeStruts(core, { where: fieldOf(["<", "z", 2]) })));
 * ```
 */
export function removeStruts(
  lattice: Lattice,
  { where, thinnerThan, numbers }: StrutFilter,
): Lattice {
  if (!where && !numbers && thinnerThan === undefined) {
    throw new InputError("say which struts to remove", {
      hint: "give `where`, `thinner_than` or `numbers`",
    });
  }
  const selected = where && selectStruts(lattice, where, "where");
  const listed = numbers && listedStruts(lattice, numbers);
  const stays = (strut: number) =>
    selected?.[strut] === 0 || listed?.[strut] === 0 ||
    2 * lattice.radii[strut] >= (thinnerThan ?? Infinity);
  const parameter = where ? "where" : numbers ? "numbers" : "thinner_than";
  return unlessEmpty(keepStruts(lattice, stays), parameter);
}

/**
 * The lattice without the cells at whose centre a selector is true. Shared struts stay.
 *
 * @example
 * ```ts
 * import { cells, fieldOf, lattice, removeCells, strutCount, toEngine } from "@lat/lat";
 * const core = await toEngine(lattice(cells.bcc, { size: 4, count: 2, diameter: 0.5 }));
 * console.log(strutCount(removeCells(core, fieldOf(["==", "k", 1]))));
 * ```
 */
export function removeCells(lattice: Lattice, where: Field): Lattice {
  const selected = selectCells(requireCells(lattice, "removing cells"), where, "where");
  return unlessEmpty(keepCellsAndSpace(lattice, (cell) => !selected[cell]), "where");
}

/** Removes struts with a free end, again and again until none is left. Ends on `keep` stay. */
export function removeDangling(lattice: Lattice, keep?: Field): Lattice {
  const { starts, struts, neighbours } = nodeAdjacency(lattice), degrees = nodeDegrees(lattice);
  // A node that is kept counts as held by two more struts.
  for (const node of keep ? selectNodes(lattice, keep, "keep") : []) degrees[node] += 2;
  const isGone = new Uint8Array(strutCount(lattice));
  const free = Array.from(indicesWhere(nodeCount(lattice), (node) => degrees[node] === 1));
  for (const node of free) {
    for (let at = starts[node]; at < starts[node + 1]; at++) {
      if (isGone[struts[at]]) continue;
      isGone[struts[at]] = 1;
      if (--degrees[neighbours[at]] === 1) free.push(neighbours[at]);
    }
  }
  const hint = "the lattice has no closed loop; `keep` names free ends that should stay";
  return unlessEmpty(keepStruts(lattice, (strut) => !isGone[strut]), "of", hint);
}

/** Keeps the connected pieces that touch `keep`, or else the one with the most strut volume. */
export function removeLoose(lattice: Lattice, keep?: Field): Lattice {
  const { count, nodePieces } = connectedPieces(lattice);
  const pieceOf = (strut: number) => nodePieces[lattice.ends[2 * strut]];
  const stays = new Uint8Array(count);
  if (keep) {
    for (const node of selectNodes(lattice, keep, "keep")) stays[nodePieces[node]] = 1;
  } else {
    const volumes = new Float64Array(count);
    lattice.radii.forEach((_, strut) => volumes[pieceOf(strut)] += strutVolume(lattice, strut));
    stays[volumes.reduce((best, volume, piece) => volume > volumes[best] ? piece : best, 0)] = 1;
  }
  return unlessEmpty(keepStruts(lattice, (strut) => stays[pieceOf(strut)] === 1), "keep");
}
