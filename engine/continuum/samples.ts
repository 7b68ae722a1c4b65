import { tabulate } from "../core/arrays.ts";
import type { Table } from "../core/table.ts";
import { Probe } from "../cutcells/mod.ts";
import { evenPoints } from "../foams/seeds.ts";
import { open } from "../solid/geometry/open.ts";
import { RESULT_COLUMNS, resultsAt } from "./skin.ts";
import type { SolidState } from "./static.ts";
import { stressReader } from "./stresses.ts";

const SAMPLES_A_NODE = 2, MOST_SAMPLES = 100_000;

/** Stresses and displacements at points spread evenly through a displaced solid. */
export function volumeSamples(state: SolidState): Table {
  const { cut, field } = state, stressAt = stressReader(state);
  const phases = cut.specimen.phases.map(open), probe = new Probe(cut.mesh), rows: number[][] = [];
  const count = Math.min(MOST_SAMPLES, SAMPLES_A_NODE * cut.mesh.nodeCount);
  phases.forEach((solid, phase) => {
    const { points } = evenPoints(solid, Math.ceil(count / phases.length));
    const earlier = phases.slice(0, phase);
    for (let at = 0; at < points.length; at += 3) {
      const [x, y, z] = points.subarray(at, at + 3), element = probe.find(x, y, z, "steady");
      if (element < 0 || earlier.some((other) => other.contains(x, y, z))) continue;
      probe.enter(element, x, y, z);
      rows.push([x, y, z, ...resultsAt(probe, field, stressAt(probe, phase))]);
    }
  });
  const heads = [...[..."xyz"].map((name) => ({ name, unit: "mm" })), ...RESULT_COLUMNS];
  return {
    columns: heads.map((head, n) => ({
      ...head,
      values: tabulate(rows.length, (row) => rows[row][n]),
    })),
  };
}
