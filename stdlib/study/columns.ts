/** Joining tables, and renaming, adding and converting their columns. */

import { InputError } from "../../engine/core/errors.ts";
import { checkLimit } from "../../engine/core/limits.ts";
import { significant } from "../../engine/core/numbers.ts";
import { cellAt, type Column, isNumbers, rowCount, type Table } from "../../engine/core/table.ts";
import { allRows, isEmptyCell, takeRows } from "../../engine/study/rows.ts";
import { isEmptyValue } from "../../lang/values/value.ts";
import { looseSpelling } from "../files/doubtful-rows.ts";
import * as kit from "../kit/mod.ts";
import { cellsOf, columnsOf } from "./cells.ts";
import { columnNames, columnsNamed, OF_TABLE, SAMPLE } from "./tables.ts";

type Spelling = (cell: number | string) => number | string;

/** Numbers agree to 10 digits, so that `linspace` meets what a person typed. */
const exactly: Spelling = (cell) => typeof cell === "string" ? cell : significant(cell, 10);
const roughly: Spelling = (cell) =>
  typeof cell === "string" ? looseSpelling(cell) : significant(cell, 4);

/** Each row's cells as one text; undefined if one is empty, for that agrees with nothing. */
function keysOf(columns: readonly Column[], spell: Spelling): (string | undefined)[] {
  return allRows({ columns }).map((row) => {
    const cells = columns.map((column) => cellAt(column, row));
    return cells.some(isEmptyCell) ? undefined : JSON.stringify(cells.map(spell));
  });
}

function describeKey(columns: readonly Column[], row: number): string {
  return columns.map((column) => {
    const cell = JSON.stringify(exactly(cellAt(column, row)));
    return `${column.name} = ${cell}${column.unit ? ` ${column.unit}` : ""}`;
  }).join(", ");
}

/** In words, two rows that would agree but for letter case or rounding, of which one has no partner. */
function nearMiss(left: readonly Column[], right: readonly Column[]): string | undefined {
  const lonely = (own: readonly Column[], other: readonly Column[]) => {
    const known = new Set(keysOf(other, exactly));
    const near = new Map(keysOf(other, roughly).map((key, row) => [key, row]));
    const [exact, rough] = [keysOf(own, exactly), keysOf(own, roughly)];
    const row = exact.findIndex((key, row) => key && !known.has(key) && near.has(rough[row]));
    if (row < 0) return undefined;
    return `${describeKey(own, row)} is not ${describeKey(other, near.get(rough[row]) ?? 0)}`;
  };
  return lonely(left, right) ?? lonely(right, left);
}

function warnOfLonely(
  side: string,
  keys: readonly Column[],
  rows: readonly number[],
  context: kit.Context,
): void {
  if (rows.length === 0) return;
  context.warn(
    `no partner is found for ${rows.length} of the ${rowCount({ columns: keys })} rows of ` +
      `\`${side}\`, first for ${describeKey(keys, rows[0])}`,
    '`keep: "matched"` accepts that, and `keep: "a"` keeps every row of `a`',
  );
}

function withDistinctNames(columns: readonly Column[]): Table {
  const twice = columns.find(({ name }, n) => columns.findIndex((it) => it.name === name) < n);
  if (!twice) return { columns };
  throw new InputError(`two columns would be called \`${twice.name}\``, { hint: "rename one" });
}

