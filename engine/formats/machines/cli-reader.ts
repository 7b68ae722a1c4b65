import type { RecordedBuild } from "../../toolpaths/build.ts";
import { InputError } from "../../core/errors.ts";
import { consoleMonitor, type Monitor } from "../../core/monitor.ts";
import { readCliRecords } from "./cli-binary.ts";
import { type Command, commandsOf, numbersOf, onlyNumberOf } from "./cli-commands.ts";
import { type CliHeader, readCliHeader } from "./cli-header.ts";
import { CLI_PARAMS } from "./cli-params.ts";
import { readNumber } from "../encodings/numbers.ts";
import { type CliReadOptions, CliRecorder } from "./cli-recorder.ts";
import { decodeText, quote } from "../encodings/text.ts";

/** Room for the labels of a crowded plate and for a vendor's own data. */
const LONGEST_BINARY_HEADER = 1 << 22;
const SPACE = 32;

/**
 * Reads a Common Layer Interface file, binary or ASCII, with or without laser settings.
 *
 * @example
 * ```ts
 * import { readCli } from "@lat/lat";
 * const file = readCli(await Deno.readFile("square.cli"));
 * console.log(file.layerCount);
 * ```
 */
export function readCli(
  bytes: Uint8Array,
  options: CliReadOptions = {},
  monitor: Monitor = consoleMonitor,
): RecordedBuild {
  const binaryStart = findBinaryStart(bytes);
  // A vendor's data in a binary header may hold zeros, which text does not.
  const text = binaryStart ? bytes.slice(0, binaryStart).map((byte) => byte || SPACE) : bytes;
  const commands = commandsOf(decodeText(text));
  const header = readCliHeader(commands), recorder = new CliRecorder(header, options);
  if (!header.isBinary) readGeometry(commands, recorder, monitor);
  else if (binaryStart) readCliRecords(bytes, binaryStart, recorder, monitor);
  else throw new InputError("the header says `$$BINARY`, but the file has been saved as text");
  const build = recorder.finish();
  checkLayerCount(header, build.layerCount, monitor);
  return build;
}

/** The byte after `$$HEADEREND`, if the header says that the geometry is binary. */
function findBinaryStart(bytes: Uint8Array): number | undefined {
  // In this encoding each byte is one character, so places in the text are places in the file.
  const head = new TextDecoder("latin1").decode(bytes.subarray(0, LONGEST_BINARY_HEADER));
  const end = /\$\$HEADEREND/i.exec(head);
  if (!end) return undefined;
  const commands = Array.from(commandsOf(head.slice(0, end.index).replaceAll("\r", "\n")));
  return commands.some(({ keyword }) => keyword === "BINARY")
    ? end.index + end[0].length
    : undefined;
}

function readGeometry(commands: Iterable<Command>, recorder: CliRecorder, monitor: Monitor): void {
  const unknown = new Set<string>();
  let line: number | undefined, hasEnded = false;
  for (const command of commands) {
    line = command.line;
    try {
      if (hasEnded) {
        throw new InputError(`there is a \`$$${command.keyword}\` after \`$$GEOMETRYEND\``);
      }
      hasEnded = command.keyword === "GEOMETRYEND";
      if (hasEnded || record(command, recorder) || unknown.has(nameOf(command))) continue;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(error.message, { line, hint: error.details.hint });
    }
    unknown.add(nameOf(command));
    monitor.warn(
      `${quote(`$$${nameOf(command)}`)} is not known, and is ignored from line ${line} on`,
    );
  }
  if (!hasEnded) throw new InputError("the file is cut short: it has no `$$GEOMETRYEND`", { line });
}

/** Gives `false` for a command that it does not know. */
function record(command: Command, recorder: CliRecorder): boolean {
  const { keyword } = command;
  if (keyword === "LAYER") recorder.startLayer(onlyNumberOf(command));
  else if (keyword === "POWER") recorder.set({ power: onlyNumberOf(command) });
  else if (keyword === "SPEED") recorder.set({ speed: onlyNumberOf(command) });
  else if (keyword === "FOCUS") recorder.set({ focus: onlyNumberOf(command) });
  else if (keyword === "PARAM") return recordParam(command, recorder);
  else if (keyword === "POLYLINE" || keyword === "HATCHES") recordPaths(command, recorder);
  else return keyword === "GEOMETRYSTART";
  return true;
}

/** Each `$$PARAM` counts as a command of its own. */
function nameOf({ keyword, parameters }: Command): string {
  return keyword === "PARAM" ? `PARAM/${parameters.split(/[,;\s]/)[0].toLowerCase()}` : keyword;
}

function recordParam(command: Command, recorder: CliRecorder): boolean {
  const name = nameOf(command),
    [setting, scale = 1] = CLI_PARAMS.get(name.slice("PARAM/".length)) ?? [];
  if (!setting) return false;
  const text = /^\w+[,;\s]+[a-z]\w*[,;\s]+(.*?)[,;\s]*$/i.exec(command.parameters)?.[1];
  recorder.set({ [setting]: readNumber(text, `a type and a number after \`$$${name}\``) / scale });
  return true;
}

function recordPaths(command: Command, recorder: CliRecorder): void {
  const numbers = numbersOf(command), isPolyline = command.keyword === "POLYLINE";
  let at = isPolyline ? 3 : 2;
  const count = numbers[at - 1], needed = count * (isPolyline ? 2 : 4), found = numbers.length - at;
  if (found < 0) throw new InputError(`\`$$${command.keyword}\` ends before its count`);
  if (found !== needed || !Number.isInteger(count)) {
    throw new InputError(
      `${count} ${
        isPolyline ? "points" : "hatches"
      } need ${needed} coordinates, but there are ${found}`,
      found > needed ? { hint: "numbers between commas must have decimal points" } : {},
    );
  }
  if (isPolyline) recorder.addPolyline(numbers[0], numbers[1], count, () => numbers[at++]);
  else recorder.addHatches(numbers[0], count, () => numbers[at++]);
}

/** Writers differ by one over the empty first layer. A binary file has no end mark to go by. */
function checkLayerCount(
  { layerCount, isBinary }: CliHeader,
  found: number,
  monitor: Monitor,
): void {
  if (layerCount === undefined || layerCount === found) return;
  const message = `the header promises ${layerCount} layers, but there are ${found}`;
  if (isBinary && found < layerCount - 1) throw new InputError(`the file is cut short: ${message}`);
  monitor.warn(message);
}
