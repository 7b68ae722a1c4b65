/** A file's bytes in order, made as they are asked for. A chunk is not touched after it is given. */
export type Chunks = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

const CHUNK_CHARACTERS = 1 << 16;

/** Encodes many small pieces of text as UTF-8 chunks of a size that is cheap to write. */
export function* textChunks(pieces: Iterable<string>): Generator<Uint8Array> {
  const encoder = new TextEncoder();
  let pending = "";
  for (const piece of pieces) {
    pending += piece;
    if (pending.length < CHUNK_CHARACTERS) continue;
    yield encoder.encode(pending);
    pending = "";
  }
  if (pending) yield encoder.encode(pending);
}

/**
 * All of a stream's bytes in one array.
 *
 * @example
 * ```ts
 * import { boxMesh, collectChunks, tessellateBody, writeStl } from "@lat/lat";
 * const block = boxMesh({ low: [0, 0, 0], high: [4, 4, 2] });
 * console.log((await collectChunks(writeStl(tessellateBody({ meshes: [block] }, {})))).length);
 * ```
 */
export async function collectChunks(chunks: Chunks): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  for await (const chunk of chunks) parts.push(chunk);
  const bytes = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    bytes.set(part, offset);
    offset += part.length;
  }
  return bytes;
}
