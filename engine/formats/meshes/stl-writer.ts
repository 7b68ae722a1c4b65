import type { Mesh } from "../../mesh/mesh.ts";
import type { MeshStream } from "../../solid/tessellate.ts";
import { textChunks } from "../../core/chunks.ts";

/** The text and the count that come before a binary file's triangles. */
export const STL_HEADER_BYTES = 84;
/** A normal and three corners as 32-bit floats, then two spare bytes. */
export const STL_TRIANGLE_BYTES = 50;
const BATCH_TRIANGLES = 1 << 15;

/**
 * An STL file in millimetres, with outward unit normals.
 *
 * @example
 * ```ts
 * import { boxMesh, collectChunks, tessellateBody, writeStl } from "@lat/lat";
 * const block = boxMesh({ low: [0, 0, 0], high: [4, 4, 2] });
 * await Deno.writeFile("block.stl", await collectChunks(writeStl(tessellateBody({ meshes: [block] }, {}))));
 * ```
 */
export function writeStl(mesh: MeshStream, { binary = true } = {}): Iterable<Uint8Array> {
  return binary ? binaryChunks(mesh) : textChunks(asciiText(mesh));
}

/** The mesh's triangles as binary records, a batch at a time. */
function* records(mesh: MeshStream): Generator<DataView> {
  for (const { positions, triangles } of mesh.pieces()) {
    for (let at = 0; at < triangles.length; at += 3 * BATCH_TRIANGLES) {
      yield recordsOf({ positions, triangles: triangles.subarray(at, at + 3 * BATCH_TRIANGLES) });
    }
  }
}

function recordsOf({ positions, triangles }: Mesh): DataView {
  const view = new DataView(new ArrayBuffer(triangles.length / 3 * STL_TRIANGLE_BYTES));
  const put = (at: number, x: number, y: number, z: number) => {
    view.setFloat32(at, x, true),
      view.setFloat32(at + 4, y, true),
      view.setFloat32(at + 8, z, true);
  };
  for (let corner = 0, at = 0; corner < triangles.length; corner += 3, at += STL_TRIANGLE_BYTES) {
    const a = 3 * triangles[corner], b = 3 * triangles[corner + 1], c = 3 * triangles[corner + 2];
    const x = positions[a], y = positions[a + 1], z = positions[a + 2];
    const ux = positions[b] - x, uy = positions[b + 1] - y, uz = positions[b + 2] - z;
    const vx = positions[c] - x, vy = positions[c + 1] - y, vz = positions[c + 2] - z;
    const nx = uy * vz - uz * vy, ny = uz * vx - ux * vz, nz = ux * vy - uy * vx;
    const scale = 1 / (Math.sqrt(nx * nx + ny * ny + nz * nz) || 1);
    put(at, nx * scale, ny * scale, nz * scale);
    put(at + 12, x, y, z);
    put(at + 24, positions[b], positions[b + 1], positions[b + 2]);
    put(at + 36, positions[c], positions[c + 1], positions[c + 2]);
  }
  return view;
}

function* binaryChunks(mesh: MeshStream): Generator<Uint8Array> {
  const header = new Uint8Array(STL_HEADER_BYTES);
  header.set(new TextEncoder().encode("lat binary STL, millimetres"));
  new DataView(header.buffer).setUint32(STL_HEADER_BYTES - 4, mesh.triangleCount, true);
  yield header;
  for (const view of records(mesh)) yield new Uint8Array(view.buffer);
}

function* asciiText(mesh: MeshStream): Generator<string> {
  yield "solid lat\n";
  for (const view of records(mesh)) {
    // Nine digits name a 32-bit float exactly, so both forms hold the same mesh.
    const number = (at: number) => view.getFloat32(at, true).toExponential(8);
    const triple = (at: number) => `${number(at)} ${number(at + 4)} ${number(at + 8)}`;
    for (let at = 0; at < view.byteLength; at += STL_TRIANGLE_BYTES) {
      yield `facet normal ${triple(at)}\n outer loop\n  vertex ${triple(at + 12)}\n` +
        `  vertex ${triple(at + 24)}\n  vertex ${triple(at + 36)}\n endloop\nendfacet\n`;
    }
  }
  yield "endsolid lat\n";
}
