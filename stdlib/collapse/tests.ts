import { type Channel, recordOfChannels } from "../../engine/collapse/curves/channels.ts";
import { risingPart, stressAt } from "../../engine/collapse/curves/figures.ts";
import type { CompressionRecord } from "../../engine/collapse/curves/record.ts";
import {
  deviationOf,
  meanCurve,
  meanCurveTable,
  misfitOf,
} from "../../engine/collapse/curves/specimens.ts";
import { InputError } from "../../engine/core/errors.ts";
import { meanOf, significant } from "../../engine/core/numbers.ts";
import { type Column, isNumbers, type Table } from "../../engine/core/table.ts";
import { readTable } from "../../engine/formats/tables/table-reader.ts";
import { fromUnit, parseUnit } from "../../lang/values/units.ts";
import { isUnit, withKnownUnit } from "../files/column-units.ts";
import { tableChoice } from "../files/tables.ts";
import * as kit from "../kit/mod.ts";
import { FIGURES, recordMembers } from "./figures.ts";
import { recordType, testType } from "./types.ts";

const recordsType = kit.list(recordType, { atLeast: 1 });
const MEASURES = { force: "N", length: "mm", stress: "MPa", nothing: "" } as const;
const EXAMPLE = 'let tests = [read_test("coupon-{n}.csv", 100 mm^2, 10 mm) for n in [1, 2]]\n';

/** A column whose unit is unknown or unclear is no channel that a test needs. */
async function channelOf(column: Column): Promise<Channel[]> {
  const known = await withKnownUnit(column, { warn() {} }).catch(() => undefined);
  if (!known || !isNumbers(known.values)) return [];
  const unit = parseUnit(known.unit ?? ""),
    names = Object.keys(MEASURES) as (keyof typeof MEASURES)[];
  const measures = names.find((name) => parseUnit(MEASURES[name]).dimension === unit.dimension);
  return [{
    name: known.name,
    measures: column.unit && !known.unit ? "other" : measures ?? "other",
    values: Float64Array.from(known.values, (value) => fromUnit(value, unit)),
  }];
}

/** A row for each test, and then for their mean and deviation where all of them have a figure. */
function figureTable(
  tests: ReadonlyMap<string, CompressionRecord>,
  hasMeans: boolean,
  context: kit.Context,
): Table {
  const summaries = hasMeans && tests.size > 1 ? { mean: meanOf, deviation: deviationOf } : {};
  const columns = Object.entries(FIGURES).map(([name, { type, get }]) => {
    const values = [...tests.values()].map((test) => get(test, context) ?? NaN);
    const all = [...values, ...Object.values(summaries).map((summary) => summary(values))];
    return kit.columnOf(
      name,
      all.map((value) => Number.isNaN(value) ? undefined : type.wrap(value)),
    );
  });
  return {
    columns: [{ name: "test", values: [...tests.keys(), ...Object.keys(summaries)] }, ...columns],
  };
}

function named<Item>(
  given: { kind: "list"; value: readonly Item[] } | {
    kind: "record";
    value: ReadonlyMap<string, Item>;
  },
): ReadonlyMap<string, Item> {
  if (given.kind === "list") return new Map(given.value.map((item, n) => [`test ${n + 1}`, item]));
  if (given.value.size > 0) return given.value;
  throw new InputError("there are no tests in this record", { parameter: "of" });
}

function requireStrain({ strains }: CompressionRecord, strain: number, parameter: string): void {
  const end = strains.reduce((most, each) => Math.max(most, each));
  if (strain <= end + 1e-9) return;
  throw new InputError(`this curve ends at a strain of ${significant(100 * end, 4)}%`, {
    parameter,
  });
}

/** `Force kN` has no brackets, but it is not in newtons. */
function withUnitInName(column: Column): Column {
  const unit = /_([a-z]{2,3})$/.exec(column.name)?.[1];
  return column.unit || !unit || !isUnit(unit) ? column : { ...column, unit };
}

/** A testing machine's pounds and kilograms are forces, and its strains may be in millionths. */
function withMachineUnit(column: Column): Column {
  const { name, unit = "", values } = column;
  if (/^(lbs?|pounds?|kg)$/i.test(unit)) {
    return { ...column, unit: /^k/i.test(unit) ? "kgf" : "lbf" };
  }
  if (!/^(micro-?|[µμu])(ε|e|strains?)$/i.test(unit) || !isNumbers(values)) return column;
  return { name, values: Float64Array.from(values, (value) => value / 1e6) };
}

