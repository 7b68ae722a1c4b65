/** Where beams between solid joints stop standing for the solid. */

import { indicesWhere } from "../../core/arrays.ts";
import type { Monitor } from "../../core/monitor.ts";
import { describePoint } from "../../core/vector.ts";
import { overlappingStruts } from "../../lattice/crossings.ts";
import { type Lattice, strutCount, strutLength, strutMidpoint } from "../../lattice/lattice.ts";
import { takeStruts } from "../../lattice/subset.ts";
import { type MatchedJoints, NARROW, NO_JOINT } from "./match.ts";
import { mergedLength } from "./shape.ts";

const USE_SOLID = 'use `model: "solid"`';
/** With this share of the joints far from their stand-ins, the whole is only roughly its own. */
const ROUGH_SHARE = 0.25;
/** So many struts round the stoutest are searched for overlaps. */
const SAMPLE = 1000;

export function warnIfNotJoints(lattice: Lattice, matched: MatchedJoints, monitor: Monitor): void {
  const count = strutCount(lattice), stoutest = stoutestStrut(lattice);
  const short = mergedStruts(
    lattice,
    matched,
    strutLength(lattice, stoutest) / lattice.radii[stoutest],
  );
  const placeOf = (strut: number) => describePoint(strutMidpoint(lattice, strut));
  if (short.length > 0) {
    monitor.warn(
      `the joints at the ends of ${short.length} of ${count} struts run into each other, so beams ` +
        `cannot stand for them; the first is at ${placeOf(short[0])}`,
      USE_SOLID,
    );
  } else {
    const first = Math.max(0, Math.min(stoutest - SAMPLE / 2, count - SAMPLE));
    const sample = Uint32Array.from({ length: Math.min(count, SAMPLE) }, (_, n) => first + n);
    const overlapping = overlappingStruts(takeStruts(lattice, sample));
    if (overlapping.length > 0) {
      monitor.warn(
        `${overlapping.length} of ${sample.length} struts checked run into another away from their ` +
          `joints, which beams leave out; the first is at ${placeOf(first + overlapping[0])}`,
        `${USE_SOLID}, or \`split_crossings\` if they are meant to meet at a node`,
      );
    }
  }
  if (matched.roughShare <= ROUGH_SHARE) return;
  monitor.warn(
    `the joints differ so much that ${matched.shapes.length} shapes stand for them all, and only ` +
      `roughly for ${Math.round(100 * matched.roughShare)}% of them; the error may pass 5%`,
    'check a part of the lattice with `model: "solid"`',
  );
}

function stoutestStrut(lattice: Lattice): number {
  const { radii } = lattice;
  let stoutest = 0, most = 0;
  for (let strut = 0; strut < radii.length; strut++) {
    const length = strutLength(lattice, strut);
    if (radii[strut] > most * length) stoutest = strut, most = 1.001 * radii[strut] / length;
  }
  return stoutest;
}

/** The struts that lie wholly within the joints at their ends. None is under `shortest` radii long. */
function mergedStruts(lattice: Lattice, matched: MatchedJoints, shortest: number): Uint32Array {
  const { starts, ends, ports, shapes, shapeOf, turnOf } = matched, { radii } = lattice;
  const lengths = shapes.map((shape) =>
    shape.radii.map((radius, n) => mergedLength(shape, n) / radius)
  );
  const longest = lengths.reduce((most, own) => Math.max(most, ...own), 0);
  if (2 * longest < shortest && !turnOf.includes(shapeOf.indexOf(NARROW))) {
    return new Uint32Array(0);
  }
  const merged = new Float32Array(radii.length);
  for (let joint = 0; joint < turnOf.length; joint++) {
    const shape = shapeOf[turnOf[joint]];
    if (shape === NO_JOINT) continue;
    for (let at = starts[joint]; at < starts[joint + 1]; at++) {
      merged[ends[at] >> 1] += shape === NARROW ? Infinity : lengths[shape][ports[at]];
    }
  }
  return indicesWhere(radii.length, (n) => merged[n] * radii[n] > strutLength(lattice, n));
}
