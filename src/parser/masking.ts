import type { TokenRange, View, ViewPosition } from "../lexer/view.js";
import { CLASS_KEYS, CXX_ONLY_KEYWORDS, SPECIFIERS, TYPE_WORDS } from "../lexer/words.js";
import type { Setting } from "./grammar.js";
import type { ParserInput } from "./input.js";
import { MASKS } from "./masks.js";
import { readName, skipDecoration, skipDecorations } from "./names.js";
import { type Attempt, Pieces } from "./pieces.js";
import { unknownStatementEnd } from "./unknown-macros.js";

/**
 * Turns tokens into pieces for the grammar. The content of braces, of arguments and of parameter lists is left out, and
 * is parsed by itself when it is asked for. So an error costs only the brackets that hold it.
 */
export function mask(input: ParserInput, range: TokenRange, setting: Setting, attempt: Attempt): Pieces {
  const out = new Pieces(input, range, setting, attempt);
  let at = range.first;
  while (at <= range.last) at = step(at, out);
  // A label may end a block, and a macro may bring the last semicolon.
  if (setting !== "parameter" && out.shown.length > 0 && out.previous() !== ";") out.show(";", at, at);
  return out;
}

function step(at: ViewPosition, out: Pieces): ViewPosition {
  const { view, roles, attempt } = out;
  const { kind, text } = view.at(at);
  const afterAttribute = skipDecoration(view, at, roles);
  if (afterAttribute > at) return out.hide("attribute", at, afterAttribute);
  if (kind === "number" || kind === "literal") return literal(at, out);
  if (kind === "word" && attempt.isC && CXX_ONLY_KEYWORDS.has(text))
    return out.show("a", at, at + 1, { name: { first: at, last: at, word: at, qualifiers: [], text } });
  const masked = MASKS.get(text)?.(at, out) ?? null;
  if (masked !== null) return masked;
  if (text === "(") return roundBracket(at, out);
  if (text === "{") return out.showGroup(at, "");
  if (text === "[") return out.showGroup(at, out.previous() === "delete" ? "" : "a");
  const isName =
    kind === "word" ||
    text === "::" ||
    (text === "~" && !(out.setting === "code" && out.previous() !== "." && out.previous() !== "->"));
  return (isName ? (macro(at, out) ?? name(at, out)) : null) ?? out.show(text, at, at + 1);
}

/** Strings side by side are one, also with a macro such as `PRId64` among them. */
function literal(at: ViewPosition, out: Pieces): ViewPosition {
  const { view } = out;
  let end = at + 1;
  if (view.at(at).kind !== "literal") return out.show("1", at, end);
  while (end <= out.range.last && (view.at(end).kind === "literal" || view.isWord(end))) end++;
  return out.show("1", out.previous() === "a" ? (out.shown.pop()?.first ?? at) : at, end);
}

/** The macro of a site, or an unknown one that stands as a statement. */
function macro(at: ViewPosition, out: Pieces): ViewPosition | null {
  const { view, setting } = out;
  const role = view.isWord(at) ? out.roles(view.at(at)) : null;
  if (role && setting === "code") {
    const end = out.show("a", at, role.takesArguments ? view.skipCall(at) : at + 1);
    const goesOn = role.kind === "expression" || [";", ",", ")", ":"].includes(view.text(end));
    return goesOn ? end : out.show(";", end, end);
  }
  const end = setting === "code" && out.startsStatement ? unknownStatementEnd(out, at, out.range.last, true) : at;
  if (end === at) return null;
  if (view.text(end) === "{") return out.show("while ( a )", at, end, { isMacro: true });
  out.show("a", at, end, { isMacro: true });
  return out.show(";", end, end);
}

