/**
 * What a joint's real shape adds to the flexibility of beams with stiffened zones (after Portela,
 * Greer and Kochmann 2018, who did it for two cells):
 * 1. The joint and a stub of each strut are a solid, in pieces that meet at its creases.
 * 2. Each stub's tip takes six unit loads, stated about the node and spread as Saint-Venant found. The
 *    opposite load is spread over the joint's core.
 * 3. The work of each load on each other's displacement is the flexibility.
 * 4. That of the same stubs as beams is taken off, so the length of the stubs drops out.
 *
 * Of struts that a symmetry of the shape lays on each other, only the first is loaded.
 */

import { tabulate } from "../../core/arrays.ts";
import { addScaled, cross, dot, perAxis, type Vector3 } from "../../core/vector.ts";
import { DEFAULT_SHEAR_COEFFICIENT, ZONE_RADIUS_FACTOR } from "../model.ts";
import { type PieceLoads, tiedFlexibility } from "./tied-pieces.ts";
import { BALL, ballPiece, discPoints, type Piece, sphereMoment, stubPiece } from "./pieces.ts";
import {
  type JointShape,
  likenessOf,
  mergedLength,
  NO_TURN,
  portsUnder,
  type Turn,
  turnsOnto,
  zoneLength,
} from "./shape.ts";

/** How many of its radii a stub runs on past its last crease, and past the ball. */
const CLEAR = 0.2, SHORTEST = 0.5;

/** For a Young's modulus of 1, by rows: fx, fy, fz, mx, my, mz about the node, for each strut in turn. */
export function excessFlexibility(shape: JointShape): Float64Array {
  const { radii, poisson } = shape;
  const lengths = radii.map((radius, strut) =>
    Math.max(mergedLength(shape, strut) + CLEAR * radius, shape.ball + SHORTEST * radius)
  );
  const stubs = lengths.map((length, strut) => stubPiece(shape, strut, length));
  const ball = ballPiece(shape), held = coreLoads(ball, 0.9 * Math.max(...radii));
  const loads = stubs.flatMap(({ piece }, strut) =>
    tipLoads(piece, lengths[strut], poisson)
      .map((own, n): PieceLoads => [[BALL, held[n]], [strut + 1, own]])
  );
  const exact = likenessOf(2e-4), size = loads.length;
  const ways = [...turnsOnto(shape, shape, exact)].flatMap((turn) => {
    const ports = portsUnder(turn, shape, shape, exact);
    return ports ? [{ turn, ports }] : [];
  });
  const wanted = [...loads.keys()].filter((load) =>
    ways.every(({ ports }) => 6 * ports[Math.floor(load / 6)] + 5 >= load)
  );
  const found = tiedFlexibility([{ piece: ball, contacts: [] }, ...stubs], loads, wanted, poisson);
  const sum = new Float64Array(found.length), counts = radii.map(() => 0);
  for (const way of ways) {
    way.ports.forEach((port, strut) => {
      if (wanted.includes(6 * port)) counts[strut]++, addTurnedBack(found, way, strut, sum);
    });
  }
  const meanAt = (row: number, column: number) => sum[row * size + column] / counts[column / 6 | 0];
  const excess = tabulate(size * size, (at) => {
    const row = Math.floor(at / size), column = at % size;
    return (meanAt(row, column) + meanAt(column, row)) / 2;
  });
  lengths.forEach((length, strut) => takeOffBeam(shape, strut, length, excess));
  return excess;
}

/** Adds one strut's columns of a flexibility, as they are for the joint that a turn lays on its shape. */
function addTurnedBack(
  flexibility: Float64Array,
  { turn, ports }: { turn: Turn; ports: readonly number[] },
  strut: number,
  sum: Float64Array,
): void {
  const size = 6 * ports.length, hand = dot(turn[0], cross(turn[1], turn[2]));
  const placeOf = (triple: number) => 6 * ports[triple >> 1] + 3 * (triple & 1);
  const half = new Float64Array(9), flat = turn.flat();
  for (let a = 0; 3 * a < size; a++) {
    for (let b = 2 * strut; b < 2 * strut + 2; b++) {
      const from = placeOf(a) * size + placeOf(b), factor = (a + b) % 2 ? hand : 1;
      for (let i = 0, at = from; i < 9; i += 3, at += size) {
        for (let j = 0; j < 3; j++) {
          half[i + j] = flexibility[at] * flat[j] + flexibility[at + 1] * flat[3 + j] +
            flexibility[at + 2] * flat[6 + j];
        }
      }
      for (let i = 0, to = 3 * (a * size + b); i < 3; i++, to += size) {
        for (let j = 0; j < 3; j++) {
          sum[to + j] += factor *
            (flat[i] * half[j] + flat[3 + i] * half[3 + j] + flat[6 + i] * half[6 + j]);
        }
      }
    }
  }
}

