/** A solid, with the little that must be known of it to choose a grid. */

import { boxRound, isEmptyBox, sharedBox } from "../core/boxes.ts";
import { InputError } from "../core/errors.ts";
import { type Box, longestSide, perAxis } from "../core/vector.ts";
import { gaussRule } from "../cutcells/basis.ts";
import { brickVolume, castRays, gridOver } from "../cutcells/mod.ts";
import { keepStruts } from "../lattice/subset.ts";
import type { Material } from "../mechanics/material.ts";
import { envelopeOf, spaceOf } from "../solid/envelope.ts";
import { open } from "../solid/geometry/open.ts";
import { requireClosedSolid } from "../solid/parts/merged.ts";
import {
  EMPTY_SOLID,
  latticesOf,
  leavesOf,
  type Solid,
  type SolidLeaf,
  strutsSolid,
} from "../solid/solid.ts";

/** One solid, or a solid for each material. Where those overlap, the first has the place. */
export type Solids = Solid | readonly Solid[];

/**
 * A solid that is ready to be cut by grids.
 * @internal
 */
export interface Specimen {
  /** A solid for each material. */
  readonly phases: readonly Solid[];
  /** The box whose faces are `xmin` to `zmax`. The round ends of struts stand out of it. */
  readonly faces: Box;
  /** The box that grids must cover. What lies outside is cut off. */
  readonly box: Box;
  readonly isPeriodic: boolean;
  /** About the thickness of its thinnest walls. */
  readonly thickness: number;
  /** The longest side of a brick that can hold them. */
  readonly largestVoxel: number;
  readonly volume: number;
  /** The area of its surface as seen along x, y and z, summed. */
  readonly seenArea: number;
  /** For each axis, the coordinates at which a grid had best have a plane. */
  readonly planes: readonly (readonly number[])[];
  /** Whether it is free of creases, so that errors fall faster than the bricks' size. */
  readonly isSmooth: boolean;
  /** The diameter of its thinnest struts, whose joints have deep creases; infinite if it has none. */
  readonly strutDiameter: number;
  /** Whether many of its bricks may be cut alike. */
  readonly mayRepeat: boolean;
}

/** All of some solids, as one. */
export function wholeOf(of: Solids): Solid {
  const all = [of].flat();
  return all.length === 1 ? all[0] : { kind: "union", of: all };
}

/**
 * A solid for each of `count` materials: those of a list in turn, or else the struts of each
 * `material_index`, with all that is not a strut in the first.
 */
export function phasesOf(of: Solids, count: number, parameter = "material"): Solid[] {
  const given = [of].flat();
  for (const solid of given) requireClosedSolid(solid, "a solid model", "of");
  if (count === 1) return [wholeOf(of)];
  if (given.length === count) return given;
  const most = Math.max(
    0,
    ...latticesOf(wholeOf(of)).map(({ materials }) =>
      materials?.reduce((a, b) => Math.max(a, b), 0) ?? 0
    ),
  );
  if (given.length > 1 || most === 0 || most >= count) {
    const wanted = given.length > 1 ? `${given.length} solids` : `${most + 1} in the solid`;
    throw new InputError(`there are ${count} materials for ${wanted}`, {
      parameter,
      hint: "give `of` a list of solids, one for each material, like `[core, skin]`",
    });
  }
  const strutsOf = (solid: Solid, index: number): Solid => {
    if (solid.kind === "struts") {
      const { lattice } = solid,
        own = (strut: number) => (lattice.materials?.[strut] ?? 0) === index;
      return lattice.radii.some((_, strut) => own(strut))
        ? strutsSolid(keepStruts(lattice, own))
        : EMPTY_SOLID;
    }
    return index === 0 ? solid : EMPTY_SOLID;
  };
  const share = (solid: Solid, index: number): Solid => {
    if (latticesOf(solid).length === 0 || !("of" in solid) || solid.kind === "transform") {
      return strutsOf(solid, index);
    }
    // What only cuts a lattice cuts every one of its materials.
    const cuts = (operand: Solid, at: number) =>
      solid.kind === "difference"
        ? at > 0
        : solid.kind === "intersection" && !latticesOf(operand).length;
    return { ...solid, of: solid.of.map((each, at) => cuts(each, at) ? each : share(each, index)) };
  };
  return Array.from({ length: count }, (_, index) => share(given[0], index));
}

/** The materials as a list. A continuum cannot be incompressible. */
export function materialsOf(material: Material | readonly Material[]): Material[] {
  const all = [material].flat(), most = Math.max(...all.map(({ poisson }) => poisson));
  if (most <= MOST_POISSON) return all;
  throw new InputError(
    `a solid model needs a Poisson's ratio of at most ${MOST_POISSON}, but it is ${most}`,
    {
      parameter: "material",
      hint: "0.49 serves for rubber that is free to bulge",
    },
  );
}

/** The Young's modulus of each material. */
export function moduliOf(material: Material | readonly Material[]): number[] {
  return [material].flat().map(({ young }) => young);
}

const MOST_POISSON = 0.499;

