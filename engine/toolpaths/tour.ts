import { withRoom } from "../core/buffers.ts";

/** With no more stops than this, one square holds them all. */
const FEW_STOPS = 24;

/**
 * Visits items by going always to the nearest one left. An item can be entered at any of its
 * stops; stop s belongs to item `floor(s / stopsPerItem)`. The buffers are used again by the next
 * tour.
 */
export class Tour {
  /** x, y of each stop. */
  #stops: Float64Array = new Float64Array(64);
  #stopCount = 0;
  #stopsPerItem = 1;
  #isVisited: Uint8Array = new Uint8Array(32);
  #left = 0;
  /** How many stops were left when they were last filed under the squares of a grid. */
  #filed = 0;
  /** The first stop of each square, and for each stop the next in its square; -1 ends a list. */
  #heads: Int32Array = new Int32Array(32);
  #links: Int32Array = new Int32Array(32);
  #lowX = 0;
  #lowY = 0;
  #pitch = 1;
  #columns = 1;
  #rows = 1;

  /** Forgets the last tour. */
  begin(stopsPerItem: number): void {
    this.#stopsPerItem = stopsPerItem;
    this.#stopCount = this.#left = this.#filed = 0;
  }

  /** Adds the next stop. All are added before the first is taken. */
  add(x: number, y: number): void {
    const stop = this.#stopCount++;
    if (stop >= this.#isVisited.length) {
      this.#isVisited = withRoom(this.#isVisited, stop + 1);
      this.#links = withRoom(this.#links, this.#isVisited.length);
      this.#stops = withRoom(this.#stops, 2 * this.#isVisited.length);
    }
    this.#stops[2 * stop] = x;
    this.#stops[2 * stop + 1] = y;
    this.#isVisited[stop] = 0;
    this.#left++;
  }

  /** The stop nearest to a point, whose item is then visited; -1 when none is left. */
  take(x: number, y: number): number {
    if (this.#left === 0) return -1;
    // A grid that has emptied would make every search wide.
    if (this.#filed === 0 || this.#filed > 4 * this.#left + FEW_STOPS) this.#file();
    const stop = this.#nearest(x, y), first = stop - stop % this.#stopsPerItem;
    for (let each = 0; each < this.#stopsPerItem; each++) this.#isVisited[first + each] = 1;
    this.#left -= this.#stopsPerItem;
    return stop;
  }

  #file(): void {
    const stops = this.#stops, count = this.#filed = this.#left;
    let lowX = Infinity, lowY = Infinity, highX = -Infinity, highY = -Infinity;
    for (let stop = 0; stop < this.#stopCount; stop++) {
      if (this.#isVisited[stop]) continue;
      lowX = Math.min(lowX, stops[2 * stop]);
      highX = Math.max(highX, stops[2 * stop]);
      lowY = Math.min(lowY, stops[2 * stop + 1]);
      highY = Math.max(highY, stops[2 * stop + 1]);
    }
    const width = highX - lowX, depth = highY - lowY;
    this.#lowX = lowX;
    this.#lowY = lowY;
    this.#pitch = count <= FEW_STOPS
      ? width + depth + 1
      : Math.max(Math.sqrt(2 * width * depth / count), 2 * (width + depth) / count, 1e-9);
    this.#columns = (width / this.#pitch | 0) + 1;
    this.#rows = (depth / this.#pitch | 0) + 1;
    const squares = this.#columns * this.#rows;
    const heads = this.#heads = withRoom(this.#heads, squares).fill(-1, 0, squares);
    for (let stop = this.#stopCount - 1; stop >= 0; stop--) {
      if (this.#isVisited[stop]) continue;
      const square = this.#row(stops[2 * stop + 1]) * this.#columns + this.#column(stops[2 * stop]);
      this.#links[stop] = heads[square];
      heads[square] = stop;
    }
  }

  #column(x: number): number {
    return Math.max(0, Math.min(this.#columns - 1, (x - this.#lowX) / this.#pitch)) | 0;
  }

  #row(y: number): number {
    return Math.max(0, Math.min(this.#rows - 1, (y - this.#lowY) / this.#pitch)) | 0;
  }

  /** Searches rings of squares outwards, until no farther ring can hold a nearer stop. */
  #nearest(x: number, y: number): number {
    const stops = this.#stops, heads = this.#heads, links = this.#links;
    const isVisited = this.#isVisited, columns = this.#columns, rows = this.#rows;
    const column = this.#column(x), row = this.#row(y);
    const lastRing = Math.max(column, columns - 1 - column, row, rows - 1 - row),
      pitch = this.#pitch;
    // How far the point is from each side of its square.
    const left = x - this.#lowX - column * pitch, below = y - this.#lowY - row * pitch;
    const right = pitch - left, above = pitch - below;
    let nearest = -1, least = Infinity;
    for (let ring = 0; ring <= lastRing; ring++) {
      for (let r = Math.max(0, row - ring); r <= Math.min(rows - 1, row + ring); r++) {
        const up = r === row
          ? 0
          : r > row
          ? above + (r - row - 1) * pitch
          : below + (row - r - 1) * pitch;
        if (up * up > least) continue;
        const isEdge = r === row - ring || r === row + ring;
        const first = isEdge ? Math.max(0, column - ring) : column - ring;
        const last = Math.min(columns - 1, column + ring);
        for (let c = first; c <= last; c += isEdge ? 1 : 2 * ring) {
          if (c < 0) continue;
          for (let stop = heads[r * columns + c], before = -1; stop >= 0; stop = links[stop]) {
            if (isVisited[stop]) {
              if (before < 0) heads[r * columns + c] = links[stop];
              else links[before] = links[stop];
              continue;
            }
            const dx = stops[2 * stop] - x, dy = stops[2 * stop + 1] - y;
            before = stop;
            if (dx * dx + dy * dy >= least) continue;
            least = dx * dx + dy * dy;
            nearest = stop;
          }
        }
      }
      const searched = ring * pitch + Math.max(0, Math.min(left, right, below, above));
      if (least <= searched * searched) break;
    }
    return nearest;
  }
}
