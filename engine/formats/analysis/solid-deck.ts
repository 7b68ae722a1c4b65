/** A solid model's grid as a CalculiX or Abaqus deck of C3D20 bricks. */

import { type BrickMesh, brickMesh, nodalForces, nodalValues } from "../../continuum/bricks.ts";
import type { CutSpecimen } from "../../continuum/refinement.ts";
import type { Hold } from "../../continuum/supports.ts";
import { indicesWhere } from "../../core/arrays.ts";
import { textChunks } from "../../core/chunks.ts";
import { norm, pointAt, subtract } from "../../core/vector.ts";
import { NODES } from "../../cutcells/mod.ts";
import type { Material } from "../../mechanics/material.ts";

/** What a deck is written of. One period is put under a strain, and needs no more. */
export interface SolidDeck {
  readonly cut: CutSpecimen;
  readonly materials: readonly Material[];
  readonly holds?: readonly Hold[];
  /** For a static step: the loads, and the solution, which gives the held nodes their values. */
  readonly loads?: Float64Array;
  readonly field?: Float64Array;
  /** For a frequency step. */
  readonly frequencies?: readonly number[];
}

/** Cut bricks are sorted into this many grades of each material. */
const GRADES = 32;
const STRAIN = 0.01;

/** CalculiX reads 20 characters of a number. */
const written = (value: number) => value.toExponential(11);

function* numberLines(numbers: ArrayLike<number>): Generator<string> {
  const all = Array.from(numbers, (number) => number + 1);
  for (let at = 0; at < all.length; at += 16) {
    yield `${all.slice(at, at + 16).join(",")}${at + 16 < all.length ? "," : ""}\n`;
  }
}

function* gradeLines(
  { nodes, shares }: BrickMesh,
  materials: readonly Material[],
): Generator<string> {
  const mixed = (brick: number, of: (material: Material) => number) =>
    materials.reduce((sum, material, phase) => sum + shares[phase][brick] * of(material), 0);
  const mainOf = (brick: number) =>
    shares.reduce((best, own, phase) => own[brick] > shares[best][brick] ? phase : best, 0);
  const grades = Map.groupBy(shares[0].keys(), (brick) => {
    const main = mainOf(brick), ratio = mixed(brick, ({ young }) => young) / materials[main].young;
    return `M${main + 1}_${
      Math.abs(ratio - 1) < 1e-9 ? "WHOLE" : `CUT${Math.ceil(GRADES * Math.sqrt(ratio))}`
    }`;
  });
  for (const [name, bricks] of grades) {
    const mean = (of: (material: Material) => number) =>
      bricks.reduce((sum, brick) => sum + mixed(brick, of), 0) / bricks.length;
    const density = mean(({ density }) => density ?? NaN);
    yield `*ELEMENT,TYPE=C3D20,ELSET=${name}\n`;
    for (const brick of bricks) {
      yield* numberLines([brick, ...nodes.subarray(NODES * brick, NODES * (brick + 1))]);
    }
    yield `*MATERIAL,NAME=${name}\n*ELASTIC\n${written(mean(({ young }) => young))},${
      materials[mainOf(bricks[0])].poisson
    }\n`;
    if (density > 0) yield `*DENSITY\n${written(density)}\n`;
    yield `*SOLID SECTION,ELSET=${name},MATERIAL=${name}\n`;
  }
  yield `*ELSET,ELSET=EALL,GENERATE\n1,${shares[0].length},1\n`;
}

function* faceLines(
  { positions }: BrickMesh,
  { specimen: { faces }, mesh }: CutSpecimen,
): Generator<string> {
  for (let face = 0; face < 6; face++) {
    const axis = face % 3, plane = (face < 3 ? faces.low : faces.high)[axis];
    const on = indicesWhere(
      positions.length / 3,
      (node) => Math.abs(positions[3 * node + axis] - plane) < 1e-6 * mesh.grid.spacing[axis],
    );
    if (on.length === 0) continue;
    yield `*NSET,NSET=${"XYZ"[axis]}${face < 3 ? "MIN" : "MAX"}\n`;
    yield* numberLines(on);
  }
}

