/**
 * How fast the platen moves. A slow test costs steps, and a fast one is not static, so:
 * 1. Aim to hold the kinetic energy at a small share of the work done so far. That share is then
 *    also the share of the force that goes to inertia. Past a tenth of the height, count only a
 *    tenth's worth of the work, so that struts which meet do so gently.
 * 2. Take several periods of the slowest vibration over each doubling of the travel, so that struts
 *    have time to buckle.
 * 3. Where it will buckle early, creep up to that load by the period of the mode, until it gives way.
 *    The mode's motion is too small to show in the kinetic energy before the load has overshot.
 * 4. Change speed smoothly, over about one period.
 *
 * @module
 */

/** An early buckling mode. */
export interface Buckling {
  /** The travel at which it comes, or first yield if that is sooner. */
  readonly travel: number;
  /** The travel at which it comes if nothing yields. */
  readonly elasticTravel: number;
  /** Circular, with no load on. */
  readonly frequency: number;
}

/** The specimen, in the rig's masses and time. */
export interface PaceSettings {
  readonly mass: number;
  readonly height: number;
  /** Elastic, between the platens. */
  readonly stiffness: number;
  /** The travel at which it stops being linear, or at which the test ends if that is sooner. */
  readonly linearTravel: number;
  /** The lowest circular frequency of the specimen or of one of its struts. */
  readonly frequency: number;
  readonly buckling?: Buckling;
  /** A factor on all speeds. */
  readonly haste: number;
}

const KINETIC_SHARE = 0.01, COUNTED_STRAIN = 0.1;
/** Snaps and fragments have speeds of their own, which a slower platen would not lower. */
const MOST_MOVING_MASS = 2;
/** Near a buckling load the speed falls to this share, from and up to these shares of its travel. */
const CREEP = 0.1, CREEP_FROM = 0.7, CREEP_TO = 1.5, GENTLY = 5;
/** The speed comes back as the secant stiffness loses from the first share to the second. */
const GIVING = 0.1, GIVEN = 0.5;
/** A mode is waited for as if it were at most this much slower than a strut. */
const SLOWEST_MODE = 30;

export class Pace {
  /** Positive when closing. */
  speed = 0;
  /** The work up to half the linear travel. Shares of less work than this mean little. */
  readonly leastWork: number;
  /** The time over which the speed changes. */
  readonly lag: number;
  #aim = 0;
  /** Twice the kinetic energy, over the squared speed. */
  #movingMass: number;
  /** The greatest secant stiffness so far, and the greatest share of it that has been lost. */
  #secant = 0;
  #loss = 0;
  #furthest = 0;

  constructor(private readonly settings: PaceSettings) {
    this.leastWork = settings.stiffness * settings.linearTravel ** 2 / 8;
    this.lag = 2 / settings.frequency;
    this.#movingMass = settings.mass / 3;
  }

  /** The speed that suits this much travel and work. */
  suited(travel: number, work: number): number {
    return this.#steady(travel, work, this.#modeSpeed(travel));
  }

  #steady(travel: number, work: number, most = Infinity): number {
    const { linearTravel, frequency, haste, height } = this.settings;
    const counted = work * Math.min(1, COUNTED_STRAIN * height / Math.abs(travel));
    return haste * Math.sqrt(KINETIC_SHARE) * Math.min(
      Math.sqrt(2 * Math.max(counted, this.leastWork) / this.#movingMass),
      Math.max(travel, linearTravel / 2) * frequency,
      most,
    );
  }

  /** The most kinetic energy that the platen's own motion accounts for. */
  get mostDriven(): number {
    return MOST_MOVING_MASS * this.settings.mass * this.speed ** 2 / 2;
  }

  #modeSpeed(travel: number): number {
    const { buckling, frequency } = this.settings;
    if (!buckling) return Infinity;
    const overdue = travel / buckling.elasticTravel / CREEP_TO;
    const ease = Math.max(
      1 - travel / buckling.travel / CREEP_FROM,
      (this.#loss - GIVING) / (GIVEN - GIVING),
      // A mode that has not come by then is let go, but gently, for it may be under way.
      Math.min(overdue - 1, Math.max(1, overdue / GENTLY)),
    );
    return Math.max(travel, buckling.travel) * Math.max(CREEP, ease) *
      Math.max(buckling.frequency, frequency / SLOWEST_MODE);
  }

  /** The speed that suits unloading from a force. */
  elastic(force: number): number {
    const { stiffness } = this.settings;
    return this.#steady(force / stiffness, force ** 2 / (2 * stiffness)) / 2;
  }

  /** Moves the speed towards `target`, for a batch of steps. */
  steer(target: number, steps: number): void {
    const share = 1 - Math.exp(-steps / this.lag);
    this.#aim += share * (target - this.#aim);
    this.speed += share * (this.#aim - this.speed);
  }

  /** Hears the kinetic energy after a batch, and its mean travel and force. */
  observe(kinetic: number, steps: number, { travel, force }: { travel: number; force: number }) {
    // Loops of unloading say nothing of the secant.
    if (
      travel > this.#furthest && travel > (this.settings.buckling?.travel ?? 0) * CREEP_FROM / 2
    ) {
      this.#furthest = travel;
      this.#secant = Math.max(this.#secant, force / travel);
      this.#loss = Math.max(this.#loss, 1 - force / travel / this.#secant || 0);
    }
    const { mass } = this.settings, seen = 2 * kinetic / this.speed ** 2;
    const bounded = Math.max(mass / 3, Math.min(MOST_MOVING_MASS * mass, seen || 0));
    this.#movingMass += (1 - Math.exp(-steps / this.lag)) * (bounded - this.#movingMass);
  }
}
