/**
 * Gives a model solid joints:
 * 1. Each joint is matched with a shape, whose excess flexibility C is solved once.
 * 2. Its struts get stiffened zones: the shape's, at the joint's size.
 * 3. C lies in series with the ends of those struts, of flexibility F. By Woodbury's identity they give
 *    way by (1 + C F^-1)^-1 C times the forces that they would carry without it.
 * 4. That table is shared by joints of one shape whose struts are about as slender.
 */

import type { Monitor } from "../../core/monitor.ts";
import { nodeCount, strutLength } from "../../lattice/lattice.ts";
import type { BeamModel } from "../model.ts";
import type { MatchedJoints } from "./match.ts";
import { startSolving } from "./solving.ts";
import { giveTable, type Setting } from "./table.ts";

/** Joints share a table if each strut's radius over its length agrees this well. The bound widens with more. */
const SAME_STOUTNESS = 0.005, TABLES_A_WIDENING = 40;
/** There are so many sweeps if over `STUBBY_SHARE` of the struts have so much of their length in joints. */
const SWEEPS = [[0.6, 8], [0.42, 4], [0.26, 2]], STUBBY_SHARE = 0.05;
/** Otherwise there are two; or one, which errs by a percent or so, from this many struts. */
const MANY_STRUTS = 20_000;
/** A joint reaches at least so many radii along each of its struts, in effect. */
const LEAST_REACH = 1.2;
/** The volume of a half sphere of radius 1. */
const ROUND_END = 2 * Math.PI / 3;
const NO_GIVE = new Float64Array(36);

/** The model with its zones and joints. `matched` may have been found for other radii. */
export function withSolidJoints(
  plain: BeamModel,
  matched: MatchedJoints,
  monitor?: Monitor,
): BeamModel {
  const { starts, ends, ports, turnOf, turns, loadShares, shapes } = matched;
  const excesses = startSolving(shapes, monitor), { radii } = plain.lattice;
  const { zones, cubes, jointVolumes } = zonesOf(plain, matched),
    { ratios, whole, stubby } = fitZones(plain, zones);
  const sweeps = SWEEPS.find((_, n) => stubby[n] > STUBBY_SHARE * radii.length)?.[1] ??
    (radii.length < MANY_STRUTS ? 2 : 1);
  const { tableOf, settings } = sortIntoTables(radii, ratios, zones, matched);
  let tables: Float64Array[] | undefined;
  const solidJoints = {
    starts,
    ends,
    ports,
    turnOf,
    turns,
    loadShares,
    tableOf,
    sweeps,
    portCounts: [1, ...settings.map(({ lengths }) => lengths.length)],
    get tables() {
      return tables ??= [
        NO_GIVE,
        ...settings.map((each) =>
          giveTable(shapes[each.shape], excesses()[each.shape], each, { ...plain, sweeps })
        ),
      ];
    },
  };
  // Overlaps count once in the mass too, so that frequencies are those of the solid.
  const added = matched.volumes.reduce((sum, volume, n) => sum + cubes[n] * volume, 0);
  const share = loadShares ? 1 : Math.max(0.3, 1 + added / whole);
  const materials = plain.materials.map((material) =>
    material.density ? { ...material, density: share * material.density } : material
  );
  return { ...plain, materials, zones, solidJoints, volumeShare: share, jointVolumes };
}

/**
 * Shortens the zones that do not fit their strut. Gives each strut's radius over its length, the volume of
 * all as whole cylinders, and how many need each number of sweeps.
 */
function fitZones({ lattice }: BeamModel, zones: Float64Array) {
  const { radii } = lattice, ratios = new Float64Array(radii.length), stubby = SWEEPS.map(() => 0);
  let whole = 0;
  for (let strut = 0; strut < radii.length; strut++) {
    const length = strutLength(lattice, strut), radius = radii[strut];
    const taken = (zones[2 * strut] + zones[2 * strut + 1]) / length;
    if (taken > 1) zones[2 * strut] /= taken, zones[2 * strut + 1] /= taken;
    whole += Math.PI * radius * radius * length;
    const inJoints = Math.max(taken, 2 * LEAST_REACH * (ratios[strut] = radius / length));
    for (let n = SWEEPS.length - 1; n >= 0 && inJoints > SWEEPS[n][0]; n--) stubby[n]++;
  }
  return { ratios, whole, stubby };
}

