import type { Column, Table } from "../core/table.ts";
import { cleanLattice } from "./clean.ts";
import { type Lattice, nodeCount, strutCount, strutLength } from "./lattice.ts";
import { classifyStruts, type ProcessMap, STRUT_CLASSES } from "./manufacturability.ts";
import { maxwellNumber, maxwellType } from "./maxwell.ts";
import { strutIncline, sumOver } from "./measure.ts";
import { strutTable } from "./tables.ts";
import { connectedPieces, nodeDegrees } from "./topology.ts";

/** The least, mean and greatest of some values. */
export interface Spread {
  /** The least value. */
  readonly min: number;
  /** The average. */
  readonly mean: number;
  /** The greatest value. */
  readonly max: number;
}

/** What can be said of a lattice without loading it. */
export interface LatticeStatistics {
  /** The lattice that was measured: the given one, cleaned. */
  readonly lattice: Lattice;
  /** Each strut's code in `STRUT_CLASSES`. */
  readonly classes: Uint8Array;
  /** The number of struts in each of `STRUT_CLASSES`. */
  readonly classCounts: readonly number[];
  /** Struts - 3 nodes + 6, or struts - 2 nodes + 3 if the lattice is flat. */
  readonly maxwell: number;
  /** Of the struts. */
  readonly length: Spread;
  /** Of the struts. */
  readonly diameter: Spread;
  /** In radians from the horizontal. */
  readonly incline: Spread;
  /** Length over diameter. */
  readonly aspectRatio: Spread;
  /** Struts at a node. */
  readonly connectivity: Spread;
  /** The number of connected pieces. */
  readonly pieceCount: number;
}

function spreadOf(count: number, valueAt: (index: number) => number): Spread {
  let min = Infinity, max = -Infinity;
  const sum = sumOver(count, (index) => {
    const value = valueAt(index);
    min = Math.min(min, value), max = Math.max(max, value);
    return value;
  });
  return { min, mean: sum / count, max };
}

/**
 * Cleans a lattice with the default tolerance and measures it.
 *
 * @example
 * ```ts
 * import { cells, lattice, latticeStatistics, toEngine } from "@lat/lat";
 * const core = await toEngine(lattice(cells.bcc, { size: 4, count: 2, diameter: 0.5 }));
 * console.log(latticeStatistics(core).maxwell);
 * ```
 */
export function latticeStatistics(given: Lattice, map?: ProcessMap): LatticeStatistics {
  const lattice = cleanLattice(given), { radii } = lattice, count = strutCount(lattice);
  const classes = classifyStruts(lattice, map), degrees = nodeDegrees(lattice);
  const classCounts = STRUT_CLASSES.map(() => 0);
  for (const code of classes) classCounts[code]++;
  return {
    lattice,
    classes,
    classCounts,
    maxwell: maxwellNumber(lattice),
    length: spreadOf(count, (strut) => strutLength(lattice, strut)),
    diameter: spreadOf(count, (strut) => 2 * radii[strut]),
    incline: spreadOf(count, (strut) => strutIncline(lattice, strut)),
    aspectRatio: spreadOf(count, (strut) => strutLength(lattice, strut) / (2 * radii[strut])),
    connectivity: spreadOf(nodeCount(lattice), (node) => degrees[node]),
    pieceCount: connectedPieces(lattice).count,
  };
}

/** The table of struts, with each one's class. */
export function classifiedStrutTable({ lattice, classes }: LatticeStatistics): Table {
  const column = { name: "manufacturability", values: { labels: STRUT_CLASSES, codes: classes } };
  return { columns: [...strutTable(lattice).columns, column] };
}

/** How often each value comes, in ascending order of value. */
function tally(values: Iterable<number>, value: Omit<Column, "values">, counted: string): Table {
  const counts = new Map<number, number>();
  for (const each of values) counts.set(each, (counts.get(each) ?? 0) + 1);
  const distinct = Float64Array.from(counts.keys()).sort();
  return {
    columns: [
      { ...value, values: distinct },
      { name: counted, values: distinct.map((each) => counts.get(each)!) },
    ],
  };
}

/** The number of struts at each incline, to a hundredth of a degree. */
export function inclineTable(lattice: Lattice): Table {
  const inclines = lattice.radii
    .map((_, strut) => Math.round(strutIncline(lattice, strut) * 18000 / Math.PI) / 100);
  return tally(inclines, { name: "incline", unit: "deg" }, "strut_count");
}

/** The number of nodes at which each number of struts meets. */
export function connectivityTable(lattice: Lattice): Table {
  return tally(nodeDegrees(lattice), { name: "connectivity" }, "node_count");
}

/** The headline figures as rows of name, value and unit. The Maxwell number's type is its note. */
export function statisticsSummary(
  statistics: LatticeStatistics,
  more: readonly (readonly [name: string, figure: number | string])[] = [],
): Table {
  const { lattice, maxwell, classCounts, pieceCount } = statistics;
  type Row = readonly [name: string, value: number, unit?: string, note?: string];
  const spread = (name: string, values: Spread, unit = "", factor = 1) =>
    (["min", "mean", "max"] as const).map((
      key,
    ): Row => [`${key}_${name}`, factor * values[key], unit]);
  const rows: Row[] = [
    ["maxwell", maxwell, "", maxwellType(maxwell)],
    ...STRUT_CLASSES.map((name, code): Row => [name, classCounts[code]]),
    ["node_count", nodeCount(lattice)],
    ["strut_count", strutCount(lattice)],
    ["piece_count", pieceCount],
    ...spread("length", statistics.length, "mm"),
    ...spread("diameter", statistics.diameter, "mm"),
    ...spread("incline", statistics.incline, "deg", 180 / Math.PI),
    ...spread("aspect_ratio", statistics.aspectRatio),
    ...spread("connectivity", statistics.connectivity),
    ...more.map(([name, figure]): Row =>
      typeof figure === "number" ? [name, figure] : [name, NaN, "", figure]
    ),
  ];
  return {
    columns: [
      { name: "name", values: rows.map(([name]) => name) },
      { name: "value", values: Float64Array.from(rows, ([, value]) => value) },
      { name: "unit", values: rows.map(([, , unit]) => unit ?? "") },
      { name: "note", values: rows.map(([, , , note]) => note ?? "") },
    ],
  };
}
