/**
 * Finds the seams in paths that do not say which laser scans them. A seam leaves two marks:
 * 1. Open contours whose end runs over the start of another.
 * 2. Hatches that overlap on one line, in a band that is not square to them. The overlaps of
 *    stripes and islands always are.
 */

import type { RecordedBuild } from "./build.ts";
import { HATCHES, TRACK } from "./layer.ts";
import { type Path, pathsOf } from "./paths.ts";

type Point = [number, number];

/** Lengths in millimetres. Files round their coordinates by less than `ON_LINE`. */
const ON_LINE = 2e-3, LEAST_OVERLAP = 0.02, NEXT_LINE = 0.5;
/** A steeper band could be the overlaps of three stripes in a row. */
const STEEPEST = 3;
const LAYERS_TRIED = 16, TRACKS_TRIED = 2000;

/** A point on a seam, if a sample of the layers has one. */
export function findSeam({ layers, passes }: RecordedBuild): Point | undefined {
  const scanned = layers.filter(({ kinds }) => kinds.length > 0);
  const step = Math.ceil(scanned.length / LAYERS_TRIED);
  for (const layer of scanned.filter((_, at) => at % step === 0)) {
    for (const own of Map.groupBy(pathsOf(layer), ({ pass }) => passes[pass].part).values()) {
      const ofKind = (kind: number) => own.filter((path) => path.kind === kind);
      const place = overlapOfTracks(ofKind(TRACK)) ?? slantedOverlap(ofKind(HATCHES));
      if (place) return place;
    }
  }
}

function overlapOfTracks(all: readonly Path[]): Point | undefined {
  const tracks = all.slice(0, TRACKS_TRIED).map(({ points }) => points);
  for (const one of tracks) {
    const end: Point = [one[one.length - 2], one[one.length - 1]];
    for (const other of tracks) {
      const start: Point = [other[0], other[1]];
      const apart = Math.hypot(end[0] - start[0], end[1] - start[1]);
      if (one === other || apart < LEAST_OVERLAP || apart > 2) continue;
      if (isOn(other, end) && isOn(one, start)) return end;
    }
  }
}

/** Whether a point lies on a polyline, away from its ends. */
function isOn(points: Float64Array, [x, y]: Point): boolean {
  const isNear = (at: number) => Math.hypot(points[at] - x, points[at + 1] - y) < LEAST_OVERLAP / 2;
  if (isNear(0) || isNear(points.length - 2)) return false;
  for (let at = 0; at + 2 < points.length; at += 2) {
    const dx = points[at + 2] - points[at], dy = points[at + 3] - points[at + 1];
    const px = x - points[at], py = y - points[at + 1];
    const share = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy)));
    if (Math.hypot(px - share * dx, py - share * dy) < ON_LINE) return true;
  }
  return false;
}

function slantedOverlap(paths: readonly Path[]): Point | undefined {
  const vectors = paths.flatMap(({ points }) =>
    Array.from({ length: points.length / 4 }, (_, at) => points.subarray(4 * at, 4 * at + 4))
  );
  const lengthOf = (v: Float64Array) => Math.hypot(v[2] - v[0], v[3] - v[1]);
  const degreesOf = (v: Float64Array) =>
    Math.round(Math.atan2(v[3] - v[1], v[2] - v[0]) * 180 / Math.PI + 360) % 180;
  const long = vectors.filter((vector) => lengthOf(vector) > LEAST_OVERLAP);
  for (const parallel of Map.groupBy(long, degreesOf).values()) {
    const longest = parallel.reduce((best, v) => lengthOf(v) > lengthOf(best) ? v : best);
    const [ux, uy] = [0, 1].map((n) => (longest[2 + n] - longest[n]) / lengthOf(longest));
    const overlaps = overlapsOnLines(parallel.map((v) => {
      const a = ux * v[0] + uy * v[1], b = ux * v[2] + uy * v[3];
      return { line: ux * v[1] - uy * v[0], from: Math.min(a, b), to: Math.max(a, b) };
    }));
    for (let line = 0; line + 2 < overlaps.length; line++) {
      const [first, second, third] = overlaps.slice(line, line + 3);
      const found = first.find((a) => second.some((b) => startsSlantedBand(a, b, third)));
      if (found) return [ux * found.from - uy * found.line, uy * found.from + ux * found.line];
    }
  }
}

/** A stretch of one of several parallel lines. */
interface Span {
  readonly line: number;
  readonly from: number;
  readonly to: number;
}

/** What two spans of one line both cover, line by line. */
function overlapsOnLines(spans: readonly Span[]): Span[][] {
  const lines: Span[][] = [];
  for (const span of spans.toSorted((a, b) => a.line - b.line)) {
    const last = lines.at(-1);
    if (last && span.line - last[0].line < ON_LINE) last.push(span);
    else lines.push([span]);
  }
  return lines.map((own) =>
    own.sort((a, b) => a.from - b.from).slice(1)
      .map((span, at) => ({ ...span, to: own[at].to < span.to ? own[at].to : span.from }))
      .filter(({ from, to }) => to - from > LEAST_OVERLAP)
  );
}

/** Whether two equal overlaps on neighbouring lines, one moved along, go on into the next line. */
function startsSlantedBand(a: Span, b: Span, next: readonly Span[]): boolean {
  const areEqual = (one: number, other: number) => Math.abs(one - other) < 2 * ON_LINE;
  const step = b.line - a.line, move = b.from - a.from;
  const follows = (one: Span, before: Span) =>
    areEqual(one.line - before.line, step) && areEqual(one.from - before.from, move) &&
    areEqual(one.to - before.to, move);
  return step < NEXT_LINE && !areEqual(move, 0) && Math.abs(move) < STEEPEST * step &&
    follows(b, a) && next.some((c) => follows(c, b));
}
