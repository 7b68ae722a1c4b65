import { type Case, lat } from "../case.ts";

function script(name: string, seconds: number, megabytes?: number, peer?: Case["peer"]): Case {
  return { name, command: lat(`bench/scripts/${name}.lat`), target: { seconds, megabytes }, peer };
}

/** One whole job of each kind. */
export const cases: Case[] = [
  script("start-export", 0.3),
  script("compress", 3, 500, { name: "SciPy", seconds: 17.9 }),
  script("graded", 3.5, 700),
  script("compress-joints", 4.5),
  script("graded-joints", 10.5),
  script("ten-million", 40, 6000),
  script("cantilever", 1.3, 300, { name: "CHOLMOD's solve", seconds: 2 }),
  script("modes", 5, 700),
  script("lattice-build", 3, 400, { name: "PySLM, from one layer", seconds: 200 }),
  script("fill-build", 10, 600),
  script("fill-mesh", 6, 700),
  script("hashing", 4, 300, { name: "SciPy on a like mesh", seconds: 79 }),
  script("gyroid-build", 20, 600),
  script("gyroid-mesh", 4, 500, { name: "scikit-image", seconds: 10 }),
  script("voronoi", 2.5, 600, { name: "Voro++, cells only", seconds: 1.1 }),
  script("solid-cell", 2, 500, { name: "NumPy on binary voxels", seconds: 6 }),
  script("solid-block", 60, 4000),
  script("crush-small", 1, 300, { name: "OpenSees", seconds: 8 }),
  script("crush-block", 60, 1000),
];
