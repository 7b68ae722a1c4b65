import type { Monitor } from "../core/monitor.ts";
import { significant } from "../core/numbers.ts";
import { describePoint } from "../core/vector.ts";
import { type Layered, layerRange, type PlannedBuild } from "./build.ts";
import type { ScanFigures } from "./figures.ts";
import type { HoldRules, UnheldArea } from "./holding.ts";
import type { Layer, Pass } from "./layer.ts";
import type { Overlap } from "./source.ts";

/** The features of a layer that are too thin to be scanned. */
export interface ThinSummary {
  /** The number of features. */
  readonly count: number;
  /** Of them all. */
  readonly area: number;
  /** The place and area of the largest; NaN if there is none. */
  readonly largest: readonly [number, number, number];
}

const MOST_LISTED = 5;
/** So many layers of hatches that all run one way leave a texture, and stress along it. */
const TALL = 250;
const THIN_HINT = "make them thicker or the recipe's `spot` smaller";

/** Counts a layer's thin features. */
export function summarizeThin({ thinFeatures }: Layer): ThinSummary {
  let area = 0, largest: ThinSummary["largest"] = [NaN, NaN, NaN];
  for (let at = 0; at < thinFeatures.length; at += 3) {
    area += thinFeatures[at + 2];
    if (thinFeatures[at + 2] <= largest[2]) continue;
    largest = [thinFeatures[at], thinFeatures[at + 1], thinFeatures[at + 2]];
  }
  return { count: thinFeatures.length / 3, area, largest };
}

/** Warns if one layer has thin features. */
export function warnOfThinFeatures(layer: Layer, monitor: Monitor): void {
  const { count, largest } = summarizeThin(layer);
  if (count > 0) monitor.warn(`${thinWords(count)}; ${largestWords(largest)}`, THIN_HINT);
}

/** Tells of thin features, empty layers and overlapping parts, once for the whole build. */
export function warnOfFindings(
  build: PlannedBuild,
  layers: readonly { figures: ScanFigures; thin: ThinSummary }[],
  overlaps: readonly Overlap[],
  monitor: Monitor,
): void {
  const { partNames } = build;
  warnOfUnturnedHatches(build, monitor);
  const where = (test: (n: number) => boolean) => [...layers.keys()].filter(test);
  const thin = where((n) => layers[n].thin.count > 0);
  if (thin.length > 0) {
    const count = thin.reduce((sum, n) => sum + layers[n].thin.count, 0);
    const worst = thin.reduce((a, b) =>
      layers[b].thin.largest[2] > layers[a].thin.largest[2] ? b : a
    );
    monitor.warn(
      `${thinWords(count)}, in ${layerWords(thin)}; ` +
        `${largestWords(layers[worst].thin.largest)} in layer ${worst}`,
      `the build's \`layers\` table lists them; ${THIN_HINT}`,
    );
  }
  const isEmpty = (n: number) => layers[n].figures.scanTime + layers[n].figures.jumpTime === 0;
  // The last layers of a round or pointed top only graze it.
  const top = where((n) => !isEmpty(n) || layers[n].thin.count > 0).at(-1) ?? Infinity;
  const empty = where((n) => isEmpty(n) && n <= top);
  if (empty.length > 0) monitor.warn(`nothing is scanned in ${layerWords(empty)}`);
  const firsts = [...Map.groupBy(overlaps, ({ parts }) => parts.join()).values()].map(([first]) =>
    first
  );
  for (const [n, { parts: [a, b], layer, at }] of firsts.slice(0, MOST_LISTED).entries()) {
    const others = n === MOST_LISTED - 1 ? firsts.length - MOST_LISTED : 0;
    monitor.warn(
      `${partNames[a]} and ${partNames[b]} overlap, first in layer ${layer} near ` +
        `${describePoint(at)} mm, and are both scanned there` +
        (others > 0 ? `; so do ${others} more pairs` : ""),
      "move them apart, or join them into one solid",
    );
  }
}

/** Tells of the areas that float, and of those that overhang too far. */
export function warnOfUnheld(
  layers: readonly { z: number; unheld: readonly UnheldArea[] }[],
  { maxOverhang }: HoldRules,
  monitor: Monitor,
): void {
  const faults = {
    floating: "scanned on loose powder, with nothing below",
    overhang: `more than ${significant(maxOverhang, 3)} mm from anything that is below`,
  };
  for (const [kind, fault] of Object.entries(faults)) {
    const all = layers.flatMap(({ z, unheld }, layer) =>
      unheld.filter((each) => each.kind === kind).map((each) => ({ ...each, z, layer }))
    );
    if (all.length === 0) continue;
    const [{ at, z, layer }] = all, count = countWords(all.length);
    const subject = all.length === 1
      ? `1 area ${kind === "floating" ? "floats" : "overhangs"}: it is`
      : `${count} areas ${kind === "floating" ? "float" : "overhang"}: they are`;
    monitor.warn(
      `${subject} ${fault}, in ${layerWords([...new Set(all.map((each) => each.layer))])}; the ` +
        `first is at ${describePoint(at.map((value) => Math.round(value * 10) / 10))} mm, ` +
        `${significant(z, 6)} mm up in layer ${layer}`,
      "the build's `unheld` table lists them; turn the part, or give it `supports` or `support_pins`",
    );
  }
}

/** Skywriting with no runs would quietly cost no time. */
export function warnOfIdleSkywriting({ passes }: Layered, monitor: Monitor): void {
  const isIdle = ({ style }: Pass) =>
    style.skywriting && (style.runIn ?? style.runOut ?? style.acceleration) === undefined;
  if (!passes.some(isIdle)) return;
  monitor.warn(
    "`skywriting` adds no time here, since nothing says how long its runs are",
    "give `run_in` and `run_out`, or an `acceleration`",
  );
}

function warnOfUnturnedHatches({ parts, bounds }: PlannedBuild, monitor: Monitor): void {
  for (const part of parts) {
    const { item } = part, [first, end] = layerRange(part, bounds.low[2]);
    if (item.kind !== "solid" || item.recipe.pattern === "none" || end - first < TALL) continue;
    if (Math.abs(Math.sin(item.recipe.rotation)) > 1e-9) continue;
    return monitor.warn(
      `the hatches of ${item.name} never turn: they lie on the same lines in all its ` +
        `${end - first} layers`,
      "give the recipe a `rotation`, such as 66.7 deg",
    );
  }
}

/** The first use of a locale takes as long as the whole check of a small build. */
function countWords(count: number): string {
  return count < 1000 ? String(count) : count.toLocaleString("en-US");
}

function thinWords(count: number): string {
  const features = count === 1 ? "1 feature is" : `${countWords(count)} features are`;
  return `${features} too thin for the spot and left unscanned`;
}

function largestWords([x, y, area]: ThinSummary["largest"]): string {
  const place = describePoint([x, y].map((value) => Math.round(value * 1000) / 1000));
  return `the largest has ${significant(area, 2)} mm^2, at ${place} mm`;
}

/** Ascending layer numbers as "layer 3" or "7 layers (0 to 5, 9)". */
function layerWords(numbers: readonly number[]): string {
  if (numbers.length === 1) return `layer ${numbers[0]}`;
  const starts = numbers.filter((n, at) => numbers[at - 1] !== n - 1);
  const ends = numbers.filter((n, at) => numbers[at + 1] !== n + 1);
  const runs = starts.map((start, at) => start === ends[at] ? start : `${start} to ${ends[at]}`);
  const more = runs.length > MOST_LISTED ? ", ..." : "";
  return `${numbers.length} layers (${runs.slice(0, MOST_LISTED).join(", ")}${more})`;
}
