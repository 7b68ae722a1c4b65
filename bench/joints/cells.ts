/** The cells on which solid joints are checked. Each is a script's expression, with `d` for its diameter. */

import { seededRandom } from "../../engine/core/random.ts";

/** Every library cell that runs through space, alone or in the hybrid that it is meant for. */
const LIBRARY = `bcc bccz bcc_z_offset cubic centre_cross vertical_face_rods fcc octahedron
  octahedron_z octahedron_cross octet kelvin diamond rhombic_dodecahedron auxetic
  hybrid_1 hybrid_2 hybrid_3 hybrid_4 hybrid_5 tetrapods bcc_stars`.split(/\s+/);

const VARIED = {
  // It reaches out of its cell, and so into its copies, unless it is shrunk.
  "general_corner, shrunk": `lattice(cell([[0.2929, 0.2929, 0, 0.7071, 0.2929, 0],
    [0.2929, 0.2929, 0, 0.2929, 0, 0.2929]], symmetry: "cubic"), 1 mm, 1, d)`,
  "bcc with hybrid_1": "lattice([bcc, hybrid_1], 1 mm, 1, [d, 0.7 * d])",
  "bcc with thin cubic": "lattice([bcc, cubic], 1 mm, 1, [d, 0.55 * d])",
  "octet of two diameters": "lattice([fcc, octahedron], 1 mm, 1, [d, 0.82 * d])",
  "bcc with balls": "lattice(bcc, 1 mm, 1, d, ball: 1.7 * d)",
  "tall bcc": "lattice(bcc, [1 mm, 1 mm, 1.6 mm], 1, d)",
  "flat octet": "lattice(octet, [1 mm, 1.2 mm, 0.8 mm], 1, d)",
  "tall kelvin": "lattice(kelvin, [1 mm, 1 mm, 1.4 mm], 1, d)",
};

/** A random point of an octant, tied to a random point on each of four or more of its faces. */
function mirroredCell(seed: number): string {
  const { uniform: random } = seededRandom(seed),
    within = () => +(0.12 + 0.26 * random()).toFixed(2);
  const hub = [within(), within(), within()];
  const beams = [0, 1, 2, 3].map((n) => {
    // The four corners of a tetrahedron reach all six faces. Some ends slide along an edge.
    const end = [n & 1, n >> 1, (n ^ n >> 1 ^ seed) & 1].map((side) => side / 2);
    if (random() < 0.6) end[Math.floor(3 * random())] = within();
    return [...hub, ...end];
  });
  return `cell(${JSON.stringify(beams)}, symmetry: "orthorhombic")`;
}

/** One or two random hubs, tied to random points of the faces and to their copies. No symmetry. */
function skewCell(seed: number): string {
  const { uniform: random } = seededRandom(seed),
    near = (at: number) => +(at + 0.3 * random() - 0.15).toFixed(2);
  const hub = [near(0.5), near(0.5), near(0.5)];
  const beams = [0, 1, 2].flatMap((axis) => {
    const end = [near(0.5), near(0.5), near(0.5)];
    return [0, 1].map((side) => [...hub, ...end.with(axis, side)]);
  });
  for (let corner = 0; corner < 8; corner++) {
    if (random() < 0.5) beams.push([...hub, corner & 1, corner >> 1 & 1, corner >> 2]);
  }
  return `cell(${JSON.stringify(beams)})`;
}

const whole = (cell: string) => `lattice(${cell}, 1 mm, 1, d)`;

export const CELLS: Readonly<Record<string, string>> = {
  ...Object.fromEntries(LIBRARY.map((name) => [name, whole(name)])),
  ...VARIED,
  ...Object.fromEntries([1, 2, 4, 5, 6].map((n) => [`mirrored ${n}`, whole(mirroredCell(n))])),
  ...Object.fromEntries([1, 2].map((n) => [`skew ${n}`, whole(skewCell(n))])),
};
