/** A sheet's equation in space: its cells laid out, and its two surfaces blended. */

import { evenPoint } from "../../core/even-points.ts";
import { compileField, type Field, newSite, Reads } from "../../core/field.ts";
import type { Box } from "../../core/vector.ts";
import { type CellMap, locatorOf, type RoundCells } from "./cell-map.ts";
import { COVER, type ElementCells, ElementFinder, HIT, WEIGHT } from "./element-cells.ts";
import {
  DERIVATIVES,
  IS_FADING,
  JET_LENGTH,
  type JetFunction,
  jetOf,
  unitJetOf,
  variationOf,
} from "./jet.ts";
import type { SheetLeaf } from "./sheet.ts";
import type { PeriodicSurface } from "./surface.ts";

/** What fixes the equation. */
export type Layout = Pick<SheetLeaf, "surface" | "blend" | "cells" | "bounds">;

/** A number at each point. */
export type PointFunction = (x: number, y: number, z: number) => number;

/** A field over a sheet's box, with the cell's indices. Outside, it has the nearest value. */
export function samplerOf(field: Field, { cells, bounds }: Layout): PointFunction {
  const at = compileField(field), site = newSite(bounds), locate = locatorOf(cells);
  const [x0, y0, z0] = bounds.low, [x1, y1, z1] = bounds.high;
  const point = new Float64Array(3), place = new Float64Array(12), inset = 1e-9 * cells.size[0];
  const around = "around" in cells ? cells.around : 0, readsCell = field.reads & Reads.cell;
  return (x, y, z) => {
    site.x = x < x0 ? x0 : x > x1 ? x1 : x;
    site.y = y < y0 ? y0 : y > y1 ? y1 : y;
    site.z = z < z0 ? z0 : z > z1 ? z1 : z;
    if (readsCell) {
      point[0] = Math.max(x0 + inset, Math.min(x1 - inset, x));
      point[1] = Math.max(y0 + inset, Math.min(y1 - inset, y));
      point[2] = Math.max(z0 + inset, Math.min(z1 - inset, z));
      locate(point, place);
      site.i = Math.floor(place[0]), site.k = Math.floor(place[2]);
      site.j = Math.floor(place[1] < 0 ? place[1] + around : place[1]);
    }
    return at(site);
  };
}

/** About the greatest slope of a function over a box, from differences across `step`. */
export function steepestOf(at: PointFunction, box: Box, step: number): number {
  let steepest = 0;
  for (let n = 0; n < 2000; n++) {
    const [x, y, z] = evenPoint(n, box), here = at(x, y, z);
    const u = at(x + step, y, z) - here,
      v = at(x, y + step, z) - here,
      w = at(x, y, z + step) - here;
    steepest = Math.max(steepest, Math.sqrt(u * u + v * v + w * w) / step || 0);
  }
  return steepest;
}

/** The length of the shortest waves, which sets every step and grid. */
export function wavelengthOf({ surface, blend, cells }: Layout): number {
  const inCells = [surface, blend?.surface ?? surface].map((each) => variationOf(each).wavelength);
  return Math.min(...inCells) * Math.min(...cells.size);
}

/** The share of the second surface at a weight. It starts and ends level, so the blend has no crease. */
export function shareOfSecond(weight: number): number {
  return weight >= 1 ? 1 : weight > 0 ? weight * weight * (3 - 2 * weight) : 0;
}

/** The factor that makes the second equation of a blend as steep as the first. */
export function matchingFactor(first: PeriodicSurface, second: PeriodicSurface): number {
  return variationOf(first).meanSlope / variationOf(second).meanSlope;
}

/** The jet of the equation. Bounds that hold everywhere are written to `jet` once, here. */
export function placedEquation(layout: Layout, jet: Float64Array): JetFunction {
  const evaluate = blendedEquation(layout, jet), { cells, surface } = layout;
  const hasHole = "innerRadius" in cells && cells.innerRadius > 0;
  return hasHole ? withEmptyHole(evaluate, cells, 2 * variationOf(surface).high) : evaluate;
}

