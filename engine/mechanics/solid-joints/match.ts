/**
 * Matches each node of a model with a shape of the catalogue. Most joints of a lattice list their
 * struts as one before them did, so the last few *layouts* are tried first, strut by strut.
 * Joints with one number of struts start with tight bounds, and start again with wider ones whenever
 * they need more shapes than their share of the work allows.
 */

import { groupByKey } from "../../core/arrays.ts";
import { toRadians } from "../../core/numbers.ts";
import { dot, perAxis, pointAt, type Vector3 } from "../../core/vector.ts";
import { nodeCount } from "../../lattice/lattice.ts";
import { zoneReach } from "../joints.ts";
import { type BeamModel, materialOf, type SolidJoints } from "../model.ts";
import { matchPeriodic, periodOf } from "../periodic.ts";
import { matchAmong } from "./catalogue.ts";
import {
  bulgeOf,
  excessVolume,
  isWithin,
  type JointShape,
  type Likeness,
  likenessOf,
  NO_TURN,
  zoneLength,
} from "./shape.ts";

/** What is known of a model's joints before they are solved. Other radii may be put in it. */
export interface MatchedJoints
  extends Pick<SolidJoints, "starts" | "ends" | "ports" | "turnOf" | "turns" | "loadShares"> {
  readonly shapes: readonly JointShape[];
  /** The volume that each adds to its struts as whole cylinders. */
  readonly volumes: readonly number[];
  /** For each turn, its place in `shapes`; or `NO_JOINT`, or `NARROW`. */
  readonly shapeOf: readonly number[];
  /** For each of `ends`, the length of its zone over the mean radius at its joint. */
  readonly reaches: Float64Array;
  /** The share of the strut ends whose joint has a strut far from its stand-in. */
  readonly roughShare: number;
}

/** A free end or a node along a straight strut; and struts that are merged for too long to form one joint. */
export const NO_JOINT = -1, NARROW = -2;

const NARROWEST = Math.cos(toRadians(17)), IN_LINE = 1 - 1e-8, SAME_WAY = 1 - 1e-13;
const RECENT = 24;
const TIGHTEST = toRadians(0.5), WIDEST = toRadians(45), WIDENING = 1.6;
const ROUGH = Math.cos(toRadians(25));
/** The struts of all the shapes that stand for one number of struts, if every joint has that number. */
const MOST_STRUTS = 300, FEWEST_SHAPES = 4;

/** One way in which a joint's struts, in their order, lie on a shape. */
interface Layout {
  readonly shape: JointShape;
  readonly bulge: number;
  readonly turn: number;
  readonly ports: readonly number[];
  /** The shape's struts in that order, and in the world's axes. */
  readonly directions: Float64Array;
  readonly radii: Float64Array;
  /** The struts of the joint that first lay so, and their zones. */
  readonly first: Float64Array;
  readonly reaches: Float64Array;
}

/** The struts at one node. In a periodic block a strut can be there several times, but counts once. */
class Joint {
  count = 0;
  ball = 0;
  bulge = 0;
  poisson = 0;
  readonly directions: Float64Array;
  /** Over their mean. */
  readonly radii: Float64Array;
  /** For each end, which of the struts it is; and for each of those, how many ends. */
  readonly struts: Uint32Array;
  readonly copies: Uint32Array;

  constructor(readonly model: BeamModel, readonly isPeriodic: boolean, most: number) {
    this.directions = new Float64Array(3 * most), this.radii = new Float64Array(most);
    this.struts = new Uint32Array(most), this.copies = new Uint32Array(most);
  }

  load(list: Uint32Array, from: number, to: number): void {
    const { positions, ends, radii, ballRadii } = this.model.lattice, { directions } = this;
    let count = 0, sum = 0, thickest = 0;
    for (let at = from; at < to; at++) {
      const end = list[at], a = 3 * ends[end], b = 3 * ends[end ^ 1];
      let x = positions[b] - positions[a], y = positions[b + 1] - positions[a + 1];
      let z = positions[b + 2] - positions[a + 2], strut = this.isPeriodic ? 0 : count;
      const inverse = 1 / Math.sqrt(x * x + y * y + z * z), radius = radii[end >> 1];
      x *= inverse, y *= inverse, z *= inverse;
      for (let n = 0; strut < count; strut++, n += 3) {
        if (x * directions[n] + y * directions[n + 1] + z * directions[n + 2] > IN_LINE) break;
      }
      this.struts[at - from] = strut;
      if (radius > thickest) thickest = radius;
      if (strut < count) this.copies[strut]++;
      else {
        directions[3 * count] = x, directions[3 * count + 1] = y, directions[3 * count + 2] = z;
        this.copies[count] = 1, sum += this.radii[count++] = radius;
      }
    }
    for (let strut = 0; strut < count; strut++) this.radii[strut] *= count / sum;
    let ball = thickest;
    for (let at = from; at < (this.isPeriodic ? to : from + 1); at++) {
      ball = Math.max(ball, ballRadii[ends[list[at]]]);
    }
    this.count = count, this.ball = ball * count / sum, this.bulge = ball / thickest;
    this.poisson = materialOf(this.model, list[from] >> 1).poisson;
  }

