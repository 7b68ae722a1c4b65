import { InputError } from "../core/errors.ts";
import { type Lattice, nodeCount, strutCount, strutLength } from "../lattice/lattice.ts";
import { requireCount } from "../core/settings.ts";
import { checkLimit } from "../core/limits.ts";
import { boundsOf } from "../core/vector.ts";
import type { Body } from "./body.ts";
import { sphereRadii } from "./bounds.ts";
import { type Mesh, triangleCount } from "../mesh/mesh.ts";
import type { MeshPiece } from "../mesh/numbering.ts";
import { ballShell, placeBall, placeStrut, strutShell } from "./tessellate-shells.ts";

/** How finely round things are drawn. Each polygon has the area of its circle. */
export interface Resolution {
  /** The sides round a strut. */
  readonly sides?: number;
  /** The sides round a ball's equator. If left out, `sides`. */
  readonly ballSides?: number;
}

/** A mesh that is made a piece at a time, so that it never has to fit in memory. */
export interface MeshStream {
  /** The triangles in all pieces. */
  readonly triangleCount: number;
  /** Closed shells a few at a time, or open parts of one. A piece may be overwritten by the next. */
  pieces(): Iterable<MeshPiece>;
}

/** The sides round a strut unless told. */
export const DEFAULT_SIDES = 16;
const PIECE_TRIANGLES = 1 << 14;
/** Balls centred this near the lowest node get a flat foot. */
const BASE_TOLERANCE = 1e-5;

/** Refuses a polygon that has no area. */
export function checkResolution({ sides = DEFAULT_SIDES, ballSides = sides }: Resolution): void {
  requireCount("sides", sides, 3);
  requireCount("ball_sides", ballSides, 3);
}

/**
 * A body as overlapping closed shells: its meshes, a prism for each strut, and at each node the
 * largest of its ball and its struts' round ends.
 *
 * @example
 * ```ts
 * import { cells, lattice, tessellateBody, toEngine } from "@lat/lat";
 * const core = await toEngine(lattice(cells.bcc, { size: 4, count: 2, diameter: 0.5 }));
 * console.log(tessellateBody({ lattice: core, meshes: [] }, { sides: 8 }).triangleCount);
 * ```
 */
export function tessellateBody(body: Body, resolution: Resolution = {}): MeshStream {
  checkResolution(resolution);
  const streams = [
    ...body.meshes.map((mesh) => ({ triangleCount: triangleCount(mesh), pieces: () => [mesh] })),
    ...body.lattice ? latticeStreams(body.lattice, resolution) : [],
  ];
  const whole = joinStreams(streams);
  if (whole.triangleCount === 0) {
    throw new InputError("there is nothing to write: the solid is empty");
  }
  return whole;
}

/** One stream after another. */
export function joinStreams(streams: readonly MeshStream[]): MeshStream {
  const triangleCount = streams.reduce((sum, stream) => sum + stream.triangleCount, 0);
  checkLimit("triangles", triangleCount, "triangles");
  return {
    triangleCount,
    *pieces() {
      for (const stream of streams) yield* stream.pieces();
    },
  };
}

/** The nodes whose balls stand on a flat foot. */
export function footedNodes({ flatBase, positions, ballRadii }: Lattice): Set<number> {
  const nodes = new Set<number>();
  if (!flatBase) return nodes;
  const base = boundsOf(positions).low[2] + BASE_TOLERANCE;
  ballRadii.forEach((radius, node) =>
    radius > 0 && positions[3 * node + 2] <= base && nodes.add(node)
  );
  return nodes;
}

/** Only the flat-footed balls of a lattice. */
export function tessellateFeet(lattice: Lattice, sides: number): MeshStream {
  const { positions, ballRadii } = lattice, shell = ballShell(sides, true);
  return copies(
    shell,
    Uint32Array.from(footedNodes(lattice)),
    (node, out, at) => placeBall(shell, positions, node, ballRadii[node], out, at),
  );
}

function latticeStreams(
  lattice: Lattice,
  { sides = DEFAULT_SIDES, ballSides = sides }: Resolution,
): MeshStream[] {
  const { positions, ballRadii } = lattice,
    radii = sphereRadii(lattice),
    feet = footedNodes(lattice);
  const prism = strutShell(sides), ball = ballShell(ballSides, false);
  const indices = (count: number) => new Uint32Array(count).map((_, index) => index);
  const struts = indices(strutCount(lattice))
    .filter((strut) => lattice.radii[strut] > 0 && strutLength(lattice, strut) > 0);
  const nodes = indices(nodeCount(lattice))
    .filter((node) => radii[node] > (feet.has(node) ? ballRadii[node] : 0));
  return [
    copies(prism, struts, (strut, out, at) => placeStrut(prism, lattice, strut, out, at)),
    copies(ball, nodes, (node, out, at) => placeBall(ball, positions, node, radii[node], out, at)),
    tessellateFeet(lattice, ballSides),
  ];
}

/** A copy of a shell for each item. `place` writes one copy's vertices from `at`. */
function copies(
  shell: Mesh,
  items: Uint32Array,
  place: (item: number, out: Float64Array, at: number) => void,
): MeshStream {
  const size = shell.positions.length, corners = shell.triangles.length;
  const batch = Math.ceil(PIECE_TRIANGLES / triangleCount(shell));
  return {
    triangleCount: items.length * triangleCount(shell),
    *pieces() {
      const positions = new Float64Array(batch * size);
      const triangles = new Uint32Array(batch * corners)
        .map((_, at) => shell.triangles[at % corners] + Math.floor(at / corners) * size / 3);
      for (let first = 0; first < items.length; first += batch) {
        const count = Math.min(batch, items.length - first);
        for (let copy = 0; copy < count; copy++) place(items[first + copy], positions, copy * size);
        yield {
          positions: positions.subarray(0, count * size),
          triangles: triangles.subarray(0, count * corners),
        };
      }
    },
  };
}
