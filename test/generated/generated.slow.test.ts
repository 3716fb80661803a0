import { describe, expect, test } from "vitest";
import { hasCompilers } from "../support/compilers.js";
import { describeFault } from "./describe.js";
import { check, LEAST_SHARE_REWRITTEN } from "./oracle.js";
import { generate } from "./program.js";

const SAMPLE = Array.from({ length: 60 }, (_, i) => i + 1);

describe.skipIf(!hasCompilers)("generated programs", () => {
  test("stay the same programs, and most of their sites are rewritten", async () => {
    const { faults, rewritten, kept } = await check(SAMPLE.map(generate));
    expect(faults.map(describeFault).join("\n"), "`npm run test:generated -- SEED` shrinks a failure").toBe("");
    expect(rewritten / (rewritten + kept.length)).toBeGreaterThan(LEAST_SHARE_REWRITTEN);
  });
});
