import { expect, test } from "vitest";
import { summary } from "../../src/report/summary.js";
import { keeping, replacing, reportOf, sourceFile } from "./made-report.js";

const file = sourceFile("a.h", "OLD IN_C IN_C NEWER\n");
const fixed = replacing(file, "OLD", "NEW");

test("says so when there is nothing to do", () => {
  expect(summary(reportOf([file], []))).toMatch(
    /^Standard: c\+\+17 \(assumed\)\.\n.*--std.*\nNothing to migrate in 1 file\.\n$/s,
  );
});

test("under --since, says that only new lines were searched", () => {
  const changedLines = new Map();
  expect(summary(reportOf([file], [], { changedLines }))).toContain(
    "Nothing to migrate in the changed lines of 1 file.",
  );
  expect(summary(reportOf([], [], { changedLines }))).toContain("no C or C++ file to search has new lines.");
});

test("does not say that there is nothing to do when a file was refused", () => {
  const text = summary(reportOf([file], [], { errors: [{ path: "a.h", message: "too large" }] }));
  expect(text).toContain("1 file could not be read.\nNo site was found, but the search is incomplete.\n");
  expect(text).not.toContain("Nothing to migrate");
});

test("gives the line that names the standard, and the overrides", () => {
  const standard = { year: 2014, origin: "demo.vcxproj", line: 7, note: "MSVC's default" };
  const report = reportOf([file], [], { toolchain: { standards: { "c++": standard } } });
  expect(summary({ ...report, overrides: [{ files: ["include/**"], toolchain: ["c++11"] }] })).toContain(
    "Standard: c++14 (from demo.vcxproj:7: MSVC's default).\n    For include/**: c++11 (from an override).\nNothing",
  );
});

test("names the largest folders and macros only in a large run", () => {
  const large = sourceFile("src/b.h", "OLD\n".repeat(100));
  expect(summary(reportOf([large], replacing(large, "OLD", "NEW")))).toMatch(
    /folders.*\n +100 {2}src\/\n.*macros.*\n +100 {2}OLD\n/,
  );
  expect(summary(reportOf([file], fixed))).not.toContain("folders");
});

test("mentions macro-definition when it is off and sites hang on a project's switch", () => {
  const report = reportOf(
    [file],
    keeping(file, "IN_C", { id: "project-switch", message: "", mayBeHelpedBy: "macro-definition" }),
  );
  expect(summary({ ...report, disabledRules: ["macro-definition"] })).toContain(
    "--enable macro-definition may help with the 2 sites",
  );
  expect(summary({ ...report, disabledRules: [] })).not.toContain("macro-definition");
});

test("names third-party folders, and rewritten ones with a licence", () => {
  const vendoredFolders = [{ path: "src/external", evidence: "name", files: 3 }];
  const text = summary(
    reportOf([file], fixed, { vendoredFolders, licensedFolders: [{ path: "zlib", licence: "COPYING" }] }),
  );
  expect(text).toContain("    src/external/ (3 files; by its name)\n");
  expect(text).toContain("    zlib/COPYING; to leave the folder alone: --exclude ./zlib\n");
});

test("ends with what is left for a person, on the lines that the files have after a write", () => {
  const source = sourceFile("a.h", "OLD\nOLD\n// about it\n");
  const findings = replacing(source, "OLD\n", "");
  const fixId = findings[0].fix.id;
  const followUps = [
    { path: "README.md", line: 4, fixId, kind: "prose", macro: "OLD" },
    { path: "a.h", line: 3, fixId, kind: "comment", macro: "OLD" },
    { path: "b.h", line: 1, fixId: "not among the fixes", kind: "marker-comment" },
  ];
  const report = reportOf([source], findings, { followUps });
  const ending = (line) =>
    `Left for a person:\n    README.md:4  the text still names OLD\n    a.h:${line}  a comment still names OLD\n`;
  expect(summary(report).slice(-ending(3).length)).toBe(ending(3));
  const written = { applied: report.fixes, written: ["a.h"], errors: [], notes: [] };
  expect(summary({ ...report, written })).toContain(ending(1));
});

