import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

test("broken sources, build files and configuration cause no crash and no hang", () => {
  const args = ["scripts/run-bundled.js", "test/fuzz/main.ts", "1", "1000"];
  const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
  expect(stdout + stderr).toBe("1000 of 1000 cases passed.\n");
});
