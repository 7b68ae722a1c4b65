/**
 * Solid models beside CalculiX, each on finer and finer meshes, so that times can be compared at
 * equal error. It needs `ccx`, `gmsh` and GNU time, and prints the rows of a Markdown table:
 *
 *     deno run -A bench/solid-calculix.ts [block] [gyroid] [bcc]
 *
 * Times are CPU seconds of whole processes, on one thread.
 */
import { fileURLToPath } from "node:url";

const folder = Deno.makeTempDirSync();
const LAT = fileURLToPath(new URL("../cli/main.ts", import.meta.url));
const read = (name: string) => Deno.readTextFileSync(`${folder}/${name}`);
const write = (name: string, text: string) => Deno.writeTextFileSync(`${folder}/${name}`, text);

function timed(...command: string[]): { seconds: number; printed: string } {
  const { success, stdout, stderr } = new Deno.Command("time", {
    args: ["-o", "seconds.txt", "-f", "%U", ...command],
    cwd: folder,
    env: { OMP_NUM_THREADS: "1" },
  }).outputSync();
  const [printed, complaint] = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes));
  if (!success || printed.includes("*ERROR")) throw new Error(printed + complaint);
  return { seconds: Number(read("seconds.txt")), printed };
}

/** Runs a script that prints `found`. */
function lat(script: string): { seconds: number; found: number } {
  write("job.lat", script);
  const run = ["run", "job.lat", "--out", ".", "--jobs", "1", "--json"];
  const { seconds, printed } = timed(Deno.execPath(), "run", "-A", LAT, ...run);
  return { seconds, found: JSON.parse(printed).values.found };
}

/** Runs job.inp, and gives the totals that it prints. */
function calculix(): { seconds: number; totals: number[][] } {
  const { seconds } = timed("ccx", "job"), rows = read("job.dat").match(/^( +\S+E[-+]\d+)+ *$/gm);
  return { seconds, totals: (rows ?? []).map((row) => row.trim().split(/ +/).map(Number)) };
}

function report(name: string, program: string, ratio: number, seconds: number): void {
  const error = (100 * (ratio - 1)).toFixed(2);
  console.log(`| ${name} | ${program} | ${error}% | ${seconds.toFixed(1)} s |`);
}

const UNIT = "material(1 MPa, 0.3)", ENERGY = "*EL PRINT,ELSET=EALL,TOTALS=ONLY\nELSE\n";

/** The same 4,096 whole bricks in both, so the same answer. */
function block(): void {
  const script = `let load = boundary(fix(zmin), force(zmax, fx: 0.01 N))
    let s = static(box(16 mm), ${UNIT}, load, voxel: 1 mm)
    print found: s.strain_energy\n`;
  const ours = lat(script);
  lat(`${script}export s to "job.inp"`);
  write("job.inp", read("job.inp").replace(/\*NODE FILE[^]*/, `${ENERGY}*END STEP\n`));
  const { seconds, totals: [[energy]] } = calculix();
  report("block, energy", "lat, three grids", 1, ours.seconds);
  report("block, energy", "CalculiX, the last grid", energy / ours.found, seconds);
}

/** Gmsh cannot mesh a level set, so CalculiX gets the exported bricks, and one load of six. */
function gyroid(): void {
  const exact = 0.1626, name = "gyroid sheet, C11";
  const script = (grid: string) =>
    `let h = homogenize(tpms(gyroid, 1 mm, 1, level: 0.4639), ${UNIT}${grid})
    print found: h.stiffness[0][0]\n`;
  const ours = lat(script(""));
  report(name, "lat", ours.found / exact, ours.seconds);
  for (const count of [12, 16]) {
    lat(`${script(`, voxel: 1 mm / ${count}`)}export h to "job.inp"`);
    write("job.inp", read("job.inp").replace(/\*NODE FILE[^]*/, "*END STEP\n"));
    const { seconds, totals: [[energy]] } = calculix();
    report(name, `CalculiX, ${count} bricks a cell`, 2 * energy / 0.01 ** 2 / exact, seconds);
  }
}

const DIAMETER = 0.2133;

