import type {
  BoxChart,
  Chart,
  ChartAxis,
  HeatMap,
  Histogram,
  SeriesChart,
} from "../../core/chart.ts";
import { loadPackage } from "../../core/packages.ts";
import { COLOUR_MAPS, cssColour, finiteRange, INK, MUTED, PALETTE } from "../canvas/colours.ts";
import { shortNumber } from "../canvas/ticks.ts";
import { type NameLayout, namesBelow, namesBeside } from "./category-names.ts";
import {
  boxColours,
  histogramBars,
  legendSeries,
  MOST_MARKED_POINTS,
  seriesColours,
} from "./layout.ts";

const MOST_LABELLED_CELLS = 150;
/** More numbers than this along an axis are a scale, of which some ticks are enough. */
const MOST_NAMED_LEVELS = 24;
const GRID_LINE = { lineStyle: { color: "#e4e8ec" } };

/** Draws a chart as an SVG document. Sizes are in pixels. */
export async function chartSvg(chart: Chart, width = 720, height = 460): Promise<string> {
  const { init } = await loadPackage("echarts");
  const drawing = init(null, null, { renderer: "svg", ssr: true, width, height });
  const size = { width, height };
  try {
    drawing.setOption({
      animation: false,
      backgroundColor: "#fff",
      color: PALETTE.map(cssColour),
      textStyle: { fontFamily: "sans-serif", color: cssColour(INK) },
      title: { text: chart.title, left: "center", top: 12, textStyle: { fontSize: 15 } },
      ...chart.kind === "heat"
        ? heatOptions(chart, size)
        : chart.kind === "histogram"
        ? histogramOptions(chart, size)
        : chart.kind === "box"
        ? boxOptions(chart, size)
        : seriesOptions(chart, size),
    });
    return withoutCounters(drawing.renderToSVGString());
  } finally {
    drawing.dispose();
  }
}

/** Drops the hover styles, whose class names count the charts drawn before this one. */
function withoutCounters(svg: string): string {
  return svg.replace(/<style[^]*?<\/style>| class="zr[^"]*"| ecmeta_\w+="[^"]*"/g, "");
}

interface Size {
  readonly width: number;
  readonly height: number;
}

function axisOptions(
  { label, log, range, categories }: ChartAxis,
  nameGap: number,
  names?: NameLayout,
) {
  return {
    type: categories ? "category" : log ? "log" : "value",
    data: categories && [...categories],
    name: names && names.stride > 1 ? `${label}; one name in ${names.stride} is shown` : label,
    nameLocation: "middle",
    nameGap,
    nameTextStyle: { fontSize: 13, color: cssColour(INK) },
    scale: true,
    min: range?.[0],
    max: range?.[1],
    axisLine: { show: true, onZero: false, lineStyle: { color: cssColour(MUTED) } },
    axisLabel: {
      hideOverlap: true,
      ...!categories && { formatter: (v: number) => shortNumber(v, 6) },
      ...names && {
        hideOverlap: false,
        interval: names.stride - 1,
        rotate: names.turn,
        fontSize: names.fontSize,
        lineHeight: names.fontSize + 2,
        formatter: (_: string, place: number) => names.texts[place],
      },
    },
    splitLine: GRID_LINE,
  };
}

/** The categories that must each be named. */
function namesOn({ categories, levels }: ChartAxis): readonly string[] | undefined {
  return levels && levels.length > MOST_NAMED_LEVELS ? undefined : categories;
}

/** The axes, the legend of some `entries`, and the margins that they need. */
function frameOptions(
  { title, x, y }: Pick<Chart, "title" | "x" | "y">,
  { width, height }: Size,
  { entries = [] as string[], right = 28, isScale = false } = {},
) {
  const letters = entries.reduce((sum, name) => sum + name.length + 7, 0);
  const legendDepth = entries.length > 0 ? 10 + 22 * Math.ceil(8.5 * letters / width) : 0;
  const top = title ? 52 : 24, [across, up] = isScale ? [] : [namesOn(x), namesOn(y)];
  const beside = (depth: number) =>
    up && namesBeside(up, height - top - 44 - depth - legendDepth, 0.3 * width);
  const leftOf = (names?: NameLayout) => Math.max(76, 46 + (names?.depth ?? 0));
  const below = across && namesBelow(across, width - leftOf(beside(0)) - right, 0.35 * height);
  const depth = below?.depth ?? 12, left = leftOf(beside(depth));
  return {
    xAxis: axisOptions(x, 20 + depth, below),
    yAxis: axisOptions(y, left - 24, beside(depth)),
    grid: { left, right, top, bottom: 44 + depth + legendDepth },
    legend: { show: entries.length > 0, data: entries, bottom: 8, itemGap: 16 },
  };
}

