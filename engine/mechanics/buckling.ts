import { requireCount } from "../core/settings.ts";
import { InputError } from "../core/errors.ts";
import { consoleMonitor } from "../core/monitor.ts";
import { applyBoundary, type BoundaryCondition, type Loading } from "./boundary.ts";
import { type EnrichedFrame, formOver, type FrameForm } from "./enriched-frame.ts";
import type { BeamModel } from "./model.ts";
import { ModeFinder, type ModeOptions, type Modes } from "./modes.ts";
import { type Piecewise, timesT } from "./piecewise.ts";
import { perStrut } from "./result-tables.ts";
import { warnIfYieldsFirst } from "./result-warnings.ts";
import type { StaticResult } from "./static-result.ts";
import { solveLoading } from "./static.ts";

/** A lattice's lowest modes of linear buckling. */
export interface BucklingResult extends Modes {
  /** The critical factors on the loads and imposed displacements, ascending. */
  readonly factors: Float64Array;
  /** The state under the loads as given. */
  readonly static: StaticResult;
}

/** A shortening below this share of the largest displacement is round-off. */
const ROUND_OFF = 1e-12;

/** The compression of each strut: at its middle, and the rise from there to its second end. */
interface Compression {
  readonly middle: Float64Array;
  readonly rise: Float64Array;
}

/**
 * Finds the lowest factors on the loads at which the axial forces cancel the stiffness.
 *
 * @example
 * ```ts
 * import * as lat from "@lat/lat";
 * const unit = await lat.toEngine(lat.lattice(lat.cells.cubic, { size: 4, count: 1, diameter: 0.5 }));
 * const steel = { young: 200e3, poisson: 0.3, density: 7.8e-9, yieldStrength: 400 };
 * const model = lat.beamModel(unit, { material: steel });
 * const base = lat.fieldOf(["==", "z", "lowZ"]);
 * const hold = { kind: "displace", on: base, values: Array(6).fill(lat.constantField(0)) } as const;
 * const top = lat.fieldOf(["==", "z", "highZ"]);
 * const push = { kind: "force", on: top, totals: [0, 0, -10, 0, 0, 0] } as const;
 * console.log((await lat.solveBuckling(model, [hold, push], { count: 1 })).factors[0]);
 * ```
 */
export async function solveBuckling(
  model: BeamModel,
  conditions: readonly BoundaryCondition[],
  options: ModeOptions,
): Promise<BucklingResult> {
  if (options.count !== undefined) requireCount("count", options.count, 1);
  const loading = applyBoundary(model, conditions, options.monitor);
  return await solveBucklingUnder(model, loading, options);
}

/** The same, for supports and loads that are already numbers. */
export async function solveBucklingUnder(
  model: BeamModel,
  loading: Loading,
  options: ModeOptions,
): Promise<BucklingResult> {
  using finder = new ModeFinder(model, loading.held, options, "buckling");
  const state = solveLoading(model, loading, finder.solver), compression = compressionOf(state);
  const { values, shapes, residual } = await finder.find({
    hasRotaryInertia: false,
    order: { bending: 3, rotary: 0, bar: 0 },
    forms: (frame) => [
      slopeForm(frame, compression.middle, (slope) => slope),
      ...loading.gravity ? [slopeForm(frame, compression.rise, timesT)] : [],
    ],
    waveNumbers(element, strut, factor) {
      const largest = Math.abs(compression.middle[strut]) + Math.abs(compression.rise[strut]);
      return { bending: Math.sqrt(factor * largest / element.bendingRigidity), bar: 0 };
    },
  });
  warnIfYieldsFirst(state, values[0], options.monitor ?? consoleMonitor);
  return { model, loading, shapes, residual, factors: values, static: state };
}

function compressionOf(result: StaticResult): Compression {
  const middle = perStrut(result, (state) => -state.cutAt(0.5)[0]);
  const rise = perStrut(result, (state, strut) => -state.cutAt(1)[0] - middle[strut]);
  const noise = perStrut(
    result,
    ({ element }) => ROUND_OFF * element.axial * result.maxDisplacement,
  );
  const isCompressed = middle.some((value, n) => value + Math.abs(rise[n]) > noise[n]);
  if (isCompressed) return { middle, rise };
  throw new InputError("these loads compress no strut, so nothing can buckle", {
    parameter: "boundary",
    hint: "add a force or a displacement, or reverse its sign",
  });
}

/** The work that compression, spread along each strut by `weighted`, does as the strut tilts. */
function slopeForm(
  frame: EnrichedFrame,
  factors: Float64Array,
  weighted: (slope: Piecewise) => Piecewise,
): FrameForm {
  const kinds = frame.mapKinds(({ pieces, bending }) => {
    const slopes = bending.map(({ deflection }) => pieces.derivative(deflection));
    return [formOver(slopes, (a, b) => pieces.inner(weighted(a), b))];
  });
  return { kinds, factors };
}
