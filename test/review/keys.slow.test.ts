import { describe, expect, test } from "vitest";
import { makeTree, readTree, readTreeBytes, stdattr } from "../support/command.js";
import { applied, reviewed, reviewIn, startReview, TWO_FILES } from "./start-review.js";

describe("answers", () => {
  test.each([
    ["y and n", "ynnyn", [1, 4]],
    ["a takes the rest of the file", "nann", [2, 3]],
    ["d skips the rest of the file", "ydyy", [1, 4, 5]],
    ["A takes the rest of the rule", "Ann", [1, 3, 4]],
    ["A leaves what was skipped", "nnAn", [3, 4]],
    ["d leaves what A took", "Add", [1, 3, 4]],
    ["k twice", "ynkknyq", [2]],
    ["k across files", "nnnkyq", [3]],
    ["k takes back all of an a", "aknyq", [2]],
    ["k takes back all of an A", "Akyq", [1]],
    ["k takes back an x", "xkyq", [1]],
  ])("%s", async (_, keys, wanted) => {
    const { root, status } = await reviewed(TWO_FILES, keys);
    expect(applied(root)).toEqual(wanted);
    expect(readTree(root)["a.cpp"]).not.toContain("stdattr");
    expect(status).toBe(0);
  });

  test("keys that are typed ahead all count, and those after the end do not", async () => {
    const { root, terminal } = await startReview(TWO_FILES);
    terminal.type("yny\x03yy");
    await terminal.ended();
    expect(applied(root)).toEqual([1, 3]);
  });

  test("Enter, arrows and unknown keys answer nothing", async () => {
    const { root, terminal } = await startReview(TWO_FILES);
    await terminal.press("\r", "\x1b[A", "\x1b[D", "\x1by", "\x01", "z", "k");
    expect(terminal.question).toMatch(/^── 1 of 5/);
    expect(terminal.question).toContain("? lists the keys");
    expect(terminal.question).toContain("This is the first fix.");
    await terminal.press("q");
    await terminal.ended();
    expect(readTree(root)).toEqual(TWO_FILES);
  });

  test("a new run offers what was skipped or not reached", async () => {
    const { root, terminal } = await reviewed(TWO_FILES, "ynyq");
    expect(terminal.text).toContain("Of 5 fixes: 2 accepted, 1 skipped, 2 not reached.");
    const second = await reviewIn(root);
    expect(second.question).toMatch(/^── 1 of 3 · deprecated · a\.cpp:5:/);
    await second.press(..."yyy");
    await second.ended();
    expect(applied(root)).toEqual([1, 2, 3, 4, 5]);
  });

  test("accepting every fix gives the bytes of --write", async () => {
    const files = {
      ...TWO_FILES,
      "crlf.cpp": Buffer.from(
        "// caf\xe9\r\nint f(int a, int b) {\r\n  (void)a;\r\n  (void)b;\r\n\r\n  return 0;\r\n}",
        "latin1",
      ),
      "wide.cpp": Buffer.from("\ufeffvoid g(int c) {\n  (void)c;\n}\n", "utf16le"),
    };
    const whole = makeTree(files);
    stdattr(["--write"], { cwd: whole });
    const { root, terminal } = await reviewed(files, "y".repeat(8));
    expect(terminal.text).toContain("Of 8 fixes: 8 accepted, 0 skipped.");
    expect(readTreeBytes(root)).toEqual(readTreeBytes(whole));
  });
});

describe("s", () => {
  const files = { "a.cpp": "void f(int depth) {\n  (void)depth;\n}\n" };

  test.each([
    ["s", "void f(int) {"],
    ["ss", "void f([[maybe_unused]] int depth) {"],
    ["sss", "void f(int /*depth*/) {"],
  ])("%s shows a style, and y writes it", async (keys, line) => {
    const { root, terminal } = await startReview(files);
    await terminal.press(...keys);
    expect(terminal.question).toContain(`+ ${line}`);
    await terminal.press("y");
    await terminal.ended();
    expect(readTree(root)["a.cpp"]).toBe(`${line}\n}\n`);
  });

  test("starts from the style of --params", async () => {
    const { root } = await reviewed(files, "sy", { args: ["--params", "attribute"] });
    expect(readTree(root)["a.cpp"]).toContain("int /*depth*/");
  });

  test("offers the comment that --params spaced asks for", async () => {
    const { root } = await reviewed(files, "sssy", { args: ["--params", "spaced"] });
    expect(readTree(root)["a.cpp"]).toContain("int /* depth */");
  });

  test("never drops a name that an assert uses", async () => {
    const text = "#include <cassert>\nvoid f(int depth) {\n  (void)depth;\n  assert(depth > 0);\n}\n";
    const { root, terminal } = await reviewed({ "a.cpp": text }, "sy");
    expect(terminal.text).toContain("No other style is safe here.");
    expect(readTree(root)["a.cpp"]).toContain("[[maybe_unused]] int depth");
  });
});

