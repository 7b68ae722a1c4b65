/** A regression's values where it was not fitted. */

import { InputError } from "../../engine/core/errors.ts";
import { cellAt, type Column, isNumbers, type Table } from "../../engine/core/table.ts";
import { reachOf } from "../../engine/study/least-squares.ts";
import type { Regression } from "../../engine/study/linear-models.ts";
import { allRows, isEmptyCell } from "../../engine/study/rows.ts";
import * as kit from "../kit/mod.ts";

export const regressionType: kit.ObjectType<Regression> = kit.objectType<Regression>(
  "regression",
  "A linear model fitted to a table.",
);

/** `table` with the model's value for each row, and the intervals of the mean and of a new test. */
export function predictions(of: Regression, table: Table, warn: kit.Context["warn"]): Table {
  const given = new Map(
    of.terms.flat().map((column) => {
      const own = kit.columnNamed(table, column.name, "at"), { name, unit, values } = column;
      const known = of.rows.map((row) => cellAt(column, row));
      const converted = isNumbers(values) ? kit.inUnit(own, unit, "at") : own;
      const cells = allRows(table).map((row) => cellAt(converted, row)).filter((c) =>
        !isEmptyCell(c)
      );
      if (isNumbers(values)) {
        const [least, most] = [Math.min, Math.max].map((pick) =>
          (known as number[]).reduce((a, b) => pick(a, b))
        );
        const slack = 1e-9 * (most - least);
        if (cells.some((cell) => +cell < least - slack || +cell > most + slack)) {
          warn(`this predicts beyond the values of \`${name}\` that were fitted`);
        }
      } else {
        const stranger = cells.find((cell) => !known.includes(cell));
        if (stranger !== undefined) {
          throw new InputError(`no row with \`${name}\` = "${stranger}" was fitted`, {
            parameter: "at",
          });
        }
      }
      return [column, converted];
    }),
  );
  const points = allRows(table).map((row) => {
    const cell = (column: Column) => cellAt(given.get(column) as Column, row);
    if (given.keys().some((column) => isEmptyCell(cell(column)))) return { value: NaN, error: NaN };
    return of.fit.at(of.predictors.map((predictor) => predictor.of(cell)));
  });
  const reach = reachOf(of.fit, of.confidence);
  const column = (name: string, reach: number, scatter = 0): Column => ({
    name,
    unit: of.response.unit,
    writtenIn: of.response.writtenIn,
    values: Float64Array.from(
      points,
      ({ value, error }) => reach === 0 ? value : value + reach * Math.hypot(error, scatter),
    ),
  });
  const added = [
    column("mean", 0),
    column("mean_low", -reach),
    column("mean_high", reach),
    column("single_low", -reach, of.fit.deviation),
    column("single_high", reach, of.fit.deviation),
  ];
  const kept = table.columns.filter(({ name }) => !added.some((each) => each.name === name));
  return { columns: [...kept, ...added] };
}
