import { createMachine, LASER_SHARINGS } from "../../engine/toolpaths/machine.ts";
import { onMachine } from "../../engine/toolpaths/on-machine.ts";
import * as kit from "../kit/mod.ts";
import { scannerParameters, scannerSettings } from "./scanner-settings.ts";
import { buildType, machineType, speed, wait } from "./types.ts";
import { warnOfUnitSlips } from "./unit-slips.ts";

const optional = { optional: true, named: true } as const;
const corner = kit.pair(kit.length);

const machine = kit.builtin({
  name: "machine",
  help: "A machine's plate, lasers and scanner. Its settings hold for the styles that have none.",
  example: `machine twin { size: 250 mm, lasers: 2, jump_delay: 100 us, mark_delay: 50 us }
let slab = box([30, 10, 0.2])
build shared { of: slab, recipe: stripe_recipe(), layer: 50 um, machine: twin }
expect shared.build_time < 0.6 * (shared.scan_time + shared.jump_time)`,
  parameters: {
    size: {
      type: kit.pair(kit.positiveLength),
      ...optional,
      help: "The plate's width and depth. If left out, it is endless.",
    },
    origin: { type: corner, default: "0 mm", named: true, help: "The plate's lowest corner." },
    lasers: {
      type: kit.positiveCount,
      ...optional,
      help: "How many. If left out, one, or one for each of `scan_fields`.",
    },
    scan_fields: {
      type: kit.list(kit.pair(corner), { atLeast: 1 }),
      ...optional,
      help: "The lowest and highest corner of what each laser reaches. If left out, everything.",
    },
    share: {
      type: kit.choice(...LASER_SHARINGS),
      default: '"zone"',
      named: true,
      help: "Lasers share a layer by strips, by whole parts, or by the `laser` of each style.",
    },
    seam_overlap: {
      type: kit.nonNegativeLength,
      default: "0.2 mm",
      named: true,
      help: "The band between two zones that both lasers scan.",
    },
    seam_shift: {
      type: kit.nonNegativeLength,
      default: "1 mm",
      named: true,
      help: "The band within which a seam moves from layer to layer.",
    },
    gas_flow: {
      type: kit.angle,
      ...optional,
      help: "Where the gas blows to, anticlockwise from +x. If given, scans advance against it.",
    },
    recoat: { type: wait, default: "0 s", named: true, help: "For builds that give none." },
    jump_speed: { type: speed, ...optional, help: "The speed of jumps." },
    jump_delay: { type: wait, ...optional, help: "The wait after each jump." },
    ...scannerParameters,
  },
  returns: machineType,
  run(given, context) {
    warnOfUnitSlips(given, context);
    const { size, origin, lasers, share, recoat } = given;
    return createMachine({
      ...{ size, origin, lasers, share, recoat },
      fields: given.scan_fields?.map(([low, high]) => ({ low, high })),
      seamOverlap: given.seam_overlap,
      seamShift: given.seam_shift,
      gasFlow: given.gas_flow,
      scanner: {
        ...scannerSettings(given),
        jumpSpeed: given.jump_speed,
        jumpDelay: given.jump_delay,
      },
    });
  },
});

const placing = kit.builtin({
  name: "on_machine",
  help: "Any build, a plate or one from a file too, as a machine runs it.",
  example: `let job = build(box([10, 10, 0.2]), stripe_recipe(), 50 um)
expect on_machine(job, machine(jump_delay: 200 us)).build_time > job.build_time`,
  parameters: {
    of: { type: buildType, help: "The build." },
    machine: { type: machineType, help: "The machine." },
  },
  returns: buildType,
  run: ({ of, machine }, context) => onMachine(of, machine, context),
});

export const machines: kit.Declaration[] = [
  machine,
  kit.members(machineType, {
    lasers: { type: kit.count, help: "How many it has.", get: (of) => of.fields.length },
    recoat: { type: wait, help: "The wait after each layer.", get: (of) => of.recoat },
  }),
  placing,
];
