import { InputError } from "../core/errors.ts";
import { checkLimit } from "../core/limits.ts";
import { LOAD_SPAN } from "./loads.ts";
import type { Interval, SolidDevice } from "./solid-device.ts";

/** A device drawn on a grid, with one more row underneath that marks its sensors. */
export interface Drawing {
  /** The cells in a row. */
  readonly columns: number;
  /** The rows of the body, without the sensor row. */
  readonly rows: number;
  /** 1 for each solid cell, row after row from the top, then 1 for each sensor mark. */
  readonly marks: Uint8Array;
}

const [SOLID, EMPTY, SENSOR] = ["#", ".", "^"];
const ELEMENTS_ACROSS_CELL = 2;
/** The largest default element, as a share of the width, so that coarse grids stay accurate. */
const LARGEST_ELEMENT = 1 / 50;

/** A grid with nothing on it but its top row, which every device needs. */
export function blankDrawing(columns: number, rows: number): Drawing {
  checkLimit("plane_elements", columns * rows, "cells");
  return { columns, rows, marks: new Uint8Array(columns * (rows + 1)).fill(1, 0, columns) };
}

/**
 * Reads rows of `#` (solid) and `.` (empty), top first. In the last row `^` marks a sensor.
 *
 * @example
 * ```ts
 * import { parseDrawing } from "@lat/lat";
 * console.log(parseDrawing(["####", "#..#", "^..^"]).columns);
 * ```
 */
export function parseDrawing(lines: readonly string[]): Drawing {
  const rows = lines.length - 1;
  if (rows < 1) {
    throw new InputError(`a drawing needs 2 or more rows, but this has ${lines.length}`, {
      hint: `the last row marks the sensors: ["###", "#.#", "^.^"]`,
    });
  }
  const columns = [...lines[0]].length;
  const marks = lines.flatMap((line, row) => {
    const characters = [...line];
    if (characters.length !== columns) {
      throw new InputError(
        `row ${row + 1} has ${characters.length} cells, but row 1 has ${columns}`,
      );
    }
    const mark = row < rows ? SOLID : SENSOR;
    return characters.map((character, column) => {
      if (character === mark || character === EMPTY || character === " ") {
        return +(character === mark);
      }
      throw new InputError(
        `${describeCell(row * columns + column, columns)} is \`${character}\`, ` +
          `but should be \`${mark}\` or \`${EMPTY}\``,
        { hint: `\`${SOLID}\` is solid; the last row has only \`${SENSOR}\`, under each sensor` },
      );
    });
  });
  return { columns, rows, marks: new Uint8Array(marks) };
}

/** The rows of text that `parseDrawing` reads. */
export function drawingLines({ columns, rows, marks }: Drawing): string[] {
  return Array.from({ length: rows + 1 }, (_, row) =>
    Array.from(
      marks.subarray(row * columns, (row + 1) * columns),
      (mark) => !mark ? EMPTY : row < rows ? SOLID : SENSOR,
    ).join(""));
}

/** A cell as messages name it, counting from 1 at the top left. */
export function describeCell(cell: number, columns: number): string {
  return `row ${Math.floor(cell / columns) + 1}, column ${cell % columns + 1}`;
}

/** 1 for each solid cell that is joined to one of `starts` through shared edges. */
export function joinedCells(
  { columns, rows, marks }: Drawing,
  starts: Iterable<number>,
): Uint8Array {
  const joined = new Uint8Array(columns * rows);
  const pending = [...starts];
  for (let cell = pending.pop(); cell !== undefined; cell = pending.pop()) {
    if (cell < 0 || cell >= joined.length || joined[cell] || !marks[cell]) continue;
    joined[cell] = 1;
    pending.push(cell - columns, cell + columns);
    if (cell % columns > 0) pending.push(cell - 1);
    if (cell % columns < columns - 1) pending.push(cell + 1);
  }
  return joined;
}

