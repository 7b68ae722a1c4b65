/** What `plot` draws for tests and crushes. */

import { curvesChart } from "../../engine/collapse/curves/specimens.ts";
import type { Chart } from "../../engine/core/chart.ts";
import { InputError } from "../../engine/core/errors.ts";
import * as kit from "../kit/mod.ts";
import { recordType } from "./types.ts";

/** A list of tests, or a record that names tests and groups of them. */
export const testsType = kit.either({
  list: kit.oneOrMore(recordType),
  record: kit.dictionary(kit.oneOrMore(recordType)),
});

/** Stress against strain. A group is drawn as its mean and scatter. */
export function chartOfTests(tests: kit.DataOf<typeof testsType>, title?: string): Chart {
  const groups = tests.kind === "list"
    ? new Map(tests.value.map((test, n) => [`test ${n + 1}`, [test]]))
    : tests.value;
  if (groups.values().every(({ length }) => length > 0)) return curvesChart(groups, title);
  throw new InputError("an empty list has no curve to draw", { parameter: "of" });
}
