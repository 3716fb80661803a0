import { expect, test } from "vitest";
import { summary } from "../../src/report/summary.js";
import { keeping, replacing, reportOf, sourceFile } from "./made-report.js";

const file = sourceFile("a.h", "OLD IN_C IN_C NEWER\n");
const fixed = replacing(file, "OLD", "NEW");

test("says so when there is nothing to do", () => {
  expect(summary(reportOf([file], []))).toBe("Standard: c++17 (the default).\nNothing to migrate in 1 file.\n");
});

test("names each standard with its origin, and counts what each option would unlock", () => {
  const findings = [
    ...keeping(file, "IN_C", { id: "standard", message: "", unlockedBy: "--std c23" }),
    ...keeping(file, "NEWER", { id: "compiler", message: "", unlockedBy: "--oldest gcc-13" }),
  ];
  const text = summary(reportOf([file], findings, { languages: ["c++", "c"] }));
  expect(text).toContain("Standard: c++17 (the default), c99 (from CMakeLists.txt).\n");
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
