/** What frame.ts and the kernels agree on. */

/** The most joints that are multiplied by their table together. A multiple of three. */
export const BATCH = 12;
/** A strut's end is five pairs: across, along, lever, and the scales of its load and of its give. */
export const END_BYTES = 80;
/** A turn is nine pairs by rows: each entry, and that with its sign for moments, which a mirror reverses. */
export const TURN_BYTES = 144;
/** What is noted of a strut's end while its joint is multiplied. */
export const ENTRY_BYTES = 96;

/** The numbers of a frame's record. All but the last two are addresses. */
export enum Field {
  starts,
  ends,
  ports,
  turnOf,
  turns,
  nodes,
  positions,
  kinds,
  records,
  order,
  batches,
  motion,
  room,
  roomBytes,
  widest,
}
