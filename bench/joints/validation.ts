/**
 * Prints the error of beams against the stored solid models, in percent, as a Markdown table:
 *
 *     deno run -A bench/joints/validation.ts [JOINTS] [PATTERN]
 *
 * Each figure is the worst of the three axes. The pattern picks cases by "cell density".
 */
import { moduliOf, storedSolids, worstOf } from "./moduli.ts";

const [joints = "solid", pattern = ""] = Deno.args;
console.log("| Cell | Density | Young | Shear | Bulk | Warning |\n|---|---|---|---|---|---|");
const solids = storedSolids().sort((a, b) => a.cell.localeCompare(b.cell) || a.density - b.density);
for (const { cell, density, diameter, moduli: solid } of solids) {
  if (!new RegExp(pattern).test(`${cell} ${density}`)) continue;
  const { moduli, warnings } = await moduliOf(cell, diameter, `joints: "${joints}"`);
  const errors = moduli.map((value, n) => 100 * (value / solid[n] - 1));
  const worst = [0, 3, 6].map((from) => worstOf(errors.slice(from, from + 3)).toFixed(1));
  const said = warnings.map((message) => message.slice(0, 60)).join("; ");
  console.log(`| ${[cell, density, ...worst, said].join(" | ")} |`);
}
