// No grammar can tell `Pair (*make)();` from a call, and ours takes such statements for expressions.
import type { View, ViewPosition } from "../../lexer/view.js";
import { CLASS_KEYS, SPECIFIERS, TYPE_OPERATORS, TYPE_WORDS } from "../../lexer/words.js";
import { readName, skipDecorations } from "../../parser/names.js";
import type { Outline } from "../../parser/outline.js";

const BEFORE_NAME = ["(", "*", "&", "&&"];
const AFTER_DECLARATOR = [";", "=", "{", ",", ":"];

/**
 * What must be a type for an expression to declare the word at a position: a name, or "" when a keyword settles it.
 * Null when the expression cannot be a declaration of that word.
 */
export function typeThatWouldDeclare(position: ViewPosition, outline: Outline): string | null {
  const { view, roles } = outline;
  const { statement } = outline.locate(position);
  const head =
    statement.kind === "control" ? statement.clauses.findLast((one) => one.head < position)?.head : undefined;
  let [type, hasKeyword, depth] = ["", false, 0];
  for (let at = head === undefined ? statement.first : head + 1; (at = skipDecorations(view, at, roles)) < position;) {
    const text = view.text(at);
    const name = readName(view, at);
    if (text === "__extension__" || (BEFORE_NAME.includes(text) && (type || hasKeyword))) {
      depth += Number(text === "(");
      at++;
    } else if ([SPECIFIERS, TYPE_WORDS, CLASS_KEYS, TYPE_OPERATORS].some((words) => words.has(text))) {
      hasKeyword ||= depth === 0;
      at = TYPE_OPERATORS.has(text) ? view.skipCall(at) : at + 1;
    } else if (name?.text === "") {
      // The class of a pointer to a member.
      at = name.last + 2;
    } else if (name && !type && depth === 0 && name.last < position && !roles(view.at(at))) {
      [type, at] = [name.text, name.last + 1];
    } else return null;
  }
  // `Pair &&pair(make());` has no such brackets, and is read as an expression too.
  const isInDoubt = depth > 0 || (view.text(position - 1) === "&&" && view.text(position + 1) === "(");
  if (!isInDoubt || !endsDeclarator(view, position + 1, depth)) return null;
  return hasKeyword ? "" : type;
}

/** Whether only parameter lists, bounds and so many closing brackets stand between a position and a declarator's end. */
function endsDeclarator(view: View, from: ViewPosition, brackets: number): boolean {
  let [at, open] = [from, brackets];
  for (; ; at = view.skip(at)) {
    const text = view.text(at);
    if (text === ")" && open > 0) open--;
    else if (text !== "(" && text !== "[" && text !== "noexcept" && !SPECIFIERS.has(text)) break;
  }
  return open === 0 && AFTER_DECLARATOR.includes(view.text(at));
}
