// Brackets and semicolons find what to hand to the grammar at a time. An extent that is too long does no harm, since it
// may hold several statements. One that is too short does not parse.
import { skipAttribute } from "../lexer/attributes.js";
import type { TokenRange, View, ViewPosition } from "../lexer/view.js";
import { ACCESS_WORDS, CLASS_KEYS, looksLikeMacro, TYPE_OPERATORS, wordSet } from "../lexer/words.js";
import { skipOperatorName } from "./names.js";

const CONTINUES_STATEMENT = wordSet("else catch __except __finally");
const OPENS_BLOCK = wordSet("if for while switch catch else do try");
const BEFORE_BODY = wordSet(") const volatile noexcept override final try");

/** The last position of the statements that start at `first` in a block. */
export function endOfStatements(view: View, { first, last }: TokenRange): ViewPosition {
  let loops = 0;
  for (let at = first; at <= last; at = view.skip(at)) {
    const text = view.text(at);
    if (text === "do") loops++;
    const keyword = view.text(view.text(at - 1) === ")" ? view.partner(at - 1) - 1 : at - 1);
    if (text !== ";" && !(text === "{" && (at === first || OPENS_BLOCK.has(keyword)))) continue;
    const next = view.text(view.skip(at));
    if (next === "while" && loops > 0) loops--;
    else if (!CONTINUES_STATEMENT.has(next)) return Math.min(view.partner(at), last);
  }
  return last;
}

/** The last position of the declarations that start at `first` in a file, a namespace or a class. */
export function endOfDeclarations(view: View, { first, last }: TokenRange, isC: boolean): ViewPosition {
  let [hasParameters, hasClassKey, isAlias, opensScope] = [false, false, false, false];
  for (let at = first; at <= last;) {
    const text = view.text(at);
    let next = Math.max(skipAttribute(view, at), view.skipWithAngles(at));
    if (text === ";") return (isC && hasParameters ? endOfOldStyleDefinition(view, { first, last }, at) : null) ?? at;
    if (text === "}" || (text === ":" && isAccessLabel(view, first, at))) return at;
    if (text === "@" && view.text(at + 1) === "end") return at + 1;
    if (text === "operator" && !isC) next = skipOperatorName(view, at);
    else if (text === "(" && CLASS_KEYS.has(view.text(view.partner(at) - 1))) hasClassKey = true;
    else if (text === "(") hasParameters ||= !TYPE_OPERATORS.has(view.text(at - 1));
    else if (text === "typedef") isAlias = true;
    else if (text === "namespace" || (text === "extern" && view.text(at + 2) === "{")) opensScope = true;
    else if (CLASS_KEYS.has(text)) hasClassKey = true;
    else if (text === "{") {
      const isBody =
        hasParameters &&
        !isAlias &&
        view.text(at - 1) !== "=" &&
        (!hasClassKey || endsFunctionHead(view, at - 1)) &&
        !isRequirement(view, at);
      // Names before a comma may be a declarator, if a macro before the brace has made a class's head.
      const goesOn = view.isWord(next)
        ? view.text(next) === "catch" || view.text(skipWords(view, next)) === ","
        : !["~", "[", "::", "}", "@", "-", "+"].includes(view.text(next));
      if (opensScope || (isBody && !goesOn)) return Math.min(next - 1, last);
    }
    at = next;
  }
  return last;
}

function skipWords(view: View, from: ViewPosition): ViewPosition {
  let at = from;
  while (view.isWord(at)) at++;
  return at;
}

/** As in `struct Box *make() {`, and not in `struct ALIGNED(8) {` or `struct __attribute__((packed)) {`. */
function endsFunctionHead(view: View, last: ViewPosition): boolean {
  if (view.text(last) !== ")") return BEFORE_BODY.has(view.text(last));
  const callee = view.partner(last) - 1;
  // A class's attributes follow its keyword, so only another attribute or macro can stand between the two.
  const before = view.text(callee - 1);
  return !CLASS_KEYS.has(before) && !(looksLikeMacro(view.text(callee)) && (before === ")" || looksLikeMacro(before)));
}

function isAccessLabel(view: View, first: ViewPosition, colon: ViewPosition): boolean {
  if (ACCESS_WORDS.has(view.text(colon - 1)) || ACCESS_WORDS.has(view.text(colon - 2))) return true;
  return colon === first + 1 && !CLASS_KEYS.has(view.text(first)) && view.at(colon + 1).kind !== "number";
}

function isRequirement(view: View, brace: ViewPosition): boolean {
  const keyword = view.text(brace - 1) === ")" ? view.partner(brace - 1) - 1 : brace - 1;
  return view.text(keyword) === "requires" && (keyword === brace - 1 || !BEFORE_BODY.has(view.text(keyword - 1)));
}

const LONGEST_PARAMETER_DECLARATIONS = 400;

/** In `int f(a) int a; { … }` the semicolons end no declaration of the file. */
function endOfOldStyleDefinition(
  view: View,
  { first, last }: TokenRange,
  semicolon: ViewPosition,
): ViewPosition | null {
  const open = oldStyleParameters(view, { first, last: semicolon });
  const limit = Math.min(last, semicolon + LONGEST_PARAMETER_DECLARATIONS);
  const brace = open < 0 ? -1 : view.seek({ first: semicolon, last: limit }, "{");
  return brace >= 0 && view.text(brace - 1) === ";" ? Math.min(view.partner(brace), last) : null;
}

/** The `(` of a list of bare names with the declaration of one of them after it; else -1. */
export function oldStyleParameters(view: View, { first, last }: TokenRange): ViewPosition {
  for (let at = first; at <= last && view.text(at) !== ";"; at = view.skip(at)) {
    if (view.text(at) !== "(" || !view.isWord(view.skip(at))) continue;
    const names = view.split(view.inside(at), ",");
    const isBare = names.every((name) => name.first === name.last && view.isWord(name.first));
    const declared = { first: view.skip(at), last: view.seek({ first: at, last }, ";") };
    if (isBare && view.holds(declared, ...names.map((name) => view.text(name.first)))) return at;
  }
  return -1;
}
