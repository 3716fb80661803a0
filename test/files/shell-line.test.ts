import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { shellLine } from "../../src/files/shell-line.js";

test.skipIf(process.platform === "win32")("a POSIX shell reads the words back", () => {
  const words = ["SKIP(x)=(void)x", "it's", "a b", "$HOME", "*", ""];
  const printed = execFileSync("sh", ["-c", `printf '%s\\n' ${shellLine(words, "linux")}`], { encoding: "utf8" });
  expect(printed).toBe(words.join("\n") + "\n");
});

test.each([
  ["src\\net", "src\\net"],
  ["c++17", "c++17"],
  ["SKIP(x)=(void)x", '"SKIP(x)=(void)x"'],
  ["a,b", '"a,b"'],
  ["C:\\My Code\\", '"C:\\My Code\\\\"'],
  ['API=extern "C"', '"API=extern ""C"""'],
])("on Windows %s is written %s", (word, quoted) => {
  expect(shellLine([word], "win32")).toBe(quoted);
});
