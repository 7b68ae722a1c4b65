import { boxSearch } from "../core/box-grid.ts";
import { regionPieces } from "../region/pieces.ts";
import type { Polygons } from "../region/polygons.ts";
import { rectangleOf, type Region, regionArea, windingAt } from "../region/region.ts";
import type { PlaceTest, Section } from "../region/section.ts";
import { writeContours } from "./contours.ts";
import { Hatcher } from "./hatcher.ts";
import type { LayerBuffer } from "./layer-buffer.ts";
import { hatchInset, type Recipe, RECIPE_ROLES } from "./recipe.ts";
import { Tour } from "./tour.ts";

/** The section that lies some layers above (or below, if negative) the one being scanned. */
export type Neighbour = (layers: number) => Region;

type Role = typeof RECIPE_ROLES[number];

/** Turns sections into paths by one recipe. */
export class SectionScanner {
  #hatcher: Hatcher;
  #tour = new Tour();

  /** The recipe's passes are numbered from `firstPass`. */
  constructor(
    readonly recipe: Recipe,
    readonly firstPass: number,
    readonly polygons: Polygons,
    tolerance: number,
  ) {
    this.#hatcher = new Hatcher(recipe, polygons, tolerance);
  }

  /** Adds the paths of the part's layer `index`. Without neighbours it is all core. */
  scan(
    section: Section,
    index: number,
    out: LayerBuffer,
    neighbour?: Neighbour,
    isGrazed?: PlaceTest,
  ): void {
    const { contoursFirst, spot, pattern } = this.recipe;
    if (section.region.points.length === 0) return;
    // A part's paths do not depend on what was scanned before it.
    [out.x, out.y] = section.region.points;
    if (contoursFirst) this.#writeContours(section, out);
    if (pattern !== "none") this.#writeHatches(section, index, out, neighbour);
    if (!contoursFirst) this.#writeContours(section, out);
    for (const { at, area } of section.thinFeatures(spot, isGrazed)) {
      out.addThinFeature(at[0], at[1], area);
    }
  }

  #pass(role: Role): number {
    return this.firstPass + RECIPE_ROLES.indexOf(role);
  }

  #writeContours(section: Section, out: LayerBuffer): void {
    const { spot, outerContours, innerContours, contourSpacing } = this.recipe;
    // An inset that crosses nothing spares the smaller ones their check, so a few go inmost first.
    for (let ring = Math.min(outerContours + innerContours, 4) - 1; ring > 0; ring--) {
      section.inset(spot + ring * contourSpacing);
    }
    for (let ring = 0; ring < outerContours + innerContours; ring++) {
      const region = section.inset(spot + ring * contourSpacing);
      if (region.points.length === 0) return;
      const pass = this.#pass(ring < outerContours ? "contour" : "inner_contour");
      writeContours(region, pass, this.#tour, out, this.recipe.minLength);
    }
  }

  #writeHatches(section: Section, index: number, out: LayerBuffer, neighbour?: Neighbour): void {
    const { recipe } = this, first = out.size;
    const angle = (recipe.angle + index * recipe.rotation) % (2 * Math.PI);
    const whole = section.inset(Math.max(0, hatchInset(recipe)));
    let core = whole;
    const writeSkin = (role: Role, direction: number, spacing = recipe.spacing): void => {
      if (!neighbour) return;
      let cover = neighbour(direction);
      for (let depth = 2; depth <= recipe.skinLayers; depth++) {
        cover = this.polygons.intersection(cover, neighbour(direction * depth));
      }
      const region = this.polygons.difference(core, cover);
      if (region.points.length === 0) return;
      this.#hatcher.fill({ region, angle, spacing, pass: this.#pass(role) }, out);
      core = this.polygons.intersection(core, cover);
    };
    const { downskinStyle, downskinSpacing, upskinStyle, upskinSpacing, spacing } = recipe;
    if (downskinStyle || downskinSpacing) writeSkin("downskin", -1, downskinSpacing);
    if (upskinStyle || upskinSpacing) writeSkin("upskin", 1, upskinSpacing);
    this.#hatcher.fill({ region: core, angle, spacing, pass: this.#pass("hatch") }, out);
    if (recipe.outerContours + recipe.innerContours === 0) noteMissedPieces(whole, first, out);
  }
}

/** With no contours, a piece that falls between two hatch lines gets no path at all. */
function noteMissedPieces(region: Region, first: number, out: LayerBuffer): void {
  const pieces = regionPieces(region).map((piece) => ({ piece, ...rectangleOf(piece.points) }));
  const boxes = Float64Array.from(pieces.flatMap(({ low, high }) => [...low, 0, ...high, 0]));
  if (pieces.length === 0) return;
  const search = boxSearch(boxes), missed = new Set(pieces), middle = new Float64Array(6);
  for (let at = first; at + 3 < out.size && missed.size > 0; at += 4) {
    const x = middle[0] = middle[3] = (out.points[at] + out.points[at + 2]) / 2;
    const y = middle[1] = middle[4] = (out.points[at + 1] + out.points[at + 3]) / 2;
    search(middle, 0, 0, (n) => {
      if (missed.has(pieces[n]) && windingAt(pieces[n].piece, x, y) !== 0) missed.delete(pieces[n]);
    });
  }
  for (const { piece, low, high } of missed) {
    out.addThinFeature((low[0] + high[0]) / 2, (low[1] + high[1]) / 2, regionArea(piece));
  }
}
