import { expect, test } from "vitest";
import { digestFiles } from "../../src/project/digest.js";
import { WordIndex } from "../../src/project/word-index.js";
import { lex } from "../../src/syntax/lexer.js";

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

test.each(TEXTS)("the cheap scan misses no word of %j", (text) => {
  const index = new WordIndex([digestFiles(["a.c"], 0, () => Buffer.from(text, "latin1"))]);
  const words = tokensOf(text).filter(({ kind }) => kind === "word");
  expect(words.filter((token) => !index.mentions(0, token.text))).toEqual([]);
  expect(index.mentions(0, "absent")).toBe(false);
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
