import { InputError } from "../../core/errors.ts";
import type { Monitor } from "../../core/monitor.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { read3mfMesh } from "../3mf/parts.ts";
import { readObj } from "./obj.ts";
import { readPly } from "./ply.ts";
import { readStl } from "./stl-reader.ts";

/**
 * The triangles of an `.stl`, `.obj`, `.ply` or `.3mf` file. `repairMesh` makes a solid of them.
 *
 * @example
 * ```ts
 * import { meshVolume, readMesh, repairMesh } from "@lat/lat";
 * console.log(meshVolume(repairMesh(await readMesh(await Deno.readFile("bracket.stl"), ".stl"))));
 * ```
 */
export async function readMesh(
  bytes: Uint8Array,
  extension: string,
  monitor?: Monitor,
): Promise<Mesh> {
  switch (extension.toLowerCase()) {
    case ".stl":
      return readStl(bytes, monitor);
    case ".ply":
      return await readPly(bytes);
    case ".obj":
      return await readObj(bytes);
    case ".3mf":
      return await read3mfMesh(bytes, monitor);
    default:
      throw new InputError(
        `a part cannot be read from ${extension ? `\`${extension}\`` : "a file with no extension"}`,
        {
          hint: "use .stl, .obj, .ply or .3mf",
        },
      );
  }
}
