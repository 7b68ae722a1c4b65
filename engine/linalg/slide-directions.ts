/**
 * The directions in which parts of a lattice can slide without stretching a strut:
 * 1. Find the lines along which most struts run. A lattice with no such few has no slides. Nor has
 *    one whose nodes are too loosely held: it has so many soft motions that slides are few of them.
 * 2. Try each direction square to two of those lines. A move along it only bends their struts.
 * 3. Keep it if the struts that it would stretch join the nodes into many separate sheets or chains.
 *
 * @module
 */
import {
  cross,
  norm,
  normalize,
  perAxis,
  pointAt,
  subtract,
  type Vector3,
} from "../core/vector.ts";
import type { Struts } from "./matrix.ts";

/** A strut is slender if it is this many times stiffer along than across: 32 radii long. */
const LEAST_CONTRAST = 350;
/** An angle under this counts as none. */
const SLIGHT = 0.02;
const SAMPLES = 500, MOST_LINES = 9, MOST_SLIDES = 6;
/** A line counts if this share of the struts follow it, and all that count must hold this share. */
const SHARE = { each: 0.03, all: 0.8 };
/** No sheet or chain may hold more than this share of the nodes. */
const LARGEST_PIECE = 0.3;

/** A node is braced if it has this many struts, and this share of the nodes must be. */
const BRACED = { struts: 6, share: 0.4 };

/** Some of the struts. Steps of the golden ratio keep clear of any period in their order. */
function sampleOf({ ends }: Struts): number[] {
  const count = ends.length / 2;
  return Array.from(
    { length: Math.min(count, SAMPLES) },
    (_, n) => Math.floor(n * 0.6180339887498949 % 1 * count),
  );
}

/** Whether most of the struts are slender. */
export function isSlender(struts: Struts): boolean {
  const sample = sampleOf(struts);
  const slender = sample.filter((strut) => {
    const { length, axial, bendA, bendAB, bendB } = struts.stiffnessOf(strut);
    return axial * length ** 2 > LEAST_CONTRAST * (bendA + 2 * bendAB + bendB);
  });
  return 2 * slender.length > sample.length;
}

export function findSlides(struts: Struts, positions: Float64Array): Vector3[] {
  const degrees = new Uint32Array(positions.length / 3);
  let braced = 0;
  for (const node of struts.ends) if (++degrees[node] === BRACED.struts) braced++;
  if (braced < BRACED.share * degrees.length) return [];
  const lines = commonLines(
    sampleOf(struts).map((strut) => {
      const [a, b] = [0, 1].map((end) => pointAt(positions, struts.ends[2 * strut + end]));
      return normalize(subtract(b, a));
    }),
  );
  const directions: Vector3[] = [];
  for (const normal of lines.flatMap((a, n) => lines.slice(0, n).map((b) => squareTo(a, b)))) {
    if (!directions.some((other) => isParallel(other, normal))) directions.push(normal);
  }
  return directions
    .map((direction) => ({ direction, size: largestPiece(direction, struts.ends, positions) }))
    .filter(({ size }) => size > 0 && size < Infinity).sort((a, b) => a.size - b.size)
    .slice(0, MOST_SLIDES).map(({ direction }) => direction);
}

/** With no rounding error along an axis, so that a support along that axis leaves it free. */
function squareTo(a: Vector3, b: Vector3): Vector3 {
  const normal = normalize(cross(a, b));
  return perAxis((axis) => Math.abs(normal[axis]) < 1e-9 ? 0 : normal[axis]);
}

function isParallel(a: Vector3, b: Vector3): boolean {
  return norm(cross(a, b)) < SLIGHT;
}

function commonLines(axes: Vector3[]): Vector3[] {
  const groups: Vector3[][] = [];
  for (const axis of axes) {
    const group = groups.find(([first]) => isParallel(first, axis));
    if (group) group.push(axis);
    else groups.push([axis]);
  }
  const common = groups.filter(({ length }) => length >= SHARE.each * axes.length);
  const isFew = common.length <= MOST_LINES && common.flat().length >= SHARE.all * axes.length;
  return isFew ? common.map(([first]) => first) : [];
}

/**
 * The nodes of the largest sheet or chain that slides along a direction, or infinity for too many.
 * They are joined by union and find, where a root holds minus the size of its piece.
 */
function largestPiece([p, q, r]: Vector3, ends: Uint32Array, positions: Float64Array): number {
  const nodes = positions.length / 3, parents = new Int32Array(nodes).fill(-1);
  let largest = 0;
  const rootOf = (node: number): number => {
    while (parents[node] >= 0) node = parents[node];
    return node;
  };
  for (let at = 0; at < ends.length; at += 2) {
    const a = 3 * ends[at], b = 3 * ends[at + 1], x = positions[b] - positions[a];
    const y = positions[b + 1] - positions[a + 1], z = positions[b + 2] - positions[a + 2];
    if ((p * x + q * y + r * z) ** 2 < SLIGHT ** 2 * (x * x + y * y + z * z)) continue;
    const first = rootOf(ends[at]), second = rootOf(ends[at + 1]);
    if (first === second) continue;
    const large = parents[first] < parents[second] ? first : second, small = first + second - large;
    parents[large] += parents[small];
    parents[small] = large;
    largest = Math.max(largest, -parents[large]);
    if (largest > LARGEST_PIECE * nodes) return Infinity;
  }
  return largest;
}
