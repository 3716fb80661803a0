import { liesIn, type Token } from "../../lexer/token.js";
import type { View, ViewPosition } from "../../lexer/view.js";
import { isKeyword, isMemberAccess, looksLikeMacro, STATEMENT_WORDS, wordSet } from "../../lexer/words.js";
import { parametersOf } from "../../parser/declared.js";
import { type Located, parentOf } from "../../parser/outline.js";
import { parseParameter } from "../../parser/parse.js";
import type { Variant } from "../../parser/variants.js";
import { callsAround } from "../macros/unknown-macros.js";
import { isMemberEnumerator } from "./enumerators.js";
import { positionsUsing } from "./name-uses.js";
import { isTemplateParameter } from "./template-parameters.js";
import { provedDeclarations } from "./unseen-declarations.js";
import type { ParsedFile } from "../parsed-file.js";
import { isDeclared, isDeclaredFunction, isTypeName, type Named } from "./symbols.js";

const UNEVALUATED =
  /^(?:sizeof|_*align(?:of|as)_*|_Align\w+|_*decltype|_*typeof\w*|noexcept|typeid|requires|_?[sS]tatic_assert|_Generic|va_start|offsetof|__\w+)$/;
/** These are often macros that vanish from a release build, although their names are in lower case. */
const MAY_VANISH = /assert|debug|trace|dbg|(?:^|_)log/i;
const CAST_SYNTAX = wordSet("static_cast < > ( ) & ;");
const WRITES = wordSet("= += -= *= /= %= &= |= ^= <<= ++ --");

/**
 * The token at which a variable is read in every configuration, so that no compiler calls it unused, or set but not used.
 * @param declarations One declaration, in each variant that shows it.
 */
export function certainReadOf(declarations: readonly Named[], ignored: ReadonlySet<Token>): Token | null {
  const reads = declarations.map((named) => {
    const { view } = named.declared.located.outline;
    const position = positionsUsing(named).find((at) => !ignored.has(view.at(at)) && isCertainRead(at, named));
    return position === undefined ? null : view.at(position);
  });
  return reads.includes(null) ? null : (reads[0] ?? null);
}

function isCertainRead(position: ViewPosition, named: Named): boolean {
  const { file, declared, declarator } = named;
  const { outline } = declared.located;
  const { view } = outline;
  const token = view.at(position);
  if (token.origin || !liesIn(named.token.branch, token.branch) || position <= declarator.last) return false;
  if (mayBeLabelOrMember(view, position) || isTemplateParameter(outline.locate(position), token.text)) return false;
  if (mayNameParameter({ outline, position }, file)) return false;
  const { found = [], isComplete } = provedDeclarations({ outline, position }, file) ?? {};
  if (!isComplete || found.length !== 1 || found[0]?.token !== named.token) return false;
  const isInMacro = [file.variants.written(token), { view, position }].flatMap(callsAround).some((call) => {
    const word = call.view.at(call.position);
    return (
      word.start > named.token.start &&
      (looksLikeMacro(word.text) ||
        // A library may have a class of this name, as Boost.MPL has, and the call is still the macro's.
        word.text === "assert" ||
        (!word.origin && (file.macroAt(word) !== null || file.useAt(word) !== null)) ||
        (MAY_VANISH.test(word.text) && !isDeclaredFunction(file, word.text)))
    );
  });
  const isUnevaluated = callsAround({ view, position }).some(
    (call) => call.position > named.position && UNEVALUATED.test(view.text(call.position)),
  );
  return (
    !isInMacro &&
    !isUnevaluated &&
    isPlainCode(outline.locate(position), position, named) &&
    isRead(view, position) &&
    !mayNameEnumerator({ outline, position }, file)
  );
}

/** To GCC, `box.Rows` does not read `box`. Of the members that are out of sight, one that starts with a capital may be such. */
function mayNameEnumerator({ outline: { view, isC }, position }: Variant, file: ParsedFile): boolean {
  const member = view.text(position + 2);
  if (isC || view.text(position + 1) !== "." || ["(", "[", ".", "->"].includes(view.text(position + 3))) return false;
  return isMemberEnumerator(member, file) || (/^k?[A-Z]/.test(member) && !isDeclared(file, member));
}

/** As in `x: …`, `&&x`, GNU's designator `{x: 1}`, `struct Box final {` and `a.template x<1>()`. */
function mayBeLabelOrMember(view: View, position: ViewPosition): boolean {
  const previous = view.text(position - 1);
  if (view.text(position + 1) === ":") return previous !== "?";
  if (view.isWord(position - 1) && !isKeyword(previous)) return true;
  if (previous === "~") return isMemberAccess(view.text(position - 2));
  const endsOperand = view.at(position - 2).kind !== "punctuator" || [")", "]"].includes(view.text(position - 2));
  return previous === "template" || (previous === "&&" && (!endsOperand || isKeyword(view.text(position - 2))));
}

