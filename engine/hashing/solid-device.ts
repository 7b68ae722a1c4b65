import { requireChoice, requireSetting } from "../core/settings.ts";
import { InputError } from "../core/errors.ts";
import { checkLimit } from "../core/limits.ts";
import { LOAD_SPAN } from "./loads.ts";

/** A stretch of one axis: from, to. */
export type Interval = readonly [number, number];

/** A plane body made of the solid cells of a rectangular grid, loaded along its whole top. */
export interface SolidDevice {
  /** Tells it from the other kinds. */
  readonly kind: "solid";
  /** The grid's lines, ascending from 0. Every sensor starts and ends on one. */
  readonly xs: readonly number[];
  /** Likewise along y. */
  readonly ys: readonly number[];
  /** 1 for each solid cell, row after row from the bottom. */
  readonly cells: Uint8Array;
  /** The stretches of the bottom edge whose reactions are read, left to right. */
  readonly sensors: readonly Interval[];
  /** Whether only the sensors are clamped, or all material on the bottom edge. */
  readonly clamp: "pads" | "bottom";
  /** The element size that is used unless another is given. */
  readonly meshSize: number;
  /** What loads are multiplied by unless another factor is given. */
  readonly loadFactor: number;
  /** Whether elements may grow taller away from the top and bottom, where stress is smooth. */
  readonly graded: boolean;
}

const SENSOR_WIDTH = 0.5;
const ELEMENTS_ACROSS_SENSOR = 4;

/**
 * A rectangle of the standard width with evenly spaced sensors, the outer two at its corners.
 *
 * @example
 * ```ts
 * import { blockDevice, hashLoads, HashScores, loadSuite } from "@lat/lat";
 * const loads = loadSuite({ examples: 2 });
 * console.log(new HashScores(await hashLoads(blockDevice(1, 3, "pads"), loads, { nonlinear: false })).rho);
 * ```
 */
export function blockDevice(
  height: number,
  sensorCount: number,
  clamp: SolidDevice["clamp"],
  sensorWidth = SENSOR_WIDTH,
): SolidDevice {
  requireSetting(height > 0, "height", "above 0", height, "mm");
  requireChoice("clamp", clamp, ["pads", "bottom"]);
  const sensors = evenIntervals(sensorCount, sensorWidth, "sensors");
  const xs = sensors.flat();
  return {
    kind: "solid",
    xs,
    ys: [0, height],
    cells: new Uint8Array(xs.length - 1).fill(1),
    sensors,
    clamp,
    meshSize: Math.min(sensorWidth, height, SENSOR_WIDTH) / ELEMENTS_ACROSS_SENSOR,
    loadFactor: 0.25,
    graded: true,
  };
}

/**
 * A square of as many upright as level bars, clamped below, with a sensor under each upright.
 *
 * @example
 * ```ts
 * import { gridDevice, hashLoads, HashScores, loadSuite } from "@lat/lat";
 * const loads = loadSuite({ examples: 2 });
 * console.log(new HashScores(await hashLoads(gridDevice(3), loads, { nonlinear: false })).rho);
 * ```
 */
export function gridDevice(bars: number, barWidth = SENSOR_WIDTH): SolidDevice {
  checkLimit("plane_elements", (2 * bars - 1) ** 2, "cells in the grid");
  const sensors = evenIntervals(bars, barWidth, "bars");
  const lines = sensors.flat();
  const side = lines.length - 1;
  const onBar = (cell: number) => (cell % side) % 2 === 0 || Math.floor(cell / side) % 2 === 0;
  return {
    kind: "solid",
    xs: lines,
    ys: lines,
    cells: new Uint8Array(side * side).map((_, cell) => Number(onBar(cell))),
    sensors,
    clamp: "bottom",
    meshSize: Math.min(barWidth, SENSOR_WIDTH) / ELEMENTS_ACROSS_SENSOR,
    loadFactor: 0.01,
    graded: false,
  };
}

function evenIntervals(count: number, width: number, parameter: string): Interval[] {
  if (!Number.isInteger(count) || count < 2) {
    throw new InputError(`expected 2 or more ${parameter}, but got ${count}`, { parameter });
  }
  checkLimit("plane_elements", count, parameter);
  const pitch = LOAD_SPAN / (count - 1);
  // The outer intervals are moved inward by half their width.
  if (pitch <= width * (count === 2 ? 2 : 1.5) * (1 + 1e-9)) {
    throw new InputError(
      `${count} ${parameter} ${width} mm wide would touch on a device ${LOAD_SPAN} mm wide`,
      { parameter, hint: "use fewer, or narrower ones" },
    );
  }
  return Array.from({ length: count }, (_, at): Interval => {
    if (at === 0) return [0, width];
    if (at === count - 1) return [LOAD_SPAN - width, LOAD_SPAN];
    return [at * pitch - width / 2, at * pitch + width / 2];
  });
}

/** The device's width and height. */
export function extentOf({ xs, ys }: SolidDevice): readonly [number, number] {
  return [xs[xs.length - 1], ys[ys.length - 1]];
}