describe("/", () => {
  test.each([
    ["a path", "b.cpp", 4],
    ["a macro", "__attribute__", 2],
    ["text, in any case", "three", 3],
    ["a text that was corrected", "fix\x7ffth", 5],
  ])("jumps to %s", async (_, text, number) => {
    const { terminal } = await startReview(TWO_FILES);
    await terminal.press(`/${text}\r`);
    expect(terminal.question).toMatch(new RegExp(`^── ${number} of 5`));
  });

  test("repeats the last search, and comes back to the fixes that it passed", async () => {
    const { root, terminal } = await startReview(TWO_FILES);
    await terminal.press("/deprecated\r", "y", "/\r", "y");
    expect(terminal.question).toMatch(/^── 1 of 5/);
    await terminal.press(..."nny");
    await terminal.ended();
    expect(applied(root)).toEqual([2, 4, 5]);
  });

  test("stays when nothing matches, and takes no letter for an answer", async () => {
    const { root, terminal } = await startReview(TWO_FILES);
    await terminal.press("/yaq Q\r");
    expect(terminal.question).toMatch(/^── 1 of 5[^]*No unanswered fix matches "yaq Q"/);
    await terminal.press("q");
    await terminal.ended();
    expect(readTree(root)).toEqual(TWO_FILES);
  });
});

test("+ shows more context, for this question only", async () => {
  const filler = Array.from({ length: 12 }, (_, i) => `int line${i + 1};\n`).join("");
  const text = `${filler}void f(int a) { (void)a; }\nvoid g(int b) { (void)b; }\n`;
  const { terminal } = await startReview({ "a.cpp": text });
  expect(terminal.question).not.toContain("line9;");
  await terminal.press("+");
  expect(terminal.question).toContain("line4;");
  expect(terminal.question).not.toContain("line1;");
  await terminal.press("+");
  expect(terminal.question).toContain("line1;");
  await terminal.press("n");
  expect(terminal.question).not.toContain("line9;");
});

test("? explains every key and asks again", async () => {
  const { terminal } = await startReview(TWO_FILES);
  await terminal.press("?");
  for (const key of "ynadAesxk/+qQ?") expect(terminal.question).toContain(`\n  ${key}  `);
  expect(terminal.question).toMatch(/\(1\/5, 2 more in this file\) Accept this fix \[.*\]\?$/);
});

describe("a macro's definition", () => {
  const files = {
    "a.h": "#define UNUSED(x) (void)(x)\nint other();\n",
    "b.cpp": '#include "a.h"\nvoid f(int a) { UNUSED(a); }\nvoid g(int b) { UNUSED(b); }\n',
  };
  const options = { args: ["--retire-macros"] };

  test("is asked about after its uses", async () => {
    const { root, terminal } = await startReview(files, options);
    await terminal.press("y", "y");
    expect(terminal.question).toMatch(/^── 3 of 3 .* a\.h:1:/);
    await terminal.press("y");
    await terminal.ended();
    expect(readTree(root)["a.h"]).not.toContain("UNUSED");
  });

  test("and the deletion of an emptied header after that", async () => {
    const { root, terminal } = await startReview({ ...files, "a.h": "#define UNUSED(x) (void)(x)\n" }, options);
    await terminal.press(..."yyy");
    expect(terminal.question).toMatch(/^── 4 of 4 [^]*\na\.h\nThe file is deleted\./);
    await terminal.press("y");
    await terminal.ended();
    expect(Object.keys(readTree(root))).toEqual(["b.cpp"]);
  });

  test.each(["yn", "xy", "nA"])("stays, unasked, when a use stays (%s)", async (keys) => {
    const { root, terminal } = await reviewed(files, keys, options);
    expect(terminal.text).not.toContain("3 of 3");
    expect(terminal.text).toContain("1 left because of a fix that was skipped");
    expect(readTree(root)["a.h"]).toBe(files["a.h"]);
  });
});
