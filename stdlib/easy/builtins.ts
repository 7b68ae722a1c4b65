// Written by `deno task reference` from the builtins' declarations. Do not edit.
// deno-fmt-ignore-file
// deno-lint-ignore-file

import * as calls from "./calls.ts";
import { adopt, type EngineData, saveFile } from "./statements.ts";
import type * as t from "./types.ts";

export { expr, inUnit, print, toEngine } from "./statements.ts";
export type { EngineData } from "./statements.ts";
export type * from "./types.ts";

/** Beams in the unit cube, which a lattice repeats. */
export interface Cell extends t.Thing<"cell"> {
  /** Distinct beam ends. (whole number) */
  readonly nodeCount: t.Lazy<number>;
  /** Distinct beams. (whole number) */
  readonly strutCount: t.Lazy<number>;
  /** Every beam, as `cell` takes them. (list of list of 6 number) */
  readonly beams: t.Lazy<number[][]>;
}

/** Struts between shared nodes, with balls on the nodes if wanted. */
export interface Lattice extends t.Thing<"lattice"> {
  /** The number of nodes. (whole number) */
  readonly nodeCount: t.Lazy<number>;
  /** The number of struts. (whole number) */
  readonly strutCount: t.Lazy<number>;
  /** The number of cells; 0 once they are lost. (whole number) */
  readonly cellCount: t.Lazy<number>;
  /** The number of pieces that no strut joins to each other. (whole number) */
  readonly pieceCount: t.Lazy<number>;
  /** The length of all struts. (length (mm)) */
  readonly length: t.Lazy<number>;
  /** The sum of pi r^2 L. Overlaps at nodes count more than once, and balls not at all. (volume (mm^3)) */
  readonly strutVolume: t.Lazy<number>;
  /** The volume of the space that it is meant to fill; see `.envelope`. (volume (mm^3)) */
  readonly envelopeVolume: t.Lazy<number>;
  /** `strut_volume` over `envelope_volume`. A flat lattice without cells has none. (number) */
  readonly nominalDensity: t.Lazy<number>;
  /** The mean nominal density of the cells in an endless lattice: a strut in a face counts half, and one along an edge a quarter. (number) */
  readonly periodicDensity: t.Lazy<number>;
  /** The mean nominal density of the cells with shared struts counted in full in each, as pyLattice reports it. (number) */
  readonly cellSumDensity: t.Lazy<number>;
  /** Struts - 3 nodes + 6, or struts - 2 nodes + 3 if the lattice is flat. (whole number) */
  readonly maxwell: t.Lazy<number>;
  /** `[low, high]` of the node centres. (list of 2 list of 3 length (mm)) */
  readonly bounds: t.Lazy<number[][]>;
  /** Each node's position, ball and number of struts. (table of node, x, y, z, ball, strut_count) */
  readonly nodes: t.Lazy<Table>;
  /** Each strut's nodes, diameter, length, incline and aspect ratio. (table of strut, node_1, node_2, diameter, length, incline, aspect_ratio, material_index, role, geometry) */
  readonly struts: t.Lazy<Table>;
  /** Each cell's index, centre, size, nominal density and neighbours. (table of cell, i, j, k, x, y, z, size_x, size_y, size_z, volume, strut_count, nominal_density, neighbour_count, neighbours) */
  readonly cells: t.Lazy<Table>;
  /** The volume of its material, with overlaps counted once, to 0.3%. (volume (mm^3)) */
  readonly volume: t.Lazy<number>;
  /** Its wetted area, that of closed cavities included, to 0.3%. (area (mm^2)) */
  readonly area: t.Lazy<number>;
  /** The share of its envelope that it fills, to 0.3%. (number) */
  readonly relativeDensity: t.Lazy<number>;
  /** What space it is meant to fill, in words, and whether that is only assumed. (text) */
  readonly envelope: t.Lazy<string>;
}

/** The manufacturability, stiffness type and proportions of a lattice. */
export interface StatisticsResult extends t.Thing<"statistics result"> {
  /** The Maxwell number. (whole number) */
  readonly maxwell: t.Lazy<number>;
  /** "under-stiff", "just-stiff" or "over-stiff", by the sign of `maxwell`. (text) */
  readonly maxwellType: t.Lazy<string>;
  /** The number of failed struts. (whole number) */
  readonly failed: t.Lazy<number>;
  /** The number of compromised struts. (whole number) */
  readonly compromised: t.Lazy<number>;
  /** The number of robust struts. (whole number) */
  readonly robust: t.Lazy<number>;
  /** The number of over-robust struts. (whole number) */
  readonly overRobust: t.Lazy<number>;
  /** The number of nodes. (whole number) */
  readonly nodeCount: t.Lazy<number>;
  /** The number of struts. (whole number) */
  readonly strutCount: t.Lazy<number>;
  /** The number of connected pieces. (whole number) */
  readonly pieceCount: t.Lazy<number>;
  /** The least strut length. (length (mm)) */
  readonly minLength: t.Lazy<number>;
  /** The mean strut length. (length (mm)) */
  readonly meanLength: t.Lazy<number>;
  /** The greatest strut length. (length (mm)) */
  readonly maxLength: t.Lazy<number>;
  /** The least strut diameter. (length (mm)) */
  readonly minDiameter: t.Lazy<number>;
  /** The mean strut diameter. (length (mm)) */
  readonly meanDiameter: t.Lazy<number>;
  /** The greatest strut diameter. (length (mm)) */
  readonly maxDiameter: t.Lazy<number>;
  /** The least angle from the horizontal. (angle (deg)) */
  readonly minIncline: t.Lazy<number>;
  /** The mean angle from the horizontal. (angle (deg)) */
  readonly meanIncline: t.Lazy<number>;
  /** The greatest angle from the horizontal. (angle (deg)) */
  readonly maxIncline: t.Lazy<number>;
  /** The least length over diameter. (number) */
  readonly minAspectRatio: t.Lazy<number>;
  /** The mean length over diameter. (number) */
  readonly meanAspectRatio: t.Lazy<number>;
  /** The greatest length over diameter. (number) */
  readonly maxAspectRatio: t.Lazy<number>;
  /** The least number of struts at a node. (number) */
  readonly minConnectivity: t.Lazy<number>;
  /** The mean number of struts at a node. (number) */
  readonly meanConnectivity: t.Lazy<number>;
  /** The greatest number of struts at a node. (number) */
  readonly maxConnectivity: t.Lazy<number>;
  /** Each strut's nodes, diameter, length, incline, aspect ratio and manufacturability. (table of strut, node_1, node_2, diameter, length, incline, aspect_ratio, material_index, role, geometry, manufacturability) */
  readonly struts: t.Lazy<Table>;
  /** The number of struts at each incline, to 0.01 deg. (table of incline, strut_count) */
  readonly inclines: t.Lazy<Table>;
  /** The number of nodes at which each number of struts meets. (table of connectivity, node_count) */
  readonly connectivity: t.Lazy<Table>;
  /** The figures above, the true density and the porosity as one table. A report shows them on its own summary. (table of name, value, unit, note) */
  readonly summary: t.Lazy<Table>;
  /** The cleaned lattice that was measured. (lattice) */
  readonly lattice: t.Lazy<Lattice>;
  /** The share of its envelope that is void. (number) */
  readonly porosity: t.Lazy<number>;
  /** The area that the pores wet, over the envelope's volume. Cut faces do not count. (quantity (mm^-1)) */
  readonly specificSurface: t.Lazy<number>;
  /** The diameter of the largest sphere that fits in the pores, wholly within the envelope. (length (mm)) */
  readonly largest: t.Lazy<number>;
  /** The volume of its closed pockets. (volume (mm^3)) */
  readonly trappedVolume: t.Lazy<number>;
  /** All that `pores` measures. (pores result) */
  readonly pores: t.Lazy<PoresResult>;
}

/** A sheet, or lattices, parts and sheets joined to or cut by each other, such as a filled part. */
export interface Solid extends t.Thing<"solid"> {
  /** Its struts, for analysis as beams. Where a boolean cuts them, they are trimmed. (lattice) */
  readonly lattice: t.Lazy<Lattice>;
  /** All of it that is neither struts nor sheet, as one part: the skin of a fill, or the parts added. (part) */
  readonly skin: t.Lazy<Part>;
  /** `[low, high]` of its material, with the thickness of the struts. (list of 2 list of 3 length (mm)) */
  readonly bounds: t.Lazy<number[][]>;
  /** The volume of its material, with overlaps counted once, to 0.3%. (volume (mm^3)) */
  readonly volume: t.Lazy<number>;
  /** Its wetted area, that of closed cavities included, to 0.3%. (area (mm^2)) */
  readonly area: t.Lazy<number>;
  /** The share of its envelope that it fills, to 0.3%. (number) */
  readonly relativeDensity: t.Lazy<number>;
  /** What space it is meant to fill, in words, and whether that is only assumed. (text) */
  readonly envelope: t.Lazy<string>;
  /** The volume of the space that it is meant to fill. (volume (mm^3)) */
  readonly envelopeVolume: t.Lazy<number>;
}

/** A solid bounded by triangles. */
export interface Part extends t.Thing<"part"> {
  /** The share of its envelope that it fills, to 0.3%. (number) */
  readonly relativeDensity: t.Lazy<number>;
  /** What space it is meant to fill, in words, and whether that is only assumed. (text) */
  readonly envelope: t.Lazy<string>;
  /** The volume inside its triangles. What overlapping shells share counts once, to 0.1%. (volume (mm^3)) */
  readonly volume: t.Lazy<number>;
  /** The area of its triangles, less what is buried where closed shells overlap. (area (mm^2)) */
  readonly area: t.Lazy<number>;
  /** Its lowest and highest corner. (list of 2 list of 3 length (mm)) */
  readonly bounds: t.Lazy<number[][]>;
  /** Its extent along x, y and z. (list of 3 length (mm)) */
  readonly size: t.Lazy<number[]>;
  /** The number of triangles. (whole number) */
  readonly triangleCount: t.Lazy<number>;
  /** Whether it is free of holes. (true or false) */
  readonly watertight: t.Lazy<boolean>;
}

/** A solid with a random height on its surface, and that height as measured. */
export interface RoughSurface extends t.Thing<"rough surface"> {
  /** The watertight mesh, to slice or export. (part) */
  readonly part: t.Lazy<Part>;
  /** The measured RMS height, Sq. (length (mm)) */
  readonly rms: t.Lazy<number>;
  /** The measured mean absolute height, Sa. (length (mm)) */
  readonly meanRoughness: t.Lazy<number>;
  /** From the lowest pit to the highest peak, Sz. (length (mm)) */
  readonly peakToValley: t.Lazy<number>;
  /** The mean height above the smooth surface, about which Sq and Sa are taken. (length (mm)) */
  readonly meanHeight: t.Lazy<number>;
  /** The volume inside it. (volume (mm^3)) */
  readonly volume: t.Lazy<number>;
  /** The area of its surface. (area (mm^2)) */
  readonly area: t.Lazy<number>;
}

/** The surface on which a periodic equation is 0, such as `gyroid`. Its lengths are in cells. */
export interface Surface extends t.Thing<"surface"> {
  /** f, to build other surfaces from. (field of number) */
  readonly equation: t.Lazy<t.Thing<"field">>;
  /** Its area in a cell of side 1. (number) */
  readonly area: t.Lazy<number>;
  /** Its Euler number in one cell. (whole number) */
  readonly eulerNumber: t.Lazy<number>;
  /** The share of a cell where f < 0. (number) */
  readonly shareBelow: t.Lazy<number>;
  /** The level under which its network falls apart. (number) */
  readonly pinchLevel: t.Lazy<number>;
  /** The network's density at that level. (number) */
  readonly pinchDensity: t.Lazy<number>;
  /** The level over which its network's pores close. (number) */
  readonly sealingLevel: t.Lazy<number>;
}

/** The pores, walls and closed pockets of a solid. */
export interface PoresResult extends t.Thing<"pores result"> {
  /** The share of its envelope that is void. (number) */
  readonly porosity: t.Lazy<number>;
  /** The area that the pores wet, over the envelope's volume. Cut faces do not count. (quantity (mm^-1)) */
  readonly specificSurface: t.Lazy<number>;
  /** The diameter of the largest sphere that fits in the pores, wholly within the envelope. (length (mm)) */
  readonly largest: t.Lazy<number>;
  /** The volume of its closed pockets. (volume (mm^3)) */
  readonly trappedVolume: t.Lazy<number>;
  /** That sphere's centre. (list of 3 length (mm)) */
  readonly largestAt: t.Lazy<number[]>;
  /** The mean, over the void, of the diameter of the largest sphere that covers each point. (length (mm)) */
  readonly meanPore: t.Lazy<number>;
  /** The same over the material. (length (mm)) */
  readonly meanWall: t.Lazy<number>;
  /** The number of closed pockets. (whole number) */
  readonly pocketCount: t.Lazy<number>;
  /** The number of separate systems of pores within the envelope, each 1% of the void or more. (whole number) */
  readonly channelCount: t.Lazy<number>;
  /** An opening narrower than this may have been taken for closed. (length (mm)) */
  readonly resolution: t.Lazy<number>;
  /** The pore size under which each share of the void lies. (table of share, diameter) */
  readonly poreSizes: t.Lazy<Table>;
  /** The thickness under which each share of the material lies. (table of share, diameter) */
  readonly wallSizes: t.Lazy<Table>;
  /** A point in each closed pocket, and its volume, largest first. (table of x, y, z, volume) */
  readonly pockets: t.Lazy<Table>;
  /** The same for each channel. (table of x, y, z, volume) */
  readonly channels: t.Lazy<Table>;
  /** The pore size at points spread evenly over the void. (table of x, y, z, diameter) */
  readonly poreSamples: t.Lazy<Table>;
  /** The thickness at points spread evenly over the material. (table of x, y, z, diameter) */
  readonly wallSamples: t.Lazy<Table>;
}

/** Finite elements on shared nodes, with the results that their file holds. */
export interface Mesh extends t.Thing<"mesh"> {
  /** The number of nodes. (whole number) */
  readonly nodeCount: t.Lazy<number>;
  /** The number of elements, without the faces and lines that a file lists beside solids. (whole number) */
  readonly elementCount: t.Lazy<number>;
  /** `[low, high]` of the nodes. (list of 2 list of 3 length (mm)) */
  readonly bounds: t.Lazy<number[][]>;
  /** The solid that its elements fill. A face that is not flat becomes four triangles. (part) */
  readonly part: t.Lazy<Part>;
  /** A row for each node: `x`, `y`, `z` and the file's results there. (table) */
  readonly nodes: t.Lazy<Table>;
  /** A row for each element: its number, `x`, `y`, `z` of its centre and its results. (table) */
  readonly elements: t.Lazy<Table>;
}

/** An isotropic material. */
export interface Material extends t.Thing<"material"> {
  /** Young's modulus. (stress (MPa)) */
  readonly young: t.Lazy<number>;
  /** Poisson's ratio. (number) */
  readonly poisson: t.Lazy<number>;
  /** The shear modulus. (stress (MPa)) */
  readonly shearModulus: t.Lazy<number>;
  /** The density, if given. (density (g/cm^3)) */
  readonly density: t.Lazy<number>;
  /** The yield strength, if given. (stress (MPa)) */
  readonly yieldStrength: t.Lazy<number>;
  /** The slope after yield, if given. (stress (MPa)) */
  readonly tangentModulus: t.Lazy<number>;
  /** The plastic strain at which it breaks, if given. (number) */
  readonly fractureStrain: t.Lazy<number>;
  /** True stress against plastic strain, if a curve was given. (table of stress, plastic_strain) */
  readonly hardening: t.Lazy<Table>;
}

/** A lattice in equilibrium under its loads. */
export interface StaticResult extends t.Thing<"static result"> {
  /** The applied loads times their displacements; 0 if only displacements are imposed. (moment or energy (N*mm)) */
  readonly compliance: t.Lazy<number>;
  /** The elastic energy. (moment or energy (N*mm)) */
  readonly strainEnergy: t.Lazy<number>;
  /** The furthest that a node moves. (length (mm)) */
  readonly maxDisplacement: t.Lazy<number>;
  /** The highest von Mises stress in any strut. (stress (MPa)) */
  readonly maxStress: t.Lazy<number>;
  /** The factor on the loads at which a strut first yields, if the material can. (number) */
  readonly yieldFactor: t.Lazy<number>;
  /** The factor on the loads at which a strut first reaches Euler's load for pinned ends. (number) */
  readonly eulerFactor: t.Lazy<number>;
  /** The number of freedoms, held or not: six for each node. (whole number) */
  readonly dofCount: t.Lazy<number>;
  /** The solver that ran. (text) */
  readonly solver: t.Lazy<string>;
  /** How many iterations it took; 0 for the direct solver. (whole number) */
  readonly iterations: t.Lazy<number>;
  /** The forces left unbalanced at the free nodes, relative to the loads. (number) */
  readonly residual: t.Lazy<number>;
  /** The resultant of all loads and reactions, relative to their size. (number) */
  readonly balance: t.Lazy<number>;
  /** The residual after each iteration, if the solver iterated. (table of iteration, residual) */
  readonly history: t.Lazy<Table>;
  /** How many nodes each support and force of the boundary took. (table of condition, kind, node_count) */
  readonly conditions: t.Lazy<Table>;
  /** Each node's displacement, rotation and reaction. (table of node, x, y, z, ux, uy, uz, rx, ry, rz, reaction_fx, reaction_fy, reaction_fz, reaction_mx, reaction_my, reaction_mz) */
  readonly nodes: t.Lazy<Table>;
  /** Each strut's section forces, peak stress, energy, safety factors and local axes. (table of strut, node_1, node_2, diameter, length, material_index, axial, shear_y, shear_z, torque, moment_y_1, moment_z_1, moment_y_2, moment_z_2, stress, strain_energy, yield_factor, euler_factor, x_axis_x, x_axis_y, x_axis_z, y_axis_x, y_axis_y, y_axis_z, z_axis_x, z_axis_y, z_axis_z) */
  readonly struts: t.Lazy<Table>;
  /** The strain energy in each cell, if the lattice has cells. (table of cell, i, j, k, x, y, z, strain_energy) */
  readonly cells: t.Lazy<Table>;
  /** How many different cells the cell solver found, if it ran. (whole number) */
  readonly distinctCellCount: t.Lazy<number>;
  /** The number of freedoms between the cells, if the cell solver ran. (whole number) */
  readonly interfaceDofCount: t.Lazy<number>;
}

/** A lattice squeezed between two platens. */
export interface CompressionResult extends t.Thing<"compression result"> {
  /** The apparent modulus: force over area, over strain. (stress (MPa)) */
  readonly modulus: t.Lazy<number>;
  /** The slope of the force-displacement line. (force per length (N/mm)) */
  readonly stiffness: t.Lazy<number>;
  /** The force on a platen. (force (N)) */
  readonly force: t.Lazy<number>;
  /** The cross-section that was used. (area (mm^2)) */
  readonly area: t.Lazy<number>;
  /** How many nodes the low platen holds, and the high one. (list of 2 whole number) */
  readonly platenNodes: t.Lazy<number[]>;
  /** The force at which a strut first yields, if the material can. (force (N)) */
  readonly yieldForce: t.Lazy<number>;
  /** The force-displacement line, with strain and stress. `past_yield` is 1 on the rows after a strut has yielded. (table of displacement, force, strain, stress, past_yield) */
  readonly curve: t.Lazy<Table>;
  /** The state at full strain. (static result) */
  readonly static: t.Lazy<StaticResult>;
}

/** The elastic solid that a repeating lattice acts as. */
export interface Homogenization extends t.Thing<"homogenization"> {
  /** Stress for unit strain, in the order xx, yy, zz, yz, xz, xy, with engineering shear. (list of 6 list of 6 stress (MPa)) */
  readonly stiffness: t.Lazy<number[][]>;
  /** The inverse of the stiffness; for a flat lattice, within its plane. (list of 6 list of 6 inverse stress (mm^2/N)) */
  readonly compliance: t.Lazy<number[][]>;
  /** Young's moduli along x, y and z. (list of 3 stress (MPa)) */
  readonly young: t.Lazy<number[]>;
  /** The shear moduli in yz, xz and xy. (list of 3 stress (MPa)) */
  readonly shearModulus: t.Lazy<number[]>;
  /** Poisson's ratios yz, xz and xy, for a pull along the first axis of each. (list of 3 number) */
  readonly poisson: t.Lazy<number[]>;
  /** Poisson's ratio: the contraction along y for a pull along x. (number) */
  readonly poissonXy: t.Lazy<number>;
  /** Poisson's ratio: the contraction along x for a pull along y. (number) */
  readonly poissonYx: t.Lazy<number>;
  /** Poisson's ratio: the contraction along z for a pull along x. (number) */
  readonly poissonXz: t.Lazy<number>;
  /** Poisson's ratio: the contraction along x for a pull along z. (number) */
  readonly poissonZx: t.Lazy<number>;
  /** Poisson's ratio: the contraction along z for a pull along y. (number) */
  readonly poissonYz: t.Lazy<number>;
  /** Poisson's ratio: the contraction along y for a pull along z. (number) */
  readonly poissonZy: t.Lazy<number>;
  /** The bulk modulus under a uniform pressure. (stress (MPa)) */
  readonly bulkModulus: t.Lazy<number>;
  /** Zener's ratio, 2 C44 / (C11 - C12), with means over the axes. 1 is isotropic. (number) */
  readonly zener: t.Lazy<number>;
  /** How far the computed stiffness was from symmetric, relative to its size. (number) */
  readonly symmetryError: t.Lazy<number>;
  /** The forces left unbalanced at the joints, relative to those on the block's faces. (number) */
  readonly residual: t.Lazy<number>;
  /** The struts' volume over the block's, with shared struts shared and overlaps in full. (number) */
  readonly periodicDensity: t.Lazy<number>;
}

/** A lattice's lowest modes of vibration. */
export interface ModalResult extends t.Thing<"modal result"> {
  /** The natural frequencies, ascending. (list of frequency (Hz)) */
  readonly frequencies: t.Lazy<number[]>;
  /** The largest relative residual of any mode. (number) */
  readonly residual: t.Lazy<number>;
  /** The mass of the struts, with overlaps in full. (mass (g)) */
  readonly strutMass: t.Lazy<number>;
  /** Each mode's frequency, and the share of the mass that it moves along x, y and z. (table of mode, frequency, effective_mass_x, effective_mass_y, effective_mass_z) */
  readonly modes: t.Lazy<Table>;
}

/** A lattice's lowest modes of buckling. */
export interface BucklingResult extends t.Thing<"buckling result"> {
  /** The critical factors on the loads, ascending. (list of number) */
  readonly factors: t.Lazy<number[]>;
  /** The largest relative residual of any mode. (number) */
  readonly residual: t.Lazy<number>;
  /** The state under the loads as given. (static result) */
  readonly static: t.Lazy<StaticResult>;
}

/** A solid model in equilibrium under its loads. */
export interface SolidStaticResult extends t.Thing<"solid static result"> {
  /** The applied loads times their displacements; 0 if only displacements are imposed. (moment or energy (N*mm)) */
  readonly compliance: t.Lazy<number>;
  /** The elastic energy. (moment or energy (N*mm)) */
  readonly strainEnergy: t.Lazy<number>;
  /** The furthest that a point of the surface moves. (length (mm)) */
  readonly maxDisplacement: t.Lazy<number>;
  /** The highest mean of the von Mises stress over a patch of surface `stress_length` wide. (stress (MPa)) */
  readonly maxStress: t.Lazy<number>;
  /** The middle of that patch. (list of 3 length (mm)) */
  readonly maxStressAt: t.Lazy<number[]>;
  /** The width over which peak stresses are averaged. (length (mm)) */
  readonly stressLength: t.Lazy<number>;
  /** The von Mises stress that 99% of the surface stays under. (stress (MPa)) */
  readonly stress_99: t.Lazy<number>;
  /** The highest principal stress, averaged like `max_stress`. (stress (MPa)) */
  readonly maxPrincipal: t.Lazy<number>;
  /** The lowest principal stress, averaged likewise. Compression is negative. (stress (MPa)) */
  readonly minPrincipal: t.Lazy<number>;
  /** The factor on the loads at which a patch first yields, if the material can. (number) */
  readonly yieldFactor: t.Lazy<number>;
  /** Points spread through the solid, with `stress`, its parts, and `ux`, `uy` and `uz`. (table) */
  readonly samples: t.Lazy<Table>;
  /** How many iterations the last grid took. (whole number) */
  readonly iterations: t.Lazy<number>;
  /** The estimated error of the strain energy, and so of the stiffness, but not of the stresses, as a fraction. A coarse grid errs on the high side of stiffness. (number) */
  readonly errorEstimate: t.Lazy<number>;
  /** The longest side of a brick of the grid. (length (mm)) */
  readonly voxel: t.Lazy<number>;
  /** The number of solid elements. (whole number) */
  readonly elementCount: t.Lazy<number>;
  /** The number of unknowns. (whole number) */
  readonly dofCount: t.Lazy<number>;
  /** Each grid that was solved, and how far its figures lay from those of the last. (table of voxel, element_count, difference) */
  readonly refinement: t.Lazy<Table>;
}

/** A solid model squeezed between two platens. */
export interface SolidCompressionResult extends t.Thing<"solid compression result"> {
  /** The apparent modulus: force over area, over strain. (stress (MPa)) */
  readonly modulus: t.Lazy<number>;
  /** The slope of the force-displacement line. (force per length (N/mm)) */
  readonly stiffness: t.Lazy<number>;
  /** The cross-section that was used. (area (mm^2)) */
  readonly area: t.Lazy<number>;
  /** The force on a platen. (force (N)) */
  readonly force: t.Lazy<number>;
  /** The force at which a patch of the surface first yields, if the material can. (force (N)) */
  readonly yieldForce: t.Lazy<number>;
  /** The force-displacement line, with strain and stress. `past_yield` is 1 on the rows after a patch has yielded. (table of displacement, force, strain, stress, past_yield) */
  readonly curve: t.Lazy<Table>;
  /** The state at full strain. (solid static result) */
  readonly static: t.Lazy<SolidStaticResult>;
  /** The estimated error of the modulus, as a fraction. A coarse grid errs on the high side of stiffness. (number) */
  readonly errorEstimate: t.Lazy<number>;
  /** The longest side of a brick of the grid. (length (mm)) */
  readonly voxel: t.Lazy<number>;
  /** The number of solid elements. (whole number) */
  readonly elementCount: t.Lazy<number>;
  /** The number of unknowns. (whole number) */
  readonly dofCount: t.Lazy<number>;
  /** Each grid that was solved, and how far its figures lay from those of the last. (table of voxel, element_count, difference) */
  readonly refinement: t.Lazy<Table>;
}

/** The elastic material that a repeating solid acts as. */
export interface SolidHomogenization extends t.Thing<"solid homogenization"> {
  /** Stress for unit strain, in the order xx, yy, zz, yz, xz, xy, with engineering shear. (list of 6 list of 6 stress (MPa)) */
  readonly stiffness: t.Lazy<number[][]>;
  /** The inverse of the stiffness; for a flat lattice, within its plane. (list of 6 list of 6 inverse stress (mm^2/N)) */
  readonly compliance: t.Lazy<number[][]>;
  /** Young's moduli along x, y and z. (list of 3 stress (MPa)) */
  readonly young: t.Lazy<number[]>;
  /** The shear moduli in yz, xz and xy. (list of 3 stress (MPa)) */
  readonly shearModulus: t.Lazy<number[]>;
  /** Poisson's ratios yz, xz and xy, for a pull along the first axis of each. (list of 3 number) */
  readonly poisson: t.Lazy<number[]>;
  /** Poisson's ratio: the contraction along y for a pull along x. (number) */
  readonly poissonXy: t.Lazy<number>;
  /** Poisson's ratio: the contraction along x for a pull along y. (number) */
  readonly poissonYx: t.Lazy<number>;
  /** Poisson's ratio: the contraction along z for a pull along x. (number) */
  readonly poissonXz: t.Lazy<number>;
  /** Poisson's ratio: the contraction along x for a pull along z. (number) */
  readonly poissonZx: t.Lazy<number>;
  /** Poisson's ratio: the contraction along z for a pull along y. (number) */
  readonly poissonYz: t.Lazy<number>;
  /** Poisson's ratio: the contraction along y for a pull along z. (number) */
  readonly poissonZy: t.Lazy<number>;
  /** The bulk modulus under a uniform pressure. (stress (MPa)) */
  readonly bulkModulus: t.Lazy<number>;
  /** Zener's ratio, 2 C44 / (C11 - C12), with means over the axes. 1 is isotropic. (number) */
  readonly zener: t.Lazy<number>;
  /** The share of the period that the elements fill. (number) */
  readonly relativeDensity: t.Lazy<number>;
  /** The estimated error of the worst of its Young's, shear and bulk moduli, as a fraction. A coarse grid errs on the high side of stiffness. (number) */
  readonly errorEstimate: t.Lazy<number>;
  /** The longest side of a brick of the grid. (length (mm)) */
  readonly voxel: t.Lazy<number>;
  /** The number of solid elements. (whole number) */
  readonly elementCount: t.Lazy<number>;
  /** The number of unknowns. (whole number) */
  readonly dofCount: t.Lazy<number>;
  /** Each grid that was solved, and how far its figures lay from those of the last. (table of voxel, element_count, difference) */
  readonly refinement: t.Lazy<Table>;
}

/** A solid model's lowest modes of vibration. */
export interface SolidModalResult extends t.Thing<"solid modal result"> {
  /** The natural frequencies, ascending. (list of frequency (Hz)) */
  readonly frequencies: t.Lazy<number[]>;
  /** Each mode's frequency, and the share of the mass that it moves along x, y and z. (table of mode, frequency, effective_mass_x, effective_mass_y, effective_mass_z) */
  readonly modes: t.Lazy<Table>;
  /** The mass of the solid. (mass (g)) */
  readonly mass: t.Lazy<number>;
  /** The estimated error of the worst frequency, as a fraction. A coarse grid errs on the high side of stiffness. (number) */
  readonly errorEstimate: t.Lazy<number>;
  /** The longest side of a brick of the grid. (length (mm)) */
  readonly voxel: t.Lazy<number>;
  /** The number of solid elements. (whole number) */
  readonly elementCount: t.Lazy<number>;
  /** The number of unknowns. (whole number) */
  readonly dofCount: t.Lazy<number>;
  /** Each grid that was solved, and how far its figures lay from those of the last. (table of voxel, element_count, difference) */
  readonly refinement: t.Lazy<Table>;
}

/** How a repeating solid conducts. */
export interface ConductionResult extends t.Thing<"conduction result"> {
  /** The tensor: the mean flux along x, y and z for a unit gradient along each. (list of 3 list of 3 number) */
  readonly conductivity: t.Lazy<number[][]>;
  /** The estimated error of the worst conductivity along an axis, as a fraction. A coarse grid errs on the high side of stiffness. (number) */
  readonly errorEstimate: t.Lazy<number>;
  /** The longest side of a brick of the grid. (length (mm)) */
  readonly voxel: t.Lazy<number>;
  /** The number of solid elements. (whole number) */
  readonly elementCount: t.Lazy<number>;
  /** The number of unknowns. (whole number) */
  readonly dofCount: t.Lazy<number>;
  /** Each grid that was solved, and how far its figures lay from those of the last. (table of voxel, element_count, difference) */
  readonly refinement: t.Lazy<Table>;
}

/** A lattice followed from rest to its full loads. */
export interface NonlinearResult extends t.Thing<"nonlinear result"> {
  /** Whether it reached the full loads. (true or false) */
  readonly complete: t.Lazy<boolean>;
  /** Why it did not, if so. (text) */
  readonly stopped: t.Lazy<string>;
  /** The factor on the loads at its last step. (number) */
  readonly loadFactor: t.Lazy<number>;
  /** The factor at the first peak of the path, if it has one. (number) */
  readonly limitFactor: t.Lazy<number>;
  /** The furthest that a point has moved at the end. (length (mm)) */
  readonly maxDisplacement: t.Lazy<number>;
  /** The highest plastic strain at the end. (number) */
  readonly plasticStrain: t.Lazy<number>;
  /** The work of the loads and the supports. (moment or energy (N*mm)) */
  readonly work: t.Lazy<number>;
  /** The links in each strut. (whole number) */
  readonly divisions: t.Lazy<number>;
  /** Each state of equilibrium on the way. `load_path` follows chosen nodes. (table of step, load_factor, max_displacement, work, plastic_strain) */
  readonly history: t.Lazy<Table>;
}

/** A lattice crushed between two platens, with its curve and the figures of a test. */
export interface CrushResult extends t.Thing<"crush result"> {
  /** Its points in order, with compression positive. (table of strain, stress, displacement, force) */
  readonly curve: t.Lazy<Table>;
  /** The greatest force, before densification if the curve gets there. (force (N)) */
  readonly peakForce: t.Lazy<number>;
  /** The quasi-elastic gradient of first loading. (stress (MPa)) */
  readonly gradient: t.Lazy<number>;
  /** The secant of the first loop of unloading, if there is one. (stress (MPa)) */
  readonly elasticGradient: t.Lazy<number>;
  /** The stress at 0.2% off the gradient's line. (stress (MPa)) */
  readonly offsetStress: t.Lazy<number>;
  /** The stress at 1% off the gradient's line. (stress (MPa)) */
  readonly proofStress: t.Lazy<number>;
  /** The highest stress before the first fall of 2%, if that comes before densification. (stress (MPa)) */
  readonly firstMaximum: t.Lazy<number>;
  /** The strain there. (number) */
  readonly firstMaximumStrain: t.Lazy<number>;
  /** The mean stress from 20% to 40% strain. (stress (MPa)) */
  readonly plateauStress: t.Lazy<number>;
  /** The same, from 20% to 30%. (stress (MPa)) */
  readonly plateauStress_30: t.Lazy<number>;
  /** The strain, past 40%, at which the stress rises through 1.3 times the plateau's. (number) */
  readonly plateauEnd: t.Lazy<number>;
  /** The energy absorbed to 50% strain, for its volume. (stress (MJ/m^3)) */
  readonly energy: t.Lazy<number>;
  /** The same, to `plateau_end`. (stress (MJ/m^3)) */
  readonly energyToPlateauEnd: t.Lazy<number>;
  /** The energy absorbed to 50% strain for its mass, if that is known. (quantity (J/g)) */
  readonly specificEnergy: t.Lazy<number>;
  /** `energy`, over 50% of the greatest stress up to that strain. (number) */
  readonly efficiency: t.Lazy<number>;
  /** The strain, past 20%, at which energy over stress peaks. (number) */
  readonly densificationStrain: t.Lazy<number>;
  /** That peak of energy over stress. (number) */
  readonly maxEfficiency: t.Lazy<number>;
  /** The energy absorbed up to that strain, for its volume. (stress (MJ/m^3)) */
  readonly energyToDensification: t.Lazy<number>;
  /** The strain that was taken off, so that the gradient's line starts at zero. (number) */
  readonly toe: t.Lazy<number>;
  /** The stresses between which the gradient was fitted. (list of 2 stress (MPa)) */
  readonly gradientWindow: t.Lazy<number[]>;
  /** The cross-section that was used. (area (mm^2)) */
  readonly area: t.Lazy<number>;
  /** The height that was used. (length (mm)) */
  readonly height: t.Lazy<number>;
  /** The force at the end, if it got there. (force (N)) */
  readonly force: t.Lazy<number>;
  /** The strain at the end of its curve. (number) */
  readonly strain: t.Lazy<number>;
  /** Whether it reached the strain asked for. (true or false) */
  readonly complete: t.Lazy<boolean>;
  /** Why it did not, if so. (text) */
  readonly stopped: t.Lazy<string>;
  /** Whether a material was taken as elastic, for want of a yield strength. (true or false) */
  readonly elastic: t.Lazy<boolean>;
  /** How many struts broke. (whole number) */
  readonly brokenCount: t.Lazy<number>;
  /** The platen's work and where it went: elastic, plastic, contact, fracture, kinetic and damping. (table of part, energy, share) */
  readonly energies: t.Lazy<Table>;
  /** The share of the work that those energies do not account for. (number) */
  readonly balance: t.Lazy<number>;
  /** The greatest kinetic energy, but for what fracture set free, over the work. (number) */
  readonly inertiaShare: t.Lazy<number>;
  /** The work of damping, over the work. (number) */
  readonly dampingShare: t.Lazy<number>;
  /** How many steps in time it took. (whole number) */
  readonly steps: t.Lazy<number>;
}

/** A measured compression test, with its curve and its figures. */
export interface Test extends t.Thing<"test"> {
  /** Its points in order, with compression positive. (table of strain, stress, displacement, force) */
  readonly curve: t.Lazy<Table>;
  /** The greatest force, before densification if the curve gets there. (force (N)) */
  readonly peakForce: t.Lazy<number>;
  /** The quasi-elastic gradient of first loading. (stress (MPa)) */
  readonly gradient: t.Lazy<number>;
  /** The secant of the first loop of unloading, if there is one. (stress (MPa)) */
  readonly elasticGradient: t.Lazy<number>;
  /** The stress at 0.2% off the gradient's line. (stress (MPa)) */
  readonly offsetStress: t.Lazy<number>;
  /** The stress at 1% off the gradient's line. (stress (MPa)) */
  readonly proofStress: t.Lazy<number>;
  /** The highest stress before the first fall of 2%, if that comes before densification. (stress (MPa)) */
  readonly firstMaximum: t.Lazy<number>;
  /** The strain there. (number) */
  readonly firstMaximumStrain: t.Lazy<number>;
  /** The mean stress from 20% to 40% strain. (stress (MPa)) */
  readonly plateauStress: t.Lazy<number>;
  /** The same, from 20% to 30%. (stress (MPa)) */
  readonly plateauStress_30: t.Lazy<number>;
  /** The strain, past 40%, at which the stress rises through 1.3 times the plateau's. (number) */
  readonly plateauEnd: t.Lazy<number>;
  /** The energy absorbed to 50% strain, for its volume. (stress (MJ/m^3)) */
  readonly energy: t.Lazy<number>;
  /** The same, to `plateau_end`. (stress (MJ/m^3)) */
  readonly energyToPlateauEnd: t.Lazy<number>;
  /** The energy absorbed to 50% strain for its mass, if that is known. (quantity (J/g)) */
  readonly specificEnergy: t.Lazy<number>;
  /** `energy`, over 50% of the greatest stress up to that strain. (number) */
  readonly efficiency: t.Lazy<number>;
  /** The strain, past 20%, at which energy over stress peaks. (number) */
  readonly densificationStrain: t.Lazy<number>;
  /** That peak of energy over stress. (number) */
  readonly maxEfficiency: t.Lazy<number>;
  /** The energy absorbed up to that strain, for its volume. (stress (MJ/m^3)) */
  readonly energyToDensification: t.Lazy<number>;
  /** The strain that was taken off, so that the gradient's line starts at zero. (number) */
  readonly toe: t.Lazy<number>;
  /** The stresses between which the gradient was fitted. (list of 2 stress (MPa)) */
  readonly gradientWindow: t.Lazy<number[]>;
  /** The cross-section that was used. (area (mm^2)) */
  readonly area: t.Lazy<number>;
  /** The height that was used. (length (mm)) */
  readonly height: t.Lazy<number>;
}

/** A cell reduced to the nodes on its box. */
export interface CondensedCell extends t.Thing<"condensed cell"> {
  /** The number of rows: six for each boundary node. (whole number) */
  readonly dofCount: t.Lazy<number>;
  /** The Frobenius norm of the matrix. (number) */
  readonly norm: t.Lazy<number>;
  /** The Schur complement, in N, mm and radians. Row 6 n + f is freedom f of boundary node n. (list of list of number) */
  readonly matrix: t.Lazy<number[][]>;
  /** For each geometry of the cell, the derivative of the matrix by its radius, per mm. (list of list of list of number) */
  readonly derivatives: t.Lazy<number[][][]>;
  /** The boundary nodes, by their first face of xmin, xmax, ymin, ..., then by x, y and z. (list of list of 3 length (mm)) */
  readonly boundaryNodes: t.Lazy<number[][]>;
}

/** One cell's matrix at many radii. */
export interface CellDataset extends t.Thing<"cell dataset"> {
  /** The number of samples. (whole number) */
  readonly count: t.Lazy<number>;
  /** The number of rows of a matrix. (whole number) */
  readonly dofCount: t.Lazy<number>;
  /** For each sample, the radius of each geometry. (list of list of length (mm)) */
  readonly radii: t.Lazy<number[][]>;
  /** The matrix of each sample. (list of list of list of number) */
  readonly matrices: t.Lazy<number[][][]>;
}

/** A few matrices whose combinations come close to every matrix of a dataset. */
export interface ReducedBasis extends t.Thing<"reduced basis"> {
  /** The number of samples. (whole number) */
  readonly count: t.Lazy<number>;
  /** The number of rows of a matrix. (whole number) */
  readonly dofCount: t.Lazy<number>;
  /** For each sample, the radius of each geometry. (list of list of length (mm)) */
  readonly radii: t.Lazy<number[][]>;
  /** The number of matrices in the basis. (whole number) */
  readonly size: t.Lazy<number>;
  /** Its tolerance. (number) */
  readonly tolerance: t.Lazy<number>;
  /** The most that it misses of any sample, relative, in the Frobenius norm. (number) */
  readonly error: t.Lazy<number>;
  /** The samples that were picked, in order, each with its number from 1 and its radii. (table) */
  readonly picks: t.Lazy<Table>;
}

/** A cell's matrix as a cheap function of its radii. */
export interface Surrogate extends t.Thing<"surrogate"> {
  /** How it interpolates. (text) */
  readonly method: t.Lazy<string>;
  /** `[low, high]` of each radius in training. Using it outside brings a warning. (list of list of length (mm)) */
  readonly range: t.Lazy<number[][]>;
  /** The root mean square of the relative Frobenius errors at samples left out of a fit. (number) */
  readonly heldOutError: t.Lazy<number>;
  /** The largest of those errors. (number) */
  readonly worstHeldOutError: t.Lazy<number>;
  /** How many samples were left out; with 0 there are no errors to give. (whole number) */
  readonly heldOutCount: t.Lazy<number>;
  /** Its basis. (reduced basis) */
  readonly basis: t.Lazy<ReducedBasis>;
}

/** One quantity as a function of others, fitted to samples. */
export interface FittedModel extends t.Thing<"fitted model"> {
  /** How it was fitted. (text) */
  readonly method: t.Lazy<string>;
  /** The number of samples. (whole number) */
  readonly count: t.Lazy<number>;
  /** The names of its inputs, in order. (list of text) */
  readonly inputs: t.Lazy<string[]>;
  /** `[low, high]` of each input in training. (list of list of any value) */
  readonly range: t.Lazy<t.Untyped[][]>;
  /** The root mean square of the errors at samples left out of a fit, in the output's unit. (any value) */
  readonly heldOutError: t.Untyped;
  /** The largest of those errors. (any value) */
  readonly worstHeldOutError: t.Untyped;
  /** How many samples were left out; with 0 there are no errors to give. (whole number) */
  readonly heldOutCount: t.Lazy<number>;
}

/** A lattice with the best radii found. Its figures come from an exact analysis of it. */
export interface SizingResult extends t.Thing<"sizing result"> {
  /** The sized lattice. (lattice) */
  readonly lattice: t.Lazy<Lattice>;
  /** Its compliance as `static` gives it, summed over the load cases with their weights. (moment or energy (N*mm)) */
  readonly compliance: t.Lazy<number>;
  /** Its objective, summed likewise. (number of any unit) */
  readonly objective: t.Untyped;
  /** Its density, solid or nominal as asked. (number) */
  readonly density: t.Lazy<number>;
  /** The objective at the start; the surrogate's, if there is one. (number of any unit) */
  readonly startObjective: t.Untyped;
  /** The density at the start. (number) */
  readonly startDensity: t.Lazy<number>;
  /** Whether it stopped because it gained no more, and not at `max_iterations`. (true or false) */
  readonly converged: t.Lazy<boolean>;
  /** How many it took. (whole number) */
  readonly iterations: t.Lazy<number>;
  /** How many radii, or coefficients of a field, were free. (whole number) */
  readonly variableCount: t.Lazy<number>;
  /** Each of those, with its cell, geometry, strut or term. (table) */
  readonly variables: t.Lazy<Table>;
  /** The objective, density and largest change of radius at the start and at each iteration. (table) */
  readonly history: t.Lazy<Table>;
  /** That history, drawn. (chart) */
  readonly plot: t.Lazy<Chart>;
  /** The static result of the sized lattice in each load case. (list of static result) */
  readonly cases: t.Lazy<StaticResult[]>;
}

/** The cross-sections of every layer of a solid. */
export interface SliceStack extends t.Thing<"slice stack"> {
  /** The number of layers. (whole number) */
  readonly layerCount: t.Lazy<number>;
  /** A row for each layer: `z`, `area`, `perimeter`, `outer_count` and `hole_count`. (table of z, area, perimeter, outer_count, hole_count) */
  readonly layers: t.Lazy<Table>;
}

/** An area of the plane bounded by closed loops. */
export interface Region extends t.Thing<"region"> {
  /** The area, less its holes. (area (mm^2)) */
  readonly area: t.Lazy<number>;
  /** The length of all its loops. (length (mm)) */
  readonly perimeter: t.Lazy<number>;
  /** The number of separate pieces. (whole number) */
  readonly outerCount: t.Lazy<number>;
  /** The number of holes. (whole number) */
  readonly holeCount: t.Lazy<number>;
  /** The number of vertices. (whole number) */
  readonly pointCount: t.Lazy<number>;
  /** The lowest and the highest x and y. An empty region has none. (list of 2 list of 2 length (mm)) */
  readonly bounds: t.Lazy<number[][]>;
  /** The points of each loop: anticlockwise round material, clockwise round holes. (list of list of list of 2 length (mm)) */
  readonly loops: t.Lazy<number[][][]>;
}

/** The lines, dashes and dots that fill a region. */
export interface Hatching extends t.Thing<"hatching"> {
  /** The number of dashes, whole or clipped, dots and unbroken pieces. (whole number) */
  readonly count: t.Lazy<number>;
  /** Their total length. (length (mm)) */
  readonly length: t.Lazy<number>;
}

/** The lines or strips that fill flat polygons in space. */
export interface PlanarHatching extends t.Thing<"planar hatching"> {
  /** The number of lines or strips. (whole number) */
  readonly count: t.Lazy<number>;
  /** The length of the lines. (length (mm)) */
  readonly length: t.Lazy<number>;
  /** The area of the strips. (area (mm^2)) */
  readonly area: t.Lazy<number>;
  /** The ends of each line, or the corners of each strip. (list of list of list of 3 length (mm)) */
  readonly paths: t.Lazy<number[][][]>;
}

/** Families of parallel lines, each unbroken or dashed. */
export interface Pattern extends t.Thing<"pattern"> {
  /** Its name. (text) */
  readonly name: t.Lazy<string>;
  /** What its file says of it. (text) */
  readonly description: t.Lazy<string>;
  /** The number of families of lines. (whole number) */
  readonly familyCount: t.Lazy<number>;
}

/** Laser settings. */
export interface Style extends t.Thing<"style"> {
  /** The laser's power. (power (W)) */
  readonly power: t.Lazy<number>;
  /** The speed along a path, pulsed or not. (speed (mm/s)) */
  readonly speed: t.Lazy<number>;
  /** The speed of jumps. (speed (mm/s)) */
  readonly jumpSpeed: t.Lazy<number>;
  /** The wait after a jump. (time (s)) */
  readonly jumpDelay: t.Lazy<number>;
  /** If it has one. (length (mm)) */
  readonly pointDistance: t.Lazy<number>;
  /** If it has one. (time (s)) */
  readonly exposure: t.Lazy<number>;
  /** The wait after a pulse. (time (s)) */
  readonly pointDelay: t.Lazy<number>;
  /** `"continuous"` or `"pulsed"`. (text) */
  readonly mode: t.Lazy<string>;
  /** In the machine's own unit. (number) */
  readonly focus: t.Lazy<number>;
  /** Which of the machine's lasers. (whole number) */
  readonly laser: t.Lazy<number>;
  /** If it has one. (whole number) */
  readonly id: t.Lazy<number>;
  /** If it has one. (text) */
  readonly name: t.Lazy<string>;
  /** If it has one. (text) */
  readonly description: t.Lazy<string>;
}

/** How a cross-section becomes contours and hatches. */
export interface Recipe extends t.Thing<"recipe"> {
  /** The name of the pattern. (text) */
  readonly pattern: t.Lazy<string>;
  /** Between hatch lines. (length (mm)) */
  readonly spacing: t.Lazy<number>;
  /** Of the first layer's vectors. (angle (deg)) */
  readonly angle: t.Lazy<number>;
  /** Added at each layer. (angle (deg)) */
  readonly rotation: t.Lazy<number>;
  /** The inset of the first contour. (length (mm)) */
  readonly spot: t.Lazy<number>;
  /** Their number. (whole number) */
  readonly outerContours: t.Lazy<number>;
  /** Their number. (whole number) */
  readonly innerContours: t.Lazy<number>;
  /** Between contours. (length (mm)) */
  readonly contourSpacing: t.Lazy<number>;
  /** From contour to hatches. (length (mm)) */
  readonly hatchOffset: t.Lazy<number>;
  /** For the hatches. (style) */
  readonly hatchStyle: t.Lazy<Style>;
  /** For the outer contours. (style) */
  readonly contourStyle: t.Lazy<Style>;
}

/** A plate, its lasers and their scanners. */
export interface Machine extends t.Thing<"machine"> {
  /** How many it has. (whole number) */
  readonly lasers: t.Lazy<number>;
  /** The wait after each layer. (time (s)) */
  readonly recoat: t.Lazy<number>;
}

/** The laser's paths in one layer. */
export interface Scan extends t.Thing<"scan"> {
  /** The number of closed contours. (whole number) */
  readonly contourCount: t.Lazy<number>;
  /** The number of hatch vectors. (whole number) */
  readonly vectorCount: t.Lazy<number>;
  /** The length of the contours. (length (mm)) */
  readonly contourLength: t.Lazy<number>;
  /** The length of the hatch vectors. (length (mm)) */
  readonly hatchLength: t.Lazy<number>;
  /** The length of open tracks, such as walls. (length (mm)) */
  readonly trackLength: t.Lazy<number>;
  /** From each path's end to the next in its layer. (length (mm)) */
  readonly jumpLength: t.Lazy<number>;
  /** What the laser gives out. It is absent if no style has a power. (moment or energy (J)) */
  readonly energy: t.Lazy<number>;
  /** The time spent on contours, hatches and tracks. (time (s)) */
  readonly scanTime: t.Lazy<number>;
  /** The dark time: jumps, delays and skywriting. (time (s)) */
  readonly jumpTime: t.Lazy<number>;
  /** Scanning and jumps, of the slowest laser. (time (s)) */
  readonly layerTime: t.Lazy<number>;
  /** How many features are too thin for the spot, and so are not scanned. (whole number) */
  readonly thinCount: t.Lazy<number>;
  /** For a layer of a build, the height of its top above the plate. (length (mm)) */
  readonly z: t.Lazy<number>;
  /** A row for each contour, track and set of hatches, in scan order, with its figures. (table of group, part, role, kind, style, power, speed, contour_count, vector_count, contour_length, hatch_length, track_length, jump_length, energy, scan_time, jump_time, laser) */
  readonly groups: t.Lazy<Table>;
}

/** The laser's paths in every layer. They are computed when a total or a file is asked for. */
export interface Build extends t.Thing<"build"> {
  /** The number of layers. (whole number) */
  readonly layerCount: t.Lazy<number>;
  /** The number of closed contours. (whole number) */
  readonly contourCount: t.Lazy<number>;
  /** The number of hatch vectors. (whole number) */
  readonly vectorCount: t.Lazy<number>;
  /** The length of the contours. (length (mm)) */
  readonly contourLength: t.Lazy<number>;
  /** The length of the hatch vectors. (length (mm)) */
  readonly hatchLength: t.Lazy<number>;
  /** The length of open tracks, such as walls. (length (mm)) */
  readonly trackLength: t.Lazy<number>;
  /** From each path's end to the next in its layer. (length (mm)) */
  readonly jumpLength: t.Lazy<number>;
  /** What the laser gives out. It is absent if no style has a power. (moment or energy (J)) */
  readonly energy: t.Lazy<number>;
  /** The time spent on contours, hatches and tracks. (time (s)) */
  readonly scanTime: t.Lazy<number>;
  /** The dark time: jumps, delays and skywriting. (time (s)) */
  readonly jumpTime: t.Lazy<number>;
  /** Scanning, jumps and recoating. Each layer takes as long as its slowest laser. (time (s)) */
  readonly buildTime: t.Lazy<number>;
  /** A quick guess at `build_time` from a sample of 64 layers. (time (s)) */
  readonly estimatedTime: t.Lazy<number>;
  /** How many features are too thin for the spot, and so are not scanned. (whole number) */
  readonly thinCount: t.Lazy<number>;
  /** How many scanned areas nothing below holds: no part, no support and no plate. (whole number) */
  readonly floatingCount: t.Lazy<number>;
  /** How many scanned areas lie more than the recipe's `max_overhang` from what holds them. (whole number) */
  readonly overhangCount: t.Lazy<number>;
  /** A row for each of those areas. Its `kind` is `"floating"` or `"overhang"`. (table of layer, kind, x, y, z, area) */
  readonly unheld: t.Lazy<Table>;
  /** The box round all its parts. (list of 2 list of 3 length (mm)) */
  readonly bounds: t.Lazy<number[][]>;
  /** A row for each layer: `z`, its figures, `end_time`, and what is thin or unheld. (table of layer, z, contour_count, vector_count, contour_length, hatch_length, track_length, jump_length, energy, scan_time, jump_time, end_time, thin_count, thin_area, thin_x, thin_y, floating_count, overhang_count) */
  readonly layers: t.Lazy<Table>;
  /** A row for each laser that scans anything, with its figures. (table of laser, contour_count, vector_count, contour_length, hatch_length, track_length, jump_length, energy, scan_time, jump_time) */
  readonly lasers: t.Lazy<Table>;
  /** A row for each part: its id in a `.cli` file, its middle, size, settings and figures. (table of part, name, x, y, bottom, width, depth, height, layer, pattern, spacing, power, speed, energy_density, contour_count, vector_count, contour_length, hatch_length, track_length, jump_length, energy, scan_time, jump_time) */
  readonly parts: t.Lazy<Table>;
}

/** The energy that the laser puts on each pixel of the plate. */
export interface HeatMap extends t.Thing<"heat map"> {
  /** The highest energy on a pixel, over its area. (force per length (J/mm^2)) */
  readonly peak: t.Lazy<number>;
  /** The energy on all the pixels. (moment or energy (J)) */
  readonly energy: t.Lazy<number>;
  /** A row for each pixel that gets any energy: its middle `x`, `y` and `energy_density`. (table of x, y, energy_density) */
  readonly pixels: t.Lazy<Table>;
}

/** The faces of a part that look down too squarely to be built on powder. */
export interface Overhang extends t.Thing<"overhang"> {
  /** The true area of the faces. (area (mm^2)) */
  readonly area: t.Lazy<number>;
  /** How much of `area` lies flat on the plate. (area (mm^2)) */
  readonly plateArea: t.Lazy<number>;
  /** The sum of the faces' areas, seen from below. (area (mm^2)) */
  readonly projectedArea: t.Lazy<number>;
  /** The sum of each face's projected area times the height of its centroid above the plate. (volume (mm^3)) */
  readonly moment: t.Lazy<number>;
  /** The same with the drop to the part or the plate: about the volume of the supports. (volume (mm^3)) */
  readonly projectionCost: t.Lazy<number>;
  /** A row for each group of faces joined by edges, the largest first: its centroid `x y z`, `area`, `projected_area`, `moment` and `projection_cost`. (table) */
  readonly patches: t.Lazy<Table>;
  /** The `x y z` of each vertex that looks down and has no neighbour 0.05 mm or more lower. (table) */
  readonly points: t.Lazy<Table>;
  /** The ends and `length` of each edge within 10 degrees of level whose faces do not look up, and differ by more than `angle`. (table) */
  readonly edges: t.Lazy<Table>;
  /** A row for every face of the part: its centroid, `area`, `support_angle` and `state`. (table of face, x, y, z, area, support_angle, state) */
  readonly faces: t.Lazy<Table>;
}

/** The height of a part's surface over each pixel of the plate. */
export interface HeightMap extends t.Thing<"height map"> {
  /** The least height. (length (mm)) */
  readonly minHeight: t.Lazy<number>;
  /** The greatest height. (length (mm)) */
  readonly maxHeight: t.Lazy<number>;
  /** A row for each pixel whose ray meets the part: its middle `x`, `y` and the height `z`. (table) */
  readonly pixels: t.Lazy<Table>;
}

/** The way up that needs least support. */
export interface Orientation extends t.Thing<"orientation"> {
  /** The turns, as `rotate` takes them. (list of 3 angle (deg)) */
  readonly rotation: t.Lazy<number[]>;
  /** What was given, turned and moved along z to `lift` above z = 0. (lattice, part or solid) */
  readonly part: t.Untyped;
  /** The overhang of the turned part. (overhang) */
  readonly overhang: t.Lazy<Overhang>;
  /** A row for each direction, the best first: the turns `rx` and `ry`, the three costs, `plate_area` and `height`. (table) */
  readonly trials: t.Lazy<Table>;
}

/** Blocks or walls that hold a part's overhangs while it is built. */
export interface SupportStructure extends t.Thing<"support structure"> {
  /** How many blocks there are. Each joins one patch, edge or point to one surface below it. (whole number) */
  readonly blockCount: t.Lazy<number>;
  /** The volume of the blocks, which walls only stand in. (volume (mm^3)) */
  readonly volume: t.Lazy<number>;
  /** The true area of the overhang that the blocks cover. (area (mm^2)) */
  readonly supportedArea: t.Lazy<number>;
  /** The sum of the blocks' areas, seen from above. (area (mm^2)) */
  readonly projectedArea: t.Lazy<number>;
  /** The area of one side of all the walls; 0 for solid blocks. (area (mm^2)) */
  readonly wallArea: t.Lazy<number>;
  /** A row for each block: `lands_on`, its middle `x y`, `bottom`, `top`, `volume`, `supported_area`, `projected_area`, `perimeter` and `shape`: area, line or point. (table) */
  readonly blocks: t.Lazy<Table>;
  /** The triangles: closed for solid blocks, open for walls. (part) */
  readonly mesh: t.Lazy<Part>;
  /** The overhang of the part. (overhang) */
  readonly overhang: t.Lazy<Overhang>;
}

/** Distributed loads, each with its class. */
export interface LoadSuite extends t.Thing<"load suite"> {
  /** The number of loads. (whole number) */
  readonly count: t.Lazy<number>;
  /** The number of classes. (whole number) */
  readonly classCount: t.Lazy<number>;
  /** The class of each load. (list of text) */
  readonly labels: t.Lazy<string[]>;
  /** The downward resultant of each load, over 10 mm. (list of force (N)) */
  readonly areas: t.Lazy<number[]>;
  /** A row for each load: its class, its resultant and its samples. `read_loads` reads it. (table) */
  readonly samples: t.Lazy<Table>;
}

/** A structure whose support reactions hash its load. */
export interface Device extends t.Thing<"device"> {
  /** The number of sensors; for an ensemble, of each beam. (whole number) */
  readonly sensorCount: t.Lazy<number>;
  /** The length that the load is spread over. (length (mm)) */
  readonly width: t.Lazy<number>;
  /** The height of a solid device. (length (mm)) */
  readonly height: t.Lazy<number>;
  /** The places of the supports, in a list for each beam. (list of list of length (mm)) */
  readonly supports: t.Lazy<number[][]>;
  /** A drawn device as the rows of text that `drawn_device` reads. (list of text) */
  readonly rows: t.Lazy<string[]>;
}

/** The hashes of a suite of loads, and their scores. */
export interface HashingResult extends t.Thing<"hashing result"> {
  /** The share of loads whose nearest other hash is of their class. An ensemble votes. (number) */
  readonly accuracy: t.Lazy<number>;
  /** Spearman's correlation between the distances of loads and of their hashes; for an ensemble, its members' mean. (number) */
  readonly rho: t.Lazy<number>;
  /** The mean accuracy of an ensemble's members alone. (number) */
  readonly memberAccuracy: t.Lazy<number>;
  /** The length of a hash; for an ensemble, of each member's. (whole number) */
  readonly sensorCount: t.Lazy<number>;
  /** What the loads were multiplied by. (number) */
  readonly loadFactor: t.Lazy<number>;
  /** The unknowns of a solid's mesh. (whole number) */
  readonly dofCount: t.Lazy<number>;
  /** A row for each load, with the sensors from left to right, member after member. (list of list of number) */
  readonly hashes: t.Lazy<number[][]>;
  /** The upward reactions, laid out as `hashes` is. A solid is 1 mm thick. (list of list of force (N)) */
  readonly reactions: t.Lazy<number[][]>;
  /** A solid's reactions to the right, likewise. (list of list of force (N)) */
  readonly horizontalReactions: t.Lazy<number[][]>;
  /** A row for each load: its `class`, the `predicted` one and a single device's hash. (table) */
  readonly predictions: t.Lazy<Table>;
  /** The collision curve: the share of pairs `colliding` at each mean `load_distance`. (table of load_distance, pair_count, colliding) */
  readonly collisions: t.Lazy<Table>;
  /** Counts of predictions: a row for each true class, a column `as_NAME` for each predicted. (table) */
  readonly confusion: t.Lazy<Table>;
  /** A row for each beam of an ensemble: its own scores and its supports. (table) */
  readonly members: t.Lazy<Table>;
}

/** A solid device under one load. */
export interface DeformedDevice extends t.Thing<"deformed device"> {
  /** The furthest that any node moves. (length (mm)) */
  readonly maxDisplacement: t.Lazy<number>;
}

/** The best drawn device that a search found. */
export interface DeviceSearch extends t.Thing<"device search"> {
  /** On the unseen loads. (number) */
  readonly rho: t.Lazy<number>;
  /** On the unseen loads. (number) */
  readonly accuracy: t.Lazy<number>;
  /** Of the first device, on the same loads. (number) */
  readonly startRho: t.Lazy<number>;
  /** Of the first device, on the same loads. (number) */
  readonly startAccuracy: t.Lazy<number>;
  /** The device found. (device) */
  readonly device: t.Lazy<Device>;
  /** The winning run's best `training_score` after each `step`. (table) */
  readonly history: t.Lazy<Table>;
}

/** The best that `optimize` found. */
export interface Optimum extends t.Thing<"optimum"> {
  /** The best value of each param. (record of any value) */
  readonly best: t.Untyped;
  /** The expression's value there. (number of any unit) */
  readonly value: t.Untyped;
  /** Whether it stopped because no step helped. (true or false) */
  readonly converged: t.Lazy<boolean>;
  /** How many trials it took. (whole number) */
  readonly evaluations: t.Lazy<number>;
  /** A row for each trial. (table) */
  readonly history: t.Lazy<Table>;
}

/** A plate of specimens, one for each row. */
export interface ProcessStudy extends t.Thing<"process study"> {
  /** The whole plate, for one machine file. (build) */
  readonly plate: t.Lazy<Build>;
  /** For each part: its row's values, its id in the machine file, its position, settings and figures. (table) */
  readonly specimens: t.Lazy<Table>;
}

/** Named columns of equal length. `t.name` is the column called `name`, as a list. */
export interface Table extends t.Thing<"table"> {
  /** The number of rows. (whole number) */
  readonly rowCount: t.Lazy<number>;
  /** The columns' names. (list of text) */
  readonly columns: t.Lazy<string[]>;
  /** A record for each row. `is_empty` tells an empty cell. (list of record of any value) */
  readonly rows: t.Lazy<t.Untyped[]>;
  /** A column. */
  readonly [name: string]: t.Untyped;
}

/** A linear model fitted to a table. */
export interface Regression extends t.Thing<"regression"> {
  /** The response where every term is zero. (any value) */
  readonly intercept: t.Untyped;
  /** The lower end of its confidence interval. (any value) */
  readonly interceptLow: t.Untyped;
  /** The upper end. (any value) */
  readonly interceptHigh: t.Untyped;
  /** The slope, if the model is one straight line. (any value) */
  readonly slope: t.Untyped;
  /** The lower end of its confidence interval. (any value) */
  readonly slopeLow: t.Untyped;
  /** The upper end. (any value) */
  readonly slopeHigh: t.Untyped;
  /** The share of the response's variance that the model explains. (number) */
  readonly rSquared: t.Lazy<number>;
  /** That share, allowing for the number of coefficients. (number) */
  readonly adjustedRSquared: t.Lazy<number>;
  /** The standard deviation of the rows about the model. (any value) */
  readonly deviation: t.Untyped;
  /** Fisher's ratio of the model against a constant. (number) */
  readonly f: t.Lazy<number>;
  /** The chance of so large a ratio if no term mattered. (number) */
  readonly p: t.Lazy<number>;
  /** The rows that were fitted. (whole number) */
  readonly count: t.Lazy<number>;
  /** Each coefficient as a number of its `unit`, with its standard error, its confidence interval and its two-sided test against zero. (table of term, unit, estimate, error, low, high, t, p) */
  readonly coefficients: t.Lazy<Table>;
}

/** How well a machine builds a strut of each diameter, length and incline. */
export interface ProcessMap extends t.Thing<"process map"> {
}

/** Supports and loads. */
export interface Boundary extends t.Thing<"boundary"> {
}

/** A grid to draw a device on. */
export interface BlankDrawing extends t.Thing<"blank drawing"> {
}

/** A plot, to be exported as a picture or in a report. */
export interface Chart extends t.Thing<"chart"> {
}

/** An export for a study's `files`. */
export interface File extends t.Thing<"file"> {
}

/** How a sampled study draws a param. */
export interface Distribution extends t.Thing<"distribution"> {
}

/** The library of cells. */
export const cells: {
  /** Body-centred cubic: from each corner to the centre. */
  readonly bcc: t.Lazy<Cell>;
  /** `bcc` with a vertical strut through its centre. */
  readonly bccz: t.Lazy<Cell>;
  /** `bcc` moved by half a cell along z. */
  readonly bccZOffset: t.Lazy<Cell>;
  /** The four edges of the cube along x. */
  readonly xRods: t.Lazy<Cell>;
  /** The four edges of the cube along y. */
  readonly yRods: t.Lazy<Cell>;
  /** The four edges of the cube along z. */
  readonly zRods: t.Lazy<Cell>;
  /** The twelve edges of the cube. */
  readonly cubic: t.Lazy<Cell>;
  /** From the centre to the middle of each face. */
  readonly centreCross: t.Lazy<Cell>;
  /** The diagonals of the two faces normal to x. */
  readonly xNormalCross: t.Lazy<Cell>;
  /** The diagonals of the two faces normal to y. */
  readonly yNormalCross: t.Lazy<Cell>;
  /** The diagonals of the top and bottom faces. */
  readonly horizontalFaceRods: t.Lazy<Cell>;
  /** The diagonals of the four upright faces. */
  readonly verticalFaceRods: t.Lazy<Cell>;
  /** Face-centred cubic: the diagonals of all six faces. pyLattice calls it OctetExt. */
  readonly fcc: t.Lazy<Cell>;
  /** The octahedron between the middles of the faces. PLG calls it diamond. */
  readonly octahedron: t.Lazy<Cell>;
  /** `octahedron` with a vertical strut through it. */
  readonly octahedronZ: t.Lazy<Cell>;
  /** `octahedron` with a strut along each axis. pyLattice calls it OctahedronYZ. */
  readonly octahedronCross: t.Lazy<Cell>;
  /** The octet truss. */
  readonly octet: t.Lazy<Cell>;
  /** The edges of a truncated octahedron: Kelvin's foam. */
  readonly kelvin: t.Lazy<Cell>;
  /** The bonds of the diamond crystal: four struts at every node. */
  readonly diamond: t.Lazy<Cell>;
  /** The edges of packed rhombic dodecahedra: `diamond` and its mirror image. pyLattice calls it Diamond. */
  readonly rhombicDodecahedron: t.Lazy<Cell>;
  /** A hub for beams of cells to meet at: each face of the cube, moved out to `reach` from the centre. */
  rhombicuboctahedron(reach?: t.Amount | t.Thing): t.Lazy<Cell>;
  /** A hub for beams of cells to meet at: each face of the cube, moved out to `reach` from the centre. */
  rhombicuboctahedron(options: { reach?: t.Amount | t.Thing }): t.Lazy<Cell>;
  /** `rhombicuboctahedron` with the rounded reach of PLG's generalCorner. */
  readonly generalCorner: t.Lazy<Cell>;
  /** A re-entrant honeycomb on each upright face, with posts of this `height` and ribs at this `angle`. */
  reentrant(height?: t.Amount | t.Thing, angle?: t.Amount | t.Thing): t.Lazy<Cell>;
  /** A re-entrant honeycomb on each upright face, with posts of this `height` and ribs at this `angle`. */
  reentrant(options: { height?: t.Amount | t.Thing; angle?: t.Amount | t.Thing }): t.Lazy<Cell>;
  /** `reentrant` with its default shape. */
  readonly auxetic: t.Lazy<Cell>;
  /** A flat honeycomb halfway up the cell, whose two posts along y each take the share `post` of it. Below 1/2 the ribs point outwards; above, they are re-entrant. */
  honeycomb(post?: t.Amount | t.Thing): t.Lazy<Cell>;
  /** A flat honeycomb halfway up the cell, whose two posts along y each take the share `post` of it. Below 1/2 the ribs point outwards; above, they are re-entrant. */
  honeycomb(options: { post?: t.Amount | t.Thing }): t.Lazy<Cell>;
  /** A flat honeycomb. Its hexagons are regular, of side l, in a cell of size [sqrt(3) l, 3 l, depth]. */
  readonly hexagonalHoneycomb: t.Lazy<Cell>;
  /** A flat auxetic honeycomb. In a cell of size [sqrt(3) l, 3 l, depth] its ribs are l long and lean in by 30 degrees, and its posts are 2 l long. */
  readonly reentrantHoneycomb: t.Lazy<Cell>;
  /** For hybrids with `bcc`: from the quarter points of its struts to the middles of the edges. */
  readonly hybrid_1: t.Lazy<Cell>;
  /** For hybrids: from the centre to the middles of the edges. */
  readonly hybrid_2: t.Lazy<Cell>;
  /** For hybrids with `bcc`: from the quarter points of its struts to the middles of the faces. */
  readonly hybrid_3: t.Lazy<Cell>;
  /** `hybrid_3` with a strut along each axis. */
  readonly hybrid_4: t.Lazy<Cell>;
  /** For hybrids: a short cross at the centre, with each tip tied to its four nearest corners. */
  readonly hybrid_5: t.Lazy<Cell>;
  /** `hybrid_1` tied to the corners, so that four struts meet in each octant. pyLattice calls it Original. */
  readonly tetrapods: t.Lazy<Cell>;
  /** `bcc` with a star of eight struts on each face. pyLattice calls it Original2. */
  readonly bccStars: t.Lazy<Cell>;
  /** The 18 cells of pyLattice, for `pick_cell` and for studies. */
  readonly standardCells: t.Lazy<Cell[]>;
} = {
  bcc: calls.libraryValue("bcc"),
  bccz: calls.libraryValue("bccz"),
  bccZOffset: calls.libraryValue("bcc_z_offset"),
  xRods: calls.libraryValue("x_rods"),
  yRods: calls.libraryValue("y_rods"),
  zRods: calls.libraryValue("z_rods"),
  cubic: calls.libraryValue("cubic"),
  centreCross: calls.libraryValue("centre_cross"),
  xNormalCross: calls.libraryValue("x_normal_cross"),
  yNormalCross: calls.libraryValue("y_normal_cross"),
  horizontalFaceRods: calls.libraryValue("horizontal_face_rods"),
  verticalFaceRods: calls.libraryValue("vertical_face_rods"),
  fcc: calls.libraryValue("fcc"),
  octahedron: calls.libraryValue("octahedron"),
  octahedronZ: calls.libraryValue("octahedron_z"),
  octahedronCross: calls.libraryValue("octahedron_cross"),
  octet: calls.libraryValue("octet"),
  kelvin: calls.libraryValue("kelvin"),
  diamond: calls.libraryValue("diamond"),
  rhombicDodecahedron: calls.libraryValue("rhombic_dodecahedron"),
  rhombicuboctahedron: calls.libraryFunction("rhombicuboctahedron", {"reach":""}),
  generalCorner: calls.libraryValue("general_corner"),
  reentrant: calls.libraryFunction("reentrant", {"height":"","angle":"deg"}),
  auxetic: calls.libraryValue("auxetic"),
  honeycomb: calls.libraryFunction("honeycomb", {"post":""}),
  hexagonalHoneycomb: calls.libraryValue("hexagonal_honeycomb"),
  reentrantHoneycomb: calls.libraryValue("reentrant_honeycomb"),
  hybrid_1: calls.libraryValue("hybrid_1"),
  hybrid_2: calls.libraryValue("hybrid_2"),
  hybrid_3: calls.libraryValue("hybrid_3"),
  hybrid_4: calls.libraryValue("hybrid_4"),
  hybrid_5: calls.libraryValue("hybrid_5"),
  tetrapods: calls.libraryValue("tetrapods"),
  bccStars: calls.libraryValue("bcc_stars"),
  standardCells: calls.libraryValue("standard_cells"),
};

/** The library of surfaces. */
export const surfaces: {
  /** The angle along x in the equation of a `periodic_surface`: 2 pi across a cell. */
  readonly phaseX: t.Lazy<t.Thing<"field">>;
  /** The angle along y in the equation of a `periodic_surface`. */
  readonly phaseY: t.Lazy<t.Thing<"field">>;
  /** The angle along z in the equation of a `periodic_surface`. */
  readonly phaseZ: t.Lazy<t.Thing<"field">>;
  /** Schoen's gyroid: sin x cos y + sin y cos z + sin z cos x. */
  readonly gyroid: t.Lazy<Surface>;
  /** Schwarz's primitive surface: cos x + cos y + cos z. */
  readonly schwarzP: t.Lazy<Surface>;
  /** Schwarz's diamond: sin x sin y sin z, plus sin x cos y cos z in its three cyclic orders. */
  readonly schwarzD: t.Lazy<Surface>;
  /** Schoen's I-WP: 2 cos x cos y - cos 2x, in its three cyclic orders. */
  readonly iwp: t.Lazy<Surface>;
  /** Neovius's surface: 3 (cos x + cos y + cos z) + 4 cos x cos y cos z. */
  readonly neovius: t.Lazy<Surface>;
  /** Fischer and Koch's S: cos 2x sin y cos z, in its three cyclic orders. */
  readonly fischerKochS: t.Lazy<Surface>;
  /** Schoen's F-RD: 4 cos x cos y cos z - Q, where Q is cos 2x cos 2y in its three cyclic orders. */
  readonly frd: t.Lazy<Surface>;
  /** The lidinoid: (L - Q) / 2 + 0.15, where L is sin 2x cos y sin z and Q is cos 2x cos 2y, each in its three cyclic orders. */
  readonly lidinoid: t.Lazy<Surface>;
  /** Split P: 1.1 L - 0.2 Q - 0.4 (cos 2x + cos 2y + cos 2z), with the lidinoid's L and Q. */
  readonly splitP: t.Lazy<Surface>;
} = {
  phaseX: calls.libraryValue("phase_x"),
  phaseY: calls.libraryValue("phase_y"),
  phaseZ: calls.libraryValue("phase_z"),
  gyroid: calls.libraryValue("gyroid"),
  schwarzP: calls.libraryValue("schwarz_p"),
  schwarzD: calls.libraryValue("schwarz_d"),
  iwp: calls.libraryValue("iwp"),
  neovius: calls.libraryValue("neovius"),
  fischerKochS: calls.libraryValue("fischer_koch_s"),
  frd: calls.libraryValue("frd"),
  lidinoid: calls.libraryValue("lidinoid"),
  splitP: calls.libraryValue("split_p"),
};

/** The library of materials. */
export const materials: {
  /** Ti-6Al-4V from laser powder-bed fusion, as built. additive.tools/materials/ti-6al-4v-gr5 gives 105 to 120 GPa, 4.43 g/cm^3, and a yield strength from 940 MPa along the build direction. Poisson's ratio is the wrought alloy's, from the material database of Sandia's Payette. The tangent modulus joins, in true stress, the middles of the first source's ranges: yield at 1030 MPa, and 1170 MPa at 5.5% elongation. The fracture strain is assumed to be that elongation. */
  readonly ti64: t.Lazy<Material>;
  /** 316L stainless steel from laser powder-bed fusion, as built. additive.tools/materials/316l gives 193 GPa, 7.99 g/cm^3, and a yield strength from 420 MPa along the build direction. Poisson's ratio is from findtop.com/316l-stainless-steel. The tangent modulus joins, in true stress, the middles of the first source's ranges: yield at 475 MPa, and 590 MPa at 37.5% elongation. The fracture strain is from its 65% reduction of area. */
  readonly ss316l: t.Lazy<Material>;
  /** AlSi10Mg from laser powder-bed fusion, as built and along the build direction: EOS's figures as given at think3d.in/eos-aluminum-alsi10mg. Poisson's ratio is assumed. The tangent modulus joins, in true stress, the figures of EOS's data sheet for the M 400-4 at 40 um: yield at 230 MPa, and 450 MPa at 5% elongation. The fracture strain is assumed to be that. */
  readonly alsi10mg: t.Lazy<Material>;
  /** Inconel 718 from laser powder-bed fusion, solution treated and aged. The density and the lowest yield strength are from forgecast.net/process/lpbf-inconel-718. The elastic constants are the alloy's in general, from the material table of the sciforge-core 0.0.4 crate. The tangent modulus joins, in true stress, the figures at jampt.jp/en/technology/strength.php: yield at 1000 MPa, and 1250 MPa at 12% elongation. The fracture strain is assumed to be that. */
  readonly in718: t.Lazy<Material>;
  /** Laser-sintered polyamide 12. additive.tools/materials/pa12 gives 0.93 g/cm^3 and a yield strength from 44 MPa, and ForMatter's PA12 page at renato.design gives 1.7 to 1.9 GPa. Poisson's ratio is assumed. The first source's tensile strength equals its yield strength, so it is assumed not to harden. The fracture strain is assumed to be the middle of ForMatter's 18 to 30% elongation. */
  readonly pa12: t.Lazy<Material>;
  /** VeroClear, a jetted photopolymer, as pyLattice's material file describes it. The yield strength is the first point of that file's plastic curve, and the hardening is three more. It has no fracture strain, since the file gives none. */
  readonly veroclear: t.Lazy<Material>;
  /** Laser-sintered thermoplastic polyurethane, for small strains only; it has no yield point. The modulus is from shapeways.com/materials/tpu-sls, and the density is the lowest at additive.tools/materials/tpu. Poisson's ratio is assumed. */
  readonly tpu: t.Lazy<Material>;
} = {
  ti64: calls.libraryValue("ti64"),
  ss316l: calls.libraryValue("ss316l"),
  alsi10mg: calls.libraryValue("alsi10mg"),
  in718: calls.libraryValue("in718"),
  pa12: calls.libraryValue("pa12"),
  veroclear: calls.libraryValue("veroclear"),
  tpu: calls.libraryValue("tpu"),
};

/** The library of patterns. */
export const patterns: {
  /** Lines along x, 1 mm apart. */
  readonly linePattern: t.Lazy<Pattern>;
  /** Lines along x and along y, 1 mm apart. */
  readonly gridPattern: t.Lazy<Pattern>;
  /** Lines in three directions, 1 mm apart, that make equal triangles. */
  readonly trianglePattern: t.Lazy<Pattern>;
  /** Regular hexagons with sides of 1 mm. */
  readonly honeycombPattern: t.Lazy<Pattern>;
  /** Bricks of 2 mm by 1 mm, each course moved by half a brick. */
  readonly brickPattern: t.Lazy<Pattern>;
  /** Bricks of 2 mm by 1 mm, laid in a herringbone. */
  readonly herringbonePattern: t.Lazy<Pattern>;
  /** Dashes of 1.5 mm with gaps of 0.5 mm, staggered on lines 1 mm apart. */
  readonly dashPattern: t.Lazy<Pattern>;
  /** Dots on a triangular grid, 1 mm apart. */
  readonly dotPattern: t.Lazy<Pattern>;
} = {
  linePattern: calls.libraryValue("line_pattern"),
  gridPattern: calls.libraryValue("grid_pattern"),
  trianglePattern: calls.libraryValue("triangle_pattern"),
  honeycombPattern: calls.libraryValue("honeycomb_pattern"),
  brickPattern: calls.libraryValue("brick_pattern"),
  herringbonePattern: calls.libraryValue("herringbone_pattern"),
  dashPattern: calls.libraryValue("dash_pattern"),
  dotPattern: calls.libraryValue("dot_pattern"),
};

/** The library of recipes. */
export const recipes: {
  /** For thin struts: one contour close to the surface, and plain hatches. The paths are a starting point; the styles must come from your machine and powder. */
  strutRecipe(hatchStyle?: t.Amount | t.Thing, contourStyle?: t.Amount | t.Thing): t.Lazy<Recipe>;
  /** For thin struts: one contour close to the surface, and plain hatches. The paths are a starting point; the styles must come from your machine and powder. */
  strutRecipe(options: { hatchStyle?: t.Amount | t.Thing; contourStyle?: t.Amount | t.Thing }): t.Lazy<Recipe>;
  /** For solid parts: stripes of 5 mm inside two contours. The styles are yours to give. */
  stripeRecipe(hatchStyle?: t.Amount | t.Thing, contourStyle?: t.Amount | t.Thing): t.Lazy<Recipe>;
  /** For solid parts: stripes of 5 mm inside two contours. The styles are yours to give. */
  stripeRecipe(options: { hatchStyle?: t.Amount | t.Thing; contourStyle?: t.Amount | t.Thing }): t.Lazy<Recipe>;
  /** For large sections: a chessboard of 5 mm islands inside two contours. The styles are yours to give. */
  islandRecipe(hatchStyle?: t.Amount | t.Thing, contourStyle?: t.Amount | t.Thing): t.Lazy<Recipe>;
  /** For large sections: a chessboard of 5 mm islands inside two contours. The styles are yours to give. */
  islandRecipe(options: { hatchStyle?: t.Amount | t.Thing; contourStyle?: t.Amount | t.Thing }): t.Lazy<Recipe>;
} = {
  strutRecipe: calls.libraryFunction("strut_recipe", {"hatch_style":"","contour_style":""}),
  stripeRecipe: calls.libraryFunction("stripe_recipe", {"hatch_style":"","contour_style":""}),
  islandRecipe: calls.libraryFunction("island_recipe", {"hatch_style":"","contour_style":""}),
};

/** What `range` takes. */
export interface RangeArguments {
  /** The first number. (number of any unit) */
  readonly from: t.Amount;
  /** Where to stop. (number of any unit) */
  readonly to?: t.Amount;
  /** The difference; 1 for plain numbers. (number of any unit) */
  readonly step?: t.Amount;
}
/**
 * Numbers from `from` up to, but not including, `to`. With one argument, from 0 up to it.
 *
 * @example
 * ```ts
 * import { expr, range } from "@lat/lat";
 * console.log(await range(3));
 * console.log(await range(expr`1 mm`, { to: expr`2 mm`, step: expr`0.5 mm` }));
 * ```
 * @returns list
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const range: {
  (from: RangeArguments["from"], to: RangeArguments["to"], step: RangeArguments["step"]): t.Untyped;
  (from: RangeArguments["from"], to: RangeArguments["to"], options?: Omit<RangeArguments, "from" | "to">): t.Untyped;
  (from: RangeArguments["from"], options?: Omit<RangeArguments, "from">): t.Untyped;
  (options: RangeArguments): t.Untyped;
} = calls.builtin("range");

/** What `linspace` takes. */
export interface LinspaceArguments {
  /** The first number. (number of any unit) */
  readonly from: t.Amount;
  /** The last number. (number of any unit) */
  readonly to: t.Amount;
  /** How many. (whole number) */
  readonly count: t.Amount;
}
/**
 * Evenly spaced numbers, both ends included.
 *
 * @example
 * ```ts
 * import { expr, linspace } from "@lat/lat";
 * console.log(await linspace(expr`0.4 mm`, expr`0.8 mm`, 3));
 * ```
 * @returns list
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const linspace: {
  (from: LinspaceArguments["from"], to: LinspaceArguments["to"], count: LinspaceArguments["count"]): t.Untyped;
  (from: LinspaceArguments["from"], to: LinspaceArguments["to"], options: Omit<LinspaceArguments, "from" | "to">): t.Untyped;
  (from: LinspaceArguments["from"], options: Omit<LinspaceArguments, "from">): t.Untyped;
  (options: LinspaceArguments): t.Untyped;
} = calls.builtin("linspace");

/** What `cell` takes. */
export interface CellArguments {
  /** Each is `[x1, y1, z1, x2, y2, z2]`. (list of 6 number) */
  readonly beams?: t.Spread<t.Spread<t.List<t.Amount>>>;
  /** Adds every image of the beams about the centre. `orthorhombic` is the three mirrors, `tetragonal` adds quarter turns about z, and `cubic` adds them about every axis. ("cubic", "tetrahedral", "tetragonal", "orthorhombic", "mirror_x", "mirror_y", "mirror_z", "turn_x", "turn_y", "turn_z" or "inversion", one or a list) */
  readonly symmetry?: "cubic" | "tetrahedral" | "tetragonal" | "orthorhombic" | "mirror_x" | "mirror_y" | "mirror_z" | "turn_x" | "turn_y" | "turn_z" | "inversion" | t.List<"cubic" | "tetrahedral" | "tetragonal" | "orthorhombic" | "mirror_x" | "mirror_y" | "mirror_z" | "turn_x" | "turn_y" | "turn_z" | "inversion">;
}
/**
 * A unit cell from its beams, in the cube from 0 to 1. A symmetry completes it from a few.
 *
 * @example
 * ```ts
 * import { cell } from "@lat/lat";
 * console.log(await cell([0, 0, 0, 0.5, 0.5, 0.5], { symmetry: "cubic" }).strutCount); // 8
 * ```
 * @returns cell
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const cell: {
  (...beams: CellArguments["beams"][] | [...CellArguments["beams"][], Omit<CellArguments, "beams">]): t.Lazy<Cell>;
  (options?: CellArguments): t.Lazy<Cell>;
} = calls.builtin("cell");

/** What `pickCell` takes. */
export interface PickCellArguments {
  /** The cells, such as `standard_cells`. (list of cell) */
  readonly of: t.List<Cell>;
  /** The same seed gives the same result. (whole number; default 0) */
  readonly seed?: t.Amount;
}
/**
 * One cell of a list, chosen at random.
 *
 * @example
 * ```ts
 * import { cells, pickCell, print } from "@lat/lat";
 * await print({ struts: pickCell(cells.standardCells, { seed: 3 }).strutCount });
 * ```
 * @returns cell
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const pickCell: {
  (of: PickCellArguments["of"], seed: PickCellArguments["seed"]): t.Lazy<Cell>;
  (of: PickCellArguments["of"], options?: Omit<PickCellArguments, "of">): t.Lazy<Cell>;
  (options: PickCellArguments): t.Lazy<Cell>;
} = calls.builtin("pick_cell");

/** What `lattice` takes. */
export interface LatticeArguments {
  /** The cell, or the cells of a hybrid. (cell, one or a list) */
  readonly cell: Cell | t.List<Cell>;
  /** A cell's size. On each axis it may vary along that axis. (length (mm) or field, one or three) */
  readonly size?: t.Varying | t.List<t.Varying>;
  /** The number of cells on each axis. (whole number, one or three) */
  readonly count: t.Amount | t.List<t.Amount>;
  /** The struts' diameter, or one for each cell of a hybrid; 0 leaves that cell out. (length (mm) or field, one or a list) */
  readonly diameter?: t.Varying | t.List<t.Varying>;
  /** The struts' radius, in place of `diameter`. (length (mm) or field, one or a list) */
  readonly radius?: t.Varying | t.List<t.Varying>;
  /** The diameter of the ball on each node; 0 for none. (length (mm) or field) */
  readonly ball?: t.Varying;
  /** The lowest corner. (length (mm), one or three; default 0 mm) */
  readonly origin?: t.Amount | t.List<t.Amount>;
  /** A whole number from 0 that labels each strut's material. (number or field) */
  readonly materialIndex?: t.Varying;
  /** Cells to leave out, tested at their centres. (selector) */
  readonly erase?: t.Selector;
  /** The three edge vectors of a skewed cell, in place of `size`. (list of 3 list of 3 length (mm)) */
  readonly edges?: t.List<t.List<t.Amount>>;
}
/**
 * Repeats a cell over a block. Shared nodes and struts exist once. A list of cells makes a hybrid, whose struts are split at each other's nodes.
 *
 * @example
 * ```ts
 * import { cells, expr, lattice } from "@lat/lat";
 * const core = lattice([cells.bcc, cells.zRods], { size: 4, count: [3, 3, 5], diameter: [expr`0.5 mm + 0.01 * z`, 0.8] });
 * console.log(await core.strutCount); // 440
 * ```
 * @returns lattice
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const lattice: {
  (cell: LatticeArguments["cell"], size: LatticeArguments["size"], count: LatticeArguments["count"], diameter: LatticeArguments["diameter"], ball: LatticeArguments["ball"], options?: Omit<LatticeArguments, "cell" | "size" | "count" | "diameter" | "ball">): t.Lazy<Lattice>;
  (cell: LatticeArguments["cell"], size: LatticeArguments["size"], count: LatticeArguments["count"], diameter: LatticeArguments["diameter"], options?: Omit<LatticeArguments, "cell" | "size" | "count" | "diameter">): t.Lazy<Lattice>;
  (cell: LatticeArguments["cell"], size: LatticeArguments["size"], count: LatticeArguments["count"], options?: Omit<LatticeArguments, "cell" | "size" | "count">): t.Lazy<Lattice>;
  (cell: LatticeArguments["cell"], size: LatticeArguments["size"], options: Omit<LatticeArguments, "cell" | "size">): t.Lazy<Lattice>;
  (cell: LatticeArguments["cell"], options: Omit<LatticeArguments, "cell">): t.Lazy<Lattice>;
  (options: LatticeArguments): t.Lazy<Lattice>;
} = calls.builtin("lattice");

/** What `regrade` takes. */
export interface RegradeArguments {
  /** The lattice. (lattice) */
  readonly of: Lattice;
  /** The struts' diameter, or a list with one for each strut. (length (mm) or field or list of length (mm)) */
  readonly diameter?: t.Varying | t.List<t.Amount>;
  /** The struts' radius, in place of `diameter`. (length (mm) or field or list of length (mm)) */
  readonly radius?: t.Varying | t.List<t.Amount>;
  /** The diameter of the ball on each node; 0 for none. (length (mm) or field) */
  readonly ball?: t.Varying;
  /** A whole number from 0 that labels each strut's material. (number or field) */
  readonly materialIndex?: t.Varying;
  /** The true relative density that the struts are to give, in place of `diameter`. (number or field) */
  readonly density?: t.Varying;
}
/**
 * Gives a finished lattice new diameters, balls or material indices. What is left out stays.
 *
 * @example
 * ```ts
 * import { cells, expr, lattice, rotate } from "@lat/lat";
 * const turned = rotate(lattice(cells.bcc, { size: 2, count: 3, diameter: 0.4 }), [45, 0, 0]);
 * console.log(await expr`max(regrade(${turned}, diameter: 0.3 mm + 0.02 * z).struts.diameter)`);
 * ```
 * @returns lattice
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const regrade: {
  (of: RegradeArguments["of"], diameter: RegradeArguments["diameter"], ball: RegradeArguments["ball"], options?: Omit<RegradeArguments, "of" | "diameter" | "ball">): t.Lazy<Lattice>;
  (of: RegradeArguments["of"], diameter: RegradeArguments["diameter"], options?: Omit<RegradeArguments, "of" | "diameter">): t.Lazy<Lattice>;
  (of: RegradeArguments["of"], options?: Omit<RegradeArguments, "of">): t.Lazy<Lattice>;
  (options: RegradeArguments): t.Lazy<Lattice>;
} = calls.builtin("regrade");

/** What `gradient` takes. */
export interface GradientArguments {
  /** The shape of the gradient. ("constant", "linear", "parabolic", "sinusoidal" or "exponential") */
  readonly rule: "constant" | "linear" | "parabolic" | "sinusoidal" | "exponential";
  /** The cell index: `i`, `j` or `k`. (number or field) */
  readonly along: t.Varying;
  /** The number of cells on that axis. (whole number) */
  readonly count: t.Amount;
  /** How strong the gradient is. (number) */
  readonly rate: t.Amount;
}
/**
 * A factor that grades cells along an axis. For index i, count n and rate p, `linear` is 1 + p i, `parabolic` a tent from 1 at both ends, `sinusoidal` 1 + p sin(pi i / n), and `exponential` 1 + exp(p i).
 *
 * @example
 * ```ts
 * import { expr } from "@lat/lat";
 * const thickness = expr`0.3 mm * gradient("linear", k, count: 5, rate: 0.25)`;
 * console.log(await expr`max(lattice(bcc, 2 mm, 5, ${thickness}).struts.diameter)`); // 0.6 mm
 * ```
 * @returns field of number
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const gradient: {
  (rule: GradientArguments["rule"], along: GradientArguments["along"], count: GradientArguments["count"], rate: GradientArguments["rate"]): t.Lazy<t.Thing<"field">>;
  (rule: GradientArguments["rule"], along: GradientArguments["along"], count: GradientArguments["count"], options: Omit<GradientArguments, "rule" | "along" | "count">): t.Lazy<t.Thing<"field">>;
  (rule: GradientArguments["rule"], along: GradientArguments["along"], options: Omit<GradientArguments, "rule" | "along">): t.Lazy<t.Thing<"field">>;
  (rule: GradientArguments["rule"], options: Omit<GradientArguments, "rule">): t.Lazy<t.Thing<"field">>;
  (options: GradientArguments): t.Lazy<t.Thing<"field">>;
} = calls.builtin("gradient");

/** What `randomField` takes. */
export interface RandomFieldArguments {
  /** One value for each cell, or for each point, and so for each strut or node. ("cell" or "point"; default "cell") */
  readonly per?: "cell" | "point";
  /** The same seed gives the same result. (whole number; default 0) */
  readonly seed?: t.Amount;
}
/**
 * A field of random numbers, uniform from 0 to 1. Its value at a place depends only on the seed.
 *
 * @example
 * ```ts
 * import { expr } from "@lat/lat";
 * const radius = expr`0.1 mm + 0.2 mm * random_field(per: "cell", seed: 4)`;
 * console.log(await expr`max(lattice(bcc, 2 mm, 3, radius: ${radius}).struts.diameter)`);
 * ```
 * @returns field of number
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const randomField: {
  (per: RandomFieldArguments["per"], seed: RandomFieldArguments["seed"]): t.Lazy<t.Thing<"field">>;
  (per: RandomFieldArguments["per"], options?: Omit<RandomFieldArguments, "per">): t.Lazy<t.Thing<"field">>;
  (options?: RandomFieldArguments): t.Lazy<t.Thing<"field">>;
} = calls.builtin("random_field");

/** What `jitter` takes. */
export interface JitterArguments {
  /** The lattice. (lattice) */
  readonly of: Lattice;
  /** The standard deviation. (length (mm)) */
  readonly deviation: t.Amount;
  /** The same seed gives the same result. (whole number; default 0) */
  readonly seed?: t.Amount;
}
/**
 * Adds Gaussian noise to each coordinate of each node. Selectors and fields still see the nodes where they were designed.
 *
 * @example
 * ```ts
 * import { cells, jitter, lattice } from "@lat/lat";
 * const rough = jitter(lattice(cells.octet, { size: 2, count: 3, diameter: 0.3 }), "20 um", { seed: 1 });
 * console.log(await rough.bounds[1][2]);
 * ```
 * @returns lattice
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const jitter: {
  (of: JitterArguments["of"], deviation: JitterArguments["deviation"], seed: JitterArguments["seed"]): t.Lazy<Lattice>;
  (of: JitterArguments["of"], deviation: JitterArguments["deviation"], options?: Omit<JitterArguments, "of" | "deviation">): t.Lazy<Lattice>;
  (of: JitterArguments["of"], options: Omit<JitterArguments, "of">): t.Lazy<Lattice>;
  (options: JitterArguments): t.Lazy<Lattice>;
} = calls.builtin("jitter");

/** What `translate` takes. */
export interface TranslateArguments {
  /** What to move. (lattice, part, solid or build) */
  readonly of: Lattice | Solid | Part | Build;
  /** How far along x, y and z. (length (mm), one or three) */
  readonly by: t.Amount | t.List<t.Amount>;
}
/**
 * Moves a lattice, a part, a solid or a build.
 *
 * @example
 * ```ts
 * import { cells, lattice, translate } from "@lat/lat";
 * const raised = translate(lattice(cells.bcc, { size: 2, count: 2, diameter: 0.4 }), [0, 0, 5]);
 * console.log(await raised.bounds[0][2]); // 5 mm
 * ```
 * @returns lattice, part, solid or build
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const translate: {
  <Of extends TranslateArguments["of"]>(of: Of, by: TranslateArguments["by"]): Of extends Lattice ? t.Lazy<Lattice> : Of extends Solid ? t.Lazy<Solid> : Of extends Part ? t.Lazy<Part> : Of extends Build ? t.Lazy<Build> : t.Untyped;
  <Of extends TranslateArguments["of"]>(of: Of, options: Omit<TranslateArguments, "of">): Of extends Lattice ? t.Lazy<Lattice> : Of extends Solid ? t.Lazy<Solid> : Of extends Part ? t.Lazy<Part> : Of extends Build ? t.Lazy<Build> : t.Untyped;
  (options: TranslateArguments): t.Untyped;
} = calls.builtin("translate");

/** What `scale` takes. */
export interface ScaleArguments {
  /** What to move. (lattice, part or solid) */
  readonly of: Lattice | Solid | Part;
  /** The factor on x, y and z. (number, one or three) */
  readonly by: t.Amount | t.List<t.Amount>;
  /** The point that stays where it is. (length (mm), one or three; default 0 mm) */
  readonly about?: t.Amount | t.List<t.Amount>;
}
/**
 * Stretches a lattice, a part or a solid. Struts and balls keep their diameters.
 *
 * @example
 * ```ts
 * import { cells, lattice, scale } from "@lat/lat";
 * const tall = scale(lattice(cells.bcc, { size: 2, count: 2, diameter: 0.4 }), [1, 1, 2]);
 * console.log(await tall.bounds[1][2]); // 8 mm
 * ```
 * @returns lattice, part or solid
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const scale: {
  <Of extends ScaleArguments["of"]>(of: Of, by: ScaleArguments["by"], about: ScaleArguments["about"]): Of extends Lattice ? t.Lazy<Lattice> : Of extends Solid ? t.Lazy<Solid> : Of extends Part ? t.Lazy<Part> : t.Untyped;
  <Of extends ScaleArguments["of"]>(of: Of, by: ScaleArguments["by"], options?: Omit<ScaleArguments, "of" | "by">): Of extends Lattice ? t.Lazy<Lattice> : Of extends Solid ? t.Lazy<Solid> : Of extends Part ? t.Lazy<Part> : t.Untyped;
  <Of extends ScaleArguments["of"]>(of: Of, options: Omit<ScaleArguments, "of">): Of extends Lattice ? t.Lazy<Lattice> : Of extends Solid ? t.Lazy<Solid> : Of extends Part ? t.Lazy<Part> : t.Untyped;
  (options: ScaleArguments): t.Untyped;
} = calls.builtin("scale");

/** What `rotate` takes. */
export interface RotateArguments {
  /** What to move. (lattice, part, solid or build) */
  readonly of: Lattice | Solid | Part | Build;
  /** The angle about x, y and z. (angle (deg), one or three) */
  readonly by: t.Amount | t.List<t.Amount>;
  /** The point that stays where it is. (length (mm), one or three; default 0 mm) */
  readonly about?: t.Amount | t.List<t.Amount>;
}
/**
 * Turns a lattice, a part or a solid about the world's x, then y, then z, by the right hand. A build from a file turns about z.
 *
 * @example
 * ```ts
 * import { cells, lattice, rotate } from "@lat/lat";
 * const turned = rotate(lattice(cells.bcc, { size: 2, count: [3, 1, 1], diameter: 0.4 }), [0, 0, 90]);
 * console.log(await turned.bounds[1][1]); // 6 mm
 * ```
 * @returns lattice, part, solid or build
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const rotate: {
  <Of extends RotateArguments["of"]>(of: Of, by: RotateArguments["by"], about: RotateArguments["about"]): Of extends Lattice ? t.Lazy<Lattice> : Of extends Solid ? t.Lazy<Solid> : Of extends Part ? t.Lazy<Part> : Of extends Build ? t.Lazy<Build> : t.Untyped;
  <Of extends RotateArguments["of"]>(of: Of, by: RotateArguments["by"], options?: Omit<RotateArguments, "of" | "by">): Of extends Lattice ? t.Lazy<Lattice> : Of extends Solid ? t.Lazy<Solid> : Of extends Part ? t.Lazy<Part> : Of extends Build ? t.Lazy<Build> : t.Untyped;
  <Of extends RotateArguments["of"]>(of: Of, options: Omit<RotateArguments, "of">): Of extends Lattice ? t.Lazy<Lattice> : Of extends Solid ? t.Lazy<Solid> : Of extends Part ? t.Lazy<Part> : Of extends Build ? t.Lazy<Build> : t.Untyped;
  (options: RotateArguments): t.Untyped;
} = calls.builtin("rotate");

/** What `mirror` takes. */
export interface MirrorArguments {
  /** What to move. (lattice, part, solid or build) */
  readonly of: Lattice | Solid | Part | Build;
  /** The mirror's normal: an axis or a direction. ("x", "y" or "z" or number, one or three) */
  readonly normal: t.Amount | "x" | "y" | "z" | t.List<t.Amount>;
  /** A point in the mirror. (length (mm), one or three; default 0 mm) */
  readonly about?: t.Amount | t.List<t.Amount>;
}
/**
 * The mirror image of a lattice, a part or a solid. Add it to the original for a symmetric whole.
 *
 * @example
 * ```ts
 * import { cells, expr, lattice } from "@lat/lat";
 * const half = lattice(cells.octet, { size: 2, count: 2, diameter: expr`0.3 mm + 0.02 * x` });
 * console.log(await expr`${half} + mirror(${half}, "x")`.cellCount); // 16
 * ```
 * @returns lattice, part, solid or build
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const mirror: {
  <Of extends MirrorArguments["of"]>(of: Of, normal: MirrorArguments["normal"], about: MirrorArguments["about"]): Of extends Lattice ? t.Lazy<Lattice> : Of extends Solid ? t.Lazy<Solid> : Of extends Part ? t.Lazy<Part> : Of extends Build ? t.Lazy<Build> : t.Untyped;
  <Of extends MirrorArguments["of"]>(of: Of, normal: MirrorArguments["normal"], options?: Omit<MirrorArguments, "of" | "normal">): Of extends Lattice ? t.Lazy<Lattice> : Of extends Solid ? t.Lazy<Solid> : Of extends Part ? t.Lazy<Part> : Of extends Build ? t.Lazy<Build> : t.Untyped;
  <Of extends MirrorArguments["of"]>(of: Of, options: Omit<MirrorArguments, "of">): Of extends Lattice ? t.Lazy<Lattice> : Of extends Solid ? t.Lazy<Solid> : Of extends Part ? t.Lazy<Part> : Of extends Build ? t.Lazy<Build> : t.Untyped;
  (options: MirrorArguments): t.Untyped;
} = calls.builtin("mirror");

/** What `drop` takes. */
export interface DropArguments {
  /** What to move. (lattice, part, solid or build) */
  readonly of: Lattice | Solid | Part | Build;
  /** For a lattice: rest the surface of its struts and balls on z = 0, not its lowest node. (true or false; default false) */
  readonly surface?: boolean;
}
/**
 * Moves a lattice, a part, a solid or a build along z, so that it starts at z = 0.
 *
 * @example
 * ```ts
 * import { cells, drop, lattice, rotate } from "@lat/lat";
 * const tilted = rotate(lattice(cells.bcc, { size: 2, count: 2, diameter: 0.4 }), [-30, 0, 0]);
 * console.log(await drop(tilted).bounds[0][2]); // 0 mm
 * console.log(await drop(tilted, { surface: true }).bounds[0][2]); // 0.2 mm
 * ```
 * @returns lattice, part, solid or build
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const drop: {
  <Of extends DropArguments["of"]>(of: Of, surface: DropArguments["surface"]): Of extends Lattice ? t.Lazy<Lattice> : Of extends Solid ? t.Lazy<Solid> : Of extends Part ? t.Lazy<Part> : Of extends Build ? t.Lazy<Build> : t.Untyped;
  <Of extends DropArguments["of"]>(of: Of, options?: Omit<DropArguments, "of">): Of extends Lattice ? t.Lazy<Lattice> : Of extends Solid ? t.Lazy<Solid> : Of extends Part ? t.Lazy<Part> : Of extends Build ? t.Lazy<Build> : t.Untyped;
  (options: DropArguments): t.Untyped;
} = calls.builtin("drop");

/** What `warp` takes. */
export interface WarpArguments {
  /** What to move. (lattice, part or solid) */
  readonly of: Lattice | Solid | Part;
  /** The new x, y and z. (length (mm) or field, one or three) */
  readonly to: t.Varying | t.List<t.Varying>;
}
/**
 * Moves each node or vertex to a new place. Struts stay straight; faces that bend are cut finer.
 *
 * @example
 * ```ts
 * import { cells, expr, lattice, warp } from "@lat/lat";
 * const leaning = warp(lattice(cells.bcc, { size: 2, count: 3, diameter: 0.4 }), [expr`x + z^2 / (12 mm)`, expr`y`, expr`z`]);
 * console.log(await leaning.bounds[1][0]); // 9 mm
 * ```
 * @returns lattice, part or solid
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const warp: {
  <Of extends WarpArguments["of"]>(of: Of, to: WarpArguments["to"]): Of extends Lattice ? t.Lazy<Lattice> : Of extends Solid ? t.Lazy<Solid> : Of extends Part ? t.Lazy<Part> : t.Untyped;
  <Of extends WarpArguments["of"]>(of: Of, options: Omit<WarpArguments, "of">): Of extends Lattice ? t.Lazy<Lattice> : Of extends Solid ? t.Lazy<Solid> : Of extends Part ? t.Lazy<Part> : t.Untyped;
  (options: WarpArguments): t.Untyped;
} = calls.builtin("warp");

/** What `cylindrical` takes. */
export interface CylindricalArguments {
  /** The lattice. (lattice) */
  readonly of: Lattice;
  /** The radii that the block's lowest and highest x become. If left out, x is the radius. (list of 2 length (mm)) */
  readonly radius?: t.List<t.Amount>;
  /** The angles about z, from +x, that its lowest and highest y become. (list of 2 angle (deg); default [0 deg, 360 deg]) */
  readonly azimuth?: t.List<t.Amount>;
}
/**
 * Bends a block round the z axis: x becomes the radius and y the angle. A full turn is closed.
 *
 * @example
 * ```ts
 * import { cells, cylindrical, lattice } from "@lat/lat";
 * const ring = cylindrical(lattice(cells.cubic, { size: 2, count: [1, 12, 1], diameter: 0.4 }), { radius: [8, 10] });
 * console.log(await ring.nodeCount); // 48
 * ```
 * @returns lattice
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const cylindrical: {
  (of: CylindricalArguments["of"], radius: CylindricalArguments["radius"], azimuth: CylindricalArguments["azimuth"]): t.Lazy<Lattice>;
  (of: CylindricalArguments["of"], radius: CylindricalArguments["radius"], options?: Omit<CylindricalArguments, "of" | "radius">): t.Lazy<Lattice>;
  (of: CylindricalArguments["of"], options?: Omit<CylindricalArguments, "of">): t.Lazy<Lattice>;
  (options: CylindricalArguments): t.Lazy<Lattice>;
} = calls.builtin("cylindrical");

/** What `spherical` takes. */
export interface SphericalArguments {
  /** The lattice. (lattice) */
  readonly of: Lattice;
  /** The radii that the block's lowest and highest x become. If left out, x is the radius. (list of 2 length (mm)) */
  readonly radius?: t.List<t.Amount>;
  /** The angles about z, from +x, that its lowest and highest y become. (list of 2 angle (deg); default [0 deg, 360 deg]) */
  readonly azimuth?: t.List<t.Amount>;
  /** The angles from +z that its lowest and highest z become. (list of 2 angle (deg); default [0 deg, 180 deg]) */
  readonly polar?: t.List<t.Amount>;
}
/**
 * Bends a block round the origin: x becomes the radius, y the angle about z, and z the angle from +z. Seams and poles are closed.
 *
 * @example
 * ```ts
 * import { cells, lattice, spherical } from "@lat/lat";
 * const block = lattice(cells.cubic, { size: 2, count: [1, 12, 3], diameter: 0.4 });
 * const dome = spherical(block, { radius: [18, 20], polar: [0, 90] });
 * console.log(await dome.nodeCount); // 74
 * ```
 * @returns lattice
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const spherical: {
  (of: SphericalArguments["of"], radius: SphericalArguments["radius"], azimuth: SphericalArguments["azimuth"], options?: Omit<SphericalArguments, "of" | "radius" | "azimuth">): t.Lazy<Lattice>;
  (of: SphericalArguments["of"], radius: SphericalArguments["radius"], options?: Omit<SphericalArguments, "of" | "radius">): t.Lazy<Lattice>;
  (of: SphericalArguments["of"], options?: Omit<SphericalArguments, "of">): t.Lazy<Lattice>;
  (options: SphericalArguments): t.Lazy<Lattice>;
} = calls.builtin("spherical");

/** What `clean` takes. */
export interface CleanArguments {
  /** The lattice. (lattice) */
  readonly of: Lattice;
  /** Nodes this close on every axis merge. By default, a twentieth of the shortest strut's |dx| + |dy| + |dz|. (length (mm)) */
  readonly tolerance?: t.Amount;
}
/**
 * Merges close nodes, then drops repeated struts, collapsed struts and unused nodes. The earliest node or strut is the one that stays.
 *
 * @example
 * ```ts
 * import { cells, clean, expr, lattice, warp } from "@lat/lat";
 * const folded = warp(lattice(cells.cubic, { size: 1, count: [2, 1, 1], diameter: 0.2 }), [expr`abs(x - 1 mm)`, expr`y`, expr`z`]);
 * console.log(await clean(folded).strutCount); // 12
 * ```
 * @returns lattice
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const clean: {
  (of: CleanArguments["of"], tolerance: CleanArguments["tolerance"]): t.Lazy<Lattice>;
  (of: CleanArguments["of"], options?: Omit<CleanArguments, "of">): t.Lazy<Lattice>;
  (options: CleanArguments): t.Lazy<Lattice>;
} = calls.builtin("clean");

/** What `splitCrossings` takes. */
export interface SplitCrossingsArguments {
  /** The lattice. (lattice) */
  readonly of: Lattice;
  /** Axes this close cross. By default, a tenth of the shortest strut's |dx| + |dy| + |dz|. (length (mm)) */
  readonly tolerance?: t.Amount;
  /** Also cuts struts that overlap in line, and keeps the earlier over each shared stretch. (true or false; default false) */
  readonly overlaps?: boolean;
}
/**
 * Joins struts where they cross or where one ends on another. Parallel struts are left alone, unless `overlaps` is set.
 *
 * @example
 * ```ts
 * import { cell, lattice, splitCrossings } from "@lat/lat";
 * const diagonals = lattice(cell([0, 0, 0, 1, 1, 1], { symmetry: "cubic" }), { size: 2, count: 1, diameter: 0.3 });
 * console.log(await splitCrossings(diagonals).strutCount); // 8
 * ```
 * @returns lattice
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const splitCrossings: {
  (of: SplitCrossingsArguments["of"], tolerance: SplitCrossingsArguments["tolerance"], options?: Omit<SplitCrossingsArguments, "of" | "tolerance">): t.Lazy<Lattice>;
  (of: SplitCrossingsArguments["of"], options?: Omit<SplitCrossingsArguments, "of">): t.Lazy<Lattice>;
  (options: SplitCrossingsArguments): t.Lazy<Lattice>;
} = calls.builtin("split_crossings");

/** What `mergeStruts` takes. */
export interface MergeStrutsArguments {
  /** The lattice. (lattice) */
  readonly of: Lattice;
  /** The largest bend to straighten. (angle (deg); default 0 deg) */
  readonly angle?: t.Amount;
  /** Whether struts of unequal diameter are kept apart, or merge with their mean cross-section or their thickest. ("keep", "mean" or "thickest"; default "keep") */
  readonly unequal?: "keep" | "mean" | "thickest";
}
/**
 * Takes out nodes that have only two struts, and makes those one. A node stays if its ball stands out, the materials differ or a support pin ends there.
 *
 * @example
 * ```ts
 * import { cells, lattice, mergeStruts } from "@lat/lat";
 * console.log(await mergeStruts(lattice(cells.zRods, { size: 2, count: [1, 1, 5], diameter: 0.4 })).strutCount); // 4
 * ```
 * @returns lattice
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const mergeStruts: {
  (of: MergeStrutsArguments["of"], angle: MergeStrutsArguments["angle"], unequal: MergeStrutsArguments["unequal"]): t.Lazy<Lattice>;
  (of: MergeStrutsArguments["of"], angle: MergeStrutsArguments["angle"], options?: Omit<MergeStrutsArguments, "of" | "angle">): t.Lazy<Lattice>;
  (of: MergeStrutsArguments["of"], options?: Omit<MergeStrutsArguments, "of">): t.Lazy<Lattice>;
  (options: MergeStrutsArguments): t.Lazy<Lattice>;
} = calls.builtin("merge_struts");

/** What `removeCells` takes. */
export interface RemoveCellsArguments {
  /** The lattice. (lattice) */
  readonly of: Lattice;
  /** Tested at each cell's centre; a face takes the cells on it. (selector) */
  readonly where: t.Selector;
}
/**
 * Takes out cells. Struts that another cell holds stay as they are.
 *
 * @example
 * ```ts
 * import { cells, expr, lattice, removeCells } from "@lat/lat";
 * const step = removeCells(lattice(cells.bcc, { size: 2, count: [4, 1, 4], diameter: 0.4 }), expr`i >= 2 and k >= 2`);
 * console.log(await step.cellCount); // 12
 * ```
 * @returns lattice
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const removeCells: {
  (of: RemoveCellsArguments["of"], where: RemoveCellsArguments["where"]): t.Lazy<Lattice>;
  (of: RemoveCellsArguments["of"], options: Omit<RemoveCellsArguments, "of">): t.Lazy<Lattice>;
  (options: RemoveCellsArguments): t.Lazy<Lattice>;
} = calls.builtin("remove_cells");

/** What `removeStruts` takes. */
export interface RemoveStrutsArguments {
  /** The lattice. (lattice) */
  readonly of: Lattice;
  /** Tested at each strut's midpoint. (selector) */
  readonly where?: t.Selector;
  /** Only struts of a smaller diameter go. (length (mm)) */
  readonly thinnerThan?: t.Amount;
  /** Only these go: numbers from 1, as in `.struts`. The rest are numbered anew, in order. (list of whole number) */
  readonly numbers?: t.List<t.Amount>;
}
/**
 * Takes out struts by place, thickness or number. A strut goes if it meets all that are given.
 *
 * @example
 * ```ts
 * import { cells, lattice, removeStruts } from "@lat/lat";
 * console.log(await removeStruts(lattice(cells.cubic, { size: 2, count: 1, diameter: 0.4 }), { where: "zmax" }).strutCount); // 8
 * ```
 * @returns lattice
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const removeStruts: {
  (of: RemoveStrutsArguments["of"], where: RemoveStrutsArguments["where"], thinnerThan: RemoveStrutsArguments["thinnerThan"], options?: Omit<RemoveStrutsArguments, "of" | "where" | "thinnerThan">): t.Lazy<Lattice>;
  (of: RemoveStrutsArguments["of"], where: RemoveStrutsArguments["where"], options?: Omit<RemoveStrutsArguments, "of" | "where">): t.Lazy<Lattice>;
  (of: RemoveStrutsArguments["of"], options?: Omit<RemoveStrutsArguments, "of">): t.Lazy<Lattice>;
  (options: RemoveStrutsArguments): t.Lazy<Lattice>;
} = calls.builtin("remove_struts");

/** What `removeDangling` takes. */
export interface RemoveDanglingArguments {
  /** The lattice. (lattice) */
  readonly of: Lattice;
  /** Nodes that do not count as free ends. (selector) */
  readonly keep?: t.Selector;
}
/**
 * Takes out struts with a free end, again and again until none is left.
 *
 * @example
 * ```ts
 * import { cells, lattice, removeDangling } from "@lat/lat";
 * const block = lattice(cells.bcc, { size: 2, count: 2, diameter: 0.4 });
 * console.log(await removeDangling(block, { keep: "zmin" }).strutCount); // 60
 * ```
 * @returns lattice
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const removeDangling: {
  (of: RemoveDanglingArguments["of"], keep: RemoveDanglingArguments["keep"]): t.Lazy<Lattice>;
  (of: RemoveDanglingArguments["of"], options?: Omit<RemoveDanglingArguments, "of">): t.Lazy<Lattice>;
  (options: RemoveDanglingArguments): t.Lazy<Lattice>;
} = calls.builtin("remove_dangling");

/** What `removeLoose` takes. */
export interface RemoveLooseArguments {
  /** The lattice. (lattice) */
  readonly of: Lattice;
  /** Nodes whose pieces stay, such as `zmin`. (selector) */
  readonly keep?: t.Selector;
}
/**
 * Keeps the connected piece with the most strut volume, or every piece that touches `keep`.
 *
 * @example
 * ```ts
 * import { cells, expr, lattice, removeLoose } from "@lat/lat";
 * const block = lattice(cells.bcc, { size: 2, count: [5, 1, 1], diameter: 0.4, erase: expr`i == 3` });
 * console.log(await removeLoose(block).strutCount); // 24
 * ```
 * @returns lattice
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const removeLoose: {
  (of: RemoveLooseArguments["of"], keep: RemoveLooseArguments["keep"]): t.Lazy<Lattice>;
  (of: RemoveLooseArguments["of"], options?: Omit<RemoveLooseArguments, "of">): t.Lazy<Lattice>;
  (options: RemoveLooseArguments): t.Lazy<Lattice>;
} = calls.builtin("remove_loose");

/** What `supportPins` takes. */
export interface SupportPinsArguments {
  /** The lattice. (lattice) */
  readonly of: Lattice;
  /** The pins' diameter. (length (mm)) */
  readonly diameter: t.Amount;
  /** The least angle from the horizontal at which a strut holds up its upper node. (angle (deg)) */
  readonly incline: t.Amount;
  /** The fraction of the height, from the bottom, in which nodes get pins. (number) */
  readonly band: t.Amount;
  /** The diameter of a ball at each foot. (length (mm); default 0 mm) */
  readonly ball?: t.Amount;
  /** How far below the lowest node the feet stand. (length (mm); default 0 mm) */
  readonly pad?: t.Amount;
}
/**
 * Adds a vertical pin under each low node from which no strut descends steeply enough. Pins pass through whatever is in their way. `.struts` gains the column `role`, "strut" or "pin".
 *
 * @example
 * ```ts
 * import { cells, lattice, supportPins } from "@lat/lat";
 * const block = lattice(cells.bcc, { size: 4, count: 2, diameter: 0.6 });
 * console.log(await supportPins(block, 0.3, { incline: 30, band: "10%", pad: 2 }).strutCount); // 73
 * ```
 * @returns lattice
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const supportPins: {
  (of: SupportPinsArguments["of"], diameter: SupportPinsArguments["diameter"], incline: SupportPinsArguments["incline"], band: SupportPinsArguments["band"], ball: SupportPinsArguments["ball"], pad: SupportPinsArguments["pad"]): t.Lazy<Lattice>;
  (of: SupportPinsArguments["of"], diameter: SupportPinsArguments["diameter"], incline: SupportPinsArguments["incline"], band: SupportPinsArguments["band"], ball: SupportPinsArguments["ball"], options?: Omit<SupportPinsArguments, "of" | "diameter" | "incline" | "band" | "ball">): t.Lazy<Lattice>;
  (of: SupportPinsArguments["of"], diameter: SupportPinsArguments["diameter"], incline: SupportPinsArguments["incline"], band: SupportPinsArguments["band"], options?: Omit<SupportPinsArguments, "of" | "diameter" | "incline" | "band">): t.Lazy<Lattice>;
  (of: SupportPinsArguments["of"], diameter: SupportPinsArguments["diameter"], incline: SupportPinsArguments["incline"], options: Omit<SupportPinsArguments, "of" | "diameter" | "incline">): t.Lazy<Lattice>;
  (of: SupportPinsArguments["of"], diameter: SupportPinsArguments["diameter"], options: Omit<SupportPinsArguments, "of" | "diameter">): t.Lazy<Lattice>;
  (of: SupportPinsArguments["of"], options: Omit<SupportPinsArguments, "of">): t.Lazy<Lattice>;
  (options: SupportPinsArguments): t.Lazy<Lattice>;
} = calls.builtin("support_pins");

/** What `flatBase` takes. */
export interface FlatBaseArguments {
  /** The lattice. (lattice) */
  readonly of: Lattice;
}
/**
 * Gives the lowest balls a flat foot in exported meshes.
 *
 * @example
 * ```ts
 * import { cells, flatBase, lattice, save } from "@lat/lat";
 * await save("footed.stl", flatBase(lattice(cells.bcc, { size: 4, count: 1, diameter: 0.6, ball: 1 })));
 * ```
 * @returns lattice
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const flatBase: {
  (of: FlatBaseArguments["of"]): t.Lazy<Lattice>;
  (options: FlatBaseArguments): t.Lazy<Lattice>;
} = calls.builtin("flat_base");

/** What `statistics` takes. */
export interface StatisticsArguments {
  /** A lattice, a part or a solid. (lattice, part or solid) */
  readonly of: Lattice | Solid | Part;
  /** Without one, a strut is robust from 40 deg, compromised from 30 deg, and else failed. (process map) */
  readonly processMap?: ProcessMap;
}
/**
 * Cleans a lattice, classes each strut by how well it builds, and measures its proportions. For a part or a solid it gives the `pores`.
 *
 * @example
 * ```ts
 * import { expr, lattice, statistics } from "@lat/lat";
 * const stats = statistics(lattice(expr`bcc + z_rods`, { size: 4, count: 3, diameter: 0.6 }));
 * console.log(await stats.failed); // 0
 * console.log(await stats.maxwellType);
 * ```
 * @returns statistics result or pores result
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const statistics: {
  <Of extends StatisticsArguments["of"]>(of: Of, processMap: StatisticsArguments["processMap"]): Of extends Lattice ? t.Lazy<StatisticsResult> : Of extends Solid ? t.Lazy<PoresResult> : Of extends Part ? t.Lazy<PoresResult> : t.Untyped;
  <Of extends StatisticsArguments["of"]>(of: Of, options?: Omit<StatisticsArguments, "of">): Of extends Lattice ? t.Lazy<StatisticsResult> : Of extends Solid ? t.Lazy<PoresResult> : Of extends Part ? t.Lazy<PoresResult> : t.Untyped;
  (options: StatisticsArguments): t.Untyped;
} = calls.builtin("statistics");

/** What `readCell` takes. */
export interface ReadCellArguments {
  /** The file. (path) */
  readonly path: string | URL;
  /** New values for the parameters of a JSON cell. (record of number) */
  readonly parameters?: t.Entries;
}
/**
 * Reads a cell from JSON, XML or a .lattice file. The last two are centred on the origin, and are moved by +0.5.
 *
 * @example
 * ```ts
 * import { readCell } from "@lat/lat";
 * console.log(await readCell("tripod.json", { parameters: { h: 0.4 } }).strutCount); // 4
 * ```
 * @returns cell
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const readCell: {
  (path: ReadCellArguments["path"], parameters: ReadCellArguments["parameters"]): t.Lazy<Cell>;
  (path: ReadCellArguments["path"], options?: Omit<ReadCellArguments, "path">): t.Lazy<Cell>;
  (options: ReadCellArguments): t.Lazy<Cell>;
} = calls.builtin("read_cell");

/** What `readLattice` takes. */
export interface ReadLatticeArguments {
  /** The file. (path) */
  readonly path: string | URL;
  /** For a file that holds none: the diameter of the struts. For XML it is 1 mm if left out. (length (mm)) */
  readonly diameter?: t.Amount;
  /** For 3MF: read tapered, flat-ended or clipped beams as the nearest plain struts, with a warning. Otherwise they are read exactly, as a solid. (true or false; default false) */
  readonly approximate?: boolean;
  /** For a table of struts that name their nodes: the file with the table of nodes. (path) */
  readonly nodes?: string | URL;
}
/**
 * Reads a .lattice file, tables of struts and nodes as CSV or a workbook, a 3MF beam lattice, the lines of an OBJ file, the beams of an .inp deck or a cell's XML. Nothing is moved or cleaned.
 *
 * @example
 * ```ts
 * import { readLattice } from "@lat/lat";
 * console.log(await readLattice("pyramid.lattice").strutCount); // 8
 * ```
 * @returns lattice or solid
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const readLattice: {
  (path: ReadLatticeArguments["path"], diameter: ReadLatticeArguments["diameter"], options?: Omit<ReadLatticeArguments, "path" | "diameter">): t.Untyped;
  (path: ReadLatticeArguments["path"], options?: Omit<ReadLatticeArguments, "path">): t.Untyped;
  (options: ReadLatticeArguments): t.Untyped;
} = calls.builtin("read_lattice");

/** What `latticeFrom` takes. */
export interface LatticeFromArguments {
  /** The struts. Ends at one place become one node. (table) */
  readonly struts: Table;
  /** `x y z`, and if wanted `node` and `ball`. (table) */
  readonly nodes?: Table;
  /** For a table that has none. (length (mm)) */
  readonly diameter?: t.Amount;
}
/**
 * A lattice from a table with a strut in each row: `x1 y1 z1 x2 y2 z2`, or `node_1` and `node_2` with a table of nodes, and a `diameter` or `radius`.
 *
 * @example
 * ```ts
 * import { cells, lattice, latticeFrom } from "@lat/lat";
 * const core = lattice(cells.bcc, { size: 4, count: 2, diameter: 0.6 });
 * console.log(await latticeFrom(core.struts, { nodes: core.nodes }).strutVolume);
 * ```
 * @returns lattice
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const latticeFrom: {
  (struts: LatticeFromArguments["struts"], nodes: LatticeFromArguments["nodes"], diameter: LatticeFromArguments["diameter"]): t.Lazy<Lattice>;
  (struts: LatticeFromArguments["struts"], nodes: LatticeFromArguments["nodes"], options?: Omit<LatticeFromArguments, "struts" | "nodes">): t.Lazy<Lattice>;
  (struts: LatticeFromArguments["struts"], options?: Omit<LatticeFromArguments, "struts">): t.Lazy<Lattice>;
  (options: LatticeFromArguments): t.Lazy<Lattice>;
} = calls.builtin("lattice_from");

/** What `readProcessMap` takes. */
export interface ReadProcessMapArguments {
  /** The file. (path) */
  readonly path: string | URL;
}
/**
 * Reads a process map in PLG's layout: for each diameter, a table of spans by inclines.
 *
 * @example
 * ```ts
 * import { cells, lattice, readProcessMap, statistics } from "@lat/lat";
 * const stats = statistics(lattice(cells.bcc, { size: 4, count: 2, diameter: 0.5 }), { processMap: readProcessMap("process-map.csv") });
 * console.log(await stats.robust); // 64
 * ```
 * @returns process map
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const readProcessMap: {
  (path: ReadProcessMapArguments["path"]): t.Lazy<ProcessMap>;
  (options: ReadProcessMapArguments): t.Lazy<ProcessMap>;
} = calls.builtin("read_process_map");

/** What `box` takes. */
export interface BoxArguments {
  /** Its extent along x, y and z. (length (mm), one or three) */
  readonly size: t.Amount | t.List<t.Amount>;
  /** Its lowest corner. (length (mm), one or three; default 0 mm) */
  readonly origin?: t.Amount | t.List<t.Amount>;
}
/**
 * A part in the shape of a box.
 *
 * @example
 * ```ts
 * import { box } from "@lat/lat";
 * console.log(await box([10, 20, 5]).volume); // 1000 mm^3
 * ```
 * @returns part
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const box: {
  (size: BoxArguments["size"], origin: BoxArguments["origin"]): t.Lazy<Part>;
  (size: BoxArguments["size"], options?: Omit<BoxArguments, "size">): t.Lazy<Part>;
  (options: BoxArguments): t.Lazy<Part>;
} = calls.builtin("box");

/** What `cylinder` takes. */
export interface CylinderArguments {
  /** Its diameter. (length (mm)) */
  readonly diameter: t.Amount;
  /** Its extent along z. (length (mm)) */
  readonly height: t.Amount;
  /** The centre of its base. (length (mm), one or three; default 0 mm) */
  readonly origin?: t.Amount | t.List<t.Amount>;
  /** The number of flat sides round it. Its vertices lie on the true surface. (whole number; default 128) */
  readonly sides?: t.Amount;
}
/**
 * A part in the shape of an upright cylinder.
 *
 * @example
 * ```ts
 * import { cylinder } from "@lat/lat";
 * console.log(await cylinder(10, 4).volume);
 * ```
 * @returns part
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const cylinder: {
  (diameter: CylinderArguments["diameter"], height: CylinderArguments["height"], origin: CylinderArguments["origin"], sides: CylinderArguments["sides"]): t.Lazy<Part>;
  (diameter: CylinderArguments["diameter"], height: CylinderArguments["height"], origin: CylinderArguments["origin"], options?: Omit<CylinderArguments, "diameter" | "height" | "origin">): t.Lazy<Part>;
  (diameter: CylinderArguments["diameter"], height: CylinderArguments["height"], options?: Omit<CylinderArguments, "diameter" | "height">): t.Lazy<Part>;
  (diameter: CylinderArguments["diameter"], options: Omit<CylinderArguments, "diameter">): t.Lazy<Part>;
  (options: CylinderArguments): t.Lazy<Part>;
} = calls.builtin("cylinder");

/** What `sphere` takes. */
export interface SphereArguments {
  /** Its diameter. (length (mm)) */
  readonly diameter: t.Amount;
  /** Its centre. (length (mm), one or three; default 0 mm) */
  readonly centre?: t.Amount | t.List<t.Amount>;
  /** The number of flat sides round it. Its vertices lie on the true surface. (whole number; default 128) */
  readonly sides?: t.Amount;
}
/**
 * A part in the shape of a sphere.
 *
 * @example
 * ```ts
 * import { sphere } from "@lat/lat";
 * console.log(await sphere(6).volume);
 * ```
 * @returns part
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const sphere: {
  (diameter: SphereArguments["diameter"], centre: SphereArguments["centre"], sides: SphereArguments["sides"]): t.Lazy<Part>;
  (diameter: SphereArguments["diameter"], centre: SphereArguments["centre"], options?: Omit<SphereArguments, "diameter" | "centre">): t.Lazy<Part>;
  (diameter: SphereArguments["diameter"], options?: Omit<SphereArguments, "diameter">): t.Lazy<Part>;
  (options: SphereArguments): t.Lazy<Part>;
} = calls.builtin("sphere");

/** What `extrude` takes. */
export interface ExtrudeArguments {
  /** The cross-section. (region) */
  readonly of: Region;
  /** Its extent along z. (length (mm)) */
  readonly height: t.Amount;
  /** The height of its base. (length (mm); default 0 mm) */
  readonly z?: t.Amount;
}
/**
 * The part that a region sweeps out as it rises along z.
 *
 * @example
 * ```ts
 * import { extrude, region } from "@lat/lat";
 * const angle = region([[0, 0], [20, 0], [20, 5], [5, 5], [5, 20], [0, 20]]);
 * console.log(await extrude(angle, 10).volume); // 1750 mm^3
 * ```
 * @returns part
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const extrude: {
  (of: ExtrudeArguments["of"], height: ExtrudeArguments["height"], z: ExtrudeArguments["z"]): t.Lazy<Part>;
  (of: ExtrudeArguments["of"], height: ExtrudeArguments["height"], options?: Omit<ExtrudeArguments, "of" | "height">): t.Lazy<Part>;
  (of: ExtrudeArguments["of"], options: Omit<ExtrudeArguments, "of">): t.Lazy<Part>;
  (options: ExtrudeArguments): t.Lazy<Part>;
} = calls.builtin("extrude");

/** What `skin` takes. */
export interface SkinArguments {
  /** A closed part, or any other solid. (lattice, part or solid) */
  readonly of: Lattice | Solid | Part;
  /** The thickness of the wall. (length (mm)) */
  readonly thickness: t.Amount;
  /** The pitch of the grid that finds the inner surface: by default 1/48 of the part, and never more than the thickness. (length (mm)) */
  readonly resolution?: t.Amount;
}
/**
 * A part made hollow: its material within a given depth of the surface.
 *
 * @example
 * ```ts
 * import { box, skin } from "@lat/lat";
 * console.log(await skin(box(10), 1).volume); // 488 mm^3
 * ```
 * @returns part
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const skin: {
  (of: SkinArguments["of"], thickness: SkinArguments["thickness"], resolution: SkinArguments["resolution"]): t.Lazy<Part>;
  (of: SkinArguments["of"], thickness: SkinArguments["thickness"], options?: Omit<SkinArguments, "of" | "thickness">): t.Lazy<Part>;
  (of: SkinArguments["of"], options: Omit<SkinArguments, "of">): t.Lazy<Part>;
  (options: SkinArguments): t.Lazy<Part>;
} = calls.builtin("skin");

/** What `union` takes. */
export interface UnionArguments {
  /** What to combine. (part, region, lattice or solid) */
  readonly of?: t.Spread<t.Spread<Lattice | Solid | Part | Region>>;
}
/**
 * What is in any of several lattices, parts or solids, or of several regions. Mixed kinds give a solid.
 *
 * @example
 * ```ts
 * import { box, union } from "@lat/lat";
 * console.log(await union(box(2), box(2, { origin: 1 })).volume); // 15 mm^3
 * ```
 * @returns part, region, lattice or solid
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const union: {
  (...of: UnionArguments["of"][]): t.Untyped;
  (options?: UnionArguments): t.Untyped;
} = calls.builtin("union");

/** What `difference` takes. */
export interface DifferenceArguments {
  /** What to combine. (part, region, lattice or solid) */
  readonly of?: t.Spread<t.Spread<Lattice | Solid | Part | Region>>;
}
/**
 * What is in the first lattice, part, solid or region, and in none of the others.
 *
 * @example
 * ```ts
 * import { box, difference } from "@lat/lat";
 * console.log(await difference(box(2), box(2, { origin: 1 })).volume); // 7 mm^3
 * ```
 * @returns part, region, lattice or solid
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const difference: {
  (...of: DifferenceArguments["of"][]): t.Untyped;
  (options?: DifferenceArguments): t.Untyped;
} = calls.builtin("difference");

/** What `intersection` takes. */
export interface IntersectionArguments {
  /** What to combine. (part, region, lattice or solid) */
  readonly of?: t.Spread<t.Spread<Lattice | Solid | Part | Region>>;
}
/**
 * What is in all of several lattices, parts or solids, or of several regions.
 *
 * @example
 * ```ts
 * import { box, intersection } from "@lat/lat";
 * console.log(await intersection(box(2), box(2, { origin: 1 })).volume); // 1 mm^3
 * ```
 * @returns part, region, lattice or solid
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const intersection: {
  (...of: IntersectionArguments["of"][]): t.Untyped;
  (options?: IntersectionArguments): t.Untyped;
} = calls.builtin("intersection");

/** What `trim` takes. */
export interface TrimArguments {
  /** What to cut. (lattice, part or solid) */
  readonly of: Lattice | Solid | Part;
  /** A closed part, or any other solid. (lattice, part or solid) */
  readonly to: Lattice | Solid | Part;
  /** Cut the struts, or keep uncut the struts or cells that are wholly in, or partly in. ("cut", "whole_struts", "touched_struts", "whole_cells" or "touched_cells"; default "cut") */
  readonly keep?: "cut" | "whole_struts" | "touched_struts" | "whole_cells" | "touched_cells";
  /** Keep the outside of the part instead. (true or false; default false) */
  readonly outside?: boolean;
  /** How far the struts' axes must stay from the surface. (length (mm); default 0 mm) */
  readonly margin?: t.Amount;
  /** Drop the stubs that a cut leaves shorter than this. (length (mm); default 0 mm) */
  readonly shortest?: t.Amount;
}
/**
 * Cuts a lattice's struts where their axes leave a part, whose surface counts as inside. A part or a solid is cut flush.
 *
 * @example
 * ```ts
 * import { box, cells, lattice, sphere, trim } from "@lat/lat";
 * const block = lattice(cells.bcc, { size: 2, count: 5, diameter: 0.4, origin: -5 });
 * console.log(await trim(block, sphere(10)).length);
 * console.log(await trim(block, box(6, { origin: -3 }), { keep: "whole_cells" }).cellCount); // 27
 * ```
 * @returns lattice, part or solid
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const trim: {
  <Of extends TrimArguments["of"]>(of: Of, to: TrimArguments["to"], keep: TrimArguments["keep"], outside: TrimArguments["outside"], options?: Omit<TrimArguments, "of" | "to" | "keep" | "outside">): Of extends Lattice ? t.Lazy<Lattice> : Of extends Solid ? t.Lazy<Solid> : Of extends Part ? t.Untyped : t.Untyped;
  <Of extends TrimArguments["of"]>(of: Of, to: TrimArguments["to"], keep: TrimArguments["keep"], options?: Omit<TrimArguments, "of" | "to" | "keep">): Of extends Lattice ? t.Lazy<Lattice> : Of extends Solid ? t.Lazy<Solid> : Of extends Part ? t.Untyped : t.Untyped;
  <Of extends TrimArguments["of"]>(of: Of, to: TrimArguments["to"], options?: Omit<TrimArguments, "of" | "to">): Of extends Lattice ? t.Lazy<Lattice> : Of extends Solid ? t.Lazy<Solid> : Of extends Part ? t.Untyped : t.Untyped;
  <Of extends TrimArguments["of"]>(of: Of, options: Omit<TrimArguments, "of">): Of extends Lattice ? t.Lazy<Lattice> : Of extends Solid ? t.Lazy<Solid> : Of extends Part ? t.Untyped : t.Untyped;
  (options: TrimArguments): t.Untyped;
} = calls.builtin("trim");

/** What `fill` takes. */
export interface FillArguments {
  /** A closed part, or any other solid. (lattice, part or solid) */
  readonly of: Lattice | Solid | Part;
  /** The cell, the cells of a hybrid, or a surface such as `gyroid`. (cell, one or a list or surface) */
  readonly cell: Cell | Surface | t.List<Cell>;
  /** A cell's size. That of a surface may be a field. (length (mm), one or three or length (mm) or field, one or three) */
  readonly size: t.Varying | t.List<t.Varying>;
  /** The struts' diameter, or one for each cell of a hybrid; 0 leaves that cell out. (length (mm) or field, one or a list) */
  readonly diameter?: t.Varying | t.List<t.Varying>;
  /** The struts' radius, in place of `diameter`. (length (mm) or field, one or a list) */
  readonly radius?: t.Varying | t.List<t.Varying>;
  /** The diameter of the ball on each node; 0 for none. (length (mm) or field) */
  readonly ball?: t.Varying;
  /** The thickness of a skin inside the surface. Struts end in it, and none stands out. (length (mm); default 0 mm) */
  readonly skin?: t.Amount;
  /** A corner of any one cell. By default the cells are centred on the part. (length (mm), one or three) */
  readonly origin?: t.Amount | t.List<t.Amount>;
  /** Keep every piece, in `.lattice` too. Otherwise that is the largest, and the solid has those that the skin holds besides. (true or false; default false) */
  readonly keepLoose?: boolean;
  /** A sheet's true wall, or the width of a network's necks. (length (mm) or field) */
  readonly thickness?: t.Varying;
  /** A sheet is |f| < level, and a network is f < level. (number or field) */
  readonly level?: t.Varying;
  /** The share of a cell that the surface's material fills. It picks the level. (number or field) */
  readonly density?: t.Varying;
  /** A sheet, the default, lies on both sides of the surface. A network fills one side. ("sheet" or "network") */
  readonly form?: "sheet" | "network";
  /** A second surface to turn into. (surface) */
  readonly into?: Surface;
  /** Up to 0 the first surface stands, and from 1 that of `into`. (number or field) */
  readonly blend?: t.Varying;
}
/**
 * Fills a part with a cell or a surface, cuts that at the part, drops loose pieces and adds a skin if wanted. Analyse struts as its `.lattice`; slice or export the whole.
 *
 * @example
 * ```ts
 * import { cells, cylinder, fill } from "@lat/lat";
 * const plug = cylinder(12, 9);
 * const filled = fill(plug, { cell: cells.bcc, size: 3, diameter: 0.5, skin: 0.6 });
 * console.log(await filled.volume);
 * console.log(await filled.lattice.pieceCount); // 1
 * ```
 * @returns solid
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const fill: {
  (of: FillArguments["of"], cell: FillArguments["cell"], size: FillArguments["size"], diameter: FillArguments["diameter"], ball: FillArguments["ball"], options?: Omit<FillArguments, "of" | "cell" | "size" | "diameter" | "ball">): t.Lazy<Solid>;
  (of: FillArguments["of"], cell: FillArguments["cell"], size: FillArguments["size"], diameter: FillArguments["diameter"], options?: Omit<FillArguments, "of" | "cell" | "size" | "diameter">): t.Lazy<Solid>;
  (of: FillArguments["of"], cell: FillArguments["cell"], size: FillArguments["size"], options?: Omit<FillArguments, "of" | "cell" | "size">): t.Lazy<Solid>;
  (of: FillArguments["of"], cell: FillArguments["cell"], options: Omit<FillArguments, "of" | "cell">): t.Lazy<Solid>;
  (of: FillArguments["of"], options: Omit<FillArguments, "of">): t.Lazy<Solid>;
  (options: FillArguments): t.Lazy<Solid>;
} = calls.builtin("fill");

/** What `distance` takes. */
export interface DistanceArguments {
  /** A lattice, a part or a solid. (lattice, part or solid) */
  readonly of: Lattice | Solid | Part;
  /** Make it negative inside. (true or false; default false) */
  readonly signed?: boolean;
}
/**
 * The distance to a solid's surface, as a field.
 *
 * @example
 * ```ts
 * import { cells, expr, fill, sphere } from "@lat/lat";
 * const shape = sphere(12);
 * const graded = fill(shape, cells.bcc, 2, { diameter: expr`max(0.3 mm, 0.6 mm - 0.1 * distance(${shape}))` }).lattice;
 * console.log(await expr`max(${graded}.struts.diameter)`);
 * ```
 * @returns field of length (mm)
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const distance: {
  (of: DistanceArguments["of"], signed: DistanceArguments["signed"]): t.Lazy<t.Thing<"field">>;
  (of: DistanceArguments["of"], options?: Omit<DistanceArguments, "of">): t.Lazy<t.Thing<"field">>;
  (options: DistanceArguments): t.Lazy<t.Thing<"field">>;
} = calls.builtin("distance");

/** What `onSurface` takes. */
export interface OnSurfaceArguments {
  /** A lattice, a part or a solid. (lattice, part or solid) */
  readonly of: Lattice | Solid | Part;
  /** How far from the surface still counts. Under a skin, give its thickness. (length (mm); default 0 mm) */
  readonly tolerance?: t.Amount;
}
/**
 * A selector that is true on a solid's surface, where `trim` and `fill` leave nodes.
 *
 * @example
 * ```ts
 * import { cells, fill, onSurface, removeDangling, sphere } from "@lat/lat";
 * const shape = sphere(8);
 * const cut = fill(shape, cells.bcc, 2, { diameter: 0.4 }).lattice;
 * console.log(await removeDangling(cut, { keep: onSurface(shape) }).strutCount);
 * ```
 * @returns selector
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const onSurface: {
  (of: OnSurfaceArguments["of"], tolerance: OnSurfaceArguments["tolerance"]): t.Lazy<t.Thing<"selector">>;
  (of: OnSurfaceArguments["of"], options?: Omit<OnSurfaceArguments, "of">): t.Lazy<t.Thing<"selector">>;
  (options: OnSurfaceArguments): t.Lazy<t.Thing<"selector">>;
} = calls.builtin("on_surface");

/** What `inside` takes. */
export interface InsideArguments {
  /** A closed part, or any other solid. (lattice, part or solid) */
  readonly of: Lattice | Solid | Part;
}
/**
 * A selector that is true inside a solid and on its surface.
 *
 * @example
 * ```ts
 * import { cells, inside, lattice, sphere } from "@lat/lat";
 * const holed = lattice(cells.bcc, { size: 2, count: 3, diameter: 0.4, erase: inside(sphere(2, { centre: 3 })) });
 * console.log(await holed.cellCount); // 26
 * ```
 * @returns selector
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const inside: {
  (of: InsideArguments["of"]): t.Lazy<t.Thing<"selector">>;
  (options: InsideArguments): t.Lazy<t.Thing<"selector">>;
} = calls.builtin("inside");

/** What `volume` takes. */
export interface VolumeArguments {
  /** A lattice, a part or a solid. (lattice, part or solid) */
  readonly of: Lattice | Solid | Part;
  /** How the struts end. Slices and meshes have round ends. ("round" or "flat"; default "round") */
  readonly ends?: "round" | "flat";
  /** Count only the space inside this solid. (lattice, part or solid) */
  readonly inside?: Lattice | Solid | Part;
}
/**
 * The true volume, with overlaps counted once, to 0.3%. `.volume` is this with no options.
 *
 * @example
 * ```ts
 * import { cell, lattice, volume } from "@lat/lat";
 * const rod = lattice(cell([[0, 0, 0, 0, 0, 1]]), { size: 10, count: 1, diameter: 2 });
 * console.log(await volume(rod, { ends: "flat" }));
 * ```
 * @returns volume (mm^3)
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const volume: {
  (of: VolumeArguments["of"], ends: VolumeArguments["ends"], inside: VolumeArguments["inside"]): t.Lazy<number>;
  (of: VolumeArguments["of"], ends: VolumeArguments["ends"], options?: Omit<VolumeArguments, "of" | "ends">): t.Lazy<number>;
  (of: VolumeArguments["of"], options?: Omit<VolumeArguments, "of">): t.Lazy<number>;
  (options: VolumeArguments): t.Lazy<number>;
} = calls.builtin("volume");

/** What `relativeDensity` takes. */
export interface RelativeDensityArguments {
  /** A lattice, a part or a solid. (lattice, part or solid) */
  readonly of: Lattice | Solid | Part;
  /** How the struts end. Slices and meshes have round ends. ("round" or "flat"; default "round") */
  readonly ends?: "round" | "flat";
  /** Count only the space inside this solid. (lattice, part or solid) */
  readonly inside?: Lattice | Solid | Part;
}
/**
 * The fraction of its envelope, or of `inside`, that a solid fills, to 0.3%. `.relative_density` is this with no options.
 *
 * @example
 * ```ts
 * import { cells, lattice, relativeDensity } from "@lat/lat";
 * const one = lattice(cells.bcc, { size: 1, count: 1, radius: 0.05 });
 * console.log(await relativeDensity(one, { ends: "flat" })); // 0.0495
 * ```
 * @returns number
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const relativeDensity: {
  (of: RelativeDensityArguments["of"], ends: RelativeDensityArguments["ends"], inside: RelativeDensityArguments["inside"]): t.Lazy<number>;
  (of: RelativeDensityArguments["of"], ends: RelativeDensityArguments["ends"], options?: Omit<RelativeDensityArguments, "of" | "ends">): t.Lazy<number>;
  (of: RelativeDensityArguments["of"], options?: Omit<RelativeDensityArguments, "of">): t.Lazy<number>;
  (options: RelativeDensityArguments): t.Lazy<number>;
} = calls.builtin("relative_density");

/** What `mass` takes. */
export interface MassArguments {
  /** A lattice, a part or a solid. (lattice, part or solid) */
  readonly of: Lattice | Solid | Part;
  /** A material, or its density. (material or density (g/cm^3)) */
  readonly material: t.Amount | Material;
  /** How the struts end. Slices and meshes have round ends. ("round" or "flat"; default "round") */
  readonly ends?: "round" | "flat";
  /** Count only the space inside this solid. (lattice, part or solid) */
  readonly inside?: Lattice | Solid | Part;
}
/**
 * The mass of the true solid, with overlaps counted once, to 0.3%.
 *
 * @example
 * ```ts
 * import { box, cells, lattice, mass, materials, print } from "@lat/lat";
 * console.log(await mass(box(10), 4.43)); // 4.43 g
 * await print({ core: mass(lattice(cells.bcc, { size: 4, count: 5, diameter: 0.6 }), materials.ti64) });
 * ```
 * @returns mass (g)
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const mass: {
  (of: MassArguments["of"], material: MassArguments["material"], ends: MassArguments["ends"], inside: MassArguments["inside"]): t.Lazy<number>;
  (of: MassArguments["of"], material: MassArguments["material"], ends: MassArguments["ends"], options?: Omit<MassArguments, "of" | "material" | "ends">): t.Lazy<number>;
  (of: MassArguments["of"], material: MassArguments["material"], options?: Omit<MassArguments, "of" | "material">): t.Lazy<number>;
  (of: MassArguments["of"], options: Omit<MassArguments, "of">): t.Lazy<number>;
  (options: MassArguments): t.Lazy<number>;
} = calls.builtin("mass");

/** What `withDensity` takes. */
export interface WithDensityArguments {
  /** A lattice, or a solid with struts or sheets. (lattice, part or solid) */
  readonly of: Lattice | Solid | Part;
  /** The wanted `relative_density`. (number) */
  readonly density: t.Amount;
  /** How the struts end. Slices and meshes have round ends. ("round" or "flat"; default "round") */
  readonly ends?: "round" | "flat";
  /** Count only the space inside this solid. (lattice, part or solid) */
  readonly inside?: Lattice | Solid | Part;
}
/**
 * Scales every strut's diameter and every sheet's wall by one factor, so that the whole has a given relative density. Balls stay as they are.
 *
 * @example
 * ```ts
 * import { cells, expr, lattice, print, withDensity } from "@lat/lat";
 * const graded = lattice(cells.bcc, { size: 4, count: 3, diameter: expr`0.5 mm + 0.03 * z` });
 * console.log(await withDensity(graded, "25%").relativeDensity); // 25%
 * await print({ diameter: withDensity(lattice(cells.octet, { size: 4, count: 1, diameter: 1 }), "20%").struts.diameter[0] });
 * ```
 * @returns lattice, part or solid
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const withDensity: {
  <Of extends WithDensityArguments["of"]>(of: Of, density: WithDensityArguments["density"], ends: WithDensityArguments["ends"], inside: WithDensityArguments["inside"]): Of extends Lattice ? t.Lazy<Lattice> : Of extends Solid ? t.Lazy<Solid> : Of extends Part ? t.Lazy<Part> : t.Untyped;
  <Of extends WithDensityArguments["of"]>(of: Of, density: WithDensityArguments["density"], ends: WithDensityArguments["ends"], options?: Omit<WithDensityArguments, "of" | "density" | "ends">): Of extends Lattice ? t.Lazy<Lattice> : Of extends Solid ? t.Lazy<Solid> : Of extends Part ? t.Lazy<Part> : t.Untyped;
  <Of extends WithDensityArguments["of"]>(of: Of, density: WithDensityArguments["density"], options?: Omit<WithDensityArguments, "of" | "density">): Of extends Lattice ? t.Lazy<Lattice> : Of extends Solid ? t.Lazy<Solid> : Of extends Part ? t.Lazy<Part> : t.Untyped;
  <Of extends WithDensityArguments["of"]>(of: Of, options: Omit<WithDensityArguments, "of">): Of extends Lattice ? t.Lazy<Lattice> : Of extends Solid ? t.Lazy<Solid> : Of extends Part ? t.Lazy<Part> : t.Untyped;
  (options: WithDensityArguments): t.Untyped;
} = calls.builtin("with_density");

/** What `withEnvelope` takes. */
export interface WithEnvelopeArguments {
  /** A lattice, a part or a solid. (lattice, part or solid) */
  readonly of: Lattice | Solid | Part;
  /** A part, or a lattice or a solid whose envelope is taken. (lattice, part or solid) */
  readonly envelope: Lattice | Solid | Part;
}
/**
 * Says what space a lattice, a part or a solid is meant to fill. Its densities and apparent stresses divide by that. No material is added or cut.
 *
 * @example
 * ```ts
 * import { box, cylinder, withEnvelope } from "@lat/lat";
 * const rod = withEnvelope(cylinder(2, 10), box([4, 4, 10], { origin: [-2, -2, 0] }));
 * console.log(await rod.relativeDensity);
 * ```
 * @returns lattice, part or solid
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const withEnvelope: {
  <Of extends WithEnvelopeArguments["of"]>(of: Of, envelope: WithEnvelopeArguments["envelope"]): Of extends Lattice ? t.Lazy<Lattice> : Of extends Solid ? t.Lazy<Solid> : Of extends Part ? t.Lazy<Part> : t.Untyped;
  <Of extends WithEnvelopeArguments["of"]>(of: Of, options: Omit<WithEnvelopeArguments, "of">): Of extends Lattice ? t.Lazy<Lattice> : Of extends Solid ? t.Lazy<Solid> : Of extends Part ? t.Lazy<Part> : t.Untyped;
  (options: WithEnvelopeArguments): t.Untyped;
} = calls.builtin("with_envelope");

/** What `watertight` takes. */
export interface WatertightArguments {
  /** A lattice, a part or a solid. (lattice, part or solid) */
  readonly of: Lattice | Solid | Part;
  /** Cut the united solid flush at another, or with `"box"` at the box of the lattice's cells. ("box" or lattice, part or solid) */
  readonly cut?: "box" | Lattice | Solid | Part;
  /** The number of sides of a strut. The polygon has the area of the circle. (whole number; default 16) */
  readonly sides?: t.Amount;
  /** How far a sheet's triangles may lie from its surface. If left out, 0.75% of a cell at 16 `sides`. (length (mm)) */
  readonly tolerance?: t.Amount;
}
/**
 * One closed part for a lattice or a solid: the mesh that `{ union: true }` exports.
 *
 * @example
 * ```ts
 * import { cells, lattice, watertight } from "@lat/lat";
 * const core = lattice(cells.bcc, { size: 4, count: 2, diameter: 0.8 });
 * console.log(await watertight(core, { cut: "box" }).volume);
 * ```
 * @returns part
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const watertight: {
  (of: WatertightArguments["of"], cut: WatertightArguments["cut"], sides: WatertightArguments["sides"], options?: Omit<WatertightArguments, "of" | "cut" | "sides">): t.Lazy<Part>;
  (of: WatertightArguments["of"], cut: WatertightArguments["cut"], options?: Omit<WatertightArguments, "of" | "cut">): t.Lazy<Part>;
  (of: WatertightArguments["of"], options?: Omit<WatertightArguments, "of">): t.Lazy<Part>;
  (options: WatertightArguments): t.Lazy<Part>;
} = calls.builtin("watertight");

/** What `roughen` takes. */
export interface RoughenArguments {
  /** A lattice, a part or a solid. (lattice, part or solid) */
  readonly of: Lattice | Solid | Part;
  /** The root mean square of the height. (length (mm)) */
  readonly rms: t.Amount;
  /** The distance at which the correlation of two heights has fallen to 1/e. (length (mm)) */
  readonly correlationLength: t.Amount;
  /** The same seed gives the same result. (whole number; default 0) */
  readonly seed?: t.Amount;
  /** The pitch of the mesh: by default a quarter of the correlation length, or a sixth of the thinnest strut if that is less. (length (mm)) */
  readonly resolution?: t.Amount;
}
/**
 * An as-built surface: the smooth one raised by a Gaussian random height.
 *
 * @example
 * ```ts
 * import { cells, lattice, print, roughen } from "@lat/lat";
 * const built = roughen(lattice(cells.bcc, { size: 2, count: 1, diameter: 0.5 }), { rms: "15 um", correlationLength: 0.2 });
 * console.log(await built.rms); // 15 um
 * await print({ volume: built.volume });
 * ```
 * @returns rough surface
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const roughen: {
  (of: RoughenArguments["of"], rms: RoughenArguments["rms"], correlationLength: RoughenArguments["correlationLength"], seed: RoughenArguments["seed"], resolution: RoughenArguments["resolution"]): t.Lazy<RoughSurface>;
  (of: RoughenArguments["of"], rms: RoughenArguments["rms"], correlationLength: RoughenArguments["correlationLength"], seed: RoughenArguments["seed"], options?: Omit<RoughenArguments, "of" | "rms" | "correlationLength" | "seed">): t.Lazy<RoughSurface>;
  (of: RoughenArguments["of"], rms: RoughenArguments["rms"], correlationLength: RoughenArguments["correlationLength"], options?: Omit<RoughenArguments, "of" | "rms" | "correlationLength">): t.Lazy<RoughSurface>;
  (of: RoughenArguments["of"], rms: RoughenArguments["rms"], options: Omit<RoughenArguments, "of" | "rms">): t.Lazy<RoughSurface>;
  (of: RoughenArguments["of"], options: Omit<RoughenArguments, "of">): t.Lazy<RoughSurface>;
  (options: RoughenArguments): t.Lazy<RoughSurface>;
} = calls.builtin("roughen");

/** What `tpms` takes. */
export interface TpmsArguments {
  /** Such as `gyroid`, or a `periodic_surface`. (surface) */
  readonly surface: Surface;
  /** A cell's size. If it is a field, that is the period at each point. (length (mm) or field, one or three) */
  readonly size: t.Varying | t.List<t.Varying>;
  /** Cells along x, y and z. In a round map: outwards, round the axis, and up. (number, one or three) */
  readonly count: t.Amount | t.List<t.Amount>;
  /** A sheet's true wall, or the width of a network's necks. (length (mm) or field) */
  readonly thickness?: t.Varying;
  /** A sheet is |f| < level, and a network is f < level. (number or field) */
  readonly level?: t.Varying;
  /** The share of a cell that the surface's material fills. It picks the level. (number or field) */
  readonly density?: t.Varying;
  /** A sheet, the default, lies on both sides of the surface. A network fills one side. ("sheet" or "network") */
  readonly form?: "sheet" | "network";
  /** The equation's origin: the box's lowest corner, or a round map's centre. (length (mm), one or three; default 0 mm) */
  readonly origin?: t.Amount | t.List<t.Amount>;
  /** A second surface to turn into. (surface) */
  readonly into?: Surface;
  /** Up to 0 the first surface stands, and from 1 that of `into`. (number or field) */
  readonly blend?: t.Varying;
  /** Lays the cells in a box, in rings round the z axis, or in shells. ("box", "cylinder" or "sphere"; default "box") */
  readonly map?: "box" | "cylinder" | "sphere";
  /** Of a round map's hole. By default the inmost cells are as wide as `size` says. (length (mm)) */
  readonly innerRadius?: t.Amount;
}
/**
 * A sheet or a network of a periodic surface, cut flush at its cells. Nothing is meshed.
 *
 * @example
 * ```ts
 * import { surfaces, tpms } from "@lat/lat";
 * const core = tpms(surfaces.gyroid, { size: 4, count: 2, thickness: 0.4 });
 * console.log(await core.relativeDensity); // 30.5%
 * ```
 * @returns solid
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const tpms: {
  (surface: TpmsArguments["surface"], size: TpmsArguments["size"], count: TpmsArguments["count"], thickness: TpmsArguments["thickness"], form: TpmsArguments["form"], options?: Omit<TpmsArguments, "surface" | "size" | "count" | "thickness" | "form">): t.Lazy<Solid>;
  (surface: TpmsArguments["surface"], size: TpmsArguments["size"], count: TpmsArguments["count"], thickness: TpmsArguments["thickness"], options?: Omit<TpmsArguments, "surface" | "size" | "count" | "thickness">): t.Lazy<Solid>;
  (surface: TpmsArguments["surface"], size: TpmsArguments["size"], count: TpmsArguments["count"], options?: Omit<TpmsArguments, "surface" | "size" | "count">): t.Lazy<Solid>;
  (surface: TpmsArguments["surface"], size: TpmsArguments["size"], options: Omit<TpmsArguments, "surface" | "size">): t.Lazy<Solid>;
  (surface: TpmsArguments["surface"], options: Omit<TpmsArguments, "surface">): t.Lazy<Solid>;
  (options: TpmsArguments): t.Lazy<Solid>;
} = calls.builtin("tpms");

/** What `fillet` takes. */
export interface FilletArguments {
  /** What to join. (list of lattice, part or solid) */
  readonly of: t.List<Lattice | Solid | Part>;
  /** The fillet's radius, where faces meet squarely. (length (mm)) */
  readonly radius: t.Amount;
}
/**
 * The union of some lattices, sheets and parts, rounded wherever two of them meet.
 *
 * @example
 * ```ts
 * import { box, cylinder, fillet, slice } from "@lat/lat";
 * const post = cylinder(2, 4);
 * const base = box([6, 6, 1], { origin: [-3, -3, 0] });
 * console.log(await slice(fillet([post, base], 0.5), 1.1).area);
 * ```
 * @returns solid
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const fillet: {
  (of: FilletArguments["of"], radius: FilletArguments["radius"]): t.Lazy<Solid>;
  (of: FilletArguments["of"], options: Omit<FilletArguments, "of">): t.Lazy<Solid>;
  (options: FilletArguments): t.Lazy<Solid>;
} = calls.builtin("fillet");

/** What `periodicSurface` takes. */
export interface PeriodicSurfaceArguments {
  /** It repeats when any of the angles grows by 2 pi. (number or field) */
  readonly equation: t.Varying;
}
/**
 * The surface on which an equation in `phase_x`, `phase_y` and `phase_z` is 0.
 *
 * @example
 * ```ts
 * import { expr, periodicSurface, tpms } from "@lat/lat";
 * const own = periodicSurface(expr`cos(phase_x) + cos(phase_y) + 1.5 * cos(phase_z)`);
 * console.log(await tpms(own, 4, 1, { density: "20%" }).relativeDensity); // 20%
 * ```
 * @returns surface
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const periodicSurface: {
  (equation: PeriodicSurfaceArguments["equation"]): t.Lazy<Surface>;
  (options: PeriodicSurfaceArguments): t.Lazy<Surface>;
} = calls.builtin("periodic_surface");

/** What `levelFor` takes. */
export interface LevelForArguments {
  /** The surface. (surface) */
  readonly surface: Surface;
  /** The share of a cell to fill. (number) */
  readonly density: t.Amount;
  /** As for `tpms`. ("sheet" or "network"; default "sheet") */
  readonly form?: "sheet" | "network";
}
/**
 * The level at which a surface has a density.
 *
 * @example
 * ```ts
 * import { levelFor, surfaces } from "@lat/lat";
 * console.log(await levelFor(surfaces.gyroid, "30%")); // 0.464
 * ```
 * @returns number
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const levelFor: {
  (surface: LevelForArguments["surface"], density: LevelForArguments["density"], form: LevelForArguments["form"]): t.Lazy<number>;
  (surface: LevelForArguments["surface"], density: LevelForArguments["density"], options?: Omit<LevelForArguments, "surface" | "density">): t.Lazy<number>;
  (surface: LevelForArguments["surface"], options: Omit<LevelForArguments, "surface">): t.Lazy<number>;
  (options: LevelForArguments): t.Lazy<number>;
} = calls.builtin("level_for");

/** What `pores` takes. */
export interface PoresArguments {
  /** A lattice, a part or a solid. (lattice, part or solid) */
  readonly of: Lattice | Solid | Part;
  /** Measure within this solid, and not the envelope. Pockets are still those of the whole. (lattice, part or solid) */
  readonly inside?: Lattice | Solid | Part;
  /** A narrower opening may be taken for closed. If left out, 3/4 of the thinnest wall or less. (length (mm)) */
  readonly resolution?: t.Amount;
}
/**
 * Measures the pores and walls of any solid, and finds the closed pockets that would trap powder.
 *
 * @example
 * ```ts
 * import { expr, pores } from "@lat/lat";
 * const hollow = expr`box(10 mm) - box(4 mm, origin: 3 mm)`;
 * console.log(await pores(hollow).largest); // 4 mm
 * console.log(await pores(hollow).trappedVolume); // 64 mm^3
 * ```
 * @returns pores result
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const pores: {
  (of: PoresArguments["of"], inside: PoresArguments["inside"], resolution: PoresArguments["resolution"]): t.Lazy<PoresResult>;
  (of: PoresArguments["of"], inside: PoresArguments["inside"], options?: Omit<PoresArguments, "of" | "inside">): t.Lazy<PoresResult>;
  (of: PoresArguments["of"], options?: Omit<PoresArguments, "of">): t.Lazy<PoresResult>;
  (options: PoresArguments): t.Lazy<PoresResult>;
} = calls.builtin("pores");

/** What `voronoi` takes. */
export interface VoronoiArguments {
  /** A closed part, or any other solid. (lattice, part or solid) */
  readonly of: Lattice | Solid | Part;
  /** How many seeds to scatter, a list of points, or a table with `x`, `y` and `z`. (whole number, list of list of 3 length (mm) or table) */
  readonly seeds?: t.Amount | Table | t.List<t.List<t.Amount>>;
  /** The struts' diameter. (length (mm) or field) */
  readonly diameter?: t.Varying;
  /** Close it with struts on the surface. (true or false; default false) */
  readonly walls?: boolean;
  /** Struts under this are merged: by default a tenth of the mean strut. 0 merges none. (length (mm)) */
  readonly shortest?: t.Amount;
  /** The same seed gives the same result. (whole number; default 0) */
  readonly seed?: t.Amount;
  /** The side of the cube that holds one seed, on average. With a count, only its ratios count. (length (mm) or field) */
  readonly spacing?: t.Varying;
  /** No seed is scattered nearer than this to another. Up to 0.75 of the spacing works. (length (mm) or field) */
  readonly leastSpacing?: t.Varying;
  /** Rounds of moving each seed to the centre of its cell, which evens the cells out. (whole number; default 0) */
  readonly relax?: t.Amount;
  /** How long the cells are along x, y and z. Only the ratios count. (number, one or three; default 1) */
  readonly stretch?: t.Amount | t.List<t.Amount>;
  /** Make it repeat with `of`, an upright box, for `homogenize`. (true or false; default false) */
  readonly periodic?: boolean;
  /** Keep the crumbs that the surface cuts off. By default only `shortest: 0` does. (true or false) */
  readonly keepLoose?: boolean;
  /** The struts' radius, in place of `diameter`. (length (mm) or field) */
  readonly radius?: t.Varying;
  /** The diameter of the ball on each node; 0 for none. (length (mm) or field) */
  readonly ball?: t.Varying;
}
/**
 * An open foam: the edges of the Voronoi cells of seeds, within a part.
 *
 * @example
 * ```ts
 * import { cylinder, voronoi } from "@lat/lat";
 * const foam = voronoi(cylinder(12, 9), { seeds: 60, diameter: 0.4, walls: true });
 * console.log(await foam.pieceCount); // 1
 * ```
 * @returns lattice
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const voronoi: {
  (of: VoronoiArguments["of"], seeds: VoronoiArguments["seeds"], diameter: VoronoiArguments["diameter"], options?: Omit<VoronoiArguments, "of" | "seeds" | "diameter">): t.Lazy<Lattice>;
  (of: VoronoiArguments["of"], seeds: VoronoiArguments["seeds"], options?: Omit<VoronoiArguments, "of" | "seeds">): t.Lazy<Lattice>;
  (of: VoronoiArguments["of"], options?: Omit<VoronoiArguments, "of">): t.Lazy<Lattice>;
  (options: VoronoiArguments): t.Lazy<Lattice>;
} = calls.builtin("voronoi");

/** What `delaunay` takes. */
export interface DelaunayArguments {
  /** A closed part, or any other solid. (lattice, part or solid) */
  readonly of: Lattice | Solid | Part;
  /** How many seeds to scatter, a list of points, or a table with `x`, `y` and `z`. (whole number, list of list of 3 length (mm) or table) */
  readonly seeds?: t.Amount | Table | t.List<t.List<t.Amount>>;
  /** The struts' diameter. (length (mm) or field) */
  readonly diameter?: t.Varying;
  /** Close it with struts on the surface. (true or false; default false) */
  readonly walls?: boolean;
  /** Struts under this are merged: by default a tenth of the mean strut. 0 merges none. (length (mm)) */
  readonly shortest?: t.Amount;
  /** The same seed gives the same result. (whole number; default 0) */
  readonly seed?: t.Amount;
  /** The side of the cube that holds one seed, on average. With a count, only its ratios count. (length (mm) or field) */
  readonly spacing?: t.Varying;
  /** No seed is scattered nearer than this to another. Up to 0.75 of the spacing works. (length (mm) or field) */
  readonly leastSpacing?: t.Varying;
  /** Rounds of moving each seed to the centre of its cell, which evens the cells out. (whole number; default 0) */
  readonly relax?: t.Amount;
  /** How long the cells are along x, y and z. Only the ratios count. (number, one or three; default 1) */
  readonly stretch?: t.Amount | t.List<t.Amount>;
  /** Make it repeat with `of`, an upright box, for `homogenize`. (true or false; default false) */
  readonly periodic?: boolean;
  /** Keep the crumbs that the surface cuts off. By default only `shortest: 0` does. (true or false) */
  readonly keepLoose?: boolean;
  /** The struts' radius, in place of `diameter`. (length (mm) or field) */
  readonly radius?: t.Varying;
  /** The diameter of the ball on each node; 0 for none. (length (mm) or field) */
  readonly ball?: t.Varying;
}
/**
 * A stiff random truss: the edges of the Delaunay tetrahedra of seeds that stay within a part. `walls` adds seeds on the surface.
 *
 * @example
 * ```ts
 * import { box, delaunay } from "@lat/lat";
 * const truss = delaunay(box(10), { seeds: 30, diameter: 0.4, walls: true });
 * console.log(await truss.bounds[1]);
 * ```
 * @returns lattice
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const delaunay: {
  (of: DelaunayArguments["of"], seeds: DelaunayArguments["seeds"], diameter: DelaunayArguments["diameter"], options?: Omit<DelaunayArguments, "of" | "seeds" | "diameter">): t.Lazy<Lattice>;
  (of: DelaunayArguments["of"], seeds: DelaunayArguments["seeds"], options?: Omit<DelaunayArguments, "of" | "seeds">): t.Lazy<Lattice>;
  (of: DelaunayArguments["of"], options?: Omit<DelaunayArguments, "of">): t.Lazy<Lattice>;
  (options: DelaunayArguments): t.Lazy<Lattice>;
} = calls.builtin("delaunay");

/** What `readMesh` takes. */
export interface ReadMeshArguments {
  /** The file. (path) */
  readonly path: string | URL;
  /** What 1 means in a format that states no unit, such as `1 in`; by default 1 mm. (length (mm)) */
  readonly unit?: t.Amount;
}
/**
 * Reads finite elements from an .inp, .msh or .vtu file, and a .vtu file's results.
 *
 * @example
 * ```ts
 * import { readMesh } from "@lat/lat";
 * console.log(await readMesh("bricks.inp").elementCount); // 2
 * ```
 * @returns mesh
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const readMesh: {
  (path: ReadMeshArguments["path"], unit: ReadMeshArguments["unit"]): t.Lazy<Mesh>;
  (path: ReadMeshArguments["path"], options?: Omit<ReadMeshArguments, "path">): t.Lazy<Mesh>;
  (options: ReadMeshArguments): t.Lazy<Mesh>;
} = calls.builtin("read_mesh");

/** What `meshBetween` takes. */
export interface MeshBetweenArguments {
  /** Rows of points, a mesh of shell elements, or a part's surface. (list of list of list of 3 length (mm), mesh or lattice, part or solid) */
  readonly bottom: Lattice | Solid | Part | Mesh | t.List<t.List<t.List<t.Amount>>>;
  /** The surface where the last layer ends. (list of list of list of 3 length (mm), mesh or lattice, part or solid) */
  readonly top: Lattice | Solid | Part | Mesh | t.List<t.List<t.List<t.Amount>>>;
  /** How many layers there are. (whole number; default 1) */
  readonly layers?: t.Amount;
}
/**
 * Layers of hexahedra between two surfaces with the same grid. Seams close by themselves.
 *
 * @example
 * ```ts
 * import { meshBetween } from "@lat/lat";
 * const sheet = (z: number) => [0, 4].map((x) => [0, 4].map((y) => [x, y, z]));
 * console.log(await meshBetween(sheet(0), sheet(8), { layers: 2 }).elementCount); // 2
 * ```
 * @returns mesh
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const meshBetween: {
  (bottom: MeshBetweenArguments["bottom"], top: MeshBetweenArguments["top"], layers: MeshBetweenArguments["layers"]): t.Lazy<Mesh>;
  (bottom: MeshBetweenArguments["bottom"], top: MeshBetweenArguments["top"], options?: Omit<MeshBetweenArguments, "bottom" | "top">): t.Lazy<Mesh>;
  (bottom: MeshBetweenArguments["bottom"], options: Omit<MeshBetweenArguments, "bottom">): t.Lazy<Mesh>;
  (options: MeshBetweenArguments): t.Lazy<Mesh>;
} = calls.builtin("mesh_between");

/** What `meshAlong` takes. */
export interface MeshAlongArguments {
  /** Rows of points, a mesh of shell elements, or a part's surface. (list of list of list of 3 length (mm), mesh or lattice, part or solid) */
  readonly of: Lattice | Solid | Part | Mesh | t.List<t.List<t.List<t.Amount>>>;
  /** The depth of all layers together. A negative one goes against the normals. (length (mm) or field) */
  readonly thickness: t.Varying;
  /** How many layers there are. (whole number; default 1) */
  readonly layers?: t.Amount;
  /** The share of the depth that lies behind the surface: 50% makes that its middle. (number; default 0) */
  readonly behind?: t.Amount;
  /** How far the surface is first moved along its normals. (length (mm); default 0 mm) */
  readonly offset?: t.Amount;
}
/**
 * Layers of hexahedra along a surface's normals. A triangle becomes three quadrilaterals.
 *
 * @example
 * ```ts
 * import { meshAlong } from "@lat/lat";
 * const sheet = (z: number) => [0, 4].map((x) => [0, 4].map((y) => [x, y, z]));
 * console.log(await meshAlong(sheet(0), 2).elementCount); // 1
 * ```
 * @returns mesh
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const meshAlong: {
  (of: MeshAlongArguments["of"], thickness: MeshAlongArguments["thickness"], layers: MeshAlongArguments["layers"], behind: MeshAlongArguments["behind"], options?: Omit<MeshAlongArguments, "of" | "thickness" | "layers" | "behind">): t.Lazy<Mesh>;
  (of: MeshAlongArguments["of"], thickness: MeshAlongArguments["thickness"], layers: MeshAlongArguments["layers"], options?: Omit<MeshAlongArguments, "of" | "thickness" | "layers">): t.Lazy<Mesh>;
  (of: MeshAlongArguments["of"], thickness: MeshAlongArguments["thickness"], options?: Omit<MeshAlongArguments, "of" | "thickness">): t.Lazy<Mesh>;
  (of: MeshAlongArguments["of"], options: Omit<MeshAlongArguments, "of">): t.Lazy<Mesh>;
  (options: MeshAlongArguments): t.Lazy<Mesh>;
} = calls.builtin("mesh_along");

/** What `conform` takes. */
export interface ConformArguments {
  /** A mesh of hexahedra. (mesh) */
  readonly of: Mesh;
  /** The cell, the cells of a hybrid, or a surface such as `gyroid`. (cell, one or a list or surface) */
  readonly cell: Cell | Surface | t.List<Cell>;
  /** The struts' diameter, or one for each cell of a hybrid; 0 leaves that cell out. (length (mm) or field, one or a list) */
  readonly diameter?: t.Varying | t.List<t.Varying>;
  /** The struts' radius, in place of `diameter`. (length (mm) or field, one or a list) */
  readonly radius?: t.Varying | t.List<t.Varying>;
  /** The diameter of the ball on each node; 0 for none. (length (mm) or field) */
  readonly ball?: t.Varying;
  /** Turn every element to the axes of the first, as far as the mesh allows. (true or false; default false) */
  readonly align?: boolean;
  /** A sheet's true wall, or the width of a network's necks. (length (mm) or field) */
  readonly thickness?: t.Varying;
  /** A sheet is |f| < level, and a network is f < level. (number or field) */
  readonly level?: t.Varying;
  /** The share of a cell that the surface's material fills. It picks the level. (number or field) */
  readonly density?: t.Varying;
  /** A sheet, the default, lies on both sides of the surface. A network fills one side. ("sheet" or "network") */
  readonly form?: "sheet" | "network";
  /** A second surface to turn into. (surface) */
  readonly into?: Surface;
  /** Up to 0 the first surface stands, and from 1 that of `into`. (number or field) */
  readonly blend?: t.Varying;
}
/**
 * Maps a cell into each element of a mesh of hexahedra. Struts give a lattice whose cells are the elements, and a surface gives a solid.
 *
 * @example
 * ```ts
 * import { cells, conform, meshAlong } from "@lat/lat";
 * const sheet = (z: number) => [0, 4].map((x) => [0, 4].map((y) => [x, y, z]));
 * console.log(await conform(meshAlong(sheet(0), 4), cells.bcc, { diameter: 0.5 }).strutCount); // 8
 * ```
 * @returns lattice or solid
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const conform: {
  <Of extends ConformArguments["of"]>(of: Of, cell: ConformArguments["cell"], diameter: ConformArguments["diameter"], ball: ConformArguments["ball"], options?: Omit<ConformArguments, "of" | "cell" | "diameter" | "ball">): Of extends Mesh ? t.Untyped : t.Untyped;
  <Of extends ConformArguments["of"]>(of: Of, cell: ConformArguments["cell"], diameter: ConformArguments["diameter"], options?: Omit<ConformArguments, "of" | "cell" | "diameter">): Of extends Mesh ? t.Untyped : t.Untyped;
  <Of extends ConformArguments["of"]>(of: Of, cell: ConformArguments["cell"], options?: Omit<ConformArguments, "of" | "cell">): Of extends Mesh ? t.Untyped : t.Untyped;
  <Of extends ConformArguments["of"]>(of: Of, options: Omit<ConformArguments, "of">): Of extends Mesh ? t.Untyped : t.Untyped;
  (options: ConformArguments): t.Untyped;
} = calls.builtin("conform");

/** What `meshEdges` takes. */
export interface MeshEdgesArguments {
  /** A mesh of solid elements of any shape. (mesh) */
  readonly of: Mesh;
  /** The struts' diameter. (length (mm) or field) */
  readonly diameter?: t.Varying;
  /** The struts' radius, in place of `diameter`. (length (mm) or field) */
  readonly radius?: t.Varying;
  /** The diameter of the ball on each node; 0 for none. (length (mm) or field) */
  readonly ball?: t.Varying;
}
/**
 * A strut along each edge of a mesh's solid elements.
 *
 * @example
 * ```ts
 * import { meshEdges, readMesh } from "@lat/lat";
 * console.log(await meshEdges(readMesh("tetrahedra.msh"), { diameter: 0.4 }).strutCount); // 9
 * ```
 * @returns lattice
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const meshEdges: {
  (of: MeshEdgesArguments["of"], diameter: MeshEdgesArguments["diameter"], options?: Omit<MeshEdgesArguments, "of" | "diameter">): t.Lazy<Lattice>;
  (of: MeshEdgesArguments["of"], options?: Omit<MeshEdgesArguments, "of">): t.Lazy<Lattice>;
  (options: MeshEdgesArguments): t.Lazy<Lattice>;
} = calls.builtin("mesh_edges");

/** What `meshDual` takes. */
export interface MeshDualArguments {
  /** A mesh of solid elements of any shape. (mesh) */
  readonly of: Mesh;
  /** The struts' diameter. (length (mm) or field) */
  readonly diameter?: t.Varying;
  /** The struts' radius, in place of `diameter`. (length (mm) or field) */
  readonly radius?: t.Varying;
  /** The diameter of the ball on each node; 0 for none. (length (mm) or field) */
  readonly ball?: t.Varying;
  /** Also join each element to the middles of its faces on the mesh's surface. (true or false; default false) */
  readonly toSurface?: boolean;
}
/**
 * A strut between the centres of each two solid elements that share a face.
 *
 * @example
 * ```ts
 * import { meshDual, readMesh } from "@lat/lat";
 * console.log(await meshDual(readMesh("tetrahedra.msh"), { diameter: 0.4, toSurface: true }).strutCount); // 7
 * ```
 * @returns lattice
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const meshDual: {
  (of: MeshDualArguments["of"], diameter: MeshDualArguments["diameter"], options?: Omit<MeshDualArguments, "of" | "diameter">): t.Lazy<Lattice>;
  (of: MeshDualArguments["of"], options?: Omit<MeshDualArguments, "of">): t.Lazy<Lattice>;
  (options: MeshDualArguments): t.Lazy<Lattice>;
} = calls.builtin("mesh_dual");

/** What `interpolate` takes. */
export interface InterpolateArguments {
  /** A table with `x`, `y` and `z`, a mesh from a .vtu file, or a result or a lattice. (any value) */
  readonly of: unknown;
  /** The column of values, such as a result's `stress`. (text) */
  readonly column: string;
  /** A radius to smooth over. With 0 the field passes through the data. (length (mm); default 0 mm) */
  readonly smooth?: t.Amount;
  /** Stay between the least and the greatest value. By default only a result's field does. (true or false) */
  readonly clamp?: boolean;
  /** The axes that it varies along. A table needs no columns for the others. ("xyz", "xy", "xz", "yz", "x", "y" or "z"; default "xyz") */
  readonly along?: "xyz" | "xy" | "xz" | "yz" | "x" | "y" | "z";
}
/**
 * A field from values at points, in the unit of their column. It is exact for linear data, and warns when it is sampled far outside them.
 *
 * @example
 * ```ts
 * import { expr, interpolate, readMesh } from "@lat/lat";
 * const heat = interpolate(readMesh("heat.vtu"), "temperature");
 * console.log(await expr`max(lattice(bcc, 2 mm, 2, 0.002 mm * ${heat}).struts.diameter)`);
 * ```
 * @returns any value
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const interpolate: {
  (of: InterpolateArguments["of"], column: InterpolateArguments["column"], smooth: InterpolateArguments["smooth"], clamp: InterpolateArguments["clamp"], options?: Omit<InterpolateArguments, "of" | "column" | "smooth" | "clamp">): t.Untyped;
  (of: InterpolateArguments["of"], column: InterpolateArguments["column"], smooth: InterpolateArguments["smooth"], options?: Omit<InterpolateArguments, "of" | "column" | "smooth">): t.Untyped;
  (of: InterpolateArguments["of"], column: InterpolateArguments["column"], options?: Omit<InterpolateArguments, "of" | "column">): t.Untyped;
  (of: InterpolateArguments["of"], options: Omit<InterpolateArguments, "of">): t.Untyped;
  (options: InterpolateArguments): t.Untyped;
} = calls.builtin("interpolate");

/** What `readImage` takes. */
export interface ReadImageArguments {
  /** The file. (path) */
  readonly path: string | URL;
  /** The image's width and height. One length makes it square. (length (mm), one or two) */
  readonly size: t.Amount | t.List<t.Amount>;
  /** Its lower left corner. (length (mm), one or three; default 0 mm) */
  readonly origin?: t.Amount | t.List<t.Amount>;
  /** The axes that run rightward and upward in it. ("xy", "xz" or "yz"; default "xy") */
  readonly plane?: "xy" | "xz" | "yz";
  /** A radius to smooth over. With 0 the field passes through the data. (length (mm); default 0 mm) */
  readonly smooth?: t.Amount;
}
/**
 * A field from a PNG image: 0 where it is black and 1 where it is white. It does not vary along the third axis.
 *
 * @example
 * ```ts
 * import { expr, readImage } from "@lat/lat";
 * const shade = readImage("portal.png", [8, 8]);
 * console.log(await expr`max(lattice(bcc, 2 mm, 4, 0.8 mm - 0.4 mm * ${shade}).struts.diameter)`);
 * ```
 * @returns field of number
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const readImage: {
  (path: ReadImageArguments["path"], size: ReadImageArguments["size"], origin: ReadImageArguments["origin"], plane: ReadImageArguments["plane"], options?: Omit<ReadImageArguments, "path" | "size" | "origin" | "plane">): t.Lazy<t.Thing<"field">>;
  (path: ReadImageArguments["path"], size: ReadImageArguments["size"], origin: ReadImageArguments["origin"], options?: Omit<ReadImageArguments, "path" | "size" | "origin">): t.Lazy<t.Thing<"field">>;
  (path: ReadImageArguments["path"], size: ReadImageArguments["size"], options?: Omit<ReadImageArguments, "path" | "size">): t.Lazy<t.Thing<"field">>;
  (path: ReadImageArguments["path"], options: Omit<ReadImageArguments, "path">): t.Lazy<t.Thing<"field">>;
  (options: ReadImageArguments): t.Lazy<t.Thing<"field">>;
} = calls.builtin("read_image");

/** What `valueAt` takes. */
export interface ValueAtArguments {
  /** A field of `x`, `y` and `z`. (any value) */
  readonly of: unknown;
  /** The point. (length (mm), one or three) */
  readonly at: t.Amount | t.List<t.Amount>;
}
/**
 * A field's value at a point.
 *
 * @example
 * ```ts
 * import { expr, valueAt } from "@lat/lat";
 * console.log(await valueAt(expr`x + 2 * z`, [1, 0, 3])); // 7 mm
 * ```
 * @returns any value
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const valueAt: {
  (of: ValueAtArguments["of"], at: ValueAtArguments["at"]): t.Untyped;
  (of: ValueAtArguments["of"], options: Omit<ValueAtArguments, "of">): t.Untyped;
  (options: ValueAtArguments): t.Untyped;
} = calls.builtin("value_at");

/** What `material` takes. */
export interface MaterialArguments {
  /** Young's modulus. (stress (MPa)) */
  readonly young: t.Amount;
  /** Poisson's ratio, above -1 and at most 0.5. (number) */
  readonly poisson: t.Amount;
  /** For self-weight and vibration. (density (g/cm^3)) */
  readonly density?: t.Amount;
  /** The stress at which it yields. (stress (MPa)) */
  readonly yieldStrength?: t.Amount;
  /** The slope of stress against total strain after yield. If left out, it is 0. (stress (MPa)) */
  readonly tangentModulus?: t.Amount;
  /** The plastic strain in tension at which a strut breaks. If left out, none does. (number) */
  readonly fractureStrain?: t.Amount;
  /** In place of `tangent_modulus`: a tensile test's table, with the columns `strain` and `stress`, or `[true stress, plastic strain]` pairs. It gives the yield strength too. (table or list of list of 2 any value) */
  readonly hardening?: Table | t.List<t.List<unknown>>;
}
/**
 * An isotropic material. Only `nonlinear` and `crush` follow it past yield.
 *
 * @example
 * ```ts
 * import { material, print } from "@lat/lat";
 * const steel = material("200 GPa", { poisson: 0.3, density: 7.85 });
 * await print({ shear: steel.shearModulus });
 * ```
 * @returns material
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const material: {
  (young: MaterialArguments["young"], poisson: MaterialArguments["poisson"], density: MaterialArguments["density"], yieldStrength: MaterialArguments["yieldStrength"], options?: Omit<MaterialArguments, "young" | "poisson" | "density" | "yieldStrength">): t.Lazy<Material>;
  (young: MaterialArguments["young"], poisson: MaterialArguments["poisson"], density: MaterialArguments["density"], options?: Omit<MaterialArguments, "young" | "poisson" | "density">): t.Lazy<Material>;
  (young: MaterialArguments["young"], poisson: MaterialArguments["poisson"], options?: Omit<MaterialArguments, "young" | "poisson">): t.Lazy<Material>;
  (young: MaterialArguments["young"], options: Omit<MaterialArguments, "young">): t.Lazy<Material>;
  (options: MaterialArguments): t.Lazy<Material>;
} = calls.builtin("material");

/** What `readMaterial` takes. */
export interface ReadMaterialArguments {
  /** The file. (path) */
  readonly path: string | URL;
}
/**
 * Reads a JSON material with `Young_modulus` (MPa), `Poisson_ratio`, and if known `density` (tonne/mm^3) and `yield_strength` (MPa) or a `plastic` curve that starts at it, `tangent_modulus` (MPa) and `fracture_strain`.
 *
 * @example
 * ```ts
 * import { print, readMaterial } from "@lat/lat";
 * await print({ modulus: readMaterial("steel.json").young });
 * ```
 * @returns material
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const readMaterial: {
  (path: ReadMaterialArguments["path"]): t.Lazy<Material>;
  (options: ReadMaterialArguments): t.Lazy<Material>;
} = calls.builtin("read_material");

/** What `boundary` takes. */
export interface BoundaryArguments {
  /** Any of `fix`, `displace`, `force`, `self_weight` and other boundaries. (boundary) */
  readonly conditions?: t.Spread<t.Spread<Boundary>>;
}
/**
 * Supports and loads that act together. Loads add, and their order does not matter.
 *
 * @example
 * ```ts
 * import { boundary, cells, fix, force, lattice, materials, print, selfWeight, solve } from "@lat/lat";
 * const block = lattice(cells.octet, { size: 4, count: 2, diameter: 0.25 });
 * const grips = boundary(fix("zmin"), force("zmax", { fx: 10 }), selfWeight());
 * await print({ moved: solve(block, materials.ti64, grips).maxDisplacement });
 * ```
 * @returns boundary
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const boundary: {
  (...conditions: BoundaryArguments["conditions"][]): t.Lazy<Boundary>;
  (options?: BoundaryArguments): t.Lazy<Boundary>;
} = calls.builtin("boundary");

/** What `fix` takes. */
export interface FixArguments {
  /** The nodes. (selector) */
  readonly on: t.Selector;
}
/**
 * Clamps nodes: they neither move nor turn.
 *
 * @example
 * ```ts
 * import { boundary, cells, fix, force, lattice, materials, print, solve } from "@lat/lat";
 * const block = lattice(cells.octet, { size: 4, count: 2, diameter: 0.25 });
 * const grips = boundary(fix("zmin"), force("zmax", { fz: -100 }));
 * await print({ moved: solve(block, materials.ti64, grips).maxDisplacement });
 * ```
 * @returns boundary
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const fix: {
  (on: FixArguments["on"]): t.Lazy<Boundary>;
  (options: FixArguments): t.Lazy<Boundary>;
} = calls.builtin("fix");

/** What `displace` takes. */
export interface DisplaceArguments {
  /** The nodes. (selector) */
  readonly on: t.Selector;
  /** The movement along x. (length (mm) or field) */
  readonly ux?: t.Varying;
  /** The movement along y. (length (mm) or field) */
  readonly uy?: t.Varying;
  /** The movement along z. (length (mm) or field) */
  readonly uz?: t.Varying;
  /** The turn about x. (angle (deg) or field) */
  readonly rx?: t.Varying;
  /** The turn about y. (angle (deg) or field) */
  readonly ry?: t.Varying;
  /** The turn about z. (angle (deg) or field) */
  readonly rz?: t.Varying;
}
/**
 * Holds the given freedoms of each node at a value, which may be 0 or a field. The others stay free.
 *
 * @example
 * ```ts
 * import { boundary, cells, displace, expr, fix, lattice, materials, print, solve } from "@lat/lat";
 * const block = lattice(cells.octet, { size: 4, count: 2, diameter: 0.25 });
 * const grips = boundary(fix("zmin"), displace("zmax", { uz: expr`-0.002 * x` }));
 * await print({ moved: solve(block, materials.ti64, grips).maxDisplacement });
 * ```
 * @returns boundary
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const displace: {
  (on: DisplaceArguments["on"], ux: DisplaceArguments["ux"], uy: DisplaceArguments["uy"], options?: Omit<DisplaceArguments, "on" | "ux" | "uy">): t.Lazy<Boundary>;
  (on: DisplaceArguments["on"], ux: DisplaceArguments["ux"], options?: Omit<DisplaceArguments, "on" | "ux">): t.Lazy<Boundary>;
  (on: DisplaceArguments["on"], options?: Omit<DisplaceArguments, "on">): t.Lazy<Boundary>;
  (options: DisplaceArguments): t.Lazy<Boundary>;
} = calls.builtin("displace");

/** What `force` takes. */
export interface ForceArguments {
  /** The nodes. (selector) */
  readonly on: t.Selector;
  /** The force along x. (force (N)) */
  readonly fx?: t.Amount;
  /** The force along y. (force (N)) */
  readonly fy?: t.Amount;
  /** The force along z. (force (N)) */
  readonly fz?: t.Amount;
  /** The moment about x. (moment or energy (N*mm)) */
  readonly mx?: t.Amount;
  /** The moment about y. (moment or energy (N*mm)) */
  readonly my?: t.Amount;
  /** The moment about z. (moment or energy (N*mm)) */
  readonly mz?: t.Amount;
}
/**
 * A total force and moment. Each part is shared equally among the nodes that are free to follow it.
 *
 * @example
 * ```ts
 * import { boundary, cells, expr, fix, force, lattice, materials, print, solve } from "@lat/lat";
 * const block = lattice(cells.octet, { size: 4, count: 2, diameter: 0.25 });
 * const grips = boundary(fix("xmin"), force(expr`xmax and zmax`, { fz: -20, my: 1 }));
 * await print({ moved: solve(block, materials.ti64, grips).maxDisplacement });
 * ```
 * @returns boundary
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const force: {
  (on: ForceArguments["on"], fx: ForceArguments["fx"], fy: ForceArguments["fy"], options?: Omit<ForceArguments, "on" | "fx" | "fy">): t.Lazy<Boundary>;
  (on: ForceArguments["on"], fx: ForceArguments["fx"], options?: Omit<ForceArguments, "on" | "fx">): t.Lazy<Boundary>;
  (on: ForceArguments["on"], options?: Omit<ForceArguments, "on">): t.Lazy<Boundary>;
  (options: ForceArguments): t.Lazy<Boundary>;
} = calls.builtin("force");

/** What `selfWeight` takes. */
export interface SelfWeightArguments {
  /** The acceleration that pulls on them. (list of 3 acceleration (mm/s^2); default [0, 0, -9.80665 m/s^2]) */
  readonly gravity?: t.List<t.Amount>;
}
/**
 * The weight of the struts, spread along them. The material needs a density.
 *
 * @example
 * ```ts
 * import { boundary, cells, fix, lattice, materials, print, selfWeight, solve } from "@lat/lat";
 * const block = lattice(cells.octet, { size: 4, count: 2, diameter: 0.25 });
 * const grips = boundary(fix("xmin"), selfWeight());
 * await print({ moved: solve(block, materials.ti64, grips).maxDisplacement });
 * ```
 * @returns boundary
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const selfWeight: {
  (gravity: SelfWeightArguments["gravity"]): t.Lazy<Boundary>;
  (options?: SelfWeightArguments): t.Lazy<Boundary>;
} = calls.builtin("self_weight");

/** What `extremeCells` takes. */
export interface ExtremeCellsArguments {
  /** The lattice. (lattice) */
  readonly of: Lattice;
  /** Each in turn keeps, of the cells still left, those that lie furthest that way. ("xmin", "ymin", "zmin", "xmax", "ymax" or "zmax", one or a list) */
  readonly towards: "xmin" | "ymin" | "zmin" | "xmax" | "ymax" | "zmax" | t.List<"xmin" | "ymin" | "zmin" | "xmax" | "ymax" | "zmax">;
  /** A node must be on all these faces of one of those cells; by default, `towards`. ("xmin", "ymin", "zmin", "xmax", "ymax" or "zmax", one or a list) */
  readonly faces?: "xmin" | "ymin" | "zmin" | "xmax" | "ymax" | "zmax" | t.List<"xmin" | "ymin" | "zmin" | "xmax" | "ymax" | "zmax">;
}
/**
 * Selects faces of the outermost cells, even where they are not on the bounding box, as on the step of an L.
 *
 * @example
 * ```ts
 * import { boundary, cells, extremeCells, fix, force, lattice, materials, print, solve } from "@lat/lat";
 * const block = lattice(cells.octet, { size: 4, count: 2, diameter: 0.25 });
 * const grips = boundary(fix(extremeCells(block, ["xmin", "zmin"], { faces: "zmin" })), force("zmax", { fz: -10 }));
 * await print({ moved: solve(block, materials.ti64, grips).maxDisplacement });
 * ```
 * @returns selector
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const extremeCells: {
  (of: ExtremeCellsArguments["of"], towards: ExtremeCellsArguments["towards"], faces: ExtremeCellsArguments["faces"]): t.Lazy<t.Thing<"selector">>;
  (of: ExtremeCellsArguments["of"], towards: ExtremeCellsArguments["towards"], options?: Omit<ExtremeCellsArguments, "of" | "towards">): t.Lazy<t.Thing<"selector">>;
  (of: ExtremeCellsArguments["of"], options: Omit<ExtremeCellsArguments, "of">): t.Lazy<t.Thing<"selector">>;
  (options: ExtremeCellsArguments): t.Lazy<t.Thing<"selector">>;
} = calls.builtin("extreme_cells");

/** What `solve` takes. */
export interface SolveArguments {
  /** A lattice, a part or a solid. For a solid model, also a list with one for each material. (lattice, part or solid, one or a list) */
  readonly of: Lattice | Solid | Part | t.List<Lattice | Solid | Part>;
  /** Its material, or a list with one for each `material_index`. (material, one or a list) */
  readonly material: Material | t.List<Material>;
  /** The supports and loads. (boundary) */
  readonly boundary: t.Spread<Boundary>;
  /** With "solid", each joint is as stiff as its real shape, which is the accurate choice. With "stiffened", a strut is 1.5 times as thick where it overlaps its neighbours. ("plain", "stiffened" or "solid"; default "plain") */
  readonly joints?: "plain" | "stiffened" | "solid";
  /** How the equations are solved; "auto" takes the way that should cost least. ("auto", "direct", "iterative" or "cells"; default "auto") */
  readonly solver?: "auto" | "direct" | "iterative" | "cells";
  /** Stiffens each joint as if copies of its cell surrounded that cell. (true or false; default false) */
  readonly periodicJoints?: boolean;
  /** The shear area of a strut over its area. (number; default 0.9) */
  readonly shearCoefficient?: t.Amount;
  /** How far behind the outermost node a node is still on a platen, or on a face such as `zmax`. By default, the outer layer is found from the struts. (length (mm)) */
  readonly faceTolerance?: t.Amount;
  /** For the cell solver: "exact" (the default) condenses each different cell once, "on_demand" solves the cells at every product, and a surrogate approximates them. ("exact" or "on_demand" or surrogate) */
  readonly cellMatrices?: "exact" | "on_demand" | Surrogate;
  /** For the cell solver: which matrices stand for the cells; by default "exact", their own. ("exact", "mean", "nearest_reference" or "none") */
  readonly preconditioner?: "exact" | "mean" | "nearest_reference" | "none";
  /** The relative residual at which the cell solver or the iterative one stops; by default 1e-10 and 1e-8. (number) */
  readonly tolerance?: t.Amount;
  /** The iterations after which either gives up; 5,000 by default. (whole number) */
  readonly maxIterations?: t.Amount;
  /** "beams", the default for a lattice, or "solid", the default for anything else. ("beams" or "solid") */
  readonly model?: "beams" | "solid";
  /** For a solid model: the longest side of a brick of its grid. If left out, the grid is refined until `accuracy` is reached. (length (mm)) */
  readonly voxel?: t.Amount;
  /** For a solid model: the `.error_estimate` to reach; by default 2% for a repeating cell, and 5% for a specimen. (number) */
  readonly accuracy?: t.Amount;
  /** For a solid model: the width over which peak stresses are averaged; by default half of the thinnest wall. (length (mm)) */
  readonly stressLength?: t.Amount;
}
/**
 * Solves a lattice under its supports and loads, as a linear frame of Timoshenko beams. With `model: "solid"` it analyses the true shape of any solid instead.
 *
 * @example
 * ```ts
 * import { boundary, cells, fix, force, lattice, materials, solve } from "@lat/lat";
 * const block = lattice(cells.octet, { size: 4, count: 2, diameter: 0.25 });
 * const push = boundary(fix("zmin"), force("zmax", { fx: 50 }));
 * const press = solve(block, { material: materials.ti64, boundary: push });
 * console.log(await press.maxStress);
 * ```
 * @returns static result or solid static result
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const solve: {
  <Of extends SolveArguments["of"]>(of: Of, material: SolveArguments["material"], boundary: SolveArguments["boundary"], joints: SolveArguments["joints"], solver: SolveArguments["solver"], options?: Omit<SolveArguments, "of" | "material" | "boundary" | "joints" | "solver">): Of extends Lattice ? t.Lazy<StaticResult> : Of extends Solid ? t.Lazy<SolidStaticResult> : Of extends Part ? t.Lazy<SolidStaticResult> : t.Untyped;
  <Of extends SolveArguments["of"]>(of: Of, material: SolveArguments["material"], boundary: SolveArguments["boundary"], joints: SolveArguments["joints"], options?: Omit<SolveArguments, "of" | "material" | "boundary" | "joints">): Of extends Lattice ? t.Lazy<StaticResult> : Of extends Solid ? t.Lazy<SolidStaticResult> : Of extends Part ? t.Lazy<SolidStaticResult> : t.Untyped;
  <Of extends SolveArguments["of"]>(of: Of, material: SolveArguments["material"], boundary: SolveArguments["boundary"], options: Omit<SolveArguments, "of" | "material" | "boundary"> & { model: "solid" }): t.Lazy<SolidStaticResult>;
  <Of extends SolveArguments["of"]>(of: Of, material: SolveArguments["material"], boundary: SolveArguments["boundary"], options?: Omit<SolveArguments, "of" | "material" | "boundary">): Of extends Lattice ? t.Lazy<StaticResult> : Of extends Solid ? t.Lazy<SolidStaticResult> : Of extends Part ? t.Lazy<SolidStaticResult> : t.Untyped;
  <Of extends SolveArguments["of"]>(of: Of, material: SolveArguments["material"], options: Omit<SolveArguments, "of" | "material">): Of extends Lattice ? t.Lazy<StaticResult> : Of extends Solid ? t.Lazy<SolidStaticResult> : Of extends Part ? t.Lazy<SolidStaticResult> : t.Untyped;
  <Of extends SolveArguments["of"]>(of: Of, options: Omit<SolveArguments, "of">): Of extends Lattice ? t.Lazy<StaticResult> : Of extends Solid ? t.Lazy<SolidStaticResult> : Of extends Part ? t.Lazy<SolidStaticResult> : t.Untyped;
  (options: SolveArguments): t.Untyped;
} = calls.builtin("static", "solve");

/** What `loadCases` takes. */
export interface LoadCasesArguments {
  /** A lattice, a part or a solid. For a solid model, also a list with one for each material. (lattice, part or solid, one or a list) */
  readonly of: Lattice | Solid | Part | t.List<Lattice | Solid | Part>;
  /** Its material, or a list with one for each `material_index`. (material, one or a list) */
  readonly material: Material | t.List<Material>;
  /** One for each case. (list of boundary) */
  readonly boundaries: t.List<Boundary>;
  /** With "solid", each joint is as stiff as its real shape, which is the accurate choice. With "stiffened", a strut is 1.5 times as thick where it overlaps its neighbours. ("plain", "stiffened" or "solid"; default "plain") */
  readonly joints?: "plain" | "stiffened" | "solid";
  /** How the equations are solved; "auto" takes the way that should cost least. ("auto", "direct", "iterative" or "cells"; default "auto") */
  readonly solver?: "auto" | "direct" | "iterative" | "cells";
  /** Stiffens each joint as if copies of its cell surrounded that cell. (true or false; default false) */
  readonly periodicJoints?: boolean;
  /** The shear area of a strut over its area. (number; default 0.9) */
  readonly shearCoefficient?: t.Amount;
  /** How far behind the outermost node a node is still on a platen, or on a face such as `zmax`. By default, the outer layer is found from the struts. (length (mm)) */
  readonly faceTolerance?: t.Amount;
  /** For the cell solver: "exact" (the default) condenses each different cell once, "on_demand" solves the cells at every product, and a surrogate approximates them. ("exact" or "on_demand" or surrogate) */
  readonly cellMatrices?: "exact" | "on_demand" | Surrogate;
  /** For the cell solver: which matrices stand for the cells; by default "exact", their own. ("exact", "mean", "nearest_reference" or "none") */
  readonly preconditioner?: "exact" | "mean" | "nearest_reference" | "none";
  /** The relative residual at which the cell solver or the iterative one stops; by default 1e-10 and 1e-8. (number) */
  readonly tolerance?: t.Amount;
  /** The iterations after which either gives up; 5,000 by default. (whole number) */
  readonly maxIterations?: t.Amount;
  /** "beams", the default for a lattice, or "solid", the default for anything else. ("beams" or "solid") */
  readonly model?: "beams" | "solid";
  /** For a solid model: the longest side of a brick of its grid. If left out, the grid is refined until `accuracy` is reached. (length (mm)) */
  readonly voxel?: t.Amount;
  /** For a solid model: the `.error_estimate` to reach; by default 2% for a repeating cell, and 5% for a specimen. (number) */
  readonly accuracy?: t.Amount;
  /** For a solid model: the width over which peak stresses are averaged; by default half of the thinnest wall. (length (mm)) */
  readonly stressLength?: t.Amount;
}
/**
 * A static result for each boundary. Those that hold the same freedoms share one factorization, so a further case costs little. With `model: "solid"` it analyses the true shape of any solid instead.
 *
 * @example
 * ```ts
 * import { cells, expr, lattice, loadCases, materials, print } from "@lat/lat";
 * const block = lattice(cells.octet, { size: 4, count: 2, diameter: 0.25 });
 * const pulls = expr`[force(zmax, fx: 50 N), force(zmax, fz: 50 N)]`;
 * const cases = loadCases(block, materials.ti64, expr`[boundary(fix(zmin), pull) for pull in ${pulls}]`);
 * await print({ stresses: expr`[each.max_stress for each in ${cases}]` });
 * ```
 * @returns list of static result or list of solid static result
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const loadCases: {
  <Of extends LoadCasesArguments["of"]>(of: Of, material: LoadCasesArguments["material"], boundaries: LoadCasesArguments["boundaries"], joints: LoadCasesArguments["joints"], solver: LoadCasesArguments["solver"], options?: Omit<LoadCasesArguments, "of" | "material" | "boundaries" | "joints" | "solver">): Of extends Lattice ? t.Lazy<StaticResult[]> : Of extends Solid ? t.Lazy<SolidStaticResult[]> : Of extends Part ? t.Lazy<SolidStaticResult[]> : t.Untyped;
  <Of extends LoadCasesArguments["of"]>(of: Of, material: LoadCasesArguments["material"], boundaries: LoadCasesArguments["boundaries"], joints: LoadCasesArguments["joints"], options?: Omit<LoadCasesArguments, "of" | "material" | "boundaries" | "joints">): Of extends Lattice ? t.Lazy<StaticResult[]> : Of extends Solid ? t.Lazy<SolidStaticResult[]> : Of extends Part ? t.Lazy<SolidStaticResult[]> : t.Untyped;
  <Of extends LoadCasesArguments["of"]>(of: Of, material: LoadCasesArguments["material"], boundaries: LoadCasesArguments["boundaries"], options: Omit<LoadCasesArguments, "of" | "material" | "boundaries"> & { model: "solid" }): t.Lazy<SolidStaticResult[]>;
  <Of extends LoadCasesArguments["of"]>(of: Of, material: LoadCasesArguments["material"], boundaries: LoadCasesArguments["boundaries"], options?: Omit<LoadCasesArguments, "of" | "material" | "boundaries">): Of extends Lattice ? t.Lazy<StaticResult[]> : Of extends Solid ? t.Lazy<SolidStaticResult[]> : Of extends Part ? t.Lazy<SolidStaticResult[]> : t.Untyped;
  <Of extends LoadCasesArguments["of"]>(of: Of, material: LoadCasesArguments["material"], options: Omit<LoadCasesArguments, "of" | "material">): Of extends Lattice ? t.Lazy<StaticResult[]> : Of extends Solid ? t.Lazy<SolidStaticResult[]> : Of extends Part ? t.Lazy<SolidStaticResult[]> : t.Untyped;
  <Of extends LoadCasesArguments["of"]>(of: Of, options: Omit<LoadCasesArguments, "of">): Of extends Lattice ? t.Lazy<StaticResult[]> : Of extends Solid ? t.Lazy<SolidStaticResult[]> : Of extends Part ? t.Lazy<SolidStaticResult[]> : t.Untyped;
  (options: LoadCasesArguments): t.Untyped;
} = calls.builtin("load_cases");

/** What `reaction` takes. */
export interface ReactionArguments {
  /** The result of `static` or of `nonlinear`. (static result or nonlinear result or solid static result) */
  readonly result: StaticResult | SolidStaticResult | NonlinearResult;
  /** The nodes. (selector) */
  readonly on: t.Selector;
}
/**
 * The summed force `[fx, fy, fz]` that the supports exert on some nodes.
 *
 * @example
 * ```ts
 * import { boundary, cells, fix, force, lattice, materials, reaction, solve } from "@lat/lat";
 * const block = lattice(cells.octet, { size: 4, count: 2, diameter: 0.25 });
 * const push = boundary(fix("zmin"), force("zmax", { fx: 50 }));
 * const press = solve(block, { material: materials.ti64, boundary: push });
 * console.log(await reaction(press, "zmin")[0]);
 * ```
 * @returns list of 3 force (N)
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const reaction: {
  (result: ReactionArguments["result"], on: ReactionArguments["on"]): t.Lazy<number[]>;
  (result: ReactionArguments["result"], options: Omit<ReactionArguments, "result">): t.Lazy<number[]>;
  (options: ReactionArguments): t.Lazy<number[]>;
} = calls.builtin("reaction");

/** What `reactionMoment` takes. */
export interface ReactionMomentArguments {
  /** The result of `static` or of `nonlinear`. (static result or nonlinear result or solid static result) */
  readonly result: StaticResult | SolidStaticResult | NonlinearResult;
  /** The nodes. (selector) */
  readonly on: t.Selector;
  /** The pivot; by default the nodes' centroid. (length (mm), one or three) */
  readonly about?: t.Amount | t.List<t.Amount>;
}
/**
 * The summed moment `[mx, my, mz]` that the supports exert on some nodes, with that of their forces.
 *
 * @example
 * ```ts
 * import { boundary, cells, fix, force, lattice, materials, reactionMoment, solve } from "@lat/lat";
 * const block = lattice(cells.octet, { size: 4, count: 2, diameter: 0.25 });
 * const push = boundary(fix("zmin"), force("zmax", { fx: 50 }));
 * const press = solve(block, { material: materials.ti64, boundary: push });
 * console.log(await reactionMoment(press, "zmin")[1]);
 * ```
 * @returns list of 3 moment or energy (N*mm)
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const reactionMoment: {
  (result: ReactionMomentArguments["result"], on: ReactionMomentArguments["on"], about: ReactionMomentArguments["about"]): t.Lazy<number[]>;
  (result: ReactionMomentArguments["result"], on: ReactionMomentArguments["on"], options?: Omit<ReactionMomentArguments, "result" | "on">): t.Lazy<number[]>;
  (result: ReactionMomentArguments["result"], options: Omit<ReactionMomentArguments, "result">): t.Lazy<number[]>;
  (options: ReactionMomentArguments): t.Lazy<number[]>;
} = calls.builtin("reaction_moment");

/** What `displacement` takes. */
export interface DisplacementArguments {
  /** The result of `static` or of `nonlinear`. (static result or nonlinear result or solid static result) */
  readonly result: StaticResult | SolidStaticResult | NonlinearResult;
  /** The nodes. (selector) */
  readonly on: t.Selector;
}
/**
 * The mean movement `[ux, uy, uz]` of some nodes.
 *
 * @example
 * ```ts
 * import { boundary, cells, displacement, fix, force, lattice, materials, print, solve } from "@lat/lat";
 * const block = lattice(cells.octet, { size: 4, count: 2, diameter: 0.25 });
 * const push = boundary(fix("zmin"), force("zmax", { fx: 50 }));
 * const press = solve(block, { material: materials.ti64, boundary: push });
 * await print({ sway: displacement(press, "zmax")[0] });
 * ```
 * @returns list of 3 length (mm)
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const displacement: {
  (result: DisplacementArguments["result"], on: DisplacementArguments["on"]): t.Lazy<number[]>;
  (result: DisplacementArguments["result"], options: Omit<DisplacementArguments, "result">): t.Lazy<number[]>;
  (options: DisplacementArguments): t.Lazy<number[]>;
} = calls.builtin("displacement");

/** What `rotation` takes. */
export interface RotationArguments {
  /** The result of `static` or of `nonlinear`. (static result or nonlinear result or solid static result) */
  readonly result: StaticResult | SolidStaticResult | NonlinearResult;
  /** The nodes. (selector) */
  readonly on: t.Selector;
}
/**
 * The mean turn `[rx, ry, rz]` of some nodes, each about itself.
 *
 * @example
 * ```ts
 * import { boundary, cells, fix, force, lattice, materials, print, rotation, solve } from "@lat/lat";
 * const block = lattice(cells.octet, { size: 4, count: 2, diameter: 0.25 });
 * const push = boundary(fix("zmin"), force("zmax", { fx: 50 }));
 * const press = solve(block, { material: materials.ti64, boundary: push });
 * await print({ tilt: rotation(press, "zmax")[1] });
 * ```
 * @returns list of 3 angle (deg)
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const rotation: {
  (result: RotationArguments["result"], on: RotationArguments["on"]): t.Lazy<number[]>;
  (result: RotationArguments["result"], options: Omit<RotationArguments, "result">): t.Lazy<number[]>;
  (options: RotationArguments): t.Lazy<number[]>;
} = calls.builtin("rotation");

/** What `compressionTest` takes. */
export interface CompressionTestArguments {
  /** A lattice, a part or a solid. For a solid model, also a list with one for each material. (lattice, part or solid, one or a list) */
  readonly of: Lattice | Solid | Part | t.List<Lattice | Solid | Part>;
  /** Its material, or a list with one for each `material_index`. (material, one or a list) */
  readonly material: Material | t.List<Material>;
  /** How far the platens close, as a share of the height. (number; default 1%) */
  readonly strain?: t.Amount;
  /** The direction of the squeeze. ("x", "y" or "z"; default "z") */
  readonly axis?: "x" | "y" | "z";
  /** Whether the nodes on the platens are clamped to them, or slide and turn freely. ("bonded" or "frictionless"; default "bonded") */
  readonly platens?: "bonded" | "frictionless";
  /** With "solid", each joint is as stiff as its real shape, which is the accurate choice. With "stiffened", a strut is 1.5 times as thick where it overlaps its neighbours. ("plain", "stiffened" or "solid"; default "plain") */
  readonly joints?: "plain" | "stiffened" | "solid";
  /** How the equations are solved; "auto" takes the way that should cost least. ("auto", "direct" or "iterative"; default "auto") */
  readonly solver?: "auto" | "direct" | "iterative";
  /** The specimen's cross-section; by default that of its envelope. (area (mm^2)) */
  readonly area?: t.Amount;
  /** Stiffens each joint as if copies of its cell surrounded that cell. (true or false; default false) */
  readonly periodicJoints?: boolean;
  /** The shear area of a strut over its area. (number; default 0.9) */
  readonly shearCoefficient?: t.Amount;
  /** How far behind the outermost node a node is still on a platen, or on a face such as `zmax`. By default, the outer layer is found from the struts. (length (mm)) */
  readonly faceTolerance?: t.Amount;
  /** "beams", the default for a lattice, or "solid", the default for anything else. ("beams" or "solid") */
  readonly model?: "beams" | "solid";
  /** For a solid model: the longest side of a brick of its grid. If left out, the grid is refined until `accuracy` is reached. (length (mm)) */
  readonly voxel?: t.Amount;
  /** For a solid model: the `.error_estimate` to reach; by default 2% for a repeating cell, and 5% for a specimen. (number) */
  readonly accuracy?: t.Amount;
  /** For a solid model: the width over which peak stresses are averaged; by default half of the thinnest wall. (length (mm)) */
  readonly stressLength?: t.Amount;
}
/**
 * Squeezes a lattice between two rigid platens, and gives its apparent modulus. With `model: "solid"` it analyses the true shape of any solid instead.
 *
 * @example
 * ```ts
 * import { cells, compressionTest, lattice, materials, print } from "@lat/lat";
 * const block = lattice(cells.octet, { size: 4, count: 2, diameter: 0.25 });
 * await print({ modulus: compressionTest(block, materials.ti64).modulus });
 * ```
 * @returns compression result or solid compression result
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const compressionTest: {
  <Of extends CompressionTestArguments["of"]>(of: Of, material: CompressionTestArguments["material"], strain: CompressionTestArguments["strain"], axis: CompressionTestArguments["axis"], options?: Omit<CompressionTestArguments, "of" | "material" | "strain" | "axis">): Of extends Lattice ? t.Lazy<CompressionResult> : Of extends Solid ? t.Lazy<SolidCompressionResult> : Of extends Part ? t.Lazy<SolidCompressionResult> : t.Untyped;
  <Of extends CompressionTestArguments["of"]>(of: Of, material: CompressionTestArguments["material"], strain: CompressionTestArguments["strain"], options?: Omit<CompressionTestArguments, "of" | "material" | "strain">): Of extends Lattice ? t.Lazy<CompressionResult> : Of extends Solid ? t.Lazy<SolidCompressionResult> : Of extends Part ? t.Lazy<SolidCompressionResult> : t.Untyped;
  <Of extends CompressionTestArguments["of"]>(of: Of, material: CompressionTestArguments["material"], options: Omit<CompressionTestArguments, "of" | "material"> & { model: "solid" }): t.Lazy<SolidCompressionResult>;
  <Of extends CompressionTestArguments["of"]>(of: Of, material: CompressionTestArguments["material"], options?: Omit<CompressionTestArguments, "of" | "material">): Of extends Lattice ? t.Lazy<CompressionResult> : Of extends Solid ? t.Lazy<SolidCompressionResult> : Of extends Part ? t.Lazy<SolidCompressionResult> : t.Untyped;
  <Of extends CompressionTestArguments["of"]>(of: Of, options: Omit<CompressionTestArguments, "of">): Of extends Lattice ? t.Lazy<CompressionResult> : Of extends Solid ? t.Lazy<SolidCompressionResult> : Of extends Part ? t.Lazy<SolidCompressionResult> : t.Untyped;
  (options: CompressionTestArguments): t.Untyped;
} = calls.builtin("compression_test");

/** What `homogenize` takes. */
export interface HomogenizeArguments {
  /** A lattice, a part or a solid. For a solid model, also a list with one for each material. (lattice, part or solid, one or a list) */
  readonly of: Lattice | Solid | Part | t.List<Lattice | Solid | Part>;
  /** Its material, or a list with one for each `material_index`. (material, one or a list) */
  readonly material: Material | t.List<Material>;
  /** With "solid", each joint is as stiff as its real shape, which is the accurate choice. With "stiffened", a strut is 1.5 times as thick where it overlaps its neighbours. ("plain", "stiffened" or "solid"; default "plain") */
  readonly joints?: "plain" | "stiffened" | "solid";
  /** The shear area of a strut over its area. (number; default 0.9) */
  readonly shearCoefficient?: t.Amount;
  /** "beams", the default for a lattice, or "solid", the default for anything else. ("beams" or "solid") */
  readonly model?: "beams" | "solid";
  /** For a solid model: the longest side of a brick of its grid. If left out, the grid is refined until `accuracy` is reached. (length (mm)) */
  readonly voxel?: t.Amount;
  /** For a solid model: the `.error_estimate` to reach; by default 2% for a repeating cell, and 5% for a specimen. (number) */
  readonly accuracy?: t.Amount;
}
/**
 * The elastic solid that a block of one or more cells acts as when it repeats without end. With `model: "solid"` it analyses the true shape of any solid instead.
 *
 * @example
 * ```ts
 * import { cells, homogenize, lattice, materials, print } from "@lat/lat";
 * const unit = lattice(cells.octet, { size: 4, count: 1, diameter: 0.25 });
 * const bulk = homogenize(unit, { material: materials.ti64 });
 * await print({ moduli: bulk.young });
 * ```
 * @returns homogenization or solid homogenization
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const homogenize: {
  <Of extends HomogenizeArguments["of"]>(of: Of, material: HomogenizeArguments["material"], joints: HomogenizeArguments["joints"], options?: Omit<HomogenizeArguments, "of" | "material" | "joints">): Of extends Lattice ? t.Lazy<Homogenization> : Of extends Solid ? t.Lazy<SolidHomogenization> : Of extends Part ? t.Lazy<SolidHomogenization> : t.Untyped;
  <Of extends HomogenizeArguments["of"]>(of: Of, material: HomogenizeArguments["material"], options: Omit<HomogenizeArguments, "of" | "material"> & { model: "solid" }): t.Lazy<SolidHomogenization>;
  <Of extends HomogenizeArguments["of"]>(of: Of, material: HomogenizeArguments["material"], options?: Omit<HomogenizeArguments, "of" | "material">): Of extends Lattice ? t.Lazy<Homogenization> : Of extends Solid ? t.Lazy<SolidHomogenization> : Of extends Part ? t.Lazy<SolidHomogenization> : t.Untyped;
  <Of extends HomogenizeArguments["of"]>(of: Of, options: Omit<HomogenizeArguments, "of">): Of extends Lattice ? t.Lazy<Homogenization> : Of extends Solid ? t.Lazy<SolidHomogenization> : Of extends Part ? t.Lazy<SolidHomogenization> : t.Untyped;
  (options: HomogenizeArguments): t.Untyped;
} = calls.builtin("homogenize");

/** What `youngAlong` takes. */
export interface YoungAlongArguments {
  /** The result of `homogenize`. (homogenization or solid homogenization) */
  readonly of: Homogenization | SolidHomogenization;
  /** Any vector that points that way. (number, one or three) */
  readonly direction: t.Amount | t.List<t.Amount>;
}
/**
 * Young's modulus of a homogenized lattice in any direction.
 *
 * @example
 * ```ts
 * import { cells, homogenize, lattice, materials, youngAlong } from "@lat/lat";
 * const unit = lattice(cells.octet, { size: 4, count: 1, diameter: 0.25 });
 * const bulk = homogenize(unit, { material: materials.ti64 });
 * console.log(await youngAlong(bulk, [1, 1, 1]));
 * ```
 * @returns stress (MPa)
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const youngAlong: {
  (of: YoungAlongArguments["of"], direction: YoungAlongArguments["direction"]): t.Lazy<number>;
  (of: YoungAlongArguments["of"], options: Omit<YoungAlongArguments, "of">): t.Lazy<number>;
  (options: YoungAlongArguments): t.Lazy<number>;
} = calls.builtin("young_along");

/** What `modal` takes. */
export interface ModalArguments {
  /** A lattice, a part or a solid. For a solid model, also a list with one for each material. (lattice, part or solid, one or a list) */
  readonly of: Lattice | Solid | Part | t.List<Lattice | Solid | Part>;
  /** Its material, or a list with one for each `material_index`. (material, one or a list) */
  readonly material: Material | t.List<Material>;
  /** The supports. Loads and imposed values are not used. With no supports, the six rigid motions at 0 Hz are left out. (boundary; default boundary()) */
  readonly boundary?: t.Spread<Boundary>;
  /** How many modes to find. (whole number; default 6) */
  readonly count?: t.Amount;
  /** With "solid", each joint is as stiff as its real shape, which is the accurate choice. With "stiffened", a strut is 1.5 times as thick where it overlaps its neighbours. ("plain", "stiffened" or "solid"; default "plain") */
  readonly joints?: "plain" | "stiffened" | "solid";
  /** Stiffens each joint as if copies of its cell surrounded that cell. (true or false; default false) */
  readonly periodicJoints?: boolean;
  /** The shear area of a strut over its area. (number; default 0.9) */
  readonly shearCoefficient?: t.Amount;
  /** How far behind the outermost node a node is still on a platen, or on a face such as `zmax`. By default, the outer layer is found from the struts. (length (mm)) */
  readonly faceTolerance?: t.Amount;
  /** How to solve. By default, whichever promises to be the quicker. ("auto", "direct" or "iterative"; default "auto") */
  readonly solver?: "auto" | "direct" | "iterative";
  /** "beams", the default for a lattice, or "solid", the default for anything else. ("beams" or "solid") */
  readonly model?: "beams" | "solid";
  /** For a solid model: the longest side of a brick of its grid. If left out, the grid is refined until `accuracy` is reached. (length (mm)) */
  readonly voxel?: t.Amount;
  /** For a solid model: the `.error_estimate` to reach; by default 2% for a repeating cell, and 5% for a specimen. (number) */
  readonly accuracy?: t.Amount;
}
/**
 * The lowest natural frequencies and their modes, those within single struts included. With `model: "solid"` it analyses the true shape of any solid instead.
 *
 * @example
 * ```ts
 * import { cells, fix, lattice, materials, modal, print } from "@lat/lat";
 * const block = lattice(cells.octet, { size: 4, count: 2, diameter: 0.25 });
 * await print({ lowest: modal(block, materials.ti64, { boundary: fix("zmin"), count: 3 }).frequencies });
 * ```
 * @returns modal result or solid modal result
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const modal: {
  <Of extends ModalArguments["of"]>(of: Of, material: ModalArguments["material"], boundary: ModalArguments["boundary"], count: ModalArguments["count"], options?: Omit<ModalArguments, "of" | "material" | "boundary" | "count">): Of extends Lattice ? t.Lazy<ModalResult> : Of extends Solid ? t.Lazy<SolidModalResult> : Of extends Part ? t.Lazy<SolidModalResult> : t.Untyped;
  <Of extends ModalArguments["of"]>(of: Of, material: ModalArguments["material"], boundary: ModalArguments["boundary"], options?: Omit<ModalArguments, "of" | "material" | "boundary">): Of extends Lattice ? t.Lazy<ModalResult> : Of extends Solid ? t.Lazy<SolidModalResult> : Of extends Part ? t.Lazy<SolidModalResult> : t.Untyped;
  <Of extends ModalArguments["of"]>(of: Of, material: ModalArguments["material"], options: Omit<ModalArguments, "of" | "material"> & { model: "solid" }): t.Lazy<SolidModalResult>;
  <Of extends ModalArguments["of"]>(of: Of, material: ModalArguments["material"], options?: Omit<ModalArguments, "of" | "material">): Of extends Lattice ? t.Lazy<ModalResult> : Of extends Solid ? t.Lazy<SolidModalResult> : Of extends Part ? t.Lazy<SolidModalResult> : t.Untyped;
  <Of extends ModalArguments["of"]>(of: Of, options: Omit<ModalArguments, "of">): Of extends Lattice ? t.Lazy<ModalResult> : Of extends Solid ? t.Lazy<SolidModalResult> : Of extends Part ? t.Lazy<SolidModalResult> : t.Untyped;
  (options: ModalArguments): t.Untyped;
} = calls.builtin("modal");

/** What `buckling` takes. */
export interface BucklingArguments {
  /** The lattice. (lattice) */
  readonly of: Lattice;
  /** Its material, or a list with one for each `material_index`. (material, one or a list) */
  readonly material: Material | t.List<Material>;
  /** The supports, and the loads and displacements to scale. (boundary) */
  readonly boundary: t.Spread<Boundary>;
  /** How many modes to find. (whole number; default 3) */
  readonly count?: t.Amount;
  /** With "solid", each joint is as stiff as its real shape, which is the accurate choice. With "stiffened", a strut is 1.5 times as thick where it overlaps its neighbours. ("plain", "stiffened" or "solid"; default "plain") */
  readonly joints?: "plain" | "stiffened" | "solid";
  /** Stiffens each joint as if copies of its cell surrounded that cell. (true or false; default false) */
  readonly periodicJoints?: boolean;
  /** The shear area of a strut over its area. (number; default 0.9) */
  readonly shearCoefficient?: t.Amount;
  /** How far behind the outermost node a node is still on a platen, or on a face such as `zmax`. By default, the outer layer is found from the struts. (length (mm)) */
  readonly faceTolerance?: t.Amount;
  /** How to solve. By default, whichever promises to be the quicker. ("auto", "direct" or "iterative"; default "auto") */
  readonly solver?: "auto" | "direct" | "iterative";
}
/**
 * The lowest factors on the loads at which a lattice buckles, as a whole or in single struts. The analysis is linear, so an imperfect part buckles sooner.
 *
 * @example
 * ```ts
 * import { boundary, cells, expr, fix, force, lattice, print } from "@lat/lat";
 * const block = lattice(cells.octet, { size: 4, count: 2, diameter: 0.25 });
 * const push = boundary(fix("zmin"), force("zmax", { fz: -10 }));
 * await print({ critical: expr`10 N * buckling(${block}, pa12, ${push}, count: 1).factors[0]` });
 * ```
 * @returns buckling result
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const buckling: {
  (of: BucklingArguments["of"], material: BucklingArguments["material"], boundary: BucklingArguments["boundary"], count: BucklingArguments["count"], joints: BucklingArguments["joints"], options?: Omit<BucklingArguments, "of" | "material" | "boundary" | "count" | "joints">): t.Lazy<BucklingResult>;
  (of: BucklingArguments["of"], material: BucklingArguments["material"], boundary: BucklingArguments["boundary"], count: BucklingArguments["count"], options?: Omit<BucklingArguments, "of" | "material" | "boundary" | "count">): t.Lazy<BucklingResult>;
  (of: BucklingArguments["of"], material: BucklingArguments["material"], boundary: BucklingArguments["boundary"], options?: Omit<BucklingArguments, "of" | "material" | "boundary">): t.Lazy<BucklingResult>;
  (of: BucklingArguments["of"], material: BucklingArguments["material"], options: Omit<BucklingArguments, "of" | "material">): t.Lazy<BucklingResult>;
  (of: BucklingArguments["of"], options: Omit<BucklingArguments, "of">): t.Lazy<BucklingResult>;
  (options: BucklingArguments): t.Lazy<BucklingResult>;
} = calls.builtin("buckling");

/** What `pressure` takes. */
export interface PressureArguments {
  /** The part of the surface. (selector) */
  readonly on: t.Selector;
  /** The pressure, which may vary from place to place. (stress (MPa) or field) */
  readonly value: t.Varying;
}
/**
 * A pressure on the surface of a solid model. It pushes inwards, at right angles to the surface.
 *
 * @example
 * ```ts
 * import { boundary, box, fix, materials, pressure, reaction, solve } from "@lat/lat";
 * const bar = box([12, 4, 4]);
 * const load = boundary(fix("xmin"), pressure("zmax", 2));
 * console.log(await reaction(solve(bar, materials.ti64, load), "xmin")[2]); // 96 N
 * ```
 * @returns boundary
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const pressure: {
  (on: PressureArguments["on"], value: PressureArguments["value"]): t.Lazy<Boundary>;
  (on: PressureArguments["on"], options: Omit<PressureArguments, "on">): t.Lazy<Boundary>;
  (options: PressureArguments): t.Lazy<Boundary>;
} = calls.builtin("pressure");

/** What `stressPercentile` takes. */
export interface StressPercentileArguments {
  /** The result of `static`, for a solid model. (solid static result) */
  readonly result: SolidStaticResult;
  /** The share of the area, such as `95%`. (number) */
  readonly share: t.Amount;
}
/**
 * The von Mises stress that a share of a solid model's surface stays under.
 *
 * @example
 * ```ts
 * import { boundary, box, fix, force, materials, solve, stressPercentile } from "@lat/lat";
 * const bar = box([12, 4, 4]);
 * const pulled = solve(bar, materials.ti64, boundary(fix("xmin"), force("xmax", { fx: 160 })));
 * console.log(await stressPercentile(pulled, "50%")); // 10 MPa
 * ```
 * @returns stress (MPa)
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const stressPercentile: {
  (result: StressPercentileArguments["result"], share: StressPercentileArguments["share"]): t.Lazy<number>;
  (result: StressPercentileArguments["result"], options: Omit<StressPercentileArguments, "result">): t.Lazy<number>;
  (options: StressPercentileArguments): t.Lazy<number>;
} = calls.builtin("stress_percentile");

/** What `conduction` takes. */
export interface ConductionArguments {
  /** One period: a lattice, a part or a solid, or a list with one for each conductivity. (lattice, part or solid, one or a list) */
  readonly of: Lattice | Solid | Part | t.List<Lattice | Solid | Part>;
  /** That of its material, as a bare number in any unit, which the result then has; or a list. (number, one or a list; default 1) */
  readonly conductivity?: t.Amount | t.List<t.Amount>;
  /** For a solid model: the longest side of a brick of its grid. If left out, the grid is refined until `accuracy` is reached. (length (mm)) */
  readonly voxel?: t.Amount;
  /** For a solid model: the `.error_estimate` to reach; by default 2% for a repeating cell, and 5% for a specimen. (number) */
  readonly accuracy?: t.Amount;
}
/**
 * The effective thermal or electrical conductivity of a solid that repeats without end. Its pores conduct nothing.
 *
 * @example
 * ```ts
 * import { conduction, print, surfaces, tpms } from "@lat/lat";
 * const unit = tpms(surfaces.gyroid, { size: 4, count: 1, density: "40%" });
 * await print({ alongZ: conduction(unit, { conductivity: 6.7 }).conductivity[2][2] });
 * ```
 * @returns conduction result
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const conduction: {
  (of: ConductionArguments["of"], conductivity: ConductionArguments["conductivity"], options?: Omit<ConductionArguments, "of" | "conductivity">): t.Lazy<ConductionResult>;
  (of: ConductionArguments["of"], options?: Omit<ConductionArguments, "of">): t.Lazy<ConductionResult>;
  (options: ConductionArguments): t.Lazy<ConductionResult>;
} = calls.builtin("conduction");

/** What `nonlinear` takes. */
export interface NonlinearArguments {
  /** The lattice. A sheet or a skin is refused. (lattice or solid) */
  readonly of: Lattice | Solid;
  /** Its material, or a list with one for each `material_index`. (material, one or a list) */
  readonly material: Material | t.List<Material>;
  /** The supports and loads. (boundary) */
  readonly boundary: t.Spread<Boundary>;
  /** With "solid", each joint is as stiff as its real shape, which is the accurate choice. With "stiffened", a strut is 1.5 times as thick where it overlaps its neighbours. With "pinned", struts turn freely at the nodes. ("plain", "stiffened", "solid" or "pinned"; default "plain") */
  readonly joints?: "plain" | "stiffened" | "solid" | "pinned";
  /** The height of a half sine wave along each strut, as a share of its length. (number; default 0) */
  readonly bow?: t.Amount;
  /** The side to which struts bow; if left out, each takes its own from `seed`. (number, one or three) */
  readonly bowTowards?: t.Amount | t.List<t.Amount>;
  /** The same seed gives the same result. (whole number; default 0) */
  readonly seed?: t.Amount;
  /** The links in each strut, an even number, or 1 between pins; if left out, the program chooses. (whole number) */
  readonly divisions?: t.Amount;
  /** Stiffens each joint as if copies of its cell surrounded that cell. (true or false; default false) */
  readonly periodicJoints?: boolean;
  /** The shear area of a strut over its area. (number; default 0.9) */
  readonly shearCoefficient?: t.Amount;
  /** How far behind the outermost node a node is still on a platen, or on a face such as `zmax`. By default, the outer layer is found from the struts. (length (mm)) */
  readonly faceTolerance?: t.Amount;
}
/**
 * Follows a lattice to its full loads with large rotations and plasticity, through limit points and snap-back. Struts neither touch nor break.
 *
 * @example
 * ```ts
 * import { boundary, cell, displace, fix, lattice, materials, nonlinear, print, reaction } from "@lat/lat";
 * const post = lattice(cell([[0.5, 0.5, 0, 0.5, 0.5, 1]]), { size: 20, count: 1, diameter: 1 });
 * const bend = boundary(fix("zmin"), displace("zmax", { ux: 5 }));
 * const bent = nonlinear(post, { material: materials.ss316l, boundary: bend, divisions: 8 });
 * await print({ force: reaction(bent, "zmax")[0] });
 * ```
 * @returns nonlinear result
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const nonlinear: {
  (of: NonlinearArguments["of"], material: NonlinearArguments["material"], boundary: NonlinearArguments["boundary"], joints: NonlinearArguments["joints"], options?: Omit<NonlinearArguments, "of" | "material" | "boundary" | "joints">): t.Lazy<NonlinearResult>;
  (of: NonlinearArguments["of"], material: NonlinearArguments["material"], boundary: NonlinearArguments["boundary"], options?: Omit<NonlinearArguments, "of" | "material" | "boundary">): t.Lazy<NonlinearResult>;
  (of: NonlinearArguments["of"], material: NonlinearArguments["material"], options: Omit<NonlinearArguments, "of" | "material">): t.Lazy<NonlinearResult>;
  (of: NonlinearArguments["of"], options: Omit<NonlinearArguments, "of">): t.Lazy<NonlinearResult>;
  (options: NonlinearArguments): t.Lazy<NonlinearResult>;
} = calls.builtin("nonlinear");

/** What `loadPath` takes. */
export interface LoadPathArguments {
  /** The result of `nonlinear`. (nonlinear result) */
  readonly result: NonlinearResult;
  /** The nodes. (selector) */
  readonly on: t.Selector;
}
/**
 * For each step of a nonlinear analysis, the mean movement of some nodes and the sum of the loads and reactions on them.
 *
 * @example
 * ```ts
 * import { boundary, cell, displace, expr, fix, lattice, materials, nonlinear, print } from "@lat/lat";
 * const post = lattice(cell([[0.5, 0.5, 0, 0.5, 0.5, 1]]), { size: 20, count: 1, diameter: 1 });
 * const bend = boundary(fix("zmin"), displace("zmax", { ux: 5 }));
 * const bent = nonlinear(post, { material: materials.ss316l, boundary: bend, divisions: 8 });
 * await print({ peak: expr`max(load_path(${bent}, zmax).fx)` });
 * ```
 * @returns table of load_factor, ux, uy, uz, fx, fy, fz
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const loadPath: {
  (result: LoadPathArguments["result"], on: LoadPathArguments["on"]): t.Lazy<Table>;
  (result: LoadPathArguments["result"], options: Omit<LoadPathArguments, "result">): t.Lazy<Table>;
  (options: LoadPathArguments): t.Lazy<Table>;
} = calls.builtin("load_path");

/** What `crush` takes. */
export interface CrushArguments {
  /** The lattice. A sheet or a skin is refused. (lattice or solid) */
  readonly of: Lattice | Solid;
  /** Its material, or a list with one for each `material_index`. (material, one or a list) */
  readonly material: Material | t.List<Material>;
  /** How far the platens close, as a share of the height. (number) */
  readonly strain: t.Amount;
  /** Nodes on them are clamped; or slide and turn; or with "guided" only slide; or with "sliding" meet `friction` and may lift off. ("bonded", "frictionless", "guided" or "sliding"; default "bonded") */
  readonly platens?: "bonded" | "frictionless" | "guided" | "sliding";
  /** With "solid", each joint is as stiff as its real shape, which is the accurate choice. With "stiffened", a strut is 1.5 times as thick where it overlaps its neighbours. ("plain", "stiffened" or "solid"; default "plain") */
  readonly joints?: "plain" | "stiffened" | "solid";
  /** The height of a half sine wave along each strut, as a share of its length. (number; default 0.001) */
  readonly bow?: t.Amount;
  /** The side to which struts bow; if left out, each takes its own from `seed`. (number, one or three) */
  readonly bowTowards?: t.Amount | t.List<t.Amount>;
  /** The same seed gives the same result. (whole number; default 0) */
  readonly seed?: t.Amount;
  /** The links in each strut, an even number, or 1 between pins; if left out, the program chooses. (whole number) */
  readonly divisions?: t.Amount;
  /** Adds the first buckling mode to the shape, with this greatest movement. If left out, a lattice that buckles early gets a trace of it. (length (mm)) */
  readonly bucklingMode?: t.Amount;
  /** Coulomb's coefficient between struts, and on bonded and sliding platens. (number; default 0.3) */
  readonly friction?: t.Amount;
  /** The strains at which to unload and load again. At `strain` itself it only unloads. (number, one or a list) */
  readonly unloadAt?: t.Amount | t.List<t.Amount>;
  /** The share of the force that unloading leaves. (number; default 20%) */
  readonly unloadTo?: t.Amount;
  /** The direction of the crush. ("x", "y" or "z"; default "z") */
  readonly axis?: "x" | "y" | "z";
  /** The specimen's cross-section; by default that of its envelope. (area (mm^2)) */
  readonly area?: t.Amount;
  /** A factor on the platen's speed. Figures that change with it owe something to inertia. (number; default 1) */
  readonly speed?: t.Amount;
  /** How many shapes to keep for pictures, after the one at rest. (whole number; default 40) */
  readonly frames?: t.Amount;
  /** Stiffens each joint as if copies of its cell surrounded that cell. (true or false; default false) */
  readonly periodicJoints?: boolean;
  /** The shear area of a strut over its area. (number; default 0.9) */
  readonly shearCoefficient?: t.Amount;
  /** How far behind the outermost node a node is still on a platen, or on a face such as `zmax`. By default, the outer layer is found from the struts. (length (mm)) */
  readonly faceTolerance?: t.Amount;
}
/**
 * Crushes a lattice between rigid platens, through its first peak and its plateau to densification. Struts yield, buckle, touch and break.
 *
 * @example
 * ```ts
 * import { cells, crush, lattice, materials, print } from "@lat/lat";
 * const test = crush(lattice(cells.bcc, { size: 5, count: 1, diameter: 0.6 }), { material: materials.ss316l, strain: "10%" });
 * await print({ strength: test.firstMaximum });
 * ```
 * @returns crush result
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const crush: {
  (of: CrushArguments["of"], material: CrushArguments["material"], strain: CrushArguments["strain"], platens: CrushArguments["platens"], joints: CrushArguments["joints"], options?: Omit<CrushArguments, "of" | "material" | "strain" | "platens" | "joints">): t.Lazy<CrushResult>;
  (of: CrushArguments["of"], material: CrushArguments["material"], strain: CrushArguments["strain"], platens: CrushArguments["platens"], options?: Omit<CrushArguments, "of" | "material" | "strain" | "platens">): t.Lazy<CrushResult>;
  (of: CrushArguments["of"], material: CrushArguments["material"], strain: CrushArguments["strain"], options?: Omit<CrushArguments, "of" | "material" | "strain">): t.Lazy<CrushResult>;
  (of: CrushArguments["of"], material: CrushArguments["material"], options: Omit<CrushArguments, "of" | "material">): t.Lazy<CrushResult>;
  (of: CrushArguments["of"], options: Omit<CrushArguments, "of">): t.Lazy<CrushResult>;
  (options: CrushArguments): t.Lazy<CrushResult>;
} = calls.builtin("crush");

/** What `readTest` takes. */
export interface ReadTestArguments {
  /** The file. (path) */
  readonly path: string | URL;
  /** The specimen's outer cross-section. A file of stresses needs none. (area (mm^2)) */
  readonly area?: t.Amount;
  /** Its height. A file of strains needs none. (length (mm)) */
  readonly height?: t.Amount;
  /** Its mass, for `specific_energy`. (mass (g)) */
  readonly mass?: t.Amount;
  /** How far the machine itself gives under load, which is taken off the travel. (quantity (mm/N)) */
  readonly compliance?: t.Amount;
  /** The column of force or stress, as `read_table` names it, if it is not found. (text) */
  readonly force?: string;
  /** The column of travel or strain, likewise. (text) */
  readonly travel?: string;
  /** The sheet, if several hold data. (text) */
  readonly sheet?: string;
  /** The line of the column names, from 1, if it is not found by itself. (whole number) */
  readonly header?: t.Amount;
  /** Which block of data, from 1, if there are several; `"all"` joins those with one heading. (whole number or "all") */
  readonly block?: t.Amount | "all";
  /** The code page of text that is not Unicode or Windows-1252, such as `"shift_jis"`. (text) */
  readonly encoding?: string;
}
/**
 * Reads a compression test from a testing machine's export, or from a table of strain and stress. It finds force and travel with their signs and units, and takes off the toe.
 *
 * @example
 * ```ts
 * import { print, readTest } from "@lat/lat";
 * await print({ plateau: readTest("coupon-1.csv", { area: 100, height: 10 }).plateauStress });
 * ```
 * @returns test
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const readTest: {
  (path: ReadTestArguments["path"], area: ReadTestArguments["area"], height: ReadTestArguments["height"], options?: Omit<ReadTestArguments, "path" | "area" | "height">): t.Lazy<Test>;
  (path: ReadTestArguments["path"], area: ReadTestArguments["area"], options?: Omit<ReadTestArguments, "path" | "area">): t.Lazy<Test>;
  (path: ReadTestArguments["path"], options?: Omit<ReadTestArguments, "path">): t.Lazy<Test>;
  (options: ReadTestArguments): t.Lazy<Test>;
} = calls.builtin("read_test");

/** What `stressAt` takes. */
export interface StressAtArguments {
  /** The test or the crush. (test or crush result) */
  readonly of: CrushResult | Test;
  /** The strain. (number) */
  readonly strain: t.Amount;
}
/**
 * The stress at a strain of a test or a crush, on first loading.
 *
 * @example
 * ```ts
 * import { expr, print, stressAt } from "@lat/lat";
 * const tests = expr`[read_test("coupon-{n}.csv", 100 mm^2, 10 mm) for n in [1, 2]]`;
 * await print({ stress: stressAt(tests[0], "25%") });
 * ```
 * @returns stress (MPa)
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const stressAt: {
  (of: StressAtArguments["of"], strain: StressAtArguments["strain"]): t.Lazy<number>;
  (of: StressAtArguments["of"], options: Omit<StressAtArguments, "of">): t.Lazy<number>;
  (options: StressAtArguments): t.Lazy<number>;
} = calls.builtin("stress_at");

/** What `curveMisfit` takes. */
export interface CurveMisfitArguments {
  /** One of them. (test or crush result) */
  readonly a: CrushResult | Test;
  /** The other. (test or crush result) */
  readonly b: CrushResult | Test;
  /** The strain up to which they are compared; by default the end of the shorter. (number) */
  readonly to?: t.Amount;
}
/**
 * The root mean square of the difference in stress between two tests or crushes.
 *
 * @example
 * ```ts
 * import { curveMisfit, expr, print } from "@lat/lat";
 * const tests = expr`[read_test("coupon-{n}.csv", 100 mm^2, 10 mm) for n in [1, 2]]`;
 * await print({ misfit: curveMisfit(tests[0], tests[1], { to: "40%" }) });
 * ```
 * @returns stress (MPa)
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const curveMisfit: {
  (a: CurveMisfitArguments["a"], b: CurveMisfitArguments["b"], to: CurveMisfitArguments["to"]): t.Lazy<number>;
  (a: CurveMisfitArguments["a"], b: CurveMisfitArguments["b"], options?: Omit<CurveMisfitArguments, "a" | "b">): t.Lazy<number>;
  (a: CurveMisfitArguments["a"], options: Omit<CurveMisfitArguments, "a">): t.Lazy<number>;
  (options: CurveMisfitArguments): t.Lazy<number>;
} = calls.builtin("curve_misfit");

/** What `meanCurve` takes. */
export interface MeanCurveArguments {
  /** The tests. (list of test or crush result) */
  readonly of: t.List<CrushResult | Test>;
}
/**
 * The mean stress of several tests or crushes and its scatter, as far as the shortest goes.
 *
 * @example
 * ```ts
 * import { expr, meanCurve, save } from "@lat/lat";
 * const tests = expr`[read_test("coupon-{n}.csv", 100 mm^2, 10 mm) for n in [1, 2]]`;
 * await save("mean.csv", meanCurve(tests));
 * ```
 * @returns table of strain, stress, deviation, low, high
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const meanCurve: {
  (of: MeanCurveArguments["of"]): t.Lazy<Table>;
  (options: MeanCurveArguments): t.Lazy<Table>;
} = calls.builtin("mean_curve");

/** What `testTable` takes. */
export interface TestTableArguments {
  /** A list of them, or a record that names them. (list of test or crush result or record of test or crush result) */
  readonly of: t.Entries | t.List<CrushResult | Test>;
  /** Whether to add those two rows. Leave them out before you `summarize` or fit. (true or false; default true) */
  readonly means?: boolean;
}
/**
 * The figures of several tests or crushes, a row for each, and then their mean and standard deviation.
 *
 * @example
 * ```ts
 * import { expr, save, testTable } from "@lat/lat";
 * const tests = expr`[read_test("coupon-{n}.csv", 100 mm^2, 10 mm) for n in [1, 2]]`;
 * await save("tests.xlsx", testTable(tests));
 * ```
 * @returns table of test, peak_force, gradient, elastic_gradient, offset_stress, proof_stress, first_maximum, first_maximum_strain, plateau_stress, plateau_stress_30, plateau_end, energy, energy_to_plateau_end, specific_energy, efficiency, densification_strain, max_efficiency, energy_to_densification
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const testTable: {
  (of: TestTableArguments["of"], options?: Omit<TestTableArguments, "of">): t.Lazy<Table>;
  (options: TestTableArguments): t.Lazy<Table>;
} = calls.builtin("test_table");

/** What `condense` takes. */
export interface CondenseArguments {
  /** A lattice of one cell, or a block to take as one cell. (lattice) */
  readonly of: Lattice;
  /** Its material, or a list with one for each `material_index`. (material, one or a list) */
  readonly material: Material | t.List<Material>;
  /** With "solid", each joint is as stiff as its real shape, which is the accurate choice. With "stiffened", a strut is 1.5 times as thick where it overlaps its neighbours. ("plain", "stiffened" or "solid"; default "plain") */
  readonly joints?: "plain" | "stiffened" | "solid";
  /** Stiffens each joint as if copies of the cell surrounded it. (true or false; default true) */
  readonly periodicJoints?: boolean;
  /** The shear area of a strut over its area. (number; default 0.9) */
  readonly shearCoefficient?: t.Amount;
  /** Includes, whole, the struts that lie in a face of the cell. (true or false; default true) */
  readonly faceStruts?: boolean;
}
/**
 * Eliminates a cell's interior, which leaves its stiffness between the nodes on its box.
 *
 * @example
 * ```ts
 * import { cells, condense, lattice, materials } from "@lat/lat";
 * const unit = lattice(cells.bcc, { size: 4, count: 1, radius: 0.25 });
 * console.log(await condense(unit, materials.ti64).dofCount); // 48
 * ```
 * @returns condensed cell
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const condense: {
  (of: CondenseArguments["of"], material: CondenseArguments["material"], joints: CondenseArguments["joints"], options?: Omit<CondenseArguments, "of" | "material" | "joints">): t.Lazy<CondensedCell>;
  (of: CondenseArguments["of"], material: CondenseArguments["material"], options?: Omit<CondenseArguments, "of" | "material">): t.Lazy<CondensedCell>;
  (of: CondenseArguments["of"], options: Omit<CondenseArguments, "of">): t.Lazy<CondensedCell>;
  (options: CondenseArguments): t.Lazy<CondensedCell>;
} = calls.builtin("condense");

/** What `cellDataset` takes. */
export interface CellDatasetArguments {
  /** A lattice of one cell, or a block to take as one cell. (lattice) */
  readonly of: Lattice;
  /** Its material, or a list with one for each `material_index`. (material, one or a list) */
  readonly material: Material | t.List<Material>;
  /** The radii to try: one list for all the cell's geometries, or a list for each. (list of length (mm), one or a list) */
  readonly radii: t.List<t.Amount | t.List<t.Amount>>;
  /** With "solid", each joint is as stiff as its real shape, which is the accurate choice. With "stiffened", a strut is 1.5 times as thick where it overlaps its neighbours. ("plain", "stiffened" or "solid"; default "plain") */
  readonly joints?: "plain" | "stiffened" | "solid";
  /** Stiffens each joint as if copies of the cell surrounded it. (true or false; default true) */
  readonly periodicJoints?: boolean;
  /** The shear area of a strut over its area. (number; default 0.9) */
  readonly shearCoefficient?: t.Amount;
  /** Includes the struts in the cell's faces, which the cell solver adds itself. (true or false; default false) */
  readonly faceStruts?: boolean;
}
/**
 * Condenses a cell at every combination of radii of its geometries.
 *
 * @example
 * ```ts
 * import { cellDataset, cells, expr, lattice, linspace, materials, save } from "@lat/lat";
 * const unit = lattice(cells.bcc, { size: 4, count: 1, radius: 0.25 });
 * const data = cellDataset(unit, materials.ti64, linspace(expr`0.1 mm`, expr`0.4 mm`, 10));
 * await save("bcc.npz", data);
 * ```
 * @returns cell dataset
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const cellDataset: {
  (of: CellDatasetArguments["of"], material: CellDatasetArguments["material"], radii: CellDatasetArguments["radii"], joints: CellDatasetArguments["joints"], options?: Omit<CellDatasetArguments, "of" | "material" | "radii" | "joints">): t.Lazy<CellDataset>;
  (of: CellDatasetArguments["of"], material: CellDatasetArguments["material"], radii: CellDatasetArguments["radii"], options?: Omit<CellDatasetArguments, "of" | "material" | "radii">): t.Lazy<CellDataset>;
  (of: CellDatasetArguments["of"], material: CellDatasetArguments["material"], options: Omit<CellDatasetArguments, "of" | "material">): t.Lazy<CellDataset>;
  (of: CellDatasetArguments["of"], options: Omit<CellDatasetArguments, "of">): t.Lazy<CellDataset>;
  (options: CellDatasetArguments): t.Lazy<CellDataset>;
} = calls.builtin("cell_dataset");

/** What `readCellDataset` takes. */
export interface ReadCellDatasetArguments {
  /** The file. (path) */
  readonly path: string | URL;
}
/**
 * Reads an .npz file with the arrays `radius_values` and `schur_matrices`.
 *
 * @example
 * ```ts
 * import { readCellDataset } from "@lat/lat";
 * console.log(await readCellDataset("rod-dataset.npz").count); // 4
 * ```
 * @returns cell dataset
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const readCellDataset: {
  (path: ReadCellDatasetArguments["path"]): t.Lazy<CellDataset>;
  (options: ReadCellDatasetArguments): t.Lazy<CellDataset>;
} = calls.builtin("read_cell_dataset");

/** What `reducedBasis` takes. */
export interface ReducedBasisArguments {
  /** The dataset. (cell dataset) */
  readonly of: CellDataset;
  /** The share of the largest 1-norm that a residual may keep. (number; default 1e-6) */
  readonly tolerance?: t.Amount;
}
/**
 * Picks matrices from a dataset, greedily, until their combinations come close to all.
 *
 * @example
 * ```ts
 * import { cellDataset, cells, expr, lattice, linspace, materials, reducedBasis, save } from "@lat/lat";
 * const unit = lattice(cells.bcc, { size: 4, count: 1, radius: 0.25 });
 * const data = cellDataset(unit, materials.ti64, linspace(expr`0.1 mm`, expr`0.4 mm`, 10));
 * const basis = reducedBasis(data);
 * console.log(await basis.size);
 * await save("bcc-basis.npz", basis);
 * ```
 * @returns reduced basis
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const reducedBasis: {
  (of: ReducedBasisArguments["of"], tolerance: ReducedBasisArguments["tolerance"]): t.Lazy<ReducedBasis>;
  (of: ReducedBasisArguments["of"], options?: Omit<ReducedBasisArguments, "of">): t.Lazy<ReducedBasis>;
  (options: ReducedBasisArguments): t.Lazy<ReducedBasis>;
} = calls.builtin("reduced_basis");

/** What `readReducedBasis` takes. */
export interface ReadReducedBasisArguments {
  /** The file. (path) */
  readonly path: string | URL;
}
/**
 * Reads a reduced basis that was exported to an .npz file.
 *
 * @example
 * ```ts
 * import { print, readReducedBasis } from "@lat/lat";
 * await print({ error: readReducedBasis("rod-basis.npz").error });
 * ```
 * @returns reduced basis
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const readReducedBasis: {
  (path: ReadReducedBasisArguments["path"]): t.Lazy<ReducedBasis>;
  (options: ReadReducedBasisArguments): t.Lazy<ReducedBasis>;
} = calls.builtin("read_reduced_basis");

/** What `project` takes. */
export interface ProjectArguments {
  /** The result of `condense`. (condensed cell) */
  readonly of: CondensedCell;
  /** A basis that was made for this cell and material. (reduced basis) */
  readonly basis: ReducedBasis;
}
/**
 * The combination of a basis that is nearest to a cell's matrix: its `coefficients`, the `matrix` itself, and its relative `error` in the Frobenius norm.
 *
 * @example
 * ```ts
 * import { cellDataset, cells, condense, expr, lattice, linspace, materials, project, reducedBasis } from "@lat/lat";
 * const unit = lattice(cells.bcc, { size: 4, count: 1, radius: 0.25 });
 * const data = cellDataset(unit, materials.ti64, linspace(expr`0.1 mm`, expr`0.4 mm`, 10));
 * const basis = reducedBasis(data);
 * console.log(await project(condense(unit, materials.ti64), basis).error);
 * ```
 * @returns { coefficients: list of number, matrix: list of list of number, error: number }
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const project: {
  (of: ProjectArguments["of"], basis: ProjectArguments["basis"]): t.Lazy<{ coefficients: number[]; matrix: number[][]; error: number }>;
  (of: ProjectArguments["of"], options: Omit<ProjectArguments, "of">): t.Lazy<{ coefficients: number[]; matrix: number[][]; error: number }>;
  (options: ProjectArguments): t.Lazy<{ coefficients: number[]; matrix: number[][]; error: number }>;
} = calls.builtin("project");

/** What `surrogate` takes. */
export interface SurrogateArguments {
  /** The basis. (reduced basis) */
  readonly of: ReducedBasis;
  /** A thin-plate spline, linear within Delaunay simplices, or the nearest sample. ("rbf", "linear" or "nearest"; default "rbf") */
  readonly method?: "rbf" | "linear" | "nearest";
  /** The same seed gives the same result. (whole number; default 0) */
  readonly seed?: t.Amount;
}
/**
 * Interpolates a basis's coefficients between its samples, to give the matrix at any radii.
 *
 * @example
 * ```ts
 * import { cellDataset, cells, expr, lattice, linspace, materials, reducedBasis, surrogate } from "@lat/lat";
 * const unit = lattice(cells.bcc, { size: 4, count: 1, radius: 0.25 });
 * const data = cellDataset(unit, materials.ti64, linspace(expr`0.1 mm`, expr`0.4 mm`, 10));
 * const basis = reducedBasis(data);
 * console.log(await surrogate(basis).heldOutError);
 * ```
 * @returns surrogate
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const surrogate: {
  (of: SurrogateArguments["of"], method: SurrogateArguments["method"], seed: SurrogateArguments["seed"]): t.Lazy<Surrogate>;
  (of: SurrogateArguments["of"], method: SurrogateArguments["method"], options?: Omit<SurrogateArguments, "of" | "method">): t.Lazy<Surrogate>;
  (of: SurrogateArguments["of"], options?: Omit<SurrogateArguments, "of">): t.Lazy<Surrogate>;
  (options: SurrogateArguments): t.Lazy<Surrogate>;
} = calls.builtin("surrogate");

/** What `fit` takes. */
export interface FitArguments {
  /** The table, with a sample in each row. (table) */
  readonly of: Table;
  /** The column, or columns, that it depends on. (text, one or a list) */
  readonly inputs: string | t.List<string>;
  /** The column to predict. (text) */
  readonly output: string;
  /** A thin-plate spline, a Gaussian process that allows for noise, linear within Delaunay simplices, or the nearest sample. ("rbf", "kriging", "linear" or "nearest"; default "rbf") */
  readonly method?: "rbf" | "kriging" | "linear" | "nearest";
  /** The same seed gives the same result. (whole number; default 0) */
  readonly seed?: t.Amount;
}
/**
 * Fits one column of a table as a function of others.
 *
 * @example
 * ```ts
 * import { expr, fit, linspace, table } from "@lat/lat";
 * const spans = linspace(expr`10 mm`, expr`30 mm`, 9);
 * const tests = table({ span: spans, load: expr`[s * s * 2 MPa for s in ${spans}]` });
 * const curve = fit(tests, "span", "load", { method: "kriging" });
 * console.log(await curve.heldOutError);
 * ```
 * @returns fitted model
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const fit: {
  (of: FitArguments["of"], inputs: FitArguments["inputs"], output: FitArguments["output"], method: FitArguments["method"], seed: FitArguments["seed"]): t.Lazy<FittedModel>;
  (of: FitArguments["of"], inputs: FitArguments["inputs"], output: FitArguments["output"], method: FitArguments["method"], options?: Omit<FitArguments, "of" | "inputs" | "output" | "method">): t.Lazy<FittedModel>;
  (of: FitArguments["of"], inputs: FitArguments["inputs"], output: FitArguments["output"], options?: Omit<FitArguments, "of" | "inputs" | "output">): t.Lazy<FittedModel>;
  (of: FitArguments["of"], inputs: FitArguments["inputs"], options: Omit<FitArguments, "of" | "inputs">): t.Lazy<FittedModel>;
  (of: FitArguments["of"], options: Omit<FitArguments, "of">): t.Lazy<FittedModel>;
  (options: FitArguments): t.Lazy<FittedModel>;
} = calls.builtin("fit");

/** What `densityModel` takes. */
export interface DensityModelArguments {
  /** A lattice of one cell. (lattice) */
  readonly of: Lattice;
  /** `[low, high]`: the range to train over. (list of 2 length (mm)) */
  readonly radius: t.List<t.Amount>;
  /** How the struts end. ("round" or "flat"; default "round") */
  readonly ends?: "round" | "flat";
  /** How many densities to measure; by default 20 times the geometries' number squared. (whole number) */
  readonly count?: t.Amount;
  /** The same seed gives the same result. (whole number; default 0) */
  readonly seed?: t.Amount;
}
/**
 * A kriging model of a cell's relative density, from the radius of each of its geometries.
 *
 * @example
 * ```ts
 * import { cells, densityModel, expr, lattice, predict } from "@lat/lat";
 * const unit = lattice(cells.bcc, { size: 4, count: 1, radius: 0.25 });
 * const solid = densityModel(unit, [0.1, 0.4]);
 * console.log(await predict(solid, expr`0.25 mm`));
 * ```
 * @returns fitted model
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const densityModel: {
  (of: DensityModelArguments["of"], radius: DensityModelArguments["radius"], ends: DensityModelArguments["ends"], count: DensityModelArguments["count"], options?: Omit<DensityModelArguments, "of" | "radius" | "ends" | "count">): t.Lazy<FittedModel>;
  (of: DensityModelArguments["of"], radius: DensityModelArguments["radius"], ends: DensityModelArguments["ends"], options?: Omit<DensityModelArguments, "of" | "radius" | "ends">): t.Lazy<FittedModel>;
  (of: DensityModelArguments["of"], radius: DensityModelArguments["radius"], options?: Omit<DensityModelArguments, "of" | "radius">): t.Lazy<FittedModel>;
  (of: DensityModelArguments["of"], options: Omit<DensityModelArguments, "of">): t.Lazy<FittedModel>;
  (options: DensityModelArguments): t.Lazy<FittedModel>;
} = calls.builtin("density_model");

/** What `predict` takes. */
export interface PredictArguments {
  /** A fitted model, a cell's surrogate or a regression. (fitted model, surrogate or regression) */
  readonly of: Surrogate | FittedModel | Regression;
  /** The inputs, as a list in order or a record. A list of such points, or a table, gives a list. (any value) */
  readonly at: unknown;
}
/**
 * A model's or a regression's value, or a surrogate's matrix. Outside the training range it warns. Where a fitted model's input is a field, so is its value.
 *
 * @example
 * ```ts
 * import { expr, fit, linspace, predict, table } from "@lat/lat";
 * const spans = linspace(expr`10 mm`, expr`30 mm`, 9);
 * const tests = table({ span: spans, load: expr`[s * s * 2 MPa for s in ${spans}]` });
 * const curve = fit(tests, "span", "load", { method: "kriging" });
 * console.log(await predict(curve, expr`21 mm`)); // 882 N
 * ```
 * @returns any value
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const predict: {
  (of: PredictArguments["of"], at: PredictArguments["at"]): t.Untyped;
  (of: PredictArguments["of"], options: Omit<PredictArguments, "of">): t.Untyped;
  (options: PredictArguments): t.Untyped;
} = calls.builtin("predict");

/** What `predictGradient` takes. */
export interface PredictGradientArguments {
  /** A fitted model, or a cell's surrogate. (fitted model or surrogate) */
  readonly of: Surrogate | FittedModel;
  /** The inputs, as a list in order or a record. A list of such points, or a table, gives a list. (any value) */
  readonly at: unknown;
}
/**
 * The exact derivative of `predict` by each input, as a list.
 *
 * @example
 * ```ts
 * import { expr, fit, linspace, predictGradient, table } from "@lat/lat";
 * const spans = linspace(expr`10 mm`, expr`30 mm`, 9);
 * const tests = table({ span: spans, load: expr`[s * s * 2 MPa for s in ${spans}]` });
 * const curve = fit(tests, "span", "load", { method: "kriging" });
 * console.log(await predictGradient(curve, expr`21 mm`)[0]); // 84 N/mm
 * ```
 * @returns any value
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const predictGradient: {
  (of: PredictGradientArguments["of"], at: PredictGradientArguments["at"]): t.Untyped;
  (of: PredictGradientArguments["of"], options: Omit<PredictGradientArguments, "of">): t.Untyped;
  (options: PredictGradientArguments): t.Untyped;
} = calls.builtin("predict_gradient");

/** What `sizing` takes. */
export interface SizingArguments {
  /** The lattice. Its radii are where the search starts. (lattice) */
  readonly of: Lattice;
  /** Its material, or a list with one for each `material_index`. (material, one or a list) */
  readonly material: Material | t.List<Material>;
  /** The supports and loads, or a list with those of each load case. (boundary, one or a list) */
  readonly boundary: Boundary | t.List<Boundary>;
  /** `[low, high]`: the radii allowed. (list of 2 length (mm)) */
  readonly radius: t.List<t.Amount>;
  /** The greatest density allowed. (number) */
  readonly maxDensity?: t.Amount;
  /** What gets a radius of its own, or the kind of field that the radii follow. ("lattice", "geometry", "cell", "cell_and_geometry", "strut", "linear" or "quadratic"; default "cell") */
  readonly per?: "lattice" | "geometry" | "cell" | "cell_and_geometry" | "strut" | "linear" | "quadratic";
  /** Limits `.relative_density` or `.nominal_density`. A `density_model` limits the former, and guides the search. ("solid" or "nominal" or fitted model; default "solid") */
  readonly density?: "solid" | "nominal" | FittedModel;
  /** The least density allowed; with `max_density`, a band. (number) */
  readonly minDensity?: t.Amount;
  /** The density to have, in place of the two limits. (number) */
  readonly targetDensity?: t.Amount;
  /** How the struts of the solid end; "round" by default. ("round" or "flat") */
  readonly ends?: "round" | "flat";
  /** Takes the density within this solid, not within the lattice's envelope. (lattice, part or solid) */
  readonly inside?: Lattice | Solid | Part;
  /** The axes along which a field varies; all by default. ("x", "y" or "z", one or a list) */
  readonly along?: "x" | "y" | "z" | t.List<"x" | "y" | "z">;
  /** The most that a radius may differ between cells that share a face. (length (mm)) */
  readonly maxStep?: t.Amount;
  /** Keeps every strut at a diameter that this map can print. (process map) */
  readonly processMap?: ProcessMap;
  /** The worst class of the map that counts as printed; "robust" by default. ("robust" or "compromised") */
  readonly printable?: "robust" | "compromised";
  /** What to make least: compliance, the signed `output`, or minus `output` times `input`. ("compliance", "displacement" or "mechanism"; default "compliance") */
  readonly objective?: "compliance" | "displacement" | "mechanism";
  /** A mean movement of some nodes, like `{ on: xmax, along: "uz" }`. ({ on: selector, along: "ux", "uy", "uz", "rx", "ry" or "rz", one or a list }) */
  readonly output?: t.Entries | t.List<t.Entries>;
  /** Likewise, where a mechanism is driven. ({ on: selector, along: "ux", "uy", "uz", "rx", "ry" or "rz", one or a list }) */
  readonly input?: t.Entries | t.List<t.Entries>;
  /** Makes the objective greatest instead. (true or false; default false) */
  readonly maximize?: boolean;
  /** What each load case counts for in the sum; 1 by default. (list of number) */
  readonly weights?: t.List<t.Amount>;
  /** With "solid", each joint is as stiff as its real shape, which is the accurate choice. With "stiffened", a strut is 1.5 times as thick where it overlaps its neighbours. ("plain", "stiffened" or "solid"; default "plain") */
  readonly joints?: "plain" | "stiffened" | "solid";
  /** How the equations are solved; "auto" takes the way that should cost least. ("auto", "direct", "iterative" or "cells"; default "auto") */
  readonly solver?: "auto" | "direct" | "iterative" | "cells";
  /** Stiffens each joint as if copies of its cell surrounded that cell. (true or false; default false) */
  readonly periodicJoints?: boolean;
  /** The shear area of a strut over its area. (number; default 0.9) */
  readonly shearCoefficient?: t.Amount;
  /** How far behind the outermost node a node is still on a platen, or on a face such as `zmax`. By default, the outer layer is found from the struts. (length (mm)) */
  readonly faceTolerance?: t.Amount;
  /** A surrogate that stands for the cells during the search; by default "exact", the struts. ("exact" or surrogate) */
  readonly cellMatrices?: "exact" | Surrogate;
  /** Stops after this many, with a warning. (whole number; default 200) */
  readonly maxIterations?: t.Amount;
  /** It has converged when iterations gain less than this share of the objective. (number; default 0.0001) */
  readonly tolerance?: t.Amount;
}
/**
 * Finds the radii that make a lattice stiffest, or move as wanted, within a limit on density.
 *
 * @example
 * ```ts
 * import { boundary, cells, fix, force, lattice, materials, sizing } from "@lat/lat";
 * const arm = lattice(cells.bcc, { size: 4, count: [4, 1, 2], radius: 0.4 });
 * const tip = boundary(fix("xmin"), force("xmax", { fz: -20 }));
 * const best = sizing(arm, { material: materials.ti64, boundary: tip, radius: [0.2, 0.8], maxDensity: "18%", joints: "plain" });
 * console.log(await best.lattice.relativeDensity);
 * console.log(await best.compliance);
 * ```
 * @returns sizing result
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const sizing: {
  (of: SizingArguments["of"], material: SizingArguments["material"], boundary: SizingArguments["boundary"], radius: SizingArguments["radius"], maxDensity: SizingArguments["maxDensity"], per: SizingArguments["per"], options?: Omit<SizingArguments, "of" | "material" | "boundary" | "radius" | "maxDensity" | "per">): t.Lazy<SizingResult>;
  (of: SizingArguments["of"], material: SizingArguments["material"], boundary: SizingArguments["boundary"], radius: SizingArguments["radius"], maxDensity: SizingArguments["maxDensity"], options?: Omit<SizingArguments, "of" | "material" | "boundary" | "radius" | "maxDensity">): t.Lazy<SizingResult>;
  (of: SizingArguments["of"], material: SizingArguments["material"], boundary: SizingArguments["boundary"], radius: SizingArguments["radius"], options?: Omit<SizingArguments, "of" | "material" | "boundary" | "radius">): t.Lazy<SizingResult>;
  (of: SizingArguments["of"], material: SizingArguments["material"], boundary: SizingArguments["boundary"], options: Omit<SizingArguments, "of" | "material" | "boundary">): t.Lazy<SizingResult>;
  (of: SizingArguments["of"], material: SizingArguments["material"], options: Omit<SizingArguments, "of" | "material">): t.Lazy<SizingResult>;
  (of: SizingArguments["of"], options: Omit<SizingArguments, "of">): t.Lazy<SizingResult>;
  (options: SizingArguments): t.Lazy<SizingResult>;
} = calls.builtin("sizing");

/** What `readPart` takes. */
export interface ReadPartArguments {
  /** The file. (path) */
  readonly path: string | URL;
  /** What 1 means in a format that states no unit, such as `1 in`; by default 1 mm. (length (mm)) */
  readonly unit?: t.Amount;
}
/**
 * Reads an STL, 3MF, OBJ or PLY file as a solid. It repairs cracks, small holes, stray sheets, inner walls and triangles that face inwards, and says so. Wide holes bring a warning.
 *
 * @example
 * ```ts
 * import { readPart } from "@lat/lat";
 * const bracket = readPart("bracket.stl");
 * console.log(await bracket.volume); // 1440 mm^3
 * ```
 * @returns part
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const readPart: {
  (path: ReadPartArguments["path"], unit: ReadPartArguments["unit"]): t.Lazy<Part>;
  (path: ReadPartArguments["path"], options?: Omit<ReadPartArguments, "path">): t.Lazy<Part>;
  (options: ReadPartArguments): t.Lazy<Part>;
} = calls.builtin("read_part");

/** What `shadow` takes. */
export interface ShadowArguments {
  /** A lattice, a part or a solid. (lattice, part or solid) */
  readonly of: Lattice | Solid | Part;
  /** Give its convex hull instead. (true or false; default false) */
  readonly hull?: boolean;
}
/**
 * The region that a solid covers, seen from above. Its `.area` is the projected area.
 *
 * @example
 * ```ts
 * import { readPart, shadow } from "@lat/lat";
 * const bracket = readPart("bracket.stl");
 * console.log(await shadow(bracket).area); // 144 mm^2
 * ```
 * @returns region
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const shadow: {
  (of: ShadowArguments["of"], hull: ShadowArguments["hull"]): t.Lazy<Region>;
  (of: ShadowArguments["of"], options?: Omit<ShadowArguments, "of">): t.Lazy<Region>;
  (options: ShadowArguments): t.Lazy<Region>;
} = calls.builtin("shadow");

/** What `slice` takes. */
export interface SliceArguments {
  /** What to cut. (lattice, part or solid) */
  readonly of: Lattice | Solid | Part;
  /** The height, in the solid's own coordinates. (length (mm)) */
  readonly z: t.Amount;
  /** How far a chord may lie from its curve. (length (mm); default 2 um) */
  readonly tolerance?: t.Amount;
}
/**
 * The cross-section of a lattice, a part or a solid at a height. A lattice is cut from its exact struts and balls. A flat bottom has a section, and a flat top none.
 *
 * @example
 * ```ts
 * import { cells, lattice, slice } from "@lat/lat";
 * const core = lattice(cells.bcc, { size: 4, count: 2, diameter: 0.6 });
 * console.log(await slice(core, 1).outerCount); // 16
 * ```
 * @returns region
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const slice: {
  (of: SliceArguments["of"], z: SliceArguments["z"], tolerance: SliceArguments["tolerance"]): t.Lazy<Region>;
  (of: SliceArguments["of"], z: SliceArguments["z"], options?: Omit<SliceArguments, "of" | "z">): t.Lazy<Region>;
  (of: SliceArguments["of"], options: Omit<SliceArguments, "of">): t.Lazy<Region>;
  (options: SliceArguments): t.Lazy<Region>;
} = calls.builtin("slice");

/** What `slices` takes. */
export interface SlicesArguments {
  /** What to cut. (lattice, part or solid) */
  readonly of: Lattice | Solid | Part;
  /** The thickness of a layer. (length (mm)) */
  readonly layer: t.Amount;
  /** How far a chord may lie from its curve. (length (mm); default 2 um) */
  readonly tolerance?: t.Amount;
}
/**
 * The cross-sections of every layer. Layer n is cut n + 0.5 thicknesses above the lowest point.
 *
 * @example
 * ```ts
 * import { cells, expr, lattice, print, slices } from "@lat/lat";
 * const core = lattice(cells.bcc, { size: 4, count: 2, diameter: 0.6 });
 * const stack = slices(core, 0.1);
 * console.log(await stack.layerCount); // 86
 * await print({ leastSection: expr`min(${stack}.layers.area)` });
 * ```
 * @returns slice stack
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const slices: {
  (of: SlicesArguments["of"], layer: SlicesArguments["layer"], tolerance: SlicesArguments["tolerance"]): t.Lazy<SliceStack>;
  (of: SlicesArguments["of"], layer: SlicesArguments["layer"], options?: Omit<SlicesArguments, "of" | "layer">): t.Lazy<SliceStack>;
  (of: SlicesArguments["of"], options: Omit<SlicesArguments, "of">): t.Lazy<SliceStack>;
  (options: SlicesArguments): t.Lazy<SliceStack>;
} = calls.builtin("slices");

/** What `region` takes. */
export interface RegionArguments {
  /** A list of `[x, y]` points, or a list of such lists. (list of list of 2 length (mm) or list of list of list of 2 length (mm)) */
  readonly loops: t.List<t.List<t.Amount | t.List<t.Amount>>>;
  /** Which winding numbers are inside. By `odd`, a loop within another is a hole. ("odd", "nonzero", "positive" or "negative"; default "odd") */
  readonly rule?: "odd" | "nonzero" | "positive" | "negative";
}
/**
 * A region bounded by closed loops, which may cross themselves and each other.
 *
 * @example
 * ```ts
 * import { region } from "@lat/lat";
 * const myPlate = region([[[0, 0], [20, 0], [20, 10], [0, 10]], [[2, 2], [6, 2], [2, 6]]]);
 * console.log(await myPlate.area); // 192 mm^2
 * console.log(await myPlate.holeCount); // 1
 * ```
 * @returns region
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const region: {
  (loops: RegionArguments["loops"], rule: RegionArguments["rule"]): t.Lazy<Region>;
  (loops: RegionArguments["loops"], options?: Omit<RegionArguments, "loops">): t.Lazy<Region>;
  (options: RegionArguments): t.Lazy<Region>;
} = calls.builtin("region");

/** What `readRegion` takes. */
export interface ReadRegionArguments {
  /** The file. (path) */
  readonly path: string | URL;
  /** Which winding numbers are inside. By `odd`, a loop within another is a hole. ("odd", "nonzero", "positive" or "negative"; default "odd") */
  readonly rule?: "odd" | "nonzero" | "positive" | "negative";
}
/**
 * Reads a `.seg` file: a closed loop on each line, as x y pairs in millimetres.
 *
 * @example
 * ```ts
 * import { readRegion } from "@lat/lat";
 * console.log(await readRegion("plate.seg").area); // 550 mm^2
 * ```
 * @returns region
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const readRegion: {
  (path: ReadRegionArguments["path"], rule: ReadRegionArguments["rule"]): t.Lazy<Region>;
  (path: ReadRegionArguments["path"], options?: Omit<ReadRegionArguments, "path">): t.Lazy<Region>;
  (options: ReadRegionArguments): t.Lazy<Region>;
} = calls.builtin("read_region");

/** What `offset` takes. */
export interface OffsetArguments {
  /** The region. (region) */
  readonly of: Region;
  /** How far outwards; a negative length shrinks it. (length (mm)) */
  readonly by: t.Amount;
  /** How far a chord may lie from its curve. (length (mm); default 2 um) */
  readonly tolerance?: t.Amount;
}
/**
 * Grows a region, with round corners, or shrinks it.
 *
 * @example
 * ```ts
 * import { offset, region } from "@lat/lat";
 * const square = region([[0, 0], [10, 0], [10, 10], [0, 10]]);
 * console.log(await offset(square, -1).area); // 64 mm^2
 * ```
 * @returns region
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const offset: {
  (of: OffsetArguments["of"], by: OffsetArguments["by"], tolerance: OffsetArguments["tolerance"]): t.Lazy<Region>;
  (of: OffsetArguments["of"], by: OffsetArguments["by"], options?: Omit<OffsetArguments, "of" | "by">): t.Lazy<Region>;
  (of: OffsetArguments["of"], options: Omit<OffsetArguments, "of">): t.Lazy<Region>;
  (options: OffsetArguments): t.Lazy<Region>;
} = calls.builtin("offset");

/** What `simplify` takes. */
export interface SimplifyArguments {
  /** The region. (region) */
  readonly of: Region;
  /** How far the outline may move. (length (mm)) */
  readonly tolerance?: t.Amount;
  /** The tolerance as a fraction of `relative_to`. (number) */
  readonly fraction?: t.Amount;
  /** The mean of the region's width and height, or the mean length of its edges. ("extent" or "edge"; default "extent") */
  readonly relativeTo?: "extent" | "edge";
}
/**
 * Drops the vertices that a region can do without, within a tolerance.
 *
 * @example
 * ```ts
 * import { expr, region, simplify } from "@lat/lat";
 * const disc = region(expr`[[5 * cos(n * 1 deg), 5 * sin(n * 1 deg)] for n in range(360)]`);
 * console.log(await simplify(disc, { tolerance: 0.05 }).pointCount);
 * ```
 * @returns region
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const simplify: {
  (of: SimplifyArguments["of"], tolerance: SimplifyArguments["tolerance"], options?: Omit<SimplifyArguments, "of" | "tolerance">): t.Lazy<Region>;
  (of: SimplifyArguments["of"], options?: Omit<SimplifyArguments, "of">): t.Lazy<Region>;
  (options: SimplifyArguments): t.Lazy<Region>;
} = calls.builtin("simplify");

/** What `hatch` takes. */
export interface HatchArguments {
  /** The region. (region) */
  readonly region: Region;
  /** From the library, `pattern` or `read_pattern`. Several are drawn over one another. (pattern, one or a list) */
  readonly pattern: Pattern | t.List<Pattern>;
  /** Multiplies every length of the pattern. (number; default 1) */
  readonly scale?: t.Amount;
  /** Which winding numbers are filled. If left out, the region's own rule, which is `odd` unless it was given another. ("odd", "nonzero", "positive", "negative" or "abs_geq_two") */
  readonly rule?: "odd" | "nonzero" | "positive" | "negative" | "abs_geq_two";
  /** Turns the pattern anticlockwise. (angle (deg); default 0 deg) */
  readonly angle?: t.Amount;
  /** Moves each coordinate of the boundary at random, by up to half of this. (length (mm); default 0 mm) */
  readonly jitter?: t.Amount;
  /** The same seed gives the same result. (whole number; default 0) */
  readonly seed?: t.Amount;
}
/**
 * Fills a region with a pattern. The pattern is anchored to the origin, not to the region.
 *
 * @example
 * ```ts
 * import { hatch, patterns, region } from "@lat/lat";
 * const wall = region([[0, 0], [40, 0], [40, 20], [0, 20]]);
 * const bricks = hatch(wall, patterns.brickPattern, { scale: 4 });
 * console.log(await bricks.count);
 * ```
 * @returns hatching
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const hatch: {
  (region: HatchArguments["region"], pattern: HatchArguments["pattern"], scale: HatchArguments["scale"], rule: HatchArguments["rule"], options?: Omit<HatchArguments, "region" | "pattern" | "scale" | "rule">): t.Lazy<Hatching>;
  (region: HatchArguments["region"], pattern: HatchArguments["pattern"], scale: HatchArguments["scale"], options?: Omit<HatchArguments, "region" | "pattern" | "scale">): t.Lazy<Hatching>;
  (region: HatchArguments["region"], pattern: HatchArguments["pattern"], options?: Omit<HatchArguments, "region" | "pattern">): t.Lazy<Hatching>;
  (region: HatchArguments["region"], options: Omit<HatchArguments, "region">): t.Lazy<Hatching>;
  (options: HatchArguments): t.Lazy<Hatching>;
} = calls.builtin("hatch");

/** What `hachure` takes. */
export interface HachureArguments {
  /** The region. (region) */
  readonly of: Region;
  /** The distance between lines. (length (mm)) */
  readonly spacing: t.Amount;
  /** Their direction, anticlockwise from +x. (angle (deg); default 45 deg) */
  readonly angle?: t.Amount;
  /** Which winding numbers are filled. If left out, the region's own rule, which is `odd` unless it was given another. ("odd", "nonzero", "positive", "negative" or "abs_geq_two") */
  readonly rule?: "odd" | "nonzero" | "positive" | "negative" | "abs_geq_two";
}
/**
 * Fills a region with unbroken parallel lines. The first passes through its outermost vertex, so the lines move with the region.
 *
 * @example
 * ```ts
 * import { hachure, region } from "@lat/lat";
 * const square = region([[0, 0], [10, 0], [10, 10], [0, 10]]);
 * console.log(await hachure(square, 2.5, { angle: 0 }).length); // 40 mm
 * ```
 * @returns hatching
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const hachure: {
  (of: HachureArguments["of"], spacing: HachureArguments["spacing"], angle: HachureArguments["angle"], rule: HachureArguments["rule"]): t.Lazy<Hatching>;
  (of: HachureArguments["of"], spacing: HachureArguments["spacing"], angle: HachureArguments["angle"], options?: Omit<HachureArguments, "of" | "spacing" | "angle">): t.Lazy<Hatching>;
  (of: HachureArguments["of"], spacing: HachureArguments["spacing"], options?: Omit<HachureArguments, "of" | "spacing">): t.Lazy<Hatching>;
  (of: HachureArguments["of"], options: Omit<HachureArguments, "of">): t.Lazy<Hatching>;
  (options: HachureArguments): t.Lazy<Hatching>;
} = calls.builtin("hachure");

/** What `hatchPlanar` takes. */
export interface HatchPlanarArguments {
  /** A list of `[x, y, z]` points, or a list of such lists. (list of list of 3 length (mm) or list of list of list of 3 length (mm)) */
  readonly of: t.List<t.List<t.Amount | t.List<t.Amount>>>;
  /** The distance between lines. (length (mm); default 0.1 mm) */
  readonly spacing?: t.Amount;
  /** From AB, about the normal AB × AZ. (angle (deg); default 45 deg) */
  readonly angle?: t.Amount;
  /** Moves the lines to their left from A, by this fraction of the spacing. (number) */
  readonly shift?: t.Amount;
  /** A point of the first polygon's plane that a line passes through, in place of A. (length (mm), one or three) */
  readonly anchor?: t.Amount | t.List<t.Amount>;
  /** Above 0, each line becomes a strip as wide as this fraction of the spacing. (number; default 0) */
  readonly stripWidth?: t.Amount;
}
/**
 * Fills flat polygons in space with lines or strips. The first polygon, with vertices A, B, ... Z, fixes the grid, and the lines carry on across the others.
 *
 * @example
 * ```ts
 * import { expr, hatchPlanar } from "@lat/lat";
 * const roof = expr`[[0, 0, 0], [10, 0, 0], [10, 4, 3], [0, 4, 3]]`;
 * console.log(await hatchPlanar(roof, { spacing: 1, angle: 0, shift: 0.5 }).length); // 50 mm
 * console.log(await hatchPlanar(roof, { spacing: 1, angle: 0, stripWidth: 0.5 }).area); // 25 mm^2
 * ```
 * @returns planar hatching
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const hatchPlanar: {
  (of: HatchPlanarArguments["of"], spacing: HatchPlanarArguments["spacing"], angle: HatchPlanarArguments["angle"], options?: Omit<HatchPlanarArguments, "of" | "spacing" | "angle">): t.Lazy<PlanarHatching>;
  (of: HatchPlanarArguments["of"], spacing: HatchPlanarArguments["spacing"], options?: Omit<HatchPlanarArguments, "of" | "spacing">): t.Lazy<PlanarHatching>;
  (of: HatchPlanarArguments["of"], options?: Omit<HatchPlanarArguments, "of">): t.Lazy<PlanarHatching>;
  (options: HatchPlanarArguments): t.Lazy<PlanarHatching>;
} = calls.builtin("hatch_planar");

/** What `pattern` takes. */
export interface PatternArguments {
  /** Plain numbers: the angle in degrees, then in millimetres x, y, shift, spacing and any dashes. A dash above 0 draws, one below 0 skips, and 0 is a dot. (list of list of number) */
  readonly families: t.List<t.List<t.Amount>>;
  /** What to call it. (text; default "") */
  readonly name?: string;
}
/**
 * A hatch pattern from families of lines, each written as a line of a `.pat` file is.
 *
 * @example
 * ```ts
 * import { pattern } from "@lat/lat";
 * const stitches = pattern([[45, 0, 0, 0, 2, 1, -1], [135, 0, 0, 0, 2]]);
 * console.log(await stitches.familyCount); // 2
 * ```
 * @returns pattern
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const pattern: {
  (families: PatternArguments["families"], name: PatternArguments["name"]): t.Lazy<Pattern>;
  (families: PatternArguments["families"], options?: Omit<PatternArguments, "families">): t.Lazy<Pattern>;
  (options: PatternArguments): t.Lazy<Pattern>;
} = calls.builtin("pattern");

/** What `readPattern` takes. */
export interface ReadPatternArguments {
  /** The file. (path) */
  readonly path: string | URL;
  /** Which pattern, in any letter case. Needed if the file holds several. (text) */
  readonly name?: string;
}
/**
 * Reads a pattern from an AutoCAD `.pat` file. Its lengths are taken as millimetres.
 *
 * @example
 * ```ts
 * import { readPattern } from "@lat/lat";
 * console.log(await readPattern("marks.pat", { name: "rails" }).familyCount); // 2
 * ```
 * @returns pattern
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const readPattern: {
  (path: ReadPatternArguments["path"], name: ReadPatternArguments["name"]): t.Lazy<Pattern>;
  (path: ReadPatternArguments["path"], options?: Omit<ReadPatternArguments, "path">): t.Lazy<Pattern>;
  (options: ReadPatternArguments): t.Lazy<Pattern>;
} = calls.builtin("read_pattern");

/** What `readPatterns` takes. */
export interface ReadPatternsArguments {
  /** The file. (path) */
  readonly path: string | URL;
}
/**
 * Reads all the patterns of a `.pat` file, as a list in the file's order.
 *
 * @example
 * ```ts
 * import { expr, readPatterns } from "@lat/lat";
 * const all = readPatterns("marks.pat");
 * console.log(await expr`[each.name for each in ${all}]`);
 * ```
 * @returns list of pattern
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const readPatterns: {
  (path: ReadPatternsArguments["path"]): t.Lazy<Pattern[]>;
  (options: ReadPatternsArguments): t.Lazy<Pattern[]>;
} = calls.builtin("read_patterns");

/** What `style` takes. */
export interface StyleArguments {
  /** The laser's power. (power (W); default 0 W) */
  readonly power?: t.Amount;
  /** The scan speed. If left out, that of the pulses, or else 1000 mm/s. (speed (mm/s)) */
  readonly speed?: t.Amount;
  /** The speed of jumps and of steps between pulses. If left out, 5000 mm/s for jumps. (speed (mm/s)) */
  readonly jumpSpeed?: t.Amount;
  /** The wait before each hatch vector and each contour. (time (s); default 0 us) */
  readonly jumpDelay?: t.Amount;
  /** From one pulse to the next, in whole micrometres. (length (mm)) */
  readonly pointDistance?: t.Amount;
  /** How long a pulse is, in whole microseconds. (time (s)) */
  readonly exposure?: t.Amount;
  /** The wait after each pulse. (time (s); default 0 us) */
  readonly pointDelay?: t.Amount;
  /** Whether energy comes steadily or in pulses. ("continuous" or "pulsed") */
  readonly mode?: "continuous" | "pulsed";
  /** The focus, in the machine's own unit. (number; default 0) */
  readonly focus?: t.Amount;
  /** Which of the machine's lasers. (whole number; default 1) */
  readonly laser?: t.Amount;
  /** Its number in the machine's own list. (whole number) */
  readonly id?: t.Amount;
  /** What tables call it. (text; default "") */
  readonly name?: string;
  /** Any note. (text; default "") */
  readonly description?: string;
  /** The wait after each hatch vector and each contour. (time (s)) */
  readonly markDelay?: t.Amount;
  /** The wait at each corner of a contour. (time (s)) */
  readonly polygonDelay?: t.Amount;
  /** Multiply `polygon_delay` by 1 - cos(turn). (true or false) */
  readonly scaleCorners?: boolean;
  /** Shifts switching on. It is recorded, and adds no time. (time (s)) */
  readonly laserOnDelay?: t.Amount;
  /** Shifts switching off, likewise. (time (s)) */
  readonly laserOffDelay?: t.Amount;
  /** Of the spot. Each start and each stop then takes speed / acceleration. (acceleration (mm/s^2)) */
  readonly acceleration?: t.Amount;
  /** Dark run-ins and run-outs: 0 for none, 1 with a return, 2 without, 3 only at sharp corners. (whole number) */
  readonly skywriting?: t.Amount;
  /** Of skywriting. If left out, speed / `acceleration`. (time (s)) */
  readonly runIn?: t.Amount;
  /** Of skywriting, likewise. (time (s)) */
  readonly runOut?: t.Amount;
  /** Mode 3 skywrites at sharper turns. If left out, 90 deg. (angle (deg)) */
  readonly skywritingAngle?: t.Amount;
}
/**
 * Laser settings. A style is pulsed if it has a `point_distance` and an `exposure`.
 *
 * @example
 * ```ts
 * import { style } from "@lat/lat";
 * const steady = style({ power: 200, speed: 800 });
 * const pulsed = style({ power: 200, pointDistance: "60 um", exposure: "80 us" });
 * console.log(await pulsed.speed); // 750 mm/s
 * ```
 * @returns style
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const style: {
  (power: StyleArguments["power"], speed: StyleArguments["speed"], options?: Omit<StyleArguments, "power" | "speed">): t.Lazy<Style>;
  (power: StyleArguments["power"], options?: Omit<StyleArguments, "power">): t.Lazy<Style>;
  (options?: StyleArguments): t.Lazy<Style>;
} = calls.builtin("style");

/** What `recipe` takes. */
export interface RecipeArguments {
  /** The hatches: a name, or any pattern of lines and dashes. `"none"` leaves the contours. ("plain", "stripes", "islands", "hexagons", "sinusoidal" or "none" or pattern; default "plain") */
  readonly pattern?: "plain" | "stripes" | "islands" | "hexagons" | "sinusoidal" | "none" | Pattern;
  /** From one hatch line to the next. (length (mm); default 0.08 mm) */
  readonly spacing?: t.Amount;
  /** The direction of the first layer's vectors, anticlockwise from +x. (angle (deg); default 45 deg) */
  readonly angle?: t.Amount;
  /** Added to the angle at each layer. (angle (deg); default 0 deg) */
  readonly rotation?: t.Amount;
  /** From the section's edge to the first contour: about the radius of the melt pool. (length (mm); default 0.08 mm) */
  readonly spot?: t.Amount;
  /** How many contours come first. (whole number; default 1) */
  readonly outerContours?: t.Amount;
  /** How many more lie within them. (whole number; default 1) */
  readonly innerContours?: t.Amount;
  /** From one contour to the next. (length (mm); default 0.08 mm) */
  readonly contourSpacing?: t.Amount;
  /** From the last contour to the hatches. If negative, they cross it. (length (mm); default 0.08 mm) */
  readonly hatchOffset?: t.Amount;
  /** Of a stripe or an island; across the flats of a hexagon. (length (mm); default 5 mm) */
  readonly width?: t.Amount;
  /** How far stripes, islands or hexagons reach into each other. (length (mm); default 0.1 mm) */
  readonly overlap?: t.Amount;
  /** Moves the lines of every second stripe or island by this fraction of the spacing. (number; default 0.5) */
  readonly shift?: t.Amount;
  /** For the hatches. If left out, `style()`. (style) */
  readonly hatchStyle?: Style;
  /** For the contours. If left out, `hatch_style`. (style) */
  readonly contourStyle?: Style;
  /** For the inner contours. If left out, `contour_style`. (style) */
  readonly innerContourStyle?: Style;
  /** Scan them before the hatches. (true or false; default false) */
  readonly contoursFirst?: boolean;
  /** For hatches with powder above. This or a spacing makes a skin. (style) */
  readonly upskinStyle?: Style;
  /** The spacing of that skin. If left out, `spacing`. (length (mm)) */
  readonly upskinSpacing?: t.Amount;
  /** For hatches with powder or the plate below, likewise. (style) */
  readonly downskinStyle?: Style;
  /** The spacing of that skin. If left out, `spacing`. (length (mm)) */
  readonly downskinSpacing?: t.Amount;
  /** How many layers deep a skin is. (whole number; default 1) */
  readonly skinLayers?: t.Amount;
  /** Of sinusoidal hatches, from the centre line to a crest. (length (mm); default 0.1 mm) */
  readonly amplitude?: t.Amount;
  /** Of sinusoidal hatches. (length (mm); default 2 mm) */
  readonly wavelength?: t.Amount;
  /** Multiplies the lengths of a pattern of lines and dashes, which has its own spacing. (number; default 1) */
  readonly scale?: t.Amount;
  /** The order of the hatch vectors. A list is applied in turn. ("meander", "unidirectional", "alternate", "flip", "linear", "directional" or "greedy", one or a list; default "meander") */
  readonly sort?: "meander" | "unidirectional" | "alternate" | "flip" | "linear" | "directional" | "greedy" | t.List<"meander" | "unidirectional" | "alternate" | "flip" | "linear" | "directional" | "greedy">;
  /** The direction in which the linear and greedy sorts advance. (angle (deg); default 0 deg) */
  readonly sortAngle?: t.Amount;
  /** The greedy sort groups vectors with midpoints this near. (length (mm); default 0.5 mm) */
  readonly sortTolerance?: t.Amount;
  /** Shorter hatch vectors are dropped, and shorter segments of contours and walls joined. (length (mm); default 0 mm) */
  readonly minLength?: t.Amount;
  /** A build warns of material farther than this from all that holds it. (length (mm); default 2 mm) */
  readonly maxOverhang?: t.Amount;
}
/**
 * How a cross-section becomes contours and hatches. Patterns are anchored to the origin.
 *
 * @example
 * ```ts
 * import { print, recipe, region, scan, style } from "@lat/lat";
 * const fine = recipe({ pattern: "islands", spacing: "80 um", rotation: 66.7, width: 2, hatchStyle: style({ power: 200, speed: 1000 }) });
 * await print({ vectors: scan(region([[0, 0], [10, 0], [10, 10], [0, 10]]), fine).vectorCount });
 * ```
 * @returns recipe
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const recipe: {
  (pattern: RecipeArguments["pattern"], spacing: RecipeArguments["spacing"], options?: Omit<RecipeArguments, "pattern" | "spacing">): t.Lazy<Recipe>;
  (pattern: RecipeArguments["pattern"], options?: Omit<RecipeArguments, "pattern">): t.Lazy<Recipe>;
  (options?: RecipeArguments): t.Lazy<Recipe>;
} = calls.builtin("recipe");

/** What `machine` takes. */
export interface MachineArguments {
  /** The plate's width and depth. If left out, it is endless. (length (mm), one or two) */
  readonly size?: t.Amount | t.List<t.Amount>;
  /** The plate's lowest corner. (length (mm), one or two; default 0 mm) */
  readonly origin?: t.Amount | t.List<t.Amount>;
  /** How many. If left out, one, or one for each of `scan_fields`. (whole number) */
  readonly lasers?: t.Amount;
  /** The lowest and highest corner of what each laser reaches. If left out, everything. (list of length (mm), one or two, one or two) */
  readonly scanFields?: t.List<t.Amount | t.List<t.Amount | t.List<t.Amount>>>;
  /** Lasers share a layer by strips, by whole parts, or by the `laser` of each style. ("zone", "part" or "style"; default "zone") */
  readonly share?: "zone" | "part" | "style";
  /** The band between two zones that both lasers scan. (length (mm); default 0.2 mm) */
  readonly seamOverlap?: t.Amount;
  /** The band within which a seam moves from layer to layer. (length (mm); default 1 mm) */
  readonly seamShift?: t.Amount;
  /** Where the gas blows to, anticlockwise from +x. If given, scans advance against it. (angle (deg)) */
  readonly gasFlow?: t.Amount;
  /** For builds that give none. (time (s); default 0 s) */
  readonly recoat?: t.Amount;
  /** The speed of jumps. (speed (mm/s)) */
  readonly jumpSpeed?: t.Amount;
  /** The wait after each jump. (time (s)) */
  readonly jumpDelay?: t.Amount;
  /** The wait after each hatch vector and each contour. (time (s)) */
  readonly markDelay?: t.Amount;
  /** The wait at each corner of a contour. (time (s)) */
  readonly polygonDelay?: t.Amount;
  /** Multiply `polygon_delay` by 1 - cos(turn). (true or false) */
  readonly scaleCorners?: boolean;
  /** Shifts switching on. It is recorded, and adds no time. (time (s)) */
  readonly laserOnDelay?: t.Amount;
  /** Shifts switching off, likewise. (time (s)) */
  readonly laserOffDelay?: t.Amount;
  /** Of the spot. Each start and each stop then takes speed / acceleration. (acceleration (mm/s^2)) */
  readonly acceleration?: t.Amount;
  /** Dark run-ins and run-outs: 0 for none, 1 with a return, 2 without, 3 only at sharp corners. (whole number) */
  readonly skywriting?: t.Amount;
  /** Of skywriting. If left out, speed / `acceleration`. (time (s)) */
  readonly runIn?: t.Amount;
  /** Of skywriting, likewise. (time (s)) */
  readonly runOut?: t.Amount;
  /** Mode 3 skywrites at sharper turns. If left out, 90 deg. (angle (deg)) */
  readonly skywritingAngle?: t.Amount;
}
/**
 * A machine's plate, lasers and scanner. Its settings hold for the styles that have none.
 *
 * @example
 * ```ts
 * import { box, build, expr, machine } from "@lat/lat";
 * const twin = machine({ size: 250, lasers: 2, jumpDelay: "100 us", markDelay: "50 us" });
 * const slab = box([30, 10, 0.2]);
 * const shared = build(slab, { recipe: expr`stripe_recipe()`, layer: "50 um", machine: twin });
 * console.log(await shared.buildTime);
 * ```
 * @returns machine
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const machine: {
  (options?: MachineArguments): t.Lazy<Machine>;
} = calls.builtin("machine");

/** What `onMachine` takes. */
export interface OnMachineArguments {
  /** The build. (build) */
  readonly of: Build;
  /** The machine. (machine) */
  readonly machine: Machine;
}
/**
 * Any build, a plate or one from a file too, as a machine runs it.
 *
 * @example
 * ```ts
 * import { box, build, expr, machine, onMachine } from "@lat/lat";
 * const job = build(box([10, 10, 0.2]), expr`stripe_recipe()`, "50 um");
 * console.log(await onMachine(job, machine({ jumpDelay: "200 us" })).buildTime);
 * ```
 * @returns build
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const onMachine: {
  (of: OnMachineArguments["of"], machine: OnMachineArguments["machine"]): t.Lazy<Build>;
  (of: OnMachineArguments["of"], options: Omit<OnMachineArguments, "of">): t.Lazy<Build>;
  (options: OnMachineArguments): t.Lazy<Build>;
} = calls.builtin("on_machine");

/** What `build` takes. */
export interface BuildArguments {
  /** What to build. Several keep their places. (lattice, part or solid, one or a list) */
  readonly of: Lattice | Solid | Part | t.List<Lattice | Solid | Part>;
  /** One for all, or one for each. (recipe, one or a list) */
  readonly recipe: Recipe | t.List<Recipe>;
  /** The thickness of a layer. (length (mm)) */
  readonly layer: t.Amount;
  /** The wait after each layer. (time (s); default 0 s) */
  readonly recoat?: t.Amount;
  /** Surfaces of no thickness, which are scanned as single tracks. (part, one or a list) */
  readonly walls?: Part | t.List<Part>;
  /** For the walls. If left out, the first recipe's `contour_style`. (style) */
  readonly wallStyle?: Style;
  /** What files and tables call the part. If left out, its name in the script. (text) */
  readonly name?: string;
  /** How far a chord may lie from its curve. (length (mm); default 2 um) */
  readonly tolerance?: t.Amount;
  /** Walls are scanned as single tracks, and solid blocks by the first recipe. (support structure, one or a list) */
  readonly supports?: SupportStructure | t.List<SupportStructure>;
  /** For the supports. If left out, that of the walls. (style) */
  readonly supportStyle?: Style;
  /** Its delays set the times, and its lasers share the layers. (machine) */
  readonly machine?: Machine;
}
/**
 * The laser's paths through every layer of a lattice, a part or a solid. Layer n, from 0, is cut n + 0.5 thicknesses above the lowest point, or above the plate of its supports.
 *
 * @example
 * ```ts
 * import { build, cells, expr, lattice, print, save } from "@lat/lat";
 * const core = lattice(cells.cubic, { size: 4, count: 2, diameter: 0.8 });
 * const job = build(core, { recipe: expr`strut_recipe()`, layer: "40 um" });
 * console.log(await job.layerCount); // 220
 * await print({ buildTime: job.buildTime });
 * await save("core.cli", job);
 * ```
 * @returns build
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const build: {
  (of: BuildArguments["of"], recipe: BuildArguments["recipe"], layer: BuildArguments["layer"], recoat: BuildArguments["recoat"], walls: BuildArguments["walls"], options?: Omit<BuildArguments, "of" | "recipe" | "layer" | "recoat" | "walls">): t.Lazy<Build>;
  (of: BuildArguments["of"], recipe: BuildArguments["recipe"], layer: BuildArguments["layer"], recoat: BuildArguments["recoat"], options?: Omit<BuildArguments, "of" | "recipe" | "layer" | "recoat">): t.Lazy<Build>;
  (of: BuildArguments["of"], recipe: BuildArguments["recipe"], layer: BuildArguments["layer"], options?: Omit<BuildArguments, "of" | "recipe" | "layer">): t.Lazy<Build>;
  (of: BuildArguments["of"], recipe: BuildArguments["recipe"], options: Omit<BuildArguments, "of" | "recipe">): t.Lazy<Build>;
  (of: BuildArguments["of"], options: Omit<BuildArguments, "of">): t.Lazy<Build>;
  (options: BuildArguments): t.Lazy<Build>;
} = calls.builtin("build");

/** What `plate` takes. */
export interface PlateArguments {
  /** The builds, in the order that they are scanned. (build) */
  readonly of?: t.Spread<t.Spread<Build>>;
  /** Its width and depth. If left out, it is endless. (length (mm), one or two) */
  readonly size?: t.Amount | t.List<t.Amount>;
  /** Its lowest corner. (length (mm), one or two; default 0 mm) */
  readonly origin?: t.Amount | t.List<t.Amount>;
  /** Drop each build to the plate and set them out in rows, rather than leave them in place. (true or false; default false) */
  readonly arrange?: boolean;
  /** Between arranged builds, and from them to the plate's edge. (length (mm); default 5 mm) */
  readonly gap?: t.Amount;
  /** The wait after each layer. If left out, the longest of the builds'. (time (s)) */
  readonly recoat?: t.Amount;
}
/**
 * Several builds as one, merged by layer, each with its own recipe. Their layers must be whole multiples of the thinnest. It warns of parts that overlap or leave the plate.
 *
 * @example
 * ```ts
 * import { box, build, plate, recipe } from "@lat/lat";
 * const one = build(box([2, 2, 0.2]), recipe(), 0.05);
 * console.log(await plate(one, one, { size: 50, arrange: true }).layerCount); // 4
 * ```
 * @returns build
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const plate: {
  (...of: PlateArguments["of"][] | [...PlateArguments["of"][], Omit<PlateArguments, "of">]): t.Lazy<Build>;
  (options?: PlateArguments): t.Lazy<Build>;
} = calls.builtin("plate");

/** What `scan` takes. */
export interface ScanArguments {
  /** What to scan, such as a slice. (region) */
  readonly region: Region;
  /** How to scan it. (recipe) */
  readonly recipe: Recipe;
  /** The layer's number, which sets how far the hatches have turned. (whole number; default 0) */
  readonly index?: t.Amount;
  /** How far a chord may lie from its curve. (length (mm); default 2 um) */
  readonly tolerance?: t.Amount;
}
/**
 * The laser's paths in one region. It has no layers above or below, and so no skins.
 *
 * @example
 * ```ts
 * import { recipe, region, scan } from "@lat/lat";
 * const square = region([[0, 0], [10, 0], [10, 10], [0, 10]]);
 * const paths = scan(square, recipe({ spot: 0.1, innerContours: 0 }));
 * console.log(await paths.contourLength); // 39.2 mm
 * ```
 * @returns scan
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const scan: {
  (region: ScanArguments["region"], recipe: ScanArguments["recipe"], index: ScanArguments["index"], tolerance: ScanArguments["tolerance"]): t.Lazy<Scan>;
  (region: ScanArguments["region"], recipe: ScanArguments["recipe"], index: ScanArguments["index"], options?: Omit<ScanArguments, "region" | "recipe" | "index">): t.Lazy<Scan>;
  (region: ScanArguments["region"], recipe: ScanArguments["recipe"], options?: Omit<ScanArguments, "region" | "recipe">): t.Lazy<Scan>;
  (region: ScanArguments["region"], options: Omit<ScanArguments, "region">): t.Lazy<Scan>;
  (options: ScanArguments): t.Lazy<Scan>;
} = calls.builtin("scan");

/** What `layer` takes. */
export interface LayerArguments {
  /** The build. (build) */
  readonly of: Build;
  /** The layer's number, from 0. (whole number) */
  readonly index?: t.Amount;
  /** A height above the plate that it holds. (length (mm)) */
  readonly z?: t.Amount;
}
/**
 * One layer of a build, which is all that is computed for it.
 *
 * @example
 * ```ts
 * import { build, cells, expr, lattice, layer } from "@lat/lat";
 * const core = lattice(cells.bcc, { size: 4, count: 2, diameter: 0.8 });
 * const job = build(core, { recipe: expr`strut_recipe()`, layer: "40 um" });
 * console.log(await layer(job, { z: 1.4 }).contourCount); // 16
 * ```
 * @returns scan
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const layer: {
  (of: LayerArguments["of"], index: LayerArguments["index"], z: LayerArguments["z"]): t.Lazy<Scan>;
  (of: LayerArguments["of"], index: LayerArguments["index"], options?: Omit<LayerArguments, "of" | "index">): t.Lazy<Scan>;
  (of: LayerArguments["of"], options?: Omit<LayerArguments, "of">): t.Lazy<Scan>;
  (options: LayerArguments): t.Lazy<Scan>;
} = calls.builtin("layer");

/** What `exposurePoints` takes. */
export interface ExposurePointsArguments {
  /** The layer. (scan) */
  readonly of: Scan;
  /** For the styles that have none. (length (mm)) */
  readonly pointDistance?: t.Amount;
}
/**
 * A table of `x`, `y` and `energy` for each pulse of a layer, in order. A vector or a contour's segment of length L has ceil(L / point_distance) of them, from its start.
 *
 * @example
 * ```ts
 * import { expr, recipe, region, scan, style } from "@lat/lat";
 * const pulsed = style({ power: 200, pointDistance: "60 um", exposure: "80 us" });
 * const paths = scan(region([[0, 0], [2, 0], [2, 2], [0, 2]]), recipe({ hatchStyle: pulsed }));
 * console.log(await expr`sum(exposure_points(${paths}).energy)`);
 * ```
 * @returns table
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const exposurePoints: {
  (of: ExposurePointsArguments["of"], pointDistance: ExposurePointsArguments["pointDistance"]): t.Lazy<Table>;
  (of: ExposurePointsArguments["of"], options?: Omit<ExposurePointsArguments, "of">): t.Lazy<Table>;
  (options: ExposurePointsArguments): t.Lazy<Table>;
} = calls.builtin("exposure_points");

/** What `readBuild` takes. */
export interface ReadBuildArguments {
  /** The file, or several to join, such as a part's contours, hatches and supports. (path, one or a list) */
  readonly path: string | URL | t.List<string | URL>;
  /** For hatches. If left out, `style()`. (style) */
  readonly hatchStyle?: Style;
  /** For polylines. If left out, `hatch_style`. (style) */
  readonly contourStyle?: Style;
  /** The wait after each layer. (time (s); default 0 s) */
  readonly recoat?: t.Amount;
  /** A build warns of material farther than this from all that holds it. (length (mm); default 2 mm) */
  readonly maxOverhang?: t.Amount;
}
/**
 * Reads a .cli (with CLI+), .ilt or .ovf file, or 3MF toolpaths or slices, to measure, draw, move or convert it. Laser settings in the file take the place of the styles' own.
 *
 * @example
 * ```ts
 * import { readBuild, save, style } from "@lat/lat";
 * const job = readBuild("square.cli", { hatchStyle: style(200, { speed: 500 }) });
 * console.log(await job.layerCount); // 2
 * await save("square.ovf", job);
 * ```
 * @returns build
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const readBuild: {
  (path: ReadBuildArguments["path"], hatchStyle: ReadBuildArguments["hatchStyle"], contourStyle: ReadBuildArguments["contourStyle"], options?: Omit<ReadBuildArguments, "path" | "hatchStyle" | "contourStyle">): t.Lazy<Build>;
  (path: ReadBuildArguments["path"], hatchStyle: ReadBuildArguments["hatchStyle"], options?: Omit<ReadBuildArguments, "path" | "hatchStyle">): t.Lazy<Build>;
  (path: ReadBuildArguments["path"], options?: Omit<ReadBuildArguments, "path">): t.Lazy<Build>;
  (options: ReadBuildArguments): t.Lazy<Build>;
} = calls.builtin("read_build");

/** What `readCli` takes. */
export interface ReadCliArguments {
  /** The file. (path) */
  readonly path: string | URL;
  /** For hatches. If left out, `style()`. (style) */
  readonly hatchStyle?: Style;
  /** For polylines. If left out, `hatch_style`. (style) */
  readonly contourStyle?: Style;
  /** The wait after each layer. (time (s); default 0 s) */
  readonly recoat?: t.Amount;
  /** A build warns of material farther than this from all that holds it. (length (mm); default 2 mm) */
  readonly maxOverhang?: t.Amount;
}
/**
 * Reads a Common Layer Interface file, binary or ASCII, as `read_build` does.
 *
 * @example
 * ```ts
 * import { print, readCli, style } from "@lat/lat";
 * const job = readCli("square.cli", { hatchStyle: style({ speed: 500 }) });
 * console.log(await job.layerCount); // 2
 * await print({ scanTime: job.scanTime });
 * ```
 * @returns build
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const readCli: {
  (path: ReadCliArguments["path"], hatchStyle: ReadCliArguments["hatchStyle"], contourStyle: ReadCliArguments["contourStyle"], options?: Omit<ReadCliArguments, "path" | "hatchStyle" | "contourStyle">): t.Lazy<Build>;
  (path: ReadCliArguments["path"], hatchStyle: ReadCliArguments["hatchStyle"], options?: Omit<ReadCliArguments, "path" | "hatchStyle">): t.Lazy<Build>;
  (path: ReadCliArguments["path"], options?: Omit<ReadCliArguments, "path">): t.Lazy<Build>;
  (options: ReadCliArguments): t.Lazy<Build>;
} = calls.builtin("read_cli");

/** What `restyle` takes. */
export interface RestyleArguments {
  /** The build. (build) */
  readonly of: Build;
  /** For hatches and skins. (style) */
  readonly hatchStyle?: Style;
  /** For contours. (style) */
  readonly contourStyle?: Style;
  /** For open polylines, such as supports. (style) */
  readonly wallStyle?: Style;
  /** Only this row of `.parts`, from 1. If left out, every part. (whole number) */
  readonly part?: t.Amount;
}
/**
 * A build from a file with other laser settings, in place of the file's own. What a new style leaves out stays.
 *
 * @example
 * ```ts
 * import { readBuild, restyle, save, style } from "@lat/lat";
 * const job = restyle(readBuild("square.cli"), { hatchStyle: style(200, { speed: 500 }), contourStyle: style(100) });
 * await save("square.ilt", job);
 * ```
 * @returns build
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const restyle: {
  (of: RestyleArguments["of"], hatchStyle: RestyleArguments["hatchStyle"], contourStyle: RestyleArguments["contourStyle"], options?: Omit<RestyleArguments, "of" | "hatchStyle" | "contourStyle">): t.Lazy<Build>;
  (of: RestyleArguments["of"], hatchStyle: RestyleArguments["hatchStyle"], options?: Omit<RestyleArguments, "of" | "hatchStyle">): t.Lazy<Build>;
  (of: RestyleArguments["of"], options?: Omit<RestyleArguments, "of">): t.Lazy<Build>;
  (options: RestyleArguments): t.Lazy<Build>;
} = calls.builtin("restyle");

/** What `heatMap` takes. */
export interface HeatMapArguments {
  /** The paths. (scan or build) */
  readonly of: Scan | Build;
  /** The side of a pixel. (length (mm); default 0.25 mm) */
  readonly pixel?: t.Amount;
}
/**
 * The energy that the laser puts on each square pixel, for one layer or summed over a build. Nothing is conducted.
 *
 * @example
 * ```ts
 * import { heatMap, print, recipe, region, save, scan, style } from "@lat/lat";
 * const square = region([[0, 0], [5, 0], [5, 5], [0, 5]]);
 * const heat = heatMap(scan(square, recipe({ hatchStyle: style(200, { speed: 1000 }) })));
 * await print({ peak: heat.peak });
 * await save("heat.png", heat);
 * ```
 * @returns heat map
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const heatMap: {
  (of: HeatMapArguments["of"], pixel: HeatMapArguments["pixel"]): t.Lazy<HeatMap>;
  (of: HeatMapArguments["of"], options?: Omit<HeatMapArguments, "of">): t.Lazy<HeatMap>;
  (options: HeatMapArguments): t.Lazy<HeatMap>;
} = calls.builtin("heat_map");

/** What `overhang` takes. */
export interface OverhangArguments {
  /** A lattice, a part or a solid. (lattice, part or solid) */
  readonly of: Lattice | Solid | Part;
  /** A face overhangs if its normal is less than this from straight down. (angle (deg); default 45 deg) */
  readonly angle?: t.Amount;
  /** Average each face's angle with those of the faces across its edges. (true or false; default false) */
  readonly smooth?: boolean;
  /** The z of the plate. If left out, 0, or the part's lowest point if that is lower. (length (mm)) */
  readonly plate?: t.Amount;
}
/**
 * The faces of a solid that look down, those on the plate and in its cavities included.
 *
 * @example
 * ```ts
 * import { expr, overhang, save } from "@lat/lat";
 * const tee = expr`box([4, 10, 10]) + box([20, 10, 2], origin: [-8, 0, 10])`;
 * const under = overhang(tee, { angle: 45 });
 * console.log(await expr`${under}.area - ${under}.plate_area`); // 160 mm^2
 * await save("overhang.png", under);
 * ```
 * @returns overhang
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const overhang: {
  (of: OverhangArguments["of"], angle: OverhangArguments["angle"], options?: Omit<OverhangArguments, "of" | "angle">): t.Lazy<Overhang>;
  (of: OverhangArguments["of"], options?: Omit<OverhangArguments, "of">): t.Lazy<Overhang>;
  (options: OverhangArguments): t.Lazy<Overhang>;
} = calls.builtin("overhang");

/** What `heightMap` takes. */
export interface HeightMapArguments {
  /** A lattice, a part or a solid. (lattice, part or solid) */
  readonly of: Lattice | Solid | Part;
  /** The side of a pixel. (length (mm); default 0.5 mm) */
  readonly pixel?: t.Amount;
  /** Where the rays come from. ("below" or "above"; default "below") */
  readonly from?: "below" | "above";
}
/**
 * The z of the first surface that a vertical ray meets at the middle of each square pixel.
 *
 * @example
 * ```ts
 * import { heightMap, save, sphere } from "@lat/lat";
 * const underside = heightMap(sphere(10, { centre: [0, 0, 8] }));
 * console.log(await underside.minHeight); // 3 mm
 * await save("heights.png", underside);
 * await save("heights.csv", underside);
 * ```
 * @returns height map
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const heightMap: {
  (of: HeightMapArguments["of"], pixel: HeightMapArguments["pixel"], from: HeightMapArguments["from"]): t.Lazy<HeightMap>;
  (of: HeightMapArguments["of"], pixel: HeightMapArguments["pixel"], options?: Omit<HeightMapArguments, "of" | "pixel">): t.Lazy<HeightMap>;
  (of: HeightMapArguments["of"], options?: Omit<HeightMapArguments, "of">): t.Lazy<HeightMap>;
  (options: HeightMapArguments): t.Lazy<HeightMap>;
} = calls.builtin("height_map");

/** What `orient` takes. */
export interface OrientArguments {
  /** A lattice, a part or a solid. (lattice, part or solid) */
  readonly of: Lattice | Solid | Part;
  /** A face overhangs if its normal is less than this from straight down. (angle (deg); default 45 deg) */
  readonly angle?: t.Amount;
  /** A figure of the overhang. Faces that lie on the plate cost nothing. ("projection_cost", "moment" or "area"; default "projection_cost") */
  readonly minimize?: "projection_cost" | "moment" | "area";
  /** The height of the part's lowest point above the plate. (length (mm); default 0 mm) */
  readonly lift?: t.Amount;
  /** How many evenly spread directions to try, besides the axes and the largest flat faces. (whole number; default 200) */
  readonly count?: t.Amount;
}
/**
 * Searches for the way up that needs least support.
 *
 * @example
 * ```ts
 * import { expr, orient, print } from "@lat/lat";
 * const tee = expr`box([4, 10, 10]) + box([20, 14, 2], origin: [-8, -2, 10])`;
 * const best = orient(tee);
 * await print({ turns: best.rotation });
 * console.log(await best.overhang.plateArea); // 280 mm^2
 * ```
 * @returns orientation
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const orient: {
  (of: OrientArguments["of"], angle: OrientArguments["angle"], minimize: OrientArguments["minimize"], options?: Omit<OrientArguments, "of" | "angle" | "minimize">): t.Lazy<Orientation>;
  (of: OrientArguments["of"], angle: OrientArguments["angle"], options?: Omit<OrientArguments, "of" | "angle">): t.Lazy<Orientation>;
  (of: OrientArguments["of"], options?: Omit<OrientArguments, "of">): t.Lazy<Orientation>;
  (options: OrientArguments): t.Lazy<Orientation>;
} = calls.builtin("orient");

/** What `supports` takes. */
export interface SupportsArguments {
  /** A closed part, a lattice or a solid. A solid's closed cavities get no supports. (lattice, part or solid) */
  readonly of: Lattice | Solid | Part;
  /** A face overhangs if its normal is less than this from straight down. (angle (deg); default 45 deg) */
  readonly angle?: t.Amount;
  /** Solid blocks, a grid of walls of no thickness, or such walls with diamond holes. ("block", "grid" or "truss"; default "truss") */
  readonly kind?: "block" | "grid" | "truss";
  /** Support only the points of the overhang where this is true. (selector) */
  readonly where?: t.Selector;
  /** Average each face's angle with those of the faces across its edges. (true or false; default false) */
  readonly smooth?: boolean;
  /** The z of the plate. If left out, 0, or the part's lowest point if that is lower. (length (mm)) */
  readonly plate?: t.Amount;
  /** A patch of less true area gets no support. (area (mm^2); default 5 mm^2) */
  readonly minArea?: t.Amount;
  /** From the edge of a patch to its supports, seen from above. (length (mm); default 0.5 mm) */
  readonly gap?: t.Amount;
  /** From a block to each step in the surface below. (length (mm); default 0.2 mm) */
  readonly innerGap?: t.Amount;
  /** How far supports reach up or down into the part. (length (mm); default 0.2 mm) */
  readonly penetration?: t.Amount;
  /** Between walls, along x and y. (length (mm), one or two; default 3 mm) */
  readonly spacing?: t.Amount | t.List<t.Amount>;
  /** Put a skin, one more wall, round each block. (true or false; default true) */
  readonly outerWall?: boolean;
  /** Which edges of a wall have teeth. An edge on the plate never has. ("both", "upper", "lower" or "none"; default "both") */
  readonly teeth?: "both" | "upper" | "lower" | "none";
  /** From root to tip. (length (mm); default 1.5 mm) */
  readonly toothHeight?: t.Amount;
  /** The width of a tooth at its tip. (length (mm); default 0.1 mm) */
  readonly toothTip?: t.Amount;
  /** The width of a tooth at its root. (length (mm); default 1.5 mm) */
  readonly toothBase?: t.Amount;
  /** Between the roots of two teeth. (length (mm); default 0.2 mm) */
  readonly toothGap?: t.Amount;
  /** Of a truss's bars, from level. (angle (deg); default 45 deg) */
  readonly barAngle?: t.Amount;
  /** Of a truss's bars, which cross once in each x `spacing`. (length (mm); default 1 mm) */
  readonly barWidth?: t.Amount;
  /** The solid margin at each end of a truss wall. (length (mm); default 3 mm) */
  readonly border?: t.Amount;
  /** The solid margin along its top and bottom, beyond the teeth. (length (mm); default 3 mm) */
  readonly topBorder?: t.Amount;
  /** Put point and line supports under the lowest points and edges. (true or false; default true) */
  readonly lowPoints?: boolean;
}
/**
 * Supports under a closed part's overhangs, down to the part or the plate. Give them to `build`, or export them.
 *
 * @example
 * ```ts
 * import { build, expr, recipe, save, supports } from "@lat/lat";
 * const tee = expr`box([4, 10, 10]) + box([20, 10, 2], origin: [-8, 0, 10])`;
 * const props = supports(tee, { kind: "grid" });
 * console.log(await props.blockCount); // 2
 * const job = build(tee, { recipe: recipe(), layer: "60 um", supports: props });
 * await save("supports.stl", props);
 * ```
 * @returns support structure
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const supports: {
  (of: SupportsArguments["of"], angle: SupportsArguments["angle"], kind: SupportsArguments["kind"], options?: Omit<SupportsArguments, "of" | "angle" | "kind">): t.Lazy<SupportStructure>;
  (of: SupportsArguments["of"], angle: SupportsArguments["angle"], options?: Omit<SupportsArguments, "of" | "angle">): t.Lazy<SupportStructure>;
  (of: SupportsArguments["of"], options?: Omit<SupportsArguments, "of">): t.Lazy<SupportStructure>;
  (options: SupportsArguments): t.Lazy<SupportStructure>;
} = calls.builtin("supports");

/** What `loadSuite` takes. */
export interface LoadSuiteArguments {
  /** The same seed gives the same result. (whole number; default 0) */
  readonly seed?: t.Amount;
  /** The loads in each class. (whole number; default 20) */
  readonly examples?: t.Amount;
  /** Each class's name and its load at `x`, from 0 to 10 mm. Negative is downward. (record of force per length (N/mm) or field) */
  readonly classes?: t.Entries;
  /** The amplitude of the Perlin noise. (force per length (N/mm); default 0.25 N/mm) */
  readonly noise?: t.Amount;
  /** The evenly spaced points that each load is sampled at. (whole number; default 1000) */
  readonly samples?: t.Amount;
}
/**
 * Noisy examples of the 20 classes of distributed load of the mechHS study, or of your own.
 *
 * @example
 * ```ts
 * import { easy, expr } from "@lat/lat";
 * const t = expr`x / (10 mm)`;
 * const ramps = easy.loadSuite({ examples: 5, classes: { rising: expr`-0.2 * ${t}`, falling: expr`-0.2 * (1 - ${t})` } });
 * console.log(await ramps.count); // 10
 * console.log(await easy.loadSuite().count); // 400
 * ```
 * @returns load suite
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const loadSuite: {
  (seed: LoadSuiteArguments["seed"], examples: LoadSuiteArguments["examples"], options?: Omit<LoadSuiteArguments, "seed" | "examples">): t.Lazy<LoadSuite>;
  (seed: LoadSuiteArguments["seed"], options?: Omit<LoadSuiteArguments, "seed">): t.Lazy<LoadSuite>;
  (options?: LoadSuiteArguments): t.Lazy<LoadSuite>;
} = calls.builtin("load_suite");

/** What `beamDevice` takes. */
export interface BeamDeviceArguments {
  /** A number of evenly spaced supports, ends included, or their places. Several lists of places make an ensemble. (whole number, list of length (mm) or list of list of length (mm)) */
  readonly supports: t.Amount | t.List<t.Amount | t.List<t.Amount>>;
}
/**
 * A beam 10 mm long whose supports are its sensors. With more than two it is hinged over each interior one, so statics alone gives its reactions.
 *
 * @example
 * ```ts
 * import { easy, hashing } from "@lat/lat";
 * const even = easy.loadSuite({ examples: 1, classes: { even: -0.1 }, noise: 0 });
 * console.log(await hashing(easy.beamDevice(3), even).hashes[0]);
 * ```
 * @returns device
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const beamDevice: {
  (supports: BeamDeviceArguments["supports"]): t.Lazy<Device>;
  (options: BeamDeviceArguments): t.Lazy<Device>;
} = calls.builtin("beam_device");

/** What `beamEnsemble` takes. */
export interface BeamEnsembleArguments {
  /** The supports of each beam. (whole number) */
  readonly supports: t.Amount;
  /** The number of beams. (whole number; default 100) */
  readonly count?: t.Amount;
  /** The least distance between two supports. (length (mm); default 0.5 mm) */
  readonly gap?: t.Amount;
  /** The same seed gives the same result. (whole number; default 0) */
  readonly seed?: t.Amount;
}
/**
 * Beams on random supports. Each classifies a load alone, and then they vote.
 *
 * @example
 * ```ts
 * import { beamEnsemble, easy, hashing } from "@lat/lat";
 * const voted = hashing(beamEnsemble(4, { count: 15 }), easy.loadSuite({ examples: 5 }));
 * console.log(await voted.accuracy);
 * ```
 * @returns device
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const beamEnsemble: {
  (supports: BeamEnsembleArguments["supports"], count: BeamEnsembleArguments["count"], gap: BeamEnsembleArguments["gap"], options?: Omit<BeamEnsembleArguments, "supports" | "count" | "gap">): t.Lazy<Device>;
  (supports: BeamEnsembleArguments["supports"], count: BeamEnsembleArguments["count"], options?: Omit<BeamEnsembleArguments, "supports" | "count">): t.Lazy<Device>;
  (supports: BeamEnsembleArguments["supports"], options?: Omit<BeamEnsembleArguments, "supports">): t.Lazy<Device>;
  (options: BeamEnsembleArguments): t.Lazy<Device>;
} = calls.builtin("beam_ensemble");

/** What `blockDevice` takes. */
export interface BlockDeviceArguments {
  /** Its height. (length (mm)) */
  readonly height: t.Amount;
  /** The number of sensors. (whole number) */
  readonly sensors: t.Amount;
  /** Whether it is held only on the sensors, or along its whole bottom. ("pads" or "bottom") */
  readonly clamp: "pads" | "bottom";
  /** Of each sensor. (length (mm); default 0.5 mm) */
  readonly sensorWidth?: t.Amount;
}
/**
 * A solid rectangle 10 mm wide on evenly spaced sensors, the outer two at its corners.
 *
 * @example
 * ```ts
 * import { easy } from "@lat/lat";
 * console.log(await easy.blockDevice(2.5, 4, "pads").sensorCount); // 4
 * ```
 * @returns device
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const blockDevice: {
  (height: BlockDeviceArguments["height"], sensors: BlockDeviceArguments["sensors"], clamp: BlockDeviceArguments["clamp"], sensorWidth: BlockDeviceArguments["sensorWidth"]): t.Lazy<Device>;
  (height: BlockDeviceArguments["height"], sensors: BlockDeviceArguments["sensors"], clamp: BlockDeviceArguments["clamp"], options?: Omit<BlockDeviceArguments, "height" | "sensors" | "clamp">): t.Lazy<Device>;
  (height: BlockDeviceArguments["height"], sensors: BlockDeviceArguments["sensors"], options: Omit<BlockDeviceArguments, "height" | "sensors">): t.Lazy<Device>;
  (height: BlockDeviceArguments["height"], options: Omit<BlockDeviceArguments, "height">): t.Lazy<Device>;
  (options: BlockDeviceArguments): t.Lazy<Device>;
} = calls.builtin("block_device");

/** What `gridDevice` takes. */
export interface GridDeviceArguments {
  /** The number of bars each way. (whole number) */
  readonly bars: t.Amount;
  /** Of each bar. (length (mm); default 0.5 mm) */
  readonly barWidth?: t.Amount;
}
/**
 * A square 10 mm wide of upright and level bars, with a sensor under each upright.
 *
 * @example
 * ```ts
 * import { easy } from "@lat/lat";
 * console.log(await easy.gridDevice(3).sensorCount); // 3
 * ```
 * @returns device
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const gridDevice: {
  (bars: GridDeviceArguments["bars"], barWidth: GridDeviceArguments["barWidth"]): t.Lazy<Device>;
  (bars: GridDeviceArguments["bars"], options?: Omit<GridDeviceArguments, "bars">): t.Lazy<Device>;
  (options: GridDeviceArguments): t.Lazy<Device>;
} = calls.builtin("grid_device");

/** What `latticeDevice` takes. */
export interface LatticeDeviceArguments {
  /** The lattice. (lattice) */
  readonly of: Lattice;
  /** The nodes of `zmin` that each sensor sums. By default, those at each x. (selector, one or a list) */
  readonly sensors?: t.Selector | t.List<t.Selector>;
}
/**
 * A lattice as a device, with sensors of your choice. It is clamped on `zmin`, and the load lies along x on `zmax`. Given straight to `hashing`, a lattice has the default sensors.
 *
 * @example
 * ```ts
 * import { cells, easy, expr, hashing, lattice, latticeDevice, print } from "@lat/lat";
 * const wall = lattice(cells.octet, { size: 2, count: [5, 1, 1], diameter: 0.3 });
 * const halves = latticeDevice(wall, { sensors: [expr`x < 4.5 mm`, expr`x > 5.5 mm`] });
 * await print({ rho: hashing(halves, easy.loadSuite({ examples: 3 })).rho });
 * ```
 * @returns device
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const latticeDevice: {
  (of: LatticeDeviceArguments["of"], sensors: LatticeDeviceArguments["sensors"]): t.Lazy<Device>;
  (of: LatticeDeviceArguments["of"], options?: Omit<LatticeDeviceArguments, "of">): t.Lazy<Device>;
  (options: LatticeDeviceArguments): t.Lazy<Device>;
} = calls.builtin("lattice_device");

/** What `drawnDevice` takes. */
export interface DrawnDeviceArguments {
  /** A PNG with red for solid and black for a sensor, or rows of text, top first, with `#` for solid, `.` for empty and `^` for a sensor. (path or list of text) */
  readonly image: string | URL | t.List<string | URL>;
  /** A PNG's columns and rows, not counting the row of sensors. By default 25 by 25. (whole number, one or two) */
  readonly grid?: t.Amount | t.List<t.Amount>;
  /** The width, with square cells, or the width and the height. (length (mm) or length (mm), one or two; default 10 mm) */
  readonly size?: t.Amount | t.List<t.Amount>;
}
/**
 * A device drawn on a grid, with one more row underneath that marks its sensors. It is clamped wherever it stands on the ground. Neighbouring marks make one sensor.
 *
 * @example
 * ```ts
 * import { drawnDevice } from "@lat/lat";
 * console.log(await drawnDevice(["#####", "#.#.#", "^.^.^"]).sensorCount); // 3
 * console.log(await drawnDevice("portal.png", { grid: [9, 6] }).sensorCount); // 2
 * ```
 * @returns device
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const drawnDevice: {
  (image: DrawnDeviceArguments["image"], grid: DrawnDeviceArguments["grid"], size: DrawnDeviceArguments["size"]): t.Lazy<Device>;
  (image: DrawnDeviceArguments["image"], grid: DrawnDeviceArguments["grid"], options?: Omit<DrawnDeviceArguments, "image" | "grid">): t.Lazy<Device>;
  (image: DrawnDeviceArguments["image"], options?: Omit<DrawnDeviceArguments, "image">): t.Lazy<Device>;
  (options: DrawnDeviceArguments): t.Lazy<Device>;
} = calls.builtin("drawn_device");

/** What `blankDrawing` takes. */
export interface BlankDrawingArguments {
  /** Its columns and rows, without the sensor row. (whole number, one or two; default 25) */
  readonly grid?: t.Amount | t.List<t.Amount>;
}
/**
 * A grid to export and draw a device on. Its top row, which must be solid, is filled in.
 *
 * @example
 * ```ts
 * import { blankDrawing, save } from "@lat/lat";
 * await save("blank.png", blankDrawing());
 * ```
 * @returns blank drawing
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const blankDrawing: {
  (grid: BlankDrawingArguments["grid"]): t.Lazy<BlankDrawing>;
  (options?: BlankDrawingArguments): t.Lazy<BlankDrawing>;
} = calls.builtin("blank_drawing");

/** What `hashing` takes. */
export interface HashingArguments {
  /** A device, or any lattice. (device or lattice) */
  readonly device: Lattice | Device;
  /** From `load_suite` or `read_loads`. (load suite) */
  readonly loads: LoadSuite;
  /** Multiplies the loads. By default 0.25 on blocks, 0.01 on grids and drawings, else 1. (number) */
  readonly loadFactor?: t.Amount;
  /** Whether a solid is neo-Hookean at finite strain, as it is by default. Beams and lattices are linear. (true or false) */
  readonly nonlinear?: boolean;
  /** The size of a solid's elements. By default a quarter of a sensor, or half a drawn cell. (length (mm)) */
  readonly meshSize?: t.Amount;
  /** By default, a Young's modulus of 10 MPa and a Poisson's ratio of 0.3. (material) */
  readonly material?: Material;
  /** Manhattan for accuracy and Chebyshev for rho, or Euclidean for both. ("standard" or "euclidean"; default "standard") */
  readonly distance?: "standard" | "euclidean";
  /** Two hashes collide when no sensor differs by this much. (number; default 0.01) */
  readonly threshold?: t.Amount;
  /** The collision curve's bins of load distance: a number to fill equally, or their edges. (whole number or list of quantity (mm^-1); default 5) */
  readonly bins?: t.Amount | t.List<t.Amount>;
}
/**
 * Puts each load on a device and reads its hash: the sensors' upward reactions over the force applied. The result scores how well the hashes classify loads and keep their distances.
 *
 * @example
 * ```ts
 * import { easy, hashing } from "@lat/lat";
 * const slab = hashing(easy.blockDevice(1, 5, "pads"), { loads: easy.loadSuite({ examples: 2 }) });
 * console.log(await slab.rho);
 * ```
 * @returns hashing result
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const hashing: {
  (device: HashingArguments["device"], loads: HashingArguments["loads"], loadFactor: HashingArguments["loadFactor"], nonlinear: HashingArguments["nonlinear"], options?: Omit<HashingArguments, "device" | "loads" | "loadFactor" | "nonlinear">): t.Lazy<HashingResult>;
  (device: HashingArguments["device"], loads: HashingArguments["loads"], loadFactor: HashingArguments["loadFactor"], options?: Omit<HashingArguments, "device" | "loads" | "loadFactor">): t.Lazy<HashingResult>;
  (device: HashingArguments["device"], loads: HashingArguments["loads"], options?: Omit<HashingArguments, "device" | "loads">): t.Lazy<HashingResult>;
  (device: HashingArguments["device"], options: Omit<HashingArguments, "device">): t.Lazy<HashingResult>;
  (options: HashingArguments): t.Lazy<HashingResult>;
} = calls.builtin("hashing");

/** What `hashingBaseline` takes. */
export interface HashingBaselineArguments {
  /** The loads. (load suite) */
  readonly of: LoadSuite;
  /** Manhattan for accuracy and Chebyshev for rho, or Euclidean for both. ("standard" or "euclidean"; default "standard") */
  readonly distance?: "standard" | "euclidean";
  /** Two hashes collide when no sensor differs by this much. (number; default 0.01) */
  readonly threshold?: t.Amount;
  /** The collision curve's bins of load distance: a number to fill equally, or their edges. (whole number or list of quantity (mm^-1); default 5) */
  readonly bins?: t.Amount | t.List<t.Amount>;
}
/**
 * Scores the loads themselves, at unit area, as if every sample were a sensor.
 *
 * @example
 * ```ts
 * import { easy, hashingBaseline } from "@lat/lat";
 * console.log(await hashingBaseline(easy.loadSuite({ examples: 5 })).accuracy);
 * ```
 * @returns hashing result
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const hashingBaseline: {
  (of: HashingBaselineArguments["of"], options?: Omit<HashingBaselineArguments, "of">): t.Lazy<HashingResult>;
  (options: HashingBaselineArguments): t.Lazy<HashingResult>;
} = calls.builtin("hashing_baseline");

/** What `deformedDevice` takes. */
export interface DeformedDeviceArguments {
  /** The result of `hashing`. (hashing result) */
  readonly of: HashingResult;
  /** The load's number in tables, from 1. (whole number; default 1) */
  readonly load?: t.Amount;
}
/**
 * The displacement field of a solid device under one of the loads that it hashed.
 *
 * @example
 * ```ts
 * import { deformedDevice, easy, hashing, save } from "@lat/lat";
 * const slab = hashing(easy.blockDevice(1, 2, "pads"), { loads: easy.loadSuite({ examples: 1 }) });
 * const bent = deformedDevice(slab, { load: 1 });
 * console.log(await bent.maxDisplacement);
 * await save("bent.vtu", bent);
 * ```
 * @returns deformed device
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const deformedDevice: {
  (of: DeformedDeviceArguments["of"], load: DeformedDeviceArguments["load"]): t.Lazy<DeformedDevice>;
  (of: DeformedDeviceArguments["of"], options?: Omit<DeformedDeviceArguments, "of">): t.Lazy<DeformedDevice>;
  (options: DeformedDeviceArguments): t.Lazy<DeformedDevice>;
} = calls.builtin("deformed_device");

/** What `searchDevice` takes. */
export interface SearchDeviceArguments {
  /** The drawn device to start from. (device) */
  readonly of: Device;
  /** The loads to search with. (load suite) */
  readonly loads: LoadSuite;
  /** The score to raise. ("rho" or "accuracy"; default "rho") */
  readonly maximize?: "rho" | "accuracy";
  /** The changes that each run tries. (whole number; default 500) */
  readonly steps?: t.Amount;
  /** Independent runs, made in parallel. The best on the training loads wins. (whole number; default 2) */
  readonly runs?: t.Amount;
  /** The same seed gives the same result. (whole number; default 0) */
  readonly seed?: t.Amount;
  /** The loads to score on. By default every second example of `loads` is held back. (load suite) */
  readonly testLoads?: LoadSuite;
}
/**
 * Redraws a drawn device by simulated annealing to raise its linear rho or accuracy. It keeps the grid, the top row and the sensors, and is scored on loads that it did not see.
 *
 * @example
 * ```ts
 * import { drawnDevice, easy, searchDevice } from "@lat/lat";
 * const block = drawnDevice(["#######", "#######", "#######", "#######", "#######", "^..^..^"]);
 * const found = searchDevice(block, easy.loadSuite({ examples: 4 }), { steps: 40 });
 * console.log(await found.rho);
 * ```
 * @returns device search
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const searchDevice: {
  (of: SearchDeviceArguments["of"], loads: SearchDeviceArguments["loads"], maximize: SearchDeviceArguments["maximize"], steps: SearchDeviceArguments["steps"], options?: Omit<SearchDeviceArguments, "of" | "loads" | "maximize" | "steps">): t.Lazy<DeviceSearch>;
  (of: SearchDeviceArguments["of"], loads: SearchDeviceArguments["loads"], maximize: SearchDeviceArguments["maximize"], options?: Omit<SearchDeviceArguments, "of" | "loads" | "maximize">): t.Lazy<DeviceSearch>;
  (of: SearchDeviceArguments["of"], loads: SearchDeviceArguments["loads"], options?: Omit<SearchDeviceArguments, "of" | "loads">): t.Lazy<DeviceSearch>;
  (of: SearchDeviceArguments["of"], options: Omit<SearchDeviceArguments, "of">): t.Lazy<DeviceSearch>;
  (options: SearchDeviceArguments): t.Lazy<DeviceSearch>;
} = calls.builtin("search_device");

/** What `readLoads` takes. */
export interface ReadLoadsArguments {
  /** The file. (path) */
  readonly path: string | URL;
  /** The class of each load: a list, or a file with a `class` column or one class a line. Needed unless the loads' own file has a `class` column. (path or list of text or number) */
  readonly labels?: string | URL | t.List<t.Amount | string | URL>;
  /** The sheet of a workbook, if several hold numbers. (text) */
  readonly sheet?: string;
}
/**
 * Reads loads from .npy, CSV, text or a workbook: a row for each, of evenly spaced samples in N/mm, ends included and negative downward.
 *
 * @example
 * ```ts
 * import { readLoads } from "@lat/lat";
 * console.log(await readLoads("loads.csv").classCount); // 2
 * ```
 * @returns load suite
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const readLoads: {
  (path: ReadLoadsArguments["path"], labels: ReadLoadsArguments["labels"], options?: Omit<ReadLoadsArguments, "path" | "labels">): t.Lazy<LoadSuite>;
  (path: ReadLoadsArguments["path"], options?: Omit<ReadLoadsArguments, "path">): t.Lazy<LoadSuite>;
  (options: ReadLoadsArguments): t.Lazy<LoadSuite>;
} = calls.builtin("read_loads");

/** What `scoreHashes` takes. */
export interface ScoreHashesArguments {
  /** A file, a table or a list, with a row for each load in order and a column a sensor. (path, table, list of list of number or list of list of force (N)) */
  readonly of: string | URL | Table | t.List<t.List<t.Amount>>;
  /** The loads that were applied. (load suite) */
  readonly loads: LoadSuite;
  /** If given, the rows are reactions, and are divided by this times the load's resultant. (number) */
  readonly loadFactor?: t.Amount;
  /** The sheet of a workbook, if several hold numbers. (text) */
  readonly sheet?: string;
  /** Manhattan for accuracy and Chebyshev for rho, or Euclidean for both. ("standard" or "euclidean"; default "standard") */
  readonly distance?: "standard" | "euclidean";
  /** Two hashes collide when no sensor differs by this much. (number; default 0.01) */
  readonly threshold?: t.Amount;
  /** The collision curve's bins of load distance: a number to fill equally, or their edges. (whole number or list of quantity (mm^-1); default 5) */
  readonly bins?: t.Amount | t.List<t.Amount>;
}
/**
 * Scores hashes that were measured, or computed elsewhere.
 *
 * @example
 * ```ts
 * import { readLoads, scoreHashes } from "@lat/lat";
 * const measured = scoreHashes("readings.csv", readLoads("loads.csv"), { loadFactor: 1 });
 * console.log(await measured.accuracy); // 1
 * ```
 * @returns hashing result
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const scoreHashes: {
  (of: ScoreHashesArguments["of"], loads: ScoreHashesArguments["loads"], loadFactor: ScoreHashesArguments["loadFactor"], options?: Omit<ScoreHashesArguments, "of" | "loads" | "loadFactor">): t.Lazy<HashingResult>;
  (of: ScoreHashesArguments["of"], loads: ScoreHashesArguments["loads"], options?: Omit<ScoreHashesArguments, "of" | "loads">): t.Lazy<HashingResult>;
  (of: ScoreHashesArguments["of"], options: Omit<ScoreHashesArguments, "of">): t.Lazy<HashingResult>;
  (options: ScoreHashesArguments): t.Lazy<HashingResult>;
} = calls.builtin("score_hashes");

/** What `hashingChart` takes. */
export interface HashingChartArguments {
  /** One or more results, or a record of lists of them to draw in one colour each. (hashing result, one or a list or record of hashing result, one or a list) */
  readonly of: HashingResult | t.Entries | t.List<HashingResult>;
  /** What to plot. ("scores", "collisions" or "confusion"; default "scores") */
  readonly kind?: "scores" | "collisions" | "confusion";
  /** Shown above the plot. (text) */
  readonly title?: string;
}
/**
 * Plots hashing results: accuracy against rho, collision curves, or a confusion matrix.
 *
 * @example
 * ```ts
 * import { easy, expr, hashingBaseline, hashingChart, save } from "@lat/lat";
 * const loads = easy.loadSuite({ examples: 5 });
 * const beams = expr`[hashing(beam_device(n), ${loads}) for n in range(2, 8)]`;
 * await save("scores.svg", hashingChart({ beams: beams, raw: hashingBaseline(loads) }));
 * await save("confusion.svg", hashingChart(beams[0], { kind: "confusion" }));
 * ```
 * @returns chart
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const hashingChart: {
  (of: HashingChartArguments["of"], kind: HashingChartArguments["kind"], title: HashingChartArguments["title"]): t.Lazy<Chart>;
  (of: HashingChartArguments["of"], kind: HashingChartArguments["kind"], options?: Omit<HashingChartArguments, "of" | "kind">): t.Lazy<Chart>;
  (of: HashingChartArguments["of"], options?: Omit<HashingChartArguments, "of">): t.Lazy<Chart>;
  (options: HashingChartArguments): t.Lazy<Chart>;
} = calls.builtin("hashing_chart");

/** What `study` takes. */
export interface StudyArguments<Vary> {
  /** For each `param` to vary, a list of any values or a distribution; or a table with a row for each run. (record or table) */
  readonly vary: Vary;
  /** What to record. A list or a result gets a column for each of its figures. (record) */
  readonly measure: t.Measure<Vary>;
  /** A grid has every combination, with the last param changing fastest; paired lists go in step; the other two draw `count` rows. The default is a Latin hypercube if there is a `count`, paired for a table, and otherwise a grid. ("grid", "paired", "latin_hypercube" or "monte_carlo") */
  readonly design?: "grid" | "paired" | "latin_hypercube" | "monte_carlo";
  /** How many rows to draw. (whole number) */
  readonly count?: t.Amount;
  /** The same seed gives the same result. (whole number; default 0) */
  readonly seed?: t.Amount;
  /** What each row exports, made with `file`. (file, one or a list) */
  readonly files?: t.Measure<Vary>;
}
/**
 * Computes `measure` for each row of values of some params. Only what depends on a changed param is computed again; rows run on all cores and are stored as they finish. The table has a column for each key of `vary` and of `measure`, and an `error` column if a row failed.
 *
 * @example
 * ```ts
 * import { cells, lattice, print, study } from "@lat/lat";
 * const core = (diameter: number) => lattice(cells.bcc, { size: 4, count: 2, diameter });
 * await print(study({ d: ["0.4 mm", "0.8 mm"] }, ({ d }) => ({ volume: core(d).strutVolume })));
 * ```
 * @returns table
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const study: {
  <const Vary extends t.Entries | Table>(options: StudyArguments<Vary>): t.Lazy<Table>;
  <const Vary extends t.Entries | Table>(vary: Vary, options: Omit<StudyArguments<Vary>, "vary">): t.Lazy<Table>;
  <const Vary extends t.Entries | Table>(vary: Vary, measure: StudyArguments<Vary>["measure"], options?: Omit<StudyArguments<Vary>, "vary" | "measure">): t.Lazy<Table>;
  <const Vary extends t.Entries | Table>(vary: Vary, measure: StudyArguments<Vary>["measure"], design: StudyArguments<Vary>["design"], options?: Omit<StudyArguments<Vary>, "vary" | "measure" | "design">): t.Lazy<Table>;
  <const Vary extends t.Entries | Table>(vary: Vary, measure: StudyArguments<Vary>["measure"], design: StudyArguments<Vary>["design"], count: StudyArguments<Vary>["count"], options?: Omit<StudyArguments<Vary>, "vary" | "measure" | "design" | "count">): t.Lazy<Table>;
} = calls.builtin("study");

/** What `file` takes. */
export interface FileArguments {
  /** What to export. (any value) */
  readonly of: unknown;
  /** The file's name. Its extension picks the format. (text) */
  readonly to: string;
  /** The options of that export. (record of any value; default {}) */
  readonly options?: t.Entries;
}
/**
 * An export for each row of a study to write, under a name made from the row's values.
 *
 * @example
 * ```ts
 * import { cells, file, lattice, print, study } from "@lat/lat";
 * const core = (diameter: number) => lattice(cells.bcc, { size: 4, count: 2, diameter });
 * await print(study({ d: [0.4, 0.8] }, ({ d }) => ({ volume: core(d).strutVolume }), {
 *   files: ({ d }) => file(core(d), `core-${d}.3mf`),
 * }));
 * ```
 * @returns file
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const file: {
  (of: FileArguments["of"], to: FileArguments["to"], options_: FileArguments["options"]): t.Lazy<File>;
  (of: FileArguments["of"], to: FileArguments["to"], options?: Omit<FileArguments, "of" | "to">): t.Lazy<File>;
  (of: FileArguments["of"], options: Omit<FileArguments, "of">): t.Lazy<File>;
  (options: FileArguments): t.Lazy<File>;
} = calls.builtin("file");

/** What `uniform` takes. */
export interface UniformArguments {
  /** The least value. (number of any unit) */
  readonly low: t.Amount;
  /** The greatest value. (number of any unit) */
  readonly high: t.Amount;
}
/**
 * Every value between two bounds is equally likely. For the `vary` of a sampled study.
 *
 * @example
 * ```ts
 * import { cells, lattice, uniform, print, study } from "@lat/lat";
 * const core = (diameter: number) => lattice(cells.bcc, { size: 4, count: 2, diameter });
 * const vary = { d: uniform(0.4, 0.6) };
 * await print(study(vary, ({ d }) => ({ volume: core(d).strutVolume }), { count: 3 }));
 * ```
 * @returns distribution
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const uniform: {
  (low: UniformArguments["low"], high: UniformArguments["high"]): t.Lazy<Distribution>;
  (low: UniformArguments["low"], options: Omit<UniformArguments, "low">): t.Lazy<Distribution>;
  (options: UniformArguments): t.Lazy<Distribution>;
} = calls.builtin("uniform");

/** What `normal` takes. */
export interface NormalArguments {
  /** The mean. (number of any unit) */
  readonly mean: t.Amount;
  /** The standard deviation. (number of any unit) */
  readonly deviation: t.Amount;
}
/**
 * A Gaussian distribution. For the `vary` of a sampled study.
 *
 * @example
 * ```ts
 * import { cells, lattice, normal, print, study } from "@lat/lat";
 * const core = (diameter: number) => lattice(cells.bcc, { size: 4, count: 2, diameter });
 * const vary = { d: normal(0.5, 0.02) };
 * await print(study(vary, ({ d }) => ({ volume: core(d).strutVolume }), { count: 3 }));
 * ```
 * @returns distribution
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const normal: {
  (mean: NormalArguments["mean"], deviation: NormalArguments["deviation"]): t.Lazy<Distribution>;
  (mean: NormalArguments["mean"], options: Omit<NormalArguments, "mean">): t.Lazy<Distribution>;
  (options: NormalArguments): t.Lazy<Distribution>;
} = calls.builtin("normal");

/** What `lognormal` takes. */
export interface LognormalArguments {
  /** The mean. (number of any unit) */
  readonly mean: t.Amount;
  /** The standard deviation. (number of any unit) */
  readonly deviation: t.Amount;
}
/**
 * A positive quantity whose logarithm is Gaussian, given by its own mean and deviation. For the `vary` of a sampled study.
 *
 * @example
 * ```ts
 * import { cells, lattice, lognormal, print, study } from "@lat/lat";
 * const core = (diameter: number) => lattice(cells.bcc, { size: 4, count: 2, diameter });
 * const vary = { d: lognormal(0.5, 0.02) };
 * await print(study(vary, ({ d }) => ({ volume: core(d).strutVolume }), { count: 3 }));
 * ```
 * @returns distribution
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const lognormal: {
  (mean: LognormalArguments["mean"], deviation: LognormalArguments["deviation"]): t.Lazy<Distribution>;
  (mean: LognormalArguments["mean"], options: Omit<LognormalArguments, "mean">): t.Lazy<Distribution>;
  (options: LognormalArguments): t.Lazy<Distribution>;
} = calls.builtin("lognormal");

/** What `triangular` takes. */
export interface TriangularArguments {
  /** The least value. (number of any unit) */
  readonly low: t.Amount;
  /** The likeliest value. (number of any unit) */
  readonly mode: t.Amount;
  /** The greatest value. (number of any unit) */
  readonly high: t.Amount;
}
/**
 * Likeliest at `mode`, and falling straight to nothing at the bounds. For the `vary` of a sampled study.
 *
 * @example
 * ```ts
 * import { cells, lattice, triangular, print, study } from "@lat/lat";
 * const core = (diameter: number) => lattice(cells.bcc, { size: 4, count: 2, diameter });
 * const vary = { d: triangular(0.4, 0.5, 0.7) };
 * await print(study(vary, ({ d }) => ({ volume: core(d).strutVolume }), { count: 3 }));
 * ```
 * @returns distribution
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const triangular: {
  (low: TriangularArguments["low"], mode: TriangularArguments["mode"], high: TriangularArguments["high"]): t.Lazy<Distribution>;
  (low: TriangularArguments["low"], mode: TriangularArguments["mode"], options: Omit<TriangularArguments, "low" | "mode">): t.Lazy<Distribution>;
  (low: TriangularArguments["low"], options: Omit<TriangularArguments, "low">): t.Lazy<Distribution>;
  (options: TriangularArguments): t.Lazy<Distribution>;
} = calls.builtin("triangular");

/** What `optimize` takes. */
export interface OptimizeArguments<Vary> {
  /** `[low, high]` for each `param`. (record of list of 2 number of any unit) */
  readonly vary: Vary;
  /** The expression to make least. (number of any unit) */
  readonly minimize?: t.Measure<Vary>;
  /** The expression to make greatest. (number of any unit) */
  readonly maximize?: t.Measure<Vary>;
  /** Requirements, best written as comparisons. (true or false, one or a list) */
  readonly subjectTo?: t.Requirement<Vary> | readonly t.Requirement<Vary>[];
  /** The params that take whole numbers only. (text, one or a list) */
  readonly whole?: string | t.List<string>;
  /** Stop after this many, with a warning. (whole number; default 400) */
  readonly maxEvaluations?: t.Amount;
  /** The last step's length, as a share of each range. (number; default 1e-4) */
  readonly tolerance?: t.Amount;
  /** The same seed gives the same result. (whole number; default 0) */
  readonly seed?: t.Amount;
}
/**
 * Searches a few params for the best value of an expression, without derivatives. It finds a local best near the best of a first sample. For many radii at once, use `sizing`.
 *
 * @example
 * ```ts
 * import { cells, lattice, optimize } from "@lat/lat";
 * const core = (diameter: number) => lattice(cells.bcc, { size: 4, count: 2, diameter });
 * const thickest = optimize({ d: [0.2, 2] }, {
 *   maximize: ({ d }) => d,
 *   subjectTo: [({ d }) => core(d).strutVolume, "<=", 100],
 * });
 * console.log(await thickest.best.d);
 * ```
 * @returns optimum
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const optimize: {
  <const Vary extends t.Entries | Table>(options: OptimizeArguments<Vary>): t.Lazy<Optimum>;
  <const Vary extends t.Entries | Table>(vary: Vary, options?: Omit<OptimizeArguments<Vary>, "vary">): t.Lazy<Optimum>;
  <const Vary extends t.Entries | Table>(vary: Vary, minimize: OptimizeArguments<Vary>["minimize"], options?: Omit<OptimizeArguments<Vary>, "vary" | "minimize">): t.Lazy<Optimum>;
  <const Vary extends t.Entries | Table>(vary: Vary, minimize: OptimizeArguments<Vary>["minimize"], maximize: OptimizeArguments<Vary>["maximize"], options?: Omit<OptimizeArguments<Vary>, "vary" | "minimize" | "maximize">): t.Lazy<Optimum>;
} = calls.builtin("optimize");

/** What `processStudy` takes. */
export interface ProcessStudyArguments<Vary> {
  /** For each `param` to vary, a list of any values or a distribution; or a table with a row for each run. (record or table) */
  readonly vary: Vary;
  /** One specimen's build. (build) */
  readonly specimen: t.Measure<Vary>;
  /** A grid has every combination, with the last param changing fastest; paired lists go in step; the other two draw `count` rows. The default is a Latin hypercube if there is a `count`, paired for a table, and otherwise a grid. ("grid", "paired", "latin_hypercube" or "monte_carlo") */
  readonly design?: "grid" | "paired" | "latin_hypercube" | "monte_carlo";
  /** How many rows to draw. (whole number) */
  readonly count?: t.Amount;
  /** The same seed gives the same result. (whole number; default 0) */
  readonly seed?: t.Amount;
  /** The plate's width and depth. If left out, the specimens form a square. (length (mm), one or two) */
  readonly size?: t.Amount | t.List<t.Amount>;
  /** Between specimens, and from them to the plate's edge. (length (mm); default 5 mm) */
  readonly gap?: t.Amount;
}
/**
 * Sets out a specimen for each row of values on one plate, each built with its own row's recipe.
 *
 * @example
 * ```ts
 * import { box, build, print, processStudy, recipe, style } from "@lat/lat";
 * const trial = processStudy({ power: ["150 W", "200 W"] }, ({ power }) =>
 *   build(box([2, 2, 0.2]), recipe({ hatchStyle: style({ power }) }), 0.05));
 * await print(trial.specimens);
 * ```
 * @returns process study
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const processStudy: {
  <const Vary extends t.Entries | Table>(options: ProcessStudyArguments<Vary>): t.Lazy<ProcessStudy>;
  <const Vary extends t.Entries | Table>(vary: Vary, options: Omit<ProcessStudyArguments<Vary>, "vary">): t.Lazy<ProcessStudy>;
  <const Vary extends t.Entries | Table>(vary: Vary, specimen: ProcessStudyArguments<Vary>["specimen"], options?: Omit<ProcessStudyArguments<Vary>, "vary" | "specimen">): t.Lazy<ProcessStudy>;
  <const Vary extends t.Entries | Table>(vary: Vary, specimen: ProcessStudyArguments<Vary>["specimen"], design: ProcessStudyArguments<Vary>["design"], options?: Omit<ProcessStudyArguments<Vary>, "vary" | "specimen" | "design">): t.Lazy<ProcessStudy>;
  <const Vary extends t.Entries | Table>(vary: Vary, specimen: ProcessStudyArguments<Vary>["specimen"], design: ProcessStudyArguments<Vary>["design"], count: ProcessStudyArguments<Vary>["count"], options?: Omit<ProcessStudyArguments<Vary>, "vary" | "specimen" | "design" | "count">): t.Lazy<ProcessStudy>;
} = calls.builtin("process_study");

/** What `table` takes. */
export interface TableArguments {
  /** The columns or the rows. (record of list of any value or list of record of any value) */
  readonly of: t.Entries | t.List<t.Entries>;
}
/**
 * A table from a record of columns, or from a list of records, one a row.
 *
 * @example
 * ```ts
 * import { expr, table } from "@lat/lat";
 * const t = table({ cell: ["a", "b", "a"], mass: [expr`3 g`, expr`1 g`, expr`2 g`], force: [expr`9 N`, expr`1 N`, expr`4 N`] });
 * const specific = table(expr`[{ ratio: r.force / r.mass } for r in ${t}.rows]`);
 * console.log(await specific.ratio[0]); // 3 N/g
 * ```
 * @returns table
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const table: {
  (of: TableArguments["of"]): t.Lazy<Table>;
  (options: TableArguments): t.Lazy<Table>;
} = calls.builtin("table");

/** What `select` takes. */
export interface SelectArguments {
  /** The table. (table) */
  readonly of: Table;
  /** Their names. (text) */
  readonly columns?: t.Spread<t.Spread<string>>;
}
/**
 * Some columns of a table, in the order given.
 *
 * @example
 * ```ts
 * import { expr, select, table } from "@lat/lat";
 * const t = table({ cell: ["a", "b", "a"], mass: [expr`3 g`, expr`1 g`, expr`2 g`], force: [expr`9 N`, expr`1 N`, expr`4 N`] });
 * console.log(await select(t, "force", "cell").columns);
 * ```
 * @returns table
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const select: {
  (of: SelectArguments["of"], ...columns: SelectArguments["columns"][]): t.Lazy<Table>;
  (of: SelectArguments["of"], options?: Omit<SelectArguments, "of">): t.Lazy<Table>;
  (options: SelectArguments): t.Lazy<Table>;
} = calls.builtin("select");

/** What `filter` takes. */
export interface FilterArguments {
  /** The table. (table) */
  readonly of: Table;
  /** The column that the conditions are on. (text) */
  readonly column?: string;
  /** True for each row to keep. (list of true or false) */
  readonly where?: t.List<boolean>;
  /** Keep rows whose cell equals this. (any value) */
  readonly equals?: unknown;
  /** Keep rows whose cell is above this. (any value) */
  readonly above?: unknown;
  /** Keep rows whose cell is at least this. (any value) */
  readonly atLeast?: unknown;
  /** Keep rows whose cell is below this. (any value) */
  readonly below?: unknown;
  /** Keep rows whose cell is at most this. (any value) */
  readonly atMost?: unknown;
}
/**
 * The rows of a table that meet every condition given. Rows in which `column` is empty, such as failed rows of a study, are always left out.
 *
 * @example
 * ```ts
 * import { expr, filter, table } from "@lat/lat";
 * const t = table({ cell: ["a", "b", "a"], mass: [expr`3 g`, expr`1 g`, expr`2 g`], force: [expr`9 N`, expr`1 N`, expr`4 N`] });
 * console.log(await filter(t, { column: "force", above: expr`2 N` }).mass);
 * console.log(await filter(t, { where: expr`[r.cell == "b" for r in ${t}.rows]` }).rowCount); // 1
 * ```
 * @returns table
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const filter: {
  (of: FilterArguments["of"], column: FilterArguments["column"], options?: Omit<FilterArguments, "of" | "column">): t.Lazy<Table>;
  (of: FilterArguments["of"], options?: Omit<FilterArguments, "of">): t.Lazy<Table>;
  (options: FilterArguments): t.Lazy<Table>;
} = calls.builtin("filter");

/** What `sort` takes. */
export interface SortArguments {
  /** The table or the list. (table or list of any value) */
  readonly of: Table | t.List<unknown>;
  /** A table's columns, the weightiest first; all if left out. (text, one or a list) */
  readonly by?: string | t.List<string>;
  /** Put the greatest first. (true or false; default false) */
  readonly descending?: boolean;
}
/**
 * A table's rows, or a list of numbers or texts, in ascending order. Ties keep their order.
 *
 * @example
 * ```ts
 * import { expr, sort, table } from "@lat/lat";
 * const t = table({ cell: ["a", "b", "a"], mass: [expr`3 g`, expr`1 g`, expr`2 g`], force: [expr`9 N`, expr`1 N`, expr`4 N`] });
 * console.log(await sort(t, { by: "mass" }).force);
 * console.log(await sort([2, 3, 1], { descending: true }));
 * ```
 * @returns table or list of any value
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const sort: {
  <Of extends SortArguments["of"]>(of: Of, by: SortArguments["by"], descending: SortArguments["descending"]): Of extends Table ? t.Lazy<Table> : t.Untyped;
  <Of extends SortArguments["of"]>(of: Of, by: SortArguments["by"], options?: Omit<SortArguments, "of" | "by">): Of extends Table ? t.Lazy<Table> : t.Untyped;
  <Of extends SortArguments["of"]>(of: Of, options?: Omit<SortArguments, "of">): Of extends Table ? t.Lazy<Table> : t.Untyped;
  (options: SortArguments): t.Untyped;
} = calls.builtin("sort");

/** What `group` takes. */
export interface GroupArguments {
  /** The table. (table) */
  readonly of: Table;
  /** The columns. (text, one or a list) */
  readonly by: string | t.List<string>;
}
/**
 * A table for each distinct value of some columns, in order of first appearance.
 *
 * @example
 * ```ts
 * import { expr, table } from "@lat/lat";
 * const t = table({ cell: ["a", "b", "a"], mass: [expr`3 g`, expr`1 g`, expr`2 g`], force: [expr`9 N`, expr`1 N`, expr`4 N`] });
 * console.log(await expr`[sum(part.force) for part in group(${t}, "cell")]`);
 * ```
 * @returns list of table
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const group: {
  (of: GroupArguments["of"], by: GroupArguments["by"]): t.Lazy<Table[]>;
  (of: GroupArguments["of"], options: Omit<GroupArguments, "of">): t.Lazy<Table[]>;
  (options: GroupArguments): t.Lazy<Table[]>;
} = calls.builtin("group");

/** What `pareto` takes. */
export interface ParetoArguments {
  /** The table. (table) */
  readonly of: Table;
  /** Columns in which less is better. (text, one or a list) */
  readonly minimize?: string | t.List<string>;
  /** Columns in which more is better. (text, one or a list) */
  readonly maximize?: string | t.List<string>;
}
/**
 * The Pareto front: the rows that no other matches in every goal and beats in one.
 *
 * @example
 * ```ts
 * import { expr, pareto, table } from "@lat/lat";
 * const t = table({ cell: ["a", "b", "a"], mass: [expr`3 g`, expr`1 g`, expr`2 g`], force: [expr`9 N`, expr`1 N`, expr`4 N`] });
 * console.log(await pareto(t, { minimize: "mass", maximize: "force" }).rowCount); // 3
 * ```
 * @returns table
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const pareto: {
  (of: ParetoArguments["of"], minimize: ParetoArguments["minimize"], maximize: ParetoArguments["maximize"]): t.Lazy<Table>;
  (of: ParetoArguments["of"], minimize: ParetoArguments["minimize"], options?: Omit<ParetoArguments, "of" | "minimize">): t.Lazy<Table>;
  (of: ParetoArguments["of"], options?: Omit<ParetoArguments, "of">): t.Lazy<Table>;
  (options: ParetoArguments): t.Lazy<Table>;
} = calls.builtin("pareto");

/** What `join` takes. */
export interface JoinArguments {
  /** One table. (table) */
  readonly a: Table;
  /** The other. (table) */
  readonly b: Table;
  /** The columns that must agree. (text, one or a list) */
  readonly on: string | t.List<string>;
  /** With `"a"`, a row of `a` that has no partner stays, with empty cells. If this is left out, rows with no partner are dropped with a warning. ("matched" or "a"; default "matched") */
  readonly keep?: "matched" | "a";
}
/**
 * The rows of two tables that agree in the columns `on`, side by side, in the order of `a`. Numbers agree to 10 digits in any unit, and texts exactly. Other columns that both have end in `_a` and `_b`. It is an error if no rows agree.
 *
 * @example
 * ```ts
 * import { expr, join, table } from "@lat/lat";
 * const t = table({ cell: ["a", "b", "a"], mass: [expr`3 g`, expr`1 g`, expr`2 g`], force: [expr`9 N`, expr`1 N`, expr`4 N`] });
 * const prices = table({ cell: ["b", "a"], price: [5, 7] });
 * console.log(await join(t, prices, "cell").price);
 * ```
 * @returns table
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const join: {
  (a: JoinArguments["a"], b: JoinArguments["b"], on: JoinArguments["on"], options?: Omit<JoinArguments, "a" | "b" | "on">): t.Lazy<Table>;
  (a: JoinArguments["a"], b: JoinArguments["b"], options: Omit<JoinArguments, "a" | "b">): t.Lazy<Table>;
  (a: JoinArguments["a"], options: Omit<JoinArguments, "a">): t.Lazy<Table>;
  (options: JoinArguments): t.Lazy<Table>;
} = calls.builtin("join");

/** What `rename` takes. */
export interface RenameArguments {
  /** The table. (table) */
  readonly of: Table;
  /** The new name of each, by its old one. (record of text) */
  readonly names: t.Entries;
}
/**
 * A table with other names for some of its columns.
 *
 * @example
 * ```ts
 * import { expr, rename, table } from "@lat/lat";
 * const t = table({ cell: ["a", "b", "a"], mass: [expr`3 g`, expr`1 g`, expr`2 g`], force: [expr`9 N`, expr`1 N`, expr`4 N`] });
 * console.log(await rename(t, { force: "peak" }).columns);
 * ```
 * @returns table
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const rename: {
  (of: RenameArguments["of"], names: RenameArguments["names"]): t.Lazy<Table>;
  (of: RenameArguments["of"], options: Omit<RenameArguments, "of">): t.Lazy<Table>;
  (options: RenameArguments): t.Lazy<Table>;
} = calls.builtin("rename");

/** What `withColumns` takes. */
export interface WithColumnsArguments {
  /** The table. (table) */
  readonly of: Table;
  /** By name, a list with an item for each row, or one value for them all. (record of any value) */
  readonly columns: t.Entries;
}
/**
 * A table with computed columns added. One with an old column's name takes its place.
 *
 * @example
 * ```ts
 * import { expr, table, withColumns } from "@lat/lat";
 * const t = table({ cell: ["a", "b", "a"], mass: [expr`3 g`, expr`1 g`, expr`2 g`], force: [expr`9 N`, expr`1 N`, expr`4 N`] });
 * const more = withColumns(t, { specific: expr`${t}.force / ${t}.mass`, batch: "May" });
 * console.log(await more.specific[0]); // 3 N/g
 * ```
 * @returns table
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const withColumns: {
  (of: WithColumnsArguments["of"], columns: WithColumnsArguments["columns"]): t.Lazy<Table>;
  (of: WithColumnsArguments["of"], options: Omit<WithColumnsArguments, "of">): t.Lazy<Table>;
  (options: WithColumnsArguments): t.Lazy<Table>;
} = calls.builtin("with_columns");

/** What `withUnits` takes. */
export interface WithUnitsArguments {
  /** The table. (table) */
  readonly of: Table;
  /** By column, a unit such as `"GPa"` or `"%"`. (record of text) */
  readonly units: t.Entries;
}
/**
 * A table that shows some columns in other units, in files and plots. Its values are the same.
 *
 * @example
 * ```ts
 * import { expr, save, table, withUnits } from "@lat/lat";
 * const t = table({ cell: ["a", "b", "a"], mass: [expr`3 g`, expr`1 g`, expr`2 g`], force: [expr`9 N`, expr`1 N`, expr`4 N`] });
 * await save("forces.csv", withUnits(t, { force: "kN" }));
 * ```
 * @returns table
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const withUnits: {
  (of: WithUnitsArguments["of"], units: WithUnitsArguments["units"]): t.Lazy<Table>;
  (of: WithUnitsArguments["of"], options: Omit<WithUnitsArguments, "of">): t.Lazy<Table>;
  (options: WithUnitsArguments): t.Lazy<Table>;
} = calls.builtin("with_units");

/** What `isEmpty` takes. */
export interface IsEmptyArguments {
  /** The field. (any value) */
  readonly of: unknown;
}
/**
 * Whether a field of a table's row is an empty cell. Arithmetic on one gives an empty cell.
 *
 * @example
 * ```ts
 * import { expr, table } from "@lat/lat";
 * const t = table([{ a: 1, b: 2 }, { a: 3 }]);
 * console.log(await expr`[is_empty(r.b) for r in ${t}.rows]`);
 * ```
 * @returns true or false
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const isEmpty: {
  (of: IsEmptyArguments["of"]): t.Lazy<boolean>;
  (options: IsEmptyArguments): t.Lazy<boolean>;
} = calls.builtin("is_empty");

/** What `lowerCase` takes. */
export interface LowerCaseArguments {
  /** A text, or a list of them. (text or list of text) */
  readonly of: string | t.List<string>;
}
/**
 * Text in small letters, so that a column's spellings agree.
 *
 * @example
 * ```ts
 * import { lowerCase } from "@lat/lat";
 * console.log(await lowerCase(["BCC", "Octet"]));
 * ```
 * @returns text or list of text
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const lowerCase: {
  (of: LowerCaseArguments["of"]): t.Untyped;
  (options: LowerCaseArguments): t.Untyped;
} = calls.builtin("lower_case");

/** What `summarize` takes. */
export interface SummarizeArguments {
  /** The table. (table) */
  readonly of: Table;
  /** The column. If left out, the result is a table of every column of numbers. (text) */
  readonly column?: string;
  /** Columns to group by. With them the result is a table with a row for each group; without, a record. (text, one or a list) */
  readonly by?: string | t.List<string>;
  /** Interpolated as by Excel's PERCENTILE. (list of number; default [25%, 75%]) */
  readonly quantiles?: t.List<t.Amount>;
  /** The interval's level. (number; default 95%) */
  readonly confidence?: t.Amount;
}
/**
 * The `count`, `mean`, sample `deviation`, `min`, `median`, `max`, quantiles (`q25`, ...) and the confidence interval of the mean (`mean_low`, `mean_high`, by Student's t). Empty cells are left out.
 *
 * @example
 * ```ts
 * import { expr, summarize, table } from "@lat/lat";
 * const t = table({ cell: ["a", "b", "a"], mass: [expr`3 g`, expr`1 g`, expr`2 g`], force: [expr`9 N`, expr`1 N`, expr`4 N`] });
 * console.log(await summarize(t, { column: "mass" }).deviation); // 1 g
 * console.log(await summarize(t, { column: "force", by: "cell" }).mean);
 * ```
 * @returns any value
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const summarize: {
  <Of extends SummarizeArguments["of"]>(of: Of, column: SummarizeArguments["column"], options?: Omit<SummarizeArguments, "of" | "column">): Of extends Table ? t.Untyped : t.Untyped;
  <Of extends SummarizeArguments["of"]>(of: Of, options?: Omit<SummarizeArguments, "of">): Of extends Table ? t.Untyped : t.Untyped;
  (options: SummarizeArguments): t.Untyped;
} = calls.builtin("summarize");

/** What `correlation` takes. */
export interface CorrelationArguments {
  /** The table. (table) */
  readonly of: Table;
  /** One column. (text) */
  readonly x?: string;
  /** The other. (text) */
  readonly y?: string;
  /** On the values, or on their ranks. ("pearson" or "spearman"; default "pearson") */
  readonly method?: "pearson" | "spearman";
}
/**
 * The correlation of two columns; with no columns named, a table of it for every pair.
 *
 * @example
 * ```ts
 * import { correlation, expr, table } from "@lat/lat";
 * const t = table({ cell: ["a", "b", "a"], mass: [expr`3 g`, expr`1 g`, expr`2 g`], force: [expr`9 N`, expr`1 N`, expr`4 N`] });
 * console.log(await correlation(t, { x: "mass", y: "force", method: "spearman" })); // 1
 * ```
 * @returns any value
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const correlation: {
  <Of extends CorrelationArguments["of"]>(of: Of, x: CorrelationArguments["x"], y: CorrelationArguments["y"], options?: Omit<CorrelationArguments, "of" | "x" | "y">): Of extends Table ? t.Untyped : t.Untyped;
  <Of extends CorrelationArguments["of"]>(of: Of, x: CorrelationArguments["x"], options?: Omit<CorrelationArguments, "of" | "x">): Of extends Table ? t.Untyped : t.Untyped;
  <Of extends CorrelationArguments["of"]>(of: Of, options?: Omit<CorrelationArguments, "of">): Of extends Table ? t.Untyped : t.Untyped;
  (options: CorrelationArguments): t.Untyped;
} = calls.builtin("correlation");

/** What `powerLaw` takes. */
export interface PowerLawArguments {
  /** The table. (table) */
  readonly of: Table;
  /** The column of x, such as relative density. (text) */
  readonly x: string;
  /** The column of y, such as a modulus. (text) */
  readonly y: string;
  /** Columns to group by. With them the result is a table with a row for each group; without, a record. (text, one or a list) */
  readonly by?: string | t.List<string>;
}
/**
 * Fits y = `coefficient` * (x / `x_unit`)^`exponent` by least squares on the logarithms, as for Gibson-Ashby laws. It also gives the exponent's standard error `exponent_error`, `r_squared` and `count`. `x_unit` is one of x's column's unit, if it has one.
 *
 * @example
 * ```ts
 * import { expr, powerLaw, table } from "@lat/lat";
 * const t = table({ cell: ["a", "b", "a"], mass: [expr`3 g`, expr`1 g`, expr`2 g`], force: [expr`9 N`, expr`1 N`, expr`4 N`] });
 * console.log(await powerLaw(t, "mass", "force").exponent); // 2
 * ```
 * @returns any value
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const powerLaw: {
  <Of extends PowerLawArguments["of"]>(of: Of, x: PowerLawArguments["x"], y: PowerLawArguments["y"], options?: Omit<PowerLawArguments, "of" | "x" | "y">): Of extends Table ? t.Untyped : t.Untyped;
  <Of extends PowerLawArguments["of"]>(of: Of, x: PowerLawArguments["x"], options: Omit<PowerLawArguments, "of" | "x">): Of extends Table ? t.Untyped : t.Untyped;
  <Of extends PowerLawArguments["of"]>(of: Of, options: Omit<PowerLawArguments, "of">): Of extends Table ? t.Untyped : t.Untyped;
  (options: PowerLawArguments): t.Untyped;
} = calls.builtin("power_law");

/** What `regression` takes. */
export interface RegressionArguments {
  /** The table. (table) */
  readonly of: Table;
  /** The terms: columns, powers such as `"d^2"` and products such as `"d * size"`. A column of text gets a coefficient for each of its values but the first. (text, one or a list) */
  readonly x: string | t.List<string>;
  /** The column of the response. (text) */
  readonly y: string;
  /** The intervals' level. (number; default 95%) */
  readonly confidence?: t.Amount;
}
/**
 * Fits a column to some terms and an intercept by least squares, with confidence intervals by Student's t. Rows with an empty cell are left out.
 *
 * @example
 * ```ts
 * import { expr, print, regression, table } from "@lat/lat";
 * const t = table({ cell: ["a", "a", "a", "b", "b", "b"], d: [expr`1 mm`, expr`2 mm`, expr`3 mm`, expr`1 mm`, expr`2 mm`, expr`3 mm`], force: [expr`2.1 N`, expr`3.9 N`, expr`6.0 N`, expr`3.0 N`, expr`5.1 N`, expr`6.9 N`] });
 * console.log(await regression(t, "d", "force").slope); // 1.95 N/mm
 * await print({ terms: regression(t, ["d", "cell"], "force").coefficients });
 * ```
 * @returns regression
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const regression: {
  (of: RegressionArguments["of"], x: RegressionArguments["x"], y: RegressionArguments["y"], options?: Omit<RegressionArguments, "of" | "x" | "y">): t.Lazy<Regression>;
  (of: RegressionArguments["of"], x: RegressionArguments["x"], options: Omit<RegressionArguments, "of" | "x">): t.Lazy<Regression>;
  (of: RegressionArguments["of"], options: Omit<RegressionArguments, "of">): t.Lazy<Regression>;
  (options: RegressionArguments): t.Lazy<Regression>;
} = calls.builtin("regression");

/** What `intervals` takes. */
export interface IntervalsArguments {
  /** The regression. (regression) */
  readonly of: Regression;
  /** A table with the columns of its terms. (table) */
  readonly at: Table;
}
/**
 * A table with what a regression would `predict` for each row, `mean`; its confidence interval, `mean_low` and `mean_high`; and the interval for one new test, `single_low` and `single_high`.
 *
 * @example
 * ```ts
 * import { expr, intervals, regression, table } from "@lat/lat";
 * const t = table({ cell: ["a", "a", "a", "b", "b", "b"], d: [expr`1 mm`, expr`2 mm`, expr`3 mm`, expr`1 mm`, expr`2 mm`, expr`3 mm`], force: [expr`2.1 N`, expr`3.9 N`, expr`6.0 N`, expr`3.0 N`, expr`5.1 N`, expr`6.9 N`] });
 * console.log(await intervals(regression(t, "d", "force"), table({ d: [expr`2 mm`] })).mean[0]); // 4.5 N
 * ```
 * @returns table
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const intervals: {
  (of: IntervalsArguments["of"], at: IntervalsArguments["at"]): t.Lazy<Table>;
  (of: IntervalsArguments["of"], options: Omit<IntervalsArguments, "of">): t.Lazy<Table>;
  (options: IntervalsArguments): t.Lazy<Table>;
} = calls.builtin("intervals");

/** What `anova` takes. */
export interface AnovaArguments {
  /** The table. (table) */
  readonly of: Table;
  /** The columns of the factors. (text, one or a list) */
  readonly x: string | t.List<string>;
  /** The column of the response. (text) */
  readonly y: string;
  /** The most factors in a term: 2 adds the interaction of each pair. (whole number; default 1) */
  readonly interactions?: t.Amount;
}
/**
 * Analysis of variance of a designed study: how much of a response each factor explains. Each value of a factor is a level. Sums of squares are of type II, so the factors' order does not matter; `share` is each over the total. The last rows, `residual` and `total`, have no `f` or `p`.
 *
 * @example
 * ```ts
 * import { anova, expr, table } from "@lat/lat";
 * const t = table({ cell: ["a", "a", "a", "b", "b", "b"], d: [expr`1 mm`, expr`2 mm`, expr`3 mm`, expr`1 mm`, expr`2 mm`, expr`3 mm`], force: [expr`2.1 N`, expr`3.9 N`, expr`6.0 N`, expr`3.0 N`, expr`5.1 N`, expr`6.9 N`] });
 * console.log(await anova(t, ["cell", "d"], "force").rows[0].p);
 * ```
 * @returns table of source, freedom, sum_of_squares, mean_square, f, p, share
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const anova: {
  (of: AnovaArguments["of"], x: AnovaArguments["x"], y: AnovaArguments["y"], options?: Omit<AnovaArguments, "of" | "x" | "y">): t.Lazy<Table>;
  (of: AnovaArguments["of"], x: AnovaArguments["x"], options: Omit<AnovaArguments, "of" | "x">): t.Lazy<Table>;
  (of: AnovaArguments["of"], options: Omit<AnovaArguments, "of">): t.Lazy<Table>;
  (options: AnovaArguments): t.Lazy<Table>;
} = calls.builtin("anova");

/** What `plot` takes. */
export interface PlotArguments {
  /** The table, or a list or a record of several, to draw on one pair of axes. Tests and crushes give their curves, and a list of them within a record its mean and scatter. (table, one or a list, record of table or test or crush result, one or a list or record of test or crush result, one or a list) */
  readonly of: CrushResult | Test | Table | t.Entries | t.List<CrushResult | Test | Table>;
  /** The column across. Tests need none. (text) */
  readonly x?: string;
  /** The column up, or several of one unit. A histogram has none. (text, one or a list) */
  readonly y?: string | t.List<string>;
  /** If left out: a heat map with `colour`, a histogram without `y`, scatter with `trend`, and otherwise lines. ("line", "scatter", "histogram", "heat_map", "bar" or "box") */
  readonly kind?: "line" | "scatter" | "histogram" | "heat_map" | "bar" | "box";
  /** Draw a series for each value of these columns. (text, one or a list) */
  readonly by?: string | t.List<string>;
  /** The column that colours a heat map. (text) */
  readonly colour?: string;
  /** The axes of lines or scatter that are logarithmic. ("x", "y" or "xy") */
  readonly log?: "x" | "y" | "xy";
  /** The number of a histogram's bars. (whole number) */
  readonly bins?: t.Amount;
  /** Shown above the plot. (text) */
  readonly title?: string;
  /** For each of `y`, the column of how far its error bars reach each way. (text, one or a list) */
  readonly error?: string | t.List<string>;
  /** In place of `error`, the column of the bars' lower ends. (text, one or a list) */
  readonly low?: string | t.List<string>;
  /** The column of their upper ends. (text, one or a list) */
  readonly high?: string | t.List<string>;
  /** Shade between those ends, in place of error bars. (true or false) */
  readonly band?: boolean;
  /** Add a least-squares curve to each series, with its 95% confidence band. ("line", "quadratic" or "power") */
  readonly trend?: "line" | "quadratic" | "power";
  /** The name of the axis across. Its unit is added. (text) */
  readonly xLabel?: string;
  /** The name of the axis up. (text) */
  readonly yLabel?: string;
}
/**
 * Lines, scatter, bars, boxes, a histogram or a heat map of the columns of tables, or the curves of tests and crushes, to export as SVG or PNG, or in a workbook or a report.
 *
 * @example
 * ```ts
 * import { expr, plot, save, table } from "@lat/lat";
 * const t = table({ cell: ["a", "b", "a"], mass: [expr`3 g`, expr`1 g`, expr`2 g`], force: [expr`9 N`, expr`1 N`, expr`4 N`] });
 * await save("force.svg", plot(t, { x: "mass", y: "force", kind: "scatter", by: "cell" }));
 * await save("trend.svg", plot(t, { x: "mass", y: "force", trend: "line" }));
 * ```
 * @returns chart
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const plot: {
  (of: PlotArguments["of"], x: PlotArguments["x"], y: PlotArguments["y"], options?: Omit<PlotArguments, "of" | "x" | "y">): t.Lazy<Chart>;
  (of: PlotArguments["of"], x: PlotArguments["x"], options?: Omit<PlotArguments, "of" | "x">): t.Lazy<Chart>;
  (of: PlotArguments["of"], options?: Omit<PlotArguments, "of">): t.Lazy<Chart>;
  (options: PlotArguments): t.Lazy<Chart>;
} = calls.builtin("plot");

/** What `readTable` takes. */
export interface ReadTableArguments {
  /** The file. (path) */
  readonly path: string | URL;
  /** The sheet, if several hold data. (text) */
  readonly sheet?: string;
  /** The line of the column names, from 1, if it is not found by itself. (whole number) */
  readonly header?: t.Amount;
  /** Which block of data, from 1, if there are several; `"all"` joins those with one heading. (whole number or "all") */
  readonly block?: t.Amount | "all";
  /** The code page of text that is not Unicode or Windows-1252, such as `"shift_jis"`. (text) */
  readonly encoding?: string;
}
/**
 * Reads a table from CSV or a workbook, under any preamble. A header `Peak force (kN)` gives the column `peak_force`, in that unit.
 *
 * @example
 * ```ts
 * import { readTable } from "@lat/lat";
 * const tests = readTable("compression-tests.csv");
 * console.log(await tests.peakForce[0]); // 1200 N
 * ```
 * @returns table
 * @throws {InputError} When awaited, if an argument is bad.
 */
export const readTable: {
  (path: ReadTableArguments["path"], sheet: ReadTableArguments["sheet"], options?: Omit<ReadTableArguments, "path" | "sheet">): t.Lazy<Table>;
  (path: ReadTableArguments["path"], options?: Omit<ReadTableArguments, "path">): t.Lazy<Table>;
  (options: ReadTableArguments): t.Lazy<Table>;
} = calls.builtin("read_table");

/**
 * Writes a value in the format that the path's ending names, and gives the paths of the files.
 *
 * @example
 * ```ts
 * import { box, save } from "@lat/lat";
 * await save("block.stl", box([10, 10, 5]));
 * ```
 * @throws {InputError} If the value cannot be computed, or written so.
 */
export const save: {
  /** Nodes, balls and struts at full precision. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".lattice" | ".LATTICE">, value: Lattice): Promise<string[]>;
  /** Nodes and struts where they stand, as a cell's XML. It holds no diameters. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".xml" | ".XML">, value: Lattice): Promise<string[]>;
  /** The cell at a size of 1 mm, centred on the origin. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".lattice" | ".LATTICE">, value: Cell, options?: {
    /** Of the struts and balls. (length (mm); default 1 mm) */
    readonly diameter?: t.Amount;
  }): Promise<string[]>;
  /** The cell as PLG reads it, centred on the origin. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".xml" | ".XML">, value: Cell): Promise<string[]>;
  /** The cell's beams as pyLattice reads them. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".json" | ".JSON">, value: Cell): Promise<string[]>;
  /** A picture of the deformed lattice. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".png" | ".PNG" | ".svg" | ".SVG">, value: StaticResult, options?: {
    /** A column of `.struts`. (text; default "stress") */
    readonly colour?: string;
    /** The factor on the displacements; if left out, one that makes them plain to see. (number) */
    readonly scale?: t.Amount;
    /** If left out, viridis, or diverging for values of both signs. ("viridis", "diverging" or "blues") */
    readonly colourMap?: "viridis" | "diverging" | "blues";
    /** The values at the ends of the colour map, as bare numbers in the legend's unit. (list of 2 number) */
    readonly range?: t.List<t.Amount>;
    /** Where the viewer stands: round from +x, and up. If left out, `[-62 deg, 21 deg]`. (list of 2 angle (deg)) */
    readonly view?: t.List<t.Amount>;
    /** The width and height in pixels. (whole number, one or two; default [1200, 900]) */
    readonly size?: t.Amount | t.List<t.Amount>;
    /** Shown at the top. (text) */
    readonly title?: string;
  }): Promise<string[]>;
  /** A picture of the surface whose radius is Young's modulus in each direction. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".png" | ".PNG" | ".svg" | ".SVG">, value: Homogenization, options?: {
    /** If left out, viridis, or diverging for values of both signs. ("viridis", "diverging" or "blues") */
    readonly colourMap?: "viridis" | "diverging" | "blues";
    /** The values at the ends of the colour map, as bare numbers in the legend's unit. (list of 2 number) */
    readonly range?: t.List<t.Amount>;
    /** Where the viewer stands: round from +x, and up. If left out, `[-62 deg, 21 deg]`. (list of 2 angle (deg)) */
    readonly view?: t.List<t.Amount>;
    /** The width and height in pixels. (whole number, one or two; default [1200, 900]) */
    readonly size?: t.Amount | t.List<t.Amount>;
    /** Shown at the top. (text) */
    readonly title?: string;
  }): Promise<string[]>;
  /** A picture of one mode, coloured by how far each part moves. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".png" | ".PNG" | ".svg" | ".SVG">, value: ModalResult, options?: {
    /** Which mode, from 1. (whole number; default 1) */
    readonly mode?: t.Amount;
    /** The factor on the displacements; if left out, one that makes them plain to see. (number) */
    readonly scale?: t.Amount;
    /** If left out, viridis, or diverging for values of both signs. ("viridis", "diverging" or "blues") */
    readonly colourMap?: "viridis" | "diverging" | "blues";
    /** The values at the ends of the colour map, as bare numbers in the legend's unit. (list of 2 number) */
    readonly range?: t.List<t.Amount>;
    /** Where the viewer stands: round from +x, and up. If left out, `[-62 deg, 21 deg]`. (list of 2 angle (deg)) */
    readonly view?: t.List<t.Amount>;
    /** The width and height in pixels. (whole number, one or two; default [1200, 900]) */
    readonly size?: t.Amount | t.List<t.Amount>;
    /** Shown at the top. (text) */
    readonly title?: string;
  }): Promise<string[]>;
  /** A picture of one mode, coloured by how far each part moves. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".png" | ".PNG" | ".svg" | ".SVG">, value: BucklingResult, options?: {
    /** Which mode, from 1. (whole number; default 1) */
    readonly mode?: t.Amount;
    /** The factor on the displacements; if left out, one that makes them plain to see. (number) */
    readonly scale?: t.Amount;
    /** If left out, viridis, or diverging for values of both signs. ("viridis", "diverging" or "blues") */
    readonly colourMap?: "viridis" | "diverging" | "blues";
    /** The values at the ends of the colour map, as bare numbers in the legend's unit. (list of 2 number) */
    readonly range?: t.List<t.Amount>;
    /** Where the viewer stands: round from +x, and up. If left out, `[-62 deg, 21 deg]`. (list of 2 angle (deg)) */
    readonly view?: t.List<t.Amount>;
    /** The width and height in pixels. (whole number, one or two; default [1200, 900]) */
    readonly size?: t.Amount | t.List<t.Amount>;
    /** Shown at the top. (text) */
    readonly title?: string;
  }): Promise<string[]>;
  /** For ParaView: the lattice with every field of its nodes and struts. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".vtu" | ".VTU">, value: StaticResult, options?: {
    /** Draws each strut as a tube of its own radius, not as a line. (true or false; default false) */
    readonly tubes?: boolean;
  }): Promise<string[]>;
  /** For ParaView: a step for each load case, each a .vtu file beside this one. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".pvd" | ".PVD">, value: t.List<StaticResult>, options?: {
    /** Draws each strut as a tube of its own radius, not as a line. (true or false; default false) */
    readonly tubes?: boolean;
  }): Promise<string[]>;
  /** For ParaView: the surface of Young's modulus by direction. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".vtu" | ".VTU">, value: Homogenization): Promise<string[]>;
  /** For ParaView: a step for each of the six strains, each a .vtu file beside this one. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".pvd" | ".PVD">, value: Homogenization, options?: {
    /** The size of each strain. (number; default 1%) */
    readonly strain?: t.Amount;
    /** Draws each strut as a tube of its own radius, not as a line. (true or false; default false) */
    readonly tubes?: boolean;
  }): Promise<string[]>;
  /** For ParaView: the lattice with a field for each mode, `mode_1` and so on. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".vtu" | ".VTU">, value: ModalResult, options?: {
    /** Draws each strut as a tube of its own radius, not as a line. (true or false; default false) */
    readonly tubes?: boolean;
  }): Promise<string[]>;
  /** For ParaView: a step for each mode, each a .vtu file beside this one. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".pvd" | ".PVD">, value: ModalResult, options?: {
    /** Draws each strut as a tube of its own radius, not as a line. (true or false; default false) */
    readonly tubes?: boolean;
  }): Promise<string[]>;
  /** For ParaView: the lattice with a field for each mode, `mode_1` and so on. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".vtu" | ".VTU">, value: BucklingResult, options?: {
    /** Draws each strut as a tube of its own radius, not as a line. (true or false; default false) */
    readonly tubes?: boolean;
  }): Promise<string[]>;
  /** For ParaView: a step for each mode, each a .vtu file beside this one. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".pvd" | ".PVD">, value: BucklingResult, options?: {
    /** Draws each strut as a tube of its own radius, not as a line. (true or false; default false) */
    readonly tubes?: boolean;
  }): Promise<string[]>;
  /** The same analysis as a CalculiX or Abaqus deck: sections, materials, supports and loads. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".inp" | ".INP">, value: StaticResult, options?: {
    /** The program to write for. They have no round beam in common. ("calculix" or "abaqus"; default "calculix") */
    readonly dialect?: "calculix" | "abaqus";
    /** How many elements make a strut. (whole number; default 8) */
    readonly elements?: t.Amount;
  }): Promise<string[]>;
  /** The same analysis as a CalculiX or Abaqus deck: sections, materials, supports and loads. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".inp" | ".INP">, value: ModalResult, options?: {
    /** The program to write for. They have no round beam in common. ("calculix" or "abaqus"; default "calculix") */
    readonly dialect?: "calculix" | "abaqus";
    /** How many elements make a strut. (whole number; default 8) */
    readonly elements?: t.Amount;
  }): Promise<string[]>;
  /** The same analysis as a CalculiX or Abaqus deck: sections, materials, supports and loads. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".inp" | ".INP">, value: BucklingResult, options?: {
    /** The program to write for. They have no round beam in common. ("calculix" or "abaqus"; default "calculix") */
    readonly dialect?: "calculix" | "abaqus";
    /** How many elements make a strut. (whole number; default 8) */
    readonly elements?: t.Amount;
  }): Promise<string[]>;
  /** A CalculiX or Abaqus deck of beams, with a static step if there is a boundary. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".inp" | ".INP">, value: Lattice, options: {
    /** Its material, or a list with one for each `material_index`. (material, one or a list) */
    readonly material: Material | t.List<Material>;
    /** The supports and loads. (boundary) */
    readonly boundary?: t.Spread<Boundary>;
    /** With "solid", each joint is as stiff as its real shape, which is the accurate choice. With "stiffened", a strut is 1.5 times as thick where it overlaps its neighbours. ("plain", "stiffened" or "solid"; default "plain") */
    readonly joints?: "plain" | "stiffened" | "solid";
    /** The program to write for. They have no round beam in common. ("calculix" or "abaqus"; default "calculix") */
    readonly dialect?: "calculix" | "abaqus";
    /** How many elements make a strut. (whole number; default 8) */
    readonly elements?: t.Amount;
  }): Promise<string[]>;
  /** A Gmsh mesh with a line for each strut, its radius, and a group for each material. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".msh" | ".MSH">, value: Lattice): Promise<string[]>;
  /** A Gmsh mesh with views of displacement, rotation, reaction and stress. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".msh" | ".MSH">, value: StaticResult): Promise<string[]>;
  /** A picture of the deformed solid. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".png" | ".PNG" | ".svg" | ".SVG">, value: SolidStaticResult | SolidCompressionResult, options?: {
    /** What colours show; `stress` is von Mises'. ("stress", "max_principal", "min_principal", "displacement", "ux", "uy", "uz", "stress_xx", "stress_yy", "stress_zz", "stress_yz", "stress_xz" or "stress_xy"; default "stress") */
    readonly colour?: "stress" | "max_principal" | "min_principal" | "displacement" | "ux" | "uy" | "uz" | "stress_xx" | "stress_yy" | "stress_zz" | "stress_yz" | "stress_xz" | "stress_xy";
    /** The factor on the displacements; if left out, one that makes them plain to see. (number) */
    readonly scale?: t.Amount;
    /** If left out, viridis, or diverging for values of both signs. ("viridis", "diverging" or "blues") */
    readonly colourMap?: "viridis" | "diverging" | "blues";
    /** The values at the ends of the colour map, as bare numbers in the legend's unit. (list of 2 number) */
    readonly range?: t.List<t.Amount>;
    /** Where the viewer stands: round from +x, and up. If left out, `[-62 deg, 21 deg]`. (list of 2 angle (deg)) */
    readonly view?: t.List<t.Amount>;
    /** The width and height in pixels. (whole number, one or two; default [1200, 900]) */
    readonly size?: t.Amount | t.List<t.Amount>;
    /** Shown at the top. (text) */
    readonly title?: string;
  }): Promise<string[]>;
  /** A picture of one mode of a solid, coloured by how far each part moves. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".png" | ".PNG" | ".svg" | ".SVG">, value: SolidModalResult, options?: {
    /** Which mode, from 1. (whole number; default 1) */
    readonly mode?: t.Amount;
    /** If left out, viridis, or diverging for values of both signs. ("viridis", "diverging" or "blues") */
    readonly colourMap?: "viridis" | "diverging" | "blues";
    /** The values at the ends of the colour map, as bare numbers in the legend's unit. (list of 2 number) */
    readonly range?: t.List<t.Amount>;
    /** Where the viewer stands: round from +x, and up. If left out, `[-62 deg, 21 deg]`. (list of 2 angle (deg)) */
    readonly view?: t.List<t.Amount>;
    /** The width and height in pixels. (whole number, one or two; default [1200, 900]) */
    readonly size?: t.Amount | t.List<t.Amount>;
    /** Shown at the top. (text) */
    readonly title?: string;
  }): Promise<string[]>;
  /** A picture of Young's modulus by direction. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".png" | ".PNG" | ".svg" | ".SVG">, value: SolidHomogenization, options?: {
    /** If left out, viridis, or diverging for values of both signs. ("viridis", "diverging" or "blues") */
    readonly colourMap?: "viridis" | "diverging" | "blues";
    /** The values at the ends of the colour map, as bare numbers in the legend's unit. (list of 2 number) */
    readonly range?: t.List<t.Amount>;
    /** Where the viewer stands: round from +x, and up. If left out, `[-62 deg, 21 deg]`. (list of 2 angle (deg)) */
    readonly view?: t.List<t.Amount>;
    /** The width and height in pixels. (whole number, one or two; default [1200, 900]) */
    readonly size?: t.Amount | t.List<t.Amount>;
    /** Shown at the top. (text) */
    readonly title?: string;
  }): Promise<string[]>;
  /** For ParaView: the solid's surface, with its displacement and stresses. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".vtu" | ".VTU">, value: SolidStaticResult | SolidCompressionResult, options?: {
    /** Writes the grid's bricks instead, with the share of each that is filled. (true or false; default false) */
    readonly grid?: boolean;
  }): Promise<string[]>;
  /** For ParaView: the solid's surface with a field for each mode, `mode_1` and so on. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".vtu" | ".VTU">, value: SolidModalResult, options?: {
    /** Writes the grid's bricks instead, with the share of each that is filled. (true or false; default false) */
    readonly grid?: boolean;
  }): Promise<string[]>;
  /** For ParaView: the surface of Young's modulus by direction. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".vtu" | ".VTU">, value: SolidHomogenization, options?: {
    /** Writes the grid's bricks instead, with the share of each that is filled. (true or false; default false) */
    readonly grid?: boolean;
  }): Promise<string[]>;
  /** For ParaView: the grid's bricks, with each node's periodic twin. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".vtu" | ".VTU">, value: ConductionResult): Promise<string[]>;
  /** The grid as a CalculiX or Abaqus deck of C3D20 bricks, with its supports and loads. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".inp" | ".INP">, value: SolidStaticResult | SolidCompressionResult): Promise<string[]>;
  /** The grid as a CalculiX or Abaqus deck of C3D20 bricks, with its supports and a frequency step. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".inp" | ".INP">, value: SolidModalResult): Promise<string[]>;
  /** The grid as a CalculiX or Abaqus deck of C3D20 bricks, with the equations that make it periodic, under a strain xx. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".inp" | ".INP">, value: SolidHomogenization): Promise<string[]>;
  /** A picture of the deformed lattice, coloured by plastic strain. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".png" | ".PNG" | ".svg" | ".SVG">, value: CrushResult, options?: {
    /** Takes the frame nearest to this strain, and not the last. (number) */
    readonly at?: t.Amount;
    /** Also writes every frame beside it, numbered from 000. (true or false; default false) */
    readonly frames?: boolean;
    /** If left out, viridis, or diverging for values of both signs. ("viridis", "diverging" or "blues") */
    readonly colourMap?: "viridis" | "diverging" | "blues";
    /** The values at the ends of the colour map, as bare numbers in the legend's unit. (list of 2 number) */
    readonly range?: t.List<t.Amount>;
    /** Where the viewer stands: round from +x, and up. If left out, `[-62 deg, 21 deg]`. (list of 2 angle (deg)) */
    readonly view?: t.List<t.Amount>;
    /** The width and height in pixels. (whole number, one or two; default [1200, 900]) */
    readonly size?: t.Amount | t.List<t.Amount>;
    /** Shown at the top. (text) */
    readonly title?: string;
  }): Promise<string[]>;
  /** For ParaView: the deformed lattice, with its movement and plastic strain. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".vtu" | ".VTU">, value: CrushResult, options?: {
    /** Takes the frame nearest to this strain, and not the last. (number) */
    readonly at?: t.Amount;
    /** Draws each strut as a tube of its own radius, not as a line. (true or false; default false) */
    readonly tubes?: boolean;
  }): Promise<string[]>;
  /** For ParaView: each frame as a .vtu file beside this one. Time is the strain, or the frame's number if that ever falls. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".pvd" | ".PVD">, value: CrushResult, options?: {
    /** Draws each strut as a tube of its own radius, not as a line. (true or false; default false) */
    readonly tubes?: boolean;
  }): Promise<string[]>;
  /** A picture of the deformed lattice, coloured by plastic strain. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".png" | ".PNG" | ".svg" | ".SVG">, value: NonlinearResult, options?: {
    /** Takes the frame nearest to this load factor, and not the last. (number) */
    readonly at?: t.Amount;
    /** Also writes every frame beside it, numbered from 000. (true or false; default false) */
    readonly frames?: boolean;
    /** If left out, viridis, or diverging for values of both signs. ("viridis", "diverging" or "blues") */
    readonly colourMap?: "viridis" | "diverging" | "blues";
    /** The values at the ends of the colour map, as bare numbers in the legend's unit. (list of 2 number) */
    readonly range?: t.List<t.Amount>;
    /** Where the viewer stands: round from +x, and up. If left out, `[-62 deg, 21 deg]`. (list of 2 angle (deg)) */
    readonly view?: t.List<t.Amount>;
    /** The width and height in pixels. (whole number, one or two; default [1200, 900]) */
    readonly size?: t.Amount | t.List<t.Amount>;
    /** Shown at the top. (text) */
    readonly title?: string;
  }): Promise<string[]>;
  /** For ParaView: the deformed lattice, with its movement and plastic strain. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".vtu" | ".VTU">, value: NonlinearResult, options?: {
    /** Takes the frame nearest to this load factor, and not the last. (number) */
    readonly at?: t.Amount;
    /** Draws each strut as a tube of its own radius, not as a line. (true or false; default false) */
    readonly tubes?: boolean;
  }): Promise<string[]>;
  /** For ParaView: each frame as a .vtu file beside this one. Time is the load factor, or the frame's number if that ever falls. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".pvd" | ".PVD">, value: NonlinearResult, options?: {
    /** Draws each strut as a tube of its own radius, not as a line. (true or false; default false) */
    readonly tubes?: boolean;
  }): Promise<string[]>;
  /** The NumPy arrays `schur_matrix`, `derivatives` and `boundary_nodes`. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".npz" | ".NPZ">, value: CondensedCell): Promise<string[]>;
  /** NumPy arrays of the radii and the matrices, with a record of the cell and material. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".npz" | ".NPZ">, value: CellDataset): Promise<string[]>;
  /** NumPy arrays of the basis and the samples' coefficients, with a record of the cell. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".npz" | ".NPZ">, value: ReducedBasis): Promise<string[]>;
  /** A drawing at true size. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".svg" | ".SVG">, value: Region, options?: {
    /** Draw the x and y axes. (true or false; default false) */
    readonly axes?: boolean;
    /** The width of the lines. If left out, one that suits the drawing. (length (mm)) */
    readonly lineWidth?: t.Amount;
  }): Promise<string[]>;
  /** A closed polyline for each loop. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".dxf" | ".DXF">, value: Region): Promise<string[]>;
  /** A line of x y pairs for each loop. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".seg" | ".SEG">, value: Region): Promise<string[]>;
  /** A row for each vertex, with the number of its loop. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".csv" | ".CSV">, value: Region): Promise<string[]>;
  /** A bitmap, white inside and black outside. That of a slice covers the whole solid's bounds. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".png" | ".PNG">, value: Region, options?: {
    /** The width of a pixel. (length (mm); default 0.05 mm) */
    readonly pixel?: t.Amount;
  }): Promise<string[]>;
  /** A bitmap of each layer as a PNG, numbered from 0. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".zip" | ".ZIP">, value: SliceStack, options?: {
    /** The width of a pixel. (length (mm); default 0.05 mm) */
    readonly pixel?: t.Amount;
  }): Promise<string[]>;
  /** A drawing at true size. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".svg" | ".SVG">, value: Hatching, options?: {
    /** Draw the region's loops too. (true or false; default true) */
    readonly boundary?: boolean;
    /** Draw the x and y axes. (true or false; default false) */
    readonly axes?: boolean;
    /** The width of the lines. If left out, one that suits the drawing. (length (mm)) */
    readonly lineWidth?: t.Amount;
  }): Promise<string[]>;
  /** Lines and points on layer HATCH, and the region's loops on layer BOUNDARY. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".dxf" | ".DXF">, value: Hatching, options?: {
    /** Draw the region's loops too. (true or false; default true) */
    readonly boundary?: boolean;
  }): Promise<string[]>;
  /** A row with both ends of each dash. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".csv" | ".CSV">, value: Hatching): Promise<string[]>;
  /** Lines in space, or a closed polyline round each strip. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".dxf" | ".DXF">, value: PlanarHatching): Promise<string[]>;
  /** A row for each end or corner, with the number of its line or strip. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".csv" | ".CSV">, value: PlanarHatching): Promise<string[]>;
  /** A Common Layer Interface file. No such file has been tried on a machine. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".cli" | ".CLI">, value: Build, options?: {
    /** Binary or ASCII. If left out, binary unless there are laser settings. (true or false) */
    readonly binary?: boolean;
    /** Write CLI+, an ASCII dialect with `$$POWER`, `$$SPEED`, `$$FOCUS` and `$$PARAM`. (true or false; default false) */
    readonly laserSettings?: boolean;
    /** Leave out what the format cannot hold without a warning: all of it, or these settings. (true or false or "power", "speed", "focus", "laser", "id", "point_distance", "exposure", "point_delay", "jump_speed", "jump_delay", "mark_delay", "polygon_delay", "scale_corners", "laser_on_delay", "laser_off_delay", "acceleration", "skywriting", "run_in", "run_out", "skywriting_angle" or "recoat", one or a list; default false) */
    readonly dropSettings?: boolean | "power" | "speed" | "focus" | "laser" | "id" | "point_distance" | "exposure" | "point_delay" | "jump_speed" | "jump_delay" | "mark_delay" | "polygon_delay" | "scale_corners" | "laser_on_delay" | "laser_off_delay" | "acceleration" | "skywriting" | "run_in" | "run_out" | "skywriting_angle" | "recoat" | t.List<"power" | "speed" | "focus" | "laser" | "id" | "point_distance" | "exposure" | "point_delay" | "jump_speed" | "jump_delay" | "mark_delay" | "polygon_delay" | "scale_corners" | "laser_on_delay" | "laser_off_delay" | "acceleration" | "skywriting" | "run_in" | "run_out" | "skywriting_angle" | "recoat">;
  }): Promise<string[]>;
  /** A zip of one .cli file for each part and class of vector, with their settings. No such file has been tried on a machine. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".ilt" | ".ILT">, value: Build, options?: {
    /** Leave out what the format cannot hold without a warning: all of it, or these settings. (true or false or "power", "speed", "focus", "laser", "id", "point_distance", "exposure", "point_delay", "jump_speed", "jump_delay", "mark_delay", "polygon_delay", "scale_corners", "laser_on_delay", "laser_off_delay", "acceleration", "skywriting", "run_in", "run_out", "skywriting_angle" or "recoat", one or a list; default false) */
    readonly dropSettings?: boolean | "power" | "speed" | "focus" | "laser" | "id" | "point_distance" | "exposure" | "point_delay" | "jump_speed" | "jump_delay" | "mark_delay" | "polygon_delay" | "scale_corners" | "laser_on_delay" | "laser_off_delay" | "acceleration" | "skywriting" | "run_in" | "run_out" | "skywriting_angle" | "recoat" | t.List<"power" | "speed" | "focus" | "laser" | "id" | "point_distance" | "exposure" | "point_delay" | "jump_speed" | "jump_delay" | "mark_delay" | "polygon_delay" | "scale_corners" | "laser_on_delay" | "laser_off_delay" | "acceleration" | "skywriting" | "run_in" | "run_out" | "skywriting_angle" | "recoat">;
  }): Promise<string[]>;
  /** OpenVectorFormat, with laser settings, delays and skywriting. No such file has been tried on a machine. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".ovf" | ".OVF">, value: Build, options?: {
    /** Leave out what the format cannot hold without a warning: all of it, or these settings. (true or false or "power", "speed", "focus", "laser", "id", "point_distance", "exposure", "point_delay", "jump_speed", "jump_delay", "mark_delay", "polygon_delay", "scale_corners", "laser_on_delay", "laser_off_delay", "acceleration", "skywriting", "run_in", "run_out", "skywriting_angle" or "recoat", one or a list; default false) */
    readonly dropSettings?: boolean | "power" | "speed" | "focus" | "laser" | "id" | "point_distance" | "exposure" | "point_delay" | "jump_speed" | "jump_delay" | "mark_delay" | "polygon_delay" | "scale_corners" | "laser_on_delay" | "laser_off_delay" | "acceleration" | "skywriting" | "run_in" | "run_out" | "skywriting_angle" | "recoat" | t.List<"power" | "speed" | "focus" | "laser" | "id" | "point_distance" | "exposure" | "point_delay" | "jump_speed" | "jump_delay" | "mark_delay" | "polygon_delay" | "scale_corners" | "laser_on_delay" | "laser_off_delay" | "acceleration" | "skywriting" | "run_in" | "run_out" | "skywriting_angle" | "recoat">;
  }): Promise<string[]>;
  /** 3MF's toolpath extension, with a box in place of each part's mesh. No such file has been tried on a machine. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".3mf" | ".3MF">, value: Build, options?: {
    /** Write the slice extension instead, which holds only the outer contours. (true or false; default false) */
    readonly slices?: boolean;
    /** Leave out what the format cannot hold without a warning: all of it, or these settings. (true or false or "power", "speed", "focus", "laser", "id", "point_distance", "exposure", "point_delay", "jump_speed", "jump_delay", "mark_delay", "polygon_delay", "scale_corners", "laser_on_delay", "laser_off_delay", "acceleration", "skywriting", "run_in", "run_out", "skywriting_angle" or "recoat", one or a list; default false) */
    readonly dropSettings?: boolean | "power" | "speed" | "focus" | "laser" | "id" | "point_distance" | "exposure" | "point_delay" | "jump_speed" | "jump_delay" | "mark_delay" | "polygon_delay" | "scale_corners" | "laser_on_delay" | "laser_off_delay" | "acceleration" | "skywriting" | "run_in" | "run_out" | "skywriting_angle" | "recoat" | t.List<"power" | "speed" | "focus" | "laser" | "id" | "point_distance" | "exposure" | "point_delay" | "jump_speed" | "jump_delay" | "mark_delay" | "polygon_delay" | "scale_corners" | "laser_on_delay" | "laser_off_delay" | "acceleration" | "skywriting" | "run_in" | "run_out" | "skywriting_angle" | "recoat">;
  }): Promise<string[]>;
  /** A row for each vector and each segment of a contour, in scan order. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".csv" | ".CSV">, value: Build): Promise<string[]>;
  /** A row for each vector and each segment of a contour, in scan order. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".csv" | ".CSV">, value: Scan): Promise<string[]>;
  /** 3MF's slice extension: the outlines of every layer, with a box in place of the mesh. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".3mf" | ".3MF">, value: SliceStack): Promise<string[]>;
  /** A grey picture of each layer, for Prusa's resin printers. No such file has been tried on a machine. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".sl1" | ".SL1" | ".sl1s" | ".SL1S">, value: SliceStack, options?: {
    /** Of a layer. If left out, 10 s, or 2 s for .sl1s. (time (s)) */
    readonly exposure?: t.Amount;
    /** Of the first layer. If left out, 15 s, or 25 s for .sl1s. (time (s)) */
    readonly firstExposure?: t.Amount;
    /** The number of layers over which the one fades to the other. (whole number; default 10) */
    readonly fadeLayers?: t.Amount;
    /** Move the part to the middle of the display. If left out, only one that lies off it. (true or false) */
    readonly centre?: boolean;
  }): Promise<string[]>;
  /** A grey picture of each layer, for Prusa's resin printers. No such file has been tried on a machine. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".sl1" | ".SL1" | ".sl1s" | ".SL1S">, value: Lattice | Solid | Part, options?: {
    /** The thickness of a layer. (length (mm); default 50 um) */
    readonly layer?: t.Amount;
    /** Of a layer. If left out, 10 s, or 2 s for .sl1s. (time (s)) */
    readonly exposure?: t.Amount;
    /** Of the first layer. If left out, 15 s, or 25 s for .sl1s. (time (s)) */
    readonly firstExposure?: t.Amount;
    /** The number of layers over which the one fades to the other. (whole number; default 10) */
    readonly fadeLayers?: t.Amount;
    /** Move the part to the middle of the display. If left out, only one that lies off it. (true or false) */
    readonly centre?: boolean;
  }): Promise<string[]>;
  /** A grey picture of each layer, for Prusa's resin printers. No such file has been tried on a machine. It shows the build's solids, and none of its paths. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".sl1" | ".SL1" | ".sl1s" | ".SL1S">, value: Build, options?: {
    /** Of a layer. If left out, 10 s, or 2 s for .sl1s. (time (s)) */
    readonly exposure?: t.Amount;
    /** Of the first layer. If left out, 15 s, or 25 s for .sl1s. (time (s)) */
    readonly firstExposure?: t.Amount;
    /** The number of layers over which the one fades to the other. (whole number; default 10) */
    readonly fadeLayers?: t.Amount;
    /** Move the part to the middle of the display. If left out, only one that lies off it. (true or false) */
    readonly centre?: boolean;
  }): Promise<string[]>;
  /** The scan path of a thermal code, with jumps, delays and recoating as dark rows. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".txt" | ".TXT">, value: Build, options: {
    /** Which code will read it. ("3dthesis", "additivefoam" or "adamantine") */
    readonly code: "3dthesis" | "additivefoam" | "adamantine";
    /** What a multiplier of 1 stands for. If left out, the build's greatest power. (power (W)) */
    readonly power?: t.Amount;
    /** One layer, or the first and the last, from 0. If left out, all. (whole number, one or two) */
    readonly layers?: t.Amount | t.List<t.Amount>;
    /** Whose moves. It must be given if several lasers scan. (whole number) */
    readonly laser?: t.Amount;
    /** Leave out what the format cannot hold without a warning: all of it, or these settings. (true or false or "power", "speed", "focus", "laser", "id", "point_distance", "exposure", "point_delay", "jump_speed", "jump_delay", "mark_delay", "polygon_delay", "scale_corners", "laser_on_delay", "laser_off_delay", "acceleration", "skywriting", "run_in", "run_out", "skywriting_angle" or "recoat", one or a list; default false) */
    readonly dropSettings?: boolean | "power" | "speed" | "focus" | "laser" | "id" | "point_distance" | "exposure" | "point_delay" | "jump_speed" | "jump_delay" | "mark_delay" | "polygon_delay" | "scale_corners" | "laser_on_delay" | "laser_off_delay" | "acceleration" | "skywriting" | "run_in" | "run_out" | "skywriting_angle" | "recoat" | t.List<"power" | "speed" | "focus" | "laser" | "id" | "point_distance" | "exposure" | "point_delay" | "jump_speed" | "jump_delay" | "mark_delay" | "polygon_delay" | "scale_corners" | "laser_on_delay" | "laser_off_delay" | "acceleration" | "skywriting" | "run_in" | "run_out" | "skywriting_angle" | "recoat">;
  }): Promise<string[]>;
  /** The beam as an Abaqus event series in mm, s and mW. The recoater's is written beside it, as NAME.recoater.inp. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".inp" | ".INP">, value: Build, options?: {
    /** One layer, or the first and the last, from 0. If left out, all. (whole number, one or two) */
    readonly layers?: t.Amount | t.List<t.Amount>;
    /** Whose moves. It must be given if several lasers scan. (whole number) */
    readonly laser?: t.Amount;
    /** Leave out what the format cannot hold without a warning: all of it, or these settings. (true or false or "power", "speed", "focus", "laser", "id", "point_distance", "exposure", "point_delay", "jump_speed", "jump_delay", "mark_delay", "polygon_delay", "scale_corners", "laser_on_delay", "laser_off_delay", "acceleration", "skywriting", "run_in", "run_out", "skywriting_angle" or "recoat", one or a list; default false) */
    readonly dropSettings?: boolean | "power" | "speed" | "focus" | "laser" | "id" | "point_distance" | "exposure" | "point_delay" | "jump_speed" | "jump_delay" | "mark_delay" | "polygon_delay" | "scale_corners" | "laser_on_delay" | "laser_off_delay" | "acceleration" | "skywriting" | "run_in" | "run_out" | "skywriting_angle" | "recoat" | t.List<"power" | "speed" | "focus" | "laser" | "id" | "point_distance" | "exposure" | "point_delay" | "jump_speed" | "jump_delay" | "mark_delay" | "polygon_delay" | "scale_corners" | "laser_on_delay" | "laser_off_delay" | "acceleration" | "skywriting" | "run_in" | "run_out" | "skywriting_angle" | "recoat">;
  }): Promise<string[]>;
  /** A picture with axes and a legend. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".png" | ".PNG">, value: HeatMap, options?: {
    /** If left out, viridis, or diverging for values of both signs. ("viridis", "diverging" or "blues") */
    readonly colourMap?: "viridis" | "diverging" | "blues";
    /** The values at the ends of the colour map, as bare numbers in the legend's unit. (list of 2 number) */
    readonly range?: t.List<t.Amount>;
    /** The width and height in pixels. (whole number, one or two; default [1200, 900]) */
    readonly size?: t.Amount | t.List<t.Amount>;
    /** Shown at the top. (text) */
    readonly title?: string;
  }): Promise<string[]>;
  /** A picture of the paths from above, with axes and a legend. What is unheld is boxed in red. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".png" | ".PNG" | ".svg" | ".SVG">, value: Scan, options?: {
    /** What colours show. ("order", "length", "role", "part", "power" or "speed"; default "order") */
    readonly colour?: "order" | "length" | "role" | "part" | "power" | "speed";
    /** Mark the vectors' directions. (true or false; default false) */
    readonly arrows?: boolean;
    /** Draw the jumps, in pink. (true or false; default false) */
    readonly jumps?: boolean;
    /** If left out, viridis, or diverging for values of both signs. ("viridis", "diverging" or "blues") */
    readonly colourMap?: "viridis" | "diverging" | "blues";
    /** The values at the ends of the colour map, as bare numbers in the legend's unit. (list of 2 number) */
    readonly range?: t.List<t.Amount>;
    /** The width and height in pixels. (whole number, one or two; default [1200, 900]) */
    readonly size?: t.Amount | t.List<t.Amount>;
    /** Shown at the top. (text) */
    readonly title?: string;
  }): Promise<string[]>;
  /** A picture of some layers' paths, stacked in space. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".png" | ".PNG" | ".svg" | ".SVG">, value: Build, options?: {
    /** Their numbers, from 0. If left out, ten that are evenly spread. (list of whole number) */
    readonly layers?: t.List<t.Amount>;
    /** What colours show. ("z", "order", "length", "role", "part", "power" or "speed"; default "z") */
    readonly colour?: "z" | "order" | "length" | "role" | "part" | "power" | "speed";
    /** If left out, viridis, or diverging for values of both signs. ("viridis", "diverging" or "blues") */
    readonly colourMap?: "viridis" | "diverging" | "blues";
    /** The values at the ends of the colour map, as bare numbers in the legend's unit. (list of 2 number) */
    readonly range?: t.List<t.Amount>;
    /** Where the viewer stands: round from +x, and up. If left out, `[-62 deg, 21 deg]`. (list of 2 angle (deg)) */
    readonly view?: t.List<t.Amount>;
    /** The width and height in pixels. (whole number, one or two; default [1200, 900]) */
    readonly size?: t.Amount | t.List<t.Amount>;
    /** Shown at the top. (text) */
    readonly title?: string;
  }): Promise<string[]>;
  /** A picture of the part, from below unless a view is given. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".png" | ".PNG" | ".svg" | ".SVG">, value: Overhang, options?: {
    /** A column of `.faces`. (text; default "state") */
    readonly colour?: string;
    /** If left out, viridis, or diverging for values of both signs. ("viridis", "diverging" or "blues") */
    readonly colourMap?: "viridis" | "diverging" | "blues";
    /** The values at the ends of the colour map, as bare numbers in the legend's unit. (list of 2 number) */
    readonly range?: t.List<t.Amount>;
    /** Where the viewer stands: round from +x, and up. (list of 2 angle (deg)) */
    readonly view?: t.List<t.Amount>;
    /** The width and height in pixels. (whole number, one or two; default [1200, 900]) */
    readonly size?: t.Amount | t.List<t.Amount>;
    /** Shown at the top. (text) */
    readonly title?: string;
  }): Promise<string[]>;
  /** The part with each face's `support_angle` and `state`, for ParaView. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".vtu" | ".VTU">, value: Overhang): Promise<string[]>;
  /** A picture with axes and a legend. Pixels that miss the part are white. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".png" | ".PNG">, value: HeightMap, options?: {
    /** If left out, viridis, or diverging for values of both signs. ("viridis", "diverging" or "blues") */
    readonly colourMap?: "viridis" | "diverging" | "blues";
    /** The values at the ends of the colour map, as bare numbers in the legend's unit. (list of 2 number) */
    readonly range?: t.List<t.Amount>;
    /** The width and height in pixels. (whole number, one or two; default [1200, 900]) */
    readonly size?: t.Amount | t.List<t.Amount>;
    /** Shown at the top. (text) */
    readonly title?: string;
  }): Promise<string[]>;
  /** The table `.pixels`. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".csv" | ".CSV">, value: HeightMap): Promise<string[]>;
  /** The supports without the part. Walls are open surfaces. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".stl" | ".STL">, value: SupportStructure, options?: {
    /** False writes ASCII. (true or false; default true) */
    readonly binary?: boolean;
  }): Promise<string[]>;
  /** The triangles of the STL file on shared vertices. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".obj" | ".OBJ">, value: SupportStructure): Promise<string[]>;
  /** The supports as an object of type `support` or `solidsupport`, beside the part. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".3mf" | ".3MF">, value: SupportStructure, options?: {
    /** False leaves out the part. (true or false; default true) */
    readonly part?: boolean;
  }): Promise<string[]>;
  /** A picture of the part on its supports. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".png" | ".PNG" | ".svg" | ".SVG">, value: SupportStructure, options?: {
    /** Where the viewer stands: round from +x, and up. If left out, `[-62 deg, 21 deg]`. (list of 2 angle (deg)) */
    readonly view?: t.List<t.Amount>;
    /** The width and height in pixels. (whole number, one or two; default [1200, 900]) */
    readonly size?: t.Amount | t.List<t.Amount>;
    /** Shown at the top. (text) */
    readonly title?: string;
  }): Promise<string[]>;
  /** The grid, to be filled with a paint bucket and read by `drawn_device`. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".png" | ".PNG">, value: BlankDrawing): Promise<string[]>;
  /** The samples, a row for each load. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".npy" | ".NPY">, value: LoadSuite): Promise<string[]>;
  /** The mesh of nine-node elements, with the vector `displacement` on its nodes. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".vtu" | ".VTU">, value: DeformedDevice): Promise<string[]>;
  /** A panel for each class: its first 20 examples under their mean. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".png" | ".PNG" | ".svg" | ".SVG">, value: LoadSuite): Promise<string[]>;
  /** The device from the front, with its load and its sensors. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".png" | ".PNG" | ".svg" | ".SVG">, value: Device, options?: {
    /** Writes a drawn device as the PNG grid that `drawn_device` reads. (true or false; default false) */
    readonly editable?: boolean;
  }): Promise<string[]>;
  /** The loaded device over its unloaded shape, coloured by displacement. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".png" | ".PNG" | ".svg" | ".SVG">, value: DeformedDevice, options?: {
    /** The factor on the displacements. (number; default 1) */
    readonly scale?: t.Amount;
    /** If left out, viridis, or diverging for values of both signs. ("viridis", "diverging" or "blues") */
    readonly colourMap?: "viridis" | "diverging" | "blues";
    /** The values at the ends of the colour map, as bare numbers in the legend's unit. (list of 2 number) */
    readonly range?: t.List<t.Amount>;
    /** The width and height in pixels. (whole number, one or two; default [1200, 900]) */
    readonly size?: t.Amount | t.List<t.Amount>;
    /** Shown at the top. (text) */
    readonly title?: string;
  }): Promise<string[]>;
  /** Triangles in millimetres. Struts and balls are overlapping closed shells, unless united. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".stl" | ".STL">, value: Lattice | Solid | Part, options?: {
    /** False writes ASCII. (true or false; default true) */
    readonly binary?: boolean;
    /** The number of sides of a strut. The polygon has the area of the circle. (whole number; default 16) */
    readonly sides?: t.Amount;
    /** The number of sides of a ball or a round end, unless united. If left out, `sides`. (whole number) */
    readonly ballSides?: t.Amount;
    /** Write one watertight mesh. (true or false; default false) */
    readonly union?: boolean;
    /** Cut the united solid flush at another, or with `"box"` at the box of the lattice's cells. ("box" or lattice, part or solid) */
    readonly cut?: "box" | Lattice | Solid | Part;
    /** How far a sheet's triangles may lie from its surface. If left out, 0.75% of a cell at 16 `sides`. (length (mm)) */
    readonly tolerance?: t.Amount;
  }): Promise<string[]>;
  /** A lattice as exact beams and balls, and parts as triangles. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".3mf" | ".3MF">, value: Lattice | Solid | Part, options?: {
    /** False writes a lattice as triangles, for programs that cannot read beams. (true or false; default true) */
    readonly beams?: boolean;
    /** The form of balls: that of the current specification, or the older one that lib3mf 2.4 reads. If left out, the current one, with a warning. ("current" or "older") */
    readonly balls?: "current" | "older";
    /** The number of sides of a strut. The polygon has the area of the circle. (whole number; default 16) */
    readonly sides?: t.Amount;
    /** The number of sides of a ball or a round end, unless united. If left out, `sides`. (whole number) */
    readonly ballSides?: t.Amount;
    /** Write one watertight mesh. (true or false; default false) */
    readonly union?: boolean;
    /** Cut the united solid flush at another, or with `"box"` at the box of the lattice's cells. ("box" or lattice, part or solid) */
    readonly cut?: "box" | Lattice | Solid | Part;
    /** How far a sheet's triangles may lie from its surface. If left out, 0.75% of a cell at 16 `sides`. (length (mm)) */
    readonly tolerance?: t.Amount;
  }): Promise<string[]>;
  /** The triangles of an STL file on shared vertices, at full precision. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".obj" | ".OBJ">, value: Lattice | Solid | Part, options?: {
    /** The number of sides of a strut. The polygon has the area of the circle. (whole number; default 16) */
    readonly sides?: t.Amount;
    /** The number of sides of a ball or a round end, unless united. If left out, `sides`. (whole number) */
    readonly ballSides?: t.Amount;
    /** Write one watertight mesh. (true or false; default false) */
    readonly union?: boolean;
    /** Cut the united solid flush at another, or with `"box"` at the box of the lattice's cells. ("box" or lattice, part or solid) */
    readonly cut?: "box" | Lattice | Solid | Part;
    /** How far a sheet's triangles may lie from its surface. If left out, 0.75% of a cell at 16 `sides`. (length (mm)) */
    readonly tolerance?: t.Amount;
  }): Promise<string[]>;
  /** A line for each strut, with the columns of the node and strut tables, for ParaView. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".vtu" | ".VTU">, value: Lattice): Promise<string[]>;
  /** The lattice, with `manufacturability` from 0 (failed) to 3 (over-robust). */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".vtu" | ".VTU">, value: StatisticsResult): Promise<string[]>;
  /** Its triangles, for ParaView. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".vtu" | ".VTU">, value: Part): Promise<string[]>;
  /** Its watertight surface, for ParaView. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".vtu" | ".VTU">, value: Solid): Promise<string[]>;
  /** A picture with a legend. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".png" | ".PNG" | ".svg" | ".SVG">, value: Lattice, options?: {
    /** A column of `.struts`. (text; default "diameter") */
    readonly colour?: string;
    /** If left out, viridis, or diverging for values of both signs. ("viridis", "diverging" or "blues") */
    readonly colourMap?: "viridis" | "diverging" | "blues";
    /** The values at the ends of the colour map, as bare numbers in the legend's unit. (list of 2 number) */
    readonly range?: t.List<t.Amount>;
    /** Where the viewer stands: round from +x, and up. If left out, `[-62 deg, 21 deg]`. (list of 2 angle (deg)) */
    readonly view?: t.List<t.Amount>;
    /** The width and height in pixels. (whole number, one or two; default [1200, 900]) */
    readonly size?: t.Amount | t.List<t.Amount>;
    /** Shown at the top. (text) */
    readonly title?: string;
  }): Promise<string[]>;
  /** A picture of the lattice, in the process map's colours unless another column is named. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".png" | ".PNG" | ".svg" | ".SVG">, value: StatisticsResult, options?: {
    /** A column of `.struts`. (text; default "manufacturability") */
    readonly colour?: string;
    /** If left out, viridis, or diverging for values of both signs. ("viridis", "diverging" or "blues") */
    readonly colourMap?: "viridis" | "diverging" | "blues";
    /** The values at the ends of the colour map, as bare numbers in the legend's unit. (list of 2 number) */
    readonly range?: t.List<t.Amount>;
    /** Where the viewer stands: round from +x, and up. If left out, `[-62 deg, 21 deg]`. (list of 2 angle (deg)) */
    readonly view?: t.List<t.Amount>;
    /** The width and height in pixels. (whole number, one or two; default [1200, 900]) */
    readonly size?: t.Amount | t.List<t.Amount>;
    /** Shown at the top. (text) */
    readonly title?: string;
  }): Promise<string[]>;
  /** A shaded picture. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".png" | ".PNG" | ".svg" | ".SVG">, value: Solid | Part, options?: {
    /** Where the viewer stands: round from +x, and up. If left out, `[-62 deg, 21 deg]`. (list of 2 angle (deg)) */
    readonly view?: t.List<t.Amount>;
    /** The width and height in pixels. (whole number, one or two; default [1200, 900]) */
    readonly size?: t.Amount | t.List<t.Amount>;
    /** Shown at the top. (text) */
    readonly title?: string;
  }): Promise<string[]>;
  /** The plot. A PNG has two pixels each way for each of `size`, to print sharply. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".png" | ".PNG" | ".svg" | ".SVG">, value: Chart, options?: {
    /** The width and height in pixels. (whole number, one or two; default [720, 460]) */
    readonly size?: t.Amount | t.List<t.Amount>;
  }): Promise<string[]>;
  /** A workbook: a summary with the requirements, a sheet for each table, chart and picture, and the run's provenance. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".xlsx" | ".XLSX">, value: unknown, options?: {
    /** The heading; by default the script's name. (text) */
    readonly title?: string;
    /** Units for everything of their kind, as in `["GPa", "um"]`, or by the name of a column or a figure, as in `{ porosity: "%" }`. (text, one or a list or record of text) */
    readonly units?: t.Entries | t.List<string>;
    /** Whether to draw results. If left out, all but very large ones are drawn. (true or false) */
    readonly pictures?: boolean;
  }): Promise<string[]>;
  /** A table; or the summary of results, with each table beside it as `NAME.TABLE.csv`. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".csv" | ".CSV">, value: unknown): Promise<string[]>;
  /** `values` and their `units`, as `--json` gives them, with each result's tables. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".json" | ".JSON">, value: unknown): Promise<string[]>;
  /** A report in one file that works offline: views, requirements, figures, plots, tables and the script. */
  <Path extends string | URL>(path: Path & t.Ending<Path, ".html" | ".HTML">, value: unknown, options?: {
    /** The heading; by default the script's name. (text) */
    readonly title?: string;
  }): Promise<string[]>;
} = saveFile as t.Untyped;
/**
 * The engine's data as an object of the easy level.
 *
 * @example
 * ```ts
 * import { cylinderMesh, fromEngine } from "@lat/lat";
 * console.log(await fromEngine("part", cylinderMesh(5, 2, [0, 0, 0], 64)).volume);
 * ```
 */
export const fromEngine: {
  (kind: "lattice", data: EngineData["lattice"]): t.Lazy<Lattice>;
  (kind: "part", data: EngineData["part"]): t.Lazy<Part>;
  (kind: "solid", data: EngineData["solid"]): t.Lazy<Solid>;
  (kind: "region", data: EngineData["region"]): t.Lazy<Region>;
  (kind: "table", data: EngineData["table"]): t.Lazy<Table>;
} = adopt;
