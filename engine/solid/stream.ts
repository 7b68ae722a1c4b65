import type { Body } from "./body.ts";
import { bodyOf } from "./flatten.ts";
import { open } from "./geometry/open.ts";
import { combineSolids, hasSheet, membersOf, type Solid } from "./solid.ts";
import { joinStreams, type MeshStream, type Resolution, tessellateBody } from "./tessellate.ts";
import { meshingOf, type MeshOptions } from "./watertight.ts";

/** Settings of `streamSheets`. */
export interface StreamOptions extends MeshOptions, Resolution {
  /** Give one surface, and not a shell for each member of a union. A cut implies it. */
  readonly union?: boolean;
}

/**
 * The triangles of a solid with sheets in it, which are never all in memory. The pieces close up by
 * their positions alone, as an STL file's do. Undefined if there is no sheet, or nothing is left of it.
 *
 * @example
 * ```ts
 * import { streamSheets, surfaces, toEngine, tpms } from "@lat/lat";
 * const sheet = await toEngine(tpms(surfaces.gyroid, { size: 4, count: 1, thickness: 0.6 }));
 * console.log((await streamSheets(sheet, {}))?.triangleCount);
 * ```
 */
export async function streamSheets(
  solid: Solid,
  options: StreamOptions = {},
): Promise<MeshStream | undefined> {
  const parted = await sheetsAndRest(solid, options);
  if (!parted) return undefined;
  const { streams, rest } = parted, hasRest = rest.lattice || rest.meshes.length > 0;
  return joinStreams(hasRest ? [...streams, tessellateBody(rest, options)] : streams);
}

/** The same in two parts: a stream for each member that has a sheet, and the other members. */
export async function sheetsAndRest(
  solid: Solid,
  options: StreamOptions,
): Promise<{ streams: MeshStream[]; rest: Body } | undefined> {
  if (!hasSheet(solid)) return undefined;
  const members = options.union || options.cut ? [solid] : membersOf(solid),
    streams: MeshStream[] = [];
  for (const member of members.filter(hasSheet)) {
    const { whole, settings } = await meshingOf(member, options);
    const stream = (await open(whole).sheetSurface(settings))!.stream();
    if (stream.triangleCount > 0) streams.push(stream);
  }
  if (streams.length === 0) return undefined;
  const others = members.filter((member) => !hasSheet(member));
  return { streams, rest: await bodyOf(combineSolids("union", others), options) };
}
