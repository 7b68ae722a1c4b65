/** What the sections of a rig hold: plastic strain, energy, and whether they have broken. */
import { materialOf } from "../../mechanics/model.ts";
import { gaugedStrain } from "../chains.ts";
import * as at from "./layout.ts";
import type { Rig } from "./rig.ts";

/** The fibres lie inside the surface, where bending strains are this much higher. */
const TO_SURFACE = 1 / 0.84;

export class Sections {
  /** The elastic energy that sections held when they broke. */
  released = 0;
  /** 1 for each strut that has broken. */
  readonly brokenStruts: Uint8Array;
  /** For each strut, the `TENSION` below which none of its sections can break. */
  readonly #limits: Float64Array;

  constructor(private readonly rig: Rig) {
    const { model } = rig.chains;
    this.brokenStruts = new Uint8Array(model.lattice.radii.length);
    this.#limits = model.lattice.radii.map((_, strut) => {
      const { young, fractureStrain = Infinity } = materialOf(model, strut);
      return young * fractureStrain / TO_SURFACE;
    });
  }

  /** The highest plastic strain of a section's fibres. */
  plasticStrain(strut: number, section: number): number {
    return this.#read(section, at.PEAK) / materialOf(this.rig.chains.model, strut).young;
  }

  /** Breaks each strut where its plastic strain in tension passes the fracture strain. */
  breakOverstrained(): void {
    const { f32, bodies, chains: { starts } } = this.rig;
    for (let strut = 0; strut < this.#limits.length; strut++) {
      const worstAt = bodies[starts[strut]] - at.HEADER + at.WORST_TENSION;
      let [worst, strain] = [-1, this.#limits[strut]];
      if (f32[worstAt >> 2] < strain) continue;
      for (let section = starts[strut]; section < starts[strut + 1]; section++) {
        const mean = gaugedStrain(
          this.rig.chains,
          strut,
          section,
          (n) => this.#read(n, at.TENSION),
        );
        if (mean > strain) [worst, strain] = [section, mean];
      }
      if (worst >= 0) this.#break(strut, worst);
    }
  }

  /** The plastic work that all sections have taken. */
  plasticWork(): number {
    const { curves, chains: { model, starts, weights } } = this.rig;
    let plastic = 0;
    for (let strut = 0; strut < this.#limits.length; strut++) {
      const material = materialOf(model, strut), curve = curves.get(material)!;
      for (let section = starts[strut]; section < starts[strut + 1]; section++) {
        const volume = weights[section] * this.#read(section, at.FIBRE_AREA);
        for (let fibre = at.STRESSES; fibre < at.STATION - at.BODY; fibre += 48) {
          plastic += volume * curve.workTo(this.#read(section, fibre + 32) / material.young);
        }
      }
    }
    return plastic;
  }

  #read(section: number, field: number): number {
    return this.rig.f32[this.rig.bodies[section] + at.BODY + field >> 2];
  }

  #break(strut: number, section: number): void {
    const { f32, bodies } = this.rig, first = bodies[section] + at.BODY;
    this.released += this.#read(section, at.ELASTIC);
    this.brokenStruts[strut] = 1;
    for (const field of [at.PER_WEIGHT, at.SHEAR_FORCE, at.SHEAR_FORCE + 16, at.TENSION]) {
      f32[first + field >> 2] = 0;
    }
    for (let field = at.PENDING; field <= at.MARGIN; field += at.SLOT) f32[first + field >> 2] = 0;
    for (let fibre = at.STRESSES; fibre < at.STATION - at.BODY; fibre += 48) {
      f32[first + fibre >> 2] = f32[first + fibre + 16 >> 2] = 0;
    }
  }
}
