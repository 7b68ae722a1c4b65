/**
 * Homogenizes reference cells as solids, each left to refine by itself, and prints the errors beside
 * the estimate, as the rows of a Markdown table:
 *
 *     deno run -A bench/solid-validation.ts expected.json [PART OF AN ID...]
 *
 * It exits with 1 if a constant is out of its tolerance, or further off than the estimate and the
 * reference's own uncertainty allow.
 */
import process from "node:process";
import { run } from "../mod.ts";

interface Reference {
  readonly id: string;
  readonly method: string;
  readonly given: {
    cell: string;
    form: string;
    level: number;
    diameter: number;
    thickness: number;
  };
  readonly expect: Readonly<Record<string, number>>;
  readonly tolerance: { relative: number; E_and_zener_relative?: number };
}

const FIGURES = {
  C11: "stiffness[0][0]",
  C12: "stiffness[0][1]",
  C44: "stiffness[3][3]",
  E: "young[0]",
  K: "bulk_modulus",
  nu: "poisson[0]",
  zener: "zener",
  density: "relative_density",
  estimate: "error_estimate",
  elements: "element_count",
};

/** The estimate is of the worst of these. */
const ESTIMATED = ["E", "C44", "K"];

function uncertaintyOf({ given: { cell } }: Reference, name: string): number {
  return cell === "bcc" && name === "E" || cell === "cubic" && name === "C44" ? 0.01 : 0.005;
}

const [path, ...chosen] = Deno.args, percent = (share: number) => `${(100 * share).toFixed(2)}%`;
const references: Reference[] = JSON.parse(Deno.readTextFileSync(path)).cases;
console.log("| Case | E | C44 | Bulk | Worst of all | Estimate | Elements | CPU | Faults |");
for (const reference of references) {
  const { id, method, given, expect, tolerance } = reference, { cell, form } = given;
  if (!/^(cut|tet|fisher)/.test(method) || chosen.length && !chosen.some((at) => id.includes(at))) {
    continue;
  }
  const unit = form === "struts"
    ? `lattice(${cell}, 1 mm, 1, ${given.diameter} mm)`
    : form === "wall"
    ? `tpms(${cell}, 1 mm, 1, thickness: ${given.thickness} mm)`
    : `tpms(${cell}, 1 mm, 1, level: ${given.level}, form: "${form}")`;
  const before = process.cpuUsage();
  const { values, diagnostics } = await run(`
    let h = homogenize(${unit}, material(1 MPa, 0.3), model: "solid")
    ${Object.entries(FIGURES).map(([name, member]) => `print ${name}: h.${member}`).join("\n")}`);
  const found = values as Record<string, number>;
  const errorOf = (name: string) => found[name] / expect[name] - 1, names = Object.keys(expect);
  const faults = names.filter((name) => {
    const isWide = name === "E" || name === "zener", error = Math.abs(errorOf(name));
    return !(error <= (isWide && tolerance.E_and_zener_relative || tolerance.relative)) ||
      method !== "fisher" && ESTIMATED.includes(name) &&
        error > found.estimate + uncertaintyOf(reference, name);
  });
  if (faults.length > 0) process.exitCode = 1;
  const cells = [
    id,
    ...ESTIMATED.map((name) => name in expect ? percent(errorOf(name)) : ""),
    percent(Math.max(...names.map((name) => Math.abs(errorOf(name))))),
    percent(found.estimate),
    found.elements,
    `${(process.cpuUsage(before).user / 1e6).toFixed(1)} s`,
    [...faults, ...diagnostics.map(({ message }) => message)].join("; "),
  ];
  console.log(`| ${cells.join(" | ")} |`);
}
