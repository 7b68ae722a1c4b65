/**
 * A union with its inner corners rounded. Where two solids are within a radius r, at distances a and
 * b, the fillet is all that lies outside the circle (r - a)² + (r - b)² = r². That is a true arc of
 * radius r where they meet squarely. The solids themselves stay exact: the fillet is one more member.
 */

import { boxRound, grownBox, isEmptyBox, sharedBox } from "../core/boxes.ts";
import { combineEnvelopes } from "../core/envelope.ts";
import { InputError } from "../core/errors.ts";
import { fieldOf, leafOf, type Sampler } from "../core/field.ts";
import { envelopeOf, isDense, spaceOf } from "./envelope.ts";
import { open } from "./geometry/open.ts";
import { requireClosedSolid } from "./parts/merged.ts";
import { combineSolids, type Solid } from "./solid.ts";

interface Fillet {
  readonly a: Solid;
  readonly b: Solid;
  readonly radius: number;
}

export const filletSampler: Sampler<Fillet> = {
  module: import.meta.url,
  name: "filletSampler",
  prepare({ a, b, radius }) {
    const [first, second] = [a, b].map(open).sort((p, q) => p.roughArea - q.roughArea);
    // Sunk a little into both, the fillet's edges cross their faces and do not lie along them.
    const reach = radius * (1 + SUNK), far = 16 * radius;
    return (x, y, z) => {
      const p = first.distance(x, y, z, far);
      if (Math.abs(p) >= far) return far - radius;
      if (p > 2 * radius) return p - radius;
      const q = second.distance(x, y, z, 2 * radius), least = Math.min(p, q);
      const u = Math.max(0, radius - p), v = Math.max(0, radius - q);
      const past = (reach - Math.sqrt(u * u + v * v)) / Math.SQRT2 + Math.max(0, least - radius);
      return Math.max(past, Math.max(p, q) - radius, -least - radius / 3);
    };
  },
};

const SUNK = 0.01;

/**
 * The union of some solids, with a fillet wherever two of them meet. It stays within the box round them.
 *
 * @example
 * ```ts
 * import { boxMesh, filletedUnion, solidBounds, solidOf, sphereMesh } from "@lat/lat";
 * const block = boxMesh({ low: [0, 0, 0], high: [4, 4, 2] });
 * const ball = sphereMesh(3, [0, 0, 4], 24);
 * console.log(solidBounds(filletedUnion([solidOf(block), solidOf(ball)], 0.5)));
 * ```
 * @throws InputError if no two of them come near each other.
 */
export function filletedUnion(solids: readonly Solid[], radius: number): Solid {
  for (const solid of solids) requireClosedSolid(solid, "a fillet", "of");
  const boxes = solids.map((solid) => open(solid).box), whole = boxRound(boxes);
  const fillets = solids.flatMap((a, i) =>
    solids.slice(0, i).flatMap((b, j): Solid[] => {
      const bounds = sharedBox(
        whole,
        sharedBox(grownBox(boxes[i], radius), grownBox(boxes[j], radius)),
      );
      if (isEmptyBox(bounds)) return [];
      const distance = fieldOf([leafOf(filletSampler, { a, b, radius }), "x", "y", "z"]);
      const envelope = combineEnvelopes("union", [a, b].map(envelopeOf));
      const leaf: Solid = {
        kind: "implicit",
        distance,
        bounds,
        finest: 2 * radius,
        accuracy: 0.01,
        envelope,
      };
      if (isDense(a) && isDense(b)) return [{ ...leaf, envelope: undefined }];
      // Where the two end flush, a fillet would swell out of the space that they fill.
      return [{ kind: "intersection", of: [leaf, spaceOf(envelope)] }];
    })
  );
  // A union counts each member less those after it, so only the fillets are measured against the rest.
  if (fillets.length > 0) return combineSolids("union", [...fillets, ...solids]);
  throw new InputError("a fillet needs two solids that meet, but these lie apart", {
    parameter: "of",
  });
}
