import { InputError } from "../../engine/core/errors.ts";
import { significant } from "../../engine/core/numbers.ts";
import type { Chart, ChartAxis } from "../../engine/core/chart.ts";
import {
  cellAt,
  type Column,
  headerOf,
  isNumbers,
  partsOfHeader,
  rowCount,
  type Table,
} from "../../engine/core/table.ts";
import { PLAIN } from "../../lang/values/dimension.ts";
import { factorsOf, parseUnit, productUnit, spellingsOfUnit } from "../../lang/values/units.ts";
import * as kit from "../kit/mod.ts";

/** The export's option `units`. */
export type UnitRequest =
  | { readonly kind: "list"; readonly value: readonly string[] }
  | { readonly kind: "record"; readonly value: ReadonlyMap<string, string> };

/** A regression's and an analysis of variance's figures, in units made from those of their columns. */
const COMPOUND = /(^|_)slope(_low|_high)?$|^(sum_of_squares|mean_square)$/;
/** In the tables of a regression and of `summarize`, the columns that are in each row's `unit`. */
const IN_ROW_UNIT = {
  term: /^(estimate|error|low|high)$/,
  column: /^(mean|deviation|min|median|max|q[\d_]+|mean_low|mean_high)$/,
};

/** Those columns, unless the table has others of numbers that a change of `unit` might belie. */
function inRowUnit({ columns }: Table): Column[] {
  const [subject, units] = columns, kind = subject?.name;
  if (kind !== "term" && kind !== "column" || units?.name !== "unit") return [];
  if (isNumbers(units.values)) return [];
  // The columns that `summarize` grouped by come before its count.
  const figures = columns.slice(Math.max(2, columns.findIndex(({ name }) => name === "count") + 1))
    .filter(({ name, values }) => isNumbers(values) && name !== "t" && name !== "p");
  return figures.every(({ name, unit }) => !unit && IN_ROW_UNIT[kind].test(name)) ? figures : [];
}

const isUnit = (text: string) => text === "" || spellingsOfUnit(text).includes(text);

/** Puts each figure in the unit that was asked for, or else in the one that the script wrote. */
export class ShownUnits {
  readonly #byName: ReadonlyMap<string, string>;
  readonly #byKind = new Map<unknown, string>();
  readonly #met = new Set<string>();
  /** By header, the unit that the script wrote a column in. */
  readonly #written: ReadonlyMap<string, string | undefined>;

  constructor(request?: UnitRequest, tables: readonly Table[] = []) {
    const written = tables.flatMap(({ columns }) => columns.filter((each) => each.writtenIn));
    this.#written = new Map(written.map((column) => [headerOf(column), column.writtenIn]));
    this.#byName = request?.kind === "record" ? request.value : new Map();
    for (const unit of request?.kind === "list" ? request.value : []) {
      const { dimension } = parseUnit(unit), rival = this.#byKind.get(dimension);
      if (dimension === PLAIN || rival) {
        const fault = rival ? `is of one kind with \`${rival}\`` : "would also apply to counts";
        throw new InputError(`\`${unit}\` ${fault}`, {
          hint: `say what it is for, as in \`units: { ${
            rival ? "name" : "porosity"
          }: "${unit}" }\``,
          parameter: "units",
        });
      }
      this.#byKind.set(dimension, unit);
    }
  }

  /** The unit of that kind that was asked for. With `byFactors`, `GPa/um` follows "MPa" and "mm". */
  #ofKind(unit: string | undefined, byFactors: boolean): string | undefined {
    if (!unit || this.#byKind.size === 0 || !isUnit(unit)) return undefined;
    const asked = (unit: string) => this.#byKind.get(parseUnit(unit).dimension);
    const whole = asked(unit), factors = factorsOf(unit);
    if (!byFactors || whole && factorsOf(whole).length > 1) return whole;
    if (!factors.some(([name]) => asked(name))) return whole;
    return productUnit(factors.map(([name, power]) => [asked(name) ?? name, power]));
  }

