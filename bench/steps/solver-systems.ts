import { constantField } from "../../engine/core/field.ts";
import { cellFromBeams } from "../../engine/lattice/cell.ts";
import { tileLattice } from "../../engine/lattice/tile.ts";
import type { BlockMatrix } from "../../engine/linalg/mod.ts";
import { beamModel } from "../../engine/mechanics/build-model.ts";
import { frameStiffness } from "../../engine/mechanics/stiffness.ts";

/** A frame's equations. */
export interface System {
  readonly matrix: BlockMatrix;
  readonly fixed: Uint8Array;
  readonly loads: Float64Array;
}

/** The beams that cubic symmetry makes into each cell. */
const CELLS: Record<string, number[]> = {
  bcc: [0, 0, 0, 0.5, 0.5, 0.5],
  cubic: [0, 0, 0, 1, 0, 0],
  octet: [0, 0, 0, 0.5, 0.5, 0, 0.5, 0.5, 0, 0.5, 0, 0.5],
  kelvin: [0.5, 0.25, 0, 0.25, 0.5, 0, 0.5, 0.25, 0, 0.5, 0, 0.25],
};

/** A block such as `kelvin,60,6,6,0.03` (cell, counts, radius), clamped at one end and bent. */
export function cantileverSystem(description: string): System {
  const [name, ...numbers] = description.split(","), [x, y, z, radius] = numbers.map(Number);
  const one = constantField(1), cell = cellFromBeams(CELLS[name], ["cubic"]);
  const lattice = tileLattice({
    geometries: [{ cell, radius: constantField(radius) }],
    size: [one, one, one],
    count: [x, y, z],
  });
  const matrix = frameStiffness(
    beamModel(lattice, {
      material: { young: 1013, poisson: 0.3 },
      monitor: { warn() {}, progress() {} },
    }),
  );
  const { nodeCount, positions } = matrix.pattern;
  const fixed = new Uint8Array(6 * nodeCount), loads = new Float64Array(6 * nodeCount);
  for (let node = 0; node < nodeCount; node++) {
    if (positions[3 * node] === 0) fixed.fill(1, 6 * node, 6 * node + 6);
    if (positions[3 * node] === x) loads[6 * node + 2] = -1e-3;
  }
  return { matrix, fixed, loads };
}
