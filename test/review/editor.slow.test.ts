import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { makeTree, readTree } from "../support/command.js";
import { applied, reviewed, startReview, TWO_FILES } from "./start-review.js";

/** An editor that runs this code on the `text` of each file. */
function editor(code: string) {
  const script = `const fs = require("fs");
    for (const path of process.argv.slice(2)) { let text = fs.readFileSync(path, "utf8"); ${code}; fs.writeFileSync(path, text); }`;
  const folder = makeTree({ "editor.cjs": script });
  return { env: { VISUAL: `"${process.execPath}" "${join(folder, "editor.cjs")}"`, EDITOR: "false" } };
}
const replacing = (old: string, text: string) =>
  editor(`text = text.replace(${JSON.stringify(old)}, ${JSON.stringify(text)})`);

const TWO_NAMES = { "a.cpp": "int f(int a, int b) {\n  (void)a;\n  (void)b;\n\n  return 0;\n}\n" };

test.each([
  ["ey", "int f(int /*größe*/, int /*b*/) {\n  return 0;\n}\n"],
  ["en", "int f(int /*größe*/, int b) {\n  (void)b;\n\n  return 0;\n}\n"],
  ["ekyy", "int f(int /*a*/, int /*b*/) {\n  return 0;\n}\n"],
])("after %s the edit combines with the other answers on its line", async (keys, wanted) => {
  const { root } = await reviewed(TWO_NAMES, keys, replacing("/*a*/", "/*größe*/"));
  expect(readTree(root)["a.cpp"]).toBe(wanted);
});

test("the editor gets the accepted fixes too, and what it saves is written", async () => {
  const { root, terminal } = await reviewed(
    TWO_NAMES,
    "ye",
    replacing("int /*a*/, int /*b*/) {\n", "int, int) {\n  // A stub.\n"),
  );
  expect(readTree(root)["a.cpp"]).toBe("int f(int, int) {\n  // A stub.\n  return 0;\n}\n");
  expect(terminal.text).toContain("Of 2 fixes: 2 accepted, 0 skipped.");
});

test("a fix that overlaps the edit is not asked about", async () => {
  const { root, terminal } = await reviewed(TWO_NAMES, "e", replacing("int b", "int bits"));
  expect(readTree(root)["a.cpp"]).toBe("int f(int /*a*/, int bits) {\n  (void)b;\n\n  return 0;\n}\n");
  expect(terminal.text).toContain("1 left because of a fix that was skipped or edited");
});

test("a macro stays when a fix of one of its uses was edited", async () => {
  const files = { "a.cpp": "#define UNUSED(x) (void)(x)\nvoid f(int a) { UNUSED(a); }\n" };
  const options = { ...replacing("/*a*/) {}", "a) { UNUSED(a); }"), args: ["--retire-macros"] };
  expect(readTree((await reviewed(files, "e", options)).root)).toEqual(files);
});

test.each([
  ["fails", () => editor('fs.writeFileSync(path, "junk"); process.exit(3)'), "ended with status 3"],
  ["is interrupted", () => editor('process.kill(0, "SIGINT")'), "The edit is dropped"],
  ["empties the file", () => editor('text = ""'), "the file was emptied"],
  ["is missing", () => ({ env: { VISUAL: "", EDITOR: "no-such-editor" } }), "was not found"],
])("an editor that %s loses no answer", async (_, options, message) => {
  const { root, terminal } = await startReview(TWO_FILES, options());
  await terminal.press("y", "e");
  expect(terminal.question).toMatch(/^── 2 of 5/);
  expect(terminal.question.replace(/\s+/g, " ")).toContain(message);
  await terminal.press(..."nyq");
  expect(await terminal.ended()).toEqual({ status: 0, restored: true });
  expect(applied(root)).toEqual([1, 3]);
});

test("an edit is carried over when the file changes elsewhere", async () => {
  const { root, terminal } = await startReview(TWO_NAMES, replacing("/*a*/", "/*first*/"));
  await terminal.press("e");
  writeFileSync(join(root, "a.cpp"), `int above;\n${TWO_NAMES["a.cpp"]}`);
  await terminal.press("y");
  await terminal.ended();
  expect(readTree(root)["a.cpp"]).toBe("int above;\nint f(int /*first*/, int /*b*/) {\n  return 0;\n}\n");
});
