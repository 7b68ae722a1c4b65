import { InputError } from "../core/errors.ts";
import type { Field } from "../core/field.ts";
import { significant } from "../core/numbers.ts";
import { describePoint, pointAt } from "../core/vector.ts";
import { type Lattice, strutMidpoint } from "./lattice.ts";
import { sampleNodes, sampleStruts } from "./sample.ts";

const MAX_MATERIAL = 65535;

/** The lattice with new strut radii: one field for all, or one for each geometry of a hybrid. */
export function withRadii(lattice: Lattice, fields: readonly Field[]): Lattice {
  return withEachRadius(lattice, sampleStruts(lattice, fields, "radius"));
}

/**
 * The lattice with a new radius for each strut.
 *
 * @example
 * ```ts
 * import { cells, lattice, solidDensity, toEngine, withEachRadius } from "@lat/lat";
 * const core = await toEngine(lattice(cells.bcc, { size: 4, count: 2, diameter: 0.5 }));
 * console.log(solidDensity(withEachRadius(core, core.radii.map((radius) => 1.5 * radius))));
 * ```
 */
export function withEachRadius(lattice: Lattice, radii: Float64Array): Lattice {
  if (radii.length !== lattice.radii.length) {
    throw new InputError(
      `the lattice has ${lattice.radii.length} struts, but this list has ${radii.length} items`,
      { parameter: "radius", hint: "give one for each row of its `.struts`" },
    );
  }
  for (let strut = 0; strut < radii.length; strut++) {
    if (radii[strut] > 0 && radii[strut] < Infinity) continue;
    throw new InputError(
      `the strut at ${describePoint(strutMidpoint(lattice, strut))} has a diameter of ` +
        `${significant(2 * radii[strut], 6)} mm, which must be above zero`,
      { parameter: "radius", hint: "bound it from below, like `max(0.1 mm, ...)`" },
    );
  }
  return { ...lattice, radii };
}

/** The lattice with new balls. A radius of 0 is no ball. */
export function withBalls(lattice: Lattice, radius: Field): Lattice {
  const ballRadii = sampleNodes(lattice, radius, "ball");
  const node = ballRadii.findIndex((value) => !(value >= 0 && value < Infinity));
  if (node < 0) return { ...lattice, ballRadii };
  throw new InputError(
    `the ball at ${describePoint(pointAt(lattice.positions, node))} has a diameter of ` +
      `${significant(2 * ballRadii[node], 6)} mm, which must be zero or more`,
    { parameter: "ball" },
  );
}

/** The lattice with a new material index on each strut. */
export function withMaterials(lattice: Lattice, index: Field): Lattice {
  const values = sampleStruts(lattice, index, "material_index");
  const strut = values.findIndex((v) => !(Number.isInteger(v) && v >= 0 && v <= MAX_MATERIAL));
  if (strut < 0) return { ...lattice, materials: new Uint16Array(values) };
  throw new InputError(
    `the strut at ${describePoint(strutMidpoint(lattice, strut))} has material index ` +
      `${values[strut]}, which must be a whole number from 0 to ${MAX_MATERIAL}`,
    { parameter: "material_index", hint: "round it with `floor`" },
  );
}
