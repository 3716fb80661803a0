import { stripVTControlCharacters } from "node:util";
import { expect, test } from "vitest";
import { jsonReport } from "../../src/report/json.js";
import { pretty } from "../../src/report/pretty.js";
import { printable } from "../../src/report/printable.js";
import { keeping, replacing, reportOf, sourceFile } from "./made-report.js";

const CAPTURE = { id: "lambda-capture", message: "It is a capture." };

function sample() {
  const file = sourceFile("src/a.cpp", "OLD void f();\n\tSTAYS(x);  // why\n");
  return reportOf([file], [...replacing(file, "OLD", "[[noreturn]]"), ...keeping(file, "STAYS", CAPTURE)]);
}

test("shows the diff, the kept sites and the summary", () => {
  expect(pretty(sample())).toBe(`--- a/src/a.cpp
+++ b/src/a.cpp
@@ -1,2 +1,2 @@
-OLD void f();
+[[noreturn]] void f();
 \tSTAYS(x);  // why

Kept: lambda-capture (1 site)
  It is a capture.
    src/a.cpp:2:2  STAYS(x); // why

To rewrite, by rule:
       1  noreturn
Kept, by reason:
       1  lambda-capture
Standard: c++17 (assumed).
    C++17 is assumed, as no build file says otherwise.
    Set the oldest standard that must build with --std, or with "std" in stdattr.json.
1 site in 1 file can be rewritten; 1 kept. Searched 1 file.
Nothing was written. To apply: stdattr --write
`);
});

test("colour adds nothing but colour", () => {
  const colored = pretty({ ...sample(), color: true });
  expect(colored).toContain("\x1b[32m+[[noreturn]] void f();\x1b[39m");
  expect(stripVTControlCharacters(colored)).toBe(pretty(sample()));
});

test.each([
  ["CRLF and a BOM", Buffer.from("\ufeff// é\r\nOLD\r\n")],
  ["lone CRs", Buffer.from("// é\rOLD\r")],
  ["Windows-1252", Buffer.from("// é\nOLD\n", "latin1")],
  ["UTF-16", Buffer.from("\ufeff// é\r\nOLD\r\n", "utf16le")],
])("a file with %s reads like any other", (_, content) => {
  const file = sourceFile("a.cpp", content);
  expect(pretty(reportOf([file], replacing(file, "OLD", "NEW")))).toContain("@@\n // é\n-OLD\n+NEW\n");
});

test("no control character of a source, a name or a message is printed raw", () => {
  const odd = "\x1b[2J\x07\u009b\u202e";
  const file = sourceFile(`a${odd}.cpp`, `OLD STAYS // ${odd}\n`);
  const findings = [
    ...replacing(file, "OLD", "NEW", { caution: odd }),
    ...keeping(file, "STAYS", { id: "x", message: odd, unlockedBy: odd }),
  ];
  const retirements = [{ macro: "M", fixId: null, inHeader: false, heldBy: [{ path: file.path, line: 1 }] }];
  const text = pretty({ ...reportOf([file], findings, { retirements }), command: ["stdattr", odd] });
  expect(text).toContain("^[[2J^G<U+009B><U+202E>");
  expect(text).toMatch(/^[ -~\n]*$/);
});

test("printable leaves tabs and letters alone", () => {
  expect(printable("\té日本\n\x7f")).toBe("\té日本^J^?");
});

test("thousands of sites with one reason take few lines, and each is still named", () => {
  const file = sourceFile("a.cpp", "STAYS\n".repeat(3000));
  const text = pretty(reportOf([file], keeping(file, "STAYS", CAPTURE)));
  const places = text.slice(text.indexOf("a.cpp:"), text.indexOf("\n\n"));
  expect(places.match(/\d+/g).map(Number)).toEqual(Array.from({ length: 3000 }, (_, index) => index + 1));
  expect(text.split("\n").length).toBeLessThan(300);
});

test("after a write there is no diff, but what needs care is listed", () => {
  const file = sourceFile("a.cpp", "OLD\n");
  const report = reportOf([file], replacing(file, "OLD", "NEW", { caution: "It now acts on MSVC." }));
  const text = pretty({ ...report, written: { applied: report.fixes, written: ["a.cpp"], errors: [], notes: [] } });
  expect(text).toMatch(/^Caution \(1 site\)\n {2}It now acts on MSVC.\n {4}a.cpp:1:1/);
  expect(text).toMatch(/Rewrote 1 site in 1 file; 0 kept. Searched 1 file.\n$/);
});

test("after a write, gives a kept site's new line and column", () => {
  const file = sourceFile("a.cpp", "GONE\nOLD STAYS\n");
  const findings = [
    ...replacing(file, "GONE\n", ""),
    ...replacing(file, "OLD", "LONGER"),
    ...keeping(file, "STAYS", { id: "x", message: "Why." }),
  ];
  const report = reportOf([file], findings);
  expect(pretty(report)).toContain("a.cpp:2:5");
  const written = { applied: report.fixes, written: ["a.cpp"], errors: [], notes: [] };
  expect(pretty({ ...report, written })).toContain("a.cpp:1:8");
});

test("prints once the messages that differ only in the site's operand", () => {
  const names = [..."abcdef"];
  const file = sourceFile("a.cpp", names.map((name) => `USE(${name})\n`).join(""));
  const findings = names.flatMap((name) =>
    keeping(file, `USE(${name})`, { id: "x", message: `\`${name}\` is global.` }),
  );
  expect(pretty(reportOf([file], findings))).toContain(
    "  `NAME` is global.\n    a.cpp:1:1  USE(a)\n    a.cpp:2:1  USE(b)\n",
  );
  expect(pretty(reportOf([file], findings.slice(0, 2)))).toContain("  `b` is global.\n");
});

test("shows a deleted file as a deletion", () => {
  const file = sourceFile("a.h", "OLD\n");
  const findings = replacing(file, "OLD", "", { changes: [{ kind: "delete-file", path: "a.h" }] });
  expect(pretty(reportOf([file], findings))).toMatch(
    /^--- a\/a.h\n\+\+\+ \/dev\/null\n@@ -1,1 \+0,0 @@\n-OLD\n.*To delete: a.h/s,
  );
  expect(jsonReport(reportOf([file], findings), "/project").findings[0].fix).toMatchObject({
    edits: [],
    deletes: ["a.h"],
  });
});