/** The box round a solid, less the ends of struts that stand out of their cells. */
export function facesOf(of: Solids): Box {
  const whole = wholeOf(of), { bounds } = open(whole);
  if (isEmptyBox(bounds)) throw empty();
  const shared = sharedBox(bounds, open(spaceOf(envelopeOf(whole))).bounds);
  const isSolid = (axis: number) =>
    shared.high[axis] - shared.low[axis] > 1e-6 * longestSide(bounds);
  return {
    low: perAxis((axis) => (isSolid(axis) ? shared : bounds).low[axis]),
    high: perAxis((axis) => (isSolid(axis) ? shared : bounds).high[axis]),
  };
}

function empty(): InputError {
  return new InputError("this solid has no material", { parameter: "of" });
}

/** A wall is about this share of the mean length of the lines that run inside it. */
const WALL_OF_CHORD = 0.4;
const PROBE_LINES = 6, PROBE_BRICKS = 5;
const MOST_PLANES = 200;

/** Measures some phases roughly. `original` is the solid before its neighbours' struts were added. */
export function specimenOf(
  phases: readonly Solid[],
  faces: Box,
  box: Box = boxRound(phases.map((phase) => open(phase).bounds)),
  isPeriodic = false,
  original: Solid = wholeOf(phases),
): Specimen {
  const leaves = leavesOf(original).map(({ leaf }) => leaf);
  const stated = Math.min(...leaves.map((leaf) => open(leaf).finest));
  let found = probe(phases, box, PROBE_BRICKS);
  if (found.hits < 400) found = probe(phases, box, 4 * PROBE_BRICKS + 3);
  if (found.hits === 0) throw empty();
  const { volume, seenArea, chord } = found, hasMesh = leaves.some(({ kind }) => kind === "mesh");
  const thickness = Math.min(stated, hasMesh ? WALL_OF_CHORD * chord : chord);
  return {
    phases,
    faces,
    box,
    isPeriodic,
    thickness,
    largestVoxel: Math.min(3 * stated, 6 * thickness),
    volume,
    seenArea,
    planes: [0, 1, 2].map((axis) => leaves.flatMap((leaf) => planesOf(leaf, axis))),
    isSmooth: original.kind === "sheet",
    strutDiameter: Math.min(
      ...leaves.map((leaf) => leaf.kind === "struts" ? open(leaf).finest : Infinity),
    ),
    mayRepeat: leaves.every(mayRepeat),
  };
}

function probe(phases: readonly Solid[], box: Box, count: number) {
  const grid = gridOver(box, [count, count, count]), { weights } = gaussRule(PROBE_LINES);
  const volumes = phases.map(() => 0), areas = phases.map(() => 0), width = count * PROBE_LINES;
  let hits = 0;
  castRays({ phases, grid, density: PROBE_LINES }).bundles.forEach(
    ({ starts, stretches }, axis) => {
      for (let ray = 0; ray < width * width; ray++) {
        const share = weights[ray % PROBE_LINES] * weights[Math.floor(ray / width) % PROBE_LINES];
        for (let at = starts[ray]; at < starts[ray + 1]; at += 3, hits++) {
          volumes[stretches[at + 2]] += share * (stretches[at + 1] - stretches[at]) *
            brickVolume(grid) / 3;
          areas[stretches[at + 2]] += 2 * share * brickVolume(grid) / grid.spacing[axis];
        }
      }
    },
  );
  const sum = (values: number[]) => values.reduce((a, b) => a + b);
  const chord = Math.min(...volumes.map((volume, phase) => 6 * volume / areas[phase] || Infinity));
  return { hits, volume: sum(volumes), seenArea: sum(areas), chord };
}

/** The faces and the middles of a leaf's cells, or else the faces of its box. */
function planesOf(leaf: SolidLeaf, axis: number): number[] {
  const { low, high } = open(leaf).box;
  if (leaf.kind === "struts") {
    const boxes = leaf.lattice.cells?.boxes ?? new Float64Array();
    const faces = [...new Set(boxes.filter((_, at) => at % 3 === axis))].sort((a, b) => a - b)
      .slice(0, MOST_PLANES);
    return faces.flatMap((face, at) => at > 0 ? [(faces[at - 1] + face) / 2, face] : face);
  }
  if (leaf.kind !== "sheet" || leaf.cells.kind !== "even" || !mayRepeat(leaf)) {
    return [low[axis], high[axis]];
  }
  const half = leaf.cells.size[axis] / 2,
    count = Math.min(MOST_PLANES, Math.floor((high[axis] - low[axis]) / half));
  return [high[axis], ...Array.from({ length: count + 1 }, (_, n) => low[axis] + n * half)];
}

function mayRepeat(leaf: SolidLeaf): boolean {
  switch (leaf.kind) {
    case "struts":
      return !!leaf.lattice.cells && new Set(leaf.lattice.radii).size <= 100;
    case "sheet":
      return leaf.cells.kind === "even" && !leaf.extent.reads && !leaf.blend;
    case "mesh":
      return leaf.mesh.triangles.length < 3000;
    case "implicit":
      return false;
  }
}
