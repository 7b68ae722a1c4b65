import { withRoom } from "../core/buffers.ts";

/** Finds the rectangles that overlap, on a grid of squares about as large as they are. */
export class Neighbours {
  /** The first link of each rectangle; -1 if it has none. */
  heads: Int32Array = new Int32Array(64);
  /** For each link, the other rectangle and the next link. */
  links: Int32Array = new Int32Array(256);

  /** The same for the rectangles filed in each square. */
  #squares: Int32Array = new Int32Array(64);
  #filed: Int32Array = new Int32Array(256);

  /** `boxes` has left, bottom, right and top of each. One that is inside out meets no other. */
  find(boxes: Float64Array, count: number): void {
    const heads = this.heads = withRoom(this.heads, count).fill(-1, 0, count);
    let lowX = Infinity, lowY = Infinity, highX = -Infinity, highY = -Infinity, sides = 0;
    for (let at = 0; at < 4 * count; at += 4) {
      if (boxes[at] > boxes[at + 2]) continue;
      if (boxes[at] < lowX) lowX = boxes[at];
      if (boxes[at + 1] < lowY) lowY = boxes[at + 1];
      if (boxes[at + 2] > highX) highX = boxes[at + 2];
      if (boxes[at + 3] > highY) highY = boxes[at + 3];
      sides += boxes[at + 2] - boxes[at] + boxes[at + 3] - boxes[at + 1];
    }
    if (!(sides > 0)) return;
    const width = highX - lowX, depth = highY - lowY;
    const scale = 1 / Math.max(Math.sqrt(width * depth / count), (width + depth + sides) / count);
    const columns = (width * scale | 0) + 1, squareCount = columns * ((depth * scale | 0) + 1);
    const squares = this.#squares = withRoom(this.#squares, squareCount).fill(-1, 0, squareCount);
    let links = this.links, filed = this.#filed, linkEnd = 0, filedEnd = 0;
    for (let own = 0; own < count; own++) {
      const left = boxes[4 * own], bottom = boxes[4 * own + 1];
      const right = boxes[4 * own + 2], top = boxes[4 * own + 3];
      if (left > right) continue;
      const firstColumn = (left - lowX) * scale | 0, lastColumn = (right - lowX) * scale | 0;
      const firstRow = (bottom - lowY) * scale | 0, lastRow = (top - lowY) * scale | 0;
      for (let row = firstRow; row <= lastRow; row++) {
        for (let column = firstColumn; column <= lastColumn; column++) {
          // A pair counts in the first row and column that both reach.
          const starts = (column === firstColumn ? 1 : 0) | (row === firstRow ? 2 : 0);
          const square = row * columns + column;
          for (let entry = squares[square]; entry >= 0; entry = filed[entry + 1]) {
            const other = filed[entry] >> 2, at = 4 * other;
            if (
              ((filed[entry] | starts) & 3) !== 3 || boxes[at] > right || boxes[at + 2] < left ||
              boxes[at + 1] > top || boxes[at + 3] < bottom
            ) continue;
            if (linkEnd + 4 > links.length) links = this.links = withRoom(links, linkEnd + 4);
            links[linkEnd] = other, links[linkEnd + 1] = heads[own], heads[own] = linkEnd;
            links[linkEnd + 2] = own, links[linkEnd + 3] = heads[other], heads[other] = linkEnd + 2;
            linkEnd += 4;
          }
          if (filedEnd + 2 > filed.length) filed = this.#filed = withRoom(filed, filedEnd + 2);
          filed[filedEnd] = own << 2 | starts, filed[filedEnd + 1] = squares[square];
          squares[square] = filedEnd;
          filedEnd += 2;
        }
      }
    }
  }
}
