import { InputError } from "../core/errors.ts";
import { consoleMonitor, type Monitor } from "../core/monitor.ts";
import { describePoint } from "../core/vector.ts";
import { type Build, buildOfParts, type RecordedBuild } from "./build.ts";
import { arrangeLayer } from "./lasers.ts";
import { type Machine, passesOn } from "./machine.ts";
import { findSeam } from "./seams.ts";

/**
 * A build as a machine runs it: with its delays, shared between its lasers, against its gas. It leaves the machine that it was on.
 *
 * @example
 * ```ts
 * import * as lat from "@lat/lat";
 * const block = lat.boxMesh({ low: [0, 0, 0], high: [4, 4, 2] });
 * const hot = lat.createRecipe({ hatchStyle: lat.createStyle({ power: 200, speed: 800 }) });
 * const job = lat.createBuild([{ kind: "solid", name: "block", solid: lat.solidOf(block), recipe: hot }], 0.5);
 * console.log((await lat.surveyBuild(lat.onMachine(job, lat.createMachine({ lasers: 2 })))).buildTime);
 * ```
 */
export function onMachine<Kind extends Build>(
  given: Kind,
  machine: Machine,
  monitor: Monitor = consoleMonitor,
): Kind {
  const build: Build = offMachine(given);
  warnIfOffThePlate(build, machine, monitor);
  const recoat = build.recoat || machine.recoat;
  if (build.kind === "planned") {
    const passes = passesOn(machine, build.passes);
    return { ...given, passes, recoat, machine, ownRecoat: build.recoat };
  }
  // Shared paths have their seams already, and new zones would overlap them a second time.
  const lasers = lasersAtWork(build), keepsLasers = machine.share === "zone" && lasers.length > 1;
  if (!keepsLasers) warnOfSecondSeams(build, machine, monitor);
  const runner: Machine = keepsLasers ? { ...machine, share: "style" } : machine;
  const passes = keepsLasers ? fittedPasses(build, lasers, machine, monitor) : build.passes;
  const placed = { ...build, passes: passesOn(runner, passes), recoat };
  const layers = build.layers.map((layer) => arrangeLayer(layer, placed, runner));
  return { ...given, ...placed, layers, machine, unshared: build };
}

/** A build as it was before it was put on any machine. */
export function offMachine<Kind extends Build>(build: Kind): Kind {
  if (!build.machine) return build;
  const before = build.kind === "planned"
    ? buildOfParts(build.parts, build.ownRecoat ?? build.recoat)
    : build.unshared ?? build;
  return before as Kind;
}

/** The machine that any of the builds is on. They cannot be on two. */
export function sharedMachine(builds: readonly Build[]): Machine | undefined {
  const machines = builds.flatMap(({ machine }) => machine ?? []);
  if (new Set(machines.map((machine) => JSON.stringify(machine))).size <= 1) return machines[0];
  throw new InputError("the builds are for different machines, so they cannot share a plate", {
    hint: "leave `machine` out of them, and put the whole `on_machine`",
  });
}

/** The numbers of the lasers that scan anything, ascending. */
export function lasersAtWork({ layers, passes }: RecordedBuild): number[] {
  const lasers = new Set<number>();
  for (const layer of layers) for (const pass of layer.passes) lasers.add(passes[pass].style.laser);
  return [...lasers].sort((a, b) => a - b);
}

function warnOfSecondSeams(build: RecordedBuild, machine: Machine, monitor: Monitor): void {
  if (machine.share !== "zone" || machine.fields.length < 2 || machine.seamOverlap === 0) return;
  const place = findSeam(build)?.map((value) => Math.round(value * 10) / 10);
  if (!place) return;
  monitor.warn(
    `the file names no lasers, but its paths already overlap along a seam, as at ` +
      `${describePoint(place)} mm; this machine's seams add their overlap to that`,
    "start from the part, or from an .ovf, 3MF or CLI+ file, which keep each path's laser",
  );
}

/** The passes of a shared build. On a machine with too few lasers, neighbours' shares are merged. */
function fittedPasses(
  { passes }: RecordedBuild,
  lasers: readonly number[],
  { fields: { length: count } }: Machine,
  monitor: Monitor,
): RecordedBuild["passes"] {
  const highest = Math.max(count, ...lasers);
  if (highest > count || lasers.length < count) {
    monitor.warn(
      `the paths are already shared among lasers ${lasers.join(", ")}, but the machine has ` +
        `${count}: ${highest > count ? "their shares are merged" : "the others stay idle"}, and ` +
        "any seams keep their overlap",
      "to share them afresh, start from the part, or from a file for one laser",
    );
  }
  return passes.map((pass) => {
    const laser = Math.min(count, Math.ceil(pass.style.laser * count / highest));
    return { ...pass, style: { ...pass.style, laser } };
  });
}

function warnIfOffThePlate({ bounds }: Build, { size, origin }: Machine, monitor: Monitor): void {
  if (!size) return;
  const far = [origin[0] + size[0], origin[1] + size[1]];
  const [from, to] = [bounds.low, bounds.high].map((corner) => corner.slice(0, 2));
  if (far.every((end, axis) => from[axis] >= origin[axis] - 1e-9 && to[axis] <= end + 1e-9)) return;
  monitor.warn(
    `the build leaves the machine's plate: it reaches from ${describePoint(from)} to ` +
      `${describePoint(to)} mm, and the plate from ${describePoint(origin)} to ` +
      `${describePoint(far)} mm`,
    "move it with `translate`, or set the machine's `origin`",
  );
}
