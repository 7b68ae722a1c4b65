/**
 * A compression test to any strain:
 * 1. Solve it as linear, for its stiffness, first yield and first buckling mode. They set the pace.
 * 2. Divide the struts, with their imperfections, and close the platens on them (`explicit/`).
 * 3. Record the curve and some frames on the way, and account for the work at the end.
 *
 * @module
 */
import { InputError } from "../core/errors.ts";
import { consoleMonitor, type Monitor } from "../core/monitor.ts";
import { significant, sumOf } from "../core/numbers.ts";
import { holdWorkers } from "../core/threads/workers.ts";
import { strutLength } from "../lattice/lattice.ts";
import { type CompressionResult, compressionTest } from "../mechanics/compression.ts";
import { type BeamModel, materialOf } from "../mechanics/model.ts";
import { platenContact } from "../mechanics/platens.ts";
import { chainsOf, checkDivisions, type Imperfections } from "./chains.ts";
import { ENERGY_STRAIN, removeToe } from "./curves/figures.ts";
import { type CompressionRecord, compressionRecord } from "./curves/record.ts";
import type { Buckling } from "./explicit/pace.ts";
import { type EnergyBalance, Press } from "./explicit/press.ts";
import { type CrushPlatens, Rig } from "./explicit/rig.ts";
import type { Film, Playback } from "./film.ts";
import {
  firstBuckle,
  heldOnPlatens,
  linearLimits,
  missingScale,
  modeFrequency,
  nearBuckle,
} from "./first-buckle.ts";
import { Recorder, smoothed, type Toe } from "./recorder.ts";
import { checkSpanned, isElastic, SILENT, warnIfElastic, warnIfStocky } from "./validity.ts";
import { zoneSoftness } from "./zones.ts";

/** The set-up of a crush. */
export interface CrushOptions extends Imperfections {
  /** How far the platens close, as a share of the height. */
  readonly strain: number;
  /** Default "bonded". */
  readonly platens?: CrushPlatens;
  /** 0, 1 or 2; z by default. */
  readonly axis?: number;
  /** The cross-section; by default the mean section of the lattice's envelope. */
  readonly area?: number;
  /** Coulomb's coefficient between struts, and on bonded and sliding platens. Default 0.3. */
  readonly friction?: number;
  /**
   * Adds the first buckling mode to the shape, with this greatest movement in mm. If left out, a
   * lattice that buckles early is given as much of it as the default bow would be.
   */
  readonly bucklingMode?: number;
  /** The strains at which to unload and load again. */
  readonly unloadAt?: readonly number[];
  /** The share of the force that unloading leaves. Default 0.2. */
  readonly unloadTo?: number;
  /** The links in a strut, an even number; by default about one for each diameter, from 4 to 12. */
  readonly divisions?: number;
  /** A factor on the platen's speed. Default 1. */
  readonly speed?: number;
  /** How many shapes to keep after the first. Default 40. */
  readonly frames?: number;
  /** Hears warnings and progress. */
  readonly monitor?: Monitor;
}

/** A crushed lattice. Compression counts as positive. */
export interface CrushResult extends CompressionRecord {
  /** What was crushed. */
  readonly model: BeamModel;
  /** Why it ended short of its strain; undefined if it did not. */
  readonly stopped?: string;
  /** Whether some material has no yield strength. */
  readonly isElastic: boolean;
  /** Where the work went. */
  readonly energies: EnergyBalance;
  /** The greatest kinetic energy, but for what fracture set free, over the work. */
  readonly inertiaShare: number;
  /** The work of damping, over the work. */
  readonly dampingShare: number;
  /** The work that the energies do not account for, over the work. */
  readonly imbalance: number;
  /** How many struts broke. */
  readonly brokenCount: number;
  /** How many steps in time it took. */
  readonly steps: number;
  /** Its shapes on the way. */
  readonly film: Film;
}

/** A perfect strut buckles only when round-off tips it, so none is left perfect unless asked. */
export const DEFAULT_BOW = 0.001;
export const DEFAULT_FRICTION = 0.3;
/** Above this share of the work, inertia, damping or an imbalance is warned of. */
const MOST_SHARE = 0.05;
/** A tenth of the offset that marks yield. */
const LEAST_TOE = 2e-4;

/**
 * Crushes a lattice between rigid platens on its lowest and highest nodes along an axis.
 *
 * @example
 * ```ts
 * import { beamModel, cells, crush, lattice, toEngine } from "@lat/lat";
 * const unit = await toEngine(lattice(cells.cubic, { size: 4, count: 1, diameter: 0.5 }));
 * const steel = { young: 200e3, poisson: 0.3, density: 7.8e-9, yieldStrength: 400 };
 * const model = beamModel(unit, { material: steel });
 * console.log((await crush(model, { strain: 0.02 })).figures.offsetStress);
 * ```
 */
