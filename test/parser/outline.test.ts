import { beforeAll, describe, expect, test } from "vitest";
import { lex } from "../../src/lexer/lexer.js";
import { declaredAround } from "../../src/parser/declared.js";
import { loadGrammar } from "../../src/parser/grammar.js";
import { Unit } from "../../src/parser/unit.js";

beforeAll(loadGrammar);

function outlineOf(code: string, isC = false) {
  const syntax = { macroOf: () => null, mayHideBrace: () => false, roles: () => null, isC };
  return new Unit(lex(code).tokens.slice(0, Infinity), null, syntax).first;
}

/** The role and the derivations of the first `x`, such as `parameter pointer function`. */
function declarationOfX(code: string, isC = false) {
  const outline = outlineOf(code, isC);
  const [position = -1] = outline.view.positionsOf("x");
  const declared = declaredAround(outline, position);
  const declarator = declared?.declaration.declarators.find(({ name }) => name?.word === position);
  return declared && declarator ? [declared.role, ...declarator.derivations].join(" ") : null;
}

function kindsInBody(statements: string) {
  const outline = outlineOf(`void f() { ${statements} }`);
  return outline.statementsOf(outline.scopeAt(4)).map(({ kind }) => kind);
}

describe("a declarator", () => {
  test.each([
    ["int *x[2];", "global array pointer"],
    ["int (*x(int))(int);", "global function pointer function"],
    ["void f(int (&x)[4]);", "parameter reference array"],
    ["void f(int (Box::*x)() const) {}", "parameter pointer function"],
    ["void f(std::map<int, T> &&x = {});", "parameter reference"],
    ["void f() { bool a = p < q, x = p > q; }", "local"],
    ["void f() { for (auto &x : all) {} }", "local reference"],
    ["void f() { if (auto *x = next(); x) {} }", "local pointer"],
    ["void f() { Item (*x)() = make; }", "local pointer function"],
    ["void f() { each(all, [](int x) {}); }", "parameter"],
    ["void f() try {} catch (const Error &x) {}", "parameter reference"],
    ["struct Box { int x : 3; };", "member"],
    ["using x = int *;", "global pointer"],
  ])("is read in %s", (code, wanted) => expect(declarationOfX(code)).toBe(wanted));

  test.each([
    "struct Box { inline friend void f(int x) {} };",
    "template <class T, typename T::type * = 0> void f(int x) {}",
    "struct Box { auto f(int x) const & noexcept -> int override { return 0; } };",
    "template <class T> requires Small<T> && (sizeof(T) > 1) void f(int x) {}",
    "API void WINAPI f(IN int x) NOEXCEPT {}",
    "void f(int x) {};",
  ])("is found behind the masks of %s", (code) => expect(declarationOfX(code)).toBe("parameter"));

  test.each(["void f() { g(x); }", "void f() { return x; }", "void f() { ok && x; }", "void f() { a.x = 1; }"])(
    "is not seen in %s",
    (code) => expect(declarationOfX(code)).toBeNull(),
  );

  test("may use C++'s keywords, and the old style, in C", () => {
    expect(declarationOfX("int class(int this, char *x) { return this; }", true)).toBe("parameter pointer");
    const outline = outlineOf("int f(a) char *a; { return 0; }", true);
    expect(declaredAround(outline, outline.view.positionsOf("a")[1] ?? -1)).toMatchObject({ of: "old-style function" });
  });
});

describe("statements", () => {
  test.each([
    ["int a; a++; ; return;", ["declaration", "expression", "empty", "jump"]],
    ["if (a) b(); else if (c) {} else d(); do a(); while (0);", ["control", "control"]],
    ["enum : unsigned { size = 1 }; a();", ["declaration", "expression"]],
    ["case 1 ... 3: default: end: {}", ["label", "label", "label", "block"]],
    ['p.operator->(); asm volatile("" ::: "memory");', ["expression", "expression"]],
    ["FOREACH(a, all) {} TRACE\n return;", ["control", "macro", "jump"]],
    ['_Pragma("omp single") a();', ["expression"]],
  ])("are told apart in %s", (code, kinds) => expect(kindsInBody(code)).toEqual(kinds));

  test("that do not parse cost no other", () => {
    expect(kindsInBody("a(); [view draw:1] @ 2; int b;")).toEqual(["expression", "unparsed", "declaration"]);
  });
});
