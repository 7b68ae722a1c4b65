import { gather } from "../../core/arrays.ts";
import type { SolidJoints } from "../model.ts";

/**
 * The joints of some struts alone; those left out carry nothing. Copies of a strut share both their
 * joint's load and its give, so that the stiffness stays symmetric though each counts in full.
 */
export function jointsOfStruts(joints: SolidJoints, struts: ArrayLike<number>): SolidJoints {
  const places = new Int32Array(joints.ends.length / 2).fill(-1);
  for (let n = 0; n < struts.length; n++) places[struts[n]] = n;
  const starts = [0], kept: number[] = [], entries: number[] = [];
  for (let joint = 0; joint < joints.turnOf.length; joint++) {
    for (let at = joints.starts[joint]; at < joints.starts[joint + 1]; at++) {
      if (places[joints.ends[at] >> 1] >= 0) entries.push(at);
    }
    if (entries.length > starts[kept.length]) kept.push(joint), starts.push(entries.length);
  }
  const shares = joints.loadShares && gather(joints.loadShares, struts).map(Math.sqrt);
  return {
    ...joints,
    starts: Uint32Array.from(starts),
    ends: gather(joints.ends, entries).map((end) => 2 * places[end >> 1] + (end & 1)),
    ports: gather(joints.ports, entries),
    turnOf: gather(joints.turnOf, kept),
    tableOf: gather(joints.tableOf, kept),
    loadShares: shares,
    giveShares: shares,
  };
}
