/**
 * Crushes published designs and prints predicted over measured, as the rows of a Markdown table:
 *
 *     deno run -A bench/collapse-validation.ts experiments.json [JOINTS] [ID[=DIAMETER]...]
 *
 * No setting is fitted. Hardening and fracture are the library's. A specimen that was weighed has
 * the diameter that gives its mass, as the others have the one that gives their density.
 */
import { run } from "../mod.ts";

interface Design {
  readonly id: string;
  readonly cell: string;
  readonly cell_size_mm: number;
  readonly count: readonly number[];
  readonly model_diameter_mm: number;
  readonly material: { name: string; young_MPa: number; poisson: number; yield_MPa: number };
  readonly measured: Readonly<Record<string, number>>;
}

type Figures = Readonly<Record<string, number>> & { strains: number[]; stresses: number[] };

const LIBRARY: Readonly<Record<string, string>> = {
  "316L": "ss316l",
  "Ti-6Al-4V": "ti64",
  "HP PA12": "pa12",
};
/** Crash studies take their mean force over about this much of the height. */
const MEAN_TO = 0.8;
/** Twice the default keeps inertia near 4% of the work. An efficiency alone bears more haste. */
const SPEED = 2, EFFICIENCY_SPEED = 4;

/** For each measured figure, the strain that it needs and how to predict it. */
const PREDICTIONS: Readonly<Record<string, [number, (figures: Figures) => number]>> = {
  modulus_MPa: [0.05, (test) => test.gradient],
  yield_MPa: [0.05, (test) => test.offset_stress],
  max_strength_MPa: [0.2, (test) => test.first_maximum ?? Math.max(...test.stresses)],
  plateau_MPa: [0.4, (test) => test.plateau_stress],
  specific_energy_to_50pct_J_g: [0.5, (test) => test.specific_energy / 1e9],
  iso_efficiency_at_50pct: [0.5, (test) => test.efficiency],
  energy_to_densification_MJ_m3: [0.8, (test) => test.energy_to_densification],
  max_efficiency: [0.8, (test) => test.max_efficiency],
  mean_crush_stress_MPa: [
    MEAN_TO,
    ({ strains, stresses }) =>
      stresses.reduce((sum, each, n) => n ? sum + each * (strains[n] - strains[n - 1]) : 0, 0) /
      MEAN_TO,
  ],
};

/** Struts of a light lattice hardly overlap, so its mass goes by the square of their diameter. */
async function builtDiameter(design: Design, latticeOf: (diameter: number) => string) {
  const { model_diameter_mm: drawn, measured: { mass_g }, material } = design;
  if (mass_g === undefined) return drawn;
  const { values } = await run(
    `print grams: ${latticeOf(drawn)}.volume * ${LIBRARY[material.name]}.density / (1 g)`,
  );
  return drawn * Math.sqrt(mass_g / (values.grams as number));
}

const [path, joints = "plain", ...named] = Deno.args;
const chosen = new Map(named.map((each) => each.split("=") as [string, string | undefined]));
const designs: Design[] = JSON.parse(Deno.readTextFileSync(path)).specimens;
for (const design of designs) {
  const { id, cell, cell_size_mm, count, material, measured } = design;
  if (chosen.size > 0 && !chosen.has(id)) continue;
  const latticeOf = (diameter: number) =>
    `lattice(${cell}, ${cell_size_mm}, [${count}], ${diameter})`;
  const diameter = Number(chosen.get(id) ?? await builtDiameter(design, latticeOf));
  const names = Object.keys(measured).filter((name) => name in PREDICTIONS);
  const like = LIBRARY[material.name];
  const speed = names.every((name) => name === "max_efficiency") ? EFFICIENCY_SPEED : SPEED;
  const { values, diagnostics } = await run(`
    material made { young: ${material.young_MPa}, poisson: ${material.poisson}, density: ${like}.density
      yield_strength: ${material.yield_MPa}, tangent_modulus: ${like}.tangent_modulus
      fracture_strain: ${like}.fracture_strain }
    crush test { of: ${latticeOf(diameter)}, material: made, platens: "sliding", joints: "${joints}"
      strain: ${Math.max(...names.map((name) => PREDICTIONS[name][0]))}, speed: ${speed} }
    print test: test
    print strains: test.curve.strain
    print stresses: test.curve.stress`);
  const figures = { ...values.test as object, ...values } as unknown as Figures;
  const ratios = names.map((name) =>
    `${name} ${(PREDICTIONS[name][1](figures) / measured[name]).toFixed(2)}`
  );
  const said = diagnostics.map(({ message }) => message.slice(0, 44));
  const cells = [
    id,
    diameter.toFixed(3),
    joints,
    ratios.join(", "),
    `${figures.broken_count} broken`,
  ];
  console.log(`| ${[...cells, said.join("; ")].join(" | ")} |`);
}
