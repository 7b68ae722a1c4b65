import { type Case, lat, projectFile, SCRATCH } from "../case.ts";

export const cases: Case[] = [{
  name: "gyroid build",
  command: lat("bench/scripts/gyroid-build.lat"),
  target: { seconds: 20, megabytes: 600 },
}, {
  name: "gyroid mesh",
  command: lat("bench/scripts/gyroid-mesh.lat"),
  target: { seconds: 4, megabytes: 500 },
  peer: { name: "NumPy and scikit-image", seconds: 10 },
}, {
  name: "gyroid fill mesh",
  command: lat("bench/scripts/gyroid-fill-mesh.lat"),
  slow: true,
}, {
  name: "scikit-image gyroid",
  command: ["/usr/bin/python3", projectFile("bench/peers/gyroid-skimage.py"), SCRATCH],
  showOutput: true,
  slow: true,
}];
