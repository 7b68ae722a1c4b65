// Written by `deno task reference` from the builtins' declarations. Do not edit.
// deno-fmt-ignore-file
// deno-lint-ignore-file

import * as engine from "../../engine/mod.ts";
import * as easy from "./builtins.ts";
import { overloaded } from "./calls.ts";
// These are reached by computed paths, and the npm package holds only what is imported by name.
import "./named.ts";
import "./notebook.ts";

export * from "../../engine/mod.ts";
/** Every builtin under its own name, and the types of the easy level. */
export * as easy from "./builtins.ts";
export {
  range,
  linspace,
  cell,
  pickCell,
  lattice,
  regrade,
  gradient,
  randomField,
  jitter,
  translate,
  scale,
  rotate,
  mirror,
  drop,
  warp,
  cylindrical,
  spherical,
  clean,
  mergeStruts,
  removeDangling,
  removeLoose,
  supportPins,
  flatBase,
  statistics,
  readCell,
  readLattice,
  latticeFrom,
  box,
  cylinder,
  sphere,
  extrude,
  skin,
  union,
  difference,
  intersection,
  trim,
  fill,
  distance,
  onSurface,
  inside,
  volume,
  mass,
  withDensity,
  withEnvelope,
  watertight,
  roughen,
  tpms,
  fillet,
  levelFor,
  pores,
  voronoi,
  delaunay,
  conform,
  meshEdges,
  meshDual,
  interpolate,
  readImage,
  valueAt,
  material,
  readMaterial,
  boundary,
  fix,
  displace,
  force,
  selfWeight,
  extremeCells,
  solve,
  loadCases,
  reaction,
  reactionMoment,
  displacement,
  compressionTest,
  youngAlong,
  modal,
  buckling,
  pressure,
  stressPercentile,
  conduction,
  nonlinear,
  loadPath,
  readTest,
  stressAt,
  curveMisfit,
  testTable,
  condense,
  cellDataset,
  readCellDataset,
  reducedBasis,
  readReducedBasis,
  project,
  surrogate,
  fit,
  densityModel,
  predict,
  predictGradient,
  sizing,
  readPart,
  shadow,
  slice,
  slices,
  region,
  readRegion,
  offset,
  simplify,
  hatch,
  hachure,
  hatchPlanar,
  pattern,
  readPattern,
  style,
  recipe,
  machine,
  build,
  plate,
  scan,
  layer,
  exposurePoints,
  restyle,
  heatMap,
  overhang,
  heightMap,
  orient,
  supports,
  beamEnsemble,
  blankDrawing,
  hashing,
  hashingBaseline,
  deformedDevice,
  searchDevice,
  readLoads,
  scoreHashes,
  hashingChart,
  study,
  file,
  uniform,
  normal,
  lognormal,
  triangular,
  optimize,
  processStudy,
  table,
  select,
  filter,
  sort,
  group,
  pareto,
  join,
  rename,
  withColumns,
  withUnits,
  isEmpty,
  lowerCase,
  summarize,
  correlation,
  powerLaw,
  regression,
  intervals,
  anova,
  plot,
  readTable,
  cells,
  surfaces,
  materials,
  patterns,
  recipes,
  expr,
  fromEngine,
  inUnit,
  print,
  save,
  toEngine,
} from "./builtins.ts";

