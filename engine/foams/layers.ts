/** Layers of hexahedra on a surface of quadrilaterals. */

import { gather, tabulate } from "../core/arrays.ts";
import { InputError } from "../core/errors.ts";
import { type Field, Reads } from "../core/field.ts";
import { checkLimit } from "../core/limits.ts";
import { significant } from "../core/numbers.ts";
import {
  addScaled,
  boundsOf,
  cross,
  describePoint,
  dot,
  norm,
  normalize,
  pointAt,
  subtract,
  type Vector3,
} from "../core/vector.ts";
import { samplePoints } from "../lattice/sample.ts";
import { describeElements, dimensionsOf, type ElementMesh, elementsOf } from "../mesh/elements.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { meanOf, scaledJacobians, solidElements, weldedNodes } from "./solid-elements.ts";

/** A surface of quadrilaterals. */
export interface QuadSurface {
  /** x, y, z of each node. */
  readonly positions: Float64Array;
  /** The four nodes of each, anticlockwise seen from the side that its normal points to. */
  readonly quads: Uint32Array;
}

/** Faces that meet at a sharper angle get a thinner layer, not a spike. */
const LONGEST_MITRE = 2;

/**
 * The surface through rows of points. A cell's i counts the rows, and its j runs along one.
 *
 * @example
 * ```ts
 * import { gridSurface } from "@lat/lat";
 * const floor = gridSurface([[[0, 0, 0], [0, 4, 0]], [[4, 0, 0], [4, 4, 1]]]);
 * console.log(floor);
 * ```
 */
export function gridSurface(
  rows: readonly (readonly Vector3[])[],
  parameter?: string,
): QuadSurface {
  const width = rows[0]?.length ?? 0, ragged = rows.findIndex(({ length }) => length !== width);
  if (ragged >= 0) {
    throw new InputError(
      `row ${ragged + 1} has ${rows[ragged].length} points, but the first has ${width}`,
      { parameter },
    );
  }
  if (rows.length < 2 || width < 2) {
    throw new InputError("a surface needs at least two rows of two points", { parameter });
  }
  const quads = new Uint32Array(4 * (rows.length - 1) * (width - 1)).map((_, at) =>
    (at >> 2) + Math.floor((at >> 2) / (width - 1)) + [0, width, width + 1, 1][at & 3]
  );
  return { positions: Float64Array.from(rows.flat(2)), quads };
}

/**
 * The faces of a mesh of shell elements, or of a part. If any is a triangle, all are cut into quads.
 *
 * @example
 * ```ts
 * import { constantField, meshAlong, quadSurface, sphereMesh } from "@lat/lat";
 * const ball = sphereMesh(3, [0, 0, 4], 24);
 * console.log(meshAlong(quadSurface(ball), { thickness: constantField(1), layers: 1 }).blocks.length);
 * ```
 */
export function quadSurface(mesh: ElementMesh | Mesh, parameter?: string): QuadSurface {
  if ("blocks" in mesh && dimensionsOf(mesh) !== 2) {
    throw new InputError(`this needs a surface, but the mesh has ${describeElements(mesh)}`, {
      parameter,
    });
  }
  const { positions } = mesh;
  const faces = "blocks" in mesh
    ? elementsOf(mesh, 2).map(({ corners }) => [...corners])
    : Array.from({ length: mesh.triangles.length / 3 }, (_, n) => pointAt(mesh.triangles, n));
  if (faces.every(({ length }) => length === 4)) {
    return { positions, quads: Uint32Array.from(faces.flat()) };
  }
  const points = faces.flatMap((face) =>
    face.flatMap((node, n) =>
      [[node], [node, face[(n + 1) % face.length]], face, [node, face.at(n - 1)!]]
        .flatMap((nodes) => meanOf(positions, nodes))
    )
  );
  const quads = new Uint32Array(points.length / 3).map((_, at) => at);
  return { positions: Float64Array.from(points), quads };
}

/**
 * Hexahedra between two surfaces whose quadrilaterals match one for one. k counts from `bottom`.
 *
 * @example
 * ```ts
 * import { gridSurface, meshBetween } from "@lat/lat";
 * const floor = gridSurface([[[0, 0, 0], [0, 4, 0]], [[4, 0, 0], [4, 4, 1]]]);
 * const roof = gridSurface([[[0, 0, 3], [0, 4, 3]], [[4, 0, 3], [4, 4, 3]]]);
 * console.log(meshBetween(floor, roof, 2).positions.length / 3);
 * ```
 */
export function meshBetween(bottom: QuadSurface, top: QuadSurface, layers: number): ElementMesh {
  if (
    bottom.quads.length !== top.quads.length || bottom.quads.some((n, at) => n !== top.quads[at])
  ) {
    throw new InputError(
      "the two surfaces need the same grid, but their " +
        `${bottom.quads.length / 4} and ${top.quads.length / 4} faces do not match one for one`,
      { parameter: "top" },
    );
  }
  const hint = "the surfaces cross, or their points run in different orders";
  return stacked(bottom.quads, bottom.positions, top.positions, layers, "top", hint);
}

