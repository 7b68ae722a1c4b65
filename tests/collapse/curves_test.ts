import { test } from "node:test";
import assert from "node:assert/strict";
import { assertClose } from "../support/close.ts";
import { assertRefused, runScript } from "../support/script.ts";

/** 100 MPa of slope to 2 MPa, level to 60% strain, and then 50 MPa of slope. */
function stressOf(strain, plateau = 2) {
  return Math.min(100 * strain, plateau) + 50 * Math.max(0, strain - 0.6);
}

/** A 10 mm cube on a machine that gives 1 mm/kN, reads negative, and starts 0.2 mm short. */
function exported(plateau, end = 0.8, header = "Zeit;Weg;Kraft\ns;mm;kN") {
  const rows = ["0;3;0", "1;2,9;0"];
  for (let step = 0; step <= 1000 * end; step++) {
    const force = stressOf(step / 1000, plateau) / 10;
    rows.push([2 + step, 2.8 - step / 100 - force, -force].join(";").replaceAll(".", ","));
  }
  return `Probe;A\n\n${header}\n${rows.join("\n")}\n`;
}

const files = { "a.csv": exported(2), "b.csv": exported(3), "short.csv": exported(2, 0.35) };
const READ = "fn test(name) = read_test(name, 100 mm^2, 10 mm, compliance: 1 mm/kN, mass: 0.5 g)\n";

test("an export gives the figures of its curve, less the toe and the machine", async () => {
  const { values, diagnostics } = await runScript(
    `${READ}let a = test("a.csv")
    print figures: [a.gradient, a.offset_stress, a.plateau_stress, a.energy]
    print strains: [a.toe, a.plateau_end, a.densification_strain]
    print specific: a.specific_energy / (1 J/g)`,
    { files },
  );
  assertClose(values.figures, [100, 2, 2, 0.98], 1e-9);
  assertClose(values.strains, [0.02, 0.612, 0.6], 1e-9);
  assertClose(values.specific, 0.98 / 0.5, 1e-9);
  assert.deepEqual(diagnostics, []);
});

test("a record that stops short gives no value", async () => {
  await runScript(`${READ}expect test("short.csv").plateau_stress_30 == 2 MPa within 0.01%`, {
    files,
  });
  for (const figure of ["plateau_stress", "energy", "densification_strain"]) {
    await assertRefused(`${READ}print x: test("short.csv").${figure}`, new RegExp(figure), {
      files,
    });
  }
});

test("several specimens give a mean, a table and one plot", async () => {
  const { values, written } = await runScript(
    `${READ}let both = [test("a.csv"), test("b.csv")]
    print middle: [mean_curve(both).stress[250], mean_curve(both).deviation[250]]
    print plateaus: test_table(both).plateau_stress
    print misfit: curve_misfit(both[0], both[1])
    export plot({ measured: both, other: test("short.csv") }) to "curves.svg"`,
    { files },
  );
  assertClose(values.middle, [2.5, Math.SQRT1_2], 1e-9);
  assertClose(values.plateaus, [2, 3, 2.5, Math.SQRT1_2], 1e-9);
  assertClose(values.misfit, Math.sqrt((0.77 + 0.01 / 3) / 0.8), 0.003);
  assert.match(new TextDecoder().decode(written["curves.svg"]), /measured, mean of 2/);
});

test("columns are asked for where they cannot be told apart", async () => {
  const rows = Array.from({ length: 40 }, (_, n) => `${n / 100},${n / 50},${Math.min(n, 20)}`);
  const two = { files: { "t.csv": `a (mm),b (mm),c (N)\n${rows.join("\n")}\n` } };
  await assertRefused(
    'print t: read_test("t.csv", 1, 10)',
    /several columns could be the travel/,
    two,
  );
  await assertRefused('print t: read_test("t.csv", 1, 10, travel: "c")', /not one of travel/, two);
  await assertRefused(
    'print t: read_test("t.csv", travel: "b")',
    /needs the specimen's `area`/,
    two,
  );
  await runScript(
    'expect read_test("t.csv", 1, 10, travel: "b").gradient == 500 MPa within 0.01%',
    two,
  );
});

test("noise makes no first maximum", async () => {
  // 2 GPa of slope to 46 MPa, then a fall to 36 MPa, with noise of 1% of the peak.
  let state = 1;
  const noise = () => 1.6 * ((state = state * 16807 % 2147483647) / 2147483647 - 0.5);
  const record = (end) =>
    "travel (mm),force (N)\n" + Array.from({ length: end * 20000 }, (_, n) => {
      const strain = n / 20000;
      const stress = Math.min(2000 * strain, Math.max(36, 46 - 200 * (strain - 0.023)));
      return `${10 * strain},${100 * (stress + noise())}`;
    }).join("\n");
  const files = { "whole.csv": record(0.25), "rising.csv": record(0.02) };
  const peak = (name) => `read_test("${name}.csv", 100 mm^2, 10 mm).first_maximum`;
  await runScript(`expect ${peak("whole")} == 46 MPa within 1%`, { files });
  await assertRefused(`print t: ${peak("rising")}`, /no `first_maximum`/, { files });
});

test("faults of a recording leave its figures as they are, and stray rows are named", async () => {
  const clean = Array.from({ length: 601 }, (_, n) => [n / 1000, stressOf(n / 1000)]);
  const changed = (row, point) => clean.with(row, point);
  const loop = [
    [0.03, 1.9],
    [0.0301, 1.88],
    [0.023, 1.2],
    [0.016, 0.5],
    [0.023, 1.2],
    [0.029, 1.8],
    [0.0305, 1.9],
  ];
  const cases = {
    dropout: [changed(10, [0.01, 0]), /`stress` jumps for one reading on line 12/],
    spike: [changed(100, [0.45, 2]), /`strain` jumps for one reading on line 102/],
    approach: [[[-0.3, 0], [-0.2, 0], [-0.1, 0], [-0.01, 0], ...clean]],
    loop: [clean.toSpliced(31, 0, ...loop)],
  };
  const read = (rows, header = "strain,stress (MPa)") =>
    runScript('print t: read_test("t.csv")', {
      files: { "t.csv": `${header}\n${rows.join("\n")}\n` },
    });
  for (const [name, [rows, warning = /^$/]] of Object.entries(cases)) {
    const { values: { t }, diagnostics } = await read(rows);
    assertClose([t.gradient, t.proof_stress, t.energy], [100, 2, 0.98], 1e-3, 0, name);
    assert.equal(t.first_maximum, undefined, name);
    assert.match(diagnostics.map(({ message }) => message).join(), warning, name);
  }
  const staged = await read(clean.map(([e, s]) => [e > 0.4 ? e - 0.4 : e, s]));
  assert.match(staged.diagnostics[0].message, /starts again from line 403/);
  const made = clean.map(([e, s]) => [-1e6 * Math.log(1 - e), s * (1 - e)]);
  const { values: { t } } = await read(made, "True strain (microstrain),True stress (MPa)");
  assertClose(t.energy, 0.98, 1e-6);
});