function name(at: ViewPosition, out: Pieces): ViewPosition | null {
  const { view } = out;
  const found = readName(view, at, out.attempt.takesTemplateArguments);
  if (!found) return null;
  // The class of a pointer to a member.
  if (found.text === "") return out.show("*", at, found.last + 2);
  const isLabel = out.setting === "class" && out.shown.length === 0 && found.last + 1 === out.range.last;
  if (isLabel && view.text(found.last + 1) === ":") return out.show("public", at, found.last + 1);
  if (out.setting === "code" && out.mayStartDeclaration && initialisesPointer(view, found.last + 1))
    out.show("const", at, at);
  return out.show("a", at, Math.min(found.last, out.range.last) + 1, { name: found });
}

/** The grammar reads `T (*make)() = f;` as an assignment. Name lookup decides whether it is one. */
function initialisesPointer(view: View, open: ViewPosition): boolean {
  const isGrouped =
    view.text(open) === "(" && ["*", "&"].includes(view.text(open + 1)) && view.partner(open) === open + 3;
  return isGrouped && ["(", "["].includes(view.text(open + 4)) && view.text(view.skip(open + 4)) === "=";
}

function roundBracket(open: ViewPosition, out: Pieces): ViewPosition {
  const { view } = out;
  const previous = out.previous();
  const close = view.partner(open);
  if (!["a", "int", "auto", "]", ")", "*", "&"].includes(previous) || out.followsCondition)
    return out.show("(", open, open + 1);
  const inner = contentStart(open, out);
  const found = readName(view, inner);
  // The grammar takes `int (name)(int)` for a function that returns a function.
  const isSuffixed = view.text(close + 1) === "(" || (view.text(close + 1) === "[" && view.text(close + 2) !== "[");
  const followsType = previous !== "a" ? previous !== ")" && previous !== "]" : out.shown.length === 1;
  const isDeclared =
    out.setting === "code"
      ? out.previous(2) === "const"
      : previous !== "a" || isSuffixed || out.setting === "parameter";
  // After `typedef` or `extern`, `Word (name);` declares the name, and is no call of a macro.
  const isDeclaration =
    [";", ","].includes(view.text(close + 1)) &&
    out.hidden.some(({ keyword }) => keyword === "typedef" || keyword === "extern");
  const isOnlyName = isDeclaration && out.shown.filter(({ text }) => text !== "const").length === 1;
  if (found && found.text !== "" && found.last + 1 === close && ((followsType && isDeclared) || isOnlyName)) {
    out.show("a", inner, close, { name: found });
    return close + 1;
  }
  const isPointer = ["*", "&", "&&"].includes(view.text(inner)) || found?.text === "";
  // In `Box &box(*pointer);` the brackets hold the initialiser.
  const followsName = out.setting === "code" && previous === "a" && ["*", "&"].includes(out.previous(2));
  const mayGroup =
    (isPointer && !followsName && view.seek(view.inside(open), ",") < 0) ||
    (view.text(inner) === "(" && out.setting !== "code" && followsType);
  if (mayGroup || previous === "*" || previous === "&" || view.text(inner) === "{")
    return out.show("(", open, open + 1);
  if (previous !== ")" || inner === close) return out.showGroup(open, "");
  // After `(*f)`, a keyword among the parameters proves a declaration. After a cast, the brackets need content.
  const isType = TYPE_WORDS.has(view.text(inner)) || CLASS_KEYS.has(view.text(inner)) || inner > open + 1;
  const followsPointer = out.previous(2) === "a" && ["*", "&"].includes(out.previous(3));
  return out.showGroup(open, isType && followsPointer && view.text(inner + 1) !== "(" ? "int" : "a");
}

/** Past the attributes and calling conventions after an opening bracket. */
function contentStart(open: ViewPosition, { view, roles }: Pieces): ViewPosition {
  let at = skipDecorations(view, open + 1, roles);
  while (SPECIFIERS.has(view.text(at))) at = skipDecorations(view, at + 1, roles);
  // `(WINAPI *hook)(int)`, where the macro is unknown.
  const isSuffixed = view.text(view.skip(open)) === "(" && view.isWord(at) && view.text(at + 1) === "*";
  return isSuffixed && view.text(open - 1) !== ")" && /^[A-Z_]+$/.test(view.text(at)) ? at + 1 : at;
}