/** The force, and the moment about the section's centre, that a unit load puts `place` along a strut. */
function sectionLoad(load: number, along: Vector3, place: number): [Vector3, Vector3] {
  return load < 3
    ? [NO_TURN[load], cross(NO_TURN[load], addScaled([0, 0, 0], along, place))]
    : [[0, 0, 0], NO_TURN[load - 3]];
}

/** The six unit loads on a stub's tip (Timoshenko and Goodier, Theory of Elasticity, round bars). */
function tipLoads(piece: Piece, length: number, poisson: number): Float64Array[] {
  const { axes: [along, across, third], halfSides: [, radius], count } = piece;
  const area = Math.PI * radius ** 2,
    inertia = area * radius ** 2 / 4,
    values = new Float64Array(count);
  const loads = Array.from({ length: 6 }, () => new Float64Array(3 * count));
  const sections = loads.map((_, load) => sectionLoad(load, along, length));
  for (const [x, y, share] of discPoints(3, 12)) {
    const arm = perAxis((axis) => radius * (x * across[axis] + y * third[axis]));
    piece.writeValues(addScaled(arm, along, length), share * radius ** 2, values);
    const peak = ((3 + 2 * poisson) * radius ** 2 - (1 - 2 * poisson) * dot(arm, arm)) / 8;
    sections.forEach(([force, moment], load) => {
      const pull = dot(force, along), shear = addScaled(force, along, -pull);
      const turning = cross(addScaled(moment, along, -dot(moment, along) / 2), arm);
      const inward = (1 + 2 * poisson) / 4 * dot(shear, arm);
      for (let axis = 0; axis < 3; axis++) {
        const traction = pull * along[axis] / area + turning[axis] / inertia +
          (peak * shear[axis] - inward * arm[axis]) / ((1 + poisson) * inertia);
        for (let n = 0; n < count; n++) loads[load][3 * n + axis] += traction * values[n];
      }
    });
  }
  return loads;
}

/** The opposites of the six unit loads, spread over a sphere within the ball. */
function coreLoads({ powers, halfSides: [ball] }: Piece, radius: number): Float64Array[] {
  const loads = Array.from({ length: 6 }, () => new Float64Array(powers.length));
  for (let at = 0; at < powers.length; at += 3) {
    const [i, j, k] = powers.slice(at, at + 3), scale = -((radius / ball) ** (i + j + k));
    const arm = perAxis((n) => sphereMoment(i + +(n === 0), j + +(n === 1), k + +(n === 2)));
    NO_TURN.forEach((unit, axis) => {
      loads[axis][at + axis] = scale * sphereMoment(i, j, k) / sphereMoment(0, 0, 0);
      cross(unit, arm).forEach((part, n) => {
        loads[3 + axis][at + n] = scale * part / (2 * radius * sphereMoment(2, 0, 0));
      });
    });
  }
  return loads;
}

/** Takes off the flexibility of a stub as a Timoshenko beam with a stiffened zone, under the same loads. */
function takeOffBeam(shape: JointShape, strut: number, length: number, excess: Float64Array): void {
  const { directions, radii, poisson } = shape, along = directions[strut], size = 6 * radii.length;
  const shear = 1 / (2 + 2 * poisson), stops = [0, zoneLength(shape, strut), length];
  const work = (a: Vector3, b: Vector3, axial: number, across: number) => {
    const inLine = dot(a, along) * dot(b, along);
    return inLine / axial + (dot(a, b) - inLine) / across;
  };
  // A zone that runs past the tip makes the second span negative, which is right for the whole strut.
  for (let span = 0; span < 2; span++) {
    const radius = (span === 0 ? ZONE_RADIUS_FACTOR : 1) * radii[strut];
    const area = Math.PI * radius ** 2, inertia = area * radius ** 2 / 4;
    const half = (stops[span + 1] - stops[span]) / 2;
    for (const place of [-1, 1].map((side) => stops[span] + half * (1 + side / Math.sqrt(3)))) {
      const sections = Array.from({ length: 6 }, (_, load) => sectionLoad(load, along, place));
      sections.forEach(([force, moment], row) =>
        sections.forEach(([otherForce, otherMoment], column) => {
          excess[(6 * strut + row) * size + 6 * strut + column] -= half *
            (work(force, otherForce, area, DEFAULT_SHEAR_COEFFICIENT * shear * area) +
              work(moment, otherMoment, 2 * shear * inertia, inertia));
        })
      );
    }
  }
}
