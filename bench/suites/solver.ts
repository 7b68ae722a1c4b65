import { type Case, deno, lat, SCRATCH } from "../case.ts";

const scaling = (method: string, system: string): Case => ({
  name: `tenfold ${method} ${system}`,
  command: deno("bench/steps/solver-run.ts", method, system),
  showOutput: true,
});

const beside = (system: string, ...solvers: string[]): Case => ({
  name: `peers ${system}`,
  command: deno("bench/steps/solver-peers.ts", SCRATCH, system, ...solvers),
  showOutput: true,
  slow: true,
});

const OURS = ["direct", "direct-one-thread", "iterative"];

export const cases: Case[] = [
  { name: "bcc-beam", command: lat("bench/scripts/bcc-beam.lat") },
  scaling("iterative", "bcc,45,9,9,0.05"),
  scaling("iterative", "bcc,100,20,20,0.05"),
  scaling("iterative", "octet,16,16,16,0.05"),
  scaling("iterative", "octet,35,35,35,0.05"),
  scaling("iterative", "bcc,30,8,8,0.01"),
  scaling("iterative", "bcc,66,18,18,0.01"),
  scaling("direct", "kelvin,20,4,4,0.03"),
  scaling("direct", "kelvin,200,4,4,0.03"),
  beside("kelvin,60,6,6,0.03", ...OURS, "cholmod", "petsc-gamg", "scipy-cg"),
  beside("octet,14,14,14,0.05", ...OURS, "cholmod", "petsc-gamg", "scipy-cg"),
  beside("bcc,20,8,8,0.05", ...OURS, "cholmod", "petsc-gamg", "scipy-cg", "scipy-splu"),
  beside("octet,30,30,30,0.05", "iterative", "petsc-gamg", "scipy-cg"),
];
