import { addElement, blockMatrix, blockPattern } from "../../engine/linalg/mod.ts";
import { beamModel } from "../../engine/mechanics/build-model.ts";
import { assembleStiffness } from "../../engine/mechanics/stiffness.ts";
import { seededRandom } from "../../engine/core/random.ts";

/** A lattice clamped at its lowest x and pushed down at its highest. */
export function cantilever(lattice, stiffnessOf = assembleStiffness) {
  const matrix = stiffnessOf(
    beamModel(lattice, {
      material: { young: 1013, poisson: 0.3 },
      monitor: { warn() {}, progress() {} },
    }),
  );
  const xs = (lattice.designPositions ?? lattice.positions).filter((_, i) => i % 3 === 0);
  const [low, high] = [Math.min, Math.max].map((pick) => xs.reduce((a, b) => pick(a, b)));
  const fixed = new Uint8Array(6 * xs.length), loads = new Float64Array(6 * xs.length);
  xs.forEach((x, node) => {
    if (x < low + 1e-9) fixed.fill(1, 6 * node, 6 * node + 6);
    if (x > high - 1e-9) loads[6 * node + 2] = -1e-3;
  });
  return { matrix, fixed, loads };
}

/** A definite matrix on random elements, and the same as dense rows that were summed apart. */
export function randomSystem({ seed, nodes, blockSize, elementCount, nodesPerElement }) {
  const random = seededRandom(seed), size = nodes * blockSize;
  const positions = Float64Array.from({ length: 3 * nodes }, () => random.integer(4));
  const elements = Array.from(
    { length: elementCount * nodesPerElement },
    () => random.integer(nodes),
  );
  const matrix = blockMatrix(blockPattern(positions, elements, nodesPerElement), blockSize);
  const dense = Array.from({ length: size }, () => new Float64Array(size));
  const add = (list, count, element) => {
    const width = count * blockSize, vector = Array.from({ length: width }, random.normal);
    const entries = vector.flatMap((a, i) => vector.map((b, j) => a * b + (i === j ? 0.1 : 0)));
    addElement(matrix, list, count, element, Float64Array.from(entries));
    const place = (i) =>
      list[element * count + Math.floor(i / blockSize)] * blockSize + i % blockSize;
    entries.forEach((entry, at) =>
      dense[place(Math.floor(at / width))][place(at % width)] += entry
    );
  };
  for (let element = 0; element < elementCount; element++) add(elements, nodesPerElement, element);
  for (let node = 0; node < nodes; node++) add([node], 1, 0);
  const fixed = Uint8Array.from({ length: size }, () => random.uniform() < 0.15 ? 1 : 0);
  const vector = (count = 1) => Float64Array.from({ length: count * size }, random.normal);
  return { matrix, dense, fixed, vector };
}

/** Unit springs on a cubic grid, which wraps round along each axis if `isPeriodic`. */
export function springGrid(counts, isPeriodic = false) {
  const steps = [1, counts[0], counts[0] * counts[1]], positions = [], ends = [];
  for (let node = 0; node < steps[2] * counts[2]; node++) {
    steps.forEach((step, axis) => {
      const at = Math.floor(node / step) % counts[axis];
      positions.push(at);
      if (at + 1 < counts[axis]) ends.push(node, node + step);
      else if (isPeriodic) ends.push(node, node - at * step);
    });
  }
  const matrix = blockMatrix(blockPattern(Float64Array.from(positions), ends), 1);
  const spring = Float64Array.of(1, -1, -1, 1);
  for (let element = 0; element < ends.length / 2; element++) {
    addElement(matrix, ends, 2, element, spring);
  }
  return matrix;
}

/** Bars along a grid's edges and across its faces, held at x = 0. One unknown a node makes springs. */
export function bracedGrid(counts, blockSize) {
  const { positions } = springGrid(counts).pattern, steps = [1, counts[0], counts[0] * counts[1]];
  const ways = [[1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 1, 0], [1, 0, 1], [0, 1, 1]];
  const ends = [], bars = [], nodes = positions.length / 3;
  for (let node = 0; node < nodes; node++) {
    for (const way of ways) {
      if (way.some((step, axis) => positions[3 * node + axis] + step >= counts[axis])) continue;
      ends.push(node, node + way[0] + way[1] * steps[1] + way[2] * steps[2]);
      bars.push(way);
    }
  }
  const matrices = new Map(ways.map((way) => {
    const axis = blockSize === 1 ? [1] : way.slice(0, blockSize);
    const stretch = [...axis, ...axis.map((part) => -part)];
    return [way, Float64Array.from(stretch.flatMap((a) => stretch.map((b) => a * b)))];
  }));
  const matrix = blockMatrix(blockPattern(positions, ends), blockSize);
  bars.forEach((way, bar) => addElement(matrix, ends, 2, bar, matrices.get(way)));
  const fixed = new Uint8Array(blockSize * nodes)
    .map((_, at) => positions[3 * Math.floor(at / blockSize)] === 0);
  return { matrix, fixed, loads: new Float64Array(fixed.length).fill(1) };
}

export function largestDifference(a, b) {
  return a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0);
}
