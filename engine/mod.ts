/**
 * The engine's public functions, with the types that they take and give. It works in millimetres,
 * newtons, seconds, tonnes and radians. What is named here is a promise; the rest may change.
 */

// Faults, limits, threads and streams
export { InputError, type InputErrorDetails } from "./core/errors.ts";
export { type Chunks, collectChunks } from "./core/chunks.ts";
export type { CliReadOptions } from "./formats/machines/cli-recorder.ts";
export { DEFAULT_LIMITS, type Limits, setLimits } from "./core/limits.ts";
export type { Monitor } from "./core/monitor.ts";
export { setJobCount } from "./core/threads/jobs.ts";
export type { Categories, Column, Numbers, Table } from "./core/table.ts";
export type { Box, Vector3 } from "./core/vector.ts";

// Fields
export * from "./compatibility/fields.ts";
export {
  type Expression as FieldExpression,
  type Field as AnyField,
  type FunctionField,
  type Input as FieldInput,
  type Leaf as FieldLeaf,
  type Operation as FieldOperation,
  Reads,
  type Site,
  type Step as FieldStep,
  type Term as FieldTerm,
} from "./core/field.ts";

// Lattices
export type { Affine } from "./core/affine.ts";
export * from "./compatibility/checked.ts";
export { readLatticeFile, writeLatticeFile } from "./formats/lattices/lattice-file.ts";
export { readProcessMap } from "./formats/lattices/process-map.ts";
export {
  CELL_SYMMETRIES,
  cellFromBeams,
  type CellSymmetry,
  type UnitCell,
} from "./lattice/cell.ts";
export { cleanLattice } from "./lattice/clean.ts";
export { uniteLattices } from "./lattice/unite.ts";
export { splitCrossings, splitOverlaps } from "./lattice/crossings.ts";
export {
  type CellLayout,
  type CellShapes,
  type Lattice,
  nodeCount,
  strutCount,
} from "./lattice/lattice.ts";
export type { ProcessMap } from "./lattice/manufacturability.ts";
export { removeCells, removeStruts } from "./lattice/prune.ts";
export { selectNodes } from "./lattice/sample.ts";
export { type LatticeStatistics, latticeStatistics, type Spread } from "./lattice/statistics.ts";
export { strutTable } from "./lattice/tables.ts";
export { tileLattice } from "./lattice/tile.ts";
export { transformLattice } from "./lattice/transform.ts";
export { transformMesh } from "./mesh/transform.ts";

// Parts and true solids
export { type Options3mf, write3mf } from "./formats/3mf/writer.ts";
export { read3mfBeams } from "./formats/3mf/reader.ts";
export { readMesh } from "./formats/meshes/mesh-reader.ts";
export { writeStl } from "./formats/meshes/stl-writer.ts";
export type { Body } from "./solid/body.ts";
export * from "./compatibility/bodies.ts";
export type {
  BooleanOperation,
  Combination,
  Envelope,
  SolidTree,
  Transformed,
} from "./core/envelope.ts";
export { solidArea } from "./solid/area.ts";
export { envelopeOf } from "./solid/envelope.ts";
export { bodyOf, type Meshing } from "./solid/flatten.ts";
export { solidBounds } from "./solid/geometry/open.ts";
export { combineMeshes } from "./solid/parts/booleans.ts";
export {
  combineSolids,
  type ImplicitLeaf,
  type MeshLeaf,
  type Solid,
  type SolidLeaf,
  type StrutsLeaf,
} from "./solid/solid.ts";
export type { CellMap, EvenCells, GradedCells, RoundCells } from "./solid/sheets/cell-map.ts";
export type { ElementCells } from "./solid/sheets/element-cells.ts";
export type { SheetMeasure } from "./solid/sheets/extent.ts";
export type { SheetForm, SheetLeaf, SurfaceBlend } from "./solid/sheets/sheet.ts";
export { type PeriodicSurface, periodicSurface, type Wave } from "./solid/sheets/surface.ts";
export { type SheetOptions, type TpmsOptions, tpmsSolid } from "./solid/sheets/tpms.ts";
export { type StreamOptions, streamSheets } from "./solid/stream.ts";
export { fillWithSurface, type SurfaceFillOptions } from "./solid/sheets/fill-surface.ts";
export { filletedUnion } from "./solid/fillet.ts";
export { measurePores, type PoreOptions, type Pores } from "./solid/pores/pores.ts";
export type { Sizes, Sphere } from "./solid/pores/spheres.ts";
export type { Piece } from "./solid/runs.ts";
export { transformSolid } from "./solid/transform.ts";
export { relativeDensity } from "./solid/volume/density.ts";
export type { CountingOptions } from "./solid/volume/solid-volume.ts";
export { type Mesh, meshBounds, meshVolume } from "./mesh/mesh.ts";
export type { MeshPiece } from "./mesh/numbering.ts";
export { boxMesh, cylinderMesh, sphereMesh } from "./mesh/primitives.ts";
export { repairMesh } from "./solid/parts/repair.ts";
export { type MeshStream, type Resolution, tessellateBody } from "./solid/tessellate.ts";
export { TRIM_RULES, type TrimOptions } from "./solid/trim.ts";
export type { MeshOptions } from "./solid/watertight.ts";
export { solidDensityFunction } from "./solid/volume/cell-density.ts";
export type { StrutEnds } from "./solid/volume/lattice-volume.ts";