/** Settings of `meshAlong`. */
export interface AlongOptions {
  /** The depth of all layers together. Where it is negative, they go against the normals. */
  readonly thickness: Field;
  /** How many layers there are. */
  readonly layers: number;
  /** The share of the depth that lies behind the surface: 0.5 makes that its middle. */
  readonly behind?: number;
  /** How far the surface is first moved along its normals. */
  readonly offset?: number;
}

/**
 * Hexahedra along a surface's normals.
 *
 * @example
 * ```ts
 * import { constantField, gridSurface, meshAlong } from "@lat/lat";
 * const floor = gridSurface([[[0, 0, 0], [0, 4, 0]], [[4, 0, 0], [4, 4, 1]]]);
 * console.log(meshAlong(floor, { thickness: constantField(2), layers: 2 }).positions.length / 3);
 * ```
 */
export function meshAlong(surface: QuadSurface, options: AlongOptions): ElementMesh {
  const { thickness, layers, behind = 0, offset = 0 } = options, { positions } = surface;
  if (thickness.reads & Reads.cell) {
    throw new InputError("`i`, `j` and `k` count cells, but there are none yet", {
      parameter: "thickness",
    });
  }
  const quads = gather(weldedNodes(positions), surface.quads),
    normals = normalsOf(positions, quads);
  const depths = samplePoints(positions, thickness, boundsOf(positions));
  const fault = depths.findIndex((depth) => !(Number.isFinite(depth) && depth * depths[0] > 0));
  if (fault >= 0) {
    throw new InputError(
      `the thickness is ${significant(depths[fault], 6)} mm at ` +
        `${describePoint(pointAt(positions, fault))}, but must keep one sign and never be zero`,
      { parameter: "thickness" },
    );
  }
  const [bottom, top] = [-behind, 1 - behind].map((share) =>
    positions.map((value, at) =>
      value + (offset + share * depths[Math.floor(at / 3)]) * normals[at]
    )
  );
  const hint = "the normals cross within this thickness, or the faces do not all turn one way";
  return stacked(quads, bottom, top, layers, "thickness", hint);
}

/**
 * At each node, the mean of its faces' normals, weighted by their angles (Thürmer and Wüthrich 1998),
 * and long enough to keep those faces one unit away.
 */
function normalsOf(positions: Float64Array, quads: Uint32Array): Float64Array {
  const sums = new Float64Array(positions.length), angles = new Float64Array(positions.length / 3);
  for (let at = 0; at < quads.length; at++) {
    const node = quads[at], own = pointAt(positions, node);
    // At a pole a side has no length, and the next corner stands in.
    const [ahead, behind] = [[1, 2], [3, 2]].map((steps) => {
      const next = steps.map((step) => quads[at & ~3 | at + step & 3]).find((n) => n !== node);
      return subtract(pointAt(positions, next ?? node), own);
    });
    const normal = cross(ahead, behind), isRepeat = quads[at & ~3 | at + 3 & 3] === node;
    if (isRepeat || !(norm(normal) > 1e-9 * norm(ahead) * norm(behind))) continue;
    const angle = Math.atan2(norm(normal), dot(ahead, behind));
    sums.set(addScaled(pointAt(sums, node), normalize(normal), angle), 3 * node);
    angles[node] += angle;
  }
  return sums.map((value, at) => {
    const node = Math.floor(at / 3), length = norm(pointAt(sums, node));
    return length && value / length * Math.min(LONGEST_MITRE, angles[node] / length);
  });
}

function stacked(
  quads: Uint32Array,
  bottom: Float64Array,
  top: Float64Array,
  layers: number,
  parameter: string,
  hint: string,
): ElementMesh {
  const count = layers * quads.length / 4, size = bottom.length;
  checkLimit("struts", 8 * count, "corners of hexahedra");
  const positions = tabulate((layers + 1) * size, (at) => {
    const share = Math.floor(at / size) / layers;
    return (1 - share) * bottom[at % size] + share * top[at % size];
  });
  const nodes = new Uint32Array(8 * count).map((_, at) =>
    quads[4 * Math.floor((at >> 3) / layers) + (at & 3)] +
    ((at >> 3) % layers + (at >> 2 & 1)) * size / 3
  );
  const ids = new Uint32Array(count).map((_, n) => n + 1);
  const plain: ElementMesh = { positions, blocks: [{ shape: "hexahedron", width: 8, nodes, ids }] };
  const hand = elementsOf(plain, 3).flatMap((element) => scaledJacobians(positions, element))
    .reduce((sum, value) => sum + value, 0);
  const mesh = { ...plain, isLeftHanded: hand < 0 };
  solidElements(mesh, parameter, hint);
  return mesh;
}
