import { expect, test } from "vitest";
import { migrate } from "../../../src/index.js";
import { git, makeRepository } from "../../report/pull-requests/repository.js";
import { mapFiles } from "../../support/files.js";
import { filesAfter, migrateFiles } from "../../support/migrate-files.js";

const SOURCE = "#define UNUSED(x) (void)(x)\nvoid f(int n) { UNUSED(n); }\n";
const bytesOf = (files: Record<string, string | Buffer>) => mapFiles(files, (text) => Buffer.from(text));
const retire = (files: Record<string, string | Buffer>, options = {}) =>
  migrateFiles(bytesOf(files), { retireMacros: true, ...options });

test.each([
  ["tools/gen", '#!/bin/sh\necho "\\tUNUSED(x);"'],
  ["gen.ps1", Buffer.from('\ufeff\r\n"UNUSED(x);"', "utf16le")],
  [".hidden/stub.j2", "\rUNUSED({{ name }});"],
  ["Makefile", "\nCFLAGS += '-DUNUSED(x)=' # for old compilers"],
  ["CMakeLists.txt", '\nfile(WRITE a.h "# 1 UNUSED(x)")'],
  ["configure.ac", "AC_LANG_SOURCE([\n#ifndef UNUSED\n])"],
  ["stub.cpp.txt", "\nUNUSED(x)"],
  ["gen/body.txt", "{\n  UNUSED(x);\r\n}"],
  ["fix.patch", "-  UNUSED(a);\n+  UNUSED(b);"],
])("%s holds a macro", async (path, text) => {
  const { retirements } = await retire({ "a.cpp": SOURCE, [path]: text });
  expect(retirements).toMatchObject([{ fixId: null, heldBy: [{ path, line: 2 }] }]);
});

test("a text file that is included holds a macro, and so does a source that git ignores", async () => {
  const { retirements } = await retire({
    "a.cpp": `${SOURCE}#include "table.txt"\n`,
    "table.txt": "UNUSED(x)",
    ".gitignore": "build/\n",
    "build/made.cpp": "UNUSED(x)",
    "build/flags": "UNUSED(x)",
  });
  expect(retirements[0].heldBy.map(({ path }) => path)).toEqual(["table.txt", "build/made.cpp"]);
});

test.each([
  ["docs/style.rst", "\nUse UNUSED(x), always UNUSED(x).", "prose"],
  ["docs/style.txt", "Write:\n  UNUSED(x);", "prose"],
  ["ideas.txt", "\nDrop UNUSED some day.", "prose"],
  ["NEWS", "\nAdded UNUSED.", "prose"],
  [".clang-format", "\nStatementMacros: [UNUSED]", "setting"],
  ["Doxyfile.in", "\nPREDEFINED = UNUSED(x)=", "setting"],
  ["CMakeLists.txt", "#[[ old\nUNUSED ]]", "comment"],
  ["m4/x.m4", "\ndnl UNUSED", "comment"],
  ["a.props", "<Project><!--\nUNUSED --></Project>", "comment"],
  ["b.cpp", "\nint g(); // like UNUSED(x)", "comment"],
])("%s is left for a person", async (path, text, kind) => {
  const { followUps } = await retire({ "a.cpp": SOURCE, [path]: text });
  expect(followUps).toEqual([{ kind, macro: "UNUSED", path, line: 2, fixId: "retire:UNUSED" }]);
});

test("a longer name, a binary file, a backup, an earlier report and the definition's own comment count for nothing", async () => {
  const { retirements, followUps } = await retire({
    "a.cpp": `// UNUSED marks a parameter.\n${SOURCE}`,
    "gen.py": "MY_UNUSED = UNUSED_TOO",
    "a.bin": "\0\x01\x02\0\0\0 UNUSED",
    "a.cpp.orig": SOURCE,
    "out.html": "<!doctype html>\n<title>demo: stdattr report</title>UNUSED",
    "out.json": JSON.stringify({ version: 1, root: ".", findings: [{ spelling: "UNUSED" }] }),
  });
  expect([retirements[0].fixId, followUps]).toEqual(["retire:UNUSED", []]);
});

test("an emptied header that stays is listed with what names it", async () => {
  const { followUps } = await retire({
    "a.cpp": '#include "u.hpp"\nvoid f(int n) { UNUSED(n); }\n',
    "u.hpp": "#define UNUSED(x) (void)(x)\n",
    "Makefile.am": "\nHEADERS = menu.hpp\nHEADERS += $(srcdir)/u.hpp\n",
  });
  expect(followUps).toMatchObject([
    { kind: "emptied-header", path: "u.hpp", namedBy: [{ path: "Makefile.am", line: 3 }] },
  ]);
});

