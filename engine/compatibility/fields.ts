/** In 0.1.0 a field was `{ at, reads }`. The engine takes those as they are; these give them. */

import * as core from "../core/field.ts";
import type * as options from "./field-options.ts";

export type * from "./field-options.ts";

/** A field with an `at` to call: a function of your own, or what `fieldOf` gives. */
export type Field = core.FunctionField;

/**
 * A term such as `["+", 0.25, ["*", 0.01, "z"]]` as a field. It is plain data: `at` is not
 * enumerable, so `structuredClone` leaves it behind, and `fieldOf` gives the clone one again.
 *
 * @example
 * ```ts
 * import { cells, fieldOf, lattice, selectNodes, toEngine } from "@lat/lat";
 * const core = await toEngine(lattice(cells.bcc, { size: 4, count: 2, diameter: 0.5 }));
 * console.log(selectNodes(core, fieldOf(["<", ["+", "x", "y"], 5])).length);
 * ```
 */
export function fieldOf(term: core.Term): core.Expression & Field {
  const field = core.fieldOf(term);
  let compiled: core.CompiledField | undefined;
  const at = (site: core.Site) => (compiled ??= core.compileField(field))(site);
  return Object.defineProperty(field, "at", { value: at }) as core.Expression & Field;
}

/**
 * The field that is `value` everywhere.
 *
 * @example
 * ```ts
 * import { cells, constantField, gradedByDensity, lattice, toEngine } from "@lat/lat";
 * const core = await toEngine(lattice(cells.bcc, { size: 4, count: 2, diameter: 0.5 }));
 * console.log(gradedByDensity(core, constantField(0.2)).radii[0]);
 * ```
 */
export function constantField(value: number): Field {
  return fieldOf(value);
}

/** Options whose fields are all `Field`s, so that a program can call those it reads back. */
export type WithCallableFields<Options> = Options extends core.Field ? Field
  : Options extends ArrayBufferView | ((...args: never[]) => unknown) ? Options
  // A class with private members is more than its keys, and stays as it is.
  : Pick<Options, keyof Options> extends Options
    ? { [Name in keyof Options]: WithCallableFields<Options[Name]> }
  : Options;

/** The block of cells to fill. */
export type GridOptions = WithCallableFields<options.EngineGridOptions>;
/** Which struts to remove. */
export type StrutFilter = WithCallableFields<options.EngineStrutFilter>;
/** A cell and its thickness. */
export type TileGeometry = WithCallableFields<options.EngineTileGeometry>;
/** What to tile, and where. */
export type TileOptions = WithCallableFields<options.EngineTileOptions>;
/** What to fill a part with. */
export type FillOptions = WithCallableFields<options.EngineFillOptions>;
/** A force shared among nodes. */
export type AppliedForce = WithCallableFields<options.EngineAppliedForce>;
/** Nodes that are held or moved. */
export type ImposedDisplacement = WithCallableFields<options.EngineImposedDisplacement>;
/** A support or a load. */
export type BoundaryCondition = WithCallableFields<options.EngineBoundaryCondition>;
/** What sizing makes best. */
export type Objective = WithCallableFields<options.EngineObjective>;
/** A movement that sizing watches. */
export type Probe = WithCallableFields<options.EngineProbe>;
/** The loads and the objective of sizing. */
export type ResponseOptions = WithCallableFields<options.EngineResponseOptions>;
/** Settings of `sizeLattice`. */
export type SizingOptions = WithCallableFields<options.EngineSizingOptions>;
/** Settings of `createSupports`. */
export type SupportOptions = WithCallableFields<options.EngineSupportOptions>;
