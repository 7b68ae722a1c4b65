/** In 0.1.0 a solid was `{ lattice, meshes }`, and a part a mesh. These take those and any `Solid`. */

import { checkResolution } from "../solid/tessellate.ts";
import type { Lattice } from "../lattice/lattice.ts";
import type { Mesh } from "../mesh/mesh.ts";
import type { Body } from "../solid/body.ts";
import * as filling from "../solid/fill.ts";
import { bodyOf } from "../solid/flatten.ts";
import * as sections from "../solid/sections.ts";
import type { Slicer } from "../solid/slicing/slicer.ts";
import { combineSolids, meshSolid, type Solid, strutsSolid } from "../solid/solid.ts";
import * as trimming from "../solid/trim.ts";
import { latticeDensity } from "../solid/volume/density.ts";
import type { StrutEnds } from "../solid/volume/lattice-volume.ts";
import * as volumes from "../solid/volume/solid-volume.ts";
import * as meshing from "../solid/watertight.ts";
import * as supporting from "../supports/build-items.ts";
import type { Supports } from "../supports/supports.ts";
import * as builds from "../toolpaths/build.ts";
import type { Style } from "../toolpaths/style.ts";

const solids = new WeakMap<Body, Solid>();

/**
 * A lattice, a closed mesh or a `{ lattice, meshes }` body as a solid. A solid stays as it is.
 *
 * @example
 * ```ts
 * import { boxMesh, cells, lattice, solidBounds, solidOf, toEngine } from "@lat/lat";
 * const core = await toEngine(lattice(cells.bcc, { size: 4, count: 2, diameter: 0.5 }));
 * const block = boxMesh({ low: [0, 0, 0], high: [4, 4, 2] });
 * console.log(solidBounds(solidOf({ lattice: core, meshes: [block] })));
 * ```
 */
export function solidOf(given: Solid | Body | Lattice | Mesh): Solid {
  if ("triangles" in given) return meshSolid(given);
  if ("radii" in given) return strutsSolid(given);
  if (!("meshes" in given)) return given;
  const struts = given.lattice ? [strutsSolid(given.lattice)] : [];
  const solid = solids.get(given) ??
    combineSolids("union", [...struts, ...given.meshes.map(meshSolid)]);
  solids.set(given, solid);
  return solid;
}

/** What counts as material. */
export interface SolidOptions {
  /** Round by default. */
  readonly ends?: StrutEnds;
  /** Count only what is inside this closed part. */
  readonly inside?: Mesh | Solid;
}

function counting({ ends, inside }: SolidOptions): volumes.CountingOptions {
  return { ends, inside: inside && solidOf(inside) };
}

/**
 * The volume of a solid, with overlaps counted once, to 0.3%.
 *
 * @example
 * ```ts
 * import { cells, lattice, solidOf, solidVolume, toEngine } from "@lat/lat";
 * const core = await toEngine(lattice(cells.bcc, { size: 4, count: 2, diameter: 0.5 }));
 * console.log(await solidVolume(solidOf(core)));
 * ```
 */
export function solidVolume(of: Solid | Body, options: SolidOptions = {}): Promise<number> {
  return volumes.solidVolume(solidOf(of), counting(options));
}

/**
 * The share of a lattice's envelope, or of `inside`, that is solid.
 *
 * @example
 * ```ts
 * import { cells, lattice, solidDensity, toEngine } from "@lat/lat";
 * const core = await toEngine(lattice(cells.bcc, { size: 4, count: 2, diameter: 0.5 }));
 * console.log(solidDensity(core));
 * ```
 */
export function solidDensity(lattice: Lattice, options: SolidOptions = {}): number {
  return latticeDensity(lattice, counting(options));
}

/** Settings of `watertightMesh`. */
export interface WatertightOptions extends Omit<meshing.MeshOptions, "cut"> {
  /** Keep only what is inside this part, or inside the box of the lattice's cells or nodes. */
  readonly cut?: Mesh | Solid | "box";
}

/**
 * One closed surface for a solid, whose positions are distinct 32-bit floats.
 *
 * @example
 * ```ts
 * import { cells, lattice, meshVolume, solidOf, toEngine, watertightMesh } from "@lat/lat";
 * const unit = await toEngine(lattice(cells.cubic, { size: 4, count: 1, diameter: 0.5 }));
 * console.log(meshVolume(await watertightMesh(solidOf(unit))));
 * ```
 */
export function watertightMesh(of: Solid | Body, options: WatertightOptions = {}): Promise<Mesh> {
  checkResolution(options);
  const cut = typeof options.cut === "object" ? solidOf(options.cut) : options.cut;
  return meshing.watertightMesh(solidOf(of), { ...options, cut });
}

