import { type Case, deno } from "../case.ts";

export const cases: Case[] = [{
  name: "every cell crushed",
  command: deno("bench/steps/crush-cells.ts"),
  showOutput: true,
  slow: true,
}];