/** The mean radius of a joint's struts. */
function jointSize(
  radii: Float64Array,
  { starts, ends, loadShares }: MatchedJoints,
  joint: number,
): number {
  let sum = 0, count = 0;
  for (let at = starts[joint]; at < starts[joint + 1]; at++) {
    const strut = ends[at] >> 1, share = loadShares ? loadShares[strut] : 1;
    sum += share * radii[strut], count += share;
  }
  return sum / count;
}

/** Also gives, for each shape, the sum of the cubes of its joints' sizes, and what each node adds. */
function zonesOf({ lattice }: BeamModel, matched: MatchedJoints) {
  const { starts, ends, reaches, shapes, shapeOf, turnOf } = matched;
  const zones = new Float64Array(ends.length), cubes = new Float64Array(shapes.length);
  const jointVolumes = new Float32Array(nodeCount(lattice));
  for (let joint = 0; joint < turnOf.length; joint++) {
    const size = jointSize(lattice.radii, matched, joint), shape = shapeOf[turnOf[joint]];
    for (let at = starts[joint]; at < starts[joint + 1]; at++) zones[ends[at]] = size * reaches[at];
    const cube = size * size * size, isFreeEnd = starts[joint + 1] === starts[joint] + 1;
    if (shape >= 0) cubes[shape] += cube;
    if (shape < 0 && !isFreeEnd) continue;
    const added = shape >= 0 ? matched.volumes[shape] : ROUND_END;
    jointVolumes[lattice.ends[ends[starts[joint]]]] = added * cube;
  }
  return { zones, cubes, jointVolumes };
}

/** A table is made for the first joint that needs it. Number 0 is for nodes that are no joint. */
function sortIntoTables(
  radii: Float64Array,
  ratios: Float64Array,
  zones: Float64Array,
  { starts, ends, ports, shapes, shapeOf, turnOf }: MatchedJoints,
) {
  const settings: (Setting & { shape: number })[] = [], tableOf = new Uint32Array(turnOf.length);
  const known = shapes.map(() => [] as number[]);
  const stoutness: Float64Array[] = [];
  const fits = (joint: number, own: Float64Array, bound: number) => {
    for (let at = starts[joint], last = starts[joint + 1]; at < last; at++) {
      if (Math.abs(ratios[ends[at] >> 1] - own[ports[at]]) > bound) return false;
    }
    return true;
  };
  let bound = SAME_STOUTNESS;
  for (let joint = 0; joint < turnOf.length; joint++) {
    const shape = shapeOf[turnOf[joint]];
    if (shape < 0) continue;
    const tables = known[shape];
    let n = tables.length - 1;
    while (n >= 0 && !fits(joint, stoutness[tables[n]], bound)) n--;
    if (n < 0) {
      const setting = { shape, lengths: [] as number[], zones: [] as number[] };
      for (let at = starts[joint]; at < starts[joint + 1]; at++) {
        const end = ends[at], radius = radii[end >> 1], port = ports[at];
        setting.lengths[port] = 1 / ratios[end >> 1];
        setting.zones[2 * port] = zones[end] / radius;
        setting.zones[2 * port + 1] = zones[end ^ 1] / radius;
      }
      n = tables.push(settings.push(setting) - 1) - 1;
      stoutness.push(Float64Array.from(setting.lengths, (length) => 1 / length));
      if (settings.length % (shapes.length + TABLES_A_WIDENING) === 0) bound *= 2;
    }
    tableOf[joint] = 1 + tables[n];
  }
  return { tableOf, settings };
}
