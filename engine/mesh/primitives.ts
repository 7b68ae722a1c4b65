import { requireCount, requireSetting, requireVector } from "../core/settings.ts";
import { BOX_TRIANGLES, boxCorners } from "../core/boxes.ts";
import { InputError } from "../core/errors.ts";
import { checkLimit } from "../core/limits.ts";
import { checkMemory } from "../core/memory.ts";
import { type Box, describeBox, type Vector3 } from "../core/vector.ts";
import type { Mesh } from "./mesh.ts";

/** A circle about the z axis, as its radius and height. */
export type Parallel = readonly [radius: number, z: number];

/**
 * The closed surface from a point on the z axis, up through polygons of `sides` sides, to a second
 * such point. The polygons' vertices come first, in order, and the two points last.
 */
export function revolve(
  bottom: number,
  parallels: readonly Parallel[],
  top: number,
  sides: number,
): Mesh {
  const south = parallels.length * sides, north = south + 1;
  checkMemory(2 * south, "triangles", 36);
  const positions = new Float64Array(3 * (north + 1)), triangles = new Uint32Array(6 * south);
  let size = 0;
  const add = (...corners: number[]) => triangles.set(corners, 6 * size++);
  positions[3 * south + 2] = bottom;
  positions[3 * north + 2] = top;
  for (let side = 0; side < sides; side++) {
    const next = (side + 1) % sides, angle = 2 * Math.PI * side / sides;
    add(south, next, side, north, south - sides + side, south - sides + next);
    parallels.forEach(([radius, z], level) => {
      const row = level * sides, below = row - sides;
      positions.set([radius * Math.cos(angle), radius * Math.sin(angle), z], 3 * (row + side));
      if (level === 0) return;
      add(below + side, below + next, row + next, below + side, row + next, row + side);
    });
  }
  return { positions, triangles };
}

/** The parallels of a sphere about the origin, as far apart as the sides of its equator. */
export function sphereParallels(radius: number, sides: number): Parallel[] {
  const bands = 2 * Math.ceil(sides / 4);
  return Array.from({ length: bands - 1 }, (_, level) => {
    const latitude = Math.PI * ((level + 1) / bands - 0.5);
    return [radius * Math.cos(latitude), radius * Math.sin(latitude)];
  });
}

function movedTo({ positions, triangles }: Mesh, origin: Vector3): Mesh {
  return { positions: positions.map((value, at) => value + origin[at % 3]), triangles };
}

/**
 * The twelve triangles of a box.
 *
 * @example
 * ```ts
 * import { boxMesh, meshVolume } from "@lat/lat";
 * const block = boxMesh({ low: [0, 0, 0], high: [4, 4, 2] });
 * console.log(meshVolume(block));
 * ```
 */
export function boxMesh({ low, high }: Box): Mesh {
  requireVector("low", low);
  requireVector("high", high);
  if (!low.every((value, axis) => value < high[axis])) {
    throw new InputError(
      `a box needs a size on every axis, but this spans ${describeBox({ low, high })}`,
    );
  }
  return { positions: boxCorners([...low, ...high]), triangles: BOX_TRIANGLES.slice() };
}

/**
 * An upright cylinder on the centre of its base. Its vertices lie on the true surface.
 *
 * @example
 * ```ts
 * import { cylinderMesh, meshVolume } from "@lat/lat";
 * console.log(meshVolume(cylinderMesh(5, 10, [0, 0, 0], 64)));
 * ```
 */
export function cylinderMesh(radius: number, height: number, base: Vector3, sides: number): Mesh {
  requireSetting(radius > 0, "radius", "above 0", radius, "mm");
  requireSetting(height > 0, "height", "above 0", height, "mm");
  requireVector("base", base);
  requireCount("sides", sides, 3);
  checkLimit("triangles", 4 * sides, "triangles");
  return movedTo(revolve(0, [[radius, 0], [radius, height]], height, sides), base);
}

/**
 * A sphere with `sides` sides round its equator. Its vertices lie on the true surface.
 *
 * @example
 * ```ts
 * import { meshVolume, sphereMesh } from "@lat/lat";
 * const ball = sphereMesh(3, [0, 0, 4], 24);
 * console.log(meshVolume(ball));
 * ```
 */
export function sphereMesh(radius: number, centre: Vector3, sides: number): Mesh {
  requireSetting(radius > 0, "radius", "above 0", radius, "mm");
  requireVector("centre", centre);
  requireCount("sides", sides, 3);
  checkLimit("triangles", sides * sides, "triangles");
  return movedTo(revolve(-radius, sphereParallels(radius, sides), radius, sides), centre);
}
