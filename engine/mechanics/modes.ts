import { InputError } from "../core/errors.ts";
import { strutCount, strutMidpoint } from "../lattice/lattice.ts";
import { indicesWhere } from "../core/arrays.ts";
import { lowestEigenpairsByDescent } from "../linalg/lobpcg.ts";
import {
  type Eigenpairs,
  type Eigenproblem,
  lowestEigenpairs,
  type SolverMethod,
} from "../linalg/mod.ts";
import type { ModeSolver } from "../linalg/solver.ts";
import { addScaled, dot } from "../linalg/vectors.ts";
import { consoleMonitor, type Monitor } from "../core/monitor.ts";
import { describePoint } from "../core/vector.ts";
import type { Loading } from "./boundary.ts";
import type { Deformation } from "./deformation.ts";
import { Element } from "./element.ts";
import { EnrichedFrame, type FrameForm } from "./enriched-frame.ts";
import { clampedMiddle, frameMotions, RigidMotions } from "./free-flight.ts";
import { dotAt } from "./local-axes.ts";
import type { BeamModel } from "./model.ts";
import { frameSolver, frameStiffness } from "./stiffness.ts";
import type { InteriorOrder } from "./strut-shapes.ts";
import { checkSupported } from "./rigid-motion.ts";

/** The most modes that can be asked for. */
export const MOST_MODES = 500;

/** How many modes to find. */
export interface ModeOptions {
  /** How many modes to find. */
  readonly count: number;
  /** Default "auto". */
  readonly solver?: SolverMethod;
  /** Hears warnings and progress. */
  readonly monitor?: Monitor;
}

/** What vibration and buckling results share. */
export interface Modes {
  /** What was solved. */
  readonly model: BeamModel;
  /** Its supports and loads. */
  readonly loading: Loading;
  /** One for each mode, scaled so that the furthest point moves by 1 mm. */
  readonly shapes: readonly Deformation[];
  /** The largest relative residual of any mode, in the energy norm. It bounds the values' error. */
  readonly residual: number;
}

/** The eigenproblem K x = value B x. */
export interface ModeProblem {
  /** The shapes to try first. */
  readonly order: InteriorOrder;
  readonly hasRotaryInertia: boolean;
  /** The terms of B. */
  forms(frame: EnrichedFrame): FrameForm[];
  /** The radians a millimetre of the waves that an eigenvalue raises in a strut. */
  waveNumbers(element: Element, strut: number, value: number): { bending: number; bar: number };
}

/** The lowest eigenvalues, with their shapes and the vectors that those were made from. */
export interface FoundModes extends Pick<Modes, "shapes" | "residual"> {
  readonly values: Float64Array;
  readonly frame: EnrichedFrame;
  readonly forms: readonly FrameForm[];
  readonly vectors: readonly Float64Array[];
}

/** Either eigensolver stops well below this, so a larger residual is the factor's round-off. */
const LARGEST_RESIDUAL = 1e-3;

/** Polynomials of a higher degree than this gives lose their accuracy to round-off. */
const HIGHEST_ORDER = 12;

/** The radians of a wave that each shape can follow, to about a part in a thousand. */
const RADIANS_A_SHAPE = { bending: 1.5, bar: 1.2 };

/** Past this many radians a radius, a wave's rotary inertia changes its shape. */
const STUBBY_WAVE = 0.3;

/** About the iterations that a rough solve takes, for each solve that a factor would be used for. */
const ITERATIONS_A_SOLVE = { vibration: 4, buckling: 12 };

/** A frame made ready once, for a static solve and for any number of eigenproblems. */
export class ModeFinder implements Disposable {
  readonly solver: ModeSolver;
  private readonly held: Uint8Array;
  private readonly isFree: boolean;
  private readonly count: number;
  private readonly monitor: Monitor;

  /** Checks the supports, of which vibration may have none, and prepares the solver. */
  constructor(
    private readonly model: BeamModel,
    held: Uint8Array,
    { count, solver: method, monitor = consoleMonitor }: ModeOptions,
    kind: keyof typeof ITERATIONS_A_SOLVE,
  ) {
    this.isFree = kind === "vibration" && !held.includes(1);
    this.held = this.isFree ? clampedMiddle(model.lattice) : held;
    checkSupported(model.lattice, this.held);
    this.count = count;
    this.monitor = monitor;
    const options = { fixed: this.held, method, rightHandSides: 100 + 10 * count, monitor };
    this.solver = frameSolver(frameStiffness(model), options, ITERATIONS_A_SOLVE[kind]);
  }

  /** Finds the lowest modes, and again with more shapes if they are too fine for the struts. */
  async find(problem: ModeProblem): Promise<FoundModes> {
    for (let { order } = problem;;) {
      const frame = new EnrichedFrame(this.model, order), forms = problem.forms(frame);
      const rigid = this.isFree
        ? new RigidMotions(
          frameMotions(this.model.lattice, frame.size),
          (x, y) => frame.apply(forms, x, y),
        )
        : undefined;
      const operators = this.operators(frame, forms, rigid), { count, monitor } = this;
      const search = this.solver.method === "direct" ? lowestEigenpairs : lowestEigenpairsByDescent;
      const found: Eigenpairs & { residual?: number } = await search(operators, count, { monitor });
      const { values, vectors } = found;
      const needed = neededOrder(this.model, problem, values.at(-1) ?? 0);
      if (values.length < this.count) needed.bending = Infinity;
      const raised = (part: keyof InteriorOrder) =>
        Math.max(order[part], Math.min(HIGHEST_ORDER, needed[part]));
      if ((["bending", "rotary", "bar"] as const).some((part) => raised(part) > order[part])) {
        order = { bending: raised("bending"), rotary: raised("rotary"), bar: raised("bar") };
        continue;
      }
      this.reportShortfall(values.length, needed);
      const residual = found.residual ??
        Math.max(...vectors.map((x, n) => residualOf(operators, values[n], x)));
      if (residual > LARGEST_RESIDUAL) {
        monitor.warn(
          `round-off leaves these modes a residual of ${residual.toExponential(1)}, so their ` +
            "values may be wrong by up to that share",
          "the lattice is too long or its struts too slender for double precision; try a shorter one",
        );
      }
      for (const vector of vectors) rigid?.removeFrom(vector);
      const shapes = frame.curves(vectors).map((curves, mode) =>
        normalized(this.model, vectors[mode].slice(0, frame.nodal), curves)
      );
      return { values: Float64Array.from(values), shapes, residual, frame, forms, vectors };
    }
  }

