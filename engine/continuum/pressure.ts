/**
 * A pressure pushes along each line where that crosses the surface. But an element is integrated
 * mostly along other lines, and the small difference would show as rough stress. So it is added to
 * the loads, and a uniform pressure then gives a uniform stress exactly.
 */

import { MOMENTS } from "../cutcells/basis.ts";
import { brickIndices } from "../cutcells/grid.ts";
import { brickVolume, NODES, shapesAt } from "../cutcells/mod.ts";
import { ruleOf } from "../cutcells/rays.ts";
import type { CutSpecimen } from "./refinement.ts";
import type { SurfacePoint } from "./surface.ts";

/** The parabolas that are 1 at one of 0, 1/2 and 1, and 0 at the others. */
const PARABOLAS = [[1, -3, 2], [0, 4, -4], [0, -1, 2]];

/** The integral over an element of each shape function's three slopes, from its moments. */
function slopesByMoments(moments: Float64Array): Float64Array {
  const sums = new Float64Array(3 * NODES), slopes = sums.slice(), values = new Float64Array(NODES);
  const digits = (n: number) => [n % 3, Math.floor(n / 3) % 3, Math.floor(n / 9)];
  for (let point = 0; point < 27; point++) {
    const [x, y, z] = digits(point).map((place) => PARABOLAS[place]);
    let weight = 0;
    for (let term = 0; term < 27; term++) {
      const [p, q, r] = digits(term);
      for (let at = p + 5 * q + 25 * r; at < moments.length; at += MOMENTS) {
        weight += x[p] * y[q] * z[r] * moments[at];
      }
    }
    shapesAt(digits(point).map((place) => place / 2), values, slopes);
    slopes.forEach((slope, at) => sums[at] += weight * slope);
  }
  return sums;
}

/** The same for the slopes along one axis, from the lines along it. */
function slopesByLines(
  { rays, mesh }: CutSpecimen,
  element: number,
  axis: number,
  rule: ReturnType<typeof ruleOf>,
): Float64Array {
  const { grid, density } = rays, { starts, stretches } = rays.bundles[axis];
  const u = (axis + 1) % 3, v = (axis + 2) % 3, indices = brickIndices(grid, mesh.bricks[element]);
  const sums = new Float64Array(NODES), values = sums.slice(), local = [0, 0, 0];
  for (let line = 0; line < density * density; line++) {
    const p = line % density, q = Math.floor(line / density);
    local[u] = rule.points[p], local[v] = rule.points[q];
    const ray = indices[u] * density + p + grid.counts[u] * density * (indices[v] * density + q);
    for (let at = starts[ray]; at < starts[ray + 1]; at += 3) {
      if (stretches[at] >= indices[axis] + 1 || stretches[at + 1] <= indices[axis]) continue;
      for (let end = 0; end < 2; end++) {
        local[axis] = Math.max(0, Math.min(1, stretches[at + end] - indices[axis]));
        const weight = (2 * end - 1) * rule.weights[p] * rule.weights[q];
        shapesAt(local, values).forEach((value, node) => sums[node] += weight * value);
      }
    }
  }
  return sums;
}

/** Whether an element is cut, and has its brick to itself. */
function isCutAlone({ mesh: { bricks, kinds }, specimen }: CutSpecimen, element: number): boolean {
  return kinds[element] >= specimen.phases.length && bricks[element - 1] !== bricks[element] &&
    bricks[element + 1] !== bricks[element];
}

/** Adds that difference to the loads, for the pressures at some points. */
export function balancePressure(
  cut: CutSpecimen,
  points: readonly SurfacePoint[],
  pressures: Float64Array,
  loads: Float64Array,
): void {
  const { grid, kinds, moments, nodes } = cut.mesh, rule = ruleOf(cut.rays);
  for (const [element, own] of Map.groupBy(points.keys(), (n) => points[n].element)) {
    if (!isCutAlone(cut, element)) continue;
    const mean = own.reduce((sum, n) => sum + pressures[n], 0) / own.length;
    const byMoments = slopesByMoments(moments[kinds[element]]);
    for (let axis = 0; axis < 3; axis++) {
      if (own.every((n) => points[n].isOnGrid && points[n].axis !== axis)) continue;
      const force = mean * brickVolume(grid) / grid.spacing[axis];
      slopesByLines(cut, element, axis, rule).forEach((byLines, node) =>
        loads[3 * nodes[NODES * element + node] + axis] += force *
          (byLines - byMoments[3 * node + axis])
      );
    }
  }
}
