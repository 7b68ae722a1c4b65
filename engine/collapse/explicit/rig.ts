/**
 * A specimen between platens, laid out in the kernels' memory with the crush along z.
 *
 * Masses are not the true ones. Each body gets what keeps a step of one unit of time stable, by
 * Gershgorin's bound on its sections' stiffness, so one short strut does not slow the rest.
 *
 * @module
 */
import { groupByKey } from "../../core/arrays.ts";
import { InputError } from "../../core/errors.ts";
import { checkMemory } from "../../core/memory.ts";
import { jobCount } from "../../core/threads/jobs.ts";
import { addScaled, norm, perAxis, pointAt, subtract, type Vector3 } from "../../core/vector.ts";
import { strutCount } from "../../lattice/lattice.ts";
import { type Material, shearModulus } from "../../mechanics/material.ts";
import { materialOf } from "../../mechanics/model.ts";
import type { PlatenContact } from "../../mechanics/platens.ts";
import { type Chains, frameAlong, linkCount, tangentAt } from "../chains.ts";
import { fibresOf, FlowCurve } from "../flow.ts";
import * as at from "./layout.ts";

/** How the platens hold the nodes on them. */
export const CRUSH_PLATENS = ["bonded", "frictionless", "guided", "sliding"] as const;
/** One of those. */
export type CrushPlatens = typeof CRUSH_PLATENS[number];

/** 1 for each of ux, uy, uz, a gap, and rx, ry, rz that a node on a platen has free. */
const FREE = {
  bonded: [0, 0, 0, 0, 0, 0, 0],
  frictionless: [1, 1, 0, 0, 1, 1, 1],
  guided: [1, 1, 0, 0, 0, 0, 0],
  sliding: [1, 1, 1, 0, 1, 1, 1],
};

/** A step is stable while no squared frequency passes 4. The rest is left for contacts. */
const HIGHEST_SQUARED_FREQUENCY = 3.2;
const RINGS = [7, 13], MOST_CURVE_POINTS = 8, CONTACTS_A_LINK = 16;
/** A thread needs this many sections for its work in a step to outweigh its waiting. */
const SECTIONS_A_THREAD = 1200;
/** Stands for no yield, and has a square in single precision. */
const ENDLESS_STRESS = 1e18;
const MOST_BYTES = 2 ** 31;

export class Rig {
  readonly memory: WebAssembly.Memory;
  readonly f32: Float32Array;
  readonly f64: Float64Array;
  readonly u32: Uint32Array;
  readonly threads: number;
  /** The address of each group. */
  readonly groups: Uint32Array;
  readonly groupOfStrut: Uint32Array;
  /** For each section, the address of its lane in the body before it. */
  readonly bodies: Uint32Array;
  /** The addresses of the joints, of bodies that stand for the two platens, and of the contacts. */
  readonly joints: number;
  readonly platens: number;
  readonly contacts: number;
  readonly touches: number;
  readonly mostContacts: number;
  /** The address of the sums of the joints' runs. Those of the contacts' runs follow. */
  readonly tallies: number;
  readonly jointCount: number;
  readonly curves = new Map<Material, FlowCurve>();
  /** Of all bodies. */
  mass = 0;
  /** What each section adds to that. */
  readonly masses: Float64Array;
  #size = at.FIBRE_TABLE + 48 * at.FIBRES;

