/**
 * The nine-node plane-strain element in compressible neo-Hookean material, whose first Piola
 * stress is P = mu (F - F^-T) + lambda ln J F^-T. Undeformed, its tangent is linear elasticity
 * (Bonet and Wood, Nonlinear Continuum Mechanics for Finite Element Analysis). At each of 3 x 3
 * Gauss points, the kernels:
 * 1. Interpolate the deformation gradient F from the nodes.
 * 2. Find P, or its derivative.
 * 3. Add its work on each shape function's gradient.
 *
 * @module
 */
import { InputError } from "../core/errors.ts";
import type { Elements } from "../fem/mod.ts";
import type { BlockMatrix } from "../linalg/matrix.ts";
import { blockIndex, type BlockPattern } from "../linalg/pattern.ts";
import { checkMaterial, type Material, shearModulus } from "../mechanics/material.ts";
import { type Kernels, kernelsOn } from "./kernels/binary.ts";
import type { PlaneMesh } from "./plane-mesh.ts";

/** Lamé's constants, in MPa. */
export interface Lame {
  readonly mu: number;
  readonly lambda: number;
}

const HIGHEST_POISSON = 0.495;

/** Lamé's constants of an isotropic material. */
export function lameOf(material: Material): Lame {
  const { poisson } = checkMaterial(material);
  if (poisson > HIGHEST_POISSON) {
    throw new InputError(
      `plane-strain elements need a Poisson's ratio of at most ${HIGHEST_POISSON}, but it is ${poisson}`,
      { parameter: "material", hint: "they lock when the material is nearly incompressible" },
    );
  }
  const mu = shearModulus(material);
  return { mu, lambda: 2 * mu * poisson / (1 - 2 * poisson) };
}

const GAUSS_POINTS = [-Math.sqrt(0.6), 0, Math.sqrt(0.6)];
const WEIGHTS = new Float64Array([5 / 9, 8 / 9, 5 / 9]);
/** The three quadratic shape functions of one axis, and their slopes, at each Gauss point. */
const SHAPES = new Float64Array(
  GAUSS_POINTS.flatMap((s) => [s * (s - 1) / 2, 1 - s * s, s * (s + 1) / 2]),
);
const SLOPES = new Float64Array(GAUSS_POINTS.flatMap((s) => [s - 0.5, -2 * s, s + 0.5]));

/** For each shape function, x, y of its gradient at each Gauss point of the unit element. */
const UNIT_GRADIENTS = Float64Array.from({ length: 162 }, (_, at) => {
  const node = Math.floor(at / 18), point = at % 18 >> 1;
  const [across, up] = at % 2 === 0 ? [SLOPES, SHAPES] : [SHAPES, SLOPES];
  return across[3 * (point % 3) + node % 3] * up[point - point % 3 + Math.floor(node / 3)];
});
const NODES = Array.from({ length: 9 }, (_, node) => node);
/** The pairs of an element's nodes, in the order of its blocks. */
const PAIRS = NODES.flatMap((a) => NODES.slice(0, a + 1).map((b) => [a, b]));
/** For each pair, the integral of the product of their gradients' x, and of their y. */
const OVERLAPS = PAIRS.flatMap(([a, b]) =>
  [0, 1].map((axis) =>
    NODES.reduce((sum, point) =>
      sum + WEIGHTS[point / 3 | 0] * WEIGHTS[point % 3] *
        UNIT_GRADIENTS[18 * a + 2 * point + axis] * UNIT_GRADIENTS[18 * b + 2 * point + axis], 0)
  )
);

/** The tangent's kernel works in the first bytes of the memory. The overlaps follow, then arguments. */
const ROOM = 3072, ARGUMENTS = 4096, PAGE = 65536;
/** The elements in one call. A kernel's optimized code takes over only between calls. */
const CHUNK = 256;
const OWN_NODES = Uint32Array.from(NODES), OWN_SLOTS = Uint32Array.from(PAIRS, (_, at) => 2 * at);

let space: { memory: WebAssembly.Memory; kernels: Kernels } | undefined;

