import type { Press } from "./explicit/press.ts";
import type { Film, Frame } from "./film.ts";

/** Points are this share of the travel apart at first, and at most the second share of the whole. */
const GROWTH = 0.04, WIDEST = 1 / 400;

/** The travel in which a rough face beds in, and the force from which the curve is straight. */
export interface Toe {
  readonly travel: number;
  readonly force: number;
}

/** Keeps the curve and the frames of a press. A point is the mean of the batches since the last. */
export class Recorder {
  readonly #travels = [0];
  readonly #forces = [0];
  readonly #frames: Frame[] = [];
  #pending = { travel: 0, force: 0, batches: 0 };
  #before = { travel: 0, force: 0 };
  #latest = this.#before;
  #recordedAt = 0;
  /** While unloading and reloading, the change of force between points. */
  #loopStep: number | undefined;

  constructor(
    private readonly press: Press,
    public end: number,
    private readonly linearTravel: number,
    private readonly frameCount: number,
  ) {
    this.#shoot();
  }

  /** The travel between points just now. */
  get spacing(): number {
    return Math.min(WIDEST * this.end, GROWTH * Math.max(this.press.travel, this.linearTravel));
  }

  /** Takes in the press's last batch. */
  record(): void {
    const { point, travel } = this.press, pending = this.#pending;
    [this.#before, this.#latest] = [this.#latest, point];
    if (this.#loopStep !== undefined) {
      const isTurning = (point.travel - this.#before.travel) * this.press.pace.speed <= 0;
      const isFar = Math.abs(point.force - this.#forces.at(-1)!) >= this.#loopStep;
      if (isTurning || isFar) this.#push(point.travel, point.force);
      return;
    }
    if (point.travel >= this.end) return;
    pending.travel += point.travel;
    pending.force += point.force;
    pending.batches++;
    if (travel - this.#recordedAt < 0.9 * this.spacing) return;
    this.#push(pending.travel / pending.batches, pending.force / pending.batches);
    const due = this.#frames.length / this.frameCount;
    if (due < 1 && travel >= due * this.end) this.#shoot();
  }

  /** The curve so far. */
  get points(): { travels: Float64Array; forces: Float64Array } {
    return { travels: Float64Array.from(this.#travels), forces: Float64Array.from(this.#forces) };
  }

  startLoop(forceStep: number): void {
    this.#push(this.#latest.travel, this.#latest.force);
    this.#loopStep = forceStep;
  }

  endLoop(): void {
    this.#loopStep = undefined;
  }

  /**
   * If the press got there, a curve that ends in loading ends at exactly the travel asked for. As in
   * a test, travel counts from the end of a toe, and the origin stands for the points within it.
   */
  finish(
    isComplete: boolean,
    toe?: Toe,
  ): { travels: Float64Array; forces: Float64Array; film: Film } {
    const before = this.#before, latest = this.#latest;
    if (isComplete && this.#loopStep !== undefined) this.#push(latest.travel, latest.force);
    else if (isComplete) {
      const share = (this.end - before.travel) / (latest.travel - before.travel);
      this.#push(this.end, before.force + share * (latest.force - before.force));
    }
    this.#shoot();
    const { travels, forces } = this.points;
    const first = toe ? travels.findIndex((at, n) => at > toe.travel && forces[n] >= toe.force) : 1;
    const frames = this.#frames.filter(({ point }, n) => n === 0 || point >= first)
      .map((frame) => ({ ...frame, point: Math.max(0, frame.point - first + 1) }));
    return {
      travels: Float64Array.from([0, ...travels.slice(first).map((at) => at - (toe?.travel ?? 0))]),
      forces: Float64Array.from([0, ...forces.subarray(first)]),
      film: { struts: this.press.links.struts, frames },
    };
  }

  #push(travel: number, force: number): void {
    this.#pending = { travel: 0, force: 0, batches: 0 };
    this.#recordedAt = this.press.travel;
    if (travel === this.#travels.at(-1)) return;
    this.#travels.push(travel);
    this.#forces.push(force);
  }

  #shoot(): void {
    const { links, sections } = this.press, turn = 2 - links.rig.axis;
    const ends = new Float32Array(links.ends.length),
      plasticStrains = new Float32Array(links.count);
    for (let n = 0; n < ends.length; n++) ends[n] = links.ends[n - n % 3 + (n + turn) % 3];
    links.sections.forEach((section, link) => {
      plasticStrains[link] = Math.max(
        sections.plasticStrain(links.struts[link], section),
        sections.plasticStrain(links.struts[link], section + 1),
      );
    });
    this.#frames.push({ point: this.#travels.length - 1, ends, plasticStrains });
  }
}

/** Past the first strain, a point is a mean over the second on each side, which comes in by the third. */
const SMOOTH_FROM = 0.1, SMOOTH_REACH = 0.01, SMOOTH_BY = 0.2;

/**
 * Struts that meet set the specimen ringing, which a static test would not. A running mean takes
 * that out and keeps the area under the curve. It never reaches into a loop of unloading.
 */
export function smoothed(strains: Float64Array, forces: Float64Array): Float64Array {
  let furthest = -1;
  const isFirstLoading = Array.from(
    strains,
    (strain) => furthest < (furthest = Math.max(furthest, strain)),
  );
  return forces.map((force, n) => {
    const reach = SMOOTH_REACH *
      Math.min(1, (strains[n] - SMOOTH_FROM) / (SMOOTH_BY - SMOOTH_FROM));
    const isNear = (other: number) =>
      isFirstLoading[other] && Math.abs(strains[other] - strains[n]) < reach;
    let [sum, side] = [force, 1];
    for (; isNear(n) && isNear(n - side) && isNear(n + side); side++) {
      sum += forces[n - side] + forces[n + side];
    }
    return sum / (2 * side - 1);
  });
}
