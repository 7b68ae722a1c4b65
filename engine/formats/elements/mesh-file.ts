import { InputError } from "../../core/errors.ts";
import { readInp } from "./inp.ts";
import { readMsh } from "./msh.ts";
import { type MeshWithData, readVtu } from "./vtu.ts";

/**
 * Reads an .inp, a .msh or a .vtu file, by its `extension`. `unit` is its unit of length, in mm.
 *
 * @example
 * ```ts
 * import { readElementMesh } from "@lat/lat";
 * const bricks = await readElementMesh(await Deno.readFile("bricks.inp"), ".inp", 1);
 * console.log(bricks.positions.length / 3);
 * ```
 */
export async function readElementMesh(
  bytes: Uint8Array,
  extension: string,
  unit = 1,
): Promise<MeshWithData> {
  const read = { ".inp": readInp, ".msh": readMsh, ".vtu": readVtu }[extension];
  if (!read) throw new InputError("a mesh of elements is read from .inp, .msh or .vtu");
  const { positions, blocks, arrays }: MeshWithData = await read(bytes);
  return { positions: positions.map((value) => unit * value), blocks, arrays };
}
