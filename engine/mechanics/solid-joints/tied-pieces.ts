/**
 * The flexibility of pieces that each move as a polynomial (Ritz's method), tied by stiff springs where
 * they meet (Babuška and Zlámal 1973). Springs let a crease open from its very root, which no grid that
 * spans it does. The energy that they store is taken off, which leaves an error of the second order.
 */

import { blockMatrix, blockPattern, createSolver } from "../../linalg/mod.ts";
import type { Contact, Piece } from "./pieces.ts";

/** A load: for some pieces, by number, three components for each monomial. */
export type PieceLoads = readonly (readonly [number, Float64Array])[];

/** Where two pieces meet: for each monomial of one and then of the other, its value at each point. */
interface Tie {
  readonly pieces: readonly [number, number];
  /** The products of those in pairs, times the springs' stiffness; and each one's number among all. */
  readonly products: Float64Array;
  readonly monomials: Uint32Array;
}

/**
 * The springs are as stiff as a layer of the material, this thick over the pieces' size. Stiffer ones
 * ask more of the polynomials than they can follow. It was chosen against converged solid models.
 */
const LAYER = 0.3;

/** The work of each balanced load on each one's displacement, by rows. The first piece is held. */
export function tiedFlexibility(
  parts: readonly { piece: Piece; contacts: readonly Contact[] }[],
  loads: readonly PieceLoads[],
  poisson: number,
): Float64Array {
  const pieces = parts.map(({ piece }) => piece), firsts = [0];
  pieces.forEach(({ count }, n) => firsts.push(firsts[n] + count));
  const ties = tiesOf(parts, firsts), size = 3 * firsts[pieces.length];
  const matrix = assembled(pieces, firsts, ties, poisson), fixed = new Uint8Array(size);
  // The constants, and x of the second and third components and y of the third, are a rigid motion.
  for (const unknown of [0, 1, 2, 4, 5, 8]) fixed[unknown] = 1;
  const moved = new Float64Array(size * loads.length);
  loads.forEach((load, n) => {
    for (const [piece, own] of load) moved.set(own, n * size + 3 * firsts[piece]);
  });
  using solver = createSolver(matrix, { fixed, method: "direct" });
  solver.solveInto(moved, moved);
  const work = new Float64Array(loads.length ** 2), left = new Float64Array(size);
  loads.forEach((load, row) => {
    left.fill(0);
    for (const [piece, own] of load) left.set(own, 3 * firsts[piece]);
    for (const tie of ties) takeOffSprings(tie, moved.subarray(row * size), left);
    for (let column = 0; column <= row; column++) {
      let sum = 0;
      for (let at = 0, other = column * size; at < size; at++) sum += left[at] * moved[other + at];
      work[row * loads.length + column] = work[column * loads.length + row] = sum;
    }
  });
  return work;
}

function takeOffSprings({ products, monomials }: Tie, moved: Float64Array, left: Float64Array): void {
  for (let a = 0, at = 0; a < monomials.length; a++) {
    let x = 0, y = 0, z = 0;
    for (let b = 0; b < monomials.length; b++, at++) {
      const from = 3 * monomials[b], product = products[at];
      x += product * moved[from], y += product * moved[from + 1], z += product * moved[from + 2];
    }
    const to = 3 * monomials[a];
    left[to] -= x, left[to + 1] -= y, left[to + 2] -= z;
  }
}

function sizeOf({ halfSides: [half, radius] }: Piece): number {
  return Math.max(radius, Math.sqrt(2 * half * radius) / 1.1);
}

function tiesOf(
  parts: readonly { piece: Piece; contacts: readonly Contact[] }[],
  firsts: readonly number[],
): Tie[] {
  return parts.flatMap((late, b) =>
    parts.slice(0, b).flatMap((early, a): Tie[] => {
      const contacts = early.contacts.filter(({ other }) => other === b)
        .concat(late.contacts.filter(({ other }) => other === a));
      if (contacts.length === 0) return [];
      const split = early.piece.count, count = split + late.piece.count, { length } = contacts;
      const layer = LAYER * (sizeOf(early.piece) * sizeOf(late.piece)) ** 0.5;
      const values = new Float64Array(count * length);
      contacts.forEach(({ point, area }, n) => {
        const root = Math.sqrt(area / layer);
        early.piece.writeValues(point, root, values, n, length);
        late.piece.writeValues(point, -root, values, split * length + n, length);
      });
      const monomials = new Uint32Array(count)
        .map((_, n) => n < split ? firsts[a] + n : firsts[b] + n - split);
      return [{ pieces: [a, b], products: productsOf(values, count), monomials }];
    })
  );
}