test("counts the casts that it writes as kept, as the next run will", () => {
  const keptCasts = [{ path: "a.h", line: 1, fixId: fixed[0].fix.id, rule: "void-cast", reason: { id: "volatile" } }];
  const text = summary(reportOf([file], fixed, { keptCasts }));
  expect(text).toContain("Kept, by reason:\n       1  volatile\n");
  expect(text).toContain("can be rewritten; 1 kept.");
});

test("names each standard with its origin, and counts what each option would unlock", () => {
  const findings = [
    ...keeping(file, "IN_C", { id: "standard", message: "", unlockedBy: "--std c23" }),
    ...keeping(file, "NEWER", { id: "compiler", message: "", unlockedBy: "--oldest gcc-13" }),
  ];
  const text = summary(reportOf([file], findings, { languages: ["c++", "c"] }));
  expect(text).toContain("Standard: c++17 (assumed), c99 (from CMakeLists.txt).\n");
  expect(text).toContain("--std c23 would unlock 2 sites.\n--oldest gcc-13 would unlock 1 site.\n");
  expect(text).not.toContain("--write");
});

test("counts what was left alone", () => {
  const more = { exempt: { excluded: 1, vendored: 1200, generated: 0 }, silenced: 2 };
  expect(summary(reportOf([file], [], more))).toContain(
    "Left alone: 1 excluded file, 1,200 vendored files, 2 sites silenced by a comment.",
  );
});

test("tells which macros go, what holds the others, and warns of public headers", () => {
  const heldBy = Array.from({ length: 12 }, (_, index) => ({ path: "b.cpp", line: index + 1 }));
  const retirements = [
    { macro: "PUBLIC", fixId: fixed[0].fix.id, inHeader: true, heldBy: [] },
    { macro: "LOCAL", fixId: fixed[0].fix.id, inHeader: false, heldBy: [] },
    { macro: "HELD_BACK", fixId: "not among the fixes", inHeader: true, heldBy: [] },
    { macro: "HELD", fixId: null, inHeader: true, heldBy },
  ];
  const text = summary(reportOf([file], fixed, { retirements }));
  expect(text).toContain("To retire: PUBLIC, LOCAL.\n");
  expect(text).toContain("code outside this tree may still use PUBLIC.\n");
  expect(text).toContain("HELD cannot be retired; it is held by 12 uses:\n    b.cpp:1\n");
  expect(text).toContain("    b.cpp:10\n    and 2 more");
});

test("does not count as rewritten what could not be written", () => {
  const written = { applied: [], written: [], errors: [{ path: "a.h", message: "read-only" }], notes: [] };
  const text = summary({ ...reportOf([file], fixed), fixes: [], written });
  expect(text).toContain("1 file could not be read or written, which leaves 1 site pending.\nNo site was rewritten");
});

test("does not count as pending what a review skipped", () => {
  const written = { applied: [], written: [], errors: [{ path: "a.h", message: "read-only" }], notes: [] };
  const report = reportOf([file], [...fixed, ...replacing(file, "IN_C", "")]);
  expect(summary({ ...report, fixes: [], attempted: [fixed[0].fix], written })).toContain("leaves 1 site pending");
});

test("separates the fixes that a compiler saw from the others", () => {
  const verification = {
    database: "build/compile_commands.json",
    command: null,
    outcomes: new Map([
      ["a", "no-unit"],
      ["b", "verified"],
      ["c", "verified"],
    ]),
    checkedUnits: 2,
    skippedUnits: [{ path: "c.cpp", message: "it failed before any fix" }],
    runs: { compiler: 4, preprocessor: 0, command: 0 },
  };
  expect(summary({ ...reportOf([file], fixed), verification })).toMatch(
    /Checked 3 fixes with 2 units of build.*\n +2 {2}verified.*\n +1 {2}not seen: no unit.*\n1 unit could not be checked:\n +c.cpp: it failed/,
  );
});
