/** Warnings of what the chains of beams do not stand for well. */
import { InputError } from "../core/errors.ts";
import type { Monitor } from "../core/monitor.ts";
import { significant } from "../core/numbers.ts";
import { faceOf } from "../lattice/faces.ts";
import { type Lattice, strutCount, strutLength } from "../lattice/lattice.ts";
import { connectedPieces } from "../lattice/topology.ts";
import type { BeamModel } from "../mechanics/model.ts";

/** Below this many diameters of length, a hinge is as long as the strut that it bends. */
const LEAST_SLENDERNESS = 3.5;

/** For a step whose warnings have been given already. */
export const SILENT: Monitor = { warn: () => {}, progress: () => {} };

/** Refuses a lattice of which no piece reaches from one platen to the other. */
export function checkSpanned(lattice: Lattice, axis: number): void {
  const { count, nodePieces } = connectedPieces(lattice);
  const isSpanned = (along: number) => {
    const [low, high] = (["low", "high"] as const).map((side) =>
      new Set(Array.from(faceOf(lattice, along, side).nodes, (node) => nodePieces[node]))
    );
    return !low.isDisjointFrom(high);
  };
  if (count === 1 || isSpanned(axis)) return;
  const others = ["x", "y", "z"].filter((_, along) => isSpanned(along));
  throw new InputError(
    `this lattice carries no load along ${"xyz"[axis]}: none of its ${count} pieces reaches from ` +
      "one platen to the other",
    {
      parameter: "of",
      hint: others.length > 0
        ? `crush it with ${others.map((name) => `\`axis: "${name}"\``).join(" or ")}`
        : "join struts that cross with `split_crossings`, or nodes that coincide with `clean`",
    },
  );
}

/** Whether some material has no yield strength. */
export function isElastic({ materials }: BeamModel): boolean {
  return materials.some(({ yieldStrength }) => yieldStrength === undefined);
}

export function warnIfElastic({ materials }: BeamModel, monitor: Monitor): void {
  const elastic = materials.find(({ yieldStrength }) => yieldStrength === undefined);
  if (!elastic) return;
  monitor.warn(
    `${elastic.name ?? "the material"} has no yield strength, so it is crushed as elastic`,
    "if it yields, give it a `yield_strength`",
  );
}

/** Warns if most of the struts' volume is in stocky ones. */
export function warnIfStocky({ lattice }: BeamModel, monitor: Monitor): void {
  let whole = 0, stocky = 0, slenderness = 0;
  for (let strut = 0; strut < strutCount(lattice); strut++) {
    const length = strutLength(lattice, strut), diameter = 2 * lattice.radii[strut];
    const volume = length * diameter ** 2;
    whole += volume;
    if (length >= LEAST_SLENDERNESS * diameter) continue;
    stocky += volume;
    slenderness += volume * length / diameter;
  }
  if (stocky <= whole / 2) return;
  monitor.warn(
    `most struts are only about ${
      significant(slenderness / stocky, 2)
    } diameters long, too stocky ` +
      "to collapse as beams do",
    'take the strength as rough; `joints: "solid"` at least keeps hinges out of the joints',
  );
}
