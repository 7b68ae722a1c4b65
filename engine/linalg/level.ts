import type { Chunks } from "../core/threads/crew.ts";
import type { Passes } from "./passes.ts";
import { type Rows, type Slabs, withConflicts } from "./slabs.ts";
import type { Workspace } from "./workspace.ts";

/** The bytes of a 6 x 6 block, of a node's six unknowns, and of a strut. */
export const BLOCK = 288, SIX = 48, STRUT_BYTES = 80;
/** The bytes of a packed inverse. */
const INVERSE = 192;
/** The format of a level whose links are struts. Any other is the size of its dense blocks. */
export const STRUTS = 0;

/** The neighbours of each node: those of node `i` run from `starts[i]` up to `starts[i + 1]`. */
export interface Graph {
  readonly nodeCount: number;
  readonly starts: Int32Array;
  readonly neighbours: Int32Array;
}

/**
 * One matrix of a multilevel hierarchy, in a shared workspace. Its nodes are numbered by their rows.
 * A *link* is a block below the diagonal.
 */
export interface Level extends Rows {
  readonly nodeCount: number;
  readonly format: number;
  /** The unknowns of a node: 1, 2, 3 or 6. */
  readonly size: number;
  /** The address that the kernels take. kernels/level.as reads it. */
  readonly record: number;
  /** The row of each node as it was first numbered. */
  readonly rowOf: Uint32Array;
  /** Its slabs, which conflict where they share a neighbour. */
  readonly chunks: Chunks;
  /** About the same, counted in sixes of a vector's numbers. A vector ends with zeros to fill one. */
  readonly sixes: Chunks;
  readonly positions: Float64Array;
  /** Every node's neighbours, and the link that leads to each. */
  readonly graph: Graph & { readonly links: Uint32Array };
  readonly blocks: Float64Array;
  /** Empty for struts. */
  readonly diagonals: Float64Array;
  /** For each node, a bit for each unknown that is held at 0: fixed, absent or redundant. */
  readonly omitted: Uint8Array;
  /** The addresses of three vectors that a cycle works with. */
  readonly loads: number;
  readonly solution: number;
  readonly spare: number;
}

/** The bytes of a link in a format. */
export function linkBytes(format: number): number {
  return format === STRUTS ? STRUT_BYTES : 8 * format * format;
}

/** The unknowns of a node in a format. */
export function sizeIn(format: number): number {
  return format === STRUTS ? 6 : format;
}

export function vectorBytes({ nodeCount, size }: Pick<Level, "nodeCount" | "size">): number {
  return SIX * Math.ceil(nodeCount * size / 6);
}

function inverseBytes(size: number): number {
  return size === 6 ? INVERSE : 8 * size * size;
}

/** The bytes that `createLevel` takes. */
export function levelBytes(format: number, nodes: number, links: number): number {
  const size = sizeIn(format),
    nodeBytes = 8 * format * format + inverseBytes(size) + 24 * size + 37;
  return links * (linkBytes(format) + 20) + nodes * nodeBytes;
}

/**
 * A level of zeros with a link for each pair of `ends`, which name rows. Each pair's first end is
 * overwritten with its link. Links of one row keep their order.
 */
export function createLevel(
  workspace: Workspace,
  format: number,
  { rowOf, bounds }: Slabs,
  ends: Uint32Array,
): Level {
  const nodeCount = rowOf.length, linkCount = ends.length / 2, size = sizeIn(format);
  const integers = (count: number) => workspace.integers(workspace.allocate(4 * count), count);
  const doubles = (count: number) => workspace.doubles(workspace.allocate(8 * count), count);
  const starts = integers(nodeCount + 2), columns = integers(linkCount);
  const around = integers(nodeCount + 2), neighbours = integers(2 * linkCount);
  const links = integers(2 * linkCount);
  linkRows(ends, { starts, columns }, around);
  listNeighbours({ starts, columns }, around, neighbours, links);
  const blocks = doubles(linkCount * linkBytes(format) / 8);
  const diagonals = doubles(nodeCount * format * format),
    inverses = doubles(inverseBytes(size) / 8 * nodeCount);
  const positions = doubles(3 * nodeCount), omitted = integers(Math.ceil(nodeCount / 4));
  const rows = integers(nodeCount),
    vector = () => workspace.allocate(vectorBytes({ nodeCount, size }));
  rows.set(rowOf);
  return {
    nodeCount,
    format,
    size,
    record: workspace.record(
      [starts, columns, blocks, format, diagonals, inverses, omitted, positions],
      [around, neighbours, links],
    ),
    rowOf: rows,
    chunks: withConflicts(bounds, { starts, columns }, nodeCount, true),
    sixes: { bounds: bounds.map((row) => Math.ceil(row * size / 6)) },
    starts,
    columns,
    positions,
    graph: { nodeCount, starts: signed(around), neighbours: signed(neighbours), links },
    blocks,
    diagonals,
    omitted: new Uint8Array(omitted.buffer, omitted.byteOffset, nodeCount),
    loads: vector(),
    solution: vector(),
    spare: vector(),
  };
}

