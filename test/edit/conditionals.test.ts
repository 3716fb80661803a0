import { expect, test } from "vitest";
import { tidied } from "./marked-text.js";

const withEmptiedFirst = (open, middle = "#else", close = "#endif") =>
  `${open}\n  «(void)x;»\n\n${middle}\n  f(x);\n${close}\n`;

test.each([
  ["#ifdef A", "#ifndef A"],
  ["#  ifndef A", "#  ifdef A"],
  ["#if defined(A)", "#if !defined(A)"],
  ["#if defined A", "#if !defined A"],
  ["#if ! defined (A)", "#if defined (A)"],
  ["#if!defined A", "#if defined A"],
  ["#if (defined(A))", "#if (!defined(A))"],
  ["#if !(defined A)", "#if (defined A)"],
])("an emptied %s becomes %s", (before, after) => {
  expect(tidied(withEmptiedFirst(before))).toBe(`${after}\n  f(x);\n#endif\n`);
});

test.each([
  "#if A",
  "#if !A",
  "#if defined(A) && B",
  "#if defined(A) == 0",
  "#if (defined A) || (B)",
  "#ifdef A // no console",
])("an emptied %s stays", (open) => expect(tidied(withEmptiedFirst(open))).toBe(`${open}\n#else\n  f(x);\n#endif\n`));

test("an emptied first branch stays before an #elif", () => {
  expect(tidied(withEmptiedFirst("#ifdef A", "#elif B"))).toBe("#ifdef A\n#elif B\n  f(x);\n#endif\n");
});

test("no blank line is left at the top of a branch", () => {
  expect(tidied("#if A\nf();\n#else\n«(void)x;»\n\ng();\n#endif\n")).toBe("#if A\nf();\n#else\ng();\n#endif\n");
});

test("a first branch that was empty already stays", () => {
  expect(tidied("#ifdef A\n#else\n«(void)x;»\nf();\n#endif\n")).toBe("#ifdef A\n#else\nf();\n#endif\n");
});

test.each([
  ["#ifdef A", "// A", "// A"],
  ["#ifdef A", "// !A", "// !A"],
  ["#ifdef A", "/* defined(A) */", "/* !defined(A) */"],
  ["#ifdef A", "// #ifdef A", "// #ifndef A"],
  ["#ifdef A", "// A defined", "// A not defined"],
  ["#ifdef A", "// else of ifdef A", "// ifndef A"],
  ["#ifndef A", "// !A", "// A"],
  ["#ifndef A", "// not A", "// A"],
  ["#ifndef A", "// ifndef A", "// ifdef A"],
  ["#if !defined(A)", "// !defined(A)", "// defined(A)"],
])("when %s is inverted, the label %s becomes %s", (open, before, after) => {
  expect(
    tidied(withEmptiedFirst(open, "#else // A", `#endif ${before}`))
      .split("\n")
      .slice(1),
  ).toEqual(["  f(x);", `#endif ${after}`, ""]);
});

test("what the #else said of its branch goes to the inverted test", () => {
  expect(tidied(withEmptiedFirst("#ifdef _WIN32", "#else  // POSIX"))).toBe(
    "#ifndef _WIN32  // POSIX\n  f(x);\n#endif\n",
  );
});

test("the label of an #else that goes leaves the #endif", () => {
  expect(tidied("#if A\nf(x);\n#else // !A\n«(void)x;»\n#endif // !A\n")).toBe("#if A\nf(x);\n#endif // A\n");
});

test("a pragma takes its line, and leaves its comment", () => {
  expect(
    tidied(
      "{\n«#pragma unused(a, b)»\n«#pragma unused(c) // for v2»\n#ifdef M\n«#pragma unused(d) // unused»\n#endif\n}\n",
    ),
  ).toBe("{\n// c: for v2\n}\n");
});

test.each([
  ["/* N <= 0 */", "/* (N > 0) */"],
  ["// N > 0", "// N > 0"],
  ["// N", "// N"],
])("when both #else and #endif say %s, the #endif comes to say %s", (before, after) => {
  expect(tidied(`#if (N > 0)\nf(x);\n#else ${before}\n«(void)x;»\n#endif ${before}\n`)).toBe(
    `#if (N > 0)\nf(x);\n#endif ${after}\n`,
  );
});

test("branches that each hold only the semicolon are joined", () => {
  const ladder = (first) => `int n\n#ifdef _MSC_VER\n  ${first}\n#else\n  ‹UNUSED›;\n#endif\nf();\n`;
  expect(tidied(ladder(";"))).toBe("int n;\nf();\n");
  expect(tidied(ladder("= 0;"))).toBe("int n\n#ifdef _MSC_VER\n  = 0;\n#else\n  ;\n#endif\nf();\n");
});
