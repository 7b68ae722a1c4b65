import { type Affine, inverseAffine, keepsBoxes } from "../../core/affine.ts";
import { boxVolume, flatBox } from "../../core/boxes.ts";
import type { Random } from "../../core/random.ts";
import type { Box } from "../../core/vector.ts";
import { meshBounds } from "../../mesh/mesh.ts";
import { boxMesh } from "../../mesh/primitives.ts";
import { transformMesh } from "../../mesh/transform.ts";
import type { Polygons } from "../../region/polygons.ts";
import { tightestRadius } from "../sheets/curvature.ts";
import { SheetCutter } from "../sheets/cutter.ts";
import type { PlacedSheet } from "../sheets/meshing/sheet-surface.ts";
import type { SheetLeaf } from "../sheets/sheet.ts";
import { Walls, WITHIN } from "../sheets/walls.ts";
import { MeshCutter } from "../slicing/mesh-cutter.ts";
import { combinedCutter, type Cutter } from "../slicing/slicer.ts";
import { combineSpans, type Spans } from "../spans.ts";
import { lineVolume } from "../volume/line-volume.ts";
import { spanInBox, type Window } from "../volume/windows.ts";
import type { SurfaceVisitor } from "./from-distance.ts";
import { Geometry, type Share, type VolumeSettings } from "./geometry.ts";

/** As shares of a wavelength: the longest chord that a line may miss, and its longest step. */
const LEAST_STEP = 1 / 48, LONGEST_STEP = 1 / 4;

/** A sheet or a network of a periodic surface, cut flush at its box. */
export class SheetGeometry extends Geometry {
  readonly box: Box;
  readonly finest: number;
  readonly walls: Walls;
  readonly #flatBox: Float64Array;
  #tightest?: number;

  constructor(readonly leaf: SheetLeaf) {
    super();
    this.box = leaf.bounds, this.finest = leaf.finest;
    this.walls = new Walls(leaf), this.#flatBox = flatBox(leaf.bounds);
  }

  /** A sheet whose faces all meet material needs no search. */
  override get bounds(): Box {
    const { low, high } = this.box, line = new Float64Array(6);
    const meets = (face: number) =>
      [0.13, 0.29, 0.47, 0.61, 0.83].some((share) => {
        const axis = face % 3, u = (axis + 1) % 3, v = (axis + 2) % 3;
        line[axis] = this.#flatBox[face], line[3 + axis] = 0;
        line[u] = low[u], line[3 + u] = high[u] - low[u];
        line[v] = low[v] + share * (high[v] - low[v]), line[3 + v] = 0.1 * (high[v] - low[v]);
        return this.#spansBetween(line, 0, 1).length > 0;
      });
    return [0, 1, 2, 3, 4, 5].every(meets) ? this.box : super.bounds;
  }

  override get roughArea(): number {
    return 4 * boxVolume(this.#flatBox) / this.walls.wavelength;
  }

  /** How far a point is past the furthest face of the box. */
  #pastBox(x: number, y: number, z: number): number {
    const box = this.#flatBox;
    return Math.max(box[0] - x, box[1] - y, box[2] - z, x - box[3], y - box[4], z - box[5]);
  }

  distance(x: number, y: number, z: number, reach = Infinity, outward?: Float64Array): number {
    const past = this.#pastBox(x, y, z);
    if (past >= reach) return past;
    const distance = past > this.walls.wavelength
      ? 0
      : this.walls.distance(x, y, z, reach, outward);
    if (distance > past) return distance;
    if (outward) {
      const box = this.#flatBox;
      const face = [box[0] - x, box[1] - y, box[2] - z, x - box[3], y - box[4], z - box[5]].indexOf(
        past,
      );
      outward.fill(0, 0, 3)[face % 3] = face < 3 ? -1 : 1;
    }
    return past;
  }

  override contains(x: number, y: number, z: number): boolean {
    return this.#pastBox(x, y, z) <= 0 && this.walls.phaseAt(x, y, z) === WITHIN;
  }

  protected override shareOfBall(x: number, y: number, z: number, radius: number): Share {
    const past = this.#pastBox(x, y, z), { walls } = this;
    if (past >= radius) return "none";
    const isWithin = walls.phaseAt(x, y, z) === WITHIN;
    if (walls.clearance < radius) {
      // The true distance is worth finding only where it may well be enough.
      const mayClear = 1.5 * walls.clearance > radius && radius < 0.08 * walls.wavelength;
      if (!mayClear || Math.abs(walls.distance(x, y, z, radius)) < radius) return "some";
    }
    return isWithin ? "all" : "none";
  }

