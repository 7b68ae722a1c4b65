import type { Manifold, ManifoldToplevel } from "npm:manifold-3d@3.5.4";
import { gather, groupByKey } from "../core/arrays.ts";
import { loadPackage } from "../core/packages.ts";
import { InputError } from "../core/errors.ts";
import type { Mesh } from "./mesh.ts";

/** One operation takes about a kilobyte for each triangle, and WebAssembly has 4 GB. */
const MOST_TRIANGLES = 2_500_000;

let loading: Promise<ManifoldToplevel> | undefined;

/** Refuses an operation on more triangles than manifold-3d can hold. */
export function checkFitsInMemory(triangles: number, hint: string): void {
  if (triangles <= MOST_TRIANGLES) return;
  const [asked, most] = [Math.ceil(triangles), MOST_TRIANGLES].map((n) =>
    n.toLocaleString("en-US")
  );
  throw new InputError(
    `this needs about ${asked} triangles in one boolean operation, whose memory holds ${most}`,
    { hint },
  );
}

/** The solids of one computation in manifold-3d, whose memory is freed when this is disposed. */
export class ManifoldScope implements Disposable {
  readonly #owned: Manifold[] = [];
  /** The label that each of the library's names for a run of triangles stands for. */
  readonly #labels = new Map<number, number>();

  private constructor(readonly library: ManifoldToplevel) {}

  /** Loads manifold-3d on first use. Hold the result with `using`. */
  static async open(): Promise<ManifoldScope> {
    loading ??= loadPackage("manifold-3d").then(async ({ default: load }) => {
      const library = await load();
      library.setup();
      return library;
    });
    return new ManifoldScope(await loading);
  }

  /** Frees a solid along with the others. Every result of manifold-3d must pass through this. */
  own(solid: Manifold): Manifold {
    this.#owned.push(solid);
    return solid;
  }

  /** A closed mesh as a solid, with its positions rounded to 32-bit floats. */
  rounded({ positions, triangles }: Mesh): Manifold {
    const { Manifold, Mesh } = this.library, vertProperties = new Float32Array(positions);
    return this.own(new Manifold(new Mesh({ numProp: 3, vertProperties, triVerts: triangles })));
  }

  /** As `rounded`, with a label on each triangle that its pieces keep through booleans. */
  labelled({ positions, triangles }: Mesh, labels: Uint8Array): Manifold {
    const { Manifold, Mesh } = this.library, { starts, items } = groupByKey(labels, 256);
    const used = [...starts.keys()].filter((label) => starts[label + 1] > starts[label]);
    const first = Manifold.reserveIDs(used.length);
    used.forEach((label, run) => this.#labels.set(first + run, label));
    return this.own(
      new Manifold(
        new Mesh({
          numProp: 3,
          vertProperties: new Float32Array(positions),
          triVerts: gather(triangles, items, 3),
          runIndex: Uint32Array.from([...used.map((label) => 3 * starts[label]), triangles.length]),
          runOriginalID: Uint32Array.from(used, (_, run) => first + run),
        }),
      ),
    );
  }

  /** As `roundedMesh`, for what is made of `labelled` solids. */
  labelledMesh(solid: Manifold): { mesh: Mesh; labels: Uint8Array } {
    const { vertProperties, triVerts, runIndex, runOriginalID } = solid.getMesh();
    const labels = new Uint8Array(triVerts.length / 3);
    runOriginalID.forEach((name, run) =>
      labels.fill(this.#labels.get(name) ?? 0, runIndex[run] / 3, runIndex[run + 1] / 3)
    );
    return { mesh: { positions: new Float64Array(vertProperties), triangles: triVerts }, labels };
  }

  /** A closed mesh as a solid. The library takes only floats, so the lost digits are put back. */
  solid(mesh: Mesh): Manifold {
    const exact = new Map<number, number>();
    for (const value of mesh.positions) {
      if (Math.fround(value) !== value) exact.set(Math.fround(value), value);
    }
    const solid = this.rounded(mesh);
    if (exact.size === 0) return solid;
    return this.own(solid.warpBatch((positions) => {
      positions.forEach((value, at) => positions[at] = exact.get(value) ?? value);
    }));
  }

  /** A solid as a mesh, with its positions rounded to 32-bit floats. */
  roundedMesh(solid: Manifold): Mesh {
    const { vertProperties, triVerts } = solid.getMesh();
    return { positions: new Float64Array(vertProperties), triangles: triVerts };
  }

  /** A solid as a mesh. */
  mesh(solid: Manifold): Mesh {
    const mesh = this.roundedMesh(solid);
    // A warp is the only view of the library's own 64-bit positions.
    if (!solid.isEmpty()) this.own(solid.warpBatch((positions) => mesh.positions.set(positions)));
    return mesh;
  }

  /** Frees every solid. */
  [Symbol.dispose](): void {
    for (const solid of this.#owned.splice(0)) solid.delete();
  }
}
