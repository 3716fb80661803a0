import { expect, test } from "vitest";
import { unitsOfText } from "../../src/source/units.js";
import { lex } from "../../src/syntax/lexer.js";
import { scan } from "../../src/syntax/scan.js";
import { hashOf } from "../../src/syntax/word-hash.js";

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
];

test.each(TEXTS)("lexes %j", (text, wanted) => {
  expect(tokensOf(text).map((token) => token.text)).toEqual(wanted);
});

test.each(TEXTS)("the cheap scan misses no word of %j", (text) => {
  const seen = new Set<number>();
  const ignore = () => {};
  const word = (hash: number) => seen.add(hash);
  scan(unitsOfText(text), {
    word,
    wordInDefinition: ignore,
    definition: ignore,
    include: ignore,
    voidFunction: ignore,
    voidCast: ignore,
  });
  const words = tokensOf(text).filter(({ kind }) => kind === "word");
  expect(words.filter((token) => !seen.has(hashOf(token.text)))).toEqual([]);
});

test("gives each token the branch that holds it", () => {
  const tokens = tokensOf("a\n#if X\nb\n#elif Y\n#ifdef Z\nc\n#endif\n#else\nd\n#endif\ne\n");
  expect(tokens.map(({ branch }) => branch?.open.name)).toEqual([undefined, "if", "ifdef", "else", undefined]);
  expect(tokens[2].branch?.conditional.parent?.index).toBe(1);
});
