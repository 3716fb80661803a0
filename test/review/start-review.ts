import { onTestFinished, TestRunner } from "vitest";
import { makeTree, readTree, stdattr } from "../support/command.js";
import { hasPrograms } from "../support/tools.js";
import { Terminal } from "./terminal.js";

/** Python makes the pseudo-terminal. */
const hasTerminal = hasPrograms("python3");

/** Five fixes of two rules: three in a.cpp, then two in b.cpp. */
export const TWO_FILES = {
  "a.cpp": `int first(int one) {
  (void)one;
  return 1;
}

__attribute__((deprecated)) int second();

int third(int three) {
  (void)three;
  return 3;
}
`,
  "b.cpp": `int fourth(int four) {
  (void)four;
  return 4;
}

__attribute__((deprecated)) int fifth();
`,
};

const FIXED = [
  "first(int /*one*/)",
  "[[deprecated]] int second",
  "third(int /*three*/)",
  "fourth(int /*four*/)",
  "[[deprecated]] int fifth",
];

/** Which of the fixes of `TWO_FILES` are on the disk, from 1. */
export function applied(root: string): number[] {
  const text = Object.values(readTree(root)).join("");
  return FIXED.flatMap((fixed, index) => (text.includes(fixed) ? index + 1 : []));
}

export async function reviewIn(root: string, options = {}) {
  TestRunner.getCurrentTest().context.skip(!hasTerminal);
  const terminal = new Terminal(root, options);
  onTestFinished(() => terminal.close());
  return terminal.started();
}

export async function startReview(files: Record<string, string | Buffer>, options = {}) {
  const root = makeTree(files);
  return { root, terminal: await reviewIn(root, options) };
}

/** A whole review, whose keys must end it. */
export async function reviewed(files: Record<string, string | Buffer>, keys: string, options = {}) {
  const { root, terminal } = await startReview(files, options);
  await terminal.press(...keys);
  return { root, terminal, ...(await terminal.ended()) };
}

export function jsonReport(root: string, args: string[] = []) {
  return JSON.parse(stdattr(["--format", "json", ...args], { cwd: root }).stdout);
}
