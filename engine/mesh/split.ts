import { concatenate, tabulate } from "../core/arrays.ts";
import type { Vector3 } from "../core/vector.ts";
import type { Mesh } from "./mesh.ts";

/**
 * The same surface with its triangles split where `normal` · position is `level`. A vertex within
 * `slack` of that counts as on it, so that no sliver is cut off.
 */
export function splitAtLevel(mesh: Mesh, normal: Vector3, level: number, slack: number): Mesh {
  const { positions: p } = mesh, count = p.length / 3, triangles = mesh.triangles.slice();
  const heights = tabulate(count, (n) => {
    const height = normal[0] * p[3 * n] + normal[1] * p[3 * n + 1] + normal[2] * p[3 * n + 2] -
      level;
    return Math.abs(height) > slack ? height : 0;
  });
  const added: number[] = [], more: number[] = [], onEdges = new Map<number, number>();
  const crossing = (from: number, to: number) => {
    const a = Math.min(from, to), b = Math.max(from, to), key = a * count + b;
    if (!onEdges.has(key)) {
      const share = heights[a] / (heights[a] - heights[b]);
      onEdges.set(key, count + onEdges.size);
      for (let n = 0; n < 3; n++) added.push(p[3 * a + n] + share * (p[3 * b + n] - p[3 * a + n]));
    }
    return onEdges.get(key)!;
  };
  for (let at = 0; at < triangles.length; at += 3) {
    for (let turn = 0; turn < 3; turn++) {
      const a = triangles[at + turn], b = triangles[at + (turn + 1) % 3];
      const c = triangles[at + (turn + 2) % 3];
      // Corner a is alone on its side.
      if (!(heights[a] * heights[b] < 0 && heights[a] * heights[c] <= 0)) continue;
      const first = crossing(a, b), second = heights[c] === 0 ? c : crossing(a, c);
      triangles.set([a, first, second], at);
      more.push(first, b, c);
      if (second !== c) more.push(first, c, second);
      break;
    }
  }
  return more.length === 0 ? mesh : {
    positions: concatenate([p, Float64Array.from(added)]),
    triangles: concatenate([triangles, Uint32Array.from(more)]),
  };
}
