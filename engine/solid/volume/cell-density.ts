import { InputError } from "../../core/errors.ts";
import { requireCells } from "../../lattice/cell-struts.ts";
import { cellCount, type Lattice, strutCount } from "../../lattice/lattice.ts";
import { sumOver } from "../../lattice/measure.ts";
import { envelopeVolume } from "../envelope.ts";
import { piecesOf, type StrutEnds } from "./lattice-volume.ts";
import { Neighbourhood, pieceVolume } from "./neighbourhood.ts";
import { densityWindow } from "./density.ts";
import { surrounded } from "../../lattice/surroundings.ts";
import { gather } from "../../core/arrays.ts";

/** Lines in a quarter of a section: about this many in the cell, and at least this many a piece. */
const LINES = 2048, LEAST_LINES = 24;
/** The struts of neighbours count up to this share of a cell away: as far as any radius reaches. */
const REACH = 0.3;

/**
 * The solid density of a small lattice, usually one cell, as a function of the radius of each strut.
 * A radius may be 0. The same lines are integrated at every call, scaled with the radii, so the
 * function is continuous and fit for finite differences.
 *
 * @example
 * ```ts
 * import { cells, lattice, solidDensityFunction, toEngine } from "@lat/lat";
 * const unit = await toEngine(lattice(cells.cubic, { size: 4, count: 1, diameter: 0.5 }));
 * console.log(solidDensityFunction(unit, "round")(unit.radii.map((radius) => 2 * radius)));
 * ```
 */
export function solidDensityFunction(
  cell: Lattice,
  ends: StrutEnds = "round",
): (radii: Float64Array) => number {
  requireCells(cell, "a cell's density");
  const window = densityWindow(cell, {}), space = envelopeVolume(cell);
  const block = surrounded(cell, REACH * Math.cbrt(space / cellCount(cell)));
  const count = Math.max(LEAST_LINES, Math.ceil(LINES / strutCount(cell)));
  return (radii) => {
    if (radii.length !== strutCount(cell)) {
      throw new InputError(
        `the cell has ${strutCount(cell)} struts, but ${radii.length} radii came`,
      );
    }
    const counted = block
      ? { ...block.lattice, radii: gather(radii, block.sources) }
      : { ...cell, radii };
    const pieces = piecesOf(counted, ends), around = new Neighbourhood(pieces);
    return sumOver(pieces.count, (piece) => {
      const volume = pieceVolume(pieces, piece);
      const clip = volume > 0 ? window(pieces.tree.boxes, piece) : "none";
      if (clip === "none") return 0;
      around.moveTo(piece);
      const pattern = { count, shift: 0.5, turn: (piece + 1) * Math.SQRT2 };
      return volume * around.share(pattern, clip === "all" ? undefined : clip);
    }) / space;
  };
}
