import { loopsOf, regionFromLoops } from "../../engine/region/region.ts";

export function rectangle(x0, y0, x1, y1) {
  return regionFromLoops([[x0, y0, x1, y0, x1, y1, x0, y1]]);
}

/** A loop round x, y whose radius at each of its evenly spread angles is given. */
export function star(x, y, radii) {
  const angle = (index) => 2 * Math.PI * index / radii.length;
  return radii.flatMap((
    r,
    index,
  ) => [x + r * Math.cos(angle(index)), y + r * Math.sin(angle(index))]);
}

export function boxMesh(low, high) {
  const corners = [0, 1, 2, 3, 4, 5, 6, 7];
  const quads = [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [
    1,
    3,
    7,
    5,
  ]];
  return {
    positions: Float64Array.from(
      corners.flatMap((corner) => [0, 1, 2].map((axis) => (corner >> axis & 1 ? high : low)[axis])),
    ),
    triangles: Uint32Array.from(quads.flatMap(([a, b, c, d]) => [a, b, c, a, c, d])),
  };
}

/** A lattice from nodes, struts as [from, to, radius], and ball radii. */
export function latticeOf(nodes, struts, balls = nodes.map(() => 0)) {
  return {
    positions: Float64Array.from(nodes.flat()),
    ends: Uint32Array.from(struts.flatMap(([from, to]) => [from, to])),
    radii: Float64Array.from(struts, (strut) => strut[2]),
    ballRadii: Float64Array.from(balls),
  };
}

/** The distance from a point to a segment, in any dimension. */
export function distanceToSegment(point, from, to) {
  let along = 0, squared = 0, distance = 0;
  for (let axis = 0; axis < point.length; axis++) {
    along += (point[axis] - from[axis]) * (to[axis] - from[axis]);
    squared += (to[axis] - from[axis]) ** 2;
  }
  const t = squared > 0 ? Math.min(1, Math.max(0, along / squared)) : 0;
  for (let axis = 0; axis < point.length; axis++) {
    distance += (point[axis] - from[axis] - t * (to[axis] - from[axis])) ** 2;
  }
  return Math.sqrt(distance);
}

/** Every edge of a region, as [from, to]. */
export function edgesOf(region) {
  return loopsOf(region).flatMap((loop) =>
    Array.from({ length: loop.length / 2 }, (_, at) => {
      const next = (2 * at + 2) % loop.length;
      return [[loop[2 * at], loop[2 * at + 1]], [loop[next], loop[next + 1]]];
    })
  );
}

/** The vertices of a region and the middles of its edges. */
export function samplesOf(region) {
  return edgesOf(region).flatMap(([a, b]) => [a, [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2]]);
}

export function distanceToEdges(point, edges) {
  return edges.reduce((least, [a, b]) => Math.min(least, distanceToSegment(point, a, b)), Infinity);
}

/** The distance from a point to a region's loops. */
export function gapTo(region, x, y) {
  let least = Infinity;
  for (const loop of loopsOf(region)) {
    for (let b = 0, a = loop.length - 2; b < loop.length; a = b, b += 2) {
      const dx = loop[b] - loop[a],
        dy = loop[b + 1] - loop[a + 1],
        u = x - loop[a],
        v = y - loop[a + 1];
      const t = Math.max(0, Math.min(1, (u * dx + v * dy) / (dx * dx + dy * dy)));
      least = Math.min(least, (u - t * dx) ** 2 + (v - t * dy) ** 2);
    }
  }
  return Math.sqrt(least);
}
