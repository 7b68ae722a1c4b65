/**
 * A joint in pieces that have no crease: its ball, and a stub of each strut outside that. A point in
 * several struts belongs to the one for which r^2 - distance^2 is greatest, so stubs meet on surfaces
 * that end in the creases. Each piece moves as one polynomial.
 */

import { addScaled, dot, norm, perAxis, type Vector3 } from "../../core/vector.ts";
import { gaussRule } from "../../cutcells/basis.ts";
import { bulgeOf, frameOf, type JointShape, NO_TURN, type Turn } from "./shape.ts";

/** The monomials of a piece's own coordinates, which run from about -1 to 1. */
export class Piece {
  /** Three powers for each. */
  readonly powers: number[] = [];
  readonly count: number;
  /** The integrals of monomials up to twice the degree, by `placeOf`. */
  readonly moments: Float64Array;
  readonly stride: number;
  readonly #raised: Float64Array;

  constructor(
    readonly degree: number,
    readonly axes: Turn,
    readonly centre: Vector3,
    readonly halfSides: Vector3,
  ) {
    for (let sum = 0; sum <= degree; sum++) {
      for (let i = sum; i >= 0; i--) {
        for (let j = sum - i; j >= 0; j--) this.powers.push(i, j, sum - i - j);
      }
    }
    this.count = this.powers.length / 3, this.stride = 2 * degree + 1;
    this.moments = new Float64Array(this.stride ** 3);
    this.#raised = new Float64Array(3 * (degree + 1));
  }

  placeOf(i: number, j: number, k: number): number {
    return i + this.stride * (j + this.stride * k);
  }

  /** Writes each monomial's value at a point of the joint, times a factor, `step` apart. */
  writeValues(point: Vector3, factor: number, out: Float64Array, at = 0, step = 1): void {
    const raised = this.#raised, { powers } = this, size = this.degree + 1;
    for (let axis = 0; axis < 3; axis++) {
      const own = this.axes[axis],
        t = (dot(own, point) - dot(own, this.centre)) / this.halfSides[axis];
      for (let n = 0, value = 1; n < size; n++, value *= t) raised[axis * size + n] = value;
    }
    for (let n = 0; n < powers.length; n += 3, at += step) {
      out[at] = factor * raised[powers[n]] * raised[size + powers[n + 1]] *
        raised[2 * size + powers[n + 2]];
    }
  }
}

/** A point where a stub meets another piece, and the area that it stands for. */
export interface Contact {
  readonly other: number;
  readonly point: Vector3;
  readonly area: number;
}

/** The number of the ball among the pieces; strut n is piece n + 1. */
export const BALL = 0;

const RINGS = 6, SIDES = 30;
/** A stub over so many radii long, and a ball over so many of the thickest, take a higher degree. */
const DEGREE = { usual: 5, longStub: 6, largeBall: 9 }, LONG_STUB = 2.2, LARGE_BALL = 1.25;

/** Gauss's points over a disc of unit radius, as x, y and area. */
export function discPoints(rings: number, sides: number): Vector3[] {
  const { points, weights } = gaussRule(rings);
  return Array.from({ length: rings * sides }, (_, n) => {
    const ring = n % rings, angle = 2 * Math.PI * (Math.floor(n / rings) + 0.618 * ring) / sides;
    const out = Math.sqrt(points[ring]);
    return [out * Math.cos(angle), out * Math.sin(angle), Math.PI * weights[ring] / sides];
  });
}

/** The integral of x^i y^j z^k over a sphere of unit radius. */
export function sphereMoment(i: number, j: number, k: number): number {
  if ((i | j | k) & 1) return 0;
  const odd = (n: number): number => n > 1 ? n * odd(n - 2) : 1;
  return 4 * Math.PI * odd(i - 1) * odd(j - 1) * odd(k - 1) / odd(i + j + k + 3);
}

