import assert from "node:assert/strict";
import { test } from "node:test";
import { HOWLAND, LAME, STRIP, TUBE } from "../../continuum/shapes.ts";
import { assertClose } from "../../support/close.ts";
import { runScript } from "../../support/script.ts";

const orderOf = (coarse, fine, ratio) => Math.log(Math.abs(coarse / fine)) / Math.log(ratio);

test("a thick tube's energy converges at fourth order, and its stress at better than first", async () => {
  const { values: { work, hoop } } = await runScript(`${TUBE}
    let all = [inflated(size) for size in [2.5 mm, 1.25 mm, 0.625 mm]]
    print work: [s.compliance for s in all]
    print hoop: [s.max_principal for s in all]`);
  assert.ok(orderOf(work[0] - LAME.work, work[1] - LAME.work, 2) > 3.7);
  assert.ok(orderOf(hoop[0] - LAME.hoop, hoop[2] - LAME.hoop, 4) > 1.3);
  assertClose(work[2], LAME.work, 2e-4);
  assertClose(hoop[2], LAME.hoop, 0.015);
});

test("a strip with a hole converges at better than third order, to Howland's peak", async () => {
  const { values: { work, peak } } = await runScript(`${STRIP}
    let all = [pulled(size) for size in [1 mm, 0.5 mm, 0.25 mm]]
    print work: [s.compliance for s in all]
    print peak: all[2].max_principal`);
  assert.ok(orderOf(work[1] - work[0], work[2] - work[1], 2) > 3);
  assertClose(peak, HOWLAND, 0.02);
});
