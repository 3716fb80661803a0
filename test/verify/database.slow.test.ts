import { execFileSync, spawnSync } from "node:child_process";
import { chmodSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { makeTree, readTreeBytes } from "../support/command.js";
import { clang, compilers, gcc } from "../support/compilers.js";
import { migrationOf, type Replacement, verifyFixes, writeDatabase } from "./project.js";

const HEADER = "#pragma once\nvoid lock();\nstruct Once {};\ninline void step(int n) {\n  (void)n;\n  lock();\n}\n";
const USER = "void run() { step(1); }\n";
const FOUND_ALONE = { good: "verified", bad: "held-back" };

/** One harmless fix and one harmful one. Only a compiler that reads the changed header can tell them apart. */
function headerFixes(path: string): Record<string, Replacement[]> {
  return { good: [[path, "  (void)n;\n", ""]], bad: [[path, "  lock();\n", ""]] };
}

describe.each(compilers)("the changed tree, as $family sees it", ({ command: cxx }) => {
  it.each<[string, (root: string) => [source: string, flags: string]]>([
    ["an absolute -I", (root) => ['#include "step.h"', `-I${root}/lib`]],
    ["a relative -isystem", () => ["#include <step.h>", "-isystem ../lib"]],
    ["`..` in a folder with no fix", () => ['#include "../lib/step.h"\n#include "../other/up.h"', ""]],
    ["a link to a folder", () => ['#include "step.h"\n#include "../lib/step.h"', "-I../linked"]],
    ["a link to the file", () => ['#include "../other/alias.h"\n#include "../lib/step.h"', ""]],
    ["`..` after a link", () => ['#include "../other/deep/../step.h"', ""]],
    ["an absolute #include in a generated header", () => ['#include "made.h"\n#include "../lib/step.h"', "-I."]],
    ["a forced include", (root) => ["", `-include ${root}/lib/step.h`]],
    ["nested response files", () => ['#include "step.h"', "@outer.rsp"]],
  ])("reaches a header through %s", async (_, setUp) => {
    const root = makeTree({
      "lib/step.h": HEADER,
      "lib/sub/x": "",
      "other/up.h": '#include "../lib/step.h"\n',
      "src/x": "",
      "build/outer.rsp": "-DX @inner.rsp",
    });
    const [source, flags] = setUp(root);
    writeFileSync(join(root, "src/a.cpp"), `${source}\n${USER}`);
    writeFileSync(join(root, "build/made.h"), `#include "${root}/other/up.h"\n`);
    writeFileSync(join(root, "build/inner.rsp"), `-I "${root}/lib"\n`);
    symlinkSync(join(root, "lib"), join(root, "linked"));
    symlinkSync("../lib/step.h", join(root, "other/alias.h"));
    symlinkSync("../lib/sub", join(root, "other/deep"));
    writeDatabase(root, [`${cxx} ${flags} -c ../src/a.cpp`], "build");
    const result = await verifyFixes(migrationOf(root, headerFixes("lib/step.h")));
    expect(result).toMatchObject({ outcomes: FOUND_ALONE, skippedUnits: [], reasons: { bad: { id: "verify-code" } } });
  });

  it.each([
    ["on the command line", "-include pch/all.h", ""],
    ["in the source", "", '#include "pch/all.h"\n'],
  ])("does not take the stale precompiled form of a header named %s", async (_, flag, include) => {
    const root = makeTree({ "lib/step.h": HEADER, "pch/all.h": "#include <step.h>\n", "a.cpp": include + USER });
    execFileSync(cxx, ["-O1", "-Ilib", "-x", "c++-header", "pch/all.h", "-o", "pch/all.h.gch"], { cwd: root });
    writeDatabase(root, [`${cxx} -O1 -Ilib ${flag} -c a.cpp`]);
    expect((await verifyFixes(migrationOf(root, headerFixes("lib/step.h")))).outcomes).toEqual(FOUND_ALONE);
  });

  it("finds a header that the build names only in its precompiled form, as Meson does", async () => {
    const root = makeTree({ "lib/step.h": HEADER, "pch/all.h": "#include <step.h>\n", "a.cpp": USER, "out/x": "" });
    const use = cxx === gcc?.command ? "-Iout -fpch-preprocess -include all.h" : "-include-pch out/all.h.gch";
    writeDatabase(root, [`${cxx} -Ilib -o out/all.h.gch -c pch/all.h`, `${cxx} -Ilib ${use} -c a.cpp`]);
    const result = await verifyFixes(migrationOf(root, headerFixes("lib/step.h")));
    expect(result).toMatchObject({ outcomes: FOUND_ALONE, skippedUnits: [] });
  });

  it("reads `arguments`, odd names and launchers, and writes nothing", async () => {
    const stale = { "out/a.d": "old", "out/k.d": "old", "out/a.o": "old" };
    const root = makeTree({ "dé jà/step.h": HEADER, "a b.cpp": `#include NAME\n${USER}`, ...stale });
    const writers =
      "-MD -MF out/a.d -MT a.o -Wp,-MMD,out/k.d -save-temps --coverage -g -gsplit-dwarf -fstack-usage -o out/a.o";
    const words = [
      "env",
      "A=1",
      "/nowhere/ccache",
      cxx,
      '-DNAME="step.h"',
      "-Idé jà",
      ...writers.split(" "),
      "-c",
      "a b.cpp",
    ];
    writeFileSync(
      join(root, "compile_commands.json"),
      JSON.stringify([{ directory: ".", file: "a b.cpp", arguments: words }]),
    );
    const before = readTreeBytes(root);
    expect((await verifyFixes(migrationOf(root, headerFixes("dé jà/step.h")))).outcomes).toEqual(FOUND_ALONE);
    expect(readTreeBytes(root)).toEqual(before);
  });

  it("does not vouch for a header that it could not replace", async () => {
    const root = makeTree({ "lib/step.h": HEADER, "a.cpp": `#include NAME\n${USER}` });
    writeDatabase(root, [`${cxx} '-DNAME="${root}/lib/step.h"' -c a.cpp`]);
    await expect(verifyFixes(migrationOf(root, headerFixes("lib/step.h")))).rejects.toThrow(
      "lib/step.h by a path that cannot be led",
    );
  });

  it.each(["env -u CPATH", "cmake -E env --unset=CPATH A=1"])(
    "takes a command that starts with `%s`",
    async (launcher) => {
      const root = makeTree({ "lib/step.h": HEADER, "wrong/step.h": "#error", "a.cpp": `#include <step.h>\n${USER}` });
      vi.stubEnv("CPATH", join(root, "wrong"));
      onTestFinished(() => void vi.unstubAllEnvs());
      writeDatabase(root, [`${launcher} ${cxx} -isystem lib -c a.cpp`]);
      expect((await verifyFixes(migrationOf(root, headerFixes("lib/step.h")))).outcomes).toEqual(FOUND_ALONE);
    },
  );

  it("sees a changed function under -flto -fwhole-program", async () => {
    const root = makeTree({ "a.cpp": HEADER + USER });
    writeDatabase(root, [`${cxx} -O2 -flto -fwhole-program -c a.cpp`]);
    expect((await verifyFixes(migrationOf(root, headerFixes("a.cpp")))).outcomes).toEqual(FOUND_ALONE);
  });

  it("holds back the deletion of a header that is still included", async () => {
    const root = makeTree({ "gone.h": "\n", "used.h": "\n", "a.cpp": '#include "gone.h"\n#include "used.h"\n' });
    writeDatabase(root, [`${cxx} -c a.cpp`]);
    const fixes: Record<string, Replacement[]> = {
      good: [
        ["a.cpp", '#include "gone.h"\n', ""],
        ["gone.h", "", null],
      ],
      bad: [["used.h", "", null]],
    };
    expect((await verifyFixes(migrationOf(root, fixes))).outcomes).toEqual(FOUND_ALONE);
  });
});

describe.skipIf(!gcc)("reach", () => {
  const cxx = gcc?.command;
  const cast = "void f(int n) { (void)n; }\n";
  const fixesIn = (paths: string[]) =>
    Object.fromEntries(paths.map((path) => [path, [[path, "(void)n;", ""] as Replacement]]));

  it("says why each unit was not checked, and compiles none that no fix reaches", async () => {
    const files = {
      "ok.cpp": cast,
      "broken.cpp": `${cast}int x = y;\n`,
      "lacks.cpp": `#include "made.h"\n${cast}`,
      "shell.cpp": cast,
      "lost.cpp": cast,
      "alone.cpp": cast,
    };
    const root = makeTree({ ...files, "far.cpp": cast });
    writeDatabase(root, [
      ...["ok", "broken", "lacks", "far"].map((name) => `${cxx} -c ${name}.cpp`),
      `touch made && ${cxx} -c shell.cpp`,
      "no-such-compiler -c lost.cpp",
    ]);
    const result = await verifyFixes(migrationOf(root, fixesIn(Object.keys(files))));
    expect(result.outcomes).toMatchObject({
      "ok.cpp": "verified",
      "broken.cpp": "unit-skipped",
      "lacks.cpp": "unit-skipped",
      "shell.cpp": "unit-skipped",
      "lost.cpp": "unit-skipped",
      "alone.cpp": "no-unit",
    });
    expect(result.skippedUnits.map(({ path, message }) => `${path}: ${message}`)).toEqual([
      expect.stringMatching(/^broken.cpp: it fails before any fix: broken.cpp:2:9: error/),
      expect.stringMatching(/^lacks.cpp: it fails before any fix: .*made.h/),
      "lost.cpp: no-such-compiler could not be started: no such file or folder",
      "shell.cpp: its command needs a shell",
    ]);
    expect(result.runs.compiler).toBe(3);
  });

  it("checks a unit again when another has failed a fix that it passed", async () => {
    // b.cpp fails the declaration's fix, and a.cpp's own fix compiles only together with that one.
    const root = makeTree({
      "h.h": "int old();\n",
      "a.cpp": '#include "h.h"\nint unusedResult = sizeof(old());\n',
      "b.cpp": '#include "h.h"\nint b = old();\n',
    });
    writeDatabase(root, [`${cxx} -c a.cpp`, `${cxx} -c b.cpp`]);
    const fixes: Record<string, Replacement[]> = {
      header: [["h.h", "old", "fresh"]],
      use: [["a.cpp", "old", "fresh"]],
    };
    const result = await verifyFixes(migrationOf(root, fixes), { jobs: 1 });
    expect(result.outcomes).toEqual({ header: "held-back", use: "held-back" });
  });

  it("keeps a definition when a use that it requires is held back", async () => {
    const root = makeTree({
      "a.cpp": "void lock();\n#define USE(x) x\nvoid f() { USE(lock()); }\nvoid g() { USE(;) }\n",
    });
    writeDatabase(root, [`${cxx} -c a.cpp`]);
    const fixes: Record<string, Replacement[]> = {
      retire: [["a.cpp", "#define USE(x) x\n", ""]],
      bad: [["a.cpp", "USE(lock());", ""]],
      good: [["a.cpp", "USE(;)", ""]],
    };
    const result = await verifyFixes(migrationOf(root, fixes, { retire: ["bad", "good"] }));
    expect(result.outcomes).toEqual({ retire: "held-back", bad: "held-back", good: "verified" });
    expect(result.reasons.retire.id).toBe("verify-depends");
  });

  it("blames no fix for a compiler whose code differs from run to run", async () => {
    const root = makeTree({
      "a.cpp": `${cast}int stamp = STAMP;\n`,
      wrapper: `#!/bin/sh\nexec ${cxx} -DSTAMP=$$ "$@"\n`,
    });
    chmodSync(join(root, "wrapper"), 0o755);
    writeDatabase(root, ["./wrapper -c a.cpp"]);
    await expect(verifyFixes(migrationOf(root, fixesIn(["a.cpp"])))).rejects.toThrow("two compiles with no fix differ");
  });
});

it.skipIf(!clang)("compiles for each of two -arch flags", async () => {
  const root = makeTree({ "a.cpp": `#ifdef __aarch64__\n${HEADER}${USER}#endif\n` });
  writeDatabase(root, [`${clang?.command} --target=x86_64-apple-macos11 -arch x86_64 -arch arm64 -c a.cpp`]);
  const result = await verifyFixes(migrationOf(root, headerFixes("a.cpp")));
  expect(result).toMatchObject({ outcomes: FOUND_ALONE, checkedUnits: 2, skippedUnits: [] });
});

describe.skipIf(!clang || spawnSync(clang.command, ["--driver-mode=cl", "--version"]).status !== 0)(
  "an MSVC-style driver",
  () => {
    it("is asked for errors and warnings only", async () => {
      const root = makeTree({
        "inc/step.h": `${HEADER}/*EMPTY*/ int get();\n`,
        "a.cpp": `#include "step.h"\nvoid run() { step(1); get(); }\n`,
      });
      writeDatabase(root, [
        `${clang?.command} --driver-mode=cl /nologo /std:c++17 /W3 /WX /Zi /I${root}/inc /Foa.obj /showIncludes /c -- ${root}/a.cpp`,
      ]);
      const before = readTreeBytes(root);
      const result = await verifyFixes(
        migrationOf(root, { ...headerFixes("inc/step.h"), warns: [["inc/step.h", "/*EMPTY*/", "[[nodiscard]]"]] }),
      );
      expect(result.outcomes).toEqual({ good: "diagnostics-only", bad: "diagnostics-only", warns: "held-back" });
      expect(readTreeBytes(root)).toEqual(before);
    });
  },
);