export async function crush(model: BeamModel, options: CrushOptions): Promise<CrushResult> {
  const { strain, platens = "bonded", monitor = consoleMonitor } = options;
  const { friction = DEFAULT_FRICTION } = options;
  checkOptions(options);
  warnIfElastic(model, monitor);
  warnIfStocky(model, monitor);
  const linear = linearTest(model, options), { height, area } = linear;
  const limits = linearLimits(linear.static), end = strain * height;
  const { rig, buckling } = await rigOf(linear, options);
  const linearTravel = end * Math.min(1, limits.yielding, limits.euler);
  const press = new Press(rig, {
    stiffness: linear.force / end,
    height,
    linearTravel,
    buckling,
    haste: options.speed ?? 1,
    friction,
    platenFriction: platens === "bonded" || platens === "sliding" ? friction : 0,
  });
  const recorder = new Recorder(press, end, linearTravel, options.frames ?? 40);
  const release = holdWorkers();
  let stopped: string | undefined, toe: Toe | undefined;
  try {
    stopped = drive(press, recorder, height, options);
    toe = platens === "sliding" ? toeOf(recorder, height) : undefined;
    if (toe && !stopped && !options.unloadAt?.includes(strain)) {
      recorder.end += toe.travel;
      stopped = drive(press, recorder, height, { ...options, unloadAt: [] });
    }
  } finally {
    release();
  }
  const { travels, forces, film } = recorder.finish(stopped === undefined, toe);
  const strains = travels.map((travel) => travel / height);
  const curve = { strains, stresses: smoothed(strains, forces).map((force) => force / area) };
  const mass = strains.some((each) => each > ENERGY_STRAIN - 1e-6)
    ? await massOf(model)
    : undefined;
  const energies = press.energies(), { work, ...spent } = energies;
  const record = compressionRecord(curve, { area, height, mass, hasToe: false });
  const result: CrushResult = {
    ...record,
    figures: { ...record.figures, toe: (toe?.travel ?? 0) / height },
    model,
    stopped,
    isElastic: isElastic(model),
    energies,
    inertiaShare: press.mostKinetic / work,
    dampingShare: energies.damping / work,
    imbalance: Math.abs(1 - sumOf(Object.values(spent)) / work),
    brokenCount: sumOf(press.sections.brokenStruts),
    steps: press.steps,
    film,
  };
  warnOfResult(result, monitor);
  return result;
}

/** Its shapes, on its stress-strain curve. */
export function crushPlayback({ model, film, strains, stresses }: CrushResult): Playback {
  return {
    ...film,
    lattice: model.lattice,
    across: { name: "strain", values: strains },
    up: { name: "stress", unit: "MPa", values: stresses },
    clock: "across",
  };
}

function checkOptions({ strain, unloadAt = [], divisions }: CrushOptions): void {
  if (!(strain > 0 && strain < 1)) {
    throw new InputError(`a strain lies between 0 and 1, but this is ${strain}`, {
      parameter: "strain",
    });
  }
  checkDivisions(divisions);
  if (unloadAt.every((each, n) => each > (unloadAt[n - 1] ?? 0) && each <= strain)) return;
  throw new InputError(`the strains at which to unload must rise, and be at most ${strain}`, {
    parameter: "unload_at",
  });
}

function linearTest(model: BeamModel, options: CrushOptions): CompressionResult {
  const { strain, axis, area, platens = "bonded", monitor } = options;
  checkSpanned(model.lattice, axis ?? 2);
  try {
    const held = platens === "bonded" ? platens : "frictionless";
    const test = compressionTest(model, { strain, axis, area, platens: held, monitor });
    if (test.force > 0) return test;
    throw new InputError("no strut carries a load from one platen to the other", {
      parameter: "of",
    });
  } catch (error) {
    if (!(error instanceof InputError) || error.details.parameter !== "boundary") throw error;
    throw new InputError(error.message, {
      parameter: "of",
      hint:
        "the platens hold only what is joined to them: try another `axis`, or join struts that cross with `split_crossings`",
    });
  }
}