/** As in `void (*hook)(void *x)` and `std::function<void(Box &x)>`. */
function mayNameParameter({ outline, position }: Variant, file: ParsedFile): boolean {
  const { view } = outline;
  const isGrouped =
    view.parent(position) === position - 2 &&
    view.text(position + 1) === ")" &&
    ["(", "["].includes(view.text(position + 2));
  const open = view.parent(isGrouped ? position - 2 : position);
  const mayFollowType = view.isWord(position - 1) || ["*", "&", "&&", ">"].includes(view.text(position - 1));
  const before = view.text(open - 1);
  const mayOpenList = view.isWord(open - 1) ? !STATEMENT_WORDS.has(before) : [")", ">", "*", "&", "]"].includes(before);
  if (!mayFollowType || view.text(open) !== "(" || !mayOpenList) return false;
  const range = parametersOf(outline, open).find(({ last }) => last >= position);
  const { type, declarators: [declarator] = [] } = (range && parseParameter(outline, range)) ?? {};
  if (!type || declarator?.name?.word !== position) return false;
  // `a * x` is a product if `a` is a variable.
  const word = view.text(type.first);
  return type.first !== type.last || isKeyword(word) || !isDeclaredValue(word, file);
}

/** Whether the statement is compiled with the declaration: in no lambda or class of its own, `if constexpr` or pack expansion. */
function isPlainCode(own: Located, position: ViewPosition, named: Named): boolean {
  const { view } = own.outline;
  const { statement } = own;
  if (["unparsed", "macro", "other"].includes(statement.kind)) return false;
  if (
    statement.kind === "function" &&
    (position < statement.headEnd || view.text(view.parent(position) - 1) === "requires")
  )
    return false;
  const clause =
    statement.kind === "control"
      ? statement.clauses.find(({ head }) => head < position && position < view.partner(head))
      : null;
  if (statement.kind === "control" && !clause && view.text(statement.first) !== "do") return false;
  const range = clause
    ? view.inside(clause.head)
    : statement.kind === "function"
      ? { first: statement.headEnd, last: statement.body }
      : statement;
  if (view.holds(range, "...") || view.holds({ first: Math.max(range.first, position - 3), last: position }, "sizeof"))
    return false;
  if (isOnlyCast(view.slice(range))) return false;
  // In a block of its own, `Lock(n);` may declare another `n`.
  const isWholeArgument =
    position === statement.first + 2 && view.text(position - 1) === "(" && view.text(position + 1) === ")";
  const callee = view.text(statement.first);
  const isInnerBlock = own.scope.kind === "block" && own.scope.content.first > named.position;
  if (isWholeArgument && isInnerBlock && !isKeyword(callee) && !isDeclaredValue(callee, named.file)) return false;
  // `n = n + 1;` only feeds the variable itself.
  if (position > range.first && view.text(range.first) === named.token.text && !isRead(view, range.first)) return false;
  for (
    let located: Located | null = own;
    located && located.statement.first > named.position;
    located = parentOf(located)
  ) {
    const { scope, statement: around } = located;
    const mayDiscard = ({ keyword, head }: { keyword: string; head: ViewPosition }): boolean =>
      keyword === "" || (keyword === "if" && view.text(head - 1) !== "if");
    if (around.kind === "control" && around.clauses.some(mayDiscard)) return false;
    const isRequirement = (at: ViewPosition): boolean => around.first <= at && at < position;
    if (view.positionsOf("requires").some(isRequirement)) return false;
    const isOwnBody =
      scope.content.first - 1 < named.position ||
      scope.content.last + 1 === ("visible" in named.declared ? named.declared.visible.last : -1);
    if (!located.control && !isOwnBody && !["block", "other"].includes(scope.kind)) return false;
    if (!located.control && isOwnBody) break;
  }
  return true;
}

/** `(void)&x;` and `static_cast<void>(x);` are markers themselves. */
function isOnlyCast(statement: readonly Token[]): boolean {
  const words = statement.filter(({ text }) => !CAST_SYNTAX.has(text));
  return words.length === 2 && words[0]?.text === "void";
}

/** `x.a[1] = 0;` only sets `x`, and `x;` or `[x]` do nothing with it. */
function isRead(view: View, position: ViewPosition): boolean {
  let [before, after] = [position - 1, position + 1];
  for (;;) {
    const isGrouped =
      view.text(before) === "(" &&
      view.partner(before) === after &&
      (!view.isWord(before - 1) || isKeyword(view.text(before - 1)));
    if (isGrouped && ["if", "while", "switch"].includes(view.text(before - 1))) return true;
    if (isGrouped) [before, after] = [before - 1, after + 1];
    else if (view.text(after) === "[") after = view.skip(after);
    else if (view.text(after) === ".") after += 2;
    else break;
  }
  const [previous, next] = [view.text(before), view.text(after)];
  const isStepped = (previous === "++" || previous === "--") && next !== "->" && next !== "(";
  if (WRITES.has(next) || isStepped || (next === ">" && view.text(after + 1) === ">=")) return false;
  const open = view.parent(position);
  const isSubscript =
    [")", "]"].includes(view.text(open - 1)) || (view.isWord(open - 1) && !isKeyword(view.text(open - 1)));
  if (view.text(open) === "[" && !isSubscript) return false;
  if (next === "->" || next === "(") return true;
  const isInList = view.text(open) === "(" ? view.isWord(open - 1) && view.text(open - 1) !== "for" : false;
  return (
    isInList || !([";", "{", "}", ":", ")", "else", ",", "("].includes(previous) && [";", ",", ")"].includes(next))
  );
}

function isDeclaredValue(name: string, file: ParsedFile): boolean {
  return isDeclared(file, name) && !isTypeName(file, name);
}
