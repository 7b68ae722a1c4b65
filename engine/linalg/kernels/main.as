// What the module exports. `deno task wasm` writes their types to binary.ts.
// @wide: it is also built for memory past 4 GB, so no address is ever stored in 32 bits.

export { assemblePanel } from "./assemble";
export { invertDiagonal, projectRows, smoothRows, weighLinks } from "./coarsen";
export { innerProducts, mixVectors } from "./dense";
export { factorPanel, mapRows, updatePanel } from "./factor";
export { slideBackward, slideForward, weighSlides } from "./slides";
export { substituteOne, substituteSix } from "./substitute";
export {
  applyInverses, multiply, multiplyRows, prolong, restrict, sweepBackward, sweepForward, weighTerms,
} from "./sweeps";
export { clear, combine, dot, permute, randomize } from "./vectors";
