/** The polynomials that span an element, in coordinates from 0 to 1. Nodes are in VTK's order. */

import { perAxis, type Vector3 } from "../core/vector.ts";
import { ELEMENT_SHAPES, type ElementShape } from "../mesh/elements.ts";

/** The polynomials of one kind of element. */
export interface Basis {
  /** For each of its places, which of the element's nodes stands there. */
  readonly nodes: readonly number[];
  /** Three powers for each term. */
  readonly powers: Uint8Array;
  /** Row t weighs the values at the places into the factor of term t. */
  readonly weights: Float64Array;
  /** For each face, a constant and three factors that give 0 on it and more within. */
  readonly faces: Float64Array;
  /** Where the mean of the corners lies. */
  readonly centre: Vector3;
  /** The corners of triangles that cover its surface. */
  readonly surface: readonly number[];
}

interface Family {
  readonly corners: string;
  /** The corners between which each further node lies. */
  readonly between: string;
  readonly faces: string;
  readonly surface: string;
  /** By the number of nodes, which powers its terms have. */
  readonly terms: Record<number, (a: number, b: number, c: number) => boolean>;
}

const isMultilinear = (...powers: number[]) => powers.every((power) => power <= 1);
const isSerendipity = (...powers: number[]) => powers.filter((power) => power === 2).length <= 1;
const BRICK = {
  corners: "000 100 110 010 001 101 111 011",
  between: "01 12 23 30 45 56 67 74 04 15 26 37 07 16 05 27 02 46 06",
  faces: "a A b B c C",
};

/** A face is where a, b or c is 0, or where the capitals add up to 1. */
const FAMILIES: Partial<Record<ElementShape, Family>> = {
  triangle: {
    corners: "000 100 010",
    between: "01 12 20",
    faces: "a b AB",
    surface: "012",
    terms: { 3: (a, b, c) => a + b <= 1 && !c, 6: (a, b, c) => a + b <= 2 && !c },
  },
  quadrilateral: {
    corners: "000 100 110 010",
    between: "01 12 23 30 02",
    faces: "a A b B",
    surface: "012 023",
    terms: {
      4: (a, b, c) => isMultilinear(a, b) && !c,
      8: (a, b, c) => isSerendipity(a, b) && !c,
      9: (_a, _b, c) => !c,
    },
  },
  tetrahedron: {
    corners: "000 100 010 001",
    between: "01 12 20 03 13 23",
    faces: "a b c ABC",
    surface: "012 013 123 023",
    terms: { 4: (a, b, c) => a + b + c <= 1, 10: (a, b, c) => a + b + c <= 2 },
  },
  pyramid: { ...BRICK, surface: "012 023 014 124 234 034", terms: { 5: isMultilinear } },
  wedge: {
    corners: "000 100 010 001 101 011",
    between: "01 12 20 34 45 53 03 14 25 04 15 23",
    faces: "a b AB c C",
    surface: "012 345 014 043 125 154 203 235",
    terms: {
      6: (a, b, c) => a + b <= 1 && c <= 1,
      15: (a, b, c) => a + b <= (c === 2 ? 1 : 2),
      18: (a, b) => a + b <= 2,
    },
  },
  hexahedron: {
    ...BRICK,
    surface: "012 023 456 467 015 054 126 165 237 276 304 347",
    terms: { 8: isMultilinear, 20: isSerendipity, 27: () => true },
  },
};

const lists = (text: string) => text.split(" ").map((digits) => Array.from(digits, Number));

/** The basis of a shell or solid element with this many nodes. Above the second order, that of its corners. */
export async function basisOf(shape: ElementShape, width: number): Promise<Basis> {
  const family = FAMILIES[shape]!,
    corners = lists(family.corners),
    own = ELEMENT_SHAPES[shape].corners;
  const hasTerm = family.terms[width] ?? family.terms[own];
  const powers = Array.from(
    { length: 27 },
    (_, n) => perAxis((axis) => Math.floor(n / 3 ** axis) % 3),
  )
    .filter((each) => hasTerm(...each));
  const places = [
    ...corners,
    ...lists(family.between).map(([a, b]) => perAxis((n) => (corners[a][n] + corners[b][n]) / 2)),
  ].slice(0, powers.length);
  const { inverse } = await import("npm:ml-matrix@6.15.1");
  const terms = places.map((place) =>
    powers.map((each) => each.reduce((product, power, n) => product * place[n] ** power, 1))
  );
  // A pyramid is a brick whose top has closed up.
  const nodes = places.map((_, place) => shape === "pyramid" ? Math.min(place, 4) : place);
  return {
    nodes,
    powers: Uint8Array.from(powers.flat()),
    weights: Float64Array.from(
      inverse(terms).to1DArray(),
      (weight) => Math.round(1e6 * weight) / 1e6,
    ),
    faces: Float64Array.from(
      family.faces.split(" ").flatMap((face) => [
        face === face.toUpperCase() ? 1 : 0,
        ...[..."abc"].map((name) => face === name ? 1 : face.includes(name.toUpperCase()) ? -1 : 0),
      ]),
    ),
    centre: shape === "pyramid"
      ? [0.5, 0.5, 0.2]
      : perAxis((n) => corners.reduce((sum, corner) => sum + corner[n], 0) / own),
    surface: lists(family.surface).flat(),
  };
}
