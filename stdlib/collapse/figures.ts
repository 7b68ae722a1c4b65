import type { CurveFigures } from "../../engine/collapse/curves/figures.ts";
import {
  type CompressionRecord,
  curveTable,
  specificEnergy,
} from "../../engine/collapse/curves/record.ts";
import * as kit from "../kit/mod.ts";

type FigureName = Exclude<keyof CurveFigures, "window" | "intercept" | "isDensificationDoubtful">;

function figure(name: FigureName, type: kit.Type<number>, help: string) {
  return { type, help, get: ({ figures }: CompressionRecord) => figures[name] };
}

/** A figure that rests on the peak of efficiency, which may be false. */
function ofDensification(name: FigureName, type: kit.Type<number>, help: string) {
  const get = ({ figures }: CompressionRecord, context: kit.Context) => {
    if (figures.isDensificationDoubtful && name === "densificationStrain") {
      context.warn(
        "the efficiency peaks where load is lost or the curve ends, so this may not be densification",
        "look at the curve; a test to a higher strain may settle it",
      );
    }
    return figures[name];
  };
  return { type, help, get };
}

/** A quantity that is shown in this unit, and not in the everyday one of its dimension. */
function shownIn(unit: string): kit.Type<number> {
  const type = kit.quantity(unit);
  return { ...type, wrap: (data) => ({ ...type.wrap(data), shownIn: unit }) };
}

const energyDensity = shownIn("MJ/m^3");

/** The single figures of a compression test, measured or simulated. */
export const FIGURES = {
  peak_force: {
    type: kit.force,
    help: "The greatest force, before densification if the curve gets there.",
    get: ({ strains, stresses, area, figures }: CompressionRecord) =>
      area * stresses.reduce(
          (most, each, n) =>
            strains[n] <= (figures.densificationStrain ?? Infinity) ? Math.max(most, each) : most,
          0,
        ) || undefined,
  },
  gradient: figure("gradient", kit.stress, "The quasi-elastic gradient of first loading."),
  elastic_gradient: figure(
    "elasticGradient",
    kit.stress,
    "The secant of the first loop of unloading, if there is one.",
  ),
  offset_stress: figure("offsetStress", kit.stress, "The stress at 0.2% off the gradient's line."),
  proof_stress: figure("proofStress", kit.stress, "The stress at 1% off the gradient's line."),
  first_maximum: figure(
    "firstMaximum",
    kit.stress,
    "The highest stress before the first fall of 2%, if that comes before densification.",
  ),
  first_maximum_strain: figure("firstMaximumStrain", kit.number, "The strain there."),
  plateau_stress: figure("plateauStress", kit.stress, "The mean stress from 20% to 40% strain."),
  plateau_stress_30: figure("earlyPlateauStress", kit.stress, "The same, from 20% to 30%."),
  plateau_end: figure(
    "plateauEnd",
    kit.number,
    "The strain, past 40%, at which the stress rises through 1.3 times the plateau's.",
  ),
  energy: figure("energy", energyDensity, "The energy absorbed to 50% strain, for its volume."),
  energy_to_plateau_end: figure("energyToPlateauEnd", energyDensity, "The same, to `plateau_end`."),
  specific_energy: {
    type: shownIn("J/g"),
    help: "The energy absorbed to 50% strain for its mass, if that is known.",
    get: specificEnergy,
  },
  efficiency: figure(
    "efficiency",
    kit.number,
    "`energy`, over 50% of the greatest stress up to that strain.",
  ),
  densification_strain: ofDensification(
    "densificationStrain",
    kit.number,
    "The strain, past 20%, at which energy over stress peaks.",
  ),
  max_efficiency: ofDensification("maxEfficiency", kit.number, "That peak of energy over stress."),
  energy_to_densification: ofDensification(
    "energyToDensification",
    energyDensity,
    "The energy absorbed up to that strain, for its volume.",
  ),
};

/** The fields that a measured test and a crush share. */
export function recordMembers<Data extends CompressionRecord>(
  type: kit.ObjectType<Data>,
): kit.Declaration {
  return kit.members(type, {
    curve: {
      type: kit.tableWith("strain stress displacement force"),
      help: "Its points in order, with compression positive.",
      get: curveTable,
    },
    ...FIGURES,
    toe: {
      type: kit.number,
      help: "The strain that was taken off, so that the gradient's line starts at zero.",
      get: ({ figures }) => figures.toe,
    },
    gradient_window: {
      type: kit.list(kit.stress, { length: 2 }),
      help: "The stresses between which the gradient was fitted.",
      get: ({ figures }) => figures.window,
    },
    area: {
      type: kit.area,
      help: "The cross-section that was used.",
      get: ({ area }) => area || undefined,
    },
    height: {
      type: kit.length,
      help: "The height that was used.",
      get: ({ height }) => height || undefined,
    },
  });
}
