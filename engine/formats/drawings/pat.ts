import { InputError } from "../../core/errors.ts";
import { type Family, familyFromNumbers, type Pattern } from "../../hatching/pattern.ts";
import { consoleMonitor, type Monitor } from "../../core/monitor.ts";
import { type DecimalMark, decimalMarkOf, readNumber } from "../encodings/numbers.ts";
import { decodeText, linesOf } from "../encodings/text.ts";

/** Revit's note that a file's lengths are inches. */
const INCHES = /;\s*%UNITS\s*=\s*INCH/i;

/**
 * Reads every pattern of an AutoCAD `.pat` file. Lengths are taken as millimetres.
 *
 * @example
 * ```ts
 * import { readPatterns } from "@lat/lat";
 * console.log(readPatterns(await Deno.readFile("marks.pat")).map(({ name }) => name));
 * ```
 */
export function readPatterns(bytes: Uint8Array, monitor: Monitor = consoleMonitor): Pattern[] {
  const patterns: { name: string; description: string; families: Family[]; line: number }[] = [];
  const lines = [...linesOf(decodeText(bytes))];
  const mark = decimalMarkOf(lines.flatMap(({ text }) => spreadsheetCells(text) ?? []).join(" "));
  for (const { text: whole, line } of lines) {
    const text = whole.split(";")[0].trim();
    if (INCHES.test(whole)) {
      monitor.warn(
        "the pattern file says that its lengths are inches, but they are taken as millimetres",
        "hatch with `scale: 25.4` for its true size",
      );
    }
    if (text.startsWith("*")) {
      const [name, ...description] = text.slice(1).split(/[,\t]/);
      patterns.push({
        name: name.trim(),
        description: description.join().trim(),
        families: [],
        line,
      });
    } else if (/[^\s,]/.test(text)) {
      const pattern = patterns.at(-1);
      if (!pattern) throw new InputError("a pattern must open with a line `*NAME`", { line });
      pattern.families.push(parseFamily(whole, line, mark));
    }
  }
  if (patterns.length === 0) throw new InputError("the file holds no pattern");
  return patterns.map(({ line, ...pattern }) => {
    if (pattern.families.length > 0) return pattern;
    throw new InputError(`the pattern \`${pattern.name}\` has no family of lines`, { line });
  });
}

function parseFamily(text: string, line: number, mark: DecimalMark): Family {
  const cells = spreadsheetCells(text);
  const words = cells ?? text.split(";")[0].split(",").map((word) => word.trim());
  while (words.at(-1) === "") words.pop();
  const numbers = words.map((word) => readNumber(word, "a number", line, cells && mark));
  return familyFromNumbers(numbers, "this family", { line });
}

/** The cells of a family that a spreadsheet saved with tabs or semicolons in place of commas. */
function spreadsheetCells(text: string): string[] | undefined {
  const cells = text.split(/[;\t]/).map((cell) => cell.trim());
  const isNumber = (cell: string): boolean => /^[-+−.\de]+(,[-+\de]+)?$/i.test(cell);
  return cells.length >= 5 && cells.slice(0, 5).every(isNumber) ? cells : undefined;
}
