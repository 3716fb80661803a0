import { chmodSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { makeTree, readTree, stdattr } from "../support/command.js";
import { applied, reviewed, startReview, TWO_FILES } from "./start-review.js";

describe("the accepted fixes are applied", () => {
  test.each([
    ["Ctrl-C", (terminal) => terminal.type("\x03"), 0],
    ["Ctrl-D", (terminal) => terminal.type("\x04"), 0],
    ["SIGINT", (terminal) => terminal.signal("SIGINT"), 0],
    ["SIGTERM", (terminal) => terminal.signal("SIGTERM"), 143],
    ["SIGHUP", (terminal) => terminal.signal("SIGHUP"), 129],
  ])("and the terminal is restored after %s", async (_, stop, status) => {
    const { root, terminal } = await startReview(TWO_FILES);
    await terminal.press(..."ynxy");
    stop(terminal);
    expect(await terminal.ended()).toEqual({ status, restored: true });
    expect(applied(root)).toEqual([1, 4]);
    expect(terminal.text).toContain("Of 5 fixes: 2 accepted, 1 skipped, 1 skipped for good, 1 not reached.");
  });

  test("when the terminal closes", async () => {
    const { root, terminal } = await startReview(TWO_FILES);
    await terminal.press(..."yny");
    terminal.close();
    expect((await terminal.ended()).status).toBe(129);
    expect(applied(root)).toEqual([1, 3]);
    expect(Object.keys(readTree(root))).toEqual(["a.cpp", "b.cpp"]);
  });
});

test("Q writes nothing", async () => {
  const { root, terminal, status } = await reviewed(TWO_FILES, "yxaQ");
  expect(readTree(root)).toEqual(TWO_FILES);
  expect(terminal.text).toContain("Nothing was written.");
  expect(status).toBe(0);
});

test("of a file that cannot be written, only the accepted sites count as pending", async () => {
  const { root, terminal } = await startReview(TWO_FILES);
  chmodSync(join(root, "a.cpp"), 0o444);
  await terminal.press("y");
  expect(terminal.question).toContain("a.cpp will not be written: it is read-only");
  await terminal.press(..."ynyn");
  expect((await terminal.ended()).status).toBe(2);
  expect(applied(root)).toEqual([4]);
  expect(terminal.text).toContain("leaves 2 sites pending");
  expect(terminal.text).toContain("2 answers could not be carried out");
});

test("the start and the end count the kept sites", async () => {
  const text = "void f(volatile int& port, int a) {\n  (void)port;\n  (void)a;\n}\n";
  const { terminal } = await reviewed({ "a.cpp": text }, "y");
  expect(terminal.text).toContain("Kept, and not asked about: 1 site.");
  expect(terminal.text).toContain("1 kept");
  expect(terminal.text).toContain("Of 1 fix: 1 accepted, 0 skipped.");
});

test("with no fix there is no question", async () => {
  const { terminal, status } = await reviewed({ "a.cpp": "int main() {}\n" }, "");
  expect(terminal.text).toContain("Nothing to migrate");
  expect(status).toBe(0);
});

test("with no terminal it points to --write and --format diff", () => {
  const root = makeTree(TWO_FILES);
  const { status, stderr } = stdattr(["-i"], { cwd: root, input: "yyyyy" });
  expect(status).toBe(2);
  expect(stderr).toMatch(/^[^\n]*--write[^\n]*--format diff[^\n]*\n$/);
  expect(readTree(root)).toEqual(TWO_FILES);
});
