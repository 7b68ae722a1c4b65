import type { Imperfections } from "../../engine/collapse/chains.ts";
import { InputError } from "../../engine/core/errors.ts";
import * as kit from "../kit/mod.ts";

export const bowType: kit.Type<number> = kit.quantity("", { atLeast: 0, atMost: 0.2 });

/** The parameters that go with `bow`, and `divisions`. */
export const chainParameters = {
  bow_towards: {
    type: kit.vector(kit.number),
    optional: true,
    named: true,
    help: "The side to which struts bow; if left out, each takes its own from `seed`.",
  },
  seed: { ...kit.seedParameter, named: true },
  divisions: {
    type: kit.integer({ atLeast: 1, atMost: 1000 }),
    optional: true,
    named: true,
    help:
      "The links in each strut, an even number, or 1 between pins; if left out, the program chooses.",
  },
} as const;

/** The engine's options for those arguments. */
export function chainOptions(
  { bow, bow_towards, seed, divisions }: kit.Arguments<typeof chainParameters> & { bow: number },
): Imperfections & { divisions?: number } {
  if (bow_towards?.every((part) => part === 0)) {
    throw new InputError("this direction has no length", { parameter: "bow_towards" });
  }
  return { bow, bowTowards: bow_towards, seed, divisions };
}
