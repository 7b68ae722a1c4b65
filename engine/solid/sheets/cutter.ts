/**
 * Traces the section of a sheet from its equation, with no mesh:
 * 1. Find on which side of each face the nodes of a coarse grid lie.
 * 2. Where a face is nearly level, move a node onto its summit or saddle, so that no small loop or
 *    narrow neck slips between the nodes.
 * 3. March the squares for each face by itself, and close the pieces along the rim of the grid.
 * 4. Give the crossings, which are exact and have tangents, to a `CurveFitter`.
 */

import { type Affine, IDENTITY_AFFINE } from "../../core/affine.ts";
import { withRoom } from "../../core/buffers.ts";
import { checkLimit } from "../../core/limits.ts";
import type { Box } from "../../core/vector.ts";
import type { LoopBuffer } from "../../region/loops.ts";
import type { Cutter } from "../slicing/slicer.ts";
import { CurveFitter } from "./curve-fitter.ts";
import { KNOT, WallsInPlane } from "./plane.ts";
import { ABOVE, BELOW, type Face, type Walls, WITHIN } from "./walls.ts";

/** A square's side is this share of the least radius of curvature, within these shares of a wave. */
const OF_RADIUS = 0.6, COARSEST = 1 / 11, FINEST = 1 / 48;

/** Cuts the walls that lie in an upright box. */
export class SheetCutter implements Cutter {
  readonly gives = "outline";
  readonly #plane: WallsInPlane;
  readonly #fitter: CurveFitter;
  /** Nodes along x and y. */
  readonly #columns: number;
  readonly #rows: number;
  readonly #pitch: readonly [number, number];
  /** For each node: x, y, and about the excess over the lower and the upper face. */
  readonly #nodes: Float64Array;
  readonly #phases: Uint8Array;
  /** For each node, the knots on its edges along x and y, for the lower face and then the upper. */
  readonly #crossings: Int32Array;
  #knots = new Float64Array(1024 * KNOT);
  /** The knot that follows each. Along the rim it is written as -2 - knot; -1 is none. */
  #next = new Int32Array(1024);
  #count = 0;

  /**
   * `radius` is the faces' least radius of curvature. `back` takes a point of the box to where the walls
   * are, and stretches by at most `stretch`.
   */
  constructor(
    readonly walls: Walls,
    readonly box: Box,
    radius: number,
    tolerance: number,
    back: Affine = IDENTITY_AFFINE,
    stretch = 1,
  ) {
    const wavelength = walls.wavelength / stretch, { low, high } = box;
    const pitch = Math.max(
      FINEST * wavelength,
      Math.min(COARSEST * wavelength, OF_RADIUS * radius / stretch),
    );
    const [across, up] = [0, 1].map((axis) => Math.ceil((high[axis] - low[axis]) / pitch) + 1);
    this.#columns = across + 1, this.#rows = up + 1;
    this.#pitch = [(high[0] - low[0]) / across, (high[1] - low[1]) / up];
    const count = this.#columns * this.#rows;
    checkLimit("layer_points", count, "grid points in a section of a sheet");
    this.#nodes = new Float64Array(4 * count), this.#phases = new Uint8Array(count);
    this.#crossings = new Int32Array(4 * count);
    this.#plane = new WallsInPlane(walls, back, wavelength, tolerance, count);
    this.#fitter = new CurveFitter(this.#plane, box, wavelength, tolerance);
  }

  cut(z: number, out: LoopBuffer): void {
    if (z >= this.box.low[2] && z < this.box.high[2]) this.#plane.at(z, () => this.#trace(out));
  }

  #trace(out: LoopBuffer): void {
    this.#count = 0;
    this.#sampleNodes();
    for (const face of this.walls.isNetwork ? [1] as const : [-1, 1] as const) {
      this.#moveNodesToSummits(face);
      this.#moveRimNodes(face);
    }
    this.#findCrossings();
    this.#joinSquares();
    this.#joinRim();
    const next = this.#next, fitter = this.#fitter;
    for (let start = 0; start < this.#count; start++) {
      if (next[start] === -1) continue;
      for (let knot = start; next[knot] !== -1;) {
        const link = next[knot], to = link < 0 ? -2 - link : link;
        if (link < 0) fitter.addLine(this.#knots, knot, out);
        else fitter.addCurve(this.#knots, knot, to);
        next[knot] = -1, knot = to;
      }
      fitter.close(out);
    }
  }

  #sampleNodes(): void {
    const { low, high } = this.box, [dx, dy] = this.#pitch, columns = this.#columns;
    for (let row = 0, node = 0; row < this.#rows; row++) {
      const y = row === this.#rows - 1 ? high[1] : low[1] + row * dy;
      for (let column = 0; column < columns; column++) {
        this.#place(node++, column === columns - 1 ? high[0] : low[0] + column * dx, y);
      }
    }
  }