/** Cells shrink to nothing at the axis, so well inside the hole the equation fades to a `high` value. */
function withEmptyHole(evaluate: JetFunction, cells: RoundCells, high: number): JetFunction {
  const { origin, innerRadius } = cells,
    width = 0.4 * innerRadius,
    rise = cells.kind === "sphere" ? 1 : 0;
  return (jet) => {
    const x = jet[0] - origin[0], y = jet[1] - origin[1], z = rise * (jet[2] - origin[2]);
    const radius = Math.sqrt(x * x + y * y + z * z), depth = (0.75 * innerRadius - radius) / width;
    if (depth >= 1) {
      jet.fill(0, 4, 13);
      jet[3] = high, jet[13] = high / width, jet[14] = Infinity;
      return;
    }
    evaluate(jet);
    if (depth <= 0) return;
    const kept = 1 - shareOfSecond(depth), gap = jet[3] - high;
    const change = 6 * depth * (1 - depth) * gap / (width * radius);
    for (let n = 4; n < 13; n++) jet[n] *= kept;
    jet[3] = high + kept * gap, jet[4] += change * x, jet[5] += change * y, jet[6] += change * z;
  };
}

function blendedEquation(layout: Layout, jet: Float64Array): JetFunction {
  const { surface, blend, cells } = layout, first = placedSurface(surface, cells, jet);
  if (!blend) return first;
  const own = jet.slice(), other = new Float64Array(JET_LENGTH);
  const second = placedSurface(blend.surface, cells, other);
  const factor = matchingFactor(surface, blend.surface), weightAt = samplerOf(blend.weight, layout);
  const shareAt: PointFunction = (x, y, z) => shareOfSecond(weightAt(x, y, z));
  const wavelength = wavelengthOf(layout), step = 1e-4 * wavelength;
  const steepest = steepestOf(shareAt, layout.bounds, wavelength / 8);
  const height = (of: PeriodicSurface) => Math.max(variationOf(of).high, -variationOf(of).low);
  const gap = height(surface) + factor * height(blend.surface);
  return (jet) => {
    const x = own[0] = other[0] = jet[0], y = own[1] = other[1] = jet[1];
    const z = own[2] = other[2] = jet[2], share = shareAt(x, y, z);
    if (share < 1) first(own);
    if (share > 0) second(other);
    for (let n = 3; n < 13; n++) jet[n] = (1 - share) * own[n] + share * factor * other[n];
    jet[IS_FADING] = share < 1 ? own[IS_FADING] : other[IS_FADING];
    const slope = Math.max(own[13], factor * other[13]);
    jet[13] = slope + steepest * gap;
    jet[14] = Math.max(own[14], factor * other[14]) + steepest * (4 * slope + 3 * steepest * gap);
    if (share === 0 || share === 1) return;
    const change = (factor * other[3] - own[3]) / (2 * step);
    jet[4] += change * (shareAt(x + step, y, z) - shareAt(x - step, y, z));
    jet[5] += change * (shareAt(x, y + step, z) - shareAt(x, y - step, z));
    jet[6] += change * (shareAt(x, y, z + step) - shareAt(x, y, z - step));
  };
}

function placedSurface(surface: PeriodicSurface, cells: CellMap, jet: Float64Array): JetFunction {
  const { slope, bend } = variationOf(surface), side = Math.min(...cells.size);
  jet[13] = slope / side, jet[14] = bend / side ** 2;
  if (cells.kind === "even") return jetOf(surface, cells.size, cells.origin);
  if (cells.kind === "elements") return elementsJet(surface, cells);
  const locate = locatorOf(cells), map = new Float64Array(12), mapped = mappedJet(surface);
  return (jet) => {
    locate(jet, map);
    mapped(map, 0, jet);
  };
}

const PAIRS = Uint8Array.from(DERIVATIVES.slice(4).flat());

/**
 * Writes the jet of a surface, given its three coordinates and their gradients from `at` in `map`. This
 * is the chain rule, less the map's own curvature: second derivatives only speed up searches.
 */
