import { expect, test } from "vitest";
import { idOf } from "../../src/lexer/token-cells.js";
import { filesAfter, migrateFiles } from "../support/migrate-files.js";

function wordsWithOneId() {
  const words = new Map<number, string>();
  for (let count = 1; ; count++) {
    const word = `w${(Math.imul(count, 0x9e3779b1) >>> 0).toString(36).padStart(7, "0")}`;
    const other = words.get(idOf(word));
    if (other) return [other, word];
    words.set(idOf(word), word);
  }
}

test("tells apart two words that share a hash", async () => {
  const [one, other] = wordsWithOneId();
  const code = (parameter: string, marker: string) =>
    `int ${other};\nint f(int ${parameter}) {${marker} return ${other}; }\n`;
  const plain = { "a.cpp": Buffer.from(code(one, ` (void)${one};`)) };
  expect(filesAfter(plain, await migrateFiles(plain))["a.cpp"]?.toString()).toBe(code(`/*${one}*/`, ""));

  const macros = `#define ${one} 1\n#define ${other} x\n`;
  const hidden = { "a.cpp": Buffer.from(`${macros}int f(int x) { (void)x; return ${one} + ${other}; }\n`) };
  expect(filesAfter(hidden, await migrateFiles(hidden))["a.cpp"]?.toString()).toContain("f([[maybe_unused]] int x)");
});