  override shareOf(boxes: Float64Array, index: number): Share {
    const share = super.shareOf(boxes, index), own = this.#flatBox;
    for (let axis = 0; share === "all" && axis < 3; axis++) {
      const at = 6 * index + axis;
      if (boxes[at] < own[axis] || boxes[at + 3] > own[axis + 3]) return "some";
    }
    return share;
  }

  override crossings(line: Float64Array, from: number, to: number, visit: (at: number) => void) {
    for (const along of this.spans(line)) if (along > from && along < to) visit(along);
  }

  override spans(segment: Float64Array): Spans {
    const inBox = spanInBox(this.#flatBox, 0, segment);
    return inBox.length > 0 ? this.#spansBetween(segment, inBox[0], inBox[1]) : inBox;
  }

  /** Its spans within some stretches of a segment. Only those are traced. */
  spansWithin(segment: Float64Array, stretches: Spans): Spans {
    const ends = combineSpans("intersection", stretches, spanInBox(this.#flatBox, 0, segment));
    return ends.flatMap((from, at) =>
      at % 2 ? [] : this.#spansBetween(segment, from, ends[at + 1])
    );
  }

  /** Steps as far as no face can be, and a little more. One step may pass both faces of a wall. */
  #spansBetween(line: Float64Array, from: number, to: number): Spans {
    const { walls } = this, { segment, wavelength } = walls, spans: number[] = [];
    const x = line[0], y = line[1], z = line[2], dx = line[3], dy = line[4], dz = line[5];
    const per = 1 / Math.sqrt(dx * dx + dy * dy + dz * dz);
    let phase = walls.phaseAt(x + from * dx, y + from * dy, z + from * dz);
    let { rough, extent, clearance } = walls;
    if (phase === WITHIN) spans.push(from);
    for (let here = from; here < to;) {
      const step = Math.min(clearance + LEAST_STEP * wavelength, LONGEST_STEP * wavelength);
      const next = Math.min(to, here + step * per), way = next - here;
      const ahead = walls.phaseAt(x + next * dx, y + next * dy, z + next * dz);
      const roughAhead = walls.rough, extentAhead = walls.extent;
      clearance = walls.clearance;
      while (phase !== ahead) {
        const after = phase < ahead ? phase + 1 : phase - 1, face = phase + after > 2 ? 1 : -1;
        segment[0] = x + here * dx, segment[1] = y + here * dy, segment[2] = z + here * dz;
        segment[3] = way * dx, segment[4] = way * dy, segment[5] = way * dz;
        const atStart = rough - face * extent, atEnd = roughAhead - face * extentAhead;
        const root = here + way * walls.root(face, atStart, atEnd, 1e-4 * wavelength);
        spans.push(spans.length > 0 ? Math.max(root, spans[spans.length - 1]) : root);
        phase = after;
      }
      here = next, rough = roughAhead, extent = extentAhead;
    }
    if (phase === WITHIN) spans.push(to);
    return spans;
  }

  get #radius(): number {
    return this.#tightest ??= tightestRadius(this.walls, this.leaf);
  }

  override cutters(tolerance: number): Cutter[] {
    return [new SheetCutter(this.walls, this.box, this.#radius, tolerance)];
  }

  override movedCutters(map: Affine, stretch: number, tolerance: number, polygons: Polygons) {
    const moved = transformMesh(boxMesh(this.box), map), back = inverseAffine(map);
    const cutter = new SheetCutter(
      this.walls,
      meshBounds(moved),
      this.#radius,
      tolerance,
      back,
      1 / stretch,
    );
    if (keepsBoxes(map)) return [cutter];
    return [
      combinedCutter("intersection", [[cutter], [new MeshCutter(moved)]], polygons, tolerance),
    ];
  }

  override get placedSheet(): PlacedSheet {
    return { leaf: this.leaf, walls: this.walls, stretch: 1 };
  }

  /** The number of waves along a line through the box. Each is as good as a line of its own. */
  get #wavesAcross(): number {
    return Math.max(1, Math.cbrt(boxVolume(this.#flatBox)) / this.walls.wavelength);
  }

  override volumeWithin(window: Window, { seed }: VolumeSettings): number {
    return lineVolume(this, window, seed, { lines: 12_000 / this.#wavesAcross, share: 2e-4 });
  }

  override sampleSurface(count: number, random: Random, visit: SurfaceVisitor): void {
    super.sampleSurface(Math.max(count / this.#wavesAcross, count / 16), random, visit);
  }
}
