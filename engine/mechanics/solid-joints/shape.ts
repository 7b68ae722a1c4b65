/** The shape of a joint, apart from its size and its place, and how two shapes are laid on each other. */

import { cross, dot, norm, normalize, perAxis, type Vector3 } from "../../core/vector.ts";
import { GOLDEN } from "../../core/numbers.ts";
import { zoneReach } from "../joints.ts";

/** Struts that leave one node. Lengths are over the mean of their radii. */
export interface JointShape {
  readonly directions: readonly Vector3[];
  readonly radii: readonly number[];
  /** The radius of the ball, or of the thickest strut. */
  readonly ball: number;
  readonly poisson: number;
}

/** A turn or a mirroring, by rows. It takes a joint's directions to those of a known shape. */
export type Turn = readonly [Vector3, Vector3, Vector3];

export const NO_TURN: Turn = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];

/** How far two shapes may differ: the cosine of an angle between struts, and factors on a radius and on the ball. */
export interface Likeness {
  readonly cosine: number;
  readonly factor: number;
  readonly ballFactor: number;
}

/** The bounds that go with an angle. The zones make up for other struts, but not for another ball. */
export function likenessOf(angle: number): Likeness {
  const cosine = Math.cos(Math.min(angle, Math.PI));
  return { cosine, factor: Math.exp(2.5 * angle), ballFactor: Math.exp(0.6 * angle) };
}

export function isWithin(a: number, b: number, factor: number): boolean {
  return a <= factor * b && b <= factor * a;
}

/** The ball over the thickest strut. */
export function bulgeOf({ ball, radii }: JointShape): number {
  return ball / Math.max(...radii);
}

/** For each strut of a joint, the strut of `known` that it lies on after a turn; undefined if one has none. */
export function portsUnder(
  turn: Turn,
  joint: JointShape,
  known: JointShape,
  { cosine, factor, ballFactor }: Likeness,
): number[] | undefined {
  if (joint.poisson !== known.poisson) return undefined;
  const ports: number[] = [];
  for (let strut = 0; strut < joint.directions.length; strut++) {
    const own = joint.directions[strut];
    const turned: Vector3 = [dot(turn[0], own), dot(turn[1], own), dot(turn[2], own)];
    const port = known.directions.findIndex((direction, at) =>
      dot(direction, turned) >= cosine && isWithin(joint.radii[strut], known.radii[at], factor) &&
      !ports.includes(at)
    );
    if (port < 0) return undefined;
    ports.push(port);
  }
  return isWithin(bulgeOf(joint), bulgeOf(known), ballFactor) ? ports : undefined;
}

/** Every turn that lays two well-spread struts of a joint on a like pair of `known`. */
export function* turnsOnto(
  joint: JointShape,
  known: JointShape,
  { cosine }: Likeness,
): Generator<Turn> {
  const [a, ...others] = joint.directions, slack = 2 * Math.acos(cosine);
  const b = others.reduce((best, each) =>
    Math.abs(dot(a, each)) < Math.abs(dot(a, best)) ? each : best
  );
  const from = frameOf(a, b), angle = angleBetween(a, b);
  for (const first of known.directions) {
    for (const second of known.directions) {
      if (first === second || Math.abs(angleBetween(first, second) - angle) > slack) continue;
      const to = frameOf(first, second);
      for (const hand of [1, -1]) {
        const row = (i: number) =>
          perAxis((j) =>
            to[0][i] * from[0][j] + to[1][i] * from[1][j] + hand * to[2][i] * from[2][j]
          );
        yield [row(0), row(1), row(2)];
      }
    }
  }
}

export function angleBetween(a: Vector3, b: Vector3): number {
  return Math.atan2(norm(cross(a, b)), dot(a, b));
}

/** Right-handed axes, the first along `a` and the second towards `b`, or anywhere if they are in line. */
export function frameOf(a: Vector3, b: Vector3 = a): Turn {
  const aside = norm(cross(a, b)) > 1e-6 ? b : Math.abs(a[0]) < 0.9 ? NO_TURN[0] : NO_TURN[1];
  const third = normalize(cross(a, aside));
  return [a, cross(third, a), third];
}

/** How far along a strut it is still merged with the ball or with another strut. */
export function mergedLength({ directions, radii, ball }: JointShape, strut: number): number {
  const own = radii[strut];
  return directions.reduce((most, direction, other) => {
    const angle = angleBetween(directions[strut], direction);
    if (other === strut || angle > Math.PI / 2) return most;
    return Math.max(most, (radii[other] + own * Math.cos(angle)) / Math.sin(angle));
  }, Math.sqrt(Math.max(0, ball * ball - own * own)));
}

/** The length of a strut's stiffened zone. */
export function zoneLength({ directions, radii }: JointShape, strut: number): number {
  let most = 0;
  for (let other = 0; other < radii.length; other++) {
    most = Math.max(most, zoneReach(dot(directions[strut], directions[other])) * radii[other]);
  }
  return most;
}

/** A joint's volume, less that of its struts as whole cylinders. All of it can be seen from the node. */
export function excessVolume({ directions, radii, ball }: JointShape): number {
  const rays = 1000;
  let sum = 0;
  for (let ray = 0; ray < rays; ray++) {
    const z = (2 * ray + 1) / rays - 1,
      out = Math.sqrt(1 - z * z),
      angle = 2 * Math.PI * GOLDEN * ray;
    const way: Vector3 = [out * Math.cos(angle), out * Math.sin(angle), z];
    let furthest = 0;
    for (let strut = 0; strut < radii.length; strut++) {
      const cosine = dot(way, directions[strut]);
      const reach = cosine > 0 ? radii[strut] / Math.sqrt(Math.max(0, 1 - cosine * cosine)) : 0;
      const buried = Math.min(furthest, reach);
      sum -= buried * buried * buried, furthest = Math.max(furthest, reach);
    }
    if (furthest < ball) sum += ball ** 3 - furthest ** 3;
  }
  return 4 * Math.PI / 3 * sum / rays;
}
