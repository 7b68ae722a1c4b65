/** Shares a layer between a machine's lasers, and orders each laser's paths against the gas. */

import { InputError } from "../core/errors.ts";
import { describePoint } from "../core/vector.ts";
import { type Rectangle, rectangleOf } from "../region/region.ts";
import type { Layered } from "./build.ts";
import { measureGroup } from "./figures.ts";
import { againstTheFlow } from "./gas-flow.ts";
import type { Layer } from "./layer.ts";
import type { Machine } from "./machine.ts";
import { layerOfPaths, type Path, pathsOf } from "./paths.ts";
import { shareByZone } from "./zones.ts";

/** A path may leave a field by this much, in millimetres, through rounding. */
const ROUNDING = 1e-6;

/** A layer with its groups laser by laser. The build's passes are those of `passesOn`. */
export function arrangeLayer(layer: Layer, build: Layered, machine: Machine): Layer {
  const { fields, share, gasFlow } = machine, { passes } = build, paths = pathsOf(layer);
  const shares = share === "style"
    ? fields.map((_, laser) => paths.filter(({ pass }) => passes[pass].style.laser === laser + 1))
    : share === "part"
    ? shareByPart(layer, paths, build, fields)
    : shareByZone(paths, passes, machine, layer.index);
  const passesALaser = share === "style" ? 0 : passes.length / fields.length;
  return layerOfPaths(
    layer,
    shares.flatMap((own, laser) => {
      checkReach(own, laser, fields[laser], layer.index);
      return (gasFlow === undefined ? own : againstTheFlow(own, passes, gasFlow))
        .map((path) => ({ ...path, pass: path.pass + laser * passesALaser }));
    }),
  );
}

/** Gives the longest job to the least loaded laser that reaches it. Parts with no choice go first. */
function shareByPart(
  layer: Layer,
  paths: readonly Path[],
  { passes, partNames }: Layered,
  fields: readonly Rectangle[],
): Path[][] {
  const partOf = ({ pass }: Path) => passes[pass].part;
  const jobs = [...Map.groupBy(paths.keys(), (group) => partOf(paths[group]))].map(
    ([part, groups]) => {
      const time = groups.map((group) => measureGroup({ layer, passes }, group))
        .reduce((sum, { scanTime, jumpTime }) => sum + scanTime + jumpTime, 0);
      const lasers = [...fields.keys()].filter((laser) =>
        groups.every((group) => holds(fields[laser], paths[group].points))
      );
      if (lasers.length > 0) return { part, time, lasers };
      throw new InputError(
        `no one laser reaches all of ${partNames[part]} in layer ${layer.index}`,
        {
          hint: 'move it into a field, or give the machine `share: "zone"`',
        },
      );
    },
  ).sort((a, b) => a.lasers.length - b.lasers.length || b.time - a.time);
  const loads = fields.map(() => 0), chosen = new Map<number, number>();
  for (const { part, time, lasers } of jobs) {
    const laser = lasers.reduce((best, other) => loads[other] < loads[best] ? other : best);
    loads[laser] += time;
    chosen.set(part, laser);
  }
  return fields.map((_, laser) => paths.filter((path) => chosen.get(partOf(path)) === laser));
}

function holds(field: Rectangle, points: Float64Array): boolean {
  const { low, high } = rectangleOf(points);
  return [0, 1].every((axis) =>
    low[axis] >= field.low[axis] - ROUNDING && high[axis] <= field.high[axis] + ROUNDING
  );
}

function checkReach(paths: readonly Path[], laser: number, field: Rectangle, index: number): void {
  const stray = paths.find(({ points }) => !holds(field, points))?.points;
  if (!stray) return;
  let at = 0;
  while (holds(field, stray.subarray(at, at + 2))) at += 2;
  throw new InputError(
    `layer ${index} has a path at ${describePoint([stray[at], stray[at + 1]])} mm, outside the ` +
      `field of laser ${laser + 1}, from ${describePoint(field.low)} to ` +
      `${describePoint(field.high)} mm`,
    { hint: "move the part, or correct the machine's `scan_fields`" },
  );
}
