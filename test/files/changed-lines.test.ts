import { renameSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { migrate } from "../../src/index.js";
import { commit, git, legacy, makeRepository, write } from "../report/pull-requests/repository.js";
import { makeTree } from "../support/command.js";

async function sitesSince(cwd: string, since: string) {
  return (await migrate({ cwd, since, jobs: 1 })).findings.map(({ path, line }) => `${path}:${line}`);
}

test("before the first commit, every line is new since HEAD", async () => {
  const cwd = makeTree({ "staged.cpp": legacy("a"), "untracked.cpp": legacy("b") });
  git(cwd, "init");
  git(cwd, "add", "staged.cpp");
  expect(await sitesSince(cwd, "HEAD")).toEqual(["staged.cpp:1", "untracked.cpp:1"]);
  await expect(sitesSince(cwd, "main")).rejects.toThrow('git knows no commit "main"');
});

test.each(["--no-sparse-index", "--sparse-index"])("works in a sparse checkout with %s", async (index) => {
  const old = legacy("a") + legacy("b") + legacy("c");
  const cwd = makeRepository({ "src/a.cpp": old, "src/b.cpp": legacy("d"), "other/c.cpp": legacy("e") });
  commit(cwd, { "other/c.cpp": legacy("e") + legacy("f"), "src/b.cpp": legacy("d") + legacy("g") });
  git(cwd, "sparse-checkout", "set", index, "src");
  write(cwd, { "new/d.cpp": legacy("h") });
  renameSync(join(cwd, "src/a.cpp"), join(cwd, "new/moved.cpp"));
  expect(await sitesSince(cwd, "main")).toEqual(["new/d.cpp:1", "src/b.cpp:2"]);
});
