/**
 * The stiffness of a frame with solid joints, applied without a matrix:
 * 1. The struts put forces on each joint, as if none gave way.
 * 2. The joint's table tells how far each of its struts' ends gives way under those.
 * 3. Where struts are short, that is done again with the give of their far ends (Jacobi's method).
 * 4. Each strut deforms as a stiffened beam, by the motion of its nodes less that give.
 *
 * Joints are cut into slabs for threads, and those of a slab that share a table are multiplied together.
 */

import { type Chunks, Crew, crewTask, type Work } from "../../core/threads/crew.ts";
import { jobCount } from "../../core/threads/jobs.ts";
import { cross, dot, pointAt } from "../../core/vector.ts";
import { nodeCount, strutCount } from "../../lattice/lattice.ts";
import { cutIntoSlabs } from "../../linalg/slabs.ts";
import { Workspace } from "../../linalg/workspace.ts";
import { Element } from "../element.ts";
import { type BeamModel, materialOf, type SolidJoints } from "../model.ts";
import { kernelsOn } from "./kernels/binary.ts";
import { BATCH, END_BYTES, ENTRY_BYTES } from "./layout.ts";

const SIX = 48, PASSES = ["sweep", "pairUp", "clear"] as const;
/** A kernel's optimized code takes over only between calls, so no call is long. */
const ITEMS_A_CALL = [16, 4096, 65536];
const STRUTS_A_THREAD = 10_000;

function workOn(memory: WebAssembly.Memory): Work {
  const kernels = kernelsOn(memory);
  const list: ((...given: number[]) => number | void)[] = PASSES.map((name) => kernels[name]);
  return (kind, first, end, given) => {
    let sum = 0;
    for (; first < end; first += ITEMS_A_CALL[kind]) {
      sum += list[kind](first, Math.min(end, first + ITEMS_A_CALL[kind]), ...given) ?? 0;
    }
    return sum;
  };
}

export const jointTask: ReturnType<typeof crewTask<WebAssembly.Memory>> = crewTask(
  import.meta.url,
  "jointTask",
  workOn,
);

/** Only the latest is kept, and not from the collector. Its memory serves the next. */
let latest: WeakRef<JointedFrame> | undefined;

/** The frame of a model with solid joints. Use it at once: asking for another's ends it. */
export function jointedFrame(model: BeamModel): JointedFrame {
  const known = latest?.deref();
  if (known?.model === model) return known;
  latest = undefined;
  known?.workspace[Symbol.dispose]();
  const frame = new JointedFrame(model, model.solidJoints!);
  latest = new WeakRef(frame);
  return frame;
}

type Moved = { readonly model: BeamModel; readonly displacements: Float64Array };
let latestGive: WeakRef<{ of: Moved; give: Float64Array }> | undefined;

/** For each strut, twelve motions to take off those of its nodes. It then deforms as a stiffened beam. */
export function jointGive(of: Moved): Float64Array {
  let known = latestGive?.deref();
  if (known?.of !== of) {
    latestGive = new WeakRef(known = { of, give: jointedFrame(of.model).give(of.displacements) });
  }
  return known.give;
}

class JointedFrame {
  readonly workspace: Workspace;
  readonly #crew: Crew<WebAssembly.Memory>;
  readonly #threads: number;
  readonly #record: number;
  readonly #batches: Chunks;
  readonly #nodes: Chunks;
  readonly #motion: number;
  readonly #forces: number;
  readonly #gives: number[] = [];

