import { expect, test } from "vitest";
import { TrackedFiles } from "../../src/files/tracked-files.js";
import { commit, git, makeRepository, write } from "../report/pull-requests/repository.js";
import { makeTree } from "../support/command.js";
import { fates } from "../support/discovery.js";

const PATHS = ["a.c", "debug/d.c", "debug/deep/é.c", `debug/${"long".repeat(40)}.c`, "debug-x.c", "z.h"];
const FILES = Object.fromEntries(PATHS.map((path) => [path, ""]));

test.each([
  [[], ["--index-version", "2"]],
  [[], ["--skip-worktree", "a.c"]],
  [[], ["--index-version", "4"]],
  [[], ["--split-index"]],
  [["--object-format=sha256"], ["--index-version", "4"]],
])("reads the index after git init %j and git update-index %j", (init, update) => {
  const top = makeTree({});
  git(top, "init", ...init);
  commit(top, FILES);
  git(top, "update-index", ...update);
  const tracked = new TrackedFiles(top);
  const wanted = [...PATHS, "debug/", "debug/deep/"];
  expect([...wanted, "b.c", "debug", "deb/", "debug/d"].filter((path) => tracked.has(path))).toEqual(wanted);
  expect(tracked.notCheckedOut()).toEqual([]);
});

test("a damaged index tracks nothing", () => {
  expect(new TrackedFiles(makeTree({ ".git/index": "DIRC\0\0\0\x02\0\0\0\x09short" })).has("a.c")).toBe(false);
});

test("a tracked file is never ignored, and its untracked neighbours are, unless their folder is named", () => {
  const top = makeRepository({ "debug/d.c": "", "moc_a.cpp": "" });
  write(top, { ".gitignore": "debug/\nmoc_*\n", "debug/e.c": "", "debug/more/f.c": "", "moc_b.cpp": "" });
  expect(fates(top)).toEqual({ "debug/d.c": "rewrite", "moc_a.cpp": "rewrite" });
  expect(fates(top, { paths: ["debug"] })).toEqual({
    "debug/d.c": "rewrite",
    "debug/e.c": "rewrite",
    "debug/more/f.c": "rewrite",
    "moc_a.cpp": "not-named",
  });
});
