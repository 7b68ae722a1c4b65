/**
 * Cut-cell elements. In outline, to solve a solid in a box:
 *
 * ```text
 * const mesh = cutMesh(castRays({ phases: [solid], grid: gridOver(box, [12, 12, 12]), density: 6 }));
 * using system = new CutSystem(mesh, [elasticLaw(material)], { springs });
 * const field = system.solve(loads);
 * ```
 *
 * A `Probe` reads the field at a point, and turns a force at a point into loads on the nodes.
 */

export { CORNERS, EDGE_ENDS, FREEDOMS, nodePoint, NODES, shapesAt } from "./basis.ts";
export { brickCount, brickVolume, type Grid, gridOver, grownOver, pointInBrick } from "./grid.ts";
export { Kinks } from "./interfaces.ts";
export { conductionLaw, elasticLaw, elementStiffness, type Law, massLaw } from "./matrices.ts";
export {
  bodiesOf,
  type CutMesh,
  cutMesh,
  elementCentre,
  filledShare,
  keepElements,
  nodePositions,
  Probe,
} from "./mesh.ts";
export type { Springs } from "./operator.ts";
export { castRays, castRaysInParallel, type Rays } from "./rays.ts";
export { CutSystem, systemBytes } from "./system.ts";
