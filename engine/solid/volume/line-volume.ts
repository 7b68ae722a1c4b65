/**
 * The volume of any solid, from its length along parallel lines (Cavalieri's principle):
 * 1. Lines run through the solid's box on a slant, so that few faces are parallel to them
 *    and their length in the material varies smoothly.
 * 2. They start on a Fibonacci lattice, shifted at random for each round.
 * 3. Rounds are added until their scatter is small.
 */

import { flatBox, isEmptyBox } from "../../core/boxes.ts";
import { seededRandom } from "../../core/random.ts";
import { type Box, subtract } from "../../core/vector.ts";
import { combineSpans, spannedShare, type Spans } from "../spans.ts";
import { meanOfRounds } from "./rounds.ts";
import type { Window } from "./windows.ts";

/** How far a line drifts along x and y as it rises through the box, as a share of those sides. */
const SLANT = [0.1173, 0.0891];

/** What lines ask of a solid. */
interface Traced {
  readonly box: Box;
  spans(segment: Float64Array): Spans;
  /** Its spans within some stretches, if leaving out the rest saves time. */
  spansWithin?(segment: Float64Array, stretches: Spans): Spans;
}

/** The volume of a solid within a window, to a few times `share`, from rounds of `lines` or more. */
export function lineVolume(
  solid: Traced,
  window: Window,
  seed = 0,
  { lines: wanted = 10_000, share = 1e-4 } = {},
): number {
  let stride = 377, lines = 610;
  while (lines < wanted) [stride, lines] = [lines, stride + lines];
  const clip = isEmptyBox(solid.box) ? "none" : window(flatBox(solid.box), 0);
  if (clip === "none") return 0;
  const { low, high } = solid.box, sides = subtract(high, low), random = seededRandom(seed);
  const segment = Float64Array.of(0, 0, low[2], SLANT[0] * sides[0], SLANT[1] * sides[1], sides[2]);
  const swept = (1 + SLANT[0]) * (1 + SLANT[1]) * sides[0] * sides[1] * sides[2];
  return swept * meanOfRounds(share, 32, () => {
    const shifts = [random.uniform(), random.uniform()];
    let sum = 0;
    for (let line = 0; line < lines; line++) {
      for (let axis = 0; axis < 2; axis++) {
        const place = ((axis ? line * stride : line) / lines + shifts[axis]) % 1;
        segment[axis] = low[axis] + sides[axis] * (place * (1 + SLANT[axis]) - SLANT[axis]);
      }
      if (clip !== "all" && solid.spansWithin) {
        sum += spannedShare(solid.spansWithin(segment, clip(segment)));
        continue;
      }
      const spans = solid.spans(segment), isWhole = clip === "all" || spans.length === 0;
      sum += spannedShare(isWhole ? spans : combineSpans("intersection", spans, clip(segment)));
    }
    return sum / lines;
  });
}
