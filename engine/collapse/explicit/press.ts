/**
 * Closes the platens by explicit dynamics (central differences), slowly enough to be static:
 * 1. Set the platen's speed, and as many steps as move it by a small part of a strut's radius.
 * 2. Find the contacts, and take that batch of steps.
 * 3. Break what is overstrained, and add up the energies.
 *
 * Damping acts on each body's departure from its own running mean velocity. So it stills
 * vibration, and does not drag on steady motion.
 *
 * A break sets stored energy free at any speed, as a test's bang shows. So for a while after one,
 * what damping takes from the specimen's own store, and not from the platen, counts as fracture.
 *
 * @module
 */
import { meanOf, sumOf } from "../../core/numbers.ts";
import { type BatchSums, runBatch } from "./batch.ts";
import { Contacts } from "./contacts.ts";
import * as at from "./layout.ts";
import { Links } from "./links.ts";
import { Pace, type PaceSettings } from "./pace.ts";
import type { Rig } from "./rig.ts";
import { Sections } from "./sections.ts";

/** Where the platen's work went, in N mm. */
export interface EnergyBalance {
  /** All that the platen did. */
  readonly work: number;
  /** Still stored in the struts. */
  readonly elastic: number;
  /** Lost to yielding. */
  readonly plastic: number;
  /** Lost to friction and impact, or stored in contacts. */
  readonly contact: number;
  /** Set free by struts that broke. */
  readonly fracture: number;
  /** Still in the nodes' motion. */
  readonly kinetic: number;
  /** Lost to the damping that steadies the steps. */
  readonly damping: number;
}

/** Settings of a press. */
export interface PressSettings
  extends Pick<PaceSettings, "height" | "stiffness" | "linearTravel" | "buckling" | "haste"> {
  /** Between struts, and between a strut and a platen. */
  readonly friction: number;
  readonly platenFriction: number;
}

/** In a batch, the platen moves by at most this share of a radius, and any body by the second. */
const PLATEN_STRIDE = 0.06, BODY_STRIDE = 0.4;
const [LEAST_STEPS, MOST_STEPS] = [4, 64];
/** The mass that damping adds to slow motions, as a share of the body's own. */
const DAMPING_MASS = 0.8;
/** Energies that exceed the work by this share of it end a crush. */
const MOST_MADE = 0.06;
/** A specimen rings for this many of the pace's lags after a break. */
const RINGING = 10;

export class Press {
  readonly links: Links;
  readonly sections: Sections;
  readonly pace: Pace;
  /** How far the platens have closed. */
  travel = 0;
  /** The mean travel of the last batch, and its mean force on the two platens. */
  point = { travel: 0, force: 0 };
  steps = 0;
  /** The greatest kinetic energy so far, but for what breaks set free. */
  mostKinetic = 0;
  readonly #contacts: Contacts;
  #auditedDamping = 0;
  readonly #radius: number;
  readonly #sums = { work: 0, elastic: 0, contact: 0, kinetic: 0, damping: 0 };
  /** What damping has taken of the energy that breaks set free, and the step up to which it does. */
  #stilled = 0;
  #ringsUntil = 0;

  constructor(private readonly rig: Rig, settings: PressSettings) {
    const { f64, mass } = rig;
    this.links = new Links(rig);
    this.sections = new Sections(rig);
    this.#contacts = new Contacts(this.links, settings.friction);
    this.#radius = 1 / meanOf(this.links.radii.map((radius) => 1 / radius));
    const frequency = Math.min(Math.PI * Math.sqrt(settings.stiffness / mass), strutFrequency(rig));
    this.pace = new Pace({ ...settings, mass, frequency });
    f64[at.PLATEN_FRICTION >> 3] = settings.platenFriction;
    f64[at.MEAN_RATE >> 3] = Math.min(frequency, 0.05);
    f64[at.DAMPING >> 3] = DAMPING_MASS * f64[at.MEAN_RATE >> 3];
  }

  get work(): number {
    return this.#sums.work;
  }

