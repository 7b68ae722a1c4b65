import { InputError } from "../core/errors.ts";
import { tabulate } from "../core/arrays.ts";
import {
  type Lattice,
  nodeCount,
  strutCount,
  strutLength,
  strutMidpoint,
} from "../lattice/lattice.ts";
import { sumOver } from "../lattice/measure.ts";
import { consoleMonitor, type Monitor } from "../core/monitor.ts";
import { significant } from "../core/numbers.ts";
import { describePoint } from "../core/vector.ts";
import type { Table } from "../core/table.ts";
import type { Loading } from "./boundary.ts";
import type { BeamModel } from "./model.ts";
import { crossSection } from "./cross-section.ts";
import { latticeEnvelope } from "../lattice/envelope.ts";
import { platenContact, stopDrift } from "./platens.ts";
import { yieldFactors } from "./result-tables.ts";
import {
  excessiveMovement,
  firstYield,
  warnIfStifferThanSolid,
  YIELD_ROUND_OFF,
} from "./result-warnings.ts";
import type { StaticResult } from "./static-result.ts";
import { solveLoadings, type StaticOptions } from "./static.ts";

/** How the platens hold the nodes that touch them. */
export const PLATENS = ["bonded", "frictionless"] as const;

/** The set-up of a compression test. */
export interface CompressionOptions extends StaticOptions {
  readonly strain: number;
  /** 0, 1 or 2; z by default. */
  readonly axis?: number;
  readonly platens?: typeof PLATENS[number];
  /** The cross-section; by default that of the lattice's envelope. */
  readonly area?: number;
}

/** A specimen at full strain. Compression counts as positive. */
export interface CompressionResult {
  readonly static: StaticResult;
  readonly strain: number;
  readonly height: number;
  readonly area: number;
  readonly force: number;
  readonly modulus: number;
  /** How many nodes the still platen holds, and the moving one. */
  readonly platenNodes?: readonly [number, number];
}

const CURVE_STEPS = 10;
/** The shares of a `bcc` block two and four cells tall. A frictionless platen lets a beam's end turn too. */
const MANY_ON_PLATENS = { bonded: 0.5, frictionless: 0.25 };

/** Squeezes a lattice between rigid platens on its lowest and highest nodes along an axis. */
export function compressionTest(
  model: BeamModel,
  options: CompressionOptions,
): CompressionResult {
  const { lattice } = model, { strain, axis = 2, platens = "bonded" } = options;
  const { still, moving, height } = platenContact(lattice, axis, options.monitor);
  const area = options.area ?? crossSection(latticeEnvelope(lattice), axis, options.monitor);
  if (!(area > 0)) {
    throw new InputError("the box round this lattice has no cross-section", {
      parameter: "of",
      hint: "give one with `area`",
    });
  }
  const size = 6 * nodeCount(lattice);
  const loading: Loading = {
    held: new Uint8Array(size),
    imposed: new Float64Array(size),
    forces: new Float64Array(size),
  };
  for (const node of [...still, ...moving]) {
    if (platens === "bonded") loading.held.fill(1, 6 * node, 6 * node + 6);
    else loading.held[6 * node + axis] = 1;
  }
  for (const node of moving) loading.imposed[6 * node + axis] = -strain * height;
  if (platens === "frictionless") stopDrift(lattice, still, axis, loading.held);
  const [result] = solveLoadings(model, [loading], options);
  const force = -moving.reduce((sum, node) => sum + result.reactions[6 * node + axis], 0);
  const modulus = force / (area * strain), platenNodes = [still.length, moving.length] as const;
  warnIfStifferThanSolid(model, modulus, options.monitor ?? consoleMonitor);
  if (model.solidJoints) {
    warnIfEndsMatter(lattice, [...still, ...moving], axis, platens, options.monitor);
  }
  return { static: result, strain, height, area, force, modulus, platenNodes };
}

/** Solid joints promise a solid's accuracy, but a beam ends in a point, where a strut is cut flat. */
function warnIfEndsMatter(
  lattice: Lattice,
  held: readonly number[],
  axis: number,
  platens: typeof PLATENS[number],
  monitor: Monitor = consoleMonitor,
): void {
  const { positions, ends } = lattice, isHeld = new Uint8Array(nodeCount(lattice));
  for (const node of held) isHeld[node] = 1;
  const aslant = sumOver(strutCount(lattice), (strut) => {
    const a = ends[2 * strut], b = ends[2 * strut + 1];
    if (isHeld[a] === isHeld[b]) return 0;
    const rise = Math.abs(positions[3 * a + axis] - positions[3 * b + axis]);
    return Number(rise < 0.99 * strutLength(lattice, strut));
  });
  const share = aslant / strutCount(lattice);
  if (share < MANY_ON_PLATENS[platens]) return;
  monitor.warn(
    `${
      Math.round(100 * share)
    }% of the struts end aslant on a platen, where a beam is softer than ` +
      "a strut that is cut flat, so the modulus may be well below the solid's",
    'use more cells along the axis, or `model: "solid"`',
  );
}

/** The force at which a strut first yields; undefined if a material has no yield strength. */
export function firstYieldForce(test: CompressionResult): number | undefined {
  const factor = yieldFactors(test.static)?.reduce((least, value) => Math.min(least, value));
  return factor === undefined ? undefined : factor * test.force;
}

/** Warns if the state at full strain is not linear. The modulus holds all the same. */
export function warnIfPastLinear(test: CompressionResult, monitor: Monitor): void {
  const { strut, excess } = firstYield(test.static), movement = excessiveMovement(test.static);
  if (excess > 1 + YIELD_ROUND_OFF) {
    const place = describePoint(strutMidpoint(test.static.model.lattice, strut));
    monitor.warn(
      `the line runs past yield to ${significant(test.force, 3)} N, but the strut at ${place} ` +
        `yields at ${significant(test.force / excess, 3)} N, a strain of ` +
        `${significant(100 * test.strain / excess, 3)}%`,
      "the curve marks those rows in `past_yield`; lower the `strain`, or use `crush`",
    );
  }
  if (movement) monitor.warn(movement, "lower the `strain`, or use `crush`");
}

/** The force-displacement line, in even steps from rest. `past_yield` is 1 once a strut has yielded. */
export function compressionCurve(test: CompressionResult): Table {
  return loadCurve(test, firstYieldForce(test));
}

/** The same line for any specimen, which first yields at `yieldForce`. */
export function loadCurve(
  { strain, height, area, force }: Pick<CompressionResult, "strain" | "height" | "area" | "force">,
  yieldForce = Infinity,
): Table {
  const limit = yieldForce * (1 + YIELD_ROUND_OFF);
  const upTo = (end: number) => tabulate(CURVE_STEPS + 1, (step) => end * step / CURVE_STEPS);
  return {
    columns: [
      { name: "displacement", unit: "mm", values: upTo(strain * height) },
      { name: "force", unit: "N", values: upTo(force) },
      { name: "strain", values: upTo(strain) },
      { name: "stress", unit: "MPa", values: upTo(force / area) },
      { name: "past_yield", values: upTo(force).map((each) => Number(each > limit)) },
    ],
  };
}
