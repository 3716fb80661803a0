import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { findRoot } from "../../src/files/root.js";
import { makeTree } from "../support/command.js";

test.each([".git/HEAD", ".git", "stdattr.json"])("the nearest folder with %s is the root", (mark) => {
  const top = makeTree({ "stdattr.json": "{}", [`lib/${mark}`]: "", "lib/src/a.cpp": "", "app/b.cpp": "" });
  expect(findRoot(top, ["lib/src/a.cpp"])).toBe(join(top, "lib"));
  expect(findRoot(join(top, "lib/src"), [])).toBe(join(top, "lib"));
  expect(findRoot(top, ["lib/src", "app"])).toBe(top);
});

test("with no mark, it is the paths' common folder", () => {
  const top = makeTree({ "p/src/a.cpp": "", "p/src2/b.cpp": "" });
  expect(findRoot(top, ["p/src/a.cpp"])).toBe(join(top, "p/src"));
  expect(findRoot(top, ["p/src", join(top, "p/src2/b.cpp")])).toBe(join(top, "p"));
});

test("a file that is not saved yet has the root of its folder", () => {
  const top = makeTree({ "stdattr.json": "{}" });
  expect(findRoot(top, ["new/a.cpp"])).toBe(top);
});

test("a link to a folder has the root of that folder, and a link to a file that of its own", () => {
  const top = makeTree({ "one/stdattr.json": "{}", "two/stdattr.json": "{}", "two/src/a.cpp": "" });
  symlinkSync("../two/src", join(top, "one/src"));
  symlinkSync("../two/src/a.cpp", join(top, "one/a.cpp"));
  expect(findRoot(top, ["one/src"])).toBe(join(top, "two"));
  expect(findRoot(top, ["one/a.cpp"])).toBe(join(top, "one"));
});
