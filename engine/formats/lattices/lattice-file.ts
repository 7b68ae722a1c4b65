import { type Lattice, nodeCount, strutCount } from "../../lattice/lattice.ts";
import { checkLimit } from "../../core/limits.ts";
import { type Chunks, textChunks } from "../../core/chunks.ts";
import { CountedRows } from "./lattice-file-rows.ts";
import { readRows } from "../tables/rows.ts";

/**
 * Reads a .lattice file, as text or a workbook. Nothing is cleaned or sized by its counts.
 *
 * @example
 * ```ts
 * import { readLatticeFile, strutCount } from "@lat/lat";
 * console.log(strutCount(await readLatticeFile(await Deno.readFile("pyramid.lattice"))));
 * ```
 */
export async function readLatticeFile(bytes: Uint8Array): Promise<Lattice> {
  const rows = new CountedRows(await readRows(bytes, "the number of nodes"));
  rows.next("the number of nodes", 1);
  const nodes = rows.count(0, "nodes");
  rows.next("the number of struts", 1);
  const struts = rows.count(0, "struts");
  checkLimit("struts", Math.max(struts, nodes / 2), "struts, or pairs of nodes,");

  const positions: number[] = [], ballRadii: number[] = [];
  for (let node = 1; node <= nodes; node++) {
    rows.next(`node ${node} of ${nodes} (x, y, z, ball)`, 3, 4);
    for (let axis = 0; axis < 3; axis++) positions.push(rows.number(axis, "a coordinate"));
    const ball = rows.text(3) ? rows.number(3, "a ball diameter from 0", (d) => d >= 0) : 0;
    ballRadii.push(ball / 2);
  }

  const ends: number[] = [], radii: number[] = [];
  const nodeRule = `a node number from 1 to ${nodes}`;
  const isNode = (value: number) => Number.isInteger(value) && value >= 1 && value <= nodes;
  for (let strut = 1; strut <= struts; strut++) {
    rows.next(`strut ${strut} of ${struts} (node, node, diameter)`, 3);
    ends.push(rows.number(0, nodeRule, isNode) - 1, rows.number(1, nodeRule, isNode) - 1);
    radii.push(rows.number(2, "a strut diameter above 0", (d) => d > 0) / 2);
  }
  rows.finish(`${nodes} nodes and ${struts} struts`);
  return {
    positions: new Float64Array(positions),
    ends: new Uint32Array(ends),
    radii: new Float64Array(radii),
    ballRadii: new Float64Array(ballRadii),
  };
}

/**
 * A .lattice file whose numbers read back exactly.
 *
 * @example
 * ```ts
 * import { cells, collectChunks, lattice, toEngine, writeLatticeFile } from "@lat/lat";
 * const core = await toEngine(lattice(cells.bcc, { size: 4, count: 2, diameter: 0.5 }));
 * await Deno.writeFile("core.lattice", await collectChunks(writeLatticeFile(core)));
 * ```
 */
export function writeLatticeFile(lattice: Lattice): Chunks {
  return textChunks(linesOf(lattice));
}

function* linesOf(lattice: Lattice): Generator<string> {
  const { positions: p, ends, radii, ballRadii } = lattice;
  yield `${nodeCount(lattice)}\n${strutCount(lattice)}\n`;
  for (let node = 0; node < ballRadii.length; node++) {
    yield `${p[3 * node]},${p[3 * node + 1]},${p[3 * node + 2]},${2 * ballRadii[node]}\n`;
  }
  for (let strut = 0; strut < radii.length; strut++) {
    yield `${ends[2 * strut] + 1},${ends[2 * strut + 1] + 1},${2 * radii[strut]}\n`;
  }
}
