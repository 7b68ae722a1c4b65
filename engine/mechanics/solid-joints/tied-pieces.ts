/**
 * The flexibility of pieces that each move as a polynomial (Ritz's method), tied by stiff springs where
 * they meet (Babuška and Zlámal 1973). Springs let a crease open from its very root, which no grid that
 * spans it does. The energy that they store is taken off, which leaves an error of the second order.
 */

import {
  blockIndex,
  blockMatrix,
  type BlockPattern,
  blockPattern,
  createSolver,
} from "../../linalg/mod.ts";
import { addScaled, dot } from "../../linalg/vectors.ts";
import type { Contact, Piece } from "./pieces.ts";

/** A load: for some pieces, by number, three components for each monomial. */
export type PieceLoads = readonly (readonly [number, Float64Array])[];

/** The springs between two pieces. */
interface Tie {
  readonly pieces: readonly [number, number];
  /** Their stiffness for the monomials of one and then of the other, by rows, up to the diagonal blocks. */
  readonly products: Float64Array;
}

/**
 * The springs are as stiff as a layer of the material, this thick over the pieces' size. Stiffer ones
 * ask more of the polynomials than they can follow. It was chosen against converged solid models.
 */
const LAYER = 0.3;

/**
 * The work of each balanced load on each one's displacement, by rows. Only the columns that are `wanted`
 * are found, and the rest are 0.
 */
export function tiedFlexibility(
  parts: readonly { piece: Piece; contacts: readonly Contact[] }[],
  loads: readonly PieceLoads[],
  wanted: readonly number[],
  poisson: number,
): Float64Array {
  const pieces = parts.map(({ piece }) => piece), firsts = [0];
  pieces.forEach(({ count }, n) => firsts.push(firsts[n] + count));
  const ties = tiesOf(parts), size = 3 * firsts[pieces.length];
  const { matrix, springs } = assembled(pieces, firsts, ties, poisson),
    fixed = new Uint8Array(size);
  // In the first piece: the constants, x of the second and third components, and y of the third.
  for (const unknown of [0, 1, 2, 4, 5, 8]) fixed[unknown] = 1;
  const moved = new Float64Array(size * wanted.length), eased = new Float64Array(moved.length);
  wanted.forEach((load, n) => {
    for (const [piece, own] of loads[load]) moved.set(own, n * size + 3 * firsts[piece]);
  });
  using solver = createSolver(matrix, { fixed, method: "direct" });
  solver.solveInto(moved, moved);
  // By reciprocity, the springs' energy is the loads' work on what the springs' forces alone would move.
  for (let first = 0; first < moved.length; first += 2 * size) {
    writeSpringForces(matrix.pattern, springs, moved.subarray(first), eased.subarray(first));
  }
  solver.solveInto(eased, eased);
  addScaled(moved, -1, eased);
  const work = new Float64Array(loads.length ** 2);
  loads.forEach((load, row) =>
    wanted.forEach((column, n) => {
      for (const [piece, own] of load) {
        const from = n * size + 3 * firsts[piece];
        work[row * loads.length + column] += dot(own, moved.subarray(from, from + own.length));
      }
    })
  );
  return work;
}

/** For two motions, end to end. `springs` has a 2 x 2 block for each of the pattern's. */
function writeSpringForces(
  { nodeCount, starts, columns }: BlockPattern,
  springs: Float64Array,
  moved: Float64Array,
  forces: Float64Array,
): void {
  const size = 6 * nodeCount;
  for (let part = 0; part < 6; part++) {
    const first = part % 3 + (part < 3 ? 0 : size);
    for (let row = 0, i = first; row < nodeCount; row++, i += 6) {
      const x = moved[i], y = moved[i + 3];
      let p = 0, q = 0;
      for (let block = starts[row], at = 4 * block; block < starts[row + 1]; block++, at += 4) {
        const j = first + 6 * columns[block], u = moved[j], v = moved[j + 3];
        const a = springs[at], b = springs[at + 1], c = springs[at + 2], d = springs[at + 3];
        p += a * u + b * v, q += c * u + d * v;
        if (j !== i) forces[j] += a * x + c * y, forces[j + 3] += b * x + d * y;
      }
      forces[i] += p, forces[i + 3] += q;
    }
  }
}

