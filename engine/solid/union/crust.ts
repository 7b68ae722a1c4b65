import type { Manifold } from "npm:manifold-3d@3.5.4";
import { gather } from "../../core/arrays.ts";
import type { BooleanOperation } from "../../core/envelope.ts";
import { reverseMesh } from "../../mesh/transform.ts";
import { addScaled } from "../../core/vector.ts";
import { plainBoolean } from "../../mesh/boolean/plain-boolean.ts";
import { checkFitsInMemory, ManifoldScope } from "../../mesh/manifold.ts";
import { type Mesh, triangleCount } from "../../mesh/mesh.ts";
import { type MeshIndex, meshIndex } from "../../mesh/mesh-index.ts";
import { withoutSpecks } from "./floats.ts";
import { type Joints, type Member, membersOf } from "./joints.ts";
import { capPatch, openAtRings, type PlacedPatch, sew } from "./patch.ts";
import { tidyMesh, type UnionSettings } from "./unite-joint.ts";

/** In triangles. A smaller crust takes manifold-3d a fraction of a second. */
const LARGE_CRUST = 30_000;

/** One boolean of what there is so far with a closed mesh. */
export interface Step {
  readonly operation: BooleanOperation | "taken from";
  readonly mesh: Mesh;
}

/** Whether the steps leave a lattice as a hollow in something else. */
export function isCutAway(steps: readonly Step[]): boolean {
  return steps.filter(({ operation }) => operation === "taken from").length % 2 === 1;
}

/**
 * Sorts joints by what the parts do to them. The crust is those near a surface, which alone need a
 * boolean with it. Joints that are buried in a part or wholly cut away are in neither list. The
 * crust's balls and ringless struts that go the same way are marked by piece, and need no facets.
 */
export function sortJoints(joints: Joints, steps: readonly Step[]) {
  const surfaces = steps.map(({ operation, mesh }) => ({
    index: meshIndex(mesh),
    losesInside: operation === "union" || operation === "difference",
  }));
  const crust: number[] = [], untouched: number[] = [], { radii } = joints.pieces;
  const isHidden = new Uint8Array(radii.length);
  for (let joint = 0; joint + 1 < joints.members.starts.length; joint++) {
    const members = surfaces.length > 0 ? membersOf(joints, joint) : [];
    const fates = surfaces.map(({ index, losesInside }) => {
      const isLost = ({ frame, places }: Member) =>
        index.contains(...addScaled(frame.origin, frame.along, places[0])) === losesInside;
      const clear = members.filter((member) => !isNear(index, member, radii[member.piece]));
      if (clear.length === members.length) return isLost(members[0]) ? "lost" : "kept";
      for (const member of clear) {
        if (Math.max(...member.rings) < 0 && isLost(member)) isHidden[member.piece] = 1;
      }
      return "cut";
    });
    if (!fates.includes("lost")) (fates.includes("cut") ? crust : untouched).push(joint);
  }
  return { crust, untouched, isHidden };
}

/** Marches along a member in steps that cannot pass a surface unseen. */
function isNear(index: MeshIndex, { frame, places }: Member, radius: number): boolean {
  const reach = 1.1 * radius + index.tolerance;
  for (let place = places[0];;) {
    const point = addScaled(frame.origin, frame.along, place), rest = places[1] - place;
    const distance = index.distance(...point, rest + 2 * reach);
    if (distance < reach) return true;
    if (rest <= 0) return false;
    place = Math.min(places[1], place + distance - radius);
  }
}

/** The crust after the steps, as one patch that faces out of the struts. */
export async function finishCrust(
  crust: readonly PlacedPatch[],
  steps: readonly Step[],
  corners: Float64Array,
  { sides, tolerance }: UnionSettings,
): Promise<PlacedPatch> {
  const open = openRings(crust, sides), rings = [...open.keys()];
  const [startCap, endCap] = [capPatch(sides, false), capPatch(sides, true)];
  const caps = rings.map((ring): PlacedPatch => ({
    patch: open.get(ring) ? endCap : startCap,
    origin: [0, 0, 0],
    rings: [ring],
  }));
  const struts = sew([...crust, ...caps], corners, sides);
  const tidy = await afterPlainSteps(struts, steps, tolerance) ??
    await afterAnySteps(struts, steps, tolerance);
  const result = isCutAway(steps) ? reverseMesh(tidy) : tidy;
  const patch = openAtRings(result, gather(corners, rings, 3 * sides), sides);
  return { patch, origin: [0, 0, 0], rings };
}

/** Undefined for a small crust, whose flat faces are worth merging, and for surfaces that touch. */
async function afterPlainSteps(
  struts: Mesh,
  steps: readonly Step[],
  tolerance: number,
): Promise<Mesh | undefined> {
  let mesh = triangleCount(struts) >= LARGE_CRUST ? struts : undefined;
  for (const { operation, mesh: other } of steps) {
    mesh &&= await plainBoolean(
      { mesh, keepsInside: operation === "intersection" || operation === "taken from" },
      { mesh: other, keepsInside: operation === "intersection" || operation === "difference" },
      tolerance,
    );
  }
  if (!mesh) return undefined;
  const { positions, triangles } = withoutSpecks(mesh, tolerance);
  return { positions: new Float64Array(new Float32Array(positions)), triangles };
}

async function afterAnySteps(
  struts: Mesh,
  steps: readonly Step[],
  tolerance: number,
): Promise<Mesh> {
  checkFitsInMemory(
    steps.reduce((sum, { mesh }) => sum + triangleCount(mesh), triangleCount(struts)),
    "lower `sides`, or export without `union` and `cut`: slicing needs neither",
  );
  using scope = await ManifoldScope.open();
  return tidyMesh(scope, afterSteps(scope, scope.rounded(struts), steps), tolerance);
}

/** What the steps make of a solid. */
export function afterSteps(
  scope: ManifoldScope,
  start: Manifold,
  steps: readonly Step[],
  solidOf = (mesh: Mesh, _step: number) => scope.rounded(mesh),
): Manifold {
  const { Manifold } = scope.library;
  return steps.reduce((before, { operation, mesh }, step) => {
    const other = solidOf(mesh, step);
    return scope.own(
      operation === "taken from" ? other.subtract(before) : Manifold[operation]([before, other]),
    );
  }, start);
}

/** The rings that only one patch meets, and whether that patch lies before the ring. */
function openRings(patches: readonly PlacedPatch[], sides: number): Map<number, boolean> {
  const open = new Map<number, boolean>();
  for (const { patch: { triangles }, rings } of patches) {
    triangles.forEach((vertex, at) => {
      if (vertex >= rings.length * sides || vertex % sides !== 0) return;
      const first = at - at % 3, ring = rings[vertex / sides];
      const runsOn = triangles[first + (at + 1) % 3] === vertex + 1;
      if (!runsOn && triangles[first + (at + 2) % 3] !== vertex + 1) return;
      if (!open.delete(ring)) open.set(ring, !runsOn);
    });
  }
  return open;
}
