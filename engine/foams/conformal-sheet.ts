/** A periodic surface with one cell in each hexahedron of a mesh. */

import { gather } from "../core/arrays.ts";
import { InputError } from "../core/errors.ts";
import { evenPoint } from "../core/even-points.ts";
import { describePoint, perAxis, pointAt } from "../core/vector.ts";
import type { ElementMesh } from "../mesh/elements.ts";
import { type ElementCells, widthsOf } from "../solid/sheets/element-cells.ts";
import { variationOf } from "../solid/sheets/jet.ts";
import { equationOf, type PeriodicSurface } from "../solid/sheets/surface.ts";
import { sheetIn, type SheetOptions } from "../solid/sheets/tpms.ts";
import { meshSolid, type Solid } from "../solid/solid.ts";
import {
  across,
  aligned,
  type Corners,
  cornersOf,
  faceNodes,
  hexahedraOf,
  mapIntoAll,
  trilinearWeights,
  turnedFaces,
} from "./hexahedra.ts";
import {
  describeElement,
  outerFaces,
  scaledJacobians,
  type SolidElements,
} from "./solid-elements.ts";

/** Settings of `conformalSheet`. */
export interface ConformalSheetOptions extends Omit<SheetOptions, "size" | "origin"> {
  /** Turn every element to the axes of the first, as far as the mesh allows. */
  readonly align?: boolean;
}

/** A corner whose edges hold less than this share of a square corner's volume has closed up. */
const LEAST_CORNER = 0.02;
const FACE_SAMPLES = 12;

/**
 * A sheet or a network with a cell in each element of a mesh of hexahedra, cut flush at the mesh. A
 * thickness is the true wall in space, however the cells are bent.
 * @throws InputError if an element has closed up, or the surface cannot join a turned neighbour's.
 *
 * @example
 * ```ts
 * import { conformalSheet, constantField, fieldOf, gridSurface, meshAlong, periodicSurface, solidVolume } from "@lat/lat";
 * const wave = (axis: "x" | "y" | "z") => ["cos", ["*", 2 * Math.PI, axis]] as const;
 * const surface = periodicSurface(fieldOf(["+", wave("x"), ["+", wave("y"), wave("z")]]));
 * const floor = gridSurface([[[0, 0, 0], [0, 4, 0]], [[4, 0, 1], [4, 4, 0]]]);
 * const mesh = meshAlong(floor, { thickness: constantField(4), layers: 1 });
 * const measure = { by: "thickness", value: constantField(0.3) } as const;
 * console.log(await solidVolume(conformalSheet(mesh, { surface, measure })));
 * ```
 */
export function conformalSheet(mesh: ElementMesh, options: ConformalSheetOptions): Solid {
  const { align, surface, blend } = options, solid = hexahedraOf(mesh), { positions } = solid;
  const closed = solid.elements.find((element) =>
    scaledJacobians(positions, element).some((value) => Math.abs(value) < LEAST_CORNER)
  );
  if (closed) {
    throw new InputError(
      `${
        describeElement(positions, closed)
      } has closed up at a corner, so a surface's cell cannot be mapped into it`,
      {
        parameter: "of",
        hint: 'leave a hole at a pole or an axis, or use `tpms` with `map: "sphere"`',
      },
    );
  }
  const { corners: turned, indices } = aligned(solid), all = align ? turned : cornersOf(solid);
  for (const each of blend ? [surface, blend.surface] : [surface]) {
    checkJoins(solid, all, each, align);
  }
  const corners = gather(positions, all.flat(), 3),
    widths = all.map((_, n) => widthsOf(corners, n));
  const cells: ElementCells = {
    kind: "elements",
    corners,
    outerFaces: Uint8Array.from(all, (own, cell) =>
      [0, 1, 2, 3, 4, 5].reduce(
        (bits, face) =>
          across(solid, cell, faceNodes(own, face)) === undefined ? bits | 1 << face : bits,
        0,
      )),
    indices,
    size: perAxis((axis) => widths.reduce((least, own) => Math.min(least, own[axis]), Infinity)),
  };
  const part = outerFaces(solid, mesh.isLeftHanded);
  return {
    kind: "intersection",
    of: [sheetIn(part, cells, { ...options, size: cells.size }), meshSolid(part)],
  };
}

/** Where neighbours are turned against each other, the equation must be the same on both sides. */
function checkJoins(
  solid: SolidElements,
  all: readonly Corners[],
  surface: PeriodicSurface,
  isAligned?: boolean,
): void {
  const f = equationOf(surface), { low, high } = variationOf(surface);
  for (const { cell, other, face } of turnedFaces(solid, all)) {
    for (let sample = 0; sample < FACE_SAMPLES; sample++) {
      const place = evenPoint(sample).with(face % 3, face > 2 ? 1 : 0),
        weights = trilinearWeights(place);
      const theirs = perAxis((axis) =>
        all[cell].reduce(
          (sum, node, n) => sum + weights[n] * (all[other].indexOf(node) >> axis & 1),
          0,
        )
      );
      if (Math.abs(f(...place) - f(...theirs)) <= 1e-6 * (high - low)) continue;
      const [first, second] = [cell, other].map((n) =>
        describeElement(solid.positions, solid.elements[n])
      );
      const point = pointAt(mapIntoAll(weights, solid.positions, [all[cell]]), 0);
      throw new InputError(
        `the surface in ${first} cannot join its turned neighbour, ${second}: they differ at ${
          describePoint(point)
        }`,
        {
          parameter: "cell",
          hint:
            `use \`schwarz_p\`, \`iwp\`, \`neovius\` or \`frd\`, which join however they are turned${
              isAligned ? "" : ", or try `align: true`"
            }`,
        },
      );
    }
  }
}
