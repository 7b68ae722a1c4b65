import { InputError } from "../core/errors.ts";
import { checkLimit } from "../core/limits.ts";
import { sumOf } from "../core/numbers.ts";
import { type Random, seededRandom } from "../core/random.ts";
import { type Piece, straightPiece } from "./influence.ts";
import { LOAD_SPAN } from "./loads.ts";

/** Beams hinged over every interior support. Several make an ensemble, whose members vote. */
export interface BeamDevice {
  /** Tells it from the other kinds. */
  readonly kind: "beam";
  /** The supports of each beam, ascending, within 0 to `LOAD_SPAN`. */
  readonly members: readonly (readonly number[])[];
}

/** Settings of `beamEnsemble`. */
export interface EnsembleOptions {
  /** The number of beams. */
  readonly count?: number;
  /** The least distance between two supports. */
  readonly gap?: number;
  readonly seed?: number;
}

/** How often a beam is begun again when its first supports leave no room for the rest. */
const MOST_RESTARTS = 2000;

/**
 * One beam on this many even supports, ends included, or on supports at these places.
 *
 * @example
 * ```ts
 * import { beamDevice, hashLoads, HashScores, loadSuite } from "@lat/lat";
 * const loads = loadSuite({ examples: 2 });
 * console.log(new HashScores(await hashLoads(beamDevice(5), loads)).accuracy);
 * ```
 */
export function beamDevice(supports: number | readonly number[]): BeamDevice {
  if (typeof supports !== "number") return beamsOn([supports]);
  checkSupportCount(supports);
  checkLimit("list_length", supports, "supports");
  return beamsOn([Array.from({ length: supports }, (_, at) => LOAD_SPAN * at / (supports - 1))]);
}

/** An ensemble of beams on the given supports, the same number for each. */
export function beamsOn(members: readonly (readonly number[])[]): BeamDevice {
  checkSupportCount(members[0]?.length ?? 0);
  const sorted = members.map((supports) => supports.toSorted((a, b) => a - b));
  for (const supports of sorted) {
    const outside = supports.find((x) => !(x >= 0 && x <= LOAD_SPAN));
    const repeated = supports.find((x, at) => x === supports[at + 1]);
    if (outside !== undefined) {
      refuse(`a support at ${outside} is off the beam, 0 to ${LOAD_SPAN} mm`);
    }
    if (repeated !== undefined) refuse(`two supports are at the same place, ${repeated} mm`);
    if (supports.length !== sorted[0].length) {
      refuse(`one beam has ${sorted[0].length} supports and another ${supports.length}`);
    }
  }
  return { kind: "beam", members: sorted };
}

/** Beams on random supports, each drawn uniformly from the places that the earlier ones leave. */
export function beamEnsemble(supports: number, options: EnsembleOptions = {}): BeamDevice {
  const { count = 100, gap = 0.5, seed = 0 } = options;
  checkSupportCount(supports);
  checkLimit("list_length", count * supports, "supports");
  return beamsOn(Array.from({ length: count }, (_, member) => {
    const random = seededRandom(seed, member);
    for (let start = 0; start < MOST_RESTARTS && (supports - 1) * gap < LOAD_SPAN; start++) {
      const places = drawSupports(supports, gap, random);
      if (places) return places;
    }
    throw new InputError(
      `there is no room for ${supports} random supports ${gap} mm apart on ${LOAD_SPAN} mm`,
      { parameter: "gap", hint: "use fewer supports or a smaller `gap`" },
    );
  }));
}

function drawSupports(count: number, gap: number, random: Random): number[] | undefined {
  const places: number[] = [];
  while (places.length < count) {
    const starts = [0, ...places.map((x) => x + gap)];
    const rooms = starts.map((start, at) =>
      Math.max(0, (at < places.length ? places[at] - gap : LOAD_SPAN) - start)
    );
    let along = random.uniform() * sumOf(rooms);
    const slot = rooms.findIndex((room) => (along -= room) < 0);
    if (slot < 0) return undefined;
    places.splice(slot, 0, starts[slot] + rooms[slot] + along);
  }
  return places;
}

function checkSupportCount(count: number): void {
  if (!Number.isInteger(count) || count < 2) {
    refuse(`a beam needs a whole number of supports, 2 or more, but this has ${count}`);
  }
}

function refuse(message: string): never {
  throw new InputError(message, { parameter: "supports" });
}

/** Each support's influence line: its hat function, with the end spans continued to the tips. */
export function hatLines(supports: readonly number[], width: number): Piece[][] {
  const lines: Piece[][] = supports.map(() => []);
  for (let left = 0; left + 1 < supports.length; left++) {
    const from = left === 0 ? 0 : supports[left];
    const to = left + 2 === supports.length ? width : supports[left + 1];
    const [start, end] = [from, to].map((x) =>
      (x - supports[left]) / (supports[left + 1] - supports[left])
    );
    lines[left].push(straightPiece(from, to, 1 - start, 1 - end));
    lines[left + 1].push(straightPiece(from, to, start, end));
  }
  return lines;
}
