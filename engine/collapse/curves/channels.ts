/** Finds force and travel among the columns of a testing machine's export, in N and mm. */
import { InputError } from "../../core/errors.ts";
import { significant } from "../../core/numbers.ts";
import { restartOf, strayReadings } from "./faults.ts";
import { type CompressionRecord, compressionRecord, type Specimen } from "./record.ts";

/** A column of numbers, in N, mm or MPa according to what its unit measures. */
export interface Channel {
  readonly name: string;
  readonly measures: "force" | "length" | "stress" | "nothing" | "other";
  readonly values: Float64Array;
}

/** How to read a test. */
export interface TestReading extends Partial<Specimen> {
  /** The names of the columns of force or stress, and of travel or strain. Found if left out. */
  readonly force?: string;
  readonly travel?: string;
  /** How far the machine itself gives for each newton, in mm. */
  readonly compliance?: number;
}

/** Names in English, German, French, Spanish, Italian, Chinese and Japanese. */
const COMMANDED =
  /soll|command|cmd|set_?point|target|demand|consigne|error|fehler|(^|_)(max|min|peak)(_|$)/;
const ON_SPECIMEN = /gau?ge|extensomet|lvdt|clip|(^|_)def_|transverse|lateral|width|quer/;
const TRAVEL =
  /travel|displacement|extension|stroke|cross_?head|position|machine|maschine|weg|traverse|d.placement|desplaz|spostam|corsa|位移|変位|ストローク|ｽﾄﾛｰｸ/;
const FORCE = /force|load|kraft|last|charge|carga|fuerza|forza|carico|力|荷/;
const STRAIN = /strain|dehnung|stauchung|d.formation|deformaci|应变|ひずみ/;
const STRESS = /stress|spannung|contrainte|tensi.n|应力|応力/;
const TRUE = /(^|_)(true|wahre?|vraie?|hencky|logarithmic)(_|$)|真/;
const LEAST_ROWS = 5;
/** In MPa. No specimen bears more, so a column of bare numbers above it is in another unit. */
const HIGHEST_STRESS = 5000;

/**
 * The record of a test, with compression positive and the toe off. `lines` has each row's line in
 * its file, and `warn` hears what is assumed.
 */
export function recordOfChannels(
  channels: readonly Channel[],
  lines: ArrayLike<number>,
  reading: TestReading,
  warn: (message: string, hint?: string) => void,
): CompressionRecord {
  const load = choose(channels, "force", reading.force, reading.area);
  const motion = choose(channels, "travel", reading.travel, reading.height);
  const isStress = load.measures === "stress" ||
    load.measures === "nothing" && STRESS.test(load.name);
  const isStrain = motion.measures === "nothing" && STRAIN.test(motion.name);
  for (
    const [channel, isReduced, unit] of [[load, isStress, "N"], [motion, isStrain, "mm"]] as const
  ) {
    if (channel.measures !== "nothing" || isReduced) continue;
    warn(`the column \`${channel.name}\` has no unit, and is taken to be in ${unit}`);
  }
  const { area = NaN, height = NaN, compliance = 0, mass } = reading;
  for (
    const [size, isNeeded, parameter] of [[area, !isStress, "area"], [
      height,
      !isStrain,
      "height",
    ]] as const
  ) {
    if (size > 0 || !isNeeded && compliance === 0 && mass === undefined) continue;
    const user = isNeeded ? "this record" : compliance ? "`compliance`" : "`mass`";
    throw new InputError(`${user} needs the specimen's \`${parameter}\``, { parameter });
  }
  let rows = [...load.values.keys()].filter((row) =>
    Number.isFinite(load.values[row] + motion.values[row])
  );
  if (rows.length < LEAST_ROWS) {
    throw new InputError(
      `only ${rows.length} rows have both \`${load.name}\` and \`${motion.name}\``,
    );
  }
  for (const { name, values } of [load, motion]) {
    const strays = strayReadings(rows.map((row) => values[row]));
    const gross = strays.filter(({ isGross }) => isGross).map(({ place }) => lines[rows[place]]);
    if (gross.length > 0) {
      const more = gross.length > 1 ? `, as are ${gross.length - 1} more like it` : "";
      warn(`\`${name}\` jumps for one reading on line ${gross[0]}, which is left out${more}`);
    }
    const places = new Set(strays.map(({ place }) => place));
    rows = rows.filter((_, place) => !places.has(place));
  }
  const top = rows.reduce((a, b) => Math.abs(load.values[b]) > Math.abs(load.values[a]) ? b : a);
  const start = motion.values[rows[0]], way = Math.sign(motion.values[top] - start);
  if (way === 0) {
    throw new InputError(`\`${motion.name}\` has not moved where \`${load.name}\` is greatest`, {
      hint: "name the columns with `force` and `travel`",
    });
  }
  const toStress = Math.sign(load.values[top]) / (isStress ? 1 : area);
  if (load.measures === "nothing" && isStress && Math.abs(load.values[top]) > HIGHEST_STRESS) {
    warn(
      `the column \`${load.name}\` has no unit, and is taken to be in MPa, but reaches ` +
        significant(Math.abs(load.values[top]), 3),
      "write its unit in its header, as in `stress (Pa)`",
    );
  }
  const isTrue = {
    stress: isStress && TRUE.test(load.name),
    strain: isStrain && TRUE.test(motion.name),
  };
  if (isTrue.stress || isTrue.strain) {
    warn(
      "true stress and strain are turned into engineering ones, for compression at constant volume",
    );
  }
  const closed = Float64Array.from(rows, (row) => {
    const strain = way * (motion.values[row] - start) / (isStrain ? 1 : height);
    return isTrue.strain ? -Math.expm1(-strain) : strain;
  });
  const stresses = closed.map((strain, n) =>
    toStress * load.values[rows[n]] / (isTrue.stress ? 1 - strain : 1)
  );
  const strains = closed.map((strain, n) =>
    strain - (compliance && compliance * (stresses[n] - stresses[0]) * area / height)
  );
  const restart = restartOf({ strains: closed, stresses });
  if (restart !== undefined) {
    warn(
      `\`${motion.name}\` starts again from line ${lines[rows[restart]]}, and rows that do not ` +
        "pass its furthest are taken for reloading",
      "if it was set to zero there, add the first stage's travel to the second's",
    );
  }
  const record = compressionRecord({ strains, stresses }, { area, height, mass, hasToe: true });
  checkRecord(record, reading, isStrain, warn);
  return record;
}

