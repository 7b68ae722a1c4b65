import {
  endState,
  historyTable,
  limitFactor,
  pathTable,
  solveNonlinear,
} from "../../engine/collapse/nonlinear.ts";
import { JOINT_MODELS } from "../../engine/mechanics/build-model.ts";
import * as kit from "../kit/mod.ts";
import {
  beamParameters,
  boundaryParameter,
  jointsParameter,
} from "../mechanics/model-parameters.ts";
import { moment } from "../mechanics/types.ts";
import { bowType, chainOptions, chainParameters } from "./imperfections.ts";
import { frameOf, strutParameters } from "./subject.ts";
import { nonlinearType } from "./types.ts";

const EXAMPLE = "lattice post { cell: cell([[0.5, 0.5, 0, 0.5, 0.5, 1]]), size: 20 mm, count: 1, " +
  "diameter: 1 mm }\nboundary bend { fix(zmin), displace(zmax, ux: 5 mm) }\n" +
  "nonlinear bent { of: post, material: ss316l, boundary: bend, divisions: 8 }\n";

function atEnd(name: "maxDisplacement" | "work" | "plasticStrain") {
  return (result: kit.DataOf<typeof nonlinearType>) =>
    result.stopped ? undefined : endState(result)[name];
}

export const nonlinear: kit.Declaration[] = [
  kit.builtin({
    name: "nonlinear",
    help:
      "Follows a lattice to its full loads with large rotations and plasticity, through limit " +
      "points and snap-back. Struts neither touch nor break.",
    parameters: {
      ...strutParameters,
      boundary: boundaryParameter,
      joints: {
        ...jointsParameter,
        type: kit.choice(...JOINT_MODELS, "pinned"),
        help: `${jointsParameter.help} With "pinned", struts turn freely at the nodes.`,
      },
      bow: {
        type: bowType,
        default: "0",
        named: true,
        help: "The height of a half sine wave along each strut, as a share of its length.",
      },
      ...chainParameters,
      ...beamParameters,
    },
    returns: nonlinearType,
    example: `${EXAMPLE}print force: reaction(bent, zmax)[0]`,
    run: ({ joints, ...args }, context) =>
      solveNonlinear(
        frameOf({ ...args, joints: joints === "pinned" ? "plain" : joints }, "nonlinear", context),
        args.boundary,
        { ...chainOptions(args), pinned: joints === "pinned", monitor: context },
      ),
  }),
  kit.builtin({
    name: "load_path",
    help: "For each step of a nonlinear analysis, the mean movement of some nodes and the sum of " +
      "the loads and reactions on them.",
    parameters: {
      result: { type: nonlinearType, help: "The result of `nonlinear`." },
      on: { type: kit.selector, help: "The nodes." },
    },
    returns: kit.tableWith("load_factor ux uy uz fx fy fz"),
    example: `${EXAMPLE}print peak: max(load_path(bent, zmax).fx)`,
    run: ({ result, on }) => pathTable(result, on),
  }),
  kit.members(nonlinearType, {
    complete: {
      type: kit.boolean,
      help: "Whether it reached the full loads.",
      get: ({ stopped }) => stopped === undefined,
    },
    stopped: { type: kit.text, help: "Why it did not, if so.", get: ({ stopped }) => stopped },
    load_factor: {
      type: kit.number,
      help: "The factor on the loads at its last step.",
      get: ({ steps }) => steps.at(-1)?.factor,
    },
    limit_factor: {
      type: kit.number,
      help: "The factor at the first peak of the path, if it has one.",
      get: limitFactor,
    },
    max_displacement: {
      type: kit.length,
      help: "The furthest that a point has moved at the end.",
      get: atEnd("maxDisplacement"),
    },
    plastic_strain: {
      type: kit.number,
      help: "The highest plastic strain at the end.",
      get: atEnd("plasticStrain"),
    },
    work: { type: moment, help: "The work of the loads and the supports.", get: atEnd("work") },
    divisions: {
      type: kit.count,
      help: "The links in each strut.",
      get: ({ divisions }) => divisions,
    },
    history: {
      type: kit.tableWith("step load_factor max_displacement work plastic_strain"),
      help: "Each state of equilibrium on the way. `load_path` follows chosen nodes.",
      get: historyTable,
    },
  }),
];
