/** Ball joints: struts that meet at a node share its movement, and each turns by itself. */
import { InputError } from "../../core/errors.ts";
import { describePoint, normalize, pointAt, subtract } from "../../core/vector.ts";
import { type Lattice, strutCount } from "../../lattice/lattice.ts";
import {
  addElement,
  blockMatrix,
  blockPattern,
  createSolver,
  NotPositiveDefiniteError,
} from "../../linalg/mod.ts";
import type { Loading } from "../../mechanics/boundary.ts";
import { Hinge, type Pose } from "./hinge.ts";

/** The stiffness that keeps a strut from spinning on its axis, over a section's in torsion. */
const SPIN_STIFFNESS = 1e-3;

/** The section at a strut's end, whose face on the node turns with the link and so never bends. */
export class Pin extends Hinge {
  /** `end` is 0 where the node is the first body, and 1 where it is the second. */
  constructor(private readonly end: number, ...hinge: ConstructorParameters<typeof Hinge>) {
    super(...hinge);
  }

  override place(a: Pose, b: Pose, hasTangent: boolean): void {
    const { turn } = this.end === 0 ? b : a;
    super.place({ ...a, turn }, { ...b, turn }, hasTangent);
    this.#giveToLink(this.forces, 0, 1);
    if (!hasTangent) return;
    this.#fold(this.tangent);
    if (this.end === 1) return;
    // No load spins a strut between two pins, so this spring bears none. It makes the tangent solvable.
    const spring = SPIN_STIFFNESS * this.section.rigidities[3] / this.weight, [axis] = this.axes;
    for (let row = 0; row < 3; row++) {
      for (let n = 0; n < 3; n++) this.tangent[117 + 12 * row + n] += spring * axis[row] * axis[n];
    }
  }

  override addStiffness(ofSection: Float64Array, matrix: Float64Array): void {
    super.addStiffness(ofSection, matrix);
    this.#fold(matrix);
  }

  #fold(matrix: Float64Array): void {
    for (let row = 0; row < 12; row++) this.#giveToLink(matrix, 12 * row, 1);
    for (let column = 0; column < 12; column++) this.#giveToLink(matrix, column, 12);
  }

  /** Among twelve values `stride` apart, moves those of the node's spin to the link's. */
  #giveToLink(values: Float64Array, first: number, stride: number): void {
    for (let n = 0; n < 3; n++) {
      const node = first + stride * (3 + 6 * this.end + n);
      values[first + stride * (9 - 6 * this.end + n)] += values[node];
      values[node] = 0;
    }
  }
}

/** Holds every node's turn, which no strut feels. Refuses loads on those, and a mechanism. */
export function pinnedLoading(lattice: Lattice, loading: Loading): Loading {
  const { forces, imposed } = loading, held = loading.held.map((is, at) => at % 6 < 3 ? is : 1);
  const turning = forces.findIndex((load, at) => at % 6 >= 3 && (load !== 0 || imposed[at] !== 0));
  if (turning >= 0) {
    const place = describePoint(pointAt(lattice.positions, Math.floor(turning / 6)));
    throw new InputError(`the pin at ${place} can take no moment and no turn`, {
      parameter: "boundary",
      hint: "load it with forces alone, or use other `joints`",
    });
  }
  checkBraced(lattice, held);
  return { ...loading, held };
}

/** Factorizes a truss of unit bars, whose pivots owe nothing to the struts' sizes. */
function checkBraced(lattice: Lattice, held: Uint8Array): void {
  const { positions, ends } = lattice, matrix = blockMatrix(blockPattern(positions, ends), 3);
  for (let strut = 0; strut < strutCount(lattice); strut++) {
    const [from, to] = [0, 1].map((end) => pointAt(positions, ends[2 * strut + end]));
    const axis = normalize(subtract(to, from)), stretch = [...axis.map((part) => -part), ...axis];
    const bar = stretch.flatMap((row) => stretch.map((column) => row * column));
    addElement(matrix, ends, 2, strut, Float64Array.from(bar));
  }
  try {
    const fixed = held.filter((_, at) => at % 6 < 3);
    createSolver(matrix, { fixed, method: "direct" })[Symbol.dispose]();
  } catch (error) {
    if (!(error instanceof NotPositiveDefiniteError)) throw error;
    throw new InputError(`with pins the lattice is a mechanism: ${error.message}`, {
      parameter: "joints",
      hint: "brace it or hold more of its nodes; a flat truss must be held out of its plane",
    });
  }
}
