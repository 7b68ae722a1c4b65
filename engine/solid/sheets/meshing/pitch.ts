/** The coarsest grid whose triangles keep to a tolerance, found by meshing samples and measuring them. */

import { boxVolume, flatBox, sharedBox } from "../../../core/boxes.ts";
import { evenPoint } from "../../../core/even-points.ts";
import { fieldOf } from "../../../core/field.ts";
import type { Monitor } from "../../../core/monitor.ts";
import { significant } from "../../../core/numbers.ts";
import { type Box, norm, perAxis, type Vector3 } from "../../../core/vector.ts";
import { areaVector, triangleCount } from "../../../mesh/mesh.ts";
import { locatorOf } from "../cell-map.ts";
import { samplerOf } from "../placed-equation.ts";
import { envelopeTest, type SheetLeaf } from "../sheet.ts";
import { Walls } from "../walls.ts";
import { allBlocks, type Grid, gridOver, KEPT } from "./grid.ts";
import { Marcher } from "./marcher.ts";
import { GridSampler } from "./nodes.ts";

/** How true a sheet's mesh must be. */
export interface Fidelity {
  /** How far a triangle may lie from the surface. Left out, it follows from `sides`. */
  readonly tolerance?: number;
  /** The sides of a strut. Twice as many give a sheet a quarter of the tolerance. */
  readonly sides: number;
  /** For a picture: about the most triangles worth making, whatever the tolerance. */
  readonly budget?: number;
  /** About the most triangles of the sheet that go into one boolean. */
  readonly tileTriangles?: number;
  readonly monitor: Monitor;
}

/** The default tolerance at 16 sides, as shares of a cell and of the thinnest wall. */
const OF_CELL = 0.0075, OF_WALL = 0.25;
/** This share of the samples may stray further: no grid follows a crease. */
const OUTLIERS = 2e-4;
const SAMPLE_BOXES = 5;
/** Moving the faces adds a little to what the samples show. */
const WITH_SHIFT = 1.1;

/**
 * The grid for a sheet that is then stretched by at most `stretch`. Flat triangles on a curved face
 * add or lose material, so the faces are moved by as much the other way, as a strut's polygon is.
 */
export function samplerFor(
  leaf: SheetLeaf,
  walls: Walls,
  fidelity: Fidelity,
  stretch = 1,
): GridSampler {
  const { cells, bounds } = leaf, { wavelength } = walls, coarseness = (16 / fidelity.sides) ** 2;
  const byDefault = coarseness * Math.min(OF_CELL * Math.min(...cells.size), OF_WALL * leaf.finest);
  const tolerance = fidelity.tolerance ? fidelity.tolerance / stretch : byDefault;
  const repeat = cells.kind === "even" && !leaf.blend && !leaf.extent.reads
    ? cells.size
    : undefined;
  const coarsest = wavelength / 5, scale = Math.sqrt(tolerance * wavelength);
  const affordable = Math.sqrt(
    14 * boxVolume(flatBox(bounds)) / wavelength / (fidelity.budget ?? Infinity),
  );
  const finest = Math.min(coarsest, Math.max(0.25 * scale, affordable));
  const boxes = sampleBoxes(leaf, wavelength, repeat ? 1 : SAMPLE_BOXES);
  const isMeant = "around" in cells || cells.kind === "elements" ? envelopeTest(leaf) : () => true;
  for (let pitch = Math.max(finest, Math.min(coarsest, 0.9 * scale));;) {
    // Samples of a very fine mesh would be large. From here on, errors fall with the pitch squared.
    const tried = Math.max(pitch, wavelength / 40), shrink = (pitch / tried) ** 2;
    const errors = errorsOf(walls, isMeant, boxes.map((box) => gridOver(box, tried, repeat)));
    const stray = WITH_SHIFT * shrink * errors.stray, surplus = shrink * errors.surplus;
    if (stray > tolerance && pitch > finest) {
      pitch = Math.max(finest, pitch * Math.min(0.96, Math.sqrt(tolerance / stray)));
      continue;
    }
    if (stray > 1.5 * tolerance && !fidelity.budget) {
      fidelity.monitor.warn(
        `at its creases this sheet's mesh strays by up to ${significant(stray * stretch, 2)} mm, ` +
          `against a tolerance of ${significant(tolerance * stretch, 2)} mm`,
        "sections and builds are traced from the equation, and keep their own tolerance",
      );
    }
    const extent = fieldOf(
      walls.isNetwork ? ["-", leaf.extent, surplus] : ["*", leaf.extent, 1 - surplus],
    );
    return new GridSampler(new Walls({ ...leaf, extent }), gridOver(bounds, pitch, repeat));
  }
}

