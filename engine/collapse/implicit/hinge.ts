/**
 * One section as an element between two rigid bodies, for any size of motion. The gap between the
 * tips of their arms stretches and shears it, and their relative turn twists and bends it. Both are
 * taken in the frame halfway between them, so a rigid motion strains nothing.
 *
 * Its twelve freedoms are each body's movement and its *spin*, a small turn added to the one it has.
 *
 * @module
 */
import { addScaled, cross, dot, subtract, type Vector3 } from "../../core/vector.ts";
import type { FibreSection } from "./fibre-section.ts";
import { composed, halfway, reversed, swept, type Turn, turned, vectorOf } from "./turns.ts";

/** How far a body has moved and turned from rest. */
export interface Pose {
  readonly movement: Vector3;
  readonly turn: Turn;
}

const AXES: readonly Vector3[] = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];
/** The rates of the six strains, times the weight, by each freedom; and the tangent times those. */
const rates = new Float64Array(72), stiffened = new Float64Array(72), strains = new Float64Array(6);

export class Hinge {
  /** At the last poses. */
  readonly forces = new Float64Array(12);
  /** Their derivatives, by rows. It is not symmetric away from equilibrium. */
  readonly tangent = new Float64Array(144);
  /** Along the strut, and two across it. */
  protected axes = AXES;
  #levers = AXES;

  /** At rest, `arms` run from the first body to the section and from there to the second. */
  constructor(
    readonly section: FibreSection,
    private readonly arms: readonly [Vector3, Vector3],
    private readonly frame: Turn,
    readonly weight: number,
  ) {}

  /** Finds the forces that hold it at trial poses, and with `hasTangent` their derivatives. */
  place(a: Pose, b: Pose, hasTangent: boolean): void {
    const { section, arms, weight, forces } = this;
    const sweeps = [swept(a.turn, arms[0]), swept(b.turn, arms[1])];
    const gap = subtract(subtract(b.movement, a.movement), addScaled(sweeps[0], sweeps[1]));
    const frame = composed(halfway(a.turn, b.turn), this.frame);
    const axes = this.axes = AXES.map((axis) => turned(frame, axis));
    const bend = vectorOf(composed(b.turn, reversed(a.turn)));
    for (let n = 0; n < 3; n++) {
      strains[n] = dot(axes[n], gap) / weight;
      strains[3 + n] = dot(axes[n], bend) / weight;
    }
    section.strain(strains);
    const inSpace = (first: number) =>
      axes.reduce((sum, axis, n) => addScaled(sum, axis, section.forces[first + n]), [0, 0, 0]);
    const force = inSpace(0), moment = inSpace(3);
    const now = [addScaled(arms[0], sweeps[0]), addScaled(arms[1], sweeps[1])];
    const levers = this.#levers = [addScaled(now[0], gap, 1 / 2), addScaled(now[1], gap, 1 / 2)];
    const first = cross(force, levers[0]), second = cross(force, levers[1]);
    for (let n = 0; n < 3; n++) {
      forces[n] = -force[n], forces[3 + n] = first[n] - moment[n];
      forces[6 + n] = force[n], forces[9 + n] = second[n] + moment[n];
    }
    if (!hasTangent) return;
    this.tangent.fill(0);
    this.addStiffness(section.tangent, this.tangent);
    this.#addTurning(force, moment, now);
  }

  /** Adds to `matrix` the stiffness that a section's tangent gives at the last poses. */
  addStiffness(ofSection: Float64Array, matrix: Float64Array): void {
    for (let n = 0; n < 3; n++) {
      const axis = this.axes[n], slide = 12 * n, twist = 36 + 12 * n;
      const first = cross(axis, this.#levers[0]), second = cross(axis, this.#levers[1]);
      for (let k = 0; k < 3; k++) {
        rates[slide + k] = rates[twist + 3 + k] = -axis[k];
        rates[slide + 6 + k] = rates[twist + 9 + k] = axis[k];
        rates[slide + 3 + k] = first[k], rates[slide + 9 + k] = second[k];
      }
    }
    stiffened.fill(0);
    for (let entry = 0; entry < 36; entry++) {
      const factor = ofSection[entry] / this.weight;
      if (factor === 0) continue;
      const to = 2 * (entry - entry % 6), from = 12 * (entry % 6);
      for (let k = 0; k < 12; k++) stiffened[to + k] += factor * rates[from + k];
    }
    for (let entry = 0; entry < 72; entry++) {
      const factor = rates[entry], to = 12 * (entry % 12), from = entry - entry % 12;
      if (factor === 0) continue;
      for (let k = 0; k < 12; k++) matrix[to + k] += factor * stiffened[from + k];
    }
  }

  /** The geometric stiffness: the force and the moment turn with the frame, and the levers move. */
  #addTurning(force: Vector3, moment: Vector3, arms: readonly Vector3[]): void {
    const { tangent } = this, levers = this.#levers;
    for (let k = 0; k < 3; k++) {
      const pulled = cross(force, AXES[k]), twisted = cross(moment, AXES[k]);
      const swung = arms.map((arm) => cross(force, cross(AXES[k], arm)));
      const carried = levers.map((lever) => cross(lever, pulled));
      for (let n = 0; n < 3; n++) {
        for (let body = 0; body < 2; body++) {
          const slide = 6 * body + k, spin = slide + 3, sign = 2 * body - 1;
          const first = 12 * (3 + n), second = 12 * (9 + n), own = sign * swung[body][n];
          tangent[first + slide] += sign * pulled[n] / 2;
          tangent[second + slide] += sign * pulled[n] / 2;
          tangent[12 * n + spin] += pulled[n] / 2;
          tangent[12 * (6 + n) + spin] -= pulled[n] / 2;
          tangent[first + spin] += (carried[0][n] + twisted[n] - own) / 2;
          tangent[second + spin] += (carried[1][n] - twisted[n] + own) / 2;
        }
      }
    }
  }
}