  [Symbol.dispose](): void {
    this.solver[Symbol.dispose]();
  }

  /** The interior shapes have unit stiffness, so K and its inverse pass them through. */
  private operators(
    frame: EnrichedFrame,
    forms: readonly FrameForm[],
    rigid?: RigidMotions,
  ): Eigenproblem {
    const { size, nodal } = frame, { held, solver } = this;
    const heldFreedoms = indicesWhere(nodal, (at) => held[at] > 0);
    const clearHeld = (y: Float64Array) => {
      for (let at = 0; at < heldFreedoms.length; at++) y[heldFreedoms[at]] = 0;
    };
    const solve = (loads: Float64Array, x: Float64Array) => {
      if (loads.length === size) {
        x.set(loads);
        return solver.estimateInto(loads.subarray(0, nodal), x.subarray(0, nodal));
      }
      const vectors = loads.length / size, packed = new Float64Array(vectors * nodal);
      for (let n = 0; n < vectors; n++) {
        packed.set(loads.subarray(n * size, n * size + nodal), n * nodal);
      }
      solver.solveInto(packed, packed);
      x.set(loads);
      for (let n = 0; n < vectors; n++) {
        x.set(packed.subarray(n * nodal, (n + 1) * nodal), n * size);
      }
    };
    const applyK = (x: Float64Array, y: Float64Array) => {
      y.set(x);
      solver.multiply(x.subarray(0, nodal), y.subarray(0, nodal));
      clearHeld(y);
    };
    const applyB = (x: Float64Array, y: Float64Array) => {
      frame.apply(forms, x, y);
      rigid?.relieve(x, y);
      clearHeld(y);
    };
    return { size, solve, applyK, applyB };
  }

  private reportShortfall(found: number, needed: InteriorOrder & { strut: number }): void {
    if (found === 0) {
      throw new InputError("this lattice has no such mode under these conditions", {
        parameter: "boundary",
      });
    }
    if (found < this.count) {
      this.monitor.warn(`only ${found} of the ${this.count} modes asked for were found`);
    }
    if (Math.max(needed.bending, needed.bar) <= HIGHEST_ORDER) return;
    const place = describePoint(strutMidpoint(this.model.lattice, needed.strut));
    this.monitor.warn(
      `the last modes are too fine for the strut at ${place} to follow, so they may be too high`,
      "ask for fewer modes, or make that strut of several shorter ones",
    );
  }
}

/** |K x - value B x| in the norm of K's inverse, for an x of unit energy norm. */
function residualOf(
  { solve, applyK, applyB }: Eigenproblem,
  value: number,
  x: Float64Array,
): number {
  const excess = new Float64Array(x.length), other = new Float64Array(x.length);
  applyK(x, excess);
  applyB(x, other);
  addScaled(excess, -value, other);
  solve(excess, other);
  return Math.sqrt(Math.abs(dot(excess, other)));
}

/** The shapes that an eigenvalue needs, and the strut that needs most. */
function neededOrder(model: BeamModel, problem: ModeProblem, value: number) {
  const element = new Element(model);
  let bending = 0, rotary = 0, bar = 0, worst = 0;
  for (let strut = 0; strut < strutCount(model.lattice); strut++) {
    const waves = problem.waveNumbers(element.load(strut), strut, value);
    if (waves.bending * element.length > bending) worst = strut;
    bending = Math.max(bending, waves.bending * element.length);
    if (problem.hasRotaryInertia && waves.bending * model.lattice.radii[strut] > STUBBY_WAVE) {
      rotary = Math.max(rotary, waves.bending * element.length);
    }
    bar = Math.max(bar, waves.bar * element.length);
  }
  return {
    bending: Math.ceil(bending / RADIANS_A_SHAPE.bending) - 1,
    rotary: Math.ceil(rotary / RADIANS_A_SHAPE.bar),
    bar: Math.floor(bar / RADIANS_A_SHAPE.bar + 0.8),
    strut: worst,
  };
}

/** Scales a mode in place. In one that only twists, the furthest point is on a strut's surface. */
function normalized(
  { lattice }: BeamModel,
  displacements: Float64Array,
  curves: Float32Array,
): Deformation {
  const thickest = lattice.radii.reduce((most, radius) => Math.max(most, radius), 0);
  let squared = 0;
  for (let at = 0; at < displacements.length; at += 6) {
    const turn = dotAt(displacements, at + 3, displacements, at + 3) * thickest ** 2;
    squared = Math.max(squared, dotAt(displacements, at, displacements, at), turn);
  }
  for (let at = 0; at < curves.length; at += 3) {
    squared = Math.max(squared, curves[at] ** 2 + curves[at + 1] ** 2 + curves[at + 2] ** 2);
  }
  const furthest = Math.sqrt(squared) || 1;
  for (let at = 0; at < displacements.length; at++) displacements[at] /= furthest;
  for (let at = 0; at < curves.length; at++) curves[at] /= furthest;
  return { displacements, curves };
}
