/**
 * Numbers the vertices of a mesh that comes in pieces, for files that list each vertex once. Pieces
 * that are open meet only by their positions, so a vertex is remembered while its fan is open:
 * 1. Give each position a random weight.
 * 2. For each triangle at a vertex, add the weight of the next corner and take that of the last.
 * 3. The sum is 0 once the triangles go all the way round.
 */

import { scramble } from "../core/scramble.ts";
import type { Mesh } from "./mesh.ts";

/** Some triangles of a larger mesh. */
export interface MeshPiece extends Mesh {
  /** Whether it shares vertices with other pieces. Their positions are then 32-bit floats. */
  readonly isOpen?: boolean;
}

/** A vertex whose fan is open, and the next with the same key. */
interface Waiting {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly number: number;
  sum: number;
  next: Waiting | undefined;
}

/** Each piece's new vertices, and its triangles by the numbers that vertices have in the whole. */
export function* numberedPieces(pieces: Iterable<MeshPiece>): Generator<Mesh> {
  const waiting = new Map<number, Waiting>();
  let count = 0;
  for (const piece of pieces) {
    const first = count,
      numbered = piece.isOpen ? numberOpenPiece(piece, waiting, first) : {
        positions: piece.positions,
        triangles: piece.triangles.map((vertex) => first + vertex),
      };
    count += numbered.positions.length / 3;
    yield numbered;
  }
}

function numberOpenPiece(
  { positions, triangles }: Mesh,
  waiting: Map<number, Waiting>,
  first: number,
): Mesh {
  // Adding 0 turns -0 into 0.
  const size = positions.length / 3,
    bits = new Int32Array(new Float32Array(positions).map((at) => at + 0).buffer);
  const keys = new Int32Array(size),
    weights = new Float64Array(size),
    sums = new Float64Array(size);
  for (let vertex = 0; vertex < size; vertex++) {
    const x = bits[3 * vertex], y = bits[3 * vertex + 1], z = bits[3 * vertex + 2];
    keys[vertex] = scramble(x, y, z) >> 2;
    // Sums of 47 bits stay exact.
    weights[vertex] = keys[vertex] * 2 ** 17 + (scramble(z, x, y) >>> 15);
  }
  const numbers = new Uint32Array(size), isUsed = new Uint8Array(size);
  for (let at = 0; at < triangles.length; at += 3) {
    const a = triangles[at], b = triangles[at + 1], c = triangles[at + 2];
    sums[a] += weights[b] - weights[c], sums[b] += weights[c] - weights[a];
    sums[c] += weights[a] - weights[b], isUsed[a] = isUsed[b] = isUsed[c] = 1;
  }
  const fresh = new Float64Array(positions.length);
  let count = 0;
  for (let vertex = 0; vertex < size; vertex++) {
    if (!isUsed[vertex]) continue;
    const x = bits[3 * vertex], y = bits[3 * vertex + 1], z = bits[3 * vertex + 2];
    const key = keys[vertex], sum = sums[vertex], head = sum === 0 ? undefined : waiting.get(key);
    let known = head, before: Waiting | undefined;
    while (known && (known.x !== x || known.y !== y || known.z !== z)) {
      before = known, known = known.next;
    }
    if (!known) {
      numbers[vertex] = first + count;
      for (let n = 0; n < 3; n++) fresh[3 * count + n] = inNineDigits(positions[3 * vertex + n]);
      if (sum !== 0) waiting.set(key, { x, y, z, number: first + count, sum, next: head });
      count++;
      continue;
    }
    numbers[vertex] = known.number;
    if ((known.sum += sum) !== 0) continue;
    if (before) before.next = known.next;
    else if (known.next) waiting.set(key, known.next);
    else waiting.delete(key);
  }
  return { positions: fresh.subarray(0, 3 * count), triangles: triangles.map((n) => numbers[n]) };
}

const POWERS = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** Nine digits name a 32-bit float exactly, in half the text. */
function inNineDigits(value: number): number {
  const size = Math.abs(value);
  let power = 0;
  while (power < POWERS.length && size * POWERS[power] < 1e8) power++;
  return power < POWERS.length ? Math.round(value * POWERS[power]) / POWERS[power] : value;
}