/**
 * Prepares a solid for slicing.
 *
 * @example
 * ```ts
 * import { cells, createSlicer, lattice, regionArea, solidOf, toEngine } from "@lat/lat";
 * const core = await toEngine(lattice(cells.bcc, { size: 4, count: 2, diameter: 0.5 }));
 * console.log(regionArea((await createSlicer(solidOf(core))).section(2).region));
 * ```
 */
export function createSlicer(of: Solid | Body, options?: sections.SliceOptions): Promise<Slicer> {
  return sections.createSlicer(solidOf(of), options);
}

/**
 * Keeps what is inside a closed part or a solid. Nodes made by a cut have no ball.
 *
 * @example
 * ```ts
 * import { cells, lattice, sphereMesh, strutCount, toEngine, trimLattice } from "@lat/lat";
 * const core = await toEngine(lattice(cells.bcc, { size: 4, count: 2, diameter: 0.5 }));
 * console.log(strutCount(trimLattice(core, sphereMesh(4, [4, 4, 4], 24))));
 * ```
 */
export function trimLattice(
  of: Lattice,
  to: Mesh | Solid,
  options?: trimming.TrimOptions,
): Lattice {
  return trimming.trimLattice(of, solidOf(to), options);
}

/**
 * Fills a closed part with a lattice, and a skin if wanted. `solidOf` makes a solid of the result.
 *
 * @example
 * ```ts
 * import { boxMesh, cellFromBeams, constantField, fillPart, solidVolume } from "@lat/lat";
 * const block = boxMesh({ low: [0, 0, 0], high: [4, 4, 2] });
 * const struts = { radius: constantField(0.2) };
 * const geometries = [{ cell: cellFromBeams([0, 0, 0, 0.5, 0.5, 0.5], ["cubic"]), ...struts }];
 * console.log(await solidVolume(await fillPart(block, { geometries, size: [2, 2, 2], skin: 0.3 })));
 * ```
 */
export async function fillPart(part: Mesh, options: filling.FillOptions): Promise<Body> {
  return bodyOf(await filling.fillPart(part, options));
}

/** A body and how to scan it. */
export interface SolidItem extends Omit<builds.SolidItem, "solid" | "holds"> {
  /** What is built. */
  readonly body: Body;
  /** For solid supports, the bodies that they hold, which they may overlap without a warning. */
  readonly holds?: readonly Body[];
}

/** What a build can hold. An item with a `solid` in place of a `body` will do too. */
export type BuildItem = SolidItem | builds.WallsItem;

/** An item at its place in a build. */
export type BuildPart = builds.BuildPart & { readonly item: BuildItem };

function solidItem(item: SolidItem | builds.SolidItem): builds.SolidItem {
  const solid = "body" in item ? solidOf(item.body) : item.solid;
  return { ...item, solid, holds: item.holds?.map(solidOf) };
}

/**
 * Describes a build. Layer n is cut n + 0.5 thicknesses above the plate or the lowest point.
 *
 * @example
 * ```ts
 * import { boxMesh, createBuild, createRecipe, createStyle, solidOf } from "@lat/lat";
 * const block = boxMesh({ low: [0, 0, 0], high: [4, 4, 2] });
 * const hot = createRecipe({ hatchStyle: createStyle({ power: 200, speed: 800 }) });
 * const job = createBuild([{ kind: "solid", name: "block", solid: solidOf(block), recipe: hot }], 0.5);
 * console.log(job.layerCount);
 * ```
 */
export function createBuild(
  items: readonly (BuildItem | builds.BuildItem)[],
  thickness: number,
  options?: builds.BuildOptions,
): { readonly parts: readonly BuildPart[] } & builds.PlannedBuild {
  const given = items.map((item) => item.kind === "solid" ? solidItem(item) : item);
  return builds.createBuild(given, thickness, options) as ReturnType<typeof createBuild>;
}

/**
 * Supports as items of a build, all in one style; none if there are no blocks.
 *
 * @example
 * ```ts
 * import * as lat from "@lat/lat";
 * const ball = lat.sphereMesh(3, [0, 0, 4], 24);
 * const hot = lat.createRecipe({ hatchStyle: lat.createStyle({ power: 200, speed: 800 }) });
 * const held = { kind: "solid", name: "ball", solid: lat.solidOf(ball), recipe: hot } as const;
 * const props = lat.supportItems(await lat.createSupports(ball, { plate: 0 }), [held], lat.createStyle());
 * console.log(lat.createBuild([held, ...props], 0.05).partNames);
 * ```
 */
export function supportItems(
  supports: Supports,
  held: readonly (SolidItem | builds.SolidItem)[],
  style: Style,
): BuildItem[] {
  const holds = held.map((item) => "body" in item ? item.body : item.solid) as Body[];
  return supporting.supportItems(supports, held.map(solidItem), style)
    .map((item) =>
      item.kind === "solid" ? { ...item, body: { meshes: [supports.mesh] }, holds } : item
    );
}
