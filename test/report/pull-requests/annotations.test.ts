import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { github } from "../../../src/report/github.js";
import { gitlab } from "../../../src/report/gitlab.js";
import { markdown } from "../../../src/report/markdown.js";
import { rdjson } from "../../../src/report/rdjson.js";
import { sarif } from "../../../src/report/sarif.js";
import { makeTree } from "../../support/command.js";
import { LIVELY, reportOf } from "./handmade.js";
import { schemaErrors } from "./sarif-schema.js";

const SOURCE = { "src/a é.cpp": "\ufeff/*𐐀é*/ OLD\r\nKEPT\r\n" };

describe("github", () => {
  test("gives an error for a file, a warning for a fix and a notice for a kept site", () => {
    expect(github(reportOf(SOURCE, { errors: ["b.cpp"] })).split("\n")).toEqual([
      "::error file=b.cpp,title=stdattr::b.cpp: It must stay.",
      "::warning file=src/a é.cpp,line=1,endLine=1,col=9,endColumn=12,title=stdattr (sample)::src/a é.cpp:1: `OLD` has a standard form. Use `NEW`. It is new.",
      "::notice file=src/a é.cpp,line=2,endLine=2,col=1,endColumn=5,title=stdattr (sample)::src/a é.cpp:2: `KEPT` is kept. It must stay.",
      "",
    ]);
  });

  test("escapes properties and messages", () => {
    const text = github(reportOf({ "a,b::c%0A\n.cpp": "KEPT" }, { message: "100%0A" }));
    expect(text).toMatch(/^::notice file=a%2Cb%3A%3Ac%250A%0A\.cpp,line=1,.*100%250A\n$/);
  });

  test.each([...LIVELY, "x".repeat(9000)])("gives one command for a site, whatever its text (%#)", (lively) => {
    const text = github(reportOf({ [`${lively.slice(0, 99)}.cpp`]: "KEPT" }, { message: lively }));
    expect(text).toMatch(/^::notice [^\r\n]*\n$/);
    expect(text).not.toContain("##[");
    expect(text.length).toBeLessThan(4096);
  });
});

describe("sarif", () => {
  const runOf = (...args: Parameters<typeof reportOf>) => {
    const log = JSON.parse(sarif(reportOf(...args)));
    expect(schemaErrors(log)).toEqual([]);
    return log.runs[0];
  };

  test("the schema check can fail", () => {
    const log = JSON.parse(sarif(reportOf(SOURCE)).replace('"startLine": 1', '"startLine": 0'));
    expect(schemaErrors(log)).not.toEqual([]);
  });

  test("has what code scanning asks for", () => {
    const { tool, results, columnKind, invocations } = runOf(SOURCE, { errors: ["b.cpp"] });
    const [rule] = tool.driver.rules;
    expect(rule).toMatchObject({ id: "sample", shortDescription: { text: "A sample." } });
    expect(rule.fullDescription.text).toHaveLength(1024);
    expect(rule.help.text).toContain("void f() {{ NEW; }}");
    expect(columnKind).toBe("utf16CodeUnits");
    expect(results[0].locations[0].physicalLocation).toEqual({
      artifactLocation: { uri: "src/a%20%C3%A9.cpp" },
      region: { startLine: 1, startColumn: 9, endLine: 1, endColumn: 12 },
    });
    expect(results[1]).toMatchObject({ ruleId: "sample", level: "note", properties: { reason: "stays" } });
    expect(invocations).toMatchObject([
      { executionSuccessful: false, toolExecutionNotifications: [{ level: "error" }] },
    ]);
  });

  test.each(LIVELY)("%j makes no link, placeholder or other URI", (lively) => {
    const [{ message, locations }] = runOf({ [`${lively}.cpp`]: "KEPT" }, { message: lively }).results;
    expect(message.text.replace(/\{\{|\}\}/g, "")).not.toMatch(/[{}]|\]\(/);
    expect(decodeURIComponent(new URL(locations[0].physicalLocation.artifactLocation.uri, "x:/").pathname)).toBe(
      `/${lively}.cpp`,
    );
  });

  test("stops at the most results that code scanning takes, and says so", () => {
    const [run] = JSON.parse(sarif(reportOf({ "a.cpp": "KEPT\n".repeat(25_001) }))).runs;
    expect(run.results).toHaveLength(25_000);
    expect(run.invocations[0].toolExecutionNotifications[0].message.text).toContain("25,001 sites");
  });
});

