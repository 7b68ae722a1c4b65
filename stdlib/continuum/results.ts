import type { CutSpecimen, Refined } from "../../engine/continuum/refinement.ts";
import type { SolidCompression, SolidStatic } from "../../engine/continuum/static.ts";
import type { SurfaceStresses } from "../../engine/continuum/stresses.ts";
import { tabulate } from "../../engine/core/arrays.ts";
import type { BoundaryCondition } from "../../engine/mechanics/boundary.ts";
import { loadCurve } from "../../engine/mechanics/compression.ts";
import * as kit from "../kit/mod.ts";
import { compression } from "../mechanics/compression.ts";
import { homogenization } from "../mechanics/homogenization.ts";
import { modes } from "../mechanics/modes.ts";
import { statics } from "../mechanics/statics.ts";
import {
  boundaryType,
  compressionType,
  homogenizationType,
  modalType,
  staticType,
} from "../mechanics/types.ts";
import { solidOf } from "../solid/types.ts";
import { continuum, gridParameters, solidsParameter } from "./analyses.ts";
import {
  conductionType,
  solidCompressionType,
  solidHomogenizationType,
  solidModalType,
  solidStaticType,
} from "./types.ts";

/** Fields of a result of beams that read only what a solid's result also has. */
function borrowed<Data>(
  declarations: readonly kit.Declaration[],
  from: kit.ObjectType<unknown>,
  names: RegExp,
  to: kit.ObjectType<Data>,
): kit.Members {
  const all = declarations.flatMap((each) =>
    each.kind === "members" && each.of === from ? Object.entries(each.members) : []
  );
  return {
    kind: "members",
    of: to,
    members: Object.fromEntries(all.filter(([name]) => names.test(name))),
  };
}

function gridMembers<Data extends Refined>(
  type: kit.ObjectType<Data>,
  cutOf: (data: Data) => CutSpecimen,
  figure: string,
): kit.Members {
  return kit.members(type, {
    error_estimate: {
      type: kit.number,
      help:
        `The estimated error of ${figure}, as a fraction. A coarse grid errs on the high side of stiffness.`,
      get: (result) => result.errorEstimate,
    },
    voxel: {
      type: kit.length,
      help: "The longest side of a brick of the grid.",
      get: (result) => Math.max(...cutOf(result).mesh.grid.spacing),
    },
    element_count: {
      type: kit.count,
      help: "The number of solid elements.",
      get: (result) => cutOf(result).mesh.bricks.length,
    },
    dof_count: {
      type: kit.count,
      help: "The number of unknowns.",
      get: (result) => 3 * cutOf(result).mesh.nodeCount,
    },
    refinement: {
      type: kit.tableWith("voxel element_count difference"),
      help: "Each grid that was solved, and how far its figures lay from those of the last.",
      get: ({ steps }) => ({
        columns: [
          { name: "voxel", unit: "mm", values: tabulate(steps.length, (n) => steps[n].voxel) },
          { name: "element_count", values: Uint32Array.from(steps, ({ elements }) => elements) },
          {
            name: "difference",
            values: Float64Array.from(
              steps,
              ({ figures }) =>
                Math.max(
                  ...figures.map((value, at) =>
                    Math.abs(value / steps[steps.length - 1].figures[at] - 1) || 0
                  ),
                ),
            ),
          },
        ],
      }),
    },
  });
}

async function stressesOf(result: SolidStatic, context: kit.Context): Promise<SurfaceStresses> {
  const { surfaceStresses, warnIfStressIsRough } = await continuum();
  warnIfStressIsRough(result, context);
  return surfaceStresses(result);
}

function stressMember<Result>(
  type: kit.Type<Result>,
  help: string,
  get: (stresses: SurfaceStresses) => Result | undefined,
) {
  return {
    type,
    help,
    get: async (result: SolidStatic, context: kit.Context) =>
      get(await stressesOf(result, context)),
  };
}

async function yieldForce(
  test: SolidCompression,
  context: kit.Context,
): Promise<number | undefined> {
  if (!test.static.materials.every(({ yieldStrength }) => yieldStrength)) return undefined;
  const { yielding } = await stressesOf(test.static, context);
  return yielding && test.force / yielding.value;
}

const checked = new WeakSet<SolidCompression>();

/** The modulus holds at any strain, so only a script that asks for more is warned, and once. */
async function atFullStrain(
  test: SolidCompression,
  context: kit.Context,
): Promise<SolidCompression> {
  if (!checked.has(test)) {
    checked.add(test);
    (await continuum()).warnIfSolidNotLinear(test.static, context);
  }
  return test;
}

const EXAMPLE_BAR = "let bar = box([12 mm, 4 mm, 4 mm])\n";

