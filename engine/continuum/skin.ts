/** The surface of an analysed solid as triangles, with its results at their corners. */

import { gather, indicesWhere, renumberNodes } from "../core/arrays.ts";
import { sharedBox } from "../core/boxes.ts";
import type { Column } from "../core/table.ts";
import { Probe } from "../cutcells/mod.ts";
import { STRAIN_NAMES } from "../mechanics/elasticity.ts";
import { contour } from "../mesh/contour.ts";
import { joinMeshes } from "../mesh/join.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { open } from "../solid/geometry/open.ts";
import type { CutSpecimen } from "./refinement.ts";
import type { SolidState } from "./static.ts";
import { invariantsOf, stressReader } from "./stresses.ts";

/** Triangles, with the element and the phase of each vertex. */
interface Skin {
  readonly mesh: Mesh;
  readonly elements: Int32Array;
  readonly phases: Uint16Array;
}

/** A large surface gets about this many vertices, if its walls allow. */
const VERTICES = 150_000;

const skins = new WeakMap<CutSpecimen, Skin>();

function phaseSurface({ specimen, mesh }: CutSpecimen, phase: number): Mesh {
  const { box, thickness, seenArea } = specimen, own = open(specimen.phases[phase]);
  const earlier = specimen.phases.slice(0, phase).map(open), other = new Float64Array(3);
  const fine = Math.min(Math.min(...mesh.grid.spacing) / 2, thickness / 4);
  const pitch = Math.min(0.55 * thickness, Math.max(fine, Math.sqrt(seenArea / VERTICES)));
  const at = (x: number, y: number, z: number, outward: Float64Array) => {
    let distance = own.distance(x, y, z, Infinity, outward);
    for (const solid of earlier) {
      const depth = -solid.distance(x, y, z, Infinity, other);
      if (depth > distance) distance = depth, outward.set(other.map((part) => -part));
    }
    for (let face = 0; face < 6; face++) {
      const axis = face % 3, along = axis === 0 ? x : axis === 1 ? y : z;
      const past = face < 3 ? box.low[axis] - along : along - box.high[axis];
      if (past > distance) distance = past, outward.fill(0, 0, 3)[axis] = face < 3 ? -1 : 1;
    }
    return distance;
  };
  const bounds = sharedBox(own.box, box);
  return bounds.low[0] < bounds.high[0]
    ? contour({ at, bounds, slack: 0, isSharp: true }, pitch, "surface")
    : joinMeshes([]);
}

function skinOf(cut: CutSpecimen): Skin {
  const parts = cut.specimen.phases.map((_, phase) => phaseSurface(cut, phase));
  const { positions, triangles } = joinMeshes(parts), probe = new Probe(cut.mesh);
  const phases = Uint16Array.from(
    parts.flatMap((part, phase) => Array(part.positions.length / 3).fill(phase)),
  );
  const elements = Int32Array.from(
    phases,
    (_, n) => probe.find(positions[3 * n], positions[3 * n + 1], positions[3 * n + 2], "steady"),
  );
  // Crumbs that were left out have no elements.
  const kept = indicesWhere(
    triangles.length / 3,
    (n) =>
      (elements[triangles[3 * n]] | elements[triangles[3 * n + 1]] |
        elements[triangles[3 * n + 2]]) >= 0,
  );
  const { ends, nodes } = renumberNodes(gather(triangles, kept, 3), phases.length);
  return {
    mesh: { positions: gather(positions, nodes, 3), triangles: ends },
    elements: gather(elements, nodes),
    phases: gather(phases, nodes),
  };
}

/** Results on the surface. */
export interface SurfaceResults {
  /** The surface at rest. */
  readonly mesh: Mesh;
  /** ux, uy, uz of each vertex. */
  readonly movements: Float64Array;
  /** With a row for each vertex: its stresses, then its displacement. */
  readonly columns: readonly (Column & { readonly values: Float64Array })[];
}

const STRESSES = [
  "stress",
  "max_principal",
  "min_principal",
  ...STRAIN_NAMES.map((name) => `stress_${name}`),
];

/** The names and units of what `resultsAt` gives. */
export const RESULT_COLUMNS = [...STRESSES, "displacement", "ux", "uy", "uz"]
  .map((name, at) => ({ name, unit: at < STRESSES.length ? "MPa" : "mm" }));

/** The stresses, then the displacement, where a probe stands, given the stress there. */
export function resultsAt(
  probe: Probe,
  field: Float64Array,
  stress: Float64Array,
): number[] {
  const moved = [0, 1, 2].map((axis) => probe.value(field, axis));
  return [...invariantsOf(stress), ...stress, Math.hypot(...moved), ...moved];
}

/**
 * The surface of a displaced solid, with the stress and the movement of each vertex.
 *
 * @example
 * ```ts
 * import { boxMesh, constantField, fieldOf, solidOf, solveSolid, surfaceResults } from "@lat/lat";
 * const block = boxMesh({ low: [0, 0, 0], high: [4, 4, 2] });
 * const base = fieldOf(["==", "z", "lowZ"]);
 * const hold = { kind: "displace", on: base, values: Array(6).fill(constantField(0)) } as const;
 * const top = fieldOf(["==", "z", "highZ"]);
 * const push = { kind: "force", on: top, totals: [0, 0, -10, 0, 0, 0] } as const;
 * const steel = { young: 200e3, poisson: 0.3, density: 7.8e-9, yieldStrength: 400 };
 * const pressed = await solveSolid(solidOf(block), [hold, push], { material: steel, voxel: 0.5 });
 * console.log(surfaceResults(pressed).columns.map(({ name }) => name));
 * ```
 */
export function surfaceResults(state: SolidState): SurfaceResults {
  const { cut, field } = state;
  const skin = skins.get(cut) ?? skinOf(cut),
    { mesh, elements, phases } = skin,
    { positions } = mesh;
  skins.set(cut, skin);
  const columns = RESULT_COLUMNS.map((head) => ({
    ...head,
    values: new Float64Array(elements.length),
  }));
  const probe = new Probe(cut.mesh), stressAt = stressReader(state);
  const movements = new Float64Array(positions.length);
  elements.forEach((element, n) => {
    probe.enter(element, positions[3 * n], positions[3 * n + 1], positions[3 * n + 2]);
    const results = resultsAt(probe, field, stressAt(probe, phases[n]));
    movements.set(results.slice(-3), 3 * n);
    results.forEach((value, at) => columns[at].values[n] = value);
  });
  return { mesh, movements, columns };
}
