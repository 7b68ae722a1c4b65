/** The name of a colour map. */
export type ColourMap = "viridis" | "diverging" | "blues";

/** One axis of a chart. */
export interface ChartAxis {
  /** Usually `name (unit)`. */
  readonly label: string;
  /** A logarithmic axis leaves out values that are not above zero. */
  readonly log?: boolean;
  /** The ends of the axis. If left out, they suit the data. */
  readonly range?: readonly [number, number];
  /** Names for the places 0, 1, 2, ..., which the data then refer to. */
  readonly categories?: readonly string[];
  /** The number that each category stands for, in the label's unit, if they are numbers. */
  readonly levels?: readonly number[];
}

/** Points of one colour. A NaN leaves a gap. */
export interface ChartSeries {
  /** Its entry in the legend. */
  readonly name?: string;
  /** Each point's place across. */
  readonly x: ArrayLike<number>;
  /** Each point's place up. */
  readonly y: ArrayLike<number>;
  /** Draws this series otherwise than the chart's kind says. */
  readonly style?: "line" | "dashed" | "scatter" | "curve";
  /** With `high`, the ends of each point's error bar or band. */
  readonly low?: ArrayLike<number>;
  /** The upper ends. */
  readonly high?: ArrayLike<number>;
  /** Shades the space from `low` to `high`, in place of error bars. */
  readonly band?: boolean;
  /** Takes the colour of the series before it, as a line fitted to that does. */
  readonly follows?: boolean;
}

/** What every chart has. */
export interface ChartFrame {
  /** Shown above the plot. */
  readonly title?: string;
  /** The horizontal axis. */
  readonly x: ChartAxis;
  /** The vertical axis. */
  readonly y: ChartAxis;
}

/** Curves or clouds of points. */
export interface SeriesChart extends ChartFrame {
  /** Whether points are joined, or stand as bars on the categories of `x`. */
  readonly kind: "line" | "scatter" | "bar";
  /** One for each colour. */
  readonly series: readonly ChartSeries[];
}

/** How many values fall in each of some equal bins. */
export interface Histogram extends ChartFrame {
  /** Tells it from other charts. */
  readonly kind: "histogram";
  /** The values to count. */
  readonly values: ArrayLike<number>;
  /** If left out, about the root of the number of values. */
  readonly bins?: number;
}

/** A grid of coloured cells. The axes' categories name its columns and rows. */
export interface HeatMap extends ChartFrame {
  /** Tells it from other charts. */
  readonly kind: "heat";
  /** Values by row. The first row is at the bottom, unless `downwards`. */
  readonly rows: readonly ArrayLike<number>[];
  /** Puts the first row at the top, as in a matrix. */
  readonly downwards?: boolean;
  /** What the colour shows. */
  readonly label?: string;
  /** Viridis if left out. */
  readonly map?: ColourMap;
}

/** The spread of one sample. */
export interface ChartBox {
  /** Its category of `x`. If left out, its own place among the boxes. */
  readonly place?: number;
  /** Boxes of one name have one colour, and an entry in the legend. */
  readonly name?: string;
  /** The lower whisker, the three quartiles and the upper whisker. */
  readonly marks: readonly number[];
  /** The values beyond the whiskers. */
  readonly outliers: readonly number[];
}

/** Boxes on the categories of `x`. */
export interface BoxChart extends ChartFrame {
  /** Tells it from other charts. */
  readonly kind: "box";
  /** In the categories' order. */
  readonly boxes: readonly ChartBox[];
}

/** A plot as plain data. `chartSvg` draws it. */
export type Chart = SeriesChart | Histogram | HeatMap | BoxChart;
