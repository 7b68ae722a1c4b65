import { tabulate } from "../core/arrays.ts";
import { cellStruts } from "../lattice/cell-struts.ts";
import { cellCount, nodeCount, strutCount } from "../lattice/lattice.ts";
import { sumOver } from "../lattice/measure.ts";
import { cellTable, nodeTable, strutTable } from "../lattice/tables.ts";
import type { Column, Table } from "../core/table.ts";
import { type BeamModel, FREEDOMS, LOADS } from "./model.ts";
import type { StaticResult } from "./static-result.ts";
import { StrutState } from "./strut-state.ts";

/** A column's name, its unit, and its value for the strut in hand. */
type StrutReading = [string, string | undefined, () => number];

const DEGREES = 180 / Math.PI;

/** One number for each strut of a result. */
export function perStrut(
  result: StaticResult,
  value: (state: StrutState, strut: number) => number,
): Float64Array {
  const state = new StrutState(result);
  return tabulate(strutCount(result.model.lattice), (strut) => value(state.load(strut), strut));
}

/**
 * The peak von Mises stress of each strut.
 *
 * @example
 * ```ts
 * import * as lat from "@lat/lat";
 * const unit = await lat.toEngine(lat.lattice(lat.cells.cubic, { size: 4, count: 1, diameter: 0.5 }));
 * const steel = { young: 200e3, poisson: 0.3, density: 7.8e-9, yieldStrength: 400 };
 * const model = lat.beamModel(unit, { material: steel });
 * const base = lat.fieldOf(["==", "z", "lowZ"]);
 * const hold = { kind: "displace", on: base, values: Array(6).fill(lat.constantField(0)) } as const;
 * const top = lat.fieldOf(["==", "z", "highZ"]);
 * const push = { kind: "force", on: top, totals: [0, 0, -10, 0, 0, 0] } as const;
 * console.log(lat.strutStresses(lat.solveStatic(model, [hold, push])));
 * ```
 */
export function strutStresses(result: StaticResult): Float64Array {
  return perStrut(result, (state) => state.peakStress());
}

/** Each strut's yield strength over its peak stress; undefined if a material has no strength. */
export function yieldFactors(result: StaticResult): Float64Array | undefined {
  return canYield(result.model) ? perStrut(result, (state) => state.yieldFactor()) : undefined;
}

/** Each strut's Euler load over its compression. */
export function eulerFactors(result: StaticResult): Float64Array {
  return perStrut(result, (state) => state.eulerFactor());
}

/** The strain energy in each cell. A strut that cells share is split evenly among them. */
export function cellEnergies(result: StaticResult): Float64Array {
  const { lattice } = result.model, { starts, struts, shares } = cellStruts(lattice);
  const energies = perStrut(result, (state) => state.strainEnergy);
  return tabulate(cellCount(lattice), (cell) => {
    const first = starts[cell];
    return sumOver(
      starts[cell + 1] - first,
      (n) => shares[first + n] * energies[struts[first + n]],
    );
  });
}

/** What each strut carries. Forces are at its middle and moments at its ends, in local axes. */
export function strutForceColumns(result: StaticResult): Column[] {
  const { model } = result, count = strutCount(model.lattice), state = new StrutState(result);
  const section = (
    name: string,
    at: number,
    part: number,
  ): StrutReading => [name, part < 3 ? "N" : "N*mm", () => state.cutAt(at)[part]];
  const readings: StrutReading[] = [
    ...["axial", "shear_y", "shear_z", "torque"].map((name, part) => section(name, 0.5, part)),
    ...[0, 1].flatMap((end) => [
      section(`moment_y_${end + 1}`, end, 4),
      section(`moment_z_${end + 1}`, end, 5),
    ]),
    ["stress", "MPa", () => state.peakStress()],
    ["strain_energy", "N*mm", () => state.strainEnergy],
  ];
  if (canYield(model)) readings.push(["yield_factor", undefined, () => state.yieldFactor()]);
  readings.push(["euler_factor", undefined, () => state.eulerFactor()]);
  const columns = readings.map(([name, unit]) => ({ name, unit, values: new Float64Array(count) }));
  for (let strut = 0; strut < count; strut++) {
    state.load(strut);
    for (let n = 0; n < columns.length; n++) columns[n].values[strut] = readings[n][2]();
  }
  return columns;
}

/** Local x, y and z of each strut in turn, nine numbers a strut. */
export function strutAxes(result: StaticResult): Float64Array {
  const count = strutCount(result.model.lattice), state = new StrutState(result);
  const axes = new Float64Array(9 * count);
  for (let strut = 0; strut < count; strut++) axes.set(state.load(strut).axes, 9 * strut);
  return axes;
}

/** A row for each strut: its size, section forces, stress, safety factors and local axes. */
export function strutResultTable(result: StaticResult): Table {
  const { lattice } = result.model, axes = strutAxes(result);
  const identity = ["strut", "node_1", "node_2", "diameter", "length", "material_index"];
  return {
    columns: [
      ...columnsNamed(strutTable(lattice), identity),
      ...strutForceColumns(result),
      ...Array.from({ length: 9 }, (_, n) => ({
        name: `${"xyz"[Math.floor(n / 3)]}_axis_${"xyz"[n % 3]}`,
        values: tabulate(strutCount(lattice), (strut) => axes[9 * strut + n]),
      })),
    ],
  };
}

/** A row for each node: its place, movement and reaction. */
export function nodeResultTable({ model, displacements, reactions }: StaticResult): Table {
  const part = (values: Float64Array, freedom: number, factor = 1) =>
    tabulate(nodeCount(model.lattice), (node) => factor * values[6 * node + freedom]);
  return {
    columns: [
      ...columnsNamed(nodeTable(model.lattice), ["node", "x", "y", "z"]),
      ...FREEDOMS.map((name, freedom) => ({
        name,
        unit: freedom < 3 ? "mm" : "deg",
        values: part(displacements, freedom, freedom < 3 ? 1 : DEGREES),
      })),
      ...LOADS.map((name, freedom) => ({
        name: `reaction_${name}`,
        unit: freedom < 3 ? "N" : "N*mm",
        values: part(reactions, freedom),
      })),
    ],
  };
}

/** A row for each cell: its place and strain energy. */
export function cellResultTable(result: StaticResult): Table {
  return {
    columns: [
      ...columnsNamed(cellTable(result.model.lattice), ["cell", "i", "j", "k", "x", "y", "z"]),
      { name: "strain_energy", unit: "N*mm", values: cellEnergies(result) },
    ],
  };
}

function columnsNamed({ columns }: Table, names: readonly string[]): Column[] {
  return columns.filter(({ name }) => names.includes(name));
}

function canYield({ materials }: BeamModel): boolean {
  return materials.every(({ yieldStrength }) => yieldStrength !== undefined);
}
