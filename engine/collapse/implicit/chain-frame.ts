import { addScaled, boundsOf, longestSide, perAxis, pointAt, subtract } from "../../core/vector.ts";
import type { Linearization, PathProblem } from "../../fem/mod.ts";
import {
  addElement,
  type BlockMatrix,
  blockMatrix,
  blockPattern,
  createSolver,
  type LinearSolver,
  NotPositiveDefiniteError,
} from "../../linalg/mod.ts";
import type { Loading } from "../../mechanics/boundary.ts";
import { materialOf } from "../../mechanics/model.ts";
import { weightPerLength } from "../../mechanics/self-weight.ts";
import { type Chains, frameAlong, linkCount, tangentAt } from "../chains.ts";
import { FlowCurve } from "../flow.ts";
import { FibreSection } from "./fibre-section.ts";
import { Hinge, type Pose } from "./hinge.ts";
import { Pin } from "./pins.ts";
import { composed, turnAbout } from "./turns.ts";

/** No body turns by more than this in a step, in radians. */
const MOST_TURN = 0.1;
const AT_REST: Pose = { movement: [0, 0, 0], turn: [0, 0, 0, 1] };

/** Chains under supports and dead loads. Its bodies are the lattice's nodes, and then the links. */
export class ChainFrame implements PathProblem {
  readonly scales: Float64Array;
  /** One for each section. */
  readonly hinges: Hinge[] = [];
  /** The two bodies of each. */
  readonly bodies: Uint32Array;
  /** The trial state. */
  poses: Pose[];
  factor = 0;
  /** The longest side of the box round it. */
  readonly size: number;
  readonly #held: Uint8Array;
  readonly #imposed: Float64Array;
  readonly #loads: Float64Array;
  readonly #matrix: BlockMatrix;
  #settled: { poses: Pose[]; factor: number };
  /** The share of the elastic stiffness that last made the tangent positive definite. */
  #stiffening = 1e-4;

