/**
 * The layout of a factor. Supernodes are cut into panels of a few columns. A panel is a stack of
 * strips of six rows, each stored by columns, so that products read memory in order with no
 * packing. Its own rows come first. Rows go in pairs, the width of a SIMD register: an odd block
 * size is padded, and so are a panel's own rows and those below, to whole strips.
 */
export interface Panels {
  readonly count: number;
  /** The `Field`s of each panel. */
  readonly records: Uint32Array;
  /** The pairs of rows of each panel. Padding has the number after the last pair. */
  readonly rows: Uint32Array;
  /** Three numbers an update: the source panel, and its range of pairs that are target columns. */
  readonly updates: Uint32Array;
  /** The rank of each node in the order of elimination. */
  readonly ranks: Uint32Array;
  /** Where each rank's `blocks` start. */
  readonly blockStarts: Uint32Array;
  /**
   * Two numbers for each block of the matrix in a rank's columns: twice its index, plus one if it
   * is stored transposed, and the rank of its rows.
   */
  readonly blocks: Uint32Array;
}

/** What a factorization takes. */
export interface FactorCost {
  /** The numbers that the factor stores. */
  readonly entries: number;
  /** The floating-point operations that make it. */
  readonly operations: number;
}

/** The place of each number in a panel's record, as ordering/kernels/layout.as writes it. */
export const Field = {
  firstColumn: 0,
  width: 1,
  strips: 2,
  /** Counted in doubles here, and in a workspace in pairs from its start. */
  values: 3,
  /** An index of `rows` here, and an address in a workspace. */
  rows: 4,
  firstUpdate: 5,
  endUpdate: 6,
  /** The first panel that this one updates, or 0 for a root. */
  parent: 7,
} as const;
export const RECORD_LENGTH = 8;

/** Wide enough to hide the cost of scattering a product, and narrow enough for the cache. */
export const MOST_COLUMNS = 96;

/** The columns that a node takes in the factor. */
export function paddedSize(blockSize: number): number {
  return blockSize + blockSize % 2;
}

export function factorCost({ records }: Panels): FactorCost {
  let entries = 0, operations = 0;
  for (let at = 0; at < records.length; at += RECORD_LENGTH) {
    const width = records[at + Field.width], strips = records[at + Field.strips];
    entries += 6 * strips * width;
    operations += panelOperations(width, strips);
  }
  return { entries, operations };
}

/** The operations that factorize a panel and apply it to later ones. */
export function panelOperations(width: number, strips: number): number {
  const height = 6 * strips;
  return width * (height * (height - width) + width * width / 3);
}
