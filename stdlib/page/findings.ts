import type { Exhibit, FigureGroup, Findings } from "../../engine/view/page/model.ts";
import { exhibitOf } from "../../engine/view/page/exhibits.ts";
import { plotOf } from "../../engine/view/page/plots.ts";
import { thinnedTable } from "../../engine/view/page/tables.ts";
import { display } from "../../lang/values/display.ts";
import { summaryToldApart } from "../files/result-names.ts";
import * as kit from "../kit/mod.ts";
import { ADAPTERS } from "./adapters.ts";

/** More results than this would make a page too large to open. */
const MOST_DRAWN = 40;
const DIGITS = 5;

/** The figures, pictures and tables of some results. */
export async function findingsOf(value: kit.Value, context: kit.Context): Promise<Findings> {
  const report = await kit.gatherReport(value, context), { tables, objects } = report;
  const results = Map.groupBy(summaryToldApart(report, value, context), ({ result }) => result);
  return {
    summary: Array.from(results, ([name, rows]) => ({ name, figures: figuresOf(rows) })),
    exhibits: await exhibitsOf(objects, context),
    tables: tables.filter(({ table }) => table.columns.length > 0)
      .map(({ result, name, table }) => thinnedTable(pathOf(result, name), table)),
  };
}

function pathOf(result: string, field: string): string {
  return field ? `${result}.${field}` : result;
}

type Figures = FigureGroup["figures"];

function figuresOf(rows: readonly kit.SummaryRow[]): Figures {
  const figures = rows.map(({ name, value, unit = "" }) => ({
    name,
    value: typeof value === "string" ? value : display(kit.numberValue(value), { digits: DIGITS }),
    unit,
  }));
  // Twice, for a box is a pair of points.
  return withListsJoined(withListsJoined(figures));
}

/** The figures `name_0`, `name_1`, ... become one, if they have one unit. */
function withListsJoined(figures: Figures): Figures {
  const lists = Map.groupBy(figures, ({ name }) => name.replace(/_\d$/, "_"));
  return Array.from(lists).flatMap(([stem, items]) => {
    const [{ unit }] = items;
    if (!items.every((item, n) => item.name === stem + n && item.unit === unit)) return items;
    const value = `[${items.map(({ value }) => value).join(", ")}]`;
    return [{ name: stem.slice(0, -1), value, unit }];
  });
}

async function exhibitsOf(
  objects: kit.Report["objects"],
  context: kit.Context,
): Promise<Exhibit[]> {
  const exhibits: Exhibit[] = [], taken = new Set<string>();
  const drawn = await drawnObjects(objects, context);
  if (drawn.length > MOST_DRAWN) {
    context.warn(
      `the report draws the first ${MOST_DRAWN} of ${drawn.length} results`,
      "export the others to another report",
    );
  }
  for (const { result, name: field, object } of drawn.slice(0, MOST_DRAWN)) {
    const label = pathOf(result, field);
    const drawings = await ADAPTERS.get(object.type)?.(object) ?? [];
    const own = (await Promise.all(
      drawings.map((it) => it.kind === "chart" ? plotOf(it.name, it.chart) : exhibitOf(it)),
    )).flatMap((exhibit) => exhibit ?? []);
    for (const exhibit of own) {
      const wanted = own.length > 1 ? `${label}: ${exhibit.name}` : label;
      let name = wanted;
      for (let n = 2; taken.has(name); n++) name = `${wanted} ${n}`;
      taken.add(name);
      exhibits.push({ ...exhibit, name });
    }
  }
  return exhibits;
}

/** Those that can be drawn, less the fields of others that are: a solid shows its own lattice. */
export async function drawnObjects(
  objects: kit.Report["objects"],
  context: kit.Context,
): Promise<kit.Report["objects"]> {
  const drawable = objects.filter(({ object }) => ADAPTERS.has(object.type));
  const fields = new Set<kit.Value>();
  for (const { object } of drawable) {
    for (const field of (await kit.fieldsOf(object, context)).values()) fields.add(field);
  }
  const firsts = new Set(Map.groupBy(drawable, ({ result }) => result).values().map(([it]) => it));
  return drawable.filter((each) => firsts.has(each) || !fields.has(each.object));
}
