import { norm, subtract, type Vector3 } from "../core/vector.ts";
import type { PlaceTest } from "../region/section.ts";
import type { Geometry } from "../solid/geometry/geometry.ts";
import { open } from "../solid/geometry/open.ts";
import type { Solid } from "../solid/solid.ts";

/** How far from a place, in spots, the middle of the ball may be. */
const FARTHEST = 3.5;
const STEPS = 4;
const outward = new Float64Array(3);

/**
 * Where a plane grazes a round strut or a corner, its section is thin though the solid is not, and
 * the next layers scan it. This tells such a place from a thin wall: a ball as wide as the spot fits
 * into the solid close by. The ball is sought by going inwards from just above, then just below.
 */
export function grazingTest(solid: Solid, spot: number, z: number): PlaceTest {
  // A ball in one of a union's lattices is in the union, and there it is much quicker to find.
  const lattices = solid.kind === "union" ? solid.of.filter(({ kind }) => kind === "struts") : [];
  const bodies = [...lattices.length === 1 ? lattices : [], solid];
  let ball: Vector3 | undefined;
  return (x, y) => {
    if (ball && norm(subtract(ball, [x, y, z])) <= FARTHEST * spot) return true;
    return bodies.some((body) => ball = ballNear(open(body), spot, x, y, z));
  };
}

function ballNear(
  solid: Geometry,
  spot: number,
  x: number,
  y: number,
  z: number,
): Vector3 | undefined {
  for (let side = 1; side >= -1; side -= 2) {
    let u = 0, v = 0, w = side * spot;
    for (let step = 0; step < STEPS && norm([u, v, w]) <= FARTHEST * spot; step++) {
      const shortfall = spot + solid.distance(x + u, y + v, z + w, 2 * spot, outward);
      if (shortfall <= 0) return [x + u, y + v, z + w];
      if (shortfall >= 3 * spot) break;
      const stride = shortfall + 0.05 * spot;
      u -= stride * outward[0], v -= stride * outward[1], w -= stride * outward[2];
    }
  }
  return undefined;
}
