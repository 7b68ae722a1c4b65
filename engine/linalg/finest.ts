import { release } from "../core/buffers.ts";
import { createLevel, type Level, STRUT_BYTES, STRUTS } from "./level.ts";
import type { BlockMatrix, Struts } from "./matrix.ts";
import { cutIntoSlabs, type Slabs } from "./slabs.ts";
import type { Workspace } from "./workspace.ts";

/** The format of a matrix's own level. Blocks of 4 and 5, which are rare, are held as 6. */
export function formatOf({ struts, blockSize }: BlockMatrix): number {
  return struts ? STRUTS : blockSize > 3 ? 6 : blockSize;
}

/** A matrix as the first level of a hierarchy. */
export function finestLevel(workspace: Workspace, matrix: BlockMatrix, fixed?: Uint8Array): Level {
  const { pattern: { positions }, blockSize: size, struts } = matrix;
  const slabs = cutIntoSlabs(positions), { rowOf } = slabs;
  const level = struts
    ? strutLevel(workspace, struts, positions, slabs)
    : blockLevel(workspace, matrix, slabs);
  const absentFreedoms = (1 << level.size) - (1 << size);
  for (let node = 0; node < rowOf.length; node++) {
    let omitted = absentFreedoms;
    for (let i = 0; fixed && i < size; i++) if (fixed[size * node + i]) omitted |= 1 << i;
    level.omitted[rowOf[node]] = omitted;
    for (let i = 0; i < 3; i++) level.positions[3 * rowOf[node] + i] = positions[3 * node + i];
  }
  return level;
}

/** kernels/struts.as says what the ten numbers of a strut are. */
function strutLevel(
  workspace: Workspace,
  struts: Struts,
  positions: Float64Array,
  slabs: Slabs,
): Level {
  const { ends } = struts, { rowOf } = slabs, links = new Uint32Array(ends.length);
  for (let at = 0; at < ends.length; at++) links[at] = rowOf[ends[at]];
  const level = createLevel(workspace, STRUTS, slabs, links), { blocks } = level;
  for (let at = 0; at < ends.length; at += 2) {
    const { length, axial, torsion, bendA, bendAB, bendB } = struts.stiffnessOf(at / 2);
    const a = ends[at], b = ends[at + 1], isRowB = rowOf[b] > rowOf[a], inverse = 1 / length;
    const leverA = (bendA + bendAB) * inverse, leverB = (bendAB + bendB) * inverse;
    const sway = -(leverA + leverB) * inverse, to = links[at] * (STRUT_BYTES / 8);
    for (let i = 0; i < 3; i++) {
      blocks[to + i] = (positions[3 * b + i] - positions[3 * a + i]) / (isRowB ? length : -length);
    }
    blocks[to + 3] = length, blocks[to + 4] = -axial - sway, blocks[to + 5] = -torsion - bendAB;
    blocks[to + 6] = sway, blocks[to + 7] = bendAB;
    blocks[to + 8] = isRowB ? leverA : leverB, blocks[to + 9] = isRowB ? leverB : leverA;
  }
  release(links);
  return level;
}

function blockLevel(workspace: Workspace, matrix: BlockMatrix, slabs: Slabs): Level {
  const { pattern: { nodeCount, starts, columns }, blockSize: size, values } = matrix;
  const { rowOf } = slabs, area = size * size, width = formatOf(matrix);
  const links = new Uint32Array(2 * (columns.length - nodeCount));
  for (let node = 0, at = 0; node < nodeCount; node++) {
    for (let block = starts[node]; block < starts[node + 1] - 1; block++) {
      links[at++] = rowOf[node], links[at++] = rowOf[columns[block]];
    }
  }
  const level = createLevel(workspace, width, slabs, links);
  for (let node = 0; node < nodeCount; node++) {
    for (let block = starts[node]; block < starts[node + 1]; block++) {
      const other = columns[block], isTransposed = rowOf[other] > rowOf[node];
      const target = other === node ? level.diagonals : level.blocks;
      const down = isTransposed ? 1 : size, across = isTransposed ? size : 1;
      let to = width * width * (other === node ? rowOf[node] : links[2 * (block - node)]);
      for (let i = 0; i < size; i++, to += width) {
        for (let j = 0; j < size; j++) {
          target[to + j] = values[area * block + i * down + j * across];
        }
      }
    }
  }
  return level;
}
