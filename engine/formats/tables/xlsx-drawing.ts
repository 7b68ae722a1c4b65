/** A sheet's chart or picture as DrawingML (ECMA-376, part 1, sections 20.5 and 21.2). */

import { OPEN_XML } from "../encodings/package-parts.ts";
import { escapeXml } from "../encodings/xml.ts";
import {
  figureSize,
  type NativeAxis,
  type NativeChart,
  type NativeSeries,
  rangeOf,
  rowsAbove,
  type Sheet,
} from "./xlsx-sheet.ts";

const DRAWING = `${OPEN_XML}/drawingml/2006`;
const SPACES = `xmlns:a="${DRAWING}/main" xmlns:r="${OPEN_XML}/officeDocument/2006/relationships"`;
const UNITS_A_PIXEL = 9525;
const INK = 0x1c2733, GRID = 0xe4e8ec;

/** Where the figure stands. The drawing's one relationship leads to the chart or the image. */
export function drawingText(sheet: Sheet): string {
  const [width, height] = figureSize(sheet).map((pixels) => Math.round(pixels * UNITS_A_PIXEL));
  const size = `cx="${width}" cy="${height}"`, place = `<a:off x="0" y="0"/><a:ext ${size}/>`;
  const name = `<cNvPr id="2" name="${escapeXml(sheet.name)}" descr="${escapeXml(sheet.name)}"/>`;
  const body = sheet.figure?.kind === "picture"
    ? `<pic><nvPicPr>${name}<cNvPicPr><a:picLocks noChangeAspect="1"/></cNvPicPr></nvPicPr>` +
      '<blipFill><a:blip r:embed="rId1"/><a:stretch><a:fillRect/></a:stretch></blipFill>' +
      `<spPr><a:xfrm>${place}</a:xfrm><a:prstGeom prst="rect"><a:avLst/></a:prstGeom></spPr></pic>`
    : `<graphicFrame macro=""><nvGraphicFramePr>${name}<cNvGraphicFramePr/></nvGraphicFramePr>` +
      `<xfrm>${place}</xfrm><a:graphic><a:graphicData uri="${DRAWING}/chart">` +
      `<c:chart xmlns:c="${DRAWING}/chart" r:id="rId1"/></a:graphicData></a:graphic></graphicFrame>`;
  return `<wsDr xmlns="${DRAWING}/spreadsheetDrawing" ${SPACES}><oneCellAnchor><from><col>0</col>` +
    `<colOff>0</colOff><row>${sheet.lines?.length ?? 0}</row><rowOff>0</rowOff></from>` +
    `<ext ${size}/>${body}<clientData/></oneCellAnchor></wsDr>`;
}

const tag = (name: string, ...inside: (string | false | undefined)[]) =>
  `<c:${name}>${inside.filter(Boolean).join("")}</c:${name}>`;

/** An element for each setting, in order. */
const settings = (values: Record<string, string | number | undefined>) =>
  Object.entries(values).map(([name, it]) => it === undefined ? "" : `<c:${name} val="${it}"/>`)
    .join("");

const fill = (colour?: number) =>
  colour === undefined
    ? "<a:noFill/>"
    : `<a:solidFill><a:srgbClr val="${colour.toString(16).padStart(6, "0")}"/></a:solidFill>`;

const stroke = (colour?: number, points = 0.75, dash?: string) =>
  `<a:ln w="${points * 12700}">${fill(colour)}${dash ? `<a:prstDash val="${dash}"/>` : ""}</a:ln>`;

function titleText(text: string | undefined, points: number, isBold: boolean): string {
  if (!text) return "";
  const run = `<a:r><a:rPr sz="${100 * points}" b="${+isBold}"/><a:t>${
    escapeXml(text)
  }</a:t></a:r>`;
  return tag(
    "title",
    tag("tx", tag("rich", `<a:bodyPr/><a:p>${run}</a:p>`)),
    settings({ overlay: 0 }),
  );
}

/** A reference to a column's cells, or to its header, with their values for programs that do not compute. */
function reference(sheet: Sheet, column: number, count: number | "header", isText = false): string {
  const top = rowsAbove(sheet), kind = isText ? "str" : "num";
  const cells = count === "header"
    ? [sheet.headers[column]]
    : Array.from({ length: count }, (_, row) => sheet.cell(row, column));
  const points = cells.map((cell, at) =>
    isText || Number.isFinite(cell)
      ? `<c:pt idx="${at}">${tag("v", escapeXml(`${cell}`))}</c:pt>`
      : ""
  );
  const range = rangeOf(sheet, [column], count === "header" ? [top] : [top + 1, top + count]);
  return tag(
    `${kind}Ref`,
    tag("f", escapeXml(range)),
    tag(`${kind}Cache`, settings({ ptCount: cells.length }), points.join("")),
  );
}

const isBar = ({ shape }: NativeSeries) => shape === "bar" || shape === "box" || shape === "gap";

/** A colour four fifths of the way to white. */
const paled = (colour: number) =>
  [16, 8, 0].reduce(
    (sum, shift) => sum | Math.round(204 + (colour >> shift & 255) / 5) << shift,
    0,
  );

