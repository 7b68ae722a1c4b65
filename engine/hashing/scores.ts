import { meanOf } from "../core/numbers.ts";
import { accuracyOf, confusionMatrix, leaveOneOut, vote } from "./classify.ts";
import { type CollisionCurve, collisionCurve, type CollisionOptions } from "./collisions.ts";
import { type HashDistance, pairDistances, type Points } from "./distances.ts";
import { checkEnough, loadPairs } from "./load-pairs.ts";
import { type Loads, unitAreaSamples } from "./loads.ts";
import { centredRanks, rankCorrelation } from "../core/ranks.ts";

/** The hashes of a set of loads: one set of points for a device, or one a member of an ensemble. */
export interface Hashes {
  /** What was hashed. */
  readonly loads: Loads;
  /** A hash of each load, for the one device or for each beam of an ensemble. */
  readonly members: readonly Points[];
}

/** Settings of `HashScores`. */
export interface ScoreOptions extends CollisionOptions {
  /** How hashes are compared. */
  readonly distance?: HashDistance;
}

/** The loads as their own hashes, at unit area: the baseline that a device is held against. */
export function rawLoadHashes(loads: Loads): Hashes {
  return { loads, members: [{ size: loads.sampleCount, values: unitAreaSamples(loads) }] };
}

/**
 * How well hashes tell loads apart and keep their distances. Each score is found when asked for.
 *
 * @example
 * ```ts
 * import { beamDevice, hashLoads, HashScores, loadSuite } from "@lat/lat";
 * const loads = loadSuite({ examples: 2 });
 * console.log(new HashScores(await hashLoads(beamDevice(5), loads)).confusion[0]);
 * ```
 */
export class HashScores<Of extends Hashes = Hashes> {
  #memberPredictions?: Uint32Array[];
  #memberRhos?: Float64Array;
  #collisions?: CollisionCurve;

  /** Each score is computed when it is first read. */
  constructor(readonly hashes: Of, readonly options: ScoreOptions = {}) {}

  /** The class of each load's nearest neighbour. An ensemble votes. */
  get predictions(): Uint32Array {
    return vote(this.#classified(), this.hashes.loads.classNames.length);
  }

  /** The share of loads whose prediction is their class. */
  get accuracy(): number {
    return accuracyOf(this.predictions, this.hashes.loads.classes);
  }

  /** The accuracy of each member alone. */
  get memberAccuracies(): Float64Array {
    return Float64Array.from(
      this.#classified(),
      (each) => accuracyOf(each, this.hashes.loads.classes),
    );
  }

  /** The mean of `memberAccuracies`. */
  get meanMemberAccuracy(): number {
    return meanOf(this.memberAccuracies);
  }

  /** Counts, with a row for each true class and a column for each predicted one. */
  get confusion(): number[][] {
    const { classes, classNames } = this.hashes.loads;
    return confusionMatrix(this.predictions, classes, classNames.length);
  }

  /** Spearman's rho between the distances of loads and of their hashes, averaged over members. */
  get rho(): number {
    return meanOf(this.memberRhos);
  }

  /** The rho of each member. */
  get memberRhos(): Float64Array {
    const { distance = "standard" } = this.options;
    const { ranks } = loadPairs(this.hashes.loads, distance);
    return this.#memberRhos ??= Float64Array.from(
      this.hashes.members,
      (member) => rankCorrelation(ranks, centredRanks(pairDistances(member, distance))),
    );
  }

  /** How often hashes collide, by the distance of their loads. */
  get collisions(): CollisionCurve {
    return this.#collisions ??= collisionCurve(
      this.hashes.loads,
      this.hashes.members,
      this.options,
    );
  }

  #classified(): Uint32Array[] {
    const { loads, members } = this.hashes;
    checkEnough(loads);
    return this.#memberPredictions ??= members.map((member) =>
      leaveOneOut(member, loads.classes, this.options.distance ?? "standard")
    );
  }
}
