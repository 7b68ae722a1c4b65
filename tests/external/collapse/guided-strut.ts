/**
 * The endless bcc lattice under a load along z, with no mesh and no fibres of the product's. Half a
 * strut is a cantilever with a dead load at its tip, so this shoots on the equations of a plane rod.
 * Stress follows strain on a bilinear curve, which holds while the load only rises.
 */
const STRIPS = 120, STEPS = 80;

/** The force on one cell at a strain. `shear` is the shear modulus times the share of area in shear. */
export function guidedForce(cell, strain) {
  const plastic = 4 / 3 * cell.radius ** 3 * cell.strength;
  const bent = (moment) => {
    const load = root((load) => halfStrut(cell, moment, load).moment, moment / cell.size * 2.8);
    return { load, strain: 4 * halfStrut(cell, moment, load).drop / cell.size };
  };
  let [low, high] = [0, 1.3 * plastic];
  while (high - low > 1e-4 * plastic) {
    if (bent((low + high) / 2).strain < strain) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  return 4 * bent(low).load;
}

/** From the clamp to the middle of the strut, by the midpoint rule on steps that grow. */
function halfStrut(cell, moment, load) {
  const length = cell.size * Math.sqrt(3) / 4, area = Math.PI * cell.radius ** 2;
  const rates = ([angle, , moment]) => {
    const [sin, cos] = [Math.sin(angle), Math.cos(angle)];
    const [stretch, curvature] = strainsOf(cell, -load * sin, moment);
    const slide = load * cos / (cell.shear * area);
    return [
      -curvature,
      (1 + stretch) * sin - slide * cos,
      -load * ((1 + stretch) * cos + slide * sin),
    ];
  };
  let state = [Math.atan(Math.SQRT1_2), 0, moment];
  for (let n = 0; n < STEPS; n++) {
    const step = length * ((n + 1) ** 2 - n ** 2) / STEPS ** 2;
    const half = rates(state).map((rate, k) => state[k] + rate * step / 2);
    state = rates(half).map((rate, k) => state[k] + rate * step);
  }
  return { drop: cell.size / 4 - state[1], moment: state[2] };
}

const ANGLES = Array.from({ length: STRIPS }, (_, n) => Math.PI * (n + 0.5) / STRIPS);
const PLACES = ANGLES.map(Math.cos),
  AREAS = ANGLES.map((a) => 2 * Math.PI / STRIPS * Math.sin(a) ** 2);

/** The stretch and the curvature that give a round section a force and a moment, by Newton's method. */
function strainsOf({ young, tangent, strength, radius }, force, moment) {
  let [stretch, bend] = [0, 0];
  for (let round = 0; round < 60; round++) {
    let [n, m, a, b, c] = [force / radius ** 2, moment / radius ** 3, 0, 0, 0];
    for (let strip = 0; strip < STRIPS; strip++) {
      const y = PLACES[strip],
        strain = stretch + bend * y,
        beyond = Math.abs(strain) - strength / young;
      const stress = beyond > 0
        ? Math.sign(strain) * (strength + tangent * beyond)
        : young * strain;
      const stiffness = AREAS[strip] * (beyond > 0 ? tangent : young);
      n -= AREAS[strip] * stress, m -= AREAS[strip] * stress * y;
      a += stiffness, b += stiffness * y, c += stiffness * y * y;
    }
    if (Math.abs(n) + Math.abs(m) < 1e-6 * strength) break;
    // Half steps in the stretch keep the neutral axis from jumping between strips.
    stretch += (c * n - b * m) / (a * c - b * b) / 2;
    bend += (a * m - b * n) / (a * c - b * b);
  }
  return [stretch, bend / radius];
}

function root(excess, guess) {
  let [a, b] = [guess, 0.98 * guess], [atA, atB] = [excess(a), excess(b)];
  for (let round = 0; round < 20 && Math.abs(b - a) > 1e-5 * guess; round++) {
    [a, b] = [b, b - atB * (b - a) / (atB - atA)];
    [atA, atB] = [atB, excess(b)];
  }
  return b;
}
