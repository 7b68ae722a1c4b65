import { InputError } from "../../core/errors.ts";
import { checkLimit } from "../../core/limits.ts";
import { reverseMesh } from "../../mesh/transform.ts";
import { longestSide } from "../../core/vector.ts";
import { consoleMonitor, type Monitor } from "../../core/monitor.ts";
import { jobCount } from "../../core/threads/jobs.ts";
import { mapOrdered } from "../../core/threads/pool.ts";
import type { Task } from "../../core/threads/task.ts";
import { solidPart } from "./booleans.ts";
import { contour, type Implicit } from "../../mesh/contour.ts";
import { joinMeshes } from "../../mesh/join.ts";
import { ManifoldScope } from "../../mesh/manifold.ts";
import { type Mesh, meshArea, meshBounds, triangleCount } from "../../mesh/mesh.ts";
import { open } from "../geometry/open.ts";
import { meshSolid } from "../solid.ts";

/** The least number of grid cubes along a part, so that a thick skin still follows its shape. */
const LEAST_CUBES = 48;
/** How far simplifying may move the inner surface, as a fraction of the thickness. */
const SIMPLIFY = 1e-3;
/** Finding this many triangles takes as long as starting a worker. */
const WORTH_A_WORKER = 30_000;

/** Settings of `skinOf`. */
export interface SkinOptions {
  /** The pitch of the grid on which the inner surface is found. At most the thickness. */
  readonly resolution?: number;
  readonly monitor?: Monitor;
}

/** The material of a closed part that lies within `thickness` of its surface. */
export async function skinOf(
  given: Mesh,
  thickness: number,
  options: SkinOptions = {},
): Promise<Mesh> {
  const part = await solidPart(given, "a skin", "of");
  return hollowed(part, await coreOf(part, thickness, options));
}

/** A part less its core, if it has one. */
export function hollowed(part: Mesh, core: Mesh | undefined): Mesh {
  if (!core) return part;
  return { ...joinMeshes([part, reverseMesh(core)]), envelope: { space: meshSolid(part) } };
}

/** What a skin leaves of a part whose shells are merged. Undefined, with a warning, if nothing.
 * If the caller `hasOtherWork` until it awaits this, a large core is found on a worker meanwhile. */
export async function coreOf(
  part: Mesh,
  thickness: number,
  { resolution, monitor = consoleMonitor }: SkinOptions,
  hasOtherWork = false,
): Promise<Mesh | undefined> {
  if (triangleCount(part) === 0) throw new InputError("the part is empty", { parameter: "of" });
  const pitch = Math.min(thickness, resolution ?? longestSide(meshBounds(part)) / LEAST_CUBES);
  const triangles = 3 * meshArea(part) / pitch ** 2, job = { part, thickness, pitch };
  checkLimit("contour_triangles", triangles, "triangles in the skin");
  const [inner] = hasOtherWork && triangles > WORTH_A_WORKER && jobCount() > 1
    ? await Array.fromAsync(mapOrdered(coreTask, undefined, [job], { inlineFor: 0 }))
    : [await innerSurface(job, monitor)];
  if (inner) return inner;
  monitor.warn(`a skin of ${thickness} mm fills the whole part`, "make it thinner");
  return undefined;
}

interface CoreJob {
  readonly part: Mesh;
  readonly thickness: number;
  readonly pitch: number;
}

/** Finds the inner surface of a skin. */
export const coreTask: Task<undefined, CoreJob, Mesh | undefined> = {
  module: import.meta.url,
  name: "coreTask",
  prepare: () => (job) => innerSurface(job, consoleMonitor),
};

async function innerSurface(
  { part, thickness, pitch }: CoreJob,
  monitor: Monitor,
): Promise<Mesh | undefined> {
  const solid = open(meshSolid(part));
  const core: Implicit = {
    bounds: meshBounds(part),
    slack: 0,
    isSharp: true,
    at: (x, y, z, gradient) => solid.distance(x, y, z, Infinity, gradient) + thickness,
  };
  const inner = contour(core, pitch, "skin", monitor);
  if (triangleCount(inner) === 0) return undefined;
  using scope = await ManifoldScope.open();
  return scope.roundedMesh(scope.own(scope.rounded(inner).simplify(SIMPLIFY * thickness)));
}
