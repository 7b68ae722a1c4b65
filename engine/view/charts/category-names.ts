/**
 * Fits the names of an axis's categories beside it. A reader cannot guess one that is left out, so
 * they are wrapped, then turned, then made smaller; only then are they thinned, and the axis says so.
 */

/** Sizes of type in pixels, and a letter's width and a line's height as shares of them. */
const USUAL = 12, SMALLEST = 7, LETTER = 0.56, LINE = 1.15;
const MOST_LINES = 3, GAP = 8;

/** How an axis writes its names. */
export interface NameLayout {
  /** One for each category, with its line breaks. */
  readonly texts: readonly string[];
  readonly fontSize: number;
  /** In degrees. */
  readonly turn: number;
  /** One name in so many is written. */
  readonly stride: number;
  /** How far they reach from the axis, in pixels. */
  readonly depth: number;
}

const longest = (texts: readonly string[]) =>
  texts.reduce((most, { length }) => Math.max(most, length), 0);

/** Breaks after spaces and underscores. A word that is too long stays whole. */
function wrapped(name: string, letters: number): string[] {
  const lines = [""];
  for (const word of name.split(/(?<=[ _])/)) {
    const last = lines[lines.length - 1];
    if (last && (last + word).trimEnd().length > letters) lines.push(word);
    else lines[lines.length - 1] += word;
  }
  return lines.map((line) => line.trimEnd());
}

/** Names often differ only at their ends, so the middle goes. */
function shortened(name: string, letters: number): string {
  const half = Math.max(1, Math.floor((letters - 1) / 2));
  return name.length <= letters ? name : `${name.slice(0, half)}…${name.slice(-half)}`;
}

/** Names that lie side by side, `pitch` apart. `reach` is the share of their length that is depth. */
function stacked(names: readonly string[], pitch: number, room: number, reach = 1) {
  const fontSize = Math.max(SMALLEST, Math.min(USUAL, Math.floor(pitch / LINE)));
  const letter = LETTER * fontSize * reach;
  const texts = names.map((name) => shortened(name, Math.floor(room / letter)));
  const stride = Math.ceil(SMALLEST / pitch);
  return { texts, fontSize, stride, depth: longest(texts) * letter };
}

/** Names under an axis of this length, in at most `room` pixels. */
export function namesBelow(names: readonly string[], length: number, room: number): NameLayout {
  const pitch = Math.max(length, 1) / Math.max(names.length, 1);
  const letters = Math.floor((pitch - GAP) / (LETTER * USUAL));
  const lines = names.map((name) => wrapped(name, letters));
  const count = lines.reduce((most, { length }) => Math.max(most, length), 1);
  if (count <= MOST_LINES && longest(lines.flat()) <= letters) {
    const texts = lines.map((each) => each.join("\n"));
    return { texts, fontSize: USUAL, turn: 0, stride: 1, depth: count * (USUAL + 2) - 2 };
  }
  if (pitch * Math.SQRT1_2 < LINE * USUAL) return { ...stacked(names, pitch, room), turn: 90 };
  const slanted = stacked(names, pitch, room, Math.SQRT1_2);
  return { ...slanted, turn: 45, depth: slanted.depth + USUAL / 2 };
}

/** Names to the left of an upright axis. */
export function namesBeside(names: readonly string[], length: number, room: number): NameLayout {
  return { ...stacked(names, Math.max(length, 1) / Math.max(names.length, 1), room), turn: 0 };
}
