import { describe, expect, test } from "vitest";
import { renderFixes } from "../../src/edit/render.js";
import { keepFixes } from "../../src/review/keep-comment.js";
import { SourceFile } from "../../src/files/source-file.js";
import { readTree, stdattr } from "../support/command.js";
import { compile, compilers, hasCompilers } from "../support/compilers.js";
import { jsonReport, reviewed, TWO_FILES } from "./start-review.js";

/** The text with a comment for the site `SITE`. */
function silenced(path, text) {
  const file = new SourceFile(path, Buffer.from(text));
  const files = new Map([[path, file]]);
  const start = text.indexOf("SITE");
  const site = { path, start, end: start + 4, ...file.position(start) };
  return renderFixes(files, keepFixes(files, [{ fix: { id: "1" }, sites: [site] }], []))[0].text;
}

test.each([
  ["C++", "a.cpp", "SITE;\n", "SITE; // stdattr: keep\n"],
  ["C, which may be C89", "a.c", "SITE;\n", "SITE; /* stdattr: keep */\n"],
  ["a header that may be C", "a.h", "SITE;\n", "SITE; /* stdattr: keep */\n"],
  ["CRLF", "a.cpp", "SITE;\r\nx;", "SITE; // stdattr: keep\r\nx;"],
  ["no final newline", "a.cpp", "SITE;", "SITE; // stdattr: keep"],
  ["a closing Ctrl-Z", "a.cpp", "SITE;\x1a", "SITE; /* stdattr: keep */\x1a"],
  ["a line comment", "a.cpp", "SITE; // why\n", "SITE; /* stdattr: keep */ // why\n"],
  ["a comment that goes on", "a.cpp", "SITE; /* one\ntwo */\n", "SITE; /* stdattr: keep */ /* one\ntwo */\n"],
  ["a continued macro", "a.cpp", "#define M \\\n SITE; \\\n x\n", "#define M \\\n SITE; /* stdattr: keep */ \\\n x\n"],
  ["a backslash close by", "a.cpp", "#define M SITE;\\\n x\n", "#define M SITE; /* stdattr: keep */\\\n x\n"],
  ["a spliced name", "a.cpp", "SITE; lo\\\nng x;\n", "/* stdattr: keep */ SITE; lo\\\nng x;\n"],
  ["a spliced operator", "a.cpp", "SITE; x +\\\n+;\n", "/* stdattr: keep */ SITE; x +\\\n+;\n"],
  ["a raw string", "a.cpp", 'SITE; f(R"(a\nb)");\n', '/* stdattr: keep */ SITE; f(R"(a\nb)");\n'],
  ["a lone apostrophe", "a.cpp", "SITE; don't\n", "/* stdattr: keep */ SITE; don't\n"],
  ["a slash before the site", "a.cpp", "x/SITE + 'a'\n;", "x/ /* stdattr: keep */ SITE + 'a'\n;"],
])("the comment is safe with %s", (_, path, text, wanted) => {
  expect(silenced(path, text)).toBe(wanted);
});

describe("x", () => {
  test("silences the site in later runs", async () => {
    const { root } = await reviewed(TWO_FILES, "xq");
    expect(readTree(root)["a.cpp"]).toBe(TWO_FILES["a.cpp"].replace("(void)one;", "(void)one; // stdattr: keep"));
    expect(jsonReport(root).findings).toHaveLength(4);
    expect(stdattr([], { cwd: root }).stdout).toContain("1 site silenced");
  });

  test("writes one comment for a line, and says what else it silences", async () => {
    const { root, terminal } = await reviewed({ "a.cpp": "void f(int a, int b) {\n  (void)a; (void)b;\n}\n" }, "xx");
    expect(readTree(root)["a.cpp"]).toContain("  (void)a; (void)b; // stdattr: keep\n");
    expect(terminal.text).toContain("also silences 1 other site");
  });

  const cases = [
    ["every site of a fix", "x", "void f(int a) {\n#ifdef A\n  (void)a;\n#else\n  (void)a;\n#endif\n}\n"],
    ["the later marker goes", "xy", "void f(int a, int b) {\n  (void)a; (void)b;\n}\n"],
    ["the earlier marker goes", "yx", "void f(int a, int b) {\n  (void)a; (void)b;\n}\n"],
    ["a comment follows", "xy", "void f(int a, int b) {\n  (void)a; (void)b; // unused\n}\n"],
    ["a marker of two lines goes", "xy", "void f(int a, int b) {\n  (void)a; (void)\n    b;\n}\n"],
    ["a marker that ends here goes", "yx", "void f(int a, int b) {\n  (void)\n    a; (void)b;\n}\n"],
    ["the same line is edited", "yx", "void f(int a, int b) { (void)a; (void)b; }\n"],
    ["the list loses its first item", "yx", "__attribute__((deprecated, warn_unused_result)) int f();\n"],
    ["the list loses its last item", "xy", "int f() __attribute__((deprecated,\n  warn_unused_result));\n"],
    ["the list loses its first line", "yx", "int f() __attribute__((deprecated,\n  warn_unused_result));\n"],
    ["a raw string starts there", "x", 'const char* f(int a) {\n  (void)a; return R"(one\ntwo)";\n}\n'],
    [
      "the site is a comment",
      "x",
      "void g();\nvoid f(int a) {\n  switch (a) {\n  case 1: g();\n    // fall through\n  case 2: g();\n  }\n}\n",
    ],
  ];

  test.skipIf(!hasCompilers).each(cases)("leaves nothing to do, and code that compiles: %s", async (_, keys, text) => {
    const args = text.includes("// fall through") ? ["--enable", "fallthrough-comment"] : [];
    const { root, status } = await reviewed({ "a.cpp": text }, keys, { args });
    expect(status).toBe(0);
    expect(readTree(root)["a.cpp"]).toContain("stdattr: keep");
    expect(jsonReport(root, args).findings).toEqual([]);
    for (const compiler of compilers) {
      const flags = ["-std=c++17", "-Wall", "-Wextra", "-Werror", "-S", "-o", "-", "a.cpp"];
      expect((await compile(compiler, flags, root)).log).toBe("");
    }
  });
});
