/** Blocks, tubes and shells of a periodic surface. */

import { envelopeWithin } from "../../core/envelope.ts";
import { InputError } from "../../core/errors.ts";
import { evenPoint } from "../../core/even-points.ts";
import { boxCorners, flatBox, grownBox } from "../../core/boxes.ts";
import { constantField, type Field, leafOf, type Term } from "../../core/field.ts";
import { consoleMonitor, type Monitor } from "../../core/monitor.ts";
import { significant, toDegrees } from "../../core/numbers.ts";
import {
  type Box,
  describePoint,
  dot,
  normalize,
  perAxis,
  pointAt,
  type Vector3,
} from "../../core/vector.ts";
import { type Mesh, meshBounds } from "../../mesh/mesh.ts";
import { meshIndex } from "../../mesh/mesh-index.ts";
import { boxMesh } from "../../mesh/primitives.ts";
import { meshSolid, type Solid } from "../solid.ts";
import { boxOfCells, type CellMap, cellsOfSize, locatorOf } from "./cell-map.ts";
import { widthSampler } from "./element-cells.ts";
import { checkMeasure, extentOf, type SheetMeasure } from "./extent.ts";
import { type Layout, samplerOf, steepestOf } from "./placed-equation.ts";
import { roundCells } from "./round-cells.ts";
import { roundSpace } from "./round-space.ts";
import type { SheetForm, SheetLeaf, SurfaceBlend } from "./sheet.ts";
import type { PeriodicSurface } from "./surface.ts";

/** What a block and a fill of a periodic surface share. */
export interface SheetOptions {
  /** The surface, from `periodicSurface`. */
  readonly surface: PeriodicSurface;
  /** A cell's three sides. */
  readonly size: readonly (Field | number)[];
  /** How much material there is. */
  readonly measure: SheetMeasure;
  /** A sheet by default. */
  readonly form?: SheetForm;
  /** Where the equation's origin lies. */
  readonly origin?: Vector3;
  /** A second surface to turn into. */
  readonly blend?: SurfaceBlend;
  /** Hears warnings. */
  readonly monitor?: Monitor;
}

/** Settings of `tpmsSolid`. */
export interface TpmsOptions extends SheetOptions {
  /** Cells along x, y and z. In a round map: outwards, round the z axis, and up or from pole to pole. */
  readonly count: Vector3;
  /** A box by default. */
  readonly map?: "box" | "cylinder" | "sphere";
  /** The radius of the hole in a round map. By default the inmost cells are as wide as `size` says. */
  readonly innerRadius?: number;
}

/** The sides of a cell as fields. */
export function sizeFields({ size }: SheetOptions): Field[] {
  return size.map((side) => typeof side === "number" ? constantField(side) : side);
}

/**
 * A sheet or a network of a periodic surface, cut flush at its cells.
 *
 * @example
 * ```ts
 * import { constantField, fieldOf, periodicSurface, solidBounds, tpmsSolid } from "@lat/lat";
 * const [x, y, z] = (["x", "y", "z"] as const).map((u) => fieldOf(["cos", ["*", 2 * Math.PI, u]]));
 * const waves = periodicSurface(fieldOf(["+", x, ["+", y, z]]));
 * const wall = { by: "thickness", value: constantField(0.6) } as const;
 * console.log(solidBounds(tpmsSolid({ surface: waves, size: [4, 4, 4], count: [1, 1, 1], measure: wall })));
 * ```
 * @throws InputError if the measure leaves no material or no pores.
 */
export function tpmsSolid(options: TpmsOptions): Solid {
  const { count, origin = [0, 0, 0], map = "box" } = options, sizes = sizeFields(options);
  if (map === "box") {
    if (options.innerRadius !== undefined) {
      throw new InputError("a box has no inner radius", {
        parameter: "inner_radius",
        hint: 'add `map: "cylinder"` or `map: "sphere"`',
      });
    }
    const bounds = boxOfCells(sizes, count, origin);
    return sheetOver(bounds, cellsOfSize(sizes, origin, bounds), options);
  }
  const { cells, outer, height } = roundCells(map, sizes, count, origin, options.innerRadius);
  const space = roundSpace(map, origin, cells.innerRadius, outer, height);
  return { kind: "intersection", of: [sheetIn(space, cells, options), meshSolid(space)] };
}

