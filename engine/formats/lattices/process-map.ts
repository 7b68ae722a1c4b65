import type { ProcessMap } from "../../lattice/manufacturability.ts";
import { toRadians } from "../../core/numbers.ts";
import { CountedRows } from "./lattice-file-rows.ts";
import { readRows } from "../tables/rows.ts";
import { quote } from "../encodings/text.ts";

/** Red, yellow, cyan and green, in the order of `STRUT_CLASSES`. */
const LETTERS = ["r", "y", "c", "g"];
const COUNTS = "the numbers of tables, rows and columns";

/**
 * Reads a process map, as text or a workbook: a table of spans by inclines for each diameter.
 *
 * @example
 * ```ts
 * import { readProcessMap } from "@lat/lat";
 * console.log((await readProcessMap(await Deno.readFile("process-map.csv"))).diameters);
 * ```
 */
export async function readProcessMap(bytes: Uint8Array): Promise<ProcessMap> {
  const rows = new CountedRows(await readRows(bytes, COUNTS));
  rows.next(COUNTS, 3);
  const [tables, height, width] = ["tables", "rows", "columns"].map((what, at) =>
    rows.count(at, what)
  );
  const diameters: number[] = [], spans: number[] = [], inclines: number[] = [];
  const classes: number[] = [];
  /** The first table lists the values of an axis, and the others must repeat them. */
  const share = (axis: number[], at: number, value: number, name: string) => {
    if ((axis[at] ??= value) === value) return;
    throw rows.fault(
      `every table must have the same ${name}: expected ${axis[at]}, but found ${value}`,
    );
  };
  for (let table = 1; table <= tables; table++) {
    rows.next(`the diameter and inclines of table ${table} of ${tables}`, width + 1);
    diameters.push(
      rows.number(0, "a new diameter above 0", (d) => d > 0 && !diameters.includes(d)),
    );
    for (let column = 0; column < width; column++) {
      const incline = rows.number(column + 1, "an incline from 0 to 90", (a) => a >= 0 && a <= 90);
      share(inclines, column, incline, "inclines");
    }
    for (let row = 0; row < height; row++) {
      rows.next(`the span and letters of row ${row + 1} of table ${table}`, width + 1);
      share(spans, row, rows.number(0, "a span from 0", (span) => span >= 0), "spans");
      for (let column = 1; column <= width; column++) classes.push(classOf(rows, column));
    }
  }
  rows.finish(`${tables} tables of ${height} rows`);
  return {
    diameters,
    spans,
    inclines: inclines.map(toRadians),
    classes: new Uint8Array(classes),
  };
}

function classOf(rows: CountedRows, field: number): number {
  const code = LETTERS.indexOf(rows.text(field).toLowerCase());
  if (code >= 0) return code;
  throw rows.fault(
    `expected one of the letters r, y, c and g, but found ${quote(rows.text(field))}`,
    "r is failed, y compromised, c robust and g over-robust",
  );
}