  #place(node: number, x: number, y: number): void {
    const nodes = this.#nodes, { walls } = this;
    this.#phases[node] = this.#plane.phaseAt(x, y);
    nodes[4 * node] = x, nodes[4 * node + 1] = y;
    nodes[4 * node + 2] = walls.rough + walls.extent,
      nodes[4 * node + 3] = walls.rough - walls.extent;
  }

  #moveNodesToSummits(face: Face): void {
    const nodes = this.#nodes, columns = this.#columns, up = 4 * columns, [dx, dy] = this.#pitch;
    // Distances that were looked up are exact, and others rough.
    const share = this.walls.inPlane ? 1 / 4 : 1 / 2;
    const moves: number[] = [], place = new Float64Array(2);
    for (let row = 1; row < this.#rows - 1; row++) {
      for (let node = row * columns + 1; node < (row + 1) * columns - 1; node++) {
        const at = 4 * node + (face < 0 ? 2 : 3), here = nodes[at];
        const east = nodes[at + 4], west = nodes[at - 4];
        const north = nodes[at + up], south = nodes[at - up];
        const twist = nodes[at + up + 4] + nodes[at - up - 4] - nodes[at + up - 4] -
          nodes[at - up + 4];
        const bend = Math.abs(east + west - 2 * here) + Math.abs(north + south - 2 * here) +
          Math.abs(twist) / 2;
        // A summit within half a square differs from its node by an eighth of the bend at most.
        if (Math.abs(here) > share * bend) continue;
        if (Math.abs(east - west) > 1.4 * bend || Math.abs(north - south) > 1.4 * bend) continue;
        place[0] = nodes[4 * node], place[1] = nodes[4 * node + 1];
        if (this.#plane.findSummit(place, face, dx / 2, dy / 2)) {
          moves.push(node, place[0], place[1]);
        }
      }
    }
    const { low } = this.box;
    const isMoved = (node: number) =>
      Math.abs(nodes[4 * node] - low[0] - node % columns * dx) > 1e-6 * dx ||
      Math.abs(nodes[4 * node + 1] - low[1] - Math.floor(node / columns) * dy) > 1e-6 * dy;
    for (let at = 0; at < moves.length; at += 3) {
      const node = moves[at];
      // Two moved corners could fold a square.
      const around = [-columns, 0, columns].flatMap((row) => [row - 1, row, row + 1]);
      if (!around.some((by) => isMoved(node + by))) this.#place(node, moves[at + 1], moves[at + 2]);
    }
  }

  /** The same along the rim, where a face may dip out of the box between two nodes. */
  #moveRimNodes(face: Face): void {
    const nodes = this.#nodes, columns = this.#columns, rows = this.#rows, plane = this.#plane;
    const excess = face < 0 ? 2 : 3, { low } = this.box;
    for (
      const [first, axis] of [[0, 0], [columns * (rows - 1), 0], [0, 1], [columns - 1, 1]] as const
    ) {
      const stride = axis ? columns : 1, pitch = this.#pitch[axis], step = pitch / 32;
      for (let n = 1; n < (axis ? rows : columns) - 1; n++) {
        const node = first + n * stride, at = 4 * node + excess, here = nodes[at];
        const before = nodes[at - 4 * stride] - here, after = nodes[at + 4 * stride] - here;
        const home = low[axis] + n * pitch, bend = Math.abs(before + after);
        if (Math.abs(here) > bend || Math.abs(before - after) > 2 * bend) continue;
        if (nodes[4 * node + axis] !== home) continue;
        const place = [nodes[4 * node], nodes[4 * node + 1]];
        const slopeAt = (along: number) => {
          place[axis] = along;
          return plane.excessAt(place[0], place[1], face), plane.slope(axis);
        };
        let along = home;
        for (let round = 0; round < 3 && Math.abs(along - home) < pitch; round++) {
          const slope = slopeAt(along);
          along -= slope * step / (slopeAt(along + step) - slope);
        }
        place[axis] = along;
        if (Math.abs(along - home) < pitch / 2) this.#place(node, place[0], place[1]);
      }
    }
  }

  #newKnot(): number {
    if (this.#count === this.#next.length) {
      this.#next = withRoom(this.#next, this.#count + 1);
      this.#knots = withRoom(this.#knots, KNOT * this.#next.length);
    }
    this.#next[this.#count] = -1;
    return this.#count++;
  }

  #findCrossings(): void {
    const phases = this.#phases, columns = this.#columns;
    for (let row = 0, node = 0; row < this.#rows; row++) {
      const hasAbove = row < this.#rows - 1;
      for (let column = 0; column < columns; column++, node++) {
        if (column < columns - 1 && phases[node] !== phases[node + 1]) this.#cross(node, 0);
        if (hasAbove && phases[node] !== phases[node + columns]) this.#cross(node, 1);
      }
    }
  }

  #cross(from: number, axis: number): void {
    const to = from + (axis ? this.#columns : 1), a = this.#phases[from], b = this.#phases[to];
    for (let upper = 0; upper < 2; upper++) {
      if (a > upper === b > upper) continue;
      const knot = this.#crossings[4 * from + 2 * upper + axis] = this.#newKnot();
      this.#plane.cross(this.#nodes, from, to, upper ? 1 : -1, this.#knots, knot);
    }
  }

  #joinSquares(): void {
    const phases = this.#phases, columns = this.#columns, crossings = this.#crossings;
    const nodes = this.#nodes, sides = [0, 5, 4 * columns, 1];
    for (let row = 0; row < this.#rows - 1; row++) {
      for (let node = row * columns; node < (row + 1) * columns - 1; node++) {
        const a = phases[node], b = phases[node + 1];
        const c = phases[node + columns + 1], d = phases[node + columns];
        if (a === b && a === c && a === d) continue;
        for (let upper = 0; upper < 2; upper++) {
          const over = +(a > upper) | +(b > upper) << 1 | +(c > upper) << 2 | +(d > upper) << 3;
          // The corners on the material's side of this face, twice over so that turns need no wrap.
          const inside = (upper ? over ^ 15 : over) * 17, first = 4 * node + 2 * upper;
          let turn = 1;
          if (over === 5 || over === 10) {
            const far = 4 * (node + columns + 1);
            const x = (nodes[4 * node] + nodes[far]) / 2,
              y = (nodes[4 * node + 1] + nodes[far + 1]) / 2;
            if (this.#plane.phaseAt(x, y) === (upper ? ABOVE : BELOW)) turn = 3;
          }
          for (let side = 0; side < 4; side++) {
            if ((inside >> side & 3) !== 1) continue;
            let to = side + turn & 3;
            while ((inside >> to & 3) !== 2) to = to + turn & 3;
            this.#next[crossings[first + sides[side]]] = crossings[first + sides[to]];
          }
        }
      }
    }
  }

  /** Walks the rim anticlockwise, and joins the ends of each stretch of material. */
  #joinRim(): void {
    const columns = this.#columns, rows = this.#rows, phases = this.#phases;
    let node = 0, first = -1, last = -1;
    const reach = (knot: number, isEnd: boolean) => {
      if (last >= 0) this.#next[last] = -2 - knot;
      if (first < 0) first = knot;
      last = isEnd ? -1 : knot;
    };
    [1, columns, -1, -columns].forEach((stride, side) => {
      if (phases[node] === WITHIN) {
        const corner = this.#newKnot();
        this.#knots.set(this.#nodes.subarray(4 * node, 4 * node + 2), KNOT * corner);
        reach(corner, false);
      }
      for (let step = (side % 2 ? rows : columns) - 1; step > 0; step--, node += stride) {
        const to = phases[node + stride], edge = 4 * Math.min(node, node + stride) + side % 2;
        for (let phase = phases[node]; phase !== to;) {
          const ahead = phase + Math.sign(to - phase);
          reach(this.#crossings[edge + 2 * Math.min(phase, ahead)], phase === WITHIN);
          phase = ahead;
        }
      }
    });
    if (last >= 0) this.#next[last] = -2 - first;
  }
}
