import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { COMMAND, makeTree, readTree, readTreeBytes, stdattr } from "../support/command.js";
import { compilers, gcc } from "../support/compilers.js";
import { hasPrograms } from "../support/tools.js";
import { writeDatabase } from "./project.js";

const hasCMake = hasPrograms("cmake", "ninja", "make");

const PROJECT = {
  "CMakeLists.txt": `cmake_minimum_required(VERSION 3.16)
project(door CXX)
set(CMAKE_CXX_STANDARD 17)
add_library(door src/door.cpp src/hinge.cpp)
target_include_directories(door PRIVATE include)
target_compile_options(door PRIVATE -Wall -Werror)
target_precompile_headers(door PRIVATE include/port.h)
`,
  "include/port.h": `#pragma once
#define UNUSED(x) (void)(x)
#ifdef _MSC_VER
#define MUST_CHECK _Check_return_
#else
#define MUST_CHECK
#endif
#define TOUCH(x) touch(&(x))
void touch(void*);
void note(const char* file, int line);
inline void oil(int drops) {
  UNUSED(drops);
  note(__FILE__, __LINE__);
}
`,
  "include/door.h": `#pragma once
#include "port.h"
MUST_CHECK int openDoor();
MUST_CHECK int closeDoor();
`,
  "src/door.cpp": `#include "door.h"
int slam(int force) {
  UNUSED(force);
  oil(__LINE__);
  openDoor();
  return closeDoor();
}
`,
  "src/hinge.cpp": `#include "door.h"
void swing(int angle) {
  TOUCH(angle);
}
void creak(int pitch) {
  UNUSED(pitch);
}
`,
};

function configured(compiler: string, ...options: string[]): string {
  const root = makeTree({ ...PROJECT, ".gitignore": "build\n" });
  const settings = [
    `-DCMAKE_CXX_COMPILER=${compiler}`,
    "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON",
    "-DCMAKE_BUILD_TYPE=Debug",
  ];
  execFileSync("cmake", ["-B", "build", ...settings, ...options], { cwd: root });
  execFileSync("cmake", ["--build", "build"], { cwd: root });
  return root;
}

function keptIn(stdout: string) {
  const { findings } = JSON.parse(stdout) as {
    findings: { path: string; line: number; reason: { id: string; message: string } | null }[];
  };
  return findings.flatMap(({ path, line, reason }) => (reason ? { place: `${path}:${line}`, ...reason } : []));
}

describe.skipIf(!hasCMake).each(compilers)("a CMake project with $family", ({ command: cxx, family }) => {
  it("holds back a [[nodiscard]] that fires and a wrong --define, and applies the rest", () => {
    // A unity build includes its sources by absolute paths.
    const root = family === "gcc" ? configured(cxx) : configured(cxx, "-GNinja", "-DCMAKE_UNITY_BUILD=ON");
    const args = ["--verify", "--define", "TOUCH(x)=(void)(x)"];
    const before = readTreeBytes(root);
    const dry = stdattr([...args, "--format", "json"], { cwd: root });
    expect(dry.status).toBe(0);
    expect(readTreeBytes(root)).toEqual(before);
    expect(keptIn(dry.stdout)).toEqual([
      {
        place: "include/door.h:3",
        id: "verify-warning",
        message: expect.stringMatching(/ src\/door\.cpp:5:\d+: warning: ignoring return value/),
      },
      { place: "src/hinge.cpp:3", id: "verify-code", message: expect.stringContaining("different code, in `swing`") },
    ]);
    expect(JSON.parse(dry.stdout).verification).toMatchObject({
      outcomes: { verified: 4, "held-back": 2 },
      skippedUnits: [],
    });

    expect(stdattr([...args, "--write"], { cwd: root }).stdout).toMatch(/4 +verified/);
    expect(readTree(root)["include/door.h"]).toContain("MUST_CHECK int openDoor();\n[[nodiscard]] int closeDoor();");
    expect(spawnSync("cmake", ["--build", "build"], { cwd: root }).status).toBe(0);
  });
});

describe.skipIf(!hasCMake || !gcc)("--verify-with a real build", () => {
  it("holds back only the fix that breaks it", () => {
    const root = configured(gcc?.command ?? "");
    const { status, stdout } = stdattr(["--write", "--verify-with", "cmake --build build", "--format", "json"], {
      cwd: root,
    });
    expect(status).toBe(0);
    expect(keptIn(stdout)).toEqual([
      { place: "include/door.h:3", id: "verify-command", message: expect.stringContaining("ignoring return value") },
    ]);
    expect(readTree(root)["src/door.cpp"]).toContain("int slam(int /*force*/)");
    expect(spawnSync("cmake", ["--build", "build"], { cwd: root }).status).toBe(0);
  });
});

const SMALL = { "src/a.cpp": "void a(int x) {\n  (void)x;\n}\n", "src/b.cpp": "void b(int y) {\n  (void)y;\n}\n" };

describe.skipIf(!gcc)("--verify", () => {
  it("holds back [[noreturn]] on a header's declaration when callers change, and says why", () => {
    const root = makeTree({
      "die.h": "void die();\n",
      "die.cpp": '#include "die.h"\n__attribute__((noreturn)) void die() { throw 1; }\n',
      "user.cpp": '#include "die.h"\nint f() { die(); return 1; }\n',
    });
    writeDatabase(
      root,
      ["die.cpp", "user.cpp"].map((file) => `${gcc?.command} -c ${file}`),
    );
    const [kept] = keptIn(stdattr(["--verify", "--format", "json"], { cwd: root }).stdout);
    expect(kept.message).toMatch(/user\.cpp to different code.*Callers now learn/);
  });

  it("finds the database in the current folder when the root lies below it", () => {
    const root = makeTree(SMALL);
    writeDatabase(root, [`${gcc?.command} -c src/a.cpp`]);
    expect(stdattr(["src", "--verify"], { cwd: root }).stdout).toMatch(/1 +verified.*\n +1 +not seen: no unit/);
  });
});

