/** The surfaces of a specimen that is made of meshes alone. With them it is integrated exactly. */

import { InputError } from "../core/errors.ts";
import { type Mesh, triangleCount } from "../mesh/mesh.ts";
import { isOfMeshes, leavesOf, type Solid } from "../solid/solid.ts";
import { exactMesh } from "../solid/volume/solid-volume.ts";
import { wholeOf } from "./specimen.ts";

/** The surface of all of a specimen, and that of each phase less those before it. */
export interface Polyhedra {
  readonly whole: Mesh;
  readonly phases: readonly Mesh[];
}

/** More triangles than this take longer to merge and clip than lines take to sample them. */
const MOST_TRIANGLES = 400_000;

const known = new WeakMap<readonly Solid[], Promise<Polyhedra | undefined>>();

/** The surfaces of some phases, if they can be had. */
export function polyhedraOf(phases: readonly Solid[]): Promise<Polyhedra | undefined> {
  if (!known.has(phases)) known.set(phases, merge(phases));
  return Promise.resolve(known.get(phases));
}

async function merge(phases: readonly Solid[]): Promise<Polyhedra | undefined> {
  const all = wholeOf(phases);
  const triangles = leavesOf(all)
    .reduce((sum, { leaf }) => sum + (leaf.kind === "mesh" ? triangleCount(leaf.mesh) : 0), 0);
  if (!isOfMeshes(all) || triangles > MOST_TRIANGLES) return undefined;
  try {
    const whole = await exactMesh(all), own: Mesh[] = [];
    if (phases.length === 1) return { whole, phases: [whole] };
    for (const [at, phase] of phases.entries()) {
      const of = [phase, ...phases.slice(0, at)];
      own.push(await exactMesh(at > 0 ? { kind: "difference", of } : phase));
    }
    return { whole, phases: own };
  } catch (error) {
    // Lines need no booleans, so meshes that cannot be merged are integrated as curved solids are.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