/** An eighth of the cell as quadratic tetrahedra, four times finer along its creases. */
function meshEighth(size: number): number {
  write(
    "job.geo",
    `SetFactory("OpenCASCADE");
    Cylinder(1) = {-0.2, -0.2, -0.2, 0.9, 0.9, 0.9, ${DIAMETER / 2}};
    Box(2) = {0, 0, 0, 0.5, 0.5, 0.5};
    BooleanIntersection(3) = {Volume{1}; Delete;}{Volume{2}; Delete;};
    Physical Volume("EALL") = {3};
    Field[1] = MathEval;
    Field[1].F = "Min(${size}, ${
      size / 4
    } + 0.7 * Sqrt(Min(Min(Min(x, y), z), 0.5 - Max(Max(x, y), z))^2 + (Sqrt(Abs(x^2 + y^2 + z^2 - (x + y + z)^2 / 3)) - ${
      DIAMETER / 2
    })^2))";
    Background Field = 1;
    Mesh.MeshSizeExtendFromBoundary = 0;
    Mesh.ElementOrder = 2;\n`,
  );
  return timed("gmsh", "-3", "job.geo", "-format", "inp", "-o", "mesh.inp").seconds;
}

/** Strains xx and yz, each with what its mirrors hold. Together they give all three constants. */
function eighthDeck(): string {
  const mesh = read("mesh.inp"), [, nodes] = mesh.split(/^\*NODE.*\n|^\*+ *E.*\n/m);
  const rows = nodes.trim().split("\n").map((row) => row.split(",").map(Number));
  const sets = [..."XYZ"].flatMap((name, axis) =>
    [0, 1].map((side) =>
      `*NSET,NSET=${name}${side}\n` +
      rows.filter((row) => Math.abs(row[1 + axis] - side / 2) < 1e-6).map(([node]) => `${node},\n`)
        .join("")
    )
  );
  const step = (held: string, printed: string[]) =>
    `*STEP\n*STATIC\n*BOUNDARY,OP=NEW\n${held.replaceAll(" ", "\n")}\n` +
    `${printed.map((set) => `*NODE PRINT,NSET=${set},TOTALS=ONLY\nRF\n`).join("")}*END STEP\n`;
  const elements = mesh.slice(mesh.search(/^\*ELEMENT/m));
  return `*NODE\n${rows.map(([n, ...at]) => `${n},${at.map((x) => x.toFixed(12))}\n`).join("")}` +
    `${elements}${sets.join("")}*MATERIAL,NAME=M\n*ELASTIC\n1,0.3\n` +
    "*SOLID SECTION,ELSET=EALL,MATERIAL=M\n" +
    step("X0,1,1 X1,1,1,0.5 Y0,2,2 Y1,2,2 Z0,3,3 Z1,3,3", ["X1", "Y1"]) +
    step("X0,1,1 X1,1,1 Y0,1,1 Y0,3,3 Y1,1,1 Y1,3,3 Z0,1,2 Z1,1,1 Z1,2,2,0.5", ["Z1"]);
}

/** CalculiX gets a mesh that follows the strut, from Gmsh, whose time counts. */
function bcc(): void {
  const exact = 0.009686, name = "bcc of 20% density, E";
  const cell = `lattice(bcc, 1 mm, 1, ${DIAMETER} mm)`;
  for (const settings of ['model: "solid", accuracy: 5%', 'model: "solid"', 'joints: "solid"']) {
    const ours = lat(`print found: homogenize(${cell}, ${UNIT}, ${settings}).young[0]`);
    report(name, `lat, ${settings}`, ours.found / exact, ours.seconds);
  }
  for (const across of [3, 5, 8]) {
    const meshing = meshEighth(DIAMETER / across);
    write("job.inp", eighthDeck());
    const { seconds, totals } = calculix(), direct = 4 * totals[0][0], lateral = 4 * totals[1][1];
    const young = (direct - lateral) * (direct + 2 * lateral) / (direct + lateral);
    report(name, `Gmsh and CalculiX, ${across} across a strut`, young / exact, meshing + seconds);
  }
}

try {
  for (const each of [block, gyroid, bcc]) {
    if (Deno.args.length === 0 || Deno.args.includes(each.name)) each();
  }
} finally {
  Deno.removeSync(folder, { recursive: true });
}
