import { norm, pointAt, subtract } from "../../core/vector.ts";
import { areaVector, type Mesh, triangleCount } from "../mesh.ts";

/**
 * The same surface with no triangle larger than `area`. Large ones are halved at their longest edge.
 * Unlike `subdivide`, it leaves slivers whole, of which a part may have thousands.
 */
export function withSmallTriangles(mesh: Mesh, area: number): Mesh {
  const middles = new Map<string, number>(), positions = Array.from(mesh.positions);
  const keyOf = (a: number, b: number) => a < b ? `${a} ${b}` : `${b} ${a}`;
  const isEnd = new Set<number>();
  for (;;) {
    const triangles: number[] = [], old = mesh;
    const lengthOf = (a: number, b: number) =>
      norm(subtract(pointAt(old.positions, a), pointAt(old.positions, b)));
    for (let triangle = 0; triangle < triangleCount(old); triangle++) {
      const [p, q, r] = old.triangles.subarray(3 * triangle, 3 * triangle + 3);
      const turns = [[p, q, r], [q, r, p], [r, p, q]];
      // An edge that a neighbour has halved comes first.
      let halved = turns.find(([a, b]) => isEnd.has(a) && middles.has(keyOf(a, b)));
      if (!halved && norm(areaVector(old, triangle)) > area) {
        const [a, b] = halved = turns.sort(([a, b], [c, d]) => lengthOf(c, d) - lengthOf(a, b))[0];
        middles.set(keyOf(a, b), positions.length / 3);
        isEnd.add(a).add(b);
        for (let axis = 0; axis < 3; axis++) {
          positions.push((positions[3 * a + axis] + positions[3 * b + axis]) / 2);
        }
      }
      const [a, b, c] = halved ?? [p, q, r], middle = halved && middles.get(keyOf(a, b));
      triangles.push(...middle === undefined ? [a, b, c] : [a, middle, c, middle, b, c]);
    }
    if (triangles.length === old.triangles.length) return old;
    mesh = { positions: Float64Array.from(positions), triangles: Uint32Array.from(triangles) };
  }
}