  shape(): JointShape {
    const radii = Array.from(this.radii.subarray(0, this.count)), { ball, poisson } = this;
    return { directions: radii.map((_, n) => pointAt(this.directions, n)), radii, ball, poisson };
  }

  /** The least cosine between its struts and some others; or anything under `floor`. */
  agreement(others: Float64Array, floor: number): number {
    const own = this.directions;
    let least = 1;
    for (let n = 0; n < others.length && least >= floor; n += 3) {
      const cosine = own[n] * others[n] + own[n + 1] * others[n + 1] + own[n + 2] * others[n + 2];
      if (cosine < least) least = cosine;
    }
    return least;
  }

  hasSizesOf({ radii, shape, bulge }: Layout, { factor, ballFactor }: Likeness): boolean {
    for (let n = 0; n < radii.length; n++) {
      if (!isWithin(this.radii[n], radii[n], factor)) return false;
    }
    return this.poisson === shape.poisson && isWithin(this.bulge, bulge, ballFactor);
  }
}

/** `effort` is the share of the usual number of shapes that may be solved. */
export function matchJoints(model: BeamModel, isPeriodic: boolean, effort = 1): MatchedJoints {
  const { lattice } = model, period = isPeriodic && periodOf(lattice);
  const firsts = period && matchPeriodic(period.points, period.box).firsts;
  const groups = groupByKey(
    firsts ? lattice.ends.map((node) => firsts[node]) : lattice.ends,
    nodeCount(lattice),
  );
  // Nodes with no struts start where the next does, and drop out.
  const starts = groups.starts.filter((start, n) => start !== groups.starts[n + 1]);
  const ends = groups.items, degrees = starts.subarray(1).map((end, joint) => end - starts[joint]);
  const most = degrees.reduce((a, b) => Math.max(a, b), 0);
  const joint = new Joint(model, isPeriodic, most);
  const ports = new Uint16Array(ends.length), reaches = new Float64Array(ends.length);
  const turnOf = new Uint32Array(degrees.length);
  const loadShares = isPeriodic ? new Float64Array(lattice.radii.length) : undefined;
  const shapes: JointShape[] = [], shapeOf = [NO_JOINT, NARROW];
  const turns = [...NO_TURN.flat(), ...NO_TURN.flat()];
  const lay = (joints: Uint32Array, layouts: Layouts, mostShapes: number) => {
    for (let n = 0; n < joints.length && layouts.shapes.length <= mostShapes; n++) {
      const from = starts[joints[n]], to = starts[joints[n] + 1];
      joint.load(ends, from, to);
      const found = layouts.of(joint);
      turnOf[joints[n]] = found.turn;
      for (let at = from; at < to; at++) {
        const strut = joint.struts[at - from];
        ports[at] = found.ports[strut], reaches[at] = found.reaches[strut];
        if (loadShares) loadShares[ends[at] >> 1] = 1 / joint.copies[strut];
      }
    }
    return layouts.shapes.length <= mostShapes;
  };
  const byDegree = groupByKey(degrees, most + 1);
  let rough = 0;
  for (let degree = most; degree > 0; degree--) {
    const joints = byDegree.items.subarray(byDegree.starts[degree], byDegree.starts[degree + 1]);
    const allowed = effort * MOST_STRUTS / degree * Math.sqrt(degree * joints.length / ends.length);
    for (let angle = TIGHTEST; joints.length > 0; angle *= WIDENING) {
      const layouts = new Layouts(likenessOf(angle), shapeOf.length);
      if (!lay(joints, layouts, angle < WIDEST ? Math.max(FEWEST_SHAPES, allowed) : Infinity)) {
        continue;
      }
      for (const shape of layouts.shapeOf) shapeOf.push(shapes.length + shape);
      for (const entry of layouts.turns) turns.push(entry);
      shapes.push(...layouts.shapes), rough += degree * layouts.roughCount;
      break;
    }
  }
  const found = { starts, ends, ports, turnOf, loadShares, shapes, shapeOf, reaches };
  return {
    ...found,
    volumes: shapes.map(excessVolume),
    turns: Float64Array.from(turns),
    roughShare: rough / ends.length,
  };
}