  /** The loading's forces must not hold the struts' weight, which goes on the links. */
  constructor(readonly chains: Chains, loading: Loading, isPinned = false) {
    const { model, joints, starts, points } = chains, nodes = joints.length / 3;
    const count = nodes + linkCount(chains), positions = new Float64Array(3 * count);
    const curves = new Map(model.materials.map((material) => [material, new FlowCurve(material)]));
    (this.#held = new Uint8Array(6 * count)).set(loading.held);
    (this.#imposed = new Float64Array(6 * count)).set(loading.imposed);
    (this.#loads = new Float64Array(6 * count)).set(loading.forces);
    this.bodies = new Uint32Array(2 * chains.radii.length);
    positions.set(joints);
    for (let strut = 0; strut + 1 < starts.length; strut++) {
      const material = materialOf(model, strut);
      const weight = loading.gravity && weightPerLength(model, strut, loading.gravity);
      for (let section = starts[strut]; section < starts[strut + 1]; section++) {
        const link = nodes + section - strut, point = pointAt(points, section);
        const isLast = section + 1 === starts[strut + 1];
        const a = section === starts[strut] ? model.lattice.ends[2 * strut] : link - 1;
        const b = isLast ? model.lattice.ends[2 * strut + 1] : link;
        if (!isLast) {
          positions.set(
            addScaled(point, subtract(pointAt(points, section + 1), point), 0.5),
            3 * b,
          );
        }
        const arms = [
          subtract(point, pointAt(positions, a)),
          subtract(pointAt(positions, b), point),
        ] as const;
        this.bodies.set([a, b], 2 * section);
        const radius = chains.radii[section],
          [x, y, z, w] = frameAlong(tangentAt(chains, strut, section));
        const fibres = new FibreSection(
          material,
          curves.get(material)!,
          radius,
          model.shearCoefficient,
        );
        const parts = [fibres, arms, [x, y, z, w], chains.weights[section]] as const;
        const isPin = isPinned && (isLast || section === starts[strut]);
        this.hinges.push(isPin ? new Pin(Number(isLast), ...parts) : new Hinge(...parts));
        weight?.forEach((part, axis) => {
          this.#loads[6 * a + axis] += part * Math.hypot(...arms[0]);
          this.#loads[6 * b + axis] += part * Math.hypot(...arms[1]);
        });
      }
    }
    this.size = longestSide(boundsOf(joints));
    this.scales = this.#loads.map((_, at) => at % 6 < 3 ? 1 / this.size : 0.3);
    this.#matrix = blockMatrix(blockPattern(positions, this.bodies), 6);
    this.poses = new Array(count).fill(AT_REST);
    this.#settled = { poses: this.poses, factor: 0 };
  }

  move(motion: Float64Array, factor: number): void {
    const part = (at: number) => this.#held[at] ? factor * this.#imposed[at] : motion[at];
    this.factor += factor;
    this.poses = this.poses.map(({ movement, turn }, body) => ({
      movement: perAxis((axis) => movement[axis] + part(6 * body + axis)),
      turn: composed(turnAbout(perAxis((axis) => part(6 * body + 3 + axis))), turn),
    }));
  }

  trust(motion: Float64Array): number {
    let most = 0;
    for (let at = 0; at < this.scales.length; at++) {
      most = Math.max(most, Math.abs(motion[at]) / (at % 6 < 3 ? this.size : 1));
    }
    return MOST_TURN / most;
  }

  keep(): void {
    this.#place(false);
    for (const { section } of this.hinges) section.keep();
    this.#settled = { poses: this.poses, factor: this.factor };
  }

  revert(): void {
    ({ poses: this.poses, factor: this.factor } = this.#settled);
  }

  /** External less internal force at the poses last placed. Where held, it opposes the reaction. */
  imbalance(): Float64Array {
    const imbalance = this.#loads.map((load) => this.factor * load);
    this.hinges.forEach(({ forces }, hinge) => {
      for (let n = 0; n < 12; n++) imbalance[this.#freedom(hinge, n)] -= forces[n];
    });
    return imbalance;
  }

  /** The work of the full loads over a motion. */
  workOver(motion: (freedom: number) => number): number {
    return this.#loads.reduce((sum, load, at) => load === 0 ? sum : sum + load * motion(at), 0);
  }

  linearize(): Linearization | undefined {
    this.#place(true);
    const imbalance = this.#freeOnly(this.imbalance()), dragged = this.#multiply(this.#imposed);
    if (!imbalance.every(Number.isFinite)) return undefined;
    const stable = this.#factorize(0), solver = stable ?? this.#factorizeStiffened();
    return solver && {
      imbalance,
      load: this.#freeOnly(this.#loads.map((load, at) => load - dragged[at])),
      isStable: stable !== undefined,
      multiply: (motion) => this.#freeOnly(this.#multiply(motion)),
      precondition(forces) {
        const motion = new Float64Array(forces.length);
        solver.solveInto(forces, motion);
        return motion;
      },
      [Symbol.dispose]: () => solver[Symbol.dispose](),
    };
  }

  #freedom(hinge: number, local: number): number {
    return local < 6
      ? 6 * this.bodies[2 * hinge] + local
      : 6 * this.bodies[2 * hinge + 1] + local - 6;
  }

  #freeOnly(vector: Float64Array): Float64Array {
    for (let at = 0; at < vector.length; at++) if (this.#held[at]) vector[at] = 0;
    return vector;
  }

  #place(hasTangent: boolean): void {
    const { poses, bodies } = this;
    this.hinges.forEach((hinge, n) =>
      hinge.place(poses[bodies[2 * n]], poses[bodies[2 * n + 1]], hasTangent)
    );
  }

  #multiply(motion: Float64Array): Float64Array {
    const forces = new Float64Array(this.scales.length), { hinges, bodies } = this;
    for (let hinge = 0; hinge < hinges.length; hinge++) {
      const { tangent } = hinges[hinge], a = 6 * bodies[2 * hinge], b = 6 * bodies[2 * hinge + 1];
      for (let row = 0; row < 12; row++) {
        let sum = 0;
        for (let n = 0; n < 6; n++) {
          sum += tangent[12 * row + n] * motion[a + n] + tangent[12 * row + 6 + n] * motion[b + n];
        }
        forces[row < 6 ? a + row : b + row - 6] += sum;
      }
    }
    return forces;
  }

  #factorizeStiffened(): LinearSolver | undefined {
    for (this.#stiffening /= 1.5; this.#stiffening < 1e6; this.#stiffening *= 5) {
      const solver = this.#factorize(this.#stiffening);
      if (solver) return solver;
    }
    this.#stiffening = 1;
  }

  /** The symmetric part of the tangent, with a share of the elastic stiffness added. */
  #factorize(stiffening: number): LinearSolver | undefined {
    const dense = new Float64Array(144), added = new Float64Array(36);
    this.#matrix.values.fill(0);
    this.hinges.forEach((hinge, index) => {
      const { tangent, section } = hinge;
      for (let row = 0; row < 12; row++) {
        for (let n = 0; n < 12; n++) {
          dense[12 * row + n] = (tangent[12 * row + n] + tangent[12 * n + row]) / 2;
        }
      }
      if (stiffening > 0) {
        section.rigidities.forEach((rigidity, n) => added[7 * n] = stiffening * rigidity);
        hinge.addStiffness(added, dense);
      }
      addElement(this.#matrix, this.bodies, 2, index, dense);
    });
    try {
      return createSolver(this.#matrix, { fixed: this.#held, method: "direct" });
    } catch (error) {
      if (error instanceof NotPositiveDefiniteError) return undefined;
      throw error;
    }
  }
}
