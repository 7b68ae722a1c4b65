import { type Column, headerOf, isNumbers } from "../../core/table.ts";
import { textChunks } from "../../core/chunks.ts";
import { numberedPieces } from "../../mesh/numbering.ts";
import type { MeshStream } from "../../solid/tessellate.ts";
import { escapeXml } from "../encodings/xml.ts";

/** VTK's code for each kind of cell, and its number of points. */
const CELL_KINDS = {
  line: [3, 2],
  triangle: [5, 3],
  quad: [9, 4],
  quadratic_triangle: [22, 6],
  biquadratic_quad: [28, 9],
  quadratic_hexahedron: [25, 20],
} as const;

/** Values on each point or on each cell. */
export interface VtuArray {
  readonly name: string;
  readonly values: ArrayLike<number>;
  /** Values a point or a cell: 3 for a vector. */
  readonly components?: number;
}

/** Cells of one kind on shared points, with data on either. */
export interface VtuGrid {
  /** x, y, z of each point. */
  readonly positions: Float64Array;
  readonly kind: keyof typeof CELL_KINDS;
  /** The points of each cell, in VTK's order. */
  readonly cells: Uint32Array;
  readonly pointData?: readonly VtuArray[];
  readonly cellData?: readonly VtuArray[];
}

/** The columns of numbers and of categories, as arrays. A category is its code. */
export function vtuArrays(columns: readonly Column[]): VtuArray[] {
  return columns.flatMap((column) => {
    const values = isNumbers(column.values)
      ? column.values
      : "codes" in column.values && column.values.codes;
    return values ? { name: headerOf(column), values } : [];
  });
}

/** A multiple of 3, so that the pieces' base64 joins into one text. */
const BYTES_A_PIECE = 3 << 15;

type Numbers = Float64Array | Uint32Array | Uint8Array;

/** An array that comes in parts, `length` numbers in all. */
interface Parts {
  readonly type: "Float64" | "UInt32" | "UInt8";
  readonly length: number;
  readonly parts: Iterable<Numbers>;
}

const BYTES_EACH = { Float64: 8, UInt32: 4, UInt8: 1 };

function* dataArray(attributes: string, { type, length, parts }: Parts): Generator<string> {
  const piece = new Uint8Array(BYTES_A_PIECE);
  new DataView(piece.buffer).setBigUint64(0, BigInt(length * BYTES_EACH[type]), true);
  yield `<DataArray type="${type}" ${attributes} format="binary">`;
  let size = 8;
  for (const part of parts) {
    for (
      let rest = new Uint8Array(part.buffer, part.byteOffset, part.byteLength);
      rest.length > 0;
    ) {
      const taken = rest.subarray(0, BYTES_A_PIECE - size);
      piece.set(taken, size);
      size += taken.length, rest = rest.subarray(taken.length);
      if (size === BYTES_A_PIECE) yield piece.toBase64(), size = 0;
    }
  }
  yield `${piece.subarray(0, size).toBase64()}</DataArray>\n`;
}

/** The runs into which `count` cells fall: the first of each, and its length. */
function* runsOf(count: number): Generator<[number, number]> {
  for (let first = 0; first < count; first += BYTES_A_PIECE) {
    yield [first, Math.min(BYTES_A_PIECE, count - first)];
  }
}

function* dataSection(tag: string, arrays: readonly VtuArray[] = []): Generator<string> {
  yield `<${tag}>\n`;
  for (const { name, values, components } of arrays) {
    const width = components && components > 1 ? ` NumberOfComponents="${components}"` : "";
    yield* dataArray(
      `Name="${escapeXml(name)}"${width}`,
      { type: "Float64", length: values.length, parts: [Float64Array.from(values)] },
    );
  }
  yield `</${tag}>\n`;
}

function* vtuText(
  { kind, pointData, cellData }: Omit<VtuGrid, "positions" | "cells">,
  positions: Omit<Parts, "type">,
  cells: Omit<Parts, "type">,
): Generator<string> {
  const [code, corners] = CELL_KINDS[kind], length = cells.length / corners;
  yield '<?xml version="1.0"?>\n';
  yield '<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64">\n';
  yield `<UnstructuredGrid>\n<Piece NumberOfPoints="${
    positions.length / 3
  }" NumberOfCells="${length}">\n<Points>\n`;
  yield* dataArray('Name="Points" NumberOfComponents="3"', { type: "Float64", ...positions });
  yield "</Points>\n<Cells>\n";
  yield* dataArray('Name="connectivity"', { type: "UInt32", ...cells });
  const offsets = runsOf(length)
    .map(([first, size]) => new Uint32Array(size).map((_, cell) => corners * (first + cell + 1)));
  yield* dataArray('Name="offsets"', { type: "UInt32", length, parts: offsets });
  const codes = runsOf(length).map(([, size]) => new Uint8Array(size).fill(code));
  yield* dataArray('Name="types"', { type: "UInt8", length, parts: codes });
  yield "</Cells>\n";
  yield* dataSection("PointData", pointData);
  yield* dataSection("CellData", cellData);
  yield "</Piece>\n</UnstructuredGrid>\n</VTKFile>\n";
}

/** An unstructured grid for ParaView, at full precision. */
export function writeVtu(grid: VtuGrid): Iterable<Uint8Array> {
  const whole = (values: Numbers) => ({ length: values.length, parts: [values] });
  return textChunks(vtuText(grid, whole(grid.positions), whole(grid.cells)));
}

/** Triangles that are never all in memory, as such a grid. */
export function writeStreamVtu(mesh: MeshStream): Iterable<Uint8Array> {
  const pieces = () => numberedPieces(mesh.pieces());
  const length = pieces().reduce((sum, { positions }) => sum + positions.length, 0);
  return textChunks(vtuText(
    { kind: "triangle" },
    { length, parts: pieces().map(({ positions }) => positions) },
    { length: 3 * mesh.triangleCount, parts: pieces().map(({ triangles }) => triangles) },
  ));
}

/** A ParaView collection that plays some .vtu files as steps in time. */
export function writePvd(
  steps: readonly { readonly file: string; readonly time: number }[],
): Iterable<Uint8Array> {
  return textChunks([
    '<?xml version="1.0"?>\n<VTKFile type="Collection" version="1.0">\n<Collection>\n',
    ...steps.map(({ file, time }) =>
      `<DataSet timestep="${time}" part="0" file="${escapeXml(file)}"/>\n`
    ),
    "</Collection>\n</VTKFile>\n",
  ]);
}
