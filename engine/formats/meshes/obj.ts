import { InputError } from "../../core/errors.ts";
import { checkLimit } from "../../core/limits.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { numberedPieces } from "../../mesh/numbering.ts";
import { cutPolygon } from "../../mesh/polygon.ts";
import type { MeshStream } from "../../solid/tessellate.ts";
import { textChunks } from "../../core/chunks.ts";
import { decimalMarkOf, readNumber } from "../encodings/numbers.ts";
import { decodeText, linesOf, quote } from "../encodings/text.ts";

/** Statements that do not change the surface. */
const IGNORED = /^(v[tnp]|[ogslp]|mg|mtllib|usemtl|maplib|usemap|lod|bevel|[cd]_interp|\w+_obj)$/;

/** A Wavefront OBJ file at full precision. */
export function writeObj(mesh: MeshStream): Iterable<Uint8Array> {
  return textChunks(objText(mesh));
}

function* objText(mesh: MeshStream): Generator<string> {
  yield "# millimetres\n";
  for (const { positions: p, triangles: t } of numberedPieces(mesh.pieces())) {
    for (let at = 0; at < p.length; at += 3) yield `v ${p[at]} ${p[at + 1]} ${p[at + 2]}\n`;
    for (let at = 0; at < t.length; at += 3) {
      yield `f ${t[at] + 1} ${t[at + 1] + 1} ${t[at + 2] + 1}\n`;
    }
  }
}

/** Reads the faces of an OBJ file. Polygons, convex or not, are cut into triangles. */
export async function readObj(bytes: Uint8Array): Promise<Mesh> {
  const { default: earcut } = await import("npm:earcut@3.2.5");
  const text = decodeText(bytes).replace(/#.*/g, "");
  const mark = text.includes(",")
    ? decimalMarkOf(text.match(/^\s*v\s.*/gim)?.join(" ") ?? "")
    : ".";
  const positions: number[] = [], triangles: number[] = [];
  for (const { words: [first, ...rest], line } of statementsOf(text)) {
    const keyword = first.toLowerCase();
    if (keyword === "v") {
      for (const axis of [0, 1, 2]) {
        positions.push(readNumber(rest[axis], "a coordinate", line, mark));
      }
    } else if (keyword === "f") {
      if (rest.length < 3) throw new InputError("a face needs three or more vertices", { line });
      const face = rest.map((word) => vertexOf(word, positions.length / 3, line));
      for (const vertex of cutPolygon(face, positions, earcut)) {
        triangles.push(vertex);
      }
    } else if (!IGNORED.test(keyword)) {
      throw new InputError(`expected a vertex \`v\` or a face \`f\`, but found ${quote(first)}`, {
        line,
        hint: "only polygon meshes are read, not curves or free-form surfaces",
      });
    }
  }
  if (triangles.length === 0) throw new InputError("the OBJ file has no faces");
  checkLimit("triangles", triangles.length / 3, "triangles");
  return { positions: Float64Array.from(positions), triangles: Uint32Array.from(triangles) };
}

/** A backslash continues a statement on the next line. */
export function* statementsOf(source: string): Generator<{ words: string[]; line: number }> {
  let pending = "";
  for (const { text, line } of linesOf(source)) {
    if (text.endsWith("\\")) pending += `${text.slice(0, -1)} `;
    else {
      yield { words: (pending + text).trim().split(/\s+/), line };
      pending = "";
    }
  }
  if (pending) throw new InputError("the file is cut short: its last line ends in `\\`");
}

/** Vertices count from 1, or backwards from the latest if negative. */
export function vertexOf(word: string, count: number, line: number): number {
  const number = Number(/^-?\d+(?=\/|$)/.exec(word)?.[0]);
  const vertex = number < 0 ? count + number : number - 1;
  if (vertex >= 0 && vertex < count) return vertex;
  throw new InputError(`expected a vertex from 1 to ${count}, but found ${quote(word)}`, { line });
}
