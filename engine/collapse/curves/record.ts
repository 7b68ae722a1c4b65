import type { Table } from "../../core/table.ts";
import { type Curve, type CurveFigures, figuresOf, removeToe } from "./figures.ts";

/** The specimen of a compression test. */
export interface Specimen {
  /** The outer cross-section before loading, in mm^2. NaN if a file gave only stresses. */
  readonly area: number;
  /** In mm. NaN if a file gave only strains. */
  readonly height: number;
  /** In tonnes. Specific energy needs it. */
  readonly mass?: number;
}

/** A compression test, measured or simulated. Compression counts as positive. */
export interface CompressionRecord extends Specimen {
  /** At each point, in the order of the test, with any loops of unloading. */
  readonly strains: Float64Array;
  /** Likewise, in MPa. */
  readonly stresses: Float64Array;
  /** Those of ISO 13314. */
  readonly figures: CurveFigures;
}

/**
 * The record of a test. With `hasToe`, its bedding-in is taken off.
 *
 * @example
 * ```ts
 * import { compressionRecord } from "@lat/lat";
 * const curve = { strains: Float64Array.of(0, 0.01, 0.6), stresses: Float64Array.of(0, 10, 10) };
 * console.log(compressionRecord(curve, { area: 100, height: 10, hasToe: false }).figures.plateauStress);
 * ```
 */
export function compressionRecord(
  raw: Curve,
  { hasToe, area, height, mass }: Specimen & { readonly hasToe: boolean },
): CompressionRecord {
  const { curve, line } = removeToe(raw, hasToe);
  return { area, height, mass, ...curve, figures: figuresOf(curve, line) };
}

/** The curve of a test. */
export function curveTable({ strains, stresses, area, height }: CompressionRecord): Table {
  return {
    columns: [
      { name: "strain", values: strains },
      { name: "stress", unit: "MPa", values: stresses },
      { name: "displacement", unit: "mm", values: strains.map((strain) => strain * height) },
      { name: "force", unit: "N", values: stresses.map((stress) => stress * area) },
    ],
  };
}

/** The energy to 50% strain for each tonne of specimen, in N mm. */
export function specificEnergy(record: CompressionRecord): number | undefined {
  const { area, height, mass, figures: { energy } } = record;
  return energy && mass && area * height > 0 ? energy * area * height / mass : undefined;
}
