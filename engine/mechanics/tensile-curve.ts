import { InputError } from "../core/errors.ts";
import { significant } from "../core/numbers.ts";
import type { FlowPoint } from "./material.ts";

const PROOF_STRAIN = 0.002;
/** A record whose slope is further than this factor from Young's modulus has another fault. */
const MOST_MISFIT = 30;

/**
 * The hardening curve of a tensile test, given as engineering strain and stress:
 * 1. Stop at the greatest stress, where necking starts.
 * 2. Turn each point into true stress, and true strain less its elastic part. That part goes by
 *    the record's own first slope, so that neither a soft machine nor a toe adds plastic strain.
 * 3. Start at `yieldStrength`, or else at the 0.2% proof stress, and keep the points that rise.
 */
export function tensileCurve(
  strains: ArrayLike<number>,
  stresses: ArrayLike<number>,
  young: number,
  yieldStrength?: number,
): FlowPoint[] {
  let top = 0;
  for (let row = 0; row < stresses.length; row++) {
    if (!Number.isFinite(stresses[row] + strains[row])) throw fault(`row ${row + 1} is empty`);
    if (stresses[row] > stresses[top]) top = row;
  }
  if (!(stresses[top] > 0 && strains[top] > 0)) {
    throw fault("this tensile test has no positive stress at a positive strain");
  }
  const [low, half] = [0.1, 0.4].map((share) =>
    Array.from(stresses).findIndex((stress) => stress >= share * stresses[top])
  );
  const chord = (strains[half] - strains[low]) / (stresses[half] - stresses[low]);
  // A coarse table's second point may be past yield already.
  const hasChord = chord > 0 && stresses[half] < 0.6 * stresses[top];
  const toe = hasChord ? strains[half] - chord * stresses[half] : 0;
  const slope = strains[half] > toe ? stresses[half] / (strains[half] - toe) : young;
  if (slope < young / MOST_MISFIT || slope > 3 * young) {
    throw fault(
      `this tensile test starts at a slope of ${significant(slope, 3)} MPa, but Young's modulus ` +
        `is ${young} MPa`,
      "strains are fractions unless their column is in %, and stresses are in MPa",
    );
  }
  const points = Array.from({ length: top + 1 }, (_, row): FlowPoint => {
    const strain = strains[row] - toe, stress = stresses[row] * (1 + strain);
    return [stress, Math.log1p(strain) - stress / Math.min(slope, young)];
  });
  const first = points.findIndex(([stress, strain], row) =>
    row >= half && (yieldStrength ? stress > yieldStrength && strain > 0 : strain >= PROOF_STRAIN)
  );
  if (first < 0) throw fault("this tensile test reaches its greatest stress before it yields");
  const curve: FlowPoint[] = [[yieldStrength ?? proofStress(points, first), 0]];
  for (const point of points.slice(first)) {
    const [stress, strain] = curve.at(-1)!;
    if (point[0] > stress && point[1] > strain) curve.push(point);
  }
  return curve;
}

function proofStress(points: readonly FlowPoint[], first: number): number {
  const [low, from] = points[Math.max(0, first - 1)], [high, to] = points[first];
  return to > from ? low + (high - low) * Math.max(0, PROOF_STRAIN - from) / (to - from) : high;
}

function fault(message: string, hint?: string): InputError {
  return new InputError(message, { parameter: "hardening", hint });
}
