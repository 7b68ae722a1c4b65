/**
 * The grid's own lines integrate a cut brick to about 0.5% of it. That is enough for stiffness, but
 * shows many times over in stress. So a curved brick can be integrated again (after Saye 2015):
 * 1. Integrate exactly along lines that meet its surface squarely, then across them in slices, then
 *    across the slices.
 * 2. Each integrand has a kink where the surface leaves the brick. Lines in the brick's faces and
 *    edges find those places, and the range is split there.
 * 3. Creases and outlines are found by halving each range where two rules disagree.
 */

import { flatBox } from "../core/boxes.ts";
import { CombinedGeometry } from "../solid/geometry/combined-geometry.ts";
import type { Geometry } from "../solid/geometry/geometry.ts";
import { open } from "../solid/geometry/open.ts";
import { MOMENTS } from "./basis.ts";
import { pointInBrick } from "./grid.ts";
import { type RayJob, stretchesAlong } from "./rays.ts";

/** Lines keep this far from faces and kinks, in bricks. */
const INSET = 2e-4;
/** A range is halved while its two rules differ by more than this share of the brick. */
const TOLERANCE = 3e-4;
/** Lobatto's rule of five points. Simpson's uses three of them. */
const OFFSET = 0.5 - Math.sqrt(3 / 28), WEIGHTS = [1 / 20, 49 / 180, 16 / 45, 49 / 180, 1 / 20];

/** Something at a place in a range. `amount` is what is watched, and `weight` what it stands for. */
interface Sample<Content> {
  readonly place: number;
  readonly amount: number;
  readonly content: Content;
  weight: number;
}

/** Weighted samples that integrate from 0 to 1, given the places of some kinks. */
function samplesOver<Content>(
  kinks: number[],
  sampleAt: (place: number) => Sample<Content>,
): Sample<Content>[] {
  const all: Sample<Content>[] = [];
  const take = (place: number) => all[all.push(sampleAt(place)) - 1];
  const cover = (from: number, to: number, first: Sample<Content>, last: Sample<Content>) => {
    const length = to - from, middle = take(from + length / 2);
    const five = [first, take(from + OFFSET * length), middle, take(to - OFFSET * length), last];
    const fine = five.reduce((sum, { amount }, at) => sum + WEIGHTS[at] * amount, 0);
    const rough = (first.amount + 4 * middle.amount + last.amount) / 6;
    if (Math.abs(fine - rough) * length > TOLERANCE) {
      cover(from, middle.place, first, middle), cover(middle.place, to, middle, last);
    } else five.forEach((sample, at) => sample.weight += WEIGHTS[at] * length);
  };
  let from = 0;
  for (const to of [...kinks.sort((a, b) => a - b), 1]) {
    if (to < 1 && Math.min(to - from, 1 - to) < 3 * INSET) continue;
    cover(from, to, take(from + INSET), take(to - INSET));
    from = to;
  }
  return all.filter(({ weight, amount }) => weight > 0 && amount > 0);
}

/** The same solid within a box, less the operands whose surfaces are not there. */
function pruned(solid: Geometry, box: Float64Array): Geometry {
  if (!(solid instanceof CombinedGeometry)) return solid;
  const { operation } = solid, idle = operation === "intersection" ? "all" : "none";
  const operands = solid.operands
    .filter((each, at) => operation === "difference" && at === 0 || each.shareOf(box, 0) !== idle)
    .map((each) => pruned(each, box));
  if (operands.length === 0 && operation === "intersection") return solid;
  return operands.length === 1 ? operands[0] : new CombinedGeometry(operation, operands);
}

/**
 * The moments of each phase, for each piece of a brick in turn. `axes` runs from the one that meets
 * its surface most squarely, and `pieceAt` tells the piece of a point in the unit cube.
 */
export function adaptiveMoments(
  { phases, grid }: RayJob,
  brick: number,
  [w, u, v]: readonly number[],
  pieces: number,
  pieceAt: (point: readonly number[]) => number,
): Float64Array {
  const low = pointInBrick(grid, brick, [0, 0, 0]), high = pointInBrick(grid, brick, [1, 1, 1]);
  const box = flatBox({ low, high }), solids = phases.map((phase) => pruned(open(phase), box));
  const segment = new Float64Array(6), point = [0, 0, 0], { spacing } = grid;
  const cast = (axis: number, atU: number, atV: number, atW: number) => {
    segment[u] = low[u] + atU * spacing[u], segment[v] = low[v] + atV * spacing[v];
    segment[w] = low[w] + atW * spacing[w];
    segment[3] = segment[4] = segment[5] = 0, segment[3 + axis] = spacing[axis];
    return stretchesAlong(solids, segment);
  };
  const endsOf = (lines: number[][]) => lines.flatMap((line) => line.filter((_, at) => at % 3 < 2));
  const sides = [INSET, 1 - INSET];
  const edges = sides.flatMap((atU) => sides.map((atW) => cast(v, atU, 0, atW)));
  const slices = samplesOver(endsOf(edges), (atV) => {
    const lines = samplesOver(endsOf(sides.map((atW) => cast(u, 0, atV, atW))), (atU) => {
      const stretches = cast(w, atU, atV, 0);
      let amount = 0;
      for (let at = 0; at < stretches.length; at += 3) {
        amount += (stretches[at + 1] - stretches[at]) / (1 + stretches[at + 2]);
      }
      return { place: atU, amount, content: stretches, weight: 0 };
    });
    const amount = lines.reduce((sum, line) => sum + line.weight * line.amount, 0);
    return { place: atV, amount, content: lines, weight: 0 };
  });
  const slots = pieces * phases.length, sums = new Float64Array(slots * MOMENTS);
  const rows = new Float64Array(25 * slots), strides = [1, 5, 25];
  for (const slice of slices) {
    rows.fill(0), point[v] = slice.place;
    for (const { place, weight, content: stretches } of slice.content) {
      for (let at = 0; at < stretches.length; at += 3) {
        const start = stretches[at], end = stretches[at + 1];
        point[u] = place, point[w] = (start + end) / 2;
        const slot = (pieces > 1 ? pieceAt(point) : 0) * phases.length + stretches[at + 2];
        for (let i = 0, to = 25 * slot, a = start, b = end; i < 5; i++, a *= start, b *= end) {
          let term = weight * (b - a) / (i + 1);
          for (let j = 0; j < 5; j++, term *= place) rows[to++] += term;
        }
      }
    }
    for (let at = 0; at < rows.length; at++) {
      const slot = Math.floor(at / 25), i = Math.floor(at % 25 / 5);
      const first = slot * MOMENTS + i * strides[w] + at % 5 * strides[u];
      let term = slice.weight * rows[at];
      for (let k = 0; k < 5; k++, term *= slice.place) sums[first + k * strides[v]] += term;
    }
  }
  return sums;
}
