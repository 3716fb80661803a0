import { expect, test } from "vitest";
import { github } from "../../../src/report/github.js";
import { gitlab } from "../../../src/report/gitlab.js";
import { pageDataOf } from "../../../src/report/html/collect.js";
import { markdown } from "../../../src/report/markdown.js";
import { rdjson } from "../../../src/report/rdjson.js";
import { sarif } from "../../../src/report/sarif.js";
import { replacing, reportOf, sourceFile } from "../made-report.js";
import { schemaErrors } from "./sarif-schema.js";

const header = sourceFile("old.h", "#pragma once\n#define OLD\n");
const changes = [{ kind: "delete-file", path: "old.h" }] as const;
const report = reportOf([header], replacing(header, "OLD", "", { changes }));

test.each(Object.entries({ github, gitlab, rdjson, sarif }))("%s names the file that a fix deletes", (_, format) => {
  expect(format(report)).toMatch(/deletes `old\.h`/);
});

test("Markdown and HTML show it as deleted, with all of its lines", () => {
  expect(markdown(report)).toContain("<code>old.h</code> deleted, −2");
  const lines = [
    ["-", "#pragma once"],
    ["-", "#define OLD"],
  ];
  expect(pageDataOf(report).files).toMatchObject([{ path: "old.h", deleted: true, blocks: [{ fixes: [0], lines }] }]);
});

test("rdjson and SARIF, which cannot delete a file, do not offer to empty it", () => {
  expect(JSON.parse(rdjson(report)).diagnostics[0].suggestions).toBeUndefined();
  const log = JSON.parse(sarif(report));
  expect(schemaErrors(log)).toEqual([]);
  expect(log.runs[0].results[0]).not.toHaveProperty("fixes");
  expect(log.runs[0].results[0].properties).toEqual({ deletes: [{ uri: "old.h" }] });
});
