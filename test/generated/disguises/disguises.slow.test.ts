import { expect, test } from "vitest";
import { hasCompilers } from "../../support/compilers.js";
import { seedsFrom } from "../../support/random.js";
import { LEAST_SHARE_REWRITTEN, trySeeds } from "./trial.js";

test.skipIf(!hasCompilers)("a fixture with a few tokens behind a macro stays the same program", async () => {
  const reports: string[] = [];
  const { shareRewritten } = await trySeeds(seedsFrom([], 60), 2, (report) => reports.push(report));
  expect(reports.join("\n")).toBe("");
  expect(shareRewritten).toBeGreaterThan(LEAST_SHARE_REWRITTEN);
});