/** Copies arrays into this thread's kernels' memory, and gives their addresses. */
function stage(...arrays: (Float64Array | Uint32Array)[]) {
  if (!space) {
    const memory = new WebAssembly.Memory({ initial: 1, maximum: 65536 });
    space = { memory, kernels: kernelsOn(memory) };
    new Float64Array(memory.buffer).set(UNIT_GRADIENTS);
    new Float64Array(memory.buffer, ROOM).set(OVERLAPS);
  }
  const { memory, kernels } = space;
  let end = ARGUMENTS;
  const addresses = arrays.map(({ buffer, byteOffset, byteLength }) => {
    const at = end;
    end += 16 * Math.ceil(byteLength / 16);
    if (end > memory.buffer.byteLength) {
      memory.grow(Math.ceil((end - memory.buffer.byteLength) / PAGE));
    }
    new Uint8Array(memory.buffer, at).set(new Uint8Array(buffer, byteOffset, byteLength));
    return at;
  });
  const readLast = (into: Float64Array) =>
    into.set(new Float64Array(memory.buffer, addresses[arrays.length - 1], into.length));
  return { kernels, addresses, readLast };
}

/** A mesh's rectangles as finite elements of unit thickness. */
export class PlaneElements implements Elements {
  readonly blockSize = 2;
  readonly nodesPerElement = 9;
  readonly nodes: Uint32Array;
  readonly #sizes: Float64Array;
  #placed?: { pattern: BlockPattern; slots: Uint32Array };

  constructor({ elements, sizes }: PlaneMesh, readonly lame: Lame) {
    this.nodes = elements;
    this.#sizes = sizes;
  }

  forces(element: number, u: Float64Array, out: Float64Array): boolean {
    return this.#addForces(OWN_NODES, this.#sizeOf(element), u, out.fill(0));
  }

  addAllForces(displacements: Float64Array, forces: Float64Array): boolean {
    return this.#addForces(this.nodes, this.#sizes, displacements, forces);
  }

  tangent(element: number, u: Float64Array, blocks: Float64Array): void {
    this.#addTangents(OWN_NODES, this.#sizeOf(element), u, OWN_SLOTS, blocks);
  }

  addAllTangents(displacements: Float64Array, { pattern, values }: BlockMatrix): void {
    if (this.#placed?.pattern !== pattern) {
      this.#placed = { pattern, slots: this.#slotsIn(pattern) };
    }
    this.#addTangents(this.nodes, this.#sizes, displacements, this.#placed.slots, values);
  }

  /** Undeformed, an element's stiffness depends on its proportions alone. */
  areAlike(element: number, other: number): boolean {
    const sizes = this.#sizes, aspect = sizes[2 * element] / sizes[2 * element + 1];
    return Math.abs(aspect - sizes[2 * other] / sizes[2 * other + 1]) < 1e-13 * aspect;
  }

  #sizeOf(element: number): Float64Array {
    return this.#sizes.subarray(2 * element, 2 * element + 2);
  }

  #slotsIn(pattern: BlockPattern): Uint32Array {
    const { nodes } = this, slots = new Uint32Array(nodes.length / 9 * PAIRS.length);
    for (let first = 0, at = 0; first < nodes.length; first += 9) {
      for (let a = first; a < first + 9; a++) {
        for (let b = first; b <= a; b++) {
          const row = Math.max(nodes[a], nodes[b]), column = Math.min(nodes[a], nodes[b]);
          slots[at++] = 2 * blockIndex(pattern, row, column) + Number(row !== nodes[a]);
        }
      }
    }
    return slots;
  }

  #addForces(
    nodes: Uint32Array,
    sizes: Float64Array,
    u: Float64Array,
    forces: Float64Array,
  ): boolean {
    const { kernels, addresses: [nodesAt, sizesAt, uAt, to], readLast } = stage(
      nodes,
      sizes,
      u,
      forces,
    );
    const { mu, lambda } = this.lame, count = sizes.length / 2;
    for (let at = 0; at < count; at += CHUNK) {
      const some = Math.min(CHUNK, count - at);
      if (!kernels.addForces(some, nodesAt + 36 * at, sizesAt + 16 * at, mu, lambda, uAt, to)) {
        return false;
      }
    }
    readLast(forces);
    return true;
  }

  #addTangents(
    nodes: Uint32Array,
    sizes: Float64Array,
    u: Float64Array,
    slots: Uint32Array,
    values: Float64Array,
  ): void {
    const { kernels, addresses, readLast } = stage(nodes, sizes, u, slots, values);
    const [nodesAt, sizesAt, uAt, slotsAt, to] = addresses;
    const { mu, lambda } = this.lame, count = sizes.length / 2;
    for (let at = 0; at < count; at += CHUNK) {
      const some = Math.min(CHUNK, count - at), own = slotsAt + 4 * PAIRS.length * at;
      kernels.addTangents(
        some,
        nodesAt + 36 * at,
        sizesAt + 16 * at,
        mu,
        lambda,
        uAt,
        own,
        to,
        0,
        ROOM,
      );
    }
    readLast(values);
  }
}
