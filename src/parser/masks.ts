// The table of masks: how each keyword and punctuator is shown to the grammar. Most entries are for valid C or C++
// that the grammar rejects; the others leave out what cannot change the shape of a statement.
import type { View, ViewPosition } from "../lexer/view.js";
import { ACCESS_WORDS, PRAGMA_OPERATORS, SPECIFIERS, TYPE_OPERATORS, TYPE_WORDS } from "../lexer/words.js";
import { readName } from "./names.js";
import type { Pieces } from "./pieces.js";

/** Masks what starts at a position, and returns the position after it. Null: show the token as it is. */
type Mask = (at: ViewPosition, out: Pieces) => ViewPosition | null;

const asName: Mask = (at, out) => out.show("a", at, out.view.skipCall(at));
const asPrefix: Mask = (at, out) => out.hide("prefix", at, at + 1);

/** The grammar takes specifiers in some orders only: not `inline friend`. In code, one of them proves a declaration. */
const specifier: Mask = (at, out) => {
  const { view } = out;
  const text = view.text(at);
  if (text === "extern" && view.at(at + 1).kind === "literal")
    return view.text(at + 2) === "{" ? out.show('extern "C"', at, at + 2) : out.hide("prefix", at, at + 2, "linkage");
  if (out.setting === "code" && out.mayStartDeclaration && text !== "typename") out.show("const", at, at + 1);
  return out.hide("specifier", at, text === "explicit" ? view.skipCall(at) : at + 1, text);
};

/** The grammar reads `int (*f)();` as a cast and a call, but not after `const`. */
const builtInType: Mask = (at, out) => {
  const { view } = out;
  const isCast = view.text(at) === "void" && view.text(at + 3) === ")";
  const mayBeCall = out.setting === "code" && out.mayStartDeclaration && view.text(at + 1) === "(";
  if (mayBeCall && !isCast && view.text(at + 2) !== ")") out.show("const", at, at);
  const first = out.previous() === "int" ? (out.shown.pop()?.first ?? at) : at;
  return out.show(view.text(at) === "auto" && first === at ? "auto" : "int", first, at + 1);
};

const typeOperator: Mask = (at, out) => {
  const { view } = out;
  if (view.text(at + 1) !== "(") return out.hide("specifier", at, at + 1, view.text(at));
  const end = view.skipCall(at);
  if (view.text(end) === "::") return out.show("a", at, (readName(view, end)?.last ?? end) + 1);
  return out.show([":", ","].includes(out.previous()) && out.setting !== "code" ? "a" : "int", at, end);
};

/** `noexcept`, `throw()`, `override` and `asm("name")` stand after a declarator in more orders than the grammar knows. */
const afterDeclarator: Mask = (at, out) => {
  const { view } = out;
  // Unknown macros may stand between a class's keyword and its name.
  const opening = out.shown.findLast(({ text }) => !["a", "(", ")"].includes(text))?.text;
  const isInClassHead = opening === "struct" && out.previous() === "a" && ["{", ":"].includes(view.text(at + 1));
  const followsResult =
    out.setting !== "code" && out.previous() !== "->" && out.shown.some(({ text }) => text === "->");
  if (!out.followsParameters && !isInClassHead && !followsResult) return null;
  return out.hide("specifier", at, view.skipCall(at), view.text(at));
};

const assembly: Mask = (at, out) => {
  const { view, range } = out;
  if (!out.startsStatement) return out.hide("specifier", at, view.skipCall(at), "asm");
  const open = view.seek({ first: at, last: range.last }, "(", "{");
  const end = out.show("a", at, open < 0 ? range.last + 1 : view.skip(open));
  if (out.setting !== "code") out.show("( )", end, end);
  return view.text(end) === ";" ? end : out.show(";", end, end);
};

/** A template's head, with its `T * = 0` and its constraints, has no bearing on the declaration after it. */
const template: Mask = (at, out) => {
  const { view } = out;
  if (!out.startsStatement) return out.hide("specifier", at, at + 1);
  if (view.text(at + 1) !== "<") return out.hide("prefix", at, at + 1, "instantiation");
  return out.hide("prefix", at, skipConstraints(view, view.skipWithAngles(at + 1)), "template");
};