/** What ECharts offers a series that draws itself. */
interface Plotter {
  coord(point: number[]): number[];
  barLayout(options: object): { offsetCenter: number; width: number }[];
}

/** The point that such a series is asked for, and the plot's place in pixels. */
interface Turn {
  readonly dataIndex: number;
  readonly coordSys: { readonly y: number; readonly height: number };
}

const BAR_GAPS = { barGap: "10%", barCategoryGap: "30%" };

/** A series' error bars or its band. Their ends count towards the range of the axis. */
function spreadOptions(chart: SeriesChart, place: number, colour: string) {
  const { name, x, y, low, high, band } = chart.series[place];
  if (!low || !high) return [];
  const isShown = (value: number) => !chart.y.log || value > 0;
  const kept = Array.from(x, (_, at) => at)
    .filter((at) => Number.isFinite(x[at] + low[at] + high[at]) && isShown(high[at]));
  // A logarithmic axis has no zero, so a bar that reaches it runs off the foot of the plot, uncapped.
  const data = kept.map((at) => {
    const room = (y[at] > 0 ? Math.min(y[at], high[at]) : high[at]) / 2;
    return [x[at], isShown(low[at]) ? low[at] : room, high[at]];
  });
  const ends = (n: number, { coordSys }: Turn, { coord }: Plotter) => {
    const [[middle, bottom], [, top]] = [1, 2].map((end) => coord([data[n][0], data[n][end]]));
    const isOpen = !isShown(low[kept[n]]);
    return { middle, top, bottom: isOpen ? coordSys.y + coordSys.height : bottom, isOpen };
  };
  const renderBand = (turn: Turn, api: Plotter) => {
    if (turn.dataIndex > 0) return undefined;
    const all = data.map((_, n) => ends(n, turn, api));
    const points = [
      ...all.map(({ middle, bottom }) => [middle, bottom]),
      ...all.map(({ middle, top }) => [middle, top]).reverse(),
    ];
    return { type: "polygon", shape: { points }, style: { fill: colour, opacity: 0.18 } };
  };
  const renderBar = (turn: Turn, api: Plotter) => {
    const isBar = chart.kind === "bar";
    const shift = isBar
      ? api.barLayout({ ...BAR_GAPS, count: chart.series.length })[place].offsetCenter
      : 0;
    const { middle, top, bottom, isOpen } = ends(turn.dataIndex, turn, api);
    return {
      type: "polyline",
      shape: {
        points: [...cap(middle + shift, bottom, isOpen ? 0 : 4), ...cap(middle + shift, top, 4)],
      },
      style: { stroke: isBar ? cssColour(INK) : colour, fill: "none", lineWidth: 1.3 },
    };
  };
  return [{
    name,
    type: "custom",
    data,
    color: colour,
    encode: { x: 0, y: [1, 2] },
    z: band ? 1 : 3,
    progressive: 0,
    renderItem: band ? renderBand : renderBar,
  }];
}

/** A stroke across a bar's end, from its middle and back to it. */
function cap(middle: number, height: number, reach: number): number[][] {
  return [0, -reach, reach, 0].map((side) => [middle + side, height]);
}

function seriesOptions(chart: SeriesChart, size: Size) {
  const entries = [...new Set(legendSeries(chart.series).flatMap(({ name }) => name || []))];
  const shown = (value: number, { log }: ChartAxis) =>
    Number.isFinite(value) && (!log || value > 0) ? value : null;
  const colours = seriesColours(chart.series).map(cssColour);
  const frame = frameOptions(chart, size, { entries });
  return {
    ...frame,
    yAxis: { ...frame.yAxis, scale: chart.kind !== "bar" },
    series: [
      ...chart.series.map(({ name, x, y, style = chart.kind }, place) => ({
        name,
        type: style === "scatter" || style === "bar" ? style : "line",
        color: colours[place],
        data: Array.from(x, (across, at) => [shown(across, chart.x), shown(y[at], chart.y)]),
        symbol: style === "curve" ? "none" : "circle",
        symbolSize: x.length <= MOST_MARKED_POINTS ? 7 : 4,
        showSymbol: style !== "dashed" && x.length <= MOST_MARKED_POINTS,
        lineStyle: { width: 2, type: style === "dashed" ? "dashed" : "solid" },
        clip: Boolean(chart.x.range ?? chart.y.range),
        progressive: 0,
        ...style === "bar" && BAR_GAPS,
      })),
      ...colours.flatMap((colour, place) => spreadOptions(chart, place, colour)),
    ],
  };
}