  constructor(
    readonly chains: Chains,
    readonly axis: number,
    contact: PlatenContact,
    platens: CrushPlatens,
  ) {
    const { lattice, materials } = chains.model, grouped = groupStruts(chains);
    const shelves = materials.map(() => this.#reserve(at.KNEES + 32 * MOST_CURVE_POINTS));
    this.groups = Uint32Array.from(
      grouped,
      ([strut]) => this.#reserve(at.HEADER + at.BODY + at.STATION * sectionCount(chains, strut)),
    );
    this.jointCount = chains.joints.length / 3;
    this.mostContacts = CONTACTS_A_LINK * linkCount(chains);
    // One more joint, and one more end for each group, serve the lanes that hold no strut.
    this.joints = this.#reserve(at.JOINT * (this.jointCount + 1));
    const ends = this.#reserve(at.END * (lattice.ends.length + 1));
    this.platens = this.#reserve(2 * at.BODY);
    this.tallies = this.#reserve(at.TALLY * (runsOf(this.jointCount) + runsOf(this.mostContacts)));
    this.touches = this.#reserve(16 * this.mostContacts);
    this.contacts = this.#reserve(at.CONTACT * this.mostContacts);
    checkSize(chains.radii.length, this.#size);
    const worthwhile = Math.floor(chains.radii.length / SECTIONS_A_THREAD);
    this.threads = Math.max(1, Math.min(jobCount(), worthwhile));
    const pages = Math.ceil(this.#size / 65536);
    this.memory = new WebAssembly.Memory({
      initial: pages,
      maximum: pages,
      shared: this.threads > 1,
    });
    this.f32 = new Float32Array(this.memory.buffer);
    this.f64 = new Float64Array(this.memory.buffer);
    this.u32 = new Uint32Array(this.memory.buffer);
    this.groupOfStrut = new Uint32Array(strutCount(lattice));
    this.bodies = new Uint32Array(chains.radii.length);
    this.masses = new Float64Array(chains.radii.length);

    fibresOf(RINGS).forEach((value, n) => this.#fill(at.FIBRE_TABLE + at.SLOT * n, value));
    materials.forEach((material, n) => this.#writeMaterial(shelves[n], material));
    const endPlaces = this.#writeJoints(ends, contact, platens);
    grouped.forEach((struts, index) => {
      const group = this.groups[index], sections = sectionCount(chains, struts[0]);
      this.u32[group + at.SECTION_COUNT >> 2] = sections;
      this.u32[group + at.MATERIAL >> 2] =
        shelves[materials.indexOf(materialOf(chains.model, struts[0]))];
      this.u32.fill(this.jointAt(this.jointCount), group + at.JOINTS >> 2, group + at.ENDS >> 2);
      this.u32.fill(ends + at.END * lattice.ends.length, group + at.ENDS >> 2, group + 80 >> 2);
      for (let link = 1; link < sections; link++) {
        this.#fill(group + at.HEADER + link * at.STATION + at.MASS, 1);
        this.#fill(group + at.HEADER + link * at.STATION + at.INERTIA, 1);
      }
      struts.forEach((strut, lane) => {
        this.groupOfStrut[strut] = index;
        this.#writeStrut(strut, group + 4 * lane, endPlaces);
      });
    });
  }

  jointAt(node: number): number {
    return this.joints + at.JOINT * node;
  }

  /** A point of the lattice in the rig's axes. */
  turned(point: Vector3): Vector3 {
    return perAxis((axis) => point[(this.axis + 1 + axis) % 3]);
  }

  #reserve(bytes: number): number {
    const address = this.#size + (64 - this.#size % 64) % 64;
    this.#size = address + bytes;
    return address;
  }

  #fill(slot: number, value: number): void {
    this.f32.fill(value, slot >> 2, (slot >> 2) + 4);
  }

  /** Writes numbers down one lane of successive slots. */
  #lane(address: number, ...values: number[]): void {
    values.forEach((value, n) => this.f32[(address >> 2) + 4 * n] = value);
  }

  #writeMaterial(address: number, material: Material): void {
    const { young } = material, curve = new FlowCurve(material, MOST_CURVE_POINTS);
    const { strains, slopes } = curve;
    this.curves.set(material, curve);
    this.#fill(address + at.YOUNG, young);
    this.#fill(address + at.TWIST_MODULUS, Math.sqrt(3) * shearModulus(material));
    this.#fill(address + at.YIELD, Math.min(curve.stresses[0], ENDLESS_STRESS));
    this.#fill(address + at.SLOPE, slopes[0] / young);
    // On the steepest piece this returns in one step. On the others it takes a few, and never overshoots.
    this.#fill(address + at.RETURN_SHARE, young / (young + Math.max(0, ...slopes)));
    this.u32[address + at.KNEE_COUNT >> 2] = strains.length - 1;
    for (let knee = 1; knee < strains.length; knee++) {
      const place = address + at.KNEES + 32 * (knee - 1);
      this.#fill(place, young * strains[knee]);
      this.#fill(place + at.SLOT, (slopes[knee] - slopes[knee - 1]) / young);
    }
  }

  /** Gives the address to which each strut end sends its load. */
  #writeJoints(ends: number, contact: PlatenContact, platens: CrushPlatens): Uint32Array {
    const { f32, f64, u32, chains } = this, { lattice } = chains.model;
    const { starts, items } = groupByKey(lattice.ends, this.jointCount);
    const places = new Uint32Array(items.length);
    items.forEach((end, n) => places[end] = ends + at.END * n);
    let [low, high] = [Infinity, -Infinity];
    for (let node = 0; node < this.jointCount; node++) {
      const joint = this.jointAt(node);
      f32.set(this.turned(pointAt(chains.joints, node)), joint + at.JOINT_PLACE >> 2);
      f32.set(FREE.sliding, joint + at.JOINT_VELOCITY + 2 * at.JOINT_PAIR >> 2);
      u32[joint + at.FIRST_END >> 2] = ends + at.END * starts[node];
      u32[joint + at.LAST_END >> 2] = ends + at.END * starts[node + 1];
      low = Math.min(low, f32[(joint >> 2) + 2]);
      high = Math.max(high, f32[(joint >> 2) + 2]);
    }
    f64[at.LOW_PLATEN >> 3] = low;
    f64[at.HIGH_PLATEN >> 3] = high;
    if (platens === "sliding") return places;
    for (const side of [at.LOW_SIDE, at.HIGH_SIDE]) {
      for (const node of side === at.LOW_SIDE ? contact.still : contact.moving) {
        f32.set(FREE[platens], this.jointAt(node) + at.JOINT_VELOCITY + 2 * at.JOINT_PAIR >> 2);
        u32[this.jointAt(node) + at.JOINT_SIDE >> 2] = side;
      }
    }
    return places;
  }