/** Boxes of a cell each: where the wall is thinnest and thickest, and spread over the rest. */
function sampleBoxes(leaf: SheetLeaf, wavelength: number, count: number): Box[] {
  const { bounds, cells: { size } } = leaf;
  const sides = count === 1 ? size : perAxis(() => 1.3 * wavelength);
  const from = (low: readonly number[]) =>
    sharedBox(bounds, { low: perAxis((n) => low[n]), high: perAxis((n) => low[n] + sides[n]) });
  if (count === 1) return [from(bounds.low)];
  const inside = Array.from({ length: 400 }, (_, n) => evenPoint(n, bounds))
    .filter(envelopeTest(leaf));
  const [extentAt, locate] = [samplerOf(leaf.extent, leaf), locatorOf(leaf.cells)];
  const map = new Float64Array(12);
  const tightness = (
    point: Vector3,
  ) => (locate(Float64Array.from(point), map), Math.hypot(...map.subarray(3)));
  const byExtent = inside.toSorted((a, b) => extentAt(...a) - extentAt(...b));
  const tightest = inside.toSorted((a, b) => tightness(b) - tightness(a)).slice(0, 1);
  return [...byExtent.slice(0, 1), ...byExtent.slice(-1), ...tightest, ...inside].slice(0, count)
    .map((point) => from(point.map((at, n) => at - sides[n] / 2)));
}

/**
 * How far the triangles on some grids stray from the faces, and the `surplus` that they add to the
 * extent: as a share of it for a sheet, and in its own terms for a network.
 */
function errorsOf(
  walls: Walls,
  isMeant: (point: Vector3) => boolean,
  grids: readonly Grid[],
): { stray: number; surplus: number } {
  let stray = 0, gained = 0, perSurplus = 0;
  for (const grid of grids) {
    const mesh = new Marcher(new GridSampler(walls, grid), {
      roles: allBlocks(grid, KEPT),
      isOpen: true,
    })
      .whole();
    const { positions: p, triangles } = mesh, strays = new Float32Array(4 * triangleCount(mesh));
    for (let triangle = 0; triangle < triangleCount(mesh); triangle++) {
      const a = 3 * triangles[3 * triangle], b = 3 * triangles[3 * triangle + 1];
      const c = 3 * triangles[3 * triangle + 2], area = norm(areaVector(mesh, triangle));
      if (!isMeant([p[a], p[a + 1], p[a + 2]])) continue;
      walls.phaseAt(p[a], p[a + 1], p[a + 2]);
      const face = walls.isNetwork || walls.rough > 0 ? 1 : -1;
      for (let n = 0; n < 4; n++) {
        const u = PLACES[n], v = PLACES[4 + n], w = 1 - u - v, { gradient: g } = walls;
        const x = u * p[a] + v * p[b] + w * p[c], y = u * p[a + 1] + v * p[b + 1] + w * p[c + 1];
        const excess = walls.excessAt(x, y, u * p[a + 2] + v * p[b + 2] + w * p[c + 2], face);
        const per = 1 / (Math.sqrt(g[0] * g[0] + g[1] * g[1] + g[2] * g[2]) || Infinity);
        strays[4 * triangle + n] = Math.abs(excess) * per;
        if (n === 3) continue;
        gained += area * face * excess * per;
        perSurplus += area * per * (walls.isNetwork ? 1 : walls.extent);
      }
    }
    stray = Math.max(stray, strays.sort()[Math.floor((1 - OUTLIERS) * strays.length)] ?? 0);
  }
  return { stray, surplus: gained / perSurplus || 0 };
}

/** Two weights of the corners, for the middles of a triangle's sides and for its centre. */
const PLACES = [0.5, 0.5, 0, 1 / 3, 0.5, 0, 0.5, 1 / 3];