/** Refuses a drawing that cannot carry a load to its sensors, naming the cell at fault. */
export function checkDrawing(drawing: Drawing): void {
  const { columns, rows, marks } = drawing;
  const refuse = (cell: number, fault: string, hint: string): void => {
    if (cell >= 0) throw new InputError(`${describeCell(cell, columns)} ${fault}`, { hint });
  };
  const sensorRow = rows * columns;
  if (!marks.includes(1, sensorRow)) {
    throw new InputError(
      `the drawing has no sensors: row ${rows + 1}, the last, is empty in columns 1 to ${columns}`,
      { hint: `mark a cell of that row under each foot: black in an image, \`${SENSOR}\` in text` },
    );
  }
  refuse(
    marks.subarray(0, columns).indexOf(0),
    "is empty, which breaks the top row",
    "the load lies on the whole top row, so all of it must be solid",
  );
  const joinHint = "cells hold together along their edges, not at their corners";
  const grounded = joinedCells(
    drawing,
    Array.from({ length: columns }, (_, at) => sensorRow - 1 - at),
  );
  refuse(
    grounded.findIndex((held, cell) => marks[cell] > held),
    "is part of a floating piece, which nothing joins to the ground",
    joinHint,
  );
  const isSensor = (cell: number) => cell >= sensorRow && marks[cell] === 1;
  refuse(
    marks.findIndex((_, cell) => isSensor(cell) && !marks[cell - columns]),
    "is a sensor with nothing standing on it",
    "fill the cell above it, or move the sensor",
  );
  const loaded = joinedCells(drawing, [0]);
  refuse(
    marks.findIndex((_, cell) => isSensor(cell) && !loaded[cell - columns]),
    "is a sensor under a piece that nothing joins to the top row",
    joinHint,
  );
}

/** A solid device that keeps the drawing it was made from. */
export interface DrawnDevice extends SolidDevice {
  /** What it was made from. */
  readonly drawing: Drawing;
}

/**
 * The device of a drawing, clamped wherever it stands on the ground. Neighbouring sensor marks
 * make one sensor. By default it has the standard width and square cells.
 *
 * @example
 * ```ts
 * import { drawnDevice, hashLoads, HashScores, loadSuite, parseDrawing } from "@lat/lat";
 * const loads = loadSuite({ examples: 2 });
 * const portal = drawnDevice(parseDrawing(["####", "#..#", "^..^"]), 4, 3);
 * console.log(new HashScores(await hashLoads(portal, loads, { nonlinear: false })).accuracy);
 * ```
 */
export function drawnDevice(
  drawing: Drawing,
  width: number = LOAD_SPAN,
  height: number = width * drawing.rows / drawing.columns,
): DrawnDevice {
  checkDrawing(drawing);
  const { columns, rows, marks } = drawing;
  const xs = Array.from({ length: columns + 1 }, (_, at) => width * at / columns);
  const cells = new Uint8Array(columns * rows);
  for (let row = 0; row < rows; row++) {
    cells.set(marks.subarray(row * columns, (row + 1) * columns), (rows - 1 - row) * columns);
  }
  const sensors = [...drawingLines(drawing)[rows].matchAll(/\^+/g)].map((run): Interval => [
    xs[run.index],
    xs[run.index + run[0].length],
  ]);
  const cellSize = Math.min(width / columns, height / rows);
  return {
    kind: "solid",
    xs,
    ys: Array.from({ length: rows + 1 }, (_, at) => height * at / rows),
    cells,
    sensors,
    clamp: "bottom",
    meshSize: Math.min(cellSize / ELEMENTS_ACROSS_CELL, width * LARGEST_ELEMENT),
    loadFactor: 0.01,
    graded: false,
    drawing,
  };
}

/** Whether a device was made from a drawing. */
export function isDrawn(device: { readonly kind: string }): device is DrawnDevice {
  return "drawing" in device;
}
