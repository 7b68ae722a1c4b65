import { test } from "node:test";
import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import { projectFiles } from "../support/project.ts";
import { projectPath } from "../support/script.ts";

const MAY_IMPORT = {
  cli: ["cli", "mod.ts", "stdlib", "lang", "engine"],
  "mod.ts": ["stdlib", "lang", "engine"],
  stdlib: ["stdlib", "lang", "engine"],
  lang: ["lang"],
  engine: ["engine"],
};
const layerOf = (file) => file.split("/")[0];
const sources = [
  "mod.ts",
  ...["cli", "stdlib", "lang", "engine"].flatMap((layer) => projectFiles(layer, ".ts")),
];
const textOf = (file) => Deno.readTextFileSync(projectPath(file));

function importsOf(file) {
  const found = textOf(file).matchAll(/(?:from |import\()"(\.[^"]*\.ts)"/g);
  return Array.from(found, ([, specifier]) => join(dirname(file), specifier));
}

test("imports run one way", () => {
  for (const file of sources) {
    for (const other of importsOf(file)) {
      assert.ok(MAY_IMPORT[layerOf(file)].includes(layerOf(other)), `${file} imports ${other}`);
    }
  }
});

/** From the lowest up. Folders on one floor do not import each other either. */
const FLOORS = [
  ["core"],
  ["lattice", "mesh", "region", "linalg"],
  ["solid", "fem", "interpolation"],
  ["cutcells", "foams"],
  ["mechanics", "hatching", "surrogates"],
  ["collapse", "condensation", "continuum", "toolpaths"],
  ["hashing", "sizing", "supports", "study"],
  ["formats"],
  ["view"],
  ["compatibility"],
  ["mod.ts"],
];
const folderOf = (file) => file.split("/")[1];
const floorOf = (file) => FLOORS.findIndex((floor) => floor.includes(folderOf(file)));

test("an engine folder imports only from the floors below it", () => {
  for (const file of sources.filter((file) => layerOf(file) === "engine")) {
    assert.ok(floorOf(file) >= 0, `${file} is on no floor`);
    for (const other of importsOf(file)) {
      const isAllowed = folderOf(other) === folderOf(file) || floorOf(other) < floorOf(file);
      assert.ok(isAllowed, `${file} imports ${other}`);
    }
  }
});

test("each engine folder opens with its job, in a README or atop its mod.ts", () => {
  const all = [".md", ".ts"].flatMap((ending) => projectFiles("engine", ending));
  for (const folder of FLOORS.flat().filter((name) => name !== "mod.ts")) {
    assert.ok(
      ["README.md", "mod.ts"].some((name) => all.includes(`engine/${folder}/${name}`)),
      folder,
    );
  }
});

test("no file imports itself through others", () => {
  const cleared = new Set();
  const visit = (file, path) => {
    assert.ok(!path.includes(file), [...path.slice(path.indexOf(file)), file].join(" → "));
    if (cleared.has(file)) return;
    for (const other of importsOf(file)) visit(other, [...path, file]);
    cleared.add(file);
  };
  for (const file of sources) visit(file, []);
});

test("the language and the engine touch no files", () => {
  const pure = sources.filter((file) => /^(lang|engine)\//.test(file));
  // An example in a doc comment is a user's program.
  const codeOf = (file) => textOf(file).replace(/^ \* ```ts$[^]*?^ \* ```$/gm, "");
  assert.deepEqual(
    pure.filter((file) => /Deno\.(read|write|open|stat|mkdir|remove)|node:fs/.test(codeOf(file))),
    [],
  );
});

test("every property test is awaited, since one that is not asserts nothing", () => {
  const careless = projectFiles("tests", ".ts").filter((file) =>
    /(?<!await |return |=>\s+)fc\.assert\(/.test(textOf(file))
  );
  assert.deepEqual(careless, []);
});
