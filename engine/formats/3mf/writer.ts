import { InputError } from "../../core/errors.ts";
import { type Lattice, strutCount, strutLength } from "../../lattice/lattice.ts";
import { nodeDegrees } from "../../lattice/topology.ts";
import type { Body } from "../../solid/body.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import {
  DEFAULT_SIDES,
  joinStreams,
  type MeshStream,
  type Resolution,
  tessellateBody,
  tessellateFeet,
} from "../../solid/tessellate.ts";
import { numberedPieces } from "../../mesh/numbering.ts";
import { boxMesh } from "../../mesh/primitives.ts";
import { type Box, describePoint, perAxis, pointAt } from "../../core/vector.ts";
import { BALLS, BEAMS, CORE, MODEL_RELATIONSHIP } from "./names.ts";
import type { Chunks } from "../../core/chunks.ts";
import { contentTypesPart, relationshipsPart, xmlPart } from "../encodings/package-parts.ts";
import { writeZip, type ZipEntry } from "../encodings/zip.ts";

/** Settings of `write3mf`. */
export interface Options3mf extends Resolution {
  /** False writes a lattice as triangles, for programs that cannot read beams. */
  readonly beams?: boolean;
  /**
   * `"current"`, the default, gives balls their own namespace, as the specification does. `"older"`
   * keeps them in that of the beams, where lib3mf 2.4 looks for them.
   */
  readonly balls?: "current" | "older";
  /** More of the solid, each written as it is made. */
  readonly streams?: readonly MeshStream[];
}

/** Where our packages keep their model. */
export const MODEL = "3D/3dmodel.model";
/** Readers ignore beams shorter than the file's `minlength`, which is at most this. */
const MIN_LENGTH = 1e-4;
const THINNEST_BOX = 0.01;

/**
 * A 3MF file in millimetres, with one item to build.
 *
 * @example
 * ```ts
 * import { cells, collectChunks, lattice, toEngine, write3mf } from "@lat/lat";
 * const core = await toEngine(lattice(cells.bcc, { size: 4, count: 2, diameter: 0.5 }));
 * await Deno.writeFile("core.3mf", await collectChunks(write3mf({ lattice: core, meshes: [] })));
 * ```
 */
export function write3mf(body: Body, options: Options3mf = {}): Chunks {
  const { beams = true, balls = "current", streams = [], ...resolution } = options;
  const { lattice, meshes } = body, hasBeams = beams && lattice && strutCount(lattice) > 0;
  if (!hasBeams) {
    const isOnlyStreams = streams.length > 0 && !lattice && meshes.length === 0;
    const all = isOnlyStreams ? streams : [...streams, tessellateBody(body, resolution)];
    return packaged("", [meshText(joinStreams(all))]);
  }
  checkBalls(lattice);
  const shells = [
    ...streams,
    ...meshes.map((mesh) => tessellateBody({ meshes: [mesh] })),
    tessellateFeet(lattice, resolution.ballSides ?? resolution.sides ?? DEFAULT_SIDES),
  ].filter(({ triangleCount }) => triangleCount > 0);
  const extensions = balls === "current" && lattice.ballRadii.some((radius) => radius > 0)
    ? ` xmlns:b="${BEAMS}" xmlns:b2="${BALLS}" requiredextensions="b b2"`
    : ` xmlns:b="${BEAMS}" requiredextensions="b"`;
  return packaged(extensions, [latticeText(lattice, balls === "older"), ...shells.map(meshText)]);
}

/** A mesh, and what the 3MF core specification calls it. Only a `support` may be open. */
export interface TypedMesh {
  readonly mesh: Mesh;
  readonly type: "model" | "support" | "solidsupport";
}

/** A 3MF file whose one item is made of these meshes, so that they move together. */
export function writeMeshes3mf(objects: readonly TypedMesh[]): Chunks {
  const texts = objects.map(({ mesh }) => meshText(tessellateBody({ meshes: [mesh] })));
  return packaged("", texts, objects.map(({ type }) => type));
}

function checkBalls(lattice: Lattice): void {
  const degrees = nodeDegrees(lattice);
  const loose = lattice.ballRadii.findIndex((radius, node) => radius > 0 && degrees[node] === 0);
  if (loose < 0) return;
  const place = describePoint(pointAt(lattice.positions, loose));
  throw new InputError(`a 3MF ball must end a beam, but the one at ${place} has no strut`, {
    hint: "`clean` the lattice, or export it with `{ beams: false }`",
  });
}

