import { appendFileSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { readTree } from "../support/command.js";
import { writeFiles } from "../support/files.js";
import { attempt, run } from "../support/programs.js";
import { environmentWith, makeRepository, PROJECT, shellEnvironment } from "./user.js";

/** The oldest Node.js that we support, and the two after it. npm 12 needs 22.22 or later. */
const VERSIONS = [
  { npm: "10.9.11", node: "20.19.0", gitFlags: [], runsEveryTest: false },
  { npm: "11.21.3", node: "22.24.0", gitFlags: [], runsEveryTest: false },
  { npm: "12.2.3", node: "24.24.0", gitFlags: ["--allow-git=root"], runsEveryTest: true },
];

const BEFORE = "void f(int x) {\n  (void)x;\n}\n";
const AFTER = "void f(int /*x*/) {\n}\n";

let home: string;
let address: string;

function folderWith(files: Record<string, string> = {}): string {
  const folder = mkdtempSync(join(home, "folder-"));
  writeFiles(folder, files);
  return folder;
}

async function freshClone(): Promise<string> {
  const clone = join(folderWith(), "my stdattr");
  await run("git", ["clone", "-q", address, clone], { cwd: home });
  return clone;
}

beforeAll(async () => {
  home = realpathSync(mkdtempSync(join(tmpdir(), "stdattr-install-")));
  address = pathToFileURL(await makeRepository(folderWith())).href;
});
afterAll(() => rmSync(home, { recursive: true, force: true }));

// An install is slow, so the versions run side by side, and the tests of each share one clone.
describe.concurrent.each(VERSIONS)("npm $npm on Node.js $node", ({ gitFlags, runsEveryTest, ...versions }) => {
  let env: NodeJS.ProcessEnv;
  let clone: string;
  const npm = (cwd: string, ...args: string[]) => run("npm", args, { cwd, env });

  async function expectToMigrate(command: string, own = env) {
    const cwd = folderWith({ "a.cpp": BEFORE });
    await run(command, ["--write"], { cwd, env: own });
    expect(readTree(cwd)).toEqual({ "a.cpp": AFTER });
  }

  async function expectOnPathAfter(cwd: string, ...args: string[]) {
    const prefix = folderWith();
    const own = { ...env, npm_config_prefix: prefix, PATH: join(prefix, "bin") + delimiter + env.PATH };
    await run("npm", args, { cwd, env: own });
    await expectToMigrate(join(prefix, "bin/stdattr"), own);
  }

  beforeAll(async () => {
    env = await environmentWith(versions, folderWith());
    clone = await freshClone();
    expect(await npm(home, "--version")).toBe(`${versions.npm}\n`);
    expect(await run("node", ["--version"], { cwd: home, env })).toBe(`v${versions.node}\n`);
  });

  describe("in a clone", { concurrent: false }, () => {
    test("npm start installs, builds and shows the example, and changes no file of the repository", async () => {
      const printed = await npm(clone, "start");
      expect(printed).toContain("src/thermostat.cpp");
      expect(printed).toContain("npm start -- example --write");
      expect(await run("git", ["status", "--porcelain"], { cwd: clone })).toBe("");
    });

    test("it takes a path from the folder where it was typed, and builds nothing twice", async () => {
      const tree = folderWith({ "a.cpp": BEFORE });
      const cwd = join(clone, "docs");
      const args = ["start", "--silent", "--", relative(cwd, tree), "--check", "--format", "json"];
      const { status, stdout, stderr } = await attempt("npm", args, { cwd, env });
      expect(status).toBe(1);
      expect(JSON.parse(stdout).findings).toMatchObject([{ path: "a.cpp", rule: "void-cast" }]);
      expect(stderr).not.toMatch(/Installing|Building/);
    });

    test("npm run example builds a changed source", async () => {
      appendFileSync(join(clone, "src/cli/main.ts"), "\n");
      const { status, stdout, stderr } = await attempt("npm", ["run", "example"], { cwd: clone, env });
      expect({ status, stdout, stderr }).toEqual({
        status: 0,
        stdout: expect.stringContaining("src/thermostat.cpp"),
        stderr: expect.stringContaining("Building"),
      });
    });

    test.runIf(process.platform === "linux")("npm start builds and runs under ulimit -v", async () => {
      for (const folder of ["build", "dist"]) rmSync(join(clone, folder), { recursive: true });
      const printed = await run("sh", ["-c", "ulimit -v 4194304 && npm start"], { cwd: clone, env });
      expect(printed).toContain("src/thermostat.cpp");
    });

    test("npm link then puts the command on the PATH", async () => {
      await expectOnPathAfter(clone, "link");
    });

    test("a tarball from npm pack holds the command, the library, its types and the licences", async () => {
      const tarball = join(clone, (await npm(clone, "pack")).trim());
      await expectOnPathAfter(home, "install", "--global", tarball);

      const cwd = folderWith({
        "package.json": '{ "type": "module" }',
        "tree/a.cpp": BEFORE,
        "use.ts": `import { migrate } from "stdattr";
          const report = await migrate({ paths: ["tree"] });
          const rules: string[] = report.findings.map((finding) => finding.rule);
          console.log(rules.join());`,
      });
      await npm(cwd, "install", tarball);
      const page = await run("npx", ["--no", "--", "stdattr", "tree", "--format", "html"], { cwd, env });
      expect(page).toContain("</script>");

      const types = ["--typeRoots", join(PROJECT, "node_modules/@types"), "--types", "node"];
      const tsc = join(PROJECT, "node_modules/.bin/tsc");
      await run(tsc, ["--strict", "--module", "nodenext", ...types, "use.ts"], { cwd, env });
      expect(await run("node", ["use.js"], { cwd, env })).toBe("void-cast\n");

      const licences = readFileSync(join(cwd, "node_modules/stdattr/dist/THIRD-PARTY-LICENCES.txt"), "utf8");
      for (const name of ["tree-sitter-cpp", "web-tree-sitter", "magic-string"]) expect(licences).toContain(name);
    });
  });

  describe("from nothing", { concurrent: false }, () => {
    test("a global install from a git address outlives npm's temporary clone", () =>
      expectOnPathAfter(home, "install", "--global", ...gitFlags, `git+${address}`));

    test("a project can depend on a git address", async () => {
      const cwd = folderWith({ "package.json": "{}" });
      await npm(cwd, "install", "--save-dev", ...gitFlags, `git+${address}`);
      await expectToMigrate(join(cwd, "node_modules/.bin/stdattr"));
    });

    test("npm cit passes the tests", async () => {
      const cwd = await freshClone();
      // One file shows that the install works. The newest Node.js is the least like the one that `npm test` had.
      const tests = readdirSync(join(cwd, "test"), { recursive: true, encoding: "utf8" });
      const others = tests.filter((path) => path.endsWith(".test.ts") && path !== "library.test.ts");
      if (!runsEveryTest) for (const path of others) rmSync(join(cwd, "test", path));
      expect(await npm(cwd, "cit")).toMatch(/Tests +\d+ passed/);
    });
  });
});

test("pre-commit installs the hook and runs it", async () => {
  const cwd = folderWith({ "a.cpp": BEFORE });
  await run("git", ["init", "-q"], { cwd });
  await run("git", ["add", "-A"], { cwd });
  const env = { ...shellEnvironment(), PRE_COMMIT_HOME: folderWith() };
  const { stdout } = await attempt("pre-commit", ["try-repo", address, "stdattr", "--all-files"], { cwd, env });
  expect(stdout).toContain("files were modified by this hook");
  expect(readTree(cwd)).toEqual({ "a.cpp": AFTER });
});

test("the lock file names no registry", () => {
  expect(readFileSync(join(PROJECT, "package-lock.json"), "utf8")).not.toContain('"resolved"');
});