  constructor(readonly model: BeamModel, readonly joints: SolidJoints) {
    const { lattice } = model, nodes = nodeCount(lattice), struts = strutCount(lattice);
    this.#threads = Math.min(jobCount(), Math.ceil(struts / STRUTS_A_THREAD));
    const workspace = this.workspace = Workspace.take(60 * struts, this.#threads > 1);
    const { kinds, records } = storeStruts(workspace, model, joints);
    const { order, batches, chunks, degree } = batchesOf(model, joints);
    const ports = workspace.allocate(joints.ports.byteLength);
    new Uint16Array(workspace.memory.buffer, ports, joints.ports.length).set(joints.ports);
    const count = chunks.bounds.length - 1, roomBytes = BATCH * degree * (2 * SIX + ENTRY_BYTES);
    const fields = [
      ...[joints.starts, joints.ends].map((list) => workspace.store(list)),
      ports,
      workspace.store(joints.turnOf),
      workspace.storeDoubles(pairedTurns(joints.turns)),
      workspace.store(lattice.ends),
      workspace.storeDoubles(lattice.positions),
      kinds,
      records,
      workspace.store(order),
      storeBatches(workspace, batches, joints.tables),
      this.#motion = workspace.allocate(SIX * nodes),
      workspace.allocate(count * roomBytes),
    ];
    this.#record = workspace.record(fields, [roomBytes, SIX * degree]);
    this.#forces = workspace.allocate(SIX * nodes);
    this.#batches = chunks;
    this.#nodes = { bounds: Array.from(chunks.bounds, (_, n) => Math.round(nodes * n / count)) };
    this.#crew = new Crew(jointTask, workspace.memory, workOn(workspace.memory));
  }

  /** Overwrites `forces` with those that hold the nodes at `u`, and gives the strain energy. */
  multiply(u: Float64Array, forces: Float64Array): number {
    return this.#crew.gathered(this.#threads, () => {
      const given = this.#settle(u, this.joints.sweeps - 1);
      this.#pass("clear", this.#nodes, this.#forces);
      const work = this.#pass("sweep", this.#batches, this.#record, given, 0, this.#forces);
      this.#pass("pairUp", this.#nodes, this.#forces, 1);
      forces.set(this.workspace.doubles(this.#forces, u.length));
      return work / 2;
    });
  }

  give(u: Float64Array): Float64Array {
    const { length } = this.model.lattice.ends;
    const found = this.#crew.gathered(this.#threads, () => this.#settle(u, this.joints.sweeps));
    this.#pass("pairUp", { bounds: [0, length] }, found, 1);
    return this.workspace.doubles(found, 6 * length).slice();
  }

  /** Takes in a motion, and gives the address of the ends' give after so many sweeps. */
  #settle(u: Float64Array, sweeps: number): number {
    const { workspace } = this, { bounds } = this.#batches;
    workspace.doubles(this.#motion, u.length).set(u);
    this.#pass("pairUp", this.#nodes, this.#motion, 0);
    let given = 0;
    for (let sweep = 0; sweep < sweeps; sweep++) {
      const found = this.#gives[sweep % 2] ??= workspace.allocate(SIX * this.joints.ends.length);
      this.#pass("sweep", { bounds }, this.#record, given, found, 0);
      given = found;
    }
    return given;
  }

  #pass(name: typeof PASSES[number], chunks: Chunks, ...given: number[]): number {
    return this.#crew.pass(PASSES.indexOf(name), chunks, given);
  }
}

/** A record for each end of a strut. A strut that is like the one before it shares that one's. */
function storeStruts(
  workspace: Workspace,
  model: BeamModel,
  { loadShares, giveShares }: SolidJoints,
) {
  const { lattice: { positions, ends, radii }, weights } = model, zones = model.zones!;
  const count = radii.length, kinds = workspace.allocate(4 * count);
  const records = workspace.allocate(2 * END_BYTES * count), element = new Element(model);
  const kindOf = workspace.integers(kinds, count),
    isUniform = !loadShares && model.materials.length < 2;
  const out = workspace.doubles(records, END_BYTES / 4 * count);
  for (let strut = 0, kind = -1, at = 0, last = 0, squared = 0; strut < count; strut++) {
    const a = 3 * ends[2 * strut], b = 3 * ends[2 * strut + 1], radius = radii[strut];
    const x = positions[b] - positions[a], y = positions[b + 1] - positions[a + 1];
    const z = positions[b + 2] - positions[a + 2], own = x * x + y * y + z * z;
    const isLike = isUniform && radius === radii[last] && isSame(own, squared) &&
      isSame(zones[2 * strut], zones[2 * last]) &&
      isSame(zones[2 * strut + 1], zones[2 * last + 1]);
    kindOf[strut] = isLike ? kind : ++kind;
    if (isLike) continue;
    last = strut, squared = own;
    const { axial, torsion, bendA, bendAB, bendB } = element.load(strut), inverse = 1 / squared;
    const sway = (bendA + 2 * bendAB + bendB) * inverse;
    const force = 1 / Math.sqrt(materialOf(model, strut).young * radius), moment = force / radius;
    // The copies of a strut load a joint as one strut does, however much each counts in the model.
    const load = (loadShares?.[strut] ?? 1) / (weights?.[strut] ?? 1),
      give = giveShares?.[strut] ?? 1;
    for (let end = 0; end < 2; end++, at += END_BYTES / 8) {
      const bend = end === 0 ? bendA : bendB, lever = (bend + bendAB) * inverse;
      out[at] = sway, out[at + 1] = bend;
      out[at + 2] = (axial - sway) * inverse, out[at + 3] = (torsion - bend) * inverse;
      out[at + 4] = lever, out[at + 5] = -lever;
      out[at + 6] = load * force, out[at + 7] = load * moment;
      out[at + 8] = give * force, out[at + 9] = give * moment;
    }
  }
  return { kinds, records };
}

