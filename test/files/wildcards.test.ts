import { expect, test } from "vitest";
import { treePath } from "../../src/files/paths.js";
import { expandWildcards } from "../../src/files/wildcards.js";
import { treeOf } from "../support/discovery.js";

const FILES = ["a.cpp", "src/B.CPP", "src/b.h", "src/[c]+.cpp", "src/deep/d.cpp", ".git/e.cpp"];

test.each([
  ["src\\*.cpp", ["src/B.CPP", "src/[c]+.cpp"]],
  ["*/?.h", ["src/b.h"]],
  ["src\\[c]+.*", ["src/[c]+.cpp"]],
  ["s*\\deep", ["src/deep"]],
  ["**\\?.cpp", ["a.cpp", "src/B.CPP", "src/deep/d.cpp"]],
])("on Windows, %s is expanded", (pattern, expected) => {
  const top = treeOf(FILES);
  const found = expandWildcards(top, [pattern], "win32").map((path) => treePath(top, path));
  expect(found.sort()).toEqual(expected);
});

test("a wildcard that matches nothing is an error on Windows, and a plain name elsewhere", () => {
  const top = treeOf(FILES);
  expect(() => expandWildcards(top, ["*.cc"], "win32")).toThrow("*.cc: no file or folder matches it");
  expect(expandWildcards(top, ["*.cpp"], "linux")).toEqual(["*.cpp"]);
});