/** The files that say what a package holds and where its model is. */
export function openingParts(otherTypes: readonly string[] = []): ZipEntry[] {
  return [
    contentTypesPart([
      '<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>',
      ...otherTypes,
    ]),
    relationshipsPart("_rels/.rels", [[MODEL_RELATIONSHIP, `/${MODEL}`]]),
  ];
}

/** A box as the `<mesh>` of an object whose true shape is held in another form. */
export function* boxMeshText({ low, high }: Box): Generator<string> {
  const box = { low, high: perAxis((axis) => Math.max(high[axis], low[axis] + THINNEST_BOX)) };
  yield "<mesh>\n";
  yield* meshText(tessellateBody({ meshes: [boxMesh(box)] }));
  yield "</mesh>\n";
}

function packaged(
  extensions: string,
  meshes: readonly Iterable<string>[],
  types: readonly string[] = [],
): Chunks {
  return writeZip([
    ...openingParts(),
    xmlPart(MODEL, modelText(extensions, meshes, types)),
  ]);
}

function* modelText(
  extensions: string,
  meshes: readonly Iterable<string>[],
  types: readonly string[],
): Generator<string> {
  yield `<model unit="millimeter" xmlns="${CORE}"${extensions}>\n`;
  yield '<metadata name="Application">lat</metadata>\n<resources>\n';
  for (const [at, mesh] of meshes.entries()) {
    yield `<object id="${at + 1}" type="${types[at] ?? "model"}">\n<mesh>\n`;
    yield* mesh;
    yield "</mesh>\n</object>\n";
  }
  const item = meshes.length > 1 ? meshes.length + 1 : 1;
  if (meshes.length > 1) {
    const components = meshes.map((_, at) => `<component objectid="${at + 1}"/>`).join("");
    yield `<object id="${item}" type="model"><components>${components}</components></object>\n`;
  }
  yield `</resources>\n<build><item objectid="${item}"/></build>\n</model>\n`;
}

function* verticesText(pieces: Iterable<{ positions: Float64Array }>): Generator<string> {
  yield "<vertices>\n";
  for (const { positions: p } of pieces) {
    for (let at = 0; at < p.length; at += 3) {
      yield `<vertex x="${p[at]}" y="${p[at + 1]}" z="${p[at + 2]}"/>\n`;
    }
  }
  yield "</vertices>\n";
}

function* meshText(mesh: MeshStream): Generator<string> {
  yield* verticesText(numberedPieces(mesh.pieces()));
  yield "<triangles>\n";
  for (const { triangles } of numberedPieces(mesh.pieces())) {
    for (let at = 0; at < triangles.length; at += 3) {
      const a = triangles[at], b = triangles[at + 1], c = triangles[at + 2];
      yield `<triangle v1="${a}" v2="${b}" v3="${c}"/>\n`;
    }
  }
  yield "</triangles>\n";
}

function* latticeText(lattice: Lattice, isOlder: boolean): Generator<string> {
  const { ends, radii, ballRadii } = lattice, ball = ballRadii.find((radius) => radius > 0);
  const [onAttribute, onElement] = isOlder ? ["", "b:"] : ["b2:", "b2:"];
  const shortest = radii.reduce(
    (least, _, strut) => Math.min(least, strutLength(lattice, strut) || least),
    Infinity,
  );
  yield* verticesText([lattice]);
  yield "<triangles/>\n";
  yield `<b:beamlattice radius="${radii[0]}" minlength="${
    Math.min(MIN_LENGTH, shortest / 2)
  }" cap="sphere"`;
  yield `${
    ball ? ` ${onAttribute}ballmode="mixed" ${onAttribute}ballradius="${ball}"` : ""
  }>\n<b:beams>\n`;
  for (let strut = 0; strut < radii.length; strut++) {
    const a = ends[2 * strut], b = ends[2 * strut + 1];
    const radius = radii[strut] === radii[0] ? "" : ` r1="${radii[strut]}"`;
    if (a !== b) yield `<b:beam v1="${a}" v2="${b}"${radius}/>\n`;
  }
  yield "</b:beams>\n";
  if (ball) {
    yield `<${onElement}balls>\n`;
    for (const [node, radius] of ballRadii.entries()) {
      if (radius > 0) {
        yield `<${onElement}ball vindex="${node}"${radius === ball ? "" : ` r="${radius}"`}/>\n`;
      }
    }
    yield `</${onElement}balls>\n`;
  }
  yield "</b:beamlattice>\n";
}