export const tests: kit.Declaration[] = [
  kit.builtin({
    name: "read_test",
    help:
      "Reads a compression test from a testing machine's export, or from a table of strain and " +
      "stress. It finds force and travel with their signs and units, and takes off the toe.",
    parameters: {
      path: { type: kit.inputPath, help: "The file." },
      area: {
        type: kit.quantity("mm^2", { above: 0 }),
        optional: true,
        help: "The specimen's outer cross-section. A file of stresses needs none.",
      },
      height: {
        type: kit.positiveLength,
        optional: true,
        help: "Its height. A file of strains needs none.",
      },
      mass: {
        type: kit.quantity("g", { above: 0 }),
        optional: true,
        named: true,
        help: "Its mass, for `specific_energy`.",
      },
      compliance: {
        type: kit.quantity("mm/N", { atLeast: 0 }),
        optional: true,
        named: true,
        help: "How far the machine itself gives under load, which is taken off the travel.",
      },
      force: {
        type: kit.text,
        optional: true,
        named: true,
        help: "The column of force or stress, as `read_table` names it, if it is not found.",
      },
      travel: {
        type: kit.text,
        optional: true,
        named: true,
        help: "The column of travel or strain, likewise.",
      },
      ...tableChoice,
      sheet: { ...tableChoice.sheet, named: true },
    },
    returns: testType,
    example: 'print plateau: read_test("coupon-1.csv", 100 mm^2, 10 mm).plateau_stress',
    run: ({ path, sheet, header, block, encoding, ...reading }, context) =>
      context.read(path, async (bytes) => {
        // Channels are found by their units, so names in another code page do no harm.
        const warn = (message: string, hint?: string) =>
          /code page/.test(message) || context.warn(message, hint);
        const choice = {
          sheet,
          header,
          block,
          encoding,
          isUnit,
          isRecord: true,
          monitor: { warn },
        };
        const { columns, lines } = await readTable(bytes, choice);
        const channels = await Promise.all(
          columns.map(withUnitInName).map(withMachineUnit).map(channelOf),
        );
        return recordOfChannels(channels.flat(), lines, reading, warn);
      }),
  }),
  recordMembers(testType),
  kit.builtin({
    name: "stress_at",
    help: "The stress at a strain of a test or a crush, on first loading.",
    parameters: {
      of: { type: recordType, help: "The test or the crush." },
      strain: { type: kit.quantity("", { atLeast: 0 }), help: "The strain." },
    },
    returns: kit.stress,
    example: `${EXAMPLE}print stress: stress_at(tests[0], 25%)`,
    run({ of, strain }) {
      requireStrain(of, strain, "strain");
      return stressAt(risingPart(of), strain) ?? 0;
    },
  }),
  kit.builtin({
    name: "curve_misfit",
    help: "The root mean square of the difference in stress between two tests or crushes.",
    parameters: {
      a: { type: recordType, help: "One of them." },
      b: { type: recordType, help: "The other." },
      to: {
        type: kit.quantity("", { above: 0 }),
        optional: true,
        help: "The strain up to which they are compared; by default the end of the shorter.",
      },
    },
    returns: kit.stress,
    example: `${EXAMPLE}print misfit: curve_misfit(tests[0], tests[1], 40%)`,
    run({ a, b, to }) {
      for (const each of [a, b]) requireStrain(each, to ?? 0, "to");
      return misfitOf(a, b, to);
    },
  }),
  kit.builtin({
    name: "mean_curve",
    help:
      "The mean stress of several tests or crushes and its scatter, as far as the shortest goes.",
    parameters: { of: { type: recordsType, help: "The tests." } },
    returns: kit.tableWith("strain stress deviation low high"),
    example: `${EXAMPLE}export mean_curve(tests) to "mean.csv"`,
    run: ({ of }) => meanCurveTable(meanCurve(of)),
  }),
  kit.builtin({
    name: "test_table",
    help: "The figures of several tests or crushes, a row for each, and then their mean and " +
      "standard deviation.",
    parameters: {
      of: {
        type: kit.either({ list: recordsType, record: kit.dictionary(recordType) }),
        help: "A list of them, or a record that names them.",
      },
      means: {
        type: kit.boolean,
        default: "true",
        named: true,
        help: "Whether to add those two rows. Leave them out before you `summarize` or fit.",
      },
    },
    returns: kit.tableWith("test", ...Object.keys(FIGURES)),
    example: `${EXAMPLE}export test_table(tests) to "tests.xlsx"`,
    run: ({ of, means }, context) => figureTable(named(of), means, context),
  }),
];
