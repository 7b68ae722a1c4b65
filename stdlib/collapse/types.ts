import type { CrushResult } from "../../engine/collapse/crush.ts";
import type { CompressionRecord } from "../../engine/collapse/curves/record.ts";
import type { NonlinearResult } from "../../engine/collapse/nonlinear.ts";
import { converted, either, type ObjectType, objectType, type Type } from "../kit/mod.ts";

export const crushType: ObjectType<CrushResult> = objectType(
  "crush result",
  "A lattice crushed between two platens, with its curve and the figures of a test.",
);
export const testType: ObjectType<CompressionRecord> = objectType(
  "test",
  "A measured compression test, with its curve and its figures.",
);
export const nonlinearType: ObjectType<NonlinearResult> = objectType(
  "nonlinear result",
  "A lattice followed from rest to its full loads.",
);
/** A measured or a simulated test. */
export const recordType: Type<CompressionRecord> = converted(
  either({ test: testType, crush: crushType }),
  ({ value }): CompressionRecord => value,
  (value) => ({ kind: "test" as const, value }),
);
