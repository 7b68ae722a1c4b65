import { assembleForces } from "../fem/mod.ts";
import { BeamElements } from "./element.ts";
import type { BeamModel } from "./model.ts";
import { jointedFrame } from "./solid-joints/frame.ts";

/** K u without a matrix: the six forces at each node that hold it at `displacements`. */
export function internalForces(
  model: BeamModel,
  displacements: Float64Array,
): { forces: Float64Array; strainEnergy: number } {
  const forces = new Float64Array(displacements.length);
  if (model.solidJoints) {
    return { forces, strainEnergy: jointedFrame(model).multiply(displacements, forces) };
  }
  const beams = new BeamElements(model);
  assembleForces(beams, displacements, forces);
  return { forces, strainEnergy: beams.strainEnergy };
}
