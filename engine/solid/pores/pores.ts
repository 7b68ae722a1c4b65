/** The measures of any solid's pores and walls. Each is worked out when it is first asked for. */

import { affineDeterminant } from "../../core/affine.ts";
import { isEmptyBox, sharedBox } from "../../core/boxes.ts";
import { InputError } from "../../core/errors.ts";
import { consoleMonitor, type Monitor } from "../../core/monitor.ts";
import { meanOf } from "../../core/numbers.ts";
import { numberColumn, type Table } from "../../core/table.ts";
import { norm, type Vector3 } from "../../core/vector.ts";
import { surfaceIntegral } from "../area.ts";
import { envelopeOf, isDense, spaceOf, warnIfAssumed } from "../envelope.ts";
import { withoutCavities } from "../flatten.ts";
import type { Geometry } from "../geometry/geometry.ts";
import { open } from "../geometry/open.ts";
import { trueDistance } from "../nearest.ts";
import { withMergedShells } from "../parts/merged.ts";
import type { Piece } from "../runs.ts";
import { isOfMeshes, meshSolid, operandsOf, type Solid } from "../solid.ts";
import { relativeDensity } from "../volume/density.ts";
import { exactMesh, solidVolume } from "../volume/solid-volume.ts";
import { channelsOf, pocketsOf, resolutionFor } from "./pockets.ts";
import { type Room, type Sizes, sizesOf } from "./spheres.ts";

/** Settings of `measurePores`. */
export interface PoreOptions {
  /** Measure within this solid, and not the envelope. Pockets are still those of the whole. */
  readonly inside?: Solid;
  /** The spacing of the lines that look for pockets and channels. A narrower opening may be missed. */
  readonly resolution?: number;
  /** Hears warnings and progress. */
  readonly monitor?: Monitor;
}

const SAMPLES = 1000;
/** A piece of the void counts as a channel from this share of it. The rest are corners cut off. */
const LEAST_CHANNEL = 0.01;

/**
 * The pores of a solid within its envelope. Those of a plain part are its cavities.
 *
 * @example
 * ```ts
 * import { measurePores, surfaces, toEngine, tpms } from "@lat/lat";
 * const sheet = await toEngine(tpms(surfaces.gyroid, { size: 4, count: 1, thickness: 0.6 }));
 * console.log(await (await measurePores(sheet)).porosity());
 * ```
 */
export async function measurePores(given: Solid, options: PoreOptions = {}): Promise<Pores> {
  const { monitor = consoleMonitor } = options,
    solid = await withMergedShells(given, "measuring pores", "of");
  if (isEmptyBox(open(solid).box)) throw new InputError("the solid is empty", { parameter: "of" });
  let inside = options.inside &&
    await withMergedShells(options.inside, "measuring pores", "inside");
  if (!inside && isDense(solid) && isOfMeshes(solid)) {
    inside = meshSolid(withoutCavities(await exactMesh(solid)));
  }
  if (!inside) warnIfAssumed(envelopeOf(solid), "its porosity", monitor);
  return new Pores(solid, inside, options.resolution ?? resolutionFor(solid), monitor);
}

/**
 * What `measurePores` gives.
 *
 * @example
 * ```ts
 * import { measurePores, surfaces, toEngine, tpms } from "@lat/lat";
 * const sheet = await toEngine(tpms(surfaces.gyroid, { size: 4, count: 1, thickness: 0.6 }));
 * console.log((await measurePores(sheet)).pores.largest);
 * ```
 */
export class Pores {
  readonly #solid: Solid;
  readonly #inside?: Solid;
  readonly #space: Solid;
  readonly #monitor: Monitor;
  #pores?: Sizes;
  #walls?: Sizes;
  #pockets?: Promise<Piece[]>;
  #channels?: Piece[];

  /** @internal */
  constructor(
    solid: Solid,
    inside: Solid | undefined,
    /** The spacing of the lines that look for pockets and channels. */
    readonly resolution: number,
    monitor: Monitor,
  ) {
    this.#solid = solid, this.#inside = inside, this.#monitor = monitor;
    this.#space = inside ?? spaceOf(envelopeOf(solid));
  }