function signed({ buffer, byteOffset, length }: Uint32Array): Int32Array {
  return new Int32Array(buffer, byteOffset, length);
}

/** A counting sort. It leaves `around` ready for another, in `listNeighbours`. */
function linkRows(ends: Uint32Array, { starts, columns }: Rows, around: Uint32Array): void {
  for (let at = 0; at < ends.length; at += 2) {
    const a = ends[at], b = ends[at + 1];
    starts[(a > b ? a : b) + 2]++, around[a + 2]++, around[b + 2]++;
  }
  for (let row = 2; row < starts.length; row++) {
    starts[row] += starts[row - 1], around[row] += around[row - 1];
  }
  for (let at = 0; at < ends.length; at += 2) {
    const a = ends[at], b = ends[at + 1];
    columns[ends[at] = starts[(a > b ? a : b) + 1]++] = a > b ? b : a;
  }
}

function listNeighbours(
  { starts, columns }: Rows,
  around: Uint32Array,
  neighbours: Uint32Array,
  links: Uint32Array,
): void {
  for (let row = 0; row < starts.length - 2; row++) {
    for (let link = starts[row], end = starts[row + 1]; link < end; link++) {
      const other = columns[link], here = around[row + 1]++, there = around[other + 1]++;
      neighbours[here] = other, neighbours[there] = row;
      links[here] = links[there] = link;
    }
  }
}

/** Calls `use` with the address of so many blocks for each of a level's chunks, then frees them. */
export function withBlocks(
  workspace: Workspace,
  { chunks }: Level,
  count: number,
  use: (room: number) => void,
): void {
  const room = workspace.allocate(BLOCK * count * (chunks.bounds.length - 1));
  use(room);
  workspace.freeFrom(room);
}

/** Makes a level's inverses, and omits each unknown whose pivot is under `floor` of its diagonal. */
export function invertDiagonal(passes: Passes, level: Level, floor: number): void {
  withBlocks(passes.workspace, level, 4, (room) => {
    passes.each("invertDiagonal", level.chunks, level.record, floor, room);
  });
}

/** The numbers of a level's omitted unknowns. */
export function omittedUnknowns({ omitted, size }: Level): Uint32Array {
  const unknowns: number[] = [];
  for (let node = 0; node < omitted.length; node++) {
    for (let bits = omitted[node], at = size * node; bits > 0; bits >>= 1, at++) {
      if (bits & 1) unknowns.push(at);
    }
  }
  return Uint32Array.from(unknowns);
}

const LANCZOS_STEPS = 6;

/** About the largest eigenvalue of D⁻¹A, from a few steps of Lanczos's method. */
export function largestEigenvalue(passes: Passes, level: Level): number {
  // That bounds it for any elements of two nodes, and lattices come close.
  if (level.format === STRUTS) return 2;
  const { workspace } = passes, { chunks, sixes, record } = level;
  const motion = workspace.allocate(vectorBytes(level));
  let [previous, current, next] = [level.loads, level.solution, level.spare];
  passes.each("randomize", chunks, record, current);
  const diagonal: number[] = [], beside: number[] = [];
  // The vectors are not scaled to unit length, which would take more passes.
  for (let step = 0, before = 1; step < LANCZOS_STEPS; step++) {
    passes.each("applyInverses", chunks, record, current, motion);
    const length = Math.sqrt(passes.each("dot", sixes, current, motion));
    if (!(length > 1e-6)) break;
    beside.push(step > 0 ? length : 0);
    passes.inTurn("multiply", chunks, record, motion, next);
    diagonal.push(passes.each("dot", sixes, motion, next) / length ** 2);
    passes.each("combine", sixes, 1 / length, next, -diagonal[step] / length, current);
    passes.each("combine", sixes, 1, next, -beside[step] / before, previous);
    [previous, current, next, before] = [current, next, previous, length];
  }
  workspace.freeFrom(motion);
  return largestOfTridiagonal(diagonal, beside);
}

/** By bisection: a bound lies above every eigenvalue if the bound less the matrix is definite. */
function largestOfTridiagonal(diagonal: number[], beside: number[]): number {
  let low = 0, high = Math.max(...diagonal) + 2 * Math.max(...beside);
  for (let round = 0; round < 20; round++) {
    const bound = (low + high) / 2;
    let pivot = 1;
    if (diagonal.every((entry, i) => (pivot = bound - entry - beside[i] ** 2 / pivot) > 0)) {
      high = bound;
    } else low = bound;
  }
  return high;
}
