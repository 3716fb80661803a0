import { expect, test } from "vitest";
import { jsonReport } from "../../src/report/json.js";
import { keeping, replacing, reportOf, sourceFile } from "./made-report.js";

const ENCODERS = {
  "utf-8": (text) => Buffer.from(text),
  latin1: (text) => Buffer.from(text, "latin1"),
  "utf-16le": (text) => Buffer.from(text, "utf16le"),
  "utf-16be": (text) => Buffer.from(text, "utf16le").swap16(),
};

test("a finding has either a fix or a reason", () => {
  const file = sourceFile("a.cpp", "é OLD\nSTAYS\n");
  const reason = { id: "standard", message: "Too old.", unlockedBy: "--std c++17" };
  const findings = [...replacing(file, "OLD", "NEW"), ...keeping(file, "STAYS", reason)];
  const report = jsonReport(reportOf([file], findings), "/project/src");
  expect(report).toMatchObject({ version: 1, root: "..", errors: [], written: null, verification: null });
  expect(report.summary.sites).toEqual({ fixable: 1, kept: 1, silenced: 0 });
  expect(report.findings).toMatchObject([
    { path: "a.cpp", line: 1, column: 3, endColumn: 6, spelling: "OLD", reason: null, fix: { applied: false } },
    { path: "a.cpp", line: 2, column: 1, spelling: "STAYS", fix: null, reason },
  ]);
  expect(report.findings[0].fix.edits).toStrictEqual([{ path: "a.cpp", start: 3, end: 6, text: "NEW" }]);
});

test.each(Object.entries(ENCODERS))("an edit in a %s file gives the right bytes", (name, encode) => {
  const text = `${name === "latin1" ? "" : "\ufeff"}// é\nOLD // ü\n`;
  const file = sourceFile("a.cpp", encode(text));
  const units = name === "utf-8" ? "/*\xc3\xb6*/" : "/*ö*/";
  const [edit] = jsonReport(reportOf([file], replacing(file, "OLD", units)), "/").findings[0].fix.edits;
  const inserted = ENCODERS[edit.encoding ?? "utf-8"](edit.text);
  const result = Buffer.concat([file.bytes.subarray(0, edit.start), inserted, file.bytes.subarray(edit.end)]);
  expect(result).toEqual(encode(text.replace("OLD", "/*ö*/")));
});
