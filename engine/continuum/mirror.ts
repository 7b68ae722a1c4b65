/**
 * A period that is its own mirror image along each axis needs only an eighth solved. Each strain is
 * even or odd about each mirror, which tells what is held on the six faces of that eighth.
 */

import { boxVolume, flatBox } from "../core/boxes.ts";
import type { Monitor } from "../core/monitor.ts";
import { perAxis } from "../core/vector.ts";
import {
  castRays,
  CORNERS,
  CutSystem,
  elasticLaw,
  gridOver,
  nodePositions,
  NODES,
} from "../cutcells/mod.ts";
import { STRAIN_AXES } from "../mechanics/elasticity.ts";
import type { Material } from "../mechanics/material.ts";
import { countsFor, type CutSpecimen } from "./refinement.ts";
import type { Specimen } from "./specimen.ts";
import { addPulls, type Hold, holdAt, reactionsOf, springsOf } from "./supports.ts";
import { Settler, type SurfacePoint, visitSurface, wholeFaces } from "./surface.ts";

/** Crossings that are this near to their images, in bricks, match. Lines that graze may not. */
const MATCH = 1e-3, GRAZING_SHARE = 1e-3;

/** The lowest eighth of a period, if it has the three mirrors. */
export function eighthOf(period: Specimen): Specimen | undefined {
  const { phases, box: { low, high } } = period;
  const counts = countsFor(period, 2 * period.thickness).map((count) =>
    Math.min(32, Math.max(4, count))
  );
  const { bundles } = castRays({
    phases,
    grid: gridOver(period.box, perAxis((axis) => counts[axis])),
    density: 4,
  });
  const isMirrored = bundles.every(({ starts, stretches }, axis) => {
    let unmatched = 0;
    for (let ray = 0; ray + 1 < starts.length; ray++) {
      for (
        let at = starts[ray], image = starts[ray + 1] - 3;
        image >= starts[ray];
        at += 3, image -= 3
      ) {
        const gap = Math.abs(stretches[at] + stretches[image + 1] - counts[axis]);
        if (gap > MATCH || stretches[at + 2] !== stretches[image + 2]) unmatched++;
      }
    }
    return unmatched <= GRAZING_SHARE * stretches.length / 3;
  });
  if (!isMirrored) return undefined;
  const box = { low, high: perAxis((axis) => (low[axis] + high[axis]) / 2) };
  const planes = period.planes.map((own, axis) => own.filter((plane) => plane <= box.high[axis]));
  return {
    ...period,
    faces: box,
    box,
    planes,
    isPeriodic: false,
    volume: period.volume / 8,
    seenArea: period.seenArea / 8,
  };
}

function pointsOnFaces(cut: CutSpecimen): SurfacePoint[] {
  const { low, high } = cut.specimen.box, settler = new Settler(cut), points: SurfacePoint[] = [];
  visitSurface(cut, false, (crossing) => {
    const { point, axis, side, isOnGrid } = crossing;
    const isOnFace = isOnGrid &&
      Math.abs(point[axis] - (side < 0 ? low : high)[axis]) < cut.mesh.grid.spacing[axis] / 2;
    const at = isOnFace ? settler.settle(crossing) : undefined;
    if (at) points.push(at);
  });
  return wholeFaces(cut, points).flat();
}

/** The stiffness of the whole period. Of a cubic one, only the columns of xx and yz are found. */
export function mirroredStiffness(
  cut: CutSpecimen,
  materials: readonly Material[],
  isCubic: boolean,
  monitor: Monitor,
): { stiffness: Float64Array; iterations: number } {
  const { mesh, specimen: { box } } = cut,
    points = pointsOnFaces(cut),
    positions = nodePositions(mesh);
  const stiffness = new Float64Array(36), volume = boxVolume(flatBox(box));
  const moved = (strain: number, axis: number, point: ArrayLike<number>, first = 0) => {
    const [a, b] = STRAIN_AXES[strain];
    return axis === a ? point[first + b] - box.low[b] : 0;
  };
  let iterations = 0;
  for (const strains of isCubic ? [[0], [3]] : [[0, 1, 2], [3], [4], [5]]) {
    const [a, b] = STRAIN_AXES[strains[0]],
      isOdd = (axis: number) => a !== b && (axis === a || axis === b);
    const holdsFor = (strain: number): Hold[] =>
      points.flatMap((at) =>
        [0, 1, 2].filter((axis) => (axis === at.axis) !== isOdd(at.axis))
          .map((axis) => holdAt(cut, materials, at, axis, moved(strain, axis, at.point)))
      );
    const springs = springsOf(holdsFor(strains[0]));
    using system = new CutSystem(mesh, materials.map(elasticLaw), {
      springs,
      isFloating: true,
      solves: strains.length,
      monitor,
    });
    for (const strain of strains) {
      const holds = holdsFor(strain),
        loads = new Float64Array(positions.length),
        guess = loads.slice();
      mesh.nodes.forEach((node, at) => {
        const axis = STRAIN_AXES[strain][0];
        if (at % NODES < CORNERS) guess[3 * node + axis] = moved(strain, axis, positions, 3 * node);
      });
      const field = system.solve(loads, {
        ...addPulls(mesh, holds, loads),
        guess,
        tolerance: strain < 3 ? 3e-5 : 3e-4,
      });
      const reactions = reactionsOf(system, holds, loads, field);
      for (const other of strain < 3 ? [0, 1, 2] : [strain]) {
        const work = holds.reduce(
          (sum, { at, axis }, n) => sum + reactions[n] * moved(other, axis, at.point),
          0,
        );
        stiffness[6 * other + strain] = work / volume;
      }
    }
    iterations += system.iterations;
  }
  return { stiffness, iterations };
}