/** Divides the struts, with their imperfections, and says when and how slowly they will buckle. */
async function rigOf(
  linear: CompressionResult,
  options: CrushOptions,
): Promise<{ rig: Rig; buckling?: Buckling }> {
  const { strain, axis = 2, platens = "bonded", bow = DEFAULT_BOW } = options;
  const { bucklingMode, divisions } = options, { model } = linear.static;
  const softness = zoneSoftness(linear.static),
    contact = platenContact(model.lattice, axis, SILENT);
  const held = platens === "guided" || platens === "sliding" && options.friction !== 0
    ? heldOnPlatens(linear.static, contact, platens === "guided" ? "turns" : "slides")
    : linear.static;
  const near = await nearBuckle({ ...linear, static: held });
  const buckle = near ?? (bucklingMode ? await firstBuckle(held) : undefined);
  const shaped = (bow: number, scale = 0) =>
    chainsOf(model, divisions ? () => divisions : linksOf, { ...options, bow }, {
      added: buckle && scale ? { shape: buckle.shape, scale } : undefined,
      softness,
    });
  const rigged = (scale?: number) => new Rig(shaped(bow, scale), axis, contact, platens);
  if (!near) return { rig: rigged(bucklingMode) };
  const straight = shaped(0);
  const mode = shaped(0, 1).points.map((place, at) => place - straight.points[at]);
  const rig = rigged(
    bucklingMode ?? missingScale(straight, shaped(bow), mode, Math.min(bow, DEFAULT_BOW)),
  );
  const elasticTravel = strain * linear.height * near.factor;
  const travel = Math.min(elasticTravel, strain * linear.height * near.yielding);
  const frequency = modeFrequency(held, near, straight, mode, rig.masses);
  return { rig, buckling: { travel, elasticTravel, frequency } };
}

function linksOf(length: number, radius: number): number {
  const diameters = length / (2 * radius);
  return diameters < 1.5 ? 2 : Math.max(4, Math.min(12, 2 * Math.round(diameters / 2)));
}

/** Of the metal itself, with overlaps counted once, as a specimen is weighed. */
async function massOf(model: BeamModel): Promise<number | undefined> {
  const { lattice, volumeShare = 1 } = model;
  const volumes = lattice.radii.map((radius, n) => Math.PI * radius ** 2 * strutLength(lattice, n));
  const mass = sumOf(volumes.map((volume, n) => (materialOf(model, n).density ?? NaN) * volume));
  if (Number.isNaN(mass)) return undefined;
  const { latticeVolume } = await import("../solid/volume/lattice-volume.ts");
  return mass / volumeShare * latticeVolume(lattice, "round") / sumOf(volumes);
}

/** Loads, with each loop of unloading on the way. Gives the reason if it stops short. */
function drive(
  press: Press,
  recorder: Recorder,
  height: number,
  { unloadAt = [], unloadTo = 0.2, monitor = consoleMonitor }: CrushOptions,
): string | undefined {
  const { pace } = press, { end } = recorder;
  const until = (isDone: () => boolean, target: () => number) => {
    while (!isDone()) {
      const fault = press.advance(target(), recorder.spacing);
      if (fault) return fault;
      recorder.record();
      monitor.progress("crushing", Math.min(1000, Math.floor(1000 * press.travel / end)), 1000);
    }
  };
  const suited = () => pace.suited(press.travel, press.work);
  for (const turn of unloadAt.map((each) => each * height)) {
    const braked = () =>
      Math.max(pace.elastic(press.point.force) / 4, (turn - press.travel) / (6 * pace.lag));
    const early = until(() => press.travel >= turn, () => Math.min(suited(), braked()));
    if (early) return early;
    const { force } = press.point, speed = pace.elastic(force);
    recorder.startLoop(force / 40);
    const isUnloaded = () => press.point.force <= Math.max(unloadTo * force, 0) || press.travel < 0;
    const fault = until(isUnloaded, () => -speed) ??
      (turn < end ? until(() => press.travel >= turn, () => speed) : undefined);
    if (fault || turn >= end) return fault;
    recorder.endLoop();
  }
  return until(() => press.point.travel >= end, suited);
}

/** Bare platens meet a rough or tilted face a node at a time. */
function toeOf({ points: { travels, forces } }: Recorder, height: number): Toe | undefined {
  const { line } = removeToe({ strains: travels.map((at) => at / height), stresses: forces }, true);
  if (line && line.toe > LEAST_TOE) return { travel: line.toe * height, force: line.window[0] };
}

function warnOfResult(result: CrushResult, monitor: Monitor): void {
  const percent = (share: number) => `${significant(100 * share, 2)}%`;
  if (result.stopped) {
    monitor.warn(
      `the crush stopped at a strain of ${percent(result.strains.at(-1)!)}: ${result.stopped}`,
      "its curve so far is kept, and figures that need the rest have no value",
    );
  }
  const shares = { inertia: result.inertiaShare, damping: result.dampingShare };
  for (const [what, share] of Object.entries(shares)) {
    if (share <= MOST_SHARE) continue;
    monitor.warn(
      `${what} carried ${percent(share)} of the work, so the crush was not static`,
      "struts that snap back set energy free at any speed; if the figures change with " +
        "`speed: 0.5`, the platen was too fast",
    );
  }
  if (!result.stopped && result.imbalance > MOST_SHARE) {
    monitor.warn(
      `the energies miss the platen's work by ${percent(result.imbalance)}`,
      "try a lower `speed`",
    );
  }
}
