import { chmodSync, readFileSync, renameSync, rmSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { changedLinesSince } from "../../../src/files/changed-lines.js";
import { SourceFile } from "../../../src/files/source-file.js";
import { makeTree, readTreeBytes } from "../../support/command.js";
import { commit, git, makeRepository, write } from "./repository.js";

const lines = (...changed: number[]) =>
  Array.from(
    { length: 12 },
    (_, index) => `int ${changed.includes(index + 1) ? "new" : "old"}${index + 1}; // 上\n`,
  ).join("");
const ALL = Array.from({ length: 12 }, (_, index) => index + 1);

function changedIn(root: string, path: string, ref = "main") {
  const changed = changedLinesSince(root, ref);
  const ranges = changed.linesOf(new SourceFile(path, readFileSync(join(root, path))));
  expect(changed.mayHaveChanged(path) || ranges.length === 0).toBe(true);
  return ALL.filter((line) => ranges.some(({ first, last }) => first <= line && line <= last));
}

afterEach(() => void vi.unstubAllEnvs());

test("committed, staged, unstaged and untracked work all count", () => {
  const root = makeRepository({ "a.cpp": lines(), "same.cpp": lines(), ".gitignore": "ignored.cpp" });
  commit(root, { "a.cpp": lines(2), "added.cpp": "int a;\n".repeat(12) });
  write(root, { "a.cpp": lines(2, 5, 6) });
  git(root, "add", "a.cpp");
  write(root, { "a.cpp": lines(2, 5, 6, 12), "new/untracked.cpp": lines(), "ignored.cpp": lines() });
  expect(changedIn(root, "a.cpp")).toEqual([2, 5, 6, 12]);
  expect(changedIn(root, "added.cpp")).toEqual(ALL);
  expect(changedIn(root, "new/untracked.cpp")).toEqual(ALL);
  expect(changedIn(root, "same.cpp")).toEqual([]);
  expect(changedIn(root, "ignored.cpp")).toEqual([]);
});

test("what the ref gained after the merge base does not count", () => {
  const root = makeRepository({ "a.cpp": lines() });
  git(root, "checkout", "main");
  commit(root, { "a.cpp": lines(9) });
  git(root, "checkout", "work");
  commit(root, { "a.cpp": lines(2) });
  expect(changedIn(root, "a.cpp")).toEqual([2]);
});

test("a deleted line, a new mode, a new time and new line endings change no line", () => {
  const root = makeRepository({
    "cut.cpp": "int a;\n" + lines(),
    "mode.cpp": lines(),
    "time.cpp": lines(),
    "crlf.cpp": lines(),
  });
  write(root, { "cut.cpp": lines(), "crlf.cpp": lines().replaceAll("\n", "\r\n") });
  chmodSync(join(root, "mode.cpp"), 0o755);
  utimesSync(join(root, "time.cpp"), 1, 1);
  const changed = changedLinesSince(root, "main");
  expect(["cut.cpp", "mode.cpp", "time.cpp", "crlf.cpp"].filter(changed.mayHaveChanged)).toEqual([]);
});

describe("renames", () => {
  test("are followed when committed", () => {
    const root = makeRepository({ "a.cpp": lines() });
    git(root, "mv", "a.cpp", "b é.cpp");
    commit(root);
    expect(changedIn(root, "b é.cpp")).toEqual([]);
    write(root, { "b é.cpp": lines(4) });
    expect(changedIn(root, "b é.cpp")).toEqual([4]);
  });

  test("are followed after a plain mv, and nothing in .git is written", () => {
    const root = makeRepository({ "a.cpp": lines(), "p.cpp": "int p;\n" });
    rmSync(join(root, "a.cpp"));
    renameSync(join(root, "p.cpp"), join(root, "q.cpp"));
    write(root, { "[b].cpp": lines(4), "new.cpp": "long n;\n".repeat(12) });
    const before = readTreeBytes(join(root, ".git"));
    expect(changedIn(root, "[b].cpp")).toEqual([4]);
    expect(changedIn(root, "q.cpp")).toEqual([]);
    expect(changedIn(root, "new.cpp")).toEqual(ALL);
    expect(readTreeBytes(join(root, ".git"))).toEqual(before);
  });

  test("are followed into a root below the top of the repository", () => {
    const root = makeRepository({ "old/a.cpp": lines(), "lib/b.cpp": lines(1, 2, 3), "b.cpp": lines() });
    git(root, "mv", "old/a.cpp", "lib/a.cpp");
    write(root, { "lib/a.cpp": lines(7), "b.cpp": lines(8), "lib/c.cpp": lines() });
    expect(changedIn(join(root, "lib"), "a.cpp")).toEqual([7]);
    expect(changedIn(join(root, "lib"), "b.cpp")).toEqual([]);
    expect(changedIn(join(root, "lib"), "c.cpp")).toEqual(ALL);
  });
});

test.each(["a b.cpp", "é.cpp", 'q"\\\t.cpp', "new\nline.cpp", "-x.cpp", "main"])("reads the name %j", (name) => {
  const root = makeRepository({ [name]: lines() });
  write(root, { [name]: lines(3) });
  expect(changedIn(root, name)).toEqual([3]);
  git(root, "config", "core.quotePath", "false");
  expect(changedIn(root, name)).toEqual([3]);
});

test("content that looks like a patch is content", () => {
  const root = makeRepository({ "a.cpp": "", "b.cpp": lines() });
  write(root, { "a.cpp": "diff --git b.cpp b.cpp\n@@ -1 +1,12 @@\nx\rdiff --git b.cpp b.cpp\r@@ -1 +1,12 @@\n" });
  expect(changedIn(root, "b.cpp")).toEqual([]);
});

test("the user's git configuration does not change the answer", () => {
  const root = makeRepository({ "lib/a.cpp": lines(), ".gitattributes": "*.cpp diff=mine" });
  const settings = {
    "diff.noprefix": "true",
    "diff.mnemonicPrefix": "true",
    "diff.external": "false",
    "diff.mine.command": "false",
    "diff.mine.textconv": "tac",
    "diff.interHunkContext": "9",
    "diff.relative": "true",
    "diff.renames": "false",
    "color.ui": "always",
    "core.autocrlf": "true",
  };
  for (const [name, value] of Object.entries(settings)) git(root, "config", name, value);
  vi.stubEnv("GIT_DIFF_OPTS", "-u5");
  vi.stubEnv("GIT_DIR", join(root, ".git"));
  write(root, { "lib/a.cpp": lines(3, 6).replaceAll("\n", "\r\n") });
  expect(changedIn(join(root, "lib"), "a.cpp")).toEqual([3, 6]);
});

const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, "utf16le");