const WIDEST_BOX = 60;

/** Boxes of several names stand side by side on their category, as bars do. */
function boxOptions(chart: BoxChart, size: Size) {
  const all = chart.boxes.map((box, place) => ({ place, ...box }));
  const colours = [...boxColours(all)];
  const count = new Set(all.map(({ place }) => place)).size < all.length ? colours.length : 1;
  const series = colours.map(([name, colour], n) => {
    const boxes = all.filter((box) => box.name === name && box.marks.every(Number.isFinite));
    const color = cssColour(colour), line = { stroke: color, fill: "none", lineWidth: 1.5 };
    const renderItem = ({ dataIndex }: Turn, api: Plotter) => {
      const { place, marks, outliers } = boxes[dataIndex];
      const { offsetCenter, width } = api.barLayout({ ...BAR_GAPS, count })[n % count];
      const middle = api.coord([place, marks[0]])[0] + offsetCenter;
      const half = Math.min(width, WIDEST_BOX) / 2;
      const heightOf = (value: number) => api.coord([place, value])[1];
      const [foot, lower, median, upper, head] = marks.map(heightOf);
      const strokes = [
        [...cap(middle, foot, half / 2), [middle, lower]],
        cap(middle, median, half),
        [[middle, upper], ...cap(middle, head, half / 2)],
      ];
      const children = [
        {
          type: "rect",
          shape: { x: middle - half, y: upper, width: 2 * half, height: lower - upper },
          style: { ...line, fill: color, fillOpacity: 0.2 },
        },
        ...strokes.map((points) => ({ type: "polyline", shape: { points }, style: line })),
        ...outliers.map((value) => ({
          type: "circle",
          shape: { cx: middle, cy: heightOf(value), r: 3 },
          style: { fill: color },
        })),
      ];
      return { type: "group", children };
    };
    const data = boxes.map((box) => [box.place, ...finiteRange([...box.marks, ...box.outliers])]);
    const encode = { x: 0, y: [1, 2] };
    return { name, type: "custom", color, data, encode, progressive: 0, renderItem };
  });
  return { ...frameOptions(chart, size, { entries: colours.flatMap(([it]) => it ?? []) }), series };
}

function histogramOptions(chart: Histogram, size: Size) {
  const { categories, counts } = histogramBars(chart);
  const x = { label: chart.x.label, categories };
  const frame = frameOptions({ ...chart, x }, size, { isScale: true });
  return {
    ...frame,
    yAxis: { ...frame.yAxis, scale: false, minInterval: 1 },
    series: [{ type: "bar", data: counts, barCategoryGap: "6%" }],
  };
}

function heatOptions(chart: HeatMap, size: Size) {
  const { rows, map = "viridis" } = chart;
  const cells = rows
    .flatMap((values, row) => Array.from(values, (value, column) => [column, row, value]))
    .filter(([, , value]) => Number.isFinite(value));
  const [low, high] = finiteRange(cells.map(([, , value]) => value));
  const named = ({ label, categories, levels }: ChartAxis, length: number) => {
    const places = Array.from({ length }, (_, place) => place);
    const isNumbers = categories?.every((name) => Number.isFinite(Number(name))) ?? true;
    return {
      label,
      categories: categories ?? places.map(String),
      levels: levels ?? (isNumbers ? places : undefined),
    };
  };
  const [x, y] = [named(chart.x, rows[0]?.length ?? 0), named(chart.y, rows.length)];
  const frame = frameOptions({ ...chart, x, y }, size, { right: 110 });
  return {
    ...frame,
    yAxis: { ...frame.yAxis, inverse: chart.downwards },
    graphic: {
      type: "text",
      right: 12,
      top: "middle",
      rotation: Math.PI / 2,
      style: { text: chart.label ?? "", fontSize: 13, fill: cssColour(INK) },
    },
    visualMap: {
      min: low,
      max: high > low ? high : low + 1,
      text: [shortNumber(high > low ? high : low + 1), shortNumber(low)],
      right: 32,
      top: "middle",
      itemHeight: 220,
      inRange: { color: COLOUR_MAPS[map].map(cssColour) },
    },
    series: [{
      type: "heatmap",
      data: cells,
      progressive: 0,
      label: {
        show: cells.length <= MOST_LABELLED_CELLS,
        formatter: ({ value }: { value: number[] }) => shortNumber(value[2], 3),
      },
    }],
  };
}