/**
 * Joins struts where they cross or where one ends on another. Parallel struts are left alone, unless `overlaps` is set. Given the engine's data, it is the engine's function.
 *
 * @example
 * ```ts
 * import { cell, lattice, splitCrossings } from "@lat/lat";
 * const diagonals = lattice(cell([0, 0, 0, 1, 1, 1], { symmetry: "cubic" }), { size: 2, count: 1, diameter: 0.3 });
 * console.log(await splitCrossings(diagonals).strutCount); // 8
 * ```
 * @returns lattice
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const splitCrossings: typeof easy.splitCrossings & typeof engine.splitCrossings = overloaded(easy.splitCrossings, engine.splitCrossings);

/**
 * Takes out cells. Struts that another cell holds stay as they are. Given the engine's data, it is the engine's function.
 *
 * @example
 * ```ts
 * import { cells, expr, lattice, removeCells } from "@lat/lat";
 * const step = removeCells(lattice(cells.bcc, { size: 2, count: [4, 1, 4], diameter: 0.4 }), expr`i >= 2 and k >= 2`);
 * console.log(await step.cellCount); // 12
 * ```
 * @returns lattice
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const removeCells: typeof easy.removeCells & typeof engine.removeCells = overloaded(easy.removeCells, engine.removeCells);

/**
 * Takes out struts by place, thickness or number. A strut goes if it meets all that are given. Given the engine's data, it is the engine's function.
 *
 * @example
 * ```ts
 * import { cells, lattice, removeStruts } from "@lat/lat";
 * console.log(await removeStruts(lattice(cells.cubic, { size: 2, count: 1, diameter: 0.4 }), { where: "zmax" }).strutCount); // 8
 * ```
 * @returns lattice
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const removeStruts: typeof easy.removeStruts & typeof engine.removeStruts = overloaded(easy.removeStruts, engine.removeStruts);

/**
 * Reads a process map in PLG's layout: for each diameter, a table of spans by inclines. Given the engine's data, it is the engine's function.
 *
 * @example
 * ```ts
 * import { cells, lattice, readProcessMap, statistics } from "@lat/lat";
 * const stats = statistics(lattice(cells.bcc, { size: 4, count: 2, diameter: 0.5 }), { processMap: readProcessMap("process-map.csv") });
 * console.log(await stats.robust); // 64
 * ```
 * @returns process map
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const readProcessMap: typeof easy.readProcessMap & typeof engine.readProcessMap = overloaded(easy.readProcessMap, engine.readProcessMap);

/**
 * The fraction of its envelope, or of `inside`, that a solid fills, to 0.3%. `.relative_density` is this with no options. Given the engine's data, it is the engine's function.
 *
 * @example
 * ```ts
 * import { cells, lattice, relativeDensity } from "@lat/lat";
 * const one = lattice(cells.bcc, { size: 1, count: 1, radius: 0.05 });
 * console.log(await relativeDensity(one, { ends: "flat" })); // 0.0495
 * ```
 * @returns number
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const relativeDensity: typeof easy.relativeDensity & typeof engine.relativeDensity = overloaded(easy.relativeDensity, engine.relativeDensity);

/**
 * The surface on which an equation in `phase_x`, `phase_y` and `phase_z` is 0. Given the engine's data, it is the engine's function.
 *
 * @example
 * ```ts
 * import { expr, periodicSurface, tpms } from "@lat/lat";
 * const own = periodicSurface(expr`cos(phase_x) + cos(phase_y) + 1.5 * cos(phase_z)`);
 * console.log(await tpms(own, 4, 1, { density: "20%" }).relativeDensity); // 20%
 * ```
 * @returns surface
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const periodicSurface: typeof easy.periodicSurface & typeof engine.periodicSurface = overloaded(easy.periodicSurface, engine.periodicSurface);

/**
 * Reads finite elements from an .inp, .msh or .vtu file, and a .vtu file's results. Given the engine's data, it is the engine's function.
 *
 * @example
 * ```ts
 * import { readMesh } from "@lat/lat";
 * console.log(await readMesh("bricks.inp").elementCount); // 2
 * ```
 * @returns mesh
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const readMesh: typeof easy.readMesh & typeof engine.readMesh = overloaded(easy.readMesh, engine.readMesh);

/**
 * Layers of hexahedra between two surfaces with the same grid. Seams close by themselves. Given the engine's data, it is the engine's function.
 *
 * @example
 * ```ts
 * import { meshBetween } from "@lat/lat";
 * const sheet = (z: number) => [0, 4].map((x) => [0, 4].map((y) => [x, y, z]));
 * console.log(await meshBetween(sheet(0), sheet(8), { layers: 2 }).elementCount); // 2
 * ```
 * @returns mesh
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const meshBetween: typeof easy.meshBetween & typeof engine.meshBetween = overloaded(easy.meshBetween, engine.meshBetween);

/**
 * Layers of hexahedra along a surface's normals. A triangle becomes three quadrilaterals. Given the engine's data, it is the engine's function.
 *
 * @example
 * ```ts
 * import { meshAlong } from "@lat/lat";
 * const sheet = (z: number) => [0, 4].map((x) => [0, 4].map((y) => [x, y, z]));
 * console.log(await meshAlong(sheet(0), 2).elementCount); // 1
 * ```
 * @returns mesh
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const meshAlong: typeof easy.meshAlong & typeof engine.meshAlong = overloaded(easy.meshAlong, engine.meshAlong);

/**
 * The mean turn `[rx, ry, rz]` of some nodes, each about itself. Given the engine's data, it is the engine's function.
 *
 * @example
 * ```ts
 * import { boundary, cells, fix, force, lattice, materials, print, rotation, solve } from "@lat/lat";
 * const block = lattice(cells.octet, { size: 4, count: 2, diameter: 0.25 });
 * const push = boundary(fix("zmin"), force("zmax", { fx: 50 }));
 * const press = solve(block, { material: materials.ti64, boundary: push });
 * await print({ tilt: rotation(press, "zmax")[1] });
 * ```
 * @returns list of 3 angle (deg)
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const rotation: typeof easy.rotation & typeof engine.rotation = overloaded(easy.rotation, engine.rotation);

/**
 * The elastic solid that a block of one or more cells acts as when it repeats without end. With `model: "solid"` it analyses the true shape of any solid instead. Given the engine's data, it is the engine's function.
 *
 * @example
 * ```ts
 * import { cells, homogenize, lattice, materials, print } from "@lat/lat";
 * const unit = lattice(cells.octet, { size: 4, count: 1, diameter: 0.25 });
 * const bulk = homogenize(unit, { material: materials.ti64 });
 * await print({ moduli: bulk.young });
 * ```
 * @returns homogenization or solid homogenization
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const homogenize: typeof easy.homogenize & typeof engine.homogenize = overloaded(easy.homogenize, engine.homogenize);

/**
 * Crushes a lattice between rigid platens, through its first peak and its plateau to densification. Struts yield, buckle, touch and break. Given the engine's data, it is the engine's function.
 *
 * @example
 * ```ts
 * import { cells, crush, lattice, materials, print } from "@lat/lat";
 * const test = crush(lattice(cells.bcc, { size: 5, count: 1, diameter: 0.6 }), { material: materials.ss316l, strain: "10%" });
 * await print({ strength: test.firstMaximum });
 * ```
 * @returns crush result
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const crush: typeof easy.crush & typeof engine.crush = overloaded(easy.crush, engine.crush);

/**
 * The mean stress of several tests or crushes and its scatter, as far as the shortest goes. Given the engine's data, it is the engine's function.
 *
 * @example
 * ```ts
 * import { expr, meanCurve, save } from "@lat/lat";
 * const tests = expr`[read_test("coupon-{n}.csv", 100 mm^2, 10 mm) for n in [1, 2]]`;
 * await save("mean.csv", meanCurve(tests));
 * ```
 * @returns table of strain, stress, deviation, low, high
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const meanCurve: typeof easy.meanCurve & typeof engine.meanCurve = overloaded(easy.meanCurve, engine.meanCurve);

/**
 * Reads all the patterns of a `.pat` file, as a list in the file's order. Given the engine's data, it is the engine's function.
 *
 * @example
 * ```ts
 * import { expr, readPatterns } from "@lat/lat";
 * const all = readPatterns("marks.pat");
 * console.log(await expr`[each.name for each in ${all}]`);
 * ```
 * @returns list of pattern
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const readPatterns: typeof easy.readPatterns & typeof engine.readPatterns = overloaded(easy.readPatterns, engine.readPatterns);

/**
 * Any build, a plate or one from a file too, as a machine runs it. Given the engine's data, it is the engine's function.
 *
 * @example
 * ```ts
 * import { box, build, expr, machine, onMachine } from "@lat/lat";
 * const job = build(box([10, 10, 0.2]), expr`stripe_recipe()`, "50 um");
 * console.log(await onMachine(job, machine({ jumpDelay: "200 us" })).buildTime);
 * ```
 * @returns build
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const onMachine: typeof easy.onMachine & typeof engine.onMachine = overloaded(easy.onMachine, engine.onMachine);

/**
 * Reads a .cli (with CLI+), .ilt or .ovf file, or 3MF toolpaths or slices, to measure, draw, move or convert it. Laser settings in the file take the place of the styles' own. Given the engine's data, it is the engine's function.
 *
 * @example
 * ```ts
 * import { readBuild, save, style } from "@lat/lat";
 * const job = readBuild("square.cli", { hatchStyle: style(200, { speed: 500 }) });
 * console.log(await job.layerCount); // 2
 * await save("square.ovf", job);
 * ```
 * @returns build
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const readBuild: typeof easy.readBuild & typeof engine.readBuild = overloaded(easy.readBuild, engine.readBuild);

/**
 * Reads a Common Layer Interface file, binary or ASCII, as `read_build` does. Given the engine's data, it is the engine's function.
 *
 * @example
 * ```ts
 * import { print, readCli, style } from "@lat/lat";
 * const job = readCli("square.cli", { hatchStyle: style({ speed: 500 }) });
 * console.log(await job.layerCount); // 2
 * await print({ scanTime: job.scanTime });
 * ```
 * @returns build
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const readCli: typeof easy.readCli & typeof engine.readCli = overloaded(easy.readCli, engine.readCli);

/**
 * A lattice as a device, with sensors of your choice. It is clamped on `zmin`, and the load lies along x on `zmax`. Given straight to `hashing`, a lattice has the default sensors. Given the engine's data, it is the engine's function.
 *
 * @example
 * ```ts
 * import { cells, easy, expr, hashing, lattice, latticeDevice, print } from "@lat/lat";
 * const wall = lattice(cells.octet, { size: 2, count: [5, 1, 1], diameter: 0.3 });
 * const halves = latticeDevice(wall, { sensors: [expr`x < 4.5 mm`, expr`x > 5.5 mm`] });
 * await print({ rho: hashing(halves, easy.loadSuite({ examples: 3 })).rho });
 * ```
 * @returns device
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const latticeDevice: typeof easy.latticeDevice & typeof engine.latticeDevice = overloaded(easy.latticeDevice, engine.latticeDevice);

/**
 * A device drawn on a grid, with one more row underneath that marks its sensors. It is clamped wherever it stands on the ground. Neighbouring marks make one sensor. Given the engine's data, it is the engine's function.
 *
 * @example
 * ```ts
 * import { drawnDevice } from "@lat/lat";
 * console.log(await drawnDevice(["#####", "#.#.#", "^.^.^"]).sensorCount); // 3
 * console.log(await drawnDevice("portal.png", { grid: [9, 6] }).sensorCount); // 2
 * ```
 * @returns device
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const drawnDevice: typeof easy.drawnDevice & typeof engine.drawnDevice = overloaded(easy.drawnDevice, engine.drawnDevice);
