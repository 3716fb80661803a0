import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readTree } from "../support/command.js";
import { applied, startReview, TWO_FILES } from "./start-review.js";

const save = (root: string, text: string) => writeFileSync(join(root, "a.cpp"), text);

test.each([
  ["goes on", "yyy", [1, 3, 4, 5]],
  ["is stopped", "q", [1]],
])("answers whose sites only moved are written, when the review %s", async (_, keys, wanted) => {
  const { root, terminal } = await startReview(TWO_FILES);
  await terminal.press("y", "n");
  save(root, `int typed_meanwhile;\n${TWO_FILES["a.cpp"]}`);
  await terminal.press(...keys);
  expect((await terminal.ended()).status).toBe(0);
  expect(terminal.text).toMatch(/a\.cpp changed on the disk[^]*\d answers carried over\./);
  expect(applied(root)).toEqual(wanted);
  expect(readTree(root)["a.cpp"]).toMatch(/^int typed_meanwhile;\n/);
});

test("an accepted fix that now does something else is asked again, and so is a new site", async () => {
  const { root, terminal } = await startReview(TWO_FILES);
  await terminal.press("a");
  const used = TWO_FILES["a.cpp"].replace("  return 1;", "#ifdef A\n  return one;\n#endif\n  return 1;");
  save(root, `${used}void added(int six) { (void)six; }\n`);
  await terminal.press("d");
  expect(terminal.text).toContain("4 answers carried over; 1 dropped");
  expect(terminal.question).toMatch(/^── 1 of 6[^]*\[\[maybe_unused\]\] int one/);
  await terminal.press("y", "y");
  await terminal.ended();
  expect(readTree(root)["a.cpp"]).toMatch(/\[\[maybe_unused\]\] int one[^]*\/\*three\*\/[^]*\/\*six\*\//);
});

test("a chosen style is carried over, and k still takes an answer back", async () => {
  const { root, terminal } = await startReview(TWO_FILES, { args: ["--params", "attribute"] });
  await terminal.press("s", "y");
  save(root, `\n${TWO_FILES["a.cpp"]}`);
  await terminal.press(..."ykq");
  await terminal.ended();
  expect(applied(root)).toEqual([1]);
});

test("a deleted file is neither asked about nor brought back", async () => {
  const { root, terminal } = await startReview(TWO_FILES);
  rmSync(join(root, "b.cpp"));
  await terminal.press("a");
  expect((await terminal.ended()).status).toBe(0);
  expect(Object.keys(readTree(root))).toEqual(["a.cpp"]);
  expect(applied(root)).toEqual([1, 2, 3]);
});

test("when the search cannot run again, the other files are still written", async () => {
  const { root, terminal } = await startReview(TWO_FILES);
  writeFileSync(join(root, "stdattr.json"), "{");
  save(root, `\n${TWO_FILES["a.cpp"]}`);
  await terminal.press("y");
  expect(terminal.question).toContain("a.cpp will not be written: it has changed");
  await terminal.press("d", "a");
  expect((await terminal.ended()).status).toBe(2);
  expect(applied(root)).toEqual([4, 5]);
});
