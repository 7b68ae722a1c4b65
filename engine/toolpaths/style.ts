import { InputError } from "../core/errors.ts";
import { requireSetting, withDefaults } from "../core/settings.ts";

/** How the mirrors move between and within paths. What is absent costs no time. */
export interface ScannerSettings {
  /** If absent, jumps run at 5000 mm/s and steps between pulses take no time. */
  readonly jumpSpeed?: number;
  /** The wait before each hatch vector and each contour. */
  readonly jumpDelay: number;
  /** The wait after each. */
  readonly markDelay?: number;
  /** The wait at each corner within a contour or a track. */
  readonly polygonDelay?: number;
  /** Whether that wait is multiplied by 1 - cos(turn). */
  readonly scalesCorners?: boolean;
  /** Shifts the switching on of the laser, and adds no time. It may be negative. */
  readonly laserOnDelay?: number;
  /** Shifts its switching off, likewise. */
  readonly laserOffDelay?: number;
  /** Of the spot, in mm/s². */
  readonly acceleration?: number;
  /** The mode of skywriting, from 1 to 3; 0 for none. */
  readonly skywriting?: number;
  /** How long its dark run-in lasts. `skywritingRuns` gives what holds if this is absent. */
  readonly runIn?: number;
  /** How long its dark run-out lasts. */
  readonly runOut?: number;
  /** Mode 3 skywrites where the cosine of the turn is below this. If absent, 0. */
  readonly skywritingLimit?: number;
}

/** Laser settings. Power is in watts; the rest is in millimetres and seconds. */
export interface Style extends ScannerSettings {
  /** A number for the machine's own list of styles, from 1. */
  readonly id?: number;
  /** What tables call it. */
  readonly name: string;
  /** Any note. */
  readonly description: string;
  /** In watts. */
  readonly power: number;
  /** If absent, it follows from the point distance and the times at each point. */
  readonly speed?: number;
  /** Whether that speed is only the usual one, since none was given. */
  readonly isSpeedAssumed?: boolean;
  /** In the machine's own unit. */
  readonly focus: number;
  /** Which of the machine's lasers, from 1. */
  readonly laser: number;
  /** Whether energy comes steadily or in pulses. */
  readonly mode: "continuous" | "pulsed";
  /** From one pulse to the next. */
  readonly pointDistance?: number;
  /** How long the laser is on at each point. */
  readonly exposure?: number;
  /** The wait after each pulse. */
  readonly pointDelay: number;
}

const USUAL_SPEED = 1000;
const USUAL_JUMP_SPEED = 5000;

/**
 * A checked style. It is pulsed if it has a point distance and an exposure. With neither those nor
 * a speed, it runs at 1000 mm/s. The power is 0 unless given.
 *
 * @example
 * ```ts
 * import { createStyle } from "@lat/lat";
 * console.log(createStyle({ power: 200, pointDistance: 0.05, exposure: 60e-6 }).mode);
 * ```
 */
export function createStyle(settings: Partial<Style> = {}): Style {
  const hasPulses = settings.pointDistance !== undefined && settings.exposure !== undefined;
  const style = withDefaults<Style>({
    name: "",
    description: "",
    power: 0,
    speed: hasPulses ? undefined : USUAL_SPEED,
    ...!hasPulses && settings.speed === undefined && { isSpeedAssumed: true },
    focus: 0,
    laser: 1,
    mode: hasPulses ? "pulsed" : "continuous",
    pointDelay: 0,
    jumpDelay: 0,
  }, settings);
  checkRanges(style);
  checkScanner(style);
  const meansPulses = style.mode === "pulsed" ||
    settings.speed === undefined && (style.pointDistance ?? style.exposure) !== undefined;
  if (meansPulses && !hasPulses) {
    const missing = style.exposure === undefined ? "exposure" : "point_distance";
    throw new InputError(
      `a pulsed style needs \`point_distance\` and \`exposure\`, but this has no \`${missing}\``,
      { hint: "give both, or give a `speed` for a continuous style" },
    );
  }
  return style;
}

/** `style` with what `over` sets. A new speed or new pulses replace the old of both. */
export function overlaid(style: Style, over: Style): Style {
  const usual = createStyle(), { name, description, id } = over;
  const set = Object.entries(over).filter(([key, value]) => value !== usual[key as keyof Style]);
  const { speed, mode, pointDistance, exposure, pointDelay } = over;
  return {
    ...withDefaults(style, Object.fromEntries(set)),
    ...{ name, description, id },
    ...!over.isSpeedAssumed &&
      { speed, isSpeedAssumed: undefined, mode, pointDistance, exposure, pointDelay },
  };
}

function checkRanges(style: Style): void {
  const { power, speed, jumpSpeed, pointDelay, jumpDelay, focus } = style;
  requireSetting(power >= 0, "power", "at least 0", power, "W");
  requireSetting(true, "focus", "finite", focus);
  requireSetting(pointDelay >= 0, "point_delay", "at least 0", pointDelay, "s");
  requireSetting(jumpDelay >= 0, "jump_delay", "at least 0", jumpDelay, "s");
  for (const [name, value] of [["speed", speed], ["jump_speed", jumpSpeed]] as const) {
    if (value !== undefined) requireSetting(value > 0, name, "above 0", value, "mm/s");
  }
  requireWhole("id", style.id, 1);
  requireWhole("laser", style.laser, 1);
  // Machines count these two in whole micrometres and microseconds.
  requireWhole("point_distance", style.pointDistance, 1e3, "um");
  requireWhole("exposure", style.exposure, 1e6, "us");
}

function checkScanner(style: Style): void {
  const { acceleration = 1, skywriting = 0, skywritingLimit = 0 } = style;
  const waits = {
    mark_delay: style.markDelay,
    polygon_delay: style.polygonDelay,
    run_in: style.runIn,
    run_out: style.runOut,
  };
  for (const [name, value = 0] of Object.entries(waits)) {
    requireSetting(value >= 0, name, "at least 0", value, "s");
  }
  requireSetting(true, "laser_on_delay", "finite", style.laserOnDelay ?? 0);
  requireSetting(true, "laser_off_delay", "finite", style.laserOffDelay ?? 0);
  requireSetting(acceleration > 0, "acceleration", "above 0", acceleration, "mm/s^2");
  requireSetting([0, 1, 2, 3].includes(skywriting), "skywriting", "0, 1, 2 or 3", skywriting);
  requireSetting(true, "skywriting_angle", "finite", skywritingLimit);
}

function requireWhole(name: string, value: number | undefined, scale: number, unit = ""): void {
  if (value === undefined) return;
  const steps = value * scale, nearest = Math.round(steps);
  const demand = `a whole number${unit && ` of ${unit}`}, at least 1`;
  requireSetting(nearest >= 1 && Math.abs(steps - nearest) < 1e-6, name, demand, steps, unit);
}

/** The speed at which a style advances along a path, in mm/s. */
export function effectiveSpeed(style: Style): number {
  const { speed, pointDistance = 0, exposure = 0, pointDelay, jumpSpeed = Infinity } = style;
  return speed ?? pointDistance / (exposure + pointDelay + pointDistance / jumpSpeed);
}

/** The speed of a style's jumps, in mm/s. */
export function jumpSpeedOf(style: Style): number {
  return style.jumpSpeed ?? USUAL_JUMP_SPEED;
}

/** How many exposures `distance` apart a stretch gets. Rounding in its length never adds one. */
export function exposureCount(length: number, distance: number): number {
  return Math.ceil(length / distance - 1e-9);
}
