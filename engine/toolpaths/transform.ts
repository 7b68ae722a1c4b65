import { type Affine, affineDeterminant } from "../core/affine.ts";
import { InputError } from "../core/errors.ts";
import { copyLayer, HOLE, type Layer, OUTLINE } from "./layer.ts";

/**
 * A layer with its paths mapped within their plane: all of them, or the groups that `isMoved` picks.
 * A mirrored contour is scanned backwards, so that outlines stay anticlockwise and holes clockwise.
 *
 * @example
 * ```ts
 * import * as lat from "@lat/lat";
 * const square = lat.regionFromLoops([[0, 0, 4, 0, 4, 4, 0, 4]]);
 * const paths = await lat.scanRegion(square, lat.createRecipe({ spacing: 0.5 }));
 * console.log(lat.transformLayer(paths.layer, lat.translation([10, 0, 0])).points[0]);
 * ```
 */
export function transformLayer(
  layer: Layer,
  map: Affine,
  isMoved?: (group: number) => boolean,
): Layer {
  const { rows: [[a, b, xByZ], [c, d, yByZ], upward], shift: [dx, dy, dz] } = map;
  const determinant = affineDeterminant(map);
  if ([xByZ, yByZ, upward[0], upward[1], upward[2] - 1, dz].some((entry) => entry !== 0)) {
    throw new InputError("a layer's paths stay in their plane, so the map must leave z alone");
  }
  if (determinant === 0 || !Number.isFinite(determinant + dx + dy)) {
    throw new InputError("the map must be finite, and must not flatten the layer to a line");
  }
  const moved = { ...copyLayer(layer), thinFeatures: layer.thinFeatures.slice() };
  const { points, groupStarts, kinds, thinFeatures } = moved;
  const place = (to: Float64Array, at: number, x: number, y: number) => {
    to[at] = a * x + b * y + dx;
    to[at + 1] = c * x + d * y + dy;
  };
  kinds.forEach((kind, group) => {
    if (isMoved && !isMoved(group)) return;
    const first = 2 * groupStarts[group], last = 2 * groupStarts[group + 1] - 2;
    const isReversed = determinant < 0 && (kind === OUTLINE || kind === HOLE);
    for (let at = first; at <= last; at += 2) {
      const from = isReversed ? first + last - at : at;
      place(points, at, layer.points[from], layer.points[from + 1]);
    }
  });
  // Thin features belong to no group, so they move only with the whole layer.
  for (let at = 0; !isMoved && at < thinFeatures.length; at += 3) {
    place(thinFeatures, at, thinFeatures[at], thinFeatures[at + 1]);
    thinFeatures[at + 2] *= Math.abs(determinant);
  }
  return moved;
}