export const results: kit.Declaration[] = [
  kit.builtin({
    name: "pressure",
    help:
      "A pressure on the surface of a solid model. It pushes inwards, at right angles to the surface.",
    parameters: {
      on: { type: kit.selector, help: "The part of the surface." },
      value: { type: kit.field("MPa"), help: "The pressure, which may vary from place to place." },
    },
    returns: boundaryType,
    example: `${EXAMPLE_BAR}boundary load { fix(xmin), pressure(zmax, 2 MPa) }\n` +
      "expect reaction(static(bar, ti64, load), xmin)[2] == 96 N within 0.01%",
    run: (
      { on, value },
    ): BoundaryCondition[] => [{ kind: "force", on, totals: [0, 0, 0, 0, 0, 0], pressure: value }],
  }),
  kit.builtin({
    name: "stress_percentile",
    help: "The von Mises stress that a share of a solid model's surface stays under.",
    parameters: {
      result: { type: solidStaticType, help: "The result of `static`, for a solid model." },
      share: {
        type: kit.quantity("", { above: 0, below: 1 }),
        help: "The share of the area, such as `95%`.",
      },
    },
    returns: kit.stress,
    example:
      `${EXAMPLE_BAR}let pulled = static(bar, ti64, boundary(fix(xmin), force(xmax, fx: 160 N)))\n` +
      "expect stress_percentile(pulled, 50%) == 10 MPa within 2%",
    run: async ({ result, share }, context) =>
      (await stressesOf(result, context)).percentile(share),
  }),
  kit.builtin({
    name: "conduction",
    help:
      "The effective thermal or electrical conductivity of a solid that repeats without end. Its pores conduct nothing.",
    parameters: {
      of: {
        ...solidsParameter,
        help: "One period: a lattice, a part or a solid, or a list with one for each conductivity.",
      },
      conductivity: {
        type: kit.oneOrMore(kit.quantity("", { above: 0 })),
        default: "1",
        help:
          "That of its material, as a bare number in any unit, which the result then has; or a list.",
      },
      ...gridParameters,
    },
    returns: conductionType,
    example: "tpms unit { surface: gyroid, size: 4 mm, count: 1, density: 40% }\n" +
      "print along_z: conduction(unit, 6.7).conductivity[2][2]",
    run: async ({ of, conductivity, voxel, accuracy }, monitor) =>
      (await continuum()).conductSolid(of.map(solidOf), conductivity, { voxel, accuracy, monitor }),
  }),
  borrowed(statics, staticType, /^(compliance|strain_energy)$/, solidStaticType),
  kit.members(solidStaticType, {
    max_displacement: {
      type: kit.length,
      help: "The furthest that a point of the surface moves.",
      get: async (result) => (await continuum()).surfaceStresses(result).maxDisplacement,
    },
    max_stress: stressMember(
      kit.stress,
      "The highest mean of the von Mises stress over a patch of surface `stress_length` wide.",
      (all) => all.mises.value,
    ),
    max_stress_at: stressMember(kit.point, "The middle of that patch.", (all) => all.mises.place),
    stress_length: stressMember(
      kit.length,
      "The width over which peak stresses are averaged.",
      (all) => all.length,
    ),
    stress_99: stressMember(
      kit.stress,
      "The von Mises stress that 99% of the surface stays under.",
      (all) => all.percentile(0.99),
    ),
    max_principal: stressMember(
      kit.stress,
      "The highest principal stress, averaged like `max_stress`.",
      (all) => all.tension,
    ),
    min_principal: stressMember(
      kit.stress,
      "The lowest principal stress, averaged likewise. Compression is negative.",
      (all) => all.compression,
    ),
    yield_factor: stressMember(
      kit.number,
      "The factor on the loads at which a patch first yields, if the material can.",
      ({ yielding }) => yielding?.value ? 1 / yielding.value : undefined,
    ),
    samples: {
      type: kit.tableType,
      help: "Points spread through the solid, with `stress`, its parts, and `ux`, `uy` and `uz`.",
      costly: true,
      get: async (result) => (await continuum()).volumeSamples(result),
    },
    iterations: {
      type: kit.count,
      help: "How many iterations the last grid took.",
      get: (result) => result.iterations,
    },
  }),
  gridMembers(
    solidStaticType,
    ({ cut }) => cut,
    "the strain energy, and so of the stiffness, but not of the stresses",
  ),
  borrowed(compression, compressionType, /^(modulus|stiffness|area)$/, solidCompressionType),
  kit.members(solidCompressionType, {
    force: {
      type: kit.force,
      help: "The force on a platen.",
      get: async (test, context) => (await atFullStrain(test, context)).force,
    },
    yield_force: {
      type: kit.force,
      help: "The force at which a patch of the surface first yields, if the material can.",
      get: yieldForce,
    },
    curve: {
      type: kit.tableWith("displacement force strain stress past_yield"),
      help:
        "The force-displacement line, with strain and stress. `past_yield` is 1 on the rows after a patch has yielded.",
      get: async (test, context) =>
        loadCurve(await atFullStrain(test, context), await yieldForce(test, context)),
    },
    static: {
      type: solidStaticType,
      help: "The state at full strain.",
      costly: true,
      get: async (test, context) => (await atFullStrain(test, context)).static,
    },
  }),
  gridMembers(solidCompressionType, (test) => test.static.cut, "the modulus"),
  borrowed(
    homogenization,
    homogenizationType,
    /^(stiffness|compliance|young|zener|poisson.*|.*_modulus)$/,
    solidHomogenizationType,
  ),
  kit.members(solidHomogenizationType, {
    relative_density: {
      type: kit.number,
      help: "The share of the period that the elements fill.",
      get: (solid) => solid.density,
    },
  }),
  gridMembers(
    solidHomogenizationType,
    ({ cut }) => cut,
    "the worst of its Young's, shear and bulk moduli",
  ),
  borrowed(modes, modalType, /^(frequencies|modes)$/, solidModalType),
  kit.members(solidModalType, {
    mass: { type: kit.quantity("g"), help: "The mass of the solid.", get: (result) => result.mass },
  }),
  gridMembers(solidModalType, ({ cut }) => cut, "the worst frequency"),
  kit.members(conductionType, {
    conductivity: {
      type: kit.list(kit.list(kit.number, { length: 3 }), { length: 3 }),
      help: "The tensor: the mean flux along x, y and z for a unit gradient along each.",
      get: ({ conductivity }) => [0, 3, 6].map((at) => [...conductivity.subarray(at, at + 3)]),
    },
  }),
  gridMembers(conductionType, ({ cut }) => cut, "the worst conductivity along an axis"),
];