/** The products in pairs of an even number of vectors, two by two. */
function productsOf(vectors: Float64Array, count: number): Float64Array {
  const length = vectors.length / count, products = new Float64Array(count * count);
  for (let a = 0; a < count; a += 2) {
    for (let b = 0; b <= a; b += 2) {
      let p = 0, q = 0, r = 0, s = 0;
      for (let i = a * length, j = b * length, end = i + length; i < end; i++, j++) {
        const x = vectors[i], y = vectors[i + length], u = vectors[j], v = vectors[j + length];
        p += x * u, q += x * v, r += y * u, s += y * v;
      }
      const low = a * count + b, high = b * count + a;
      products[low] = products[high] = p, products[low + 1] = products[high + count] = q;
      products[low + count] = products[high + 1] = r;
      products[low + count + 1] = products[high + count + 1] = s;
    }
  }
  return products;
}

/** A node of the matrix is two monomials, so a piece must have an even number. */
function assembled(
  pieces: readonly Piece[],
  firsts: readonly number[],
  ties: readonly Tie[],
  poisson: number,
) {
  const count = firsts[pieces.length], springs = new Float64Array(count * count), links: number[] = [];
  const link = (early: number, late: number) => {
    for (let a = firsts[late] / 2; a < firsts[late + 1] / 2; a++) {
      for (let b = firsts[early] / 2; b < Math.min(a, firsts[early + 1] / 2); b++) links.push(a, b);
    }
  };
  pieces.forEach((_, n) => link(n, n));
  for (const { pieces: [early, late], products, monomials } of ties) {
    link(early, late);
    for (let a = 0, at = 0; a < monomials.length; a++) {
      const row = count * monomials[a];
      for (let b = 0; b < monomials.length; b++) springs[row + monomials[b]] += products[at++];
    }
  }
  const owners = pieces.flatMap(({ count }, n) => new Array<number>(count / 2).fill(n));
  const pattern = blockPattern(Float64Array.from(owners.flatMap((n) => pieces[n].centre)), links);
  const matrix = blockMatrix(pattern, 6), { values } = matrix, { starts, columns } = pattern;
  for (let row = 0; row < owners.length; row++) {
    const owner = owners[row], first = firsts[owner];
    for (let block = starts[row]; block < starts[row + 1]; block++) {
      for (let n = 0; n < 4; n++) {
        const a = 2 * row + (n >> 1), b = 2 * columns[block] + (n & 1);
        const at = 36 * block + 18 * (n >> 1) + 3 * (n & 1);
        values[at] = values[at + 7] = values[at + 14] = springs[a * count + b];
        if (b >= first) addElastic(pieces[owner], a - first, b - first, poisson, values, at);
      }
    }
  }
  return matrix;
}

const own = new Float64Array(9), half = new Float64Array(9);

/** Adds the stiffness between two monomials of a piece, in the joint's axes and in rows of six. */
function addElastic(piece: Piece, a: number, b: number, poisson: number, out: Float64Array, at: number) {
  const { powers, moments, stride, halfSides, axes } = piece;
  const shear = 1 / (2 + 2 * poisson), lame = 2 * shear * poisson / (1 - 2 * poisson);
  const both = piece.placeOf(powers[3 * a], powers[3 * a + 1], powers[3 * a + 2]) +
    piece.placeOf(powers[3 * b], powers[3 * b + 1], powers[3 * b + 2]);
  for (let i = 0, down = 1; i < 3; i++, down *= stride) {
    for (let j = 0, across = 1; j < 3; j++, across *= stride) {
      const factor = powers[3 * a + i] * powers[3 * b + j];
      own[3 * i + j] = factor && factor * moments[both - down - across] / (halfSides[i] * halfSides[j]);
    }
  }
  for (let i = 0; i < 9; i += 3) {
    for (let j = 0; j < 3; j++) {
      half[i + j] = own[i] * axes[0][j] + own[i + 1] * axes[1][j] + own[i + 2] * axes[2][j];
    }
  }
  const trace = own[0] + own[4] + own[8];
  for (let i = 0; i < 3; i++) {
    out[at + 7 * i] += shear * trace;
    for (let j = 0; j < 3; j++) {
      const slopes = axes[0][i] * half[j] + axes[1][i] * half[3 + j] + axes[2][i] * half[6 + j];
      out[at + 6 * i + j] += lame * slopes, out[at + 6 * j + i] += shear * slopes;
    }
  }
}
