/**
 * The grid's own lines find the rim of a curved selection only roughly. So it can be sampled
 * again:
 * 1. Each place is left to the set of lines that meets it most squarely.
 * 2. Columns of bricks near the rim of the selection get many more lines. Those form a Fibonacci
 *    lattice, in which no two share a coordinate, so an edge along an axis is found as well as any.
 */

import type { Field } from "../core/field.ts";
import { perAxis } from "../core/vector.ts";
import { castRay } from "../cutcells/rays.ts";
import type { CutSpecimen } from "./refinement.ts";
import {
  type Crossing,
  type Patch,
  sampleOn,
  Settler,
  type SurfacePoint,
  visitLine,
} from "./surface.ts";

/** The lines of a column, and the stride of their lattice. */
const LATTICES = [[987, 610], [377, 233], [144, 89], [55, 34]];
/** The finest lattice is taken that needs no more lines than this. */
const MOST_LINES = 60_000;
/** Keeps round-off from choosing the lines for a face at 45°. */
const PREFERENCE = [1, 1.0137, 1.0291];

/** The area where a selector is true, given the points that the grid's own lines found of it. */
export function patchesOf(
  cut: CutSpecimen,
  selector: Field,
  points: readonly SurfacePoint[],
): Patch[] {
  const { rays } = cut, { origin, spacing, counts } = rays.grid, settler = new Settler(cut);
  const patchAt = (crossing: Crossing): (Patch & SurfacePoint)[] => {
    const normal = settler.normalAt(crossing), slant = Math.abs(normal[crossing.axis]);
    const says = perAxis((axis) => Math.abs(normal[axis]) * PREFERENCE[axis]);
    if (says[crossing.axis] < Math.max(...says)) return [];
    const at = settler.settle(crossing);
    return at ? [{ ...at, normal, measure: at.seen / slant }] : [];
  };
  const patches: Patch[] = [], rim: [axis: number, p: number, q: number][] = [];
  for (let axis = 0; axis < 3; axis++) {
    const u = (axis + 1) % 3, v = (axis + 2) % 3, width = counts[u] + 2;
    const columnOf = ({ point }: Crossing) =>
      Math.floor((point[u] - origin[u]) / spacing[u]) +
      width * Math.floor((point[v] - origin[v]) / spacing[v]);
    const seen = points.filter((at) => at.axis === axis);
    const columns = Map.groupBy(seen.flatMap(patchAt), columnOf);
    const round = (column: number) =>
      [-width, 0, width].flatMap((row) => [-1, 0, 1].map((step) => column + row + step));
    for (const column of new Set([...new Set(seen.map(columnOf))].flatMap(round))) {
      const own = columns.get(column) ?? [], p = column % width, q = Math.floor(column / width);
      if (column < 0 || p >= counts[u] || q >= counts[v]) continue;
      const isInner = own.length > 0 && own.length % rays.density ** 2 === 0 &&
        round(column).every((other) => columns.get(other)?.length === own.length);
      if (isInner) patches.push(...own);
      else rim.push([axis, p, q]);
    }
  }
  const [lines, stride] = LATTICES.find(([lines]) => lines * rim.length <= MOST_LINES) ??
    LATTICES[LATTICES.length - 1];
  for (const [axis, p, q] of rim) {
    const a = (axis + 1) % 3, b = (axis + 2) % 3, crossings: Crossing[] = [];
    for (let n = 0; n < lines; n++) {
      const u = origin[a] + (p + (n + 0.5) / lines) * spacing[a];
      const v = origin[b] + (q + (n * stride % lines + 0.5) / lines) * spacing[b];
      const line = { axis, u, v, dimension: 2, seen: spacing[a] * spacing[b] / lines };
      const stretches: number[] = [];
      castRay(rays, axis, u, v, stretches);
      visitLine(
        rays.grid,
        line,
        stretches,
        [0, stretches.length],
        false,
        (at) => crossings.push(at),
      );
    }
    if (crossings.length === 0) continue;
    sampleOn(cut, selector, crossings, "boundary").forEach((isTrue, n) => {
      if (isTrue) patches.push(...patchAt(crossings[n]));
    });
  }
  return patches;
}
