import { expect, test } from "vitest";
import { stdattr } from "../../support/command.js";
import { commit, makeRepository } from "./repository.js";

const calls = (number: number, name = "step") => `  ${name}();\n`.repeat(number);
const inFunction = (body: string) => `void f(int a, int b) {\n${body}}\n`;

function diagnosticsAfter(before: string, after: string, args = ["--since", "main"]) {
  const cwd = makeRepository({ "a.cpp": inFunction(before) });
  commit(cwd, { "a.cpp": inFunction(after) });
  return JSON.parse(stdattr([...args, "--format", "rdjson"], { cwd }).stdout).diagnostics;
}

const rangesOf = (diagnostics) =>
  diagnostics.map(({ suggestions }) => suggestions?.map(({ range }) => [range.start.line, range.end.line]));

test("a suggestion may reach three lines above the change, and no further", () => {
  expect(rangesOf(diagnosticsAfter(calls(2), `${calls(2)}  (void)a;\n`))).toEqual([[[1, 4]]]);

  const outside = diagnosticsAfter(calls(3), `${calls(3)}  (void)a;\n  (void)b;\n`);
  expect(rangesOf(outside)).toEqual([undefined, undefined]);
  for (const { message } of outside) expect(message).toMatch(/ Run `stdattr --write` to apply this\.$/);
});

test.each([
  [6, [[1, 9]]],
  [7, undefined],
])("two changes with %i lines between them", (gap, ranges) => {
  const after = `${calls(1, "added")}${calls(gap)}  (void)a;\n`;
  expect(rangesOf(diagnosticsAfter(calls(gap), after))).toEqual([ranges]);
});

test("a fix that reaches outside the hunk does not cost its neighbour the suggestion", () => {
  const diagnostics = diagnosticsAfter(calls(5), `${calls(5)}  int c = 0;\n  (void)c;\n  (void)a;\n`);
  expect(rangesOf(diagnostics)).toEqual([[[7, 8]], undefined]);
  expect(diagnostics[1].message).not.toContain("suggestion");
});

test("the suggestion goes with a site on a changed line, since reviewdog drops the others", () => {
  const diagnostics = diagnosticsAfter("  (void)a;\n", "  (void)a;\n  static_cast<void>(a);\n  (void)b;\n");
  expect(rangesOf(diagnostics)).toEqual([undefined, [[1, 4]], undefined]);
  expect(diagnostics[0].message).not.toContain("suggestion");
  expect(diagnostics[2].message).toContain("The suggestion for lines 1 to 4 includes this.");
});

test("without --since, no site counts on a suggestion that another line carries", () => {
  const diagnostics = diagnosticsAfter("  (void)a;\n", "  (void)a;\n  (void)b;\n", []);
  expect(rangesOf(diagnostics)).toEqual([[[1, 3]], undefined]);
  expect(diagnostics[1].message).not.toContain("suggestion");
});
