import { describe, expect, it } from "vitest";
import type { Fix } from "../../src/model/finding.js";
import { bisect } from "../../src/verify/bisect.js";

const FAILURE = { kind: "command" as const, description: "", places: [], names: [] };

async function search(count: number, fails: (ids: Set<number>) => boolean) {
  const fixes: Fix[] = Array.from({ length: count }, (_, id) => ({ id: String(id), title: "", why: "", changes: [] }));
  const idsOf = (some: Iterable<Fix>) => [...some].map(({ id }) => Number(id)).sort((a, b) => a - b);
  const passedSets: string[] = [""];
  let trials = 0;
  const build = async (chosen: readonly Fix[]) => {
    trials++;
    if (fails(new Set(idsOf(chosen)))) return FAILURE;
    passedSets.push(idsOf(chosen).join());
    return null;
  };
  const result = await bisect(fixes, build, new Map());
  if (result.kind !== "done") throw new Error("the build is not flaky");
  expect(passedSets).toContain(idsOf(result.passed).join());
  expect(result.passed.length + result.failing.size).toBe(count);
  return { failing: idsOf(result.failing.keys()), trials };
}

describe("the search with no hint", () => {
  it("finds exactly the failing, for each subset of seven fixes", async () => {
    for (let mask = 0; mask < 128; mask++) {
      const failing = [0, 1, 2, 3, 4, 5, 6].filter((id) => mask & (1 << id));
      expect((await search(7, (ids) => failing.some((id) => ids.has(id)))).failing).toEqual(failing);
    }
  });

  it("holds back one of two fixes that fail only together", async () => {
    expect((await search(16, (ids) => ids.has(3) && ids.has(12))).failing).toEqual([12]);
  });

  it("blames no fix for a failure that does not come again", async () => {
    let trials = 0;
    expect((await search(16, () => trials++ === 0)).failing).toEqual([]);
  });

  it("needs one trial for a clean set, and at most two for each halving", async () => {
    expect((await search(1024, () => false)).trials).toBe(1);
    for (const bad of [0, 500, 1023])
      expect((await search(1024, (ids) => ids.has(bad))).trials).toBeLessThanOrEqual(23);
  });
});
