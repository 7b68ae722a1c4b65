/**
 * A cell in each hexahedron of a mesh:
 * 1. Map the cell's nodes into every element, trilinearly, and weld those that meet.
 * 2. Where neighbours are turned against each other, check that their faces have the same nodes.
 * 3. Keep each strut once, and note the other cells that hold it.
 */

import { gather, indicesWhere, renumberNodes } from "../core/arrays.ts";
import { InputError } from "../core/errors.ts";
import { checkLimit } from "../core/limits.ts";
import { consoleMonitor, type Monitor } from "../core/monitor.ts";
import { boundsOf, describePoint, longestSide, pointAt, type Vector3 } from "../core/vector.ts";
import { weldPoints } from "../core/weld.ts";
import { CELL_TOLERANCE } from "../lattice/cell.ts";
import { addHolder, reshapeCells } from "../lattice/cell-shapes.ts";
import { distinctStruts } from "../lattice/distinct-struts.ts";
import { type Lattice, OTHER_HOLDERS } from "../lattice/lattice.ts";
import { type Motif, motifOf } from "../lattice/motif.ts";
import { withBalls, withRadii } from "../lattice/thickness.ts";
import { type TileOptions, usedGeometries } from "../lattice/tile.ts";
import type { ElementMesh } from "../mesh/elements.ts";
import {
  aligned,
  type Corners,
  cornersOf,
  faceNodes,
  hexahedraOf,
  mapIntoAll,
  trilinearWeights,
  turnedFaces,
} from "./hexahedra.ts";
import { describeElement, faceKey, type SolidElements } from "./solid-elements.ts";

/** Settings of `conformalLattice`. */
export interface ConformalOptions extends Pick<TileOptions, "geometries" | "ballRadius"> {
  /** Turn every element to the axes of the first, as far as the mesh allows. */
  readonly align?: boolean;
  /** Hears warnings. */
  readonly monitor?: Monitor;
}

const FACES = [0, 1, 2, 3, 4, 5];
/** The 27 places that give a bent cell its shape. */
const SHAPE_PLACES = Array.from(
  { length: 81 },
  (_, at) => Math.floor(at / 3 ** (1 + at % 3)) % 3 / 2,
);

/**
 * Maps a cell, or the cells of a hybrid, into each element of a mesh of hexahedra.
 *
 * @example
 * ```ts
 * import * as lat from "@lat/lat";
 * const bricks = await lat.readElementMesh(await Deno.readFile("bricks.inp"), ".inp", 1);
 * const struts = { radius: lat.constantField(0.2) };
 * const geometries = [{ cell: lat.cellFromBeams([0, 0, 0, 0.5, 0.5, 0.5], ["cubic"]), ...struts }];
 * console.log(lat.strutCount(lat.conformalLattice(bricks, { geometries })));
 * ```
 */
export function conformalLattice(mesh: ElementMesh, options: ConformalOptions): Lattice {
  const { geometries, ballRadius, align, monitor = consoleMonitor } = options,
    used = usedGeometries(geometries);
  const motif = motifOf(used.map((index) => geometries[index].cell));
  if (motif.positions.some((value) => Math.abs(value - 0.5) > 0.5 + CELL_TOLERANCE)) {
    throw new InputError("this cell reaches beyond its cube, so it fits in no element", {
      parameter: "cell",
    });
  }
  const solid = hexahedraOf(mesh), count = solid.elements.length;
  const nodesEach = motif.positions.length / 3, strutsEach = motif.geometries.length;
  checkLimit("struts", count * strutsEach, "struts");
  const { corners: turned, indices } = aligned(solid), corners = align ? turned : cornersOf(solid);
  const points = mapIntoAll(trilinearWeights(motif.positions), solid.positions, corners);
  const keepers = weldPoints(points, CELL_TOLERANCE * longestSide(boundsOf(points)));
  const onFaces = FACES.map((face) => nodesOnFace(motif, face));
  checkJoins(
    solid,
    corners,
    points,
    align,
    (cell, face) => Array.from(onFaces[face], (node) => keepers[nodesEach * cell + node]),
  );
  const [askew] = !align && hasOwnDirection(motif) ? turnedFaces(solid, corners) : [];
  if (askew) {
    const [first, second] = [askew.cell, askew.other].map((n) =>
      describeElement(solid.positions, solid.elements[n])
    );
    monitor.warn(
      `this cell has a direction of its own, and ${first} is turned against its neighbour, ${second}`,
      "`align: true` turns the elements to agree",
    );
  }
  const all = new Uint32Array(2 * strutsEach * count).map((_, at) =>
    keepers[nodesEach * Math.floor(at / (2 * strutsEach)) + motif.ends[at % (2 * strutsEach)]]
  );
  const kept = distinctStruts(all, keepers.length);
  const { ends, nodes } = renumberNodes(gather(all, kept, 2), keepers.length);
  const shares = Float32Array.from(motif.geometries, (_, strut) => {
    const [a, b] = motif.ends.subarray(2 * strut);
    return 0.5 ** onFaces.filter((face) => face.includes(a) && face.includes(b)).length;
  });
  const members = kept.map((strut) => strut % strutsEach);
  const cells = reshapeCells({
    indices,
    boxes: new Float64Array(6 * count),
    strutCells: kept.map((strut) => Math.floor(strut / strutsEach)),
    strutGeometries: gather(motif.geometries.map((index) => used[index]), members),
  }, {
    pointsASide: 3,
    points: mapIntoAll(trilinearWeights(SHAPE_PLACES), solid.positions, corners),
    otherHolders: otherHoldersOf(all, kept, shares, keepers.length),
    periodicShares: gather(shares, members),
  });
  const bare = {
    positions: gather(points, nodes, 3),
    ends,
    radii: new Float64Array(kept.length),
    ballRadii: new Float64Array(nodes.length),
    cells,
  };
  const lattice = withRadii(bare, geometries.map(({ radius }) => radius));
  return ballRadius ? withBalls(lattice, ballRadius) : lattice;
}

