/** All that collapse knows of joint models: each gives a strut a zone at either end. */
import { sumOf } from "../core/numbers.ts";
import { strutLength } from "../lattice/lattice.ts";
import { shearModulus } from "../mechanics/material.ts";
import { type BeamModel, materialOf, ZONE_RADIUS_FACTOR } from "../mechanics/model.ts";
import { perStrut } from "../mechanics/result-tables.ts";
import { jointGive } from "../mechanics/solid-joints/frame.ts";
import type { StaticResult } from "../mechanics/static-result.ts";

/** The part of a strut that lies in a joint, where no hinge of the strut's own radius forms. */
export interface Zone {
  /** 0 if there is none. */
  readonly length: number;
  /** It yields as a strut of this radius does. */
  readonly radius: number;
}

/** Zones leave at least this share of a strut between them. */
const LEAST_FREE = 0.05;
/** A zone under this share of its strut would cost time steps and change nothing. */
const LEAST_ZONE = 0.005;
/** A zone that is nearly rigid would cost time steps too. */
const LEAST_SOFTNESS = 0.2;

/** The zones at a strut's first and second ends. */
export function zonesOf({ lattice, zones }: BeamModel, strut: number): Zone[] {
  const whole = strutLength(lattice, strut), radius = ZONE_RADIUS_FACTOR * lattice.radii[strut];
  const lengths = [0, 1].map((end) => zones?.[2 * strut + end] ?? 0);
  const fit = Math.min(1, (1 - LEAST_FREE) * whole / (lengths[0] + lengths[1]));
  return lengths.map((each) => ({ length: each > LEAST_ZONE * whole ? fit * each : 0, radius }));
}

/**
 * The factor on the flexibility of all zones. A solid joint couples its struts, which a chain
 * cannot, so the zones are made to store what the joints do in the linear answer to the same loads.
 */
export function zoneSoftness(linear: StaticResult): number {
  const { model } = linear;
  if (!model.solidJoints) return 1;
  const give = jointGive(linear);
  const inJoints = perStrut(
    linear,
    ({ ends }, strut) => ends.reduce((sum, force, n) => sum + force * give[12 * strut + n], 0),
  );
  const inZones = perStrut(linear, (state, strut) => {
    const material = materialOf(model, strut), shear = shearModulus(material);
    return sumOf(
      zonesOf(model, strut).map(({ length, radius }, end) => {
        const middle = Math.abs(end - length / 2 / strutLength(model.lattice, strut));
        const [n, vy, vz, t, my, mz] = state.cutAt(middle), area = Math.PI * radius ** 2;
        return length / area * (
          (n * n + 4 * (my * my + mz * mz) / radius ** 2) / material.young +
          ((vy * vy + vz * vz) / model.shearCoefficient + 2 * t * t / radius ** 2) / shear
        );
      }),
    );
  });
  return sumOf(inZones) > 0 ? Math.max(LEAST_SOFTNESS, 1 + sumOf(inJoints) / sumOf(inZones)) : 1;
}
