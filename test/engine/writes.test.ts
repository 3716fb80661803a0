import { spawnSync } from "node:child_process";
import { chmodSync, chownSync, cpSync, linkSync, readlinkSync, statSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { COMMAND, makeTree, readTree, stdattr } from "../support/command.js";

const BEFORE = "void f(int x) {\n  (void)x;\n}\n";
const AFTER = "void f(int /*x*/) {\n}\n";

/** One fix spans the header and a source file whose name sorts before it. */
const SPANNING = {
  "a.cpp": '#include "z.h"\nNORETURN void stop() {\n  for (;;) {}\n}\n',
  "b.cpp": BEFORE,
  "z.h": "#pragma once\n#define NORETURN __attribute__((noreturn))\nNORETURN void stop();\n",
};

/** Runs the command after some code of the test's, in the same process. */
function stdattrAfter(code: string, args: string[], cwd: string, command = COMMAND) {
  const preload = join(makeTree({ "preload.cjs": code }), "preload.cjs");
  return spawnSync(process.execPath, ["--require", preload, command, ...args], { cwd, encoding: "utf8" });
}

/** Kills the process just before its nth call that changes the disk. */
const killAtStep = (n: number) => `
  const fs = require("node:fs");
  let steps = 0;
  for (const name of ["writeFileSync", "renameSync", "unlinkSync"]) {
    const real = fs[name];
    fs[name] = (...args) => (++steps === ${n} ? process.kill(process.pid, "SIGKILL") : real(...args));
  }
  require("node:module").syncBuiltinESMExports();`;

describe("a kill at any step", () => {
  function* killedRuns(args: string[], files = SPANNING) {
    for (let step = 1; ; step++) {
      const cwd = makeTree(files);
      if (stdattrAfter(killAtStep(step), args, cwd).signal !== "SIGKILL") return;
      yield cwd;
    }
  }

  function migrated(args: string[], cwd = makeTree(SPANNING)) {
    expect(stdattr(args, { cwd }).status).toBe(0);
    return readTree(cwd);
  }

  test("leaves each file old or new, and a second run completes the migration and cleans up", () => {
    const whole = migrated(["--write"]);
    expect(whole["a.cpp"]).toContain("[[noreturn]]");
    let kills = 0;
    for (const cwd of killedRuns(["--write"])) {
      const left = readTree(cwd);
      for (const [path, old] of Object.entries(SPANNING)) expect([old, whole[path]]).toContain(left[path]);
      // [[noreturn]] must be on the first declaration.
      if (left["a.cpp"] === whole["a.cpp"]) expect(left["z.h"]).toBe(whole["z.h"]);
      expect(migrated(["--write"], cwd)).toEqual(whole);
      kills++;
    }
    expect(kills).toBe(6);
  });

  test("never leaves a use of a retired macro without its definition", () => {
    const args = ["--write", "--retire-macros"];
    const whole = migrated(args);
    expect(whole["z.h"]).not.toContain("NORETURN");
    for (const cwd of killedRuns(args)) {
      const left = readTree(cwd);
      if (left["a.cpp"].includes("NORETURN")) expect(left["z.h"]).toContain("#define NORETURN");
      expect(migrated(args, cwd)).toEqual(whole);
    }
  });

  test("never leaves a use without its header, or an include of a deleted one", () => {
    const args = ["--write", "--retire-macros"];
    const files = {
      "a.hpp": '#include "b.hpp"\nint a();\n',
      "b.hpp": "#define UNUSED(x) (void)(x)\n",
      "c.cpp": '#include "a.hpp"\nvoid f(int x) { UNUSED(x); }\n',
    };
    const whole = { "a.hpp": "int a();\n", "c.cpp": '#include "a.hpp"\nvoid f(int /*x*/) {}\n' };
    let kills = 0;
    for (const cwd of killedRuns(args, files)) {
      const left = readTree(cwd);
      if (left["c.cpp"].includes("UNUSED")) expect(left["a.hpp"]).toBe(files["a.hpp"]);
      if (left["a.hpp"].includes("b.hpp")) expect(left["b.hpp"]).toBe(files["b.hpp"]);
      expect(migrated(args, cwd)).toEqual(whole);
      kills++;
    }
    expect(kills).toBeGreaterThanOrEqual(5);
  });
});

test("a file that does not fit stays whole, with the other files of its fix", () => {
  const files = { ...SPANNING, "a.cpp": SPANNING["a.cpp"] + "// filler\n".repeat(10_000) };
  const cwd = makeTree(files);
  const limited = ["-c", 'ulimit -f 16 && exec "$@"', "sh", process.execPath, COMMAND, "--write"];
  const { status, stdout, stderr } = spawnSync("sh", limited, { cwd, encoding: "utf8" });
  expect(status).toBe(2);
  expect(stdout + stderr).toContain("a.cpp: not written: the file would be larger than the system allows");
  expect(readTree(cwd)).toEqual({ ...files, "b.cpp": AFTER });
});

test("a read-only file is reported and left, with the other files of its fix", () => {
  const cwd = makeTree(SPANNING);
  chmodSync(join(cwd, "z.h"), 0o444);
  const { status, stdout, stderr } = stdattr(["--write"], { cwd });
  expect(status).toBe(2);
  expect(stdout + stderr).toContain("z.h: not written: it is read-only");
  expect(readTree(cwd)).toEqual({ ...SPANNING, "b.cpp": AFTER });
});

test("links survive, nothing outside is written through one, and a parted hard link is reported", () => {
  const top = makeTree({ "p/a.cpp": BEFORE, "out/b.cpp": BEFORE, "out/c.cpp": BEFORE });
  const links = { "p/same.cpp": "a.cpp", "p/b.cpp": "../out/b.cpp", "p/out": "../out", "p/loop": "loop" };
  for (const [path, target] of Object.entries(links)) symlinkSync(target, join(top, path));
  linkSync(join(top, "p/a.cpp"), join(top, "twin"));
  const { status, stdout, stderr } = stdattr(["--write", "p"], { cwd: top });
  expect(status).toBe(0);
  expect(stdout + stderr).toMatch(/a\.cpp.*hard link/);
  expect(readTree(top)).toEqual({ "p/a.cpp": AFTER, "out/b.cpp": BEFORE, "out/c.cpp": BEFORE, twin: BEFORE });
  for (const [path, target] of Object.entries(links)) expect(readlinkSync(join(top, path))).toBe(target);
});

test("a user who is not root is told of each folder that bars the way", () => {
  const nobody = 65534;
  const isRoot = process.getuid?.() === 0;
  const files = { "a.cpp": BEFORE, "closed/b.cpp": BEFORE, "fixed/c.cpp": BEFORE };
  const cwd = makeTree(files);
  // The checkout may lie where that user cannot read it.
  const copy = makeTree({ "package.json": '{ "type": "module" }' });
  cpSync(dirname(COMMAND), join(copy, "dist"), { recursive: true });
  chmodSync(copy, 0o755);
  if (isRoot)
    for (const path of [".", "closed", "fixed", ...Object.keys(files)]) chownSync(join(cwd, path), nobody, nobody);
  chmodSync(join(cwd, "closed"), 0);
  chmodSync(join(cwd, "fixed"), 0o555);

  const stepDown = isRoot ? `process.setgid(${nobody}); process.setuid(${nobody});` : "";
  const { status, stdout, stderr } = stdattrAfter(stepDown, ["--write", "-j", "1"], cwd, join(copy, "dist/stdattr.js"));
  for (const folder of ["closed", "fixed"]) chmodSync(join(cwd, folder), 0o755);
  expect(status).toBe(2);
  expect(stdout + stderr).toContain("closed: permission denied");
  expect(stdout + stderr).toContain("fixed/c.cpp: not written: permission denied");
  expect(readTree(cwd)).toEqual({ ...files, "a.cpp": AFTER });
  expect(statSync(join(cwd, "a.cpp")).uid).toBe(statSync(cwd).uid);
});