/** Equal but for round-off. */
function isSame(a: number, b: number): boolean {
  return Math.abs(a - b) <= 1e-12 * a;
}

/** The joints by slab and table. A batch is its first place in that order, its count and its table. */
function batchesOf({ lattice }: BeamModel, { starts, ends, tableOf, portCounts }: SolidJoints) {
  const count = tableOf.length, nodes = lattice.ends, places = new Float64Array(3 * count);
  for (let joint = 0; joint < count; joint++) {
    const from = 3 * nodes[ends[starts[joint]]];
    for (let i = 0; i < 3; i++) places[3 * joint + i] = lattice.positions[from + i];
  }
  const { rowOf, bounds } = cutIntoSlabs(places), jointOf = new Uint32Array(count);
  for (let joint = 0; joint < count; joint++) jointOf[rowOf[joint]] = joint;
  const order = new Uint32Array(count), batches: number[] = [], firsts = [0];
  const touching = new Int32Array(nodeCount(lattice)),
    conflicts = new Int32Array(bounds.length - 1);
  let placed = 0, degree = portCounts.reduce((most, ports) => Math.max(most, ports), 1);
  for (let slab = 0; slab < conflicts.length; slab++) {
    const open = new Map<number, number[]>(), bit = 1 << slab;
    const close = (joints: number[], table: number) => {
      if (joints.length > 0) batches.push(placed, joints.length, table, SIX * portCounts[table]);
      for (const joint of joints.splice(0)) order[placed++] = joint;
    };
    let met = 0;
    for (let row = bounds[slab]; row < bounds[slab + 1]; row++) {
      const joint = jointOf[row], table = tableOf[joint], last = starts[joint + 1];
      const waiting = open.get(table) ?? open.set(table, []).get(table)!;
      if (waiting.push(joint) === BATCH) close(waiting, table);
      degree = Math.max(degree, last - starts[joint]);
      for (let at = starts[joint]; at < last; at++) {
        met |= (touching[nodes[ends[at]]] |= bit) | (touching[nodes[ends[at] ^ 1]] |= bit);
      }
    }
    open.forEach(close);
    firsts.push(batches.length / 4);
    conflicts[slab] = met;
    for (let other = 0; other < slab; other++) if (met >>> other & 1) conflicts[other] |= bit;
  }
  return { order, batches, chunks: { bounds: firsts, conflicts }, degree };
}

/** Tables go in strips of one strut's six rows, with rows and columns in pairs by axis. */
function storeBatches(workspace: Workspace, batches: number[], tables: readonly Float64Array[]) {
  const addresses = tables.map((table) => {
    const size = Math.sqrt(table.length), address = workspace.allocate(8 * table.length);
    const out = workspace.doubles(address, table.length);
    const unpaired = (at: number) => at - at % 6 + (at % 6 >> 1) + 3 * (at & 1);
    for (let row = 0; row < size; row++) {
      const to = (row - row % 6) * size + row % 6, from = unpaired(row) * size;
      for (let column = 0; column < size; column++) {
        out[to + 6 * column] = table[from + unpaired(column)];
      }
    }
    return address;
  });
  for (let at = 2; at < batches.length; at += 4) batches[at] = addresses[batches[at]];
  return workspace.store(batches);
}

function pairedTurns(turns: Float64Array): Float64Array {
  const pairs = new Float64Array(2 * turns.length);
  for (let row = 0; 3 * row < turns.length; row += 3) {
    const hand = dot(pointAt(turns, row), cross(pointAt(turns, row + 1), pointAt(turns, row + 2)));
    for (let at = 3 * row; at < 3 * row + 9; at++) {
      pairs[2 * at] = turns[at], pairs[2 * at + 1] = Math.sign(hand) * turns[at];
    }
  }
  return pairs;
}
