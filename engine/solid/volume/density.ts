import { InputError } from "../../core/errors.ts";
import { latticeEnvelope } from "../../lattice/envelope.ts";
import type { Lattice } from "../../lattice/lattice.ts";
import { surrounded } from "../../lattice/surroundings.ts";
import { envelopeOf, envelopeVolume, spaceOf, spaceVolume } from "../envelope.ts";
import { open } from "../geometry/open.ts";
import { requireClosedSolid, withMergedShells } from "../parts/merged.ts";
import { isOfMeshes, type Solid } from "../solid.ts";
import { latticeVolume } from "./lattice-volume.ts";
import { type CountingOptions, solidVolume } from "./solid-volume.ts";
import { boxesWindow, solidsWindow, type Window } from "./windows.ts";

/**
 * The share of a solid's envelope, or of `inside`, that it fills. What stands out does not count.
 *
 * @example
 * ```ts
 * import { cells, lattice, relativeDensity, solidOf, toEngine } from "@lat/lat";
 * const core = await toEngine(lattice(cells.bcc, { size: 4, count: 2, diameter: 0.5 }));
 * console.log(await relativeDensity(solidOf(core)));
 * ```
 */
export async function relativeDensity(
  solid: Solid,
  options: CountingOptions = {},
): Promise<number> {
  const inside = options.inside && await withMergedShells(options.inside, "a density", "inside");
  if (solid.kind === "struts") return latticeDensity(solid.lattice, { ...options, inside });
  const space = inside ?? spaceOf(envelopeOf(solid));
  const whole = requireRoom(await solidVolume(space), options, "the solid is empty");
  if (space === solid && isOfMeshes(solid)) return 1;
  return Math.min(1, await solidVolume(solid, { ...options, inside: space }) / whole);
}

/** The same for a lattice. Whole cells also count what their neighbours would push into them. */
export function latticeDensity(lattice: Lattice, options: CountingOptions = {}): number {
  const space = densitySpace(lattice, options), window = densityWindow(lattice, options);
  const counted = !options.inside && surrounded(lattice)?.lattice || lattice;
  // The error of the measurement could take a space that is full past 1.
  return Math.min(1, latticeVolume(counted, options.ends ?? "round", window) / space);
}

/** The space in which material counts for `latticeDensity`. */
export function densityWindow(lattice: Lattice, { inside }: CountingOptions): Window {
  const { cells, envelope } = lattice;
  if (!inside && !envelope && cells && !cells.shapes) return boxesWindow(cells.boxes);
  return solidsWindow([open(inside ?? spaceOf(latticeEnvelope(lattice)))]);
}

/** The volume of that space. */
export function densitySpace(lattice: Lattice, options: CountingOptions): number {
  const { inside } = options;
  if (inside) requireClosedSolid(inside, "a density", "inside");
  const volume = inside ? spaceVolume(inside) : envelopeVolume(lattice);
  return requireRoom(volume, options, "the lattice is flat");
}

function requireRoom(volume: number, { inside }: CountingOptions, cause: string): number {
  if (volume > 0) return volume;
  throw new InputError(
    `a density needs a space to fill, but ${inside ? "the part is empty" : cause}`,
    { parameter: inside ? "inside" : "of", hint: "give that space as a part, in `inside`" },
  );
}