// Foams, conformal lattices and fields from data
export { conformalLattice, type ConformalOptions } from "./foams/conformal.ts";
export { conformalSheet, type ConformalSheetOptions } from "./foams/conformal-sheet.ts";
export { gradedByDensity } from "./foams/density-grading.ts";
export { delaunayLattice, type FoamOptions, voronoiLattice } from "./foams/foam.ts";
export {
  type AlongOptions,
  gridSurface,
  meshAlong,
  meshBetween,
  type QuadSurface,
  quadSurface,
} from "./foams/layers.ts";
export { dualLattice, type DualOptions, edgeLattice } from "./foams/mesh-lattices.ts";
export type { SeedOptions } from "./foams/seeds.ts";
export type { Thickness } from "./foams/wires.ts";
export { type GreyImage, imageGrid, readGreyImage } from "./formats/drawings/grey-image.ts";
export { readElementMesh } from "./formats/elements/mesh-file.ts";
export type { MeshArray, MeshWithData } from "./formats/elements/vtu.ts";
export {
  type DataFieldOptions,
  gridField,
  meshField,
  pointsField,
} from "./interpolation/data-field.ts";
export type { GridValues } from "./interpolation/grid.ts";
export type { PointValues } from "./interpolation/planes.ts";
export { withEachRadius } from "./lattice/thickness.ts";
export {
  ELEMENT_SHAPES,
  type ElementBlock,
  type ElementMesh,
  type ElementShape,
} from "./mesh/elements.ts";
export { modelField } from "./surrogates/field.ts";

// Mechanics
export { condenseCell, type CondensedCell, type CondenseOptions } from "./condensation/condense.ts";
export type { Loading, SelfWeight } from "./mechanics/boundary.ts";
export { type BucklingResult, solveBuckling } from "./mechanics/buckling.ts";
export { beamModel, JOINT_MODELS, type ModelOptions } from "./mechanics/build-model.ts";
export type { Deformation } from "./mechanics/deformation.ts";
export {
  type Elasticity,
  type EngineeringConstants,
  engineeringConstants,
  poissonRatio,
} from "./mechanics/elasticity.ts";
export { type Homogenization, homogenize } from "./mechanics/homogenize.ts";
export type { JointNeighbours } from "./mechanics/joints.ts";
export type { FlowPoint, Material } from "./mechanics/material.ts";
export type { NodalState } from "./mechanics/static-result.ts";
export type { Imperfections } from "./collapse/chains.ts";
export { crush, type CrushOptions, type CrushResult } from "./collapse/crush.ts";
export type { Curve, CurveFigures, LoadingLine } from "./collapse/curves/figures.ts";
export {
  type CompressionRecord,
  compressionRecord,
  type Specimen,
} from "./collapse/curves/record.ts";
export { type MeanCurve, meanCurve } from "./collapse/curves/specimens.ts";
export type { EnergyBalance } from "./collapse/explicit/press.ts";
export { CRUSH_PLATENS, type CrushPlatens } from "./collapse/explicit/rig.ts";
export type { Film, Frame } from "./collapse/film.ts";
export type { PathStep } from "./collapse/implicit/path-log.ts";
export {
  endState,
  type NonlinearOptions,
  type NonlinearResult,
  solveNonlinear,
} from "./collapse/nonlinear.ts";
export { type PlatenContact, platenContact } from "./mechanics/platens.ts";
export { type ModalResult, solveModal } from "./mechanics/modal.ts";
export type { BeamModel, SolidJoints } from "./mechanics/model.ts";
export type { ModeOptions, Modes } from "./mechanics/modes.ts";
export { strutStresses } from "./mechanics/result-tables.ts";
export {
  movementOf,
  reactionOn,
  type SolveSummary,
  type StaticResult,
} from "./mechanics/static-result.ts";
export { solveLoadCases, solveStatic, type StaticOptions } from "./mechanics/static.ts";

