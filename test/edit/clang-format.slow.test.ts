import { execFileSync } from "node:child_process";
import { chmodSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { reviewed } from "../review/start-review.js";
import { makeTree, readTree, readTreeBytes, stdattr } from "../support/command.js";

const STYLE = { ".clang-format": "BasedOnStyle: Google\nColumnLimit: 50\n" };
const BEFORE = `int   untouched  =  1;
void log(int, int);
void trace(int level, int depth, int flags) {
  (void)level;
#ifdef LOUD
  log(level, depth);
#endif
  log(depth, flags);
}
void stub(int value) {
  (void)value;
}
`;
const AFTER = `int   untouched  =  1;
void log(int, int);
void trace([[maybe_unused]] int level, int depth,
           int flags) {
#ifdef LOUD
  log(level, depth);
#endif
  log(depth, flags);
}
void stub(int /*value*/) {}
`;
const FILES = { ...STYLE, "a.cpp": BEFORE };

function run(files, ...args) {
  const root = makeTree(files);
  return { root, ...stdattr(["--clang-format", ...args], { cwd: root }) };
}

test("--write lays out the changed lines and no others", () => {
  expect(readTree(run(FILES, "--write").root)["a.cpp"]).toBe(AFTER);
});

test("the lines around a deleted one are laid out too, if they followed the style", () => {
  const text = (marker: string, gap: string, ugly: string) =>
    `void f(${marker ? "" : "[[maybe_unused]] "}int depth) {\n  assert(depth);\n  g();${gap}// first\n${marker}${ugly}}\n`;
  const marker = "  (void)depth;  // avoid a warning\n";
  const ugly = "  (void)depth;\n";
  const { root } = run(
    { ...STYLE, "a.cpp": text(marker, " ".repeat(10), ""), "b.cpp": text(ugly, "  ", "      h( 1 );\n") },
    "--write",
  );
  expect(readTree(root)).toMatchObject({ "a.cpp": text("", "  ", ""), "b.cpp": text("", "  ", "      h( 1 );\n") });
});

test("the preview, the patch and the JSON edits agree with it", () => {
  expect(run(FILES).stdout).toContain("+           int flags) {\n");

  const { root, stdout } = run(FILES, "--format", "diff");
  execFileSync("patch", ["-p1", "--batch"], { cwd: root, input: stdout });
  expect(readTree(root)["a.cpp"]).toBe(AFTER);

  const edits = JSON.parse(run(FILES, "--format", "json").stdout).findings.flatMap(({ fix }) => fix.edits);
  const lastFirst = edits.sort((a, b) => b.start - a.start);
  expect(lastFirst.reduce((text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end), BEFORE)).toBe(
    AFTER,
  );
});

test("the review shows and writes the layout of just the accepted fixes", async () => {
  const { root, terminal } = await reviewed(FILES, "ny", { args: ["--clang-format"] });
  expect(terminal.text).toContain("+ void stub(int /*value*/) {}");
  expect(readTree(root)["a.cpp"]).toBe(BEFORE.replace(/void stub[^]*/, "void stub(int /*value*/) {}\n"));
});

test("line endings and encodings stay", () => {
  const forms = (text: string) => ({
    "crlf.cpp": Buffer.from(`// caf\xe9\n${text}`.replaceAll("\n", "\r\n"), "latin1"),
    "mark.cpp": Buffer.from(`\ufeff// größe\n${text}`),
    "wide.cpp": Buffer.from(`\ufeff// größe\n${text}`, "utf16le"),
  });
  expect(readTreeBytes(run({ ...STYLE, ...forms(BEFORE) }, "--write").root)).toMatchObject(forms(AFTER));
});

test("each folder's style counts", () => {
  const { root } = run({ ...FILES, "b/.clang-format": "DisableFormat: true\n", "b/a.cpp": BEFORE }, "--write");
  expect(readTree(root)["b/a.cpp"]).toContain("int depth, int flags) {\n#ifdef");
});

test("a style may not sort includes or split strings", () => {
  const call = `check("${"a long text ".repeat(8)}")`;
  const text = `#include <vector>\n#include <array>\n[[nodiscard]] int check(const char*);\nvoid f() {\n  (void)${call};\n}\n`;
  const { root, status } = run({ ...STYLE, "a.cpp": text }, "--write");
  expect(status).toBe(0);
  expect(readTree(root)["a.cpp"]).toMatch(/<vector>[^]*<array>[^]*std::ignore =[^]*"(a long text ){8}"/);
});

test("with no style, nothing is laid out and the run says so", () => {
  const { root, stderr } = run({ "a.cpp": BEFORE }, "--write");
  expect(stderr).toContain("no style to apply");
  expect(readTree(root)["a.cpp"]).toContain("int depth, int flags) {\n#ifdef");
});

test.each([
  ["fails", '[ "$1" = --version ] || { echo "out of ink" >&2; exit 1; }', /failed on a\.cpp: out of ink/],
  ["prints nothing", "true", /changed tokens/],
  ["changes a token", "sed s/untouched/touched/", /changed tokens, not only layout, in a\.cpp, near line 1\./],
  ["drops a comment", "sed 's,/[*]value[*]/,,'", /changed tokens/],
  ["moves code into a directive", "sed '/#endif/{N;s/\\n/ /;}'", /changed tokens/],
])("a formatter that %s is an error, and nothing is written", (_, script, message) => {
  const path = join(makeTree({ formatter: `#!/bin/sh\n${script}\n` }), "formatter");
  chmodSync(path, 0o755);
  const { root, status, stderr } = run(FILES, "--write", "--clang-format-path", path);
  expect(stderr).toMatch(message);
  expect(status).toBe(2);
  expect(readTree(root)).toEqual(FILES);
});

test("a missing formatter and a broken style are errors", () => {
  expect(run(FILES, "--clang-format-path", "./missing")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("not found"),
  });
  const { status, stderr } = run({ ...FILES, ".clang-format": "Colour: blue\n" });
  expect(stderr).toMatch(/unknown key 'Colour'/);
  expect(status).toBe(2);
});