export function ballPiece(shape: JointShape): Piece {
  const { ball } = shape, degree = bulgeOf(shape) > LARGE_BALL ? DEGREE.largeBall : DEGREE.usual;
  const piece = new Piece(degree, NO_TURN, [0, 0, 0], [ball, ball, ball]);
  for (let i = 0; i < piece.stride; i += 2) {
    for (let j = 0; i + j < piece.stride; j += 2) {
      for (let k = 0; i + j + k < piece.stride; k += 2) {
        piece.moments[piece.placeOf(i, j, k)] = ball ** 3 * sphereMoment(i, j, k);
      }
    }
  }
  return piece;
}

/** A stub up to `length` from the node. It is integrated exactly along lines beside its axis, the first. */
export function stubPiece(
  shape: JointShape,
  strut: number,
  length: number,
): { piece: Piece; contacts: Contact[] } {
  const { directions, ball } = shape, along = directions[strut], radius = shape.radii[strut];
  const axes = frameOf(along), foot = Math.max(0.7 * ball, Math.sqrt(ball ** 2 - radius ** 2));
  const middle = (foot + length) / 2, half = (length - foot) / 2, contacts: Contact[] = [];
  const degree = length - foot > LONG_STUB * radius ? DEGREE.longStub : DEGREE.usual;
  const piece = new Piece(degree, axes, addScaled([0, 0, 0], along, middle), [
    half,
    radius,
    radius,
  ]);
  const { moments, stride } = piece, row = new Float64Array(stride);
  for (const [x, y, share] of discPoints(RINGS, SIDES)) {
    const offset = perAxis((n) => radius * (x * axes[1][n] + y * axes[2][n]));
    const area = share * radius * radius, stops = stopsOf(shape, strut, offset, length);
    row.fill(0);
    stops.forEach(([place, other], n) => {
      const t = (place - middle) / half;
      for (let i = 0, power = (n % 2 ? half : -half) * t; i < stride; i++, power *= t) {
        row[i] += power / (i + 1);
      }
      if (other < 0) return;
      const point = addScaled(offset, along, place);
      const slant = other === BALL ? ball / place : slantOf(point, along, directions[other - 1]);
      contacts.push({ other, point, area: area * slant });
    });
    for (let k = 0, outer = area; k < stride; k++, outer *= y) {
      for (let j = 0, factor = outer; j + k < stride; j++, factor *= x) {
        const first = piece.placeOf(0, j, k);
        for (let i = 0; i + j + k < stride; i++) moments[first + i] += factor * row[i];
      }
    }
  }
  return { piece, contacts };
}

/** A place along a line, and the piece beyond it; -1 at the stub's tip. */
type Stop = readonly [place: number, other: number];

/** Where a line enters a stub's own part and leaves it, in turn. */
function stopsOf(shape: JointShape, strut: number, offset: Vector3, length: number): Stop[] {
  const { directions, radii, ball } = shape;
  let stops: Stop[] = [[Math.sqrt(ball * ball - dot(offset, offset)), BALL], [length, -1]];
  for (let other = 0; other < radii.length; other++) {
    const cosine = dot(directions[strut], directions[other]), lead = dot(offset, directions[other]);
    const a = 1 - cosine * cosine, b = cosine * lead;
    const squared = b * b + a * (lead * lead + radii[other] ** 2 - radii[strut] ** 2);
    if (a < 1e-9 || squared <= 0) continue;
    const from = (b - Math.sqrt(squared)) / a, to = (b + Math.sqrt(squared)) / a;
    // The other strut does not run on behind the node.
    if (to <= stops[0][0] || to * cosine + lead <= 0) continue;
    const before = stops.filter(([place]) => place < from);
    const after = stops.filter(([place]) => place > to);
    if (before.length % 2) before.push([from, other + 1]);
    if (after.length % 2) before.push([to, other + 1]);
    stops = before.concat(after);
  }
  return stops;
}

/** The area between two stubs over that across the first. Each takes more where it meets it more squarely. */
function slantOf(point: Vector3, own: Vector3, other: Vector3): number {
  const normal = addScaled(addScaled([0, 0, 0], own, dot(point, own)), other, -dot(point, other));
  const a = dot(normal, own), b = dot(normal, other);
  return norm(normal) * Math.abs(a) / (a * a + b * b);
}