/** A sheet to be cut at a closed part. Its own box stands a little clear, so that no faces coincide. */
export function sheetIn(part: Mesh, cells: CellMap, options: SheetOptions): SheetLeaf {
  const bounds = grownBox(meshBounds(part), 0.013 * Math.min(...cells.size));
  return sheetOver(bounds, cells, options, part);
}

const CHECKED_POINTS = 3000;
/** Cells that lean by more than this are no longer the surface that was asked for. */
const MOST_SHEAR = Math.PI / 4;

function sheetOver(bounds: Box, cells: CellMap, options: SheetOptions, part?: Mesh): SheetLeaf {
  const { surface, blend, measure, form = "sheet", monitor = consoleMonitor } = options;
  const layout: Layout = { surface, cells, bounds, ...blend && { blend } };
  const side = leastSideOf(cells, sizeFields(options));
  const isUniform = typeof side === "number" && !blend && !measure.value.reads;
  const points = isUniform ? [bounds.low] : pointsIn(bounds, part);
  const extent = extentOf(layout, form, measure, side);
  const checked = checkMeasure(layout, form, measure, side, points, monitor);
  if (cells.kind === "graded" || "warp" in cells) warnOfShear(cells, points, monitor);
  if (blend) {
    const weightAt = samplerOf(blend.weight, layout), cell = Math.min(...cells.size);
    const clamped = (x: number, y: number, z: number) =>
      Math.max(0, Math.min(1, weightAt(x, y, z)));
    const width = 1 / steepestOf(clamped, bounds, cell / 8);
    if (width < cell / 2) {
      monitor.warn(
        "the blend passes from one surface to the other within half a cell, so their walls may not join",
        `let it rise from 0 to 1 over ${significant(cell, 3)} mm or more`,
      );
    }
  }
  const envelope = part ? { space: meshSolid(part) } : envelopeWithin(boxMesh(bounds));
  return { kind: "sheet", ...layout, form, ...extent, ...checked, envelope };
}

/** The least side of the cell at each point. */
function leastSideOf(cells: CellMap, [a, b, c]: readonly Field[]): Term {
  if (cells.kind === "graded") return ["min", a, ["min", b, c]];
  if (cells.kind === "elements") return [leafOf(widthSampler, cells), "x", "y", "z"];
  if (cells.kind === "even" || !cells.warp) return Math.min(...cells.size);
  const { kind, origin, size, warp } = cells;
  const [x, y, z] = (["x", "y", "z"] as const).map((
    axis,
    n,
  ): Term => ["^", ["-", axis, origin[n]], 2]);
  const radius: Term = ["sqrt", ["+", ["+", x, y], kind === "sphere" ? z : 0]];
  const arc = (axis: number): Term => ["max", size[axis], ["*", warp.size[axis], radius]];
  return ["min", a, ["min", arc(1), kind === "sphere" ? arc(2) : c]];
}

/** Points of a box or of a part in it: first its corners, where a linear field is least and greatest. */
export function pointsIn(bounds: Box, part?: Mesh): Vector3[] {
  const corners = part?.positions ?? boxCorners(flatBox(bounds)), count = corners.length / 3;
  const taken = Math.min(count, CHECKED_POINTS), index = part && meshIndex(part);
  return [
    ...Array.from({ length: taken }, (_, n) => pointAt(corners, Math.floor(n * count / taken))),
    ...Array.from({ length: CHECKED_POINTS }, (_, n) => evenPoint(n, bounds))
      .filter((point) => !index || index.contains(...point)),
  ];
}

function warnOfShear(cells: CellMap, points: readonly Vector3[], monitor: Monitor): void {
  const locate = locatorOf(cells), map = new Float64Array(12);
  let worst = { angle: 0, point: points[0] };
  for (const point of points) {
    locate(Float64Array.from(point), map);
    const normals = [1, 2, 3].map((row) => normalize(pointAt(map, row)));
    const angle = Math.asin(
      Math.max(...perAxis((n) => Math.abs(dot(normals[n], normals[(n + 1) % 3])))),
    );
    if (angle > worst.angle) worst = { angle, point };
  }
  if (worst.angle <= MOST_SHEAR) return;
  monitor.warn(
    `grading the size shears the cells by ${Math.round(toDegrees(worst.angle))} deg at ${
      describePoint(worst.point)
    }`,
    "grade more gently, or let each side vary along its own axis alone",
  );
}