  /** The share of the space that is void. */
  async porosity(): Promise<number> {
    return 1 - await relativeDensity(this.#solid, { inside: this.#inside });
  }

  /** The area that the pores wet, over the volume of the space. Cut faces do not count. */
  async specificSurface(): Promise<number> {
    const space = open(this.#space), step = 4 * open(this.#solid).tolerance;
    const wetted = surfaceIntegral(
      this.#solid,
      ([x, y, z, u, v, w]) => +space.contains(x + step * u, y + step * v, z + step * w),
    );
    return wetted / await solidVolume(this.#space);
  }

  /** The sizes of the pores. Each sphere lies wholly within the space. */
  get pores(): Sizes {
    return this.#pores ??= this.#sizes(1);
  }

  /** The sizes of the walls and struts. */
  get walls(): Sizes {
    return this.#walls ??= this.#sizes(-1);
  }

  /** The closed pockets, largest first. */
  pockets(): Promise<Piece[]> {
    return this.#pockets ??= pocketsOf(this.#solid, this.resolution, this.#monitor);
  }

  /** The separate systems of pores within the space, largest first. */
  get channels(): Piece[] {
    if (this.#channels) return this.#channels;
    const pieces = channelsOf(this.#solid, this.#space, this.resolution, this.#monitor);
    const least = LEAST_CHANNEL * pieces.reduce((sum, { volume }) => sum + volume, 0);
    return this.#channels = pieces.filter(({ volume }) => volume >= least);
  }

  /** `sign` is 1 for the void and -1 for the material. */
  #sizes(sign: 1 | -1): Sizes {
    const material = open(this.#solid), space = open(this.#space), other = new Float64Array(3);
    const isSlow = isStretched(this.#solid),
      distance = isSlow ? traced(material) : material.distance.bind(material);
    const room: Room = {
      box: sign > 0 ? space.box : sharedBox(space.box, material.box),
      contains: (x, y, z) => material.contains(x, y, z) === sign < 0 && space.contains(x, y, z),
      depth(x, y, z, inward) {
        const own = sign * distance(x, y, z, Infinity, inward);
        for (let n = 0; inward && n < 3; n++) inward[n] *= sign;
        if (own <= 0 || sign < 0) return own;
        const toEdge = -space.distance(x, y, z, own, inward && other);
        for (let n = 0; inward && toEdge < own && n < 3; n++) inward[n] = -other[n];
        return Math.min(own, toEdge);
      },
    };
    if (isEmptyBox(room.box)) return { points: [], diameters: new Float64Array() };
    return sizesOf(room, isSlow ? SAMPLES / 8 : SAMPLES);
  }
}

/** Whether some part is scaled unevenly, so that its own distance is only a bound. */
function isStretched(solid: Solid): boolean {
  if (solid.kind !== "transform") return operandsOf(solid).some(isStretched);
  const scale = Math.cbrt(Math.abs(affineDeterminant(solid.map)));
  return solid.map.rows.some((row) => Math.abs(norm(row) / scale - 1) > 1e-3);
}

function traced(geometry: Geometry): Geometry["distance"] {
  const distance = trueDistance(geometry);
  return (x, y, z, reach, outward) => {
    if (outward) geometry.distance(x, y, z, reach, outward);
    return distance(x, y, z, reach);
  };
}

/** The mean size, by volume; 0 if there is no such space. */
export function meanSize({ diameters }: Sizes): number {
  return diameters.length > 0 ? meanOf(diameters) : 0;
}

const SHARES = Array.from({ length: 19 }, (_, n) => (n + 1) / 20);

/** For each twentieth of the volume, the diameter under which that much lies. */
export function distributionTable({ diameters }: Sizes): Table {
  const sorted = diameters.toSorted(), shares = sorted.length > 0 ? SHARES : [];
  return {
    columns: [
      numberColumn(shares, "share", undefined, (share) => share),
      numberColumn(shares, "diameter", "mm", (share) => sorted[Math.floor(share * sorted.length)]),
    ],
  };
}

function placeColumns(points: readonly Vector3[]) {
  return ["x", "y", "z"].map((name, axis) =>
    numberColumn(points, name, "mm", (point) => point[axis])
  );
}

/** Each sample's place and size. */
export function sampleTable({ points, diameters }: Sizes): Table {
  return {
    columns: [...placeColumns(points), { name: "diameter", unit: "mm", values: diameters }],
  };
}

/** A point in each piece, and its volume. */
export function pieceTable(pieces: readonly Piece[]): Table {
  const volumes = numberColumn(pieces, "volume", "mm^3", ({ volume }) => volume);
  return { columns: [...placeColumns(pieces.map(({ point }) => point)), volumes] };
}