function checkRecord(
  { strains, figures }: CompressionRecord,
  { compliance }: TestReading,
  isStrain: boolean,
  warn: (message: string, hint?: string) => void,
): void {
  if (figures.gradient === undefined && compliance) {
    throw new InputError(
      "with this compliance, the machine gives more than the whole record does",
      {
        parameter: "compliance",
        hint: "it is the travel for each newton with no specimen, such as `0.01 mm/kN`",
      },
    );
  }
  if (figures.gradient === undefined) {
    warn("the record has too few points of first loading for a gradient, so its toe stays on");
  }
  const furthest = strains.reduce((most, each) => Math.max(most, each));
  if (furthest <= 1) return;
  warn(
    `the strain reaches ${significant(100 * furthest, 3)}%, which no compression can`,
    isStrain ? "if the column is in percent, write (%) in its header" : "check the `height`",
  );
}

/** Without the specimen's `size`, a stress or a strain comes before a force or a travel. */
function choose(
  channels: readonly Channel[],
  role: "force" | "travel",
  name?: string,
  size?: number,
): Channel {
  const [own, reduced, plain, derived] = role === "force"
    ? ["force", "stress", FORCE, STRESS] as const
    : ["length", "nothing", TRAVEL, STRAIN] as const;
  const listed = (some: readonly Channel[]) => some.map((each) => `\`${each.name}\``).join(", ");
  const fault = (message: string, some = channels) =>
    new InputError(message, {
      parameter: name === undefined ? undefined : role,
      hint: `name one of ${listed(some)} as \`${role}\``,
    });
  if (name !== undefined) {
    const named = channels.find((each) => each.name === name);
    if (!named) throw fault(`there is no column of numbers called \`${name}\``);
    if ([own, reduced, "nothing"].includes(named.measures)) return named;
    throw fault(`the unit of \`${name}\` is not one of ${role}`);
  }
  const live = channels.filter((each) => spanOf(each) > 0 && !COMMANDED.test(each.name));
  const bare = live.filter(({ measures }) => measures === "nothing");
  const raw = live.filter(({ measures }) => measures === own),
    ready = [
      role === "force" ? live.filter(({ measures }) => measures === "stress") : [],
      bare.filter((each) => derived.test(each.name)),
    ];
  let found = [
    ...size === undefined ? [...ready, raw] : [raw, ...ready],
    bare.filter((each) => plain.test(each.name)),
  ].find(({ length }) => length > 0);
  if (!found) {
    throw fault(
      `no column holds ${role === "force" ? "a force or a stress" : "a travel or a strain"}`,
    );
  }
  for (
    const suits of [
      (text: string) => !ON_SPECIMEN.test(text),
      (text: string) => !TRUE.test(text),
      (text: string) => plain.test(text),
    ]
  ) {
    if (found.some((each) => suits(each.name))) found = found.filter((each) => suits(each.name));
  }
  // Channels that differ only by their zero or their sign say the same.
  const [first] = found;
  if (found.every((each) => Math.abs(spanOf(each) / spanOf(first) - 1) < 0.005)) return first;
  throw fault(`several columns could be the ${role}`, found);
}

function spanOf({ values }: Channel): number {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return high - low;
}
