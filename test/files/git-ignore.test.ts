import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { discoverIn, fates, treeOf } from "../support/discovery.js";

const FOLDERS = ["", "gen/", "src/", "src/gen/", "src/gen/deep/", "src/[x]/", "Build/"];
const FILES = FOLDERS.flatMap((folder) => ["a.cpp", "b.h", "moc_a.cpp"].map((name) => folder + name));

test.each<Record<string, string>>([
  { ".gitignore": "gen/\nmoc_*\nbuild\n" },
  { ".gitignore": "\ufeff/gen\r\n# note\r\n*.h\r\n!src/b.h\r\n" },
  { ".gitignore": "*.h\n", "src/.gitignore": "!b.h\n/a.cpp\n" },
  { ".gitignore": "gen/\nmoc_*\n", "src/.gitignore": "!gen/\n" },
  { ".gitignore": "\\[x\\]\n", "src/.gitignore": "!\\[x\\]\n" },
  { ".gitignore": "gen/\n", "src/gen/.gitignore": "!*\n" },
  { ".gitignore": "*\n!*/\n!*.cpp\n" },
  { ".gitignore": "src/**/a.cpp\n[\n\\\n" },
  { ".gitignore": "[ab].[[:alpha:]]\nm?c_[!b].cpp  \nsrc/gen/**\n" },
  { ".gitignore": "\\b.h\n*.[c]pp\n!/src/*\n" },
  { ".git/info/exclude": "*.cpp\n", ".gitignore": "!a.cpp\n" },
])("the files found are those that git shows, with %j", (ignoreFiles) => {
  const top = treeOf(FILES, ignoreFiles);
  const git = (...args: string[]) => execFileSync("git", args, { cwd: top, encoding: "utf8" });
  git("init", "-q");
  const shown = git(
    "-c",
    "core.excludesFile=",
    "-c",
    "core.ignoreCase=false",
    "ls-files",
    "-zo",
    "--exclude-standard",
  ).split("\0");
  expect(discoverIn(top).files.map((file) => file.path)).toEqual(shown.filter((path) => FILES.includes(path)).sort());
});

test("ignore files above the root hold, up to the top of the repository", () => {
  const top = treeOf(["repo/.git/HEAD", "repo/lib/stdattr.json", "repo/lib/a.cpp", "repo/lib/gen/b.cpp"], {
    ".gitignore": "a.cpp\n",
    "repo/.gitignore": "/lib/gen\n",
  });
  expect(fates(join(top, "repo/lib"))).toEqual({ "a.cpp": "rewrite" });
});

test("a linked worktree shares its repository's excludes", () => {
  const top = treeOf(["work/a.cpp", "work/b.cpp"], {
    "work/.git": "gitdir: ../main/.git/worktrees/work\n",
    "main/.git/worktrees/work/commondir": "../..\n",
    "main/.git/info/exclude": "b.cpp\n",
  });
  expect(fates(join(top, "work"))).toEqual({ "a.cpp": "rewrite" });
});

test("an ignored file is rewritten when it is named, and its folder is read for it", () => {
  const top = treeOf([".git/HEAD", "a.cpp", "out/b.cpp", "out/b.h"], { ".gitignore": "out\n" });
  expect(fates(top, { paths: [".", "out/b.cpp"] })).toEqual({
    "a.cpp": "rewrite",
    "out/b.cpp": "rewrite",
    "out/b.h": "not-named",
  });
});

test("an ignored folder is rewritten when it is named, under its own ignore files alone", () => {
  const top = treeOf([".git/HEAD", "p/src/a.cpp", "p/src/b.cpp"], { ".gitignore": "*\n", "p/.gitignore": "b.cpp\n" });
  expect(fates(top, { paths: ["p"] })).toEqual({ "p/src/a.cpp": "rewrite" });
  expect(fates(top, { paths: ["p/src"] })).toEqual({ "p/src/a.cpp": "rewrite" });
});
