import { tabulate } from "../../core/arrays.ts";
import type { Monitor } from "../../core/monitor.ts";
import { addScaled, describePoint, dot, norm, pointAt, type Vector3 } from "../../core/vector.ts";
import { nodeCount, strutMidpoint } from "../../lattice/lattice.ts";
import type { Loading } from "../../mechanics/boundary.ts";
import type { Material } from "../../mechanics/material.ts";
import { materialOf } from "../../mechanics/model.ts";
import { gaugedStrain, linkCount, linkStruts } from "../chains.ts";
import type { Film, Frame } from "../film.ts";
import type { ChainFrame } from "./chain-frame.ts";
import type { FibreSection } from "./fibre-section.ts";
import { turned, vectorOf } from "./turns.ts";

/** One state of equilibrium. */
export interface PathStep {
  /** On the loads and the imposed displacements. */
  readonly factor: number;
  /** ux, uy, uz, and the rotation vector, of each node. */
  readonly displacements: Float64Array;
  /** The force and moment that the supports exert on each node; 0 on free freedoms. */
  readonly reactions: Float64Array;
  /** The work done so far by the loads and the supports. */
  readonly work: number;
  /** The furthest that any point has moved. */
  readonly maxDisplacement: number;
  /** The highest in any strut. */
  readonly plasticStrain: number;
}

const MOST_FRAMES = 40;

/** Keeps the steps of a path, and its shapes, thinned as they grow. */
export class PathLog {
  readonly steps: PathStep[] = [];
  #frames: Frame[] = [];
  #stride = 1;
  #loadWork = 0;

  constructor(private readonly frame: ChainFrame, private readonly loading: Loading) {
    this.add(0);
  }

  add(factor: number): PathStep {
    const { frame, loading: { held } } = this, { poses } = frame, last = this.steps.at(-1);
    const displacements = new Float64Array(held.length), imbalance = frame.imbalance();
    for (let node = 0; node < nodeCount(frame.chains.model.lattice); node++) {
      const before = pointAt(last?.displacements ?? displacements, 2 * node + 1);
      const rotation = unwound(vectorOf(poses[node].turn), before);
      displacements.set([...poses[node].movement, ...rotation], 6 * node);
    }
    const reactions = tabulate(held.length, (at) => held[at] ? -imbalance[at] : 0);
    const loadWork = frame.workOver((at) =>
      displacements[at] ?? poses[Math.floor(at / 6)].movement[at % 6]
    );
    const work = !last ? 0 : reactions.reduce(
      (sum, force, at) =>
        sum + (force + last.reactions[at]) / 2 * (displacements[at] - last.displacements[at]),
      last.work + (factor + last.factor) / 2 * (loadWork - this.#loadWork),
    );
    this.#loadWork = loadWork;
    const step = {
      factor,
      displacements,
      reactions,
      work,
      maxDisplacement: poses.reduce((most, { movement }) => Math.max(most, norm(movement)), 0),
      plasticStrain: frame.hinges.reduce(
        (most, { section }) => Math.max(most, section.plasticStrain),
        0,
      ),
    };
    this.steps.push(step);
    if ((this.steps.length - 1) % this.#stride === 0) this.#frames.push(this.#shot());
    if (this.#frames.length > MOST_FRAMES) {
      this.#frames = this.#frames.filter((_, n) => n % 2 === 0);
      this.#stride *= 2;
    }
    return step;
  }

  film(): Film {
    const earlier = this.#frames.filter(({ point }) => point < this.steps.length - 1);
    return { struts: linkStruts(this.frame.chains), frames: [...earlier, this.#shot()] };
  }

  /** The place of the first strut whose strain, as a mean over a diameter's length, passes a limit. */
  overstrained(
    strainOf: (section: FibreSection) => number,
    limitOf: (material: Material) => number,
  ): string | undefined {
    const { hinges, chains } = this.frame, { model, starts } = chains;
    for (let strut = 0; strut + 1 < starts.length; strut++) {
      const limit = limitOf(materialOf(model, strut));
      for (let section = starts[strut]; section < starts[strut + 1]; section++) {
        const strain = gaugedStrain(chains, strut, section, (n) => strainOf(hinges[n].section));
        if (strain > limit) return describePoint(strutMidpoint(model.lattice, strut));
      }
    }
  }

  warnOfFracture(monitor: Monitor): void {
    const place = this.overstrained(
      ({ tension }) => tension,
      ({ fractureStrain = Infinity }) => fractureStrain,
    );
    if (!place) return;
    monitor.warn(
      `the strut at ${place} passes its fracture strain, but is kept whole`,
      "struts break only in `crush`",
    );
  }

  #shot(): Frame {
    const { chains, poses, hinges, bodies } = this.frame, { starts, points } = chains;
    const ends = new Float32Array(6 * linkCount(chains));
    const plasticStrains = new Float32Array(linkCount(chains));
    for (let strut = 0, link = 0; strut + 1 < starts.length; strut++) {
      for (let section = starts[strut]; section + 1 < starts[strut + 1]; section++, link++) {
        const { movement, turn } = poses[bodies[2 * section + 1]], from = pointAt(points, section);
        const span = addScaled(pointAt(points, section + 1), from, -1), now = turned(turn, span);
        const middle = addScaled(addScaled(from, span, 1 / 2), movement);
        ends.set([...addScaled(middle, now, -1 / 2), ...addScaled(middle, now, 1 / 2)], 6 * link);
        plasticStrains[link] = Math.max(
          hinges[section].section.plasticStrain,
          hinges[section + 1].section.plasticStrain,
        );
      }
    }
    return { point: this.steps.length - 1, ends, plasticStrains };
  }
}

/** Adds the whole turns that bring a rotation vector nearest to the one before it. */
function unwound(vector: Vector3, before: Vector3): Vector3 {
  const angle = norm(vector), isWhole = Math.abs(Math.sin(angle / 2)) < 1e-4;
  // At a whole turn the axis is lost, so the last one serves.
  const axis = isWhole && norm(before) > 1 ? before : vector, length = norm(axis);
  if (length === 0) return vector;
  const along = axis === vector ? angle : 0;
  const turns = Math.round((dot(before, axis) / length - along) / (2 * Math.PI));
  return addScaled([0, 0, 0], axis, (along + 2 * Math.PI * turns) / length);
}
