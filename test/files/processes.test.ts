import { spawnSync } from "node:child_process";
import { afterEach, expect, test, vi } from "vitest";
import { processExists } from "../../src/files/processes.js";

afterEach(() => vi.restoreAllMocks());

test("this process exists, and one that has ended does not", () => {
  const { pid } = spawnSync(process.execPath, ["--version"]);
  expect([processExists(process.pid), processExists(pid)]).toEqual([true, false]);
});

test("another user's process exists", () => {
  vi.spyOn(process, "kill").mockImplementation(() => {
    throw Object.assign(new Error("kill EPERM"), { code: "EPERM" });
  });
  expect(processExists(1)).toBe(true);
});
