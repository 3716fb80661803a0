import { expect, test, vi } from "vitest";
import { retryWhileLocked } from "../../src/files/retry.js";

function failing(code: string, times: number) {
  return vi.fn(() => {
    if (times-- > 0) throw Object.assign(new Error(code), { code });
  });
}

test("tries again while Windows holds a lock", () => {
  const action = failing("EBUSY", 2);
  retryWhileLocked(action, "win32");
  expect(action).toHaveBeenCalledTimes(3);
});

test.each([
  ["ENOENT", "win32", 1],
  ["EPERM", "linux", 1],
  ["EPERM", "win32", 8],
] as const)("gives up on %s under %s after %i tries", (code, platform, tries) => {
  const action = failing(code, Infinity);
  expect(() => retryWhileLocked(action, platform)).toThrow(code);
  expect(action).toHaveBeenCalledTimes(tries);
});