// Solid models
export {
  compressSolid,
  type Conduction,
  conductSolid,
  homogenizeSolid,
  type Peak,
  type Refined,
  type RefinementStep,
  type SolidAnalysisOptions,
  type SolidCompression,
  type SolidCompressionOptions,
  type SolidEquilibrium,
  type SolidGridOptions,
  type SolidHomogenization,
  type SolidModes,
  solidMovement,
  solidReaction,
  type Solids,
  type SolidState,
  type SolidStatic,
  solveSolid,
  solveSolidCases,
  type SurfaceResults,
  surfaceResults,
  type SurfaceStresses,
  surfaceStresses,
  vibrateSolid,
} from "./continuum/mod.ts";

// The sparse solver
export { type EigenOptions, type Eigenpairs, lowestEigenpairs } from "./linalg/eigen.ts";
export { NotConvergedError, NotPositiveDefiniteError } from "./linalg/errors.ts";
export type { Eigenproblem } from "./linalg/krylov.ts";
export { addElement, type BlockMatrix, blockMatrix, type Struts } from "./linalg/matrix.ts";
export { type BlockPattern, blockPattern } from "./linalg/pattern.ts";
export type { LinearSolution } from "./linalg/solution.ts";
export {
  createSolver,
  type LinearSolver,
  type SolverMethod,
  type SolverOptions,
} from "./linalg/solver.ts";

// Slices, regions and hatching
export { readPatterns } from "./formats/drawings/pat.ts";
export { dashChunks, type DashTotals, measureDashes } from "./hatching/dashes.ts";
export {
  hachureRegion,
  type Hatching,
  type HatchOptions,
  hatchRegion,
} from "./hatching/hatching.ts";
export type { Family, Pattern } from "./hatching/pattern.ts";
export type { LineGrid } from "./hatching/scanline.ts";
export { dashChunksOnWorkers } from "./hatching/workers.ts";
export { loopsOf, type Point2, type Region, regionArea, regionPerimeter } from "./region/region.ts";
export type { PlaceTest, Section, ThinFeature } from "./region/section.ts";
export type { Rectangle } from "./region/region.ts";
export type { SliceOptions } from "./solid/sections.ts";
export type { Slicer } from "./solid/slicing/slicer.ts";
export {
  WINDING_RULES,
  type WindingPredicate,
  type WindingRule,
  type WindingRuleName,
} from "./region/winding.ts";

