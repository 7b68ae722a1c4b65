import { Element } from "./element.ts";
import { dotAt, writeLocalAxes } from "./local-axes.ts";
import { materialOf } from "./model.ts";
import { equivalentLoads, weightPerLength } from "./self-weight.ts";
import { jointGive } from "./solid-joints/frame.ts";
import type { StaticResult } from "./static-result.ts";

/** A safety factor stops here, so that an unloaded strut still has a number. */
const LARGEST_SAFETY_FACTOR = 1e6;

/** How many spans a strut under its own weight is cut into, in the search for its peak stress. */
const WEIGHT_SPANS = 16;

/** What one strut of a solved lattice carries. Make one and `load` strut after strut into it. */
export class StrutState {
  readonly element: Element;
  /** Local x, y and z, in global axes. */
  readonly axes = new Float64Array(9);
  /** After `cutAt`: axial force, shear along y and z, torque, and moments about y and z. */
  readonly section = new Float64Array(6);
  strainEnergy = 0;
  private strut = 0;
  private readonly give?: Float64Array;
  private readonly relief = new Float64Array(12);
  /** The forces and moments at both ends, in global axes. */
  readonly ends = new Float64Array(12);
  private readonly weightLoads = new Float64Array(12);
  /** The section forces at a, and the weight for each millimetre, in local axes. */
  private readonly start = new Float64Array(6);
  private readonly weight = new Float64Array(3);

  /** A state that reads its struts from `result`. */
  constructor(private readonly result: StaticResult) {
    const { model } = result;
    this.element = new Element(model);
    this.give = model.solidJoints && jointGive(result);
  }

  /** Becomes `strut`. */
  load(strut: number): this {
    const { element, ends, axes, start } = this;
    this.strut = strut;
    this.strainEnergy = element.load(strut).endForces(this.result.displacements, ends);
    if (this.give) this.takeOffGive(this.give);
    writeLocalAxes(element.axis, axes);
    const { gravity } = this.result.loading;
    if (gravity) {
      const weight = weightPerLength(this.result.model, strut, gravity);
      this.strainEnergy += equivalentLoads(element, weight, this.weightLoads);
      for (let i = 0; i < 6; i++) ends[i] -= this.weightLoads[i];
      for (let i = 0; i < 3; i++) {
        this.weight[i] = weight[0] * axes[3 * i] + weight[1] * axes[3 * i + 1] +
          weight[2] * axes[3 * i + 2];
      }
    }
    for (let i = 0; i < 3; i++) {
      start[i] = -dotAt(ends, 0, axes, 3 * i);
      start[3 + i] = -dotAt(ends, 3, axes, 3 * i);
    }
    return this;
  }

  /** Solid joints give way, which relieves the strut. Its energy includes its share of theirs. */
  private takeOffGive(give: Float64Array): void {
    const { element, ends, relief, strut } = this, { displacements } = this.result;
    element.endForces(give, relief, 12 * strut, 12 * strut + 6);
    for (let i = 0; i < 12; i++) {
      ends[i] -= relief[i];
      this.strainEnergy -= relief[i] * displacements[6 * (i < 6 ? element.a : element.b) + i % 6] /
        2;
    }
  }

  /** The forces that the part towards b exerts across a cut, at a fraction of the way from a. */
  cutAt(fraction: number): Float64Array {
    const { start, weight, section } = this;
    const x = fraction * this.element.length;
    for (let i = 0; i < 3; i++) section[i] = start[i] - weight[i] * x;
    section[3] = start[3];
    section[4] = start[4] + x * (start[2] - weight[2] * x / 2);
    section[5] = start[5] - x * (start[1] - weight[1] * x / 2);
    return section;
  }

  /** The largest von Mises stress between the joint zones. */
  peakStress(): number {
    const { clearFrom, clearTo } = this.element;
    const spans = this.result.loading.gravity ? WEIGHT_SPANS : 1;
    let peak = 0;
    for (let cut = 0; cut <= spans; cut++) {
      peak = Math.max(peak, this.stressAt(clearFrom + (clearTo - clearFrom) * cut / spans));
    }
    return peak;
  }

  /** The yield strength over the peak stress. */
  yieldFactor(): number {
    const { yieldStrength = Infinity } = materialOf(this.result.model, this.strut);
    return Math.min(LARGEST_SAFETY_FACTOR, yieldStrength / this.peakStress());
  }

  /** Euler's load for the strut with pinned ends, over its largest compression. */
  eulerFactor(): number {
    const { young } = materialOf(this.result.model, this.strut);
    const radius = this.result.model.lattice.radii[this.strut];
    const critical = Math.PI ** 3 * young * radius ** 4 / (4 * this.element.length ** 2);
    const compression = Math.max(-this.cutAt(0)[0], -this.cutAt(1)[0]);
    return compression > 0
      ? Math.min(LARGEST_SAFETY_FACTOR, critical / compression)
      : LARGEST_SAFETY_FACTOR;
  }

  /** The greater of the stresses at the outer fibre and at the ends of the neutral axis. */
  private stressAt(fraction: number): number {
    const section = this.cutAt(fraction);
    const radius = this.result.model.lattice.radii[this.strut];
    const direct = Math.abs(section[0]), twist = 2 * Math.abs(section[3]) / radius;
    const fibre = direct + 4 * Math.sqrt(section[4] ** 2 + section[5] ** 2) / radius;
    const shear = twist + 4 / 3 * Math.sqrt(section[1] ** 2 + section[2] ** 2);
    const squared = Math.max(fibre ** 2 + 3 * twist ** 2, direct ** 2 + 3 * shear ** 2);
    return Math.sqrt(squared) / (Math.PI * radius * radius);
  }
}
