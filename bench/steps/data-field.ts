/** Times a field from a million scattered points, from as many on a grid, and from that grid as hexahedra. */

import { compileField, newSite } from "../../engine/core/field.ts";
import { tabulate } from "../../engine/core/arrays.ts";
import { seededRandom } from "../../engine/core/random.ts";
import { meshField, pointsField } from "../../engine/interpolation/data-field.ts";

const SIDE = 100, COUNT = SIDE ** 3, random = seededRandom(0);
const grid = (at: number) => Math.floor(at / 3 / SIDE ** (at % 3)) % SIDE / (SIDE - 1);
const layouts = { scattered: () => random.uniform(), grid, hexahedra: grid };
const RING = [0, 1, SIDE + 1, SIDE];

function hexahedraOn(positions: Float64Array) {
  const ids = new Uint32Array((SIDE - 1) ** 3),
    nodes = new Uint32Array(8 * ids.length).map((_, at) => {
      const [i, j, k] = [0, 1, 2].map((axis) =>
        Math.floor((at >> 3) / (SIDE - 1) ** axis) % (SIDE - 1)
      );
      return i + SIDE * (j + SIDE * (k + (at >> 2 & 1))) + RING[at & 3];
    });
  return { positions, blocks: [{ shape: "hexahedron", width: 8, nodes, ids }] } as const;
}

const seconds = (since: number) => `${((performance.now() - since) / 1000).toFixed(2)} s`;

for (const [name, coordinate] of Object.entries(layouts)) {
  const points = tabulate(3 * COUNT, coordinate), values = tabulate(COUNT, (n) => points[3 * n]);
  const mesh = name === "hexahedra" && hexahedraOn(points);
  let start = performance.now();
  const field = await (mesh ? meshField(mesh, "nodes", values) : pointsField({ points, values }));
  const at = compileField(field), built = seconds(start);
  const site = newSite({ low: [0, 0, 0], high: [1, 1, 1] });
  start = performance.now();
  for (let n = 0; n < COUNT; n++) {
    site.x = random.uniform(), site.y = random.uniform(), site.z = random.uniform();
    if (Math.abs(at(site) - site.x) > 1e-8) throw new Error(`wrong at ${site.x}`);
  }
  console.log(
    `${name}: built in ${built}, sampled at a million random places in ${seconds(start)}`,
  );
}
