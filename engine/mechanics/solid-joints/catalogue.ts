/** Sorts joints into a few shapes, so that each is solved once. Size, turns and mirrors do not count. */

import { dot, normalize, perAxis } from "../../core/vector.ts";
import {
  frameOf,
  type JointShape,
  type Likeness,
  portsUnder,
  type Turn,
  turnsOnto,
} from "./shape.ts";

/** A known shape, and how a joint lies on it. */
export interface Match {
  readonly shape: JointShape;
  readonly turn: Turn;
  /** For each of the joint's struts, that of the shape. */
  readonly ports: readonly number[];
}

/** The first of `shapes` that a joint is like; or else its own, which is added to them. */
export function matchAmong(shapes: JointShape[], joint: JointShape, likeness: Likeness): Match {
  for (const shape of shapes) {
    if (shape.radii.length !== joint.radii.length) continue;
    for (const turn of turnsOnto(joint, shape, likeness)) {
      const ports = portsUnder(turn, joint, shape, likeness);
      if (ports) return { shape, turn, ports };
    }
  }
  const match = standardized(joint);
  shapes.push(match.shape);
  return match;
}

/** A joint in the axes of its first strut, with its struts sorted. Even ones then agree however they lie. */
function standardized(joint: JointShape): Match {
  const [first, ...others] = joint.directions;
  const turn = frameOf(
    first,
    others.reduce((a, b) => dot(first, b) > dot(first, a) + 1e-6 ? b : a),
  );
  const turned = rounded({
    ...joint,
    directions: joint.directions.map((along) => perAxis((axis) => dot(turn[axis], along))),
  });
  const { directions, radii } = turned,
    order = [...radii.keys()].sort((a, b) =>
      perAxis((axis) => directions[b][axis] - directions[a][axis]).find((gap) => gap !== 0) ?? 0
    );
  return {
    shape: {
      ...turned,
      directions: order.map((n) => directions[n]),
      radii: order.map((n) => radii[n]),
    },
    turn,
    ports: radii.map((_, strut) => order.indexOf(strut)),
  };
}

/** Radii within this factor of each other count as equal. */
const EVEN = 1.02;

/** A shape is rounded, so that other models meet the same one. */
function rounded({ directions, radii, ball, poisson }: JointShape): JointShape {
  const inSteps = (value: number, step: number) => Math.round(value / step) * step + 0;
  const thickest = Math.max(...radii), isEven = thickest <= EVEN * Math.min(...radii);
  const own = radii.map((radius) => isEven ? 1 : Math.exp(inSteps(Math.log(radius), 1e-3)));
  return {
    directions: directions.map((each) => normalize(perAxis((axis) => inSteps(each[axis], 1e-5)))),
    radii: own,
    ball: Math.max(...own) * (1 + inSteps(ball / thickest - 1, 1e-3)),
    poisson,
  };
}
