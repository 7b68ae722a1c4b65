import { InputError } from "../core/errors.ts";
import { checkLimit } from "../core/limits.ts";
import { loopArea, rectangleOf } from "../region/region.ts";
import type { RecordedBuild } from "./build.ts";
import { LayerBuffer } from "./layer-buffer.ts";
import { copyLayer, HOLE, type Layer, OUTLINE, type Pass, type PassRole, TRACK } from "./layer.ts";
import { createStyle, type Style } from "./style.ts";

/** What a file does not say. Laser settings in the file take the place of these styles' own. */
export interface BuildReadOptions {
  /** Default: `createStyle()`. */
  readonly hatchStyle?: Style;
  /** For polylines. Default: the hatch style. */
  readonly contourStyle?: Style;
  /** The wait after each layer, in seconds. Default 0. */
  readonly recoat?: number;
  /** How far material may lie from all that holds it, without a warning. Default 2 mm. */
  readonly maxOverhang?: number;
}

/** Whether a role is for the inside of a part, and not its outlines or walls. */
export function isHatching(role: PassRole): boolean {
  return role === "hatch" || role === "upskin" || role === "downskin";
}

/** Gathers the records of any machine file into a build. Its faults have no place yet. */
export class Recorder {
  #layers: Layer[] = [];
  #buffer = new LayerBuffer();
  #z: number | undefined;
  #parts = new Map<unknown, number>();
  #partNames: string[] = [];
  #passes: Pass[] = [];
  #passIndices = new Map<string, number>();
  /** A number for each distinct set of settings, by its object and by its text. */
  #settingIds = new Map<Partial<Style> | string, number>();
  #statesSettings = false;

  constructor(readonly options: BuildReadOptions) {}

  /** The place among the parts of what the file knows by `key`. */
  part(key: unknown, name: string): number {
    if (!this.#parts.has(key)) this.#parts.set(key, this.#partNames.push(name) - 1);
    return this.#parts.get(key)!;
  }

  /** The index of a pass with the settings that the file states. */
  pass(part: number, role: PassRole, stated: Partial<Style>): number {
    const ids = this.#settingIds;
    if (!ids.has(stated)) {
      const text = JSON.stringify(Object.entries(stated).sort());
      ids.set(stated, ids.get(text) ?? ids.size).set(text, ids.get(stated)!);
    }
    const key = `${part} ${role} ${ids.get(stated)}`, known = this.#passIndices.get(key);
    if (known !== undefined) return known;
    const { hatchStyle = createStyle(), contourStyle = hatchStyle } = this.options;
    const own = isHatching(role) ? hatchStyle : contourStyle;
    const style = createStyle({ ...own, ...stated, ...stated.speed && { isSpeedAssumed: false } });
    this.#statesSettings ||= Boolean(stated.power || stated.speed || stated.focus);
    this.#passIndices.set(key, this.#passes.length);
    return this.#passes.push({ part, role, style }) - 1;
  }

  /** Starts the layer whose top is at `z`. */
  startLayer(z: number): void {
    if (!Number.isFinite(z)) throw new InputError("a layer's height is not a finite number");
    if (z < (this.#z ?? -Infinity)) {
      throw new InputError(`layers must ascend, but one at ${z} mm follows one at ${this.#z} mm`);
    }
    this.#endLayer();
    checkLimit("layers", this.#layers.length + 1, "layers");
    this.#z = z;
  }

  /** Adds a group, whose x and y in millimetres come from `next`. */
  add(kind: number, pass: number, pointCount: number, next: () => number): void {
    if (this.#z === undefined) throw new InputError("there is geometry before the first layer");
    const buffer = this.#buffer, points = buffer.reserve(pointCount);
    const end = buffer.size + 2 * pointCount;
    for (let at = buffer.size; at < end; at++) {
      points[at] = next();
      if (Math.abs(points[at]) < 1e9) continue;
      throw new InputError(`a coordinate of ${points[at]} mm cannot be right`);
    }
    buffer.advance(end);
    buffer.close(kind, pass);
  }

  /** Adds a group from its x and y in millimetres. */
  addPoints(kind: number, pass: number, points: readonly number[]): void {
    let at = 0;
    this.add(kind, pass, points.length / 2, () => points[at++]);
  }

  finish(): RecordedBuild {
    this.#endLayer();
    if (this.#layers.length === 0) throw new InputError("the file has no layers");
    return recordedBuild(this.#layers, {
      partNames: this.#partNames,
      passes: this.#passes,
      recoat: this.options.recoat ?? 0,
      maxOverhang: this.options.maxOverhang,
      ...this.#statesSettings && { statesSettings: true },
    });
  }

  #endLayer(): void {
    if (this.#z === undefined) return;
    this.#layers.push(copyLayer(this.#buffer.view(this.#layers.length, this.#z)));
    this.#buffer.clear();
  }
}

/** A build of some layers, numbered afresh, with the box round them. */
export function recordedBuild(
  layers: readonly Layer[],
  rest: Pick<RecordedBuild, "partNames" | "passes" | "recoat" | "statesSettings" | "maxOverhang">,
): RecordedBuild {
  const corners = layers.filter(({ points }) => points.length > 0)
    .flatMap(({ points }) => Object.values(rectangleOf(points)).flat());
  const { low, high } = rectangleOf(corners.length > 0 ? corners : [0, 0]);
  return {
    ...rest,
    kind: "recorded",
    layers: layers.map((layer, index) => ({ ...layer, index })),
    layerCount: layers.length,
    bounds: { low: [...low, Math.min(0, layers[0].z)], high: [...high, layers.at(-1)!.z] },
  };
}

/** What a polyline is where its file does not say: an outline or a hole by its turn, if it closes. */
export function kindOfPolyline(points: readonly number[]): number {
  const isClosed = points.length > 4 && points[0] === points.at(-2) && points[1] === points.at(-1);
  if (!isClosed) return TRACK;
  const loop = {
    points: Float64Array.from(points),
    loopStarts: Uint32Array.of(0, points.length / 2),
  };
  return loopArea(loop, 0) < 0 ? HOLE : OUTLINE;
}