const join = kit.builtin({
  name: "join",
  help:
    "The rows of two tables that agree in the columns `on`, side by side, in the order of `a`. " +
    "Numbers agree to 10 digits in any unit, and texts exactly. Other columns that both have end " +
    "in `_a` and `_b`. It is an error if no rows agree.",
  example: `${SAMPLE}
let prices = table({ cell: ["b", "a"], price: [5, 7] })
expect join(t, prices, "cell").price == [7, 5, 7]`,
  parameters: {
    a: { type: kit.tableType, help: "One table." },
    b: { type: kit.tableType, help: "The other." },
    on: { type: columnNames, help: "The columns that must agree." },
    keep: {
      type: kit.choice("matched", "a"),
      default: '"matched"',
      named: true,
      help:
        'With `"a"`, a row of `a` that has no partner stays, with empty cells. If this is left ' +
        "out, rows with no partner are dropped with a warning.",
    },
  },
  returns: kit.tableType,
  infer({ a, b, on }) {
    for (const table of [a, b]) kit.checkColumns(table, kit.knownTexts(on), "on");
    if (a?.kind !== "object" || b?.kind !== "object" || !a.names || !b.names) {
      return kit.tableType.shape;
    }
    const shared = a.names.filter((name) => b.names?.includes(name));
    return kit.tableShape(
      [...new Set([...a.names, ...b.names, ...shared.flatMap((it) => [`${it}_a`, `${it}_b`])])],
      [...a.stems ?? [], ...b.stems ?? []],
    );
  },
  run({ a, b, on, keep }, context) {
    const left = columnsNamed(a, on, "on");
    const right = columnsNamed(b, on, "on").map((column, n) => {
      if (isNumbers(column.values) !== isNumbers(left[n].values)) {
        throw new InputError(
          `\`${column.name}\` holds numbers in one table and text in the other`,
          {
            parameter: "on",
          },
        );
      }
      return isNumbers(column.values) ? kit.inUnit(column, left[n].unit, "b") : column;
    });
    const rightKeys = keysOf(right, exactly);
    const partners = Map.groupBy(allRows(b), (row) => rightKeys[row]);
    const matches = keysOf(left, exactly).map((key) => key && partners.get(key) || []);
    const count = matches.reduce((sum, { length }) => sum + length, 0);
    checkLimit("list_length", count, "rows of a join");
    const miss = nearMiss(left, right);
    if (count === 0) {
      const first = (keys: readonly Column[]) =>
        rowCount({ columns: keys }) > 0 ? `starts with ${describeKey(keys, 0)}` : "has no rows";
      throw new InputError(`no rows of the two tables agree in ${kit.listedNames(on)}`, {
        hint: miss ?? `\`a\` ${first(left)}, and \`b\` ${first(right)}`,
        parameter: "on",
      });
    }
    if (miss) context.warn(`some rows nearly agree, and are not joined: ${miss}`);
    if (!context.isGiven("keep")) {
      const joined = new Set(matches.flat());
      warnOfLonely("a", left, allRows(a).filter((row) => matches[row].length === 0), context);
      warnOfLonely("b", right, allRows(b).filter((row) => !joined.has(row)), context);
    }
    const pairs = matches.flatMap((rows, row) =>
      (rows.length === 0 && keep === "a" ? [-1] : rows).map((partner) => [row, partner])
    );
    const others = b.columns.filter(({ name }) => !on.includes(name));
    const isShared = (name: string) =>
      [a.columns, others].every((columns) => columns.some((each) => each.name === name));
    return withDistinctNames(
      [a.columns, others].flatMap((columns, side) =>
        takeRows({ columns }, pairs.map((pair) => pair[side])).columns.map((column) =>
          isShared(column.name) ? { ...column, name: `${column.name}_${"ab"[side]}` } : column
        )
      ),
    );
  },
});

const keysIn = (shape: kit.Shape | undefined) =>
  shape?.kind === "record" ? [...shape.entries.keys()] : [];

const rename = kit.builtin({
  name: "rename",
  help: "A table with other names for some of its columns.",
  example: `${SAMPLE}\nexpect rename(t, { force: "peak" }).columns == ["cell", "mass", "peak"]`,
  parameters: {
    of: OF_TABLE,
    names: { type: kit.dictionary(kit.text), help: "The new name of each, by its old one." },
  },
  returns: kit.tableType,
  infer({ of, names }) {
    const old = keysIn(names);
    kit.checkColumns(of, old, "names");
    const fresh = names?.kind === "record"
      ? [...names.entries.values()].flatMap(kit.knownTexts)
      : [];
    if (of?.kind !== "object" || !of.names || !old.length || fresh.length !== old.length) {
      return kit.tableType.shape;
    }
    return kit.tableShape([...of.names.filter((name) => !old.includes(name)), ...fresh], of.stems);
  },
  run({ of, names }) {
    columnsNamed(of, [...names.keys()], "names");
    const odd = names.values().find((name) => !/^[\p{L}_][\p{L}\p{N}_]*$/u.test(name));
    if (odd !== undefined) {
      throw new InputError(`a script could not reach a column called "${odd}"`, {
        hint: "use letters, digits and `_`",
        parameter: "names",
      });
    }
    return withDistinctNames(
      of.columns.map((column) => ({ ...column, name: names.get(column.name) ?? column.name })),
    );
  },
});