  /** Each column in its unit, or each row where a column `unit` gives that. */
  table(table: Table): Table {
    const measures = inRowUnit(table), [subject, units] = table.columns;
    const columns = table.columns.map((column) => this.column(column));
    if (measures.length === 0) return { columns };
    const rows = Array.from({ length: rowCount(table) }, (_, row) => {
      const [name, unit] = [subject, units].map((column) => String(cellAt(column, row)));
      const values = Float64Array.from(measures, (column) => Number(cellAt(column, row)));
      const own = { name, unit, values, writtenIn: this.#written.get(headerOf({ name, unit })) };
      if (!isUnit(unit)) return own;
      return subject.name === "column"
        ? this.column(own)
        : kit.inUnit(own, this.#ofKind(unit, true) ?? unit);
    });
    return {
      columns: table.columns.map((column, place) => {
        if (column === units) return { name: "unit", values: rows.map(({ unit }) => unit ?? "") };
        const at = measures.indexOf(column);
        if (at < 0) return columns[place];
        return { ...column, values: Float64Array.from(rows, (row) => Number(cellAt(row, at))) };
      }),
    };
  }

  column(column: Column): Column {
    const { name, unit, values, writtenIn } = column, stem = name.replace(/(_\d+)+$/, "");
    this.#met.add(name).add(stem);
    const asked = this.#byName.get(name) ?? this.#byName.get(stem);
    if (asked !== undefined) return kit.inUnit(column, asked, "units");
    if (!isNumbers(values)) return column;
    const wanted = this.#ofKind(unit, COMPOUND.test(name)) ?? writtenIn;
    return wanted ? kit.inUnit(column, wanted, "units") : column;
  }

  figure(row: kit.SummaryRow): kit.SummaryRow {
    if (typeof row.value === "string") return row;
    const { unit, values } = this.column({ ...row, values: Float64Array.of(row.value) });
    return { ...row, unit, value: (values as Float64Array)[0] };
  }

  /** A chart's axes are labelled as columns are headed. */
  chart(chart: Chart): Chart {
    const converted = (label: string) => {
      const { name, unit: own } = partsOfHeader(label);
      const { unit, values } = this.column({ name, unit: own, values: Float64Array.of(1) });
      const scale = (list: ArrayLike<number>) =>
        Array.from(list, (value) => value * (values as Float64Array)[0]);
      return { label: headerOf({ name, unit }), scale };
    };
    const axisOf = (axis: ChartAxis) => {
      const places = (list: ArrayLike<number>) => Array.from(list);
      if (axis.categories && !axis.levels) return [axis, places] as const;
      const { label, scale } = converted(axis.label);
      if (axis.levels) {
        const levels = scale(axis.levels);
        const categories = levels.map((level) => String(significant(level, 6)));
        return [{ ...axis, label, levels, categories }, places] as const;
      }
      const range = axis.range && scale(axis.range) as [number, number];
      return [{ ...axis, label, range }, scale] as const;
    };
    const [[x, across], [y, up]] = [chart.x, chart.y].map(axisOf);
    switch (chart.kind) {
      case "heat": {
        const { label, scale } = converted(chart.label ?? "");
        return { ...chart, x, y, label, rows: chart.rows.map(scale) };
      }
      case "histogram":
        return { ...chart, x, values: across(chart.values) };
      case "box": {
        const boxes = chart.boxes.map((box) => ({
          ...box,
          marks: up(box.marks),
          outliers: up(box.outliers),
        }));
        return { ...chart, x, y, boxes };
      }
      default: {
        const series = chart.series.map((each) => ({
          ...each,
          x: across(each.x),
          y: up(each.y),
          low: each.low && up(each.low),
          high: each.high && up(each.high),
        }));
        return { ...chart, x, y, series };
      }
    }
  }

  /** Refuses a name that nothing in the workbook had. */
  checkAllUsed(): void {
    const idle = this.#byName.keys().find((name) => !this.#met.has(name));
    if (idle !== undefined) throw noSuchName(idle, this.#met);
  }
}

/** The fault of a unit that is asked for by a name that the workbook lacks. */
export function noSuchName(name: string, names: Iterable<string>): InputError {
  return new InputError(`the workbook has no column or figure \`${name}\``, {
    hint: kit.didYouMean(name, names),
    parameter: "units",
  });
}
