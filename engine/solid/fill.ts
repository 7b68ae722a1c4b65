import { InputError } from "../core/errors.ts";
import { constantField, type Field } from "../core/field.ts";
import type { Lattice } from "../lattice/lattice.ts";
import { strutVolume } from "../lattice/measure.ts";
import { keepStruts } from "../lattice/subset.ts";
import { connectedPieces } from "../lattice/topology.ts";
import { sumOf } from "../core/numbers.ts";
import { withBalls, withRadii } from "../lattice/thickness.ts";
import { type TileGeometry, tileLattice } from "../lattice/tile.ts";
import { consoleMonitor, type Monitor } from "../core/monitor.ts";
import { perAxis, pointAt, type Vector3 } from "../core/vector.ts";
import { combineSolids, meshSolid, type Solid, strutsSolid } from "./solid.ts";
import { solidPart } from "./parts/booleans.ts";
import { type Mesh, triangleCount } from "../mesh/mesh.ts";
import { meshIndex } from "../mesh/mesh-index.ts";
import { coreOf, hollowed } from "./parts/skin.ts";
import { trimLattice } from "./trim.ts";

/** Cut struts shorter than this fraction of a cell go: they add nothing but stiff equations. */
const SHORTEST_STUB = 0.01;
/** Dropping more than this fraction of the struts' volume as loose earns a warning. */
const NOTABLE_LOSS = 0.05;

/** What to fill a part with. */
export interface FillOptions {
  /** More than one makes a hybrid. */
  readonly geometries: readonly TileGeometry[];
  /** A cell's sides. */
  readonly size: Vector3;
  /** Of the ball on each node; none if left out. */
  readonly ballRadius?: Field;
  /** The thickness of the skin; 0 for none. */
  readonly skin?: number;
  /** A corner of one cell. By default the cells are centred on the part's box. */
  readonly origin?: Vector3;
  /** Keep the pieces that neither a strut nor the skin joins to the largest. */
  readonly keepLoose?: boolean;
  /** Hears warnings and progress. */
  readonly monitor?: Monitor;
}

/**
 * Fills a closed part with a lattice. Without a skin, the struts' axes end on the surface. With one
 * they end inside it, deep enough that nothing stands out of the part.
 */
export async function fillPart(given: Mesh, options: FillOptions): Promise<Solid> {
  const { geometries, size, ballRadius, skin = 0, keepLoose, monitor = consoleMonitor } = options;
  const part = await solidPart(given, "filling", "of");
  if (triangleCount(part) === 0) throw new InputError("the part is empty", { parameter: "of" });
  const shortest = SHORTEST_STUB * Math.min(...size);
  const block = coveringBlock(part, options);
  const core = skin > 0 ? coreOf(part, skin, { monitor }, true) : undefined;
  // A fault of the lattice comes first, and then nobody awaits the skin.
  core?.catch(() => {});
  const trimmed = trimLattice(block, meshSolid(part), { shortest });
  let lattice = withRadii(trimmed, geometries.map(({ radius }) => radius));
  if (ballRadius) lattice = withBalls(lattice, ballRadius);
  if (skin > 0) lattice = sunkInSkin(lattice, part, skin, shortest);
  const envelope = { space: meshSolid(part) };
  return combineSolids("union", [
    strutsSolid({ ...keepLoose ? lattice : joinedPieces(lattice, part, skin, monitor), envelope }),
    ...core ? [meshSolid(hollowed(part, await core))] : [],
  ]);
}

/** Graded radii are left for later, since a field need make no sense outside the part. */
function coveringBlock(part: Mesh, { geometries, size, origin }: FillOptions): Lattice {
  const { bounds: { low, high }, tolerance } = meshIndex(part);
  const cellsIn = (length: number, axis: number) => Math.ceil((length - tolerance) / size[axis]);
  const corner = perAxis((axis) =>
    origin
      ? origin[axis] - cellsIn(origin[axis] - low[axis], axis) * size[axis]
      : (low[axis] + high[axis] - cellsIn(high[axis] - low[axis], axis) * size[axis]) / 2
  );
  return tileLattice({
    geometries: geometries.map(({ cell, radius }) => ({
      cell,
      radius: radius.reads ? constantField(1) : radius,
    })),
    size: [constantField(size[0]), constantField(size[1]), constantField(size[2])],
    count: perAxis((axis) => Math.max(1, cellsIn(high[axis] - corner[axis], axis))),
    origin: corner,
  });
}

function sunkInSkin(lattice: Lattice, part: Mesh, skin: number, shortest: number): Lattice {
  // A tenth more keeps the facets of a mesh under the surface too.
  const cover = (radius: number) => Math.min(skin / 2, radius / 10), { radii } = lattice;
  const margin = (strut: number) => Math.max(skin / 2, radii[strut] + cover(radii[strut]));
  const sunk = trimLattice(lattice, meshSolid(part), { margin, shortest }), index = meshIndex(part);
  const ballRadii = sunk.ballRadii.map((radius, node) => {
    const depth = radius && index.distance(...pointAt(sunk.positions, node), 2 * radius);
    return Math.min(radius, depth - cover(depth));
  });
  return { ...sunk, ballRadii };
}

/** Keeps the largest piece and those that reach into the skin, which it marks. */
function joinedPieces(lattice: Lattice, part: Mesh, skin: number, monitor: Monitor): Lattice {
  const { count, nodePieces } = connectedPieces(lattice), { positions, ends, radii } = lattice;
  const volumes = new Float64Array(count), stays = new Uint8Array(count), index = meshIndex(part);
  radii.forEach((_, strut) => volumes[nodePieces[ends[2 * strut]]] += strutVolume(lattice, strut));
  const largest = volumes.reduce((best, volume, piece) => volume > volumes[best] ? piece : best, 0);
  stays[largest] = 1;
  for (let end = 0; skin > 0 && end < ends.length; end++) {
    const piece = nodePieces[ends[end]], reach = skin + radii[end >> 1];
    if (stays[piece]) continue;
    stays[piece] = Number(index.distance(...pointAt(positions, ends[end]), reach) < reach);
  }
  const lost = sumOf(volumes.filter((_, piece) => !stays[piece])) / sumOf(volumes);
  if (lost > NOTABLE_LOSS) {
    monitor.warn(
      `${
        Math.round(100 * lost)
      }% of the lattice is not joined to its largest piece, and is dropped`,
      "use smaller cells where the part is thin, or `keep_loose: true`",
    );
  }
  const pieceOf = (strut: number) => nodePieces[ends[2 * strut]];
  const skinJoined = Uint8Array.from(radii, (_, strut) => Number(pieceOf(strut) !== largest));
  const marked = stays.indexOf(1) === stays.lastIndexOf(1) ? lattice : { ...lattice, skinJoined };
  return keepStruts(marked, (strut) => stays[pieceOf(strut)] === 1);
}