function skipConstraints(view: View, from: ViewPosition): ViewPosition {
  let end = from;
  for (let joint = ["requires"]; joint.includes(view.text(end)); joint = ["&&", "||"]) {
    end += view.text(end + 1) === "!" ? 2 : 1;
    if (view.text(end) === "requires") end = view.skip(view.skipCall(end));
    else end = (readName(view, end)?.last ?? view.partner(end)) + 1;
  }
  return end;
}

const requires: Mask = (at, out) => {
  const isClause = out.followsParameters || out.previous(2) === "->" || out.previous(3) === "->";
  if (isClause) return out.hide("specifier", at, skipConstraints(out.view, at), "requires");
  return out.show("a", at, out.view.skip(out.view.skipCall(at)));
};

const classKey: Mask = (at, out) => {
  // The keyword proves a declaration by itself, and the grammar rejects `static union { … };`.
  while (out.previous() === "const") out.shown.pop();
  if (out.view.text(at) !== "enum") return out.show("struct", at, at + 1);
  const end = out.show("enum", at, at + (["class", "struct"].includes(out.view.text(at + 1)) ? 2 : 1));
  // The grammar takes an underlying type only after a name.
  return out.view.text(end) === ":" ? out.show("a", end, end) : end;
};

/** A label may have a second word, as Qt's `public slots:` has. Before a base class the keyword is left out. */
const access: Mask = (at, out) => {
  if (!out.startsStatement || out.previous() === ":") {
    const isLabel = out.setting === "class" && out.view.text(at + 1) === ":";
    return isLabel ? out.show("public", at, at + 1) : out.hide("specifier", at, at + 1);
  }
  return out.show("public", at, out.view.isWord(at + 1) ? at + 2 : at + 1);
};

/** The grammar rejects `static_assert` as the unbraced body of an `if` or a loop. */
const staticAssertion: Mask = (at, out) => {
  const isBody = out.followsCondition || ["else", "do"].includes(out.previous());
  return out.show(isBody ? "a" : "static_assert ( 1 )", at, out.view.skipCall(at));
};

/** The size of a pointer on 16-bit systems, as in `void far *`. Anywhere else the word is a name. */
const pointerSize: Mask = (at, out) =>
  ["int", "a"].includes(out.previous()) && out.view.text(at + 1) === "*" ? out.hide("specifier", at, at + 1) : null;

/** How 16-bit Windows exports a function, as in `void __export f();`. Anywhere else the word is a name. */
const exportKeyword: Mask = (at, out) => {
  const startsDeclarator =
    out.view.isWord(at + 1) || (out.view.text(at + 1) === "(" && out.view.text(out.view.skip(at + 1)) === "(");
  return ["int", "a", "*"].includes(out.previous()) && startsDeclarator ? out.hide("specifier", at, at + 1) : null;
};

/** The value may be a range, as in GNU's `case 1 ... 5:`. */
const caseLabel: Mask = (at, out) => {
  const { view, range } = out;
  let end = at + 1;
  for (let questions = 0; end <= range.last && (view.text(end) !== ":" || questions-- > 0); end = view.skip(end))
    questions += Number(view.text(end) === "?");
  return out.show("case 1", at, end);
};

const condition: Mask = (at, out) => {
  const { view } = out;
  let open = at + 1;
  // An unknown macro may stand for `constexpr`, or bring the brackets.
  while (view.text(open) === "!" || view.isWord(open)) open++;
  out.show(view.text(at), at, open);
  if (view.text(open) !== "(") return out.show("( a )", open, open);
  out.conditions.add(open);
  const mayDeclare = view.seek(view.inside(open), "=", ":", ";", "{") >= 0;
  if (view.text(at) === "catch") return out.showGroup(open, "");
  return out.attempt.hidesExpressions && !mayDeclare ? out.showGroup(open, "a") : out.show("(", open, open + 1);
};

