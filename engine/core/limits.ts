import { InputError } from "./errors.ts";
import { checkMemory, type Storage, writtenCount } from "./memory.ts";

/** The largest inputs accepted unless raised. They lie well above real use. */
export const DEFAULT_LIMITS = {
  struts: 50_000_000,
  triangles: 200_000_000,
  layers: 200_000,
  vectors: 5_000_000_000,
  layer_points: 50_000_000,
  study_rows: 1_000_000,
  list_length: 5_000_000,
  nesting: 200,
  recursion: 1_000,
  file_bytes: 2_000_000_000,
  unpacked_bytes: 2_000_000_000,
  image_pixels: 200_000_000,
  load_samples: 200_000_000,
  load_pairs: 100_000_000,
  plane_elements: 1_000_000,
  union_triangles: 40_000_000,
  contour_triangles: 4_000_000,
  fit_samples: 5_000,
  cell_entries: 250_000_000,
  support_triangles: 20_000_000,
};

/** A value for each limit. */
export type Limits = typeof DEFAULT_LIMITS;

/** The least memory that one of each takes. What is streamed takes none. */
const BYTES_EACH: Partial<Record<keyof Limits, readonly [number, Storage]>> = {
  struts: [30, "arrays"],
  layers: [8, "arrays"],
  layer_points: [16, "arrays"],
  study_rows: [200, "objects"],
  list_length: [56, "objects"],
  file_bytes: [1, "arrays"],
  unpacked_bytes: [1, "arrays"],
  image_pixels: [1, "arrays"],
  load_samples: [8, "arrays"],
  load_pairs: [16, "arrays"],
  plane_elements: [500, "arrays"],
  union_triangles: [40, "arrays"],
  contour_triangles: [100, "objects"],
  cell_entries: [8, "arrays"],
};

let limits: Readonly<Limits> = DEFAULT_LIMITS;

/** The limits in force in this process and its workers. */
export function currentLimits(): Readonly<Limits> {
  return limits;
}

/**
 * Sets the limits; those left out return to their defaults.
 *
 * @example
 * ```ts
 * import { setLimits } from "@lat/lat";
 * setLimits({ layers: 100_000 });
 * ```
 */
export function setLimits(changes: Partial<Limits>): void {
  for (const [name, limit] of Object.entries(changes)) {
    if (!(limit >= 0)) throw new InputError(`the \`${name}\` limit cannot be ${limit}`);
  }
  limits = { ...DEFAULT_LIMITS, ...changes };
}

/**
 * Refuses `count` past the limit, or past what memory can hold. Call it before allocating. `what` is
 * a plural noun phrase.
 */
export function checkLimit(name: keyof Limits, count: number, what: string): void {
  if (count <= limits[name]) {
    const each = BYTES_EACH[name];
    return each && checkMemory(count, what, each[0], each[1]);
  }
  const [asked, allowed] = [count, limits[name]].map(writtenCount);
  throw new InputError(`${asked} ${what} is past the \`${name}\` limit of ${allowed}`, {
    hint: `if this is meant and the machine can hold it, raise it with \`--limit ${name}=N\``,
  });
}
