import { loopCount, type Region } from "../region/region.ts";
import type { LayerBuffer } from "./layer-buffer.ts";
import { HOLE, OUTLINE } from "./layer.ts";
import { joinShortSegments } from "./short-vectors.ts";
import type { Tour } from "./tour.ts";

/** Adds each loop as a closed polyline, the nearest first, from its vertex nearest the laser. */
export function writeContours(
  region: Region,
  pass: number,
  tour: Tour,
  out: LayerBuffer,
  minLength = 0,
): void {
  const { points, loopStarts } = region;
  tour.begin(1);
  for (let loop = 0; loop < loopCount(region); loop++) {
    tour.add(points[2 * loopStarts[loop]], points[2 * loopStarts[loop] + 1]);
  }
  for (let loop = tour.take(out.x, out.y); loop >= 0; loop = tour.take(out.x, out.y)) {
    const first = 2 * loopStarts[loop], end = 2 * loopStarts[loop + 1];
    const start = nearestVertex(points, first, end, out.x, out.y);
    const target = out.reserve((end - first) / 2 + 1);
    const opened = out.size;
    const twiceArea = copyLoop(points, first, end, start, target, opened);
    out.advance(opened + end - first + 2);
    joinShortSegments(out, opened, minLength);
    out.close(twiceArea > 0 ? OUTLINE : HOLE, pass);
  }
}

function nearestVertex(
  points: Float64Array,
  first: number,
  end: number,
  x: number,
  y: number,
): number {
  let nearest = first, least = Infinity;
  for (let at = first; at < end; at += 2) {
    const dx = points[at] - x, dy = points[at + 1] - y, squared = dx * dx + dy * dy;
    if (squared >= least) continue;
    least = squared;
    nearest = at;
  }
  return nearest;
}

/** Writes a loop from one of its points round to that point again, and gives twice its area. */
function copyLoop(
  points: Float64Array,
  first: number,
  end: number,
  at: number,
  target: Float64Array,
  to: number,
): number {
  const startX = target[to] = points[at], startY = target[to + 1] = points[at + 1];
  let lastX = 0, lastY = 0, twiceArea = 0;
  for (const stop = to + end - first; to < stop; to += 2) {
    at = at + 2 < end ? at + 2 : first;
    const x = (target[to + 2] = points[at]) - startX,
      y = (target[to + 3] = points[at + 1]) - startY;
    twiceArea += lastX * y - lastY * x;
    lastX = x, lastY = y;
  }
  return twiceArea;
}
