import { InputError } from "../core/errors.ts";
import { requireSetting, withDefaults } from "../core/settings.ts";
import type { Point2, Rectangle } from "../region/region.ts";
import type { Pass } from "./layer.ts";
import { createStyle, type ScannerSettings, type Style } from "./style.ts";

/** How several lasers share a layer: by strips of it, by whole parts, or as each style says. */
export const LASER_SHARINGS = ["zone", "part", "style"] as const;

/** A powder-bed machine. Lengths are in millimetres, times in seconds and angles in radians. */
export interface Machine {
  /** The plate's width and depth. Without a size it is endless. */
  readonly size?: Point2;
  /** The plate's lowest corner. */
  readonly origin: Point2;
  /** What each laser can reach, from laser 1 on. */
  readonly fields: readonly Rectangle[];
  /** How the lasers share a layer. */
  readonly share: typeof LASER_SHARINGS[number];
  /** The width of the band along a seam that both lasers scan. */
  readonly seamOverlap: number;
  /** The width of the band within which a seam moves from layer to layer. */
  readonly seamShift: number;
  /** The direction in which the gas blows, from +x. If given, the scan advances against it. */
  readonly gasFlow?: number;
  /** The wait after each layer, for a build that states none. */
  readonly recoat: number;
  /** For the styles that do not set them. */
  readonly scanner: Partial<ScannerSettings>;
}

/** Settings of `createMachine`. */
export interface MachineOptions extends Partial<Machine> {
  /** How many lasers there are, if each reaches everywhere. Default 1, or one for each field. */
  readonly lasers?: number;
}

const EVERYWHERE: Rectangle = { low: [-Infinity, -Infinity], high: [Infinity, Infinity] };
const MOST_LASERS = 64;

/**
 * A checked machine.
 *
 * @example
 * ```ts
 * import { createMachine } from "@lat/lat";
 * console.log(createMachine({ lasers: 2, recoat: 8 }).fields.length);
 * ```
 */
export function createMachine({ lasers, ...settings }: MachineOptions = {}): Machine {
  const count = settings.fields?.length ?? lasers ?? 1;
  const isCount = Number.isInteger(count) && count >= 1 && count <= MOST_LASERS;
  requireSetting(isCount, "lasers", `a whole number from 1 to ${MOST_LASERS}`, count);
  const asked = lasers ?? count;
  requireSetting(asked === count, "lasers", `the number of scan fields, ${count}`, asked);
  const machine = withDefaults<Machine>({
    origin: [0, 0],
    fields: Array.from({ length: count }, () => EVERYWHERE),
    share: "zone",
    seamOverlap: 0.2,
    seamShift: 1,
    recoat: 0,
    scanner: {},
  }, settings);
  const { seamOverlap, seamShift, recoat, gasFlow = 0, fields } = machine;
  requireSetting(seamOverlap >= 0, "seam_overlap", "at least 0", seamOverlap, "mm");
  requireSetting(seamShift >= 0, "seam_shift", "at least 0", seamShift, "mm");
  requireSetting(recoat >= 0, "recoat", "at least 0", recoat, "s");
  requireSetting(true, "gas_flow", "finite", gasFlow);
  const empty = fields.findIndex(({ low, high }) => !(low[0] < high[0] && low[1] < high[1]));
  if (empty >= 0) {
    throw new InputError(`the field of laser ${empty + 1} has no area`, {
      parameter: "scan_fields",
      hint: "give its lowest corner, then its highest: `[[0, 0], [150, 250]]`",
    });
  }
  createStyle(machine.scanner);
  return machine;
}

/**
 * Passes as a machine runs them. Their styles take its settings where they have none. Where it
 * shares layers out, there is a copy of them all for each laser, one after another.
 */
export function passesOn({ fields, share, scanner }: Machine, passes: readonly Pass[]): Pass[] {
  const styled = passes.map((pass) => {
    const { style } = pass, own = { ...style, jumpDelay: style.jumpDelay || undefined };
    const inherited = withDefaults<Partial<Style>>({}, scanner);
    return { ...pass, style: createStyle(withDefaults(inherited, own)) };
  });
  if (share !== "style") {
    return fields.flatMap((_, laser) =>
      styled.map((pass) => ({ ...pass, style: { ...pass.style, laser: laser + 1 } }))
    );
  }
  const beyond = styled.find(({ style }) => style.laser > fields.length);
  if (!beyond) return styled;
  throw new InputError(
    `the ${beyond.role} style asks for laser ${beyond.style.laser}, but the machine has ${fields.length}`,
    { parameter: "machine" },
  );
}
