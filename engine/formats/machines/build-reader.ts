import { InputError } from "../../core/errors.ts";
import { currentLimits } from "../../core/limits.ts";
import { consoleMonitor, type Monitor } from "../../core/monitor.ts";
import type { RecordedBuild } from "../../toolpaths/build.ts";
import type { BuildReadOptions } from "../../toolpaths/recorder.ts";
import { unpack } from "../3mf/package.ts";
import { isZip } from "../encodings/text.ts";
import { read3mfBuild } from "./3mf-reader.ts";
import { readCli } from "./cli-reader.ts";
import { readIltFiles } from "./ilt.ts";
import { isOvf, readOvf } from "./ovf-reader.ts";

/**
 * Reads a `.cli` (with CLI+), `.ilt`, `.ovf` or 3MF file of toolpaths or slices, gzipped or not. Its
 * content tells which it is. The build is held whole in memory.
 *
 * @example
 * ```ts
 * import { readBuild } from "@lat/lat";
 * console.log((await readBuild(await Deno.readFile("square.cli"))).layerCount);
 * ```
 */
export async function readBuild(
  packed: Uint8Array,
  options: BuildReadOptions = {},
  monitor: Monitor = consoleMonitor,
): Promise<RecordedBuild> {
  const bytes = packed[0] === 0x1f && packed[1] === 0x8b ? await gunzipped(packed) : packed;
  if (isOvf(bytes)) return readOvf(bytes, options, monitor);
  if (!isZip(bytes)) {
    if (bytes.includes("$".charCodeAt(0))) return readCli(bytes, options, monitor);
    throw new InputError("this is not a .cli, .ilt, .ovf or .3mf file");
  }
  const files = await unpack(bytes), names = [...files.keys()];
  if (files.has("_rels/.rels")) return await read3mfBuild(files, options, monitor);
  if (names.some((name) => name.endsWith(".cli"))) {
    return await readIltFiles(files, options, monitor);
  }
  throw new InputError(
    files.has("config.ini")
      ? "an .sl1 file holds pictures and no paths, so it is written but not read"
      : "this zip archive is neither a 3MF package nor an .ilt file: it holds no .cli file",
  );
}

async function gunzipped(bytes: Uint8Array): Promise<Uint8Array> {
  const { gunzipSync } = await import("node:zlib");
  try {
    const unpacked = gunzipSync(bytes, { maxOutputLength: currentLimits().unpacked_bytes });
    return new Uint8Array(unpacked.buffer, unpacked.byteOffset, unpacked.length);
  } catch (error) {
    const cause = (error as Error).message;
    throw new InputError(
      `the gzip file is damaged, or past the \`unpacked_bytes\` limit (${cause})`,
    );
  }
}
