/** A cell's moduli by either model, and the solid model's as they are stored. */

import { run } from "../../mod.ts";
import { CELLS } from "./cells.ts";

/** Young's and shear moduli along the three axes, then the bulk modulus, over the material's E. */
export type Moduli = readonly number[];

/** What the solid model gave for one cell at one density. */
export interface SolidFigures {
  readonly cell: string;
  readonly density: number;
  readonly diameter: number;
  /** On the finest grid, which is too stiff in proportion to its `voxel`. */
  readonly finest: Moduli;
  readonly voxel: number;
  /** Extrapolated to no voxel. */
  readonly moduli: Moduli;
}

export const STORE = new URL("solids.jsonl", import.meta.url);

export function storedSolids(): SolidFigures[] {
  return Deno.readTextFileSync(STORE).split("\n").filter(Boolean).map((line) => JSON.parse(line));
}

async function valuesOf(cell: string, diameter: number, script: string) {
  const { values, diagnostics } = await run(
    `let d = ${diameter} mm\nlet unit = ${CELLS[cell]}\n${script}`,
    { jobs: 1 },
  );
  return { values, warnings: diagnostics.map(({ message }) => message) };
}

/** `settings` are those of `homogenize`. */
export async function moduliOf(cell: string, diameter: number, settings: string) {
  const isSolid = settings.includes("model");
  const { values, warnings } = await valuesOf(
    cell,
    diameter,
    `let h = homogenize(unit, material(1 MPa, 0.3), ${settings})
    print s: h.compliance
    print voxels: ${isSolid ? "h.refinement.voxel" : "[0]"}
    print elements: ${isSolid ? "h.refinement.element_count" : "[0]"}`,
  );
  const s = values.s as number[][];
  const squeezed = s.slice(0, 3).reduce((sum, row) => sum + row[0] + row[1] + row[2], 0);
  const moduli = [...s.map((row, n) => 1 / row[n]), 1 / squeezed];
  const [voxel, elements] = [values.voxels, values.elements].map((all) =>
    (all as number[]).at(-1)!
  );
  return { moduli, grid: { voxel, elements }, warnings };
}

/** The diameter that gives a true density. */
export async function diameterFor(cell: string, density: number): Promise<number> {
  for (let diameter = 0.1, round = 0;; round++) {
    const { values } = await valuesOf(cell, diameter, "print filled: unit.relative_density");
    const ratio = density / (values.filled as number);
    if (Math.abs(ratio - 1) < 0.005 || round > 8) return diameter;
    diameter = +(diameter * ratio ** 0.55).toPrecision(4);
  }
}

/** The error that is furthest from none. */
export function worstOf(errors: readonly number[]): number {
  return errors.reduce((worst, error) => Math.abs(error) > Math.abs(worst) ? error : worst, 0);
}
