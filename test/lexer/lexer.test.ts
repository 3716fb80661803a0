import { expect, test } from "vitest";
import { newScanner, scanFiles } from "../../src/project/scan-files.js";
import { joinScans } from "../../src/project/tree-scan.js";
import { WordIndex } from "../../src/project/word-index.js";
import { lex } from "../../src/lexer/lexer.js";
import { Random } from "../support/random.js";

const tokensOf = (text: string) => lex(text).tokens.slice(0, Infinity);

const TEXTS: [string, string[]][] = [
  ["a<<=b>>c", ["a", "<<=", "b", ">", ">", "c"]],
  ["1'000'000+0x1p-3f", ["1'000'000", "+", "0x1p-3f"]],
  ['R"x(")" y)x" u8"\\"" z', ['R"x(")" y)x"', 'u8"\\""', "z"]],
  ["UNU\\\nSED(x)", ["UNUSED", "(", "x", ")"]],
  ["a // b \\\r\n c\rd", ["a", "d"]],
  ["a /* b *\\\n/ c", ["a", "c"]],
  ["<% a<:0:> %> v<::b>", ["{", "a", "[", "0", "]", "}", "v", "<", "::", "b", ">"]],
  ["#include <a//b.h>\nc\n#error it's\nd", ["c", "d"]],
  ["\xef\xbb\xbf#define A\nb", ["b"]],
  [
    "sixteen_letters_ sixteen_letters_a sixteen_letters_b",
    ["sixteen_letters_", "sixteen_letters_a", "sixteen_letters_b"],
  ],
];

test.each(TEXTS)("lexes %j", (text, wanted) => {
  expect(tokensOf(text).map((token) => token.text)).toEqual(wanted);
});

const PIECES = [
  ...["\\\n", "\\ \r\n", "\\", "\n", "\r", " ", " ".repeat(17), "/*", "*/", "//", "/", "*", '"', "'", 'R"x(', ')x"'],
  ...["u8", "L", "R", "#", "\n#define ", "<", ">", "<:", "%:", "::", ".", "-", "(", ")", "1", "1e", "0x1p", "a", "_$"],
  ...["void", "sixteen_letters_", "\xe9"],
];

test("the cheap scan misses no word that the lexer finds", () => {
  const scanner = newScanner();
  const random = new Random(1);
  const made = Array.from({ length: 3000 }, () => Array.from({ length: 12 }, () => random.pick(PIECES)).join(""));
  for (const text of [...TEXTS.map(([written]) => written), ...made]) {
    const index = new WordIndex(joinScans([scanFiles(["a.c"], 0, () => Buffer.from(text, "latin1"), scanner)]));
    const words = tokensOf(text).filter(({ kind }) => kind === "word");
    const missed = words.filter((token) => !index.mentions(0, token.text));
    expect(missed, JSON.stringify(text)).toEqual([]);
    expect(index.mentions(0, "absent")).toBe(false);
  }
});

test("the index tells the files of a batch apart, however many words they have", () => {
  const paths = Array.from({ length: 32 }, (_, file) => `${file}`);
  const wordsOf = (path: string) => Array.from({ length: 500 }, (_, word) => `w${path}_${word}`);
  const index = new WordIndex(
    joinScans([scanFiles(paths, 0, (path) => Buffer.from(`shared ${wordsOf(path).join(" ")}`))]),
  );
  expect(index.mentioning("shared")).toEqual(paths.map(Number));
  for (const path of paths) expect(index.mentioningAny(wordsOf(path))).toEqual([Number(path)]);
});

test("tells words of UTF-16 apart", () => {
  const { tokens } = lex("甲 乙 \xff 甲");
  expect(tokens.slice(0, Infinity).map(({ text }) => text)).toEqual(["甲", "乙", "\xff", "甲"]);
  expect(tokens.indicesOf("甲")).toEqual([0, 3]);
});

test("gives each token the branch that holds it", () => {
  const tokens = tokensOf("a\n#if X\nb\n#elif Y\n#ifdef Z\nc\n#endif\n#else\nd\n#endif\ne\n");
  expect(tokens.map(({ branch }) => branch?.open.name)).toEqual([undefined, "if", "ifdef", "else", undefined]);
  expect(tokens[2].branch?.conditional.parent?.index).toBe(1);
});
