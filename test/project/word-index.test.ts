import { afterEach, expect, test, vi } from "vitest";
import { lex } from "../../src/lexer/lexer.js";
import { scanFiles } from "../../src/project/scan-files.js";
import { joinScans } from "../../src/project/tree-scan.js";
import { WordIndex } from "../../src/project/word-index.js";

const BATCH_FILES = 32;

afterEach(() => vi.unstubAllEnvs());

function indexOf(files: string[]) {
  const paths = files.map((_, file) => String(file));
  const firsts = paths.map(Number).filter((file) => file % BATCH_FILES === 0);
  const read = (path) => Buffer.from(files[Number(path)]);
  return new WordIndex(
    joinScans(firsts.map((first) => scanFiles(paths.slice(first, first + BATCH_FILES), first, read))),
  );
}

test("a file mentions the macros that it defines", () => {
  const files = Array.from({ length: 100 }, (_, file) => `#define OWN_${file} 1\n#define SHARED_${file % 31} 2\n`);
  const index = indexOf([...files, "int x = SHARED_0;"]);
  for (const file of files.keys()) expect(index.defining(`OWN_${file}`)).toEqual([file]);
  expect(index.defining("SHARED_0")).toEqual([0, 31, 62, 93]);
  expect(index.mentioning("SHARED_0")).toEqual([0, 31, 62, 93, 100]);
  expect([index.mentions(40, "OWN_40"), index.mentions(41, "OWN_40")]).toEqual([true, false]);
  expect(["OWN_7", "x", "y"].filter((word) => index.isHeld(word))).toEqual(["OWN_7", "x"]);
});

test("pushing or popping a macro counts as defining it", () => {
  const index = indexOf(['#pragma push_macro("A")', '# pragma pop_macro /**/ ( "A" )', '#pragma message("A")']);
  expect(index.defining("A")).toEqual([0, 1]);
});

test("with STDATTR_NO_INDEX every question names every file", () => {
  vi.stubEnv("STDATTR_NO_INDEX", "1");
  const files = Array(40).fill("int x;");
  const index = indexOf(files);
  const answers = [
    ...[index.mentioning("y"), index.mentioningAny(["y"]), index.defining("y"), index.definingWithAny(["y"])],
    ...[index.declaringVoid("y"), index.including("y.h"), index.includingAny, index.castingToVoid],
    index.withNoOpStatement,
  ];
  for (const answer of answers) expect(answer).toEqual([...files.keys()]);
  expect([index.mentions(39, "y"), index.isHeld("y")]).toEqual([true, true]);
});

test("a universal character name is part of a word, to the scan as to the lexer", () => {
  const words = [String.raw`gr\u00f6\u00dfe`, String.raw`\U000000e9t`];
  const text = String.raw`${words.join(" ")} a\u00 b`;
  const { tokens } = lex(text);
  const lexed = tokens.slice(0, Infinity).flatMap(({ kind, text }) => (kind === "word" ? text : []));
  expect(lexed).toEqual([...words, "a", "u00", "b"]);
  const index = indexOf([text]);
  expect([...lexed, "gr", "u00f6"].filter((word) => index.isHeld(word))).toEqual(lexed);
});

test("a marker's name is found wherever in it the stem lies", () => {
  const names = Array.from({ length: 40 }, (_, length) => `${"X".repeat(length)}_UNREFERENCED`);
  const others = ["REFERENCE_COUNT", "PAUSE_FRAME", "DISCAR"];
  expect(indexOf([[...names, ...others].join(" D ")]).markerNames).toEqual(names.sort());
});

const holdsNoOp = (text: string) => indexOf([`int first;\n${text}`]).withNoOpStatement.length > 0;

test.each([
  "x;",
  "x = x;",
  "{ x ; }",
  "{ f(); } x;",
  "if (f(')')) x;",
  "else if (a) x=x;",
  "if constexpr (a) x;",
  "FOR_EACH(a) x;",
  "else x;",
  "do x; while (0);",
  "again: x;",
  "case A::b: x;",
  "case a ? 1 : 2: x;",
  "for (;;) x;",
  "WRAP(f(); x;)",
  "f(); // a (comment\n x /* ; */ = // b\n x \\\n;",
  "lo\\\nng = long;",
  String.raw`gr\u00f6 = gr\u00f6;`,
  'if (R"(")") x;',
  "#if A /* a\n b */ + B\nx;",
  "x\n#if A\n#endif\n;",
  "#define BODY x;",
  "struct S { void f(int x) { {} x; } };",
  "# pragma /**/ unused(x)",
])("the scan notes the statement without effect in %j", (text) => {
  for (let shift = 0; shift < 70; shift++) expect(holdsNoOp(`${" ".repeat(shift)}${text} 1;`)).toBe(true);
});

test.each([
  "int x;",
  "return x; break; continue; return;",
  "x = y; a->x = x; int y = y; x == x; x += x;",
  "a = (int)x; return (int)x;",
  "a = b ? c::d : x; using a::x; int bits : 3;",
  "for (p = f(); p; p = p->next) {}",
  "typedef struct { union U { int a; } u; } T;",
  "void f() override; void g() NOEXCEPT;",
  '/* ; x; */ f("; x;"); // ; x;',
  "int // ;\n x;",
  "#pragma once",
])("the scan notes no statement without effect in %j", (text) => {
  expect(holdsNoOp(text)).toBe(false);
});

test.each(["(void)&x;", "(void) sizeof x;", "static_cast<void>(&x);"])("the scan notes the cast in %j", (text) => {
  expect(indexOf([text]).castingToVoid).toEqual([0]);
});

test("a macro that stands for a number is not taken for a marker's name", () => {
  const text = [
    "#define A_UNUSED_MASK 0x10\n#define B_UNUSED_MASK\t(1 << 4)\nint x = A_UNUSED_MASK;",
    "#define IGNORE_ARG(x) 0\n#define MARK_USED (void)\n#define IGNORE_VAR IGNORE_ARG",
  ];
  expect(indexOf(text).markerNames).toEqual(["IGNORE_ARG", "IGNORE_VAR", "MARK_USED"]);
});

test("the scan knows the name in each statement without effect", () => {
  const index = indexOf(["void f(int x, int y, int z) { x; y = y; g((int)z); }", "void f() { lo\\\nng; }"]);
  expect(["x", "y", "z"].map((name) => index.mayHoldNoOp(0, name))).toEqual([true, true, false]);
  expect(index.mayHoldNoOp(1, "long")).toBe(true);
});

test("a macro is numeric only if it is so in every definition", () => {
  const bodies = { A: "0x1UL /* x */", B: "(1 << 4)", C: "(1 << B)", D: "1 }", E: "", F: "1; 2", G: "1" };
  const text = Object.entries(bodies).map(([name, body]) => `#define ${name} ${body}\n`);
  const index = indexOf([text.join(""), "#define G g"]);
  expect([...Object.keys(bodies), "H"].filter((name) => index.isNumeric(name))).toEqual(["A", "B"]);
});

test("the scan knows the words that are pasted", () => {
  const index = indexOf(["#define M(x) head_ /**/ ## x ## \\\n _tail plain di %:%: x"]);
  expect(["head_", "_tail", "plain", "di"].map((word) => index.pasting(word))).toEqual([[0], [0], [], [0]]);
});