test("an empty linkage block does not keep a header, but an empty namespace does", async () => {
  const around = (open: string) => ({
    "a.cpp": '#include "u.hpp"\nvoid f(int n) { UNUSED(n); }\n',
    "u.hpp": `#ifdef __cplusplus\n${open}\n#endif\n#define UNUSED(x) (void)(x)\n#if defined(__cplusplus)\n}\n#endif\n`,
  });
  const ids = ({ findings }) => findings.map(({ fix }) => fix.id);
  expect(ids(await retire(around('extern "C" {')))).toContain("delete-header:u.hpp");
  const kept = await retire(around("namespace lib {"));
  expect(ids(kept).join()).not.toContain("u.hpp");
  expect(kept.followUps).toMatchObject([{ kind: "emptied-header", namedBy: [{ path: "a.cpp", line: 1 }] }]);
});

test("a macro that is defined outside the files to rewrite is said to stay", async () => {
  const files = {
    "a.cpp": '#include "u.hpp"\nvoid f(int n) { UNUSED(n); }\n',
    "u.hpp": "#define UNUSED(x) (void)(x)\n",
  };
  const { retirements } = await retire(files, { exclude: ["u.hpp"] });
  expect(retirements).toMatchObject([{ macro: "UNUSED", fixId: null, definedIn: [{ path: "u.hpp", line: 1 }] }]);
});

test("a comment that stood over a removed include alone is listed", async () => {
  const { followUps } = await retire({
    "a.cpp": '// Licence\n#include "u.hpp"\n\nint a;\n',
    "b.cpp": 'int b;\n/* BEGIN ours */\n#include "u.hpp"\n/* END ours */\n',
    "c.cpp": 'int c;\n// Our headers\n#include "u.hpp"\n#include "v.hpp"\n',
    "u.hpp": "#define UNUSED(x) (void)(x)\n",
  });
  expect(followUps).toEqual([{ kind: "marker-comment", path: "b.cpp", line: 2, fixId: "delete-header:u.hpp" }]);
});

test("files outside a sparse checkout hold every macro", async () => {
  const cwd = makeRepository({ "src/a.cpp": SOURCE, "tools/b.cpp": "" });
  git(cwd, "sparse-checkout", "set", "src");
  const { retirements } = await migrate({ cwd, retireMacros: true, jobs: 1 });
  expect(retirements).toMatchObject([{ fixId: null, unread: ["tools/b.cpp"] }]);
});

// The macros of a long file are read from it line by line.
test.each([0, 300_000])(
  "the casts that it writes are counted as the next run counts them (%i blanks)",
  async (blanks) => {
    const files = bytesOf({
      "a.c":
        "#define UNUSED(x) (void)(x)\n#define SKIP(x) UNUSED(x)\nint g(void);\nvoid f(int a, int b) {\n  UNUSED(a);\n  UNUSED(g());\n  (void)b;\n}\n" +
        `#define TYPE volatile int\nvoid h(TYPE c) {\n  UNUSED(c);\n}${" ".repeat(blanks)}\n`,
    });
    const first = await migrateFiles(files, { retireMacros: true });
    const second = await migrateFiles(filesAfter(files, first), { retireMacros: true });
    const reasonsOf = (sites) => sites.flatMap(({ reason }) => reason?.id ?? []).sort();
    expect(first.keptCasts).toMatchObject([{ path: "a.c", line: 5, rule: "void-cast" }, { line: 11 }]);
    expect(reasonsOf([...first.findings, ...first.keptCasts])).toEqual(reasonsOf(second.findings));
  },
);

test.each([
  ["MARK(k)=MY_##k", "MARK(UNUSED)(y)"],
  ["MARK=MY_UNUSED", "MARK(y)"],
  ["MARK=JOIN(MY_, UNUSED)", "MARK(y)"],
])("--define %s holds the macro that it makes", async (define, use) => {
  const source = `#define JOIN(a, b) a##b\n${SOURCE.replaceAll("UNUSED", "MY_UNUSED")}void g(int y) { ${use}; }\n`;
  const { retirements } = await retire({ "a.cpp": source }, { define: [define] });
  expect(retirements).toMatchObject([{ macro: "MY_UNUSED", fixId: null, heldBy: [{ path: "a.cpp", line: 4 }] }]);
});

test("--macro takes a name with letters outside ASCII", async () => {
  const source = SOURCE.replaceAll("UNUSED", "UNUSED_É");
  const { findings, retirements } = await retire({ "a.cpp": source }, { macro: ["UNUSED_É"] });
  expect(findings.map(({ spelling }) => spelling)).toEqual(["UNUSED_É", "UNUSED_É"]);
  expect(retirements).toMatchObject([{ macro: "UNUSED_É", fixId: "retire:UNUSED_É" }]);
});

test("a pattern of --macro that matches nothing is named", async () => {
  const { unmatchedMacros } = await retire({ "a.cpp": SOURCE }, { macro: ["UNUS*", "UNUSE"] });
  expect(unmatchedMacros).toEqual(["UNUSE"]);
});
