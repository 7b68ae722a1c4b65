import { seededRandom } from "../core/random.ts";
import { meshArea } from "../mesh/mesh.ts";
import { open } from "./geometry/open.ts";
import { withMergedShells } from "./parts/merged.ts";
import { isOfMeshes, type Solid } from "./solid.ts";
import { meanOfRounds } from "./volume/rounds.ts";
import { exactMesh } from "./volume/solid-volume.ts";

const SAMPLES = 50_000;

/**
 * The wetted area of a solid, to 0.3%: where material meets void, in closed cavities too.
 *
 * @example
 * ```ts
 * import { boxMesh, solidArea, solidOf } from "@lat/lat";
 * const block = boxMesh({ low: [0, 0, 0], high: [4, 4, 2] });
 * console.log(await solidArea(solidOf(block)));
 * ```
 */
export async function solidArea(given: Solid): Promise<number> {
  const solid = await withMergedShells(given, "an area", "of");
  return isOfMeshes(solid) ? meshArea(await exactMesh(solid)) : surfaceIntegral(solid, () => 1);
}

/** The integral over a solid's surface of a function of x, y, z and the outward normal. */
export function surfaceIntegral(solid: Solid, of: (sample: Float64Array) => number): number {
  const geometry = open(solid), random = seededRandom(0);
  return meanOfRounds(6e-4, 64, () => {
    let sum = 0;
    geometry.sampleSurface(SAMPLES, random, (sample, area) => sum += area * of(sample));
    return sum;
  });
}
