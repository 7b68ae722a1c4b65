/**
 * Crushes each cell of the library to 60% as a block of 3 x 3 x 3, at the defaults, or only those
 * named. A cell with no path along z must be refused there, and is crushed along the axis that the
 * refusal names. It fails if a crush stops short or is not static.
 */
import { run } from "../../mod.ts";
import { projectFile } from "../case.ts";

const library = Deno.readTextFileSync(projectFile("stdlib/lattice/cells.lat"));
const cells = Array.from(library.matchAll(/^let (\w+) = (?!\[)/gm), ([, name]) => name);
const MOST_SHARE = 0.05;

function crushed(cell: string, axis: string) {
  return run(
    `print test: crush(lattice(${cell}, 4 mm, 3, 0.4 mm), ss316l, 60%, axis: "${axis}")`,
  );
}

for (const cell of Deno.args.length > 0 ? Deno.args : cells) {
  const alongZ = await crushed(cell, "z");
  const refusal = alongZ.diagnostics.find(({ message }) => /no load along z/.test(message));
  const axis = /axis: "(\w)"/.exec(refusal?.hint ?? "")?.[1] ?? "z";
  const { values, diagnostics } = axis === "z" ? alongZ : await crushed(cell, axis);
  const test = (values.test ?? {}) as Record<string, number>;
  const shares = ["balance", "inertia_share", "damping_share"];
  const isSound = test.complete && shares.every((name) => test[name] <= MOST_SHARE);
  if (!isSound) Deno.exitCode = 1;
  console.log(
    [
      `${isSound ? "ok" : "FAILED"} ${cell} along ${axis}`,
      `plateau ${test.plateau_stress?.toPrecision(3)} MPa`,
      ...shares.map((name) => `${name} ${(100 * test[name]).toFixed(1)}%`),
      `${test.steps} steps`,
      ...diagnostics.map(({ message }) => message),
    ].join(", "),
  );
}
