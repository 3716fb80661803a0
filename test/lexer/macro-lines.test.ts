import { describe, expect, test } from "vitest";
import { SourceFile } from "../../src/files/source-file.js";
import { LexedFile } from "../../src/lexer/lexed-file.js";
import { MacroLines } from "../../src/lexer/macro-lines.js";
import { idOf } from "../../src/lexer/token-cells.js";
import { Rereader } from "../../src/project/rereader.js";

const HEADER = `#ifndef GUARD
#define GUARD 1
#include <a.h>
/* #define A 0 */
#if X /* two
lines */ > 1
#define A(x) use(x, "é") \\
  + 1
#else
%:def\\
ine A\\
B 2
#pragma push_macro("A")
#undef A
#pragma pop_macro( "A" )
#endif
#
#pragma pack(A)
int a = A;
#define use 3
#endif
`;

function linesOf(bytes: Buffer) {
  const read = (_, use) => (typeof use === "object" ? bytes.subarray(use.start, use.end) : bytes);
  return new MacroLines(new Rereader(read).open("a.h"));
}

const described = ({ name, start, end, before, branch, tokens }) => ({
  head: [name, start, end, before > 0, branch?.open.start],
  tokens: tokens.map((token) => ({ ...token, branch: token.branch?.open.start })),
});

describe.each([
  ["a short file", Buffer.from(HEADER)],
  ["a byte-order mark and CRLF", Buffer.from(`\ufeff${HEADER.replaceAll("\n", "\r\n")}`)],
  ["a file too long to hold", Buffer.from(`/*${" ".repeat(300_000)}*/\n${HEADER}`)],
  ["UTF-16", Buffer.from(`\ufeff${HEADER}#define 甲 乙\n`, "utf16le")],
  ["Shift-JIS", Buffer.from(HEADER.replace("é", "\x95\\"), "latin1")],
])("with %s", (_, bytes) => {
  test("each line is as the lexer reads it in the whole file", () => {
    const { directives } = new LexedFile(new SourceFile("a.h", bytes));
    const lines = linesOf(bytes);
    expect(directives.map(({ start }) => described(lines.startingAt(start)))).toEqual(directives.map(described));
  });

  test("the lines of a name, the includes and the guard are found", () => {
    const lines = linesOf(bytes);
    expect(lines.naming("A").map(({ name }) => name)).toEqual(["define", "pragma", "undef", "pragma"]);
    expect(lines.naming("AB")).toHaveLength(1);
    expect(lines.naming("pack")).toEqual([]);
    expect(lines.includes.map(({ operand }) => operand)).toEqual(["<a.h>"]);
    expect(lines.guard.open.operand).toBe("GUARD");
    expect(lines.definesWith(new Set([idOf("use")])).map(({ operand }) => operand)).toEqual(["A"]);
  });
});
