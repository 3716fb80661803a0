import { expect, test } from "vitest";
import { startReview, TWO_FILES } from "./start-review.js";

/** The stretches of the screen that are in reverse video. */
function marked(terminal) {
  return terminal.lines.flatMap((line) => {
    const cells = Array.from({ length: line.length }, (_, column) => line.getCell(column));
    const text = cells.map((cell) => (cell.isInverse() ? cell.getChars() : "\n")).join("");
    return text.split("\n").filter(Boolean);
  });
}

test("a question has its place, its count, its rule, a reason and a diff with the changed words marked", async () => {
  const { terminal } = await startReview(TWO_FILES);
  const [heading, title, why] = terminal.question.split("\n");
  expect(heading).toMatch(/^── 1 of 5 · void-cast · a\.cpp:2:3 ─+$/);
  expect(title).toContain("one");
  expect(why).toMatch(/\w+ \w+ \w+/);
  expect(terminal.question).toContain(
    ["1 - int first(int one) {", "2 -   (void)one;", "  + int first(int /*one*/) {", "3     return 1;"].join("\n"),
  );
  expect(marked(terminal)).toEqual(["one", "/*one*/"]);
});

test("the diff builds on the accepted fixes, and keeps the line numbers of the disk", async () => {
  const text = "int f(int a, int b) {\n  (void)a;\n  (void)b;\n\n  return 0;\n}\n";
  const { terminal } = await startReview({ "a.cpp": text });
  await terminal.press("y");
  expect(terminal.question).toContain(
    ["1 - int f(int /*a*/, int b) {", "3 -   (void)b;", "4 -", "  + int f(int /*a*/, int /*b*/) {", "5  "].join("\n"),
  );
});

test("an include is shown with the fix that first needs it, and then has no line number", async () => {
  const text = "#include <vector>\n[[nodiscard]] int g();\nvoid f() { (void)g(); (void)g(); }\n";
  const { terminal } = await startReview({ "a.cpp": text });
  expect(terminal.question).toContain("\n  + #include <tuple>\n");
  await terminal.press("y");
  expect(terminal.question).toContain("\n    #include <tuple>\n1   #include <vector>\n");
});

test("a fix in several files is one question that shows them all", async () => {
  const { terminal } = await startReview({
    "die.h": "void die() __attribute__((noreturn));\n",
    "die.cpp": '#include "die.h"\n__attribute__((noreturn)) void die() { throw 1; }\n',
  });
  expect(terminal.question).toMatch(/^── 1 of 1/);
  expect(terminal.question).toMatch(/\ndie\.cpp\n[^]*- __attribute__\(\(noreturn\)\) void die/);
  expect(terminal.question).toMatch(/\ndie\.h\n[^]*\+ \[\[noreturn\]\] void die\(\);/);
});

test("a caution is shown", async () => {
  const ladder =
    "#ifdef __GNUC__\n#define MUST_USE __attribute__((warn_unused_result))\n#else\n#define MUST_USE\n#endif\n";
  const { terminal } = await startReview({ "a.cpp": `${ladder}MUST_USE int f();\n` });
  expect(terminal.question).toContain("Caution: ");
});

test("control characters in source text and file names are shown, not obeyed", async () => {
  const text = "// \x1b]0;title\x07 \u009b2J \u202e\nvoid f(int a) { // \x1b[2J\x08\n  (void)a;\n}\n";
  const { terminal } = await startReview({ "a\x1b[5m.cpp": text });
  await terminal.press("a");
  await terminal.ended();
  for (const code of ["\x1b]", "\x07", "\u009b", "\u202e", "\x1b[2J", "\x08", "\x1b[5m"]) {
    expect(terminal.raw).not.toContain(code);
  }
  expect(terminal.text).toContain("// ^[]0;title^G <U+009B>2J <U+202E>");
  expect(terminal.text).toContain("a^[[5m.cpp:3:3");
});

test("under NO_COLOR there is no colour, and carets mark the new words", async () => {
  const { terminal } = await startReview(TWO_FILES, { env: { NO_COLOR: "1" } });
  expect(terminal.question).toContain("  + int first(int /*one*/) {\n                  ^^^^^^^\n");
  await terminal.press(..."s?yxq");
  await terminal.ended();
  expect(terminal.raw.split("\x1b[").filter((code) => /^[\d;]*m/.test(code))).toEqual([]);
});

test.each([20, 41, 80])("nothing overflows a window of %i columns", async (columns) => {
  const text = `// ${"漢字".repeat(50)}\n\tvoid f(int ${"long_".repeat(20)}, /* 漢字 */ int a) {\n\t\t(void)a;\n}\n`;
  const { terminal } = await startReview({ "a.cpp": text }, { columns, rows: 10 });
  await terminal.press(..."?z+");
  expect(terminal.lines.filter((line) => line.isWrapped)).toEqual([]);
  expect(terminal.question.replace(/\s*↪ /g, "")).toContain("/*a*/");
  expect(terminal.text.match(/Accept[^\n]*\]\?/g)).toHaveLength(1);
});

test("context gives way in a low window, until more is asked for", async () => {
  const filler = "int filler();\n".repeat(8);
  const text = `${filler}void f(int a) {\n${filler}  (void)a;\n}\n${filler}`;
  const { terminal } = await startReview({ "a.cpp": text }, { rows: 18 });
  expect(terminal.question.split("\n").length).toBeLessThanOrEqual(18);
  await terminal.press("+");
  expect(terminal.question.match(/filler/g)).toHaveLength(24);
});

test("the next question fits a window that was resized", async () => {
  const { terminal } = await startReview(TWO_FILES);
  terminal.resize(50, 20);
  await terminal.press("\r", "\r", "y");
  expect(terminal.question.split("\n")[0]).toMatch(/^── 2 of 5.{41}$/);
});

test("of a very long line, the change and the ends are shown", async () => {
  const table = `int table[] = {${"1, ".repeat(5000)}};`;
  const { terminal } = await startReview({ "a.cpp": `${table} void f(int a) { (void)a; } // ${table}\n` });
  expect(terminal.lines.length).toBeLessThan(40);
  expect(marked(terminal)).toContain("/*a*/");
});

test("the heading stays in view in a window of 50 by 12", async () => {
  const names = Array.from({ length: 12 }, (_, index) => `parameter${index}`);
  const many = `void g(${names.map((name) => `int ${name}`).join(",\n")}) {\n  ${names.map((name) => `(void)${name}`).join(", ")};\n}\n`;
  const path = `${"a-long-folder/".repeat(5)}a.cpp`;
  const { terminal } = await startReview({ [path]: TWO_FILES["a.cpp"] + many }, { columns: 50, rows: 12 });
  for (const keys of ["z", "z", "s", "?\r", "y", "y", "y", "k", "y", "z"]) {
    await terminal.press(...keys);
    expect(terminal.question.split("\n").length, terminal.question).toBeLessThanOrEqual(12);
  }
  expect(terminal.question).toMatch(/\+ shows \d+ more rows/);
  await terminal.press("+");
  expect(terminal.question).toContain("/*parameter11*/");
});
