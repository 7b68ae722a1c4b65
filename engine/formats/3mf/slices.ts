/** The slice extension: an object as a stack of outlines. */

import { InputError } from "../../core/errors.ts";
import { checkLimit } from "../../core/limits.ts";
import { joinMeshes } from "../../mesh/join.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { checkReach, loadPolygons } from "../../region/polygons.ts";
import { loopCount, regionFromLoops } from "../../region/region.ts";
import { combineMeshes } from "../../solid/parts/booleans.ts";
import { extrudeRegion } from "../../solid/parts/extrude.ts";
import type { XmlElement } from "../encodings/xml.ts";
import { numberOf, refuse } from "./attributes.ts";

/** What lies between the slice below and `top`. */
export interface Slice {
  readonly top: number;
  /** x, y of the points of each polygon. A closed one ends where it starts. */
  readonly polygons: number[][];
}

/** Slices from the bottom up. A stack has its own, or refers to other stacks. */
export interface SliceStack {
  readonly bottom: number;
  readonly slices: Slice[];
  readonly references: { readonly id: number; readonly path: string }[];
}

/** Takes the elements of the slice namespace in turn, and adds what they say to `stacks`. */
export function sliceParser(stacks: Map<number, SliceStack>): (element: XmlElement) => void {
  let stack: SliceStack | undefined, vertices: number[] = [];
  const pointOf = (element: XmlElement, name: string) => {
    const vertex = numberOf(element, name), count = vertices.length / 2;
    if (Number.isInteger(vertex) && vertex >= 0 && vertex < count) {
      return vertices.slice(2 * vertex, 2 * vertex + 2);
    }
    return refuse(element, `uses vertex ${vertex}, but its slice has ${count}, counted from 0`);
  };
  return (element) => {
    const { name } = element,
      outside = (what: string) => refuse(element, `lies outside a <${what}>`);
    if (name === "slicestack") {
      const bottom = element.attribute("zbottom") ? numberOf(element, "zbottom") : 0;
      stacks.set(numberOf(element, "id"), stack = { bottom, slices: [], references: [] });
    }
    const { bottom, slices, references } = stack ?? outside("slicestack");
    if (name === "slice") {
      const top = numberOf(element, "ztop"), below = slices.at(-1)?.top ?? bottom;
      if (top < below) refuse(element, `must rise, but one at ${top} follows one at ${below}`);
      checkLimit("layers", slices.push({ top, polygons: [] }), "slices");
      vertices = [];
    } else if (name === "vertex") vertices.push(numberOf(element, "x"), numberOf(element, "y"));
    else if (name === "polygon") {
      (slices.at(-1) ?? outside("slice")).polygons.push(pointOf(element, "startv"));
    } else if (name === "segment") {
      (slices.at(-1)?.polygons.at(-1) ?? outside("polygon")).push(...pointOf(element, "v2"));
    } else if (name === "sliceref") {
      const path = element.attribute("slicepath") ?? refuse(element, "has no `slicepath`");
      references.push({ id: numberOf(element, "slicestackid"), path });
    }
  };
}

/** Whether a polygon ends where it starts. */
export function isClosed(polygon: readonly number[]): boolean {
  return polygon.length > 4 && polygon[0] === polygon.at(-2) && polygon[1] === polygon.at(-1);
}

/** The solid of a stack: each slice is a prism. `unit` is the millimetres in one of its lengths. */
export async function stackMesh({ bottom, slices }: SliceStack, unit: number): Promise<Mesh> {
  const polygons = await loadPolygons(), prisms: Mesh[] = [];
  const outlines = slices.map((slice) => slice.polygons.join(";"));
  for (const [at, { top, polygons: loops }] of slices.entries()) {
    if (outlines[at] === outlines[at + 1]) continue;
    if (!loops.every(isClosed)) {
      throw new InputError(`the slice at ${top} has a polygon that does not end where it starts`);
    }
    checkReach(Math.max(-bottom, top) * unit);
    // Booleans keep a fixed number of decimals, so they work in millimetres.
    const scaled = loops.map((loop) => loop.slice(2).map((value) => value * unit));
    const region = polygons.fill(regionFromLoops(scaled), "positive");
    if (top > bottom && loopCount(region) > 0) {
      prisms.push(await extrudeRegion(region, bottom * unit, top * unit));
    }
    bottom = top;
  }
  const whole = prisms.length > 1 ? await combineMeshes("union", prisms) : joinMeshes(prisms);
  return { ...whole, positions: whole.positions.map((value) => value / unit) };
}