  /** Takes a batch of steps, steering to `target`. Gives the reason if it cannot be trusted. */
  advance(target: number, mostStride: number): string | undefined {
    const { rig, pace } = this, sums = this.#sums, longest = PLATEN_STRIDE * this.#radius;
    const fitting = Math.min(longest, mostStride) / Math.abs(pace.speed);
    const steps = Math.max(LEAST_STEPS, Math.floor(Math.min(MOST_STEPS, pace.lag / 2, fitting)));
    pace.steer(Math.min(target, longest / LEAST_STEPS), steps);
    const speed = Math.fround(pace.speed), stride = steps * speed;
    rig.f64[at.MOST_SPEED >> 3] = BODY_STRIDE * this.#radius / steps;
    rig.f64[at.MOST_SPIN >> 3] = BODY_STRIDE / steps;
    this.#contacts.update(Math.abs(stride));
    if (this.#contacts.fault) return this.#contacts.fault;
    const batch = runBatch(rig, this.#contacts.count, steps, speed);
    if (!Number.isFinite(batch.kinetic + batch.highImpulse + batch.rubbed)) {
      return "the forces grew too large to be numbers";
    }
    this.links.read();
    sums.work += speed * batch.highImpulse;
    this.#account(batch, steps);
    this.point = {
      travel: this.travel + stride / 2,
      force: (batch.lowImpulse + batch.highImpulse) / (2 * steps),
    };
    pace.observe(batch.kinetic, steps, this.point);
    this.travel += stride;
    this.steps += steps;
    return this.#isMakingEnergy() ? "the steps became unstable" : undefined;
  }

  /** Breaks what is overstrained, and books where the batch's energy went. */
  #account({ elastic, kinetic, damped, rubbed }: BatchSums, steps: number): void {
    const { sections, pace } = this, sums = this.#sums, { released } = sections;
    const isRinging = this.steps < this.#ringsUntil;
    const spent = sums.elastic + sums.kinetic - elastic - kinetic;
    const stilled = isRinging ? Math.max(0, Math.min(damped, spent)) : 0;
    const driven = isRinging ? Math.min(kinetic, pace.mostDriven) : kinetic;
    this.mostKinetic = Math.max(this.mostKinetic, driven);
    this.#stilled += stilled;
    sections.breakOverstrained();
    if (sections.released > released) this.#ringsUntil = this.steps + steps + RINGING * pace.lag;
    sums.elastic = elastic - (sections.released - released);
    sums.kinetic = kinetic;
    sums.contact += rubbed;
    sums.damping += damped - stilled;
  }

  /** Energy that the steps make goes to damping, so the costly balance waits until that has grown. */
  #isMakingEnergy(): boolean {
    const scale = Math.max(this.work, 4 * this.pace.leastWork);
    const damping = this.#sums.damping + this.#stilled;
    if (damping - this.#auditedDamping < MOST_MADE / 2 * scale) return false;
    this.#auditedDamping = damping;
    const { work, ...spent } = this.energies();
    return sumOf(Object.values(spent)) - work > MOST_MADE * scale;
  }

  energies(): EnergyBalance {
    const { work, elastic, contact, kinetic, damping } = this.#sums, { sections } = this;
    const fracture = sections.released + this.#stilled;
    return { work, elastic, plastic: sections.plasticWork(), contact, fracture, kinetic, damping };
  }
}

/** The lowest frequency of bending among the struts, with their ends half clamped. */
function strutFrequency({ chains: { starts, weights, radii } }: Rig): number {
  let lowest = Infinity;
  for (let strut = 0; strut + 1 < starts.length; strut++) {
    const own = weights.subarray(starts[strut], starts[strut + 1]), step = meanOf(own);
    const radius = radii[starts[strut] + starts[strut + 1] >> 1], length = step * own.length;
    // In the rig's masses, sound crosses about 0.9 of a link in a step.
    lowest = Math.min(lowest, 15 * 0.9 * step * radius / 2 / length ** 2);
  }
  return lowest;
}
