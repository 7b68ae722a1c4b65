/** Small functions that the engine calls with what it has already checked, and a program may not. */

import * as affine from "../core/affine.ts";
import type { Affine } from "../core/affine.ts";
import { InputError } from "../core/errors.ts";
import { requireVector } from "../core/settings.ts";
import type { Vector3 } from "../core/vector.ts";
import { type Region, regionFromLoops as uncheckedRegion } from "../region/region.ts";

/**
 * A move by a vector.
 *
 * @example
 * ```ts
 * import { boxMesh, meshBounds, transformMesh, translation } from "@lat/lat";
 * const block = boxMesh({ low: [0, 0, 0], high: [4, 4, 2] });
 * console.log(meshBounds(transformMesh(block, translation([1, 2, 3]))));
 * ```
 */
export function translation(by: Vector3): Affine {
  requireVector("by", by);
  return affine.translation(by);
}

/**
 * A stretch along each axis, about the origin.
 *
 * @example
 * ```ts
 * import { boxMesh, meshVolume, scaling, transformMesh } from "@lat/lat";
 * const block = boxMesh({ low: [0, 0, 0], high: [4, 4, 2] });
 * console.log(meshVolume(transformMesh(block, scaling([2, 1, 1]))));
 * ```
 */
export function scaling(by: Vector3): Affine {
  requireVector("by", by);
  return affine.scaling(by);
}

/**
 * Right-handed turns in radians about the world's x, then y, then z. Quarter turns are exact.
 *
 * @example
 * ```ts
 * import { boxMesh, meshBounds, rotation, transformMesh } from "@lat/lat";
 * const block = boxMesh({ low: [0, 0, 0], high: [4, 4, 2] });
 * console.log(meshBounds(transformMesh(block, rotation([Math.PI / 2, 0, 0]))));
 * ```
 */
export function rotation(angles: Vector3): Affine {
  requireVector("angles", angles);
  return affine.rotation(angles);
}

/**
 * A region from its loops, each a flat list of x and y.
 *
 * @example
 * ```ts
 * import { regionArea, regionFromLoops } from "@lat/lat";
 * const square = regionFromLoops([[0, 0, 4, 0, 4, 4, 0, 4]]);
 * console.log(regionArea(square));
 * ```
 */
export function regionFromLoops(loops: readonly ArrayLike<number>[]): Region {
  const bad = loops.findIndex((loop) =>
    loop.length % 2 !== 0 || !Array.prototype.every.call(loop, Number.isFinite)
  );
  if (bad >= 0) throw new InputError(`loop ${bad + 1} must be pairs of finite numbers`);
  return uncheckedRegion(loops);
}