  /** `lane` is the address of the strut's group, moved on to its lane. */
  #writeStrut(strut: number, lane: number, endPlaces: Uint32Array): void {
    const { f32, u32, chains } = this, { model, points, radii, weights } = chains;
    const first = chains.starts[strut], count = sectionCount(chains, strut);
    const material = materialOf(model, strut),
      bodyAt = (n: number) => lane + at.HEADER + n * at.STATION;
    const jointOf = (end: number) => this.jointAt(model.lattice.ends[2 * strut + end]);
    // Body n lies between corners n and n + 1.
    const corners = [
      pointAt(chains.joints, model.lattice.ends[2 * strut]),
      ...Array.from({ length: count }, (_, n) => pointAt(points, first + n)),
      pointAt(chains.joints, model.lattice.ends[2 * strut + 1]),
    ].map((point) => this.turned(point));
    const arms = corners.slice(1).map((to, body) => {
      const span = subtract(to, corners[body]), length = norm(span);
      const isLink = body > 0 && body < count, arm = isLink ? length / 2 : length;
      this.#lane(bodyAt(body) + at.PLACE, ...addScaled(to, span, -1 / 2));
      this.#lane(
        bodyAt(body) + at.TANGENT,
        ...length > 0 ? span.map((d) => d / length) : [1, 0, 0],
      );
      this.#lane(bodyAt(body) + at.MASS, 0, 0, arm);
      return arm;
    });
    for (const end of [0, 1]) {
      u32[lane + at.JOINTS + at.SLOT * end >> 2] = jointOf(end);
      u32[lane + at.ENDS + at.SLOT * end >> 2] = endPlaces[2 * strut + end];
    }
    for (let n = 0; n < count; n++) {
      const section = bodyAt(n) + at.BODY, radius = radii[first + n], weight = weights[first + n];
      const area = Math.PI * radius ** 2;
      const shear = model.shearCoefficient * shearModulus(material) * area;
      this.bodies[first + n] = bodyAt(n);
      this.#lane(
        section + at.FRAME,
        ...frameAlong(this.turned(tangentAt(chains, strut, first + n))),
      );
      this.#lane(section + at.PER_WEIGHT, 1 / weight, radius, area / at.FIBRES, shear);
      const stiffness = Math.max(material.young * area, 2.5 * shear) / weight;
      const mass = 2 * stiffness / HIGHEST_SQUARED_FREQUENCY;
      for (const body of [n, n + 1]) {
        const joint = body === 0 ? jointOf(0) : body === count ? jointOf(1) : undefined;
        f32[(joint ? joint + at.JOINT_MASS : bodyAt(body) + at.MASS) >> 2] += mass;
        f32[(joint ? joint + at.JOINT_INERTIA : bodyAt(body) + at.INERTIA) >> 2] += 1.2 * mass *
          (arms[body] ** 2 + radius ** 2 / 4);
        this.mass += mass;
      }
      this.masses[first + n] = 2 * mass;
    }
  }
}

/** How many runs hold this many joints or contacts. */
export function runsOf(count: number): number {
  return Math.ceil(count / at.RUN);
}

function sectionCount({ starts }: Chains, strut: number): number {
  return starts[strut + 1] - starts[strut];
}

/** Fours of like struts, in the order of their first, which keeps neighbours close in memory. */
function groupStruts(chains: Chains): number[][] {
  const groups: number[][] = [], open = new Map<number, number[]>(), { model } = chains;
  for (let strut = 0; strut < strutCount(model.lattice); strut++) {
    const kind = sectionCount(chains, strut) * model.materials.length +
      model.materials.indexOf(materialOf(model, strut));
    let group = open.get(kind);
    if (!group || group.length === 4) {
      open.set(kind, group = []);
      groups.push(group);
    }
    group.push(strut);
  }
  return groups;
}

function checkSize(sections: number, bytes: number): void {
  checkMemory(sections, "sections of struts", at.STATION / 4);
  if (bytes < MOST_BYTES) return;
  throw new InputError(
    `this lattice divides into ${sections} sections, but a crush holds about ` +
      `${Math.floor(sections * MOST_BYTES / bytes / 1e4) * 1e4}`,
    { parameter: "of", hint: "crush a smaller block of it, or lower `divisions`" },
  );
}
