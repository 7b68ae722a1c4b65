/** What `lat check` can tell of a workbook's `units` from the shapes of what is exported. */

import type { Library } from "../../lang/library/library.ts";
import { everydayUnit, PLAIN } from "../../lang/values/dimension.ts";
import type { ObjectKind } from "../../lang/values/value.ts";
import * as kit from "../kit/mod.ts";
import { ADAPTERS } from "../page/adapters.ts";
import { noSuchName, ShownUnits } from "./units.ts";

const FRACTION: kit.Shape = { kind: "number", dimension: PLAIN };

/** The last part of each name that a workbook can have, with its shape; undefined if not all are known. */
function fieldsWithin(exported: kit.Shape, library: Library): [string, kit.Shape][] | undefined {
  const fields: [string, kit.Shape][] = [], seen = new Set<ObjectKind>();
  const add = (name: string, shape: kit.Shape): boolean => {
    switch (shape.kind) {
      case "list":
        return (shape.items ?? [shape.each ?? kit.UNKNOWN]).every((item) => add(name, item));
      case "record":
        return [...shape.entries].every((entry) => add(...entry));
      case "object": {
        const { type, names, stems = [] } = shape;
        if (type.dynamic) {
          // The rows of a table of summaries go by names too.
          if (!names || stems.length > 0 || names.includes("unit")) return false;
          fields.push(...names.map((each): [string, kit.Shape] => [each, kit.UNKNOWN]));
          if (type === kit.tableType) return true;
        }
        if (ADAPTERS.get(type)?.givesCharts) return false;
        if (seen.size === seen.add(type).size) return true;
        if (
          type === kit.latticeType || type === kit.solidType || library.memberOf(type, "lattice")
        ) {
          fields.push(["relative_density", FRACTION], ["porosity", FRACTION]);
        }
        return [...library.membersOf(type)]
          .every(([member, { type, costly }]) => costly || add(member, type.shape));
      }
      default:
        fields.push([name, shape]);
        return name !== "" && shape.kind !== "unknown";
    }
  };
  return add("", exported) ? fields : undefined;
}

/** Throws what writing the workbook would. The library must be whole. */
export function checkUnits(exported: kit.Shape, units: kit.Shape, library: Library): void {
  if (units.kind !== "record") {
    return void new ShownUnits({ kind: "list", value: kit.knownTexts(units) });
  }
  const fields = fieldsWithin(exported, library);
  if (!fields) return;
  const stemOf = (name: string) => name.replace(/(_\d+)+$/, "");
  for (const [name, unit] of units.entries) {
    // A field of a field is named by both, as in `static_max_stress`.
    const alike = fields.filter(([field]) => `_${stemOf(name)}`.endsWith(`_${stemOf(field)}`));
    if (alike.length === 0) throw noSuchName(name, fields.map(([field]) => field));
    const [[field, shape]] = alike, [wanted] = kit.knownTexts(unit);
    const isPlain = field === name && shape.kind === "number" &&
      alike.every(([, other]) => other.kind === "number" && other.dimension === shape.dimension);
    if (!isPlain || wanted === undefined) continue;
    kit.inUnit({ name, unit: everydayUnit(shape.dimension), values: new Float64Array() }, wanted);
  }
}