const withColumns = kit.builtin({
  name: "with_columns",
  help: "A table with computed columns added. One with an old column's name takes its place.",
  example: `${SAMPLE}
let more = with_columns(t, { specific: t.force / t.mass, batch: "May" })
expect more.specific[0] == 3 N/g`,
  parameters: {
    of: OF_TABLE,
    columns: {
      type: kit.dictionary(kit.anything),
      help: "By name, a list with an item for each row, or one value for them all.",
    },
  },
  returns: kit.tableType,
  infer({ of, columns }) {
    if (of?.kind !== "object" || !of.names || columns?.kind !== "record") {
      return kit.tableType.shape;
    }
    const added = keysIn(columns);
    return kit.tableShape([...new Set([...of.names, ...added])], [...of.stems ?? [], ...added]);
  },
  run({ of, columns }) {
    const added = [...columns].flatMap(([name, value]) => {
      const items = value.kind === "list" ? value.items : allRows(of).map(() => value);
      if (items.length !== rowCount(of)) {
        throw new InputError(`\`${name}\` has ${items.length} items for ${rowCount(of)} rows`, {
          parameter: "columns",
        });
      }
      if (items.length === 0) return [{ name, values: new Float64Array() }];
      return columnsOf(items.map((item) => cellsOf(name, item)));
    });
    const byName = new Map([...of.columns, ...added].map((column) => [column.name, column]));
    return { columns: [...byName.values()] };
  },
});

const withUnits = kit.builtin({
  name: "with_units",
  help:
    "A table that shows some columns in other units, in files and plots. Its values are the same.",
  example: `${SAMPLE}\nexport with_units(t, { force: "kN" }) to "forces.csv"`,
  parameters: {
    of: OF_TABLE,
    units: { type: kit.dictionary(kit.text), help: 'By column, a unit such as `"GPa"` or `"%"`.' },
  },
  returns: kit.tableType,
  infer(shapes) {
    kit.checkColumns(shapes.of, keysIn(shapes.units), "units");
    return kit.namingColumns([], "of")(shapes);
  },
  run({ of, units }) {
    columnsNamed(of, [...units.keys()], "units");
    return {
      columns: of.columns.map((column) =>
        units.has(column.name) ? kit.inUnit(column, units.get(column.name), "units") : column
      ),
    };
  },
});

const isEmpty = kit.builtin({
  name: "is_empty",
  help: "Whether a field of a table's row is an empty cell. Arithmetic on one gives an empty cell.",
  example: `let t = table([{ a: 1, b: 2 }, { a: 3 }])
expect [is_empty(r.b) for r in t.rows] == [false, true]`,
  parameters: { of: { type: kit.anything, help: "The field." } },
  returns: kit.boolean,
  run: ({ of }) => isEmptyValue(of) || of.kind === "text" && of.value === "",
});

const TEXTS = kit.either({ one: kit.text, many: kit.list(kit.text) });

const lowerCase = kit.builtin({
  name: "lower_case",
  help: "Text in small letters, so that a column's spellings agree.",
  example: 'expect lower_case(["BCC", "Octet"]) == ["bcc", "octet"]',
  parameters: { of: { type: TEXTS, help: "A text, or a list of them." } },
  returns: TEXTS,
  infer: ({ of }) => of?.kind === "text" ? { kind: "text" } : kit.UNKNOWN,
  run: ({ of }) =>
    of.kind === "one"
      ? { ...of, value: of.value.toLowerCase() }
      : { ...of, value: of.value.map((text) => text.toLowerCase()) },
});

export const columnOperations = [join, rename, withColumns, withUnits, isEmpty, lowerCase];
