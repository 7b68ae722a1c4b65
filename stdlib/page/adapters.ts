import { crushPlayback } from "../../engine/collapse/crush.ts";
import { curvesChart } from "../../engine/collapse/curves/specimens.ts";
import { pathPlayback } from "../../engine/collapse/nonlinear.ts";
import { collisionChart, confusionChart } from "../../engine/hashing/charts.ts";
import type { Modes } from "../../engine/mechanics/modes.ts";
import { findOverhang } from "../../engine/supports/overhang.ts";
import { shortNumber } from "../../engine/view/canvas/ticks.ts";
import type { Chart } from "../../engine/core/chart.ts";
import type { Scene } from "../../engine/view/scene.ts";
import { filmScene } from "../../engine/view/scenes/collapse.ts";
import { deviceScene } from "../../engine/view/scenes/devices.ts";
import { loadsScene } from "../../engine/view/scenes/loads.ts";
import {
  deformedDeviceScene,
  heatMapScene,
  heightMapScene,
} from "../../engine/view/scenes/maps.ts";
import { modesScene, modulusScene, staticScene } from "../../engine/view/scenes/mechanics.ts";
import { hatchingScene, regionScene, slicesScene } from "../../engine/view/scenes/regions.ts";
import {
  cellScene,
  latticeScene,
  partScene,
  planarHatchingScene,
  solidScene,
  statisticsScene,
} from "../../engine/view/scenes/solids.ts";
import { overhangScene, plateScene, supportsScene } from "../../engine/view/scenes/supports.ts";
import { buildScene, markedScanScene } from "../../engine/view/scenes/toolpaths.ts";
import type { ObjectKind } from "../../lang/values/value.ts";
import { buildType, heatMapType, scanType } from "../toolpaths/types.ts";
import { modePicture, stressPicture } from "../continuum/files.ts";
import * as solids from "../continuum/types.ts";
import { crushType, nonlinearType, testType } from "../collapse/types.ts";
import { chartType } from "../files/types.ts";
import { deformedType, deviceType, hashingType, loadsType } from "../hashing/types.ts";
import * as kit from "../kit/mod.ts";
import { cellType, statisticsType } from "../lattice/types.ts";
import {
  bucklingType,
  compressionType,
  homogenizationType,
  modalType,
  staticType,
} from "../mechanics/types.ts";
import { hatchingType, planarHatchingType, stackType } from "../slicing/types.ts";
import { roughType } from "../solid/roughness.ts";
import { heightMapType, orientationType, overhangType, supportsType } from "../supports/types.ts";

interface NamedChart {
  readonly kind: "chart";
  readonly name: string;
  readonly chart: Chart;
}

interface Adapter {
  (object: kit.ObjectValue): Promise<(Scene | NamedChart)[]>;
  readonly givesCharts?: boolean;
}

/** With more struts than this, each is too small on a page for its curve to show. */
const MOST_CURVED_STRUTS = 8000;

function drawn<Data>(
  type: kit.ObjectType<Data>,
  scenesOf: (data: Data) => Scene | Scene[] | Promise<Scene | Scene[]>,
): [ObjectKind, Adapter] {
  return [type, async (object) => [await scenesOf(type.read(object))].flat()];
}

function plotted<Data>(
  type: kit.ObjectType<Data>,
  plotsOf: (data: Data) => NamedChart[],
): [ObjectKind, Adapter] {
  const adapter: Adapter = (object) => Promise.resolve(plotsOf(type.read(object)));
  return [type, Object.assign(adapter, { givesCharts: true })];
}

function plotOf(name: string, chart: Chart): NamedChart {
  return { kind: "chart", name, chart };
}

function namedModes({ model, shapes }: Modes, describe: (mode: number) => string): Scene {
  const modes = shapes.map((shape, mode) => ({ name: `${mode + 1}: ${describe(mode)}`, shape }));
  return modesScene(model.lattice, modes, MOST_CURVED_STRUTS);
}

/** How a page or a workbook draws each type of result. */
export const ADAPTERS: ReadonlyMap<ObjectKind, Adapter> = new Map([
  drawn(cellType, cellScene),
  drawn(kit.latticeType, latticeScene),
  drawn(kit.partType, partScene),
  drawn(kit.solidType, solidScene),
  drawn(roughType, ({ mesh }) => partScene(mesh)),
  drawn(statisticsType, statisticsScene),
  drawn(staticType, (result) => staticScene(result, MOST_CURVED_STRUTS)),
  drawn(compressionType, (test) => staticScene(test.static, MOST_CURVED_STRUTS)),
  drawn(modalType, (of) => namedModes(of, (mode) => `${shortNumber(of.frequencies[mode], 5)} Hz`)),
  drawn(bucklingType, (of) => namedModes(of, (at) => `factor ${shortNumber(of.factors[at], 5)}`)),
  drawn(crushType, (result) => filmScene(crushPlayback(result))),
  drawn(nonlinearType, (result) => filmScene(pathPlayback(result))),
  plotted(testType, (test) => [plotOf("curve", curvesChart(new Map([["", [test]]])))]),
  drawn(homogenizationType, modulusScene),
  drawn(solids.solidStaticType, (result) => stressPicture(result)),
  drawn(solids.solidCompressionType, (test) => stressPicture(test.static)),
  drawn(
    solids.solidModalType,
    (of) => Promise.all(of.shapes.slice(0, 3).map((_, n) => modePicture(of, n))),
  ),
  drawn(solids.solidHomogenizationType, modulusScene),
  drawn(kit.regionType, regionScene),
  drawn(stackType, ({ slicer, heights }) => slicesScene(slicer, heights)),
  drawn(hatchingType, hatchingScene),
  drawn(planarHatchingType, planarHatchingScene),
  drawn(scanType, markedScanScene),
  drawn(buildType, async (build) => [
    await buildScene(build),
    ...build.kind === "planned" && build.parts.length > 1 ? [await plateScene(build)] : [],
  ]),
  drawn(supportsType, supportsScene),
  drawn(overhangType, overhangScene),
  drawn(orientationType, ({ part, angle }) => overhangScene(findOverhang(part, { angle }))),
  drawn(heightMapType, heightMapScene),
  drawn(heatMapType, heatMapScene),
  drawn(loadsType, loadsScene),
  drawn(deviceType, deviceScene),
  drawn(deformedType, deformedDeviceScene),
  plotted(hashingType, (result) => [
    plotOf("confusion", confusionChart(result)),
    plotOf("collisions", collisionChart([{ name: "", results: [result] }])),
  ]),
  plotted(chartType, (chart) => [plotOf("plot", chart)]),
]);