describe("wrong use", () => {
  it.each([
    [["--verify"], /none in .*cmake -B build.*meson setup.*bear -- make/],
    [["--verify", "-p", "out"], /none in .*out\./],
    [["--verify", "-p", "src/a.cpp"], /a\.cpp: it is not valid JSON/],
    [["--verify-with", "true"], /needs --write/],
    [["--write", "--verify-with", "echo no rule to make; exit 3"], /must pass before.*exit status 3.*no rule to make/],
    [["--write", "--verify-with", "test ! -d .ran && mkdir .ran"], /passed with no fix at first and now does not/],
  ])("%j gives status 2 and one line", (args, message) => {
    const root = makeTree(SMALL);
    const { status, stderr } = stdattr(args, { cwd: root });
    expect({ status, lines: stderr.trimEnd().split("\n") }).toEqual({
      status: 2,
      lines: [expect.stringMatching(message)],
    });
    expect(readTree(root)).toEqual(SMALL);
  });

  it("runs no command of the database without --verify", () => {
    const root = makeTree(SMALL);
    writeFileSync(join(root, "cc"), `#!/bin/sh\ntouch ${root}/ran\n`, { mode: 0o755 });
    writeDatabase(root, ["./cc -c src/a.cpp"]);
    expect(stdattr(["--write"], { cwd: root }).status).toBe(0);
    expect(existsSync(join(root, "ran"))).toBe(false);
  });
});

describe("a run that is stopped", () => {
  /** Starts a run, and waits until `STALL` has been reached in a script that it runs. */
  async function stalled(root: string, args: string[]) {
    const [signs, temporary] = [makeTree({}), makeTree({})];
    const STALL = `echo $$ > ${signs}/new; mv ${signs}/new ${signs}/pid; exec sleep 600`;
    const child = spawn(process.execPath, [COMMAND, ...args], {
      cwd: root,
      env: { ...process.env, TMPDIR: temporary, STALL },
      stdio: "ignore",
    });
    const ended = once(child, "exit");
    await vi.waitUntil(() => existsSync(join(signs, "pid")), { timeout: 60_000 });
    const sleeper = Number(readFileSync(join(signs, "pid"), "utf8"));
    onTestFinished(() => void (child.signalCode === "SIGKILL" && process.kill(sleeper)));
    return { child, ended, temporary };
  }
  const STALL_WITH_FIXES = ["--write", "--verify-with", 'grep -q "(void)" src/a.cpp || eval "$STALL"'];

  it.each(["SIGINT", "SIGTERM", "SIGHUP"] as const)("by %s puts the originals back", async (signal) => {
    const root = makeTree(SMALL);
    const { child, ended, temporary } = await stalled(root, STALL_WITH_FIXES);
    expect(readTree(root)["src/b.cpp"]).toContain("/*y*/");
    child.kill(signal);
    expect(await ended).toEqual([null, signal]);
    expect(readTree(root)).toEqual(SMALL);
    expect(readdirSync(temporary)).toEqual([]);
  });

  it("under --verify leaves nothing behind", async () => {
    const root = makeTree(SMALL);
    writeFileSync(join(root, "cc"), '#!/bin/sh\neval "$STALL"\n', { mode: 0o755 });
    writeDatabase(root, ["./cc -c src/a.cpp"]);
    const before = readTree(root);
    const { child, ended, temporary } = await stalled(root, ["--verify", "--write"]);
    child.kill("SIGINT");
    await ended;
    expect(readTree(root)).toEqual(before);
    expect(readdirSync(temporary)).toEqual([]);
  });

  it.each([
    [".", "src"],
    ["src", "."],
  ])("by a kill in %s is undone by the next run in %s, but not while it lives", async (first, next) => {
    const root = makeTree(SMALL);
    const { child, ended } = await stalled(root, [first, ...STALL_WITH_FIXES]);
    expect(stdattr([next], { cwd: root })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("is trying fixes here"),
    });
    child.kill("SIGKILL");
    await ended;
    expect(stdattr([next, "--check"], { cwd: root })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("restored"),
    });
    expect(readTree(root)).toEqual(SMALL);
  });

  it("never costs an edit that the user has made since", async () => {
    const root = makeTree(SMALL);
    const { child, ended } = await stalled(root, STALL_WITH_FIXES);
    child.kill("SIGKILL");
    await ended;
    writeFileSync(join(root, "src/b.cpp"), "// mine\n");
    expect(stdattr([], { cwd: root }).stderr).toContain("src/b.cpp: it was edited during --verify-with");
    expect(readTree(root)).toEqual({ ...SMALL, "src/b.cpp": "// mine\n", "src/b.cpp.orig": SMALL["src/b.cpp"] });
  });

  it.each([
    ["{"],
    [JSON.stringify({ pid: 1, startTime: "0", files: [{ path: "../out.cpp", original: "", trials: [] }] })],
  ])("is not undone from the damaged journal %s", (journal) => {
    const root = makeTree({ ...SMALL, ".stdattr-verify.json": journal });
    expect(stdattr([], { cwd: root })).toMatchObject({ status: 2, stderr: expect.stringContaining("is damaged") });
  });
});
