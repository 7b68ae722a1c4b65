import type { Mesh } from "../mesh.ts";

/**
 * Collapses, in place, each edge shorter than `tolerance` of the triangles from corner `first` on,
 * unless that would pinch the surface. Its lesser vertex stays. Gives the triangles that are left.
 */
export function withoutShortEdges(
  { positions, triangles }: Mesh,
  first: number,
  tolerance: number,
): Uint32Array {
  const isShort = (a: number, b: number) =>
    Math.abs(positions[3 * a] - positions[3 * b]) < tolerance &&
    Math.abs(positions[3 * a + 1] - positions[3 * b + 1]) < tolerance &&
    Math.abs(positions[3 * a + 2] - positions[3 * b + 2]) < tolerance;
  const edges: [number, number][] = [], isEnd = new Uint8Array(positions.length / 3);
  for (let at = first; at < triangles.length; at++) {
    const a = triangles[at], b = triangles[at % 3 === 2 ? at - 2 : at + 1];
    if (isShort(a, b)) edges.push([a, b]), isEnd[a] = isEnd[b] = 1;
  }
  if (edges.length === 0) return triangles;
  const cornersAt = new Map<number, number[]>(), heirs = new Map<number, number>();
  for (let at = 0; at < triangles.length; at++) {
    if (!isEnd[triangles[at]]) continue;
    if (!cornersAt.get(triangles[at])?.push(at)) cornersAt.set(triangles[at], [at]);
  }
  const isGone = new Uint8Array(triangles.length / 3);
  const heirOf = (vertex: number): number =>
    heirs.has(vertex) ? heirOf(heirs.get(vertex) ?? 0) : vertex;
  const round = (vertex: number) =>
    (cornersAt.get(vertex) ?? []).filter((at) => !isGone[at / 3 | 0]);
  const after = (at: number) => triangles[at % 3 === 2 ? at - 2 : at + 1];
  for (const edge of edges) {
    const [kept, lost] = edge.map(heirOf).sort((a, b) => a - b);
    if (kept === lost || !isShort(kept, lost)) continue;
    const own = round(kept), theirs = round(lost), neighbours = new Set(own.map(after));
    const shared = theirs.filter((at) => neighbours.has(after(at))).length;
    if (shared !== 2 || !neighbours.has(lost) || own.length + theirs.length <= 6) continue;
    for (const at of theirs) {
      if (triangles.subarray(at - at % 3, at - at % 3 + 3).includes(kept)) isGone[at / 3 | 0] = 1;
      triangles[at] = kept;
    }
    cornersAt.set(kept, [...own, ...theirs]);
    heirs.set(lost, kept);
  }
  let size = 0;
  for (let at = 0; at < triangles.length; at++) {
    if (!isGone[at / 3 | 0]) triangles[size++] = triangles[at];
  }
  return triangles.subarray(0, size);
}