/** What follows `=` or `return`, in the attempt that hides expressions. */
const beforeExpression: Mask = (at, out) => {
  const { view, range } = out;
  const isAssignment = view.text(at) === "=";
  const isSpecial = isAssignment && ["0", "default", "delete"].includes(view.text(at + 1));
  if (isSpecial && out.setting !== "code" && out.followsParameters && out.previous(2) === "(")
    return out.hide("specifier", at, at + 2);
  // The grammar reads `T * = 0` with the operator `*=`, and rejects most other defaults without a name.
  if (isAssignment && out.setting === "parameter") return out.hide("specifier", at, range.last + 1, "=");
  if (!out.attempt.hidesExpressions) return null;
  let end = at + 1;
  while (end <= range.last && !(isAssignment ? [";", ")", ","] : [";", ")"]).includes(view.text(end)))
    end = view.skipWithAngles(end);
  out.show(view.text(at), at, at + 1);
  return end > at + 1 ? out.show("a", at + 1, end) : end;
};

/** The grammar takes `(a = b, c)` for the start of a fold expression. */
const assignment: Mask = (at, out) => {
  const { view } = out;
  const open = view.parent(at);
  const isInBrackets = open >= out.range.first && view.text(open) === "(" && !out.conditions.has(open);
  return isInBrackets && view.seek({ first: at, last: view.partner(open) - 1 }, ",") >= 0
    ? out.show("+", at, at + 1)
    : null;
};

/** Only in a fold expression does `...` stand for something. */
const ellipsis: Mask = (at, out) =>
  out.setting === "code" && !["a", ")", "]", "}", "int"].includes(out.previous())
    ? out.show("a", at, at + 1)
    : out.hide("specifier", at, at + 1, "...");

/** The lexer parts `>>`, since it may close two lists of template arguments. */
const greaterThan: Mask = (at, out) => ([">", ">="].includes(out.view.text(at + 1)) ? out.show("+", at, at + 2) : null);

const TABLE: readonly (readonly [Iterable<string>, Mask])[] = [
  [SPECIFIERS, specifier],
  [TYPE_WORDS, builtInType],
  [TYPE_OPERATORS, typeOperator],
  [PRAGMA_OPERATORS, (at, out) => out.hide("pragma", at, out.view.skipCall(at))],
  [ACCESS_WORDS, access],
  [["class", "struct", "union", "enum"], classKey],
  [["template"], template],
  [["requires"], requires],
  [["__extension__", "export"], asPrefix],
  [["concept"], (at, out) => out.show("int", at, at + 1)],
  // In code these are names, also after a cast.
  [
    ["override", "final", "sealed"],
    (at, out) => (out.setting === "code" && out.followsParameters ? null : afterDeclarator(at, out)),
  ],
  [["noexcept"], (at, out) => afterDeclarator(at, out) ?? asName(at, out)],
  [["throw"], (at, out) => afterDeclarator(at, out) ?? beforeExpression(at, out)],
  [["asm", "__asm", "__asm__"], assembly],
  [["restrict"], (at, out) => (out.previous() === "*" ? specifier(at, out) : null)],
  [["far", "near", "huge", "_far", "_near", "_huge"], pointerSize],
  [["__export", "_export"], exportKeyword],
  [["this"], (at, out) => (out.setting === "parameter" ? specifier(at, out) : out.show("a", at, at + 1))],
  [["true", "false", "nullptr"], (at, out) => out.show("1", at, at + 1)],
  [
    ["sizeof"],
    (at, out) =>
      out.view.text(at + 1) === "..." ? asName(at + 1, out) : out.view.text(at + 1) === "(" ? asName(at, out) : null,
  ],
  [["alignof", "typeid"], asName],
  [
    ["static_cast", "const_cast", "reinterpret_cast", "dynamic_cast"],
    (at, out) => out.show("a", at, out.view.skipWithAngles(at + 1)),
  ],
  [["static_assert", "_Static_assert"], staticAssertion],
  [["case"], caseLabel],
  [["if", "for", "while", "switch", "catch", "__except"], condition],
  [["="], (at, out) => assignment(at, out) ?? beforeExpression(at, out)],
  [["+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<="], assignment],
  [["return", "co_return", "co_yield"], beforeExpression],
  [["goto"], (at, out) => (out.view.text(at + 1) === "*" ? out.show("return", at, at + 1) : null)],
  [["..."], ellipsis],
  [[">"], greaterThan],
  [[".*", "->*", "bitand", "bitor", "xor", "not_eq"], (at, out) => out.show("+", at, at + 1)],
];

export const MASKS: ReadonlyMap<string, Mask> = new Map(
  TABLE.flatMap(([words, mask]) => [...words].map((word) => [word, mask] as const)),
);
