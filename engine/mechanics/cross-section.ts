/**
 * The area that turns a force into an apparent stress:
 * 1. An envelope whose ends are slightly tilted is levelled, or its corners would add to its height.
 * 2. The mean section is its volume over its height. If the section varies much, that is the area.
 * 3. Otherwise a steady middle gives the area, so that a chamfer or one sloping end does not count.
 *
 * @module
 */
import { IDENTITY_AFFINE } from "../core/affine.ts";
import { grownBox } from "../core/boxes.ts";
import { consoleMonitor, type Monitor } from "../core/monitor.ts";
import { significant } from "../core/numbers.ts";
import type { Envelope } from "../core/envelope.ts";
import { longestSide, perAxis, type Vector3 } from "../core/vector.ts";
import { SLIGHT_TILT } from "../lattice/faces.ts";
import { boxMesh } from "../mesh/primitives.ts";
import { spaceOf, spaceVolume, warnIfAssumed } from "../solid/envelope.ts";
import type { Geometry } from "../solid/geometry/geometry.ts";
import { open } from "../solid/geometry/open.ts";
import type { Solid } from "../solid/solid.ts";
import { spannedShare } from "../solid/spans.ts";

/** Sections along a specimen, and lines across each. */
const STATIONS = 9, LINES = 128;
/** A section that varies by more than this factor has no one area. */
const STEADY = 1.1;
/** Sections within this factor are the same, as far as those lines can tell. */
const SAME = 1.02;
/** A section this near the mean, as a share of it, is the mean, which is known more exactly. */
const NEAR_MEAN = 0.001;
/** Lines each way that probe the ends, and the share of their slopes that agree if those are flat. */
const PROBES = 12, FLAT_SHARE = 0.6, SAME_SLOPE = 1e-4;

/** The section of an envelope across an axis. It warns, and gives the mean, if that varies. */
export function crossSection(
  envelope: Envelope,
  axis: number,
  monitor: Monitor = consoleMonitor,
): number {
  const volume = spaceVolume(spaceOf(envelope));
  if (!(volume > 0)) return 0;
  warnIfAssumed(envelope, "its cross-section", monitor);
  const space = levelled(spaceOf(envelope), axis), solid = open(space);
  const mean = volume / heightOf(space, axis);
  const areas = Array.from(
    { length: STATIONS },
    (_, n) => areaAt(solid, axis, (n + 0.47) / STATIONS),
  );
  const [least, most] = [Math.min(...areas), Math.max(...areas)];
  if (most > STEADY * least) {
    monitor.warn(
      `the specimen's section varies along ${"xyz"[axis]}, from about ${
        significant(least, 3)
      } to ` +
        `${significant(most, 3)} mm^2; stresses are over its mean, ${significant(mean, 4)} mm^2`,
      "give the section that you mean, as `area`",
    );
    return mean;
  }
  const middle = areas.slice(2, -2),
    isMean = (area: number) => Math.abs(area / mean - 1) < NEAR_MEAN;
  if (middle.some(isMean) || Math.max(...middle) > SAME * Math.min(...middle)) return mean;
  const section = middleSection(space, axis);
  return isMean(section) ? mean : section;
}

/** The slight tilt, in radians, of an envelope's flat and parallel ends; 0 if they have none. */
export function tiltOfEnds(envelope: Envelope, axis: number): number {
  return Math.atan(Math.hypot(...slightSlopes(spaceOf(envelope), axis)));
}

const knownSlopes = new WeakMap<Solid, Vector3[]>();

/** The slope of a space's ends along each axis; all 0 unless they are flat, parallel and slightly tilted. */
function slightSlopes(space: Solid, axis: number): Vector3 {
  const known = knownSlopes.get(space) ?? [];
  knownSlopes.set(space, known);
  if (known[axis]) return known[axis];
  const slopes = perAxis((u) => u === axis ? 0 : endSlope(open(space), axis, u, 3 - axis - u));
  const slope = Math.hypot(...slopes);
  return known[axis] = slope > 1e-6 && slope <= SLIGHT_TILT ? slopes : [0, 0, 0];
}

function heightOf(space: Solid, axis: number): number {
  const { low, high } = open(space).bounds;
  return high[axis] - low[axis];
}

/** The mean section of the middle third. */
function middleSection(space: Solid, axis: number): number {
  const { bounds } = open(space), third = heightOf(space, axis) / 3;
  const { low, high } = grownBox(bounds, 0.01 * longestSide(bounds));
  const mesh = boxMesh({
    low: perAxis((each) => each === axis ? bounds.low[axis] + third : low[each]),
    high: perAxis((each) => each === axis ? bounds.high[axis] - third : high[each]),
  });
  return spaceVolume({ kind: "intersection", of: [space, { kind: "mesh", mesh }] }) / third;
}

/** A space with its ends made level, if they are flat, parallel and slightly tilted. */
function levelled(space: Solid, axis: number): Solid {
  const slopes = slightSlopes(space, axis), slope = Math.hypot(...slopes);
  if (slope === 0) return space;
  // A shear levels the ends. The rest of the map keeps the volume, and the distance between them.
  const stretch = Math.hypot(1, slope),
    [x, y, z] = IDENTITY_AFFINE.rows.map((row, at) =>
      at === axis
        ? perAxis((each) => (each === axis ? 1 : -slopes[each]) / stretch)
        : perAxis((each) => row[each] * Math.sqrt(stretch))
    );
  const level: Solid = { kind: "transform", of: space, map: { rows: [x, y, z], shift: [0, 0, 0] } };
  return heightOf(level, axis) < heightOf(space, axis) ? level : space;
}

/** The slope along `u` that most of both ends share, or NaN if there is none. */
function endSlope(solid: Geometry, axis: number, u: number, v: number): number {
  const { low, high } = solid.bounds, step = (high[u] - low[u]) / PROBES;
  const height = high[axis] - low[axis], line = new Float64Array(6), slopes: number[] = [];
  line[axis] = low[axis] - height, line[3 + axis] = 3 * height;
  for (let row = 0; row < PROBES; row++) {
    line[v] = low[v] + (high[v] - low[v]) * (row + 0.47) / PROBES;
    let before: number[] = [];
    for (let n = 0; n < PROBES; n++) {
      line[u] = low[u] + step * (n + 0.53);
      const spans = solid.spans(line);
      const ends = spans.length ? [spans[0], spans[spans.length - 1]] : [];
      if (before.length) {
        slopes.push(...ends.map((end, at) => (end - before[at]) * 3 * height / step));
      }
      before = ends;
    }
  }
  const median = slopes.sort((a, b) => a - b)[slopes.length >> 1];
  const agreeing = slopes.filter((slope) => Math.abs(slope - median) < SAME_SLOPE);
  return agreeing.length > FLAT_SHARE * slopes.length ? median : NaN;
}

function areaAt(solid: Geometry, axis: number, share: number): number {
  const { low, high } = solid.bounds, u = (axis + 1) % 3, v = (axis + 2) % 3;
  const line = new Float64Array(6), width = high[u] - low[u], depth = high[v] - low[v];
  line[axis] = low[axis] + share * (high[axis] - low[axis]);
  line[u] = low[u], line[3 + u] = width;
  let covered = 0;
  for (let n = 0; n < LINES; n++) {
    line[v] = low[v] + depth * (n + 0.5) / LINES;
    covered += spannedShare(solid.spans(line));
  }
  return width * depth * covered / LINES;
}