function sizeOf({ halfSides: [half, radius] }: Piece): number {
  return Math.max(radius, Math.sqrt(2 * half * radius) / 1.1);
}

function tiesOf(
  parts: readonly { piece: Piece; contacts: readonly Contact[] }[],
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
      return [{ pieces: [a, b], products: productsOf(values, count) }];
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
      const at = a * count + b;
      products[at] = p,
        products[at + 1] = q,
        products[at + count] = r,
        products[at + count + 1] = s;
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
  const pairs = [...ties.map((tie) => tie.pieces), ...pieces.map((_, n) => [n, n])];
  const most = pairs.reduce((sum, [a, b]) => sum + pieces[a].count * pieces[b].count / 2, 0);
  const links = new Uint32Array(most);
  let used = 0;
  for (const [early, late] of pairs) {
    for (let a = firsts[late] / 2; a < firsts[late + 1] / 2; a++) {
      const end = Math.min(a, firsts[early + 1] / 2);
      for (let b = firsts[early] / 2; b < end; b++) links[used++] = a, links[used++] = b;
    }
  }
  const centres = pieces.flatMap(({ count, centre }) => new Array(count / 2).fill(centre).flat());
  const pattern = blockPattern(Float64Array.from(centres), links.subarray(0, used));
  const matrix = blockMatrix(pattern, 6), { values } = matrix;
  const springs = new Float64Array(4 * pattern.columns.length);
  for (const tie of ties) addSprings(tie, firsts, pattern, springs);
  for (let at = 0; at < springs.length; at++) {
    const to = 36 * (at >> 2) + 9 * (at & 2) + 3 * (at & 1);
    values[to] = values[to + 7] = values[to + 14] = springs[at];
  }
  pieces.forEach((piece, n) => {
    for (let a = 0; a < piece.count; a++) {
      const row = firsts[n] + a >> 1, first = pattern.starts[row + 1] - 1 - (a >> 1);
      for (let b = 0; b <= (a | 1); b++) {
        addElastic(
          piece,
          a,
          b,
          poisson,
          values,
          36 * (first + (b >> 1)) + 18 * (a & 1) + 3 * (b & 1),
        );
      }
    }
  });
  return { matrix, springs };
}

function addSprings(
  { pieces: [early, late], products }: Tie,
  firsts: readonly number[],
  pattern: BlockPattern,
  springs: Float64Array,
): void {
  const split = firsts[early + 1] - firsts[early], count = split + firsts[late + 1] - firsts[late];
  const nodeOf = (n: number) => (n < split ? firsts[early] + n : firsts[late] + n - split) / 2;
  for (let a = 0; a < count; a += 2) {
    for (let b = 0, to = 0, from = a * count; b <= a; b += 2, from += 2, to += 4) {
      if (b === 0 || b === split) to = 4 * blockIndex(pattern, nodeOf(a), nodeOf(b));
      springs[to] += products[from], springs[to + 1] += products[from + 1];
      springs[to + 2] += products[from + count], springs[to + 3] += products[from + count + 1];
    }
  }
}

const own = new Float64Array(9), half = new Float64Array(9);

/** Adds the stiffness between two monomials of a piece, in the joint's axes and in rows of six. */
function addElastic(
  piece: Piece,
  a: number,
  b: number,
  poisson: number,
  out: Float64Array,
  at: number,
) {
  const { powers, moments, stride, halfSides, axes } = piece;
  const shear = 1 / (2 + 2 * poisson), lame = 2 * shear * poisson / (1 - 2 * poisson);
  const both = piece.placeOf(powers[3 * a], powers[3 * a + 1], powers[3 * a + 2]) +
    piece.placeOf(powers[3 * b], powers[3 * b + 1], powers[3 * b + 2]);
  for (let i = 0, down = 1; i < 3; i++, down *= stride) {
    for (let j = 0, across = 1; j < 3; j++, across *= stride) {
      const factor = powers[3 * a + i] * powers[3 * b + j];
      own[3 * i + j] = factor &&
        factor * moments[both - down - across] / (halfSides[i] * halfSides[j]);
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
