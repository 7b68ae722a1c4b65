import { test } from "node:test";
import { assertClose } from "../support/close.ts";
import { runScript } from "../support/script.ts";

test("bars in series are exact wherever their interface falls in a brick", async () => {
  const { values } = await runScript(`
    let bars = [box([1, 1, 2.83]), box([1, 1, 1.17], origin: [0, 0, 2.83])]
    let t = compression_test(bars, [material(100 GPa, 0), material(1 GPa, 0)], voxel: 1 mm)
    print modulus: t.modulus
    print stresses: [t.static.max_stress, stress_percentile(t.static, 1%)]
    print k: conduction(bars, [100, 1], voxel: 1 mm).conductivity[2][2]`);
  const series = 4 / (0.0283 + 1.17);
  assertClose([values.modulus, values.k], [1000 * series, series], 1e-5);
  assertClose(values.stresses, [10 * series, 10 * series], 1e-4);
});
