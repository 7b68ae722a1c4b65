/** How an objective changes with the radii through solid joints, whose shapes are kept as they are. */

import { Element } from "../mechanics/element.ts";
import type { BeamModel } from "../mechanics/model.ts";
import { jointedFrame } from "../mechanics/solid-joints/frame.ts";
import type { MatchedJoints } from "../mechanics/solid-joints/match.ts";

/** For each strut, the twelve motions that deform it: those of its nodes, less what its joints give. */
export function strutMotions(model: BeamModel, u: Float64Array): Float64Array {
  const { ends } = model.lattice;
  return jointedFrame(model).give(u).map((give, at) => u[6 * ends[at / 6 | 0] + at % 6] - give);
}

/** A motion of the nodes, and its `strutMotions`. */
export type JointedMotion = readonly [nodes: Float64Array, struts: Float64Array];

/**
 * Adds f' C' g for the forces f and g of two motions, as a joint's flexibility C falls with each
 * strut's radius: to the power 1/2 for its forces, and 3/2 for its moments.
 */
export function addFlexibilityRates(
  model: BeamModel,
  motions: readonly [JointedMotion, JointedMotion],
  byStrut: Float64Array,
): void {
  const { ends, radii } = model.lattice,
    element = new Element(model),
    forces = new Float64Array(12);
  for (let strut = 0, first = 0; strut < radii.length; strut++, first += 12) {
    element.load(strut);
    for (const side of [0, 1]) {
      element.endForces(motions[side][1], forces, first, first + 6);
      const [nodes, struts] = motions[1 - side];
      for (let i = 0; i < 12; i++) {
        const give = nodes[6 * ends[2 * strut + Number(i >= 6)] + i % 6] - struts[first + i];
        byStrut[strut] -= (i % 6 < 3 ? 0.5 : 1.5) * forces[i] * give / radii[strut];
      }
    }
  }
}

/** The zones of solid joints, which grow with the mean radius at each. */
export class SolidZones {
  readonly #entryOf: Uint32Array;
  readonly #jointOf: Uint32Array;

  constructor(readonly matched: MatchedJoints) {
    const { starts, ends } = matched;
    this.#entryOf = new Uint32Array(ends.length), this.#jointOf = new Uint32Array(ends.length);
    for (let at = 0, joint = 0; at < ends.length; at++) {
      if (at === starts[joint + 1]) joint++;
      this.#entryOf[ends[at]] = at, this.#jointOf[ends[at]] = joint;
    }
  }

  /** Adds a derivative by one zone to the struts that set it. */
  passOn(_: Float64Array, end: number, rate: number, byStrut: Float64Array): void {
    const { starts, ends, reaches } = this.matched, joint = this.#jointOf[end];
    const each = rate * reaches[this.#entryOf[end]] / (starts[joint + 1] - starts[joint]);
    for (let at = starts[joint]; at < starts[joint + 1]; at++) byStrut[ends[at] >> 1] += each;
  }
}
