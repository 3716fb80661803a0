import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { makeTree, readTree } from "../support/command.js";

const PROJECT = fileURLToPath(new URL("../..", import.meta.url));
const BEFORE = "void f(int x) {\n  (void)x;\n}\n";
const AFTER = "void f(int /*x*/) {\n}\n";

/** Without what `npm run` adds, as in a user's shell. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(?!config_)|^npm_config_local_prefix$/.test(name)),
);

function run(cwd: string, command: string, ...args: string[]) {
  return execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: "pipe" });
}

/** A repository with the checkout's files as they are now, and nothing installed or built. */
function freshRepository() {
  const repository = makeTree({});
  const paths = run(PROJECT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const path of paths.filter((path) => path !== "" && existsSync(join(PROJECT, path)))) {
    cpSync(join(PROJECT, path), join(repository, path));
  }
  run(repository, "git", "init", "-q");
  run(repository, "git", "add", "-A");
  run(repository, "git", "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-qm", "All");
  return repository;
}

function expectToMigrate(command: string) {
  const tree = makeTree({ "a.cpp": BEFORE });
  run(tree, command, "--write");
  expect(readTree(tree)).toEqual({ "a.cpp": AFTER });
}

test("a tarball from npm pack holds the command, the library, its types and the licences", () => {
  const repository = freshRepository();
  const tarball = join(repository, run(repository, "npm", "pack").trim());
  const user = makeTree({
    "package.json": '{ "type": "module" }',
    "tree/a.cpp": BEFORE,
    "use.ts": `import { migrate } from "stdattr";
      const report = await migrate({ paths: ["tree"] });
      const rules: string[] = report.findings.map((finding) => finding.rule);
      console.log(rules.join());`,
  });
  run(user, "npm", "install", "--no-audit", tarball);
  expectToMigrate(join(user, "node_modules/.bin/stdattr"));

  const types = ["--typeRoots", join(PROJECT, "node_modules/@types"), "--types", "node"];
  run(user, join(PROJECT, "node_modules/.bin/tsc"), "--strict", "--module", "nodenext", ...types, "use.ts");
  expect(run(user, process.execPath, "use.js")).toBe("void-cast\n");

  const licences = readFileSync(join(user, "node_modules/stdattr/dist/THIRD-PARTY-LICENCES.txt"), "utf8");
  for (const name of ["tree-sitter-cpp", "web-tree-sitter", "magic-string", "yargs"]) expect(licences).toContain(name);
});

test("a global install from a git URL outlives npm's temporary clone", () => {
  const prefix = makeTree({});
  run(prefix, "npm", "install", "--global", "--prefix", prefix, `git+${pathToFileURL(freshRepository()).href}`);
  expectToMigrate(join(prefix, "bin/stdattr"));
});

test("a project can depend on a git URL", () => {
  const user = makeTree({ "package.json": "{}" });
  run(user, "npm", "install", "--save-dev", "--no-audit", `git+${pathToFileURL(freshRepository()).href}`);
  expectToMigrate(join(user, "node_modules/.bin/stdattr"));
});

test("pre-commit installs the hook and runs it", () => {
  const user = makeTree({ "a.cpp": BEFORE });
  run(user, "git", "init", "-q");
  run(user, "git", "add", "-A");
  const args = ["try-repo", freshRepository(), "stdattr", "--all-files"];
  const { stdout } = spawnSync("pre-commit", args, {
    cwd: user,
    env: { ...env, PRE_COMMIT_HOME: makeTree({}) },
    encoding: "utf8",
  });
  expect(stdout).toContain("files were modified by this hook");
  expect(readTree(user)).toEqual({ "a.cpp": AFTER });
});

test("the lock file names no registry", () => {
  expect(readFileSync(join(PROJECT, "package-lock.json"), "utf8")).not.toContain('"resolved"');
});
