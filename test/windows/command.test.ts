import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, inject, test } from "vitest";
import { FORMATS } from "../../src/report/formats.js";
import { readTree } from "../support/command.js";
import { IS_WINE, Windows } from "./windows.js";

const windows = new Windows(inject("windowsHome"));

const BEFORE = "void f(int x) {\r\n  UNREFERENCED_PARAMETER(x);\r\n}\r\n";
const AFTER = "void f(int /*x*/) {\r\n}\r\n";
const PROJECT = { "stdattr.json": "{}", "src/net/a.cpp": BEFORE, "src/b.cpp": BEFORE };
const NET_MIGRATED = { ...PROJECT, "src/net/a.cpp": AFTER };

describe("--write takes a path", () => {
  test.each<[string, (root: string) => string]>([
    ["with backslashes", () => "src\\net\\a.cpp"],
    ["with slashes", () => "src/net"],
    ["as the Tab key completes it", () => ".\\src\\net\\"],
    ["in another case", () => "SRC\\Net\\A.CPP"],
    ["with a wildcard", () => "src\\net\\*.cpp"],
    ["with a wildcard in a folder's name", () => "src\\n?t"],
    ["from the drive", (root) => `${root}\\src\\net`],
    ["with the drive in lower case", (root) => `${root[0].toLowerCase()}${root.slice(1)}\\src\\net`],
    ["from the top of the current drive", (root) => `${root.slice(2)}\\src\\net`],
    ["with the prefix for long paths", (root) => `\\\\?\\${root}\\src\\net`],
  ])("%s", async (_, pathIn) => {
    const cwd = windows.folderWith(PROJECT);
    const run = await windows.stdattr([pathIn(windows.nameOf(cwd)), "--write", "--format=json"], { cwd });
    expect(run.status, run.stderr).toBe(0);
    expect(JSON.parse(run.stdout).findings).toMatchObject([{ path: "src/net/a.cpp" }]);
    expect(readTree(cwd)).toEqual(NET_MIGRATED);
  });

  test.runIf(IS_WINE)("on a share", async () => {
    const root = windows.folderWith(PROJECT);
    const path = `${windows.share(root, "code")}\\src\\net`;
    const run = await windows.stdattr([path, "--write"], { cwd: windows.folderWith({}) });
    expect(run.status, run.stderr).toBe(0);
    expect(readTree(root)).toEqual(NET_MIGRATED);
  });

  test("with letters beyond ASCII, and longer than 260 characters", async () => {
    const path = `Größe 表示/${"a-long-name-for-a-folder/".repeat(11)}a.cpp`;
    const cwd = windows.folderWith({ [path]: BEFORE });
    expect(await windows.stdattr(["Größe 表示", "--write"], { cwd })).toMatchObject({ status: 0, stderr: "" });
    expect(readTree(cwd)).toEqual({ [path]: AFTER });
  });
});

describe("backslashes are understood", () => {
  test("in --exclude", async () => {
    const cwd = windows.folderWith(PROJECT);
    await windows.stdattr(["--write", "--exclude", "src\\b.*"], { cwd });
    expect(readTree(cwd)).toEqual(NET_MIGRATED);
  });

  test("in -I, and in an #include of another case", async () => {
    const include = '#include "Base\\Compat.H"\r\n';
    const root = windows.folderWith({
      "sdk/base/compat.h": "#define SDK_FATAL __declspec(noreturn)\r\n",
      "app/a.cpp": `${include}SDK_FATAL void quit();\r\n`,
    });
    await windows.stdattr(["--write", "-I", "..\\sdk"], { cwd: join(root, "app") });
    expect(readTree(root)["app/a.cpp"]).toBe(`${include}[[noreturn]] void quit();\r\n`);
  });

  test("in --stdin-filename", async () => {
    const cwd = windows.folderWith(PROJECT);
    const run = await windows.stdattr(["--stdin-filename", "src\\new.cpp"], { cwd, input: BEFORE });
    expect(run).toEqual({ status: 0, stdout: AFTER, stderr: "" });
  });
});

test.each(Object.keys(FORMATS))("the format %s names files with slashes, and -o makes its folder", async (format) => {
  const cwd = windows.folderWith(PROJECT);
  const run = await windows.stdattr(["src\\net", "--check", "--format", format, "-o", "out\\new\\report"], { cwd });
  expect(run.status, run.stderr).toBe(1);
  const report = readFileSync(join(cwd, "out/new/report"), "utf8");
  expect(report).toContain("src/net/a.cpp");
  expect(report).not.toMatch(/net\\+a\.cpp/);
});

test("cmd.exe takes the command that a preview suggests", async () => {
  const cwd = windows.folderWith({ "my src/a.cpp": "void f(int x) { SKIP(x); }\r\n" });
  const preview = await windows.type('stdattr "my src" --define "SKIP(x)=(void)&x"', { cwd });
  const [, suggested] = /To apply: (.*)/.exec(preview.stdout) ?? expect.fail(preview.stdout + preview.stderr);
  expect(await windows.type(suggested, { cwd })).toMatchObject({ status: 0, stderr: "" });
  expect(readTree(cwd)).toEqual({ "my src/a.cpp": "void f(int /*x*/) {}\r\n" });
});

test("worker threads give the same report as one thread", async () => {
  const cwd = windows.folderWith(Object.fromEntries(Array.from({ length: 1200 }, (_, i) => [`src/${i}.cpp`, BEFORE])));
  const patchWith = async (jobs: string) => (await windows.stdattr(["--format=diff", "-j", jobs], { cwd })).stdout;
  const patch = await patchWith("3");
  expect(patch.match(/^\+void/gm)).toHaveLength(1200);
  expect(patch).toBe(await patchWith("1"));
});

describe("a file that another program holds open", () => {
  /** Windows cannot replace an open file. `release` says whether it is closed once that has failed. */
  const migrateWhileOpen = (release: boolean) => `import fs from "node:fs";
    import { syncBuiltinESMExports } from "node:module";
    const held = fs.openSync("src/b.cpp");
    const { renameSync } = fs;
    let refusals = 0;
    fs.renameSync = (...paths) => {
      try {
        renameSync(...paths);
      } catch (error) {
        if (++refusals === 1 && ${release}) fs.closeSync(held);
        throw error;
      }
    };
    syncBuiltinESMExports();
    const { errors } = await (await import("stdattr")).migrate({ write: true });
    console.log(JSON.stringify({ errors, refusals }));`;

  test("for a moment is written", async () => {
    const cwd = windows.folderWith(PROJECT);
    const { stdout } = await windows.script(migrateWhileOpen(true), { cwd });
    expect(JSON.parse(stdout)).toEqual({ errors: [], refusals: 1 });
    expect(readTree(cwd)).toEqual({ ...NET_MIGRATED, "src/b.cpp": AFTER });
  });

  test("for good is reported and left whole", async () => {
    const cwd = windows.folderWith(PROJECT);
    const { stdout } = await windows.script(migrateWhileOpen(false), { cwd });
    expect(JSON.parse(stdout).errors).toMatchObject([{ path: "src/b.cpp" }]);
    expect(readTree(cwd)).toEqual(NET_MIGRATED);
  });
});
