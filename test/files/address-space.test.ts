import { describe, expect, test } from "vitest";
import { nodeFlagsToFit, threadsThatFit } from "../../src/files/address-space.js";

const GB = 2 ** 30;
const limitedTo = (gigabytes: number) => ({ limit: gigabytes * GB, reserved: 0.75 * GB });

describe("the flags for Node.js", () => {
  test("are asked for once, so a restarted process does not restart", () => {
    const flags = nodeFlagsToFit(limitedTo(4), []);
    expect(flags).toContain("--disable-wasm-trap-handler");
    expect(nodeFlagsToFit(limitedTo(4), flags)).toEqual([]);
  });

  test("cannot help under a low limit, so a higher one is named", () => {
    expect(() => nodeFlagsToFit(limitedTo(1), [])).toThrow(
      "`ulimit -v` allows 1024 MB of address space, which is too little; raise it to 2048 MB with `ulimit -v 2097152`",
    );
    expect(nodeFlagsToFit(limitedTo(1.25), [])).not.toEqual([]);
  });
});

describe("the threads that fit", () => {
  test.each([
    [2, 1],
    [8, 1],
    [16, 3],
    [64, 12],
  ])("in %i GB are %i", (gigabytes, threads) => {
    const space = limitedTo(gigabytes);
    expect(threadsThatFit(space, nodeFlagsToFit(space, []))).toBe(threads);
  });

  test("are any number with no limit", () => {
    expect(threadsThatFit(null, [])).toBe(Infinity);
  });

  test("may be none without the flags, and then the flags are named", () => {
    expect(() => threadsThatFit(limitedTo(16), [])).toThrow(/start Node.js with --disable-wasm-trap-handler/);
    expect(threadsThatFit(limitedTo(64), [])).toBe(1);
  });
});
