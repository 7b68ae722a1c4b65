/** No format holds every setting of a style. Each writer says which it holds, and the rest is warned of. */

import type { Monitor } from "../../core/monitor.ts";
import type { Build } from "../../toolpaths/build.ts";
import type { Pass } from "../../toolpaths/layer.ts";
import { isHatching } from "../../toolpaths/recorder.ts";
import { createStyle, type Style } from "../../toolpaths/style.ts";

/** What every writer of a machine file takes. */
export interface MachineFileOptions {
  /**
   * Leave out what the format cannot hold without a warning: all of it, or the settings that are
   * listed by their names in a script. Default `false`.
   */
  readonly dropSettings?: boolean | readonly string[];
}

/** What a laser or its mirrors do; the rest of a style only names it. */
export type Setting = Exclude<keyof Style, "name" | "description" | "mode" | "isSpeedAssumed">;

const SCRIPT_NAMES: Record<Setting, string> = {
  power: "power",
  speed: "speed",
  focus: "focus",
  laser: "laser",
  id: "id",
  pointDistance: "point_distance",
  exposure: "exposure",
  pointDelay: "point_delay",
  jumpSpeed: "jump_speed",
  jumpDelay: "jump_delay",
  markDelay: "mark_delay",
  polygonDelay: "polygon_delay",
  scalesCorners: "scale_corners",
  laserOnDelay: "laser_on_delay",
  laserOffDelay: "laser_off_delay",
  acceleration: "acceleration",
  skywriting: "skywriting",
  runIn: "run_in",
  runOut: "run_out",
  skywritingLimit: "skywriting_angle",
};

export const SETTINGS = Object.keys(SCRIPT_NAMES) as Setting[];

/** All that a file may fail to hold, as a script names it. */
export const DROPPABLE: readonly string[] = [...Object.values(SCRIPT_NAMES), "recoat"];

/** The passes of a build, less the contours and hatches that their recipe never scans. */
export function scannedPasses(build: Build): readonly Pass[] {
  if (build.kind === "recorded") return build.passes;
  return build.passes.filter(({ part, role }) => {
    const { item } = build.parts[part];
    if (item.kind !== "solid" || role === "wall") return true;
    const { outerContours, innerContours, pattern } = item.recipe;
    if (isHatching(role)) return pattern !== "none";
    return (role === "contour" ? outerContours : innerContours) > 0;
  });
}

/** Whether any style of a build has a setting other than its default. */
export function isSetIn(build: Build, setting: Setting): boolean {
  const usual = createStyle()[setting];
  return scannedPasses(build).some(({ style }) => style[setting] && style[setting] !== usual);
}

/** Warns of the settings in use that are not `held`. `format` is like "an .ilt file". */
export function warnOfLostSettings(
  build: Build,
  format: string,
  held: readonly (Setting | "recoat")[],
  { dropSettings }: MachineFileOptions,
  monitor: Monitor,
  wayOut = ".ovf holds the most of the scanner's settings, and .ilt those of pulses",
): void {
  if (dropSettings === true) return;
  const lost = [
    ...SETTINGS.filter((setting) => !held.includes(setting) && isSetIn(build, setting))
      .map((setting) => SCRIPT_NAMES[setting]),
    ...build.recoat > 0 && !held.includes("recoat") ? ["recoat"] : [],
  ].filter((name) => !(dropSettings || []).includes(name));
  if (lost.length === 0) return;
  const losesPulses = !held.includes("recoat") && held.includes("power") &&
    lost.some((name) => name.startsWith("point_")) &&
    scannedPasses(build).some(({ style }) => style.mode === "pulsed");
  const names = lost.map((name) => `\`${name}\``).join(", ");
  monitor.warn(
    `${format} has no place for ${names}, which ${lost.length > 1 ? "are" : "is"} left out` +
      (losesPulses ? ", so its pulses will read as a steady beam of the full power" : ""),
    lost.join() === "recoat"
      ? 'set the wait between layers on the machine; `drop_settings: "recoat"` accepts the loss'
      : `${wayOut}; \`drop_settings: true\` accepts the loss`,
  );
}

/** Warns of a style with no power, or a file's with no speed, for a format that must state them. */
export function warnOfNoPower(build: Build, monitor: Monitor): void {
  const unpaced = build.kind === "recorded" &&
    build.passes.find(({ style }) => style.isSpeedAssumed);
  if (unpaced) {
    monitor.warn(
      `the ${unpaced.role} style of ${
        build.partNames[unpaced.part]
      } has no speed, so the file says ` +
        `${unpaced.style.speed} mm/s`,
      "give it one with `restyle`",
    );
  }
  const unset = scannedPasses(build).find(({ style }) => style.power === 0);
  if (!unset) return;
  monitor.warn(
    `the ${unset.role} style of ${build.partNames[unset.part]} has no power, so the file says 0 W`,
    "give the recipe a style such as `hatch_style: style(power: 200 W, speed: 1000 mm/s)`",
  );
}