function lookOf(series: NativeSeries): string {
  const { shape, colour, colours = [], isMarked, rowCount } = series;
  if (isBar(series)) {
    const upright = settings({ invertIfNegative: 0 });
    const paint = (colour: number) =>
      shape === "box"
        ? tag("spPr", fill(paled(colour)), stroke(colour, 1.25))
        : tag("spPr", fill(shape === "gap" ? undefined : colour), stroke());
    return paint(colour) + upright +
      colours.map((own, idx) => tag("dPt", settings({ idx }), upright, paint(own))).join("");
  }
  const line = shape === "thin"
    ? stroke(colour, 0.75, "sysDot")
    : stroke(shape === "points" ? undefined : colour, 1.5, shape === "dashed" ? "dash" : undefined);
  const marker = isMarked
    ? settings({ symbol: "circle", size: rowCount > 40 ? 3 : 6 }) +
      tag("spPr", fill(colour), stroke(colour))
    : settings({ symbol: "none" });
  return tag("spPr", line) + tag("marker", marker);
}

function seriesText(sheet: Sheet, chart: NativeChart, series: NativeSeries): string {
  const { x, y, rowCount, minus, plus, shape, colour, name } = series, { hasCategories } = chart;
  const index = chart.series.indexOf(series);
  const cells = (name: string, column?: number, isText?: boolean) =>
    column !== undefined && tag(name, reference(sheet, column, rowCount, isText));
  const errors = (minus ?? plus) !== undefined && tag(
    "errBars",
    settings({
      errDir: isBar(series) ? undefined : "y",
      errBarType: minus === undefined ? "plus" : plus === undefined ? "minus" : "both",
      errValType: "cust",
      noEndCap: 0,
    }),
    cells("plus", plus),
    cells("minus", minus),
    tag("spPr", stroke(shape === "bar" ? INK : colour, 1)),
  );
  return tag(
    "ser",
    settings({ idx: index, order: index }),
    tag("tx", name ? tag("v", escapeXml(name)) : reference(sheet, y, "header", true)),
    lookOf(series),
    errors,
    cells(hasCategories ? "cat" : "xVal", x, hasCategories),
    cells(hasCategories ? "val" : "yVal", y),
    !isBar(series) && settings({ smooth: 0 }),
  );
}

function axisText(
  { label, log, range, step }: NativeAxis,
  id: 1 | 2,
  hasCategories: boolean,
): string {
  const isNames = id === 1 && hasCategories;
  return tag(
    isNames ? "catAx" : "valAx",
    settings({ axId: id }),
    tag(
      "scaling",
      settings({
        logBase: log ? 10 : undefined,
        orientation: "minMax",
        max: range?.[1],
        min: range?.[0],
      }),
    ),
    settings({ delete: 0, axPos: id === 1 ? "b" : "l" }),
    !isNames && tag("majorGridlines", tag("spPr", stroke(GRID))),
    titleText(label, 11, false),
    '<c:numFmt formatCode="General" sourceLinked="0"/>',
    settings({ majorTickMark: "out", minorTickMark: "none", tickLblPos: "low" }),
    tag("spPr", stroke(0x66727f)),
    settings({
      crossAx: 3 - id,
      crosses: hasCategories && !log ? "autoZero" : "min",
      crossBetween: isNames ? undefined : hasCategories ? "between" : "midCat",
      majorUnit: step,
    }),
  );
}

/** The chart of a sheet. Its bars must come before its other series. */
export function chartText(sheet: Sheet, chart: NativeChart): string {
  const { series, hasCategories, title } = chart;
  const isStacked = series.some(({ shape }) => shape === "box");
  const group = (name: string, some: readonly NativeSeries[], before: string, after = "") =>
    some.length > 0 && tag(
      name,
      before,
      settings({ varyColors: 0 }),
      ...some.map((each) => seriesText(sheet, chart, each)),
      after,
      settings({ axId: 1 }),
      settings({ axId: 2 }),
    );
  const lines = series.filter((each) => !isBar(each));
  const plot = tag(
    "plotArea",
    "<c:layout/>",
    group(
      "barChart",
      series.filter(isBar),
      settings({ barDir: "col", grouping: isStacked ? "stacked" : "clustered" }),
      settings({ gapWidth: chart.barGap ?? 60, overlap: isStacked ? 100 : undefined }),
    ),
    hasCategories
      ? group("lineChart", lines, settings({ grouping: "standard" }), settings({ marker: 1 }))
      : group("scatterChart", lines, settings({ scatterStyle: "lineMarker" })),
    axisText(chart.x, 1, hasCategories),
    axisText(chart.y, 2, hasCategories),
  );
  const legend = series.some(({ inLegend }) => inLegend) && tag(
    "legend",
    settings({ legendPos: "b" }),
    ...series.map(({ inLegend }, idx) =>
      !inLegend && tag("legendEntry", settings({ idx, delete: 1 }))
    ),
    settings({ overlay: 0 }),
  );
  return `<c:chartSpace xmlns:c="${DRAWING}/chart" ${SPACES}>${settings({ roundedCorners: 0 })}${
    tag(
      "chart",
      titleText(title, 13, true),
      settings({ autoTitleDeleted: +!title }),
      plot,
      legend,
      settings({ plotVisOnly: 1, dispBlanksAs: "gap" }),
    )
  }${tag("spPr", fill(0xffffff), stroke())}</c:chartSpace>`;
}
