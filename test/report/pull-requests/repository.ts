import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { makeTree } from "../../support/command.js";

type Files = Record<string, string | Buffer>;

const ENV = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("GIT_"))),
  GIT_CONFIG_GLOBAL: "/dev/null",
  GIT_CONFIG_NOSYSTEM: "1",
};
const AUTHOR = ["-c", "user.name=Test", "-c", "user.email=test@example.invalid"];

export function git(cwd: string, ...args: string[]) {
  return execFileSync("git", [...AUTHOR, ...args], { cwd, env: ENV, encoding: "utf8", stdio: "pipe" });
}

export function write(root: string, files: Files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  }
}

export function commit(root: string, files: Files = {}) {
  write(root, files);
  git(root, "add", "--all");
  git(root, "commit", "--allow-empty", "--message=Change");
}

/** A repository with these files on `main`, and a branch `work` checked out. */
export function makeRepository(files: Files) {
  const root = makeTree({});
  git(root, "init", "--initial-branch=main");
  commit(root, files);
  git(root, "checkout", "-b", "work");
  return root;
}

/** A line with one fixable site. */
export const legacy = (name: string) => `void ${name}(int x) { (void)x; }\n`;