function mappedJet(surface: PeriodicSurface) {
  const { slope, bend } = variationOf(surface), evaluate = unitJetOf(surface);
  const unit = new Float64Array(JET_LENGTH);
  return (map: Float64Array, at: number, jet: Float64Array) => {
    const i = at + 3, j = at + 6, k = at + 9;
    unit[0] = map[at], unit[1] = map[at + 1], unit[2] = map[at + 2];
    evaluate(unit);
    jet[3] = unit[3];
    let stretch = 0;
    for (let a = 0; a < 3; a++) {
      jet[4 + a] = unit[4] * map[i + a] + unit[5] * map[j + a] + unit[6] * map[k + a];
      let sum = 0;
      for (let b = i, row = i + 3 * a; b <= k; b += 3) {
        sum += Math.abs(map[row] * map[b] + map[row + 1] * map[b + 1] + map[row + 2] * map[b + 2]);
      }
      if (sum > stretch) stretch = sum;
    }
    for (let n = 0; n < 6; n++) {
      const a = PAIRS[2 * n], b = PAIRS[2 * n + 1], u = map[i + b], v = map[j + b], w = map[k + b];
      jet[7 + n] = map[i + a] * (unit[7] * u + unit[10] * v + unit[11] * w) +
        map[j + a] * (unit[10] * u + unit[8] * v + unit[12] * w) +
        map[k + a] * (unit[11] * u + unit[12] * v + unit[9] * w);
    }
    // Cells nearby may be smaller than this one.
    jet[13] = 1.3 * slope * Math.sqrt(stretch), jet[14] = (1.5 * bend + 2 * slope) * stretch;
  };
}

/** Within a mesh, the covers of its elements add up to more than this. */
const LEAST_COVER = 0.4;
/** Outside, the equation fades over about this share of a cell. */
const FADE = 0.15;

/** The weighted mean of the equation in each element nearby. Well outside them it fades to a high value. */
function elementsJet(surface: PeriodicSurface, cells: ElementCells): JetFunction {
  const finder = new ElementFinder(cells), mapped = mappedJet(surface);
  const high = 2 * Math.max(variationOf(surface).high, -variationOf(surface).low);
  const steepest = high / (FADE * Math.min(...cells.size));
  const own = new Float64Array(JET_LENGTH), sums = new Float64Array(HIT);
  return (jet) => {
    finder.find(jet);
    const { hits, count } = finder;
    jet[IS_FADING] = 0;
    if (count === 1 && hits[COVER] >= LEAST_COVER) return mapped(hits, 0, jet);
    for (let n = 3; n < JET_LENGTH; n++) jet[n] = 0;
    for (let n = WEIGHT; n < HIT; n++) sums[n] = 0;
    for (let at = 0; at < HIT * count; at += HIT) {
      mapped(hits, at, own);
      for (let n = 3; n < JET_LENGTH; n++) jet[n] += hits[at + WEIGHT] * own[n];
      for (let n = 1; n < 4; n++) jet[3 + n] += hits[at + WEIGHT + n] * own[3];
      for (let n = WEIGHT; n < HIT; n++) sums[n] += hits[at + n];
    }
    const per = count > 0 ? 1 / sums[WEIGHT] : 0, cover = sums[COVER] / LEAST_COVER;
    for (let n = 3; n < JET_LENGTH; n++) jet[n] *= per;
    for (let n = 1; n < 4; n++) jet[3 + n] -= jet[3] * per * sums[WEIGHT + n];
    if (cover >= 1) return;
    const kept = shareOfSecond(cover), gap = jet[3] - high;
    for (let n = 4; n < 13; n++) jet[n] *= kept;
    for (let n = 1; n < 4; n++) {
      jet[3 + n] += 6 * cover * (1 - cover) * gap * sums[COVER + n] / LEAST_COVER;
    }
    jet[3] = high + kept * gap, jet[13] = steepest, jet[14] = Infinity, jet[IS_FADING] = 1;
  };
}
