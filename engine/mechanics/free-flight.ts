/**
 * The vibration of a frame with no supports, whose stiffness has no inverse. With R for its six
 * rigid motions, made orthonormal in its mass M:
 * 1. Clamp one node. Any motion is then a motion of that frame plus a rigid one.
 * 2. Solve it with the mass M - M R RᵀM, which leaves out what a rigid motion would carry.
 * 3. Take R RᵀM x off each mode x, so that it has no momentum.
 *
 * That is exact, and finds the elastic modes alone.
 *
 * @module
 */
import { InputError } from "../core/errors.ts";
import { boundsOf, cross, norm, perAxis, pointAt, subtract, type Vector3 } from "../core/vector.ts";
import { type Lattice, nodeCount } from "../lattice/lattice.ts";
import { connectedPieces } from "../lattice/topology.ts";
import { addScaled, dot, scale } from "../linalg/vectors.ts";

/** The freedoms of the node nearest the middle, held. */
export function clampedMiddle(lattice: Lattice): Uint8Array {
  const { count } = connectedPieces(lattice);
  if (count > 1) {
    throw new InputError(
      `the lattice has no supports, and is in ${count} pieces that no strut joins`,
      {
        parameter: "of",
        hint: "join them with `clean` or `split_crossings`, or hold each",
      },
    );
  }
  const middle = middleOf(lattice);
  let nearest = 0;
  for (let node = 0, least = Infinity; node < nodeCount(lattice); node++) {
    const distance = norm(subtract(pointAt(lattice.positions, node), middle));
    if (distance < least) least = distance, nearest = node;
  }
  return new Uint8Array(6 * nodeCount(lattice)).fill(1, 6 * nearest, 6 * nearest + 6);
}

function middleOf({ positions }: Lattice): Vector3 {
  const { low, high } = boundsOf(positions);
  return perAxis((axis) => (low[axis] + high[axis]) / 2);
}

/** A frame's rigid motions, as vectors of `size` numbers that start with the nodes' freedoms. */
export function frameMotions(lattice: Lattice, size: number): Float64Array[] {
  const middle = middleOf(lattice);
  return Array.from({ length: 6 }, (_, freedom) => {
    const motion = new Float64Array(size), turn = perAxis((axis) => Number(axis + 3 === freedom));
    for (let node = 0; node < nodeCount(lattice); node++) {
      motion.set(cross(turn, subtract(pointAt(lattice.positions, node), middle)), 6 * node);
      motion[6 * node + freedom] = 1;
    }
    return motion;
  });
}

/** Rigid motions, which it makes orthonormal in place. */
export class RigidMotions {
  readonly #motions: Float64Array[] = [];
  readonly #momenta: Float64Array[] = [];

  constructor(motions: Float64Array[], applyMass: (x: Float64Array, y: Float64Array) => void) {
    for (const motion of motions) {
      const momentum = new Float64Array(motion.length);
      for (let pass = 0; pass < 2; pass++) this.removeFrom(motion);
      applyMass(motion, momentum);
      const length = Math.sqrt(dot(motion, momentum));
      for (const each of [motion, momentum]) scale(each, 1 / length);
      this.#motions.push(motion), this.#momenta.push(momentum);
    }
  }

  /** Leaves `x` with no momentum. */
  removeFrom(x: Float64Array): void {
    this.#motions.forEach((motion, n) => addScaled(x, -dot(this.#momenta[n], x), motion));
  }

  /** Takes off `product`, the mass times `x`, the share of the rigid motion in `x`. */
  relieve(x: Float64Array, product: Float64Array): void {
    for (const momentum of this.#momenta) addScaled(product, -dot(momentum, x), momentum);
  }
}
