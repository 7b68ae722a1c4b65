/** The envelope of any solid, and its measures. Densities and apparent stresses divide by these. */

import { affineDeterminant } from "../core/affine.ts";
import { boxVolume, flatBox, grownBox, isEmptyBox, sharedBox } from "../core/boxes.ts";
import { combineEnvelopes, type Envelope, movedEnvelope } from "../core/envelope.ts";
import type { Monitor } from "../core/monitor.ts";
import { type Box, describeBox, longestSide } from "../core/vector.ts";
import { cellVolume } from "../lattice/cell-shapes.ts";
import { latticeEnvelope } from "../lattice/envelope.ts";
import { cellCount, type Lattice } from "../lattice/lattice.ts";
import { sumOver } from "../lattice/measure.ts";
import { meshVolume } from "../mesh/mesh.ts";
import { shellsOf, withShellsApart } from "../mesh/shells.ts";
import { open } from "./geometry/open.ts";
import type { Solid } from "./solid.ts";
import { lineVolume } from "./volume/line-volume.ts";
import { EVERYWHERE } from "./volume/windows.ts";

const envelopes = new WeakMap<Solid, Envelope>(), volumes = new WeakMap<Solid, number>();

/** An envelope as the solid that it is. */
export function spaceOf({ space }: Envelope): Solid {
  return space as Solid;
}

/**
 * The space that a solid is meant to fill. A plain part fills its own.
 *
 * @example
 * ```ts
 * import { cells, envelopeOf, lattice, solidOf, toEngine } from "@lat/lat";
 * const core = await toEngine(lattice(cells.bcc, { size: 4, count: 2, diameter: 0.5 }));
 * console.log(envelopeOf(solidOf(core)).space.kind);
 * ```
 */
export function envelopeOf(solid: Solid): Envelope {
  const envelope = envelopes.get(solid) ?? (isDense(solid) ? { space: solid } : porous(solid));
  envelopes.set(solid, envelope);
  return envelope;
}

function porous(solid: Solid): Envelope {
  switch (solid.kind) {
    case "struts":
      return latticeEnvelope(solid.lattice);
    case "mesh":
      return solid.mesh.envelope ?? { space: solid };
    case "sheet":
    case "implicit":
      return solid.envelope ?? { space: solid };
    case "transform":
      return movedEnvelope(envelopeOf(solid.of), solid.map);
    case "union":
    case "intersection":
      return combineEnvelopes(solid.kind, solid.of.map(envelopeOf));
    case "difference": {
      // A hole takes its space away, but a lattice that is cut out leaves pores.
      const kept = solid.of.filter((operand, at) => at === 0 || isDense(operand));
      return combineEnvelopes("difference", kept.map(envelopeOf));
    }
  }
}

/** Whether a solid is all of its envelope. */
export function isDense(solid: Solid): boolean {
  switch (solid.kind) {
    case "struts":
      return false;
    case "mesh":
      return !solid.mesh.envelope;
    case "sheet":
    case "implicit":
      return !solid.envelope;
    case "transform":
      return isDense(solid.of);
    case "union":
    case "intersection":
    case "difference":
      return solid.of.every(isDense);
  }
}

/** The volume of a lattice's envelope. */
export function envelopeVolume(lattice: Lattice): number {
  const { cells, envelope } = lattice;
  if (cells && !envelope) return sumOver(cellCount(lattice), (cell) => cellVolume(cells, cell));
  return spaceVolume(spaceOf(latticeEnvelope(lattice)));
}

/** The volume of a plain space: exact for one part or for boxes, and otherwise to about 0.03%. */
export function spaceVolume(space: Solid): number {
  const volume = volumes.get(space) ?? exactVolume(space) ?? lineVolume(open(space), EVERYWHERE);
  volumes.set(space, volume);
  return volume;
}

function exactVolume(space: Solid): number | undefined {
  if (isEmptyBox(open(space).box)) return 0;
  if (space.kind === "transform") {
    return Math.abs(affineDeterminant(space.map)) * spaceVolume(space.of);
  }
  if (space.kind === "mesh") {
    const shells = shellsOf(withShellsApart(space.mesh)).filter((shell) => meshVolume(shell) > 0);
    return shells.length <= 1 ? meshVolume(space.mesh) : undefined;
  }
  if (space.kind !== "intersection" && space.kind !== "difference") return undefined;
  const [first, ...others] = space.of, { box } = open(space);
  if (space.kind === "difference") {
    if (others.length > 1) return undefined;
    const shared = exactVolume({ kind: "intersection", of: space.of });
    return shared === undefined ? undefined : spaceVolume(first) - shared;
  }
  const shaped = space.of.filter((operand) => !isBox(operand));
  if (shaped.length === 0) return boxVolume(flatBox(box));
  return shaped.length === 1 && holds(box, open(shaped[0]).box)
    ? spaceVolume(shaped[0])
    : undefined;
}

function isBox(space: Solid): boolean {
  return Math.abs((exactVolume(space) ?? 0) / boxVolume(flatBox(open(space).box)) - 1) < 1e-9;
}

function holds(outer: Box, inner: Box): boolean {
  const shared = sharedBox(grownBox(outer, 1e-9 * longestSide(outer)), inner);
  return boxVolume(flatBox(shared)) === boxVolume(flatBox(inner));
}

/** What an envelope is, in words. */
export function describeEnvelope(solid: Solid): string {
  const envelope = envelopeOf(solid), box = describeBox(open(spaceOf(envelope)).box);
  if (envelope.isAssumed) return `assumed: the box round its nodes, ${box}`;
  if (isDense(solid)) return "itself";
  const isCells = solid.kind === "struts" && !solid.lattice.envelope;
  if (!isCells) return `a shape within ${box}`;
  const count = cellCount(solid.lattice);
  return count === 1 ? "its one cell" : `its ${count} cells`;
}

/** Says so if `what`, such as "the density", rests on an envelope that is only assumed. */
export function warnIfAssumed(envelope: Envelope, what: string, monitor: Monitor): void {
  if (!envelope.isAssumed) return;
  monitor.warn(
    `the space that this lattice is meant to fill is not known, so ${what} is over the box ` +
      `round its nodes, ${describeBox(open(spaceOf(envelope)).box)}`,
    "`with_envelope(lattice, part)` says what it fills",
  );
}
