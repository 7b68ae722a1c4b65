import { InputError } from "../core/errors.ts";
import { checkLimit } from "../core/limits.ts";
import type { Material } from "../mechanics/material.ts";
import { consoleMonitor, type Monitor } from "../core/monitor.ts";
import { type BeamDevice, hatLines } from "./beam-device.ts";
import type { Points } from "./distances.ts";
import { reactionsFromLines } from "./influence.ts";
import { type LatticeDevice, latticeLines } from "./lattice-device.ts";
import { linearReactions } from "./linear-reactions.ts";
import { LOAD_SPAN, type Loads } from "./loads.ts";
import { lameOf } from "./neo-hookean.ts";
import { nonlinearReactions } from "./nonlinear-reactions.ts";
import { meshDevice } from "./plane-mesh.ts";
import type { PlaneProblem } from "./plane-model.ts";
import type { Hashes } from "./scores.ts";
import { extentOf, type SolidDevice } from "./solid-device.ts";

/** A structure whose support reactions hash its load. */
export type HashingDevice = BeamDevice | SolidDevice | LatticeDevice;

/** Settings of `hashLoads`. */
export interface HashingOptions {
  /** What the loads are multiplied by. Each device has its own default. */
  readonly loadFactor?: number;
  /** Whether a solid deforms with finite strain, as it does by default. */
  readonly nonlinear?: boolean;
  /** The size of a solid's elements. */
  readonly meshSize?: number;
  /** By default, a Young's modulus of 10 MPa and a Poisson's ratio of 0.3. */
  readonly material?: Material;
}

/** The hashes of some loads, and the reactions that they came from. */
export interface DeviceHashes extends Hashes {
  /** What carried the loads. */
  readonly device: HashingDevice;
  /** What the loads were multiplied by. */
  readonly loadFactor: number;
  /** Positive upward, laid out as `members` is. */
  readonly reactions: readonly Points[];
  /** @internal */
  readonly solid?: SolidSolution;
}

/** What the hashes of a solid device keep besides. */
export interface SolidSolution {
  readonly problem: PlaneProblem;
  readonly nonlinear: boolean;
  /** The sensors' horizontal reactions, positive to the right. */
  horizontal(): Points;
}

/** The soft material of the mechHS study. */
const HASHING_MATERIAL: Material = { young: 10, poisson: 0.3 };

/** The relative error of a hash is below this, even where the solver iterates. */
const SOLVER_ERROR = 1e-6;

/**
 * Hashes each load: the sensors' vertical reactions over the force that was applied.
 *
 * @example
 * ```ts
 * import { beamDevice, hashLoads, HashScores, loadSuite } from "@lat/lat";
 * const loads = loadSuite({ examples: 2 });
 * console.log(new HashScores(await hashLoads(beamDevice(3), loads)).rho);
 * ```
 */
export async function hashLoads(
  device: HashingDevice,
  loads: Loads,
  options: HashingOptions = {},
  monitor: Monitor = consoleMonitor,
): Promise<DeviceHashes> {
  const { loadFactor = device.kind === "solid" ? device.loadFactor : 1 } = options;
  const size = sensorCountOf(device);
  const width = widthOf(device);
  const result = (values: Float64Array[]): DeviceHashes => {
    const reactions = values.map((values) => ({ size, values }));
    const members = reactions.map((each) =>
      withoutNoise(perUnitForce(each, loads, loadFactor * width / LOAD_SPAN), monitor)
    );
    return { device, loads, loadFactor, reactions, members };
  };
  if (device.kind === "solid") {
    const { nonlinear = true, material = HASHING_MATERIAL, meshSize } = options;
    const model = { mesh: meshDevice(device, meshSize), lame: lameOf(material) };
    const problem = { model, loads, loadFactor };
    const found = nonlinear ? await nonlinearReactions(problem, monitor) : undefined;
    const horizontal = () => ({ size, values: found?.horizontal ?? linearReactions(problem, 0) });
    const solid = { problem, nonlinear, horizontal };
    return { ...result([found?.vertical ?? linearReactions(problem, 1)]), solid };
  }
  refuseSolidOptions(device, options);
  if (device.kind === "lattice") {
    const lines = await latticeLines(device, options.material ?? HASHING_MATERIAL, monitor);
    return result([reactionsFromLines(lines, width, loads, loadFactor)]);
  }
  checkLimit("load_samples", device.members.length * size * loads.classes.length, "reactions");
  return result(
    device.members.map((supports) =>
      reactionsFromLines(hatLines(supports, width), width, loads, loadFactor)
    ),
  );
}

/** Hashes that differ only by the solver's error are made equal, or that error would be scored. */
function withoutNoise(hashes: Points, monitor: Monitor): Points {
  const { size, values } = hashes;
  const noise = SOLVER_ERROR * Math.max(...values.subarray(0, size).map(Math.abs));
  const varies = values.some((value, at) => Math.abs(value - values[at % size]) > noise);
  if (varies || values.length === size) return hashes;
  monitor.warn(
    "every load gets the same hash, so rho is 0 and the accuracy is that of a guess",
    "a device needs two sensors that share the load, and loads of more than one shape",
  );
  return { size, values: values.map((_, at) => values[at % size]) };
}

function refuseSolidOptions(
  { kind }: HashingDevice,
  { meshSize, nonlinear }: HashingOptions,
): void {
  if (meshSize !== undefined) {
    throw new InputError(`a ${kind} has no mesh to set the size of`, { parameter: "mesh_size" });
  }
  if (nonlinear && kind === "lattice") {
    throw new InputError("a lattice is solved as linear beams, so it cannot be nonlinear", {
      parameter: "nonlinear",
      hint: "leave `nonlinear` out",
    });
  }
}

/** Divides each load's reactions by its resultant times `factor`. */
export function perUnitForce({ size, values }: Points, { areas }: Loads, factor: number): Points {
  const hashes = new Float64Array(values.length);
  for (let at = 0; at < values.length; at++) {
    hashes[at] = values[at] / (factor * areas[Math.floor(at / size)]);
  }
  return { size, values: hashes };
}

/** The number of sensors; for an ensemble, of each beam. */
export function sensorCountOf(device: HashingDevice): number {
  return device.kind === "beam" ? device.members[0].length : device.sensors.length;
}

/** The length that the load is spread over. */
export function widthOf(device: HashingDevice): number {
  if (device.kind === "lattice") return device.width;
  return device.kind === "solid" ? extentOf(device)[0] : LOAD_SPAN;
}