test("gitlab has the fields of a Code Quality report", () => {
  const fingerprint = expect.stringMatching(/^[0-9a-f]{32}$/);
  const issue = (description: string, severity: string, begin: number) => {
    return {
      description,
      check_name: "stdattr/sample",
      fingerprint,
      severity,
      location: { path: "src/a é.cpp", lines: { begin } },
    };
  };
  expect(JSON.parse(gitlab(reportOf(SOURCE)))).toEqual([
    issue("`OLD` has a standard form. Use `NEW`. It is new.", "minor", 1),
    issue("`KEPT` is kept. It must stay.", "info", 2),
  ]);
  expect(gitlab(reportOf({}))).toBe("[]\n");
});

describe("fingerprints", () => {
  const printsOf = (report: ReturnType<typeof reportOf>): string[] =>
    JSON.parse(gitlab(report)).map((issue: { fingerprint: string }) => issue.fingerprint);
  const text = "f(OLD, OLD);\nOLD;\nOLD;\nKEPT;\n";

  test("differ for equal sites on a line, in a file and across files", () => {
    expect(new Set(printsOf(reportOf({ "a.cpp": text, "b.cpp": text }))).size).toBe(10);
  });

  test("survive new lines, new sites, indenting and other line endings", () => {
    const moved = `// new\ng(OLD);\n${text}`.replaceAll("\n", "\r\n  ");
    expect(printsOf(reportOf({ "a.cpp": moved })).slice(1)).toEqual(printsOf(reportOf({ "a.cpp": text })));
  });

  test("do not depend on which lines are reported", () => {
    const report = reportOf({ "a.cpp": text });
    const migration = { ...report.migration, findings: report.migration.findings.slice(3) };
    expect(printsOf({ ...report, migration })).toEqual(printsOf(report).slice(3));
  });
});

describe("rdjson", () => {
  const diagnosticsOf = (...args: Parameters<typeof reportOf>) => JSON.parse(rdjson(reportOf(...args))).diagnostics;

  test("counts columns in bytes, and suggests whole lines", () => {
    expect(diagnosticsOf(SOURCE)).toMatchObject([
      {
        location: { path: "src/a é.cpp", range: { start: { line: 1, column: 15 }, end: { line: 1, column: 18 } } },
        severity: "WARNING",
        code: { value: "sample" },
        suggestions: [{ range: { start: { line: 1 }, end: { line: 1 } }, text: "\ufeff/*𐐀é*/ NEW" }],
      },
      { severity: "INFO" },
    ]);
  });

  test("offers the fixes of one line once, together", () => {
    const [first, second] = diagnosticsOf({ "a.cpp": "\nOLD OLD" });
    expect(first.suggestions).toMatchObject([{ text: "NEW NEW" }]);
    expect(second.suggestions).toBeUndefined();
    expect(second.message).toContain("The suggestion for line 2 includes this.");
  });

  test.each([
    ["bytes that JSON cannot carry", Buffer.from("OLD // caf\xe9\n", "latin1")],
    ["UTF-16", Buffer.from("\ufeffOLD\n", "utf16le")],
    ["lone CRs", "int a;\rOLD\r"],
  ])("suggests nothing over %s", (_, source) => {
    const [diagnostic] = diagnosticsOf({ "a.cpp": source });
    expect(diagnostic.suggestions).toBeUndefined();
    expect(diagnostic.message).toContain("stdattr --write");
  });

  test("puts a mention in a code span", () => {
    expect(diagnosticsOf({ "a.cpp": "KEPT" }, { message: "Ask @name." })[0].message).toContain("Ask `@name`.");
  });
});

test.each(Object.entries({ github, gitlab, markdown, rdjson, sarif }))(
  "%s paths start at the top of the repository",
  (_, format) => {
    const root = join(makeTree({ ".git/HEAD": "", "libs/x/stdattr.json": "{}" }), "libs/x");
    const text = format(reportOf({ "a.cpp": "OLD\nKEPT\n" }, { root }));
    expect(new Set(text.match(/[\w/]*a\.cpp/g))).toEqual(new Set(["libs/x/a.cpp"]));
  },
);
