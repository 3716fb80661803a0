import { expect, test } from "vitest";
import { scanFiles } from "../../src/project/scan-files.js";
import { WordIndex } from "../../src/project/word-index.js";

/** One batch. A file that is null cannot be read. */
function digestOf(...files: (string | Buffer | null)[]) {
  const paths = files.map((_, file) => String(file));
  return scanFiles(paths, 0, (path) => {
    const content = files[Number(path)];
    if (content === null) throw new Error("gone");
    return Buffer.from(content);
  });
}

test("finds each word, wherever it lies among the 64 bytes of a step", () => {
  for (let gap = 0; gap < 140; gap++) {
    const words = ["a", "b".repeat(gap + 1), "before_comment", "last"];
    const text = `${" ".repeat(gap)}a+${words[1]} 1e+5f before_comment/* hidden */last`;
    const index = new WordIndex([digestOf(text)]);
    const found = [...words, "hidden", "f", "e"].filter((word) => index.mentions(0, word));
    expect(found, text).toEqual(words);
  }
});

test("keeps the includes of each file apart, past files that have none or cannot be read", () => {
  const wide = Buffer.from('\ufeff#include "甲.h"\n#include <b.h>\n', "utf16le");
  const files = ['#include "é.h"\r\n#include NAME\r\n', null, "int x;", wide, "\0\0\0\0\0", "#include <c.h>", null];
  const index = new WordIndex([digestOf(...files)]);
  expect(files.map((_, file) => index.includeTargets(file))).toEqual([
    ['"é.h', "NAME"],
    [],
    [],
    ['"甲.h', "<b.h"],
    [],
    ["<c.h"],
    [],
  ]);
});

test.each([
  "@generated",
  "DO NOT EDIT",
  "Never modify this file",
  "A Bison parser, made by GNU Bison 3.8",
  "Meta object code from reading C++ file",
])("sees the notice %j in the first twenty lines, and not below", (notice) => {
  for (let gap = 0; gap < 16; gap++) {
    const onLine = (line: number) => `${"\n".repeat(line - 1)}//${" ".repeat(gap)}${notice}\n`;
    const wide = Buffer.from(`\ufeff${onLine(2)}`, "utf16le");
    expect(digestOf(onLine(1), onLine(20), onLine(21), wide).generated).toEqual([0, 1, 3]);
  }
});

test("takes a file for binary only by several NULs near its start", () => {
  const after = (length: number) => `${" ".repeat(length)}\0 \0 \0`;
  const { unreadable } = digestOf("// a \0 b", after(7999), after(8000), "int x;");
  expect(unreadable.map(([file]) => file)).toEqual([1]);
});