/** The layouts of some joints. Their turns are numbered from `firstTurn`. */
class Layouts {
  readonly shapes: JointShape[] = [];
  readonly turns: number[] = [];
  readonly shapeOf: number[] = [];
  roughCount = 0;
  readonly #recent: Layout[] = [];

  constructor(readonly likeness: Likeness, readonly firstTurn: number) {}

  of(joint: Joint): Pick<Layout, "turn" | "ports" | "reaches"> {
    const { likeness } = this, { cosine } = likeness, recent = this.#recent;
    for (let n = 0; n < recent.length; n++) {
      const layout = recent[n];
      if (layout.radii.length !== joint.count) continue;
      const agreement = joint.agreement(layout.directions, cosine);
      if (agreement < cosine || !joint.hasSizesOf(layout, likeness)) continue;
      const isSame = joint.agreement(layout.first, SAME_WAY) >= SAME_WAY;
      if (!isSame && isNarrow(joint)) break;
      if (agreement < ROUGH) this.roughCount++;
      return isSame ? layout : { ...layout, reaches: reachesOf(joint, layout) };
    }
    const own = joint.shape(), isPlain = isPlainStrut(own);
    if (isPlain || isNarrow(joint)) {
      const reaches = Float64Array.from(own.radii, (_, strut) => zoneLength(own, strut));
      return { turn: isPlain ? 0 : 1, ports: own.radii.map(() => 0), reaches };
    }
    const { shape, turn, ports } = matchAmong(this.shapes, own, likeness);
    const back = (along: Vector3) =>
      perAxis((n) => turn[0][n] * along[0] + turn[1][n] * along[1] + turn[2][n] * along[2]);
    const lying = {
      shape,
      ports,
      directions: Float64Array.from(ports.flatMap((port) => back(shape.directions[port]))),
      radii: Float64Array.from(ports, (port) => shape.radii[port]),
    };
    if (joint.agreement(lying.directions, ROUGH) < ROUGH) this.roughCount++;
    this.turns.push(...turn.flat());
    recent.length = Math.min(recent.length, RECENT);
    recent.unshift({
      ...lying,
      bulge: bulgeOf(shape),
      turn: this.firstTurn + this.shapeOf.push(this.shapes.indexOf(shape)) - 1,
      first: joint.directions.slice(0, 3 * joint.count),
      reaches: reachesOf(joint, lying),
    });
    return recent[0];
  }
}

/** The shape's own zones, each longer or shorter as its strut's neighbours are nearer or further. */
function reachesOf(
  joint: Joint,
  { shape, ports, directions, radii }: Pick<Layout, "shape" | "ports" | "directions" | "radii">,
): Float64Array {
  const crowding = (all: Float64Array, strut: number) => {
    let sum = 0;
    for (let other = 0; other < radii.length; other++) {
      sum += (zoneReach(cosineOf(all, strut, other)) * radii[other]) ** 2;
    }
    return sum;
  };
  return radii.map((_, strut) => {
    const usual = crowding(directions, strut);
    const change = usual > 0 ? Math.sqrt(crowding(joint.directions, strut) / usual) : 1;
    return zoneLength(shape, ports[strut]) * change;
  });
}

function cosineOf(all: Float64Array, a: number, b: number): number {
  return all[3 * a] * all[3 * b] + all[3 * a + 1] * all[3 * b + 1] +
    all[3 * a + 2] * all[3 * b + 2];
}

function isNarrow({ directions, count }: Joint): boolean {
  for (let a = 1; a < count; a++) {
    for (let b = 0; b < a; b++) if (cosineOf(directions, a, b) > NARROWEST) return true;
  }
  return false;
}

function isPlainStrut({ directions, radii, ball }: JointShape): boolean {
  return directions.length === 1 ||
    directions.length === 2 && ball < 1.02 * Math.max(...radii) &&
      dot(directions[0], directions[1]) < -0.98;
}
