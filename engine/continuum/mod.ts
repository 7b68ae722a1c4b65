export {
  type Conduction,
  conductSolid,
  homogenizeSolid,
  type SolidHomogenization,
  wholePeriod,
} from "./homogenize.ts";
export { type SolidModes, vibrateSolid } from "./modal.ts";
export type { Refined, RefinementStep, SolidGridOptions } from "./refinement.ts";
export { type SurfaceResults, surfaceResults } from "./skin.ts";
export type { Solids } from "./specimen.ts";
export {
  compressSolid,
  type SolidAnalysisOptions,
  type SolidCompression,
  type SolidCompressionOptions,
  type SolidEquilibrium,
  solidMovement,
  solidReaction,
  type SolidState,
  type SolidStatic,
  solveSolid,
  solveSolidCases,
} from "./static.ts";
export {
  type Peak,
  type SurfaceStresses,
  surfaceStresses,
  warnIfSolidNotLinear,
  warnIfStressIsRough,
} from "./stresses.ts";
export { volumeSamples } from "./samples.ts";