test.each([
  ["UTF-16LE", utf16, ""],
  ["UTF-16BE", (text: string) => utf16(text).swap16(), ""],
  ["UTF-16 that git stores as UTF-8", utf16, "*.cpp working-tree-encoding=UTF-16"],
  ["lone CR", (text: string) => text.replaceAll("\n", "\r"), ""],
  ["mixed endings", (text: string) => text.replace("\n", "\r"), ""],
  ["a file that is marked binary", String, "*.cpp -diff"],
])("counts the lines of %s", (_, encode, attributes) => {
  const root = makeRepository({ "a b.cpp": encode(lines()), ".gitattributes": attributes });
  write(root, { "a b.cpp": encode(lines(3, 8)) });
  expect(changedIn(root, "a b.cpp")).toEqual([3, 8]);
});

test("works in a linked work tree", () => {
  const root = makeRepository({ "a.cpp": lines() });
  const linked = join(makeTree({}), "linked");
  git(root, "worktree", "add", linked);
  rmSync(join(linked, "a.cpp"));
  write(linked, { "b.cpp": lines(5) });
  expect(changedIn(linked, "b.cpp")).toEqual([5]);
});

describe("says how to mend", () => {
  test.each(["nope", "^main", "main..work", "main:a.cpp"])("the ref %s", (ref) => {
    expect(() => changedLinesSince(makeRepository({ "a.cpp": "" }), ref)).toThrow(/knows no commit.*git fetch/);
  });

  test.each(["", "--output=leak", "-h"])("%j, which is never given to git", (ref) => {
    expect(() => changedLinesSince(makeRepository({}), ref)).toThrow(/needs a branch, tag or commit/);
  });

  test("no repository", () => {
    expect(() => changedLinesSince(makeTree({}), "main")).toThrow(/not in a git repository; run stdattr in a clone/);
  });

  test("no git", () => {
    const root = makeRepository({});
    vi.stubEnv("PATH", root);
    expect(() => changedLinesSince(root, "main")).toThrow(/needs git on the PATH/);
  });

  test("unrelated histories", () => {
    const root = makeRepository({});
    git(root, "checkout", "--orphan", "other");
    commit(root, { "a.cpp": "" });
    expect(() => changedLinesSince(root, "main")).toThrow(/share no history/);
  });

  test("a shallow clone, and the advice works", () => {
    const origin = makeRepository({ "a.cpp": lines() });
    commit(origin, { "a.cpp": lines(2) });
    const clone = makeTree({});
    git(clone, "clone", "--depth=1", "--no-single-branch", `file://${origin}`, ".");
    expect(() => changedLinesSince(clone, "origin/main")).toThrow(/shallow.*git fetch --unshallow.*fetch-depth: 0/);
    git(clone, "fetch", "--unshallow");
    expect(changedIn(clone, "a.cpp", "origin/main")).toEqual([2]);
  });
});
