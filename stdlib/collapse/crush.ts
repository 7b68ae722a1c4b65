import { crush, DEFAULT_BOW, DEFAULT_FRICTION } from "../../engine/collapse/crush.ts";
import { CRUSH_PLATENS } from "../../engine/collapse/explicit/rig.ts";
import * as kit from "../kit/mod.ts";
import { beamParameters, jointsParameter } from "../mechanics/model-parameters.ts";
import { recordMembers } from "./figures.ts";
import { bowType, chainOptions, chainParameters } from "./imperfections.ts";
import { frameOf, strutParameters } from "./subject.ts";
import { crushType } from "./types.ts";

const AXES = ["x", "y", "z"] as const;
const strainType = kit.quantity("", { above: 0, below: 1 });

export const crushing: kit.Declaration[] = [
  kit.builtin({
    name: "crush",
    help: "Crushes a lattice between rigid platens, through its first peak and its plateau to " +
      "densification. Struts yield, buckle, touch and break.",
    parameters: {
      ...strutParameters,
      strain: { type: strainType, help: "How far the platens close, as a share of the height." },
      platens: {
        type: kit.choice(...CRUSH_PLATENS),
        default: '"bonded"',
        help:
          'Nodes on them are clamped; or slide and turn; or with "guided" only slide; or with ' +
          '"sliding" meet `friction` and may lift off.',
      },
      joints: jointsParameter,
      bow: {
        type: bowType,
        default: String(DEFAULT_BOW),
        help: "The height of a half sine wave along each strut, as a share of its length.",
      },
      ...chainParameters,
      buckling_mode: {
        type: kit.length,
        optional: true,
        named: true,
        help: "Adds the first buckling mode to the shape, with this greatest movement. If left " +
          "out, a lattice that buckles early gets a trace of it.",
      },
      friction: {
        type: kit.quantity("", { atLeast: 0, atMost: 2 }),
        default: String(DEFAULT_FRICTION),
        named: true,
        help: "Coulomb's coefficient between struts, and on bonded and sliding platens.",
      },
      unload_at: {
        type: kit.oneOrMore(strainType),
        optional: true,
        named: true,
        help: "The strains at which to unload and load again. At `strain` itself it only unloads.",
      },
      unload_to: {
        type: kit.quantity("", { atLeast: 0, below: 0.5 }),
        default: "20%",
        named: true,
        help: "The share of the force that unloading leaves.",
      },
      axis: {
        type: kit.choice(...AXES),
        default: '"z"',
        named: true,
        help: "The direction of the crush.",
      },
      area: {
        type: kit.quantity("mm^2", { above: 0 }),
        optional: true,
        named: true,
        help: "The specimen's cross-section; by default that of its envelope.",
      },
      speed: {
        type: kit.quantity("", { atLeast: 0.01, atMost: 20 }),
        default: "1",
        named: true,
        help:
          "A factor on the platen's speed. Figures that change with it owe something to inertia.",
      },
      frames: {
        type: kit.integer({ atLeast: 1, atMost: 400 }),
        default: "40",
        named: true,
        help: "How many shapes to keep for pictures, after the one at rest.",
      },
      ...beamParameters,
    },
    returns: crushType,
    example: "crush test { of: lattice(bcc, 5 mm, 1, 0.6 mm), material: ss316l, strain: 10% }\n" +
      "print strength: test.first_maximum",
    run: (args, context) =>
      crush(frameOf(args, "crush", context), {
        ...chainOptions(args),
        strain: args.strain,
        platens: args.platens,
        axis: AXES.indexOf(args.axis),
        area: args.area,
        friction: args.friction,
        bucklingMode: args.buckling_mode,
        unloadAt: args.unload_at,
        unloadTo: args.unload_to,
        speed: args.speed,
        frames: args.frames,
        monitor: context,
      }),
  }),
  recordMembers(crushType),
  kit.members(crushType, {
    force: {
      type: kit.force,
      help: "The force at the end, if it got there.",
      get: ({ stopped, stresses, area }) => stopped ? undefined : area * stresses.at(-1)!,
    },
    strain: {
      type: kit.number,
      help: "The strain at the end of its curve.",
      get: ({ strains }) => strains.at(-1),
    },
    complete: {
      type: kit.boolean,
      help: "Whether it reached the strain asked for.",
      get: ({ stopped }) => stopped === undefined,
    },
    stopped: { type: kit.text, help: "Why it did not, if so.", get: ({ stopped }) => stopped },
    elastic: {
      type: kit.boolean,
      help: "Whether a material was taken as elastic, for want of a yield strength.",
      get: ({ isElastic }) => isElastic,
    },
    broken_count: {
      type: kit.count,
      help: "How many struts broke.",
      get: ({ brokenCount }) => brokenCount,
    },
    energies: {
      type: kit.tableWith("part energy share"),
      help: "The platen's work and where it went: elastic, plastic, contact, fracture, kinetic " +
        "and damping.",
      get({ energies }) {
        const values = Float64Array.from(Object.values(energies));
        return {
          columns: [
            { name: "part", values: Object.keys(energies) },
            { name: "energy", unit: "N*mm", values },
            { name: "share", values: values.map((value) => value / energies.work) },
          ],
        };
      },
    },
    balance: {
      type: kit.number,
      help: "The share of the work that those energies do not account for.",
      get: ({ imbalance }) => imbalance,
    },
    inertia_share: {
      type: kit.number,
      help: "The greatest kinetic energy, but for what fracture set free, over the work.",
      get: ({ inertiaShare }) => inertiaShare,
    },
    damping_share: {
      type: kit.number,
      help: "The work of damping, over the work.",
      get: ({ dampingShare }) => dampingShare,
    },
    steps: { type: kit.count, help: "How many steps in time it took.", get: ({ steps }) => steps },
  }),
];