/** Each node moves as its twin does, plus the stretch of each period that lies between them. */
function* periodicLines(
  { positions, twins, shares, nodes }: BrickMesh,
  { specimen: { faces } }: CutSpecimen,
): Generator<string> {
  const sides = subtract(faces.high, faces.low), count = twins.length;
  yield "** The nodes of PERIODS move as the x, y and z sides of the box do.\n";
  yield "*NODE,NSET=PERIODS\n";
  for (let axis = 0; axis < 3; axis++) yield `${count + axis + 1},0,0,0\n`;
  yield "*EQUATION\n";
  for (const [node, twin] of twins.entries()) {
    const steps = subtract(pointAt(positions, node), pointAt(positions, twin)).map((gap, axis) =>
      Math.round(gap / sides[axis])
    );
    const periods = steps.flatMap((step, axis) => step ? [[count + axis, -step]] : []);
    for (let freedom = 1; node !== twin && freedom <= 3; freedom++) {
      const terms = [[node, 1], [twin, -1], ...periods].map(([each, factor]) =>
        `${each + 1},${freedom},${factor}.`
      );
      yield `${terms.length}\n${terms.slice(0, 4).join(",")}\n${
        terms.length > 4 ? `${terms[4]}\n` : ""
      }`;
    }
  }
  const fullest = shares[0].reduce(
    (best, share, brick) => share > shares[0][best] ? brick : best,
    0,
  );
  yield `*BOUNDARY\n${twins[nodes[NODES * fullest]] + 1},1,3\nPERIODS,1,3\n*STEP\n*STATIC\n`;
  yield `** A strain xx of ${STRAIN}. The energy is C11 times the box's volume and half the strain squared.\n*BOUNDARY\n${
    count + 1
  },1,1,${written(STRAIN * sides[0])}\n`;
  yield "*EL PRINT,ELSET=EALL,TOTALS=ONLY\nELSE\n";
}

/** A hold on a plane of the grid takes its brick's whole face, and any other the nearest node. */
function heldFreedoms(
  { positions, nodes }: BrickMesh,
  { cut, holds = [], field }: SolidDeck,
): Map<number, number> {
  const held = new Map<number, number>(), solved = field && nodalValues(cut.mesh, field);
  for (const { at, axis, value } of holds) {
    const own = [...nodes.subarray(NODES * at.element, NODES * (at.element + 1))];
    const gapTo = (node: number) => subtract(pointAt(positions, node), at.point);
    if (at.isOnGrid && at.dimension === 2) {
      const onFace = own.filter((node) =>
        Math.abs(gapTo(node)[at.axis]) < 1e-6 * cut.mesh.grid.spacing[at.axis]
      );
      for (const node of onFace) {
        held.set(3 * node + axis, solved && value ? solved[3 * node + axis] : 0);
      }
    } else {
      const nearest = own.reduce((best, node) =>
        norm(gapTo(node)) < norm(gapTo(best)) ? node : best
      );
      held.set(3 * nearest + axis, solved ? value : 0);
    }
  }
  // Between frictionless platens nothing stops a drift, so three more freedoms are held, with no force.
  const free = [0, 1, 2].filter((axis) => !holds.some((hold) => hold.axis === axis));
  if (free.length === 2) {
    const along = (freedom: number) => positions[freedom - freedom % 3 + free[0]];
    const sorted = [...held.keys()].sort((a, b) => along(a) - along(b));
    const [first, last] = [sorted[0], sorted[sorted.length - 1]].map((freedom) =>
      freedom - freedom % 3
    );
    for (const freedom of [first + free[0], first + free[1], last + free[1]]) {
      held.set(freedom, solved?.[freedom] ?? 0);
    }
  }
  return held;
}

function* stepLines(bricks: BrickMesh, deck: SolidDeck): Generator<string> {
  const { cut, loads, frequencies } = deck,
    place = (at: number) => `${Math.floor(at / 3) + 1},${at % 3 + 1}`;
  const rigid = deck.holds?.length ? 0 : 6;
  yield frequencies ? `*STEP\n*FREQUENCY\n${rigid + frequencies.length}\n` : "*STEP\n*STATIC\n";
  if (!rigid) yield "*BOUNDARY\n";
  for (const [at, value] of heldFreedoms(bricks, deck)) {
    yield `${place(at)},${at % 3 + 1},${written(value)}\n`;
  }
  if (!loads?.some(Boolean)) return;
  yield "*CLOAD\n";
  for (const [at, force] of nodalForces(cut.mesh, loads).entries()) {
    if (force) yield `${place(at)},${written(force)}\n`;
  }
}

function* deckLines(deck: SolidDeck): Generator<string> {
  const { cut, materials } = deck, bricks = brickMesh(cut.mesh, materials.length);
  yield "** Units: mm, N, s, tonne. A brick that the surface cuts is as stiff as the share of it\n";
  yield "** that is filled. Each set of elements has one such share.\n*NODE,NSET=NALL\n";
  for (let node = 0; node < bricks.twins.length; node++) {
    yield `${node + 1},${pointAt(bricks.positions, node).map(written)}\n`;
  }
  yield* gradeLines(bricks, materials);
  yield* faceLines(bricks, cut);
  yield* cut.specimen.isPeriodic ? periodicLines(bricks, cut) : stepLines(bricks, deck);
  yield "*NODE FILE\nU,RF\n*EL FILE\nS\n*END STEP\n";
}

/** The deck's bytes. */
export function writeSolidDeck(deck: SolidDeck): Iterable<Uint8Array> {
  return textChunks(deckLines(deck));
}