function nodesOnFace({ positions }: Motif, face: number): Uint32Array {
  return indicesWhere(
    positions.length / 3,
    (node) => Math.abs(positions[3 * node + face % 3] - +(face > 2)) <= CELL_TOLERANCE,
  );
}

function checkJoins(
  solid: SolidElements,
  corners: readonly Corners[],
  points: Float64Array,
  isAligned: boolean | undefined,
  nodesOn: (cell: number, face: number) => number[],
): void {
  for (const { cell, other, face } of turnedFaces(solid, corners)) {
    const shared = faceNodes(corners[cell], face);
    const twin = FACES.find((each) => faceKey(faceNodes(corners[other], each)) === faceKey(shared));
    const theirs = new Set(nodesOn(other, twin!));
    const lone = nodesOn(cell, face).find((node) => !theirs.has(node));
    if (lone === undefined) continue;
    const [first, second] = [cell, other]
      .map((each) => describeElement(solid.positions, solid.elements[each]));
    throw new InputError(
      `the cell in ${first} cannot join its turned neighbour, ${second}: the node at ` +
        `${describePoint(pointAt(points, lone))} meets none`,
      {
        parameter: "cell",
        hint: `use a cell with cubic symmetry${isAligned ? "" : ", or try `align: true`"}`,
      },
    );
  }
}

/** Whether some quarter turn of a cell's cube moves its struts onto others. */
function hasOwnDirection({ positions, ends, geometries }: Motif): boolean {
  const strutsAfter = (turn: (point: Vector3) => number[]) =>
    Array.from(
      geometries,
      (geometry, strut) =>
        geometry + " " + [0, 1].map((end) =>
          turn(pointAt(positions, ends[2 * strut + end])).map((at) => Math.round(1e4 * (at - 0.5)))
            .join()
        ).sort(),
    ).sort().join();
  const plain = strutsAfter((point) => [...point]);
  return plain !== strutsAfter(([x, y, z]) => [1 - y, x, z]) ||
    plain !== strutsAfter(([x, y, z]) => [x, 1 - z, y]);
}

/** For each kept strut, the cells whose own copy of it was dropped. `shares` is for one cell's. */
function otherHoldersOf(
  all: Uint32Array,
  kept: Uint32Array,
  shares: Float32Array,
  nodeCount: number,
): Int32Array {
  const holders = new Int32Array(OTHER_HOLDERS * kept.length).fill(-1);
  const firsts = new Map<number, number>();
  for (let strut = 0, next = 0; strut < all.length / 2; strut++) {
    const isKept = kept[next] === strut, a = all[2 * strut], b = all[2 * strut + 1];
    if (isKept) next++;
    if (shares[strut % shares.length] === 1) continue;
    const key = Math.min(a, b) * nodeCount + Math.max(a, b), first = firsts.get(key);
    if (isKept) firsts.set(key, next - 1);
    else if (first !== undefined) addHolder(holders, first, Math.floor(strut / shares.length));
  }
  return holders;
}
