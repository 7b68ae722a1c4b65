/**
 * Adds to `solids.jsonl` the solid models that it lacks. Each takes from seconds to minutes:
 *
 *     deno run -A bench/joints/solve-solids.ts DENSITY [CELL...]
 */
import { CELLS } from "./cells.ts";
import { diameterFor, moduliOf, type SolidFigures, STORE, storedSolids } from "./moduli.ts";

/** About how many elements the finest grid has. Set `ELEMENTS` for a finer one. */
const ELEMENTS = Number(Deno.env.get("ELEMENTS") ?? 12_000);
const rounded = (value: number) => +value.toPrecision(5);

const density = Number(Deno.args[0]), chosen = Deno.args.slice(1);
for (const cell of chosen.length > 0 ? chosen : Object.keys(CELLS)) {
  if (storedSolids().some((known) => known.cell === cell && known.density === density)) continue;
  try {
    const diameter = await diameterFor(cell, density);
    const solve = (voxel: number) => moduliOf(cell, diameter, `model: "solid", voxel: ${voxel} mm`);
    const { grid } = await solve(diameter / 2);
    const voxel = grid.voxel * (grid.elements / ELEMENTS) ** (1 / 2.6);
    const coarse = await solve(1.9 * voxel), fine = await solve(voxel);
    const share = fine.grid.voxel / (coarse.grid.voxel - fine.grid.voxel);
    const figures: SolidFigures = {
      cell,
      density,
      diameter,
      finest: fine.moduli.map(rounded),
      voxel: rounded(fine.grid.voxel),
      moduli: fine.moduli.map((value, n) => rounded(value * (value / coarse.moduli[n]) ** share)),
    };
    Deno.writeTextFileSync(STORE, `${JSON.stringify(figures)}\n`, { append: true });
    console.log(cell, `${Math.round(performance.now() / 1000)} s`);
  } catch (error) {
    console.log(cell, (error as Error).message);
  }
}