// Builds
export {
  type Build,
  type BuildItem as EngineBuildItem,
  type BuildOptions,
  type BuildPart as EngineBuildPart,
  type Layered,
  type PlannedBuild,
  type RecordedBuild,
  type SolidItem as EngineSolidItem,
  type WallsItem,
} from "./toolpaths/build.ts";
export { measureScan, type ScanFigures } from "./toolpaths/figures.ts";
export {
  forEachStroke,
  GROUP_KINDS,
  type Layer,
  type Pass,
  PASS_ROLES,
  type PassRole,
  type Scan,
} from "./toolpaths/layer.ts";
export {
  createMachine,
  LASER_SHARINGS,
  type Machine,
  type MachineOptions,
} from "./toolpaths/machine.ts";
export { onMachine } from "./toolpaths/on-machine.ts";
export { createPlate, type PlateOptions } from "./toolpaths/plate.ts";
export { createRecipe, HATCH_PATTERNS, type Recipe } from "./toolpaths/recipe.ts";
export { type ScanOptions, scanRegion } from "./toolpaths/scan-region.ts";
export { HATCH_SORTS, type HatchSort } from "./toolpaths/sorts.ts";
export type { UnheldArea } from "./toolpaths/holding.ts";
export { type BuildScan, layerOf } from "./toolpaths/source.ts";
export { createStyle, type ScannerSettings, type Style } from "./toolpaths/style.ts";
export type { SubRegion, SubRegionPattern } from "./toolpaths/sub-regions.ts";
export { type LayerSummary, type Survey, surveyBuild } from "./toolpaths/survey.ts";
export {
  type LaserSample,
  openTimeline,
  type Seek,
  type Timed,
  type TimedGroup,
  type TimedMove,
  type Timeline,
} from "./toolpaths/timeline.ts";
export { transformLayer } from "./toolpaths/transform.ts";
export type { ThinSummary } from "./toolpaths/warnings.ts";
export { readBuild } from "./formats/machines/build-reader.ts";
export { write3mfContours, write3mfSlices } from "./formats/machines/3mf-slice-writer.ts";
export { write3mfToolpaths } from "./formats/machines/3mf-toolpath-writer.ts";
export { type IltOptions, writeIlt } from "./formats/machines/ilt.ts";
export type { MachineFileOptions } from "./formats/machines/lost-settings.ts";
export { type OvfOptions, writeOvf } from "./formats/machines/ovf-writer.ts";
export { type Sl1Options, writeSl1 } from "./formats/machines/sl1.ts";
export {
  type ScanPathOptions,
  type ThermalOptions,
  writeBeamEvents,
  writeRecoaterEvents,
  writeScanPath,
} from "./formats/machines/thermal.ts";
export type { Stack } from "./solid/slicing/layers.ts";
export { createRecordedPlate } from "./toolpaths/plate.ts";
export {
  dropBuild,
  joinBuilds,
  recordBuild,
  restyleBuild,
  type Restyling,
  transformBuild,
} from "./toolpaths/recorded.ts";
export type { BuildReadOptions } from "./toolpaths/recorder.ts";
export { readCli } from "./formats/machines/cli-reader.ts";
export { type CliOptions, writeCli } from "./formats/machines/cli-writer.ts";

// Mechanical hashing
export { type BeamDevice, beamDevice } from "./hashing/beam-device.ts";
export type { CollisionCurve, CollisionOptions } from "./hashing/collisions.ts";
export type { HashDistance, Points } from "./hashing/distances.ts";
export { type Drawing, type DrawnDevice, drawnDevice, parseDrawing } from "./hashing/drawing.ts";
export {
  type DeviceHashes,
  type HashingDevice,
  type HashingOptions,
  hashLoads,
} from "./hashing/hashing.ts";
export { type LatticeDevice, latticeDevice } from "./hashing/lattice-device.ts";
export { type LoadClass, loadSuite, type LoadSuiteOptions } from "./hashing/load-suite.ts";
export { type Loads, makeLoads } from "./hashing/loads.ts";
export { type Hashes, HashScores, type ScoreOptions } from "./hashing/scores.ts";
export {
  blockDevice,
  gridDevice,
  type Interval,
  type SolidDevice,
} from "./hashing/solid-device.ts";

// Sizing
export type { DensityOptions } from "./sizing/density.ts";
export type { DesignOptions } from "./sizing/design.ts";
export { SIZING_MODES, type SizingMode } from "./sizing/groups.ts";
export type { DensityLimit } from "./sizing/limit.ts";
export type { Printability } from "./sizing/printable.ts";
export type { Iterate, SearchOptions } from "./sizing/search.ts";
export { sizeLattice, type SizingResult } from "./sizing/sizing.ts";
export type { HeldOutError } from "./surrogates/held-out.ts";
export { FIT_METHODS, type FitOptions, FittedModel } from "./surrogates/model.ts";
export type { Samples } from "./surrogates/samples.ts";

// Overhangs and supports
export {
  ORIENTATION_COSTS,
  type OrientationCost,
  type OrientationTrial,
} from "./supports/orientation-trial.ts";
export {
  findOrientation,
  type Orientation,
  type OrientationOptions,
} from "./supports/orientation.ts";
export {
  findOverhang,
  type Overhang,
  type OverhangOptions,
  projectionCost,
} from "./supports/overhang.ts";
export { SUPPORT_KINDS, type SupportSettings } from "./supports/settings.ts";
export { createSupports, type SupportBlock, type Supports } from "./supports/supports.ts";
export type { SupportTeeth, SupportTruss } from "./supports/wall-pattern.ts";
