import { tabulate } from "../../core/arrays.ts";
import type { Vector3 } from "../../core/vector.ts";
import type { GridValues } from "../../interpolation/grid.ts";
import { shared } from "../../interpolation/interpolant.ts";
import { readPngChannels } from "../encodings/png.ts";

/** A picture's lightness, from 0 for black to 1 for white, in rows from the bottom. */
export interface GreyImage {
  /** In pixels. */
  readonly width: number;
  /** In pixels. */
  readonly height: number;
  /** One for each pixel. */
  readonly values: Float64Array;
}

/**
 * Reads a PNG at its full depth, as it looks on white. A colour counts by its luma (ITU-R BT.601).
 *
 * @example
 * ```ts
 * import { readGreyImage } from "@lat/lat";
 * const picture = await readGreyImage(await Deno.readFile("portal.png"));
 * console.log(picture.width, picture.height);
 * ```
 */
export async function readGreyImage(bytes: Uint8Array): Promise<GreyImage> {
  const { width, height, channelOf } = await readPngChannels(bytes);
  const values = tabulate(width * height, (at) => {
    const pixel = (height - 1 - Math.floor(at / width)) * width + at % width;
    const luma =
      (299 * channelOf(pixel, 0) + 587 * channelOf(pixel, 1) + 114 * channelOf(pixel, 2)) / 1000;
    const alpha = channelOf(pixel, 3);
    return alpha * luma + (1 - alpha);
  });
  return { width, height, values };
}

/**
 * The pixels' centres in a plane such as `"xz"`, whose axes run rightward and upward from `origin`.
 *
 * @example
 * ```ts
 * import { imageGrid, readGreyImage } from "@lat/lat";
 * const picture = await readGreyImage(await Deno.readFile("portal.png"));
 * console.log(imageGrid(picture, [40, 20], [0, 0, 0], "xz").planes);
 * ```
 */
export function imageGrid(
  { width, height, values }: GreyImage,
  size: readonly [number, number],
  origin: Vector3,
  plane: "xy" | "xz" | "yz",
): GridValues {
  const planes = [..."xyz"].map((name, axis) => {
    const side = plane.indexOf(name), count = [width, height][side];
    if (side < 0) return Float64Array.of(0);
    return tabulate(count, (n) => origin[axis] + size[side] * (n + 0.5) / count);
  });
  return { kind: "grid", planes, values: shared(values) };
}
